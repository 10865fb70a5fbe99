"""Every kind of derivation, marked from its printed text against the solver."""

import random
from fractions import Fraction

import pytest
import sympy
from cases import (
    EXAMPLES,
    beam_loads,
    beam_supports,
    example,
    random_beam,
    random_frame,
    random_truss,
    restrained_beam,
    slanting_frame,
)
from marking import mark, mark_displacement
from marking.influence import Influence
from marking.inverse import Inverse
from marking.sizing import Sizing

from beamlab import (
    Arc,
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Pin,
    Release,
    Roller,
    loads_from_moment,
    loads_from_shear,
)
from beamlab.explain.formula import whole
from beamlab.explain.render import line
from beamlab.model.handle import core_of

SEEDS = range(8)
WAYS = (
    {},
    {"side": "left", "origin": "beam"},
    {"side": "right", "origin": "beam"},
    {"method": "integration"},
    {"method": "integration", "origin": "beam"},
    {"method": "areas"},
    {"method": "areas", "origin": "beam"},
)
F, q, a, R, x = sympy.symbols("F q a R x", positive=True)


def test_only_a_sum_of_zero_gets_a_tick():
    board = core_of(example("basic-1-force").solve()).board()
    assert line(board.check("S", whole(10) - whole(10))).endswith("= 0$ ✓")
    failed = line(board.check("S", whole(10) + whole(10)))
    assert "✓" not in failed
    assert "fails" in failed


@pytest.mark.parametrize("seed", SEEDS)
def test_beams(seed):
    solution = random_beam(seed).solve()
    ticks = [mark(solution, **way).ticks for way in WAYS]
    assert all(ticks[3:])


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.slow
def test_the_lectures_examples(name):
    solution = example(name).solve()
    frame_ways = {}, {"side": "start"}, {"side": "end"}
    for way in WAYS if isinstance(solution.structure, Beam) else frame_ways:
        mark(solution, **way)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    "make", [random_frame, lambda s: random_frame(s, arcs=True), slanting_frame]
)
def test_frames_and_arcs(make, seed):
    solution = make(seed).solve()
    for side in ("auto", "start", "end"):
        mark(solution, side=side)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("spare", [False, True])
def test_trusses(seed, spare):
    solution = random_truss(seed, spare).solve()
    mark(solution)
    mark_displacement(solution, "C", "down", "mohr")


@pytest.mark.parametrize("load", [q * x**2 / a**2, q * sympy.sin(sympy.pi * x / a), (q, -q)])
@pytest.mark.parametrize("way", WAYS)
def test_loads_by_formula(load, way):
    mark(Beam(2 * a, Pin(0), Roller(2 * a), Distributed(0, a, down=load)).solve(), **way)


@pytest.mark.parametrize("word", ["down", "right", "normal", "along"])
@pytest.mark.parametrize("turn", ["cw", "ccw"])
def test_loads_on_an_arc(word, turn):
    points = {"A": (R, 0), "B": (0, R), "C": (-R, R)}
    held = Frame(points, Arc("A", "B", (0, 0), turn), Bar("B", "C"), Pin("A"), Roller("C"))
    for per in ("length", "projection") if word in ("down", "right") else ("length",):
        solution = (held + Distributed("A", "B", **{word: q}, per=per)).solve()
        for side in ("start", "end"):
            mark(solution, side=side)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_force_method(seed):
    for structure in (
        random_beam(seed, False),
        random_frame(seed, seed % 2, False),
        restrained_beam(seed),
    ):
        assert mark(structure.solve()).ticks


def test_the_force_method_on_a_primary_system_of_ones_own():
    beam = Beam(8, Fixed(0), Roller(5), Roller(8), Distributed(0, 8, down=3), Force(2, down=7))
    mark(beam.solve(primary=[Release(3, "Q"), Release(5, "y")]))
    mark(beam.solve(primary=[Release(0, "moment"), Release(6, "M")]), method="areas")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("method", ["mohr", "vereshchagin"])
def test_displacements(seed, method):
    direction = ("down", "cw", "right")[seed % 3]
    for structure, at in (
        (random_beam(seed, seed % 4), 2.5),
        (random_frame(seed, seed % 2, EI=2e4), "K"),
        (random_frame(seed, EI=2e4, EA=1e5), "K"),
        (restrained_beam(seed), 2.5),
    ):
        mark_displacement(structure.solve(), at, direction, method)


@pytest.mark.parametrize("seed", SEEDS)
def test_inverse_problems(seed):
    solution = random_beam(seed, lengthwise=False).solve()
    Inverse(solution).read(loads_from_moment(solution.diagram("M")).steps()).finish("QM")
    Inverse(solution).read(loads_from_shear(solution.diagram("Q")).steps()).finish("Q")


@pytest.mark.parametrize("seed", SEEDS)
def test_influence_lines(seed):
    dice = random.Random(seed)
    supports = beam_supports(dice, 10, determinate=seed % 4)
    beam, side = Beam(10, supports), dice.choice(["left", "right"])
    loads = [*beam_loads(dice, 10, lengthwise=False), Force(0.25, up=3), Couple(9.75, ccw=2)]
    place = Fraction(dice.randint(1, 19), 2)
    for what, at in (("reaction", supports[0].at), ("Q", place), ("M", place)):
        line = beam.influence_line(what, at, None if what == "reaction" else side)
        Influence(beam, what, at, side).read(line.steps())
        Influence(beam, what, at, side).read_worst(line, {0: 30, 1.5: 70})
        Influence(beam, what, at, side).read_effect(line, loads)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("options", [{"ratio": 1.5}, {"shape": "round"}])
def test_cross_sections(seed, options):
    solution = random_beam(seed).solve()
    section = solution.cross_section("160 MPa", **options)
    marker = Sizing(solution, section).read(section.steps())
    assert {"I", r"\sigma"} <= marker.seen
