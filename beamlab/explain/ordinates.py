"""What the derivation of an influence line and its uses both write: stretches and ordinates."""

from dataclasses import replace
from fractions import Fraction

import sympy

from beamlab.elastic.walking import Branch
from beamlab.explain.board import Board
from beamlab.explain.formula import Equation, Formula, Side, total, whole
from beamlab.explain.steps import Block
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ZERO, Number, to_sympy
from beamlab.model.law import VARIABLE, Law
from beamlab.model.layout import Layout
from beamlab.model.numbers import exact
from beamlab.statics.zeros import Zero, zeros


def walker(layout: Layout) -> sympy.Symbol:
    """The moving force's distance from the left end."""
    return layout.variable("z", "u", "s")


def place_of(board: Board, at: Number) -> str:
    return board.number(at).text(True)


def where(board: Board, stretch: Branch, z: sympy.Symbol) -> str:
    first, *_, last = stretch.nodes
    low, high = place_of(board, stretch.low), place_of(board, stretch.high)
    return rf"${board.stretch(first, last)}$, ${low} \le {board.letter(z)} \le {high}$"


def origin_of(board: Board, stretch: Branch) -> Number:
    """A straight line is measured from the point where it is zero.

    A curve in decimals is measured from its own start, or its rounded terms would nearly cancel.
    """
    if stretch.law.degree == 1:
        places = (node.position[0] for node in board.layout.nodes)
        return next((at for at in places if not stretch.law.at(at)), ZERO)
    return stretch.low if board.tex.decimals else ZERO


def in_powers(board: Board, law: Law, lever: Formula) -> Formula:
    """A polynomial, with the lever for its variable."""
    terms = []
    for power in range((law.degree or 0) + 1):
        if share := law.coefficient(power):
            if not power:
                terms.append(board.number(share))
                continue
            factor = lever**power if power > 1 else lever
            above, below = map(exact, sympy.fraction(to_sympy(share)))
            if board.tex.decimals or below == 1:
                terms.append(board.times(share, factor))
            else:
                terms.append(board.times(above, factor) / board.number(below))
    return total(terms)


def written(
    board: Board, stretch: Branch, z: sympy.Symbol, place: Formula | None = None
) -> Formula:
    """The law as a person keeps it, such as −2(14 − z)/9; or the same with a `place` put in for z."""
    origin = origin_of(board, stretch)
    if place is None:
        if not origin:
            return board.law(stretch.law, z)
        place = board.law(VARIABLE, z)
    if not origin:
        return in_powers(board, stretch.law, place)
    start = board.number(origin)
    approx = board.layout.approx
    backward = approx(origin) >= approx(stretch.high)
    if approx(stretch.low) < approx(origin) < approx(stretch.high):
        backward = approx(stretch.law.coefficient(1)) < 0
    if backward:
        return in_powers(board, stretch.law.shifted(origin, -1), start - place)
    return in_powers(board, stretch.law.shifted(origin), place - start)


def regrouped(board: Board, stretch: Branch, z: sympy.Symbol) -> str:
    """The words that go before a curve which is rewritten from its own start."""
    if not stretch.low or stretch.law.degree in (0, 1) or origin_of(board, stretch) != stretch.low:
        return ""
    letter, start = board.letter(z), place_of(board, stretch.low)
    return f", with ${letter} = {start} + ({letter} - {start})$ multiplied out in powers of the bracket"


def law_line(
    board: Board, left: str, stretch: Branch, z: sympy.Symbol, *stages: Formula
) -> Equation:
    """left = the stages = the stretch's law, which is not multiplied out."""
    law = written(board, stretch, z)
    equation = board.equation(left, *stages, law, along=z)
    texts = [side.tex for side in equation.sides]
    if law.text(True) in texts:
        return replace(equation, sides=equation.sides[: texts.index(law.text(True)) + 1])
    return equation


def value_at(
    board: Board, left: str, stretch: Branch, z: sympy.Symbol, at: Number, rough: bool = False
) -> Equation:
    if at == origin_of(board, stretch):
        return board.stated(left, stretch.law.at(at))
    place = board.number(at, rough)
    return board.equation(left, written(board, stretch, z, place), rough=rough)


def ordinates(board: Board, name: str, stretch: Branch, z: sympy.Symbol) -> list[Block]:
    """Those that the picture gives: at the points, and where a curve turns."""
    law = stretch.law
    if law.degree == 0:
        return []
    places = [node.position[0] for node in stretch.nodes]
    blocks: list[Block] = [
        [value_at(board, f"{name}({place_of(board, at)})", stretch, z, at) for at in places]
    ]
    slope = stretch._replace(law=law.derivative())
    try:
        found = zeros(
            slope.law.shifted(stretch.low), stretch.high - stretch.low, board.layout.order
        )
    except UndecidedError:
        return blocks
    for i, zero in enumerate(zero for zero in found if zero.certain):
        zero = zero._replace(t=zero.t + stretch.low)
        place = sympy.Symbol(f"{z.name.replace('_', '')}_{i}")
        blocks.append("It turns again:" if i else "The line turns where its slope is zero:")
        condition = f"d{name}/d{board.letter(z)}"
        blocks += turning(board, condition, written(board, slope, place), place, zero)
        blocks.append(in_range(board, place, stretch.low, stretch.high))
        left = f"{name}({board.letter(place)})"
        blocks.append(value_at(board, left, stretch, z, zero.t, is_long(board, zero)))
    return blocks


def is_long(board: Board, zero: Zero) -> bool:
    """Whether a place has a root in it, which nobody would go on to cube exactly."""
    share = zero.t / board.layout.nodes[-1].position[0]
    return not zero.exact or not isinstance(share, Fraction)


def turning(
    board: Board, condition: str, slope: Formula, place: sympy.Symbol, zero: Zero
) -> list[Block]:
    """The slope set to zero, and its root. A quadratic is first brought to z² + pz + q = 0."""
    law, letter, unit = slope.value, board.letter(place), board.layout.units.length
    blocks: list[Block] = [Equation((Side(slope.text(True)), Side("0")), lead=f"{condition} = 0:")]
    if not zero.exact:
        return [*blocks, board.stated(letter, zero.t, unit, ", found numerically.", True)]
    law = law / law.coefficient(law.degree or 0)
    if law.degree == 2:
        powers = (Law([((k, 0), law.coefficient(k))]) for k in (2, 1, 0) if law.coefficient(k))
        normal = total(board.law(power, place) for power in powers)
        blocks += [
            f"Collect the powers of ${letter}$, and divide by the factor of ${letter}^{{2}}$:",
            Equation((Side(normal.text(True)), Side("0"))),
        ]
    if law.degree == 1:
        c, b = map(slope.value.coefficient, range(2))
        root = board.number(-c) / board.number(b).bracketed()
    else:
        c, b = map(law.coefficient, range(2))
        gap = 2 * zero.t + b
        way = board.layout.way(gap)
        if b:
            square = board.number(b).bracketed() ** 2 - whole(4) * board.number(c).bracketed()
            root = (board.number(-b) + square.root(gap * way).signed(way)) / whole(2)
        else:
            root = board.number(-c).root(zero.t * way).signed(way)
    return [*blocks, board.equation(letter, root, unit=unit, rough=is_long(board, zero))]


def in_range(board: Board, place: sympy.Symbol, low: Number, high: Number) -> str:
    limits = rf"{place_of(board, low)} \le {board.letter(place)} \le {place_of(board, high)}"
    return f"This root lies in the range: ${limits}$."
