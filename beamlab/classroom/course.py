"""Puts the notebooks in a student's folder, and never over the student's own work."""

import hashlib
import json
import os
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from pathlib import Path

from beamlab.facade.files import create, overwrite
from beamlab.model.errors import BeamlabError

FIRST = "00-start-here.ipynb"
# What each notebook was when it was copied: one that still is can safely be brought up to date.
RECORD = ".beamlab-copied.json"
# While a copy runs, the record also lists what each notebook is about to be, under its name and this.
COMING = " (coming)"
# Release 0.1.0 could leave a folder with no record. This is the one that it would have written.
FIRST_RECORD = Path(__file__).with_name("first_record.json")


def notebooks() -> Path:
    """Inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    for folder in (package / "notebooks", package.parent / "notebooks"):
        if (folder / FIRST).is_file():
            return folder
    raise BeamlabError("This installation has no notebooks. Install beamlab again.")


def copy_course(
    target: Path, source: Path | None = None, tell: Callable[[str], None] = print
) -> list[str]:
    """Returns the notebooks that have a newer version but were kept, because they were changed.

    Anything else that the student should know goes to `tell`.
    """
    course = _read_course(source or notebooks())
    stored = _read_record(target / RECORD)
    first = _read_record(FIRST_RECORD)
    record = {name: digest for name, digest in stored.items() if not name.endswith(COMING)}
    kept = []
    due: dict[str, Callable[[Path, bytes], None]] = {}
    for name, content in course.items():
        copy = target / name
        if not copy.exists():
            due[name] = overwrite if copy.is_symlink() else create
            continue
        present = copy.read_bytes()
        if present == content:
            record[name] = _digest(content)
        elif _digest(present) in (stored.get(name), stored.get(name + COMING), first.get(name)):
            record[name] = _digest(present)
            due[name] = overwrite
        elif content.startswith(present):  # our copy, cut short: nothing in it is the student's
            due[name] = overwrite
        elif _is_cut_short(present):
            due[name] = lambda path, content: _mend(path, content, tell)
        elif record.get(name) != _digest(content):
            kept.append(name)

    new = {name: _digest(course[name]) for name in due}
    try:
        if due:
            _write_record(target, record | {name + COMING: new[name] for name in due})
        for name, write in due.items():
            with suppress(FileExistsError):  # another run was quicker
                write(target / name, course[name])
            if not (target / name).is_file():
                raise BeamlabError(f"A file is in the way of {target / name}. Rename it.")
        if record | new != stored:
            _write_record(target, record | new)
    except OSError as error:
        if not all((target / name).is_file() for name in course):
            raise
        if due:
            tell(f"The course could not be brought up to date: {error.strerror}.")
    return kept


def _read_course(source: Path) -> dict[str, bytes]:
    return {
        path.relative_to(source).as_posix(): path.read_bytes()
        for path in sorted(source.rglob("*.ipynb"))
        if ".ipynb_checkpoints" not in path.parts
    }


def _read_record(path: Path) -> dict[str, str]:
    """A damaged record counts as empty, which errs toward keeping notebooks."""
    try:
        record = json.loads(path.read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    if not isinstance(record, dict):
        return {}
    return {name: digest for name, digest in record.items() if isinstance(digest, str)}


def _write_record(folder: Path, record: dict[str, str]) -> None:
    overwrite(folder / RECORD, json.dumps(record, indent=1).encode())


def _is_cut_short(content: bytes) -> bool:
    """Whether it starts as Jupyter starts a notebook, and stops before the closing brace."""
    opening = b'{\n "cells": [\n'
    if not content.startswith(opening) or content.rstrip().endswith(b"\n}"):
        return False
    try:
        json.loads(content)
    except (ValueError, RecursionError):
        return True
    return False


def _mend(path: Path, content: bytes, tell: Callable[[str], None]) -> None:
    """The broken notebook may be an old copy or the student's, so it is only set aside."""
    names = (path.with_name(f"{path.name}.broken-{number}") for number in count(1))
    aside = next(name for name in names if not os.path.lexists(name))
    create(aside, path.read_bytes())
    overwrite(path, content)
    tell(f"{path.name} was cut short, so it is copied anew. What was left is in {aside.name}.")


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
