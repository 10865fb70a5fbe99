"""Properties of random beams, checked with SymPy from the parts alone."""

import random

import numpy as np
import pytest
import sympy
from cases import SEEDS, beam_loads, beam_supports, random_beam
from marking import mark

from beamlab import Beam, Couple, Distributed, Fixed, Force, Pin, Roller

x = sympy.Symbol("x")


def intensity(part, word):
    q = getattr(part, word) or 0
    return (
        q[0] + (q[1] - q[0]) * (x - part.a) / (part.b - part.a)
        if isinstance(q, tuple)
        else sympy.S(q)
    )


def point_loads(beam, solution):
    """(place, right, up, counterclockwise) of each force, couple and reaction."""
    found = [(at, r.x, r.y, r.moment) for at, r in solution.reactions.items()]
    for part in beam.parts:
        if isinstance(part, Couple):
            found.append((part.at, 0, 0, -part.cw))
        elif isinstance(part, Force) and part.size is None:
            found.append((part.at, 0, -part.down, 0))
        elif isinstance(part, Force):
            turn = sympy.rad(part.angle)
            found.append((part.at, part.size * sympy.cos(turn), part.size * sympy.sin(turn), 0))
    return found


def nil(value):
    return abs(sympy.N(value, 40)) < 1e-25


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("determinate", [True, False])
def test_equilibrium_relations_and_jumps(seed, determinate):
    beam = random_beam(seed, determinate)
    solution = beam.solve()
    points, spreads = (
        point_loads(beam, solution),
        [p for p in beam.parts if isinstance(p, Distributed)],
    )

    def total(word, lever=1):
        return sum(
            sympy.integrate(intensity(p, word) * lever, (x, *sorted((p.a, p.b)))) for p in spreads
        )

    assert nil(sum(p[1] for p in points) + total("right"))
    assert nil(sum(p[2] for p in points) - total("down"))
    assert nil(sum(p[0] * p[2] + p[3] for p in points) - total("down", x))
    for portion in solution.portions:
        over = [p for p in spreads if min(p.a, p.b) <= portion.a < max(p.a, p.b)]
        down, right = (
            sum((intensity(p, w) for p in over), sympy.S(0)).subs(x, portion.a + x)
            for w in ("down", "right")
        )
        for gap in (
            portion.M.diff(x) - portion.Q,
            portion.Q.diff(x) + down,
            portion.N.diff(x) + right,
        ):
            assert all(nil(gap.subs(x, at)) for at in (0, 1, 2, 3))
    for at in {0, *(portion.b for portion in solution.portions)}:
        here, section = [p for p in points if p[0] == at], solution.section(at)
        assert nil(section.right.N - section.left.N + sum(p[1] for p in here))
        assert nil(section.right.Q - section.left.Q - sum(p[2] for p in here))
        assert nil(section.right.M - section.left.M + sum(p[3] for p in here))


@pytest.mark.parametrize("seed", SEEDS)
def test_superposition(seed):
    dice = random.Random(seed)
    bare, one, other = Beam(9, beam_supports(dice, 9)), beam_loads(dice, 9), beam_loads(dice, 9)
    solutions = [(bare + loads).solve() for loads in (one, other, one + other)]
    for at in (0.3, 4.1, 8.8):
        first, second, both = (solution.section(at).left for solution in solutions)
        assert all(nil(getattr(first, q) + getattr(second, q) - getattr(both, q)) for q in "NQM")


@pytest.mark.parametrize("seed", SEEDS)
def test_no_sampled_value_exceeds_the_extreme(seed):
    solution = random_beam(seed).solve()
    for name in "NQM":
        dense = [
            sympy.lambdify(x, getattr(p, name))(np.linspace(0, float(p.end), 4001))
            for p in solution.portions
        ]
        most = max(np.abs(values).max() for values in dense)
        assert abs(float(solution.extreme(name).value)) == pytest.approx(most, rel=1e-5)
        assert np.abs(getattr(solution.sample(), name)).max() == pytest.approx(most, rel=1e-5)


q, l = sympy.symbols("q l", positive=True)


@pytest.mark.parametrize(
    "load",
    [
        q * x**2 / l**2,
        q * sympy.sin(sympy.pi * x / l),
        q * sympy.exp(-x / l),
        q * sympy.sqrt(x / l),
        q * sympy.sqrt(1 - x**2 / l**2),
    ],
)
def test_a_load_given_as_an_expression(load):
    beam = Beam(l, Fixed(0), Distributed(0, l, down=load))
    reaction, numbers = beam.solve().reaction(0), {q: 3, l: 2}
    for value, lever in ((reaction.y, 1), (reaction.moment, x)):
        assert float(value.subs(numbers)) == pytest.approx(
            sympy.Integral(load.subs(numbers) * lever, (x, 0, 2)).evalf()
        )
    mark(beam.solve())
    assert "<svg" in beam.solve().steps().html()


def test_x_of_an_expression_runs_from_the_left_end_of_the_beam():
    by_formula = Beam(6, Pin(0), Roller(6), Distributed(2, 5, down=3 * x)).solve()
    assert (
        by_formula.reactions
        == Beam(6, Pin(0), Roller(6), Distributed(2, 5, down=(6, 15))).solve().reactions
    )


def test_sine_load_peaks_in_closed_form():
    peak = (
        Beam(l, Pin(0), Roller(l), Distributed(0, l, down=q * sympy.sin(sympy.pi * x / l)))
        .solve()
        .extreme()
    )
    assert (peak.value, peak.at, peak.exact) == (q * l**2 / sympy.pi**2, l / 2, True)


def test_an_extreme_without_a_closed_form_is_marked():
    peak = Beam(1, Pin(0), Roller(1), Distributed(0, 1, down=x**2)).solve().extreme()
    assert not peak.exact
    assert float(peak.at) == pytest.approx(0.25 ** (1 / 3))


def test_an_inclined_roller_pushes_along_its_line():
    solution = Beam(4, Pin(0), Roller(4, angle=60), Force(2, down=6)).solve()
    assert (solution.reaction(4).x, solution.reaction(4).y) == (sympy.sqrt(3), 3)
    assert sympy.sqrt(3) == solution.portion(0, 2).N


def test_samples_hold_both_sides_of_a_jump():
    samples = Beam(4, Pin(0), Roller(4), Force(1, down=8)).solve().sample(5)
    assert list(samples.Q[samples.x == 1]) == [6, -2]


def test_the_working_skips_needless_reactions_and_takes_the_simpler_side():
    cantilever = Beam(4, Fixed(0), Force(4, down=8), Force(1, down=2)).solve()
    assert not any("Reactions" in title for title in cantilever.steps().titles)
    assert "Reactions" in cantilever.steps(side="left").titles
    span = Beam(6, Pin(0), Roller(6), Force(1, down=1), Force(2, down=1), Force(5, down=1)).solve()
    sides = [title.split()[-1] for title in span.steps().titles if "Portion" in title]
    assert sides == ["left", "left", "right", "right"]
