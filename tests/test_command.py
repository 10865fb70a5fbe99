"""The beamlab command: the student's copy, sheets on paper, and a class graded by real nbgrader."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from beamlab import home_problem
from beamlab.classroom.course import FIRST, copy_course
from beamlab.cli import main


def test_the_course_is_copied_and_changes_are_kept(tmp_path, capsys):
    folder = tmp_path / "mé cours"
    assert main(["--folder", str(folder), "--copy-only"]) == 0
    assert len(list(folder.rglob("*.ipynb"))) == 14
    (folder / FIRST).write_text("my work")
    assert main(["--folder", str(folder), "--copy-only"]) == 0
    assert (folder / FIRST).read_text() == "my work"
    assert "Kept" not in capsys.readouterr().out


def test_a_new_release_updates_only_untouched_notebooks(tmp_path):
    source, target = tmp_path / "source", tmp_path / "target"
    source.mkdir()
    for text in ("old", "new"):
        for name in ("untouched", "changed"):
            (source / f"{name}.ipynb").write_text(text)
        kept = copy_course(target, source)
        if text == "old":
            (target / "changed.ipynb").write_text("mine")
    assert kept == ["changed.ipynb"]
    assert [(target / f"{name}.ipynb").read_text() for name in ("untouched", "changed")] == [
        "new",
        "mine",
    ]
    (target / ".beamlab-copied.json").write_text("damaged")
    assert copy_course(target, source) == ["changed.ipynb"]


def test_sheets_and_a_separate_key(tmp_path, capsys):
    arguments = ["sheets", "frame", "--ids", "<b>ann", "bob", "--out", str(tmp_path)]
    assert main(arguments) == 0
    assert "2/2" in capsys.readouterr().err
    sheets, key = (
        (tmp_path / f"frame-{name}.html").read_text(encoding="utf-8") for name in ("sheets", "key")
    )
    assert sheets.count("Group:") == key.count("Check of the reactions") == 2
    assert "Answers" not in sheets
    assert "&lt;b&gt;ann" in sheets
    assert "<b>" not in sheets + key
    assert main(arguments) == 1
    assert "exist already" in capsys.readouterr().err
    assert main(["sheets", "beam", "0", "--out", str(tmp_path)]) == 1
    assert main(["sheets", "beam", "--ids", "Ann", "ann", "--out", str(tmp_path)]) == 1


def hand_in(course, kind, student, typed_id, answers):
    notebook = nbformat.read(course / "release" / kind / f"{kind}.ipynb", as_version=4)
    for cell in notebook.cells:
        for key, value in {"student_id": typed_id, **answers}.items():
            cell.source = cell.source.replace(f'{key} = ""', f"{key} = {value!r}")
    folder = course / "submitted" / student / kind
    folder.mkdir(parents=True)
    nbformat.write(notebook, folder / f"{kind}.ipynb")


@pytest.mark.parametrize("kind", ["beam", "frame", "displacement"])
def test_nbgrader_from_release_to_marks(tmp_path, kind):
    course = tmp_path / "strength of materials"

    def nbgrader(*arguments):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        run = subprocess.run(
            [sys.executable, "-m", "nbgrader", *arguments],
            cwd=course,
            env=os.environ | {"PATH": path},
            capture_output=True,
            text=True,
        )
        assert run.returncode == 0, run.stderr

    def answers(student):
        problem = home_problem(kind, student, 2)
        return {key: problem.answer(key) for key in problem.points}

    assert main(["nbgrader", str(course), "--complexity", "2"]) == 0
    assert main(["nbgrader", str(course)]) == 1
    nbgrader("generate_assignment", kind)
    released = (course / "release" / kind / f"{kind}.ipynb").read_text(encoding="utf-8")
    assert not any(secret in released for secret in (".answer(", ".grade(", ".check("))
    hand_in(course, kind, "ann", " Ann", answers("ann"))
    hand_in(
        course,
        kind,
        "bob",
        "bob",
        answers("bob") | {"M_max": -answers("bob")["M_max"], "M_diagram": ""},
    )
    hand_in(course, kind, "cat", "", {})
    hand_in(course, kind, "dan", "ann", answers("ann"))
    nbgrader("autograde", kind)
    nbgrader("generate_feedback", kind, "--student", "dan")
    nbgrader("export", "--to", "grades.csv")
    with (course / "grades.csv").open() as file:
        marks = {row["student_id"]: float(row["score"]) for row in csv.DictReader(file)}
    assert marks.pop("dan") <= 1  # two problems may share a size by chance
    assert marks == {"ann": 10, "bob": 8 if kind == "beam" else 7, "cat": 0}
    assert "variant dan" in (course / "feedback" / "dan" / kind / f"{kind}.html").read_text(
        encoding="utf-8"
    )
