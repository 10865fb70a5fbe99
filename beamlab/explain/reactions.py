"""The steps that find reactions and hinge forces, and check them."""

from itertools import count, groupby

from beamlab.draw import pieces
from beamlab.draw.writing import split_name
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.resultants import Replacements
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.terms import Sum
from beamlab.model.exact import ONE
from beamlab.model.law import NOTHING
from beamlab.model.layout import RIGHT, UP, Action, Name
from beamlab.model.shapes import Vector
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.plan import Balance, Move, plan, spare, spare_at_a_hinge


class ReactionSteps:
    def __init__(
        self,
        board: Board,
        bodies: Bodies,
        known: set[Name],
        replacements: Replacements | None = None,
    ) -> None:
        self.replacements = replacements
        self.board, self.bodies, self.layout = board, bodies, board.layout
        self.moves = plan(bodies, known)
        self._poles: dict[str, Vector] = {}

    def steps(self) -> list[Step]:
        steps, bodies = [], self.bodies
        hinged = len(bodies.parts) > 1
        if self.layout.is_beam and hinged and len(bodies.parts) not in bodies.levels:
            words = (
                "Split the beam at its hinges. A part that cannot stand alone rests on its"
                " neighbour, one storey up. Solve from the top: a hinge pushes up on the upper"
                " part, and as hard down on the lower one."
            )
            steps.append(
                Step(
                    "Storeys",
                    [words, Figure(pieces.storeys, self.board.view, bodies)],
                    Kind.STOREYS,
                )
            )
        drawn: set[FreeBody] = set()
        for body, group in groupby(self.moves, key=lambda move: move.equations[-1].body):
            moves = list(group)
            blocks = [block for move in moves for block in self.move(move)]
            trivial = all(not action.size for move in moves for action in move.found)
            if body not in drawn and not (trivial and hinged):
                drawn.add(body)
                used = {e.where for move in moves for e in move.equations if e.turning}
                poles = {name: at for name, at in self._poles.items() if at in used}
                blocks.insert(0, Figure(pieces.free_body, self.board.view, body, poles))
            if not any(step.kind is Kind.REACTIONS for step in steps):
                blocks.insert(0, self._opening())
            steps.append(Step(self._title(body), blocks, Kind.REACTIONS))
        checks: list[Block] = []
        for check in filter(
            None, (spare(bodies, self.moves), spare_at_a_hinge(bodies, self.moves))
        ):
            terms = Sum.of(self.board, check, self.replacements).terms(check.body)
            where = f", on {self._called(check.body)}," if hinged else ""
            checks.append(f"An equation that has not been used{where} must also give zero:")
            checks.append(self.board.check(self._sum(check), total(t.formula for t in terms)))
        if checks:
            steps.append(Step("Check of the reactions", checks, Kind.CHECK))
        return steps

    def _opening(self) -> str:
        words = "Replace the supports by their reactions, in assumed directions. "
        words += "Forces count as positive to the right and upward, and moments counterclockwise."
        if self.bodies.links:
            words += (
                " A straight bar that is hinged at both ends and not loaded carries only $N$, taken"
                " as tension."
            )
        return words

    def _title(self, body: FreeBody) -> str:
        if body is self.bodies.whole:
            return (
                "Reactions"
                if len(self.bodies.parts) == 1 and not self.bodies.links
                else "Reactions: the whole structure"
            )
        return f"{'Forces on' if body.segments else 'Balance of'} {self._called(body)}"

    def _called(self, body: FreeBody) -> str:
        board = self.board
        if body is self.bodies.whole:
            return "the whole structure"
        if not body.segments:
            return f"joint ${board.point(body.nodes[0])}$"
        if self.layout.is_beam:
            return f"part ${board.stretch(body.segments[0].nodes[0], body.segments[-1].nodes[1])}$"
        nodes = dict.fromkeys(node for segment in body.segments for node in segment.nodes)
        return "part $" + r"\text{–}".join(map(board.point, nodes)) + "$"

    def _pole(self, balance: Balance) -> str:
        if balance.node:
            return self.board.point(balance.node)
        if balance.where not in self._poles.values():
            taken = {*self._poles, *self.board.taken, *(node.name for node in self.layout.nodes)}
            names = (f"O{i or ''}" for i in count())
            self._poles[next(name for name in names if name not in taken)] = balance.where
        name = next(name for name, at in self._poles.items() if at == balance.where)
        return self.board.tex.name(split_name(name))

    def _sum(self, balance: Balance) -> str:
        if balance.turning:
            return rf"\Sigma M_{{{self._pole(balance)}}}"
        axis = {RIGHT: "x", UP: "y"}.get(balance.where, "n")
        return rf"\Sigma F_{{{axis}}}"

    def _why(self, balance: Balance, move: Move) -> str:
        board, known = (
            self.board,
            {a.name for m in self.moves[: self.moves.index(move)] for a in m.found},
        )
        involved = balance.involved()
        gone = [
            a
            for a in balance.body.unknowns
            if a not in involved and not a.spin and (a.size or a.name not in known)
        ]
        if not balance.turning:
            gone = [a for a in gone if a.name not in known]
        names = listed([f"${board.tex.name(a.name)}$" for a in gone]) if gone else ""
        if not balance.turning:
            if balance.plain:
                return "Horizontal forces:" if balance.where == RIGHT else "Vertical forces:"
            return f"Forces along the direction $n$, square to {names}:"
        pole = self._pole(balance)
        if balance.node is None:
            x, y = (board.short(value) for value in balance.where)
            return (
                f"The lines of {names} meet at ${pole}$ = $({x},\\ {y})$. Moments about it remove"
                " them:"
            )
        return f"Moments about ${pole}$ remove {names}:" if gone else f"Moments about ${pole}$:"

    def move(self, move: Move, senses: bool = True) -> list[Block]:
        board, blocks = self.board, list[Block]()
        names = [action.name for action in move.found]
        if len(names) > 1:
            sought = listed([f"${board.tex.name(name)}$" for name in names])
            blocks.append(f"No equation has a single unknown here, so {sought} are found together.")
        for balance in move.equations:
            terms = Sum.of(board, balance, self.replacements).terms(balance.body)
            own = [
                t
                for t in terms
                if t.action and t.action.name in names and t.action in balance.body.unknowns
            ]
            rest = [t.formula for t in terms if t not in own and t.formula.value]
            everything = total([*(t.formula for t in own), *rest])
            sides = (
                Side(everything.text(False), everything.value, everything.named.rounded),
                Side("0", NOTHING),
            )
            lead, why = self._sum(balance) + " = 0:", self._why(balance, move)
            if len(names) > 1:
                blocks += [f"On {self._called(balance.body)}. {why}", Equation(sides, lead=lead)]
                blocks.append(self._reduced(balance, names, total(rest)))
            elif not rest:
                alone = board.stated(board.tex.name(names[0]), move.found[0].size)
                single = len(own) == 1 and own[0].factor and own[0].factor.is_one
                blocks += [
                    why,
                    (
                        Equation(alone.sides, lead=lead)
                        if single
                        else [Equation(sides, lead=lead), alone]
                    ),
                ]
            else:
                factor = total(t.factor for t in own)
                way = -self.layout.way(factor.number)
                above, below = (
                    total(f.signed(way) for f in rest),
                    total(t.factor and t.factor.signed(-way) for t in own),
                )
                solved = above if below.is_one else above / below
                blocks += [
                    why,
                    Equation(sides, lead=lead),
                    self._found(move.found[0], solved, senses),
                ]
        if len(names) > 1:
            blocks.append("Solving them:")
            blocks += [
                self._found(action, board.number(action.size), senses) for action in move.found
            ]
        return blocks

    def _reduced(self, balance: Balance, names: list[Name], rest: Formula) -> Equation:
        board = self.board
        unknown = [a for a in balance.involved() if a.name in names]
        left = total(board.times(ONE * balance.share(a), board.size(a)) for a in unknown)
        right = board.result(-rest.value)[-1]
        return Equation((Side(left.text(False), left.value, left.named.rounded), right))

    def _found(self, action: Action, formula: Formula, sense: bool) -> Equation:
        unit = self.layout.unit(action)
        return self.board.equation(
            self.board.tex.name(action.name),
            formula,
            unit,
            self._sense(action) if sense else "",
            named=False,
        )

    def _sense(self, action: Action) -> str:
        way = self.layout.order.sign(action.size)
        if not way:
            return ""
        if action.end and action.end.segment in self.bodies.links:
            return ", tension." if way > 0 else ", compression."
        words = heading(action, way, self.layout.xy(action.direction))
        return (
            f", {words} as assumed."
            if way > 0
            else f": it acts {words}, against the assumed direction."
        )


def heading(action: Action, way: int, direction: tuple[float, float]) -> str:
    if action.spin:
        return "counterclockwise" if action.spin * way > 0 else "clockwise"
    x, y = (part * way for part in direction)
    words = []
    if y:
        words.append("upward" if y > 0 else "downward")
    if x:
        words.append("to the right" if x > 0 else "to the left")
    return " and ".join(words)
