"""Loads from diagrams."""

import pytest
import sympy
from cases import SEEDS, random_beam
from marking import assert_true_as_printed

from beamlab import (
    Beam,
    BeamlabError,
    Couple,
    Distributed,
    Fixed,
    Force,
    Hinge,
    Peak,
    Pin,
    Roller,
    loads_from_moment,
    loads_from_shear,
)

x = sympy.Symbol("x")
q, l, F, a, b = sympy.symbols("q l F a b", positive=True)


def lecture(parabola):
    return {
        (0, 2): (0, -50),
        (2, 3.5): (-50, 1.818),
        (3.5, 5.5): parabola,
        (5.5, 7.5): (10.91, -40),
    }


@pytest.mark.parametrize(
    "parabola",
    [
        (1.818, Peak(21.72, at=4.652), 10.91),
        (1.818, Peak(21.72), 10.91),
        (1.818, 21.36, 10.91),
        (1.82, 21.37, 10.9),
        21.72 - 15 * (x - 4.652) ** 2,
    ],
)
def test_the_rounded_lecture_problem_gives_its_five_loads(parabola):
    found = loads_from_moment(lecture(parabola), [Pin(2), Roller(7.5)])
    tip, left, spread, right, couple = found.loads
    assert (tip, spread, couple) == (
        Force(0, down=25),
        Distributed(3.5, 5.5, down=30),
        Couple(7.5, cw=40),
    )
    assert (float(left.up), float(right.up)) == pytest.approx((59.55, 25.45), rel=2e-3)
    assert found.reactions == (left, right)
    assert found.beam == Beam(7.5, Pin(2), Roller(7.5), tip, spread, couple)
    text = found.steps().markdown(pictures=False)
    assert all(word in text for word in ("kink", "jumps", "parabola", "rounded, by up to"))
    assert_true_as_printed(found.steps())


def test_shear_gives_the_sum_of_the_couples_and_invents_no_place():
    found = loads_from_shear(
        {(0, 2): -25, (2, 3.5): 34.55, (3.5, 5.5): (34.55, -25.45), (5.5, 7.5): -25.45}
    )
    assert found.loads == (
        Force(0, down=25),
        Force(2, up=59.55),
        Distributed(3.5, 5.5, down=30),
        Force(7.5, up=25.45),
    )
    assert found.couples_cw == 40
    assert "cannot be known" in found.steps().markdown(pictures=False)
    assert_true_as_printed(found.steps())


@pytest.mark.parametrize("seed", SEEDS)
def test_loads_to_diagram_to_loads_is_the_identity(seed):
    beam = random_beam(seed, lengthwise=False)
    solution, supports = (
        beam.solve(),
        [p for p in beam.parts if isinstance(p, Pin | Roller | Fixed | Hinge)],
    )
    found = loads_from_moment(solution.diagram("M"), supports)
    for at in [k * beam.length / 37 for k in range(1, 37)]:
        assert found.beam.solve().section(at) == solution.section(at)
    held = {p.at for p in supports if not isinstance(p, Hinge)}
    for kind, words in ((Force, ("down", "up")), (Couple, ("cw", "ccw"))):
        ours, given = (
            {
                p.at: (getattr(p, words[0]) or 0) - (getattr(p, words[1]) or 0)
                for p in parts
                if isinstance(p, kind) and p.at not in held
            }
            for parts in (found.loads, beam.parts)
        )
        assert ours == given
    by_shear = loads_from_shear(solution.diagram("Q"))
    assert by_shear.loads == tuple(p for p in found.loads if not isinstance(p, Couple))
    assert by_shear.couples_cw == sum(
        (p.cw or 0) - (p.ccw or 0) for p in found.loads if isinstance(p, Couple)
    )
    assert_true_as_printed(found.steps() + by_shear.steps())


def test_symbolic_diagrams():
    expected = (Force(0, up=q * l / 2), Distributed(0, l, down=q), Force(l, up=q * l / 2))
    for piece in ((0, q * l**2 / 8, 0), (0, Peak(q * l**2 / 8), 0), q * x * (l - x) / 2):
        assert loads_from_moment({(0, l): piece}).loads == expected
    peak = F * a * b / (a + b)
    found = loads_from_moment({(0, a): (0, peak), (a, a + b): (peak, 0)}, [Pin(0), Roller(a + b)])
    assert found.applied == (Force(a, down=F),)
    assert "<svg" in found.steps().html()


def test_a_small_real_load_survives_exact_ordinates():
    found = loads_from_moment({(0, 1): (0, 300.5), (1, 2): (300.5, 600.75), (2, 3): (600.75, 0)})
    assert Force(1, down=0.25) in found.loads


@pytest.mark.parametrize(
    ("diagram", "supports", "named"),
    [
        ({(0, 2): (0, 4), (3, 5): (4, 0)}, None, r"gap before the portion \(3, 5\)"),
        ({(0, 3): (0, 4), (2, 5): (4, 0)}, None, r"\(2, 5\) overlaps \(0, 3\)"),
        ({(2, 0): (0, 4)}, None, r"\(2, 0\) must run"),
        ({(0, 2): (0, Peak(1), 4)}, None, r"\(0, 2\).*peak"),
        ({(0, 2): (0, Peak(4, at=0.3), 0)}, None, r"\(0, 2\).*does not peak"),
        ({(0, 2): (1, 2, 3, 4, 5)}, None, r"\(0, 2\) has 5"),
        ({(0, 4): (0, 8, 0)}, [Fixed(0), Hinge(2), Roller(4)], r"\(0, 2\).*does not fit"),
    ],
)
def test_bad_data_names_the_portion(diagram, supports, named):
    with pytest.raises(BeamlabError, match=named):
        loads_from_moment(diagram, supports)
