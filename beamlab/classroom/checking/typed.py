"""Reads what a student types. A text that can be taken in several ways is read in all of them."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from beamlab.classroom.checking import trimmings
from beamlab.classroom.checking.expressions import Expression, Habits, Values, parsed
from beamlab.classroom.checking.expressions import Unreadable as Unreadable
from beamlab.classroom.checking.spelling import plain, tokenized, with_plain_numbers
from beamlab.explain.tex import inert

LONGEST = 300
HUGE = 1e100  # beyond any answer, and far enough from overflow to be fitted and drawn
NOT_FINITE = "That has no finite value. Check it for a division by zero or a huge power."
MOST_SHOWN = 2  # readings
_LABEL = re.compile(
    r"(?:Σ|∑|sum(?: of)? ?|S)\(? ?(?P<sum>[MF])(?:_?\(?(?P<of>[^\W_]+)\)?)?\)?"
    r" ?(?:= ?0 ?(?:[:;,→⇒]|=>|->)|:|=) ?|(?P<own>[MF])_?(?P<at>[^\W_]+) ?: ?",
    re.IGNORECASE,
)


class Typed(NamedTuple):
    """PL/4EI is read both ways, as (PL/4)·EI and as PL/(4EI), so there may be several `readings`."""

    readings: tuple[Expression, ...]
    trials: tuple[dict[str, float], ...] = ()  # values of its symbols at which to compare it

    def values(self, names: Values) -> list[float]:
        found = []
        for reading in self.readings:
            try:
                value = reading(names)
            except (ArithmeticError, ValueError):
                continue
            if abs(value) <= HUGE:
                found.append(value)
        return found

    def each(self) -> Iterator["Typed"]:
        """One reading at a time, since one and the same must fit everywhere."""
        return (self._replace(readings=(reading,)) for reading in self.readings)

    @property
    def prose(self) -> str:
        shown = list(dict.fromkeys(reading.tex for reading in self.readings))[:MOST_SHOWN]
        return " or ".join(f"${tex}$" for tex in shown)


def is_blank(answer: object) -> bool:
    return (
        answer is None
        or answer is ...
        or (isinstance(answer, str) and not answer.strip(" \t\n?….\xa0"))
    )


def as_text(answer: object) -> str:
    try:
        text = str(answer)
    except (ValueError, RecursionError):  # Python will not write out a huge number or a deep list
        text = None
    if text is None or len(text) > LONGEST:
        raise Unreadable(f"That is too long for an answer: keep to {LONGEST} characters.")
    return plain(text)


def read_typed(
    answer: object,
    names: Collection[str],
    unit: str = "",
    coordinate: str = "",
    senses: Mapping[str, int] | None = None,
) -> Typed:
    """A number, a SymPy expression or text, in terms of `names`, converted to `unit`.

    `senses` has the sign that each word for a direction gives.
    """
    text = as_text(answer)
    text = trimmings.without_label(trimmings.without_range(text) if coordinate else text)
    text, direction = trimmings.split_direction(text, senses or {})
    readings, faults = list[Expression](), list[Unreadable]()
    for value, given in (*trimmings.split_unit(text.strip(), unit), (text, "")):
        try:
            found = [side for (side,) in _readings([value], names, coordinate)]
            readings += (_converted(one, given, unit) for one in found)
        except Unreadable as fault:
            faults.append(fault)
    if not readings:
        raise faults[0]
    if direction:
        readings = [_directed(one, direction, i) for one in readings for i in range(2)]
    return Typed(tuple(readings))


def _converted(value: Expression, given: str, wanted: str) -> Expression:
    if not given:
        return value
    factor = trimmings.scale(given, wanted)
    unit = r"^\circ" if given == "°" else rf"\ {inert(f' {given}')}"
    return value.through(lambda size: size * factor, value.tex + unit)


def _directed(value: Expression, direction: trimmings.Direction, reading: int) -> Expression:
    sign = "positive" if direction.way > 0 else "negative"
    words = "" if direction.word == sign else f"{direction.word}, which counts as "
    tex = rf"{value.tex}\ \text{{({words}{sign})}}"
    return value.through(lambda size: direction.ways(size)[reading], tex)


def _readings(
    sides: list[str], names: Collection[str], coordinate: str
) -> list[tuple[Expression, ...]]:
    """The same habit holds on all sides."""
    found, faults = dict[tuple[str, ...], tuple[Expression, ...]](), list[Unreadable]()
    for spelling in with_plain_numbers("=".join(sides)):
        try:
            tokens = [
                list(tokenized(side.strip(), names, coordinate)) for side in spelling.split("=")
            ]
            for turn, tight, degrees in product((0, -1), (True, False), (True, False)):
                reading = tuple(parsed(one[turn], Habits(tight, degrees)) for one in tokens)
                found.setdefault(tuple(side.tex for side in reading), reading)
        except Unreadable as fault:
            faults.append(fault)
    if not found:
        raise faults[0]
    return list(found.values())


def label_of(answer: object) -> tuple[str, str] | None:
    """Of the sum that an equation says it is: ("M", "A") for ΣM_A, or ("F", "y")."""
    if not (found := _LABEL.match(as_text(answer))) or not (found["of"] or found["at"]):
        return None
    return (found["sum"] or found["own"]).upper(), found["of"] or found["at"]


def read_equation(
    answer: object, names: Collection[str], coordinate: str = ""
) -> list[tuple[Expression, ...]]:
    """For each reading, the sides between its signs of equality. A label before it is dropped."""
    text = as_text(answer)
    if found := _LABEL.match(text):
        text = text[found.end() :]
    *sides, last = re.split("[=≈]+", trimmings.without_range(text) if coordinate else text)
    if coordinate:  # M(x) is a name, and no product
        sides = [
            re.sub(r"^ ?([NQVM](?:_\w+)?) ?\(\w+\) ?$", r"\1", side, flags=re.I) for side in sides
        ]
    faults = []
    for value, _ in ((last, ""), *trimmings.split_unit(last.strip(), "")):
        try:
            return _readings([*sides, value], names, coordinate)
        except Unreadable as fault:
            faults.append(fault)
    raise faults[0]


def with_constants(typed: Typed, constants: Values) -> Typed:
    """Names that the student may use although the problem gives their values."""

    def bound(reading: Expression) -> Expression:
        return replace(reading, function=lambda names: reading({**constants, **names}))

    return typed._replace(readings=tuple(map(bound, typed.readings)))
