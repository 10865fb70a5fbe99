"""A drawn or typed diagram is answered with the rule that it breaks, and its place."""

import random

import pytest
import sympy
from cases import example, random_beam, random_frame

from beamlab import (
    Arc,
    Bar,
    Beam,
    Distributed,
    Exercise,
    Fixed,
    Force,
    Frame,
    Hinge,
    Pin,
    Roller,
    ask,
    tutor,
)

LECTURE = example("two-supports-three-loads")
GERBER = Beam(7, Fixed(0), Hinge(3), Roller(7), Force(5, down=10))  # 5 kN at the hinge
KNEE = Frame(
    {"A": (0, 0), "B": (0, 3), "C": (2, 3)},
    Bar("A", "B"),
    Bar("B", "C"),
    Fixed("A"),
    Force("C", down=8),
)


def drawing_for(structure, quantity):
    (field,) = Exercise(structure, ask.diagram(quantity)).fields
    return field


def submit(field, ordinates):
    field._sheet.act("submit", ordinates=ordinates, moved=True)
    return field.reply


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("structure", "quantity", "typed", "rule"),
    [
        (LECTURE, "M", "0 30; 30 10; 10 -60; -60 0", "A jump is missing at E"),
        (LECTURE, "M", "0 30; 45 25; 10 -60; 70 0", "must not jump at C"),
        (LECTURE, "Q", "40 -20; -20; 30; 30", "jump at D goes the wrong way"),
        (LECTURE, "Q", "40 -20; -20; -45; -70", "jump at D must be as large"),
        (
            LECTURE,
            "M",
            "0 30; 30 50; 50 -20; 110 0",
            "on CD disagrees with Q: M must decrease from C to D",
        ),
        (LECTURE, "Q", "40 -20; -20 -35; -70; -70", "Q must be level"),
        (LECTURE, "M", "0 -7.5 30; 30 10; 10 -60; 70 0", "On AC, M bulges against the load"),
        (LECTURE, "M", "0 30; 30 33 10; 10 -60; 70 0", "M must be straight on CD"),
        (LECTURE, "M", "0 30; 30 10; 10 -60; 70 12", "B is free to turn"),
        (LECTURE, "M", "0 -30; -30 -10; -10 60; -70 0", "wrong side"),
        (GERBER, "M", "-15 4; 4 10; 10 0", "hinge passes on no moment, so at C"),
        (KNEE, "M", "-16 -11; -16 0", "Joint B is out of balance"),
        (KNEE, "N", "-8; -8", "Joint B is out of balance"),
    ],
)
def test_the_broken_rule_is_named_with_its_place(structure, quantity, typed, rule):
    assert rule in Exercise(structure, ask.diagram(quantity)).check(typed).message


def dragged(structure, quantity, step):
    """The right diagram, as near as a drag can bring it."""
    found = []
    for portion in structure.solve().portions:
        law, curved = getattr(portion, quantity), portion.variable.name == "varphi"
        count = 5 if curved else 3
        values = [
            float(law.subs(portion.variable, portion.end * i / (count - 1))) for i in range(count)
        ]
        steps = [round(value / step) * step for value in values]
        if not curved and abs(values[1] - (steps[0] + steps[2]) / 2) < 0.7 * step:
            steps[1] = None
        found.append(steps)
    return found


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("quantity", "NQM")
@pytest.mark.parametrize("make", [random_beam, lambda seed: random_frame(seed, arcs=seed % 2)])
def test_a_dragged_diagram_can_be_right_and_one_wrong_ordinate_is_placed(make, quantity, seed):
    structure, dice = make(seed), random.Random(seed)
    field = drawing_for(structure, quantity)
    plan = field._sheet.plan
    right = dragged(structure, quantity, plan["step"])
    assert all(abs(value or 0) <= plan["limit"] for values in right for value in values)
    assert "Right" in submit(field, right)

    wrong = [list(values) for values in right]
    index, side = dice.randrange(len(wrong)), dice.choice([0, -1])
    wrong[index][side] += dice.choice([-1, 1]) * (4 * plan["step"] + plan["limit"])
    reply = submit(field, wrong)
    assert field._sheet.faults == [index]
    point = plan["portions"][index]["names"][side].split()[2]
    assert any(f"{word} {point}" in reply for word in ("at", "end", "wall", "Joint")), reply


def test_a_drawing_must_curve_but_typed_end_values_need_not():
    field = drawing_for(LECTURE, "M")
    straight = [[0, None, 30], [30, None, 10], [10, None, -60], [70, None, 0]]
    assert "must be curved" in submit(field, straight)
    field.value = "0 30.0; 30 10; 10 -60; 70 0"
    assert "Right" in field.reply
    assert field._sheet.ordinates == straight


def test_text_never_gets_the_tolerance_of_a_drawing():
    field = drawing_for(LECTURE, "Q")
    off = 0.7 * field._sheet.plan["step"]
    assert "Right" in submit(
        field, [[40 + off, None, -20], *([v, None, v] for v in (-20, -70, -70))]
    )
    assert not Exercise(LECTURE, ask.diagram("Q")).check(field.value)


def test_an_unfinished_drawing_comes_back_and_is_not_judged():
    started = [[0, 12, 30], [30, None, 0], [0, None, 0], [0, None, 0]]
    drawing_for(LECTURE, "M")._sheet.act("edit", ordinates=started)
    field = drawing_for(LECTURE, "M")
    assert (field._sheet.ordinates, field.reply) == (started, "")
    for odd in ([[1]], [[None, 0, 0]] * 4, [["1", 0, 0]] * 4, [[float("nan"), 0, 0]] * 4, 5):
        field.restore(odd)
        assert field._sheet.ordinates == started


def test_an_arc_is_drawn_at_marked_angles():
    hook = Frame(
        {"A": (2, 0), "B": (0, 2)}, Arc("A", "B", (0, 0), "ccw"), Fixed("B"), Force("A", left=5)
    )
    field = drawing_for(hook, "M")
    assert field._sheet.plan["portions"][0]["names"][2] == "M at 45° from A in AB"
    right = dragged(hook, "M", field._sheet.plan["step"])
    assert abs(right[0][2]) == pytest.approx(10 / 2**0.5, abs=field._sheet.plan["step"])
    assert "Right" in submit(field, right)
    right[0][1] *= -1
    assert "look again at 22.5° from A" in submit(field, right)


def test_a_problem_in_letters_is_drawn_in_its_own_unit():
    q, a = sympy.symbols("q a", positive=True)
    lesson = tutor(Beam(4 * a, Pin(0), Roller(4 * a), Distributed(0, 4 * a, down=q)))
    while "Draw the M" not in lesson.question:
        lesson.help()
    assert "q a²" in lesson.question
    assert not lesson.answer("0 1 0")
    assert lesson.answer("0 2 0")
