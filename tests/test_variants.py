"""Home problems: distinct, solvable, and the same for good."""

import hashlib
import os
import subprocess
import sys

import pytest
from marking import assert_true_as_printed
from test_pictures import assert_labels_are_clear

from beamlab import BeamlabError, home_problem
from beamlab.model.structure import layout_of

# Format 1. These are a promise, not a result: if one changes, marks that were given become wrong.
PINNED = {
    ("beam", 1): "1967d76fc9496f81",
    ("beam", 2): "50f2115ef5b1b7ea",
    ("beam", 3): "2bc1178bff0a255a",
    ("frame", 1): "5b677f5f3f967d72",
    ("frame", 2): "4b307afc5a41c63c",
    ("frame", 3): "ad038bfdb9333761",
    ("displacement", 1): "9db7308461cdb22b",
    ("displacement", 2): "54cea09f28bc2c1f",
    ("displacement", 3): "38f37f75a474bfb5",
}


@pytest.mark.parametrize(("kind", "complexity"), PINNED)
@pytest.mark.slow
def test_a_class_of_200_gets_200_problems_that_never_change(kind, complexity):
    problems = [home_problem(kind, variant, complexity=complexity) for variant in range(1, 201)]
    assert len({problem.structure for problem in problems}) == 200
    assert all(problem.structure.classify().kind == "determinate" for problem in problems)
    assert len({len(problem.structure.solve().portions) for problem in problems}) == 1
    layouts = {
        tuple(
            (n.position[0] > 0, n.position[1] > 0, len(n.ends))
            for n in layout_of(p.structure).nodes
        )
        + tuple(
            layout_of(p.structure).nodes.index(r.action.node)
            for r in layout_of(p.structure).restraints
        )
        for p in problems
    }
    assert len(layouts) > 1
    assert digest(problems) == PINNED[kind, complexity]


def digest(problems):
    places = [
        [
            ask.prompt(p._subjects[key]).split("$")[1]
            for key, ask in p._questions.items()
            if key in ("rotation", "vertical")
        ]
        for p in problems
    ]
    return hashlib.sha256(
        repr([[p.structure for p in problems], [p.given for p in problems], places]).encode()
    ).hexdigest()[:16]


@pytest.mark.parametrize(("kind", "complexity"), PINNED)
@pytest.mark.slow
def test_keys_are_true_and_their_answers_pass(kind, complexity):
    for variant in ("ab1234", "Zoë", 17):
        problem = home_problem(kind, variant, complexity)
        assert_labels_are_clear(problem.structure.solve().plot())
        assert_true_as_printed(problem.steps())
        assert sum(problem.points.values()) == 10
        assert all(problem.check(key, problem.answer(key)) for key in problem.questions)


def test_ids_ignore_case_spaces_and_type():
    assert len({home_problem("beam", variant).structure for variant in (7, "7", " 7 ", 7.0)}) == 1
    assert home_problem("frame", "Ab12 ").structure == home_problem("frame", "aB12").structure


@pytest.mark.slow
def test_a_variant_does_not_depend_on_the_process():
    script = "import beamlab; print(beamlab.home_problem('frame', 'ab12', 3).structure)"
    for seed in ("1", "2"):
        run = subprocess.run(
            [sys.executable, "-c", script],
            env=os.environ | {"PYTHONHASHSEED": seed},
            capture_output=True,
            text=True,
        )
        assert run.stdout.strip() == repr(home_problem("frame", "ab12", 3).structure)


@pytest.mark.parametrize(
    "arguments", [("arch", 1), ("beam", " "), ("beam", None), ("beam", 1.5), ("beam", 1, 4)]
)
def test_bad_requests(arguments):
    with pytest.raises(BeamlabError):
        home_problem(*arguments)
