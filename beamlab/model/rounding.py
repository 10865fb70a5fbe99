"""Mends coordinates that are off only by rounding, where that would change the mechanics."""

from collections import defaultdict
from fractions import Fraction
from itertools import combinations

from beamlab.model.exact import Number
from beamlab.model.parts import Bar, Member
from beamlab.model.shapes import Vector, cross, dot, minus

NOISE = 1e-11  # of floats read to twelve digits
KINK = 0.005  # radians: three-digit coordinates can bend a line this much, and no roof is so flat
NOISY_MISS = 100 * NOISE  # of a line's length: the noise of several coordinates together
LAST_DIGIT = 0.9  # a miss of a whole last digit was typed, as a camber
MOST_DECIMALS = 9  # a coordinate with more was computed, not rounded by hand
MOST_NEIGHBOURS = 12  # bars at a joint that are tried in pairs


def without_noise(points: dict[str, Vector]) -> dict[str, Vector]:
    """Coordinates that differ only by the noise of floats, or from zero, become equal."""
    values = [v for point in points.values() for v in point if isinstance(v, Fraction)]
    grain = NOISE * max(map(abs, values), default=0)
    same: dict[Number, Number] = {}
    last = Fraction(0)
    for size in sorted({abs(value) for value in values}):
        last = last if size - last < grain else size
        same[size], same[-size] = last, -last
    return {name: (same.get(x, x), same.get(y, y)) for name, (x, y) in points.items()}


def straighten(points: dict[str, Vector], members: list[Member]) -> list[str]:
    """Moves points onto the line that they miss by less than their last digit, and says so.

    Bars that cannot stretch would carry a load across such a kink as a truss, with huge forces.
    """
    neighbours = defaultdict(list)
    for bar in (m for m in members if isinstance(m, Bar)):
        if all(isinstance(v, Fraction) for n in (bar.a, bar.b) for v in points.get(n, (None,))):
            neighbours[bar.a].append(bar.b)
            neighbours[bar.b].append(bar.a)
    onward = {}
    for name, others in neighbours.items():
        for a, b in combinations(others[:MOST_NEIGHBOURS], 2):
            back, ahead = minus(points[name], points[a]), minus(points[b], points[name])
            if abs(float(cross(back, ahead))) < KINK * float(dot(back, ahead)):
                onward[a, name], onward[b, name] = b, a
    remarks = []
    for chain in ([a, b] for a, b in onward if (b, a) not in onward):
        while (step := onward.get((chain[-2], chain[-1]))) and step not in chain:
            chain.append(step)
        remarks += _project(points, chain)
    return remarks


def _last_digit(values: list[Number]) -> float:
    """The unit of the last decimal that any of them has; 0 if they were not rounded by hand."""
    for decimals in range(MOST_DECIMALS + 1):
        if all(float(value * 10**decimals) % 1 == 0 for value in values):
            return 10.0**-decimals
    return 0


def _project(points: dict[str, Vector], chain: list[str]) -> list[str]:
    start = points[chain[0]]
    line = minus(points[chain[-1]], start)
    square = dot(line, line)
    length = float(square) ** 0.5
    misses = {n: abs(float(cross(line, minus(points[n], start)))) / length for n in chain[1:-1]}
    values = [value for name in chain for value in points[name]]
    digit = _last_digit(values)
    if not 0 < max(misses.values()) < max(LAST_DIGIT * digit, NOISY_MISS * length):
        return []
    for name in misses:
        share = dot(minus(points[name], start), line) / square
        points[name] = start[0] + line[0] * share, start[1] + line[1] * share
    moved = [name for name, miss in misses.items() if miss > NOISY_MISS * length]
    return [
        f"{n} is off the line {chain[0]}–{chain[-1]} only by rounding, and is taken to lie on it."
        for n in moved
    ]
