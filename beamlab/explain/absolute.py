"""The absolute greatest moment: the moment under one force as the train moves, and the choice."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from beamlab.draw import lines
from beamlab.draw.picture import Picture
from beamlab.elastic.absolute import Candidate
from beamlab.elastic.force_method import Analysis
from beamlab.elastic.influence import Influence, Position
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, Formula, Tex, total, whole
from beamlab.explain.ordinates import is_long, root, roots_of, set_to_zero
from beamlab.explain.steps import Block, Figure, Table
from beamlab.explain.trains import SOUGHT, Trial
from beamlab.model.exact import symbols_in
from beamlab.model.law import VARIABLE, Law
from beamlab.model.layout import Name, Restraint, fresh
from beamlab.statics.zeros import Zero

RULE = (
    "Find the {sought} of ${M}$ over all sections and all positions of the train. Between forces and"
    " supports the diagram of ${M}$ is straight, so its peak is under a force or at a support."
)
QUOTED = (
    "Each reaction is the sum of the forces times the ordinates of its influence line under them."
    " Only the reactions left of ${force}$ are needed. Each line has a working of its own."
)
HALVING = (
    "So the middle of the span lies halfway between ${force}$ and the resultant. On a simple span,"
    " that holds for the force under which the moment is sought, whichever it is."
)


class Resultant(NamedTuple):
    """Of the forces on the beam, and how far it is to the right of the one that is watched."""

    size: Formula
    offset: Formula


class Watching:
    """Follows the section under one force of the train."""

    def __init__(self, board: Board, analysis: Analysis, found: Candidate, turned: bool) -> None:
        assert found.force is not None
        self.board, self.analysis, self.found, self.index = board, analysis, found, found.force
        self.train, self.units = found.passage.train, board.layout.units
        self.names = names = Trial(Position(found.at, found.value), self.train, turned).names(board)
        self.forces = {i: board.known(names[i], self.train[i][1]) for i in found.passage.carried}
        self.force = board.tex.name(names[self.index])
        self.x = board.layout.coordinate(board.layout.segments[0].shape)
        self.low = found.at - found.travel.t
        self.rough = is_long(board, Zero(found.at, found.travel.exact))

    @cached_property
    def _held(self) -> list[Restraint]:
        layout = self.board.layout
        held = (r for r in layout.restraints if r.action.spin or r.action.direction[1])
        return sorted(held, key=lambda r: layout.nodes.index(r.action.node))

    @cached_property
    def _on_the_left(self) -> list[Restraint]:
        nodes, first = self.board.layout.nodes, self.found.passage.carried[self.index].nodes[0]
        return [r for r in self._held if nodes.index(r.action.node) <= nodes.index(first)]

    @cached_property
    def resultant(self) -> Resultant | None:
        """If the force is in the span of a beam on two supports."""
        board, (own, _) = self.board, self.train[self.index]
        is_plain = all(r.action.direction[1] == 1 for r in self._held)
        size = total(self.forces.values())
        if not (is_plain and len(self._held) == 2 and len(self._on_the_left) == 1 and size.value):
            return None
        others = ((f, self.train[i][0] - own) for i, f in self.forces.items() if i != self.index)
        moment = total(force * board.number(lever) for force, lever in others)
        return Resultant(
            size, moment / board.known(self._name("W"), size.number) if moment.value else whole(0)
        )

    def _name(self, letter: str) -> Name:
        own = {symbol.name for pair in self.train for value in pair for symbol in symbols_in(value)}
        return fresh(Name(letter), self.board.taken | own)

    def _picture(self) -> Picture:
        """Where the moment is worst, with the letters of the working."""
        view, approx = self.board.diagram_view, self.board.layout.approx
        write, x = view.writer, view.writer.expression(self.x)
        train = {
            i: lines.Standing(approx(at), write.name(self.names[i]), x)
            for i, at in self.found.places.items()
        }
        watched, resultant = train[self.index], None
        if self.resultant and self.resultant.offset.value:
            offset = approx(self.resultant.offset.number)
            gap = ("" if offset > 0 else "−") + write.name(self._name("e"))
            resultant = lines.Standing(watched.x + offset, write.name(self._name("W")), gap)
        return lines.train_on_a_span(view, list(train.values()), watched, resultant)

    def blocks(self) -> list[Block]:
        board, found, x = self.board, self.found, self.board.letter(self.x)
        names = listed([f"${force.text(False)}$" for force in self.forces.values()])
        high = self.low + found.passage.stop - found.passage.start
        limits = rf"{board.short(self.low)} \le {x} \le {board.short(high, self.units.length)}"
        blocks: list[Block] = [
            f"Let ${self.force}$ stand at ${x}$ from the left end, with ${limits}$. Then {names}"
            f" {'are' if len(self.forces) > 1 else 'is'} on the beam.",
            Figure(self._picture),
        ]
        reactions = self._reactions(blocks)
        terms = [
            self._moment_of(r, size) for r, size in zip(self._on_the_left, reactions, strict=True)
        ]
        for i, force in self.forces.items():
            if i < self.index:
                terms.append(-force * board.number(self.train[self.index][0] - self.train[i][0]))
        moment, M = total(terms), board.quantity("M")
        blocks += [
            f"The moment under ${self.force}$, from the piece on its left:",
            board.equation(f"{M}({x})", moment, along=self.x),
            *self._place(moment.value),
        ]
        value = board.substituted(moment.value, self.x, found.at, self.rough)
        at = board.short(found.at, rough=self.rough)
        return [
            *blocks,
            board.equation(f"{M}({at})", value, unit=self.units.moment, rough=self.rough),
        ]

    def _reactions(self, blocks: list[Block]) -> list[Formula]:
        board, names = self.board, [self.board.tex.name(r.action.name) for r in self._on_the_left]
        if self.resultant:
            laws = [self._by_the_resultant(self.resultant, blocks)]
            blocks.append(board.equation(names[0], laws[0], along=self.x))
        else:
            blocks += [QUOTED.format(force=self.force)] if names else []
            laws = [self._by_its_line(restraint, blocks) for restraint in self._on_the_left]
        return [board.law(law.value, self.x).called(n) for n, law in zip(names, laws, strict=True)]

    def _by_its_line(self, restraint: Restraint, blocks: list[Block]) -> Formula:
        board, passage = self.board, self.found.passage
        line, name = Influence(self.analysis, restraint), board.tex.name(restraint.action.name)
        z = board.layout.variable("z")
        blocks.append(f"With ${board.letter(z)}$ from the left end, the line of ${name}$ is:")
        for segment in dict.fromkeys(passage.carried.values()):
            law = board.law(line.laws[segment].shifted(-segment.start), z)
            lead = rf"\text{{On }} {board.stretch(*segment.nodes)}:"
            blocks.append(board.equation(rf"\eta({board.letter(z)})", law, along=z, lead=lead))
        terms = []
        for i, segment in passage.carried.items():
            ahead = self.train[i][0] - self.train[self.index][0]
            place = board.law(VARIABLE + ahead, self.x, positive_first=True).text(True)
            eta = Tex(rf"\eta({place})")
            ordinate = line.laws[segment].shifted(ahead - segment.start)
            terms.append(self.forces[i] * Formula(ordinate, eta, eta))
        reaction = total(terms)
        blocks.append(board.equation(name, reaction, along=self.x))
        return reaction

    def _by_the_resultant(self, resultant: Resultant, blocks: list[Block]) -> Formula:
        board, (left, right) = self.board, (r.action.node for r in self._held)
        size, lever = (
            resultant.size,
            [board.number(right.position[0]), -board.law(VARIABLE, self.x)],
        )
        if len(self.forces) > 1:
            size = board.known(self._name("W"), resultant.size.number)
            offset = board.known(self._name("e"), resultant.offset.number)
            lever.append(-offset)
            blocks += [
                f"Their resultant, and how far it is to the right of ${self.force}$:",
                board.equation(size.text(False), resultant.size, unit=self.units.force),
                board.equation(offset.text(False), resultant.offset, unit=self.units.length),
            ]
        blocks.append(f"Moments about ${board.point(right)}$ give the left reaction:")
        return size * total(lever) / board.number(right.position[0] - left.position[0])

    def _moment_of(self, restraint: Restraint, size: Formula) -> Formula:
        board, action = self.board, restraint.action
        if action.spin:
            return size.signed(-action.spin)
        lever = board.law(VARIABLE - action.node.position[0], self.x, positive_first=True)
        return board.times(action.direction[1], size * lever)

    def _place(self, law: Law) -> list[Block]:
        board, found, x = self.board, self.found, self.board.letter(self.x)
        if not found.is_crest:
            return ["The moment has no greater crest in that range, so take the end of the range:"]
        crest = next(roots_of(self.x))
        slope = board.law(law.derivative(), crest)
        blocks: list[Block] = [
            "It is extreme where its slope is zero:",
            set_to_zero(f"d{board.quantity('M')}/d{x}", slope),
            *root(board, slope.value, crest, Zero(found.at, found.travel.exact)),
        ]
        if self.resultant and len(self.forces) > 1:
            blocks.append(HALVING.format(force=self.force))
        return blocks


def rule(board: Board, sense: str) -> str:
    return RULE.format(sought=SOUGHT[sense], M=board.quantity("M"))


def comparison(board: Board, analysis: Analysis, rivals: Sequence[tuple[Candidate, bool]]) -> Table:
    """`rivals` has the worst for each force and each support, and whether the train is turned."""
    units, rows = board.layout.units, list[list[str | Equation]]()
    for found, turned in rivals:
        rough = is_long(board, Zero(found.passage.start + found.travel.t, found.travel.exact))
        names = Trial(Position(found.at, found.value), found.passage.train, turned).names(board)
        place = board.stated("", found.at, units.length, rough=rough)
        if found.force is None:
            assert found.end
            where = f"At support ${board.point(found.end.node)}$"
        else:
            where = f"Under ${board.tex.name(names[found.force])}$"
            resultant = Watching(board, analysis, found, turned).resultant
            if resultant and found.is_crest and resultant.offset.value:
                middle = board.number(found.at + resultant.offset.number / 2)
                half = board.number(resultant.offset.number).bracketed() / whole(2)
                place = board.equation("", middle - half, unit=units.length)
        on = ", ".join(f"${board.tex.name(names[i])}$" for i in found.passage.carried)
        value = board.stated("", found.value, units.moment, rough=rough)
        rows.append([where + (", turned round" if turned else ""), on, place, value])
    return Table(
        ["Section", "Forces on the beam", "From the left end", f"${board.quantity('M')}$"], rows
    )
