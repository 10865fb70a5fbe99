"""What the writer prints is the number that it was given."""

import math
import random
import re
from fractions import Fraction

import pytest
import sympy
from printed import Rough, parse

from beamlab.draw.writing import ITALIC, SUB, SUPER, UPRIGHT, Writer
from beamlab.explain.pictures import label_of
from beamlab.explain.tex import TexWriter, unbroken
from beamlab.model.numbers import exact

F, q, l = sympy.symbols("F q l", positive=True)
VALUES = {"F": 1.7, "q": 0.9, "l": 2.3}
CONSTANTS = [sympy.pi, sympy.pi**2, sympy.sqrt(2), sympy.sqrt(3)]


def random_value(dice):
    def some_sum(letters):
        other = dice.choice([*CONSTANTS, *letters])
        return dice.randint(-9, 9) + dice.choice([-3, -1, 1, 2, 9]) * other + sympy.Rational(1, 2)

    above = dice.choice([some_sum([]), some_sum([l]), some_sum([]) * dice.choice(CONSTANTS)])
    below = dice.choice([1, 4, sympy.pi, some_sum([]), some_sum([l])])
    load = dice.choice([1, F, F * l, F / l, q * l**2, F - 2 * q * l])
    return dice.choice([-3, -1, 1, 2]) * load * above / below


def read_tex(tex, decimals):
    return parse(tex, decimals or "." in tex)(lambda name, *_: Rough(VALUES[name]))


def read_label(label):
    """By Python's own precedence, so that a/2b, which a person could read in two ways, is wrong."""
    text = re.sub(f"{SUPER}([^\x00-\x03]*)", r"^(\1)", label)
    text = text.replace(ITALIC, "").replace(UPRIGHT, "").replace("−", "-")
    text = re.sub(r"√(\d+)", r"√(\1)", text)
    text = re.sub(r"(?<=[)Fqlπ])(?=[\d(Fqlπ√])|(?<=\d)(?=[(Fqlπ√])|·", "*", text)
    text = text.replace("^", "**").replace("√", "sqrt")
    return eval(text, {"sqrt": math.sqrt, "π": math.pi, **VALUES})


@pytest.mark.parametrize("decimals", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_a_value_reads_back_as_itself(seed, decimals):
    dice, texts, labels = random.Random(seed), TexWriter(), Writer()
    texts.decimals = labels.decimals = decimals
    for value in (random_value(dice) for _ in range(40)):
        right = float(value.subs({symbol: VALUES[symbol.name] for symbol in (F, q, l)}))
        tex, label = unbroken(texts.number(exact(value))), labels.number(exact(value))
        found = read_tex(tex, decimals)
        assert found.agrees(Rough(right)), tex
        assert Rough(read_label(label), found.doubt).agrees(Rough(right)), label
        assert "-" not in label  # a label's minus is −


@pytest.mark.parametrize(
    ("value", "text"), [("5.46875", "5.469"), ("0.00696875", "0.006969"), ("1234.56", "1234.56")]
)
def test_only_a_large_number_keeps_six_digits(value, text):
    assert Writer().number(Fraction(value), rough=True) == text


def test_a_double_index_stays_whole_on_a_picture():
    assert f"{SUB}DB,F{UPRIGHT}" in label_of(r"N_{DB,F} \sin \alpha")
