"""The greatest moment anywhere in a beam, as a train passes over it.

Between forces and supports M is straight, so the greatest is under a force or at a support.
"""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from beamlab.elastic.force_method import Analysis
from beamlab.elastic.influence import Influence, Train
from beamlab.elastic.primary import SectionForce
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import NOTHING, VARIABLE, Law
from beamlab.model.layout import End, Segment
from beamlab.statics.zeros import Zero, zeros


class Passage(NamedTuple):
    """While its first force goes from `start` to `stop`, each force stays on one segment, or off."""

    train: Train
    start: Number
    stop: Number
    carried: dict[int, Segment]  # by the force's index

    def summed(self, influence: Influence) -> Law:
        """The train's effect, by how far it has come from `start`."""
        found = NOTHING
        for i, segment in self.carried.items():
            ahead, size = self.train[i]
            found += influence.laws[segment].shifted(self.start + ahead - segment.start) * size
        return found


class Candidate(NamedTuple):
    """A moment at `at`: under the `force` of that index, or else at a support's `end`."""

    passage: Passage
    law: Law  # of that moment, by how far the train has come
    travel: Zero
    at: Number
    force: int | None = None
    end: End | None = None

    @property
    def value(self) -> Number:
        return self.law.at(self.travel.t)

    @property
    def is_crest(self) -> bool:
        """Whether its slope is zero, as opposed to some force having reached a point."""
        return self.travel.t not in (ZERO, self.passage.stop - self.passage.start)

    @property
    def places(self) -> dict[int, Number]:
        """Of the forces that are on the beam."""
        first = self.passage.start + self.travel.t
        return {i: first + self.passage.train[i][0] for i in self.passage.carried}


def passages(analysis: Analysis, train: Train) -> Iterator[Passage]:
    layout, order = analysis.layout, analysis.layout.order
    marks = order.sorted([node.position[0] - ahead for node in layout.nodes for ahead, _ in train])
    for start, stop in pairwise(marks):
        carried = {
            i: segment
            for i, (ahead, _) in enumerate(train)
            for segment in layout.segments
            if [order.sign((start + stop) / 2 + ahead - n.position[0]) for n in segment.nodes]
            == [1, -1]
        }
        yield Passage(train, start, stop, carried)


def candidates(analysis: Analysis, trains: list[Train]) -> Iterator[Candidate]:
    layout = analysis.layout
    lines = {
        (quantity, segment): Influence(analysis, SectionForce(quantity, segment.ends[0]))
        for segment in layout.segments
        for quantity in "QM"
    }
    held = [end for node in layout.nodes if layout.restraints_at(node) for end in node.ends]

    def moment(passage: Passage, segment: Segment, reach: Law, passed: range) -> Law:
        """At `reach` from the segment's start, with the forces that stand before it there."""
        law = passage.summed(lines["M", segment]) + passage.summed(lines["Q", segment]) * reach
        for i in (i for i in passed if passage.carried.get(i) is segment):
            ahead, size = passage.train[i]
            law -= (reach - VARIABLE - (passage.start + ahead - segment.start)) * size
        return law

    def travels(passage: Passage, law: Law) -> list[Zero]:
        span = passage.stop - passage.start
        return [*zeros(law.derivative(), span, layout.order), Zero(ZERO), Zero(span)]

    for passage in (one for train in trains for one in passages(analysis, train)):
        for end in held:
            passed = range(len(passage.train) if end.side else 0)
            law = moment(passage, end.segment, NOTHING + end.t, passed)
            for travel in travels(passage, law):
                yield Candidate(passage, law, travel, end.node.position[0], end=end)
        for i, segment in passage.carried.items():
            start = passage.start + passage.train[i][0]
            law = moment(passage, segment, VARIABLE + (start - segment.start), range(i))
            for travel in travels(passage, law):
                yield Candidate(passage, law, travel, start + travel.t, i)
