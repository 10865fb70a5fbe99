"""A name stands by its member, an angle in its wedge, and a component where it has room."""

import cmath
import math
import re
from itertools import combinations

import pytest
from sympy import cos, rad, sin
from test_crowding import crosses, lines
from test_diagram_labels import drawn, pictures, texts

from beamlab import Arc, Bar, Beam, Distributed, Force, Frame, Hinge, On, Pin, Roller
from beamlab.draw.marks import DERIVED
from beamlab.draw.placing import distance
from beamlab.draw.scene import INK, REACTION
from beamlab.draw.writing import unstyled

PAGE = 740  # pixels


@pytest.mark.parametrize("rise", [1.5, 2, 3])
@pytest.mark.usefixtures("joined")
def test_a_named_value_stands_by_its_own_rafter_and_its_points_are_lettered(rise):
    points = {"A": (0, 0), "B": (0, 4), "C": (4, 4 + rise), "D": (8, 4), "E": (8, 0)}
    bars = [Bar(*pair) for pair in ("AB", "BC", "CD", "DE")]
    snow = [Distributed(*pair, down=7, per="projection") for pair in ("BC", "CD")]
    gable = Frame(points, bars, Pin("A"), Pin("E"), Hinge("C"), snow, Force("B", right=15))
    named = []
    for diagram in drawn(gable):
        axes = {s.name: trace.outline() for s, trace in diagram.view.traces.items()}
        for label in diagram.panel.labels:
            text = unstyled(label.text)
            if found := re.match(r"(BC|CD): ", text):
                gaps = {name: distance(label.box.centre, axes[name]) for name in ("BC", "CD")}
                named.append(gaps[found[1]] <= min(gaps.values()) + 2)
            assert set(re.findall("[A-E]", text)) <= set(texts(diagram))
    assert named
    assert all(named)


def arch(half, load):
    """Of radius 4 about the origin, `half` degrees to each side of its crown."""
    x, y = 4 * sin(rad(half)), 4 * cos(rad(half))
    arcs = Arc("A", "C", (0, 0), "cw"), Arc("C", "B", (0, 0), "cw")
    force = Force(On("A", "C", angle=load), down=40)
    points = {"A": (-x, y), "C": (0, 4), "B": (x, y)}
    return Frame(points, arcs, Pin("A"), Pin("B"), Hinge("C"), force)


@pytest.mark.parametrize(("half", "load"), [(60, 30), (60, 15)])
def test_an_archs_angles_are_told_apart_and_its_pieces_fit_the_page(half, load):
    steps = arch(half, load).solve().steps()
    sketch, *others = pictures(steps)
    panel = sketch.panels[0][0]
    bows = [bow for bow in lines(panel, INK, 0.8) if len(bow) > 2]
    assert len(bows) == 3
    a, b, c = bows[0][0], bows[0][9], bows[0][-1]
    turn = (c - a) / (b - a)
    centre = a + (b - a) * (turn - abs(turn) ** 2) / (2j * turn.imag)
    assert all(abs(abs(p[0] - centre) - abs(q[0] - centre)) > 8 for p, q in combinations(bows, 2))
    angles = [label for label in panel.labels if label.text.endswith("°")]
    for bow in bows:
        label = min(angles, key=lambda label: distance(label.box.centre, bow))
        low, high = sorted(cmath.phase((at - centre) / 1j) for at in (bow[0], bow[-1]))
        assert unstyled(label.text) == f"{math.degrees(high - low):.0f}°"
        assert all(low < cmath.phase((at - centre) / 1j) < high for at in label.box.corners)
    assert f"D lies 4 cos {90 - half + load}°" in str(steps)
    pieces = [picture for picture in others if picture.alt.startswith("The piece")]
    assert len(pieces) == 3
    assert max(piece.width for piece in pieces) <= PAGE


@pytest.mark.parametrize(("pin", "angle"), [(1, 240), (1.5, 210), (2, 300)])
def test_a_slanting_force_beside_a_pin_leaves_every_label_clear(pin, angle):
    loads = Force(0, size=20, angle=angle), Distributed(pin, 6, down=6)
    found = pictures(Beam(9, Pin(pin), Roller(8), *loads).solve().steps("sections"))
    for picture in found:
        panel = picture.panels[0][0]
        solid = [line for s in panel.strokes if s.width > 1.1 for line in s.lines if len(line) == 2]
        for label in panel.labels:
            if label.color in (REACTION, DERIVED):
                assert not any(crosses(line, label.box.grown(-2)) for line in solid), label.text
    assert any("cos" in label.text for label in found[1].panels[0][0].labels)
