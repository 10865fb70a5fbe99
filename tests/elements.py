"""The same frame in PyNite, a finite-element package. Arcs become many short bars."""

import cmath
import math
from itertools import pairwise

from Pynite import FEModel3D

from beamlab import Arc, Bar, Couple, Distributed, Fixed, Force, Hinge, On, Pin, Roller

PIECES = 60
UNIT = {"down": -1j, "up": 1j, "left": -1, "right": 1}


def path(member, points):
    a, b = points[member.a], points[member.b]
    if isinstance(member, Bar):
        return [a, b]
    centre, way = complex(*map(float, member.center)), 1 if member.turn == "ccw" else -1
    sweep = way * cmath.phase((b - centre) / (a - centre)) % math.tau
    return [
        centre + (a - centre) * cmath.rect(1, way * sweep * i / PIECES) for i in range(PIECES + 1)
    ]


def solve(frame, EI=1.0, EA=1e7):
    """Returns the nodes, which have reactions and displacements under "Combo 1"."""
    model, chains = FEModel3D(), {}
    points = {name: complex(*map(float, at)) for name, at in frame.points.items()}
    hinges = {part.at for part in frame.parts if isinstance(part, Hinge)}
    model.add_material("m", 1, 1, 0.3, 0)

    def node(name, at):
        if name not in model.nodes:
            model.add_node(name, at.real, at.imag, 0)
            model.def_support(name, False, False, True, True, True, name in hinges)

    for k, member in enumerate(part for part in frame.parts if isinstance(part, Bar | Arc)):
        spots = path(member, points)
        names = [member.a, *(f"{k}.{i}" for i in range(len(spots) - 2)), member.b]
        inertia = EI * float(member.stiffness)
        model.add_section(f"s{k}", EA, inertia, inertia, 1)
        chains[member.a, member.b] = []
        for (a, b), (start, stop) in zip(pairwise(names), pairwise(spots), strict=True):
            node(a, start)
            node(b, stop)
            model.add_member(f"{k}:{a}", a, b, "m", f"s{k}")
            model.def_releases(f"{k}:{a}", Rzi=a in hinges, Rzj=b in hinges)
            chains[member.a, member.b].append((f"{k}:{a}", stop - start))
    for part in frame.parts:
        if isinstance(part, Roller) and part.angle != 90:  # a link to the ground
            node("ground", points[part.at] - cmath.rect(0.37, math.radians(part.angle)))
            model.def_support("ground", True, True, True, True, True, True)
            model.add_spring("link", "ground", part.at, 1e3 * EA)
        elif isinstance(part, Pin | Roller | Fixed):
            model.def_support(
                part.at,
                not isinstance(part, Roller),
                True,
                True,
                True,
                True,
                isinstance(part, Fixed),
            )
        elif isinstance(part, Couple):
            model.add_node_load(part.at, "MZ", float((part.ccw or 0) - (part.cw or 0)))
        elif isinstance(part, Force):
            push = sum(float(getattr(part, word) or 0) * way for word, way in UNIT.items())
            for axis, value in (("FX", push.real), ("FY", push.imag)):
                if isinstance(part.at, On):
                    model.add_member_pt_load(
                        chains[part.at.a, part.at.b][0][0], axis, value, float(part.at.distance)
                    )
                else:
                    model.add_node_load(part.at, axis, value)
        elif isinstance(part, Distributed):
            spread(model, part, chains)
    model.analyze_linear(check_stability=False)
    return model.nodes


def spread(model, part, chains):
    forward = (part.a, part.b) in chains
    word = next(w for w in (*UNIT, "normal", "along") if getattr(part, w) is not None)
    q = getattr(part, word)
    first, last = map(float, (q if forward else q[::-1]) if isinstance(q, tuple) else (q, q))
    for name, run in chains[(part.a, part.b) if forward else (part.b, part.a)]:
        along = run / abs(run)
        way = complex({"normal": along * -1j, "along": along}.get(word) or UNIT[word])
        if part.per == "projection":
            way *= abs(along.real if way.imag else along.imag)
        for axis, share in (("FX", way.real), ("FY", way.imag)):
            model.add_member_dist_load(name, axis, first * share, last * share)
