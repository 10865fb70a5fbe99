"""Free bodies: any set of segments, with the loads, reactions and hinge forces that act on it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from beamlab.model.exact import ZERO, Number
from beamlab.model.layout import (
    HINGED,
    RIGHT,
    UP,
    Action,
    End,
    Layout,
    Name,
    Node,
    Segment,
    Spread,
    fresh,
)
from beamlab.model.shapes import Vector, dot
from beamlab.statics.equilibrium import State
from beamlab.statics.stability import connected, rigid_parts


@dataclass(eq=False)
class FreeBody:
    """Reactions and hinge forces are among `unknowns`, each in its assumed direction."""

    segments: list[Segment]
    nodes: list[Node]
    unknowns: list[Action]
    loads: list[Action | Spread]
    links: Sequence[Segment] = ()  # of the whole structure; the unknown at a link's end is its N

    @property
    def actions(self) -> list[Action]:
        return [*self.unknowns, *(load for load in self.loads if isinstance(load, Action))]


def links_in(layout: Layout) -> list[Segment]:
    """The straight, unloaded bars that turn freely at both ends, and so carry only N."""
    if layout.is_beam:
        return []
    turned = {action.end.segment for action in layout.actions if action.end}
    held = [restraint.action for restraint in layout.restraints]
    pinned = {action.node for action in held}
    pinned -= {action.node for action in (*held, *layout.actions) if action.spin}

    def turns_freely(end: End) -> bool:
        """At a hinge; or alone on a pin or a roller, if the bar is not the whole structure."""
        alone = len(end.node.ends) == 1 and len(end.other.node.ends) > 1
        return end.releases == HINGED or (alone and end.node in pinned)

    return [
        s
        for s in layout.segments
        if all(map(turns_freely, s.ends)) and not (s.shape.curved or any(s.load) or s in turned)
    ]


class Bodies:
    """Takes a solved structure apart. Each hinge's pin stays with one of the parts that it joins."""

    def __init__(self, state: State) -> None:
        self.state = state
        self.layout = layout = state.layout
        self.links = links_in(layout)
        self.parts = rigid_parts(s for s in layout.segments if s not in self.links)
        self.part_of = {segment: i for i, part in enumerate(self.parts) for segment in part}
        self.reactions = [replace(r.action, size=state.reaction(r)) for r in layout.restraints]
        self.levels = self._levels()
        self._taken = {str(a.name) for a in self.reactions} | {s.name for s in layout.symbols}
        self._connections: dict[End, list[Action]] = {}

    def _levels(self) -> list[int]:
        """Storey 0 stands on the ground alone; a higher one leans on hinges of lower ones."""
        needed = 2 if self.layout.is_beam else 3
        held = [a for a in self.reactions if not self.layout.is_beam or a.spin or a.direction[1]]
        nodes = [{node for segment in part for node in segment.nodes} for part in self.parts]
        holds = [sum(action.node in own for action in held) for own in nodes]
        levels = [len(self.parts)] * len(self.parts)
        waiting = set(range(len(self.parts)))
        for level in range(len(self.parts)):
            ready = [i for i in waiting if holds[i] >= needed]
            waiting.difference_update(ready)
            for i in ready:
                levels[i] = level
                for end in (end for node in nodes[i] for end in node.ends):
                    if (other := self.part_of.get(end.segment, i)) != i:
                        holds[other] += needed - 1
            if not ready:
                break
        return levels

    def holder(self, node: Node) -> End | None:
        """The end that keeps the node; none where only links meet."""
        ends = [end for end in node.ends if end.segment in self.part_of]
        return min(
            ends,
            key=lambda e: (e.slides, e.hinged, self.levels[self.part_of[e.segment]]),
            default=None,
        )

    def attached(self, end: End) -> bool:
        return end.segment in self.part_of and (not end.loose or end == self.holder(end.node))

    @cached_property
    def pins(self) -> list[Node]:
        return [node for node in self.layout.nodes if self.holder(node) is None]

    @cached_property
    def whole(self) -> FreeBody:
        return self.body(self.layout.segments, self.layout.nodes)

    def part(self, segments: list[Segment]) -> FreeBody:
        nodes = dict.fromkeys(
            e.node for s in segments for e in s.ends if s in self.part_of and self.attached(e)
        )
        return self.body(segments, list(nodes))

    def body(self, segments: list[Segment], nodes: list[Node], cut: End | None = None) -> FreeBody:
        """`cut` is the end that stays of a segment that is cut through."""
        inside, kept = set(segments), set(nodes)
        ends = [end for segment in segments for end in segment.ends]
        if cut:
            ends.append(cut)
            inside.add(cut.segment)
        present = set(ends)
        unknowns = [action for action in self.reactions if action.node in kept]
        unknowns += [a for end in ends if end.node not in kept for a in self.connection(end)]
        for end in (end for node in nodes for end in node.ends if end not in present):
            unknowns += map(_opposite, self.connection(end))

        def acts(load: Action | Spread) -> bool:
            if isinstance(load, Spread):
                return any(end.segment in inside for end in load.run)
            return load.end in present if load.end else load.node in kept

        loads = [load for load in self.layout.loads if acts(load)]
        return FreeBody(segments, nodes, unknowns, loads, self.links)

    def pieces(self, end: End) -> list[FreeBody]:
        """What can stay on this end's side of a cut: up to the nearest hinges, or everything."""
        found = []
        if not self.attached(end):
            found.append(self.body([], [], end))
        for passes in (lambda a, b: self.attached(a) and self.attached(b), lambda a, b: True):
            if not passes(end, end) or (found and len(self.layout.segments) > 80):
                continue
            start = [e.segment for e in end.node.ends if e != end and passes(end, e)]
            segments = connected(start, passes, without=end.segment)
            nodes = dict.fromkeys(
                [end.node, *(e.node for s in segments for e in s.ends if passes(e, e))]
            )
            if not (end.other.node in nodes and passes(end.other, end.other)):
                found.append(self.body(segments, list(nodes), end))
        return found

    def short_piece(self, end: End) -> FreeBody:
        """Where a closed loop leaves no side: just the stub from this end, with the forces on that end."""
        x, y = end_force(self.state, end)
        moment = self.state.at("M", end) * (1 if end.side else -1)
        held = [
            Action(Name("H"), end.node, x, RIGHT),
            Action(Name("V"), end.node, y, UP),
            Action(Name("M"), end.node, moment, spin=1),
        ]
        return FreeBody(
            [],
            [],
            held,
            [s for s in self.layout.spreads if any(e.segment is end.segment for e in s.run)],
        )

    def sides(self) -> list[FreeBody]:
        """Everything on one side of a hinge, where the hinge alone joins two sides."""
        found = []
        loose = [
            e
            for n in self.layout.nodes
            for e in n.ends
            if e.segment in self.part_of and not self.attached(e)
        ]
        if len(loose) > 12:
            return []
        for end in loose:
            segments = connected([end.segment], lambda a, b, end=end: end not in (a, b))  # type: ignore[misc]
            nodes = list(dict.fromkeys(e.node for s in segments for e in s.ends if e != end))
            if end.node not in nodes:
                others = [s for s in self.layout.segments if s not in segments]
                found.append(self.body(segments, nodes))
                found.append(self.body(others, [n for n in self.layout.nodes if n not in nodes]))
        return found

    def connection(self, end: End) -> list[Action]:
        """What the pin of a hinge does to this end."""
        if end not in self._connections:
            is_link = end.segment in self.links
            self._connections[end] = [self._pull(end)] if is_link else self._hinge_forces(end)
        return self._connections[end]

    def _pull(self, end: End) -> Action:
        """The N of a link, which has one name at both ends."""
        x, y = end.segment.shape.heading
        way = 1 if end.side else -1
        twin = self._connections.get(end.other)
        name = twin[0].name if twin else self._name("N", end.segment.name)
        return Action(name, end.node, self.state.at("N", end), (x * way, y * way), end=end)

    def _hinge_forces(self, end: End) -> list[Action]:
        node = end.node
        loose = [e for e in node.ends if e.segment in self.part_of and not self.attached(e)]
        sub = node.name + end.other.node.name if len(loose) > 1 else node.name
        x, y = end_force(self.state, end)
        forces = [("V", y, UP)] if self.only_across else [("H", x, RIGHT), ("V", y, UP)]
        if end.slides:
            forces = [one for q in "NQ" if not end.frees(q) for one in self._passed_on(end, q)]
        found = [
            Action(self._name(letter, sub), node, size, direction, end=end)
            for letter, size, direction in forces
        ]
        if not end.hinged:  # as the bending moment there
            moment = self.state.at("M", end) - self._put_on(end, None)
            spin = 1 if end.side else -1
            found.append(Action(self._name("M", sub), node, moment, spin=spin, end=end))
        return found

    def _put_on(self, end: End, direction: Vector | None) -> Number:
        """What loads on the end itself add to the N or Q along a direction, or else to M."""
        own = [action for action in self.layout.actions if action.end == end]
        if direction is None:
            return sum((a.size * a.spin * (1 if end.side else -1) for a in own), ZERO)
        return sum((a.size * dot(a.direction, direction) for a in own), ZERO)

    def _passed_on(self, end: End, quantity: str) -> list[tuple[str, Number, Vector]]:
        """The one force of a sliding joint: H or V like a hinge's, or on a slope N or Q itself."""
        x, y = end.pushed(quantity)
        size = self.state.at(quantity, end) - self._put_on(end, (x, y))
        if x and y:
            return [(quantity, size, (x, y))]
        if y:
            return [("V", size * y, UP)]
        return [] if self.only_across else [("H", size * x, RIGHT)]

    @cached_property
    def only_across(self) -> bool:
        """A beam on which nothing acts lengthwise."""
        layout = self.layout
        return layout.is_beam and not any(self.state.forces(s).N for s in layout.segments)

    def _name(self, letter: str, sub: str) -> Name:
        return fresh(Name(letter, sub), self._taken)


def end_force(state: State, end: End) -> Vector:
    """The force that a node puts on a segment's end."""
    x, y = end.segment.shape.direction(end.t)
    way = -1 if end.side else 1
    normal, shear = state.at("N", end), state.at("Q", end)
    return (-normal * x - shear * y) * way, (shear * x - normal * y) * way


def _opposite(action: Action) -> Action:
    x, y = action.direction
    return replace(action, direction=(-x, -y), spin=-action.spin)
