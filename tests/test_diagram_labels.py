"""No value, sign or place of a diagram can be taken for another's, and every picture is told in words.

Labels are measured by matplotlib, and ordinates are worked out here from the laws.
"""

import math
import re
from itertools import pairwise
from typing import NamedTuple
from unittest import mock
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy
from cases import (
    EXAMPLES,
    example,
    random_beam,
    random_frame,
    random_truss,
    restrained_beam,
    slanting_frame,
)

import beamlab
from beamlab import Arc, Bar, Beam, Couple, Distributed, Fixed, Force, Frame, Hinge, Pin, Roller
from beamlab.draw import figure
from beamlab.draw.diagram import Diagram
from beamlab.draw.placing import LEADER_WIDTH
from beamlab.draw.scene import PAPER
from beamlab.draw.writing import unstyled
from beamlab.explain.steps import Figure
from beamlab.model.handle import core_of

NUMBER = re.compile(r"(?:(\w\w?|\w\w, \w\w): )?([+−]?[\d.]+)")
INSET = 4  # pixels: the two ordinates of a jump are told apart by their sides
ROUNDING = 6e-4  # of four digits
SLACK = 1  # pixels, for the sampling of lines and the difference between a text's ink and its box


def warren(bays=4):
    names = [f"J{i}" for i in range(2 * bays + 1)]
    points = {name: (i * math.pi, 2 * (i % 2)) for i, name in enumerate(names)}
    bars = [Bar(a, b) for step in (1, 2) for a, b in zip(names, names[step:], strict=False)]
    loads = [Force(name, down=100) for name in names[1::2]]
    return Frame(points, bars, [*map(Hinge, names)], Pin(names[0]), Roller(names[-1]), loads)


def portal():
    points = {"A": (0, 0), "C": (0, 3), "E": (-2, 3), "D": (4, 3), "B": (4, 0)}
    bars = [Bar(*pair) for pair in ("EC", "AC", "CD", "DB")]
    loads = [Force("E", up=50), Force("A", left=50), Couple("C", ccw=40), Couple("B", ccw=40)]
    return Frame(points, bars, Roller("A"), Pin("B"), loads, Distributed("E", "D", down=40))


def drawn(structure):
    """The diagrams that the solution's picture shows."""
    with mock.patch.object(Diagram, "draw", autospec=True, side_effect=Diagram.draw) as spy:
        picture = structure.solve()._picture()
    panels = [panel for panel, _ in picture.panels]
    return [call.args[0] for call in spy.call_args_list if call.args[0].panel in panels]


class Band(NamedTuple):
    """A portion's diagram at every pixel."""

    segment: object
    values: np.ndarray
    feet: np.ndarray
    tips: np.ndarray
    is_bar: bool


def bands_of(diagram):
    layout, view = diagram.layout, diagram.view
    for segment, law in diagram.laws.items():
        shape = segment.shape
        steps = max(16, int(layout.approx(shape.length) * view.scale))
        ts = np.linspace(0, layout.approx(shape.end), steps + 1)
        x, y, dx, dy, values = (
            np.array([*map(f.function(layout.sample), ts)])
            for f in (*shape.offset, *shape.tangent, law)
        )
        start = diagram.readings.view.traces[segment].origin  # members may be drawn apart
        feet = start + (x + 1j * y) * view.scale
        tips = feet + 1j * (dx + 1j * dy) * values * diagram.scale * diagram.side
        is_bar = segment in diagram.links
        yield Band(segment, values, feet, feet if is_bar else tips, is_bar)


def ordinates_of(bands):
    """Each value that a reader looks for: its portion, its tip or level outline, and its stems."""
    least = 1e-9 * max(abs(band.values).max() for band in bands)
    for segment, values, feet, tips, is_bar in bands:
        inset = round(min(INSET / abs(feet[1] - feet[0]), len(values) / 4))
        if np.ptp(values) <= least:
            if is_bar or abs(values[0]) > least:
                yield segment, values[0], tips[inset:-inset], tips[inset:-inset]
            continue
        slopes = np.diff(values)
        turning = np.flatnonzero(slopes[:-1] * slopes[1:] <= 0) + 1
        for own, i in [(0, inset), (-1, -1 - inset), *zip(turning, turning, strict=True)]:
            if abs(values[own]) > least:
                yield segment, values[own], tips[[i]], np.linspace(feet[i], tips[i], 60)


def middles(panel):
    """Of each label, as matplotlib sets it."""
    drawing = figure.to_figure([(panel, 0j)], 100, 100, "")
    renderer = drawing.canvas.get_renderer()
    texts = iter(drawing.axes[0].texts)
    for label in panel.labels:
        boxes = [next(texts).get_window_extent(renderer) for _ in label.words()]
        yield label, complex(*boxes[0].union(boxes).get_points().mean(axis=0))


def leader_of(panel, label):
    """The point from which a hairline runs to the label, if one does."""
    left, bottom, right, top = label.box
    for stroke in panel.strokes:
        if stroke.width in (0.5, LEADER_WIDTH):
            start, stop = stroke.lines[0]
            if left - 0.1 <= stop.real <= right + 0.1 and bottom - 0.1 <= stop.imag <= top + 0.1:
                return start
    return None


def read_values(diagram):
    """For each value: its text, whether it has a leader, and whether it is nearest to its own."""
    bands = list(bands_of(diagram))
    ordinates = list(ordinates_of(bands))
    peak = max((abs(value) for _, value, *_ in ordinates), default=0)

    def is_it(written, value):
        return math.isclose(written, value, rel_tol=ROUNDING, abs_tol=peak * 1e-4)

    found = []
    for label, middle in middles(diagram.panel):
        if match := NUMBER.fullmatch(unstyled(label.text)):
            written = float(match[2].replace("−", "-"))
            leader = leader_of(diagram.panel, label)
            at = middle if leader is None else leader
            own = [o for o in ordinates if is_it(written, o[1])]
            others = [o for o in ordinates if not is_it(written, o[1])]
            right = bool(own)
            # A name or a leader settles whose stem it is; the tip must still be the nearest.
            for part in (2,) if match[1] or leader is not None else (2, 3):
                near, far = (
                    min((abs(o[part] - at).min() for o in some), default=math.inf)
                    for some in (own, others)
                )
                right = right and near <= far + SLACK
            if match[1]:
                starts = {o[0].nodes[0].name for o in own}
                right = right and all(name[0] in starts for name in match[1].split(", "))
            found.append((written, leader is not None, right))
    missing = [v for _, v, *_ in ordinates if not any(is_it(w, v) for w, *_ in found)]
    spared = [*level_with_an_end(bands), *([] if diagram.readings.minor else outdone(bands))]
    return found, [value for value in missing if value not in spared]


def outdone(bands):
    """Values inside an arc that one of its ends exceeds on the same side."""
    for values in (band.values for band in bands if band.segment.shape.curved):
        yield from (v for v in values[1:-1] if max(v * values[0], v * values[-1]) > v * v)


def level_with_an_end(bands):
    """Values just inside a portion that the eye cannot tell from its end's, and that need no label."""
    for values in (band.values for band in bands):
        for run in (values, values[::-1]):
            near = run[1 : len(run) // 20 + 2]
            yield from near[abs(near - run[0]) < 0.0021 * np.ptp(run)]


def read_signs(diagram):
    """For each sign, whether the area nearest to it has that sign, and lies on its side of the axis."""
    bands = [band for band in bands_of(diagram) if not band.is_bar and band.values.any()]
    strokes = diagram.panel.strokes
    for ring, cross in pairwise(strokes):
        if ring.fill == PAPER and ring.width == 1 and cross.width == 1.3:
            at, sign = sum(cross.lines[0]) / 2, 1 if len(cross.lines) == 2 else -1
            values, feet, tips = (np.concatenate([band[i] for band in bands]) for i in (1, 2, 3))
            gaps = abs(np.linspace(feet, tips, 30) - at).min(axis=0)
            gaps[abs(values) < 1e-9 * abs(values).max()] = math.inf
            i = gaps.argmin()
            on_its_side = ((at - feet[i]) * (tips[i] - feet[i]).conjugate()).real > 0
            yield gaps[i] < 13 and values[i] * sign > 0 and on_its_side


def assert_plain(structure):
    signs = []
    for diagram in drawn(structure):
        found, missing = read_values(diagram)
        assert not missing
        assert [written for written, _, right in found if not right] == []
        signs += read_signs(diagram)
    assert all(signs)
    return signs


KINDS = {
    "beam": lambda seed: random_beam(seed, seed % 2),
    "frame": random_frame,
    "arcs": lambda seed: random_frame(seed, arcs=True),
    "gable": slanting_frame,
    "truss": lambda seed: random_truss(seed, seed % 2),
}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", KINDS)
def test_values_and_signs_are_nearest_to_their_own(kind, seed):
    signs = assert_plain(KINDS[kind](seed))
    assert bool(signs) == (kind != "truss")


@pytest.mark.slow
def test_and_so_they_are_in_the_lectures():
    structures = [warren(), portal(), *map(example, EXAMPLES)]
    in_numbers = [s for s in structures if not core_of(s.solve()).layout.symbols]
    assert len(in_numbers) > 5
    for structure in in_numbers:
        assert_plain(structure)


def texts(diagram):
    return [unstyled(label.text) for label in diagram.panel.labels]


def test_members_whose_bands_would_cross_are_drawn_apart():
    moment = drawn(portal())[2]
    assert {"150", "130"} <= set(texts(moment))
    areas = {band.segment.name: np.linspace(band.feet, band.tips, 9) for band in bands_of(moment)}
    assert abs(areas["AC"].reshape(-1, 1) - areas["CD"][:, :9].reshape(1, -1)).min() > 5
    assert not drawn(
        Frame(
            {"A": (0, 0), "B": (0, 3), "C": (2, 3)},
            Bar("A", "B"),
            Bar("B", "C"),
            Fixed("A"),
            Force("C", down=1),
        )
    )[2].is_parted


@pytest.mark.usefixtures("joined")
def test_values_in_crossing_bands_name_their_portions():
    assert {"AC: 150", "CD: 130", "x = 1.25 m from E"} <= set(texts(drawn(portal())[2]))


def test_a_level_run_has_one_label():
    shear, _ = drawn(Beam(6, Pin(0), Roller(6), Couple(2, cw=5), Couple(4, cw=7)))
    assert texts(shear).count("−2") == 1


def test_a_truss_has_its_forces_along_its_bars():
    (diagram,) = drawn(warren())
    assert not [stroke for stroke in diagram.panel.strokes if stroke.fill not in (None, PAPER)]
    assert {"tension (+)", "compression (−)", "+314.2", "−372.4"} <= set(texts(diagram))
    slope = math.degrees(math.atan2(2, math.pi))
    solution = warren().solve()
    turns = [t.get_rotation() for t in solution.plot().axes[1].texts if t.get_text() == "−372.4"]
    assert turns == pytest.approx([slope, 360 - slope])
    svg = ElementTree.fromstring(solution._picture().svg())
    turned = [e for e in svg.iter() if e.get("transform") and "".join(e.itertext()) == "−372.4"]
    assert [e.get("transform").split()[0] for e in turned] == ["rotate(-32.5", "rotate(32.5"]


def pictures(steps):
    return [b.picture for step in core_of(steps) for b in step.blocks if isinstance(b, Figure)]


@pytest.mark.parametrize(
    ("options", "place"),
    [
        ({"method": "areas"}, "7 m right of A"),
        ({"side": "right"}, "2 m left of D"),
        ({"side": "left", "origin": "beam"}, "10 m right of C"),
        ({"side": "right", "origin": "beam"}, "5 m left of B"),
    ],
)
def test_an_extreme_is_placed_in_the_coordinate_of_the_text(options, place):
    """R_A = 20, so Q = 20 − 2s vanishes at s = 10 from the left end."""
    beam = Beam(15, Pin(3), Roller(15), Distributed(0, 12, down=2), Force(12, down=8))
    picture = pictures(beam.solve().steps(**options))[-1]
    assert place in [unstyled(label.text) for panel, _ in picture.panels for label in panel.labels]
    assert f"a maximum of 40 ({place})" in picture.alt


def test_places_on_arcs_and_in_letters():
    """The force at 30° to the free end's tangent is along the axis 30° further on."""
    arc = Arc("A", "B", center=(2, 0), turn="cw")
    hook = Frame({"A": (0, 0), "B": (2, 2)}, arc, Fixed("A"), Force("B", size=10, angle=30))
    assert "φ = 30° from B" in texts(drawn(hook)[0])
    q, span = sympy.symbols("q l", positive=True)
    _, moment = drawn(Beam(span, Pin(0), Roller(span), Distributed(0, span, down=q)))
    assert {"ql²/8", "at l/2 right of A"} <= set(texts(moment))


def test_alternative_text_tells_the_picture():
    beam = Beam(6, Pin(0), Roller(6), Force(2, down=30), Couple(6, ccw=12))
    alt = beam.solve()._picture().alt
    for words in (
        "a beam of length 6 m",
        "C at 2 m",
        "a pin at A and a roller at B",
        "a force of 30 kN downward at C",
        "a couple of 12 kN·m counterclockwise at B",
        "is 22 all along AC",
        "jumps at C to −8",
        "runs straight from 44 at C to 12 at B",
    ):
        assert words in alt


def test_alternative_text_is_bounded():
    assert len(warren(20).solve()._picture().alt) < 3000


SOURCE = re.compile(rf"\b({'|'.join(beamlab.__all__)}|sqrt|Fraction)\(|\w=|\*\*|[\\\[{{\x00-\x03]")


@pytest.mark.slow
@pytest.mark.parametrize("kind", [*KINDS, "restrained", "examples"])
def test_no_alternative_text_holds_source_code(kind):
    if kind == "examples":
        structures = [example(name) for name in list(EXAMPLES)[::3]]
    else:
        structures = [KINDS.get(kind, restrained_beam)(1)]
    for structure in structures:
        solution = structure.solve()
        place = core_of(solution).layout.nodes[1].place
        found = pictures(solution.steps()) + pictures(solution.displacement(place, "down").steps())
        for picture in [*found, solution._picture(), structure._picture()]:
            assert picture.alt
            assert not SOURCE.search(picture.alt), picture.alt
