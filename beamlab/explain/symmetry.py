"""From a symmetric structure to its half: why it may be cut, and what holds the cut."""

from dataclasses import replace

from beamlab.draw.symmetry import load_cases, with_axes
from beamlab.draw.view import View
from beamlab.elastic.half import Half, is_closed
from beamlab.elastic.symmetry import ANTISYMMETRIC, SYMMETRIC, Mirror
from beamlab.explain.board import Board, listed
from beamlab.explain.degree import degree_of
from beamlab.explain.reactions import ReactionSteps
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.model.cutting import leaving
from beamlab.model.exact import ZERO
from beamlab.model.layout import Action, Layout, Restraint
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import Equilibrium, State

LINES = ("vertical", "horizontal")
SIDES = {(0, -1): "left", (0, 1): "right", (1, -1): "lower", (1, 1): "upper"}
KINDS = {SYMMETRIC: "symmetric", ANTISYMMETRIC: "antisymmetric"}
LOADINGS = {
    SYMMETRIC: "its mirror image is the same loading",
    ANTISYMMETRIC: "its mirror image is the same loading, reversed",
}
ON_THE_AXIS = {
    SYMMETRIC: "cannot bend to either side, so it acts as a hinged bar",
    ANTISYMMETRIC: "belongs to both halves, so split it into two, each of half its stiffness",
}


def outer_reactions(board: Board, state: State) -> list[Step]:
    """Of a closed structure, as one body: statics does not give the forces in its hinges."""
    bodies = Bodies(state)
    bodies.links, bodies.parts = [], [state.layout.segments]
    return ReactionSteps(Pushes(board), bodies, set()).steps()


class Symmetry:
    """The steps before the working of the half, which is written on `half_board`."""

    def __init__(self, board: Board, half: Half) -> None:
        self.half, self.case, self.halving = half, half.case, half.halving
        self.board = board.of(self.case.whole)
        self.axes = [mirror.axis for mirror in self.case.mirrors]
        self.piece = "half" if len(self.axes) == 1 else "quarter"
        self.half_board = board.of(half.analysis.layout, f"the {self.piece}")

    def steps(self, given: list[Block]) -> list[Step]:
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
        board, case = self.board, self.case
        blocks = degree_of(board, Equilibrium(case.whole).degree)
        if is_closed(case.whole):
            blocks.append("The reactions are known now, so treat them as loads.")
        elif case.known:
            way = "horizontal" if case.known[0].direction[0] else "vertical"
            words = f"Only one support holds it {way}ly, and the {way} loads add up to zero:"
            if len(case.known) > 1:
                words = "Bending does not change a straight beam's length, and there is no horizontal load:"
            blocks.append(words)
            blocks.append([board.stated(self._name(action), ZERO) for action in case.known])
        for mirror in case.mirrors:
            points = [f"${board.point(n)}$" for n in case.whole.nodes if mirror.axis.has(n)]
            first = case.mirrors[0]
            words = (
                f"{'The structure is' if mirror is first else 'It is also'} symmetric about the"
                f" {LINES[mirror.axis.across]} mirror line through {listed(points)}."
            )
            if mirror is not first and mirror.sign == first.sign:
                words += f" The loading is {KINDS[mirror.sign]} about this one too."
            elif not case.squeezes:
                words += f" The loading is {KINDS[mirror.sign]}: {LOADINGS[mirror.sign]}."
            blocks.append(words)
        if case.squeezes:
            return blocks + self._split()
        alt = f"The whole structure, with its {listed([LINES[a.across] for a in self.axes])} mirror line."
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
            "Symmetric part": self._view(replace(case.loaded, loads=[*pairs], parts=())),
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

    def _reason(self, mirror: Mirror, named: bool = False) -> str:
        """What the halves cannot pass to each other, and how the axis cannot move."""
        axis, (N, Q, M) = mirror.axis, map(self.board.quantity, "NQM")
        where = f"on the {LINES[axis.across]} mirror line" if named else "on the mirror line"
        nodes = list(filter(axis.has, self.halving.nodes))
        # Only in a member that crosses squarely, and freely, are these forces plain N, Q and M.
        plain = not any(
            self.case.loaded.restraints_at(node) or leaving(end).heading[1 - axis.across]
            for node in nodes
            for end in node.ends
        )
        if mirror.sign == SYMMETRIC:
            turning = ", nor turn without a hinge" if any(n.hinged for n in nodes) else " or turn"
            zero = "No force along the mirror line passes between the halves."
            if plain and any(action.node in nodes for action in self.case.loaded.actions):
                zero = f"The halves pass no ${Q}$ to each other: each carries its share of the load there."
            elif plain:
                zero = f"There ${Q} = 0$."
            return f"Under a symmetric load, a section {where} cannot leave it{turning}. {zero}"
        zero = "Only a force along the mirror line passes between the halves."
        if plain and not any(action.node in nodes for action in self.case.loaded.actions):
            zero = f"There ${M} = 0$ and ${N} = 0$, and only ${Q}$ remains."
        return f"Under an antisymmetric load, a point {where} cannot move along it. {zero}"

    def _cut(self) -> list[Block]:
        halving = self.halving
        sides = " ".join(SIDES[m.axis.across, side] for m, side in reversed(halving.kept))
        words = [f"Keep the {sides} {self.piece}.", *self._on_the_axis(), *self._supports()]
        blocks: list[Block] = [*dict.fromkeys(map(self._reason, self.case.mirrors))]
        if len(blocks) > 1:
            blocks = [self._reason(mirror, named=True) for mirror in self.case.mirrors]
        blocks.append(" ".join(words))
        if shared := [pair for pair in halving.halved if pair[1] in halving.layout.loads]:
            blocks.append(
                "A load on the mirror line is halved, since each side takes as much of it."
            )
            for load, share in shared:
                if isinstance(load, Action) and isinstance(share, Action):
                    blocks += self._halved(load, share)
        alt = f"The {sides} {self.piece}, with supports on the mirror line in place of the rest."
        blocks.append(Figure(with_axes, self.half_board.view, self.axes, alt))
        if self.half.analysis.by_statics:
            blocks.append(f"The {self.piece} is statically determinate.")
        return blocks

    def _on_the_axis(self) -> list[str]:
        """What becomes of the members and the springs that lie there."""
        board, halving, words = self.board, self.halving, []
        if halving.column:
            column = listed([board.portion(segment) for segment in halving.column.segments])
            words.append(f"Leave out {column}: what neither bends nor shortens acts as a support.")
        for segment in halving.segments:
            if along := halving.along(segment):
                what = ON_THE_AXIS[along.sign]
                words.append(f"{board.portion(segment)} lies on the mirror line and {what}.")
        if any(map(halving.along, halving.segments)) and not halving.inextensible:
            words.append("Only half of its area belongs to each side.")
        if any(r.spring and halving.through(r.action.node) for r in halving.layout.restraints):
            words.append("A spring on the mirror line is shared, so its stiffness is halved.")
        return words

    def _supports(self) -> list[str]:
        board, halving, layout, words = self.board, self.halving, self.halving.layout, []
        for node in filter(halving.through, layout.nodes):
            if held := [r for r in layout.restraints_at(node) if not r.spring]:
                if any(r in held for r in halving.restraints.values()):
                    words.append(f"The support at ${board.point(node)}$ still holds it too.")
                names = listed([f"${self._name(r.action)}$" for r in held])
                words.append(f"At ${board.point(node)}$ it gets {_support(held)}, with {names}.")
        kept = {restraint.action.name for restraint in layout.restraints}
        if any("'" in name.letter for name in kept):
            words.append(f"A prime tells a reaction of the {self.piece} from that of the whole.")
        if not is_closed(self.case.whole):
            known = (a for a in self.case.known if a.node in halving.nodes and a.name not in kept)
            words += [
                f"Since ${self._name(a)} = 0$, the support at ${board.point(a.node)}$ may slide."
                for a in known
                if not halving.through(a.node)
            ]
        elif own := [f"${self._name(r.action)}$" for r in layout.restraints if r.action.part]:
            words.append(
                f"So that it cannot move as a whole, it keeps the support that gives {listed(own)}."
            )
        return words


def _support(held: list[Restraint]) -> str:
    forces = sum(not restraint.action.spin for restraint in held)
    if any(restraint.action.spin for restraint in held):
        return ("a clamp that only stops it turning", "a sliding clamp", "a fixed support")[forces]
    return "a pin" if forces == 2 else "a roller"
