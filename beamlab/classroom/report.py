"""After grading: one page on what the class got wrong, and the marks for a spreadsheet."""

import io
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from beamlab.classroom.feedback import FORMAT, RECORD
from beamlab.classroom.grading import gradebook_in, require_nbgrader
from beamlab.classroom.homework import as_text
from beamlab.classroom.submission import oddities
from beamlab.draw.writing import clean
from beamlab.explain import render
from beamlab.explain.steps import Block, Step, Table
from beamlab.facade.files import create_all, refuse_existing
from beamlab.model.errors import BeamlabError

CHECK = "check-"  # before a question's key, in the name of its test cell
STATUSES = {
    "right": "Right",
    "carried": "Carried through",
    "partly": "Partly right",
    "wrong": "Wrong",
    "unreadable": "Unreadable",
    "blank": "Blank",
}
MEANINGS = {
    "sign": "the sign is flipped",
    "thousand": "a thousand times too small",
    "thousandth": "a thousand times too large",
    "side": "the value on the other side of a jump",
    "swapped": "two results are exchanged",
    "mirrored": "measured from the other end",
    "origin": "x is measured from another point",
    "not the extreme": "a value that is not the greatest",
    "rounding": "a size is not rounded up",
    "one side": "one side of a jump, instead of the jump",
    "left out": "a load or a term is left out",
    "reaction left out": "a reaction is left out of a cut",
    "reversed": "one term has the wrong sign",
    "lever": "a wrong lever",
    "length": "a load's length is missing or wrong",
    "half": "a factor such as ½ is lost",
    "middle": "a triangle's resultant is put at its middle",
    "wrong third": "a triangle's resultant is put at the wrong third",
    "projection": "a length is taken for its projection, or the reverse",
    "sine for cosine": "a sine for a cosine",
    "couple times distance": "a couple is multiplied by a distance",
    "twelve": "feet for inches, or the reverse",
    "stiffness": "a stiffness is left out or misplaced",
}


class Outcome(NamedTuple):
    """Of one answer. The `points` are the gradebook's, so they include the instructor's changes."""

    points: float
    status: str
    mistake: str  # the likeliest, if any


class Examinee(NamedTuple):
    id: str
    name: str
    results: dict[str, Outcome]
    remarks: list[str]


def _records(path: Path) -> Iterator[tuple[str, dict[str, Any]]]:
    """What each test cell of an autograded notebook has recorded, by the cell's name."""
    for cell in json.loads(path.read_bytes())["cells"]:
        name = cell["metadata"].get("nbgrader", {}).get("grade_id", "")
        for output in cell.get("outputs", ()):
            if (record := output.get("metadata", {}).get(RECORD)) and record["format"] == FORMAT:
                yield name, record


def _results(course: Path, submission: Any) -> dict[str, Outcome]:
    found = {}
    for notebook in submission.notebooks:
        folder = course / "autograded" / submission.student.id / submission.name
        if not (folder / f"{notebook.name}.ipynb").exists():
            continue  # the gradebook has zeros for a notebook that it could not find
        records = dict(_records(folder / f"{notebook.name}.ipynb"))
        for grade in (grade for grade in notebook.grades if grade.name.startswith(CHECK)):
            # A notebook of release 0.1.0 records nothing, and neither does one that did not run.
            usual: dict[str, Any] = {
                "status": "right" if grade.score >= grade.max_score else "wrong",
                "mistakes": [],
            }
            record = records.get(grade.name, usual)
            mistake = next((name for name in record["mistakes"] if name in MEANINGS), "")
            found[grade.name.removeprefix(CHECK)] = Outcome(grade.score, record["status"], mistake)
    return found


def _read(course: Path, name: str) -> tuple[dict[str, float], list[Examinee]]:
    """What each question is worth, and a row for each student."""
    source = course / "source" / name / f"{name}.ipynb"
    if not source.is_file():
        known = ", ".join(sorted(path.name for path in course.glob("source/*"))) or "none"
        raise BeamlabError(f"{course} has no assignment {name}. Its assignments are: {known}.")
    cells = (
        cell["metadata"].get("nbgrader", {}) for cell in json.loads(source.read_bytes())["cells"]
    )
    tests = (cell for cell in cells if cell.get("grade_id", "").startswith(CHECK))
    worth = {cell["grade_id"].removeprefix(CHECK): cell["points"] for cell in tests}
    if not any(course.glob(f"autograded/*/{name}")):
        raise BeamlabError(f"Nothing is graded yet. In {course}, run: nbgrader autograde {name}")
    rows = []
    with gradebook_in(course) as gradebook:
        graded = {one.student.id: one for one in gradebook.assignment_submissions(name)}
        names = {
            s.id: f"{s.first_name or ''} {s.last_name or ''}".strip() for s in gradebook.students
        }
        folders = {path.parent.name: path for path in course.glob(f"submitted/*/{name}")}
        for student in sorted(names.keys() | folders.keys()):
            remarks = (
                oddities(folders[student]) if student in folders else ["Nothing is handed in."]
            )
            results = _results(course, graded[student]) if student in graded else {}
            if results and all(result.status == "blank" for result in results.values()):
                remarks.append("Every answer is blank.")
            if student in folders and not results and not remarks:
                remarks.append(f"It is not graded yet. Run nbgrader autograde {name}.")
            if student in folders and any(names.values()) and not names.get(student):
                remarks.append("This id is not on the class list.")
            rows.append(Examinee(student, names.get(student, ""), results, remarks))
    return worth, rows


def _questions(worth: dict[str, float], rows: Sequence[Examinee]) -> Table:
    """The hardest first."""
    lines = []
    for number, (key, points) in enumerate(worth.items(), 1):
        results = [row.results[key] for row in rows if key in row.results]
        share = sum(result.points for result in results) / (points * len(results) or 1)
        statuses = Counter(result.status for result in results)
        mistakes = Counter(result.mistake for result in results if result.mistake)
        commonest = "; ".join(f"{MEANINGS[name]} ({n})" for name, n in mistakes.most_common(2))
        counts = (str(statuses[status] or "") for status in STATUSES)
        lines.append((share, [f"{number}. {key}", f"{share * 100:.0f} %", *counts, commonest]))
    header = ["Question", "Points earned", *STATUSES.values(), "Commonest mistakes"]
    return Table(header, [list(line) for _, line in sorted(lines, key=lambda pair: pair[0])])


def _page(name: str, worth: dict[str, float], rows: Sequence[Examinee]) -> str:
    graded = [row for row in rows if row.results]
    totals = [sum(result.points for result in row.results.values()) for row in graded]
    summary = (
        f"{len(graded)} of {len(rows)} students are graded. Their mean is"
        f" {sum(totals) / (len(totals) or 1):.1f} of {sum(worth.values()):g} points. The hardest"
        " question stands first."
    )
    steps = [Step("Which questions went wrong", [summary, _questions(worth, rows)])]
    made = Counter(m for row in rows for m in {r.mistake for r in row.results.values()} if m)
    unnamed = sum(
        r.status == "wrong" and not r.mistake for row in rows for r in row.results.values()
    )
    blocks: list[Block] = [f"Wrong answers that fit no usual mistake: {unnamed}."]
    if made:
        lines = [[MEANINGS[mistake], str(count)] for mistake, count in made.most_common()]
        blocks.insert(0, Table(["Mistake", "Students"], lines))
    steps.append(Step("Which mistakes were commonest", blocks))
    if odd := [[*map(as_text, (r.id, r.name, " ".join(r.remarks)))] for r in rows if r.remarks]:
        steps.append(Step("To look at", [Table(["Id", "Name", "Remark"], odd)]))
    title = f"The class on {name}"
    return render.page(title, f"<h1>{render.html_prose(as_text(title))}</h1>{render.html(steps)}")


def _workbook(worth: dict[str, float], rows: Sequence[Examinee]) -> bytes:
    from openpyxl import Workbook

    book = Workbook()
    sheet = book.active
    sheet.title, sheet.freeze_panes = "Marks", "C2"
    sheet.append(["Id", "Name", "Total", *worth, "Remarks"])
    for row in rows:
        points = [row.results[key].points if key in row.results else None for key in worth]
        total = round(sum(filter(None, points)), 2) if row.results else None
        sheet.append([clean(row.id), clean(row.name), total, *points, clean(" ".join(row.remarks))])
    for cell in (cell for line in sheet.iter_rows() for cell in line):
        if isinstance(
            cell.value, str
        ):  # or =1+1 would be a formula, and an edit would make 007 a 7
            cell.data_type, cell.number_format = "s", "@"
    for letter, width in (("A", 14), ("B", 28)):
        sheet.column_dimensions[letter].width = width
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def write_report(course: Path, name: str, folder: Path) -> list[Path]:
    require_nbgrader("The report")
    worth, rows = _read(course, name)
    page, book = folder / f"{name}-report.html", folder / f"{name}-marks.xlsx"
    refuse_existing(
        [page, book], "Delete them if they are out of date, or name a folder with --out."
    )
    files: dict[Path, str | bytes] = {page: _page(name, worth, rows), book: _workbook(worth, rows)}
    create_all(files)
    return list(files)
