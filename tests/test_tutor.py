"""The tutor, answered from code as a student would: rightly, wrongly, and in their own order."""

import random
import re

import pytest
import sympy
from cases import (
    example,
    general_beam,
    general_frame,
    random_beam,
    random_frame,
    random_truss,
    slanting_frame,
)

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
    Parabola,
    Pin,
    Roller,
    Settlement,
    Spring,
    Temperature,
    home_problem,
    loads_from_moment,
    tutor,
)
from beamlab.classroom.tutoring.equations import Balancing
from beamlab.classroom.tutoring.laws import CutLaw
from beamlab.draw.picture import GLOW
from beamlab.explain import render
from beamlab.explain.formula import Equation

F, q, a, R = sympy.symbols("F q a R", positive=True)
LECTURE = example("two-supports-three-loads")  # 20 on 0 to 3, 50 at 4, 130 cw at 5: 40 and 70
PIN, ROLLER = "a horizontal and a vertical force", "a vertical force"
WALL = f"{PIN}, and a couple"
PORTAL = Frame(
    {"A": (0, 0), "C": (0, 4), "G": (3, 4), "D": (6, 4), "B": (6, 0)},
    [Bar(*ends) for ends in ("AC", "CG", "GD", "DB")],
    Pin("A"),
    Pin("B"),
    Hinge("G"),
    Force("C", right=12),
    Distributed("G", "D", down=8),
)


def answered(problem, *answers, **options):
    lesson = tutor(problem, **options)
    for answer in answers:
        verdict = lesson.answer(answer)
        assert verdict, (answer, verdict.message)
    return lesson


def skip_to(lesson, words):
    while words not in lesson.question:
        assert not lesson.finished
        lesson.help()
    return lesson


def at_the_laws():
    return answered(LECTURE, PIN, ROLLER, "H_A = 0", "6 R_B = 420", "R_A + R_B = 110")


def test_a_beam_is_worked_from_its_supports_to_its_greatest_moment():
    lesson = at_the_laws()
    first = "R_A - q*x", "M(x) = R_A*x - 20*x*x/2 = 40x - 10x^2", "2", "40 kNm"
    for answer in (*first, "-20", "30 - 20x"):
        assert lesson.answer(answer), lesson.question
    skip_to(lesson, "Draw the Q")
    assert lesson.answer("40 -20; -20; -70; -70")
    assert "jump" in lesson.answer("0 37.5 30; 30 10; 10 -60; -60 0").message
    assert lesson.answer("0 37.5 30; 30 10; 10 -60; 70 0")
    assert lesson.answer(70)
    assert lesson.finished
    with pytest.raises(BeamlabError, match="nothing left"):
        lesson.answer(1)


@pytest.mark.parametrize(
    ("equation", "mistake", "culprit"),
    [
        ("R_B*6 - 60*1.5 - 130 = 0", "left out", "F"),
        ("R_B*6 - 60*1.5 - 200 + 130 = 0", "reversed", "M"),
        ("R_B*6 - 60*3 - 200 - 130 = 0", "lever", "q"),
        ("R_B*6 - 20*1.5 - 50*4 - 130 = 0", "length", "q"),
        ("-6RB + 90 + 200 + 130*5 = 0", "couple times distance", "M"),
        ("R_B = (90 + 200)/6", "left out", "M"),
        ("6 R_B = 290", "left out", "M"),
        ("R_A + R_B - q*3 = 0", "left out", "F"),
        ("ΣFy: R_A - 60 - 50 = 0", "reaction left out", "R_B"),
        ("R_A*6 - 60*4.5 - 50*2 - 130 = 0", "reversed", "M"),
        ("R_B*6 - 60*1.5 - 50*4.7 - 130 = 0", "term", "F"),
    ],
)
def test_a_wrong_equation_is_compared_term_by_term(equation, mistake, culprit):
    lesson = answered(LECTURE, PIN, ROLLER)
    assert GLOW not in lesson._pictures.html
    verdict = lesson.answer(equation)
    assert (verdict.status, verdict.mistakes) == ("wrong", (mistake,))
    assert [name[: len(culprit)] for name in verdict.culprits] == [culprit]
    assert GLOW in lesson._pictures.html


def test_two_wrong_terms_are_both_named():
    verdict = answered(LECTURE, PIN, ROLLER).answer("R_B*6 - 20*1.5 + 50*4 - 130 = 0")
    assert set(verdict.mistakes) == {"length", "reversed"}


def test_only_a_true_and_useful_equation_counts():
    lesson = answered(LECTURE, PIN, ROLLER, "R_A + R_B = 110")
    for known in ("2 R_A + 2 R_B - 220 = 0", "R_B = R_B", "40 + 70 = 110"):
        assert lesson.answer(known).status == "true"
    # It holds, but only since H_A is zero.
    assert lesson.answer("H_A + 6 R_B - 420 = 0").status == "wrong"
    assert lesson.answer("R_A*R_B = 2800").status == "unreadable"
    assert "R_A = 40 kN" in lesson.answer("-R_A*4 + 60*2.5 - 130 + R_B*2 = 0").message


@pytest.mark.parametrize("seed", range(12))
def test_moments_about_any_point_count_and_the_changed_load_is_lit(seed):
    dice = random.Random(seed)
    length, spots = dice.randint(8, 12), dice.sample(range(1, 8), 3)
    force, couple, load = (dice.randint(11, 60) for _ in range(3))
    parts = Force(spots[0], down=force), Couple(spots[1], ccw=couple)
    beam = Beam(length, Pin(0), Roller(length), parts, Distributed(0, spots[2], down=load))

    def terms(pole):
        return {
            "R_A": f"R_A*({-pole})",
            "R_B": f"R_B*({length - pole})",
            "F": f"-{force}*({spots[0] - pole})",
            "M": f"{couple}",
            "q": f"-{load}*{spots[2]}*({spots[2] / 2 - pole})",
        }

    lesson, right = answered(beam, PIN, ROLLER), terms(dice.choice([0, length, spots[1]]))
    culprit = dice.choice("FMq")
    wrong = right | {culprit: f"-({right[culprit]})"}
    verdict = lesson.answer(" + ".join(wrong.values()) + " = 0")
    assert (verdict.mistakes, [name[0] for name in verdict.culprits]) == (("reversed",), [culprit])
    for pole in (-2.5, 20):
        assert lesson.answer(" + ".join(terms(pole).values()) + " = 0")
    assert lesson.answer("H_A = 0")
    assert "shear force" in lesson.question


@pytest.mark.parametrize(
    ("law", "mistake"),
    [
        ("40x - 20x^2", "half"),
        ("R_A*x + q*x*x/2", "reversed"),
        ("-10x^2", "reaction left out"),
        ("10x^2 - 40x", "sign"),
        ("40(3 - x) - 10(3 - x)^2", "mirrored"),
        ("M - R_A*x + q*x*x = 0", "half"),
        ("R_B*(6 - x) - 130 - 20*(3 - x)^2/2", "left out"),
    ],
)
def test_a_wrong_law_is_compared_from_either_side(law, mistake):
    lesson = at_the_laws()
    assert lesson.answer("Q = 40 - 20x")
    assert lesson.answer(law).mistakes == (mistake,)
    assert lesson.answer("M - R_A*x + q*x*x/2 = 0")


def test_help_comes_in_three_grades_and_then_goes_on():
    lesson = answered(LECTURE, PIN, ROLLER, "H_A = 0")
    assert "moments about A" in lesson.help()
    assert "1.5 m" not in lesson._pictures.html
    assert "lever" in lesson.help()
    assert "1.5 m" in lesson._pictures.html
    assert "70" in lesson.help()
    lesson.help()
    assert "R_A" in lesson.help()


def test_a_three_hinged_frame_takes_the_equations_of_its_parts():
    lesson = answered(PORTAL, PIN, PIN, "R_B*6 - 12*4 - 24*4.5 = 0", "R_A + R_B = 24")
    assert lesson._pictures.html.count("<svg") == 4  # the sketch, the whole and its two parts
    verdict = lesson.answer("H_B*4 + R_B*3 - 24*3 = 0")
    assert (verdict.mistakes, verdict.culprits) == (("lever",), {"q"})
    assert "part G–D–B" in verdict.message
    assert "H_B = -10.5" in lesson.answer("H_B*4 + R_B*3 - 24*1.5 = 0").message


def test_a_displacement_goes_by_unit_load_areas_and_ordinates():
    shelf = Beam(2, Fixed(0), Distributed(0, 2, down=6), EI=4000).solve().displacement(2, "down")
    lesson = answered(shelf, WALL, "-6x^2/2", "-12 -3 0")
    assert not lesson.answer("a couple of 1")
    assert lesson.answer("a force of 1, along the displacement")
    assert lesson.answer("x").mistakes == ("sign",)
    assert lesson.answer("-1*x")
    assert lesson.answer("-12*2/2").mistakes == ("half",)
    assert lesson.answer("-12*2/3")
    assert lesson.answer(-1).mistakes == ("middle",)
    assert lesson.answer(-1.5)
    assert lesson.answer(12).mistakes == ("stiffness",)
    assert lesson.answer("3 mm")  # q l⁴ / 8EI
    assert lesson.finished


def test_the_force_method_ends_in_canonical_equations():
    propped = Beam(6, Fixed(0), Roller(6), Distributed(0, 6, down=4))
    lesson = answered(propped, WALL, ROLLER)
    assert not lesson.answer(2)
    assert lesson.answer(1)
    skip_to(lesson, "canonical")
    unknown = abs(propped.solve().redundants[0])
    assert unknown in (9, 18)  # 3ql/8 or ql²/8
    assert not lesson.answer("X_1 = 1")
    assert lesson.answer(f"X_1 = {unknown}") or lesson.answer(f"X_1 = {-unknown}")


def test_letters_and_arcs_are_typed_as_on_paper():
    hook = Frame(
        {"A": (R, 0), "B": (0, R)}, Arc("A", "B", (0, 0), "ccw"), Fixed("B"), Force("A", down=F)
    )
    lesson = answered(hook, WALL, "H_B = 0", "R_B - F = 0")
    assert lesson.answer("M_B - F = 0").mistakes == ("lever",)
    assert lesson.answer("M_B - F*R = 0")
    assert "sine for cosine" in lesson.answer("F sin(phi)").mistakes
    assert lesson.answer("F cos φ")


def printed_line(task):
    """The working's own equation or law, as a student would copy it from the page."""
    lines = [block for block in task.help().line if isinstance(block, Equation)]
    own = (one for one in lines if re.match(r"\\Sigma|\\bar|[NQM]", one.lead or one.sides[0].tex))
    line = next(own, lines[0])
    if isinstance(task, Balancing):
        text = " = ".join(render.plain_block(f"${side.tex}$") for side in line.sides[:2])
    else:
        text = render.plain_block(f"${line.sides[1].tex}$")
    return re.sub(r"\u0304|,[F\d]\b", "", text)


WARMED = Beam(
    6, Fixed(0), Roller(6), Temperature(0, 6, alpha=1e-5, difference=20, depth=0.4), EI=900
)
PROBLEMS = [
    lambda seed: random_beam(seed),
    lambda seed: random_frame(seed),
    lambda seed: random_frame(seed, arcs=True),
    lambda seed: slanting_frame(seed),
    lambda seed: random_truss(seed),
    lambda seed: random_beam(seed, determinate=False),
    lambda seed: random_frame(seed, determinate=False),
    lambda seed: random_beam(seed).solve().displacement(1, "down", 5000),
    lambda seed: random_frame(seed, arcs=True).solve().displacement("B", "right"),
    lambda seed: random_truss(seed).solve().displacement(random_truss(seed).parts[0].b, "down"),
    lambda seed: random_beam(seed, determinate=False).solve().displacement(1, "cw"),
    lambda seed: general_beam(seed),
    lambda seed: general_frame(seed, determinate=True),
    lambda seed: general_frame(seed, determinate=False),
    lambda seed: general_beam(seed + 3).solve().displacement(1, "down"),
    lambda seed: general_frame(seed + 3, determinate=True).solve().displacement("D", "cw"),
    lambda seed: home_problem(("beam", "frame", "displacement")[seed], seed, 3 - seed),
    lambda seed: [
        WARMED,
        Beam(
            8, Pin(0), Spring(4, 50), Roller(8), Force(2, down=9), Settlement(8, down=0.01), EI=900
        ),
        Beam(3 * a, Fixed(0), Hinge(a), Roller(3 * a), Distributed(0, 3 * a, down=(0, q))),
    ][seed],
]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("make", PROBLEMS)
def test_any_problem_can_be_worked_by_copying_the_lines_or_taking_them(make, seed):
    lesson, typed = tutor(make(seed)), 0
    while task := lesson._task:
        if isinstance(task, Balancing | CutLaw) and not re.search(
            r"[WS]'*_|∫|q\w*\(x\)|.{301}", printed_line(task)
        ):
            assert lesson.answer("1234.5").status == "wrong"
            verdict = lesson.answer(printed_line(task))
            assert verdict, (lesson.question, printed_line(task), verdict.message)
            typed += 1
        else:
            for _ in range(4):
                lesson.help()
    assert typed


def test_a_parabolas_laws_may_be_written_with_its_height_and_slope():
    points, axis = {"A": (0, 0), "C": (10, 5), "B": (20, 0)}, Parabola("A", "B", vertex="C")
    arch = Frame(points, axis, Pin("A"), Pin("B"), Hinge("C"), Force("C", down=8))
    lesson = skip_to(tutor(arch), "axial force")
    assert lesson.answer("-8 sin(phi) - 4 cos(phi)").status == "wrong"
    for law in ("-8 cos(phi) - 4 sin(phi)", "4 cos φ - 8 sin φ", "4x - 8y"):
        assert lesson.answer(law), lesson.question


def test_typed_text_stays_text():
    lesson = answered(LECTURE, PIN, ROLLER)
    for text in ("<img src=a> $x$", r"\href{a}{b}", "R_B/0 = 1", "9^9^9^9 = R_B"):
        assert lesson.answer(text).status == "unreadable"
        lesson._field.act("read", text=text)
        assert not re.search("<img|href=", lesson._reply.html + lesson._field.reading)


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (loads_from_moment({(0, 2): (0, 24), (2, 6): (24, 0)}), "takes a structure"),
        (LECTURE.solve, "round brackets"),
        (Beam(6, Roller(0)), "unstable"),
        (Beam(9, Pin(0), [Roller(x) for x in range(1, 10)]), "up to"),
    ],
    ids=type,
)
def test_what_has_no_tutor_is_refused(problem, words):
    with pytest.raises(BeamlabError, match=words):
        tutor(problem)
