"""Writes the factors of a law that are no polynomials, such as 1/(1 + x/6) and ln(1 + x/6)."""

import re
from collections.abc import Callable
from typing import TypeAlias

import sympy

from beamlab.draw.writing import Written
from beamlab.explain.tex import TexWriter
from beamlab.model.law import HALF, Law, T
from beamlab.model.quadrature import U
from beamlab.model.weighted import Weight, polynomial

# The terms of a plain law: in its variable, or with a value in place of that.
Writing: TypeAlias = Callable[[Law], list[Written]]


def weight_text(tex: TexWriter, weight: Weight, written: Writing, variable: sympy.Expr) -> str:
    above, below = _sides(tex, weight, written, variable)
    return tex.fraction(above or ["1"], below) if below else tex.product(above)


def weighted_term(
    tex: TexWriter, weight: Weight, terms: list[Written], written: Writing, variable: sympy.Expr
) -> Written:
    """The `terms` times the weight."""
    above, below = _sides(tex, weight, written, variable)
    factor = one_factor(tex, terms)
    if below and r"\frac" in factor.text:
        text = rf"{factor.text} \cdot {tex.fraction(above or ['1'], below)}"
    else:
        if factor.text != "1" or not above:
            above.insert(0, rf"{factor.text} \cdot" if above else factor.text)
        text = tex.fraction(above, below) if below else tex.product(above)
    return factor._replace(text=text)


def one_factor(tex: TexWriter, terms: list[Written]) -> Written:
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
