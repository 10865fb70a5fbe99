"""The shapes of a frame's members, from its points."""

from collections.abc import Mapping

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number, symbols_in
from beamlab.model.numbers import angle, exact, sign, sqrt
from beamlab.model.order import Order
from beamlab.model.parts import Arc, Member, line_at
from beamlab.model.shapes import Shape, Vector, cross, dot, minus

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
            shape = _arc(member, start, stop, points)
        else:
            length = _length(chord, order)
            shape = Shape(start, (chord[0] / length, chord[1] / length), length)
        turn = shape.turn if member.a < member.b else -shape.turn
        key = (frozenset((member.a, member.b)), turn)
        if (key, shape.end) in seen:
            raise BeamlabError(f"{member} is given twice. Remove one.")
        seen.add((key, shape.end))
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
        if not isinstance(member, Arc) and not chord[1 - axis]
    ]
    for member, axis, run in (item for item in level if sign(item[2]) is None):
        for other, other_axis, other_run in level:
            if other is not member and other_axis == axis and (way := order.sign(other_run)):
                if member.a == other.b or member.b == other.a:
                    order.assume(run * way)
                elif member.a == other.a or member.b == other.b:
                    order.assume(run * -way)


def _arc(arc: Arc, start: Vector, stop: Vector, points: Mapping[str, Vector]) -> Shape:
    if isinstance(arc.center, str):
        center = point_named(arc.center, points, arc)
    else:
        center = exact(arc.center[0]), exact(arc.center[1])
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
    return Shape(start, heading, sweep, turn, radius)


def locate(shape: Shape, point: Vector, order: Order) -> Number | None:
    """The value of t at which the shape passes through a point, if it does."""
    reach = minus(point, shape.origin)
    if shape.turn:
        first, second = minus(shape.origin, shape.center), minus(point, shape.center)
        square = shape.radius**2
        if dot(second, second) != square:
            return None
        t = angle(dot(first, second) / square, cross(first, second) * shape.turn / square)
    elif cross(shape.heading, reach):
        return None
    else:
        t = dot(shape.heading, reach)
    inside = order.sign(t) in (1, None) and order.sign(shape.end - t) in (1, None)
    return t if inside else None


def beam_axis(length: Number) -> Shape:
    return Shape((ZERO, ZERO), (ONE, ZERO), length)
