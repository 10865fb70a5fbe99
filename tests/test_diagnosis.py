"""A wrong answer gets the name of the mistake that gives it, and a chance one gets none."""

import random

import pytest
import sympy
from cases import example, random_beam, random_frame, random_truss, slanting_frame
from planting import problems

from beamlab import (
    Arc,
    Beam,
    Couple,
    Distributed,
    Exercise,
    Fixed,
    Force,
    Frame,
    Hinge,
    Pin,
    Roller,
    ask,
    loads_from_moment,
)

F, q, l, R = sympy.symbols("F q l R", positive=True)
LECTURE = example("two-supports-three-loads")  # 20 on 0 to 3, 50 at 4, 130 cw at 5: 40 and 70
PROPPED = Beam(8, Fixed(0), Roller(8), Distributed(0, 8, down=6), Force(4, down=32))  # 18 + 10
HOOK = Frame({"A": (-R, 0), "B": (0, R)}, Arc("A", "B", (0, 0), "cw"), Fixed("A"), Force("B", up=F))
SHELF = Beam(l, Fixed(0), Force(l, down=F))
SPAN = Beam(4, Pin(0), Roller(4), Force(2, down=12))  # 12 kN·m needs a round bar of 91.4 mm


def typed(value):
    """As from a calculator, to three digits."""
    return f"{value:.3g}"


def rates(seeds):
    """The share of planted mistakes that are named, and of random numbers that get a name."""
    named, by_chance = [], []
    for seed in seeds:
        dice = random.Random(seed)
        for structure, question, right, wrong in problems(seed):
            exercise = Exercise(structure, question)
            assert exercise.check(right)
            for names, value in wrong:
                if value and not (verdict := exercise.check(typed(value))):
                    assert len(verdict.mistakes) <= 3
                    named.append(any(name in names for name in verdict.mistakes))
            for _ in range(4):
                if not (verdict := exercise.check(typed(right * dice.uniform(0.3, 2)))):
                    by_chance.append(bool(verdict.mistakes))
    return sum(named) / len(named), sum(by_chance) / len(by_chance)


@pytest.mark.slow
def test_planted_mistakes_are_named_and_random_numbers_are_not():
    named, by_chance = rates(range(20))
    assert named >= 0.9
    assert by_chance < 0.15


@pytest.mark.parametrize(
    ("structure", "question", "answer", "mistake"),
    [
        (LECTURE, ask.reaction(6), (60 * 3 + 200 + 130) / 6, "lever"),
        (LECTURE, ask.reaction(6), 40, "swapped"),
        (LECTURE, ask.expression("M", 0, 3), "40x - 20x^2", "half"),
        (LECTURE, ask.expression("M", 0, 3), "-10x^2", "reaction left out"),
        (LECTURE, ask.expression("M", 3, 4), "40(3 + x) - 60x", "lever"),
        (LECTURE, ask.expressions("Q"), "40 - 20x; -20; -20; -20", "left out"),
        (LECTURE, ask.expressions("M"), "40x - 10x^2; 10 + 20x; 10 - 70x; 70 - 70x", "mirrored"),
        (LECTURE, ask.extreme("M"), 40, "not the extreme"),
        (PROPPED, ask.reaction(8), 18, "left out"),
        (PROPPED, ask.reaction(8), 18 / 8 + 10, "length"),
        (HOOK, ask.expression("M", "B", "A"), "FR cos(phi)", "sine for cosine"),
        (SHELF, ask.displacement(l, "down"), "Fl^3/3", "stiffness"),
        (SHELF, ask.displacement(l, "down"), "Fl^3/(4EI)", "middle"),
        (SHELF, ask.displacement(l, "down"), "Fl^3/(6EI)", "wrong third"),
        (SHELF, ask.displacement(l, "down"), "2Fl^3/(3EI)", "half"),
        (SPAN, ask.size("160 MPa"), 48, "rounding"),
        (SPAN, ask.size("160 MPa", "round"), 91.4, "rounding"),
        (
            loads_from_moment({(0, 2): (0, 24), (2, 6): (24, 0)}),
            ask.load("force", 2),
            6,
            "one side",
        ),
        (
            Beam(7, Fixed(0), Hinge(3), Roller(7), Distributed(3, 7, down=10)),
            ask.reaction(7),
            40 * 5 / 7,
            "reaction left out",
        ),
        (
            Beam(l, Pin(0), Roller(l), Distributed(0, l, down=q), Couple(l, cw=q * l**2)),
            ask.reaction(l),
            "ql/2 + ql^2",
            "couple times distance",
        ),
    ],
)
def test_each_kind_of_mistake_is_named(structure, question, answer, mistake):
    assert mistake in Exercise(structure, question).check(answer).mistakes


@pytest.mark.parametrize(
    ("first", "wrong", "second", "follows"),
    [
        (ask.reaction(0), 45, ask.reaction(6), 110 - 45),
        (ask.reaction(0), 45, ask.value("M", 3), 45 * 3 - 90),
        (ask.reaction(0), 45, ask.expression("Q", 0, 3), "45 - 20x"),
        (ask.reaction(6), 77, ask.value("M", 5.5), 77 / 2),
        (ask.reaction(0), 45, ask.diagram("Q"), "45 -15; -15; -65; -65"),
        (ask.diagram("M"), "0 30; 30 10; 10 -83; 47 0", ask.extreme("M"), -83),
        (ask.expression("M", 0, 3), "43x - 10x^2", ask.value("M", 1), 33),
        (ask.extreme("M"), 8 * 70, ask.size("160 MPa", "round"), 330),
    ],
)
def test_a_wrong_earlier_answer_is_followed_through(first, wrong, second, follows):
    _, verdict = Exercise(LECTURE, first, second).check(wrong, follows)
    assert (verdict.status, verdict.mistakes) == ("wrong", ("carried",))
    assert "method is right" in verdict.message
    _, alone = Exercise(LECTURE, first, second).check("", follows)
    assert "carried" not in alone.mistakes


def test_a_wrong_diagram_is_followed_into_a_displacement():
    shelf = Beam(2, Fixed(0), Force(2, down=30), EI=8000)
    exercise = Exercise(shelf, ask.diagram("M"), ask.displacement(2, "down"))
    # A triangle of 69 on 2 m, times two thirds of 2.
    assert exercise.check("-69 0", 69 * 4 / 3 / 8)[1].mistakes == ("carried",)
    assert "carried" not in exercise.check("-69 0", 12.9)[1].mistakes


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    "make",
    [
        random_beam,
        random_frame,
        slanting_frame,
        random_truss,
        lambda seed: random_beam(seed, determinate=False),
        lambda seed: random_frame(seed, True, False),
    ],
)
def test_any_structure_has_a_flipped_sign_named_after_other_wrong_answers(make, seed):
    structure = make(seed)
    solution = structure.solve()
    support, portion = next(iter(solution.reactions)), solution.portions[0]
    letter = "M" if solution.extreme("M").value else "N"
    questions = [
        ask.reaction(support),
        ask.expression("N", portion.a, portion.b),
        ask.displacement(portion.b, "down", 1000),
        ask.extreme(letter),
    ]
    if letter == "N":
        del questions[2]
    answers = [*[1234.5] * (len(questions) - 1), -float(solution.extreme(letter).value)]
    *_, last = Exercise(structure, questions).check(*answers)
    assert last or "sign" in last.mistakes  # right, where two peaks are equal and opposite
