"""A quantity drawn square to the members, hatched and labelled."""

import math
from collections.abc import Mapping
from contextlib import suppress
from itertools import pairwise

from beamlab.draw import symbols
from beamlab.draw.scene import FAINT, INK, SMALL, Box, Panel
from beamlab.draw.view import HAIR, NEGLIGIBLE, View, alignment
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
TIE_BREAK = 1e-3  # the weight of a lobe's length, which decides only between equally roomy spots
SAME_PLACE = 1e-6  # relative; an extreme found in floats, and its closed form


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
        self.view = view
        self.layout = view.layout
        self.laws = laws
        self.side = side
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
        self.scale = self._scale(height)

    def _scale(self, height: float | None) -> float:
        """Pixels for each unit of the quantity."""
        if self.layout.is_beam:
            overall = (height or 84) / (self.high - self.low or 1)
            return min(overall, (height or 66) / (self.peak or 1))
        if self.truss:  # wide bands would hide each other
            height = 9
        inside_arcs = [max(t.radius * 0.55, 16) for t in self.view.traces.values() if t.turn]
        return min([height or 40, *inside_arcs]) / (self.peak or 1)

    def tip(self, segment: Segment, t: float) -> complex:
        trace = self.view.traces[segment]
        value = self.functions[segment](t)
        return trace.at(t) + 1j * trace.along(t) * self.side * self.scale * value

    def _outward(self, segment: Segment, t: float) -> complex:
        sign = 1 if self.functions[segment](t) >= 0 else -1
        return 1j * self.view.traces[segment].along(t) * self.side * sign

    def nil(self, value: float) -> bool:
        return abs(value) <= NEGLIGIBLE * self.peak

    def draw(self, name: str, unit: str = "", signs: bool = False, bar: bool = False) -> Panel:
        """`signs` adds ⊕ and ⊖; `bar` marks the name as that of a unit state."""
        panel = self.panel
        self._bands()
        panel.draw(
            *(trace.outline() for trace in self.view.traces.values()),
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

    def _bands(self) -> None:
        outlines, hatching = [], []
        for segment, law in self.laws.items():
            if not law:
                continue
            trace = self.view.traces[segment]
            curved = trace.turn or law.degree not in (0, 1)
            stations = sorted([*trace.stations(5 if curved else math.inf), *self.turning[segment]])
            tips = [self.tip(segment, t) for t in stations]
            # Filled one by one, or overlaps at corners would cancel.
            self.panel.draw(
                [*tips, *trace.outline()[::-1]], color=None, fill=self.fill, solid=False
            )
            outlines.append([trace.at(0), *tips, trace.at(trace.end)])
            hatching += [[trace.at(t), self.tip(segment, t)] for t in trace.stations(HATCH)[1:-1]]
        self.panel.draw(*hatching, color=self.hatch, width=0.7, solid=False)
        self.panel.hatching.add(hatching[::2])
        self.panel.draw(*self._joined(outlines), color=self.line, width=1.6)

    def _joined(self, outlines: list[list[complex]]) -> list[list[complex]]:
        """Where one line goes on from the last, its jump needs no stroke down to the axis."""
        joined: list[list[complex]] = []
        for line in outlines:
            if joined and self.layout.is_beam and abs(joined[-1][-1] - line[0]) < HAIR:
                self.panel.draw(line[:2], color=self.hatch, width=0.7, solid=False)
                joined[-1][-1:] = line[1:]
            else:
                joined.append(line)
        return joined

    def _lobes(self) -> list[list[tuple[float, Segment, float]]]:
        """For each stretch of one sign, the spots where its mark may go, with the room there."""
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
                    lobes[-1].append((room + (b - a) * trace.radius * TIE_BREAK, segment, t))
        return lobes

    def _signs(self) -> None:
        for lobe in self._lobes():
            room, segment, t = max(lobe, key=lambda spot: spot[0])
            value = self.functions[segment](t)
            trace = self.view.traces[segment]
            if self.nil(value) or trace.end * trace.radius <= 18:
                continue
            if room >= 16:
                at = (trace.at(t) + self.tip(segment, t)) / 2
            else:  # across the axis from a thin lobe
                at = trace.at(t) - self._outward(segment, t) * 10
            symbols.sign_mark(self.panel, at, value > 0, self.line)

    @property
    def _crowded(self) -> bool:
        return len(self.laws) > MOST_LABELLED

    def _worth_a_label(self, value: float) -> bool:
        """A crowded diagram shows only its greatest values."""
        return not self.nil(value) and (not self._crowded or abs(value) >= self.peak * 0.999)

    def _values(self) -> None:
        level: set[End] = set()  # of the segments that have one label, in the middle
        for segment, law in self.laws.items():
            self._extremes(segment, law)
            if law and law.degree == 0 and not self._crowded:
                text = self._text(segment.ends[0])
                if self.truss and self.functions[segment](0) > 0:
                    text = f"+{text}"
                self._value(text, segment, self.view.traces[segment].end / 2, 0)
                level.update(segment.ends)
        for node in self.layout.nodes:
            self._values_at([end for end in node.ends if end.segment in self.laws], level)

    def _values_at(self, ends: list[End], level: set[End]) -> None:
        """Labels the ends that meet at one node."""
        done: set[End] = set()
        for end in ends:
            if end in level or not self._worth_a_label(self._at(end)):
                continue
            twin = self._twin(end, ends)
            if twin is None:
                self._own_value(end, len(ends))
            elif twin in level:
                if abs(sum(map(self.view.leaving, ends))) > HAIR:  # round a corner
                    self._shared_value(end, twin)
            elif twin not in done:
                self._shared_value(end, twin)
            done.add(end)

    def _twin(self, end: End, ends: list[End]) -> End | None:
        """The end at which the diagram goes on with the same value."""
        for other in ends:
            same = other.side != end.side and self.nil(self._at(other) - self._at(end))
            if same and (len(ends) == 2 or abs(self._tip_of(other) - self._tip_of(end)) < HAIR):
                return other
        return None

    def _own_value(self, end: End, meeting: int) -> None:
        t = self.view.t(end)
        if meeting > 2:  # a little way into its own member, or it would pass for a neighbour's
            trace = self.view.traces[end.segment]
            inset = min(22 / trace.radius, trace.end / 4)
            t += -inset if end.side else inset
        aside = self.view.leaving(end) * 0.5 if meeting > 1 else 0
        self._value(self._text(end), end.segment, t, aside)

    def _shared_value(self, end: End, twin: End) -> None:
        """One label serves both members of a corner."""
        view, both = self.view, (end, twin)
        outward = sum(self._outward(e.segment, view.t(e)) for e in both) or 1j
        if alignment(outward, sum(map(view.leaving, both))) > HAIR:  # inside, where the bands cross
            reach = abs(self._at(end)) * self.scale * 2 / max(abs(outward) ** 2, 2)
            at = view.node(end.node) + outward * reach
        else:
            at = sum(map(self._tip_of, both)) / 2
        self.panel.label(self._text(end), at, outward, INK, gap=3)

    def _at(self, end: End) -> float:
        return self.functions[end.segment](self.view.t(end))

    def _tip_of(self, end: End) -> complex:
        return self.tip(end.segment, self.view.t(end))

    def _text(self, end: End) -> str:
        law = self.laws[end.segment]
        if law.symbols or symbols_in(end.t):
            return self.view.writer.label(law.at(end.t))
        return self.view.writer.number(float(f"{self._at(end):.11g}"))

    def _value(self, text: str, segment: Segment, t: float, aside: complex) -> None:
        self.panel.label(text, self.tip(segment, t), self._outward(segment, t) + aside, INK, gap=3)

    def _extremes(self, segment: Segment, law: Law) -> None:
        write, layout = self.view.writer, self.layout
        trace = self.view.traces[segment]
        for t in self.turning[segment]:
            value = self.functions[segment](t)
            if not self._worth_a_label(value):
                continue
            if law.symbols or symbols_in(segment.shape.end):
                text, place = self._in_symbols(segment, t)
            else:
                text = write.number(value)
                place = write.number(layout.approx(segment.start) + t)
            self.panel.draw([trace.at(t), self.tip(segment, t)], color=self.line, width=1.1)
            self._value(text, segment, t, 0)
            if layout.is_beam and place != ELIDED and len(self.laws) <= 12:
                self.panel.label(
                    f"at {place}", trace.at(t), -self._outward(segment, t), self.line, SMALL, 3
                )

    def _in_symbols(self, segment: Segment, t: float) -> tuple[str, str]:
        """The value and the place of the extreme that the sample values put at t."""
        layout, write = self.layout, self.view.writer
        with suppress(BeamlabError):
            for peak in turning_points(layout, segment, self.laws[segment]):
                if math.isclose(layout.approx(peak.t), t, rel_tol=SAME_PLACE):
                    place = write.label(segment.start + peak.t, not peak.exact)
                    return write.label(peak.value, not peak.exact), place
        return ELIDED, ELIDED


def caption(view: View, panel: Panel, name: str, unit: str = "", color: str = INK) -> Box:
    """Left of a beam's axis, or above a frame, where it must not pass for a value."""
    in_units = f", {unit}" if unit else ""
    if view.layout.is_beam:
        panel.write(name + in_units, -34 + 0j, -1)
        panel.bounds |= Box(-104, -12, view.box.right + 40, 12)
    else:
        panel.settle()
        at = complex(min(panel.bounds.left, -12), panel.bounds.top + 5)
        panel.write(f"{name} diagram{in_units}", at, 1 + 1j, color)
        panel.bounds = panel.bounds._replace(top=panel.bounds.top + 8)
    return panel.labels[-1].box
