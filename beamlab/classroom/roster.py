"""The students of a class list, as Moodle, Canvas or a spreadsheet saves it."""

import re
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from beamlab.classroom.columns import CODE, ListColumns, bare, find_columns, is_heading
from beamlab.classroom.decoding import EXAMPLES
from beamlab.classroom.spreadsheet import SheetRow, read_records
from beamlab.classroom.variants import normalized
from beamlab.model.errors import BeamlabError

MOST_FAULTS = 10
LONGEST_ID = 200  # in bytes; a folder's name may have 255
NO_ID = re.compile(r"[-–—]*|n/a|null|NaN|None|#[A-Z/0]+[!?]?|#N/A")
ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+|\d[.,]\d+E\d+", re.IGNORECASE)
WITH_DECIMALS = re.compile(r"(\d+)[.,]00?")
GROUPED = re.compile(r"\d{1,3}([,. '’]\d{3})+")
DATE = re.compile(r"\d{4}-\d\d-\d\d \d\d:.*")
# What Windows refuses, since folders travel between machines; and hidden folders.
NO_FOLDER = re.compile(r'[<>:"/\\|?*\x00-\x1f]|^\.|\.$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)')
SUMMARY = re.compile(r"(grand )?totals?\b.*|(overall )?average|summe|gesamt|итого|# .*")
# Canvas translates its Test Student's name, but the login is always such a digest.
TEST_LOGIN = re.compile(r"[0-9a-f]{40}")


class Student(NamedTuple):
    """A list with one column of names has them in `last`, unless it is Canvas's. Names may be empty."""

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
    """The students in the list's order. Each guess goes to `tell`, or else becomes a warning."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise BeamlabError(
            f"The class list {path} cannot be read: {error.strerror}. Name a CSV or xlsx file."
        ) from None
    notes: list[str] = []
    try:
        known = partial(is_heading, id_column=id_column)
        records, guess = read_records(data, encoding, known, notes.append)
        if not records:
            raise BeamlabError("The file is empty. List one student in each row.")
        columns = find_columns(records, id_column, notes.append)
        students = _students(_enrolled(records, columns, notes.append), columns)
    except BeamlabError as error:
        raise BeamlabError(f"{path.name}: {error}") from None
    for note in notes + _doubts(students, guess):
        (tell or warnings.warn)(f"{path.name}: {note}")
    return list(students.values())


def _enrolled(
    records: list[SheetRow], columns: ListColumns, tell: Callable[[str], None]
) -> list[SheetRow]:
    """The rows that stand for students."""
    found = []
    for record in records:
        student = _student(record, columns)
        ids = [record.at(i) for i in (columns.id, *columns.other_ids)]
        is_nobody = not student.name and not any(ids)
        if record.number < columns.header.number:
            is_full = len(record.filled) >= len(columns.header.filled) > 1
            if is_full and CODE.fullmatch(student.id):
                tell(f"Row {record.number}, with {student.id!r}, is above the header and left out.")
        elif record.number == columns.header.number or record.filled == columns.header.filled:
            continue  # lists that were pasted together repeat their header
        elif columns.is_canvas and (is_nobody or bare(student.name) == "pointspossible"):
            continue
        elif columns.is_canvas and _is_test_student(student, ids):
            tell(f"Row {record.number} is Canvas's Test Student, and is left out.")
        elif is_nobody or SUMMARY.fullmatch(record.filled[0].casefold()):
            tell(f"Row {record.number}, {record.filled[0]!r}, is no student, and is left out.")
        else:
            found.append(record)
    if not found:
        raise BeamlabError(f"No student is listed below the header in row {columns.header.number}.")
    return found


def _is_test_student(student: Student, ids: list[str]) -> bool:
    is_named_so = bare(student.name) in ("studenttest", "teststudent")
    return is_named_so or (not all(ids) and any(map(TEST_LOGIN.fullmatch, ids)))


def _student(record: SheetRow, columns: ListColumns) -> Student:
    typed = record.at(columns.id).removeprefix("'")
    whole = WITH_DECIMALS.fullmatch(typed)
    first, last = record.at(columns.first), record.at(columns.last)
    if columns.is_canvas and not first and last.count(",") == 1:  # it writes "Doe, Jane"
        last, first = map(str.strip, last.split(","))
    return Student(whole[1] if whole else typed, first, last)


def _students(records: list[SheetRow], columns: ListColumns) -> dict[int, Student]:
    """By their rows. The faults are reported together, so that one visit mends the list."""
    students = {record.number: _student(record, columns) for record in records}
    rows: dict[str, int] = {}
    faults = []
    for record in records:
        student = students[record.number]
        if columns.header.cells and any(record.cells[len(columns.header.cells) :]):
            faults.append(
                f"Row {record.number} has more cells than the header. Put quotation marks around"
                " a name that holds the separator, or head every column."
            )
        elif NO_ID.fullmatch(student.id):
            faults.append(_missing(record, records, columns))
        elif fault := _fault(student):
            faults.append(f"Row {record.number} has the id {student.id!r}, {fault}")
        elif (earlier := rows.setdefault(normalized(student.id), record.number)) != record.number:
            faults.append(
                f"The id {student.id!r} stands twice, in rows {earlier} and {record.number}. Ids"
                " ignore case. Correct one, or delete its row."
            )
    if len(faults) > MOST_FAULTS:
        faults[MOST_FAULTS:] = [f"And {len(faults) - MOST_FAULTS} more."]
    if faults:
        raise BeamlabError("\n".join(faults))
    return students


def _missing(record: SheetRow, records: list[SheetRow], columns: ListColumns) -> str:
    who = _student(record, columns).name or record.filled[0]
    cure = "Fill it in, or delete the row"
    for column in columns.other_ids:
        if all(other.at(column) for other in records):
            cure += f', or give --id-column "{columns.header.at(column)}"'
            break
    heading = columns.header.at(columns.id)
    where = f"under {heading!r}" if heading else f"in column {columns.id + 1}"
    return f"Row {record.number}, {who!r}, has no id {where}. {cure}."


def _fault(student: Student) -> str:
    """What is wrong with the id, if anything."""
    if ROUNDED.fullmatch(student.id) or DATE.fullmatch(student.id):
        return (
            "which a spreadsheet has turned into a rounded number or a date. Export the list"
            " again and use it unopened, or enter the ids in a column formatted as text."
        )
    if student.id.startswith("="):
        return "a formula without its result. Save the list from a spreadsheet, or type the id."
    if len(student.id.encode()) > LONGEST_ID or NO_FOLDER.search(normalized(student.id)):
        return (
            "which cannot be a folder's name. Change it (keep it short, without / \\ : * ? \" < > |"
            " or a dot at an end), or choose another column with --id-column."
        )
    if " " in student.id and not student.name and not GROUPED.fullmatch(student.id):
        return (
            "which reads as a name or a note. Delete the row, or give ids and names a column each."
        )
    return ""


def _doubts(students: dict[int, Student], guess: str) -> list[str]:
    """What may have been read otherwise than it was meant, each with its first example."""
    doubts: dict[str, str] = {}
    has_names = any(student.name for student in students.values())
    for row, student in students.items():
        shown = f"{student.id} {student.name}".strip()
        if guess and not shown.isascii():
            doubts.setdefault(
                "code page",
                f"The file is not UTF-8, and is read as {guess}, so row {row} is {shown!r}. If"
                f" that is wrong, save it as CSV UTF-8, or give --encoding, such as {EXAMPLES}.",
            )
        if re.search("[?\ufffd]|Ã[\x80-\xbf]", student.name):
            doubts.setdefault(
                "letters",
                f"The name {student.name!r} in row {row} seems to have lost letters. Export the"
                " list again as xlsx or CSV UTF-8.",
            )
        if has_names and not student.name:
            doubts.setdefault(
                "nameless",
                f"Row {row}, {student.id!r}, has no name. Delete it if it is no student.",
            )
        if GROUPED.fullmatch(student.id):
            doubts.setdefault(
                "thousands",
                f"The id {student.id!r} in row {row} is kept as written. If a spreadsheet grouped"
                " its digits, format the column as text and save it again.",
            )
    return list(doubts.values())
