"""Families of problems, and the practice that deals them."""

import json

import pytest

from beamlab import Beam, BeamlabError, Exercise, Force, Pin, Roller, ask, explore, practice
from beamlab.classroom.families import beams
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.topics import TOPICS
from beamlab.classroom.progress import NAME
from beamlab.classroom.ranges import values_in
from beamlab.classroom.variants import Dice

SOURCES = {
    f"{name} {i}": source
    for name, topic in TOPICS.items()
    for i, source in enumerate(topic.sources)
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def typed(question, subject):
    answer = question.answer(subject)
    if not isinstance(answer, dict):
        return str(answer)
    return "; ".join(v if isinstance(v, str) else " ".join(map(str, v)) for v in answer.values())


def hand_in(exercise, texts):
    for field, text in zip(exercise.fields, texts, strict=False):
        getattr(field, "_box", field).act("submit", text=text)


def solve(exercise):
    hand_in(exercise, [typed(*pair) for pair in exercise._asked])


def test_every_lesson_has_a_topic():
    assert {topic.lesson for topic in TOPICS.values()} == set(range(1, 12))
    assert practice(2).topic == "sections"


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("name", SOURCES)
def test_a_problem_can_be_answered_and_has_its_working(name, seed):
    problem = SOURCES[name].draw(Dice(name, seed))
    exercise = Exercise(problem.subject, list(problem.questions.values()), hint=problem.hint)
    assert exercise.remarks == []
    solve(exercise)
    assert all("Right" in field.reply for field in exercise.fields)
    working = exercise._solution()
    assert "<svg" in working
    assert "beamlab-wrong" not in working
    assert "✗" not in working


@pytest.mark.parametrize("name", [n for n, s in SOURCES.items() if isinstance(s, Family)])
def test_a_familys_problems_differ(name):
    drawn = [SOURCES[name].draw(Dice(seed)) for seed in range(12)]
    assert len({(repr(problem.subject), problem.task) for problem in drawn}) >= 10


@pytest.mark.parametrize("underside", beams.HEADINGS)
@pytest.mark.parametrize("mirrored", [False, True])
@pytest.mark.parametrize("way", [1, -1])
def test_a_basic_case_has_its_textbook_moment_in_any_position(underside, mirrored, way):
    """With l = 6, a size of 12, and a force or a couple of a simple beam at l/4."""
    expected = {
        ("force", False): 12 * 1.5 * 4.5 / 6,
        ("couple", False): 12 * 4.5 / 6,
        ("uniform", False): 12 * 36 / 8,
        ("triangular", False): 12 * 36 / (9 * 3**0.5),
        ("force", True): -12 * 6,
        ("couple", True): 12 if mirrored else -12,
        ("uniform", True): -12 * 36 / 2,
        ("triangular", True): -12 * 36 / 6,
    }
    for (load, clamped), moment in expected.items():
        bar = beams.basic_case(load, clamped, underside, mirrored, way, 6, 0.25, 12)
        assert float(bar.solve().extreme("M").value) == pytest.approx(way * moment), load


def test_a_family_feeds_sliders_too():
    box = explore(beams.SUPPORTED.function, **beams.SUPPORTED.ranges)
    assert (list(box.controls), box.error) == (list(beams.SUPPORTED.ranges), None)


def test_a_range_holds_both_ends():
    assert values_in("a", (0.1, 0.4, 0.1, "m")) == [0.1, 0.2, 0.3, 0.4]


def test_unstable_draws_and_zero_answers_are_skipped():
    def beam(held, at):
        return Beam(4, Pin(0) if held else Roller(0), Roller(4), Force(at, down=8))

    family = Family(beam, "", [ask.reaction(0)], held=True, at=[1, 4])
    assert {family.draw(Dice(seed)).subject for seed in range(20)} == {beam(True, 1)}
    with pytest.raises(BeamlabError, match="drawn from beam can be set"):
        Family(beam, "", [ask.reaction(0)], held=[False], at=[1]).draw(Dice(0))


def test_running_the_cell_stores_nothing(tmp_path):
    practice()
    assert list(tmp_path.iterdir()) == []


def test_each_problem_counts_once_and_comes_back():
    box = practice("reactions")
    box.exercise._buttons.act("check")
    assert box._record.tried == 0
    hand_in(box.exercise, ["1"])
    assert (box._record.tried, box._record.solved) == (1, 0)
    solve(box.exercise)
    solve(box.exercise)
    assert "solved 1 of the 1" in box._score.html
    first = box._problem.subject
    box._buttons.act("deal")
    hand_in(box.exercise, ["2"])

    again = practice("reactions")
    assert again._problem.subject == box._problem.subject != first
    assert again.exercise.fields[0].value == "2"
    assert "solved 1 of the 2" in again._score.html


def test_two_notebooks_add_to_one_record():
    lesson, page = practice("basic cases"), practice("basic cases")
    lesson._buttons.act("deal")
    solve(lesson.exercise)
    page._buttons.act("deal")
    solve(page.exercise)
    assert "<td>basic cases</td><td>2</td><td>2</td>" in practice()._table.html


def test_the_chosen_topic_comes_back():
    box = practice()
    box._choice.act("submit", text="Lesson 6: curved bars")
    assert "Arc(" in repr(box._problem.subject)
    assert practice().topic == "curved bars"


@pytest.mark.parametrize("stored", [[1, 2], "x", {"a": 1}, [0, "", "done", 1, 1], None])
def test_a_record_that_was_tampered_with_starts_afresh(tmp_path, stored):
    practice()._buttons.act("deal")
    content = json.loads((tmp_path / NAME).read_text())
    (record,) = content["problems"].values()
    record |= {"reactions": stored, "topic": stored}
    (tmp_path / NAME).write_text(json.dumps(content))
    assert "Problem 1." in practice()._task.html


@pytest.mark.parametrize(("topic", "advice"), [("frame", "'frames'"), (12, "'elastic line'")])
def test_an_unknown_topic_gets_the_mended_line(topic, advice):
    with pytest.raises(BeamlabError, match=rf"practice\({advice}\)"):
        practice(topic)
