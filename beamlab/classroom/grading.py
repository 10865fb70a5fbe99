"""An nbgrader course: its assignments, its settings and its students."""

import os
import sysconfig
from collections.abc import Callable, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from beamlab.classroom.assignment import Assignment, Dealt, check_class
from beamlab.classroom.graded_notebook import OWN_FILE, graded_notebook
from beamlab.classroom.homework import is_a_file
from beamlab.classroom.roster import Student
from beamlab.facade.files import create_all
from beamlab.model.errors import BeamlabError

COURSE = "beamlab"
SAMPLE, OWN_SAMPLE = 12, 60  # variants that stand for a class whose list is not given
SETTINGS = """\
# An answer cell already holds a blank to fill in, so it needs no stub that raises.
c.ClearSolutions.code_stub = {"python": "# Type your answer above."}
# A test cell that a student has deleted is put back.
c.OverwriteCells.add_missing_cells = True
# This names each student whose id differs, or whose file is renamed.
c.Autograde.pre_convert_hook = "beamlab.classroom.submission.warn_of_oddities"
"""
CONFIG = f"""\
from pathlib import Path

c = get_config()  # noqa: F821
c.CourseDirectory.course_id = "{COURSE}"
c.CourseDirectory.root = str(Path(__file__).resolve().parent)
{SETTINGS}"""


def require_nbgrader(purpose: str) -> None:
    if not find_spec("nbgrader"):
        raise BeamlabError(f"{purpose} needs nbgrader: pip install nbgrader")


def lay_out_course(
    folder: Path,
    assignments: Sequence[Assignment],
    students: Sequence[Student] = (),
    tell: Callable[[str], None] = print,
) -> list[Path]:
    """Adds assignments to a folder. A configuration that is there already stays as it is."""
    if students:
        require_nbgrader("A class list")
    files: dict[Path, str | bytes] = {}
    warnings = []
    for assignment in dict.fromkeys(assignments):
        place, is_own = folder / "source" / assignment.name, is_a_file(assignment.kind)
        if (notebook := place / f"{assignment.name}.ipynb") in files:
            raise BeamlabError(f"Two assignments would be called {assignment.name}. Rename a file.")
        ids = [str(i + 1) for i in range(OWN_SAMPLE if is_own else SAMPLE)]
        with assignment.in_its_convention():
            problems = [assignment.problem(one) for one in [s.id for s in students] or ids]
            warnings += check_class(assignment, [*map(Dealt.of, problems)])
            if len(problems) < SAMPLE:
                problems += map(assignment.problem, ids[:SAMPLE])
            files[notebook] = graded_notebook(assignment, problems)
        if is_own:
            files[place / OWN_FILE] = Path(assignment.kind).read_bytes()
    if not (config := folder / "nbgrader_config.py").exists():
        files[config] = CONFIG
    elif missing := _missing_settings(config):
        warnings.append(f"{config} is yours, and is left as it is. Add to it:\n{missing}")
    create_all(files)
    for warning in warnings:
        tell(warning)
    if students:
        _enrol(folder, students)
    return list(files)


def _missing_settings(config: Path) -> str:
    text = config.read_text(encoding="utf-8", errors="replace")
    lines = (line for line in SETTINGS.splitlines() if not line.startswith("#"))
    return "\n".join(line for line in lines if line.partition(" =")[0] not in text)


def gradebook_in(folder: Path) -> Any:
    """Where the course's own configuration has it."""
    if not (folder / "nbgrader_config.py").is_file():
        raise BeamlabError(f"{folder} has no nbgrader_config.py. Name the course's own folder.")
    from nbgrader.api import Gradebook
    from nbgrader.coursedir import CourseDirectory
    from traitlets.config import PyFileConfigLoader

    config = PyFileConfigLoader("nbgrader_config.py", str(folder)).load_config()
    config.CourseDirectory.setdefault("root", str(folder.resolve()))
    directory = CourseDirectory(config=config)
    # nbgrader runs a script of this environment, which need not be activated.
    if (scripts := sysconfig.get_path("scripts")) not in os.get_exec_path():
        os.environ["PATH"] = os.pathsep.join([*os.get_exec_path(), scripts])
    return Gradebook(directory.db_url, directory.course_id or "default_course")


def _enrol(folder: Path, students: Sequence[Student]) -> None:
    """One who is in the gradebook already stays as the instructor has them."""
    with gradebook_in(folder) as gradebook:
        known = {student.id for student in gradebook.students}
        for student in (student for student in students if student.id not in known):
            names = {"first_name": student.first or None, "last_name": student.last or None}
            gradebook.add_student(student.id, **names)
