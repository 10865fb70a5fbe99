"""Mohr's integral: the work of one state's forces on the deformations of another."""

from collections.abc import Iterator
from typing import NamedTuple

from beamlab.model.exact import ZERO, Number
from beamlab.model.law import Law
from beamlab.model.layout import Joint, Layout, Restraint, Segment
from beamlab.statics.equilibrium import State


class Work(NamedTuple):
    """One term of the sum."""

    kind: str  # bending, axial, spring, joint, warming, gradient, misfit or settlement
    where: Segment | Restraint | Joint
    value: Number

    @property
    def place(self) -> str:
        where = self.where
        if isinstance(where, Segment):
            return where.name
        if isinstance(where, Joint):
            return f"the joint {where.end.node.name}"
        return f"the support {where.action.node.name}"


def total(segment: Segment, law: Law) -> Number:
    """The integral over the segment's length."""
    return segment.shape.integrate(law).at(segment.shape.end)


def elastic_work(unit: State, state: State, EI: Number) -> Iterator[Work]:
    layout = unit.layout
    shared = set(state.stressed)
    for segment in (segment for segment in unit.stressed if segment in shared):
        virtual, real = unit.forces(segment), state.forces(segment)
        if virtual.M and real.M and not segment.stiffness.rigid:
            bending = total(segment, segment.stiffness.yielding(virtual.M * real.M))
            yield Work("bending", segment, bending / EI)
        if layout.EA is not None and virtual.N and real.N and not segment.axial_stiffness.rigid:
            yield Work("axial", segment, stretching(segment, unit, state) / layout.EA)
    for restraint in layout.restraints:
        if restraint.spring and (product := unit.reaction(restraint) * state.reaction(restraint)):
            yield Work("spring", restraint, product / restraint.spring)
    for joint in unit.system.joints:
        if product := unit.carried(joint) * state.carried(joint):
            yield Work("joint", joint, product / joint.k)


def stretching(segment: Segment, unit: State, state: State) -> Number:
    """The axial term, times EA."""
    product = unit.forces(segment).N * state.forces(segment).N
    return total(segment, segment.axial_stiffness.yielding(product))


def axial_work(unit: State, state: State) -> list[Work]:
    """The axial terms times EA, for a structure that has no EA of its own."""
    shared = (s for s in unit.stressed if unit.forces(s).N and state.forces(s).N)
    return [
        Work("axial", segment, stretching(segment, unit, state))
        for segment in shared
        if not segment.axial_stiffness.rigid
    ]


def imposed_work(unit: State) -> Iterator[Work]:
    """On the deformations that no force causes: temperature, misfit and settlement."""
    for segment in unit.stressed:
        for kind, strain in (("warming", segment.warming), ("misfit", segment.misfit)):
            if strain and (N := unit.forces(segment).N):
                yield Work(kind, segment, total(segment, N) * strain)
        if segment.curvature and (M := unit.forces(segment).M):
            yield Work("gradient", segment, total(segment, M) * segment.curvature)
    for restraint in unit.layout.restraints:
        if restraint.settlement and (reaction := unit.reaction(restraint)):
            yield Work("settlement", restraint, -reaction * restraint.settlement)


def all_work(unit: State, state: State, EI: Number) -> list[Work]:
    return [*elastic_work(unit, state, EI), *imposed_work(unit)]


def summed(terms: Iterator[Work] | list[Work]) -> Number:
    return sum((term.value for term in terms), start=ZERO)


def needs_rigidity(layout: Layout) -> bool:
    """Whether the forces in an indeterminate structure can depend on the value of EI."""
    return (
        layout.EA is not None
        or bool(layout.joints)
        or any(r.spring for r in layout.restraints)
        or layout.is_strained
    )
