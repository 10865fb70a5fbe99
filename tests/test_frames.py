"""Properties of random frames with arcs and hinges, and agreement with finite elements."""

import cmath
from dataclasses import replace

import elements
import pytest
import sympy
from cases import SEEDS, random_frame
from marking import assert_true_as_printed, mark

from beamlab import Arc, Bar, Beam, Couple, Distributed, Fixed, Force, Frame, Hinge, On, Pin, Roller
from beamlab.model.handle import core_of

COMBO = "Combo 1"
F, q, R, a, h, l, alpha = sympy.symbols("F q R a h l alpha", positive=True)


def heading(frame, member, name):
    """The member's direction at one of its ends."""
    start, stop, here = (complex(*map(float, frame.points[n])) for n in (member.a, member.b, name))
    way = stop - start
    if isinstance(member, Arc):
        way = (here - complex(*map(float, member.center))) * (1j if member.turn == "ccw" else -1j)
    return way / abs(way)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("determinate", [True, False])
def test_every_joint_is_in_balance_and_hinges_carry_no_moment(seed, determinate):
    frame = random_frame(seed, arcs=True, determinate=determinate)
    solution = frame.solve()
    for name in frame.points:
        force, moment = 0j, 0.0
        for part in frame.parts:
            if isinstance(part, Bar | Arc) and name in (part.a, part.b):
                section, way = solution.section(name, member=part), 1 if name == part.a else -1
                inside = section.right if way > 0 else section.left
                force += way * heading(frame, part, name) * complex(inside.N, -inside.Q)
                moment += way * float(inside.M)
                assert inside.M == 0 or Hinge(name) not in frame.parts
            elif isinstance(part, Force) and part.at == name:
                force += complex(part.right or 0, -(part.down or 0))
            elif isinstance(part, Couple) and part.at == name:
                moment += float(part.ccw)
        if reaction := solution.reactions.get(name):
            force, moment = force + complex(reaction.x, reaction.y), moment + float(reaction.moment)
        assert abs(force) + abs(moment) < 1e-7


def moved(frame, turn, mirror=False):
    """The frame turned by the complex number `turn`, after mirroring in the x axis."""

    def image(x, y):
        return sympy.expand((x + sympy.I * y * (-1 if mirror else 1)) * turn).as_real_imag()

    parts = []
    for part in frame.parts:
        flip = -1 if mirror else 1
        if isinstance(part, Arc):
            other = {"cw": "ccw", "ccw": "cw"}[part.turn]
            part = replace(part, center=image(*part.center), turn=other if mirror else part.turn)
        elif isinstance(part, Roller):
            x, y = image(sympy.cos(sympy.rad(part.angle)), sympy.sin(sympy.rad(part.angle)))
            part = Roller(part.at, angle=sympy.deg(sympy.atan(y / x)))
        elif isinstance(part, Couple):
            part = Couple(part.at, ccw=flip * part.ccw)
        elif isinstance(part, Force):
            x, y = image((part.right or 0) - (part.left or 0), -(part.down or 0))
            part = Force(part.at, right=x, up=y)
        elif isinstance(part, Distributed):
            ends = [
                (v if isinstance(v, tuple) else (v or 0,) * 2)
                for v in (part.right, part.down, part.normal)
            ]
            right, up = zip(*(image(x, -y) for x, y in zip(*ends[:2], strict=True)), strict=True)
            part = Distributed(
                part.a,
                part.b,
                right=right,
                up=up,
                normal=tuple(flip * v for v in ends[2]),
                along=part.along,
            )
        parts.append(part)
    return Frame({name: image(*at) for name, at in frame.points.items()}, parts[::-1])


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("mirror", [False, True])
def test_turning_mirroring_and_reordering_change_nothing(seed, mirror):
    frame = random_frame(seed, arcs=True)
    frame = Frame(
        frame.points,
        [replace(p, per="length") if isinstance(p, Distributed) else p for p in frame.parts],
    )
    before, after = frame.solve(), moved(frame, (3 + 4 * sympy.I) / 5, mirror).solve()
    for old in before.portions:
        new = after.portion(old.a, old.b)
        for name in "NQM":  # a mirror swaps the underside
            way = -1 if mirror and name != "N" else 1
            one, other = (float(getattr(p, name).subs(p.variable, p.end / 3)) for p in (old, new))
            assert other == pytest.approx(way * one, abs=1e-8)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_printed_equation_is_true(seed):
    solution = random_frame(seed, arcs=True).solve()
    for side in ("auto", "start", "end"):
        assert_true_as_printed(solution.steps(side=side))
    assert any("joint" in title for title in solution.steps().titles)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("determinate", [True, False])
@pytest.mark.parametrize("arcs", [False, True])
def test_agreement_with_finite_elements(seed, determinate, arcs):
    frame = random_frame(seed, arcs=arcs, determinate=determinate, EI=1, EA=40)
    solution, nodes = frame.solve(), elements.solve(frame, EA=40)
    ours, theirs = [], []
    for name, reaction in solution.reactions.items():
        if Roller(name, angle=60) not in frame.parts:
            ours += [reaction.x, reaction.y, reaction.moment]
            theirs += [nodes[name].RxnFX[COMBO], nodes[name].RxnFY[COMBO], nodes[name].RxnMZ[COMBO]]
    share = 2e-3 if arcs else 1e-4
    assert [*map(float, ours)] == pytest.approx(theirs, abs=share * max(map(abs, theirs)))
    ours = [float(solution.displacement("K", way).value) for way in ("right", "up", "ccw")]
    theirs = [nodes["K"].DX[COMBO], nodes["K"].DY[COMBO], nodes["K"].RZ[COMBO]]
    assert ours == pytest.approx(theirs, abs=5 * share * max(map(abs, theirs)))


@pytest.mark.parametrize("seed", range(10))
def test_bending_alone_is_the_limit_of_stiff_bars(seed):
    frame = random_frame(seed, determinate=False)
    node, reaction = elements.solve(frame, EA=1e8)["A"], frame.solve().reaction("A")
    assert complex(reaction.x, reaction.y) == pytest.approx(
        complex(node.RxnFX[COMBO], node.RxnFY[COMBO]), rel=1e-3
    )


def arch(*parts, radius=R):
    points = {"A": (-radius, 0), "C": (0, radius), "B": (radius, 0)}
    return Frame(
        points,
        Arc("A", "C", (0, 0), "cw"),
        Arc("C", "B", (0, 0), "cw"),
        Pin("A"),
        Pin("B"),
        Hinge("C"),
        *parts,
    )


def test_the_three_hinged_arch_under_snow():
    solution = arch(Distributed("A", "B", down=q, per="projection")).solve()
    peak = solution.extreme("M")
    assert solution.reaction("A").x == q * R / 2
    assert (peak.value, peak.at, peak.exact) == (-q * R**2 / 8, On("A", "C", angle=30), True)
    assert_true_as_printed(solution.steps(), core_of(solution).layout.sample)


def test_radial_pressure_only_compresses_an_arch():
    portion = arch(Distributed("A", "B", normal=q)).solve().portion("A", "C")
    assert (-q * R, 0, 0) == (portion.N, portion.Q, portion.M)


def test_an_extreme_on_an_arc_without_a_closed_form_is_marked():
    solution = arch(Distributed("A", "B", down=1), radius=1).solve()
    peak, portion = solution.extreme("M"), solution.portion("A", "C")
    assert not peak.exact
    assert float(portion.Q.subs(portion.variable, sympy.rad(peak.at.angle))) == pytest.approx(
        0, abs=1e-9
    )
    assert "found numerically" in solution.steps().markdown(pictures=False)


def test_wind_on_a_half_ring_counts_both_of_its_projections():
    ring = Frame(
        {"A": (-2, 0), "B": (2, 0)},
        Arc("A", "B", (0, 0), "cw"),
        Fixed("A"),
        Distributed("A", "B", right=3, per="projection"),
    )
    reaction = ring.solve().reaction("A")
    assert (reaction.x, reaction.moment) == (-12, 12)
    assert_true_as_printed(ring.solve().steps())


def test_an_arc_of_a_symbolic_angle():
    tip = (R * sympy.cos(alpha), R * sympy.sin(alpha))
    bar = Frame(
        {"A": (R, 0), "B": tip},
        Arc("A", "B", (0, 0), "ccw"),
        Fixed("A"),
        Distributed("A", "B", down=q),
    )
    assert bar.solve().reaction("A").y == q * R * alpha
    mark(bar.solve())


def test_a_symbolic_rafter():
    rafter = Frame(
        {"A": (0, 0), "B": (l, h)},
        Bar("A", "B"),
        Pin("A"),
        Roller("B"),
        Distributed("A", "B", down=q),
    )
    assert sympy.simplify(rafter.solve().extreme().value - q * l * sympy.sqrt(l**2 + h**2) / 8) == 0
    assert_true_as_printed(rafter.solve().steps(), core_of(rafter).layout.sample)


def test_bars_in_line_do_not_overlap():
    frame = Frame(
        {"A": (0, 0), "C": (a, 0), "B": (l, 0)},
        Bar("A", "C"),
        Bar("C", "B"),
        Pin("A"),
        Roller("B"),
        Force("C", down=F),
    )
    assert frame.solve().portion("C", "B").end == l - a


TRUSS = Frame(
    {"A": (0, 0), "D": (4, 0), "B": (8, 0), "C": (4, 3)},
    [Bar(*pair) for pair in ("AD", "DB", "AC", "CB", "DC")],
    [Hinge(name) for name in "ABCD"],
    Pin("A"),
    Roller("B"),
    Force("D", down=60),
)


def test_a_truss_by_its_joints():
    solution = TRUSS.solve()
    assert [(p.N, p.Q, p.M) for p in solution.portions] == [
        (n, 0, 0) for n in (40, 40, -50, -50, 60)
    ]
    assert any("Balance of joint" in title for title in solution.steps().titles)
    assert_true_as_printed(solution.steps())
    assert solution.displacement("D", "down", EA=1).value == sympy.Rational(
        2 * 40**2 * 4 + 2 * 50**2 * 5 + 60**2 * 3, 60
    )


def test_a_truss_moves_by_stretching_even_without_a_given_ea():
    assert TRUSS.solve().displacement("B", "right").value == 40 * 8 / sympy.Symbol(
        "EA", positive=True
    )


def test_a_tie_closes_a_loop():
    tied = Frame(
        {"A": (0, 0), "C": (4, 3), "B": (8, 0)},
        Bar("A", "C"),
        Bar("C", "B"),
        Bar("A", "B"),
        [Hinge(n) for n in "ABC"],
        Pin("A"),
        Roller("B"),
        Distributed("A", "C", down=6, per="projection"),
        Distributed("C", "B", down=6, per="projection"),
    )
    assert tied.solve().portion("A", "B").N == 16  # the beam's ql²/8 over the rise
    assert_true_as_printed(tied.solve().steps())


def test_supports_at_two_levels_need_two_equations_together():
    points = {"A": (0, 0), "D": (0, 4), "C": (3, 4), "E": (6, 4), "B": (6, 2)}
    frame = Frame(
        points,
        [Bar(*p) for p in ("AD", "DC", "CE", "EB")],
        Pin("A"),
        Pin("B"),
        Hinge("C"),
        Force("C", down=12),
    )
    solution = frame.solve()
    assert (solution.reaction("A").x, solution.reaction("A").y) == (6, 8)  # along AC
    assert (solution.hinge_force("C", "D").x, solution.hinge_force("C", "D").y) == (-6, -8)
    assert "found together" in solution.steps().markdown(pictures=False)
    assert_true_as_printed(solution.steps())


def test_a_hinge_on_one_member_leaves_the_others_joined():
    points = {"A": (0, 0), "C": (3, 0), "B": (5, 0), "D": (3, -2)}
    frame = Frame(
        points,
        Bar("A", "C"),
        Bar("C", "B"),
        Bar("D", "C"),
        Pin("A"),
        Pin("D"),
        Hinge("C", member="D"),
        Force("B", down=3),
    )
    assert (frame.solve().section("C", member="A").left.M, frame.solve().portion("D", "C").N) == (
        -6,
        -5,
    )


def test_part_of_a_bar_can_be_loaded_and_a_roller_can_follow_it():
    frame = Frame(
        {"A": (0, 0), "B": (4, 3)},
        Bar("A", "B"),
        Pin("A"),
        Roller("B", along=("A", "B")),
        Distributed(On("A", "B", 1), On("B", "A", 2), normal=5),
    )
    reaction = frame.solve().reaction("B")
    assert cmath.isclose(complex(reaction.x, reaction.y), 10 * 2 / 5 * (-0.6 + 0.8j))


def test_a_gerber_beam_is_solved_from_its_top_storey():
    beam = Beam(
        12, Pin(0), Roller(4), Hinge(5), Hinge(8), Roller(9), Roller(12), Distributed(0, 12, down=2)
    )
    parts = [
        title for title in beam.solve().steps().titles if "Storeys" in title or "part" in title
    ]
    assert parts[:2] == ["Storeys", "Forces on part $EG$"]
