"""The `beamlab` command: opens the course, or writes assignments."""

import argparse
import subprocess
import sys
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from beamlab.classroom.course import FIRST, copy_course
from beamlab.classroom.handouts import lay_out_course, write_sheets
from beamlab.classroom.homework import TASKS
from beamlab.model.errors import BeamlabError

MOST_SHEETS = 2000


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="beamlab",
        allow_abbrev=False,
        description=(
            "Copies the course to a folder of yours and opens it in JupyterLab. Notebooks that you"
            " have changed are kept."
        ),
        epilog="Other options, such as --port=8899 or --no-browser, go to JupyterLab.",
    )
    parser.add_argument("--version", action="version", version=f"beamlab {version('beamlab')}")
    parser.add_argument(
        "--folder",
        type=Path,
        default=Path.home() / "beamlab-course",
        help="where the notebooks go (default: beamlab-course in your home folder)",
    )
    parser.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    commands = parser.add_subparsers(dest="command", title="for instructors")
    course = commands.add_parser("nbgrader", help="lay the assignments out as an nbgrader course")
    course.add_argument("course", type=Path, help="the course's folder")
    course.add_argument(
        "--kind", choices=TASKS, action="append", help="only this assignment (default: all three)"
    )
    sheets = commands.add_parser(
        "sheets", help="write printable sheets, and a key with full working"
    )
    sheets.add_argument("kind", choices=TASKS)
    who = sheets.add_mutually_exclusive_group(required=True)
    who.add_argument("count", type=int, nargs="?", help="variants 1 to this number")
    who.add_argument("--ids", nargs="+", help="students' ids as the variants")
    sheets.add_argument(
        "--out", type=Path, default=Path(), help="the folder to write to (default: this one)"
    )
    for command in (course, sheets):
        command.add_argument("--complexity", type=int, choices=(1, 2, 3), default=1)
    return parser


def main(arguments: list[str] | None = None) -> int:
    parser = _parser()
    options, others = parser.parse_known_args(arguments)
    if others and (options.command or options.copy_only):
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    try:
        if not options.command:
            return _open(options.folder.expanduser().resolve(), options.copy_only, others)
        for path in _assignments(options):
            print(f"Wrote {path}")
    except (BeamlabError, OSError) as error:
        print(f"beamlab: {error}", file=sys.stderr)
        return 1
    return 0


def _assignments(options: argparse.Namespace) -> list[Path]:
    if options.command == "nbgrader":
        if not find_spec("nbgrader"):
            print("To release and grade these, install nbgrader: pip install nbgrader")
        return lay_out_course(options.course, options.kind or TASKS, options.complexity)
    count = len(options.ids) if options.ids else options.count
    if not 1 <= count <= MOST_SHEETS:
        raise BeamlabError(f"Ask for 1 to {MOST_SHEETS} sheets, not {count}.")
    variants = options.ids or [str(i + 1) for i in range(count)]
    return write_sheets(options.out, options.kind, variants, options.complexity)


def _open(folder: Path, copy_only: bool, others: list[str]) -> int:
    for name in copy_course(folder):
        print(f"Kept your {name}. For the new version, rename yours and run beamlab again.")
    print(f"The course is in {folder}", flush=True)
    if copy_only:
        return 0
    # In this Python, so that the kernel finds beamlab even if the environment is not activated.
    command = [
        sys.executable,
        "-m",
        "jupyterlab",
        f"--LabApp.default_url=/lab/tree/{FIRST}",
        *others,
    ]
    with subprocess.Popen(command, cwd=folder) as server:
        while True:
            try:
                return server.wait()
            except KeyboardInterrupt:  # Jupyter got it too, and asks whether to stop
                continue
