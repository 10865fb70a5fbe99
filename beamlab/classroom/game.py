"""`guess_the_load`: read the loads of a hidden beam from its M diagram."""

import secrets
from dataclasses import replace
from typing import Any

from beamlab.classroom import ask, variants
from beamlab.classroom.advice import called_as
from beamlab.classroom.checking.questions import Question
from beamlab.classroom.exercise import Exercise
from beamlab.classroom.panes import Pane, button, row
from beamlab.classroom.widgets import Interactive
from beamlab.draw.picture import Picture
from beamlab.facade.inverse import loads_from_moment
from beamlab.facade.showing import Steps, picture_of
from beamlab.model.part import Value


class Game(Interactive):
    """`beam` is the hidden beam of this round, and `exercise` its questions."""

    def __init__(self, variant: object) -> None:
        self._dice = variants.Dice(
            "game", secrets.token_hex(8) if variant is None else variants.normalized(variant)
        )
        self._button = Pane(row(button("New diagram", "deal")))
        self._button.actions["deal"] = self.deal
        super().__init__()
        self.deal()

    def deal(self) -> None:
        """Starts a new round.

        >>> from beamlab import guess_the_load
        >>> game = guess_the_load(7)
        >>> first = game.beam
        >>> game.deal()
        >>> game.beam == first
        False
        """
        while True:  # until the ordinates are round enough to be read off the picture
            self.beam = variants.beam(self._dice, 1)
            solution = self.beam.solve()
            if all(reaction.y.is_Integer for reaction in solution.reactions.values()):
                break
        parts: Any = self.beam.parts
        supports, (spread, force, couple) = parts[:2], parts[2:]
        recovered = self._recovered = loads_from_moment(solution.diagram("M"), supports)

        def steps(_: object) -> Steps:
            return recovered.steps()

        def question(prompt: str, value: Value, unit: str) -> Question:
            return replace(
                ask.number(prompt, lambda s: value, unit, working=steps), diagnosed=False
            )

        held = " and ".join(f"$x = {float(support.at):g}$" for support in supports)
        self.exercise = Exercise(
            recovered,
            question(f"The supports are at {held}. One more force acts. Where", force.at, "m"),
            question("Its size, positive downward", force.down or -force.up, "kN"),
            question("Where the couple acts", couple.at, "m"),
            question("Its size, positive clockwise", couple.cw or -couple.ccw, "kN·m"),
            question("The uniform load, positive downward", spread.down, "kN/m"),
            hint=(
                "A kink is a force and a jump is a couple, also at an end. At a distance $d$ from"
                " its peak, a parabola has fallen by $q d^2/2$."
            ),
        )
        self.children = [self.exercise, self._button]

    def _still(self) -> Picture | None:
        return picture_of(self._recovered, answer=False)


@called_as("guess_the_load(7)")
def guess_the_load(variant: int | str | None = None) -> Game:
    """A game on fresh diagrams. The same `variant` deals the same ones, for a class.

    >>> from beamlab import guess_the_load
    >>> guess_the_load(7).beam == guess_the_load(7).beam
    True
    """
    return Game(variant)
