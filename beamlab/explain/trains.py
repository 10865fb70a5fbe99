"""The worst position of a train: the positions worth a trial, each worked out, and the choice."""

import math
from itertools import groupby, pairwise
from typing import NamedTuple

from beamlab.elastic.influence import Influence, Position, Train
from beamlab.elastic.walking import Branch, stretches
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, Formula, total
from beamlab.explain.ordinates import (
    crossing,
    in_range,
    is_long,
    place_of,
    root,
    roots_of,
    set_to_zero,
    value_at,
    walker,
    written,
    zeros_on,
)
from beamlab.explain.placing import ETA, stated_law, under
from beamlab.explain.steps import Block, Table
from beamlab.explain.targets import sense_of
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ONE, ZERO, Number, symbols_in
from beamlab.model.law import VARIABLE
from beamlab.model.layout import Name, Node, fresh
from beamlab.statics.zeros import Zero

SAME = 1e-9  # of a sum: what a root that was found numerically leaves of a tie
MOST_CRESTS = 3  # that are worked in full: each has an equation of its own
WAYS = {"largest": (1, -1), "max": (1,), "min": (-1,)}
SOUGHT = {"largest": "largest magnitude", "max": "maximum", "min": "minimum"}
SIGNS = {1: "positive", -1: "negative"}
RULE = (
    r"Find the {sought} of ${name}$. Each force adds its size times the ordinate $\eta$ under it."
    " Its place ${z}$ is measured from the left end of the beam. The sum can have an extreme only"
    " when a force stands on a corner or an end of the line{curved}."
)
NO_CREST = (
    "Between these positions the sum has no crest of the kind that is sought, so no zero slope needs"
    " a trial."
)


class Trial(NamedTuple):
    """`turned` is whether the train faces the other way than it was given."""

    position: Position
    train: Train
    turned: bool = False

    @property
    def places(self) -> list[Number]:
        return [self.position.at + ahead for ahead, _ in self.train]

    def names(self, board: Board) -> list[Name]:
        """Of its forces from the left. Each keeps its name when the train turns round."""
        taken = board.taken | {s.name for _, size in self.train for s in symbols_in(size)}
        names = [fresh(Name("F", str(i + 1)), taken) for i in range(len(self.train))]
        return names[::-1] if self.turned else names


class Summit(NamedTuple):
    """A corner or an end at which the line stands out, upward if `way` is 1."""

    node: Node
    ordinate: Number
    way: int


class Search:
    """`ranked` has every position at which the effect may be extreme, the worst first."""

    def __init__(
        self, board: Board, influence: Influence, name: Name, unit: str, ranked: list[Trial]
    ) -> None:
        self.board, self.influence = board, influence
        self.left, self.unit, self.ranked = board.tex.name(name), unit, ranked
        self.z, self.line = walker(board.layout), stretches(influence.laws)
        self.roots = roots_of(self.z)
        self.nodes = {node.position[0]: node for node in board.layout.nodes}

    def blocks(self, sense: str, scale: Number) -> list[Block]:
        """`scale` is the positive factor that holds the train's symbols."""
        board, best = self.board, self.ranked[0]
        ways = WAYS[sense]
        bound = self._bound(scale) if sense == "largest" else []
        if bound:
            ways = (self._sign(best.position.value / scale),)
        peaks = [peak for way in ways for peak in self._peaks(way)]
        trials = self._trials(peaks, ways, scale)
        straight = all(stretch.law.degree in (0, 1) for stretch in self.line)
        curved = "" if straight else ", or when the sum's own slope is zero"
        letter = board.letter(self.z)
        blocks: list[Block] = [
            RULE.format(sought=SOUGHT[sense], name=self.left, z=letter, curved=curved)
        ]
        blocks += [stated_law(board, stretch, self.z) for stretch in self.line]
        if not straight and len(ways) == 1:
            blocks += self._where_signed(ways[0])
        if peaks:
            blocks.append(self._where_to_try(peaks, straight))
        elif best.position.value and not self._standing(best):
            kind = " or ".join(SIGNS[way] for way in ways)
            blocks.append(f"No corner or end of this line is a {kind} peak, so try none of them.")
        if not best.position.value:
            blocks.append("No position gives a sum of that sign, so try one that gives zero.")
        elif self._standing(best) and not any(self._is_on(best, peak) for peak in peaks):
            blocks.append(
                f"Try {self._anchor(best, peaks)[1]}, though the line has no such peak there."
            )
        trials = sorted(trials, key=lambda trial: self._order(trial, peaks))
        if trials[0].position.value == best.position.value and self._standing(best):
            trials.sort(key=lambda trial: trial is not best)  # of a tie, work the one that is drawn
        for on_a_point, alike in groupby(
            enumerate(trials, 1), lambda pair: bool(self._standing(pair[1]))
        ):
            numbered, worked = list(alike), 1 if on_a_point else MOST_CRESTS
            if len(numbered) == 2:  # one row makes no table
                worked = 2
            for number, trial in numbered[:worked]:
                blocks += self._worked(number, trial, peaks)
            blocks += self._tabled(numbered[worked:], peaks)
        if not straight and all(map(self._standing, trials)):
            blocks.append(NO_CREST)
        value = best.position.value
        acts = sense_of(board, self.influence.target, value / scale)
        result = board.stated(self.left, value, self.unit, acts, self._is_rough(best))
        return [*blocks, *bound, self._choice(trials, sense, scale), result]

    def _bound(self, scale: Number) -> list[Block]:
        """Why sums of the other sign than the worst need no trial, if that is so easily seen."""
        board, best = self.board, self.ranked[0]
        way = -self._sign(best.position.value / scale)
        if not way or any(board.layout.order.sign(size) != 1 for _, size in best.train):
            return []
        places = self.influence.positions(((ZERO, ONE),))
        top = max(places, key=lambda place: board.layout.approx(place.value) * way)
        if self._sign(top.value) != way:
            return []
        rough = is_long(board, Zero(top.at, top.exact))
        weight = total(board.number(size) for _, size in best.train)
        bound = weight * board.number(top.value * way, rough)
        if float(bound.number / scale) >= abs(float(best.position.value / scale)):
            return []
        return [
            f"A {SIGNS[way]} sum needs no trial. Even with the whole train on the most {SIGNS[way]}"
            " ordinate, its magnitude would be only:",
            board.equation("", bound, unit=self.unit, rough=rough),
        ]

    def _where_signed(self, way: int) -> list[Block]:
        """Where on a curved line a downward force adds to a sum of that sign."""
        board, ranges, blocks = self.board, list[list[Zero]](), list[Block]()
        for stretch in self.line:
            try:
                inner = zeros_on(board, stretch)
            except UndecidedError:
                return []
            inner = [zero for zero in inner if zero.t not in self.nodes]
            for zero, place in zip(inner, self.roots, strict=False):
                blocks += crossing(board, ETA, stretch, place, zero)
            ends = [*(Zero(node.position[0]) for node in stretch.nodes), *inner]
            for start, stop in pairwise(sorted(ends, key=lambda end: board.layout.approx(end.t))):
                if self._sign(stretch.law.at((start.t + stop.t) / 2)) != way:
                    continue
                if ranges and ranges[-1][1].t == start.t:
                    ranges[-1][1] = stop
                else:
                    ranges.append([start, stop])
        if not ranges or ranges[0][1].t - ranges[0][0].t == self.line[-1].high:
            return []
        between = rf" \le {board.letter(self.z)} \le "
        limits = [
            f"${between.join(board.short(end.t, rough=is_long(board, end)) for end in ends)}$"
            for ends in ranges
        ]
        return [
            *blocks,
            f"The line is {SIGNS[way]} only for {listed(limits)}. A downward force anywhere else"
            f" adds nothing to a {SIGNS[way]} sum, or takes from it.",
        ]

    def _where_to_try(self, peaks: list[Summit], straight: bool) -> str:
        sentences = []
        for way, sign in SIGNS.items():
            points = [f"${self.board.point(peak.node)}$" for peak in peaks if peak.way == way]
            if len(points) == 1 and straight:
                sentences.append(f"The most {sign} ordinate is at {points[0]}.")
            elif points:
                noun = f"a {sign} peak" if len(points) == 1 else f"{sign} peaks"
                sentences.append(f"The line has {noun} at {listed(points)}.")
        words = "A force adds most at a peak, so try each force there"
        if any(trial.turned for trial in self.ranked):
            words += ", with the train facing either way"
        elif self.ranked[0].train[1:]:
            words += ", with the forces always in the given order"
        return " ".join([*sentences, f"{words}."])

    def _choice(self, trials: list[Trial], sense: str, scale: Number) -> str:
        """Names every trial that ties with the worst."""
        best, sought = self.ranked[0], SOUGHT[sense]
        if len(trials) == 1:
            return f"No other position is worse, so this is the {sought}:"
        worst = float(best.position.value / scale)
        goals = (worst, -worst) if sense == "largest" else (worst,)
        tied = [
            str(number)
            for number, trial in enumerate(trials, 1)
            if any(
                math.isclose(float(trial.position.value / scale), g, rel_tol=SAME) for g in goals
            )
        ]
        if len(tied) == 1:
            return f"Compare the sums. Trial {tied[0]} gives the {sought}:"
        return (
            f"Compare the sums. Trials {listed(tied)} {'both' if len(tied) == 2 else 'all'} give the"
            f" {sought}. The picture shows trial {trials.index(best) + 1}:"
        )

    def _order(self, trial: Trial, peaks: list[Summit]) -> tuple[float, ...]:
        """The heaviest force on the tallest peak first: the trial worked in full is a likely one."""
        if not self._standing(trial):
            return (math.inf,)  # the crests come last, and stay in their ranks
        approx = self.board.layout.approx
        unit = next((size for _, size in self.ranked[0].train if size), ONE)
        on = [
            (-abs(approx(peak.ordinate)), -peak.way, -abs(float(trial.train[i][1] / unit)))
            for peak in peaks
            for i, node in self._standing(trial)
            if node is peak.node and self._is_on(trial, peak)
        ]
        height, way, weight = min(on, default=(0, 0, 0))
        return height, way, weight, trial.turned, -approx(trial.position.at)

    def _is_rough(self, trial: Trial) -> bool:
        position = trial.position
        return not self._standing(trial) and is_long(self.board, Zero(position.at, position.exact))

    def _sign(self, value: Number) -> int:
        return self.board.layout.way(value) if value else 0

    def _peaks(self, way: int) -> list[Summit]:
        found = []
        for before, after in pairwise([None, *self.line, None]):
            beside = {side: one for side, one in ((-1, before), (1, after)) if one}
            node = after.nodes[0] if after else self.line[-1].nodes[-1]
            at = node.position[0]
            heights = {side: stretch.law.at(at) * way for side, stretch in beside.items()}
            top = max(heights.values(), key=self.board.layout.approx)
            falls = [
                self._sign(stretch.law.derivative().at(at)) * side * way <= 0
                for side, stretch in beside.items()
                if heights[side] == top
            ]
            if self._sign(top) > 0 and all(falls):
                found.append(Summit(node, top * way, way))
        return found

    def _standing(self, trial: Trial) -> list[tuple[int, Node]]:
        """The forces that are on a point, by their indices from the left."""
        return [(i, self.nodes[at]) for i, at in enumerate(trial.places) if at in self.nodes]

    def _is_on(self, trial: Trial, peak: Summit) -> bool:
        eta = self.influence.ordinate(peak.node.position[0], trial.position.nudge)
        return eta == peak.ordinate and any(node is peak.node for _, node in self._standing(trial))

    def _bend(self, trial: Trial) -> Number:
        """The second derivative of the sum, which tells a crest from a trough."""
        bend: Number = ZERO
        for ahead, size in trial.train:
            at = trial.position.at + ahead
            for stretch in under(self.board, self.line, at):
                bend += stretch.law.derivative().derivative().at(at) * size
        return bend

    def _trials(self, peaks: list[Summit], ways: tuple[int, ...], scale: Number) -> list[Trial]:
        """The worst of all, each force on each peak, and each crest of the sum."""
        found: dict[object, Trial] = {}
        for trial in self.ranked:
            position = trial.position
            keys: list[object] = [
                (trial.turned, position.at, peak.way) for peak in peaks if self._is_on(trial, peak)
            ]
            way = self._sign(position.value / scale)
            if (
                not self._standing(trial)
                and way in ways
                and self._sign(self._bend(trial) / scale) == -way
            ):
                keys.append((trial.turned, position.at, way))
            if not found and not keys:
                keys.append(None)
            for key in keys:
                found.setdefault(key, trial)
        return [trial for trial in self.ranked if any(trial is kept for kept in found.values())]

    def _force(self, trial: Trial, i: int) -> str:
        return self.board.tex.name(trial.names(self.board)[i])

    def _anchor(self, trial: Trial, peaks: list[Summit]) -> tuple[int, str]:
        """The force that fixes the position, and its place in words.

        It is one on a peak, if there is one. A force at a jump says most, by its side.
        """
        nudge, names = trial.position.nudge, []
        for i, node in self._standing(trial):
            before, own, after = (
                self.influence.ordinate(node.position[0], side) for side in (-1, nudge, 1)
            )
            place = "on"
            if before != after and (len(node.ends) > 1 or not own):
                place = "just left of" if own == before else "just right of"
            height = max(
                (abs(self.board.layout.approx(p.ordinate)) for p in peaks if p.node is node),
                default=0,
            )
            words = f"${self._force(trial, i)}$ {place} ${self.board.point(node)}$"
            names.append((place == "on", -height, i, words))
        *_, i, words = min(names)
        return i, f"{words}, turned round" if trial.turned else words

    def _ordinate(self, trial: Trial, i: int) -> tuple[str, Number] | None:
        """Its name and value; None under a force that is off the beam."""
        at = trial.places[i]
        eta = self.influence.ordinate(at, trial.position.nudge)
        if not eta and all(s.law.at(at) for s in under(self.board, self.line, at)):
            return None
        return rf"\eta_{{{len(trial.train) - i if trial.turned else i + 1}}}", eta

    def _sum(self, trial: Trial) -> Formula:
        board, terms = self.board, []
        for i, (_, size) in enumerate(trial.train):
            if ordinate := self._ordinate(trial, i):
                name, eta = ordinate
                force = board.number(size).called(self._force(trial, i))
                terms.append(force * board.number(eta, self._is_rough(trial)).called(name))
        return total(terms)

    def _place(self, trial: Trial, i: int, anchor: int) -> Equation:
        """From the place of its neighbour on the anchor's side, and the gap between them."""
        board, places, rough = self.board, trial.places, self._is_rough(trial)
        place = board.number(places[i], rough)
        if i > anchor:
            place = board.number(places[i - 1], rough) + board.number(places[i] - places[i - 1])
        elif i < anchor:
            place = board.number(places[i + 1], rough) - board.number(places[i + 1] - places[i])
        return board.equation("", place, unit=board.layout.units.length, rough=rough)

    def _worked(self, number: int, trial: Trial, peaks: list[Summit]) -> list[Block]:
        board, z, rough = self.board, self.z, self._is_rough(trial)
        blocks: list[Block]
        if self._standing(trial):
            anchor, words = self._anchor(trial, peaks)
            blocks = [f"Trial {number}: {words}. The gaps of the train give the other places."]
            if len(trial.train) == 1:
                blocks = [f"Trial {number}: {words}."]
        else:
            anchor = 0
            blocks = self._where_it_turns(f"Trial {number}", trial)
        rows: list[list[str | Equation]] = []
        for i, at in enumerate(trial.places):
            found: str | Equation = "off the beam"
            if ordinate := self._ordinate(trial, i):
                name, eta = ordinate
                found = board.stated(name, eta)
                fitting = [s for s in under(board, self.line, at) if s.law.at(at) == eta]
                if fitting and at not in self.nodes:  # at a point, the picture gives it
                    found = value_at(board, name, fitting[0], z, at, rough)
            rows.append([f"${self._force(trial, i)}$", self._place(trial, i, anchor), found])
        return [
            *blocks,
            Table(["Force", f"At ${board.letter(z)}$", "Ordinate"], rows),
            board.equation(self.left, self._sum(trial), unit=self.unit, rough=rough),
        ]

    def _tabled(self, trials: list[tuple[int, Trial]], peaks: list[Summit]) -> list[Block]:
        """The numbered trials after the first of their kind, one to a row."""
        if not trials:
            return []
        board, letter = self.board, self.board.letter(self.z)
        rows: list[list[str | Equation]] = []
        for number, trial in trials:
            rough = self._is_rough(trial)
            name = "zero slope, turned round" if trial.turned else "zero slope"
            if self._standing(trial):
                _, name = self._anchor(trial, peaks)
            if trial is self.ranked[0]:
                name += " (the worst)"
            places = ",$ $".join(board.short(at, rough=rough) for at in trial.places)
            result = board.equation("", self._sum(trial), unit=self.unit, named=False, rough=rough)
            rows.append([f"{number}: {name}", f"${places}$", result])
        words = "The other trials go the same way. Each row lists the forces from left to right."
        if len(trials) == 1:
            words = "One more trial goes the same way. Its forces are listed from left to right."
        if not all(self._ordinate(t, i) for _, t in trials for i in range(len(t.train))):
            words += " A force that is off the beam adds nothing."
        return [words, Table(["Trial", f"Forces at ${letter}$", f"${self.left}$"], rows)]

    def _range(self, trial: Trial, carried: list[Branch | None]) -> tuple[Number, Number]:
        """Of the first force, while every force stays on its stretch, or off the beam."""
        approx, end = self.board.layout.approx, self.line[-1].high
        lows, highs = [], []
        for (ahead, _), stretch in zip(trial.train, carried, strict=True):
            if stretch:
                lows.append(stretch.low - ahead)
                highs.append(stretch.high - ahead)
            elif approx(trial.position.at + ahead) < 0:
                highs.append(ZERO - ahead)
            else:
                lows.append(end - ahead)
        return max(lows, key=approx), min(highs, key=approx)

    def _where_it_turns(self, title: str, trial: Trial) -> list[Block]:
        board, z, position = self.board, self.z, trial.position
        carried = [
            next(iter(under(board, self.line, position.at + ahead)), None)
            for ahead, _ in trial.train
        ]
        places, terms, opened = [], [], []
        for i, ((ahead, size), stretch) in enumerate(zip(trial.train, carried, strict=True)):
            force = self._force(trial, i)
            if stretch is None:
                places.append(f"${force}$ off the beam")
                continue
            place = board.law(VARIABLE, z)
            if ahead:
                place += board.number(ahead)
            span = board.stretch(stretch.nodes[0], stretch.nodes[-1])
            places.append(f"${force}$ at ${place.text(True)}$ on ${span}$")
            eta = written(board, stretch, z, place).called(rf"\eta({place.text(True)})")
            terms.append(board.number(size) * eta)
            opened.append(board.number(size) * board.law(eta.value, z).grouped())
        low, high = self._range(trial, carried)
        letter, formula, crest = board.letter(z), total(terms), next(self.roots)
        limits = rf"{place_of(board, low)} \le {letter} \le {place_of(board, high)}"
        slope, zero = (
            board.law(formula.value.derivative(), crest),
            Zero(position.at, position.exact),
        )
        if trial.turned:
            title += ", turned round"
        return [
            f"{title}: look for a zero slope of the sum, with {listed(places)}. This holds for ${limits}$.",
            board.equation(self.left, formula, total(opened), along=z),
            set_to_zero(f"d{self.left}/d{letter}", slope),
            *root(board, slope.value, crest, zero),
            in_range(board, crest, low, high, slope.value, zero),
        ]
