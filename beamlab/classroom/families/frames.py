"""Determinate frames, trusses and curved bars."""

from beamlab.classroom import ask
from beamlab.classroom.families.beams import COUPLE, FORCE, INTENSITY, SHORT
from beamlab.classroom.families.family import Family
from beamlab.facade.structures import Frame
from beamlab.model.parts import Arc, Bar, Couple, Distributed, Fixed, Force, Hinge, On, Pin, Roller

DIAGRAMS = [ask.diagram(quantity) for quantity in "NQM"]
UNDERSIDE = "The dashed line marks the underside."


def bracket(h: float, a: float, b: float, rising: bool, q: float, F: float, M: float) -> Frame:
    points = {"A": (0, 0), "B": (0, h), "C": (a, h), "D": (a, h + b if rising else h - b)}
    bars = [Bar("A", "B"), Bar("B", "C"), Bar("C", "D")]
    loads = [Distributed("B", "C", down=q), Force("D", left=F), Couple("C", ccw=M)]
    return Frame(points, bars, Fixed("A"), loads)


def truss(panel: tuple[float, float], F: float, P: float) -> Frame:
    a, h = panel
    points = {"A": (0, 0), "C": (a, h), "D": (2 * a, 0), "E": (3 * a, h), "B": (4 * a, 0)}
    bars = [Bar(a, b) for a, b in ("AC", "AD", "CD", "CE", "DE", "DB", "EB")]
    loads = [Force("C", down=F), Force("D", down=P)]
    return Frame(points, bars, [Hinge(name) for name in points], Pin("A"), Roller("B"), loads)


def hook(R: float, h: float, F: float, P: float, outward: bool) -> Frame:
    points = {"A": (0, 0), "B": (0, h), "C": (R, h + R)}
    pull = Force("C", down=F, right=P) if outward else Force("C", down=F, left=P)
    return Frame(points, Bar("A", "B"), Arc("B", "C", center=(R, h), turn="cw"), Fixed("A"), pull)


def arch(R: float, angle: float, F: float) -> Frame:
    points = {"A": (-R, 0), "C": (0, R), "B": (R, 0)}
    arcs = [Arc(a, b, center=(0, 0), turn="cw") for a, b in ("AC", "CB")]
    supports = [Pin("A"), Pin("B"), Hinge("C")]
    return Frame(points, arcs, supports, Force(On("A", "C", angle=angle), down=F))


CANTILEVER = Family(
    bracket,
    f"Start at the free end, and draw the diagrams. {UNDERSIDE}",
    [*DIAGRAMS, ask.reaction("A", "moment")],
    "Always keep the piece with the free end. At a corner without a couple, $M$ passes round unchanged.",
    h=(3, 5, 0.5),
    a=(2, 4, 0.5),
    b=(1, 2.5, 0.5),
    rising=True,
    q=INTENSITY,
    F=FORCE,
    M=COUPLE,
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
HOOK = Family(
    hook,
    f"Draw the diagrams of this curved cantilever. {UNDERSIDE}",
    [*DIAGRAMS, ask.reaction("A", "moment")],
    r"Measure $\varphi$ from the free end. The levers are $R \sin \varphi$ and $R (1 - \cos \varphi)$.",
    R=SHORT,
    h=(1, 3, 0.5),
    F=FORCE,
    P=FORCE,
    outward=True,
)
ARCH = Family(
    arch,
    lambda angle: (
        f"The force acts {angle}° along the arch from $A$. Find the reactions, and $M$ under the force. {UNDERSIDE}"
    ),
    lambda angle: [
        ask.reaction("A"),
        ask.reaction("A", "x"),
        ask.value("M", On("A", "C", angle=angle)),
    ],
    "Take moments about the hinge for the unloaded half. Then subtract $H y$ from the moment of a simple beam.",
    R=(3, 10, 1),
    angle=[30, 45, 60],
    F=(20, 120, 10),
)
