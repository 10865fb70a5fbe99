"""What an equation uses, put on its picture: resultants, components, angles and levers."""

import cmath
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.draw import symbols
from beamlab.draw.scene import FAINT, GUIDE, INK, SMALL, Box, InkMap, Panel, bounds_of, box_beside
from beamlab.draw.sketch import ARROW, FAR, Sketch
from beamlab.draw.view import PARALLEL, View, alignment
from beamlab.draw.wedges import Wedge
from beamlab.draw.writing import ITALIC, UPRIGHT
from beamlab.model.layout import Node, Spread

DERIVED = "#6a3d9a"  # the colour of what stands in for a load: a resultant or a component
ABOVE_BAND = 30  # pixels, of a resultant's tail
SPLIT = 52  # pixels more, of a resultant that is split into components there
TIER = 70  # pixels: room for two components and their labels
SHORTEST_PART = 30.0  # pixels, of a component: room for its head beyond the angle
ROW_GAP = 5  # pixels between the numbers of one row of dimensions and the next
STUB = 7  # pixels of its line that are left on each side of a number
SLANTING_REACHES = range(30, 150, 12)  # pixels from a bar, or from the last row
PAST_SLANTING = 500  # pixels: an extension line this long has passed all slanting dimensions
SAME = 1.0  # pixels within which two dimensions are one
MOST_ROWS = 8  # of levers on one side; beyond that, a chain of lengths says as much
RESOLVED = 84  # pixels, of a force that is split beside the picture
AROUND = 14  # pixels of paper on each side of its parallelogram
WIDEST = 720  # pixels; with its margins, a wider picture is shrunk by the page


class Arrow(NamedTuple):
    """A resultant. Like all points here, `at` is in the structure's own coordinates."""

    spread: Spread
    at: complex
    way: complex
    text: str


class Intensity(NamedTuple):
    t: float  # in the load's own variable
    text: str


class Slope(NamedTuple):
    """The angle between a direction and the horizontal, or if `upright` the vertical."""

    at: complex
    way: complex
    upright: bool
    text: str
    parts: tuple[str, ...] = ()  # the labels of a force's horizontal and vertical component
    ray: bool = False  # it leaves its point that way; a force may lie on either side
    reach: float = 0  # of a radius, which is not on the sketch
    whole: str = ""  # the label of the force that has those parts


class Resolved(NamedTuple):
    """A force split along a line and across it."""

    way: complex
    line: complex
    texts: tuple[str, ...]  # of the force, and of its parts along and across
    angle: str
    beside_the_bar: bool  # whether that angle lies between the force and the bar


class Dimension(NamedTuple):
    """The distance between two points, measured along `line`."""

    start: complex
    stop: complex
    line: complex
    text: str
    color: str = FAINT


@dataclass
class Marks:
    arrows: list[Arrow] = field(default_factory=list)
    intensities: dict[Spread, tuple[Intensity, Intensity]] = field(default_factory=dict)
    slopes: list[Slope] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    slice: tuple[str, float] | None = None  # its variable, and its share of the way to the cut
    axes: list[complex] = field(default_factory=list)  # slanting directions n of sums of forces
    resolved: list[Resolved] = field(default_factory=list)
    turned: str = ""  # the whole angle at the cut of an arc that starts on a slope


def draw_forces(sketch: Sketch, marks: Marks) -> None:
    """After the loads, and before the names."""
    for spread, ends in marks.intensities.items():
        _split(sketch, spread, ends)
    slopes = list(dict.fromkeys(marks.slopes))
    tiers: Counter[Spread] = Counter()
    for arrow in marks.arrows:
        own = None
        if arrow.spread in sketch.bands.drawn:
            own = next((s for s in slopes if not s.ray and s[:2] == (arrow.at, arrow.way)), None)
        if own:
            slopes.remove(own)
        _resultant(sketch, arrow, own, tiers[arrow.spread])
        tiers[arrow.spread] += 1
    for slope in slopes:
        _slope(sketch, slope)


def draw_axes(panel: Panel, marks: Marks) -> None:
    """Beside the picture."""
    for way in marks.axes:
        panel.settle()
        at = complex(panel.bounds.right + 30, (panel.bounds.top + panel.bounds.bottom) / 2)
        symbols.arrows(panel, [(at - way * 18, at + way * 18)], INK, 1)
        panel.label(f"{ITALIC}n{UPRIGHT}", at + way * 18, way)


def draw_resolved(sketch: Sketch, marks: Marks) -> None:
    """Last of all: the parallelograms, beside the picture or else below it."""
    forces = [
        Resolved(slope.way, 1, (slope.whole, *slope.parts), slope.text, not slope.upright)
        for slope in marks.slopes
        if slope.parts and _is_cramped(sketch, slope)
    ]
    forces = list(dict.fromkeys([*forces, *marks.resolved]))
    if not forces:
        return
    panel = sketch.panel
    panel.settle()
    boxes = [_parallelogram(Panel(), force, 0j).grown(AROUND) for force in forces]
    for force, box, corner in zip(forces, boxes, _corners(panel.bounds, boxes), strict=True):
        _parallelogram(panel, force, corner - complex(box.left, box.top))


def _corners(picture: Box, boxes: list[Box]) -> Iterator[complex]:
    """The upper left one of each box: in a column to the right, or in rows underneath."""
    tall = sum(box.height for box in boxes)
    fits = picture.width + max(box.width for box in boxes) <= WIDEST
    if fits and tall < picture.height + boxes[0].height:
        top = picture.centre.imag + tall / 2
        for box in boxes:
            yield complex(picture.right, top)
            top -= box.height
        return
    left, top, bottom = picture.left, picture.bottom, picture.bottom
    for box in boxes:
        if left + box.width > picture.left + WIDEST:
            left, top = picture.left, bottom
        yield complex(left, top)
        left += box.width
        bottom = min(bottom, top - box.height)


def _parallelogram(panel: Panel, force: Resolved, at: complex) -> Box:
    """Returns the panel's bounds with it."""
    whole = force.way * RESOLVED
    along = force.line * alignment(whole, force.line)
    parts = along, whole - along
    panel.draw([at + along, at + whole, at + parts[1]], color=FAINT, width=0.7, dash=(3, 3))
    symbols.arrows(panel, [(at, at + whole)], INK, 1.6)
    symbols.arrows(panel, [(at, at + part) for part in parts], DERIVED, 1.2)
    leg = parts[0] if force.beside_the_bar else parts[1]
    mark_angle(panel, at, force.way, leg / abs(leg), force.angle, 24)
    colors = INK, DERIVED, DERIVED
    for text, part, color in zip(force.texts, (whole, *parts), colors, strict=True):
        panel.label(text, at + part, part, color, SMALL)
    panel.settle()
    return panel.bounds


def _split(sketch: Sketch, spread: Spread, ends: tuple[Intensity, Intensity]) -> None:
    """The intensities that the sketch has not labelled, and the line that splits a trapezoid."""
    if (band := sketch.bands.drawn.get(spread)) is None:
        return
    heights = [band.top(end.t) - band.foot(end.t) for end in ends]
    for end, height in zip(ends, heights, strict=True):
        inside = min(end.t, band.length - end.t) > band.length / 1000
        if inside and abs(height) > 1:
            sketch.panel.label(end.text, band.top(end.t), height, DERIVED, gap=3)
    if min(map(abs, heights)) > 1:
        low = min(heights, key=abs)
        lines = [[band.foot(end.t) + low for end in ends]]
        if alignment(*heights) < 0:  # two triangles
            lines = [[band.top(one.t), band.foot(other.t)] for one, other in (ends, ends[::-1])]
        sketch.panel.draw(*lines, color=DERIVED, width=1.1, dash=(5, 3))


def _resultant(sketch: Sketch, arrow: Arrow, slope: Slope | None, tier: int) -> None:
    """One that has a `slope` is longer, so that its angle and components clear the band.

    Those of a load's second resultant stand a `tier` further out.
    """
    at, way, panel = sketch.view.at(arrow.at), arrow.way, sketch.panel
    if band := sketch.bands.drawn.get(arrow.spread):
        t = min(band.stations, key=lambda t: abs(alignment(band.foot(t) - at, way * 1j)))
        height = band.top(t) - band.foot(t)
        outward = way if alignment(height, way) > 0 else -way
        near = at + way * alignment(band.foot(t) - at, way)
        far = near + outward * (band.height + ABOVE_BAND)
        panel.underlay([[near, at]], GUIDE)
        if slope:
            far += outward * (SPLIT + tier * TIER)
            _components(panel, far - way * SPLIT if outward == way else far, slope)
    else:  # a lengthwise load: beside its own arrows
        outward = 1j * way if (1j * way).imag >= 0 else -1j * way
        far, near = (at + outward * 22 + way * reach for reach in (-20, 20))
    ends = (near, far) if alignment(outward, way) > PARALLEL else (far, near)
    symbols.arrows(panel, [ends], DERIVED, 2.2)
    if slope and outward != way:  # level with the tail, which leaves room for a component's label
        outward = complex(outward.real)
    panel.label(arrow.text, far if band else (far + near) / 2, outward, DERIVED, first=True)


def _components(panel: Panel, tail: complex, slope: Slope) -> None:
    """A resultant's angle, and its components if they are used, all from one point of its line."""
    way = slope.way
    level, upright = _axes(way)
    reference = upright if slope.upright else level
    if slope.parts:
        for axis, other, text in zip((level, upright), (upright, level), slope.parts, strict=True):
            tip = tail + axis * max(SHORTEST_PART, SPLIT * alignment(way, axis))
            symbols.arrows(panel, [(tail, tip)], DERIVED, 1.2)
            panel.label(text, tip, axis / 2 - other, DERIVED, SMALL)
    else:
        panel.draw([tail, tail + reference * 42], color=FAINT, width=0.7)
    mark_angle(panel, tail, reference, way, slope.text, 18)


def _seat(sketch: Sketch, slope: Slope) -> tuple[Node | None, complex]:
    """Its node if it has one, and the side of its point on which it is drawn."""
    at = sketch.view.at(slope.at)
    node = next((node for node in sketch.taken if abs(sketch.view.node(node) - at) < SAME), None)
    if slope.ray or (node, slope.way) in sketch.ahead:
        return node, slope.way
    return node, -slope.way


def _axes(side: complex) -> tuple[complex, complex]:
    """The level and the upright direction that enclose it."""
    return complex(math.copysign(1, side.real)), complex(0, math.copysign(1, side.imag))


def _is_cramped(sketch: Sketch, slope: Slope) -> bool:
    """Whether a component at the force's own point would lie along a member."""
    node, side = _seat(sketch, slope)
    if node is None:
        return False
    return any(alignment(axis, bar) > PARALLEL for axis in _axes(side) for bar in sketch.bars[node])


def _slope(sketch: Sketch, slope: Slope) -> None:
    view, panel = sketch.view, sketch.panel
    at = view.at(slope.at)
    node, side = _seat(sketch, slope)
    if _is_cramped(sketch, slope):
        slope = slope._replace(parts=())
    reach = slope.reach * view.scale
    if reach > FAR:  # the centre is off the picture, so mark the same angle at the arc's end
        at, side, reach = at + side * reach, -side, 70
    if reach:
        panel.draw([at, at + side * reach], color=FAINT, width=0.7)
    level, upright = _axes(side)
    reference = upright if slope.upright else level
    if 0 < slope.reach * view.scale <= FAR:
        panel.draw([at, at + reference * 42], color=FAINT, width=0.7)
        sweep = cmath.phase(side / reference)
        sketch.wedges.append(Wedge(at, reference, sweep, reach, slope.text, INK, SMALL))
        return
    if slope.parts:
        for axis, text in zip((level, upright), slope.parts, strict=True):
            length = max(SHORTEST_PART, (ARROW + 3) * alignment(side, axis))
            ends = at + axis * length, at + axis * 3
            inward = alignment(side, slope.way) < 0
            symbols.arrows(panel, [ends if inward else ends[::-1]], DERIVED, 1.2)
            toward = axis + (0.6 * upright if axis is level else -0.6 * level)
            panel.label(text, ends[0], toward, DERIVED, SMALL)
            if node:
                sketch.taken[node].append(axis)
    else:
        panel.draw([at, at + reference * 42], color=FAINT, width=0.7)
    mark_angle(panel, at, reference, side, slope.text, 22 if slope.parts else 30)


def mark_angle(
    panel: Panel,
    at: complex,
    first: complex,
    second: complex,
    text: str,
    radius: float,
    color: str = INK,
) -> None:
    """The smaller angle between two unit directions."""
    sweep = cmath.phase(second / first)
    bow = [at + first * cmath.rect(radius, sweep * i / 10) for i in range(11)]
    panel.draw(bow, color=color, width=0.8)
    panel.label(text, bow[5], bow[5] - at, color, SMALL, gap=2, first=True)


def draw_dimensions(view: View, panel: Panel, dimensions: Iterable[Dimension]) -> bool:
    """Horizontal ones in rows below, vertical ones to the right. False if they are too many to draw."""
    groups: dict[complex, list[Dimension]] = {-1j: [], 1: []}
    slanting: list[Dimension] = []
    for given in dimensions:
        start, stop = sorted(
            map(view.at, given[:2]), key=lambda at: alignment(at, _forward(given.line))
        )
        found = given._replace(start=start, stop=stop, line=_forward(given.line))
        group = groups[-1j] if abs(found.line.imag) < 1 - PARALLEL else groups[1]
        if min(abs(found.line.real), abs(found.line.imag)) > 1 - PARALLEL:
            group = slanting
        if not any(_same(found, other) for other in group):
            group.append(found)
    rows = {outward: _packed(group) for outward, group in groups.items()}
    if max(map(len, rows.values())) > MOST_ROWS:
        return False
    panel.settle()
    extensions = InkMap()
    for outward, group in groups.items():
        extensions.add([at, at + outward * PAST_SLANTING] for one in group for at in one[:2])
    _draw_slanting(panel, slanting, extensions)
    for outward, packed in rows.items():
        for i, row in enumerate(packed):
            box = panel.bounds
            edge = 1j * box.bottom if outward.imag else complex(box.right)
            level = edge + outward * (max(_half(one.text, outward) for one in row) + ROW_GAP)
            extensions = InkMap()
            for outer in packed[i:]:
                feet = [foot for one in outer for foot in _feet(one, level)]
                extensions.add([foot - outward * 9, foot + outward * 9] for foot in feet)
            _draw_row(panel, row, level, outward, extensions)
    panel.clear_behind_labels()
    return True


def _feet(dimension: Dimension, level: complex) -> list[complex]:
    """Its ends, on the line through `level`."""
    return [level + dimension.line * alignment(at - level, dimension.line) for at in dimension[:2]]


def _half(text: str, way: complex) -> float:
    """From the middle of a number to its outline."""
    box = box_beside(text, 0j, 0, SMALL)
    return 1 / max(abs(way.real) / box.right, abs(way.imag) / box.top)


def _draw_row(
    panel: Panel, row: list[Dimension], level: complex, outward: complex, extensions: InkMap
) -> None:
    """Each number stands in a gap in its own line, so that it cannot pass for the next row's."""
    for one in row:
        start, stop = feet = _feet(one, level)
        panel.underlay([[one.start, start], [one.stop, stop]], GUIDE)
        at = _number_place(panel, one, row, level, extensions)
        if at is None:
            symbols.dimensions(panel, feet, [one.text], outward, one.color)
            continue
        gap = one.line * (_half(one.text, one.line) + 2)
        # Each half runs from an end toward the number, and so a number outside gets a tail.
        lines = [[foot, at + gap if alignment(foot - at, gap) > 0 else at - gap] for foot in feet]
        panel.draw(*lines, color=one.color, width=0.7)
        symbols.ticks(panel, feet, outward, one.color)
        panel.write(one.text, at, 0, INK if one.color == FAINT else one.color, SMALL)
    panel.settle()


def _number_place(
    panel: Panel, one: Dimension, row: list[Dimension], level: complex, extensions: InkMap
) -> complex | None:
    """Near the middle and off the extension lines; or else beyond an end, if the row is empty there."""
    start, stop = _feet(one, level)
    half = _half(one.text, one.line) + STUB
    play = int(abs(stop - start) / 2 - half)
    shifts = sorted(range(-play, play + 1), key=abs)
    inside = [(start + stop) / 2 + one.line * shift for shift in shifts]
    others = [_extent(other) for other in row if other is not one]
    outside = []
    for at in (stop + one.line * (half + 2), start - one.line * (half + 2)):
        reach = alignment(at, one.line)
        if all(reach + half < low or high < reach - half for low, high in others):
            outside.append(at)

    def box(at: complex) -> Box:
        return box_beside(one.text, at, 0, SMALL)

    for at in (*inside, *outside):
        if not extensions.touches(box(at).grown(2)) and panel.is_free(box(at)):
            return at
    return next((at for at in inside if panel.is_free(box(at))), None)


def _draw_slanting(panel: Panel, dimensions: list[Dimension], extensions: InkMap) -> None:
    """Beside their bar, as near as they can be without crossing what is there."""
    lines: dict[tuple[float, float], list[Dimension]] = {}
    for one in dimensions:
        lines.setdefault((round(one.line.real, 2), round(one.line.imag, 2)), []).append(one)
    for group in lines.values():
        line, level = group[0].line, group[0].stop
        sides = [-1j * line, 1j * line]
        for row in _packed(group):
            options = [(side, reach) for reach in SLANTING_REACHES for side in sides]
            costs = [_crossed(panel, row, level + side * far) + far / 4 for side, far in options]
            outward, reach = options[costs.index(min(costs))]
            level += outward * reach
            sides = [outward]
            _draw_row(panel, row, level, outward, extensions)


def _crossed(panel: Panel, row: list[Dimension], level: complex) -> int:
    """How much these lines would run through. A label counts for more than a stroke."""
    cost = 0
    for one in row:
        start, stop = _feet(one, level)
        for step in range(0, int(abs(stop - start)) + 10, 10):
            at = start + one.line * step
            box = bounds_of([at]).grown(6)
            cost += panel.ink.under(box) * 2
            if not panel.is_free(box):
                cost += 40
    return cost


def _forward(line: complex) -> complex:
    return line if (round(line.real, 6), line.imag) > (0, 0) else -line


def _extent(dimension: Dimension) -> tuple[float, float]:
    return alignment(dimension.start, dimension.line), alignment(dimension.stop, dimension.line)


def _same(one: Dimension, other: Dimension) -> bool:
    gaps = (abs(a - b) for a, b in zip(_extent(one), _extent(other), strict=True))
    return (
        one.text == other.text and alignment(one.line, other.line) > PARALLEL and max(gaps) < SAME
    )


def _packed(dimensions: list[Dimension]) -> list[list[Dimension]]:
    """Rows in which none overlap, the shortest first. So a force's two levers share a row."""
    rows: list[list[Dimension]] = []
    for one in sorted(dimensions, key=lambda d: _extent(d)[0] - _extent(d)[1]):
        low, high = _extent(one)
        for row in rows:
            if all(
                high < _extent(other)[0] + SAME or low > _extent(other)[1] - SAME for other in row
            ):
                row.append(one)
                break
        else:
            rows.append([one])
    return rows[::-1]
