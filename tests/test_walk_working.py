"""The working by integration and by areas: where each number comes from, and its pictures."""

import re

import pytest
import sympy
from cases import random_beam
from marking import mark

from beamlab import Beam, Couple, Distributed, Fixed, Force, Hinge, Pin, Roller
from beamlab.draw.writing import unstyled
from beamlab.explain.steps import Figure, Kind
from beamlab.model.handle import core_of

q, l, F, a, b, x = sympy.symbols("q l F a b x", positive=True)
OVERHANG = Beam(15, Pin(3), Roller(15), Distributed(0, 12, down=2), Force(12, down=8))
BEAMS = {
    "overhang": OVERHANG,
    "triangle": Beam(l, Pin(0), Roller(l), Distributed(0, l, down=(0, q))),
    "falling triangle": Beam(l, Fixed(0), Distributed(0, l, down=(q, 0)), Force(l, down=q * l)),
    "lifted tip": Beam(3, Fixed(3), Force(0, up=20), Distributed(0, 3, down=(0, 6))),
    "overlap": Beam(
        9,
        [Pin(0), Roller(9), Distributed(0, 6, down=(4, 10)), Distributed(3, 9, up=2)],
        [Force(3, down=12, right=5), Distributed(5, 9, left=(1, 3))],
    ),
    "across a hinge": Beam(9, Fixed(0), Hinge(3), Roller(9), Distributed(0, 9, down=(0, 6))),
    "changing sign": Beam(6, Pin(0), Roller(6), Distributed(0, 6, down=(6, -6))),
    "formula": Beam(
        6, Pin(0), Roller(6), Distributed(2, 6, down=x**2 / 4), Distributed(0, 4, up=1)
    ),
    "open order": Beam(
        a + b, Pin(0), Roller(a + b), Distributed(0, a, down=q), Couple(a, cw=F * a)
    ),
    "pure bending": Beam(4, Fixed(0), Couple(4, cw=5)),
    "numerical zero": Beam(
        2 * l, Pin(0), Roller(2 * l), Distributed(0, 2 * l, down=q + q * x**2 / l**2)
    ),
}


def portions(beam, method):
    return [step for step in core_of(beam.solve().steps(method)) if step.kind is Kind.PORTION]


def labels(step):
    """Of each picture of a step."""
    pictures = (block.picture for block in step.blocks if isinstance(block, Figure))
    return [
        {unstyled(label.text) for panel, _ in picture.panels for label in panel.labels}
        for picture in pictures
    ]


def text(beam, method):
    return beam.solve().steps(method).markdown(pictures=False)


@pytest.mark.parametrize("name", BEAMS)
@pytest.mark.parametrize("method", ["integration", "areas"])
def test_every_line_holds(name, method):
    solution = BEAMS[name].solve()
    for origin in ("portion", "beam"):
        assert mark(solution, method=method, origin=origin).ticks >= 2


def test_the_areas_are_drawn_with_their_heights_and_lengths():
    # The reactions are 20 and 12, so Q falls from 14 to −4 along the span's 9 m.
    load, shear = labels(portions(OVERHANG, "areas")[1])
    assert {"q = 2 kN/m", "9 m"} <= load
    assert {"14", "−4", "x_0", "9 − x_0"} <= shear
    assert r"x_{0} = \frac{Q(A^{+})}{q} = \frac{14}{2} = 7" in text(OVERHANG, "areas")


def test_a_portion_is_drawn_with_its_start_values_load_and_coordinate():
    (drawn,) = labels(portions(OVERHANG, "integration")[1])
    assert {"Q(A⁺) = 14 kN", "M(A) = −9 kN·m", "q = 2 kN/m", "x", "9 m"} <= drawn


def test_a_formula_keeps_its_own_origin():
    beam = Beam(6, Pin(0), Roller(6), Distributed(2, 6, down=x**2 / 4))
    (drawn,) = labels(portions(beam, "integration")[1])
    assert [label for label in drawn if label.startswith("q")] == ["q(2 + x)"]
    assert r"q(2 + x) = 0.25 \cdot (2 + x)^{2}" in text(beam, "integration")


@pytest.mark.parametrize("seed", range(4))
def test_each_height_of_the_shear_is_on_its_picture(seed):
    beam = random_beam(seed)
    solved = core_of(beam.solve())
    for segment, step in zip(solved.layout.segments, portions(beam, "areas"), strict=True):
        shown = [re.fullmatch(r"−?[\d.]+", one) for some in labels(step) for one in some]
        numbers = [float(found[0].replace("−", "-")) for found in shown if found]
        for end in segment.ends:
            if shear := float(solved.state.at("Q", end)):
                assert pytest.approx(shear, rel=1e-3) in numbers


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("method", ["integration", "areas"])
def test_no_integral_jumps_to_its_value(seed, method):
    for step in portions(random_beam(seed), method):
        assert labels(step) or method == "areas"
        for equation in step.equations:
            sides = [side.tex for side in equation.sides]
            integrals = [side for side in sides if r"\int" in side]
            if integrals and "x" in re.sub(r"\^\{x\}|\\, dx", "", integrals[-1]):
                assert any(r"\Big[" in side for side in sides)


def test_a_load_keeps_the_name_and_direction_of_the_sketch():
    lifted = Beam(4, Fixed(4), Distributed(0, 4, up=3))
    assert r"Q(B) + \int_{0}^{x} q\, dx" in text(lifted, "integration")
    assert r"(q_{1}(x) - q_{2})\, dx" in text(BEAMS["overlap"], "integration")


@pytest.mark.slow
@pytest.mark.parametrize("method", ["integration", "areas"])
def test_a_numerical_zero_is_a_decimal(method):
    working = text(BEAMS["numerical zero"], method)
    assert "found numerically" in working
    assert not re.search(r"\d{7}", working)


def test_a_loads_height_is_drawn_without_a_sign_and_a_hinge_checks_the_walk():
    beam = Beam(6, Fixed(0), Hinge(2), Roller(6), Distributed(0, 6, down=(6, -6)))
    first, second = portions(beam, "areas")
    assert not any(re.search("−.*kN/m", label) for picture in labels(second) for label in picture)
    assert any("6 kN/m" in label for picture in labels(second) for label in picture)
    assert [line.sides[0].tex for line in first.equations if "✓" in line.after] == ["M(C)"]
