"""One load case worked by statics: the first body and the first cut in full, the rest in tables."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from beamlab.draw.convention import name_in
from beamlab.draw.picture import Picture, gathered
from beamlab.draw.view import View
from beamlab.draw.writing import BAR
from beamlab.elastic.cases import LoadCase
from beamlab.elastic.coordinates import is_cantilever, piece_at
from beamlab.explain import render
from beamlab.explain.balances import Freed
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, Formula
from beamlab.explain.plain import untexed
from beamlab.explain.portions import CutPiece, in_order, limits, piece_of, rule, value_at
from beamlab.explain.reactions import LINKS, OPENING, ReactionSteps
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Table
from beamlab.explain.terms import summed
from beamlab.explain.turning import extremes
from beamlab.model.exact import Number
from beamlab.model.layout import RIGHT, Name, Segment
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import State
from beamlab.statics.plan import Move

SMALL_VIEW = 230, 130  # pixels, of a body that stands beside another
PAGE = 740  # pixels across
MOST_LISTED = 8


def marked(name: Name, index: str, bar: bool) -> Name:
    """A force's name in one load case, such as R̄_A,1."""
    letter = name.letter[0] + BAR + name.letter[1:] if bar else name.letter
    return Name(letter, ",".join(filter(None, (name.sub, index))))


class _MarkedBodies(Bodies):
    def __init__(self, state: State, index: str, bar: bool) -> None:
        super().__init__(state)
        self._mark = index, bar
        self.reactions = [replace(a, name=marked(a.name, index, bar)) for a in self.reactions]

    def _name(self, letter: str, sub: str) -> Name:
        return super()._name(*marked(Name(letter, sub), *self._mark))


class CaseWorking:
    """Its forces carry the `index`, and a `bar` if its load is a unit one."""

    def __init__(self, board: Board, case: LoadCase, index: str = "", bar: bool = False) -> None:
        self.board, self.index, self.bar = board.of(case.layout), index, bar
        self.bodies = _MarkedBodies(case.state, index, bar)
        self.case, self.pushes = case, Pushes(self.board)

    def under(self, given: Mapping[int, tuple[Name, Number]]) -> "CaseWorking":
        """With these redundants acting too. The resultants keep the names that they have got."""
        working = CaseWorking(self.board, self.case.under(given))
        working.pushes = copy.copy(self.pushes)
        working.pushes.board = working.board
        return working

    @property
    def needs_reactions(self) -> bool:
        """Whether a cut keeps a piece on which a reaction or a hinge acts."""
        bodies = self.bodies
        if bodies.links:
            return True
        return any(piece_at(bodies, self.board.cut(s)).unknowns for s in bodies.layout.segments)

    def reactions(self, full: bool, known: Iterable[Name] = ()) -> list[Block]:
        """With the forces of hinges and links. If `full`, the first body is worked in full."""
        board, bodies, blocks = self.board, self.bodies, list[Block]()
        walled = [a for a in bodies.reactions if a.spin and all(e.hinged for e in a.node.ends)]
        known = {*known, *(action.name for action in walled)}
        zeros = []
        if bodies.only_across:
            lengthwise = [a.name for a in bodies.reactions if a.direction == RIGHT and not a.size]
            zeros = [f"${board.tex.name(name)}$" for name in lengthwise if name not in known]
            known.update(lengthwise)
        solving = ReactionSteps(self.pushes, bodies, known)
        for action in walled:
            blocks.append("Beside a hinge, a wall takes only the couple that is put on it:")
            blocks.append(board.stated(board.tex.name(action.name), action.size))
        groups = []
        for _, group in groupby(solving.moves, key=lambda move: move.equations[0].body):
            moves = list(group)
            if any(a.size for move in moves for e in move.equations for a in e.body.unknowns):
                groups.append(moves)
            else:
                zeros += [f"${board.tex.name(a.name)}$" for move in moves for a in move.found]
        if groups:
            blocks += board.once(OPENING)
        if groups and bodies.links:
            blocks += board.once(LINKS)
        if zeros:
            names = listed(zeros) if len(zeros) <= MOST_LISTED else "the other forces"
            verb = "it is" if len(zeros) == 1 else "they are"
            blocks.append(f"Nothing is left for {names} to balance, so {verb} zero.")
        if groups and full:
            moves = groups.pop(0)
            freed = solving.balances.freed(moves[0].equations[0].body)
            blocks += [f"Take {solving.balances.called(freed.body)}.", freed.figure, *freed.working]
            blocks += map(self._unitless, solving.lines(moves, freed, sense=False))
        return blocks + self._tabled(solving, groups)

    def _unitless(self, block: Block) -> Block:
        """A unit load is a pure number, so what it causes is not in kN."""
        return replace(block, unit="") if self.bar and isinstance(block, Equation) else block

    def _tabled(self, solving: ReactionSteps, groups: list[list[Move]]) -> list[Block]:
        balances, blocks = solving.balances, list[Block]()
        drawn: dict[str, Freed] = {}
        rows: list[list[str | Equation]] = []
        working: list[Block] = []
        for moves in groups:
            body = moves[0].equations[0].body
            called = balances.called(body)
            caption = called[0].upper() + called[1:]
            if caption not in drawn:
                drawn[caption] = balances.freed(body)
                working += drawn[caption].working
            for move in moves:
                if len(move.found) > 1:
                    together = solving.lines([move], None, sense=False)
                    blocks += [*_balance_table(rows), *map(self._unitless, together)]
                    rows = []
                    continue
                why, (equation, *found) = balances.single(move, drawn[caption], sense=False)
                where = caption if move is moves[0] else ""
                if not move.equations[0].plain:
                    where = f"{caption}. {why}"
                results = [
                    Equation((e.sides[0], e.sides[-1]), "" if self.bar else e.unit) for e in found
                ]
                rows.append([where, equation, results[0] if results else ""])
        if not drawn:
            return []
        return [Figure(self._side_by_side, drawn), *working, *blocks, *_balance_table(rows)]

    def _side_by_side(self, drawn: Mapping[str, Freed]) -> Picture:
        if len(drawn) == 1:
            return next(iter(drawn.values())).figure.picture
        small = self.board.of(self.board.layout)
        small.view = View(small.layout, *SMALL_VIEW)
        small.view.writer.decimals = small.tex.decimals
        pictures = {untexed(c): replace(f, board=small).figure.picture for c, f in drawn.items()}
        return gathered(pictures, max(1, PAGE // max(p.width for p in pictures.values())))

    def laws(
        self, quantities: Sequence[str], full: bool, ordinates: bool = False, peaks: bool = False
    ) -> list[Block]:
        """By a cut in each portion. `ordinates` adds the far ends' values, and `peaks` the extremes."""
        board, blocks, idle = self.board, list[Block](), []
        rows: list[list[str | Equation]] = []
        called = {q: marked(name_in(board.convention, q), self.index, self.bar) for q in quantities}
        for segment in in_order(self.bodies, board, is_cantilever(board.layout)):
            piece = piece_of(self.pushes, self.bodies, segment, quantities, called)
            if not any(piece.terms.values()):
                idle.append(board.portion(segment))
                continue
            lines = [self._law(piece, q, summed(t), ordinates) for q, t in piece.terms.items()]
            laws = {quantity: summed(terms).value for quantity, terms in piece.terms.items()}
            turning = extremes(board, piece.cut, laws) if peaks else []
            # What needs lines of its own does not fit in a row.
            if full or turning or any(isinstance(block, Equation) for block in piece.working):
                blocks += [*rule(board, quantities), opening(board, segment)]
                blocks += [piece.figure, *piece.working, *lines, *turning]
                full = False
            else:
                blocks += piece.working
                cell = render.prose([equation for line in lines for equation in line])
                rows.append([board.portion(segment), limits(board, piece.cut), cell])
        if rows:
            blocks.append(Table(["Portion", "Coordinate", "From the piece that is kept"], rows))
        if idle and quantities:
            names = listed([f"${board.quantity(q, self.index, self.bar)}$" for q in quantities])
            which = listed(idle) if len(idle) <= MOST_LISTED else "the other portions"
            blocks.append(f"On {which}, no force on the kept piece adds to {names}.")
        return blocks

    def _law(
        self, piece: CutPiece, quantity: str, formula: Formula, ordinates: bool
    ) -> list[Equation]:
        board, cut, law = self.board, piece.cut, formula.value
        name = board.quantity(quantity, self.index, self.bar)
        unit = "" if self.bar else board.layout.units.of(quantity)
        left = f"{name}({board.letter(cut)})"
        lines = [board.equation(left, formula, unit=unit, along=cut)]
        if ordinates and law.degree not in (0, None):
            lines += [value_at(board, cut, name, law, t, unit) for t in (cut.start, cut.stop) if t]
        return lines


def _balance_table(rows: list[list[str | Equation]]) -> list[Block]:
    return [Table(["Body", "Equation", "So"], rows)] if rows else []


def opening(board: Board, segment: Segment) -> str:
    return f"Portion {board.portion(segment)}, {limits(board, board.cut(segment))}:"


def law_of(board: Board, state: State, quantity: str, segment: Segment) -> Formula:
    """In the portion's own coordinate."""
    cut = board.cut(segment)
    return board.law(cut.measured(state.forces(segment).of(quantity)), cut)


def law_table(
    board: Board, columns: Mapping[str, tuple[State, str]], segments: Iterable[Segment]
) -> Table:
    """Laws that are known already, side by side."""
    rows: list[list[str | Equation]] = []
    for segment in segments:
        cut = board.cut(segment)
        laws = (law_of(board, *column, segment) for column in columns.values())
        cells = [board.equation("", law, along=cut) for law in laws]
        rows.append([board.portion(segment), limits(board, cut), *cells])
    return Table(["Portion", "Coordinate", *(f"${name}$" for name in columns)], rows)
