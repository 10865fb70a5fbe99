"""Arithmetic as a student writes it, parsed into floats and into TeX. It is never run as code."""

import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from beamlab.draw.writing import split_name
from beamlab.explain.formula import ATOM, PRODUCT, SUM
from beamlab.explain.tex import TexWriter
from beamlab.model.errors import BeamlabError

DEEPEST = 25
Values: TypeAlias = Mapping[str, float]
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "exp": math.exp,
    "atan": math.atan,
    "log": math.log,
    "abs": abs,
}
WAVES = ("sin", "cos", "tan")
ANGLES = ("varphi", "theta", "psi", "alpha", "beta", "gamma")
_TEX = TexWriter()


class Unreadable(BeamlabError):
    """Typed text that is not a number or a formula."""


@dataclass(frozen=True)
class Expression:
    """Call it with the values of its `names`. `tex` shows how it was read."""

    function: Callable[[Values], float]
    tex: str
    names: frozenset[str] = frozenset()
    rank: int = ATOM  # how tightly its TeX binds
    addends: tuple["Expression", ...] = ()
    is_angle: bool = False  # with a degree sign or π in it, so that its unit is plain

    def __call__(self, names: Values) -> float:
        return self.function(names)

    @property
    def terms(self) -> tuple["Expression", ...]:
        """What it adds up, each with its sign."""
        return self.addends or (self,)

    def within(self, rank: int) -> str:
        return self.tex if self.rank >= rank else rf"\left({self.tex}\right)"

    def through(self, work: Callable[[float], float], tex: str, rank: int = ATOM) -> "Expression":
        return Expression(lambda names: work(self(names)), tex, self.names, rank, (), self.is_angle)

    def joined(
        self, work: Callable[[float, float], float], other: "Expression", tex: str, rank: int
    ) -> "Expression":
        names, is_angle = self.names | other.names, self.is_angle or other.is_angle
        return Expression(lambda n: work(self(n), other(n)), tex, names, rank, (), is_angle)

    def __neg__(self) -> "Expression":
        negative = self.through(operator.neg, f"-{self.within(PRODUCT)}", SUM)
        return replace(negative, addends=tuple(-term for term in self.addends))

    def __mul__(self, other: "Expression") -> "Expression":
        right = other.within(PRODUCT)
        dot = r" \cdot " if re.match(r"[\d.]|\\frac", right) else r"\,"
        left = self.tex if self.tex[0] == "-" and not self.addends else self.within(PRODUCT)
        product = self.joined(operator.mul, other, left + dot + right, PRODUCT)
        return replace(product, rank=SUM) if left[0] == "-" else product

    def __truediv__(self, other: "Expression") -> "Expression":
        return self.joined(operator.truediv, other, rf"\frac{{{self.tex}}}{{{other.tex}}}", PRODUCT)

    def __pow__(self, other: "Expression") -> "Expression":
        return self.joined(math.pow, other, f"{{{self.within(ATOM)}}}^{{{other.tex}}}", PRODUCT)


def number(digits: str) -> Expression:
    value = float(digits)
    mantissa, _, exponent = digits.lower().partition("e")
    if exponent:
        return Expression(lambda names: value, rf"{mantissa} \cdot 10^{{{exponent}}}", rank=PRODUCT)
    return Expression(lambda names: value, digits)


def variable(name: str) -> Expression:
    return Expression(operator.itemgetter(name), _TEX.name(split_name(name)), frozenset([name]))


PI = Expression(lambda names: math.pi, r"\pi", is_angle=True)
# A sign, a function's name, or a number or a name that is read already.
Token: TypeAlias = str | Expression


class Habits(NamedTuple):
    """What a text leaves open. If `tight`, factors written side by side bind before a division."""

    tight: bool
    degrees: bool  # in sin 60


def parsed(tokens: list[Token], habits: Habits) -> Expression:
    parser = _Parser(tokens, habits)
    result = parser.sum()
    if parser.peek() is not None:
        raise Unreadable("I cannot read that. Check the brackets, and give just one value.")
    return result


def _in_degrees(angle: Expression) -> Expression:
    return replace(angle.through(math.radians, rf"{angle.within(ATOM)}^\circ"), is_angle=True)


class _Parser:
    """Recursive descent."""

    def __init__(self, tokens: list[Token], habits: Habits) -> None:
        self.tokens, self.habits, self.at, self.depth = tokens, habits, 0, 0

    def peek(self) -> Token | None:
        return self.tokens[self.at] if self.at < len(self.tokens) else None

    def take(self, *signs: str) -> str | None:
        if isinstance(token := self.peek(), str) and token in signs:
            self.at += 1
            return token
        return None

    def follows(self) -> bool:
        """Whether a factor comes next with no sign before it. Two bare numbers are no product."""
        token = self.peek()
        if isinstance(token, Expression):
            return bool(token.names) or token is PI
        return token in ("(", *FUNCTIONS)

    def sum(self) -> Expression:
        terms = [self.product()]
        tex = terms[0].tex
        while sign := self.take("+", "-"):
            term = self.product()
            terms.append(term if sign == "+" else -term)
            tex += f" {sign} {term.within(PRODUCT)}"
        if len(terms) == 1:
            return terms[0]
        return Expression(
            lambda names: sum(term(names) for term in terms),
            tex,
            frozenset[str]().union(*(term.names for term in terms)),
            SUM,
            tuple(part for term in terms for part in term.terms),
            any(term.is_angle for term in terms),
        )

    def product(self) -> Expression:
        result = self.signed()
        while (sign := self.take("*", "/")) or self.follows():
            factor = self.signed()
            while sign == "/" and self.habits.tight and self.follows():
                factor *= self.signed()
            result = result / factor if sign == "/" else result * factor
        return result

    def signed(self) -> Expression:
        self.depth += 1
        if self.depth > DEEPEST:
            raise Unreadable("That is nested too deeply. Write it more simply.")
        if sign := self.take("+", "-"):
            result = -self.signed() if sign == "-" else self.signed()
        else:
            result = self.atom()
            if self.take("°"):
                result = _in_degrees(result)
            if self.take("^"):
                result **= self.signed()
        self.depth -= 1
        return result

    def atom(self) -> Expression:
        token = self.peek()
        self.at += 1
        if isinstance(token, Expression):
            return token
        if token == "(":
            inside = self.sum()
            if not self.take(")"):
                raise Unreadable("A bracket is not closed.")
            return inside
        if token in FUNCTIONS:
            return self.applied(str(token))
        raise Unreadable("I cannot read that: a number is missing.")

    def applied(self, name: str) -> Expression:
        """sin(2φ), sin 2φ, sin^2 φ or sin 60."""
        power = self.atom() if self.take("^") else None
        bracketed = self.peek() == "("
        argument = self.atom() if bracketed else self.signed()
        onward = self.peek()
        turning = isinstance(onward, Expression) and onward.names & set(ANGLES)
        if turning and not (bracketed or argument.names or argument.is_angle or name == "sqrt"):
            argument *= self.signed()
        if name in WAVES and self.habits.degrees and not (argument.names or argument.is_angle):
            argument = _in_degrees(argument)
        tex = rf"\operatorname{{{name}}}\left({argument.tex}\right)"
        if name == "sqrt":
            tex = rf"\sqrt{{{argument.tex}}}"
        result = replace(argument.through(FUNCTIONS[name], tex), is_angle=False)
        return result**power if power else result
