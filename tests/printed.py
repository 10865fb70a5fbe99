"""Works out a printed formula from its TeX alone, as a student with a calculator would."""

import math
import re
from functools import cache
from typing import NamedTuple

import numpy as np

IGNORED = r"\\left|\\right|\\Big|\\displaystyle|\\quad|\{\}"
TOKEN = re.compile(r"\d+\.?\d*|\\text\{[^{}]*\}|\\[A-Za-z]+|\\.|E[IA]|\S")
UNIT = re.compile(r"\\ \\text\{([^{}]*)\}(\^\{\d\})?\s*$")
FUNCTIONS = {
    r"\sin": math.sin,
    r"\cos": math.cos,
    r"\tan": math.tan,
    r"\arctan": math.atan,
    r"\arccos": math.acos,
    r"\arcsin": math.asin,
    r"\exp": math.exp,
    r"\ln": math.log,
    r"\sinh": math.sinh,
    r"\cosh": math.cosh,
}
# Gauss's points, drawn toward the ends by a sine, so that a root's steep start does no harm.
GAUSS = [
    (math.sin(t * math.pi / 2), float(weight) * math.cos(t * math.pi / 2) * math.pi / 2)
    for t, weight in zip(*np.polynomial.legendre.leggauss(26), strict=True)
]


class Unknown(Exception):
    """A name that has no value, or TeX that is no arithmetic."""


class Rough(NamedTuple):
    """A value, and how far the rounding of printed numbers may have moved it."""

    value: float
    doubt: float = 0.0

    def __add__(self, other):
        # The last term is for the floats that we calculate in.
        return Rough(self.value + other.value, self.doubt + other.doubt + 1e-10 * abs(other.value))

    def __mul__(self, other):
        doubt = abs(self.value) * other.doubt + (abs(other.value) + other.doubt) * self.doubt
        return Rough(self.value * other.value, doubt)

    def through(self, function):
        value = function(self.value)
        moved = [0.0]
        for shifted in (self.value - self.doubt, self.value + self.doubt):
            try:
                moved.append(abs(function(shifted) - value))
            except (ValueError, ZeroDivisionError):
                continue
        return Rough(value, max(moved))

    def agrees(self, other):
        slack = self.doubt + other.doubt + 1e-9 * abs(self.value) + 1e-12
        return abs(self.value - other.value) <= slack * 1.02


@cache
def parse(tex, rounded=True):
    """A function from `names` to a Rough. `names(name, argument)` gives the value of a name.

    If `rounded`, each number may be off by a half in its fourth digit.
    """
    reader = Reader(tex, rounded)
    function = reader.sum()
    if reader.tokens:
        raise Unknown(tex)
    return function


def terms(tex):
    """The signed terms of a sum, each as `parse` gives it."""
    return Reader(tex, True).terms()


def bound(names, variable, value):
    """The names with a value for the variable, at which a bare law such as Q is then taken."""

    def lookup(name, argument=None, x=None):
        return value if name == variable else names(name, argument, x or value)

    return lookup


class Reader:
    def __init__(self, tex, rounded):
        tex = re.sub(IGNORED, " ", UNIT.sub("", tex))
        # A bracket straight after a name holds its argument; after a space, a factor.
        tex = re.sub(r"(?<=[A-Za-z}'])\(", "⟨", tex)
        self.tokens = [t for t in TOKEN.findall(tex) if t not in (r"\,", "\\ ")]
        self.rounded, self.integrals = rounded, 0

    def peek(self):
        return self.tokens[0] if self.tokens else None

    def take(self, *wanted):
        return self.tokens.pop(0) if self.peek() in wanted else None

    def terms(self):
        found = []
        while (sign := self.take("+", "-")) or not found:
            way, term = Rough(-1 if sign == "-" else 1), self.product()
            found.append(lambda names, way=way, term=term: way * term(names))
        return found

    def sum(self):
        found = self.terms()
        return lambda names: sum((term(names) for term in found), Rough(0))

    def product(self):
        factors = [self.power()]
        while self.peek() not in (None, "+", "-", ")", "}", "]", "|"):
            if self.integrals and self.peek() == "d":
                break
            self.take(r"\cdot")
            factors.append(self.power())
        return lambda names: math.prod((factor(names) for factor in factors), start=Rough(1))

    def power(self):
        base = self.atom()
        if not self.take("^"):
            return base
        if self.take(r"\circ"):
            return lambda names: base(names).through(math.radians)
        return self.raised(base, self.atom())

    @staticmethod
    def raised(base, exponent):
        return lambda names: base(names).through(lambda v: math.pow(v, exponent(names).value))

    def group(self):
        """The text of one token, or of all between braces."""
        if not self.take("{"):
            return self.tokens.pop(0)
        text = ""
        while not self.take("}"):
            text += self.group()
        return text

    def atom(self):
        if not self.tokens:
            raise Unknown("the formula breaks off")
        token = self.tokens.pop(0)
        if token in "({⟨":
            inside = self.sum()
            if not self.take(")", "}"):
                raise Unknown(token)
            return inside
        if token == "|":
            inside = self.sum()
            if not self.take("|") or self.peek() == "_":
                raise Unknown(token)
            return lambda names: inside(names).through(abs)
        if token == "[":
            return self.between_limits()
        if token == r"\frac":
            above, below = self.atom(), self.atom()
            return lambda names: above(names) * below(names).through(lambda v: 1 / v)
        if token == r"\sqrt":
            inside = self.atom()
            return lambda names: inside(names).through(math.sqrt)
        if token in FUNCTIONS:
            return self.function(FUNCTIONS[token])
        if token == r"\int":
            return self.integral()
        if token == r"\pi":
            return lambda names: Rough(math.pi)
        if token[0].isdigit():
            return self.number(token)
        if not token.lstrip("\\")[:1].isalpha():
            raise Unknown(token)
        return self.name(token)

    def number(self, token):
        value, doubt = float(token), 0.0
        if self.rounded and value:
            doubt = 0.5 * 10.0 ** min(math.floor(math.log10(value)) - 3, 0)
        return lambda names: Rough(value, doubt)

    def name(self, token):
        """Without braces: R_A, \\barM_1. An argument comes as a Rough, or as text such as B^+."""
        if token == r"\bar" or (token == r"\Delta" and self.peek() in ("t", "Q", "M")):
            token += self.group()
        while self.take("'"):
            token += "'"
        if self.take("_"):
            token += "_" + self.group()
        if not self.take("⟨"):
            return lambda names: names(token, None)
        if self.peek().isupper() and self.tokens[1] in (")", "^"):
            point = self.group() + (self.group() if self.take("^") else "")
            self.take(")")
            return lambda names: names(token, point)
        rounded, self.rounded = self.rounded, True  # a place is rounded without an ≈
        argument = self.sum()
        self.rounded = rounded
        self.take(")")
        return lambda names: names(token, argument(names))

    def function(self, function):
        exponent = self.atom() if self.take("^") else lambda names: Rough(1)
        factors = []
        if self.peek()[0].isdigit() and self.tokens[1:2] != ["^"]:  # sin 2φ
            factors.append(self.atom())
        factors.append(self.power())

        def value(names):
            return math.prod((f(names) for f in factors), start=Rough(1)).through(function)

        return self.raised(value, exponent)

    def limits(self):
        if not self.take("_"):
            raise Unknown("an integral without limits")
        low = self.atom()
        if not self.take("^"):
            raise Unknown("an integral without limits")
        return low, self.atom()

    def integral(self):
        low, high = self.limits()
        self.integrals += 1
        inside = self.product() if self.peek() != "d" else lambda names: Rough(1)
        self.integrals -= 1
        if not self.take("d"):
            raise Unknown("an integral without its variable")
        variable = self.tokens.pop(0)

        def value(names):
            a, b = low(names), high(names)
            half = Rough((b.value - a.value) / 2)

            def at(t):
                return inside(bound(names, variable, Rough(t)))

            found = sum(
                (at(a.value + half.value * (1 + t)) * Rough(weight) for t, weight in GAUSS),
                Rough(0),
            )
            edges = sum(abs(at(edge.value).value) * edge.doubt for edge in (a, b) if edge.doubt)
            return found * half + Rough(0, edges)

        return value

    def between_limits(self):
        """[F]_a^b, in the variable that `names` knows as "variable"."""
        inside = self.sum()
        if not self.take("]") or self.peek() != "_":
            raise Unknown("[")
        low, high = self.limits()

        def value(names):
            first, last = (
                inside(bound(names, names("variable", None), edge(names))) for edge in (low, high)
            )
            return last + first * Rough(-1)

        return value
