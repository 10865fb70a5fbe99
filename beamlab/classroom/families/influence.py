"""The home problem `influence`: a beam with overhangs, with one hinge, and with two."""

from dataclasses import replace

from beamlab.classroom import ask
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.families.asked import ANY_FORCE, ANY_INTENSITY
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.plans import held, row
from beamlab.classroom.families.worth import require
from beamlab.facade.showing import Steps
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Beam
from beamlab.model.layout import Units
from beamlab.model.parts import Distributed, Force, Value

SPANS = (4, 5, 8, 10)  # by which an ordinate is a short decimal


def girder(
    plan: str, mirrored: bool, before: bool, q: float, F: float, a: int, b: int, c: int, d: int
) -> Beam:
    """The uniform load ends or starts at the section K, and so marks it."""
    letters, xs = row(plan, mirrored, (a, b, c, d, a, b))
    k = letters.index("K")
    require(xs[k + 1] - xs[k - 1] in SPANS, "its ordinates are awkward by hand")
    start = k - 1 if before else k
    # The point beyond the span, where the line of M has a peak of the other sign.
    far = k - 2 if mirrored else k + 2
    uniform = Distributed(xs[start], xs[start + 1], down=q)
    return Beam(xs[-1], held(letters, xs), uniform, Force(xs[far], down=F))


def _parked(beam: Beam) -> tuple[Distributed, Force]:
    *_, uniform, force = beam.parts
    assert isinstance(uniform, Distributed) and isinstance(force, Force)
    return uniform, force


def _section(beam: Beam, before: bool) -> Value:
    uniform, _ = _parked(beam)
    return uniform.b if before else uniform.a


def _train(axles: tuple[int, ...], gap: float) -> dict[Value, Value]:
    return {i * gap: axle for i, axle in enumerate(axles)}


def _task(structure: Beam, before: bool, axles: tuple[int, ...], gap: float, units: Units) -> str:
    *others, last = axles
    return (
        "Draw the influence lines of $M$ and $Q$ for the section at"
        f" $x = {_section(structure, before)}$ {units.length} from the left end. From the line, find"
        " $M$ under the loads that are shown. Then take those away, and find the greatest $M$ and $Q$"
        f" under a vehicle. From left to right, its axles carry {', '.join(map(str, others))} and"
        f" {last} {units.force}, and are {gap:g} {units.length} apart. It does not turn round."
    )


def _questions(
    structure: Beam, before: bool, axles: tuple[int, ...], gap: float
) -> dict[str, Question]:
    at, loads, train = _section(structure, before), _parked(structure), _train(axles, gap)
    for quantity in "MQ":
        worst = structure.influence_line(quantity, at).worst(train, "max").value
        require(worst not in axles, "a worst value is just an axle's load")

    def from_the_line(solution: Solution) -> Steps:
        return structure.influence_line("M", at).effect(*loads).steps()

    return {
        "eta_1": ask.ordinate("M", at, at),
        "eta_2": ask.ordinate("M", at, loads[1].at),
        "M_parked": replace(ask.value("M", at), working=from_the_line, tutored=None),
        "M_max": ask.worst("M", at, train, "max"),
        "Q_max": ask.worst("Q", at, train, "max"),
    }


def _family(plans: list[str], axles: list[tuple[int, ...]], hint: str) -> Family:
    return Family(
        girder,
        _task,
        _questions,
        hint,
        dict.fromkeys(["eta_1", "eta_2", "M_parked", "M_max", "Q_max"], 2),
        plan=plans,
        mirrored=True,
        before=True,
        q=ANY_INTENSITY,
        F=ANY_FORCE,
        axles=axles,
        gap=(1, 2.5, 0.5),
        **dict.fromkeys("abcd", (2, 6, 1)),
    )


_PAIRS = [(F, P) for F in range(20, 121, 10) for P in range(20, 121, 10) if F != P]
_KINKS = "Each line is straight on each rigid part, and has a kink at a hinge."
RUNWAY = _family(["P-K-R.o", "o.P-K-R.o"], _PAIRS, "Try each axle on the peak of the line.")
BRIDGE = _family(["P-K-R.H=R", "o.P-K-R.H=R", "P-K-R.H=R.o"], _PAIRS, _KINKS)
VIADUCT = _family(
    ["P-H.R-K-R.H-R", "P-K-R.H-R.H-R", "P-K-R.H-H.R-R"], [(F, P, P) for F, P in _PAIRS], _KINKS
)
