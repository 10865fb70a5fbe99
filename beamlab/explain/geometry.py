"""The lengths and angles that a working uses and the sketch does not give."""

from beamlab.draw.marks import draw_forces
from beamlab.draw.picture import Picture, stacked
from beamlab.draw.plots import description, view_of
from beamlab.draw.sketch import problem
from beamlab.explain.angles import Angle
from beamlab.explain.board import Board
from beamlab.explain.formula import Equation, Formula
from beamlab.explain.pictures import own_angles
from beamlab.explain.steps import Block
from beamlab.model.exact import Number
from beamlab.model.layout import End, Node, Segment
from beamlab.model.shapes import Vector, minus


def sketch(board: Board) -> Picture:
    """The problem, with the angles of its members. Draw it only when the working is written."""
    view, marks = view_of(board.layout, several=False), own_angles(board)
    panel = problem(view, marked=lambda sketch: draw_forces(sketch, marks))
    return stacked([panel], f"Sketch of {description(board.layout)}.")


def geometry(board: Board) -> list[Block]:
    """Call it when the rest of the working is written, and so has used its angles."""
    blocks: list[Block] = []
    if lengths := _lengths(board):
        blocks += [
            "The slanting length:" if len(lengths) == 1 else "The slanting lengths:",
            *lengths,
        ]
    for angle in (angle for angle in board.angles.used if angle.lettered):
        blocks += _angle(board, angle)
    return blocks


def _ends(board: Board, segment: Segment) -> tuple[Node, Node]:
    """Of the whole member, whose sizes the sketch gives."""
    if segment.member is None:
        return segment.nodes
    return board.layout.places[segment.member.a], board.layout.places[segment.member.b]


def _legs(board: Board, run: Vector) -> tuple[Formula, Formula]:
    x, y = (board.number(part * board.layout.way(part)) for part in run)
    return x, y


def _length(board: Board, segment: Segment) -> Number:
    first, last = _ends(board, segment)
    return (last.position[0] - first.position[0]) / segment.shape.heading[0]


def _lengths(board: Board) -> list[Equation]:
    """One line for all the bars that are alike."""
    alike: dict[tuple[Number, Number], dict[str, Segment]] = {}
    for segment in board.layout.segments:
        if not segment.shape.turn and board.angles.slants(segment.shape.heading):
            first, last = _ends(board, segment)
            x, y = _legs(board, minus(last.position, first.position))
            alike.setdefault((x.number, y.number), {})[board.stretch(first, last)] = segment
    lines = []
    for legs, bars in alike.items():
        x, y = map(board.number, legs)
        formula = (x**2 + y**2).root(_length(board, next(iter(bars.values()))))
        left = " = ".join(f"l_{{{name}}}" for name in bars)
        lines.append(board.equation(left, formula, unit=board.layout.units.length))
    return lines


def _angle(board: Board, angle: Angle) -> list[Block]:
    source = angle.source
    if isinstance(source, Segment):
        what, length = f"${board.stretch(*_ends(board, source))}$", _length(board, source)
    elif isinstance(source, End):
        what, length = f"The radius to ${board.point(source.node)}$", source.segment.shape.radius
    else:
        values = [
            board.stated(rf"\{word} {angle.tex}", getattr(angle, word)) for word in ("cos", "sin")
        ]
        return [f"A slanting force is given at the angle ${angle.tex}$ to the horizontal:", values]
    lines = [
        board.equation(rf"\{word} {angle.tex}", board.number(value * length) / board.number(length))
        for word, value in (("cos", angle.cos), ("sin", angle.sin))
    ]
    return [f"{what} stands at the angle ${angle.tex}$ to the horizontal:", lines]
