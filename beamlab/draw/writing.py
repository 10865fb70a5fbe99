"""Numbers and formulas as a person writes them: 13.33, and ql²/8 with the load first."""

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import cache, lru_cache
from typing import NamedTuple

import sympy

from beamlab.draw.style import in_decimals
from beamlab.model.exact import (
    Exact,
    Number,
    Sample,
    approx,
    bulk,
    factorize,
    split_by,
    to_sympy,
    with_sines,
)
from beamlab.model.layout import Layout, Name

# A label is text in which these characters switch the style.
UPRIGHT, ITALIC, SUB, SUPER = "\x00\x01\x02\x03"
BAR = "\u0304"  # over the letter before it, in a unit state
GREEK = dict(
    zip(
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "epsilon",
            "eta",
            "theta",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "sigma",
            "tau",
            "phi",
            "varphi",
            "psi",
            "omega",
            "Delta",
            "Sigma",
        ],
        "αβγδεηθκλμνξπρστϕφψωΔΣ",
        strict=True,
    )
)
DIGITS = 4
MOST_DIGITS = 6  # of a number that is not rounded
LONGEST = 56  # characters of a label
ELIDED = "(…)"
RESIDUE = 1e-10  # what is left of a zero where the geometry was given in floats


MOST_EXACT_TERMS = 4
LONGEST_DENOMINATOR = 10**7  # a longer one comes from a place that was found numerically


class Written(NamedTuple):
    """One term, without its sign."""

    negative: bool
    text: str
    rounded: bool = False


def decimal(value: Number | float) -> Written:
    """Exact if it is short, otherwise rounded to four digits, or to a whole number."""
    if not value:
        return Written(False, "0")
    if isinstance(value, Fraction):
        return _of_a_fraction(value.numerator, value.denominator)
    return _shortened(Decimal(f"{float(value):.12g}"), isinstance(value, Exact))


@lru_cache(maxsize=1024)  # a working writes the same few numbers again and again
def _of_a_fraction(numerator: int, denominator: int) -> Written:
    return _shortened(Decimal(numerator) / denominator, False)


def _shortened(signed: Decimal, irrational: bool) -> Written:
    number = signed.copy_abs()
    rounded = irrational or _is_long(number)
    if rounded:
        whole = 0 <= number.adjusted() < 7
        place = min(number.adjusted() - DIGITS + 1, 0 if whole else math.inf)
        short = number.quantize(Decimal(1).scaleb(int(place)), ROUND_HALF_UP)
        rounded = short != number or irrational
        number = short
    number = number.normalize()
    text = f"{number:f}" if -4 <= number.adjusted() < 7 else f"{number:e}".replace("+", "")
    return Written(signed < 0, text, rounded)


def _is_long(number: Decimal) -> bool:
    """A person copies 1234.56 and 2.1875 whole, but rounds 5.46875."""
    most = MOST_DIGITS if number >= 100 else MOST_DIGITS - 1
    return len(number.normalize().as_tuple().digits) > most


def clean(text: str) -> str:
    """The user's text, without characters that a label or XML would act on."""
    return "".join(c if c.isprintable() else " " for c in text)


def unstyled(label: str) -> str:
    """A label as plain text."""
    label = re.sub(f"{SUPER}([^\x00-\x03]*)", lambda m: m[1].translate(_RAISED), label)
    return re.sub("[\x00-\x03]", "", label.replace(SUB, "_"))


_RAISED = str.maketrans("0123456789−", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


def split_name(name: str) -> Name:
    """q1 and q_1 both have the index 1."""
    found = re.fullmatch(r"([^\W\d_]+'*)(?:_(\w+)|(\d+))", name)
    return Name(found[1], found[2] or found[3]) if found else Name(name)


class Writer:
    """Writes labels. A subclass writes TeX by replacing the small methods at the top."""

    minus = "−"

    def __init__(self, layout: Layout | None = None) -> None:
        self.lengths = layout.lengths if layout else frozenset()
        self.sample = layout.sample if layout else {}
        self.decimals = in_decimals(layout) if layout else False
        self._noisy = bool(layout and layout.rounded)
        self._factor = cache(self._written_factor)

    def name(self, name: Name) -> str:
        stem = name.letter.rstrip("'")
        letter = clean(GREEK.get(stem, stem))
        style = UPRIGHT if letter.isdigit() else ITALIC
        if primes := len(name.letter) - len(stem):
            letter += UPRIGHT + "′" * primes  # the italic font has none
        index = SUB + clean(name.sub) if name.sub else ""
        return f"{style}{letter}{index}{UPRIGHT}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}{SUPER}{exponent}{UPRIGHT}"

    def root(self, inside: str, simple: bool) -> str:
        return f"√{inside if simple else self.brackets(inside)}"

    def brackets(self, inside: str) -> str:
        return f"({inside})"

    def function(self, name: str, inside: str, simple: bool, exponent: str = "") -> str:
        if name == "Abs":
            return self.power(f"|{inside}|", exponent) if exponent else f"|{inside}|"
        name = "ln" if name == "log" else name
        name = self.power(name, exponent) if exponent else name
        return f" {name} {inside} " if simple else f" {name}({inside})"

    def product(self, factors: list[str]) -> str:
        # A label's root sign has no bar to show where it ends.
        spaced = [f"{f}·" if f.startswith("√") and f[-1] != ")" else f for f in factors[:-1]]
        return re.sub(" +", " ", "".join(spaced + factors[-1:])).strip(" ")

    def fraction(self, above: list[str], below: list[str]) -> str:
        under = self.product(below)
        return f"{self.product(above)}/{self.brackets(under) if len(below) > 1 else under}"

    def scientific(self, digits: str, exponent: str) -> str:
        return f"{digits}·{self.power('10', exponent.replace('-', self.minus))}"

    def other(self, expr: sympy.Expr) -> str:
        return clean(str(expr))

    def join(self, terms: list[Written]) -> str:
        if not terms:
            return "0"
        first, *rest = terms
        text = self.minus + first.text if first.negative else first.text
        return text + "".join(f" {self.minus if t.negative else '+'} {t.text}" for t in rest)

    def number(self, value: Number | float, rough: bool = False) -> str:
        return self.join(self.terms(value, rough=rough))

    def label(self, value: Number, rough: bool = False) -> str:
        """A formula too long for a picture is left to the working."""
        text = self.number(value, rough) if bulk(value) <= LONGEST else ELIDED
        return text if len(unstyled(text)) <= LONGEST else ELIDED

    def decimal(self, value: Number | float) -> Written:
        if self._noisy and value and abs(float(value)) < RESIDUE:
            return Written(False, "0", True)
        written = decimal(value)
        digits, _, exponent = written.text.partition("e")
        return written._replace(text=self.scientific(digits, exponent)) if exponent else written

    def terms(self, value: Number | float, tail: str = "", rough: bool = False) -> list[Written]:
        """A term for each load, factored. `tail` is one more factor of each, such as x²."""
        if not isinstance(value, Exact) or not value.symbols:
            return [self._term(value, [], tail, rough)] if value else []
        terms = []
        # What stands in a sum under the bar, as in 3EI + 8kl, is a stiffness and no load.
        kept = self.lengths.union(*(Exact(dict(factor), {}).symbols for factor in value.bottom))
        for load, share in split_by(value, lambda a: a.expr.is_Symbol and a.expr not in kept):
            for scale, factors in _factored(share * load, self.sample, self.decimals):
                terms.append(self._term(scale, factors, tail, rough))
        return sorted(terms, key=lambda term: (term.negative, term.text))

    def closed(self, value: Number) -> str | None:
        """The exact form of a number that a decimal only rounds, if it is short."""
        most = 1000 if isinstance(value, Fraction) or len(value.top) == 1 else 50
        return self.expression(to_sympy(value)) if _is_short(value, most) else None

    def _term(
        self,
        scale: Number | float,
        factors: list[tuple[sympy.Expr, int]],
        tail: str,
        rough: bool,
    ) -> Written:
        written = self.decimal(scale)
        if rough or self.decimals or isinstance(scale, float) or not _is_writable(scale):
            return written._replace(text=self._quotient(written.text, 1, factors, tail))
        size = -to_sympy(scale) if written.negative else to_sympy(scale)
        ratio, irrational = size.as_content_primitive()
        powers = (factor.as_base_exp() for factor in sympy.Mul.make_args(irrational))
        # SymPy may keep a minus inside a bracket and another before it. The product is positive.
        sizes = ((-b if b.is_negative else b, n) for b, n in powers)
        constants = [(b, int(n)) if n.is_Integer else (b**n, 1) for b, n in sizes if b != 1]
        text = self._quotient(str(ratio.p), ratio.q, constants + factors, tail)
        return Written(written.negative, text)

    def _quotient(
        self,
        numerator: str,
        denominator: int,
        factors: list[tuple[sympy.Expr, int]],
        tail: str = "",
    ) -> str:
        above = [numerator]
        below = [] if denominator == 1 else [str(denominator)]
        functions: list[str] = []  # last, or cos α x would read as cos(α x)
        for base, power in sorted(factors, key=lambda pair: self._rank(pair[0])):
            side = functions if base.is_Function else above
            (side if power > 0 else below).append(self._factor(base, abs(power)))
        above += [tail, *functions] if tail else functions
        if numerator == "1" and len(above) > 1:
            del above[0]
        return self.fraction(above, below) if below else self.product(above)

    def _rank(self, base: sympy.Expr) -> tuple[int, str]:
        """Numbers, loads, lengths, stiffnesses and x, sums, roots, and last functions."""
        if base.is_Symbol:
            if base.name in ("EI", "EA", "x"):
                return 3, base.name.swapcase()
            return 2 if base in self.lengths else 1, base.name.swapcase()
        if base.is_number:
            return 0, str(base)
        if base.is_Function:
            return 6, str(base)
        return 5 if base.is_Pow else 4, str(base)

    def _written_factor(self, base: sympy.Expr, power: int) -> str:
        exponent = str(power) if power > 1 else ""
        if isinstance(base, sympy.Function) and len(base.args) == 1:
            (inner,) = base.args
            if (degrees := inner * 180 / sympy.pi).is_Symbol:
                inner = degrees
            return self.function(
                type(base).__name__, self.expression(inner), inner.is_Symbol, exponent
            )
        if base.is_Symbol or base is sympy.pi:
            text = self.name(split_name(str(base)))
        elif base.is_Pow and base.exp == sympy.S.Half:
            text = self.root(self.expression(base.base), base.base.is_Atom)
        elif base.is_Add:
            text = self.brackets(self.expression(base))
        else:
            text = self.other(base)
        return self.power(text, exponent) if exponent else text

    def expression(self, expr: sympy.Expr) -> str:
        terms = []
        # What varies with x comes last, as in a law.
        for term in sorted(expr.as_ordered_terms(), key=_has_x) if expr.is_Add else [expr]:
            ratio, rest = term.as_coeff_Mul(rational=True)
            factors = []
            for base, power in (
                f.as_base_exp() if f.is_Pow else (f, 1) for f in sympy.Mul.make_args(rest)
            ):
                if base != 1 and sympy.S(power).is_Integer:
                    factors.append((base, int(power)))
                elif base != 1:
                    flip = -1 if sympy.S(power).is_negative else 1
                    factors.append((sympy.Pow(base, power * flip, evaluate=False), flip))
            text = self._quotient(str(abs(ratio.p)), ratio.q, factors)
            terms.append(Written(bool(ratio < 0), text))
        return self.join(sorted(terms, key=lambda term: term.negative))


def _has_x(term: sympy.Expr) -> bool:
    return any(symbol.name == "x" for symbol in term.free_symbols)


def _is_writable(value: Number) -> bool:
    """Whether it has an exact form that fits in a line: a few terms in π and plain roots."""
    if not isinstance(value, Exact):
        return value.denominator < LONGEST_DENOMINATOR
    return not any(a.tangled for a in value.atoms) and len(value.top) <= MOST_EXACT_TERMS


def _is_short(value: Number, most: int = 10_000) -> bool:
    if not isinstance(value, Exact):
        return value.denominator <= 400 and abs(value.numerator) < most
    plain = all(not a.tangled and (a.square is not None or not a.symbols) for a in value.atoms)
    small = all(_is_short(c, most) for c in value.top.values())
    return plain and small and len(value.top) <= 2 and not value.bottom


def _factored(
    value: Number, sample: Sample, decimals: bool
) -> list[tuple[Number, list[tuple[sympy.Expr, int]]]]:
    """The value as a number times powers of factors; as several of those if its numbers differ."""
    if not isinstance(value, Exact) or not value.symbols:
        return [(value, [])]
    pairs = split_by(value, lambda a: a.symbols)
    if len(pairs) > 1 and any(_stands_apart(share, decimals) for _, share in pairs):
        return [
            term
            for monomial, share in pairs
            for term in _factored(monomial * share, sample, decimals)
        ]
    ratio, monomial, found = factorize(value.top)
    bases = [(a.number(), n) for a, n in monomial] + [
        (Exact(dict(f), {}), n) for f, n in found.items()
    ]
    bases += [(Exact(dict(f), {}), -n) for f, n in value.bottom.items()]
    scale: Number = ratio
    factors = []
    for base, power in bases:
        if not base.symbols:
            scale = scale * base**power
        elif len(base.top) > 1 and base.symbols <= sample.keys() and approx(base, sample) < 0:
            scale = scale * (-1) ** abs(power)  # l − a, where the picture has l longer than a
            factors.append((-base.expr, power))
        else:
            factors.append((base.expr, power))
    way, factors = with_sines(factors)
    return [(scale * way, _roots_down(factors))]


def _stands_apart(share: Number, decimals: bool) -> bool:
    """Whether a term's number cannot go inside a bracket of whole numbers."""
    if isinstance(share, Exact):
        return (decimals and not share.symbols) or not _is_short(Exact(share.top, {}))
    return decimals and share.denominator != 1


def _roots_down(factors: list[tuple[sympy.Expr, int]]) -> list[tuple[sympy.Expr, int]]:
    """Writes √u/u as 1/√u."""
    powers = dict(factors)
    for root in [base for base in powers if base.is_Pow and powers.get(base.base, 0) < 0]:
        powers[root] -= 2
        powers[root.base] += 1
    return [(base, power) for base, power in powers.items() if power]
