"""Comparing symbolic quantities, given that symbols are positive and places lie on their member."""

from functools import cmp_to_key
from typing import TypeAlias

import sympy

from beamlab.model.errors import BeamlabError, UndecidedError
from beamlab.model.exact import ZERO, Exact, Number, approx, atom, split_by, symbols_in, to_sympy
from beamlab.model.numbers import exact, sign

Change: TypeAlias = tuple[sympy.Symbol, Number]  # a symbol, and what takes its place


class Order:
    """What is known to be positive.

    A fact such as L − d > 0 is kept as a change of variable, L → d + L, after which every symbol is
    again free to take any positive value, and a sign can be read from the coefficients.
    """

    def __init__(self) -> None:
        self.facts: list[Number] = []
        self._changes: list[Change] = []

    def sign(self, value: Number) -> int | None:
        known = sign(value)
        if known is not None or not self.facts:
            return known
        for fact in self.facts:
            if (ratio := sign(value / fact)) is not None:
                return ratio
        return sign(self._changed(value))

    def assume(self, positive: Number) -> None:
        """Takes the value as positive, unless its sign is known already."""
        if self.sign(positive) is not None:
            return
        self.facts.append(positive)
        value = self._changed(positive)
        if isinstance(value, Exact) and (change := _change_of_variable(value)):
            self._changes.append(change)

    def sorted(self, places: list[Number]) -> list[Number]:
        """The distinct places, in rising order."""
        distinct = list(dict.fromkeys(places))
        if not any(isinstance(place, Exact) for place in distinct):
            return sorted(distinct, key=float)
        return sorted(distinct, key=cmp_to_key(self._compare))

    def _compare(self, first: Number, second: Number) -> int:
        known = self.sign(first - second)
        if known is None:
            a, b = sorted((first, second), key=lambda v: (len(str(v)), str(v)))
            names = {str(s) for s in symbols_in(a) | symbols_in(b)}
            gap = next(name for name in ("c", "d", "e", "g", "gap") if name not in names)
            raise UndecidedError(
                f"The order of the places {a} and {b} depends on their values. Say which comes "
                f"first by writing {b} as {a} + {gap}, with a new symbol {gap}."
            )
        return known

    def fitted(self, sample: dict[sympy.Symbol, float]) -> dict[sympy.Symbol, float]:
        """Sample values for the symbols, moved so that the facts hold."""
        sample = dict(sample)
        for symbol, value in reversed(self._changes):
            sample[symbol] = approx(value, sample)
        return sample

    def _changed(self, value: Number) -> Number:
        for symbol, new in self._changes:
            if symbol in symbols_in(value):
                value = exact(to_sympy(value), {symbol: new})
        return value


def _change_of_variable(value: Exact) -> Change | None:
    """One after which the value is positive. A shift is preferred, since it adds no denominator."""
    top = Exact(value.top, {})
    if sign(top / value) != 1:
        return None
    shifts, squeezes = [], []
    for symbol in sorted(value.symbols, key=str):
        free = atom(symbol).number()
        slope = _coefficient(top, symbol)
        rest = top - slope * free
        if symbol in symbols_in(rest):
            continue
        if (sign(slope), sign(rest)) == (1, -1):
            shifts.append((symbol, free - rest / slope))
        elif (sign(slope), sign(rest)) == (-1, 1):
            squeezes.append((symbol, -rest / slope / (1 + free)))
    if shifts:
        return shifts[-1]
    return squeezes[0] if squeezes else None


def _coefficient(value: Number, symbol: sympy.Symbol) -> Number:
    """Of the symbol's first power."""
    terms = dict(split_by(value, lambda a: symbol in a.symbols))
    return terms.get(atom(symbol).number(), ZERO)


def require_positive(value: sympy.Expr, what: str) -> None:
    if value is not sympy.oo and sign(exact(value)) in (0, -1):
        raise BeamlabError(f"{what} is {value}. It must be greater than zero.")
