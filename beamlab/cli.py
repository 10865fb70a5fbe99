"""The `beamlab` command: opens the course, or runs one of the instructor's commands."""

import argparse
import io
import os
import subprocess
import sys
from collections import deque
from difflib import get_close_matches
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from beamlab import instructing
from beamlab.classroom.course import FIRST, copy_course
from beamlab.instructing import path_of, warn
from beamlab.model.errors import BeamlabError

HOME_FOLDER = "~/beamlab-course"
SWITCHES = ("-h", "--help", "--version", "--copy-only")
ALIKE = 0.8  # of a misspelt option to one of ours; none of JupyterLab's comes this close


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
    instructing.add_commands(parser)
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
        starts_command = (
            words[0] in instructing.COMMANDS and len(words) > 1 and not words[1].startswith("-")
        )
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
        if name in instructing.OPTIONS:
            parser.error(f"{name} belongs after a command: {', '.join(instructing.COMMANDS)}")
        if near := get_close_matches(name, ("--folder", "--copy-only"), 1, ALIKE):
            parser.error(f"there is no {name}. Write {near[0]}")
    if jupyters and (options.command or options.copy_only):
        parser.error(f"unrecognized arguments: {' '.join(jupyters)}")
    try:
        if not options.command:
            folder = path_of(HOME_FOLDER if options.folder is None else options.folder)
            return _open(Path(os.path.realpath(folder)), options.copy_only, jupyters)
        for path in instructing.run(options):
            print(f"Wrote {path}")
    except BeamlabError as error:
        warn(str(error))
        return 1
    except OSError as error:
        warn(f"{error.filename}: {error.strerror}." if error.filename else str(error))
        return 1
    return 0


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
