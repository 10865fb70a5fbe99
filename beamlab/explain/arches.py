"""The lines that a cut through a parabola needs: its height and slope, and a table of values."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from beamlab.elastic.coordinates import Cut
from beamlab.explain import parabolas
from beamlab.explain.board import Board
from beamlab.explain.formula import PRODUCT, Equation, Formula, whole
from beamlab.explain.steps import Block, Table
from beamlab.model.exact import Number, symbols_in
from beamlab.model.law import VARIABLE, Law

QUARTERS = 4
SINE = r"To leave one factor $\cos {angle}$, write $\sin {angle}$ as $\tan {angle} \cos {angle}$."
COSINE = r"The cosine follows from the slope: it is $1/\sqrt{{1 + \tan^2 {angle}}}$."


def _angle(board: Board) -> str:
    return board.tex.expression(parabolas.slope_letter(board.layout))


def slope(board: Board, cut: Cut) -> Formula:
    return board.law(board.rise(cut).value.derivative(), cut).called(
        rf"\tan {_angle(board)}", PRODUCT
    )


def axis(board: Board, cut: Cut) -> list[Block]:
    """y and tan φ in the cut's coordinate. They are found once for each portion."""
    if not (shape := cut.parabola):
        return []
    layout, rise, x = board.layout, board.rise(cut), board.letter(cut)
    up, origin, y = parabolas.upward(layout, shape), board.point(cut.origin), rise.text(False)
    ahead, side = layout.way(shape.apex), "above" if up > 0 else "below"
    k, reach = (board.number(v * layout.way(v)).bracketed() for v in (shape.bow, shape.apex))
    height, where = k * board.law(VARIABLE, cut) ** 2, f"${origin}$ is the vertex."
    if shape.apex:
        run = reach + board.law(VARIABLE, cut).signed(-ahead)
        near, far = k * reach**2, k * run**2
        height = far - near if up * layout.way(shape.bow) > 0 else near - far
        distance = board.short(reach.number, layout.units.length)
        where = f"From ${origin}$, the vertex is ${distance}$ {'ahead' if ahead > 0 else 'behind'}."
    words = board.once(
        f"On {board.portion(cut.end.segment)}, ${x}$ is horizontal. The cut lies ${y}$ {side}"
        f" ${origin}$, and the axis {'rises' if up > 0 else 'falls'} there at the angle"
        f" ${_angle(board)}$. {where}"
    )
    if not words:
        return []
    derivative = slope(board, cut).called(f"d{y}/d{x}", PRODUCT)
    lines = [
        board.equation(y, height, along=cut),
        board.equation(slope(board, cut).text(False), derivative, along=cut),
    ]
    return [*words, *lines]


def sine_rule(board: Board, cut: Cut, quantities: Iterable[str]) -> list[str]:
    if cut.parabola and set(quantities) - {"M"}:
        return board.once(SINE.format(angle=_angle(board)))
    return []


def values(board: Board, cut: Cut, laws: Mapping[str, Law]) -> list[Block]:
    """At the quarter points. In letters, whose roots would fill the table, at the ends."""
    units, angle, tangent = board.layout.units, _angle(board), slope(board, cut)
    lettered = any(symbols_in(tangent.value.at(t)) for t in (cut.start, cut.stop))
    count = 1 if lettered else QUARTERS
    stations: list[Number] = [cut.stop * Fraction(i, count) for i in range(count + 1)]
    columns: dict[str, Law] = {}
    blocks: list[Block] = []
    if leaning := [quantity for quantity in laws if quantity != "M"]:
        columns[f"${tangent.text(False)}$"] = tangent.value
        columns[rf"$\cos {angle}$"] = cut.shape.rate(VARIABLE)
        blocks += board.once(COSINE.format(angle=angle))
        if first := board.once("A curved diagram is drawn through several points. For instance:"):
            t = cut.stop if tangent.value.at(cut.stop) else cut.start
            blocks += [*first, _example(board, cut, leaning[-1], laws[leaning[-1]], t)]
    for quantity, law in laws.items():
        unit = "" if law.symbols else f" [{units.of(quantity)}]"
        columns[f"${board.quantity(quantity)}${unit}"] = law
    rows: list[list[str | Equation]] = [
        [f"${board.station(cut, t)}$", *(board.stated("", law.at(t)) for law in columns.values())]
        for t in stations
    ]
    return [*blocks, Table([f"${board.letter(cut)}$", *columns], rows)]


def _example(board: Board, cut: Cut, quantity: str, law: Law, t: Number) -> Equation:
    steep = board.number(slope(board, cut).value.at(t)).bracketed()
    secant = (whole(1) + steep**2).root(cut.shape.ds.at(t))
    formula = board.substituted(law * cut.shape.ds, cut, t) / secant
    name = f"{board.quantity(quantity)}({board.station(cut, t)})"
    return board.equation(name, formula, unit=board.layout.units.force)
