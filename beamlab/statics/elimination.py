"""Sparse, exact Gaussian elimination that takes its equations one at a time."""

from collections.abc import Mapping
from heapq import heapify, heappop, heappush
from typing import TypeAlias

from beamlab.model.exact import ONE, ZERO, Exact, Number, symbols_in

Row: TypeAlias = dict[int, Number]
NOISE = 1e-9  # of an entry's earlier size: what floats in the geometry leave when it cancels


class Elimination:
    """The factors L and U of the independent rows so far. Rows and columns are numbered."""

    def __init__(self, last_use: Mapping[int, int] | None = None, noisy: bool = False) -> None:
        """`last_use` says when a column last appears; pivots on early ones keep the rows short.

        If `noisy`, entries that all but cancel count as zero, as they would without rounding.
        """
        self._last_use = last_use or {}
        self._noisy = noisy
        self._pivots: dict[int, int] = {}  # column -> step
        self._steps: list[tuple[int, int, Number, Row, Row]] = []  # row, column, 1/pivot, U, L

    @property
    def rank(self) -> int:
        return len(self._steps)

    def add(self, number: int, row: Row) -> Row | None:
        """Takes an independent row. For any other, returns the weights that sum the rows to zero."""
        row = {column: value for column, value in row.items() if value}
        lower: Row = {}
        waiting = [self._pivots[column] for column in row if column in self._pivots]
        heapify(waiting)
        while waiting:
            step = heappop(waiting)
            _, pivot, inverse, upper, _ = self._steps[step]
            if pivot not in row:
                continue
            factor = lower[step] = _times(row.pop(pivot), inverse)
            for column, value in upper.items():
                before = row.get(column)
                _subtract(row, column, _times(factor, value))
                if before is None and column in self._pivots:
                    heappush(waiting, self._pivots[column])
                elif self._noisy and before is not None and _is_noise(row.get(column), before):
                    del row[column]
        if not row:
            return {number: ONE} | {k: -v for k, v in self._to_rows(lower).items()}
        pivot = min(row, key=lambda c: (_awkwardness(row[c]), self._last_use.get(c, c)))
        self._pivots[pivot] = len(self._steps)
        self._steps.append((number, pivot, ONE / row.pop(pivot), row, lower))
        return None

    def solve(self, right: Row) -> Row:
        """The unknowns that are not zero. Columns without a pivot are left at zero."""
        reduced: Row = {}
        for step, (number, _, _, _, lower) in enumerate(self._steps):
            if value := right.get(number):
                reduced[step] = value
            for earlier, factor in lower.items():
                if earlier in reduced:
                    _subtract(reduced, step, _times(factor, reduced[earlier]))
        found: Row = {}
        for step in reversed(range(len(self._steps))):
            _, pivot, inverse, upper, _ = self._steps[step]
            for column, value in upper.items():
                if column in found:
                    _subtract(reduced, step, _times(value, found[column]))
            if step in reduced:
                found[pivot] = _times(reduced[step], inverse)
        return found

    def solve_transposed(self, right: Row) -> Row:
        """The weights of the rows whose sum is `right`."""
        right = dict(right)
        weights: Row = {}
        for step, (_, pivot, inverse, upper, _) in enumerate(self._steps):
            if value := right.pop(pivot, None):
                weights[step] = _times(value, inverse)
                for column, entry in upper.items():
                    _subtract(right, column, _times(weights[step], entry))
        return self._to_rows(weights)

    def _to_rows(self, weights: Row) -> Row:
        """From weights of the reduced rows to weights of the rows as they were given."""
        weights = dict(weights)
        result: Row = {}
        for step in reversed(range(len(self._steps))):
            if step in weights:
                number, _, _, _, lower = self._steps[step]
                result[number] = weights[step]
                for earlier, factor in lower.items():
                    _subtract(weights, earlier, _times(factor, weights[step]))
        return result


def combined(*pairs: tuple[Number, Row]) -> Row:
    """The sum of rows, each times its weight."""
    total: Row = {}
    for weight, row in pairs:
        for column, value in row.items():
            _subtract(total, column, -_times(weight, value))
    return total


def inner(first: Row, second: Row) -> Number:
    return sum((value * second[k] for k, value in first.items() if k in second), start=ZERO)


def _times(first: Number, second: Number) -> Number:
    # Most entries of an equilibrium matrix are ±1, and a product of fractions is slow.
    if not isinstance(second, Exact) and second.denominator == 1 and abs(second.numerator) == 1:
        return first if second.numerator == 1 else -first
    return first * second


def _subtract(row: Row, column: int, value: Number) -> None:
    if result := (row[column] - value if column in row else -value):
        row[column] = result
    else:
        row.pop(column, None)


def _awkwardness(value: Number) -> int:
    if not isinstance(value, Exact):
        return 0
    return len(value.top) + sum(len(factor) for factor in value.bottom)


def _is_noise(value: Number | None, before: Number) -> bool:
    if value is None or symbols_in(value) or symbols_in(before):
        return False
    return abs(float(value)) < NOISE * abs(float(before))
