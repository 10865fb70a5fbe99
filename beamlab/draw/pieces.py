"""Pictures of what is cut free: a part, the piece beside a section, a joint, the storeys."""

import math
from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

from beamlab.draw import symbols
from beamlab.draw.marks import (
    Dimension,
    Marks,
    draw_axes,
    draw_dimensions,
    draw_forces,
    draw_resolved,
    mark_angle,
)
from beamlab.draw.picture import Picture, stacked, tiled
from beamlab.draw.scene import FAINT, INTERNAL, REACTION, SIZE, SMALL, Panel
from beamlab.draw.sketch import FAR, Sketch, draw_hinges, point_label
from beamlab.draw.view import HAIR, View, alignment
from beamlab.draw.wedges import Wedge
from beamlab.draw.writing import split_name, unstyled
from beamlab.model.exact import symbols_in
from beamlab.model.layout import Action, End, Node, Segment
from beamlab.model.shapes import Vector
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.equilibrium import QUANTITIES, State

STUB, LONGEST_STUB = 46, 3  # pixels, and times that
SHORTEST_ARC = 140  # pixels
ARC_GROWTH = 1.4  # of a piece that is only a part of one arc
FARTHEST_POLE = 250  # pixels beyond the structure at which a pole is still drawn


def _freed(
    view: View,
    body: FreeBody,
    spans: Mapping[Segment, tuple[float, float]],
    values: bool = False,
    cuts: Mapping[Segment, complex] | None = None,
) -> Sketch:
    """With `values`, reactions point their true way; without, their assumed way."""
    sketch = Sketch(view, values)
    sketch.members(spans)
    sketch.undersides()
    sketch.hinges()
    if not spans:  # a pin alone: its arrows still keep off the lines of its members
        for node in body.nodes:
            sketch.bars[node] += map(view.leaving, node.ends)
    sketch.bands.cuts.update(cuts or {})
    sketch.loads(body.loads)
    if values:
        sketch.reactions(body.unknowns)
    else:
        for action in body.unknowns:
            pulls = action.end is not None and action.end.segment in body.links
            sketch.action(action, view.writer.name(action.name), REACTION, ahead=pulls)
    return sketch


def _nodes(body: FreeBody) -> list[Node]:
    return list(dict.fromkeys([*body.nodes, *(node for s in body.segments for node in s.nodes)]))


def _whole(view: View, body: FreeBody) -> dict[Segment, tuple[float, float]]:
    return {segment: (0, view.traces[segment].end) for segment in body.segments}


def _listed(view: View, body: FreeBody) -> str:
    """A load in the user's symbols goes by them, as on the picture."""
    names = [str(action.name) for action in body.unknowns]
    for load in body.loads:
        if isinstance(load, Action) and symbols_in(load.size) and not load.named:
            names.append(unstyled(view.writer.label(load.size)))
        else:
            names.append(str(load.name))
    return ", ".join(names) or "no load"


def free_body(view: View, body: FreeBody, marks: Marks, poles: Mapping[str, Vector]) -> Picture:
    view = view.zoomed(body.segments)
    sketch = _freed(view, body, _whole(view, body))
    if not body.segments:
        symbols.hinge(sketch.panel, view.node(body.nodes[0]))
    reach = max(view.box.right, view.box.top) + FARTHEST_POLE
    near = all(abs(view.point(pole) - view.centre) < reach for pole in poles.values())
    for name, pole in poles.items() if near else ():
        at = view.point(pole)
        sketch.panel.draw([at - 4 - 4j, at + 4 + 4j], [at - 4 + 4j, at + 4 - 4j], color=FAINT)
        sketch.panel.label(view.writer.name(split_name(name)), at, 1 + 1j, gap=6)
        for action in (action for action in body.unknowns if not action.spin):
            if (
                abs(alignment(at - view.node(action.node), view.direction(action.direction) * 1j))
                < 1
            ):
                sketch.panel.draw(
                    [view.node(action.node), at], color=REACTION, width=0.7, dash=(6, 3)
                )
    draw_forces(sketch, marks)
    sketch.names(_nodes(body))
    if body.segments and not (
        near and marks.dimensions and draw_dimensions(view, sketch.panel, marks.dimensions)
    ):
        sketch.dimensions(_nodes(body))
    draw_axes(sketch.panel, marks)
    draw_resolved(sketch, marks)
    return stacked([sketch.panel], f"The free body, with {_listed(view, body)}.")


def storeys(view: View, bodies: Bodies) -> Picture:
    """Each part of a hinged beam at its own level, above the part that carries it."""
    panel = Panel()
    rise = 46j
    for part, level in zip(bodies.parts, bodies.levels, strict=True):
        first, last = part[0].ends[0], part[-1].ends[1]
        panel.draw([view.node(end.node) + rise * level for end in (first, last)], width=3)
        for end in (first, last):
            holder = bodies.holder(end.node)
            at = view.node(end.node) + rise * level
            if holder and holder != end:
                below = view.node(end.node) + rise * bodies.levels[bodies.part_of[holder.segment]]
                panel.draw([at, below], color=FAINT, width=1.4)
                symbols.hinge(panel, at, 3.2)
                symbols.hinge(panel, below, 3.2)
                panel.label(point_label(view, end.node), at, 1j, gap=6)
    for node in dict.fromkeys(action.node for action in bodies.reactions):
        holder = bodies.holder(node)
        assert holder is not None
        at = view.node(node) + rise * bodies.levels[bodies.part_of[holder.segment]]
        held = [action for action in bodies.reactions if action.node is node]
        if any(action.spin for action in held):
            symbols.wall(panel, at, -view.leaving(holder) if len(node.ends) == 1 else -1j)
        elif len(held) > 1:
            symbols.pin(panel, at, -1j)
        else:
            symbols.roller(panel, at, -1j)
        if not node.hinged:
            panel.label(point_label(view, node), at, 1j + 0.5 * view.leaving(holder), gap=6)
    return stacked([panel], f"The beam split at its hinges into {max(bodies.levels) + 1} storeys.")


def section_forces(
    panel: Panel,
    at: complex,
    outward: complex,
    forward: bool,
    texts: Mapping[str, str],
    ways: Mapping[str, int] | None = None,
    color: str = INTERNAL,
) -> None:
    """N, Q and M on a cut face, positive unless `ways` flips them. A `forward` face looks along the member."""
    ways = ways or dict.fromkeys(texts, 1)
    panel.draw([at - outward * 8j, at + outward * 8j], width=1.2)
    if "N" in texts:
        ends = at + outward * 12, at + outward * 62
        symbols.arrows(panel, [ends if ways["N"] > 0 else ends[::-1]], color, 1.6)
        panel.label(texts["N"], ends[1], outward, color)
    if "Q" in texts:
        way = outward * -1j * ways["Q"]
        symbols.arrows(
            panel, [(at + outward * 8 - way * 17, at + outward * 8 + way * 27)], color, 1.6
        )
        panel.label(texts["Q"], at + outward * 8 + way * 27, way + outward * 0.4, color)
    if "M" in texts:
        spin = (1 if forward else -1) * ways["M"]
        symbols.curl(panel, at + outward * 8, outward, spin, color, 25, 1.9)
        side = 1j * ways.get("Q", 1)
        panel.label(texts["M"], at + outward * (26 + 18 * side), outward * (1 + 0.8 * side), color)


def cut_panel(
    view: View,
    body: FreeBody,
    end: End,
    t: float,
    texts: Mapping[str, str],
    ways: Mapping[str, int] | None = None,
    marks: Marks | None = None,
) -> Sketch:
    """The piece on this end's side of the section at t. Given `ways`, forces have their values."""
    trace = view.traces[end.segment]
    spans = _whole(view, body) | {end.segment: (t, trace.end) if end.side else (0, t)}
    body = replace(body, unknowns=[action for action in body.unknowns if action.size])
    # Under a moving section, a band stays level with its pale remainder.
    cuts = {end.segment: trace.at(t)} if marks else {}
    sketch = _freed(view, body, spans, ways is not None, cuts)
    section_forces(
        sketch.panel,
        trace.at(t),
        trace.along(t) * (-1 if end.side else 1),
        not end.side,
        texts,
        ways,
    )
    if marks:
        draw_forces(sketch, marks)
    sketch.names(dict.fromkeys([*_nodes(body), end.node]))
    return sketch


def cut_piece(
    view: View,
    body: FreeBody,
    end: End,
    origin: Node,
    share: float,
    variable: str,
    names: Mapping[str, str],
    marks: Marks,
) -> Picture:
    """A section at a `share` of the segment from this end, with its coordinate measured from `origin`."""
    growth = ARC_GROWTH if end.segment.shape.curved and not body.segments else 1
    most = _keeping_the_centre(view, end.segment)
    view = view.zoomed([*body.segments, end.segment], most, growth)
    trace = view.traces[end.segment]

    def at(share: float) -> float:
        return trace.end * (1 - share if end.side else share)

    sketch = cut_panel(view, body, end, at(share), names, marks=marks)
    places = {variable: at(share)}
    if marks.slice:
        places[marks.slice[0]] = at(share * marks.slice[1])
    own = []
    for i, (letter, t) in enumerate(places.items()):
        if trace.turn:
            _mark_turn(sketch, end, t, letter, i)
        else:
            start, stop = (
                point / view.scale + view.corner for point in (view.node(origin), trace.at(t))
            )
            own.append(Dimension(start, stop, 1 if trace.bow else trace.heading, letter, INTERNAL))
    if trace.curved and {"N", "Q"} & names.keys():
        _mark_tangent(sketch, end, at(share), marks.turned or variable, marks)
    sketch.mark_wedges()
    if not draw_dimensions(view, sketch.panel, own + marks.dimensions):
        sketch.dimensions(list({*_nodes(body), end.node}))
        draw_dimensions(view, sketch.panel, own)
    draw_resolved(sketch, marks)
    forces = ", ".join(map(unstyled, names.values()))
    alt = f"The piece cut off in {end.segment.name}, with {_listed(view, body)}, and {forces} at the cut."
    return stacked([sketch.panel], alt)


def _keeping_the_centre(view: View, segment: Segment) -> float:
    """The largest scale at which an arc's centre is still drawn, unless the arc would be too short."""
    trace = view.traces[segment]
    if not trace.turn or trace.end * FAR < SHORTEST_ARC:
        return math.inf
    return view.scale * (FAR - 1) / trace.radius


def _mark_turn(sketch: Sketch, end: End, t: float, letter: str, row: int) -> None:
    """The angle from an arc's end, at the centre; on a flat arc, whose centre is far off, near the axis."""
    view, panel = sketch.view, sketch.panel
    trace, centre = view.traces[end.segment], view.point(end.segment.shape.poles[0])
    start, stop = view.node(end.node), trace.at(t)
    first, sweep = (start - centre) / trace.radius, (t - view.t(end)) * trace.turn
    wedge = Wedge(centre, first, sweep, trace.radius, letter, INTERNAL, SIZE)
    if trace.radius > FAR:
        bow = wedge.bow(trace.radius - 44 - 20 * row)
        panel.draw([start, bow[0]], [stop, bow[-1]], color=FAINT, width=0.7)
        panel.draw(bow, color=INTERNAL, width=0.9)
        panel.label(letter, bow[len(bow) // 2], wedge.way(0.5), INTERNAL, gap=2, first=True)
        return
    panel.draw([start, centre, stop], color=FAINT, width=0.7)
    sketch.wedges.append(wedge)
    if not row:
        onward = trace.along(t) * (-1 if end.side else 1)
        text = sketch.length(end.segment.shape.pace)
        panel.label(text, centre + (stop - centre) * 0.45, onward, size=SMALL)


def _mark_tangent(sketch: Sketch, end: End, t: float, text: str, marks: Marks) -> None:
    """The tangent has turned as far as the radius, which gives the components along N and Q."""
    view = sketch.view
    trace, before = view.traces[end.segment], view.leaving(end)
    onward = trace.along(t) * (-1 if end.side else 1)
    if trace.bow:  # a parabola's angle is from the horizontal
        before = math.copysign(1, onward.real)
    elif marks.turned:  # from the tangent's direction where the radius is on its reference line
        slope = marks.slopes[-1]
        reference = 1j * slope.way.imag if slope.upright else complex(slope.way.real)
        before *= reference / abs(reference) / slope.way
    sketch.panel.draw([trace.at(t), trace.at(t) + before * 56], color=FAINT, width=0.7)
    mark_angle(sketch.panel, trace.at(t), before, onward, text, 46)


def joint(view: View, state: State, node: Node, actions: list[Action], marks: Marks) -> Picture:
    """A joint cut free, with every force in its true direction."""
    layout = view.layout
    sketch = Sketch(view)
    at = view.node(node)
    # The forces of two members that leave at a sharp angle meet, unless their stubs are longer.
    gap = min((abs(a - b) for a, b in combinations(map(view.leaving, node.ends), 2)), default=2)
    stub = STUB * min(max(1.4 / max(gap, HAIR), 1), LONGEST_STUB)
    for end in node.ends:
        way = view.leaving(end)
        sketch.panel.draw([at, at + way * stub], width=3)
        sketch.taken[node].append(way)
        sketch.bars[node].append(way)
        values = {q: value for q in QUANTITIES if (value := state.at(q, end))}
        ways = {q: layout.way(value) for q, value in values.items()}
        texts = {q: view.writer.label(value * ways[q]) for q, value in values.items()}
        section_forces(sketch.panel, at + way * stub, way, not end.side, texts, ways)
    draw_hinges(sketch.panel, view, [end for end in node.ends if end.hinged])
    sketch.loads(action for action in actions if action in layout.loads)
    sketch.reactions(action for action in actions if action not in layout.loads)
    draw_forces(sketch, marks)
    sketch.names([node])
    draw_resolved(sketch, marks)
    return tiled(
        [sketch.panel],
        f"Joint {node.name} cut free, with the forces of its {len(node.ends)} members.",
    )
