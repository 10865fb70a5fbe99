"""Puts the supports, hinges and loads on a layout that has been cut."""

from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate

import sympy

from beamlab.model.cutting import leaving, place_on, run_between
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number, symbols_in, to_sympy
from beamlab.model.law import NOTHING, VARIABLE, Law, T
from beamlab.model.layout import (
    DIRECTIONS,
    RIGHT,
    SPINS,
    UP,
    Action,
    End,
    Layout,
    Name,
    Node,
    Restraint,
    Spread,
    end_at,
    fresh,
    member_choices,
)
from beamlab.model.members import point_named
from beamlab.model.numbers import PI, angle, cos_sin, exact, magnitude, radians, sign, sqrt
from beamlab.model.parts import (
    Couple,
    Distributed,
    Fixed,
    Force,
    Hinge,
    On,
    Part,
    Pin,
    Roller,
    Settlement,
    Spring,
    Stiffness,
    Support,
    Temperature,
    Which,
)
from beamlab.model.shapes import Shape, Vector, dot, minus

OPPOSITE = {"down": "up", "up": "down", "left": "right", "right": "left"}


class Loader:
    """Turns each part into restraints, releases or named actions."""

    def __init__(self, layout: Layout, x: sympy.Symbol | None) -> None:
        self.layout, self.x = layout, x
        self.taken = {symbol.name for symbol in layout.symbols}
        self.totals = Counter(type(part) for part in layout.parts)
        self.counts: Counter[type] = Counter()

    def load(self) -> None:
        # Couples ask about hinges, and settlements about supports, so those come first.
        for part in sorted(self.layout.parts, key=lambda p: not isinstance(p, Hinge | Support)):
            if isinstance(part, Support):
                self._support(part)
            elif isinstance(part, Hinge):
                self._hinge(part)
            elif isinstance(part, Force):
                self._force(part)
            elif isinstance(part, Couple):
                self._couple(part)
            elif isinstance(part, Distributed):
                self._distributed(part)
            elif isinstance(part, Settlement):
                self._settlement(part)
            elif isinstance(part, Stiffness | Temperature):
                self._material(part)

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
            letter = "M" if spin else "R" if direction[1] else "H"
            action = Action(self._name(letter, node.name), node, ONE, direction, spin, part=part)
            for other in (r for r in self.layout.restraints if r.action.node is node):
                twin = (other.action.direction, other.action.spin) == (direction, spin)
                if twin and spring is None and other.spring is None:
                    raise BeamlabError(f"{part} repeats {other.action.part}. Remove one of them.")
            self.layout.restraints.append(Restraint(action, spring and exact(spring)))

        if isinstance(part, Pin | Fixed):
            hold(RIGHT)
            hold(UP)
        elif isinstance(part, Roller):
            hold(self._line(part))
        elif part.k is not None:
            hold(self._line(part), spring=part.k)
        if isinstance(part, Fixed):
            hold((ZERO, ZERO), 1)
        elif isinstance(part, Spring) and part.rotational is not None:
            hold((ZERO, ZERO), 1, part.rotational)

    def _line(self, part: Roller | Spring) -> Vector:
        """The line of a reaction, pointing up or else to the right."""
        if isinstance(part, Roller) and part.along:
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

    def _hinge(self, part: Hinge) -> None:
        node = self.layout.places[part.at]
        named = part.member is not None
        for end in [end_at(self.layout, node, part.member, str(part))] if named else node.ends:
            first, second = end.segment.hinges
            end.segment.hinges = (first, True) if end.side else (True, second)

    def _force(self, part: Force) -> None:
        node, index = self.layout.places[part.at], self._number(part, "F")
        if part.size is not None:
            pushes = [("", exact(part.size), cos_sin(radians(exact(part.angle))))]
        else:
            pushes = [
                ("h", _net(part.right, part.left), RIGHT),
                ("v", _net(part.up, part.down), UP),
            ]
        # Beside a real component, 10 * math.cos(math.pi / 2) is the noise of floats.
        sizes = [abs(size) for _, size, _ in pushes if isinstance(size, Fraction)]
        noise = [size for size in sizes if size < 1e-14 * max(sizes)]
        pushes = [p for p in pushes if p[1] and p[1] not in noise and -p[1] not in noise]
        for axis, size, (x, y) in pushes:
            typed_against = {"h": part.left, "v": part.down}.get(axis) is not None
            if (sign(size) or (-1 if typed_against else 1)) == -1:
                size, x, y = -size, -x, -y
            name = self._name("F", index + axis * (len(pushes) > 1))
            self.layout.loads.append(Action(name, node, size, (x, y), part=part))

    def _couple(self, part: Couple) -> None:
        node, index = self.layout.places[part.at], self._number(part, "M")
        end = turning_end(self.layout, node, part.member, str(part))
        if size := _net(part.ccw, part.cw):
            spin = sign(size) or (1 if part.cw is None else -1)
            name = self._name("M", index)
            self.layout.loads.append(Action(name, node, size * spin, spin=spin, end=end, part=part))

    def _run(self, part: Distributed | Stiffness | Temperature) -> list[End]:
        places = self.layout.places
        return run_between(places[part.a], places[part.b], part.member, part)

    def _distributed(self, part: Distributed) -> None:
        run, index = self._run(part), self._number(part, "q")
        offsets = list(accumulate((end.segment.shape.end for end in run), initial=ZERO))
        shape = replace(leaving(run[0]), end=offsets[-1])
        words = [word for word in part._one_of if getattr(part, word) is not None]
        for given in words:
            word, intensity = given, self._intensity(part, given, shape)
            if not intensity:
                continue
            ends = {sign(intensity.at(ZERO)), sign(intensity.at(shape.end))}
            if word in OPPOSITE and intensity.degree in (0, 1) and ends <= {0, -1}:
                word, intensity = OPPOSITE[word], -intensity
            loads = []
            for end, start, stop in zip(run, offsets, offsets[1:], strict=False):
                local = intensity.shifted(stop, -1) if end.side else intensity.shifted(start)
                x, y = _unit_load(end, word, part.per == "projection")
                loads.append((local * x, local * y))
                end.segment.load = (
                    end.segment.load[0] + loads[-1][0],
                    end.segment.load[1] + loads[-1][1],
                )
            if not any(x or y for x, y in loads):
                self.layout.remarks.append(f"{part} adds nothing {given}: its projection is zero.")
                continue
            axis = {"down": "y", "up": "y", "normal": "n", "along": "t"}.get(word, "x")
            name = self._name("q", index + axis * (len(words) > 1))
            spread = Spread(
                name,
                word,
                part.per == "projection",
                tuple(run),
                intensity,
                shape,
                tuple(offsets[:-1]),
                tuple(loads),
                part,
            )
            self.layout.loads.append(spread)

    def _intensity(self, part: Distributed, word: str, shape: Shape) -> Law:
        value = getattr(part, word)
        if isinstance(value, tuple):
            if self.x is not None and any(v.has(self.x) for v in value):
                raise BeamlabError(f"{part}: give either two end values or one expression in x.")
            share = VARIABLE / shape.end
            across = shape.offset[word in ("left", "right")]
            if shape.turn and part.per == "projection" and (width := across.at(shape.end)):
                share = across / width
            return share * (exact(value[1]) - exact(value[0])) + exact(value[0])
        if self.x is None or not value.has(self.x):
            return Law.polynomial(exact(value))
        x = T * to_sympy(shape.radius)
        if self.layout.straight:
            x = to_sympy(shape.origin[0]) + T * to_sympy(shape.heading[0])
        _check_expression(part, value, self.x)
        law = Law.of(value.xreplace({self.x: x}))
        try:
            _check_finite(law, shape.end)
        except BeamlabError as error:
            raise BeamlabError(f"{part}: {error}") from None
        return law

    def _settlement(self, part: Settlement) -> None:
        held = [r for r in self.layout.restraints if r.action.node is self.layout.places[part.at]]
        for word in (word for word in part._one_of if getattr(part, word) is not None):
            shares = [
                (
                    r.action.spin * SPINS[word]
                    if word in SPINS
                    else dot(r.action.direction, DIRECTIONS[word])
                )
                for r in held
            ]
            if not any(shares):
                raise BeamlabError(
                    f"{part}: no support there holds that way, so {word}= has no effect."
                )
            for restraint, share in zip(held, shares, strict=True):
                restraint.settlement = restraint.settlement + exact(getattr(part, word)) * share

    def _material(self, part: Stiffness | Temperature) -> None:
        for segment in (end.segment for end in self._run(part)):
            if isinstance(part, Stiffness):
                segment.stiffness = segment.stiffness * exact(part.factor)
                continue
            if part.uniform is not None:
                segment.strain = segment.strain + exact(part.alpha * part.uniform)
            if part.difference is not None:
                segment.curvature = segment.curvature + exact(
                    part.alpha * part.difference / part.depth
                )


def turning_end(layout: Layout, node: Node, which: Which, asker: str) -> End | None:
    """The hinged end that a couple or a rotation at a node means; None for the rigid joint."""
    if which is not None:
        end = end_at(layout, node, which, asker)
    elif any(not end.hinged for end in node.ends):
        return None
    elif len(node.ends) > 1:
        raise BeamlabError(
            f"{asker} is at a hinge, where each member turns on its own. "
            f"Say which one you mean: {member_choices(layout, node)}."
        )
    else:
        (end,) = node.ends
    return end if end.hinged else None


def _net(plus: sympy.Expr | None, less: sympy.Expr | None) -> Number:
    return (ZERO if plus is None else exact(plus)) - (ZERO if less is None else exact(less))


def _unit_load(entry: End, word: str, projected: bool) -> tuple[Law, Law]:
    """A load of intensity 1 along x and y, per length of the segment."""
    segment = entry.segment
    tx, ty = segment.shape.tangent
    if word in ("normal", "along"):
        return (ty, -tx) if word == "normal" else (tx, ty)
    x, y = DIRECTIONS[word]
    share = NOTHING + 1
    if projected:
        axis = 1 if x else 0
        chord = segment.nodes[1].position[axis] - segment.nodes[0].position[axis]
        share = (tx, ty)[axis] * (magnitude(chord) / chord if chord else 1)
    return share * x, share * y


def _check_expression(part: Distributed, value: sympy.Expr, x: sympy.Symbol) -> None:
    """Lets through only what SymPy integrates quickly."""
    for piece in sympy.preorder_traversal(value):
        if not piece.has(x) or piece.is_Add or piece.is_Mul or piece.is_Symbol:
            continue
        if piece.is_Pow and piece.exp.is_Integer and piece.exp > 0:
            continue
        simple = isinstance(
            piece, sympy.sin | sympy.cos | sympy.exp | sympy.sinh | sympy.cosh | sympy.log
        )
        power = piece.is_Pow and piece.exp.is_Rational
        inner = piece.args[0].as_poly(x) if simple or power else None
        if inner is None or inner.degree() > (2 if power and piece.exp == sympy.S.Half else 1):
            raise BeamlabError(
                f"{part}: {piece} cannot be integrated exactly here. Use powers, sin, cos, exp or "
                "log of a*x + b, and give a load that comes in pieces as one Distributed for each."
            )


def _check_finite(law: Law, end: Number) -> None:
    if law.rest is None:
        return
    for power in law.rest.atoms(sympy.Pow, sympy.log):
        base = Law.of(power.args[0])
        if (
            power.args[0].has(T)
            and base.degree
            and not (power.is_Pow and power.exp.is_Integer and power.exp > 0)
        ):
            ends = {sign(base.at(ZERO)), sign(base.at(end))}
            whole = power.is_Pow and power.exp.is_Integer
            if ends == {1, -1} or (-1 in ends and not whole):
                raise BeamlabError("the expression is not real and finite along its whole stretch.")
    law.at(ZERO), law.at(end), law.integral().integral()


def quarter_points(layout: Layout) -> list[On]:
    """Where a projected load on an arc meets a tangent parallel to it, and so changes its law."""
    found = []
    for spread in (s for s in layout.spreads if s.projected and s.shape.turn):
        for end in spread.run:
            shape = end.segment.shape
            x, y = shape.heading
            if symbols_in(x) or symbols_in(y) or symbols_in(shape.end):
                continue
            first = (
                angle(x, -y * shape.turn)
                if spread.word in ("left", "right")
                else angle(y, x * shape.turn)
            )
            for t in (first - PI, first, first + PI):
                if 1e-9 < float(t) < float(shape.end) - 1e-9:
                    found.append(place_on(layout, end.segment, t))
    return found
