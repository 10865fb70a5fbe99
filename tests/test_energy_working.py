"""The working of displacements and of the force method derives what it uses."""

import re

import pytest
import sympy
from cases import random_beam, random_frame, random_truss
from marking import mark, mark_displacement

from beamlab import (
    Arc,
    Bar,
    Beam,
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
)
from beamlab.elastic.areas import split
from beamlab.model.exact import ONE
from beamlab.model.law import Law

SEEDS = range(3)
P, q, l, h, R = sympy.symbols("P q l h R", positive=True)
SQUARE = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}
SIDES = [Bar(*pair) for pair in ("AB", "BC", "CD", "DA")]
# The share of height times length, and the centroid's from the low end.
TABLE = {
    "rectangle": (1, 1 / 2),
    "triangle": (1 / 2, 2 / 3),
    "parabolic triangle": (1 / 3, 3 / 4),
    "cubic triangle": (1 / 4, 4 / 5),
    "parabolic segment": (2 / 3, 1 / 2),
}


def text(steps):
    return steps.markdown(pictures=False)


def origins(steps):
    """Each portion with the points that its coordinate is measured from."""
    return set(re.findall(r"\$([A-Z]{2})\$[^$]*\$[^$]*\\le[^$]*\$, from \$(\w)\$", text(steps)))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("determinate", [True, False])
def test_a_portion_has_one_coordinate_in_all_the_working_of_a_problem(seed, determinate):
    solution = random_frame(seed, determinate=determinate).solve()
    found = origins(solution.steps())
    for at, direction in (("K", "right"), ("B", "cw")):
        found |= origins(solution.displacement(at, direction).steps())
    assert found
    assert len(found) == len(dict(found))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_integral_is_multiplied_out_and_has_its_limits_put_in(seed):
    steps = random_beam(seed).solve().displacement(2.5, "down").steps()
    lines = [line for line in text(steps).splitlines() if r"\int_" in line]
    assert lines
    assert all(r"\Big]_" in line for line in lines)


def test_an_arc_uses_the_standard_integrals():
    arc = Frame({"A": (-R, 0), "B": (0, R)}, Arc("A", "B", (0, 0), "cw"), Fixed("A"))
    solution = (arc + Force("B", down=P)).solve()
    assert r"\sin^{2} \varphi\, d\varphi = \frac{\pi}{4}" in text(
        solution.displacement("B", "down").steps()
    )
    mark_displacement(solution, "B", "right", "mohr")


@pytest.mark.parametrize("side", [0, 1])
@pytest.mark.parametrize(
    "terms", [(2,), (1, -3), (0, 0, 5), (1, 2, 3), (0, 4, 0, -1), (1, 2, 3, 4)]
)
def test_a_diagram_is_split_into_shapes_of_the_table(terms, side):
    law = Law.polynomial(*terms)
    areas = split(law, 3 * ONE, side)
    assert not law - sum(area.outline for area in areas)
    for area in areas:
        share, centre = TABLE[area.kind]
        assert float(area.share) == pytest.approx(share)
        assert float(max(area.centre, 1 - area.centre)) == pytest.approx(centre)


def test_the_textbook_deflection_is_exact_throughout():
    solution = Beam(l, Pin(0), Roller(l), Distributed(0, l, down=q)).solve()
    written = text(solution.displacement(l / 2, "down").steps("vereshchagin"))
    assert r"\frac{5 q l^{4}}{384}" in written
    assert not re.search(r"approx|\d\.\d", written)
    mark_displacement(solution, l / 2, "down", "vereshchagin")


def test_portions_under_unbroken_diagrams_are_one_shape():
    beam = Beam(6, Pin(0), Roller(6), Distributed(0, 2, down=4), Distributed(2, 6, down=4))
    written = text(beam.solve().displacement(0, "cw").steps("vereshchagin"))
    assert re.findall(r"\| ([a-z ]+) \| \$[^$]*omega", written) == ["parabolic segment"]
    mark_displacement(beam.solve(), 0, "cw", "vereshchagin")


@pytest.mark.parametrize("seed", SEEDS)
def test_the_force_method_on_straight_bars_integrates_nothing(seed):
    for structure in (random_beam(seed, False), random_truss(seed, spare=True)):
        assert r"\int_" not in text(structure.solve().steps())


def test_a_redundant_that_only_holds_the_axis_is_one_line():
    solution = Beam(l, Fixed(0), Fixed(l), Force(l / 3, down=P)).solve()
    assert solution.redundants[0] == 0
    lines = [line for line in text(solution.steps()).splitlines() if "X_{1}" in line]
    assert len(lines) == 2  # what it is, and that it is zero
    assert r"\delta_{1" not in text(solution.steps())
    mark(solution)


def test_a_truss_moves_by_one_table():
    truss = Frame(SQUARE, SIDES, Bar("A", "C"), [*map(Hinge, SQUARE)], Pin("A"), Roller("B"))
    solution = (truss + Force("D", right=12)).solve()
    written = text(solution.displacement("D", "right").steps())
    assert r"\int_" not in written
    assert "| Sum |  |  |  | $162$ |" in written  # 9·0.75·3 + 12·1·4 + 15·1.25·5


def test_the_parts_of_a_total_displacement_have_names_of_their_own():
    frame = Frame(SQUARE, SIDES[:3], Fixed("A"), Force("D", down=1))
    written = text(frame.solve().total_displacement("D").steps())
    assert r"\Delta_{Dx}" in written
    assert r"\Delta_{Dy}" in written


BOX = Frame(
    SQUARE, SIDES, Pin("A"), Roller("B"), Force("D", right=5), Distributed("D", "C", down=2)
)
PRIMARY_SYSTEMS = {
    "a full cut": (BOX, None),
    "three hinges in a loop": (BOX, [Release(point, "M") for point in "BCD"]),
    "a cut at a hinge": (BOX + Hinge("C"), [Release("C", "N"), Release("C", "Q")]),
    "a joint that slides": (BOX, [Release("C", "Q"), Release("C", "M"), Release("A", "M")]),
    "a hinge at a wall": (Beam(5, Fixed(0), Roller(5), Force(2, down=8)), [Release(0, "M")]),
    "a force along the axis": (Beam(4, Fixed(0), Fixed(4), Force(1, right=8, down=8)), None),
    "a cut bar": (
        Frame(
            SQUARE,
            SIDES,
            Bar("A", "C"),
            Bar("B", "D"),
            [*map(Hinge, SQUARE)],
            Pin("A"),
            Pin("B"),
            Force("D", right=P),
        ),
        None,
    ),
    "a triangular load": (Beam(h, Fixed(0), Roller(h), Distributed(0, h, down=(0, q))), None),
    "imposed movements": (
        Beam(6, Fixed(0), Spring(6, 800), Settlement(0, down=0.01), EI=2e4)
        + Temperature(0, 6, alpha=1.2e-5, difference=20, depth=0.4),
        None,
    ),
}


@pytest.mark.parametrize("name", PRIMARY_SYSTEMS)
def test_every_kind_of_primary_system_is_worked_and_drawn(name):
    structure, primary = PRIMARY_SYSTEMS[name]
    solution = structure.solve(primary=primary)
    mark(solution)
    assert "<svg" in solution.steps().html()
