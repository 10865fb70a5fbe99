"""How stiff a segment is: a multiple of the structure's EI or EA, which may vary or be infinite."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from beamlab.model.exact import ONE, Number
from beamlab.model.law import NOTHING, Law
from beamlab.model.weighted import NONE, Weight, inverse, shifted, times, weighted


@dataclass(frozen=True)
class Rigidity:
    factor: Number = ONE
    taper: Weight = NONE  # in the segment's variable
    rigid: bool = False

    @property
    def uniform(self) -> bool:
        """Whether the `factor` says it all."""
        return not (self.taper or self.rigid)

    @property
    def plain(self) -> bool:
        """Whether it is just the structure's own."""
        return self.uniform and self.factor == 1

    @cached_property
    def flexibility(self) -> Law:
        """One over it."""
        if self.rigid:
            return NOTHING
        return weighted([(inverse(self.taper), Law.polynomial(1 / self.factor))])

    def yielding(self, law: Law) -> Law:
        """The law divided by it."""
        return law if self is PLAIN else law * self.flexibility

    def times(self, other: Rigidity) -> Rigidity:
        if self.rigid or other.rigid:
            return INFINITE
        return Rigidity(self.factor * other.factor, times(self.taper, other.taper))

    def shifted(self, origin: Number, way: int = 1) -> Rigidity:
        return replace(self, taper=shifted(self.taper, origin, way))


PLAIN, INFINITE = Rigidity(), Rigidity(rigid=True)
