"""Random frames go through every output, and nothing but a BeamlabError may stop one."""

import random
from contextlib import suppress
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import sympy
from cases import random_beam

from beamlab import (
    Arc,
    Bar,
    BeamlabError,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    On,
    Pin,
    Roller,
)
from beamlab.facade.showing import picture_of

a, h, q, P, alpha = sympy.symbols("a h q P alpha", positive=True)
STEPS = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (1, -1), (-1, 1)]
# The width and the height of the grid's cell, and the sizes of a force and of a distributed load.
SCALES = {
    "numbers": (4, 3, 10, 2),
    "square": (2, 2, 5, Fraction(3, 2)),
    "one symbol": (a, a, q * a, q),
    "symbols": (a, h, P, q),
}


def random_members(dice, width, height, loops):
    """A tree on a grid, with some bars more that close loops."""
    cells, pairs = {"A": (0, 0)}, []
    for name in "BCDEFG"[: dice.randint(3, 5)]:
        while name not in cells:
            parent, (right, up) = dice.choice(list(cells)[-3:]), dice.choice(STEPS)
            cell = cells[parent][0] + right, cells[parent][1] + up
            if cell not in cells.values():
                cells[name] = cell
                pairs.append((parent, name))
    near = [
        (one, other)
        for one, (x, y) in cells.items()
        for other, (s, t) in cells.items()
        if one < other and max(abs(x - s), abs(y - t)) == 1 and (one, other) not in pairs
    ]
    if len(near) < loops:
        return random_members(dice, width, height, loops)
    points = {name: (x * width, y * height) for name, (x, y) in cells.items()}
    members = []
    for pair in pairs + dice.sample(near, loops):
        start, stop = dice.sample(pair, 2)
        (x, y), (s, t) = cells[start], cells[stop]
        if width == height and x != s and y != t and dice.random() < 0.5:
            turn = "ccw" if (s - x) * (t - y) > 0 else "cw"
            members.append(Arc(start, stop, center=(x * width, t * height), turn=turn))
        else:
            members.append(Bar(start, stop, stiffness=dice.choice([1, 1, 2])))
    return points, members


def random_loads(dice, joints, members, scale):
    width, _, force, spread = scale
    one, other = dice.sample(members, 2)
    direction = dice.choice(["down", "right", "normal", "along"])
    intensity = spread if isinstance(one, Arc) else dice.choice([spread, (0, spread)])
    turn = dice.choice([30, 90, 180, 20, sympy.deg(alpha) if force == P else 45])
    loads = [
        Distributed(one.a, one.b, **{direction: intensity}),
        Force(dice.choice(joints), size=force, angle=turn),
        Couple(dice.choice(joints), cw=force * width),
    ]
    if isinstance(other, Bar) and force != P:
        loads.append(Force(On(other.a, other.b, width * sympy.S.Half), down=2 * force))
    return dice.sample(loads, dice.randint(2, 3))


def random_structure(seed, scale, loops, degree):
    """A frame with so many closed loops, and hinges that leave it so many redundants."""
    dice = random.Random(f"{seed} {scale} {loops} {degree}")
    while True:
        points, members = random_members(dice, *SCALES[scale][:2], loops)
        one, other = dice.sample(list(points), 2)
        supports = dice.choice(
            [
                [Fixed(one)],
                [Pin(one), Roller(other, angle=dice.choice([90, 0, 45]))],
                [Pin(one), Pin(other)],
                [Fixed(one), Roller(other)],
                [Fixed(one), Pin(other)],
            ]
        )
        frame = Frame(points, members, supports)
        if frame.classify().kind == "unstable":
            continue
        hinged = []
        for name in dice.sample(list(points), len(points)):
            with suppress(BeamlabError):  # such as a hinge at a free end
                found = (frame + Hinge(name)).classify()
                if found.kind != "unstable" and degree <= found.degree < frame.classify().degree:
                    frame += Hinge(name)
                    hinged.append(name)
        rigid = [name for name in points if name not in hinged]
        if rigid and frame.classify().degree == degree:
            return frame + random_loads(dice, rigid, members, SCALES[scale]), list(points)


def drawn(thing):
    assert ElementTree.fromstring(picture_of(thing).svg()).tag.endswith("svg")


def written(steps):
    for text in (steps.markdown(), str(steps)):
        assert text
        assert "\\text{NaN}" not in text
        assert "\\tilde{\\infty}" not in text


def outputs(frame, solution, point):
    """Each output by name, as a job to run."""
    return {
        "sketch": lambda: drawn(frame),
        "diagrams": lambda: drawn(solution),
        "steps": lambda: written(solution.steps()),
        "portions": lambda: [(repr(p), p._repr_markdown_()) for p in solution.portions],
        "samples": lambda: solution.sample(5),
        "extreme N": lambda: solution.extreme("N")._repr_markdown_(),
        "extreme Q": lambda: solution.extreme("Q")._repr_markdown_(),
        "extreme M": lambda: solution.extreme("M")._repr_markdown_(),
        "extremes": lambda: repr(solution.extremes("M")),
        "mohr": lambda: written(solution.displacement(point, "down").steps("mohr")),
        "vereshchagin": lambda: written(
            solution.displacement(point, "right").steps("vereshchagin")
        ),
        "rotation": lambda: written(solution.displacement(point, "cw").steps()),
        "total": lambda: solution.total_displacement(point)._repr_markdown_(),
        "shape": lambda: drawn(solution.deflected_shape()),
        "largest": lambda: repr(solution.deflected_shape().largest),
    }


@pytest.mark.slow
@pytest.mark.parametrize("scale", SCALES)
@pytest.mark.parametrize(("loops", "degree"), [(0, 0), (0, 1), (1, 0), (1, 2)])
def test_every_output_of_a_random_frame(scale, loops, degree):
    frame, points = random_structure(0, scale, loops, degree)
    refused = set()
    for name, job in outputs(frame, frame.solve(), points[-1]).items():
        try:
            job()
        except BeamlabError:
            refused.add(name)
    assert not refused & {"sketch", "diagrams", "steps", "portions", "mohr", "shape"}


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    "options", [{"method": "integration"}, {"method": "areas"}, {"side": "right"}], ids=str
)
def test_the_methods_for_beams_run_or_refuse_a_frame(seed, options):
    written(random_beam(seed, determinate=seed > 0).solve().steps(**options))
    frame, _ = random_structure(seed, "square", 0, 0)
    with pytest.raises(BeamlabError, match="beam"):
        frame.solve().steps(**options)
