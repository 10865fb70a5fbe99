"""Puts the supports, hinges and loads on a layout that has been cut."""

from collections import Counter
from fractions import Fraction

import sympy

from beamlab.model.cutting import run_of
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.layout import (
    DIRECTIONS,
    RIGHT,
    SPINS,
    UP,
    Action,
    End,
    Layout,
    Name,
    Restraint,
    fresh,
)
from beamlab.model.members import point_named
from beamlab.model.numbers import cos_sin, exact, radians, sign, sqrt
from beamlab.model.part import Part, sizes_of
from beamlab.model.parts import (
    Couple,
    Distributed,
    Fixed,
    Force,
    Guided,
    Hinge,
    Member,
    Misfit,
    Pin,
    Release,
    Roller,
    Settlement,
    Spring,
    Stiffness,
    Support,
    Temperature,
)
from beamlab.model.releasing import check_slides, release, turning_end
from beamlab.model.shapes import Vector, dot, minus
from beamlab.model.spreading import spread_out
from beamlab.model.stiffening import stiffen

MOST_COVERED = 5000
# Beside a real component, 10 * math.cos(math.pi / 2) is under this share: the noise of floats.
NOISY_COMPONENT = 1e-14


class Loader:
    """Turns each part into restraints, releases or named actions."""

    def __init__(self, layout: Layout, x: sympy.Symbol | None) -> None:
        self.layout = layout
        self.x = x
        self.taken = {symbol.name for symbol in layout.symbols}
        self.totals = Counter(type(part) for part in layout.parts)
        self.counts: Counter[type] = Counter()
        self.covered = 0

    def load(self) -> None:
        # Releases ask about supports, and couples and settlements about both.
        for part in sorted(self.layout.parts, key=_turn_to_load):
            if isinstance(part, Support):
                self._support(part)
            elif isinstance(part, Hinge | Release):
                release(self.layout, part)
            elif isinstance(part, Force):
                self._force(part)
            elif isinstance(part, Couple):
                self._couple(part)
            elif isinstance(part, Distributed):
                self._distributed(part)
            elif isinstance(part, Settlement):
                self._settlement(part)
            elif isinstance(part, Stiffness):
                stiffen(self.layout, self._run(part), "M", part.factor, self.x, part)
            elif isinstance(part, Temperature):
                self._temperature(part)
            elif isinstance(part, Misfit):
                self._misfit(part)
            elif not isinstance(part, Member):  # members are cut already
                raise BeamlabError(f"{part} is not a part that a structure can take.")
        check_slides(self.layout)

    def _name(self, letter: str, sub: str = "") -> Name:
        return fresh(Name(letter, sub), self.taken)

    def _number(self, part: Part, letter: str) -> str:
        """The index that tells a load from the others of its kind."""
        self.counts[type(part)] += 1
        # A bare M would read as the bending moment.
        if self.totals[type(part)] == 1 and letter not in {*self.taken, "M"}:
            return ""
        while {f"{letter}{gap}{self.counts[type(part)]}" for gap in ("", "_")} & self.taken:
            self.counts[type(part)] += 1
        return str(self.counts[type(part)])

    def _support(self, part: Support) -> None:
        node = self.layout.places[part.at]

        def hold(direction: Vector, spin: int = 0, spring: sympy.Expr | None = None) -> None:
            if spring is sympy.oo:
                spring = None
            if spin:
                letter = "M"
            elif direction[1]:
                letter = "R"
            else:
                letter = "H"
            action = Action(self._name(letter, node.name), node, ONE, direction, spin, part=part)
            for other in self.layout.restraints_at(node):
                twin = (other.action.direction, other.action.spin) == (direction, spin)
                if twin and spring is None and other.spring is None:
                    raise BeamlabError(f"{part} repeats {other.action.part}. Remove one of them.")
            self.layout.restraints.append(Restraint(action, spring and exact(spring)))

        if isinstance(part, Pin | Fixed):
            hold(RIGHT)
            hold(UP)
        elif isinstance(part, Roller | Guided):
            hold(self._line(part))
        elif part.k is not None:
            hold(self._line(part), spring=part.k)
        if isinstance(part, Fixed | Guided):
            hold((ZERO, ZERO), 1)
        elif isinstance(part, Spring) and part.rotational is not None:
            hold((ZERO, ZERO), 1, part.rotational)

    def _line(self, part: Guided | Roller | Spring) -> Vector:
        """The line of a reaction, pointing up or else to the right."""
        if isinstance(part, Roller) and isinstance(part.along, tuple):
            points = {node.name: node.position for node in self.layout.nodes}
            run = minus(*(point_named(name, points, part) for name in part.along))
            if not (length := sqrt(dot(run, run))):
                raise BeamlabError(f"{part} needs two different points to roll along.")
            x, y = -run[1] / length, run[0] / length
        elif part.angle == 90:
            return UP
        else:
            x, y = cos_sin(radians(exact(sympy.S(part.angle))))
        return (-x, -y) if sign(y or x) == -1 else (x, y)

    def _force(self, part: Force) -> None:
        node = self.layout.places[part.at]
        index = self._number(part, "F")
        if part.size is not None:
            pushes = [("", exact(part.size), cos_sin(radians(exact(part.angle))))]
        else:
            pushes = [
                ("h", _net(part.right, part.left), RIGHT),
                ("v", _net(part.up, part.down), UP),
            ]
        sizes = [abs(size) for _, size, _ in pushes if isinstance(size, Fraction)]
        noise = [size for size in sizes if size < NOISY_COMPONENT * max(sizes)]
        pushes = [p for p in pushes if p[1] and p[1] not in noise and -p[1] not in noise]
        for axis, size, (x, y) in pushes:
            typed_against = {"h": part.left, "v": part.down}.get(axis) is not None
            way = sign(size)
            if way == -1 or (way is None and typed_against):
                size, x, y = -size, -x, -y
            name = self._name("F", index + axis if len(pushes) > 1 else index)
            self.layout.loads.append(Action(name, node, size, (x, y), part=part))

    def _couple(self, part: Couple) -> None:
        node = self.layout.places[part.at]
        index = self._number(part, "M")
        end = turning_end(self.layout, node, part.member, str(part))
        if size := _net(part.ccw, part.cw):
            typed = 1 if part.cw is None else -1
            spin = sign(size) or typed
            name = self._name("M", index)
            self.layout.loads.append(Action(name, node, size * spin, spin=spin, end=end, part=part))

    def _run(self, part: Distributed | Stiffness | Temperature | Misfit) -> list[End]:
        run = run_of(self.layout, part)
        self.covered += len(run)
        if self.covered > MOST_COVERED:
            raise BeamlabError(
                f"Up to {part}, the distributed parts cover more than {MOST_COVERED} portions in "
                "all, which is the limit. Add up loads that lie on each other."
            )
        return run

    def _distributed(self, part: Distributed) -> None:
        index = self._number(part, "q")
        spread_out(
            self.layout, part, self._run(part), self.x, lambda axis: self._name("q", index + axis)
        )

    def _settlement(self, part: Settlement) -> None:
        held = [r for r in self.layout.restraints if r.action.node is self.layout.places[part.at]]
        for word in sizes_of(part):
            if word in SPINS:
                shares: list[Number] = [ONE * r.action.spin * SPINS[word] for r in held]
            else:
                shares = [dot(r.action.direction, DIRECTIONS[word]) for r in held]
            if not any(shares):
                raise BeamlabError(
                    f"{part}: no support there holds that way, so {word}= has no effect."
                )
            for restraint, share in zip(held, shares, strict=True):
                restraint.settlement = restraint.settlement + exact(getattr(part, word)) * share

    def _misfit(self, part: Misfit) -> None:
        segments = [end.segment for end in self._run(part)]
        if segments[0].shape.curved:
            raise BeamlabError(
                f"{part}: a misfit is for a straight bar, and this member is curved."
            )
        length: Number = sum((segment.shape.end for segment in segments), start=ZERO)
        strain = _net(part.longer, part.shorter) / length
        for segment in segments:
            segment.misfit = segment.misfit + strain

    def _temperature(self, part: Temperature) -> None:
        for segment in (end.segment for end in self._run(part)):
            if part.uniform is not None:
                segment.warming = segment.warming + exact(part.alpha) * exact(part.uniform)
            if part.difference is not None:
                gradient = exact(part.difference) / exact(part.depth)
                segment.curvature = segment.curvature + exact(part.alpha) * gradient


def _turn_to_load(part: Part) -> int:
    if isinstance(part, Support):
        return 0
    return 1 if isinstance(part, Hinge | Release) else 2


def _net(plus: sympy.Expr | None, less: sympy.Expr | None) -> Number:
    return (ZERO if plus is None else exact(plus)) - (ZERO if less is None else exact(less))
