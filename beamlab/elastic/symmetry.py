"""Finds an axis of symmetry, exactly, and says whether the loads are symmetric about it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement
from typing import NamedTuple

from beamlab.model.cutting import leaving, place_on
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import HINGED, RIGID, Action, End, Layout, Node, Restraint, Segment
from beamlab.model.part import Place
from beamlab.model.shapes import Vector, cross, dot

SYMMETRIC, ANTISYMMETRIC = 1, -1
# Floats only propose what exact numbers then confirm. This share of the size covers their noise.
NEAR = 1e-9


class Axis(NamedTuple):
    """The line on which coordinate number `across` equals `at`: vertical for 0, horizontal for 1."""

    across: int
    at: Number

    def image(self, point: Vector) -> Vector:
        x, y = point
        return (x, 2 * self.at - y) if self.across else (2 * self.at - x, y)

    def turned(self, direction: Vector) -> Vector:
        x, y = direction
        return (x, -y) if self.across else (-x, y)

    def has(self, node: Node) -> bool:
        return node.position[self.across] == self.at

    def carries(self, segment: Segment) -> bool:
        """Whether the segment lies along the axis."""
        return not segment.shape.curved and all(map(self.has, segment.nodes))

    def side(self, layout: Layout, point: Vector) -> int:
        offset = point[self.across] - self.at
        return layout.way(offset) if offset else 0

    def parity(self, action: Action) -> int:
        """1 if a force is its own image, -1 if a force or a couple is its opposite, else 0."""
        if not action.direction[1 - self.across]:
            return -1
        return 0 if action.direction[self.across] else 1


@dataclass(frozen=True)
class Mirror:
    """The image of everything in a layout. Its loads are `sign` times their own image."""

    axis: Axis
    nodes: dict[Node, Node]
    starts: dict[Segment, End]  # the image of each segment's first end
    restraints: dict[
        Restraint, tuple[Restraint, int]
    ]  # with -1 if the twin points against the image
    sign: int = SYMMETRIC

    def end(self, end: End) -> End:
        image = self.starts[end.segment]
        return image.other if end.side else image

    def underside(self, segment: Segment) -> int:
        """1 if the image of the underside is its twin's underside, else -1."""
        return 1 if self.starts[segment].side else -1


def axes_of(layout: Layout) -> Iterator[Axis]:
    """The only candidates pass through the centroid, midway between nodes or poles of curves."""
    shapes = [segment.shape for segment in layout.segments]
    points = [node.position for node in layout.nodes] + [pole for s in shapes for pole in s.poles]
    for across in (0, 1):
        moments = (s.integrate(s.offset[across] + s.origin[across]) for s in shapes)
        centroid = math.fsum(
            moment.function(layout.sample)(layout.approx(shape.end))
            for moment, shape in zip(moments, shapes, strict=True)
        )
        centroid /= layout.size
        places = {layout.approx(point[across]): point[across] for point in points}
        if len(places) == 1 and not any(s.curved for s in shapes):  # it all lies along that line
            continue
        for one, other in combinations_with_replacement(places, 2):
            if abs((one + other) / 2 - centroid) < NEAR * layout.size:
                yield Axis(across, (places[one] + places[other]) / 2)
                break


def missing_places(layout: Layout, axes: Sequence[Axis]) -> list[Place] | None:
    """Where members cross the axes, and the images of nodes. None if an image is on no member."""
    points = [node.position for node in layout.nodes]
    for axis in axes:
        points += [p for segment in layout.segments for p in _crossings(layout, segment, axis)]
    for axis in axes:
        points += [axis.image(point) for point in points]
    places = []
    for point in dict.fromkeys(points):
        if _node_at(layout, point) is None:
            found = ((s, t) for s in layout.segments if (t := _inside(layout, s, point)))
            if not (spot := next(found, None)):
                return None
            places.append(place_on(layout, *spot))
    return places


def _crossings(layout: Layout, segment: Segment, axis: Axis) -> list[Vector]:
    """Only a member that meets the axis squarely goes on as its own image."""
    shape, along = segment.shape, 1 - axis.across
    points = []
    if any(pole[axis.across] == axis.at for pole in shape.poles):
        points = shape.square_to(axis.across)
    elif not (shape.curved or shape.heading[along]):
        level = shape.origin[along]
        points = [(level, axis.at) if axis.across else (axis.at, level)]
    return [point for point in points if _inside(layout, segment, point)]


def _inside(layout: Layout, segment: Segment, point: Vector) -> Number | None:
    t = segment.shape.locate(point, layout.order)
    if t is None or not NEAR < layout.approx(t) / layout.approx(segment.shape.end) < 1 - NEAR:
        return None
    return t


def _node_at(layout: Layout, point: Vector) -> Node | None:
    return next((node for node in layout.nodes if node.position == point), None)


def mirror_of(layout: Layout, axis: Axis) -> Mirror | None:
    """None unless the members, stiffnesses, hinges and supports are symmetric, cut for cut."""
    nodes, starts, restraints = {}, {}, {}
    on_the_axis = (end for node in layout.nodes if axis.has(node) for end in node.ends)
    if any(end.releases not in (RIGID, HINGED) for end in on_the_axis):  # no cut can share those
        return None
    for node in layout.nodes:
        if not (image := _node_at(layout, axis.image(node.position))):
            return None
        nodes[node] = image
    if len(set(nodes.values())) < len(nodes):  # members that cross without a joint
        return None
    for segment in layout.segments:
        first, last = (nodes[node] for node in segment.nodes)
        heading = axis.turned(segment.shape.heading)
        twins = (e for e in first.ends if e.other.node is last and leaving(e).heading == heading)
        start = next(twins, None)
        if start is None or _build(layout, start) != _build(layout, segment.ends[0]):
            return None
        if {1, -1} <= sides_of(layout, segment, axis):
            return None
        starts[segment] = start
    for restraint in layout.restraints:
        if not (twin := _twin(layout, restraint, axis, nodes[restraint.action.node])):
            return None
        restraints[restraint] = twin
    if len({twin for twin, _ in restraints.values()}) < len(restraints):  # springs side by side
        return None
    return Mirror(axis, nodes, starts, restraints)


def sides_of(layout: Layout, segment: Segment, axis: Axis) -> set[int]:
    """Of its ends and its middle."""
    shape = segment.shape
    offsets = (shape.offset[axis.across] + shape.origin[axis.across] - axis.at).function(
        layout.sample
    )
    middle = offsets(layout.approx(shape.end) / 2)
    sides = {axis.side(layout, node.position) for node in segment.nodes}
    if shape.curved:
        sides.add(1 if middle > 0 else -1)
    return sides


def _build(layout: Layout, end: End) -> tuple[object, ...]:
    segment = end.segment
    hinges = turns_alone(layout, end), turns_alone(layout, end.other)
    others = [
        {q: k for q, k in one.releases.items() if (q, k) != ("M", 0)} for one in (end, end.other)
    ]
    stiffnesses = [segment.rigidity(q).shifted(end.t, -1 if end.side else 1) for q in "MN"]
    return type(segment.shape), stiffnesses, hinges, others


def turns_alone(layout: Layout, end: End) -> bool:
    """Hinged, or as good as hinged, because nothing else at its node is rigid."""
    if end.hinged:
        return True
    clamped = any(r.action.spin for r in layout.restraints_at(end.node))
    return not clamped and all(other.hinged for other in end.node.ends if other != end)


def turned_by(layout: Layout, couple: Action) -> End | None:
    """The one end that takes a couple; None for a rigid joint."""
    rigid = (end for end in couple.node.ends if not end.hinged and turns_alone(layout, end))
    return couple.end or next(rigid, None)


def _twin(
    layout: Layout, restraint: Restraint, axis: Axis, node: Node
) -> tuple[Restraint, int] | None:
    action = restraint.action
    if node is action.node and not axis.parity(action):
        return None
    image = axis.turned(action.direction)
    for other in layout.restraints_at(node):
        alike = (other.spring, other.action.spin) == (restraint.spring, action.spin)
        if alike and not cross(image, other.action.direction):
            return other, -1 if action.spin else layout.way(dot(image, other.action.direction))
    return None


def under_loads(layout: Layout, mirror: Mirror) -> Mirror | None:
    """With the sign of the layout's loads, temperatures and settlements; None if they have none."""
    pairs = list(_with_images(layout, mirror))
    for sign in (SYMMETRIC, ANTISYMMETRIC):
        if not any(NOTHING + there - image * sign for there, image in pairs):
            return replace(mirror, sign=sign)
    return None


def _with_images(layout: Layout, mirror: Mirror) -> Iterator[tuple[Law | Number, Law | Number]]:
    """What acts at each place, and what the mirror shows there."""
    flips = (1, -1) if mirror.axis.across else (-1, 1)
    for segment, start in mirror.starts.items():
        twin = start.segment
        for there, own, flip in zip(twin.load, segment.load, flips, strict=True):
            yield start.measured(there), own * flip
        yield twin.warming, segment.warming
        yield twin.misfit, segment.misfit
        yield twin.curvature, segment.curvature * mirror.underside(segment)
    for restraint, (other, way) in mirror.restraints.items():
        yield other.settlement, restraint.settlement * way
    forces: defaultdict[tuple[Node, int], Number] = defaultdict(lambda: ZERO)
    couples: defaultdict[Node | End, Number] = defaultdict(lambda: ZERO)
    for action in layout.actions:
        if action.spin:
            couples[turned_by(layout, action) or action.node] += action.size * action.spin
        for i, share in enumerate(action.direction):
            forces[action.node, i] += action.size * share
    for (node, i), size in forces.items():
        yield forces.get((mirror.nodes[node], i), ZERO), size * flips[i]
    for place, size in couples.items():
        image = mirror.end(place) if isinstance(place, End) else mirror.nodes[place]
        yield couples.get(image, ZERO), -size
