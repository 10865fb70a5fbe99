"""The half, or the quarter, of a symmetric structure, as a layout of its own."""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from beamlab.elastic.symmetry import (
    ANTISYMMETRIC,
    SYMMETRIC,
    Axis,
    Mirror,
    sides_of,
    turned_by,
    turns_alone,
)
from beamlab.model.cutting import leaving, run_of
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.layout import (
    HINGED,
    RIGHT,
    RIGID,
    UP,
    Action,
    End,
    Layout,
    Name,
    Node,
    Releases,
    Restraint,
    Segment,
    Spread,
    fresh,
)
from beamlab.model.part import Part
from beamlab.model.parts import Misfit, Settlement, Temperature
from beamlab.model.rigidity import Rigidity
from beamlab.statics.equilibrium import Equilibrium
from beamlab.statics.stability import connected

HALVED = Rigidity(ONE / 2)


class Column(NamedTuple):
    """Members on the axis that neither bend nor shorten. They only hold their `joints` in place."""

    segments: list[Segment]
    joints: list[Node]
    support: Restraint


def column_of(layout: Layout, mirror: Mirror) -> Column | None:
    """For members that keep their length: those on the axis, if they just lead to one support."""
    axis = mirror.axis
    segments = list(filter(axis.carries, layout.segments))
    if mirror.sign == ANTISYMMETRIC or not segments or _run_along(axis, segments[0]) != segments:
        return None
    nodes = [n for n in layout.nodes if any(end.segment in segments for end in n.ends)]
    joints = [n for n in nodes if any(end.segment not in segments for end in n.ends)]
    held = [r for n in nodes for r in layout.restraints_at(n) if axis.parity(r.action) == 1]
    if len(held) != 1 or held[0].spring or held[0].settlement or held[0].action.node in joints:
        return None
    pushed = any(action.node in nodes and action.node not in joints for action in layout.actions)
    if pushed or any(any(s.load) or s.strain for s in segments):
        return None
    return Column(segments, joints, held[0])


def _run_along(axis: Axis, segment: Segment) -> list[Segment]:
    return connected([segment], lambda _, onward: axis.carries(onward.segment))


class Halving:
    """Copies what lies on the kept side of each mirror. What lies on an axis is shared equally.

    `kept` has each mirror with the side that stays. The other attributes lead from the things of
    the whole to their copies.
    """

    def __init__(
        self, whole: Layout, kept: list[tuple[Mirror, int]], inextensible: bool, taken: set[str]
    ) -> None:
        self.whole, self.kept, self.inextensible = whole, kept, inextensible
        self._taken = taken
        self.column = column_of(whole, kept[0][0]) if inextensible and len(kept) == 1 else None
        self.props: list[Restraint] = []  # what stands for the column
        self.layout = replace(whole, nodes=[], segments=[], restraints=[], loads=[], remarks=[])
        self.layout.sample = whole.sample
        self.nodes: dict[Node, Node] = {}
        self.segments: dict[Segment, Segment] = {}
        self.restraints: dict[Restraint, Restraint] = {}
        self.actions: dict[Action, Action] = {}
        self.halved: list[tuple[Action | Spread, Action | Spread]] = []
        self.cuts: list[Restraint] = []  # what stands for the rest of the structure
        self._copy_members()
        self._copy_supports()
        if inextensible:
            self._hold_columns_once()
        for load in whole.loads:
            self.layout.loads += (
                self._spreads(load) if isinstance(load, Spread) else self._action(load)
            )
        self.layout.places = {place: self.nodes.get(n, n) for place, n in whole.places.items()}
        self.layout.parts = tuple(part for part in whole.parts if self._concerns(part))

    def through(self, node: Node) -> list[Mirror]:
        return [mirror for mirror, _ in self.kept if mirror.axis.has(node)]

    def along(self, segment: Segment) -> Mirror | None:
        return next((mirror for mirror, _ in self.kept if mirror.axis.carries(segment)), None)

    def end(self, end: End) -> End:
        return End(self.segments[end.segment], end.side)

    def _copy_members(self) -> None:
        whole = self.whole
        segments = [
            segment
            for segment in whole.segments
            if all(-side not in sides_of(whole, segment, m.axis) for m, side in self.kept)
            and not (self.column and segment in self.column.segments)
        ]
        used = {node for segment in segments for node in segment.nodes}
        self.nodes = {node: replace(node, ends=[]) for node in whole.nodes if node in used}
        for index, segment in enumerate(segments):
            first, last = segment.ends
            copy = replace(
                segment,
                index=index,
                nodes=(self.nodes[first.node], self.nodes[last.node]),
                releases=(self._releases(first), self._releases(last)),
            )
            if mirror := self.along(segment):
                if not self.inextensible:
                    copy.axial_stiffness = segment.axial_stiffness.times(HALVED)
                copy.load = segment.load[0] / 2, segment.load[1] / 2
                if mirror.sign == SYMMETRIC:  # it cannot bend to either side
                    copy.releases = HINGED, HINGED
                else:
                    copy.stiffness = segment.stiffness.times(HALVED)
            for end in copy.ends:
                end.node.ends.append(end)
            self.segments[segment] = copy
        self.layout.nodes = list(self.nodes.values())
        self.layout.segments = list(self.segments.values())

    def _releases(self, end: End) -> Releases:
        """A hinge on the axis may have been given on the other half's member alone."""
        if self.through(end.node) and end.node.hinged:
            return HINGED if turns_alone(self.whole, end) else RIGID
        return end.releases

    def _is_held(self, action: Action) -> bool:
        """Whether symmetry itself stops a node on an axis from moving along this action."""
        return any(m.axis.parity(action) * m.sign == -1 for m in self.through(action.node))

    def _copy_supports(self) -> None:
        for restraint in self.whole.restraints:
            action = restraint.action
            if action.node not in self.nodes or self._is_held(action):
                continue
            copy = replace(restraint, action=replace(action, node=self.nodes[action.node]))
            if mirrors := self.through(action.node):
                # Without its part, it is drawn as one support with those of the cut.
                part = action.part if restraint.spring else None
                copy.action = replace(copy.action, name=fresh(action.name, self._taken), part=part)
                copy.spring = restraint.spring and restraint.spring / 2 ** len(mirrors)
            self.restraints[restraint] = copy
        for node in self.layout.nodes:
            ways = [Action(Name("H"), node, ONE, RIGHT), Action(Name("R"), node, ONE, UP)]
            if not all(end.hinged for end in node.ends):
                ways.append(Action(Name("M"), node, ONE, spin=1))
            self.cuts += [self.hold(action) for action in ways if self._is_held(action)]
        if self.column:
            action = replace(self.column.support.action, part=None)
            self.props = [
                self.hold(replace(action, node=self.nodes[n])) for n in self.column.joints
            ]
        self.layout.restraints = [*self.restraints.values(), *self.cuts, *self.props]

    def hold(self, action: Action) -> Restraint:
        name = fresh(Name(action.name.letter, action.node.name), self._taken)
        return Restraint(replace(action, name=name))

    def _hold_columns_once(self) -> None:
        """For members that keep their length: those on an axis need holding along it only once."""
        supported = {r.action.node.name for r in self.whole.restraints}
        for mirror in (mirror for mirror, _ in self.kept if mirror.sign == ANTISYMMETRIC):
            axis = mirror.axis
            for segment in filter(axis.carries, self.layout.segments):
                nodes = {node for member in _run_along(axis, segment) for node in member.nodes}
                held = [
                    r for r in self.cuts if r.action.node in nodes and axis.parity(r.action) == 1
                ]
                held.sort(key=lambda r: r.action.node.name not in supported)
                for cut in held[1:]:
                    self.cuts.remove(cut)
                    self.layout.restraints.remove(cut)

    def steady(self, spare: list[Restraint]) -> bool:
        """Adds those of the `spare` restraints that stop a movement. Says if none is left."""
        layout = self.layout
        free = len(Equilibrium(layout).mechanisms)
        for restraint in spare:
            if not free:
                break
            trial = replace(layout, restraints=[*layout.restraints, restraint])
            if len(Equilibrium(trial).mechanisms) < free:
                free -= 1
                layout.restraints.append(restraint)
                layout.loads = [a for a in layout.loads if a.name != restraint.action.name]
        layout.restraints.sort(key=lambda r: (layout.nodes.index(r.action.node), _order(r.action)))
        return not free

    def _action(self, action: Action) -> list[Action]:
        end = turned_by(self.whole, action) if action.spin else None
        if action.node not in self.nodes or (end and end.segment not in self.segments):
            return []
        mirrors = self.through(action.node)
        if end:  # a couple on one member's end is shared only if that member is
            mirrors = [mirror for mirror in mirrors if mirror.axis.carries(end.segment)]
            end = self.end(end) if self.end(end).hinged else None
        if mirrors and self._is_held(action):  # the loads that point this way add up to nothing
            return []
        copy = replace(action, node=self.nodes[action.node], end=end)
        if mirrors:
            name = fresh(action.name, self._taken)
            copy = replace(copy, name=name, size=action.size / 2 ** len(mirrors))
            self.halved.append((action, copy))
        self.actions[action] = copy
        return [copy]

    def _share(self, segment: Segment) -> Number:
        if segment not in self.segments:
            return ZERO
        return ONE / 2 if self.along(segment) else ONE

    def _spreads(self, spread: Spread) -> list[Spread]:
        copies = []
        pieces = zip(spread.run, spread.offsets, spread.loads, strict=True)
        for share, group in groupby(pieces, key=lambda piece: self._share(piece[0].segment)):
            if not share:
                continue
            run, offsets, loads = zip(*group, strict=True)
            length = offsets[-1] - offsets[0] + run[-1].segment.shape.end
            copy = replace(
                spread,
                run=tuple(map(self.end, run)),
                intensity=spread.intensity.shifted(offsets[0]) * share,
                shape=replace(leaving(run[0]), end=length),
                offsets=tuple(offset - offsets[0] for offset in offsets),
                loads=tuple((x * share, y * share) for x, y in loads),
            )
            if share != 1:
                copy = replace(copy, name=fresh(spread.name, self._taken))
                self.halved.append((spread, copy))
            copies.append(copy)
        return copies

    def _concerns(self, part: Part) -> bool:
        places = self.whole.places
        if isinstance(part, Settlement):
            return any(r.settlement and r.action.node is places[part.at] for r in self.restraints)
        if isinstance(part, Temperature | Misfit):
            return any(end.segment in self.segments for end in run_of(self.whole, part))
        acting = [*self.layout.loads, *(r.action for r in self.layout.restraints)]
        return part in [item.part for item in acting] + [s.member for s in self.segments]


def _order(action: Action) -> tuple[int, bool]:
    """H, R, M, as at any support."""
    return action.spin, bool(action.direction[1])
