"""The `beamlab` command: opens the course, or writes assignments and slides."""

import argparse
import io
import os
import subprocess
import sys
from collections import deque
from difflib import get_close_matches
from importlib.metadata import version
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path

from beamlab.classroom.course import FIRST, copy_course
from beamlab.classroom.handouts import lay_out_course, write_sheets
from beamlab.classroom.homework import TASKS
from beamlab.model.errors import BeamlabError

MOST_SHEETS = 2000
HOME_FOLDER = "~/beamlab-course"
COMMANDS = ("nbgrader", "sheets", "slides")
SWITCHES = ("-h", "--help", "--version", "--copy-only")
OF_COMMANDS = ("--complexity", "--ids", "--kind", "--out")
ALIKE = 0.8  # of a misspelt option to one of ours; none of JupyterLab's comes this close
LISTS = (".csv", ".tsv", ".txt", ".xls", ".xlsx", ".ods", ".json")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="beamlab",
        allow_abbrev=False,
        description=(
            "Copies the course to a folder of yours and opens it in JupyterLab. Notebooks that you"
            " have changed are kept."
        ),
        epilog="Other options, such as --port 8899 or --no-browser, go to JupyterLab.",
    )
    parser.add_argument("--version", action="version", version=f"beamlab {version('beamlab')}")
    parser.add_argument(
        "--folder",
        help="where the notebooks go (default: beamlab-course in your home folder)",
    )
    parser.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    commands = parser.add_subparsers(dest="command", title="for instructors")
    course = commands.add_parser("nbgrader", help="lay the assignments out as an nbgrader course")
    course.add_argument("course", help="the course's folder")
    course.add_argument(
        "--kind", choices=TASKS, action="append", help="only this assignment (default: all three)"
    )
    sheets = commands.add_parser(
        "sheets", help="write printable sheets, and a key with full working"
    )
    sheets.add_argument("kind", choices=TASKS)
    who = sheets.add_mutually_exclusive_group(required=True)
    who.add_argument("count", type=int, nargs="?", help="variants 1 to this number")
    who.add_argument("--ids", nargs="+", action="extend", help="students' ids as the variants")
    sheets.add_argument("--out", default=".", help="the folder to write to (default: this one)")
    slides = commands.add_parser("slides", help="write a notebook's stored cells as slides")
    slides.add_argument("notebook")
    slides.add_argument("--out", default=".", help="the folder to write to (default: this one)")
    for command in (course, sheets):
        command.add_argument("--complexity", type=int, choices=(1, 2, 3), default=1)
    return parser


def _divided(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Our arguments, and JupyterLab's. argparse would take the 8899 of --port 8899 for a command."""
    ours: list[str] = []
    jupyters: list[str] = []
    words = deque(arguments)
    while words and words[0].startswith("-") and words[0] != "--":
        option = words.popleft()
        owner = ours if option.partition("=")[0] in (*SWITCHES, "--folder") else jupyters
        owner.append(option)
        if option in SWITCHES or "=" in option or not words or words[0].startswith("-"):
            continue
        starts_command = words[0] in COMMANDS and len(words) > 1 and not words[1].startswith("-")
        if option == "--folder" or not starts_command:
            owner.append(words.popleft())
    return [*ours, *words], jupyters


def main(arguments: list[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a console may lack a name's letters
    parser = _parser()
    ours, jupyters = _divided(sys.argv[1:] if arguments is None else arguments)
    options = parser.parse_args(ours)
    for name in (word.partition("=")[0] for word in jupyters if word.startswith("--")):
        if name in OF_COMMANDS:
            parser.error(f"{name} belongs after a command: {', '.join(COMMANDS)}")
        if near := get_close_matches(name, ("--folder", "--copy-only"), 1, ALIKE):
            parser.error(f"there is no {name}. Write {near[0]}")
    if jupyters and (options.command or options.copy_only):
        parser.error(f"unrecognized arguments: {' '.join(jupyters)}")
    try:
        if not options.command:
            folder = _path(HOME_FOLDER if options.folder is None else options.folder)
            return _open(Path(os.path.realpath(folder)), options.copy_only, jupyters)
        for path in _written(options):
            print(f"Wrote {path}")
    except BeamlabError as error:
        _warn(str(error))
        return 1
    except OSError as error:
        _warn(f"{error.filename}: {error.strerror}." if error.filename else str(error))
        return 1
    return 0


def _warn(message: str) -> None:
    print(f"beamlab: {message}", file=sys.stderr)


def _path(typed: str) -> Path:
    """With ~ expanded, which a shell leaves alone in quotes, after = and on Windows."""
    try:
        return Path(typed).expanduser()
    except RuntimeError:
        raise BeamlabError(
            f"There is no home folder for {typed}. Give a folder's full name, as in"
            " beamlab --folder /srv/course."
        ) from None


def _written(options: argparse.Namespace) -> list[Path]:
    folder = _path(options.course if options.command == "nbgrader" else options.out)
    if options.folder is not None:
        advice = "Use --out for that." if options.command != "nbgrader" else ""
        _warn(f"--folder is for the lessons. These files go to {folder.absolute()}. {advice}")
    if options.copy_only:
        _warn(f"--copy-only is for the lessons. {options.command} starts no JupyterLab anyway.")
    if options.command == "slides":
        from beamlab.classroom.slides import write_slides  # nbconvert is slow to import

        return [write_slides(_path(options.notebook), folder)]
    if options.command == "nbgrader":
        if not find_spec("nbgrader"):
            print("To release and grade these, install nbgrader: pip install nbgrader")
        return lay_out_course(folder, options.kind or TASKS, options.complexity)
    count = len(options.ids) if options.ids else options.count
    if not 1 <= count <= MOST_SHEETS:
        raise BeamlabError(f"Ask for 1 to {MOST_SHEETS} sheets, not {count}.")
    for typed in options.ids or ():
        _check_id(typed)
    variants = options.ids or [str(i + 1) for i in range(count)]
    return write_sheets(folder, options.kind, variants, options.complexity)


def _check_id(typed: str) -> None:
    """Any text is some variant, so a slip here would print a wrong sheet without a word."""
    path = Path(os.path.expanduser(typed))
    is_file = os.path.isfile(path)
    if path.suffix.lower() in LISTS or (is_file and path.name != typed):
        raise BeamlabError(
            f"{typed} is a file's name. --ids takes the ids themselves, as in --ids ab1234 cd5678."
        )
    if is_file:
        _warn(f"{typed} is taken as one student's id. The file of that name is not read.")
    elif "," in typed or ";" in typed or len(typed.split()) > 1:
        _warn(f'"{typed}" is taken as one id. List several as in --ids ab1234 cd5678.')


def _open(folder: Path, copy_only: bool, jupyters: list[str]) -> int:
    for name in copy_course(folder):
        print(f"Kept your {name}. For the new version, rename yours and run beamlab again.")
    if not os.access(folder, os.W_OK):
        print("This folder is read-only. To save your work, name another with --folder.")
    print(f"The course is in {folder}", flush=True)
    if copy_only:
        return 0
    # In this Python, so that the kernel finds beamlab even if the environment is not activated.
    command = [sys.executable, "-m", "jupyterlab"]
    if not any(word.partition("=")[0].endswith(".default_url") for word in jupyters):
        command.append(f"--LabApp.default_url=/lab/tree/{FIRST}")
    command += jupyters
    # Our server extension, even where its install has not enabled it. An option would replace the
    # user's own list of extensions.
    configs = [os.environ.get("JUPYTER_CONFIG_PATH"), str(files("beamlab_jupyter"))]
    environment = os.environ | {"JUPYTER_CONFIG_PATH": os.pathsep.join(filter(None, configs))}
    with subprocess.Popen(command, cwd=folder, env=environment) as server:
        while True:
            try:
                return server.wait()
            except KeyboardInterrupt:  # Jupyter got it too, and asks whether to stop
                continue
