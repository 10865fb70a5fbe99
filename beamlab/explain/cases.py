"""One load case worked by statics: the first body and the first cut in full, the rest in tables."""

import copy
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby, takewhile

from beamlab.draw.convention import name_in
from beamlab.draw.picture import PAGE, Picture, gathered
from beamlab.draw.view import View
from beamlab.elastic.areas import stretches
from beamlab.elastic.cases import LoadCase
from beamlab.elastic.coordinates import Cut, is_cantilever, piece_at
from beamlab.explain import arches, render
from beamlab.explain.balances import Freed
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, Formula, total
from beamlab.explain.plain import untexed
from beamlab.explain.portions import CutPiece, in_order, limits, piece_of, rule, value_at
from beamlab.explain.reactions import LINKS, OPENING, ReactionSteps, joint_rules, zero_bars
from beamlab.explain.resultants import Pushes
from beamlab.explain.spans import CaseBodies, marked
from beamlab.explain.steps import Block, Figure, Table
from beamlab.explain.terms import summed
from beamlab.explain.turning import extremes
from beamlab.model.exact import Number
from beamlab.model.layout import RIGHT, Action, Layout, Name, Segment
from beamlab.statics.bodies import FreeBody
from beamlab.statics.equilibrium import State
from beamlab.statics.plan import Move, from_free_joints, leading_to

SMALL_VIEW = 230, 130  # pixels, of a body that stands beside another
MOST_LISTED = 8
MOST_DRAWN = 12  # pieces above one table
FROM_THE_TIP = "Start from the free end of the truss. Then the reactions are not needed."
NO_FORCE = "one side of a cut has no force on it"
JOINTS = (
    "Cut out the joints one at a time. The forces on each must balance. Those that are already known"
    " to be zero are left out of the sums."
)
SPANS = (
    "With a hinge over a support, each span is a beam of its own, and has a reaction of its own there."
    " Such a reaction is named after its span, with the support first."
)


class CaseWorking:
    """Its forces carry the `index`, and a `bar` if its load is a unit one."""

    def __init__(self, board: Board, case: LoadCase, index: str = "", bar: bool = False) -> None:
        _prime_faces(case.layout)
        self.board = board.of(case.layout, "the primary system" if case.is_primary else "")
        self.index, self.bar = index, bar
        self.bodies = CaseBodies(case.state, index, bar)
        self.case, self.pushes = case, Pushes(self.board)
        self.found: set[Name] = set()  # by `reactions`

    def under(self, given: Mapping[int, tuple[Name, Number]]) -> "CaseWorking":
        """With these redundants acting too. The resultants keep the names that they have got."""
        working = CaseWorking(self.board, self.case.under(given))
        working.pushes = copy.copy(self.pushes)
        working.pushes.board = working.board
        return working

    def faces(self) -> list[Block]:
        """What the second face of each full cut is called."""
        board = self.board
        sentences = (
            f"The cut at ${board.point(segment.nodes[end.side])}$ has two faces."
            f" ${board.point(end.node)}$ is the one on {board.portion(segment)}."
            for segment, twin in self.case.segments.items()
            for end in twin.ends
            if end.node.name != segment.nodes[end.side].name
        )
        return [said for sentence in sentences for said in board.once(sentence)]

    def needed(self, quantities: Sequence[str]) -> set[Name]:
        """The forces that a displacement uses: on cut pieces, in links, and at supports that move."""
        bodies, layout = self.bodies, self.bodies.layout
        supports = zip(layout.restraints, bodies.reactions, strict=True)
        actions = [action for r, action in supports if r.spring or r.settlement]
        for segment in layout.segments if quantities else ():
            if self._is_unloaded(segment):
                continue
            if segment not in bodies.links:
                actions += piece_at(bodies, self.board.cut(segment)).unknowns
            elif "N" in quantities:
                actions += bodies.connection(segment.ends[0])
        return {action.name for action in actions}

    def _is_unloaded(self, segment: Segment) -> bool:
        """Whether it leads to a free end with no load on the way, whichever end its x starts from."""
        if segment in self.bodies.links or any(self.case.state.forces(segment)):
            return False
        pieces = (piece for end in segment.ends for piece in self.bodies.pieces(end))
        return any(not piece.loads and not piece.unknowns for piece in pieces)

    def reactions(
        self, full: bool, known: Iterable[Name] = (), needed: set[Name] | None = None
    ) -> list[Block]:
        """With the forces of hinges and links: all, or those that lead to the `needed` ones.

        If `full`, the first body is worked in full.
        """
        board, bodies, known = self.board, self.bodies, set(known)
        if needed is not None and not needed:
            return []
        blocks = self._evident(known)
        solving = ReactionSteps(self.pushes, bodies, known)
        if needed is not None:
            for reaction, shares in bodies.shares.items():
                if reaction.name in needed:
                    needed = needed | {share.name for share in shares.values()}
            bars_alone = not bodies.parts and needed.isdisjoint(a.name for a in bodies.reactions)
            if bars_alone and (moves := from_free_joints(bodies)):
                blocks += board.once(FROM_THE_TIP)
                solving.moves = [move for move in moves if move.found[0].name not in known]
            solving.moves = leading_to(solving.moves, needed)
        self.found = known | {action.name for move in solving.moves for action in move.found}
        blocks += self._solved(solving, full)
        for reaction, shares in bodies.shares.items():
            wanted = reaction.name not in known and (needed is None or reaction.name in needed)
            if wanted and any(share.size for share in shares.values()):
                both = total(board.size(share) for share in shares.values())
                line = board.equation(
                    board.tex.name(reaction.name), both, unit=board.layout.units.force
                )
                blocks.append(self._unitless(line))
                self.found.add(reaction.name)
        return blocks

    def _evident(self, known: set[Name]) -> list[Block]:
        """The forces that need no equation, which it adds to those `known`."""
        board, bodies, blocks = self.board, self.bodies, list[Block]()
        for action in bodies.reactions:
            if action.spin and all(end.hinged for end in action.node.ends):
                blocks.append("Beside a hinge, a wall takes only the couple that is put on it:")
                blocks.append(board.stated(board.tex.name(action.name), action.size))
                known.add(action.name)
        lengthwise = [
            a
            for a in bodies.reactions
            if a.direction == RIGHT and not a.size and a.name not in known
        ]
        if bodies.only_across and lengthwise:
            blocks.append(f"There is no horizontal load, so {self._zeros(lengthwise)}.")
            known.update(action.name for action in lengthwise)
        reasons, idle = zero_bars(board, bodies)
        known |= idle
        return blocks + reasons

    def _zeros(self, actions: list[Action]) -> str:
        if len(actions) > MOST_LISTED:
            return "all the forces there are zero"
        return listed([f"${self.board.tex.name(action.name)} = 0$" for action in actions])

    def _idle(self, solving: ReactionSteps, moves: list[Move]) -> str:
        """Of bodies on which every unknown is zero."""
        bodies = dict.fromkeys(e.body for move in moves for e in move.equations)
        names = listed([solving.balances.called(body) for body in bodies])
        zeros = self._zeros([action for move in moves for action in move.found])
        if any(body.loads for body in bodies):
            return f"The loads on {names} balance each other, so {zeros}."
        return f"No load reaches {names}, so {zeros}."

    def _solved(self, solving: ReactionSteps, full: bool) -> list[Block]:
        board, bodies, blocks = self.board, self.bodies, list[Block]()
        groups = [list(moves) for _, moves in groupby(solving.moves, _body_of)]
        found = [a for moves in groups if not _is_idle(moves) for move in moves for a in move.found]
        if any(not action.end for action in found):
            blocks += board.once(OPENING)
        if found and bodies.shares:
            blocks += board.once(SPANS)
        if any(action.end and action.end.segment not in bodies.links for action in found):
            blocks += joint_rules(board)
        if found and bodies.links:
            blocks += board.once(LINKS)
        for jointed, alike in groupby(groups, lambda moves: not _body_of(moves[0]).segments):
            waiting = list(alike)
            if jointed:
                blocks += board.once(JOINTS)
            while waiting:
                if idle := list(takewhile(_is_idle, waiting)):
                    blocks.append(self._idle(solving, [move for moves in idle for move in moves]))
                    del waiting[: len(idle)]
                elif full:
                    blocks += self._in_full(solving, waiting.pop(0))
                    full = False
                else:
                    blocks += self._tabled(solving, waiting)
                    break
        return blocks

    def _in_full(self, solving: ReactionSteps, moves: list[Move]) -> list[Block]:
        freed = solving.balances.freed(_body_of(moves[0]))
        words = f"Take {solving.balances.called(freed.body)}."
        lines = map(self._unitless, solving.lines(moves, freed, sense=False))
        return [words, freed.figure, *freed.working, *lines]

    def _unitless(self, block: Block) -> Block:
        """A unit load is a pure number, so what it causes is not in kN."""
        return replace(block, unit="") if self.bar and isinstance(block, Equation) else block

    def _tabled(self, solving: ReactionSteps, groups: list[list[Move]]) -> list[Block]:
        balances, blocks = solving.balances, list[Block]()
        drawn: dict[str, Freed] = {}
        rows: list[list[str | Equation]] = []
        working: list[Block] = []
        for moves in groups:
            body = _body_of(moves[0])
            called = balances.called(body)
            caption = called[0].upper() + called[1:]
            if _is_idle(moves):
                rows.append([caption, self._idle(solving, moves)])
                continue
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
                    rows.append([where, why])
                    where = ""
                lines = [replace(line, unit="") for line in found] if self.bar else found
                if all(len(line.sides) == 2 for line in lines):  # plain at sight
                    rows.append([where, render.prose([equation, *lines])])
                else:
                    rows += [[where, equation], ["", render.prose(lines)]]
        bodies = {caption: partial(_on_board, freed) for caption, freed in drawn.items()}
        figure = Figure(self._side_by_side, bodies)
        if len(drawn) == 1:
            figure = next(iter(drawn.values())).figure
        return [figure, *working, *blocks, *_balance_table(rows)]

    def _side_by_side(self, drawn: Mapping[str, Callable[[Board], Picture]]) -> Picture:
        board = self.board.of(self.board.layout)
        if len(drawn) > 1:
            board.view = View(board.layout, *SMALL_VIEW)
            board.view.writer.decimals = board.tex.decimals
        pictures = {untexed(caption): draw(board) for caption, draw in drawn.items()}
        return gathered(pictures, max(1, PAGE // max(p.width for p in pictures.values())))

    def laws(
        self,
        quantities: Sequence[str],
        full: bool,
        ordinates: bool = False,
        peaks: bool = False,
        portions: Collection[Segment] | None = None,
    ) -> list[Block]:
        """By a cut in all `portions`. `ordinates` adds the far ends' values, and `peaks` the extremes."""
        board, blocks = self.board, list[Block]()
        idle = defaultdict[str, list[str]](list)  # the portions, by the reason
        rows: list[list[str | Equation]] = []
        drawn: dict[str, Callable[[Board], Picture]] = {}
        called = {q: marked(name_in(board.convention, q), self.index, self.bar) for q in quantities}
        alone: list[Block] = []  # the last row as lines, since one row makes no table
        for segment in in_order(self.bodies, board, is_cantilever(board.layout)):
            if portions is not None and segment not in portions:
                continue
            if self._is_unloaded(segment):
                idle[NO_FORCE].append(board.portion(segment))
                continue
            piece = piece_of(self.pushes, self.bodies, segment, quantities, called)
            if not any(piece.terms.values()):
                idle[self._why_zero(piece.cut, quantities)].append(board.portion(segment))
                continue
            lines = [self._law(piece, q, summed(t), ordinates) for q, t in piece.terms.items()]
            laws = {quantity: summed(terms).value for quantity, terms in piece.terms.items()}
            turning = extremes(board, piece.cut, laws) if peaks else []
            if peaks and piece.cut.parabola:
                turning[:0] = arches.values(board, piece.cut, laws)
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
        if self.bar and "M" in quantities:
            blocks += self._unbroken()
        zeros = [f"${board.quantity(q, self.index, self.bar)} = 0$" for q in quantities]
        for why, names in idle.items() if quantities else ():
            which = listed(names) if len(names) <= MOST_LISTED else "the other portions"
            blocks.append(f"On {which}, {why}, so {listed(zeros)}.")
        return blocks

    def _unbroken(self) -> list[Block]:
        """The straight lines of a unit diagram that only the points of the real loads split up."""
        board, state = self.board, self.case.state
        lines = (
            f"from ${board.point(run.ends[0].node)}$ to ${board.point(run.ends[1].node)}$"
            for run in stretches(board.layout.segments, "M", state, state)
            if len(run.segments) > 1 and run.law.degree == 1
        )
        if not (spans := list(lines)):
            return []
        return [
            f"${board.quantity('M', self.index, self.bar)}$ is one straight line {listed(spans)}."
            " Its formula changes on the way only because each portion has its own coordinate."
        ]

    def _why_zero(self, cut: Cut, quantities: Sequence[str]) -> str:
        piece = piece_at(self.bodies, cut)
        if not piece.loads and not any(action.size for action in piece.unknowns):
            return NO_FORCE
        if "M" in quantities:
            return "the forces on one side of a cut all act along the bar"
        return "no force on one side of a cut acts along the bar"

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


def _body_of(move: Move) -> FreeBody:
    return move.equations[0].body


def _is_idle(moves: list[Move]) -> bool:
    return not any(a.size for move in moves for e in move.equations for a in e.body.unknowns)


def _prime_faces(layout: Layout) -> None:
    """The two faces of a full cut are two points of the primary system, so one gets a prime."""
    names = [node.name for node in layout.nodes]
    for i, node in enumerate(layout.nodes):
        if node.name in names[:i]:
            while node.name in names:
                node.name += "'"
            names[i] = node.name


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


def facts_of(board: Board, state: State, quantities: Iterable[str]) -> frozenset[Hashable]:
    """Equal for two workings that find the same laws of one structure, in the same coordinates."""
    layout = board.layout
    problem = repr(layout.parts), tuple((s.name, board.cut(s).origin.name) for s in layout.segments)
    ends = [end for segment in layout.segments for end in segment.ends]
    return frozenset(
        (problem, board.quantity(q), tuple(layout.approx(state.at(q, end)) for end in ends))
        for q in quantities
    )
