"""A family of problems, and the drawing of one that is worth setting."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from beamlab.classroom.checking.questions import Question, ValueQuestion
from beamlab.classroom.checking.verdicts import subjects
from beamlab.classroom.ranges import Range, values_in
from beamlab.classroom.variants import Dice
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError, UnstableError

MOST_DRAWS = 200
NEGLIGIBLE = 1e-9
Subject: TypeAlias = Beam | Frame | RecoveredLoads


class Problem(NamedTuple):
    subject: Subject
    task: str
    questions: Sequence[Question]
    hint: str = ""


class Family:
    """`task` and `questions` may be functions of any of the function's own arguments."""

    def __init__(
        self,
        function: Callable[..., Subject],
        task: str | Callable[..., str],
        questions: Sequence[Question] | Callable[..., Sequence[Question]],
        hint: str = "",
        **ranges: Range,
    ) -> None:
        self.function, self.ranges = function, ranges
        self._task, self._questions, self._hint = task, questions, hint

    def draw(self, dice: Dice) -> Problem:
        choices = {name: values_in(name, given) for name, given in self.ranges.items()}
        for _ in range(MOST_DRAWS):
            values = {name: dice.pick(options) for name, options in choices.items()}
            subject, questions = self.function(**values), _given(self._questions, values)
            if _is_worth_setting(subject, questions):
                return Problem(subject, _given(self._task, values), questions, self._hint)
        raise BeamlabError(
            f"All {MOST_DRAWS} problems drawn from {self.function.__name__} are unstable, or have an"
            " answer of zero. Change its ranges."
        )


def _given(item: Any, values: Mapping[str, object]) -> Any:
    if not callable(item):
        return item
    return item(**{name: values[name] for name in inspect.signature(item).parameters})


def _is_worth_setting(subject: Subject, questions: Sequence[Question]) -> bool:
    """A zero can be guessed, and it hides a mistake of sign."""
    try:
        asked = zip(questions, subjects(list(questions), subject), strict=True)
    except UnstableError:
        return False
    answers = (q.answer(solution) for q, solution in asked if isinstance(q, ValueQuestion))
    return not any(isinstance(value, float) and abs(value) < NEGLIGIBLE for value in answers)
