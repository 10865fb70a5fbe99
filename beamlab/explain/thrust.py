"""The line of thrust, point by point."""

from collections.abc import Mapping

from beamlab.draw.thrust import thrust_line
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import Equation
from beamlab.explain.steps import Block, Figure, Step, Table
from beamlab.model.exact import ZERO, Number
from beamlab.model.layout import Segment
from beamlab.statics.equilibrium import State
from beamlab.statics.thrust import Thrust

RULE = (
    "All that acts on one side of a section adds up to one force. Follow its line until it is"
    " straight above or below the section. There its vertical part has no lever, so its horizontal"
    " part $H$ alone makes the moment: the line is $e = {M}/H$ above the axis."
)
SIGNS = (
    "$H$ is the sum of the horizontal forces on one side of the section, that of the portion's first"
    " letter. It is positive to the right. The steps of the solution give it, and ${M}$."
)
READING = (
    "Where the line meets the axis, nothing bends; so it passes through every hinge. The further it"
    " strays, the greater the moment."
)


def thrust_steps(board: Board, state: State, found: Mapping[Segment, Thrust]) -> list[Step]:
    units, M = board.layout.units, board.quantity("M")
    forces: dict[str, list[str]] = {}
    rows: dict[tuple[str, Number], list[str | Equation]] = {}  # one for each side of a jump
    for segment, (force, _) in found.items():
        forces.setdefault(board.short(force, units.force), []).append(board.portion(segment))
        first, last = (f"${board.point(node)}$" for node in segment.nodes)
        places = {first: ZERO, f"middle of {board.portion(segment)}": segment.shape.end / 2}
        for name, t in (places | {last: segment.shape.end}).items():
            moment = board.number(state.forces(segment).M.at(t)).bracketed()
            offset = moment / board.number(force).bracketed() if moment.value else moment
            level = board.number(segment.shape.point(t)[1]).bracketed()
            height = level + board.number(offset.number) if moment.value else level
            rows[name, height.number] = [
                name,
                *(board.equation("", f) for f in (level, offset, height)),
            ]
    unit = "" if board.layout.symbols else f" [{units.length}]"
    blocks: list[Block] = [
        RULE.format(M=M),
        SIGNS.format(M=M),
        *(f"On {listed(portions)}, $H$ is ${value}$." for value, portions in forces.items()),
        Table(
            ["Point", f"Height of the axis{unit}", f"$e${unit}", f"Height of the line{unit}"],
            list(rows.values()),
        ),
        Figure(thrust_line, state, found),
        READING,
    ]
    return [Step("The line of thrust", blocks)]
