"""Which values of a diagram are written, and beside which ordinates."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from beamlab.draw.placing import Anchor, Mark
from beamlab.draw.readings import Readings
from beamlab.draw.view import HAIR, alignment
from beamlab.model.layout import End, Node, Segment

INSET = 4  # pixels that an end's ordinate counts as inside its portion, which parts a jump's two
SHARES = (0.5, 0.35, 0.65, 0.2, 0.8)


class Value(NamedTuple):
    """One label, and the ordinates that it stands for."""

    marks: list[Mark]
    anchors: list[Anchor]
    segments: list[Segment]
    size: float
    node: Node | None = None
    end: End | None = None  # if it is the value of one end alone
    place: str = ""  # of an extreme

    @property
    def text(self) -> str:
        return self.marks[0].text


class Values:
    """`tip` is the outer end of an ordinate, and `side` is as in a Diagram."""

    def __init__(
        self,
        readings: Readings,
        segments: Sequence[Segment],
        tip: Callable[[Segment, float], complex],
        side: int,
    ) -> None:
        self.readings, self.view, self.segments = readings, readings.view, segments
        self.tip, self.side = tip, side
        self._level = {segment for segment in segments if readings.degrees[segment] == 0}
        self._drawn = set(segments)

    def __iter__(self) -> Iterator[Value]:
        """Those with the least choice of a place come first."""
        readings = self.readings
        for segment in self.segments:
            for t, text, place in readings.extremes(segment):
                if not readings.nil(value := readings.functions[segment](t)):
                    marks, anchors = [self._mark(text, segment, t)], [self._anchor(segment, t)]
                    yield Value(marks, anchors, [segment], abs(value), place=place)
        for node in self.view.layout.nodes:
            yield from self._at_node(node.ends)
        for run in self._runs():
            yield self._of_run(run)

    def _anchor(self, segment: Segment, t: float) -> Anchor:
        sign = 1 if self.readings.functions[segment](t) >= 0 else -1
        outward = 1j * self.view.traces[segment].along(t) * self.side * sign
        return Anchor(self.tip(segment, t), outward)

    def _mark(self, text: str, segment: Segment, t: float) -> Mark:
        tip = self.tip(segment, t)
        return Mark(text, [tip], [[self.view.traces[segment].at(t), tip]])

    def _of_end(self, end: End) -> Mark:
        trace = self.view.traces[end.segment]
        inset = min(INSET / trace.pace, trace.end / 4)
        t = trace.end - inset if end.side else inset
        return self._mark(self.readings.text(end), end.segment, t)

    def _twin(self, end: End) -> End | None:
        """The end at which the diagram goes on with the same value."""
        at, ends = self.readings.at, end.node.ends
        for other in ends:
            if other.segment not in self._drawn or other.side == end.side:
                continue
            if not self.view.meet(end, other):
                continue
            if self.readings.nil(at[other] - at[end]) and (
                len(ends) == 2 or self._in_line(end, other)
            ):
                return other
        return None

    def _in_line(self, end: End, other: End) -> bool:
        return abs(self.view.leaving(end) + self.view.leaving(other)) < HAIR

    def _at_node(self, ends: list[End]) -> Iterator[Value]:
        done = set()
        for end in ends:
            if end.segment not in self._drawn or end.segment in self._level or end in done:
                continue
            if self.readings.nil(size := abs(self.readings.at[end])):
                continue
            twin = self._twin(end)
            if twin and twin.segment in self._level and not self._in_line(end, twin):
                twin = None  # it has its own label, which a shared one would only repeat
            if twin is None:
                at, outward = self._anchor(end.segment, self.view.t(end))
                mark = self._of_end(end)
                aside = self.view.leaving(end) * 0.5 if len(ends) > 1 else 0
                anchors = [Anchor(at, outward + aside), Anchor(mark.edge[0], outward + aside)]
                yield Value([mark], anchors, [end.segment], size, end.node, end)
            elif twin.segment not in self._level:
                done.add(twin)
                marks = [self._of_end(end), self._of_end(twin)]
                yield Value(
                    marks, self._shared(end, twin), [end.segment, twin.segment], size, end.node
                )

    def _shared(self, end: End, twin: End) -> list[Anchor]:
        """One label serves both members of a corner: between their ordinates, or at either."""
        view = self.view
        first, second = (self._anchor(e.segment, view.t(e)) for e in (end, twin))
        if self._in_line(end, twin):
            return [first]
        outward = first.toward + second.toward or 1j
        if alignment(outward, view.leaving(end) + view.leaving(twin)) > HAIR:  # the bands cross
            return [first, second]
        return [Anchor((first.at + second.at) / 2, outward), first, second]

    def _runs(self) -> Iterator[list[Segment]]:
        """Level portions of one value that follow each other in line."""
        following = {}
        for segment in self._level:
            end = segment.ends[1]
            twin = self._twin(end)
            if twin and twin.segment in self._level and self._in_line(end, twin):
                following[segment] = twin.segment
        followers = set(following.values())
        left = set(self._level)
        # A closed ring has no first portion, so the followers get their turn too.
        for segment in sorted(self._level, key=lambda s: (s in followers, s.index)):
            run = []
            while segment in left:
                left.remove(segment)
                run.append(segment)
                segment = following.get(segment, segment)
            if run:
                yield run

    def _of_run(self, run: list[Segment]) -> Value:
        traces = self.view.traces
        text = self.readings.text(run[0].ends[0])
        first, last = self._of_end(run[0].ends[0]), self._of_end(run[-1].ends[1])
        inner = []
        if any(segment.shape.curved for segment in run):
            inner = [self.tip(s, t) for s in run for t in traces[s].stations(12)][1:-1]
        mark = Mark(text, [*first.edge, *inner, *last.edge], [*first.stems, *last.stems])
        lengths = [traces[s].length for s in run]
        anchors = []
        for share in SHARES:
            reach = share * sum(lengths)
            for segment, length in zip(run, lengths, strict=True):
                if 0 <= reach <= length:
                    anchors.append(self._anchor(segment, reach / traces[segment].pace))
                reach -= length
        return Value([mark], anchors, run, abs(self.readings.at[run[0].ends[0]]))
