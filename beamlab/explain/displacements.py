"""A displacement by Mohr's integral or by Vereshchagin's rule."""

import math
from dataclasses import replace
from functools import cached_property, partial

from beamlab.draw.elastic import Shown
from beamlab.elastic.areas import Unbroken
from beamlab.elastic.cases import LoadCase, has_layout
from beamlab.elastic.mohr import Mohr
from beamlab.elastic.work import Work
from beamlab.explain import products, render
from beamlab.explain.balances import heading
from beamlab.explain.board import Board, listed
from beamlab.explain.cases import MOST_LISTED, CaseWorking, law_table
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.geometry import geometry, sketch
from beamlab.explain.portions import value_at
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.explain.superposition import known_redundants
from beamlab.explain.work import ONLY_BENDING, QUANTITY, Terms, general_formula, is_constant
from beamlab.model.exact import ONE, Number, symbols_in
from beamlab.model.layout import Action, End, Name, Node, Restraint, Segment
from beamlab.statics.equilibrium import State

WORDS = {
    "bending": "Bending of",
    "axial": "Stretching of",
    "warming": "Uniform warming of",
    "gradient": "Uneven warming of",
    "spring": "The spring at",
    "settlement": "The movement of support",
}
# The two parts of a total displacement: the word for each, and the index of its unit system.
PARTS = {"x": ("horizontal", "1"), "y": ("vertical", "2")}


class Displacing:
    """The steps of one displacement. `millimetres` converts the structure's unit of length."""

    def __init__(
        self, board: Board, mohr: Mohr, millimetres: Number | None, axis: str = ""
    ) -> None:
        self.board, self.mohr, self.millimetres = board, mohr, millimetres
        self.state, self.unit = mohr.analysis.state, mohr.unit
        self.kinds = {term.kind for term in mohr.terms}
        self.times_EI = self.kinds <= {"bending"}
        self.part, self.index = PARTS.get(axis, ("", ""))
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

    @cached_property
    def quantities(self) -> list[str]:
        """Those that deform the structure, whichever displacement is asked for."""
        layout = self.board.layout
        if layout.EA is None and not any(segment.strain for segment in layout.segments):
            return ["M"]
        bent = any(self.state.forces(s).M or s.curvature for s in layout.segments)
        return ["M", "N"] if bent else ["N"]

    def steps(self, by_areas: bool) -> list[Step]:
        board, rest = self.board, self.mohr.terms
        analysis = self.mohr.analysis
        recut = board.coordinates is not None and board.coordinates.is_recut(board.layout)
        if board.coordinates and recut and analysis.by_statics:
            board.coordinates = board.coordinates.refined(analysis)
        real = self._real_system()
        if self.quantities == ["M"] and not board.layout.is_beam:
            real[:0] = board.once(ONLY_BENDING)
        lengths = geometry(board)
        unit = self._unit_system()
        said = [render.plain_block(block) for block in lengths]
        # The angles that only the unit system uses.
        unit[1:1] = [block for block in geometry(board) if render.plain_block(block) not in said]
        steps = [
            Step(
                "The loads",
                [self._question(), Figure(sketch, board), *lengths, *real],
                Kind.RECUT if recut else Kind.LOADS,
            ),
            Step("The unit system", unit, Kind.UNIT_STATE),
        ]
        parts: list[Formula] = []
        if by_areas:
            found, rest = self.terms.stretches(rest, "bending", self.unit, self.state)
            if found:
                step, parts = self._vereshchagin(found, alone=not rest)
                steps.append(step)
        if rest or not parts:
            step, integrals = self._integrated(rest, by_areas)
            steps.append(step)
            parts += integrals
        parts = [board.number(part.number) for part in parts]
        steps.append(Step("The result", self._result(total(parts)), Kind.RESULT))
        if self.part:
            steps[1:] = [replace(step, title=f"{step.title} ({self.part})") for step in steps[1:]]
        return steps

    def _question(self) -> str:
        first, *others = self.mohr.probes
        point = self._place(first) if self.turning else f"${self.board.point(first.node)}$"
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

    def _by_cuts(self, working: CaseWorking, full: bool) -> tuple[list[Block], bool]:
        """The working, and whether it finds the reactions."""
        moved = any(r.spring or r.settlement for r in self.board.layout.restraints)
        if not moved and (bars := working.bar_forces(full)):
            return bars, False
        needed = moved or working.needs_reactions
        blocks = working.reactions(full) if needed else []
        return blocks + working.laws(self.quantities, full=True), needed

    def _real_system(self) -> list[Block]:
        board, analysis = self.board, self.mohr.analysis
        blocks: list[Block] = []
        spare = [r.action.name for r in analysis.redundants if isinstance(r, Restraint)]
        if analysis.by_statics and len(spare) == len(analysis.redundants):
            if spare:
                names = listed([f"${board.tex.name(name)}$" for name in spare])
                blocks.append(f"The axis is held lengthwise more than once, so release {names}.")
            case = LoadCase(analysis, loaded=True).under(known_redundants(analysis, spare))
            blocks += self._by_cuts(CaseWorking(board, case), full=True)[0]
        else:
            columns = {board.quantity(q): (self.state, q) for q in self.quantities}
            blocks += [
                "The structure is indeterminate. The force method, in the steps of its solution,"
                " gives these laws:",
                law_table(board, columns, board.layout.segments),
            ]
            springs = [r for r in board.layout.restraints if r.spring]
            forces = [
                board.stated(board.tex.name(r.action.name), self.state.reaction(r)) for r in springs
            ]
            if forces:
                blocks += ["It also gives what the springs carry:", forces]
        shown = [Shown(self.state, q) for q in self.quantities]
        return [*blocks, Figure(board.diagrams.factors, (), shown)]

    def _unit_system(self) -> list[Block]:
        board, mohr, analysis = self.board, self.mohr, self.mohr.analysis
        kind = "couple" if self.turning else "force"
        placed = [
            f"a unit {kind} at {self._place(probe)},"
            f" {heading(probe, 1, board.layout.xy(probe.direction))}"
            for probe in mohr.probes
        ]
        mark = f"An overbar and the index ${self.index}$ mark" if self.index else "An overbar marks"
        words = [f"Take the loads off, and apply {', and '.join(placed)}. {mark} this system."]
        if not analysis.by_statics:
            words += board.once(
                "Any state in balance with the unit load will do, so it acts on the primary system."
            )
        shown = [Shown(self.unit, q, self.index, True) for q in self.quantities]
        draw = partial(board.diagrams.case, analysis.redundants, list(mohr.probes))
        if not has_layout(analysis):
            columns = {self._named(q, self.unit): (self.unit, q) for q in self.quantities}
            table = law_table(board, columns, board.layout.segments)
            return [" ".join(words), table, Figure(draw, shown, self.unit)]
        case = LoadCase(analysis, False, probes=mohr.probes)
        working = CaseWorking(board, case, self.index, bar=True)
        cuts, reactions = self._by_cuts(working, full=not analysis.by_statics)
        if not analysis.by_statics:  # the primary system has not been drawn yet
            cuts.insert(0, Figure(draw, [], None))
        return [" ".join(words), *cuts, Figure(draw, shown, self.unit if reactions else None)]

    def _place(self, probe: Action) -> str:
        point = f"${self.board.point(probe.node)}$"
        if probe.end and len(probe.node.ends) > 1:
            return f"{point} on {self.board.portion(probe.end.segment)}"
        return point

    def _integrated(self, terms: list[Work], by_areas: bool) -> tuple[Step, list[Formula]]:
        board, parts = self.board, list[Formula]()
        names = [self._named(q, state) for state in (self.state, self.unit) for q in "MN"]
        blocks: list[Block] = [
            rf"$\displaystyle {self.name} = {general_formula(self.kinds, *names)}$"
        ]
        if by_areas and any(term.kind == "bending" for term in terms):
            blocks[0] = (
                "Vereshchagin's rule needs a straight member, one straight diagram, and simple"
                " shapes in the other. On an arc, or under a load given by a formula, we must"
                " integrate."
            )
        elif by_areas and terms and "bending" in self.kinds:
            blocks.insert(0, "The terms other than bending come from Mohr's formula:")
        blocks += self.terms.given({term.kind for term in terms})
        places = [term.where for term in terms if isinstance(term.where, Segment)]
        axial = [t.where for t in terms if t.kind == "axial" and isinstance(t.where, Segment)]
        bars = [segment for segment in axial if is_constant(self.state, segment)]
        terms = [term for term in terms if term.kind != "axial" or term.where not in bars]
        blocks += [*self.terms.stiffer(terms), *self._both_systems(terms)]
        if not by_areas and (idle := [s for s in board.layout.segments if s not in places]):
            which = "the other portions"
            if len(idle) <= MOST_LISTED:
                which = listed([board.portion(s) for s in idle])
            blocks.append(f"On {which} one of the two diagrams is zero, so nothing is added.")
        for term in terms:
            stages = self.terms.stages(term, self.unit, self.state)
            blocks += [*self.terms.notes(), self._about(term)]
            blocks.append(board.equation("", *stages, named=isinstance(term.where, Restraint)))
            parts.append(stages[-1])
        if bars:
            states = {names[1]: self.state, names[3]: self.unit}
            table, (part,) = self.terms.bars(states, [(names[1], names[3])], bars)
            blocks += board.once(
                "Where the axial force is constant, the integral is a product:"
                rf" ${names[1]}\, {names[3]}\, l$, over the bar's stiffness."
            )
            rigidity = "EA" if all(bar.axial_stiffness == 1 for bar in bars) else r"n\, EA"
            left = rf"\sum \frac{{{names[1]}\, {names[3]}\, l}}{{{rigidity}}}"
            if len(bars) == len(self.mohr.terms):
                left = f"{self.name} = {left}"
            line = board.equation(left, part, unit=self._measure)
            blocks += [*self.terms.notes(), table, "Stretching of these bars:", line]
            parts.append(part)
        return Step("Mohr's integral", blocks, Kind.INTEGRALS), parts

    def _both_systems(self, terms: list[Work]) -> list[Block]:
        segments = dict.fromkeys(t.where for t in terms if isinstance(t.where, Segment))
        if not segments:
            return []
        columns = {
            self._named(q, state): (state, q)
            for q in sorted({QUANTITY[t.kind] for t in terms if t.kind in QUANTITY})
            for state in (self.state, self.unit)
        }
        words = "Both systems have the same coordinate on each portion."
        if self.times_EI:
            words += " $EI$ is taken out of the integrals."
        return [*self.board.once(words), law_table(self.board, columns, segments)]

    def _about(self, work: Work) -> str:
        where = work.where
        if isinstance(where, Restraint):
            return f"{WORDS[work.kind]} ${self.board.point(where.action.node)}$:"
        return f"{WORDS[work.kind]} {self.board.portion(where)}:"

    def _vereshchagin(self, stretches: list[Unbroken], alone: bool) -> tuple[Step, list[Formula]]:
        """`alone` if nothing else adds to the displacement."""
        board, parts, first = self.board, [], 1
        rule = r"\sum \frac{\omega\, \eta}{EI}"
        blocks: list[Block] = [
            *board.once(
                r"The unit diagram is straight on each portion. So the integral of"
                rf" ${board.quantity('M')}\, {board.quantity('M', bar=True)}$ is the area $\omega$"
                r" of the real loads' diagram times the unit ordinate $\eta$ under its centroid."
                r" Split that diagram into shapes whose areas and centroids are known; a trapezoid"
                r" is two triangles. Each $\eta$ follows from the end ordinates by similar triangles."
            ),
            rf"$\displaystyle {self.name} = {rule}$"
            if alone
            else rf"These portions add $\displaystyle {rule}$.",
        ]
        if self.times_EI:
            blocks += board.once("$EI$ is taken out of the sum.")
        multiplied = {segment for stretch in stretches for segment in stretch.segments}
        blocks += self.terms.given({"bending"})
        blocks += self.terms.stiffer(
            t for t in self.mohr.terms if t.kind == "bending" and t.where in multiplied
        )
        for stretch in stretches:
            found, origin = products.factors(board, stretch), products.origin_of(board, stretch)
            ends = stretch.ends[origin], stretch.ends[1 - origin]
            blocks.append(f"On ${products.name_of(board, stretch)}$, the end ordinates are:")
            blocks += [self._ordinates(end, len(stretch.segments) > 1) for end in ends]
            blocks += products.heights(board, stretch, "M")
            blocks.append(products.figure(board, stretch, "M", first))
            header = ["Shape", "Area", f"Centroid, from ${board.point(ends[0].node)}$", "Ordinate"]
            rows, each = list[list[str | Equation]](), []
            for number, one in enumerate(found, first):
                area, ordinate = (rf"\{letter}_{{{number}}}" for letter in ("omega", "eta"))
                lines = ((area, one.size), ("", one.centroid), (ordinate, one.ordinate))
                rows.append([one.area.kind, *(board.equation(*line) for line in lines)])
                each.append(
                    board.number(one.size.number).called(area)
                    * board.number(one.ordinate.number).called(ordinate)
                )
            if not stretch.line.degree:  # the ordinate is the same wherever the centroid is
                del header[2]
                for row in rows:
                    del row[2]
            parts.append(self.terms.over_rigidity(total(each), "M", stretch.segments[0].stiffness))
            blocks += [Table(header, rows), board.equation("", parts[-1])]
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

    def _result(self, formula: Formula) -> list[Block]:
        board, layout = self.board, self.board.layout
        blocks = list[Block]()
        if self.times_EI:
            label = f"{layout.units.force}·{layout.units.length}{'²' if self.turning else '³'}"
            blocks.append(board.equation(rf"EI\, {self.name}", formula, unit=label))
            formula = board.number(formula.number) / board.load(Name("EI"), layout.rigidity)
        way, words = layout.order.sign(formula.number), self.meaning()
        if way == 1:
            words = f"The result is positive, so it follows the unit load. {words}"
        elif way == -1:
            words = f"The result is negative, so it is against the unit load. {words}"
        return [*blocks, self.answer(formula), words]

    def answer(self, formula: Formula) -> Equation:
        board, value = self.board, formula.number
        after, unit = ".", self._measure
        if (
            self.millimetres not in (None, 1)
            and not self.turning
            and value
            and not symbols_in(value)
        ):
            after = f", or ${board.short(float(value * (self.millimetres or 1)), 'mm')}$."
        return board.equation(
            self.name, formula, unit=unit, after=after, named=False, rough=not symbols_in(value)
        )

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
            own, other = (board.portion(p.end.segment) if p.end else "the joint" for p in probes)
            subject = f"the end of {own}" if probes[0].end else own
            motion = f"{subject} {verb} {words} relative to {other}"
        elif len(probes) > 1:
            motion = f"relative to ${board.point(probes[1].node)}$, {point} {verb} {words}"
        else:
            motion = f"{point} {verb} {words}"
        if way is None:
            return f"The sign depends on the values. Where it is positive, {motion}."
        return f"So {motion}."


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
