"""A beam's diagrams by a walk from its left end: the jumps at points, and the portions between."""

from dataclasses import replace

from beamlab.draw.readings import Readings
from beamlab.draw.walk import started_portion
from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Board, listed
from beamlab.explain.by_areas import AreaSteps
from beamlab.explain.closeups import valued
from beamlab.explain.formula import Formula, Side, total
from beamlab.explain.pictures import label_of
from beamlab.explain.portions import title, value_at, with_ends
from beamlab.explain.rates import integrated, intensity, net, rates
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.terms import Sum
from beamlab.explain.turning import extremes
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import Law
from beamlab.model.layout import DIRECTIONS, UP, Node, Spread
from beamlab.statics.bodies import Bodies, FreeBody

OPENING = (
    "Walk from the left end. Along a portion, ${Q}$ decreases by the {sum} of a downward load and increases"
    " by that of an upward one, and ${M}$ increases by the {sum} of ${Q}$. At a point, an upward force"
    " increases ${Q}$, and a clockwise couple increases ${M}$."
)
LENGTHWISE = (
    " ${N}$ decreases by every load that points right, and increases by one that points left."
)
SIDES = "Where a value jumps at a point $P$, we write $P^{-}$ for just left of it and $P^{+}$ for just right."
CLOSING = "Past the right end there is no beam, so every diagram must come back to zero:"


class Jumps:
    """What acts at one point, as the terms by which it raises N, Q and M."""

    def __init__(self, board: Board, bodies: Bodies, node: Node) -> None:
        self.board, self.node = board, node
        reactions = [a for a in bodies.reactions if a.node is node and a.size]
        loads = [a for a in board.layout.actions if a.node is node]
        acting = Pushes(board).on(FreeBody([], [node], reactions, [*loads]))
        self.terms = {
            "N": Sum.along(board, DIRECTIONS["left"]).terms(acting),
            "Q": Sum.along(board, UP).terms(acting),
            "M": [t._replace(way=-t.way) for t in Sum.about(board, node).terms(acting)],
        }

    def name(self, quantity: str, side: str) -> str:
        """Of the value just before (−) or just after (+) the point."""
        ends = self.node.ends
        at_the_start = len(ends) == 1 and not ends[0].side and side == "+"
        mark = f"^{{{side}}}" if self.terms[quantity] and not at_the_start else ""
        return f"{self.board.quantity(quantity)}({self.board.point(self.node)}{mark})"

    def after(self, quantity: str, reached: Number) -> Formula:
        before: Formula | None = self.board.number(reached).called(self.name(quantity, "-"))
        if self.node is self.board.layout.nodes[0]:
            before = None
        return total([before, *(term.formula for term in self.terms[quantity])])


def walk(pushes: Pushes, bodies: Bodies, quantities: list[str], method: str) -> list[Step]:
    board, steps = pushes.board, list[Step]()
    jumps = {node: Jumps(board, bodies, node) for node in board.layout.nodes}
    reached: dict[str, Number] = dict.fromkeys(quantities, ZERO)
    peak = Readings(board.view, bodies.state.laws("Q"), None).peak if method == "areas" else 0
    for number, segment in enumerate(board.layout.segments, 1):
        cut, (left, right) = board.cut(segment), (jumps[node] for node in segment.nodes)
        blocks = [] if steps else _opening(board, quantities, method)
        starts = _across(board, left, reached, blocks)
        if method == "integration":
            reached = _by_integration(pushes, cut, starts, right, blocks)
        else:
            names = {quantity: right.name(quantity, "-") for quantity in quantities}
            areas = AreaSteps(pushes, cut, starts, names, peak)
            blocks += areas.blocks
            reached = areas.reached
        if right.node.hinged and not right.terms["M"] and right.node is not board.layout.nodes[-1]:
            moment = board.number(reached["M"])
            blocks += ["A hinge carries no moment, which checks the working so far:"]
            blocks.append(board.check(right.name("M", "-"), moment))
        if any(end.frees("Q") for end in right.node.ends) and not right.terms["Q"]:
            blocks += ["A sliding hinge carries no shear, which checks the working so far:"]
            blocks.append(board.check(right.name("Q", "-"), board.number(reached["Q"])))
        steps.append(Step(title(board, cut, number, sided=False), blocks, Kind.PORTION))
    last = jumps[board.layout.nodes[-1]]
    checks = [board.check(last.name(q, "+"), last.after(q, reached[q])) for q in quantities]
    return [*steps, Step("Check at the right end", [CLOSING, *checks], Kind.CHECK)]


def _opening(board: Board, quantities: list[str], method: str) -> list[Block]:
    words = OPENING + LENGTHWISE if "N" in quantities else OPENING
    letters = {quantity: board.quantity(quantity) for quantity in "NQM"}
    noun = "area" if method == "areas" else "integral"
    return [f"{words.format(sum=noun, **letters)} {SIDES}"]


def _across(
    board: Board, jumps: Jumps, reached: dict[str, Number], blocks: list[Block]
) -> dict[str, Formula]:
    """The values just after a point."""
    point, formulas = board.point(jumps.node), {q: jumps.after(q, v) for q, v in reached.items()}
    jumping = [quantity for quantity in reached if jumps.terms[quantity]]
    if jumps.node is board.layout.nodes[0]:
        words, jumping = f"The diagrams start with what acts at ${point}$:", list(reached)
    elif jumping:
        names = listed([f"${board.quantity(quantity)}$" for quantity in jumping])
        words = f"What acts at ${point}$ makes {names} jump:"
    else:
        words = f"Nothing jumps at ${point}$."
    blocks.append(words)
    units = board.layout.units
    if jumping:
        blocks.append(
            [board.equation(jumps.name(q, "+"), formulas[q], unit=units.of(q)) for q in jumping]
        )
    return {q: board.number(f.number).called(jumps.name(q, "+")) for q, f in formulas.items()}


def _by_integration(
    pushes: Pushes, cut: Cut, starts: dict[str, Formula], right: Jumps, blocks: list[Block]
) -> dict[str, Number]:
    """Writes the laws of a portion, and returns their values at its end."""
    board, laws, letter = pushes.board, dict[str, Law](), pushes.board.letter(cut)
    lines: list[Block] = []
    labels: dict[Spread, str] = {}
    for quantity, start in starts.items():
        stages = [start]
        if quantity == "M":
            shear = board.law(laws["Q"], cut).called(board.quantity("Q"))
            if shear.value:
                stages = integrated(board, cut, start, 1, shear)
        elif loads := rates(board, cut, quantity):
            heights = [intensity(pushes, cut, rate, lines) for rate in loads]
            for rate, height in zip(loads, heights, strict=True):
                labels[rate.cover.spread] = label_of(height.text(False))
            stages = integrated(board, cut, start, *net(loads, heights))
        laws[quantity] = stages[-1].value
        law, name = laws[quantity], board.quantity(quantity)
        end = value_at(board, cut, name, law, cut.stop, board.layout.units.of(quantity))
        sides = (Side(right.name(quantity, "-")), *end.sides[-1 if law.degree == 0 else 0 :])
        lines += [with_ends(board, cut, quantity, *stages)[0], replace(end, sides=sides)]
    texts = {q: valued(board, start, board.layout.units.of(q)) for q, start in starts.items()}
    found = {q: label_of(f"{board.quantity(q)}({letter})") for q in starts}
    where = cut.end.segment, cut.origin, label_of(letter)
    figure = Figure(started_portion, board.view, *where, labels, texts, found)
    blocks += [figure, *lines, *extremes(board, cut, laws)]
    return {quantity: law.at(cut.stop) for quantity, law in laws.items()}
