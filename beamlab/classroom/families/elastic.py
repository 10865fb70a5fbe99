"""Displacements and the elastic line, for practice."""

import sympy

from beamlab.classroom import ask
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.families.asked import COUPLE, FORCE, INTENSITY
from beamlab.classroom.families.family import Family
from beamlab.facade.showing import Steps
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Beam
from beamlab.model.parts import Couple, Distributed, Force, Pin, Roller

SPAN, RIGIDITY = (4, 8, 1), (12_000, 30_000, 2_000)


def balcony(span: float, c: float, q: float, F: float, EI: float) -> Beam:
    loads = [Distributed(0, span, down=q), Force(span + c, down=F)]
    return Beam(span + c, Pin(0), Roller(span), loads, EI=EI)


def partly_loaded(a: float, b: float, c: float, q: float, M: float, EI: float) -> Beam:
    loads = [Distributed(0, a, down=q), Couple(a + b, ccw=M)]
    return Beam(a + b + c, Pin(0), Roller(a + b + c), loads, EI=EI)


def _by_brackets(prompt: str, at: float, direction: str, unit: str) -> Question:
    def working(solution: Solution) -> Steps:
        return solution.deflected_shape().steps("macaulay")

    return ask.number(
        prompt, lambda s: 1000 * s.displacement(at, direction).value, unit, working=working
    )


def _contraflexure(solution: Solution) -> sympy.Expr:
    """Zero if there is none, so that such a problem is drawn again."""
    return next(iter(solution.zeros("M")), sympy.S.Zero)


MOVED = Family(
    balcony,
    "Draw the $M$ diagram. Then use a unit state for each displacement.",
    lambda span, c: [
        ask.diagram("M"),
        ask.displacement(0, "cw"),
        ask.displacement(span + c, "down"),
    ],
    "In the span, split $M$ into a triangle and a parabola of height $ql^2/8$.",
    span=SPAN,
    c=(1, 2, 0.5),
    q=INTENSITY,
    F=FORCE,
    EI=RIGIDITY,
)
BRACKETS = Family(
    partly_loaded,
    "Find the elastic line with Macaulay's brackets. Clockwise and downward are positive.",
    lambda a: [
        ask.reaction(0),
        _by_brackets("The slope at the left end", 0, "cw", "mrad"),
        _by_brackets(f"The deflection at $x = {a:g}$ m", a, "down", "mm"),
    ],
    "The distributed load stops early, so cancel the rest of it with an upward one.",
    a=(2, 4, 1),
    b=(1, 3, 1),
    c=(1, 3, 1),
    q=INTENSITY,
    M=COUPLE,
    EI=(4_000, 12_000, 1_000),
)
CONTRAFLEXURE = Family(
    balcony,
    "Find the elastic line. Clockwise and downward are positive.",
    lambda span, c: [
        _by_brackets("The slope at $B$", span, "cw", "mrad"),
        _by_brackets("The deflection of the tip", span + c, "down", "mm"),
        ask.number("The point of contraflexure, from the left end", _contraflexure, "m"),
    ],
    "The boundary conditions are $w = 0$ at both supports. At the point of contraflexure, $M = 0$.",
    span=SPAN,
    c=(1, 2, 0.5),
    q=INTENSITY,
    F=FORCE,
    EI=RIGIDITY,
)
