"""A sum of the working in floats, and what each mistake would add to it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

from beamlab.classroom.checking.mistakes import (
    CHANGES,
    LEFT_OUT,
    MOST_LANDMARKS,
    REACTION_LEFT_OUT,
    Change,
    Mistake,
    Reckoning,
)
from beamlab.explain.formula import Formula
from beamlab.explain.pushes import Pair, Push, Term
from beamlab.explain.terms import Sum
from beamlab.model.exact import Sample, approx
from beamlab.model.layout import Action, Layout, Name, Spread
from beamlab.model.shapes import Parabolic, Vector
from beamlab.statics.bodies import FreeBody

# Values at the stations of a portion; or just one, where there is no cut.
Values: TypeAlias = list[float]
UNCHANGED = 1e-9  # of a term: what floats leave of a change that is none


class Row(NamedTuple):
    """A term at each station. `unknown` names it if it is a reaction or a hinge's force."""

    term: Term
    unknown: Name | None
    factors: list[Reckoning]

    @property
    def values(self) -> Values:
        return [f.value for f in self.factors]


class Alteration(NamedTuple):
    """One change in one term, or in all the terms of one load."""

    change: Change
    mistake: Mistake
    rows: list[Row]
    added: Values


class Tally:
    """The terms of a `Sum` on a body, with the cut's coordinate at each of `stations`."""

    def __init__(
        self,
        total: Sum,
        body: FreeBody,
        terms: Sequence[Term],
        sample: Sample,
        stations: Sequence[float] = (0.0,),
    ) -> None:
        self.sum, self.body, self._sample, self._stations = total, body, sample, stations
        self._poles = self._path(total.where)
        self._landmarks = tuple(map(self._point, _landmarks(total.board.layout)))
        self.rows = [self._row(term) for term in terms]

    def _point(self, vector: Vector) -> complex:
        return complex(*(approx(part, self._sample) for part in vector))

    def _path(self, pair: Pair, stations: Sequence[float] = ()) -> list[complex]:
        x, y = (law.function(self._sample) for law in pair)
        if pair[0].degree == 0 and pair[1].degree == 0:
            return [complex(x(0), y(0))] * len(self._stations)
        return [complex(x(t), y(t)) for t in stations or self._stations]

    def _values(self, formula: Formula | None, stations: Sequence[float] = ()) -> Values:
        if formula is None:
            return [1.0] * len(self._stations)
        function = formula.value.function(self._sample)
        if formula.value.degree == 0:
            return [function(0)] * len(self._stations)
        return list(map(function, stations or self._stations))

    def _row(self, term: Term) -> Row:
        push, cut = term.push, self.sum.cut
        share, *more = term.shares or [None]
        sizes, lever = self._values(push.size), term.lever.length if term.lever else None
        for factor in more:
            sizes = [a * b for a, b in zip(sizes, self._values(factor), strict=True)]
        if term.lever and push.element:  # integrated, so that it has no factors to tell apart
            sizes, share, lever = self._values(push.element.moment), None, None
        shares, levers, places = self._values(share), self._values(lever), self._path(push.position)
        line = self._point(term.lever.line) if term.lever else 0j
        starts = stops = places
        if push.span:
            starts, stops = self._path(push.span.start), self._path(push.span.stop)
        other_shares, other_levers = self._exchanged(share, levers, places, line)
        lengths = self._values(push.span.length if push.span else None)
        direction, corner = self._point(push.direction), self._poles[0]
        if cut:
            corner = self._point(cut.end.node.position)
        full = 0.0
        if isinstance(push.source, Spread):
            full = approx(push.source.shape.end * push.source.shape.pace, self._sample)
        factors = [
            Reckoning(
                term.way * sizes[i],
                shares[i],
                levers[i],
                places[i],
                direction,
                self._poles[i],
                line,
                starts[i],
                stops[i],
                lengths[i],
                full,
                corner if cut else complex(math.nan),
                other_shares[i],
                other_levers[i],
                self._landmarks,
            )
            for i in range(len(self._stations))
        ]
        return Row(term, push.source.name if push.source in self.body.unknowns else None, factors)

    def _exchanged(
        self, share: Formula | None, levers: Values, places: list[complex], line: complex
    ) -> tuple[Values, Values]:
        """The share and the lever, with sine and cosine exchanged."""
        cut, poles = self.sum.cut, self._poles
        complements = [math.pi / 2 - t for t in self._stations]
        shares = [math.sqrt(max(0, 1 - value**2)) for value in self._values(share)]
        if share and share.value.degree != 0 and not (cut and isinstance(cut.shape, Parabolic)):
            shares = self._values(share, complements)
        if not (cut and line) or isinstance(cut.shape, Parabolic):
            return shares, levers
        if not (cut.shape.angular or all(cut.shape.heading)):
            return shares, levers
        if cut.shape.angular:
            others = self._path(self.sum.where, complements)
        else:
            corner = self._point(cut.end.node.position)
            others = [corner + _transposed(pole - corner) for pole in poles]
        middle = len(poles) // 2
        way = math.copysign(1, ((places[middle] - poles[middle]) / line).real * levers[middle])
        return shares, [way * ((at - o) / line).real for at, o in zip(places, others, strict=True)]

    def shares(self, row: Row, value: Callable[[Reckoning], float] = lambda f: f.value) -> Values:
        """What multiplies an unknown."""
        return [value(f._replace(size=row.term.way)) for f in row.factors]

    @cached_property
    def alterations(self) -> list[Alteration]:
        loads = defaultdict[object, list[Row]](list)
        for row in self.rows:
            loads[source_of(row)].append(row)
        return [found for rows in loads.values() for found in self._altered(rows)]

    def _altered(self, rows: list[Row]) -> Iterator[Alteration]:
        first = rows[0]
        words = called(first.term.push, self.body)
        for change in (REACTION_LEFT_OUT if first.unknown else LEFT_OUT, *CHANGES):
            found = []
            for row in (row for row in rows if change.applies(row.term)):
                added = [change.value(f) - f.value for f in row.factors]
                size = max(abs(f.value) for f in row.factors)
                if math.isfinite(sum(added)) and max(map(abs, added)) >= UNCHANGED * size:
                    names = frozenset([str(row.term.push.source.name)])
                    found.append(Alteration(change, change.of(words, names), [row], added))
            if len(found) > 1:
                names = frozenset().union(*(one.mistake.culprits for one in found))
                added = [sum(some) for some in zip(*(one.added for one in found), strict=True)]
                yield Alteration(change, change.of(words, names), [o.rows[0] for o in found], added)
            if len(rows) > 1 and change.name in (LEFT_OUT.name, REACTION_LEFT_OUT.name):
                found = [
                    one._replace(mistake=change.of(f"a part of {words}", one.mistake.culprits))
                    for one in found
                ]
            yield from found


def source_of(row: Row) -> object:
    """What a student takes for one thing: a load as it was given, or one reaction."""
    source = row.term.push.source
    return row.unknown or source.part or source.name


def called(push: Push, body: FreeBody) -> str:
    source = push.source
    if isinstance(source, Spread) or source not in body.unknowns:
        return load_called(source)
    if source.end and source.end.segment in body.links:
        return f"the force in {source.end.segment.name}"
    what = "force of the hinge" if source.end else "reaction"
    if source.spin:
        return f"the reaction moment at {source.node.name}"
    if all(source.direction):
        return f"the {what} at {source.node.name}"
    return f"the {'horizontal' if source.direction[0] else 'vertical'} {what} at {source.node.name}"


def load_called(load: Action | Spread) -> str:
    if isinstance(load, Spread):
        return f"the load on {load.run[0].node.name}–{load.run[-1].other.node.name}"
    return f"the {'couple' if load.spin else 'force'} at {load.node.name}"


def _landmarks(layout: Layout) -> list[Vector]:
    nodes = [layout.nodes[0], layout.nodes[-1]] if layout.is_beam else []
    nodes += [restraint.action.node for restraint in layout.restraints]
    return [node.position for node in dict.fromkeys(nodes)][:MOST_LANDMARKS]


def _transposed(run: complex) -> complex:
    return complex(math.copysign(run.imag, run.real), math.copysign(run.real, run.imag))
