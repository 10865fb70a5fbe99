"""Constants of integration from their conditions: each is expressed by those before it, in turn."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.explain.board import Board
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.steps import Block, Prose
from beamlab.model.exact import ONE, ZERO, Number


@dataclass
class Addends:
    """Terms that are known, and multiples of the unknowns by their indices."""

    known: list[Formula] = field(default_factory=list)
    shares: dict[int, Number] = field(default_factory=dict)
    written: list[Formula] = field(
        default_factory=list
    )  # the multiples, before they are worked out

    @property
    def constant(self) -> Number:
        return total(self.known).number


class Requirement(NamedTuple):
    """`claim` is the condition in the names of the working, and `words` its reason."""

    words: Prose
    claim: str
    left: Addends
    right: Addends


class Constants:
    """`unknowns` have their names and their true values; every line's result is worked out anew."""

    def __init__(self, board: Board, unknowns: Sequence[Formula], units: Sequence[str]) -> None:
        self.board, self.unknowns, self.units = board, unknowns, units
        self._expressed: dict[int, tuple[Number, dict[int, Number]]] = {}

    def blocks(self, conditions: Sequence[Requirement]) -> list[Block]:
        """The condition with the fewest open unknowns goes first; one with none left is a check."""
        waiting, blocks = list(conditions), list[Block]()
        while waiting:
            condition = min(
                waiting, key=lambda one: len(self._reduced(one)[1]) or len(self.unknowns)
            )
            waiting = [one for one in waiting if one is not condition]
            blocks += self._used(condition)
        return blocks

    def _reduced(self, condition: Requirement) -> tuple[Number, dict[int, Number]]:
        """Its left side minus its right, in the unknowns that are still open."""
        constant: Number = ZERO
        shares: dict[int, Number] = {}
        for way, side in ((1, condition.left), (-1, condition.right)):
            constant += side.constant * way
            for i, share in side.shares.items():
                own, others = self._expressed.get(i, (ZERO, {i: ONE}))
                constant += own * share * way
                for j, factor in others.items():
                    shares[j] = shares.get(j, ZERO) + factor * share * way
        return constant, {i: share for i, share in sorted(shares.items()) if share}

    def _formula(self, constant: Number, shares: dict[int, Number]) -> Formula:
        terms = [self.board.times(share, self.unknowns[i]) for i, share in shares.items()]
        return total([self.board.number(constant) if constant else None, *terms])

    def _written(self, side: Addends, put_in: bool) -> Formula:
        if side.written and not put_in:
            return total([*side.written, *side.known])
        terms = list(side.known)
        if put_in and terms:
            terms = [self.board.number(side.constant)] if side.constant else []
        for i, share in side.shares.items():
            unknown = self.unknowns[i]
            if put_in and i in self._expressed:
                unknown = self._formula(*self._expressed[i])
                if not unknown.value and not self._expressed[i][1]:
                    continue
                unknown = unknown.grouped()
            terms.append(self.board.times(share, unknown))
        return total(terms)

    def _used(self, condition: Requirement) -> list[Block]:
        sides = condition.left, condition.right
        raw, filled = ([self._written(side, put) for side in sides] for put in (False, True))
        blocks: list[Block] = [condition.words, _equation(raw, f"{condition.claim}:")]
        constant, shares = self._reduced(condition)
        if not shares:
            blocks[0] = f"{condition.words} All is known by now, so this is a check."
            difference = filled[0] - filled[1].grouped() if filled[1].value else filled[0]
            return [*blocks, self.board.check("", difference, named=False)]
        # "That is: 5 = C" would only be said again by the line that gives C.
        is_plain = any(side.text(False) == self._name(max(shares)) for side in filled)
        if not is_plain and [one.text(False) for one in raw] != [one.text(False) for one in filled]:
            blocks.append(_equation(filled, r"\text{That is:}"))
        if len(shares) == 1 and sum(len(side.shares) for side in sides) > 1 and not is_plain:
            gathered = [self._formula(ZERO, shares), self.board.number(-constant)]
            if any(self._expressed.get(i, (0, {}))[1] for side in sides for i in side.shares):
                blocks.append(_equation(gathered, r"\text{That is:}"))
        index, lead = shares.popitem()
        solved = -constant / lead, {i: -share / lead for i, share in shares.items()}
        if len(raw[0].text(False) + raw[1].text(False)) > len(self._name(index)) + 1:
            blocks.append(self._stated(index, self._formula(*solved), bool(shares)))
        back = self._put(index, solved)
        return [*blocks, *(["With it:", *back] if back else [])]

    def _name(self, index: int) -> str:
        return self.unknowns[index].text(False)

    def _stated(self, index: int, formula: Formula, is_open: bool) -> Equation:
        if is_open:
            return Equation(
                (Side(self._name(index)), Side(formula.text(False), formula.named.rounded))
            )
        return self.board.equation(self._name(index), formula, unit=self.units[index])

    def _put(self, index: int, solved: tuple[Number, dict[int, Number]]) -> list[Block]:
        """Into the unknowns that were expressed by this one."""
        lines: list[Block] = []
        for i, (constant, shares) in self._expressed.items():
            if index in shares:
                before, factor = self._formula(constant, shares), shares[index]
                rest = {
                    j: shares.get(j, ZERO) + factor * solved[1].get(j, ZERO)
                    for j in shares | solved[1]
                }
                rest = {j: share for j, share in sorted(rest.items()) if share and j != index}
                self._expressed[i] = constant + factor * solved[0], rest
                lines.append(
                    self._stated(
                        i, self._formula(*self._expressed[i]) if rest else before, bool(rest)
                    )
                )
        self._expressed[index] = solved
        return lines


def _equation(sides: Sequence[Formula], lead: str) -> Equation:
    return Equation(tuple(Side(side.text(False)) for side in sides), lead=lead)
