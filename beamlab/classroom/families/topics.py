"""What is practised after each lesson, from the easiest kind of problem to the hardest."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from beamlab.classroom.families import beams, elastic, frames
from beamlab.classroom.families.family import Problem
from beamlab.classroom.homework import HomeProblem, asked_in, task_of
from beamlab.classroom.variants import Dice

VARIANTS = range(10**9)


class Source(Protocol):
    def draw(self, dice: Dice) -> Problem: ...


class Home(NamedTuple):
    """A kind of home problem whose draws are fixed by format 1."""

    kind: str
    complexity: int

    def draw(self, dice: Dice) -> Problem:
        problem = HomeProblem(self.kind, dice.pick(VARIANTS), self.complexity)
        return Problem(problem.structure, task_of(problem), [q for q, _ in asked_in(problem)])


class Topic(NamedTuple):
    lesson: int
    sources: Sequence[Source]


TOPICS = {
    "reactions": Topic(1, [beams.CLAMPED, beams.SUPPORTED]),
    "basic cases": Topic(2, [beams.BASIC]),
    "sections": Topic(2, [beams.SECTIONS]),
    "diagrams": Topic(3, [Home("beam", complexity) for complexity in (1, 2, 3)]),
    "slanting and hinged beams": Topic(4, [beams.SLANTING, beams.HINGED, beams.GERBER]),
    "frames": Topic(5, [frames.CANTILEVER, Home("frame", 1), frames.TRUSS, Home("frame", 3)]),
    "curved bars": Topic(6, [frames.HOOK, frames.ARCH]),
    "inverse problems": Topic(7, [beams.FROM_SHEAR, beams.FROM_MOMENT]),
    "displacements": Topic(8, [elastic.MOVED, Home("displacement", 1), Home("displacement", 3)]),
    "indeterminate structures": Topic(9, [elastic.PROPPED, elastic.CONTINUOUS, elastic.KNEE]),
    "influence lines": Topic(10, [elastic.RUNWAY, elastic.BRIDGE]),
    "elastic line": Topic(11, [elastic.BRACKETS, elastic.CONTRAFLEXURE]),
}
