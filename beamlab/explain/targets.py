"""One reaction, Q or M of a determinate beam, from only the equations that it needs."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

import sympy

from beamlab.draw import lines, pieces
from beamlab.draw.convention import name_in
from beamlab.draw.marks import Dimension, Marks
from beamlab.draw.picture import Picture
from beamlab.draw.scene import INTERNAL
from beamlab.elastic.primary import Redundant, SectionForce
from beamlab.explain.balances import Freed, heading
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, Formula
from beamlab.explain.pictures import label_of, marks_of
from beamlab.explain.pushes import Push, Term
from beamlab.explain.reactions import ReactionSteps
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure
from beamlab.explain.terms import Sum, summed
from beamlab.model.exact import Number
from beamlab.model.layout import UP, Action, End, Layout, Name, Restraint, Vector
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.plan import leading_to

RULES = {
    "Q": "A force counts as positive if it turns the piece clockwise about the section.",
    "M": "A moment about the section counts as positive if it stretches the underside.",
}


def same_target(target: Redundant, layout: Layout) -> Redundant:
    """In another layout of the beam."""
    if isinstance(target, Restraint):
        return next(r for r in layout.restraints if r.action.name == target.action.name)
    node = next(n for n in layout.nodes if n.position == target.end.node.position)
    return SectionForce(target.quantity, next(e for e in node.ends if e.side == target.end.side))


def beside_support(board: Board, target: SectionForce) -> str | None:
    """The side of a support on which the section lies, if the reaction makes the sides differ."""
    node, turning = target.end.node, target.quantity == "M"
    held = any(bool(r.action.spin) == turning for r in board.layout.restraints_at(node))
    if not held or len(node.ends) == 1:
        return None
    return f"just {'left' if target.end.side else 'right'} of ${board.point(node)}$"


def described(board: Board, target: Redundant, name: Name) -> str:
    """With what its name does not say: a reaction's positive sense, or a section's side."""
    sought = f"${board.tex.name(name)}$"
    if isinstance(target, SectionForce):
        beside = beside_support(board, target)
        return f"{sought}, {beside}" if beside else sought
    action = target.action
    noun = "reaction moment" if action.spin else "reaction"
    return f"the {noun} {sought}, positive {heading(action, 1, board.layout.xy(action.direction))}"


def sense_of(board: Board, target: Redundant, value: Number) -> str:
    """What follows the value of a reaction, if its sign is certain."""
    way = board.layout.order.sign(value)
    if isinstance(target, SectionForce) or not way:
        return ""
    action = target.action
    return f": it acts {heading(action, way, board.layout.xy(action.direction))}."


class Statics:
    """The equations of one state. `z` is the place of the moving force, if that is on the beam."""

    def __init__(
        self, board: Board, bodies: Bodies, known: set[Name], z: sympy.Symbol | None = None
    ) -> None:
        self.board, self.bodies, self.z = board, bodies, z
        self._reactions = ReactionSteps(Pushes(board), bodies, known)
        self._reactions.balances.by_names = True
        self._idle: set[Name] = set()  # the forces of hinges that are said to pass none
        self.poles: set[Vector] = set()  # about which the moving force's moment was taken

    def reactions(self, needed: set[Name] | None = None) -> list[Block]:
        """All of them, or those that are `needed` and what they need in turn."""
        moves = self._reactions.moves
        if needed is not None:
            moves = leading_to(moves, needed)
        blocks: list[Block] = []
        balances = self._reactions.balances
        for body, group in groupby(moves, lambda move: move.equations[0].body):
            own = list(group)
            if not any(action.size for action in body.actions):
                found = [action for move in own for action in move.found]
                part = balances.called(body)
                if {a.name for a in found} - {a.name for a in self.bodies.reactions}:
                    part += ", and no other part rests on it"
                blocks.append(f"Nothing loads {part}, so {self._zeros(found)}.")
                continue
            freed = balances.freed(body)
            if len(self.bodies.parts) > 1:
                blocks.append(" ".join([f"Take {balances.called(body)}.", *self._hinges(body)]))
            blocks.append(Figure(self._free_body, freed))
            blocks += self._reactions.lines(own, freed, sense=False)
            if body.loads:
                self.poles.update(e.where for move in own for e in move.equations if e.turning)
        # What a force of 1 causes has no unit of force.
        return [replace(b, unit="") if isinstance(b, Equation) else b for b in blocks]

    def _hinges(self, body: FreeBody) -> list[str]:
        """Introduces the forces in its hinges."""
        board = self.board
        known = self._idle | {action.name for action in self.bodies.reactions}
        return [
            sentence
            for action in body.unknowns
            if action.size and action.name not in known
            for sentence in board.once(
                f"${board.tex.name(action.name)}$ is the force in the hinge"
                f" ${board.point(action.node)}$."
            )
        ]

    def _zeros(self, found: list[Action]) -> str:
        """A hinge force that is zero needs no name."""
        board, supports = self.board, {action.name for action in self.bodies.reactions}
        claims = []
        for action in found:
            if action.name in supports:
                claims.append(f"${board.tex.name(action.name)} = 0$")
            else:
                claims.append(f"the hinge ${board.point(action.node)}$ passes no force")
                self._idle.add(action.name)
        return listed(list(dict.fromkeys(claims)))

    def why_unloaded(self, target: SectionForce) -> str | None:
        """Names the side of the section on which no force acts at all, if there is one."""
        for side in (target.end, target.end.other):
            piece = self.bodies.pieces(side)[-1]
            if any(action.size for action in piece.actions):
                continue
            point, way = self.board.point(target.end.node), "right" if side.side else "left"
            words = f"The piece {way} of ${point}$ carries no load"
            if any(action.spin or action.direction[1] for action in piece.unknowns):
                words += (
                    ". The force stands on a part that needs no help from this piece's supports"
                )
                words += ", and they carry nothing either"
            return words
        return None

    def section(self, target: SectionForce, name: Name) -> tuple[set[Name], list[Block], Formula]:
        """The reactions on the simpler piece, that piece, and the sum over it."""
        board, (quantity, end) = self.board, target
        # Either piece ends at the section: the node with all beyond it, or the segment with all beyond it.
        options = [(side, body) for side in (end, end.other) for body in self.bodies.pieces(side)]
        side, body = min(options, key=lambda option: _effort(option[1]))
        way = 1 if side.side else -1
        adding = Sum.about(board, end.node) if quantity == "M" else Sum.along(board, UP)
        adding.way = way if quantity == "M" else -way
        pushes = [push for push in Pushes(board).on(body) if push.size.value]
        terms = adding.terms(pushes)
        words = f"Cut at ${board.point(end.node)}$ and keep the piece on the"
        if beside := beside_support(board, target):
            words = (
                f"Cut {beside}, so that the support belongs to the"
                f" {'right' if end.side else 'left'} piece. Keep the piece on the"
            )
        words += " right." if side.side else " left."
        blocks: list[Block] = [
            " ".join([words, *board.once(RULES[quantity])]),
            Figure(self._piece, body, side, target, name, pushes, terms),
        ]
        needed = {
            term.action.name for term in terms if term.action in body.unknowns and term.action
        }
        return needed, blocks, summed(terms)

    def _marks(self, body: FreeBody, pushes: Sequence[Push], terms: Sequence[Term]) -> Marks:
        """With z itself, on a body that has both the force and the beam's left end."""
        marks, layout = marks_of(self.board, pushes, terms), self.board.layout
        if self.z and body.loads and layout.nodes[0] in body.nodes:
            at = complex(*layout.xy(layout.actions[0].node.position))
            letter = label_of(self.board.letter(self.z))
            marks.dimensions.insert(0, Dimension(0j, at, 1 + 0j, letter, INTERNAL))
        return marks

    def _free_body(self, freed: Freed) -> Picture:
        marks = self._marks(freed.body, freed.pushes, freed.terms)
        unknowns = [action for action in freed.body.unknowns if action.name not in self._idle]
        body = replace(freed.body, unknowns=unknowns)
        return pieces.free_body(self.board.view, body, marks, freed.poles)

    def _piece(
        self,
        body: FreeBody,
        side: End,
        target: SectionForce,
        name: Name,
        pushes: Sequence[Push],
        terms: Sequence[Term],
    ) -> Picture:
        marks = self._marks(body, pushes, terms)
        other = "Q" if target.quantity == "M" else "M"
        letter = name_in(self.board.convention, other).letter
        names = {target.quantity: name, other: Name(letter, name.sub)}
        return lines.section_piece(self.board.view, body, side, target, names, marks)


def _effort(body: FreeBody) -> tuple[int, int]:
    """A piece without the moving force is the better one, unless the force is all there is on it."""
    found = sum(bool(action.size) for action in body.unknowns)
    return found + len(body.loads), len(body.loads) if found else -1
