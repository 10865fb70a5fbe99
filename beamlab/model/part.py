"""What all parts share: reading their values, checking them, and printing as code."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import KW_ONLY, MISSING, dataclass, fields
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from typing import Any, ClassVar, NoReturn, TypeAlias

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.measures import measure_of
from beamlab.model.mend_part import SAMPLES, Signature, call_advice, pair_advice
from beamlab.model.mend_value import Line, joined
from beamlab.model.order import require_positive
from beamlab.model.source import Call, code
from beamlab.model.values import is_infinite, read

PLACES = ("at", "a", "b")
_STIFFNESSES = ("stiffness", "axial_stiffness", "factor", "k", "rotational")
_WORDS = ("per", "turn", "member", "what")


def read_value(value: object, what: str, line: Line = code) -> Any:
    """One with units waits for those of its structure."""
    if type(value) not in (int, float) and (measure := measure_of(value, what)):
        return measure
    return read(value, what, line)


def read_place(place: object, what: str, line: Line = code) -> Place:
    if isinstance(place, str | On):
        return place
    if isinstance(place, tuple | list) and len(place) > 1:
        raise BeamlabError(f"{what} is {code(place)}. {pair_advice(place, line)}")
    return read_value(place, what, line)


def read_pair(pair: Any, what: str, form: str, line: Line = code) -> tuple[sympy.Expr, sympy.Expr]:
    if isinstance(pair, str | dict | set) or not hasattr(pair, "__len__") or len(pair) != 2:
        advice = f"Give two values, {form}."
        if isinstance(pair, int | float):
            advice = f"Give two values in brackets, {form}, as in {line((pair, 0))}."
        elif isinstance(pair, tuple | list) and len(pair) == 3:
            first, middle, last = pair
            pairs = [(joined(first, middle), last), (first, joined(middle, last))]
            if lines := [str(line(mended)) for mended in pairs if None not in mended]:
                advice += f" If one comma is a decimal one, write {' or '.join(lines)}."
        raise BeamlabError(f"{what} is {pair!r}. {advice}")
    return (
        read_value(pair[0], what, lambda first: line((first, pair[1]))),
        read_value(pair[1], what, lambda second: line((pair[0], second))),
    )


@cache
def _signature(kind: Any) -> Signature:
    own = fields(kind)
    samples = SAMPLES | {"a": "A", "b": "B"} if kind.JOINS_POINTS else SAMPLES
    return Signature(
        positional=tuple(f.name for f in own if not f.kw_only),
        names=tuple(f.name for f in own),
        required=tuple(f.name for f in own if f.default is MISSING),
        sizes=kind.SIZES,
        samples=samples,
    )


@dataclass(frozen=True, repr=False)
class Part:
    """Reads its numbers exactly, checks them, and prints as the code that makes it."""

    _positive: ClassVar[tuple[str, ...]] = ()
    SIZES: ClassVar[tuple[str, ...]] = ()  # the fields of which at least one must be given
    JOINS_POINTS: ClassVar[bool] = False  # whether its `a` and `b` are always names

    def __new__(cls, *args: object, **words: object) -> Any:
        # Python's own TypeError would not tell a student what to write.
        kind: type = cls
        signature = _signature(kind)
        if not signature.binds(args, words):
            raise BeamlabError(call_advice(Call(cls.__name__, args, words), signature))
        return super().__new__(cls)

    def __getnewargs_ex__(self) -> tuple[tuple[()], dict[str, Any]]:
        return (), vars(self)

    def __post_init__(self) -> None:
        title = type(self).__name__
        known = self.__dataclass_fields__
        given = [name for name, value in vars(self).items() if value is not known[name].default]
        for name in given:
            what = f"The value {name} of this {title}"
            value = self._read(name, getattr(self, name), what, partial(line_of, self, name))
            object.__setattr__(self, name, value)
        for name in self._positive:
            if name in given and isinstance(getattr(self, name), sympy.Expr):
                require_positive(getattr(self, name), f"{name} of {self}")
        if self.SIZES and all(getattr(self, name) is None for name in self.SIZES):
            _refuse_joined_ends(self)
            words = ", ".join(f"{name}=" for name in self.SIZES)
            sample = line_of(self, self.SIZES[0], 10)
            raise BeamlabError(f"{self} has no size. Give one of {words}, as in {sample}.")
        angle = getattr(self, "angle", None)
        if isinstance(angle, sympy.Expr) and angle and (angle / sympy.pi).is_Rational:
            mended = line_of(self, "angle", sympy.deg(angle))
            raise BeamlabError(f"{self}: angles are in degrees. Write {mended}.")
        self._check()

    def _read(self, name: str, value: object, what: str, line: Line) -> object:
        if name in _WORDS:
            return tuple(value) if isinstance(value, list) else value
        if name in PLACES:
            return read_place(value, what, line)
        if name in _STIFFNESSES and is_infinite(value):
            return sympy.oo
        return read_value(value, what, line)

    def _check(self) -> None:
        """Refuses values that do not go together."""

    def __add__(self, other: object) -> NoReturn:
        raise BeamlabError(
            f"Parts do not add up. Put commas between them, as in [{self}, {code(other)}]; "
            f"or add to a structure, as in beam + {self}."
        )

    def __repr__(self) -> str:
        return str(call_of(self))


def call_of(part: Part, **changes: object) -> Call:
    """The call that makes the part, with other values for some fields. None leaves one out."""
    args = []
    words = {}
    for field in fields(part):
        value = changes.get(field.name, getattr(part, field.name))
        if field.default is MISSING and not field.kw_only:
            args.append(value)
        elif value is not None and code(value) != code(field.default):
            words[field.name] = value
    return Call(type(part).__name__, args, words)


def _refuse_joined_ends(part: Part) -> None:
    """In On("AB", 1), the number was taken for the second end."""
    a, b = getattr(part, "a", None), getattr(part, "b", None)
    if isinstance(a, str) and len(a) > 1 and not isinstance(b, str | On):
        kind: type = type(part)
        raise BeamlabError(call_advice(call_of(part), _signature(kind)))


def line_at(asker: object, place: Place) -> Line:
    """Puts another place into the part that asked for this one, if a part did."""
    for name in PLACES:
        if isinstance(asker, Part) and getattr(asker, name, None) == place:
            return partial(line_of, asker, name)
    return code


def line_of(part: Part, name: str, value: object) -> Call:
    return call_of(part, **{name: value})


@dataclass(frozen=True, repr=False)
class On(Part):
    """A place inside the member from `a` to `b`, measured from `a`.

    Give a `distance` along it, a `fraction` of its length, or on an arc an `angle` in degrees.

    >>> from beamlab import Bar, Fixed, Force, Frame, On
    >>> post = Frame({"A": (0, 0), "B": (0, 4)}, Bar("A", "B"), Fixed("A"))
    >>> (post + Force(On("A", "B", 3), right=5)).solve().reaction("A").moment
    15
    """

    a: str
    b: str
    distance: Value | None = None
    _: KW_ONLY
    fraction: Value | None = None
    angle: Value | None = None
    member: Which = None
    JOINS_POINTS = True

    def _check(self) -> None:
        if [self.distance, self.fraction, self.angle].count(None) != 2:
            _refuse_joined_ends(self)
            middle = call_of(self, distance=None, fraction=0.5, angle=None)
            raise BeamlabError(
                f"{self} needs just one of distance, fraction= and angle=. The middle is {middle}."
            )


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


# Text is a number with its unit. In a structure, a part holds each value as an exact SymPy expression.
Value: TypeAlias = float | Fraction | Decimal | sympy.Expr | str
# A distance on a beam; a point's name or `On(...)` in a frame.
Place: TypeAlias = Value | On
# A member at a point: "left" or "right" on a beam; in a frame its other end, both, or itself.
Which: TypeAlias = str | tuple[str, str] | Part | None
Pair: TypeAlias = tuple[Value, Value]
