"""`home_problem`: a different problem for each student, with its questions, sheet and key."""

import os
from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any, TypeAlias

from beamlab.classroom import variants
from beamlab.classroom.advice import called_as, require_word
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.checking.verdicts import Verdict, judge, subjects
from beamlab.classroom.families.family import SI, Family, Problem
from beamlab.classroom.families.first import Scheme
from beamlab.classroom.families.kinds import COMPLEXITIES, FORMAT_1, KINDS
from beamlab.classroom.families.own import own_file
from beamlab.classroom.feedback import show_mark, show_reading
from beamlab.classroom.keys import Key
from beamlab.classroom.marking import Earned, by_the_rule, marks, rule
from beamlab.classroom.prose import DOLLAR
from beamlab.classroom.signs import in_notation, signs
from beamlab.classroom.submission import stage
from beamlab.draw.picture import Picture
from beamlab.draw.writing import clean
from beamlab.explain import documents, render
from beamlab.explain.plain import printable
from beamlab.explain.steps import Block, Figure, Step, Table
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.mending import LIKENESS, advised
from beamlab.facade.showing import Steps, picture_of
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.measures import Units

KindOfProblem: TypeAlias = str | os.PathLike[str] | Family
SYSTEMS = {"SI": SI, "US": Units("kip", "ft")}
TO_THE_TUTOR = "To find the step at which it goes wrong, import tutor and run tutor(problem)."
BLANK = "\u2003" * 11  # room to write an answer
LINE = "_" * 30


def is_a_file(kind: object) -> bool:
    return isinstance(kind, os.PathLike) or (isinstance(kind, str) and kind.lower().endswith(".py"))


def source_of(kind: KindOfProblem, complexity: int) -> tuple[str, Any]:
    """Its name, from which its problems are drawn, and what draws them."""
    if isinstance(kind, Family):
        return kind.name, kind
    if is_a_file(kind):
        found = own_file(Path(kind))
        return found.family.name, found
    return str(kind), KINDS[str(kind)][complexity - 1]


@lru_cache(maxsize=8)  # each cell of a graded notebook asks for its problem anew
def _drawn(source: Any, seed: tuple[object, ...], units: Units, is_format_1: bool) -> Problem:
    if is_format_1 and isinstance(source, Scheme):
        return source.first(variants.Dice(*seed), units)
    return source.draw(variants.Dice(*seed), units)


class HomeProblem:
    """`questions` has the text of each question by its key, and `points` what each is worth."""

    def __init__(
        self,
        kind: KindOfProblem,
        variant: object,
        complexity: int,
        series: object = None,
        units: str = "SI",
    ) -> None:
        is_own = isinstance(kind, Family) or is_a_file(kind)
        if not is_own and kind not in tuple(KINDS) and variant in tuple(KINDS):
            line = f"home_problem({variant!r}, {kind!r})"
            raise BeamlabError(advised("The kind comes first.", line))
        if not is_own:
            require_word(kind, "kind", KINDS, f"home_problem(..., {variant!r})")
        if complexity not in COMPLEXITIES:
            meant = complexity if complexity in ("1", "2", "3") else 1
            line = f"home_problem({kind!r}, {variant!r}, complexity={meant})"
            raise BeamlabError(advised(f"complexity={complexity!r} must be 1, 2 or 3.", line))
        if is_own and complexity != 1:
            raise BeamlabError("A problem of your own has one complexity. Leave that option out.")
        units = units.upper() if isinstance(units, str) else units
        require_word(units, "units", SYSTEMS, f"home_problem({kind!r}, {variant!r}, units=...)")
        self.variant = variants.normalized(variant)
        self.complexity = int(complexity)
        self.series = None if series is None else _series(series)
        self.units, self._asked_for, self._is_own = units, kind, is_own
        self.kind, source = source_of(kind, self.complexity)
        seed = (self.kind, self.complexity, self.variant, *([self.series] if self.series else []))
        problem = _drawn(source, seed, SYSTEMS[units], self.kind in FORMAT_1 and not self.series)
        self.structure: Any = problem.subject
        self.points = dict(problem.points)
        self.given = dict(problem.given)
        self._problem, self._questions = problem, problem.questions

    @cached_property
    def _subjects(self) -> dict[str, Any]:
        """What each question is asked of."""
        found = subjects(list(self._questions.values()), self.structure)
        return dict(zip(self._questions, found, strict=True))

    @property
    def questions(self) -> dict[str, str]:
        found = {}
        for key, question in self._questions.items():
            words, unit = question.prompt(self._subjects[key]), question.unit(self._subjects[key])
            if options := getattr(question, "options", ()):
                words += f" ({' or '.join(options).replace('$', DOLLAR)})"
            unit = "inches" if unit == "in" else unit
            found[key] = f"{words}, in {unit.replace('$', DOLLAR)}" if unit else words
        return found

    def _asked(self, key: str) -> tuple[Question, Any]:
        if key not in tuple(self._questions):
            fault = f"There is no question {key!r}. The questions are {', '.join(self._questions)}."
            keys = {known.lower(): known for known in self._questions}
            near = get_close_matches(str(key).lower(), keys, 1, LIKENESS)
            raise BeamlabError(advised(fault, *(repr(keys[meant]) for meant in near)))
        return self._questions[key], self._subjects[key]

    @called_as("problem.check('R_A', 12.5)")
    def check(self, key: str, answer: object) -> Verdict:
        """Whether the answer is right, and if not, the likely mistake.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.check("R_A", -problem.answer("R_A")).mistakes
        ('sign',)
        """
        return by_the_rule(*self._asked(key), answer, TO_THE_TUTOR)

    @called_as("problem.readable('R_A', 12.5)")
    def readable(self, key: str, answer: object) -> Verdict:
        """Whether the answer can be read, without telling whether it is right.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.readable("R_A", "twelve").status
        'unreadable'
        """
        question, subject = self._asked(key)
        verdict = judge(replace(question, diagnosed=False), subject, answer)
        return (
            verdict
            if verdict.status in ("blank", "unreadable")
            else Verdict("read", "Your answer can be read. It is marked after you hand in.")
        )

    @called_as("problem.marks({'R_A': 12.5})")
    def marks(self, answers: Mapping[str, object]) -> dict[str, Earned]:
        """For each question, the `.share` of its points that these answers earn, and a `.message`.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> R_A, R_B = problem.answer("R_A"), problem.answer("R_B")
        >>> marks = problem.marks({"R_A": R_A + 2, "R_B": R_B - 2})
        >>> marks["R_A"].status, marks["R_B"].status, marks["M_max"].status
        ('wrong', 'carried', 'blank')
        """
        if not isinstance(answers, Mapping):
            fault = "marks() takes the answers by their questions' keys."
            raise BeamlabError(
                advised(fault, f"problem.marks({{{next(iter(self.points))!r}: ...}})")
            )
        for key in answers:
            self._asked(key)
        answered = [(*self._asked(key), answers.get(key, "")) for key in self._questions]
        return dict(zip(self._questions, marks(answered), strict=True))

    @called_as("problem.confirm('R_A', globals())")
    def confirm(self, key: str, notebook: Mapping[str, object]) -> None:
        """For a visible test: shows how the answer is read. `nbgrader validate` fails if it cannot be.

        >>> from beamlab import home_problem
        >>> home_problem("beam", 7).confirm("R_A", {})  # doctest: +ELLIPSIS
        {...No answer yet...}
        """
        answer = notebook.get(key, "")
        verdict = self.readable(key, answer)
        if stage() == "validate" and verdict.status != "read":
            raise _NotRight(f"{key}: {verdict.message}")
        if stage() != "autograde":
            question, subject = self._asked(key)
            is_text = verdict.status == "read" and isinstance(answer, str)
            reading = question.understood(subject, str(answer)) if is_text else ""
            show_reading(self.questions[key], reading, verdict.message)

    @called_as("problem.score('R_A', globals())")
    def score(self, key: str, notebook: Mapping[str, object]) -> float:
        """For a hidden test: shows the feedback, and gives the points, with the earlier answers in view.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.score("R_A", {"R_A": problem.answer("R_A")})  # doctest: +ELLIPSIS
        {...1 of 1...}
        1.0
        """
        question, subject = self._asked(key)
        keys = [*self._questions]
        given = {k: notebook.get(k, "") for k in keys[: keys.index(key) + 1]}
        mark = self.marks(given)[key]
        points = round(mark.share * self.points[key], 2)
        right = place = ""
        if mark.status != "right":
            right, place = question.stated(subject), self._key.place(key, mark.portions)
        show_mark(self.variant, key, mark, (points, self.points[key]), right, place)
        return float(points)

    @called_as("problem.grade('R_A', 12.5)")
    def grade(self, key: str, answer: object) -> None:
        """For a hidden test of one answer alone: raises AssertionError unless it is right.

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
        question, subject = self._asked(key)
        return question.answer(subject)

    @property
    def _title(self) -> str:
        words = [self.kind.replace("_", " ")]
        if not self._is_own:
            words.append(f"complexity {self.complexity}")
        if self.series:
            words.append(f"series {self.series}")
        return clean(f"Home problem: {', '.join(words)}, variant {self.variant}")

    def _statement(self, keys: bool) -> list[Step]:
        blocks: list[Block] = [Figure(sketch_of, self.structure), in_notation(self._problem.task)]
        rows = [[key, text, f"{self.points[key]:g}"] for key, text in self.questions.items()]
        if keys:
            named = [[render.literal(key), *rest] for key, *rest in rows]
            table = Table(["Name", "Question", "Points"], named)
        else:
            numbered = [[str(i), *rest, BLANK] for i, (_, *rest) in enumerate(rows, 1)]
            table = Table(["", "Question", "Points", "Answer"], numbered)
        closing = [signs(self.structure), rule(list(self._questions.values()))]
        return [Step("The problem", blocks), Step("Questions", [table, *closing])]

    @cached_property
    def _key(self) -> Key:
        return Key(self._questions, self.structure)

    def steps(self) -> Steps:
        """The answers, and the full working.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> problem.steps().titles[0]
        'Answers'
        """
        answers = [
            [str(i), question.prompt(subject), question.stated(subject)]
            for i, (question, subject) in enumerate(asked_in(self), 1)
        ]
        first = Step("Answers", [Table(["", "Question", "Answer"], answers)])
        return Steps([first, *Key(self._questions, self.structure).steps], self._title)

    def sheet(self) -> str:
        """The problem on one page of HTML, with blanks for the answers.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> "Name:" in problem.sheet()
        True
        """
        return documents.section(*sheet_of(self), "html")

    def key(self) -> str:
        """The answers and the working, in HTML.

        >>> from beamlab import home_problem
        >>> problem = home_problem("beam", 7)
        >>> "Answers" in problem.key()
        True
        """
        return documents.section(*answers_of(self), "html")

    def __repr__(self) -> str:
        kind = os.fspath(self._asked_for) if isinstance(self._asked_for, Path) else self._asked_for
        options = "" if self._is_own else f", complexity={self.complexity}"
        if self.series:
            options += f", series={self.series!r}"
        if self.units != "SI":
            options += f", units={self.units!r}"
        return printable(f"home_problem({kind!r}, {self.variant!r}{options})")

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(
            {"text/markdown": f"### {render.literal(self._title)}", "text/plain": repr(self)},
            raw=True,
        )
        display(Steps(self._statement(keys=True)))


def _series(given: object) -> str:
    try:
        return variants.normalized(given)
    except BeamlabError:
        raise BeamlabError(
            f"series={given!r} must be a word or a whole number, such as 3."
        ) from None


def sketch_of(subject: Any) -> Picture:
    """Loads that are to be recovered show only their diagram."""
    if isinstance(subject, RecoveredLoads):
        return picture_of(subject, answer=False)
    return picture_of(subject)


def as_text(words: str) -> str:
    return clean(words).replace("$", DOLLAR)


def sheet_of(problem: HomeProblem, name: str = "") -> tuple[str, list[Step]]:
    """Its title and its steps."""
    first, *others = problem._statement(keys=False)  # noqa: SLF001
    line = f"Name: {as_text(name) or LINE}\u2003Group: {LINE[:12]}"
    return problem._title, [replace(first, blocks=[line, *first.blocks]), *others]  # noqa: SLF001


def answers_of(problem: HomeProblem, name: str = "") -> tuple[str, list[Step]]:
    """The key's title and its steps."""
    title = f"Key. {problem._title}"  # noqa: SLF001
    return f"{title}: {clean(name)}" if name else title, core_of(problem.steps())


def asked_in(problem: HomeProblem) -> list[tuple[Question, Any]]:
    return [problem._asked(key) for key in problem.points]  # noqa: SLF001


class _NotRight(AssertionError):
    def _render_traceback_(self) -> list[str]:
        return [str(self)]


@called_as("home_problem('beam', 'ab1234', complexity=1)")
def home_problem(
    kind: KindOfProblem,
    variant: int | str,
    complexity: int = 1,
    *,
    series: int | str | None = None,
    units: str = "SI",
) -> HomeProblem:
    """The problem of a variant: a number, or a student's id. Each `series` gives it another.

    The kind is a word such as "beam" or "frame", a `Family`, or the Python file that has one.
    `units="US"` puts kips and feet on the same numbers.

    >>> from beamlab import home_problem
    >>> list(home_problem("frame", "ab1234", complexity=2).questions)[:3]
    ['H_A', 'R_A', 'R_B']
    """
    return HomeProblem(kind, variant, complexity, series, units)
