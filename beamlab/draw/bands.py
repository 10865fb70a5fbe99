"""Distributed loads, drawn as bands of arrows."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from itertools import pairwise

import sympy

from beamlab.draw import symbols
from beamlab.draw.scene import LOAD, Panel
from beamlab.draw.view import Trace, View, alignment
from beamlab.model.exact import ZERO, Number, symbols_in, to_sympy
from beamlab.model.layout import DIRECTIONS, Name, Node, Segment, Spread, intensity_name

TALLEST, LOWEST, SPACING = 32, 17, 17


class Bands:
    """Keeps track of how high the bands stand, so that later ones go above them."""

    def __init__(self, view: View, panel: Panel) -> None:
        self.view, self.panel = view, panel
        self._heights: defaultdict[Segment, list[tuple[complex, float]]] = defaultdict(list)
        self._peaks = {spread: self._peak(spread) for spread in view.layout.spreads}

    def _peak(self, spread: Spread) -> float:
        q, end = (
            spread.intensity.function(self.view.layout.sample),
            self.view.layout.approx(spread.shape.end),
        )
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
        trace, q = view.trace(spread.shape), spread.intensity.function(layout.sample)
        covered = [
            layout.approx(offset) + (view.traces[end.segment].end - t if end.side else t)
            for end, offset in zip(spread.run, spread.offsets, strict=True)
            for t in spans.get(end.segment, ())
        ]
        if not covered:
            return
        start, stop, peak = min(covered), max(covered), self._peaks[spread]
        push = _direction(view, spread, trace)
        middle = (start + stop) / 2
        if spread.word == "along" or (
            not trace.turn and abs(alignment(push(0), trace.heading)) > 0.97
        ):
            self._lengthwise(
                spread, trace, start, stop, lambda t: push(t) * (1 if q(t) >= 0 else -1), values
            )
            return
        # An upward load stands on the member too, clear of the supports.
        signs = {q(t) > 0 for t in trace.stations(SPACING, start, stop) if abs(q(t)) > 1e-9 * peak}
        flip = -1 if signs == {False} else 1
        if (
            len(signs) == 1
            and (push(middle) * flip).imag > 0.5
            and not (trace.turn and spread.word == "normal")
        ):
            flip = -flip
        size = (
            max(LOWEST, TALLEST * peak / max(self._peaks.values()))
            / peak
            * (-1 if signs == {False} else 1)
        )
        side = -push(middle) * flip
        segments = [end.segment for end in spread.run]
        lift = self._above(segments, side)
        lift += 21 if lift else 3
        level = max(alignment(trace.at(t), side) for t in trace.stations(SPACING))
        flat = spread.projected and (trace.turn or abs(alignment(trace.heading, side)) > 1e-6)

        def foot(t: float) -> complex:
            at = trace.at(t)
            return at - push(t) * flip * (lift + (level + 7 - alignment(at, side) if flat else 0))

        def top(t: float) -> complex:
            return foot(t) - push(t) * flip * q(t) * size

        fine = trace.stations(
            5 if trace.turn or spread.intensity.degree not in (0, 1) else 1e9, start, stop
        )
        stations = _spaced(trace, start, stop, side * 1j if flat else None)
        inward = flip * size > 0
        symbols.arrows(
            self.panel,
            [(top(t), foot(t)) if inward else (foot(t), top(t)) for t in stations],
            LOAD,
            0.9,
        )
        self.panel.draw([foot(start), *map(top, fine), foot(stop)], color=LOAD, width=1.1)
        if flat or lift > 3:
            self.panel.draw([foot(t) for t in fine], color=LOAD, width=0.7)
        for segment in segments:
            reach = level + 7 - alignment(trace.at(middle), side) if flat else 0
            self._heights[segment].append((side, lift + abs(size) * peak + reach))
        for t, text in self._labels(spread, trace, start, stop, values):
            self.panel.label(
                text, top(t), -push(t) * flip * (1 if q(t) * size >= 0 else -1), LOAD, gap=3
            )

    def _lengthwise(
        self,
        spread: Spread,
        trace: Trace,
        start: float,
        stop: float,
        push: Callable[[float], complex],
        values: bool,
    ) -> None:
        left = -1 if spread.run[0].side else 1
        stations = trace.stations(22, start, stop)
        middles = [(a + b) / 2 for a, b in pairwise(stations)]
        centres = [(trace.at(t) + 8j * left * trace.along(t), push(t)) for t in middles]
        symbols.arrows(self.panel, [(at - way * 8, at + way * 8) for at, way in centres], LOAD, 1)
        for t, text in self._labels(spread, trace, start, stop, values):
            self.panel.label(text, trace.at(t), 1j * left * trace.along(t), LOAD, gap=13)

    def _labels(
        self, spread: Spread, trace: Trace, start: float, stop: float, values: bool
    ) -> list[tuple[float, str]]:
        write, unit, law = self.view.writer, self.view.layout.units.intensity, spread.intensity

        def text(node: Node, value: Number) -> str:
            name = write.name(intensity_name(spread, node))
            if to_sympy(value).is_Symbol or (values and symbols_in(value)):
                return write.number(value)
            return f"{name} = {write.number(value)} {unit}" if values else name

        if law.degree == 0:
            return [((start + stop) / 2, text(spread.run[0].node, law.at(ZERO)))]
        given = getattr(spread.part, spread.word)
        if law.degree != 1 and not isinstance(given, tuple):
            name = f"{write.name(spread.name)}({write.name(Name('x'))})"
            formula = (
                f" = {write.expression(sympy.S(given))}" if values and given is not None else ""
            )
            return [((start + stop) / 2, name + formula)]
        ends = (
            (0.0, spread.run[0].node, ZERO),
            (trace.end, spread.run[-1].other.node, spread.shape.end),
        )
        shown = [
            (t, text(node, law.at(at)))
            for t, node, at in ends
            if law.at(at) and start - 1e-9 <= t <= stop + 1e-9
        ]
        return shown


def _direction(view: View, spread: Spread, trace: Trace) -> Callable[[float], complex]:
    if spread.word in DIRECTIONS:
        fixed = view.direction(DIRECTIONS[spread.word])
        return lambda t: fixed
    turn = (-1 if spread.run[0].side else 1) * (-1j if spread.word == "normal" else 1)
    return lambda t: trace.along(t) * turn


def _spaced(trace: Trace, start: float, stop: float, across: complex | None) -> list[float]:
    """Where the arrows go: evenly along the member, or evenly in the direction `across`."""
    if across is None:
        return trace.stations(SPACING, start, stop)
    fine = trace.stations(1, start, stop)
    reach = [alignment(trace.at(t), across) for t in fine]
    count = max(1, round((max(reach) - min(reach)) / SPACING))
    goals = [min(reach) + (max(reach) - min(reach)) * i / count for i in range(count + 1)]
    return [
        min(zip(reach, fine, strict=True), key=lambda pair: abs(pair[0] - goal))[1]
        for goal in goals
    ]
