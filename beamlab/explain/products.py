"""Two diagrams multiplied by Vereshchagin's rule: each shape's area times the ordinate under it."""

from fractions import Fraction
from typing import NamedTuple

from beamlab.draw.convention import side_in
from beamlab.draw.elastic import multiplied
from beamlab.elastic.areas import Area, Unbroken, split
from beamlab.explain.board import Board
from beamlab.explain.covers import Cover, across, covers
from beamlab.explain.formula import ATOM, Equation, Formula, Tex, total, whole
from beamlab.explain.steps import Block, Figure
from beamlab.explain.tex import unbroken
from beamlab.model.exact import ZERO
from beamlab.model.layout import Name, fresh
from beamlab.model.numbers import sign
from beamlab.model.shapes import cross

SEGMENT = (
    "Under a uniform load, a parabolic segment hangs from the chord between the end ordinates. Its"
    r" sag is ${0} = \text{{load}} \cdot \text{{length}}^2/8$, with a minus if it bulges toward the"
    r" negative side. Its area is $\frac{{2}}{{3}}\, {0} \cdot \text{{length}}$."
)
TRAPEZOID = "A diagram with two end ordinates, as on ${}$, is split into a triangle for each end."
THIRDS = (
    "A triangle's centroid is a third of the way from its high end. So the ordinate under it is"
    r" $\frac{2}{3}$ of the other diagram's ordinate at that end, plus $\frac{1}{3}$ of that at the far end."
)
LAYERS = "A cubic diagram is split term by term. Each term's value at the far end is its height."
CURVED = {
    "parabolic triangle": "A parabolic triangle has a third of the area of its rectangle."
    " Its centroid is a quarter of the length from its high end.",
    "cubic triangle": "A cubic triangle has a quarter of the area of its rectangle."
    " Its centroid is a fifth of the length from its high end.",
}
ACROSS = "On a slanting bar, only the component of the load that is perpendicular to it counts."
PROJECTED = (
    "A load per projection gets the same factor once more, since the bar is longer than its"
    " projection."
)
FROM_THE_LAW = "Here $q$ stands for twice the factor of the square in the law."


class Factors(NamedTuple):
    """Of one shape: its area, the distance to its centroid, and the other diagram's ordinate there."""

    area: Area
    size: Formula
    centroid: Formula
    ordinate: Formula

    @property
    def product(self) -> Formula:
        return _as_one(self.size) * _as_one(self.ordinate)


def name_of(board: Board, stretch: Unbroken) -> str:
    return board.stretch(*(end.node for end in stretch.ends))


def origin_of(board: Board, stretch: Unbroken) -> int:
    """The side from which its coordinate runs, and so from which its centroids are measured."""
    return board.cut(stretch.segments[0]).end.side


def _areas(board: Board, stretch: Unbroken) -> list[Area]:
    areas = split(stretch.law, stretch.length, origin_of(board, stretch))
    assert areas is not None
    return areas


def factors(board: Board, stretch: Unbroken) -> list[Factors]:
    origin, length, found = origin_of(board, stretch), board.number(stretch.length), []
    for area in _areas(board, stretch):
        size = _share(area.share, board.number(area.height).bracketed()) * length
        centroid = _share(area.centre_from(origin), length)
        found.append(Factors(area, size, centroid, _ordinate(board, stretch, area.centre)))
    return found


def figure(board: Board, stretch: Unbroken, quantity: str, first: int = 1) -> Figure:
    """Its shapes, numbered from `first`, above the straight diagram."""
    areas, side = _areas(board, stretch), side_in(board.convention, quantity)
    return Figure(multiplied, board.view, stretch, areas, first, side, origin_of(board, stretch))


def has_hidden_shapes(board: Board, stretch: Unbroken) -> bool:
    """Whether its shapes cannot be seen in the diagram: it is curved, or it crosses its axis."""
    if len(_areas(board, stretch)) == 1:
        return False
    first, last = (board.layout.approx(stretch.law.at(t)) for t in (ZERO, stretch.length))
    return stretch.law.degree != 1 or first * last < 0


def heights(board: Board, stretch: Unbroken, quantity: str, first: int) -> list[Block]:
    """Of the shapes whose height is not an end ordinate. They are numbered from `first`."""
    blocks: list[Block] = []
    length, lead = board.number(stretch.length), rf"\text{{On }} {name_of(board, stretch)}:"
    layers: list[Equation] = []
    for number, area in enumerate(_areas(board, stretch), first):
        if area.kind in CURVED:
            blocks += board.once(CURVED[area.kind])
        if area.over_chord:
            blocks += _sag(board, stretch, quantity, lead)
        elif area.power:
            factor = area.height / stretch.length**area.power
            formula = board.times(factor, length**area.power if area.power > 1 else length)
            name = fresh(Name("h", str(number)), set(board.taken))
            layers.append(
                board.equation(board.tex.name(name), formula, lead="" if layers else lead)
            )
    if layers:
        return [*board.once(LAYERS), *blocks, layers]
    return blocks


def shape_rules(board: Board, stretch: Unbroken) -> list[Block]:
    """How a trapezoid is split, and how one is read, where each is first met."""
    if board.has_said(TRAPEZOID) and board.has_said(THIRDS):
        return []
    triangles = [area for area in _areas(board, stretch) if area.centre.denominator == 3]
    first, last = (stretch.line.at(t) for t in (ZERO, stretch.length))
    rules = []
    if len(triangles) > 1 and board.once(TRAPEZOID):
        rules.append(TRAPEZOID.format(name_of(board, stretch)))
    if triangles and first and last and first != last:
        rules += board.once(THIRDS)
    return [*rules]


def _sag(board: Board, stretch: Unbroken, quantity: str, lead: str) -> list[Block]:
    square, length = stretch.law.coefficient(2), board.number(stretch.length)
    way, segment = -board.layout.way(square), stretch.segments[0]
    name = "f'" if "f" in board.taken else "f"
    blocks: list[Block] = [*board.once(SEGMENT.format(name))]
    loads = [cover for spread in board.layout.spreads for cover in covers(spread, {segment})]
    loads = [
        cover
        for cover in loads
        if cover.direction and cross(cover.direction, segment.shape.heading)
    ]
    if quantity == "M" and all(cover.spread.intensity.degree == 0 for cover in loads):
        parts = [_across(board, cover, blocks).signed(way) for cover in loads]
        load = total(sorted(parts, key=lambda part: part.negative))
    else:
        load = whole(2) * board.number(-square * way)
        blocks += board.once(FROM_THE_LAW)
    return [*blocks, board.equation(name, (load * length**2 / whole(8)).signed(way), lead=lead)]


def _across(board: Board, cover: Cover, rules: list[Block]) -> Formula:
    """A uniform load's part toward the dashed side, per length of the bar. It adds to the `rules`."""
    spread, direction, heading = cover.spread, cover.direction, cover.segments[0].shape.heading
    assert direction is not None
    value = spread.intensity.at(ZERO)
    way = -1 if sign(value) == -1 else 1
    load = board.load(spread.name, value * way)
    if board.angles.slants(heading) and not all(direction):
        share = board.angles.share(board.angles.of(heading), across(direction))
        load *= share
        rules += board.once(ACROSS)
        if spread.projected:
            load *= share
            rules += board.once(PROJECTED)
    return load.signed(way * board.layout.way(cross(direction, heading)))


def _ordinate(board: Board, stretch: Unbroken, centre: Fraction) -> Formula:
    """By similar triangles: each end's ordinate counts by how near the centroid is to it."""
    first, last = (board.number(stretch.line.at(t)).bracketed() for t in (ZERO, stretch.length))
    if first.number == last.number:
        return first
    shares = ((1 - centre, first), (centre, last))
    return total(_share(share, end) for share, end in shares if end.number)


def _share(share: Fraction, formula: Formula) -> Formula:
    return formula if share == 1 else whole(share.numerator) / whole(share.denominator) * formula


def _as_one(formula: Formula) -> Formula:
    """In brackets, so that the eye can tell an area from its ordinate."""
    if formula.filled.rank == ATOM:
        return formula
    text = formula.text(True)
    tex = Tex(rf"\left({unbroken(text)}\right)", ATOM, formula.filled.rounded)
    return Formula(formula.value, tex, tex)
