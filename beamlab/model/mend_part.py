"""From a part's call that Python could not bind to the calls that were probably meant."""

from collections.abc import Iterator
from difflib import get_close_matches
from itertools import pairwise
from numbers import Real
from typing import Any, NamedTuple

import sympy

from beamlab.model.mend_value import Line, joined
from beamlab.model.source import Call, Source, code

# What textbooks and other packages call our words, in lower case. They serve messages only.
_GUESSES = {
    "at": "x pos position loc location place point node node_id distance a",
    "a": "start begin from_ x0 x1 x_start start_x node1 p1",
    "b": "end stop to x2 x_end end_x node2 p2",
    "down": "value magnitude mag load force intensity size f p q w weight amount delta",
    "up": "fy y qy wy dy vertical",
    "right": "fx qx wx dx h horizontal",
    "cw": "clockwise value magnitude mag moment size m",
    "ccw": "counterclockwise anticlockwise acw mz tz ty",
    "angle": "theta alpha degrees",
    "k": "stiffness value c ky",
    "rotational": "kr k_rot kt rotation",
    "stiffness": "ei i factor",
    "factor": "ei i stiffness value",
    "axial_stiffness": "ea area",
    "turn": "direction",
    "vertex": "crown apex top center centre",
    "uniform": "t dt delta_t value temperature",
    "depth": "h height",
    "distance": "x at s",
}
_END_VALUES = (("q1", "q2"), ("w1", "w2"), ("q_start", "q_end"), ("qa", "qb"))
_OPPOSITE = {"up": "down", "right": "left", "ccw": "cw"}
_MEANINGS = {
    "at": "its place",
    "a": "where it starts",
    "b": "where it ends",
    "center": "its centre",
    "vertex": "its highest or lowest point",
    "turn": "which way it turns, 'cw' or 'ccw'",
    "factor": "the factor on EI",
    "alpha": "the coefficient of expansion",
    "what": "what to release",
    "value": "its value",
}
SAMPLES = {
    "at": 0,
    "a": 0,
    "b": 6,
    "center": (0, 0),
    "vertex": (3, 2),
    "turn": "cw",
    "factor": 2,
    "alpha": Source("1.2e-5"),
    "what": "M",
}
ALIKE = 0.7  # of difflib: "dwon" is "down", but "length" is not "left"
MOST_CHOICES = 2  # mended lines: more would be a riddle
_COMMA = "A decimal number takes a point, not a comma."


class Signature(NamedTuple):
    """What a kind of part takes."""

    positional: tuple[str, ...]
    names: tuple[str, ...]
    required: tuple[str, ...]
    sizes: tuple[str, ...]
    samples: dict[str, object]  # stand for the values that a call lacks

    def room(self, words: Any) -> int:
        """How many values may come without a word."""
        for i, name in enumerate(self.positional):
            if name in words:
                return i
        return len(self.positional)

    def missing(self, args: Any, words: Any) -> list[str]:
        return [name for name in self.required[len(args) :] if name not in words]

    def binds(self, args: tuple[object, ...], words: dict[str, object]) -> bool:
        if not words:
            return len(self.required) <= len(args) <= len(self.positional)
        known = all(word in self.names for word in words)
        return known and len(args) <= self.room(words) and not self.missing(args, words)

    def usage(self, title: str) -> str:
        bare = [name for name in self.positional if name in self.required]
        words = [name if name in bare else f"{name}=" for name in self.names]
        return f"{title}({', '.join(words)})"


def call_advice(call: Call, signature: Signature) -> str:
    """Says what is wrong with the call, and mends it step by step."""
    reasons: list[str] = []
    # NumPy's arrays cannot be compared with a value.
    call = call.with_args(*(arg.tolist() if hasattr(arg, "tolist") else arg for arg in call.args))
    call = _known_words(call, signature, reasons)
    call = _unpacked(call, signature, reasons)
    if call.name == "Distributed" and len(call.args) == 1 and not call.words:
        call = call.with_args().with_words(down=call.args[0])
    choices = [call]
    if len(call.args) > signature.room(call.words):
        choices = _without_surplus(call, signature, reasons)
    lines = [_completed(choice, signature, reasons) for choice in choices[:MOST_CHOICES]]
    usage = f"In full it is {signature.usage(call.name)}."
    return " ".join([*dict.fromkeys(reasons), f"Write {' or '.join(map(str, lines))}.", usage])


def chain_advice(names: list[str]) -> str:
    bars = ", ".join(f"Bar({a!r}, {b!r})" for a, b in pairwise(names))
    return f"A Bar joins two points, so give one for each pair. Write {bars}."


def _known_words(call: Call, signature: Signature, reasons: list[str]) -> Call:
    unknown = [word for word in call.words if word not in signature.names]
    mended = call.without(*unknown)
    for first, last in _END_VALUES:
        if call.name == "Distributed" and first in unknown and last in unknown:
            reasons.append("Distributed takes the values at its two ends as a pair.")
            mended = mended.with_words(down=(call.words[first], call.words[last]))
            unknown = [word for word in unknown if word not in (first, last)]
    if "length" in unknown and "b" in signature.missing(call.args, mended.words) and call.args:
        reasons.append(f"{call.name} takes where it ends, not its length.")
        end = Source(f"{code(call.args[0])} + {code(call.words['length'])}")
        mended = mended.with_words(b=end)
        unknown.remove("length")
    direction = None
    guesses = []
    for word in unknown:
        value = call.words[word]
        meant = _meant(word, signature, {*mended.words, *signature.required[: len(call.args)]})
        if isinstance(value, str) and value in signature.sizes:
            guesses.append(f"{word}= (the direction is itself the word)")
            direction = value
        elif meant is None:
            guesses.append(f"{word}=")
        elif word.lower() in ("ei", "i", "ea", "area"):
            guesses.append(f"{word}= (it takes a factor, such as 2, on the structure's EI= or EA=)")
            mended = mended.with_words(**{meant: 2})
        else:
            guesses.append(f"{word}= (is it {meant}=?)")
            directed = _directed(meant, value) if meant in signature.sizes else {meant: value}
            mended = mended.with_words(**directed)
    if guesses:
        reasons.append(f"{call.name} does not know {' or '.join(guesses)}.")
    if direction is None:
        return mended
    for size in signature.sizes:
        if size in mended.words:
            return mended.without(size).with_words(**{direction: mended.words[size]})
    return mended.with_args(*mended.args, direction)


def _meant(word: str, signature: Signature, given: set[str]) -> str | None:
    free = [name for name in signature.names if name not in given]
    for name in free:
        if word.lower() in _GUESSES.get(name, "").split():
            return name
    return next(iter(get_close_matches(word.lower(), free, 1, ALIKE)), None)


def _directed(word: str, value: Any) -> dict[str, Any]:
    """A signed value as a direction and a size. Who types -10 for a load means it downward."""
    if isinstance(value, Real | sympy.Expr) and sympy.S(value).could_extract_minus_sign():
        return {_OPPOSITE.get(word, word): -value}
    return {word: value}


def _unpacked(call: Call, signature: Signature, reasons: list[str]) -> Call:
    """Two ends that came as one: "AB", (0, 6), or a Bar."""
    if not call.args or signature.positional[:2] != ("a", "b") or "b" in call.words:
        return call
    first, *rest = call.args
    if isinstance(first, str):
        if rest and isinstance(rest[0], str):
            return call
        ends = first.replace("-", " ").replace(",", " ").split()
        if len(ends) == 1:
            ends = list(first)
    elif isinstance(first, tuple | list):
        ends = list(first)
    elif hasattr(first, "axial_stiffness"):
        ends = [first.a, first.b]
    else:
        return call
    if len(ends) < 2:
        return call
    reasons.append(f"{call.name} takes its two ends one by one.")
    return call.with_args(*ends, *rest)


def _without_surplus(call: Call, signature: Signature, reasons: list[str]) -> list[Any]:
    room = signature.room(call.words)
    kept, surplus = call.args[:room], call.args[room:]
    names = all(isinstance(arg, str) for arg in call.args)
    if call.name == "Bar" and names:
        reasons.append("A Bar joins two points, so give one for each pair.")
        return [", ".join(str(call.with_args(*ends)) for ends in pairwise(call.args))]
    if names and len(call.args) == 2 and call.name in ("Force", "Couple") and call.words:
        reasons.append(f"A {call.name} has one place, which may lie inside a member.")
        return [call.with_args(_middle(call.args))]
    if signature.positional == ("at",) and not signature.sizes and list(surplus) == [0]:
        reasons.append("A place on a beam is one distance, and in a frame a point's name.")
        return [call.with_args(*kept)]
    if sized := _with_size_words(call.with_args(*kept), surplus, signature):
        reasons.append(f"{call.name} needs words for its values, to say which way they act.")
        if (
            call.name == "Force"
            and len(surplus) == 2
            and surplus[0] != 0
            and (place := joined(*call.args[:2]))
        ):
            sized = [*_with_size_words(call.with_args(place), surplus[1:], signature)[:1], *sized]
        return sized
    choices: list[Any] = [c for c in _with_a_decimal_point(call) if len(c.args) == room]
    reasons.append(f"{call} has more values than it can take.")
    if choices:
        reasons.append(_COMMA)
    if signature.positional == ("at",) and not signature.sizes:
        reasons.append(f"Each {call.name} stands at one place.")
        each = ", ".join(str(call.with_args(place)) for place in call.args)
        if call.args[0] == 0 and choices:  # few supports stand at 0.6, and many at 0 and 6
            return [each, *choices]
        choices.append(each)
    return choices or [call.with_args(*kept)]


def _with_a_decimal_point(call: Call) -> Iterator[Call]:
    """Each way to take one comma as a decimal one, from the right."""
    args = call.args
    for i in reversed(range(len(args) - 1)):
        if number := joined(args[i], args[i + 1]):
            yield call.with_args(*args[:i], number, *args[i + 2 :])


def _with_size_words(call: Call, surplus: Any, signature: Signature) -> list[Call]:
    """Values that follow the place, under the words that they lack."""
    sizes = signature.sizes
    flags = [word for word in sizes if call.words.get(word) is True]
    call = call.without(*flags)
    if not sizes or any(word in call.words for word in sizes):
        return []
    named = flags + [value for value in surplus if type(value) is str and value in sizes]
    values = [value for value in surplus if not (type(value) is str and value in sizes)]
    word = named[0] if named else sizes[0]
    if word in signature.positional:  # a spring's k, which has its place already
        return []
    if len(values) == 1 and "angle" in call.words:
        return [call.with_words(size=values[0])]
    if len(values) == 1 and named:
        return [call.with_words(**{word: values[0]})]
    if len(values) == 1:
        (size,) = _directed(word, values[0]).values()
        return [call.with_words(**{way: size}) for way in sizes[:2]]
    if len(values) == 2 and call.name == "Distributed":
        return [call.with_words(**{word: tuple(values)})]
    if len(values) == 2 and call.name == "Force":
        parts = {**_directed("right", values[0]), **_directed("up", values[1])}
        if values[0] == 0:
            return [call.with_words(**_directed("up", values[1]))]
        return [call.with_words(size=values[0], angle=values[1]), call.with_words(**parts)]
    return []


def _completed(call: Call | str, signature: Signature, reasons: list[str]) -> Call | str:
    """With the required values in their places, and samples for those that are not given."""
    if isinstance(call, str):
        return call
    samples = dict(signature.samples)
    if any(type(value) is str for value in (*call.args[:1], call.words.get("a"))):
        samples |= {"b": "B"}
    lacking = signature.missing(call.args, call.words)
    if signature.sizes and not any(_given(call, signature, size) for size in signature.sizes):
        lacking.append(signature.sizes[0])
    if lacking:
        needs = " and ".join(_MEANINGS.get(name, f"its size, as {name}=") for name in lacking)
        values = " and ".join(code(samples.get(name, 10)) for name in lacking)
        reasons.append(f"{call.name} needs {needs}. Put your own for {values}.")
        call = call.with_words(**{name: samples.get(name, 10) for name in lacking})
    for name in signature.positional[len(call.args) :]:
        if name in signature.required:
            call = call.with_args(*call.args, call.words[name]).without(name)
    return call


def _given(call: Call, signature: Signature, name: str) -> bool:
    return name in call.words or name in signature.positional[: len(call.args)]


def _middle(ends: Any) -> Call:
    return Call("On", ends[:2], {"fraction": 0.5})


def pair_advice(place: Any, line: Line) -> str:
    """For a place that is given as several values."""
    if all(isinstance(name, str) for name in place):
        return (
            f"A place is one point's name, or lies inside a member, as in {line(_middle(place))}."
        )
    each = ", ".join(str(line(at)) for at in place)
    if isinstance(place, list) or len(place) > 2:
        return f"A part has one place, so give one for each: {each}."
    x, y = place
    distance = x if y == 0 else joined(x, y)
    on_a_beam = f", as in {line(distance)}" if distance is not None else ""
    return (
        f"A place is not a pair of coordinates. In a frame, add 'P': {code(place)} to the points "
        f"and write {line('P')}. On a beam, give the distance from the left end{on_a_beam}."
    )
