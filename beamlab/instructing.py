"""The instructor's commands: sheets, an nbgrader course, the class's report, and slides."""

import argparse
import os
import sys
from difflib import get_close_matches
from importlib.util import find_spec
from pathlib import Path

from beamlab.classroom.assignment import Assignment
from beamlab.classroom.families.kinds import COMPLEXITIES, FORMAT_1, KINDS
from beamlab.classroom.grading import lay_out_course
from beamlab.classroom.homework import SYSTEMS, is_a_file
from beamlab.classroom.report import write_report
from beamlab.classroom.roster import Student, read_roster
from beamlab.classroom.sheets import write_sheets
from beamlab.draw.convention import NOTATIONS, SIDES, Convention
from beamlab.explain.documents import FORMATS
from beamlab.model.errors import BeamlabError

COMMANDS = ("nbgrader", "sheets", "report", "slides")
OPTIONS = (
    *("--complexity", "--ids", "--kind", "--out", "--roster", "--id-column", "--encoding"),
    *("--series", "--notation", "--moment-side", "--units", "--format"),
)
MOST_SHEETS = 2000
LISTS = (".csv", ".tsv", ".txt", ".xls", ".xlsx", ".ods", ".json")
KIND = f"{', '.join(KINDS)}, or a Python file with a problem of your own"
ROSTER = "a class list, as CSV or xlsx"


def warn(message: str) -> None:
    print(f"beamlab: {message}", file=sys.stderr)


def path_of(typed: str) -> Path:
    """With ~ expanded, which a shell leaves alone in quotes, after = and on Windows."""
    try:
        return Path(typed).expanduser()
    except RuntimeError:
        raise BeamlabError(
            f"There is no home folder for {typed}. Give a folder's full name, as in"
            " beamlab --folder /srv/course."
        ) from None


def _kind(typed: str) -> str:
    if typed in KINDS:
        return typed
    if is_a_file(typed):
        return os.path.expanduser(typed)
    near = "".join(f" Write {kind}." for kind in get_close_matches(typed, KINDS, 1))
    raise argparse.ArgumentTypeError(f"invalid choice: {typed}.{near} The kinds are {KIND}.")


def add_commands(parser: argparse.ArgumentParser) -> None:
    commands = parser.add_subparsers(dest="command", title="for instructors")
    course = commands.add_parser("nbgrader", help="lay assignments out as an nbgrader course")
    course.add_argument("course", help="the course's folder")
    usual = ", ".join(FORMAT_1)
    course.add_argument("--kind", type=_kind, action="append", help=f"{KIND} (default: {usual})")
    course.add_argument("--roster", help=f"{ROSTER}, for the gradebook")
    sheets = commands.add_parser(
        "sheets", help="write printable sheets, and a key with full working"
    )
    sheets.add_argument("kind", type=_kind, help=KIND)
    who = sheets.add_mutually_exclusive_group(required=True)
    who.add_argument("count", type=int, nargs="?", help="variants 1 to this number")
    who.add_argument("--ids", nargs="+", action="extend", help="students' ids as the variants")
    who.add_argument("--roster", help=ROSTER)
    sheets.add_argument("--format", choices=FORMATS, type=str.lower, default="html")
    for command in (course, sheets):
        command.add_argument("--id-column", help="the heading of the ids in the class list")
        command.add_argument("--encoding", help="of the class list, such as cp1251")
        command.add_argument("--complexity", type=int, choices=COMPLEXITIES, default=1)
        command.add_argument(
            "--series", help="a word or a number, which gives each id a new problem"
        )
        command.add_argument("--notation", choices=NOTATIONS, default="NQM")
        command.add_argument("--moment-side", choices=SIDES, default="stretched")
        command.add_argument("--units", choices=SYSTEMS, type=str.upper, default="SI")
    report = commands.add_parser("report", help="after grading: the class's page, and the marks")
    report.add_argument("course", help="the course's folder")
    report.add_argument("assignment")
    slides = commands.add_parser("slides", help="write a notebook's stored cells as slides")
    slides.add_argument("notebook")
    for command in (sheets, report, slides):
        command.add_argument(
            "--out", default=".", help="the folder to write to (default: this one)"
        )


def run(options: argparse.Namespace) -> list[Path]:
    """Returns the files that it wrote."""
    folder = path_of(options.course if options.command == "nbgrader" else options.out)
    if options.folder is not None:
        advice = "Use --out for that." if options.command != "nbgrader" else ""
        warn(f"--folder is for the lessons. These files go to {folder.absolute()}. {advice}")
    if options.copy_only:
        warn(f"--copy-only is for the lessons. {options.command} starts no JupyterLab anyway.")
    if options.command == "slides":
        from beamlab.classroom.slides import write_slides  # nbconvert is slow to import

        return [write_slides(path_of(options.notebook), folder)]
    if options.command == "report":
        return write_report(path_of(options.course), options.assignment, folder)
    students = _listed(options)
    if options.command == "nbgrader":
        if not find_spec("nbgrader"):
            print("To release and grade these, install nbgrader: pip install nbgrader")
        assignments = [_assignment(kind, options) for kind in options.kind or FORMAT_1]
        return lay_out_course(folder, assignments, students, warn)
    count = len(students or options.ids or ()) or options.count
    if not 1 <= count <= MOST_SHEETS:
        raise BeamlabError(f"Ask for 1 to {MOST_SHEETS} sheets, not {count}.")
    for typed in options.ids or ():
        _check_id(typed)
    if not students:
        students = [Student(str(one), "", "") for one in options.ids or range(1, count + 1)]
    return write_sheets(folder, _assignment(options.kind, options), students, options.format, warn)


def _assignment(kind: str, options: argparse.Namespace) -> Assignment:
    convention = Convention(options.notation, options.moment_side)
    return Assignment(kind, options.complexity, options.series, options.units, convention)


def _listed(options: argparse.Namespace) -> list[Student]:
    if options.roster is not None:
        return read_roster(path_of(options.roster), options.id_column, options.encoding, warn)
    if options.id_column or options.encoding:
        raise BeamlabError(
            "--id-column and --encoding describe a class list. Name it with --roster."
        )
    return []


def _check_id(typed: str) -> None:
    """Any text is some variant, so a slip here would print a wrong sheet without a word."""
    path = Path(os.path.expanduser(typed))
    is_file = os.path.isfile(path)
    if path.suffix.lower() in LISTS or (is_file and path.name != typed):
        raise BeamlabError(
            f"{typed} is a file's name. --ids takes the ids themselves, as in --ids ab1234 cd5678."
            f" For a class list, write --roster {typed}."
        )
    if is_file:
        warn(f"{typed} is taken as one student's id. The file of that name is not read.")
    elif "," in typed or ";" in typed or len(typed.split()) > 1:
        warn(f'"{typed}" is taken as one id. List several as in --ids ab1234 cd5678.')
