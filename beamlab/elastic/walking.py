"""An influence line as it is found by hand: stretch by stretch, and on a primary system."""

from collections.abc import Mapping
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from beamlab.elastic.force_method import Analysis
from beamlab.elastic.primary import Redundant, functional
from beamlab.model.exact import ONE, Number
from beamlab.model.law import Law
from beamlab.model.layout import Action, Layout, Name, Node, Restraint, Segment
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import Equilibrium, State


class Branch(NamedTuple):
    """A stretch on which a line has one law, in the distance from the beam's left end.

    `brackets` are Macaulay's: the curved terms that the line has gained at points up to here, each
    with that point's place, and in the distance from it. They are part of `law`.
    """

    segments: tuple[Segment, ...]
    law: Law
    brackets: tuple[tuple[Number, Law], ...] = ()

    def derivative(self) -> "Branch":
        brackets = tuple((at, law.derivative()) for at, law in self.brackets)
        return Branch(self.segments, self.law.derivative(), brackets)

    @property
    def nodes(self) -> list[Node]:
        return [self.segments[0].nodes[0], *(segment.nodes[1] for segment in self.segments)]

    @property
    def low(self) -> Number:
        return self.segments[0].start

    @property
    def high(self) -> Number:
        return self.nodes[-1].position[0]


def stretches(
    laws: Mapping[Segment, Law], *others: Mapping[Segment, Law], hinges: bool = False
) -> list[Branch]:
    """A new one begins where `laws` or any of the `others` changes; if `hinges`, at those too."""
    numbers: dict[Segment, int] = {}
    last, number = None, 0
    for segment in laws:
        if last and (
            (hinges and segment.nodes[0].hinged)
            or any(line[last].shifted(last.shape.end) - line[segment] for line in (laws, *others))
        ):
            number += 1
        numbers[segment], last = number, segment
    runs = (tuple(run) for _, run in groupby(laws, numbers.__getitem__))
    found: list[Branch] = []
    for run in runs:
        start = run[0].start
        branch = Branch(run, laws[run[0]].shifted(-start))
        if found:
            gain, brackets = (branch.law - found[-1].law).shifted(start), found[-1].brackets
            if curved := Law((key, share) for key, share in gain.terms.items() if key[0] > 1):
                brackets += ((start, curved),)
            branch = branch._replace(brackets=brackets)
        found.append(branch)
    return found


def is_awkward(layout: Layout, at: Number) -> bool:
    """Whether a place has a root in it, which nobody would go on to cube exactly."""
    return not isinstance(at / layout.nodes[-1].position[0], Fraction)


def across(action: Action) -> Number | int:
    """1 for an upward force or a counterclockwise couple, −1 for the reverse, 0 along the beam."""
    return action.spin or action.direction[1]


class Primary:
    """A beam without its spare supports. If the `target` can be spared, it is the first of them."""

    def __init__(self, layout: Layout, target: Redundant) -> None:
        self.layout, self.system = layout, Equilibrium(layout)
        system, first = self.system, len(self.system.rows)
        self.released: list[Restraint] = []
        for restraint in sorted(layout.restraints, key=lambda r: self._worth(r, target)):
            if len(self.released) == system.degree:
                break
            if not system.matrix.add(first + len(self.released), functional(system, restraint)):
                self.released.append(restraint)
        self.kept = [r for r in layout.restraints if r not in self.released]
        self.redundants = sorted(
            (r for r in self.released if across(r.action)),
            key=lambda r: (r is not target, layout.nodes.index(r.action.node)),
        )
        self.units = [
            system.solve([], given={first + self.released.index(r): ONE}) for r in self.redundants
        ]
        self.analysis = Analysis(system, [], system.solve(layout.actions), [], ONE)

    def _worth(self, restraint: Restraint, target: Redundant) -> tuple[int, ...]:
        """Springs and inner supports go first, and from the right: that leaves a simple beam or a cantilever."""
        node = restraint.action.node
        clamped = any(r.action.spin and not r.spring for r in self.layout.restraints_at(node))
        places = [self.layout.nodes.index(r.action.node) for r in self.layout.restraints]
        outer = self.layout.nodes.index(node) in (min(places), max(places))
        return (
            restraint is not target,
            not restraint.spring,
            clamped,
            outer,
            -self.layout.nodes.index(node),
        )


class Held(Bodies):
    """The free bodies of a primary system, whose reactions carry an `index`.

    Reactions that are evidently zero are left out. `pushing` is the redundant that is 1.
    """

    def __init__(
        self, primary: Primary, state: State, index: str = "", pushing: Action | None = None
    ) -> None:
        super().__init__(state)
        self.reactions, self.pushing = [], pushing
        for restraint in primary.kept:
            action, size = restraint.action, state.reaction(restraint)
            if size or (across(action) and not is_idle(action)):
                name = indexed(action.name, index)
                self.reactions.append(
                    Action(name, action.node, size, action.direction, action.spin, part=action.part)
                )
        self.levels = self._levels()
        if pushing:
            self.reactions.append(pushing)


def is_idle(reaction: Action) -> bool:
    """The moment of a wall to which the beam is hinged."""
    return bool(reaction.spin) and all(end.hinged for end in reaction.node.ends)


def indexed(name: Name, index: str) -> Name:
    return Name(name.letter, name.sub + index)
