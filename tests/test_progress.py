"""Answers, drawings and steps come back after a restart, whatever state their file is in."""

import json
import os

import pytest

from beamlab import Beam, Exercise, Force, Pin, Roller, ask, tutor
from beamlab.classroom import progress

SPAN = Beam(6, Pin(0), Roller(6), Force(2, down=18))
# Written by the first release that kept answers. Later ones must read it.
FORMAT_1 = {
    "format": 1,
    "problems": {
        "304bf2906d56d89fbb22603c": {
            "reaction(at=0)": "12 kN",
            "tutor support A": ["a horizontal and a vertical force"],
            "tutor support B": [None],
            "tutor real/balance": ["H_A = 0", "6 R_B = 36"],
        }
    },
}


@pytest.fixture(autouse=True)
def stored(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "beamlab-answers.json"


def exercise(structure=SPAN):
    return Exercise(structure, ask.reaction(0), ask.reaction(6))


def type_in(field, text):
    field.act("submit", text=text)


def shown(box):
    return " ".join(getattr(child, "html", "") for child in box.children)


def test_answers_come_back_with_their_verdicts_and_only_for_their_own_problem():
    first, other = exercise(), exercise(SPAN + Force(3, down=2))
    type_in(first.fields[0], "12 kN")
    type_in(other.fields[1], "-7")
    again = exercise()
    assert [field.value for field in again.fields] == ["12 kN", ""]
    assert "Right" in again.fields[0].reply
    assert exercise(SPAN + Force(3, down=2)).fields[1].value == "-7"


def test_the_tutor_goes_on_where_it_stopped_until_it_is_started_again():
    lesson = tutor(SPAN)
    type_in(lesson._field, "a horizontal and a vertical force")
    for _ in range(4):
        lesson._buttons.act("help")
    type_in(lesson._field, "6 R_B = 36")
    type_in(lesson._field, "R_A + R_B = 1")
    again = tutor(SPAN)
    assert (again.question, again._field.value) == (lesson.question, "R_A + R_B = 1")
    assert again.answer("R_B = 6").status == "true"
    again._working.act("again")
    assert tutor(SPAN).question == lesson.question  # it only asks
    again._working.act("sure")
    assert "support at A" in again.question == tutor(SPAN).question


def test_format_1_is_read(stored):
    stored.write_text(json.dumps(FORMAT_1))
    assert exercise().fields[0].value == "12 kN"
    lesson = tutor(SPAN)
    assert lesson.answer("R_A = 12")
    assert "shear force" in lesson.question


def test_code_and_nbgrader_leave_no_file(stored, monkeypatch):
    box = exercise()
    box.check(12, 6)
    box.fields[0].value = "12"
    tutor(SPAN).answer("a horizontal and a vertical force")
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    type_in(exercise().fields[0], "12")
    assert not list(stored.parent.iterdir())


@pytest.mark.parametrize(
    "content", [b"", b'{"format": 1, "prob', b"\xff\xfe\x00", b"[]", b"[" * 100_000], ids=len
)
def test_a_damaged_file_costs_a_remark_and_is_kept(stored, content):
    stored.write_bytes(content)
    box = exercise()
    assert "damaged" in shown(box)
    assert stored.read_bytes() == content
    type_in(box.fields[0], "12")
    assert stored.with_name(f"{stored.name}.broken-1").read_bytes() == content
    assert exercise().fields[0].value == "12"


def test_odd_entries_are_passed_over(stored):
    (key,) = FORMAT_1["problems"]
    odd = {"reaction(at=0)": [1], "tutor support A": [{"a": 1}, 5], "tutor real/balance": "x"}
    stored.write_text(json.dumps({"format": 1, "problems": {key: odd}}))
    assert exercise().fields[0].value == ""
    assert "support at A" in tutor(SPAN).question


def test_a_newer_file_is_left_alone(stored):
    stored.write_text('{"format": 2}')
    box = exercise()
    type_in(box.fields[0], "12")
    assert "newer" in shown(box)
    assert stored.read_text() == '{"format": 2}'


@pytest.mark.parametrize("make", [exercise, lambda: tutor(SPAN)])
def test_a_file_that_cannot_be_written_costs_a_remark(stored, monkeypatch, make):
    type_in(exercise().fields[1], "6")
    before, box = stored.read_bytes(), make()
    monkeypatch.setattr(progress.os, "access", lambda *_: False)  # root may write to anything
    type_in(box.fields[0] if hasattr(box, "fields") else box._field, "a vertical force")
    assert "read-only" in shown(box)
    assert stored.read_bytes() == before


def test_a_write_that_is_cut_short_leaves_the_old_file(stored, monkeypatch):
    box = exercise()
    type_in(box.fields[0], "12")
    before = stored.read_bytes()

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    type_in(box.fields[1], "6")
    assert "No space" in shown(box)
    assert "Right" in box.fields[1].reply
    assert [path.read_bytes() for path in stored.parent.iterdir()] == [before]
