"""A quantity drawn square to the members, hatched and labelled."""

import copy
import math
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import product

from beamlab.draw import symbols
from beamlab.draw.links import draw_links, label_link, legend, mark_of
from beamlab.draw.lobes import Lobe, lobes_of, sign_beside, sign_inside
from beamlab.draw.placing import (
    CLEARLY,
    Anchor,
    Mark,
    along,
    beside,
    crosses,
    distance,
    has_room,
    is_plain,
    lead,
    put,
    square,
    tiles,
)
from beamlab.draw.readings import Readings
from beamlab.draw.scene import FAINT, INK, SIZE, SMALL, Box, Label, Panel, runs
from beamlab.draw.sketch import COMPASS, draw_hinges, point_label
from beamlab.draw.values import Value, Values
from beamlab.draw.view import HAIR, PARALLEL, View, alignment, clearest
from beamlab.draw.writing import split_name
from beamlab.elastic.coordinates import Coordinates
from beamlab.model.law import Law
from beamlab.model.layout import Node, Segment

# The line, the hatching and the fill.
COLOURS = {
    "N": ("#1b6e3c", "#7fb594", "#eef7f1"),
    "Q": ("#1f4e9c", "#8aa6d6", "#eef3fb"),
    "M": ("#9c2a1f", "#d6948a", "#fcf0ee"),
    "unit": ("#5b3a94", "#ab96d0", "#f4f0fb"),
}
HATCH = 7
MOST_LABELLED = 70
NEARLY_GREATEST = 0.999  # of the peak: what rounds to the same four digits
AT_A_JOINT = 5  # pixels by which a value without a name is nearer to its own ordinate there
LINK_LEADER = 2  # counts double, since it must cross other bars and a larger scale avoids it
PLACE_ASIDE = (12, 17, 23)  # pixels from the axis to the middle of an extreme's place
PLACE_SHIFTS = (0, 15, -15, 30, -30)  # and along the axis
CAPTION_GAP = 34  # pixels from a beam's left end to its diagram's name
APART = 5  # pixels; among a frame's bands, labels that nearly touch are read together
STUBBY = 12  # pixels: a shorter ordinate is lost on a member that it lies along
CONTESTED = 12  # pixels from a corner's tips within which another value's tip confuses them
ASTRAY = 45  # pixels of leader that it is worth to stand on the right side of the axis
MISTAKEN = 120  # and to keep a name from standing by another member
THINNER = 0.65  # of a frame's bands, where labels find no room between them


class Diagram:
    """`side` is 1 if positive values go away from the underside, and -1 if onto it.

    The `links` get no bands: their force is written along them.
    """

    def __init__(
        self,
        view: View,
        laws: Mapping[Segment, Law],
        side: int,
        colours: str,
        height: float | None = None,
        coordinates: Coordinates | None = None,
        links: Sequence[Segment] = (),
    ) -> None:
        self.view = view
        self.layout = view.layout
        self.laws = laws
        self.side = side
        self.line, self.hatch, self.fill = COLOURS[colours]
        self.panel = Panel()
        self.hinges = True  # on the axis; not where a circle would pass for a zero of the line
        self.readings = Readings(view, laws, coordinates)
        self.links = links if self.readings.peak else ()
        self.banded = [segment for segment, law in laws.items() if law and segment not in links]
        self.scale = self._scale(height)
        self.unlabelled: set[Node] = set()  # points whose ordinates nothing uses
        self._mentioned: list[Node] = []  # the points that its labels name
        self.crowding = 0  # once it is drawn, about the number of labels that needed a leader

    def _scale(self, height: float | None) -> float:
        """Pixels for each unit of the quantity."""
        readings = self.readings
        if self.layout.is_beam:
            overall = (height or 84) / (readings.high - readings.low or 1)
            return min(overall, (height or 66) / (readings.peak or 1))
        inside_arcs = [max(t.radius * 0.55, 16) for t in self.view.traces.values() if t.turn]
        return min([height or 40, *inside_arcs]) / (readings.peak or 1)

    def tip(self, segment: Segment, t: float) -> complex:
        return self._ordinate(segment, t)[1]

    def _ordinate(self, segment: Segment, t: float) -> list[complex]:
        trace = self.view.traces[segment]
        foot = trace.at(t)
        value = 0 if segment in self.links else self.readings.functions[segment](t)
        return [foot, foot + 1j * trace.along(t) * self.side * self.scale * value]

    def draw(self, name: str, unit: str = "", signs: bool = False, bar: bool = False) -> Panel:
        """`signs` adds ⊕ and ⊖; `bar` marks the name as that of a unit state."""
        thinner = None
        if self.banded and not self.layout.is_beam:
            thinner = copy.copy(self)
            thinner.panel = copy.deepcopy(self.panel)
            thinner.scale *= THINNER
        self.fill_in(signs)
        if thinner and self.crowding:
            thinner.fill_in(signs)
            if thinner.crowding < self.crowding:
                self.panel, self.scale, self.crowding = (
                    thinner.panel,
                    thinner.scale,
                    thinner.crowding,
                )
        panel = self.panel
        if not self.readings.peak:
            panel.label("zero everywhere", self.view.centre, 1j, FAINT, SMALL)
        if self.links:
            legend(panel, self.readings, self.links)
        box = caption(self.view, panel, name, "" if self.layout.symbols else unit, self.line)
        if bar:
            color = panel.labels[-1].color
            panel.draw(
                [complex(box.left + x, box.top - 1) for x in (4, 15)], color=color, width=0.9
            )
        return panel

    def fill_in(self, signs: bool) -> None:
        """All but the caption, at the present scale."""
        panel, view, beam = self.panel, self.view, self.layout.is_beam
        if self.banded and not beam:
            panel.apart = APART
        self._mentioned = []
        self._bands()
        axes = (trace.outline() for s, trace in view.traces.items() if s not in self.links)
        panel.draw(*axes, width=1.5 if beam else 2)
        draw_links(panel, self.readings, self.links)
        for node in self.layout.nodes:
            if self.hinges:
                draw_hinges(panel, view, [end for end in node.ends if end.hinged], 2.8)
        lobes = lobes_of(self.readings, self.banded, self.tip) if signs or not beam else []
        thin = []
        for lobe in lobes if signs else ():
            others = [other for other in lobes if other is not lobe]
            if not sign_inside(panel, lobe, [] if beam else others, self.line):
                thin.append((lobe, others))
        self._labels([] if beam else lobes)
        for lobe, others in thin:
            sign_beside(panel, lobe, others, self.side, self.line)
        if not beam:  # a beam's guides lead up to the letters on its sketch
            for node in dict.fromkeys(self._mentioned):
                self._letter(node)

    def _letter(self, node: Node) -> None:
        view = self.view
        at, text = view.node(node), point_label(view, node)
        ways = sorted(COMPASS, key=lambda way: -alignment(way, at - view.centre))
        way = clearest([view.leaving(end) for end in node.ends], ways, 0)
        self.panel.label(text, at, way, FAINT, SMALL, gap=5)

    def _bands(self) -> None:
        outlines, hatching, extremes = [], [], []
        for segment in self.banded:
            trace, turning = self.view.traces[segment], self.readings.turning[segment]
            curved = trace.turn or self.readings.degrees[segment] not in (0, 1)
            stations = sorted([*trace.stations(5 if curved else math.inf), *turning])
            tips = [self._ordinate(segment, t)[1] for t in stations]
            # Filled one by one, or overlaps at corners would cancel.
            self.panel.draw(
                [*tips, *trace.outline()[::-1]], color=None, fill=self.fill, solid=False
            )
            outlines.append([trace.at(0), *tips, trace.at(trace.end)])
            # Hatched one by one too, so that at a corner one band lies over the other.
            strokes = [self._ordinate(segment, t) for t in trace.stations(HATCH)[1:-1]]
            self.panel.draw(*strokes, color=self.hatch, width=0.7, solid=False)
            hatching += strokes
            extremes += [self._ordinate(segment, t) for t in turning]
        self.panel.hatching.add(hatching[::2])
        self.panel.draw(*self._joined(outlines), color=self.line, width=1.6)
        self.panel.draw(*extremes, color=self.line, width=1.1)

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

    def _worth_a_label(self, size: float) -> bool:
        """A crowded diagram shows only its greatest values."""
        return len(self.laws) <= MOST_LABELLED or size >= self.readings.peak * NEARLY_GREATEST

    def _labels(self, lobes: list[Lobe]) -> None:
        readings = self.readings
        values = list(Values(readings, self.banded, self.tip, self.side))
        values = [value for value in values if value.node not in self.unlabelled]
        marks = [mark for value in values for mark in value.marks]
        marks += [mark_of(readings, link) for link in self.links]
        values = [value for value in values if self._worth_a_label(value.size)]
        left = [value for value in values if not self._label(value, marks, lobes)]
        for link in self.links:
            worth = self._worth_a_label(abs(readings.at[link.ends[0]]))
            if worth and not label_link(self.panel, readings, link, marks):
                self.crowding += LINK_LEADER
        for value in left:
            anchor = value.anchors[0]
            if len(value.marks[0].edge) == 1:
                anchor = anchor._replace(at=value.marks[0].edge[0])
            text = self._named(value) if lobes else value.text
            size = SMALL if lobes else SIZE
            lead(self.panel, text, anchor, size, INK, partial(self._penalty, value, anchor.at))
            self.crowding += 1
        extremes = [value for value in values if value.place]
        for extreme in extremes:
            self._place(extreme, extremes)

    def _label(self, value: Value, marks: list[Mark], lobes: list[Lobe]) -> bool:
        """Whether the value found room beside its ordinate.

        Where it could pass for another member's, it names its own.
        """

        def plain(label: Label) -> bool:
            return self._on_its_side(label, value) and is_plain(label, value.marks, marks)

        if self.layout.is_beam:
            label = beside(self.panel, value.text, value.anchors, SIZE, INK, plain)
        else:
            label = self._among_members(value, marks, lobes)
        if label is None:
            return False
        put(self.panel, label)
        if value.end and lobes:
            self.panel.draw(
                symbols.circle(value.anchors[0].at, 2), color=None, fill=self.line, solid=False
            )
        return True

    def _among_members(self, value: Value, marks: list[Mark], lobes: list[Lobe]) -> Label | None:
        members = [segment.member for segment in value.segments]
        bands = [lobe for lobe in lobes if lobe.strips[0].segment.member not in members]
        # At a joint, an ordinate may well lie along the axis of a neighbour.
        axes = [
            Mark("", trace.outline())
            for segment, trace in self.view.traces.items()
            if segment.member not in members and value.node not in segment.nodes
        ]

        margin = AT_A_JOINT if value.node and len(value.node.ends) > 2 else CLEARLY

        def clear(label: Label) -> bool:
            return (
                self._on_its_side(label, value)
                and not any(band.reaches(label.box) for band in bands)
                and is_plain(label, value.marks, marks, margin)
                and is_plain(label, [mark._replace(stems=()) for mark in value.marks], axes)
            )

        if not self._needs_a_name(value, marks, bands) and (
            label := beside(self.panel, value.text, value.anchors, SIZE, INK, clear)
        ):
            return label
        tips = [mark._replace(stems=()) for mark in marks]  # with a name, only they matter

        def plain(label: Label) -> bool:
            return (
                self._on_its_side(label, value)
                and is_plain(label, value.marks, tips)
                and self._by_its_member(label, value)
            )

        return beside(self.panel, self._named(value), value.anchors, SMALL, INK, plain)

    def _needs_a_name(self, value: Value, marks: list[Mark], bands: list[Lobe]) -> bool:
        """Whether an ordinate at a joint is lost on another member, in its band or among its tips."""
        if value.node is None:
            return False
        view, tips = self.view, [mark.edge[0] for mark in value.marks]
        foot, tip = value.marks[0].stems[0]
        others = [view.leaving(end) for end in value.node.ends if end.segment not in value.segments]
        length = abs(tip - foot)
        if length < STUBBY and any(
            alignment(tip - foot, way) > PARALLEL * length for way in others
        ):
            return True
        if value.end:
            inside = tips[0] + view.leaving(value.end) * 3
            return any(band.reaches(square(inside, 2)) for band in bands)
        rivals = [mark.edge for mark in marks if mark.text != value.text]
        return any(distance(tip, rival) < CONTESTED for tip in tips for rival in rivals)

    def _in_reach(self, value: Value, start: complex, label: Label) -> bool:
        """Whether a leader from `start` gets to the label without crossing a frame's member."""
        if self.layout.is_beam:
            return self._on_its_side(label, value)
        leader = start, label.box.nearest(start)
        axes = (trace.outline() for trace in self.view.traces.values())
        return self._on_its_side(label, value) and not any(crosses(*leader, axis) for axis in axes)

    def _penalty(self, value: Value, start: complex, label: Label) -> float:
        penalty = 0 if self._in_reach(value, start, label) else ASTRAY
        if not (self.layout.is_beam or self._by_its_member(label, value)):
            penalty += MISTAKEN
        return penalty

    def _by_its_member(self, label: Label, value: Value) -> bool:
        """Whether no other member of its joint is nearer: a name is read as that member's."""
        if value.node is None:
            return True
        gaps = {
            end.segment: distance(label.box.centre, self.view.traces[end.segment].outline())
            for end in value.node.ends
        }
        return min(gaps[segment] for segment in value.segments) <= min(gaps.values()) + CLEARLY

    def _on_its_side(self, label: Label, value: Value) -> bool:
        """Of the axis. Level with it is near enough, as beyond the end of a member."""
        if value.end is None:
            return True
        outward = 1j * self.view.traces[value.end.segment].along(self.view.t(value.end))
        if self.readings.at[value.end] * self.side < 0:
            outward = -outward
        return alignment(label.box.centre - self.view.node(value.end.node), outward) > -CLEARLY

    def _named(self, value: Value) -> str:
        """After its portion; one that two portions share, after their corner or else after both."""
        if len(value.marks) == 1:
            name = self._name(value.segments[0].nodes[0], value.segments[-1].nodes[1])
        elif value.node and len(value.node.ends) == 2:
            name = self._name(value.node)
        else:
            name = ", ".join(self._name(*segment.nodes) for segment in value.segments)
        return f"{name}: {value.text}"

    def _name(self, *nodes: Node) -> str:
        self._mentioned += nodes
        dash = "" if all(len(node.name) == 1 for node in nodes) else "–"
        return dash.join(self.view.writer.name(split_name(node.name)) for node in nodes)

    def _place(self, extreme: Value, extremes: list[Value]) -> None:
        """At the foot of the extreme's ordinate, across the axis; along the member if there is room."""
        feet = [Mark(other.place, other.marks[0].stems[0][:1]) for other in extremes]
        own = feet[extremes.index(extreme)]
        foot, away = own.edge[0], -extreme.anchors[0].toward
        heading = away / 1j
        self._mentioned.append(self.readings.origin(extreme.segments[0]))

        def plain(label: Label) -> bool:
            in_the_caption = self.layout.is_beam and label.box.left < -CAPTION_GAP
            return not in_the_caption and is_plain(label, [own], feet)

        trace = self.view.traces[extreme.segments[0]]
        if trace.turn and runs(own.text)[1] * SMALL > trace.radius:  # it dwarfs its arc
            self.crowding += 1
        for aside, shift in product(PLACE_ASIDE, PLACE_SHIFTS):
            label = along(own.text, foot + heading * shift, heading, aside, SMALL, self.line)
            over_a_band = any(map(self.panel.hatching.touches, tiles(label)))
            if not over_a_band and has_room(self.panel, label) and plain(label):
                put(self.panel, label)
                if aside == PLACE_ASIDE[-1]:  # another label may stand between it and its foot
                    self.crowding += 1
                break
        else:
            anchor = Anchor(foot, away)
            if upright := beside(self.panel, own.text, [anchor], SMALL, self.line, plain):
                put(self.panel, upright)
            else:
                lead(self.panel, own.text, anchor, SMALL, self.line)
                self.crowding += 1
        self.panel.draw([foot, foot + away * 4], color=self.line, width=1.1, solid=False)


def caption(view: View, panel: Panel, name: str, unit: str = "", color: str = INK) -> Box:
    """Left of a beam's axis, or above a frame, where it must not pass for a value."""
    in_units = f", {unit}" if unit else ""
    if view.layout.is_beam:
        panel.write(name + in_units, complex(-CAPTION_GAP), -1)
        panel.bounds |= Box(-104, -12, view.box.right + 40, 12)
    else:
        panel.settle()
        at = complex(min(panel.bounds.left, -12), panel.bounds.top + 5 + panel.apart)
        panel.write(f"{name} diagram{in_units}", at, 1 + 1j, color)
        panel.bounds = panel.bounds._replace(top=panel.bounds.top + 8)
    return panel.labels[-1].box
