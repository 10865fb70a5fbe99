"""What makes a problem worth setting, beyond what a `Family` checks. It skips a draw that is refused."""

from collections.abc import Iterable
from typing import Any, TypeVar

from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of

Structure = TypeVar("Structure", Beam, Frame)
LEAST_REACTION = 2


def require(condition: object, fault: str) -> None:
    if not condition:
        raise BeamlabError(f"This problem is not worth setting: {fault}.")


def require_round(values: Iterable[Any], parts: int) -> None:
    """Each exact value must be a whole number of such parts of 1."""
    require(all(value * parts % 1 == 0 for value in values), "its numbers are awkward by hand")


def telling(structure: Structure, quantities: str, *, parts: int = 0) -> Structure:
    """Refuses an empty diagram, a portion without M, and a reaction near zero.

    With `parts`, the reactions must be round.
    """
    state = core_of(structure.solve()).state
    forces = [state.forces(segment) for segment in state.layout.segments]
    require(all(any(f.of(q) for f in forces) for q in quantities), "a diagram is empty")
    require(all(f.M for f in forces), "a portion is not bent")
    reactions = [state.reaction(restraint) for restraint in state.layout.restraints]
    require(
        all(abs(float(r)) >= LEAST_REACTION for r in reactions if r), "a reaction is nearly zero"
    )
    if parts:
        require_round(reactions, parts)
    return structure
