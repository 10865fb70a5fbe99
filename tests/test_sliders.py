"""Sliders, the moving section and dragged structures, driven from Python."""

import math

import pytest
import sympy
from cases import example, random_frame

import beamlab
from beamlab import (
    Arc,
    Bar,
    Beam,
    BeamlabError,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    On,
    Pin,
    Roller,
    Settlement,
    UnstableError,
    explore,
    explore_section,
    side_by_side,
)
from beamlab.draw.diagram import COLOURS
from beamlab.draw.scene import INTERNAL, LOAD, REACTION
from beamlab.facade.showing import picture_of


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    """A busy machine must not cut a survey short."""
    monkeypatch.setattr("beamlab.classroom.camera.PATIENCE", math.inf)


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
    children, before = box.children, box._stage.scene["svg"]
    box.controls["q"].value = 20
    assert box.result.reaction(6).y == 20 * 3 + (10 * 2 + 4) // 6
    assert (box.children, box._stage.scene["svg"] != before) == (children, True)


def test_the_working_follows_the_sliders():
    box = explore(beam, q=(0, 50))
    assert not box._working.html
    box.show_working.value = True
    box.controls["q"].value = 17
    assert "<mn>17</mn>" in box._working.html


def test_a_bad_position_gives_one_line_and_recovers():
    box = explore(beam, length=(0, 6))
    for length, words in ((0, "length is 0"), (1, "lies outside")):
        box.controls["length"].value = length
        assert words in box._stage.scene["message"]
        assert box._stage.picture is None
    box.controls["length"].value = 4
    assert (box.error, box._stage.scene["message"]) == (None, "")


def test_a_mechanism_is_drawn():
    box = explore(lambda at=4: Beam(6, Fixed(0), Hinge(2), Roller(at)), at=(0, 6))
    box.controls["at"].value = 1
    assert isinstance(box.error, UnstableError)
    assert "mechanism" in box._stage.picture.alt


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
        assert "Q = −10 kN, M = 37.5 kN·m" in box._stage.picture.alt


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
            seen.add(box._stage.scene["svg"])
    assert len(seen) == 26


def test_the_browser_and_the_controls_keep_in_step():
    calls = []

    def loaded(q=5, fixed=False, span=6):
        calls.append(q)
        return Beam(span, Fixed(0) if fixed else Pin(0), Roller(span), Distributed(0, span, down=q))

    box = explore(loaded, q=(0, 10, 1), fixed=False, span=[6, 8])
    calls.clear()
    box._stage.act("move", values={"0": 4, "1": True, "2": 1}, ticket=["view", 1])
    assert [control.value for control in box.controls.values()] == [4, True, 8]
    assert box.result.reaction(8).y == 3 * 4 * 8 // 8
    assert (calls, box._stage.scene["ticket"]) == ([4], ["view", 1])
    box.controls["q"].max = 20
    box.controls["q"].value = 15
    assert (box._stage.inputs[0]["max"], box._stage.scene["values"]) == (20, [15, True, 1, False])


def test_a_move_is_answered_though_an_observer_fails():
    box = explore(beam, q=(0, 10))
    box.controls["q"].observe(lambda _: 1 / 0, "value")
    with pytest.raises(ZeroDivisionError):
        box._stage.act("move", values={"0": 7}, ticket=["view", 1])
    assert box._stage.scene["ticket"] == ["view", 1]


def height(box, colour, width):
    """Of all that is drawn with this pen."""
    strokes = (stroke for panel, _ in box._stage.picture.panels for stroke in panel.strokes)
    chosen = [s for s in strokes if (s.color, s.width) == (colour, width)]
    ys = [point.imag for stroke in chosen for line in stroke.lines for point in line]
    return max(ys) - min(ys)


def place(box):
    picture = box._stage.picture
    origin = picture.panels[0][1]
    return picture.width, round(origin.real), round(picture.height - origin.imag)


def simple(*loads):
    return Beam(8, Pin(0), Roller(8), *loads, EI=1000)


def post(size):
    return Frame({"A": (0, 0), "B": (4, 0)}, Bar("A", "B"), Fixed("A"), Force("B", down=size))


MOMENT, SHEAR, LINE = ((COLOURS[name][0], 1.6) for name in ("M", "Q", "unit"))


@pytest.mark.parametrize(
    ("build", "pen"),
    [
        (lambda size: simple(Force(3, down=size)), MOMENT),
        (lambda size: simple(Distributed(0, 8, down=size)), SHEAR),
        (lambda size: simple(Distributed(0, 8, down=size)), (LOAD, 1.1)),
        (post, MOMENT),
        (lambda size: simple(Force(3, down=size)).solve().deflected_shape(), (INTERNAL, 2.6)),
        (lambda size: Beam(3, Fixed(0)).influence_line("M", 3 - size / 10), LINE),
        (lambda size: simple().envelope("M", {0: size}), (COLOURS["M"][0], 1.8)),
        (lambda size: side_by_side({"one": simple(Force(3, down=size)).solve()}), MOMENT),
    ],
)
def test_twice_the_load_looks_twice_as_big_in_the_same_place(build, pen):
    box = explore(lambda size=10: build(size), size=(1, 25, 1))
    before, where = height(box, *pen), place(box)
    box.controls["size"].value = 20
    assert before > 15
    assert height(box, *pen) == pytest.approx(2 * before)
    assert (place(box), box._stage.scene["note"]) == (where, "")


@pytest.mark.parametrize("colour", [LOAD, REACTION])
def test_arrows_are_to_scale_even_over_a_band(colour):
    def loaded(size=10):
        return simple(Force(4, down=size), Distributed(0, 8, down=size))

    box, shafts = explore(loaded, size=(0, 20)), []
    for box.controls["size"].value in (10, 15, 20):
        shafts.append(height(box, colour, 1.9))
    head = 5.23  # the shaft stops half way into it
    assert [(shaft + head) / (shafts[0] + head) for shaft in shafts] == pytest.approx([1, 1.5, 2])


def test_a_value_that_outgrows_its_scale_changes_it_seldom_and_says_so():
    box = explore(lambda size=1: simple(Couple(0, cw=size)), size=(0, 40, 1))
    first, scales = height(box, *MOMENT), []
    assert first > 25
    for size in (*range(1, 41), 1):
        box.controls["size"].value = size
        scales.append(round(first * size / height(box, *MOMENT)))
        assert height(box, *MOMENT) < 110
        assert ("M" in box._stage.scene["note"]) == (scales[-1] > 1)
    assert (set(scales), scales[-1]) == ({1, 4, 16}, 1)


def test_a_diagram_that_comes_and_goes_keeps_its_place():
    box = explore(lambda push=0: simple(Force(3, down=5, right=push)), push=(0, 5))
    assert len(box._stage.picture.panels) == 4
    size = box._stage.picture.height
    box.controls["push"].value = 5
    assert box._stage.picture.height == size


def test_a_slow_function_is_not_surveyed_and_gets_room_to_double(monkeypatch):
    monkeypatch.setattr("beamlab.classroom.camera.PATIENCE", -1)
    seen = set()
    box = explore(
        lambda q=5: seen.add(q) or simple(Distributed(0, 8, down=q)), q=(0, 50, 1, "kN/m")
    )
    assert seen == {5}
    before = height(box, *MOMENT)
    box.controls["q"].value = 10
    assert height(box, *MOMENT) == pytest.approx(2 * before)


def test_sliders_leave_other_pictures_as_they_were():
    before = picture_of(beam().solve()).svg()
    explore(beam, q=(0, 50)).controls["q"].value = 50
    assert picture_of(beam().solve()).svg() == before


def drag(box, name, reading):
    grip = box.controls[name]
    grip.value = grip.details["readings"].index(reading)


def rerun(code):
    """In a notebook that has our classes, and neither On nor SymPy's names."""
    *imports, call = code.split("\n", code.count("import "))
    names = {name: getattr(beamlab, name) for name in beamlab.__all__ if name[0].isupper()}
    del names["On"]
    exec("\n".join(imports), names)
    return eval(call, names)


def test_a_beams_parts_are_dragged_and_its_code_follows():
    box = explore(Beam(6, Pin(0), Roller(6), Force(2, down=18), Distributed(0, 3, down=(0, 4))))
    drag(box, "Roller 1, place", "5 m")
    drag(box, "Force 1, place", "2.5 m")
    drag(box, "Force 1, down", "30 kN")
    drag(box, "Distributed 1, end", "4.5 m")
    drag(box, "Distributed 1, down at its end", "8 kN/m")
    assert float(box.result.reaction(5).y * 5) == 30 * 2.5 + (8 * 4.5 / 2) * 3
    loads = Force(2.5, down=30), Distributed(0, 4.5, down=(0, 8))
    assert rerun(box.code) == Beam(6, Pin(0), Roller(5), *loads)


def test_a_drag_into_a_mechanism_or_a_fault_shows_it_and_recovers():
    box = explore(Beam(6, Fixed(0), Hinge(2), Roller(6), Distributed(1, 3, down=2)))
    where = place(box)
    drag(box, "Roller 1, place", "1 m")
    assert isinstance(box.error, UnstableError)
    assert ("mechanism" in box._stage.picture.alt, place(box)) == (True, where)
    drag(box, "Roller 1, place", "4 m")
    drag(box, "Distributed 1, end", "1 m")
    assert (box.result, box.code) == (None, "")
    assert "length 0" in box._stage.scene["message"]
    drag(box, "Distributed 1, end", "4 m")
    assert box.result.reaction(4).y == 2


def test_a_support_takes_its_settlement_along():
    box = explore(Beam(4, Fixed(0), Roller(4), Settlement(4, down=0.01), EI=9000))
    drag(box, "Roller 1, place", "3 m")
    assert box.result.reaction(3).y == pytest.approx(-3 * 9000 * 0.01 / 3**3)


def test_a_load_goes_round_a_frames_corner_and_along_an_arc():
    points = {"A": (0, 0), "B": (0, 3), "C": (2, 5)}
    members = Bar("A", "B"), Arc("B", "C", center=(2, 3), turn="cw")
    box = explore(Frame(points, members, Fixed("A"), Force("B", down=10, right=sympy.sqrt(2))))
    drag(box, "Force 1, place", "2 m from A toward B")
    assert box.result.reaction("A").moment == 2 * sympy.sqrt(2)
    drag(box, "Force 1, place", "60° from B toward C")
    moment = 10 * 1 + math.sqrt(2) * (3 + math.sqrt(3))
    assert float(box.result.reaction("A").moment) == pytest.approx(moment)
    assert rerun(box.code).parts[-1] == Force(On("B", "C", angle=60), down=10, right=sympy.sqrt(2))


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.slow
def test_every_grip_of_a_random_frame_goes_to_both_ends(seed, monkeypatch):
    monkeypatch.setattr("beamlab.classroom.camera.PATIENCE", -1)
    frame = random_frame(seed, True, False)
    box = explore(frame)
    assert box.result.structure == frame
    for grip in box.controls.values():
        for value in (0, grip.max, grip.value):
            grip.value = value
            assert box.error is None or isinstance(box.error, BeamlabError)
    assert box.result.structure == frame


def test_a_structure_in_letters_cannot_be_dragged():
    with pytest.raises(BeamlabError, match=r"in numbers.* has q"):
        explore(beam(q=sympy.Symbol("q")))
