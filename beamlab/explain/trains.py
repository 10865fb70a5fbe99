"""The worst position of a train: the positions worth a trial, each worked out, and the choice."""

from itertools import pairwise
from typing import NamedTuple

import sympy

from beamlab.elastic.influence import Influence, Position, Train
from beamlab.elastic.walking import Branch, stretches
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation, total
from beamlab.explain.ordinates import (
    for_sizes,
    in_range,
    is_long,
    place_of,
    turning,
    value_at,
    walker,
    written,
)
from beamlab.explain.placing import stated_law, under
from beamlab.explain.steps import Block, Table
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import VARIABLE
from beamlab.model.layout import Name, Node
from beamlab.statics.zeros import Zero

MOST_TRIALS = 8
WAYS = {"largest": (1, -1), "max": (1,), "min": (-1,)}
SOUGHT = {"largest": "largest magnitude", "max": "maximum", "min": "minimum"}
RULE = (
    "Find the {sought} of ${name}$. Number the forces from the left. Each adds its size times"
    " the ordinate under it. The sum can be extreme only with a force on a corner or an end of the"
    " line{curved}."
)


class Trial(NamedTuple):
    """`turned` is whether the train faces the other way than it was given."""

    position: Position
    train: Train
    turned: bool = False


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
        self.board, self.plain, self.influence = board, for_sizes(board), influence
        self.left, self.unit, self.ranked = board.tex.name(name), unit, ranked
        self.z, self.line = walker(board.layout), stretches(influence.laws)
        self.nodes = {node.position[0]: node for node in board.layout.nodes}

    def blocks(self, sense: str, scale: Number) -> list[Block]:
        """`scale` is the positive factor that holds the train's symbols."""
        board, best = self.board, self.ranked[0]
        peaks = [peak for way in WAYS[sense] for peak in self._peaks(way)]
        trials = self._trials(peaks, WAYS[sense], scale)
        curved = ""
        if any(stretch.law.degree not in (0, 1) for stretch in self.line):
            curved = ", or where its slope is zero as the forces move along a curve"
        blocks: list[Block] = [RULE.format(sought=SOUGHT[sense], name=self.left, curved=curved)]
        blocks += [stated_law(board, stretch, self.z) for stretch in self.line]
        if points := list(dict.fromkeys(f"${board.point(peak.node)}$" for peak in peaks)):
            blocks.append(f"The line peaks at {listed(points)}, so try each force there.")
        if len(trials) > MOST_TRIALS:
            blocks.append(
                f"Of these {len(trials)} trials, the {MOST_TRIALS} worst are written out."
            )
        if not best.position.value:
            blocks.append("No position gives a sum of that sign, so try one that gives zero.")
        elif self._standing(best) and not any(self._is_on(best, peak) for peak in peaks):
            blocks.append(
                f"Try {self._named(best, peaks)}, though the line has no such peak there."
            )
        if not all(map(self._standing, trials)):
            blocks.append("Where a curve is furthest from the axis, find where the sum turns.")
        trials = sorted(trials[:MOST_TRIALS], key=self._order)
        for number, trial in enumerate(trials, 1):
            blocks += self._worked(number, trial, peaks)
        number = trials.index(best) + 1
        words = f"Compare the sums. Trial {number} gives the {SOUGHT[sense]}:"
        if len(trials) == 1:
            words = f"No other position is worse, so this is the {SOUGHT[sense]}:"
        value, rough = best.position.value, self._is_rough(best)
        return [*blocks, words, self.plain.stated(self.left, value, self.unit, rough=rough)]

    def _order(self, trial: Trial) -> tuple[bool, float]:
        return trial.turned, self.board.layout.approx(trial.position.at)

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
        """The forces that are on a point, by their numbers."""
        places = (trial.position.at + ahead for ahead, _ in trial.train)
        return [(i, self.nodes[at]) for i, at in enumerate(places, 1) if at in self.nodes]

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

    def _named(self, trial: Trial, peaks: list[Summit]) -> str:
        """By a force on a peak, if there is one. A force at a jump says most, by its side."""
        nudge, names = trial.position.nudge, []
        for i, node in self._standing(trial):
            before, own, after = (
                self.influence.ordinate(node.position[0], side) for side in (-1, nudge, 1)
            )
            place = "on"
            if before != after and (len(node.ends) > 1 or not own):
                place = "just left of" if own == before else "just right of"
            on_a_peak = any(peak.node is node for peak in peaks)
            names.append(
                (place == "on", not on_a_peak, f"force {i} {place} ${self.board.point(node)}$")
            )
        return min(names)[-1]

    def _worked(self, number: int, trial: Trial, peaks: list[Summit]) -> list[Block]:
        board, plain, z, rough = self.board, self.plain, self.z, self._is_rough(trial)
        title = (
            f"Trial {number}, with the train turned round" if trial.turned else f"Trial {number}"
        )
        blocks: list[Block]
        if self._standing(trial):
            blocks = [f"{title}: {self._named(trial, peaks)}."]
        else:
            blocks = self._where_it_turns(title, trial)
        rows: list[list[str | Equation]] = []
        terms = []
        for i, (ahead, size) in enumerate(trial.train, 1):
            at, left = trial.position.at + ahead, rf"\eta_{{{i}}}"
            eta = self.influence.ordinate(at, trial.position.nudge)
            found: str | Equation = board.stated(left, eta)
            if fitting := [s for s in under(board, self.line, at) if s.law.at(at) == eta]:
                found = value_at(board, left, fitting[0], z, at, rough)
            elif not eta:
                found = "off the beam"
            if not isinstance(found, str):
                terms.append(plain.number(size) * board.number(eta, rough).called(left))
            force = plain.short(size, board.layout.units.force)
            place = plain.short(at, board.layout.units.length, rough)
            rows.append([str(i), f"${force}$", f"${place}$", found])
        table = Table(["Force", "Size", f"At ${board.letter(z)}$", "Ordinate"], rows)
        return [
            *blocks,
            table,
            plain.equation(self.left, total(terms), unit=self.unit, rough=rough),
        ]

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
        places, terms = [], []
        for i, ((ahead, size), stretch) in enumerate(zip(trial.train, carried, strict=True), 1):
            if stretch is None:
                places.append(f"force {i} off the beam")
                continue
            place = board.law(VARIABLE, z)
            if ahead:
                place += board.number(ahead)
            span = board.stretch(stretch.nodes[0], stretch.nodes[-1])
            places.append(f"force {i} at ${place.text(True)}$ on ${span}$")
            eta = written(board, stretch, z, place).called(rf"\eta({place.text(True)})")
            terms.append(board.number(size) * eta)
        low, high = self._range(trial, carried)
        letter, formula, root = board.letter(z), total(terms), sympy.Symbol(f"{z.name}_0")
        limits = rf"{place_of(board, low)} \le {letter} \le {place_of(board, high)}"
        slope, zero = board.law(formula.value.derivative(), root), Zero(position.at, position.exact)
        return [
            f"{title}: the sum turns, with {listed(places)}. They stay so for ${limits}$.",
            board.equation(self.left, formula, along=z),
            *turning(board, f"d{self.left}/d{letter}", slope, root, zero),
            in_range(board, root, low, high),
        ]
