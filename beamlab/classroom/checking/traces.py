"""How an answer is read off the working, and so what it would be after each mistake."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

import sympy

from beamlab.classroom.checking.misreadings import misreadings
from beamlab.classroom.checking.mistakes import Mistake, Odds
from beamlab.classroom.checking.questions import Posed, value_of
from beamlab.classroom.checking.replay import (
    STEPS,
    Curve,
    Errors,
    Replay,
    added,
    curve_of,
    spread_by,
)
from beamlab.classroom.checking.tallies import Values
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.model.cutting import node_at
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.layout import End, Name, Node, Segment
from beamlab.model.part import Place

SIGN = Mistake("sign", "The sign is flipped: check which direction counts as positive.", Odds.PLAIN)
SCALES = {
    -1.0: SIGN,
    0.001: Mistake("thousand", "It is a thousand times too small: check the units.", Odds.PLAIN),
    1000.0: Mistake("thousandth", "It is a thousand times too large: check the units.", Odds.PLAIN),
}
SIDE = Mistake(
    "side",
    "This is the value on the other side of the point, and the diagram jumps there.",
    Odds.PLAIN,
)


class Guess(NamedTuple):
    """The answer that a mistake would give."""

    mistake: Mistake
    values: Values


@dataclass
class Earlier:
    """What wrong answers hand on to the questions after them."""

    errors: dict[Name, float] = field(default_factory=dict)
    curves: dict[str, Curve] = field(default_factory=dict)  # what they add to N, Q or M
    peaks: dict[str, float] = field(default_factory=dict)
    places: dict[str, float] = field(default_factory=dict)  # of the peaks
    sizes: dict[str, float] = field(default_factory=dict)  # by shape, over the right ones


@lru_cache(maxsize=16)
def _having(solved: Solved, places: tuple[Place, ...]) -> Solved:
    return solved.having(*places)[0]


class AnswerTrace:
    """Of one number, about which nothing is known but how to get it from a solution.

    `names` has the values of the symbols, and `read` is the student's answer.
    """

    scaled = True  # whether its sign or its unit can be mistaken

    def __init__(
        self, question: Any, solution: Solution, read: Any, names: Mapping[str, float]
    ) -> None:
        self.question, self.solution, self.read, self.names = question, solution, read, dict(names)
        self.marks: tuple[Place, ...] = ()  # more places at which the structure is to be cut

    @property
    def places(self) -> tuple[Place, ...]:
        return ()

    @property
    def doubt(self) -> float:
        """By which a drawn answer may be off."""
        return 0

    @cached_property
    def solved(self) -> Solved:
        return _having(core_of(self.solution), tuple(dict.fromkeys((*self.marks, *self.places))))

    @cached_property
    def sample(self) -> dict[sympy.Symbol, float]:
        return {s: self.names.get(s.name, value) for s, value in self.solved.layout.sample.items()}

    @cached_property
    def replay(self) -> Replay:
        return Replay(self.solved, self.sample)

    def node(self, place: Place) -> Node:
        own = node_at(core_of(self.solution).layout, place)
        found = node_at(self.solved.layout, own.place if own else place)
        assert found is not None
        return found

    def number(self, value: object) -> float:
        return value_of(sympy.sympify(value, strict=True), self.names)

    def typed(self) -> list[Values]:
        """The student's answer, in each way in which it can be read."""
        return [[value] for value in self.read.values(self.names)]

    def observed(self, solved: Solved) -> Values:
        solution = self.solution if solved is self.solved else Solution(solved)
        return [self.number(self.question.values(solution)[0])]

    def concluded(self, observed: Values) -> Values:
        return observed

    @cached_property
    def truth(self) -> Values:
        return self.observed(self.solved)

    @cached_property
    def right(self) -> Values:
        return self.concluded(self.truth)

    def guesses(self) -> Iterator[Guess]:
        for factor, mistake in SCALES.items() if self.scaled else ():
            yield Guess(mistake, [factor * value for value in self.right])
        if not isinstance(self.solution, Posed):
            yield from self._misread()
        yield from self.slips()
        yield from self.changed()

    def _misread(self) -> Iterator[Guess]:
        seen: dict[Solved, Values] = {}
        for mistake, instead, exact in misreadings(self.solved):
            try:
                seen[instead] = seen.get(instead) or self.observed(instead)
            except BeamlabError:  # such as a section that is to be sized for no load
                continue
            weight, pairs = self.replay.number(exact), zip(self.truth, seen[instead], strict=True)
            yield Guess(mistake, self.concluded([a + weight * (b - a) for a, b in pairs]))

    def slips(self) -> Iterator[Guess]:
        """In the last step, which is this question's own."""
        yield from ()

    def changed(self) -> Iterator[Guess]:
        """From a changed term of an equation or of a cut."""
        yield from ()

    def hand_on(self, earlier: Earlier) -> None:
        """Adds the student's wrong answer."""

    def follow(self, earlier: Earlier) -> Iterator[Values]:
        """What a right method makes of the wrong answers before."""
        yield from ()


class ReactionTrace(AnswerTrace):
    def __init__(self, at: Place, component: str, *asked: Any) -> None:
        super().__init__(*asked)
        self._at, self._axis = at, ("x", "y", "moment").index(component)

    def _shares(self, node: Node, axis: int) -> dict[Name, float]:
        """Of each of a support's reactions in one component."""
        actions = (r.action for r in self.solved.layout.restraints_at(node))
        shares = {a.name: (*a.direction, a.spin)[axis] for a in actions}
        return {name: self.replay.number(share) for name, share in shares.items() if share}

    @cached_property
    def _own(self) -> dict[Name, float]:
        return self._shares(self.node(self._at), self._axis)

    def _with(self, errors: Errors) -> Values:
        return [self.truth[0] + sum(s * errors.get(name, 0) for name, s in self._own.items())]

    def slips(self) -> Iterator[Guess]:
        own, words = self.node(self._at), ("x", "y", "moment")
        for place, reaction in self.solution.reactions.items():
            node = self.node(place)
            if node is not own:
                mistake = Mistake("swapped", f"This is the reaction at {node.name}.")
                yield Guess(mistake, [self.number(getattr(reaction, words[self._axis]))])
            elif self._axis < 2:
                mistake = Mistake("swapped", "This is the support's other component.")
                yield Guess(
                    mistake.rarer(), [self.number(getattr(reaction, words[1 - self._axis]))]
                )

    def changed(self) -> Iterator[Guess]:
        for mistake, errors in self.replay.wrong_forces:
            yield Guess(mistake, self._with(errors))
        for name in self._own:
            for mistake, errors in self.replay.by_other_equations(name):
                yield Guess(mistake.rarer(), self._with(errors))

    def hand_on(self, earlier: Earlier) -> None:
        if len(self._own) == 1:
            ((name, share),) = self._own.items()
            earlier.errors[name] = (self.typed()[0][0] - self.truth[0]) / share

    def follow(self, earlier: Earlier) -> Iterator[Values]:
        working = self.replay.working
        for equation in (*working.equations, *working.other_equations):
            shares = {a.name: self.replay.number(equation.share(a)) for a in equation.involved()}
            for name in self._own.keys() & shares.keys():
                rest = sum(shares.get(n, 0) * e for n, e in earlier.errors.items() if n != name)
                yield self._with({name: -rest / shares[name]})
        yield self._with(self.replay.completed(earlier.errors))


class CutTrace(AnswerTrace):
    """Of anything that is read off the laws of one quantity."""

    remote = 0  # how much less likely a changed term is here than in the question's own line

    def __init__(self, quantity: str, *asked: Any) -> None:
        super().__init__(*asked)
        self.quantity = quantity

    @cached_property
    def segments(self) -> Sequence[Segment]:
        return self.solved.layout.segments

    @cached_property
    def curve(self) -> Curve:
        return curve_of(self.solved.state, self.quantity, self.segments, self.sample)

    def observed(self, solved: Solved) -> Values:
        twins = [solved.layout.segments[segment.index] for segment in self.segments]
        curve = curve_of(solved.state, self.quantity, twins, self.sample)
        return [value for values in curve.values() for value in values]

    def after(self, more: Curve) -> Values:
        """The answer, with this added to the laws."""
        curve = added(self.curve, more)
        return self.concluded([value for segment in self.segments for value in curve[segment]])

    def changed(self) -> Iterator[Guess]:
        replay = self.replay
        for route in replay.working.routes(self.segments):
            for mistake, more in replay.wrong_cuts(route, self.quantity):
                yield Guess(mistake.rarer(self.remote), self.after(more))
            influences = replay.influences(route, self.quantity)
            for mistake, errors in replay.wrong_forces:
                if more := spread_by(errors, influences):
                    yield Guess(mistake.rarer(self.remote + 1), self.after(more))

    def inherited(self, earlier: Earlier) -> Iterator[Curve]:
        if own := earlier.curves.get(self.quantity):
            yield own
        if self.quantity == "M" and self.solved.layout.is_beam and "Q" in earlier.curves:
            yield from self._by_areas_of(earlier.curves["Q"])
        for route in self.replay.working.routes(self.segments) if earlier.errors else ():
            influences = self.replay.influences(route, self.quantity)
            yield spread_by(earlier.errors, influences)
            yield spread_by(self.replay.completed(earlier.errors), influences)

    def _by_areas_of(self, shears: Curve) -> Iterator[Curve]:
        """What a wrong Q adds to M, on a walk from the left end and on one from the right."""
        walked, level = dict[Segment, Values](), 0.0
        for segment in self.solved.layout.segments:
            values = shears.get(segment, [0.0] * (STEPS + 1))
            step = self.replay.number(segment.shape.end) / STEPS
            areas = (step * (a + b) / 2 for a, b in pairwise(values))
            walked[segment] = list(accumulate(areas, initial=level))
            level = walked[segment][-1]
        yield walked
        yield {segment: [v - level for v in values] for segment, values in walked.items()}

    def follow(self, earlier: Earlier) -> Iterator[Values]:
        return map(self.after, self.inherited(earlier))


class SectionTrace(CutTrace):
    """Of a value at a place."""

    def __init__(self, at: Place, *more: Any) -> None:
        super().__init__(*more)
        self._at = at

    @property
    def places(self) -> tuple[Place, ...]:
        return (self._at,)

    @cached_property
    def _end(self) -> End:
        """The one that has the value that is asked for."""
        right, state = self.number(self.question.values(self.solution)[0]), self.solved.state
        ends = self.node(self._at).ends
        gaps = [abs(self.replay.number(state.at(self.quantity, end)) - right) for end in ends]
        return ends[gaps.index(min(gaps))]

    @cached_property
    def segments(self) -> Sequence[Segment]:
        return [self._end.segment]

    def concluded(self, observed: Values) -> Values:
        return [observed[-self._end.side]]

    def slips(self) -> Iterator[Guess]:
        own, state = self._end, self.solved.state
        for end in self.node(self._at).ends:
            yield Guess(SIDE, [self.replay.number(state.at(self.quantity, end))])
        if other := {"N": "Q", "Q": "N"}.get(self.quantity):
            words = "The axial force acts along the member, and the shear force across it."
            mistake = Mistake("swapped", f"The two forces of the cut are exchanged. {words}")
            yield Guess(mistake, [self.replay.number(state.at(other, own))])
