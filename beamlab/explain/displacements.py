"""A displacement by Mohr's integral or by Vereshchagin's rule, and the sizing of a cross-section."""

from beamlab.draw import elastic as pictures
from beamlab.draw.convention import side_in
from beamlab.draw.picture import Picture
from beamlab.draw.plots import arranged, diagram_of, titled
from beamlab.draw.sketch import problem
from beamlab.elastic.areas import Area, split
from beamlab.elastic.mohr import Mohr
from beamlab.elastic.work import Work
from beamlab.explain.balances import heading
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, Formula, total
from beamlab.explain.relations import area_formula
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.explain.work import Integrals, general_formula
from beamlab.model.exact import Number, symbols_in
from beamlab.model.layout import Name, Segment


class Displacing:
    """The steps of one displacement. `millimetres` converts the structure's unit of length."""

    def __init__(self, board: Board, mohr: Mohr, millimetres: Number | None) -> None:
        self.board, self.mohr, self.millimetres = board, mohr, millimetres
        self.state, self.unit = mohr.analysis.state, mohr.unit
        self.kinds = {term.kind for term in mohr.terms}
        self.times_EI = self.kinds <= {"bending"}
        self.integrals = Integrals(board, [self.state, self.unit])
        self.turning = bool(mohr.probes[0].spin)
        index = "".join(dict.fromkeys(board.point(probe.node) for probe in mohr.probes))
        self.name = (r"\theta" if self.turning else r"\Delta") + f"_{{{index}}}"
        axial = self.kinds & {"axial", "warming"}
        self.quantities = ["M"] if self.kinds - axial or not self.kinds else []
        if axial:
            self.quantities.append("N")

    def steps(self, by_areas: bool) -> list[Step]:
        mohr = self.mohr
        steps = [Step("The loads", [Figure(self._loads)], Kind.LOADS), self._unit_system()]
        bent = [t.where for t in mohr.terms if t.kind == "bending" and isinstance(t.where, Segment)]
        tabled = {s: areas for s in bent if by_areas and (areas := self._areas(s))}
        parts: list[Formula] = []
        if tabled:
            step, parts = self._vereshchagin(tabled)
            steps.append(step)
        rest = [term for term in mohr.terms if term.kind != "bending" or term.where not in tabled]
        if rest or not tabled:
            step, integrals = self._integrated(rest, by_areas)
            steps.append(step)
            parts += integrals
        return [*steps, Step("The result", self._result(total(parts)), Kind.RESULT)]

    def _loads(self) -> Picture:
        view, convention = self.board.diagram_view, self.board.convention
        panels = [
            titled(diagram_of(view, self.state, q, convention), q, convention)
            for q in self.quantities
        ]
        return arranged(
            view, [problem(view), *panels], "The structure with its loads, and their diagram."
        )

    def _unit_system(self) -> Step:
        board, mohr, analysis = self.board, self.mohr, self.mohr.analysis
        kind = "couple" if self.turning else "force"
        placed = [
            f"a unit {kind} at ${board.point(probe.node)}$,"
            f" {heading(probe, 1, board.layout.xy(probe.direction))}"
            for probe in mohr.probes
        ]
        words = (
            f"Take the loads off, and apply {', and '.join(placed)}. A bar over a letter marks this"
            " system."
        )
        if not analysis.by_statics:
            words += (
                " Any state in balance with the unit load will do, so it acts on the primary"
                " system."
            )
        figure = Figure(
            pictures.case,
            board.diagram_view,
            self.unit,
            board.convention,
            analysis.redundants,
            mohr.probes,
            self.quantities,
        )
        return Step("The unit system", [words, figure], Kind.UNIT_STATE)

    def _integrated(self, terms: list[Work], by_areas: bool) -> tuple[Step, list[Formula]]:
        board, integrals = self.board, self.integrals
        names = [board.quantity(q, bar=bar) for bar in (False, True) for q in "MN"]
        kinds = {term.kind for term in terms}
        blocks: list[Block] = [
            rf"$\displaystyle {self.name} = {general_formula(self.kinds, *names)}$"
        ]
        if by_areas and "bending" in kinds:
            blocks[0] = (
                "Vereshchagin's rule needs a straight member, one straight diagram, and simple"
                " shapes in the other. On an arc, or under a load that is no polynomial, we must"
                " integrate."
            )
        elif by_areas and terms:
            blocks.insert(0, "The terms other than bending come from Mohr's formula:")
        segments = list(
            dict.fromkeys(term.where for term in terms if isinstance(term.where, Segment))
        )
        if segments:
            quantities = [
                q
                for q, own in (("M", {"bending", "gradient"}), ("N", {"axial", "warming"}))
                if kinds & own
            ]
            columns = {
                board.quantity(q, bar=s is self.unit): (s, q)
                for q in quantities
                for s in (self.state, self.unit)
            }
            blocks += [
                "Write both systems in the same coordinate on each portion:",
                integrals.table(columns, segments),
            ]
        if not by_areas and (idle := [s for s in board.layout.segments if s not in segments]):
            which = (
                listed([board.portion(s) for s in idle]) if len(idle) < 7 else "the other portions"
            )
            blocks.append(f"On {which} one of the two diagrams is zero, so nothing is added.")
        parts = []
        for term in terms:
            formula = integrals.term(term, self.unit, self.state, self.times_EI)
            blocks += [integrals.about(term), board.equation("", formula)]
            parts.append(board.number(formula.number))
        return Step("Mohr's integral", blocks, Kind.INTEGRALS), parts

    def _areas(self, segment: Segment) -> list[Area] | None:
        return (
            None if segment.shape.turn else split(self.state.forces(segment).M, segment.shape.end)
        )

    def _vereshchagin(self, tabled: dict[Segment, list[Area]]) -> tuple[Step, list[Formula]]:
        board, rows, parts = self.board, list[list[str | Equation]](), []
        blocks: list[Block] = [
            r"The unit diagram is straight on each portion. So the integral of"
            rf" ${board.quantity('M')}\, {board.quantity('M', bar=True)}$ "
            r"is the area $\omega$ of the real loads' diagram times the unit ordinate $\eta$ under its"
            r" centroid. "
            "Split that diagram into shapes whose areas and centroids are known."
        ]
        for segment, areas in tabled.items():
            length, line = segment.shape.end, self.unit.forces(segment).M
            blocks.append(f"Portion {board.portion(segment)}:")
            blocks.append(
                Figure(
                    pictures.multiplied,
                    board.view,
                    segment,
                    areas,
                    line,
                    len(rows) + 1,
                    side_in(board.convention, "M"),
                )
            )
            for area in areas:
                size = area_formula(board, area.share, area.height, length)
                ordinate = board.number(line.at(length * area.centre))
                product = board.number(size.number * ordinate.number)
                rows.append(
                    [
                        str(len(rows) + 1),
                        board.portion(segment),
                        area.kind,
                        board.equation("", size),
                        board.stated("", ordinate.number),
                        board.stated("", product.number),
                    ]
                )
                if product.value:
                    parts.append(self._over_rigidity(product, segment))
        blocks.append(
            Table(
                ["", "Portion", "Shape", r"Area $\omega$", r"Ordinate $\eta$", r"$\omega\, \eta$"],
                rows,
            )
        )
        return Step("Areas and ordinates", blocks, Kind.AREAS), parts

    def _over_rigidity(self, product: Formula, segment: Segment) -> Formula:
        below = segment.stiffness * (1 if self.times_EI else self.board.layout.rigidity)
        return product if below == 1 else product / self.board.number(below)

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
        after, unit = ".", "rad" if self.turning else board.layout.units.length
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
        elif len(probes) > 1:
            other = (
                "the other side of it"
                if probes[0].node is probes[1].node
                else f"${board.point(probes[1].node)}$"
            )
            motion = f"relative to {other}, {point} {verb} {words}"
        else:
            motion = f"{point} {verb} {words}"
        if way is None:
            return f"The sign depends on the values. Where it is positive, {motion}."
        return f"So {motion}."
