"""The elastic line by integrating the moment twice on each portion."""

from collections.abc import Iterator

from beamlab.elastic.coordinates import piece_at
from beamlab.explain import weights
from beamlab.explain.bending import Bending, held_ends
from beamlab.explain.conditions import Addends, Constants, Requirement
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.portions import piece_of, rule, title
from beamlab.explain.steps import Block, Kind, Step
from beamlab.explain.stiffness import over_taper, taper_of
from beamlab.explain.terms import summed
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.law import VARIABLE, Law
from beamlab.model.layout import End, Name, Node, Segment

TWICE = (
    "Integrate twice. Each integration brings in a constant. Since ${x}$ starts at the portion's left"
    r" end, these are $EI\, \theta$ and $EI\, w$ there."
)
GIVING_WAY = {
    "theta": "The elastic hinge at ${point}$ kinks by ${M}/k$. A sagging moment lowers the slope, so"
    " the slope on its right is that much less.",
    "w": "The elastic joint at ${point}$ slides by ${Q}/k$. A positive ${Q}$ pushes its right side"
    " down, so the deflection there is that much more.",
}
WARMED = r"A difference of temperature curves the axis too, by $\alpha\, \Delta t/h$."


def by_integration(bending: Bending) -> list[Step]:
    board, segments = bending.board, bending.layout.segments
    unknowns: list[Formula] = []
    for number, segment in enumerate(segments, 1):
        for letter, quantity in (("C", "theta"), ("D", "w")):
            value = bending.laws[quantity][segment].at(ZERO)
            unknowns.append(bending.constant(letter, str(number), value))
    reactions = "found" if bending.analysis.by_statics else "quoted"
    if not any(piece_at(bending.bodies, board.cut(segment)).unknowns for segment in segments):
        reactions = ""
    steps = bending.opening([], reactions)
    steps += (_portion(bending, s, *unknowns[2 * s.index : 2 * s.index + 2]) for s in segments)
    conditions = [one for node in bending.layout.nodes for one in _conditions(bending, node)]
    units = [bending.unit(quantity) for _ in segments for quantity in ("theta", "w")]
    blocks = Constants(board, unknowns, units).blocks(conditions)
    lines = [block for segment in segments for block in bending.on(segment)]
    found = ["Put the constants in.", *lines]

    def inside(segment: Segment, x: Number, rough: bool) -> tuple[list[Block], Formula]:
        return [], board.substituted(bending.law("w", segment), board.cut(segment), x, rough)

    return [*steps, Step("The constants", blocks), *bending.results(found, inside)]


def _curvature(bending: Bending, segment: Segment) -> Law:
    """EI·w″."""
    return -(
        segment.stiffness.yielding(bending.state.forces(segment).M)
        + segment.curvature * bending.layout.rigidity
    )


def _portion(bending: Bending, segment: Segment, slope: Formula, sag: Formula) -> Step:
    board, cut, x = bending.board, bending.board.cut(segment), bending.x
    bodies, name = bending.bodies, f"{bending.board.quantity('M')}({bending.x})"
    piece = piece_of(bending.pushes, bodies, segment, ["M"])
    blocks: list[Block] = [*rule(board, ["M"]), piece.figure, *piece.working]
    if not bending.analysis.by_statics:  # the hinges' forces were not quoted
        hinges = [action for action in piece_at(bodies, cut).unknowns if action.end and action.size]
        blocks += (
            board.stated(board.tex.name(a.name), a.size, bending.layout.unit(a)) for a in hinges
        )
    moment = summed(piece.terms["M"])
    blocks.append(board.equation(name, moment, along=cut))
    formula = board.law(moment.value, cut).called(name)
    if segment.stiffness.rigid:
        blocks.append("This portion is rigid, so its moment does not curve it.")
        formula = board.number(ZERO)
    elif not segment.stiffness.plain:
        factor, taper = segment.stiffness.factor, taper_of(cut, "M")
        texts = [board.number(factor).grouped().text(True)] if factor != 1 else []
        if taper:
            texts.append(weights.taper(board, taper, cut))
            formula = over_taper(board, formula, cut, taper)
        times = r" \cdot ".join(texts)
        blocks.append(
            rf"The stiffness here is ${times}\, EI$, so the moment is divided by ${times}$."
        )
        formula = formula if factor == 1 else board.number(1 / factor) * formula
    if segment.curvature:
        blocks += board.once(WARMED)
        rigidity = board.load(Name("EI"), bending.layout.rigidity)
        formula += rigidity * board.number(segment.curvature).bracketed()
    blocks += [
        board.equation(rf"EI\, w''({x})", -formula if formula.value else formula, along=cut),
        *board.once(TWICE.replace("{x}", x)),
    ]
    once = _curvature(bending, segment).integral()
    sums = {
        "theta": [board.law(once, cut), slope],
        "w": [board.law(once.integral(), cut), slope * board.law(VARIABLE, cut), sag],
    }
    for quantity, (known, *constants) in sums.items():
        text = " + ".join(one.text(False) for one in ([known] if known.value else []) + constants)
        blocks.append(Equation((Side(bending.left(quantity)), Side(text))))
    return Step(title(board, cut, segment.index + 1, sided=False), blocks, Kind.PORTION)


def _at(bending: Bending, quantity: str, end: End) -> tuple[str, Addends]:
    """Its name, and its terms with the coordinate put in."""
    board, segment, cut = bending.board, end.segment, bending.board.cut(end.segment)
    law, slope, sag = (
        _curvature(bending, segment).integral(),
        2 * segment.index,
        2 * segment.index + 1,
    )
    shares: dict[int, Number] = {slope: ONE}
    if quantity == "w":
        law, shares = law.integral(), ({slope: end.t} if end.t else {}) | {sag: ONE}
    known = [board.substituted(Law([term]), cut, end.t) for term in sorted(law.terms.items())]
    if law.rest is not None:
        known = [board.substituted(law, cut, end.t)]
    portion = board.stretch(*segment.nodes) if bending.layout.segments[1:] else ""
    name = bending.left(quantity, board.short(end.t), portion)
    return name, Addends(known if end.t and total(known).text(False) != "0" else [], shares)


def _conditions(bending: Bending, node: Node) -> Iterator[Requirement]:
    ends, point = sorted(node.ends, key=lambda end: -end.side), bending.board.point(node)
    joined = {
        "theta": f"The axis has no kink at ${point}$.",
        "w": f"The axis has no gap at ${point}$.",
    }
    if any(end.frees("Q") for end in ends):
        joined = {"theta": f"The sliding hinge at ${point}$ allows a gap, but no kink."}
    if node.hinged:
        joined.pop("theta")
        joined |= dict.fromkeys(joined, f"The hinge at ${point}$ allows a kink, but no gap.")
    for words, quantity, value in bending.held(node):
        if (held := held_ends(node, quantity)) == node.ends:
            joined.pop(quantity, None)
        for end in held:
            name, side = _at(bending, quantity, end)
            yield Requirement(words, f"{name} = {value.text(False)}", side, Addends([value]))
    for quantity, words in joined.items() if ends[1:] else ():
        (first, left), (second, right) = (_at(bending, quantity, end) for end in ends)
        if jump := bending.jump(node, quantity):
            letters = {q: bending.board.quantity(q) for q in "QM"}
            words = GIVING_WAY[quantity].format(point=point, **letters)
            first += f" + {jump.grouped().text(False)}"
            left.known.append(jump)
        yield Requirement(words, f"{first} = {second}", left, right)
