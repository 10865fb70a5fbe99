"""Releases, parabolas, and rigid or varying stiffness: values from textbooks and from another solver."""

import copy
import math
import pickle
import re
from fractions import Fraction

import pytest
import stiffness_method
import sympy
from cases import SEEDS, general_beam, general_frame
from marking import assert_true_as_printed, mark, mark_displacement
from marking.elastic_line import mark_line
from sympy import Rational, log, oo

from beamlab import (
    Bar,
    Beam,
    BeamlabError,
    Distributed,
    Fixed,
    Force,
    Frame,
    Guided,
    Hinge,
    Misfit,
    On,
    Parabola,
    Pin,
    Release,
    Roller,
    Spring,
    Stiffness,
    UndecidedError,
)
from beamlab.model.parts import Load

L, W, P, a, f, q, x = sympy.symbols("L W P a f q x")
EI = sympy.Symbol("EI", positive=True)
THREE_HINGED = Frame(
    {"A": (0, 0), "C": (20, 12), "B": (40, 0)},
    [Parabola("A", "C", vertex="C"), Parabola("C", "B", vertex=(20, 12))],
    [Pin("A"), Pin("B"), Hinge("C")],
    [Force(On("A", "C", 8), down=150), Distributed("C", "B", down=4, per="projection")],
)
PROPPED = Beam(6, Roller(0), Fixed(6), Distributed(0, 6, down=10))
RODS = {"A": (0, 0), "C": (0.38, 0), "D": (0.76, 0), "B": (1.52, 0), "E": (0.38, 1), "G": (0.76, 1)}


def arch(span, rise, *parts, stiffness=1, **options):
    axis = Parabola("A", "B", (span / 2, rise), stiffness)
    return Frame({"A": (0, 0), "B": (span, 0)}, axis, Pin("A"), Pin("B"), parts, **options)


def hanging(**options):
    rigid = [Bar(*ends, oo) for ends in ("AC", "CD", "DB")]
    rods = [Bar("C", "E"), Bar("D", "G"), Hinge("C", member="E"), Hinge("D", member="G")]
    return Frame(RODS, rigid, rods, map(Pin, "AEG"), Force("B", down=36), **options)


def test_a_sliding_hinge_passes_on_no_shear():
    solution = Beam(13, Fixed(0), Release(8, "Q"), Pin(13), Force(5, down=10)).solve()
    wall, pin = solution.reaction(0), solution.reaction(13)
    assert (wall.y, wall.moment, pin.y) == (10, 50, 0)
    # The right part turns with the tip of the cantilever, by Pa²/2EI, about its pin.
    assert solution.displacement(8, "up", member="right").value == 5 * 125 / EI
    with pytest.raises(BeamlabError, match="member='left' or member='right'"):
        solution.displacement(8, "down")


@pytest.mark.parametrize("end", [[Guided(4)], [Fixed(4), Release(4, "y")]])
def test_a_guided_end_is_half_a_fixed_beam(end):
    solution = Beam(4, Fixed(0), end, Force(4, down=10)).solve()
    assert (solution.reaction(0).moment, solution.reaction(4).y) == (20, 0)
    assert solution.displacement(4, "down").value == 10 * 4**3 / (12 * EI)


def test_a_telescopic_joint_passes_on_no_axial_force():
    beam = Beam(6, Fixed(0), Release(3, "N"), Fixed(6), Force(2, right=5, down=9))
    assert (beam.solve().reaction(0).x, beam.solve().reaction(6).x) == (-5, 0)
    assert beam.solve().reaction(0).moment == Rational(9 * 2 * 4**2, 36)


def test_an_elastic_hinge_lies_between_a_hinge_and_none():
    def prop(*hinge):
        beam = Beam(6, Fixed(0), Roller(6), hinge, Distributed(0, 6, down=1), EI=100)
        return beam.solve().reaction(6).y

    assert prop(Hinge(3, k=100)) == Rational(13, 6)
    assert prop(Hinge(3, k=oo)) == Rational(3 * 6, 8)
    assert float(prop(Hinge(3, k=1e-9))) == pytest.approx(1.5)


def test_the_three_hinged_parabola():
    solution = THREE_HINGED.solve()
    left = solution.section(On("A", "C", 8)).left
    assert (solution.reaction("A").x, left.M) == (Rational(250, 3), 480)
    assert (float(left.N), float(left.Q)) == pytest.approx((-149.43, 64.92), abs=0.005)
    portion = solution.portion("A", On("A", "C", 8))
    assert portion.M.subs(portion.variable, 4) == 140 * 4 - Rational(250, 3) * Rational(108, 25)


@pytest.mark.parametrize("height", [Fraction(4 * 3 * 3 * 154 * 10, 184**2), 1.638])
def test_the_two_hinged_parabola(height):
    assert float(
        arch(18.4, 3, Force(On("A", "B", 3), down=1)).solve().reaction("A").x
    ) == pytest.approx(0.5981, abs=5e-5)
    points = {"A": (0, 0), "D": (3, height), "B": (18.4, 0)}
    held = Pin("A"), Pin("B"), Force("D", down=1)
    for members in (["AB"], ["AD", "DB"]):
        frame = Frame(points, [Parabola(*ends, (9.2, 3)) for ends in members], held)
        assert float(frame.solve().reaction("A").x) == pytest.approx(0.5981, abs=1e-4)


@pytest.mark.parametrize("stiffness", [1, "secant"])
def test_a_parabola_carries_a_uniform_load_without_bending(stiffness):
    solution = arch(
        L, f, Distributed("A", "B", down=q, per="projection"), stiffness=stiffness
    ).solve()
    assert solution.reaction("A").x == q * L**2 / (8 * f)
    assert [portion.M for portion in solution.portions] == [0]
    assert solution.thrust_line().height(On("A", "B", L / 4)) == 3 * f / 4


def test_the_secant_arch_has_the_thrust_of_the_tables():
    thrust = arch(L, f, Force(On("A", "B", a), down=P), stiffness="secant").solve().reaction("A").x
    share = a / L
    assert sympy.simplify(thrust - 5 * P * L / (8 * f) * (share - 2 * share**3 + share**4)) == 0


def test_a_tie_that_stretches_takes_less_than_the_thrust():
    axis = Parabola("A", "B", (10, 4), "secant", axial_stiffness=oo)
    load = Distributed("A", "B", down=6, per="projection", member=axis)
    parts = axis, Bar("A", "B"), Hinge("A"), Hinge("B"), Pin("A"), Roller("B"), load
    solution = Frame({"A": (0, 0), "B": (20, 0)}, parts, EI=4e4, EA=2e5).solve()
    tie = solution.portion("A", "B", member=Bar("A", "B")).N
    assert tie == Rational(6 * 20**2, 8 * 4) / (1 + Rational(15 * 40_000, 8 * 4**2 * 200_000))


def test_the_line_of_thrust_follows_the_reaction():
    line = THREE_HINGED.solve().thrust_line()
    assert line.height(On("A", "C", 8)) == 8 * 140 / Rational(250, 3)
    assert (line.height("A"), line.height("C")) == (0, 12)
    assert_true_as_printed(line.steps())
    with pytest.raises(BeamlabError, match="no line of thrust"):
        PROPPED.solve().thrust_line()


@pytest.mark.parametrize(
    "beam",
    [
        PROPPED + Stiffness(0, 6, 1 + x / 6),
        PROPPED + Stiffness(0, 2, 1 + x / 6) + Stiffness(6, 2, 1 + x / 6),
        Beam(6, PROPPED.parts, EI=3e4 + 5000 * x),
    ],
)
def test_a_tapered_prop_carries_less(beam):
    assert float(beam.solve().reaction(0).y) == pytest.approx(21.774, abs=5e-4)


@pytest.mark.parametrize("bar", [Bar("A", "B", 1 + x / 6), Bar("B", "A", 2 - x / 6)])
def test_in_a_frame_x_runs_from_the_first_point(bar):
    parts = bar, Roller("A"), Fixed("B"), Distributed("A", "B", down=10)
    reaction = Frame({"A": (5, 1), "B": (11, 1)}, parts).solve().reaction("A").y
    assert float(reaction) == pytest.approx(21.774, abs=5e-4)


@pytest.mark.parametrize(
    ("factor", "share"),
    [
        (1 + x / L, log(2) - Rational(1, 2)),
        (x / L, Rational(1, 2)),
        ((x / L) ** 1.5, Rational(2, 3)),
    ],
)
def test_a_tapered_cantilever_in_closed_form(factor, share):
    beam = Beam(L, Fixed(L), Force(0, down=W))
    solution = (beam + Stiffness(0, L, factor)).solve()
    drops = [solution.displacement(0, "down").value, solution.diagram("w")[0, L].subs(x, 0)]
    drops.append(beam.solve().displacement(0, "down", EI=EI * factor).value)
    assert [sympy.simplify(drop - share * W * L**3 / EI) for drop in drops] == [0] * 3
    assert not solution.displacement(0, "down").remarks


@pytest.mark.parametrize("length", [L, 3])
def test_a_wedge_has_a_deflection_though_no_slope_at_its_tip(length):
    parts = Fixed(length), Distributed(0, length, down=8), Stiffness(0, length, (x / length) ** 3)
    solution = Beam(length, parts, EI=40_000).solve()
    drop = solution.displacement(0, "down")
    assert drop.value == 8 * sympy.S(length) ** 4 / (2 * 40_000)
    assert_true_as_printed(drop.steps(), {L: 3.0})
    with pytest.raises(BeamlabError, match="slope there would be infinite"):
        solution.displacement(0, "cw")


def test_the_users_own_EI_is_the_workings():
    solution = Beam(L, Fixed(L), Force(0, down=P), EI=2 * EI * (1 + x / L)).solve()
    mark_displacement(solution, 0, "down", "mohr")
    assert r"the stiffness is $\left(2 + \frac{2 x}{L}\right)\, EI$" in solution.displacement(
        0, "down"
    ).steps().markdown(False)


def test_a_short_tie_lifts_its_arch():
    points = {"A": (0, 0), "C": (10, 4), "B": (20, 0)}
    parts = Parabola("A", "B", "C", "secant", axial_stiffness=oo), Bar("A", "B", axial_stiffness=oo)
    held = Hinge("A"), Hinge("B"), Pin("A"), Roller("B"), Misfit("A", "B", shorter=0.01)
    solution = Frame(points, parts, held, EI=1e4, EA=1e6).solve()
    assert solution.displacement("C", "up").value == Rational(25 * 20, 128 * 4) / 100


def test_quadrature_has_its_digits_and_says_so():
    beam = Beam(L, Fixed(L), Force(0, down=W), Stiffness(0, L, 1 + (x / L) ** 2))
    drop = beam.solve().displacement(0, "down")
    assert abs((drop.value * EI / W / L**3 - 1 + sympy.pi / 4).evalf(50)) < 1e-30
    assert "by quadrature, to 30 digits" in " ".join(drop.remarks)
    assert pickle.loads(pickle.dumps(drop.value)) == copy.deepcopy(drop.value) == drop.value


def test_a_conical_bar_stretches_as_the_textbook_says():
    """4PL/(πE d₁ d₂), with the diameter doubling."""
    bar = Beam(L, Fixed(0), Force(L, right=P), EA=a * (1 + x / L) ** 2)
    assert bar.solve().displacement(L, "right").value == P * L / (2 * a)


@pytest.mark.parametrize("options", [{}, {"EA": 2e4}])
def test_a_rigid_bar_on_two_rods(options):
    solution = hanging(**options).solve()
    assert [solution.reaction(at).y for at in "EG"] == [Rational("28.8"), Rational("57.6")]
    assert solution.displacement("B", "down", EA=2e4).value == 2 * Rational("57.6") / 20_000
    mark(solution)


def test_a_rigid_beam_on_two_springs():
    beam = Beam(1.52, Pin(0), Spring(0.38, 1e4), Spring(0.76, 1e4), Force(1.52, down=36), EI=oo)
    assert [beam.solve().reaction(at).y for at in (0.38, 0.76)] == [
        Rational("28.8"),
        Rational("57.6"),
    ]
    assert (
        Beam(6, Pin(0), Spring(6, math.inf), Force(2, down=9)).solve().displacement(6, "up").value
        == 0
    )


@pytest.mark.parametrize(
    "structure",
    [
        PROPPED + Stiffness(0, 6, oo),
        Beam(6, Pin(0), Roller(3), Roller(6), Force(1, down=5), EI=oo, EA=1e6),
        arch(10, 3, Force(On("A", "B", 2), down=1), stiffness=oo),
        Frame(
            {"A": (0, 0), "B": (4, 0)}, Bar("A", "B", axial_stiffness=oo), Pin("A"), Pin("B"), EA=5
        ),
    ],
)
def test_what_rigid_parts_leave_open_is_said(structure):
    with pytest.raises(BeamlabError, match=r"The rigid parts .* leave the reactions .* open"):
        structure.solve()


def test_a_bar_that_is_too_short_is_in_tension():
    points = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}
    bars = [Bar(*ends) for ends in ("AB", "BC", "CD", "DA", "AC", "BD")]
    parts = bars, map(Hinge, points), Pin("A"), Roller("B"), Misfit("A", "C", shorter=0.002)
    solution = Frame(points, parts, EA=1e5).solve()
    assert 200 / (2 * (5 + Rational(64, 25) + Rational(27, 25))) == solution.portion("A", "C").N
    mark(solution)


@pytest.mark.parametrize(
    ("make", "said"),
    [
        (lambda: PROPPED + Stiffness(0, 6, 1 - x / 3), "not positive"),
        (lambda: PROPPED + Stiffness(0, 6, (x - 2) ** 2), "not positive"),
        (lambda: PROPPED + Stiffness(0, 6, sympy.Max(x, 2)), "one Stiffness for each"),
        (lambda: PROPPED + Stiffness(0, 6, sympy.sin(x / 6)), "zero at an end"),
        (lambda: (PROPPED + Stiffness(0, 6, x**4 / 2)).solve(), "falls to zero too fast"),
        (lambda: PROPPED + Force(1, down=oo), "real, finite"),
        (lambda: arch(10, 3, Distributed("A", "B", down=2)), "per='projection'"),
        (lambda: arch(10, 3, Misfit("A", "B", longer=1)), "straight bar"),
        (lambda: arch(10, 3, Force(On("A", "B", 11), down=1)), "which is 10 long"),
        (lambda: PROPPED + Stiffness(0, 3, "rigid"), "Stiffness(0, 3, sympy.oo)"),
        (lambda: arch(L, f, Force(On("A", "B", a), down=P)).solve().steps(), "stiffness='secant'"),
        (
            lambda: Frame({"A": (0, 0), "C": (1, 3), "B": (5, -5)}, Parabola("A", "B", "C")),
            "(2, 4)",
        ),
        (lambda: arch(10, 0), "Use a Bar"),
        (lambda: arch(10, 3, stiffness="cosine"), "stiffness='secant'"),
        (lambda: Frame({"A": (0, 0), "B": (9, 0)}, Parabola("A", "B", (4, 2))), "A at y = 0.72"),
        (lambda: Frame({"A": (0, 0), "B": (0, 4)}, Parabola("A", "B", (4, 2))), "straight above"),
    ],
)
def test_what_cannot_be_built_is_refused(make, said):
    with pytest.raises(BeamlabError, match=re.escape(said)):
        make()


def test_supports_stand_as_they_are_written():
    beam = Beam(L, Pin(a), Roller(L - a), Distributed(0, L, down=q), Force(L / 2, down=P))
    assert beam.remarks == ["Pin(a) is taken to stand left of Roller(L - a), as they are written."]
    assert -q * a**2 / 2 == beam.solve().section(a).left.M
    assert not Beam(L, Roller(L), Pin(a)).remarks
    with pytest.raises(UndecidedError, match="order of the places"):
        Beam(L, Fixed(0), Force(a, down=P), Force(f, down=P))


@pytest.mark.parametrize("seed", range(40))
def test_random_frames_agree_with_the_displacement_method(seed):
    frame = general_frame(seed)
    solution, theirs = frame.solve(), stiffness_method.solve(frame)
    ways = {"x": "right", "y": "up", "turn": "ccw"}
    names = {"x": "x", "y": "y", "turn": "moment"}
    reactions = {
        (at, way, "reaction"): getattr(solution.reaction(at), names[way])
        for at in "AD"
        for way in ways
    }
    # At B and C, the member between them is never released.
    members = {"A": None, "B": "C", "C": "B", "D": None}
    moves = {
        (at, way): solution.displacement(at, word, member=member).value
        for at, member in members.items()
        for way, word in ways.items()
    }
    for ours in (reactions, moves):
        scale = max(abs(theirs[key]) for key in ours)
        expected = {key: theirs[key] for key in ours}
        assert {key: float(v) for key, v in ours.items()} == pytest.approx(
            expected, abs=1e-4 * scale
        )


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("determinate", [True, False])
def test_the_working_of_random_frames_is_true(seed, determinate):
    solution = general_frame(seed, determinate).solve()
    mark(solution)
    mark_displacement(solution, "D", "cw", "mohr" if seed % 2 else "vereshchagin")
    assert "<svg" in solution.steps().html()


@pytest.mark.parametrize("seed", SEEDS)
def test_the_working_of_random_beams_is_true(seed):
    solution = general_beam(seed).solve()
    mark(solution)
    mark(solution, method="areas")
    mark_displacement(solution, 1, "down", "vereshchagin")
    mark_line(solution, "integration")
    if not any(sympy.S(getattr(p, "factor", 1)).has(x) for p in solution.structure.parts):
        mark_line(solution, "macaulay")
    (span, law), *_ = solution.diagram("w").items()
    middle = sum(span) / 2
    drop = solution.displacement(middle, "down").value
    assert float(law.subs(x, middle)) == pytest.approx(float(drop), abs=1e-15)


@pytest.mark.parametrize("seed", range(12))
def test_influence_lines_know_the_new_parts(seed):
    beam = general_beam(seed)
    bare = Beam(10, [p for p in beam.parts if not isinstance(p, Load)], EI=beam.EI)
    lines = {
        what: bare.influence_line(what, at) for what, at in (("reaction", 0), ("Q", 4), ("M", 4))
    }
    for z in (0.6, 2.5, 6.1, 9.9):
        solution = (bare + Force(z, down=1)).solve()
        expected = solution.reaction(0).y, solution.section(4).left.Q, solution.section(4).left.M
        found = [float(line.ordinate(z)) for line in lines.values()]
        assert found == pytest.approx(list(map(float, expected)), abs=1e-9)
    for line in lines.values():
        assert_true_as_printed(
            line.steps() + line.worst({0: 10, 1.5: 20}).steps(), {sympy.Symbol("z"): 0.3}
        )
        load = Distributed(0.5, 9, down=3)
        assert "<svg" in line.effect(load).steps().html()
    assert float(lines["M"].effect(load).value) == pytest.approx(
        float((bare + load).solve().section(4).left.M)
    )


def test_that_a_parabola_does_not_bend_is_derived():
    rib = Parabola("A", "B", "C", stiffness="secant"), Pin("A"), Pin("B")
    load = Distributed("A", "B", down=6, per="projection")
    for hinges in ([], [Hinge("C")]):
        steps = Frame({"A": (0, 0), "C": (8, 4), "B": (16, 0)}, rib, load, hinges).solve().steps()
        assert re.search(r"^M = .+ = 0$", str(steps), re.MULTILINE)
        assert "The axis is the line of thrust" in str(steps)


def test_a_place_past_a_vertex_gets_its_mended_line():
    rib = Parabola("A", "B", "C")
    points, tie = {"A": (0, 0), "C": (8, 4), "B": (16, 0)}, Bar("A", "B")
    with pytest.raises(BeamlabError, match=re.escape(f"Write {On('A', 'B', 5, member=rib)}")):
        Frame(points, rib, tie, Force(On("A", "C", 5), down=1))


def test_a_stiffness_under_a_fraction_bar_is_no_load():
    k, q = sympy.symbols("k q")
    parts = Fixed(0), Hinge(L, k=k), Roller(2 * L), Distributed(0, 2 * L, down=q)
    assert "q L² (3 EI + 4 k L)/(3 EI + 8 k L)" in str(Beam(2 * L, parts).solve().steps())


def test_a_telescopic_joint_leaves_the_beam_whole_across_its_axis():
    solution = Beam(6, Pin(0), Release(3, "N"), Pin(6), Force(1, down=6, right=4)).solve()
    mark(solution)
    text = str(solution.steps())
    assert "R_B · 6 - F_v · 1 = 0" in text
    assert "found together" not in text


def test_a_rigid_bar_on_rods_moves_without_its_moments():
    points = {"A": (0, 0), "B": (2, 0), "C": (5, 0), "E": (2, 2)}
    bars = [Bar("A", "B", oo), Bar("B", "C", oo), Bar("B", "E"), Hinge("B", member="E")]
    solution = Frame(points, bars, Pin("A"), Pin("E"), Force("C", down=30), EA=40000).solve()
    drop = solution.displacement("C", "down")
    assert drop.value == Rational(75 * 2, 40000) * Rational(5, 2)  # the rod's stretch, levered
    for method in ("mohr", "vereshchagin"):
        mark_displacement(solution, "C", "down", method)
        text = str(drop.steps(method))
        assert "do not bend" in text
        assert "M(x)" not in text
