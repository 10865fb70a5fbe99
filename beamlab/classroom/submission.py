"""Whose problem a handed-in notebook is marked against, and what is odd about it."""

import ast
import json
import os
import re
import sys
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any

from beamlab.classroom.advice import called_as
from beamlab.classroom.checking.typed import is_blank
from beamlab.classroom.variants import normalized
from beamlab.draw.writing import clean
from beamlab.explain.plain import printable
from beamlab.model.errors import BeamlabError

TYPED = "student_id"  # the variable in which a notebook has it
SHORTEST = 4  # characters of an id in which one wrong character is still a typing slip


def stage() -> str:
    """What nbgrader is doing with this notebook: "autograde", "validate", or nothing."""
    return os.environ.get("NBGRADER_EXECUTION", "")


def _bare(name: str) -> str:
    """Without what a spreadsheet or a form may add or drop."""
    return re.sub(r"[\W_]", "", name.partition("@")[0]).lstrip("0")


def _is_a_slip(typed: str, own: str) -> bool:
    """One character is wrong, missing or too many, or two neighbours have changed places."""
    typed, own = _bare(typed), _bare(own)
    if typed == own or len(own) < SHORTEST:
        return typed == own
    same = len(list(takewhile(lambda pair: pair[0] == pair[1], zip(typed, own, strict=False))))
    typed, own = typed[same:], own[same:]
    swapped = typed[:2][::-1] + typed[2:]
    return own in (typed[1:], swapped) or own[1:] in (typed, typed[1:])


def variant_for(typed: object, own: str, classmates: Collection[str]) -> str:
    """A mistyped id gave its student another problem, in good faith. Any other id gives no credit."""
    try:
        name = normalized(typed)
    except BeamlabError:
        return own
    others = {normalized(other) for other in classmates if other.strip()} - {normalized(own)}
    if name != normalized(own) and name not in others and _is_a_slip(name, normalized(own)):
        return name
    return own


def classmates(course: Path) -> list[str]:
    folder = course / "submitted"
    return [path.name for path in folder.iterdir() if path.is_dir()] if folder.is_dir() else []


@called_as("graded_variant(student_id)")
def graded_variant(typed: int | str | Mapping[str, object]) -> int | str:
    """The id that was typed; but under `nbgrader autograde`, that of the student who handed in.

    So a copy of someone else's notebook is marked against one's own problem. An id that is merely
    mistyped stays. Given a notebook's `globals()`, it looks up `student_id`, which may be missing.

    >>> from beamlab import graded_variant
    >>> graded_variant("ab1234")
    'ab1234'
    """
    given = typed.get(TYPED, "") if isinstance(typed, Mapping) else typed
    if stage() == "autograde":  # it runs in COURSE/autograded/STUDENT/ASSIGNMENT
        student = Path.cwd().parent
        return variant_for(given, student.name, classmates(student.parent.parent))
    if is_blank(given):
        raise BeamlabError(
            "Type your student id in its cell, between the quotes, and run that cell again."
        )
    return given if isinstance(given, int | str) else normalized(given)


def _typed_in(notebook: Any) -> str | None:
    """The id as its cell has it, with or without quotes. The notebook is read, never run."""
    cells = (cell for cell in notebook["cells"] if cell["cell_type"] == "code")
    code = "\n".join("".join(cell["source"]) for cell in cells)
    found = re.findall(rf"^{TYPED} *= *([^#\n]*)", code, re.M)
    return found[-1].strip() if found else None


def _on_the_id(written: str | None, student: str, others: Collection[str]) -> Iterator[str]:
    own = "It is marked against the student's own problem."
    try:
        typed = ast.literal_eval(written or '""')
    except (ValueError, SyntaxError, MemoryError, RecursionError):
        yield f"The id {written} is typed without quotes. {own}"
        return
    try:
        name = normalized(typed)
    except BeamlabError:
        yield f"No id is typed. {own}"
        return
    if name == normalized(student):
        return
    if variant_for(typed, student, others) != student:
        yield f"The id is mistyped as {name}. It is marked against the problem of {name}."
    elif name in map(normalized, others):
        yield f"The id typed is that of the student {name}, so it may be a copy. {own}"
    else:
        yield f"The id typed is {name}. {own}"


def oddities(folder: Path) -> list[str]:
    """Of COURSE/submitted/STUDENT/ASSIGNMENT: what its instructor should know."""
    student, assignment, course = folder.parent.name, folder.name, folder.parents[2]
    found = []
    present = sorted(path.name for path in folder.glob("*.ipynb"))
    for source in sorted((course / "source" / assignment).glob("*.ipynb")):
        if source.name not in present:
            others = f", but {' and '.join(present)}" if present else ""
            found.append(
                f"There is no {source.name}{others}, so it is not marked. Rename it, and run"
                f" nbgrader autograde {assignment} --student {student} --force."
            )
            continue
        try:
            notebooks = [json.loads(p.read_bytes()) for p in (source, folder / source.name)]
            wanted, written = map(_typed_in, notebooks)
        except (ValueError, KeyError, TypeError, RecursionError):
            found.append(f"{source.name} is damaged, and cannot be read.")
            continue
        if wanted is not None:  # or the assignment is not one of ours
            found += _on_the_id(written, student, classmates(course))
    return found


def warn_of_oddities(assignment: str, student: str, notebooks: Sequence[str]) -> None:
    """nbgrader's hook. Courses' configurations name it, so it must keep its place and its name."""
    for folder in {Path(notebook).parent for notebook in notebooks}:
        for words in oddities(folder):  # `student` is only a pattern, such as *
            print(printable(f"[beamlab] {folder.parent.name}: {clean(words)}"), file=sys.stderr)
