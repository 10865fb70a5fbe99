"""A diagram as a student reads it off a page, with how far rounding may have moved it."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from fractions import Fraction
from numbers import Rational, Real
from typing import Any, NamedTuple, TypeAlias

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number, symbols_in, to_sympy
from beamlab.model.law import NOTHING, VARIABLE, Law, T
from beamlab.model.numbers import exact, sqrt
from beamlab.model.order import Order
from beamlab.model.part import Value, read_pair
from beamlab.model.parts import Peak
from beamlab.model.source import code
from beamlab.model.values import read

MOST_PIECES = 200
# A decimal may be off by one in its last digit, but by no less and no more than these shares of
# the diagram's height: errors add up in hand work, and 0.5 on a diagram of height 1 is not rough.
FINEST, ROUGHEST = 0.0003, 0.005
COMPUTED = 1e-7  # of the height: a last digit this fine was calculated, not read off a page
PEAK_MISS = 0.02  # of a portion's length: how far at= may be from where the ordinates put the peak

Source: TypeAlias = tuple[Any, Law]  # a typed number, and the change that one unit of it makes


class Given(NamedTuple):
    """A piece as it was typed: a formula, or ordinates at distances from its start."""

    ordinates: tuple[tuple[Number, Number], ...] = ()
    peaked: bool = False  # the second of three ordinates is a peak, where the other two put it
    at: Number | None = None  # where that peak was said to be
    formula: sympy.Expr | None = None


class Piece(NamedTuple):
    """One portion of a diagram. Its laws are in the distance from `start`."""

    start: Number
    stop: Number
    law: Law
    doubts: list[Law]  # what each rounded number could add, at its worst
    given: Given = Given()

    @property
    def length(self) -> Number:
        return self.stop - self.start

    def part(self, start: Number, stop: Number) -> "Piece":
        """As if only that were given, by ordinates at equal distances or by the same formula."""
        if (start, stop) == (self.start, self.stop):
            return self
        law, given = self.law.shifted(start - self.start), self.given
        if given.formula is None:
            gaps = law.degree or 1
            stations = ((stop - start) * i / gaps for i in range(gaps + 1))
            given = Given(tuple((t, law.at(t)) for t in stations))
        return Piece(start, stop, law, [d.shifted(start - self.start) for d in self.doubts], given)

    def doubt(self, measure: Callable[[Law], Number]) -> float:
        return sum(abs(float(measure(law))) for law in self.doubts)


def read_diagram(
    diagram: Mapping[Any, Any], tolerance: Value | None = None
) -> tuple[list[Piece], Order, sympy.Symbol]:
    """The pieces from left to right, what their order implies, and the diagram's own x."""
    if not isinstance(diagram, Mapping) or not 0 < len(diagram) <= MOST_PIECES:
        raise BeamlabError(
            f"Give the diagram as 1 to {MOST_PIECES} portions, as in {{(0, 2): (0, -50), (2, 6):"
            " (-50, 0)}."
        )
    spans = {key: [exact(v) for v in read_pair(key, "A portion", "(from, to)")] for key in diagram}
    x = _variable(diagram, spans)
    order = Order()
    pieces, sources = [], []
    for key in _chained(spans, order):
        start, stop = spans[key]
        law, typed, given = _piece(f"portion {_span(spans[key])}", diagram[key], start, stop, x)
        pieces.append(Piece(start, stop, law, [], given))
        sources.append(typed)
    if not any(piece.law.symbols or symbols_in(piece.stop) for piece in pieces):
        _add_doubts(pieces, sources, tolerance)
    return pieces, order, x


def _variable(diagram: Mapping[Any, Any], spans: Mapping[Any, list[Number]]) -> sympy.Symbol:
    """The x of the user's own expressions, or else a new one; z where x is a length."""
    lengths = {s for pair in spans.values() for value in pair for s in symbols_in(value)}
    for given in diagram.values():
        for symbol in getattr(given, "free_symbols", ()):
            if symbol.name == "x" and symbol not in lengths:
                return symbol
    return sympy.Symbol("z" if any(s.name == "x" for s in lengths) else "x")


def _add_doubts(pieces: list[Piece], sources: list[list[Source]], tolerance: Value) -> None:
    """From the `tolerance`, or else from the last digit of each typed number."""
    height = max(_height(piece.law, piece.length) for piece in pieces)
    fixed = None if tolerance is None else abs(float(read(tolerance, "The tolerance")))
    edges = {float(edge) for piece in pieces for edge in (piece.start, piece.stop)}
    # Halves, quarters and eighths alone are exact values, not rounded ones.
    plain = all(not _last_digit(t) or float(t) * 8 % 1 == 0 for own in sources for t, _ in own)
    for piece, own in zip(pieces, sources, strict=True):
        for typed, weight in own:
            reach = _height(weight, piece.length) or 1.0
            digit = _last_digit(typed)
            is_place = digit and reach > 1.5 and abs(float(typed)) in edges  # as in (x - 3.3)
            if fixed is not None:
                doubt = fixed
            elif plain or not digit or is_place:
                continue
            else:
                floor = FINEST * height if digit * reach > COMPUTED * height else 0
                doubt = min(max(digit * reach, floor), ROUGHEST * height)
            piece.doubts.append(weight * Fraction(doubt / reach))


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
    waiting = dict(spans)
    chain: list[Any] = []
    reached: Number = ZERO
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
    portion: str, given: Any, start: Number, stop: Number, x: sympy.Symbol
) -> tuple[Law, list[Source], Given]:
    if isinstance(given, tuple | list):
        return _from_ordinates(portion, list(given), start, stop - start, x)
    return _from_expression(f"The {portion}", given, start, x)


def _from_expression(
    title: str, given: Any, start: Number, x: sympy.Symbol
) -> tuple[Law, list[Source], Given]:
    value = read(given, title)
    if not value.has(x):
        return NOTHING + exact(value), [(given, NOTHING + 1)], Given()
    at = {x: to_sympy(start) + T}
    sources = []
    for typed in given.atoms(sympy.Float):
        free = sympy.Dummy()
        change = given.xreplace({typed: free}).diff(free).xreplace({free: typed})
        sources.append((typed, Law.of(read(change, title).xreplace(at))))
    return Law.of(value.xreplace(at)), sources, Given(formula=given)


def _from_ordinates(
    portion: str, typed: list[Any], start: Number, length: Number, x: sympy.Symbol
) -> tuple[Law, list[Source], Given]:
    title = f"The {portion}"
    if not 2 <= len(typed) <= 4:
        raise BeamlabError(
            f"{title} has {len(typed)} ordinates. Give both ends; for a parabola also the middle, "
            "or Peak(value), between them; or an expression in x."
        )
    stations = [length * i / (len(typed) - 1) for i in range(len(typed))]
    peak = typed[1] if len(typed) == 3 and isinstance(typed[1], Peak) else None
    if peak:
        top = sympy.S(peak.value)
        is_decimal = top.is_Rational and 10**12 % top.q == 0
        typed[1] = float(top) if is_decimal else top
    values = [exact(read(value, f"An ordinate of the {portion}")) for value in typed]
    if any(x in symbols_in(value) for value in values):
        raise BeamlabError(
            f"{title} has x among its ordinates. Give ordinates or one expression, not both."
        )
    said = None
    if peak:
        said = None if peak.at is None else exact(peak.at) - start
        stations[1] = _peak_place(title, values, length, said)
    given = Given(tuple(zip(stations, values, strict=True)), bool(peak), said)
    if peak and (place := stations[1]) in (ZERO, length):  # level at an end
        shape = (VARIABLE - place) * (VARIABLE - place) / length**2
        level, other = (2, 0) if place == length else (0, 2)
        law = shape * (values[other] - values[level]) + values[level]
        return law, [(typed[level], 1 - shape), (typed[other], shape)], given
    weights = [_lagrange(stations, at) for at in stations]
    law = sum(
        (weight * value for weight, value in zip(weights, values, strict=True)), start=NOTHING
    )
    return law, list(zip(typed, weights, strict=True)), given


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
        and (symbols_in(miss) or abs(float(miss)) > PEAK_MISS)
    ):
        raise BeamlabError(
            f"{title}: a parabola with these ordinates does not peak where at= says. Check them."
        )
    return place
