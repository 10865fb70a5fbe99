"""The home problem `inverse`: loads from a Q diagram, and from M diagrams with one parabola or two."""

from dataclasses import replace
from itertools import combinations, permutations
from typing import Any

from beamlab.classroom import ask
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.families.asked import PORTION
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.plans import loaded_beam, row
from beamlab.classroom.families.worth import require, require_round, telling
from beamlab.facade.inverse import RecoveredLoads, loads_from_moment, loads_from_shear
from beamlab.facade.structures import Beam
from beamlab.model.measures import Units
from beamlab.model.parts import Couple, Distributed, Force

READ = (
    "Read the loads from the diagram, with $x$ from $A$, and check that they are in balance."
    " Reactions count as loads."
)
PARABOLAS = f"{READ} Every curve is a parabola."
FORCE, INTENSITY = (8, 40, 2), (4, 16, 2)
EITHER_WAY = [*range(8, 41, 2), *range(-30, -9, 2)]
COUPLE = [*range(12, 61, 4), *range(-60, -11, 4)]


def _ordinates(beam: Beam, quantity: str) -> dict[tuple[Any, Any], list[Any]]:
    """At the ends of each portion, and in the middle of a parabola. None needs rounding."""
    solution, found = telling(beam, "QM", parts=1).solve(), {}
    for portion in solution.portions:
        law = getattr(portion, quantity)
        stations = [0, portion.end]
        if law.diff(portion.variable, 2) != 0:
            stations.insert(1, portion.end / 2)
        found[portion.a, portion.b] = [law.subs(portion.variable, x) for x in stations]
        require_round(found[portion.a, portion.b], 2)
    return found


def shear_diagram(
    plan: str,
    mirrored: bool,
    loaded: int,
    q: int,
    F: int,
    P: int,
    M: int,
    a: int,
    b: int,
    c: int,
    units: Units,
) -> RecoveredLoads:
    """The couple leaves no mark, so it may stand anywhere."""
    beam = loaded_beam(row(plan, mirrored, (a, b, c)), "FP", {loaded: q}, F=F, P=P)
    return loads_from_shear(_ordinates(beam + Couple(0, cw=M), "Q"), units=units)


def moment_diagram(
    plan: str,
    mirrored: bool,
    order: str,
    loaded: tuple[int, ...],
    q: int,
    F: int,
    M: int,
    a: int,
    b: int,
    c: int,
    units: Units,
    d: int = 0,
    p: int = 0,
    P: int = 0,
) -> RecoveredLoads:
    """`loaded` has the portion under q, and perhaps that under p."""
    require(p != q, "its two uniform loads are alike")
    spreads: dict[int, float] = dict(zip(loaded, (q, p), strict=False))
    beam = loaded_beam(row(plan, mirrored, (a, b, c, d)), order, spreads, F=F, P=P, M=M)
    return loads_from_moment(_ordinates(beam, "M"), units=units)


def _loads(structure: RecoveredLoads, forces: int) -> dict[str, Question]:
    """The distributed loads, the forces from left to right, and the couple."""
    ends: list[Any] = [(one.a, one.b) for one in structure.loads if isinstance(one, Distributed)]
    spreads = [(a + b) / 2 for a, b in ends]
    places = [one.at for one in structure.loads if isinstance(one, Force)]
    require(len(places) == forces, "a reaction is zero")
    questions = {f"q_{i}": ask.load("distributed", x) for i, x in enumerate(spreads, 1)}
    questions |= {f"F_{i}": ask.load("force", x) for i, x in enumerate(places, 1)}
    if couples := [one.at for one in structure.loads if isinstance(one, Couple)]:
        questions["M_1"] = ask.load("couple", *couples)
    else:
        questions["M_sum"] = ask.load("couples")
    # One working gives them all, so it is written once.
    working = questions["q_1"].working
    return {key: replace(question, working=working) for key, question in questions.items()}


FROM_SHEAR = Family(
    shear_diagram,
    READ,
    lambda structure: _loads(structure, forces=4),
    "Walk from the left. A jump is a force, and the slope is the distributed load.",
    {"q_1": 2, "F_1": 1, "F_2": 2, "F_3": 2, "F_4": 1, "M_sum": 2},
    plan=["P-o-o-R", "P-o-R.o", "o.P=R.o"],
    mirrored=True,
    loaded=(0, 2, 1),
    q=INTENSITY,
    F=FORCE,
    P=EITHER_WAY,
    M=COUPLE,
    **dict.fromkeys("abc", PORTION),
)
FROM_MOMENT = Family(
    moment_diagram,
    PARABOLAS,
    lambda structure: _loads(structure, forces=3),
    "The slope of $M$ is $Q$. A jump of $M$ is a couple, and the sag of a parabola is $ql^2/8$.",
    dict.fromkeys(["q_1", "F_1", "F_2", "F_3", "M_1"], 2),
    plan=["P-o-o-R", "P-o-R.o", "o.P=R.o"],
    mirrored=True,
    order=["FM", "MF"],
    loaded=[*combinations(range(3), 1)],
    q=(4, 24, 2),
    F=[*range(8, 51), *range(-30, -9)],
    M=[*range(10, 61, 2), *range(-60, -9, 2)],
    **dict.fromkeys("abc", PORTION),
)
TWO_PARABOLAS = Family(
    moment_diagram,
    PARABOLAS,
    lambda structure: _loads(structure, forces=4),
    "Find each $q$ from its sag first, and then the slopes at both ends of its portion.",
    {"q_1": 2, "q_2": 2, "F_1": 1, "F_2": 1, "F_3": 1, "F_4": 1, "M_1": 2},
    plan=["P-o-o-o-R", "P-o-o-R.o", "o.P-o-R.o"],
    mirrored=True,
    order=["".join(names) for names in permutations("FPM")],
    loaded=[*combinations(range(4), 2)],
    q=INTENSITY,
    p=INTENSITY,
    F=FORCE,
    P=EITHER_WAY,
    M=COUPLE,
    **dict.fromkeys("abcd", PORTION),
)
