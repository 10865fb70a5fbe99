"""Values with units: "10 kN", pint's and SymPy's. Pint is loaded only for these."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.mend_value import LONGEST_TEXT, Line, units_in
from beamlab.model.source import code
from beamlab.model.values import read

if TYPE_CHECKING:
    from pint import UnitRegistry

# The size of a unit is a number times powers of these.
NEWTON, METRE, RADIAN, KELVIN, SECOND, OTHER = BASES = tuple(
    sympy.Dummy(name, positive=True, dummy_index=10 + i) for i, name in enumerate("FLAKTO")
)
DEGREE = RADIAN * sympy.pi / 180
FAHRENHEIT = KELVIN * sympy.Rational(5, 9)
_OWN = {
    **dict.fromkeys(("°", "deg", "degree", "degrees"), DEGREE),
    **dict.fromkeys(("°C", "degC", "degree_Celsius", "delta_degree_Celsius"), KELVIN),
    **dict.fromkeys(("°F", "degF", "degree_Fahrenheit", "delta_degree_Fahrenheit"), FAHRENHEIT),
    "1": sympy.S.One,
}
_ROOTS = {
    "gram": NEWTON * SECOND**2 / METRE / 1000,
    "meter": METRE,
    "radian": RADIAN,
    "kelvin": KELVIN,
    "second": SECOND,
}
_AS_FORCES = {
    **dict.fromkeys(("lb", "lbs", "pound"), "lbf"),
    **dict.fromkeys(("kg", "kilogram"), "kgf"),
    **dict.fromkeys(("t", "metric_ton"), "tf"),
    "kips": "kip",
}
_AMERICAN_LOADS = {"klf": "kip/ft", "plf": "lbf/ft", "ksf": "kip/ft^2", "psf": "lbf/ft^2"}
_CASED = {unit.lower(): unit for unit in ("kN", "kNm", "kPa", "MPa", "GPa", "N", "Nm")}
_THOUSANDS = r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?"
_AMERICAN = re.compile(r"lb|kip|[kp]si|[kp][ls]f|\b(ft|in)\b")
_QUANTITY = re.compile(
    rf"\s*([-+]?(?:{_THOUSANDS}|\d+/[1-9]\d*|(?:\d+(?:[.,]\d+)?|\.\d+)(?:[eE][-+]?\d{{1,2}})?))\s*"
    r"((?:[^\W\d_]|[°/(]|(?<=\s)1/).*?)\s*"
)
_TIMES = re.compile(r"(?<![*^])[*·×](?=\s*[\d.,]+(?:[eE][-+]?\d+)?\s*[^\W\d_])")
_WORD = re.compile(r"(°?[^\W\d_]{1,12}|°|1)\^?(-?\d)?")
_PLAIN = str.maketrans("²³⁴·×⋅−", "234***-")
_LETTERS = "NmtK°1"  # any other lone letter after a number is a symbol, as in "2P"


class Units(NamedTuple):
    """One consistent system, by its units of force and length."""

    force: str = "kN"
    length: str = "m"

    @property
    def moment(self) -> str:
        return f"{self.force}·{self.length}"

    @property
    def intensity(self) -> str:
        return f"{self.force}/{self.length}"

    def of(self, quantity: str) -> str:
        return self.moment if quantity == "M" else self.force


class PhysicalDimension(NamedTuple):
    """`spelt` is its unit, with {F} and {L} for those of a structure."""

    name: str
    spelt: str

    def unit(self, units: Units) -> str:
        return self.spelt.format(F=units.force, L=units.length)


LENGTH = PhysicalDimension("a length", "{L}")
FORCE = PhysicalDimension("a force", "{F}")
MOMENT = PhysicalDimension("a moment", "{F}·{L}")
INTENSITY = PhysicalDimension("a force per length", "{F}/{L}")
STRESS = PhysicalDimension("a stress", "{F}/{L}²")
BENDING = PhysicalDimension("a bending stiffness", "{F}·{L}²")
ROTATIONAL = PhysicalDimension("a moment per radian", "{F}·{L}/rad")
ANGLE, TURN = PhysicalDimension("an angle", "deg"), PhysicalDimension("an angle", "rad")
WARMING, EXPANSION = (
    PhysicalDimension("a temperature", "K"),
    PhysicalDimension("a strain per degree", "1/K"),
)
FACTOR = PhysicalDimension("a plain number", "1")
_NAMED = LENGTH, FORCE, MOMENT, INTENSITY, STRESS, BENDING, ROTATIONAL, ANGLE, WARMING, EXPANSION


Factors = tuple[tuple[sympy.Expr, str], ...]  # each a number and its unit, as they were given


class Conversion(NamedTuple):
    """A given value whose number changed on its way into a structure's units."""

    what: str
    factors: Factors
    value: sympy.Expr
    unit: str


@dataclass(frozen=True, repr=False)
class Measure:
    """A value that waits for the units of its structure."""

    size: sympy.Expr  # in BASES
    typed: str
    fahrenheit: bool = False
    factors: Factors = ()  # none for a formula

    def __repr__(self) -> str:
        return self.typed

    def converted(
        self,
        what: str,
        units: Units,
        dimension: PhysicalDimension,
        fahrenheit: bool = False,
        noted: list[Conversion] | None = None,
    ) -> sympy.Expr:
        spelt = dimension.unit(units)
        wanted = size_of(spelt).xreplace({KELVIN: FAHRENHEIT} if fahrenheit else {})
        # In a formula, x may stand for a length or for its number; and a radian may be left out.
        x = {s: s * size_of(units.length) for s in self.size.free_symbols if s.name == "x"}
        sizes = [self.size, self.size.xreplace(x)]
        if dimension is ROTATIONAL:
            sizes.append(self.size / RADIAN)
        for size in sizes:
            share = size / wanted
            if share.has(*BASES):
                share = sympy.factor(share)
            if not share.has(*BASES):
                value = read(share, what)
                if noted is not None and [n for n, _ in self.factors] not in ([], [value]):
                    unit = spelt.replace("K", "°F") if fahrenheit else spelt
                    noted.append(Conversion(what, self.factors, value, unit))
                return value
        kind = next((f"is {d.name}" for d in _NAMED if self._is(d)), "has other units")
        example = "" if dimension is FACTOR else f", in units like {spelt}"
        raise BeamlabError(f"{what} is {self}, which {kind}. It must be {dimension.name}{example}.")

    def _is(self, dimension: PhysicalDimension) -> bool:
        return not (self.size / size_of(dimension.unit(Units()))).has(*BASES)


def measure_of(value: Any, what: str) -> Measure | None:
    """None if it has no units."""
    if isinstance(value, Measure):
        return value
    if isinstance(value, str):
        return _typed(value, what) if len(value) <= LONGEST_TEXT else None
    if hasattr(value, "to_tuple") and hasattr(value, "magnitude"):  # pint's
        magnitude, names = value.to_tuple()
        number = read(magnitude, what)
        size = _of_forces(lambda named: sympy.Mul(*(named(n) ** read(p, what) for n, p in names)))
        unit, fahrenheit = f"{value.units:~C}", any("Fahrenheit" in name for name, _ in names)
        factors = ((number, unit),) if number.is_number else ()
        return Measure(number * size, repr(f"{code(number)} {unit}"), fahrenheit, factors)
    if isinstance(value, sympy.Expr) and not value.is_Number and (own := units_in(value)):
        prefixes = (
            piece for piece in sympy.preorder_traversal(value) if hasattr(piece, "scale_factor")
        )
        scaled = value.xreplace({p: p.scale_factor for p in prefixes if p not in own})
        size = _of_forces(lambda named: scaled.xreplace({u: named(str(u.name)) for u in own}))
        return Measure(size, str(value))
    return None


def _typed(text: str, what: str) -> Measure | None:
    """A number and its unit, or a product of such, as in "200 GPa * 576 cm^4"."""
    size, factors = sympy.S.One, []
    for factor in _TIMES.split(text):
        found = _QUANTITY.fullmatch(factor)
        if not found:
            return None
        first = re.split("[*/]", found[2])[0]
        if len(first) == 1 and first not in _LETTERS:
            return None
        number = read(_number(found[1], found[2], what), what)
        factors.append((number, found[2]))
        try:
            size *= number * size_of(found[2])
        except BeamlabError as error:
            raise BeamlabError(f"{what} is {text!r}, but {error}") from None
    return Measure(size, repr(text), bool(re.search("(°|deg)F", text)), tuple(factors))


def is_ambiguous(text: str) -> bool:
    """Whether its one comma may be a decimal one or stand before thousands, as in 1,500 kN."""
    return bool(re.match(r"\s*[-+]?[1-9]\d{0,2},\d{3}(?![\d,.eE])", text)) and not _AMERICAN.search(
        text
    )


def _number(digits: str, unit: str, what: str) -> Fraction:
    whole, decimal = digits.replace(",", ""), digits.replace(",", ".")
    if is_ambiguous(text := f"{digits} {unit}"):
        raise BeamlabError(
            f"{what} is {text!r}, which can be read in two ways. Write '{whole} {unit}' or"
            f" '{decimal} {unit}'."
        )
    return Fraction(whole if re.fullmatch(f"[-+]?{_THOUSANDS}", digits) else decimal)


def read_in(
    value: object,
    what: str,
    units: Units,
    dimension: PhysicalDimension,
    line: Line = code,
    noted: list[Conversion] | None = None,
) -> sympy.Expr:
    """A value with or without units, as a number in these."""
    if measure := measure_of(value, what):
        return measure.converted(what, units, dimension, noted=noted)
    return read(value, what, line)


@lru_cache(maxsize=256)
def size_of(text: str) -> sympy.Expr:
    """Of a unit as it is typed. Only names with small powers reach pint, which would evaluate anything."""
    # Pint reads kNm as a count of yarn, and kgf·cm is often run together too.
    text = re.sub(
        r"(?<![^\W\d_])([kMG]?N|kgf|kip|lbf)-?([cmd]?m|ft|in)", r"\1*\2", text.translate(_PLAIN)
    )
    above, *below = text.replace("**", "^").split("/")
    sides = [(above.strip() or "1", 1), *((side, -1) for side in below)]
    powers = []
    for side, way in sides:
        for word in re.split(r"[*.\s]+", side.strip(" ()")):
            if not (found := _WORD.fullmatch(word)):
                raise _no_unit(word)
            powers.append((found[1], way * int(found[2] or 1)))
    return _of_forces(lambda named: sympy.Mul(*(named(name) ** power for name, power in powers)))


def _of_forces(size: Callable[[Callable[[str], sympy.Expr]], sympy.Expr]) -> sympy.Expr:
    """A pound, a kilogram or a tonne is a force, unless it stands beside seconds."""
    found = size(lambda name: _named(_AS_FORCES.get(name, name)))
    return size(_named) if found.has(SECOND) else found


@lru_cache(maxsize=256)
def _named(name: str) -> sympy.Expr:
    if name in _OWN:
        return _OWN[name]
    if name in _AMERICAN_LOADS:
        return size_of(_AMERICAN_LOADS[name])
    import pint

    try:
        factor, roots = _registry().Quantity(Fraction(1), name).to_root_units().to_tuple()
    except (pint.PintError, ValueError, TypeError):
        raise _no_unit(name) from None
    powers = (_ROOTS.get(root, OTHER) ** sympy.Rational(power) for root, power in roots)
    return sympy.Mul(sympy.Rational(factor), *powers)


def _no_unit(word: str) -> BeamlabError:
    if word.lower() in _CASED:
        return BeamlabError(
            f"{word!r} is not a unit. Capitals matter: write {_CASED[word.lower()]}."
        )
    return BeamlabError(
        f"{word!r} is not a unit. Write one number and its unit, like 10 kN, 160 MPa or 3164 cm^4."
    )


@cache
def _registry() -> UnitRegistry:
    import pint

    return pint.UnitRegistry(non_int_type=Fraction)  # so that an inch is exactly 1/12 of a foot
