"""The closing sentences: the greatest value of each diagram, and every place that has it."""

from collections.abc import Mapping

from beamlab.draw.convention import WORDS
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import total
from beamlab.explain.steps import Block, Step
from beamlab.explain.tex import with_unit
from beamlab.model.errors import UndecidedError
from beamlab.model.law import Law
from beamlab.model.layout import Segment
from beamlab.statics.equilibrium import State
from beamlab.statics.extremes import Ordinate, contenders, ties


def greatest_values(board: Board, state: State, quantities: list[str]) -> list[Block]:
    blocks: list[Block] = []
    for quantity in reversed(quantities):
        laws, unit = state.laws(quantity), board.layout.units.of(quantity)
        if not any(laws.values()):
            continue
        words = f"The {WORDS[quantity]} of greatest magnitude"
        try:
            blocks.append(f"{words} is {_everywhere(board, laws, quantity, unit)}.")
        except UndecidedError:
            if quantity == "M" and (found := _candidates(board, laws, unit)):
                blocks.append(f"{words} depends on the values. It is one of: {'; '.join(found)}.")
    return blocks


def from_the_left_end(board: Board, state: State, quantity: str) -> list[Step]:
    """The place of a beam's greatest value, which its sections give from a point of their own."""
    peak, _ = ties(board.layout, state.laws(quantity), quantity)
    unit, node, legs = board.layout.units.length, peak.node, []
    if node is None:
        node = board.cut(peak.segment).origin
        legs = [board.number(peak.segment.start + peak.t - node.position[0], not peak.exact)]
    start = board.number(node.position[0])
    place = board.equation(
        r"x_{\text{max}}", total([start, *legs]), unit=unit, rough=not peak.exact
    )
    words = f"Measure from the left end to ${board.point(node)}$"
    words += ", and from there to the extreme:" if legs else ":"
    return [Step(f"The place of the greatest ${board.quantity(quantity)}$", [words, place])]


def _candidates(board: Board, laws: Mapping[Segment, Law], unit: str) -> list[str]:
    """None if they cannot even be listed."""
    try:
        peaks = contenders(board.layout, laws)
    except UndecidedError:
        return []
    return [f"{_value(board, peak, unit)}, {_places(board, laws, [peak])}" for peak in peaks]


def _everywhere(board: Board, laws: Mapping[Segment, Law], quantity: str, unit: str) -> str:
    peak, equal = ties(board.layout, laws, quantity)
    same = [tie for tie in equal if tie.value == peak.value] or [peak]
    words = f"{_value(board, peak, unit)}, {_places(board, laws, same)}"
    if opposite := [tie for tie in equal if tie.value != peak.value]:
        words += f"; and {_value(board, opposite[0], unit)}, {_places(board, laws, opposite)}"
    return words


def _value(board: Board, peak: Ordinate, unit: str) -> str:
    line = board.stated("", peak.value, unit, rough=not peak.exact)
    return f"${with_unit(line.sides[-1].tex, line.unit)}$"


def _places(board: Board, laws: Mapping[Segment, Law], peaks: list[Ordinate]) -> str:
    level = dict.fromkeys(peak.segment for peak in peaks if laws[peak.segment].degree == 0)
    covered = {node for segment in level for node in segment.nodes}
    places = [f"along {listed([board.portion(segment) for segment in level])}"] if level else []
    for peak in peaks:
        if peak.segment not in level and peak.node not in covered:
            places.append(_place(board, laws, peak))
    return listed(list(dict.fromkeys(places)))


def _place(board: Board, laws: Mapping[Segment, Law], peak: Ordinate) -> str:
    portion = board.portion(peak.segment)
    if peak.node is None:
        if not peak.certain:
            return f"inside {portion} if it turns there"
        cut = board.cut(peak.segment)
        t = cut.stop - peak.t if cut.end.side else cut.start + peak.t
        station = board.station(cut, t, board.layout.units.length, not peak.exact)
        return f"inside {portion}, ${station}$ from ${board.point(cut.origin)}$"
    values = [laws[end.segment].at(end.t) for end in peak.node.ends]
    if len(values) > 2:  # a member that takes nothing there, such as a strut, makes no difference
        values = [value for value in values if value]
    if all(value == peak.value for value in values) and (values[1:] or not peak.node.ends[1:]):
        return f"at ${board.point(peak.node)}$"
    return f"in {portion} at ${board.point(peak.node)}$"
