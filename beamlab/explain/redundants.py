"""The force method, step by step."""

from collections.abc import Iterable

from beamlab.draw import elastic as pictures
from beamlab.elastic.force_method import Analysis
from beamlab.elastic.primary import Redundant
from beamlab.elastic.work import Work, all_work, elastic_work, imposed_work, needs_rigidity
from beamlab.explain.board import Board, counted, listed
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.work import Integrals, general_formula
from beamlab.model.exact import ZERO, Number
from beamlab.model.layout import Name, Restraint, fresh
from beamlab.statics.equilibrium import State

MOST_DRAWN = 6
FORCES = {"N": "the axial force", "Q": "the shear force", "M": "the bending moment"}


class ForceMethod:
    def __init__(self, board: Board, analysis: Analysis, quantities: list[str]) -> None:
        self.board, self.analysis, self.layout = board, analysis, board.layout
        self.quantities = quantities
        self.names = [fresh(Name("X", str(i + 1)), board.taken) for i in range(len(analysis.units))]
        self.integrals = Integrals(board, [analysis.primary, *analysis.units[:MOST_DRAWN]])
        self.times_EI = not needs_rigidity(self.layout)
        axial = self.layout.EA is not None or any(s.strain for s in self.layout.segments)
        bent = any(
            state.forces(s).M
            for state in (analysis.primary, *analysis.units)
            for s in state.stressed
        )
        self.drawn = ["M"] if bent else []
        if axial or not bent:
            self.drawn.append("N")

    def steps(self) -> list[Step]:
        return [
            self._degree(),
            self._primary(),
            self._cases(),
            self._coefficients(),
            self._equations(),
            self._superposed(),
        ]

    def _X(self, i: int) -> Formula:
        return self.board.known(self.names[i], self.analysis.values.get(i, ZERO))

    def _degree(self) -> Step:
        layout, degree = self.layout, len(self.names)
        hinges = layout.hinge_equations
        loops = len(layout.segments) - len(layout.nodes) + 1
        reactions = len(layout.restraints)
        words = (
            f"The supports have {reactions} reactions, and the whole structure gives 3 equations."
        )
        count = f"{reactions} - 3"
        if loops > 0:
            words += (
                " Each closed loop hides 3 more unknowns, and there"
                f" {'is 1' if loops == 1 else f'are {loops}'}."
            )
            count += rf" + 3 \cdot {loops}"
        if hinges:
            words += f" The hinges add {counted(hinges, 'equation')}."
            count += f" - {hinges}"
        if loops < 0:  # separate structures
            words, count = "Statics leaves this many unknowns open:", ""
        sides = (Side(text) for text in ("n", count, str(degree)) if text)
        return Step("Degree of indeterminacy", [words, Equation(tuple(sides))], Kind.FORCE_METHOD)

    def _meaning(self, redundant: Redundant) -> str:
        board = self.board
        if isinstance(redundant, Restraint):
            return f"the reaction ${board.tex.name(redundant.action.name)}$"
        where = "" if self.layout.is_beam else f" in {board.portion(redundant.end.segment)}"
        return f"{FORCES[redundant.quantity]} at ${board.point(redundant.end.node)}${where}"

    def _primary(self) -> Step:
        board, redundants = self.board, self.analysis.redundants
        meanings = [
            f"${board.tex.name(n)}$ is {self._meaning(r)}"
            for n, r in zip(self.names, redundants, strict=True)
        ]
        words = (
            f"Release {counted(len(meanings), 'restraint')}, so that what is left is"
            " stable and determinate. What each carried becomes an unknown load:"
            f" {listed(meanings)}."
        )
        return Step(
            "The primary system",
            [words, Figure(pictures.primary_system, board.view, redundants, self.names)],
            Kind.FORCE_METHOD,
        )

    def _cases(self) -> Step:
        board, analysis = self.board, self.analysis

        def figure(state: State, loads: object, drawn: list[str], index: str) -> Figure:
            return Figure(
                pictures.case,
                board.diagram_view,
                state,
                board.convention,
                analysis.redundants,
                loads,
                drawn,
                index,
            )

        blocks: list[Block] = [
            "Solve the primary system under the loads alone (index $F$), and under each unknown set"
            " to 1."
        ]
        blocks.append(figure(analysis.primary, None, self.drawn, "F"))
        columns = {board.quantity(q, "F"): (analysis.primary, q) for q in self.drawn}
        for i, unit in enumerate(analysis.units[:MOST_DRAWN]):
            drawn = self.drawn if any(unit.forces(s).M for s in unit.stressed) else ["N"]
            blocks.append(figure(unit, (analysis.redundants[i], self.names[i]), drawn, str(i + 1)))
            columns |= {board.quantity(q, str(i + 1), bar=True): (unit, q) for q in drawn}
        if len(self.names) > MOST_DRAWN:
            blocks.append("The other unit states follow in the same way.")
        else:
            blocks.append(self.integrals.table(columns, self.layout.segments))
        return Step("Load and unit diagrams", blocks, Kind.FORCE_METHOD)

    def _sum(self, name: str, terms: Iterable[Work], unit: State, state: State) -> Equation:
        formula = total(self.integrals.term(term, unit, state, self.times_EI) for term in terms)
        return self.board.equation(rf"EI\, {name}" if self.times_EI else name, formula)

    def _coefficients(self) -> Step:
        board, analysis = self.board, self.analysis
        units, EI = analysis.units, analysis.EI
        comma = "," if len(units) > 9 else ""
        kinds = {term.kind for unit in units for term in elastic_work(unit, unit, EI)}
        own = [board.quantity(q, i, bar=True) for i in "ij" for q in "MN"]
        blocks: list[Block] = [
            r"$\delta_{ij}$ is the displacement along $X_i$ that $X_j = 1$ causes, and"
            r" $\Delta_{iF}$ is the one that "
            r"the loads cause. Each is Mohr's integral of two diagrams, and $\delta_{ji} ="
            r" \delta_{ij}$.",
            rf"$\displaystyle \delta_{{ij}} = {general_formula(kinds, *own)}$",
        ]
        for i, unit in enumerate(units):
            for j in range(i, len(units)):
                terms = (
                    list(elastic_work(unit, units[j], EI))
                    if len(units) <= MOST_DRAWN or j in analysis.flexibility[i]
                    else []
                )
                if terms or len(units) <= MOST_DRAWN:
                    blocks.append(
                        self._sum(rf"\delta_{{{i + 1}{comma}{j + 1}}}", terms, unit, units[j])
                    )
        for i, unit in enumerate(units):
            terms = list(elastic_work(unit, analysis.primary, EI))
            blocks.append(self._sum(rf"\Delta_{{{i + 1}F}}", terms, unit, analysis.primary))
        for letter, cause, terms_of in (
            ("t", "Temperature", {"warming", "gradient"}),
            ("c", "The movement of the supports", {"settlement"}),
        ):
            found = {
                i: terms
                for i, unit in enumerate(units)
                if (terms := [t for t in imposed_work(unit) if t.kind in terms_of])
            }
            if found:
                formula = general_formula(
                    {t.kind for terms in found.values() for t in terms}, *own[2:], *own[:2]
                )
                blocks.append(rf"{cause} adds $\displaystyle \Delta_{{i{letter}}} = {formula}$:")
                blocks += [
                    self._sum(rf"\Delta_{{{i + 1}{letter}}}", terms, units[i], analysis.primary)
                    for i, terms in found.items()
                ]
        return Step("The coefficients", blocks, Kind.FORCE_METHOD)

    def _linear(self, row: dict[int, Number], constants: Iterable[Number]) -> Equation:
        terms = [self.board.times(value, self._X(j)) for j, value in sorted(row.items()) if value]
        left = total([*terms, *(self.board.number(value) for value in constants if value)])
        return Equation((Side(left.text(False)), Side("0")))

    def _equations(self) -> Step:
        board, analysis, units = self.board, self.analysis, self.layout.units
        imposed = [{t.kind for t in imposed_work(unit)} for unit in analysis.units]
        causes = ["F"]
        if any(kinds - {"settlement"} for kinds in imposed):
            causes.append("t")
        if any("settlement" in kinds for kinds in imposed):
            causes.append("c")
        multiplied = " Multiplied by $EI$:" if self.times_EI else ""
        free = " + ".join(rf"\Delta_{{i{cause}}}" for cause in causes)
        blocks: list[Block] = [
            r"In the real structure nothing opens at a released restraint: $\sum_j \delta_{ij}"
            rf" X_j + {free} = 0$.{multiplied}"
        ]
        for i, (row, unit) in enumerate(zip(analysis.flexibility, analysis.units, strict=True)):
            if i not in analysis.open:
                extra = [term.value for term in imposed_work(unit)]
                blocks.append(self._linear(row, [analysis.gaps[i] - sum(extra), *extra]))
        if analysis.open:
            N = [
                board.quantity("N", i, bar=bar)
                for i, bar in (("i", True), ("j", True), ("F", False))
            ]
            blocks.append(
                "Bending leaves an axial force open. Take the same axial stiffness $EA$ in all"
                " members; "
                rf"its value cancels. With $\int {N[0]} {N[1]}\, ds$ and $\int {N[0]} {N[2]}\, ds$"
                r" as the coefficients, "
                "for a state that bends nothing:"
            )
            for i in analysis.open:
                row, constant = analysis.axial_equation(i, analysis.primary)
                blocks.append(self._linear(row, [constant]))
        blocks.append("Their solution:" if len(self.names) > 1 else "So:")
        for i, redundant in enumerate(analysis.redundants):
            turning = (
                redundant.action.spin
                if isinstance(redundant, Restraint)
                else redundant.quantity == "M"
            )
            formula = self._X(i)
            if len(self.names) == 1 and not analysis.open and analysis.gaps[0]:
                formula = -(
                    board.number(analysis.gaps[0]) / board.number(analysis.flexibility[0][0])
                )
            blocks.append(
                board.equation(
                    board.tex.name(self.names[i]),
                    formula,
                    unit=units.moment if turning else units.force,
                    named=False,
                )
            )
        return Step("The canonical equations", blocks, Kind.FORCE_METHOD)

    def _added(self, own: Number, shares: Iterable[Number]) -> Formula:
        board = self.board
        terms = [board.times(share, self._X(i)) for i, share in enumerate(shares) if share]
        return total([board.number(own) if own else None, *terms])

    def _superposed(self) -> Step:
        board, analysis, layout = self.board, self.analysis, self.layout
        states, M = analysis.units, board.quantity("M")
        blocks: list[Block] = [
            rf"Every result is its value under the loads plus its unit values times the unknowns: "
            rf"${M} = {board.quantity('M', 'F')} + \sum {board.quantity('M', 'i', bar=True)} X_i$."
            r" The reactions:"
        ]
        for restraint in layout.restraints:
            formula = self._added(
                analysis.primary.reaction(restraint), (s.reaction(restraint) for s in states)
            )
            unit = layout.unit(restraint.action)
            blocks.append(board.equation(board.tex.name(restraint.action.name), formula, unit=unit))
        if "M" in self.quantities:
            blocks.append(
                "The bending moments. The first index is the point, and the second says on which side:"
            )
        for node in layout.nodes if "M" in self.quantities else ():
            ends = [end for end in node.ends if not end.hinged]
            if len(ends) == 2 and analysis.state.at("M", ends[0]) == analysis.state.at(
                "M", ends[1]
            ):
                ends = ends[:1]
            for end in ends:
                formula = self._added(
                    analysis.primary.at("M", end), (s.at("M", end) for s in states)
                )
                index = board.point(node) + board.point(end.other.node)
                if any(s.at("M", end) for s in (analysis.primary, *states)):
                    blocks.append(
                        board.equation(
                            board.quantity("M", index), formula, unit=layout.units.moment
                        )
                    )
        columns = {board.quantity(q): (analysis.state, q) for q in self.quantities}
        return Step(
            "Superposition",
            [*blocks, "Along each portion:", self.integrals.table(columns, layout.segments)],
            Kind.FORCE_METHOD,
        )

    def check(self) -> list[Step]:
        """The final diagram does no work on any unit state; their sum tests them all at once."""
        analysis, board = self.analysis, self.board
        closed = [i for i in range(len(self.names)) if i not in analysis.open]
        if not closed:
            return []
        if self.layout.symbols:  # in symbols, a force's diagram and a couple's cannot be added
            closed = closed[:1]
        unit = analysis.mix(dict.fromkeys(closed, ZERO + 1))
        terms = all_work(unit, analysis.state, analysis.EI)
        which = (
            board.quantity("M", str(closed[0] + 1), bar=True)
            if len(closed) == 1
            else board.quantity("M", "s", bar=True)
            + " = "
            + r"\sum "
            + board.quantity("M", "i", bar=True)
        )
        words = (
            "The displacement at the released restraints must be zero. Multiply the final diagram"
            f" by ${which}$:"
        )
        formula = total(self.integrals.term(t, unit, analysis.state, self.times_EI) for t in terms)
        equation = board.check(r"EI\, \Delta" if self.times_EI else r"\Delta", formula)
        return [Step("Deformation check", [words, equation], Kind.CHECK)]
