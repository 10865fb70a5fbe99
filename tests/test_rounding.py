"""Input that is off by rounding, and angles that are symbols."""

import math
import pickle

import pytest
import sympy

from beamlab import Arc, Bar, Beam, BeamlabError, Fixed, Force, Frame, Hinge, Pin, Roller

F, h, R, alpha = sympy.symbols("F h R alpha")


def rafter(*parts, middle=(2.6, 1.5), top=(6.06, 3.5)):
    points = {"A": (0, 0), "B": middle, "C": top}
    return Frame(
        points, Bar("A", "B"), Bar("B", "C"), Pin("A"), Pin("C"), Force("B", down=1), *parts
    )


def test_a_rafter_rounded_by_hand_is_straight():
    solution = rafter().solve()
    assert float(solution.extreme().value) == pytest.approx(2.6 * 3.46 / 6.06, rel=1e-3)
    assert any("only by rounding" in remark for remark in solution.remarks)
    assert rafter(Hinge("B")).classify().kind == "unstable"


def test_a_camber_that_was_typed_is_kept():
    assert rafter(Hinge("B"), middle=(5, 0.01), top=(10, 0)).solve().reaction("A").x == 250


def test_the_noise_of_floats_is_no_load_and_no_place():
    sideways = 10 * math.cos(math.pi / 2)
    assert Beam(6, Fixed(0), Force(3, down=10, right=sideways)).solve().reaction(0).x == 0
    assert Beam(1, Fixed(0), Force(1 - 0.9 - 0.1, down=1)).solve().reaction(0).moment == 0
    assert len(Beam(math.sqrt(2), Fixed(0), Force(sympy.sqrt(2), down=1)).solve().portions) == 1


def test_long_exact_values_print_as_decimals():
    def arch(foot):
        arcs = Arc("A", "C", (0, 0), "cw"), Arc("C", "B", (0, 0), "cw")
        points = {"A": (-4, 0), "C": (0, 4), "B": (foot, foot)}
        return (
            Frame(points, arcs, Fixed("A"), Fixed("B"), Force("C", down=10)).solve().reaction("A")
        )

    moment = arch(2.83).moment
    assert len(str(moment)) < 16
    assert not moment.has(sympy.Float)
    assert float(moment) == pytest.approx(float(arch(2 * sympy.sqrt(2)).moment), rel=5e-3)
    assert abs(pickle.loads(pickle.dumps(moment)) - moment.evalf(50)) < 1e-45


def test_symbolic_angles_give_textbook_forms():
    tilted = Beam(6, Pin(0), Roller(6, angle=sympy.deg(alpha)), Force(3, down=F)).solve()
    assert tilted.reaction(6).x == F * sympy.cos(alpha) / (2 * sympy.sin(alpha))
    points = {
        "A": (0, 0),
        "B": (-h * sympy.tan(alpha), h),
        "C": (0, h),
        "D": (h * sympy.tan(alpha), h),
    }
    hung = Frame(
        points, [(Bar("A", n), Pin(n)) for n in "BCD"], Hinge("A"), Force("A", down=F), EA=1
    ).solve()
    assert F / (1 + 2 * sympy.cos(alpha) ** 3) == hung.portion("A", "C").N
    assert "acute" in hung.remarks[0]
    with pytest.raises(BeamlabError, match="angle=60"):
        Force(3, size=5, angle=sympy.pi / 3)


@pytest.mark.parametrize("slope", [sympy.acos(h / R), sympy.asin(R / h), sympy.atan(h - R)])
def test_an_angle_by_its_ratio_is_drawn_in_proportions_that_fit(slope):
    beam = Beam(6, Pin(0), Roller(6, angle=sympy.deg(slope)), Force(3, down=F))
    assert "✓" in beam.solve().steps().html()
