"""The axis of a member. A line, a circle and a parabola answer the same questions."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import ClassVar, Self, TypeAlias

from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.law import COS, HALF, SIN, Law
from beamlab.model.numbers import PI, angle
from beamlab.model.order import Order
from beamlab.model.weighted import Weight, inverse, power_of, weighted

Vector: TypeAlias = tuple[Number, Number]


@dataclass(frozen=True, eq=False)
class Shape:
    """A path in its own variable t, from 0 to `end`."""

    origin: Vector
    end: Number

    curved: ClassVar[bool] = True
    angular: ClassVar[bool] = False  # whether t is an angle
    letters: ClassVar[tuple[str, ...]] = ("x", "z", "s", "u")  # for t

    @property
    def tangent(self) -> tuple[Law, Law]:
        """The unit vector along it."""
        raise NotImplementedError

    @property
    def offset(self) -> tuple[Law, Law]:
        """From the origin to the point at t."""
        raise NotImplementedError

    @property
    def ds(self) -> Law:
        """Its length for each unit of t."""
        raise NotImplementedError

    def stretch(self, start: Number, stop: Number, origin: Vector | None = None) -> Self:
        """A part of it. The `origin` of that part may be known already."""
        raise NotImplementedError

    def reversed(self) -> Self:
        raise NotImplementedError

    def _reaching(self, point: Vector) -> Number | None:
        """The t at which the whole line, circle or parabola has this point, if it does."""
        raise NotImplementedError

    @property
    def heading(self) -> Vector:
        return self.direction(ZERO)

    @property
    def pace(self) -> Number:
        """The distance, as users give it, for each unit of t."""
        return ONE

    @property
    def sizes(self) -> tuple[Number, ...]:
        """What it takes besides its two ends to say how it runs."""
        return ()

    @property
    def poles(self) -> tuple[Vector, ...]:
        """A circle's centre or a parabola's vertex, through which any axis of symmetry goes."""
        return ()

    @property
    def motion(self) -> tuple[Vector, int, Number]:
        """For drawing: the velocity at the origin, its turn per unit of t, and the share of t² in y."""
        return self.heading, 0, ZERO

    @property
    def length(self) -> Number:
        return self.integrate(Law.polynomial(1)).at(self.end)

    def integrate(self, law: Law) -> Law:
        """The integral over length, from the origin to t."""
        return (law * self.ds).integral()

    def rate(self, law: Law) -> Law:
        """The derivative by length."""
        return law.derivative() / self.pace

    def point(self, t: Number) -> Vector:
        return self.origin[0] + self.offset[0].at(t), self.origin[1] + self.offset[1].at(t)

    def direction(self, t: Number) -> Vector:
        return self.tangent[0].at(t), self.tangent[1].at(t)

    def locate(self, point: Vector, order: Order) -> Number | None:
        """The value of t at which it passes through a point, if it does."""
        t = self._reaching(point)
        if t is None or not {order.sign(t), order.sign(self.end - t)} <= {1, None}:
            return None
        return t

    def runs_into(self, other: Shape) -> bool:
        """Whether the other goes on from its end as the same line, circle or parabola."""
        alike = type(self) is type(other) and self.sizes == other.sizes
        return alike and self.direction(self.end) == other.heading

    def square_to(self, across: int) -> list[Vector]:
        """The points of the whole line, circle or parabola at which it may cross a mirror squarely.

        The mirror is the one through its pole on which coordinate number `across` is constant.
        """
        return []

    def turning_back(self, axis: int) -> list[Number]:
        """The values of t, inside it or not, at which its run along x (0) or y (1) is reversed."""
        return []

    def station(self, t: float, unit: str) -> str:
        """A value of t in words."""
        return f"{t:.4g} {unit}"


@dataclass(frozen=True, eq=False)
class Straight(Shape):
    """t is the length along it."""

    way: Vector
    curved = False

    @cached_property
    def tangent(self) -> tuple[Law, Law]:
        return Law.polynomial(self.way[0]), Law.polynomial(self.way[1])

    @cached_property
    def offset(self) -> tuple[Law, Law]:
        return Law.polynomial(0, self.way[0]), Law.polynomial(0, self.way[1])

    @property
    def ds(self) -> Law:
        return Law.polynomial(1)

    @property
    def heading(self) -> Vector:
        return self.way

    @property
    def length(self) -> Number:
        return self.end

    def integrate(self, law: Law) -> Law:
        return law.integral()

    def direction(self, t: Number) -> Vector:
        return self.way

    def stretch(self, start: Number, stop: Number, origin: Vector | None = None) -> Straight:
        return Straight(origin or self.point(start), stop - start, self.way)

    def reversed(self) -> Straight:
        return Straight(self.point(self.end), self.end, (-self.way[0], -self.way[1]))

    def _reaching(self, point: Vector) -> Number | None:
        reach = minus(point, self.origin)
        return None if cross(self.way, reach) else dot(self.way, reach)


@dataclass(frozen=True, eq=False)
class Circle(Shape):
    """t is the angle turned. `turn` is 1 if that is counterclockwise, and else -1."""

    way: Vector  # the unit tangent at the origin
    turn: int
    radius: Number
    angular = True
    letters = ("varphi", "theta", "psi")

    @cached_property
    def tangent(self) -> tuple[Law, Law]:
        x, y = self.way
        return COS * x - SIN * (y * self.turn), COS * y + SIN * (x * self.turn)

    @cached_property
    def offset(self) -> tuple[Law, Law]:
        return self.integrate(self.tangent[0]), self.integrate(self.tangent[1])

    @property
    def ds(self) -> Law:
        return Law.polynomial(self.radius)

    @property
    def heading(self) -> Vector:
        return self.way

    @property
    def pace(self) -> Number:
        return self.radius

    @property
    def sizes(self) -> tuple[Number, ...]:
        return (self.radius * self.turn,)

    @property
    def center(self) -> Vector:
        reach = self.radius * self.turn
        return self.origin[0] - self.way[1] * reach, self.origin[1] + self.way[0] * reach

    @property
    def poles(self) -> tuple[Vector, ...]:
        return (self.center,)

    @property
    def motion(self) -> tuple[Vector, int, Number]:
        return (self.way[0] * self.radius, self.way[1] * self.radius), self.turn, ZERO

    @property
    def length(self) -> Number:
        return self.end * self.radius

    def integrate(self, law: Law) -> Law:
        return law.integral() * self.radius

    def stretch(self, start: Number, stop: Number, origin: Vector | None = None) -> Circle:
        origin = origin or self.point(start)
        return replace(self, origin=origin, end=stop - start, way=self.direction(start))

    def reversed(self) -> Circle:
        x, y = self.direction(self.end)
        return Circle(self.point(self.end), self.end, (-x, -y), -self.turn, self.radius)

    def _reaching(self, point: Vector) -> Number | None:
        first, second = minus(self.origin, self.center), minus(point, self.center)
        square = self.radius**2
        if dot(second, second) != square:
            return None
        return angle(dot(first, second) / square, cross(first, second) * self.turn / square)

    def square_to(self, across: int) -> list[Vector]:
        x, y = self.center
        reaches = self.radius, -self.radius
        return [(x + reach, y) if across else (x, y + reach) for reach in reaches]

    def turning_back(self, axis: int) -> list[Number]:
        x, y = self.way
        first = angle(x, -y * self.turn) if axis else angle(y, x * self.turn)
        return [first - PI, first, first + PI]

    def station(self, t: float, unit: str) -> str:
        return f"{math.degrees(t):.4g}°"


@dataclass(frozen=True, eq=False)
class Parabolic(Shape):
    """t is the horizontal distance, to the right if `way` is 1. It rises by slope·t + bow·t²."""

    way: int
    slope: Number
    bow: Number

    @cached_property
    def offset(self) -> tuple[Law, Law]:
        return Law.polynomial(0, self.way), Law.polynomial(0, self.slope, self.bow)

    @cached_property
    def secant(self) -> Weight:
        """One over the cosine of its slope."""
        slope = self.offset[1].derivative()
        return power_of(slope * slope + 1, HALF)

    @cached_property
    def tangent(self) -> tuple[Law, Law]:
        x, y = (weighted([(inverse(self.secant), law.derivative())]) for law in self.offset)
        return x, y

    @cached_property
    def ds(self) -> Law:
        return weighted([(self.secant, Law.polynomial(1))])

    def rate(self, law: Law) -> Law:
        return weighted([(inverse(self.secant), Law.polynomial(1))]) * law.derivative()

    @property
    def sizes(self) -> tuple[Number, ...]:
        return (self.bow,)

    @property
    def apex(self) -> Number:
        """The t of its vertex."""
        return -self.slope / (2 * self.bow)

    @property
    def poles(self) -> tuple[Vector, ...]:
        return (self.point(self.apex),)

    @property
    def motion(self) -> tuple[Vector, int, Number]:
        return (ONE * self.way, self.slope), 0, self.bow

    def stretch(self, start: Number, stop: Number, origin: Vector | None = None) -> Parabolic:
        slope = self.slope + 2 * self.bow * start
        return replace(self, origin=origin or self.point(start), end=stop - start, slope=slope)

    def reversed(self) -> Parabolic:
        slope = self.slope + 2 * self.bow * self.end
        return Parabolic(self.point(self.end), self.end, -self.way, -slope, self.bow)

    def _reaching(self, point: Vector) -> Number | None:
        x, y = minus(point, self.origin)
        return x * self.way if self.offset[1].at(x * self.way) == y else None

    def square_to(self, across: int) -> list[Vector]:
        return [] if across else list(self.poles)

    def turning_back(self, axis: int) -> list[Number]:
        return [self.apex] if axis else []


def cross(first: Vector, second: Vector) -> Number:
    return first[0] * second[1] - first[1] * second[0]


def dot(first: Vector, second: Vector) -> Number:
    return first[0] * second[0] + first[1] * second[1]


def minus(first: Vector, second: Vector) -> Vector:
    return first[0] - second[0], first[1] - second[1]
