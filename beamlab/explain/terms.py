"""The terms of a sum of forces or moments: each a force, its lever and its sign."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from beamlab.elastic.coordinates import Cut
from beamlab.explain.angles import Slant
from beamlab.explain.board import Board
from beamlab.explain.covers import across
from beamlab.explain.formula import Formula, total
from beamlab.explain.levers import distance, is_one_wave, way_of
from beamlab.explain.pushes import Pair, Push, Span, Term, fixed
from beamlab.model.exact import ZERO
from beamlab.model.law import Law
from beamlab.model.layout import RIGHT, UP, Node
from beamlab.model.parts import Force, Guided, Roller, Spring
from beamlab.model.shapes import Vector, cross, dot
from beamlab.statics.plan import Balance

AXES = RIGHT, UP


@dataclass
class Sum:
    """Counterclockwise moments about the point `where` if `turning`, or else forces along it."""

    board: Board
    turning: bool
    where: Pair
    cut: Cut | None = None
    way: int = 1  # −1 counts the other way as positive

    @classmethod
    def of(cls, board: Board, balance: Balance) -> Self:
        return cls(board, balance.turning, fixed(balance.where))

    @classmethod
    def along(cls, board: Board, direction: Vector) -> Self:
        return cls(board, False, fixed(direction))

    @classmethod
    def about(cls, board: Board, node: Node) -> Self:
        return cls(board, True, fixed(node.position))

    @classmethod
    def at(cls, board: Board, cut: Cut, quantity: str) -> Self:
        """N, Q or M at the cut, from what acts on the piece that stays."""
        if quantity == "M":
            return cls(board, True, cut.position, cut, 1 if cut.end.side else -1)
        tx, ty = map(cut.moved, cut.shape.tangent)
        return cls(board, False, (-tx, -ty) if quantity == "N" else (-ty, tx), cut)

    def terms(self, pushes: Iterable[Push]) -> list[Term]:
        found = []
        for push in pushes:
            if not push.spin:
                found += self._moments(push) if self.turning else self._components(push)
            elif self.turning:
                found.append(Term(push, push.spin))
        return [term._replace(way=term.way * self.way) for term in found]

    def _sign(self, value: Law) -> int:
        return way_of(self.board, value, self.cut)

    def _resolved(self, push: Push) -> list[tuple[Vector, Term]]:
        """The horizontal and the vertical component: the direction of each, and its term so far."""
        board = self.board
        if not board.angles.slants(push.direction):
            return [(push.direction, Term(push, 1))]
        part = push.source.part
        given = isinstance(part, Force | Guided | Spring) or (
            isinstance(part, Roller) and not part.along
        )
        slant, found = board.angles.of(push.direction, given=given), []
        for axis, (x, y) in enumerate(AXES):
            way = board.layout.way(push.direction[axis])
            term = Term(push, 1, (board.angles.share(slant, axis),), None, axis, (slant,))
            found.append(((x * way, y * way), term))
        return found

    def _components(self, push: Push) -> list[Term]:
        share = self._share(push.direction)
        if not share:
            return []
        if share.degree == 0 and share.at(ZERO) in (1, -1):
            return [Term(push, self._sign(share))]
        if self.cut and self.cut.shape.angular and is_one_wave(self.board, share, self.cut):
            return [self._projected(Term(push, 1), push.direction)]
        return [
            self._projected(term, way) for way, term in self._resolved(push) if self._share(way)
        ]

    def _share(self, direction: Vector) -> Law:
        return self.where[0] * direction[0] + self.where[1] * direction[1]

    def _projected(self, term: Term, direction: Vector) -> Term:
        """The term times the cosine between its direction and that of the sum."""
        board, share = self.board, self._share(direction)
        slants: tuple[Slant, ...] = ()
        if share.degree != 0:
            assert self.cut is not None
            factor = board.law(share, self.cut)
        elif share.at(ZERO) in (1, -1):
            return term._replace(way=self._sign(share))
        else:
            line = self.where[0].at(ZERO), self.where[1].at(ZERO)
            factor = board.number(share.at(ZERO))
            if board.angles.slants(line) and not board.angles.slants(direction):
                square = self.cut is None or not dot(line, self.cut.shape.heading)
                slants = (board.angles.of(line, square),)
                factor = board.angles.share(slants[0], 1 - across(direction))
                factor = factor.signed(self._sign(share))
        way = -1 if factor.negative else 1
        return term._replace(
            way=way, shares=(*term.shares, factor.signed(way)), slants=term.slants + slants
        )

    def _moments(self, push: Push) -> list[Term]:
        if push.element:
            arm = Span(push.element.lever, push.position, self.where, _square_to(push.direction))
            return [Term(push, 1, lever=arm)]
        if not self._moment(push, push.direction):
            return []
        if push.lever or self._has_plain_lever(push):
            return [self._levered(Term(push, 1), push.direction)]
        return [
            self._levered(term, way)
            for way, term in self._resolved(push)
            if self._moment(push, way)
        ]

    def _arm(self, push: Push) -> Pair:
        return push.position[0] - self.where[0], push.position[1] - self.where[1]

    def _moment(self, push: Push, direction: Vector) -> Law:
        dx, dy = self._arm(push)
        return dx * direction[1] - dy * direction[0]

    def _has_plain_lever(self, push: Push) -> bool:
        """A slanting force stays whole if it is square to a bar to the pole, or square or tangent to an arc."""
        cut, direction = self.cut, push.direction
        dx, dy = self._arm(push)
        if cut and cut.shape.angular:
            heading = cut.shape.heading
            at_start = not any(a - b for a, b in zip(push.position, cut.shape.origin, strict=True))
            return at_start and not (dot(direction, heading) and cross(direction, heading))
        if dx * direction[0] + dy * direction[1]:
            return False
        bars = (s.shape for s in self.board.layout.segments if not s.shape.curved)
        return any(not dot(bar.heading, direction) for bar in bars)

    def _levered(self, term: Term, direction: Vector) -> Term:
        push, moment = term.push, self._moment(term.push, direction)
        axis = None if all(direction) else across(direction)
        length = push.lever or distance(self.board, moment, self.cut, axis)
        lever = Span(length, push.position, self.where, _square_to(direction))
        return term._replace(way=self._sign(moment), lever=lever)


def summed(terms: Iterable[Term]) -> Formula:
    return total(term.formula for term in terms)


def _square_to(direction: Vector) -> Vector:
    return (-direction[1], direction[0]) if all(direction) else AXES[across(direction)]
