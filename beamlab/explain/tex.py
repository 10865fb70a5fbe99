"""The same writing as on pictures, in TeX."""

import re
from itertools import accumulate

import sympy

from beamlab.draw.writing import BAR, GREEK, Writer, Written, clean
from beamlab.model.layout import Name

# Marks where a long formula may be broken across lines.
BREAK = "\x1f"
LONGEST_NUMERATOR = 130  # characters of TeX; a fraction cannot break across lines
_FUNCTIONS = {"sin", "cos", "tan", "cot", "sinh", "cosh", "exp"}
_RENAMED = {"log": r"\ln", "atan": r"\arctan", "acos": r"\arccos", "asin": r"\arcsin"}


def inert(text: str) -> str:
    """The user's text inside a formula.

    TeX, Markdown and HTML each escape differently, so their special characters become the
    full-width forms, which look alike and mean nothing to any of them.
    """
    if re.fullmatch(r"[A-Za-z0-9]+'*", text):
        return text
    safe = "".join(
        c if c.isalnum() or c in " ,." or ord(c) > 126 else chr(ord(c) + 0xFEE0)
        for c in clean(text)
    )
    return rf"\text{{{safe}}}"


def with_unit(tex: str, unit: str) -> str:
    """A unit's power is raised by TeX, since MathJax sets ³ too small."""
    if not unit:
        return tex
    if power := {"²": "2", "³": "3", "⁴": "4"}.get(unit[-1]):
        return rf"{tex}\ \text{{{unit[:-1]}}}^{{{power}}}"
    return rf"{tex}\ \text{{{unit}}}"


def unbroken(tex: str) -> str:
    return tex.replace(BREAK, "")


class TexWriter(Writer):
    minus = "-"

    def name(self, name: Name) -> str:
        stem = name.letter.rstrip("'")
        if stem.endswith(BAR):
            letter = rf"\bar{{{inert(stem.removesuffix(BAR))}}}"
        elif stem in GREEK:
            letter = f"\\{stem}"
        elif len(stem) > 2 and stem.isalpha() and stem.isascii():
            letter = rf"\text{{{stem}}}"
        else:
            letter = inert(stem)
        letter += "'" * (len(name.letter) - len(stem))
        index = ",".join(map(inert, name.sub.split(",")))
        return f"{letter}_{{{index}}}" if name.sub else letter

    def power(self, base: str, exponent: str) -> str:
        return f"{{{base}}}^{{{exponent}}}" if "'" in base else f"{base}^{{{exponent}}}"

    def root(self, inside: str, simple: bool) -> str:
        return rf"\sqrt{{{unbroken(inside)}}}"

    def brackets(self, inside: str) -> str:
        if len(inside) > 90 and BREAK in inside:  # these need no partner, so a line may break
            return rf"\Big({inside}\Big)"
        inside = unbroken(inside)
        return rf"\left({inside}\right)" if r"\frac" in inside else f"({inside})"

    def function(self, name: str, inside: str, simple: bool, exponent: str = "") -> str:
        if name == "Abs":
            bars = rf"\left|{unbroken(inside)}\right|"
            return self.power(bars, exponent) if exponent else bars
        word = (
            f"\\{name}"
            if name in _FUNCTIONS
            else _RENAMED.get(name, rf"\operatorname{{{inert(name)}}}")
        )
        word = self.power(word, exponent) if exponent else word
        return f"{word} {inside}" if simple else word + self.brackets(unbroken(inside))

    def product(self, factors: list[str]) -> str:
        return " ".join(factors)

    def fraction(self, above: list[str], below: list[str]) -> str:
        top, bottom = (unbroken(self.product(_bare(side))) for side in (above, below))
        if len(top) > LONGEST_NUMERATOR:
            return rf"\frac{{1}}{{{bottom}}} {self.product(above)}"
        return rf"\frac{{{top}}}{{{bottom}}}"

    def scientific(self, digits: str, exponent: str) -> str:
        return rf"{digits} \cdot 10^{{{exponent}}}"

    def other(self, expr: sympy.Expr) -> str:
        return sympy.latex(expr, symbol_names={s: self._factor(s, 1) for s in expr.free_symbols})

    def join(self, terms: list[Written]) -> str:
        if not terms:
            return "0"
        first = f"-{terms[0].text}" if terms[0].negative else terms[0].text
        return first + "".join(f"{BREAK} {'-' if t.negative else '+'} {t.text}" for t in terms[1:])

    def signed_terms(self, expr: sympy.Expr) -> list[Written]:
        terms = []
        for term in expr.as_ordered_terms():
            negative = term.could_extract_minus_sign()
            terms.append(Written(negative, self.expression(-term if negative else term)))
        return terms


def _bare(factors: list[str]) -> list[str]:
    """A lone sum above or below a bar needs no brackets."""
    for left, right in (("(", ")"), (r"\left(", r"\right)"), (r"\Big(", r"\Big)")):
        if len(factors) == 1 and factors[0].startswith(left) and factors[0].endswith(right):
            inside = factors[0][len(left) : -len(right)]
            depths = accumulate((letter == "(") - (letter == ")") for letter in inside)
            if min(depths) >= 0:  # not (a)(b)
                return [inside]
    return factors
