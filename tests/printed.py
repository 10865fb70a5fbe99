"""Works out the arithmetic of a printed formula from its TeX alone, as a student's calculator would."""

import math
import re

from scipy.integrate import quad

WORDS = {
    r"\left": "",
    r"\right": "",
    r"\Big": "",
    r"\cdot": "*",
    r"\pi": " pi ",
    r"\varphi": " x ",
    "\x1f": "",
    r"^\circ": " DEG ",
    r"\,": " ",
}
TOKEN = re.compile(r"\s*(\d+\.?\d*|\\[a-z]+|DEG|pi|dx|d x|[A-Za-z]|\S)")


class Unknown(Exception):
    """The formula has a name in it, such as R_A."""


def calculate(tex, values):
    for word, plain in WORDS.items():
        tex = tex.replace(word, plain)
    reader = Reader(TOKEN.findall(re.sub(r"d\s+x\b", "dx", tex)))
    function = reader.sum()
    if reader.tokens:
        raise Unknown(tex)
    return function(values)


class Reader:
    def __init__(self, tokens):
        self.tokens = tokens

    def take(self, *wanted):
        return self.tokens.pop(0) if self.tokens[:1] and self.tokens[0] in wanted else None

    def sum(self):
        terms = []
        while (sign := self.take("+", "-")) or not terms:
            terms.append((-1 if sign == "-" else 1, self.product()))
        return lambda v: sum(sign * term(v) for sign, term in terms)

    def product(self):
        factors = [self.power()]
        while self.tokens and self.tokens[0] not in ("+", "-", ")", "}", "dx"):
            self.take("*")
            factors.append(self.power())
        return lambda v: math.prod(factor(v) for factor in factors)

    def power(self):
        base = self.atom()
        if self.take("DEG"):
            return lambda v: math.radians(base(v))
        exponent = self.atom() if self.take("^") else lambda v: 1
        return lambda v: base(v) ** exponent(v)

    def atom(self):
        token = self.tokens.pop(0)
        if token in "({":
            inside = self.sum()
            if not self.take(")", "}"):
                raise Unknown(token)
            return inside
        if token == r"\frac":
            above, below = self.atom(), self.atom()
            return lambda v: above(v) / below(v)
        if token == r"\sqrt":
            inside = self.atom()
            return lambda v: math.sqrt(inside(v))
        if token in (r"\sin", r"\cos"):
            return self.wave(getattr(math, token[1:]))
        if token == r"\int" and self.take("_"):
            return self.integral()
        if token[0].isdigit() or token == "pi":
            return lambda v: math.pi if token == "pi" else float(token)
        if not token.isalpha() or self.tokens[:1] in (["_"], ["'"]):
            raise Unknown(token)
        return lambda v: named(v, token)

    def wave(self, function):
        exponent = self.atom() if self.take("^") else lambda v: 1
        counted = self.tokens[0].isdigit() and self.tokens[1:2] == ["x"]
        times, turn = (int(self.tokens.pop(0)) if counted else 1), self.power()
        return lambda v: function(times * turn(v)) ** exponent(v)

    def integral(self):
        low = self.atom()
        if not self.take("^"):
            raise Unknown("an integral by name")
        high, inside = self.atom(), self.product()
        if not self.take("dx"):
            raise Unknown("an integral by name")
        return lambda v: quad(lambda x: inside(v | {"x": x}), low(v), high(v))[0]


def named(values, name):
    if name not in values:
        raise Unknown(name)
    return values[name]


def assert_true_as_printed(steps, sample=None):
    """Every equation holds exactly, and each side that is all numbers calculates to its value."""
    sample, calculated = sample or {}, 0
    values = {symbol.name: value for symbol, value in sample.items()} | {"x": 0.7}
    for equation in steps._equations:
        assert equation.holds, equation
        for side in equation.sides[len(equation.sides) > 1 and not equation.lead :]:
            assert not re.search(r"[+-]\s*[+-]|\d\.0\b|\d\.\d{9}", side.tex), side.tex
            try:
                found = calculate(side.tex, values)
            except Unknown:
                continue
            exact = side.value.function(sample)(0.7)
            allowed = 1e-7 * (1 + abs(exact))
            if side.rounded:  # four digits of every number, in the largest term
                allowed += 2e-3 * abs(calculate(re.sub(r"(?<!\^\{)-", "+", side.tex), values))
            assert abs(found - exact) <= allowed, (side.tex, found, exact)
            calculated += 1
    assert calculated
