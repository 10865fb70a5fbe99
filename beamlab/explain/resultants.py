"""A distributed load as the forces that a lecturer puts in its place."""

from dataclasses import replace
from fractions import Fraction
from itertools import count

from beamlab.elastic.coordinates import Cut
from beamlab.explain import summing
from beamlab.explain.board import Board
from beamlab.explain.covers import Cover, across, covers
from beamlab.explain.formula import PRODUCT, Formula, total, whole
from beamlab.explain.levers import distance, way_of
from beamlab.explain.pushes import Height, Pair, Push, Span, fixed
from beamlab.explain.steps import Block
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import RIGHT, UP, Action, Name, Node, Spread, fresh, intensity_name
from beamlab.model.numbers import sign
from beamlab.model.shapes import Parabolic, Vector, cross
from beamlab.statics.bodies import FreeBody

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)
UNIFORM = "A uniform load acts as its resultant: the load times its length, at the middle."
PROJECTED = "A uniform load per projection acts as the load times that projection, at its middle."
TRIANGLE = (
    "The resultant of a triangular load is its area, and acts a third of the way from its high end."
)
RADIAL = (
    "A radial load acts like the pressure of water: as the same load on the horizontal and on the"
    " vertical projection of the arc."
)


class Pushes:
    """Finds what acts on free bodies. A resultant is worked out once, and keeps its name.

    Without `names`, a force is written as its value and a resultant as its formula. Unless
    `numbered`, only the resultants go without names.
    """

    def __init__(self, board: Board, names: bool = True, numbered: bool = True) -> None:
        self.board, self._names, self._count = board, names, count(1)
        self._numbered = names and numbered
        self._known: dict[object, list[Push]] = {}
        self._heights: dict[tuple[Spread, Node], Height] = {}
        self._lines: list[Block] = []

    def on(self, body: FreeBody, cut: Cut | None = None) -> list[Push]:
        """On a piece beside a cut, reactions that are zero are left out."""
        found = []
        segments = {*body.segments, cut.end.segment} if cut else set(body.segments)
        for item in (*body.unknowns, *body.loads):
            if isinstance(item, Spread):
                found += [
                    p for cover in covers(item, segments) for p in self._resultants(cover, cut)
                ]
            elif item.size or cut is None:
                found.append(self._action(item))
        return found

    def working(self) -> list[Block]:
        """The lines that find the resultants which were met since the last call."""
        lines, self._lines = self._lines, []
        return lines

    def intensity(self, cover: Cover, where: Node | Cut) -> Formula:
        """Of a uniform or linear load, at an end of the cover or at a cut through it."""
        if isinstance(where, Cut):
            return self._height_at(cover.spread, where).intensity
        return self._height(cover.spread, where, cover).intensity

    def _action(self, action: Action) -> Push:
        size = self.board.size(action) if self._names else self.board.number(action.size)
        push = Push(size, action, fixed(action.node.position), action.direction, action.spin)
        if self._numbered and action in self.board.layout.loads:
            return replace(push, components=self._components(action, size))
        return push

    def _components(self, action: Action, size: Formula) -> list[Formula]:
        """Of a slanting load on a beam in numbers. They are worked out once."""
        board, angles = self.board, self.board.angles
        if size.value.symbols or not (board.layout.is_beam and angles.slants(action.direction)):
            return []
        slant, unit = angles.of(action.direction, given=True), board.layout.units.force
        parts = [size * angles.share(slant, axis) for axis in (0, 1)]
        if words := board.once(f"The components of ${size.text(False)}$:"):
            self._lines += [*words, [board.equation("", part, unit=unit) for part in parts]]
        return [board.number(part.number).called(part.text(False), PRODUCT) for part in parts]

    def _resultants(self, cover: Cover, cut: Cut | None) -> list[Push]:
        spread = cover.spread
        if cut is None or cut.end.segment not in cover.segments:
            return self._replaced(cover, None)
        if _is_as_on_a_bar(spread):
            return self._replaced(cover, cut)
        behind = covers(spread, set(cover.segments) - {cut.end.segment})
        (last,) = covers(spread, {cut.end.segment})
        return [p for one in behind for p in self._replaced(one, None)] + self._replaced(last, cut)

    def _replaced(self, cover: Cover, cut: Cut | None) -> list[Push]:
        """The whole cover; or, given a cut, the part of it up to there."""
        key = cover.spread, cover.run, cut and cut.end
        if key not in self._known:
            spread, degree = cover.spread, cover.spread.intensity.degree
            if _is_as_on_a_bar(spread):
                self._known[key] = self._on_a_bar(cover, cut)
            elif degree == 0 and (spread.projected or spread.word == "normal"):
                self._known[key] = self._on_projections(cover, cut)
            else:
                self._known[key], lines = summing.integrated(self.board, cover, cut, self._name)
                self._lines += lines
        return self._known[key]

    def _name(self) -> Name:
        return fresh(Name("W", str(next(self._count))), self.board.taken)

    def _ends(self, cover: Cover, cut: Cut | None) -> tuple[Node, Pair]:
        """Where the loaded stretch begins, and the point where it ends."""
        if cut is None:
            return cover.first, fixed(cover.last.position)
        return cover.first if cut.end in cover.run else cover.last, cut.position

    def _on_projections(self, cover: Cover, cut: Cut | None) -> list[Push]:
        board, spread = self.board, cover.spread
        node, stop = self._ends(cover, cut)
        start, q = fixed(node.position), self._height(spread, node, cover).intensity
        chord = stop[0] - start[0], stop[1] - start[1]
        directions = [cover.direction]
        if cover.direction is None:
            self._lines += board.once(RADIAL)
            forward = (node is cover.first) != bool(cover.run[0].side)
            x, y = (way_of(board, part, cut) * (1 if forward else -1) for part in chord)
            directions = [(ZERO, -ONE * x), (ONE * y, ZERO)]
        self._lines += board.once(PROJECTED)
        found = []
        for direction in filter(None, directions):
            if chord[axis := across(direction)]:
                width = Span(distance(board, chord[axis], cut), start, stop, (RIGHT, UP)[axis])
                lever = width.length / whole(2) if cut else None
                middle = _between(start, stop, HALF)
                found.append(
                    Push(q * width.length, spread, middle, direction, span=width, lever=lever)
                )
        return found

    def _on_a_bar(self, cover: Cover, cut: Cut | None) -> list[Push]:
        """A rectangle, a triangle, or one of each."""
        board, spread, direction = self.board, cover.spread, cover.direction
        assert direction is not None
        node, stop = self._ends(cover, cut)
        start, heading = fixed(node.position), _base_of(spread)
        chord = stop[0] - start[0], stop[1] - start[1]
        reach = chord[0] * heading[0] + chord[1] * heading[1]
        loaded = arm = Span(distance(board, reach, cut), start, stop, heading)
        if not all(direction) and all(heading):
            axis = across(direction)
            arm = Span(distance(board, chord[axis], cut, axis), start, stop, (RIGHT, UP)[axis])
            loaded = arm if spread.projected else loaded
        near = self._height(spread, node, cover)
        if spread.intensity.degree == 0:
            self._lines += board.once(PROJECTED if spread.projected else UNIFORM)
            shapes, heights = [(near.intensity, HALF)], []
        else:
            far = self._height_at(spread, cut) if cut else self._height(spread, cover.last, cover)
            shapes, heights = self._shapes(cover, cut, near.intensity, far.intensity), [near, far]
        found = []
        for height, share in shapes:
            size = height * loaded.length if share == HALF else height * loaded.length / whole(2)
            lever = _share_of(arm.length, 1 - share) if cut else None
            position = _between(start, stop, share)
            push = Push(
                size, spread, position, direction, span=loaded, heights=heights, lever=lever
            )
            if size.negative:  # this part of the load points the other way
                push = replace(push, size=-size, direction=(-direction[0], -direction[1]))
            # A resultant that takes a calculator is worked out once.
            if not cut and (heights or size.filled.rounded):
                push = self._stated(push, cover, arm, share)
            found.append(push)
        return found

    def _shapes(
        self, cover: Cover, cut: Cut | None, near: Formula, far: Formula
    ) -> list[tuple[Formula, Fraction]]:
        """The height of each, and the share of the length at which its resultant acts."""
        board, where = self.board, f"${self.board.stretch(cover.first, cover.last)}$"
        if cut:
            where = "the piece"
        if not near.value or not far.value:
            self._lines += board.once(TRIANGLE)
            return [(near, THIRD) if near.value else (far, 2 * THIRD)]
        # The shapes must be those of the whole portion, wherever the cut is.
        ends = [near.number, *(far.value.at(t) for t in ([cut.start, cut.stop] if cut else [ZERO]))]
        signs = {board.layout.order.sign(value) for value in ends} - {0}
        rise = board.layout.order.sign(ends[-1] - ends[0])
        if rise is None or signs not in ({1}, {-1}):
            self._lines.append(f"Split the load on {where} into two triangles, one for each end.")
            shapes = [(near, THIRD), (far, 2 * THIRD)]
        else:
            self._lines.append(f"Split the trapezoid on {where} into a rectangle and a triangle.")
            shapes = [(near, HALF), (self._excess(far, near, cut), 2 * THIRD)]
            if rise not in signs:
                shapes = [(far, HALF), (self._excess(near, far, cut), THIRD)]
        self._lines += board.once(TRIANGLE)
        return shapes

    def _excess(self, high: Formula, low: Formula, cut: Cut | None) -> Formula:
        """A triangle's height. Where the load points backward, its minus stays in front."""
        way = -1 if high.negative and low.negative else 1
        height = high.signed(way) - low.signed(way)
        if cut:  # nobody leaves 29 − (29 − 6x) standing
            law = self.board.law(height.value, cut, positive_first=True)
            height = replace(height, filled=law.called("").filled)
        return height if way > 0 else -height.grouped()

    def _stated(self, push: Push, cover: Cover, arm: Span, share: Fraction) -> Push:
        """Writes a resultant and its place. In numbers it gets a name, to keep later lines short."""
        board, layout = self.board, self.board.layout
        name = (
            board.tex.name(self._name()) if self._numbered and not push.size.value.symbols else ""
        )
        after = ""
        if cross(push.direction, _base_of(cover.spread)):
            # A third from the high end, as the rule has it; and the rest, which a lever may need.
            near, far = (cover.last, cover.first) if share > HALF else (cover.first, cover.last)
            third = _share_of(arm.length, min(share, 1 - share))
            place = board.equation("", third, unit=layout.units.length)
            measured = {RIGHT: " horizontally", UP: " vertically"}.get(arm.line, "")
            if arm.line == cover.spread.shape.heading:
                measured = ""
            after = f", at {place.inline}{measured} from ${board.point(near)}$"
            if share != HALF:
                rest = board.short(arm.length.number - third.number, layout.units.length)
                after += f", and so ${rest}$ from ${board.point(far)}$"
            after += "."
        lead = rf"\text{{On }} {board.stretch(cover.first, cover.last)}:"
        self._lines.append(
            board.equation(name, push.size, unit=layout.units.force, after=after, lead=lead)
        )
        size = board.number(push.size.number)
        return replace(push, size=size.called(name) if name else size)

    def _intensity(self, spread: Spread, node: Node, t: Number) -> Formula:
        """A name stands for the size on the sketch, so a load that points the other way has a minus."""
        value = spread.intensity.at(t)
        way = -1 if sign(value) == -1 else 1
        return self.board.load(intensity_name(spread, node), value * way).signed(way)

    def _height(self, spread: Spread, node: Node, cover: Cover) -> Height:
        if (spread, node) not in self._heights:
            t = cover.start if node is cover.first else cover.stop
            name = self.board.tex.name(intensity_name(spread, node))
            if self._intensity(spread, node, t).negative:
                name = f"-{name}"
            if spread.intensity.degree == 1 and t not in (ZERO, spread.shape.end):
                words = f"The intensity at ${self.board.point(node)}$, by similar triangles:"
                self._interpolate(words, name, spread, NOTHING + t, None)
            self._heights[spread, node] = Height(self._intensity(spread, node, t), NOTHING + t)
        return self._heights[spread, node]

    def _height_at(self, spread: Spread, cut: Cut) -> Height:
        board = self.board
        (cover,) = covers(spread, {cut.end.segment})
        t = cut.reach + cover.start if cut.end in cover.run else cover.stop - cut.reach
        name = f"{board.tex.name(spread.name)}({board.letter(cut)})"
        words = "The intensity at the cut, by similar triangles:"
        value = self._interpolate(words, name, spread, t, cut)
        return Height(board.law(value, cut, positive_first=True).called(name), t)

    def _interpolate(self, words: str, name: str, spread: Spread, t: Law, cut: Cut | None) -> Law:
        """Writes a linear load's value at t, from the end where it is zero or else the nearer one."""
        board, length = self.board, spread.shape.end
        ends = (spread.run[0].node, ZERO), (spread.run[-1].other.node, length)
        base, other = (self._intensity(spread, *end) for end in ends)
        if not other.value or (base.value and cut and cut.end not in spread.run):
            base, other, t = other, base, length - t
        share = distance(board, t, cut) / board.number(length)
        formula = total([base, (other - base) * share]) if base.value else other * share
        unit = board.layout.units.intensity
        self._lines += [words, board.equation(name, formula, unit=unit, along=cut)]
        return formula.value


def _is_as_on_a_bar(spread: Spread) -> bool:
    """Linear along a straight base. That of a vertical load on a parabola is level."""
    is_level = isinstance(spread.shape, Parabolic) and spread.word in ("down", "up")
    return (is_level or not spread.shape.curved) and spread.intensity.degree in (0, 1)


def _base_of(spread: Spread) -> Vector:
    shape = spread.shape
    return (ONE * shape.way, ZERO) if isinstance(shape, Parabolic) else shape.heading


def _between(start: Pair, stop: Pair, share: Fraction) -> Pair:
    x, y = (a + (b - a) * share for a, b in zip(start, stop, strict=True))
    return x, y


def _share_of(length: Formula, share: Fraction) -> Formula:
    if length.named.tall:
        return whole(share.numerator) / whole(share.denominator) * length
    above = length if share.numerator == 1 else whole(share.numerator) * length
    return above / whole(share.denominator)
