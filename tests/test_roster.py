"""Class lists give the same students however they were saved, or a message with the row."""

import csv
import datetime
import io
import zipfile

import openpyxl
import pytest

from beamlab.classroom.roster import Student, read_roster
from beamlab.model.errors import BeamlabError

CLASS = [
    Student("007", "Zoë", "Müller"),
    Student("12345", "Seán", "O'Brien, Jr."),
    Student("Ab12", "José", "de la Peña"),
]
ROWS = [["ID", "First name", "Last name"], *map(list, CLASS)]
CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Beams (881),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"Doe, Jane",501,007,jdoe,Statics,9.00,90
"Roe, Rick",502,008,rroe,Statics,,
"Student, Test",599,,0123456789abcdef0123456789abcdef01234567,Statics,,
"""
MOODLE = """\
"First name","Last name","ID number",Institution,Department,"Email address","Quiz: Beams (Real)"
Jane,Doe,{},,,jane@example.org,-
Rick,Roe,{},,,rick@example.org,7.50
"""


def text(rows, **dialect):
    out = io.StringIO()
    csv.writer(out, **dialect).writerows(rows)
    return out.getvalue()


def workbook(rows, **formats):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cell, number_format in formats.items():
        book.active[cell].number_format = number_format
    return book


@pytest.fixture
def told():
    return []


@pytest.fixture
def read(tmp_path, told):
    def read(content, **options):
        path = tmp_path / "class"
        if isinstance(content, openpyxl.Workbook):
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_roster(path, tell=told.append, **options)

    return read


def ids(students):
    return [student.id for student in students]


@pytest.mark.parametrize("separator", ",;\t|:")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_separators_and_unicode(read, told, separator, encoding):
    assert read(text(ROWS, delimiter=separator).encode(encoding)) == CLASS
    assert told == []


@pytest.mark.parametrize("save", [text, workbook])
@pytest.mark.parametrize(
    "rows",
    [
        [["Statics; group 2, autumn"], ["Name", "Statics"], [], *ROWS],
        [[], *(["", row[0], "", *row[1:], ""] for row in ROWS), ["", ""]],
        [*ROWS[:2], [], ["", " "], ROWS[0], *ROWS[2:]],
        [[f" {cell}\xa0\u200b" for cell in row] for row in ROWS],
        [["Matrikel-Nr.", "Vorname", "Name"], *ROWS[1:]],
        [["student_id", "NAME", "Surname"], *ROWS[1:]],
        [row[::-1] for row in ROWS],
    ],
)
def test_layouts(read, told, save, rows):
    assert read(save(rows)) == CLASS
    assert told == []


def test_a_declared_separator_and_old_line_ends(read):
    assert read("sep=~\r" + text(ROWS, delimiter="~", lineterminator="\r")) == CLASS


def test_padding_fences_and_comments(read, told):
    assert read(text(ROWS).replace("Zoë", "Zoë\0\0\0")) == CLASS
    assert ids(read("```csv\r\n007\0\r\n008\r\n```\r\n")) == ["007", "008"]
    assert told == []
    assert ids(read("# Exported,2026-03-11\n007\n008\n")) == ["007", "008"]


def test_a_row_without_a_name_is_kept_and_told(read, told):
    assert ids(read("ID,Name\n1,Ann\nEnd\n")) == ["1", "End"]
    assert "Row 3, 'End', has no name" in told[0]


def test_commas_in_names_do_not_outvote_the_header(read):
    [student] = read("Statics, 2\nMonday, 9\nName;ID\nDoe, Jane;007\n")
    assert student == ("007", "", "Doe, Jane")
    assert student.name == "Doe, Jane"
    assert CLASS[0].name == "Zoë Müller"


@pytest.mark.parametrize(
    ("page", "name"),
    [
        ("cp1252", "Zoë Müller"),
        ("cp1252", "Søren O’Brien"),
        ("cp1250", "Łukasz Wałęsa"),
        ("cp1250", "Jiří Dvořák"),
        ("cp1251", "Иван Петров"),
        ("cp1253", "Άννα Παπαδοπούλου"),
        ("cp1254", "Çağla Yılmaz"),
        ("mac_roman", "Jürgen Peña"),
        ("cp850", "Jürgen Peña"),
    ],
)
def test_a_guessed_code_page_is_told_with_a_name(read, told, page, name):
    data = f"ID;Name\n1;Ann\n2;{name}\n".encode(page)
    assert read(data, encoding=page)[1].name == name
    assert told == []
    assert read(data)[1].name == name
    [note] = told
    assert all(part in note for part in (page, name, "row 3", "--encoding"))


def test_without_tell_a_guess_is_a_warning(tmp_path):
    path = tmp_path / "class.csv"
    path.write_bytes(text(ROWS).encode("cp1252"))
    with pytest.warns(UserWarning, match="Zoë Müller"):
        assert read_roster(path) == CLASS


def test_a_code_page_that_fits_nothing_is_asked_for(read):
    data = "ID,Name\n1,山田太郎\n2,佐藤花子\n".encode("cp932")
    with pytest.raises(BeamlabError, match=r"Row 2 .*--encoding"):
        read(data)
    assert read(data, encoding="cp932")[0].name == "山田太郎"


def test_canvas(read, told):
    assert read(CANVAS) == [("007", "Jane", "Doe"), ("008", "Rick", "Roe")]
    assert "'SIS User ID'" in told[0]
    assert "Row 6 is Canvas's Test Student" in told[1]
    assert ids(read(CANVAS, id_column="sis login id")) == ["jdoe", "rroe"]
    assert ids(read(CANVAS, id_column="ID")) == ["501", "502"]
    assert ids(read(CANVAS.replace("007", "").replace("008", ""))) == ["jdoe", "rroe"]
    assert ids(read(CANVAS.replace("Student, Test", "Testteilnehmer"))) == ["007", "008"]


def test_moodle(read, told):
    assert read(MOODLE.format("007", "008")) == [("007", "Jane", "Doe"), ("008", "Rick", "Roe")]
    assert told == []
    assert ids(read(MOODLE.format("", ""))) == ["jane@example.org", "rick@example.org"]
    assert "'Email address'" in told[0]


@pytest.mark.parametrize("save", [text, workbook])
def test_a_bare_list(read, told, save):
    assert read(save([["007"], [], ["ab12"]])) == [("007", "", ""), ("ab12", "", "")]
    assert ids(read(save([["ann"], ["bob"], ["cy"]]))) == ["ann", "bob", "cy"]
    assert told == []
    assert ids(read(save([["Statics, group 2"], ["007"], ["008"]]))) == ["007", "008"]
    assert read(save(ROWS[1:])) == CLASS
    assert "title" in told[0]
    assert "no header" in told[1]


def test_an_id_column_by_heading_or_number(read):
    assert read("Title\nKennung,Name\n007,Ann\n", id_column="Kennung") == [("007", "", "Ann")]
    assert ids(read("1,007,Ann\n2,008,Bob\n", id_column="2")) == ["007", "008"]


def test_ids_as_spreadsheets_write_them(read):
    listed = 'ID;Name\n="007";A\n"=""008""";B\n\'009;C\n12345.0;D\n54321,00;E\n7;F\n12e45;G\n'
    assert ids(read(listed)) == ["007", "008", "009", "12345", "54321", "7", "12e45"]
    rows = [["ID"], [7], [12345.0], ['="008"'], [42], [1234], [123456789012], [99]]
    book = workbook(rows, A2="000", A3="000", A5='"S"0000', A6="000\\-000", A8="#,##0.00")
    assert ids(read(book)) == ["007", "12345", "008", "S0042", "001-234", "123456789012", "99"]


def test_the_sheet_with_the_list_is_found(read, told):
    book = workbook(ROWS)
    book.active.row_dimensions[3].hidden = True
    book.create_sheet("Notes", 0).append(["Read me"])
    assert read(book) == CLASS
    assert "not 'Notes'" in told[0]
    assert "Hidden rows are read too: 3" in told[1]


@pytest.mark.parametrize(
    ("content", "options", "note"),
    [
        ("ID,Name\n1,Ann\nTotal,1\n", {}, "Row 3, 'Total'"),
        ("ID,Name,Mark\n1,Ann,5\n,,5\n", {}, "Row 3, '5'"),
        ("2,Bob\nID,Name\n1,Ann\n", {}, "Row 1, with '2', is above"),
        ("ID,Ime\n1,Ann\n", {}, "names are left out"),
        ("ID,Name\n1,Wa??sa\n", {}, "lost letters"),
        ("ID;Name\n12.345;Ann\n", {}, "kept as written"),
        ("\ufeffID\n1\n", {"encoding": "cp1252"}, "not used"),
        (workbook([["ID"], [1]]), {"encoding": "cp1252"}, "not used"),
    ],
)
def test_nothing_is_passed_over_in_silence(read, told, content, options, note):
    assert len(read(content, **options)) == 1
    assert note in "".join(told)


def archive(member):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as zipped:
        zipped.writestr(member, "<a/>")
    return out.getvalue()


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("Title\n\nID\nAB12\n\nａb12\n", {}, "twice, in rows 4 and 6"),
        ("ID\n7\n7.0\n", {}, "twice, in rows 2 and 3"),
        (MOODLE.format("007", ""), {}, "Row 3, 'Rick Roe', has no id .*\"Email address\""),
        ("ID,Name\n#N/A,Ann\n-,Bob\n", {}, "Row 2.*no id.*\nRow 3.*no id"),
        ("ID,Name\n" + ",Ann\n" * 13, {}, "And 3 more"),
        ("ID,Student number\n1,007\n", {}, "row 1.*'ID'.* or 'Student number'.*--id-column"),
        ("Name,Group\nAnn,1\n", {}, "unclear. Row 1 has 'Name', 'Group'.*--id-column"),
        ("1,007\n2,008\n", {}, "unclear. Row 1"),
        ("Kennung\n007\n008\n", {}, "Row 1, 'Kennung', may be a heading"),
        ("ID,Name\n1,Ann\n", {"id_column": "Nr"}, "No column is called 'Nr'.*'ID', 'Name'"),
        ("ID,ID\n1,2\n", {"id_column": "ID"}, "More than one column"),
        ("ID\n1.23E+11\n", {}, "Row 2 .*rounded"),
        ("ID;Name\n1,23457E+11;Ann\n", {}, "Row 2 .*rounded"),
        (workbook([["ID"], [1234567890123450000]]), {}, "Row 2 .*rounded"),
        (workbook([["ID"], [datetime.date(2026, 3, 1)]]), {}, "Row 2 .*date"),
        (workbook([["ID"], [1], ["=A2+1"]]), {}, "Row 3 .*formula"),
        *(
            (f"ID\n{bad}\n", {}, "Row 2 .*folder")
            for bad in ("a/b", "a／b", "..", "NUL", "x" * 201)
        ),
        ("Ann Lee\nBob Roe\n", {}, "Row 1 .*a name or a note"),
        ("Name,ID\nDoe, Jane,007\n", {}, "Row 2 has more cells"),
        ('ID,Name\n1,"Ann\n2,Bob\n', {}, "Row 2 .*never closed"),
        ("ID,Name\n1,Zoë Müller\n".encode() + b"2,Ren\xe9", {}, "Row 3 has a byte"),
        ("ID,Name\n1,塚屯表スイケグ\n".encode("cp932"), {}, "code page is unclear"),
        ("", {}, "empty"),
        (workbook([]), {}, "empty"),
        ("ID,Name\n", {}, "No student"),
        ("ID\n1\n", {"encoding": "klingon"}, "--encoding klingon is unknown"),
        (b"ID,Name\n1,Zo\xeb\n", {"encoding": "utf-8"}, "Row 2 is not utf-8"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", {}, r"old \.xls.*save it as xlsx"),
        (archive("content.xml"), {}, r"\.ods.*save it as xlsx"),
        (archive("word/document.xml"), {}, "not an xlsx"),
        (b"%PDF-1.7", {}, "document"),
        ("<html><table>", {}, "neither CSV nor xlsx"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else type(value).__name__,
)
def test_a_bad_list_gets_the_cause(read, content, options, message):
    with pytest.raises(BeamlabError, match=f"^class: .*(?s:.*){message}"):
        read(content, **options)


def test_a_missing_file(tmp_path):
    with pytest.raises(BeamlabError, match=r"none\.csv cannot be read"):
        read_roster(tmp_path / "none.csv")
