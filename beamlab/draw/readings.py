"""What a diagram says: its values at the ends of portions, and its extremes with their places."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

from beamlab.draw.view import NEGLIGIBLE, View
from beamlab.draw.writing import ELIDED, split_name
from beamlab.elastic.coordinates import Coordinates
from beamlab.elastic.walking import is_awkward
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.law import Law
from beamlab.model.layout import End, Node, Segment
from beamlab.model.numbers import PI
from beamlab.statics.extremes import is_minor, is_slight, turning_points
from beamlab.statics.zeros import crossings

MOST_PLACED = 16  # portions; with more, the places of extremes are left to the text
SAME_PLACE = 1e-6  # relative; an extreme found in floats, and its closed form


class Turning(NamedTuple):
    """An extreme inside a segment."""

    t: float
    text: str
    place: str  # empty if it is too long to write


class Readings:
    """The labels of a picture and its alternative text both come from here."""

    def __init__(
        self, view: View, laws: Mapping[Segment, Law], coordinates: Coordinates | None
    ) -> None:
        self.view, self.layout, self.laws = view, view.layout, laws
        self._coordinates = coordinates
        self.named = False  # whether the picture names a beam's points
        self.roots = (
            True  # whether an extreme keeps its root, or is a decimal as its working has it
        )
        self.minor = True  # whether an arc shows the extremes that one of its ends exceeds
        self.placed = len(laws) <= MOST_PLACED  # whether an extreme is given with its place
        sample = self.layout.sample
        self.functions = {segment: law.function(sample) for segment, law in laws.items()}
        self.degrees = {segment: law.degree for segment, law in laws.items()}
        self.turning = {
            s: crossings(law.derivative(), view.traces[s].end, sample) for s, law in laws.items()
        }
        self.at = {end: self.functions[s](view.t(end)) for s in laws for end in s.ends}
        inside = [self.functions[s](t) for s, places in self.turning.items() for t in places]
        values = [0, *self.at.values(), *inside]
        self.low, self.high = min(values), max(values)
        self.peak = max(-self.low, self.high)
        self._texts: dict[End, str] = {}
        self._extremes: dict[Segment, list[Turning]] = {}

    def nil(self, value: float) -> bool:
        return abs(value) <= NEGLIGIBLE * self.peak

    def text(self, end: End) -> str:
        if end not in self._texts:
            if self._in_floats(end.segment):
                self._texts[end] = self._decimal(self.at[end])
            else:
                self._texts[end] = self.view.writer.label(self.laws[end.segment].at(end.t))
        return self._texts[end]

    def extremes(self, segment: Segment) -> list[Turning]:
        if segment not in self._extremes:
            function, end = self.functions[segment], self.view.traces[segment].end
            sought = self.minor or not segment.shape.curved
            self._extremes[segment] = [
                self._extreme(segment, t)
                for t in self.turning[segment]
                if abs(function(t)) >= self.peak or not is_slight(function, t, end)
                if sought or not is_minor(function, t, end)
            ]
        return self._extremes[segment]

    def _in_floats(self, segment: Segment) -> bool:
        """Decimals need no closed form, which spares a slider the algebra."""
        in_letters = self.laws[segment].symbols or symbols_in(segment.shape.end)
        return self.view.writer.decimals and not in_letters

    def _decimal(self, value: float) -> str:
        return "0" if self.nil(value) else self.view.writer.number(float(f"{value:.11g}"))

    def _extreme(self, segment: Segment, t: float) -> Turning:
        layout = self.layout
        if not layout.symbols or (self._in_floats(segment) and not layout.lengths):
            return Turning(t, self._decimal(self.functions[segment](t)), self._place(segment, t))
        with suppress(BeamlabError):
            for peak in turning_points(layout, segment, self.laws[segment]):
                if math.isclose(layout.approx(peak.t), t, rel_tol=SAME_PLACE):
                    rough = not peak.exact
                    if not self.roots:
                        rough |= is_awkward(layout, segment.start + peak.t)
                    text = self.view.writer.label(peak.value, rough)
                    return Turning(t, text, self._place(segment, peak.t, rough))
        return Turning(t, ELIDED, "")

    def origin(self, segment: Segment) -> Node:
        """The point from which an extreme's place is measured."""
        if self._coordinates:
            return self._coordinates.cut(self.layout, segment).origin
        return self.layout.nodes[0] if self.layout.is_beam else segment.nodes[0]

    def _place(self, segment: Segment, t: Number | float, rough: bool = False) -> str:
        """In the coordinate of the text; without one, along a beam or from a portion's start."""
        if not self.placed:
            return ""
        layout, write = self.layout, self.view.writer
        end = segment.ends[0]
        start = segment.start if layout.is_beam else ZERO
        letter = ""
        if self._coordinates:
            cut = self._coordinates.cut(layout, segment)
            end, start = cut.end, cut.start
            letter = f"{write.name(split_name(cut.variable.name))} = "
        way = -1 if end.side else 1
        offset = start + end.t
        if isinstance(t, float):
            reach = layout.approx(offset) + way * t
            text = write.number(math.degrees(reach) if segment.shape.angular else reach)
            unit = "°" if segment.shape.angular else f" {layout.units.length}"
        else:
            text, unit = self._station(segment, offset + way * t, rough)
        if text == ELIDED:
            return ""
        if layout.is_beam and not (letter or self.named):
            return f"at {text}"
        point = write.name(split_name(self.origin(segment).name))
        if layout.is_beam and letter:  # it is also read without the working, which shows the way
            lead = "" if unit else "at "  # or "a right of A" would read as English
            return f"{lead}{text}{unit} {'left' if end.side else 'right'} of {point}"
        return f"{letter}{text}{unit} from {point}"

    def _station(self, segment: Segment, reach: Number, rough: bool) -> tuple[str, str]:
        """A value of the coordinate and its unit: on an arc, degrees."""
        write = self.view.writer
        if symbols_in(reach):
            return write.label(reach, rough), ""
        if segment.shape.angular:
            return write.number(reach * 180 / PI, rough=True), "°"
        return write.label(reach, rough), f" {self.layout.units.length}"
