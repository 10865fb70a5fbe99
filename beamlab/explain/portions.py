"""The method of sections: a cut in each portion, its internal forces, end values and extremes."""

from beamlab.draw import pieces
from beamlab.draw.convention import name_in
from beamlab.draw.writing import split_name
from beamlab.explain.board import Board, roman
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.resultants import Replacements
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.terms import Cut, Sum
from beamlab.model.cutting import leaving
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import Number, symbols_in
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import End, Segment
from beamlab.model.numbers import PI
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.zeros import Zero, zeros

RULES = {
    "beam": (
        "Cut the beam in each portion and keep one piece. ${Q}$ is the sum of the forces on it, "
        "positive if they turn it clockwise about the cut. ${M}$ is the sum of their moments about "
        "the cut, positive if they stretch the underside."
    ),
    "frame": (
        "Cut each portion and keep one piece. The arrows on the cut show positive ${N}$, ${Q}$ and"
        " ${M}$. They balance the forces along the axis there, the forces across it, and the moments"
        " about the cut. So each force or moment counts as positive if it acts against its arrow."
    ),
}


def choose_piece(
    bodies: Bodies, segment: Segment, side: int | None, free: bool = False
) -> tuple[End, FreeBody]:
    """The piece with the fewest forces; one without reactions, if it must be `free`."""
    options = [
        (end, body)
        for end in segment.ends
        if side in (None, end.side)
        for body in bodies.pieces(end)
    ]

    def cost(option: tuple[End, FreeBody]) -> tuple[object, ...]:
        end, body = option
        found = sum(bool(action.size) for action in body.unknowns)
        # From its pointed end, a triangular load is one term instead of two.
        blunt = any(law.degree == 1 and law.at(end.t) for law in segment.load)
        return (
            free and bool(body.unknowns),
            found + len(body.loads) + blunt,
            len(body.segments),
            found,
        )

    return min(options, key=cost)


def sections(
    board: Board,
    bodies: Bodies,
    replacements: Replacements,
    quantities: list[str],
    side: int | None,
    from_the_end: bool,
    free: bool,
) -> list[Step]:
    layout = board.layout
    chosen = [choose_piece(bodies, s, side, free) for s in layout.segments if s not in bodies.links]
    if free:  # work inward from the free ends
        chosen.sort(key=lambda option: len(option[1].segments))
    steps = []
    for number, (end, body) in enumerate(chosen, 1):
        far = end.node
        if from_the_end:
            far = layout.nodes[-1] if end.side else layout.nodes[0]
        start = (end.node.position[0] - far.position[0]) * (-1 if end.side else 1)
        cut = Cut(end, leaving(end), start, layout.coordinate(end.segment.shape))
        write = board.view.writer
        names = {q: write.name(name_in(board.convention, q)) for q in quantities}
        letter = write.name(split_name(cut.variable.name))
        blocks: list[Block] = [Figure(pieces.cut_piece, board.view, body, end, far, letter, names)]
        blocks += _internal_forces(board, cut, body, quantities, replacements)
        if number == 1:
            rule = RULES["beam" if layout.is_beam else "frame"]
            if layout.is_beam and "N" in quantities:
                rule += (
                    " ${N}$ is the sum of those along the axis, positive if they pull away from the"
                    " cut."
                )
            blocks.insert(0, rule.format(**{q: board.quantity(q) for q in "NQM"}))
        steps.append(Step(title(board, cut, number), blocks, Kind.PORTION))
    return steps


def title(board: Board, cut: Cut, number: int, sided: bool = True) -> str:
    layout, end = board.layout, cut.end
    unit = "" if cut.shape.turn else layout.units.length
    letter = board.tex.expression(cut.variable)
    limits = (
        rf"{station(board, cut, cut.start)} \le {letter} \le"
        rf" {station(board, cut, cut.start + cut.shape.end, unit)}"
    )
    if layout.is_beam:
        side = "right" if end.side else "left"
        where = f", from the {side}" if sided else ""
        return f"Portion {roman(number)} ({board.portion(end.segment)}), ${limits}${where}"
    return (
        f"Portion {roman(number)} ({board.portion(end.segment)}), ${limits}$, from"
        f" ${board.point(end.node)}$"
    )


def station(board: Board, cut: Cut, t: Number, unit: str = "", rough: bool = False) -> str:
    """A value of the variable: on an arc, in degrees."""
    if cut.shape.turn and not symbols_in(t):
        return rf"{board.tex.number(t * 180 / PI, rough=True)}^\circ" if t else "0"
    return board.tex.number(t, rough=True) if rough else board.short(t, unit)


def _internal_forces(
    board: Board, cut: Cut, body: FreeBody, quantities: list[str], replacements: Replacements
) -> list[Block]:
    blocks, laws = list[Block](), {}
    for quantity in quantities:
        way = -1 if quantity == "M" and not cut.end.side else 1
        formula = total(
            term.formula.signed(way)
            for term in Sum.at(board, cut, quantity, replacements).terms(body)
        )
        laws[quantity] = formula.value
        blocks += with_ends(board, cut, quantity, formula)
    return blocks + turning(board, cut, laws)


def with_ends(board: Board, cut: Cut, quantity: str, formula: Formula) -> list[Block]:
    """The law, and its values at both ends unless it is constant."""
    name, unit, law = board.quantity(quantity), board.layout.units.of(quantity), formula.value
    left = (
        name
        if law.degree == 0 and name not in board.taken
        else f"{name}({board.tex.expression(cut.variable)})"
    )
    blocks: list[Block] = [board.equation(left, formula, unit, variable=cut.variable)]
    if law.degree != 0:
        ends = (cut.start, cut.start + cut.shape.end)
        blocks.append(
            [board.stated(f"{name}({station(board, cut, t)})", law.at(t), unit) for t in ends]
        )
    return blocks


def turning(board: Board, cut: Cut, laws: dict[str, Law]) -> list[Block]:
    """The extremes inside the portion: of M where Q is zero, and of the others where they turn."""
    blocks = list[Block]()
    for quantity in reversed(laws):
        name, law = board.quantity(quantity), laws[quantity]
        slope = laws["Q"] if quantity == "M" and "Q" in laws else law.derivative()
        try:
            found = zeros(slope.shifted(cut.start), cut.shape.end, board.layout.order)
        except UndecidedError:
            if quantity == "M":
                blocks.append(
                    f"Whether and where ${name}$ has an extreme inside the portion depends on the"
                    " values."
                )
            continue
        for zero in (z._replace(t=z.t + cut.start) for z in found):
            if quantity == "M" or not symbols_in(zero.t):
                blocks += _extreme(board, cut, quantity, law, slope, zero)
    return blocks


def _extreme(
    board: Board, cut: Cut, quantity: str, law: Law, slope: Law, zero: Zero
) -> list[Block]:
    name, letter, units = (
        board.quantity(quantity),
        board.tex.expression(cut.variable),
        board.layout.units,
    )
    place = letter + "_0" if "_" not in letter else letter + "'"
    rough = not zero.exact
    after = " (found numerically)" if rough else ""
    plain = not any(r"\frac" in board.short(c) for c in slope.terms.values())
    if quantity != "M":
        at = f"${letter} = {station(board, cut, zero.t, units.length, rough)}${after}"
        return [
            f"${name}$ turns at {at}, where it is ${board.short(law.at(zero.t), units.force)}$."
        ]
    if zero.certain:
        words = (
            f"${board.quantity('Q')}$ changes sign inside the portion, so ${name}$ has an extreme"
            " there:"
        )
    else:
        words = (
            f"${board.quantity('Q')}$ is zero at ${place}$. If that lies inside the portion,"
            f" ${name}$ has an extreme there:"
        )
    if cut.shape.turn and not symbols_in(zero.t):
        shown = Side(
            station(board, cut, zero.t),
            NOTHING + zero.t,
            board.tex.decimal(zero.t * 180 / PI).rounded,
        )
        where = Equation((Side(place, shown.value), shown), after=after)
    elif slope.degree == 1 and plain:
        above, below = (board.number(c) for c in (-slope.coefficient(0), slope.coefficient(1)))
        where = board.equation(place, above / below, units.length)
    else:
        where = board.stated(place, zero.t, "" if cut.shape.turn else units.length, after, rough)
    if slope.degree != 1 or not plain:
        condition = board.law(slope, cut.variable).text(True)
        words = words[:-1] + f". From ${condition} = 0$:"
    value = board.stated(f"{name}({place})", law.at(zero.t), units.of(quantity), rough=rough)
    if law.degree is not None and not law.symbols:
        value = board.equation(
            f"{name}({place})",
            substituted(board, law, zero.t, rough),
            units.of(quantity),
            rough=rough,
        )
    return [words, where, value]


def substituted(board: Board, polynomial: Law, t: Number, rough: bool = False) -> Formula:
    at = board.number(t, rough)
    terms = []
    for (power, _), coefficient in sorted(polynomial.terms.items()):
        if power == 0:
            terms.append(board.number(coefficient))
        else:
            terms.append(board.times(coefficient, at**power if power > 1 else at))
    return total(terms)
