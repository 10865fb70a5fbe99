"""The range of a function's argument: what a slider offers, and what a problem is drawn from."""

import math
from collections.abc import Sequence
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

from beamlab.classroom.dragging import SLACK, STEPS, round_step
from beamlab.facade.mending import advised
from beamlab.model.errors import BeamlabError
from beamlab.model.source import DIGITS

# (low, high) or (low, high, step), perhaps with a unit after them; or choices; or a check box.
Range: TypeAlias = tuple[float | str, ...] | list[Any] | bool


class Interval(NamedTuple):
    low: float
    high: float
    step: float
    unit: str


def read_interval(name: str, given: Any) -> Interval:
    numbers = list(given) if isinstance(given, tuple) else []
    unit = numbers.pop() if numbers and isinstance(numbers[-1], str) else ""
    fine = len(numbers) in (2, 3) and all(isinstance(n, Real) and math.isfinite(n) for n in numbers)
    if not fine or numbers[0] >= numbers[1] or any(step <= 0 for step in numbers[2:]):
        fault = f"{name}={given!r} is not a range: (low, high) or (low, high, step)."
        if isinstance(given, tuple) and given and all(isinstance(word, str) for word in given):
            raise BeamlabError(advised(f"{fault} Choices go in a list.", f"{name}={list(given)}"))
        raise BeamlabError(advised(fault, f"{name}={_mended(given)}"))
    low, high = numbers[:2]
    step = numbers[2] if numbers[2:] else float(round_step((high - low) / STEPS))
    return Interval(low, high, step, unit)


def _mended(given: object) -> tuple[object, ...]:
    if isinstance(given, range) and len(given) > 1:
        return min(given), max(given), abs(given.step)
    if isinstance(given, int | float) and given and math.isfinite(given):
        return min(0, 2 * given), max(0, 2 * given)
    match given:
        case (int() | float() as high, int() | float() as low, *_) if low < high:
            return low, high
    return 0, 10


def values_in(name: str, given: Range) -> Sequence[Any]:
    if isinstance(given, bool):
        return [False, True]
    if isinstance(given, list) and given:
        return given
    low, high, step, _ = read_interval(name, given)
    return [round(low + i * step, DIGITS) for i in range(int((high - low) / step * SLACK) + 1)]
