"""A displacement by the unit load method."""

from dataclasses import dataclass
from functools import cached_property

from beamlab.elastic.force_method import Analysis
from beamlab.elastic.work import Work, all_work, summed
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, Number
from beamlab.model.layout import DIRECTIONS, SPINS, Action, Name, Node
from beamlab.model.numbers import sqrt
from beamlab.model.part import Which
from beamlab.model.releasing import moving_end, sliding_ends, turning_end
from beamlab.model.shapes import dot, minus
from beamlab.statics.equilibrium import State

UNIT = Name("1")


@dataclass(eq=False)
class Mohr:
    """The work of unit loads on a solved structure.

    They act on its primary system: any state in balance with them gives the same work.
    """

    analysis: Analysis
    probes: list[Action]
    direction: str

    @cached_property
    def unit(self) -> State:
        return self.analysis.system.solve(self.probes)

    @cached_property
    def terms(self) -> list[Work]:
        return all_work(self.unit, self.analysis.state, self.analysis.layout.rigidity)

    @cached_property
    def value(self) -> Number:
        return summed(self.terms)


def probe(analysis: Analysis, node: Node, direction: str, which: Which, way: int = 1) -> Action:
    """A unit force or couple at a node."""
    if direction in tuple(SPINS):
        end = turning_end(analysis.layout, node, which, f"The rotation at {node.name}")
        return Action(UNIT, node, ONE, spin=SPINS[direction] * way, end=end)
    if direction not in tuple(DIRECTIONS):
        words = ", ".join(map(repr, [*DIRECTIONS, *SPINS]))
        raise BeamlabError(f"{direction!r} is not a direction. Use one of {words}.")
    x, y = DIRECTIONS[direction]
    end = moving_end(analysis.layout, node, (x, y), which, f"The displacement at {node.name}")
    return Action(UNIT, node, ONE, (x * way, y * way), end=end)


def pulling_apart(first: Node, second: Node) -> list[Action]:
    line = minus(first.position, second.position)
    length = sqrt(dot(line, line))
    if not length:
        raise BeamlabError(
            "The two points are at one place, so no line joins them. Give a direction."
        )
    x, y = line[0] / length, line[1] / length
    for node in (node for node in (first, second) if sliding_ends(node, (x, y))):
        raise BeamlabError(f"The joint {node.name} slides. Give a direction, and members=.")
    return [Action(UNIT, first, ONE, (x, y)), Action(UNIT, second, ONE, (-x, -y))]
