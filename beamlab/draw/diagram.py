"""A quantity drawn square to the members, hatched and labelled."""

import math
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise

from beamlab.draw import symbols
from beamlab.draw.scene import FAINT, INK, SMALL, Box, Panel
from beamlab.draw.view import View, alignment
from beamlab.draw.writing import ELIDED
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import symbols_in
from beamlab.model.law import Law
from beamlab.model.layout import End, Segment
from beamlab.statics.extremes import turning_points
from beamlab.statics.zeros import crossings

# The line, the hatching and the fill.
COLOURS = {
    "N": ("#1b6e3c", "#7fb594", "#eef7f1"),
    "Q": ("#1f4e9c", "#8aa6d6", "#eef3fb"),
    "M": ("#9c2a1f", "#d6948a", "#fcf0ee"),
    "unit": ("#5b3a94", "#ab96d0", "#f4f0fb"),
}
HATCH = 7
MOST_LABELLED = 70


class Diagram:
    """`side` is 1 if positive values go away from the underside, and -1 if onto it."""

    def __init__(
        self,
        view: View,
        laws: Mapping[Segment, Law],
        side: int,
        colours: str,
        height: float | None = None,
    ) -> None:
        self.view, self.layout, self.laws, self.side = view, view.layout, laws, side
        self.line, self.hatch, self.fill = COLOURS[colours]
        self.panel = Panel()
        sample = self.layout.sample
        self.functions = {segment: law.function(sample) for segment, law in laws.items()}
        self.turning = {
            s: crossings(law.derivative(), view.traces[s].end, sample) for s, law in laws.items()
        }
        values = [
            f(t)
            for s, f in self.functions.items()
            for t in (0, view.traces[s].end, *self.turning[s])
        ]
        self.low, self.high = min([0, *values]), max([0, *values])
        self.peak = max(-self.low, self.high)
        self.truss = (
            all(all(s.hinges) and law.degree == 0 for s, law in laws.items()) and len(laws) > 2
        )
        if self.layout.is_beam:
            self.scale = (height or 84) / (self.high - self.low or 1)
            self.scale = min(self.scale, (height or 66) / (self.peak or 1))
        else:
            if self.truss:  # wide bands would hide each other
                height = 9
            radii = [t.radius * 0.55 for t in view.traces.values() if t.turn]
            self.scale = min([height or 40, *(max(r, 16) for r in radii)]) / (self.peak or 1)

    def tip(self, segment: Segment, t: float) -> complex:
        trace = self.view.traces[segment]
        return trace.at(t) + 1j * trace.along(t) * self.side * self.scale * self.functions[segment](
            t
        )

    def _outward(self, segment: Segment, t: float) -> complex:
        return (
            1j
            * self.view.traces[segment].along(t)
            * self.side
            * (1 if self.functions[segment](t) >= 0 else -1)
        )

    def nil(self, value: float) -> bool:
        return abs(value) <= 1e-9 * self.peak

    def draw(self, name: str, unit: str = "", signs: bool = False, bar: bool = False) -> Panel:
        """`signs` adds ⊕ and ⊖; `bar` marks the name as that of a unit state."""
        panel, traces = self.panel, self.view.traces
        shapes, hatching, outlines = [], [], []
        for segment, law in self.laws.items():
            if not law:
                continue
            trace = traces[segment]
            straight = law.degree in (0, 1) and not trace.turn
            tips = [
                self.tip(segment, t)
                for t in sorted([*trace.stations(1e9 if straight else 5), *self.turning[segment]])
            ]
            shapes.append([*tips, *trace.outline()[::-1]])
            outlines.append([trace.at(0), *tips, trace.at(trace.end)])
            hatching += [[trace.at(t), self.tip(segment, t)] for t in trace.stations(HATCH)[1:-1]]
        for shape in shapes:  # one by one, or overlaps at corners would cancel
            panel.draw(shape, color=None, fill=self.fill, solid=False)
        panel.draw(*hatching, color=self.hatch, width=0.7, solid=False)
        panel.hatching.add(hatching[::2])
        panel.draw(*self._joined(outlines), color=self.line, width=1.6)
        panel.draw(
            *(trace.outline() for trace in traces.values()),
            width=1.5 if self.layout.is_beam else 2,
        )
        for node in (node for node in self.layout.nodes if all(end.hinged for end in node.ends)):
            symbols.hinge(panel, self.view.node(node), 2.8)
        if signs and not self.truss:
            self._signs()
        self._values()
        if not self.peak:
            panel.label("zero everywhere", self.view.centre, 1j, FAINT, SMALL)
        box = caption(self.view, panel, name, "" if self.layout.symbols else unit, self.line)
        if bar:
            color = panel.labels[-1].color
            panel.draw(
                [complex(box.left + x, box.top - 1) for x in (4, 15)], color=color, width=0.9
            )
        return panel

    def _joined(self, outlines: list[list[complex]]) -> list[list[complex]]:
        """Where one line goes on from the last, its jump needs no stroke down to the axis."""
        joined: list[list[complex]] = []
        for line in outlines:
            if joined and self.layout.is_beam and abs(joined[-1][-1] - line[0]) < 1e-6:
                self.panel.draw(line[:2], color=self.hatch, width=0.7, solid=False)
                joined[-1][-1:] = line[1:]
            else:
                joined.append(line)
        return joined

    def _signs(self) -> None:
        lobes: list[list[tuple[float, Segment, float]]] = []
        last = None
        for segment, law in self.laws.items():
            trace, function = self.view.traces[segment], self.functions[segment]
            for a, b in pairwise([0, *crossings(law, trace.end, self.layout.sample), trace.end]):
                value = function((a + b) / 2)
                key = (segment.member, value > 0, self.nil(value))
                if key != last or not lobes:
                    lobes.append([])
                last = key
                for share in (0.5, 0.3, 0.7):
                    t = a + (b - a) * share
                    room = min(
                        abs(function(t)) * self.scale,
                        24,
                        (b - a) * trace.radius * min(share, 1 - share) * 2,
                    )
                    lobes[-1].append((room + (b - a) * trace.radius * 1e-3, segment, t))
        for room, segment, t in (max(lobe, key=lambda spot: spot[0]) for lobe in lobes):
            value, trace = self.functions[segment](t), self.view.traces[segment]
            if not self.nil(value) and trace.end * trace.radius > 18:
                inside = room >= 16
                at = (
                    (trace.at(t) + self.tip(segment, t)) / 2
                    if inside
                    else trace.at(t) - self._outward(segment, t) * 10
                )
                symbols.sign_mark(self.panel, at, value > 0, self.line)

    def _values(self) -> None:
        crowded = len(self.laws) > MOST_LABELLED
        done: set[End] = set()
        for segment, law in self.laws.items():
            self._extremes(segment, law, crowded)
            trace = self.view.traces[segment]
            if law and law.degree == 0 and not crowded:
                plus = "+" * (self.truss and self.functions[segment](0) > 0)
                self._value(plus + self._text(segment.ends[0]), segment, trace.end / 2, 0)
                done.update(segment.ends)
        level = set(done)
        for node in self.layout.nodes:
            ends = [end for end in node.ends if end.segment in self.laws]
            for end in ends:
                value = self._at(end)
                if end in done or self.nil(value) or (crowded and abs(value) < self.peak * 0.999):
                    continue
                twins = [e for e in ends if e.side != end.side and self.nil(self._at(e) - value)]
                twins = [
                    e
                    for e in twins
                    if len(ends) == 2 or abs(self._tip_of(e) - self._tip_of(end)) < 1e-6
                ]
                if not twins:
                    # At a joint, a little way into its own member, or it would pass for a neighbour's.
                    trace = self.view.traces[end.segment]
                    inset = min(22 / trace.radius, trace.end / 4) * (len(ends) > 2)
                    aside = self.view.leaving(end) * 0.5 * (len(ends) > 1)
                    self._value(self._text(end), end.segment, abs(self._t(end) - inset), aside)
                elif twins[0] not in done or (
                    twins[0] in level and abs(sum(map(self.view.leaving, ends))) > 1e-6
                ):
                    # one label serves both members of a corner
                    both = (end, twins[0])
                    outward = sum(self._outward(e.segment, self._t(e)) for e in both) or 1j
                    tips = [self._tip_of(e) for e in both]
                    inner = alignment(outward, sum(map(self.view.leaving, both))) > 1e-6
                    at = sum(tips) / 2
                    if inner:  # where the two bands cross
                        at = self.view.node(node) + outward * abs(value) * self.scale * 2 / max(
                            abs(outward) ** 2, 2
                        )
                    self.panel.label(self._text(end), at, outward, INK, gap=3)
                done.add(end)

    def _t(self, end: End) -> float:
        return self.view.traces[end.segment].end * end.side

    def _at(self, end: End) -> float:
        return self.functions[end.segment](self._t(end))

    def _tip_of(self, end: End) -> complex:
        return self.tip(end.segment, self._t(end))

    def _text(self, end: End) -> str:
        law = self.laws[end.segment]
        if law.symbols or symbols_in(end.t):
            return self.view.writer.label(law.at(end.t))
        return self.view.writer.number(float(f"{self._at(end):.11g}"))

    def _value(self, text: str, segment: Segment, t: float, aside: complex) -> None:
        self.panel.label(text, self.tip(segment, t), self._outward(segment, t) + aside, INK, gap=3)

    def _extremes(self, segment: Segment, law: Law, crowded: bool) -> None:
        write, trace, layout = self.view.writer, self.view.traces[segment], self.layout
        for t in self.turning[segment]:
            value = self.functions[segment](t)
            if self.nil(value) or (crowded and abs(value) < self.peak * 0.999):
                continue
            text, place = write.number(value), write.number(layout.approx(segment.start) + t)
            if law.symbols or symbols_in(segment.shape.end):
                text, place = self._in_symbols(segment, t)
            self.panel.draw([trace.at(t), self.tip(segment, t)], color=self.line, width=1.1)
            self._value(text, segment, t, 0)
            if layout.is_beam and place and len(self.laws) <= 12:
                self.panel.label(
                    f"at {place}", trace.at(t), -self._outward(segment, t), self.line, SMALL, 3
                )

    def _in_symbols(self, segment: Segment, t: float) -> tuple[str, str]:
        """The value and the place of the extreme that the sample values put at t."""
        layout, write = self.layout, self.view.writer
        with suppress(BeamlabError):
            for peak in turning_points(layout, segment, self.laws[segment]):
                if math.isclose(layout.approx(peak.t), t, rel_tol=1e-6):
                    place = write.label(segment.start + peak.t, not peak.exact)
                    return write.label(peak.value, not peak.exact), place * (place != ELIDED)
        return ELIDED, ""


def caption(view: View, panel: Panel, name: str, unit: str = "", color: str = INK) -> Box:
    """Left of a beam's axis, or above a frame, where it must not pass for a value."""
    if view.layout.is_beam:
        panel.write(name + f", {unit}" * bool(unit), -34 + 0j, -1)
        panel.bounds |= Box(-104, -12, view.box.right + 40, 12)
    else:
        panel.settle()
        at = complex(min(panel.bounds.left, -12), panel.bounds.top + 5)
        panel.write(f"{name} diagram" + f", {unit}" * bool(unit), at, 1 + 1j, color)
        panel.bounds = panel.bounds._replace(top=panel.bounds.top + 8)
    return panel.labels[-1].box
