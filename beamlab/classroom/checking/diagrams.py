"""Questions whose answer runs along portions: expressions in x, and diagrams by their ordinates."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from beamlab.classroom.checking.questions import (
    FLOOR,
    SHARE,
    Question,
    close,
    read_formula,
    value_of,
)
from beamlab.classroom.checking.typed import (
    LONGEST,
    NOT_FINITE,
    Typed,
    Unreadable,
    is_blank,
    read_typed,
)
from beamlab.draw.convention import chosen
from beamlab.draw.lines import marked_diagram
from beamlab.draw.picture import Picture
from beamlab.facade.mending import advised
from beamlab.facade.solution import Solution
from beamlab.model.cutting import node_at, run_between
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.law import Law
from beamlab.model.layout import End, Segment
from beamlab.model.parts import Place, code
from beamlab.statics.zeros import crossings

SHARES = (0.0, 0.17, 0.39, 0.5, 0.71, 0.88, 1.0)  # uneven, so that no symmetry hides an error
FIT_NOISE = 1e-9  # of the diagram's height: what a fit in floats leaves of a zero coefficient
MOST_STRETCHES = 4  # typed for each portion, since a student may divide one further
LONGEST_STRETCH = 4 * LONGEST  # characters of a name and three ordinates


class Stretch(NamedTuple):
    """What was typed for the stretch from `a` to `b`: ordinates, or else a formula."""

    a: Place
    b: Place
    ordinates: tuple[float, ...] = ()
    formula: Typed | None = None


def largest(solution: Solution, quantities: str) -> float:
    layout, state = core_of(solution).layout, core_of(solution).state
    laws = [
        (state.forces(s).of(q).function(layout.sample), layout.approx(s.shape.end))
        for s in layout.segments
        for q in quantities
    ]
    return max(abs(function(end * i / 4)) for function, end in laws for i in range(5))


@dataclass(frozen=True, repr=False)
class ExpressionQuestion(Question):
    """N, Q or M on one portion, with x from its first place."""

    quantity: str
    a: Place
    b: Place

    def stretches(self, solution: Solution) -> list[tuple[Place, Place]]:
        return [(self.a, self.b)]

    def read(self, solution: Solution, answer: object) -> Typed:
        variable = solution.portion(self.a, self.b).variable
        return read_formula(solution, answer, self.unit(solution), variable.name)

    def fits(self, solution: Solution, read: Typed, slip: float = 1) -> bool:
        portion, layout = solution.portion(self.a, self.b), core_of(solution).layout
        law, name = core_of(portion).of(self.quantity), portion.variable.name
        for names in read.trials:
            end = value_of(portion.end, names)
            right = law.function({s: names[s.name] for s in layout.symbols})
            height = max(abs(right(end * share)) for share in SHARES)
            # Rounded coefficients err by a share of the whole curve, also where it crosses zero.
            scale = height * SHARE / FLOOR
            if not names:
                scale = max(scale, largest(solution, self.quantity))
            for share in SHARES:
                typed = read.values(names | {name: end * share})
                if not any(close(value, right(end * share), scale, slip) for value in typed):
                    return False
        return True

    def answer(self, solution: Solution) -> str:
        return str(getattr(solution.portion(self.a, self.b), self.quantity))

    def stated(self, solution: Solution) -> str:
        portion = solution.portion(self.a, self.b)
        law = core_of(solution).board().law(core_of(portion).of(self.quantity), portion.variable)
        return f"${law.text(True)}$."


@dataclass(frozen=True, repr=False)
class DiagramQuestion(Question):
    """N, Q or M on every portion: by `formulas`, or else by ordinates."""

    quantity: str
    formulas: bool = False

    def stretches(self, solution: Solution) -> list[tuple[Place, Place]]:
        if not self.formulas:
            return []
        return [(s.nodes[0].place, s.nodes[1].place) for s in core_of(solution).layout.segments]

    def read(self, solution: Solution, answer: object) -> list[Stretch]:
        self._require_numbers(solution)
        unit = self.unit(solution)
        stretches = []
        for (a, b), given in _by_portion(solution, answer):
            if self.formulas:
                stretches.append(Stretch(a, b, formula=self._on(a, b).read(solution, given)))
                continue
            stretches.append(Stretch(a, b, _ordinates(given, unit)))
        return stretches

    def _require_numbers(self, solution: Solution) -> None:
        if core_of(solution).layout.symbols:
            first = solution.portions[0]
            fault = "A whole diagram is checked in numbers. Ask for one portion at a time."
            line = f"ask.expression({self.quantity!r}, {code(first.a)}, {code(first.b)})"
            raise BeamlabError(advised(fault, line))

    def _on(self, a: Place, b: Place) -> ExpressionQuestion:
        return ExpressionQuestion(self.prompt, self.quantity, a, b, unit=self.unit)

    def _judged(
        self, solution: Solution, read: list[Stretch], slip: float
    ) -> tuple[Solution, dict[Segment, Law], list[Segment]]:
        """The solution with a node at each typed place, the typed diagram, and its wrong segments."""
        solved, nodes = core_of(solution).having(*(place for s in read for place in (s.a, s.b)))
        scale = largest(solution, "M" if self.quantity == "M" else "NQ")
        solution = Solution(solved)
        laws: dict[Segment, Law] = {}
        right: set[Segment] = set()
        for stretch, first, last in zip(read, nodes[::2], nodes[1::2], strict=True):
            run = run_between(first, last, None, "A portion of the diagram")
            ends = np.cumsum([0.0, *(float(entry.segment.shape.end) for entry in run)])
            if stretch.formula:
                name = solved.layout.coordinate(run[0].segment.shape).name
                shown = [
                    (stretch.formula.values({name: float(ends[-1]) * i / 3}) or [0.0])[0]
                    for i in range(4)
                ]
            else:
                shown = list(stretch.ordinates)
            curve = np.polynomial.Polynomial.fit(
                np.linspace(0, ends[-1], len(shown)), shown, len(shown) - 1
            ).convert()
            coefficients = [c if abs(c) > FIT_NOISE * scale else 0 for c in curve.coef.tolist()]
            typed = Law.polynomial(*(Fraction(f"{c:.10g}") for c in coefficients))
            for entry, start, stop in zip(run, ends, ends[1:], strict=False):
                if entry.segment in laws:
                    raise Unreadable(f"The portion {entry.segment.name} is given twice.")
                laws[entry.segment] = (
                    typed.shifted(Fraction(stop), -1)
                    if entry.side
                    else typed.shifted(Fraction(start))
                )
            if self._agrees(solution, stretch, run, laws, slip, scale):
                right.update(entry.segment for entry in run)
        return solution, laws, [s for s in solved.layout.segments if s not in right]

    def _agrees(
        self,
        solution: Solution,
        stretch: Stretch,
        run: list[End],
        laws: dict[Segment, Law],
        slip: float,
        scale: float,
    ) -> bool:
        if stretch.formula:
            try:
                return self._on(stretch.a, stretch.b).fits(solution, stretch.formula, slip)
            except BeamlabError:  # one formula across a characteristic point
                return False
        for segment in (entry.segment for entry in run):
            law = core_of(solution).state.forces(segment).of(self.quantity)
            end = float(segment.shape.end)
            typed, true = laws[segment].function({}), law.function({})
            if not all(close(typed(t), true(t), scale, slip) for t in (0, end)):
                return False
            if len(run) == 1 and len(stretch.ordinates) == 3:  # its middle, or its peak
                inner = (end / 2, *crossings(law.derivative(), end, {}))
                return any(close(stretch.ordinates[1], true(t), scale, slip) for t in inner)
        return True

    def fits(self, solution: Solution, read: list[Stretch], slip: float = 1) -> bool:
        return not self._judged(solution, read, slip)[2]

    def marked(self, solution: Solution, read: list[Stretch]) -> tuple[str, Picture | None]:
        solution, laws, wrong = self._judged(solution, read, 1)
        lists = (
            ("Wrong on", [s for s in wrong if s in laws]),
            ("Not given:", [s for s in wrong if s not in laws]),
        )
        words = " ".join(
            f"{lead} {', '.join(s.name for s in found)}." for lead, found in lists if found
        )
        return words, marked_diagram(
            core_of(solution).layout, laws, wrong, self.quantity, chosen(None)
        )

    def answer(self, solution: Solution) -> dict[str, Any]:
        self._require_numbers(solution)
        found: dict[str, Any] = {}
        for segment, portion in zip(
            core_of(solution).layout.segments, solution.portions, strict=True
        ):
            law, end = core_of(portion).of(self.quantity), segment.shape.end
            stations = (end * 0, end) if law.degree in (0, 1) else (end * 0, end / 2, end)
            ordinates = tuple(float(f"{float(law.at(t)):.6g}") for t in stations)
            found[segment.name] = (
                str(getattr(portion, self.quantity)) if self.formulas else ordinates
            )
        return found

    def stated(self, solution: Solution) -> str:
        board, lines = core_of(solution).board(), []
        for segment in core_of(solution).layout.segments:
            law = core_of(solution).state.forces(segment).of(self.quantity)
            text = " to ".join(f"${board.short(float(law.at(end.t)))}$" for end in segment.ends)
            if self.formulas:
                text = f"${board.law(law, board.layout.coordinate(segment.shape)).text(True)}$"
            lines.append(f"{board.portion(segment)}: {text}")
        return "; ".join(lines) + "."


def _ordinates(given: object, unit: str) -> tuple[float, ...]:
    """Two or three; a single one stands for a level portion."""
    if isinstance(given, str):
        given = _split(given)
    items = given if isinstance(given, list | tuple) else [given]
    if not 1 <= len(items) <= 3:
        raise Unreadable(
            "Give each portion its two end values, and the middle one between them if it is curved."
        )
    readings = [read_typed(item, (), unit).values({}) for item in items]
    if not all(readings):
        raise Unreadable(NOT_FINITE)
    values = tuple(reading[0] for reading in readings)
    return (values[0], values[0]) if len(values) == 1 else values


def _brief(text: str, longest: int) -> str:
    if len(text) > longest:
        raise Unreadable("That is too long for a diagram. Give two or three values to a portion.")
    return text


def _split(text: str) -> list[str]:
    """A comma between digits is a decimal comma; any other, or a space, separates."""
    text = _brief(text, LONGEST_STRETCH)
    text = re.sub(r"(?<=[-−+])\s+|\s+(?=[kKM]?N)", "", text.strip(" ()[]"))
    return [item for item in re.split(r"\s*(?:,\s|,(?=[-−])|→|->|\bto\b|\s)\s*", text) if item]


def _by_portion(solution: Solution, answer: object) -> list[tuple[tuple[Place, Place], Any]]:
    segments = core_of(solution).layout.segments
    if isinstance(answer, str):
        text = _brief(answer, LONGEST_STRETCH * len(segments))
        answer = parts = [part for part in re.split("[;\n]", text) if part.strip()]
        if all(":" in part for part in parts):
            named = [part.split(":", 1) for part in parts]
            answer = {name.strip(): given for name, given in named}
            if len(answer) < len(named):
                raise Unreadable("A portion is given twice.")
    if isinstance(answer, list | tuple) and len(answer) == len(segments):
        answer = {
            tuple(node.place for node in s.nodes): given
            for s, given in zip(segments, answer, strict=True)
        }
    if not isinstance(answer, Mapping) or len(answer) > MOST_STRETCHES * len(segments):
        names = ", ".join(segment.name for segment in segments)
        raise Unreadable(
            f"Give the {len(segments)} portions in the order {names}, with a semicolon between"
            " them."
        )
    return [(_places(solution, key), given) for key, given in answer.items() if not is_blank(given)]


def _places(solution: Solution, key: Any) -> tuple[Place, Place]:
    layout = core_of(solution).layout
    if isinstance(key, str):
        pairs = ((a, b) for a in layout.nodes for b in layout.nodes if a is not b)
        letters = re.sub(r"[\s–-]", "", _brief(key, LONGEST)).casefold()
        key = next(
            ((a.place, b.place) for a, b in pairs if (a.name + b.name).casefold() == letters), key
        )
    if not isinstance(key, tuple) or len(key) != 2:
        raise Unreadable(
            f"{key!r} is not a portion. The portions are"
            f" {', '.join(s.name for s in layout.segments)}."
        )
    first, last = (node.place if (node := node_at(layout, place)) else place for place in key)
    return first, last
