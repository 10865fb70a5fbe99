"""Arithmetic that writes itself down: one operation gives the value, the formula and the numbers."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import lru_cache, reduce
from typing import NamedTuple

from beamlab.draw.writing import Written
from beamlab.explain.tex import LONGEST_NUMERATOR, TexWriter, unbroken, with_unit
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import NOTHING, Law

SUM, PRODUCT, ATOM = range(3)
_TEX = TexWriter()


class Tex(NamedTuple):
    text: str
    rank: int = ATOM  # how tightly it binds
    rounded: bool = False  # whether a number in it is
    bare: str = ""  # without its brackets, for where nothing comes before it

    @property
    def tall(self) -> bool:
        return r"\frac" in self.text

    def within(self, rank: int) -> str:
        return self.text if self.rank >= rank else _TEX.brackets(self.text)


@dataclass(frozen=True, eq=False)
class Formula:
    """`named` and `filled` both leave out the leading minus of a `negative` formula."""

    value: Law
    named: Tex
    filled: Tex
    negative: bool = False

    @staticmethod
    def of(value: Law, terms: list[Written]) -> Formula:
        """A value that is written out, as these terms."""
        negative = len(terms) == 1 and terms[0].negative
        text = terms[0].text if negative else _TEX.join(terms)
        simple = re.fullmatch(r"[\d.]+|\\?[A-Za-z]+(_\{\w+\})?", text)
        rank = ATOM if simple else PRODUCT
        if len(terms) > 1:
            rank = SUM
        lone = re.fullmatch(r"\(([^()]*)\)", text)
        tex = Tex(text, rank, any(term.rounded for term in terms), lone[1] if lone else "")
        return Formula(value, tex, tex, negative)

    @property
    def number(self) -> Number:
        return self.value.at(ZERO)

    @property
    def is_one(self) -> bool:
        """Whether it is written as a bare 1 or −1, which a product leaves out."""
        return self.named.text == "1"

    def called(self, name: str, rank: int = ATOM) -> Formula:
        """The same value under a name, whose sign goes in with the numbers."""
        filled = self.filled
        if self.negative:
            filled = Tex(_TEX.brackets(self.text(True)), ATOM, filled.rounded, self.text(True))
        return Formula(self.value, Tex(name, rank), filled)

    def bracketed(self) -> Formula:
        """Just the number, which keeps its sign in brackets if it is negative."""
        filled = self.called("").filled
        return Formula(self.value, filled, filled)

    def grouped(self, always: bool = False) -> Formula:
        """As one factor: in brackets if it is a sum or begins with a minus."""
        named, filled = (
            Tex(_TEX.brackets(self.text(filled)), ATOM, tex.rounded)
            if always or self.negative or tex.rank == SUM
            else tex
            for filled, tex in ((False, self.named), (True, self.filled))
        )
        return Formula(self.value, named, filled)

    def text(self, filled: bool) -> str:
        tex = self.filled if filled else self.named
        return f"-{tex.within(PRODUCT)}" if self.negative else tex.bare or tex.text

    def __neg__(self) -> Formula:
        return replace(self, value=-self.value, negative=not self.negative)

    def signed(self, way: int) -> Formula:
        return self if way > 0 else -self

    def _with(self, other: Formula, value: Law, write: Callable[[Tex, Tex], str]) -> Formula:
        pairs = (self.named, other.named), (self.filled, other.filled)
        named, filled = (Tex(write(a, b), PRODUCT, a.rounded or b.rounded) for a, b in pairs)
        return Formula(value, named, filled, self.negative != other.negative)

    def __mul__(self, other: Formula) -> Formula:
        return self._with(other, self.value * other.value, _times)

    def __truediv__(self, other: Formula) -> Formula:
        return self._with(other, self.value / other.number, _over)

    def __add__(self, other: Formula) -> Formula:
        return total([self, other])

    def __sub__(self, other: Formula) -> Formula:
        return total([self, -other])

    def root(self, value: Number) -> Formula:
        """The square root, which the caller has worked out."""
        named, filled = (
            Tex(_TEX.root(t.text, False), ATOM, t.rounded) for t in (self.named, self.filled)
        )
        return Formula(NOTHING + value, named, filled)

    def __pow__(self, power: int) -> Formula:
        value = self.value
        for _ in range(power - 1):
            value = value * self.value
        named, filled = (
            Tex(_TEX.power(t.within(ATOM), str(power)), PRODUCT, t.rounded)
            for t in (self.named, self.filled)
        )
        return Formula(value, named, filled, self.negative and power % 2 == 1)


def _times(first: Tex, second: Tex) -> str:
    if not second.text.startswith((r"\cos", r"\sin")):
        return rf"{first.within(PRODUCT)} \cdot {second.within(PRODUCT)}"
    if first.text.endswith(second.text) and first.rank > SUM and "^{" not in second.text:
        return f"{first.text.removesuffix(second.text)}{second.text[:4]}^{{2}}{second.text[4:]}"
    return f"{first.within(PRODUCT)} {second.within(PRODUCT)}"


def _over(first: Tex, second: Tex) -> str:
    top, bottom = (unbroken(tex.bare or tex.text) for tex in (first, second))
    # A fraction cannot break across lines, and one inside another is hard to read.
    if len(top) > LONGEST_NUMERATOR or (r"\frac" in top and r"\frac" not in bottom):
        return rf"\frac{{1}}{{{bottom}}} \cdot {first.within(PRODUCT)}"
    return rf"\frac{{{top}}}{{{bottom}}}"


@lru_cache(maxsize=64)
def whole(value: int) -> Formula:
    return Formula.of(NOTHING + value, _TEX.terms(ZERO + value))


def product(factors: Iterable[Formula]) -> Formula:
    present = list(factors)
    return reduce(operator.mul, present) if present else whole(1)


def total(terms: Iterable[Formula | None]) -> Formula:
    present = [term for term in terms if term is not None]
    if len(present) <= 1:
        return present[0] if present else whole(0)
    signs = [term.negative for term in present]
    named, filled = (
        _sum(signs, [t.named for t in present]),
        _sum(signs, [t.filled for t in present]),
    )
    value = sum((term.value for term in present), start=NOTHING)
    return Formula(value, named, filled)


def _sum(negatives: list[bool], terms: list[Tex]) -> Tex:
    written = [
        Written(minus, tex.within(PRODUCT)) for minus, tex in zip(negatives, terms, strict=True)
    ]
    if not negatives[0]:
        written[0] = Written(False, terms[0].bare or written[0].text)
    return Tex(_TEX.join(written), SUM, any(tex.rounded for tex in terms))


class Side(NamedTuple):
    """One side of an equation, and whether a number in it is rounded."""

    tex: str
    rounded: bool = False


@dataclass(frozen=True, eq=False)
class Equation:
    """A chain of equal sides, with a lead such as "ΣM = 0:" before it and words after it."""

    sides: tuple[Side, ...]
    unit: str = ""
    lead: str = ""
    after: str = ""

    @property
    def pieces(self) -> list[str]:
        """Each side with the sign before it. Only the result gets ≈: if it, or what it comes from, is rounded."""
        first, *rest = (side.tex for side in self.sides)
        signs = ["="] * len(rest)
        if rest and self._is_rounded:
            signs[-1] = r"\approx"
        pieces = [rf"{self.lead}\quad {first}" if self.lead else first]
        pieces += [f" {sign} {side}" for sign, side in zip(signs, rest, strict=True)]
        return [*pieces[:-1], with_unit(pieces[-1], self.unit)]

    @property
    def _is_rounded(self) -> bool:
        *_, before, last = self.sides
        if last.tex == "0" and before.rounded:
            return not re.fullmatch(r"-?([\d.]+) [+-] \1", unbroken(before.tex))  # a − a = 0
        return last.rounded or before.rounded

    @property
    def carries_rounded(self) -> bool:
        """Whether its result is calculated from rounded numbers."""
        return len(self.sides) > 2 and self.sides[-2].rounded and self._is_rounded

    @property
    def inline(self) -> str:
        """For a sentence."""
        text = unbroken("".join(self.pieces))
        return rf"$\displaystyle {text}$" if r"\frac" in text else f"${text}$"
