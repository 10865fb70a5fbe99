"""Influence lines and envelopes, against direct solves."""

import random

import numpy as np
import pytest
import sympy
from cases import SEEDS, beam_loads, beam_supports
from marking import assert_true_as_printed

from beamlab import Beam, BeamlabError, Distributed, Fixed, Force, Hinge, Pin, Roller, Spring


def direct(beam, what, at, side):
    solution = beam.solve()
    return (
        solution.reaction(at).y
        if what == "reaction"
        else getattr(getattr(solution.section(at), side), what)
    )


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("determinate", [True, False])
def test_an_ordinate_equals_a_direct_solve(seed, determinate):
    dice = random.Random(seed)
    supports = beam_supports(dice, 10, determinate)
    beam, side, loads = Beam(10, supports), dice.choice(["left", "right"]), beam_loads(dice, 10)
    for what, at in (
        ("reaction", supports[0].at),
        ("Q", dice.randint(1, 9)),
        ("M", dice.randint(2, 18) / 2),
        ("Q", 10 * (side == "left")),
    ):
        line = beam.influence_line(what, at, None if what == "reaction" else side)
        for z in (0, 10, at, dice.randint(1, 99) / 10):
            assert line.ordinate(z) == direct(beam + Force(z, down=1), what, at, side)
        for (a, b), piece in line.pieces.items():
            assert piece.subs(line.variable, (a + 2 * b) / 3) == direct(
                beam + Force((a + 2 * b) / 3, down=1), what, at, side
            )
        assert (
            abs((line.effect(*loads).value - direct(beam + loads, what, at, side)).evalf(40))
            < 1e-30
        )
        assert_true_as_printed(line.steps() + line.effect(*loads).steps(), {line.variable: 0.7})


def test_a_symbolic_line():
    a, b = sympy.symbols("a b", positive=True)
    line = Beam(a + b, Pin(0), Roller(a + b)).influence_line("M", a)
    assert line.ordinate(a) == a * b / (a + b)
    assert "<svg" in line.steps().html()


def test_the_two_sides_of_the_jump_in_shear():
    line = Beam(8, Pin(0), Roller(8)).influence_line("Q", 2)
    assert (line.ordinate(2, "left"), line.ordinate(2, "right")) == (
        -sympy.Rational(1, 4),
        sympy.Rational(3, 4),
    )
    with pytest.raises(BeamlabError, match="side="):
        Beam(8, Pin(0), Roller(6)).influence_line("Q", 6)


TRAIN = {0: 40, 1.5: 100, 4: 70}


@pytest.mark.parametrize(
    "beam",
    [Beam(14, Pin(0), Roller(6), Hinge(8), Roller(14)), Beam(14, Pin(0), Roller(6), Roller(14))],
)
@pytest.mark.parametrize("what", ["Q", "M"])
def test_no_position_of_a_train_beats_the_worst(beam, what):
    def effect(first):
        forces = [
            Force(first + ahead, down=size)
            for ahead, size in TRAIN.items()
            if 0 <= first + ahead <= 14
        ]
        return float(direct(beam + forces, what, 3, "left"))

    line = beam.influence_line(what, 3)
    tried = [effect(first + nudge) for first in np.arange(-4, 14, 0.25) for nudge in (-1e-7, 1e-7)]
    for sense, extreme in (("max", max(tried)), ("min", min(tried))):
        worst = line.worst(TRAIN, sense)
        assert float(worst.value) == pytest.approx(extreme, rel=2e-3)
        assert abs(worst.value) >= abs(extreme) - 1e-6
        assert (
            min(abs(effect(float(worst.at) + nudge) - worst.value) for nudge in (-1e-7, 1e-7))
            < 1e-3
        )
        assert_true_as_printed(worst.steps())


def test_envelopes():
    span = Beam(10, Pin(0), Roller(10), Distributed(0, 10, down=2))
    moments, shears = span.envelope("M", {0: 30}, uniform=4), span.envelope("Q", {0: 30}, uniform=4)
    x = moments.x
    assert moments.min == pytest.approx(x * (10 - x), abs=1e-6)
    assert moments.max == pytest.approx(x * (10 - x) * (1 + 3 + 2), abs=1e-6)
    assert shears.max == pytest.approx(2 * (5 - x) + 3 * (10 - x) + 0.2 * (10 - x) ** 2, abs=1e-6)
    spans = Beam(10, Pin(0), Roller(5), Roller(10)).envelope("M", uniform=8)
    assert (spans.min.min(), spans.max.max()) == pytest.approx(
        (-8 * 25 / 8, 49 * 8 * 25 / 512), rel=1e-3
    )


@pytest.mark.parametrize("quantity", "QM")
def test_an_envelope_has_the_worst_of_all_direct_solves(quantity):
    beam, train = Beam(12, Fixed(0), Roller(5), Roller(10)), {0: 30, 1.5: 50}
    found = beam.envelope(quantity, train)
    i = len(found.x) // 4
    values = []
    for first in (k / 10 + 0.013 for k in range(-15, 120)):
        forces = [Force(first + at, down=F) for at, F in train.items() if 0 < first + at < 12]
        section = (beam + forces).solve().section(round(found.x[i], 9))
        values.append(float(getattr(section.left, quantity)))
    assert found.min[i] <= min(values) < found.min[i] + 2
    assert found.max[i] >= max(values) > found.max[i] - 2


def test_an_envelope_of_shear_reaches_a_free_end():
    shears = Beam(10, Pin(2), Roller(8)).envelope("Q", {0: 40, 3: 60})
    assert (shears.min[0], shears.max[-1]) == pytest.approx((-60, 60))  # the heavier force on a tip


def test_a_force_on_the_jump_needs_a_side():
    with pytest.raises(BeamlabError, match="side="):
        Beam(6, Pin(0), Roller(6)).influence_line("Q", 2).effect(Force(2, down=30))


def test_a_spring_without_a_stiffness_of_the_beam_asks_for_one():
    beam = Beam(6, Fixed(0), Spring(6, 100), Force(3, down=10))
    for job in (
        lambda: beam.envelope("M", TRAIN),
        lambda: beam.influence_line("M", 3).worst(TRAIN),
        beam.solve().sample,
    ):
        with pytest.raises(BeamlabError, match="Give EI"):
            job()
