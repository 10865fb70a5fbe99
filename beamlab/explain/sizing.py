"""The steps that size a cross-section."""

import math

from beamlab.draw import elastic as pictures
from beamlab.draw.writing import ITALIC, UPRIGHT
from beamlab.elastic.quantities import factor
from beamlab.elastic.sizing import Sized
from beamlab.explain.board import Board, verdict
from beamlab.explain.formula import Formula, Tex, whole
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.model.exact import Number
from beamlab.model.law import NOTHING
from beamlab.model.layout import Name
from beamlab.model.numbers import PI, exact

LEAST = r"W_{\min}"
ROUNDING_UP = 1e-9  # a size that is just right may come out a float's last digits too small


def _power_of_ten(board: Board, scale: Number) -> Formula:
    """10⁶ rather than a row of zeros, where the units allow it."""
    power = round(math.log10(float(scale)))
    return whole(10) ** power if power > 1 and scale == 10**power else board.number(scale)


def sizing(board: Board, sized: Sized) -> list[Step]:
    peak, units = sized.critical, board.layout.units
    where = (
        f"at ${board.point(peak.node)}$, in {board.portion(peak.segment)}"
        if peak.node
        else f"inside {board.portion(peak.segment)}"
    )
    moment = board.number(exact(sized.moment)).called(rf"|{board.quantity('M')}|_{{\max}}")
    stress = board.number(exact(sized.allowable)).called(r"[\sigma]")
    modulus, rough = moment / stress, not board.tex.decimals
    given = board.number(peak.value * board.layout.way(peak.value), rough)
    scale = exact(factor(units, 1, 1, "N*mm"))
    critical: list[Block] = [
        (
            f"The bending moment is greatest {where}: ${board.short(peak.value, units.moment)}$. In"
            " newtons and millimetres, so that stresses come in MPa:"
        ),
        board.equation(
            moment.named.text, given * _power_of_ten(board, scale), unit="N·mm", rough=rough
        ),
        (
            rf"The stress $\sigma = {board.quantity('M')}/W$ must not exceed"
            rf" $[\sigma] = {board.short(stress.number, 'MPa')}$. The least section modulus is:"
        ),
        board.equation(LEAST, modulus, unit="mm³", rough=rough),
    ]
    letter, needed = "b" if sized.ratio else "d", board.number(modulus.number).called(LEAST)
    width = board.known(Name(letter), exact(sized.width))
    if sized.ratio:
        ratio = board.number(exact(sized.ratio))
        height = board.known(Name("h"), exact(sized.height))
        words = rf"For a rectangle with $h = {ratio.text(True)}\, b$, $W = b h^2/6$. So:"
        cube = whole(6) * needed / ratio**2
        W, inertia = width * height**2 / whole(6), width * height**3 / whole(12)
    else:
        words, pi = (
            r"For a circle, $W = \pi d^3/32$. So:",
            Formula(NOTHING + PI, Tex(r"\pi"), Tex(r"\pi")),
        )
        cube = whole(32) * needed / pi
        W, inertia = pi * width**3 / whole(32), pi * width**4 / whole(64)
    sizes = {letter: exact(sized.width)}
    if sized.ratio:
        sizes["h"] = exact(sized.height)
    texts = tuple(
        f"{ITALIC}{name}{UPRIGHT} = {board.view.writer.number(value)} mm"
        for name, value in sizes.items()
    )
    chosen = [board.stated(name, value, "mm") for name, value in sizes.items()]
    # Upward, or 238.01 would read as 238 and the next size as a mistake.
    least = math.ceil(float(sized.needed) * 100 * (1 - ROUNDING_UP)) / 100
    holds = float(moment.number / W.number) <= float(stress.number) * (1 + ROUNDING_UP)
    size: list[Block] = [
        words,
        board.equation(
            f"{letter}^3",
            cube,
            unit="mm³",
            after=rf", and ${letter} \ge {board.short(least, 'mm')}$.",
            rough=rough,
        ),
        "Round up, never down:",
        chosen,
        Figure(pictures.cross_section, float(sized.width), float(sized.height), texts),
        board.equation("W", W, unit="mm³", rough=rough),
        board.equation(
            "I",
            inertia,
            unit="mm⁴",
            after=f", or ${board.short(float(sized.I) / 1e4, 'cm⁴')}$.",
            rough=rough,
        ),
        board.equation(
            r"\sigma",
            moment / board.number(W.number).called("W"),
            unit="MPa",
            after=rf" $\le {board.short(stress.number, 'MPa')}$" + verdict(holds),
            rough=rough,
        ),
    ]
    return [
        Step("The critical section", critical, Kind.SIZING),
        Step("The cross-section", size, Kind.SIZING),
    ]
