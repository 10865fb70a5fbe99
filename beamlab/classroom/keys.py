"""The working behind a set of questions, in the coordinates that they ask for."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from beamlab.classroom.checking.diagrams import DiagramQuestion, ExpressionQuestion
from beamlab.classroom.checking.questions import (
    PlaceQuestion,
    Question,
    reactions_working,
    usual_working,
)
from beamlab.classroom.checking.verdicts import subjects
from beamlab.elastic.coordinates import Coordinates, is_cantilever
from beamlab.explain import render
from beamlab.explain.board import listed
from beamlab.explain.greatest import from_the_left_end
from beamlab.explain.steps import Kind, Prose, Step, continued
from beamlab.facade.showing import Steps
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.model.cutting import node_at, run_between
from beamlab.model.handle import core_of
from beamlab.model.layout import End, Layout, Segment

# A question, and the solution or the structure that it is asked of.
Asked: TypeAlias = tuple[Question, Any]
# Steps that belong to one result, even where their words are those of another's.
OWN = (Kind.UNIT_STATE, Kind.INTEGRALS, Kind.AREAS, Kind.RESULT)
MOST_PLACES = 5


class Key:
    """The working of a whole problem, with each rule said once, and where each answer is found in it."""

    def __init__(self, questions: Mapping[str, Question], structure: Any) -> None:
        asked = list(
            zip(questions.values(), subjects([*questions.values()], structure), strict=True)
        )
        if any(type(subject) is Solution for _, subject in asked):
            whole: Solution = Solution(Solved(structure, said=set()))
            asked = [(q, whole if type(s) is Solution else s) for q, s in asked]
        self._questions, self.steps = questions, list[Step]()
        self._own: dict[str, list[Step]] = {}
        taken: dict[int, list[Step]] = {}
        for key, working in zip(questions, _working_of_each(asked), strict=True):
            if id(working) not in taken:
                taken[id(working)] = self._take(core_of(working))
            self._own[key] = taken[id(working)]

    def _take(self, steps: list[Step]) -> list[Step]:
        """Adds those that are new, and gives each as the key has it."""
        if any(step.kind is Kind.DIAGRAMS for step in self.steps):
            steps = [step for step in steps if step.kind is not Kind.LOADS]
        earlier, found = list(self.steps), []
        for step in continued(earlier, steps)[len(earlier) :]:
            alike = (old for old in earlier if old.title == step.title and step.kind not in OWN)
            same = next((old for old in alike if render.plain([old]) == render.plain([step])), None)
            found.append(same or step)
            if not same:
                self.steps.append(step)
        return found

    def place(self, key: str, portions: Sequence[str] = ()) -> Prose:
        """The titles of the steps that give this answer, or those `portions` of it."""
        own = self._own[key]
        kinds = _kinds(self._questions[key])
        found = [step for step in own if step.kind in kinds]
        if not found and kinds:  # the force method finds reactions and laws in its last step
            found = [step for step in own if step.kind is Kind.FORCE_METHOD][-1:]
        found = found or _closing(own)
        named = [step for step in found if any(f"(${name}$)" in step.title for name in portions)]
        titles = []
        for step in named or found[:MOST_PLACES]:
            alike = [other for other in self.steps if other.title == step.title]
            count = next(i for i, other in enumerate(alike, 1) if other is step)
            titles.append(
                f"“{step.title}”" + (f" (number {count} of that name)" if alike[1:] else "")
            )
        return listed(titles)


def _closing(steps: list[Step]) -> list[Step]:
    return [step for step in steps if step.kind is not Kind.CHECK][-1:]


def _kinds(question: Question) -> tuple[Kind, ...]:
    """Of the steps that give its answer, unless it is the last."""
    if question.working is reactions_working:
        return (Kind.REACTIONS,)
    if isinstance(question, DiagramQuestion | ExpressionQuestion):
        return (Kind.PORTION,)
    return (Kind.DIAGRAMS,) if question.working is usual_working else ()


def workings(asked: Sequence[Asked]) -> list[Steps]:
    """Each once. Only questions that measure one portion from both of its ends need two."""
    return list({id(steps): steps for steps in _working_of_each(asked)}.values())


def _working_of_each(asked: Sequence[Asked]) -> list[Steps]:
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
    derived = {key: derive(subject) for key, (derive, subject) in distinct.items()}
    for (question, _), (derive, subject) in zip(asked, wanted, strict=True):
        if derive is usual_working:
            derived[derive, id(subject)] = _completed(
                derived[derive, id(subject)], question, subject
            )
    return [derived[derive, id(subject)] for derive, subject in wanted]


def _completed(working: Steps, question: Question, solution: Solution) -> Steps:
    """With what is asked for, where a working would do without it."""
    solved = core_of(solution)
    if isinstance(question, PlaceQuestion) and solved.layout.is_beam:
        return working + Steps(from_the_left_end(solved.board(), solved.state, question.quantity))
    is_without = all(step.kind is not Kind.REACTIONS for step in core_of(working))
    if question.working is reactions_working and is_without and is_cantilever(solved.layout):
        return working + reactions_working(solution)[1:]
    return working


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
