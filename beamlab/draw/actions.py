"""Forces and couples, placed clear of members, supports, bands and each other."""

import cmath

from beamlab.draw import symbols
from beamlab.draw.givens import mark_given_angle
from beamlab.draw.scene import LOAD, REACTION
from beamlab.draw.site import Site
from beamlab.draw.steady import FORCES, REACTIONS, gauged, is_held
from beamlab.draw.view import HAIR, PARALLEL, alignment, clearest
from beamlab.model.layout import Action, Node
from beamlab.model.parts import Force
from beamlab.model.shapes import Circle

ARROW = 44
SHORTEST = 11  # pixels: an arrow's head
OVERHANG = 26  # pixels, of an arrow's tail beyond a band that it crosses
PAST_SUPPORT = 7  # pixels by which an arrow under a beam stops short of a pin's flank
WIDE, NARROW = 3.5, 2.4  # radians, of a couple's arrow
TRIMS = (0, 0.25, 0.5, 0.75, 0.9, 1.0)  # radians
ON_SUPPORT = 0.72  # the alignment with a pin within which a head touches it
HEADS_APART = 11  # pixels from a couple's head to a force's line, where its head may be
NEST = 26  # pixels: the radius of a couple that has room for a name
OFF_A_HINGE = 27  # pixels to the centre of a couple on one member's end, so that its head is clear
SIDES: list[complex] = [1j, -1, 1, -1j]
CORNERS = [cmath.rect(1, cmath.pi * k / 4) for k in (3, 1, 5, 7)]


def draw_force(site: Site, action: Action, text: str, color: str, way: int, ahead: bool) -> None:
    node = action.node
    push = site.view.direction(action.direction) * way
    side = push if ahead else _side(site, node, push, color)
    at, aside = site.view.node(node), 0j
    if node in site.seats and alignment(site.footing[node], side) > 0.9 * abs(site.footing[node]):
        at += site.seats[node]
    elif not ahead and any(alignment(side, bar) > PARALLEL for bar in site.bars[node]):
        aside = _beside_member(site, node, side, color)
        at += aside * 9
        site.taken[node].append((side + aside) / abs(side + aside))
        if alignment(aside, site.footing.get(node, 0j)) > PARALLEL:
            at += side * PAST_SUPPORT
            site.flanked[node] = side
    length = length_to_scale(site.layout.approx(action.size), color)
    near, far = _stack(site, node, at, side, length)
    ends = at + side * far, at + side * near
    site.arrows[action] = ends[1], ends[0]
    symbols.arrows(site.panel, [ends if alignment(side, push) < 0 else ends[::-1]], color)
    toward = side if side.imag else side + 0.5j
    if aside:  # beside a member: away from it
        toward = aside + side / 2
        site.panel.label(text, at + side * (near + far) / 2, toward, color, gap=6)
    else:
        site.panel.label(text, ends[0], toward, color)
    site.taken[node].append(side)
    if side == push:
        site.ahead.add((node, push))
    angle = action.part.angle if isinstance(action.part, Force) else None
    if angle is not None and push.real and push.imag and site.values:
        _mark_slant(site, node, at, (near, far), side, action)


def _mark_slant(
    site: Site, node: Node, at: complex, reach: tuple[float, float], side: complex, action: Action
) -> None:
    """At the point; or at the arrow's far end, if the point is in a band or behind other arrows."""
    assert isinstance(action.part, Force)
    near, far = reach
    level = complex(1 if side.real > 0 else -1)
    if near > 10 or site.bands.covers(at + (side + level) * 14):
        mark_given_angle(site, at + side * far, -side, action.part.angle, LOAD)
    else:
        mark_given_angle(site, at, side, action.part.angle, LOAD)
        site.taken[node].append((side + level) / abs(side + level))


def _beside_member(site: Site, node: Node, along: complex, color: str) -> complex:
    """The side that has no band; or else the outside of an arc, or the upper one.

    A beam's reaction goes below, since its loads stand above.
    """
    at = site.view.node(node) + along * ARROW / 2
    sides = along * 1j, along * -1j
    arcs = [end.segment.shape for end in node.ends if isinstance(end.segment.shape, Circle)]
    outward = at - site.view.point(arcs[0].poles[0]) if arcs else 1j
    if color == REACTION and site.layout.is_beam:
        outward = -1j
    return min(
        sides, key=lambda side: (site.bands.covers(at + side * 9), -alignment(side, outward))
    )


def length_to_scale(size: float, color: str) -> float | None:
    """Under a slider, an arrow is to scale."""
    if not is_held() or not size:
        return None
    kind = FORCES if color == LOAD else REACTIONS
    return max(SHORTEST, abs(size) * gauged(kind, ARROW / abs(size)))


def _stack(
    site: Site, node: Node, at: complex, side: complex, length: float | None
) -> tuple[float, float]:
    """How far from the node the next arrow on this side begins and ends."""
    key = node, complex(round(side.real, 2), round(side.imag, 2))
    footing = site.footing.get(node, 0j)
    if key in site.stacked:
        near = site.stacked[key]
    elif alignment(footing, side) > 0.9 * abs(footing):  # beyond the support
        near = 3 + symbols.SUPPORT * abs(footing)
    elif node in site.seats and alignment(site.seats[node], side) > 0.9 * abs(site.seats[node]):
        near = abs(site.seats[node]) + 6
    elif 0 < abs(footing) < 1 and abs(alignment(footing, side)) < HAIR:  # along a wall
        near = 3 + symbols.WALL
    else:
        near = 3
    far = near + (ARROW if near < 10 else 34)
    beside = any(alignment(side, bar) > PARALLEL for bar in site.bars[node])
    if length:  # it stands on top of a band, which would hide how long it is
        if not beside and (top := site.bands.beyond(at, side, near, 2)) > near:
            site.panel.draw([at + side * near, at + side * top], color=LOAD, dash=(2, 2))
            near = top
        far = near + length
    elif not beside:  # along a member, it would never leave that member's band
        far = site.bands.beyond(at, side, far, OVERHANG)
    site.stacked[key] = far + 4
    return near, far


def _inside_beam(site: Site, node: Node) -> bool:
    return site.layout.is_beam and len(node.ends) > 1


def _side(site: Site, node: Node, push: complex, color: str) -> complex:
    """Where an arrow lies: behind its point if there is room, or else ahead of it."""
    view, footing = site.view, site.footing.get(node, 0j)
    at = view.node(node)
    wishes = [-push, push]
    if color == REACTION and abs(alignment(footing, push)) > 0.9:
        return footing  # beyond its support
    if color == REACTION and abs(push.imag) > 0.99:
        wishes = [-1j, 1j]
    elif not push.imag:
        outward = alignment(push, at - view.centre) > 0.3 * view.box.right
        if outward or _inside_beam(site, node):
            wishes.reverse()
    if node.hinged and len(site.bars[node]) > 2:  # outside a truss, where it meets no chord
        wishes.sort(
            key=lambda side: sum(alignment(side, bar) > HAIR for bar in site.bars[node]) > 1
        )
    if color != LOAD or abs(push.real) > HAIR:  # only a weight is drawn through a band
        wishes.sort(key=lambda side: site.bands.beyond(at, side, ARROW / 2, ARROW / 2) > ARROW / 2)
    # Arrows on one line stand end to end; those that are nearly so would cover each other.
    askew = [way for way in site.taken[node] if abs(alignment(way, push * 1j)) > HAIR]
    return clearest([*site.bars[node], footing, *askew], wishes, 0.9)


def draw_couple(site: Site, action: Action, text: str, color: str, spin: int) -> None:
    """About its point, on a side with no band; if there is none, on a stem that clears the bands."""
    node, panel = action.node, site.panel
    at = site.view.node(node)
    footing = site.footing.get(node, 0j)
    if action.end and len(node.ends) > 1:
        at += site.view.leaving(action.end) * OFF_A_HINGE
    walled = 0 < abs(footing) < 0.9
    radius = (27 if walled or node in site.nests else 18) + 9 * site.curls[node]
    site.curls[node] += 1
    sides = [1j, -1j] if _inside_beam(site, node) else SIDES + CORNERS
    sides = [
        way for way in sides if all(alignment(way, bar) < 0.8 for bar in site.bars[node])
    ] or sides
    sides = [way for way in sides if alignment(way, footing) < 0.5] or sides  # off a pin or roller

    def is_clear(facing: complex, sweep: float, reach: float = radius) -> bool:
        turns = (cmath.rect(reach, sweep * share) for share in (0, -0.25, 0.25, -0.5, 0.5))
        return not any(site.bands.covers(at + facing * turn) for turn in turns)

    if walled and color == REACTION and is_clear(footing / abs(footing), NARROW):
        free = [footing / abs(footing)]
    else:
        free = [side for side in sides if is_clear(side, NARROW)]
    if free:
        facing = clearest(site.taken[node], free)
        # If a band has the other side, the point's name has no place but within the arrow.
        if (
            radius < NEST
            and site.bands.covers(at - facing * radius / 2)
            and is_clear(facing, NARROW, NEST)
        ):
            radius, site.nests[node] = NEST, facing
        beside_a_support = bool(footing) and alignment(facing, footing) > -0.5
        is_roomy = radius < 20 and is_clear(facing, WIDE) and not beside_a_support
        sweep = WIDE if is_roomy else NARROW
        trim = _trim(site, node, facing * cmath.rect(1, spin * sweep / 2), spin, radius)
        site.taken[node] += [facing * (0.7 + 0.7j), facing * (0.7 - 0.7j)]
    else:
        ways = [*sides, *CORNERS]
        if not site.layout.is_beam:  # on a beam, an upright stem shows its place best
            ways.sort(key=lambda way: site.bands.beyond(at, way, 0, 0))
        facing = clearest(site.taken[node], ways)
        radius, sweep, trim = 14, WIDE, 0
        stem = site.bands.beyond(at, facing, radius, radius)
        if any(alignment(facing, bar) > 0.5 for bar in site.bars[node]):  # out of the corner
            stem = max(stem, 2 * radius)
        while not _is_open(site, at + facing * stem, radius):
            stem += radius / 2
        panel.draw([at, at + facing * stem], color=color, width=1.7)
        at += facing * stem
        panel.draw(symbols.circle(at, 1.8), color=None, fill=color)
    turned = facing * cmath.rect(1, -spin * trim / 2)
    symbols.curl(panel, at, turned, spin, color, radius, sweep - trim)
    site.arrows[action] = at, at + facing * radius
    outward = facing if facing.imag else facing + 0.7j
    if any(held is node and alignment(side, facing) > PARALLEL for held, side in site.stacked):
        # A force runs through the arc's middle, and the label would pass for that force's.
        outward = turned * cmath.rect(1, spin * (sweep - trim) / 2)
        panel.label(text, at + outward * radius, outward, color, first=True)
    else:
        panel.label(text, at + facing * radius, outward, color, first=True)
    site.taken[node].append(facing)


def _trim(site: Site, node: Node, tip: complex, spin: int, radius: float) -> float:
    """The angle by which a couple's arrow stops short, to keep its head off supports and lines."""
    footing = site.footing.get(node, 0j)
    forces = [side for at, side in site.stacked if at is node]

    def buried(trim: float) -> int:
        head = [tip * cmath.rect(1, -spin * (trim + back / radius)) for back in (0, 5, 10)]
        hits = [way for way in head for bar in site.bars[node] if alignment(way, bar) > PARALLEL]
        hits += [way for way in head for side in forces if abs(way - side) * radius < HEADS_APART]
        hits += [way for way in head if alignment(way, footing) > ON_SUPPORT]
        return len(hits)

    return min(TRIMS, key=buried)


def _is_open(site: Site, centre: complex, radius: float) -> bool:
    return not any(map(site.bands.covers, symbols.circle(centre, radius - 2, 8)))
