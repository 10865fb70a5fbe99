"""The absolute greatest moment under a train."""

import random
from fractions import Fraction

import pytest
import sympy
from cases import beam_supports
from marking import assert_true_as_printed
from sympy import Rational

from beamlab import Beam, Distributed, Fixed, Force, Pin, Roller, UndecidedError, tutor

P, d, x = sympy.symbols("P d x")
L = sympy.Symbol("L")
SPAN = Beam(44, Pin(0), Roller(44))
WHEELS = {0: 4000, 9: 8000, 27: 6000}


def test_three_wheels_on_a_simple_span():
    found = SPAN.greatest_moment(WHEELS)
    assert (found.value, found.at) == (Rational(1404000, 11), 20)
    assert found.forces == {11: 4000, 20: 8000, 38: 6000}
    assert_true_as_printed(found.steps())
    assert "halfway between $F_{2}$ and the resultant" in found.steps().markdown(pictures=False)


@pytest.mark.parametrize(
    ("gap", "moment"), [(L / 2, P * (L - L / 4) ** 2 / (2 * L)), (3 * L / 5, P * L / 4)]
)
def test_two_equal_wheels_or_one_alone(gap, moment):
    """One wheel at midspan governs once the gap exceeds (2 − √2) of the span."""
    assert Beam(L, Pin(0), Roller(L)).greatest_moment({0: P, gap: P}).value == moment


def test_a_gap_in_letters_of_its_own_is_undecided():
    with pytest.raises(UndecidedError):
        Beam(L, Pin(0), Roller(L)).greatest_moment({0: P, d: P})


def test_a_support_may_govern():
    found = Beam(5, Fixed(0), Distributed(0, 5, down=1)).greatest_moment({0: 10, 2: 30})
    assert (found.value, found.at) == (-10 * 3 - 30 * 5, 0)
    assert "own loads play no part" in found.remarks[0]
    assert found.steps().titles[1] == "The moment at support $A$"


def test_one_force_on_two_equal_spans():
    """The tables give 0.2074 PL, at 0.4323 L."""
    found = Beam(20, Pin(0), Roller(10), Roller(20)).greatest_moment({0: 1})
    assert (float(found.value), float(found.at)) == pytest.approx((2.074, 4.323), abs=5e-4)


@pytest.mark.parametrize("seed", range(16))
def test_no_position_is_worse_and_its_own_gives_it(seed):
    dice = random.Random(seed)
    beam = Beam(10, beam_supports(dice, 10, determinate=seed % 2))
    train = {
        at: dice.randint(1, 9) * 10 for at in sorted(dice.sample(range(7), dice.randint(1, 3)))
    }
    moments = []
    for first in (Fraction(i, 4) for i in range(-28, 41)):
        forces = [
            Force(first + at, down=size) for at, size in train.items() if 0 <= first + at <= 10
        ]
        laws = (beam + forces).solve().diagram("M")
        moments += [float(law.subs(x, at)) for span, law in laws.items() for at in span]
    for sense, sampled in (("max", max(moments)), ("min", min(moments))):
        found = beam.greatest_moment(train, sense)
        assert abs(float(found.value)) >= abs(sampled) - 1e-9
        placed = beam + [Force(float(at), down=size) for at, size in found.forces.items()]
        section = placed.solve().section(float(found.at))
        assert pytest.approx(float(found.value)) in [float(section.left.M), float(section.right.M)]
        if found.value:
            assert_true_as_printed(found.steps(), {sympy.Symbol("z"): 0.3})
        assert "<svg" in found.steps().html()


def test_the_tutor_asks_for_the_resultant_the_section_and_the_moment():
    lesson = tutor(SPAN.greatest_moment(WHEELS))
    assert lesson.answer(4).status == "right"
    assert lesson.answer(22).mistakes == ("not the extreme",)
    assert lesson.answer(20).status == "right"
    assert lesson.answer("1404000/11").status == "right"
    assert lesson.finished


def test_the_rule_for_all_wheels_is_shown_where_it_loses():
    found = Beam(10, Pin(0), Roller(10)).greatest_moment({0: 100, 6: 100})
    assert found.value == 100 * 10 // 4
    assert f"{200 * 3.5**2 / 10:g} kN·m" in str(found.steps())
