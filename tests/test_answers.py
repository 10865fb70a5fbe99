"""Reading typed answers, and naming the mistake in wrong ones."""

import pytest
import sympy
from cases import SEEDS, example, random_beam, random_frame

from beamlab import (
    Bar,
    Beam,
    Distributed,
    Exercise,
    Fixed,
    Force,
    Frame,
    Pin,
    Roller,
    ask,
    guess_the_load,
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
    verdict = check(LECTURE, ask.reaction(6), 61.7)
    assert (verdict.status, verdict.mistakes) == ("wrong", ())
    assert "1 %" in verdict.message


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
