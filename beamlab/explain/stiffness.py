"""What a working says of stiffnesses that are not the structure's own, and how it divides by them."""

from beamlab.elastic.coordinates import Cut
from beamlab.explain import arches, parabolas, weights
from beamlab.explain.board import Board, listed
from beamlab.explain.formula import PRODUCT, Formula, Tex
from beamlab.explain.steps import Block
from beamlab.explain.tex import unbroken
from beamlab.model.law import NOTHING
from beamlab.model.layout import RIGIDITIES, Segment
from beamlab.model.weighted import NONE, Weight, inverse, is_elementary, shifted, weighted

DIVIDING = (
    "Call the bracket $u$, and write the numerator in powers of $u$. Then divide term by term."
    r" A term in $1/u$ integrates to $\ln u$, over the slope of $u$."
)


def taper_of(cut: Cut, quantity: str) -> Weight:
    """How the stiffness varies, in the cut's variable."""
    own = cut.end.segment.rigidity(quantity).taper
    return shifted(shifted(own, cut.end.t, -1 if cut.end.side else 1), -cut.start, 1)


def is_secant(segment: Segment, quantity: str = "M") -> bool:
    return segment.rigidity(quantity).taper == getattr(segment.shape, "secant", None)


def rigid_parts(board: Board, quantity: str) -> list[str]:
    portions = [board.portion(s) for s in board.layout.segments if s.rigidity(quantity).rigid]
    if not portions:
        return []
    verb, stiffness = "bend" if quantity == "M" else "stretch", f"${RIGIDITIES[quantity]}$"
    if portions[1:]:
        return [
            f"{listed(portions)} have an infinite {stiffness}. They do not {verb}, so there is no term for that."
        ]
    return [
        f"{portions[0]} has an infinite {stiffness}. It does not {verb}, so there is no term for that."
    ]


def over_taper(board: Board, formula: Formula, cut: Cut, taper: Weight) -> Formula:
    below = weights.taper(board, taper, cut)
    named, filled = (
        Tex(board.tex.fraction([unbroken(formula.text(own))], [below]), PRODUCT, tex.rounded)
        for own, tex in ((False, formula.named), (True, formula.filled))
    )
    return Formula(formula.value * weighted([(inverse(taper), NOTHING + 1)]), named, filled)


def per_variable(
    board: Board, integrand: Formula, cut: Cut, quantity: str | None
) -> tuple[Formula, list[Block]]:
    """Times ds for each unit of the variable, and over the taper of a `quantity`; and why."""
    segment, x = cut.end.segment, board.letter(cut)
    taper = taper_of(cut, quantity) if quantity else NONE
    notes: list[Block] = []
    if cut.shape.angular:
        notes += board.once(f"On an arc, $ds$ is the radius times $d{x}$.")
        if cut.shape.pace != 1:
            integrand = integrand.grouped() * board.number(cut.shape.pace)
    elif cut.parabola:
        angle = board.tex.expression(parabolas.slope_letter(board.layout))
        notes += arches.axis(board, cut)
        if quantity and is_secant(segment, quantity):
            notes += board.once(
                rf"On a parabola, $ds$ is $d{x}/\cos {angle}$. The stiffness is $EI/\cos {angle}$"
                f" here, so the cosines cancel, and we integrate with respect to ${x}$."
            )
            return integrand, notes
        notes += board.once(
            rf"On a parabola, $ds$ is $d{x}/\cos {angle}$, and $1/\cos {angle}$ is"
            rf" $\sqrt{{1 + \tan^2 {angle}}}$."
        )
        steep = arches.slope(board, cut).bracketed() ** 2
        root = Tex(board.tex.root(f"1 + {steep.text(True)}", False), PRODUCT, steep.filled.rounded)
        integrand = integrand.grouped() * Formula(cut.shape.ds, root, root)
    if quantity and taper:
        times = weights.taper(board, taper, cut)
        if (factor := segment.rigidity(quantity).factor) != 1:
            times = rf"{board.number(factor).grouped().text(True)} \cdot {times}"
        notes += board.once(
            f"On {board.portion(segment)}, with ${x}$ from ${board.point(cut.origin)}$, the stiffness"
            rf" is ${times}\, {RIGIDITIES[quantity]}$. What varies stays under the integral sign."
        )
        integrand = over_taper(board, integrand, cut, taper)
        if (
            is_elementary(taper)
            and not cut.shape.curved
            and all(p % 1 == 0 and b.is_Add for b, p in taper)
        ):
            notes += board.once(DIVIDING)
    return integrand, notes
