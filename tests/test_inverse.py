"""Loads from diagrams."""

import random
import re
from fractions import Fraction

import pytest
import sympy
from cases import SEEDS, random_beam
from marking import assert_true_as_printed
from marking.inverse import Inverse

from beamlab import (
    Beam,
    BeamlabError,
    Couple,
    Distributed,
    Fixed,
    Force,
    Hinge,
    Peak,
    Pin,
    Roller,
    loads_from_moment,
    loads_from_shear,
)
from beamlab.draw.writing import unstyled
from beamlab.explain.steps import Figure
from beamlab.model.handle import core_of

x = sympy.Symbol("x")
q, l, F, a, b = sympy.symbols("q l F a b", positive=True)


def lecture(parabola):
    return {
        (0, 2): (0, -50),
        (2, 3.5): (-50, 1.818),
        (3.5, 5.5): parabola,
        (5.5, 7.5): (10.91, -40),
    }


@pytest.mark.parametrize(
    "parabola",
    [
        (1.818, Peak(21.72, at=4.652), 10.91),
        (1.818, Peak(21.72), 10.91),
        (1.818, 21.36, 10.91),
        (1.82, 21.37, 10.9),
        21.72 - 15 * (x - 4.652) ** 2,
    ],
)
def test_the_rounded_lecture_problem_gives_its_five_loads(parabola):
    found = loads_from_moment(lecture(parabola), [Pin(2), Roller(7.5)])
    tip, left, spread, right, couple = found.loads
    assert (tip, spread, couple) == (
        Force(0, down=25),
        Distributed(3.5, 5.5, down=30),
        Couple(7.5, cw=40),
    )
    assert (float(left.up), float(right.up)) == pytest.approx((59.55, 25.45), rel=2e-3)
    assert found.reactions == (left, right)
    assert found.beam == Beam(7.5, Pin(2), Roller(7.5), tip, spread, couple)
    text = found.steps().markdown(pictures=False)
    assert text.count("rounded, by up to") <= 1
    assert (
        len([line for line in text.splitlines() if re.search("round|rough|nearly|only", line)]) <= 1
    )
    for line in (line for line in text.splitlines() if r"\Sigma" in line):
        assert ("✓" in line) == bool(re.search(r"(=|\\approx) 0\$", line))
    assert_true_as_printed(found.steps())


def test_shear_gives_the_sum_of_the_couples_and_invents_no_place():
    found = loads_from_shear(
        {(0, 2): -25, (2, 3.5): 34.55, (3.5, 5.5): (34.55, -25.45), (5.5, 7.5): -25.45}
    )
    assert found.loads == (
        Force(0, down=25),
        Force(2, up=59.55),
        Distributed(3.5, 5.5, down=30),
        Force(7.5, up=25.45),
    )
    assert found.couples_cw == 40
    assert "cannot be known" in found.steps().markdown(pictures=False)
    assert_true_as_printed(found.steps())


@pytest.mark.parametrize("seed", SEEDS)
def test_loads_to_diagram_to_loads_is_the_identity(seed):
    beam = random_beam(seed, lengthwise=False)
    solution, supports = (
        beam.solve(),
        [p for p in beam.parts if isinstance(p, Pin | Roller | Fixed | Hinge)],
    )
    found = loads_from_moment(solution.diagram("M"), supports)
    for at in [k * beam.length / 37 for k in range(1, 37)]:
        assert found.beam.solve().section(at) == solution.section(at)
    held = {p.at for p in supports if not isinstance(p, Hinge)}
    for kind, words in ((Force, ("down", "up")), (Couple, ("cw", "ccw"))):
        ours, given = (
            {
                p.at: (getattr(p, words[0]) or 0) - (getattr(p, words[1]) or 0)
                for p in parts
                if isinstance(p, kind) and p.at not in held
            }
            for parts in (found.loads, beam.parts)
        )
        assert ours == given
    by_shear = loads_from_shear(solution.diagram("Q"))
    assert by_shear.loads == tuple(p for p in found.loads if not isinstance(p, Couple))
    assert by_shear.couples_cw == sum(
        (p.cw or 0) - (p.ccw or 0) for p in found.loads if isinstance(p, Couple)
    )
    assert_true_as_printed(found.steps() + by_shear.steps())


def test_symbolic_diagrams():
    expected = (Force(0, up=q * l / 2), Distributed(0, l, down=q), Force(l, up=q * l / 2))
    for piece in ((0, q * l**2 / 8, 0), (0, Peak(q * l**2 / 8), 0), q * x * (l - x) / 2):
        assert loads_from_moment({(0, l): piece}).loads == expected
    peak = F * a * b / (a + b)
    found = loads_from_moment({(0, a): (0, peak), (a, a + b): (peak, 0)}, [Pin(0), Roller(a + b)])
    assert found.applied == (Force(a, down=F),)
    assert "<svg" in found.steps().html()


def test_a_small_real_load_survives_exact_ordinates():
    found = loads_from_moment({(0, 1): (0, 300.5), (1, 2): (300.5, 600.75), (2, 3): (600.75, 0)})
    assert Force(1, down=0.25) in found.loads


@pytest.mark.parametrize(
    ("diagram", "supports", "named"),
    [
        ({(0, 2): (0, 4), (3, 5): (4, 0)}, None, r"gap before the portion \(3, 5\)"),
        ({(0, 3): (0, 4), (2, 5): (4, 0)}, None, r"\(2, 5\) overlaps \(0, 3\)"),
        ({(2, 0): (0, 4)}, None, r"\(2, 0\) must run"),
        ({(0, 2): (0, Peak(1), 4)}, None, r"\(0, 2\).*peak"),
        ({(0, 2): (0, Peak(4, at=0.3), 0)}, None, r"\(0, 2\).*does not peak"),
        ({(0, 2): (1, 2, 3, 4, 5)}, None, r"\(0, 2\) has 5"),
        ({(0, 4): (0, 8, 0)}, [Fixed(0), Hinge(2), Roller(4)], r"\(0, 2\).*does not fit"),
    ],
)
def test_bad_data_names_the_portion(diagram, supports, named):
    with pytest.raises(BeamlabError, match=named):
        loads_from_moment(diagram, supports)


def labels(steps):
    """Of each picture."""
    blocks = (block for step in core_of(steps) for block in step.blocks)
    return [
        {unstyled(label.text) for panel, _ in block.picture.panels for label in panel.labels}
        for block in blocks
        if isinstance(block, Figure)
    ]


def test_a_given_peak_is_drawn_and_used_as_given():
    steps = loads_from_moment(lecture((1.818, Peak(21.72, at=4.652), 10.91))).steps()
    text, (diagram, parabola, *_) = steps.markdown(pictures=False), labels(steps)
    assert "d_{1} = 4.652 - 3.5 = 1.152" in text
    assert r"q \cdot d_{1} = 30 \cdot 1.152 = 34.56" in text
    assert "The ordinates are rounded" in text
    assert {"4.652 m from A", "peak 21.72", "1.818", "10.91"} <= diagram
    assert {"d_1", "d_2", "h_1", "21.72", "2 m"} <= parabola
    assert not any("4.651" in label for label in (text, *diagram, *parabola))


def test_what_rounding_leaves_is_written_as_about_zero():
    text = str(loads_from_moment(lecture((1.818, Peak(21.72, at=4.652), 10.91))).steps())
    jumps = re.findall(r"= (\S+) - \(?([^\s)]+)\)? ≈ 0: no force", text)
    assert len(jumps) == 2  # at both ends of the parabola
    assert all(float(after) == pytest.approx(float(before), abs=0.02) for after, before in jumps)
    sums = re.findall(r"^Σ.* = (.+) ≈ 0$", text, re.MULTILINE)
    assert len(sums) == 2
    assert all(abs(sympy.sympify(terms.replace("·", "*"))) < 0.1 for terms in sums)


def test_a_middle_ordinate_is_drawn_with_its_sag_and_no_other_peak():
    diagram, parabola, *_ = labels(loads_from_moment({(0, 4): (0, 10, -20)}).steps())
    assert {"10", "2 m"} <= diagram
    assert "2 m from A" not in diagram  # that is how an extreme is labelled
    assert "11.25" not in diagram  # the peak, 15²/(2·10)
    assert {"f_AB", "10", "−20", "4 m"} <= parabola


def retyped(diagram, form):
    """Each piece by its ordinates, and each parabola in this form if it has one."""
    typed = {}
    for (start, stop), law in diagram.items():
        variable = next((s for s in law.free_symbols if s.name == "x"), x)
        count = max(2, sympy.degree(law, variable) + 1)
        if count == 3 and form == "four":
            count = 4
        piece = [law.subs(variable, start + (stop - start) * i / (count - 1)) for i in range(count)]
        if count == 3 and form != "middle":
            (top,) = sympy.solve(law.diff(variable), variable)
            if 0 <= sympy.simplify((top - start) / (stop - start)) <= 1:
                piece[1] = Peak(law.subs(variable, top), at=top if form == "placed" else None)
        typed[start, stop] = tuple(piece)
    return typed


def mark_every_form(beam):
    solution = beam.solve()
    for quantity, recover in (("M", loads_from_moment), ("Q", loads_from_shear)):
        for form in ("middle", "peak", "placed", "four"):
            found = recover(retyped(solution.diagram(quantity), form), tolerance=0)
            Inverse(solution).read(found.steps()).finish({"Q", quantity})


@pytest.mark.parametrize("seed", range(3))
def test_every_form_of_piece_in_numbers(seed):
    dice = random.Random(seed)
    size, way = Fraction(dice.randint(2, 9)), dice.choice(["up", "down"])
    loads = [Distributed(0, 2, down=(0, 6)), Distributed(2, 7, **{way: size})]
    loads += [Distributed(7, 10, down=(size, -3)), Couple(7, cw=dice.randint(1, 9))]
    mark_every_form(Beam(12, Pin(2), Roller(10), loads, Distributed(10, 12, up=2)))


@pytest.mark.slow
def test_every_form_of_piece_in_symbols():
    mark_every_form(Beam(l, Roller(0), Fixed(l), Distributed(0, l, down=q)))
    loads = Distributed(0, 2 * a, down=(0, q)), Distributed(2 * a, 3 * a, up=q)
    mark_every_form(Beam(3 * a, Pin(0), Roller(2 * a), *loads))


def test_given_supports_have_their_reactions_by_name():
    solution = Beam(6, Fixed(0), Distributed(0, 4, down=5), Force(6, up=2)).solve()
    steps = loads_from_moment(solution.diagram("M"), [Fixed(0)]).steps()
    assert {"R_A", "M_A", "F", "q"} <= Inverse(solution).read(steps).finish("QM").seen
    assert "A diagram of the shear" in steps.html()


@pytest.mark.parametrize(
    ("diagram", "load"),
    [
        ({(0, 4): (-20, 20), (4, 6): (20, 0)}, Force(4, down=20)),
        ({(0, 6): (-24, 6, 0)}, Distributed(0, 6, down=4)),
    ],
)
def test_a_hinge_may_lie_inside_a_given_piece(diagram, load):
    supports = [Fixed(0), Hinge(2), Roller(6)]
    steps = loads_from_moment(diagram, supports).steps()
    Inverse(Beam(6, supports, load).solve()).read(steps).finish("QM")
    assert "rounded" not in str(steps)


def test_a_shear_diagram_with_supports_gets_the_mended_line():
    with pytest.raises(BeamlabError, match=r"no supports.*\n +loads_from_shear\(\{\(0, 2\): 1\}\)"):
        loads_from_shear({(0, 2): 1}, supports=[Pin(0)])
