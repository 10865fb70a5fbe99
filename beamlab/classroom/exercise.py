"""`Exercise`: questions that check a typed answer, with a hint and the solution folded away."""

from html import escape
from typing import Any

import ipywidgets as widgets

from beamlab.classroom.diagrams import DiagramQuestion
from beamlab.classroom.mistakes import Verdict, judge, subjects
from beamlab.classroom.questions import ChoiceQuestion, Question
from beamlab.classroom.widgets import Canvas, Interactive, folded, text, typeset, warning, working
from beamlab.draw.picture import Picture
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.showing import picture_of
from beamlab.facade.structures import Beam, Frame, Solvable
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of

COLOURS = {"right": "var(--jp-success-color1,#1b6e3c)", "wrong": "var(--jp-error-color1,#b3261e)"}


class Exercise(Interactive):
    """A structure and questions from `ask`. Loads recovered from a diagram show only that diagram.

    `fields` are the boxes to type in; `check` takes the answers from code instead.
    """

    def __init__(
        self,
        structure: Beam | Frame | RecoveredLoads,
        *asked: Question | list[Question],
        hint: str = "",
    ) -> None:
        questions = [
            q for item in asked for q in (item if isinstance(item, list | tuple) else [item])
        ]
        if not (
            isinstance(structure, Solvable | RecoveredLoads)
            and questions
            and all(isinstance(q, Question) for q in questions)
        ):
            raise BeamlabError(
                "An Exercise takes a structure and questions, as in Exercise(beam,"
                " ask.reaction(0))."
            )
        self._asked = list(zip(questions, subjects(questions, structure), strict=True))
        self._canvas, self._marked = Canvas(), Canvas()
        self._canvas.show(
            picture_of(structure, answer=False)
            if isinstance(structure, RecoveredLoads)
            else picture_of(structure)
        )
        self._marked.show(None)
        self.fields: list[widgets.Text | widgets.Dropdown] = []
        self._replies: list[widgets.HTML] = []
        rows = [self._row(*pair) for pair in self._asked]
        button = widgets.Button(description="Check", button_style="primary")
        button.on_click(self._reply)
        folds = [folded("Solution", self._solution)]
        if hint:
            folds.insert(0, folded("Hint", lambda: typeset(hint)))
        super().__init__([self._canvas, *rows, button, self._marked, *folds])

    def _row(self, question: Question, asked: Any) -> widgets.VBox:
        # A question that has no answer fails here, not in the student's hands.
        question.answer(asked)
        if isinstance(question, ChoiceQuestion):
            field = widgets.Dropdown(options=["", *question.options], layout={"width": "22em"})
        else:
            example = (
                "0 12; 12 -5; …"
                if isinstance(question, DiagramQuestion) and not question.formulas
                else "your answer"
            )
            field = widgets.Text(
                placeholder=example, continuous_update=False, layout={"width": "22em"}
            )
        field.observe(self._reply, "value")
        self.fields.append(field)
        self._replies.append(widgets.HTML())
        unit = (
            ""
            if isinstance(question, ChoiceQuestion) or core_of(asked).layout.symbols
            else question.unit(asked)
        )
        line = widgets.HBox([field, widgets.Label(unit)])
        return widgets.VBox([text(f"{question.prompt(asked)}:"), line, self._replies[-1]])

    def check(self, *answers: object) -> Verdict | list[Verdict]:
        """One answer for each question; a single question gives a single verdict."""
        if len(answers) != len(self._asked):
            raise BeamlabError(
                f"This exercise has {len(self._asked)} question(s); give as many answers."
            )
        verdicts = [judge(*pair, answer) for pair, answer in zip(self._asked, answers, strict=True)]
        return verdicts[0] if len(verdicts) == 1 else verdicts

    def _reply(self, _: object) -> None:
        verdicts = [
            judge(*pair, field.value) for pair, field in zip(self._asked, self.fields, strict=True)
        ]
        for reply, verdict in zip(self._replies, verdicts, strict=True):
            colour = COLOURS.get(verdict.status, "inherit")
            reply.value = (
                f'<div style="color:{colour};line-height:1.5">{escape(repr(verdict))}</div>'
            )
        self._marked.show(next((verdict.picture for verdict in verdicts if verdict.picture), None))

    def _solution(self) -> str:
        answers = (
            f"{question.prompt(asked)}: {question.stated(asked)}" for question, asked in self._asked
        )
        try:
            # Questions often share their working, or its first steps.
            pages = (
                working(step)
                for derive, asked in {q.working: asked for q, asked in self._asked}.items()
                for step in derive(asked)
            )
            return "".join([*map(typeset, answers), *dict.fromkeys(pages)])
        except BeamlabError as error:
            return warning(str(error))

    def _still(self) -> Picture | None:
        return self._canvas.picture
