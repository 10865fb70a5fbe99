"""A structure as the solver sees it: nodes, the segments between them, and what acts on them."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, permutations
from typing import NamedTuple, TypeAlias

import sympy

from beamlab.model.constants import presented
from beamlab.model.errors import BeamlabError, UndecidedError
from beamlab.model.exact import ONE, ZERO, Atom, Number, approx, symbols_in
from beamlab.model.law import NOTHING, Law
from beamlab.model.measures import Conversion
from beamlab.model.measures import Units as Units  # stored pickles look for it here
from beamlab.model.numbers import exact
from beamlab.model.order import Order
from beamlab.model.part import Part, Place, Which
from beamlab.model.parts import Bar, Member
from beamlab.model.rigidity import PLAIN, Rigidity
from beamlab.model.shapes import Shape, Vector

RIGHT: Vector = (ONE, ZERO)
UP: Vector = (ZERO, ONE)
DIRECTIONS: dict[str, Vector] = {
    "down": (ZERO, -ONE),
    "up": UP,
    "left": (-ONE, ZERO),
    "right": RIGHT,
}
MOST_SWAPS = 24  # every order of four symbols
RIGIDITY = sympy.Symbol("EI", positive=True)
RIGIDITIES = {"M": "EI", "N": "EA"}
SPINS = {"cw": -1, "ccw": 1}
# Of a member's end: the stiffness with which it passes on N, Q or M, where that is not rigidly.
Releases: TypeAlias = Mapping[str, Number]
RIGID: Releases = {}
HINGED: Releases = {"M": ZERO}


class Name(NamedTuple):
    """A letter with an index, such as R_A."""

    letter: str
    sub: str = ""

    def __str__(self) -> str:
        return f"{self.letter}_{self.sub}" if self.sub else self.letter


def fresh(name: Name, taken: set[str]) -> Name:
    """The name, with primes if it is taken already; it is then taken too."""
    while str(name) in taken:
        name = Name(name.letter + "'", name.sub)
    taken.add(str(name))
    return name


@dataclass(eq=False)
class Node:
    """A characteristic point."""

    name: str
    position: Vector
    place: Place
    ends: list[End] = field(default_factory=list, repr=False)

    @property
    def hinged(self) -> bool:
        return any(end.hinged for end in self.ends)

    @property
    def slides(self) -> bool:
        return any(end.slides for end in self.ends)

    @property
    def parts(self) -> bool:
        """Whether some end is free to move against it."""
        return any(end.loose for end in self.ends)


@dataclass(eq=False)
class Segment:
    """The stretch of a member between neighbouring nodes, in the member's direction."""

    index: int
    nodes: tuple[Node, Node]
    shape: Shape
    member: Member | None  # None on a beam
    start: Number  # the member's own t where the segment begins
    stiffness: Rigidity = PLAIN
    axial_stiffness: Rigidity = PLAIN
    releases: tuple[Releases, Releases] = (RIGID, RIGID)
    load: tuple[Law, Law] = (NOTHING, NOTHING)  # along x and y, per unit of length
    warming: Number = ZERO  # the strain that temperature causes
    misfit: Number = ZERO  # the strain that it was made with
    curvature: Number = ZERO  # thermal, positive where the underside lengthens

    @property
    def ends(self) -> tuple[End, End]:
        return End(self, 0), End(self, 1)

    @property
    def strain(self) -> Number:
        """That no force causes."""
        return self.warming + self.misfit if self.misfit else self.warming

    def rigidity(self, quantity: str) -> Rigidity:
        """Against M or N."""
        return self.stiffness if quantity == "M" else self.axial_stiffness

    @property
    def pinned(self) -> bool:
        """At both ends, and with no other release."""
        return self.releases == (HINGED, HINGED)

    @property
    def name(self) -> str:
        first, second = (node.name for node in self.nodes)
        return first + second if len(first + second) == 2 else f"{first}–{second}"


class End(NamedTuple):
    """One end of a segment: side 0 is its start."""

    segment: Segment
    side: int

    @property
    def node(self) -> Node:
        return self.segment.nodes[self.side]

    @property
    def other(self) -> End:
        return End(self.segment, 1 - self.side)

    @property
    def hinged(self) -> bool:
        return self.frees("M")

    @property
    def slides(self) -> bool:
        return self.frees("N") or self.frees("Q")

    @property
    def loose(self) -> bool:
        """Whether it passes on less than a rigid joint does. An elastic one passes on all."""
        return ZERO in self.releases.values()

    @property
    def releases(self) -> Releases:
        return self.segment.releases[self.side]

    def frees(self, quantity: str) -> bool:
        return self.segment.releases[self.side].get(quantity) == 0

    def release(self, quantity: str, stiffness: Number = ZERO) -> None:
        first, last = self.segment.releases
        own = {**self.releases, quantity: stiffness}
        self.segment.releases = (first, own) if self.side else (own, last)

    @property
    def t(self) -> Number:
        return self.segment.shape.end if self.side else ZERO

    def pushed(self, quantity: str) -> Vector:
        """The direction in which its node pushes on it, when N or Q is positive there."""
        x, y = self.segment.shape.direction(self.t)
        way = 1 if self.side else -1
        return (x * way, y * way) if quantity == "N" else (y * way, -x * way)

    def measured(self, law: Law) -> Law:
        """A law of the segment, with its variable starting at this end."""
        return law.shifted(self.t, -1) if self.side else law


class Joint(NamedTuple):
    """An elastic release: the end gives way against its node, by N, Q or M there over `k`."""

    end: End
    quantity: str
    k: Number


@dataclass(frozen=True, eq=False)
class Action:
    """A force along a unit `direction`, or a couple if it has a `spin` (1 is counterclockwise)."""

    name: Name
    node: Node
    size: Number
    direction: Vector = (ZERO, ZERO)
    spin: int = 0
    end: End | None = None  # the member's end that takes it, where a hinge makes that matter
    part: Part | None = None
    named: bool = False  # a load that the working found, which keeps its name in symbols too
    pulls: bool = False  # the force of a cut bar, which is drawn from its joint along that bar


@dataclass(eq=False)
class Restraint:
    """One reaction of a support, as an action of size 1 in its assumed direction."""

    action: Action
    spring: Number | None = None
    settlement: Number = ZERO  # along the action


@dataclass(frozen=True, eq=False)
class Spread:
    """A distributed load in one direction, on segments that follow each other in line."""

    name: Name
    word: str  # down, up, left, right, normal or along
    projected: bool
    run: tuple[End, ...]  # the end by which each segment is entered
    intensity: Law  # in the variable of `shape`
    shape: Shape  # of the whole run
    offsets: tuple[Number, ...]  # where each segment begins on it
    loads: tuple[tuple[Law, Law], ...]  # on each segment, as in Segment.load
    part: Part


class Taper(NamedTuple):
    """A factor on the stiffness against M or N, as it was typed in x, between two points."""

    quantity: str
    factor: sympy.Expr
    first: Node
    last: Node


@dataclass(eq=False)
class Layout:
    """A beam or a frame, cut at its characteristic points."""

    is_beam: bool
    units: Units
    order: Order
    symbols: frozenset[sympy.Symbol]
    nodes: list[Node] = field(default_factory=list)
    segments: list[Segment] = field(default_factory=list)
    places: dict[Place, Node] = field(default_factory=dict)
    restraints: list[Restraint] = field(default_factory=list)
    loads: list[Action | Spread] = field(default_factory=list)  # in the order given
    tapers: list[Taper] = field(default_factory=list)
    parts: tuple[Part, ...] = ()
    conversions: tuple[Conversion, ...] = ()
    remarks: list[str] = field(default_factory=list)
    EI: Number | None = None
    EA: Number | None = None
    rounded: bool = False  # whether the geometry carries the noise of floats, as from math.cos
    over_pi_sum: bool = False  # whether solving it has divided by a sum such as 28 + 9π

    @property
    def is_strained(self) -> bool:
        """By a settlement, a temperature or a misfit."""
        settled = any(restraint.settlement for restraint in self.restraints)
        return settled or any(segment.strain or segment.curvature for segment in self.segments)

    @property
    def actions(self) -> list[Action]:
        return [load for load in self.loads if isinstance(load, Action)]

    @property
    def spreads(self) -> list[Spread]:
        return [load for load in self.loads if isinstance(load, Spread)]

    @property
    def hinge_equations(self) -> int:
        """How many equations of statics the free releases add."""
        clamped = {r.action.node for r in self.restraints if r.action.spin}
        # Where nothing else holds a joint, the last of its hinged ends adds nothing new.
        loose = sum(all(end.hinged for end in n.ends) and n not in clamped for n in self.nodes)
        return (
            sum(k == 0 for s in self.segments for own in s.releases for k in own.values()) - loose
        )

    @property
    def joints(self) -> list[Joint]:
        return [
            Joint(End(segment, side), quantity, k)
            for segment in self.segments
            for side, own in enumerate(segment.releases)
            for quantity, k in own.items()
            if k
        ]

    @property
    def rigidity(self) -> Number:
        """EI: the structure's own, or else a symbol of that name."""
        if self.EI is not None:
            return self.EI
        return exact(next((symbol for symbol in self.symbols if symbol.name == "EI"), RIGIDITY))

    @cached_property
    def lengths(self) -> frozenset[sympy.Symbol]:
        """The symbols that shape the structure."""
        values = [v for node in self.nodes for v in node.position]
        values += [size for segment in self.segments for size in segment.shape.sizes]
        return frozenset().union(*map(symbols_in, values))

    @cached_property
    def _geometry(self) -> set[Atom]:
        """The atoms in positions and directions."""
        actions = [*self.actions, *(restraint.action for restraint in self.restraints)]
        vectors = [node.position for node in self.nodes] + [action.direction for action in actions]
        return {a for vector in vectors for value in vector for a in getattr(value, "atoms", ())}

    def _with_real_roots(self, sample: dict[sympy.Symbol, float]) -> dict[sympy.Symbol, float]:
        """Swaps values so that R > a where the geometry has √(R² − a²)."""
        squares = [a.square for a in self._geometry if a.symbols and a.square is not None]
        under = sorted(set().union(*map(symbols_in, squares)) - self._angles.keys(), key=str)
        for values in islice(permutations(sample[symbol] for symbol in under), MOST_SWAPS):
            swapped = sample | dict(zip(under, values, strict=True))
            if all(approx(square, swapped) > 0 for square in squares):
                return swapped
        return sample

    @cached_property
    def _angles(self) -> dict[sympy.Symbol, float]:
        """The symbols that are angles, each with a sample value in its own unit."""
        waves = (a.expr for a in self._geometry if isinstance(a.expr, sympy.cos | sympy.sin))
        return {s: 35.0 if wave.has(sympy.pi) else 0.6 for wave in waves for s in wave.free_symbols}

    @cached_property
    def sample(self) -> dict[sympy.Symbol, float]:
        """Plausible values for the symbols, used for the proportions of pictures only."""
        sample = dict.fromkeys((RIGIDITY, *self.symbols), 1.0)
        if not self.symbols:
            return sample
        # No two are equal or in a simple ratio, which could put a zero under a fraction bar.
        for i, symbol in enumerate(sorted(self.lengths, key=lambda s: s.name.lower())):
            size = 5.3 if symbol.name in ("l", "L") else (2.0, 3.1, 2.3, 1.7)[i % 4]
            sample[symbol] = size + 0.07 * (i // 4)
        spread = frozenset().union(*(load.intensity.symbols for load in self.spreads))
        pointed = frozenset().union(*(symbols_in(action.size) for action in self.actions))
        for i, symbol in enumerate(sorted((spread | pointed) - self.lengths, key=str)):
            sample[symbol] = (3.0 if symbol in spread else 8.0) + 1.1 * i
        tilting = {s for a in self._geometry for s in a.symbols} - self.lengths - spread - pointed
        for i, symbol in enumerate(sorted(tilting, key=str)):
            sample[symbol] = 1.3 + 0.9 * i
        tapering = {s for taper in self.tapers for s in taper.factor.free_symbols} & self.symbols
        for i, symbol in enumerate(sorted(tapering - self.lengths - spread - pointed, key=str)):
            sample[symbol] = 1.1 + 0.7 * i
        sample |= self._angles
        return self.order.fitted(self._with_real_roots(sample))

    def require_numbers(self, job: str) -> None:
        if names := sorted(symbol.name for symbol in self.symbols):
            advice = " Give EI after the parts, as in EI=2e4." if "EI" in names else ""
            raise UndecidedError(f"{job} needs numbers for {', '.join(names)}.{advice}")

    @property
    def angled(self) -> bool:
        """Whether some angle is a symbol."""
        return bool(self._angles)

    def present(self, value: Number) -> sympy.Expr:
        return presented(value, self.rounded)

    def approx(self, value: Number) -> float:
        return approx(value, self.sample)

    def way(self, value: Number) -> int:
        """1 if the value is positive in the picture's proportions, else -1."""
        return 1 if self.approx(value) > 0 else -1

    def restraints_at(self, node: Node | None) -> list[Restraint]:
        return [restraint for restraint in self.restraints if restraint.action.node is node]

    def unit(self, action: Action) -> str:
        return self.units.moment if action.spin else self.units.force

    def xy(self, vector: Vector) -> tuple[float, float]:
        return approx(vector[0], self.sample), approx(vector[1], self.sample)

    @cached_property
    def size(self) -> float:
        """The length of all members together."""
        return math.fsum(self.approx(segment.shape.length) for segment in self.segments)

    def variable(self, *wishes: str) -> sympy.Symbol:
        """A symbol by the first of these names that the user has not taken."""
        taken = {symbol.name for symbol in self.symbols}
        names = (*wishes, *(f"{wishes[0]}_{i}" for i in range(1, len(taken) + 2)))
        return sympy.Symbol(next(name for name in names if name not in taken))

    def coordinate(self, shape: Shape) -> sympy.Symbol:
        return self.variable(*shape.letters)


def end_at(layout: Layout, node: Node, which: Which, asker: str) -> End:
    """The end of the member that `which` names at a node."""
    if which in ("left", "right") and layout.is_beam:
        side = 1 if which == "left" else 0  # the member on the left stops at the node
        found = [end for end in node.ends if end.side == side]
    else:
        found = narrowed(node.ends, which)
        if not found:  # a neighbouring point, on a beam or inside a member
            found = [end for end in node.ends if end.other.node.name == which]
        if len(found) > 1 and isinstance(which, str):
            found = [end for end in found if _toward(end) == which]
    if len(found) != 1:
        raise BeamlabError(
            f"{asker}: member={which!r} does not name one member at {node.name}. "
            f"Use {member_choices(layout, node)}."
        )
    return found[0]


def narrowed(ends: Iterable[End], which: Which) -> list[End]:
    """The ends that lie on a member given whole, by its two points, or by one of them."""
    found = []
    for end in ends:
        member = end.segment.member
        if member is None:
            continue
        if isinstance(which, Bar) and isinstance(member, Bar):
            fits = {which.a, which.b} == {member.a, member.b}
        elif isinstance(which, Part):
            fits = which == member
        elif isinstance(which, tuple):
            fits = set(which) == {member.a, member.b}
        else:
            fits = which != end.node.name and which in (member.a, member.b)
        if fits:
            found.append(end)
    return found


def member_choices(layout: Layout, node: Node) -> str:
    if layout.is_beam:
        words = [repr("left" if end.side else "right") for end in node.ends]
    else:
        words = [repr(_toward(end)) for end in node.ends]
        if len(set(words)) < len(words):
            words = [repr(end.segment.member) for end in node.ends]
    return " or ".join(f"member={word}" for word in words)


def _toward(end: End) -> str:
    member = end.segment.member
    if member is None:
        return end.other.node.name
    return member.a if end.side else member.b


def intensity_name(spread: Spread, node: Node) -> Name:
    """q for a uniform load and for the peak of a triangle; otherwise q with the point's name."""
    law = spread.intensity
    peak = None
    if not law.at(ZERO):
        peak = spread.run[-1].other.node
    elif not law.at(spread.shape.end):
        peak = spread.run[0].node
    if law.degree == 0 or node is peak:
        return spread.name
    return Name(spread.name.letter, spread.name.sub + node.name)
