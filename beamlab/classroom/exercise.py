"""`Exercise`: questions that check a typed answer, with a hint and the solution folded away."""

from collections.abc import Sequence
from typing import Any

from beamlab.classroom.advice import called_as
from beamlab.classroom.checking.questions import ChoiceQuestion, Question
from beamlab.classroom.checking.verdicts import Verdict, judge, subjects
from beamlab.classroom.keys import workings
from beamlab.classroom.panes import Canvas, Field, Fold, Pane, button, row, typeset
from beamlab.classroom.prose import authored
from beamlab.classroom.widgets import Interactive, noted, warning, working
from beamlab.draw.picture import Picture
from beamlab.facade.caller import variable_for
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.mending import advised
from beamlab.facade.showing import picture_of
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Beam, Frame, Solvable
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of


def _check_arguments(structure: object, questions: Sequence[object]) -> None:
    fault = "An Exercise takes a structure and questions."
    if isinstance(structure, Solution):
        line = f"Exercise({variable_for(structure) or 'solution'}.structure, ask.reaction(0))"
        raise BeamlabError(advised(f"{fault} It solves the structure itself.", line))
    if not isinstance(structure, Solvable | RecoveredLoads) or not questions:
        raise BeamlabError(advised(fault, "Exercise(beam, ask.reaction(0))"))
    opening = f"Exercise({variable_for(structure) or 'beam'}, "
    for item in questions:
        if isinstance(item, Question):
            continue
        if isinstance(item, str):
            own = f"{opening}ask.number({item!r}, lambda solution: ...))"
            raise BeamlabError(advised(fault, own, f"{opening}..., hint={item!r})"))
        if example := getattr(item, "example", None):
            raise BeamlabError(advised("A question needs its brackets.", f"{opening}{example})"))
        raise BeamlabError(advised(fault, f"{opening}ask.reaction(0))"))


def _mended(answers: tuple[object, ...], count: int) -> str:
    """The arguments that `check` was probably meant to get."""
    match answers:
        case [list() | tuple() as listed] if len(listed) == count:
            return ", ".join(map(repr, listed))
        case [int() as whole, int() as decimals] if count == 1 and decimals >= 0:
            return f"{whole}.{decimals}"
    return ", ".join(["..."] * count)


class Exercise(Interactive):
    """A structure and questions from `ask`. Loads recovered from a diagram show only that diagram.

    `fields` are the boxes to type in; `check` takes the answers from code instead. `remarks`
    name the questions' arguments that change nothing, or that cannot be meant.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> exercise = Exercise(beam, ask.reaction(0), hint="Take moments about $B$.")
    >>> exercise.check("12 kN").status
    'right'
    """

    @called_as("Exercise(beam, ask.reaction(0), hint='Take moments.')")
    def __init__(
        self,
        structure: Beam | Frame | RecoveredLoads,
        *asked: Question | list[Question],
        hint: str = "",
    ) -> None:
        questions = [
            q for item in asked for q in (item if isinstance(item, list | tuple) else [item])
        ]
        _check_arguments(structure, questions)
        hint = authored(hint or "", "The hint")
        self._asked = list(zip(questions, subjects(questions, structure), strict=True))
        self._canvas, self._marked = Canvas(), Canvas()
        self._canvas.show(
            picture_of(structure, answer=False)
            if isinstance(structure, RecoveredLoads)
            else picture_of(structure)
        )
        self.fields = [self._field(*pair) for pair in self._asked]
        remarks = (remark for question, asked in self._asked for remark in question.remarks(asked))
        self.remarks = list(dict.fromkeys(remarks))
        buttons = Pane(row(button("Check", "check", main=True)))
        buttons.actions["check"] = self._reply
        folds = [Fold("Solution", self._solution)]
        if hint:
            folds.insert(0, Fold("Hint", lambda: typeset(hint)))
        super().__init__(
            [self._canvas, *noted(self.remarks), *self.fields, buttons, self._marked, *folds]
        )

    def _field(self, question: Question, asked: Any) -> Field:
        # A question that has no answer fails here, not in the student's hands.
        question.answer(asked)
        field = Field(label=typeset(f"{question.prompt(asked)}:"), placeholder="your answer")
        if isinstance(question, ChoiceQuestion):
            field.options = ("", *question.options)
        elif not core_of(asked).layout.symbols:
            field.unit = question.unit(asked)
        field.observe(self._reply, "value")
        return field

    def check(self, *answers: object) -> Verdict | list[Verdict]:
        """One answer for each question; a single question gives a single verdict.

        >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
        >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
        >>> first, second = Exercise(beam, ask.reaction(0), ask.reaction(6)).check(12, -6)
        >>> first.status, second.mistakes
        ('right', ('sign',))
        """
        if len(answers) != len(self._asked):
            fault = f"This exercise has {len(self._asked)} question(s); give as many answers."
            raise BeamlabError(advised(fault, f".check({_mended(answers, len(self._asked))})"))
        verdicts = self._judged(answers)
        return verdicts[0] if len(verdicts) == 1 else verdicts

    def _judged(self, answers: Sequence[object]) -> list[Verdict]:
        given = [(*pair, answer) for pair, answer in zip(self._asked, answers, strict=True)]
        return [judge(*one, given[:i]) for i, one in enumerate(given)]

    def _reply(self, _: object = None) -> None:
        verdicts = self._judged([field.answer for field in self.fields])
        for field, verdict in zip(self.fields, verdicts, strict=True):
            field.show(verdict)
        self._marked.show(next((verdict.picture for verdict in verdicts if verdict.picture), None))

    def _solution(self) -> str:
        answers = (
            f"{question.prompt(asked)}: {question.stated(asked)}" for question, asked in self._asked
        )
        try:
            # Questions often share their working, or its first steps.
            pages = (working(step) for steps in workings(self._asked) for step in steps)
            return "".join(
                [*(f"<p>{typeset(line)}</p>" for line in answers), *dict.fromkeys(pages)]
            )
        except BeamlabError as error:
            return warning(str(error))

    def _still(self) -> Picture | None:
        return self._canvas.picture
