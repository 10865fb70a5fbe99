"""How N, Q and M change along one portion of a beam: its loads, and their integrals."""

from typing import NamedTuple

from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Board
from beamlab.explain.covers import Cover, covers
from beamlab.explain.formula import Formula, total
from beamlab.explain.integrals import up_to_the_cut
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block
from beamlab.model.law import NOTHING, Law
from beamlab.model.numbers import exact


class Rate(NamedTuple):
    """A distributed load on a portion. It keeps the name and the direction that the sketch gives it."""

    cover: Cover
    way: int  # 1 if it raises the quantity, and −1 if it lowers it
    law: Law  # its intensity, from the portion's left end


def rates(board: Board, cut: Cut, quantity: str) -> list[Rate]:
    """The loads that change N or Q."""
    segment, found = cut.end.segment, []
    axis, raising = (0, -1) if quantity == "N" else (1, 1)
    for spread in board.layout.spreads:
        for cover in covers(spread, {segment}):
            if load := spread.loads[spread.run.index(cover.run[0])][axis]:
                assert cover.direction is not None
                way = board.layout.way(cover.direction[axis])
                found.append(Rate(cover, way * raising, load * way))
    return found


def intensity(pushes: Pushes, cut: Cut, rate: Rate, blocks: list[Block]) -> Formula:
    """At the cut. The lines that derive it are added to the blocks."""
    board, spread = pushes.board, rate.cover.spread
    if spread.intensity.degree in (0, 1):
        found = pushes.intensity(rate.cover, cut if spread.intensity.degree else rate.cover.first)
        blocks += pushes.working()
        return found
    name = formula_name(board, cut, rate)
    written, shift = board.law(cut.moved(rate.law), cut), cut.origin.position[0]
    if not shift:
        return written.called(name)
    stages = [written]
    if rate.law.degree is not None:
        put_in = board.substituted(rate.law.shifted(-shift), cut, shift + exact(cut.variable))
        stages.insert(0, Formula(written.value, put_in.named, put_in.filled, put_in.negative))
    first, origin = board.point(board.layout.nodes[0]), board.point(cut.origin)
    blocks += [
        f"The load's formula counts from ${first}$, which is"
        f" ${board.short(shift, board.layout.units.length)}$ before ${origin}$:",
        board.equation(name, *stages, along=cut, named=False),
    ]
    return written.called(name)


def formula_name(board: Board, cut: Cut, rate: Rate) -> str:
    """A load's formula counts x from the left end of the beam, wherever the portion's x starts."""
    shift, letter = cut.origin.position[0], board.letter(cut)
    place = f"{board.short(shift)} + {letter}" if shift else letter
    return f"{board.tex.name(rate.cover.spread.name)}({place})"


def net(loads: list[Rate], intensities: list[Formula]) -> tuple[int, Formula]:
    """The loads as one, in the direction of the first; and the way in which that one counts."""
    way = loads[0].way
    return way, total(q.signed(one.way * way) for one, q in zip(loads, intensities, strict=True))


def integrated(board: Board, cut: Cut, start: Formula, way: int, rate: Formula) -> list[Formula]:
    """The stages of start ± ∫ rate dx, up to the cut."""
    primitive = rate.value.integral()
    value = primitive - primitive.at(cut.start)
    stages = up_to_the_cut(board, rate, cut, cut, value)
    if rate.value.degree == 0:  # the constant times the length; nobody writes out more
        length = board.law(cut.reach, cut, positive_first=True)
        stages[1:] = [board.number(rate.number).bracketed() * length]
    elif lower := (primitive - primitive.coefficient(0)).at(cut.start):
        upper = board.law(value + (NOTHING + lower), cut)
        stages.append(upper.grouped() - board.substituted(upper.value, cut, cut.start).grouped())
    return added(start, way, stages)


def added(start: Formula, way: int, stages: list[Formula]) -> list[Formula]:
    """start ± each stage. A start of zero is written only once."""
    first, *rest = (stage.signed(way) for stage in stages)
    rest = [stage for stage in rest if stage.filled.text != first.filled.text]
    return [start + first, *(start + stage if start.value else stage for stage in rest)]
