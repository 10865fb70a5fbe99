"""The tasks of the absolute greatest moment: the resultant, the section, and the moment there."""

from collections.abc import Iterator
from functools import partial

from beamlab.classroom.checking.mistakes import Mistake
from beamlab.classroom.checking.traces import Guess
from beamlab.classroom.tutoring.cases import trials_of
from beamlab.classroom.tutoring.tasks import Calculation, Help, Task
from beamlab.explain.absolute import Resultant, Watching
from beamlab.explain.board import listed
from beamlab.explain.steps import Figure
from beamlab.facade.absolute import GreatestMoment
from beamlab.model.exact import Number, Sample, approx
from beamlab.model.handle import core_of

MIDSPAN = (
    "This puts the {what} itself at midspan. Midspan lies halfway between force and resultant."
)


def greatest_moment(result: GreatestMoment) -> Iterator[Task]:
    core = core_of(result)
    best, board = core.best, core.solved.board()
    units, train, placed = (
        board.layout.units,
        Figure(core.train_picture),
        Figure(lambda: core.picture),
    )
    key = f"train {core.trains!r} {core.sense}"
    shared = partial(Calculation, stage="The train", figure=train, trials=trials_of(board.layout))
    watching = None if best.end else core.watching
    working = watching.blocks() if watching else [board.stated("x", best.at, units.length)]
    nudge = "The peak is under a force or at a support. Try each, as the train moves."
    resultant = watching.resultant if watching and watching.forces.keys() - {best.force} else None
    if watching and resultant:
        yield from _resultant(watching, resultant, key, shared, placed)
        nudge = (
            "Write the moment under that force in terms of its place, and set the slope to zero."
        )

    def at_midspan(offset: Number, sample: Sample) -> Iterator[Guess]:
        for what, way in (("force", 1), ("resultant", -1)):
            mistake = Mistake("not the extreme", MIDSPAN.format(what=what))
            yield Guess(mistake, [approx(best.at + way * offset / 2, sample)])

    under = f"It is under ${watching.force}$. " if watching else ""
    hint = "The picture now has the train in its worst position."
    yield shared(
        key=f"{key}/section",
        prompt=f"Find the section of the greatest moment. {under}How far is it from the left end?",
        value=best.at,
        unit="" if board.layout.symbols else units.length,
        slips=partial(at_midspan, resultant.offset.number)
        if resultant and best.is_crest
        else lambda sample: [],
        helped=partial(Help, nudge, hint, placed, working),
    )
    yield shared(
        key=f"{key}/moment",
        prompt="Put the train there, and find that moment, with its sign.",
        value=best.value,
        unit="" if board.layout.symbols else units.moment,
        helped=partial(
            Help,
            "Find the reactions for that position, and cut the beam at the section.",
            hint,
            placed,
            [board.stated(board.quantity("M"), best.value, units.moment, rough=core.rough)],
        ),
    )


def _resultant(
    watching: Watching, resultant: Resultant, key: str, shared: partial[Calculation], placed: Figure
) -> Iterator[Task]:
    board, units = watching.board, watching.units
    names = listed([f"${force.text(False)}$" for force in watching.forces.values()])
    yield shared(
        key=f"{key}/offset",
        prompt=(
            f"In the worst position, the beam carries {names}. How far is their resultant to the"
            f" right of ${watching.force}$? To the left is negative."
        ),
        value=resultant.offset.number,
        unit="" if board.layout.symbols else units.length,
        helped=partial(
            Help,
            f"Take moments about ${watching.force}$, and divide by the sum of the forces.",
            "These are the forces on the beam.",
            placed,
            [
                board.equation("W", resultant.size, unit=units.force),
                board.equation("e", resultant.offset, unit=units.length),
            ],
        ),
    )
