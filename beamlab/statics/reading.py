"""A diagram as a student reads it off a page, with how far rounding may have moved it."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, NamedTuple

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number, as_number, symbols_in, to_sympy
from beamlab.model.law import NOTHING, VARIABLE, Law, T
from beamlab.model.numbers import exact, sqrt
from beamlab.model.order import Order
from beamlab.model.parts import Peak, Value, code, read_pair
from beamlab.model.values import read

MOST_PIECES = 200
# A decimal may be off by one in its last digit, but by no less and no more than these shares of
# the diagram's height: errors add up in hand work, and 0.5 on a diagram of height 1 is not rough.
FINEST, ROUGHEST = 0.0003, 0.005


class Piece(NamedTuple):
    """One portion of a diagram. Its laws are in the distance from `start`."""

    start: Number
    stop: Number
    law: Law
    doubts: list[Law]  # what each rounded number could add, at its worst

    @property
    def length(self) -> Number:
        return self.stop - self.start

    def doubt(self, measure: Callable[[Law], Number]) -> float:
        return sum(abs(float(measure(law))) for law in self.doubts)


def read_diagram(
    diagram: Mapping[Any, Any], tolerance: Value = None
) -> tuple[list[Piece], Order, sympy.Symbol]:
    """The pieces from left to right, what their order implies, and the diagram's own x."""
    if not isinstance(diagram, Mapping) or not 0 < len(diagram) <= MOST_PIECES:
        raise BeamlabError(
            f"Give the diagram as 1 to {MOST_PIECES} portions, as in {{(0, 2): (0, -50), (2, 6):"
            " (-50, 0)}."
        )
    spans = {key: [exact(v) for v in read_pair(key, "A portion", "(from, to)")] for key in diagram}
    lengths = {s for pair in spans.values() for value in pair for s in symbols_in(value)}
    named = {
        s for given in diagram.values() for s in getattr(given, "free_symbols", ()) if s.name == "x"
    }
    x = next(
        iter(named - lengths),
        sympy.Symbol("x") if all(s.name != "x" for s in lengths) else sympy.Symbol("z"),
    )
    order, pieces = Order(), []
    for key in _chained(spans, order):
        start, stop = spans[key]
        law, sources = _piece(f"The portion {_span(spans[key])}", diagram[key], start, stop, x)
        pieces.append((Piece(start, stop, law, []), sources))
    if any(p.law.symbols or symbols_in(p.stop) for p, _ in pieces):
        return [piece for piece, _ in pieces], order, x
    height = max(_height(piece.law, piece.length) for piece, _ in pieces)
    fixed = None if tolerance is None else abs(float(read(tolerance, "The tolerance")))
    edges = {float(value) for pair in spans.values() for value in pair}
    # Halves, quarters and eighths alone are exact values, not rounded ones.
    plain = all(
        not _last_digit(t) or float(t) * 8 % 1 == 0 for _, found in pieces for t, _ in found
    )
    for piece, sources in pieces:
        for typed, weight in sources:
            reach, digit = _height(weight, piece.length) or 1.0, _last_digit(typed)
            if fixed is not None:
                piece.doubts.append(weight * Fraction(fixed / reach))
            elif digit and not plain and not (reach > 1.5 and abs(float(typed)) in edges):
                floor = FINEST * height if digit * reach > 1e-7 * height else 0
                piece.doubts.append(
                    weight * Fraction(min(max(digit * reach, floor), ROUGHEST * height) / reach)
                )
    return [piece for piece, _ in pieces], order, x


def _span(pair: list[Number]) -> str:
    return code(tuple(map(to_sympy, pair)))


def _height(law: Law, length: Number) -> float:
    function = law.function({})
    return max(abs(function(float(length) * i / 8)) for i in range(9))


def _last_digit(typed: object) -> float:
    """One unit in the last place of a decimal. Whole numbers and fractions are exact."""
    if isinstance(typed, Rational | sympy.Rational) or not isinstance(typed, Real | sympy.Float):
        return 0.0
    place = Decimal(f"{float(typed):.12g}").normalize().as_tuple().exponent
    return 10.0 ** int(place) if int(place) < 0 else 0.0


def _chained(spans: dict[Any, list[Number]], order: Order) -> list[Any]:
    for pair in spans.values():
        order.assume(pair[1] - pair[0])
        if order.sign(pair[1] - pair[0]) != 1:
            raise BeamlabError(
                f"The portion {_span(pair)} must run from left to right and have a length."
            )
    waiting, chain, reached = dict(spans), list[Any](), as_number(0)
    while waiting:
        here = [key for key, pair in waiting.items() if pair[0] == reached]
        if len(here) > 1:
            raise BeamlabError(
                f"The portions {_span(spans[here[0]])} and {_span(spans[here[1]])} overlap. Give"
                " each stretch once."
            )
        if not here:
            early = [pair for pair in waiting.values() if order.sign(pair[0] - reached) == -1]
            if early:
                last = (
                    f"overlaps {_span(spans[chain[-1]])}"
                    if chain
                    else "begins before the left end, which is 0"
                )
                raise BeamlabError(f"The portion {_span(early[0])} {last}. Give each stretch once.")
            later = min(
                waiting.values(),
                key=lambda pair: sum(order.sign(pair[0] - p[0]) == 1 for p in waiting.values()),
            )
            raise BeamlabError(
                f"The diagram has a gap before the portion {_span(later)}. Add the portion "
                f"{_span([reached, later[0]])}, with 0 if the diagram is zero there."
            )
        chain.append(here[0])
        reached = waiting.pop(here[0])[1]
    return chain


def _piece(
    title: str, given: Any, start: Number, stop: Number, x: sympy.Symbol
) -> tuple[Law, list[tuple[Any, Law]]]:
    """The law, and each typed number with the change that one unit of it makes."""
    if not isinstance(given, tuple | list):
        value = read(given, title)
        if not value.has(x):
            return NOTHING + exact(value), [(given, NOTHING + 1)]
        at = {x: to_sympy(start) + T}
        sources = []
        for typed in given.atoms(sympy.Float):
            free = sympy.Dummy()
            change = given.xreplace({typed: free}).diff(free).xreplace({free: typed})
            sources.append((typed, Law.of(read(change, title).xreplace(at))))
        return Law.of(value.xreplace(at)), sources
    if not 2 <= len(given) <= 4:
        raise BeamlabError(
            f"{title} has {len(given)} ordinates. Give both ends; for a parabola also the middle, "
            "or Peak(value), between them; or an expression in x."
        )
    length, typed = stop - start, list(given)
    stations = [length * i / (len(given) - 1) for i in range(len(given))]
    peak = given[1] if len(given) == 3 and isinstance(given[1], Peak) else None
    if peak:
        typed[1] = (
            float(peak.value)
            if peak.value.is_Rational and 10**12 % peak.value.q == 0
            else peak.value
        )
    values = [exact(read(value, f"An ordinate of t{title[1:]}")) for value in typed]
    if any(x in symbols_in(value) for value in values):
        raise BeamlabError(
            f"{title} has x among its ordinates. Give ordinates or one expression, not both."
        )
    if peak:
        stations[1] = _peak_place(
            title, values, length, None if peak.at is None else exact(peak.at) - start
        )
        if stations[1] in (ZERO, length):  # level at an end
            far = length - stations[1]
            shape = (VARIABLE - stations[1]) * (VARIABLE - stations[1]) / length**2
            top, other = (0, 2) if far else (2, 0)
            return shape * (values[other] - values[top]) + values[top], [
                (typed[top], 1 - shape),
                (typed[other], shape),
            ]
    weights = [_lagrange(stations, at) for at in stations]
    law = sum(
        (weight * value for weight, value in zip(weights, values, strict=True)), start=NOTHING
    )
    return law, list(zip(typed, weights, strict=True))


def _lagrange(stations: list[Number], at: Number) -> Law:
    weight = NOTHING + ONE
    for other in (station for station in stations if station != at):
        weight = weight * (VARIABLE - other) / (at - other)
    return weight


def _peak_place(title: str, values: list[Number], length: Number, given: Number | None) -> Number:
    """A parabola falls from its top by the square of the distance."""
    first, last = values[1] - values[0], values[1] - values[2]
    if not (first or last) or Order().sign(first * last) not in (0, 1):
        raise BeamlabError(f"{title}: its peak must be above both end ordinates, or below both.")
    place = length / (1 + sqrt(last / first)) if first else ZERO
    if (
        given is not None
        and (miss := (given - place) / length)
        and (symbols_in(miss) or abs(float(miss)) > 0.02)
    ):
        raise BeamlabError(
            f"{title}: a parabola with these ordinates does not peak where at= says. Check them."
        )
    return place
