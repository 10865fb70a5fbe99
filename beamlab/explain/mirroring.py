"""From the results of the half back to the whole structure."""

from collections import defaultdict
from dataclasses import replace

from beamlab.elastic.coordinates import Cut
from beamlab.elastic.half import Half
from beamlab.elastic.symmetry import ANTISYMMETRIC, SYMMETRIC
from beamlab.explain import render
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import PRODUCT, Equation, Formula, Tex, product, total, whole
from beamlab.explain.portions import limits
from beamlab.explain.steps import Block, Kind, Step, Table
from beamlab.explain.symmetry import LINES
from beamlab.explain.waves import addends
from beamlab.model.law import NOTHING, VARIABLE, Law
from beamlab.model.layout import Restraint, Segment

SIGNS = {
    SYMMETRIC: "${N}$ and ${M}$ are the same, and ${Q}$ changes sign",
    ANTISYMMETRIC: "${Q}$ is the same, and ${N}$ and ${M}$ change sign",
}
JOINED = {
    SYMMETRIC: "{} lies on the mirror line and takes ${N}$ from both sides, so ${N}$ doubles.",
    ANTISYMMETRIC: "When the two parts of {} are joined on the mirror line, their ${N}$ cancels. Their"
    " ${Q}$ and ${M}$ add up, since the two bend the same way.",
}
# By the multiple of the half's reaction that gives the whole's.
FACTORS = {
    2: "On the mirror line, the shares of the two sides add up in {}.",
    0: "On the mirror line, the shares of the two sides cancel in {}.",
}


class Mirroring:
    def __init__(self, board: Board, half: Half) -> None:
        self.half, self.case, self.halving = half, half.case, half.halving
        self.board = board.of(self.case.whole)

    def step(self, quantities: list[str]) -> Step:
        blocks = [*self._reactions(), *self._laws(quantities), *self._column()]
        return Step("Back to the whole structure", blocks, Kind.SYMMETRY)

    def _multiple(self, sources: list[Restraint], factor: int) -> Formula:
        state = self.half.analysis.state
        found = total(self.board.known(r.action.name, state.reaction(r)) for r in sources)
        if not sources:
            return found
        if not factor:
            return found - found
        return found.signed(factor) if abs(factor) == 1 else whole(factor) * found

    def _reactions(self) -> list[Block]:
        board, restraints, lines = self.board, self.case.loaded.restraints, list[Block]()
        alike = defaultdict[int, list[str]](list)
        for restraint in restraints:
            sources, factor = self.half.reaction(restraint)
            action = restraint.action
            if [source.action.name for source in sources] != [action.name]:
                name, unit = board.tex.name(action.name), board.layout.unit(action)
                lines.append(board.equation(name, self._multiple(sources, factor), unit=unit))
                if sources:
                    alike[min(abs(factor), 2)].append(f"${name}$")
        if not lines:
            return []
        words = ["For the other reactions, mirror those that were found."]
        for mirror in (mirror for mirror in self.case.mirrors if mirror.sign == ANTISYMMETRIC):
            words.append(
                f"Across the {LINES[mirror.axis.across]} mirror line, reverse them too, like the loads."
            )
        if any(restraint.action.spin for restraint in restraints):
            words.append("A mirror makes a counterclockwise couple clockwise.")
        words += [text.format(listed(alike[k])) for k, text in FACTORS.items() if k in alike]
        return [" ".join(words), *lines]

    def _laws(self, quantities: list[str]) -> list[Block]:
        board, case, halving = self.board, self.case, self.halving
        letters = {quantity: board.quantity(quantity) for quantity in "NQM"}
        words = []
        for sign in dict.fromkeys(mirror.sign for mirror in case.mirrors):
            lines = [LINES[m.axis.across] for m in case.mirrors if m.sign == sign]
            axis = "either" if len(lines) > 1 else f"the {lines[0]}"
            words.append(f"Across {axis} mirror line, {SIGNS[sign].format(**letters)}.")
        squeezed = {segment for squeeze in case.squeezes for segment in squeeze.segments}
        segments = [
            s
            for s in case.whole.segments
            if (s not in halving.segments or halving.along(s) or s in squeezed)
            and not (halving.column and s in halving.column.segments)
        ]
        bent = [s for s in segments if self.half.analysis.state.forces(self._kept(s)).M]
        if flipped := [board.portion(s) for s in bent if self.half.image(s).underside < 0]:
            words.append(
                f"On {listed(flipped)} the dashed side is not where the mirror puts it, so"
                f" ${letters['M']}$ takes one more change of sign."
            )
        for segment in segments:
            if along := halving.along(segment):
                words.append(JOINED[along.sign].format(board.portion(segment), **letters))
        if squeezed:
            words.append(f"Add the ${letters['N']}$ of the symmetric part.")
        header = ["Portion", "Coordinate", "Image of", "Laws"]
        return [" ".join(words), Table(header, [self._row(s, quantities) for s in segments])]

    def _kept(self, segment: Segment) -> Segment:
        return self.half.image(segment).start.segment

    def _row(self, segment: Segment, quantities: list[str]) -> list[str | Equation]:
        board, image = self.board, self.half.image(segment)
        cut, kept = board.cut(segment), image.start.segment
        source = board.portion(kept)
        backward = board.cut(kept).end != (image.start.other if cut.end.side else image.start)
        if backward:
            source += f" at ${board.station(cut, cut.stop)} - {board.letter(cut)}$"
        if self.halving.along(segment):
            source += ", from both sides"
        elif segment in self.halving.segments:
            source += " itself"
        lines = []
        for quantity in quantities:
            found = self.half.analysis.state.forces(kept).of(quantity) * image.factors[quantity]
            law = cut.measured(image.start.measured(found))
            terms = [board.law(law, cut) if law else None]
            if backward and law.degree != 0 and law.rest is None and not board.phase(cut):
                terms = [self._from_the_far_end(law, cut)]
            if quantity == "N":
                terms += self._squeezed(segment)
            left = f"{board.quantity(quantity)}({board.letter(cut)})"
            lines.append(board.equation(left, total(terms), along=cut, named=False))
        return [board.portion(segment), limits(board, cut), source, render.prose(lines)]

    def _from_the_far_end(self, law: Law, cut: Cut) -> Formula:
        """The law of the image, with the rest of the length in place of its coordinate."""
        board, terms = self.board, []
        rest = board.law(-VARIABLE + cut.stop, cut, positive_first=True)
        turn = f"{board.station(cut, cut.stop)} - {board.letter(cut)}"
        for coefficient, power, waves in addends(law.shifted(cut.stop, -1)):
            texts = (Tex(board.wave_text(wave, turn, None), PRODUCT) for wave in waves)
            factors = [Formula(NOTHING, text, text) for text in texts]
            if power:
                factors.insert(0, rest**power if power > 1 else rest.grouped())
            terms.append(
                board.times(coefficient, product(factors)) if factors else board.number(coefficient)
            )
        return replace(total(terms), value=law)

    def _squeezed(self, segment: Segment) -> list[Formula]:
        squeezes = (squeeze for squeeze in self.case.squeezes if segment in squeeze.segments)
        return [self.board.number(squeeze.halves[0].size * squeeze.way) for squeeze in squeezes]

    def _column(self) -> list[Block]:
        board, column = self.board, self.halving.column
        if not column:
            return []
        lines = [
            board.equation(
                board.quantity("N", board.stretch(*segment.nodes)),
                self._multiple(*self.half.carried(segment)),
                unit=board.layout.units.force,
            )
            for segment in column.segments
        ]
        return ["What lies on the mirror line does not bend, and carries both halves:", *lines]
