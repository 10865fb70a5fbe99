"""Solves any stable structure: by statics alone, or with canonical equations for its redundants."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

from beamlab.elastic.implicit import solve_implicitly
from beamlab.elastic.primary import Redundant, SectionForce, choose, impose, is_continuous, node_of
from beamlab.elastic.work import (
    elastic_work,
    imposed_work,
    needs_rigidity,
    stretching,
    summed,
)
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, TOO_LARGE, ZERO, Exact, Number, symbols_in
from beamlab.model.layout import RIGIDITY, Layout, Restraint, Segment
from beamlab.model.numbers import PI
from beamlab.model.parts import Release
from beamlab.statics.elimination import NOISE, Elimination, Row, inner
from beamlab.statics.equilibrium import Equilibrium, State
from beamlab.statics.stability import require_stable

# A beam's canonical equations have three terms each; a frame's are full.
MOST_ON_A_BEAM, MOST_IN_A_FRAME = 300, 90
# The most redundants that stay quick and readable, by the number of symbols in the δ coefficients.
MOST_SYMBOLIC_REDUNDANTS = {2: 12, 3: 6, 4: 4, 5: 3, 6: 3}


@dataclass(eq=False)
class Analysis:
    """A solved layout. For a determinate one, the primary system is the structure itself."""

    system: Equilibrium
    redundants: list[Redundant]
    primary: State  # under the loads
    units: list[State]  # under each redundant of size 1
    EI: Number  # as the canonical equations use it: 1 where it cancels
    flexibility: list[Row] = field(default_factory=list)  # δ
    gaps: list[Number] = field(default_factory=list)  # Δ
    values: Row = field(default_factory=dict)  # X
    # Redundants whose equation says nothing new, each with a mix of unit states that bends nothing.
    open: dict[int, Row] = field(default_factory=dict)
    imposed: bool = False  # whether the user chose the primary system
    # Walls' couples that count as the bending moment beside them, each turned that way.
    moments: dict[int, Restraint] = field(default_factory=dict)

    @property
    def layout(self) -> Layout:
        return self.system.layout

    @cached_property
    def state(self) -> State:
        return self.superposed(self.primary, self.values) if self.values else self.primary

    def superposed(self, base: State, weights: Row) -> State:
        return base.plus((weight, self.units[i]) for i, weight in weights.items())

    def mix(self, weights: Row) -> State:
        return self.superposed(State(self.system, {}, False), weights)

    @cached_property
    def unstretched(self) -> bool:
        """Whether N is zero wherever bending leaves it open, so that there was nothing to share out."""
        open_ = (
            segment for weights in self.open.values() for segment in self.mix(weights).stressed
        )
        return not any(self.state.forces(segment).N for segment in open_)

    @property
    def by_statics(self) -> bool:
        """Determinate, or but for being held lengthwise twice to no effect."""
        return len(self.open) == len(self.redundants) and self.unstretched

    def axial_equation(self, i: int, base: State) -> tuple[Row, Number]:
        """The coefficients and the free term, times EA, that stand in for an open equation."""
        mix = self.mix(self.open[i])
        row = {j: _stretching(mix, unit) for j, unit in enumerate(self.units)}
        return row, _stretching(mix, base)

    def redundants_for(self, gaps: list[Number], base: State) -> Row:
        """The X that close these gaps of the primary system, whose forces are `base`."""
        rows = list(self.flexibility)
        right = [-gap for gap in gaps]
        for i, weights in self.open.items():
            if not self.layout.rounded and inner(weights, dict(enumerate(gaps))):
                raise BeamlabError(
                    "A temperature, a misfit or a settlement changes a length that is held fast, "
                    "so the axial force depends on EA. Give it, as in EA=2e6, after the parts."
                )
            rows[i], stretch = self.axial_equation(i, base)
            right[i] = -stretch
        if not any(right):
            return {}
        if _unwieldy(rows):
            return solve_implicitly(rows, right)
        matrix = Elimination()
        for i, row in enumerate(rows):
            if matrix.add(i, row):
                raise BeamlabError(
                    "Supports at one point repeat each other, so nothing decides how they share "
                    "the load. Remove one of them."
                )
        return matrix.solve(dict(enumerate(right)))


def analyze(layout: Layout, releases: Iterable[Release] | None = None) -> Analysis:
    system = Equilibrium(layout)
    require_stable(system)
    most = MOST_ON_A_BEAM if layout.is_beam else MOST_IN_A_FRAME
    if system.degree > most:
        raise BeamlabError(
            f"The structure has {system.degree} redundants, and the limit is {most}."
        )
    redundants = choose(system) if releases is None else impose(system, releases)
    first = len(system.rows)
    # A released force is zero under the loads, counting the load on its own segment.
    own = {
        first + i: -system.own[r.end.segment].of(r.quantity).at(r.end.t)
        for i, r in enumerate(redundants)
        if isinstance(r, SectionForce)
        and r.end.segment in system.own
        and r.quantity not in r.end.releases
    }
    primary = system.solve(layout.actions, loaded=True, given=own)
    units = [system.solve([], given={first + i: ONE}) for i in range(len(redundants))]
    EI = layout.rigidity if needs_rigidity(layout) else ONE
    analysis = Analysis(system, redundants, primary, units, EI, imposed=releases is not None)
    if redundants:
        _refuse_if_too_large(layout, len(redundants))
        analysis.flexibility = _flexibility(units, EI)
        analysis.gaps = [
            summed(elastic_work(u, primary, EI)) + summed(imposed_work(u)) for u in units
        ]
        if any(RIGIDITY in symbols_in(v) for row in analysis.flexibility for v in row.values()):
            # The forces depend on it, like on any symbol of the user's.
            layout.symbols |= {RIGIDITY}
        analysis.open = _open_equations(analysis)
        _refuse_if_rigid_parts_decide(analysis)
        analysis.values = analysis.redundants_for(analysis.gaps, primary)
    if any(map(_is_over_pi_sum, analysis.values.values())):
        system.layout = copy.copy(layout)  # the structure's own sketch keeps its fractions
        system.layout.over_pi_sum = True
    return analysis


def _is_over_pi_sum(value: Number) -> bool:
    if not isinstance(value, Exact):
        return False
    sums = (Exact(dict(factor), {}) for factor in value.bottom if len(factor) > 1)
    return any(not one.symbols and PI.atoms <= one.atoms for one in sums)


def renumbered(analysis: Analysis) -> Analysis:
    """A continuous beam's redundants as on paper: from the left, and all as bending moments.

    The same goes for a beam's half. `Solution.redundants` keeps the solver's order and signs.
    """
    layout, old = analysis.layout, analysis.redundants
    is_half = any(restraint.action.part is None for restraint in layout.restraints)
    if analysis.imposed or not (is_continuous(layout) or (layout.is_beam and is_half)):
        return analysis
    places = [layout.nodes.index(node_of(redundant)) for redundant in old]
    order = sorted(range(len(old)), key=lambda i: (i in analysis.open, places[i]))
    ways, moments = [ONE for _ in old], {}
    for k, i in enumerate(order):
        if isinstance(wall := old[i], Restraint) and (spin := _sagging(layout, wall)):
            ways[i] = ONE * spin
            moments[k] = replace(wall, action=replace(wall.action, spin=spin))

    def moved(row: Row, way: Number = ONE) -> Row:
        return {order.index(i): value * ways[i] * way for i, value in row.items()}

    return replace(
        analysis,
        redundants=[old[i] for i in order],
        units=[analysis.mix({i: ways[i]}) for i in order],
        flexibility=[moved(analysis.flexibility[i], ways[i]) for i in order],
        gaps=[analysis.gaps[i] * ways[i] for i in order],
        values=moved(analysis.values),
        open={order.index(i): moved(row, ways[i]) for i, row in analysis.open.items()},
        moments=moments,
    )


def _sagging(layout: Layout, restraint: Restraint) -> int:
    """The spin in which a wall's couple is the bending moment at the beam's end, or else 0."""
    node = restraint.action.node
    couples = [a for a in (*layout.actions, *(r.action for r in layout.restraints)) if a.spin]
    if len(node.ends) > 1 or [a for a in couples if a.node is node] != [restraint.action]:
        return 0
    return 1 if node.ends[0].side else -1


def _refuse_if_too_large(layout: Layout, degree: int) -> None:
    supported = {r.action.node for r in layout.restraints}
    corners = [n for n in layout.nodes if n in supported or n.parts or not layout.is_beam]
    values = [v for node in corners for v in node.position]
    values += [segment.stiffness.factor for segment in layout.segments]
    values += [restraint.spring or ONE for restraint in layout.restraints]
    values += [joint.k for joint in layout.joints]
    count = len(frozenset().union(*map(symbols_in, values)))
    if count > 1 and degree > MOST_SYMBOLIC_REDUNDANTS.get(count, 2):
        raise BeamlabError(TOO_LARGE)


def _flexibility(units: list[State], EI: Number) -> list[Row]:
    rows: list[Row] = [{} for _ in units]
    springs = units[0].system.joints or any(r.spring for r in units[0].layout.restraints)
    reach = [set(unit.stressed) for unit in units]
    for i, unit in enumerate(units):
        for j in range(i + 1):
            if (springs or reach[i] & reach[j]) and (
                value := summed(elastic_work(unit, units[j], EI))
            ):
                rows[i][j] = rows[j][i] = value
    return rows


def _open_equations(analysis: Analysis) -> dict[int, Row]:
    """Finds the mixes of unit states that deform nothing, from their moments, not from δ."""
    layout, system = analysis.layout, analysis.system
    matrix = Elimination(noisy=layout.rounded)
    found = {}
    for i, unit in enumerate(analysis.units):
        row = {system.columns[r]: unit.reaction(r) for r in layout.restraints if r.spring}
        row |= {column: unit.carried(joint) for joint, column in system.joints.items()}
        for segment in unit.stressed:
            row |= _deforming(unit, segment)
        if layout.rounded:
            floor = NOISE * layout.size * max(abs(layout.approx(v)) for v in unit.values.values())
            row = {c: v for c, v in row.items() if abs(layout.approx(v)) > floor}
        if weights := matrix.add(i, row):
            found[i] = weights
    return found


def _deforming(unit: State, segment: Segment) -> Row:
    """Numbers that are all zero just if this state does not deform the segment."""
    system, first = unit.system, 3 * segment.index
    bends = not segment.stiffness.rigid
    stretches = unit.layout.EA is not None and not segment.axial_stiffness.rigid
    row: Row = {}
    if segment.shape.curved:
        columns = range(first, first + (3 if bends else 2))
        return {c: unit.values.get(c, ZERO) for c in columns} if bends or stretches else row
    if bends:
        row |= {first + e.side: inner(system.moment_at(e), unit.values) for e in segment.ends}
    if stretches:
        row[first + 2] = inner(system.quantity_at("N", segment.ends[0]), unit.values)
    return row


def _refuse_if_rigid_parts_decide(analysis: Analysis) -> None:
    """What bending leaves open is shared out by stretching, and that takes a member that gives way."""
    segments = analysis.layout.segments
    if not any(s.stiffness.rigid or s.axial_stiffness.rigid for s in segments):
        return
    matrix, mixes = Elimination(), {i: analysis.mix(row) for i, row in analysis.open.items()}
    for i, mix in mixes.items():
        giving = (s for s in mix.stressed if not (s.stiffness.rigid or s.axial_stiffness.rigid))
        if not (weights := matrix.add(i, {s.index: mix.at("N", s.ends[0]) for s in giving})):
            continue
        state = State(analysis.system, {}, False).plus((w, mixes[j]) for j, w in weights.items())
        if any(state.forces(s).M for s in state.stressed) or (
            state.stressed and all(s.axial_stiffness.rigid for s in state.stressed)
        ):
            held = [str(r.action.name) for r in analysis.layout.restraints if state.reaction(r)]
            what = f"the reactions {', '.join(held)}" if held else "their own internal forces"
            raise BeamlabError(
                f"The rigid parts {', '.join(s.name for s in state.stressed)} leave {what} open:"
                " statics allows many values, and nothing deforms to choose among them. Give a"
                " part a finite stiffness, put a support on a Spring, or take a restraint away."
            )


def _stretching(one: State, other: State) -> Number:
    return sum((stretching(segment, one, other) for segment in one.stressed), start=ZERO)


def _unwieldy(rows: list[Row]) -> bool:
    """Whether the system has no symbols, but too many irrationals for a closed form."""
    atoms = {a for row in rows for v in row.values() if isinstance(v, Exact) for a in v.atoms}
    if not atoms or any(a.symbols for a in atoms):
        return False
    if all(a.square is not None and not a.tangled for a in atoms):
        return len(atoms) > 2
    return len(atoms) > 2 or len(rows) > 3
