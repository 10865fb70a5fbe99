"""A train of forces as users give it, and the choice of its worst position."""

import operator
from collections.abc import Callable, Mapping

from beamlab.elastic.influence import Train
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import Number
from beamlab.model.measures import FORCE, LENGTH, Units, read_in
from beamlab.model.numbers import exact
from beamlab.model.order import Order
from beamlab.model.part import Value

MOST_FORCES = 40
MERITS: dict[str, Callable[[float], float]] = {
    "largest": abs,
    "max": operator.pos,
    "min": operator.neg,
}
TIED = 12  # the digits that a float root can be trusted to; effects that share them are equal


def ranking(sense: str) -> Callable[[Number], float]:
    """A key that sorts plain numbers with the worst first."""
    if sense not in tuple(MERITS):
        raise BeamlabError(f"sense={sense!r} must be 'largest', 'max' or 'min'.")
    return lambda value: -float(f"{MERITS[sense](float(value)):.{TIED}g}")


def read_train(train: Mapping[Value, Value], reversible: bool, units: Units) -> list[Train]:
    if not isinstance(train, Mapping) or not 0 < len(train) <= MOST_FORCES:
        raise BeamlabError(
            f"Give a train as 1 to {MOST_FORCES} forces by their distance from the first, as in"
            " {0: 80, 3: 120}."
        )
    forces = [
        (
            exact(read_in(at, "A place in the train", units, LENGTH)),
            exact(read_in(size, "A force of the train", units, FORCE)),
        )
        for at, size in train.items()
    ]
    places = Order().sorted([at for at, _ in forces])
    forces.sort(key=lambda pair: places.index(pair[0]))
    forward = [(at - forces[0][0], size) for at, size in forces]
    if not reversible:
        return [forward]
    backward = [(forward[-1][0] - at, size) for at, size in reversed(forward)]
    return [forward] if backward == forward else [forward, backward]
