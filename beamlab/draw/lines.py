"""Pictures of one line along a beam: a student's diagram, an influence line, an envelope."""

import cmath
from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from beamlab.draw import symbols
from beamlab.draw.actions import length_to_scale
from beamlab.draw.convention import WORDS, Convention, name_in, side_in
from beamlab.draw.diagram import COLOURS, Diagram, caption
from beamlab.draw.marks import DERIVED, Dimension, Marks, draw_dimensions, draw_resolved
from beamlab.draw.picture import Picture, stacked
from beamlab.draw.pieces import cut_panel, section_forces
from beamlab.draw.plots import arranged, description, titled, view_of
from beamlab.draw.scene import (
    FAINT,
    GUIDE,
    INK,
    INTERNAL,
    LOAD,
    REACTION,
    SMALL,
    WRONG,
    Panel,
)
from beamlab.draw.sketch import Sketch, problem
from beamlab.draw.steady import gauged
from beamlab.draw.view import View
from beamlab.draw.writing import unstyled
from beamlab.elastic.influence import Influence
from beamlab.elastic.primary import Redundant, SectionForce
from beamlab.elastic.walking import stretches
from beamlab.model.law import Law
from beamlab.model.layout import Action, End, Layout, Name, Node, Restraint, Segment
from beamlab.statics.bodies import FreeBody

BENT = 0.55  # of the line's height, so that the bent beam stays clear of the lengths
TANGENT = 16  # pixels to each side of a couple's place
ARC = 30  # pixels: the radius at which an angle is marked
ROOM = 26 + 20j  # pixels that an area's name takes: half its width, and its height
SLOPE = "eta'"
CUT = 0.6  # how far along its segment a cut at z is drawn
BESIDE = 22  # pixels from a support to a cut just beside it
NARROWEST_GAP = 60  # pixels between two forces of a train, so that their labels fit
RIPPLE = 1e-6  # of an envelope's height: a smaller rise is the noise of its sampling, not a peak


def marked_diagram(
    layout: Layout,
    laws: Mapping[Segment, Law],
    wrong: Collection[Segment],
    quantity: str,
    convention: Convention,
) -> Picture:
    """A student's own diagram, with a cross on each portion that is wrong."""
    view = view_of(layout)
    diagram = Diagram(view, laws, side_in(convention, quantity), quantity)
    for trace in (view.traces[segment] for segment in wrong):
        diagram.panel.label(
            "wrong", trace.at(trace.end / 2), -1j * trace.along(trace.end / 2), WRONG, gap=10
        )
    panel = titled(diagram, quantity, convention)
    for trace in (view.traces[segment] for segment in wrong):
        at = trace.at(trace.end / 2)
        panel.draw(trace.outline(), color=WRONG, width=5, dash=(7, 4))
        panel.draw([at - 7 - 7j, at + 7 + 7j], [at - 7 + 7j, at + 7 - 7j], color=WRONG, width=3)
    names = ", ".join(segment.name for segment in wrong) or "none"
    return arranged(
        view,
        [problem(view), panel],
        f"Your diagram of the {WORDS[quantity]}. Wrong portions: {names}.",
    )


class Standing(NamedTuple):
    """A force over the line. `gap` is its distance from the one before, or from the left end."""

    x: float
    force: str
    gap: str
    ordinate: str = ""
    value: float = 0  # of that ordinate, which at a jump is one of two
    name: str = ""
    size: float = 0


class Replacing(NamedTuple):
    """The resultant of a triangle of load: it acts at `x`, a `reach` from the high end at `start`."""

    name: str
    ordinate: str
    reach: str
    start: float
    x: float
    value: float  # of the ordinate
    downward: bool


def _resultants(top: Panel, diagram: Diagram, panel: Panel, found: Sequence[Replacing]) -> None:
    """Each over the load that it stands for, and the ordinate under it."""
    level = 1j * (top.bounds.top + 4)
    for one in found:
        start, at = one.start * diagram.view.scale + level, one.x * diagram.view.scale + level
        ends = (at + 38j, at) if one.downward else (at, at + 38j)
        symbols.arrows(top, [ends], LOAD)
        top.underlay([[start + 24j, complex(start.real)], [at, complex(at.real)]], GUIDE)
        top.label(one.name, at + 38j, 1j, LOAD)
        symbols.dimensions(top, [start + 20j, at + 20j], [one.reach], 1j, INTERNAL)
        tip = complex(at.real, one.value * diagram.scale)
        panel.draw([complex(at.real), tip], color=LOAD, width=1.8)
        panel.label(one.ordinate, tip, 1j if tip.imag >= 0 else -1j, LOAD, first=True)
    top.settle()


def _axle(panel: Panel, at: complex, force: Standing) -> None:
    tail = at + 1j * (3 + (length_to_scale(force.size, LOAD) or 41))
    symbols.arrows(panel, [(tail, at + 3j)], LOAD)
    panel.label(force.force, tail, 1j, LOAD)
    if force.name:
        panel.label(force.name, at + 28j, 1, LOAD)


def _beam(
    view: View, target: Redundant, train: Sequence[Standing] = (), arrow: bool = False
) -> Panel:
    """The sketch, with the section or the reaction's `arrow`, and the forces that stand on it."""

    def reaction(sketch: Sketch) -> None:
        if arrow and isinstance(target, Restraint):
            sketch.action(target.action, view.writer.name(target.action.name), REACTION)

    panel = problem(view, marked=reaction)
    if isinstance(target, SectionForce):
        at = view.node(target.end.node)
        panel.draw([at - 6j, at + 10j], color=INTERNAL, width=2.5)
    places = [complex(force.x * view.scale) for force in train]
    for at, force in zip(places, train, strict=True):
        _axle(panel, at, force)
    panel.settle()
    level = 1j * (panel.bounds.top + 10)
    for (start, stop), force in zip(pairwise([0j, *places]), train, strict=True):
        if force.x:
            symbols.dimensions(panel, [start + level, stop + level], [force.gap], 1j, INTERNAL)
    if train:
        panel.underlay([[0j, level]], GUIDE)
    return panel


def moving_force(view: View, target: Redundant, letter: str) -> Picture:
    longest = max(view.traces.values(), key=lambda trace: trace.end)
    force = Standing(longest.at(longest.end / 3).real / view.scale, "1", letter)
    alt = f"A force of 1, at {unstyled(letter)} from the left end of {description(view.layout)}."
    return stacked([_beam(view, target, [force], arrow=True)], alt)


def train_on_a_span(
    view: View, train: Sequence[Standing], watched: Standing, resultant: Standing | None
) -> Picture:
    """The `watched` force's gap is from the left end, and the resultant's from that force."""
    panel = problem(view)
    for force in train:
        _axle(panel, complex(force.x * view.scale), force)
    panel.settle()
    level, at = 1j * (panel.bounds.top + 10), complex(watched.x * view.scale)
    symbols.dimensions(panel, [level, at + level], [watched.gap], 1j, INTERNAL)
    guides = [[0j, level], [at, at + level]]
    if resultant:
        place, level = complex(resultant.x * view.scale), level + 26j
        symbols.arrows(panel, [(place + level + 30j, place + 3j)], DERIVED)
        panel.label(resultant.force, place + level + 30j, 1j, DERIVED)
        symbols.dimensions(panel, [at + level, place + level], [resultant.gap], 1j, INTERNAL)
        guides.append([at, at + level])
    panel.underlay(guides, GUIDE)
    alt = f"The train on the beam, with {unstyled(watched.force)} at {unstyled(watched.gap)} from the left end."
    return stacked([panel], alt)


def bare_train(forces: Sequence[Standing], view: View) -> Picture:
    """On its own, at the beam's scale as far as the labels and the page allow."""
    panel, places = Panel(), [0j]
    for before, force in pairwise(forces):
        scale = min(view.scale, view.box.right / (forces[-1].x - forces[0].x))
        places.append(places[-1] + max(NARROWEST_GAP, (force.x - before.x) * scale))
    for at, force in zip(places, forces, strict=True):
        _axle(panel, at, force)
    if len(forces) > 1:
        symbols.dimensions(panel, [at - 10j for at in places], [f.gap for f in forces[1:]], -1j)
    listed = ", ".join(unstyled(f"{force.name} = {force.force}") for force in forces)
    return stacked([panel], f"The train: {listed}.")


def _piece(
    view: View, body: FreeBody, side: End, t: float, names: Mapping[str, Name], marks: Marks
) -> Sketch:
    """The first of the `names` is sought. The other is grey: the piece needs it to balance."""
    sought, other = ({quantity: view.writer.name(name)} for quantity, name in names.items())
    sketch = cut_panel(view, body, side, t, sought, marks=marks)
    at, outward = view.traces[side.segment].at(t), -1 if side.side else 1
    section_forces(sketch.panel, at, outward, not side.side, other, color=FAINT)
    return sketch


def section_piece(
    view: View,
    body: FreeBody,
    side: End,
    target: SectionForce,
    names: Mapping[str, Name],
    marks: Marks,
) -> Picture:
    """The piece on one `side` of a section that lies at a point."""
    end, t = target.end, view.t(target.end)
    if target.quantity == "Q" and view.layout.restraints_at(end.node):
        gap = min(BESIDE / view.scale, view.traces[end.segment].end / 4)
        t += -gap if end.side else gap
    sketch = _piece(view, body, side, t, names, marks)
    if side != target.end:
        sketch.names([target.end.node])
    draw_dimensions(view, sketch.panel, marks.dimensions)
    draw_resolved(sketch, marks)
    forces = [action.name for action in body.actions if action.size]
    listed = ", ".join(map(str, [*forces, *names.values()]))
    return stacked([sketch.panel], f"The piece cut off at {target.end.node.name}, with {listed}.")


def cut_piece(
    view: View, body: FreeBody, side: End, names: Mapping[str, Name], levers: Mapping[Node, str]
) -> Picture:
    """All on one `side` of a cut through a segment, with the distances from points to the cut."""
    segment = side.segment
    t = CUT * view.traces[segment].end
    if side.side:
        t = view.traces[segment].end - t
    sketch = _piece(view, body, side, t, names, Marks())
    cut = complex(view.layout.approx(segment.start) + t)
    dimensions = [
        Dimension(complex(view.layout.approx(node.position[0])), cut, 1 + 0j, text, INTERNAL)
        for node, text in levers.items()
    ]
    draw_dimensions(view, sketch.panel, dimensions)
    alt = f"The piece {'right' if side.side else 'left'} of a cut through {segment.name}."
    return stacked([sketch.panel], alt)


def _released(view: View, kept: Sequence[Restraint], forces: Mapping[str, Action]) -> Panel:
    layout, sketch = view.layout, Sketch(view)
    sketch.members(layout.segments)
    sketch.supports(kept)
    sketch.hinges()
    for text, action in forces.items():
        sketch.action(action, text, REACTION)
    sketch.names(layout.nodes)
    sketch.dimensions()
    return sketch.panel


def primary_system(view: View, kept: Sequence[Restraint], redundants: Sequence[Action]) -> Picture:
    panel = _released(view, kept, {view.writer.name(a.name): a for a in redundants})
    places = ", ".join(f"{action.name} at {action.node.name}" for action in redundants)
    return stacked([panel], f"The primary system, with {places}.")


def unit_shape(
    view: View, kept: Sequence[Restraint], pushing: Action, laws: Mapping[Segment, Law], name: str
) -> Picture:
    """The primary system under one redundant, and its deflection, which is drawn as it sags."""
    top = _released(view, kept, {f"{view.writer.name(pushing.name)} = 1": pushing})
    alt = f"The primary system under {pushing.name} = 1, above its deflected shape."
    diagram = Diagram(view, laws, -1, "unit", 50)
    diagram.readings.turning = {segment: [] for segment in laws}  # the working finds no extreme
    diagram.unlabelled = {node for node in view.layout.nodes if not view.layout.restraints_at(node)}
    diagram.hinges = False
    return arranged(view, [top, diagram.draw(name)], alt)


def influence_line(
    view: View,
    influence: Influence,
    name: Name,
    unit: str,
    train: Sequence[Standing] = (),
    areas: Mapping[str, Sequence[Segment]] | None = None,
    bent: bool = False,
    result: str = "",
    resultants: Sequence[Replacing] = (),
) -> Picture:
    """With the ordinate under each load, and `areas` shaded. If `bent`, the beam takes its form."""
    layout, laws = view.layout, influence.laws
    target, loaded = influence.target, bool(train or layout.loads)
    if not isinstance(target, Restraint):
        top = _beam(view, target, train)
    elif bent and not target.spring:
        kept = [restraint for restraint in layout.restraints if restraint is not target]
        top = _released(view, kept, {view.writer.name(name): target.action})
    else:  # without its arrow, a reaction moment would pass for a bending moment
        top = _beam(view, target, train, arrow=bool(target.action.spin))
    diagram = Diagram(view, laws, 1, "unit", 70)
    if loaded:
        diagram.readings.turning = {segment: [] for segment in laws}
    diagram.readings.named = True
    diagram.readings.roots = False
    diagram.hinges = False
    couples = [action for action in layout.actions if action.spin]
    read = {node for stretch in stretches(laws) for node in (stretch.nodes[0], stretch.nodes[-1])}
    read |= {action.node for action in layout.actions if not action.spin}
    for spread in layout.spreads:
        read |= {spread.run[0].node, spread.run[-1].other.node}
    diagram.unlabelled = {couple.node for couple in couples} - read
    if bent:
        _bend(diagram, top, target)
    panel = diagram.draw(view.writer.name(name), unit, signs=not loaded)
    for text, segments in (areas or {}).items():
        _shade(diagram, panel, segments, text)
    for action in (action for action in layout.actions if action.direction[1]):
        for end in action.node.ends:
            tip = diagram.tip(end.segment, view.t(end))
            panel.draw([complex(tip.real), tip], color=LOAD, width=1.8)
    _resultants(top, diagram, panel, resultants)
    for couple in couples:
        _tangent(diagram, panel, couple, influence)
    for force in train:
        tip = complex(force.x * view.scale, force.value * diagram.scale)
        panel.draw([complex(tip.real), tip], color=LOAD, width=1.8)
        if all(layout.approx(node.position[0]) != force.x for node in layout.nodes):
            panel.label(force.ordinate, tip, 1j if tip.imag >= 0 else -1j, LOAD, SMALL, first=True)
    alt = f"The influence line of {name} on {description(layout)}."
    if train:
        forces = ", ".join(f"{force.force} over the ordinate {force.ordinate}" for force in train)
        alt = alt.replace("It carries no loads", f"It carries {unstyled(forces)}")
    if result:
        panel.settle()
        panel.write(result, complex(view.box.right / 2, panel.bounds.bottom - 8), -1j, INTERNAL)
        alt = f"{unstyled(result)}: {alt}"
    return arranged(view, [top, panel], alt)


def _bend(diagram: Diagram, panel: Panel, target: Redundant) -> None:
    """The beam in the form of its line, with the gap or the angle of 1 that bends it so."""
    view, color = diagram.view, diagram.line

    def lowered(point: complex) -> complex:
        return complex(point.real, BENT * point.imag)

    def rightward(end: End) -> complex:
        slope = view.layout.approx(diagram.laws[end.segment].derivative().at(end.t))
        way = lowered(complex(view.scale, slope * diagram.scale))
        return way / abs(way)

    curves = ([lowered(tip) for tip in _tips(diagram, [s])] for s in diagram.laws)
    panel.draw(*curves, color=color, width=1.6, dash=(6, 3))
    if isinstance(target, Restraint) and (target.spring or all(target.action.direction)):
        panel.settle()
        return  # what moves by 1 is a spring's foot, or moves on a slant
    if isinstance(target, SectionForce):
        node, turning = target.end.node, target.quantity == "M"
        ends = sorted(node.ends, key=lambda end: not end.side)
    else:
        node, turning = target.action.node, bool(target.action.spin)
        ends = list(node.ends[:1])
    tips = [lowered(diagram.tip(end.segment, view.t(end))) for end in ends]
    at, ways = tips[-1], [rightward(end) for end in ends]
    if len(ends) == 1:  # measured from the beam as it was
        tips, ways = [view.node(node), at], [1 + 0j, *ways]
    if turning:
        outward = -ARC if ends[-1].side else ARC
        angles = _evenly(cmath.phase(ways[0]), cmath.phase(ways[1]), 8)
        arc = [at + outward * cmath.rect(1, angle) for angle in angles]
        panel.draw([at, at + 1.3 * outward * ways[0]], arc, color=color, width=0.9)
        panel.label("1", arc[4], arc[4] - at, color)
        symbols.hinge(panel, at)
    else:
        panel.draw(tips, color=color, width=0.9)
        panel.label("1", (tips[0] + 3 * tips[1]) / 4, -1, color)
    panel.settle()


def _tangent(diagram: Diagram, panel: Panel, couple: Action, influence: Influence) -> None:
    """The slope under a couple."""
    view, slope = diagram.view, influence.under(couple) * -couple.spin
    ends = couple.node.ends
    end = next((e for e in ends if diagram.laws[e.segment].derivative().at(e.t) == slope), ends[0])
    tip = diagram.tip(end.segment, view.t(end))
    way = complex(view.scale, view.layout.approx(slope) * diagram.scale)
    way *= TANGENT / abs(way)
    panel.draw([tip - way, tip + way], color=LOAD, width=2.8)
    text = f"{view.writer.name(Name(SLOPE, couple.node.name))} = {view.writer.label(slope)}"
    panel.label(text, tip, 1j if tip.imag >= 0 else -1j, LOAD, SMALL, gap=6, first=True)


def _tips(diagram: Diagram, segments: Sequence[Segment]) -> list[complex]:
    return [diagram.tip(s, t) for s in segments for t in diagram.view.traces[s].stations(5)]


def _evenly(first: float, last: float, steps: int) -> list[float]:
    return [first + (last - first) * i / steps for i in range(steps + 1)]


def _height(tips: Sequence[complex], x: float) -> float:
    """Of the line through the tips, which is zero beyond them."""
    for a, b in pairwise(tips):
        if a.real <= x < b.real:
            return a.imag + (b - a).imag * (x - a.real) / (b - a).real
    return 0.0


def _shade(diagram: Diagram, panel: Panel, segments: Sequence[Segment], text: str) -> None:
    tips = _tips(diagram, segments)
    outline = [complex(tips[0].real), *tips, complex(tips[-1].real), complex(tips[0].real)]
    panel.draw(outline, color=diagram.line, width=1.4, fill=diagram.hatch, solid=False)
    first, last = tips[0].real, tips[-1].real

    def room(x: float) -> float:
        left, right = _height(tips, x - ROOM.real), _height(tips, x + ROOM.real)
        return min(left, right, key=abs) if left * right > 0 else 0.0

    places = sorted(_evenly(first, last, 20), key=lambda x: abs(2 * x - first - last))
    x = max(places, key=lambda x: abs(room(x)))  # of equally tall places, the middle one
    if abs(room(x)) >= ROOM.imag:
        panel.write(text, complex(x, room(x) / 2 - ROOM.imag / 2 + 2), 1j, INK)
        return
    middle = tips[len(tips) // 2]
    panel.label(text, complex(middle.real), -1j if middle.imag >= 0 else 1j, diagram.line)


def envelope(
    layout: Layout, rows: Sequence[Sequence[float]], quantity: str, convention: Convention
) -> Picture:
    view = view_of(layout)
    panel = Panel()
    xs, lows, highs = rows
    line, hatch, fill = COLOURS[quantity]
    scale = 110 * side_in(convention, quantity) / ((max(max(highs), 0) - min(min(lows), 0)) or 1)
    if any(lows) or any(highs):
        scale = side_in(convention, quantity) * gauged(quantity, abs(scale))
    curves = [
        [complex(x * view.scale, y * scale) for x, y in zip(xs, values, strict=True)]
        for values in (lows, highs)
    ]
    panel.draw(curves[0] + curves[1][::-1], color=None, fill=fill, solid=False)
    panel.draw(*([a, b] for a, b in list(zip(*curves, strict=True))[::2]), color=hatch, width=0.7)
    panel.draw(curves[1], color=line, width=1.8)
    panel.draw(curves[0], color=line, width=1.8, dash=(6, 3))
    panel.draw([0j, complex(view.box.right)], width=1.5)
    floor = RIPPLE * max(max(highs), -min(lows))
    for way, values, curve, word in ((-1, lows, curves[0], "min"), (1, highs, curves[1], "max")):
        heights = [value * way for value in values]
        for i in _summits(heights, floor):
            text = view.writer.number(float(f"{values[i]:.4g}"))
            if max(heights) - heights[i] <= floor:
                text = f"{word} {text}"
            panel.label(text, curve[i], 1j * scale * way, gap=3)
    caption(view, panel, view.writer.name(name_in(convention, quantity)), layout.units.of(quantity))
    return arranged(
        view,
        [problem(view), panel],
        f"The envelope of the {WORDS[quantity]}, from {min(lows):.4g} to {max(highs):.4g}.",
    )


def _summits(heights: Sequence[float], floor: float) -> list[int]:
    """The positive local maxima that have no higher one within seven stations."""
    return [
        i
        for i, height in enumerate(heights)
        if height > floor
        and (not i or height > heights[i - 1] + floor)
        and max(heights[max(i - 7, 0) : i + 8]) <= height + floor
    ]
