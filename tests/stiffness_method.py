"""An independent solver: the displacement method in floats, on many short, straight elements.

It reads only the parts as they were typed. Loads and supports must be at the frame's named points.
"""

import cmath
import math
from collections import defaultdict
from itertools import pairwise

import numpy as np
import sympy

from beamlab import (
    Arc,
    Bar,
    Couple,
    Distributed,
    Fixed,
    Force,
    Guided,
    Hinge,
    Misfit,
    Parabola,
    Pin,
    Release,
    Roller,
    Spring,
)

WAYS = {"down": -1j, "up": 1j, "left": -1, "right": 1}


def curve(member, points):
    """Its point at a share of its way, and the distance that x counts up to its end."""
    a, b = points[member.a], points[member.b]
    if isinstance(member, Bar):
        return lambda u: a + (b - a) * u, abs(b - a)
    if isinstance(member, Arc):
        centre, way = complex(*map(float, member.center)), 1 if member.turn == "ccw" else -1
        sweep = way * cmath.phase((b - centre) / (a - centre)) % math.tau
        return lambda u: centre + (a - centre) * cmath.rect(1, way * sweep * u), abs(
            a - centre
        ) * sweep
    top = complex(*map(float, member.vertex))
    far = max(a - top, b - top, key=lambda reach: abs(reach.real))

    def point(u):
        x = a.real + (b - a).real * u
        return complex(x, top.imag + far.imag * ((x - top.real) / far.real) ** 2)

    return point, abs((b - a).real)


def factor(given, x, along):
    if given == "secant":
        return 1 / abs(along.real)
    return float(sympy.S(given).xreplace(dict.fromkeys(sympy.S(given).free_symbols, x)))


class Model:
    """Each deformation is a row of weights on the movements, with a flexibility; zero is rigid."""

    def __init__(self, frame, pieces):
        self.numbers, self.rows, self.loads, self.held = {}, [], defaultdict(float), []
        points = {name: complex(*map(float, at)) for name, at in frame.points.items()}
        for member in (part for part in frame.parts if isinstance(part, Bar | Arc | Parabola)):
            self.add_member(frame, member, *curve(member, points), pieces)
        for part in frame.parts:
            self.add_at_a_point(part)

    def push(self, node, force, moment=0):
        for way, value in (("x", force.real), ("y", force.imag), ("turn", moment)):
            self.loads[node, way] += value

    def deforms(self, weights, flexibility, given=0.0):
        self.rows.append((weights, flexibility, given))
        for freedom in weights:
            self.numbers.setdefault(freedom, len(self.numbers))

    @staticmethod
    def along(node, way, times=1):
        return {(node, "x"): way.real * times, (node, "y"): way.imag * times}

    def add_member(self, frame, member, point, reach, pieces):
        own = [
            p for p in frame.parts if (vars(p).get("a"), vars(p).get("b")) == (member.a, member.b)
        ]
        nodes = [(member, i) for i in range(pieces + 1)]
        for (i, first), (_, last) in pairwise(enumerate(nodes)):
            run = point((i + 1) / pieces) - point(i / pieces)
            length, way, x = abs(run), run / abs(run), reach * (i + 0.5) / pieces
            EI = float(frame.EI) * factor(member.stiffness, x, way)
            EA = float(frame.EA) * factor(member.axial_stiffness, x, way)
            extra = sum(float(p.longer or -p.shorter) for p in own if isinstance(p, Misfit))
            self.deforms(
                self.along(last, way) | self.along(first, -way), length / EA, extra / pieces
            )
            self.deforms({(last, "turn"): 1, (first, "turn"): -1}, length / EI)
            across = self.along(last, way * 1j) | self.along(first, way * -1j)
            turns = {(node, "turn"): -length / 2 for node in (first, last)}
            self.deforms(across | turns, length**3 / 12 / EI)
            for part in (part for part in own if isinstance(part, Distributed)):
                force = self.spread(part, (i + 0.5) / pieces, run)
                moment = (force / way).imag * length / 12
                self.push(first, force / 2, moment)
                self.push(last, force / 2, -moment)
        for name, other, node, u in (
            (member.a, member.b, nodes[0], 0),
            (member.b, member.a, nodes[-1], 1),
        ):
            way = point(u + 1e-6) - point(u - 1e-6)
            self.join(frame, name, other, node, way / abs(way))

    @staticmethod
    def spread(part, share, run):
        word = next(w for w in (*WAYS, "normal") if getattr(part, w) is not None)
        q = getattr(part, word)
        q = float(q[0] + (q[1] - q[0]) * share if isinstance(q, tuple) else q)
        if word == "normal":
            return q * run * -1j
        width = abs(run.real if word in ("down", "up") else run.imag)
        return q * WAYS[word] * (width if part.per == "projection" else abs(run))

    def join(self, frame, name, other, node, way):
        gives = dict.fromkeys("NQM", 0.0)
        for part in frame.parts:
            if isinstance(part, Hinge | Release) and (part.at, part.member) == (name, other):
                gives[getattr(part, "what", "M")] = 1 / float(part.k) if part.k else None
        gaps = {
            q: self.along(node, w) | self.along(name, -w) for q, w in (("N", way), ("Q", way * 1j))
        }
        for quantity, weights in (gaps | {"M": {(node, "turn"): 1, (name, "turn"): -1}}).items():
            if gives[quantity] is not None:
                self.deforms(weights, gives[quantity])

    def add_at_a_point(self, part):
        ways, flexibility = [], 0.0
        if isinstance(part, Force):
            self.push(part.at, sum(float(getattr(part, w) or 0) * way for w, way in WAYS.items()))
        elif isinstance(part, Couple):
            self.push(part.at, 0j, float((part.ccw or 0) - (part.cw or 0)))
        elif isinstance(part, Pin | Fixed):
            ways = [1 + 0j, 1j]
        elif isinstance(part, Roller | Guided | Spring):
            ways = [cmath.rect(1, math.radians(part.angle))]
            flexibility = 1 / float(part.k) if isinstance(part, Spring) else 0.0
        rows = [self.along(part.at, way) for way in ways]
        if isinstance(part, Fixed | Guided):
            rows.append({(part.at, "turn"): 1})
        for weights in rows:
            self.held.append(len(self.rows))
            self.deforms(weights, flexibility)

    def solve(self):
        """Movements, and reactions as (point, way, "reaction"). Rigid rows are Lagrange's conditions."""
        count = len(self.numbers)
        matrix, right = np.zeros((count + len(self.rows),) * 2), np.zeros(count + len(self.rows))
        for freedom, value in self.loads.items():
            if value:
                right[self.numbers[freedom]] = value
        for i, (weights, flexibility, given) in enumerate(self.rows, count):
            matrix[i, i], right[i] = -flexibility, given
            for freedom, weight in weights.items():
                matrix[i, self.numbers[freedom]] = matrix[self.numbers[freedom], i] = weight
        found = np.linalg.solve(matrix, right)
        results = defaultdict(
            float, {f: found[i] for f, i in self.numbers.items() if isinstance(f[0], str)}
        )
        for i in self.held:
            for freedom, weight in self.rows[i][0].items():
                results[*freedom, "reaction"] -= weight * found[count + i]
        return results


def solve(frame):
    """Two meshes, extrapolated: the error of either falls with the square of its elements."""
    coarse, fine = (Model(frame, pieces).solve() for pieces in (12, 24))
    return defaultdict(float, {key: (4 * fine[key] - coarse[key]) / 3 for key in fine})
