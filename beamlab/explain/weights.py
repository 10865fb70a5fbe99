"""Writes laws with factors that are no polynomials, such as cos φ, 1/(1 + x/6) and ln(1 + x/6)."""

from __future__ import annotations

import copy
import math
import re
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

import sympy

from beamlab.draw.writing import Written
from beamlab.elastic.coordinates import Cut
from beamlab.explain import parabolas
from beamlab.explain.formula import Formula, total
from beamlab.explain.tex import TexWriter
from beamlab.model.exact import ZERO, Number, to_sympy
from beamlab.model.law import HALF, NOTHING, VARIABLE, Law, T
from beamlab.model.quadrature import U
from beamlab.model.weighted import NONE, Weight, Weighted, inverse, is_elementary, polynomial

if TYPE_CHECKING:
    from beamlab.explain.board import Along, Board

FINEST_TAPER = 200  # a denominator
# The terms of a plain law: in its variable, or with a value in place of that.
Writing: TypeAlias = Callable[[Law], list[Written]]


def terms_of(board: Board, law: Weighted, along: Along) -> list[Written]:
    if isinstance(along, Cut) and (factor := _beside_cosine(law, along)):
        angle = board.tex.expression(parabolas.slope_letter(board.layout))
        slope, word = board.rise(along).value.derivative(), "cos"
        for way in (1, -1):
            if not factor - slope * way:  # a bare sine, as in the term of one force
                factor, word = NOTHING + way, "sin"
        term = _one_factor(board.tex, board.terms(factor, along))
        wave = board.tex.function(word, angle, simple=True)
        return [term._replace(text=wave if term.text == "1" else f"{term.text} {wave}")]
    variable = along.variable if isinstance(along, Cut) else along
    written = partial(_in_fractions, board, along=along)
    return board.terms(law.parts.get(NONE, NOTHING), along) + [
        _term(board.tex, weight, board.terms(plain, along), written, variable)
        for weight, plain in sorted((p for p in law.parts.items() if p[0]), key=_by_power)
    ]


def _in_fractions(board: Board, law: Law, along: Along) -> list[Written]:
    """A taper stays 1 + x/6, even among decimals."""
    exact = copy.copy(board)
    exact.tex = copy.copy(board.tex)
    if all(getattr(c, "denominator", math.inf) <= FINEST_TAPER for c in law.terms.values()):
        exact.tex.decimals = False
    return exact.terms(law, along)


def taper(board: Board, weight: Weight, cut: Cut) -> str:
    """A factor of a stiffness, or of ds, that is given in the cut's variable."""
    written = partial(_in_fractions, board, along=cut)
    return _text(board.tex, weight, written, cut.variable)


def substituted(board: Board, law: Weighted, along: Along, t: Number, rough: bool) -> Formula:
    if isinstance(along, Cut) and (factor := _beside_cosine(law, along)):
        cosine = board.number(along.shape.rate(VARIABLE).at(t), rough)
        return board.substituted(factor, along, t, rough).grouped() * cosine
    if not all(is_elementary(w) or isinstance(next(iter(w))[0], sympy.log) for w in law.parts):
        return board.number(law.at(t), rough)

    def written(plain: Law) -> list[Written]:
        return board.tex.terms(plain.at(t), rough=rough)

    terms = [board.substituted(law.parts[NONE], along, t, rough)] if NONE in law.parts else []
    for weight, plain in sorted((p for p in law.parts.items() if p[0]), key=_by_power):
        if value := Weighted({weight: plain}).at(t):
            term = _term(board.tex, weight, written(plain), written, to_sympy(t))
            terms.append(Formula.of(NOTHING + value, [term]))
    return total(term for term in terms if term.value)


def _beside_cosine(law: Weighted, cut: Cut) -> Law | None:
    """What multiplies the cosine of a parabola's slope, if that is all there is to the law."""
    if not cut.parabola or list(law.parts) != [inverse(cut.parabola.secant)]:
        return None
    return next(iter(law.parts.values()))


def _by_power(part: tuple[Weight, Law]) -> tuple[Fraction, str]:
    return -sum((power for _, power in part[0]), ZERO), str(sorted(part[0], key=str))


def _text(tex: TexWriter, weight: Weight, written: Writing, variable: sympy.Expr) -> str:
    above, below = _sides(tex, weight, written, variable)
    return tex.fraction(above or ["1"], below) if below else tex.product(above)


def _term(
    tex: TexWriter, weight: Weight, terms: list[Written], written: Writing, variable: sympy.Expr
) -> Written:
    """The `terms` times the weight."""
    above, below = _sides(tex, weight, written, variable)
    factor = _one_factor(tex, terms)
    if below and r"\frac" in factor.text:
        text = rf"{factor.text} \cdot {tex.fraction(above or ['1'], below)}"
    else:
        if factor.text != "1" or not above:
            above.insert(0, rf"{factor.text} \cdot" if above else factor.text)
        text = tex.fraction(above, below) if below else tex.product(above)
    return factor._replace(text=text)


def _one_factor(tex: TexWriter, terms: list[Written]) -> Written:
    """Several terms go in brackets."""
    if len(terms) == 1:
        return terms[0]
    return Written(False, tex.brackets(tex.join(terms)), any(term.rounded for term in terms))


def _sides(
    tex: TexWriter, weight: Weight, written: Writing, variable: sympy.Expr
) -> tuple[list[str], list[str]]:
    """The factors above the bar, and those below."""
    above, below = list[str](), list[str]()
    for base, power in sorted(weight, key=str):
        size = abs(power)
        if (law := polynomial(base)) is not None:
            inside = tex.join(written(law))
            text = inside if re.fullmatch(r"[\w.]+", inside) else tex.brackets(inside)
        elif isinstance(base, sympy.log) and (law := polynomial(base.args[0])) is not None:
            text = inside = tex.function("log", tex.join(written(law)), simple=False)
        else:
            free = sympy.Symbol("u" if str(variable) != "u" else "v")
            text = inside = tex.expression(base.xreplace({T: variable, U: free}))
            text = text if size == 1 else tex.brackets(text)
        if size == HALF:
            text = tex.root(inside, simple=False)
        elif size != 1:
            text = tex.power(
                text,
                str(size)
                if size.denominator == 1
                else rf"\frac{{{size.numerator}}}{{{size.denominator}}}",
            )
        (above if power > 0 else below).append(text)
    return above, below
