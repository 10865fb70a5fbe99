"""The terms of a sum of forces or moments: each a force, its lever and its sign."""

from dataclasses import dataclass
from typing import NamedTuple

import sympy

from beamlab.explain.board import Board
from beamlab.explain.formula import PRODUCT, Formula, total, whole
from beamlab.explain.resultants import Cover, Replacements, across, covers, resultants, wedge
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.law import NOTHING, VARIABLE, Law
from beamlab.model.layout import DIRECTIONS, Action, End, Node, Spread
from beamlab.model.numbers import magnitude
from beamlab.model.shapes import Shape, Vector
from beamlab.statics.bodies import FreeBody
from beamlab.statics.plan import Balance

Pair = tuple[Law, Law]


class Cut(NamedTuple):
    """A section at the variable's value, seen from `end`, where the variable is `start`."""

    end: End
    shape: Shape  # leaving that end
    start: Number
    variable: sympy.Symbol

    @property
    def reach(self) -> Law:
        return VARIABLE - self.start

    def moved(self, law: Law) -> Law:
        """From the shape's own variable to the cut's."""
        return law.shifted(-self.start)


class Term(NamedTuple):
    formula: Formula
    action: Action | None = None
    factor: Formula | None = None  # what multiplies the action's size


@dataclass
class Sum:
    """Counterclockwise moments about the point `where` if `turning`, or else forces along it."""

    board: Board
    turning: bool
    where: Pair
    cut: Cut | None = None
    replacements: Replacements | None = None

    @staticmethod
    def of(board: Board, balance: Balance, replacements: Replacements | None) -> "Sum":
        return Sum(
            board,
            balance.turning,
            (NOTHING + balance.where[0], NOTHING + balance.where[1]),
            None,
            replacements,
        )

    @staticmethod
    def along(board: Board, direction: Vector) -> "Sum":
        return Sum(board, False, (NOTHING + direction[0], NOTHING + direction[1]))

    @staticmethod
    def about(board: Board, node: Node) -> "Sum":
        return Sum(board, True, (NOTHING + node.position[0], NOTHING + node.position[1]))

    @staticmethod
    def at(board: Board, cut: Cut, quantity: str, replacements: Replacements) -> "Sum":
        """N and Q are sums of forces; M is the sum of moments, or minus it before the section."""
        tx, ty = map(cut.moved, cut.shape.tangent)
        if quantity == "M":
            x, y = (
                cut.moved(law) + at
                for law, at in zip(cut.shape.offset, cut.shape.origin, strict=True)
            )
            return Sum(board, True, (x, y), cut, replacements)
        return Sum(board, False, (-tx, -ty) if quantity == "N" else (-ty, tx), cut, replacements)

    def terms(self, body: FreeBody) -> list[Term]:
        found = []
        for item in (*body.unknowns, *body.loads):
            if isinstance(item, Spread):
                found += [Term(formula) for formula in self._spread(item, body)]
            elif item.size or self.cut is None:
                size = self.board.size(item)
                if item.spin:
                    if self.turning:
                        found.append(Term(size.signed(item.spin), item, whole(item.spin)))
                    continue
                factors = self._factors(item.direction, item.node.position, f"${size.named.text}$")
                found += [Term(self._scaled(size, factor), item, factor) for factor in factors]
        return found

    def _scaled(self, size: Formula, factor: Formula) -> Formula:
        """A lever of 1 is still written; a projection of 1 is not."""
        return size * factor if self.turning else self._scaled_by(size, factor)

    @staticmethod
    def _scaled_by(size: Formula, projection: Formula) -> Formula:
        if projection.is_one:
            return -size if projection.negative else size
        return size * projection

    def _factors(self, direction: Vector, position: Vector, owner: str) -> list[Formula]:
        if not self.turning:
            share = self.projection(direction, owner)
            return [share] if share.value else []
        x, y = direction
        dx, dy = position[0] - self.where[0], position[1] - self.where[1]
        moment = dx * y - dy * x
        square = self.cut is not None and not (self.cut.shape.turn or dx * x + dy * y)
        if not (moment and x and y) or square:
            return [self._lever(moment)] if moment else []
        parts = (False, self.board.layout.way(x) * -dy), (True, self.board.layout.way(y) * dx)
        return [self._trig(direction, sine, owner) * self._lever(arm) for sine, arm in parts if arm]

    def _trig(self, direction: Vector, sine: bool, owner: str) -> Formula:
        """The component of a unit vector, with the sign of its sample value taken out."""
        formula = self.board.trig(direction, sine, owner)
        return (
            formula
            if formula.number == direction[sine] * self.board.layout.way(direction[sine])
            else -formula
        )

    def projection(self, direction: Vector, owner: str) -> Formula:
        board, (ex, ey) = self.board, self.where
        share = ex * direction[0] + ey * direction[1]
        if share.degree != 0:
            assert self.cut is not None
            return board.law(share, self.cut.variable, positive_first=True)
        value, axis = share.at(ZERO), (ex.at(ZERO), ey.at(ZERO))
        if value and all(direction) != all(axis):
            if all(direction):
                formula = board.trig(direction, not axis[0], owner)
            elif self.cut is None:
                return board.number(value)
            else:
                heading = self.cut.shape.heading
                sine = magnitude(value) != magnitude(heading[0])
                if magnitude(heading[0]) == magnitude(heading[1]):
                    sine = bool(direction[1]) == (axis[0] * heading[1] == axis[1] * heading[0])
                formula = board.trig(heading, sine, board.portion(self.cut.end.segment))
            if value in (formula.number, -formula.number):
                return formula if formula.number == value else -formula
        return board.number(value)

    def _lever(self, arm: Law) -> Formula:
        """The arm as a length, with the sign of the moment in front."""
        board, cut = self.board, self.cut
        way = self._way_of(arm)
        if cut is None or arm.degree == 0:
            return board.number(arm.at(ZERO) * way).signed(way)
        return self._varying(arm * way, cut).signed(way)

    def _varying(self, arm: Law, cut: Cut) -> Formula:
        board, shape = self.board, cut.shape
        if shape.turn:
            plain = arm / shape.radius
            if all(value in (1, -1) for value in plain.terms.values()):
                return board.number(shape.radius) * board.law(plain, cut.variable, True)
        elif all(shape.heading):
            slope, rest = arm.coefficient(1), arm.coefficient(0)
            for sine in (False, True):
                if magnitude(slope) == magnitude(shape.heading[sine]) and not symbols_in(slope):
                    trig = board.trig(shape.heading, sine, board.portion(cut.end.segment))
                    run = (board.law(VARIABLE, cut.variable) * trig).signed(
                        self.board.layout.way(slope)
                    )
                    parts = [run, board.number(rest)] if rest else [run]
                    return total(sorted(parts, key=lambda part: part.negative))
        return board.law(arm, cut.variable, positive_first=True)

    def _spread(self, spread: Spread, body: FreeBody) -> list[Formula]:
        cut, found = self.cut, []
        segments = {*body.segments, *([cut.end.segment] if cut else [])}
        for cover in covers(spread, segments):
            if cut is not None and cut.end.segment in cover.segments:
                if not spread.shape.turn and spread.intensity.degree in (0, 1):
                    found += self._up_to_the_cut(cover, cut)
                    continue
                found += [
                    f
                    for c in covers(spread, set(cover.segments) - {cut.end.segment})
                    for f in self._whole(c)
                ]
                found += self._on_the_cut(cover, cut)
            else:
                found += self._whole(cover)
        return found

    def _whole(self, cover: Cover) -> list[Formula]:
        forces = self.replacements.of(cover) if self.replacements else resultants(self.board, cover)
        if forces is None:
            return self._named_integral(cover, self._whole_integral(cover), whole_load=True)
        owner = f"${self.board.tex.name(cover.spread.name)}$"
        sizes = [
            self.board.number(f.size.number).called(f.name) if f.name else f.size for f in forces
        ]
        pairs = zip(sizes, forces, strict=True)
        return [
            self._scaled(size, k)
            for size, f in pairs
            for k in self._factors(f.direction, f.position, owner)
        ]

    def _load_on(self, spread: Spread, end: End) -> Pair:
        x, y = next(
            pair
            for e, pair in zip(spread.run, spread.loads, strict=True)
            if e.segment is end.segment
        )
        return end.measured(x), end.measured(y)

    def _contribution(self, fx: Law, fy: Law, about_origin: Law) -> Law:
        a, b = self.where
        return about_origin - a * fy + b * fx if self.turning else fx * a + fy * b

    def _sums(self, spread: Spread, end: End, shape: Shape) -> list[Law]:
        """The load's force and its moment about (0, 0), from this end up to t."""
        qx, qy = self._load_on(spread, end)
        x, y = (law + at for law, at in zip(shape.offset, shape.origin, strict=True))
        return [shape.integrate(law) for law in (qx, qy, x * qy - y * qx)]

    def _whole_integral(self, cover: Cover) -> Law:
        sums = [
            [NOTHING + law.at(s.shape.end) for law in self._sums(cover.spread, s.ends[0], s.shape)]
            for s in cover.segments
        ]
        return sum((self._contribution(*three) for three in sums), start=NOTHING)

    def _named_integral(self, cover: Cover, value: Law, whole_load: bool) -> list[Formula]:
        """q times what a load of 1 would give; or, for a varying load, the integral by name."""
        if not value:
            return []
        board, spread = self.board, cover.spread
        variable = self.cut.variable if self.cut else board.layout.coordinate(spread.shape)
        if spread.intensity.degree == 0:
            q = cover.intensity(board, False)
            return [q * board.law(value / q.number, variable, positive_first=True)]
        load = board.tex.name(spread.name)
        way = self._way_of(value)
        limits = f"_{{{board.stretch(cover.first, cover.last)}}}"
        if self.cut and not whole_load:
            limits = f"_{{{board.short(self.cut.start)}}}^{{{board.tex.expression(variable)}}}"
        factor = "" if board.layout.is_beam else r"\cos\theta"
        if self.turning:
            factor = r"\, h"
        return [
            board.law(value * way, variable)
            .called(rf"\int{limits} {load}{factor}\, ds", PRODUCT)
            .signed(way)
        ]

    def _way_of(self, value: Law) -> int:
        layout, cut = self.board.layout, self.cut
        at = 0.0 if cut is None else layout.approx(cut.start + cut.shape.end / 2)
        return 1 if value.function(layout.sample)(at) >= 0 else -1

    def _on_the_cut(self, cover: Cover, cut: Cut) -> list[Formula]:
        spread = cover.spread
        value = self._contribution(*map(cut.moved, self._sums(spread, cut.end, cut.shape)))
        if not (spread.projected and spread.intensity.degree == 0 and value):
            return self._named_integral(cover, value, whole_load=False)
        direction = DIRECTIONS[spread.word]
        width = self._lever(cut.shape.offset[across(direction)])
        size = cover.intensity(self.board, False) * (-width if width.negative else width)
        if not self.turning:
            return [size * self.projection(direction, "")]
        half = self._lever(cut.shape.offset[1] * direction[0] - cut.shape.offset[0] * direction[1])
        return [size * (half / whole(2))]

    def _up_to_the_cut(self, cover: Cover, cut: Cut) -> list[Formula]:
        """A rectangle and a triangle over the loaded length, which ends at the section."""
        board, spread = self.board, cover.spread
        backward = spread.shape.heading != cut.shape.heading
        near, far = cover.intensity(board, backward), cover.intensity(board, not backward)
        span = cover.stop - cover.start
        reach = board.law(cut.reach + (span - cut.shape.end), cut.variable, positive_first=True)
        direction, (tx, ty) = cover.direction, cut.shape.heading
        owner = board.portion(cut.end.segment)
        loaded = reach
        if spread.projected and tx and ty:
            share = self._trig(cut.shape.heading, bool(direction[0]), owner)
            loaded = reach * (
                share
                if share.number == magnitude(share.number)
                else board.number(magnitude(share.number))
            )
        shapes = [(near * loaded, 2)] if near.value else []
        if spread.intensity.degree == 1:
            shapes.append(
                (wedge(board, near, far) * reach / board.number(span) * (loaded / whole(2)), 3)
            )
        if not self.turning:
            share = self.projection(direction, owner)
            return [self._scaled(size, share) for size, _ in shapes if share.value]
        square = Sum(board, False, (NOTHING + ty, NOTHING - tx), cut).projection(direction, owner)
        arm = self._scaled_by(reach, square)
        return [size * (arm / whole(part)) for size, part in shapes if square.value]
