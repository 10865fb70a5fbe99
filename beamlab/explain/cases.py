"""One load case worked by statics: the first body and the first cut in full, the rest in tables."""

import copy
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from beamlab.draw.convention import name_in
from beamlab.draw.picture import Picture, gathered
from beamlab.draw.view import View
from beamlab.elastic.cases import LoadCase
from beamlab.elastic.coordinates import is_cantilever, piece_at
from beamlab.explain import render
from beamlab.explain.balances import Freed
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, Formula, total
from beamlab.explain.plain import untexed
from beamlab.explain.portions import CutPiece, in_order, limits, piece_of, rule, value_at
from beamlab.explain.reactions import HINGES, LINKS, OPENING, ReactionSteps
from beamlab.explain.resultants import Pushes
from beamlab.explain.spans import CaseBodies, marked
from beamlab.explain.steps import Block, Figure, Table
from beamlab.explain.terms import summed
from beamlab.explain.turning import extremes
from beamlab.model.exact import Number
from beamlab.model.layout import RIGHT, Name, Segment
from beamlab.statics.equilibrium import State
from beamlab.statics.plan import Move, from_free_joints

SMALL_VIEW = 230, 130  # pixels, of a body that stands beside another
PAGE = 740  # pixels across
MOST_LISTED = 8
MOST_DRAWN = 12  # pieces above one table
FROM_THE_TIP = (
    "Go from joint to joint, starting at the free end. Then the reactions are not needed."
)
JOINTS = "Cut out the joints one at a time. The forces on each must balance."
SPANS = (
    "With a hinge over a support, each span is a beam of its own, with its own share of that"
    " reaction. A share's first index is the support, and its second is the span's other end."
)


class CaseWorking:
    """Its forces carry the `index`, and a `bar` if its load is a unit one."""

    def __init__(self, board: Board, case: LoadCase, index: str = "", bar: bool = False) -> None:
        self.board = board.of(case.layout, "the primary system" if case.is_primary else "")
        self.index, self.bar = index, bar
        self.bodies = CaseBodies(case.state, index, bar)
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

    def bar_forces(self, full: bool) -> list[Block]:
        """Of a cantilever truss, which needs no reactions. Of anything else, nothing."""
        if self.bodies.parts or not (moves := from_free_joints(self.bodies)):
            return []
        solving = ReactionSteps(self.pushes, self.bodies, set())
        solving.moves = moves
        return [*self.board.once(FROM_THE_TIP), *self._solved(solving, [], full)]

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
        blocks += self._solved(solving, zeros, full)
        for reaction, shares in bodies.shares.items():
            if reaction.name not in known and any(share.size for share in shares.values()):
                both = total(board.size(share) for share in shares.values())
                unit = "" if self.bar else board.layout.units.force
                blocks.append(board.equation(board.tex.name(reaction.name), both, unit=unit))
        return blocks

    def _solved(self, solving: ReactionSteps, zeros: list[str], full: bool) -> list[Block]:
        """`zeros` are the names of forces that are known to vanish."""
        board, bodies, blocks = self.board, self.bodies, list[Block]()
        groups = []
        for _, group in groupby(solving.moves, key=lambda move: move.equations[0].body):
            moves = list(group)
            if any(a.size for move in moves for e in move.equations for a in e.body.unknowns):
                groups.append(moves)
            else:
                zeros += [f"${board.tex.name(a.name)}$" for move in moves for a in move.found]
        found = [action for moves in groups for move in moves for action in move.found]
        if any(not action.end for action in found):
            blocks += board.once(OPENING)
        if groups and bodies.shares:
            blocks += board.once(SPANS)
        if any(action.end and action.end.segment not in bodies.links for action in found):
            blocks += board.once(HINGES)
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
                lines = [replace(line, unit="") if self.bar else line for line in found]
                if all(len(line.sides) == 2 for line in lines):  # plain at sight
                    rows.append([where, render.prose([equation, *lines])])
                else:
                    rows += [[where, equation], ["", render.prose(lines)]]
        if not drawn:
            return []
        bodies = {caption: partial(_on_board, freed) for caption, freed in drawn.items()}
        figure = Figure(self._side_by_side, bodies)
        if len(drawn) == 1:
            figure = next(iter(drawn.values())).figure
        jointed = any(not moves[0].equations[0].body.segments for moves in groups)
        words = self.board.once(JOINTS) if jointed else []
        return [*words, figure, *working, *blocks, *_balance_table(rows)]

    def _side_by_side(self, drawn: Mapping[str, Callable[[Board], Picture]]) -> Picture:
        board = self.board.of(self.board.layout)
        if len(drawn) > 1:
            board.view = View(board.layout, *SMALL_VIEW)
            board.view.writer.decimals = board.tex.decimals
        pictures = {untexed(caption): draw(board) for caption, draw in drawn.items()}
        return gathered(pictures, max(1, PAGE // max(p.width for p in pictures.values())))

    def laws(
        self, quantities: Sequence[str], full: bool, ordinates: bool = False, peaks: bool = False
    ) -> list[Block]:
        """By a cut in each portion. `ordinates` adds the far ends' values, and `peaks` the extremes."""
        board, blocks, idle = self.board, list[Block](), []
        rows: list[list[str | Equation]] = []
        drawn: dict[str, Callable[[Board], Picture]] = {}
        called = {q: marked(name_in(board.convention, q), self.index, self.bar) for q in quantities}
        alone: list[Block] = []  # the last row as lines, since one row makes no table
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
                alone = [opening(board, segment), piece.figure, *lines]
                if len(drawn) < MOST_DRAWN:
                    drawn[f"Cut in {board.portion(segment)}"] = piece.draw
        if len(rows) == 1:
            blocks += alone
        elif rows:
            blocks.append(Figure(self._side_by_side, drawn))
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
            for t in filter(None, (cut.start, cut.stop)):
                line = value_at(board, cut, name, law, t, unit)
                if board.tex.decimals and not law.at(t):  # rounded numbers would only come near it
                    line = board.stated(f"{name}({board.station(cut, t)})", law.at(t))
                lines.append(line)
        return lines


def _on_board(freed: Freed, board: Board) -> Picture:
    return replace(freed, board=board).figure.picture


def _balance_table(rows: list[list[str | Equation]]) -> list[Block]:
    return [Table(["Body", "Equation, and the force that it gives"], rows)] if rows else []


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
