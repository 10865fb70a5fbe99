"""How a quantity varies along a portion, in closed form."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cmp_to_key, lru_cache
from typing import TypeAlias

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import (
    ONE,
    ZERO,
    Exact,
    Number,
    Sample,
    approx,
    as_number,
    bulk,
    symbols_in,
    to_sympy,
)
from beamlab.model.numbers import cos_sin, exact

T = sympy.Dummy("t", positive=True, dummy_index=0)  # the same in every process, for pickle
HALF = Fraction(1, 2)
JUST_PAST_ZERO = 1e-30  # stands for 0, where a law such as sin(t)/t has only a limit
JUST_SHORT = 1 - 1e-12  # of a place where a law is infinite; floats still tell the two apart

# (k, m) stands for t**k times cos(m t) if m >= 0, or times sin(-m t) if m < 0.
Key: TypeAlias = tuple[int, int]
CONSTANT = {(0, 0)}


class Law:
    """A function of one variable: a polynomial on a bar, with sines and cosines on an arc.

    `rest` holds what fits neither, such as a load typed as exp(-x). Only it needs SymPy's calculus.
    """

    __slots__ = ("rest", "terms")

    def __init__(
        self, terms: Iterable[tuple[Key, Number]] = (), rest: sympy.Expr | None = None
    ) -> None:
        total: dict[Key, Number] = {}
        for key, value in terms:
            total[key] = total[key] + value if key in total else value
        self.terms = {key: value for key, value in total.items() if value}
        self.rest = None if rest is None or rest == 0 else rest

    @staticmethod
    def polynomial(*coefficients: Number | int) -> Law:
        return Law(((k, 0), as_number(c)) for k, c in enumerate(coefficients))

    @staticmethod
    def of(expr: sympy.Expr, variable: sympy.Symbol = T) -> Law:
        terms = []
        rest = sympy.S.Zero
        for term in sympy.Add.make_args(
            sympy.expand(expr.xreplace({variable: T}), power_exp=False)
        ):
            factor, shape = term.as_independent(T, as_Add=False)
            base, power = shape.as_base_exp()
            if shape == 1:
                terms.append(((0, 0), exact(factor)))
            elif base == T and power.is_Integer and power > 0:
                terms.append(((int(power), 0), exact(factor)))
            else:
                rest += term
        return Law(terms, rest)

    def __reduce__(self) -> tuple[object, ...]:
        return Law, (list(self.terms.items()), self.rest)

    def __bool__(self) -> bool:
        return bool(self.terms) or self.rest is not None

    def __add__(self, other: Law | Number | int) -> Law:
        if not other:
            return self
        if not self and isinstance(other, Law):
            return other
        if not isinstance(other, Law):
            return Law([*self.terms.items(), ((0, 0), as_number(other))], self.rest)
        rest = other.rest if self.rest is None else self.rest + (other.rest or 0)
        return Law([*self.terms.items(), *other.terms.items()], rest)

    def __mul__(self, other: Law | Number | int) -> Law:
        if not other or not self:
            return NOTHING
        if isinstance(other, Law) and other.terms.keys() == CONSTANT and other.rest is None:
            other = other.terms[0, 0]
        if not isinstance(other, Law):
            if not isinstance(other, Exact) and other.numerator == other.denominator:
                return self
            rest = None if self.rest is None else sympy.expand_mul(self.rest * to_sympy(other))
            return Law(((key, value * other) for key, value in self.terms.items()), rest)
        if self.rest is not None or other.rest is not None:
            return Law.of(self.expr(T) * other.expr(T))
        return Law(
            ((k + j, wave), a * b if share == 1 else a * b * share)
            for (k, m), a in self.terms.items()
            for (j, n), b in other.terms.items()
            for wave, share in _waves(m, n)
        )

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Law:
        if not self:
            return self
        rest = None if self.rest is None else -self.rest
        return Law(((key, -value) for key, value in self.terms.items()), rest)

    def __sub__(self, other: Law | Number | int) -> Law:
        return self + -other

    def __rsub__(self, other: Number | int) -> Law:
        return -self + other

    def __truediv__(self, other: Number | int) -> Law:
        return self * (ONE / other)

    def __repr__(self) -> str:
        return f"Law({self.expr(sympy.Symbol('t'))})"

    @property
    def degree(self) -> int | None:
        """The degree of a polynomial (0 for zero); None for any other law."""
        if self.rest is not None or any(m for _, m in self.terms):
            return None
        return max((k for k, _ in self.terms), default=0)

    @property
    def symbols(self) -> frozenset[sympy.Symbol]:
        inside = frozenset(self.rest.free_symbols - {T}) if self.rest is not None else frozenset()
        return inside.union(*map(symbols_in, self.terms.values()))

    @property
    def bulk(self) -> int:
        """The terms of its coefficients, not counting those that are a single product."""
        return sum(size for size in map(bulk, self.terms.values()) if size > 1)

    @property
    def signed(self) -> Law:
        """The simplest law that has this one's sign everywhere."""
        return self

    def coefficient(self, power: int, wave: int = 0) -> Number:
        return self.terms.get((power, wave), ZERO)

    def derivative(self) -> Law:
        terms = [((k - 1, m), c * k) for (k, m), c in self.terms.items() if k]
        terms += [((k, -m), c * -m) for (k, m), c in self.terms.items() if m]
        if self.rest is None:
            return Law(terms)
        return Law(terms) + Law.of(self.rest.diff(T))

    def integral(self) -> Law:
        """The integral from 0."""
        terms: list[tuple[Key, Number]] = []
        for (k, m), c in self.terms.items():
            if m == 0:
                terms.append(((k + 1, 0), c / (k + 1) if k else c))
                continue
            for power in range(k, -1, -1):  # by parts
                c = c / m
                m = -m
                terms.append(((power, m), c))
                c = c * -power
        law = Law(terms)
        if self.rest is not None:
            law = law + _integrate(self.rest)
        return law - law.at(ZERO)

    def at(self, t: Number) -> Number:
        total = self._terms_at(t) if t else self._terms_at_zero()
        if self.rest is not None:
            total = total + _value(self.rest, to_sympy(t))
        return total

    def _terms_at(self, t: Number) -> Number:
        total: Number = ZERO
        waves = _wave_values(t, self.terms)
        for (k, m), value in self.terms.items():
            if k == 1:
                value = value * t
            elif k > 1:
                value = value * t**k
            if m:
                value = value * waves[m]
            total = total + value if total else value
        return total

    def _terms_at_zero(self) -> Number:
        """Only the constant and the cosines are left there."""
        total: Number = ZERO
        for (k, m), value in self.terms.items():
            if k == 0 and m >= 0:
                total = total + value if total else value
        return total

    def shifted(self, origin: Number, way: int = 1) -> Law:
        """The same quantity with t measured from `origin`, forward or (way = -1) backward."""
        if (not origin and way == 1) or self.degree == 0:
            return self
        waves = _wave_values(origin, self.terms)
        result = NOTHING
        for (k, m), c in self.terms.items():
            part = Law(
                ((j, 0), c * (math.comb(k, j) * way**j) * origin ** (k - j)) for j in range(k + 1)
            )
            if m:
                cos, sin = waves[abs(m)], waves[-abs(m)]
                pair = (cos, -sin * way) if m > 0 else (sin, cos * way)
                part = part * Law([((0, abs(m)), pair[0]), ((0, -abs(m)), pair[1])])
            result = result + part
        if self.rest is not None:
            result = result + Law.of(self.rest.xreplace({T: to_sympy(origin) + way * T}))
        return result

    def expr(
        self, variable: sympy.Expr, number: Callable[[Number], sympy.Expr] = to_sympy
    ) -> sympy.Expr:
        shares = {key: number(c) for key, c in self.terms.items()}
        if (
            self.rest is None
            and variable.is_Symbol
            and all(c.is_Rational and not m for (_, m), c in shares.items())
        ):
            return _rational_polynomial(variable, {k: c for (k, _), c in shares.items()})
        terms = [] if self.rest is None else [self.rest.xreplace({T: variable})]
        for (k, m), c in shares.items():
            if m:
                wave = sympy.cos if m > 0 else sympy.sin
                terms.append(sympy.Mul(c, variable**k, wave(abs(m) * variable)))
            else:
                terms.append(sympy.Mul(c, variable**k) if k else c)
        return sympy.Add(*terms)

    def function(self, sample: Sample) -> Callable[[float], float]:
        """The law in floats, with the symbols at their sample values."""
        terms = [(approx(c, sample), k, m) for (k, m), c in self.terms.items()]
        rest = None if self.rest is None else sympy.lambdify(T, self.rest.subs(sample), "mpmath")

        def value(t: float) -> float:
            total = 0.0
            for c, k, m in terms:
                if m == 0:
                    total += c * t**k
                elif m > 0:
                    total += c * t**k * math.cos(m * t)
                else:
                    total += c * t**k * math.sin(-m * t)
            if rest is None:
                return total
            try:
                return total + complex(rest(t or JUST_PAST_ZERO)).real
            except ZeroDivisionError:  # the slope of a root, at the end of its stretch
                return total + complex(rest(t * JUST_SHORT)).real

        return value


NOTHING = Law()
VARIABLE = Law.polynomial(0, 1)
COS, SIN = Law([((0, 1), ONE)]), Law([((0, -1), ONE)])


def _rational_polynomial(x: sympy.Symbol, shares: dict[int, sympy.Expr]) -> sympy.Expr:
    """Put together in SymPy's own order, since its search for simplifications took a third of a solve."""
    terms = []
    for k, share in shares.items():
        if k:
            power = x if k == 1 else sympy.Pow(x, k, evaluate=False)
            terms.append(power if share is sympy.S.One else sympy.Mul(share, power, evaluate=False))
    terms.sort(key=cmp_to_key(sympy.Basic.compare))
    return sympy.Add(*([shares[0]] if 0 in shares else []), *terms, evaluate=False)


@lru_cache(maxsize=256)
def _waves(m: int, n: int) -> tuple[tuple[int, Fraction], ...]:
    """The product of two waves as a sum of waves."""
    if m == 0 or n == 0:
        return ((m + n, ONE),)
    if m * n > 0:
        return (abs(m - n), HALF), (abs(m + n), HALF if m > 0 else -HALF)
    sine, cosine = -min(m, n), max(m, n)
    if sine == cosine:
        return ((-sine - cosine, HALF),)
    return (-sine - cosine, HALF), (-abs(sine - cosine), HALF if sine > cosine else -HALF)


def _wave_values(t: Number, keys: Iterable[Key]) -> dict[int, Number]:
    values: dict[int, Number] = {}
    if highest := max((abs(m) for _, m in keys), default=0):
        cos, sin = values[1], values[-1] = cos_sin(t)
        for m in range(1, highest):
            values[m + 1] = values[m] * cos - values[-m] * sin
            values[-m - 1] = values[-m] * cos + values[m] * sin
    return values


def _as_positive(expr: sympy.Expr, work: Callable[[sympy.Expr], sympy.Expr]) -> sympy.Expr:
    positive, back = sympy.posify(expr)
    return work(positive).xreplace(back)


def _value(rest: sympy.Expr, t: sympy.Expr) -> Number:
    value = _as_positive(rest.xreplace({T: t}), sympy.expand)
    if value.has(sympy.nan, sympy.zoo, sympy.oo):
        value = sympy.limit(rest, T, t)
    if value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo, sympy.I):
        raise BeamlabError("An expression in x is not real and finite along its whole stretch.")
    return exact(value)


def _integrate(rest: sympy.Expr) -> Law:
    parts = (term.as_independent(T, as_Add=False) for term in sympy.Add.make_args(rest))
    return Law.of(sympy.Add(*(factor * _antiderivative(shape) for factor, shape in parts)))


@lru_cache(maxsize=128)
def _antiderivative(shape: sympy.Expr) -> sympy.Expr:
    found = _as_positive(shape, lambda e: sympy.integrate(e, T, conds="none", meijerg=False))
    if found.has(sympy.Integral, sympy.Piecewise):
        raise BeamlabError(
            f"No closed form was found for the integral of {shape.xreplace({T: sympy.Symbol('x')})}"
            ". Describe that load by polynomials, sines or exponentials of x."
        )
    return found
