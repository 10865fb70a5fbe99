"""What the writer prints is the number that it was given."""

import random

import pytest
import sympy
from printed import Rough, parse

from beamlab.draw.writing import Writer, unstyled
from beamlab.explain.tex import TexWriter, unbroken
from beamlab.model.numbers import exact

F, l = sympy.symbols("F l", positive=True)
VALUES = {"F": 1.7, "l": 2.3}


def random_value(dice):
    def some_sum(letters):
        other = dice.choice([sympy.pi, sympy.sqrt(2), sympy.sqrt(3), *letters])
        return dice.randint(-9, 9) + dice.choice([-3, -1, 1, 2, 9]) * other + sympy.Rational(1, 2)

    below = dice.choice([1, 4, some_sum([]), some_sum([l])])
    return dice.choice([-3, -1, 1, 2]) * dice.choice([F, F * l, F / l]) * some_sum([l]) / below


@pytest.mark.parametrize("seed", range(4))
def test_an_exact_value_reads_back_as_itself(seed):
    dice = random.Random(seed)
    for value in (random_value(dice) for _ in range(60)):
        tex = unbroken(TexWriter().number(exact(value)))
        right = float(value.subs({F: VALUES["F"], l: VALUES["l"]}))
        assert parse(tex, "." in tex)(lambda name, *_: Rough(VALUES[name])).agrees(Rough(right)), (
            tex
        )
        assert "-" not in unstyled(Writer().number(exact(value)))  # a label's minus is −
