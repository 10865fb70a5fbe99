"""The beam, the frame and the displacements, whose structures `variants` draws."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import sympy

from beamlab.classroom import ask, variants
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.families.asked import KNOWN
from beamlab.classroom.families.family import SI, Problem, in_units, plain_answers
from beamlab.classroom.variants import Dice
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Frame
from beamlab.model.measures import Units
from beamlab.model.parts import Couple
from beamlab.model.structure import remade

UNDERSIDE = "The dashed line marks each bar's underside."
BEAM = (
    "Find and check the reactions. Write $Q$ and $M$ on each portion, find the extremes, and draw"
    " the diagrams."
)
FRAME = (
    "Find and check the reactions. Write $N$, $Q$ and $M$ on each portion, find the extremes, draw"
    f" the diagrams, and check the balance of the joints. {UNDERSIDE}"
)
DISPLACEMENT = (
    "Draw the $M$ diagram and size the cross-section, rounding up to {step}. With that section, find"
    " the displacements by Mohr's integral and by Vereshchagin's rule. Count bending only."
)
IN_FULL = (
    "Draw the $N$, $Q$ and $M$ diagrams, and check the balance of the joints. Size a round and a"
    " rectangular cross-section, rounding up to {step}. With the rectangle, find the rotations and the"
    " displacements of three points, by Mohr's integral and by Vereshchagin's rule. Count bending only."
)
# The same steels, as an American table has them.
KSI = {120: 18, 140: 20, 150: 22, 160: 24, 180: 26, 200: 29_000, 210: 30_000}
WAYS = {"rotation": "cw", "horizontal": "right", "vertical": "down"}


def _asked(**points: float) -> tuple[dict[str, Question], dict[str, float]]:
    return {key: KNOWN[key] for key in points}, points


def beam(dice: Dice, complexity: int, units: Units) -> Problem:
    laws = {"Q_expressions": 2, "M_expressions": 2, "Q_diagram": 1, "M_diagram": 1}
    asked = _asked(R_A=1, R_B=1, **laws, M_max=1, x_max=1)
    return Problem(in_units(variants.beam(dice, complexity), units), BEAM, *asked)


def frame(dice: Dice, complexity: int, units: Units) -> Problem:
    asked = _asked(H_A=1, R_A=1, R_B=1, N_diagram=2, Q_diagram=2, M_diagram=2, M_max=1)
    return Problem(in_units(variants.frame(dice, complexity), units), FRAME, *asked)


class Steel(NamedTuple):
    allowable: str
    E: str
    step: str  # of a size, as `cross_section` takes it
    step_in_words: str

    def sizing(self, ratio: float | None) -> dict[str, Any]:
        shape = {"ratio": ratio} if ratio else {"shape": "round"}
        return {"allowable": self.allowable, "step": self.step, **shape}

    def rigidity(self, structure: Frame, ratio: float | None) -> Callable[[Solution], sympy.Expr]:
        """That of the section for this structure, whichever solution it is asked of."""
        found = cache(lambda: structure.solve().cross_section(**self.sizing(ratio)).EI(self.E))
        return lambda _: found()

    @property
    def words(self) -> str:
        return rf"$[\sigma]$ = {self.allowable} and $E$ = {self.E}. {UNDERSIDE}"


def _steel(dice: Dice, units: Units) -> Steel:
    allowable, E = dice.pick([120, 140, 150, 160, 180]), dice.pick([200, 210])
    if units == SI:
        return Steel(f"{allowable} MPa", f"{E} GPa", "1 mm", "a whole millimetre")
    return Steel(f"{KSI[allowable]} ksi", f"{KSI[E]} ksi", "0.125 in", "an eighth of an inch")


def displacement(dice: Dice, complexity: int, units: Units) -> Problem:
    structure, turning, moving = variants.displaced(dice, complexity)
    structure, steel = in_units(structure, units), _steel(dice, units)
    ratio = dice.pick([None, 1.5, 2, 3])
    questions, points = _asked(M_diagram=2, M_max=1)
    questions["size"], points["size"] = ask.size(**steel.sizing(ratio)), 1
    EI = steel.rigidity(structure, ratio)
    for key, way in WAYS.items():
        questions[key] = ask.displacement(turning if way == "cw" else moving, way, EI)
        points[key] = 2
    shape = f"a rectangle with $h/b = {ratio}$" if ratio else "round"
    task = f"{DISPLACEMENT.format(step=steel.step_in_words)} The cross-section is {shape}."
    given = {"allowable": steel.allowable, "E": steel.E, "ratio": ratio}
    return Problem(structure, f"{task} {steel.words}", questions, points, "", given)


def three_points(dice: Dice, complexity: int, units: Units) -> Problem:
    """A cantilever of three bars, or three bars on two supports. This is format 2."""
    structure, *_ = variants.displaced(dice, max(complexity, 2))
    if complexity == 1:  # without its couple
        structure = remade(structure, [p for p in structure.parts if not isinstance(p, Couple)])
    structure, steel = in_units(structure, units), _steel(dice, units)
    ratio = dice.pick([1.5, 2, 3])
    questions, points = _asked(N_diagram=1, Q_diagram=1, M_diagram=2)
    questions |= {"d": ask.size(**steel.sizing(None)), "b": ask.size(**steel.sizing(ratio))}
    EI = steel.rigidity(structure, ratio)
    # The bar AC keeps its length, so C moves only across it.
    is_upright = not structure.points["C"][0]
    questions["rotation_C"] = ask.displacement("C", "cw", EI)
    questions["across_C"] = ask.displacement("C", "right" if is_upright else "down", EI)
    for point in "DB":
        questions |= {
            f"{key}_{point}": ask.displacement(point, way, EI) for key, way in WAYS.items()
        }
    if complexity == 3:
        del questions["vertical_B"]  # B stands on the roller
    task = f"{IN_FULL.format(step=steel.step_in_words)} The rectangle has $h/b = {ratio}$."
    given = {"allowable": steel.allowable, "E": steel.E, "ratio": ratio}
    points = dict.fromkeys(questions, 1.0) | points
    return Problem(structure, f"{task} {steel.words}", questions, points, "", given)


class Scheme(NamedTuple):
    """One of the functions above, at one complexity."""

    function: Callable[[Dice, int, Units], Problem]
    complexity: int

    def first(self, dice: Dice, units: Units = SI) -> Problem:
        """Format 1 takes the first that is drawn."""
        return self.function(dice, self.complexity, units)

    def draw(self, dice: Dice, units: Units = SI) -> Problem:
        """Format 2 takes the first in which no answer can be guessed."""
        while True:
            problem = self.first(dice, units)
            if not plain_answers(problem, each_diagram=True):
                return problem
