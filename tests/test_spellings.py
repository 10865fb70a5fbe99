"""Right answers in the ways that students write them, and wrong ones that look like them."""

import pytest
import sympy

from beamlab import (
    Arc,
    Bar,
    Beam,
    Distributed,
    Exercise,
    Fixed,
    Force,
    Frame,
    Hinge,
    Pin,
    Roller,
    ask,
    loads_from_moment,
)
from beamlab.explain.render import mathml

F, q, l, R = sympy.symbols("F q l R", positive=True)
SPAN = Beam(6, Pin(0), Roller(6), Force(2, down=20), EI=4000)  # 13⅓ and 6⅔; 26⅔ at the force
SHELF = Beam(3, Fixed(0), Force(3, down=4, right=7))
LOADED = Beam(4, Pin(0), Roller(4), Distributed(0, 4, down=6))
LETTERS = Beam(l, Pin(0), Roller(l), Distributed(0, l, down=q))
HOOK = Frame({"A": (-R, 0), "B": (0, R)}, Arc("A", "B", (0, 0), "cw"), Fixed("A"), Force("B", up=F))
TIE = Frame(
    {"A": (0, 0), "B": (0, 3), "C": (4, 0)},
    Bar("A", "C"),
    Bar("B", "C"),
    [Hinge(point) for point in "ABC"],
    Pin("A"),
    Pin("B"),
    Force("C", down=6),
)
# Each has its right answers and its wrong ones, between bars.
CASES = [
    (
        SPAN,
        ask.reaction(0),
        "13.3 kN up | 13.3 UPWARDS | ↑ 13.3 | 13,3 кН вверх | 13 1/3 | 13⅓ kN | ≈13.3 | ~ 13.3 | about"
        " 13.3 | R_A: 13.3 | Ra = 40/3 = 13.33 kN (up) | 13.3 [kN] | 13.3 (KN) | 13.3kn | -13.3 down"
        r" | \frac{40}{3} | $13{,}3\ \text{kN}$ | 1.33x10^4 N | 13'333 N | +13.3 | 20*4/6. | １３.３",
        "13.3 down | 13.3 ↓ | -13.3 up | 13.3 kNm | 13.3 left | 13.3 cw | 13 2/3 | 13.3 N | 133",
    ),
    (
        SHELF,
        ask.reaction(0, "x"),
        "7 left | 7 kN to the left | 7 ← | -7 | -7 kN (left) | 7 kN <-",
        "7 | 7 right | 7 → | 7 up",
    ),
    (
        SHELF,
        ask.reaction(0, "moment"),
        "12 ccw | 12 kN-m anticlockwise | 12 kN.m counter-clockwise | 12 ↺ | -12 CW | 12 m·kN",
        "12 cw | 12 clockwise | 12 ↻ | 12 kN | 12 hogging",
    ),
    (
        SHELF,
        ask.value("M", 0),
        "12 hogging | -12 kNm hogging | 12 kNm (tension on top) | 12 negative | -4x3 | -4×3 | −12 кН·м",
        "12 | 12 sagging | -12 up",
    ),
    (
        SHELF,
        ask.value("N", 1),
        "7 T | 7 kN (t) | 7 kN in tension | 7 tensile",
        "7 C | 7 compression",
    ),
    (TIE, ask.value("N", "A"), "8 C | 8 kN compression | -8 (C) | 8 comp.", "8 T | 8 | -8 sagging"),
    (
        Beam(1, Fixed(0), Force(1, down=1234567.5), units=("N", "mm")),
        ask.reaction(0),
        "1,234,567.5 | 1.234.567,5 | 1 234 567 | 1.234.567 | 1234.6 kN | 1.23e6 | 1,23 MN",
        "1.234 | 1,234",
    ),
    (
        Beam(8, Fixed(0), Force(8, down=2), units=("kip", "ft")),
        ask.value("M", 0),
        "-16 k-ft | -16 kft | -16 ft-kips | -16000 lb·ft | -192 kip-in | 16 kip ft hogging",
        "-16 k | -16 lb-ft",
    ),
    (
        LOADED,
        ask.expression("M", 0, 4),
        "12x-3x2 | 12X - 3X² | 12z - 3z^2 | 12s-3s**2 | 12x1 - 3x1^2 | 12x_2 - 3x_2^2 | 12x₁ − 3x₁²"
        " | 12x2 - 3x2^2 | M(x) = 3x(4-x), 0 ≤ x ≤ 4 | 12x - 3x^2 (0<x<4) | 12x-3x^2 for 0<=x<=4"
        r" | 12x - \frac{6x^{2}}{2} | 12\cdot x - 3\,x^2 | 12x - 3x^2 kNm | 12x - ½·6x²",
        "12x-3x3 | 12x+3x2 | 12x - 3y^2z | 12x",
    ),
    (
        LETTERS,
        ask.extreme("M"),
        r"qL^2/8 | QL²/8 | ql2/8 | ⅛ql² | 0,125 q l^2 | \dfrac{q l^{2}}{8} | \frac18 ql^2 | 1/8 ql^2"
        " | q*l*l/8 sagging",
        "ql/8 | ql3/8 | qL^2/8 hogging | ql^2/12",
    ),
    (
        HOOK,
        ask.expression("M", "B", "A"),
        r"Fr sin theta | FR Sin(phi) | FRsinφ | FR sin(x) | FR\sin\varphi | FR cos(90° - α)",
        "FR cos theta | F sin phi",
    ),
    (
        SPAN,
        ask.extreme_place(),
        "2 m | x = 2 | 2 m from A | 4 m from B | 4 from the right end | 4 m left of B | 200 cm",
        "2 m from B | 4 m from A | 2 m from Z | 4",
    ),
    (
        SPAN,
        ask.displacement(2, "down"),
        "17.8 | 17.8 mm ↓ | 1.78 cm down | 0.0178 m | 71.1/EI | 640/(9EI) | 71.1 kNm^3/EI | -17.8 up",
        "17.8 up | 71.1 | 17.8/EI | 17.8 cw",
    ),
    (
        Beam(l, Fixed(0), Force(l, down=F)),
        ask.displacement(l, "cw"),
        r"Fl^2/2EI | fl2/2ei | FL²/(2 E I) | \frac{F l^2}{2EI} clockwise | Fl^2/(2EJ) | -Fl^2/2EI ccw",
        "Fl^2/2EI ccw | Fl^3/2EI",
    ),
    (TIE, ask.displacement("C", "down"), "126/EA | 126/ea down", "126 | 126/EI"),
    (SPAN, ask.size("160 MPa", "round"), "Ø120 | d = 120 mm | 12 cm | ⌀ 120", "119"),
    (
        SPAN,
        ask.diagram("Q"),
        "13.3,13.3; -6.67,-6.67 | 13,3; -6,67 | 13.3 13.3 -6.67 -6.67 | (13.3, 13.3) (-6.67, -6.67)"
        " | 13300; -6670 N | 40/3 to 40/3; -20/3 | ac: 13.3; cb: -6.67 kN",
        "13,13; -6,-6 | 13.3 -6.67 13.3 -6.67 | 13.3; 6.67",
    ),
    (
        loads_from_moment({(0, 2): (0, 24), (2, 6): (24, 0)}),
        ask.load("force", 2),
        "18 down | 18 kN ↓",
        "18 up",
    ),
]


@pytest.mark.parametrize(("structure", "question", "right", "wrong"), CASES, ids=range(len(CASES)))
def test_each_spelling_gets_its_verdict_and_is_shown_as_it_was_read(
    structure, question, right, wrong
):
    exercise = Exercise(structure, question)
    assert [text for text in right.split(" | ") if not exercise.check(text)] == []
    assert [text for text in wrong.split(" | ") if exercise.check(text)] == []
    for text in right.split(" | "):
        words, *formulas = question.understood(exercise._asked[0][1], text).split("$")
        assert words == "Read as "
        assert all("<math" in mathml(tex) for tex in formulas[::2])


def test_both_readings_are_shown_under_the_box_as_the_student_types():
    (field,) = Exercise(Beam(l, Fixed(0), Force(l, down=F)), ask.displacement(l, "down")).fields
    field.act("read", text="Fl^3/3EI")
    assert field.reading.count("<mfrac>") == 2
    assert (field.value, field.reply) == ("", "")
    field.act("read", text="Fl^3/(3")
    assert "not closed" in field.reading


def test_one_reading_must_fit_everywhere():
    # At x = 0 both readings of x2 fit; no single one fits along the whole portion.
    assert not Exercise(LOADED, ask.expression("M", 0, 4)).check("12x2 - 3x2")
