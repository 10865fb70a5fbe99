"""The lengths that place a sketch's points: radii, distances along members, and chains."""

from collections.abc import Collection
from fractions import Fraction
from itertools import pairwise

import sympy

from beamlab.draw import symbols
from beamlab.draw.givens import degrees
from beamlab.draw.scene import FAINT, GUIDE, INK, SMALL
from beamlab.draw.site import Site
from beamlab.draw.steady import outermost
from beamlab.draw.wedges import Wedge
from beamlab.model.exact import ZERO, symbols_in, to_sympy
from beamlab.model.layout import Node, Segment
from beamlab.model.numbers import PI, exact
from beamlab.model.parts import On

FAR = 270  # pixels, past which an arc's centre is not drawn
ROW = 26  # pixels between dimensions that start at one point


def draw_lengths(site: Site, nodes: list[Node]) -> None:
    """With chains along the bottom and, in a frame, up the right side."""
    view, layout = site.view, site.layout
    _radii(site)
    placed = _along_members(site, nodes)
    site.mark_wedges()
    site.panel.settle()
    box = site.panel.bounds
    box = box._replace(bottom=outermost("chain", box).bottom)
    for axis, outward in ((0, -1j), (1, 1)):
        places = {
            round(layout.approx(node.position[axis]) * view.scale, 3): node
            for node in nodes
            if node not in placed
        }
        chain = [places[key] for key in sorted(places)]
        if len(chain) > 1:
            marks = [
                complex(box.right + 12, p.imag) if axis else complex(p.real, box.bottom - 12)
                for p in map(view.node, chain)
            ]
            texts = [site.length(b.position[axis] - a.position[axis]) for a, b in pairwise(chain)]
            symbols.dimensions(site.panel, marks, texts, outward)


def _radii(site: Site) -> None:
    panel = site.panel
    for segment in {s.shape.center: s for s in site.spans if s.shape.turn}.values():
        trace = site.view.traces[segment]
        centre = site.view.point(segment.shape.center)
        tip = trace.at(trace.end * 0.4)
        text = site.length(segment.shape.radius)
        if trace.radius > FAR:  # the centre of a flat arc is off the picture
            centre = tip + (centre - tip) * 50 / trace.radius
            text = f"radius {text}"
        else:
            panel.draw([centre - 4, centre + 4], [centre - 4j, centre + 4j], color=FAINT, width=0.8)
        symbols.arrows(panel, [(centre, tip)], FAINT, 0.7)
        panel.label(text, (centre + tip) / 2, (tip - centre) * 1j, size=SMALL)


def _along_members(site: Site, nodes: Collection[Node]) -> set[Node]:
    """Marks the places that were given along a slanting bar or an arc.

    Returns those that the chains leave out, since nobody would write their projections.
    """
    places = site.layout.places
    rows: dict[tuple[int, Node], int] = {}
    marked, placed = set(), set()
    for place, node in places.items():
        if not isinstance(place, On) or node in marked or node.name in (place.a, place.b):
            continue
        origin, segment = places[place.a], node.ends[-1].segment
        if not all(segment.shape.direction(node.ends[-1].t)):  # the chains say it best
            continue
        if node not in nodes or origin not in nodes:
            continue
        if not segment.shape.turn and place.distance is None:  # its share shows in the chains
            continue
        key = id(segment.member), origin
        row = rows[key] = rows.get(key, -1) + 1
        marked.add(node)
        if segment.shape.turn:
            _along_arc(site, place, segment, row)
        else:
            _along_bar(site, place, row)
        if segment.shape.turn or not all(isinstance(v, Fraction) for v in segment.shape.heading):
            placed.add(node)
    return placed


def _along_bar(site: Site, place: On, row: int) -> None:
    panel = site.panel
    start, stop = (site.view.node(site.layout.places[at]) for at in (place.a, place))
    line = (stop - start) / abs(stop - start)
    panel.settle()
    options = [(side, ROW * (row + k) + 4) for k in (1, 2, 3) for side in (-1j * line, 1j * line)]

    def crowding(option: tuple[complex, float]) -> float:
        side, reach = option
        shifts = side * reach, side * (reach + 12)
        return sum(panel.ink_along(start + shift, stop + shift) for shift in shifts) + reach / 2

    side, reach = min(options, key=crowding)
    marks = [start + side * reach, stop + side * reach]
    panel.underlay([[start, marks[0]], [stop, marks[1]]], GUIDE)
    symbols.dimensions(panel, marks, [site.length(exact(sympy.S(place.distance)))], side)


def _along_arc(site: Site, place: On, segment: Segment, row: int) -> None:
    """At the centre; on a flat arc, whose centre is far off, near the axis."""
    view, layout = site.view, site.layout
    assert segment.member is not None
    if place.angle is not None:
        turned = exact(sympy.S(place.angle)) * PI / 180
    elif place.distance is not None:
        turned = exact(sympy.S(place.distance)) / segment.shape.radius
    else:
        whole = sum((s.shape.end for s in layout.segments if s.member is segment.member), ZERO)
        turned = whole * exact(sympy.S(place.fraction))
    centre, radius = view.point(segment.shape.center), view.traces[segment].radius
    start, stop = (view.node(layout.places[at]) for at in (place.a, place))
    sweep = layout.approx(turned) * segment.shape.turn
    if place.a != segment.member.a:
        sweep = -sweep
    if place.distance is not None:
        text = f"arc {site.length(exact(sympy.S(place.distance)))}"
    else:
        angle = turned * 180 / PI
        text = degrees(site, to_sympy(angle) if symbols_in(angle) else sympy.Float(float(angle)))
    wedge = Wedge(centre, (start - centre) / radius, sweep, radius, text, INK, SMALL)
    if radius <= FAR and place.distance is None:
        site.panel.draw([start, centre, stop], color=FAINT, width=0.7)
        site.wedges.append(wedge)
        return
    bow = wedge.bow(max(radius - ROW * (row + 1), ROW))
    site.panel.draw([start, bow[0]], [stop, bow[-1]], bow, color=FAINT, width=0.7)
    site.panel.label(text, bow[len(bow) // 2], -wedge.way(0.5), size=SMALL, gap=2, first=True)
