"""`home_problem`: a different problem for each student, with its questions, sheet and key."""

import os
from dataclasses import replace
from difflib import get_close_matches
from functools import cached_property
from html import escape
from pathlib import Path
from typing import Any

import sympy

from beamlab.classroom import ask, variants
from beamlab.classroom.advice import called_as, require_word
from beamlab.classroom.checking.questions import TOLERANCE, Question
from beamlab.classroom.checking.typed import is_blank
from beamlab.classroom.checking.verdicts import Verdict, judge
from beamlab.classroom.keys import workings
from beamlab.explain import render
from beamlab.explain.plain import printable
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.facade.mending import LIKENESS, advised
from beamlab.facade.showing import Steps, picture_of
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of

TASKS = {
    "beam": (
        "Find and check the reactions. Write $Q$ and $M$ on each portion, find the extremes, and"
        " draw the diagrams."
    ),
    "frame": (
        "Find and check the reactions. Write $N$, $Q$ and $M$ on each portion, find the extremes,"
        " draw the diagrams, and check the balance of the joints. The dashed line marks each bar's"
        " underside."
    ),
    "displacement": (
        "Draw the $M$ diagram and size the cross-section, rounding up to a whole millimetre. With"
        " that section, find the displacements by Mohr's integral and by Vereshchagin's rule. Count"
        " bending only."
        " The dashed line marks each bar's underside."
    ),
}
POINTS = {
    "beam": {
        "R_A": 1,
        "R_B": 1,
        "Q_expressions": 2,
        "M_expressions": 2,
        "Q_diagram": 1,
        "M_diagram": 1,
        "M_max": 1,
        "x_max": 1,
    },
    "frame": {
        "H_A": 1,
        "R_A": 1,
        "R_B": 1,
        "N_diagram": 2,
        "Q_diagram": 2,
        "M_diagram": 2,
        "M_max": 1,
    },
    "displacement": {
        "M_diagram": 2,
        "M_max": 1,
        "size": 1,
        "rotation": 2,
        "horizontal": 2,
        "vertical": 2,
    },
}
TO_THE_TUTOR = "To find the step at which it goes wrong, import tutor and run tutor(problem)."
BLANK = "\u2003" * 11  # room to write an answer


class HomeProblem:
    """`questions` has the text of each question by its key, and `points` what each is worth."""

    def __init__(self, kind: str, variant: object, complexity: int) -> None:
        if kind not in tuple(TASKS) and variant in tuple(TASKS):
            line = f"home_problem({variant!r}, {kind!r})"
            raise BeamlabError(advised("The kind comes first.", line))
        require_word(kind, "kind", TASKS, f"home_problem(..., {variant!r})")
        if complexity not in (1, 2, 3):
            meant = complexity if complexity in ("1", "2", "3") else 1
            line = f"home_problem({kind!r}, {variant!r}, complexity={meant})"
            raise BeamlabError(advised(f"complexity={complexity!r} must be 1, 2 or 3.", line))
        self.kind = kind
        self.variant = variants.normalized(variant)
        self.complexity = int(complexity)
        self.points = dict(POINTS[kind])
        self.given: dict[str, Any] = {}
        self.structure: Beam | Frame
        dice = variants.Dice(kind, self.complexity, self.variant)
        asked = {f"{q}_diagram": ask.diagram(q) for q in "NQM"} | {
            f"{q}_expressions": ask.expressions(q) for q in "QM"
        }
        asked |= {"H_A": ask.reaction("A", "x"), "R_A": ask.reaction("A"), "R_B": ask.reaction("B")}
        asked |= {"M_max": ask.extreme(), "x_max": ask.extreme_place()}
        if kind == "displacement":
            asked |= self._displacements(dice)
        elif kind == "beam":
            self.structure = variants.beam(dice, self.complexity)
        else:
            self.structure = variants.frame(dice, self.complexity)
        self._questions = {key: asked[key] for key in self.points}

    def _displacements(self, dice: variants.Dice) -> dict[str, Question]:
        self.structure, turning, moving = variants.displaced(dice, self.complexity)
        self.given = {
            "allowable": f"{dice.pick([120, 140, 150, 160, 180])} MPa",
            "E": f"{dice.pick([200, 210])} GPa",
            "ratio": dice.pick([None, 1.5, 2, 3]),
        }

        def EI(_: Solution) -> sympy.Expr:
            return self._EI

        return {
            "size": ask.size(**self._sizing),
            "rotation": ask.displacement(turning, "cw", EI),
            "horizontal": ask.displacement(moving, "right", EI),
            "vertical": ask.displacement(moving, "down", EI),
        }

    @cached_property
    def _solution(self) -> Solution:
        return self.structure.solve()

    @property
    def _sizing(self) -> dict[str, Any]:
        if ratio := self.given["ratio"]:
            return {"allowable": self.given["allowable"], "ratio": ratio}
        return {"allowable": self.given["allowable"], "shape": "round"}

    @cached_property
    def _EI(self) -> sympy.Expr:
        return self._solution.cross_section(**self._sizing).EI(self.given["E"])

    @cached_property
    def questions(self) -> dict[str, str]:
        solution = self._solution
        return {
            key: f"{q.prompt(solution)}, in {q.unit(solution)}"
            for key, q in self._questions.items()
        }

    def _question(self, key: str) -> Question:
        if key not in tuple(self._questions):
            fault = f"There is no question {key!r}. The questions are {', '.join(self._questions)}."
            keys = {known.lower(): known for known in self._questions}
            near = get_close_matches(str(key).lower(), keys, 1, LIKENESS)
            raise BeamlabError(advised(fault, *(repr(keys[meant]) for meant in near)))
        return self._questions[key]

    @called_as("problem.check('R_A', 12.5)")
    def check(self, key: str, answer: object) -> Verdict:
        """Whether the answer is right, and if not, the likely mistake.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.check("R_A", -problem.answer("R_A")).mistakes
        ('sign',)
        """
        return judge(self._question(key), self._solution, answer, otherwise=TO_THE_TUTOR)

    @called_as("problem.readable('R_A', 12.5)")
    def readable(self, key: str, answer: object) -> Verdict:
        """Whether the answer can be read, without telling whether it is right.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.readable("R_A", "twelve").status
        'unreadable'
        """
        verdict = judge(replace(self._question(key), diagnosed=False), self._solution, answer)
        return (
            verdict
            if verdict.status in ("blank", "unreadable")
            else Verdict("read", "Your answer can be read. It is marked after you hand in.")
        )

    @called_as("problem.grade('R_A', 12.5)")
    def grade(self, key: str, answer: object) -> None:
        """For a hidden test: shows the verdict, and raises AssertionError unless the answer is right.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.grade("R_A", problem.answer("R_A"))
        Variant 7, R_A: Right.
        """
        verdict = self.check(key, answer)
        if verdict.picture:
            from IPython.display import display

            display(verdict.picture)
        if not verdict:
            raise _NotRight(f"Variant {self.variant}, {key}: {verdict.message}")
        print(printable(f"Variant {self.variant}, {key}: {verdict.message}"))

    @called_as("problem.answer('R_A')")
    def answer(self, key: str) -> float | str | dict[str, str | tuple[float, ...]]:
        """The right answer, as it could be typed.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.check("M_diagram", problem.answer("M_diagram")).status
        'right'
        """
        return self._question(key).answer(self._solution)

    @property
    def _title(self) -> str:
        return f"Home problem: {self.kind}, complexity {self.complexity}, variant {self.variant}"

    @property
    def _task(self) -> list[str]:
        paragraphs = [TASKS[self.kind]]
        if given := self.given:
            shape = f"a rectangle with $h/b = {given['ratio']}$" if given["ratio"] else "round"
            paragraphs.append(
                rf"The cross-section is {shape}. $[\sigma]$ = {given['allowable']} and $E$ ="
                rf" {given['E']}."
            )
        return paragraphs

    def _statement(self, keys: bool) -> list[Step]:
        blocks: list[Block] = [Figure(picture_of, self.structure), *self._task]
        rows = [[key, text, str(self.points[key])] for key, text in self.questions.items()]
        if keys:
            named = [[render.literal(key), *rest] for key, *rest in rows]
            table = Table(["Name", "Question", "Points"], named)
        else:
            numbered = [[str(i), *rest, BLANK] for i, (_, *rest) in enumerate(rows, 1)]
            table = Table(["", "Question", "Points", "Answer"], numbered)
        return [Step("The problem", blocks), Step("Questions", [table, TOLERANCE])]

    def steps(self) -> Steps:
        """The answers, and the full working.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.steps().titles[0]
        'Answers'
        """
        answers = [
            [str(i), q.prompt(self._solution), q.stated(self._solution)]
            for i, q in enumerate(self._questions.values(), 1)
        ]
        steps = Steps([Step("Answers", [Table(["", "Question", "Answer"], answers)])], self._title)
        whole: Solution = Solution(Solved(self.structure, said=set()))
        for working in workings([(question, whole) for question in self._questions.values()]):
            # The loads and their diagram are in the key already.
            steps += Steps(step for step in core_of(working) if step.kind is not Kind.LOADS)
        return steps

    def sheet(self) -> str:
        """The problem on one page of HTML, with blanks for the answers.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> "Name:" in problem.sheet()
        True
        """
        blanks = "<p>Name: ______________________________\u2003Group: ____________</p>"
        return f"<section><h2>{escape(self._title)}</h2>{blanks}{render.html(self._statement(keys=False))}</section>"

    def key(self) -> str:
        """The answers and the working, in HTML.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> "Answers" in problem.key()
        True
        """
        return (
            "<section><h2>Key."
            f" {escape(self._title)}</h2>{render.html(core_of(self.steps()))}</section>"
        )

    def __repr__(self) -> str:
        return printable(
            f"home_problem({self.kind!r}, {self.variant!r}, complexity={self.complexity})"
        )

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(
            {"text/markdown": f"### {render.literal(self._title)}", "text/plain": repr(self)},
            raw=True,
        )
        display(Steps(self._statement(keys=True)))


def asked_in(problem: HomeProblem) -> list[tuple[Question, Solution]]:
    return [(question, problem._solution) for question in problem._questions.values()]  # noqa: SLF001


def task_of(problem: HomeProblem) -> str:
    return " ".join(problem._task)  # noqa: SLF001


class _NotRight(AssertionError):
    def _render_traceback_(self) -> list[str]:
        return [str(self)]


@called_as("home_problem('beam', 'ab1234', complexity=1)")
def home_problem(kind: str, variant: int | str, complexity: int = 1) -> HomeProblem:
    """The "beam", "frame" or "displacement" problem of a variant: a number, or a student's id.

    >>> from beamlab import home_problem
    >>> list(home_problem("frame", "ab1234", complexity=2).questions)[:3]
    ['H_A', 'R_A', 'R_B']
    """
    return HomeProblem(kind, variant, complexity)


@called_as("graded_variant(student_id)")
def graded_variant(typed: int | str) -> int | str:
    """The id that was typed; but under `nbgrader autograde`, that of the student who handed in.

    So a copy of someone else's notebook is marked against one's own problem.

    >>> from beamlab import graded_variant
    >>> graded_variant("ab1234")
    'ab1234'
    """
    if os.environ.get("NBGRADER_EXECUTION") == "autograde":
        return Path.cwd().parent.name
    if is_blank(typed):
        raise BeamlabError(
            "Type your student id in the cell above, between the quotes, and run it again."
        )
    return typed
