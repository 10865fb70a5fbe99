"""A definite integral as it is done by hand: multiplied out, integrated, and its limits put in."""

from fractions import Fraction

import sympy

from beamlab.draw.view import NEGLIGIBLE
from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Along, Board
from beamlab.explain.formula import ATOM, PRODUCT, Formula, Tex, total, whole
from beamlab.explain.steps import Block
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number, symbols_in
from beamlab.model.law import NOTHING, Law
from beamlab.model.weighted import NONE, Weighted, is_elementary, parts_of

SIMPSON = 1, 4, 2, 4, 1
NUMERICALLY = "An integral like the next one is hard to do by hand, and is left to a calculator."


def definite(
    board: Board, integrand: Formula, along: Along, low: Number, high: Number, square: str = ""
) -> list[Formula]:
    """The stages of the integral, for `board.equation`. On an arc the limits are in radians."""
    primitive = _primitive(integrand.value)
    value = NOTHING + primitive.at(high) - primitive.at(low)
    stages = _stages(
        board, integrand, along, primitive, low, limit(board, along, high), value, square
    )
    if primitive.rest is None or isinstance(primitive, Weighted):
        upper = board.substituted(primitive, along, high)
        if primitive.at(low):
            upper = upper - board.substituted(primitive, along, low).bracketed()
        stages.append(upper)
    return stages


def is_by_hand(law: Law) -> bool:
    return all(is_elementary(w) and (not w or own.degree is not None) for w, own in parts_of(law))


def numerical(board: Board, integrand: Formula, cut: Cut, value: Number) -> Formula:
    """An integral that is just given its value."""
    atoms = (atom for atom in getattr(value, "atoms", ()) if atom.symbols)
    if any(isinstance(atom.expr, sympy.asinh | sympy.Integral) for atom in atoms):
        raise BeamlabError(
            "In these symbols, an integral of this working has no form that anyone could read. Give"
            " numbers, or multiples of one symbol (l, l/4); on a parabola, stiffness='secant' also does."
        )
    limits = f"_{{{limit(board, cut, cut.start)}}}^{{{limit(board, cut, cut.stop)}}}"
    return _under_the_sign(integrand, limits, board.letter(cut), NOTHING + value)


def simpson(board: Board, integrand: Law, cut: Cut, value: Number) -> list[Block]:
    """Says that integrals are found numerically, and shows on the first how to do that by hand."""
    if not (words := board.once(NUMERICALLY)) or integrand.symbols or symbols_in(cut.stop):
        return [*words]
    strip, function = cut.shape.end / 4, integrand.function({})
    heights = [function(float(cut.start + strip * i)) for i in range(5)]
    peak = max(map(abs, heights))
    rounded = (Fraction(f"{h:.4g}") if abs(h) > NEGLIGIBLE * peak else ZERO for h in heights)
    terms = (
        board.times(ONE * n, board.number(h, True).bracketed())
        for n, h in zip(SIMPSON, rounded, strict=True)
    )
    rule = board.number(strip, True) / whole(3) * total(terms)
    return [
        f"{NUMERICALLY} To estimate it, take what is under the integral sign at both ends and at"
        " the quarter points, and apply Simpson's rule:",
        board.equation("", rule, rough=True),
        f"More strips make that more exact, and lead to ${board.short(value, rough=True)}$.",
    ]


def up_to_the_cut(
    board: Board, integrand: Formula, dummy: Cut, cut: Cut, value: Law
) -> list[Formula]:
    """The same from the portion's start to the cut, whose coordinate the integrand may hold too."""
    primitive = _primitive(integrand.value)
    return _stages(board, integrand, dummy, primitive, cut.start, board.letter(cut), value)


def limit(board: Board, along: Along, t: Number) -> str:
    if isinstance(along, Cut) and along.shape.angular and (angle := board.tex.closed(t)):
        return angle
    return board.short(t)


def _primitive(law: Law) -> Law:
    """Without the constant that makes it start from zero: −cos φ, and not 1 − cos φ."""
    found = law.integral()
    return found - dict(parts_of(found)).get(NONE, NOTHING).coefficient(0)


def _under_the_sign(integrand: Formula, limits: str, letter: str, value: Law) -> Formula:
    inside = integrand.grouped()
    named, filled = (
        Tex(rf"\int{limits} {tex.text}\, d{letter}", PRODUCT, tex.rounded)
        for tex in (inside.named, inside.filled)
    )
    return Formula(value, named, filled)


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

    done = board.law(primitive, along)
    between = Tex(rf"\Big[{done.text(True)}\Big]{limits}", ATOM, done.filled.rounded)
    return [
        _under_the_sign(integrand, limits, letter, value),
        _under_the_sign(board.law(integrand.value, along, square=square), limits, letter, value),
        Formula(value, between, between),
    ]
