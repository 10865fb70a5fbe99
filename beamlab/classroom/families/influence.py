"""The home problem `influence`: a beam with overhangs, with one hinge, and with two."""

from collections.abc import Callable
from dataclasses import replace

from beamlab.classroom import ask
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.families.asked import ANY_FORCE, ANY_INTENSITY
from beamlab.classroom.families.family import Family
from beamlab.classroom.families.plans import held, row
from beamlab.classroom.families.worth import require
from beamlab.facade.influence import Effect
from beamlab.facade.showing import Steps
from beamlab.facade.structures import Beam
from beamlab.model.handle import core_of
from beamlab.model.measures import Units
from beamlab.model.part import Value
from beamlab.model.parts import Couple, Distributed, Force
from beamlab.model.structure import remade

SPANS = (4, 5, 8, 10)  # by which an ordinate is a short decimal


def girder(
    plan: str, mirrored: bool, loaded: int, q: float, F: float, a: int, b: int, c: int, d: int
) -> Beam:
    """The plan has the section at K. `loaded` counts the portions from the start of its span."""
    letters, xs = row(plan, mirrored, (a, b, c, d, a, b))
    k, way = letters.index("K"), -1 if mirrored else 1
    require(xs[k + 1] - xs[k - 1] in SPANS, "its ordinates are awkward by hand")
    start, stop = sorted(xs[k + way * i] for i in (loaded - 1, loaded))
    # The force stands beyond the span, where the line has another peak.
    loads = [Distributed(start, stop, down=q), Force(xs[k + 2 * way], down=F)]
    # A couple of zero gives the section one letter, on the sheet and on its line.
    return Beam(xs[-1], held(letters, xs), Couple(xs[k], cw=0), loads)


def _places(beam: Beam) -> tuple[Value, Value]:
    """Of the section, and of the force."""
    section, force = (part.at for part in beam.parts if isinstance(part, Couple | Force))
    return section, force


def _task(structure: Beam, quantity: str, axles: tuple[int, ...], gap: float, units: Units) -> str:
    section, _ = _places(structure)
    *others, last = axles
    return (
        f"Draw the influence line of ${quantity}$ for the section {section} {units.length} from the"
        f" left end. From it, find ${quantity}$ under the loads that are shown. Then take those away,"
        f" and find the greatest and the least ${quantity}$ under a vehicle that does not turn round."
        f" From left to right, its axles carry {', '.join(map(str, others))} and {last} {units.force},"
        f" and are {gap:g} {units.length} apart."
    )


def _questions(
    structure: Beam, quantity: str, F: float, axles: tuple[int, ...], gap: float
) -> dict[str, Question]:
    """The line is derived for the first, and the others read it."""
    at, force_at = _places(structure)
    loads = [part for part in structure.parts if isinstance(part, Distributed | Force)]
    # Of the bare beam, since the line of a loaded one remarks that the loads play no part.
    bare = remade(structure, [part for part in structure.parts if part not in loads])
    line = bare.influence_line(quantity, at)
    train: dict[Value, Value] = {i * gap: axle for i, axle in enumerate(axles)}

    def read(question: Question, effect: Effect) -> Question:
        require(abs(effect.value) not in (F, *axles), "an answer is just a given load")
        return worked(question, effect.steps)

    def worked(question: Question, steps: Callable[[], Steps]) -> Question:
        return replace(question, working=lambda _: steps(), tutored=None, remarks=lambda _: ())

    eta = ask.ordinate(quantity, at, force_at)
    questions = {"eta": worked(eta, lambda: line.steps() + core_of(line).reading(force_at))}
    questions[f"{quantity}_parked"] = read(ask.value(quantity, at), line.effect(*loads))
    for sense in ("max", "min"):
        worst = ask.worst(quantity, at, train, sense)
        questions[f"{quantity}_{sense}"] = read(worst, line.worst(train, sense))
    return questions


def _family(quantity: str, plans: list[str], axles: list[tuple[int, ...]], hint: str) -> Family:
    return Family(
        girder,
        _task,
        _questions,
        hint,
        {"eta": 2, f"{quantity}_parked": 2, f"{quantity}_max": 3, f"{quantity}_min": 3},
        quantity=[quantity],
        plan=plans,
        mirrored=True,
        loaded=[0, 1, 2],
        q=ANY_INTENSITY,
        F=ANY_FORCE,
        axles=axles,
        gap=(1, 2.5, 0.5),
        **dict.fromkeys("abcd", (2, 6, 1)),
    )


_AXLES = range(20, 121, 10)
_PAIRS: list[tuple[int, ...]] = [(F, P) for F in _AXLES for P in _AXLES if F != P]
RUNWAY = _family("M", ["P-K-R.o", "o.P-K-R.o"], _PAIRS, "Try each axle on each peak of the line.")
BRIDGE = _family(
    "Q",
    ["P-K-R.H=R", "o.P-K-R.H=R", "P-K-R.H=R.o"],
    _PAIRS,
    "The line jumps by 1 at the section. Put each axle just left of it, and just right of it.",
)
VIADUCT = _family(
    "M",
    ["P-H.R-K-R.H-R", "P-K-R.H-R.H-R", "P-K-R.H-H.R-R"],
    [(F, P, P) for F, P in _PAIRS],
    "The line is straight on each rigid part, and has a kink at a hinge.",
)
