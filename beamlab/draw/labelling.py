"""The labels of one diagram at one scale.

Leaders are slow to route, so they are first only counted: a crowded draft may well be thrown away.
"""

from collections.abc import Sequence
from functools import partial
from itertools import product

from beamlab.draw import symbols
from beamlab.draw.links import label_link, lead_link, mark_of
from beamlab.draw.lobes import Lobe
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
    tiles,
)
from beamlab.draw.readings import Readings
from beamlab.draw.scene import FAINT, INK, SIZE, SMALL, Label, Panel, runs
from beamlab.draw.sketch import COMPASS, point_label
from beamlab.draw.values import Value
from beamlab.draw.view import PARALLEL, alignment, clearest
from beamlab.draw.writing import split_name
from beamlab.model.layout import Node, Segment

MOST_LABELLED = 70
NEARLY_GREATEST = 0.999  # of the peak: what rounds to the same four digits
AT_A_JOINT = 5  # pixels by which a value without a name is nearer to its own ordinate there
LINK_LEADER = 2  # counts double, since it must cross other bars and a larger scale avoids it
PLACE_ASIDE = (12, 17, 23)  # pixels from the axis to the middle of an extreme's place
PLACE_SHIFTS = (0, 15, -15, 30, -30)  # and along the axis
CAPTION_GAP = 34  # pixels from a beam's left end to its diagram's name
STUBBY = 12  # pixels: a shorter ordinate is lost on a member that it lies along
CONTESTED = 12  # pixels from a corner's tips within which another value's tip confuses them
BURIED = 3  # pixels inside another member's band, past which no label can touch a tip
DOT = 6  # pixels from a leader's dot that other leaders keep
OVER_A_DOT = 25  # pixels of leader that it is worth to keep off one
ASTRAY = 45  # and to stand on the right side of the axis
MISTAKEN = 120  # and to keep a name from standing by another member
IN_A_BAND = 200  # and to keep out of the bands


class Labelling:
    """`bands` are a frame's; a beam's bands never overlap, and it passes none."""

    def __init__(self, panel: Panel, readings: Readings, bands: list[Lobe], color: str) -> None:
        self.panel, self.readings, self.bands, self.color = panel, readings, bands, color
        self.view, self.is_beam = readings.view, readings.layout.is_beam
        self.crowding = 0  # about the number of leaders that more room would save
        self._axes = {segment: trace.outline() for segment, trace in self.view.traces.items()}
        self._marks: list[Mark] = []
        self._extremes: list[Value] = []
        self._mentioned: list[Node] = []  # the points that labels name
        self._left: list[Value] = []
        self._left_links: list[Segment] = []
        self._left_places: list[Value] = []

    def draft(self, values: list[Value], links: Sequence[Segment], most: float) -> None:
        """Writes all that finds room beside its own mark. Gives up at a crowding over `most`."""
        readings = self.readings
        self._marks = [mark for value in values for mark in value.marks]
        self._marks += [mark_of(readings, link) for link in links]
        values = [value for value in values if self._worth_a_label(value.size)]
        for value in values:
            if not (anchors := self._unburied(value)):  # at any scale
                self._left.append(value)
            elif not self._label(value._replace(anchors=anchors)):
                self._left.append(value)
                self.crowding += 1
                if self.crowding > most:
                    return
        for link in links:
            worth = self._worth_a_label(abs(readings.at[link.ends[0]]))
            if worth and not label_link(self.panel, readings, link, self._marks):
                self._left_links.append(link)
                self.crowding += LINK_LEADER
        self._extremes = [value for value in values if value.place]
        self._left_places = [extreme for extreme in self._extremes if not self._place(extreme)]
        self.crowding += len(self._left_places)

    def lead_the_rest(self) -> None:
        for link in self._left_links:
            lead_link(self.panel, self.readings, link)
        for value in self._left:
            self._lead(value)
        for extreme in self._left_places:
            lead(self.panel, extreme.place, _under(extreme), SMALL, self.color)

    def letter(self, joints: Sequence[Node]) -> None:
        """These joints, and the points that were named."""
        view = self.view
        for node in dict.fromkeys([*joints, *self._mentioned]):
            at = view.node(node)
            ways = sorted(COMPASS, key=lambda way: -alignment(way, at - view.centre))
            way = clearest([view.leaving(end) for end in node.ends], ways, 0)
            self.panel.label(point_label(view, node), at, way, FAINT, SMALL, gap=5)

    def _worth_a_label(self, size: float) -> bool:
        """A crowded diagram shows only its greatest values."""
        readings = self.readings
        return len(readings.laws) <= MOST_LABELLED or size >= readings.peak * NEARLY_GREATEST

    def _foreign_bands(self, segments: Sequence[Segment]) -> list[Lobe]:
        members = [segment.member for segment in segments]
        return [band for band in self.bands if band.strips[0].segment.member not in members]

    def _unburied(self, value: Value) -> list[Anchor]:
        """A tip is never deep in its own band, since it lies on the outline."""
        return [
            anchor
            for anchor in value.anchors
            if not any(band.holds(anchor.at, -BURIED) for band in self.bands)
        ]

    def _in_a_band(self, label: Label) -> bool:
        """One that has room crosses no outline, so its middle tells."""
        centre = label.box.centre
        return any(band.holds(centre) for band in self.bands)

    def _label(self, value: Value) -> bool:
        """Whether the value found room beside its ordinate."""
        if self.is_beam:
            plain = partial(self._is_plain, value, self._marks)
            label = beside(self.panel, value.text, value.anchors, SIZE, INK, plain)
        else:
            label = self._bare(value) or self._with_its_name(value)
        if label is None:
            return False
        put(self.panel, label)
        if value.end and not self.is_beam:
            dot = symbols.circle(value.anchors[0].at, 2)
            self.panel.draw(dot, color=None, fill=self.color, solid=False)
        return True

    def _is_plain(
        self, value: Value, marks: list[Mark], label: Label, margin: float = CLEARLY
    ) -> bool:
        return (
            self._on_its_side(label, value)
            and not self._in_a_band(label)
            and is_plain(label, value.marks, marks, margin)
        )

    def _bare(self, value: Value) -> Label | None:
        if self._needs_a_name(value):
            return None
        members = [segment.member for segment in value.segments]
        # At a joint, an ordinate may well lie along the axis of a neighbour.
        axes = [
            Mark("", axis)
            for segment, axis in self._axes.items()
            if segment.member not in members and value.node not in segment.nodes
        ]
        tips = _tips(value.marks)
        margin = AT_A_JOINT if value.node and len(value.node.ends) > 2 else CLEARLY

        def clear(label: Label) -> bool:
            return self._is_plain(value, self._marks, label, margin) and is_plain(label, tips, axes)

        return beside(self.panel, value.text, value.anchors, SIZE, INK, clear)

    def _with_its_name(self, value: Value) -> Label | None:
        tips = _tips(self._marks)  # a name settles whose ordinate it is

        def plain(label: Label) -> bool:
            return self._by_its_member(label, value) and self._is_plain(value, tips, label)

        return beside(self.panel, self._named(value), value.anchors, SMALL, INK, plain)

    def _needs_a_name(self, value: Value) -> bool:
        """Whether an ordinate at a joint is lost on another member, in its band or among its tips."""
        if value.node is None:
            return False
        foot, tip = value.marks[0].stems[0]
        for segment in self._underlying(value):
            trace = self.view.traces[segment]
            if not STUBBY <= abs(tip - foot) <= trace.length / 2:
                return True  # or it would pass for that member's value, at one end or the other
        if value.end:
            inside = tip + self.view.leaving(value.end) * 3
            return any(band.holds(inside, 3) for band in self._foreign_bands(value.segments))
        rivals = [mark.edge for mark in self._marks if mark.text != value.text]
        return any(distance(m.edge[0], rival) < CONTESTED for m in value.marks for rival in rivals)

    def _underlying(self, value: Value) -> list[Segment]:
        """The other portions of its joint that its ordinate lies along."""
        assert value.node is not None
        foot, tip = value.marks[0].stems[0]
        return [
            end.segment
            for end in value.node.ends
            if end.segment not in value.segments
            and abs(self.view.end(end) - foot) < STUBBY
            and alignment(tip - foot, self.view.leaving(end)) > PARALLEL * abs(tip - foot)
        ]

    def _lead(self, value: Value) -> None:
        """A corner's value points to both its tips, or it would seem to belong between them."""
        anchor, mark = value.anchors[0], value.marks[0]
        tips = [mark.edge[0] if len(mark.edge) == 1 else anchor.at]
        if len(value.marks) > 1 and not self._unburied(value):
            tips = [tip.at for tip in value.anchors]
            anchor = Anchor(sum(tips) / len(tips), sum(tip.toward for tip in value.anchors) or 1j)
        else:
            anchor = anchor._replace(at=tips[0])
        text, size = (value.text, SIZE) if self.is_beam else (self._named(value), SMALL)
        lead(self.panel, text, anchor, size, INK, partial(self._penalty, value, tips), tips)

    def _penalty(self, value: Value, tips: list[complex], label: Label) -> float:
        if self.is_beam:
            return 0 if self._on_its_side(label, value) else ASTRAY
        if self._in_a_band(label):
            return IN_A_BAND
        penalty = 0 if self._by_its_member(label, value) else MISTAKEN
        leaders = [(tip, label.box.nearest(tip)) for tip in tips]
        crossed = (crosses(*leader, axis) for leader in leaders for axis in self._axes.values())
        if not self._on_its_side(label, value) or any(crossed):
            penalty += ASTRAY
        dots = [mark.edge[0] for other in self._left if other is not value for mark in other.marks]
        if any(_runs_over(leader, dot) for leader in leaders for dot in dots):
            penalty += OVER_A_DOT
        return penalty

    def _by_its_member(self, label: Label, value: Value) -> bool:
        """Whether no other member of its joint is nearer: a name is read as that member's.

        But a tip that lies on another member has its value just across that member, as in a book.
        """
        if value.node is None:
            return True
        centre, underlying = label.box.centre, self._underlying(value)
        gaps = {
            end.segment: distance(centre, self._axes[end.segment])
            for end in value.node.ends
            if end.segment not in underlying
        }
        return min(gaps[segment] for segment in value.segments) <= min(gaps.values()) + CLEARLY

    def _on_its_side(self, label: Label, value: Value) -> bool:
        """Of the axis. Level with it is near enough, as beyond the end of a member."""
        if value.end is None:
            return True
        foot, tip = value.marks[0].stems[0]
        return alignment(label.box.centre - foot, tip - foot) >= -CLEARLY * abs(tip - foot)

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

    def _place(self, extreme: Value) -> bool:
        """Whether it found room at the foot of the extreme's ordinate, across the axis."""
        panel, text, color = self.panel, extreme.place, self.color
        feet = [Mark(other.place, [_under(other).at]) for other in self._extremes]
        foot, away = anchor = _under(extreme)
        heading = away / 1j
        self._mentioned.append(self.readings.origin(extreme.segments[0]))
        panel.draw([foot, foot + away * 4], color=color, width=1.1, solid=False)

        def plain(label: Label) -> bool:
            if self.is_beam and label.box.left < -CAPTION_GAP:
                return False
            return not self._in_a_band(label) and is_plain(label, [Mark(text, [foot])], feet)

        trace = self.view.traces[extreme.segments[0]]
        if trace.curved and runs(text)[1] * SMALL > trace.radius:  # it dwarfs its arc
            self.crowding += 1
        for aside, shift in product(PLACE_ASIDE, PLACE_SHIFTS):
            label = along(text, foot + heading * shift, heading, aside, SMALL, color)
            over_a_band = map(panel.hatching.touches, tiles(label))
            if has_room(panel, label) and not any(over_a_band) and plain(label):
                put(panel, label)
                if aside == PLACE_ASIDE[-1]:  # another label may stand between it and its foot
                    self.crowding += 1
                return True
        if upright := beside(panel, text, [anchor], SMALL, color, plain):
            put(panel, upright)
        return upright is not None


def _runs_over(leader: tuple[complex, complex], dot: complex) -> bool:
    """Whether it would seem to start at that dot."""
    return distance(dot, leader) < min(DOT, abs(dot - leader[0]))


def _tips(marks: list[Mark]) -> list[Mark]:
    return [Mark(mark.text, mark.edge) for mark in marks]


def _under(extreme: Value) -> Anchor:
    return Anchor(extreme.marks[0].stems[0][0], -extreme.anchors[0].toward)
