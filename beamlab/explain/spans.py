"""The bodies of one load case, in which a beam that is hinged over its supports is simple spans."""

from dataclasses import replace
from functools import cached_property

from beamlab.draw.writing import BAR
from beamlab.model.layout import UP, Action, End, Name, Node, Segment
from beamlab.statics.bodies import Bodies, FreeBody, end_force
from beamlab.statics.equilibrium import State


def marked(name: Name, index: str, bar: bool) -> Name:
    """A force's name in one load case, such as R̄_A,1."""
    letter = name.letter[0] + BAR + name.letter[1:] if bar else name.letter
    return Name(letter, ",".join(filter(None, (name.sub, index))))


class CaseBodies(Bodies):
    """Its forces carry the `index`, and a `bar` if its load is a unit one."""

    def __init__(self, state: State, index: str, bar: bool) -> None:
        super().__init__(state)
        self._mark = index, bar
        self.reactions = [replace(a, name=marked(a.name, index, bar)) for a in self.reactions]
        self._taken |= {str(action.name) for action in self.reactions}

    @cached_property
    def shares(self) -> dict[Action, dict[End, Action]]:
        """Each reaction under a beam's hinge, with the part of it that goes to each span."""
        found = {}
        for reaction in self.reactions if self.layout.is_beam else ():
            node = reaction.node
            alone = (
                sum(a.node is node and bool(a.spin or a.direction[1]) for a in self.reactions) == 1
            )
            if (
                alone
                and reaction.direction == UP
                and node.hinged
                and not node.slides
                and node.ends[1:]
            ):
                found[reaction] = {end: self._share(reaction, end) for end in node.ends}
        return found

    def _share(self, reaction: Action, end: End) -> Action:
        """The span that keeps the node takes the loads on it too."""
        (loose,) = (other for other in end.node.ends if not self.attached(other))
        _, size = end_force(self.state, loose)
        span = self.parts[self.part_of[end.segment]]
        onward = [s.nodes[0] for s in reversed(span)] if end.side else [s.nodes[1] for s in span]
        far = next(filter(self.layout.restraints_at, onward), onward[-1])
        name = self._name("R", end.node.name + far.name)
        return Action(name, end.node, size if end == loose else reaction.size - size, UP)

    def body(self, segments: list[Segment], nodes: list[Node], cut: End | None = None) -> FreeBody:
        body = super().body(segments, nodes, cut)
        for reaction, shares in self.shares.items():
            upright = [a for a in body.unknowns if a.node is reaction.node and a.direction[1]]
            if any(action.end for action in upright):  # the body ends at this hinge
                kept = reaction in upright
                (own,) = (share for end, share in shares.items() if self.attached(end) == kept)
                body.unknowns[body.unknowns.index(upright[0])] = own
                body.unknowns = [a for a in body.unknowns if a not in upright]
        return body

    def _name(self, letter: str, sub: str) -> Name:
        return super()._name(*marked(Name(letter, sub), *self._mark))
