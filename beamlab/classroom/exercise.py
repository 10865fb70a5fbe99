"""`Exercise`: questions that check a typed answer, with a hint and the solution folded away."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any

import ipywidgets as widgets

from beamlab.classroom.advice import called_as
from beamlab.classroom.checking.diagrams import DiagramQuestion
from beamlab.classroom.checking.questions import ChoiceQuestion, Question, is_tutored
from beamlab.classroom.checking.verdicts import Verdict, judge, subjects
from beamlab.classroom.drawing import DrawingField
from beamlab.classroom.keys import workings
from beamlab.classroom.panes import Canvas, Field, Fold, Pane, button, note, row, typeset
from beamlab.classroom.progress import Progress
from beamlab.classroom.prose import authored
from beamlab.classroom.tutoring.tutor import Tutor, subjects_of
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
        self._progress, self._remark = Progress(structure), Pane(live=True)
        self._sketch = (
            picture_of(structure, answer=False)
            if isinstance(structure, RecoveredLoads)
            else picture_of(structure)
        )
        self._canvas, self._tutor = Canvas(self._sketch), widgets.VBox()
        self.fields = [self._field(i, *pair) for i, pair in enumerate(self._asked)]
        self._verdicts: dict[int, Verdict] = {}
        remarks = (remark for question, asked in self._asked for remark in question.remarks(asked))
        self.remarks = list(dict.fromkeys(remarks))
        self._buttons = Pane()
        self._buttons.actions |= {"check": self._check_all, "tutor": self._toggle_the_tutor}
        self._show_buttons()
        folds = [Fold("Solution", self._solution)]
        if hint:
            folds.insert(0, Fold("Hint", lambda: typeset(hint)))
        above = [self._canvas, *noted(self.remarks), *self.fields]
        super().__init__([*above, self._remark, self._buttons, self._tutor, *folds])
        self._restore()

    def _field(self, index: int, question: Question, asked: Any) -> Field | DrawingField:
        # A question that has no answer fails here, not in the student's hands.
        question.answer(asked)
        field: Field | DrawingField
        if isinstance(question, DiagramQuestion) and not question.formulas:
            field = DrawingField(question, asked)
            field.edited = partial(self._keep, index)
        else:
            field = Field(placeholder="your answer")
            field.read = partial(question.understood, asked)
            if isinstance(question, ChoiceQuestion):
                field.options = ("", *question.options)
            elif not core_of(asked).layout.symbols:
                field.unit = question.unit(asked)
        field.label = typeset(f"{question.prompt(asked)}:")
        field.submitted = partial(self._submitted, index)
        field.observe(lambda _: self._typed(index), "value")
        return field

    def _key(self, index: int) -> str:
        """Two questions of an author's may differ only in their functions."""
        keys = [question.key for question, _ in self._asked[: index + 1]]
        return keys[-1] + "'" * keys[:-1].count(keys[-1])

    def _restore(self) -> None:
        for index, field in enumerate(self.fields):
            field.restore(self._progress.get(self._key(index)))
        self._remark.html = note(self._progress.remark)

    def _keep(self, index: int) -> None:
        self._progress.put(self._key(index), self.fields[index].state or None)
        self._remark.html = note(self._progress.remark)

    def _typed(self, index: int) -> None:
        """A drawing is judged only when the student says that it is finished."""
        field = self.fields[index]
        if isinstance(field, DrawingField) and field.is_drawn:
            self._verdicts.pop(index, None)
        else:
            self._reply(index)

    def _submitted(self, index: int) -> None:
        self._keep(index)
        if index not in self._verdicts:
            self._reply(index)

    def _reply(self, index: int) -> None:
        """Later wrong answers too, since they may follow from this one."""
        later = [i for i, verdict in self._verdicts.items() if i > index and not verdict]
        answers = [field.answer for field in self.fields]
        for i in (*later, index):
            self._verdicts[i] = self._judged(answers, i)
            self.fields[i].show(self._verdicts[i])
        self._canvas.show(self._sketch.lit(self._verdicts[index].culprits))

    def _check_all(self) -> None:
        for index in range(len(self.fields)):
            self._submitted(index)

    def _show_buttons(self) -> None:
        buttons = [button("Check", "check", main=True)]
        if any(is_tutored(*pair) for pair in self._asked):
            words = "Close the tutor" if self._tutor.children else "Work it with the tutor"
            buttons.append(button(words, "tutor"))
        self._buttons.html = row(*buttons)

    def _toggle_the_tutor(self) -> None:
        try:
            self._tutor.children = [] if self._tutor.children else [self._lesson]
        except BeamlabError as error:
            self._remark.html = warning(str(error))
        self._show_buttons()

    @cached_property
    def _lesson(self) -> Tutor:
        return Tutor(subjects_of(self._asked))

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
        verdicts = [self._judged(answers, index) for index in range(len(answers))]
        return verdicts[0] if len(verdicts) == 1 else verdicts

    def _judged(self, answers: Sequence[object], index: int) -> Verdict:
        given = [(*pair, answer) for pair, answer in zip(self._asked, answers, strict=True)]
        return judge(*given[index], given[:index])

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
        return self._sketch
