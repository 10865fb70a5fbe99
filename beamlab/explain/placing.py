"""Loads placed on an influence line: each times the ordinate, the slope or the area under it."""

from collections.abc import Iterable
from itertools import count, pairwise
from typing import NamedTuple

import sympy

from beamlab.elastic.influence import Influence
from beamlab.elastic.walking import Branch, stretches
from beamlab.explain.board import Board
from beamlab.explain.formula import ATOM, PRODUCT, Equation, Formula, Tex, product, total, whole
from beamlab.explain.geometry import geometry
from beamlab.explain.integrals import definite
from beamlab.explain.ordinates import (
    by_origin,
    in_brackets,
    law_line,
    place_of,
    value_at,
    walker,
    where,
    written,
)
from beamlab.explain.steps import Block
from beamlab.explain.targets import described, sense_of
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import VARIABLE, Law
from beamlab.model.layout import Action, Name, Node, Segment, Spread, fresh
from beamlab.statics.zeros import crossings

ETA = r"\eta"
FORCE = r"A downward force adds its size times the ordinate $\eta$ under it."
COUPLE = r"A clockwise couple adds its size times the slope $\eta'$ under it; a counterclockwise one subtracts that."
UNIFORM = r"A uniform load adds its intensity times the area $\omega$ under it."
VARYING = "A varying load adds the integral $S$ of its intensity times the ordinate."
TRIANGLES = "A triangle of load over a straight part adds $S$: its resultant $W$ times the ordinate under $W$."
LENGTHWISE = "A horizontal load adds nothing."
STRAIGHT = "On a straight part of the line, an ordinate follows by similar triangles:"
DERIVED = "The steps of the line derive its formula, with ${z}$ measured from ${point}$."
SLANTED = (
    "A slanting support makes the beam move lengthwise too, so ${name}$ is not read from the line."
    " Solved directly, that load gives:"
)


class LoadTriangle(NamedTuple):
    """It is high at `start`, and its resultant acts a `third` of its length from there."""

    name: str
    ordinate: str  # the name of the ordinate under it
    start: Number
    third: Number
    downward: Number  # the intensity at the start


def covered(spread: Spread, stretch: Branch) -> list[Branch]:
    """The parts of a stretch under a load across the beam, divided at each point where it is zero."""
    loaded = {end.segment for end, (_, y) in zip(spread.run, spread.loads, strict=True) if y}
    runs: list[list[Segment]] = []
    for segment in (segment for segment in stretch.segments if segment in loaded):
        if not runs or (stretch.law and not stretch.law.at(segment.start)):
            runs.append([])
        runs[-1].append(segment)
    return [stretch._replace(segments=tuple(run)) for run in runs]


def areas(spread: Spread, line: Iterable[Branch]) -> list[list[Branch]]:
    """The covered parts, each alone; but the two sides of one triangle together."""
    found: list[list[Branch]] = []
    for part in (part for stretch in line for part in covered(spread, stretch)):
        if found and _is_triangle(found[-1][-1], part):
            found[-1].append(part)
        else:
            found.append([part])
    return found


def _is_triangle(left: Branch, right: Branch) -> bool:
    return (
        left.law.degree == right.law.degree == 1
        and left.high == right.low
        and left.law.at(left.high) == right.law.at(right.low)
        and not left.law.at(left.low)
        and not right.law.at(right.high)
    )


def sign_of(board: Board, part: Branch) -> str:
    """⊕ or ⊖; nothing if the line is zero there, or a curve that crosses the axis."""
    approx, law = board.layout.approx, part.law.shifted(part.low)
    width = part.high - part.low
    if not law or crossings(law, approx(width), board.layout.sample):
        return ""
    return "⊕" if approx(law.at(width / 2)) > 0 else "⊖"


def area_name(board: Board, parts: list[Branch]) -> str:
    return rf"\omega_{{{board.stretch(parts[0].nodes[0], parts[-1].nodes[-1])}}}"


def stated_law(board: Board, stretch: Branch, z: sympy.Symbol) -> str:
    line = law_line(board, ETA, stretch, z)
    return f"On {where(board, stretch, z)}, the ordinate is {line.inline}."


class Placing:
    """The sum over the loads of the board's layout. What needs a law is written under that law."""

    def __init__(self, board: Board, influence: Influence, area_unit: str) -> None:
        self.area_unit = area_unit
        self.board, self.influence, self.z = board, influence, walker(board.layout)
        self.stretches = stretches(influence.laws)
        self._read: list[dict[str, Block]] = [{} for _ in self.stretches]
        self._known: dict[str, Equation] = {}  # the ordinates that the line came with
        self._between: dict[str, Equation] = {}  # those that lie straight between two known ones
        self._shapes: dict[str, Equation] = {}  # the areas and slopes that follow from ordinates
        self._rules: list[str] = []
        self._others: list[Block] = []
        self._count = count(1)
        self.integrals: dict[str, Branch] = {}  # the part under a varying load that each one covers
        self.resultants: list[LoadTriangle] = []
        self._terms = [
            self._point(load) if isinstance(load, Action) else self._spread(load)
            for load in board.layout.loads
        ]

    def blocks(self, name: Name, unit: str) -> list[Block]:
        board = self.board
        target = self.influence.target
        opening = [f"Find {described(board, target, name)}.", *dict.fromkeys(self._rules)]
        blocks: list[Block] = [" ".join(opening)]
        if self._known:
            these = "this ordinate" if len(self._known) == 1 else "these ordinates"
            blocks += [f"Read {these} from the picture:", list(self._known.values())]
        if self._between:
            blocks += [STRAIGHT, *self._between.values()]
        if any(self._read):
            origin = board.point(board.layout.nodes[0])
            blocks.append(DERIVED.format(z=board.letter(self.z), point=origin))
        for stretch, read in zip(self.stretches, self._read, strict=True):
            if read:
                blocks += [stated_law(board, stretch, self.z), *read.values()]
        if self._shapes:
            blocks += ["From the ordinates and the lengths:", *self._shapes.values()]
        effect = total(self._terms)
        sense = sense_of(board, target, effect.number)
        result = board.equation(board.tex.name(name), effect, unit=unit, after=sense)
        return [*blocks, *geometry(board), *self._others, "Together:", result]

    def _at(self, i: int, node: Node, slope: bool = False) -> Formula:
        """An ordinate or a slope. Where it jumps, − and + say on which side it is read."""
        board, at = self.board, node.position[0]
        laws = {
            k: stretch.law.derivative() if slope else stretch.law
            for k, stretch in enumerate(self.stretches)
            if node in stretch.nodes
        }
        point = board.point(node)
        if len({law.at(at) for law in laws.values()}) > 1:
            point += "^{-}" if i == min(laws) else "^{+}"
        name = rf"\eta'_{{{point}}}" if slope else rf"\eta_{{{point}}}"
        stretch, value = self.stretches[i], laws[i].at(at)
        ends = stretch.nodes[0], stretch.nodes[-1]
        is_level = stretch.law.degree == 0
        if slope and stretch.law.degree == 1:
            length = board.layout.units.length
            unit = f"per {length}" if self.area_unit == length else ""
            self._shapes[name] = board.equation(name, self._gradient(i, node), unit=unit)
        elif not slope and (node in ends or board.layout.restraints_at(node) or is_level):
            self._known[name] = board.stated(name, value)
        elif not slope and stretch.law.degree == 1:
            self._between[name] = board.equation(name, self._interpolated(i, node))
        elif not any(name in read for read in self._read):
            stretch = stretch.derivative() if slope else stretch
            if slope and laws[i].degree:
                self._read[i].setdefault("slope", law_line(board, r"\eta'", stretch, self.z))
            self._read[i][name] = value_at(board, name, stretch, self.z, at)
        return board.number(value).called(name)

    def _around(self, i: int, node: Node) -> tuple[Node, Node]:
        """The points of a stretch on either side of the node, whose ordinates are known."""
        nodes = self.stretches[i].nodes
        known = [
            n for n in nodes if n in (nodes[0], nodes[-1]) or self.board.layout.restraints_at(n)
        ]
        return next(pair for pair in pairwise(known) if nodes.index(pair[1]) >= nodes.index(node))

    def _distance(self, left: Node, right: Node) -> Formula:
        return self.board.number(right.position[0] - left.position[0])

    def _gradient(self, i: int, node: Node) -> Formula:
        """Of a straight stretch."""
        low, high = self._around(i, node)
        first, last = self._at(i, low), self._at(i, high)
        return (last - first) / self._distance(low, high)

    def _interpolated(self, i: int, node: Node) -> Formula:
        """On a straight stretch; measured from its zero, if it has one at a known point."""
        law, (low, high) = self.stretches[i].law, self._around(i, node)
        falls_to_zero = not law.at(high.position[0])
        reach = self._distance(node, high) if falls_to_zero else self._distance(low, node)
        run = self._distance(low, high)
        share = reach / run
        if reach.filled.tall or run.filled.tall:  # cancelled, or it would be a tower of fractions
            share = self.board.number(share.number)
        if falls_to_zero:
            return self._at(i, low) * share
        if not law.at(low.position[0]):
            return self._at(i, high) * share
        first, last = self._at(i, low), self._at(i, high)
        return first + (last - first) * share

    def _index(self, part: Branch) -> int:
        return next(i for i, s in enumerate(self.stretches) if part.segments[0] in s.segments)

    def _point(self, load: Action) -> Formula | None:
        board, share = self.board, self.influence.under(load)
        down = -load.spin or -load.direction[1]
        if not down and not share:
            self._rules.append(LENGTHWISE)
            return None
        factors = [board.size(load)]
        if all(load.direction):
            factors.append(board.angles.share(board.angles.of(load.direction, given=True), 1))
        self._rules.append(COUPLE if load.spin else FORCE)
        for i, stretch in enumerate(self.stretches):
            law = stretch.law.derivative() if load.spin else stretch.law
            if load.node in stretch.nodes and law.at(load.node.position[0]) * down == share:
                factors.append(self._at(i, load.node, bool(load.spin)))
                return product(factors).signed(board.layout.way(ZERO + down))
        if load.direction[0]:
            return self._directly(load.name, share * load.size)
        name = self._name()
        self._others += [
            f"${board.tex.name(load.name)}$ stands on the end of the beam, beyond the section. It"
            " adds:",
            board.stated(board.tex.name(name), share * load.size),
        ]
        return board.known(name, share * load.size)

    def _name(self) -> Name:
        return fresh(Name("S", str(next(self._count))), self.board.taken)

    def _directly(self, load: Name, value: Number) -> Formula:
        board, name = self.board, self._name()
        self._others.append(SLANTED.format(name=board.tex.name(load)))
        self._others.append(board.stated(board.tex.name(name), value))
        return board.known(name, value)

    def _spread(self, load: Spread) -> Formula | None:
        board = self.board
        parts = [part for stretch in self.stretches for part in covered(load, stretch)]
        if not parts:
            if effect := self.influence.effect(load):
                return self._directly(load.name, effect)
            self._rules.append(LENGTHWISE)
            return None
        first, (_, upward) = load.run[0].segment, load.loads[0]
        downward = -upward.shifted(-first.start)
        if downward.degree == 0:
            self._rules.append(UNIFORM)
            q = board.load(load.name, load.intensity.coefficient(0))
            area = total(map(self._area, areas(load, self.stretches)))
            return (q * area).signed(1 if q.number == downward.at(ZERO) else -1)
        if downward.degree == 1 and len(parts) == 1 and parts[0].law.degree == 1:
            self._rules.append(TRIANGLES)
            if downward.at(parts[0].low) and downward.at(parts[0].high):
                self._rules.append("A trapezoid of load is two triangles.")
            return self._by_triangles(parts[0], downward)
        self._rules.append(VARYING)
        return total(self._integral(part, load, downward) for part in parts if part.law)

    def _by_triangles(self, part: Branch, downward: Law) -> Formula:
        """A linear load over a straight part."""
        board, name, i = self.board, self._name(), self._index(part)
        self.integrals[board.tex.name(name)] = part
        ends, terms = (part.nodes[0], part.nodes[-1]), []
        for near, far in (ends, ends[::-1]):
            if intensity := downward.at(near.position[0]):
                index = len(self.resultants) + 1
                start, third = near.position[0], (far.position[0] - near.position[0]) / 3
                names = f"W_{{{index}}}", rf"\eta_{{W{index}}}"
                self.resultants.append(LoadTriangle(*names, start, third, intensity))
                shares = (
                    whole(thirds) / whole(3) * self._at(i, node)
                    for thirds, node in ((2, near), (1, far))
                    if part.law.at(node.position[0])
                )
                load = whole(1) / whole(2) * board.number(intensity).bracketed()
                factors = {names[0]: load * self._distance(*ends), names[1]: total(shares)}
                self._others.append(
                    f"The triangle that is high at ${board.point(near)}$ has this resultant, and this"
                    f" ordinate a third of the way to ${board.point(far)}$:"
                )
                self._others += (board.equation(left, one) for left, one in factors.items())
                terms.append(
                    product(board.number(one.number).called(left) for left, one in factors.items())
                )
        self._others.append(board.equation(board.tex.name(name), total(terms)))
        return board.known(name, total(terms).number)

    def _area(self, parts: list[Branch]) -> Formula:
        board, name, part = self.board, area_name(self.board, parts), parts[0]
        i, ends = self._index(part), (part.nodes[0], part.nodes[-1])
        width = total(board.number(s.shape.end) for one in parts for s in one.segments)
        if part.law.degree == 0:
            stages = [self._at(i, ends[0]) * width]
            shape = "a rectangle"
        elif part.law.degree == 1:
            heights = [self._at(i, node) for node in ends if part.law.at(node.position[0])]
            stages = [whole(1) / whole(2) * total(heights) * width]
            shape = "a triangle" if len(heights) == 1 else "a trapezoid"
        else:
            stages = self._under_a_curve(self.stretches[i], part)
            shape = ""
        sign = sign_of(board, part)
        place = self._shapes if part.law.degree in (0, 1) else self._read[i]
        place[name] = board.equation(
            name, *stages, unit=self.area_unit, after=f": {shape} {sign}" if shape and sign else ""
        )
        return board.number(stages[-1].number).called(name)

    def _at_a_limit(self, primitive: list[tuple[Number, Law]], at: Number) -> Formula:
        """In letters, a person cancels each term as it is written: a²/9, not a³/(9a)."""
        board = self.board
        parts = [(origin, law) for origin, law in primitive if at != origin]
        if board.tex.decimals:
            return in_brackets(board, parts, board.number(at))
        return total(
            board.number(share * (at - origin) ** power)
            for origin, law in parts
            for (power, _), share in sorted(law.terms.items())
        )

    def _under_a_curve(self, stretch: Branch, part: Branch) -> list[Formula]:
        """The integral, with the brackets in which the law is written."""
        board, z = self.board, self.z
        primitive = [(origin, law.integral()) for origin, law in by_origin(board, stretch)]
        value = self._at_a_limit(primitive, part.high)
        if (lower := self._at_a_limit(primitive, part.low)).value:
            value -= lower.bracketed()
        limits = f"_{{{place_of(board, part.low)}}}^{{{place_of(board, part.high)}}}"
        inside = written(board, stretch, z).grouped().filled
        done = in_brackets(board, primitive, board.law(VARIABLE, z))
        texts = [
            Tex(rf"\int{limits} {inside.text}\, d{board.letter(z)}", PRODUCT, inside.rounded),
            Tex(rf"\Big[{done.text(True)}\Big]{limits}", ATOM, done.filled.rounded),
        ]
        return [*(Formula(value.value, text, text) for text in texts), value]

    def _integral(self, part: Branch, load: Spread, downward: Law) -> Formula:
        board, z, name = self.board, self.z, self._name()
        self.integrals[board.tex.name(name)] = part
        i = self._index(part)
        left = f"{board.tex.name(load.name)}({board.letter(z)})"
        if not any(left in read for read in self._read):
            self._read[i][f"{left} is"] = (
                f"The load's intensity at ${board.letter(z)}$, downward, is:"
            )
            self._read[i][left] = board.equation(left, self._intensity(load, downward), along=z)
        integrand = (
            board.law(downward, z).grouped() * written(board, self.stretches[i], z).grouped()
        )
        stages = definite(board, integrand, z, part.low, part.high)
        self._read[i][str(name)] = board.equation(board.tex.name(name), *stages)
        return board.known(name, stages[-1].number)

    def _intensity(self, load: Spread, downward: Law) -> Formula:
        """Downward, from its values at both ends if it is linear."""
        board = self.board
        if downward.degree != 1:
            return board.law(downward, self.z)
        ends = [load.run[0].node.position[0], load.run[-1].other.node.position[0]]
        low, high = sorted(ends, key=board.layout.approx)
        first, last = (board.number(downward.at(at)) for at in (low, high))
        run = board.law(VARIABLE - low, self.z, positive_first=True)
        if not first.value:
            return last / board.number(high - low) * run
        if not last.value:
            rest = board.law(-VARIABLE + high, self.z, positive_first=True)
            return first / board.number(high - low) * rest
        return first + (last - first.bracketed()) / board.number(high - low) * run


def read_off(board: Board, influence: Influence, name: Name, at: Number) -> list[Block]:
    """One ordinate, from the law of the stretch on which the force stands."""
    z, eta = walker(board.layout), influence.ordinate(at)
    left = f"{board.tex.name(name)}({place_of(board, at)})"
    for stretch in under(board, stretches(influence.laws), at):
        if stretch.law.at(at) == eta:
            words = f"The force stands on {where(board, stretch, z)}:"
            return [words, value_at(board, left, stretch, z, at)]
    return ["The force stands on the end of the beam, beyond the section:", board.stated(left, eta)]


def under(board: Board, line: Iterable[Branch], at: Number) -> list[Branch]:
    sign = board.layout.order.sign
    return [s for s in line if sign(at - s.low) != -1 and sign(at - s.high) != 1]
