"""The working of an exercise or a home problem answers its questions as they were asked."""

import re

import pytest
import sympy
from cases import SEEDS, random_beam, random_frame

from beamlab import Beam, Distributed, Exercise, Fixed, Force, Pin, Roller, ask, home_problem
from beamlab.classroom.checking.verdicts import subjects
from beamlab.classroom.keys import workings
from beamlab.explain.plain import untexed
from beamlab.explain.steps import Kind
from beamlab.explain.tex import unbroken
from beamlab.model.handle import core_of


def printed_laws(steps, quantity):
    """By portion, the last side of its law, as a student would copy it."""
    found = {}
    for step in (step for step in core_of(steps) if step.kind is Kind.PORTION):
        names = (quantity, f"{quantity}(x)", rf"{quantity}(\varphi)")
        law = next(e for e in step.equations if e.sides[0].tex in names)
        portion = re.search(r"\(\$(\w+)\$\)", step.title)[1]
        found[portion] = untexed(f"${unbroken(law.sides[-1].tex)}$")
    return found


def working(structure, *questions):
    return workings(list(zip(questions, subjects(list(questions), structure), strict=True)))


@pytest.mark.parametrize("seed", SEEDS[:6])
def test_the_laws_of_a_key_are_marked_right(seed):
    problem = home_problem("beam", seed + 1, (seed + 1) % 3 + 1)
    steps = problem.steps()
    for quantity in "QM":
        typed = "; ".join(printed_laws(steps, quantity).values())
        assert problem.check(f"{quantity}_expressions", typed).status == "right", typed


@pytest.mark.parametrize("seed", SEEDS[:6])
@pytest.mark.parametrize("make", [random_beam, random_frame])
def test_a_portion_is_worked_from_the_end_that_was_asked(seed, make):
    structure = make(seed)
    solved = core_of(structure.solve())
    if not (solved.layout.is_beam or solved.analysis.by_statics):
        structure = random_beam(seed + 100)
        solved = core_of(structure.solve())
    bent = [s for s in solved.layout.segments if solved.state.forces(s).M and not s.shape.curved]
    ends = [segment.ends[(seed + i) % 2] for i, segment in enumerate(bent)]
    questions = [ask.expression("M", end.node.place, end.other.node.place) for end in ends]
    (steps,) = working(structure, ask.extreme(), *questions)
    laws = printed_laws(steps, "M")
    exercise = Exercise(structure, ask.extreme(), *questions)
    _, *verdicts = exercise.check("", *(laws[segment.name] for segment in bent))
    assert {verdict.status for verdict in verdicts} == {"right"}, laws


def test_a_stretch_that_starts_inside_a_portion():
    q, l = sympy.symbols("q l", positive=True)
    beam = Beam(l, Fixed(0), Roller(l), Distributed(0, l, down=q))
    question = ask.expression("M", l / 2, 0)
    (steps,) = working(beam, question)
    assert Exercise(beam, question).check(printed_laws(steps, "M")["AC"]).status == "right"


def test_one_portion_from_both_ends_is_worked_from_both():
    beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    questions = ask.expression("M", 6, 2), ask.expressions("M")
    exercise = Exercise(beam, *questions)
    backward, forward = (printed_laws(steps, "M") for steps in working(beam, *questions))
    assert all(exercise.check(backward["CB"], "; ".join(forward.values())))
    fold = exercise.children[-1]
    fold.act("toggle")
    assert fold.html.count("Portion II") == 2


def test_an_ordinate_that_is_asked_for_is_calculated():
    (steps,) = working(Beam(10, Pin(0), Roller(10)), ask.ordinate("reaction", 0, force_at=3))
    *_, last = core_of(steps)[-1].equations
    assert [unbroken(side.tex) for side in last.sides] == [
        "R_{A}(3)",
        r"\frac{10 - 3}{10}",
        "0.7",
    ]


def test_a_key_states_the_loads_and_each_result_once():
    steps = core_of(home_problem("displacement", 1, 2).steps())
    kinds = [step.kind for step in steps]
    assert Kind.LOADS not in kinds
    assert [kinds.count(kind) for kind in (Kind.UNIT_STATE, Kind.AREAS, Kind.RESULT)] == [3, 3, 3]
