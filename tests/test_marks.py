"""Marks, through the real nbgrader. Wrong answers are worked here by plain statics."""

import csv
import math
import os
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import openpyxl
import pytest
import sympy
from test_keys import printed_laws

from beamlab import Beam, Distributed, Family, Fixed, Force, Pin, Roller, ask, home_problem
from beamlab.classroom.submission import variant_for
from beamlab.cli import main

ROOT = Path(__file__).resolve().parents[1]
x = sympy.Symbol("x")


def nbgrader(course, *arguments, succeeds=True):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    command = [sys.executable, "-m", "nbgrader", *arguments]
    run = subprocess.run(
        command, cwd=course, env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert run.returncode == 0 or not succeeds, run.stderr
    return run.stdout + run.stderr


def hand_in(course, name, student, typed_id, answers, edit=None, file=None):
    notebook = nbformat.read(course / "release" / name / f"{name}.ipynb", as_version=4)
    for cell in notebook.cells:
        cell.source = cell.source.replace('student_id = ""', f"student_id = {typed_id}")
        for key, value in answers.items():
            cell.source = re.sub(rf'^{key} = ""', f"{key} = {value!r}", cell.source)
    if edit:
        edit(notebook.cells)
    folder = course / "submitted" / student / name
    folder.mkdir(parents=True)
    nbformat.write(notebook, folder / (file or f"{name}.ipynb"))
    return folder / (file or f"{name}.ipynb")


def scores(course, name):
    nbgrader(course, "export", "--to", f"{name}.csv")
    with (course / f"{name}.csv").open(encoding="utf-8") as file:
        rows = (row for row in csv.DictReader(file) if row["assignment"] == name)
        return {row["student_id"]: float(row["score"]) for row in rows}


def right(problem):
    return {key: problem.answer(key) for key in problem.points}


def with_a_wrong_reaction(problem, error=2):
    """R_A is off, R_B follows from the vertical forces, and every cut keeps the left piece."""
    solution = problem.structure.solve()
    (a, _), (b, _) = solution.reactions.items()
    laws, peaks = {"Q": [], "M": []}, []
    for portion in solution.portions:
        start, length = portion.a, portion.end
        forces = [(at, size) for at, size in ((a, error), (b, -error)) if at <= start]
        Q = portion.Q.subs(portion.variable, x) + sum(size for _, size in forces)
        M = portion.M.subs(portion.variable, x) + sum(F * (x + start - at) for at, F in forces)
        laws["Q"].append((Q, length))
        laws["M"].append((M, length))
        turning = [t for t in sympy.solve(Q, x) if t.is_real and 0 < t < length]
        peaks += [(float(M.subs(x, t)), float(start + t)) for t in (0, length, *turning)]
    answers = {"R_A": problem.answer("R_A") + error, "R_B": problem.answer("R_B") - error}
    for quantity, found in laws.items():
        answers[f"{quantity}_expressions"] = "; ".join(
            str(law.expand().evalf(5)) for law, _ in found
        )
        ends = (f"{float(law.subs(x, 0)):.4g} {float(law.subs(x, end)):.4g}" for law, end in found)
        answers[f"{quantity}_diagram"] = "; ".join(ends)
    answers["M_max"], answers["x_max"] = max(peaks, key=lambda peak: abs(peak[0]))
    return answers


def with_a_size(problem, size, inertia):
    """The displacements for a section of this moment of inertia, over the right one."""
    answers = right(problem)
    moved = {key: answers[key] / inertia for key in ("rotation", "horizontal", "vertical")}
    return answers | moved | {"size": size}


def total(problem, answers):
    return sum(mark.share * problem.points[key] for key, mark in problem.marks(answers).items())


@pytest.mark.parametrize("seed", range(12))
def test_a_wrong_reaction_costs_only_its_own_point(seed):
    problem = home_problem("beam", seed + 1, seed % 3 + 1)
    marks = problem.marks(with_a_wrong_reaction(problem))
    assert {key: mark.share for key, mark in marks.items() if mark.share < 1} == {"R_A": 0}


@pytest.mark.parametrize("seed", range(6))
def test_nonsense_that_is_carried_through_earns_nothing(seed):
    problem = home_problem("beam", seed + 1)
    laws = dict.fromkeys(["Q_expressions", "M_expressions"], "1; 1; 1")
    ends = dict.fromkeys(["Q_diagram", "M_diagram"], "1 1; 1 1; 1 1")
    assert total(problem, {"R_A": 1000, "R_B": 1000, "M_max": 1, **laws, **ends}) == 0


def test_each_portion_has_its_share():
    problem = home_problem("beam", 1, 2)
    laws = list(problem.answer("M_expressions").items())
    one_wrong = dict([(laws[0][0], "1000"), *laws[1:]])
    for answer in (one_wrong, dict(laws[1:])):
        mark = problem.marks({"M_expressions": answer})["M_expressions"]
        assert (mark.status, mark.share, mark.portions) == ("partly", 0.75, (laws[0][0],))


def test_a_moment_from_the_areas_of_a_wrong_shear_force_is_carried():
    questions = {"Q": ask.diagram("Q"), "M": ask.diagram("M")}
    family = Family(lambda: Beam(6, Pin(0), Roller(6), Force(2, down=18)), "", questions)
    marks = home_problem(family, 1).marks({"Q": "13 13; -6 -6", "M": "0 26; 26 2"})
    assert (marks["Q"].share, marks["M"].status) == (0.5, "carried")


def test_a_wrong_redundant_is_carried_into_the_diagram():
    questions = {"R_B": ask.reaction(8), "M_A": ask.reaction(0, "moment"), "M": ask.diagram("M")}
    beam = Beam(8, Fixed(0), Roller(8), Distributed(0, 8, down=3))
    marks = home_problem(Family(lambda: beam, "", questions), 1).marks(
        {"R_B": 10, "M_A": 96 - 80, "M": "-16 0"}  # 3ql/8 is 9
    )
    assert [mark.status for mark in marks.values()] == ["wrong", "carried", "carried"]


@pytest.mark.parametrize(
    ("typed", "own", "graded"),
    [
        ("7", "007", "7"),
        (7, "007", "7"),
        ("AB1243", "ab1234", "ab1243"),
        ("ab-1234", "ab1234", "ab-1234"),
        ("ab123", "ab1234", "ab123"),
        ("ab1235", "ab1234", "ab1234"),  # a classmate's
        ("xy9999", "ab1234", "ab1234"),
        ("8", "7", "7"),
        ("", "ab1234", "ab1234"),
        (None, "ab1234", "ab1234"),
    ],
)
def test_only_a_slip_of_the_fingers_keeps_its_problem(typed, own, graded):
    assert variant_for(typed, own, [own, "ab1235"]) == graded


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    """A course in which each row of mishaps has its student, and what nbgrader said."""
    course = tmp_path_factory.mktemp("marks") / "strength of materials"
    roster = course.with_name("class.csv")
    names = [
        "key",
        "carried",
        "unquoted",
        "scratch",
        "007",
        "renamed",
        "deleted",
        "copier",
        "blank",
    ]
    lines = [f"{name},=1+1 <b>{name}" for name in [*names, "absent"]]
    roster.write_text("\n".join(["Student ID,Name", *lines]))
    options = ["--kind", "beam", "--complexity", "2", "--roster", str(roster)]
    assert main(["nbgrader", str(course), *options]) == 0
    nbgrader(course, "generate_assignment", "beam")

    def of(variant):
        return home_problem("beam", variant, 2)

    def add_scratch(cells):
        for i in (3, 9):
            cells.insert(i, nbformat.v4.new_code_cell("problem = 6\nhome_problem = 1 / 0"))

    def delete_a_check(cells):
        cells[:] = (c for c in cells if c.metadata.nbgrader.grade_id != "check-M_expressions")

    steps = of("key").steps()
    copied = {f"{q}_expressions": "; ".join(printed_laws(steps, q).values()) for q in "QM"}
    hand_in(course, "beam", "key", '" Key"', right(of("key")) | copied)
    hand_in(course, "beam", "carried", '"carried"', with_a_wrong_reaction(of("carried")))
    hand_in(course, "beam", "unquoted", "unquoted", right(of("unquoted")))
    hand_in(course, "beam", "scratch", '"scratch"', right(of("scratch")), add_scratch)
    hand_in(course, "beam", "007", '"7"', right(of(7)))
    hand_in(course, "beam", "renamed", '"renamed"', right(of("renamed")), file="beam (1).ipynb")
    hand_in(course, "beam", "deleted", '"deleted"', right(of("deleted")), delete_a_check)
    hand_in(course, "beam", "copier", '"key"', right(of("key")))
    hand_in(
        course, "beam", "blank", '"blank"', {"R_A": "twelve", "R_B": -of("blank").answer("R_B")}
    )
    # nbgrader fails on the renamed file, after it has graded all the others.
    return course, nbgrader(course, "autograde", "beam", succeeds=False)


@pytest.mark.slow
def test_the_marks_are_fair(graded):
    found = scores(graded[0], "beam")
    assert found.pop("copier") < 3  # two problems may share a portion by chance
    whole = dict.fromkeys(["key", "unquoted", "scratch", "007", "deleted"], 10)
    assert found == whole | {"carried": 9, "renamed": 0, "blank": 0, "absent": 0}


@pytest.mark.slow
def test_the_instructor_is_told_by_name(graded):
    told = dict(re.findall(r"\[beamlab\] (\w+): (.*)", graded[1]))
    assert set(told) == {"unquoted", "007", "renamed", "copier"}
    assert "beam (1).ipynb" in told["renamed"]
    assert "may be a copy" in told["copier"]
    assert "mistyped as 7" in told["007"]


@pytest.mark.slow
def test_the_feedback_has_the_right_value_and_its_place(graded):
    course, problem = graded[0], home_problem("beam", "carried", 2)
    nbgrader(course, "generate_feedback", "beam", "--student", "carried")
    page = (course / "feedback/carried/beam/beam.html").read_text(encoding="utf-8")
    assert f"{problem.answer('R_A'):.4g}" in re.search("R_A: 0 of 1.*?Reactions", page, re.S)[0]
    assert "follows rightly from an earlier answer" in page
    assert "Check of the reactions" in page


@pytest.mark.slow
def test_validate_names_blank_and_unreadable_answers_and_betrays_nothing(graded):
    course = graded[0]
    released = (course / "release/beam/beam.ipynb").read_text(encoding="utf-8")
    assert not re.search(r"\.(answer|score|steps|check)\(", released)
    said = nbgrader(course, "validate", "submitted/blank/beam/beam.ipynb")
    assert "VALIDATION FAILED ON 7 CELL" in said
    assert "M_max: No answer yet." in said
    assert re.search("R_A: .*twelve", said)
    assert "R_B:" not in said  # it is wrong, but can be read
    assert "Success" in nbgrader(course, "validate", "submitted/carried/beam/beam.ipynb")


@pytest.mark.slow
def test_the_report_counts_mistakes_and_keeps_text_as_text(graded, tmp_path, capsys):
    command = ["report", str(graded[0]), "beam", "--out", str(tmp_path)]
    assert main(command) == 0
    page = (tmp_path / "beam-report.html").read_text(encoding="utf-8")
    assert "<td>the sign is flipped</td>" in page
    assert "8 of 10 students are graded" in page  # neither the absent one, nor the renamed file
    assert "<td>absent</td><td>=1+1 &lt;b&gt;absent</td><td>Nothing is handed in." in page
    assert page.index("1. R_A") < page.index("8. x_max")  # more students got it wrong
    rows = {
        row[0].value: row for row in openpyxl.load_workbook(tmp_path / "beam-marks.xlsx").active
    }
    assert [(cell.value, cell.data_type) for cell in rows["007"][:3]] == [
        ("007", "s"),
        ("=1+1 <b>007", "s"),
        (10, "n"),
    ]
    assert main(command) == 1
    assert main(["report", str(graded[0]), "frame"]) == 1
    assert "Its assignments are: beam." in capsys.readouterr().err


@pytest.mark.slow
def test_displacements_for_ones_own_size_keep_their_points(tmp_path):
    assert main(["nbgrader", str(tmp_path), "--kind", "displacement"]) == 0
    nbgrader(tmp_path, "generate_assignment", "displacement")
    problems = (home_problem("displacement", i) for i in range(1, 200))
    for problem in (problem for problem in problems if not problem.given["ratio"]):
        moment, stress = abs(problem.answer("M_max")) * 1e6, float(problem.given["allowable"][:-4])
        d, by_the_book = problem.answer("size"), math.ceil((moment / stress / 0.1) ** (1 / 3))
        if by_the_book != d:
            break
    assert problem.check("size", by_the_book).status == "right"  # as its sheet's rule says
    inertia = 0.05 * by_the_book**4 / (math.pi * d**4 / 64)
    answers = with_a_size(problem, by_the_book, inertia)
    hand_in(tmp_path, "displacement", problem.variant, problem.variant, answers)
    other = home_problem("displacement", "off")
    size = other.answer("size") + 1
    hand_in(
        tmp_path, "displacement", "off", '"off"', with_a_size(other, size, (size / (size - 1)) ** 4)
    )
    nbgrader(tmp_path, "autograde", "displacement")
    assert scores(tmp_path, "displacement") == {problem.variant: 10, "off": 9}
    assert "A size is rounded up, and must then be exact." in other.sheet()


@pytest.mark.slow
def test_an_own_problem_in_the_schools_notation_from_file_to_marks(tmp_path):
    example = str(ROOT / "docs/balcony.py")
    options = [
        "--series",
        "week 2",
        "--notation",
        "NVM",
        "--moment-side",
        "compressed",
        "--units",
        "us",
    ]
    assert main(["nbgrader", str(tmp_path), "--kind", example, "--kind", "beam", *options]) == 0
    text = (tmp_path / "source/beam-week-2/beam-week-2.ipynb").read_text(encoding="utf-8")
    assert "in kip" in text
    assert not re.search(r"kN|\$Q\$", text)
    nbgrader(tmp_path, "generate_assignment", "balcony-week-2")
    answers = right(home_problem(example, "ann", series="week 2", units="US"))
    path = hand_in(tmp_path, "balcony-week-2", "ann", '"ann"', answers | {"M_max": ""})
    path.with_name("own_problem.py").write_text("raise SystemExit")  # the instructor's is used
    nbgrader(tmp_path, "autograde", "balcony-week-2")
    assert scores(tmp_path, "balcony-week-2") == {"ann": 4}
    graded = (tmp_path / "autograded/ann/balcony-week-2/balcony-week-2.ipynb").read_text("utf-8")
    assert "drawn on the compressed side" in graded
    assert not re.search(r"\bkN\b", graded)


@pytest.mark.slow
def test_a_notebook_of_the_last_release_still_grades(tmp_path):
    source = ROOT / "tests/released/nbgrader-beam.json"
    (tmp_path / "source/beam").mkdir(parents=True)
    (tmp_path / "source/beam/beam.ipynb").write_bytes(source.read_bytes())
    (tmp_path / "nbgrader_config.py").write_bytes(
        source.with_name("nbgrader_config.txt").read_bytes()
    )
    nbgrader(tmp_path, "generate_assignment", "beam")
    hand_in(tmp_path, "beam", "ann", '"ann"', right(home_problem("beam", "ann")) | {"M_max": 1e4})
    nbgrader(tmp_path, "autograde", "beam")
    assert scores(tmp_path, "beam") == {"ann": 9}
    assert main(["report", str(tmp_path), "beam", "--out", str(tmp_path)]) == 0
    assert "mean is 9.0 of 10" in (tmp_path / "beam-report.html").read_text(encoding="utf-8")
