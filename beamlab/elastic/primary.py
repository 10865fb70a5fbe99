"""The primary system: which restraints to release so that statics can solve the rest."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from beamlab.model.cutting import node_at
from beamlab.model.errors import BeamlabError, UnstableError
from beamlab.model.exact import ONE
from beamlab.model.layout import End, Layout, Node, Restraint, end_at, member_choices
from beamlab.model.parts import Release
from beamlab.model.releasing import reaction_named
from beamlab.statics.elimination import Row
from beamlab.statics.equilibrium import QUANTITIES, Equilibrium
from beamlab.statics.stability import describe


class SectionForce(NamedTuple):
    """An internal force at the end of a segment."""

    quantity: str
    end: End

    @property
    def springs(self) -> list[End]:
        """The ends whose elastic release carries it. Between two members, that may be either."""
        ends = self.end.node.ends if len(self.end.node.ends) == 2 else [self.end]
        return [end for end in ends if end.releases.get(self.quantity)]


Redundant = Restraint | SectionForce


def node_of(redundant: Redundant) -> Node:
    return redundant.action.node if isinstance(redundant, Restraint) else redundant.end.node


def is_continuous(layout: Layout) -> bool:
    """A beam on three supports or more."""
    return layout.is_beam and len({r.action.node for r in layout.restraints}) > 2


def functional(system: Equilibrium, redundant: Redundant) -> Row:
    """The redundant in terms of the unknowns."""
    if isinstance(redundant, Restraint):
        return {system.columns[redundant]: ONE}
    return system.quantity_at(*redundant)


def _held_by(system: Equilibrium, redundant: Redundant) -> Row:
    """At an elastic release, it is the spring that is cut."""
    for joint, column in system.joints.items():
        if redundant == (joint.quantity, joint.end):
            return {column: ONE}
    return functional(system, redundant)


def choose(system: Equilibrium) -> list[Redundant]:
    """Releases restraints, in a lecturer's order of preference, wherever no mechanism results."""
    chosen: list[Redundant] = []
    for candidate in _candidates(system.layout):
        if len(chosen) == system.degree:
            break
        if not system.matrix.add(len(system.rows) + len(chosen), _held_by(system, candidate)):
            chosen.append(candidate)
    return chosen


def _candidates(layout: Layout) -> Iterator[Redundant]:
    held = sorted(layout.restraints, key=lambda r: layout.nodes.index(r.action.node))
    supported = list(dict.fromkeys(r.action.node for r in held))
    walls = [r.action.node for r in held if r.action.spin and not r.spring]
    # A clamp that stands for the other half of a symmetric structure is the first to go, unless
    # hinges do the work: then it stays whole.
    cuts = {r.action.node for r in held if r.action.part is None}
    walls.sort(key=lambda node: node in cuts, reverse=is_continuous(layout))
    yield from (SectionForce(joint.quantity, joint.end) for joint in layout.joints)
    if len(supported) <= 3:
        yield from (r for r in held if r.spring)
    if is_continuous(layout):
        # Hinges over the supports keep each unit diagram within two spans: three-moment equations.
        yield from (SectionForce("M", node.ends[0]) for node in supported if _plain(node, held))
        yield from (r for r in held if r.action.spin)
    # Otherwise keep the first wall, or the first support, and free the others from the far end.
    kept = (walls or supported)[0]
    others = [r for r in reversed(held) if r.action.node is not kept]
    for node in dict.fromkeys(r.action.node for r in others):
        yield from (r for r in held if r.action.node is node)
    links = [s for s in reversed(layout.segments) if s.pinned and not s.shape.curved]
    yield from (SectionForce("N", segment.ends[0]) for segment in links)
    busy = {*supported, *(action.node for action in layout.actions)}
    starts = (segment.ends[0] for segment in layout.segments)
    # Closed loops are cut where least else goes on.
    for end in sorted(starts, key=lambda end: (end.node in busy, len(end.node.ends))):
        yield from (SectionForce(q, end) for q in QUANTITIES)
    yield from held


def _plain(node: Node, held: list[Restraint]) -> bool:
    clamped = any(r.action.spin and r.action.node is node for r in held)
    return len(node.ends) == 2 and not node.parts and not clamped


def impose(system: Equilibrium, releases: Iterable[Release]) -> list[Redundant]:
    """The caller's own primary system."""
    releases = list(releases)
    chosen = [_find(system.layout, release) for release in releases]
    for i, (release, redundant) in enumerate(zip(releases, chosen, strict=True)):
        if redundant in chosen[:i]:
            raise BeamlabError(f"{release} is given twice. Release something else.")
        if motion := system.matrix.add(len(system.rows) + i, _held_by(system, redundant)):
            raise UnstableError(
                f"With {release} the primary system is unstable."
                f" {describe(system, [motion], _cuts(chosen))} Keep that restraint; the structure"
                f" has {system.degree} to spare."
            )
    if len(chosen) < system.degree:
        raise BeamlabError(
            f"The degree of indeterminacy is {system.degree}, so the primary system needs "
            f"{system.degree} releases, not {len(chosen)}."
        )
    return chosen


def _cuts(redundants: list[Redundant]) -> set[End]:
    return {redundant.end for redundant in redundants if isinstance(redundant, SectionForce)}


def _find(layout: Layout, release: Release) -> Redundant:
    node = node_at(layout, release.at)
    assert node is not None
    if release.k is not None:
        raise BeamlabError(f"{release}: a redundant has no k=. Give that release as a part.")
    if release.what in QUANTITIES:
        if release.member is not None:
            return SectionForce(release.what, end_at(layout, node, release.member, str(release)))
        if len(node.ends) > 2:
            raise BeamlabError(f"{release}: say which member, {member_choices(layout, node)}.")
        return SectionForce(release.what, node.ends[0])
    return reaction_named(layout, node, release)
