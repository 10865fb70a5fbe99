"""One homework of a course: a kind of problem with its options, as the command was given them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from beamlab.classroom.homework import HomeProblem, home_problem, is_a_file
from beamlab.draw.convention import Convention, chosen, set_convention
from beamlab.model.errors import BeamlabError

MOST_NAMED = 5  # groups of students who share a problem


class Assignment(NamedTuple):
    kind: str  # or a Python file
    complexity: int = 1
    series: str | None = None
    units: str = "SI"
    convention: Convention = Convention()

    @property
    def name(self) -> str:
        """For its files, and for nbgrader."""
        stem = Path(self.kind).stem if is_a_file(self.kind) else self.kind
        return re.sub(r"[^\w-]+", "-", f"{stem}-{self.series}" if self.series else stem)

    def problem(self, variant: str) -> HomeProblem:
        return home_problem(
            self.kind, variant, self.complexity, series=self.series, units=self.units
        )

    @contextmanager
    def in_its_convention(self) -> Iterator[None]:
        before = chosen(None)
        set_convention(self.convention.notation, self.convention.moment_side)
        try:
            yield
        finally:
            set_convention(before.notation, before.moment_side)


class Dealt(NamedTuple):
    """What tells one student's problem from another's."""

    variant: str
    text: str
    points: dict[str, float]

    @classmethod
    def of(cls, problem: HomeProblem) -> "Dealt":
        task = problem._problem.task  # noqa: SLF001
        return cls(
            problem.variant, repr((problem.structure, task, problem.questions)), problem.points
        )


def check_class(assignment: Assignment, dealt: Sequence[Dealt]) -> list[str]:
    """Refuses questions that change from student to student, and warns of problems that do not."""
    for one in dealt:
        if one.points != dealt[0].points:
            raise BeamlabError(
                f"{assignment.kind}: variant {dealt[0].variant} has the questions {[*dealt[0].points]},"
                f" but variant {one.variant} has {[*one.points]}. Every problem needs the same ones."
            )
    alike = defaultdict[str, list[str]](list)
    for one in dealt:
        alike[one.text].append(one.variant)
    if len(alike) == len(dealt):
        return []
    groups = [" = ".join(group) for group in alike.values() if group[1:]]
    listed = "; ".join(groups[:MOST_NAMED]) + ("; and more" if groups[MOST_NAMED:] else "")
    cure = "Try another --series."
    if is_a_file(assignment.kind):
        cure += " If many share one, widen its ranges."
    return [
        f"{assignment.kind} gives only {len(alike)} different problems to {len(dealt)} students"
        f" ({listed}). {cure}"
    ]
