"""Reads what a student types. The text is parsed into float arithmetic, and never run as code."""

import math
import operator
import re
from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple, TypeAlias

from beamlab.draw.writing import GREEK
from beamlab.elastic.quantities import converted
from beamlab.model.errors import BeamlabError

LONGEST = 300
DEEPEST = 25
HUGE = 1e100  # beyond any answer, and far enough from overflow to be fitted and drawn
NOT_FINITE = "That has no finite value. Check it for a division by zero or a huge power."

Values: TypeAlias = Mapping[str, float]
Function: TypeAlias = Callable[[Values], float]

FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "exp": math.exp,
    "atan": math.atan,
    "log": math.log,
    "ln": math.log,
    "abs": abs,
    "Abs": abs,
}
_SPELLINGS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("·×⋅∙", "*")
    | {
        "÷": "/",
        "[": "(",
        "]": ")",
        "√": " sqrt ",
        "ϕ": "φ",
    }
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_NUMBER = r"(?:\d+[.,]\d+|\d+\.?|[.,]\d+)(?:[eE][-+]?\d+)?"
_ONE_UNIT = r"(?:[kKM]?N|kn|kips?|lbf?|[kMG]?Pa|m?rad|deg|[cm]?m|ft|in)(?:\^\(?\d\)?|\d)?"
_UNIT = re.compile(rf"(?<![^\W\d_])({_ONE_UNIT}(?:[ *./-]{{0,3}}{_ONE_UNIT}){{0,2}}|°)$")


class Unreadable(BeamlabError):
    """Typed text that is not a number or a formula."""


class Typed(NamedTuple):
    """PL/4EI is read both ways, as (PL/4)·EI and as PL/(4EI), so there may be several `readings`."""

    readings: tuple[Function, ...]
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


def is_blank(answer: object) -> bool:
    return (
        answer is None
        or answer is ...
        or (isinstance(answer, str) and not answer.strip(" \t\n?….\xa0"))
    )


def read_typed(answer: object, names: Collection[str], unit: str = "") -> Typed:
    """A number, a SymPy expression or text, in terms of `names`, converted to `unit`."""
    try:
        text = str(answer)
    except (ValueError, RecursionError):  # Python will not write out a huge number or a deep list
        text = None
    if text is None or len(text) > LONGEST:
        raise Unreadable(f"That is too long for an answer: keep to {LONGEST} characters.")
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"^({m[0].translate(_RAISED)})", text).translate(
        _SPELLINGS
    )
    text = (
        re.sub(r"\s+", " ", re.split("[=≈]", text)[-1].replace("**", "^")).strip().removesuffix(".")
    )
    text = re.sub(r"(?<=\d) (?=\d{3}(?!\d))", "", text)  # 12 500
    scale = 1.0
    found = _UNIT.search(text)
    if (
        found
        and found.start()
        and found[1] not in names
        and (found[1] != "°" or unit in ("rad", "°"))
    ):
        text, scale = text[: found.start()].rstrip(" *"), _scale(found[1], unit)
    if "EI" in names and "E" not in names:
        text = re.sub(r"E ?[* ] ?I", "EI", text)
    if "x" not in names:
        text = re.sub(r"(?<=\d) ?[xX] ?(?=10\^)", "*", text)
    # The comma of 12,500 may be a decimal one, or may set off the thousands.
    spellings = dict.fromkeys(
        [text, re.sub(r"(?<![\d,.])([1-9]\d{0,2}),(?=\d{3}(?![\d,]))", r"\1", text)]
    )
    bindings = (False, True) if "/" in text else (False,)
    readings = [
        _Parser(_tokens(spelling, names), tight).whole()
        for spelling in spellings
        for tight in bindings
    ]
    return Typed(tuple(_scaled(reading, scale) for reading in readings))


def _scaled(function: Function, scale: float) -> Function:
    return lambda names: function(names) * scale


def _scale(given: str, wanted: str) -> float:
    given = re.sub(r"^[kK][nN]", "kN", re.sub(r"[()]", "", given)).replace("-", "*")
    try:
        return converted(1.0, given, wanted or "rad")
    except BeamlabError:
        asked = f"in {wanted}" if wanted else "a plain number"
        raise Unreadable(f"The unit {given} does not fit: the answer is {asked}.") from None


def _tokens(text: str, names: Collection[str]) -> list[str | float | Function]:
    spellings = {name: name for name in names}
    spellings |= {GREEK[name]: name for name in names if name in GREEK}
    spellings |= {name.replace("_", ""): name for name in names}
    if "varphi" in names:
        spellings = dict.fromkeys(("phi", "fi", "alpha", "α", "theta", "θ"), "varphi") | spellings
    if "x" in names:
        spellings = {"X": "x"} | spellings
    words = sorted([*spellings, *FUNCTIONS, "pi", "π"], key=len, reverse=True)
    pattern = re.compile(rf" ?(?:({_NUMBER})|({'|'.join(map(re.escape, words))})|([-+*/^()°]))")
    tokens: list[str | float | Function] = []
    at = 0
    while at < len(text):
        found = pattern.match(text, at)
        if not found:
            allowed = (
                f"numbers and {', '.join(GREEK.get(n, n) for n in sorted(names))}"
                if names
                else "a number"
            )
            raise Unreadable(
                f"I cannot read “{text[at:].strip()[:20]}”. The answer should be {allowed}."
            )
        number, word, sign = found.groups()
        if number:
            tokens.append(float(number.replace(",", ".")))
        elif word in spellings:
            tokens.append(operator.itemgetter(spellings[word]))
        elif word in ("pi", "π"):
            tokens.append(_constant(math.pi))
        else:
            tokens.append(sign or word)
        at = found.end()
    return tokens


def _constant(value: float) -> Function:
    return lambda names: value


def _joined(work: Callable[[float, float], float], first: Function, second: Function) -> Function:
    return lambda names: work(first(names), second(names))


class _Parser:
    """Recursive descent. If `tight`, factors written side by side bind before a division."""

    def __init__(self, tokens: list[str | float | Function], tight: bool) -> None:
        self.tokens, self.tight, self.at, self.depth = tokens, tight, 0, 0

    def whole(self) -> Function:
        result = self.sum()
        if self.at < len(self.tokens):
            raise Unreadable("I cannot read that. Check the brackets, and give just one value.")
        return result

    def peek(self) -> object:
        return self.tokens[self.at] if self.at < len(self.tokens) else None

    def take(self, *signs: str) -> str | None:
        if (token := self.peek()) in signs:
            self.at += 1
            return str(token)
        return None

    def follows(self) -> bool:
        """Whether a factor comes next with no sign before it."""
        return callable(self.peek()) or self.peek() in ("(", *FUNCTIONS)

    def sum(self) -> Function:
        result = self.product()
        while sign := self.take("+", "-"):
            result = _joined(operator.add if sign == "+" else operator.sub, result, self.product())
        return result

    def product(self) -> Function:
        result = self.signed()
        while (sign := self.take("*", "/")) or self.follows():
            factor = self.signed()
            while sign == "/" and self.tight and self.follows():
                factor = _joined(operator.mul, factor, self.signed())
            result = _joined(operator.truediv if sign == "/" else operator.mul, result, factor)
        return result

    def signed(self) -> Function:
        self.depth += 1
        if self.depth > DEEPEST:
            raise Unreadable("That is nested too deeply. Write it more simply.")
        if sign := self.take("+", "-"):
            result = _joined(operator.mul, _constant(-1 if sign == "-" else 1), self.signed())
        else:
            result = self.atom()
            if self.take("°"):
                result = _scaled(result, math.pi / 180)
            if self.take("^"):
                result = _joined(math.pow, result, self.signed())
        self.depth -= 1
        return result

    def atom(self) -> Function:
        token = self.peek()
        self.at += 1
        if isinstance(token, float):
            return _constant(token)
        if callable(token):
            return token
        if token == "(":
            inside = self.sum()
            if not self.take(")"):
                raise Unreadable("A bracket is not closed.")
            return inside
        if token in FUNCTIONS:
            return self.applied(str(token))
        raise Unreadable("I cannot read that: a number is missing.")

    def applied(self, name: str) -> Function:
        """sin(2φ), sin 2φ or sin^2 φ."""
        power = self.atom() if self.take("^") else _constant(1)
        counted = isinstance(self.peek(), float) and name != "sqrt"
        argument = self.atom() if self.peek() == "(" else self.signed()
        if counted and callable(self.peek()):
            argument = _joined(operator.mul, argument, self.signed())
        return lambda names: math.pow(FUNCTIONS[name](argument(names)), power(names))
