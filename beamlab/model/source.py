"""Values and calls as the Python source that a user would type."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any

import sympy
from sympy.printing.str import StrPrinter

DIGITS = 12  # of a float's 16: the rest is the noise of arithmetic, as in 0.1 + 0.2
PLAIN_DENOMINATOR = 1000  # up to here, p/q typed as floats is safely read as that fraction
MOST_SHOWN = 12  # arguments of a call in a message


class Source(str):
    """Text that is source already, and so takes no quotes."""

    def __repr__(self) -> str:
        return str(self)


@dataclass(frozen=True, repr=False)
class Call:
    """A call as it was typed, or as it should have been."""

    name: str
    args: Sequence[Any]
    words: Mapping[str, Any]

    def with_args(self, *args: object) -> Call:
        return Call(self.name, args, self.words)

    def with_words(self, **words: object) -> Call:
        return Call(self.name, self.args, {**self.words, **words})

    def without(self, *words: str) -> Call:
        return Call(self.name, self.args, {w: v for w, v in self.words.items() if w not in words})

    def __repr__(self) -> str:
        shown = [code(arg) for arg in self.args[:MOST_SHOWN]]
        if len(self.args) > MOST_SHOWN:
            shown.append("...")
        shown += [f"{word}={code(value)}" for word, value in self.words.items()]
        return f"{self.name}({', '.join(shown)})"


class _Printer(StrPrinter):
    def _print_Rational(self, value: sympy.Rational) -> str:
        # Inside a function, Python would make 3/4 a float before SymPy saw it.
        return f"Rational({value.p}, {value.q})"


def code(value: object) -> str:
    """Python source that gives the value again."""
    if isinstance(value, tuple):
        return f"({', '.join(map(code, value))})"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{code(key)}: {code(at)}" for key, at in value.items()) + "}"
    if isinstance(value, float):
        text = f"{value:.{DIGITS}g}"
        if text.endswith("00000"):  # 2e8 is typed so
            text = f"{Decimal(text).normalize():e}"
        return re.sub(r"e\+?(-?)0*", r"e\1", text)
    if isinstance(value, sympy.Rational) and value.q != 1:
        decimal = Decimal(value.p) / value.q
        digits = len(decimal.normalize().as_tuple().digits)
        if decimal == Fraction(value.p, value.q) and digits <= DIGITS:
            return str(decimal)
        return str(value) if value.q <= PLAIN_DENOMINATOR else f"Rational({value.p}, {value.q})"
    return _Printer().doprint(value) if isinstance(value, sympy.Expr) else repr(value)
