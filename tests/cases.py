"""Structures for the tests: the worked examples, and seeded random ones."""

import random
import tomllib
from fractions import Fraction
from itertools import pairwise
from pathlib import Path

import sympy

import beamlab
from beamlab import Arc, Bar, Beam, Couple, Distributed, Fixed, Force, Frame, Hinge, On, Pin, Roller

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
