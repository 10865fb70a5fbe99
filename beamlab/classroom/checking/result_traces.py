"""Traces of the results that build on the diagrams: displacements, sizes, and loads from a diagram."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import sympy

from beamlab.classroom.checking.diagram_traces import ExtremeTrace
from beamlab.classroom.checking.mistakes import Mistake, Odds
from beamlab.classroom.checking.replay import STEPS, Curve, added, curve_of, stations
from beamlab.classroom.checking.tallies import Values
from beamlab.classroom.checking.traces import AnswerTrace, CutTrace, Earlier, Guess
from beamlab.elastic.areas import Area, Unbroken, split, stretches
from beamlab.elastic.mohr import Mohr
from beamlab.elastic.quantities import US, fine_length
from beamlab.elastic.sizing import BOOK_CIRCLE, Sized
from beamlab.facade.elastic import CrossSection, Displacement
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.model.exact import Sample, approx, to_sympy
from beamlab.model.handle import core_of
from beamlab.model.layout import Segment
from beamlab.model.measures import LENGTH, read_in
from beamlab.model.numbers import exact
from beamlab.model.part import Place

SIMPSON = [1, *[4, 2] * (STEPS // 2 - 1), 4, 1]
CENTROID = "It is read under the centroid of the shape."
FEET = Mistake("twelve", "It is twelve times too small: give it in inches, not feet.", Odds.PLAIN)
TWO_DECIMALS = 0.00501  # inches: by this much, 5.62 and 5.63 both miss 5 5/8


def reads_as(sized: Sized, typed: float, by_the_book: bool = False) -> bool:
    """Whether it is a right size. A fraction of an inch may be written to two decimals."""
    slack = min(TWO_DECIMALS, float(sized.step) / 4) if sized.fine is US else 0
    widths = sized.widths() if by_the_book else [sized.width]
    return any(math.isclose(typed, width, abs_tol=slack) for width in widths)


def badly_rounded(sized: Sized) -> list[Guess]:
    """Not at all, or down."""
    words = f"Round up to {sized.step_in_words}: anything less is too weak."
    needed, step = float(sized.needed), float(sized.step)
    sizes = needed, math.floor(needed / step) * step
    return [Guess(Mistake("rounding", words, Odds.PLAIN), [size]) for size in sizes]


class Product(NamedTuple):
    """One shape of Vereshchagin's rule, in floats. `line` is the unit diagram, by the share."""

    area: Area
    box: float  # its height times its length
    line: Callable[[float], float]

    @property
    def size(self) -> float:
        return float(self.area.share) * self.box

    @property
    def ordinate(self) -> float:
        return self.line(float(self.area.centre))

    def wrong_sizes(self, what: str) -> Iterator[tuple[Mistake, float]]:
        words = f"It looks as if {what} has the wrong share of its rectangle."
        for share in (1, 1 / 2, 1 / 3, 2 / 3):
            odds = Odds.COMMON if share == 1 or self.area.share < 1 / 2 else Odds.OCCASIONAL
            if self.area.share != 1:
                yield Mistake("half", words, odds), share * self.box

    def wrong_ordinates(self, what: str) -> Iterator[tuple[Mistake, float]]:
        centre, lead = float(self.area.centre), f"It looks as if the ordinate for {what} is read"
        yield Mistake("middle", f"{lead} at the middle. {CENTROID}"), self.line(0.5)
        yield (
            Mistake("wrong third", f"{lead} from the wrong end. {CENTROID}"),
            self.line(1 - centre),
        )
        greatest = max(self.line(0), self.line(1), key=abs)
        yield Mistake("lever", f"{lead} at an end. {CENTROID}", Odds.OCCASIONAL), greatest


def product_of(area: Area, stretch: Unbroken, sample: Sample) -> Product:
    length, line = approx(stretch.length, sample), stretch.line.function(sample)
    return Product(area, approx(area.height, sample) * length, lambda share: line(share * length))


class DisplacementTrace(CutTrace):
    remote = 1

    def __init__(self, found: Callable[[Solution], Displacement], *asked: Any) -> None:
        super().__init__("M", *asked)
        self._found = found

    @cached_property
    def _displaced(self) -> Displacement:
        return self._found(Solution(core_of(self.solution).having(*self.marks)[0]))

    @property
    def places(self) -> tuple[Place, ...]:
        return tuple(probe.node.place for probe in core_of(self._found(self.solution)).mohr.probes)

    @cached_property
    def solved(self) -> Solved:
        return core_of(self._displaced).solved

    @property
    def _mohr(self) -> Mohr:
        return core_of(self._displaced).mohr

    @cached_property
    def _scale(self) -> float:
        """From the structure's unit to that of the question, such as mm."""
        value = self.replay.number(self._mohr.value)
        return self.number(self.question.values(self.solution)[0]) / value if value else 1.0

    @cached_property
    def _rigidity(self) -> float:
        return self.replay.number(self.solved.layout.rigidity)

    def _flexibility(self, segment: Segment) -> float:
        return self._scale / self._rigidity / self.replay.number(segment.stiffness.factor)

    def observed(self, solved: Solved) -> Values:
        return AnswerTrace.observed(self, solved)

    @cached_property
    def _weights(self) -> Curve:
        """What M at each station adds to the displacement."""
        found = curve_of(self._mohr.unit, "M", self.segments, self.sample)
        for s, values in found.items():
            end = self.replay.number(s.shape.end)
            step = end / STEPS / 3 * self._scale / self._rigidity
            gives = map(s.stiffness.yielding(s.shape.ds).function(self.sample), stations(end))
            found[s] = [step * math.prod(own) for own in zip(SIMPSON, values, gives, strict=True)]
        return found

    def after(self, more: Curve) -> Values:
        pairs = (
            pair
            for s, values in more.items()
            for pair in zip(values, self._weights[s], strict=True)
        )
        return [self.truth[0] + sum(a * b for a, b in pairs)]

    def slips(self) -> Iterator[Guess]:
        (right,), stiffer = self.truth, []
        words = "It is not divided by the stiffness."
        yield Guess(Mistake("stiffness", words, Odds.PLAIN), [right / self._scale * self._rigidity])
        scale, unit = fine_length(self.solved.layout.units)
        if scale > 1 and unit == US.length == self.question.unit(self.solution):
            yield Guess(FEET, [right / scale])
        for work in self._mohr.terms:
            value, where = self._scale * self.replay.number(work.value), work.where
            name = work.place
            yield from self._whole(f"the term of {name}", value)
            if isinstance(where, Segment) and work.kind in ("bending", "axial"):
                factor = where.rigidity("M" if work.kind == "bending" else "N").factor
                if factor != 1:
                    stiffer.append((name, value, self.replay.number(factor)))
        for power, verb in ((1, "is left out"), (2, "multiplies its term, where it divides it")):
            for some in (stiffer, *([one] for one in stiffer)):
                names = " and ".join(name for name, *_ in some)
                mistake = Mistake("stiffness", f"It looks as if the stiffness of {names} {verb}.")
                yield Guess(mistake, [right + sum(v * (n**power - 1) for _, v, n in some)])
        yield from self._by_areas()

    def _whole(self, what: str, value: float) -> Iterator[Guess]:
        (right,), lead = self.truth, f"It looks as if {what}"
        yield Guess(Mistake("left out", f"{lead} is left out."), [right - value])
        words = (
            f"{lead} has the wrong sign. It is negative where the diagrams are on opposite sides."
        )
        yield Guess(Mistake("reversed", words), [right - 2 * value])

    def _by_areas(self) -> Iterator[Guess]:
        (right,), everywhere = self.truth, dict[str, Guess]()
        for stretch in stretches(self.segments, "M", self.solved.state, self._mohr.unit):
            name = "".join(end.node.name for end in stretch.ends)
            scale = self._flexibility(stretch.segments[0])
            for area in (
                (split(stretch.law, stretch.length) or ()) if stretch.law and stretch.line else ()
            ):
                one, what = product_of(area, stretch, self.sample), f"the {area.kind} on {name}"
                yield from self._whole(what, scale * one.size * one.ordinate)
                for mistake, size in one.wrong_sizes(what):
                    yield Guess(mistake, [right + scale * (size - one.size) * one.ordinate])
                pairs = zip(
                    one.wrong_ordinates(what), one.wrong_ordinates("each shape"), strict=True
                )
                for (mistake, ordinate), (habit, _) in pairs:
                    more = scale * one.size * (ordinate - one.ordinate)
                    yield Guess(mistake, [right + more])
                    (so_far,) = everywhere.get(habit.name, Guess(habit, [right])).values
                    everywhere[habit.name] = Guess(habit, [so_far + more])
        yield from everywhere.values()

    def follow(self, earlier: Earlier) -> Iterator[Values]:
        # Of a round and a rectangular section, EI tells which one bends: only a circle's has π.
        is_round = to_sympy(self.solved.layout.rigidity).has(sympy.pi)
        size = earlier.sizes.get("round" if is_round else "rectangle", 1)
        stiffer = [1, size**4]  # I grows with the fourth power of a section's size
        if is_round:
            stiffer += [BOOK_CIRCLE * times for times in stiffer]
        for (value,) in (self.truth, *super().follow(earlier)):
            yield from ([value / times] for times in stiffer)


class SizeTrace(ExtremeTrace):
    """Of a cross-section's size, which grows with the cube root of the moment."""

    scaled = False
    remote = 2

    def __init__(self, found: Callable[[Solution], CrossSection], *asked: Any) -> None:
        super().__init__("M", *asked)
        self._sized = core_of(found(self.solution)).sized

    def _widths(self, moment: float) -> Values:
        return list(map(float, self._sized.widths(abs(moment / self.peak(self.truth)[2]))))

    def concluded(self, observed: Values) -> Values:
        return self._widths(self.peak(observed)[2])[:1]

    def slips(self) -> Iterator[Guess]:
        yield from badly_rounded(self._sized)
        if self._sized.ratio:
            height = float(self._sized.height)
            yield Guess(Mistake("swapped", "This is the height, not the width."), [height])
        for mistake, (moment,) in super().slips():
            words = "It looks as if the section is sized for a moment that is not the greatest."
            yield Guess(mistake._replace(words=words), self._widths(moment)[:1])

    def hand_on(self, earlier: Earlier) -> None:
        shape = "rectangle" if self._sized.ratio else "round"
        earlier.sizes[shape] = self.typed()[0][0] / self.right[0] or 1

    def follow(self, earlier: Earlier) -> Iterator[Values]:
        curves = (added(self.curve, more) for more in self.inherited(earlier))
        moments = [self.peak([M for s in self.segments for M in curve[s]])[2] for curve in curves]
        if "M" in earlier.peaks:
            moments.append(earlier.peaks["M"])
        widths = (width for moment in moments for width in self._widths(moment))
        # Or a size that is one step off would follow, within the tolerance, from a right moment.
        return ([width] for width in widths if not reads_as(self._sized, width, by_the_book=True))


class LoadTrace(AnswerTrace):
    """Of a load behind a diagram."""

    def __init__(self, kind: str, at: Place | None, *asked: Any) -> None:
        super().__init__(*asked)
        self._kind, self._at = kind, at

    def slips(self) -> Iterator[Guess]:
        posed: Any = self.solution
        if self._kind == "distributed":
            words = (
                "A factor of two is lost: the square in a moment's law has half the load before it."
            )
            yield from (Guess(Mistake("half", words), [self.truth[0] * k]) for k in (0.5, 2))
        if self._at is None or self._kind == "distributed":
            return
        quantity, what = ("Q", "shear force") if self._kind == "force" else ("M", "moment")
        words = f"This is the {what} on one side. The load is the jump from one side to the other."
        x = exact(read_in(self._at, "The place", core_of(posed.recovered).layout.units, LENGTH))
        for jump in core_of(posed.recovered).recovery.jumps:
            if (jump.quantity, jump.at) == (quantity, x):
                before, after = (approx(v, self.sample) for v in (jump.before, jump.after))
                for value in (before, -before, after, -after):
                    yield Guess(Mistake("one side", words, Odds.PLAIN), [value])
                words = "One side has the wrong sign. The jump is the difference of signed values."
                for value in (before + after, -before - after):
                    yield Guess(Mistake("reversed", words), [value])
