"""The home problems `cantilever` and `curved`, and a truss."""

from collections.abc import Callable, Mapping
from itertools import permutations

from beamlab.classroom import ask
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.families.asked import (
    ANY_COUPLE,
    ANY_FORCE,
    ANY_INTENSITY,
    KNOWN,
    MEMBER,
    UNDERSIDE,
    asked,
)
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.plans import Walk, couple
from beamlab.classroom.families.worth import require, telling
from beamlab.facade.structures import Frame
from beamlab.model.measures import Units
from beamlab.model.part import Part
from beamlab.model.parts import Arc, Bar, Fixed, Force, Hinge, Pin, Roller

DRAW = "Write $N$, $Q$ and $M$ on each portion, and draw the diagrams."


def _point_loads(walk: Walk, spots: tuple[int, ...], M: float, *forces: float) -> list[Part]:
    """`spots` numbers the points of the couple and of each force, from A."""
    first, *others = ([*walk.points][spot] for spot in spots)
    pairs = zip(others, forces, strict=False)
    return [*(walk.force(at, size) for at, size in pairs), couple(first, M)]


def _on_the_bar(walk: Walk, q: float) -> Part:
    bars = (i for i, member in enumerate(walk.members) if isinstance(member, Bar))
    return walk.uniform(next(bars), q)


def bracket(
    shape: str,
    mirrored: bool,
    spots: tuple[int, ...],
    loaded: int,
    q: float,
    F: float,
    M: float,
    a: float,
    b: float,
    c: float = 0,
    d: float = 0,
    P: float = 0,
) -> Frame:
    require(F != P, "its two forces are alike")
    walk = Walk(shape, mirrored, (a, b, c, d))
    loads = [walk.uniform(loaded, q), *_point_loads(walk, spots, M, F, P)]
    return telling(walk.frame(Fixed("A"), loads), "NQM")


def truss(panel: tuple[float, float], F: float, P: float) -> Frame:
    a, h = panel
    points = {"A": (0, 0), "C": (a, h), "D": (2 * a, 0), "E": (3 * a, h), "B": (4 * a, 0)}
    bars = [Bar(a, b) for a, b in ("AC", "AD", "CD", "CE", "DE", "DB", "EB")]
    loads = [Force("C", down=F), Force("D", down=P)]
    return Frame(points, bars, [Hinge(name) for name in points], Pin("A"), Roller("B"), loads)


def hook(
    shape: str, mirrored: bool, turned: int, q: float, F: float, M: float, a: float, R: float
) -> Frame:
    """The force is at the free end, so that N and Q vary along the arc."""
    walk = Walk(shape, mirrored, (a, a), R)
    loads = [_on_the_bar(walk, q), *_point_loads(walk, (turned, 2), M, F)]
    return telling(walk.frame(Fixed("A"), loads), "NQM")


def bow(
    shape: str,
    mirrored: bool,
    spots: tuple[int, ...],
    q: float,
    F: float,
    M: float,
    a: float,
    R: float,
) -> Frame:
    walk = Walk(shape, mirrored, (a, a, a), R)
    loads = [_on_the_bar(walk, q), *_point_loads(walk, spots, M, F)]
    return telling(walk.frame(Pin("A"), Roller("B"), loads), "NQM", parts=100)


def arch(
    shape: str, mirrored: bool, last: bool, pushed: int, q: float, F: float, a: float, R: float
) -> Frame:
    """The hinge is at the top of the first arc. Snow lies on that arc, or on the `last`."""
    walk = Walk(shape, mirrored, (a, a, a), R)
    names = [*walk.points]
    arcs = [i for i, member in enumerate(walk.members) if isinstance(member, Arc)]
    loads = [walk.uniform(arcs[-1] if last else arcs[0], q), walk.force(names[pushed], F)]
    supports = [Pin("A"), Pin("B"), Hinge(names[arcs[0] + 1])]
    return telling(walk.frame(supports, loads), "NQM", parts=100)


def _asked_on_arcs(
    points: Mapping[str, float], order: str
) -> Callable[[Frame], dict[str, Question]]:
    """End values do not fix a curve, so `M_arc` is the law on the first arc.

    Its angle runs from the end that comes first in this `order` of the points.
    """

    def questions(structure: Frame) -> dict[str, Question]:
        arc = next(part for part in structure.parts if isinstance(part, Arc))
        start, stop = sorted((arc.a, arc.b), key=order.index)
        known = KNOWN | {"M_arc": ask.expression("M", start, stop)}
        return {key: known[key] for key in points}

    return questions


def _under_snow(units: Units) -> str:
    return (
        f"Find and check the reactions. {DRAW} The load $q$ is given per {units.length} of the"
        f" horizontal span. {UNDERSIDE}"
    )


_FIXED = {"M_A": 1, "N_diagram": 2, "Q_diagram": 2, "M_diagram": 4, "M_max": 1}


def _cantilevers(shapes: list[str], bars: int, forces: str) -> Family:
    return Family(
        bracket,
        f"Start at the free end. {DRAW} Check the balance of the joints. {UNDERSIDE}",
        asked(_FIXED),
        "Always keep the piece with the free end. At a corner without a couple, $M$ passes round unchanged.",
        _FIXED,
        shape=shapes,
        mirrored=True,
        spots=[*permutations(range(1, bars + 1), len(forces) + 1)],
        loaded=[*range(bars)],
        q=ANY_INTENSITY,
        M=ANY_COUPLE,
        **dict.fromkeys(forces, ANY_FORCE),
        **dict.fromkeys("abcd"[:bars], MEMBER),
    )


TWO_BARS = _cantilevers(["u r", "d r", "r u", "r d"], 2, "F")
THREE_BARS = _cantilevers(["u r d", "u r u", "r u r", "r d r", "r u l", "d r u", "d r d"], 3, "FP")
FOUR_BARS = _cantilevers(
    [
        "u r u r",
        "u r d r",
        "r u r d",
        "r d r u",
        "u r d C:l",
        "u r u C:l",
        "r u r C:d",
        "u r d D:r",
    ],
    4,
    "FP",
)
TRUSS = Family(
    truss,
    "Find these bar forces by the method of joints. Tension is positive.",
    [ask.reaction("A"), *(ask.value("N", a, member=b) for a, b in ("AC", "AD", "CD", "CE"))],
    "After the reactions, go to a joint with only two unknown bars.",
    panel=[(2, 1.5), (1.5, 2), (3, 4), (4, 3)],
    F=(12, 60, 4),
    P=(6, 60, 6),
)
_POINTS = {"M_A": 1, "M_arc": 2, "N_diagram": 2, "Q_diagram": 2, "M_diagram": 2, "M_max": 1}
HOOK = Family(
    hook,
    f"Start at the free end. {DRAW} {UNDERSIDE}",
    _asked_on_arcs(_POINTS, "BCA"),
    r"Measure $\varphi$ from the free end. The levers are $R \sin \varphi$ and $R (1 - \cos \varphi)$.",
    _POINTS,
    shape=["u ur", "d dr", "r ru", "r rd", "ur r", "dr r", "ru u", "rd d"],
    mirrored=True,
    turned=[1, 2],
    q=ANY_INTENSITY,
    F=ANY_FORCE,
    M=ANY_COUPLE,
    a=MEMBER,
    R=(2, 3.5, 0.5),
)
_POINTS = {
    "R_A": 1,
    "R_B": 1,
    "M_arc": 2,
    "N_diagram": 2,
    "Q_diagram": 1,
    "M_diagram": 2,
    "M_max": 1,
}
BOW = Family(
    bow,
    f"Find and check the reactions. {DRAW} {UNDERSIDE}",
    _asked_on_arcs(_POINTS, "ACDB"),
    "At each cut, split the forces along the tangent and along the radius. Leave them whole for $M$.",
    _POINTS,
    shape=["u ur rd", "ur r rd", "u ur r", "ur r ru", "r ru ur", "r rd dr"],
    mirrored=True,
    spots=[(1, 2), (2, 1)],
    q=ANY_INTENSITY,
    F=ANY_FORCE,
    M=ANY_COUPLE,
    a=MEMBER,
    R=(2, 4, 0.5),
)
_POINTS = {"R_A": 1, "R_B": 1, "H_A": 1, "M_arc": 2, "N_diagram": 2, "Q_diagram": 1, "M_diagram": 2}
ARCH = Family(
    arch,
    _under_snow,
    _asked_on_arcs(_POINTS, "ACDB"),
    "Take moments about a support for the whole, and about the hinge for one side.",
    _POINTS,
    shape=["u ur rd", "ur r rd", "u ur r"],
    mirrored=True,
    last=True,
    pushed=[1, 2],
    q=(4, 30, 1),
    F=(10, 90, 1),
    a=(2, 5, 0.5),
    R=(2, 6, 0.5),
)
