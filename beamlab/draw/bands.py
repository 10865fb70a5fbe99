"""Distributed loads, drawn as bands of arrows."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import sympy

from beamlab.draw import symbols
from beamlab.draw.patches import Patch
from beamlab.draw.scene import LOAD, Panel
from beamlab.draw.steady import SPREADS, gauged, is_held
from beamlab.draw.view import HAIR, NEGLIGIBLE, PARALLEL, Trace, View, alignment
from beamlab.draw.writing import split_name
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.layout import DIRECTIONS, Action, Name, Node, Segment, Spread, intensity_name
from beamlab.model.numbers import sign

TALLEST, LOWEST = 32, 17  # pixels, of a band
SPACING = 17  # of its arrows
CLEARANCE = 3  # between a member and its first band
LABEL_ROOM = 26  # between two bands, for the lower one's label
COUPLE_ROOM = 40  # under a band, for a pair of redundants and their name
CUT_ROOM = 66  # under a straight base, for the forces at a cut and their angle
BESIDE = 8  # from a member to the arrows of a lengthwise load
GRAIN = 8  # between the unseen lines that keep labels out of a band
SHARES = (0.22, 0.78, 0.35, 0.65)  # the places for a label; the middle is the resultant's
POSITIVE = {"normal": "toward the underside", "along": "along the member"}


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

    def at_share(self, share: float) -> float:
        return self.start + (self.stop - self.start) * share

    @property
    def lengthwise(self) -> bool:
        if self.spread.word == "along":
            return True
        return not self.trace.curved and abs(alignment(self.push(0), self.trace.heading)) > PARALLEL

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
    """Keeps track of where the bands stand, so that later ones go above them and all else keeps off."""

    def __init__(self, view: View, panel: Panel) -> None:
        self.view = view
        self.panel = panel
        self.drawn: dict[Spread, Band] = {}
        self.raised: set[Segment] = set()  # their bands stand off them
        self.cuts: dict[Segment, complex] = {}  # a straight base keeps clear of them
        self._heights: defaultdict[Segment, list[tuple[complex, float]]] = defaultdict(list)
        self._patches: list[Patch] = []
        self._points: list[complex] = []  # of forces and couples
        self._weights: list[complex] = []  # of the forces whose arrows may cross a band
        self._peaks = {spread: self._peak(spread) for spread in view.layout.spreads}

    def _peak(self, spread: Spread) -> float:
        q = spread.intensity.function(self.view.layout.sample)
        end = self.view.layout.approx(spread.shape.end)
        return max(abs(q(end * i / 12)) for i in range(13)) or 1.0

    def covers(self, point: complex, margin: float = 0) -> bool:
        return any(patch.holds(point, margin) for patch in self._patches)

    def beyond(self, at: complex, way: complex, least: float, overhang: float) -> float:
        """The length, `least` or more, of a line that ends `overhang` past each band that it meets."""
        crossings = (patch.crossing(at, way) for patch in self._patches)
        for enters, leaves in sorted(filter(None, crossings)):
            if leaves > CLEARANCE and enters < least + LABEL_ROOM:
                least = max(least, leaves + overhang)
        return least

    def _above(self, segments: list[Segment], side: complex) -> float:
        return max(
            (h for s in segments for way, h in self._heights[s] if alignment(way, side) > 0.5),
            default=0,
        )

    def draw(
        self,
        spreads: Iterable[Spread],
        spans: Mapping[Segment, tuple[float, float]],
        values: bool,
        actions: Sequence[Action],
    ) -> None:
        """The parts of the loads that lie on these stretches, with room left for the `actions`."""
        self._points = [self.view.node(action.node) for action in actions]
        self._weights = [
            at
            for at, action in zip(self._points, actions, strict=True)
            if action.direction == DIRECTIONS["down"]
        ]
        stretches = [found for spread in spreads if (found := self._stretch(spread, spans))]
        for stretch in sorted(stretches, key=lambda stretch: not stretch.lengthwise):
            with self.panel.drawing(str(stretch.spread.name)):
                if stretch.lengthwise:
                    self._lengthwise(stretch, values)
                else:
                    self._crosswise(stretch, values)

    def _stretch(
        self, spread: Spread, spans: Mapping[Segment, tuple[float, float]]
    ) -> _Stretch | None:
        view, layout = self.view, self.view.layout
        covered = [
            layout.approx(offset) + (view.traces[end.segment].end - t if end.side else t)
            for end, offset in zip(spread.run, spread.offsets, strict=True)
            for t in spans.get(end.segment, ())
        ]
        if not covered:
            return None
        trace = view.trace(spread.shape)
        q = spread.intensity.function(layout.sample)
        push = _direction(view, spread, trace)
        return _Stretch(spread, trace, min(covered), max(covered), q, push)

    def _stance(self, stretch: _Stretch) -> tuple[int, float]:
        """1 if the band stands where a positive load comes from, or -1; and its pixels per q."""
        spread, trace, _, _, q, push = stretch
        peak = self._peaks[spread]
        signs = {q(t) > 0 for t in stretch.stations(SPACING) if abs(q(t)) > NEGLIGIBLE * peak}
        way = -1 if signs == {False} else 1
        size = way * max(LOWEST, TALLEST * peak / max(self._peaks.values())) / peak
        if is_held() and spread.intensity:
            size = way * gauged(SPREADS, TALLEST / peak)
        upward = (push(stretch.middle) * way).imag > 0.5
        radial = trace.curved and spread.word == "normal"
        if upward and not radial:  # it stands on the member too, clear of the supports
            return -way, size
        return way, size

    def _crosswise(self, stretch: _Stretch, values: bool) -> None:
        spread, trace, _, _, q, push = stretch
        flip, size = self._stance(stretch)
        side = -push(stretch.middle) * flip
        segments = [end.segment for end in spread.run]
        curved = trace.curved or spread.intensity.degree not in (0, 1)
        fine = stretch.stations(5 if curved else math.inf)
        rises = [q(t) * size for t in fine]
        below = self._above(segments, side)
        lift = below + LABEL_ROOM if below else CLEARANCE
        if self.raised.intersection(segments):
            lift = max(lift, COUPLE_ROOM)
        if min(rises) < -1:  # a load that changes its sign would hang through the member
            lift += CLEARANCE - min(rises)
        # A load per unit of projection stands on a straight base, clear of the member.
        flat = spread.projected and (trace.curved or abs(alignment(trace.heading, side)) > HAIR)
        base = max(alignment(trace.at(t), side) for t in trace.stations(SPACING)) + 7
        for segment in self.cuts.keys() & segments:
            base = max(base, alignment(self.cuts[segment], side) + CUT_ROOM)

        def to_base(t: float) -> float:
            return base - alignment(trace.at(t), side) if flat else 0

        def foot(t: float) -> complex:
            return trace.at(t) - push(t) * flip * (lift + to_base(t))

        def top(t: float) -> complex:
            return foot(t) - push(t) * flip * q(t) * size

        stations = _spaced(stretch, side * 1j) if flat else stretch.stations(SPACING)
        if abs(side.real) < HAIR:
            stations = [t for t in stations if not self._under_weight(foot(t))]
        inward = flip * size > 0
        arrows = [(top(t), foot(t)) if inward else (foot(t), top(t)) for t in stations]
        symbols.arrows(self.panel, arrows, LOAD, 0.9, solid=False)
        feet, tops = [foot(t) for t in fine], [top(t) for t in fine]
        self.panel.draw([feet[0], *tops, feet[-1]], color=LOAD, width=1.1)
        if flat or lift > CLEARANCE:
            self.panel.draw(feet, color=LOAD, width=0.7)
        self._occupy(feet, tops)
        tallest = abs(size) * self._peaks[spread]
        self.drawn[spread] = Band(foot, top, trace.end, stretch.stations(6), tallest)
        for segment in segments:
            self._heights[segment].append((side, lift + max(rises) + to_base(stretch.middle)))
        for t, text in self._labels(stretch, values):
            at = top(t) if q(t) * size >= 0 else foot(t)
            self.panel.label(text, at, -push(t) * flip, LOAD, gap=3)

    def _under_weight(self, foot: complex) -> bool:
        return any(abs(foot.real - at.real) < SPACING / 2 for at in self._weights)

    def _occupy(self, feet: list[complex], tops: list[complex]) -> None:
        """Even a letter that would fit between two arrows keeps out."""
        ribs = list(zip(feet, tops, strict=True))
        count = math.ceil(max(abs(top - foot) for foot, top in ribs) / GRAIN)
        ribs = [*ribs[:-1:3], ribs[-1]]
        self.panel.ink.add(
            [[foot + (top - foot) * i / count for foot, top in ribs] for i in range(1, count)]
        )
        self._patches += [Patch.around([*one, *other[::-1]]) for one, other in pairwise(ribs)]

    def _lengthwise(self, stretch: _Stretch, values: bool) -> None:
        spread, trace, _, _, q, push = stretch
        left = -1j if spread.run[0].side else 1j
        segments = [end.segment for end in spread.run]
        side = left * trace.along(stretch.middle)
        below = self._above(segments, side)
        lift = BESIDE + below + LABEL_ROOM if below else BESIDE

        def beside(t: float, more: float = 0) -> complex:
            return trace.at(t) + (lift + more) * left * trace.along(t)

        arrows = []
        for a, b in pairwise(stretch.stations(22)):
            t = (a + b) / 2
            way = push(t) if q(t) >= 0 else -push(t)
            arrows.append((beside(t) - way * 8, beside(t) + way * 8))
        symbols.arrows(self.panel, arrows, LOAD, 1)
        fine = stretch.stations(5 if trace.curved else math.inf)
        self._occupy([beside(t, -4) for t in fine], [beside(t, 4) for t in fine])
        for segment in segments:
            self._heights[segment].append((side, lift + 3))
        for t, text in self._labels(stretch, values):
            self.panel.label(text, beside(t), left * trace.along(t), LOAD, gap=5)

    def _spot(self, stretch: _Stretch, places: list[float]) -> float:
        """The first of these places that is a label's half away from the forces, or else the best."""

        def room(t: float) -> float:
            at = stretch.trace.at(t)
            return min([60, *(abs(at - point) for point in self._points)])

        return max(places, key=room)

    def _formula(self, stretch: _Stretch, given: sympy.Expr | None) -> tuple[float, str]:
        """It stands over arrows that point as it says: those of −q(x), if q(x) is never positive."""
        spread, write = stretch.spread, self.view.writer
        stations = stretch.stations(SPACING / 2)
        sizes = [stretch.q(t) / self._peaks[spread] for t in stations]
        x = write.name(Name("x"))
        text = f"{write.name(spread.name)}({x})"
        places = [stretch.at_share(share) for share in SHARES]
        negative = max(sizes) < NEGLIGIBLE
        if negative:
            text = write.minus + text
        if given is not None:
            text += f" = {write.expression(-given if negative else given)}"
            if not self.view.layout.is_beam:
                text += f", {x} from {write.name(split_name(spread.run[0].node.name))}"
        if not negative and min(sizes) < -NEGLIGIBLE:
            text += f", positive {POSITIVE.get(spread.word, spread.word)}"
            positive = [t for t, size in zip(stations, sizes, strict=True) if size > max(sizes) / 2]
            places = [positive[len(positive) // 2]]
        return self._spot(stretch, places), text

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
            t = self._spot(stretch, [stretch.at_share(share) for share in SHARES])
            return [(t, text(spread.run[0].node, law.at(ZERO)))]
        given = getattr(spread.part, spread.word)
        if law.degree != 1 and not isinstance(given, tuple):
            return [self._formula(stretch, given if values else None)]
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
