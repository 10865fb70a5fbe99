"""The stretch of a distributed load that lies on a free body."""

from typing import NamedTuple

from beamlab.model.exact import Number
from beamlab.model.layout import DIRECTIONS, End, Node, Segment, Spread
from beamlab.model.shapes import Vector


class Cover(NamedTuple):
    """From `start` to `stop` in the load's own variable; `run` has the end by which each segment is entered."""

    spread: Spread
    start: Number
    stop: Number
    run: tuple[End, ...]

    @property
    def first(self) -> Node:
        return self.run[0].node

    @property
    def last(self) -> Node:
        return self.run[-1].other.node

    @property
    def segments(self) -> list[Segment]:
        return [end.segment for end in self.run]

    @property
    def direction(self) -> Vector | None:
        """Of the load; None if it turns with an arc."""
        spread = self.spread
        if spread.word in DIRECTIONS:
            return DIRECTIONS[spread.word]
        if spread.shape.curved:
            return None
        x, y = spread.run[0].segment.shape.heading
        return (y, -x) if spread.word == "normal" else (x, y)


def covers(spread: Spread, segments: set[Segment]) -> list[Cover]:
    """Unbroken stretches. A projected load breaks too where an arc turns back under it."""
    found: list[Cover] = []
    for end, offset in zip(spread.run, spread.offsets, strict=True):
        if end.segment not in segments:
            continue
        stop = offset + end.segment.shape.end
        if found and found[-1].last is end.node and not _turns_back(spread, end):
            found[-1] = found[-1]._replace(stop=stop, run=(*found[-1].run, end))
        else:
            found.append(Cover(spread, offset, stop, (end,)))
    return found


def across(direction: Vector) -> int:
    """The axis that is square to a horizontal or a vertical direction: 0 for x, 1 for y."""
    return 1 if direction[0] else 0


def _turns_back(spread: Spread, end: End) -> bool:
    if not (spread.projected and spread.shape.curved):
        return False
    return not end.segment.shape.direction(end.t)[across(DIRECTIONS[spread.word])]
