"""A beam's diagrams from dQ/dx = −q and dM/dx = Q: by integration, or by areas."""

from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from beamlab.elastic.areas import split
from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Board
from beamlab.explain.formula import PRODUCT, Formula, Tex, total, whole
from beamlab.explain.portions import title, with_ends
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Kind, Step
from beamlab.explain.terms import Sum
from beamlab.explain.turning import extremes
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import Law
from beamlab.model.layout import DIRECTIONS, UP, Node, Segment
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.zeros import zeros

OPENINGS = {
    "integration": (
        "Walk from the left end. With $q$ positive downward, $d{Q}/d{x} = -q$ and $d{M}/d{x} ="
        " {Q}$. Each portion starts with the values that the last one ended with, plus the jumps at"
        " the point between them: an upward force raises ${Q}$, and a clockwise couple raises"
        " ${M}$."
    ),
    "areas": (
        "Walk from the left end. Along a portion ${Q}$ drops by the area of the downward load, and"
        " ${M}$ rises by the area of the ${Q}$ diagram. At a point, an upward force raises ${Q}$,"
        " and a clockwise couple raises ${M}$."
    ),
}


def walk(board: Board, bodies: Bodies, quantities: list[str], method: str) -> list[Step]:
    layout, steps = board.layout, list[Step]()
    variable = layout.coordinate(layout.segments[0].shape)
    reached: dict[str, Number] = dict.fromkeys(quantities, ZERO)
    for segment in layout.segments:
        cut = board.cut(segment)
        blocks: list[Block] = []
        starts = _jumps(board, bodies, segment, 0, reached, blocks)
        if method == "integration":
            laws = _integrated(board, cut, starts, blocks)
        else:
            laws = _by_areas(board, bodies, cut, starts, blocks)
        reached = {quantity: law.at(cut.start + cut.shape.end) for quantity, law in laws.items()}
        if not steps:
            words = OPENINGS[method]
            if "N" in quantities:
                words += " ${N}$ drops by every load that points right."
            words += " Where a value jumps, $-$ marks it just before the point and $+$ just after."
            blocks.insert(
                0,
                words.format(
                    x=board.tex.expression(variable), **{q: board.quantity(q) for q in "NQM"}
                ),
            )
        steps.append(Step(title(board, cut, len(steps) + 1, sided=False), blocks, Kind.PORTION))
    blocks = ["Past the right end there is no beam, so the last jumps must close the diagrams:"]
    _jumps(board, bodies, layout.segments[-1], 1, reached, blocks)
    return [*steps, Step("Check at the right end", blocks, Kind.CHECK)]


def _jumps(
    board: Board,
    bodies: Bodies,
    segment: Segment,
    side: int,
    reached: dict[str, Number],
    blocks: list[Block],
) -> dict[str, Formula]:
    node = segment.nodes[side]
    acting = FreeBody(
        [],
        [node],
        [a for a in bodies.reactions if a.node is node and a.size],
        [a for a in board.layout.actions if a.node is node],
    )
    sums = {
        "N": Sum.along(board, DIRECTIONS["left"]),
        "Q": Sum.along(board, UP),
        "M": Sum.about(board, node),
    }
    found, line = {}, []
    for quantity, before in reached.items():
        terms = [
            term.formula.signed(-1 if quantity == "M" else 1)
            for term in sums[quantity].terms(Pushes(board).on(acting))
        ]
        formula = total([board.number(before) if before else None, *terms])
        name = _value_name(board, bodies, quantity, node, "+")
        unit = board.layout.units.of(quantity)
        if side and (terms or before):
            line.append(board.check(name, formula))
        elif not side and (terms or not segment.index):
            line.append(board.equation(name, formula, unit=unit))
        found[quantity] = board.number(formula.number).called(name)
    if line and not side:
        blocks.append(f"At ${board.point(node)}$:")
    if line:
        blocks.append(line)
    return found


def _value_name(board: Board, bodies: Bodies, quantity: str, node: Node, side: str) -> str:
    values = [bodies.state.at(quantity, end) for end in node.ends]
    inside = len(node.ends) == 1 and node.ends[0].side == (side == "-")
    level = inside or values[0] == (values[1] if values[1:] else 0)
    mark = "" if level else f"^{{{side}}}"
    return f"{board.quantity(quantity)}({board.point(node)}{mark})"


def _rates(segment: Segment) -> dict[str, Law]:
    """What is taken away from N and Q per unit of length."""
    return {"N": segment.load[0], "Q": -segment.load[1]}


def _integrated(
    board: Board, cut: Cut, starts: dict[str, Formula], blocks: list[Block]
) -> dict[str, Law]:
    laws, rates = dict[str, Law](), _rates(cut.end.segment)
    letter = board.tex.expression(cut.variable)
    for quantity, start in starts.items():
        rate = laws["Q"] if quantity == "M" else cut.moved(rates[quantity])
        formula = start
        if rate:
            name = {"M": board.quantity("Q"), "Q": "q", "N": "q_t"}[quantity]
            inside = board.law(rate, cut.variable)
            sign = rf"\int_{{{board.short(cut.start)}}}^{{{letter}}}"
            change = Formula(
                rate.integral() - rate.integral().at(cut.start),
                Tex(rf"{sign} {name}\, d{letter}", PRODUCT),
                Tex(
                    rf"{sign} {inside.bracketed().filled.within(PRODUCT)}\, d{letter}",
                    PRODUCT,
                    inside.filled.rounded,
                ),
            )
            formula = total([start, change.signed(1 if quantity == "M" else -1)])
        laws[quantity] = formula.value
        blocks += with_ends(board, cut, quantity, formula)
    blocks += extremes(board, cut, laws)
    return laws


def _by_areas(
    board: Board, bodies: Bodies, cut: Cut, starts: dict[str, Formula], blocks: list[Block]
) -> dict[str, Law]:
    segment, units = cut.end.segment, board.layout.units
    laws, end, point = dict[str, Law](), segment.shape.end, board.point(segment.nodes[1])
    for quantity, start in starts.items():
        rate = laws["Q"] if quantity == "M" else -_rates(segment)[quantity]
        laws[quantity] = rate.integral() + start.number
        if not rate:
            continue
        stations = [ZERO, end]
        if quantity == "M":
            with suppress(UndecidedError):
                stations[1:1] = [z.t for z in zeros(rate, end, board.layout.order) if z.certain]
        for a, b in pairwise(stations):
            way = 1 if quantity == "M" else -1
            kind, area = _area(board, rate.shifted(a) * way, b - a)
            source = {"M": f"${board.quantity('Q')}$ diagram", "Q": "load", "N": "lengthwise load"}[
                quantity
            ]
            if b == end:
                name, words = (
                    _value_name(board, bodies, quantity, segment.nodes[1], "-"),
                    f"Up to ${point}$",
                )
            else:
                name = f"{board.quantity(quantity)}({board.short(cut.start + b)})"
                reach, first = board.short(b, units.length), board.point(segment.nodes[0])
                words = (
                    f"${board.quantity('Q')}$ crosses zero ${reach}$ from ${first}$. Up to there"
                )
            blocks.append(f"{words}, the area of the {source} is {kind}:")
            formula = total([start, *(part.signed(way) for part in area)])
            blocks.append(board.equation(name, formula, unit=units.of(quantity)))
            start = board.number(formula.number).called(name)
    return {quantity: cut.moved(law) for quantity, law in laws.items()}


def _area(board: Board, law: Law, length: Number) -> tuple[str, list[Formula]]:
    first, last, base = law.at(ZERO), law.at(length), board.number(length)
    if law.degree == 1 and first and last:
        return "a trapezoid", [(board.number(first) + board.number(last)) / whole(2) * base]
    areas = split(law, length)
    if areas is None:
        return "found by integration", [board.number(law.integral().at(length))]
    kinds = " and ".join(f"a {area.kind}" for area in areas)
    return kinds, [area_formula(board, area.share, area.height, length) for area in areas]


def area_formula(board: Board, share: Fraction, height: Number, length: Number) -> Formula:
    box = board.number(height) * board.number(length)
    return box if share == 1 else whole(share.numerator) / whole(share.denominator) * box
