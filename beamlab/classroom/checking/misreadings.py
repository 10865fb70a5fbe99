"""A load that is misread in every line of the working. That holds for any structure and question."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import sympy

from beamlab.classroom.checking import mistakes
from beamlab.classroom.checking.mistakes import Change, Mistake
from beamlab.classroom.checking.tallies import load_called
from beamlab.facade.solved import Solved
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, Number
from beamlab.model.layout import Action, Spread
from beamlab.model.part import Part, sizes_of
from beamlab.model.parts import Distributed, Force
from beamlab.model.structure import rebuilt

MOST_LOADS = 12


class Misreading(NamedTuple):
    """Results are linear in the loads, so it adds `weight` times what `instead` would add."""

    mistake: Mistake
    instead: Solved
    weight: Number


@lru_cache(maxsize=8)
def misreadings(solved: Solved) -> list[Misreading]:
    found = []
    parts = dict.fromkeys(load.part for load in solved.layout.loads if load.part)
    for part in list(parts)[:MOST_LOADS]:
        loads = [load for load in solved.layout.loads if load.part == part]
        names = frozenset(str(load.name) for load in loads)
        for instead, weights in _stand_ins(solved, part, loads[0]):
            if other := _with(solved, part, instead):
                found += [
                    Misreading(change.of(load_called(loads[0]), names), other, weight)
                    for change, weight in weights
                ]
    return found


def _with(solved: Solved, part: Part, instead: Part) -> Solved | None:
    parts = list(solved.structure.parts)
    parts[parts.index(part)] = instead
    try:
        other = Solved(rebuilt(solved.structure, parts), None, solved.marks, solved.layout)
    except BeamlabError:
        return None
    return other if len(other.layout.segments) == len(solved.layout.segments) else None


def _stand_ins(
    solved: Solved, part: Any, load: Action | Spread
) -> Iterator[tuple[Part, list[tuple[Change, Number]]]]:
    sizes = sizes_of(part)

    def changed(change: Callable[[Any], Any]) -> Part:
        return replace(part, **{word: change(value) for word, value in sizes.items()})

    nothing = changed(lambda value: (0, 0) if isinstance(value, tuple) else 0)
    scaled: list[tuple[Change, Number]] = [(mistakes.LEFT_OUT, ONE), (mistakes.REVERSED, 2 * ONE)]
    if isinstance(load, Spread):
        scaled.append((mistakes.LENGTH, 1 - 1 / load.shape.length))
    linear = isinstance(load, Spread) and all(isinstance(v, tuple) for v in sizes.values())
    if linear and all(0 in value for value in sizes.values()):
        scaled.append((mistakes.HALF, -ONE))
    yield nothing, scaled
    if linear:
        yield (
            changed(lambda ends: ends[::-1]),
            [(mistakes.WRONG_THIRD, ONE), (mistakes.MIDDLE, ONE / 2)],
        )
    if isinstance(part, Distributed) and isinstance(load, Spread):
        slants = load.shape.angular or (not load.shape.curved and all(load.shape.heading))
        if slants and part.normal is None and part.along is None:
            other = "length" if part.per == "projection" else "projection"
            yield replace(part, per=other), [(mistakes.PROJECTION, ONE)]
    elif isinstance(part, Force) and isinstance(load, Action) and part.angle is not None:
        x, y = map(solved.layout.way, load.direction)
        if all(load.direction):  # mirrored in the diagonal of its own quadrant
            mirrored = replace(part, angle=90 * x * y - sympy.S(part.angle))
            yield mirrored, [(mistakes.SINE_FOR_COSINE, ONE)]
