"""The tasks of the force method, up to the values of its unknowns."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import combinations_with_replacement

from beamlab.classroom.tutoring.cases import trials_of
from beamlab.classroom.tutoring.energy import case_of, load_case
from beamlab.classroom.tutoring.equations import Equations
from beamlab.classroom.tutoring.tasks import Calculation, Help, Substitution, Task
from beamlab.elastic.cases import LoadCase
from beamlab.explain.degree import degree_of
from beamlab.explain.formula import Equation
from beamlab.explain.redundants import ForceMethod
from beamlab.explain.steps import Block, Figure
from beamlab.explain.superposition import unit_of
from beamlab.model.exact import ONE, ZERO
from beamlab.model.layout import Name


@dataclass(kw_only=True)
class Canonical(Equations):
    method: ForceMethod
    coefficients: list[Block]

    @cached_property
    def _indices(self) -> dict[Name, int]:
        return {self.method.names[i]: i for i in self.method.units}

    @cached_property
    def trials(self) -> Sequence[Substitution]:
        values = self.method.analysis.values
        sizes = [(str(name), values.get(i, ZERO)) for name, i in self._indices.items()]
        return trials_of(self.method.layout, sizes)

    @property
    def spellings(self) -> Mapping[str, Name]:
        return {str(name): name for name in self._indices}

    def stated(self, names: Sequence[Name]) -> list[Equation]:
        board, analysis = self.method.board, self.method.analysis
        return [
            board.stated(
                board.tex.name(name),
                analysis.values.get(self._indices[name], ZERO),
                unit_of(board, analysis.redundants[self._indices[name]]),
            )
            for name in names
        ]

    @property
    def known(self) -> list[Block]:
        return [*self.coefficients, *super().known]

    def help(self) -> Help:
        return Help(
            "Each equation says that the primary system does not move along one unknown: add what"
            " each unknown and the loads cause there.",
            "Each released restraint in the picture gives one equation.",
            self.figure,
            self.method.equations().blocks,
        )

    def take_the_line(self) -> None:
        self.settle(self.wanted, self.help().line)


def force_method(method: ForceMethod) -> Iterator[Task]:
    board, analysis, trials = method.board, method.analysis, trials_of(method.layout)
    *words, figure = method.primary().blocks
    assert isinstance(figure, Figure)
    yield Calculation(
        key="degree",
        stage="The force method",
        prompt="By how many do the unknown forces outnumber the equations of statics?",
        value=ONE * len(method.names),
        whole=True,
        trials=trials,
        helped=lambda: Help(
            "Count the reactions, and 3 for each closed loop. Take off 3 equations, and 1 for each"
            " hinge between two members.",
            "In this primary system, each unknown is one restraint too many.",
            figure,
            degree_of(board, len(method.names)),
        ),
        then=list(words),
    )
    loaded = case_of("loads", board, LoadCase(analysis, loaded=True), "F")
    tasks = list(load_case(loaded, method.worked, "The primary system under the loads"))
    for i in method.units:
        case = case_of(f"unit {i + 1}", board, method.unit_case(i), str(i + 1), True)
        stage = f"The primary system under ${board.tex.name(method.names[i])} = 1$"
        tasks += load_case(case, method.worked, stage)
    for task in tasks[:1]:
        task.given = [*words, figure, *task.given]
    yield from tasks
    written: list[Equation] = []
    pairs = [*combinations_with_replacement(method.units, 2), *((i, None) for i in method.units)]
    for i, j in pairs:
        name, value, figure_of_both = method.coefficient(i, j)
        if not value:
            continue
        written.append(board.stated(name, value))
        yield Calculation(
            key=f"coefficient {i + 1} {'F' if j is None else j + 1}",
            stage="The coefficients",
            prompt=f"Multiply the diagrams: find ${name}$.",
            figure=figure_of_both,
            value=value,
            trials=trials,
            helped=partial(_multiplied, method, i, j, figure_of_both),
        )
    names = [method.names[i] for i in method.units]
    if names:
        yield Canonical(
            key="canonical",
            stage="The canonical equations",
            advice="Write one canonical equation at a time, with the values of its coefficients.",
            figure=figure,
            example=f"such as 72*{names[0]} - 540 = 0",
            wanted=names,
            method=method,
            coefficients=[written, *method.imposed_terms()],
        )


def _multiplied(method: ForceMethod, i: int, j: int | None, figure: Figure) -> Help:
    line = method.coefficient_line(i, j)
    shapes = next((block for block in line if isinstance(block, Figure)), figure)
    return Help(
        "On each portion, take the area of one diagram times the other's ordinate under its"
        " centroid, over the portion's stiffness. On a curve or a taper, integrate.",
        "A product is positive where both diagrams lie on one side of the axis.",
        shapes,
        line,
    )
