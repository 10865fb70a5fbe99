"""Puts each value where it can be taken only for its own ordinate or bar."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple

from beamlab.draw.scene import PAPER, Box, Label, Panel, bounds_of, box_beside
from beamlab.draw.symbols import circle
from beamlab.draw.view import HAIR

Line = Sequence[complex]
GAP = 3  # pixels between a label and what it names
CLEARLY = 2  # pixels by which that must be nearer than anything else
ON_HATCHING = 4  # the cost of standing there; a turn of 14° costs 1, and so do 2 pixels
SHORTEST_LEADER = 16
LEADER_WIDTH = 0.95  # pixels: heavier than hatching, lighter than an outline
_AROUND = (0, 25, -25, 50, -50, 75, -75, 100, -100, 130, -130, 155, -155, 180)
_NEARBY = sorted(
    (
        (abs(angle) / 14 + extra / 2, cmath.rect(1, math.radians(angle)), GAP + extra)
        for angle in _AROUND
        for extra in (0, 3, 7, 11)
    ),
    key=lambda choice: choice[0],
)


class Mark(NamedTuple):
    """What a reader may take a label for."""

    text: str
    edge: Line  # the tip of an ordinate, the outline of a level band, or a bar
    stems: Sequence[Line] = ()  # its ordinates


class Anchor(NamedTuple):
    """A point beside which a label may stand, and on which side."""

    at: complex
    toward: complex


def distance(point: complex, line: Line) -> float:
    least = abs(point - line[0])
    for a, b in pairwise(line):
        if a != b and (share := ((point - a) / (b - a)).real) > 0:
            gap = abs(point - b) if share > 1 else abs(point - a - (b - a) * share)
            if gap < least:
                least = gap
    return least


def encloses(outline: Line, point: complex) -> bool:
    """Whether a ray to the right crosses the closed outline an odd number of times."""
    inside, y = False, point.imag
    for a, b in pairwise(outline):
        if (a.imag > y) != (b.imag > y):
            inside ^= point.real < a.real + (b - a).real * (y - a.imag) / (b - a).imag
    return inside


def crosses(start: complex, stop: complex, line: Line) -> bool:
    """Whether the straight way from `start` to `stop` goes from one side of a line to the other."""
    seen = [(point - start) / (stop - start) for point in line]  # the way runs from 0 to 1
    return any(
        a.imag * b.imag < 0 and 0 < a.real + (b - a).real * a.imag / (a - b).imag < 1
        for a, b in pairwise(seen)
    )


def _gap(label: Label, line: Line) -> float:
    """Between a label's outline and a line that does not cross it."""
    box, centre = label.flat, label.box.centre
    points = [centre + (point - centre) / label.turn for point in line]
    gaps = [abs(point - box.nearest(point)) for point in points]
    if len(points) > 1:
        gaps += [distance(corner, points) for corner in box.corners]
    return min(gaps)


def is_plain(
    label: Label, own: Sequence[Mark], marks: Iterable[Mark], margin: float = CLEARLY
) -> bool:
    """Whether both its middle and its outline are nearer to its own mark than to another value's."""
    centre = label.box.centre
    radius = abs(centre - complex(label.box.left, label.box.top))
    to_edge = min([distance(centre, mark.edge) for mark in own])
    to_stem = min([to_edge, *(distance(centre, stem) for mark in own for stem in mark.stems)])
    gap = min([_gap(label, mark.edge) for mark in own])
    for rival in marks:
        if rival.text == own[0].text:
            continue
        away = distance(centre, rival.edge)
        if away < to_edge + margin:
            return False
        if away - radius < gap + margin and _gap(label, rival.edge) < gap + margin:
            return False
        for stem in rival.stems:
            if distance(centre, stem) < to_stem + margin:
                return False
    return True


def tiles(label: Label) -> Iterable[Box]:
    """Upright boxes that cover the label, and little else if it is turned."""
    if label.turn == 1:
        return [label.box]
    left, bottom, right, top = label.flat
    steps = math.ceil((right - left) / 5)
    xs = [left + 3 + (right - left - 6) * i / steps for i in range(steps + 1)]
    ys = (bottom + 5, top - 5)
    return (square(label.turned(complex(x, y)), 3) for x in xs for y in ys)


def square(centre: complex, half: float) -> Box:
    """For the ink map, which leaves out the blank strip above and below a text."""
    x, y = centre.real, centre.imag
    return Box(x - half, y - half - 2, x + half, y + half + 2)


def has_room(panel: Panel, label: Label) -> bool:
    """Clear of all lines and other labels."""
    if label.turn == 1 and panel.ink.touches(label.box):  # most fail here
        return False
    around, gap = label.box.grown(panel.apart), GAP + panel.apart
    for other in panel.labels:
        if around.meets(other.box, gap) and _overlap(label, other, panel.apart):
            return False
    return label.turn == 1 or not any(map(panel.ink.touches, tiles(label)))


def _overlap(one: Label, other: Label, apart: float) -> bool:
    """Two rectangles overlap unless a side of one of them parts them.

    Words on one line need twice the room, or they read as one.
    """
    if one.turn == other.turn == 1:
        return one.box.grown(apart).meets(other.box, GAP + apart)
    for first, second in ((one, other), (other, one)):
        centre = first.box.centre
        seen = bounds_of(centre + (corner - centre) / first.turn for corner in second.corners)
        if not first.flat.grown(apart).meets(seen, GAP + apart):
            return False
    return True


def put(panel: Panel, label: Label) -> None:
    if any(map(panel.hatching.touches, tiles(label))):
        panel.draw(label.corners, color=None, fill=PAPER, solid=False)
    panel.labels.append(label)
    panel.bounds |= label.box


def beside(
    panel: Panel,
    text: str,
    anchors: Sequence[Anchor],
    size: float,
    color: str,
    fits: Callable[[Label], bool],
) -> Label | None:
    """The best upright label that touches an anchor and `fits`. Earlier anchors are better."""
    best, least = None, math.inf
    for rank, (at, toward) in enumerate(anchors):
        for penalty, turn, reach in _NEARBY:
            cost = rank + penalty
            if cost >= least:
                break
            way = toward / abs(toward) * turn
            label = Label(text, box_beside(text, at + way * reach, way, size), size, color)
            if has_room(panel, label) and fits(label):
                if panel.hatching.touches(label.box):
                    cost += ON_HATCHING
                if cost < least:
                    best, least = label, cost
    return best


def along(text: str, at: complex, heading: complex, aside: float, size: float, color: str) -> Label:
    """Written along a line, to be read from below or from the right; `aside` is to its left."""
    centre = at + 1j * heading * aside
    flat = box_beside(text, centre, 0, size)
    if abs(heading.imag) < HAIR:
        return Label(text, flat, size, color)
    backward = heading.imag < 0 if abs(heading.real) < HAIR else heading.real < 0
    label = Label(text, flat, size, color, -heading if backward else heading)
    return label._replace(box=bounds_of(label.corners))


def lead(
    panel: Panel,
    text: str,
    anchor: Anchor,
    size: float,
    color: str,
    penalty: Callable[[Label], float] = lambda label: 0,
    tips: Sequence[complex] = (),
) -> None:
    """The last resort: further off, with a line to a dot on the anchor, or on each of the `tips`.

    The `penalty` of a place is in pixels of leader.
    """
    tips = tips or [anchor.at]
    best, least = None, math.inf
    for reach, label in _further(text, anchor, size, color):
        if reach >= least:
            break
        if has_room(panel, label) and (cost := reach + penalty(label)) < least:
            cost += sum(_obstacles(panel, tip, label.box.nearest(tip)) for tip in tips) / len(tips)
            if cost < least:
                best, least = label, cost
    assert best is not None
    put(panel, best)
    for tip in tips:
        panel.draw([tip, best.box.nearest(tip)], color=color, width=LEADER_WIDTH)
        panel.draw(circle(tip, 2), color=None, fill=color, solid=False)


def _obstacles(panel: Panel, start: complex, stop: complex) -> int:
    """What the lines and labels on a leader's way cost, in pixels of leader."""
    steps = int(abs(stop - start) / 4)
    around = bounds_of([start, stop]).grown(3)
    labels = [label.box for label in panel.labels if around.meets(label.box, GAP)]
    cost = 0
    for i in range(2, steps):
        spot = square(start + (stop - start) * i / steps, 1)
        if panel.ink.touches(spot):
            cost += 5
        if labels and any(spot.meets(box, GAP) for box in labels):
            cost += 40
    return cost


def _further(text: str, anchor: Anchor, size: float, color: str) -> Iterator[tuple[float, Label]]:
    for step in count():
        reach = SHORTEST_LEADER + step * (6 + step)
        for angle in _AROUND:
            way = anchor.toward / abs(anchor.toward) * cmath.rect(1, math.radians(angle))
            yield (
                reach,
                Label(text, box_beside(text, anchor.at + way * reach, way, size), size, color),
            )
