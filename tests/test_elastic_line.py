"""A beam's elastic line: its laws, zeros, pictures and working."""

import random
from fractions import Fraction

import numpy as np
import pytest
import sympy
from cases import beam_loads, beam_supports
from marking.elastic_line import mark_line

from beamlab import (
    Bar,
    Beam,
    BeamlabError,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Pin,
    Roller,
    Settlement,
    Spring,
    Stiffness,
    Temperature,
)

F, q, a, l = sympy.symbols("F q a l", positive=True)
METHODS = ("integration", "macaulay")


def any_beam(seed):
    """Every second one is indeterminate, and every third one stepped."""
    dice = random.Random(seed)
    length = dice.randint(7, 12)
    parts = [beam_supports(dice, length, seed % 2 == 0), beam_loads(dice, length, seed % 5 == 0)]
    if seed % 3 == 0:
        parts.append(Stiffness(*sorted(dice.sample(range(length + 1), 2)), dice.randint(2, 4)))
    return Beam(length, parts, EI=dice.choice([2000, 12500]))


SPECIAL = {
    "simple": Beam(l, Pin(0), Roller(l), Distributed(0, l, down=q)),
    "propped": Beam(l, Fixed(0), Roller(l), Distributed(0, l, down=q)),
    "hinged": Beam(4 * a, Fixed(0), Hinge(a), Roller(3 * a), Force(4 * a, down=F)),
    "stepped": Beam(2 * a, Fixed(0), Stiffness(0, a, 2), Force(2 * a, down=F)),
    "triangle": Beam(l, Fixed(l), Distributed(0, l, down=(0, q))),
    "spring": Beam(6, Fixed(0), Spring(6, k=300), Distributed(0, 6, down=4), EI=9000),
    "settled": Beam(
        8, Pin(0), Roller(4), Roller(8), Settlement(4, down=0.01), Force(2, down=9), EI=5000
    ),
    "warmed": Beam(
        6, Fixed(0), Roller(6), Temperature(0, 4, difference=20, alpha=1e-5, depth=0.4), EI=9000
    ),
}


def value_at(diagram, x):
    (expression,) = (law for (low, high), law in diagram.items() if low < x < high)
    return float(expression.subs(dict.fromkeys(expression.free_symbols, x)))


@pytest.mark.parametrize("beam", [*range(18), "spring", "settled", "warmed"])
def test_the_line_agrees_with_mohrs_integral(beam):
    beam = SPECIAL[beam] if beam in SPECIAL else any_beam(beam)
    solution = beam.solve()
    w, theta = solution.diagram("w"), solution.diagram("theta")
    for low, high in w:
        x = low + (high - low) * Fraction(3, 7)
        for line, direction in ((w, "down"), (theta, "cw")):
            by_mohr = float(solution.displacement(x, direction).value)
            assert value_at(line, x) == pytest.approx(by_mohr, rel=1e-9, abs=1e-14)


def test_the_line_of_a_simple_beam_is_the_textbooks():
    (law,) = SPECIAL["simple"].solve().diagram("w").values()
    x, rigidity = (next(s for s in law.free_symbols if s.name == name) for name in ("x", "EI"))
    assert sympy.expand(law - q * x * (l**3 - 2 * l * x**2 + x**3) / (24 * rigidity)) == 0


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("beam", [*SPECIAL, *range(18)])
def test_every_printed_line_is_true(beam, method):
    mark_line((SPECIAL[beam] if beam in SPECIAL else any_beam(beam)).solve(), method)


def test_a_stiffness_given_with_the_question_reaches_the_working():
    shape = Beam(2, Fixed(0), Force(2, down=30)).solve().deflected_shape(EI=8000)
    assert "10 mm" in str(shape.steps()[-1])  # F l³ / 3EI = 30 · 8 / 24000 m


def test_zeros_are_where_the_sign_changes():
    assert SPECIAL["propped"].solve().zeros("M") == [l / 4]
    assert SPECIAL["propped"].solve().zeros("Q") == [5 * l / 8]
    assert SPECIAL["simple"].solve().zeros("theta") == [l / 2]
    assert SPECIAL["simple"].solve().zeros("M") == []  # the ends only touch zero
    jumping = Beam(6, Pin(0), Roller(6), Couple(2, cw=12)).solve()
    assert jumping.zeros("M") == [2]
    twice = Beam(6, Pin(0), Roller(6), Force(2, down=9), Force(4, down=9)).solve()
    assert twice.zeros("Q") == [2, 4]  # it rests at zero between the forces


def test_samples_have_the_line_and_still_unpack_as_six():
    samples = Beam(2, Fixed(0), Force(2, down=30), EI=8000).solve().sample()
    _, x, *_ = samples
    assert len(samples) == 6
    assert samples.w == pytest.approx(30 * x**2 * (6 - x) / 48000)
    assert samples.theta == pytest.approx(30 * x * (4 - x) / 16000)
    with pytest.raises(BeamlabError, match="has its EI"):
        np.asarray(Beam(2, Fixed(0), Force(2, down=30)).solve().sample().w)


def test_the_plots_are_in_millimetres_and_milliradians():
    figure = Beam(2, Fixed(0), Force(2, down=30), EI=8000).solve().plot("theta", "w")
    theta, w = ({text.get_text() for text in axes.texts} for axes in figure.axes[1:])
    assert "7.5" in theta
    assert "10" in w


@pytest.mark.parametrize(
    ("structure", "count"),
    [
        (SPECIAL["simple"], 0),
        (SPECIAL["propped"], 1),
        (Beam(6, Fixed(0), Fixed(6), Force(3, down=5)), 2),
        (Beam(6, Pin(0), Roller(6), Couple(3, cw=5)), 1),
        (Beam(6, Pin(0), Roller(6), Force(2, down=9), Force(4, up=9), Force(3, right=1)), 1),
    ],
)
def test_the_deflected_shape_marks_its_points_of_contraflexure(structure, count):
    page = structure.solve().deflected_shape()._picture().svg()
    assert (f"of which it has {count}." in page) if count else ("contraflexure" not in page)


def test_what_has_no_elastic_line_says_what_to_ask_instead():
    points = {"A": (0, 0), "B": (0, 2), "C": (2, 2)}
    frame = Frame(points, Bar("A", "B"), Bar("B", "C"), Fixed("A"), Force("C", down=1)).solve()
    with pytest.raises(BeamlabError, match="displacement"):
        frame.deflected_shape().steps()
    with pytest.raises(BeamlabError, match="deflected_shape"):
        frame.plot("w")
    with pytest.raises(BeamlabError, match="for beams"):
        frame.zeros("M")
    with pytest.raises(BeamlabError, match="'integration' or 'macaulay'"):
        SPECIAL["simple"].solve().deflected_shape().steps("mohr")
