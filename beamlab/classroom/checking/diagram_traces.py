"""Traces of what is read off whole laws: formulas, ordinates, the greatest value and its place."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from beamlab.classroom.checking.diagrams import Stretch, through
from beamlab.classroom.checking.mistakes import Mistake, Odds
from beamlab.classroom.checking.questions import SHARE
from beamlab.classroom.checking.replay import STEPS, Curve, added, stations
from beamlab.classroom.checking.tallies import Values
from beamlab.classroom.checking.traces import SIGN, CutTrace, Earlier, Guess
from beamlab.model.cutting import run_between
from beamlab.model.layout import End, Segment
from beamlab.model.part import Place

MIRRORED = Mistake(
    "mirrored", "This measures the coordinate from the other end of the portion.", Odds.PLAIN
)
ORIGIN = Mistake(
    "origin",
    "This measures x from the end of the beam, not from the start of the portion.",
    Odds.PLAIN,
)
WHERE = {"M": "the shear force changes sign", "Q": "its slope is zero", "N": "its slope is zero"}


class LawTrace(CutTrace):
    """Of formulas or ordinates. Only the ends of a portion that is given by ordinates are compared."""

    @property
    def _stretches(self) -> list[Stretch]:
        if isinstance(self.read, list):
            return self.read
        return [Stretch(self.question.a, self.question.b, formula=self.read)]

    @property
    def doubt(self) -> float:
        return max((stretch.doubt for stretch in self._stretches), default=0)

    @property
    def places(self) -> tuple[Place, ...]:
        return tuple(place for stretch in self._stretches for place in (stretch.a, stretch.b))

    @cached_property
    def _runs(self) -> list[list[End]]:
        return [run_between(self.node(s.a), self.node(s.b), None, "") for s in self._stretches]

    @cached_property
    def segments(self) -> Sequence[Segment]:
        return [entry.segment for run in self._runs for entry in run]

    def _along(self, run: list[End], function: Callable[[float], float]) -> Curve:
        """A function of the distance from the start of the run, at the stations."""
        lengths = [self.replay.number(entry.segment.shape.end) for entry in run]
        found = {}
        for entry, length, start in zip(
            run, lengths, accumulate(lengths, initial=0.0), strict=False
        ):
            ts = (start + (length - t if entry.side else t) for t in stations(length))
            found[entry.segment] = list(map(function, ts))
        return found

    def _length(self, run: list[End]) -> float:
        return sum(self.replay.number(entry.segment.shape.end) for entry in run)

    def _curves(self) -> list[Curve]:
        """The student's, in each reading."""
        most = max((len(s.formula.readings) for s in self._stretches if s.formula), default=1)
        found = []
        for i in range(most):
            curve: Curve = {}
            for stretch, run in zip(self._stretches, self._runs, strict=True):
                curve |= self._along(run, self._function(stretch, run, i))
            found.append(curve)
        return found

    def _function(self, stretch: Stretch, run: list[End], reading: int) -> Callable[[float], float]:
        if not (typed := stretch.formula):
            length = self._length(run)
            return lambda s: through(stretch.ordinates, s / length)
        one = typed._replace(readings=(typed.readings[min(reading, len(typed.readings) - 1)],))
        name = self.solved.layout.coordinate(run[0].segment.shape).name
        return lambda s: next(iter(one.values(self.names | {name: s})), math.nan)

    def concluded(self, observed: Values) -> Values:
        if any(stretch.formula for stretch in self._stretches):
            return observed
        return [value for i, value in enumerate(observed) if i % (STEPS + 1) in (0, STEPS)]

    def _answer(self, curve: Curve) -> Values:
        return self.concluded([value for segment in self.segments for value in curve[segment]])

    def typed(self) -> list[Values]:
        return list(map(self._answer, self._curves()))

    def changed(self) -> Iterator[Guess]:
        """One wrong ordinate alone would fit some term or other by chance."""
        allowed = max(self.doubt, SHARE * max(map(abs, self.right), default=0))
        if sum(abs(a - b) > allowed for a, b in zip(self.typed()[0], self.right, strict=True)) > 1:
            yield from super().changed()

    def slips(self) -> Iterator[Guess]:
        """Each slip in every portion, or in one; or in those where it brings the student nearer."""
        own, slipped = self._curves()[0], defaultdict[Mistake, list[Curve]](list)
        for stretch, run in zip(self._stretches, self._runs, strict=True):
            slipped[SIGN].append({e.segment: [-v for v in self.curve[e.segment]] for e in run})
            for mistake, curve in self._other_coordinates(run) if stretch.formula else ():
                slipped[mistake].append(curve)
        for mistake, curves in slipped.items():
            curve = dict(self.curve)
            for one in curves:
                if _distance(own, one) < _distance(own, {s: self.curve[s] for s in one}):
                    curve |= one
            yield Guess(mistake, self._answer(curve))

    def _other_coordinates(self, run: list[End]) -> Iterator[tuple[Mistake, Curve]]:
        layout, first = self.solved.layout, run[0]
        law = first.measured(self.solved.state.forces(first.segment).of(self.quantity))
        right, length = law.function(self.sample), self._length(run)
        yield MIRRORED, self._along(run, lambda s: right(length - s))
        if layout.is_beam:
            origin = layout.nodes[-1] if first.side else layout.nodes[0]
            start = abs(self.replay.number(first.node.position[0] - origin.position[0]))
            yield ORIGIN, self._along(run, lambda s: right(s - start))

    def hand_on(self, earlier: Earlier) -> None:
        errors = added(self._curves()[0], self.curve, -1)
        for stretch, run in zip(self._stretches, self._runs, strict=True):
            if len(stretch.ordinates) == 2:  # which say nothing of the bulge
                for segment in (entry.segment for entry in run):
                    ends = errors[segment][0], errors[segment][-1]
                    errors[segment] = [through(ends, t) for t in stations(1)]
        earlier.curves[self.quantity] = earlier.curves.get(self.quantity, {}) | errors


def _distance(curve: Curve, other: Curve) -> float:
    return sum(abs(a - b) for s in other for a, b in zip(curve[s], other[s], strict=True))


class ExtremeTrace(CutTrace):
    """Of the value of greatest magnitude."""

    def peak(self, observed: Values) -> tuple[Segment, float, float]:
        """Its portion, its share of the way along it, and its value."""
        sizes = list(map(abs, observed))
        index, station = divmod(sizes.index(max(sizes)), STEPS + 1)
        values = observed[index * (STEPS + 1) :][: STEPS + 1]
        return self.segments[index], *_summit(values, station)

    def concluded(self, observed: Values) -> Values:
        return [self.peak(observed)[2]]

    def elsewhere(self) -> Iterator[tuple[Mistake, Segment, float]]:
        """The places that are taken for that of the peak: a portion, and a share of it."""
        layout, rule = (
            self.solved.layout,
            f"Inside a portion it turns where {WHERE[self.quantity]}.",
        )

        def at(words: str) -> Mistake:
            words = f"This belongs to {words}, but the greatest value is elsewhere. {rule}"
            return Mistake("not the extreme", words)

        for segment, values in self.curve.items():
            for end in segment.ends:
                yield at(f"point {end.node.name}"), segment, end.side
            yield at(f"the middle of {segment.name}"), segment, 0.5
            for i in range(1, STEPS):
                if (values[i] - values[i - 1]) * (values[i] - values[i + 1]) > 0:
                    yield at(f"the peak inside {segment.name}"), segment, _summit(values, i)[0]
        if not layout.is_beam:
            return
        held = [self.replay.number(r.action.node.position[0]) for r in layout.restraints]
        places = {(min(held) + max(held)) / 2: "the middle of the span"}
        for push in self.replay.working.pushes.on(self.replay.working.bodies.whole):
            if push.span:
                places.setdefault(push.position[0].function(self.sample)(0), "a load's resultant")
        for x, words in places.items():
            yield from ((at(words), segment, share) for segment, share in self.located(x))

    def located(self, x: float) -> Iterator[tuple[Segment, float]]:
        for segment in self.segments:
            start, length = map(self.replay.number, (segment.start, segment.shape.end))
            if start <= x <= start + length:
                yield segment, (x - start) / length

    def _value_at(self, segment: Segment, share: float) -> float:
        law = self.solved.state.forces(segment).of(self.quantity).function(self.sample)
        return law(share * self.replay.number(segment.shape.end))

    def slips(self) -> Iterator[Guess]:
        for mistake, segment, share in self.elsewhere():
            yield Guess(mistake, [self._value_at(segment, share)])

    def hand_on(self, earlier: Earlier) -> None:
        earlier.peaks[self.quantity] = self.typed()[0][0]

    def follow(self, earlier: Earlier) -> Iterator[Values]:
        yield from super().follow(earlier)
        for more in self.inherited(earlier):  # the greatest of the ordinates as they were given
            curve = added(self.curve, more).values()
            yield [max((v for values in curve for v in values[:: STEPS // 2]), key=abs)]
        if self.quantity in earlier.places:
            for segment, share in self.located(earlier.places[self.quantity]):
                yield [self._value_at(segment, share)]


def _summit(values: Values, station: int) -> tuple[float, float]:
    """The share and the value of the top of the parabola through the stations around this one."""
    middle = min(max(station, 1), STEPS - 1)
    before, at, after = values[middle - 1 : middle + 2]
    slope, bend = (after - before) / 2, after - 2 * at + before
    if abs(slope) >= abs(bend):
        return station / STEPS, values[station]
    top = at - slope**2 / bend / 2
    if abs(top) < abs(values[station]) and station != middle:
        return station / STEPS, values[station]
    return (middle - slope / bend) / STEPS, top


class PlaceTrace(ExtremeTrace):
    """Of the place of that value, on a beam."""

    scaled = False
    remote = 1

    def _x(self, segment: Segment, share: float) -> float:
        return self.replay.number(segment.start) + share * self.replay.number(segment.shape.end)

    def concluded(self, observed: Values) -> Values:
        return [self._x(*self.peak(observed)[:2])]

    def slips(self) -> Iterator[Guess]:
        own, share, _ = self.peak(self.truth)
        x, length = self._x(own, share), self._x(self.segments[-1], 1)
        words = "This is measured from the right end of the beam."
        yield Guess(MIRRORED._replace(words=words), [length - x])
        words = f"This is measured from {own.nodes[0].name}, not from the left end of the beam."
        yield Guess(ORIGIN._replace(words=words), [x - self._x(own, 0)])
        for mistake, segment, share in self.elsewhere():
            yield Guess(mistake, [self._x(segment, share)])

    def hand_on(self, earlier: Earlier) -> None:
        earlier.places[self.quantity] = self.typed()[0][0]

    def follow(self, earlier: Earlier) -> Iterator[Values]:
        return map(self.after, self.inherited(earlier))
