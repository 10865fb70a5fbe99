"""Where a law changes sign: in closed form where one is found, otherwise numerically."""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

import sympy

from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ONE, ZERO, Exact, Number, Sample, symbols_in, to_sympy
from beamlab.model.law import NOTHING, Law
from beamlab.model.numbers import PI, angle, exact, sqrt
from beamlab.model.order import Order
from beamlab.model.weighted import Weighted, parts_of, stretched, weighted

GRID = 240
EDGE = 1e-9  # of a portion's length: a zero this near an end is that end's own
UNSIGNED = 1e-12  # of the largest value: floats cannot tell the sign of a smaller one
SAME_ZERO = 1e-5  # relative; loose, because floats place a multiple root poorly
BULKIEST_LAW = 40
NO_FORM = (
    "The place of an extreme has no short closed form in these symbols. Give numbers for them."
)


class Zero(NamedTuple):
    t: Number
    exact: bool = True
    certain: bool = True  # False if it lies on the portion only for some values of the symbols


def crossings(law: Law, end: float, sample: Sample) -> list[float]:
    """The sign changes strictly inside (0, end), in floats."""
    law = law.signed
    if law.degree == 0:
        return []
    if law.degree is None:
        stations = [end * i / GRID for i in range(GRID + 1)]
    else:  # a polynomial is monotonic between the zeros of its derivative
        stations = [0.0, *crossings(law.derivative(), end, sample), end]
    return sign_changes(law.function(sample), stations)


def sign_changes(function: Callable[[float], float], stations: list[float]) -> list[float]:
    values = [function(t) for t in stations]
    floor = UNSIGNED * max(map(abs, values))
    clear = [(t, v) for t, v in zip(stations, values, strict=True) if abs(v) > floor]
    found = []
    for (low, first), (high, second) in pairwise(clear):
        if first * second < 0:
            while low < (middle := (low + high) / 2) < high:
                if function(middle) * first > 0:
                    low = middle
                else:
                    high = middle
            found.append(high)
    return [t for t in found if EDGE * stations[-1] < t < (1 - EDGE) * stations[-1]]


def zeros(law: Law, end: Number, order: Order) -> list[Zero]:
    """The sign changes strictly inside (0, end), in rising order where that is known."""
    law = law.signed
    if law.degree == 0:
        return []
    if law.bulk > BULKIEST_LAW:
        raise UndecidedError(NO_FORM)
    # In units of the portion, and of one coefficient, a problem in q and l has no symbols left.
    unit = end if symbols_in(end) else ONE
    plain = _without_common_factor(law if unit == 1 else _stretched(law, unit))
    if not plain.symbols:
        rough = crossings(plain, float(end / unit), {})
        closed = _closed_forms(plain) if rough else []
        found = [_recognized(plain, t, closed, end / unit) for t in rough]
        return [zero._replace(t=zero.t * unit) for zero in found]
    candidates = _symbolic_roots(law, end, order)
    signs = [(t, order.sign(t), order.sign(end - t)) for t in candidates]
    ends = order.sign(law.at(ZERO)), order.sign(law.at(end))
    inside = [Zero(t, certain=a == b == 1) for t, a, b in signs if {a, b} <= {1, None}]
    if set(ends) == {1, -1}:  # it must cross, and toward the sign of its far end
        slope = law.derivative()
        possible = [zero for zero in inside if order.sign(slope.at(zero.t)) != ends[0]]
        if len(possible) == 1 and (len(inside) == 1 or len(candidates) == 2):
            return [Zero(possible[0].t)]
    return inside


def _stretched(law: Law, unit: Number) -> Law:
    if law.degree is not None:
        return Law(((k, 0), c * unit**k) for (k, _), c in law.terms.items())
    if isinstance(law, Weighted):
        return weighted((stretched(w, unit), _stretched(own, unit)) for w, own in law.parts.items())
    t = sympy.Dummy(positive=True)
    return Law.of(law.expr(t * to_sympy(unit)), t)


def _without_common_factor(law: Law) -> Law:
    if not law.symbols:
        return law
    if shares := [share for _, own in parts_of(law) for share in own.terms.values()]:
        return law / shares[0]
    assert law.rest is not None
    first = sympy.Add.make_args(law.rest)[0]
    return law / exact(first.as_independent(*(first.free_symbols - law.symbols), as_Add=False)[0])


def _recognized(law: Law, rough: float, closed: list[Number], end: Number) -> Zero:
    for t in closed:
        if math.isclose(float(t), rough, rel_tol=SAME_ZERO):
            return Zero(t)
    for unit in (end, PI):
        t = unit * Fraction(rough / float(unit)).limit_denominator(72)
        if math.isclose(float(t), rough, rel_tol=SAME_ZERO) and not law.at(t):
            return Zero(t)
    return Zero(Fraction(rough), exact=False)


def _closed_forms(law: Law) -> list[Number]:
    """Those zeros of a law without symbols that square roots can express."""
    # With many irrationals in it, a square root would fill pages and tell nobody anything.
    if law.degree != 1 and sum(len(c.top) for c in law.terms.values() if isinstance(c, Exact)) > 16:
        return []
    if law.degree is not None:
        return _radicals(law)
    if law.rest is not None or any(k for k, _ in law.terms):
        return []
    if all(abs(m) <= 1 for _, m in law.terms):
        return _first_harmonic(law)
    return [
        angle((1 - u * u) / (1 + u * u), 2 * u / (1 + u * u)) for u in _radicals(_half_angle(law))
    ]


def _first_harmonic(law: Law) -> list[Number]:
    """The angles at which a cos t + b sin t + c is zero."""
    a, b, c = law.coefficient(0, 1), law.coefficient(0, -1), law.coefficient(0)
    square = a * a + b * b
    gap = square - c * c
    if not symbols_in(gap) and float(gap) <= 0:
        return []
    root = sqrt(gap)
    return [angle((-a * c + b * r) / square, (-b * c - a * r) / square) for r in (root, -root)]


def _half_angle(law: Law) -> Law:
    """A polynomial in u = tan(t/2) with the same zeros."""
    highest = max(abs(m) for _, m in law.terms)
    cos, sin, weight = Law.polynomial(1, 0, -1), Law.polynomial(0, 2), Law.polynomial(1, 0, 1)
    real, imaginary = NOTHING + 1, NOTHING
    total = NOTHING + law.coefficient(0)
    for m in range(1, highest + 1):
        real, imaginary = real * cos - imaginary * sin, imaginary * cos + real * sin
        total = total * weight + real * law.coefficient(0, m) + imaginary * law.coefficient(0, -m)
    return total


def _radicals(polynomial: Law) -> list[Number]:
    """The real roots of the linear and quadratic factors."""
    lowest = min(k for k, _ in polynomial.terms)
    degree = (polynomial.degree or 0) - lowest
    c, b, a = (polynomial.coefficient(lowest + k) for k in range(3))
    if degree <= 1:
        return [-c / b] if degree == 1 else []
    if degree == 2:
        middle = -b / (2 * a)
        gap = (b * b - 4 * a * c) / (4 * a * a)
        if not gap:
            return [middle]
        if Order().sign(gap) == -1:
            return []
        return [middle - sqrt(gap), middle + sqrt(gap)]
    return [
        root
        for factor in _factors(polynomial)
        if (factor.degree or 0) <= 2
        for root in _radicals(factor)
    ]


def _factors(polynomial: Law) -> list[Law]:
    lead = polynomial.coefficient(polynomial.degree or 0)
    monic = polynomial / lead
    if any(
        isinstance(c, Exact) and not all(a.expr.is_Symbol for a in c.atoms)
        for c in monic.terms.values()
    ):
        return [polynomial]
    t = sympy.Dummy()
    _, factors = sympy.factor_list(sympy.numer(sympy.together(monic.expr(t))))
    return [Law.of(factor, t) for factor, _ in factors if factor.has(t)]


def _symbolic_roots(law: Law, end: Number, order: Order) -> list[Number]:
    if law.degree is not None:
        if _keeps_its_sign(law, end, order):
            return []
        factors = [law] if law.degree <= 2 else _factors(law)
        factors = [f for f in factors if not _keeps_its_sign(f, end, order)]
        if all((factor.degree or 0) <= 2 for factor in factors):
            return [root for factor in factors for root in _radicals(factor)]
    elif law.rest is None and all(k == 0 and abs(m) <= 1 for k, m in law.terms):
        if not symbols_in(end) and float(end) <= math.pi and not law.coefficient(0):
            ends = {order.sign(law.at(ZERO)), order.sign(law.at(end))}
            if ends <= {0, 1} or ends <= {0, -1}:
                return []
        return _first_harmonic(law)
    raise UndecidedError(NO_FORM)


def _keeps_its_sign(polynomial: Law, end: Number, order: Order) -> bool:
    """A polynomial lies between its Bernstein coefficients."""
    n = polynomial.degree or 0
    scaled = [polynomial.coefficient(k) * end**k for k in range(n + 1)]
    signs = {
        order.sign(
            sum(
                (scaled[k] * Fraction(math.comb(i, k), math.comb(n, k)) for k in range(i + 1)),
                start=ZERO,
            )
        )
        for i in range(n + 1)
    }
    return signs <= {0, 1} or signs <= {0, -1}
