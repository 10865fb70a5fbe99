"""One coordinate for each portion, chosen once for a problem and used by all that is said of it."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import sympy

from beamlab.elastic.cases import LoadCase
from beamlab.elastic.force_method import Analysis
from beamlab.elastic.half import Half, Recut, half_of
from beamlab.model.cutting import leaving
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import VARIABLE, Law
from beamlab.model.layout import End, Layout, Node, Segment
from beamlab.model.shapes import Parabolic, Shape
from beamlab.statics.bodies import Bodies, FreeBody


class Cut(NamedTuple):
    """A section at the variable's value, seen from `end`, where the variable is `start`."""

    end: End
    shape: Shape  # leaving that end
    start: Number
    variable: sympy.Symbol
    origin: Node  # where the variable is zero

    @property
    def stop(self) -> Number:
        return self.start + self.shape.end

    @property
    def parabola(self) -> Parabolic | None:
        return self.shape if isinstance(self.shape, Parabolic) else None

    @property
    def reach(self) -> Law:
        return VARIABLE - self.start

    @property
    def position(self) -> tuple[Law, Law]:
        x, y = (self.moved(self.shape.offset[i]) + self.shape.origin[i] for i in (0, 1))
        return x, y

    def moved(self, law: Law) -> Law:
        """From the shape's own variable to the cut's."""
        return law.shifted(-self.start)

    def numbered(self, index: int) -> "Cut":
        """With its variable named for one place on it, such as x_0."""
        return self._replace(
            variable=sympy.Symbol(f"{self.variable.name.replace('_', '')}_{index}")
        )

    def measured(self, law: Law) -> Law:
        """From the segment's own variable to the cut's."""
        return self.moved(self.end.measured(law))


class Coordinates:
    """Each coordinate starts on the side whose piece has the fewest forces, unless `side` says.

    They serve every layout of the same structure: one cut at more points, or a primary system.
    With `from_the_end`, x runs from the end of the beam on that side. A question may have `pinned`
    the ends from which some of them start. With `recut`, a structure that is solved by its half takes
    the half's coordinates and their mirror images.
    """

    def __init__(
        self,
        analysis: Analysis,
        side: int | None = None,
        from_the_end: bool = False,
        pinned: Sequence[End] = (),
        recut: Recut | None = None,
    ) -> None:
        self._recut = recut
        self._analysis, self._from_the_end = analysis, from_the_end
        self._sides = {} if side is None else dict.fromkeys(analysis.layout.segments, side)
        self.pinned = pinned
        self._cuts: dict[Segment, Cut] = {}
        self._sides |= {end.segment: end.side for end in pinned}

    def cut(self, layout: Layout, segment: Segment) -> Cut:
        if segment not in self._cuts:
            self._cuts[segment] = self._cut(layout, segment)
        return self._cuts[segment]

    def _cut(self, layout: Layout, segment: Segment) -> Cut:
        side = self._side_by_symmetry(layout, segment)
        if side is None:
            side = self._side(_holder(self._analysis.layout, layout, segment))
        end = segment.ends[side]
        origin = end.node
        start: Number = ZERO
        if self._from_the_end:
            origin = layout.nodes[-1] if end.side else layout.nodes[0]
            start = (end.node.position[0] - origin.position[0]) * (-1 if end.side else 1)
        return Cut(end, leaving(end), start, layout.coordinate(segment.shape), origin)

    def is_recut(self, layout: Layout) -> bool:
        return len(layout.segments) > len(self._analysis.layout.segments)

    def refined(self, analysis: Analysis) -> "Coordinates":
        """For the structure cut at more points: only the new portions choose their sides afresh."""
        if self._from_the_end:
            return self
        own, layout = self._analysis.layout, analysis.layout
        uncut = (s for s in layout.segments if s.shape.end == _holder(own, layout, s).shape.end)
        return Coordinates(analysis, pinned=[self.cut(layout, segment).end for segment in uncut])

    @cached_property
    def _half(self) -> Half | None:
        return half_of(self._analysis, self._recut) if self._recut else None

    @cached_property
    def _of_the_half(self) -> "Coordinates":
        assert self._half is not None
        return Coordinates(self._half.analysis)

    def _side_by_symmetry(self, layout: Layout, segment: Segment) -> int | None:
        """That of the mirror image of its twin's origin, so that a law keeps its formula."""
        if not (half := self._half):
            return None
        holder = _holder(half.case.whole, layout, segment)
        if half.halving.column and holder in half.halving.column.segments:
            return None
        start = half.image(holder).start
        return 0 if self._of_the_half.cut(half.analysis.layout, start.segment).end == start else 1

    def _side(self, segment: Segment) -> int:
        if segment not in self._sides:
            worked = self._primary.segments.get(segment) if self._primary else segment
            self._sides[segment] = min(worked.ends, key=self._effort).side if worked else 0
        return self._sides[segment]

    @cached_property
    def _primary(self) -> LoadCase | None:
        """An indeterminate structure's cuts are made on its primary system."""
        analysis = self._analysis
        if analysis.by_statics:
            return None
        return LoadCase(analysis, loaded=True)

    @cached_property
    def _bodies(self) -> Bodies:
        return Bodies((self._primary or self._analysis).state)

    def _effort(self, end: End) -> tuple[float, ...]:
        """Of the simplest piece on this side."""
        if not (pieces := self._bodies.pieces(end)):
            return (float("inf"),)
        return min(effort(self._bodies, end, body) for body in pieces)


def _holder(problem: Layout, layout: Layout, segment: Segment) -> Segment:
    """The problem's own segment on which this one lies."""
    own = [s for s in problem.segments if s.member == segment.member]
    start = layout.approx(segment.start)
    return next(s for s in reversed(own) if s is own[0] or layout.approx(s.start) <= start)


def effort(bodies: Bodies, end: End, body: FreeBody) -> tuple[int, ...]:
    """What makes a piece the longer one to write down."""
    found = sum(bool(action.size) for action in body.unknowns)
    forces = found + len(body.loads)
    # From its pointed end, a triangular load is one term instead of two.
    if any(law.degree == 1 and law.at(end.t) for law in end.segment.load):
        forces += 1
    needs_reactions = is_cantilever(bodies.layout) and bool(body.unknowns)
    return needs_reactions, forces, len(body.segments), found


def piece_at(bodies: Bodies, cut: Cut) -> FreeBody:
    """The piece that stays: the simplest one on the side where the coordinate starts."""
    return min(bodies.pieces(cut.end), key=lambda body: effort(bodies, cut.end, body))


def is_cantilever(layout: Layout) -> bool:
    """Held at one point and in one piece, so that every section has a free end on one side."""
    held = {restraint.action.node for restraint in layout.restraints}
    is_tree = len(layout.segments) < len(layout.nodes)
    return len(held) == 1 and is_tree and not any(node.parts for node in layout.nodes)
