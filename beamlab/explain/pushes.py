"""What acts on a free body, as data: the text prints it and the picture draws it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from beamlab.explain.angles import Slant
from beamlab.explain.formula import Formula, product
from beamlab.model.exact import ZERO
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import Action, Spread
from beamlab.model.shapes import Vector

# A point or a direction. It may move with the cut.
Pair: TypeAlias = tuple[Law, Law]


def fixed(vector: Vector) -> Pair:
    return NOTHING + vector[0], NOTHING + vector[1]


class Height(NamedTuple):
    """An intensity of a distributed load, at t in the load's own variable."""

    intensity: Formula
    t: Law


class Span(NamedTuple):
    """A length that is measured along `line`, between two points."""

    length: Formula
    start: Pair
    stop: Pair
    line: Vector


class Element(NamedTuple):
    """A slice of a load that is integrated up to the cut."""

    variable: str  # where it is
    force: str
    moment: Formula  # of all slices about the cut, counterclockwise
    lever: Formula


@dataclass(frozen=True, eq=False)
class Push:
    """A force or a couple: a reaction, a point load, or a resultant of a distributed load."""

    size: Formula
    source: Action | Spread
    position: Pair
    direction: Vector = (ZERO, ZERO)
    spin: int = 0
    span: Span | None = None  # the length that it is spread over
    heights: Sequence[Height] = ()  # at both ends of a triangle or a trapezoid
    lever: Formula | None = None  # about the cut, where it is a share of the loaded length
    element: Element | None = None
    components: Sequence[Formula] = ()  # along x and y, if they have been worked out


class Term(NamedTuple):
    """One term of a sum: a push, its components, its lever, and its sign."""

    push: Push
    way: int
    shares: tuple[Formula, ...] = ()  # such as cos α
    lever: Span | None = None
    axis: int | None = None  # of the component, if the force is resolved
    slants: tuple[Slant, ...] = ()  # the angles that it uses

    @property
    def action(self) -> Action | None:
        source = self.push.source
        return source if isinstance(source, Action) else None

    @property
    def factor(self) -> Formula:
        """What multiplies the size."""
        return product(self._factors).signed(self.way)

    @property
    def formula(self) -> Formula:
        if self.lever and self.push.element:
            return self.push.element.moment.signed(self.way)
        if self.push.components and self.axis is not None:
            return product([self.push.components[self.axis], *self._factors[1:]]).signed(self.way)
        size = self.push.size
        if self.shares and re.search(r"\\(cos|sin) \S+$", size.named.text):
            size = size.grouped(always=True)  # its own cosine gives its size, not its direction
        return product([size, *self._factors]).signed(self.way)

    @property
    def _factors(self) -> list[Formula]:
        return [*self.shares, self.lever.length] if self.lever else list(self.shares)
