"""Structures for the tests: the worked examples, and seeded random ones."""

import random
import tomllib
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import sympy

import beamlab
from beamlab import (
    Arc,
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Guided,
    Hinge,
    Misfit,
    On,
    Parabola,
    Pin,
    Release,
    Roller,
    Settlement,
    Spring,
    Stiffness,
    Temperature,
)

SYMBOLS = {name: sympy.Symbol(name, positive=True) for name in "FPqMablR"}
NAMES = vars(sympy) | vars(beamlab) | SYMBOLS
EXAMPLES = tomllib.loads(Path(__file__).with_name("examples.toml").read_text(encoding="utf-8"))
SEEDS = range(25)


def example(name):
    return eval(EXAMPLES[name]["model"], dict(NAMES))


def size(dice):
    return dice.choice([-1, 1, 1]) * dice.randint(1, 30)


def beam_loads(dice, length, lengthwise=True):
    def place():
        return Fraction(dice.randint(0, 2 * length), 2)

    loads = [Force(place(), down=size(dice)), Couple(place() * Fraction(99, 100), cw=size(dice))]
    for _ in range(dice.randint(1, 2)):
        a, b = dice.sample(range(length + 1), 2)
        q = dice.choice([size(dice), (0, size(dice)), (size(dice), size(dice))])
        loads.append(Distributed(a, b, down=q))
    if lengthwise and dice.random() < 0.5:
        loads += [
            Force(place(), size=size(dice), angle=dice.choice([30, 45, 110])),
            Distributed(1, 3, right=size(dice)),
        ]
    return loads


def beam_supports(dice, length, determinate=True):
    a, b, c, d = sorted(dice.sample(range(1, length), 4))
    if not determinate:
        return dice.choice(
            [
                [Fixed(0), Roller(d)],
                [Fixed(0), Fixed(length)],
                [Pin(a), Roller(c), Roller(length)],
                [Fixed(0), Roller(a), Hinge(b), Roller(c), Pin(length)],
            ]
        )
    return dice.choice(
        [
            [Pin(0), Roller(length)],
            [Pin(a), Roller(d)],
            [Fixed(0)],
            [Fixed(length)],
            [Roller(a), Pin(length)],
            [Fixed(0), Hinge(b), Roller(d)],
            [Pin(0), Roller(a), Hinge(b), Hinge(c), Roller(d), Roller(length)],
        ]
    )


def random_beam(seed, determinate=True, lengthwise=True):
    dice = random.Random(seed)
    length = dice.randint(7, 12)
    return Beam(
        length, beam_supports(dice, length, determinate), beam_loads(dice, length, lengthwise)
    )


def random_frame(seed, arcs=False, determinate=True, **options):
    """A chain with a branch; hinged or on more supports at random, and with a loop if indeterminate."""
    dice = random.Random(seed)
    while True:
        points, members = {"A": (0, 0)}, []
        for a, b in pairwise("ABCDE"[: dice.randint(4, 5)]):
            (x, y), r, way = points[a], dice.randint(2, 3), dice.choice([-1, 1])
            if arcs and dice.random() < 0.5:
                points[b] = (x + r, y + way * r)
                center, turn = dice.choice([((x + r, y), way), ((x, y + way * r), -way)])
                members.append(Arc(a, b, center=center, turn="cw" if turn > 0 else "ccw"))
            else:
                points[b] = (x + dice.randint(1, 4), y + dice.randint(-3, 4))
                members.append(Bar(*dice.sample([a, b], 2), stiffness=dice.randint(1, 3)))
        last = b
        points["K"] = (points["B"][0], points["B"][1] + 7)
        members.append(Bar("B", "K"))
        if determinate:
            held = [
                [Fixed("A")],
                [Pin("A"), Roller(last, angle=dice.choice([90, 60]))],
                [Pin("A"), Pin(last), Hinge("C")],
                [Fixed("A"), Roller(last), Hinge("C")],
            ]
        else:
            held = [
                [Fixed("A"), Pin(last)],
                [Fixed("A"), Fixed(last), Hinge("C")],
                [Pin("A"), Roller(last), Bar("K", "D")],
            ]
        loads = [
            Force("K", right=size(dice), down=size(dice)),
            Couple("B", ccw=size(dice)),
            Force("C", down=size(dice)),
        ]
        for member in dice.sample(members, 3):
            word = dice.choice(["down", "right", "normal", "along"])
            per = dice.choice(["length", "projection"]) if word in ("down", "right") else "length"
            q = (
                size(dice)
                if isinstance(member, Arc)
                else dice.choice([size(dice), (size(dice), size(dice))])
            )
            loads.append(Distributed(*dice.sample([member.a, member.b], 2), **{word: q}, per=per))
        bar = members[-1]
        loads.append(Force(On(bar.a, bar.b, 2), left=size(dice)))
        frame = Frame(points, members, dice.choice(held), loads, **options)
        if frame.classify().kind == ("determinate" if determinate else "indeterminate"):
            return frame


def slanting_frame(seed):
    """A gable on feet at two levels, with slanting forces and supports, and sometimes a tie."""
    dice = random.Random(seed)
    run, rise = dice.choice([(4, 3), (3, 3), (4, 2)])
    points = {"A": (0, 0), "C": (0, 3), "D": (run, 3 + rise), "E": (2 * run, 3)}
    points["B"] = (2 * run, dice.choice([0, 1]))
    bars = [Bar(*dice.sample(pair, 2)) for pair in ("AC", "CD", "DE", "EB")]
    held = dice.choice(
        [
            [Pin("A"), Pin("B"), Hinge("D")],
            [Pin("A"), Roller("B", angle=60)],
            [Roller("A"), Roller("C", angle=0), Roller("B", angle=45)],
            [
                *(Pin("A"), Roller("B"), Hinge("D"), Bar("C", "E")),
                *(Hinge("C", member="E"), Hinge("E", member="C")),
            ],
        ]
    )
    loads = [
        Force(On("D", "E", fraction=0.5), size=size(dice), angle=dice.choice([30, 200, 290])),
        Distributed("C", "D", down=(0, size(dice)), per="projection"),
        Distributed("E", "B", left=(size(dice), size(dice))),
        Couple(On("A", "C", 1), cw=size(dice)),
    ]
    return Frame(points, bars, held, loads)


def random_truss(seed, spare=False):
    """A strip of triangles; with a `spare` bar it is indeterminate."""
    dice = random.Random(seed)
    names, height = dice.choice(["ACDEB", "ACDEGJB"]), dice.choice([2, 3, 4])
    points = {name: (3 * i, height * (i % 2)) for i, name in enumerate(names)}
    pairs = [*pairwise(names), *zip(names, names[2:], strict=False)]
    if spare:
        pairs.append((names[1], names[4]))
    loads = [Force(name, down=size(dice)) for name in dice.sample(names[1:-1], 2)]
    loads.append(Force(names[1], right=size(dice)))
    parts = [Bar(*pair) for pair in pairs] + [Hinge(name) for name in names]
    return Frame(points, parts, Pin("A"), Roller("B"), loads, EA=2e5)


def restrained_beam(seed):
    """With a spring, a settlement, a temperature and a stiffer stretch."""
    dice = random.Random(seed)
    warmed = Temperature(1, 6, alpha=1e-5, uniform=size(dice), difference=size(dice), depth=0.4)
    held = [Fixed(0), Spring(dice.randint(3, 6), 800), dice.choice([Pin, Roller])(9)]
    parts = [warmed, Settlement(9, down=size(dice) / 1000), Stiffness(0, 2, 2)]
    return Beam(9, held, parts, beam_loads(dice, 9), EI=2e4, EA=1e6)


def general_frame(seed, determinate=None):
    """A chain with parabolas, tapers, rigid bars, sliding and elastic joints, guides and a misfit."""
    dice, x = random.Random(seed), sympy.Symbol("x")
    tapers = [1 + x / 4, (2 - x / 8) ** 3, sympy.sqrt(1 + x), sympy.exp(x / 5), 1 + x**2 / 9]
    while True:
        points, parts = {"A": (0, 0)}, []
        for a, b in pairwise("ABCD"):
            (x0, y0), run = points[a], dice.choice([3, 4, 6])
            stiffness = dice.choice([1, 2, dice.choice(tapers), dice.choice([*tapers, sympy.oo])])
            shape, ends = (
                dice.choice(["parabola", "parabola", "bar", "bar", "arc"]),
                dice.sample([a, b], 2),
            )
            if shape == "parabola":
                bow, ahead = Fraction(dice.choice([-1, -1, 1]), 8), dice.choice([0, 2, run])
                vertex = x0 + ahead, y0 - bow * ahead**2
                points[b] = x0 + run, vertex[1] + bow * (run - ahead) ** 2
                parts.append(Parabola(*ends, vertex, dice.choice([1, "secant", stiffness])))
                word = dice.choice(["down", "down", "normal", "down" if ahead == 2 else "right"])
                per = "length" if word == "normal" else "projection"
            else:
                points[b] = x0 + run, y0 + (run if shape == "arc" else dice.choice([0, 0, -2, 3]))
                word, per = dice.choice(["down", "normal"]), "length"
                if shape == "arc":
                    parts.append(Arc(a, b, (x0 + run, y0), "cw", dice.choice([1, tapers[0]])))
                    continue
                parts.append(Bar(*ends, stiffness, axial_stiffness=dice.choice([1, 1, tapers[0]])))
                parts += [Misfit(*ends, longer=size(dice) / 1e4)] if dice.random() < 0.3 else []
            q = (size(dice), size(dice)) if word == "down" and dice.random() < 0.4 else size(dice)
            parts += [Distributed(*ends, **{word: q}, per=per)] if dice.random() < 0.6 else []
        for at, member in (("B", "A"), ("C", "D")):
            what, k = dice.choice("NQMM"), dice.choice([None, None, 5000])
            joint = (
                Hinge(at, member=member, k=k)
                if what == "M"
                else Release(at, what, member=member, k=k)
            )
            parts += [joint] if dice.random() < 0.6 else []
        parts.append(dice.choice([Fixed("A"), Fixed("A"), Pin("A"), Guided("A", 90)]))
        parts.append(dice.choice([Pin("D"), Fixed("D"), Roller("D"), Guided("D"), Guided("D", 90)]))
        parts += [Force("B", down=size(dice), right=size(dice)), Force("C", down=size(dice))]
        frame = Frame(points, parts, EI=2e5, EA=1e6)
        kind = frame.classify().kind
        if kind != "unstable" and determinate in (None, kind == "determinate"):
            return frame


def general_beam(seed):
    """With a guide, a sliding or an elastic hinge, and a rigid or a tapered stretch."""
    dice, x = random.Random(seed), sympy.Symbol("x")
    while True:
        a, b = (at + Fraction(1, 4) for at in sorted(dice.sample(range(1, 9), 2)))
        joint = dice.choice([Release(a, "Q"), Release(a, "Q", k=900), Hinge(a, k=7000), Hinge(a)])
        stiffness = dice.choice([2, sympy.oo, 1 + x / 5, (2 - x / 10) ** 3])
        held = [dice.choice([Fixed(0), Pin(0)]), dice.choice([Guided(10), Roller(10), Fixed(10)])]
        held += [Roller(b)] if dice.random() < 0.5 else []
        stretch = Stiffness(*sorted(dice.sample([0, 2, 3], 2)), stiffness)
        beam = Beam(10, held, joint, stretch, beam_loads(dice, 10, lengthwise=False), EI=3e6)
        if beam.classify().kind != "unstable":
            return beam
