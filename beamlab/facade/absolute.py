"""The absolute greatest moment under a train, as users get it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

import sympy

from beamlab.draw import lines
from beamlab.draw.convention import chosen
from beamlab.draw.picture import Picture
from beamlab.draw.plots import diagrams_of, sketch_of
from beamlab.elastic.absolute import Candidate, candidates
from beamlab.elastic.influence import Position
from beamlab.explain import render
from beamlab.explain.absolute import Watching, comparison, rule
from beamlab.explain.ordinates import is_long
from beamlab.explain.steps import Block, Figure, Kind, Step, noting_rounding
from beamlab.explain.trains import Trial
from beamlab.facade.influence import IMPOSED, InfluenceLine, Line, is_a_mark, labelled
from beamlab.facade.public import Repeatable, Valued
from beamlab.facade.showing import Drawn, Steps, remarked
from beamlab.facade.solved import Solved
from beamlab.facade.trains import TIED, ranking, read_train
from beamlab.facade.views import with_remarks
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ONE, ZERO, Number, symbols_in, to_sympy
from beamlab.model.handle import Handle, core_of
from beamlab.model.part import Value
from beamlab.model.parts import Force
from beamlab.model.structure import Structure, rebuilt
from beamlab.statics.zeros import Zero

UNDECIDED = (
    "The worst position of a train depends on the values. Give numbers, or multiples of one"
    " positive force and of the beam's own length."
)


class Passed:
    """The core of a `GreatestMoment`: the beam without its own loads, and the candidates by rank."""

    def __init__(
        self, beam: Structure, train: Mapping[Value, Value], sense: str, reversible: bool
    ) -> None:
        self.sense, rank = sense, ranking(sense)
        self.solved = Solved(rebuilt(beam, [p for p in beam.parts if not isinstance(p, IMPOSED)]))
        layout = self.solved.layout
        self.trains = read_train(train, reversible, layout.units)
        first, length = next((f for _, f in self.trains[0] if f), ONE), layout.nodes[-1].position[0]
        ratios = [node.position[0] / length for node in layout.nodes]
        ratios += [ratio for at, size in self.trains[0] for ratio in (at / length, size / first)]
        if not (way := layout.order.sign(first)) or any(map(symbols_in, ratios)):
            raise UndecidedError(UNDECIDED)
        found = [
            (one.value / (first * way * length), one)
            for one in candidates(self.solved.analysis, self.trains)
        ]
        if any(symbols_in(value) for value, _ in found):
            raise UndecidedError(UNDECIDED)
        found.sort(key=lambda pair: (rank(pair[0]), not pair[1].is_crest))
        self.ranked = [one for _, one in found]
        self.best = self.ranked[0]
        # The worst at each support and under each force, if it is of the kind that is sought.
        rivals: dict[object, Candidate] = {}
        supports = {restraint.action.node.position[0] for restraint in layout.restraints}
        for value, one in found:
            if one is self.best or (rank(value) < 0 and (one.end or one.at not in supports)):
                rivals.setdefault(one.end.node if one.end else (one.force, self.turned(one)), one)
        self.rivals = list(rivals.values())
        # If the worst has a force off the beam, show what the usual rule gives with all of them on.
        full = (one for one in self.ranked if len(one.passage.carried) == len(self.trains[0]))
        usual = next((one for one in full if one.is_crest and not one.end), None)
        is_new = not any(usual is one for one in self.rivals)
        if usual and is_new and len(self.best.passage.carried) < len(self.trains[0]):
            self.rivals.append(usual)

    def turned(self, found: Candidate) -> bool:
        return found.passage.train is not self.trains[0]

    @property
    def watching(self) -> Watching | None:
        """The force that has the worst moment under it, unless a support has a worse one of that sign."""
        found, way = next((one for one in self.rivals if not one.end), None), self.solved.layout.way
        if not found or (found is not self.best and way(found.value) == way(self.best.value)):
            return None
        return Watching(self.solved.board(), self.solved.analysis, found, self.turned(found))

    @property
    def rough(self) -> bool:
        best = self.best
        return is_long(
            self.solved.board(), Zero(best.passage.start + best.travel.t, best.travel.exact)
        )

    def train_picture(self) -> Picture:
        board, units, train = self.solved.board(), self.solved.layout.units, self.trains[0]
        write, forces = board.diagram_view.writer, []
        before: Number = ZERO
        for name, (at, size) in zip(
            Trial(Position(ZERO, ZERO), train).names(board), train, strict=True
        ):
            texts = labelled(write, size, units.force), labelled(write, at - before, units.length)
            forces.append(lines.Standing(board.layout.approx(at), *texts, name=write.name(name)))
            before = at
        return lines.bare_train(forces, board.diagram_view)

    @cached_property
    def picture(self) -> Picture:
        """The beam with the train in its worst position, and its moments then."""
        layout, best = self.solved.layout, self.best
        length, forces = layout.nodes[-1].position[0], []
        for i, at in best.places.items():
            place = float(at / length) * to_sympy(length) if self.rough else to_sympy(at)
            forces.append(Force(place, down=to_sympy(best.passage.train[i][1])))
        loaded = Solved(self.solved.structure + forces, like=layout)
        # Each keeps the name that it has in the train.
        trial = Trial(Position(ZERO, ZERO), best.passage.train, self.turned(best))
        names = trial.names(self.solved.board())
        own = (names[i] for i in best.places if best.passage.train[i][1])
        actions = zip(loaded.layout.actions, own, strict=True)
        loaded.layout.loads = [replace(action, name=name) for action, name in actions]
        return diagrams_of(loaded.state, chosen(None), ["M"])


class GreatestMoment(Handle[Passed], Drawn, Repeatable, Valued):
    """`value` is the moment, and `at` its section. `forces` are those on the beam, by their places."""

    def __init__(
        self, beam: Structure, train: Mapping[Value, Value], sense: str, reversible: bool
    ) -> None:
        self._core = Passed(beam, train, sense, reversible)
        self._given, best = (train, reversible), self._core.best
        self.exact: bool = best.travel.exact
        self.value: sympy.Expr = self._presented(best.value)
        self.at: sympy.Expr = self._presented(best.at)
        self.forces: dict[sympy.Expr, sympy.Expr] = {
            self._presented(at): to_sympy(best.passage.train[i][1]) for i, at in best.places.items()
        }
        self.remarks: list[str] = list(self._core.solved.noticed)
        if any(isinstance(part, IMPOSED) and not is_a_mark(part) for part in beam.parts):
            self.remarks.append(
                "The beam's own loads play no part here. envelope('M', train) adds them to the train."
            )

    def _presented(self, value: Number) -> sympy.Expr:
        return (
            self._core.solved.layout.present(value) if self.exact else to_sympy(value).evalf(TIED)
        )

    def steps(self) -> Steps:
        """The moment under the governing force as the train moves, and the others beside it.

        >>> from beamlab import Beam, Pin, Roller
        >>> Beam(8, Pin(0), Roller(8)).greatest_moment({0: 60, 2: 120}).steps().titles[-1]
        'The greatest moment'
        """
        core, best = self._core, self._core.best
        board = core.solved.board()
        given: list[Block] = [
            rule(board, core.sense),
            Figure(sketch_of, board.layout),
            Figure(core.train_picture),
        ]
        steps = [Step("The problem", given, Kind.PROBLEM)]
        if best.value and (watching := core.watching):
            steps.append(Step(f"The moment under ${watching.force}$", watching.blocks()))
        if best.end and best.value:
            side = "left" if best.end.side else "right"
            line = InfluenceLine(Line(core.solved.structure, "M", best.end.node.place, side))
            worst = line.worst(self._given[0], core.sense, reversible=self._given[1])
            (step,) = core_of(worst.steps())
            steps.append(
                Step(f"The moment at support ${board.point(best.end.node)}$", step.blocks[2:])
            )
        blocks: list[Block] = [] if best.value else ["No position gives a moment of that sign."]
        if core.rivals[1:]:
            rivals = [(one, core.turned(one)) for one in core.rivals]
            blocks = [
                "Do the same for every force and every support, and compare the worst of each:",
                comparison(board, core.solved.analysis, rivals),
            ]
        blocks += [self._answer(), Figure(lambda: core.picture)]
        steps.append(Step("The greatest moment", blocks, Kind.RESULT))
        return Steps(noting_rounding(steps), "The absolute greatest moment", self.remarks)

    def _answer(self, exact_too: bool = False) -> str:
        core, units = self._core, self._core.solved.layout.units
        board = core.solved.result_board() if exact_too else core.solved.board()
        value = board.stated(board.quantity("M"), core.best.value, units.moment, rough=core.rough)
        place = board.short(core.best.at, units.length, core.rough)
        return f"{render.prose(value)}, at ${place}$ from the left end."

    def _picture(self) -> Picture:
        return remarked(self._core.picture, self.remarks)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(self.steps())

    def __repr__(self) -> str:
        return with_remarks(render.plain_block(self._answer(exact_too=True)), self.remarks)
