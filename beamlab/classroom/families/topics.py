"""What is practised after each lesson, from the easiest kind of problem to the hardest."""

from collections.abc import Sequence
from typing import NamedTuple

from beamlab.classroom.families import beams, elastic, frames
from beamlab.classroom.families.kinds import KINDS, Dealer


class Topic(NamedTuple):
    lesson: int
    sources: Sequence[Dealer]


TOPICS = {
    "reactions": Topic(1, [beams.CLAMPED, beams.SUPPORTED]),
    "basic cases": Topic(2, [beams.BASIC]),
    "sections": Topic(2, [beams.SECTIONS]),
    "diagrams": Topic(3, KINDS["beam"]),
    "slanting and hinged beams": Topic(4, [beams.SLANTING, *KINDS["hinged"]]),
    "frames": Topic(
        5, [KINDS["cantilever"][1], KINDS["frame"][0], frames.TRUSS, KINDS["frame"][2]]
    ),
    "curved bars": Topic(6, KINDS["curved"]),
    "inverse problems": Topic(7, KINDS["inverse"]),
    "displacements": Topic(8, [elastic.MOVED, KINDS["displacement"][0], KINDS["displacement"][2]]),
    "indeterminate structures": Topic(9, KINDS["indeterminate"]),
    "influence lines": Topic(10, KINDS["influence"]),
    "elastic line": Topic(11, [elastic.BRACKETS, elastic.CONTRAFLEXURE]),
}
