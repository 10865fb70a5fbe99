"""The words of a problem statement: members, supports, hinges and loads."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass
from typing import TypeAlias

from beamlab.model.errors import BeamlabError
from beamlab.model.mend_part import chain_advice
from beamlab.model.mend_value import Line
from beamlab.model.part import On as On  # stored pickles look for it here
from beamlab.model.part import Pair, Part, Place, Value, Which, call_of, read_pair, sizes_of
from beamlab.model.source import Call, code

RELEASES = ("x", "y", "moment", "force", "N", "Q", "M")
SECANT = "secant"
_AXES = ("x", "y", "horizontal", "vertical")


@dataclass(frozen=True, repr=False)
class Bar(Part):
    """A straight member. `stiffness` multiplies EI, and `axial_stiffness` multiplies EA.

    Either may be `sympy.oo`, which is rigid, or vary with x, the distance from `a`.

    >>> from beamlab import Bar, Fixed, Force, Frame
    >>> points = {"A": (0, 0), "B": (3, 4)}
    >>> frame = Frame(points, Bar("A", "B"), Fixed("A"), Force("B", down=10))
    >>> frame.solve().reaction("A").moment
    30
    """

    a: str
    b: str
    stiffness: Value = 1
    _: KW_ONLY
    axial_stiffness: Value = 1
    _positive = ("stiffness", "axial_stiffness")
    JOINS_POINTS = True

    def _read(self, name: str, value: object, what: str, line: Line) -> object:
        if name in ("a", "b") and isinstance(value, tuple | list):
            raise BeamlabError(
                "A Bar joins two points by their names. Name them first, as in "
                f"Frame({code({'A': self.a, 'B': self.b})}, Bar('A', 'B'))."
            )
        if (
            name == "stiffness"
            and isinstance(value, str)
            and value.isidentifier()
            and value not in ("EI", "rigid")
        ):
            raise BeamlabError(chain_advice([self.a, self.b, value]))
        return super()._read(name, value, what, line)


@dataclass(frozen=True, repr=False)
class Arc(Part):
    """A circular member from `a` to `b` about `center`; `turn` is "cw" or "ccw".

    >>> from beamlab import Arc, Fixed, Force, Frame
    >>> quarter = Arc("A", "B", center=(2, 0), turn="cw")
    >>> frame = Frame({"A": (0, 0), "B": (2, 2)}, quarter, Fixed("A"), Force("B", down=10))
    >>> frame.solve().reaction("A").moment
    20
    """

    a: str
    b: str
    center: str | Pair
    turn: str
    stiffness: Value = 1
    _: KW_ONLY
    axial_stiffness: Value = 1
    _positive = ("stiffness", "axial_stiffness")
    JOINS_POINTS = True

    def _read(self, name: str, value: object, what: str, line: Line) -> object:
        if name == "center":
            return value if isinstance(value, str) else read_pair(value, what, "(x, y)", line)
        return super()._read(name, value, what, line)

    def _check(self) -> None:
        if self.turn not in ("cw", "ccw"):
            raise BeamlabError(
                f"{self} must turn 'cw' or 'ccw'. Write {call_of(self, turn='cw')} for clockwise, "
                f"or {call_of(self, turn='ccw')}."
            )


@dataclass(frozen=True, repr=False)
class Parabola(Part):
    """A parabolic member from `a` to `b`, with a vertical axis of symmetry through `vertex`.

    Distances on it are horizontal. `stiffness="secant"` is EI over the cosine of its slope.

    >>> from beamlab import Distributed, Frame, Parabola, Pin
    >>> axis = Parabola("A", "B", vertex=(10, 4), stiffness="secant")
    >>> load = Distributed("A", "B", down=2, per="projection")
    >>> Frame({"A": (0, 0), "B": (20, 0)}, axis, Pin("A"), Pin("B"), load).solve().reaction("A").x
    25
    """

    a: str
    b: str
    vertex: str | Pair
    stiffness: Value = 1
    _: KW_ONLY
    axial_stiffness: Value = 1
    _positive = ("stiffness", "axial_stiffness")
    JOINS_POINTS = True

    def _read(self, name: str, value: object, what: str, line: Line) -> object:
        if name == "vertex":
            return value if isinstance(value, str) else read_pair(value, what, "(x, y)", line)
        if name == "stiffness" and isinstance(value, str) and value.isalpha():
            if value != SECANT:
                raise BeamlabError(f"{what} is {value!r}. Give a factor on EI, or {line(SECANT)}.")
            return value
        return super()._read(name, value, what, line)


@dataclass(frozen=True, repr=False)
class Stiffness(Part):
    """Multiplies EI by `factor` on the stretch from `a` to `b`. It may be `sympy.oo`, or vary with x.

    >>> from beamlab import Beam, Fixed, Force, Stiffness
    >>> beam = Beam(2, Fixed(0), Stiffness(0, 1, 2), Force(2, down=3))
    >>> beam.solve().displacement(2, "down").value
    9/(2*EI)
    """

    a: Place
    b: Place
    factor: Value
    _: KW_ONLY
    member: Which = None
    _positive = ("factor",)


@dataclass(frozen=True, repr=False)
class Pin(Part):
    """A support that holds its point and lets it turn.

    >>> from beamlab import Beam, Force, Pin, Roller
    >>> Beam(6, Pin(0), Roller(6), Force(2, down=30)).solve().reaction(0).y
    20
    """

    at: Place


@dataclass(frozen=True, repr=False)
class Fixed(Part):
    """A support that holds its point and keeps it from turning.

    >>> from beamlab import Beam, Fixed, Force
    >>> Beam(3, Fixed(0), Force(3, down=10)).solve().reaction(0).moment
    30
    """

    at: Place


@dataclass(frozen=True, repr=False)
class Roller(Part):
    """A support with one reaction, on a line at `angle` degrees from the x axis.

    `along=("A", "B")` makes it roll along the line of those points instead.

    >>> from beamlab import Beam, Force, Pin, Roller
    >>> Beam(6, Pin(0), Roller(6), Force(2, down=30)).solve().reaction(6).y
    10
    >>> Beam(6, Pin(0), Roller(6, angle=45), Force(2, down=30)).solve().reaction(6).x
    10
    """

    at: Place
    angle: Value = 90
    _: KW_ONLY
    along: tuple[str, str] | Bar | None = None

    def _read(self, name: str, value: object, what: str, line: Line) -> object:
        if name == "angle" and isinstance(value, str) and value in _AXES:
            raise BeamlabError(
                f"{what} is {value!r}. Give the reaction's line in degrees: "
                f"{call_of(self, angle=90)} holds vertically, and {line(0)} horizontally."
            )
        if name != "along":
            return super()._read(name, value, what, line)
        pair = (value.a, value.b) if isinstance(value, Bar) else value
        if not isinstance(pair, tuple | list) or len(pair) != 2 or self.angle != 90:
            ends = tuple(pair) if isinstance(pair, str) and len(pair) == 2 else ("A", "B")
            raise BeamlabError(
                "A Roller takes either angle= or along= with two points' names, as in "
                f"{call_of(self, angle=None, along=ends)}."
            )
        return tuple(pair)


@dataclass(frozen=True, repr=False)
class Guided(Part):
    """A clamp that slides: a moment, and one force on a line at `angle` degrees from the x axis.

    >>> from beamlab import Beam, Fixed, Force, Guided
    >>> Beam(4, Fixed(0), Guided(4), Force(4, down=10)).solve().reaction(4).moment
    20
    """

    at: Place
    angle: Value = 0


@dataclass(frozen=True, repr=False)
class Spring(Part):
    """An elastic support: force `k` per unit of movement along `angle`, `rotational` per radian.

    >>> from beamlab import Beam, Force, Pin, Spring
    >>> beam = Beam(6, Pin(0), Spring(6, k=1000), Force(6, down=10))
    >>> beam.solve().displacement(6, "down").value
    1/100
    """

    at: Place
    k: Value | None = None
    angle: Value = 90
    _: KW_ONLY
    rotational: Value | None = None
    _positive = SIZES = ("k", "rotational")


@dataclass(frozen=True, repr=False)
class Hinge(Part):
    """No member carries a moment here; or, if `member` is named, only that one does not.

    With `k`, the moment per radian of its kink, the hinge is elastic.

    >>> from beamlab import Beam, Fixed, Force, Hinge, Roller
    >>> Beam(6, Fixed(0), Hinge(2), Roller(6), Force(4, down=10)).solve().reaction(6).y
    5
    """

    at: Place
    _: KW_ONLY
    member: Which = None
    k: Value | None = None

    _positive = ("k",)


@dataclass(frozen=True, repr=False)
class Force(Part):
    """A point force, by directions or by `size` and `angle` (degrees, ccw from the x axis).

    >>> from beamlab import Beam, Fixed, Force
    >>> Beam(2, Fixed(0), Force(2, down=10)).solve().reaction(0).y
    10
    >>> Beam(2, Fixed(0), Force(2, size=10, angle=-30)).solve().reaction(0).y
    5
    """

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
        sizes = sizes_of(self)
        if self.angle is None and self.size is None:
            return
        if self.angle is not None and list(sizes) == ["size"]:
            return
        size = sizes.get("size", next(iter(sizes.values())))
        angle = self.angle if self.angle is not None else -30
        plain = Call("Force", [self.at], {"down": size})
        slanting = Call("Force", [self.at], {"size": size, "angle": angle})
        raise BeamlabError(
            f"{self} needs either directions, or both size= and angle=. Write {plain} or "
            f"{slanting}. The angle runs counterclockwise from the x axis, so -90 is down."
        )


@dataclass(frozen=True, repr=False)
class Couple(Part):
    """A point couple. On a hinge, `member` says which member it turns.

    >>> from beamlab import Beam, Couple, Pin, Roller
    >>> Beam(6, Pin(0), Roller(6), Couple(2, cw=12)).solve().reaction(6).y
    2
    """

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

    >>> from beamlab import Beam, Distributed, Pin, Roller
    >>> beam = Beam(6, Pin(0), Roller(6))
    >>> (beam + Distributed(0, 6, down=10)).solve().reaction(6).y
    30
    >>> (beam + Distributed(0, 6, down=(0, 10))).solve().reaction(6).y
    20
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

    def _read(self, name: str, value: object, what: str, line: Line) -> object:
        if name in self.SIZES and (
            isinstance(value, tuple | list) or getattr(value, "ndim", 0) > 0
        ):
            return read_pair(value, what, "(at its start, at its end)", line)
        return super()._read(name, value, what, line)

    def _check(self) -> None:
        if self.per not in ("length", "projection"):
            raise BeamlabError(
                f"{self} must be per 'length' or per 'projection', as in "
                f"{call_of(self, per='projection')}."
            )
        if self.per == "projection" and (self.normal, self.along) != (None, None):
            raise BeamlabError(
                f"{self}: normal= and along= are always per length. "
                f"Write {call_of(self, per=None)}."
            )


@dataclass(frozen=True, repr=False)
class Settlement(Part):
    """A given movement of the support at a place; `cw` and `ccw` are in radians.

    >>> from beamlab import Beam, Fixed, Roller, Settlement
    >>> beam = Beam(3, Fixed(0), Roller(3), Settlement(3, down=0.01), EI=9000)
    >>> beam.solve().reaction(3).y
    -10
    """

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

    >>> from beamlab import Beam, Pin, Temperature
    >>> beam = Beam(5, Pin(0), Pin(5), Temperature(0, 5, alpha=1e-5, uniform=20), EA=1e6)
    >>> beam.solve().reaction(0).x
    200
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
            raise BeamlabError(
                f"{self} needs depth=, the depth of the cross-section, as in "
                f"{call_of(self, depth=0.3)}."
            )


@dataclass(frozen=True, repr=False)
class Misfit(Part):
    """The bar from `a` to `b` was made `longer` or `shorter` than its place, by that length.

    >>> from beamlab import Beam, Misfit, Pin
    >>> Beam(5, Pin(0), Pin(5), Misfit(0, 5, longer=0.002), EA=1e5).solve().reaction(0).x
    40
    """

    a: Place
    b: Place
    _: KW_ONLY
    longer: Value | None = None
    shorter: Value | None = None
    member: Which = None
    SIZES = ("longer", "shorter")


@dataclass(frozen=True, repr=False)
class Release(Part):
    """A restraint that is taken out: of the structure, or in `solve(primary=)` for the force method.

    `what` is a reaction ("x", "y", "moment", or "force" for a slanting roller's) or an internal
    force: "M" makes a hinge, "Q" a sliding one and "N" a telescopic one. With `k`, these are elastic.

    >>> from beamlab import Beam, Distributed, Fixed, Release, Roller
    >>> beam = Beam(8, Fixed(0), Roller(8), Distributed(0, 8, down=1))
    >>> beam.solve(primary=[Release(8, "y")]).redundants
    [3]
    """

    at: Place
    what: str
    _: KW_ONLY
    member: Which = None
    k: Value | None = None

    _positive = ("k",)

    def _check(self) -> None:
        if self.what not in RELEASES:
            raise BeamlabError(f"{self} must release one of {', '.join(RELEASES)}. Shear is Q.")
        if self.k is not None and self.what not in ("N", "Q", "M"):
            raise BeamlabError(
                f"{self}: k= is for 'N', 'Q' and 'M'. An elastic support is a Spring."
            )


@dataclass(frozen=True, repr=False)
class Peak(Part):
    """The top of a parabola, between its end ordinates; `at` is its x, if the diagram gives it.

    >>> from beamlab import Peak, Pin, Roller, loads_from_moment
    >>> found = loads_from_moment({(0, 4): (0, Peak(20), 0)}, [Pin(0), Roller(4)])
    >>> found.applied
    (Distributed(0, 4, down=10),)
    """

    value: Value
    _: KW_ONLY
    at: Value | None = None


Member: TypeAlias = Bar | Arc | Parabola
Support: TypeAlias = Pin | Fixed | Guided | Roller | Spring
Load: TypeAlias = Force | Couple | Distributed
StructurePart: TypeAlias = (
    Member | Support | Load | Hinge | Release | Stiffness | Settlement | Temperature | Misfit
)
