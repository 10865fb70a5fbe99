"""The beamlab command: the student's copy, sheets on paper, and a class graded by real nbgrader."""

import errno
import hashlib
import io
import json
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest.mock import MagicMock

import pytest

from beamlab import BeamlabError
from beamlab.classroom import course as course_module
from beamlab.classroom.course import FIRST, RECORD, copy_course
from beamlab.cli import main
from beamlab.facade.files import create_all


def test_the_course_is_copied_and_changes_are_kept(tmp_path, capsys):
    folder = tmp_path / "mé cours"
    assert main(["--folder", str(folder), "--copy-only"]) == 0
    assert len(list(folder.rglob("*.ipynb"))) == 18
    (folder / FIRST).write_text("my work")
    assert main(["--folder", str(folder), "--copy-only"]) == 0
    assert (folder / FIRST).read_text() == "my work"
    assert "Kept" not in capsys.readouterr().out


def test_a_new_release_updates_only_untouched_notebooks(tmp_path):
    source, target = tmp_path / "source", tmp_path / "target"
    source.mkdir()
    for text in ("old", "new"):
        for name in ("untouched", "changed"):
            (source / f"{name}.ipynb").write_text(text)
        kept = copy_course(target, source)
        if text == "old":
            (target / "changed.ipynb").write_text("mine")
    assert kept == ["changed.ipynb"]
    assert [(target / f"{name}.ipynb").read_text() for name in ("untouched", "changed")] == [
        "new",
        "mine",
    ]
    (target / ".beamlab-copied.json").write_text("damaged")
    assert copy_course(target, source) == ["changed.ipynb"]


def test_sheets_and_a_separate_key(tmp_path, capsys):
    arguments = ["sheets", "frame", "--ids", "<b>ann", "bob", "--out", str(tmp_path)]
    assert main(arguments) == 0
    assert "2/2" in capsys.readouterr().err
    sheets, key = (
        (tmp_path / f"frame-{name}.html").read_text(encoding="utf-8") for name in ("sheets", "key")
    )
    assert sheets.count("Group:") == key.count("Check of the reactions") == 2
    assert "Answers" not in sheets
    assert "&lt;b&gt;ann" in sheets
    assert "<b>" not in sheets + key
    assert main(arguments) == 1
    assert "exist already" in capsys.readouterr().err
    assert main(["sheets", "beam", "0", "--out", str(tmp_path)]) == 1
    assert main(["sheets", "beam", "--ids", "Ann", "ann", "--out", str(tmp_path)]) == 1


@pytest.fixture
def home(tmp_path, monkeypatch):
    """An empty home folder, and another empty one to work in."""
    for name in ("home", "here"):
        (tmp_path / name).mkdir()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    monkeypatch.chdir(tmp_path / "here")
    return tmp_path / "home"


@pytest.fixture
def jupyter(monkeypatch):
    """Stands in for starting JupyterLab."""
    start = MagicMock()
    start.return_value.__enter__.return_value.wait.return_value = 0
    monkeypatch.setattr("beamlab.cli.subprocess", MagicMock(Popen=start))
    return start


@pytest.mark.parametrize(
    "words",
    [
        "--port 8899",
        "--port=8899",
        "--ip 127.0.0.1 --port 8899 --no-browser",
        "--no-browser --ServerApp.x y -y",
        "--ServerApp.shutdown_no_activity_timeout -1",
        "--notebook-dir sheets --core-mode",
    ],
)
@pytest.mark.parametrize("line", ["{} --folder sheets", "--folder=sheets {}"])
def test_jupyters_options_reach_it_in_both_spellings(home, jupyter, words, line):
    assert main(line.format(words).split()) == 0
    assert jupyter.call_args.args[0][4:] == words.split()
    assert jupyter.call_args.kwargs["cwd"] == Path("sheets").resolve()


def test_a_first_page_of_the_users_replaces_ours(home, jupyter):
    assert main(["--LabApp.default_url", "/lab"]) == 0
    assert jupyter.call_args.args[0][3:] == ["--LabApp.default_url", "/lab"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--copy-only --port 8899", "--port 8899"),
        ("--no-browser sheets beam 1", "--no-browser"),
        ("sheets beam 1 --port 8899", "--port 8899"),
        ("sheet beam 1", "invalid choice"),
        ("--fodler mine", "Write --folder"),
        ("--copy_only", "Write --copy-only"),
        ("--complexity 2 sheets beam 1", "after a command"),
        ("--out=mine", "after a command"),
    ],
)
def test_a_misplaced_option_is_refused_before_anything_is_done(home, jupyter, capsys, line, words):
    with pytest.raises(SystemExit):
        main(line.split())
    assert words in capsys.readouterr().err
    assert not (jupyter.called or os.listdir(home) or os.listdir())


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("--folder mine sheets beam 1", "Use --out"),
        ("--folder mine nbgrader course", "--folder is for the lessons"),
        ("--copy-only nbgrader course", "--copy-only is for the lessons"),
        ("sheets beam --ids ann,bob", "taken as one id"),
        ("sheets beam --ids roster", "is not read"),
    ],
)
def test_an_argument_that_may_not_do_what_was_meant_gets_a_remark(home, capsys, line, words):
    Path("roster").write_text("ann\nbob\n")
    assert main(line.split()) == 0
    assert words in capsys.readouterr().err


@pytest.mark.parametrize("name", ["roster.csv", "Missing.XLSX", "~/roster"])
def test_a_file_is_not_an_id(home, capsys, name):
    (home / "roster").write_text("ann\nbob\n")
    assert main(["sheets", "beam", "--ids", name]) == 1
    assert "--ids ab1234 cd5678" in capsys.readouterr().err
    assert not os.listdir()


def test_ids_given_twice_are_all_used(home):
    assert main(["sheets", "beam", "--ids", "ann", "--ids", "bob"]) == 0
    assert Path("beam-sheets.html").read_text(encoding="utf-8").count("Group:") == 2


@pytest.mark.parametrize(
    "line", ["--copy-only --folder ~/x", "sheets beam 1 --out ~/x", "nbgrader ~/x"]
)
def test_a_tilde_is_the_home_folder(home, line):
    assert main(line.split()) == 0
    assert os.listdir(home / "x")
    assert not os.listdir()


def test_no_home_folder(home, monkeypatch, capsys):
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)  # as it does for an unknown user
    assert main(["--folder", "mine", "--copy-only"]) == 0
    assert main(["nbgrader", "course"]) == 0
    assert main(["--copy-only"]) == 1
    assert "--folder" in capsys.readouterr().err
    assert sorted(os.listdir()) == ["course", "mine"]


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_a_console_that_is_not_utf8(home, monkeypatch, encoding):
    console = io.TextIOWrapper(io.BytesIO(), encoding, write_through=True)
    monkeypatch.setattr(sys, "stdout", console)
    monkeypatch.setattr(sys, "stderr", console)
    assert main(["--folder", "Łukasz", "--copy-only"]) == 0
    sheets = ["sheets", "beam", "--ids", "Łukasz", "\udcff", "--out", "Łukasz"]
    assert [main(sheets), main(sheets)] == [0, 1]
    assert console.buffer.getvalue().count(rb"\u0141ukasz") == 5
    assert "łukasz" in Path("Łukasz/beam-sheets.html").read_text(encoding="utf-8")


def notebook_text(words):
    return json.dumps({"cells": [words] * 3, "nbformat": 4}, indent=1)


@pytest.fixture
def release(tmp_path):
    """Gives the folder of a small course, in any version."""

    def make(version):
        folder = tmp_path / version
        (folder / "more").mkdir(parents=True, exist_ok=True)
        for name in ("a.ipynb", "more/b.ipynb"):
            (folder / name).write_text(notebook_text(f"{version} of {name}"))
        return folder

    return make


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != RECORD)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


def fail_from(patch, write, error):
    """Makes the disk fail at a write, counted from 0, and at every later one."""
    patch.setattr(os, "fsync", MagicMock(side_effect=[None] * write + [error] * 99))


@pytest.mark.parametrize("write", range(4))  # the record, two notebooks, and the record again
@pytest.mark.parametrize("upgrade", [False, True])
def test_a_copy_cut_short_is_finished_by_any_later_release(tmp_path, release, upgrade, write):
    target = tmp_path / "mine"
    if upgrade:
        copy_course(target, release("v1"))
    with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt):
        fail_from(patch, write, KeyboardInterrupt)
        copy_course(target, release("v2"))
    assert all(json.loads(text)["nbformat"] == 4 for text in contents(target).values())
    assert copy_course(target, release("v3")) == []
    assert contents(target) == contents(release("v3"))
    assert list(json.loads((target / RECORD).read_text())) == ["a.ipynb", "more/b.ipynb"]


def test_copies_at_once_leave_a_whole_course(tmp_path, release):
    for turn in range(5):
        target = tmp_path / f"mine{turn}"
        for version in ("v1", "v2"):
            with ThreadPoolExecutor(6) as pool:
                kept = list(pool.map(copy_course, [target] * 6, [release(version)] * 6))
            assert kept == [[]] * 6
            assert contents(target) == contents(release(version))


@pytest.mark.parametrize("length", [0, 5, 30])
def test_a_notebook_that_was_copied_in_part_is_copied_anew(tmp_path, release, length):
    target = shutil.copytree(release("v1"), tmp_path / "mine")
    os.truncate(target / "a.ipynb", length)
    assert copy_course(target, release("v1")) == []
    assert contents(target) == contents(release("v1"))


def test_a_broken_notebook_that_may_hold_work_is_set_aside(tmp_path, release, capsys):
    target = shutil.copytree(release("v1"), tmp_path / "mine")
    remains = {f"a.ipynb.broken-{i}": notebook_text(f"my work {i}")[:40] for i in (1, 2)}
    for name, text in remains.items():
        (target / "a.ipynb").write_text(text)
        assert copy_course(target, release("v1")) == []
        assert name in capsys.readouterr().out
    assert contents(target) == contents(release("v1")) | remains


def test_the_first_releases_notebooks_are_known_without_a_record(tmp_path, release, monkeypatch):
    released = Path(__file__).parent / "released" / "beamlab-copied.json"
    assert json.loads(course_module.FIRST_RECORD.read_text()) == json.loads(released.read_text())
    target = shutil.copytree(release("v1"), tmp_path / "mine")
    first = tmp_path / "first.json"
    digest = hashlib.sha256((target / "a.ipynb").read_bytes()).hexdigest()
    first.write_text(json.dumps({"a.ipynb": digest}))
    monkeypatch.setattr(course_module, "FIRST_RECORD", first)
    assert copy_course(target, release("v2")) == ["more/b.ipynb"]
    assert "v2" in contents(target)["a.ipynb"]


@pytest.mark.parametrize(
    "record",
    ["[" * 100_000, '{"a.ipynb":' * 900 + "1" + "}" * 900, '[["a", 1]]', '{"a.ipynb": []}', ""],
    ids=len,
)
def test_a_damaged_record_loses_nothing(tmp_path, release, record):
    target = shutil.copytree(release("v1"), tmp_path / "mine")
    (target / "a.ipynb").write_text(notebook_text("my work"))
    (target / RECORD).write_text(record)
    assert copy_course(target, release("v1")) == ["a.ipynb"]
    assert "my work" in contents(target)["a.ipynb"]
    assert list(json.loads((target / RECORD).read_text())) == ["more/b.ipynb"]


def test_a_read_only_course_opens_if_it_is_complete(tmp_path, release, monkeypatch, capsys):
    target = shutil.copytree(release("v1"), tmp_path / "mine")
    recorded = tmp_path / "recorded"
    copy_course(recorded, release("v1"))
    fail_from(monkeypatch, 0, OSError(errno.EROFS, "Read-only file system"))
    assert (copy_course(target, release("v1")), capsys.readouterr().out) == ([], "")
    assert copy_course(recorded, release("v2")) == []
    assert "up to date: Read-only" in capsys.readouterr().out
    assert contents(recorded) == contents(release("v1"))
    assert main(["--folder", str(target), "--copy-only"]) == 1
    assert "Read-only" in capsys.readouterr().err


@pytest.mark.parametrize("line", ["sheets beam 1", "nbgrader ."])
def test_a_full_disk_leaves_no_assignment_in_part(home, capsys, line):
    with pytest.MonkeyPatch.context() as patch:
        fail_from(patch, 1, OSError(errno.ENOSPC, "No space left"))
        assert main(line.split()) == 1
    assert "No space left" in capsys.readouterr().err
    assert contents(Path()) == {}
    assert main(line.split()) == 0


@pytest.mark.parametrize("links", [True, False])
def test_a_file_that_appears_meanwhile_is_not_replaced(tmp_path, monkeypatch, links):
    if not links:
        monkeypatch.setattr(os, "link", MagicMock(side_effect=PermissionError))
    monkeypatch.setattr(os, "fsync", lambda _: (tmp_path / "key").write_text("theirs"))
    with pytest.raises(BeamlabError, match="exists already"):
        create_all({tmp_path / "sheets": "ours", tmp_path / "key": "ours"})
    assert contents(tmp_path) == {"key": "theirs"}
