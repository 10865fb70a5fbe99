"""A distributed load as the forces that a lecturer puts in its place."""

from fractions import Fraction
from typing import NamedTuple

from beamlab.explain.board import Board
from beamlab.explain.formula import Formula, whole
from beamlab.explain.steps import Block
from beamlab.model.exact import ZERO, Number
from beamlab.model.layout import (
    DIRECTIONS,
    RIGHT,
    Name,
    Node,
    Segment,
    Spread,
    fresh,
    intensity_name,
)
from beamlab.model.numbers import magnitude, sign
from beamlab.model.shapes import Shape, Vector, minus


class Resultant(NamedTuple):
    size: Formula
    direction: Vector
    position: Vector
    kind: str = "rectangle"
    name: str = ""


class Cover(NamedTuple):
    """The stretch of a distributed load that lies on a free body, in the load's own variable."""

    spread: Spread
    start: Number
    stop: Number
    first: Node
    last: Node
    segments: list[Segment]

    @property
    def direction(self) -> Vector:
        """Of the load, on a straight member."""
        spread = self.spread
        if spread.word in DIRECTIONS:
            return DIRECTIONS[spread.word]
        x, y = spread.run[0].segment.shape.heading
        return (y, -x) if spread.word == "normal" else (x, y)

    def intensity(self, board: Board, at_stop: bool) -> Formula:
        node, t = (self.last, self.stop) if at_stop else (self.first, self.start)
        return board.load(intensity_name(self.spread, node), self.spread.intensity.at(t))


def across(direction: Vector) -> int:
    """The axis that is square to a horizontal or a vertical direction: 0 for x, 1 for y."""
    return 1 if direction[0] else 0


def covers(spread: Spread, segments: set[Segment]) -> list[Cover]:
    found: list[Cover] = []
    for end, offset in zip(spread.run, spread.offsets, strict=True):
        if end.segment in segments:
            stop, last = offset + end.segment.shape.end, end.other.node
            if found and found[-1].last is end.node:
                found[-1] = found[-1]._replace(
                    stop=stop, last=last, segments=[*found[-1].segments, end.segment]
                )
            else:
                found.append(Cover(spread, offset, stop, end.node, last, [end.segment]))
    return found


def wedge(board: Board, near: Formula, far: Formula) -> Formula:
    """far − near, written as a positive height with its sign in front."""
    if not far.value or not near.value:
        return far if far.value else -near
    return -(near - far) if board.layout.order.sign(far.number - near.number) == -1 else far - near


def resultants(board: Board, cover: Cover) -> list[Resultant] | None:
    """None where only an integral will do."""
    spread, shape = cover.spread, cover.spread.shape
    if shape.turn or spread.intensity.degree not in (0, 1):
        return _on_arc(board, cover) if spread.intensity.degree == 0 else None
    direction, span = cover.direction, cover.stop - cover.start
    length = board.number(
        span * magnitude(shape.heading[across(direction)]) if spread.projected else span
    )
    first, last = cover.intensity(board, False), cover.intensity(board, True)

    def placed(size: Formula, share: Fraction, kind: str) -> Resultant:
        return Resultant(size, direction, shape.point(cover.start + span * share), kind)

    def triangle(height: Formula, at_stop: bool) -> Resultant:
        return placed(height * length / whole(2), Fraction(2 if at_stop else 1, 3), "triangle")

    if spread.intensity.degree == 0:
        return [placed(first * length, Fraction(1, 2), "rectangle")]
    rise = board.layout.order.sign(last.number - first.number)
    if rise is None or sign(first.number) != sign(last.number):
        return [triangle(height, bool(i)) for i, height in enumerate((first, last)) if height.value]
    low, high = (first, last) if rise == sign(first.number) else (last, first)
    return [placed(low * length, Fraction(1, 2), "rectangle"), triangle(high - low, high is last)]


class Replacements:
    """The resultants that a derivation uses. All but a plain q·l get a name, to keep lines short."""

    def __init__(self, board: Board) -> None:
        self.board, self._count = board, 0
        self.used: dict[tuple[Spread, Node, Node], tuple[Cover, list[Resultant] | None]] = {}

    def of(self, cover: Cover) -> list[Resultant] | None:
        key = cover.spread, cover.first, cover.last
        if key not in self.used:
            forces = resultants(self.board, cover)
            if (
                forces
                and [force.kind for force in forces] != ["rectangle"]
                and not cover.spread.intensity.symbols
            ):
                forces = [force._replace(name=self._name()) for force in forces]
            self.used[key] = cover, forces
        return self.used[key][1]

    def _name(self) -> str:
        self._count += 1
        return self.board.tex.name(fresh(Name("W", str(self._count)), self.board.taken))


def _on_arc(board: Board, cover: Cover) -> list[Resultant] | None:
    spread, q = cover.spread, cover.intensity(board, False)
    start, stop = cover.first.position, cover.last.position
    chord, middle = minus(stop, start), ((start[0] + stop[0]) / 2, (start[1] + stop[1]) / 2)
    if spread.word == "normal":  # like water pressure, it acts as on the chord
        way = -1 if spread.run[0].side else 1
        pushes = (chord[1] * way, DIRECTIONS["right"]), (-chord[0] * way, DIRECTIONS["up"])
        return [
            Resultant(q * board.number(span), direction, middle, "chord")
            for span, direction in pushes
            if span
        ]
    if spread.word == "along":
        return None
    direction = DIRECTIONS[spread.word]
    if spread.projected:
        axis = across(direction)
        spans = [s.nodes[1].position[axis] - s.nodes[0].position[axis] for s in cover.segments]
        width = sum(map(magnitude, spans), start=ZERO)
        return (
            [Resultant(q * board.number(width), direction, middle)]
            if width == magnitude(chord[axis])
            else None
        )
    piece: Shape = spread.shape.stretch(cover.start, cover.stop)
    x, y = (
        piece.origin[i] + piece.integrate(piece.offset[i]).at(piece.end) / piece.length
        for i in (0, 1)
    )
    return [Resultant(q * board.number(piece.length), direction, (x, y), "arc")]


def replaced_loads(replacements: Replacements) -> list[Block]:
    """The resultant of each distributed load that the equations use, and where it acts."""
    board, blocks = replacements.board, list[Block]()
    layout = board.layout
    last = ""
    for cover, forces in sorted(
        replacements.used.values(), key=lambda pair: pair[0].segments[0].index
    ):
        spread, where = cover.spread, board.stretch(cover.first, cover.last)
        if forces is None:
            blocks.append(_by_integral(board, spread, where))
            continue
        if len(replacements.used) > 6 and not any(force.name for force in forces):
            continue
        if (words := _about_resultants(spread, forces, where)) != last:
            blocks.append(last := words)
        for force in forces:
            arm = minus(force.position, cover.first.position)
            after = ""
            if not all(force.direction) and (distance := arm[across(force.direction)]):
                size = board.number(distance)
                way = " vertically" if force.direction[0] else " horizontally"
                if layout.is_beam:
                    way = ""
                after = (
                    ", at"
                    f" ${board.short(distance * (-1 if size.negative else 1), layout.units.length)}${way}"
                    f" from ${board.point(cover.first)}$."
                )
            blocks.append(
                board.equation(
                    force.name,
                    force.size,
                    layout.units.force,
                    after,
                    lead=rf"\text{{On }} {where}:",
                )
            )
    return blocks


def _about_resultants(spread: Spread, forces: list[Resultant], where: str) -> str:
    if spread.shape.turn and spread.word == "normal":
        return "A radial load has the same resultant as on its chord. Horizontally and vertically:"
    if len(forces) > 1:
        return (
            f"The load on ${where}$ is a {forces[0].kind} plus a {forces[1].kind}. Their"
            " resultants:"
        )
    if forces[0].kind == "triangle":
        return (
            "The resultant of a triangular load is its area, and acts a third of the way from its"
            " high end."
        )
    if forces[0].kind == "arc":
        return (
            "The resultant on an arc is the load times the arc's length, and acts at the arc's"
            " centroid."
        )
    return (
        "The resultant of a uniform load is the load times its"
        f" {'projection' if spread.projected else 'length'}, and acts at the middle."
    )


def _by_integral(board: Board, spread: Spread, where: str) -> str:
    name, variable = board.tex.name(spread.name), board.layout.coordinate(spread.shape)
    law = board.law(
        (
            spread.intensity.shifted(-spread.shape.origin[0])
            if board.layout.is_beam and spread.shape.heading == RIGHT
            else spread.intensity
        ),
        variable,
    )
    words = (
        f"The load on ${where}$ is ${name} = {law.text(True)}$, so its force and moment are"
        " integrals over its length $s$."
    )
    if spread.intensity.degree == 0:
        return (
            f"The load ${name}$ on ${where}$ turns with the arc, so its force and moment are found"
            " by integration."
        )
    return (
        words
        + " In them $h$ is the lever of the element $ds$"
        + (
            "."
            if board.layout.is_beam
            else r", and $\theta$ the angle between its load and the direction of the sum."
        )
    )
