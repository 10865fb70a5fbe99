"""The working of statics done again in floats, so that a changed term can be followed to the end."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple, TypeAlias

from beamlab.classroom.checking.mistakes import Mistake
from beamlab.classroom.checking.tallies import Alteration, Tally, Values, source_of
from beamlab.draw.convention import chosen
from beamlab.elastic.coordinates import Coordinates, Cut, piece_at
from beamlab.explain.board import Board
from beamlab.explain.pushes import Term
from beamlab.explain.resultants import Pushes
from beamlab.explain.solution import evident
from beamlab.explain.terms import Sum
from beamlab.facade.solved import Solved
from beamlab.model.exact import ONE, Number, Sample, approx
from beamlab.model.layout import RIGHT, UP, End, Name, Segment
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.elimination import Elimination
from beamlab.statics.equilibrium import State
from beamlab.statics.plan import Balance, plan

STEPS = 12  # between a portion's stations: even, for its middle and for Simpson's rule
OFF_THE_END = 1e-9  # of a portion, so that no loaded length is zero there
MOST_PORTIONS = 24  # beyond which the terms are too many for one of them to be told by its size
SINGULAR = 1e-9  # a changed equation whose unknown has dropped out of it

Curve: TypeAlias = dict[Segment, Values]
Errors: TypeAlias = Mapping[Name, float]  # of the unknowns


class Kept(NamedTuple):
    """What stays beside a cut."""

    cut: Cut
    body: FreeBody


# The side that is kept in each portion.
Route: TypeAlias = dict[Segment, Kept]


class Sums:
    """The terms of any balance and any cut of one state, each found once."""

    def __init__(self, board: Board, bodies: Bodies) -> None:
        self.board, self.bodies, self.layout = board, bodies, board.layout
        self.pushes = Pushes(board)
        self._terms: dict[object, list[Term]] = {}

    def _found(self, key: object, total: Sum, body: FreeBody) -> list[Term]:
        if key not in self._terms:
            self._terms[key] = total.terms(self.pushes.on(body, total.cut))
        return self._terms[key]

    def balance(self, balance: Balance, sample: Sample) -> Tally:
        total = Sum.of(self.board, balance)
        return Tally(total, balance.body, self._found(balance, total, balance.body), sample)

    def cut(self, side: Kept, quantity: str, sample: Sample) -> Tally:
        """Its stations run in the member's own direction, whichever side is kept."""
        cut, body = side
        total, start = Sum.at(self.board, cut, quantity), approx(cut.start, sample)
        ts = [start + t for t in stations(approx(cut.shape.end, sample))]
        terms = self._found((cut.end, body, quantity), total, body)
        return Tally(total, body, terms, sample, ts[::-1] if cut.end.side else ts)


def stations(end: float) -> Values:
    return [end * max(i / STEPS, OFF_THE_END) for i in range(STEPS + 1)]


def curve_of(state: State, quantity: str, segments: Sequence[Segment], sample: Sample) -> Curve:
    laws = {s: state.forces(s).of(quantity).function(sample) for s in segments}
    return {s: list(map(law, stations(approx(s.shape.end, sample)))) for s, law in laws.items()}


class Working(Sums):
    """A solution's equations in the order of its working, and the pieces that one might keep."""

    def __init__(self, solved: Solved) -> None:
        board = Board(solved.layout, chosen(None), solved.coordinates)
        super().__init__(board, Bodies(solved.state))
        self._analysis = solved.analysis
        self.followed = len(self.layout.segments) <= MOST_PORTIONS
        moves = []
        if self.followed and solved.analysis.by_statics:
            moves = plan(self.bodies, evident(board, solved.analysis, self.bodies, []))
        self.equations = [equation for move in moves for equation in move.equations]
        self.unknowns = {action.name: action for move in moves for action in move.found}
        self._sides: dict[tuple[End, bool], Kept] = {}

    @cached_property
    def responses(self) -> list[dict[Name, Number]]:
        """For each equation, by how much the unknowns change if its terms add up to 1 more."""
        names, matrix = list(self.unknowns), Elimination()
        for i, equation in enumerate(self.equations):
            row = defaultdict[int, Number](lambda: 0 * ONE)
            for action in (a for a in equation.involved() if a.name in self.unknowns):
                row[names.index(action.name)] += equation.share(action)
            matrix.add(i, {column: share for column, share in row.items() if share})
        solutions = (matrix.solve({i: -ONE}) for i in range(len(self.equations)))
        return [{names[j]: value for j, value in found.items()} for found in solutions]

    @cached_property
    def other_equations(self) -> list[Balance]:
        """Of the whole structure, which the working passes over and a student may not."""
        whole = self.bodies.whole
        supports = dict.fromkeys(action.node for action in self.bodies.reactions)
        found = [Balance(whole, False, RIGHT), Balance(whole, False, UP)]
        found += [Balance(whole, True, node.position, node) for node in supports]
        return [balance for balance in found if self.followed and balance not in self.equations]

    def routes(self, segments: Sequence[Segment]) -> list[Route]:
        """The working's own sides; and everything before each cut, or everything after it."""
        if not self.followed:
            return []
        own = [self.board.cut(segment) for segment in segments]
        found = [self._route(own, False)]
        for side in (0, 1):
            coordinates = Coordinates(self._analysis, side)
            found.append(self._route([coordinates.cut(self.layout, s) for s in segments], True))
        distinct = {
            tuple((cut.end, *body.segments, *body.nodes) for cut, body in route.values()): route
            for route in reversed(found)
            if len(route) == len(segments)
        }
        return list(distinct.values())[::-1]

    def _route(self, cuts: list[Cut], widest: bool) -> Route:
        for cut in cuts:
            if (cut.end, widest) not in self._sides and (pieces := self.bodies.pieces(cut.end)):
                body = pieces[-1] if widest else piece_at(self.bodies, cut)
                self._sides[cut.end, widest] = Kept(cut, body)
        kept = (self._sides.get((cut.end, widest)) for cut in cuts)
        return {side.cut.end.segment: side for side in kept if side}


@lru_cache(maxsize=8)
def working_of(solved: Solved) -> Working:
    return Working(solved)


class Replay:
    """The working at one set of values of its symbols."""

    def __init__(self, solved: Solved, sample: Sample) -> None:
        self.working, self.sample = working_of(solved), sample
        self._cuts: dict[tuple[End, FreeBody, str], Tally] = {}

    def number(self, value: Number | int) -> float:
        return approx(ONE * value, self.sample)

    @cached_property
    def wrong_forces(self) -> list[tuple[Mistake, Errors]]:
        """From each changed term of each equation, through the equations that follow it."""
        found: list[tuple[Mistake, Errors]] = []
        for equation, exact in zip(self.working.equations, self.working.responses, strict=True):
            response = {name: self.number(value) for name, value in exact.items()}
            found += self._through(equation, response)
        return found

    def by_other_equations(self, name: Name) -> Iterator[tuple[Mistake, Errors]]:
        """One reaction from an equation that the working does not use, with the others right."""
        for equation in self.working.other_equations:
            for action in (action for action in equation.involved() if action.name == name):
                response = {name: -1 / self.number(equation.share(action))}
                yield from self._through(equation, response)

    def _through(self, equation: Balance, response: Errors) -> Iterator[tuple[Mistake, Errors]]:
        tally = self.working.balance(equation, self.sample)
        for altered in tally.alterations:
            (added,), own = altered.added, altered.rows[0].unknown
            if own and own in response:  # the changed factor multiplies the changed unknown
                factor = sum(
                    tally.shares(row, altered.change.value)[0] - tally.shares(row)[0]
                    for row in altered.rows
                )
                if abs(left := 1 - factor * response[own]) < SINGULAR:
                    continue
                added /= left
            if added:
                yield altered.mistake, {name: share * added for name, share in response.items()}

    def completed(self, errors: Errors) -> Errors:
        """With those of the unknowns that were not asked for, and that statics gives from the rest."""
        found, equations = dict(errors), [*self.working.other_equations, *self.working.equations]
        equations.sort(key=lambda equation: equation.turning)  # a person takes the shorter sum
        while True:
            for equation in equations:
                shares = {a.name: self.number(equation.share(a)) for a in equation.involved()}
                if len(missing := [name for name in shares if name not in found]) == 1:
                    rest = sum(share * found.get(name, 0) for name, share in shares.items())
                    found[missing[0]] = -rest / shares[missing[0]]
                    break
            else:
                return found

    def _tally(self, side: Kept, quantity: str) -> Tally:
        key = side.cut.end, side.body, quantity
        if key not in self._cuts:
            self._cuts[key] = self.working.cut(side, quantity, self.sample)
        return self._cuts[key]

    def influences(self, route: Route, quantity: str) -> dict[Name, Curve]:
        """What one unit of each unknown adds to the cuts."""
        found = defaultdict[Name, Curve](dict)
        for segment, side in route.items():
            tally = self._tally(side, quantity)
            for row in tally.rows:
                if row.unknown:
                    found[row.unknown] = added(found[row.unknown], {segment: tally.shares(row)})
        return dict(found)

    def wrong_cuts(self, route: Route, quantity: str) -> Iterator[tuple[Mistake, Curve]]:
        """What a changed term adds: in every cut that has it, and less likely in just one of them."""
        alike = defaultdict[object, dict[Segment, Alteration]](dict)
        for segment, side in route.items():
            for one in self._tally(side, quantity).alterations:
                axes = tuple(row.term.axis for row in one.rows)
                key = one.change, source_of(one.rows[0]), one.mistake.culprits, axes
                if segment in alike[key]:  # another shape of the same load
                    yield one.mistake.rarer(), {segment: one.added}
                alike[key].setdefault(segment, one)
        for cuts in alike.values():
            mistake = next(iter(cuts.values())).mistake
            yield mistake, {segment: one.added for segment, one in cuts.items()}
            if len(cuts) > 1:
                yield from ((mistake.rarer(), {s: one.added}) for s, one in cuts.items())


def added(curve: Curve, other: Curve, weight: float = 1) -> Curve:
    found = dict(curve)
    for segment, values in other.items():
        own = found.get(segment) or [0.0] * len(values)
        found[segment] = [a + weight * b for a, b in zip(own, values, strict=True)]
    return found


def spread_by(errors: Errors, influences: Mapping[Name, Curve]) -> Curve:
    """What wrong unknowns add to the cuts."""
    found: Curve = {}
    for name, error in errors.items():
        if name in influences:
            found = added(found, influences[name], error)
    return found
