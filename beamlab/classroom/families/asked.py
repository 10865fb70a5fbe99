"""The ranges and the questions that several families share."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from beamlab.classroom import ask
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.ranges import Range
from beamlab.classroom.variants import COUPLES, FORCES, INTENSITIES
from beamlab.facade.structures import Beam
from beamlab.model.parts import Fixed

SHORT, LONG = (1, 3, 0.5), (3, 6, 0.5)
FORCE, COUPLE, INTENSITY = (6, 40, 2), (10, 60, 5), (3, 18, 3)
# A class needs many more different problems than one student's practice does.
PORTION, MEMBER = (2, 4, 1), (2, 4, 0.5)
ANY_FORCE, ANY_INTENSITY = [*FORCES], [*INTENSITIES]
ANY_COUPLE = [sense * size for size in COUPLES for sense in (1, -1)]
UNDERSIDE = "The dashed line marks the underside."

KNOWN = {f"{quantity}_diagram": ask.diagram(quantity) for quantity in "NQM"}
KNOWN |= {f"R_{point}": ask.reaction(point) for point in "ABC"}
KNOWN |= {f"H_{point}": ask.reaction(point, "x") for point in "AB"}
KNOWN |= {"M_A": ask.reaction("A", "moment"), "M_B": ask.value("M", "B"), "M_max": ask.extreme()}
KNOWN |= {f"{quantity}_expressions": ask.expressions(quantity) for quantity in "QM"}
KNOWN |= {"x_max": ask.extreme_place()}


def beam_ranges(portions: int, **more: Range) -> dict[str, Any]:
    """For a beam on a plan, with q, F and M. Values are drawn in this order, so it must stay."""
    return {
        "mirrored": True,
        "order": ["FM", "MF"],
        "loaded": (0, portions - 1, 1),
        **more,
        "q": ANY_INTENSITY,
        "F": ANY_FORCE,
        "M": ANY_COUPLE,
        **dict.fromkeys("abcde"[:portions], PORTION),
    }


def asked(keys: Iterable[str]) -> dict[str, Question]:
    return {key: KNOWN[key] for key in keys}


def asked_with_a_wall(points: Mapping[str, float]) -> Callable[[Beam], dict[str, Question]]:
    """`M_wall` is the reaction moment, at whichever end of the beam is fixed."""

    def questions(structure: Beam) -> dict[str, Question]:
        (wall,) = (part.at for part in structure.parts if isinstance(part, Fixed))
        known = KNOWN | {"M_wall": ask.reaction(wall, "moment")}
        return {key: known[key] for key in points}

    return questions
