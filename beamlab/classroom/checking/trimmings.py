"""What stands around an answer's value: a label, a range, a unit, and a word for its direction."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from beamlab.classroom.checking.expressions import Unreadable
from beamlab.elastic.quantities import converted
from beamlab.model.errors import BeamlabError

# Each word with its opposite. The first of a pair counts as positive unless a question says not.
OPPOSITES = {
    "up": "down",
    "right": "left",
    "counterclockwise": "clockwise",
    "tension": "compression",
    "sagging": "hogging",
    "positive": "negative",
}
STATES = ("compression", "hogging", "negative")  # with which a minus says the same thing twice
_WORDS = {
    "counterclockwise": r"(?:counter|anti)[- ]?clockwise|ccw|acw|[↺⟲↶]|против часовой(?: стрелки)?",
    "clockwise": r"clockwise|cw|[↻⟳↷]|по часовой(?: стрелке)?",
    "up": r"up(?:wards?)?|[↑⬆⇑▲]|вверх",
    "down": r"down(?:wards?)?|[↓⬇⇓▼]|вниз",
    "right": r"(?:to(?:wards?)? (?:the )?)?right(?:wards?)?|[→➡⇒]|->|вправо",
    "left": r"(?:to(?:wards?)? (?:the )?)?left(?:wards?)?|[←⬅⇐]|<-|влево",
    "tension": r"tension|tensile|растяжение",
    "compression": r"compression|compressive|comp\.?|сжатие",
    "sagging": r"sagging|sag|tension (?:at the |on the )?(?:bottom|below)",
    "hogging": r"hogging|hog|tension (?:at the |on )?(?:the )?(?:top|above)",
    "positive": r"positive",
    "negative": r"negative",
}
_LETTERS = {"T": "tension", "C": "compression"}
_LETTER = r"[^\W\d_]"
_FORCES = {"kn": "kN", "кн": "kN", "mn": "MN", "n": "N", "н": "N", "kgf": "kgf", "tf": "tf"}
_FORCES |= dict.fromkeys(("kips", "kip", "k"), "kip") | dict.fromkeys(("lbf", "lbs", "lb"), "lbf")
_LENGTHS = {"mm": "mm", "мм": "mm", "cm": "cm", "см": "cm", "m": "m", "м": "m", "in": "in"}
_LENGTHS |= dict.fromkeys(("ft", "feet", "foot"), "ft") | dict.fromkeys(("inches", "inch"), "in")
_LENGTHS |= dict.fromkeys(("metres", "meters", "metre", "meter"), "m")
_OTHERS = {"pa": "Pa", "kpa": "kPa", "mpa": "MPa", "мпа": "MPa", "gpa": "GPa", "mrad": "mrad"}
_OTHERS |= dict.fromkeys(("radians", "rad", "рад"), "rad")
_OTHERS |= dict.fromkeys(("degrees", "deg", "°"), "°")
_UNITS = _FORCES | _LENGTHS | _OTHERS
_ONE_UNIT = rf"({'|'.join(sorted(_UNITS, key=len, reverse=True))})(?:\^\(?(\d)\)?|(\d))?"
_COMPOUND = re.compile(rf"{_ONE_UNIT}(?:[ *./-]{{0,3}}{_ONE_UNIT}){{0,2}}", re.IGNORECASE)
_BOUND = r"[\w.,/°()+-]+ ?(?:m|°)?"
_RANGE = re.compile(
    rf"(?:[,;] ?| for | on | where | при |(?<=[ \d\w)]) ?\()+ ?"
    rf"(?:{_BOUND} ?(?:<=?|≤) ?\S{{1,8}} ?(?:<=?|≤) ?{_BOUND}|\w{{1,8}} ?(?:∈| in ) ?\(.*)\)?$"
)


class Direction(NamedTuple):
    word: str
    way: int

    def ways(self, value: float) -> tuple[float, float]:
        """As the algebra says, and as one who adds the word to a value that has its sign already."""
        twice = -abs(value) if self.way < 0 else value
        return twice if self.word in STATES else self.way * value, twice


def senses(*positive: str) -> dict[str, int]:
    """For a question in which these words are the positive ones."""
    opposite = OPPOSITES | {second: first for first, second in OPPOSITES.items()}
    return {one: way for word in positive for one, way in ((word, 1), (opposite[word], -1))}


def without_range(text: str) -> str:
    return _RANGE.sub("", text)


def without_label(text: str) -> str:
    """The last side of a chain, without a word for "about" or a sign for a diameter."""
    text = re.split("[=≈≅:]", text)[-1].strip()
    return re.sub(r"^(?:[~∼Øø⌀∅]|approx\.?|approximately|about|ca\.) ?", "", text, flags=re.I)


def split_direction(text: str, ways: Mapping[str, int]) -> tuple[str, Direction | None]:
    ways = {**ways, **senses("positive")}
    if "tension" in ways and (found := re.search(rf"(?<!{_LETTER})\(?([TC])\)?$", text, re.I)):
        word = _LETTERS[found[1].upper()]
        return text[: found.start()].rstrip(" ,"), Direction(word, ways[word])
    for word, pattern in sorted(_WORDS.items(), key=lambda pair: pair[0] not in ways):
        spelt = rf"(?<!{_LETTER})(?:{pattern})(?!{_LETTER})|(?=\W)(?:{pattern})"
        around = rf"(?:\( ?)?(?:(?:in|acting|pointing) )?(?:{spelt})(?: ?\))?"
        found = re.search(rf"[ ,]*{around}$", text, re.I) or re.match(rf"{around} ?", text, re.I)
        if not found:
            continue
        if word not in ways:
            fitting = [one for one in ways if one not in ("positive", "negative")]
            advice = f"Write {' or '.join(fitting)}, or" if fitting else "Give"
            raise Unreadable(f"“{word}” says nothing about this value. {advice} just its sign.")
        return text[: found.start()] + text[found.end() :], Direction(word, ways[word])
    return text, None


def split_unit(text: str, wanted: str) -> Iterator[tuple[str, str]]:
    """The value and its unit, in each way in which the text might end in one, the longest first."""
    if wanted and text.endswith(wanted) and not text.removesuffix(wanted)[-1:].isalpha():
        yield text.removesuffix(wanted), wanted
    bracketed = text.endswith(")")
    for start in (found.start() for found in re.finditer(rf"(?<!{_LETTER})(?={_LETTER}|°)", text)):
        value, rest = text[:start].rstrip(" *"), text[start:]
        if bracketed and value.endswith("("):
            value, rest = value[:-1], rest[:-1].strip()
        if value.strip() and _COMPOUND.fullmatch(rest):
            yield value, _unit(rest)


def _unit(text: str) -> str:
    """In the usual spelling, with a force before a length: k-ft and ft·kips are both kip·ft."""
    sides = []
    for side in text.split("/"):
        factors = [
            (_UNITS[word.casefold()], raised or flat)
            for word, raised, flat in re.findall(_ONE_UNIT, side, re.IGNORECASE)
        ]
        factors.sort(key=lambda factor: factor[0] not in _FORCES.values())
        sides.append("·".join(f"{unit}^{power}" if power else unit for unit, power in factors))
    return "/".join(sides)


def scale(given: str, wanted: str) -> float:
    try:
        return converted(1.0, given, wanted or "rad")
    except BeamlabError:
        asked = f"in {wanted}" if wanted else "a plain number"
        raise Unreadable(f"The unit {given} does not fit: the answer is {asked}.") from None
