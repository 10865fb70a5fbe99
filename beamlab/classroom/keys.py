"""The working behind a set of questions, in the coordinates that they ask for."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from beamlab.classroom.checking.questions import Question, reactions_working, usual_working
from beamlab.elastic.coordinates import Coordinates
from beamlab.facade.showing import Steps
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.model.cutting import node_at, run_between
from beamlab.model.handle import core_of
from beamlab.model.layout import End, Layout, Segment

# A question, and the solution or the structure that it is asked of.
Asked: TypeAlias = tuple[Question, Any]


def workings(asked: Sequence[Asked]) -> list[Steps]:
    """Each once. Only questions that measure one portion from both of its ends need two."""
    measuring = [pair for pair in asked if pair[0].stretches(pair[1])]
    solutions: dict[object, Solution] = {}
    wanted = []
    is_whole = any(question.working is usual_working for question, _ in asked)
    for question, subject in asked:
        if measuring and isinstance(subject, Solution):
            leader = question if question.stretches(subject) else measuring[0][0]
            places = (place for stretch in leader.stretches(subject) for place in stretch)
            solved, _ = core_of(subject).having(*places)
            starts = _starts(solved.layout, [*measuring, (leader, subject)])
            key = frozenset(solved.marks), frozenset((e.segment.index, e.side) for e in starts)
            if key not in solutions:
                solutions[key] = Solution(_measured_from(solved, starts))
            subject = solutions[key]
        is_within = is_whole and question.working is reactions_working
        wanted.append((usual_working if is_within else question.working, subject))
    distinct = {(derive, id(subject)): (derive, subject) for derive, subject in wanted}
    return [derive(subject) for derive, subject in distinct.values()]


def _starts(layout: Layout, asked: Iterable[Asked]) -> list[End]:
    """The end of each portion from which x is asked for. The last question has its way."""
    found: dict[Segment, End] = {}
    for question, solution in asked:
        for a, b in question.stretches(solution):
            first, last = node_at(layout, a), node_at(layout, b)
            if first and last:
                found |= {end.segment: end for end in run_between(first, last, None, "")}
    return list(found.values())


def _measured_from(solved: Solved, starts: list[End]) -> Solved:
    coordinates = Coordinates(solved.analysis, pinned=starts)
    return Solved(
        solved.structure, solved.releases, solved.marks, solved.layout, coordinates, solved.said
    )
