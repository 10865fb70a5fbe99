"""The force method, step by step."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from itertools import combinations_with_replacement
from operator import methodcaller

from beamlab.draw import elastic as pictures
from beamlab.draw.elastic import Shown
from beamlab.elastic.cases import LoadCase
from beamlab.elastic.force_method import Analysis, renumbered
from beamlab.elastic.mohr import UNIT
from beamlab.elastic.primary import Redundant, SectionForce, node_of
from beamlab.elastic.work import (
    Work,
    all_work,
    axial_work,
    elastic_work,
    imposed_work,
    needs_rigidity,
)
from beamlab.explain import systems
from beamlab.explain.board import Board, counted, listed
from beamlab.explain.cases import CaseWorking
from beamlab.explain.degree import degree_of
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.stiffness import is_secant, rigid_parts
from beamlab.explain.superposition import FORCES, Superposition, known_redundants, meaning, unit_of
from beamlab.explain.work import (
    JOINT,
    ONLY_BENDING,
    Terms,
    general_formula,
    is_constant,
    settlements,
    temperatures,
)
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.layout import RIGHT, UP, Name, Restraint, Segment, fresh
from beamlab.statics.bodies import links_in
from beamlab.statics.equilibrium import State

MOST_DRAWN = 6
MOST_IN_A_TABLE = 2  # unknowns of a truss; three would need fifteen columns
AT_A_CUT = {"N": "move apart", "Q": "slide past each other", "M": "form a kink"}
WAYS = {RIGHT: "move horizontally", UP: "move vertically"}
CAUSES = {
    "t": ("Temperature", {"warming", "gradient"}),
    "e": ("The misfit", {"misfit"}),
    "c": ("The movement of the supports", {"settlement"}),
}
NO_LOADS = (
    "There are no loads, so all that they would cause (index $F$) is zero. The primary system is"
    " determinate, so it can change its shape or its place without any force."
)
SPRINGS = (
    "A spring gives way by its reaction $R$ over its stiffness $k$, and that adds to each displacement."
    " Where its own reaction is an unknown, the displacement is the gap between it and the structure."
)
UNBENT = (
    r"No unknown bends a member that can bend. So the displacements along the unknowns, $\delta$"
    r" under a unit one and $\Delta$ under the loads, come from stretching alone."
)
MULTIPLYING = (
    " Where the unit diagram is one straight line, that is the area of each shape in the other"
    " diagram, times the unit ordinate under that shape's centroid."
)


def task(board: Board, analysis: Analysis) -> str:
    """What is asked, and the stiffnesses on which the answer depends."""
    layout, words = board.layout, ["Find the reactions and the internal forces."]
    if any(one.forces(s).M for one in (analysis.state, analysis.primary) for s in layout.segments):
        alike = defaultdict[str, list[str]](list)
        for segment in (segment for segment in layout.segments if not segment.stiffness.plain):
            alike[_stiffness_of(board, segment)].append(board.portion(segment))
        own = [f"{stiffness} on {listed(portions)}" for stiffness, portions in alike.items()]
        links = links_in(layout)
        if any(s.stiffness.plain and not (own and s in links) for s in layout.segments):
            own.append("$EI$ elsewhere" if own else "$EI$ throughout")
        nested = any(len(portions) > 1 for portions in alike.values())
        words.append(f"The bending stiffness is {'; '.join(own) if nested else listed(own)}.")
        if layout.EA is None and not layout.is_beam and len(analysis.open) < len(analysis.units):
            words.append(ONLY_BENDING)
    return " ".join([*words, *settlements(board)])


def _stiffness_of(board: Board, segment: Segment) -> str:
    own = segment.stiffness
    if own.rigid:
        return "infinite"
    times = "" if own.factor == 1 else rf"{board.number(own.factor).grouped().text(True)}\, "
    if is_secant(segment):
        return f"${times}EI$ over the cosine of the slope"
    return "variable" if own.taper else f"${times}EI$"


class ForceMethod:
    """`units` has the unit states that count, by the index of their redundant."""

    def __init__(self, board: Board, analysis: Analysis, quantities: list[str]) -> None:
        self.analysis = analysis = renumbered(analysis)
        self.board, self.layout = board, board.layout
        self.quantities = quantities
        self.names = [fresh(Name("X", str(i + 1)), board.taken) for i in range(len(analysis.units))]
        self.units = {i: unit for i, unit in enumerate(analysis.units) if not self._why_idle(i)}
        self.open = [i for i in analysis.open if i in self.units]
        self.terms = Terms(board, not needs_rigidity(self.layout))
        states, segments = (analysis.primary, *self.units.values()), self.layout.segments
        bent = any(state.forces(s).M for state in states for s in state.stressed)
        axial = self.layout.EA is not None or self.open or any(s.strain for s in segments)
        self.worked = ["M"] if bent else []
        if axial or not bent:
            self.worked.append("N")
        self.is_truss = (
            not bent
            and all(is_constant(state, s) for state in states for s in segments)
            and not any(restraint.spring for restraint in self.layout.restraints)
            and not self.layout.joints
        )

    def steps(self) -> list[Step]:
        return [
            Step(
                "Degree of indeterminacy", degree_of(self.board, len(self.names)), Kind.FORCE_METHOD
            ),
            self.primary(),
            self._cases(),
            self._coefficients(),
            self.equations(),
            Step("Superposition", self._superposed(), Kind.FORCE_METHOD),
        ]

    @cached_property
    def _loaded(self) -> CaseWorking:
        return CaseWorking(self.board, LoadCase(self.analysis, loaded=True), "F")

    def _superposed(self) -> list[Block]:
        analysis, solved = self.analysis, None
        if "N" in self.quantities:
            solved = self._loaded.under(known_redundants(analysis, self.names))
        unknowns = {i: self._X(i) for i in self.units if analysis.values.get(i)}
        return Superposition(self.board, analysis, unknowns, self.worked).blocks(
            self.quantities, solved
        )

    def _why_idle(self, i: int) -> str:
        """Why it is zero at sight, if it is."""
        analysis, segments = self.analysis, self.layout.segments
        if analysis.values.get(i):
            return ""
        stretched = analysis.units[i].stressed
        if set(analysis.open.get(i, ())) == {i}:
            pulled = any(analysis.state.forces(s).N for s in stretched)
            return (
                ""
                if pulled
                else f"No load has a component along ${self.board.tex.name(self.names[i])}$"
            )
        states = analysis.primary, analysis.state
        bent = any(s.curvature or state.forces(s).M for state in states for s in segments)
        pulled = any(analysis.state.forces(s).N for s in segments)
        across = not any(analysis.units[i].forces(s).N for s in stretched)
        if self.layout.is_beam and across and pulled and not bent and not analysis.gaps[i]:
            return "Nothing bends the beam"
        return ""

    def _X(self, i: int) -> Formula:
        return self.board.known(self.names[i], self.analysis.values.get(i, ZERO))

    def _acting(self, i: int) -> Redundant:
        """In the sense in which its X is positive."""
        return self.analysis.moments.get(i, self.analysis.redundants[i])

    def _cuts_a_bar(self, cut: SectionForce) -> bool:
        """One of a truss, or a tie or a strut."""
        return cut.quantity == "N" and (self.is_truss or cut.end.segment in links_in(self.layout))

    def _meaning(self, i: int) -> str:
        board, redundant = self.board, self._acting(i)
        if i in self.analysis.moments:
            return f"{FORCES['M']} at ${board.point(node_of(redundant))}$"
        if isinstance(redundant, SectionForce) and self._cuts_a_bar(redundant):
            return f"the force in the bar {board.portion(redundant.end.segment)}"
        if isinstance(redundant, SectionForce) and redundant.springs:
            return f"{meaning(board, redundant)}, whose spring is cut"
        return meaning(board, redundant)

    def primary(self) -> Step:
        board, redundants = self.board, self.analysis.redundants
        meanings = [
            f"${board.tex.name(name)}$ is {self._meaning(i)}" for i, name in enumerate(self.names)
        ]
        words = (
            f"Release {counted(len(meanings), 'restraint')}, so that what is left is"
            f" stable and determinate. What {'each' if meanings[1:] else 'it'} carried becomes an unknown load:"
            f" {listed(meanings)}."
        )
        blocks: list[Block] = [words]
        shown = {self._acting(i): self.names[i] for i in self.units}
        for i in (i for i in range(len(redundants)) if i not in self.units):
            name = board.tex.name(self.names[i])
            blocks.append(f"{self._why_idle(i)}, so ${name} = 0$. It drops out.")
        if self.is_truss and not all(isinstance(r, Restraint) for r in redundants):
            blocks.append(
                "A bar that is cut carries its own unknown, as tension, and nothing else."
            )
        blocks += self._loaded.faces()
        blocks.append(Figure(pictures.primary_system, board.view, redundants, shown))
        return Step("The primary system", blocks, Kind.FORCE_METHOD)

    def _cases(self) -> Step:
        """Their diagrams close the step, so that they stand just above their products."""
        blocks: list[Block] = [NO_LOADS]
        if self.layout.loads:
            blocks = ["Solve the primary system under the loads alone (index $F$)."]
            blocks += self._case(None, full=True)
        drawn = list(self.units)[:MOST_DRAWN]
        for i in drawn:
            name = self.board.tex.name(self.names[i])
            blocks.append(
                f"Now under ${name} = 1$ alone, marked with an overbar and the index ${i + 1}$."
            )
            blocks += self._case(i, full=i == drawn[0])
        if len(self.units) > MOST_DRAWN:
            blocks.append("The other unit states follow in the same way.")
        states = {"F": self.analysis.primary} | {str(i + 1): self.units[i] for i in drawn}
        blocks += [
            "The diagrams to multiply, beside the primary system:",
            self._factors(states),
        ]
        return Step("Load and unit diagrams", blocks, Kind.FORCE_METHOD)

    def _case(self, i: int | None, full: bool) -> list[Block]:
        """Under a redundant of size 1, or else under the loads."""
        board, analysis, bar = self.board, self.analysis, i is not None
        state, index, blocks = analysis.primary, "F", list[Block]()
        if i is not None:
            state, index = self.units[i], str(i + 1)
            if isinstance(pair := self._acting(i), SectionForce):  # a free body shows only half
                acting = pair, self.names[i]
                blocks.append(Figure(board.diagrams.case, analysis.redundants, acting, [], None))
        present = [q for q in self.worked if any(state.forces(s).of(q) for s in state.stressed)]
        working = self._loaded if i is None else CaseWorking(board, self.unit_case(i), index, bar)
        blocks += working.reactions(full and not bar)
        return blocks + working.laws(present, full, ordinates=True)

    def unit_case(self, i: int) -> LoadCase:
        if wall := self.analysis.moments.get(i):
            couple = replace(wall.action, name=UNIT, size=ONE, named=True)
            return LoadCase(self.analysis, loaded=False, probes=[couple])
        return LoadCase(self.analysis, loaded=False).under({i: (UNIT, ONE)})

    def _named(self, letter: str, i: int, second: int | str) -> str:
        """δ or Δ with its indices, times the stiffness that cancels."""
        if isinstance(second, int):
            second = f",{second + 1}" if len(self.names) > 9 else str(second + 1)
        name = rf"\{letter}_{{{i + 1}{second}}}"
        if self.is_truss:
            return rf"EA\, {name}" if self.layout.EA is None else name
        return rf"EI\, {name}" if self.terms.times_EI else name

    def _line(
        self,
        name: str,
        terms: list[Work],
        unit: State,
        state: State,
        indices: tuple[str, str] | None = None,
    ) -> list[Block]:
        stages = self.terms.summed(terms, unit, state, indices)
        notes = self.terms.notes()
        if len(terms) > 1 and any(
            isinstance(t.where, Segment) and (t.where.shape.curved or t.where.stiffness.taper)
            for t in terms
        ):
            notes.insert(0, f"For ${name}$:")
        return [*notes, self.board.equation(name, *stages, named=False)]

    def _work(self, unit: State, state: State) -> list[Work]:
        if self.is_truss and self.layout.EA is None:
            return axial_work(unit, state)
        return list(elastic_work(unit, state, self.analysis.EI))

    @property
    def _indices(self) -> tuple[str, str]:
        """Of a coefficient in a rule: i and j, unless there is only one unknown."""
        if len(self.units) != 1:
            return "i", "j"
        (i,) = self.units
        return str(i + 1), str(i + 1)

    def _factors(self, states: dict[str, State]) -> Figure:
        """The diagrams that are about to be multiplied, by their indices."""
        shown = [
            Shown(state, q, index, index not in ("", "F"))
            for index, state in states.items()
            for q in self.worked
            if any(state.forces(s).of(q) for s in state.stressed)
        ]
        return Figure(self.board.diagrams.factors, self.analysis.redundants, shown)

    def _coefficients(self) -> Step:
        board, units = self.board, self.units
        kinds = {term.kind for unit in units.values() for term in self._work(unit, unit)}
        imposed = {term.kind for unit in units.values() for term in imposed_work(unit)}
        if not (kinds or imposed or self.is_truss):
            return Step("The coefficients", [*rigid_parts(board, "M"), UNBENT], Kind.FORCE_METHOD)
        row, column = self._indices
        own = [board.quantity(q, i, bar=True) for i in (row, column) for q in "MN"]
        loaded = [board.quantity(q, "F") for q in "MN"]
        springs = [rf"\bar{{R}}_{{{i}}}" for i in (row, column)]
        words = (
            rf"$\delta_{{{row}{column}}}$ is the displacement along $X_{{{row}}}$ that"
            rf" $X_{{{column}}} = 1$ causes, and $\Delta_{{{row}F}}$ is the one that the loads"
            " cause. Each is Mohr's integral of two diagrams"
        )
        words += "." if row == column else r", and $\delta_{ji} = \delta_{ij}$."
        if not self.is_truss and any(
            not s.shape.curved and s.stiffness.uniform for s in self.layout.segments
        ):
            words += MULTIPLYING
        free = general_formula(kinds, *loaded, *own[:2], springs=["R_{F}", springs[0]])
        blocks: list[Block] = [
            words,
            rf"$\displaystyle \delta_{{{row}{column}}} = {general_formula(kinds, *own, springs=springs)}$",
            rf"$\displaystyle \Delta_{{{row}F}} = {free}$",
            *self.terms.given(kinds | imposed),
            *rigid_parts(board, "M"),
            *self._springs(),
        ]
        if self.is_truss and self.layout.EA is None:
            blocks.append(
                "Nothing bends. Take the same axial stiffness $EA$ in all bars; it cancels."
            )
        deforming = [i for i in units if self.is_truss or self._work(units[i], units[i])]
        pairs = list(combinations_with_replacement(deforming, 2))
        if self.is_truss and len(units) <= MOST_IN_A_TABLE:
            blocks += self._bar_table(pairs)
        else:
            blocks += self.terms.stiffer(t for u in units.values() for t in self._work(u, u))
            for i, j in pairs:
                if self._work(units[i], units[j]) or len(units) <= MOST_DRAWN:
                    blocks += self.coefficient_line(i, j)
            for i in deforming:
                blocks += self.coefficient_line(i, None)
        blocks += self.imposed_terms()
        return Step("The coefficients", blocks, Kind.FORCE_METHOD)

    def _springs(self) -> list[Block]:
        """What each spring and elastic joint carries in each case, and so adds to the coefficients."""
        board, blocks = self.board, list[Block]()
        for spring in (restraint for restraint in self.layout.restraints if restraint.spring):
            carried = self._in_each_case(methodcaller("reaction", spring))
            blocks += board.once(SPRINGS)
            blocks.append(f"The spring at ${board.point(spring.action.node)}$ carries {carried}.")
        for joint in self.layout.joints:
            carried = self._in_each_case(methodcaller("carried", joint))
            blocks += board.once(JOINT)
            blocks.append(
                f"At the joint ${board.point(joint.end.node)}$, $S$ is"
                f" ${board.quantity(joint.quantity)}$. It is {carried}."
            )
        return blocks

    def _in_each_case(self, value: Callable[[State], Number]) -> str:
        board = self.board
        cases = [f"${board.short(value(self.analysis.primary))}$ under the loads"]
        for i, unit in list(self.units.items())[:MOST_DRAWN]:
            name = board.tex.name(self.names[i])
            cases.append(f"${board.short(value(unit))}$ under a unit ${name}$")
        return listed(cases)

    def _pair(self, i: int, j: int | None) -> tuple[str, dict[str, State]]:
        """The name of δ_ij, or without j of Δ_iF, and its states by their indices."""
        states = {str(i + 1): self.units[i]}
        if j is None:
            return self._named("Delta", i, "F"), states | {"F": self.analysis.primary}
        return self._named("delta", i, j), states | {str(j + 1): self.units[j]}

    def coefficient(self, i: int, j: int | None) -> tuple[str, Number, Figure]:
        """Its name, its value, and the diagrams whose product it is."""
        name, states = self._pair(i, j)
        terms = self._work(self.units[i], list(states.values())[-1])
        return name, sum((term.value for term in terms), ZERO), self._factors(states)

    def coefficient_line(self, i: int, j: int | None) -> list[Block]:
        name, states = self._pair(i, j)
        index, state = list(states.items())[-1]
        unit = self.units[i]
        return self._line(name, self._work(unit, state), unit, state, (str(i + 1), index))

    def imposed_terms(self) -> list[Block]:
        """Those of temperature, misfit and settlement."""
        blocks: list[Block] = []
        row, column = self._indices
        own = [self.board.quantity(q, i, bar=True) for i in (column, row) for q in "MN"]
        for letter, (cause, causes) in CAUSES.items():
            found = {
                i: [term for term in imposed_work(unit) if term.kind in causes]
                for i, unit in self.units.items()
            }
            if kinds := {term.kind for terms in found.values() for term in terms}:
                formula = general_formula(kinds, *own)
                blocks += temperatures(self.board, kinds)
                blocks.append(
                    rf"{cause} adds $\displaystyle \Delta_{{{row}{letter}}} = {formula}$:"
                )
            for i in filter(found.get, found):
                name = self._named("Delta", i, letter)
                blocks += self._line(name, found[i], self.units[i], self.analysis.primary)
        return blocks

    def _bar_table(self, pairs: list[tuple[int, int]]) -> list[Block]:
        board, loaded = self.board, self.board.quantity("N", "F")
        names = {i: board.quantity("N", str(i + 1), bar=True) for i in self.units}
        states = {loaded: self.analysis.primary} | {names[i]: u for i, u in self.units.items()}
        columns = {self._named("delta", i, j): (names[i], names[j]) for i, j in pairs}
        columns |= {self._named("Delta", i, "F"): (name, loaded) for i, name in names.items()}
        table, sums = self.terms.bars(states, list(columns.values()), self.layout.segments)
        words = (
            "Each force is constant along its bar, so the integral is a product with the length."
        )
        return [words, *self.terms.notes(), table, *map(board.equation, columns, sums)]

    def equations(self) -> Step:
        board, analysis = self.board, self.analysis
        imposed = {
            i: {
                letter: value
                for letter, (_, kinds) in CAUSES.items()
                if (value := sum((t.value for t in imposed_work(u) if t.kind in kinds), ZERO))
            }
            for i, u in self.units.items()
        }
        causes = ["F", *(c for c in CAUSES if any(c in found for found in imposed.values()))]
        first, second = self._indices
        alone = first == second
        free = " + ".join(rf"\Delta_{{{first}{cause}}}" for cause in causes)
        rule = rf"\delta_{{{first}{second}}} X_{{{second}}} + {free} = 0"
        if not alone:
            rule = rf"\sum_j {rule}"
        words = f"In the real structure, {self._conditions()}. So ${rule}$."
        if self.terms.times_EI and (self.is_truss or len(self.open) < len(self.units)):
            words += f" Multiplied by ${'EA' if self.is_truss else 'EI'}$:"
        blocks: list[Block] = [words]
        equations: list[systems.Linear] = []
        unknowns = [self._X(i) for i in range(len(self.names))]

        def write(row: dict[int, Number], constants: list[Number]) -> None:
            shares = {j: value for j, value in sorted(row.items()) if value and j in self.units}
            equations.append(systems.Linear(str(len(equations) + 1), shares, -sum(constants, ZERO)))
            terms = [board.times(value, unknowns[j]) for j, value in shares.items()]
            left = total([*terms, *(board.number(value) for value in constants if value)])
            lead = "" if alone else f"({len(equations)})"
            blocks.append(Equation((Side(left.text(False)), Side("0")), lead=lead))

        for i in (i for i in self.units if i not in self.open):
            extra = list(imposed[i].values())
            write(analysis.flexibility[i], [analysis.gaps[i] - sum(extra), *extra])
        for i in self.open:
            if self.is_truss:
                row = {j: self._stretching(i, unit) for j, unit in self.units.items()}
                constant = self._stretching(i, analysis.primary)
            else:
                blocks += self._axial_coefficients(i)
                row, constant = analysis.axial_equation(i, analysis.primary)
            write(row, [constant])
        if alone:
            ((i, factor),) = equations[0].coefficients.items()
            right = board.number(equations[0].right)
            blocks.append(
                self._found(i, systems.divided(board, right, factor) if right.value else right)
            )
        else:
            blocks += systems.solved(board, equations, unknowns, self._found)
        return Step("The canonical equations", blocks, Kind.FORCE_METHOD)

    def _conditions(self) -> str:
        """The movements that the redundants stop."""
        if not 0 < len(self.units) <= MOST_DRAWN:
            return "every released restraint holds"
        stopped = defaultdict[str, list[str]](list)
        facts = []
        for i in self.units:
            redundant = self.analysis.redundants[i]
            if isinstance(redundant, SectionForce) and redundant.springs:
                point, name = (
                    self.board.point(redundant.end.node),
                    self.board.tex.name(self.names[i]),
                )
                facts.append(
                    f"the joint at ${point}$ gives way by just ${name}$ over its stiffness, and the"
                    " coefficients have counted that"
                )
            else:
                subject, movement = self._stopped(redundant)
                stopped[subject].append(movement)
        for subject, movements in stopped.items():
            if set(WAYS.values()) <= set(movements):
                movements = ["move", *(one for one in movements if one not in WAYS.values())]
            facts.append(f"{subject} cannot {' or '.join(dict.fromkeys(movements))}")
        return "; ".join(facts)

    def _stopped(self, redundant: Redundant) -> tuple[str, str]:
        """What it holds, and against which movement."""
        board = self.board
        point = f"${board.point(node_of(redundant))}$"
        if isinstance(redundant, SectionForce):
            if self._cuts_a_bar(redundant):
                return f"the cut in {board.portion(redundant.end.segment)}", "open"
            return f"the two sides of {point}", AT_A_CUT[redundant.quantity]
        action = redundant.action
        if redundant.spring or redundant.settlement:
            holder = "spring" if redundant.spring else "moving support"
            return point, f"{'turn against' if action.spin else 'part from'} its {holder}"
        if action.spin:
            return point, "turn"
        return point, WAYS.get(action.direction, f"move along ${board.tex.name(action.name)}$")

    def _stretching(self, i: int, state: State) -> Number:
        return sum((term.value for term in axial_work(self.units[i], state)), ZERO)

    def _axial_coefficients(self, i: int) -> list[Block]:
        """Of the equation that stands in for one that bending leaves open."""
        board, weights = self.board, self.analysis.open[i]
        mix = self.analysis.mix(weights)
        states = (
            board.times(weight, board.number(ONE).called(board.quantity("N", str(j + 1), bar=True)))
            for j, weight in sorted(weights.items())
        )
        blocks: list[Block] = [
            *board.once(
                "Bending leaves an axial force open. Take the same axial stiffness $EA$ in all"
                " members; its value cancels. A prime marks a product of axial diagrams."
            ),
            f"The state ${total(states).text(False)}$ bends nothing. Multiply the others by it:",
        ]
        others = {str(j + 1): unit for j, unit in self.units.items()} | {"F": self.analysis.primary}
        for index, state in others.items():
            name = rf"\{'Delta' if index == 'F' else 'delta'}'_{{{i + 1}{index}}}"
            if terms := axial_work(mix, state):
                blocks += self._line(name, terms, mix, state)
        return blocks

    def _found(self, i: int, formula: Formula) -> Equation:
        unit = unit_of(self.board, self.analysis.redundants[i])
        return self.board.equation(
            self.board.tex.name(self.names[i]), formula, unit=unit, named=False
        )

    def _imposed_causes(self, unit: State) -> list[str]:
        kinds = {term.kind for term in imposed_work(unit)}
        return [words.lower() for words, own in CAUSES.values() if own & kinds]

    def _gives_way(self, i: int) -> bool:
        redundant = self.analysis.redundants[i]
        if isinstance(redundant, SectionForce):
            return bool(redundant.springs)
        return bool(redundant.spring or redundant.settlement)

    def check(self) -> list[Step]:
        """The final diagram does no work on any unit state; their sum tests them all at once."""
        analysis, board, main = self.analysis, self.board, self.worked[0]
        closed = [i for i in self.units if self.is_truss or i not in self.open]
        if not closed:
            return []
        # In symbols, a force's diagram and a couple's cannot be added, so take the widest one.
        if self.layout.symbols:
            closed = [max(closed, key=lambda i: sum(map(bool, self.units[i].laws(main).values())))]
        unit = analysis.mix(dict.fromkeys(closed, ONE))
        index = str(closed[0] + 1) if len(closed) == 1 else "s"
        terms, left = all_work(unit, analysis.state, analysis.EI), r"\Delta"
        if {"bending", "axial"} & {term.kind for term in terms} == {"axial"}:  # as on rigid bars
            main = "N"
        name = board.quantity(main, index, bar=True)
        words = (
            f"The {'gap' if self._gives_way(closed[0]) else 'displacement'} along"
            f" ${board.tex.name(self.names[closed[0]])}$ must be zero. Multiply the final diagram by ${name}$:"
        )
        if len(closed) > 1:
            words = (
                "The displacements along the unknowns must be zero, and so must their sum."
                f" Multiply the final diagram by ${name}$, the sum of the unit diagrams. Two errors"
                " that cancel in the sum would pass this check."
            )
        blocks: list[Block] = [words]
        if any(term.kind in ("joint", "spring") for term in terms):
            blocks.append(
                "Add what gives way elastically too: its two forces, multiplied, over $k$."
            )
        if any(imposed_work(unit)):
            blocks.append(f"Then add the terms of {listed(self._imposed_causes(unit))}, as above.")
        blocks.append(self._factors({"": analysis.state, index: unit}))
        if self.is_truss:
            states = {board.quantity("N"): analysis.state, name: unit}
            table, parts = self.terms.bars(states, [(board.quantity("N"), name)], unit.stressed)
            if rest := list(imposed_work(unit)):
                parts.append(self.terms.summed(rest, unit, analysis.state)[0])
            blocks += [*self.terms.notes(), table]
            stages = [total(parts)]
        else:
            stages = self.terms.summed(terms, unit, analysis.state, (index, ""))
            blocks += self.terms.notes()
            left = r"EI\, \Delta" if self.terms.times_EI else left
        return [
            Step(
                "Deformation check", [*blocks, board.check(left, *stages, named=False)], Kind.CHECK
            )
        ]
