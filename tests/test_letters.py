"""Beams whose points are lettered from the left end."""

import pickle

import pytest
from cases import random_beam

from beamlab import Bar, Beam, BeamlabError, Force, Frame, Pin, Roller
from beamlab.model.structure import layout_of

PARTS = Pin(1), Roller(7), Force(3, down=12)
BEAM = Beam(8, PARTS, letters="in order")


def letters(beam):
    nodes = sorted(layout_of(beam).nodes, key=lambda node: node.position[0])
    return "".join(node.name for node in nodes)


@pytest.mark.parametrize("seed", range(6))
def test_letters_run_from_the_left_end(seed):
    plain = random_beam(seed)
    beam = Beam(plain.length, plain.parts, letters="in order") + Force(0.3, down=1)
    assert "ABCDEGJKLSTUWYZ".startswith(letters(beam)[:15])


def test_supports_come_first_unless_asked():
    assert letters(Beam(8, PARTS)) == "CADBE"
    assert Beam(8, PARTS, letters="supports first") == Beam(8, PARTS) != BEAM


def test_copies_keep_the_lettering():
    for copy in (eval(repr(BEAM)), pickle.loads(pickle.dumps(BEAM)), BEAM + []):  # noqa: RUF005
        assert copy == BEAM
        assert copy.solve().reaction("D").y == 4


def test_a_letter_means_one_place_in_every_result():
    line = BEAM.influence_line("reaction", "D")
    for one in (line, pickle.loads(pickle.dumps(line))):
        assert (one.ordinate(1), one.ordinate(7)) == (0, 1)
    assert "R_D" in str(line.steps())
    assert "M_C" in str(BEAM.influence_line("M", 3).steps())
    assert "M_G" in str(BEAM.influence_line("M", 5).steps())
    assert "unit force at G" in str(BEAM.solve().displacement(5, "down").steps())


def test_other_letterings_are_refused():
    with pytest.raises(BeamlabError, match="letters='in order'"):
        Beam(8, PARTS, letters="ABC")
    with pytest.raises(BeamlabError, match="does not know letters="):
        Frame({"A": (0, 0), "B": (1, 0)}, Bar("A", "B"), letters="in order")
