"""Beams and frames from short plans, so that the problems of one family differ in layout.

The plans and their rules are part of home problem format 2, which tests/test_kinds.py pins.
"""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from beamlab.classroom.variants import STEPS
from beamlab.facade.structures import Beam, Frame
from beamlab.model.part import Part, Place
from beamlab.model.parts import Arc, Bar, Couple, Distributed, Fixed, Force, Hinge, Pin, Roller

SUPPORTS = {"P": Pin, "R": Roller, "W": Fixed}
HOLDS = SUPPORTS | {"H": Hinge}


def sized(word: str, size: object) -> dict[str, Any]:
    return {word: size}


def couple(at: Place, clockwise: float) -> Couple:
    return Couple(at, cw=clockwise) if clockwise > 0 else Couple(at, ccw=-clockwise)


def force(at: Place, down: float) -> Force:
    return Force(at, down=down) if down > 0 else Force(at, up=-down)


class Stations(NamedTuple):
    """A beam's points from left to right: the letter of each in the plan, and its x."""

    letters: str
    xs: list[int]

    def places(self, letters: str) -> list[int]:
        return [x for letter, x in zip(self.letters, self.xs, strict=True) if letter in letters]


def row(plan: str, mirrored: bool, lengths: Sequence[int]) -> Stations:
    """A plan such as "P-o-R.H=R" has points and portions by turns.

    A point is a (P)in, a (R)oller, a (W)all, a (H)inge, or else free, with an "o" for a point load.
    A portion "-" has the length that was drawn, "." is mostly shorter, and "=" is longer.
    """
    plan = plan[::-1] if mirrored else plan
    portions = zip(plan[1::2], lengths, strict=False)
    sizes = ({".": n // 2 + 1, "-": n, "=": n + 2}[mark] for mark, n in portions)
    return Stations(plan[::2], list(accumulate(sizes, initial=0)))


def held(letters: str, places: Sequence[Place]) -> list[Part]:
    pairs = zip(letters, places, strict=True)
    return [HOLDS[letter](at) for letter, at in pairs if letter in HOLDS]


def point_loads(
    letters: str, places: Sequence[Place], order: str, sizes: dict[str, float]
) -> list[Part]:
    """The forces F and P and the couple M, in this `order` from the left."""
    spots = [at for letter, at in zip(letters, places, strict=True) if letter == "o"]
    return [
        couple(at, sizes[name]) if name == "M" else force(at, sizes[name])
        for name, at in zip(order, spots, strict=True)
    ]


def loaded_beam(points: Stations, order: str, spreads: dict[int, float], **sizes: float) -> Beam:
    """`spreads` has the uniform loads by the number of their portion."""
    letters, xs = points
    uniform = [Distributed(xs[i], xs[i + 1], down=q) for i, q in sorted(spreads.items())]
    return Beam(xs[-1], held(letters, xs), uniform, point_loads(letters, xs, order, sizes))


class Walk:
    """A frame's shape such as "u ur r", walked from A to B: (u)p, (d)own, (l)eft and (r)ight.

    Two letters are a quarter circle that turns from the first heading to the second. A last step
    such as "C:l" is a branch from that point, to K. A mirrored walk swaps left and right.
    """

    def __init__(self, shape: str, mirrored: bool, lengths: Sequence[float], R: float = 0) -> None:
        steps = (shape.translate(str.maketrans("lr", "rl")) if mirrored else shape).split()
        root, _, branch = steps[-1].rpartition(":")
        if root:
            steps.pop()
        names = ["A", *"CDE"[: len(steps) - 1], "B"]
        self.points: dict[str, tuple[float, float]] = {"A": (0, 0)}
        self.members: list[Bar | Arc] = []
        self._arrivals: dict[str, str] = {}
        for (start, stop), step, length in zip(pairwise(names), steps, lengths, strict=False):
            self._go(start, stop, step, R if step[1:] else length)
        if root:
            self._go(root, "K", branch, lengths[-1])

    def _go(self, start: str, stop: str, step: str, size: float) -> None:
        x, y = self.points[start]
        (ax, ay), (bx, by) = STEPS[step[0]], STEPS[step[-1]]
        self._arrivals[stop] = step[-1]
        # A member runs to the right, so that its underside is below.
        is_reversed = "l" in step
        a, b = (stop, start) if is_reversed else (start, stop)
        if len(step) == 1:
            self.points[stop] = x + ax * size, y + ay * size
            self.members.append(Bar(a, b))
            return
        self.points[stop] = x + (ax + bx) * size, y + (ay + by) * size
        turns_left = ax * by - ay * bx > 0
        turn = "cw" if turns_left == is_reversed else "ccw"
        self.members.append(Arc(a, b, center=(x + bx * size, y + by * size), turn=turn))

    def force(self, at: str, size: float) -> Force:
        """Across the member that leads to the point."""
        if self._arrivals[at] in "lr":
            return Force(at, down=size)
        return Force(at, **sized(self._inward(at), size))

    def uniform(self, number: int, q: float) -> Distributed:
        """Across a bar, or as snow on an arc."""
        member = self.members[number]
        if isinstance(member, Arc):
            return Distributed(member.a, member.b, down=q, per="projection")
        is_level = self.points[member.a][1] == self.points[member.b][1]
        word = "down" if is_level else self._inward(member.a)
        return Distributed(member.a, member.b, **sized(word, q))

    def _inward(self, at: str) -> str:
        """So that the arrows stand outside the frame."""
        xs = [x for x, _ in self.points.values()]
        return "right" if 2 * self.points[at][0] < min(xs) + max(xs) else "left"

    def frame(self, *parts: Part | Sequence[Part]) -> Frame:
        return Frame(self.points, self.members, *parts)
