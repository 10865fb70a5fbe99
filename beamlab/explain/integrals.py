"""A definite integral as it is done by hand: multiplied out, integrated, and its limits put in."""

from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Along, Board
from beamlab.explain.formula import ATOM, PRODUCT, Formula, Tex
from beamlab.model.exact import Number
from beamlab.model.law import NOTHING, Law


def definite(
    board: Board, integrand: Formula, along: Along, low: Number, high: Number, square: str = ""
) -> list[Formula]:
    """The stages of the integral, for `board.equation`. On an arc the limits are in radians."""
    primitive = _primitive(integrand.value)
    value = NOTHING + primitive.at(high) - primitive.at(low)
    stages = _stages(
        board, integrand, along, primitive, low, limit(board, along, high), value, square
    )
    if primitive.rest is None:
        upper = board.substituted(primitive, along, high)
        if primitive.at(low):
            upper = upper - board.substituted(primitive, along, low).bracketed()
        stages.append(upper)
    return stages


def up_to_the_cut(
    board: Board, integrand: Formula, dummy: Cut, cut: Cut, value: Law
) -> list[Formula]:
    """The same from the portion's start to the cut, whose coordinate the integrand may hold too."""
    primitive = _primitive(integrand.value)
    return _stages(board, integrand, dummy, primitive, cut.start, board.letter(cut), value)


def limit(board: Board, along: Along, t: Number) -> str:
    if isinstance(along, Cut) and along.shape.turn and (angle := board.tex.closed(t)):
        return angle
    return board.short(t)


def _primitive(law: Law) -> Law:
    """Without the constant that makes it start from zero: −cos φ, and not 1 − cos φ."""
    found = law.integral()
    return found - found.coefficient(0)


def _stages(
    board: Board,
    integrand: Formula,
    along: Along,
    primitive: Law,
    low: Number,
    high: str,
    value: Law,
    square: str = "",
) -> list[Formula]:
    limits, letter = f"_{{{limit(board, along, low)}}}^{{{high}}}", board.letter(along)

    def under_the_sign(formula: Formula) -> Formula:
        inside = formula.grouped()
        named, filled = (
            Tex(rf"\int{limits} {tex.text}\, d{letter}", PRODUCT, tex.rounded)
            for tex in (inside.named, inside.filled)
        )
        return Formula(value, named, filled)

    done = board.law(primitive, along)
    between = Tex(rf"\Big[{done.text(True)}\Big]{limits}", ATOM, done.filled.rounded)
    return [
        under_the_sign(integrand),
        under_the_sign(board.law(integrand.value, along, square=square)),
        Formula(value, between, between),
    ]
