"""What the derivation of an influence line and its uses both write: stretches and ordinates."""

from collections.abc import Iterable
from fractions import Fraction

import sympy

from beamlab.elastic.coordinates import Cut
from beamlab.elastic.influence import Influence
from beamlab.elastic.walking import Branch
from beamlab.explain.board import Board
from beamlab.explain.formula import Equation
from beamlab.explain.steps import Block
from beamlab.explain.turning import zero_of
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import Law
from beamlab.model.layout import Layout
from beamlab.statics.zeros import Zero, zeros

# Two spans of 7 and 9 give z³/2016; past four digits a fraction no longer reads better.
LONGEST_DENOMINATOR = 9999


def walker(layout: Layout) -> sympy.Symbol:
    """The moving force's distance from the left end."""
    return layout.variable("z", "u", "s")


def in_fractions(influence: Influence, more: Iterable[Number] = ()) -> bool:
    """Whether a line in numbers is written z/6, not 0.1667z: if all its data, and `more`, are whole."""
    layout = influence.layout
    data = [*more, *(node.position[0] for node in layout.nodes)]
    for action in layout.actions:
        data += [action.size, *action.direction]
    for spread in layout.spreads:
        if spread.intensity.degree is None:
            return False
        data += [spread.intensity.at(t) for t in (ZERO, spread.shape.end)]
    if layout.symbols or not all(isinstance(v, Fraction) and v.denominator == 1 for v in data):
        return False
    shares = (share for law in influence.laws.values() for share in law.terms.values())
    return all(isinstance(v, Fraction) and v.denominator <= LONGEST_DENOMINATOR for v in shares)


def place_of(board: Board, at: Number) -> str:
    return board.number(at).text(True)


def where(board: Board, stretch: Branch, z: sympy.Symbol) -> str:
    first, *_, last = stretch.nodes
    low, high = place_of(board, stretch.low), place_of(board, stretch.high)
    return rf"${board.stretch(first, last)}$, ${low} \le {board.letter(z)} \le {high}$"


def value_at(
    board: Board, left: str, law: Law, z: sympy.Symbol, at: Number, rough: bool = False
) -> Equation:
    if not at:
        return board.stated(left, law.at(at))
    return board.equation(left, board.substituted(law, z, at, rough), rough=rough)


def ordinates(board: Board, name: str, stretch: Branch, z: sympy.Symbol) -> list[Block]:
    """Those that the picture gives: at the points, and where a curve turns."""
    law = stretch.law
    if law.degree == 0:
        return []
    places = [node.position[0] for node in stretch.nodes]
    blocks: list[Block] = [
        [value_at(board, f"{name}({place_of(board, at)})", law, z, at) for at in places]
    ]
    slope = law.derivative()
    try:
        found = zeros(slope.shifted(stretch.low), stretch.high - stretch.low, board.layout.order)
    except UndecidedError:
        return blocks
    for i, zero in enumerate(zero for zero in found if zero.certain):
        zero = zero._replace(t=zero.t + stretch.low)
        place = sympy.Symbol(f"{z.name.replace('_', '')}_{i}")
        equation, *root = turning(board, f"d{name}/d{board.letter(z)}", slope, place, zero)
        blocks += (
            ["It turns again:"] if i else ["The line turns where its slope is zero:", equation]
        )
        left = f"{name}({board.letter(place)})"
        blocks += [*root, value_at(board, left, law, z, zero.t, is_long(board, zero))]
    return blocks


def is_long(board: Board, zero: Zero) -> bool:
    """Whether a place has a root in it, which nobody would go on to cube exactly."""
    share = zero.t / board.layout.nodes[-1].position[0]
    return not zero.exact or not isinstance(share, Fraction)


def turning(
    board: Board, condition: str, slope: Law, place: sympy.Symbol, zero: Zero
) -> list[Block]:
    """The slope set to zero, and its root."""
    segment = board.layout.segments[0]
    along = Cut(segment.ends[0], segment.shape, ZERO, place, segment.nodes[0])
    *blocks, root = zero_of(board, along, condition, slope, zero)
    assert isinstance(root, Equation)
    return [*blocks, with_decimal(board, root, zero.t) if is_long(board, zero) else root]


def with_decimal(board: Board, equation: Equation, value: Number) -> Equation:
    """An exact result, and then its size as a decimal."""
    (side,) = board.stated("", value, rough=True).sides
    if side.tex == equation.sides[-1].tex:
        return equation
    rounded = board.number(value, rough=True).filled.rounded
    sides = *equation.sides, side._replace(rounded=rounded)
    return Equation(sides, equation.unit, equation.lead, equation.after)
