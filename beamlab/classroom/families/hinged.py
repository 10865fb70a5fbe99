"""The home problem `hinged`: on a wall and a roller, on three supports, and with a slanting part."""

from itertools import pairwise

from beamlab.classroom.families.asked import UNDERSIDE, asked, asked_with_a_wall, beam_ranges
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.plans import SUPPORTS, held, loaded_beam, point_loads, row
from beamlab.classroom.families.worth import require, telling
from beamlab.facade.structures import Beam, Frame
from beamlab.model.measures import Units
from beamlab.model.parts import Bar, Distributed

APART = "Take the beam apart at its hinge. Find and check the reactions, and draw the diagrams."
PER = {"length": "the bar", "projection": "the horizontal span"}
PITCH = 0.75  # of a 3-4-5 triangle


def hinged_beam(
    plan: str,
    mirrored: bool,
    order: str,
    loaded: int,
    q: float,
    F: float,
    M: float,
    a: int,
    b: int,
    c: int,
    d: int,
    e: int = 0,
) -> Beam:
    beam = loaded_beam(row(plan, mirrored, (a, b, c, d, e)), order, {loaded: q}, F=F, M=M)
    return telling(beam, "QM", parts=20)


def ramp(
    plan: str,
    mirrored: bool,
    order: str,
    loaded: int,
    rising: bool,
    per: str,
    q: float,
    F: float,
    M: float,
    a: int,
    b: int,
    c: int,
    d: int,
    e: int,
) -> Frame:
    """The portion under the uniform load slants."""
    letters, xs = row(plan, mirrored, (a, b, c, d, e))
    run = xs[loaded + 1] - xs[loaded]
    require(run in (2, 4), "the slanting bar has an awkward length")
    rise = run * PITCH if rising else -run * PITCH
    supports, others = iter("ABC"), iter("DEG")
    names = [next(supports if letter in SUPPORTS else others) for letter in letters]
    points = {name: (xs[i], rise if i > loaded else 0) for i, name in enumerate(names)}
    uniform = Distributed(names[loaded], names[loaded + 1], down=q, per=per)
    loads = point_loads(letters, names, order, {"F": F, "M": M})
    bars = [Bar(*pair) for pair in pairwise(names)]
    return telling(Frame(points, bars, held(letters, names), uniform, loads), "NQM", parts=100)


def _on_a_slope(per: str, units: Units) -> str:
    return f"{APART} The load $q$ is given per {units.length} of {PER[per]}. {UNDERSIDE}"


_POINTS = {"R_A": 1, "R_B": 1, "M_wall": 1, "Q_diagram": 3, "M_diagram": 3, "M_max": 1}
ON_A_WALL = Family(
    hinged_beam,
    APART,
    asked_with_a_wall(_POINTS),
    "Take moments about the hinge, for the part that has the roller.",
    _POINTS,
    plan=["W-o.H-o-R", "W-H-o-R.o", "W-o.H=R.o", "W-H-o-o-R"],
    **beam_ranges(4),
)
_THREE_SUPPORTS = ["P-o-R.H-o-R", "P-o-R.H=R.o", "P=R.H-o-R.o", "o.P=R.H-o-R", "o.P-o-R.H=R"]
_POINTS = {"R_A": 1, "R_B": 1, "R_C": 1, "Q_diagram": 3, "M_diagram": 3, "M_max": 1}
GERBER = Family(
    hinged_beam,
    APART,
    asked(_POINTS),
    "Start with the part that could not stand alone.",
    _POINTS,
    plan=_THREE_SUPPORTS,
    **beam_ranges(5),
)
_POINTS = {"R_A": 1, "R_B": 1, "R_C": 1, "N_diagram": 2, "Q_diagram": 2, "M_diagram": 2, "M_max": 1}
RAMP = Family(
    ramp,
    _on_a_slope,
    asked(_POINTS),
    "All reactions are vertical. On the slope, split each force into its parts along and across the bar.",
    _POINTS,
    plan=_THREE_SUPPORTS,
    **beam_ranges(5, rising=True, per=[*PER]),
)
