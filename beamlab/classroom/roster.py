"""The students of a class list."""

import csv
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from beamlab.model.errors import BeamlabError


class Student(NamedTuple):
    id: str
    first: str
    last: str

    @property
    def name(self) -> str:
        return f"{self.first} {self.last}".strip()


def read_roster(
    path: Path,
    id_column: str | None = None,
    encoding: str | None = None,
    tell: Callable[[str], None] | None = None,
) -> list[Student]:
    """The students, in the list's order."""
    lines = path.read_text(encoding=encoding or "utf-8-sig").splitlines()
    rows = [{k.casefold(): v for k, v in row.items()} for row in csv.DictReader(lines)]
    key = (id_column or "id").casefold()
    if not rows or key not in rows[0]:
        raise BeamlabError(f"{path.name} has no column {key!r}. Name the ids' with --id-column.")
    return [
        Student(row[key], row.get("first name", ""), row.get("last name", row.get("name", "")))
        for row in rows
    ]
