"""The questions that an `Exercise` can ask, such as `ask.reaction(0)` or `ask.diagram("M")`."""

from collections.abc import Callable, Mapping, Sequence

import sympy

from beamlab.classroom.diagrams import DiagramQuestion, ExpressionQuestion, largest
from beamlab.classroom.questions import ChoiceQuestion, Posed, Question, ValueQuestion
from beamlab.draw.convention import WORDS, read_quantity
from beamlab.explain.steps import Figure, Kind, Step
from beamlab.explain.tex import inert
from beamlab.facade.elastic import CrossSection, Displacement
from beamlab.facade.influence import Effect
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.showing import Steps, picture_of
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Beam, Frame
from beamlab.model.cutting import node_at
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.layout import SPINS
from beamlab.model.numbers import exact
from beamlab.model.parts import Place, Value, Which, code
from beamlab.model.values import read
from beamlab.statics.extremes import Ordinate, peaks_on

__all__ = [
    "choice",
    "classification",
    "diagram",
    "displacement",
    "expression",
    "expressions",
    "extreme",
    "extreme_place",
    "load",
    "number",
    "ordinate",
    "reaction",
    "size",
    "value",
    "worst",
]
_SENSES = {
    "x": "horizontal reaction at {}, positive to the right",
    "y": "vertical reaction at {}, positive upward",
    "moment": "reaction moment at {}, positive counterclockwise",
}
_DIRECTIONS = {
    "down": "downward",
    "up": "upward",
    "left": "to the left",
    "right": "to the right",
    "cw": "clockwise",
    "ccw": "counterclockwise",
}
_WORST = {"largest": "largest", "max": "greatest", "min": "least"}
_LOADS = {
    "force": ("The force at {}, positive downward", "force"),
    "couple": ("The couple at {}, positive clockwise", "moment"),
    "distributed": ("The distributed load at {}, positive downward", "intensity"),
    "couples": ("The sum of the couples, positive clockwise", "moment"),
}
TIE = 0.995  # of the greatest value: closer peaks cannot be told apart by a calculation to three digits


def _at(solution: Solution, place: Place) -> str:
    board, node = core_of(solution).board(), node_at(core_of(solution).layout, place)
    if node and not isinstance(solution, Posed):
        return f"${board.point(node)}$"
    if board.layout.is_beam:
        return f"$x = {board.short(exact(read(place, 'The place')))}$"
    return f"${inert(code(place))}$"


def _letter(solution: Solution, quantity: str) -> str:
    return f"${core_of(solution).board().quantity(quantity)}$"


def _unit(quantity: str) -> Callable[[Solution], str]:
    return lambda solution: core_of(solution).layout.units.of(quantity)


def _largest(quantity: str) -> Callable[[Solution], float]:
    return lambda solution: largest(solution, "M" if quantity == "M" else "NQ")


def reaction(at: Place, component: str = "y") -> Question:
    """The "x", "y" or "moment" of a support."""
    if component not in _SENSES:
        raise BeamlabError(f"component={component!r} must be 'x', 'y' or 'moment'.")
    like = "M" if component == "moment" else "Q"
    return ValueQuestion(
        lambda s: f"The {_SENSES[component].format(_at(s, at))}",
        lambda s: [getattr(s.reaction(at), component)],
        unit=_unit(like),
        largest=_largest(like),
    )


def value(quantity: str, at: Place, side: str | None = None, *, member: Which = None) -> Question:
    """N, Q or M at a place. Where it jumps, say on which `side`, or in which `member` of a frame."""
    name = read_quantity(quantity)
    if side not in (None, "left", "right"):
        raise BeamlabError(f"side={side!r} must be 'left' or 'right'.")

    def on(solution: Solution, side: str | None) -> sympy.Expr:
        section = solution.section(at, member)
        _, (node,) = core_of(solution).having(at)
        sides = ["left" if end.side else "right" for end in node.ends]
        if side:
            sides = [side]
        found = {getattr(forces, name) for s in sides if (forces := getattr(section, s))}
        if len(found) != 1:
            raise BeamlabError(f"{name} has two values at {code(at)}. Say side= or member=.")
        return found.pop()

    def prompt(s: Solution) -> str:
        where = f"just {side} of" if side else "at"
        words = f"{_letter(s, name)} {where} {_at(s, at)}"
        if isinstance(member, str) and not core_of(s).layout.is_beam:
            words += f", in the member toward {_at(s, member)}"
        return words

    other = "left" if side == "right" else "right"
    beside = (lambda s: on(s, other)) if side else None
    return ValueQuestion(
        prompt,
        lambda s: [on(s, side)],
        unit=_unit(name),
        largest=_largest(name),
        beside=beside,
        internal=True,
    )


def _ties(solution: Solution, name: str) -> list[Ordinate]:
    """Every peak that is the greatest, or within rounding of it."""
    layout, state = core_of(solution).layout, core_of(solution).state
    most = abs(float(solution.extreme(name).value))
    peaks = (p for s in layout.segments for p in peaks_on(layout, s, state.forces(s).of(name)))
    return sorted(
        (p for p in peaks if abs(float(p.value)) > TIE * most), key=lambda p: -abs(float(p.value))
    )


def extreme(quantity: str = "M") -> Question:
    """The value of greatest magnitude, with its sign."""
    name = read_quantity(quantity)

    def values(s: Solution) -> list[Value]:
        greatest = s.extreme(name).value
        if core_of(s).layout.symbols:
            return [greatest]
        return [greatest, *(float(p.value) for p in _ties(s, name))]

    return ValueQuestion(
        lambda s: f"The {WORDS[name]} of greatest magnitude, with its sign",
        values,
        unit=_unit(name),
        internal=True,
    )


def extreme_place(quantity: str = "M") -> Question:
    """Where a beam has that value."""
    name = read_quantity(quantity)

    def values(s: Solution) -> list[Value]:
        if not core_of(s).layout.is_beam:
            raise BeamlabError("ask.extreme_place() is for beams, where a place is one number.")
        place = s.extreme(name).at
        if core_of(s).layout.symbols:
            return [place]
        return [place, *(float(p.segment.start + p.t) for p in _ties(s, name))]

    def on_a_level(s: Solution, x: float) -> bool:
        level = (
            p.segment
            for p in _ties(s, name)
            if core_of(s).state.forces(p.segment).of(name).degree == 0
        )
        return any(0 <= x - float(segment.start) <= float(segment.shape.end) for segment in level)

    return ValueQuestion(
        lambda s: f"The place where {_letter(s, name)} is greatest in magnitude, from the left end",
        values,
        unit=lambda s: core_of(s).layout.units.length,
        largest=lambda s: core_of(s).layout.size,
        also=on_a_level,
        diagnosed=False,
    )


def expression(quantity: str, a: Place, b: Place) -> Question:
    """N, Q or M between two places, as an expression in the distance (on an arc, the angle) from `a`."""
    name = read_quantity(quantity)

    def prompt(s: Solution) -> str:
        letter = core_of(s).board().tex.expression(s.portion(a, b).variable)
        return (
            f"{_letter(s, name)} from {_at(s, a)} to {_at(s, b)}, with ${letter}$ measured from"
            f" {_at(s, a)}"
        )

    return ExpressionQuestion(prompt, name, a, b, unit=_unit(name), internal=True)


def _portions(solution: Solution) -> str:
    board = core_of(solution).board()
    return "; ".join(board.portion(segment) for segment in core_of(solution).layout.segments)


def expressions(quantity: str) -> Question:
    """An expression for every portion, each with x from the portion's first point."""
    name = read_quantity(quantity)

    def prompt(s: Solution) -> str:
        return (
            f"{_letter(s, name)} as an expression on each portion ({_portions(s)}), with $x$ from"
            " its first point"
        )

    return DiagramQuestion(prompt, name, True, unit=_unit(name), internal=True)


def diagram(quantity: str) -> Question:
    """The end values on every portion; the middle or the peak may stand between them."""
    name = read_quantity(quantity)
    return DiagramQuestion(
        lambda s: (
            f"The {_letter(s, name)} diagram, by its values at both ends of each portion"
            f" ({_portions(s)})"
        ),
        name,
        unit=_unit(name),
        internal=True,
    )


def displacement(
    at: Place,
    direction: str,
    EI: Value | str | Callable[[Solution], Value] | None = None,
    *,
    member: Which = None,
) -> Question:
    """In mm or rad if EI has a value, and otherwise in terms of EI. `EI` may be a function of the solution."""
    turning = direction in SPINS

    def found(s: Solution) -> Displacement:
        # A SymPy symbol can be called too.
        rigidity = EI(s) if callable(EI) and not isinstance(EI, sympy.Basic) else EI
        return s.displacement(at, direction, rigidity, member=member)

    def has_EI(s: Solution) -> bool:
        return EI is not None or s.structure.EI is not None

    def in_mm(s: Solution) -> bool:
        return not turning and not found(s).value.free_symbols and has_EI(s)

    def prompt(s: Solution) -> str:
        noun = "rotation" if turning else "displacement"
        words = f"The {noun} at {_at(s, at)}, positive {_DIRECTIONS.get(direction)}"
        return words if has_EI(s) else f"{words}, in terms of $EI$"

    def unit(s: Solution) -> str:
        if turning:
            return "rad"
        return "mm" if in_mm(s) else core_of(s).layout.units.length

    def by_both_methods(s: Solution) -> Steps:
        shared = (Kind.LOADS, Kind.UNIT_STATE)
        by_areas = core_of(found(s).steps("vereshchagin"))
        return found(s).steps() + Steps(step for step in by_areas if step.kind not in shared)

    return ValueQuestion(
        prompt,
        lambda s: [found(s).mm if in_mm(s) else found(s).value],
        unit=unit,
        working=by_both_methods,
    )


def size(allowable: Value | str, shape: str = "rectangle", *, ratio: Value = 2) -> Question:
    """The width or the diameter of a cross-section, rounded up to a whole millimetre."""

    def found(s: Solution) -> CrossSection:
        return s.cross_section(allowable, shape, ratio=ratio)

    prompt = f"The {'diameter $d$' if shape == 'round' else 'width $b$'} of the cross-section"
    return number(
        prompt,
        lambda s: found(s).b or found(s).d,
        "mm",
        working=lambda s: found(s).steps(),
        whole=True,
    )


def _line_of(solution: Solution, what: str, at: Place) -> str:
    if what.startswith("reaction"):
        return f"the {what} at {_at(solution, at)}"
    return f"{_letter(solution, read_quantity(what))} at {_at(solution, at)}"


def _is_moment(what: str) -> bool:
    return what in ("M", "reaction moment")


def ordinate(what: str, at: Place, force_at: Place, side: str | None = None) -> Question:
    """Of a beam's influence line, with the unit force at a place."""
    return ValueQuestion(
        lambda s: (
            f"The ordinate of the line of {_line_of(s, what, at)}, with the force at"
            f" {_at(s, force_at)}"
        ),
        lambda s: [s.structure.influence_line(what, at, side).ordinate(force_at)],
        unit=lambda s: core_of(s).layout.units.length if _is_moment(what) else "",
        working=lambda s: s.structure.influence_line(what, at, side).steps(),
    )


def worst(
    what: str,
    at: Place,
    train: Mapping[Value, Value],
    sense: str = "largest",
    side: str | None = None,
) -> Question:
    """The worst effect of a train of forces on a beam."""

    def found(s: Solution) -> Effect:
        return s.structure.influence_line(what, at, side).worst(train, sense)

    word = _WORST.get(sense, "largest")
    unit = _unit("M" if _is_moment(what) else "Q")
    return ValueQuestion(
        lambda s: f"The {word} value of {_line_of(s, what, at)}",
        lambda s: [found(s).value],
        unit=unit,
        working=lambda s: found(s).steps(),
    )


def _recovered(solution: Solution) -> RecoveredLoads:
    if not isinstance(solution, Posed):
        raise BeamlabError(
            "ask.load() needs an Exercise on the result of loads_from_moment or loads_from_shear."
        )
    return solution.recovered


def load(kind: str, at: Place | None = None) -> Question:
    """Of loads recovered from a diagram: the "force", "couple" or "distributed" load at a place, or all "couples"."""
    if kind not in _LOADS or (at is None) != (kind == "couples"):
        raise BeamlabError(
            "Write ask.load('force', at), or 'couple' or 'distributed' likewise, or"
            " ask.load('couples')."
        )
    words, unit = _LOADS[kind]
    return ValueQuestion(
        lambda s: words if at is None else words.format(_at(s, at)),
        lambda s: [core_of(_recovered(s)).load_at(kind, at)],
        unit=lambda s: getattr(core_of(s).layout.units, unit),
        working=lambda s: _recovered(s).steps(),
    )


def number(
    prompt: str,
    answer: Callable[[Solution], Value],
    unit: str = "",
    *,
    working: Callable[[Solution], Steps] = Solution.steps,
    whole: bool = False,
) -> Question:
    """Any other value. `answer` works it out from the solution; a `whole` one has no tolerance."""
    return ValueQuestion(
        lambda s: prompt,
        lambda s: [answer(s)],
        unit=lambda s: unit,
        working=working,
        whole=whole,
        diagnosed=not whole,
    )


def choice(
    prompt: str,
    options: Sequence[str],
    answer: Callable[[Beam | Frame], str],
    *,
    working: Callable[[Beam | Frame], Steps] | None = None,
) -> Question:
    """One of several words. `answer` picks it, given the structure."""
    derive: Callable[..., Steps] = working or (lambda structure: structure.solve().steps())
    return ChoiceQuestion(
        lambda s: prompt,
        tuple(options),
        answer,
        working=derive,
        diagnosed=False,
    )


def classification() -> Question:
    def why(structure: Beam | Frame) -> Steps:
        found = structure.classify()
        return Steps(
            [Step("Classification", [Figure(picture_of, found), repr(found).replace("$", "＄")])]
        )

    options = ("determinate", "indeterminate", "unstable")
    return choice(
        "This structure is", options, lambda structure: structure.classify().kind, working=why
    )
