"""Inputs that trip beam solvers."""

import copy
import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
import sympy
from cases import random_beam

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
    Settlement,
    UndecidedError,
    UnstableError,
)

L, F, P, a, b, c, d, q, x = sympy.symbols("L F P a b c d q x")
CORNER = {"A": (0, 0), "B": (0, 3), "C": (4, 3)}
BARS = Bar("A", "B"), Bar("B", "C")


@pytest.mark.parametrize("tip", [0.1 + 0.2, np.float64(0.1) * 3, np.float32(0.3), sympy.Float(0.3)])
def test_decimals_are_read_as_typed(tip):
    reaction = Beam(0.3, Fixed(0), Force(tip, down=np.int64(10))).solve().reaction(0)
    assert (reaction.y, reaction.moment) == (10, 3)


def test_a_quotient_of_floats_is_its_fraction():
    assert Beam(10, Fixed(0), Force(10 / 3, down=3)).solve().reaction(0).moment == 10


def test_symbols_need_no_assumptions():
    solution = Beam(L, Fixed(0), Force(L, down=F), Force(d, down=P)).solve()
    assert (solution.reaction(0).y, solution.reaction(0).moment) == (F + P, F * L + P * d)
    assert sympy.expand(solution.extreme().value + F * L + P * d) == 0
    assert (
        sympy.simplify(
            Beam(6, Pin(0), Roller(6), Force(d, down=P)).solve().extreme().value
            - P * d * (6 - d) / 6
        )
        == 0
    )


def test_places_of_unknown_order_are_refused_with_the_mend():
    with pytest.raises(BeamlabError, match=r"b as a \+ c"):
        Beam(L, Pin(0), Roller(L), Force(a, down=F), Force(b, down=P))
    mended = Beam(L, Pin(0), Roller(L), Force(a, down=F), Force(a + c, down=P)).solve()
    assert sympy.simplify(mended.reaction(L).y - (F * a + P * (a + c)) / L) == 0


def test_names_do_not_matter():
    load = sympy.Symbol("R_A")
    solution = Beam(x, Pin(0), Roller(x), Distributed(0, x, down=load)).solve()
    assert solution.extreme().value == load * x**2 / 8
    assert solution.portion(0, x).variable != x
    assert "R'_{A}" in solution.steps().markdown(pictures=False)


def test_a_symbolic_extreme_is_never_guessed():
    solution = Beam(a + b, Pin(0), Roller(a), Force(a / 2, down=P), Force(a + b, down=F)).solve()
    with pytest.raises(UndecidedError, match=r"candidates.*-F\*b"):
        solution.extreme("M")
    assert "depends on the values" in solution.steps().markdown(pictures=False)


def test_a_load_without_a_resultant():
    solution = Beam(6, Pin(0), Roller(6), Distributed(0, 6, down=(6, -6))).solve()
    assert (solution.reaction(0).y, solution.reaction(6).y) == (6, -6)


def test_a_portion_without_moment_and_a_beam_held_lengthwise_twice():
    solution = Beam(
        15,
        Pin(0),
        Roller(10),
        Fixed(15),
        Hinge(5),
        Hinge(12),
        Force(5, down=10),
        Distributed(10, 15, down=5),
    ).solve()
    assert (solution.portion(0, 5).M, solution.extreme().value, solution.section(15).left.M) == (
        0,
        -50,
        sympy.Rational(75, 2),
    )
    assert "N = 0" in solution.remarks[0]
    pinned = Beam(4, Pin(0), Pin(4), Force(1, down=8)).solve()
    assert (pinned.reaction(0).x, pinned.reaction(0).y) == (0, 6)
    assert "N = 0" in pinned.steps().markdown(pictures=False)


def test_each_load_counts_once():
    loads = [Force(at, down=size) for at, size in ((0, 1), (2, 2), (2, 4), (4, 8), (6, 16))]
    solution = Beam(6, Fixed(0), Hinge(2), Roller(4), loads).solve()
    assert (solution.reaction(0).y, solution.reaction(4).y) == (1 + 6 - 16, 8 + 32)
    assert Beam(6, Pin(0), Roller(6)).solve().extreme().value == 0


def test_extremes_see_both_sides_of_a_jump_and_free_ends():
    assert Beam(5, Pin(0), Roller(5), Couple(1, cw=10)).solve().extreme().value == 8
    assert Beam(5, Pin(0), Roller(5), Couple(4, cw=10)).solve().extreme().value == -8
    tip = Beam(3, Fixed(0), Couple(3, ccw=9), Force(3, down=1)).solve().extreme()
    assert (tip.value, tip.at) == (9, 3)


def test_a_couple_or_a_rotation_at_a_hinge_needs_its_member():
    beam = Beam(6, Fixed(0), Hinge(2), Roller(6))
    with pytest.raises(BeamlabError, match="member='left' or member='right'"):
        beam + Couple(2, cw=8)
    assert (beam + Couple(2, cw=8, member="left")).solve().reaction(6).y == 0
    assert (beam + Couple(2, cw=8, member="right")).solve().reaction(6).y == 2
    with pytest.raises(BeamlabError, match="hinge"):
        beam.solve().displacement(2, "cw")


@pytest.mark.parametrize(
    ("make", "named"),
    [
        (lambda: Beam(6, Fixed(0), Force(9, down=1)), r"Force\(9, down=1\) lies outside"),
        (lambda: Beam(6, Fixed(0), Force(2, down=math.nan)), "down of this Force is nan"),
        (lambda: Beam(0, Fixed(0)), "length is 0"),
        (lambda: Beam(Pin(0), Roller(6)), "length"),
        (lambda: Beam(6, Distributed(2, 2, down=1)), r"Distributed\(2, 2, down=1\) has length 0"),
        (lambda: Beam(6, Force(2)), "has no size"),
        (lambda: Force(2, 50), r"needs words.*down="),
        (lambda: Force(2, dwon=50), "is it down="),
        (lambda: Force(2, down="50"), "Leave out the quotes"),
        (lambda: Beam(6, Pin), "Give it a place"),
        (lambda: Beam(6, Pin(0), Pin(0)), "repeats"),
        (lambda: Beam(6, Pin("A")), "distance from its left end"),
        (lambda: Beam(6, Roller(6), Settlement(6, right=1)), "no support there holds"),
        (lambda: Beam(6, Distributed(0, 6, down=sympy.tan(x))), "cannot be integrated"),
        (lambda: Beam(6, Distributed(0, 6, down=1 / (x - 3))), "finite"),
        (lambda: Beam(6, Distributed(0, 6, down=x**1000)), "power above"),
        (lambda: Beam(6, units=("kN", "<b>")), "units"),
        (lambda: Beam(6, [Force(1, down=1)] * 2001), "2000"),
        (lambda: Beam(6, [Force(1, down=s) for s in sympy.symbols("p:41")]), "limit is 40"),
        (lambda: Beam(L, Force(sympy.Symbol("L", positive=True), down=1)), "Two different symbols"),
        (lambda: Frame(CORNER, BARS, Force("Z", down=1)), r"Force\('Z', down=1\).*no point 'Z'"),
        (
            lambda: Frame(CORNER, BARS[0], Force("C", down=1)),
            r"Force\('C', down=1\) touches no member",
        ),
        (lambda: Frame(CORNER, BARS, Distributed("A", "C", down=1)), "no bar or arc runs"),
        (lambda: Frame(CORNER, BARS, Force(On("A", "B", 5), down=1)), "lies outside"),
        (lambda: Frame(CORNER, BARS, Bar("C", "B")), "given twice"),
        (lambda: Frame({"A": (0, 0), "B": (0, 0)}, BARS[0]), "length 0"),
        (
            lambda: Frame(CORNER, Arc("B", "C", center=(0, 0), turn="cw")),
            r"Arc\('B', 'C'.*not on one circle",
        ),
        (
            lambda: Beam(6, Fixed(0), Force(3, down=1)).solve().portion(0, 6),
            "characteristic points inside it: 3",
        ),
        (lambda: Beam(6, Fixed(0)).solve().reaction(6), "supports are at 0"),
        (lambda: Beam(6, Fixed(0)).solve().steps(side="up"), "side="),
    ],
)
def test_a_refusal_names_the_part(make, named):
    with pytest.raises(BeamlabError, match=named):
        make()


def test_what_does_nothing_is_remarked_on():
    frame = Frame(CORNER, BARS, Fixed("A"), Distributed("A", "B", down=5, per="projection"))
    assert "projection is zero" in frame.solve().remarks[0]
    tee = Frame(CORNER | {"D": (2, 3), "E": (2, 0)}, BARS, Bar("E", "D"), Fixed("A"), Fixed("E"))
    assert "not joined" in tee.solve().remarks[0]


def test_a_named_point_on_a_bar_can_carry_a_load():
    frame = Frame(CORNER | {"D": (1, 3)}, BARS, Fixed("A"), Force("D", down=5))
    assert frame.solve().reaction("A").moment == 5


@pytest.mark.parametrize("tip", [(0.707, 0.707), (math.cos(math.pi / 4), math.sin(math.pi / 4))])
def test_rounded_coordinates_are_solved_and_shown_as_decimals(tip):
    frame = Frame(
        {"A": (1, 0), "B": tip},
        Arc("A", "B", center=(0, 0), turn="ccw"),
        Fixed("A"),
        Distributed("A", "B", down=1),
    )
    assert float(frame.solve().reaction("A").y) == pytest.approx(math.pi / 4, rel=1e-3)
    text = frame.solve().steps().markdown(pictures=False)
    assert r"\sqrt" not in text
    assert not any(len(word) > 7 and word.isdigit() for word in text.replace(".", " ").split())


def slope(r):
    return r * math.cos(0.5), r * math.sin(0.5)


LINE = {"A": (0, 0), "B": slope(2), "C": slope(7)}


@pytest.mark.parametrize(
    ("structure", "motion"),
    [
        (Beam(6, Roller(0)), "slide horizontally"),
        (
            Beam(6, Roller(0), Roller(3), Roller(6), Force(1, down=1)),
            "whole beam can slide horizontally",
        ),
        (Beam(6, Pin(0), Roller(6, angle=0)), "turn about x = 0"),
        (
            Beam(10, Pin(0), Hinge(4), Roller(10)),
            "x = 0 to x = 4 can turn about x = 0 while .* turn about x = 10",
        ),
        (Beam(10, Pin(0), Hinge(4), Pin(10)), "turn about x = 10"),
        (
            Beam(10, Fixed(0), Roller(2), Roller(4), Hinge(6)),
            "from x = 6 to x = 10 can turn about x = 6",
        ),
        (
            Frame(
                CORNER,
                BARS,
                Roller("A", angle=0),
                Roller("C"),
                Roller("B", angle=-sympy.deg(sympy.atan(0.75))),
            ),
            r"turn about the point \(4, 0\)",
        ),
        (Frame(LINE, BARS, Pin("A"), Hinge("B"), Pin("C")), "turn about A"),
        (Beam(a + b, Pin(0), Hinge(a), Pin(a + b)), r"turn about x = a \+ b"),
    ],
)
def test_a_mechanism_says_what_moves(structure, motion):
    with pytest.raises(UnstableError, match=motion):
        structure.solve()
    assert structure.classify().kind == "unstable"
    assert "mechanism" in structure.classify().plot().get_label()


def test_a_slanting_beam_between_pins_is_no_arch_by_rounding():
    solution = Frame(
        LINE,
        BARS,
        Pin("A"),
        Pin("C"),
        Distributed("A", "B", normal=1),
        Distributed("B", "C", normal=1),
    ).solve()
    assert float(solution.extreme().value) == pytest.approx(7**2 / 8)


def test_classification_by_rank():
    assert Beam(6, Pin(0), Roller(6)).classify().kind == "determinate"
    found = Beam(6, Fixed(0), Fixed(6)).classify()
    assert (found.kind, found.degree) == ("indeterminate", 3)


def test_a_structure_is_an_immutable_value():
    beam = random_beam(1)
    assert (
        beam + Force(1, down=1)
        != beam
        == random_beam(1)
        == pickle.loads(pickle.dumps(beam))
        == copy.deepcopy(beam)
    )
    assert len({beam, random_beam(1)}) == 1
    with pytest.raises(AttributeError):
        beam.parts = ()


@pytest.mark.slow
def test_solving_imports_no_plots_widgets_or_units():
    script = (
        "import sys; from beamlab import Beam, Fixed, Force; s = Beam(1, Fixed(0), Force(1,"
        " down=1)).solve();s.extreme(); s.displacement(1, 'down', EI=2).value; print({'matplotlib',"
        " 'ipywidgets', 'pint'} & set(sys.modules))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
        == "set()\n"
    )
