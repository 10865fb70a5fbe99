"""What every part of a derivation writes with: names, numbers, laws and equations."""

import copy
import math
import re
from fractions import Fraction
from functools import cached_property
from typing import Self, TypeAlias

import sympy

from beamlab.draw.convention import Convention, name_in
from beamlab.draw.elastic import Diagrams
from beamlab.draw.plots import view_of
from beamlab.draw.view import View
from beamlab.draw.writing import Written, split_name
from beamlab.elastic.coordinates import Coordinates, Cut
from beamlab.explain import parabolas, weights
from beamlab.explain.angles import Angles, radius_to
from beamlab.explain.covers import across, covers
from beamlab.explain.formula import PRODUCT, Equation, Formula, Side, Tex, product, total
from beamlab.explain.tex import TexWriter, inert, unbroken, with_unit
from beamlab.explain.waves import ONE_MINUS_COS, Addend, Phase, Wave, addends, factored, simplest
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.law import COS, NOTHING, SIN, Law
from beamlab.model.layout import UP, Action, Layout, Name, Node, Segment
from beamlab.model.numbers import PI, angle
from beamlab.model.weighted import Weighted

ROMAN = {"C": 100, "XC": 90, "L": 50, "XL": 40, "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}
# What the noise of floats in the coordinates may leave of a sum that should be zero.
ROUNDED_ZERO = 1e-6

# What a law is written in: a portion's coordinate, or just a letter.
Along: TypeAlias = Cut | sympy.Symbol


class Board:
    """One derivation's blackboard: it writes every name and number of it in the same way."""

    def __init__(
        self,
        layout: Layout,
        convention: Convention,
        coordinates: Coordinates | None = None,
        said: set[str] | None = None,
    ) -> None:
        """Boards that share what has been `said` state each rule once between them."""
        self.layout, self.convention, self.coordinates = layout, convention, coordinates
        self.tex = TexWriter(layout)
        self.taken = {symbol.name for symbol in layout.symbols}
        self.angles = Angles(layout, self.tex, self.taken)
        self.exact_too = False  # for a result that stands alone: 10/3 ≈ 3.333
        self.subject = "the whole structure"  # what the layout is called
        self._fractions: dict[tuple[int, int, bool], Formula] = {}
        self._said = set() if said is None else said
        self.is_continued = bool(said)  # whether other derivations come before this one

    def of(self, layout: Layout, subject: str = "") -> Self:
        """The same board, for another layout of the problem, such as its primary system."""
        board = copy.copy(self)
        board.layout = layout
        board.subject = subject or self.subject
        board.tex = copy.copy(self.tex)
        board.tex.sample = self.tex.sample | layout.sample
        for view in ("view", "diagram_view"):
            vars(board).pop(view, None)
        return board

    def anew(self) -> Self:
        """For lines that stand alone: no rule has been said, and names given here are not kept."""
        board = copy.copy(self)
        vars(board).update(taken=set(self.taken), _said=set())
        return board

    @cached_property
    def view(self) -> View:
        """For the pictures of parts and pieces."""
        view = View(self.layout, 440 if self.layout.is_beam else 340, 190)
        view.writer.decimals = self.tex.decimals
        return view

    @cached_property
    def diagram_view(self) -> View:
        view = view_of(self.layout)
        view.writer.decimals = self.tex.decimals
        return view

    @property
    def diagrams(self) -> Diagrams:
        return Diagrams(self.diagram_view, self.convention, self.coordinates)

    def cut(self, segment: Segment) -> Cut:
        assert self.coordinates is not None
        return self.coordinates.cut(self.layout, segment)

    def has_said(self, sentence: str) -> bool:
        return sentence in self._said

    def once(self, sentence: str) -> list[str]:
        """A rule is stated where it is first needed."""
        if sentence in self._said:
            return []
        self._said.add(sentence)
        return [sentence]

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
        dash = "" if len((first.name + last.name).replace("'", "")) == 2 else r"\text{–}"
        return self.point(first) + dash + self.point(last)

    def portion(self, segment: Segment) -> str:
        return f"${self.stretch(*segment.nodes)}$"

    def letter(self, along: Along) -> str:
        return self.tex.expression(along.variable if isinstance(along, Cut) else along)

    def station(self, along: Along, t: Number, unit: str = "", rough: bool = False) -> str:
        """A value of the coordinate: on an arc, in degrees."""
        if not (isinstance(along, Cut) and along.shape.angular):
            return self.short(t, unit, rough)
        if symbols_in(t) or not t:
            return self.short(t)
        return rf"{self.tex.number(t * 180 / PI, rough=True)}^\circ"

    def number(self, value: Number, rough: bool = False) -> Formula:
        if not isinstance(value, Fraction):
            return Formula.of(NOTHING + value, self.tex.terms(value, rough=rough))
        key = value.numerator, value.denominator, rough or self.tex.decimals
        if key not in self._fractions:
            self._fractions[key] = Formula.of(NOTHING + value, self.tex.terms(value, rough=rough))
        return self._fractions[key]

    def phase(self, along: Along) -> Phase | None:
        """Of an arc whose coordinate starts on a slope."""
        if not (isinstance(along, Cut) and along.shape.angular):
            return None
        radius = radius_to(along.end)
        if not self.angles.slants(radius):
            return None
        slant = self.angles.of(radius)
        away = (
            0 if slant.upright else 1
        )  # the axis along which the radius leaves its reference line
        return Phase(slant.angle, self.layout.way(radius[away] * along.shape.heading[away]))

    def addends(
        self, law: Law, along: Along, square: str = ""
    ) -> tuple[list[Addend], Phase | None]:
        if law.degree is not None or not isinstance(along, Cut):
            return addends(law), None
        found, phase = simplest(law, self.phase(along), square or self._square(along))
        return factored(found), phase

    def _square(self, cut: Cut) -> str:
        """A load on an arc's projection brings in the square of the wave that its width has."""
        for spread in self.layout.spreads:
            if spread.projected and any(end.segment is cut.end.segment for end in spread.run):
                (cover,) = covers(spread, {cut.end.segment})
                width = cut.position[across(cover.direction or UP)]
                for addend in addends(width, self.phase(cut)):
                    if addend.waves:
                        return addend.waves[0].word
        return "sin"

    def wave_text(self, wave: Wave, turn: str, phase: Phase | None) -> str:
        if wave.word == ONE_MINUS_COS:
            return f"(1 - {self.wave_text(Wave('cos'), turn, phase)})"
        if phase:
            turn = f"{phase.angle.tex} {'+' if phase.way > 0 else '-'} {turn}"
        if wave.multiple > 1:
            plain = not phase and not turn[0].isdigit()
            turn = f"{wave.multiple}{turn}" if plain else rf"{wave.multiple} \cdot ({turn})"
        exponent = str(wave.power) if wave.power > 1 else ""
        return self.tex.function(wave.word, turn, not re.search("[ -]", turn), exponent)

    def law(
        self, law: Law, along: Along, positive_first: bool = False, square: str = ""
    ) -> Formula:
        """On an arc, `square` says whether to write sin² or cos²."""
        terms = self.terms(law, along, square)
        if positive_first:
            terms.sort(key=lambda term: term.negative)
        return Formula.of(law, terms)

    def terms(self, law: Law, along: Along, square: str = "") -> list[Written]:
        if isinstance(law, Weighted):
            return weights.terms_of(self, law, along)
        letter, terms = self.letter(along), list[Written]()
        found, phase = self.addends(law, along, square)
        for coefficient, power, waves in found:
            tail = self.tex.power(letter, str(power)) if power > 1 else letter
            turning = self.tex.product([self.wave_text(wave, letter, phase) for wave in waves])
            for term in self.tex.terms(coefficient, tail if power else ""):
                if turning:  # after a fraction, not above its bar
                    term = term._replace(
                        text=turning if term.text == "1" else f"{term.text} {turning}"
                    )
                terms.append(term)
        if law.rest is not None:
            variable = along.variable if isinstance(along, Cut) else along
            terms += self.tex.signed_terms(Law(rest=law.rest).expr(variable))
        return terms

    def rise(self, cut: Cut) -> Formula:
        """The height y of a cut through a parabola, from the origin of its coordinate."""
        assert cut.parabola
        law = cut.shape.offset[1] * parabolas.upward(self.layout, cut.parabola)
        letter = self.tex.expression(parabolas.rise_letter(self.layout))
        return self.law(law, cut).called(letter)

    def substituted(self, law: Law, along: Along, t: Number, rough: bool = False) -> Formula:
        """The law as `law` writes it, with a value in place of its variable."""
        if isinstance(law, Weighted):
            return weights.substituted(self, law, along, t, rough)
        if law.rest is not None:
            return self.number(law.at(t), rough)
        at, terms = self.number(t, rough), []
        found, phase = self.addends(law, along)
        for coefficient, power, waves in found:
            factors = [self.wave_at(wave, along, t, phase) for wave in waves]
            if power:
                factors.insert(0, at.bracketed() ** power if power > 1 else at.bracketed())
            if isinstance(along, Cut) and along.shape.angular:
                # At a quarter point, nobody writes out a sine of 0 or 1.
                coefficient *= math.prod(f.number for f in factors if f.number in (0, 1, -1))
                factors = [f for f in factors if f.number not in (0, 1, -1)]
            if coefficient:
                first = self.times(coefficient, factors[0]) if factors else self.number(coefficient)
                terms.append(product([first, *factors[1:]]))
        return total(terms)

    def wave_at(self, wave: Wave, along: Along, t: Number, phase: Phase | None) -> Formula:
        turn = self.station(along, t)
        cos, sin = COS.at(t), SIN.at(t)
        if phase:
            c, s = phase.angle.cos, phase.angle.sin
            cos, sin = c * cos - s * sin * phase.way, s * cos + c * sin * phase.way
        first = cos, sin
        for _ in range(wave.multiple - 1):
            cos, sin = cos * first[0] - sin * first[1], sin * first[0] + cos * first[1]
        value = {"cos": cos, "sin": sin, ONE_MINUS_COS: 1 - cos}[wave.word] ** wave.power
        rounded = not symbols_in(t) and self.tex.decimal(t * 180 / PI).rounded
        if self.has_ratios(t) and not phase and wave.multiple == 1 and wave.word != ONE_MINUS_COS:
            side = self.number(cos if wave.word == "cos" else sin).bracketed()
            return side**wave.power if wave.power > 1 else side
        if phase and not t:
            turn, phase = phase.angle.tex, None
        elif phase and not phase.angle.lettered and not symbols_in(t + phase.angle.cos):
            turn, phase = (
                self.station(along, angle(phase.angle.cos, phase.angle.sin) + t * phase.way),
                None,
            )
        text = Tex(self.wave_text(wave, turn, phase), PRODUCT, rounded)
        return Formula(NOTHING + value, text, text)

    def has_ratios(self, t: Number) -> bool:
        """Whether an exact working knows this angle by its sine and cosine rather than in degrees."""
        if self.tex.decimals or symbols_in(t) or isinstance(t, Fraction):
            return False
        return self.tex.decimal(t * 180 / PI).rounded and isinstance(COS.at(t) ** 2, Fraction)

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
        if action in self.layout.loads and not action.named:
            return self.load(action.name, action.size)
        return self.known(action.name, action.size)

    def result(self, value: Law, along: Along | None = None, rough: bool = False) -> Side:
        if value.degree == 0:
            formula = self.number(value.at(ZERO), rough)
        else:
            assert along is not None
            formula = self.law(value, along)
        return Side(formula.text(True), formula.filled.rounded or rough)

    def equation(
        self,
        left: str,
        *stages: Formula,
        unit: str = "",
        after: str = "",
        along: Along | None = None,
        named: bool = True,
        lead: str = "",
        rough: bool = False,
    ) -> Equation:
        """left = formula = numbers = further stages = result, without a side that repeats another."""
        value = stages[-1].value
        sides = [Side(left)] if left else []
        if named:
            sides.append(Side(stages[0].text(False), stages[0].named.rounded))
        sides += [Side(stage.text(True), stage.filled.rounded) for stage in stages]
        sides.append(self.result(value, along, rough))
        plain = not value or value.symbols or value.degree != 0
        return Equation(distinct(sides), "" if plain else unit, lead, after)

    def check(self, left: str, *stages: Formula, named: bool = True) -> Equation:
        """A sum that must be zero. It gets its tick from its printed terms, never on trust."""
        value = stages[-1].value
        closes = not value
        if value and self.layout.rounded and not value.symbols:
            closes = abs(float(value.at(ZERO))) < ROUNDED_ZERO
        return self.equation(left, *stages, after=verdict(closes), named=named)

    def stated(
        self, left: str, value: Number, unit: str = "", after: str = "", rough: bool = False
    ) -> Equation:
        """left = value."""
        sides = [Side(left)] if left else []
        result = self.result(NOTHING + value, rough=rough)
        if (
            self.exact_too
            and result.rounded
            and not rough
            and not symbols_in(value)
            and (closed := self.tex.closed(value))
        ):
            sides.append(Side(closed))
        sides.append(result)
        return Equation(tuple(sides), unit if value and not symbols_in(value) else "", after=after)

    def short(self, value: Number | float, unit: str = "", rough: bool = False) -> str:
        """A value for a sentence or a table."""
        text = self.tex.number(value, rough)
        labelled = unit and value and (isinstance(value, float) or not symbols_in(value))
        return with_unit(text, unit) if labelled else text


def verdict(holds: bool) -> str:
    """What follows a check."""
    return " ✓" if holds else " ✗ This check fails, so beamlab has made a mistake above."


def roman(number: int) -> str:
    text = ""
    for letters, size in ROMAN.items():
        count, number = divmod(number, size)
        text += letters * count
    return text


def listed(words: list[str]) -> str:
    if len(words) == 1:
        return words[0]
    return f"{', '.join(words[:-1])} and {words[-1]}"


def counted(count: int, noun: str) -> str:
    return f"1 {noun}" if count == 1 else f"{count} {noun}s"


def distinct(sides: list[Side]) -> tuple[Side, ...]:
    """Of sides that say the same, the last."""
    kept: list[Side] = []
    for side in sides:
        kept = [k for k in kept if _plain(k.tex) != _plain(side.tex)] + [side]
    return tuple(kept)


def _plain(tex: str) -> list[str]:
    """The same for sides that differ only in their dots or in the order of their terms."""
    text = unbroken(tex).replace(r"\cdot", "").replace(" ", "")
    return sorted(re.findall(r"-?[^+-]+", text))
