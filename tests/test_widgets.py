"""Sliders, the moving section, revealed steps and exercises, driven from Python."""

import pytest
from cases import example, random_frame

from beamlab import (
    Beam,
    BeamlabError,
    Couple,
    Distributed,
    Exercise,
    Fixed,
    Force,
    Hinge,
    Pin,
    Roller,
    UnstableError,
    ask,
    explore,
    explore_section,
    reveal,
)


def beam(length=6, place=2, q=5, force=10, couple=4):
    return Beam(
        length,
        Pin(0),
        Roller(length),
        Distributed(0, length, down=q),
        Force(place, down=force),
        Couple(0, cw=couple),
    )


def test_sliders_find_their_units_and_redraw_in_place():
    box = explore(beam, place=(0, 6), q=(0, 50), force=(0, 20, 1), couple=(0, 9))
    assert [c.description for c in box.controls.values()] == [
        "place, m",
        "q, kN/m",
        "force, kN",
        "couple, kN·m",
    ]
    children, before = box.children, box._canvas.value
    box.controls["q"].value = 20
    assert box.result.reaction(6).y == 20 * 3 + (10 * 2 + 4) // 6
    assert (box.children, box._canvas.value != before) == (children, True)


def test_the_working_follows_the_sliders():
    box = explore(beam, q=(0, 50))
    assert not box._working.value
    box.show_working.value = True
    box.controls["q"].value = 17
    assert r"17 \cdot 6" in box._working.value


def test_a_bad_position_gives_one_line_and_recovers():
    box = explore(beam, length=(0, 6))
    for length, words in ((0, "length is 0"), (1, "lies outside")):
        box.controls["length"].value = length
        assert words in box._message.value
        assert box._canvas.picture is None
    box.controls["length"].value = 4
    assert (box.error, box._message.value) == (None, "")


def test_a_mechanism_is_drawn():
    box = explore(lambda at=4: Beam(6, Fixed(0), Hinge(2), Roller(at)), at=(0, 6))
    box.controls["at"].value = 1
    assert isinstance(box.error, UnstableError)
    assert "mechanism" in box._canvas.picture.alt


@pytest.mark.parametrize(
    ("ranges", "named"),
    [({"p": (0, 1)}, "no argument p"), ({"q": (5, 0)}, "not a range"), ({"q": 5}, "not a range")],
)
def test_a_bad_range_is_refused(ranges, named):
    with pytest.raises(BeamlabError, match=named):
        explore(beam, **ranges)


def test_the_section_shows_its_forces_from_either_side():
    box = explore_section(example("two-supports-three-loads"))
    box.position.value = 2.5
    for side in (0, 1):
        box.side.value = side
        assert "Q = −10 kN, M = 37.5 kN·m" in box._canvas.picture.alt


@pytest.mark.parametrize(
    "structure",
    [
        example("half-ring"),
        example("point-force"),
        random_frame(2, True),
        *(random_frame(s, True, False) for s in range(4)),
    ],
    ids=type,
)
def test_the_section_walks_every_structure(structure):
    box, seen = explore_section(structure), set()
    for box.side.value in (0, 1):
        for i in range(13):
            box.position.value = box.position.max * i / 12
            seen.add(box._canvas.value)
    assert len(seen) == 26


def test_steps_are_revealed_one_at_a_time():
    box = reveal(beam().solve().steps())
    forward, back, everything, _ = box.children[-1].children
    for button, shown in ((forward, 2), (forward, 3), (back, 2), (everything, len(box._pages))):
        button.click()
        assert sum(bool(page.value) for page in box._pages) == shown


def test_an_exercise_replies_and_keeps_its_solution_folded():
    exercise = Exercise(example("basic-1-force"), ask.reaction(0), hint="Take <b>moments</b>.")
    hint, solution = exercise.children[-2:]
    assert (solution.selected_index, solution.children[0].value) == (None, "")
    for typed, reply in (("14.2", "Right"), ("-14.2", "sign"), ("<img>", "&lt;img&gt;")):
        exercise.fields[0].value = typed
        assert reply in exercise._replies[0].value
    hint.selected_index = solution.selected_index = 0
    assert "&lt;b&gt;" in hint.children[0].value
    assert "14.17" in solution.children[0].value
