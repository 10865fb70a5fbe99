"""The resultant of a load that only an integral can sum: one given by a formula, or on an arc."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import sympy

from beamlab.draw.writing import Written
from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Board
from beamlab.explain.covers import Cover, across
from beamlab.explain.formula import PRODUCT, Formula, product
from beamlab.explain.integrals import definite, up_to_the_cut
from beamlab.explain.levers import distance, way_of
from beamlab.explain.pushes import Element, Push, Span, fixed
from beamlab.explain.steps import Block
from beamlab.model.cutting import leaving
from beamlab.model.exact import ZERO
from beamlab.model.law import NOTHING, VARIABLE, Law
from beamlab.model.layout import RIGHT, UP, Name
from beamlab.model.numbers import exact
from beamlab.model.shapes import Vector, cross


class _Slices(NamedTuple):
    """A load in one direction, cut into slices whose place is the variable of `along`."""

    cover: Cover
    along: Cut
    direction: Vector
    force: Formula  # of a slice, per unit of that variable

    @property
    def turning(self) -> Law:
        """The counterclockwise moment about the origin of a slice of size 1."""
        (x, y), (x0, y0) = self.along.position, self.along.origin.position
        return (x - x0) * self.direction[1] - (y - y0) * self.direction[0]

    @property
    def axis(self) -> int | None:
        return None if all(self.direction) else across(self.direction)


def integrated(
    board: Board, cover: Cover, cut: Cut | None, new_name: Callable[[], Name]
) -> tuple[list[Push], list[Block]]:
    """The resultants of the whole cover, or of its part up to a cut, and the lines that find them."""
    along = _slicing(board, cover, cut)
    pushes, lines = [], list[Block]()
    for slices in _by_direction(board, cover, along):
        name = new_name()
        lines.append(_opening(board, slices, cut))
        if cut is None:
            pushes.append(_whole(board, slices, name, lines))
        else:
            pushes.append(_to_the_cut(board, slices, cut, name, lines))
    return pushes, lines


def _slicing(board: Board, cover: Cover, cut: Cut | None) -> Cut:
    layout, shape = board.layout, cover.spread.shape
    letters = ("psi", "omega", "chi") if shape.angular else ("s", "u", "v")
    variable = layout.variable(*(name for name in letters if name != layout.coordinate(shape).name))
    if cut:
        return cut._replace(variable=variable)
    end = cover.run[0]
    if layout.is_beam:  # from the left end, as the user's formula has it
        end = min(cover.segments, key=lambda segment: segment.index).ends[0]
    stretch = replace(leaving(end), end=cover.stop - cover.start)
    if layout.is_beam:
        return Cut(end, stretch, end.segment.start, variable, layout.nodes[0])
    return Cut(end, stretch, ZERO, variable, end.node)


def _by_direction(board: Board, cover: Cover, along: Cut) -> list[_Slices]:
    spread = cover.spread
    index = [end.segment for end in spread.run].index(along.end.segment)
    qx, qy = map(along.measured, spread.loads[index])
    found = []
    for x, y in [cover.direction] if cover.direction else [RIGHT, UP]:
        density = qx * x + qy * y
        if along.parabola:  # whose variable is not its length
            density = density * along.shape.ds
        way = 1 if cover.direction else way_of(board, density, along)
        factors = [board.law(density * way, along)]
        if spread.intensity.degree == 0:
            q = board.load(spread.name, spread.intensity.at(ZERO))
            share = board.law(density * way / q.number, along)
            factors = [q] if share.is_one else [q, share]
        if along.shape.angular:
            factors.append(board.number(along.shape.pace))
        found.append(_Slices(cover, along, (x * way, y * way), product(factors)))
    return found


def _opening(board: Board, slices: _Slices, cut: Cut | None) -> str:
    along, cover = slices.along, slices.cover
    letter = board.letter(along)
    where = "the piece" if cut else f"${board.stretch(cover.first, cover.last)}$"
    place = f"the angle ${letter}$" if along.shape.angular else f"${letter}$"
    carried = rf"${slices.force.grouped().text(False)}\, d{letter}$"
    if cover.direction is None:
        carried += " horizontally" if slices.direction[0] else " vertically"
    return (
        f"Sum the load on {where} slice by slice. The slice at {place} from"
        f" ${board.point(along.origin)}$ carries {carried}{_source(board, slices)}."
        " Their resultant:"
    )


def _source(board: Board, slices: _Slices) -> str:
    """Ties the slice of a load by formula to the sketch, whose x may start elsewhere."""
    spread, along = slices.cover.spread, slices.along
    if spread.intensity.degree in (0, 1) or isinstance(getattr(spread.part, spread.word), tuple):
        return ""
    x = along.position[0]
    if not board.layout.is_beam:
        index = [end.segment for end in spread.run].index(along.end.segment)
        walked = spread.run[index].measured(VARIABLE)
        x = along.measured(walked + spread.offsets[index]) * spread.shape.pace
    place = board.law(x, along, positive_first=True).text(False)
    return f", by the sketch's ${board.tex.name(spread.name)}(x)$ with ${place}$ for its $x$"


def _whole(board: Board, slices: _Slices, name: Name, lines: list[Block]) -> Push:
    along, spread, units = slices.along, slices.cover.spread, board.layout.units
    stages = definite(board, slices.force, along, along.start, along.stop)
    if slices.force.value.degree == 0:
        stages = [slices.force * board.number(along.shape.end)]
    size = board.known(name, stages[-1].number)
    lines.append(board.equation(board.tex.name(name), *stages, unit=units.force))
    x, y = (law.at(along.start + along.shape.end / 2) for law in along.position)
    if not slices.turning:
        return Push(size, spread, fixed((x, y)), slices.direction)
    way = way_of(board, slices.turning, along)
    lever = distance(board, slices.turning, along, slices.axis)
    stages = definite(board, slices.force * lever, along, along.start, along.stop)
    moment = board.known(Name("S", name.sub), stages[-1].number)
    origin = f"${board.point(along.origin)}$"
    lines.append(f"Their moment about {origin}, each slice with the lever ${lever.text(False)}$:")
    lines.append(board.equation(moment.named.text, *stages, unit=units.moment))
    if not size.value:
        lines.append("There is no resultant force, so the load acts as a couple of that moment.")
        return Push(moment, spread, fixed((x, y)), spin=way)
    reach = board.equation("", moment / size, unit=units.length)
    lines.append(f"So the line of ${size.named.text}$ is {reach.inline} from {origin}.")
    # Slide the middle of the stretch, square to the load, onto that line.
    (dx, dy), (x0, y0) = slices.direction, along.origin.position
    slide = moment.number * way / size.number - cross((x - x0, y - y0), (dx, dy))
    position = fixed((x + dy * slide, y - dx * slide))
    span = Span(board.number((moment / size).number), fixed((x0, y0)), position, (dy, -dx))
    return Push(size, spread, position, slices.direction, span=span)


def _to_the_cut(board: Board, slices: _Slices, cut: Cut, name: Name, lines: list[Block]) -> Push:
    along, spread, force = slices.along, slices.cover.spread, slices.force

    def summed(law: Law) -> Law:
        return law.integral() - law.integral().at(cut.start)

    def named(letter: str, value: Law) -> Formula:
        return board.law(value, cut).called(board.tex.name(Name(letter, name.sub)))

    size = named(name.letter, summed(force.value))
    stages = up_to_the_cut(board, force, along, cut, size.value)
    if force.value.degree == 0:
        stages = [force * board.law(cut.reach, cut)]
    lines.append(board.equation(size.named.text, *stages, along=cut))
    if not slices.turning:
        return Push(size, spread, cut.position, slices.direction)
    # About the cut, a slice turns by its own moment about the origin, less that of one at the cut.
    way = -way_of(board, slices.turning - slices.turning.at(cut.start), cut)
    turning = summed(force.value * slices.turning) - size.value * slices.turning
    moment = named("S", turning * way)
    lever = _lever(board, slices, cut, -way)
    lines.append(f"Their moment about the cut, each slice with the lever ${lever.text(False)}$:")
    stages = up_to_the_cut(board, force * lever, along, cut, moment.value)
    lines.append(board.equation(moment.named.text, *stages, along=cut))
    carried = rf"{force.grouped().text(False)}\, d{board.letter(along)}"
    element = Element(board.letter(along), carried, moment.signed(way), lever)
    return Push(size, spread, fixed(cut.end.node.position), slices.direction, element=element)


def _lever(board: Board, slices: _Slices, cut: Cut, way: int) -> Formula:
    """From a slice to the cut, as x − s or R(cos ψ − cos φ). Its value is a law of the slice's place."""
    varying = (slices.turning - slices.turning.coefficient(0)) * way
    scale = board.number(cut.shape.pace) if cut.shape.angular else None
    if not cut.shape.curved and slices.axis is not None and all(cut.shape.heading):
        scale = board.angles.share(board.angles.of(cut.shape.heading), slices.axis)
    shape = varying / scale.number if scale else varying
    ends = board.law(shape, cut), -board.law(shape, slices.along)
    terms = sorted(
        (Written(end.negative, end.named.within(PRODUCT)) for end in ends), key=lambda t: t.negative
    )
    here = shape.at(exact(sympy.S(cut.variable)))
    gap = Formula.of(NOTHING + here - shape, terms)
    if scale is None:
        return gap
    return scale * gap if cut.shape.angular else gap * scale
