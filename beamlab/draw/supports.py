"""Supports, each drawn by the restraints that it has."""

from collections import defaultdict
from collections.abc import Iterable

from beamlab.draw import symbols
from beamlab.draw.givens import mark_given_angle, name_springs
from beamlab.draw.scene import INK
from beamlab.draw.site import Site
from beamlab.draw.view import alignment, clearest
from beamlab.model.layout import Node, Restraint
from beamlab.model.parts import Roller, Spring

BRACKET = 21  # pixels from a member to a support that would otherwise lie on it
ON_A_MEMBER = 0.85  # the alignment at which a support's triangle covers a member, 32° off


def draw_supports(site: Site, restraints: Iterable[Restraint]) -> None:
    """A primary system has fewer restraints than its parts; a half structure has some with no part."""
    restraints = list(restraints)
    added = {r.action.node for r in restraints if r.action.part is None}
    groups: defaultdict[tuple[Node, int], list[Restraint]] = defaultdict(list)
    for restraint in restraints:
        node = restraint.action.node
        joins = node in added and not restraint.spring
        groups[node, 0 if joins else id(restraint.action.part)].append(restraint)
    for (node, _), held in groups.items():
        _support(site, node, held)
    if site.values:
        name_springs(site, restraints)


def _support(site: Site, node: Node, held: list[Restraint]) -> None:
    at = site.view.node(node)
    lines = [site.view.direction(r.action.direction) for r in held if not r.action.spin]
    clamped = len(lines) < len(held)
    walled = clamped and not held[0].spring
    if walled:
        away = _clamp(site, node, lines)
    elif clamped:
        beside = [_prop(site, node, lines, held[0])] if lines else []
        away = clearest([*site.taken[node], *beside], [-1, 1, 1j, -1j])
        symbols.coil(site.panel, at, away)
    else:
        away = _prop(site, node, lines, held[0])
        if len(site.bars[node]) == 1 or node in site.seats:  # elsewhere it would pass for a hinge
            symbols.hinge(site.panel, at + site.seats.get(node, 0), 2.8)
    site.taken[node].append(away)
    site.footing.setdefault(node, away * (0.3 if walled else 1))


def _clamp(site: Site, node: Node, lines: list[complex]) -> complex:
    """Draws a wall, or a clamp that slides. Returns the side of the node that it is on."""
    at = site.view.node(node)
    if len(site.bars[node]) == 1:
        away = -site.bars[node][0]
    else:
        away = clearest(site.taken[node], [-1j, -1, 1, 1j], 0.1)
        site.taken[node] += [away * 1j, away * -1j]
    if len(lines) > 1:
        symbols.wall(site.panel, at, away)
    elif lines:
        sides = sorted([-lines[0], lines[0]], key=lambda side: round(-alignment(side, away), 1))
        away = clearest(site.bars[node], sides)
        symbols.sliding_clamp(site.panel, at + _seat(site, node, away), away)
    else:
        symbols.floating_clamp(site.panel, at, away)
    return away


def _prop(site: Site, node: Node, lines: list[complex], restraint: Restraint) -> complex:
    """Draws a pin, a spring or a roller. Returns the side of the node that it is on."""
    at = site.view.node(node)
    if len(lines) > 1:
        hangs = min((alignment(bar, -1j) for bar in site.bars[node]), default=0) > ON_A_MEMBER
        away = clearest(site.taken[node], [1j, -1, 1] if hangs else [-1j, -1, 1, 1j])
        symbols.pin(site.panel, at, away)
        return away
    (line,) = lines
    wishes = [-line, line] if line.imag else site.outermost_first([1, -1], at)
    away = clearest(site.taken[node], wishes, ON_A_MEMBER)
    at += _seat(site, node, away)
    if restraint.spring:
        symbols.spring(site.panel, at, away)
    else:
        symbols.roller(site.panel, at, away)
    part = restraint.action.part
    if line.real and line.imag and isinstance(part, Roller | Spring) and part.angle != 90:
        behind = at + away * symbols.SUPPORT
        site.panel.draw([behind, behind + away * 34], width=0.7)
        mark_given_angle(site, behind, away, part.angle, INK)
    return away


def _seat(site: Site, node: Node, away: complex) -> complex:
    """Where members run on both sides, the support stands beside them on a rigid bracket."""
    if all(alignment(away, bar) <= ON_A_MEMBER for bar in site.bars[node]):
        return 0j
    at = site.view.node(node)
    sides = sorted([away * 1j, away * -1j], key=lambda side: side.imag)
    side = clearest(site.taken[node], site.outermost_first(sides, at))
    site.panel.draw([at, at + side * BRACKET], width=2.4)
    site.taken[node] += [side, (side + away) / abs(side + away)]
    site.seats[node] = side * BRACKET
    return site.seats[node]
