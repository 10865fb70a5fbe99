"""From the structure's coordinates to pixels."""

import cmath
import copy
import math
from collections.abc import Mapping
from typing import NamedTuple

from beamlab.draw.scene import Box, bounds_of
from beamlab.draw.steady import LENGTHS, gauged
from beamlab.draw.writing import Writer
from beamlab.model.layout import End, Layout, Node, Segment
from beamlab.model.shapes import Shape, Vector

BEAM_WIDTH = 560
WIDEST = 2400
FEW_LOADS, GROWTH, MOST_GROWN = 3, 0.15, 1.7  # each further load enlarges a frame, up to a limit
HAIR = 1e-6  # pixels, or parts of a unit direction: what floats leave of a zero
NEGLIGIBLE = 1e-9  # the same for a value, as a share of the largest of its kind
PARALLEL = 0.97  # the alignment of directions that the eye takes for one, 14° apart


class Trace(NamedTuple):
    """A shape in pixels; t is still the shape's own variable."""

    origin: complex
    velocity: complex  # at the origin
    end: float
    turn: int  # of the velocity on a circle, per unit of t
    bow: complex  # the share of t² on a parabola
    heading: complex
    pace: float  # pixels per unit of t, on average

    @property
    def curved(self) -> bool:
        return bool(self.turn or self.bow)

    @property
    def length(self) -> float:
        return self.end * self.pace

    @property
    def radius(self) -> float:
        """Of a curve, where it bends most."""
        return self.velocity.real**2 / abs(2 * self.bow) if self.bow else self.pace

    def at(self, t: float) -> complex:
        if self.turn:
            return self.origin + self.velocity * (cmath.rect(1, self.turn * t) - 1) / (
                1j * self.turn
            )
        return self.origin + (self.velocity + self.bow * t) * t

    def along(self, t: float) -> complex:
        if self.bow:
            return (way := self.velocity + 2 * self.bow * t) / abs(way)
        return self.heading * cmath.rect(1, self.turn * t) if self.turn else self.heading

    def stations(self, step: float, start: float = 0, stop: float | None = None) -> list[float]:
        """Values of t about `step` pixels apart, ends included."""
        stop = self.end if stop is None else stop
        count = max(1, round(abs(stop - start) * self.pace / step))
        return [start + (stop - start) * i / count for i in range(count + 1)]

    def outline(
        self, start: float = 0, stop: float | None = None, aside: float = 0
    ) -> list[complex]:
        """The line itself, or one `aside` pixels to its left."""
        stations = self.stations(5 if self.curved else math.inf, start, stop)
        return [self.at(t) + 1j * aside * self.along(t) for t in stations]


class View:
    """One scale for all the panels of a picture."""

    def __init__(
        self,
        layout: Layout,
        width: float = BEAM_WIDTH,
        height: float = 250,
        segments: list[Segment] | None = None,
        most: float = math.inf,
    ) -> None:
        """Fits the `segments`, or all, into that many pixels, at `most` so many for each unit."""
        self.layout = layout
        self.writer = Writer(layout)
        self._room = width, height
        self._nodes: dict[Node, complex] = {}
        # Traced first in the structure's own coordinates, to find the scale.
        self.scale = 1.0
        self.corner = 0j
        shown = segments or layout.segments
        rough = [self.trace(segment.shape) for segment in shown]
        box = bounds_of(
            t.at(t.end * i / 12) for t in rough for i in (range(13) if t.curved else (0, 12))
        )
        wide, high = box.right - box.left, box.top - box.bottom
        self.aspect = wide / high if high > NEGLIGIBLE * wide else math.inf
        fit = 1 / max(wide / width, high / height)
        # Crowded structures get more room, up to a limit.
        lengths = sorted(trace.length for trace in rough)
        if layout.is_beam:
            roomy = min(38 * len(lengths), WIDEST) / wide
        else:
            roomy = min(56 / lengths[len(lengths) // 3], fit * (1.25 + len(lengths) / 40))
            # A tall frame with many loads may grow taller still, but no wider than its room.
            busy = min(1 + GROWTH * (len(layout.loads) - FEW_LOADS), MOST_GROWN)
            roomy = max(roomy, 1 / max(wide / width, high / (height * max(busy, 1))))
        self.scale = gauged(LENGTHS, min(max(fit, roomy), most))
        self.corner = complex(box.left, box.bottom)
        self.box = Box(0, 0, wide * self.scale, high * self.scale)
        self.traces = {segment: self.trace(segment.shape) for segment in layout.segments}

    def zoomed(self, segments: list[Segment], most: float = math.inf, growth: float = 1) -> "View":
        """Closer, for a small part."""
        if not segments:
            return self
        most = min(most, self.scale * (1.7 if self.layout.is_beam else 3))
        width, height = self._room
        closer = View(self.layout, width * growth, height * growth, segments, most)
        closer.writer = self.writer
        return closer

    def moved(self, offsets: Mapping[Segment, complex]) -> "View":
        """With each segment shifted by so many pixels. A node lies amid its ends."""
        view = copy.copy(self)
        view.traces = {s: t._replace(origin=t.origin + offsets[s]) for s, t in self.traces.items()}
        ends = {node: {view.end(end) for end in node.ends} for node in self.layout.nodes}
        vars(view)["_nodes"] = {node: sum(at) / len(at) for node, at in ends.items()}
        return view

    def end(self, end: End) -> complex:
        return self.traces[end.segment].at(self.t(end))

    def meet(self, one: End, other: End) -> bool:
        """Whether two ends of one joint are drawn together."""
        return abs(self.end(one) - self.end(other)) < 1

    def point(self, position: Vector) -> complex:
        return self.at(complex(*self.layout.xy(position)))

    def at(self, position: complex) -> complex:
        return (position - self.corner) * self.scale

    def node(self, node: Node) -> complex:
        if node not in self._nodes:
            self._nodes[node] = self.point(node.position)
        return self._nodes[node]

    def direction(self, vector: Vector) -> complex:
        return complex(*self.layout.xy(vector))

    def trace(self, shape: Shape) -> Trace:
        approx, (way, turn, bow) = self.layout.approx, shape.motion
        velocity, end = self.direction(way) * self.scale, approx(shape.end)
        pace, rise = abs(velocity), 1j * approx(bow) * self.scale
        heading = velocity / pace
        if bow:
            pace = sum(abs(velocity + rise * end * (2 * i + 1) / 8) for i in range(8)) / 8
        return Trace(self.point(shape.origin), velocity, end, turn, rise, heading, pace)

    def t(self, end: End) -> float:
        """The segment's own variable at this end."""
        return self.traces[end.segment].end if end.side else 0.0

    def leaving(self, end: End) -> complex:
        """The direction in which a segment leaves its node."""
        trace = self.traces[end.segment]
        return -trace.along(trace.end) if end.side else trace.heading

    @property
    def centre(self) -> complex:
        return complex(self.box.right, self.box.top) / 2


def alignment(first: complex, second: complex) -> float:
    """The dot product."""
    return first.real * second.real + first.imag * second.imag


def clearest(taken: list[complex], wishes: list[complex], enough: float = 0.72) -> complex:
    """The first wish that is well away from the directions that are taken, or else the best."""

    def crowding(wish: complex) -> float:
        return max([enough, *(alignment(wish, other) for other in taken)])

    return min(wishes, key=crowding)
