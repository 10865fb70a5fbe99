"""The method of sections: a cut in each portion, its internal forces, end values and extremes."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import NamedTuple

from beamlab.draw.convention import name_in
from beamlab.draw.picture import Picture
from beamlab.elastic.coordinates import Cut, piece_at
from beamlab.explain import arches, pictures
from beamlab.explain.board import Board, roman
from beamlab.explain.formula import Equation, Formula
from beamlab.explain.pushes import Term
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.explain.terms import Sum, summed
from beamlab.explain.turning import extremes
from beamlab.explain.waves import Wave
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import Name, Segment
from beamlab.model.numbers import PI
from beamlab.statics.bodies import Bodies

RULES = {
    "N": "${N}$ is the sum of the forces along the axis; each counts as positive if it pulls away from the cut.",
    "Q": "${Q}$ is the sum of the forces across the axis; each counts as positive if it turns clockwise about the cut.",
    "M": "${M}$ is the sum of the moments about the cut; each counts as positive if it stretches the {underside}.",
}
# A bent piece can reach past its own cut, and a force there turns it the other way.
BENT = {
    "Q": "${Q}$ is the sum of the forces across the axis; each counts as positive if, moved along the"
    " piece to just beside the cut, it turns clockwise about the cut."
}


class CutPiece(NamedTuple):
    """What stays on one side of a cut, with the terms of each internal force."""

    cut: Cut
    figure: Figure
    working: list[Block]  # that finds its resultants
    terms: dict[str, list[Term]]
    draw: Callable[[Board], Picture]  # the figure, at another board's scale


def piece_of(
    pushes: Pushes,
    bodies: Bodies,
    segment: Segment,
    quantities: Iterable[str],
    names: Mapping[str, Name] | None = None,
) -> CutPiece:
    """`names` replace the plain N, Q and M on its picture."""
    board = pushes.board
    cut = board.cut(segment)
    body = piece_at(bodies, cut)
    acting = pushes.on(body, cut)
    terms = {quantity: Sum.at(board, cut, quantity).terms(acting) for quantity in quantities}
    every = [term for some in terms.values() for term in some]
    called = names or {quantity: name_in(board.convention, quantity) for quantity in terms}
    draw = partial(
        pictures.cut_piece, body=body, cut=cut, pushes=acting, terms=every, quantities=called
    )
    working = [*arches.axis(board, cut), *pushes.working(), *arches.sine_rule(board, cut, terms)]
    return CutPiece(cut, Figure(draw, board), working, terms, draw)


def sign_rules(board: Board, quantities: Iterable[str]) -> list[str]:
    underside = "underside" if board.layout.is_beam else "dashed side"
    letters = {quantity: board.quantity(quantity) for quantity in RULES}
    rules = RULES if board.layout.is_beam else RULES | BENT
    return [rules[quantity].format(underside=underside, **letters) for quantity in quantities]


def rule(board: Board, quantities: Iterable[str]) -> list[str]:
    """The signs of a section, where the first one is made."""
    sentences = sign_rules(board, quantities)
    for sentence in sentences:
        board.once(sentence)
    which = "each portion" if board.layout.segments[1:] else "the bar"
    return board.once(" ".join([f"Cut {which} and keep one piece.", *sentences]))


def in_order(bodies: Bodies, board: Board, inward: bool) -> list[Segment]:
    """The portions that need a cut. In a frame, or if `inward`, each follows those on its piece."""
    segments = [segment for segment in board.layout.segments if segment not in bodies.links]
    if board.layout.is_beam and not inward:
        return segments
    behind = {segment: piece_at(bodies, board.cut(segment)).segments for segment in segments}
    found: dict[Segment, None] = {}
    for segment in segments:
        kept = [other for other in behind[segment] if other in behind]
        found |= dict.fromkeys([*sorted(kept, key=lambda other: len(behind[other])), segment])
    return list(found)


def sections(pushes: Pushes, bodies: Bodies, quantities: list[str], inward: bool) -> list[Step]:
    board, steps = pushes.board, []
    for number, segment in enumerate(in_order(bodies, board, inward), 1):
        piece = piece_of(pushes, bodies, segment, quantities)
        blocks: list[Block] = [*rule(board, quantities), piece.figure, *piece.working]
        formulas = {quantity: summed(terms) for quantity, terms in piece.terms.items()}
        for quantity, formula in formulas.items():
            stages = _multiplied_out(board, piece.cut, piece.terms[quantity])
            blocks += with_ends(board, piece.cut, quantity, formula, *stages)
            if stages and _has_both_squares(board, piece.cut, piece.terms[quantity]):
                blocks += board.once(r"The last step uses $\sin^2 + \cos^2 = 1$.")
        blocks += ordinates(board, piece.cut, {q: formula.value for q, formula in formulas.items()})
        steps.append(Step(title(board, piece.cut, number), blocks, Kind.PORTION))
    return steps


def _multiplied_out(board: Board, cut: Cut, terms: list[Term]) -> list[Formula]:
    """Term by term, where a load on an arc brings in products of sines and cosines."""
    laws = [term.formula.value for term in terms]
    if not any(abs(multiple) > 1 for law in laws for _, multiple in law.terms):
        return []
    written = [piece for law in laws for piece in board.terms(law, cut, _square(board, cut))]
    return [Formula.of(sum(laws, start=NOTHING), written)]


def _square(board: Board, cut: Cut) -> str:
    return "" if board.phase(cut) else "cos"


def _has_both_squares(board: Board, cut: Cut, terms: list[Term]) -> bool:
    found = (board.addends(term.formula.value, cut, _square(board, cut))[0] for term in terms)
    waves = {wave for some in found for addend in some for wave in addend.waves}
    return {Wave("sin", power=2), Wave("cos", power=2)} <= waves


def _range(board: Board, cut: Cut) -> str:
    first = board.station(cut, cut.start)
    last = board.station(cut, cut.stop, board.layout.units.length)
    return rf"${first} \le {board.letter(cut)} \le {last}$"


def limits(board: Board, cut: Cut) -> str:
    """The coordinate's range and its origin."""
    return f"{_range(board, cut)}, from ${board.point(cut.origin)}$"


def title(board: Board, cut: Cut, number: int, sided: bool = True) -> str:
    if not board.layout.is_beam:
        where = limits(board, cut)
    elif sided:
        where = f"{_range(board, cut)}, from the {'right' if cut.end.side else 'left'}"
    else:
        where = _range(board, cut)
    return f"Portion {roman(number)} ({board.portion(cut.end.segment)}), {where}"


def with_ends(
    board: Board, cut: Cut, quantity: str, *stages: Formula, index: str = "", bar: bool = False
) -> list[Block]:
    """The law, and its values at both ends unless it is constant or `ordinates` tabulates it."""
    name, law = board.quantity(quantity, index, bar), stages[-1].value
    unit = "" if bar else board.layout.units.of(quantity)
    constant = law.degree == 0
    left = name if constant and name not in board.taken else f"{name}({board.letter(cut)})"
    blocks: list[Block] = [board.equation(left, *stages, unit=unit, along=cut)]
    if not constant and not (cut.parabola or _stations(board, cut)):
        blocks.append([value_at(board, cut, name, law, t, unit) for t in (cut.start, cut.stop)])
    return blocks


def ordinates(board: Board, cut: Cut, laws: dict[str, Law]) -> list[Block]:
    """What else the diagrams need: the extremes, and on an arc a table of values."""
    blocks: list[Block] = []
    varying = {quantity: law for quantity, law in laws.items() if law.degree != 0}
    if varying and cut.parabola:
        blocks += arches.values(board, cut, varying)
    elif varying and (stations := _stations(board, cut)):
        units, last = board.layout.units, list(varying)[-1]
        if first := board.once("A curved diagram is drawn through several points. For instance:"):
            t = PI / 6 if PI / 6 in stations else stations[-1]
            name = board.quantity(last)
            blocks += [*first, value_at(board, cut, name, varying[last], t, units.of(last))]
        header = [f"${board.letter(cut)}$"]
        for quantity in varying:
            unit = "" if varying[quantity].symbols else units.of(quantity)
            header.append(f"${board.quantity(quantity)}$" + (f" [{unit}]" if unit else ""))
        rows: list[list[str | Equation]] = [
            [
                f"${board.station(cut, t)}$",
                *(board.stated("", law.at(t)) for law in varying.values()),
            ]
            for t in stations
        ]
        blocks.append(Table(header, rows))
    return blocks + extremes(board, cut, laws)


def _stations(board: Board, cut: Cut) -> list[Number]:
    """Round angles along an arc, and its end. None where their values would be too long to read."""
    if (
        not cut.shape.angular
        or symbols_in(cut.stop)
        or (board.phase(cut) and not board.tex.decimals)
    ):
        return []
    sweep = float(cut.stop * 180 / PI)
    if sweep > 180:
        step = 45
    elif sweep <= 90 and board.tex.decimals:
        step = 15
    else:
        step = 30
    inner = [PI * degrees / 180 for degrees in range(step, math.ceil(sweep - step / 3), step)]
    return [ZERO, *inner, cut.stop] if inner else []


def value_at(board: Board, cut: Cut, name: str, law: Law, t: Number, unit: str) -> Equation:
    left = f"{name}({board.station(cut, t)})"
    if not t and law.degree is not None:
        return board.stated(left, law.at(t), unit)
    return board.equation(left, board.substituted(law, cut, t), unit=unit)
