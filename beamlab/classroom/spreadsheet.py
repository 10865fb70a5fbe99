"""A CSV or xlsx file as numbered rows of text, as a spreadsheet shows them."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable
from typing import Any, NamedTuple

from beamlab.classroom.decoding import decoded
from beamlab.model.errors import BeamlabError

# In a tie the first wins: a name may hold a comma, but hardly a tab.
SEPARATORS = "\t;|,:"
SAVE_AGAIN = "Open it in a spreadsheet, and save it as xlsx or CSV UTF-8."
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u202a-\u202e\u2060\xad\x1a]")
KEPT_AS_TEXT = re.compile(r'="(.*)"')
EXACT_DIGITS = 15  # a spreadsheet turns any further digit into 0


class SheetRow(NamedTuple):
    number: int
    cells: list[str]

    def at(self, column: int | None) -> str:
        if column is None or column >= len(self.cells):
            return ""
        return self.cells[column]

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


def read_records(
    data: bytes,
    encoding: str | None,
    is_heading: Callable[[str], bool],
    tell: Callable[[str], None],
) -> tuple[list[SheetRow], str]:
    """The rows that are not empty, and the code page if it is a guess.

    The headings show which separator, or which sheet, is the right one.
    """

    def headings(records: list[SheetRow]) -> int:
        return max((sum(map(is_heading, record.filled)) for record in records), default=0)

    if data.startswith(OLD_EXCEL):
        raise BeamlabError(f"This is an old .xls workbook, or one with a password. {SAVE_AGAIN}")
    if data.startswith(b"PK\x03\x04"):
        if encoding:
            tell(f"A workbook needs no --encoding, so {encoding} is not used.")
        return _workbook(data, headings, tell), ""
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8", b"{\\rtf")):
        raise BeamlabError("This is a document or a picture. Export the list as xlsx or CSV.")
    text, guess = decoded(data, encoding, tell)
    # Fixed-width exports pad with NUL, and a list copied from a message may keep its fence.
    text = re.sub(r"\x00|^```\w*(?=\s*$)", "", text, flags=re.MULTILINE)
    if re.match(r"\s*(<[?!a-zA-Z]|\[\s*[\[{]|\{\s*\")", text) or re.search("[\x01-\x08]", text):
        raise BeamlabError(f"This is neither CSV nor xlsx. {SAVE_AGAIN}")
    return _separated(text, headings), guess


def _tidy(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFC", INVISIBLE.sub("", cell)).split())
    kept = KEPT_AS_TEXT.fullmatch(text)
    return kept[1].strip() if kept else text


def _separated(text: str, headings: Callable[[list[SheetRow]], int]) -> list[SheetRow]:
    separators = SEPARATORS
    if declared := re.match(r'"?sep=(.)[^\r\n]*', text, re.IGNORECASE):
        separators, text = declared[1], text[declared.end() :]

    def merit(separator: str) -> tuple[int, int]:
        records = _split(text, separator)
        return headings(records), sum(len(record.cells) > 1 for record in records)

    return _split(text, max(separators, key=merit), checked=True)


def _split(text: str, separator: str, checked: bool = False) -> list[SheetRow]:
    lines = io.StringIO(text, newline=None).readlines()
    # A quotation mark that is never closed swallows this last line too.
    reader = csv.reader([*lines, "\n", "end"], delimiter=separator, skipinitialspace=True)
    records: list[SheetRow] = []
    try:
        for number, cells in enumerate(reader, 1):
            records.append(SheetRow(number, [_tidy(cell) for cell in cells]))
    except csv.Error:
        raise BeamlabError(f"Row {len(records) + 1} is not CSV. {SAVE_AGAIN}") from None
    last = records.pop()
    if checked and last.cells != ["end"]:
        raise BeamlabError(f'Row {last.number} opens a " that is never closed. Close or remove it.')
    return [record for record in records if record.filled]


def _workbook(
    data: bytes, headings: Callable[[list[SheetRow]], int], tell: Callable[[str], None]
) -> list[SheetRow]:
    values, formulas = _opened(data, data_only=True), _opened(data, data_only=False)
    sheets = {
        sheet: records
        for sheet in values.worksheets
        if sheet.sheet_state == "visible" and (records := _records(sheet, formulas[sheet.title]))
    }
    if not sheets:
        return []
    sheet = max(sheets, key=lambda one: (min(headings(sheets[one]), 2), one is values.active))
    if len(sheets) > 1:
        others = ", ".join(repr(other.title) for other in sheets if other is not sheet)
        tell(f"The sheet {sheet.title!r} is read, and not {others}. To use another, save it alone.")
    if hidden := [str(r.number) for r in sheets[sheet] if sheet.row_dimensions[r.number].hidden]:
        tell(f"Hidden rows are read too: {', '.join(hidden)}. Delete them to leave them out.")
    return sheets[sheet]


def _opened(data: bytes, data_only: bool) -> Any:
    import openpyxl  # slow to import, and only a workbook needs it

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            is_open_document = "content.xml" in archive.namelist()
        if not is_open_document:
            # Its warnings are about styles and extensions, which a list does without.
            with warnings.catch_warnings(action="ignore"):
                return openpyxl.load_workbook(io.BytesIO(data), data_only=data_only)
    except Exception as error:  # a damaged workbook fails in many ways
        raise BeamlabError(f"This is not an xlsx workbook, or is damaged. {SAVE_AGAIN}") from error
    raise BeamlabError(f"This is an OpenDocument file, such as .ods. {SAVE_AGAIN}")


def _records(values: Any, formulas: Any) -> list[SheetRow]:
    records = []
    for number, row in enumerate(values.iter_rows(), 1):
        cells = []
        for cell in row:
            # A workbook that a program wrote holds formulas without their results.
            is_pending = cell.value is None and cell.data_type == "n"
            source = formulas.cell(cell.row, cell.column) if is_pending else cell
            cells.append(_tidy(_shown(source)))
        records.append(SheetRow(number, cells))
    return [record for record in records if record.filled]


def _shown(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if type(value) not in (int, float) or value % 1:
        return str(value)
    if abs(value) >= 10**EXACT_DIGITS:
        return f"{value:.2E}"
    return _padded(int(value), cell.number_format)


def _padded(number: int, number_format: str) -> str:
    """A whole number in a format of zeros and fixed text, such as 000, 00-000 or "S"0000."""
    pieces = re.findall(r'"[^"]*"|\\.|.', number_format.partition(";")[0])
    if "0" not in pieces or not all(piece[0] in '0-"\\' for piece in pieces):
        return str(number)
    digits = str(number).zfill(pieces.count("0"))
    spare = len(digits) - pieces.count("0")
    places = iter([digits[: spare + 1], *digits[spare + 1 :]])
    return "".join(next(places) if piece == "0" else piece.strip('"\\') for piece in pieces)
