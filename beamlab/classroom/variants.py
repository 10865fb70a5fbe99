"""The structure that a variant stands for. This is format 1, and it must never change.

Marks and printed sheets depend on it, so tests/test_variants.py pins it. Every draw, its order and
every list here are part of the format. New kinds of problem need a new `kind`.
"""

import hashlib
import unicodedata
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate, count, pairwise
from numbers import Real
from typing import Any, TypeVar

import sympy

from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.part import Part
from beamlab.model.parts import Bar, Couple, Distributed, Fixed, Force, Hinge, Pin, Roller
from beamlab.model.structure import rebuilt

Item = TypeVar("Item")
LENGTHS = [Fraction(n, 2) for n in range(3, 9)]
# With only two bars, halves alone would leave too few problems for a large class.
FINER = sorted({*LENGTHS[1:], *(Fraction(n, 5) for n in range(10, 21))})
FORCES = (10, 12, 14, 15, 16, 18, 20, 22, 24, 25, 26, 28, 30, 32, 35, 36, 40, 45, 50)
COUPLES = (10, 12, 15, 16, 18, 20, 24, 25, 28, 30, 32, 35, 36, 40, 45, 48, 50, 55, 60)
INTENSITIES = (4, 5, 6, 8, 9, 10, 12, 14, 15, 16, 18, 20, 22, 24)
# By complexity.
POINT_LOADS = {1: 2, 2: 2, 3: 3}
SPREAD_LOADS = {1: 1, 2: 2, 3: 2}

# A frame is a walk from A in steps of (u)p, (d)own, (l)eft and (r)ight. After a bar comes an
# overhang: the number of the point that it starts from, and its direction.
FRAMES = {
    1: ("urr", "uur", "urd", "rur", "rdr", "rru"),
    2: ("urd|1l", "urd|2r", "urr|1l", "rur|2l", "uur|2l", "urrd", "urdr", "rurd"),
    3: ("urrd|1l", "urrd|3r", "uurrd", "urrdd", "urrd|1u"),
}
CANTILEVERS = {
    1: ("ur", "dr", "ru", "rd"),
    2: ("urd", "uru", "rur", "rdr", "rul", "dru"),
    3: ("urd", "rur", "rdr", "urr"),
}
STEPS = {"u": (0, 1), "d": (0, -1), "l": (-1, 0), "r": (1, 0)}


def normalized(variant: object) -> str:
    """Ids ignore case and surrounding spaces, and 7, 7.0 and "7" are one variant."""
    if isinstance(variant, Real) and not isinstance(variant, bool) and variant % 1 == 0:
        variant = str(int(variant))  # type: ignore[call-overload]
    name = (
        unicodedata.normalize("NFKC", variant).strip().casefold()
        if isinstance(variant, str)
        else ""
    )
    if not 0 < len(name) <= 200:
        raise BeamlabError(
            f"The variant is {variant!r}. Give a whole number or a student's id, such as 7 or"
            " 'ab1234'."
        )
    return name


class Dice:
    """Draws from SHA-256, which unlike `random` is the same in every Python."""

    def __init__(self, *seed: object) -> None:
        self._seed, self._count = "/".join(map(str, seed)), count()

    def pick(self, options: Sequence[Item]) -> Item:
        digest = hashlib.sha256(
            f"{self._seed}/{next(self._count)}".encode(errors="replace")
        ).digest()
        return options[int.from_bytes(digest[:8]) % len(options)]

    def some(self, options: Sequence[Item], number: int) -> list[Item]:
        left = list(options)
        return [left.pop(self.pick(range(len(left)))) for _ in range(number)]


def beam(dice: Dice, complexity: int) -> Beam:
    """Three, four or five portions, with one turning point of M inside the span."""
    portions = complexity + 2
    while True:
        xs = list(accumulate((dice.pick(LENGTHS) for _ in range(portions)), initial=Fraction(0)))
        left, right = dice.pick(
            [[(0, 0), (1, 0), (0, 1)], [(1, 0), (0, 1)], [(1, 0), (0, 1), (1, 1)]][complexity - 1]
        )
        a, b = left, portions - right
        spots = dice.some(range(portions + 1), POINT_LOADS[complexity])
        spans = dice.some(range(portions), SPREAD_LOADS[complexity])
        parts: list[Part] = [Pin(xs[a]), Roller(xs[b])]
        for span in sorted(spans):
            q: Any = dice.pick(INTENSITIES)
            q = dice.pick([(0, q), (q, 0)]) if complexity == 3 and span == spans[0] else q
            parts.append(Distributed(xs[span], xs[span + 1], down=q))
        parts += [
            Force(xs[i], **{dice.pick(["down", "down", "up"]): dice.pick(FORCES)})
            for i in sorted(spots[1:])
        ]
        parts.append(_couple(dice, xs[spots[0]]))
        used = {a, b, *spots, *spans, *(span + 1 for span in spans)}
        if (
            len(used) <= portions
            or {a, b} & {*spots[1:], *({spots[0]} - {0, portions})}
            or (xs[b] - xs[a]) * 2 < xs[-1]
        ):
            continue
        found = Beam(xs[-1], parts)
        turning = [
            Fraction(str(e.at)) if isinstance(e.at, sympy.Rational) else None
            for e in found.solve().extremes("M")
        ]
        if (
            len(turning) == 1
            and turning[0]
            and min(abs(turning[0] - x) for x in xs) >= Fraction(1, 4)
            and _telling(found)
        ):
            return found


def _couple(dice: Dice, at: Fraction | str) -> Couple:
    if dice.pick(["cw", "ccw"]) == "cw":
        return Couple(at, cw=dice.pick(COUPLES))
    return Couple(at, ccw=dice.pick(COUPLES))


def _telling(structure: Any) -> bool:
    """No reaction is near zero, and the greatest moment stands clear of those at other places."""
    solution = structure.solve()
    state = core_of(solution).state
    forces = [
        abs(state.reaction(r))
        for r in state.layout.restraints
        if not state.layout.is_beam or r.action.direction[1]
    ]
    moments = {abs(state.at("M", end)) for s in state.layout.segments for end in s.ends}
    moments |= {abs(Fraction(str(e.value))) for e in solution.extremes("M")}
    second, first = sorted(moments)[-2:]
    return min(forces) >= 2 and second < first * Fraction(19, 20)


def _walk(
    dice: Dice, plan: str, lengths: list[Fraction]
) -> tuple[dict[str, tuple[Fraction, Fraction]], list[Bar]]:
    """The points and the bars. The walk ends at B."""
    steps, _, branch = plan.partition("|")
    way = dice.pick([1, -1])
    names = ["A", *"CDEG"[: len(steps) - 1], "B"]
    points = {"A": (Fraction(0), Fraction(0))}
    legs = list(zip(pairwise(names), steps, strict=True))
    if branch:
        legs.append(((names[int(branch[0])], "K"), branch[1]))
    for (start, stop), step in legs:
        size = dice.pick(LENGTHS[:2] if stop == "K" else lengths)
        points[stop] = (
            points[start][0] + STEPS[step][0] * size * way,
            points[start][1] + STEPS[step][1] * size,
        )
    # Level bars run to the right, so that their undersides are below.
    pairs = [pair[::-1] if STEPS[step][0] * way < 0 else pair for pair, step in legs]
    return points, [Bar(*pair) for pair in pairs]


def _loads(
    dice: Dice,
    points: dict[str, tuple[Fraction, Fraction]],
    bars: list[Bar],
    spots: list[str],
    spreads: int,
) -> list[Part]:
    """A couple at the first spot and forces at the others, each across a bar, and uniform loads."""

    def across(bar: Bar, sizes: Sequence[int]) -> dict[str, Any]:
        level = points[bar.a][1] == points[bar.b][1]
        middle = sum(x for x, _ in points.values()) / len(points)
        inward = "right" if points[bar.a][0] < middle else "left"
        word = "down" if level else inward
        return {word: dice.pick(sizes)}

    parts: list[Part] = [
        Distributed(bar.a, bar.b, **across(bar, INTENSITIES)) for bar in dice.some(bars, spreads)
    ]
    for spot in spots[1:]:
        bar = dice.pick([bar for bar in bars if spot in (bar.a, bar.b)])
        parts.append(Force(spot, **across(bar, FORCES)))
    return [*parts, _couple(dice, spots[0])]


def _bent_everywhere(structure: Frame, but: int) -> bool:
    state = core_of(structure.solve()).state
    unbent = [segment for segment in state.layout.segments if not state.forces(segment).M]
    return len(unbent) <= but


def frame(dice: Dice, complexity: int) -> Frame:
    """Three or four bars on a pin and a roller, or five with three hinges."""
    while True:
        plan = dice.pick(FRAMES[complexity])
        points, bars = _walk(dice, plan, LENGTHS[1:])
        hinge = "ACDEG"[plan.index("rr") + 1] if complexity == 3 else ""
        free = [name for name in points if name not in ("A", "B", hinge)]
        spots = dice.some(free, POINT_LOADS[complexity])
        supports = [Pin("A"), Pin("B"), Hinge(hinge)] if hinge else [Pin("A"), Roller("B")]
        found = Frame(
            points, bars, supports, _loads(dice, points, bars, spots, SPREAD_LOADS[complexity])
        )
        post_on_roller = plan.partition("|")[0].endswith("d") and not hinge
        if _telling(found) and _bent_everywhere(found, but=1 if post_on_roller else 0):
            return found


def displaced(dice: Dice, complexity: int) -> tuple[Frame, str, str]:
    """A cantilever of two or three bars, or three on two supports; a point that turns, and one that moves."""
    while True:
        points, bars = _walk(dice, dice.pick(CANTILEVERS[complexity]), FINER)
        free = [name for name in points if name != "A" and (complexity < 3 or name != "B")]
        supports = [Fixed("A")] if complexity < 3 else [Pin("A"), Roller("B")]
        found = Frame(points, bars, supports, _loads(dice, points, bars, dice.some(free, 2), 1))
        turning = dice.pick([name for name in points if name != "A"])
        moving = "B" if complexity < 3 else dice.pick(free)
        forced = rebuilt(found, [p for p in found.parts if not isinstance(p, Couple | Distributed)])
        unbent = 1 if complexity == 3 else 0
        if not _bent_everywhere(found, but=unbent) or not forced.solve().extreme().value:
            continue
        solution = found.solve()
        x, y, turn = (
            abs(solution.displacement(at, way, 1).value)
            for at, way in ((moving, "right"), (moving, "down"), (turning, "cw"))
        )
        # None of the three answers is a small difference of large numbers.
        if min(x, y, turn * 3) * 10 > max(x, y, turn * 3):
            return found, turning, moving
