"""What the derivation of an influence line and its uses both write: stretches and ordinates."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from itertools import count

import sympy

from beamlab.draw.writing import Written
from beamlab.elastic.walking import Branch, is_awkward
from beamlab.explain.board import Board, distinct, listed
from beamlab.explain.formula import PRODUCT, Equation, Formula, Side, Tex, product, total
from beamlab.explain.steps import Block
from beamlab.explain.turning import by_formula
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ZERO, Number, symbols_in, to_sympy
from beamlab.model.law import NOTHING, VARIABLE, Law
from beamlab.model.layout import Layout, Node
from beamlab.model.numbers import exact
from beamlab.statics.zeros import Zero, zeros

LONGEST_FRACTION = 1000  # above or below the bar; a longer one is worse than its decimal
CURVE_DIGITS = 6  # of a coefficient: a curve's terms nearly cancel, and four digits should be left
INTEGRATION = (2, -2, 6, -6)  # the divisors that integrating brings, which stay in any curve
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
    text = f"{Decimal(f'{abs(value):.{CURVE_DIGITS}g}'):f}"
    return Formula.of(NOTHING + share, [Written(value < 0, text, True)])


def _before(board: Board, number: Formula, factor: Formula) -> Formula:
    """3z, as 3a is written; but 3 · 4 where a place has been put in."""
    if number.is_one:
        return -factor if number.negative else factor
    both = number * factor
    if factor.value.degree == 0:
        return both
    words = [one.filled.within(PRODUCT) for one in (number, factor)]
    text = Tex(board.tex.product(words), PRODUCT, both.filled.rounded)
    return replace(both, named=text, filled=text)


def _is_decimal(board: Board, share: Number, straight: bool = False) -> bool:
    """In a problem in decimals, only a short division is kept: any on a straight line, else 1/n."""
    if not board.tex.decimals or symbols_in(share):
        return False
    if not isinstance(share, Fraction):
        return True
    above, below = abs(share.numerator), share.denominator
    return below > 1 and (max(above, below) > LONGEST_FRACTION or not (straight or above == 1))


def over(board: Board, share: Number, factor: Formula, straight: bool = False) -> Formula:
    """share · factor with its division kept, as in 7(18 − z)/18 or z³/6."""
    if _is_decimal(board, share, straight):
        return _before(board, _coefficient(board, share), factor)
    above, below = map(exact, sympy.fraction(to_sympy(share)))
    if below == 1 or factor.filled.tall:
        return _before(board, board.number(share), factor)
    if board.tex.decimals and isinstance(share, Fraction):
        span, places = abs(1 / share), {node.position[0] for node in board.layout.nodes}
        if any(at + span in places for at in places):  # z/7.5, rather than 2z/15
            above, below = share * span, span
    return _before(board, board.number(above), factor) / board.number(below)


def _line(board: Board, law: Law, lever: Formula, straight: bool) -> Formula:
    """A straight line, with the lever for its variable."""
    level, slope = law.coefficient(0), law.coefficient(1)
    terms = [_coefficient(board, level)] if level else []
    if slope:
        terms.append(over(board, slope, lever, straight))
    return total(terms)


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
    """If one curved term needs a decimal, or any term is rounded, the others get theirs too."""
    shares = [
        (origin, power, share)
        for origin, law in parts
        for (power, _), share in sorted(law.terms.items())
    ]
    decimal = any(
        _is_decimal(board, share) and (power > 1 or board.number(share).filled.rounded)
        for _, power, share in shares
    )
    terms = []
    for origin, power, share in shares:
        lever = place - board.number(origin) if origin else place
        factor = lever**power if power > 1 else lever
        if not power:
            terms.append(_coefficient(board, share))
        elif decimal and 1 / share not in INTEGRATION:
            terms.append(_before(board, _coefficient(board, share), factor))
        else:
            terms.append(over(board, share, factor))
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
        return _line(board, law, place, straight)
    backward = approx(origin) >= approx(stretch.high)
    if approx(stretch.low) < approx(origin) < approx(stretch.high):
        backward = approx(law.coefficient(1)) < 0
    if backward:
        return _line(board, law.shifted(origin, -1), board.number(origin) - place, straight)
    return _line(board, law.shifted(origin), place - board.number(origin), straight)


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
            if law.degree == 1 and _is_quotient(self, law.coefficient(0)):
                lever = self._plain.law(law, self._z, positive_first=True)  # not (l − 4z)/4
                return replace(lever, value=NOTHING + value)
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


def value_at(
    board: Board, left: str, stretch: Branch, z: sympy.Symbol, at: Number, rough: bool = False
) -> Equation:
    if not stretch.law.at(at) or (not at and stretch.law.degree != 1):
        return board.stated(left, stretch.law.at(at))
    place = board.number(at, rough)
    return board.equation(left, written(board, stretch, z, place), rough=rough)


def roots_of(z: sympy.Symbol) -> Iterator[sympy.Symbol]:
    """z_0, z_1 and so on, so that no two places of a working share a name."""
    return (sympy.Symbol(f"{z.name.replace('_', '')}_{i}") for i in count())


def zeros_on(board: Board, stretch: Branch) -> list[Zero]:
    """Where its law changes sign, from the beam's left end."""
    low = stretch.low
    found = zeros(stretch.law.shifted(low), stretch.high - low, board.layout.order)
    return [zero._replace(t=zero.t + low) for zero in found if zero.certain]


def ordinates(
    board: Board,
    name: str,
    stretch: Branch,
    roots: Iterator[sympy.Symbol],
    jump: Node | None = None,
) -> list[Block]:
    """Those that the picture gives: at the points, and where a curve turns."""
    z = walker(board.layout)
    if stretch.law.degree == 0:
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
    slope = stretch.derivative()
    try:
        found = zeros_on(board, slope)
    except UndecidedError:
        return blocks
    words = "The line has an extreme where its slope is zero:"
    for zero, place in zip(found, roots, strict=False):
        formula = written(board, slope, place)
        blocks += [words, set_to_zero(f"d{name}/d{board.letter(z)}", formula)]
        if slope.brackets and slope.law.degree == 2 and zero.exact:
            expanded = in_brackets(board, [(ZERO, slope.law)], board.law(VARIABLE, place))
            blocks += ["Multiply out:", Equation((Side(expanded.text(True)), Side("0")))]
        blocks += root(board, slope.law, place, zero)
        blocks.append(in_range(board, place, stretch.low, stretch.high, slope.law, zero))
        words = "There is another:"
        left = f"{name}({board.letter(place)})"
        blocks.append(value_at(board, left, stretch, z, zero.t, is_long(board, zero)))
    return blocks


def is_long(board: Board, zero: Zero) -> bool:
    """Whether a zero, and what follows from it, is written as a decimal."""
    return not zero.exact or is_awkward(board.layout, zero.t)


def set_to_zero(name: str, formula: Formula) -> Equation:
    return Equation((Side(formula.text(True)), Side("0")), lead=f"{name} = 0:")


def root(board: Board, law: Law, place: sympy.Symbol, zero: Zero) -> list[Block]:
    """A long one ends as a decimal, which is what later lines use."""
    if not zero.exact or law.degree not in (1, 2):
        unit = board.layout.units.length
        return [board.stated(board.letter(place), zero.t, unit, ", found numerically.", True)]
    if symbols_in(leading := law.coefficient(law.degree)):
        law /= leading  # a train's letters have no size to take a sign from
    *lines, last = by_formula(board, place, law, zero.t)
    assert isinstance(last, Equation)
    if is_long(board, zero):
        decimal = board.result(NOTHING + zero.t, rough=True)
        last = replace(last, sides=distinct([*last.sides, decimal]))
    return [*lines, last]


def crossing(
    board: Board, name: str, stretch: Branch, place: sympy.Symbol, zero: Zero
) -> list[Block]:
    """Where a line crosses its axis. The zeros at the stretch's points are factored out first."""
    law, unknown = stretch.law, board.law(VARIABLE, place)
    factors, points = [], []
    for node in (node for node in stretch.nodes if not stretch.law.at(node.position[0])):
        at = node.position[0]
        terms = law.shifted(at).terms
        times = min(power for power, _ in terms)
        law = Law(((power - times, wave), s) for (power, wave), s in terms.items()).shifted(-at)
        lever = unknown - board.number(at) if at else unknown
        factors.append(lever**times if times > 1 else lever)
        points.append(f"${board.point(node)}$")
    words = f"The line crosses its axis on {where(board, stretch, walker(board.layout))}"
    formula = written(board, stretch, place)
    if factors:
        words += f". It is also zero at {listed(points)}, so factor it"
        formula = product([*factors, board.law(law, place)])
    return [f"{words}:", set_to_zero(name, formula), *root(board, law, place, zero)]


def in_range(
    board: Board, place: sympy.Symbol, low: Number, high: Number, slope: Law, zero: Zero
) -> str:
    """With what becomes of a quadratic's other root."""
    limits = rf"{place_of(board, low)} \le {board.letter(place)} \le {place_of(board, high)}"
    words = f"So ${limits}$, as it must be."
    if slope.degree != 2 or not zero.exact:
        return words
    other, approx = -slope.coefficient(1) / slope.coefficient(2) - zero.t, board.layout.approx
    if other in (low, high):
        fate = "is an end of the range"
    elif approx(low) < approx(other) < approx(high):
        fate = "gives a minimum" if approx(slope.derivative().at(other)) > 0 else "gives a maximum"
    else:
        fate = "lies outside the range"
    return f"{words} The other root, ${board.short(other, rough=is_long(board, zero))}$, {fate}."
