"""The evidence for each load that a diagram shows, and the check of their balance."""

from beamlab.draw.convention import side_in
from beamlab.draw.inverse import given_diagram, shear_diagram
from beamlab.explain import pictures
from beamlab.explain.board import Board, distinct, listed
from beamlab.explain.formula import Equation, Formula, Side, whole
from beamlab.explain.pushes import Term
from beamlab.explain.resultants import Pushes
from beamlab.explain.slopes import Slopes, stated
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.terms import Sum, summed
from beamlab.model.exact import ZERO
from beamlab.model.law import VARIABLE, Law
from beamlab.model.layout import UP, Action, Node, Segment
from beamlab.statics.bodies import FreeBody
from beamlab.statics.inverse import Recovery

RULES = {
    "M": "The slope of ${M}$ is ${Q}$. So a kink in ${M}$ is a force, a jump is a couple, and"
    " curvature is a distributed load.",
    "Q": "A jump in ${Q}$ is a force, and a slope is a distributed load.",
}
DOWNWARD = "${M}$ is drawn positive downward, so its slope is positive where the line falls."
JUMPS = {
    "M": "From left to right, an upward force increases ${Q}$ and a clockwise couple increases ${M}$.",
    "Q": "From left to right, an upward force increases ${Q}$.",
}
POSITIVE = "Upward and counterclockwise are positive."
NEARLY = 0.01  # of a sum's largest term: what a lecturer lets pass as closing


def evidence(board: Board, recovery: Recovery, reactions: list[Action]) -> list[Step]:
    """`board` holds a beam that carries the recovered loads, but for the `reactions`."""
    return _Evidence(board, recovery, reactions).steps()


class _Evidence:
    def __init__(self, board: Board, recovery: Recovery, reactions: list[Action]) -> None:
        self.reactions = reactions
        self.board, self.recovery, self.layout = board, recovery, board.layout
        self.portions = {
            segment: Slopes(board, recovery, segment, piece)
            for segment, piece in recovery.on(self.layout).items()
        }
        # Whether rounding shows on any line. Only then is it remarked on.
        self.rough = any(portion.rough for portion in self.portions.values())

    def steps(self) -> list[Step]:
        board, recovery, quantity = self.board, self.recovery, self.recovery.quantity
        letters = {letter: board.quantity(letter) for letter in "QM"}
        given: list[Block] = [
            Figure(given_diagram, self.layout, recovery, board.convention, False),
            RULES[quantity].format(**letters) + " Outside the beam the diagram is zero.",
        ]
        if quantity == "M" and side_in(board.convention, "M") < 0:
            given.append(DOWNWARD.format(**letters))
        along: list[Block] = [block for one in self.portions.values() for block in one.blocks]
        if any(piece.law for piece in recovery.slopes):
            along.insert(0, "A distributed load counts as positive downward.")
        points: list[Block] = [
            JUMPS[quantity].format(**letters)
            + " A jump is the value just after a point minus the value just before it.",
            *(block for node in self.layout.nodes for block in self._point(node)),
        ]
        if quantity == "M":
            points[:0] = [
                f"These slopes give the diagram of ${letters['Q']}$:",
                Figure(shear_diagram, self.layout, self._shears(), board.convention),
            ]
        loads: list[Block] = [
            Figure(given_diagram, self.layout, recovery, board.convention, True, self.reactions),
            *self._reactions(),
        ]
        steps = [
            Step("The diagram", given, Kind.PROBLEM),
            Step("Along the portions", along, Kind.EVIDENCE),
            Step("At the points", points, Kind.EVIDENCE),
        ]
        check, moments = self._balance()
        if quantity == "Q":
            words = (
                f"A couple leaves no mark on ${letters['Q']}$, so only the balance of the beam can"
                " show one. Take the forces found so far."
            )
            hidden = [f"{words} {POSITIVE}", *check, *self._couples(moments)]
            steps.append(Step("What the diagram cannot show", hidden, Kind.EVIDENCE))
        elif check:
            loads += [f"Check that the beam is in balance. {POSITIVE}", *check]
            if moments:
                loads.append(self._closing(self._about, moments, self.layout.units.moment))
        steps.append(Step("The loads", loads, Kind.RESULT))
        if self.rough:
            doubt = board.short(float(f"{recovery.tolerance:.2g}"), self.layout.units.of(quantity))
            given.append(
                f"The ordinates are rounded: each may be off by ${doubt}$. So results that differ"
                " only in their last digits count as equal."
            )
        return steps

    def _shears(self) -> dict[Segment, Law]:
        """The slopes of M, through the end values as they were calculated from rounded loads."""
        laws = {}
        for segment, moment in self.recovery.laws(self.layout).items():
            law, length = moment.derivative(), segment.shape.end
            first, last = (
                shear.number - law.at(t)
                for shear, t in zip(self.portions[segment].shears, (ZERO, length), strict=True)
            )
            laws[segment] = law + first + VARIABLE * ((last - first) / length)
        return laws

    def _sides(self, node: Node, quantity: str) -> tuple[Formula, Formula]:
        """The values just before and just after a point."""
        values = [whole(0), whole(0)]
        for end in node.ends:
            portion = self.portions[end.segment]
            values[1 - end.side] = (portion.shears if quantity == "Q" else portion.ends)[end.side]
        return values[0], values[1]

    def _point(self, node: Node) -> list[Block]:
        blocks = [self._jump(node, "Q")]
        if self.recovery.quantity == "M":
            before, after = self._sides(node, "M")
            if before.value - after.value:
                blocks.append(self._jump(node, "M"))
        return blocks

    def _jump(self, node: Node, quantity: str) -> Block:
        board, (before, after) = self.board, self._sides(node, quantity)
        name, point, change = board.quantity(quantity), board.point(node), after - before
        noun = "couple" if quantity == "M" else "force"
        lead, left = rf"\text{{At }} {point}:", rf"\Delta {name}"
        acting = (a for a in (*self.reactions, *self.layout.actions) if a.node is node)
        action = next((a for a in acting if bool(a.spin) == (quantity == "M")), None)
        if action is None:
            if not change.value:
                return f"At ${point}$ there is no {noun}: ${name}$ stays ${board.short(after.number)}$."
            self.rough = True
            return _about_zero(left, change, f": no {noun}.", lead)
        way = -action.spin or action.direction[1]
        rough = bool(change.value - action.size * way)
        self.rough |= rough
        unit = self.layout.units.of(quantity)
        size = stated(board, action.name, action.size, unit, rough)
        if action in self.reactions:
            noun = "reaction moment" if action.spin else "reaction"
            relation = r"\approx" if rough or board.number(action.size).filled.rounded else "="
            size = f"${board.tex.name(action.name)} {relation} {board.short(action.size, unit)}$"
        words = f": a {noun} {size} {_sense(action)}."
        return board.equation(left, change, unit=unit, after=words, lead=lead)

    def _reactions(self) -> list[Block]:
        if not self.reactions:
            return []
        names = [f"${self.board.tex.name(action.name)}$" for action in self.reactions]
        return [f"The given supports supply {listed(names)}. The rest is load."]

    @property
    def _about(self) -> str:
        return rf"\Sigma M_{{{self.board.point(self.layout.nodes[0])}}}"

    def _balance(self) -> tuple[list[Block], list[Term]]:
        """The picture and the sum of the forces; and the moments about the left end."""
        board, layout, pushes = self.board, self.layout, Pushes(self.board)
        if not layout.loads and not self.reactions:
            return [], []
        body = FreeBody(layout.segments, layout.nodes, self.reactions, layout.loads)
        acting = pushes.on(body)
        forces = Sum.along(board, UP).terms(acting)
        moments = Sum.about(board, layout.nodes[0]).terms(acting)
        blocks: list[Block] = [
            Figure(pictures.free_body, board, body, acting, [*forces, *moments], {}),
            *pushes.working(),
        ]
        if forces:
            blocks.append(self._closing(r"\Sigma F_{y}", forces, layout.units.force))
        return blocks, moments

    def _closing(self, name: str, terms: list[Term], unit: str) -> Equation:
        """A sum that rounded ordinates leave open gets no tick."""
        formula = summed(terms)
        if not formula.value or not self.recovery.tolerance:
            return self.board.check(name, formula)
        self.rough = True
        largest = max(abs(float(term.formula.number)) for term in terms)
        if abs(float(formula.number)) <= NEARLY * largest:
            return _about_zero(name, formula)
        after = ". The ordinates are too rough for a closer balance."
        return self.board.equation(name, formula, unit=unit, after=after)

    def _couples(self, moments: list[Term]) -> list[Block]:
        board, couples, unit = self.board, self.recovery.couples, self.layout.units.moment
        Q, formula = board.quantity("Q"), summed(moments)
        blocks: list[Block] = ["The moments must balance too. Those of the forces add up to:"]
        if couples == ZERO:
            return [
                *blocks,
                self._closing(self._about, moments, unit),
                f"So no couple is needed. There may still be couples that cancel each other: ${Q}$"
                " shows neither them nor their places.",
            ]
        way = -1 if self.layout.order.sign(couples) == -1 else 1
        size = f"${board.short(couples * way, unit)}$"
        if formula.value - couples:
            self.rough, size = True, f"about {size}"
        return [
            *blocks,
            board.equation(self._about, formula, unit=unit),
            f"So the beam also carries couples that add up to {size}"
            f" {'clockwise' if way > 0 else 'counterclockwise'}. Their number and their places"
            " cannot be known.",
        ]


def _about_zero(left: str, formula: Formula, words: str = "", lead: str = "") -> Equation:
    """A sum that only the rounding of the ordinates keeps from zero."""
    sides = [Side(left), Side(formula.text(False)), Side(formula.text(True))]
    return Equation(distinct(sides), lead=lead, after=f" ≈ 0{words}")


def _sense(action: Action) -> str:
    if action.spin:
        return "counterclockwise" if action.spin > 0 else "clockwise"
    return "up" if action.direction[1] == 1 else "down"
