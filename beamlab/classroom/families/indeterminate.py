"""The home problem `indeterminate`: a propped cantilever, two spans, and a frame with two redundants."""

from beamlab.classroom.families.asked import UNDERSIDE, asked, asked_with_a_wall, beam_ranges
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.plans import Walk, loaded_beam, row
from beamlab.classroom.families.worth import telling
from beamlab.facade.structures import Beam, Frame
from beamlab.model.parts import Fixed, Pin

SOLVE = "by the force method, draw the diagrams, and make the deformation check. $EI$ is constant."


def redundant_beam(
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
    d: int = 0,
) -> Beam:
    beam = loaded_beam(row(plan, mirrored, (a, b, c, d)), order, {loaded: q}, F=F, M=M)
    return telling(beam, "QM")


def knee(shape: str, mirrored: bool, q: float, F: float, a: float, b: float, c: float) -> Frame:
    """One bar has the force between its two portions, and the other has the uniform load."""
    first, second, _ = shape.split()
    pushed, loaded = ("C", 2) if first == second else ("D", 0)
    walk = Walk(shape, mirrored, (a, b, c) if loaded else (c, a, b))
    loads = [walk.uniform(loaded, q), walk.force(pushed, F)]
    return telling(walk.frame(Fixed("A"), Pin("B"), loads), "NQM")


_POINTS = {"M_wall": 2, "R_A": 1, "R_B": 1, "Q_diagram": 2, "M_diagram": 3, "M_max": 1}
PROPPED = Family(
    redundant_beam,
    f"Solve the beam {SOLVE}",
    asked_with_a_wall(_POINTS),
    "With the wall's moment as the redundant, the primary system is a simple beam.",
    _POINTS,
    plan=["W-o-R.o", "W-o-o-R"],
    **beam_ranges(3),
)
_POINTS = {"M_B": 2, "R_A": 1, "R_B": 1, "R_C": 1, "Q_diagram": 2, "M_diagram": 2, "M_max": 1}
CONTINUOUS = Family(
    redundant_beam,
    f"Solve the beam {SOLVE}",
    asked(_POINTS),
    "A hinge over the middle support leaves two simple beams.",
    _POINTS,
    plan=["P-o-R-o-R", "P-o-R=R.o", "P=R-o-R.o", "o.P=R=R.o"],
    **beam_ranges(4),
)
_POINTS = {"H_B": 2, "R_B": 2, "M_A": 1, "N_diagram": 1, "Q_diagram": 1, "M_diagram": 2, "M_max": 1}
KNEE = Family(
    knee,
    f"Solve the frame {SOLVE} Count bending only. {UNDERSIDE}",
    asked(_POINTS),
    "Without the pin, the frame is a cantilever.",
    _POINTS,
    shape=["u r r", "u u r", "d r r", "d d r", "r r d", "r d d", "r r u", "r u u"],
    mirrored=True,
    q=(4, 24, 1),
    F=(10, 80, 2),
    a=(1, 3, 0.5),
    b=(1, 3, 0.5),
    c=(3, 6, 1),
)
