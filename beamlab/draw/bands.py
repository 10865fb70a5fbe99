"""Distributed loads, drawn as bands of arrows."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import NamedTuple

import sympy

from beamlab.draw import symbols
from beamlab.draw.scene import LOAD, Panel
from beamlab.draw.view import HAIR, NEGLIGIBLE, PARALLEL, Trace, View, alignment
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.layout import DIRECTIONS, Name, Node, Segment, Spread, intensity_name
from beamlab.model.numbers import sign

TALLEST, LOWEST = 32, 17  # pixels, of a band
SPACING = 17  # of its arrows
CLEARANCE = 3  # between a member and its first band


class _Stretch(NamedTuple):
    """The part of a load that is drawn, in the variable of the load's shape."""

    spread: Spread
    trace: Trace
    start: float
    stop: float
    q: Callable[[float], float]
    push: Callable[[float], complex]  # the direction of a positive q

    @property
    def middle(self) -> float:
        return (self.start + self.stop) / 2

    @property
    def lengthwise(self) -> bool:
        if self.spread.word == "along":
            return True
        return not self.trace.turn and abs(alignment(self.push(0), self.trace.heading)) > PARALLEL

    def stations(self, step: float) -> list[float]:
        return self.trace.stations(step, self.start, self.stop)


class Band(NamedTuple):
    """Where a load was drawn: its base and its outline, at t in the load's own variable."""

    foot: Callable[[float], complex]
    top: Callable[[float], complex]
    length: float  # of the whole load, in t
    stations: list[float]
    height: float


class Bands:
    """Keeps track of how high the bands stand, so that later ones go above them."""

    def __init__(self, view: View, panel: Panel) -> None:
        self.view = view
        self.panel = panel
        self._heights: defaultdict[Segment, list[tuple[complex, float]]] = defaultdict(list)
        self.drawn: dict[Spread, Band] = {}
        self._peaks = {spread: self._peak(spread) for spread in view.layout.spreads}

    def _peak(self, spread: Spread) -> float:
        q = spread.intensity.function(self.view.layout.sample)
        end = self.view.layout.approx(spread.shape.end)
        return max(abs(q(end * i / 12)) for i in range(13)) or 1.0

    def height(self, node: Node, side: complex) -> float:
        return self._above([end.segment for end in node.ends], side)

    def _above(self, segments: list[Segment], side: complex) -> float:
        return max(
            (h for s in segments for way, h in self._heights[s] if alignment(way, side) > 0.5),
            default=0,
        )

    def draw(
        self, spread: Spread, spans: Mapping[Segment, tuple[float, float]], values: bool
    ) -> None:
        """The part of the load that lies on these stretches."""
        view, layout = self.view, self.view.layout
        covered = [
            layout.approx(offset) + (view.traces[end.segment].end - t if end.side else t)
            for end, offset in zip(spread.run, spread.offsets, strict=True)
            for t in spans.get(end.segment, ())
        ]
        if not covered:
            return
        trace = view.trace(spread.shape)
        q = spread.intensity.function(layout.sample)
        push = _direction(view, spread, trace)
        stretch = _Stretch(spread, trace, min(covered), max(covered), q, push)
        if stretch.lengthwise:
            self._lengthwise(stretch, values)
        else:
            self._crosswise(stretch, values)

    def _stance(self, stretch: _Stretch) -> tuple[int, float]:
        """1 if the band stands where a positive load comes from, or -1; and its pixels per q."""
        spread, trace, _, _, q, push = stretch
        peak = self._peaks[spread]
        signs = {q(t) > 0 for t in stretch.stations(SPACING) if abs(q(t)) > NEGLIGIBLE * peak}
        way = -1 if signs == {False} else 1
        size = way * max(LOWEST, TALLEST * peak / max(self._peaks.values())) / peak
        upward = len(signs) == 1 and (push(stretch.middle) * way).imag > 0.5
        radial = trace.turn and spread.word == "normal"
        if upward and not radial:  # it stands on the member too, clear of the supports
            return -way, size
        return way, size

    def _crosswise(self, stretch: _Stretch, values: bool) -> None:
        spread, trace, start, stop, q, push = stretch
        flip, size = self._stance(stretch)
        side = -push(stretch.middle) * flip
        segments = [end.segment for end in spread.run]
        below = self._above(segments, side)
        lift = below + 21 if below else CLEARANCE
        # A load per unit of projection stands on a straight base, clear of the member.
        flat = spread.projected and (trace.turn or abs(alignment(trace.heading, side)) > HAIR)
        base = max(alignment(trace.at(t), side) for t in trace.stations(SPACING)) + 7

        def to_base(t: float) -> float:
            return base - alignment(trace.at(t), side) if flat else 0

        def foot(t: float) -> complex:
            return trace.at(t) - push(t) * flip * (lift + to_base(t))

        def top(t: float) -> complex:
            return foot(t) - push(t) * flip * q(t) * size

        stations = _spaced(stretch, side * 1j) if flat else stretch.stations(SPACING)
        inward = flip * size > 0
        arrows = [(top(t), foot(t)) if inward else (foot(t), top(t)) for t in stations]
        symbols.arrows(self.panel, arrows, LOAD, 0.9)
        curved = trace.turn or spread.intensity.degree not in (0, 1)
        fine = stretch.stations(5 if curved else math.inf)
        self.panel.draw([foot(start), *map(top, fine), foot(stop)], color=LOAD, width=1.1)
        if flat or lift > CLEARANCE:
            self.panel.draw([foot(t) for t in fine], color=LOAD, width=0.7)
        height = lift + abs(size) * self._peaks[spread] + to_base(stretch.middle)
        tallest = abs(size) * self._peaks[spread]
        self.drawn[spread] = Band(foot, top, trace.end, stretch.stations(6), tallest)
        for segment in segments:
            self._heights[segment].append((side, height))
        for t, text in self._labels(stretch, values):
            outward = -push(t) * flip * (1 if q(t) * size >= 0 else -1)
            self.panel.label(text, top(t), outward, LOAD, gap=3)

    def _lengthwise(self, stretch: _Stretch, values: bool) -> None:
        spread, trace, _, _, q, push = stretch
        left = -1 if spread.run[0].side else 1
        arrows = []
        for a, b in pairwise(stretch.stations(22)):
            t = (a + b) / 2
            at = trace.at(t) + 8j * left * trace.along(t)
            way = push(t) if q(t) >= 0 else -push(t)
            arrows.append((at - way * 8, at + way * 8))
        symbols.arrows(self.panel, arrows, LOAD, 1)
        for t, text in self._labels(stretch, values):
            self.panel.label(text, trace.at(t), 1j * left * trace.along(t), LOAD, gap=13)

    def _labels(self, stretch: _Stretch, values: bool) -> list[tuple[float, str]]:
        spread, trace, start, stop, _, _ = stretch
        write = self.view.writer
        unit = self.view.layout.units.intensity
        law = spread.intensity

        def text(node: Node, value: Number) -> str:
            name = write.name(intensity_name(spread, node))
            value = -value if sign(value) == -1 else value  # the arrows show which way
            if symbols_in(value):
                return write.number(value)
            return f"{name} = {write.number(value)} {unit}" if values else name

        if law.degree == 0:
            return [(stretch.middle, text(spread.run[0].node, law.at(ZERO)))]
        given = getattr(spread.part, spread.word)
        if law.degree != 1 and not isinstance(given, tuple):
            formula = f"{write.name(spread.name)}({write.name(Name('x'))})"
            if values and given is not None:
                formula += f" = {write.expression(sympy.S(given))}"
            return [(stretch.middle, formula)]
        ends = (
            (0.0, spread.run[0].node, ZERO),
            (trace.end, spread.run[-1].other.node, spread.shape.end),
        )
        return [
            (t, text(node, law.at(at)))
            for t, node, at in ends
            if law.at(at) and start - NEGLIGIBLE <= t <= stop + NEGLIGIBLE
        ]


def _direction(view: View, spread: Spread, trace: Trace) -> Callable[[float], complex]:
    if spread.word in DIRECTIONS:
        fixed = view.direction(DIRECTIONS[spread.word])
        return lambda t: fixed
    turn = (-1 if spread.run[0].side else 1) * (-1j if spread.word == "normal" else 1)
    return lambda t: trace.along(t) * turn


def _spaced(stretch: _Stretch, across: complex) -> list[float]:
    """Where the arrows go, to be evenly spaced in the direction `across`."""
    fine = stretch.stations(1)
    reach = [alignment(stretch.trace.at(t), across) for t in fine]
    count = max(1, round((max(reach) - min(reach)) / SPACING))
    goals = [min(reach) + (max(reach) - min(reach)) * i / count for i in range(count + 1)]
    return [
        min(zip(reach, fine, strict=True), key=lambda pair: abs(pair[0] - goal))[1]
        for goal in goals
    ]
