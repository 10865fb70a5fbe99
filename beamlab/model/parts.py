"""The words of a problem statement: members, supports, hinges and loads."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import KW_ONLY, MISSING, dataclass, fields
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from typing import Any, ClassVar, TypeAlias

import sympy
from sympy.printing.str import StrPrinter

from beamlab.model.errors import BeamlabError
from beamlab.model.order import require_positive
from beamlab.model.values import DIGITS, read

PLAIN_DENOMINATOR = 1000  # up to here, p/q typed as floats is safely read as that fraction
RELEASES = ("x", "y", "moment", "force", "N", "Q", "M")
_PLACES = ("at", "a", "b")
_WORDS = ("per", "turn", "member")


class _Source(StrPrinter):
    def _print_Rational(self, value: sympy.Rational) -> str:
        # Inside a function, Python would make 3/4 a float before SymPy saw it.
        return f"Rational({value.p}, {value.q})"


def code(value: object) -> str:
    """Python source that gives the value again."""
    if isinstance(value, tuple):
        return f"({', '.join(map(code, value))})"
    if isinstance(value, sympy.Rational) and value.q != 1:
        decimal = Decimal(value.p) / value.q
        if decimal == Fraction(value.p, value.q) and _digits(decimal) <= DIGITS:
            return str(decimal)
        return str(value) if value.q <= PLAIN_DENOMINATOR else f"Rational({value.p}, {value.q})"
    return _Source().doprint(value) if isinstance(value, sympy.Expr) else repr(value)


def _digits(decimal: Decimal) -> int:
    return len(decimal.normalize().as_tuple().digits)


def read_place(place: object, what: str) -> Place:
    return place if isinstance(place, str | On) else read(place, what)


def read_pair(pair: object, what: str, form: str) -> tuple[sympy.Expr, sympy.Expr]:
    if isinstance(pair, str | dict | set) or not hasattr(pair, "__len__") or len(pair) != 2:
        raise BeamlabError(f"{what} is {pair!r}. Give two values, {form}.")
    return read(pair[0], what), read(pair[1], what)  # type: ignore[index]


@dataclass(frozen=True, repr=False)
class Part:
    """Reads its numbers exactly, checks them, and prints as the code that makes it."""

    _positive: ClassVar[tuple[str, ...]] = ()
    SIZES: ClassVar[tuple[str, ...]] = ()  # the fields of which at least one must be given

    def __new__(cls, *args: object, **words: object) -> Any:
        # Python's own TypeError would not tell a student which words there are.
        known: dict[str, Any] = cls.__dataclass_fields__
        own = [f for name, f in known.items() if not name.startswith("_") and name != "SIZES"]
        unknown = [word for word in words if word not in known]
        missing = [f for f in own[len(args) :] if f.default is MISSING and f.name not in words]
        if unknown or missing or len(args) > sum(not f.kw_only for f in own):
            usage = ", ".join(f.name + "=" * (f.kw_only or f.default is not MISSING) for f in own)
            problem = f"needs {missing[0].name}" if missing else "needs words for its values"
            if unknown:
                near = "".join(f" (is it {n}=?)" for n in get_close_matches(unknown[0], known, 1))
                problem = f"does not know {unknown[0]}={near}"
            raise BeamlabError(f"{cls.__name__} {problem}. Write {cls.__name__}({usage}).")
        return super().__new__(cls)

    def __getnewargs_ex__(self) -> tuple[tuple[()], dict[str, Any]]:
        return (), vars(self)

    def __post_init__(self) -> None:
        title = type(self).__name__
        given = [f.name for f in fields(self) if getattr(self, f.name) is not f.default]
        for name in given:
            value = getattr(self, name)
            object.__setattr__(self, name, self._read(name, value, f"{name} of this {title}"))
        for name in self._positive:
            if name in given:
                require_positive(getattr(self, name), f"{name} of {self}")
        if self.SIZES and all(getattr(self, name) is None for name in self.SIZES):
            words = ", ".join(f"{name}=" for name in self.SIZES)
            raise BeamlabError(f"{self} has no size. Give one of {words}.")
        angle = getattr(self, "angle", None)
        if isinstance(angle, sympy.Expr) and angle and (angle / sympy.pi).is_Rational:
            raise BeamlabError(f"{self}: angles are in degrees. Write angle={sympy.deg(angle)}.")
        self._check()

    def _read(self, name: str, value: object, what: str) -> object:
        if name in _WORDS:
            return tuple(value) if isinstance(value, list) else value
        what = f"The value {what}"
        return read_place(value, what) if name in _PLACES else read(value, what)

    def _check(self) -> None:
        """Refuses values that do not go together."""

    def __repr__(self) -> str:
        words = []
        for f in fields(self):
            value = getattr(self, f.name)
            if f.default is MISSING and not f.kw_only:
                words.append(code(value))
            elif value != f.default:
                words.append(f"{f.name}={code(value)}")
        return f"{type(self).__name__}({', '.join(words)})"


@dataclass(frozen=True, repr=False)
class On(Part):
    """A place inside the member from `a` to `b`, measured from `a`.

    Give a `distance` along it, a `fraction` of its length, or on an arc an `angle` in degrees.
    """

    a: str
    b: str
    distance: Value | None = None
    _: KW_ONLY
    fraction: Value | None = None
    angle: Value | None = None
    member: Which = None

    def _check(self) -> None:
        if [self.distance, self.fraction, self.angle].count(None) != 2:
            raise BeamlabError(f"{self} needs just one of distance, fraction= and angle=.")


@dataclass(frozen=True, repr=False)
class Bar(Part):
    """A straight member. `stiffness` multiplies EI, and `axial_stiffness` multiplies EA."""

    a: str
    b: str
    stiffness: Value = 1
    _: KW_ONLY
    axial_stiffness: Value = 1
    _positive = ("stiffness", "axial_stiffness")


@dataclass(frozen=True, repr=False)
class Arc(Part):
    """A circular member from `a` to `b` about `center`; `turn` is "cw" or "ccw"."""

    a: str
    b: str
    center: str | Pair
    turn: str
    stiffness: Value = 1
    _: KW_ONLY
    axial_stiffness: Value = 1
    _positive = ("stiffness", "axial_stiffness")

    def _read(self, name: str, value: object, what: str) -> object:
        if name == "center":
            return value if isinstance(value, str) else read_pair(value, f"The {what}", "(x, y)")
        return super()._read(name, value, what)

    def _check(self) -> None:
        if self.turn not in ("cw", "ccw"):
            raise BeamlabError(f"{self} must turn 'cw' or 'ccw'.")


@dataclass(frozen=True, repr=False)
class Stiffness(Part):
    """Multiplies EI by `factor` on the stretch from `a` to `b`."""

    a: Place
    b: Place
    factor: Value
    _: KW_ONLY
    member: Which = None
    _positive = ("factor",)


@dataclass(frozen=True, repr=False)
class Pin(Part):
    """A support that holds its point and lets it turn."""

    at: Place


@dataclass(frozen=True, repr=False)
class Fixed(Part):
    """A support that holds its point and keeps it from turning."""

    at: Place


@dataclass(frozen=True, repr=False)
class Roller(Part):
    """A support with one reaction, on a line at `angle` degrees from the x axis.

    `along=("A", "B")` makes it roll along the line of those points instead.
    """

    at: Place
    angle: Value = 90
    _: KW_ONLY
    along: tuple[str, str] | Bar | None = None

    def _read(self, name: str, value: object, what: str) -> object:
        if name != "along":
            return super()._read(name, value, what)
        pair = (value.a, value.b) if isinstance(value, Bar) else value
        if not isinstance(pair, tuple | list) or len(pair) != 2 or self.angle != 90:
            raise BeamlabError("A Roller takes either angle= or along= with two points' names.")
        return tuple(pair)


@dataclass(frozen=True, repr=False)
class Spring(Part):
    """An elastic support: force `k` per unit of movement along `angle`, `rotational` per radian."""

    at: Place
    k: Value | None = None
    angle: Value = 90
    _: KW_ONLY
    rotational: Value | None = None
    _positive = SIZES = ("k", "rotational")


@dataclass(frozen=True, repr=False)
class Hinge(Part):
    """No member carries a moment here; or, if `member` is named, only that one does not."""

    at: Place
    _: KW_ONLY
    member: Which = None


@dataclass(frozen=True, repr=False)
class Force(Part):
    """A point force, by directions or by `size` and `angle` (degrees, ccw from the x axis)."""

    at: Place
    _: KW_ONLY
    down: Value | None = None
    up: Value | None = None
    left: Value | None = None
    right: Value | None = None
    size: Value | None = None
    angle: Value | None = None
    SIZES = ("down", "up", "left", "right", "size")

    def _check(self) -> None:
        words = [self.down, self.up, self.left, self.right].count(None) < 4
        if (self.size is None) != (self.angle is None) or (words and self.size is not None):
            raise BeamlabError(f"{self} needs either directions, or both size= and angle=.")


@dataclass(frozen=True, repr=False)
class Couple(Part):
    """A point couple. On a hinge, `member` says which member it turns."""

    at: Place
    _: KW_ONLY
    cw: Value | None = None
    ccw: Value | None = None
    member: Which = None
    SIZES = ("cw", "ccw")


@dataclass(frozen=True, repr=False)
class Distributed(Part):
    """A load spread from `a` to `b`: one value, `(at a, at b)`, or an expression in x.

    `normal` pushes toward the underside and `along` runs in the member's direction.
    `per="projection"` counts a vertical load per horizontal length, and the other way round.
    """

    a: Place
    b: Place
    _: KW_ONLY
    down: Value | Pair | None = None
    up: Value | Pair | None = None
    left: Value | Pair | None = None
    right: Value | Pair | None = None
    normal: Value | Pair | None = None
    along: Value | Pair | None = None
    per: str = "length"
    member: Which = None
    SIZES = ("down", "up", "left", "right", "normal", "along")

    def _read(self, name: str, value: object, what: str) -> object:
        if name in self.SIZES and (
            isinstance(value, tuple | list) or getattr(value, "ndim", 0) > 0
        ):
            return read_pair(value, f"The value {what}", "(at its start, at its end)")
        return super()._read(name, value, what)

    def _check(self) -> None:
        if self.per not in ("length", "projection"):
            raise BeamlabError(f"{self} must be per 'length' or per 'projection'.")
        if self.per == "projection" and (self.normal, self.along) != (None, None):
            raise BeamlabError(f"{self}: normal= and along= are always per length. Leave out per=.")


@dataclass(frozen=True, repr=False)
class Settlement(Part):
    """A given movement of the support at a place; `cw` and `ccw` are in radians."""

    at: Place
    _: KW_ONLY
    down: Value | None = None
    up: Value | None = None
    left: Value | None = None
    right: Value | None = None
    cw: Value | None = None
    ccw: Value | None = None
    SIZES = ("down", "up", "left", "right", "cw", "ccw")


@dataclass(frozen=True, repr=False)
class Temperature(Part):
    """Warming from `a` to `b`, with the coefficient of expansion `alpha`.

    `uniform` is the rise at the axis. `difference` is how much warmer the underside is than the
    other face, across the section's `depth`.
    """

    a: Place
    b: Place
    _: KW_ONLY
    alpha: Value
    uniform: Value | None = None
    difference: Value | None = None
    depth: Value | None = None
    member: Which = None
    _positive = ("depth",)
    SIZES = ("uniform", "difference")

    def _check(self) -> None:
        if self.difference is not None and self.depth is None:
            raise BeamlabError(f"{self} needs depth=, the depth of the cross-section.")


@dataclass(frozen=True, repr=False)
class Release(Part):
    """A restraint to remove for the force method.

    `what` is a reaction ("x", "y", "moment", or "force" for a slanting roller's) or an internal
    force ("N", "Q", "M"). Releasing "M" puts in a hinge.
    """

    at: Place
    what: str
    _: KW_ONLY
    member: Which = None

    def _read(self, name: str, value: object, what: str) -> object:
        return value if name == "what" else super()._read(name, value, what)

    def _check(self) -> None:
        if self.what not in RELEASES:
            raise BeamlabError(f"{self} must release one of {', '.join(RELEASES)}.")


@dataclass(frozen=True, repr=False)
class Peak(Part):
    """The top of a parabola, between its end ordinates; `at` is its x, if the diagram gives it."""

    value: Value
    _: KW_ONLY
    at: Value | None = None


def sizes_of(part: Part) -> dict[str, Any]:
    """The sizes that were given, by their words, such as {"down": 5}."""
    return {word: value for word in part.SIZES if (value := getattr(part, word)) is not None}


def expressions_in(part: Part) -> Iterator[tuple[str, sympy.Expr]]:
    """Every expression in the part, with the name of its field."""
    for name, value in vars(part).items():
        for item in value if isinstance(value, tuple) else (value,):
            if isinstance(item, On):
                yield from ((name, inner) for _, inner in expressions_in(item))
            elif isinstance(item, sympy.Expr):
                yield name, item


Member: TypeAlias = Bar | Arc
Support: TypeAlias = Pin | Fixed | Roller | Spring
Load: TypeAlias = Force | Couple | Distributed

MYPY = False  # mypy alone takes this as true; editors and help() show the unions
if MYPY:
    # A part stores what it is given as a SymPy expression, which mypy cannot see from its fields.
    Value: TypeAlias = Any
    Place: TypeAlias = Any
    Which: TypeAlias = Any
else:
    Value: TypeAlias = float | Fraction | Decimal | sympy.Expr
    # A distance on a beam; a point's name or `On(...)` in a frame.
    Place: TypeAlias = Value | str | On
    # A member at a point: "left" or "right" on a beam; in a frame its other end, both, or itself.
    Which: TypeAlias = str | tuple[str, str] | Bar | Arc | None
Pair: TypeAlias = tuple[Value, Value]
