"""Displacements, the force method, influence lines and the elastic line."""

import sympy

from beamlab.classroom import ask
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.families.beams import COUPLE, FORCE, INTENSITY, SHORT
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.frames import UNDERSIDE
from beamlab.facade.showing import Steps
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Beam, Frame
from beamlab.model.parts import Bar, Couple, Distributed, Fixed, Force, Hinge, Pin, Roller

SPAN, RIGIDITY = (4, 8, 1), (12_000, 30_000, 2_000)


def balcony(span: float, c: float, q: float, F: float, EI: float) -> Beam:
    loads = [Distributed(0, span, down=q), Force(span + c, down=F)]
    return Beam(span + c, Pin(0), Roller(span), loads, EI=EI)


def partly_loaded(a: float, b: float, c: float, q: float, M: float, EI: float) -> Beam:
    loads = [Distributed(0, a, down=q), Couple(a + b, ccw=M)]
    return Beam(a + b + c, Pin(0), Roller(a + b + c), loads, EI=EI)


def propped(span: float, c: float, q: float, F: float) -> Beam:
    loads = [Distributed(0, span, down=q), Force(span + c, down=F)]
    return Beam(span + c, Fixed(0), Roller(span), loads)


def two_spans(first: float, second: float, q: float, F: float) -> Beam:
    loads = [Distributed(0, first, down=q), Force(first + second / 2, down=F)]
    return Beam(first + second, Pin(0), Roller(first), Roller(first + second), loads)


def knee(h: float, span: float, q: float, F: float) -> Frame:
    points = {"A": (0, 0), "C": (0, h), "B": (span, h)}
    loads = [Distributed("C", "B", down=q), Force("C", right=F)]
    return Frame(points, Bar("A", "C"), Bar("C", "B"), Fixed("A"), Roller("B"), loads)


def runway(a: float, b: float, c: float, **train: float) -> Beam:
    return Beam(a + b + c, Pin(0), Roller(a + b))


def bridge(span: float, c: float, d: float, **train: float) -> Beam:
    return Beam(span + c + d, Pin(0), Roller(span), Hinge(span + c), Roller(span + c + d))


def _train(F: float, P: float, gap: float) -> str:
    return (
        f"A vehicle has axles of {F:g} kN on the left and {P:g} kN on the right, {gap:g} m apart."
        " Draw the influence lines on paper, with $x$ from $A$, and find:"
    )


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
PROPPED = Family(
    propped,
    "Solve the beam by the force method. Its $EI$ is constant.",
    [ask.reaction("B"), ask.reaction(0, "moment"), ask.diagram("Q"), ask.diagram("M")],
    "With the wall's moment as the redundant, the primary system is a simple beam with an overhang.",
    span=SPAN,
    c=(1, 2, 0.5),
    q=INTENSITY,
    F=FORCE,
)
CONTINUOUS = Family(
    two_spans,
    "Solve the beam by the force method. Its $EI$ is constant.",
    [ask.value("M", "B"), ask.reaction("B"), ask.diagram("M")],
    "A hinge over the middle support leaves two simple beams.",
    first=SPAN,
    second=(4, 8, 2),
    q=INTENSITY,
    F=FORCE,
)
KNEE = Family(
    knee,
    f"Solve the frame by the force method. Both bars have the same $EI$. {UNDERSIDE}",
    [ask.reaction("B"), ask.reaction("A", "moment"), ask.diagram("M")],
    "Without the roller, the frame is a cantilever.",
    h=(2, 5, 1),
    span=(3, 6, 1),
    q=INTENSITY,
    F=FORCE,
)
RUNWAY = Family(
    runway,
    _train,
    lambda a, b, c, F, P, gap: [
        ask.ordinate("M", a, a),
        ask.ordinate("M", a, a + b + c),
        ask.worst("M", a, {0: F, gap: P}, "max"),
        ask.worst("reaction", a + b, {0: F, gap: P}, "max"),
    ],
    "Try each axle on the peak of the line.",
    a=(2, 5, 1),
    b=(4, 8, 1),
    c=SHORT,
    F=(20, 80, 10),
    P=(40, 120, 10),
    gap=SHORT,
)
BRIDGE = Family(
    bridge,
    _train,
    lambda span, c, F, P, gap: [
        ask.ordinate("reaction", span, span + c),
        ask.worst("reaction", span, {0: F, gap: P}, "max"),
        ask.worst("reaction", 0, {0: F, gap: P}, "min"),
    ],
    "Each line is straight on each rigid part, and has a kink at the hinge.",
    span=(6, 12, 2),
    c=(1, 3, 1),
    d=(4, 8, 1),
    F=(20, 80, 10),
    P=(40, 120, 10),
    gap=SHORT,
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
