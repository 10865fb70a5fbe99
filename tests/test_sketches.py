"""Sketches that cannot be misread, measured on the finished figure by matplotlib."""

import math
import random
import re
from dataclasses import replace

import numpy as np
import pytest
import sympy
from cases import random_beam, restrained_beam, slanting_frame
from matplotlib.path import Path

from beamlab import (
    Arc,
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    On,
    Pin,
    Roller,
    Spring,
    explore_section,
)
from beamlab.draw.picture import stacked
from beamlab.draw.plots import sketch_of, view_of
from beamlab.draw.scene import INK, INTERNAL, LOAD, REACTION
from beamlab.draw.section import GHOST
from beamlab.draw.sketch import Sketch
from beamlab.draw.writing import unstyled
from beamlab.explain.steps import Figure
from beamlab.model.handle import core_of
from beamlab.model.structure import layout_of

x, a, span, q, alpha = sympy.symbols("x a l q alpha", positive=True)
OUTLINE, CURL, FORCE, MEMBER = 1.1, 1.7, 1.9, 3  # the widths of strokes, in pixels


def sketch(structure):
    return sketch_of(layout_of(structure))


def figures(structure):
    steps = core_of(structure.solve().steps())
    return [block.picture for step in steps for block in step.blocks if isinstance(block, Figure)]


def texts(picture):
    return [unstyled(label.text) for panel, _ in picture.panels for label in panel.labels]


def lines(picture, color, width):
    """In the first panel, each as an array of points."""
    return [
        np.array([(point.real, point.imag) for point in line])
        for stroke in picture.panels[0][0].strokes
        if (stroke.color, stroke.width) == (color, width)
        for line in stroke.lines
    ]


def dense(line):
    return Path(line).interpolated(20).vertices


def in_bands(picture, points):
    outlines = [Path(line) for line in lines(picture, LOAD, OUTLINE)]
    assert outlines
    return np.any([outline.contains_points(points) for outline in outlines], axis=0)


def middles_of_letters(picture):
    """Points along each text as matplotlib sets it, in the panel's pixels."""
    figure = picture.figure()
    axes, renderer = figure.axes[0], figure.canvas.get_renderer()
    for text in (text for text in axes.texts if text.get_text()):
        box = text.get_window_extent(renderer).transformed(axes.transData.inverted())
        middle = (box.y0 + box.y1) / 2
        yield text.get_text(), dense([(box.x0, middle), (box.x1, middle)])


def assert_nothing_is_buried(picture):
    for text, points in middles_of_letters(picture):
        assert not in_bands(picture, points).any(), text
    for color in (LOAD, REACTION, INTERNAL):
        for curl in (line for line in lines(picture, color, CURL) if len(line) > 2):
            assert not in_bands(picture, curl).any()
        for shaft in lines(picture, color, FORCE):
            assert in_bands(picture, dense(shaft)).mean() < 0.7
            assert not in_bands(picture, shaft).all()


@pytest.mark.parametrize("seed", range(12))
def test_no_couple_force_or_label_is_buried_in_a_band(seed):
    assert_nothing_is_buried(sketch(random_beam(seed, seed % 2)))
    assert_nothing_is_buried(sketch(slanting_frame(seed)))


@pytest.mark.parametrize("seed", range(4))
def test_nor_are_couples_over_supports_and_redundants(seed):
    dice = random.Random(seed)
    prop, end = dice.randint(3, 5), dice.randint(7, 9)
    loads = Distributed(0, end, down=dice.randint(1, 9)), Couple(prop, cw=5), Couple(end, cw=3)
    beam = Beam(end, Fixed(0), Roller(prop), Roller(end), loads)
    assert_nothing_is_buried(sketch(beam))
    loaded = [p for p in figures(beam) if lines(p, LOAD, OUTLINE) and lines(p, INTERNAL, CURL)]
    assert loaded
    assert_nothing_is_buried(loaded[0])


def test_horizontal_forces_keep_out_of_a_horizontal_band():
    loads = Distributed("A", "B", right=3), Force(On("A", "B", 2), right=5)
    points = {"A": (0, 0), "B": (0, 4), "C": (4, 4)}
    frame = Frame(points, Bar("A", "B"), Bar("B", "C"), Pin("A"), Roller("C"), loads)
    body = figures(frame)[1]
    shafts = lines(body, LOAD, FORCE) + lines(body, REACTION, FORCE)
    level = [shaft for shaft in shafts if shaft[0, 1] == shaft[1, 1]]
    (band,) = lines(body, LOAD, OUTLINE)
    assert len(level) == 2
    assert all(shaft[:, 0].min() > band[:, 0].max() for shaft in level)


def test_a_band_leaves_its_middle_to_the_resultant():
    picture = figures(Beam(6, Pin(0), Roller(6), Distributed(0, 6, down=4)))[1]
    (band,) = lines(picture, LOAD, OUTLINE)
    (label,) = (one for one in picture.panels[0][0].labels if one.color == LOAD)
    assert label.box.right < band[:, 0].mean() - 30


@pytest.mark.parametrize(("at", "angle"), [("A", 90), ("B", 0), ("C", 90)])
def test_a_roller_stands_beside_a_ring(at, angle):
    points = {"A": (-2, 0), "B": (0, 2), "C": (2, 0), "D": (0, -2)}
    arcs = [Arc(*ends, center=(0, 0), turn="cw") for ends in ("AB", "BC", "CD", "DA")]
    picture = sketch(Frame(points, arcs, Roller(at, angle=angle)))
    ring = np.vstack(lines(picture, INK, MEMBER))
    centre, radius = (ring.max(0) + ring.min(0)) / 2, np.ptp(ring[:, 0]) / 2
    (triangle,) = (line for line in lines(picture, INK, 1.2) if len(line) == 3)
    assert np.linalg.norm(triangle - centre, axis=1).min() > radius + 5


def test_many_springs_are_listed_by_stiffness():
    beam = Beam(10, Pin(0), [Spring(i, 500 + 100 * (i > 7)) for i in range(1, 11)])
    assert [text for text in texts(sketch(beam)) if text.startswith("k")] == [
        "k = 500 kN/m at B, C, D, E, G, J, K",
        "k = 600 kN/m at L, S, T",
    ]


@pytest.mark.parametrize(
    ("length", "text", "rising"),
    [(8, "q(x) = x² − 20, positive up", True), (4, "−q(x) = 20 − x²", False)],
)
def test_a_formula_agrees_with_the_arrows_under_it(length, text, rising):
    picture = sketch(Beam(length, Fixed(0), Distributed(0, length, up=x**2 - 20)))
    (box,) = (one.box for one in picture.panels[0][0].labels if unstyled(one.text) == text)
    under = [shaft for shaft in lines(picture, LOAD, 0.9) if box.left < shaft[0, 0] < box.right]
    assert under
    assert all((tip[1] > tail[1]) == rising for tail, tip in under)


@pytest.mark.parametrize(
    "structure",
    [
        Beam(8, Fixed(0), Distributed(2, 8, down=x**2 + 1), Force(5, down=1)),
        Beam(8, Fixed(8), Distributed(2, 8, down=x**2 + 1), Force(5, down=1)),
        *(
            Frame(
                {"A": (0, 0), "B": (0, 5)},
                Bar(*bar),
                Fixed("A"),
                Force(On("A", "B", 2), left=1),
                Distributed(*run, right=x**2 + 1),
            )
            for bar in ("AB", "BA")
            for run in ("AB", "BA")
        ),
    ],
)
def test_the_working_says_how_a_slice_follows_from_the_formula(structure):
    pattern = r"carries \((.+?)\) ds, by the sketch's q\(x\) with (.+?) for its x"
    found = re.findall(pattern, str(structure.solve().steps()))
    assert found
    for pair in found:
        carried, place = (
            sympy.parse_expr(text.replace("²", "**2"), transformations="all") for text in pair
        )
        assert sympy.expand(place**2 + 1 - carried) == 0


def test_every_set_of_restraints_has_its_own_symbol_with_or_without_a_part():
    layout = layout_of(Beam(4, Fixed(4)))
    drawn = {}
    for kept in ((0,), (1,), (2,), (0, 1), (0, 2), (1, 2), (0, 1, 2)):
        held = [layout.restraints[i] for i in kept]
        bare = [replace(held[0], action=replace(held[0].action, part=None)), *held[1:]]
        for restraints in (held, bare):
            one = Sketch(view_of(layout))
            one.members(layout.segments)
            one.supports(restraints)
            svg = stacked([one.panel], "").svg()
            assert drawn.setdefault(svg, kept) == kept
    assert len(drawn) == 7


@pytest.mark.parametrize("seed", range(4))
def test_a_marked_angle_is_that_of_the_line(seed):
    angle = random.Random(seed).choice([n for n in range(-175, 360, 10) if n % 45])
    acute = round(math.degrees(math.acos(abs(math.cos(math.radians(angle))))))
    for part in (Force(3, size=5, angle=angle), Roller(3, angle=angle)):
        assert f"{acute}°" in texts(sketch(Beam(6, part)))


@pytest.mark.parametrize("angle", [-alpha, 180 + alpha, alpha - 90, alpha * 180 / sympy.pi])
def test_an_angle_in_letters_is_marked_where_it_was_given(angle):
    beam = Beam(6, Force(3, size=5, angle=angle))
    picture = sketch(beam)
    assert "α" in texts(picture)
    bow = lines(picture, LOAD, 0.7)[0]
    chord = np.linalg.norm(bow[-1] - bow[0])
    assert math.degrees(2 * math.asin(chord / 2 / 24)) < 45  # the sample is, but not its complement


def test_places_along_members_read_as_they_were_given():
    points = {"A": (0, 0), "B": (4, 4), "C": (10, 4)}
    members = Bar("A", "B"), Arc("B", "C", center=(7, 4), turn="cw")
    places = On("B", "A", 1.7), On("B", "C", angle=50), On("C", "B", 1.3)
    found = texts(sketch(Frame(points, members, [Force(at, down=1) for at in places])))
    assert {text for text in found if re.fullmatch(r"(arc )?[\d.]+( m|°)", text)} == {
        *("1.7 m", "50°", "arc 1.3 m"),
        *("3 m", "4 m", "6 m"),
    }


def test_the_constants_of_a_working_are_on_its_sketch():
    written = " ".join(texts(sketch(restrained_beam(0))))
    for given in ("EI = 20000 kN·m²", "EA = 1000000 kN", "10⁻⁵", "h = 0.4 m", "k = 800", "2EI"):
        assert given in written
    tie = Frame({"A": (0, 0), "B": (4, 0)}, Bar("A", "B", axial_stiffness=3), EA=5)
    assert "3EA" in texts(sketch(tie))


def test_a_length_in_letters_keeps_its_terms():
    assert "l/2 − a" in texts(sketch(Beam(span / 2, Fixed(0), Force(a, down=q))))


@pytest.mark.parametrize("side", [0, 1])
def test_a_moving_section_shows_the_far_side_pale(side):
    beam = Beam(8, Pin(0), Roller(8), Force(2, down=5), Force(6, down=7))
    explorer = explore_section(beam)
    explorer.position.value, explorer.side.value = 4, side
    picture = explorer._still()
    (kept,), (pale,) = lines(picture, LOAD, FORCE), lines(picture, GHOST, FORCE)
    assert (pale[0, 0] < kept[0, 0]) == bool(side)
    assert len([line for line in lines(picture, GHOST, 1.2) if len(line) == 3]) == 1  # a support
