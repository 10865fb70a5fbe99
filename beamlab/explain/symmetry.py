"""Symmetry: from the whole structure to its half, and from the half's results back to the whole."""

from dataclasses import replace

from beamlab.draw.symmetry import load_cases, with_axes
from beamlab.draw.view import View
from beamlab.elastic.half import Half, is_closed, unknowns
from beamlab.elastic.symmetry import ANTISYMMETRIC, SYMMETRIC, Mirror
from beamlab.explain.board import Board, counted, listed
from beamlab.explain.formula import Equation, Formula, total, whole
from beamlab.explain.portions import limits
from beamlab.explain.reactions import ReactionSteps
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.model.cutting import leaving
from beamlab.model.exact import ZERO
from beamlab.model.layout import Action, Layout, Restraint, Segment
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import State

LINES = ("vertical", "horizontal")
SIDES = {(0, -1): "left", (0, 1): "right", (1, -1): "lower", (1, 1): "upper"}
LOADINGS = {
    SYMMETRIC: "symmetric: its mirror image is the same loading",
    ANTISYMMETRIC: "antisymmetric: its mirror image is the same loading, reversed",
}
SIGNS = {
    SYMMETRIC: "${N}$ and ${M}$ are the same, and ${Q}$ changes sign",
    ANTISYMMETRIC: "${Q}$ is the same, and ${N}$ and ${M}$ change sign",
}
ON_THE_AXIS = {
    SYMMETRIC: "cannot bend to either side, so it acts as a hinged bar, with half its area",
    ANTISYMMETRIC: "belongs to both halves, so each has it with half its stiffness",
}


def outer_reactions(board: Board, state: State) -> list[Step]:
    """Of a closed structure, as one body: statics does not give the forces in its hinges."""
    bodies = Bodies(state)
    bodies.links, bodies.parts = [], [state.layout.segments]
    return ReactionSteps(Pushes(board), bodies, set()).steps()


class Symmetry:
    """The steps before and after the working of the half, which is written on `half_board`."""

    def __init__(self, board: Board, half: Half) -> None:
        self.half, self.case, self.halving = half, half.case, half.halving
        self.board = board.of(self.case.whole)
        self.half_board = board.of(half.analysis.layout)
        self.axes = [mirror.axis for mirror in self.case.mirrors]
        self.piece = "half" if len(self.axes) == 1 else "quarter"

    def opening(self, given: list[Block]) -> list[Step]:
        """`given` is what the working of the half takes as evident."""
        return [
            Step("Symmetry", self._symmetry(), Kind.SYMMETRY),
            Step(f"The {self.piece} structure", self._cut() + given, Kind.SYMMETRY),
        ]

    def _name(self, action: Action) -> str:
        return self.board.tex.name(action.name)

    def _view(self, layout: Layout) -> View:
        """A closed structure's reactions are among its loads. Any other keeps all its supports."""
        if not is_closed(self.case.whole):
            layout = replace(layout, restraints=self.case.whole.restraints)
        return self.board.of(layout).view

    def _symmetry(self) -> list[Block]:
        board, case, blocks = self.board, self.case, list[Block]()
        if is_closed(case.whole):
            blocks.append("The reactions are known now, so treat them as loads.")
        elif case.known:
            way = LINES[bool(case.known[0].direction[0])]
            blocks.append(f"The loads leave no {way} force for the supports to take:")
            blocks.append([board.stated(self._name(action), ZERO) for action in case.known])
        for mirror in case.mirrors:
            points = [f"${board.point(n)}$" for n in case.whole.nodes if mirror.axis.has(n)]
            words = (
                f"The structure is symmetric about the {LINES[mirror.axis.across]} axis through"
                f" {listed(points)}."
            )
            if not case.squeezes:
                words += f" The loading is {LOADINGS[mirror.sign]}."
            blocks.append(words)
        if case.squeezes:
            return blocks + self._split()
        alt = f"The whole structure, with its {listed([LINES[a.across] for a in self.axes])} axis."
        return [*blocks, Figure(with_axes, self._view(case.loaded), self.axes, alt)]

    def _halved(self, load: Action, share: Action) -> list[Block]:
        """A load in symbols has no name of its own, and the picture shows its share."""
        board = self.board
        formula = board.load(load.name, load.size) / board.number(load.size / share.size)
        if formula.value.symbols:
            return []
        return [board.equation(self._name(share), formula, unit=board.layout.unit(load))]

    def _split(self) -> list[Block]:
        board, case = self.board, self.case
        blocks: list[Block] = [
            "The loading is not. Split it into a symmetric and an antisymmetric part: each has half"
            f" of {'the' if len(case.squeezes) == 1 else 'each'} {LINES[1 - self.axes[0].across]}"
            " force at its own point, and half at that point's mirror image."
        ]
        pairs = []
        for squeeze in case.squeezes:
            own, image = squeeze.halves
            blocks += self._halved(squeeze.force, own)
            pairs += [own, replace(image, direction=self.axes[0].turned(image.direction))]
        views = {
            "Symmetric part": self._view(_unloaded(case.loaded, pairs)),
            "Antisymmetric part": self._view(case.loaded),
        }
        blocks.append(Figure(load_cases, views, self.axes))
        blocks.append(
            "The members keep their length, so the symmetric part moves nothing and bends nothing."
            " It only adds an axial force between its points:"
        )
        for squeeze in case.squeezes:
            own, image = squeeze.halves
            name = board.quantity("N", board.stretch(own.node, image.node))
            force = board.load(own.name, own.size).signed(squeeze.way)
            blocks.append(board.equation(name, force, unit=board.layout.units.force))
        return [*blocks, "Solve for the antisymmetric part, and add this at the end."]

    def _reason(self, mirror: Mirror) -> str:
        """What the halves cannot pass to each other, and how the axis cannot move."""
        axis, (N, Q, M) = mirror.axis, map(self.board.quantity, "NQM")
        ends = [end for node in self.halving.nodes if axis.has(node) for end in node.ends]
        square = not any(leaving(end).heading[1 - axis.across] for end in ends)
        alike = len({other.sign for other in self.case.mirrors}) == 1
        where = "on the axis" if alike else f"on the {LINES[axis.across]} axis"
        if mirror.sign == SYMMETRIC:
            return (
                f"The halves move as mirror images, so a section {where} cannot leave it or turn."
                " A force along the axis would push one half one way and the other the opposite"
                f" way, so the halves pass none{f': ${Q} = 0$ between them' if square else ''}."
            )
        return (
            f"Each half moves against the mirror image of the other, so a point {where} cannot move"
            " along it. A moment, or a force across the axis, would act on the halves symmetrically,"
            f" so they pass neither{f': ${M} = 0$ and ${N} = 0$ between them' if square else ''}."
        )

    def _cut(self) -> list[Block]:
        board, halving, layout = self.board, self.halving, self.half.analysis.layout
        blocks: list[Block] = [*dict.fromkeys(map(self._reason, self.case.mirrors))]
        sides = " ".join(SIDES[m.axis.across, side] for m, side in reversed(halving.kept))
        words = [f"Keep the {sides} {self.piece}."]
        for node in filter(halving.through, layout.nodes):
            if held := [r for r in layout.restraints_at(node) if not r.spring]:
                names = listed([f"${self._name(r.action)}$" for r in held])
                words.append(f"At ${board.point(node)}$ it gets {_support(held)}, with {names}.")
        for segment in halving.segments:
            if along := halving.along(segment):
                words.append(
                    f"{board.portion(segment)} lies on the axis and {ON_THE_AXIS[along.sign]}."
                )
        if any(r.spring and halving.through(r.action.node) for r in layout.restraints):
            words.append("A spring on the axis is shared too, so its stiffness is halved.")
        if is_closed(self.case.whole) and len(layout.restraints) > len(halving.cuts):
            words.append("It keeps what it needs of its own supports to stand still.")
        blocks.append(" ".join(words))
        if shared := [(load, share) for load, share in halving.halved if share in layout.loads]:
            blocks.append("A load on the axis is halved, since each side takes as much of it.")
            for load, share in shared:
                if isinstance(load, Action) and isinstance(share, Action):
                    blocks += self._halved(load, share)
        alt = f"The {sides} {self.piece}, with supports on the axis in place of the rest."
        blocks.append(Figure(with_axes, self.half_board.view, self.axes, alt))
        if left := unknowns(self.half.analysis):
            return [
                *blocks,
                f"The {self.piece} has only {counted(left, 'unknown')} beyond statics.",
            ]
        return [*blocks, f"The {self.piece} is statically determinate."]

    def closing(self, quantities: list[str]) -> Step:
        blocks = [*self._reactions(), *self._laws(quantities)]
        return Step("Back to the whole structure", blocks, Kind.SYMMETRY)

    def _reactions(self) -> list[Block]:
        board, case, lines = self.board, self.case, list[Block]()
        for restraint in case.loaded.restraints:
            source, factor = self.half.reaction(restraint)
            action = restraint.action
            if source is None:
                lines.append(board.stated(self._name(action), ZERO))
            elif source.action.name != action.name:
                found = board.known(source.action.name, self.half.analysis.state.reaction(source))
                formula = found.signed(factor) if abs(factor) == 1 else whole(factor) * found
                lines.append(
                    board.equation(self._name(action), formula, unit=board.layout.unit(action))
                )
        if not lines:
            return []
        words = "Mirror the reactions"
        if any(mirror.sign == ANTISYMMETRIC for mirror in case.mirrors):
            words += (
                ", and reverse them across an axis of antisymmetry"
                if len(self.axes) > 1
                else " and reverse them"
            )
        words += (
            ". As before, they count as positive to the right, upward and counterclockwise, and a"
            " mirror turns a couple round."
        )
        if any(self.halving.through(r.action.node) for r in case.loaded.restraints):
            words += " A support on the axis serves both sides, whose shares add up or cancel."
        return [words, *lines]

    def _laws(self, quantities: list[str]) -> list[Block]:
        board, case, halving = self.board, self.case, self.halving
        letters = {quantity: board.quantity(quantity) for quantity in "NQM"}
        words = []
        for sign in dict.fromkeys(mirror.sign for mirror in case.mirrors):
            lines = [LINES[m.axis.across] for m in case.mirrors if m.sign == sign]
            axis = "either" if len(lines) > 1 else f"the {lines[0]}"
            words.append(f"Across {axis} axis, {SIGNS[sign].format(**letters)}.")
        squeezed = {segment for squeeze in case.squeezes for segment in squeeze.segments}
        segments = [
            s
            for s in case.whole.segments
            if s not in halving.segments or halving.along(s) or s in squeezed
        ]
        flipped = [s for s in segments if self.half.image(s).underside < 0 and not all(s.hinges)]
        if flipped:
            words.append(
                f"On {listed([board.portion(s) for s in flipped])} the dashed side is not where the"
                f" mirror puts it, so ${letters['M']}$ takes one more change of sign."
            )
        if any(map(halving.along, segments)):
            words.append(
                "A member on the axis takes the sum of both sides: twice as much, or nothing."
            )
        if squeezed:
            words.append(f"Add the ${letters['N']}$ of the symmetric part.")
        header = ["Portion", "Coordinate", "From", *(f"${letters[q]}$" for q in quantities)]
        return [" ".join(words), Table(header, [self._row(s, quantities) for s in segments])]

    def _row(self, segment: Segment, quantities: list[str]) -> list[str | Equation]:
        board, image = self.board, self.half.image(segment)
        cut, kept = board.cut(segment), image.start.segment
        source = board.portion(kept)
        if self.half_board.cut(kept).end != (image.start.other if cut.end.side else image.start):
            source += f" at ${board.station(cut, cut.stop)} - {board.letter(cut)}$"
        row: list[str | Equation] = [board.portion(segment), limits(board, cut), source]
        for quantity in quantities:
            own = image.start.measured(self.half.analysis.state.forces(kept).of(quantity))
            law = cut.measured(own * image.factors[quantity])
            terms = [board.law(law, cut) if law else None]
            if quantity == "N":
                terms += self._squeezed(segment)
            row.append(board.equation("", total(terms), along=cut, named=False))
        return row

    def _squeezed(self, segment: Segment) -> list[Formula]:
        squeezes = (squeeze for squeeze in self.case.squeezes if segment in squeeze.segments)
        return [self.board.number(squeeze.halves[0].size * squeeze.way) for squeeze in squeezes]


def _unloaded(layout: Layout, loads: list[Action]) -> Layout:
    """For a picture of these loads alone."""
    return replace(layout, loads=list(loads), parts=())


def _support(held: list[Restraint]) -> str:
    forces = sum(not restraint.action.spin for restraint in held)
    if any(restraint.action.spin for restraint in held):
        return "a fixed support" if forces == 2 else "a sliding clamp"
    return "a pin" if forces == 2 else "a roller"
