"""What both workings of the elastic line share: the supports' conditions, and the results."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeAlias

from beamlab.draw.plots import diagrams_of
from beamlab.elastic.force_method import Analysis
from beamlab.elastic.line import elastic_line
from beamlab.elastic.quantities import fine_length
from beamlab.explain.board import Board
from beamlab.explain.displacements import in_fine_unit
from beamlab.explain.formula import Equation, Formula, total
from beamlab.explain.geometry import geometry, sketch
from beamlab.explain.reactions import ReactionSteps
from beamlab.explain.resultants import Pushes
from beamlab.explain.solution import evident
from beamlab.explain.steps import Block, Figure, Kind, Prose, Step
from beamlab.explain.terms import Sum, summed
from beamlab.explain.turning import zero_of
from beamlab.model.errors import BeamlabError, UndecidedError
from beamlab.model.exact import Number, symbols_in
from beamlab.model.law import Law
from beamlab.model.layout import UP, End, Name, Node, Segment, Spread, fresh
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.extremes import Ordinate, greatest
from beamlab.statics.zeros import Zero

LETTERS = {"w": "w", "theta": r"\theta"}
# What leads up to the slope's line on a portion, and EI·w at a place there, which may be rough.
Inside: TypeAlias = Callable[[Segment, Number, bool], tuple[list[Block], Formula]]
SIGNS = (
    r"Find the deflection $w$, positive downward, and the slope $\theta = dw/dx$, positive clockwise."
    r" A bent bar has the curvature ${M}/EI$. Where it sags, $\theta$ decreases from left to right, so"
    r" $EI\, w'' = -{M}$."
)


FREED_BY = {"theta": "M", "w": "Q"}


def held_ends(node: Node, quantity: str) -> list[End]:
    """Those whose θ or w is the node's own, from the left."""
    return [end for end in node.ends if FREED_BY[quantity] not in end.releases]


class Allowed(NamedTuple):
    """A support's condition on w or θ. `value` is EI times what the support allows."""

    words: Prose
    quantity: str
    value: Formula


class Bending:
    """`laws` has EI·θ and EI·w, as the solver has them."""

    def __init__(self, board: Board, analysis: Analysis) -> None:
        self.board, self.analysis, self.layout = board, analysis, analysis.layout
        self.state = analysis.state
        self.pushes, self.bodies = Pushes(board), Bodies(analysis.state)
        self.laws = {
            quantity: {segment: law * self.layout.rigidity for segment, law in laws.items()}
            for quantity, laws in elastic_line(self.state).items()
        }
        if all(segment.stiffness.rigid for segment in self.layout.segments):
            raise BeamlabError(
                "A rigid beam does not bend, so it has no elastic line to integrate. For the movement"
                " of a point, use solution.displacement(...).steps()."
            )
        for joint in self.layout.joints:
            if joint.quantity == "M" and len(joint.end.node.ends) == 1:
                raise BeamlabError(
                    f"For this working, give the elastic hinge at {joint.end.node.name} as a support:"
                    " a Pin with Spring(..., rotational=k) is the same."
                )
        self.x = board.letter(board.cut(self.layout.segments[0]))

    def unit(self, quantity: str) -> str:
        force, length = self.layout.units
        return f"{force}·{length}{'³' if quantity == 'w' else '²'}"

    def left(self, quantity: str, at: str = "", portion: str = "") -> str:
        index = f"_{{{portion}}}" if portion else ""
        return rf"EI\, {LETTERS[quantity]}{index}({at or self.x})"

    def constant(self, letter: str, index: str, value: Number) -> Formula:
        return self.board.known(fresh(Name(letter, index), self.board.taken), value)

    def opening(self, working: list[Step], reactions: str) -> list[Step]:
        """The `reactions` are "found" by statics, "quoted" from the force method, or not needed."""
        board, steps = self.board, list[Step]()
        given: list[Block] = [SIGNS.replace("{M}", board.quantity("M"))]
        if reactions == "found":
            known = evident(board, self.analysis, self.bodies, given)
            steps = ReactionSteps(self.pushes, self.bodies, known).steps()
        elif reactions == "quoted":
            found = (a for a in self.bodies.reactions if a.spin or a.direction[1])
            given += [
                "The beam is indeterminate. The force method, in the steps of its solution, gives:",
                [board.stated(board.tex.name(a.name), a.size, self.layout.unit(a)) for a in found],
            ]
        problem = Step(
            "The problem", [Figure(sketch, board), *geometry(board), *given], Kind.PROBLEM
        )
        return [problem, *steps, *self._carried(), *working]

    def _carried(self) -> list[Step]:
        """What each elastic joint passes on, from all that acts on its left."""
        board, layout, blocks = self.board, self.layout, list[Block]()
        for end, quantity, _ in (joint for joint in layout.joints if joint.quantity != "N"):
            count = layout.nodes.index(end.node)
            segments, nodes = layout.segments[:count], layout.nodes[: count + 1 - end.side]
            loads = [
                load
                for load in layout.loads
                if isinstance(load, Spread)
                or (load.end.segment in segments if load.end else load.node in nodes)
            ]
            held = [action for action in self.bodies.reactions if action.node in nodes]
            acting = self.pushes.on(FreeBody(segments, nodes, held, loads))
            sums = Sum.about(board, end.node) if quantity == "M" else Sum.along(board, UP)
            sums.way = -1 if quantity == "M" else 1
            name = f"{board.quantity(quantity)}({board.point(end.node)})"
            line = board.equation(name, summed(sums.terms(acting)), unit=layout.units.of(quantity))
            words = f"What acts left of ${board.point(end.node)}$ gives what that joint passes on:"
            blocks += [words, *self.pushes.working(), line]
        return [Step("The elastic joints", blocks)] if blocks else []

    def held(self, node: Node) -> Iterator[Allowed]:
        board, point = self.board, self.board.point(node)
        rigidity = board.load(Name("EI"), self.layout.rigidity).bracketed()
        for restraint in self.layout.restraints_at(node):
            action = restraint.action
            if not (action.spin or action.direction[1]):
                continue
            if not (held := held_ends(node, "theta" if action.spin else "w")):
                continue
            end = held[0]
            quantity, verb = ("theta", "turn") if action.spin else ("w", "move down")
            words, value = (
                f"The support at ${point}$ does not let the beam {verb}.",
                board.number(0 * end.t),
            )
            if restraint.spring:
                force = board.number(self.state.reaction(restraint)).bracketed()
                value = rigidity * force / board.number(restraint.spring)
                words = f"The spring at ${point}$ gives way by its reaction over its stiffness."
            if restraint.settlement:
                moved = rigidity * board.number(-restraint.settlement).bracketed()
                value = value + moved if restraint.spring else moved
                words = f"The support at ${point}$ is moved by the given amount."
            if value.number != self.laws[quantity][end.segment].at(end.t) or (
                action.direction != UP
                and (restraint.spring or restraint.settlement)
                and not action.spin
            ):
                raise BeamlabError(
                    f"The slanting support at {node.name} lets the beam slide, which this working"
                    " does not cover. Use solution.displacement(...).steps() for a point."
                )
            yield Allowed(words, quantity, value)

    def jump(self, node: Node, quantity: str) -> Formula | None:
        """Of EI·θ or EI·w, from left to right, at an elastic joint."""
        board, force = self.board, "M" if quantity == "theta" else "Q"
        rigidity, jumps = board.load(Name("EI"), self.layout.rigidity).bracketed(), []
        for joint in (one for one in self.layout.joints if one.end.node is node):
            if joint.quantity == force:
                carried = board.number(self.state.carried(joint)).bracketed()
                jumps.append(
                    (rigidity * carried / board.number(joint.k)).signed(-1 if force == "M" else 1)
                )
        return total(jumps) if jumps else None

    def results(self, blocks: list[Block], inside: Inside) -> list[Step]:
        """`blocks` give the values at the points."""
        board = self.board
        shown = ["theta", "w"]
        figure = Figure(
            diagrams_of, self.state, board.convention, shown, (), 1, board.coordinates, ["theta"]
        )
        blocks = [*blocks, *self._divided(), figure]
        return [Step("The elastic line", blocks, Kind.RESULT), *self._greatest(inside)]

    def on(self, segment: Segment) -> list[Block]:
        """Both lines of one portion, and their values at its right end."""
        board = self.board
        origin = board.point(board.cut(segment).origin)
        words = f"On {board.portion(segment)}, with ${self.x}$ from ${origin}$:"
        cut, blocks = board.cut(segment), list[Block]([words])
        for quantity in ("theta", "w"):
            at_the_end = board.substituted(self.law(quantity, segment), cut, cut.stop)
            left = self.left(quantity, board.short(cut.stop))
            blocks.append(self.line(quantity, segment))
            blocks.append(board.equation(left, at_the_end, unit=self.unit(quantity)))
        return blocks

    def _divided(self) -> list[Block]:
        """How the diagrams' numbers come from those above."""
        layout = self.layout
        if layout.symbols or symbols_in(layout.rigidity):
            return []
        _, fine = fine_length(layout.units)
        fine = "inches" if fine == "in" else fine
        words = (
            f"Divide by $EI$. The diagrams have the slope in mrad, and the deflection in {fine}."
        )
        ends = [end for segment in layout.segments for end in segment.ends]
        end = max(ends, key=lambda end: abs(float(self.laws["w"][end.segment].at(end.t))))
        value = self.laws["w"][end.segment].at(end.t)
        if not value or (self._peak and self._peak.node):  # the greatest is worked out below
            return [words]
        return [f"{words} For instance:", self._deflection(self._beside(end), value, False)]

    def _beside(self, end: End) -> str:
        """Its point; at a joint that slides, with − for the left side and + for the right."""
        point = self.board.point(end.node)
        if held_ends(end.node, "w") == end.node.ends:
            return point
        return f"{point}^{{{'-' if end.side else '+'}}}"

    def law(self, quantity: str, segment: Segment) -> Law:
        return self.board.cut(segment).measured(self.laws[quantity][segment])

    def line(self, quantity: str, segment: Segment) -> Equation:
        cut = self.board.cut(segment)
        return self.board.equation(
            self.left(quantity), self.board.law(self.law(quantity, segment), cut), along=cut
        )

    @cached_property
    def _peak(self) -> Ordinate | None:
        try:
            return greatest(self.layout, self.laws["w"], "deflection")
        except UndecidedError:
            return None

    def _greatest(self, inside: Inside) -> list[Step]:
        board = self.board
        if (peak := self._peak) is None or not peak.value:
            return []
        cut, blocks = board.cut(peak.segment), list[Block]()
        t, rough = peak.t + cut.start, not peak.exact
        if peak.node:
            place = self._beside(peak.segment.ends[bool(peak.t)])
            blocks.append(
                "A deflection is extreme only at an end, at a hinge, or where the slope is zero."
                f" The diagram shows that the greatest is at ${place}$."
            )
        else:
            at = cut.numbered(0)
            place = board.letter(at)
            blocks, formula = inside(peak.segment, t, rough)
            blocks += [
                f"The slope changes sign inside {board.portion(peak.segment)}, and the axis is level there:",
                *zero_of(
                    board, at, r"\theta", self.law("theta", peak.segment), Zero(t, peak.exact)
                ),
                board.equation(self.left("w", place), formula, unit=self.unit("w"), rough=rough),
            ]
        blocks.append(self._deflection(place, peak.value, rough))
        return [Step("The greatest deflection", blocks, Kind.RESULT)]

    def _deflection(self, place: str, times_EI: Number, rough: bool) -> Equation:
        board, layout = self.board, self.layout
        value, after = times_EI / layout.rigidity, ""
        formula = board.number(value, rough)
        if not symbols_in(layout.rigidity):
            formula = board.number(times_EI, rough) / board.number(layout.rigidity)
        if fine := in_fine_unit(board, value):
            after = f", or {fine}."
        unit = layout.units.length
        return board.equation(f"w({place})", formula, unit=unit, after=after, rough=rough)
