"""The evidence for each load that a diagram shows."""

from collections.abc import Mapping

from beamlab.draw.inverse import given_diagram
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import total, whole
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.terms import Sum
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import Law
from beamlab.model.layout import Segment
from beamlab.model.numbers import exact
from beamlab.model.parts import Load, sizes_of
from beamlab.statics.bodies import FreeBody
from beamlab.statics.inverse import Jump, Recovery, is_loaded
from beamlab.statics.reading import Piece


def evidence(
    board: Board, recovery: Recovery, laws: Mapping[Segment, Law], reactions: list[Load]
) -> list[Step]:
    """`board` holds a beam that carries the recovered loads."""
    quantity, M, Q = recovery.quantity, board.quantity("M"), board.quantity("Q")
    x = board.tex.expression(recovery.x)
    rules = rf"A jump in ${Q}$ is a force, and its slope is the distributed load: $q = -d{Q}/d{x}$."
    if quantity == "M":
        rules = (
            rf"The slope of ${M}$ is ${Q}$. So a kink in ${M}$ is a force, a jump is a couple, and"
            r" curvature is a distributed load."
        )
    given: list[Block] = [
        Figure(given_diagram, board.layout, laws, quantity, board.convention, False),
        rules + " Outside the beam the diagram is zero.",
    ]
    if doubt := recovery.tolerance:
        given.append(
            f"Ordinates count as rounded, by up to ${board.short(float(f'{doubt:.2g}'))}$. "
            "A load that this rounding could explain is not a load."
        )
    pieces = zip(recovery.pieces, recovery.shears, recovery.slopes, strict=True)
    portions = [block for three in pieces for block in _portion(board, recovery, *three)]
    points = [block for jump in recovery.jumps for block in _point(board, recovery, jump)]
    steps = [
        Step("The diagram", given, Kind.PROBLEM),
        Step("Along the portions", portions, Kind.EVIDENCE),
        Step("At the points", points or ["Nothing jumps."], Kind.EVIDENCE),
    ]
    found: list[Block] = [
        Figure(given_diagram, board.layout, laws, quantity, board.convention, True)
    ]
    if reactions:
        places = listed(
            [
                f"${x} = {board.short(exact(at))}$"
                for at in dict.fromkeys(getattr(r, "at", None) for r in reactions)
            ]
        )
        found.append(
            f"What a support can give at its own place is its reaction: here at {places}. The rest"
            " is load."
        )
    steps.append(Step("The loads", found, Kind.RESULT))
    if quantity == "Q":
        steps.append(
            Step("What the diagram cannot show", _unbalanced(board, recovery), Kind.EVIDENCE)
        )
    return steps


def _portion(
    board: Board, recovery: Recovery, piece: Piece, shear: Piece, slope: Piece
) -> list[Block]:
    units, Q, x = board.layout.units, board.quantity("Q"), board.tex.expression(recovery.x)
    name, law, length = board.quantity(recovery.quantity), piece.law, board.number(piece.length)
    where = rf"On ${board.short(piece.start)} \le {x} \le {board.short(piece.stop)}$"
    first, last = (board.number(law.at(t)) for t in (ZERO, piece.length))
    rise = last - first.bracketed()
    if recovery.quantity == "Q":
        if law.degree == 0:
            return [f"{where}, ${Q}$ is level: no distributed load."]
        if law.degree == 1:
            return [
                f"{where}, ${Q}$ slopes, so the load is uniform:",
                board.equation(
                    "q",
                    (first - last.bracketed()) / length,
                    unit=units.intensity,
                    after=_spread(board, recovery, slope),
                    named=False,
                ),
            ]
    elif law.degree in (0, 1):
        return [
            f"{where}, ${name}$ is straight: no distributed load. Its slope:",
            board.equation(Q, rise / length, unit=units.force, named=False),
        ]
    elif law.degree == 2:
        ends = [
            board.stated(
                f"{Q}({board.short(piece.start + t)})",
                shear.law.at(t),
                units.force,
                rough=bool(piece.doubts),
            )
            for t in (ZERO, piece.length)
        ]
        return [
            *_parabola(
                board,
                piece,
                f"{where}, ${name}$ is a parabola, so the load is uniform.",
                _spread(board, recovery, slope),
            ),
            "Its slopes at the ends:",
            ends,
        ]
    in_x = [board.law(p.law.shifted(-piece.start), recovery.x) for p in (piece, shear, slope)]
    blocks: list[Block] = [f"{where}, ${name} = {in_x[0].text(True)}$ is curved. Differentiate:"]
    if recovery.quantity == "M":
        blocks.append(board.equation(rf"{Q} = d{name}/d{x}", in_x[1], along=recovery.x))
    return [
        *blocks,
        board.equation(
            rf"q = -d{Q}/d{x}", -in_x[2], after=_spread(board, recovery, slope), along=recovery.x
        ),
    ]


def _parabola(board: Board, piece: Piece, opening: str, found: str) -> list[Block]:
    """The load from the peak, which a diagram shows; or else from the middle ordinate."""
    law, units = piece.law, board.layout.units
    first, last = (board.number(law.at(t)) for t in (ZERO, piece.length))
    reach = -law.coefficient(1) / law.coefficient(2) / 2
    if board.layout.order.sign(reach) == board.layout.order.sign(piece.length - reach) == 1:
        d = board.number(reach, rough=bool(piece.doubts))
        q = whole(2) * (board.number(law.at(reach)) - first.bracketed()) / d**2
        words = "At a distance $d$ from its peak it has changed by $q\\, d^2/2$."
        words += f" Its left end is $d = {d.text(True)}$ away:"
        return [
            f"{opening} {words}",
            board.equation("q", q, unit=units.intensity, after=found, named=False),
        ]
    middle = board.number(law.at(piece.length / 2))
    sag = middle - (first + last.bracketed()) / whole(2)
    q = whole(8) * board.number(sag.number).called("f") / board.number(piece.length) ** 2
    return [
        f"{opening} Its middle ordinate, ${middle.text(True)}$, leaves the chord by $f = q\\, l^2/8$:",
        board.equation("f", sag, unit=units.moment, named=False),
        board.equation("q", q, unit=units.intensity, after=found),
    ]


def _spread(board: Board, recovery: Recovery, slope: Piece) -> str:
    if not is_loaded(slope):
        return ", which rounding explains: no load."
    if slope.law.degree != 0:
        return ", positive downward."
    load = recovery.spread_of(slope)
    word = "down" if load.up is None else "up"
    return (
        f": a load of ${board.short(exact(getattr(load, word)), board.layout.units.intensity)}$"
        f" {word}."
    )


def _point(board: Board, recovery: Recovery, jump: Jump) -> list[Block]:
    units, name = board.layout.units, board.quantity(jump.quantity)
    where = f"At ${board.tex.expression(recovery.x)} = {board.short(jump.at)}$"
    kink = jump.quantity != recovery.quantity
    words = (
        f"{where}, ${board.quantity('M')}$ has a kink, so ${name}$ jumps:"
        if kink
        else f"{where}, ${name}$ jumps:"
    )
    unit = units.of(jump.quantity)
    if jump.real:
        load = recovery.load_of(jump)
        (word,) = sizes_of(load)
        sense = {"cw": "clockwise", "ccw": "counterclockwise"}.get(word, word)
        after = (
            f": a {type(load).__name__.lower()} of"
            f" ${board.short(exact(getattr(load, word)), unit)}$ {sense}."
        )
    else:
        words = f"{where}, ${name}$ seems to jump:"
        after = (
            f". Rounding can cause up to ${board.short(float(f'{jump.doubt:.2g}'))}$, so nothing"
            " acts here."
        )
    change = board.number(jump.after) - board.number(jump.before).bracketed()
    return [
        words,
        board.equation(
            rf"\Delta {name}", change, unit=unit, after=after, named=False, rough=bool(jump.doubt)
        ),
    ]


def _unbalanced(board: Board, recovery: Recovery) -> list[Block]:
    layout, Q = board.layout, board.quantity("Q")
    body = FreeBody(layout.segments, layout.nodes, [], layout.loads)
    blocks: list[Block] = [
        "The forces are in balance. Take their moments about several points, counterclockwise"
        " positive:"
    ]
    for node in dict.fromkeys(
        [layout.nodes[0], layout.nodes[len(layout.nodes) // 2], layout.nodes[-1]]
    ):
        terms = Sum.about(board, node).terms(Pushes(board, names=False).on(body))
        blocks.append(
            board.equation(
                rf"\Sigma M_{{{board.point(node)}}}",
                total(t.formula for t in terms),
                unit=layout.units.moment,
                named=False,
            )
        )
    couples: Number = recovery.couples
    nearly = ", up to rounding" if recovery.tolerance else ""
    blocks.append(f"It is the same about every point{nearly}, as the moment of a couple is.")
    if not couples:
        return [
            *blocks,
            (
                f"Here it is zero. There may still be couples that cancel each other: ${Q}$ shows"
                " neither them nor their places."
            ),
        ]
    way = -1 if layout.order.sign(couples) == -1 else 1
    return [
        *blocks,
        (
            "So the beam also carries couples that add up to"
            f" ${board.short(couples * way, layout.units.moment)}$"
            f" {'clockwise' if way > 0 else 'counterclockwise'}. A couple leaves no mark on ${Q}$,"
            " so their number and their places cannot be known."
        ),
    ]
