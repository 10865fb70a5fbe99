"""SymPy's own values, typeset in the order of the working."""

import re
from numbers import Number
from typing import Any

import sympy
from sympy.printing.defaults import Printable
from sympy.printing.latex import LatexPrinter

from beamlab.draw.writing import Writer, split_name
from beamlab.explain.tex import inert

# A bare expression has no structure to say what its letters are, so their usual meanings decide.
LOADS = frozenset("FHMNPQTVWXmpqw")
COORDINATES = ("x", "z", "xi", "varphi")
CONTAINERS = (list, tuple, dict)


def _is_load(symbol: sympy.Symbol) -> bool:
    """R_A is a reaction, but R a radius."""
    letter, index = split_name(symbol.name)
    return letter.rstrip("'") in LOADS or (letter == "R" and index.isalpha())


def _is_coordinate(base: sympy.Expr) -> bool:
    return bool(base.is_Symbol) and base.name in COORDINATES


class _Ranking(Writer):
    """The working's order of factors, for letters that belong to no structure."""

    def ordered(self, factors: list[sympy.Expr]) -> list[sympy.Expr]:
        symbols = {symbol for factor in factors for symbol in factor.atoms(sympy.Symbol)}
        self.lengths = frozenset(symbol for symbol in symbols if not _is_load(symbol))
        return sorted(factors, key=self._place)

    def _place(self, factor: sympy.Expr) -> tuple[bool, tuple[int, str]]:
        base = factor.base if factor.is_Pow and factor.exp.is_Integer else factor
        if _is_coordinate(base):
            base = sympy.Symbol("x")
        return not factor.is_Number, self._rank(base)


def _degree(term: sympy.Expr) -> int:
    """In the coordinate, counting that of a bracket such as (x − a)²."""
    powers = (factor.as_base_exp() for factor in sympy.Mul.make_args(term))
    return sum(
        int(power)
        for base, power in powers
        if power.is_Integer and any(map(_is_coordinate, base.atoms(sympy.Symbol)))
    )


class FieldPrinter(LatexPrinter):
    """Loads before lengths, and rising powers of the coordinate."""

    def _as_ordered_terms(self, expr: sympy.Add, order: str | None = None) -> list[sympy.Expr]:
        terms: list[sympy.Expr] = super()._as_ordered_terms(expr, order)
        if not all(isinstance(term, sympy.Expr) and term.is_commutative for term in terms):
            return terms
        terms = sorted(terms, key=lambda term: term.could_extract_minus_sign())
        if len(terms) == 2 and _is_coordinate(terms[0]) and terms[1].could_extract_minus_sign():
            return terms  # a lever, x − a
        return sorted(terms, key=_degree)

    def _print_Mul(self, expr: sympy.Expr) -> str:
        if not (isinstance(expr, sympy.Mul) and expr.is_commutative) or _is_held(expr):
            return str(super()._print_Mul(expr))
        number, rest = expr.as_coeff_Mul()
        above, below = ([part] for part in abs(number).as_numer_denom())
        for factor in sympy.Mul.make_args(rest):
            if factor.is_Pow and factor.exp.is_Rational and factor.exp < 0:
                below.append(factor.base if factor.exp == -1 else factor.base**-factor.exp)
            else:
                above.append(factor)
        above, below = ([f for f in side if f is not sympy.S.One] for side in (above, below))
        sign = "- " if number < 0 else ""
        if below:
            return rf"{sign}\frac{{{self._beside_bar(above)}}}{{{self._beside_bar(below)}}}"
        return sign + self._product(above)

    def _beside_bar(self, factors: list[sympy.Expr]) -> str:
        """A lone sum above or below a bar needs no brackets."""
        return self._product(factors) if len(factors) > 1 else self._print(sympy.Mul(*factors))

    def _product(self, factors: list[sympy.Expr]) -> str:
        texts: list[str] = []
        for i, factor in enumerate(_Ranking().ordered(factors), 1):
            text = self._print(factor)
            if self._needs_mul_brackets(factor, first=i == 1, last=i == len(factors)):
                text = rf"\left({text}\right)"
            if texts and re.match(r"\d|\\frac", text):
                texts.append(r"\cdot")
            texts.append(text)
        return " ".join(texts)

    def _print_str(self, text: str) -> str:
        return inert(text)


def _is_held(product: sympy.Mul) -> bool:
    """Whether its author kept it from being worked out, as in 2·3, and so chose its order."""
    first, *others = product.args
    if first is sympy.S.One or first.is_Mul or first is sympy.nan:
        return True
    return any(factor.is_Number or factor.is_Mul for factor in others)


def _leaves(value: object) -> list[object]:
    if type(value) not in CONTAINERS:
        return [value]
    assert isinstance(value, CONTAINERS)
    items = value
    if isinstance(value, dict):
        items = [*(key for key in value if not isinstance(key, str)), *value.values()]
    return [leaf for item in items for leaf in _leaves(item)]


def typeset(value: Any) -> str | None:
    """None for a list or a dict that is not one of SymPy's values and plain numbers."""
    if isinstance(value, CONTAINERS) and type(value) not in CONTAINERS:
        own = getattr(value, "_repr_latex_", None)
        return own() if own else None
    try:
        leaves = [leaf for leaf in _leaves(value) if not isinstance(leaf, int | float)]
    except RecursionError:  # a list that holds itself
        return None
    if not any(isinstance(leaf, Printable) for leaf in leaves):
        return None
    if not all(isinstance(leaf, Printable | Number) for leaf in leaves):
        return None
    return rf"$\displaystyle {FieldPrinter().doprint(value)}$"


def init_printing() -> None:
    """From now on, a notebook typesets SymPy's values as the working does: ql²/8, not l²q/8.

    So it does lists, tuples and dicts of them. `print` is not changed, nor is anything in a script.

    >>> import sympy
    >>> from beamlab import init_printing
    >>> init_printing()
    >>> q, l = sympy.symbols("q l")
    >>> q * l**2 / 8  # a notebook shows ql²/8
    l**2*q/8
    """
    from IPython.core.getipython import get_ipython

    shell = get_ipython()
    if shell and shell.display_formatter:
        for kind in (Printable, sympy.Basic, *CONTAINERS):
            shell.display_formatter.formatters["text/latex"].for_type(kind, typeset)
