"""The working of statics, as a lecturer would mark it: its numbers, its names and its pictures."""

import re

import pytest
import sympy
from cases import EXAMPLES, example, random_beam, random_frame, random_truss, slanting_frame
from marking import mark

from beamlab import Arc, Bar, Beam, Couple, Distributed, Fixed, Force, Frame, Hinge, On, Pin, Roller
from beamlab.draw.writing import unstyled
from beamlab.explain import render
from beamlab.explain.formula import Equation
from beamlab.explain.steps import Figure, Kind
from beamlab.model.handle import core_of
from beamlab.statics.bodies import Bodies
from beamlab.statics.plan import plan

F, q, a, R = sympy.symbols("F q a R", positive=True)
MAKERS = [random_beam, random_frame, slanting_frame, lambda seed: random_frame(seed, arcs=True)]
seeded = pytest.mark.parametrize("seed", range(6))
every_kind = pytest.mark.parametrize("make", MAKERS)


def text_of(structure, **options):
    return structure.solve().steps(**options).markdown(pictures=False)


def squeezed(text):
    return re.sub(r"[ ·]|m$", "", text.replace("−", "-"))


def lines_under_pictures(structure):
    """Each sum of forces or moments as plain text, with the labels of the picture above it."""
    labels = None
    for step in core_of(structure.solve().steps()):
        for block in step.blocks if step.kind in (Kind.REACTIONS, Kind.PORTION) else ():
            if isinstance(block, Figure):
                panels = block.picture.panels
                labels = {squeezed(unstyled(one.text)) for p, _ in panels for one in p.labels}
            elif isinstance(block, Equation) and labels:
                if block.lead.startswith(r"\Sigma"):
                    yield render.plain_block(f"${block.sides[0].tex}$"), labels
                elif re.fullmatch(r"[NQM](\(x\)|\(\\varphi\))?", block.sides[0].tex):
                    yield render.plain_block(f"${block.sides[1].tex}$"), labels


@seeded
@every_kind
def test_every_name_angle_and_length_of_a_sum_is_on_the_picture_above_it(make, seed):
    sums = list(lines_under_pictures(make(seed)))
    assert sums
    for line, labels in sums:
        shown = " ".join(labels)
        for name in re.findall(r"\b[FRHVMN]_\w+|\bq\w*|[αβγ]|\d+°", line):
            assert name in shown, (name, line)
        if "W" not in line and "S" not in line:
            # A plain number after a dot is a lever or a loaded length.
            for length in re.findall(r"· ([\d.]+)(?= [-+]|$)", line):
                assert length in labels, (length, line, labels)
            for length in re.findall(r"· \(([\d.]+ \+ x)\)(?= [-+]|$)", line):
                assert squeezed(length) in labels, (length, line, labels)


def test_an_arcs_levers_are_on_its_picture():
    points = {"A": (R, 0), "B": (0, R)}
    hook = Frame(points, Arc("A", "B", (0, 0), "ccw"), Fixed("B"), Force("A", left=F, down=q * R))
    *_, (_, labels) = lines_under_pictures(hook)
    assert {"Rsinφ", "R(1-cosφ)", "F", "qR"} <= labels


@seeded
@every_kind
def test_a_problem_in_numbers_is_in_decimals_throughout(make, seed):
    for step in core_of(make(seed).solve().steps()):
        for equation in step.equations:
            assert not re.search(r"\\frac|\\sqrt|\\pi", equation.sides[-1].tex), equation


@pytest.mark.parametrize(
    "name", [n for n, case in EXAMPLES.items() if re.search(r"\b[lR]\b", case["model"])]
)
def test_a_problem_in_letters_is_exact_throughout(name):
    text = re.sub(r"[\d.]+\^\\circ", "", text_of(example(name)))
    assert not re.search(r"\d\.\d", text)
    assert not re.search(r"l(\^\{\d\})? [qFP]", text)


@seeded
@every_kind
def test_names_are_numbered_in_order_and_each_angle_is_used(make, seed):
    text = text_of(make(seed))
    numbers = [int(n) for n in dict.fromkeys(re.findall(r"W_\{(\d+)\}", text))]
    assert numbers == list(range(1, len(numbers) + 1))
    working = text.split("####", 2)[2]
    for letter in re.findall(r"at the angle \$(\\\w+)\$ to the horizontal", text):
        assert letter in working


def test_a_piece_labels_its_loads_as_the_text_does():
    beam = Beam(
        2 * a, Fixed(0), Force(a, down=q * a), Force(2 * a, up=2 * q * a), Couple(a, cw=q * a**2)
    )
    *_, (_, labels) = lines_under_pictures(beam)
    assert {"qa", "2qa", "qa²"} <= labels
    assert not any("_" in label for label in labels)


def test_an_intensity_at_a_hinge_is_derived_and_drawn():
    beam = Beam(10, Fixed(0), Hinge(4), Roller(10), Distributed(0, 10, down=(0, 15)))
    assert r"q_{C} = q \cdot \frac{4}{10} = 15 \cdot \frac{4}{10} = 6" in text_of(beam)
    assert "q_C" in next(labels for line, labels in lines_under_pictures(beam) if "W" in line)


def test_an_arc_that_starts_on_a_slope_keeps_its_angle_whole():
    points = {"A": (sympy.sqrt(3), 1), "B": (-2, 0)}
    hook = Frame(points, Arc("A", "B", (0, 0), "ccw"), Fixed("B"), Force("A", down=5))
    assert r"= 5 \cos(30^\circ + \varphi)" in text_of(hook)
    assert not re.search(r"(cos|sin) \\varphi", text_of(hook))
    mark(hook.solve())


def test_an_arcs_span_is_found_from_its_radii():
    points = {"A": (-4, 3), "C": (0, 5), "B": (3, 4)}
    arcs = Arc("A", "C", (0, 0), "cw"), Arc("C", "B", (0, 0), "cw")
    arch = Frame(points, arcs, Pin("A"), Roller("B"), Distributed("A", "C", normal=3))
    assert re.search(r"varphi_\{AC\} = 90\^\\circ - \\\w+ \\approx 53.13", text_of(arch))
    mark(arch.solve())


def test_a_force_square_to_its_bar_stays_whole_and_borrows_the_bars_angle():
    held = Pin("A"), Roller("B", along=("A", "B"))
    snow = Distributed("A", "B", down=10, per="projection")
    text = text_of(Frame({"A": (0, 0), "B": (4, 3)}, Bar("A", "B"), held, snow))
    assert r"R_{B} \cdot 5 - q \cdot 4 \cdot 2 = 0" in text
    assert r"\beta" not in text


def test_each_equation_of_a_system_stands_under_the_body_that_it_balances():
    points = {"A": (0, 0), "C": (0, 4), "D": (3, 4), "E": (6, 4), "B": (6, 1)}
    bars = [Bar(*pair) for pair in ("AC", "CD", "DE", "EB")]
    frame = Frame(points, bars, Pin("A"), Pin("B"), Hinge("D"), Force("C", right=8))
    (_, whole), (_, part), *_ = lines_under_pictures(frame)
    assert {"A", "B"} <= whole
    assert "A" not in part


@seeded
def test_a_trusses_joints_are_worked_once_and_then_tabulated(seed):
    steps = random_truss(seed).solve().steps()
    assert sum("Balance of joint" in title for title in steps.titles) == 1
    assert "| Bar | $N$ |" in steps.markdown(pictures=False)


@seeded
@every_kind
def test_each_extreme_is_calculated_from_its_equation(make, seed):
    solution = make(seed).solve()
    text = solution.steps().markdown(pictures=False)
    assert len(re.findall(r"M\((?:x|\\varphi)_\{\d\}\) = .*(?:\\cdot|\\cos|\\sin)", text)) == len(
        solution.extremes("M")
    )


def three_hinged_arch():
    points = {"A": (0, 0), "C": (5, 5), "B": (10, 0)}
    arcs = Arc("A", "C", (5, 0), "cw"), Arc("C", "B", (5, 0), "cw")
    load = Distributed("A", "C", down=8, per="projection")
    return Frame(points, arcs, Pin("A"), Pin("B"), Hinge("C"), load)


def test_an_arc_gets_a_table_of_values_to_draw_from():
    # At 45° on the unloaded half, the chord's force √200 kN has the lever 5 (1 − 1/√2) m.
    assert r"| $45^\circ$ | $-14.14$ | $0$ | $-20.71$ |" in text_of(three_hinged_arch())
    mark(three_hinged_arch().solve())


def test_a_load_on_a_projection_keeps_the_square_of_its_own_width():
    lines = text_of(three_hinged_arch()).splitlines()
    laws = "".join(line for line in lines if r"(\varphi)" in line)
    assert r"\cos^{2}" in laws
    assert r"\sin^{2}" not in laws


def test_a_force_times_its_lever_on_an_arc_is_not_multiplied_out():
    hook = Frame(
        {"A": (R, 0), "B": (0, R)}, Arc("A", "B", (0, 0), "ccw"), Fixed("B"), Force("A", down=F)
    )
    assert r"F R (1 - \cos \varphi)$" in text_of(hook)


def test_a_check_is_not_the_sum_of_equations_that_were_used():
    points = {
        "A": (0, 0),
        "C": (0, 2 * a),
        "G": (2 * a, 2 * a),
        "D": (3 * a, 2 * a),
        "B": (3 * a, a),
    }
    bars = [Bar(*ends) for ends in ("AC", "CG", "GD", "DB")]
    frame = Frame(points, bars, Pin("A"), Pin("B"), Hinge("G"), Distributed("C", "D", down=q))
    working, check = text_of(frame).split("Check of the reactions")
    assert working.count(r"\Sigma F_{y} = 0") == 2
    assert r"\Sigma F_{y}" not in check.split("Portion")[0]
    assert r"(1)\quad -H_{B} + 3 \cdot R_{B}" in working  # without the a that every lever has


def test_equal_peaks_are_all_named():
    beam = Beam(4 * a, Pin(0), Roller(4 * a), Distributed(0, 4 * a, down=q))
    assert "$2 q a$, at $A$; and $-2 q a$, at $B$." in text_of(beam)


@pytest.mark.parametrize("seed", range(3))
def test_a_trusss_reactions_are_checked_before_its_joints_use_them(seed):
    titles = random_truss(seed).solve().steps().titles
    assert titles.index("Check of the reactions") < titles.index("The other joints")


def test_a_bar_without_force_is_seen_before_any_joint_is_solved():
    points = {"A": (0, 0), "C": (4, 0), "B": (8, 0), "D": (4, 3)}
    bars = [Bar(*ends) for ends in ("AC", "CB", "AD", "DB", "CD")]
    truss = Frame(points, bars, list(map(Hinge, points)), Pin("A"), Roller("B"), Force("D", down=9))
    assert (
        "By the rule for bars without force at joint $C$, $N_{CD} = 0$."
        in text_of(truss).split("Reactions")[0]
    )
    mark(truss.solve())


def test_a_quadratic_in_a_cosine_is_solved_and_a_point_on_an_arc_is_placed():
    points = {"A": (-3, 0), "C": (0, 3), "B": (3, 0)}
    arcs = Arc("A", "C", (0, 0), "cw"), Arc("C", "B", (0, 0), "cw")
    loads = Distributed("A", "C", down=4, per="projection"), Force(On("C", "B", angle=30), down=10)
    arch = Frame(points, arcs, Pin("A"), Roller("B"), loads)
    assert "found numerically" not in text_of(arch)
    assert r"$3 \sin 30^\circ = 1.5\ \text{m}$ right of the arc's centre" in text_of(arch)
    # N = 0.5 cos φ − 12 cos² φ turns at 88.8°, by less than a thousandth of its range.
    assert "dN/d" not in text_of(arch)
    mark(arch.solve())


def test_a_force_on_a_slanting_bar_is_drawn_split_along_it_and_across_it():
    ramp = Frame(
        {"A": (0, 0), "B": (3, 4)},
        Bar("A", "B"),
        Roller("A"),
        Pin("B"),
        Distributed("A", "B", down=6),
    )
    _, labels = list(lines_under_pictures(ramp))[-1]
    assert {"R_Asinα", "R_Acosα"} <= labels


def test_a_radial_loads_terms_are_multiplied_out_before_they_are_collected():
    points = {"A": (0, 0), "C": (3, 3)}
    hook = Frame(points, Arc("A", "C", (3, 0), "cw"), Fixed("C"), Distributed("A", "C", normal=4))
    # Each projection's moment is q·w²/2, for the widths 3 sin φ and 3 (1 − cos φ).
    assert r"18 \sin^{2} \varphi" in text_of(hook)
    assert r"18 \cos^{2} \varphi" in text_of(hook)
    assert r"uses $\sin^2 + \cos^2 = 1$" in text_of(hook)
    mark(hook.solve())


def test_a_force_on_an_arc_is_drawn_split_along_the_tangent_and_across_it():
    _, labels = list(lines_under_pictures(three_hinged_arch()))[-1]
    assert {"H_Csinφ", "H_Ccosφ"} <= labels


def test_a_trapezoid_that_points_backward_has_positive_resultants():
    load = Distributed("A", "C", normal=(-4, -1))
    ramp = Frame({"A": (0, 0), "C": (3, 4)}, Bar("A", "C"), Pin("A"), Roller("C"), load)
    assert r"\frac{(4 - 1) \cdot 5}{2} = 7.5" in text_of(ramp)
    mark(ramp.solve())


def test_two_equations_are_added_where_that_removes_an_unknown():
    points = {"A": (0, 0), "C": (0, 4), "G": (2, 4), "D": (6, 4), "B": (6, 2)}
    bars = [Bar(*ends) for ends in ("AC", "CG", "GD", "DB")]
    loads = Distributed("G", "D", down=3), Force("C", right=4)
    frame = Frame(points, bars, Pin("A"), Pin("B"), Hinge("G"), loads)
    assert "Put it into" not in text_of(frame)
    mark(frame.solve())
    in_letters = {name: (x * a / 2, y * a / 2) for name, (x, y) in points.items()}
    frame = Frame(in_letters, bars, Pin("A"), Pin("B"), Hinge("G"), Distributed("G", "D", down=q))
    assert "Add $(1)$ and $(2)$" in text_of(frame)
    mark(frame.solve())


@pytest.mark.parametrize("word", ["right", "down"])
def test_the_resultant_of_a_formula_is_drawn_and_dimensioned_on_its_line(word):
    # A load that grows with s² acts three quarters of the way along: at (3, 2.25).
    load = Distributed("A", "B", **{word: sympy.Symbol("x") ** 2})
    ramp = Frame({"A": (0, 0), "B": (4, 3)}, Bar("A", "B"), Pin("A"), Roller("B"), load)
    mark(ramp.solve())
    _, labels = next(lines_under_pictures(ramp))
    assert {"right": "2.25", "down": "3"}[word] in labels


def gable():
    points = {"A": (0, 0), "B": (0, 2 * a), "C": (2 * a, 3 * a), "D": (4 * a, 2 * a)}
    bars = [Bar(*ends) for ends in ("AB", "BC", "CD", "DE")]
    snow = Distributed("B", "C", down=q, per="projection")
    return Frame(points | {"E": (4 * a, 0)}, bars, Pin("A"), Pin("E"), Hinge("C"), snow)


def check_in(structure):
    return text_of(structure).split("Check of the reactions")[1].split("####")[0]


def test_a_check_tests_a_thrust_and_a_walls_moment():
    assert re.search(r"Sigma M_\{C\} = [^=]*H_\{[AE]\}", check_in(gable()))
    beam = Beam(9, Fixed(0), Hinge(3), Roller(9), Distributed(0, 9, down=4))
    assert "M_{A}" in check_in(beam).partition("=")[2]


def test_a_slope_is_put_in_as_its_triangle_gives_it():
    assert r"\frac{2}{\sqrt{5}}" in text_of(gable())
    assert r"\frac{2 \sqrt{5}}{5}" not in text_of(gable())
    mark(gable().solve())


def test_a_frames_portion_follows_those_on_its_piece():
    points = {"A": (0, 0), "B": (0, 3), "C": (2, 3), "D": (4, 3)}
    bars = [Bar(*ends) for ends in ("AB", "BC", "CD")]
    loads = Force("C", down=2), Force("B", right=3), Couple("B", cw=1)
    titles = Frame(points, bars, Pin("A"), Roller("D"), loads).solve().steps().titles
    assert re.findall(r"Portion \w+ \W+(\w+)", " ".join(titles)) == ["AB", "CD", "BC"]


@seeded
def test_a_truss_is_never_entered_at_a_joint_with_three_unknowns(seed):
    bodies = Bodies(core_of(random_truss(seed).solve()).analysis.state)
    known = set()
    for move in plan(bodies, set()):
        if not (body := move.equations[0].body).segments:
            assert sum(action.name not in known for action in body.unknowns) <= 2
        known |= {action.name for action in move.found}


def test_a_strut_is_found_by_moments_and_not_along_a_slanting_axis():
    points = {"A": (0, a), "C": (2 * a, a), "D": (3 * a, a), "B": (0, 0)}
    bars = [Bar(*ends) for ends in ("AC", "CD", "BC")]
    held = Pin("A"), Pin("B"), Hinge("C", member="B")
    bracket = Frame(points, bars, held, Distributed("A", "D", down=q))
    assert "F_{n}" not in text_of(bracket)
    mark(bracket.solve())


def test_an_arcs_minor_extremes_of_n_and_q_are_neither_sought_nor_drawn():
    arch = three_hinged_arch() + Force(On("C", "B", angle=30), down=16)
    solution, text = arch.solve(), text_of(arch)
    ends = {p.a: [abs(p.N.subs(p.variable, t)) for t in (0, p.end)] for p in solution.portions}
    minor = [e for e in solution.extremes("N") if abs(e.value) < max(ends[e.between[0]])]
    assert minor
    for extreme in minor:
        digits = f"{abs(float(extreme.value)):.4g}"
        assert digits not in text + solution._picture().alt


def test_a_line_with_rounded_numbers_does_not_claim_to_be_exact():
    written = text_of(Beam(7, Pin(0), Roller(7), Force(2, down=10)))
    assert r"7.143 \cdot 2 \approx 14.29" in written  # 50/7
    assert r"7.143 + 2.857 - 10 \approx 0" in written
    assert written.count("carried unrounded") == 1
    assert "unrounded" not in text_of(Beam(5, Pin(0), Roller(5), Force(2, down=10)))


def test_added_workings_remark_on_rounding_once():
    solution = Beam(7, Pin(0), Roller(7), Force(2, down=10)).solve()
    both = solution.steps() + solution.displacement(2, "down").steps()
    assert str(both).count("carried unrounded") == 1


def test_two_equations_lose_an_unknown_by_a_whole_multiple():
    points = {"A": (0, 0), "C": (0, 3), "G": (3, 3), "D": (7, 3), "B": (7, 1)}
    bars = [Bar(*ends) for ends in ("AC", "CG", "GD", "DB")]
    frame = Frame(points, bars, Pin("A"), Pin("B"), Hinge("G"), Distributed("C", "D", down=13))
    assert "Multiply $(1)$ by $2$" in text_of(frame)  # the levers of H_B are 1 and 2
    mark(frame.solve())


def test_a_triangle_is_placed_from_its_high_end_as_its_rule_says():
    written = text_of(Beam(6, Pin(0), Roller(6), Distributed(0, 6, down=(0, 9))))
    assert r"2\ \text{m}$ from $B$, and so $4\ \text{m}$ from $A$" in written


def test_a_cantilevers_reactions_are_read_off_with_their_directions():
    written = text_of(Beam(3, Fixed(0), Force(3, down=4)))
    assert r"$4\ \text{kN}$ upward and $12\ \text{kN·m}$ counterclockwise" in written


def test_a_slanting_load_is_resolved_in_numbers_once():
    written = text_of(Beam(4, Pin(0), Roller(4), Force(1, size=10, angle=-60)))
    assert written.count("The components of $F$") == 1
    assert r"10 \cos 60^\circ = 5\ \text{kN}" in written


def test_a_root_without_a_formula_lies_between_two_trials():
    """Q = 4/3 − x³/3 under q = x², with its zero at ∛4."""
    beam = Beam(
        4,
        Fixed(4),
        Force(0, up=sympy.Rational(4, 3)),
        Distributed(0, 4, down=sympy.Symbol("x") ** 2),
    )
    assert "$0.208$ at $1.5$ and $-0.032$ at $1.6$" in text_of(beam)


def test_no_check_takes_moments_about_a_hinge_whose_force_it_should_test():
    beam = Beam(8, Fixed(0), Hinge(3), Roller(8), Force(5, down=10), letters="in order")
    (check,) = (step for step in beam.solve().steps() if step.titles == ["Check of the reactions"])
    assert "ΣM" in str(check)
    assert "ΣM_B" not in str(check)
