"""The shapes of a frame's members, from its points."""

import math
from collections.abc import Mapping

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number, symbols_in, to_sympy
from beamlab.model.numbers import angle, exact, sign, sqrt
from beamlab.model.order import Order
from beamlab.model.part import Pair, call_of, line_at
from beamlab.model.parts import Arc, Bar, Member, Parabola
from beamlab.model.shapes import Circle, Parabolic, Shape, Straight, Vector, cross, dot, minus

# Radii that differ by less than this share differ only by rounding: 0.71 for √2/2 is 0.4 % off.
ROUNDING = 0.005
MOST_LISTED = 12  # points in a message


def point_named(name: object, points: Mapping[str, Vector], asker: object) -> Vector:
    if not isinstance(name, str) or name not in points:
        known = ", ".join(map(repr, list(points)[:MOST_LISTED]))
        if len(points) > MOST_LISTED:
            known += ", …"
        advice = f"Its points are {known}."
        if meant := [point for point in points if point.lower() == str(name).strip().lower()]:
            advice += f" Write {line_at(asker, name)(meant[0])}."
        raise BeamlabError(f"{asker}: the frame has no point {name!r}. {advice}")
    return points[name]


def member_shapes(members: list[Member], points: Mapping[str, Vector], order: Order) -> list[Shape]:
    ends = [(point_named(m.a, points, m), point_named(m.b, points, m)) for m in members]
    chords = [minus(b, a) for a, b in ends]
    _assume_no_overlap(members, chords, order)
    shapes = []
    seen = set()
    for member, (start, stop), chord in zip(members, ends, chords, strict=True):
        if not (chord[0] or chord[1]):
            advice = " Make a full ring from two arcs." if isinstance(member, Arc) else ""
            raise BeamlabError(f"{member} has length 0: give its ends different places.{advice}")
        if isinstance(member, Arc):
            shape: Shape = _arc(member, start, stop, points)
        elif isinstance(member, Parabola):
            shape = _parabola(member, start, stop, points, order)
        else:
            length = _length(chord, order)
            shape = Straight(start, length, (chord[0] / length, chord[1] / length))
        sizes = (shape if member.a < member.b or not shape.curved else shape.reversed()).sizes
        key = frozenset((member.a, member.b)), type(shape), sizes, shape.end
        if key in seen:
            raise BeamlabError(f"{member} is given twice. Remove one.")
        seen.add(key)
        shapes.append(shape)
    return shapes


def _length(chord: Vector, order: Order) -> Number:
    if not (chord[0] and chord[1]) and (known := order.sign(chord[0] + chord[1])):
        return (chord[0] + chord[1]) * known
    return sqrt(dot(chord, chord))


def _assume_no_overlap(members: list[Member], chords: list[Vector], order: Order) -> None:
    """A bar from (a, 0) to (l, 0) that follows one from (0, 0) goes on in that direction: l > a."""
    level = [
        (member, axis, chord[axis])
        for member, chord in zip(members, chords, strict=True)
        for axis in (0, 1)
        if isinstance(member, Bar) and not chord[1 - axis]
    ]
    for member, axis, run in (item for item in level if sign(item[2]) is None):
        for other, other_axis, other_run in level:
            if other is not member and other_axis == axis and (way := order.sign(other_run)):
                if member.a == other.b or member.b == other.a:
                    order.assume(run * way)
                elif member.a == other.a or member.b == other.b:
                    order.assume(run * -way)


def _pole(member: Member, given: str | Pair, points: Mapping[str, Vector]) -> Vector:
    if isinstance(given, str):
        return point_named(given, points, member)
    return exact(given[0]), exact(given[1])


def _arc(arc: Arc, start: Vector, stop: Vector, points: Mapping[str, Vector]) -> Circle:
    center = _pole(arc, arc.center, points)
    first, second = minus(start, center), minus(stop, center)
    square, other = dot(first, first), dot(second, second)
    if square != other:
        ratio = other / square if square else ZERO
        if symbols_in(ratio) or abs(float(ratio) ** 0.5 - 1) > ROUNDING:
            radii = [v if symbols_in(v) else f"{float(v):.4g}" for v in (sqrt(square), sqrt(other))]
            raise BeamlabError(
                f"{arc}: its ends are not on one circle. {arc.a} is {radii[0]} from the centre "
                f"and {arc.b} is {radii[1]}. Move the centre or an end."
            )
        # Slide the centre along the chord until it is equally far from both ends.
        chord = minus(stop, start)
        slide = (other - square) / (2 * dot(chord, chord))
        move = (chord[0] * slide, chord[1] * slide)
        first, second = minus(first, move), minus(second, move)
        square = dot(first, first)
    turn = 1 if arc.turn == "ccw" else -1
    radius = sqrt(square)
    sweep = angle(dot(first, second) / square, cross(first, second) * turn / square)
    heading = (-first[1] * turn / radius, first[0] * turn / radius)
    return Circle(start, sweep, heading, turn, radius)


def _parabola(
    member: Parabola, start: Vector, stop: Vector, points: Mapping[str, Vector], order: Order
) -> Parabolic:
    run, rise = minus(stop, start)
    order.assume(run)  # from left to right, unless the reverse is evident
    if not (way := order.sign(run)):
        raise BeamlabError(
            f"{member}: one end is straight above the other. Its axis must be vertical."
        )
    vertex = _pole(member, member.vertex, points)
    ends = {member.a: minus(start, vertex), member.b: minus(stop, vertex)}
    near, far = sorted(ends, key=lambda name: _reach(ends[name][0]))
    bow = ends[far][1] / ends[far][0] ** 2
    if not bow:
        raise BeamlabError(f"{member} is straight, as {far} is level with the vertex. Use a Bar.")
    height = bow * ends[near][0] ** 2
    miss = (height - ends[near][1]) / ends[far][1]
    if symbols_in(miss) or abs(float(miss)) > ROUNDING:
        level, advice = vertex[1] + height, "Move the vertex or an end."
        if isinstance(member.vertex, str) and (apex := _vertex_through(start, vertex, stop)):
            advice = f"For the one through all three points, write {call_of(member, vertex=apex)}."
        raise BeamlabError(
            f"{member}: its ends are not on one parabola with that vertex. The one through {far}"
            f" passes {near} at y = {level if symbols_in(level) else f'{float(level):.5g}'}."
            f" {advice}"
        )
    # Through both ends, so that a miss by rounding moves the vertex a little.
    return Parabolic(start, run * way, way, rise / (run * way) - bow * run * way, bow)


def _vertex_through(first: Vector, middle: Vector, last: Vector) -> Pair | None:
    (a, rise), (b, other) = minus(first, middle), minus(last, middle)
    if not (a and b and (bow := (rise / a - other / b) / (a - b))):
        return None
    slope = rise / a - bow * a
    return to_sympy(middle[0] - slope / (2 * bow)), to_sympy(middle[1] - slope**2 / (4 * bow))


def _reach(distance: Number) -> float:
    """For sorting. In symbols it matters only whether it is zero."""
    return math.inf if symbols_in(distance) else abs(float(distance))


def passing(shape: Shape, point: Vector, order: Order) -> Number | None:
    """The t at which a member has a named point. On a parabola, its height may be rounded."""
    if isinstance(shape, Parabolic):
        on = shape.point((point[0] - shape.origin[0]) * shape.way)
        miss = (on[1] - point[1]) / (shape.bow * shape.end**2 / 4)
        if not symbols_in(miss) and abs(float(miss)) < ROUNDING:
            point = on
    return shape.locate(point, order)


def beam_axis(length: Number) -> Straight:
    return Straight((ZERO, ZERO), length, (ONE, ZERO))
