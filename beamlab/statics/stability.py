"""Determinate, indeterminate or unstable; and what moves if it is unstable."""

from collections.abc import Callable, Iterable, Set
from typing import NamedTuple

from beamlab.model.errors import UnstableError
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.layout import End, Layout, Node, Segment
from beamlab.model.shapes import Vector, minus
from beamlab.statics.elimination import Row
from beamlab.statics.equilibrium import Equilibrium

STILL = 1e-7  # relative; less of a movement, or of a distance, is the noise of rounded geometry


class Motion(NamedTuple):
    """A small movement of a cross-section, with its counterclockwise turn."""

    x: Number
    y: Number
    turn: Number


def connected(
    start: Iterable[Segment], passes: Callable[[End, End], bool], without: Segment | None = None
) -> list[Segment]:
    """The segments that can be reached, going from one end to another only where `passes`."""
    found = dict.fromkeys(start)
    waiting = list(found)
    while waiting:
        for end in waiting.pop().ends:
            for onward in end.node.ends:
                segment = onward.segment
                if segment not in found and segment is not without and passes(end, onward):
                    found[segment] = None
                    waiting.append(segment)
    return sorted(found, key=lambda segment: segment.index)


def rigidly(one: End, other: End) -> bool:
    return not one.loose and not other.loose


def rigid_parts(segments: Iterable[Segment], cuts: Set[End] = frozenset()) -> list[list[Segment]]:
    parts: list[list[Segment]] = []
    seen: set[Segment] = set()
    for segment in segments:
        if segment not in seen:
            parts.append(connected([segment], lambda a, b: rigidly(a, b) and not {a, b} & cuts))
            seen.update(parts[-1])
    return parts


def motion_of(system: Equilibrium, movement: Row, end: End) -> Motion:
    """From the movement of every freedom, that of one end."""
    keys = (end.node, "x"), (end.node, "y"), (system.pivot(end), "turn")
    x, y, turn = (movement.get(system.freedoms[key], ZERO) for key in keys)
    for quantity in end.releases.keys() - {"M"}:
        slide, (dx, dy) = movement.get(system.freedoms[end, quantity], ZERO), end.pushed(quantity)
        x, y = x - slide * dx, y - slide * dy
    return Motion(x, y, turn)


def describe(system: Equilibrium, mechanisms: list[Row], cuts: Set[End] = frozenset()) -> str:
    """What moves and how, in a sentence for each of the first few independent movements."""
    layout = system.layout
    sentences = []
    parts = rigid_parts(layout.segments, cuts)
    anchors = [min((e for s in part for e in s.ends), key=lambda e: e in cuts) for part in parts]
    for mechanism in mechanisms[:3]:
        hows = [_how(layout, end.node, motion_of(system, mechanism, end)) for end in anchors]
        clauses = [(part, how) for part, how in zip(parts, hows, strict=True) if how]
        if len(clauses) == len(parts) and len({how for _, how in clauses}) == 1:
            whole = "beam" if layout.is_beam else "frame"
            sentences.append(f"The whole {whole} can {clauses[0][1]}.")
        elif clauses:
            words = [f"the part {_part_name(layout, part)} can {how}" for part, how in clauses[:4]]
            sentence = ", ".join([" while ".join(words[:2]), *words[2:]])
            if len(clauses) > 4:
                sentence += f", and {len(clauses) - 4} more parts follow"
            sentences.append(f"T{sentence[1:]}.")
    return " ".join(sentences)


def require_stable(system: Equilibrium) -> None:
    if system.mechanisms:
        hinges = any(node.parts for node in system.layout.nodes)
        remarks = "".join(f" {remark}" for remark in system.layout.remarks)
        raise UnstableError(
            f"The structure is unstable. {describe(system, system.mechanisms)} Add or turn a"
            f" support so that it stops this{', or move or remove a hinge' if hinges else ''}.{remarks}"
        )


def _part_name(layout: Layout, part: list[Segment]) -> str:
    if layout.is_beam:
        first, last = part[0].nodes[0], part[-1].nodes[1]
        return f"{first.name}–{last.name} from {_where(layout, first)} to {_where(layout, last)}"
    return "–".join(dict.fromkeys(node.name for segment in part for node in segment.nodes))


def _where(layout: Layout, node: Node) -> str:
    return f"x = {_short(node.position[0])}" if layout.is_beam else node.name


def _short(value: Number) -> str:
    return str(value) if symbols_in(value) else f"{round(float(value), 9) + 0:.4g}"


def _how(layout: Layout, anchor: Node, motion: Motion) -> str:
    x, y, turn = (layout.approx(value) for value in motion)
    if abs(turn) * layout.size > STILL * (abs(x) + abs(y)):
        origin = anchor.position
        pole: Vector = origin[0] - motion.y / motion.turn, origin[1] + motion.x / motion.turn
        for node in layout.nodes:
            if max(map(abs, layout.xy(minus(node.position, pole)))) < STILL * layout.size:
                return f"turn about {_where(layout, node)}"
        return f"turn about the point ({_short(pole[0])}, {_short(pole[1])})"
    if abs(y) < STILL * abs(x):
        return "slide horizontally"
    if abs(x) < STILL * abs(y):
        return "slide vertically"
    return f"slide along a line of slope {_short(motion.y / motion.x)}" if x else ""
