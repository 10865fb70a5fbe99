"""Mohr's integrals written out, for displacements and for the canonical equations alike."""

from beamlab.elastic.work import Work
from beamlab.explain.board import Board
from beamlab.explain.formula import PRODUCT, Formula, Tex
from beamlab.explain.steps import Table
from beamlab.model.exact import Number
from beamlab.model.law import NOTHING
from beamlab.model.layout import End, Name, Restraint, Segment
from beamlab.statics.equilibrium import State

WORDS = {
    "bending": "Bending of",
    "axial": "Stretching of",
    "warming": "Uniform warming of",
    "gradient": "Uneven warming of",
    "spring": "The spring at",
    "settlement": "The movement of support",
}


class Integrals:
    """Writes every law of a segment from the same end: one where the unit moment is simplest."""

    def __init__(self, board: Board, states: list[State]) -> None:
        self.board = board
        self.ends = {
            s: min(s.ends, key=lambda e: self._clutter(e, states)) for s in board.layout.segments
        }

    @staticmethod
    def _clutter(end: End, states: list[State]) -> int:
        return sum(len(end.measured(state.forces(end.segment).M).terms) for state in states)

    def law(self, state: State, quantity: str, segment: Segment) -> Formula:
        law = self.ends[segment].measured(state.forces(segment).of(quantity))
        return self.board.law(law, self.board.layout.coordinate(segment.shape))

    def table(self, columns: dict[str, tuple[State, str]], segments: list[Segment]) -> Table:
        board, rows = self.board, []
        for segment in segments:
            letter = board.tex.expression(board.layout.coordinate(segment.shape))
            where = (
                rf"$0 \le {letter} \le {self._limit(segment)}$ from"
                rf" ${board.point(self.ends[segment].node)}$"
            )
            laws = [
                rf"$\displaystyle {self.law(*column, segment).text(True)}$"
                for column in columns.values()
            ]
            rows.append([board.portion(segment), where, *laws])
        return Table(["Portion", "Coordinate", *(f"${name}$" for name in columns)], rows)

    def _limit(self, segment: Segment) -> str:
        end = segment.shape.end
        if segment.shape.turn and (angle := self.board.tex.closed(end)):
            return angle
        return self.board.short(end)

    def term(self, work: Work, unit: State, state: State, times_EI: bool) -> Formula:
        """The term; multiplied by EI if `times_EI`, which only bending terms may be."""
        board, where = self.board, work.where
        if isinstance(where, Restraint):
            name = where.action.name
            virtual = board.number(unit.reaction(where)).called(
                rf"\bar{{{name.letter}}}_{{{board.point(where.action.node)}}}"
            )
            if work.kind == "settlement":
                return -(virtual * board.known(Name("c"), where.settlement))
            assert where.spring is not None
            return (
                virtual
                * board.known(name, state.reaction(where))
                / board.known(Name("k"), where.spring)
            )
        quantity = "M" if work.kind in ("bending", "gradient") else "N"
        virtual = self.law(unit, quantity, where)
        if work.kind in ("warming", "gradient"):
            cause = board.number(where.strain).called(r"\alpha t", PRODUCT)
            if work.kind == "gradient":
                cause = board.number(where.curvature).called(
                    r"\frac{\alpha\, \Delta t}{h}", PRODUCT
                )
            return cause * self._integral(where, [virtual])
        integral = self._integral(where, [self.law(state, quantity, where), virtual])
        layout, factor = board.layout, where.stiffness if quantity == "M" else where.axial_stiffness
        if quantity == "M" and times_EI:
            return integral if factor == 1 else _reciprocal(board.number(factor)) * integral
        rigidity: Number = layout.rigidity if quantity == "M" or layout.EA is None else layout.EA
        if quantity == "N" and layout.EA is None:
            return integral if factor == 1 else _reciprocal(board.number(factor)) * integral
        below = board.load(Name("EI" if quantity == "M" else "EA"), rigidity)
        return _reciprocal(below if factor == 1 else board.number(factor) * below) * integral

    def _integral(self, segment: Segment, factors: list[Formula]) -> Formula:
        board, shape = self.board, segment.shape
        letter = board.tex.expression(board.layout.coordinate(shape))
        shown = [factor.bracketed() for factor in factors]
        inside = shown[0]
        if len(shown) > 1:
            inside = shown[0] ** 2 if shown[0].filled == shown[1].filled else shown[0] * shown[1]
        if shape.turn and shape.radius != 1:
            inside = inside * board.number(shape.radius)
        value = inside.value.integral().at(shape.end)
        limit = self._limit(segment)
        rounded = inside.filled.rounded or (
            board.number(shape.end).filled.rounded and limit == board.short(shape.end)
        )
        named = Tex(
            rf"\int_{{0}}^{{{limit}}} {inside.filled.within(PRODUCT)}\, d{letter}", PRODUCT, rounded
        )
        return Formula(NOTHING + value, named, board.number(value).bracketed().filled)

    def about(self, work: Work) -> str:
        where = work.where
        place = (
            f"${self.board.point(where.action.node)}$"
            if isinstance(where, Restraint)
            else self.board.portion(where)
        )
        return f"{WORDS[work.kind]} {place}:"


def _reciprocal(formula: Formula) -> Formula:
    return Formula(NOTHING + 1, Tex("1"), Tex("1")) / formula


def general_formula(
    kinds: set[str], moment: str, axial: str, virtual_moment: str, virtual_axial: str
) -> str:
    """The terms of Mohr's formula that are in play."""
    terms = {
        "bending": rf"+ \sum \int \frac{{{moment}\, {virtual_moment}}}{{EI}}\, ds",
        "axial": rf"+ \sum \int \frac{{{axial}\, {virtual_axial}}}{{EA}}\, ds",
        "spring": r"+ \sum \frac{R\, \bar{R}}{k}",
        "warming": rf"+ \sum \alpha t \int {virtual_axial}\, ds",
        "gradient": rf"+ \sum \frac{{\alpha\, \Delta t}}{{h}} \int {virtual_moment}\, ds",
        "settlement": r"- \sum \bar{R}\, c",
    }
    return " ".join(
        text for kind, text in terms.items() if kind in (kinds or {"bending"})
    ).removeprefix("+ ")
