"""The lengths and angles that a working uses and the sketch does not give."""

from collections.abc import Collection
from fractions import Fraction
from itertools import product

from beamlab.draw.marks import draw_forces
from beamlab.draw.picture import Picture, stacked
from beamlab.draw.plots import description, view_of
from beamlab.draw.sketch import problem
from beamlab.draw.writing import Written
from beamlab.explain.angles import Angle, radius_to
from beamlab.explain.board import Board, listed
from beamlab.explain.conversions import conversions
from beamlab.explain.formula import PRODUCT, Equation, Formula, Side, Tex, whole
from beamlab.explain.levers import member_ends, member_length
from beamlab.explain.pictures import own_angles
from beamlab.explain.steps import Block
from beamlab.model.exact import Number, symbols_in
from beamlab.model.law import NOTHING
from beamlab.model.layout import RIGIDITIES, End, Node, Segment
from beamlab.model.numbers import PI
from beamlab.model.numbers import angle as angle_of
from beamlab.model.part import On
from beamlab.model.shapes import Parabolic, Vector, minus


def sketch(board: Board) -> Picture:
    """The problem, with the angles of its members. Draw it only when the working is written."""
    view, marks = view_of(board.layout, several=False), own_angles(board)
    panel = problem(view, marked=lambda sketch: draw_forces(sketch, marks))
    return stacked([panel], f"Sketch of {description(board.layout)}.")


def geometry(board: Board, uncut: Collection[Segment] = ()) -> list[Block]:
    """Call it when the rest of the working is written, and so has used its angles.

    An `uncut` bar's length is given only if its angle needs it.
    """
    blocks: list[Block] = [*conversions(board), *_parabolas(board)]
    places = [words for node in board.layout.nodes if (words := _on_an_arc(board, node))]
    if lengths := _lengths(board, set(uncut) - {a.source for a in board.angles.used if a.lettered}):
        blocks += [
            "By Pythagoras:",
            *lengths,
        ]
    sweeps = [line for s in board.layout.segments if s.shape.angular and (line := _sweep(board, s))]
    for angle in (angle for angle in board.angles.used if angle.lettered):
        blocks += _angle(board, angle)
    if sweeps:
        blocks += [
            "The angle that each arc spans:" if sweeps[1:] else "The angle that the arc spans:",
            *sweeps,
        ]
    return [*blocks, *places, *_tapers(board)]


def _tapers(board: Board) -> list[str]:
    layout, sentences = board.layout, []
    for quantity, factor, first, last in layout.tapers:
        origin = "the left end" if layout.is_beam else f"${board.point(first)}$"
        times = board.tex.expression(factor)
        sentences.append(
            f"From ${board.point(first)}$ to ${board.point(last)}$ the stiffness is"
            rf" ${board.tex.brackets(times) if factor.is_Add else times}\, {RIGIDITIES[quantity]}$,"
            f" with that $x$ from {origin}."
        )
    return sentences


def _parabolas(board: Board) -> list[Block]:
    """The law of each, and the heights of the points that the sketch places only by their distance."""
    blocks: list[Block] = []
    curves: list[tuple[Vector, Number]] = []
    unit = board.layout.units.length
    for segment in board.layout.segments:
        if not isinstance(shape := segment.shape, Parabolic):
            continue
        (vertex,), way = shape.poles, board.layout.way(shape.bow)
        side, k = "above" if way > 0 else "below", board.number(shape.bow * way)
        reaches = {
            n: minus(n.position, vertex)[0]
            for n in (*member_ends(board, segment), segment.nodes[0])
        }
        runs = {node: board.number(x * board.layout.way(x)) for node, x in reaches.items()}
        if (vertex, shape.bow) not in curves:
            curves.append((vertex, shape.bow))
            far = max(runs, key=lambda node: board.layout.approx(runs[node].number))
            drop = board.number(k.number * runs[far].number ** 2)
            constant = board.equation("", drop / runs[far].bracketed() ** 2)
            blocks.append(
                f"The parabola of ${board.stretch(*member_ends(board, segment))}$ lies {side} its vertex"
                " by a constant times the square of the horizontal"
                f" distance from there. ${board.point(far)}$ gives {constant.inline} for that constant."
            )
        inner = segment.nodes[0]
        if segment.start and runs[inner].value:
            drop_there = board.equation("", k * runs[inner].bracketed() ** 2, unit=unit)
            blocks.append(f"So ${board.point(inner)}$ lies {drop_there.inline} {side} the vertex.")
    return blocks


def _on_an_arc(board: Board, node: Node) -> str:
    """A point that the sketch places only by an angle, for the levers that are measured to it."""
    arcs = [end for end in node.ends if end.segment.shape.angular]
    if len(arcs) != 2 or arcs[0].segment.member is not arcs[1].segment.member:
        return ""
    angles, radius = board.angles, radius_to(arcs[0])
    square = [end for end in arcs if not angles.slants(radius_to(end.other))]
    if not square or not angles.slants(radius):
        return ""
    sweep = square[0].segment.shape.end
    if symbols_in(sweep) or board.tex.decimal(sweep * 180 / PI).rounded or float(sweep / PI) > 0.5:
        return ""
    # The sketch marks the angle that the point was given by, and those that the working uses.
    given = isinstance(node.place, On) and node.place.a == square[0].other.node.name
    size, legs = board.number(arcs[0].segment.shape.pace), []
    for axis, words in enumerate((("right of", "left of"), ("above", "below"))):
        way = board.layout.way(radius[axis])
        if given:
            word = "cos" if radius_to(square[0].other)[axis] else "sin"
            text = Tex(rf"\{word} {_degrees(board, sweep)}", PRODUCT)
            wave = Formula(NOTHING + radius[axis] * way, text, text)
        else:
            wave = angles.share(angles.of(radius), axis)
        leg = board.equation("", size * wave, unit=board.layout.units.length)
        legs.append(f"{leg.inline} {words[0] if way > 0 else words[1]}")
    return f"${board.point(node)}$ lies {legs[0]} the arc's centre, and {legs[1]} it."


def _lengths(board: Board, idle: Collection[Segment]) -> list[Equation]:
    """One line for all the bars that are alike."""
    alike: dict[tuple[Number, ...], dict[str, Number]] = {}
    for segment in board.layout.segments:
        if (
            segment not in idle
            and not segment.shape.curved
            and board.angles.slants(segment.shape.heading)
        ):
            first, last = member_ends(board, segment)
            legs = tuple(v * board.layout.way(v) for v in minus(last.position, first.position))
            alike.setdefault(legs, {}).update([member_length(board, segment)])
    lines = []
    for legs, bars in alike.items():
        (x, y), length = map(board.number, legs), next(iter(bars.values()))
        line = board.equation(
            " = ".join(bars), (x**2 + y**2).root(length), unit=board.layout.units.length
        )
        if sorted(line.sides[-1].tex) == sorted(
            line.sides[-2].tex
        ):  # the same root, in another order
            line = Equation(line.sides[:-1])
        lines.append(line)
    return lines


def _sweep(board: Board, segment: Segment) -> Equation | None:
    """From the angles of its two radii, where it is no round number of degrees."""
    sweep = segment.shape.end
    if symbols_in(sweep) or not board.tex.decimal(sweep * 180 / PI).rounded:
        return None
    slanting = [radius for end in segment.ends if board.angles.slants(radius := radius_to(end))]
    angles = [board.angles.of(radius).angle for radius in slanting]
    for ways in product((1, -1), repeat=len(angles)):
        pairs = list(zip(ways, angles, strict=True))
        right = (sweep - sum(way * angle_of(one.cos, one.sin) for way, one in pairs)) * 2 / PI
        if isinstance(right, Fraction) and right.denominator == 1:
            terms = [Written(way < 0, one.tex) for way, one in pairs]
            if right:
                terms.insert(0, Written(right < 0, rf"{abs(right) * 90}^\circ"))
            text = board.tex.join(sorted(terms, key=lambda term: term.negative))
            name = rf"\varphi_{{{board.stretch(*segment.nodes)}}}"
            return Equation((Side(name), Side(text), Side(_degrees(board, sweep), True)))
    return None


def _degrees(board: Board, turn: Number) -> str:
    return rf"{board.tex.number(turn * 180 / PI, rough=True)}^\circ"


def _angle(board: Board, angle: Angle) -> list[Block]:
    source = angle.source
    if isinstance(source, Segment):
        what = f"${board.stretch(*member_ends(board, source))}$"
        _, length = member_length(board, source)
    elif isinstance(source, End) and isinstance(shape := source.segment.shape, Parabolic):
        k, run = (board.number(v * board.layout.way(v)) for v in (shape.bow, shape.apex - source.t))
        return [
            f"The tangent at ${board.point(source.node)}$ stands at the angle ${angle.tex}$ to the"
            " horizontal. Its slope is twice the parabola's constant times the distance from the vertex:",
            [
                board.equation(rf"\tan {angle.tex}", whole(2) * k * run.bracketed()),
                *(board.stated(rf"\{w} {angle.tex}", getattr(angle, w)) for w in ("cos", "sin")),
            ],
        ]
    elif isinstance(source, End):
        what, length = f"The radius to ${board.point(source.node)}$", source.segment.shape.pace
    else:
        values = [
            board.stated(rf"\{word} {angle.tex}", getattr(angle, word)) for word in ("cos", "sin")
        ]
        return [f"A slanting force is given at the angle ${angle.tex}$ to the horizontal:", values]
    lines = []
    for word, value in (("cos", angle.cos), ("sin", angle.sin)):
        quotient, ratio = (
            board.number(value * length) / board.number(length),
            board.angles.ratio(value),
        )
        line = board.equation(rf"\{word} {angle.tex}", quotient, ratio)
        if board.result(ratio.value).tex != ratio.text(True):  # it stays as the triangle gives it
            line = Equation(line.sides[:-1])
        lines.append(line)
    if isinstance(source, End) and not symbols_in(angle.cos):
        size = _degrees(board, angle_of(angle.cos, angle.sin))
        lines.append(Equation((Side(angle.tex), Side(size, True))))
    others = _as_steep(board, source) if isinstance(source, Segment) else []
    stands = f"{listed([what, *others])} stand" if others else f"{what} stands"
    return [f"{stands} at the angle ${angle.tex}$ to the horizontal:", lines]


def _as_steep(board: Board, bar: Segment) -> list[str]:
    """The other bars that stand at its angle."""
    squares = [part * part for part in bar.shape.heading]
    names = dict.fromkeys(
        f"${board.stretch(*member_ends(board, other))}$"
        for other in board.layout.segments
        if other.member != bar.member
        and not other.shape.curved
        and [part * part for part in other.shape.heading] == squares
    )
    return list(names)
