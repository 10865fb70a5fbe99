"""From a wrong call of `Beam` or `Frame` to the call that was probably meant."""

from collections.abc import Mapping
from difflib import get_close_matches
from itertools import accumulate
from numbers import Real
from string import ascii_uppercase
from typing import Any

import sympy

from beamlab.model.mend_value import joined
from beamlab.model.part import On, Part
from beamlab.model.parts import Peak
from beamlab.model.source import Call, Source, code

OPTIONS: tuple[str, ...] = ("units", "EI", "EA")
_EXTENTS = ("length", "l", "span", "points", "nodes", "joints")
_MODULUS = ("e", "elastic_modulus", "youngs_modulus")
_SECTION = {"EI": ("i", "j", "second_moment", "inertia"), "EA": ("a", "area")}
_SUPPORTS = {
    "pin": "Pin",
    "pinned": "Pin",
    "hinged": "Pin",
    "roller": "Roller",
    "fixed": "Fixed",
    "clamped": "Fixed",
    "hinge": "Hinge",
}
_SAMPLE_POINTS = {"A": (0, 0), "B": (4, 0)}
_SAMPLE_SIZES = {
    "Force": "2, down=10",
    "Couple": "2, cw=10",
    "Distributed": "0, 2, down=10",
    "Bar": "'A', 'B'",
    "Pin": "0",
    "Fixed": "0",
    "Roller": "2",
    "Hinge": "2",
}
_PARTS = "Use supports, hinges, members and loads, such as Pin(0) or Force(2, down=5)."


def words_advice(call: Call) -> str:
    """For keywords that a structure does not take, or a call without its first value."""
    reasons = []
    words = dict(call.words)
    options = {word: words.pop(word) for word in OPTIONS if word in words}
    if call.name == "Beam" and "letters" in words:
        options["letters"] = words.pop("letters")
    args = list(call.args)
    if extent := _taken(words, _EXTENTS):
        reasons.append(f"The {_extent_name(call)} first, without a word.")
        args.insert(0, extent[0])
    if call.name == "Frame" and not args and all(isinstance(v, tuple) for v in words.values()):
        return points_advice(Call(call.name, [words], options))
    modulus = _taken(words, _MODULUS)
    for product, names in _SECTION.items():
        if section := _taken(words, names):
            reasons.append(f"{call.name} takes the product {product}, in the structure's units.")
            options[product] = _times(modulus[0] if modulus else Source("E"), section[0])
    if modulus and "EI" not in options:
        reasons.append(f"{call.name} takes the product EI: put in your section's I.")
        options["EI"] = _times(modulus[0], Source("I"))
    for word, value in words.items():
        items = list(value) if isinstance(value, list | tuple) else [value]
        near = get_close_matches(word.lower(), ("units", "ei", "ea"), 1)
        if all(isinstance(item, Part) for item in items):
            reasons.append("Supports and loads come without a word, one after another.")
            args += items
        elif word == "supports" and all(map(_is_number, items)):
            reasons.append("Each support is a part, which names its kind.")
            args += _simple_supports(items)
        elif near:
            meant = "units" if near[0] == "units" else near[0].upper()
            reasons.append(f"{call.name} does not know {word}= (is it {meant}=?).")
            options[meant] = value
        else:
            reasons.append(f"{call.name} does not know {word}=. {_PARTS}")
    mended = Call(call.name, args, options)
    if not args or isinstance(args[0], Part):
        return " ".join([*dict.fromkeys(reasons), _without_extent(mended)])
    return " ".join([*dict.fromkeys(reasons), f"Write {mended}."])


def length_advice(call: Call) -> str | None:
    """None if the first value could be a length."""
    first, *rest = call.args
    if isinstance(first, Mapping):
        return f"Named points make a Frame. Write {Call('Frame', call.args, call.words)}."
    if isinstance(first, Part):
        return _without_extent(call)
    if isinstance(first, list | tuple) and first:
        if isinstance(first[0], Part):
            return _without_extent(call.with_args(*first, *rest))
        if len(first) > 1 and first[0] != 0 and all(map(_is_number, first)):
            ends = list(accumulate(first))
            parts = [part for part in rest if isinstance(part, Part)]
            mended = call.with_args(ends[-1], *_simple_supports([0, *ends]), *parts)
            return f"A Beam takes its whole length, and supports make the spans. Write {mended}."
    if rest and _is_number(first) and first == 0 and _is_number(rest[0]):
        return f"A Beam starts at 0, so give only its length. Write {call.with_args(*rest)}."
    return None


def points_advice(call: Call) -> str:
    first, *rest = call.args
    if isinstance(first, Part):
        return _without_extent(call)
    if isinstance(first, list | tuple) and first and isinstance(first[0], Part):
        return _without_extent(call.with_args(*first, *rest))
    if _is_number(first):
        return f"A length makes a Beam. Write {Call('Beam', call.args, call.words)}."
    points: Mapping[str, object] = _SAMPLE_POINTS
    if isinstance(first, Mapping) and first and all(str(name).strip() for name in first):
        points = {str(name): at for name, at in first.items()}
    elif isinstance(first, list | tuple) and all(isinstance(at, list | tuple) for at in first):
        points = dict(zip(ascii_uppercase, map(tuple, first), strict=False)) or points
    mended = call.with_args(points, *rest)
    return f"A Frame starts with its named points, each name in quotes, as in {mended}."


def stray_advice(call: Call, i: int) -> str:
    """For the argument at `i`, which should be a part and is not."""
    before, stray, after = call.args[:i], call.args[i], call.args[i + 1 :]
    problem = f"{code(stray)} is not a part of a structure."
    if isinstance(stray, Peak):
        return f"{problem} It describes a diagram, for loads_from_moment."
    if isinstance(stray, On):
        return f"{problem} It is a place: put a part there, as in Force({stray}, down=10)."
    if isinstance(stray, type) and issubclass(stray, Part):
        name = stray.__name__
        inside = _SAMPLE_SIZES.get(name, "...")
        if name in _SUPPORTS.values() and after and _is_number(after[0]):
            inside = code(after[0])
        return f"{name} stands alone. Give it a place, in brackets, as in {name}({inside})."
    if isinstance(stray, Mapping) and (supports := _named_supports(stray)):
        return f"{problem} Write {call.with_args(*before, *supports, *after)}."
    if isinstance(stray, str) and stray.lower() in _SUPPORTS:
        at = after[0] if after and _is_number(after[0]) else 0
        return f"{problem} Write {_SUPPORTS[stray.lower()]}({code(at)}), with its place."
    if isinstance(stray, str) and isinstance(before[0], Mapping):
        ends = [stray, *after[:1]] if stray in before[0] else list(stray)
        if len(ends) == 2 and all(isinstance(end, str) and end in before[0] for end in ends):
            return f"{problem} For a member, write {Call('Bar', ends, {})}."
    if isinstance(stray, str) and len(after) == 1 and isinstance(after[0], str):
        mended = call.with_args(*before).with_words(units=(stray, after[0]))
        return f"{problem} If these are units, write {mended}."
    if isinstance(stray, set | frozenset):
        return f"{problem} Put parts in square brackets, which keep their order."
    if hasattr(stray, "parts"):
        return "Structures do not add up. To add the parts of another, write one + other.parts."
    if _is_number(stray):
        return f"{problem} {_number_advice(call, i)}"
    return f"{problem} {_PARTS}"


def _number_advice(call: Call, i: int) -> str:
    before, number, after = call.args[:i], call.args[i], call.args[i + 1 :]
    if after and isinstance(after[0], str) and after[0].lower() in _SUPPORTS:
        return f"Write {_SUPPORTS[after[0].lower()]}({code(number)})."
    if after and _is_number(after[0]):
        parts = [part for part in after if isinstance(part, Part)]
        mended = call.with_args(*before, *parts).with_words(EI=_times(number, after[0]))
        return f"If these are E and I, write {mended}. {_PARTS}"
    length = joined(before[0], number)
    if i == 1 and length and len(str(number)) <= 3:
        mended = call.with_args(length, *after)
        return f"A decimal number takes a point, not a comma. Write {mended}."
    return f"If it is EI, write {call.with_args(*before, *after).with_words(EI=number)}. {_PARTS}"


def _without_extent(call: Call) -> str:
    extent: object = _SAMPLE_POINTS
    if call.name != "Frame":
        places = [getattr(part, name, None) for part in call.args for name in ("at", "b")]
        extent = max((at for at in places if isinstance(at, sympy.Number)), default=0) or 6
    return f"The {_extent_name(call)} first, as in {call.with_args(extent, *call.args)}."


def _extent_name(call: Call) -> str:
    return "frame's named points come" if call.name == "Frame" else "beam's length comes"


def _simple_supports(places: list[Any]) -> list[Call]:
    return [Call("Pin", places[:1], {}), *(Call("Roller", [at], {}) for at in places[1:])]


def _named_supports(given: Mapping[Any, Any]) -> list[Source]:
    """From {0: "pin", 6: "roller"}."""
    if not all(isinstance(kind, str) and kind.lower() in _SUPPORTS for kind in given.values()):
        return []
    return [Source(f"{_SUPPORTS[kind.lower()]}({code(at)})") for at, kind in given.items()]


def _taken(words: dict[str, Any], names: tuple[str, ...]) -> list[Any]:
    """Removes the words with these names, in any case, and returns their values."""
    return [words.pop(word) for word in list(words) if word.lower() in names]


def _times(one: object, other: object) -> Source:
    factors = [f"({v})" if isinstance(v, sympy.Add) else code(v) for v in (one, other)]
    return Source("*".join(factors))


def _is_number(value: object) -> bool:
    return isinstance(value, Real | sympy.Expr)
