"""The one engine: the balance of every node, and the internal forces that follow from it.

The unknowns are the reactions and, for each segment, the force (X, Y) that its first node puts
on it and the moment M there. Each row balances one way in which the structure could move: a node
along x or y, a rigid joint turning, or a released end turning or sliding on its own. An elastic
release has one more unknown, the force in its spring.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import Action, End, Joint, Layout, Node, Restraint, Segment
from beamlab.model.shapes import dot, minus
from beamlab.statics.elimination import Elimination, Row, combined

QUANTITIES = ("N", "Q", "M")


class Forces(NamedTuple):
    """The internal forces along a segment."""

    N: Law
    Q: Law
    M: Law

    def of(self, quantity: str) -> Law:
        return self[QUANTITIES.index(quantity)]


class Equilibrium:
    """The equations of a layout, factored once for any number of load cases."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        first = 3 * len(layout.segments)
        self.columns = {restraint: first + i for i, restraint in enumerate(layout.restraints)}
        self.joints = {
            joint: first + len(self.columns) + i for i, joint in enumerate(layout.joints)
        }
        self.unknowns = first + len(self.columns) + len(self.joints)
        self.freedoms: dict[tuple[Node | End, str], int] = {}
        self.rows: list[Row] = []
        for segment in layout.segments:
            for end in segment.ends:
                way = 1 if end.side else -1
                for axis, name in enumerate("xy"):
                    self._row(end.node, name)[3 * segment.index + axis] = ONE * way
                moment = self.moment_at(end)
                self._row(self.pivot(end), "turn").update(
                    {column: -value for column, value in moment.items()} if end.side else moment
                )
                for quantity in _slides_of(end):
                    self._row(end, quantity).update(self.quantity_at(quantity, end))
        for (end, quantity, _), column in self.joints.items():
            if quantity == "M":
                way = 1 if end.side else -1
                self._row(end, "turn")[column] = ONE * way
                self._row(end.node, "turn")[column] = ONE * -way
            else:
                self._row(end, quantity)[column] = -ONE
        for restraint, column in self.columns.items():
            for number, value in self._applied(restraint.action):
                self.rows[number][column] = value
        last_use = {column: number for number, row in enumerate(self.rows) for column in row}
        self.matrix = Elimination(last_use)
        self.mechanisms = self._factor(self.matrix)
        if layout.rounded and not self.mechanisms:
            self.mechanisms = self._factor(Elimination(last_use, noisy=True))
        self.degree = self.unknowns - len(self.rows) + len(self.mechanisms)

    def _factor(self, matrix: Elimination) -> list[Row]:
        """By virtual work, weights that sum the rows to zero are a movement that nothing resists."""
        return [motion for i, row in enumerate(self.rows) if (motion := matrix.add(i, row))]

    @staticmethod
    def pivot(end: End) -> Node | End:
        """What turns when this end turns."""
        return end if "M" in end.releases else end.node

    def _number(self, holder: Node | End, way: str) -> int:
        if (holder, way) not in self.freedoms:
            self.freedoms[holder, way] = len(self.rows)
            self.rows.append({})
        return self.freedoms[holder, way]

    def _row(self, holder: Node | End, way: str) -> Row:
        return self.rows[self._number(holder, way)]

    def _applied(self, action: Action) -> list[tuple[int, Number]]:
        if action.spin:
            return [(self._number(action.end or action.node, "turn"), action.size * action.spin)]
        pairs = zip("xy", action.direction, strict=True)
        found = [
            (self._number(action.node, way), action.size * part) for way, part in pairs if part
        ]
        if end := action.end:
            found += (
                (self.freedoms[end, q], -action.size * dot(action.direction, end.pushed(q)))
                for q in _slides_of(end)
            )
        return found

    def moment_at(self, end: End) -> Row:
        """M at an end in terms of the unknowns, without the segment's own load."""
        segment = end.segment
        first = 3 * segment.index
        if not end.side:
            return {first + 2: ONE}
        dx, dy = minus(segment.nodes[1].position, segment.nodes[0].position)
        return {c: v for c, v in ((first, -dy), (first + 1, dx), (first + 2, ONE)) if v}

    def quantity_at(self, quantity: str, end: End) -> Row:
        """N, Q or M at an end in terms of the unknowns, without the segment's own load."""
        if quantity == "M":
            return self.moment_at(end)
        x, y = end.segment.shape.direction(end.t)
        pair = (-x, -y) if quantity == "N" else (-y, x)
        return {3 * end.segment.index + i: value for i, value in enumerate(pair) if value}

    @cached_property
    def own(self) -> dict[Segment, Forces]:
        """What each loaded segment's own load adds to its internal forces."""
        return {s: _forces(s, *sums, ZERO) for s, sums in self._summed_loads.items()}

    @cached_property
    def _summed_loads(self) -> dict[Segment, tuple[Law, Law]]:
        return {
            s: (s.shape.integrate(s.load[0]), s.shape.integrate(s.load[1]))
            for s in self.layout.segments
            if s.load[0] or s.load[1]
        }

    def _distributed(self) -> Iterator[tuple[int, Number]]:
        """What each segment's own load adds to the rows of its far end."""
        for segment, sums in self._summed_loads.items():
            end = segment.ends[1]
            for way, law in zip("xy", sums, strict=True):
                yield self.freedoms[end.node, way], law.at(end.t)
            yield self.freedoms[self.pivot(end), "turn"], -self.own[segment].M.at(end.t)
            for quantity in _slides_of(end):
                yield self.freedoms[end, quantity], self.own[segment].of(quantity).at(end.t)

    def solve(
        self, actions: Iterable[Action], loaded: bool = False, given: Row | None = None
    ) -> State:
        """The state under point actions, and under the layout's distributed loads if `loaded`.

        `given` holds the values of rows that were added to the matrix.
        """
        applied = [pair for action in actions for pair in self._applied(action)]
        if loaded:
            applied += self._distributed()
        right = dict(given or {})
        for number, value in applied:
            if value:
                right[number] = right[number] - value if number in right else -value
        return State(self, self.matrix.solve(right), loaded)


@dataclass(eq=False)
class State:
    """Reactions and internal forces that are in balance with some load."""

    system: Equilibrium
    values: Row
    loaded: bool
    _known: dict[Segment, Forces] = field(default_factory=dict, repr=False)

    @property
    def layout(self) -> Layout:
        return self.system.layout

    def reaction(self, restraint: Restraint) -> Number:
        return self.values.get(self.system.columns[restraint], ZERO)

    def carried(self, joint: Joint) -> Number:
        return self.values.get(self.system.joints[joint], ZERO)

    def forces(self, segment: Segment) -> Forces:
        if segment not in self._known:
            x, y, moment = (self.values.get(3 * segment.index + i, ZERO) for i in range(3))
            found = _forces(segment, NOTHING + x, NOTHING + y, moment)
            if self.loaded and (own := self.system.own.get(segment)):
                found = Forces(*(a + b for a, b in zip(found, own, strict=True)))
            self._known[segment] = found
        return self._known[segment]

    def laws(self, quantity: str) -> dict[Segment, Law]:
        return {segment: self.forces(segment).of(quantity) for segment in self.layout.segments}

    def at(self, quantity: str, end: End) -> Number:
        return self.forces(end.segment).of(quantity).at(end.t)

    @cached_property
    def stressed(self) -> list[Segment]:
        """The segments that carry anything."""
        segments = self.layout.segments
        used = {column // 3 for column in self.values if column < 3 * len(segments)}
        if self.loaded:
            used.update(segment.index for segment in self.system.own)
        return [segments[index] for index in sorted(used)]

    def plus(self, others: Iterable[tuple[Number, State]]) -> State:
        """This state with multiples of states that have no distributed load."""
        pairs = [(weight, state.values) for weight, state in others if weight]
        return State(self.system, combined((ONE, self.values), *pairs), self.loaded)


def _slides_of(end: End) -> list[str]:
    """N and Q, if they are released there, freely or not."""
    return [quantity for quantity in end.releases if quantity != "M"]


def _forces(segment: Segment, x: Law, y: Law, moment: Number) -> Forces:
    """From the sum (x, y) of the forces on the piece before the section."""
    tx, ty = segment.shape.tangent
    shear = y * tx - x * ty
    return Forces(-(x * tx + y * ty), shear, segment.shape.integrate(shear) + moment)
