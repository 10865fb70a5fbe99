"""Mohr, Vereshchagin, sizing and the deflected shape."""

import numpy as np
import pytest
import sympy
from cases import SEEDS, example, random_beam, random_frame
from marking import assert_true_as_printed

from beamlab import (
    Arc,
    Bar,
    Beam,
    BeamlabError,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    On,
    Pin,
    Roller,
    Stiffness,
)
from beamlab.model.structure import layout_of

P, q, M, l, R, EI = sympy.symbols("P q M l R EI", positive=True)
SPAN, CANTILEVER = Beam(l, Pin(0), Roller(l)), Beam(l, Fixed(0))
RING = Frame(
    {"A": (R, 0), "B": (0, R)}, Arc("A", "B", (0, 0), "ccw"), Fixed("A"), Force("B", down=P)
)


@pytest.mark.parametrize(
    ("structure", "at", "direction", "expected"),
    [
        (CANTILEVER + Force(l, down=P), l, "down", P * l**3 / 3),
        (CANTILEVER + Force(l, down=P), l, "cw", P * l**2 / 2),
        (CANTILEVER + Distributed(0, l, down=q), l, "down", q * l**4 / 8),
        (CANTILEVER + Distributed(0, l, down=(q, 0)), l, "down", q * l**4 / 30),
        (CANTILEVER + Couple(l, ccw=M), l, "down", -M * l**2 / 2),
        (CANTILEVER + Force(l, down=P) + Stiffness(0, l / 2, 2), l, "down", 3 * P * l**3 / 16),
        (SPAN + Force(l / 2, down=P), l / 2, "down", P * l**3 / 48),
        (SPAN + Distributed(0, l, down=q), l / 2, "down", 5 * q * l**4 / 384),
        (SPAN + Distributed(0, l, down=q), 0, "cw", q * l**3 / 24),
        (SPAN + Couple(0, cw=M), l, "ccw", M * l / 6),
        (RING, "B", "down", sympy.pi * P * R**3 / 4),
        (RING, "B", "left", P * R**3 / 2),
        (RING, "B", "ccw", P * R**2),
    ],
)
def test_closed_forms(structure, at, direction, expected):
    found = structure.solve().displacement(at, direction)
    assert found.value == expected / EI
    for method in ("mohr", "vereshchagin"):
        assert_true_as_printed(found.steps(method), layout_of(structure).sample)


def test_the_home_problem_whole():
    solution = example("home-problem-displacements").solve()
    section = solution.cross_section("160 MPa", ratio=2)
    assert (section.b, section.h, round(section.I / 10**4)) == (83, 166, 3164)
    for E in ("200 GPa", "2e11 Pa", "2e5 N/mm^2", 2e8):
        assert float(solution.displacement("B", "cw", section.EI(E)).value) == pytest.approx(
            1.05e-3, rel=5e-3
        )
        assert solution.displacement("D", "down", section.EI(E)).mm == pytest.approx(19, rel=5e-3)
    assert solution.displacement("D", "down", "6000 kNm^2").mm == pytest.approx(20)
    assert (
        solution.cross_section("16 kN/cm²", "round").d == 157
    )  # the cube root of 32·375000/π is 156.3
    assert_true_as_printed(section.steps())


@pytest.mark.parametrize("stress", ["160 kN", "160", "-5 MPa", "160 bananas", "9**9**9 MPa"])
def test_a_wrong_quantity_is_refused(stress):
    with pytest.raises(BeamlabError):
        example("basic-1-force").solve().cross_section(stress)


def test_vereshchagin_says_why_an_arc_is_integrated():
    assert "On an arc" in RING.solve().displacement("B", "down").steps("vereshchagin").markdown(
        pictures=False
    )


@pytest.mark.parametrize("seed", SEEDS)
def test_maxwell_reciprocity(seed):
    frame = random_frame(seed, arcs=True, determinate=seed % 2)
    bare = Frame(
        frame.points,
        [p for p in frame.parts if not isinstance(p, Force | Couple | Distributed)],
        EI=1,
    )
    inside = On("B", "K", 3)
    one = (bare + Force("C", down=1)).solve().displacement(inside, "cw").value
    other = (bare + Couple(inside, cw=1)).solve().displacement("C", "down").value
    assert abs((one - other).evalf(50)) < 1e-35


def test_hinge_rotations_relative_and_total_displacements():
    gerber = Beam(2 * l, Fixed(0), Hinge(l), Roller(2 * l), Force(l, down=P), EI=1).solve()
    left, right = (gerber.displacement(l, "cw", member=side).value for side in ("left", "right"))
    assert (left, right) == (P * l**2 / 2, -P * l**2 / 3)
    assert gerber.relative_displacement(l, l, "cw", members=("left", "right")).value == left - right
    fork = Frame(
        {"A": (0, 0), "B": (0, 2), "C": (3, 2), "D": (3, 0)},
        Bar("A", "B"),
        Bar("B", "C"),
        Bar("A", "D"),
        Fixed("A"),
        Force("C", down=1),
        EI=1,
    ).solve()
    assert fork.relative_displacement("C", "D").value == -(9 + 9 * 2)
    assert fork.total_displacement("C").value == sympy.sqrt(27**2 + 6**2)
    assert_true_as_printed(
        fork.total_displacement("C").steps() + fork.relative_displacement("C", "D").steps()
    )


def test_the_axial_term_is_optional():
    solution = Frame(
        {"A": (0, 0), "B": (0, 2), "C": (3, 2)},
        Bar("A", "B"),
        Bar("B", "C"),
        Fixed("A"),
        Force("C", down=1),
    ).solve()
    found = solution.displacement("C", "down", EI=1, EA=100)
    assert found.terms == {"bending": 27, "axial": sympy.Rational(2, 100)}
    assert_true_as_printed(found.steps() + found.steps("vereshchagin"))


def test_the_largest_deflection_and_its_place():
    peak = (SPAN + Couple(l, ccw=M)).solve().deflected_shape().largest
    assert (peak.value, peak.at) == (M * l**2 / (9 * sympy.sqrt(3) * EI), l / sympy.sqrt(3))
    tip = (CANTILEVER + Force(l / 2, down=P)).solve().deflected_shape().largest
    assert (tip.value, tip.at) == (5 * P * l**3 / (48 * EI), l)
    assert RING.solve().deflected_shape().largest.at == "B"


@pytest.mark.parametrize("seed", range(12))
def test_the_deflected_shape_agrees_with_mohr(seed):
    solution = random_beam(seed, determinate=seed % 2).solve()
    peak = solution.deflected_shape(EI=1).largest
    assert float(solution.displacement(float(peak.at), "down", EI=1).value) == pytest.approx(
        float(peak.value)
    )
    others = [
        solution.displacement(at, "down", EI=1).value
        for at in np.linspace(0, float(solution.structure.length), 9)
    ]
    assert max(map(abs, others)) <= abs(peak.value) * (1 + 1e-9)
    frame = random_frame(seed, arcs=True, determinate=seed % 2, EI=1).solve()
    peak = frame.deflected_shape().largest
    assert frame.total_displacement(peak.at).mm == pytest.approx(1000 * float(peak.value))
