"""A derivation: titled steps made of sentences, equations, tables and pictures."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cached_property
from typing import TypeAlias

from beamlab.draw.picture import Picture
from beamlab.explain.formula import Equation

UNROUNDED = "Decimals are carried unrounded, so a calculator may differ in a line's last digits."


class Kind(Enum):
    """What a step does. Code goes by this, and never by a step's title."""

    PROBLEM = auto()
    STOREYS = auto()
    REACTIONS = auto()
    PORTION = auto()
    DIAGRAMS = auto()
    CHECK = auto()
    FORCE_METHOD = auto()
    SYMMETRY = auto()
    LOADS = auto()  # the real state, with which every displacement's working opens
    RECUT = auto()  # the same, with portions that the solution does not have
    UNIT_STATE = auto()
    INTEGRALS = auto()
    AREAS = auto()
    SIZING = auto()
    EVIDENCE = auto()  # for the loads behind a diagram
    INFLUENCE = auto()
    RESULT = auto()
    OTHER = auto()


class Figure:
    """A picture that is drawn only if it is looked at."""

    def __init__(self, draw: Callable[..., Picture], *arguments: object) -> None:
        self._draw, self._arguments = draw, arguments

    @cached_property
    def picture(self) -> Picture:
        return self._draw(*self._arguments)

    def __getstate__(self) -> dict[str, Picture]:
        # The finished picture is plain data, unlike the solver's objects that it is drawn from.
        return {"picture": self.picture}


# Our own words with $formulas$ in them. The user's text enters only inside formulas, made inert.
Prose: TypeAlias = str


@dataclass(frozen=True)
class Table:
    header: Sequence[Prose]
    rows: Sequence[Sequence[Prose | Equation]]


# A list of equations shares one line.
Block: TypeAlias = Prose | Equation | list[Equation] | Table | Figure


@dataclass(frozen=True)
class Step:
    title: Prose
    blocks: Sequence[Block]
    kind: Kind = Kind.OTHER
    facts: frozenset[Hashable] = frozenset()  # that are known once it has been read
    recap: Sequence[Block] = ()  # what is left of it where they are known already

    @property
    def equations(self) -> Iterator[Equation]:
        for block in self.blocks:
            cells = [c for row in block.rows for c in row] if isinstance(block, Table) else block
            for item in cells if isinstance(cells, list) else [cells]:
                if isinstance(item, Equation):
                    yield item


def continued(steps: Sequence[Step], more: Sequence[Step]) -> list[Step]:
    """One derivation after another, which does not derive again what the first one has."""
    known = {fact for step in steps for fact in step.facts}
    if any(UNROUNDED in step.blocks for step in steps):
        more = [_without(step, UNROUNDED) for step in more]
    return [
        *steps,
        *(replace(s, blocks=s.recap) if s.recap and s.facts <= known else s for s in more),
    ]


def _without(step: Step, sentence: Prose) -> Step:
    if sentence not in step.blocks:
        return step
    return replace(step, blocks=[block for block in step.blocks if block != sentence])


def noting_rounding(steps: list[Step]) -> list[Step]:
    """With one remark, after the first line that calculates with rounded numbers."""
    for i, step in enumerate(steps):
        for j, block in enumerate(step.blocks, 1):
            if any(equation.carries_rounded for equation in Step("", [block]).equations):
                noted = replace(step, blocks=[*step.blocks[:j], UNROUNDED, *step.blocks[j:]])
                return [*steps[:i], noted, *steps[i + 1 :]]
    return steps
