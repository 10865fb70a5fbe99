"""The least and the greatest Q or M at each section of a beam, under moving loads. All in floats."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from beamlab.elastic.force_method import Analysis
from beamlab.elastic.influence import Influence, Train
from beamlab.elastic.primary import SectionForce
from beamlab.statics.zeros import sign_changes

STATIONS = 120
BESIDE = 1e-10  # of the beam's length: a section this far inside a portion counts as its end

Forces: TypeAlias = Sequence[tuple[float, float]]  # a train


class Cubic(NamedTuple):
    """a + b t + c t² + d t³. No influence line has a higher degree."""

    a: float = 0
    b: float = 0
    c: float = 0
    d: float = 0

    def at(self, t: float) -> float:
        return self.a + t * (self.b + t * (self.c + t * self.d))

    def area(self, t: float) -> float:
        return t * (self.a + t * (self.b / 2 + t * (self.c / 3 + t * self.d / 4)))

    def shifted(self, origin: float) -> "Cubic":
        _, b, c, d = self
        return Cubic(self.at(origin), b + origin * (2 * c + 3 * origin * d), c + 3 * origin * d, d)

    def plus(self, other: "Cubic", times: float = 1) -> "Cubic":
        a, b, c, d = self
        return Cubic(
            a + other.a * times, b + other.b * times, c + other.c * times, d + other.d * times
        )

    def stations(self, end: float) -> list[float]:
        """0, `end`, and the extremes between them."""
        _, b, c, d = self
        square = c * c - 3 * b * d
        if square <= 0:
            return [0, end]
        # In this form, neither root loses its digits where d is nearly zero.
        far = -(c + square**0.5) if c > 0 else square**0.5 - c
        roots = [b / far, far / (3 * d)] if d else [b / far]
        return [0, *sorted(t for t in roots if 0 < t < end), end]


class Ordinates(NamedTuple):
    """An influence line. Each piece counts t from its own edge; off the beam, the line is zero."""

    edges: list[float]
    pieces: list[Cubic]

    def sums(self, train: Forces) -> Iterator[float]:
        """Between two positions that put a force on an edge, the train's sum is one cubic."""
        starts = sorted({edge - ahead for edge in self.edges for ahead, _ in train})
        for start, stop in pairwise(starts):
            if stop - start < BESIDE * self.edges[-1] / 2:  # two forces reach edges at once
                continue
            found = Cubic()
            for ahead, size in train:
                i = bisect_right(self.edges, (start + stop) / 2 + ahead) - 1
                if 0 <= i < len(self.pieces):
                    found = found.plus(self.pieces[i].shifted(start + ahead - self.edges[i]), size)
            yield from map(found.at, found.stations(stop - start))

    def areas(self) -> Iterator[float]:
        """Of the stretches that have one sign."""
        for (start, stop), piece in zip(pairwise(self.edges), self.pieces, strict=True):
            zeros = sign_changes(piece.at, piece.stations(stop - start))
            yield from (
                piece.area(b) - piece.area(a) for a, b in pairwise([0, *zeros, stop - start])
            )

    def passed(self, index: int, t: float, effect: Cubic) -> "Ordinates":
        """With the `effect` of a force that stands on the first t of that piece."""
        edges, piece = self.edges, self.pieces[index]
        split = [piece.plus(effect), piece.shifted(t)]
        return Ordinates(
            [*edges[: index + 1], edges[index] + t, *edges[index + 1 :]],
            [*self.pieces[:index], *split, *self.pieces[index + 1 :]],
        )


def _pieces(analysis: Analysis, target: SectionForce) -> list[Cubic]:
    laws = Influence(analysis, target).laws.values()
    return [Cubic(*(float(law.coefficient(power)) for power in range(4))) for law in laws]


def _lines(analysis: Analysis, quantity: str) -> Iterator[tuple[float, float, Ordinates]]:
    """Each section's place, its value under the beam's own loads, and its line."""
    edges = [float(node.position[0]) for node in analysis.layout.nodes]
    gap = 2 * BESIDE * edges[-1]
    for segment in analysis.layout.segments:
        shear, moment = (_pieces(analysis, SectionForce(q, segment.ends[0])) for q in "QM")
        start, end = float(segment.start), float(segment.shape.end)
        own = analysis.state.forces(segment).of(quantity).function({})
        count = 2 * max(1, round(STATIONS * end / edges[-1] / 2))
        for t in (end * i / count for i in range(count + 1)):
            if quantity == "Q":  # just inside, so that a force on a free end is beyond the section
                inside = min(max(t, gap), end - gap)
                line = Ordinates(edges, shear).passed(segment.index, inside, Cubic(-1))
            else:
                carried = [M.plus(Q, t) for M, Q in zip(moment, shear, strict=True)]
                line = Ordinates(edges, carried).passed(segment.index, t, Cubic(-t, 1))
            yield start + t, own(t), line


def envelope(
    analysis: Analysis, quantity: str, trains: list[Train], uniform: float
) -> list[list[float]]:
    """Rows of x, least and greatest value: the beam's own loads, a train and a movable uniform load.

    The sections are sampled. At each, the train takes its very worst position.
    """
    moving = [[(float(ahead), float(size)) for ahead, size in train] for train in trains]
    columns = []
    for x, own, line in _lines(analysis, quantity):
        sums = [0.0, *(found for train in moving for found in line.sums(train))]
        spread = [area * uniform for area in line.areas()] if uniform else []
        least = min(sums) + sum(share for share in spread if share < 0)
        most = max(sums) + sum(share for share in spread if share > 0)
        columns.append((x, own + least, own + most))
    return [list(row) for row in zip(*columns, strict=True)]
