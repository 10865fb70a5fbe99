"""Random problems worked by hand in floats, each with the answers that one classic mistake gives.

Nothing here uses the package's working: each mistake is made in a sum that is written out below.
"""

import math
import random
from typing import NamedTuple

from beamlab import Bar, Beam, Couple, Distributed, Fixed, Force, Frame, Pin, Roller, ask


class Planted(NamedTuple):
    structure: object
    question: object
    right: float
    wrong: list  # of (name, value)


def moments_of(load, pole):
    """The clockwise moment of a load on a beam about a point, and what each mistake makes of it."""
    kind, size, a, b = load
    if kind == "couple":
        return size, [("couple times distance", size * abs(a - pole))]
    if kind == "force":
        return size * (a - pole), []
    if kind == "slanting":
        sin, cos = math.sin(math.radians(b)), math.cos(math.radians(b))
        return size * sin * (a - pole), [("sine for cosine", size * cos * (a - pole))]
    if kind == "uniform":
        whole, arm = size * (b - a), (a + b) / 2 - pole
        far = math.copysign(max(abs(a - pole), abs(b - pole)), arm)
        return whole * arm, [("length", size * arm), ("lever half", whole * far)]
    whole, arm = size * (b - a) / 2, a + 2 * (b - a) / 3 - pole
    return whole * arm, [
        ("half", 2 * whole * arm),
        ("wrong third", whole * (a + (b - a) / 3 - pole)),
        ("middle", whole * ((a + b) / 2 - pole)),
    ]


def with_mistakes(terms):
    """The sum of (term, its wrong forms), and the sum with each one term changed."""
    total, wrong = sum(term for term, _ in terms), []
    for term, forms in terms:
        forms = [("left out", 0), ("reversed", -term), *forms]
        wrong += [(name, total - term + value) for name, value in forms]
    return total, wrong


def part_of(load):
    kind, size, a, b = load
    if kind == "couple":
        return Couple(a, cw=size)
    if kind == "force":
        return Force(a, down=size)
    if kind == "slanting":
        return Force(a, size=size, angle=-b)
    return Distributed(a, b, down=size if kind == "uniform" else (0, size))


def beam_problems(dice):
    length = dice.randint(7, 12)
    span = dice.choice([length, length - 1.5])
    a, b = sorted(dice.sample(range(int(span)), 2))
    spots = [x + 0.5 for x in dice.sample(range(int(span)), 2)]
    loads = [
        (dice.choice(["uniform", "triangle"]), dice.randint(4, 30), a, b),
        (dice.choice(["force", "slanting"]), dice.randint(10, 60), spots[0], dice.choice([30, 55])),
        ("couple", dice.randint(15, 90), spots[1], None),
    ]
    beam = Beam(length, Pin(0), Roller(span), map(part_of, loads))
    total, wrong = with_mistakes([moments_of(load, 0) for load in loads])
    left = -sum(moments_of(load, span)[0] for load in loads) / span
    wrong = [(name, value / span) for name, value in wrong] + [("swapped", left)]
    yield Planted(beam, ask.reaction(span), total / span, wrong)

    x = b + 0.25
    total, wrong = with_mistakes([moments_of(load, x) for load in loads if load[2] < x])
    wrong = [(name, value + left * x) for name, value in wrong] + [("reaction left out", total)]
    yield Planted(beam, ask.value("M", x), total + left * x, wrong)


def frame_problems(dice):
    h, w = dice.randint(2, 5), dice.randint(2, 6) + 0.5
    down, right, q = (dice.randint(4, 40) for _ in range(3))
    frame = Frame(
        {"A": (0, 0), "B": (0, h), "C": (w, h)},
        Bar("A", "B", 2),
        Bar("B", "C"),
        Fixed("A"),
        Force("C", down=down),
        Force("B", right=right),
        Distributed("B", "C", down=q),
        EI=5000,
    )
    total, wrong = with_mistakes(
        [
            (down * w, [("lever", down * h), ("lever", down * math.hypot(w, h))]),
            (right * h, []),
            (q * w * w / 2, [("length", q * w / 2), ("lever half", q * w * w)]),
        ]
    )
    yield Planted(frame, ask.reaction("A", "moment"), total, wrong)
    yield Planted(frame, ask.value("M", "A"), -total, [(name, -value) for name, value in wrong])

    column = ((down * w + q * w * w / 2) * h + right * h * h / 2) * w / 2
    force, load = down * w**3 / 3, q * w**4 / 8
    shapes = [(column, [("stiffness", 2 * column)]), (force + load, [])]
    total, wrong = with_mistakes(shapes)
    wrong += [("left out", total - force), ("left out", total - load)]
    wrong = [(name, value / 5) for name, value in wrong] + [("stiffness", total)]
    yield Planted(frame, ask.displacement("C", "down"), total / 5, wrong)


def extreme_problems(dice):
    length, q = dice.randint(5, 10), dice.randint(4, 30)
    a = dice.randint(2, length - 2)
    left = q * a * (length - a / 2) / length
    beam = Beam(length, Pin(0), Roller(length), Distributed(0, a, down=q))
    wrong = [("not the extreme", left * x - q * x * x / 2) for x in (a / 2, a)]
    yield Planted(beam, ask.extreme("M"), left**2 / 2 / q, wrong)
    yield Planted(beam, ask.extreme_place(), left / q, [("not the extreme", a / 2)])


def problems(seed):
    dice = random.Random(seed)
    return [*beam_problems(dice), *frame_problems(dice), *extreme_problems(dice)]
