"""Influence lines of beams, by Müller-Breslau: the shape that a unit dislocation gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from beamlab.elastic.deflection import Deflected, deflect
from beamlab.elastic.force_method import Analysis
from beamlab.elastic.primary import Redundant, SectionForce, functional
from beamlab.elastic.work import total
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import Action, Layout, Node, Segment, Spread
from beamlab.statics.elimination import inner
from beamlab.statics.equilibrium import State
from beamlab.statics.zeros import zeros

# Each force's distance right of the first, and its size.
Train: TypeAlias = Sequence[tuple[Number, Number]]


class Position(NamedTuple):
    """A train with its first force at `at`, and the effect that it has there."""

    at: Number
    value: Number
    exact: bool = True
    nudge: int = 0  # -1 or 1 if the value is the limit from the left or the right


@dataclass(eq=False)
class Influence:
    """The value of `target` as a unit force, pointing down, walks along the beam."""

    analysis: Analysis
    target: Redundant

    @property
    def layout(self) -> Layout:
        return self.analysis.layout

    @cached_property
    def _deflected(self) -> Deflected:
        analysis = self.analysis
        dislocation = functional(analysis.system, self.target)
        state = State(analysis.system, {}, False)
        if any(gaps := [inner(dislocation, unit.values) for unit in analysis.units]):
            state = analysis.mix(analysis.redundants_for(gaps, state))
        return deflect(state, analysis.EI, dislocation)

    @cached_property
    def laws(self) -> dict[Segment, Law]:
        laws = {segment: -bent.y for segment, bent in self._deflected.shapes.items()}
        if isinstance(self.target, SectionForce) and not self.target.end.side:
            # The shape follows a segment from its first node, but here the gap comes between.
            quantity, end = self.target
            laws[end.segment] += NOTHING + 1 if quantity == "Q" else Law.polynomial(0, -1)
        return laws

    def under(self, action: Action) -> Number:
        """The effect of a point load, per unit of its size."""
        system, movement = self.analysis.system, self._deflected.movement
        if action.spin:
            return (
                movement.get(system.freedoms[action.end or action.node, "turn"], ZERO) * action.spin
            )
        x, y = (movement.get(system.freedoms[action.node, way], ZERO) for way in "xy")
        return x * action.direction[0] + y * action.direction[1]

    def effect(self, spread: Spread) -> Number:
        shapes = self._deflected.shapes
        found = []
        for end, (x, y) in zip(spread.run, spread.loads, strict=True):
            found.append(total(end.segment, x * shapes[end.segment].x - y * self.laws[end.segment]))
        return sum(found, start=ZERO)

    def under_loads(self) -> Number:
        """The effect of all the layout's loads."""
        shares = [self.under(action) * action.size for action in self.layout.actions]
        return sum([*shares, *map(self.effect, self.layout.spreads)], start=ZERO)

    def at_node(self, node: Node) -> Number:
        return -self._deflected.movement.get(self.analysis.system.freedoms[node, "y"], ZERO)

    def ordinate(self, x: Number, nudge: int = 0) -> Number:
        """Under a force at x, or just beside it; zero off the beam."""
        order = self.layout.order
        for segment, law in self.laws.items():
            signs = [order.sign(x - node.position[0]) for node in segment.nodes]
            if 0 in signs and not nudge:
                return self.at_node(segment.nodes[signs.index(0)])
            if [sign or nudge for sign in signs] == [1, -1]:
                return law.at(x - segment.start)
        return ZERO

    def positions(self, train: Train) -> Iterator[Position]:
        """Every position of a train at which its effect may be extreme."""
        order = self.layout.order
        marks = order.sorted(
            [n.position[0] - ahead for n in self.layout.nodes for ahead, _ in train]
        )
        for at in marks:
            yield Position(at, sum((self.ordinate(at + d) * size for d, size in train), start=ZERO))
        for start, stop in pairwise(marks):
            law = NOTHING
            for ahead, size in train:
                middle = (start + stop) / 2 + ahead
                for segment, line in self.laws.items():
                    if [order.sign(middle - n.position[0]) for n in segment.nodes] == [1, -1]:
                        law += line.shifted(start + ahead - segment.start) * size
            yield Position(start, law.at(ZERO), nudge=1)
            yield Position(stop, law.at(stop - start), nudge=-1)
            for zero in zeros(law.derivative(), stop - start, order):
                yield Position(start + zero.t, law.at(zero.t), zero.exact)
