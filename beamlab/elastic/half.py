"""Whether symmetry saves work, and how the results of the half give those of the whole.

This is a route for the working only. Results always come from the analysis of the whole.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from beamlab.elastic.force_method import Analysis, analyze
from beamlab.elastic.halving import Halving
from beamlab.elastic.symmetry import (
    ANTISYMMETRIC,
    Axis,
    Mirror,
    axes_of,
    mirror_of,
    missing_places,
    sides_of,
    under_loads,
)
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.layout import (
    RIGHT,
    UP,
    Action,
    End,
    Layout,
    Name,
    Node,
    Restraint,
    Segment,
    fresh,
)
from beamlab.model.part import Place
from beamlab.model.shapes import dot, minus
from beamlab.statics.bodies import links_in

EQUATIONS = 3  # of a whole structure

# The same problem, with nodes at more places.
Recut: TypeAlias = Callable[[tuple[Place, ...]], Layout]


class Squeeze(NamedTuple):
    """A force across the axis, whose symmetric part only pushes or pulls a straight member."""

    force: Action
    halves: tuple[Action, Action]  # the antisymmetric part: at its own point and at the image
    segments: list[Segment]
    way: int  # 1 for tension


class Case(NamedTuple):
    """A layout whose loads are symmetric or antisymmetric about each mirror."""

    whole: Layout  # as given, cut at the axes
    known: list[Action]  # the reactions that statics gives at once
    loaded: Layout  # with those as loads, and without the symmetric part of the `squeezes`
    mirrors: list[Mirror]
    squeezes: list[Squeeze]
    taken: set[str]


class Image(NamedTuple):
    """A segment of the whole, as a multiple of one that was kept."""

    start: End  # the kept end that stands for its first one
    factors: dict[str, int]  # of N, Q and M
    underside: int  # -1 if the undersides are not each other's images


@dataclass(frozen=True, eq=False)
class Half:
    case: Case
    halving: Halving
    analysis: Analysis

    def image(self, segment: Segment) -> Image:
        end, underside = segment.ends[0], 1
        even = odd = 1
        for mirror, side in self.halving.kept:
            if mirror.axis.carries(end.segment):  # it takes the forces of both halves
                even *= 1 + mirror.sign
                odd *= 1 - mirror.sign
            elif side not in sides_of(self.case.whole, end.segment, mirror.axis):
                even *= mirror.sign
                odd *= -mirror.sign
                underside *= mirror.underside(end.segment)
                end = mirror.end(end)
        # Q does not depend on a member's direction, but M changes sign with it.
        moment = -odd if end.side else odd
        return Image(self.halving.end(end), {"N": even, "Q": odd, "M": moment}, underside)

    def reaction(self, restraint: Restraint) -> tuple[list[Restraint], int]:
        """The half's reactions of whose sum this one is a multiple, and the factor."""
        if self.halving.column and restraint is self.halving.column.support:
            return self.halving.props, 2
        factor = 1
        for mirror, side in self.halving.kept:
            twin, way = mirror.restraints[restraint]
            if twin is restraint:
                factor *= 1 + way * mirror.sign
            elif mirror.axis.side(self.case.whole, restraint.action.node.position) != side:
                restraint = twin
                factor *= way * mirror.sign
        action = restraint.action
        if not factor and action.node in self.halving.nodes:  # the cut holds the half there
            held = self.halving.layout.restraints_at(self.halving.nodes[action.node])
            kind = action.direction, action.spin
            return [r for r in held if (r.action.direction, r.action.spin) == kind], 0
        source = self.halving.restraints.get(restraint)
        return [source] if source else [], factor

    def carried(self, segment: Segment) -> tuple[list[Restraint], int]:
        """The same for N in a segment of the column, which carries the joints beyond it."""
        assert self.halving.column is not None
        layout, base = self.case.whole, self.halving.column.support.action

        def height(node: Node) -> float:
            return layout.approx(dot(minus(node.position, base.node.position), base.direction))

        middle = sum(map(height, segment.nodes)) / 2
        beyond = [prop for prop in self.halving.props if height(prop.action.node) / middle > 1]
        return beyond, -2 if middle > 0 else 2


def unknowns(analysis: Analysis) -> int:
    """The redundants that take any work."""
    idle = len(analysis.open) if analysis.unstretched else 0
    return len(analysis.redundants) - idle


def is_closed(layout: Layout) -> bool:
    """For an indeterminate layout: whether statics still gives all its reactions."""
    return len(layout.restraints) == EQUATIONS


def half_of(analysis: Analysis, recut: Recut) -> Half | None:
    """The quarter or the half that takes the least work, if that is less than the whole takes."""
    if analysis.by_statics:
        return None
    cases = [case for axis in axes_of(analysis.layout) if (case := _case(analysis, recut, [axis]))]
    axes = [case.mirrors[0].axis for case in cases if not case.squeezes]
    if len(axes) == 2 and (both := _case(analysis, recut, axes)):
        cases.insert(0, both)
    halves = [half for case in cases if (half := _solved(analysis, case))]
    saving = [half for half in halves if _labour(half.analysis) < _labour(analysis)]
    if links_in(analysis.layout):  # a bar is only a row of a table, and half a bar is no simpler
        saving = [half for half in saving if unknowns(half.analysis) < unknowns(analysis)]
    return min(saving, key=lambda half: _labour(half.analysis), default=None)


def _labour(analysis: Analysis) -> tuple[int, int]:
    return unknowns(analysis), len(analysis.layout.segments)


def _cut_at(layout: Layout, recut: Recut, axes: Sequence[Axis]) -> Layout | None:
    places = missing_places(layout, axes)
    if places is None:
        return None
    try:
        whole = recut(tuple(places)) if places else layout
    except UndecidedError:  # the order of the places on a member depends on the symbols
        return None
    return whole if len(whole.order.facts) <= len(layout.order.facts) else None


def _case(analysis: Analysis, recut: Recut, axes: Sequence[Axis]) -> Case | None:
    whole = _cut_at(analysis.layout, recut, axes)
    if whole is None:
        return None
    evident = {r.action.name: analysis.state.reaction(r) for r in _evident(analysis, axes)}
    actions = [restraint.action for restraint in whole.restraints]
    known = [replace(a, size=evident[a.name]) for a in actions if a.name in evident]
    loaded = replace(
        whole,
        restraints=[r for r in whole.restraints if r.action.name not in evident],
        loads=[*whole.loads, *(action for action in known if action.size)],
    )
    taken = {s.name for s in whole.symbols} | {str(a.name) for a in (*actions, *whole.loads)}
    mirrors, squeezes = [], list[Squeeze]()
    for axis in axes:
        if not (mirror := mirror_of(loaded, axis)):
            return None
        signed = under_loads(loaded, mirror)
        if not signed and len(axes) == 1 and _inextensible(analysis):
            squeezes = _squeezes(loaded, mirror, taken)
            split = {squeeze.force: squeeze.halves for squeeze in squeezes}
            loads = [part for load in loaded.loads for part in split.get(load, [load])]  # type: ignore[arg-type]
            loaded = replace(loaded, loads=loads)
            signed = under_loads(loaded, mirror)
        if not signed:
            return None
        mirrors.append(signed)
    return Case(whole, known, loaded, mirrors, squeezes, taken)


def _inextensible(analysis: Analysis) -> bool:
    """Whether no force depends on how members stretch."""
    return analysis.layout.EA is None and not analysis.open


def _evident(analysis: Analysis, axes: Sequence[Axis]) -> list[Restraint]:
    """These need no twin: a pin may face a roller, if nothing pushes it sideways."""
    layout, found = analysis.layout, []
    if is_closed(layout):
        return layout.restraints
    for axis in axes:
        across = [r for r in layout.restraints if r.action.direction[axis.across]]
        idle = not any(
            analysis.state.reaction(r) or r.action.direction[1 - axis.across] for r in across
        )
        if idle and (len(across) == 1 or _is_plain_beam(analysis, axis)):
            found += across
    return found


def _is_plain_beam(analysis: Analysis, axis: Axis) -> bool:
    """One straight line across the axis, without axial force."""
    return not any(
        s.shape.curved or s.shape.heading[1 - axis.across] or analysis.state.forces(s).N
        for s in analysis.layout.segments
    )


def _squeezes(layout: Layout, mirror: Mirror, taken: set[str]) -> list[Squeeze]:
    axis, found = mirror.axis, []
    across, along = axis.across, 1 - axis.across
    for force in layout.actions:
        node = force.node
        if force.spin or force.direction[along] or axis.has(node):
            continue
        reach = node.position[across] - axis.at
        between = [
            segment
            for segment in layout.segments
            if not segment.shape.curved
            and all(n.position[along] == node.position[along] for n in segment.nodes)
            and all(
                abs(layout.approx((n.position[across] - axis.at) / reach)) <= 1
                for n in segment.nodes
            )
        ]
        span: Number = sum((segment.shape.end for segment in between), start=ZERO)
        if span == 2 * reach * layout.way(reach):
            half = replace(force, name=fresh(force.name, taken), size=force.size / 2)
            halves = half, replace(half, node=mirror.nodes[node])
            found.append(
                Squeeze(force, halves, between, layout.way(reach * force.direction[across]))
            )
    return found


def _side_to_keep(layout: Layout, axis: Axis) -> int:
    """That of the firmest support, which may have to steady the half; or else the left or the top."""
    nodes = [restraint.action.node for restraint in layout.restraints]
    most = max(map(nodes.count, nodes))
    sides = {axis.side(layout, node.position) for node in nodes if nodes.count(node) == most}
    usual = 1 if axis.across else -1
    return -usual if sides == {-usual} and not layout.is_beam else usual


def _solved(analysis: Analysis, case: Case) -> Half | None:
    kept = [(mirror, _side_to_keep(case.whole, mirror.axis)) for mirror in case.mirrors]
    halving = Halving(case.loaded, kept, _inextensible(analysis), set(case.taken))
    spare, split = [], {squeeze.force: squeeze.halves[0] for squeeze in case.squeezes}
    for action in (split.get(a, a) for a in case.known if a.node in halving.nodes):
        copy = halving.actions.get(action, replace(action, node=halving.nodes[action.node]))
        spare.append(Restraint(replace(copy, size=ONE)))
    if _is_plain_beam(analysis, case.mirrors[0].axis) and not is_closed(case.whole):
        spare = _held_lengthwise(halving, case.mirrors[0], spare)
    if not halving.steady(spare):
        return None
    return Half(case, halving, analyze(halving.layout))


def _held_lengthwise(halving: Halving, mirror: Mirror, spare: list[Restraint]) -> list[Restraint]:
    """For a beam without axial force: the holds along it that the half may still need."""
    if mirror.sign == ANTISYMMETRIC:
        (node,) = filter(mirror.axis.has, halving.layout.nodes)
        direction = (RIGHT, UP)[mirror.axis.across]
        return [*spare, halving.hold(Action(Name("HR"[mirror.axis.across]), node, ONE, direction))]
    # The cut holds it already, but a wall stays a wall.
    clamped = {r.action.node for r in halving.restraints.values() if r.action.spin}
    halving.layout.restraints += [r for r in spare if r.action.node in clamped]
    return []
