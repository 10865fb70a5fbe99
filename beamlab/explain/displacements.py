"""A displacement by Mohr's integral or by Vereshchagin's rule."""

import math
from collections.abc import Hashable
from dataclasses import replace
from fractions import Fraction
from functools import cached_property, partial

from beamlab.draw.elastic import Shown, primary_system
from beamlab.elastic.areas import Unbroken
from beamlab.elastic.cases import LoadCase
from beamlab.elastic.mohr import Mohr
from beamlab.elastic.quantities import fine_length
from beamlab.elastic.work import Work
from beamlab.explain import products, render
from beamlab.explain.balances import heading
from beamlab.explain.board import Board, listed
from beamlab.explain.cases import MOST_LISTED, CaseWorking, facts_of, law_table
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.geometry import geometry, sketch
from beamlab.explain.portions import value_at
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.explain.stiffness import rigid_parts
from beamlab.explain.superposition import carried, known_redundants, meaning, own_names
from beamlab.explain.work import (
    ONLY_BENDING,
    QUANTITY,
    UNLOADED,
    Terms,
    general_formula,
    is_constant,
    is_integrated,
    settlements,
    temperatures,
)
from beamlab.model.exact import ONE, ZERO, Number, symbols_in, to_sympy
from beamlab.model.layout import RIGHT, UP, Action, End, Joint, Name, Node, Restraint, Segment
from beamlab.model.numbers import exact
from beamlab.statics.equilibrium import State

WORDS = {
    "bending": "Bending of",
    "axial": "Stretching of",
    "warming": "Uniform warming of",
    "gradient": "Uneven warming of",
    "misfit": "The misfit of",
}
MOVEMENTS = {RIGHT: "horizontal movement", UP: "vertical movement", (ZERO, ZERO): "rotation"}
# The two parts of a total displacement: the word for each, and the index of its unit system.
PARTS = {"x": ("horizontal", "1"), "y": ("vertical", "2")}


def in_fine_unit(board: Board, length: Number) -> str:
    """The same length in mm or in inches; nothing, if that would say no more."""
    scale, unit = fine_length(board.layout.units)
    if scale == 1 or symbols_in(length):
        return ""
    return f"${board.short(float(length * scale), unit)}$"


def cause_of(board: Board, work: Work) -> str:
    """What one term of Mohr's formula comes from."""
    where = work.where
    if isinstance(where, Segment):
        return f"{WORDS[work.kind]} {board.portion(where)}"
    if isinstance(where, Joint):
        return f"The elastic joint at ${board.point(where.end.node)}$"
    point = board.point(where.action.node)
    if work.kind == "spring":
        return f"The spring at ${point}$"
    return f"The {MOVEMENTS.get(where.action.direction, 'movement')} of support ${point}$"


class Displacing:
    """The steps of one displacement."""

    def __init__(self, board: Board, mohr: Mohr, axis: str = "") -> None:
        self.board, self.mohr = board, mohr
        self.state, self.unit = mohr.analysis.state, mohr.unit
        self.kinds = {term.kind for term in mohr.terms}
        self.times_EI = self.kinds <= {"bending"}
        self.part, self.index = PARTS.get(axis, ("", ""))
        self._worked: dict[
            Hashable, Segment
        ] = {}  # the portions, by all that their bending depends on
        self.terms = Terms(board, self.times_EI, self.index)
        self.turning = bool(mohr.probes[0].spin)
        index = "".join(dict.fromkeys(board.point(probe.node) for probe in mohr.probes))
        letter = r"\Delta"
        if self.turning:
            letter = r"\theta" if len(mohr.probes) == 1 else r"\Delta\theta"
        self.name = f"{letter}_{{{index}{axis}}}"

    @property
    def _measure(self) -> str:
        return "rad" if self.turning else self.board.layout.units.length

    @property
    def _measure_of_terms(self) -> str:
        if not self.times_EI:
            return self._measure
        force, length = self.board.layout.units
        return f"{force}·{length}{'²' if self.turning else '³'}"

    @cached_property
    def quantities(self) -> list[str]:
        """The real forces that deform the structure, whichever displacement is asked for."""
        layout = self.board.layout
        if self.mohr.analysis.by_statics and not layout.loads:
            return []
        if layout.EA is None:
            return ["M"]
        bent = (law for segment, law in self.state.laws("M").items() if not segment.stiffness.rigid)
        return ["M", "N"] if any(bent) else ["N"]

    @cached_property
    def unit_quantities(self) -> list[str]:
        """Those too that work on a change of temperature."""
        segments = self.board.layout.segments
        warmed = {"M": any(s.curvature for s in segments), "N": any(s.strain for s in segments)}
        return [q for q in "MN" if q in self.quantities or warmed[q]]

    def steps(self, *by_areas: bool) -> list[Step]:
        """Both systems once, and then their product by each method."""
        board, analysis = self.board, self.mohr.analysis
        recut = board.coordinates is not None and board.coordinates.is_recut(board.layout)
        if board.coordinates and recut and analysis.by_statics:
            board.coordinates = board.coordinates.refined(analysis)
        loads = self._loads(Kind.RECUT if recut else Kind.LOADS)
        said = [render.plain_block(block) for block in geometry(board)]
        unit = self._unit_system()
        steps = [loads, Step("The unit system", unit, Kind.UNIT_STATE)]
        for method in by_areas:
            *working, result = self._multiplied(method)
            if steps[-1].kind is Kind.RESULT and render.plain(steps[-1:]) == render.plain([result]):
                del steps[-1]  # what both methods add up alike is stated once, after both
            steps += [*working, result]
        # The angles that the loads did not use.
        unit[1:1] = [block for block in geometry(board) if render.plain_block(block) not in said]
        if self.part:
            steps[1:] = [replace(step, title=f"{step.title} ({self.part})") for step in steps[1:]]
        return steps

    def _multiplied(self, by_areas: bool) -> list[Step]:
        self._worked.clear()
        steps, parts, rest = list[Step](), list[Formula](), self.mohr.terms
        if by_areas:
            found, rest = self.terms.stretches(rest, "bending", self.unit, self.state)
            if found:
                step, parts = self._vereshchagin(found, alone=not rest)
                steps.append(step)
        if rest or not parts:
            step, integrals = self._integrated(rest, by_areas, first=not parts)
            steps.append(step)
            parts += integrals
        return [*steps, Step("The result", self.result(parts), Kind.RESULT)]

    def question(self) -> str:
        first, *others = self.mohr.probes
        point = self._place(first)
        if self.part:
            return (
                f"Find the total displacement of {point}, from its horizontal and vertical parts."
            )
        if self.mohr.direction == "apart":
            return f"Find how far {point} and {self._place(others[0])} move apart."
        way = "horizontal" if first.direction[0] else "vertical"
        what = "rotation" if self.turning else f"{way} displacement"
        relative = f", relative to {self._place(others[0])}" if others else ""
        if self.turning and others and others[0].node is first.node:
            what = f"kink at hinge ${self.board.point(first.node)}$: the rotation"
        return f"Find the {what} of {point}{relative}."

    def _named(self, quantity: str, state: State) -> str:
        if state is self.unit:
            return self.board.quantity(quantity, self.index, bar=True)
        return self.board.quantity(quantity)

    def _loads(self, kind: Kind) -> Step:
        board = self.board
        question = " ".join([self.question(), *settlements(board)])
        if not self.quantities:
            return Step(
                "The loads", [question, Figure(sketch, board), *geometry(board), UNLOADED], kind
            )
        facts = facts_of(board, self.state, self.quantities)
        working = self._real_system_once(facts)
        given = geometry(board)
        if self.quantities == ["M"] and not board.layout.is_beam:
            given += board.once(ONLY_BENDING)
        if self.quantities == ["N"]:  # why M is not needed
            given += [said for one in rigid_parts(board, "M") for said in board.once(one)]
        diagrams = [Shown(self.state, q) for q in self.quantities]
        shown = Figure(board.diagrams.case, (), None, diagrams, None)
        return Step(
            "The loads",
            [question, Figure(sketch, board), *given, *working, shown],
            kind,
            facts,
            recap=[question, *given, "The loads' internal forces are those found above.", shown],
        )

    def _real_system_once(self, facts: frozenset[Hashable]) -> list[Block]:
        """A key has only the recap of a repeated one. One that hands out names is written anyway."""
        board, topic = self.board, " ".join(sorted(map(repr, facts)))
        if board.has_said(topic):
            return []
        working = self._real_system()
        if self.mohr.analysis.by_statics and not board.angles.used:
            board.once(topic)
        return working

    def _real_system(self) -> list[Block]:
        board, analysis = self.board, self.mohr.analysis
        blocks: list[Block] = []
        spare = [r.action.name for r in analysis.redundants if isinstance(r, Restraint)]
        if analysis.by_statics and len(spare) == len(analysis.redundants):
            if spare:
                names = listed([f"${board.tex.name(name)}$" for name in spare])
                blocks.append(f"The axis is held lengthwise more than once, so release {names}.")
            case = LoadCase(analysis, loaded=True).under(known_redundants(analysis, spare))
            blocks += _by_cuts(CaseWorking(board, case), self.quantities, full=True)
        # In a loop, a cut would be the longer way.
        elif len(board.layout.segments) < len(board.layout.nodes):
            called = own_names(board, analysis)
            known = known_redundants(analysis, called)
            working = CaseWorking(board, LoadCase(analysis, loaded=True).under(known))
            shown = dict(zip(analysis.redundants, called, strict=True))
            blocks += [
                f"{self._released()}, gives what the released restraints carry:",
                *carried(board, analysis),
                Figure(primary_system, board.view, analysis.redundants, shown),
                "With these as loads, the primary system has the real forces, and statics gives them.",
                *_by_cuts(working, self.quantities, full=True),
            ]
        else:
            columns = {board.quantity(q): (self.state, q) for q in self.quantities}
            blocks += [
                f"{self._released()}, gives these laws:",
                law_table(board, columns, board.layout.segments),
            ]
            springs = [r for r in board.layout.restraints if r.spring]
            forces = [
                board.stated(board.tex.name(r.action.name), self.state.reaction(r)) for r in springs
            ]
            if forces:
                blocks += ["It also gives what the springs carry:", forces]
        return blocks

    def _released(self) -> str:
        """Introduces the primary system, up to the verb of what the force method gives."""
        board, redundants = self.board, self.mohr.analysis.redundants
        outer = [
            f"${board.tex.name(r.action.name)}$" for r in redundants if isinstance(r, Restraint)
        ]
        if len(redundants) > MOST_LISTED:
            which = f"{len(redundants)} restraints"
        elif 1 < len(outer) == len(redundants):
            which = f"the reactions {listed(outer)}"
        else:
            which = listed([meaning(board, redundant) for redundant in redundants])
        return (
            f"The structure is indeterminate, of degree {len(redundants)}. Release {which}; what is"
            " left is the primary system. The force method, in the steps of the solution"
        )

    def unit_load(self) -> str:
        board, mohr = self.board, self.mohr
        kind = "couple" if self.turning else "force"
        placed = [
            f"a unit {kind} at {self._place(probe)},"
            f" {heading(probe, 1, board.layout.xy(probe.direction))}"
            for probe in mohr.probes
        ]
        return ", and ".join(placed)

    def _unit_system(self) -> list[Block]:
        board, mohr, analysis = self.board, self.mohr, self.mohr.analysis
        mark = f"An overbar and the index ${self.index}$ mark" if self.index else "An overbar marks"
        verb = "Take the loads off, and apply" if board.layout.loads else "Apply"
        words = [f"{verb} {self.unit_load()}. {mark} this system."]
        if not analysis.by_statics:
            words += board.once(
                "Any state in balance with the unit load will do, so it acts on the primary system."
            )
        quantities = self.unit_quantities
        shown = [Shown(self.unit, q, self.index, True) for q in quantities]
        draw = partial(board.diagrams.case, analysis.redundants, list(mohr.probes))
        if load := self._only_load():
            N, size = board.quantity("N"), board.size(load).text(False)
            words.append(
                f"It stands where the only load does, so each of its forces is that of the load,"
                rf" divided by ${size}$: ${self._named('N', self.unit)} = {N}/{size}$."
            )
            return [" ".join(words), Figure(draw, shown, None)]
        case = LoadCase(analysis, False, probes=mohr.probes)
        working = CaseWorking(board, case, self.index, bar=True)
        cuts = _by_cuts(working, quantities, full=not analysis.by_statics or not self.quantities)
        if not analysis.by_statics:  # the primary system has not been drawn yet
            cuts[:0] = [Figure(draw, [], None), *working.faces()]
        restraints = case.layout.restraints
        supports = zip(restraints, working.bodies.reactions, strict=True)
        unfound = {r.action.name for r, action in supports if action.name not in working.found}
        if any(a.size and a.name not in working.found for a in working.bodies.reactions):
            unfound = {r.action.name for r in restraints}  # some alone would look out of balance
        return [" ".join(words), *cuts, Figure(draw, shown, self.unit, unfound)]

    def _only_load(self) -> Action | None:
        """Of a determinate truss, if the unit load is that load at another scale."""
        layout, (probe, *others) = self.board.layout, self.mohr.probes
        if others or len(layout.loads) != 1 or self.unit_quantities != ["N"]:
            return None
        (load,) = layout.loads
        moving = any(r.spring or r.settlement for r in layout.restraints)
        if moving or not self.mohr.analysis.by_statics or not isinstance(load, Action):
            return None
        alike = load.node is probe.node and load.direction == probe.direction and not load.spin
        return load if alike and not symbols_in(load.size) else None

    def _place(self, probe: Action) -> str:
        point = f"${self.board.point(probe.node)}$"
        if (end := _pushed(probe)) and len(probe.node.ends) > 1:
            return f"{point} on {self.board.portion(end.segment)}"
        return point

    def _integrated(
        self, terms: list[Work], by_areas: bool, first: bool
    ) -> tuple[Step, list[Formula]]:
        """`first` if no step has added to the displacement yet."""
        board, parts = self.board, list[Formula]()
        names = [self._named(q, state) for state in (self.state, self.unit) for q in "MN"]
        blocks: list[Block] = [
            rf"$\displaystyle {self.name} = {general_formula(self.kinds, *names)}$"
        ]
        if by_areas and any(term.kind == "bending" for term in terms):
            blocks[0] = (
                "Vereshchagin's rule needs a straight member of one stiffness, one straight diagram,"
                " and simple shapes in the other. On a curve, on a taper, or under a load given by a"
                " formula, we must integrate."
            )
        elif by_areas and terms and "bending" in self.kinds:
            blocks.insert(0, "The terms other than bending come from Mohr's formula:")
        kinds = {term.kind for term in terms}
        blocks += [*temperatures(board, kinds), *self.terms.given(kinds)]
        if first:
            blocks += self._left_out()
        axial = [t.where for t in terms if t.kind == "axial" and isinstance(t.where, Segment)]
        bars = [segment for segment in axial if is_constant(self.state, segment)]
        terms = [term for term in terms if term.kind != "axial" or term.where not in bars]
        blocks += [*self.terms.stiffer(terms), *self._both_systems(terms)]
        for term in terms:
            if (
                term.kind == "bending"
                and isinstance(term.where, Segment)
                and (twin := self._twin(term.where))
            ):
                blocks.append(twin[0])
                parts.append(twin[1])
                continue
            stages = self.terms.stages(term, self.unit, self.state)
            named = isinstance(term.where, Restraint)
            blocks += [*self.terms.notes(), *self._at_a_joint(term), f"{cause_of(board, term)}:"]
            blocks.append(board.equation("", *stages, unit=self._measure_of_terms, named=named))
            parts.append(board.number(stages[-1].number))
        if bars:
            states = {names[1]: self.state, names[3]: self.unit}
            table, (part,) = self.terms.bars(states, [(names[1], names[3])], bars)
            blocks += board.once(
                "Where the axial force is constant, the integral is a product:"
                rf" ${names[1]}\, {names[3]}\, l$, over the bar's stiffness."
            )
            blocks += [*self.terms.notes(), table]
            if len(bars) < len(self.mohr.terms):  # or else this line is the result
                line = board.equation("", part, unit=self._measure, named=False)
                blocks += ["Stretching of these bars:", line]
                part = board.number(part.number)
            parts.append(part)
        return Step("Mohr's integral", blocks, Kind.INTEGRALS), parts

    def _at_a_joint(self, term: Work) -> list[str]:
        """What an elastic joint carries, where no law above has given it."""
        joint, board = term.where, self.board
        if not isinstance(joint, Joint) or joint.quantity in self.quantities:
            return []
        real, unit = (
            f"${self._named(joint.quantity, state)} = {board.short(state.carried(joint))}$"
            for state in (self.state, self.unit)
        )
        return [
            f"Add up the forces on one side of ${board.point(joint.end.node)}$, as for any cut."
            f" In the two systems, that gives {real} and {unit}."
        ]

    def _twin(self, segment: Segment) -> tuple[str, Formula] | None:
        """If an earlier portion bends just like this one: that, in words, and what each adds."""
        board, cut = self.board, self.board.cut(segment)
        laws = [cut.measured(state.forces(segment).M) for state in (self.state, self.unit)]
        shape = cut.start, cut.stop, cut.shape.pace, segment.stiffness, cut.parabola
        key = shape, *((frozenset(law.terms.items()), law.rest) for law in laws)
        first = self._worked.setdefault(key, segment)
        if first is segment or segment.stiffness.taper:
            return None
        (value,) = (t.value for t in self.mohr.terms if t.kind == "bending" and t.where is first)
        return (
            f"{board.portion(segment)} has the same two laws as {board.portion(first)}, so its"
            " bending adds as much again.",
            board.number(value * board.layout.rigidity if self.times_EI else value),
        )

    def _left_out(self) -> list[str]:
        """The portions that add nothing, and EI if it waits for the result."""
        board, terms, words = self.board, self.mohr.terms, list[str]()
        places = [term.where for term in terms]
        others = [segment for segment in board.layout.segments if segment not in places]
        idle = [board.portion(s) for s in others if not any(s.rigidity(q).rigid for q in "MN")]
        for quantity in self.quantities:
            words += [said for one in rigid_parts(board, quantity) for said in board.once(one)]
        if idle and (self.quantities or not terms):
            which = listed(idle) if len(idle) <= MOST_LISTED else "any other portion"
            words.append(f"Nothing comes from {which}, where one of the two diagrams is zero.")
        fitted = [t.where for t in terms if t.kind == "misfit"]
        for segment in (s for s in board.layout.segments if s.misfit and s not in fitted):
            N = self._named("N", self.unit)
            words.append(
                f"The misfit of {board.portion(segment)} adds nothing, since ${N} = 0$ there."
            )
        for joint in (joint for joint in board.layout.joints if joint not in places):
            words.append(
                f"The elastic joint at ${board.point(joint.end.node)}$ adds nothing, since it"
                " carries nothing in one of the two systems."
            )
        if self.times_EI and terms:
            given = ""
            if not symbols_in(rigidity := board.layout.rigidity):
                force, length = board.layout.units
                given = f" = {board.short(rigidity, f'{force}·{length}²')}"
            words += board.once(f"$EI{given}$ is a common factor, so divide by it at the end.")
        return words

    def _both_systems(self, terms: list[Work]) -> list[Block]:
        """The laws that are integrated, gathered if there are several portions."""
        terms = list(filter(is_integrated, terms))
        segments = dict.fromkeys(t.where for t in terms if isinstance(t.where, Segment))
        if len(segments) < 2:
            return []
        columns = {
            self._named(q, state): (state, q)
            for q in sorted({QUANTITY[term.kind] for term in terms})
            for state in (self.state, self.unit)
            if state is self.unit or q in self.quantities
        }
        words = self.board.once("Both systems have the same coordinate on each portion.")
        return [*words, law_table(self.board, columns, segments)]

    def _vereshchagin(self, stretches: list[Unbroken], alone: bool) -> tuple[Step, list[Formula]]:
        """`alone` if nothing else adds to the displacement."""
        board, parts, first = self.board, [], 1
        rule = r"\sum \frac{\omega\, \eta}{EI}"
        blocks: list[Block] = [
            *board.once(
                r"The unit diagram is straight on each portion. So Mohr's integral is the area"
                r" $\omega$ of the loads' diagram times the unit ordinate $\eta$ under its centroid."
                r" Split the loads' diagram into shapes whose areas and centroids are known."
            ),
            rf"$\displaystyle {self.name} = {rule}$"
            if alone
            else rf"The bending of the portions below adds $\displaystyle {rule}$.",
        ]
        blocks += self._left_out()
        multiplied = {segment for stretch in stretches for segment in stretch.segments}
        blocks += self.terms.given({"bending"})
        blocks += self.terms.stiffer(
            t for t in self.mohr.terms if t.kind == "bending" and t.where in multiplied
        )
        for stretch in stretches:
            if len(stretch.segments) == 1 and (twin := self._twin(stretch.segments[0])):
                blocks.append(twin[0])
                parts.append(twin[1])
                continue
            found, origin = products.factors(board, stretch), products.origin_of(board, stretch)
            ends = stretch.ends[origin], stretch.ends[1 - origin]
            blocks.append(f"On ${products.name_of(board, stretch)}$, the end ordinates are:")
            blocks += [self._ordinates(end, len(stretch.segments) > 1) for end in ends]
            blocks += products.shape_rules(board, stretch)
            blocks += products.heights(board, stretch, "M", first)
            blocks.append(products.figure(board, stretch, "M", first))
            header = ["Shape", "Area", f"Centroid, from ${board.point(ends[0].node)}$", "Ordinate"]
            rows, each = list[list[str | Equation]](), []
            for number, one in enumerate(found, first):
                area, ordinate = (rf"\{letter}_{{{number}}}" for letter in ("omega", "eta"))
                lines = ((area, one.size), ("", one.centroid), (ordinate, one.ordinate))
                rows.append([one.area.kind, *(board.equation(*cell) for cell in lines)])
                each.append(
                    board.number(one.size.number).called(area)
                    * board.number(one.ordinate.number).called(ordinate)
                )
            if not stretch.line.degree:  # the ordinate is the same wherever the centroid is
                del header[2]
                for row in rows:
                    del row[2]
            parts.append(
                self.terms.over_rigidity(total(each), "M", stretch.segments[0].stiffness.factor)
            )
            line = board.equation("", parts[-1], unit=self._measure_of_terms)
            blocks += [Table(header, rows), line]
            parts[-1] = board.number(parts[-1].number)
            first += len(found)
        return Step("Areas and ordinates", blocks, Kind.AREAS), parts

    def _ordinates(self, end: End, joined: bool) -> list[Equation]:
        """Portions that are `joined` have no common coordinate, so the point names the ordinate."""
        board, cut = self.board, self.board.cut(end.segment)
        point, lines = board.point(end.node), list[Equation]()
        for state in (self.state, self.unit):
            law = cut.measured(state.forces(end.segment).M)
            name = self._named("M", state)
            line = value_at(board, cut, name, law, cut.start if end == cut.end else cut.stop, "")
            if joined:
                line = replace(line, sides=(Side(f"{name}({point})"), *line.sides[1:]))
            elif not lines:
                line = replace(line, lead=rf"\text{{At }} {point}:")
            lines.append(line)
        return lines

    def result(self, parts: list[Formula]) -> list[Block]:
        board, layout = self.board, self.board.layout
        blocks, formula = list[Block](), total(parts)
        if self.times_EI and len(parts) > 1:
            blocks.append(
                board.equation(rf"EI\, {self.name}", formula, unit=self._measure_of_terms)
            )
        if self.times_EI and formula.number and not symbols_in(layout.rigidity):
            formula = board.number(formula.number) / board.number(layout.rigidity)
        elif self.times_EI:
            formula = board.number(formula.number / layout.rigidity)
        way, words = layout.order.sign(formula.number), self.meaning()
        if way == 1:
            words = f"The result is positive: the movement is with the unit load. {words}"
        elif way == -1:
            words = f"The result is negative: the movement is against the unit load. {words}"
        return [*blocks, self.answer(formula), words]

    def answer(self, formula: Formula) -> Equation:
        board, value = self.board, formula.number
        after, unit = ".", self._measure
        if value and not self.turning and (fine := in_fine_unit(board, value)):
            after = f", or {fine}."
        rough = not (board.tex.decimals or symbols_in(value))
        return board.equation(self.name, formula, unit=unit, after=after, named=False, rough=rough)

    def meaning(self) -> str:
        board, probes, value = self.board, self.mohr.probes, self.mohr.value
        way = board.layout.order.sign(value)
        if way == 0:
            return "It is zero" + (
                ", as long as the members do not stretch." if board.layout.EA is None else "."
            )
        verb, point = "turns" if self.turning else "moves", f"${board.point(probes[0].node)}$"
        words = heading(probes[0], way or 1, board.layout.xy(probes[0].direction))
        if self.mohr.direction == "apart":
            motion = f"the points move {'together' if way == -1 else 'apart'}"
        elif len(probes) > 1 and probes[0].node is probes[1].node:
            ends = list(map(_pushed, probes))
            own, other = (board.portion(end.segment) if end else "the joint" for end in ends)
            subject = f"the end of {own}" if ends[0] else own
            motion = f"{subject} {verb} {words} relative to {other}"
        elif len(probes) > 1:
            motion = f"relative to ${board.point(probes[1].node)}$, {point} {verb} {words}"
        elif any(map(_parts, probes[0].node.ends)):
            motion = f"{self._place(probes[0])} {verb} {words}"
        else:
            motion = f"{point} {verb} {words}"
        if way is None:
            return f"The sign depends on the values. Where it is positive, {motion}."
        return f"So {motion}."


def _pushed(probe: Action) -> End | None:
    """Where two members slide apart, the point itself goes with the one that is not released."""
    held = [end for end in probe.node.ends if not _parts(end)]
    if probe.end is None and len(probe.node.ends) == 2 and len(held) == 1:
        return held[0]
    return probe.end


def _parts(end: End) -> bool:
    """Whether it can move away from its point, freely or against a spring."""
    return bool(end.releases.keys() - {"M"})


def _by_cuts(working: CaseWorking, quantities: list[str], full: bool) -> list[Block]:
    reactions = working.reactions(full, needed=working.needed(quantities))
    return reactions + working.laws(quantities, full=True)


def hypotenuse(board: Board, x: Number, y: Number, size: Number) -> Formula:
    """The `size` of a total displacement. What its parts have in common stands outside the root."""
    common: Number = ONE
    if x and y and symbols_in(x) and not symbols_in(ratio := y / x):
        if isinstance(ratio, Fraction) and not board.tex.decimals:
            common = x * board.layout.way(x) / ratio.denominator
        else:
            common = exact(to_sympy(x).factor().as_independent(*symbols_in(x), as_Add=False)[1])
            common *= board.layout.way(common)
    legs = [board.number(part / common, rough=common != 1).bracketed() for part in (x, y)]
    root = (legs[0] ** 2 + legs[1] ** 2).root(size / common)
    return root if common == 1 else root * board.number(common)


def direction_of(board: Board, node: Node, right: Number, up: Number) -> list[Block]:
    """Of a total displacement, if the signs of its parts are known."""
    x, y = (board.layout.order.sign(part) for part in (right, up))
    if x is None or y is None or not (x or y):
        return []
    point = board.point(node)
    words = f"So ${point}$ moves {heading(Action(Name(''), node, ONE), 1, (x, y))}"
    if not (x and y):
        return [f"{words}."]
    angle = rf"\arctan |\Delta_{{{point}y}} / \Delta_{{{point}x}}|"
    if not symbols_in(up / right):
        degrees = math.degrees(math.atan(abs(float(up / right))))
        angle += rf" \approx {board.short(degrees)}^\circ"
    return [f"{words}, at ${angle}$ to the horizontal."]
