"""What the derivation of an influence line and its uses both write: stretches and ordinates."""

import re
from dataclasses import replace
from fractions import Fraction

import numpy as np
import sympy

from beamlab.draw.writing import Written
from beamlab.elastic.walking import Branch
from beamlab.explain.board import Board
from beamlab.explain.formula import Equation, Formula, Side, total, whole
from beamlab.explain.steps import Block
from beamlab.explain.tex import unbroken
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ZERO, Number, symbols_in, to_sympy
from beamlab.model.law import NOTHING, VARIABLE, Law
from beamlab.model.layout import Layout, Node
from beamlab.model.numbers import exact
from beamlab.statics.zeros import Zero, zeros

LONGEST_FRACTION = 1000  # above or below the bar; a longer one is worse than its decimal
CURVE_DIGITS = 6  # of a coefficient: a curve's terms nearly cancel, and four digits should be left
MOST_BRACKETS = 3  # with more, a curve in decimals is a small difference of large terms


def walker(layout: Layout) -> sympy.Symbol:
    """The moving force's distance from the left end."""
    return layout.variable("z", "u", "s")


def place_of(board: Board, at: Number) -> str:
    return board.number(at).text(True)


def _is_quotient(board: Board, value: Number) -> bool:
    return not board.tex.decimals and sympy.fraction(to_sympy(value))[1] != 1


def where(board: Board, stretch: Branch, z: sympy.Symbol) -> str:
    first, *_, last = stretch.nodes
    low, high = place_of(board, stretch.low), place_of(board, stretch.high)
    return rf"${board.stretch(first, last)}$, ${low} \le {board.letter(z)} \le {high}$"


def _coefficient(board: Board, share: Number) -> Formula:
    number = board.number(share)
    if symbols_in(share) or not number.filled.rounded:
        return number
    value = float(share)
    text = np.format_float_positional(abs(value), CURVE_DIGITS, fractional=False, trim="-")
    return Formula.of(NOTHING + share, [Written(value < 0, text, True)])


def over(board: Board, share: Number, factor: Formula, straight: bool = False) -> Formula:
    """share · factor with its division kept: 7(18 − z)/18, and in a curve in decimals only z³/6."""
    above, below = map(exact, sympy.fraction(to_sympy(share)))
    if below == 1:
        return board.times(share, factor)
    if board.tex.decimals and not symbols_in(share):
        short = max(abs(float(above)), float(below)) <= LONGEST_FRACTION
        if not (short and isinstance(share, Fraction) and (straight or above in (1, -1))):
            return _coefficient(board, share) * factor
        span, places = abs(1 / share), {node.position[0] for node in board.layout.nodes}
        if any(at + span in places for at in places):  # z/7.5, rather than 2z/15
            above, below = share * span, span
    return board.times(above, factor) / board.number(below)


def in_powers(board: Board, law: Law, lever: Formula, straight: bool = False) -> list[Formula]:
    """The terms of a polynomial, with the lever for its variable."""
    terms = [_coefficient(board, law.coefficient(0))] if law.coefficient(0) else []
    for power in range(1, (law.degree or 0) + 1):
        if share := law.coefficient(power):
            terms.append(over(board, share, lever**power if power > 1 else lever, straight))
    return terms


def _is_regrouped(board: Board, stretch: Branch) -> bool:
    return board.tex.decimals and len(stretch.brackets) > MOST_BRACKETS


def by_origin(board: Board, stretch: Branch) -> list[tuple[Number, Law]]:
    """A curve as it is written: polynomials, each in the distance from its own origin."""
    if _is_regrouped(board, stretch):
        return [(stretch.low, stretch.law.shifted(stretch.low))]
    rest = stretch.law
    for origin, law in stretch.brackets:
        rest -= law.shifted(-origin)
    return [(ZERO, rest), *stretch.brackets]


def in_brackets(board: Board, parts: list[tuple[Number, Law]], place: Formula) -> Formula:
    terms = []
    for origin, law in parts:
        terms += in_powers(board, law, place - board.number(origin) if origin else place)
    return total(terms)


def written(
    board: Board, stretch: Branch, z: sympy.Symbol, place: Formula | None = None
) -> Formula:
    """The law as a person keeps it, such as −2(14 − z)/9; or the same with a `place` put in for z.

    A straight line is measured from the point where it is zero. A curve keeps its brackets whole.
    """
    law, approx = stretch.law, board.layout.approx
    place = place or board.law(VARIABLE, z)
    if law.degree not in (0, 1):
        return in_brackets(board, by_origin(board, stretch), place)
    places = (node.position[0] for node in board.layout.nodes)
    origin = next((at for at in places if not law.at(at)), ZERO)
    straight = not stretch.brackets  # after a curve, its slope was found as a decimal
    if not origin:
        return total(in_powers(board, law, place, straight))
    start = board.number(origin)
    backward = approx(origin) >= approx(stretch.high)
    if approx(stretch.low) < approx(origin) < approx(stretch.high):
        backward = approx(law.coefficient(1)) < 0
    if backward:
        return total(in_powers(board, law.shifted(origin, -1), start - place, straight))
    return total(in_powers(board, law.shifted(origin), place - start, straight))


def regrouped(board: Board, stretch: Branch, z: sympy.Symbol) -> str:
    """The words that go before a law whose brackets do not stay whole."""
    if stretch.law.degree in (0, 1):
        return ", where the higher powers cancel" if stretch.brackets else ""
    if not _is_regrouped(board, stretch):
        return ""
    letter, start = board.letter(z), place_of(board, stretch.low)
    return f", with the many brackets gathered into powers of ${letter} - {start}$"


class Dividing(Board):
    """For a beam with the moving force on a `stretch`: a reaction keeps its division, (18 − z)/18."""

    def __init__(self, board: Board, layout: Layout, stretch: Branch, z: sympy.Symbol) -> None:
        vars(self).update(vars(board.of(layout)))
        self._plain, self._stretch, self._z = board, stretch, z

    def number(self, value: Number, rough: bool = False) -> Formula:
        if self._z in symbols_in(value):
            law = Law.of(to_sympy(value), self._z)
            if law.degree == 1 and law.coefficient(1) not in (1, -1):  # it is no mere lever
                formula = written(self._plain, self._stretch._replace(law=law), self._z)
                return replace(formula, value=NOTHING + value)
            if law.degree == 1 and _is_quotient(
                self, law.coefficient(0)
            ):  # l/4 − z, not (l − 4z)/4
                terms = in_powers(self._plain, law, self._plain.law(VARIABLE, self._z))
                if law.coefficient(1) == 1:
                    terms.reverse()
                return replace(total(terms), value=NOTHING + value)
        return super().number(value, rough)


def law_line(
    board: Board, left: str, stretch: Branch, z: sympy.Symbol, *stages: Formula
) -> Equation:
    """left = the stages = the stretch's law, which is not multiplied out."""
    law = written(board, stretch, z)
    earlier = [Side(left)] if left else []
    earlier += [Side(stage.text(False), stage.named.rounded) for stage in stages[:1]]
    earlier += [Side(stage.text(True), stage.filled.rounded) for stage in stages]
    return Equation(distinct([*earlier, Side(law.text(True), law.filled.rounded)]))


def distinct(sides: list[Side]) -> tuple[Side, ...]:
    """Of sides that differ only in their dots or in the order of their terms, the last."""

    def terms(side: Side) -> tuple[str, ...]:
        text = re.sub(r"\\cdot|\s", "", unbroken(side.tex))
        return tuple(sorted(re.findall(r"-?[^+-]+", text)))

    return tuple({terms(side): side for side in sides}.values())


def value_at(
    board: Board, left: str, stretch: Branch, z: sympy.Symbol, at: Number, rough: bool = False
) -> Equation:
    if not stretch.law.at(at) or (not at and stretch.law.degree != 1):
        return board.stated(left, stretch.law.at(at))
    place = board.number(at, rough)
    return board.equation(left, written(board, stretch, z, place), rough=rough)


def ordinates(
    board: Board, name: str, stretch: Branch, z: sympy.Symbol, jump: Node | None = None
) -> list[Block]:
    """Those that the picture gives: at the points, and where a curve turns."""
    law = stretch.law
    if law.degree == 0:
        return []
    values = []
    for node in stretch.nodes:
        at = node.position[0]
        text = place_of(board, at)
        if node is jump:
            if _is_quotient(board, at):
                text = rf"\left({text}\right)"
            text += "^{+}" if at == stretch.low else "^{-}"
        values.append(value_at(board, f"{name}({text})", stretch, z, at))
    blocks: list[Block] = [values]
    slope, bracketed = stretch.derivative(), bool(stretch.brackets)
    try:
        found = zeros(
            slope.law.shifted(stretch.low), stretch.high - stretch.low, board.layout.order
        )
    except UndecidedError:
        return blocks
    for i, zero in enumerate(zero for zero in found if zero.certain):
        zero = zero._replace(t=zero.t + stretch.low)
        place = sympy.Symbol(f"{z.name.replace('_', '')}_{i}")
        blocks.append(
            "There is another:" if i else "The line has an extreme where its slope is zero:"
        )
        condition = f"d{name}/d{board.letter(z)}"
        blocks += turning(board, condition, written(board, slope, place), place, zero, bracketed)
        blocks.append(in_range(board, place, stretch.low, stretch.high, slope.law, zero))
        left = f"{name}({board.letter(place)})"
        blocks.append(value_at(board, left, stretch, z, zero.t, is_long(board, zero)))
    return blocks


def is_long(board: Board, zero: Zero) -> bool:
    """Whether a place has a root in it, which nobody would go on to cube exactly."""
    share = zero.t / board.layout.nodes[-1].position[0]
    return not zero.exact or not isinstance(share, Fraction)


def turning(
    board: Board,
    condition: str,
    slope: Formula,
    place: sympy.Symbol,
    zero: Zero,
    bracketed: bool = False,
) -> list[Block]:
    """The slope set to zero, and its root. A full quadratic is first brought to z² + pz + q = 0."""
    law, letter, unit = slope.value, board.letter(place), board.layout.units.length
    blocks: list[Block] = [Equation((Side(slope.text(True)), Side("0")), lead=f"{condition} = 0:")]
    if not zero.exact:
        return [*blocks, board.stated(letter, zero.t, unit, ", found numerically.", True)]

    def is_zero(law: Law) -> Equation:
        terms = in_powers(board, law, board.law(VARIABLE, place))
        return Equation((Side(total(reversed(terms)).text(True)), Side("0")))

    if bracketed and law.degree == 2:
        blocks += ["Multiply out:", is_zero(law)]
    c, b, a = map(law.coefficient, range(3))
    if not a:
        root = board.number(-c) / board.number(b).bracketed()
    else:
        if a != 1:
            powers = (Law([((k, 0), share / a)]) for k, share in ((2, a), (1, b), (0, c)) if share)
            normal = total(board.law(power, place) for power in powers)
            blocks += [
                f"Divide by the coefficient of ${letter}^{{2}}$:",
                Equation((Side(normal.text(True)), Side("0"))),
            ]
        c, b = c / a, b / a
        gap = 2 * zero.t + b
        way = board.layout.way(gap)
        if b:
            square = board.number(b).bracketed() ** 2 - whole(4) * board.number(c).bracketed()
            root = (board.number(-b) + square.root(gap * way).signed(way)) / whole(2)
        else:
            root = board.number(-c).root(zero.t * way).signed(way)
    return [*blocks, board.equation(letter, root, unit=unit, rough=is_long(board, zero))]


def in_range(
    board: Board, place: sympy.Symbol, low: Number, high: Number, slope: Law, zero: Zero
) -> str:
    """With what becomes of a quadratic's other root."""
    limits = rf"{place_of(board, low)} \le {board.letter(place)} \le {place_of(board, high)}"
    words = f"This root lies in the range: ${limits}$."
    if slope.degree != 2 or not zero.exact:
        return words
    other, approx = -slope.coefficient(1) / slope.coefficient(2) - zero.t, board.layout.approx
    if other in (low, high):
        fate = "is an end of the range"
    elif approx(low) < approx(other) < approx(high):
        fate = "gives a minimum" if approx(slope.derivative().at(other)) > 0 else "gives a maximum"
    else:
        fate = "lies outside it"
    return f"{words} The other root, ${board.short(other, rough=is_long(board, zero))}$, {fate}."
