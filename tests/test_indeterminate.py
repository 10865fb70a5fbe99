"""The force method."""

import random

import pytest
import sympy
from cases import SEEDS, beam_loads
from marking import assert_true_as_printed

from beamlab import (
    Arc,
    Bar,
    Beam,
    BeamlabError,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Pin,
    Release,
    Roller,
    Settlement,
    Spring,
    Temperature,
    UnstableError,
)
from beamlab.model.handle import core_of
from beamlab.model.structure import layout_of

P, q, l, h, R, EI, EA, k, c, t, alpha = sympy.symbols("P q l h R EI EA k c t alpha", positive=True)
UNIFORM = Distributed(0, l, down=q)
HALF = {"A": (-R, 0), "C": (0, R), "B": (R, 0)}
ARCS = Arc("A", "C", (0, 0), "cw"), Arc("C", "B", (0, 0), "cw")
PORTAL = Frame(
    {"A": (0, 0), "C": (0, h), "D": (l, h), "B": (l, 0)},
    Bar("A", "C"),
    Bar("C", "D", stiffness=k),
    Bar("D", "B"),
    Fixed("A"),
    Fixed("B"),
    Distributed("C", "D", down=q),
)


@pytest.mark.parametrize(
    ("structure", "at", "part", "expected"),
    [
        (Beam(l, Fixed(0), Roller(l), UNIFORM), l, "y", 3 * q * l / 8),
        (Beam(l, Fixed(0), Fixed(l), UNIFORM), 0, "moment", q * l**2 / 12),
        (
            Beam(2 * l, Pin(0), Roller(l), Roller(2 * l), Distributed(0, 2 * l, down=q)),
            l,
            "y",
            5 * q * l / 4,
        ),
        (Frame(HALF, ARCS, Pin("A"), Pin("B"), Force("C", down=P)), "A", "x", P / sympy.pi),
        (PORTAL, "A", "x", q * l**2 / (4 * h * (k * h / l + 2))),
        (Beam(l, Pin(0), Pin(l), Force(l / 4, right=P)), 0, "x", -3 * P / 4),
        (
            Beam(l, Fixed(0), Spring(l, k), UNIFORM),
            l,
            "y",
            3 * q * l / 8 / (1 + 3 * EI / (k * l**3)),
        ),
        (
            Beam(l, Pin(0), Spring(0, rotational=k), Roller(l), UNIFORM),
            0,
            "moment",
            q * l**2 / 8 / (1 + 3 * EI / (k * l)),
        ),
        (Beam(l, Fixed(0), Roller(l), Settlement(l, down=c)), l, "y", -3 * EI * c / l**3),
        (Beam(l, Fixed(0), Fixed(l), Settlement(0, ccw=c)), 0, "moment", 4 * EI * c / l),
        (
            Beam(l, Pin(0), Pin(l), Temperature(0, l, alpha=alpha, uniform=t), EA=EA),
            0,
            "x",
            EA * alpha * t,
        ),
        (
            Beam(l, Fixed(0), Fixed(l), Temperature(0, l, alpha=alpha, difference=t, depth=h)),
            0,
            "moment",
            EI * alpha * t / h,
        ),
        (
            Frame(HALF, ARCS, Pin("A"), Pin("B"), Temperature("A", "B", alpha=alpha, uniform=t)),
            "A",
            "x",
            4 * EI * alpha * t / (sympy.pi * R**2),
        ),
    ],
)
def test_closed_forms(structure, at, part, expected):
    solution = structure.solve()
    assert sympy.simplify(getattr(solution.reaction(at), part) - expected) == 0
    assert_true_as_printed(solution.steps(), layout_of(structure).sample)
    assert "<svg" in solution.steps().html()


def test_the_closed_ring():
    ring = Frame(
        {"A": (0, -R), "B": (0, R)},
        Arc("A", "B", (0, 0), "cw"),
        Arc("B", "A", (0, 0), "cw"),
        Pin("A"),
        Roller("B", angle=0),
        Force("B", down=P),
    ).solve()
    assert ring.extreme().value == P * R / sympy.pi
    assert (
        sympy.simplify(
            ring.displacement("B", "down", EI=1).value - P * R**3 * (sympy.pi / 4 - 2 / sympy.pi)
        )
        == 0
    )
    assert_true_as_printed(ring.steps(), core_of(ring).layout.sample)


def test_an_open_axial_force_is_said_to_be_assumed():
    solution = Beam(4, Fixed(0), Fixed(4), Force(1, right=8, down=8)).solve()
    assert "same EA" in solution.remarks[0]
    assert "same axial stiffness" in solution.steps().markdown(pictures=False)
    with pytest.raises(BeamlabError, match="depends on EA"):
        Beam(4, Pin(0), Pin(4), Temperature(0, 4, alpha=1e-5, uniform=20)).solve()


def test_determinate_structures_only_move():
    beam = Beam(
        l,
        Pin(0),
        Spring(l, k),
        Settlement(0, down=c),
        Temperature(0, l, alpha=alpha, difference=t, depth=h),
        Force(l / 2, down=P),
    )
    found = beam.solve().displacement(l / 2, "down")
    assert found.terms == {
        "bending": P * l**3 / (48 * EI),
        "spring": P / (4 * k),
        "gradient": alpha * t * l**2 / (8 * h),
        "settlement": c / 2,
    }
    assert_true_as_printed(found.steps(), layout_of(beam).sample)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_answer_does_not_depend_on_the_primary_system(seed):
    dice = random.Random(seed)
    beam = Beam(
        10,
        Fixed(0),
        Roller(4),
        Spring(7, 30),
        Roller(10),
        Settlement(4, down=0.1),
        beam_loads(dice, 10),
        EI=50,
    )
    releases = [
        Release(0, "moment"),
        Release(4, "y"),
        Release(7, "y"),
        Release(10, "y"),
        Release(4, "M"),
        Release(8.1, "M"),
        Release(2.2, "Q"),
    ]
    while True:
        try:
            chosen = beam.solve(primary=dice.sample(releases, 3))
            break
        except UnstableError:
            continue
    for at, reaction in beam.solve().reactions.items():
        assert abs((chosen.reaction(at).y - reaction.y).evalf(40)) < 1e-30
    assert_true_as_printed(chosen.steps())


def test_a_bad_primary_system_is_refused_with_the_reason():
    beam = Beam(8, Pin(0), Roller(4), Roller(8), Distributed(0, 8, down=1))
    with pytest.raises(UnstableError, match=r"Release\(0, 'x'\).*slide horizontally"):
        beam.solve(primary=[Release(0, "x")])
    with pytest.raises(BeamlabError, match="needs 1 release"):
        beam.solve(primary=[])
    assert beam.solve(primary=[Release(4, "M")]).redundants == [-2]


def test_a_redundant_truss():
    square = {"A": (0, 0), "B": (1, 0), "C": (1, 1), "D": (0, 1)}
    truss = Frame(
        square,
        [Bar(*p) for p in ("AB", "BC", "CD", "DA", "AC", "BD")],
        [Hinge(n) for n in square],
        Pin("A"),
        Roller("B"),
        Force("D", right=P),
    )
    assert sympy.simplify(truss.solve().portion("B", "D").N + P / sympy.sqrt(2)) == 0
    assert_true_as_printed(truss.solve().steps(), layout_of(truss).sample)


def test_many_spans_tend_to_the_fixed_beam():
    beam = Beam(150, Pin(0), [Roller(5 * i) for i in range(1, 31)], Distributed(0, 150, down=12))
    assert float(beam.solve().section(75).left.M) == pytest.approx(-12 * 25 / 12)


def test_too_many_symbols_are_refused_with_advice():
    spans = sympy.symbols("l1:10")
    ends = [sum(spans[: i + 1]) for i in range(9)]
    with pytest.raises(BeamlabError, match="Give numbers"):
        Beam(ends[-1], Pin(0), map(Roller, ends), Distributed(0, ends[-1], down=q)).solve()
