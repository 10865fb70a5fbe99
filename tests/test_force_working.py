"""The force method's working names, orders and draws its unknowns as a lecturer would."""

import random
import re

import pytest
import sympy
from marking import mark, mark_displacement

from beamlab import (
    Arc,
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    On,
    Pin,
    Release,
    Roller,
    Settlement,
    Spring,
)
from beamlab.draw.scene import INTERNAL
from beamlab.explain.steps import Figure
from beamlab.model.handle import core_of

q, l, k = sympy.symbols("q l k", positive=True)
CORNERS = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
BOX = Frame(CORNERS, [Bar(*ends) for ends in ("AB", "BC", "CD", "DA")], Pin("A"), Roller("D"))
PORTAL = Frame(CORNERS, [Bar(*ends) for ends in ("AB", "BC", "CD")], Fixed("A"), Pin("D"))
CONTINUOUS = Beam(2 * l, Fixed(0), Roller(l), Roller(2 * l), Distributed(0, 2 * l, down=q))


def text(steps):
    return steps.markdown(pictures=False)


def pictures(steps):
    return [b.picture for step in core_of(steps) for b in step.blocks if isinstance(b, Figure)]


@pytest.mark.parametrize("seed", range(4))
def test_a_continuous_beams_unknowns_are_its_support_moments_from_the_left(seed):
    dice = random.Random(seed)
    last = dice.choice([Fixed, Roller, Pin])
    loads = Distributed(0, 7, down=dice.randint(1, 9)), Force(8, down=9, right=seed % 2)
    solution = Beam(12, Fixed(0), Roller(dice.randint(2, 5)), Roller(7), last(12), loads).solve()
    found = re.findall(r"X_\{(\d)\}\$ is the bending moment at \$(\w)", text(solution.steps()))
    assert found == list(zip("1234", "ABCD" if last is Fixed else "ABC", strict=False))
    mark(solution)


def test_redundants_keep_their_order_and_signs():
    # The three-moment equations give −ql²/14 at the wall and −3ql²/28 over the inner support.
    assert CONTINUOUS.solve().redundants == [-3 * q * l**2 / 28, q * l**2 / 14]


def test_a_primary_system_of_ones_own_keeps_its_order_and_its_reactions():
    solution = CONTINUOUS.solve(primary=[Release(l, "M"), Release(0, "moment")])
    assert "$X_{2}$ is the reaction $M_{A}$" in text(solution.steps())


def test_a_wall_with_a_couple_on_it_does_not_give_the_bending_moment():
    solution = (CONTINUOUS + Couple(0, cw=q * l**2)).solve()
    assert "$X_{1}$ is the reaction $M_{A}$" in text(solution.steps())
    mark(solution)


@pytest.mark.parametrize("props", [[], [Roller(2), Roller(6)]], ids=str)
def test_a_beams_half_ends_in_a_sliding_clamp(props):
    beam = Beam(8, Fixed(0), Fixed(8), props, Distributed(0, 8, down=3))
    written = text(beam.solve().steps())
    assert "it gets a sliding clamp" in written
    assert "Now under $X_{1} = 1$" in written  # the idle unknown comes last


def test_the_faces_of_a_full_cut_have_two_names():
    solution = (BOX + Force(On("B", "C", 2), down=18)).solve()
    written = text(solution.steps())
    assert "$B'$ is the one on $BE$" in written
    assert "from $B'$" in written
    assert "$B'$ is the one" in text(solution.displacement("C", "right").steps())


@pytest.mark.parametrize("method", ["mohr", "vereshchagin"])
@pytest.mark.parametrize(
    ("structure", "place"),
    [
        (CONTINUOUS, l / 2),
        (Beam(6, Fixed(0), Spring(6, 500), Distributed(0, 6, down=4), EI=9000), 2),
        (PORTAL + Force(On("B", "C", 2), down=18), On("B", "C", 3)),
    ],
    ids=["continuous", "spring", "portal"],
)
def test_the_portions_beside_a_new_point_get_their_laws_from_cuts(structure, place, method):
    solution = structure.solve()
    loads = text(solution.displacement(place, "down").steps(method)[:1])
    assert "Cut each portion" in loads
    mark_displacement(solution, place, "down", method)


def test_each_unit_diagram_is_drawn_once_before_it_is_multiplied():
    drawn = " ".join(picture.alt for picture in pictures(CONTINUOUS.solve().steps()[:5]))
    assert drawn.count("Unit diagram") == 2


def test_a_pair_of_couples_stands_astride_its_beam():
    beam = Beam(9, Pin(0), Roller(4), Roller(9), Distributed(0, 9, down=5))
    (picture,) = pictures(beam.solve().steps()[2:3])
    strokes = picture.panels[0][0].strokes
    axis = max(strokes, key=lambda stroke: stroke.width).lines[0][0].imag
    curls = [s.lines[0] for s in strokes if s.color == INTERNAL and not s.fill]
    assert len(curls) == 2
    assert all(min(p.imag for p in c) < axis < max(p.imag for p in c) for c in curls)


def test_a_springs_share_of_a_coefficient_has_two_unit_reactions():
    written = text(Beam(l, Fixed(0), Spring(l, k), Distributed(0, l, down=q)).solve().steps())
    assert r"\frac{\bar{R}_{1}\, \bar{R}_{1}}{k}" in written


def test_nobody_divides_by_a_fraction():
    assert r"\frac{\frac" not in text(CONTINUOUS.solve().steps()[5:6])


@pytest.mark.parametrize("EA", [None, 5000])
def test_a_bar_between_walls_has_one_unknown(EA):
    solution = Beam(3 * l, Fixed(0), Fixed(3 * l), Force(l, right=q * l), EA=EA).solve()
    written = text(solution.steps())
    assert written.count("It drops out") == 2
    assert "M(x)" not in written
    assert "Now under $X_{2}" not in written
    mark(solution)


def test_without_loads_there_is_no_load_case_to_solve():
    solution = Beam(6, Fixed(0), Roller(6), Settlement(6, down=0.01), EI=9000).solve()
    assert "A,F" not in text(solution.steps())
    mark(solution)


def quarter_and_bar(loads):
    points = {"A": (0, 0), "B": (l, l), "C": (2 * l, l)}
    return Frame(points, Arc("A", "B", (l, 0), "cw"), Bar("B", "C"), Fixed("A"), loads)


@pytest.mark.parametrize("support", [Roller, Pin])
def test_redundants_over_a_sum_in_pi_are_decimals_in_the_working(support):
    solution = quarter_and_bar([support("C"), Force("B", down=q * l, right=q * l)]).solve()
    assert solution.redundants[0].has(sympy.pi)
    assert r"\pi" not in text(solution.steps()[5:]).replace(r"\frac{\pi}", "")
    mark(solution)


def test_a_semicircles_thrust_stays_exact():
    arcs = [Arc(*ends, (0, 0), "cw") for ends in ("AC", "CB")]
    points = {"A": (-l, 0), "C": (0, l), "B": (l, 0)}
    arch = Frame(points, arcs, Pin("A"), Pin("B"), Force("C", down=k))
    assert r"\frac{k}{\pi}" in text(arch.solve().steps())


def test_a_displacement_names_its_primary_system_and_cuts_only_what_is_loaded():
    members = [Bar(*ends) for ends in ("AB", "BC", "CD")]
    loads = [Force(point, right=12) for point in "BC"]
    solution = Frame(CORNERS, members, Fixed("A"), Fixed("D"), loads).solve()
    real, unit = map(text, solution.displacement("B", "right").steps()[:2])
    assert "of degree 3. Release the reactions $H_{D}$, $R_{D}$ and $M_{D}$" in real
    assert "Cut each portion" in real
    assert r"\Sigma" not in unit
    mark_displacement(solution, "B", "right", "mohr")


def test_a_peak_on_the_axis_is_at_the_point_that_the_working_named():
    members = [Bar(*ends) for ends in ("AB", "BC", "CD")]
    portal = Frame(CORNERS, members, Pin("A"), Pin("D"), Distributed("B", "C", down=5)).solve()
    assert re.search(r"moment of greatest magnitude is \$[^$]+\$, at \$E\$", text(portal.steps()))
    mark(portal)
