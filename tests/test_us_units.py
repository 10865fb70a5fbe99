"""A structure in feet or inches is read in inches and ksi; a circle may have a book's W and I."""

import math
import re

import pytest
import sympy

from beamlab import Beam, BeamlabError, Exercise, Fixed, Force, Pin, Roller, ask, tutor
from beamlab.classroom.marking import marks
from beamlab.facade.showing import picture_of

# M = PL/4 = 60 kip·ft = 720 kip·in, so W ≥ 30 in³ at 24 ksi. With h = 2b, b³ ≥ 45 and b ≥ 3.557 in.
SPAN = Beam(20, Pin(0), Roller(20), Force(10, down=12), units=("kip", "ft"))
ALIKE = [
    SPAN,
    Beam(240, Pin(0), Roller(240), Force(120, down=12), units=("kip", "in")),
    Beam(20, Pin(0), Roller(20), Force(10, down=12_000), units=("lb", "ft")),
]
EIGHTHS = {"allowable": "24 ksi", "step": "0.125 in"}
EI = "5760000 kip*in^2"
SAG = 12 * 240**3 / (48 * 5_760_000)  # PL³/48EI = 0.6 in
METRIC_WORDS = re.compile(r"\b(mm|cm|MPa|millimetres?|newtons)\b")
# M = 60 kN·m. At 160 MPa, d ≥ 156.3 mm, or 155.4 mm by 0.1 d³; with h = 2b, b ≥ 82.5 mm.
SHELF = Beam(2, Fixed(0), Force(2, down=30))


def middle(beam):
    return 120 if "'in'" in repr(beam) else 10


def at_the_last_step(subject):
    lesson = tutor(subject)
    while not re.search("Find the least|Put it all together", lesson.question):
        assert not lesson.finished
        lesson.help()
    return lesson


@pytest.mark.parametrize("beam", ALIKE)
def test_displacements_are_shown_in_inches(beam):
    solution, at = beam.solve(), middle(beam)
    found, shape = solution.displacement(at, "down", EI), solution.deflected_shape(EI)
    total = solution.total_displacement(at, EI)
    results = [found, found.steps(), found.steps("vereshchagin"), total, total.steps()]
    results += [shape.largest, shape.steps(), shape.steps("macaulay")]
    for text in (*map(repr, results), picture_of(shape).svg()):
        assert f"{SAG:g} in" in text
        assert not METRIC_WORDS.search(text)
    assert r"0.6\ \text{in}" in found.terms._repr_markdown_()
    assert found.mm == pytest.approx(SAG * 25.4)


def test_the_w_diagram_is_in_inches():
    beam = Beam(20, Pin(0), Roller(20), Force(10, down=12), EI=40_000, units=("kip", "ft"))
    assert f"{SAG:g}" in {text.get_text() for text in beam.solve().plot("w").axes[1].texts}


@pytest.mark.parametrize("beam", ALIKE)
def test_a_displacement_is_asked_in_inches(beam):
    exercise = Exercise(beam, ask.displacement(middle(beam), "down", EI))
    for answer in (SAG, f"{SAG} in", f"{SAG * 25.4} mm", f"{SAG / 12} ft"):
        assert exercise.check(answer).status == "right"
    assert exercise.check(SAG * 25.4).status == "wrong"


def test_feet_for_inches_are_named():
    exercise = Exercise(SPAN, ask.displacement(10, "down", EI))
    assert exercise.check(SAG / 12).mistakes[0] == "twelve"
    assert exercise.check("2000/EI").status == "right"  # PL³/48, in kip·ft³


@pytest.mark.parametrize("beam", ALIKE)
def test_a_section_is_worked_in_inches_and_keeps_its_attributes_in_mm(beam):
    section = beam.solve().cross_section(**EIGHTHS)
    working = repr(section.steps())
    for words in ("24 ksi", "720 kip·in", "30 in³", "3.557 in", "0.125 in", "3.625 in", "7.25 in"):
        assert words in working
    assert "b = 3.625 in, h = 7.25 in, W = 31.76 in³, I = 115.1 in⁴" in repr(section)
    assert not METRIC_WORDS.search(re.sub(r"base64,[^)]*", "", section.steps().markdown()))
    b, h = (sympy.Rational(inches) * sympy.Rational("25.4") for inches in ("3.625", "7.25"))
    assert (section.b, section.h, section.area) == (b, h, b * h)
    assert (b * h**2 / 6, b * h**3 / 12) == (section.W, section.I)
    assert section.needed == pytest.approx(math.cbrt(45) * 25.4)


def test_the_axial_stress_is_in_ksi():
    beam = Beam(20, Pin(0), Roller(20), Force(10, down=12), Force(20, left=100), units="kip ft")
    working = repr(beam.solve().cross_section(**EIGHTHS).steps())
    assert f"{720 / (3.625 * 7.25**2 / 6) + 100 / (3.625 * 7.25):.4g} ksi" in working
    assert "b = 3.75 in and h = 7.5 in" not in working  # 20.48 + 3.56 is just over 24
    assert "b = 3.875 in and h = 7.75 in" in working
    assert not METRIC_WORDS.search(working)


def test_a_size_that_is_just_enough_costs_no_step_more():
    beam = Beam(8, Fixed(0), Force(8, down=4.5), units=("kip", "ft"))  # b³ = 6·432/(24·4) = 27
    assert beam.solve().cross_section("24 ksi", step="1/8 in").b == sympy.Rational("76.2")


def test_a_bare_step_is_in_mm_and_a_bare_stress_is_remarked_on():
    section = SPAN.solve().cross_section("24 ksi")
    assert section.b == math.ceil(math.cbrt(45) * 25.4) == 91
    assert "step='1/8 in'" in section.remarks[0]
    assert Exercise(SPAN, ask.size("24 ksi")).check(f"{91 / 25.4:.2f}").status == "right"
    (remark,) = SPAN.solve().cross_section(24, step="1/8 in").remarks
    assert "only 0.1667 ksi" in remark
    with pytest.raises(BeamlabError, match="not a unit"):
        SPAN.solve().cross_section("24 ksi", step="1/0 in")


def test_a_size_is_asked_in_inches():
    question = ask.size(**EIGHTHS)
    assert question.prompt(SPAN.solve()).endswith("rounded up to a multiple of 0.125 in")
    exercise = Exercise(SPAN, question)
    for answer in (3.625, "3 5/8", "3.625 in", "3 5/8 in", "3⅝", "92.075 mm", 3.63):
        assert exercise.check(answer).status == "right", answer
    for answer, mistake in ((3.5, "rounding"), (3.557, "rounding"), (7.25, "swapped")):
        assert exercise.check(answer).mistakes[0] == mistake
    assert "a multiple of 0.125 in" in exercise.check(3.5).message
    assert [exercise.check(answer).status for answer in (3.6, 3.75, 92.075)] == ["wrong"] * 3


def test_the_tutor_asks_in_inches():
    lesson = at_the_last_step(SPAN.solve().cross_section(**EIGHTHS))
    assert "a multiple of 0.125 in" in lesson.question
    assert "24 ksi" in lesson.question
    assert lesson.answer("3.5").mistakes == ("rounding",)
    assert lesson.answer("3 5/8").status == "right"
    lesson = at_the_last_step(SPAN.solve().displacement(10, "down", EI))
    assert lesson.answer(SAG * 25.4).status == "wrong"
    assert lesson.answer(SAG).status == "right"


def test_a_circle_sized_with_a_books_modulus_loses_no_points():
    exercise = Exercise(SHELF, ask.size("160 MPa", "round"))
    found = [exercise.check(d).status for d in (155, 156, 157, 158)]
    assert found == ["wrong", "wrong", "right", "wrong"]
    assert exercise.check(156).mistakes == ("rounding",)  # which it may just as well be
    marked = [statuses((ask.size("160 MPa", "round"), d))[0] for d in (155, 156, 157, 158)]
    assert marked == ["wrong", "right", "right", "wrong"]
    assert Exercise(SHELF, ask.size("160 MPa")).check(82).status == "wrong"
    assert statuses((ask.size("160 MPa"), 82)) == ["wrong"]


def tip(inertia):
    """PL³/3EI, in mm."""
    return 30e3 * 2000**3 / (3 * 200e3 * inertia)


def sag_of(shape):
    return ask.displacement(2, "down", lambda s: s.cross_section("160 MPa", shape).EI("200 GPa"))


def statuses(*answered, beam=SHELF):
    solution = beam.solve()
    return [mark.status for mark in marks([(q, solution, answer) for q, answer in answered])]


@pytest.mark.parametrize("d", [150, 156, 157])
def test_a_displacement_follows_from_a_books_moment_of_inertia(d):
    size = (ask.size("160 MPa", "round"), d)
    assert statuses(size, (sag_of("round"), tip(0.05 * d**4)))[1] in ("right", "carried")
    assert statuses(size, (sag_of("round"), tip(0.055 * d**4)))[1] == "wrong"


def test_a_rectangle_has_no_books_moment_of_inertia():
    too_stiff = tip(83 * 166**3 / 12 * 0.05 / (math.pi / 64))
    assert statuses((ask.size("160 MPa"), 83), (sag_of("rectangle"), too_stiff))[1] == "wrong"


@pytest.mark.parametrize("b", [83, 90, ""])
def test_only_the_section_that_bends_is_handed_on(b):
    sizes = (ask.size("160 MPa", "round"), 140), (ask.size("160 MPa"), b)
    from_d = tip(83 * 166**3 / 12 * (140 / 157) ** 4)
    assert statuses(*sizes, (sag_of("rectangle"), from_d))[2] == "wrong"
    from_b = statuses(*sizes, (sag_of("rectangle"), tip(90 * 180**3 / 12)))[2]
    assert from_b == ("carried" if b == 90 else "wrong")


def test_a_size_follows_from_a_wrong_moment_but_not_from_a_right_one():
    moment, circle = ask.extreme("M"), ask.size("160 MPa", "round")
    assert statuses((moment, -60), (circle, 158)) == ["right", "wrong"]
    by_the_book = math.ceil(math.cbrt(50e6 / 160 / 0.1))
    assert statuses((moment, -50), (circle, by_the_book))[1] == "carried"
    # b³ = 6·960/(24·4) = 60, so b ≥ 3.915 in.
    assert statuses((moment, 80), (ask.size(**EIGHTHS), 4), beam=SPAN)[1] == "carried"
