"""Influence lines of beams, by Müller-Breslau: the shape that a unit dislocation gives."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np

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
STATIONS = 120
POSITIONS = 600
BESIDE = 1e-10  # of the beam's length: a force this far off a jump gives the limit on that side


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


def envelope(analysis: Analysis, quantity: str, trains: list[Train], uniform: float) -> np.ndarray:
    """Rows of x, least and greatest value: the beam's own loads, a train and a movable uniform load.

    Sections are sampled. So are the train's positions, but they include all those that put a force
    on the section or on a characteristic point, where the lines of a determinate beam peak.
    """
    layout = analysis.layout
    rows = []
    nodes = np.array([float(node.position[0]) for node in layout.nodes])
    length = nodes[-1]
    gap = BESIDE * length
    grid = np.linspace(0, length, POSITIONS + 1)
    moving = [np.array(train, dtype=float).reshape(-1, 2).T for train in trains]
    for segment in layout.segments:
        shear, moment = (_Line(Influence(analysis, SectionForce(q, segment.ends[0]))) for q in "QM")
        start, end = float(segment.start), float(segment.shape.end)
        own = analysis.state.forces(segment).of(quantity).function({})
        for t in np.linspace(0, end, 2 * max(1, round(STATIONS * end / length / 2)) + 1):
            line = _LineInside(shear, moment, start, t)
            if quantity == "Q":  # just inside, so that a force on a free end is beyond the section
                line = _LineInside(shear, None, start, min(max(t, 2 * gap), end - 2 * gap))
            marks = np.append(nodes, start + line.t)
            edges = np.sort(np.concatenate([grid, marks]))
            strips = line((edges[1:] + edges[:-1]) / 2) * np.diff(edges) * uniform
            effects = [np.zeros(1)]
            for ahead, sizes in moving:
                first = np.append(grid, marks)[:, None] - ahead
                first = np.concatenate([first.ravel() - gap, first.ravel() + gap])
                effects.append(line(first[:, None] + ahead) @ sizes)
            found = np.concatenate(effects)
            least = found.min() + strips[strips < 0].sum()
            most = found.max() + strips[strips > 0].sum()
            rows.append((start + t, own(t) + least, own(t) + most))
    return np.array(rows).T


class _Line:
    """An influence line for arrays of floats."""

    def __init__(self, influence: Influence) -> None:
        self.edges = np.array([float(node.position[0]) for node in influence.layout.nodes])
        rows = [[float(law.coefficient(k)) for k in range(4)] for law in influence.laws.values()]
        self.table = np.array([[0.0] * 4, *rows, [0.0] * 4])

    def __call__(self, z: np.ndarray) -> np.ndarray:
        index = np.searchsorted(self.edges, z)
        t = z - self.edges[np.maximum(index - 1, 0)]
        c = self.table[index]
        return c[..., 0] + t * (c[..., 1] + t * (c[..., 2] + t * c[..., 3]))


class _LineInside(NamedTuple):
    """The line of Q or M at t inside a segment, from the lines at the segment's start."""

    shear: _Line
    moment: _Line | None
    start: float
    t: float

    def __call__(self, z: np.ndarray) -> np.ndarray:
        section = self.start + self.t
        passed = (z > self.start) & (z < section)  # the force is between the start and the section
        if self.moment is None:
            return self.shear(z) - np.where(passed, 1.0, 0.0)
        return self.moment(z) + self.shear(z) * self.t - np.where(passed, section - z, 0.0)
