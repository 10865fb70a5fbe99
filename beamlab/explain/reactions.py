"""The steps that find reactions and hinge forces, and check them."""

from itertools import groupby

from beamlab.draw import pieces
from beamlab.draw.picture import Picture, gathered
from beamlab.explain.balances import Balances, Freed
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.explain.terms import summed
from beamlab.model.layout import RIGHT, Name
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.plan import Move, idle_links, plan, spare, spare_at_a_hinge

STOREYS = (
    "Split the beam at its hinges. A part that cannot stand alone rests on its neighbour, one"
    " storey up. Solve from the top: a hinge pushes up on the upper part, and down on the lower one"
    " with an equal force."
)
OPENING = (
    "Replace the supports by their reactions, in assumed directions. Forces count as positive to"
    " the right and upward, and moments counterclockwise."
)
LINKS = (
    "A straight bar that is hinged at both ends and not loaded carries only $N$, taken as tension."
)
IDLE = (
    "Where all bars but one of an unloaded joint lie in a line, that one has no force, since nothing"
    " could balance it across the line. So two bars that meet alone at an angle both have none. Bars"
    " without force do not count at the next joint."
)
HINGES = "A hinge passes on a force but no moment. The two parts that it joins get that force in opposite directions."
SLIDES = {
    "Q": "A sliding hinge passes on a moment and a force along the axis, but no force across it."
    " The two parts get them in opposite directions.",
    "N": "A telescopic joint passes on a moment and a force across the axis, but no force along it."
    " The two parts get them in opposite directions.",
}
JOINTS_IN_A_ROW = 3
AXIAL_STATES = {1: "tension", -1: "compression", 0: "no force", None: "depends on the values"}


class ReactionSteps:
    """The moves that find every reaction and hinge force that is not `known` beforehand."""

    def __init__(self, pushes: Pushes, bodies: Bodies, known: set[Name]) -> None:
        self.board, self.bodies, self.layout = pushes.board, bodies, pushes.board.layout
        self.moves = plan(bodies, known)
        self.balances = Balances(pushes, bodies, known)

    def steps(self) -> list[Step]:
        steps, bodies = list[Step](), self.bodies
        slides = any(node.slides for node in self.layout.nodes)
        if self.layout.is_beam and not slides and 1 < len(bodies.parts) not in bodies.levels:
            figure = Figure(pieces.storeys, self.board.view, bodies)
            steps.append(Step("Storeys", [STOREYS, figure], Kind.STOREYS))
        groups = [list(group) for _, group in groupby(self.moves, key=_body_of)]
        joints = [moves for moves in groups if (body := _body_of(moves[0])) and not body.segments]
        tabled = joints[1:] if len(joints) > 2 and groups[-len(joints) :] == joints else []
        checked = False
        for moves in groups[: len(groups) - len(tabled)]:
            # A truss's reactions are checked before its joints build on them.
            if tabled and moves is joints[0] and self._are_found(groups[: -len(joints)]):
                steps += self._checks()
                checked = True
            steps.append(self._step(moves))
        if tabled:
            steps.append(self._joints(tabled))
        if len(bodies.links) > 2:
            steps.append(self._bar_forces())
        return steps if checked else steps + self._checks()

    def _are_found(self, groups: list[list[Move]]) -> bool:
        """Whether these moves find every reaction, and do so on the whole structure."""
        found = {action.name for moves in groups for move in moves for action in move.found}
        whole = all(_body_of(moves[0]) is self.bodies.whole for moves in groups)
        return whole and found >= {reaction.name for reaction in self.bodies.reactions}

    def lines(self, moves: list[Move], freed: Freed | None, sense: bool = True) -> list[Block]:
        """The equations of some moves, on a body that is drawn already."""
        blocks: list[Block] = []
        for move in moves:
            if len(move.found) > 1:
                blocks += self.balances.together(move, freed, sense)
            else:
                assert freed is not None
                why, equations = self.balances.single(move, freed, sense)
                blocks += [why, *equations]
        return blocks

    def _step(self, moves: list[Move]) -> Step:
        board, body = self.board, _body_of(moves[0])
        blocks: list[Block] = [*board.once(OPENING)]
        if self.bodies.links and body is not self.bodies.whole:
            blocks += board.once(LINKS)
        if len(self.bodies.parts) > 1 and body is not self.bodies.whole:
            blocks += joint_rules(board, hinges=not self.layout.is_beam)
        if body is None:
            return Step(
                "Reactions: several parts at once", blocks + self.lines(moves, None), Kind.REACTIONS
            )
        if (drawn := self.balances.last) and drawn.body is body:
            blocks.append("The same picture gives its other forces.")
            return Step(self._title(body), blocks + self.lines(moves, drawn), Kind.REACTIONS)
        along = all(not e.turning and e.where == RIGHT for move in moves for e in move.equations)
        if self.layout.is_beam and len(self.bodies.parts) > 1 and along:
            freed = self.balances.lengthwise(body)
        else:
            freed = self.balances.freed(body)
        blocks += [freed.figure, *freed.working, *self.lines(moves, freed)]
        return Step(self._title(body), blocks, Kind.REACTIONS)

    def _title(self, body: FreeBody) -> str:
        if body is not self.bodies.whole:
            return f"{'Forces on' if body.segments else 'Balance of'} {self.balances.called(body)}"
        if len(self.bodies.parts) == 1 and not self.bodies.links:
            return "Reactions"
        return f"Reactions: {self.board.subject}"

    def _joints(self, groups: list[list[Move]]) -> Step:
        """The joints of a truss after the first, as one table."""
        rows: list[list[str | Equation]] = []
        drawn, more = [], list[Block]()
        for moves in groups:
            freed = self.balances.freed(moves[0].equations[0].body)
            drawn.append(freed)
            for move in moves:
                if len(move.found) > 1:
                    more += [f"At {self.balances.called(freed.body)}:", *self.lines([move], freed)]
                    continue
                why, (equation, *found) = self.balances.single(move, freed)
                along = "" if move.equations[0].plain else why.removesuffix(":") + "."
                joint = f"${self.board.point(freed.body.nodes[0])}$ {along}".strip()
                rows.append([joint if along or move is moves[0] else "", equation])
                rows.extend(["", line] for line in found)
        words = "Go on from joint to joint, always to one where at most two forces are unknown."
        words += " Forces that are already known to be zero are left out of the sums."
        table = Table(["Joint", "Equation, and the force that it gives"], rows)
        return Step(
            "The other joints", [words, Figure(_side_by_side, drawn), table, *more], Kind.REACTIONS
        )

    def _bar_forces(self) -> Step:
        board, rows = self.board, []
        for link in self.bodies.links:
            force = self.bodies.state.at("N", link.ends[0])
            state = AXIAL_STATES[self.layout.order.sign(force)]
            rows.append(
                [board.portion(link), f"${board.short(force, self.layout.units.force)}$", state]
            )
        return Step(
            "The bar forces", [Table(["Bar", f"${board.quantity('N')}$", ""], rows)], Kind.RESULT
        )

    def _checks(self) -> list[Step]:
        bodies, blocks = self.bodies, list[Block]()
        overall, at_a_hinge = spare(bodies, self.moves), spare_at_a_hinge(bodies, self.moves)
        if overall and at_a_hinge and overall.turning and overall.where == at_a_hinge.where:
            overall = None  # the two would differ only by an equation that has been used
        drawn = self.balances.last
        checks = [check for check in (overall, at_a_hinge) if check]
        for check in sorted(checks, key=lambda check: not drawn or check.body is not drawn.body):
            freed, shown = self.balances.last, list[Block]()
            if freed is None or not freed.has_room_for(check):
                freed = self.balances.freed(check.body)
                shown = [freed.figure, *freed.working]
            terms = self.balances.terms(check, freed)
            several = len(bodies.parts) > 1 or bodies.links
            where = f", on {self.balances.called(check.body)}," if several else ""
            if blocks:
                blocks.append(f"So must another{where.removesuffix(',')}:")
            else:
                blocks.append(f"An equation that has not been used{where} must also give zero:")
            blocks += [*shown, self.board.check(self.balances.label(check), summed(terms))]
        return [Step("Check of the reactions", blocks, Kind.CHECK)] if blocks else []


def joint_rules(board: Board, hinges: bool = True) -> list[str]:
    """What the joints between parts pass on. Plain `hinges` may have been explained by their storeys."""
    ends = [end for segment in board.layout.segments for end in segment.ends]
    rules = [SLIDES[quantity] for quantity in SLIDES if any(end.frees(quantity) for end in ends)]
    if (hinges or rules) and any(end.hinged for end in ends):
        rules.insert(0, HINGES)
    return [said for rule in rules for said in board.once(rule)]


def zero_bars(board: Board, bodies: Bodies) -> tuple[list[Block], set[Name]]:
    """The bar forces that vanish by inspection, with the reason."""
    blocks, names = list[Block](), set[Name]()
    for node, actions in idle_links(bodies):
        blocks += [*board.once(LINKS), *board.once(IDLE)]
        zeros = listed([f"${board.tex.name(action.name)} = 0$" for action in actions])
        blocks.append(
            f"By the rule for bars without force at joint ${board.point(node)}$, {zeros}."
        )
        names.update(action.name for action in actions)
    return blocks, names


def _body_of(move: Move) -> FreeBody | None:
    """None if its equations are those of several bodies."""
    first, *others = (equation.body for equation in move.equations)
    return first if all(other is first for other in others) else None


def _side_by_side(joints: list[Freed]) -> Picture:
    pictures = {f"Joint {freed.body.nodes[0].name}": freed.figure.picture for freed in joints}
    return gathered(pictures, JOINTS_IN_A_ROW)
