"""Exact numbers that print as decimals, because their closed forms would fill the page."""

from __future__ import annotations

import sympy

from beamlab.model.exact import Exact, Number, split_by, to_sympy
from beamlab.model.trees import Packed, packed, unpacked

LONGEST = 10**12  # a denominator beside an irrational that can still be read
LONGEST_IF_ROUNDED = 10**7  # a longer one shows the rounding of the input, not the mechanics
TELLING_DIGITS = 60  # constants that agree in so many are taken to be equal


class Constant(sympy.AtomicExpr):
    """Like SymPy's CRootOf, it evaluates to any precision. A subclass says how."""

    is_number = is_real = is_commutative = is_finite = True

    def _sympystr(self, printer: object) -> str:
        return f"({float(self):.10g}…)"

    def _latex(self, printer: object) -> str:
        return rf"({float(self):.6g}\ldots)"

    def _sympyrepr(self, printer: object) -> str:
        return sympy.srepr(self.evalf(TELLING_DIGITS))

    def _pythoncode(self, printer: object) -> str:
        return f"({float(self)!r})"

    _numpycode = _mpmathcode = _pythoncode


class Folded(Constant):
    """A long expression, kept out of sight until `.doit()`."""

    whole: sympy.Expr

    def __new__(cls, whole: sympy.Expr) -> Folded:
        folded = super().__new__(cls)
        folded.whole = whole
        return folded

    def _hashable_content(self) -> tuple[sympy.Expr]:
        return (self.whole,)

    def __reduce_ex__(self, protocol: object) -> tuple[object, ...]:
        return _unpickled_folded, (packed(self.whole),)

    def _eval_evalf(self, prec: int) -> sympy.Expr:
        return sympy.Float(self.whole.evalf(prec // 3 + 5), precision=prec)

    def doit(self, **hints: object) -> sympy.Expr:
        return self.whole


def _unpickled_folded(tree: Packed) -> Folded:
    return Folded(unpacked(tree))


def presented(value: Number, rounded: bool = False) -> sympy.Expr:
    """A result for the user. Long irrationals are folded; with `rounded` input, long fractions too."""
    if not isinstance(value, Exact):
        if rounded and value.denominator > LONGEST_IF_ROUNDED:
            return Folded(to_sympy(value))
        return to_sympy(value)
    if not rounded and not _unreadable(value):
        return value.expr
    if not value.symbols:
        return Folded(value.expr)
    pairs = split_by(value, lambda a: a.symbols)
    if any(isinstance(share, Exact) and share.symbols for _, share in pairs):
        return value.expr
    return sympy.Add(*(presented(share, rounded) * to_sympy(monomial) for monomial, share in pairs))


def _unreadable(value: Exact) -> bool:
    irrationals = [a.expr for a in value.atoms if not a.symbols]
    long = any(c.denominator > LONGEST for c in value.top.values())
    return any(long or isinstance(expr, Constant | sympy.asinh) for expr in irrationals)
