"""The working of influence lines: what it calculates, and what its pictures show."""

import random
import re

import pytest
import sympy
from cases import SEEDS, beam_supports
from marking.influence import Influence

from beamlab import (
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Hinge,
    Peak,
    Pin,
    Roller,
    Spring,
    Stiffness,
    UndecidedError,
    loads_from_moment,
    loads_from_shear,
)
from beamlab.draw.writing import unstyled
from beamlab.explain.steps import Figure, Table
from beamlab.model.handle import core_of

GERBER = Beam(12, Pin(0), Roller(6), Hinge(8), Roller(12))
x = sympy.Symbol("x")
LINES = {
    "a hinged beam": (GERBER, "reaction", 6),
    "a wall": (Beam(9, Fixed(9), Hinge(5), Roller(1)), "reaction moment", 9),
    "a free end": (Beam(9, Pin(0), Roller(6)), "Q", 9),
    "a propped cantilever": (Beam(9, Fixed(0), Roller(7)), "Q", 3),
    "two walls": (Beam(9, Fixed(0), Fixed(9)), "reaction moment", 0),
    "two pins": (Beam(9, Pin(1), Pin(7), EA=100, EI=10), "M", 3),
    "a spring": (Beam(9, Fixed(0), Spring(9, 500), EI=20000), "M", 2.5),
    "only springs": (Beam(9, Pin(0), Spring(4, 80), Spring(9, 50), EI=900), "reaction", 0),
    "a step": (Beam(12, Fixed(0), Hinge(4), Roller(8), Roller(12), Stiffness(0, 4, 2)), "M", 10),
    "overhangs": (Beam(12, Pin(1), Roller(5), Roller(10)), "reaction", 10),
    "four spans": (Beam(12, Pin(0), *(Roller(3 * i) for i in range(1, 5))), "M", 3),
    "a slanting roller": (Beam(9, Pin(0), Roller(8, angle=60)), "M", 3),
    "a slanting prop": (Beam(9, Fixed(0), Roller(8, angle=60), EA=100, EI=900), "M", 3),
}
LOADS = [
    Force(9, down=7),
    Force(2, size=10, angle=-60),
    Couple(7, cw=4),
    Distributed(8, 2, up=3),
    Distributed(1, 6, down=(2, 5)),
    Distributed(6, 9, down=x**2 / 9),
]


def labels(step):
    pictures = [block.picture for block in step.blocks if isinstance(block, Figure)]
    return [
        {unstyled(label.text) for panel, _ in picture.panels for label in panel.labels}
        for picture in pictures
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("beam", "what", "at"), LINES.values(), ids=LINES)
def test_every_line_is_true(beam, what, at):
    line = beam.influence_line(what, at, None if "reaction" in what else "left")
    Influence(beam, what, at, "left").read(line.steps())
    Influence(beam, what, at, "left").read_worst(line, {0: 30, 2: 70})
    Influence(beam, what, at, "left").read_effect(line, LOADS)
    assert "<svg" in (line.steps() + line.effect(*LOADS).steps()).html()


@pytest.mark.parametrize("supports", [(Pin, Roller), (Fixed, Roller)])
def test_a_line_in_letters(supports):
    l, a, q, P = sympy.symbols("l a q P", positive=True)

    def problem(l, a, q, P):
        beam = Beam(l + a, supports[0](0), supports[1](l))
        return beam, l / 4, [Distributed(0, l, down=q), Force(l + a, down=P)]

    sample = {l: 8, a: 3, q: 2, P: 5}
    (beam, at, loads), (numbers, place, sizes) = problem(*sample), problem(*sample.values())
    line = beam.influence_line("M", at)
    Influence(numbers, "M", int(place), "left", sample).read(line.steps())
    Influence(numbers, "M", int(place), "left", sample).read_effect(line, sizes, loads)


def test_a_straight_part_is_one_case():
    titles = GERBER.influence_line("M", 2).steps().titles[1:-1]
    limits = [re.search(r"(\d+) \\le z \\le (\d+)", title).groups() for title in titles]
    assert limits == [("0", "2"), ("2", "8"), ("8", "12")]


@pytest.mark.parametrize("seed", SEEDS[:8])
def test_the_moving_force_is_drawn_with_its_levers(seed):
    dice = random.Random(seed)
    beam = Beam(10, beam_supports(dice, 10, determinate=True))
    opening, *cases, _ = core_of(beam.influence_line("M", dice.randint(1, 9), "left").steps())
    assert {"1", "z"} <= labels(opening)[0]
    for step in cases:
        shown = {text.replace("−", "-") for texts in labels(step) for text in texts}
        for side in (side.tex for equation in step.equations for side in equation.sides):
            for lever in re.findall(r"(?<![\d.])1 \\cdot (z|\([^()]*\))", side.replace("\x1f", "")):
                assert {"1", lever.strip("()")} <= shown


def test_ordinates_are_decimals():
    line = GERBER.influence_line("M", 2)
    effect = line.effect(Force(3, down=30), Distributed(6, 12, down=5)).steps()
    steps = line.steps() + effect + line.worst({0: 60, 3: 120}).steps()
    shown = {text for step in core_of(steps) for texts in labels(step) for text in texts}
    assert {"1.333", "−0.6667", "ω_BC ⊖"} <= shown
    curved = Beam(10, Pin(0), Roller(4), Roller(10)).influence_line("reaction", 4).steps()
    for equation in (e for step in core_of(steps + curved) for e in step.equations):
        last = equation.sides[-1].tex
        assert "z" in last or r"\frac" not in last


@pytest.mark.parametrize("span", [18, 7.5])
def test_a_law_keeps_its_division(span):
    text = str(Beam(21, Pin(0), Roller(span)).influence_line("M", 7).steps())
    assert f"= ({span} - z)/{span}\n" in text
    assert not re.search(r"0\.\d+ \(?(z|\S+ - z)", text)


def test_a_curve_keeps_its_brackets():
    line = Beam(10, Pin(0), Roller(4), Roller(10)).influence_line("M", 7)
    text = str(line.steps() + line.effect(Distributed(4, 10, down=12)).steps())
    assert "(z - 4)³/6" in text
    assert "(z - 7)" not in text
    assert "M_D(10) = 0\n" in text
    *_, last = core_of(line.steps())
    assert "1" in labels(last)[0]  # the angle at the hinge


def test_a_reaction_moment_has_a_sense():
    opening, *_ = core_of(Beam(4, Fixed(0)).influence_line("reaction moment", 0).steps())
    assert "positive counterclockwise" in opening.blocks[0]
    assert "M_A" in labels(opening)[0]


def test_every_trial_of_a_reversible_train_is_marked():
    beam, train = Beam(21, Pin(0), Roller(18)), {0: 50, 3: 110, 4.5: 110, 8: 70}
    marker = Influence(beam, "M", 7, "left")
    marker.read_worst(beam.influence_line("M", 7), train, reversible=True)
    assert len(marker.sums) == 8  # four forces, both ways; a bound dismisses the overhang


def test_an_area_has_one_sign():
    line = Beam(10, Pin(0), Roller(8)).influence_line("M", 4)
    (step,) = core_of(line.effect(Distributed(0, 10, down=3)).steps())
    areas = [e for e in step.equations if e.sides[0].tex.startswith(r"\omega")]
    assert [(e.sides[-1].tex, e.after[-1]) for e in areas] == [("8", "⊕"), ("-1", "⊖")]
    assert {e.unit for e in areas} == {"m²"}


def test_under_a_couple_the_slope_is_marked():
    line = Beam(8, Pin(0), Roller(8)).influence_line("M", 4)
    (step,) = core_of(line.effect(Couple(3, cw=3)).steps())
    (shown,) = labels(step)
    assert "η′_D = 0.5" in shown
    assert "1.5" not in shown


@pytest.mark.parametrize("sense", ["max", "min"])
def test_every_trial_stands_where_its_name_says(sense):
    beam = Beam(12, Pin(2), Roller(10))
    marker = Influence(beam, "Q", 5, "left")
    marker.read_worst(beam.influence_line("Q", 5, "left"), {0: 80, 3: 40}, sense)
    assert len(marker.sums) == 4  # two forces, on two peaks


def test_a_train_in_letters_that_only_scale_it():
    a, b, P = sympy.symbols("a b P", positive=True)
    line = Beam(4 * a, Pin(0), Roller(4 * a)).influence_line("M", 2 * a)
    worst = line.worst({0: P, a: 2 * P})
    assert (worst.value, worst.at) == (P * a / 2 + 2 * P * a, a)
    assert "<svg" in worst.steps().html()
    with pytest.raises(UndecidedError):
        line.worst({0: P, b: 2 * P})


def test_a_train_in_letters_on_a_curve():
    l, P = sympy.symbols("l P", positive=True)
    line = Beam(2 * l, Pin(0), Roller(l), Roller(2 * l)).influence_line("M", l)
    text = str(line.worst({0: P}).steps())
    assert "0.5774 l" in text or "1.423 l" in text  # l/√3 from either end


def test_an_area_is_calculated_from_its_ordinates():
    line = Beam(8, Pin(0), Roller(8)).influence_line("M", 4)
    (step,) = core_of(line.effect(Distributed(2, 4, down=3)).steps())
    (area,) = (e for e in step.equations if e.sides[0].tex.startswith(r"\omega"))
    assert area.sides[1].tex.count(r"\eta") == 2
    assert area.sides[-1].tex == "3"


def test_the_train_is_drawn_first_and_keeps_its_names():
    line = Beam(15, Pin(0), Roller(15)).influence_line("M", 9)
    worst = line.worst({0: 50, 2: 120, 5: 80}, reversible=True)
    assert worst.forces == {6: 80, 9: 120, 11: 50}
    (step,) = core_of(worst.steps())
    train, _, placed = labels(step)
    forces = {"F_1", "50 kN", "F_2", "120 kN", "F_3", "80 kN"}
    assert train == forces | {"2 m", "3 m"}
    assert forces <= placed
    beam, _ = step.blocks[-1].picture.panels[0]
    names = [unstyled(one.text) for one in sorted(beam.labels, key=lambda one: one.box.left)]
    assert [name for name in names if name.startswith("F_")] == ["F_3", "F_2", "F_1"]
    assert "F_2 on C, turned round" in str(worst.steps())
    assert sum(isinstance(block, Table) for block in step.blocks) == 2


def test_tied_trials_are_all_named():
    beam = Beam(7, Pin(1), Roller(7))
    line, train = beam.influence_line("Q", 3, "left"), {0: 10, 1: 30, 2: 20}
    Influence(beam, "Q", 3, "left").read_worst(line, train, "max")
    assert "both give the maximum" in str(line.worst(train, "max").steps())


def test_an_idle_hinge_has_no_force():
    _, first, *_ = core_of(GERBER.influence_line("M", 2).steps())
    assert "passes no force" in first.blocks[0]
    body, piece = labels(first)
    assert "V_D" not in body | piece
    assert {"M_E", "Q_E"} <= piece


def test_the_cut_of_a_unit_state_is_drawn():
    steps = Beam(4, Fixed(0), Roller(3)).influence_line("M", 1).steps()
    (unit,) = (step for step in core_of(steps) if "under" in step.title)
    assert any({"M_1", "X_1", "3 − z"} <= shown for shown in labels(unit))
    text = str(steps)
    assert text.index("C_1") < text.index("C_2")
    assert "The piece right of D carries no load" in text


def test_known_ordinates_are_not_calculated_again():
    line = Beam(12, Pin(2), Roller(10)).influence_line("M", 5)
    (step,) = core_of(line.effect(Force(0, down=20), Couple(11, cw=16)).steps())
    assert all(len(e.sides) == 2 for e in step.equations if e.sides[0].tex.startswith(r"\eta_"))
    (slope,) = (e for e in step.equations if e.sides[0].tex.startswith(r"\eta'"))
    assert slope.sides[1].tex.endswith("{2}")  # the overhang, on which the couple stands
    assert slope.sides[-1].tex == "-0.375"  # R_A falls by 1/8 a metre, and has a lever of 3


def test_a_lever_changes_sign_only_at_its_pole():
    beam = Beam(10, Pin(0), Roller(4), Hinge(5), Roller(9))
    steps = beam.influence_line("reaction", 4).steps()
    Influence(beam, "reaction", 4, "left").read(steps)
    assert re.findall(r"lever about (\w) changes", str(steps)) == ["C"]


def test_a_section_at_a_support_has_a_side():
    beam = Beam(10, Pin(2), Roller(10))
    steps = beam.influence_line("Q", 2, "right").steps()
    Influence(beam, "Q", 2, "right").read(steps)
    assert str(steps).count("just right of A") == 3  # what is sought, and both cuts


def test_two_redundants_are_solved_for():
    beam = Beam(8, Fixed(0), Fixed(8))
    line = beam.influence_line("M", 2)
    Influence(beam, "M", 2, "left").read(line.steps())
    Influence(beam, "M", 2, "left").read_worst(line, {0: 40, 1.5: 60}, "min")
    text = str(line.steps() + line.worst({0: 40, 1.5: 60}, "min").steps())
    assert "M_C0 + M_C1 · X_1 + M_C2 · X_2" in text
    assert "negative only for 4 ≤ z ≤ 8" in text
    assert "Each bracket" not in text


@pytest.mark.parametrize(
    "beam",
    [
        Beam(12, Pin(0), Roller(6), Roller(12)),
        Beam(12, Fixed(0), Roller(6), Roller(12)),
        Beam(12, Pin(0), Spring(6, 9000), Roller(12), EI=900),
    ],
)
def test_where_a_line_changes_sign_is_calculated(beam):
    marker, line = Influence(beam, "M", 5, "left"), beam.influence_line("M", 5)
    marker.read_worst(line, {0: 60}, "min")
    text = str(line.worst({0: 60}, "min").steps())
    assert text.index("crosses its axis") < text.index("negative only for")


def test_a_coefficient_stands_before_z_as_before_any_letter():
    a = sympy.Symbol("a", positive=True)
    for support in (Pin, Fixed):
        text = str(Beam(4 * a, support(0), Roller(4 * a)).influence_line("M", a).steps())
        laws = [line.split(" = ")[-1] for line in text.splitlines() if line.startswith("M_C = ")]
        assert len(laws) == 2
        assert not any("·" in law for law in laws)


def test_a_curve_in_decimals_has_no_fractions_and_each_root_its_name():
    text = str(Beam(12, Pin(0), Roller(6), Roller(12)).influence_line("M", 5).steps())
    laws = [line.split(" ≈ ")[-1] for line in text.splitlines() if line.startswith("M_D = ")]
    assert len(laws) == 3
    assert not any("/" in law for law in laws)
    assert re.findall(r"^z_(\d) =", text, re.MULTILINE) == ["0", "1"]


def test_the_integrals_of_a_varying_load_are_drawn():
    line = Beam(8, Pin(0), Roller(8)).influence_line("M", 2)
    (step,) = core_of(line.effect(Distributed(0, 6, down=(0, 3))).steps())
    assert {"for S_1", "for S_2"} <= labels(step)[0]


def test_no_range_is_given_for_an_unused_x():
    assert "≤" not in str(loads_from_moment({(0, 2): (0, 6), (2, 6): (6, 7, 0)}).steps())


def test_the_couple_is_found_before_the_loads_are_drawn():
    *_, hidden, answer = core_of(loads_from_shear({(0, 3): 12}).steps())
    assert "36" in hidden.blocks[-1]
    assert "36 kN·m in all, place unknown" in labels(answer)[0]


def test_the_slopes_are_drawn_as_they_were_calculated():
    found = loads_from_moment({(0, 2): (1.818, Peak(21.72, at=1.152), 10.91)})
    _, along, points, _ = core_of(found.steps())
    slopes = {e.sides[-1].tex for e in along.equations if e.sides[0].tex.startswith("Q(")}
    assert len(slopes) == 2
    assert {slope.replace("-", "−") for slope in slopes} <= labels(points)[0]


@pytest.mark.slow
def test_a_train_that_turns_round_on_a_curve():
    beam = Beam(10, Pin(0), Roller(4), Roller(10))
    marker = Influence(beam, "M", 4, "left")
    marker.read_worst(beam.influence_line("M", 4, "left"), {0: 30, 1: 70}, reversible=True)
    assert len(marker.sums) >= 4  # at least a trough in each span, both ways


def test_an_extreme_that_is_not_used_is_not_drawn():
    line = Beam(10, Pin(0), Roller(4), Roller(10)).influence_line("M", 7)
    (unit,) = (step for step in core_of(line.steps()) if "under" in step.title)
    (effect,) = core_of(line.effect(Force(2, down=40)).steps())
    assert not any("from" in text for text in labels(unit)[-1] | labels(effect)[0])
    # Only 4²·6²/(3·10), under the redundant; nothing is calculated at the section.
    assert {text for text in labels(unit)[-1] if text.startswith("−")} == {"−19.2"}


def test_an_effect_on_a_reaction_moment_has_its_sense():
    line = Beam(4, Fixed(0)).influence_line("reaction moment", 0)
    for effect in (line.effect(Force(3, down=5)), line.worst({0: 5})):
        text = str(effect.steps())
        assert "the reaction moment M_A, positive counterclockwise" in text
        assert "it acts counterclockwise" in text
    assert "it acts clockwise" in str(line.effect(Force(3, up=5)).steps())
    (step,) = core_of(line.effect(Force(3, down=5)).steps())
    beam, _ = step.blocks[0].picture.panels[0]
    assert "M_A" in {unstyled(label.text) for label in beam.labels}


def test_an_effect_uses_z_only_on_a_curve_and_says_what_it_is():
    loads = [Force(1, down=4), Force(5, down=2), Force(11, down=3)]
    line = GERBER.influence_line("Q", 2)
    Influence(GERBER, "Q", 2, "left").read_effect(line, loads)
    assert not re.search(r"\bz\b", str(line.effect(*loads).steps()))
    text = str(Beam(12, Fixed(0), Roller(12)).influence_line("Q", 2).effect(*loads).steps())
    assert text.index("z measured from A") < text.index("≤ z")


def test_an_overhang_follows_its_tangent():
    l = sympy.Symbol("l", positive=True)
    steps = Beam(3 * l / 2, Fixed(0), Roller(l)).influence_line("reaction", l).steps()
    Influence(Beam(9, Fixed(0), Roller(6)), "reaction", 6, "left", {l: 6}).read(steps)
    text = str(steps)
    assert "follows the tangent at B" in text
    assert "M_A1" not in text  # the piece on the right needs no reaction
    assert "cancel" not in text
    assert "/(l³/3)" not in text


@pytest.mark.parametrize(("prop", "marked"), [(Roller(6), True), (Spring(6, 5), False)])
def test_only_a_point_that_moves_by_1_is_marked_so(prop, marked):
    *_, last = core_of(Beam(9, Fixed(0), prop, EI=900).influence_line("reaction", 6).steps())
    beam, _ = last.blocks[1].picture.panels[0]
    assert ("1" in {unstyled(label.text) for label in beam.labels}) == marked
    assert ("Remove the support at $B$" in last.blocks[0]) == marked


def test_an_extreme_in_letters_is_drawn_as_it_is_written():
    l = sympy.Symbol("l", positive=True)
    steps = Beam(2 * l, Pin(0), Roller(l), Roller(2 * l)).influence_line("M", l).steps()
    shown = labels(core_of(steps)[-1])[0]
    assert "-0.09623 l" in str(steps)  # l/(6√3)
    assert any("−0.09623" in text for text in shown)
    assert not any("√" in text for text in shown)


def test_the_heaviest_force_is_tried_first():
    line = Beam(15, Pin(2), Roller(12)).influence_line("M", 6)
    assert "Trial 1: F_2 on E." in str(line.worst({0: 40, 1.5: 90, 4: 70}).steps())


def test_a_peak_is_placed_from_the_left_end():
    found = loads_from_moment({(0, 2): (0, -12), (2, 7): (-12, Peak(24, at=5), 8)})
    assert "The peak is 5 m from A, and B is 2 m from A" in str(found.steps())


def test_no_two_minus_signs_meet():
    steps = Beam(8, Roller(2), Fixed(8)).influence_line("reaction moment", 8).steps()
    assert "--" not in "".join(line for line in str(steps).splitlines() if "=" in line)


def test_a_section_over_a_support_is_not_lifted():
    beam = Beam(10, Pin(0), Roller(4), Roller(10))
    assert "lift" in str(beam.influence_line("M", 2).steps()[-1])
    for line in (beam.influence_line("M", 4), beam.influence_line("Q", 4, "left")):
        assert "lift" not in str(line.steps()[-1])


def test_a_triangle_over_a_straight_part_acts_as_its_resultant():
    line = Beam(6, Pin(0), Roller(6)).influence_line("reaction", 0)
    text = str(line.effect(Distributed(0, 6, down=(6, 3))).steps())
    assert "∫" not in text
    assert "= 15" in text  # 18 · 2/3 + 9 · 1/3


def test_a_reason_covers_the_supports_and_the_crests_too():
    line = Beam(8, Fixed(0), Hinge(2), Roller(6)).influence_line("Q", 3)
    assert "they carry nothing either" in str(line.steps())
    curved = Beam(8, Fixed(0), Roller(6)).influence_line("M", 4)
    assert "no crest" in str(curved.worst({0: 60, 1.5: 40}, "max").steps())
    assert "no crest" not in str(line.worst({0: 60, 1.5: 40}, "max").steps())


@pytest.mark.parametrize(("sizes", "places"), [((0, 9), {"1": 5}), ((3, 9), {"1": 4, "2": 5})])
def test_a_triangles_resultant_is_drawn_a_third_from_its_high_end(sizes, places):
    line = Beam(6, Pin(0), Roller(6)).influence_line("M", 3)
    (step,) = core_of(line.effect(Distributed(3, 6, down=sizes)).steps())
    (figure,) = (block for block in step.blocks if isinstance(block, Figure))
    (sketch, _), (diagram, _) = figure.picture.panels
    metre = max(p.real for s in diagram.strokes if s.fill for p in s.lines[0]) / 6
    for panel, letter in ((sketch, "W_"), (diagram, "η_W")):
        labels = {unstyled(label.text): label.box.centre.real / metre for label in panel.labels}
        assert {i: round(labels[letter + i]) for i in places} == places


def test_a_curve_with_a_rounded_term_is_in_decimals_throughout():
    text = str(Beam(10, Pin(0), Roller(6), Roller(10)).influence_line("reaction", 6).steps())
    assert "0.291667 z - 0.00347222 z³" in text  # 5.6 / 19.2 and 1 / (15 · 19.2)
