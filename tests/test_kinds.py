"""The kinds of home problem in format 2: distinct, worth setting, rightly keyed, and the same for good."""

import hashlib
import math
import re
import unicodedata

import pytest
from marking import assert_true_as_printed

from beamlab import Arc, Bar, BeamlabError, Couple, Distributed, Fixed, Force, Hinge, home_problem
from beamlab.classroom.families import frames, hinged, inverse, plans
from beamlab.classroom.families.kinds import COMPLEXITIES, FORMAT_1, KINDS
from beamlab.classroom.homework import asked_in
from beamlab.facade.inverse import RecoveredLoads
from beamlab.model.measures import Units
from beamlab.model.part import sizes_of

CASES = [(kind, c) for kind in KINDS if kind not in FORMAT_1 for c in COMPLEXITIES]
NEW = [case for case in CASES if case[0] != "three-points"]
# These are a promise, not a result: if one changes, marks that were given become wrong.
PINNED = {
    ("beam", "series"): "4abb7c35d61388b8",
    ("frame", "series"): "549fe53ea707d6de",
    ("displacement", "series"): "7a95aef78ed7a545",
    ("three-points", 1): "b0d3a4431a597858",
    ("three-points", 2): "f533c475c26cd106",
    ("three-points", 3): "8bdce2cf52ca0a13",
    ("cantilever", 1): "d7c972dda48763d5",
    ("cantilever", 2): "b91314b1cb3f3c2c",
    ("cantilever", 3): "703676b1bb8c157d",
    ("hinged", 1): "58877f5a1f8ac406",
    ("hinged", 2): "b0abeac7073ecf01",
    ("hinged", 3): "bd6d05161825b5f3",
    ("curved", 1): "5046c81cbeacd373",
    ("curved", 2): "265cf43a83851cf3",
    ("curved", 3): "98cf3ad6cee008c4",
    ("inverse", 1): "4875e6af003e1023",
    ("inverse", 2): "5fc6414d479983ce",
    ("inverse", 3): "e96948d23cf9a4a6",
    ("indeterminate", 1): "ce293d691bd8849e",
    ("indeterminate", 2): "3c50f24d8fe50679",
    ("indeterminate", 3): "41b501d61095bebe",
    ("influence", 1): "de0908e49d3be18b",
    ("influence", 2): "ae65b445c5063f04",
    ("influence", 3): "4ca9bd91d51b4d47",
}


def digest(problems):
    """Of the structures, the tasks, the points and the answers.

    The displacements of `three-points` take long, so only its first ten problems give answers.
    """
    answered = problems[:10] if problems[0].kind == "three-points" else problems
    stated = [(p.structure, p._problem.task, p.points) for p in problems]
    stated += [[p.answer(key) for key in p.points] for p in answered]
    return hashlib.sha256(repr(stated).encode()).hexdigest()[:16]


def layout(problem):
    """What stands where, without any size."""
    structure = problem.structure
    if isinstance(structure, RecoveredLoads):
        parts = sorted(structure.loads, key=lambda p: p.a if isinstance(p, Distributed) else p.at)
        return tuple((type(part), *sizes_of(part)) for part in parts)
    if not hasattr(structure, "length"):
        return re.sub(r"[\d./]+", "", repr(structure))
    places = [(part.a if isinstance(part, Distributed) else part.at) for part in structure.parts]
    order = sorted({0, *places})
    return tuple((type(p), order.index(x)) for p, x in zip(structure.parts, places, strict=True))


def guessable(problem):
    """The keys of answers that are zero or a given load, and of empty diagrams."""
    parts = getattr(problem.structure, "parts", ())
    given = [
        abs(float(size))
        for part in parts
        if isinstance(part, Force | Couple)
        for size in sizes_of(part).values()
    ]
    given += problem.given.get("axles", ())
    found = []
    for key in problem.points:
        answer = problem.answer(key)
        if isinstance(answer, dict):
            is_plain = not any(map(any, answer.values()))
        elif key.startswith(("R_", "H_", "M_", "Q_")) and isinstance(answer, float):
            is_plain = any(math.isclose(abs(answer), size) for size in (0, *given))
        else:
            is_plain = answer in (0, "0")
        if is_plain:
            found.append(key)
    return found


def not_shown(problem, steps):
    """The keys of answers that the working, after its table of answers, does not print."""
    working = steps[1:]
    text = str(working).replace("−", "-")
    printed = [float(n) for n in re.findall(r"(?<![\w.])-?\d+(?:\.\d+)?(?:e-?\d+)?", text)]
    printed += [int(a) / int(b) for a, b in re.findall(r"(?<![\w.])(-?\d+)/([1-9]\d*)\b", text)]
    powers = re.findall(r"(-?[\d.]+) · 10⁻([²³⁴⁵⁶⁷⁸⁹])", text)
    printed += [float(a) / 10 ** unicodedata.digit(b) for a, b in powers]

    def is_printed(value):
        return any(math.isclose(value, n, rel_tol=1e-3, abs_tol=1e-9) for n in printed)

    found = []
    for key, (question, subject) in zip(problem.points, asked_in(problem), strict=True):
        answer = problem.answer(key)
        if key == "M_arc":  # typed in as it is printed, perhaps with R (1 - cos φ) left in brackets
            laws = re.findall(r"(?m)^M\(φ\) .*[=≈] (.*)$", text)
            is_shown = any(problem.check(key, law) for law in laws)
        elif key.endswith("_expressions"):
            markdown = working.markdown(pictures=False)
            stated = question.stated(subject).replace("\x1f", "")  # where a line may break
            laws = [line.split("$")[-2] for line in stated.split("; ")]
            is_shown = all(re.search(rf"(=|\\approx) {re.escape(law)}", markdown) for law in laws)
        elif isinstance(answer, dict):
            is_shown = all(is_printed(v[0]) and is_printed(v[-1]) for v in answer.values())
        else:  # a force may be given by its size and its direction
            is_shown = is_printed(answer) or (key != "M_max" and is_printed(-answer))
        if not is_shown:
            found.append(key)
    return found


@pytest.mark.parametrize(("kind", "complexity"), CASES)
@pytest.mark.slow
def test_a_class_of_200_gets_200_problems_that_never_change(kind, complexity):
    problems = [home_problem(kind, variant, complexity) for variant in range(1, 201)]
    assert len({repr(problem.structure) for problem in problems}) == 200
    assert len({tuple(problem.points.items()) for problem in problems}) == 1
    assert len({layout(problem) for problem in problems}) >= 9
    assert digest(problems) == PINNED[kind, complexity]


@pytest.mark.parametrize(("kind", "complexity"), CASES)
@pytest.mark.slow
def test_a_key_is_true_and_shows_the_answers_that_pass(kind, complexity):
    for variant in ("ab1234", 17):
        problem = home_problem(kind, variant, complexity)
        assert all(problem.check(key, problem.answer(key)) for key in problem.points)
        steps = problem.steps()
        assert "✗" not in str(steps)
        assert not steps.remarks
        assert not_shown(problem, steps) == []
        assert_true_as_printed(steps)


@pytest.mark.parametrize(("kind", "complexity"), NEW)
def test_ten_points_that_cannot_be_guessed(kind, complexity):
    for variant in range(1, 6):
        problem = home_problem(kind, variant, complexity)
        assert sum(problem.points.values()) == 10
        assert guessable(problem) == []


@pytest.mark.parametrize("complexity", [1, 2, 3])
def test_none_of_three_points_displacements_is_zero(complexity):
    for variant in range(1, 9):
        assert guessable(home_problem("three-points", variant, complexity)) == []


@pytest.mark.parametrize(("kind", "complexity"), NEW)
def test_us_units_reach_every_word(kind, complexity):
    problem = home_problem(kind, 3, complexity, units="US")
    words = " ".join([problem._problem.task, *problem.questions.values(), str(problem.steps())])
    assert "kip" in words
    assert re.findall(r"\b(?:kN|m|metres?)\b", words) == []
    metric = home_problem(kind, 3, complexity)
    assert all(problem.answer(key) == metric.answer(key) for key in problem.points)


@pytest.mark.parametrize(("complexity", "redundants"), [(1, 1), (2, 1), (3, 2)])
def test_each_kind_is_what_it_says(complexity, redundants):
    def parts(kind, of):
        structure = home_problem(kind, 5, complexity).structure
        return sum(isinstance(part, of) for part in structure.parts)

    assert (parts("cantilever", Fixed), parts("cantilever", Bar)) == (1, complexity + 1)
    assert parts("hinged", Hinge) == 1
    assert parts("curved", Arc) >= 1
    assert parts("influence", Hinge) == complexity - 1
    assert home_problem("indeterminate", 5, complexity).structure.classify().degree == redundants


@pytest.mark.parametrize("kind", FORMAT_1)
@pytest.mark.slow
def test_a_series_has_no_trivial_problem_and_never_changes(kind):
    problems = [home_problem(kind, variant, variant % 3 + 1, series=2) for variant in range(1, 61)]
    assert not [key for one in problems for key in guessable(one)]
    assert digest(problems) == PINNED[kind, "series"]


def test_a_beams_key_measures_the_greatest_moment_from_the_left_end():
    for variant in range(1, 13):
        problem = home_problem("beam", variant, variant % 3 + 1)
        assert not_shown(problem, problem.steps()) == []


def test_a_plan_reads_either_way():
    assert plans.row("P-o.H=R", False, (3, 4, 2)) == ("PoHR", [0, 3, 6, 10])
    assert plans.row("P-o.H=R", True, (3, 4, 2)) == ("RHoP", [0, 5, 8, 10])


@pytest.mark.parametrize(("mirrored", "way"), [(False, 1), (True, -1)])
def test_a_hook_has_the_moment_of_its_loads(mirrored, way):
    hook = frames.hook("u ur", mirrored, 1, q=4, F=10, M=7, a=3, R=2)
    assert hook.solve().reaction("A").moment == way * (10 * 2 + 4 * 3**2 // 2) + 7
    # The force hogs the arc, whose underside is below either way round.
    arc = hook.solve().portion("C", "B")
    assert arc.M.subs(arc.variable, 0) == -10 * 2


def test_a_diagram_gives_back_the_loads_that_made_it():
    found = inverse.moment_diagram("P-o-o-R", False, "FM", (0,), 6, 12, 24, 2, 2, 2, Units())
    # About the left end, 6 R = 6·2·1 + 12·2 + 24.
    reactions = {Force(0, up=14), Force(6, up=10)}
    applied = {Distributed(0, 2, down=6), Force(2, down=12), Couple(4, cw=24)}
    assert set(found.loads) == reactions | applied


def test_a_part_without_bending_is_not_set():
    """All loads are on the wall's side, so the part beyond the hinge carries nothing."""
    with pytest.raises(BeamlabError, match="not bent"):
        hinged.hinged_beam("W-o-o-H-R", False, "FM", 0, 4, 10, 20, 2, 2, 2, 2)
