"""What stands close together in a picture can still be told apart."""

import re
from itertools import combinations

import numpy as np
import pytest
from cases import random_frame, slanting_frame
from test_diagram_labels import NUMBER, bands_of, drawn, pictures, portal, texts

from beamlab import Arc, Bar, Beam, Couple, Distributed, Fixed, Force, Frame, Hinge, Pin, Roller
from beamlab.draw.marks import DERIVED
from beamlab.draw.placing import LEADER_WIDTH
from beamlab.draw.scene import FAINT, GUIDE, INK, INTERNAL, LOAD, REACTION
from beamlab.draw.writing import unstyled

LENGTH = re.compile(r"[\d.]+ m")


def lines(panel, color, width):
    found = [s for s in panel.strokes if (s.color, s.width) == (color, width)]
    return [line for stroke in found for line in stroke.lines]


def crosses(line, box):
    return any(box.nearest(at) == at for at in np.linspace(line[0], line[-1], 400))


def free_body(structure):
    return pictures(structure.solve().steps())[1].panels[0][0]


@pytest.mark.parametrize("seed", range(4))
def test_a_lever_is_written_in_its_own_line_and_off_the_extension_lines(seed):
    random = np.random.default_rng(seed)
    pin, force, start, stop, roller = (int(x) for x in sorted(random.choice(9, 5, replace=False)))
    loads = Force(force, down=5), Distributed(start, stop, down=2), Force(9, down=3)
    panel = free_body(Beam(9, Pin(pin), Roller(roller), *loads))
    numbers = [label.box for label in panel.labels if LENGTH.fullmatch(unstyled(label.text))]
    assert len(numbers) > 4
    for box in numbers:
        assert not any(crosses(line, box) for line in lines(panel, GUIDE, 0.7))
        ends = [line[-1] for line in lines(panel, FAINT, 0.7)]
        nearest = min(ends, key=lambda at: abs(at - box.nearest(at)))
        assert nearest.imag == pytest.approx(box.centre.imag)


@pytest.mark.parametrize("top", [(4, 3), (3, 4), (12, 5)])
def test_a_slanting_dimension_runs_through_no_label(top):
    supports = Pin("A"), Roller("B", along=("A", "B"))
    snow = Distributed("A", "B", down=10, per="projection")
    panel = free_body(Frame({"A": (0, 0), "B": top}, Bar("A", "B"), *supports, snow))
    along = [
        line
        for line in lines(panel, FAINT, 0.7)
        if abs(((line[-1] - line[0]) / complex(*top)).imag) < 1e-6
    ]
    assert along
    assert not any(crosses(line, label.box) for line in along for label in panel.labels)


@pytest.mark.parametrize("seed", range(3))
def test_the_values_of_a_frame_keep_apart(seed):
    for structure in (portal(), random_frame(seed), slanting_frame(seed)):
        for diagram in drawn(structure):
            boxes = [v.box for v in diagram.panel.labels if NUMBER.fullmatch(unstyled(v.text))]
            assert not any(a.grown(4).meets(b, 6) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("sense", ["cw", "ccw"])
def test_the_head_of_a_couple_is_clear_of_a_pin(sense):
    points = {"A": (0, 0), "C": (0, 3), "B": (4, 3)}
    bars = Bar("A", "C"), Bar("C", "B")
    frame = Frame(points, *bars, Pin("A"), Roller("B"), Couple("A", **{sense: 5}))
    panel = frame._picture().panels[0][0]
    (head,) = (stroke.lines[0] for stroke in panel.strokes if stroke.fill == LOAD)
    # The pin is a triangle under the origin, about as wide as it is high; the column is above.
    assert all(abs(at.real) > max(2, -0.6 * at.imag) for at in head)


def test_a_load_per_projection_is_clear_of_the_forces_at_a_cut():
    arc = Arc("A", "B", center=(3, 0), turn="cw")
    snow = Distributed("A", "B", down=4, per="projection")
    frame = Frame({"A": (0, 0), "B": (3, 3)}, arc, Pin("A"), Roller("B"), snow)
    pieces = [p for p in pictures(frame.solve().steps(side="start")) if "piece cut off" in p.alt]
    panel = pieces[0].panels[0][0]
    (base,) = lines(panel, LOAD, 0.7)
    marks = lines(panel, INTERNAL, 1.6) + lines(panel, INTERNAL, 1.7) + lines(panel, INK, 0.8)
    assert max(at.imag for line in marks for at in line) < base[0].imag - 10


def test_a_peak_on_a_beam_says_which_way_it_lies():
    """R_B = 6·2·5/6 = 10, so Q vanishes 10/6 from B."""
    beam = Beam(6, Pin(0), Roller(6), Distributed(4, 6, down=6))
    assert "1.667 m left of B" in texts(drawn(beam)[1])


def test_an_integrated_portion_is_drawn_as_far_as_its_section():
    beam = Beam(4, Pin(0), Roller(3), Force(4, down=2))
    found = [p for p in pictures(beam.solve().steps("integration")) if "It starts with" in p.alt]
    panel = found[-1].panels[0][0]
    (member,), mark = lines(panel, INK, 3), lines(panel, INK, 1.2)[0]
    assert member[-1].real == pytest.approx(mark[0].real)


def knee(top, **load):
    points = {"A": (0, 0), "C": top, "B": (7, top[1])}
    bars = Bar("A", "C"), Bar("C", "B")
    return Frame(points, *bars, Pin("A"), Roller("B"), Distributed("A", "C", **load))


@pytest.mark.parametrize("normal", [3, -3, (1, 4)])
@pytest.mark.parametrize("top", [(2, 4), (4, 1.5)])
def test_the_components_of_a_resultant_are_outside_its_band(top, normal):
    panel = free_body(knee(top, normal=normal))
    heading = complex(*top) / abs(complex(*top))

    def heights(found):
        return [abs((at / heading).imag) for line in found for at in line]

    band = heights(line for s in panel.strokes if s.color == LOAD for line in s.lines)
    components, angles = lines(panel, DERIVED, 1.2), lines(panel, INK, 0.8)
    assert len(components) == 2 * len(angles) > 0
    assert min(heights(components + angles)) > max(band) + 5


@pytest.mark.parametrize("wall", [0, 4])
def test_the_head_of_a_wall_moment_is_clear_of_the_other_reactions(wall):
    beam = Beam(4, Fixed(wall), Hinge(2), Roller(4 - wall), Force(1, down=3, right=1))
    found = pictures(beam.solve().steps())
    panel = next(p for p in found if p.alt.startswith("The free body")).panels[0][0]
    heads = [line for stroke in panel.strokes if stroke.fill == REACTION for line in stroke.lines]
    assert len(heads) >= 3
    for one, other in combinations(heads, 2):
        if abs(one[0] - other[0]) > 10:  # two forces may meet at their point
            assert min(abs(a - b) for a in one for b in other) > 7


def tied_portal():
    points = {"A": (0, 0), "E": (0, 1), "C": (0, 4), "G": (3, 4)}
    points |= {"D": (6, 4), "K": (6, 1), "B": (6, 0)}
    bars = [Bar(*pair) for pair in ("AE", "EC", "CG", "GD", "DK", "KB", "EK")]
    hinges = Hinge("E", member="K"), Hinge("K", member="E"), Hinge("G")
    loads = Distributed("C", "D", down=8), Force("C", right=6)
    return Frame(points, bars, *hinges, Pin("A"), Roller("B"), *loads)


def test_a_tie_keeps_its_hinges_in_diagrams_and_joints():
    diagrams = drawn(tied_portal())
    assert [len(lines(diagram.panel, INK, 1.4)) for diagram in diagrams] == [3, 3, 3]
    (joint,) = (p for p in pictures(tied_portal().solve().steps()) if p.alt.startswith("Joint E"))
    (hinge,) = lines(joint.panels[0][0], INK, 1.4)
    assert min(at.real for at in hinge) > 0  # on the tie, and off the column


def test_a_short_ordinate_along_another_bar_is_named():
    """H_A = 6 acts 1 m below E."""
    assert "AE, EC: 6" in texts(drawn(tied_portal())[2])


@pytest.mark.usefixtures("joined")
def test_a_peak_beside_a_corner_is_told_from_the_corner():
    """R_A = 6.5 and H_A = 12 give M_C = 13 + 48 − 30; Q = 0.5 there adds 0.5²/12."""
    points = {"A": (0, 0), "C": (2, 4), "D": (6, 4), "B": (6, 1), "E": (7.5, 4)}
    bars = [Bar(*pair) for pair in ("AC", "CD", "DB", "DE")]
    loads = Distributed("A", "C", normal=3), Distributed("C", "D", down=6), Force("E", down=10)
    moment = drawn(Frame(points, bars, Pin("A"), Roller("B"), *loads))[2]
    assert {"C: 31", "CD: 31.02"} <= set(texts(moment))
    leaders = lines(moment.panel, INK, LEADER_WIDTH)
    assert len(leaders) == 3  # to the peak, and to both tips of the corner
    assert all((at / (2 + 4j)).imag < 0 for leader in leaders for at in leader)  # inside AC


@pytest.mark.parametrize("rise", [2, 3])
@pytest.mark.usefixtures("joined")
def test_the_value_at_a_ridge_points_to_both_its_tips(rise):
    """M_C = 30·4, and the two bands cross under the ridge."""
    points = {"A": (0, 0), "C": (4, rise), "B": (8, 0)}
    roof = Frame(points, Bar("A", "C"), Bar("C", "B"), Pin("A"), Roller("B"), Force("C", down=60))
    moment = drawn(roof)[2]
    assert "C: 120" in texts(moment)
    left, right = bands_of(moment)
    starts = [leader[0] for leader in lines(moment.panel, INK, LEADER_WIDTH)]
    assert starts == pytest.approx([left.tips[-1], right.tips[0]])


@pytest.mark.parametrize("seed", range(4))
def test_no_value_of_a_frame_stands_in_a_band(seed):
    for structure in (portal(), random_frame(seed), slanting_frame(seed)):
        for diagram in drawn(structure):
            areas = [np.linspace(band.feet, band.tips, 30) for band in bands_of(diagram)]
            for label in diagram.panel.labels:
                if NUMBER.fullmatch(unstyled(label.text)):
                    assert min(abs(area - label.box.centre).min() for area in areas) > 4, label.text


@pytest.mark.parametrize("seed", range(4))
def test_a_frames_sheet_fits_the_page_in_the_order_of_reading(seed):
    for structure in (tied_portal(), random_frame(seed), slanting_frame(seed)):
        picture = structure.solve()._picture()
        assert picture.width <= 780
        spots = [(-round(at.imag), at.real) for _, at in picture.panels]
        assert spots == sorted(spots)
