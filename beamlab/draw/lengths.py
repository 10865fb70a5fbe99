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
from beamlab.model.part import On
from beamlab.model.shapes import Parabolic

FAR = 270  # pixels, past which an arc's centre is not drawn
ROW = 26  # pixels between dimensions that start at one point


def draw_lengths(site: Site, nodes: list[Node]) -> None:
    """With chains along the bottom and, in a frame, up the right side."""
    view, layout = site.view, site.layout
    _radii(site)
    placed = _along_members(site, nodes)
    vertices = _vertices(site)
    site.mark_wedges()
    site.panel.settle()
    box = site.panel.bounds
    box = box._replace(bottom=outermost("chain", box).bottom)
    for axis, outward in ((0, -1j), (1, 1)):
        places = {
            round(layout.approx(node.position[axis]) * view.scale, 3): node
            for node in (*vertices, *nodes)
            if node not in placed and not (axis and _is_inside_a_parabola(node))
        }
        chain = [places[key] for key in sorted(places)]
        if len(chain) > 1:
            marks = [
                complex(box.right + 12, p.imag) if axis else complex(p.real, box.bottom - 12)
                for p in map(view.node, chain)
            ]
            texts = [site.length(b.position[axis] - a.position[axis]) for a, b in pairwise(chain)]
            symbols.dimensions(site.panel, marks, texts, outward)


def _is_inside_a_parabola(node: Node) -> bool:
    """Its height follows from the curve. At the vertex, it is the height of that."""
    shapes = [end.segment.shape for end in node.ends if not end.side and end.segment.start]
    return any(isinstance(shape, Parabolic) and shape.slope for shape in shapes)


def _vertices(site: Site) -> list[Node]:
    """Of the parabolas that are drawn whole, each with a mark unless it is a point of theirs."""
    found = []
    members = {segment.member for segment in site.layout.segments if segment not in site.spans}
    shapes = (s.shape for s in site.spans if s.member not in members)
    for (vertex,) in dict.fromkeys(s.poles for s in shapes if isinstance(s, Parabolic)):
        at = site.view.point(vertex)
        found.append(Node("", vertex, ""))
        if all(abs(at - site.view.node(node)) > 1 for node in site.layout.nodes):
            site.panel.draw([at - 5, at + 5], [at - 6j, at + 6j], color=FAINT, width=0.8)
            site.panel.label("vertex", at, -1j, FAINT, SMALL, gap=7)
    return found


def _radii(site: Site) -> None:
    panel = site.panel
    for segment in {s.shape.poles: s for s in site.spans if s.shape.angular}.values():
        trace = site.view.traces[segment]
        centre = site.view.point(segment.shape.poles[0])
        tip = trace.at(trace.end * 0.4)
        text = site.length(segment.shape.pace)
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
        if isinstance(segment.shape, Parabolic) or not all(
            segment.shape.direction(node.ends[-1].t)
        ):
            continue  # the chains say it best
        if node not in nodes or origin not in nodes:
            continue
        if not segment.shape.angular and place.distance is None:  # its share shows in the chains
            continue
        key = id(segment.member), origin
        row = rows[key] = rows.get(key, -1) + 1
        marked.add(node)
        if segment.shape.angular:
            _along_arc(site, place, segment, row)
        else:
            _along_bar(site, place, row)
        if segment.shape.angular or not all(isinstance(v, Fraction) for v in segment.shape.heading):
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
        turned = exact(sympy.S(place.distance)) / segment.shape.pace
    else:
        whole = sum((s.shape.end for s in layout.segments if s.member is segment.member), ZERO)
        turned = whole * exact(sympy.S(place.fraction))
    centre, radius = view.point(segment.shape.poles[0]), view.traces[segment].radius
    start, stop = (view.node(layout.places[at]) for at in (place.a, place))
    sweep = layout.approx(turned) * view.traces[segment].turn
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
