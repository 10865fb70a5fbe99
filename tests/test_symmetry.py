"""The working of a symmetric structure takes its half, wherever that saves work."""

import random
import re
from fractions import Fraction
from itertools import pairwise

import pytest
import sympy
from marking import mark, mark_displacement

from beamlab import (
    Arc,
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    On,
    Pin,
    Release,
    Roller,
    Settlement,
    Spring,
    Stiffness,
    Temperature,
)
from beamlab.model.handle import core_of

P, q, l, h, R = sympy.symbols("P q l h R", positive=True)


def portal(*parts, span=6, height=4, foot=Fixed, **options):
    points = {"A": (0, 0), "C": (0, height), "D": (span, height), "B": (span, 0)}
    bars = Bar("A", "C"), Bar("C", "D"), Bar("B", "D")
    return Frame(points, bars, foot("A"), foot("B"), *parts, **options)


def box(*parts):
    points = {"A": (0, 0), "C": (0, 4), "D": (6, 4), "B": (6, 0)}
    return Frame(
        points, [Bar(*ends) for ends in ("AC", "CD", "DB", "BA")], Pin("A"), Roller("B"), *parts
    )


def ring(*parts):
    points = {"A": (0, -R), "B": (-R, 0), "C": (0, R), "D": (R, 0)}
    arcs = [Arc(a, b, center=(0, 0), turn="cw") for a, b in ("AB", "BC", "CD", "DA")]
    return Frame(points, arcs, Pin("A"), Roller("B"), *parts)


def arch(*parts):
    return Frame(
        {"A": (-R, 0), "B": (R, 0)}, Arc("A", "B", (0, 0), "cw"), Fixed("A"), Fixed("B"), *parts
    )


def two_bays(*parts):
    points = {"A": (0, 0), "C": (0, 3), "E": (4, 3), "G": (4, 0), "D": (8, 3), "B": (8, 0)}
    bars = [Bar(*ends) for ends in ("AC", "CE", "ED", "DB", "GE")]
    return Frame(points, bars, Fixed("A"), Fixed("G"), Fixed("B"), *parts)


def storeys(levels, *parts):
    """On fixed feet. Each level names its points from the left."""
    points = {p: (4 * i, 3 * j) for j, level in enumerate(levels) for i, p in enumerate(level)}
    lines = [*zip(*levels, strict=True), *levels[1:]]
    bars = [Bar(a, b) for line in lines for a, b in pairwise(line)]
    return Frame(points, bars, [Fixed(point) for point in levels[0]], *parts)


def spans(count, *parts, **options):
    return Beam(4 * count, Pin(0), [Roller(4 * i + 4) for i in range(count)], *parts, **options)


def unknowns(solution):
    """As the working states it; None if it takes the general route."""
    text = solution.steps().markdown(pictures=False)
    if not (found := re.search(r"### The (?:half|quarter) structure(.*)", text, re.DOTALL)):
        return None
    degree = re.search(r"\$n = .*?(\d+)\$", found[1])
    return int(degree[1]) - found[1].count("It drops out") if degree else 0


WARM = {"alpha": Fraction(1, 100000), "depth": Fraction(1, 2)}
COUNTS = {
    "ring": (lambda: ring(Force("C", down=P)), 1),
    "ring of two arcs": (
        lambda: Frame(
            {"A": (0, -2), "C": (0, 2)},
            [Arc(*ends, (0, 0), "cw") for ends in ("AC", "CA")],
            Fixed("A"),
            Force("C", down=10),
        ),
        1,
    ),
    "portal": (lambda: portal(Distributed("C", "D", down=10)), 2),
    "sway": (lambda: portal(Force("C", right=12)), 1),
    "sway in symbols": (lambda: portal(Force("C", right=P), span=l, height=h), 1),
    "sway on pins": (lambda: portal(Force("D", right=12), foot=Pin), 0),
    "fixed beam": (lambda: Beam(l, Fixed(0), Fixed(l), Distributed(0, l, down=q)), 1),
    "fixed beam, force": (lambda: Beam(6, Fixed(0), Fixed(6), Force(3, down=8)), 1),
    "fixed beam, couple": (lambda: Beam(6, Fixed(0), Fixed(6), Couple(3, cw=8)), 1),
    "fixed beam, hinge": (lambda: Beam(6, Fixed(0), Fixed(6), Hinge(3), Force(3, down=8)), 0),
    "two spans, antisymmetric": (lambda: spans(2, Force(1, down=6), Force(7, up=6)), 0),
    "three spans": (lambda: spans(3, Distributed(0, 12, down=6)), 1),
    "four spans": (lambda: spans(4, Distributed(0, 16, down=6), Force(8, down=5)), 2),
    "four spans, settling": (lambda: spans(4, Settlement(8, down=0.01), EI=9000), 2),
    "arch": (lambda: arch(Force(On("A", "B", angle=90), down=P)), 2),
    "box": (lambda: box(Distributed("C", "D", down=10)), 2),
    "box, pressed": (lambda: box(Distributed("C", "D", down=10), Distributed("A", "B", up=10)), 1),
    "box, sway": (lambda: box(Force("C", right=12)), 1),
    "two bays": (lambda: two_bays(Distributed("C", "D", down=10)), 3),
    "two bays, sway": (lambda: two_bays(Force("C", right=12)), 3),
    "two storeys": (
        lambda: storeys(["ABC", "DEG", "JKL"], Distributed("J", "L", down=5), Force("E", down=8)),
        6,
    ),
    "two storeys, sway": (
        lambda: storeys(["AB", "CD", "EG"], Force("E", right=4), Force("C", right=8)),
        2,
    ),
    "warm portal": (
        lambda: portal(Temperature("C", "D", uniform=30, **WARM, difference=10), EI=9000),
        2,
    ),
    # Half of these has as many unknowns as the whole, but fewer portions.
    "two spans": (lambda: spans(2, Distributed(0, 8, down=6)), 1),
    "portal on pins": (lambda: portal(Distributed("C", "D", down=10), foot=Pin), 1),
    # The symmetric part of these loads bends the frame.
    "wind": (lambda: portal(Distributed("A", "C", right=3)), None),
    "sway that stretches": (lambda: portal(Force("C", right=12), EI=100, EA=900), None),
}


@pytest.mark.parametrize("name", COUNTS)
def test_the_unknowns_of_the_classic_cases(name):
    make, count = COUNTS[name]
    assert unknowns(make().solve()) == count


@pytest.mark.slow
@pytest.mark.parametrize("name", COUNTS)
def test_the_working_of_the_classic_cases(name):
    make, _ = COUNTS[name]
    assert mark(make().solve()).ticks


@pytest.mark.parametrize("side", ["start", "end"])
def test_the_sides_of_a_frame_still_hold(side):
    mark(portal(Force("C", right=12), foot=Pin).solve(), side=side)


def test_a_primary_system_of_ones_own_is_kept():
    beam = spans(3, Distributed(0, 12, down=6))
    assert unknowns(beam.solve(primary=[Release(4, "y"), Release(8, "y")])) is None
    assert len(beam.solve().redundants) == 2


@pytest.mark.parametrize("way", [{"method": "areas"}, {"side": "right"}, {"origin": "beam"}])
def test_the_options_of_a_beam_still_hold(way):
    mark(spans(3, Distributed(0, 12, down=6)).solve(), **way)


@pytest.mark.parametrize(
    "flaw",
    [
        Stiffness("A", "C", 1 + Fraction(1, 10**6)),
        Hinge("C"),
        Spring("C", 100, angle=0),
        Force(On("C", "D", 3 + Fraction(1, 10**6)), down=1),
        Couple(On("C", "D", 3), cw=1),
        Distributed("C", "D", down=(0, Fraction(1, 10**6))),
        Temperature("A", "C", uniform=1, alpha=WARM["alpha"]),
        # Both dashed sides are on the right, so these bend the columns the same way.
        [Temperature(*ends, difference=5, **WARM) for ends in ("AC", "BD")],
        Settlement("A", down=Fraction(1, 1000)),
    ],
    ids=str,
)
def test_nearly_symmetric_is_not_symmetric(flaw):
    assert unknowns(portal(Distributed("C", "D", down=10), flaw, EI=9000).solve()) is None


def test_nor_is_nearly_symmetric_geometry():
    points = {"A": (0, 0), "C": (0, 4), "D": (6, 4), "B": (6, Fraction(1, 10**4))}
    frame = Frame(points, [Bar(*ends) for ends in ("AC", "CD", "DB")], Fixed("A"), Fixed("B"))
    assert unknowns((frame + Distributed("C", "D", down=10)).solve()) is None


def mirrored_frame(seed, sign):
    """A random left half and its image, with members in any direction; lying down for some seeds.

    The loads are `sign` times their image; for 0 they are unrelated.
    """
    dice = random.Random(seed)
    lying = dice.random() < 0.3
    up, right = ("right", "up") if lying else ("up", "right")
    width, height = dice.choice([3, 4]), dice.choice([3, 4])
    roof = dice.choice(["beam", "joint", "gable", "arc"])
    top = height + {"gable": 7 - width, "arc": width}.get(roof, 0)
    points = {"A": (-width, 0), "C": (-width, height), "B": (width, 0), "D": (width, height)}
    parts, crown = [], "E"

    def bar(a, b, **words):
        parts.append(Bar(*dice.sample([a, b], 2), **words))

    def load(kind, here, there, **sizes):
        flips = {up: 1, right: -1, "cw": -1}
        images = {word: size * flips[word] * (sign or 2) for word, size in sizes.items()}
        parts.extend([kind(*here, **sizes), kind(*there, **images)])

    stiffness = dice.choice([1, 2])
    bar("A", "C", stiffness=stiffness)
    bar("B", "D", stiffness=stiffness)
    if roof == "beam":
        bar("C", "D")
        crown = On("C", "D", width)
    else:
        points["E"] = (0, top)
        centre = (height, 0) if lying else (0, height)
        if roof == "arc":
            turns = ("ccw", "cw") if lying else ("cw", "ccw")
            parts += [Arc("C", "E", centre, turns[0]), Arc("D", "E", centre, turns[1])]
        else:
            bar("C", "E")
            bar("D", "E")
        load(Distributed, "CE", "DE", **{up: -dice.randint(1, 5)})
    foot = dice.choice([Fixed, Fixed, Pin])
    parts += [foot("A"), foot("B")]
    extra = dice.choice(["none", "column", "tie", "spring", "hinge", "prop"])
    if extra == "column" and roof != "beam":
        points["G"] = (0, 0)
        bar("G", "E")
        parts += [
            dice.choice([Fixed, Pin])("G"),
            Distributed("G", "E", **{up if sign > 0 else right: 2}),
        ]
        if dice.random() < 0.4:
            parts.append(Hinge("E", member="G"))
    elif extra == "tie" and roof != "beam":
        bar("C", "D")
    elif extra == "spring":
        parts.append(Spring(crown, 500, angle=dice.choice([0, 90])))
    elif extra == "prop":
        parts.append(Pin(crown))
    elif extra == "hinge" and foot is Fixed:
        parts.append(Hinge(crown, member=dice.choice([None, "C", "D"])))
    at = dice.choice([1, 2])
    load(Force, [On("A", "C", at)], [On("B", "D", at)], **{right: dice.randint(1, 9), up: -2})
    load(Couple, "C", "D", cw=dice.randint(1, 9))
    parts.append(Force(crown, **{up if sign > 0 else right: dice.randint(1, 9)}))
    if dice.random() < 0.3:
        load(Settlement, "A", "B", **{up: Fraction(1, 100)})
    if dice.random() < 0.3:  # a point without an image
        points["K"] = (width, Fraction(5, 2))
    if lying:
        points = {name: (y, x) for name, (x, y) in points.items()}
    return Frame(points, parts, EI=2000, EA=dice.choice([None, None, 50000]))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("sign", [1, -1])
def test_mirrored_frames(seed, sign):
    solution = mirrored_frame(seed, sign).solve()
    mark(solution)
    # Each kind of loading leaves some of the unknowns, and between them they leave all.
    other = unknowns(mirrored_frame(seed, -sign).solve())
    assert unknowns(solution) is not None or other is not None


@pytest.mark.parametrize("seed", range(4))
def test_general_loads_take_the_general_route(seed):
    assert unknowns(mirrored_frame(seed, 0).solve()) is None


def mirrored_beam(seed, sign):
    dice = random.Random(seed)
    ends = dice.choice([(Fixed, Fixed), (Pin, Roller), (Roller, Pin), (Pin, Pin)])
    inner = dice.choice([2, 3, 4])
    parts = [ends[0](0), ends[1](12), Roller(inner), Roller(12 - inner)]
    parts += dice.choice([[], [Roller(6)], [Spring(6, 300)], [Hinge(6), Roller(6)], [Fixed(6)]])
    low, high, force, couple = (dice.randint(1, 9) for _ in range(4))
    parts += [Distributed(1, 6, down=(low, high)), Force(5, down=force), Couple(1, cw=couple)]
    parts += [Distributed(6, 11, down=(sign * high, sign * low)), Force(7, down=sign * force)]
    parts += [Couple(11, ccw=sign * couple), Couple(6, cw=3, member="left")]
    parts.append(Couple(6, ccw=3 * sign, member="right"))
    return Beam(12, parts, EI=5000)


def mirrored_loop(seed, signs):
    """A box or a stadium on three restraints, under loads that balance by their symmetry or not."""
    dice = random.Random(seed)
    points = {"A": (-3, -2), "B": (3, -2), "C": (3, 2), "D": (-3, 2)}
    parts = [Bar(*dice.sample(ends, 2)) for ends in ("AB", "CD")]
    if dice.random() < 0.5:
        parts += [Bar(*dice.sample(ends, 2)) for ends in ("BC", "DA")]
    else:
        parts += [Arc("B", "C", (3, 0), "ccw"), Arc("A", "D", (-3, 0), "cw")]
    parts += dice.choice([[], [], [Hinge(On("A", "B", 3)), Hinge(On("C", "D", 3))]])
    parts += dice.choice([[Pin("A"), Roller("B")], [Roller("A"), Pin("B")]])
    x, y = dice.randint(1, 9), dice.randint(1, 9)
    across, along = signs
    parts += [Force(On("D", "C", 1), right=x, up=y)]
    parts += [Force(On("D", "C", 5), right=-x * across, up=y * across)]
    if along:
        parts += [Force(On("A", "B", 1), right=x * along, up=-y * along)]
        parts += [Force(On("A", "B", 5), right=-x * across * along, up=-y * across * along)]
    return Frame(points, parts)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("sign", [1, -1])
def test_mirrored_beams(seed, sign):
    mark(mirrored_beam(seed, sign).solve())


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("signs", [(1, 1), (1, -1), (-1, 1), (-1, -1), (1, 0), (-1, 0)], ids=str)
def test_mirrored_loops(seed, signs):
    mark(mirrored_loop(seed, signs).solve())


@pytest.mark.parametrize("sign", [1, -1])
def test_a_displacement_can_be_worked_in_the_mirrored_coordinates(sign):
    solution = mirrored_frame(0, sign).solve()
    point = core_of(solution).layout.nodes[1].name
    mark_displacement(solution, point, "right", "mohr")
