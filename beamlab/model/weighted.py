"""Laws with a factor that is no polynomial: the cosine of a parabola's slope, or 1/EI of a taper."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import TypeAlias

import sympy

from beamlab.model import quadrature
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number, Sample, to_sympy
from beamlab.model.law import HALF, JUST_PAST_ZERO, NOTHING, Law, T
from beamlab.model.numbers import exact, sign, sqrt

# A product of powers of expressions in T. A base that is a polynomial is positive on its segment.
Weight: TypeAlias = frozenset[tuple[sympy.Expr, Fraction]]
NONE: Weight = frozenset()
BY_PARTS = sympy.log, sympy.asinh, sympy.Integral


class Weighted(Law):
    """A sum of plain laws, each times its weight. `weighted` makes it."""

    def __init__(self, parts: dict[Weight, Law]) -> None:
        self.parts, self.terms = parts, {}

    @cached_property
    def rest(self) -> sympy.Expr:  # type: ignore[override]
        return self.expr(T)

    def __reduce__(self) -> tuple[object, ...]:
        return Weighted, (self.parts,)

    def __bool__(self) -> bool:
        return True

    def __add__(self, other: Law | Number | int) -> Law:
        return weighted([*self.parts.items(), *parts_of(NOTHING + other)]) if other else self

    def __mul__(self, other: Law | Number | int) -> Law:
        pairs = parts_of(other if isinstance(other, Law) else Law.polynomial(other))
        return weighted((times(u, v), f * g) for u, f in self.parts.items() for v, g in pairs)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Law:
        return Weighted({weight: -law for weight, law in self.parts.items()})

    @property
    def degree(self) -> None:
        return None

    @property
    def symbols(self) -> frozenset[sympy.Symbol]:
        inside = (base.free_symbols - {T} for weight in self.parts for base, _ in weight)
        return frozenset().union(*inside, *(law.symbols for law in self.parts.values()))

    @property
    def bulk(self) -> int:
        return sum(law.bulk for law in self.parts.values())

    @cached_property
    def signed(self) -> Law:
        """Without its weights, if they are powers of one polynomial that differ by whole numbers."""
        bases = {base for weight in self.parts for base, _ in weight}
        powers = {weight: sum(power for _, power in weight) for weight in self.parts}
        least, base = min(powers.values()), polynomial(bases.pop())
        if bases or base is None or any((power - least) % 1 for power in powers.values()):
            return self
        lifted = (law * _raised(base, int(powers[w] - least)) for w, law in self.parts.items())
        return sum(lifted, start=NOTHING)

    def derivative(self) -> Law:
        found = weighted((weight, law.derivative()) for weight, law in self.parts.items())
        for weight, law in self.parts.items():
            for base, power in weight:
                lower = times(weight, frozenset({(base, -ONE)}))
                found += weighted([(lower, law * power)]) * _slope(base)
        return found

    def integral(self) -> Law:
        found = sum((_primitive(weight, law) for weight, law in self.parts.items()), start=NOTHING)
        return found - found.at(ZERO)

    def at(self, t: Number) -> Number:
        values = ((weight, law.at(t)) for weight, law in self.parts.items())
        return sum((value * weight_at(weight, t) for weight, value in values), start=ZERO)

    def shifted(self, origin: Number, way: int = 1) -> Law:
        if not origin and way == 1:
            return self
        return weighted(
            (shifted(weight, origin, way), law.shifted(origin, way))
            for weight, law in self.parts.items()
        )

    def expr(
        self, variable: sympy.Expr, number: Callable[[Number], sympy.Expr] = to_sympy
    ) -> sympy.Expr:
        terms = (
            law.expr(variable, number) * expr_of(weight).xreplace({T: variable})
            for weight, law in self.parts.items()
        )
        return sympy.Add(*terms)

    def function(self, sample: Sample) -> Callable[[float], float]:
        pairs = [(law.function(sample), _function(w, sample)) for w, law in self.parts.items()]
        return lambda t: sum(law(t) * weight(t) for law, weight in pairs)


def weighted(parts: Iterable[tuple[Weight, Law]]) -> Law:
    """Their sum. It is a plain law if the weights cancel."""
    total: dict[Weight, Law] = {}
    for weight, law in (part for pair in parts for part in _divided(*pair)):
        total[weight] = total.get(weight, NOTHING) + law
    total = {weight: law for weight, law in total.items() if law}
    return Weighted(total) if any(total) else total.get(NONE, NOTHING)


def parts_of(law: Law) -> list[tuple[Weight, Law]]:
    return list(law.parts.items()) if isinstance(law, Weighted) else [(NONE, law)]


def power_of(base: Law, power: Fraction) -> Weight:
    return frozenset({(base.expr(T), power)})


def times(first: Weight, second: Weight) -> Weight:
    powers = dict(first)
    for base, power in second:
        powers[base] = powers.get(base, ZERO) + power
    return frozenset((base, power) for base, power in powers.items() if power)


def inverse(weight: Weight) -> Weight:
    return frozenset((base, -power) for base, power in weight)


def shifted(weight: Weight, origin: Number, way: int) -> Weight:
    def moved(base: sympy.Expr) -> sympy.Expr:
        if (law := polynomial(base)) is not None:
            return law.shifted(origin, way).expr(T)
        return base.xreplace({T: to_sympy(origin) + way * T})

    return frozenset((moved(base), power) for base, power in weight)


def stretched(weight: Weight, unit: Number) -> Weight:
    """With its variable counted in this unit."""

    def scaled(base: sympy.Expr) -> sympy.Expr:
        if not isinstance(base, sympy.Integral):
            return base.xreplace({T: T * to_sympy(unit)})
        integrand = base.function.xreplace({quadrature.U: quadrature.U * to_sympy(unit)})
        limit = base.limits[0][2].xreplace({T: T * to_sympy(unit)}) / to_sympy(unit)
        return sympy.Integral(integrand * to_sympy(unit), (quadrature.U, 0, sympy.expand(limit)))

    return frozenset((scaled(base), power) for base, power in weight)


def expr_of(weight: Weight) -> sympy.Expr:
    return sympy.Mul(*(base ** to_sympy(power) for base, power in weight))


@lru_cache(maxsize=1024)
def polynomial(base: sympy.Expr) -> Law | None:
    return Law.of(base) if not base.has(sympy.Integral) and base.is_polynomial(T) else None


def split(product: sympy.Expr) -> tuple[Number, Weight]:
    """A product as its constant and its weight."""
    constant, varying = product.as_independent(T, as_Add=False)
    weight = NONE
    for factor in sympy.Mul.make_args(varying) if varying != 1 else ():
        base, power = factor.as_base_exp()
        if not (factor.is_Pow and power.is_Rational):
            base, power = factor, sympy.S.One
        if (law := polynomial(base)) is not None:
            base = law.expr(T)
        weight = times(weight, frozenset({(base, Fraction(power.p, power.q))}))
    return exact(constant), weight


def weight_at(weight: Weight, t: Number) -> Number:
    found: Number = ONE
    for base, power in weight:
        value = _base_at(base, t)
        if not value and power < 0:
            raise _no_stiffness()
        if power.denominator > 2:
            value = exact(to_sympy(value) ** sympy.Rational(1, power.denominator))
        elif power.denominator == 2:
            value = sqrt(value)
        found = found * value**power.numerator
    return found


def _base_at(base: sympy.Expr, t: Number) -> Number:
    if (law := polynomial(base)) is not None:
        return law.at(t)
    if isinstance(base, sympy.Integral):
        return quadrature.value_of(base, to_sympy(t))
    if isinstance(base, sympy.log | sympy.asinh) and (inner := polynomial(base.args[0])):
        value = inner.at(t)
        if isinstance(base, sympy.asinh):
            return exact(sympy.asinh(to_sympy(value)))
        if not value:
            raise _no_stiffness()
        return exact(
            sympy.expand_log(sympy.log(to_sympy(value)), factor=isinstance(value, Fraction))
        )
    return exact(base.xreplace({T: to_sympy(t)}))


def _no_stiffness() -> BeamlabError:
    return BeamlabError(
        "A stiffness falls to zero too fast for what the member carries there, so its slope there"
        " would be infinite. Give that end some stiffness. The displacement() of a point may still"
        " be finite."
    )


def _function(weight: Weight, sample: Sample) -> Callable[[float], float]:
    factors = [(_base_function(base, sample), float(power)) for base, power in weight]
    # A root's base may be zero at an end, or by rounding just below it.
    return lambda t: math.prod(
        f(t) if power == 1 else (abs(f(t)) or JUST_PAST_ZERO) ** power for f, power in factors
    )


def _base_function(base: sympy.Expr, sample: Sample) -> Callable[[float], float]:
    if (law := polynomial(base)) is not None:
        return law.function(sample)
    return _compiled(base, frozenset((s, sample[s]) for s in base.free_symbols - {T}))


@lru_cache(maxsize=256)
def _compiled(
    base: sympy.Expr, values: frozenset[tuple[sympy.Symbol, float]]
) -> Callable[[float], float]:
    if isinstance(base, sympy.Integral):
        return quadrature.function_of(base, dict(values))
    return sympy.lambdify(T, base.xreplace(dict(values)), "math")


def _raised(law: Law, power: int) -> Law:
    return math.prod([law] * power, start=Law.polynomial(1))


def _divided(weight: Weight, law: Law) -> Iterator[tuple[Weight, Law]]:
    """One form for equal laws: whole powers are multiplied out, and a linear base is divided into."""
    for base, power in weight:
        if power > 0 and power.denominator == 1 and (own := polynomial(base)):
            yield from _divided(weight - {(base, power)}, law * _raised(own, int(power)))
            return
    line = polynomial(next(iter(weight))[0]) if len(weight) == 1 and law.degree else None
    if line is None or line.degree != 1:
        yield weight, law
        return
    ((base, power),), slope = weight, line.coefficient(1)
    for (k, _), share in law.shifted(-line.coefficient(0) / slope).terms.items():
        raised = times(weight, frozenset({(base, Fraction(k))}))
        yield from _divided(raised, Law.polynomial(share / slope**k))


@lru_cache(maxsize=256)
def _slope(base: sympy.Expr) -> Law:
    if (law := polynomial(base)) is not None:
        return law.derivative()
    if isinstance(base, sympy.Integral):
        limit = base.limits[0][2]
        slope = base.function.xreplace({quadrature.U: limit}) * limit.diff(T)
    else:
        slope = base.diff(T)
    pairs = map(split, sympy.Add.make_args(slope))
    return weighted((weight, Law.polynomial(constant)) for constant, weight in pairs)


def is_elementary(weight: Weight) -> bool:
    """Whether a person integrates a polynomial times it: a power of a + bt, or an exponential."""
    bases = [base.args[0] if isinstance(base, sympy.exp) else base for base, _ in weight]
    return [law.degree if (law := polynomial(base)) else None for base in bases] in ([], [1])


def is_closed(weight: Weight) -> bool:
    """Whether a polynomial times it is integrated in closed form."""
    (base, power), *others = weight or [(T, ONE)]
    return not others and _closed(base, power, Law.polynomial(1)) is not None


def _primitive(weight: Weight, law: Law) -> Law:
    if not weight:
        return law.integral()
    (base, power), *others = weight
    if not others and isinstance(base, BY_PARTS) and power == 1:
        area = law.integral()
        return weighted([(weight, area)]) - (area * _slope(base)).integral()
    if not others and law.degree is not None and (closed := _closed(base, power, law)):
        return closed
    shapes = [(Law([(key, ONE)]).expr(T), share) for key, share in law.terms.items()]
    for term in sympy.Add.make_args(law.rest) if law.rest is not None else ():
        share, shape = term.as_independent(T, as_Add=False)
        shapes.append((shape, exact(share)))
    return weighted(
        (frozenset({(quadrature.up_to_t(shape * expr_of(weight)), ONE)}), Law.polynomial(share))
        for shape, share in shapes
    )


def _closed(base: sympy.Expr, power: Fraction, law: Law) -> Law | None:
    """The primitive of a polynomial times a power of `base`, if that is quick."""
    own = polynomial(base)
    if own and own.degree == 1:  # the law is a constant, since it has been divided
        if power == -1:
            return weighted([(frozenset({(sympy.log(base), ONE)}), law / own.coefficient(1))])
        return weighted([(power_of(own, power + 1), law / (own.coefficient(1) * (power + 1)))])
    if own and own.degree == 2 and abs(power) == HALF:
        return _over_a_root(law * own if power > 0 else law, own)
    exponent = polynomial(base.args[0]) if isinstance(base, sympy.exp) else None
    if exponent is None or exponent.degree != 1:
        return None
    found, rate = NOTHING, exponent.coefficient(1) * power
    while law:  # by parts
        found, law = found + law / rate, -law.derivative() / rate
    return weighted([(frozenset({(base, power)}), found)])


def _over_a_root(law: Law, square: Law) -> Law | None:
    """The primitive of a polynomial over √(at² + bt + c) is a polynomial times that root, and an arsinh."""
    c, b, a = map(square.coefficient, range(3))
    gap = 4 * a * c - b * b
    if sign(a) != 1 or sign(gap) != 1:
        return None
    found = NOTHING
    while degree := law.degree:
        term = Law([((degree - 1, 0), law.coefficient(degree) / (a * degree))])
        found += term
        law -= term.derivative() * square + term * square.derivative() / 2
    turning = sympy.asinh((square.derivative() / sqrt(gap)).expr(T), evaluate=False)
    return weighted([(power_of(square, HALF), found), (frozenset({(turning, ONE)}), law / sqrt(a))])
