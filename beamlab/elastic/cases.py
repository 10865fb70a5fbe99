"""A load case on the primary system, as a determinate structure of its own that statics can work."""

import copy
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Self

from beamlab.elastic.force_method import Analysis
from beamlab.elastic.primary import Redundant, SectionForce
from beamlab.model.exact import Number
from beamlab.model.law import NOTHING
from beamlab.model.layout import (
    HINGED,
    RIGID,
    Action,
    End,
    Layout,
    Name,
    Node,
    Releases,
    Restraint,
    Segment,
    Spread,
)
from beamlab.statics.equilibrium import Equilibrium, State


class LoadCase:
    """A released force becomes a free release, a full cut splits its node, and a cut link is taken out.

    `segments` has the copy of each segment that stays.
    """

    def __init__(self, analysis: Analysis, loaded: bool, probes: Sequence[Action] = ()) -> None:
        source, redundants = analysis.layout, analysis.redundants
        self.is_primary = not analysis.by_statics
        self._released = _released(redundants)
        self._nodes = {node: replace(node, ends=[]) for node in source.nodes}
        self._faces = {
            end: replace(end.node, ends=[])
            for end, quantities in self._released.items()
            if _is_severed(end, quantities)
        }
        self.segments: dict[Segment, Segment] = {}
        gone = {end.segment for end, q in self._released.items() if _is_cut_link(end, q)}
        gone -= {action.end.segment for action in (*source.actions, *probes) if action.end}
        for segment in (segment for segment in source.segments if segment not in gone):
            self._copy(segment, loaded)
        loads = [self._moved(load) for load in (*(source.loads if loaded else ()), *probes)]
        self.layout = self._laid_out(source, redundants, loads)
        self._redundants, self._loaded = redundants, loaded

    @cached_property
    def state(self) -> State:
        return Equilibrium(self.layout).solve(self.layout.actions, self._loaded)

    def under(self, given: Mapping[int, tuple[Name, Number]]) -> Self:
        """The same nodes, segments and loads, with these redundants acting too."""
        case, loads = copy.copy(self), list(self.layout.loads)
        for i, (name, size) in given.items():
            actions = self._actions(self._redundants[i], name, size)
            loads += [replace(action, named=True) for action in actions]
        case.layout = replace(self.layout, loads=loads)
        case.layout.sample = self.layout.sample
        vars(case).pop("state", None)
        return case

    def _node(self, end: End) -> Node:
        return self._faces.get(end) or self._nodes[end.node]

    def _end(self, end: End) -> End:
        return End(self.segments[end.segment], end.side)

    def _kept(self, end: End) -> Releases:
        """A face has nothing left to slide against."""
        if end not in self._faces:
            return end.releases
        return HINGED if end.hinged else RIGID

    def _copy(self, segment: Segment, loaded: bool) -> None:
        twin = self.segments[segment] = replace(
            segment,
            index=len(self.segments),
            nodes=(self._node(segment.ends[0]), self._node(segment.ends[1])),
            releases=(self._kept(segment.ends[0]), self._kept(segment.ends[1])),
            load=segment.load if loaded else (NOTHING, NOTHING),
        )
        for own, end in zip(segment.ends, twin.ends, strict=True):
            end.node.ends.append(end)
            for quantity in () if own in self._faces else sorted(self._released.get(own, ())):
                end.release(quantity)

    def _moved(self, load: Action | Spread) -> Action | Spread:
        if isinstance(load, Spread):
            return replace(load, run=tuple(map(self._end, load.run)))
        if load.end:
            return replace(load, node=self._node(load.end), end=self._end(load.end))
        return replace(load, node=self._nodes[load.node])

    def _actions(self, redundant: Redundant, name: Name, size: Number) -> list[Action]:
        """A reaction is one action. An internal force is two: on the end, and on what held it."""
        if isinstance(redundant, Restraint):
            action = redundant.action
            return [replace(action, name=name, node=self._nodes[action.node], size=size)]
        end, way = redundant.end, 1 if redundant.end.side else -1
        own, other = self._node(end), self._nodes[end.node]
        if redundant.quantity == "M":
            turned = None if end in self._faces else self._end(end)
            return [
                Action(name, own, size, spin=way, end=turned),
                Action(name, other, size, spin=-way),
            ]
        (x, y), sliding = end.pushed(redundant.quantity), None
        if pulls := end.segment not in self.segments:
            own = self._nodes[end.other.node]
        elif end not in self._faces:
            sliding = self._end(end)
        return [
            Action(name, own, size, (x, y), end=sliding, pulls=pulls),
            Action(name, other, size, (-x, -y), pulls=pulls),
        ]

    def _laid_out(
        self, source: Layout, redundants: Sequence[Redundant], loads: list[Action | Spread]
    ) -> Layout:
        nodes = []
        for node in source.nodes:
            nodes += [self._nodes[node], *(self._faces[e] for e in node.ends if e in self._faces)]
        layout = replace(
            source,
            nodes=nodes,
            segments=list(self.segments.values()),
            places={place: self._nodes.get(node, node) for place, node in source.places.items()},
            restraints=[
                replace(r, action=replace(r.action, node=self._nodes[r.action.node]))
                for r in source.restraints
                if r not in redundants
            ],
            loads=loads,
        )
        layout.sample = source.sample  # so that all its pictures have the same proportions
        return layout


def _released(redundants: Sequence[Redundant]) -> dict[End, set[str]]:
    found = defaultdict[End, set[str]](set)
    for redundant in redundants:
        if isinstance(redundant, SectionForce):
            found[redundant.end].add(redundant.quantity)
    return dict(found)


def _is_severed(end: End, quantities: set[str]) -> bool:
    carried = {quantity for quantity in "NQM" if not end.frees(quantity)}
    return quantities == carried and len(end.node.ends) > 1


def _is_cut_link(end: End, quantities: set[str]) -> bool:
    segment = end.segment
    is_link = segment.pinned and not segment.shape.curved and not any(segment.load)
    return is_link and quantities == {"N"} and all(len(node.ends) > 1 for node in segment.nodes)
