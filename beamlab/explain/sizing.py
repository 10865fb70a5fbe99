"""The steps that size a cross-section."""

import math
from bisect import bisect_left
from dataclasses import replace
from itertools import count

from beamlab.draw import elastic as pictures
from beamlab.draw.writing import ITALIC, UPRIGHT
from beamlab.elastic.cases import LoadCase
from beamlab.elastic.coordinates import piece_at
from beamlab.elastic.force_method import Analysis
from beamlab.elastic.quantities import METRIC, factor, fine_units
from beamlab.elastic.sizing import Sized
from beamlab.explain.board import Board, verdict
from beamlab.explain.cases import CaseWorking, law_of, opening
from beamlab.explain.formula import Equation, Formula, Side, Tex, whole
from beamlab.explain.geometry import geometry, sketch
from beamlab.explain.portions import piece_of, sign_rules, value_at
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.terms import summed
from beamlab.explain.turning import extremes
from beamlab.model.exact import Number
from beamlab.model.law import NOTHING
from beamlab.model.layout import Name, Segment
from beamlab.model.numbers import PI, exact, magnitude
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import State
from beamlab.statics.extremes import Ordinate

LEAST = r"W_{\min}"
INERTIA = "A displacement would need its second moment of area:"
LARGE = 10_000  # from here on, a whole number would show more digits than are known
ROUNDING_UP = 1e-9  # a size that is just right may come out a float's last digits too small


def _large(board: Board, value: Number) -> Formula:
    """As an engineer writes it: 14.08·10⁶, with a power of ten that is a multiple of three."""
    if float(value) < LARGE:
        return board.number(value, rough=True)
    power = 3 * int(math.log10(float(value)) // 3)
    if value == 10**power:
        return whole(10) ** power
    return board.number(value / 10**power, rough=True) * whole(10) ** power


def _line(board: Board, left: str, formula: Formula, unit: str, after: str = "") -> Equation:
    """left = names = numbers = result, with the result written as `_large` does."""
    result = _large(board, formula.number)
    texts = dict.fromkeys([left, formula.text(False), formula.text(True), result.text(True)])
    *sides, last = texts
    return Equation((*map(Side, sides), Side(last, result.filled.rounded)), unit, after=after)


def _greatest(board: Board, state: State, peak: Ordinate, derived: bool) -> list[Block]:
    """From the law of its portion. If the rest is `derived` above, its diagram comes last."""
    segment, cut, M = peak.segment, board.cut(peak.segment), board.quantity("M")
    where = f"inside {board.portion(segment)}"
    if peak.node:
        where = f"at ${board.point(peak.node)}$, in {board.portion(segment)}"
    quantities = ["M"] if peak.node else ["Q", "M"]
    if state.forces(segment).N.at(peak.t):
        quantities.insert(0, "N")
    working, laws = _laws(board, state, segment, quantities, derived)
    units = board.layout.units
    uncut = [] if derived else [other for other in board.layout.segments if other is not segment]
    blocks: list[Block] = [*geometry(board, uncut), *working]
    for q, law in laws.items():
        left = f"{board.quantity(q)}({board.letter(cut)})"
        blocks.append(board.equation(left, law, unit=units.of(q), along=cut))
    if not peak.node:
        blocks += extremes(board, cut, {q: laws[q].value for q in "QM"})
    elif laws["M"].value.degree != 0:
        t = cut.start if peak.node is cut.end.node else cut.stop
        blocks.append(value_at(board, cut, M, laws["M"].value, t, units.moment))
    figure, found = (
        Figure(board.diagrams.critical, state, peak),
        f"${M}$ is greatest in size {where}.",
    )
    if derived:
        return [*blocks, figure, found]
    return [figure, f"The steps of the solution give this diagram. {found}", *blocks]


def _laws(
    board: Board, state: State, segment: Segment, quantities: list[str], derived: bool
) -> tuple[list[Block], dict[str, Formula]]:
    """By a cut, with what leads up to them. In a closed loop, no cut sets a piece free."""
    bodies, cut = Bodies(state), board.cut(segment)
    if not bodies.pieces(cut.end):
        laws = {q: law_of(board, state, q, segment) for q in quantities}
        return ["They also give the laws of that portion.", opening(board, segment)], laws
    piece = piece_of(Pushes(board, numbered=not derived), bodies, segment, quantities)
    blocks: list[Block] = [opening(board, segment), piece.figure]
    found = [
        board.stated(board.tex.name(action.name), action.size, board.layout.unit(action))
        for action in piece_at(bodies, cut).unknowns
    ]
    if found and not derived:
        blocks += ["The solution gives what holds this piece:", found]
    rules = [rule for one in sign_rules(board, quantities) for rule in board.once(one)]
    blocks += [*piece.working, *([" ".join(rules)] if rules else [])]
    return blocks, {q: summed(terms) for q, terms in piece.terms.items()}


def _without_axial_force(board: Board, state: State) -> list[Block]:
    if not any(state.laws("N").values()):
        return []
    return [
        f"The size comes from bending alone: the axial force ${board.quantity('N')}$ is left out."
    ]


def _with_axial_force(
    board: Board, axial: Number, area: Formula, bending: Number, allowable: Number
) -> list[Block]:
    """The stress that the size was not chosen for, so that no tick stands on a section that fails."""
    N, units = board.quantity("N"), board.layout.units
    fine = fine_units(units)
    force = _large(board, magnitude(axial) * exact(factor(units, 1, 0, fine.force)))
    stress = board.number(bending, rough=True) + force / _large(board, area.number)
    after = ", which is still allowed."
    if float(stress.number) > float(allowable) * (1 + ROUNDING_UP):
        after = ", which is too much."
    return [
        f"At that section, ${N} = {board.short(axial, units.force, True)}$."
        f" This adds the stress $|{N}|/A$:",
        _line(board, "A", area, f"{fine.length}²"),
        board.equation(r"\sigma_{\max}", stress, unit=fine.stress, after=after, rough=True),
    ]


def _enlarged(board: Board, sized: Sized, axial: Number) -> list[Block]:
    """The least size that takes the axial force too, if the one for bending does not."""
    fine = sized.fine
    force = magnitude(axial) * exact(factor(board.layout.units, 1, 0, fine.force))

    def holds(steps: int) -> bool:
        one = replace(sized, width=sized.width + steps * sized.step)
        stress = float(one.moment / one.W) + float(force) / float(one.area)
        return stress <= float(sized.allowable) * (1 + ROUNDING_UP)

    if holds(0):
        return []
    enough = next(2**power for power in count() if holds(2**power))
    steps = bisect_left(range(enough), True, key=holds)
    larger = replace(sized, width=sized.width + steps * sized.step)
    sizes = f"$d = {board.short(exact(larger.width), fine.length)}$"
    if sized.ratio:
        b, h = (board.short(exact(side), fine.length) for side in (larger.width, larger.height))
        sizes = f"$b = {b}$ and $h = {h}$"
    W, area = (_large(board, exact(value)) for value in (larger.W, larger.area))
    stress = _large(board, exact(sized.moment)) / W + _large(board, force) / area
    return [
        f"Try larger sizes in the same way. The first that passes has {sizes}. With its $W$ and $A$:",
        board.equation("", stress, unit=fine.stress, after=", so choose that one.", rough=True),
        INERTIA,
        _line(board, "I", _large(board, exact(larger.I)), f"{fine.length}⁴"),
    ]


def _by_statics(board: Board, analysis: Analysis, critical: Segment) -> list[Block]:
    """The reactions and the other portions, unless the text has them or they need the force method."""
    if analysis.redundants or board.is_continued:
        return []
    working = CaseWorking(board, LoadCase(analysis, loaded=True))
    found = working.reactions(full=True)
    others = [twin for own, twin in working.case.segments.items() if own is not critical]
    laws = working.laws(["M"], full=True, ordinates=True, portions=others)
    return [Figure(sketch, board), *found, *laws]


def sizing(board: Board, sized: Sized, analysis: Analysis) -> list[Step]:
    state, derived = analysis.state, _by_statics(board, analysis, sized.critical.segment)
    peak, units, fine = sized.critical, board.layout.units, sized.fine
    moment = _large(board, exact(sized.moment)).called(rf"|{board.quantity('M')}|_{{\max}}")
    stress = board.number(exact(sized.allowable)).called(r"[\sigma]")
    modulus = moment / stress
    given = board.number(magnitude(peak.value), rough=True)
    scale = _large(board, exact(factor(units, 1, 1, fine.moment)))
    shape = (
        f"a rectangle with $h = {board.short(exact(sized.ratio))}\\, b$"
        if sized.ratio
        else "a circle"
    )
    critical: list[Block] = [
        rf"Choose {shape} for the allowable stress $[\sigma] = {board.short(stress.number, fine.stress)}$.",
        *derived,
        *_greatest(board, state, peak, bool(derived)),
        *_without_axial_force(board, state),
        f"In {fine.words}, so that stresses come in {fine.stress}:",
        _line(board, moment.named.text, given if scale.is_one else given * scale, fine.moment),
        rf"The stress $\sigma = {board.quantity('M')}/W$ must not exceed $[\sigma]$. So the least"
        " section modulus is:",
        _line(board, LEAST, modulus, f"{fine.length}³"),
    ]
    letter, needed = "b" if sized.ratio else "d", _large(board, modulus.number).called(LEAST)
    width = board.known(Name(letter), exact(sized.width))
    if sized.ratio:
        ratio = board.number(exact(sized.ratio))
        height = board.known(Name("h"), exact(sized.height))
        words = (
            rf"For a rectangle, $W = b h^2/6$. With $h = {ratio.text(True)}\, b$, that is"
            rf" ${(ratio**2).text(True)}\, b^3/6$. So:"
        )
        cube = whole(6) * needed / ratio**2
        area = width * height
        W, inertia = width * height**2 / whole(6), width * height**3 / whole(12)
    else:
        words, pi = (
            r"For a circle, $W = \pi d^3/32$. So:",
            Formula(NOTHING + PI, Tex(r"\pi"), Tex(r"\pi")),
        )
        cube = whole(32) * needed / pi
        area = pi * width**2 / whole(4)
        W, inertia = pi * width**3 / whole(32), pi * width**4 / whole(64)
    sizes = {letter: exact(sized.width)}
    if sized.ratio:
        sizes["h"] = exact(sized.height)
    texts = tuple(
        f"{ITALIC}{name}{UPRIGHT} = {board.view.writer.number(value)} {fine.length}"
        for name, value in sizes.items()
    )
    chosen = [board.stated(letter, sizes[letter], fine.length)]
    if sized.ratio:
        chosen.append(board.equation("h", ratio * width, unit=fine.length))
    # Upward, or 238.01 would read as 238 and the next size as a mistake.
    shift = 10**fine.decimals
    least = math.ceil(float(sized.needed) * shift * (1 - ROUNDING_UP)) / shift
    as_in_tables = f", or ${board.short(float(sized.I) / 1e4, 'cm⁴')}$." if fine is METRIC else ""
    holds = float(moment.number / W.number) <= float(stress.number) * (1 + ROUNDING_UP)
    axial = state.laws("N")[peak.segment].at(peak.t)
    size: list[Block] = [
        words,
        _line(
            board,
            f"{letter}^3",
            cube,
            f"{fine.length}³",
            rf". The cube root gives ${letter} \ge {board.short(least, fine.length)}$.",
        ),
        f"Round ${letter}$ up to a multiple of ${board.short(exact(sized.step), fine.length)}$:",
        chosen,
        Figure(pictures.cross_section, float(sized.width), float(sized.height), texts),
        _line(board, "W", W, f"{fine.length}³"),
        _line(
            board,
            r"\sigma",
            moment / _large(board, W.number).called("W"),
            fine.stress,
            rf" $\le {board.short(stress.number, fine.stress)}$"
            + ("" if axial and holds else verdict(holds)),
        ),
    ]
    enlarged: list[Block] = []
    if axial:
        size += _with_axial_force(board, axial, area, moment.number / W.number, stress.number)
        enlarged = _enlarged(board, sized, axial)
    size += enlarged or [INERTIA, _line(board, "I", inertia, f"{fine.length}⁴", as_in_tables)]
    return [
        Step("The critical section", critical, Kind.SIZING),
        Step("The cross-section", size, Kind.SIZING),
    ]
