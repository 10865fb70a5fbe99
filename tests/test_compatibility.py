"""What worked in release 0.1.0 still works: its calls, its commands, its notebooks and its record.

The files in `released/` were recorded from that release. Mend the code to fit them, never the reverse.
"""

import ast
import hashlib
import inspect
import json
import re
import shlex
import subprocess
from contextlib import chdir
from inspect import Parameter
from pathlib import Path
from unittest.mock import MagicMock

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

import beamlab
from beamlab.cli import main

RELEASED = Path(__file__).parent / "released"
BY_POSITION = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
STARRED = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def lines_of(name):
    lines = (RELEASED / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith("#")]


def released_names():
    """Each object's expression, and the lines under it."""
    found = {}
    for line in lines_of("names.txt"):
        if line.startswith(" "):
            found[next(reversed(found))].append(line.strip())
        else:
            found[line] = []
    return found


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    """The names that calls.txt leaves, and its lines that fail or print something else."""
    names, faults = {"beamlab": beamlab}, []
    with chdir(tmp_path_factory.mktemp("calls")):
        for line in lines_of("calls.txt"):
            code, arrow, printed = line.partition("  # -> ")
            try:
                if not arrow:
                    exec(code, names)
                elif (now := str(eval(code, names))) != printed:
                    faults.append(f"{code} gives {now}, not {printed}")
            except Exception as error:
                faults.append(f"{code} raises {error!r}")
    beamlab.set_convention()
    return names, faults


@pytest.mark.slow
def test_the_released_calls_give_the_released_results(program):
    assert not program[1], "\n".join(program[1])


def breaks(released, function):
    """Why some call that fits the `released` parameters would not mean the same to the function."""
    scope = {}
    exec(f"def released{released}: pass", scope)
    old = inspect.signature(scope["released"]).parameters
    new = inspect.signature(function).parameters
    starred = {p.kind for p in new.values() if p.kind in STARRED}
    for i, (name, was) in enumerate(old.items()):
        if was.kind in STARRED:
            if was.kind not in starred:
                yield f"{was} is gone"
        elif name not in new:
            yield f"{name} is gone"
        elif new[name].kind not in (was.kind, Parameter.POSITIONAL_OR_KEYWORD):
            yield f"{name} is now {new[name].kind.description}"
        elif was.kind in BY_POSITION and list(new).index(name) != i:
            yield f"{name} has moved"
        elif was.default is not was.empty and new[name].default is was.empty:
            yield f"{name} has lost its default"
        elif was.default not in (was.empty, ..., new[name].default):
            yield f"{name} has another default"
    takes_any_number = any(p.kind is p.VAR_POSITIONAL for p in old.values())
    for name, now in new.items():
        if name in old or now.kind in STARRED:
            continue
        if now.default is now.empty:
            yield f"{name} is new and required"
        elif takes_any_number and now.kind in BY_POSITION:
            yield f"{name} takes one of the starred arguments"


@pytest.mark.parametrize(
    ("function", "fault"),
    [
        (lambda a, b=1, c=2, d=3: 0, None),
        (lambda a, b=1: 0, "c is gone"),
        (lambda a, *, b=1, c=2: 0, "b is now keyword-only"),
        (lambda a, d=0, b=1, *, c=2: 0, "b has moved"),
        (lambda a, b, *, c=2: 0, "b has lost its default"),
        (lambda a, b=1, *, c=3: 0, "c has another default"),
        (lambda a, b=1, *, c=2, d: 0, "d is new and required"),
    ],
)
def test_a_changed_signature_is_noticed(function, fault):
    assert next(breaks("(a, b=1, *, c=2)", function), None) == fault


@pytest.mark.slow
@pytest.mark.parametrize(("expression", "lines"), released_names().items(), ids=released_names())
def test_the_released_names_take_the_released_arguments(program, expression, lines):
    owner = eval(expression, program[0])
    for line in lines:
        names, bracket, parameters = line.partition("(")
        for name in names.split():
            assert hasattr(owner, name), name
            assert not inspect.ismodule(owner) or name in owner.__all__, name
        if bracket:
            assert not list(breaks(bracket + parameters, getattr(owner, names))), line


@pytest.mark.parametrize("line", lines_of("commands.txt"), ids=lambda line: line.split(" ->")[0])
def test_the_released_commands(line, tmp_path, monkeypatch):
    command, _, results = line.partition("->")
    start = MagicMock()
    start.return_value.__enter__.return_value.wait.return_value = 0
    monkeypatch.setattr("beamlab.cli.subprocess", MagicMock(subprocess, Popen=start))
    monkeypatch.chdir(tmp_path)
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    try:
        status = main(shlex.split(command)[1:])
    except SystemExit as stop:
        status = stop.code
    assert status == 0
    for result in results.split():
        if result.startswith("--"):
            assert result in start.call_args.args[0]
        else:
            assert (tmp_path / result).stat().st_size


def test_a_released_record_tells_untouched_notebooks_from_changed_ones(tmp_path):
    record = json.loads((RELEASED / "beamlab-copied.json").read_text(encoding="utf-8"))
    untouched, *changed = record
    for name in record:
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(json.dumps({"cells": [name]}))
    record[untouched] = hashlib.sha256((tmp_path / untouched).read_bytes()).hexdigest()
    (tmp_path / ".beamlab-copied.json").write_text(json.dumps(record, indent=1))

    assert main(["--folder", str(tmp_path), "--copy-only"]) == 0
    assert "nbformat" in json.loads((tmp_path / untouched).read_bytes())
    assert all(json.loads((tmp_path / name).read_bytes()) == {"cells": [name]} for name in changed)
    record[untouched] = hashlib.sha256((tmp_path / untouched).read_bytes()).hexdigest()
    assert json.loads((tmp_path / ".beamlab-copied.json").read_bytes()).items() >= record.items()


@pytest.fixture
def run_cell(tmp_path, monkeypatch):
    """Runs a cell as Jupyter would, and gives the forms of each thing that it displays."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    shell = InteractiveShell.instance(config=Config(HistoryManager={"enabled": False}))
    shown, errors = [], []
    # IPython catches an error in a display method, and only shows its traceback.
    shell.showtraceback = lambda error, **_: errors.append(error[1])
    shell.display_pub.publish = lambda data, *_, **__: shown.append(data)

    def run(source):
        shown.clear()
        *statements, last = ast.parse(source).body
        if isinstance(last, ast.Expr):
            last = ast.parse(f"if (_ := {ast.unparse(last)}) is not None: display(_)").body[0]
        exec(ast.unparse(ast.Module([*statements, last], [])), shell.user_ns)
        if errors:
            raise errors[0]
        return list(shown)

    yield run
    shell.cleanup()
    InteractiveShell.clear_instance()
    beamlab.set_convention()


def test_an_error_in_a_display_is_noticed(run_cell):
    with pytest.raises(ZeroDivisionError):
        run_cell("class Broken:\n    def _repr_markdown_(self): 1 / 0\nBroken()")


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(RELEASED.glob("notebooks/*.txt")), ids=lambda p: p.stem)
def test_a_released_notebook_runs_and_displays(path, run_cell):
    cells = re.split(r"^# %%\n", path.read_text(encoding="utf-8"), flags=re.M)[1:]
    shown = [forms for cell in cells for forms in run_cell(cell)]
    assert any("image/png" in forms for forms in shown)
    assert any("text/markdown" in forms for forms in shown)
