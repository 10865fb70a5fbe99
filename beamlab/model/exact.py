"""Exact arithmetic without SymPy's expression trees, which are too slow for a slider.

A rational number is a plain `Fraction`. Anything else is an `Exact`: a polynomial in atoms
(symbols, square roots, π, sines) over a factored denominator. SymPy's own fraction fields fix their
generators beforehand, take a gcd at each step and do not know that √2·√2 is 2.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from itertools import count
from typing import TypeAlias
from weakref import WeakValueDictionary

import mpmath
import sympy
from sympy.polys.rings import PolyElement, PolyRing

from beamlab.model.errors import BeamlabError

ZERO, ONE = Fraction(0), Fraction(1)
DIGITS = 80
MOST_PRODUCTS = 12_000
MOST_TERMS = 500  # of a symbolic number
EFFORT = 160  # terms times atoms, past which SymPy may take seconds to factor
TOO_LARGE = (
    "The exact formulas of this problem grow too long to finish or to read. Give numbers for some "
    "of the lengths and stiffnesses, or write them as multiples of one symbol (l, 2*l, l/2)."
)

Sample: TypeAlias = Mapping[sympy.Symbol, float]
_serials = count()
_atoms: WeakValueDictionary[sympy.Expr, Atom] = WeakValueDictionary()


class Atom:
    """A quantity that arithmetic treats as a letter."""

    def __init__(self, expr: sympy.Expr) -> None:
        self.expr = expr
        self.serial = next(_serials)
        self.symbols: frozenset[sympy.Symbol] = frozenset(expr.free_symbols)
        self.square: Number | None = None  # what atom² reduces to
        self.cos_sin: tuple[Number, Number] | None = None  # of an atom that is an angle
        self.positive = bool(expr.is_Symbol)
        # Constants other than π and plain roots may obey identities that no rule here knows.
        self.tangled = not self.symbols and expr is not sympy.pi

    @cached_property
    def precise(self) -> mpmath.mpf:
        return self.expr._to_mpmath(4 * DIGITS)

    @cached_property
    def rough(self) -> float:
        return float(self.precise)

    def approx(self, sample: Sample) -> float:
        if not self.symbols:
            return self.rough
        if self.expr.is_Symbol:
            return sample[self.expr]
        if self.positive and self.square is not None:
            return math.sqrt(abs(approx(self.square, sample)))
        return complex(self.expr.xreplace(sample)).real

    def number(self) -> Exact:
        return Exact({frozenset({(self, 1)}): ONE}, {})


def atom(expr: sympy.Expr) -> Atom:
    """The one atom that stands for `expr`."""
    found = _atoms.get(expr)
    if found is None:
        found = _atoms[expr] = Atom(expr)
    return found


Monomial: TypeAlias = frozenset[tuple[Atom, int]]  # powers are negative only if there is no square
Poly: TypeAlias = dict[Monomial, Fraction]
Factor: TypeAlias = frozenset[tuple[Monomial, Fraction]]
UNIT: Monomial = frozenset()


class Exact:
    """An irrational or symbolic number. Results that are rational come back as `Fraction`."""

    def __init__(self, top: Poly, bottom: dict[Factor, int]) -> None:
        self.top, self.bottom = top, bottom
        if len(top) > MOST_TERMS and self.symbols:
            raise BeamlabError(TOO_LARGE)

    @cached_property
    def atoms(self) -> frozenset[Atom]:
        return frozenset().union(_atoms_in(self.top), *(_atoms_in(dict(f)) for f in self.bottom))

    @cached_property
    def symbols(self) -> frozenset[sympy.Symbol]:
        return frozenset().union(*(a.symbols for a in self.atoms))

    def __add__(self, other: Number | int) -> Number:
        if not isinstance(other, Exact | Fraction | int):
            return NotImplemented
        if not other:
            return self
        top, below = _split(other)
        bottom = {f: max(n, below.get(f, 0)) for f, n in (below | self.bottom).items()}
        total = dict(_widen(self.top, self.bottom, bottom))
        for monomial, value in _widen(top, below, bottom).items():
            _accumulate(total, monomial, value)
        return _reduced(_untangled(total), bottom)

    def __mul__(self, other: Number | int) -> Number:
        if isinstance(other, Fraction | int):
            if not other:
                return ZERO
            return Exact({m: c * other for m, c in self.top.items()}, self.bottom)
        if not isinstance(other, Exact):
            return NotImplemented
        mine, under_other = _cancel(self.top, other.bottom)
        theirs, bottom = _cancel(other.top, self.bottom)
        for factor, power in under_other.items():
            bottom[factor] = bottom.get(factor, 0) + power
        has_roots = any(a.square is not None for a in self.atoms & other.atoms)
        return (_reduced if has_roots else _number)(_times(mine, theirs), bottom)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Exact:
        return Exact({m: -c for m, c in self.top.items()}, self.bottom)

    def __sub__(self, other: Number | int) -> Number:
        return self + -other

    def __rsub__(self, other: Number | int) -> Number:
        return -self + other

    def __truediv__(self, other: Number | int) -> Number:
        return self * (other.inverse if isinstance(other, Exact) else ONE / other)

    def __rtruediv__(self, other: Number | int) -> Number:
        return self.inverse * other

    def __pow__(self, power: int) -> Number:
        base, result = (self if power >= 0 else self.inverse), as_number(1)
        for _ in range(abs(power)):
            result = result * base
        return result

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Exact | Fraction | int) and not self - other

    def __hash__(self) -> int:
        return 0  # equal values may differ in form

    def __float__(self) -> float:
        return approx(self, {})

    def __repr__(self) -> str:
        return str(self.expr)

    @cached_property
    def inverse(self) -> Number:
        above = _number(_widen({UNIT: ONE}, {}, self.bottom), {})
        atoms = _atoms_in(self.top)
        roots = [a for a in atoms if a.square is not None]
        if roots and len(roots) == len(atoms) <= 3 and not self.symbols:
            outer = max(roots, key=lambda a: a.serial)
            conjugate = Exact({m: -c if (outer, 1) in m else c for m, c in self.top.items()}, {})
            norm = Exact(self.top, {}) * conjugate
            if norm:
                return above * conjugate / norm
        scale, monomial, factors = factorize(self.top)
        above = above / scale
        for base, power in monomial:
            if base.square is None:
                above = above * Exact({frozenset({(base, -power)}): ONE}, {})
            else:
                above = above * base.number() / base.square
        return above * _number({UNIT: ONE}, factors)

    @cached_property
    def expr(self) -> sympy.Expr:
        if self.symbols:
            scale, monomial, rest = _content(self.top)
            parts = [_expr({monomial: scale}), _expr(rest)]
        else:
            parts = [_expr(self.top)]
        way, below = with_sines([(_expr(dict(f)), -n) for f, n in self.bottom.items()])
        return sympy.Mul(way, *parts, *(base**power for base, power in below))


Number: TypeAlias = Fraction | Exact


def as_number(value: Number | int) -> Number:
    return Fraction(value) if isinstance(value, int) else value


def to_sympy(value: Number | int) -> sympy.Expr:
    if isinstance(value, Exact):
        return value.expr
    return sympy.Rational(value.numerator, value.denominator)


def symbols_in(value: Number) -> frozenset[sympy.Symbol]:
    return value.symbols if isinstance(value, Exact) else frozenset()


def bulk(value: Number) -> int:
    """The number of terms in a symbolic value, above and below the bar; 0 for any other."""
    return (
        len(value.top) + sum(map(len, value.bottom))
        if isinstance(value, Exact) and value.symbols
        else 0
    )


def approx(value: Number, sample: Sample) -> float:
    """The value as a float, with the symbols at their sample values."""
    if not isinstance(value, Exact):
        return value.numerator / value.denominator
    result = evaluate(value.top, sample)
    for factor, power in value.bottom.items():
        result /= evaluate(dict(factor), sample) ** power
    return result


def evaluate(poly: Poly, sample: Sample) -> float:
    terms = [float(c) * math.prod(a.approx(sample) ** n for a, n in m) for m, c in poly.items()]
    total, size = math.fsum(terms), math.fsum(map(abs, terms))
    if abs(total) > 1e-4 * size or any(a.symbols for a in _atoms_in(poly)):
        return total
    with mpmath.workdps(DIGITS):  # the terms nearly cancel, so floats have lost their digits
        fine = mpmath.fsum(
            mpmath.fprod(a.precise**n for a, n in m) * c.numerator / c.denominator
            for m, c in poly.items()
        )
        return float(fine) if abs(fine) > size * 10.0 ** (20 - DIGITS) else 0.0


def with_sines(factors: list[tuple[sympy.Expr, int]]) -> tuple[int, list[tuple[sympy.Expr, int]]]:
    """A sign, and the factors with sin² put back for (1 − cos)(1 + cos)."""
    powers, way = dict(factors), 1
    for cos in {c for base in powers if base.is_Add for c in base.args if isinstance(c, sympy.cos)}:
        for less, flip in ((1 - cos, 1), (cos - 1, -1)):
            if powers.get(less, 0) * powers.get(1 + cos, 0) > 0:
                shared, sin = min(powers[less], powers[1 + cos], key=abs), sympy.sin(cos.args[0])
                powers[less], powers[1 + cos] = powers[less] - shared, powers[1 + cos] - shared
                powers[sin], way = powers.get(sin, 0) + 2 * shared, way * flip ** abs(shared)
    return way, [(base, power) for base, power in powers.items() if power]


def collect(poly: Poly, chosen: Callable[[Atom], object]) -> dict[Monomial, Poly]:
    """The polynomial as a sum of monomials in the chosen atoms, each with its coefficient."""
    groups: dict[Monomial, Poly] = {}
    for monomial, value in poly.items():
        key = frozenset(item for item in monomial if chosen(item[0]))
        groups.setdefault(key, {})[monomial - key] = value
    return groups


def split_by(value: Number, chosen: Callable[[Atom], object]) -> list[tuple[Number, Number]]:
    """Pairs of a monomial in the chosen atoms and its coefficient, whose products sum to value."""
    top, bottom = _split(value)
    return [(_number({m: ONE}, {}), _reduced(p, bottom)) for m, p in collect(top, chosen).items()]


def factorize(poly: Poly) -> tuple[Fraction, Monomial, dict[Factor, int]]:
    """A number, a monomial and factors whose product is the polynomial; a long one stays whole."""
    scale, monomial, rest = _content(poly)
    if len(rest) == 1:
        return scale, monomial, {}
    atoms = _ordered(_atoms_in(rest))
    linear = max(sum(n for _, n in m) for m in rest) == 1
    if (
        linear
        or len(rest) * len(atoms) > EFFORT
        or len(atoms) > 8
        or not any(a.symbols for a in atoms)
    ):
        return scale, monomial, {frozenset(rest.items()): 1}
    return _factored(frozenset(rest.items()), scale, monomial)


@lru_cache(maxsize=512)
def _factored(
    primitive: Factor, scale: Fraction, monomial: Monomial
) -> tuple[Fraction, Monomial, dict[Factor, int]]:
    rest = dict(primitive)
    atoms = _ordered(_atoms_in(rest))
    lead, found = _to_ring(rest, atoms).factor_list()
    scale *= Fraction(int(lead.numerator), int(lead.denominator))
    factors = {}
    for factor, power in found:
        size, _, part = _content(_from_ring(factor, atoms))
        scale *= size**power
        factors[frozenset(part.items())] = power
    return scale, monomial, factors


def _split(value: Number | int) -> tuple[Poly, dict[Factor, int]]:
    if isinstance(value, Exact):
        return value.top, value.bottom
    return ({UNIT: Fraction(value)} if value else {}), {}


def _number(top: Poly, bottom: dict[Factor, int]) -> Number:
    if not top:
        return ZERO
    if not bottom and len(top) == 1 and UNIT in top:
        return top[UNIT]
    return Exact(top, bottom)


def _reduced(top: Poly, bottom: dict[Factor, int]) -> Number:
    return _number(*_cancel(top, bottom)) if top else ZERO


def _atoms_in(poly: Poly) -> set[Atom]:
    return {a for monomial in poly for a, _ in monomial}


def _ordered(atoms: set[Atom]) -> list[Atom]:
    return sorted(
        atoms, key=lambda a: (not a.expr.is_Symbol, getattr(a.expr, "name", ""), a.serial)
    )


def _accumulate(poly: Poly, monomial: Monomial, value: Fraction) -> None:
    if monomial not in poly:
        poly[monomial] = value
    elif total := poly[monomial] + value:
        poly[monomial] = total
    else:
        del poly[monomial]


def _untangled(poly: Poly) -> Poly:
    """Drops sums such as sin 20° − cos 70°, which are zero to sixty digits."""
    if len(poly) < 2 or not any(a.tangled for m in poly for a, _ in m):
        return poly
    groups = collect(poly, lambda a: a.symbols)
    return {k | m: c for k, p in groups.items() if evaluate(p, {}) for m, c in p.items()}


@lru_cache(maxsize=4096)
def _join(first: Monomial, second: Monomial) -> tuple[Monomial, Number | None]:
    """The product of monomials, and what their squared roots turn into."""
    powers, extra = dict(first), None
    for base, power in second:
        total = powers.pop(base, 0) + power
        if total == 2 and base.square is not None:
            extra = base.square if extra is None else extra * base.square
        elif total:
            powers[base] = total
    return frozenset(powers.items()), extra


def _times(first: Poly, second: Poly) -> Poly:
    if len(first) * len(second) > MOST_PRODUCTS and any(
        a.symbols for a in _atoms_in(first | second)
    ):
        raise BeamlabError(TOO_LARGE)
    product: Poly = {}
    for one, a in first.items():
        for other, b in second.items():
            monomial, extra = _join(one, other)
            if extra is None:
                _accumulate(product, monomial, a * b)
            else:
                for m, c in _times({monomial: a * b}, _split(extra)[0]).items():
                    _accumulate(product, m, c)
    return product


def _widen(top: Poly, bottom: dict[Factor, int], common: dict[Factor, int]) -> Poly:
    for factor, power in common.items():
        for _ in range(power - bottom.get(factor, 0)):
            top = _times(top, dict(factor))
    return top


def _powers(monomial: Monomial, atoms: list[Atom]) -> tuple[int, ...]:
    present = dict(monomial)
    return tuple([present.get(a, 0) for a in atoms])


def _content(poly: Poly) -> tuple[Fraction, Monomial, Poly]:
    """Takes out what all terms share, leaving whole coefficients and a positive first term."""
    atoms = _ordered(_atoms_in(poly))
    rows = {m: _powers(m, atoms) for m in poly}
    least = [min(column) for column in zip(*rows.values(), strict=True)]
    scale = Fraction(
        math.gcd(*(c.numerator for c in poly.values())),
        math.lcm(*(c.denominator for c in poly.values())),
    )
    if poly[max(rows, key=rows.__getitem__)] < 0:
        scale = -scale
    rest = {
        frozenset((a, n - k) for a, n, k in zip(atoms, row, least, strict=True) if n != k): (
            poly[m] / scale
        )
        for m, row in rows.items()
    }
    return scale, frozenset((a, k) for a, k in zip(atoms, least, strict=True) if k), rest


def _cancel(top: Poly, bottom: dict[Factor, int]) -> tuple[Poly, dict[Factor, int]]:
    left = {}
    for factor, power in bottom.items():
        while power and (quotient := _divide(top, dict(factor))) is not None:
            top, power = quotient, power - 1
        if power:
            left[factor] = power
    return top, left


def _divide(poly: Poly, factor: Poly) -> Poly | None:
    """The exact quotient, if there is one."""
    present = _atoms_in(poly)
    if len(poly) < 2 or not _atoms_in(factor) <= present:
        return None
    scale, monomial, rest = _content(poly)
    atoms = _ordered(present)
    above, below = _to_ring(rest, atoms), _to_ring(factor, atoms)
    # Both are primitive, so division must also come out whole at a whole point: a cheap first test.
    at = [
        sum(int(c) * math.prod((7 + 6 * i) ** n for i, n in enumerate(m)) for m, c in p.items())
        for p in (above, below)
    ]
    if at[1] and at[0] % at[1]:
        return None
    quotient, remainder = above.div(below)
    return None if remainder else _times(_from_ring(quotient, atoms), {monomial: scale})


@cache
def _ring(size: int) -> PolyRing:
    return PolyRing(f"t:{size}", sympy.ZZ)


def _to_ring(poly: Poly, atoms: list[Atom]) -> PolyElement:
    terms = {_powers(m, atoms): c.numerator for m, c in poly.items()}
    return _ring(len(atoms)).from_dict(terms)


def _from_ring(element: PolyElement, atoms: list[Atom]) -> Poly:
    return {
        frozenset((a, n) for a, n in zip(atoms, powers, strict=True) if n): Fraction(int(c))
        for powers, c in element.items()
    }


def _expr(poly: Poly) -> sympy.Expr:
    return sympy.Add(*(sympy.Mul(to_sympy(c), *(a.expr**n for a, n in m)) for m, c in poly.items()))
