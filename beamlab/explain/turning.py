"""The extremes inside a portion: where the slope is zero, and the value there."""

import sympy

from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Board
from beamlab.explain.formula import Equation, Formula, Side
from beamlab.explain.steps import Block
from beamlab.explain.waves import Addend, Wave, simplest
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import Number, symbols_in
from beamlab.model.law import Law
from beamlab.model.numbers import PI
from beamlab.statics.zeros import Zero, zeros

COS, SIN = Wave("cos"), Wave("sin")


def extremes(board: Board, cut: Cut, laws: dict[str, Law]) -> list[Block]:
    """Of M where Q is zero, and of the others where they turn. The laws are in the cut's variable."""
    blocks, places = list[Block](), dict[Number, Cut]()
    for quantity in reversed(laws):
        name, law = board.quantity(quantity), laws[quantity]
        by_shear = quantity == "M" and "Q" in laws
        slope = laws["Q"] if by_shear else law.derivative()
        try:
            found = zeros(slope.shifted(cut.start), cut.shape.end, board.layout.order)
        except UndecidedError:
            if quantity == "M":
                blocks.append(
                    f"Whether and where ${name}$ has an extreme inside the portion depends on the values."
                )
            continue
        for zero in (zero._replace(t=zero.t + cut.start) for zero in found):
            if quantity != "M" and symbols_in(zero.t):
                continue
            if zero.t in places:
                blocks.append(
                    f"The slope of ${name}$ is zero at ${board.letter(places[zero.t])}$ too:"
                )
            else:
                index = sympy.Symbol(f"{cut.variable.name.replace('_', '')}_{len(places)}")
                places[zero.t] = cut._replace(variable=index)
                condition = board.quantity("Q") if by_shear else f"d{name}/d{board.letter(cut)}"
                equation, *solution = zero_of(board, places[zero.t], condition, slope, zero)
                if zero.t == found[0].t + cut.start:
                    blocks += [_why(board, name, zero, by_shear), equation, *solution]
                else:
                    blocks += ["The same equation has another root in the portion:", solution[-1]]
            left = f"{name}({board.letter(places[zero.t])})"
            formula = board.substituted(law, cut, zero.t, not zero.exact)
            blocks.append(
                board.equation(
                    left, formula, unit=board.layout.units.of(quantity), rough=not zero.exact
                )
            )
    return blocks


def _why(board: Board, name: str, zero: Zero, by_shear: bool) -> str:
    shear = board.quantity("Q")
    if not by_shear:
        return f"${name}$ has an extreme inside the portion, where its slope is zero:"
    if zero.certain:
        return f"${shear}$ changes sign inside the portion, so ${name}$ has an extreme there:"
    return f"If ${shear}$ passes through zero inside the portion, ${name}$ has an extreme there:"


def zero_of(board: Board, place: Cut, condition: str, law: Law, zero: Zero) -> list[Block]:
    """Sets a law to zero and solves it. The variable of `place` is the name of that zero, such as x_0."""
    letter, written = board.letter(place), board.law(law, place)
    lines = [Equation((Side(written.text(True)), Side("0")), lead=f"{condition} = 0:")]
    if place.shape.turn:
        return [*lines, *_on_an_arc(board, place, law, zero)]
    unit = board.layout.units.length
    if zero.exact and law.degree in (1, 2):
        return [*lines, *_by_formula(board, place, law, zero.t)]
    return [*lines, board.stated(letter, zero.t, unit, _how(zero), not zero.exact)]


def _how(zero: Zero) -> str:
    return ", found by trial." if zero.exact else ", found numerically."


def _by_formula(board: Board, place: Cut, law: Law, t: Number) -> list[Block]:
    """This zero of a line or a parabola, as at school."""
    assert law.degree
    letter, unit, number = board.letter(place), board.layout.units.length, board.number
    law = law * board.layout.way(law.coefficient(law.degree))
    c, b, a = map(law.coefficient, range(3))

    def quotient(above: Number, below: Number) -> Formula:
        """Letters cancel at sight."""
        return number(above / below) if symbols_in(below) else number(above) / number(below)

    if not a:
        return [board.equation(letter, quotient(-c, b), unit=unit)]
    if not c:
        return [board.equation(letter, quotient(-b, a), unit=unit)]
    if not b:
        return [board.equation(letter, quotient(-c, a).root(t), unit=unit)]
    lines: list[Block] = []
    if a != 1:
        monic = board.law(law / a, place).text(True)
        lines.append(Equation((Side(monic), Side("0")), lead=r"\text{Divided through:}"))
    middle = -b / a / 2
    way = board.layout.way(t - middle)
    square = number(middle).bracketed() ** 2 - number(c / a)
    root = number(middle) + square.root((t - middle) * way).signed(way)
    return [*lines, board.equation(letter, root, unit=unit)]


def _on_an_arc(board: Board, place: Cut, law: Law, zero: Zero) -> list[Block]:
    letter = board.letter(place)
    rounded = not symbols_in(zero.t) and board.tex.decimal(zero.t * 180 / PI).rounded
    sides = Side(letter), Side(board.station(place, zero.t), rounded)
    found, phase = simplest(law, board.phase(place))
    ratio = _ratio(board, found) if zero.exact and law.rest is None else None
    if ratio is None:
        return [Equation(sides, after=_how(zero))]
    word, formula = ratio
    return [[board.equation(board.wave_text(Wave(word), letter, phase), formula), Equation(sides)]]


def _ratio(board: Board, found: list[Addend]) -> tuple[str, Formula] | None:
    """Which of tan, sin and cos a sum of two terms gives directly, and its value."""
    if any(addend.power for addend in found):
        return None
    terms = {addend.waves: addend.coefficient for addend in found}
    forms: dict[str, list[tuple[tuple[Wave, ...], tuple[Wave, ...]]]] = {
        "tan": [((COS,), (SIN,))],
        "sin": [((), (SIN,)), ((COS,), (SIN, COS))],
        "cos": [((), (COS,)), ((SIN,), (SIN, COS))],
    }
    for word, pairs in forms.items():
        for above, below in pairs:
            if terms.keys() == {above, below}:
                if symbols_in(terms[below]):  # the letters cancel at sight
                    return word, board.number(-terms[above] / terms[below])
                way = board.layout.way(terms[below])
                return word, board.number(-terms[above] * way) / board.number(terms[below] * way)
    return None
