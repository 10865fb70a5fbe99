"""Assignments for a class: an nbgrader course, or sheets and a key on paper."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from beamlab.classroom.course import notebooks
from beamlab.classroom.files import create_all, refuse_existing
from beamlab.classroom.homework import POINTS, home_problem
from beamlab.classroom.variants import normalized
from beamlab.explain import render
from beamlab.model.errors import BeamlabError

CONFIG = """\
from pathlib import Path

c = get_config()  # noqa: F821
c.CourseDirectory.course_id = "beamlab"
c.CourseDirectory.root = str(Path(__file__).resolve().parent)
# An answer cell already holds a blank to fill in, so it needs no stub that raises.
c.ClearSolutions.code_stub = {"python": "# Type your answer above."}
"""


def lay_out_course(folder: Path, kinds: Iterable[str], complexity: int) -> list[Path]:
    """Adds assignments to a folder. A configuration that is there already stays as it is."""
    files = {
        folder / "source" / kind / f"{kind}.ipynb": _graded_notebook(kind, complexity)
        for kind in kinds
    }
    if not (config := folder / "nbgrader_config.py").exists():
        files[config] = CONFIG
    create_all(files)
    return list(files)


def _graded_notebook(kind: str, complexity: int) -> str:
    """The practice notebook, with solutions, hidden tests and points in nbgrader's terms."""
    notebook = json.loads(
        (notebooks() / "assignments" / f"{kind}.ipynb").read_text(encoding="utf-8")
    )
    problem = f'home_problem("{kind}", graded_variant(student_id), complexity={complexity})'
    cells: list[dict[str, Any]] = []
    for cell in notebook["cells"]:
        role, _, key = next(iter(cell["metadata"].pop("tags", [])), "").partition(":")
        source = "".join(cell["source"])
        marks: dict[str, Any] = {"grade": False, "solution": False, "locked": True}
        if role == "practice":
            continue
        if role in ("id", "answer"):
            blank, right = (
                ('student_id = ""', 'student_id = "example"')
                if role == "id"
                else (source, f'{key} = problem.answer("{key}")')
            )
            source = f"{blank}\n### BEGIN SOLUTION\n{right}\n### END SOLUTION"
            marks |= {"solution": True, "locked": False}
        elif role == "problem":
            source = (
                f"from beamlab import graded_variant, home_problem\n\nproblem = {problem}\nproblem"
            )
        elif role == "check":
            hidden = (
                f'from beamlab import graded_variant, home_problem\n\n{problem}.grade("{key}",'
                f" {key})"
            )
            source = (
                f'display(problem.readable("{key}", {key}))\n### BEGIN HIDDEN TESTS\n{hidden}\n###'
                " END HIDDEN TESTS"
            )
            marks |= {"grade": True, "points": POINTS[kind][key]}
        name = f"{role}-{key}".strip("-") or f"text-{len(cells)}"
        metadata: dict[str, Any] = {
            "nbgrader": marks | {"grade_id": name, "schema_version": 3, "task": False}
        }
        blank_run: dict[str, Any] = (
            {"outputs": [], "execution_count": None} if cell["cell_type"] == "code" else {}
        )
        cells.append(cell | blank_run | {"source": source, "metadata": metadata})
    return json.dumps(notebook | {"cells": cells}, indent=1, ensure_ascii=False)


def write_sheets(
    folder: Path, kind: str, variants: list[str], complexity: int, progress: bool = True
) -> list[Path]:
    """One file with a page for each student, and one with the keys."""
    from tqdm import tqdm

    paths = [folder / f"{kind}-{name}.html" for name in ("sheets", "key")]
    refuse_existing(paths)
    names = [normalized(variant) for variant in variants]
    if twice := [name for i, name in enumerate(names) if name in names[:i]]:
        raise BeamlabError(
            f"The variant {twice[0]} is listed twice. Ids ignore case and surrounding spaces."
        )
    sheets, keys = [], []
    for variant in tqdm(variants, unit="sheet", disable=not progress):
        problem = home_problem(kind, variant, complexity)
        sheets.append(problem.sheet())
        keys.append(problem.key())
    pages = render.page("Home problems", "\n".join(sheets)), render.page("Key", "\n".join(keys))
    create_all(dict(zip(paths, pages, strict=True)))
    return paths
