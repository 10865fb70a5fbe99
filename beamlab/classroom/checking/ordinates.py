"""Reads a diagram that is typed portion by portion."""

import re
from collections.abc import Mapping
from typing import Any

from beamlab.classroom.checking import trimmings
from beamlab.classroom.checking.typed import LONGEST, NOT_FINITE, Unreadable, is_blank, read_typed
from beamlab.model.cutting import node_at
from beamlab.model.layout import Layout
from beamlab.model.part import Place

MOST_STRETCHES = 4  # typed for each portion, since a student may divide one further
LONGEST_STRETCH = 4 * LONGEST  # characters of a name and its ordinates
ON_AN_ARC = 5  # ordinates, evenly spaced


def by_portion(layout: Layout, answer: object, unit: str) -> list[tuple[tuple[Place, Place], Any]]:
    """What is given for each stretch. With a `unit`, these are ordinates and no formulas."""
    segments = layout.segments
    if isinstance(answer, str):
        text = _brief(answer, LONGEST_STRETCH * len(segments))
        answer = parts = [part for part in re.split("[;|\n]", text) if part.strip()]
        if unit and len(parts) == 1 and ":" not in text:
            answer = parts = _in_one_row(text, len(segments))
        if unit and ":" not in text:
            answer = parts = _with_the_last_unit(parts, unit)
        if all(":" in part for part in parts):
            named = [part.split(":", 1) for part in parts]
            answer = {name.strip(): given for name, given in named}
            if len(answer) < len(named):
                raise Unreadable("A portion is given twice.")
    if isinstance(answer, list | tuple) and len(answer) == len(segments):
        answer = {
            tuple(node.place for node in s.nodes): given
            for s, given in zip(segments, answer, strict=True)
        }
    if not isinstance(answer, Mapping) or len(answer) > MOST_STRETCHES * len(segments):
        names = ", ".join(segment.name for segment in segments)
        raise Unreadable(
            f"Give the {len(segments)} portions in the order {names}, with a semicolon between"
            " them."
        )
    return [(_places(layout, key), given) for key, given in answer.items() if not is_blank(given)]


def _in_one_row(text: str, count: int) -> list[str]:
    """In brackets, or just two values after two."""
    if len(bracketed := re.findall(r"[(\[]([^()\[\]]*)[)\]]", text)) == count > 1:
        return bracketed
    for items in (_split(text), _split(text.replace(",", ", "))):
        if len(items) == 2 * count > 2:
            return [" ".join(items[i : i + 2]) for i in range(0, len(items), 2)]
    return [text]


def _with_the_last_unit(parts: list[str], unit: str) -> list[str]:
    """A unit that stands only at the very end holds for every value."""
    *others, last = parts or [""]
    found = next(trimmings.split_unit(_brief(last, LONGEST_STRETCH).strip(), unit), None)
    if not found or re.search(r"[^\W\d]", "".join([*others, found[0]])):
        return parts
    return [" ".join(f"{item}{found[1]}" for item in _split(part)) for part in (*others, found[0])]


def readings_of(given: object, unit: str, most: int) -> list[tuple[float, ...]]:
    """A portion's ordinates. A single one stands for a level portion, and 0,20 may be one or two."""
    forms = [given if isinstance(given, list | tuple) else [given]]
    if isinstance(given, str):
        forms = [_split(given), _split(given.replace(",", ", "))]
    found, faults = dict[tuple[float, ...], None](), list[Unreadable]()
    for items in forms:
        try:
            found[_values(items, unit, most)] = None
        except Unreadable as fault:
            faults.append(fault)
    if not found:
        raise faults[0]
    return list(found)


def _values(items: Any, unit: str, most: int) -> tuple[float, ...]:
    if not 1 <= len(items) <= most:
        raise Unreadable(
            "Give each portion its two end values, and the middle one between them if it is curved."
        )
    readings = [read_typed(item, (), unit).values({}) for item in items]
    if not all(readings):
        raise Unreadable(NOT_FINITE)
    values = tuple(reading[0] for reading in readings)
    return (values[0], values[0]) if len(values) == 1 else values


def _brief(text: str, longest: int) -> str:
    if len(text) > longest:
        raise Unreadable("That is too long for a diagram. Give two or three values to a portion.")
    return text


def _split(text: str) -> list[str]:
    """A comma between digits is a decimal comma; any other, or a space, separates."""
    text = _brief(text, MOST_STRETCHES * LONGEST_STRETCH).strip(" ()[]")
    text = re.sub(r"\bto\b|→|->|\.{2,}|…", " ", text)
    text = re.sub(r"(?<=[-−+])\s+|\s+(?=[^\W\d])", "", text)  # a unit stays with its number
    return [item for item in re.split(r"\s*(?:,\s|,(?=[-−+])|\s)\s*", text) if item]


def _places(layout: Layout, key: Any) -> tuple[Place, Place]:
    if isinstance(key, str):
        pairs = ((a, b) for a in layout.nodes for b in layout.nodes if a is not b)
        letters = re.sub(r"[\s–-]", "", _brief(key, LONGEST)).casefold()
        key = next(
            ((a.place, b.place) for a, b in pairs if (a.name + b.name).casefold() == letters), key
        )
    if not isinstance(key, tuple) or len(key) != 2:
        raise Unreadable(
            f"{key!r} is not a portion. The portions are"
            f" {', '.join(s.name for s in layout.segments)}."
        )
    first, last = (node.place if (node := node_at(layout, place)) else place for place in key)
    return first, last
