"""Kinds of question: each reads an answer and says whether it fits a structure."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import sympy

from beamlab.classroom.checking.expressions import Expression
from beamlab.classroom.checking.typed import (
    LONGEST,
    NOT_FINITE,
    Typed,
    Unreadable,
    is_blank,
    read_typed,
    with_constants,
)
from beamlab.classroom.prose import DOLLAR, authored
from beamlab.draw.picture import Picture
from beamlab.explain.steps import Prose
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.mending import advised
from beamlab.facade.showing import Steps
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.facade.structures import Beam
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import to_sympy
from beamlab.model.handle import core_of
from beamlab.model.numbers import exact
from beamlab.model.part import Place
from beamlab.model.parts import Fixed
from beamlab.model.structure import layout_of
from beamlab.model.values import read

SHARE = 0.01  # of the value
FLOOR = 0.002  # of the largest value of its kind, since a small result inherits the rounding of large ones
NOISE = 1e-12  # what floats leave of a zero
ANY_X = 0.7  # no round number, so that a right formula has no pole there
_FROM = (
    r"(?i)[ ,(]*(?:measured )?(?:from|(?:to the )?(?P<side>left|right) of) (?:the )?"
    r"(?:point |support )?(?P<point>\w+)(?:[- ]hand)?(?: end)?[ ).]*$"
)
# The unit of a numerator over EI, as in 135 kN·m³/EI.
_OVER_EI = r"(?i) ?(?:k?N|kip|k|lbf?)[ ·*.-]?(?:m|mm|ft|in)(?:\^?[23]|[²³])( ?/ ?\(?E ?I)"
TOLERANCE = (
    "An answer counts as right within 1 %, or within 0.2 % of the largest value of its kind."
)


def close(typed: float, right: float, largest: float, slip: float = 1) -> bool:
    """Within `slip` times the tolerance."""
    return abs(typed - right) <= slip * max(SHARE * abs(right), FLOOR * largest) + NOISE


class Posed(Solution):
    """An inverse problem as the subject of questions: a bare beam of its length, for its units and symbols."""

    def __init__(self, recovered: RecoveredLoads) -> None:
        core = core_of(recovered)
        bare = Beam(core.length, Fixed(0), units=core.layout.units)
        layout_of(bare).symbols = core.layout.symbols
        super().__init__(Solved(bare))
        self.recovered = recovered


def usual_working(solution: Solution) -> Steps:
    """Where laws are asked for, an indeterminate beam is cut into its portions too."""
    solved = core_of(solution)
    return solution.steps(
        "sections" if solved.coordinates.pinned and solved.layout.is_beam else None
    )


def reactions_working(solution: Solution) -> Steps:
    return solution.reactions_only().steps()


@dataclass(frozen=True, repr=False)
class Question:
    """`prompt` and `unit` describe the question for a solution; `working` derives its answer."""

    prompt: Callable[[Solution], str]
    _: KW_ONLY
    unit: Callable[[Solution], str] = lambda solution: ""
    working: Callable[[Solution], Steps] = usual_working
    internal: bool = False  # found by a cut
    trace: Callable[..., Any] | None = (
        None  # makes the `AnswerTrace` by which mistakes are followed
    )
    diagnosed: bool = True
    # What the tutor is to go through for it: the solution itself, or a result of it.
    tutored: Callable[[Solution], Any] | None = lambda solution: solution
    key: str = ""  # the call that made it, under which an answer is stored
    of_a_diagram: bool = False  # can be asked of recovered loads, which have no supports
    remarks: Callable[[Solution], Sequence[str]] = lambda solution: ()

    def __repr__(self) -> str:
        return advised("A question is asked of a structure.", "Exercise(beam, question)")

    def stretches(self, solution: Solution) -> list[tuple[Place, Place]]:
        """Those on which it asks for a law, with x from the first place."""
        return []

    def read(self, solution: Solution, answer: object) -> Any:
        raise NotImplementedError

    def fits(self, solution: Solution, read: Any, slip: float = 1) -> bool:
        """Within `slip` times the tolerance."""
        raise NotImplementedError

    def understood(self, solution: Solution, text: str) -> Prose:
        """How the text is read, or why it cannot be. It does not tell whether it is right."""
        try:
            return "" if is_blank(text) else self._as_read(solution, text)
        except BeamlabError as error:
            return str(error).replace("$", DOLLAR)

    def _as_read(self, solution: Solution, text: str) -> Prose:
        return f"Read as {self.read(solution, text).prose}"

    def answer(self, solution: Solution) -> Any:
        """A right answer, in a form that could be typed."""
        raise NotImplementedError

    def stated(self, solution: Solution) -> str:
        """The right answer as a line of prose."""
        return "see the working."

    def marked(self, solution: Solution, read: Any) -> tuple[str, Picture | None]:
        """Where a wrong answer is wrong."""
        return "", None


def is_tutored(question: Question, subject: object) -> bool:
    return bool(question.tutored) and not isinstance(subject, Posed)


def read_formula(
    solution: Solution,
    answer: object,
    unit: str,
    variable: str = "",
    more: Collection[sympy.Symbol] = (),
    senses: Mapping[str, int] | None = None,
    constants: Mapping[str, float] | None = None,
) -> Typed:
    """In the structure's symbols, the portion's `variable`, and `more` symbols, such as EI."""
    layout, constants = core_of(solution).layout, constants or {}
    sample = {s.name: layout.sample.get(s, 1.0) for s in (*layout.symbols, *more)}
    typed = read_typed(answer, {*sample, *constants, variable} - {""}, unit, variable, senses)
    typed = with_constants(typed, constants)
    # Two formulas that differ will differ at one of these.
    trials = tuple(
        {
            name: sample[name] * (1.13 + 0.19 * turn * math.sin(3 * i + 2 * turn + 1))
            for i, name in enumerate(sorted(sample))
        }
        for turn in range(3 if sample else 1)
    )
    if not typed.values(trials[0] | {variable: ANY_X}):
        raise Unreadable(NOT_FINITE)
    return typed._replace(trials=trials)


def value_of(expression: sympy.Expr, names: Mapping[str, float]) -> float:
    return complex(expression.subs({s: names[s.name] for s in expression.free_symbols})).real


@dataclass(frozen=True, repr=False)
class ValueQuestion(Question):
    """One number, or a formula in the structure's symbols. Any of `values` is right."""

    values: Callable[[Solution], Sequence[Any]]
    _: KW_ONLY
    largest: Callable[[Solution], float] = lambda solution: 0.0
    beside: Callable[[Solution], Any] | None = None  # the value on the other side of a jump
    also: Callable[[Solution, float], bool] | None = None  # for a whole stretch of right answers
    excused: Callable[[Solution, float], bool] | None = None  # wrong, but it loses no points
    whole: bool = False  # a count or a rounded-up size, which has no tolerance
    senses: Mapping[str, int] = field(default_factory=dict, hash=False)  # of words such as "down"
    # Names that may stand in the answer although they have values, such as EI.
    constants: Callable[[Solution], Mapping[str, float]] = lambda solution: {}

    def read(self, solution: Solution, answer: object) -> Typed:
        wanted = sympy.sympify(self.values(solution)[0], strict=True)
        constants = self.constants(solution)
        if isinstance(answer, str) and (constants or wanted.free_symbols):
            answer = re.sub(_OVER_EI, r"\1", answer)
        unit, more = self.unit(solution), wanted.free_symbols
        return read_formula(solution, answer, unit, "", more, self.senses, constants)

    def fits(self, solution: Solution, read: Typed, slip: float = 1) -> bool:
        return any(self._fits(solution, one, slip) for one in read.each())

    def _fits(self, solution: Solution, read: Typed, slip: float) -> bool:
        if (
            self.also
            and not read.trials[0]
            and any(self.also(solution, v) for v in read.values({}))
        ):
            return True
        values = self.values(solution)
        largest = 0.0 if read.trials[0] else self.largest(solution)
        for right in (sympy.sympify(value, strict=True) for value in values):
            pairs = [(read.values(names), value_of(right, names)) for names in read.trials]
            if self.whole:
                if all(any(math.isclose(t, v) for t in typed) for typed, v in pairs):
                    return True
            elif all(any(close(t, v, largest, slip) for t in typed) for typed, v in pairs):
                return True
        return False

    def answer(self, solution: Solution) -> Any:
        value = sympy.sympify(self.values(solution)[0], strict=True)
        return str(value) if value.free_symbols else float(f"{float(value):.6g}")

    def stated(self, solution: Solution) -> str:
        value = sympy.sympify(self.values(solution)[0], strict=True)
        if value.free_symbols or self.whole:
            shown: Any = exact(read(value, "The answer"))
        else:
            shown = float(f"{float(value):.4g}")
        board = core_of(solution).board()
        unit = self.unit(solution)
        if set(unit) & set("$%&#_^{}\\"):  # an author's own unit, which TeX would act on
            return f"${board.short(shown)}$ {unit.replace('$', DOLLAR)}."
        return f"${board.short(shown, unit)}$."


@dataclass(frozen=True, repr=False)
class PlaceQuestion(ValueQuestion):
    """A place on a beam, which may be given from any of its points, as in "1.27 m from B"."""

    quantity: str = "M"  # whose greatest value is there

    def read(self, solution: Solution, answer: object) -> Typed:
        nodes = core_of(solution).layout.nodes
        points = {node.name.casefold(): node for node in nodes}
        points |= {"left": nodes[0], "right": nodes[-1]}
        found = re.search(_FROM, answer[: LONGEST + 1]) if isinstance(answer, str) else None
        if not found:
            return super().read(solution, answer)
        if not (node := points.get(found["point"].casefold())):
            raise Unreadable(f"The beam has no point {found['point']}.")
        typed = super().read(solution, found.string[: found.start()])
        ways = {"left": [-1], "right": [1]}.get((found["side"] or "").casefold(), [1, -1])
        origin, board = to_sympy(node.position[0]), core_of(solution).board()

        def placed(distance: Expression, way: int) -> Expression:
            tex = rf"{distance.tex}\ \text{{from}}\ {board.point(node)}"
            return Expression(lambda names: value_of(origin, names) + way * distance(names), tex)

        if node in (nodes[0], nodes[-1]):
            ways = [1 if node is nodes[0] else -1]
        return typed._replace(
            readings=tuple(placed(d, way) for d in typed.readings for way in ways)
        )


@dataclass(frozen=True, repr=False)
class ChoiceQuestion(Question):
    """One of a few words. It is asked of the structure, which may have no solution."""

    options: Sequence[str]
    right: Callable[[Any], str]

    def read(self, solution: Any, answer: object) -> str:
        typed = str(answer).strip()
        if typed in self.options:  # first, since q and Q may both be offered
            return typed
        for option in self.options:
            if typed.casefold() == option.strip().casefold():
                return option
        raise Unreadable(f"Choose one of: {', '.join(self.options)}.")

    def _as_read(self, solution: Any, text: str) -> Prose:
        return ""

    def fits(self, solution: Any, read: str, slip: float = 1) -> bool:
        return read == self.answer(solution)

    def answer(self, solution: Any) -> str:
        right = self.right(solution)
        if right not in self.options:
            raise BeamlabError(
                f"The answer {right!r} is not among the options {list(self.options)}, so nobody"
                " could choose it. Return one of them, spelt the same."
            )
        return right

    def stated(self, solution: Any) -> str:
        return authored(f"{self.answer(solution)}.", "The answer")
