"""Determinate beams for practice: reactions, sections and slants."""

from beamlab.classroom import ask
from beamlab.classroom.families.asked import COUPLE, FORCE, INTENSITY, LONG, SHORT
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.hinged import PER
from beamlab.classroom.families.plans import sized
from beamlab.facade.structures import Beam, Frame
from beamlab.model.part import On, Part
from beamlab.model.parts import Bar, Couple, Distributed, Fixed, Force, Pin, Roller

# The intensities at the two ends, as shares of the greater.
SHAPES = {"uniform": (1, 1), "rising": (0, 1), "falling": (1, 0)}
# Where a beam's underside faces, and the direction in which the beam then runs.
HEADINGS = {"down": (1, 0), "right": (0, 1), "left": (0, -1)}


def spread(a: float, b: float, q: float, shape: str) -> Distributed:
    first, last = SHAPES[shape]
    return Distributed(a, b, down=q if first == last else (first * q, last * q))


def overhanging(
    a: float, b: float, c: float, q: float, shape: str, F: float, angle: float, M: float
) -> Beam:
    loads = [spread(0, a, q, shape), Couple(a, cw=M), Force(a + b + c, size=F, angle=-angle)]
    return Beam(a + b + c, Pin(0), Roller(a + b), loads)


def cantilever(a: float, b: float, q: float, shape: str, F: float, M: float) -> Beam:
    return Beam(a + b, Fixed(0), spread(0, a, q, shape), Couple(a, ccw=M), Force(a + b, down=F))


def basic_case(
    load: str,
    clamped: bool,
    underside: str,
    mirrored: bool,
    way: int,
    length: int,
    share: float,
    size: int,
) -> Frame:
    """One of the eight, lying or standing, either way round, and with its load either way."""
    dx, dy = HEADINGS[underside]
    near, far = ("B", "A") if mirrored else ("A", "B")
    supports: list[Part] = [Fixed(near)]
    at: str | On = far
    if not clamped:
        supports, at = [Pin(near), Roller(far, along=("A", "B"))], On("A", "B", share * length)
    opposite = {"down": "up", "right": "left", "left": "right"}[underside]
    word = underside if way > 0 else opposite
    intensities = {"uniform": size, "triangular": (size, 0) if clamped else (0, size)}
    part: Part
    if load == "force":
        part = Force(at, **sized(word, size))
    elif load == "couple":
        part = Couple(at, **sized("cw" if way > 0 else "ccw", size))
    else:
        part = Distributed(near, far, **sized(word, intensities[load]))
    return Frame({"A": (0, 0), "B": (dx * length, dy * length)}, Bar("A", "B"), supports, part)


def two_portions(a: float, b: float, q: float, F: float, loaded_first: bool) -> Beam:
    load = Distributed(0, a, down=q) if loaded_first else Distributed(a, a + b, down=q)
    return Beam(a + b, Pin(0), Roller(a + b), load, Force(a, down=F))


def slanting(slope: tuple[int, int], scale: float, q: float, per: str, F: float) -> Frame:
    run, rise = (side * scale for side in slope)
    points = {"A": (0, 0), "C": (run / 2, rise / 2), "B": (run, rise)}
    loads = [Distributed("A", "C", down=q, per=per), Force("C", down=F)]
    return Frame(points, Bar("A", "B"), Pin("A"), Roller("B"), loads)


SUPPORTED = Family(
    overhanging,
    "Draw the free body on paper, and find the reactions.",
    [ask.reaction("A", "x"), ask.reaction("A"), ask.reaction("B")],
    "Replace the distributed load by its resultant, and take moments about each support.",
    a=LONG,
    b=SHORT,
    c=SHORT,
    q=INTENSITY,
    shape=[*SHAPES],
    F=FORCE,
    angle=[30, 45, 60, 120, 150],
    M=COUPLE,
)
CLAMPED = Family(
    cantilever,
    "Draw the free body on paper, and find the reactions.",
    [ask.reaction(0), ask.reaction(0, "moment")],
    "A couple has the same moment about every point, so it gets no lever.",
    a=LONG,
    b=SHORT,
    q=INTENSITY,
    shape=[*SHAPES],
    F=FORCE,
    M=COUPLE,
)
BASIC = Family(
    basic_case,
    "Draw the diagrams from memory. The dashed line marks the underside.",
    [ask.diagram("Q"), ask.diagram("M")],
    "Turn the page until the dashed side is below. Which of the eight cases is it, and which side is stretched?",
    load=["force", "couple", "uniform", "triangular"],
    clamped=True,
    underside=["down", *HEADINGS],
    mirrored=True,
    way=[1, 1, -1],
    length=[2, 4, 6],
    share=[0.25, 0.5, 0.75],
    size=(6, 24, 6),
)
SECTIONS = Family(
    two_portions,
    "Cut each portion, write its laws, and draw the diagrams.",
    [
        ask.reaction("A"),
        ask.expressions("Q"),
        ask.expressions("M"),
        ask.diagram("Q"),
        ask.diagram("M"),
    ],
    "Only the part of the distributed load that lies on your piece counts.",
    a=(2, 4, 1),
    b=(2, 6, 1),
    q=INTENSITY,
    F=FORCE,
    loaded_first=True,
)
SLANTING = Family(
    slanting,
    lambda per, units: (
        f"The load $q$ is given per {units.length} of {PER[per]}. Draw the diagrams."
    ),
    [ask.reaction("B"), ask.diagram("N"), ask.diagram("Q"), ask.diagram("M")],
    "Both reactions are vertical. Split each force into its parts along and across the bar.",
    slope=[(4, 3), (3, 4), (4, -3), (6, 2.5)],
    scale=[1, 1.5, 2],
    q=INTENSITY,
    per=[*PER],
    F=FORCE,
)
