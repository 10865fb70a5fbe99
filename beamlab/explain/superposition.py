"""The force method's last step: reactions, internal forces and extremes from the known redundants."""

from collections.abc import Callable, Mapping, Sequence
from operator import methodcaller

from beamlab.draw.convention import name_in
from beamlab.elastic.force_method import Analysis
from beamlab.elastic.primary import Redundant
from beamlab.explain import arches, parabolas
from beamlab.explain.board import Board
from beamlab.explain.cases import CaseWorking, law_of, opening
from beamlab.explain.formula import PRODUCT, Equation, Formula, total
from beamlab.explain.portions import ordinates, with_ends
from beamlab.explain.reactions import AXIAL_STATES
from beamlab.explain.steps import Block, Table
from beamlab.model.exact import ZERO, Number
from beamlab.model.layout import Name, Restraint, Segment
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import QUANTITIES, State

FORCES = {"N": "the axial force", "Q": "the shear force", "M": "the bending moment"}

COUNTERCLOCKWISE = (
    "A reaction moment counts as positive counterclockwise, so its sign may differ from that of the"
    " bending moment beside it."
)


def known_redundants(analysis: Analysis, names: Sequence[Name]) -> dict[int, tuple[Name, Number]]:
    """As loads on the primary system. A reaction keeps its own name."""
    known = {i: (names[i], value) for i, value in sorted(analysis.values.items()) if value}
    for i in known:
        if isinstance(restraint := analysis.redundants[i], Restraint):
            known[i] = restraint.action.name, analysis.state.reaction(restraint)
    return known


def own_names(board: Board, analysis: Analysis) -> list[Name]:
    """Of the redundants as results. An internal force has its point, and then its side."""
    return [
        r.action.name
        if isinstance(r, Restraint)
        else Name(
            name_in(board.convention, r.quantity).letter, r.end.node.name + r.end.other.node.name
        )
        for r in analysis.redundants
    ]


def meaning(board: Board, redundant: Redundant) -> str:
    if isinstance(redundant, Restraint):
        return f"the reaction ${board.tex.name(redundant.action.name)}$"
    where = "" if board.layout.is_beam else f" in {board.portion(redundant.end.segment)}"
    return f"{FORCES[redundant.quantity]} at ${board.point(redundant.end.node)}${where}"


def carried(board: Board, analysis: Analysis) -> list[Equation]:
    """The value of each redundant, under its own name."""
    names = map(board.tex.name, own_names(board, analysis))
    return [
        board.stated(name, analysis.values.get(i, ZERO), unit_of(board, analysis.redundants[i]))
        for i, name in enumerate(names)
    ]


def unit_of(board: Board, redundant: Redundant) -> str:
    if isinstance(redundant, Restraint):
        return board.layout.unit(redundant.action)
    return board.layout.units.of(redundant.quantity)


class Superposition:
    """`unknowns` has each X that counts, and `worked` the quantities that every state has."""

    def __init__(
        self, board: Board, analysis: Analysis, unknowns: Mapping[int, Formula], worked: list[str]
    ) -> None:
        self.board, self.analysis, self.layout = board, analysis, board.layout
        self.unknowns, self.worked = unknowns, worked
        self.links = Bodies(analysis.state).links

    def blocks(self, quantities: list[str], solved: CaseWorking | None) -> list[Block]:
        """`solved` is the primary system under the loads and the redundants."""
        board, main = self.board, self.worked[0]
        shares = rf"\sum {board.quantity(main, 'i', bar=True)} X_i"
        if len(self.unknowns) == 1:
            ((i, unknown),) = self.unknowns.items()
            shares = f"{board.quantity(main, str(i + 1), bar=True)} {unknown.text(False)}"
        blocks: list[Block] = [
            rf"Every result is its value under the loads plus its unit values times the unknowns: "
            rf"${board.quantity(main)} = {board.quantity(main, 'F')} + {shares}$. The reactions:",
            *map(self._reaction, self.layout.restraints),
        ]
        if any(restraint.action.spin for restraint in self.layout.restraints):
            blocks.append(COUNTERCLOCKWISE)
        if self.links:
            blocks += ["The bar forces:", self._bar_forces()]
        if "M" in quantities:
            blocks += self._end_moments()
        superposed = [q for q in quantities if q in self.worked]
        for segment in self.layout.segments:
            if segment not in self.links:
                blocks += self._portion(segment, superposed)
        if solved and "N" in quantities and "N" not in self.worked:
            blocks += self._axial_forces(solved)
        return blocks

    def _added(self, value_in: Callable[[State], Number]) -> Formula:
        board, own = self.board, value_in(self.analysis.primary)
        shares = ((value_in(self.analysis.units[i]), X) for i, X in self.unknowns.items())
        terms = [board.times(share, X) for share, X in shares if share]
        return total([board.number(own) if own else None, *terms])

    def _reaction(self, restraint: Restraint) -> Equation:
        return self.board.equation(
            self.board.tex.name(restraint.action.name),
            self._added(lambda state: state.reaction(restraint)),
            unit=self.layout.unit(restraint.action),
        )

    def _bar_forces(self) -> Table:
        board = self.board

        def row(link: Segment) -> list[str | Equation]:
            force = self._added(lambda state: state.at("N", link.ends[0]))
            sense = AXIAL_STATES[self.layout.order.sign(force.number)]
            line = board.equation("", force, unit=self.layout.units.force, named=False)
            return [board.portion(link), line, sense]

        return Table(["Bar", f"${board.quantity('N')}$", ""], list(map(row, self.links)))

    def _end_moments(self) -> list[Block]:
        board, state, lines, sided = self.board, self.analysis.state, [], ""
        units = [self.analysis.units[i] for i in self.unknowns]
        for node in self.layout.nodes:
            ends = [end for end in node.ends if not end.hinged]
            shared = len(ends) == 2 and state.at("M", ends[0]) == state.at("M", ends[1])
            for end in ends[:1] if shared else ends:
                if any(one.at("M", end) for one in (self.analysis.primary, *units)):
                    index = board.point(node)
                    # At a wall, the point alone names the reaction.
                    walled = any(r.action.spin for r in self.layout.restraints_at(node))
                    if walled or (len(ends) > 1 and not shared):
                        index += board.point(end.other.node)
                        where = f"at ${board.point(node)}$ in {board.portion(end.segment)}"
                        sided = sided or f"${board.quantity('M', index)}$ is the one {where}"
                    name = board.quantity("M", index)
                    formula = self._added(methodcaller("at", "M", end))
                    lines.append(board.equation(name, formula, unit=self.layout.units.moment))
        words = "The bending moments at the points:"
        if sided:
            words = f"The bending moments, of which {sided}:"
        return [words, *lines] if lines else []

    def _law(self, quantity: str, segment: Segment) -> Formula:
        board, analysis = self.board, self.analysis
        own = law_of(board, analysis.primary, quantity, segment)
        terms = [own.called(board.quantity(quantity, "F"))] if own.value else []
        for i, X in self.unknowns.items():
            unit = law_of(board, analysis.units[i], quantity, segment)
            if unit.value:
                terms.append(unit.called(board.quantity(quantity, str(i + 1), bar=True)) * X)
        return total(terms)

    def _portion(self, segment: Segment, quantities: list[str]) -> list[Block]:
        board, cut, blocks = self.board, self.board.cut(segment), list[Block]()
        laws = {quantity: self._law(quantity, segment) for quantity in quantities}
        for quantity, formula in laws.items():
            lines = with_ends(board, cut, quantity, formula)
            blocks += lines[:1] if quantity == "M" else lines  # its end values stand above
        if "M" in laws:
            M, Q = board.quantity("M"), board.quantity("Q")
            along = "s" if segment.shape.curved else board.letter(cut)
            slope = cut.shape.rate(laws["M"].value)
            shear = board.law(slope, cut).called(f"d{M}/d{along}", PRODUCT)
            if not slope:
                shear = board.number(ZERO)
            elif cut.end.side:
                shear = board.law(-slope, cut).called(f"-d{M}/d{along}", PRODUCT)
                blocks.append(f"Here {self._backward(segment)}, so ${Q} = -d{M}/d{along}$.")
            if cut.parabola and slope:
                angle = board.tex.expression(parabolas.slope_letter(self.layout))
                blocks += board.once(
                    rf"On a parabola, $ds$ is $d{board.letter(cut)}/\cos {angle}$."
                )
            laws["Q"] = shear
            blocks += with_ends(board, cut, "Q", shear)
            blocks += ordinates(board, cut, {q: laws[q].value for q in QUANTITIES if q in laws})
            way = "from left to right"
            if not self.layout.is_beam:
                way = "on a walk along the bar with the dashed side on the right"
            words = (
                f"Along each portion, ${M}$ is added up in the same way. ${Q}$ is its slope, {way}."
            )
            return [*board.once(words), opening(board, segment), *arches.axis(board, cut), *blocks]
        return [opening(board, segment), *blocks] if blocks else []

    def _backward(self, segment: Segment) -> str:
        """Of a coordinate that runs against its member, by what the picture shows."""
        board = self.board
        letter = board.letter(board.cut(segment))
        if self.layout.is_beam:
            return f"${letter}$ runs from right to left"
        first, last = map(board.point, segment.nodes)
        return f"the walk goes from ${first}$ to ${last}$, but ${letter}$ runs back"

    def _axial_forces(self, working: CaseWorking) -> list[Block]:
        bodies = working.bodies
        known = [action.name for action in bodies.reactions]
        known += [bodies.connection(link.ends[0])[0].name for link in bodies.links]
        words = f"With the unknowns found, ${self.board.quantity('N')}$ follows by statics."
        return [
            words,
            *working.reactions(False, known),
            *working.laws(["N"], full=True, ordinates=True, peaks=True),
        ]
