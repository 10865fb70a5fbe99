"""Questions whose answer runs along portions: expressions in x, and diagrams by their ordinates."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import accumulate
from typing import Any, NamedTuple

from beamlab.classroom.checking.ordinates import ON_AN_ARC, by_portion, readings_of
from beamlab.classroom.checking.questions import (
    FLOOR,
    SHARE,
    Question,
    close,
    read_formula,
    value_of,
)
from beamlab.classroom.checking.rules import Curve, Rules
from beamlab.classroom.checking.typed import Typed, Unreadable
from beamlab.draw.convention import chosen, name_in
from beamlab.draw.lines import marked_diagram
from beamlab.draw.picture import Picture
from beamlab.explain.steps import Prose
from beamlab.explain.tex import inert
from beamlab.facade.mending import advised
from beamlab.facade.solution import Solution
from beamlab.model.cutting import node_at, run_between
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.law import NOTHING, VARIABLE, Law
from beamlab.model.layout import End, Segment
from beamlab.model.part import Place
from beamlab.model.source import code
from beamlab.statics.zeros import crossings

SHARES = (0.0, 0.17, 0.39, 0.5, 0.71, 0.88, 1.0)  # uneven, so that no symmetry hides an error
FIT_NOISE = 1e-9  # of the diagram's height: what a fit in floats leaves of a zero coefficient
WITHIN_A_STEP = 0.75  # of a drawing's: the nearest step always counts, and beside a zero no other


class Stretch(NamedTuple):
    """What was typed for the stretch from `a` to `b`: ordinates, or else a formula."""

    a: Place
    b: Place
    ordinates: tuple[float, ...] = ()
    formula: Typed | None = None
    doubt: float = 0  # by which a drawn ordinate may be off


@dataclass(frozen=True)
class HandDrawn:
    """Each portion's ordinates, set by hand in steps. Only a drawing can claim that tolerance."""

    ordinates: Sequence[tuple[float, ...]]
    step: float

    def __str__(self) -> str:
        return "; ".join(" ".join(f"{v + 0:.6g}" for v in values) for values in self.ordinates)


def through(ordinates: Sequence[Any], share: Any) -> Any:
    """The polynomial through evenly spaced ordinates, at a share of their length."""
    t, count = share * (len(ordinates) - 1), range(len(ordinates))
    return sum(
        math.prod(((t - j) / (i - j) for j in count if j != i), start=value)
        for i, value in enumerate(ordinates)
    )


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
        return any(self._fits(solution, one, slip) for one in read.each())

    def _fits(self, solution: Solution, read: Typed, slip: float) -> bool:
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
        layout = core_of(solution).layout
        if isinstance(answer, HandDrawn):
            pairs = zip(layout.segments, answer.ordinates, strict=True)
            doubt = answer.step * WITHIN_A_STEP
            return [Stretch(s.nodes[0].place, s.nodes[1].place, v, None, doubt) for s, v in pairs]
        if self.formulas:
            given = by_portion(layout, answer, "")
            return [Stretch(a, b, (), self._on(a, b).read(solution, one)) for (a, b), one in given]
        return [
            next((one for one in some if self._is_right(solution, one)), some[0])
            for some in self._readings(solution, answer)
        ]

    def _readings(self, solution: Solution, answer: object) -> list[list[Stretch]]:
        """Of each stretch's ordinates."""
        layout, unit = core_of(solution).layout, self.unit(solution)
        most = ON_AN_ARC if any(segment.shape.curved for segment in layout.segments) else 3
        return [
            [Stretch(a, b, values) for values in readings_of(given, unit, most)]
            for (a, b), given in by_portion(layout, answer, unit)
        ]

    def _is_right(self, solution: Solution, stretch: Stretch) -> bool:
        _, laws, wrong = self._judged(solution, [stretch], 1)
        return not laws.keys() & set(wrong)

    def _as_read(self, solution: Solution, text: str) -> Prose:
        layout, found = core_of(solution).layout, []
        readings = (
            [[one] for one in self.read(solution, text)]
            if self.formulas
            else self._readings(solution, text)
        )
        for some in readings:
            nodes = ((node_at(layout, place), place) for place in (some[0].a, some[0].b))
            name = "".join(node.name if node else f" {code(place)} " for node, place in nodes)
            forms = (
                one.formula.prose
                if one.formula
                else "$" + r",\ ".join(f"{v + 0:g}" for v in one.ordinates) + "$"
                for one in some
            )
            found.append(f"${inert(name)}$: {' or '.join(forms)}")
        return f"Read as {'; '.join(found)}"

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
            ends = [0.0, *accumulate(float(entry.segment.shape.end) for entry in run)]
            shown = list(stretch.ordinates)
            if stretch.formula:
                name = solved.layout.coordinate(run[0].segment.shape).name
                shown = [
                    (stretch.formula.values({name: ends[-1] * i / 3}) or [0.0])[0] for i in range(4)
                ]
            typed = _law_through(shown, ends[-1], scale)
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
            count = len(stretch.ordinates)
            stations = [end * i / (count - 1) for i in range(count)] if count > 3 else [0, end]
            if not all(_agree(typed(t), true(t), scale, stretch.doubt, slip) for t in stations):
                return False
            if stretch.doubt and count == 3 and law.degree in (0, 1) and not segment.shape.curved:
                return close(typed(end / 2), (typed(0) + typed(end)) / 2, scale)
            if len(run) == 1 and (count == 3 or stretch.doubt):  # its middle, or its peak
                inner = (
                    (end / 2, *crossings(law.derivative(), end, {})) if count == 3 else [end / 2]
                )
                return any(
                    _agree(typed(end / 2), true(t), scale, stretch.doubt, slip) for t in inner
                )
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
        picture = marked_diagram(core_of(solution).layout, laws, wrong, self.quantity, chosen(None))
        return " ".join([words, *self._broken(solution, read, laws, wrong)]), picture

    def _broken(
        self,
        solution: Solution,
        read: list[Stretch],
        laws: dict[Segment, Law],
        wrong: list[Segment],
    ) -> list[str]:
        """The rules of diagrams. Formulas are better served by the diagnosis of their terms."""
        if self.formulas or not read:
            return []
        scale, doubt = largest(solution, "M" if self.quantity == "M" else "NQ"), read[0].doubt
        curves = {}
        for segment, law in laws.items():
            function, end = law.function({}), float(segment.shape.end)
            steps = ON_AN_ARC - 1 if doubt or (law.degree or 0) > 2 else 2
            inner = [function(end * i / steps) for i in range(1, steps)]
            shaped = segment in wrong and bool(doubt or law.degree not in (0, 1))
            curves[segment] = Curve(function(0), function(end / 2), function(end), shaped, inner)
        names = {quantity: str(name_in(chosen(None), quantity)) for quantity in "NQM"}
        agree = partial(_agree, scale=scale, doubt=doubt)
        return Rules(core_of(solution).state, self.quantity, curves, agree, names).broken()

    def wrong_portions(self, solution: Solution, read: list[Stretch]) -> list[Segment]:
        """None are told if the student has divided the portions further."""
        divided, _, wrong = self._judged(solution, read, 1)
        return wrong if core_of(divided) is core_of(solution) else []

    def by_segment(self, solution: Solution, read: list[Stretch]) -> dict[Segment, list[Stretch]]:
        """For each portion that is given whole, those of its typed stretches that are wrong."""
        divided, laws, wrong = self._judged(solution, read, 1)
        layout, found = core_of(divided).layout, dict[Segment, list[Stretch]]()

        def run(a: Place, b: Place) -> set[Segment]:
            first, last = node_at(layout, a), node_at(layout, b)
            assert first and last
            return {end.segment for end in run_between(first, last, None, "A portion")}

        runs = [(stretch, run(stretch.a, stretch.b)) for stretch in read]
        for segment in core_of(solution).layout.segments:
            pieces = {segment}
            if layout is not core_of(solution).layout:
                pieces = run(*(node.place for node in segment.nodes))
            if pieces <= laws.keys():
                found[segment] = [one for one, on in runs if on & pieces & set(wrong)]
        return found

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


def _agree(typed: float, right: float, scale: float, doubt: float, slip: float = 1) -> bool:
    return abs(typed - right) <= doubt or close(typed, right, scale, slip)


def _law_through(ordinates: Sequence[float], length: float, scale: float) -> Law:
    laws = [NOTHING + Fraction(value) for value in ordinates]
    curve = through(laws, VARIABLE / Fraction(length))
    powers = (float(curve.coefficient(power)) for power in range(len(ordinates)))
    kept = (c if abs(c) * length**i > FIT_NOISE * scale else 0 for i, c in enumerate(powers))
    return Law.polynomial(*(Fraction(f"{c:.10g}") for c in kept))
