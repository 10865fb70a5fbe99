"""An instructor's own problem and class list, from their files to the sheets."""

import html
import re
from pathlib import Path

import pytest
from test_roster import CANVAS, MOODLE, text, workbook

from beamlab import BeamlabError, home_problem, practice
from beamlab.classroom.prose import DOLLAR
from beamlab.cli import main

EXAMPLE = Path(__file__).resolve().parents[1] / "docs/balcony.py"
SHELF = """\
from beamlab import *


def shelf(length, load):
    return Beam(length, Fixed(0), Force(length, down=load))


asked = {"M_A": ask.reaction(0, "moment")}
problem = Family(shelf, "Find $M$ and $Q$.", asked, length=(2, 5, 1), load=(5, 40, 1))
"""


@pytest.fixture
def written(tmp_path):
    def write(old="", new=""):
        assert old in SHELF
        (tmp_path / "shelf.py").write_text(SHELF.replace(old, new))
        return str(tmp_path / "shelf.py")

    return write


def sheets(folder, *arguments):
    assert main(["sheets", *map(str, arguments), "--out", str(folder)]) == 0
    (sheet,), (key,) = folder.glob("*-sheets.html"), folder.glob("*-key.html")
    return sheet.read_text(encoding="utf-8"), key.read_text(encoding="utf-8")


@pytest.mark.parametrize("variant", range(1, 9))
def test_the_example_has_the_reactions_of_statics(variant):
    problem = home_problem(EXAMPLE, variant)
    span, overhang, q, F = problem.given.values()
    assert problem.answer("R_A") == pytest.approx(q * span / 2 - F * overhang / span, rel=1e-5)
    assert problem.points == {"R_A": 1, "R_B": 1, "M_diagram": 2, "M_max": 1}


def test_a_problem_goes_by_its_id_and_series_and_not_by_its_file(tmp_path):
    (copy := tmp_path / "another name.py").write_bytes(EXAMPLE.read_bytes())
    weeks = [home_problem(EXAMPLE, "ab12", series=week).structure for week in (None, 1, 2)]
    assert home_problem(copy, " AB12", series="1").structure == weeks[1]
    assert len(set(map(repr, weeks))) == 3


def test_it_can_be_practised():
    assert practice(str(EXAMPLE))._repr_mimebundle_()


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("def shelf(length, load):", "def shelf(length, load)", "line 4: expected ':'"),
        ("down=load", "down=lod", "line 5: NameError.*lod"),
        ("Force(length,", "Force(length + 1,", "line 5: .*\nNone of 200 problems"),
        ("Fixed(0)", "Pin(0)", "None of 200 problems"),
        (", load=(5, 40, 1)", "", "line 9: The argument load needs a range"),
        ("asked, length", "asked, q=(1, 2), length", "line 9: No function has the argument q"),
        ('"M_A"', '"M at A"', "line 9: 'M at A' cannot name a question"),
        ("asked, length", "asked, points={'MA': 2}, length", "line 9: points names 'MA'"),
        ("problem = ", "", "must give a name to one Family"),
        ("asked, length", "lambda load: {f'M_{load:g}': asked['M_A']}, length", "the same ones"),
    ],
)
@pytest.mark.parametrize("command", ["sheets", "nbgrader"])
def test_a_fault_is_named_before_anything_is_written(
    written, tmp_path, capsys, command, old, new, words
):
    file, out = written(old, new), str(tmp_path / "out")
    rest = [file, "4", "--out", out] if command == "sheets" else [out, "--kind", file]
    assert main([command, *rest]) == 1
    assert re.search(words, capsys.readouterr().err)
    assert not Path(out).exists()


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(BeamlabError, match=r"absent\.py cannot be read"):
        home_problem(tmp_path / "absent.py", 1)


def test_too_few_different_problems_are_reported(written, tmp_path, capsys):
    sheets(tmp_path, written("length=(2, 5, 1), load=(5, 40, 1)", "length=[2], load=[5, 7]"), 8)
    assert "only 2 different problems to 8 students" in capsys.readouterr().err


def test_the_key_opens_with_everyones_answers(written, tmp_path):
    _, key = sheets(tmp_path, written(), "--ids", "ann", "bob")
    rows = re.search("<table.*?</table>", key, re.S)[0].split("<tr>")[-2:]
    for name, row in zip(("ann", "bob"), rows, strict=True):
        length, load = home_problem(written(), name).given.values()
        assert re.sub(r"<.*?>|\s", "", row).startswith(f"{name}{length * load:g}")


def test_a_cantilevers_key_derives_the_reactions_that_are_asked(written):
    problem = home_problem(written("asked = {", "asked = {'M': ask.diagram('M'), "), 1)
    assert problem.steps().titles[-3:] == ["Diagrams", "Reactions", "Check of the reactions"]


def test_the_schools_notation_and_units_reach_the_sheet_and_the_key(written, tmp_path):
    options = ["--notation", "NVM", "--moment-side", "compressed", "--units", "US"]
    sheet, key = sheets(tmp_path, written(), 1, *options)
    assert "drawn on the compressed side" in sheet
    assert "<mi>V</mi>" in sheet
    for page in (sheet, key):
        assert "kip" in page
        assert not re.search(r"\bkN\b|<mi>Q</mi>", page)


def test_every_form_of_a_class_list_gives_the_same_sheets(written, tmp_path):
    rows = [["Statics, winter term"], [], ["ID", "First name", "Last name"]]
    rows += [["007", "Jane", "Doe"], [], ["008", "Rick", "Roe"]]
    forms = {
        "canvas.csv": CANVAS.encode(),
        "moodle.csv": MOODLE.format("007", "008").encode("utf-8-sig"),
        "semicolons.csv": text(rows, delimiter=";").encode("cp1252"),
        "tabs.txt": text(rows, delimiter="\t").encode("utf-16"),
    }
    for name, content in forms.items():
        (tmp_path / name).write_bytes(content)
    workbook(rows).save(tmp_path / "book.xlsx")
    found = set()
    for name in (*forms, "book.xlsx"):
        found.add(sheets(tmp_path / f"from {name}", written(), "--roster", tmp_path / name))
    ((sheet, _),) = found
    assert re.search("variant 007.*Jane Doe.*variant 008.*Rick Roe", sheet, re.S)


def test_names_stay_text(written, tmp_path):
    (roster := tmp_path / "class.csv").write_text("ID,Name\n1,<b>Al $x$ & Co</b>\n")
    for page in sheets(tmp_path, written(), "--roster", roster):
        assert "<b>Al" not in page
        assert "<b>Al $x$ & Co</b>" in html.unescape(page).replace(DOLLAR, "$")
