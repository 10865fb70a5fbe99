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
    Couple,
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
from beamlab.explain.levers import share_shown
from beamlab.explain.steps import Figure, Kind, Table
from beamlab.model.exact import ONE
from beamlab.model.handle import core_of
from beamlab.model.law import Law
from beamlab.statics.bodies import links_in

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
    assert "$CB$ has the same two laws as $AC$" in written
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


def alts(steps):
    return [b.picture.alt for step in core_of(steps) for b in step.blocks if isinstance(b, Figure)]


CORNERS = {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)}
PORTAL = Frame(
    CORNERS,
    Bar("A", "B"),
    Bar("B", "C", stiffness=2),
    Bar("C", "D"),
    Distributed("B", "C", down=12),
)
TWO_SPANS = Beam(10, Pin(0), Roller(4), Roller(10), Force(2, down=40), Distributed(4, 10, down=10))
BRACKET = Frame(
    {"A": (0, 0), "B": (4, 0), "C": (0, 3)},
    Bar("A", "B"),
    Bar("B", "C"),
    Hinge("B"),
    Pin("A"),
    Pin("C"),
    Force("B", down=30),
)


def test_a_half_is_not_called_the_whole_structure():
    solution = (PORTAL + Fixed("A") + Fixed("D")).solve()
    whole, half = text(solution.steps()).split("Back to the whole")[0].split("The half structure")
    assert "n = 6 - 3 = 3" in whole
    assert "whole structure" not in half
    assert "Take the primary system" in half
    assert "3 - x" not in text(solution.steps())  # a mirrored law keeps its formula
    mark(solution)


def test_a_diagram_that_is_only_multiplied_shows_no_peak_and_is_put_in_words():
    beam = Beam(7, Pin(0), Roller(5), Distributed(0, 5, down=8), Force(7, down=12))
    steps = beam.solve().displacement(7, "down").steps()
    real, unit = (alt for alt in alts(steps) if "bending moment" in alt)
    assert "from 0 at A to −24 at B" in real
    assert "−2 at B" in unit
    assert "kN" not in unit


@pytest.mark.parametrize("method", ["mohr", "vereshchagin"])
def test_a_displacement_states_its_question_and_its_stiffer_portions(method):
    solution = (PORTAL + Pin("A") + Roller("D")).solve()
    written = text(solution.displacement("D", "right").steps(method))
    assert "Find the horizontal displacement of $D$." in written
    assert r"The stiffness of $BC$ is $2\, EI$" in written
    mark_displacement(solution, "D", "right", method)


def test_a_piece_that_passes_a_corner_is_drawn():
    frame = Frame(SQUARE, SIDES[:3], Fixed("A"), Force("D", down=1))
    drawn = " ".join(alts(frame.solve().displacement("D", "down").steps()[:1]))
    assert "Cut in BC" in drawn
    assert "Cut in AB" in drawn


def test_each_portion_has_its_own_row_of_a_product_under_both_diagrams():
    *_, check = core_of(TWO_SPANS.solve().steps())
    figure, *_, table = (block for block in check.blocks if isinstance(block, Figure | Table))
    assert figure.picture.alt.count("The bending moment") == 2
    assert [row[0] for row in table.rows] == ["$AD$", "$DB$", "$BC$"]


@pytest.mark.parametrize("more", [[], [Force(4, down=7)], [Force(7, right=5)]])
def test_the_spans_of_a_continuous_beam_are_simple_beams(more):
    solution = sum(more, TWO_SPANS).solve()
    written = text(solution.steps())
    assert "V_" not in written
    assert "R_{B,F} = R_{BA,F} + R_{BC,F} = " in written
    mark(solution)


def test_a_bar_that_ends_alone_on_a_pin_is_a_link():
    solution = BRACKET.solve()
    moved = solution.displacement("B", "down", EA=1)
    assert moved.value == 630  # 40·(4/3)·4 + 50·(5/3)·5
    assert "Portion" not in text(solution.steps()) + text(moved.steps())
    assert "R_{" not in text(moved.steps())
    mark(solution)
    mark_displacement(solution, "B", "down", "mohr")
    mark_displacement(solution, "C", "cw", "mohr")


def test_a_lone_bar_or_one_with_a_couple_at_its_pin_is_no_link():
    def links(frame):
        return [link.name for link in links_in(core_of(frame.solve()).layout)]

    assert links(BRACKET + Couple("C", cw=3)) == ["AB"]
    assert not links(Frame({"A": (0, 0), "B": (4, 3)}, Bar("A", "B"), Pin("A"), Roller("B")))


def test_one_unknown_needs_no_system_of_equations():
    written = text(Beam(l, Fixed(0), Roller(l), Distributed(0, l, down=q)).solve().steps())
    assert r"\delta_{11} X_{1} + \Delta_{1F} = 0" in written
    assert not re.search(r"\\sum_j|_\{ij\}|X_i|\(1\)|\\frac\{\\frac", written)


def test_a_level_unit_diagram_needs_no_centroids():
    solution = Beam(3, Fixed(0), Distributed(0, 3, down=2)).solve()
    assert "Centroid" not in text(solution.displacement(3, "cw").steps("vereshchagin"))
    mark_displacement(solution, 3, "cw", "vereshchagin")


def test_a_total_displacement_repeats_no_heading_and_no_name():
    steps = (
        Frame(SQUARE, SIDES[:3], Fixed("A"), Force("D", down=1))
        .solve()
        .total_displacement("D")
        .steps()
    )
    assert len(set(steps.titles)) == len(steps.titles)
    assert set(re.findall(r"\\bar\{M\}(?:_\{(\d)\})?", text(steps))) == {"1", "2"}
    assert text(steps).count("Both systems have") == 1


def test_the_halves_of_a_span_run_from_their_own_supports():
    steps = (
        Beam(l, Pin(0), Roller(l), Distributed(0, l, down=q))
        .solve()
        .displacement(l / 2, "down")
        .steps()
    )
    assert origins(steps) == {("AC", "A"), ("CB", "B")}
    assert core_of(steps)[0].kind is not Kind.LOADS  # which an answer key leaves out


def test_sizing_shows_its_moment_its_step_and_four_digits():
    beam = Beam(6, Pin(1), Roller(6), Force(0, down=10), Distributed(1, 6, down=6))
    steps = beam.solve().cross_section("12 MPa", ratio=1.5, step=10).steps()
    assert any("The critical section is in AB" in alt for alt in alts(steps))
    assert r"\Sigma M_{A} = 0" in text(steps)
    assert r"\frac{14.08 \cdot 10^{6}}{12} \approx 1.174 \cdot 10^{6}" in text(steps)  # 13²/12
    assert "a multiple of $10" in text(steps)
    assert not re.search(r"\d{6}", text(steps))


def test_a_product_of_cosines_is_multiplied_out_in_cosines():
    arc = Frame({"A": (-R, 0), "B": (0, R)}, Arc("A", "B", (0, 0), "cw"), Fixed("A"))
    solution = (arc + Force("B", right=P)).solve()
    written = text(solution.displacement("B", "right").steps())
    assert r"\cos^{2}" in written
    assert r"\sin" not in written
    mark_displacement(solution, "B", "right", "mohr")


def test_shapes_are_not_joined_across_a_zero_of_both_diagrams():
    points = {"A": (0, 0), "D": (0, l), "C": (l, l), "E": (2 * l, l), "B": (2 * l, 0)}
    bars = [Bar(*pair) for pair in ("AD", "DC", "CE", "EB")]
    solution = Frame(points, bars, Pin("A"), Pin("B"), Hinge("C"), Force("D", right=P)).solve()
    written = text(solution.displacement("E", "right").steps("vereshchagin"))
    assert re.findall(r"\$(\w+)\$(?:, the end| has the same)", written) == ["AD", "DC", "CE", "EB"]


def test_the_force_method_draws_the_shapes_that_its_diagrams_hide():
    solution = (PORTAL + Fixed("A") + Pin("D")).solve()
    drawn = " ".join(alts(solution.steps()[-7:]))
    assert "parabolic segment; each centroid" in drawn
    assert "From A to B: triangle, triangle" in drawn
    assert text(solution.steps()).count(r"\Delta_{iF} = \sum") == 1


def test_a_minus_before_the_slope_is_explained_where_it_stands():
    written = text(
        (Frame(SQUARE, SIDES[:2], Fixed("A"), Pin("C"), Distributed("A", "B", down=2)))
        .solve()
        .steps()
    )
    assert 0 < 2 * written.count("runs back") == written.count("-dM/dx")


def test_a_column_on_the_axis_is_split_and_joined_again():
    points = {"A": (0, 0), "B": (l, 0), "C": (2 * l, 0), "D": (0, l), "E": (l, l), "G": (2 * l, l)}
    bars = [Bar(*pair) for pair in ("AD", "DE", "EG", "GC", "BE")]
    loads = [Force(point, right=P) for point in "DG"]
    solution = Frame(points, bars, [*map(Pin, "ABC")], loads).solve()
    written = text(solution.steps())
    assert "counts twice" in written
    assert r"\frac{1}{\frac" not in written
    assert "R_{B} = R'_{B} - R'_{B} = P - P = 0" in written
    assert "N(x) = H'_{B}" in written
    mark(solution)


def test_a_relative_rotation_names_both_ends():
    beam = Beam(4, Fixed(0), Hinge(2), Roller(4), Force(2, down=3))
    steps = beam.solve().relative_displacement(2, 2, "cw", members=("left", "right")).steps()
    assert r"\Delta\theta_{C}" in text(steps)
    assert "the end of $AC$ turns clockwise relative to $CB$" in text(steps)
    assert "<svg" in steps[1].html()


def test_a_total_displacement_ends_with_its_direction():
    frame = Frame({p: SQUARE[p] for p in "ADC"}, SIDES[2:], Fixed("A"), Force("C", down=1))
    written = text(frame.solve().total_displacement("C").steps())
    assert "moves downward and to the right" in written
    assert "is negative" not in written
    assert r"75.45^\circ" in written  # EI·Δ is 4·3²/2 = 18 across, and 4²·3 + 4³/3 down


def test_sizing_a_frame_leaves_out_the_axial_force():
    solution = (PORTAL + Pin("A") + Roller("D")).solve()
    written = text(solution.cross_section("160 MPa", step=100).steps())
    assert "$N$ is left out" in written
    assert "EI" not in written


def test_a_shear_has_one_rule_on_every_portion():
    written = text(Beam(4, Fixed(0), Roller(4), Force(2, down=16)).solve().steps())
    shears = re.findall(r"\$Q = -?dM/dx = (-?\d+)", written)
    assert shears == ["11", "-5"]  # 11F/16 and −5F/16


def test_a_unit_diagram_is_said_to_run_straight_past_a_real_load():
    solution = Beam(10, Fixed(0), Roller(4), Roller(9), Force(2, down=40)).solve()
    assert text(solution.steps()).count("one straight line from $A$ to $B$") == 2


def test_a_sizing_derives_its_law_by_a_cut():
    steps = Beam(5, Pin(0), Roller(5), Force(2, down=10)).solve().cross_section("160 MPa").steps()
    assert r"M(x) = R_{A} \cdot x" in text(steps)


def test_a_check_names_the_one_displacement_that_it_tests():
    solution = Beam(l, Fixed(0), Fixed(l), Force(l / 3, down=P)).solve()
    assert re.search(r"along \$X_\{(\d)\}\$ must be zero.*M\}_\{\1\}", text(solution.steps()))


def test_a_share_is_named_after_its_span_and_not_after_an_overhang():
    beam = Beam(12, Pin(0), Roller(4), Roller(10), Distributed(0, 12, down=3))
    assert "R_{B,F} = R_{BA,F} + R_{BC,F} = " in text(beam.solve().steps())
    mark(beam.solve())


def test_the_force_method_states_its_task_and_its_stiffnesses():
    written = text((PORTAL + Fixed("A") + Pin("D")).solve().steps()[:1])
    assert r"$2\, EI$ on $BC$ and $EI$ elsewhere" in written
    assert "only bending is counted" in written


def test_a_rise_on_a_slanting_bar_has_no_needless_signs():
    points = {"A": (0, 0), "B": (4, 3)}
    ramp = Frame(points, Bar("A", "B"), Pin("A"), Roller("B"), Distributed("A", "B", down=5))
    # Across the bar, the load is 5 · 0.8 = 4, which sags it by 4 · 5²/8.
    working = text(ramp.solve().displacement("A", "cw").steps("vereshchagin"))
    assert re.search(r"f = \\frac\{q \\cos \\alpha[^-]*\}\{8\} = 12.5", working)


def test_a_long_arc_is_cut_at_an_acute_angle():
    arc = Frame({"A": (-R, 0), "B": (R, 0)}, Arc("A", "B", (0, 0), "cw"), Fixed("A"))
    solved = core_of((arc + Force("B", down=P)).solve())
    board = solved.board()
    assert 30 < 180 * share_shown(board, board.cut(solved.layout.segments[0])) < 60


def test_every_cut_in_a_table_is_drawn():
    steps = TWO_SPANS.solve().steps()[3]
    tables = (b for step in core_of(steps) for b in step.blocks if isinstance(b, Table))
    rows = [row for table in tables if table.header[0] == "Portion" for row in table.rows]
    assert 0 < len(rows) <= " ".join(alts(steps)).count("Cut in ")


@pytest.mark.parametrize(("push", "words"), [(20, "still allowed"), (200, "too much")])
def test_sizing_checks_the_axial_force_that_it_left_out(push, words):
    # 100 × 200 mm: bending gives 96·10⁶/666 667 = 144 MPa, and each 20 kN adds 1 MPa.
    post = Beam(2, Fixed(0), Force(2, down=48, left=push)).solve()
    working = text(post.cross_section("150 MPa", ratio=2, step=100).steps())
    assert rf"{144 + push // 20}\ \text{{MPa}}$, which is {words}" in working
    assert "✓" not in working
    assert ("choose that one" in working) == (words == "too much")


def test_sizing_goes_on_to_the_size_that_takes_the_axial_force():
    # σ = 144·10⁶/b³ + 10⁵/b² for h = 2b: 154 MPa at b = 100, and 149.6 at b = 101.
    post = Beam(2, Fixed(0), Force(2, down=48, left=200)).solve()
    working = str(post.cross_section("150 MPa", ratio=2).steps())
    assert "b = 101 mm and h = 202 mm" in working
    assert "149.6 MPa, so choose" in working


RAFTER = Frame({"A": (0, 0), "B": (4, 3)}, Bar("A", "B"), Pin("A"), Roller("B"))
WARREN = {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (2, 1.5), "E": (6, 1.5)}
WARREN = Frame(
    WARREN,
    [Bar(*pair) for pair in ("AB", "BC", "AD", "DB", "BE", "EC", "DE")],
    [*map(Hinge, WARREN)],
    Pin("A"),
    Roller("C"),
    EA=1000,
)


@pytest.mark.parametrize(
    ("loads", "rise"),
    [
        ([Distributed("A", "B", down=10, per="projection")], "20"),  # 10·4²/8
        ([Distributed("B", "A", left=8, per="projection")], "-9"),  # 8·3²/8
        ([Distributed("A", "B", up=5), Distributed("A", "B", normal=12)], "25"),  # (12 − 4)·5²/8
    ],
)
def test_a_rafter_s_rise_comes_from_its_loads(loads, rise):
    solution = (RAFTER + loads + Couple("B", cw=7)).solve()
    written = text(solution.displacement("A", "cw").steps("vereshchagin"))
    assert re.search(rf"f = [^=]*q[^=]*=.* = {rise}\$", written)
    mark_displacement(solution, "A", "cw", "vereshchagin")


def test_a_frame_s_diagram_shows_no_peak_that_is_not_derived():
    portal = PORTAL + Pin("A") + Roller("D")
    sag, peak = (
        " ".join(alts(frame.solve().displacement("D", "right").steps()))
        for frame in (portal, portal + Force("B", right=3))
    )
    assert "maximum of 54" in sag  # 12·6²/8, which is a shape's height
    assert "maximum" not in peak


def test_a_truss_s_unit_state_starts_from_its_zero_bars():
    truss = Frame(SQUARE, SIDES, Bar("A", "C"), [*map(Hinge, SQUARE)], Pin("A"), Roller("B"), EA=9)
    solution = (truss + Force("D", right=12)).solve()
    unit = text(solution.displacement("C", "right").steps()[1])
    assert unit.index(r"at joint $D$, $\bar{N}_{CD} = 0$") < unit.index(r"\Sigma")
    assert "Joint $D$" not in unit
    mark_displacement(solution, "C", "right", "mohr")


@pytest.mark.parametrize("seed", SEEDS)
def test_a_displacement_finds_just_the_forces_that_it_uses(seed):
    gerber = Beam(5 + seed, Fixed(0), Hinge(2), Roller(4), Force(5 + seed, down=6))
    for beam in (gerber, random_beam(seed)):
        for step in beam.solve().displacement(2.5, "down").steps()[:2]:
            written, name = text(step), r"(?:\\bar\{[RVM]\}|[RVM])_\{[A-Z]+\}"
            balances = re.findall(rf"\\Sigma \S+ = 0:\\quad -?({name})", written)
            laws = " ".join(re.findall(r"M\}?\(x\) = [^=]*", written))
            assert set(re.findall(name, laws)) <= set(balances)
            for found in balances if beam is gerber else ():
                assert found in laws


def test_added_steps_recall_the_real_state_only_if_it_is_the_same():
    beam = Beam(3 * l, Pin(0), Roller(2 * l), Force(3 * l, down=P))
    first, moved = beam.solve().steps(), beam.solve().displacement(3 * l, "down", 2 * q).steps()
    added = (first + moved)[len(first) :]
    assert added.titles == moved.titles
    assert "Find the vertical displacement" in text(added[0])
    assert r"\Sigma" not in text(added[0])
    for other in ((beam + Force(3 * l, down=P)).solve().steps(), beam.solve().steps(side="left")):
        assert text((other + moved)[len(other) :]) == text(moved)


def test_without_loads_only_the_unit_system_is_worked():
    portal = Frame(CORNERS, [Bar(*pair) for pair in ("AB", "BC", "CD")], Pin("A"), Pin("D"))
    settled = (portal + Hinge("C") + Settlement("D", down=0.02, right=0.01)).solve()
    assert "Portion" not in text(settled.displacement("B", "right").steps())
    mark_displacement(settled, "B", "right", "mohr")
    warmed = (WARREN + Temperature("A", "B", alpha=1e-5, uniform=30)).solve()
    steps = warmed.displacement("B", "down").steps()
    assert r"\Sigma" not in text(steps[0])
    assert r"\int_" not in text(steps)
    mark_displacement(warmed, "B", "down", "mohr")


def test_no_fraction_stands_in_another():
    EI = sympy.Symbol("EI", positive=True)
    sprung = Beam(l, Pin(0), Spring(l, 3 * EI / l**3), Force(l / 3, down=P), EI=EI).solve()
    bent = Frame({"A": (0, 0), "B": (0, l), "C": (l, l)}, SIDES[:2], Fixed("A"), Force("C", down=P))
    total = text(bent.solve().total_displacement("C").steps())
    assert r"\sqrt{3^{2} + 8^{2}}" in total  # Pl³/2EI across, and 4Pl³/3EI down
    plain = r"(?:[^{}]|\{[^{}]*\})*"
    nested = rf"\\frac\{{(?:{plain}\}}\{{)?{plain}\\frac"
    assert not re.search(nested, total + text(sprung.displacement(l / 3, "down").steps()))
    mark_displacement(sprung, l / 3, "down", "mohr")


def test_a_unit_force_at_a_trusss_only_load_is_not_solved_again():
    truss = Frame(SQUARE, SIDES, Bar("A", "C"), [*map(Hinge, SQUARE)], Pin("A"), Roller("B"), EA=9)
    solution = (truss + Force("D", right=12)).solve()
    assert r"\Sigma" not in text(solution.displacement("D", "right").steps()[1])
    assert r"\Sigma" in text(solution.displacement("D", "left").steps()[1])
    mark_displacement(solution, "D", "right", "mohr")


def test_a_settlement_is_stated_in_words():
    solution = Beam(4, Fixed(0), Roller(4), Settlement(4, down=0.01), EI=900).solve()
    for steps in (solution.steps(), solution.displacement(2, "down").steps()):
        assert r"The support at $B$ moves downward by $0.01\ \text{m}$" in text(steps[0])


def test_a_mirrored_joint_is_not_checked_again():
    steps = (PORTAL + Fixed("A") + Fixed("D")).solve().steps()
    assert [title for title in steps.titles if "joint" in title] == ["Check of joint $B$"]


def test_a_spring_is_explained_with_what_it_carries():
    beam = Beam(4, Fixed(0), Spring(4, 900), Distributed(0, 4, down=3), EI=5000)
    written = text(beam.solve().steps())
    assert "The spring at $B$ carries $0$ under the loads and $1$ under a unit $X_{1}$" in written
    assert "The gap along $X_{1}$ must be zero" in written
