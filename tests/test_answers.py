"""Reading typed answers, and naming the mistake in wrong ones."""

import io
import sys
from fractions import Fraction

import pytest
import sympy
from cases import SEEDS, example, random_beam, random_frame

from beamlab import (
    Bar,
    Beam,
    BeamlabError,
    Distributed,
    Exercise,
    Fixed,
    Force,
    Frame,
    Pin,
    Roller,
    ask,
    guess_the_load,
    home_problem,
    loads_from_shear,
)

HOME = example("home-problem-beam")  # R_A = 40/3; on 0 to 2, M = 40x/3 - 5x²
LECTURE = example("two-supports-three-loads")  # R_A = 40, R_B = 70
TRIANGLE = Beam(6, Pin(0), Roller(6), Distributed(0, 6, down=(0, 10)))  # 10 and 20
RAFTER = Frame(
    {"A": (0, 0), "B": (4, 3)},
    Bar("A", "B"),
    Pin("A"),
    Roller("B"),
    Distributed("A", "B", down=6, per="projection"),
)


def check(structure, question, answer):
    return Exercise(structure, question).check(answer)


@pytest.mark.parametrize(
    "answer",
    [
        13.33,
        "13,33",
        "40/3",
        "13.3 kN",
        "13.3kN",
        " R_A = 13.33 ",
        "13 333 N",
        "1.333e1",
        "−(−13.33)",
        sympy.Rational(40, 3),
        "20·2/3",
    ],
)
def test_ways_to_type_a_value(answer):
    assert check(HOME, ask.reaction(0), answer)


@pytest.mark.parametrize(
    "answer",
    ["−40", "-40 kNm", "-40 kN·m", "-40 kN*m", "-40 kN m", "-40000 Nm", "-4e7 Nmm", "–40,0"],
)
def test_ways_to_type_a_moment(answer):
    assert check(HOME, ask.extreme("M"), answer)


@pytest.mark.parametrize(
    "answer",
    ["40x - 10x^2", "40*x-10*x**2", "M(x) = 40x − 10x²", "10x(4 - x)", "40x - 20x·x/2 kNm"],
)
def test_ways_to_type_an_expression(answer):
    assert check(LECTURE, ask.expression("M", 0, 3), answer)


def test_symbols_and_angles_can_be_typed():
    assert check(example("uniform-load"), ask.extreme("M"), "ql^2/8")
    assert not check(example("uniform-load"), ask.extreme("M"), "ql^2/4")
    assert not check(example("uniform-load"), ask.extreme("M"), "5ql/8")
    P, l = sympy.symbols("P l", positive=True)
    assert check(Beam(l, Fixed(0), Force(l, down=P)), ask.displacement(l, "down"), "Pl^3/3EI")
    for answer in ("FR sin φ", "F*R*sin(phi)", "2FR sin(φ/2)cos(φ/2)"):
        assert check(example("half-ring"), ask.expression("M", "A", "B"), answer)


@pytest.mark.parametrize(
    "answer",
    [
        "0 30; 30 10; 10 -60; 70 0",
        "0, 40, 30; 30, 10; 10, −60; 70, 0",
        "EB: 70 0; AC: 0 37,5 30; CD: 30 10; DE: 10 - 60",
        {(0, 3): (0, 30), (3, 4): (30, 10), (5, 4): (-60, 10), (5, 6): ("70 kNm", 0)},
    ],
)
def test_ways_to_type_a_diagram(answer):
    assert check(LECTURE, ask.diagram("M"), answer)


def test_a_diagram_may_join_portions_with_one_law():
    assert check(LECTURE, ask.diagram("Q"), {(0, 3): (40, -20), (3, 4): -20, (4, 6): -70})
    assert not check(LECTURE, ask.diagram("Q"), {(0, 3): (40, -20), (3, 6): (-20, -70)})


@pytest.mark.parametrize("answer", [None, "", "  ", ..., "?"])
def test_blank(answer):
    assert check(HOME, ask.reaction(0), answer).status == "blank"


@pytest.mark.parametrize(
    "answer",
    [
        "ten",
        "1/0",
        "9^9^9^9",
        "(" * 100 + "1" + ")" * 100,
        "1" * 5000,
        "13.3 m",
        "2 +",
        "1 2",
        float("nan"),
        10**5000,
        [1, 2],
    ],
    ids=lambda a: type(a).__name__,
)
def test_unreadable(answer):
    assert check(HOME, ask.reaction(0), answer).status == "unreadable"


def test_typed_text_is_never_run(tmp_path):
    trace = tmp_path / "ran"
    assert (
        check(HOME, ask.reaction(0), f"__import__('pathlib').Path('{trace}').touch()").status
        == "unreadable"
    )
    assert not trace.exists()


@pytest.mark.parametrize(
    ("structure", "question", "answer", "mistake", "word"),
    [
        (LECTURE, ask.reaction(6), -70, "sign", "sign"),
        (LECTURE, ask.reaction(6), (20 * 3 * 1.5 + 50 * 4) / 6, "left out", "couple at E"),
        (LECTURE, ask.reaction(6), (20 * 3 * 1.5 + 130) / 6, "left out", "force at D"),
        (LECTURE, ask.reaction(6), (20 * 3 * 1.5 + 50 * 4 - 130) / 6, "reversed", "couple at E"),
        (LECTURE, ask.value("M", 4), 40 * 4, "left out", "load on A–C"),
        (LECTURE, ask.value("M", 5, "left"), 70, "side", "other side"),
        (TRIANGLE, ask.reaction(6), 30 * 2 / 6, "wrong third", "third"),
        (TRIANGLE, ask.reaction(6), 30 * 3 / 6, "middle", "middle"),
        (RAFTER, ask.reaction("B"), 6 * 5 / 2, "projection", "per projection"),
        (LECTURE, ask.expression("M", 5, 6), "70x", "mirrored", "other end"),
        (LECTURE, ask.expression("M", 3, 4), "90 - 20x", "origin", "end of the beam"),
        (LECTURE, ask.reaction(6), 70_000, "thousandth", "units"),
        (LECTURE, ask.reaction(6), 0.07, "thousand", "units"),
        (LECTURE, ask.diagram("M"), "0 -30; -30 -10; -10 60; -70 0", "sign", "sign"),
        (
            example("cantilever-three-loads"),
            ask.diagram("M"),
            "0 20; 20 -10; -10 -100",
            "left out",
            "couple",
        ),
    ],
)
def test_each_mistake_is_named(structure, question, answer, mistake, word):
    verdict = check(structure, question, answer)
    assert (verdict.status, verdict.mistakes[0]) == ("wrong", mistake)
    assert word in verdict.message
    assert not any(character.isdigit() for character in verdict.message)


def test_no_mistake_is_claimed_where_none_fits():
    far, near = (check(LECTURE, ask.reaction(6), value) for value in (63.1, 71.2))
    assert (far.status, far.mistakes, near.status, near.mistakes) == ("wrong", (), "wrong", ())
    assert "tutor" in far.message and "1 %" not in far.message
    assert "1 %" in near.message


def test_a_wrong_diagram_is_drawn_with_its_wrong_portions():
    verdict = check(LECTURE, ask.diagram("M"), "0 30; 30 10; 10 60; 70 0")
    assert "Wrong on DE." in verdict.message
    assert verdict.picture.svg().count(">wrong<") == 1


@pytest.mark.parametrize("seed", SEEDS)
def test_a_right_answer_rounded_by_hand_is_never_wrong(seed):
    def rounded(value):
        return f"{float(value):.3g}"

    for structure in (random_beam(seed), random_frame(seed, arcs=True)):
        solution = structure.solve()
        for at, reaction in solution.reactions.items():
            assert check(structure, ask.reaction(at), rounded(reaction.y))
        assert check(structure, ask.extreme("M"), rounded(solution.extreme().value))
        ends = [[rounded(p.M.subs(p.variable, t)) for t in (0, p.end)] for p in solution.portions]
        assert check(structure, ask.diagram("M"), ends)
        assert check(
            structure, ask.expressions("Q"), [str(p.Q.evalf(4)) for p in solution.portions]
        )


def test_questions_on_recovered_loads_and_influence_lines():
    shear = loads_from_shear({(0, 3): (20, -10), (3, 5): -18})
    assert all(
        Exercise(
            shear, ask.load("distributed", 1), ask.load("force", 3), ask.load("couples")
        ).check(10, 8, 21)
    )
    span = Beam(10, Pin(0), Roller(10))
    assert all(
        Exercise(span, ask.ordinate("M", 4, 4), ask.worst("M", 4, {0: 100, 3: 40})).check(2.4, 288)
    )
    assert check(Beam(6, Roller(0)), ask.classification(), "Unstable")


def test_the_game_deals_fresh_diagrams_that_can_be_answered():
    game, seen = guess_the_load(3), set()
    for _ in range(4):
        _, _, spread, force, couple = game.beam.parts
        answers = (
            force.at,
            force.down or -force.up,
            couple.at,
            couple.cw or -couple.ccw,
            spread.down,
        )
        assert all(game.exercise.check(*answers))
        assert "Force" not in game._still().alt
        seen.add(game.beam)
        game.deal()
    assert len(seen) == 4


def test_any_place_on_a_level_moment_is_right():
    beam = Beam(6, Pin(0), Roller(6), Force(2, down=10), Force(4, down=10))
    assert [bool(check(beam, ask.extreme_place(), x)) for x in (1.5, 2, 3, 4)] == [
        False,
        True,
        True,
        True,
    ]


@pytest.mark.parametrize("answer", ["12,500", "12 500", "1.25x10^4", "12,5 kN"])
def test_ways_to_type_a_large_value(answer):
    assert check(Beam(2, Fixed(0), Force(2, down=12500), units=("N", "m")), ask.reaction(0), answer)


@pytest.mark.parametrize(
    ("question", "answer", "words"),
    [
        (ask.diagram("M"), "1e308 -1e308; 1 2; 3 4; 5 6", "finite"),
        (ask.diagram("M"), [(1e308, 0, -1e308)] * 4, "finite"),
        (ask.expressions("M"), "1e308 x; 1; 2; 3", "finite"),
        (ask.diagram("M"), "1 " * 300_000 + "; 1 2; 3 4; 5 6", "too long"),
        (ask.diagram("M"), ["1" + " " * 600_000 + "2"] * 4, "too long"),
        (ask.diagram("M"), [[1] * 300_000] * 4, "two end values"),
        (ask.diagram("M"), {"A" * 600_000: 1}, "too long"),
        (ask.expressions("M"), "x+" * 300_000 + "1; 1; 2; 3", "too long"),
        (ask.diagram("M"), "AC: 9 9;AC: 0 30; CD: 30 10; DE: 10 -60; EB: 70 0", "twice"),
        (ask.reaction(0), Fraction(10**5000, 3), "too long"),
        (ask.reaction(0), [10**5000], "too long"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_a_huge_answer_is_unreadable(question, answer, words):
    verdict = check(LECTURE, question, answer)
    assert verdict.status == "unreadable"
    assert words in verdict.message


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        (ask.diagram("M"), "1e99 -1e99; 1 2; 3 4; 5 6"),
        (ask.diagram("M"), "1e-320 -1e-320; 0; 0; 0"),
        (ask.diagram("N"), "1 -1e-320; 1e-320 0; 0; 0"),
        (ask.expressions("M"), "x^600; 1/x; 1e99 x; exp(230x)"),
    ],
)
def test_an_extreme_diagram_is_wrong_and_is_drawn(question, answer):
    verdict = check(LECTURE, question, answer)
    assert verdict.status == "wrong"
    assert ">wrong<" in verdict.picture.svg()


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_verdicts_print_on_a_console_that_is_not_utf8(monkeypatch, encoding):
    console = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    problem = home_problem("beam", "Łukasz")
    print(check(LECTURE, ask.reaction(0), 40), [check(LECTURE, ask.reaction(0), "φ−1")], problem)
    problem.grade("R_A", problem.answer("R_A"))
    printed = console.buffer.getvalue().decode(encoding)
    assert printed.startswith("(ok) Right. [I cannot read")
    assert printed.count(r"\u0142ukasz") == 2


def test_on_a_beam_a_member_is_a_side():
    questions = [ask.value("M", 5, member=member) for member in ("left", "right")]
    assert all(Exercise(LECTURE, questions).check(-60, 70))
    with pytest.raises(BeamlabError, match="different sections"):
        Exercise(LECTURE, ask.value("M", 5, "left", member="right"))


def test_options_that_differ_in_case_are_told_apart():
    question = ask.choice("The shear force is", ["q", "Q"], lambda beam: "Q")
    assert [check(LECTURE, question, answer).status for answer in "qQ"] == ["wrong", "right"]


@pytest.mark.parametrize(
    ("question", "words"),
    [
        (ask.reaction(0), "found.beam"),
        (ask.diagram("Q"), "found.beam"),
        (ask.classification(), "found.beam"),
        (ask.size("160 MPa"), "found.beam"),
        (ask.load("couple", 3), "ask.load('couples')"),
        (ask.load("force", 7), "outside"),
    ],
)
def test_what_a_diagram_does_not_show_cannot_be_asked(question, words):
    with pytest.raises(BeamlabError) as refusal:
        Exercise(loads_from_shear({(0, 3): (20, -10), (3, 5): -18}), question)
    assert words in str(refusal.value)


def test_an_influence_line_takes_the_same_names_in_a_question():
    span = Beam(10, Pin(0), Roller(10))
    assert check(span, ask.ordinate("R", 0, 4), 0.6)
    assert check(span, ask.worst("M_y", 5, {0: 100}), "250 kNm")
