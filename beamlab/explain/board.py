"""What every part of a derivation writes with: names, numbers, units and angles."""

import math
from functools import cached_property

import sympy

from beamlab.draw.convention import Convention, name_in
from beamlab.draw.plots import view_of
from beamlab.draw.view import View
from beamlab.draw.writing import split_name
from beamlab.explain.formula import PRODUCT, Equation, Formula, Side, Tex
from beamlab.explain.steps import Block
from beamlab.explain.tex import TexWriter, inert, unbroken, with_unit
from beamlab.model.exact import Number, symbols_in
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import Action, Layout, Name, Node, Segment, fresh
from beamlab.model.numbers import magnitude
from beamlab.model.shapes import Vector

ROMAN = (
    (100, "C"),
    (90, "XC"),
    (50, "L"),
    (40, "XL"),
    (10, "X"),
    (9, "IX"),
    (5, "V"),
    (4, "IV"),
    (1, "I"),
)


# Degrees by which an angle may miss level or upright through rounded coordinates alone.
LEVEL = 1e-6
# What the noise of floats in the coordinates may leave of a sum that should be zero.
ROUNDED_ZERO = 1e-6
# An angle is written in degrees if it is this close to a whole number of tenths.
WHOLE_TENTHS = 1e-8


class Board:
    """One derivation's blackboard: it writes every name and number of it in the same way."""

    def __init__(self, layout: Layout, convention: Convention) -> None:
        self.layout, self.convention, self.tex = layout, convention, TexWriter(layout)
        self.taken = {symbol.name for symbol in layout.symbols}
        self._angles: list[tuple[Vector, str, str]] = []

    @cached_property
    def view(self) -> View:
        """For the pictures of parts and pieces."""
        return View(self.layout, 440 if self.layout.is_beam else 340, 190)

    @cached_property
    def diagram_view(self) -> View:
        return view_of(self.layout)

    def quantity(self, quantity: str, sub: str = "", bar: bool = False) -> str:
        """N, Q or M in the chosen notation; with a bar for a unit state."""
        name = name_in(self.convention, quantity)
        letter = rf"\bar{{{name.letter}}}" if bar else name.letter
        index = ",".join(filter(None, (name.sub, sub)))
        return f"{letter}_{{{index}}}" if index else letter

    def point(self, node: Node) -> str:
        name = split_name(node.name)
        return self.tex.name(name) if name.sub else inert(node.name)

    def stretch(self, first: Node, last: Node) -> str:
        dash = "" if len(first.name + last.name) == 2 else r"\text{–}"
        return self.point(first) + dash + self.point(last)

    def portion(self, segment: Segment) -> str:
        return f"${self.stretch(*segment.nodes)}$"

    def number(self, value: Number, rough: bool = False) -> Formula:
        return Formula.of(NOTHING + value, self.tex.terms(value, rough=rough))

    def law(self, law: Law, variable: sympy.Symbol, positive_first: bool = False) -> Formula:
        terms = self.tex.law(law, variable)
        return Formula.of(law, sorted(terms, key=lambda term: term.negative and positive_first))

    def times(self, factor: Number, formula: Formula) -> Formula:
        """A coefficient before a formula, unless it is 1."""
        number = self.number(factor)
        if number.is_one:
            return -formula if number.negative else formula
        return number * formula

    def known(self, name: Name, value: Number) -> Formula:
        return self.number(value).called(self.tex.name(name))

    def load(self, name: Name, value: Number) -> Formula:
        """By its name; but a load given in the user's symbols speaks for itself."""
        return self.number(value) if symbols_in(value) else self.known(name, value)

    def size(self, action: Action) -> Formula:
        if action in self.layout.loads:
            return self.load(action.name, action.size)
        return self.known(action.name, action.size)

    def result(
        self, value: Law, variable: sympy.Symbol | None = None, rough: bool = False
    ) -> list[Side]:
        """The value; exactly and then as a decimal, where a decimal alone would be rounded."""
        if value.degree != 0:
            assert variable is not None
            formula = self.law(value, variable)
            return [Side(formula.text(True), value, formula.filled.rounded)]
        number = value.coefficient(0)
        if symbols_in(number):
            formula = self.number(number, rough)
            return [Side(formula.text(True), value, formula.filled.rounded or rough)]
        written = self.tex.decimal(number)
        sides = [Side(self.tex.join([written]), value, written.rounded)]
        if written.rounded and not rough and (closed := self.tex.closed(number)):
            sides.insert(0, Side(closed, value))
        return sides

    def equation(
        self,
        left: str,
        formula: Formula,
        unit: str = "",
        after: str = "",
        variable: sympy.Symbol | None = None,
        named: bool = True,
        lead: str = "",
        rough: bool = False,
    ) -> Equation:
        """left = formula = numbers = result, without the sides that repeat another."""
        value = formula.value
        sides = [Side(left, value)] if left else []
        if named:
            sides.append(Side(formula.text(False), value, formula.named.rounded))
        rough = rough or (formula.filled.rounded and not value.symbols)
        result = self.result(value, variable, rough)
        filled = Side(formula.text(True), value, formula.filled.rounded)
        needless = filled.rounded and not named and not result[-1].rounded and bool(value.symbols)
        if not needless and filled.tex not in [side.tex for side in result]:
            sides.append(filled)
        kept: list[Side] = []
        for side in (*sides, *result):
            kept = [k for k in kept if _plain(k.tex) != _plain(side.tex)] + [side]
        plain = not value or value.symbols or value.degree != 0
        return Equation(tuple(kept), "" if plain else unit, lead, after)

    def check(self, left: str, formula: Formula, named: bool = True) -> Equation:
        """A sum that must be zero. It gets its tick from its printed terms, never on trust."""
        value = formula.value
        closes = not value
        if value and self.layout.rounded and not value.symbols:
            closes = abs(float(formula.number)) < ROUNDED_ZERO
        return self.equation(left, formula, after=verdict(closes), named=named)

    def stated(
        self, left: str, value: Number, unit: str = "", after: str = "", rough: bool = False
    ) -> Equation:
        """left = value."""
        law = NOTHING + value
        sides = ([Side(left, law)] if left else []) + self.result(law, rough=rough)
        return Equation(tuple(sides), unit if value and not symbols_in(value) else "", after=after)

    def short(self, value: Number | float, unit: str = "") -> str:
        """A value for a sentence or a table."""
        text = self.tex.number(value)
        labelled = unit and value and (isinstance(value, float) or not symbols_in(value))
        return with_unit(text, unit) if labelled else text

    def trig(self, direction: Vector, sine: bool, owner: str) -> Formula:
        """The cosine or sine of the acute angle between a direction and the horizontal."""
        value = direction[1] if sine else direction[0]
        if any(symbols_in(part) for part in direction):
            number = self.number(value)
            return -number if self.layout.order.sign(value) == -1 or number.negative else number
        acute = magnitude(direction[0]), magnitude(direction[1])
        degrees = math.degrees(math.atan2(float(acute[1]), float(acute[0])))
        word = r"\sin" if sine else r"\cos"
        number = self.number(magnitude(value))
        if min(degrees, 90 - degrees) < LEVEL:  # level or upright, but for rounding
            return number
        if abs(degrees * 10 - round(degrees * 10)) < WHOLE_TENTHS:
            tex = Tex(rf"{word} {degrees:.3g}^\circ", PRODUCT)
            return Formula(number.value, tex, tex)
        letter = next((name for known, name, _ in self._angles if known == acute), None)
        if letter is None:
            wishes = [Name(n) for n in ("alpha", "beta", "gamma")] + [
                Name("alpha", str(len(self._angles) + 1))
            ]
            letter = self.tex.name(
                fresh(next((w for w in wishes if str(w) not in self.taken), wishes[-1]), self.taken)
            )
            self._angles.append((acute, letter, owner))
        return number.called(f"{word} {letter}", PRODUCT)

    def angles(self) -> list[Block]:
        """Introduces the angles that have been given letters so far."""
        blocks: list[Block] = []
        for (cos, sin), letter, owner in self._angles:
            blocks.append(f"The angle between {owner} and the horizontal is ${letter}$:")
            blocks.append(
                [self.stated(rf"\cos {letter}", cos), self.stated(rf"\sin {letter}", sin)]
            )
        return blocks


def verdict(holds: bool) -> str:
    """What follows a check."""
    return " ✓" if holds else " ✗ This check fails, so beamlab has made a mistake above."


def roman(number: int) -> str:
    text = ""
    for size, letters in ROMAN:
        count, number = divmod(number, size)
        text += letters * count
    return text


def listed(words: list[str]) -> str:
    if len(words) == 1:
        return words[0]
    return f"{', '.join(words[:-1])} and {words[-1]}"


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"


def _plain(tex: str) -> str:
    return unbroken(tex).replace(r"\cdot", "").replace(" ", "")
