"""The extremes inside a portion: where the slope is zero, and the value there."""

import math
from fractions import Fraction

from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Along, Board
from beamlab.explain.formula import PRODUCT, Equation, Formula, Side, total, whole
from beamlab.explain.steps import Block
from beamlab.explain.waves import Addend, Wave, simplest
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.law import Law
from beamlab.model.numbers import PI
from beamlab.statics.extremes import is_minor, is_slight
from beamlab.statics.zeros import Zero, crossings, zeros

COS, SIN = Wave("cos"), Wave("sin")
NEAR = 1e-9  # of a step: a root that is a round place itself lies between its neighbours
ROOTS = "By the quadratic formula, the root in the range is:"
HALF_ROOTS = "By the quadratic formula with half the middle coefficient, the root in the range is:"


def extremes(board: Board, cut: Cut, laws: dict[str, Law]) -> list[Block]:
    """Of M where Q is zero, and of the others where they turn. The laws are in the cut's variable."""
    blocks, places = list[Block](), dict[Number, Cut]()
    for quantity in reversed(laws):
        shear = laws.get("Q") if quantity == "M" else None
        if cut.parabola and quantity != "M":  # they are drawn through the values of a table
            continue
        try:
            blocks += _extremes_of(board, cut, quantity, laws[quantity], shear, places)
        except UndecidedError:
            if quantity == "M":
                blocks.append(
                    f"Whether and where ${board.quantity('M')}$ has an extreme inside the portion"
                    " depends on the values."
                )
    return blocks


def turning_places(board: Board, cut: Cut, quantity: str, law: Law) -> list[Zero]:
    """The extremes that a working calculates, in the cut's variable."""
    found = zeros(law.derivative().shifted(cut.start), cut.shape.end, board.layout.order)
    found = [zero._replace(t=zero.t + cut.start) for zero in found]
    if quantity == "M":
        return found
    return [z for z in found if not (symbols_in(z.t) or _is_slight(board, cut, law, z.t))]


def _extremes_of(
    board: Board, cut: Cut, quantity: str, law: Law, shear: Law | None, places: dict[Number, Cut]
) -> list[Block]:
    """`places` has the roots that are named already, and gains the new ones."""
    name, blocks, named = board.quantity(quantity), list[Block](), len(places)
    slope, condition = law.derivative(), f"d{name}/d{board.letter(cut)}"
    if shear is not None:
        slope, condition = shear, board.quantity("Q")
    for zero in turning_places(board, cut, quantity, law):
        if zero.t in places:
            again = f"The slope of ${name}$ is zero at ${board.letter(places[zero.t])}$ too:"
            blocks += [again, _set_to_zero(board, places[zero.t], condition, slope)]
        else:
            places[zero.t] = cut.numbered(len(places))
            lines = zero_of(board, places[zero.t], condition, slope, zero)
            if len(places) > named + 1:
                blocks += ["The same equation has another root in the portion:", lines[-1]]
            elif shear is None:
                blocks += [
                    _why(board, name, zero, False),
                    *lines[:1],
                    *_product_rule(board, cut, law),
                    *lines[1:],
                ]
            else:
                blocks += [_why(board, name, zero, True), *lines]
        left = f"{name}({board.letter(places[zero.t])})"
        formula = board.substituted(law, cut, zero.t, not zero.exact)
        unit = board.layout.units.of(quantity)
        blocks.append(board.equation(left, formula, unit=unit, rough=not zero.exact))
    if blocks and cut.shape.curved and quantity != "M":
        turns = crossings(
            slope.shifted(cut.start), board.layout.approx(cut.shape.end), board.layout.sample
        )
        if len(turns) > len(turning_places(board, cut, quantity, law)):
            blocks.append(
                f"The equation has a second root. There ${name}$ is smaller in size than at an end of"
                " the portion, so it is not worked out."
            )
    return blocks


def _is_slight(board: Board, cut: Cut, law: Law, t: Number) -> bool:
    layout = board.layout
    function = law.shifted(cut.start).function(layout.sample)
    place = layout.approx(t - cut.start), layout.approx(cut.shape.end)
    return is_slight(function, *place) or (cut.shape.curved and is_minor(function, *place))


def _product_rule(board: Board, cut: Cut, law: Law) -> list[str]:
    found, phase = simplest(law, board.phase(cut))
    if not any(addend.waves == (SIN, COS) for addend in found):
        return []
    sin, cos, sin2, cos2 = (
        board.wave_text(Wave(word, power=power), board.letter(cut), phase)
        for power in (1, 2)
        for word in ("sin", "cos")
    )
    return board.once(
        f"Here ${sin} {cos}$ was differentiated by the product rule, and ${sin2}$ and ${cos2}$"
        " were collected into one, since they add up to 1."
    )


def _why(board: Board, name: str, zero: Zero, by_shear: bool) -> str:
    shear = board.quantity("Q")
    if not by_shear:
        return f"${name}$ has an extreme inside the portion, where its slope is zero:"
    if zero.certain:
        return f"${shear}$ changes sign inside the portion, so ${name}$ has an extreme there:"
    return f"If ${shear}$ passes through zero inside the portion, ${name}$ has an extreme there:"


def zero_of(board: Board, place: Cut, condition: str, law: Law, zero: Zero) -> list[Block]:
    """Sets a law to zero and solves it. The variable of `place` is the name of that zero, such as x_0."""
    letter = board.letter(place)
    lines: list[Block] = [_set_to_zero(board, place, condition, law)]
    if place.shape.angular:
        return [*lines, *_on_an_arc(board, place, law, zero)]
    unit = board.layout.units.length
    if place.parabola and law.signed is not law:
        law = law.signed
        lines.append("The cosine is never zero, so the other factor must be.")
    if zero.exact and law.degree == 3 and zero.t and not law.coefficient(0):
        law = Law(((power - 1, wave), share) for (power, wave), share in law.terms.items())
        lines.append(f"Divide by ${letter}$, which is not zero there.")
    if zero.exact and law.degree in (1, 2):
        return [*lines, *by_formula(board, place, law, zero.t)]
    found = board.stated(letter, zero.t, unit, _how(zero), not zero.exact)
    return [*lines, *_trials(board, place, law, zero), found]


def _trials(board: Board, place: Cut, law: Law, zero: Zero) -> list[Block]:
    """Two round places on either side of a root that no formula gives."""
    if law.symbols or symbols_in(zero.t) or (zero.exact and isinstance(zero.t, Fraction)):
        return []
    function, root = law.function({}), float(zero.t)
    scale, unit = (180 / math.pi, r"^\circ") if place.shape.angular else (1, "")
    step = 1.0 if place.shape.angular else 10.0 ** (math.floor(math.log10(float(place.stop))) - 1)
    low = (math.ceil(root * scale / step - NEAR) - 1) * step
    high = (math.floor(root * scale / step + NEAR) + 1) * step
    values = [function(at / scale) for at in (low, high)]
    if low < 0 or values[0] * values[1] >= 0:
        return []
    tried = (
        f"${board.short(float(f'{value:.3g}'))}$ at ${board.short(at)}{unit}$"
        for at, value in zip((low, high), values, strict=True)
    )
    return [f"Try values. The left side is {' and '.join(tried)}, so the root lies between:"]


def _set_to_zero(board: Board, place: Cut, condition: str, law: Law) -> Equation:
    return Equation((Side(board.law(law, place).text(True)), Side("0")), lead=f"{condition} = 0:")


def _how(zero: Zero) -> str:
    return ", found by trial." if zero.exact else ", found numerically."


def by_formula(board: Board, place: Along, law: Law, t: Number) -> list[Block]:
    """This zero of a line or a parabola, as at school."""
    assert law.degree
    letter, unit, number = board.letter(place), board.layout.units.length, board.number
    law = law * board.layout.way(law.coefficient(law.degree))
    c, b, a = map(law.coefficient, range(3))

    def quotient(above: Number, below: Number) -> Formula:
        """Letters cancel at sight."""
        if symbols_in(below) or below == 1:
            return number(above / below)
        return number(above) / number(below)

    if not a:
        return [board.equation(letter, quotient(-c, b), unit=unit)]
    if not c:
        return [board.equation(letter, quotient(-b, a), unit=unit)]
    if not b:
        way = board.layout.way(t)
        return [board.equation(letter, quotient(-c, a).root(t * way).signed(way), unit=unit)]
    x = board.number(t).called(letter)
    square = board.number(t * t).called(board.tex.power(letter, "2"))
    if a != 1 and not symbols_in(a + b + c):
        ordered = total([board.times(a, square), board.times(b, x), number(c)]).text(False)
        line = Equation((Side(ordered), Side("0")), lead=r"\text{That is:}")
        return [line, ROOTS, board.equation(letter, _school_root(board, a, b, c, t), unit=unit)]
    return [
        *_monic(board, x, square, b / a, c / a),
        board.equation(letter, _root(board, b / a, c / a, t), unit=unit),
    ]


def _on_an_arc(board: Board, place: Cut, law: Law, zero: Zero) -> list[Block]:
    letter = board.letter(place)
    rounded = not symbols_in(zero.t) and board.tex.decimal(zero.t * 180 / PI).rounded
    sides = Side(letter), Side(board.station(place, zero.t), rounded)
    found, phase = simplest(law, board.phase(place))
    ratio = _ratio(board, found) if zero.exact and law.rest is None else None
    if len(found) == 1 and not found[0].power and law.rest is None:  # a lone sine or cosine
        return [Equation(sides)]
    if ratio is None:
        if law.rest is None and (solved := _quadratic(board, place, law, zero.t)):
            return [*solved, Equation(sides)]
        return [*_trials(board, place, law, zero), Equation(sides, after=_how(zero))]
    word, formula = ratio
    lines = [board.equation(board.wave_text(Wave(word), letter, phase), formula), Equation(sides)]
    if board.has_ratios(zero.t) and not phase:
        for wave in (wave for wave in (COS, SIN) if wave.word != word):
            value = board.wave_at(wave, place, zero.t, None).number
            lines.append(board.stated(board.wave_text(wave, letter, None), value))
    return [lines]


def _quadratic(board: Board, place: Cut, law: Law, t: Number) -> list[Block]:
    """An equation of the second degree in a cosine alone or in a sine alone, and its root."""
    letter = board.letter(place)
    for wave in (COS, SIN):
        found, phase = simplest(law, board.phase(place), wave.word)
        terms = {(addend.power, addend.waves): addend.coefficient for addend in found}
        c, b, a = (terms.pop((0, w), ZERO) for w in ((), (wave,), (wave._replace(power=2),)))
        if terms or not a or symbols_in(b / a) or symbols_in(c / a) or symbols_in(t):
            continue
        value = board.wave_at(wave, place, t, phase).number
        unknown, square = (
            board.number(value**power).called(
                board.wave_text(wave._replace(power=power), letter, phase), PRODUCT
            )
            for power in (1, 2)
        )
        rough = board.tex.decimal(value).rounded
        root = _root(board, b / a, c / a, value)
        return [
            *_monic(board, unknown, square, b / a, c / a),
            board.equation(unknown.text(False), root, rough=rough),
        ]
    return []


def _monic(board: Board, unknown: Formula, square: Formula, b: Number, c: Number) -> list[Block]:
    terms = [square, board.times(b, unknown) if b else None, board.number(c) if c else None]
    line = Equation((Side(total(terms).text(False)), Side("0")), lead=r"\text{That is:}")
    return [line, HALF_ROOTS] if b else [line]


def _school_root(board: Board, a: Number, b: Number, c: Number, t: Number) -> Formula:
    """Of at² + bt + c = 0, with a positive, in the coefficients that the line above has."""
    number, way = board.number, board.layout.way(2 * a * t + b)
    square = number(b * board.layout.way(b)).bracketed() ** 2 - whole(4) * number(a) * number(c)
    root = square.root((2 * a * t + b) * way).signed(way)
    return (number(-b) + root) / (whole(2) * number(a))


def _root(board: Board, b: Number, c: Number, t: Number) -> Formula:
    """Of t² + bt + c = 0."""
    middle, way = board.number(-b / 2), board.layout.way(t + b / 2)
    if not b:
        return board.number(-c).root(t * way).signed(way)
    square = board.number(b / 2 * board.layout.way(b)).bracketed() ** 2 - board.number(c)
    return middle + square.root((t + b / 2) * way).signed(way)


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
