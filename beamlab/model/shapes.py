"""The axis of a member. A line and an arc answer the same questions."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from beamlab.model.exact import ONE, Number
from beamlab.model.law import COS, SIN, Law

Vector: TypeAlias = tuple[Number, Number]


@dataclass(frozen=True, eq=False)
class Shape:
    """A path in its variable t, from 0 to `end`: a length on a line, an angle on an arc."""

    origin: Vector
    heading: Vector  # the unit tangent at the origin
    end: Number
    turn: int = 0  # 0 on a line; on an arc 1 if counterclockwise, else -1
    radius: Number = ONE  # ds/dt, hence 1 on a line

    @cached_property
    def tangent(self) -> tuple[Law, Law]:
        x, y = self.heading
        if not self.turn:
            return Law.polynomial(x), Law.polynomial(y)
        return COS * x - SIN * (y * self.turn), COS * y + SIN * (x * self.turn)

    @cached_property
    def offset(self) -> tuple[Law, Law]:
        """From the origin to the point at t."""
        if not self.turn:
            return Law.polynomial(0, self.heading[0]), Law.polynomial(0, self.heading[1])
        return self.integrate(self.tangent[0]), self.integrate(self.tangent[1])

    @property
    def length(self) -> Number:
        return self.end * self.radius

    @property
    def center(self) -> Vector:
        reach = self.radius * self.turn
        return self.origin[0] - self.heading[1] * reach, self.origin[1] + self.heading[0] * reach

    def integrate(self, law: Law) -> Law:
        """The integral over length, from the origin to t."""
        return law.integral() * self.radius if self.turn else law.integral()

    def point(self, t: Number) -> Vector:
        return self.origin[0] + self.offset[0].at(t), self.origin[1] + self.offset[1].at(t)

    def direction(self, t: Number) -> Vector:
        return (self.tangent[0].at(t), self.tangent[1].at(t)) if self.turn else self.heading

    def stretch(self, start: Number, stop: Number) -> Shape:
        return Shape(self.point(start), self.direction(start), stop - start, self.turn, self.radius)

    def reversed(self) -> Shape:
        x, y = self.direction(self.end)
        return Shape(self.point(self.end), (-x, -y), self.end, -self.turn, self.radius)


def cross(first: Vector, second: Vector) -> Number:
    return first[0] * second[1] - first[1] * second[0]


def dot(first: Vector, second: Vector) -> Number:
    return first[0] * second[0] + first[1] * second[1]


def minus(first: Vector, second: Vector) -> Vector:
    return first[0] - second[0], first[1] - second[1]
