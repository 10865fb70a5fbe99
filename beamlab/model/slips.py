"""Remarks on parts that are allowed, but do nothing or were probably not meant."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import combinations
from typing import Any

import sympy

from beamlab.model.cutting import run_between
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.layout import DIRECTIONS, End, Layout, Node, Restraint, end_at
from beamlab.model.mend_value import joined
from beamlab.model.numbers import exact
from beamlab.model.part import On, Part, call_of, sizes_of
from beamlab.model.parts import (
    Arc,
    Bar,
    Couple,
    Distributed,
    Fixed,
    Force,
    Guided,
    Hinge,
    Member,
    Misfit,
    Parabola,
    Release,
    Roller,
    Settlement,
    Spring,
    Stiffness,
    Temperature,
)
from beamlab.model.shapes import Vector, cross
from beamlab.model.source import Call, Source, code

MOST_REMARKS = 8  # more would bury the result
FLAT = 15  # degrees: a flatter reaction is about four times the load that it carries, or more
QUARTER = 25  # Roller(4,25) is no angle of a textbook's, and a common decimal
FULL_TURN = 6.3  # 2π as it is typed; an angle in radians is no larger
LARGE_ROTATION = 0.2  # radians: far beyond small displacements
LARGE_ALPHA = 1e-3  # per degree: five times that of any plastic
_OPPOSITES = (("down", "up"), ("left", "right"), ("cw", "ccw"), ("longer", "shorter"))
_LENGTHS = ("m", "cm", "mm", "ft", "in")


def slips(layout: Layout, points: Mapping[str, Vector]) -> list[str]:
    found = [*_unused_points(layout, points), *_swapped_units(layout), *_repeated_hinges(layout)]
    for part in layout.parts:
        kind: type = type(part)
        for check in _checks_for(kind):
            found += check(layout, part)
    found = list(dict.fromkeys(found))
    if len(found) > MOST_REMARKS:
        return [*found[:MOST_REMARKS], f"There are {len(found) - MOST_REMARKS} more such remarks."]
    return found


@cache
def _checks_for(kind: type) -> list[Callable[[Layout, Any], Iterator[str]]]:
    return [check for kinds, check in _CHECKS if issubclass(kind, kinds)]


def _unused_points(layout: Layout, points: Mapping[str, Vector]) -> Iterator[str]:
    unused = [name for name in points if name not in layout.places]
    if unused:
        centers = [part.center for part in layout.parts if isinstance(part, Arc)]
        centers += [part.vertex for part in layout.parts if isinstance(part, Parabola)]
        if names := [repr(name) for name in unused if name not in centers]:
            yield f"No member reaches {' or '.join(names)}. Is a Bar missing?"


def _swapped_units(layout: Layout) -> Iterator[str]:
    force, length = layout.units
    if force in _LENGTHS:
        yield f"The unit of force comes first. Did you mean units={(length, force)}?"


def _repeated_hinges(layout: Layout) -> Iterator[str]:
    hinges = [part for part in layout.parts if isinstance(part, Hinge) and part.k is None]
    released: set[End] = set()
    for hinge in sorted(hinges, key=lambda hinge: hinge.member is not None):
        node = layout.places[hinge.at]
        ends = node.ends
        if hinge.member is not None:
            ends = [end_at(layout, node, hinge.member, str(hinge))]
        if released.issuperset(ends):
            yield f"{hinge} does nothing: there is a hinge there already."
        released.update(ends)


def _lone_hinge(layout: Layout, hinge: Hinge | Release) -> Iterator[str]:
    node = layout.places[hinge.at]
    if len(node.ends) > 1:
        return
    held = layout.restraints_at(node)
    if any(restraint.action.spin for restraint in held):
        return  # it undoes that support, which has its own remark
    if not held:
        yield f"{hinge} does nothing: a free end carries no moment. A support that turns is a Pin."
    elif layout.is_beam or not node.ends[0].other.hinged:  # a truss bar is hinged at both ends
        yield f"{hinge} does nothing: the support there lets the end turn already."


def _idle_release(layout: Layout, part: Hinge | Release) -> Iterator[str]:
    if part.k is sympy.oo:
        yield f"{part} is rigid, and so does nothing."
    if isinstance(part, Release) and part.what not in ("N", "Q", "M") and part.member is not None:
        yield f"{part}: member= does nothing, since it is the support that is released."
    elif isinstance(part, Release) and part.what == "M":
        yield from _lone_hinge(layout, part)


def _moment_at_a_hinge(layout: Layout, part: Fixed | Guided | Spring | Settlement) -> Iterator[str]:
    if not all(end.hinged for end in layout.places[part.at].ends):
        return
    cause = "is at a hinge, where no member turns with the support"
    if isinstance(part, Fixed | Guided):
        like = "Pin" if isinstance(part, Fixed) else "Roller"
        yield f"{part} {cause}, so it acts as a {like}. To hold one member, give the Hinge member=."
    elif isinstance(part, Spring) and part.rotational is not None:
        yield (
            f"{part} {cause}, so rotational= does nothing. It is a spring to the ground, not an "
            "elastic hinge: that is a Hinge with k=. To hold one member, give the Hinge member=."
        )
    elif isinstance(part, Settlement) and (part.cw or part.ccw):
        yield f"{part} {cause}, so its rotation does nothing."


def _idle_spring(layout: Layout, spring: Spring) -> Iterator[str]:
    if spring.k is None and spring.angle != 90:
        yield f"{spring}: angle= does nothing without k=, for it is the line of that force."
    held = layout.restraints_at(layout.places[spring.at])
    rigid = [r for r in held if r.spring is None and r.action.part is not spring]
    for action in (r.action for r in held if r.spring and r.action.part is spring):
        if action.spin and any(restraint.action.spin for restraint in rigid):
            yield f"{spring}: rotational= does nothing, as the support there cannot turn. Use a Pin."
        elif not action.spin and _holds(rigid, action.direction):
            yield f"{spring}: k= does nothing, as a rigid support there holds that way already."


def _holds(restraints: list[Restraint], way: Vector) -> bool:
    """Whether the restraints leave no part of a movement this way free."""
    lines = [restraint.action.direction for restraint in restraints if not restraint.action.spin]
    crossing = any(cross(one, other) for one, other in combinations(lines, 2))
    return crossing or any(not cross(line, way) for line in lines)


def _settlement(layout: Layout, part: Settlement) -> Iterator[str]:
    x: Number = ZERO
    y: Number = ZERO
    for word, size in sizes_of(part).items():
        if word in DIRECTIONS:
            x += exact(size) * DIRECTIONS[word][0]
            y += exact(size) * DIRECTIONS[word][1]
        elif size.is_number and abs(size) > LARGE_ROTATION and abs(size) != 1:  # 1 is a unit state
            mended = call_of(part, **{word: Source(f"math.radians({code(size)})")})
            yield f"{part} turns by {code(size)} radians. For degrees, write {mended}."
    if (x or y) and not _holds(layout.restraints_at(layout.places[part.at]), (x, y)):
        yield (
            f"{part}: only the share along the support's reaction counts. "
            "Across that line, the point moves freely."
        )


def _no_size(layout: Layout, part: Part) -> Iterator[str]:
    sizes = sizes_of(part)
    if not any(any(size) if isinstance(size, tuple) else size for size in sizes.values()):
        if not isinstance(part, Couple):  # a couple of zero is the way to mark a point
            yield f"{part} is zero, and does nothing."
    elif len(sizes) > 1:
        for one, other in _OPPOSITES:
            if one in sizes and sizes[one] == sizes.get(other) and sizes[one] != 0:
                yield f"In {part}, {one}= and {other}= cancel. Give only the one that is meant."


def _temperature(layout: Layout, part: Temperature) -> Iterator[str]:
    alpha, depth = sympy.S(part.alpha), sympy.S(part.depth)
    if alpha == 0:
        yield f"{part} does nothing, since alpha is zero."
    elif alpha.is_number and abs(alpha) > LARGE_ALPHA:
        yield f"{part}: alpha is a strain per degree, such as 1.2e-5 for steel. Is a power missing?"
    if depth is None:
        return
    if part.difference is None:
        yield f"{part}: depth= does nothing without difference=."
    elif depth.is_number and not layout.lengths and depth > layout.size:
        yield f"{part} is deeper than the structure is long. Is depth= in {layout.units.length}?"


def _couple_member(layout: Layout, couple: Couple) -> Iterator[str]:
    ends = layout.places[couple.at].ends
    if couple.member is not None and not any("M" in end.releases for end in ends):
        yield f"{couple}: member= does nothing, since there is no hinge there. Is a Hinge missing?"


def _run_member(
    layout: Layout, part: Distributed | Stiffness | Temperature | Misfit
) -> Iterator[str]:
    if part.member is None or isinstance(part.member, Part):
        return
    if layout.is_beam:
        yield f"{part}: member= does nothing, since a beam is one member."
        return
    first, *_ = run_between(layout.places[part.a], layout.places[part.b], None, part)
    yield (
        f"{part}: member= does nothing here unless it is the Bar or the Arc itself. "
        f"It is taken to lie on {first.segment.member}."
    )


def _member_stiffness(layout: Layout, member: Member) -> Iterator[str]:
    if member.axial_stiffness not in (1, sympy.oo) and layout.EA is None:
        truss = all(segment.pinned for segment in layout.segments)
        if not truss:  # whose displacements come in a symbol EA
            yield (
                f"{member}: without EA= members do not stretch, so axial_stiffness= only shares "
                "out the normal forces that bending leaves open. Give EA= after the parts."
            )
    if member.stiffness != 1 and isinstance(member, Bar) and _never_bends(layout, member):
        mended = call_of(member, stiffness=None, axial_stiffness=member.stiffness)
        yield f"{member} does not bend, so its factor on EI does nothing. For EA, write {mended}."


def _never_bends(layout: Layout, bar: Bar) -> bool:
    first = next(segment for segment in layout.segments if segment.member is bar)
    if not first.pinned or first.nodes[1].name != bar.b or any(first.load):
        return False
    return not any(action.end in first.ends for action in layout.actions)


def _angles(layout: Layout, part: Part) -> Iterator[str]:
    owners = [part]
    if not layout.is_beam:
        owners += [value for value in vars(part).values() if isinstance(value, On)]
    for owner in owners:
        angle = getattr(owner, "angle", None)
        if isinstance(angle, sympy.Expr) and _looks_like_radians(angle):
            mended = call_of(owner, angle=float(f"{math.degrees(angle):.4g}"))
            yield (
                f"Angles are in degrees, so this {type(owner).__name__} has {float(angle):.3g}°. "
                f"If that was in radians, write {mended}."
            )


def _looks_like_radians(angle: sympy.Expr) -> bool:
    """Small, and neither a whole or half degree nor the result of sympy.deg."""
    if angle.is_Integer or not angle.is_number or angle.has(1 / sympy.pi):
        return False
    return not (2 * angle).is_Integer and abs(float(angle)) < FULL_TURN


def _flat_roller(layout: Layout, roller: Roller) -> Iterator[str]:
    if roller.angle == 90:
        return
    angle = sympy.S(roller.angle)
    if not angle.is_number or _looks_like_radians(angle):
        return
    slope = abs((float(angle) + 90) % 180 - 90)
    at = _decimal_place(layout, roller.at, angle)
    flat = 0 < slope < FLAT and _is_level(layout.places[roller.at])
    if not flat and not (at and angle == QUARTER):
        return
    remark = f"{roller} holds on a line only {slope:.3g}° from the member, and so makes a large N."
    if at:
        yield f"{remark} If the comma was a decimal one, write Roller({at})."
    else:
        mended = call_of(roller, angle=angle + 90)
        yield f"{remark} The angle is the reaction's; if it is the ground's, write {mended}."


def _spring_comma(layout: Layout, spring: Spring) -> Iterator[str]:
    """The second and third values are k and the angle, so a decimal comma still makes a spring."""
    if spring.k is None or not isinstance(spring.k, sympy.Integer):
        return
    angle = sympy.S(spring.angle)
    rest = call_of(spring, k=None, angle=None).words
    at = _decimal_place(layout, spring.at, spring.k)
    lines = []
    if angle == 90:
        if at and spring.k < 10 and layout.units.length == "m":  # one digit, and absurdly soft
            lines.append(Call("Spring", [at], rest or {"k": Source("...")}))
    elif angle.is_Integer and (angle % FLAT or angle > 180):  # no angle that a textbook uses
        if at and spring.k < 100:
            lines.append(Call("Spring", [at, angle], rest))
        if 0 < angle < FLAT:
            lines.append(Call("Spring", [spring.at, joined(spring.k, angle)], rest))
        if not lines and angle > 360:
            lines.append(Call("Spring", [spring.at, spring.k], {"rotational": angle}))
    if lines:
        meant = " or ".join(map(str, lines))
        yield f"This spring at {code(spring.at)} has k = {spring.k}, at {angle}°. Is {meant} meant?"


def _decimal_place(layout: Layout, at: object, decimals: sympy.Expr) -> Source | None:
    """The place on a beam that two values make with a decimal point, if the beam reaches it."""
    place = joined(at, decimals)
    if place is None or not layout.is_beam:
        return None
    length = layout.nodes[-1].position[0]
    return place if symbols_in(length) or float(place) <= float(length) else None


def _is_level(node: Node) -> bool:
    return not any(end.segment.shape.curved or end.segment.shape.heading[1] for end in node.ends)


_CHECKS: tuple[tuple[Any, Callable[[Layout, Any], Iterator[str]]], ...] = (
    (Hinge, _lone_hinge),
    (Hinge | Release, _idle_release),
    (Fixed | Guided | Spring | Settlement, _moment_at_a_hinge),
    (Spring, _idle_spring),
    (Spring, _spring_comma),
    (Roller, _flat_roller),
    (Settlement, _settlement),
    (Force | Couple | Distributed | Settlement | Temperature | Misfit, _no_size),
    (Temperature, _temperature),
    (Couple, _couple_member),
    (Distributed | Stiffness | Temperature | Misfit, _run_member),
    (Member, _member_stiffness),
    (Part, _angles),
)
