"""The formula sheet's tables, against the solver and against calculus."""

import re

import nbformat
import pytest
import sympy
from sympy.parsing.sympy_parser import T, parse_expr
from test_course import ROOT

from beamlab import (
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Misfit,
    Parabola,
    Pin,
    Roller,
)
from figures.formula_sheet import CANTILEVERS, M_0, SHAPES, SIMPLE, F, b, l, q

x, h, d, f, k, e, EI = sympy.symbols("x h d f k e EI", positive=True)
NUMBERS = {"F": 3, "M_0": 5, "q": 7, "a": 2, "b": 9, "l": 11, "x": 1.3, "h": 13, "d": 17, "EI": 19}
NUMBERS |= {"f": 4, "k": 23, "e": 0.01}
CELLS = nbformat.read(ROOT / "notebooks/formula-sheet.ipynb", as_version=4).cells
ROWS = [
    [cell.strip() for cell in line.strip("|").split("|")]
    for cell in CELLS
    for line in cell.source.splitlines()
    if line.startswith("| ")
]


def number(formula):
    if isinstance(formula, str):
        text = formula.strip("$").replace(r"\sqrt{3}", "(3^0.5)").replace(r"\pi", "3.14159265359")
        text = re.sub("M_0|EI|[A-Za-z]", lambda found: f"({NUMBERS[found[0]]})", text)
        return pytest.approx(float(parse_expr(text, transformations=T[:7])))
    formula = sympy.sympify(formula)
    return float(formula.subs({s: NUMBERS[s.name] for s in formula.free_symbols}))


def row(start):
    (found,) = (cells[1:] for cells in ROWS if cells[0] == start)
    return found


@pytest.mark.parametrize(("name", "beam"), (SIMPLE | CANTILEVERS).items())
def test_a_basic_case(name, beam):
    rows, solution = [cells for cells in ROWS if cells[0] == name[0]], beam.solve()
    assert len(rows) == len(solution.portions)
    for _, between, Q, M, peak in rows:
        portion = solution.portion(*re.findall("[ABC]", between))
        assert (number(portion.Q), number(portion.M)) == (number(Q), number(M))
        moments = [portion.M.subs(portion.variable, at) for at in (0, portion.end)]
        moments += [extreme.value for extreme in solution.extremes("M")]
        assert max(map(number, moments), key=abs) == number(peak)


@pytest.mark.parametrize("name", SHAPES)
def test_a_shapes_area_and_centroid(name):
    outline, back, label = SHAPES[name]
    height = h * outline(x / l)
    area = sympy.integrate(height, (x, 0, l))
    centroid = sympy.integrate(height * (l - x), (x, 0, l)) / area
    assert [number(area), number(centroid)] == [*map(number, row(name))]
    assert number(centroid) == number(label) == number(back * l)


def test_the_cross_sections():
    inertia = sympy.integrate(b * x**2, (x, -h / 2, h / 2))
    rectangle = row("rectangle, $b$ wide and $h$ deep")
    assert [number(inertia), number(inertia / (h / 2))] == [*map(number, rectangle)]
    inertia = sympy.integrate(2 * sympy.pi * x**3, (x, 0, d / 2)) / 2  # half the polar one
    circle = row("round, of diameter $d$")
    assert [number(inertia), number(inertia / (d / 2))] == [*map(number, circle)]


@pytest.mark.parametrize(
    ("name", "load"),
    {
        "cantilever, couple at the tip": Couple(l, cw=M_0),
        "cantilever, force at the tip": Force(l, down=F),
        "cantilever, uniform load": Distributed(0, l, down=q),
        "simple beam, force at the middle": Force(l / 2, down=F),
        "simple beam, uniform load": Distributed(0, l, down=q),
        "simple beam, couple at the left end": Couple(0, cw=M_0),
    }.items(),
)
def test_a_standard_deflection(name, load):
    clamped = name.startswith("cantilever")
    solution = Beam(l, Fixed(0) if clamped else [Pin(0), Roller(l)], load).solve()
    slope, lowest = solution.displacement(l if clamped else 0, "cw").value, solution.extreme("w")
    assert [*map(number, (slope, lowest.value, lowest.at))] == [*map(number, row(name))]


SNOW = [Distributed(*ends, down=q, per="projection") for ends in ("AC", "CB")]


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("two or three hinges, uniform load", SNOW),
        ("two or three hinges, uniform load", [*SNOW, Hinge("C")]),
        ("two hinges, force at the crown", [Force("C", down=F)]),
    ],
)
def test_a_parabolic_arch(name, parts):
    points = {"A": (0, 0), "C": (l / 2, f), "B": (l, 0)}
    rib = [Parabola(*ends, vertex="C", stiffness="secant") for ends in ("AC", "CB")]
    solution = Frame(points, rib, Pin("A"), Pin("B"), parts).solve()
    left = solution.portion("A", "C")
    found = solution.reaction("A").x, left.M.subs(left.variable, left.end)
    assert [*map(number, found)] == [*map(number, row(name))]


def test_the_term_of_an_elastic_hinge():
    assert row("an elastic hinge")[0] == r"$M \bar{M}/k$"
    beam = Beam(l, Fixed(0), Hinge(0, k=k), Force(l, down=F), EI=sympy.oo)
    assert beam.solve().displacement(l, "down").value == (-F * l) * (-l) / k


def test_the_term_of_a_misfit():
    assert row("a misfit")[0] == r"$\bar{N} e$"
    post = Frame({"A": (0, 0), "B": (0, l)}, Bar("A", "B"), Fixed("A"), Misfit("A", "B", longer=e))
    assert post.solve().displacement("B", "down").value == -1 * e


def test_the_absolute_greatest_moment():
    assert any("$W(l - e)^2/(4l) - M_0$" in cell.source for cell in CELLS)
    greatest = Beam(12, Pin(0), Roller(12)).greatest_moment({0: 20, 2: 100, 5: 80})
    W, gap, behind = 200, 1, 20 * 2  # the resultant is 1 m to the right of the 100 kN
    assert greatest.value == sympy.Rational(W * (12 - gap) ** 2, 4 * 12) - behind


def test_the_glossary_is_in_order_and_its_lessons_use_its_words():
    glossary = ROWS[ROWS.index(["Word", "Meaning", "Lesson"]) + 1 :]
    words = [word.split(",")[0].lower() for word, _, _ in glossary]
    assert words == sorted(words)
    for word, (_, _, lessons) in zip(words, glossary, strict=True):
        paths = [next(ROOT.glob(f"notebooks/{int(n):02}-*")) for n in lessons.split(",")]
        assert any(word in path.read_text(encoding="utf-8").lower() for path in paths), word
