"""A family of problems, and the drawing of one that is worth setting.

How a family draws is home problem format 2, and must never change: marks depend on it.
"""

import inspect
import keyword
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

from beamlab.classroom.advice import called_as
from beamlab.classroom.checking.diagrams import DiagramQuestion
from beamlab.classroom.checking.questions import Question, ValueQuestion, reactions_working
from beamlab.classroom.checking.verdicts import subjects
from beamlab.classroom.prose import authored
from beamlab.classroom.ranges import Range, values_in
from beamlab.classroom.variants import Dice
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.mending import advised
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError
from beamlab.model.measures import Units
from beamlab.model.structure import layout_of, remade

MOST_DRAWS = 200
SURVEYED = 24  # draws that show whether an answer is plain on purpose
NEGLIGIBLE = 1e-9
DIGITS = 1e-5  # of an answer, which is given to six
SI = Units()
OFFERED = ("structure", "units")  # to the functions that name them, beside the drawn values
RESERVED = ("student_id", "problem", "home_problem", "graded_variant", "globals")  # in a notebook
Subject: TypeAlias = Beam | Frame | RecoveredLoads
Questions: TypeAlias = Mapping[str, Question] | Sequence[Question]


class Problem(NamedTuple):
    subject: Subject
    task: str
    questions: dict[str, Question]
    points: dict[str, float]
    hint: str = ""
    given: Mapping[str, Any] = {}  # the values that were drawn


class Family:
    """Problems that a function makes from ranges, as for `explore`, and what is asked of them.

    `task` and `questions` may be functions too. Each function gets the values that it names, and
    may also name `units`, or the `structure`. A question is worth 1, unless `points` says otherwise.

    >>> from beamlab import Beam, Family, Fixed, Force, ask, home_problem
    >>> def shelf(length, load):
    ...     return Beam(length, Fixed(0), Force(length, down=load))
    >>> questions = {"M_A": ask.reaction(0, "moment")}
    >>> shelves = Family(shelf, "Find the moment.", questions, length=(2, 5), load=(5, 40))
    >>> home_problem(shelves, "ab1234").points
    {'M_A': 1}
    """

    @called_as("Family(shelf, 'Find the reactions.', [ask.reaction(0)], length=(2, 5))")
    def __init__(
        self,
        function: Callable[..., Subject],
        task: str | Callable[..., str],
        questions: Questions | Callable[..., Questions],
        hint: str = "",
        points: Mapping[str, float] | None = None,
        **ranges: Range,
    ) -> None:
        if not callable(function):
            fault = (
                "A Family starts with a function that returns a structure, without its brackets."
            )
            raise BeamlabError(advised(fault, "Family(shelf, 'Find the reactions.', ...)"))
        self.function, self.ranges = function, ranges
        self._task, self._questions, self._hint = task, questions, authored(hint, "The hint")
        self._points = dict(points or {})
        self._choices = {name: values_in(name, given) for name, given in ranges.items()}
        self._check_names()
        if isinstance(questions, Mapping):  # a fault then shows at the line of this call
            self._worth(_keyed(questions))

    @property
    def name(self) -> str:
        return getattr(self.function, "__name__", "problem")

    def _check_names(self) -> None:
        used = set()
        for item in filter(callable, (self.function, self._task, self._questions)):
            for name, parameter in inspect.signature(item).parameters.items():
                used |= set(self.ranges) if parameter.kind is parameter.VAR_KEYWORD else {name}
                is_given = (
                    name in (*self.ranges, *OFFERED) or parameter.default is not parameter.empty
                )
                if not is_given and parameter.kind is not parameter.VAR_KEYWORD:
                    raise BeamlabError(f"The argument {name} needs a range, as in {name}=(2, 6).")
        if unused := [name for name in self.ranges if name not in used]:
            raise BeamlabError(
                f"No function has the argument {unused[0]}, so its range does nothing."
            )

    def draw(self, dice: Dice, units: Units = SI) -> Problem:
        """The first problem that can be solved, and in which no answer can be guessed.

        >>> from beamlab.classroom.families.topics import TOPICS
        >>> from beamlab.classroom.variants import Dice
        >>> family = TOPICS["reactions"].sources[0]
        >>> family.draw(Dice(7)).subject == family.draw(Dice(7)).subject
        True
        """
        for problem, plain in self._solvable(dice, units):
            if not plain or plain <= self._always_plain:
                return problem
        raise BeamlabError(
            f"In all {MOST_DRAWS} problems drawn from {self.name}, some answer is zero or is one of"
            " the given loads. Change the ranges."
        )

    @cached_property
    def _always_plain(self) -> set[str]:
        """Such as a horizontal reaction of zero, which is then asked on purpose."""
        drawn = zip(range(SURVEYED), self._solvable(Dice("survey"), SI), strict=False)
        return set.intersection(*(plain for _, (_, plain) in drawn))

    def _solvable(self, dice: Dice, units: Units) -> Iterator[tuple[Problem, set[str]]]:
        """Ranges may well combine into a load off the beam, or a mechanism."""
        faults = []
        for _ in range(MOST_DRAWS):
            values = {name: dice.pick(options) for name, options in self._choices.items()}
            try:
                problem = self._made(values, units)
                plain = plain_answers(problem)
            except BeamlabError as fault:
                faults.append(fault)
                continue
            yield problem, plain
        if len(faults) == MOST_DRAWS:
            words = f"{faults[0]}\nNone of {MOST_DRAWS} problems drawn from {self.name} can be set."
            raise BeamlabError(words) from faults[0]

    def _made(self, values: dict[str, Any], units: Units) -> Problem:
        offered = {"units": units} | values
        subject = _called(self.function, offered)
        if not isinstance(subject, Beam | Frame | RecoveredLoads):
            raise BeamlabError(f"It must return a Beam or a Frame, not {subject!r}.")
        if "units" not in inspect.signature(self.function).parameters:
            subject = in_units(subject, units)
        offered = {"structure": subject} | offered
        task = authored(_called(self._task, offered), "The task")
        questions = _keyed(_called(self._questions, offered))
        return Problem(subject, task, questions, self._worth(questions), self._hint, values)

    def _worth(self, questions: Mapping[str, Question]) -> dict[str, float]:
        for key, points in self._points.items():
            if key not in questions:
                raise BeamlabError(f"points names {key!r}, but the questions are {[*questions]}.")
            if not isinstance(points, Real) or not 0 < float(points) < math.inf:
                raise BeamlabError(f"The points of {key} are {points!r}. Give a positive number.")
        return {key: self._points.get(key, 1) for key in questions}

    def __repr__(self) -> str:
        ranges = "".join(f", {name}={given!r}" for name, given in self.ranges.items())
        return f"Family({self.name}, ...{ranges})"


def _called(item: Any, values: Mapping[str, object]) -> Any:
    if not callable(item):
        return item
    parameters = inspect.signature(item).parameters
    takes_any = any(p.kind is p.VAR_KEYWORD for p in parameters.values())
    names = (n for n in values if n in parameters or (takes_any and n not in OFFERED))
    return item(**{name: values[name] for name in names})


def _keyed(questions: Any) -> dict[str, Question]:
    """A key becomes a variable in the student's notebook."""
    if isinstance(questions, Question):
        questions = [questions]
    if isinstance(questions, list | tuple):
        questions = {f"answer_{i}": question for i, question in enumerate(questions, 1)}
    if not isinstance(questions, Mapping) or not questions:
        raise BeamlabError(advised("It needs questions.", "{'R_A': ask.reaction(0)}"))
    for key, question in questions.items():
        is_name = isinstance(key, str) and key.isascii() and key.isidentifier()
        if not is_name or keyword.iskeyword(key) or key in RESERVED:
            raise BeamlabError(f"{key!r} cannot name a question. Use a plain name, such as R_A.")
        if not isinstance(question, Question):
            raise BeamlabError(advised(f"{key} is no question.", f"{key!r}: ask.reaction(0)"))
    return dict(questions)


def in_units(subject: Any, units: Units) -> Any:
    """The same numbers, under other labels."""
    if units == SI:
        return subject
    if isinstance(subject, RecoveredLoads) or subject.units not in (SI, units):
        raise BeamlabError(
            "It has units of its own. To choose them by an option, give its function the argument"
            " units, and pass that on."
        )
    return remade(subject, subject.parts, units=tuple(units))


def plain_answers(problem: Problem, each_diagram: bool = False) -> set[str]:
    """The keys of those that are zero or a given load, and so can be guessed.

    One diagram of several may be zero, unless `each_diagram` counts.
    """
    given, plain, diagrams = [0.0], set(), {}
    if not isinstance(problem.subject, RecoveredLoads):
        layout = layout_of(problem.subject)
        given += [] if layout.symbols else [abs(layout.approx(a.size)) for a in layout.actions]
    questions = list(problem.questions.values())
    for key, subject in zip(problem.questions, subjects(questions, problem.subject), strict=True):
        question = problem.questions[key]
        answer = question.answer(subject)
        if isinstance(question, DiagramQuestion):
            diagrams[key] = all(one == "0" or not any(one) for one in answer.values())
        elif isinstance(question, ValueQuestion) and isinstance(answer, float):
            is_force = question.internal or question.working is reactions_working
            sizes = given if is_force else given[:1]
            if any(math.isclose(abs(answer), s, rel_tol=DIGITS, abs_tol=NEGLIGIBLE) for s in sizes):
                plain.add(key)
    if each_diagram or all(diagrams.values()):
        plain |= {key for key, is_zero in diagrams.items() if is_zero}
    return plain
