"""The questions that an `Exercise` can ask, such as `ask.reaction(0)` or `ask.diagram("M")`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches
from functools import lru_cache, partial, wraps
from inspect import signature
from numbers import Number
from typing import TYPE_CHECKING, ParamSpec, TypeAlias

import sympy

from beamlab.classroom.advice import called_as, require_word
from beamlab.classroom.checking.diagram_traces import ExtremeTrace, LawTrace, PlaceTrace
from beamlab.classroom.checking.diagrams import DiagramQuestion, ExpressionQuestion, largest
from beamlab.classroom.checking.questions import (
    ChoiceQuestion,
    PlaceQuestion,
    Posed,
    Question,
    ValueQuestion,
    reactions_working,
    usual_working,
)
from beamlab.classroom.checking.result_traces import (
    DisplacementTrace,
    LoadTrace,
    SizeTrace,
    reads_as,
)
from beamlab.classroom.checking.traces import ReactionTrace, SectionTrace
from beamlab.classroom.checking.trimmings import senses
from beamlab.classroom.prose import authored
from beamlab.draw.convention import NOTATIONS, WORDS, read_quantity
from beamlab.elastic.quantities import Fine, factor, fine_units
from beamlab.elastic.sizing import Sized
from beamlab.explain.displacements import Displacing
from beamlab.explain.steps import Figure, Step
from beamlab.explain.tex import inert
from beamlab.facade.elastic import CrossSection, Displacement
from beamlab.facade.influence import Effect, InfluenceLine
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.mending import LIKENESS, UnknownName, advised
from beamlab.facade.showing import Steps, picture_of
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Beam, Frame
from beamlab.model.cutting import node_at
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import symbols_in
from beamlab.model.handle import core_of
from beamlab.model.layout import RIGIDITY, SPINS
from beamlab.model.measures import LENGTH, read_in
from beamlab.model.numbers import exact
from beamlab.model.part import Place, Value, Which
from beamlab.model.source import code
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
Arguments = ParamSpec("Arguments")
Asking: TypeAlias = Callable[Arguments, Question]
_SENSES = {
    "x": "horizontal reaction at {}, positive to the right",
    "y": "vertical reaction at {}, positive upward",
    "moment": "reaction moment at {}, positive counterclockwise",
}
_POSITIVE = {"x": "right", "y": "up", "moment": "counterclockwise"}
_STATES = {"N": ["tension"], "Q": [], "M": ["sagging"]}
_DIRECTIONS = {
    "down": "downward",
    "up": "upward",
    "left": "to the left",
    "right": "to the right",
    "cw": "clockwise",
    "ccw": "counterclockwise",
}
_REACTIONS = {"R": "reaction", "reaction": "reaction", "reaction moment": "reaction moment"}
_WORST = {
    "largest": "The value of {} that is greatest in magnitude, with its sign",
    "max": "The greatest value of {}",
    "min": "The least value of {}",
}
_LOADS = {
    "force": ("The force at {}, positive downward", "force"),
    "couple": ("The couple at {}, positive clockwise", "moment"),
    "distributed": ("The distributed load at {}, positive downward", "intensity"),
    "couples": ("The sum of the couples, positive clockwise", "moment"),
}
TIE = 0.995  # of the greatest value: closer peaks cannot be told apart by a calculation to three digits


def _question(example: str) -> Callable[[Asking[Arguments]], Asking[Arguments]]:
    """Checks the call, and gives the question a key that no rewording of its prompt changes."""

    def keyed(function: Asking[Arguments]) -> Asking[Arguments]:
        @called_as(example)
        @wraps(function)
        def asking(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Question:
            given = signature(function).bind(*arguments, **keywords).arguments
            plain = {
                n: v for n, v in given.items() if isinstance(v, sympy.Basic) or not callable(v)
            }
            words = [f"{name}={value!r}" for name, value in plain.items()]
            question = function(*arguments, **keywords)
            return replace(question, key=f"{function.__name__}({', '.join(words)})")

        return asking

    return keyed


def _at(solution: Solution, place: Place) -> str:
    board, node = core_of(solution).board(), node_at(core_of(solution).layout, place)
    if node and not isinstance(solution, Posed):
        return f"${board.point(node)}$"
    if board.layout.is_beam:
        return (
            f"$x = {board.short(exact(read_in(place, 'The place', board.layout.units, LENGTH)))}$"
        )
    return f"${inert(code(place))}$"


def _within(solution: Solution, member: Which) -> str:
    if member is None:
        return ""
    if core_of(solution).layout.is_beam:
        return f", in the member on the {member}" if member in ("left", "right") else ""
    if isinstance(member, str):
        return f", in the member toward {_at(solution, member)}"
    first, last = (
        member if isinstance(member, tuple | list) else (vars(member)[end] for end in "ab")
    )
    return f", in the member from {_at(solution, first)} to {_at(solution, last)}"


def _new(solution: Solution, remarks: Sequence[str]) -> list[str]:
    """The remarks that a question's arguments add to the structure's own."""
    return [remark for remark in remarks if remark not in solution.remarks]


def _letter(solution: Solution, quantity: str) -> str:
    return f"${core_of(solution).board().quantity(quantity)}$"


def _unit(quantity: str) -> Callable[[Solution], str]:
    return lambda solution: core_of(solution).layout.units.of(quantity)


def _fine(solution: Solution) -> Fine:
    return fine_units(core_of(solution).layout.units)


def _largest(quantity: str) -> Callable[[Solution], float]:
    return lambda solution: largest(solution, "M" if quantity == "M" else "NQ")


@_question("ask.reaction(0)")
def reaction(at: Place, component: str = "y") -> Question:
    """The "x", "y" or "moment" of a support.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.reaction(0)).check(12).status
    'right'
    """
    require_word(component, "component", _SENSES, f"ask.reaction({code(at)}, ...)")
    like = "M" if component == "moment" else "Q"
    return ValueQuestion(
        lambda s: f"The {_SENSES[component].format(_at(s, at))}",
        lambda s: [getattr(s.reaction(at), component)],
        unit=_unit(like),
        largest=_largest(like),
        senses=senses(_POSITIVE[component]),
        trace=partial(ReactionTrace, at, component),
        working=reactions_working,
        tutored=lambda s: s.reactions_only(),
    )


@_question("ask.value('M', 2)")
def value(quantity: str, at: Place, side: str | None = None, *, member: Which = None) -> Question:
    """N, Q or M at a place. Where it jumps, say on which `side`, or in which `member` of a frame.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.value("M", 2)).check(24).status
    'right'
    """
    if not isinstance(quantity, str) and isinstance(at, str):
        line = f"ask.value({at!r}, {code(quantity)})"
        raise BeamlabError(advised("The quantity comes first.", line))
    name = read_quantity(quantity)
    if side is not None:
        require_word(side, "side", ("left", "right"), f"ask.value({quantity!r}, {code(at)}, ...)")

    def values(s: Solution) -> list[Value]:
        if core_of(s).layout.is_beam and (side, member) in (("left", "right"), ("right", "left")):
            fault = f"side={side!r} and member={member!r} name different sections."
            raise BeamlabError(advised(fault, f"ask.value({quantity!r}, {code(at)}, {side!r})"))
        return [on(s, side)]

    def on(solution: Solution, side: str | None) -> sympy.Expr:
        # On a beam, a member is named by its side.
        by_member = core_of(solution).layout.is_beam and member in ("left", "right")
        section = solution.section(at, None if by_member else member)
        _, (node,) = core_of(solution).having(at)
        sides = ["left" if end.side else "right" for end in node.ends]
        if side:
            sides = [side]
        elif by_member:
            sides = [str(member)]
        found = {getattr(forces, name) for s in sides if (forces := getattr(section, s))}
        if len(found) != 1:
            raise BeamlabError(f"{name} has two values at {code(at)}. Say side= or member=.")
        return found.pop()

    def prompt(s: Solution) -> str:
        where = f"just {side} of" if side else "at"
        return f"{_letter(s, name)} {where} {_at(s, at)}{_within(s, member)}"

    other = "left" if side == "right" else "right"
    beside = (lambda s: on(s, other)) if side else None
    return ValueQuestion(
        prompt,
        values,
        unit=_unit(name),
        largest=_largest(name),
        beside=beside,
        senses=senses(*_STATES[name]),
        trace=partial(SectionTrace, at, name),
        remarks=lambda s: _new(s, s.section(at, member).remarks),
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


@_question("ask.extreme('M')")
def extreme(quantity: str = "M") -> Question:
    """The value of greatest magnitude, with its sign.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.extreme("M")).check(24).status
    'right'
    """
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
        senses=senses(*_STATES[name]),
        trace=partial(ExtremeTrace, name),
        internal=True,
    )


@_question("ask.extreme_place('M')")
def extreme_place(quantity: str = "M") -> Question:
    """Where a beam has that value.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.extreme_place("M")).check(2).status
    'right'
    """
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

    return PlaceQuestion(
        lambda s: f"The place where {_letter(s, name)} is greatest in magnitude, from the left end",
        values,
        unit=lambda s: core_of(s).layout.units.length,
        largest=lambda s: core_of(s).layout.size,
        also=on_a_level,
        trace=partial(PlaceTrace, name),
        quantity=name,
    )


@_question("ask.expression('M', 0, 2)")
def expression(quantity: str, a: Place, b: Place) -> Question:
    """N, Q or M between two places, as an expression in the distance (on an arc, the angle) from `a`.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.expression("M", 0, 2)).check("12x").status
    'right'
    """
    name = read_quantity(quantity)

    def prompt(s: Solution) -> str:
        letter = core_of(s).board().tex.expression(s.portion(a, b).variable)
        return (
            f"{_letter(s, name)} from {_at(s, a)} to {_at(s, b)}, with ${letter}$ measured from"
            f" {_at(s, a)}"
        )

    return ExpressionQuestion(
        prompt, name, a, b, unit=_unit(name), internal=True, trace=partial(LawTrace, name)
    )


def _portions(solution: Solution) -> str:
    board = core_of(solution).board()
    return "; ".join(board.portion(segment) for segment in core_of(solution).layout.segments)


@_question("ask.expressions('M')")
def expressions(quantity: str) -> Question:
    """An expression for every portion, each with x from the portion's first point.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.expressions("M")).check("12x; 24 - 6x").status
    'right'
    """
    name = read_quantity(quantity)

    def prompt(s: Solution) -> str:
        return (
            f"{_letter(s, name)} as an expression on each portion ({_portions(s)}), with $x$ from"
            " its first point"
        )

    return DiagramQuestion(
        prompt, name, True, unit=_unit(name), internal=True, trace=partial(LawTrace, name)
    )


@_question("ask.diagram('M')")
def diagram(quantity: str) -> Question:
    """The end values on every portion; the middle or the peak may stand between them.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.diagram("M")).check("0 24; 24 0").status
    'right'
    """
    name = read_quantity(quantity)
    return DiagramQuestion(
        lambda s: (
            f"The {_letter(s, name)} diagram, by its values at both ends of each portion"
            f" ({_portions(s)})"
        ),
        name,
        unit=_unit(name),
        trace=partial(LawTrace, name),
        internal=True,
    )


@_question("ask.displacement(2, 'down')")
def displacement(
    at: Place,
    direction: str,
    EI: Value | str | Callable[[Solution], Value] | None = None,
    *,
    member: Which = None,
) -> Question:
    """In mm or rad if EI has a value, and otherwise in terms of EI. `EI` may be a function of the solution.

    A structure in feet or inches is asked in inches.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.displacement(2, "down")).check("64/EI").status
    'right'
    """
    require_word(direction, "direction", _DIRECTIONS, f"ask.displacement({code(at)}, ...)")
    turning = direction in SPINS

    @lru_cache(maxsize=1)  # the prompt, the answer and the working all need it
    def found(s: Solution) -> Displacement:
        # A SymPy symbol can be called too.
        rigidity = EI(s) if callable(EI) and not isinstance(EI, sympy.Basic) else EI
        return s.displacement(at, direction, rigidity, member=member)

    def has_EI(s: Solution) -> bool:
        """Or needs none, as a truss with its EA."""
        if EI is not None or s.structure.EI is not None:
            return True
        return s.structure.EA is not None and RIGIDITY not in found(s).value.free_symbols

    def is_fine(s: Solution) -> bool:
        return not turning and not found(s).value.free_symbols and has_EI(s)

    def prompt(s: Solution) -> str:
        noun = "rotation" if turning else "displacement"
        within = _within(s, member) if turning else ""
        words = f"The {noun} at {_at(s, at)}{within}, positive {_DIRECTIONS[direction]}"
        return words if has_EI(s) else f"{words}, in terms of $EI$"

    def unit(s: Solution) -> str:
        if turning:
            return "rad"
        return _fine(s).length if is_fine(s) else core_of(s).layout.units.length

    def rigidity(s: Solution) -> dict[str, float]:
        """In such a unit that a numerator over it comes out in the question's."""
        layout = core_of(found(s)).solved.layout
        if symbols_in(layout.rigidity):
            return {}
        scale = float(factor(layout.units, 0, 1, unit(s))) if is_fine(s) else 1
        return {"EI": float(layout.rigidity) / scale}

    def by_both_methods(s: Solution) -> Steps:
        solved, mohr = core_of(found(s))
        return Steps(Displacing(solved.board(), mohr).steps(False, True), remarks=found(s).remarks)

    return ValueQuestion(
        prompt,
        lambda s: [found(s).mm / float(_fine(s).millimetres) if is_fine(s) else found(s).value],
        unit=unit,
        working=by_both_methods,
        senses=senses(_DIRECTIONS[direction] if turning else direction),
        constants=rigidity,
        trace=partial(DisplacementTrace, found),
        tutored=found,
        remarks=lambda s: _new(s, found(s).remarks),
    )


@_question("ask.size('160 MPa')")
def size(
    allowable: Value | str, shape: str = "rectangle", *, ratio: Value = 2, step: Value | str = 1
) -> Question:
    """The width or the diameter of a cross-section, rounded up to `step`: in mm, or as in "1/8 in".

    A structure in feet or inches is asked in inches. In marks, a circle may have W = 0.1 d³.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.size("160 MPa")).check(61).status
    'right'
    """

    @lru_cache(maxsize=1)
    def found(s: Solution) -> CrossSection:
        return s.cross_section(allowable, shape, ratio=ratio, step=step)

    def sized(s: Solution) -> Sized:
        return core_of(found(s)).sized

    what = "diameter $d$" if shape == "round" else "width $b$"
    return ValueQuestion(
        lambda s: f"The {what} of the cross-section, rounded up to {sized(s).step_in_words}",
        lambda s: [sized(s).width],
        unit=lambda s: _fine(s).length,
        working=lambda s: found(s).steps(),
        whole=True,
        also=lambda s, typed: reads_as(sized(s), typed),
        excused=lambda s, typed: reads_as(sized(s), typed, by_the_book=True),
        trace=partial(SizeTrace, found),
        tutored=found,
        remarks=lambda s: _new(s, found(s).remarks),
    )


def _line(solution: Solution, what: str, at: Place, side: str | None) -> InfluenceLine:
    if not isinstance(solution.structure, Beam):
        raise BeamlabError("Influence lines are for beams. In a frame, use ask.value().")
    return solution.structure.influence_line(what, at, side)


def _line_of(solution: Solution, what: str, at: Place, side: str | None) -> str:
    if what in _REACTIONS:
        return f"the {_REACTIONS[what]} at {_at(solution, at)}"
    where = f"just {side} of" if side else "at"
    return f"{_letter(solution, read_quantity(what))} {where} {_at(solution, at)}"


def _is_moment(what: str) -> bool:
    if what in _REACTIONS:
        return what == "reaction moment"
    return what in (str(names[2]) for names in NOTATIONS.values())


@_question("ask.ordinate('M', 3, 2)")
def ordinate(what: str, at: Place, force_at: Place, side: str | None = None) -> Question:
    """Of a beam's influence line, with the unit force at a place.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.ordinate("M", 3, 2)).check(1).status
    'right'
    """

    def working(s: Solution) -> Steps:
        line = _line(s, what, at, side)
        return line.steps() + core_of(line).reading(force_at)

    return ValueQuestion(
        lambda s: (
            f"The ordinate of the line of {_line_of(s, what, at, side)}, with the force at"
            f" {_at(s, force_at)}"
        ),
        lambda s: [_line(s, what, at, side).ordinate(force_at)],
        unit=lambda s: core_of(s).layout.units.length if _is_moment(what) else "",
        working=working,
        tutored=None,
        remarks=lambda s: _new(s, _line(s, what, at, side).remarks),
    )


@_question("ask.worst('M', 3, {0: 10})")
def worst(
    what: str,
    at: Place,
    train: Mapping[Value, Value],
    sense: str = "largest",
    side: str | None = None,
) -> Question:
    """The worst effect of a train of forces on a beam.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.worst("M", 3, {0: 10})).check(15).status
    'right'
    """

    def found(s: Solution) -> Effect:
        return _line(s, what, at, side).worst(train, sense)

    require_word(sense, "sense", _WORST, f"ask.worst({what!r}, {code(at)}, {train!r}, ...)")
    unit = _unit("M" if _is_moment(what) else "Q")
    return ValueQuestion(
        lambda s: _WORST[sense].format(_line_of(s, what, at, side)),
        lambda s: [found(s).value],
        unit=unit,
        working=lambda s: _line(s, what, at, side).steps() + found(s).steps(),
        tutored=None,
        senses=senses(*_STATES["M"]) if what not in _REACTIONS and _is_moment(what) else {},
        remarks=lambda s: _new(s, found(s).remarks),
    )


def _recovered(solution: Solution) -> RecoveredLoads:
    if not isinstance(solution, Posed):
        raise BeamlabError(
            "ask.load() needs an Exercise on the result of loads_from_moment or loads_from_shear."
        )
    return solution.recovered


def _load(solution: Solution, kind: str, at: Place | None) -> sympy.Expr:
    found = core_of(_recovered(solution))
    if kind == "couple" and found.recovery.quantity == "Q":
        fault = "A Q diagram shows only the sum of the couples."
        raise BeamlabError(advised(fault, "ask.load('couples')"))
    if at is not None:
        x = read_in(at, "The place", found.layout.units, LENGTH)
        if x.is_negative or (found.length - x).is_negative:
            raise BeamlabError(
                f"The place {code(x)} lies outside the diagram, which runs from 0 to"
                f" {code(found.length)}."
            )
    return found.load_at(kind, at)


def _working_of(subject: Solution | Beam | Frame) -> Steps:
    if isinstance(subject, Posed):
        return subject.recovered.steps()
    return usual_working(subject) if isinstance(subject, Solution) else subject.solve().steps()


def _require_functions(call: str, answer: object, working: object, given: str) -> None:
    if not callable(answer) or isinstance(answer, sympy.Basic):
        fault = f"The answer must be a function of the {given}."
        raise BeamlabError(advised(fault, f"{call}, lambda {given}: {answer!r})"))
    if working is not None and (isinstance(working, Steps) or not callable(working)):
        fault = f"The working must be a function of the {given}."
        raise BeamlabError(advised(fault, f"{call}, ..., working=lambda {given}: steps)"))


@_question("ask.load('force', 2)")
def load(kind: str, at: Place | None = None) -> Question:
    """Of loads recovered from a diagram: the "force", "couple" or "distributed" load at a place, or all "couples".

    >>> from beamlab import Exercise, ask, loads_from_moment
    >>> found = loads_from_moment({(0, 2): (0, 24), (2, 6): (24, 0)})
    >>> Exercise(found, ask.load("force", 2)).check(18).status
    'right'
    """
    if kind not in _LOADS or (at is None) != (kind == "couples"):
        raise BeamlabError(
            "Write ask.load('force', at), or 'couple' or 'distributed' likewise, or"
            " ask.load('couples')."
        )
    words, unit = _LOADS[kind]
    return ValueQuestion(
        lambda s: words if at is None else words.format(_at(s, at)),
        lambda s: [_load(s, kind, at)],
        unit=lambda s: getattr(core_of(s).layout.units, unit),
        working=lambda s: _recovered(s).steps(),
        senses=senses("clockwise" if unit == "moment" else "down"),
        trace=partial(LoadTrace, kind, at),
        of_a_diagram=True,
    )


@_question("ask.number('Twice R_A', lambda solution: 2 * solution.reaction(0).y)")
def number(
    prompt: str,
    answer: Callable[[Solution], Value],
    unit: str = "",
    *,
    working: Callable[[Solution], Steps] = _working_of,
    whole: bool = False,
) -> Question:
    """Any other value. `answer` works it out from the solution; a `whole` one has no tolerance.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> question = ask.number("Twice R_A", lambda solution: 2 * solution.reaction(0).y)
    >>> Exercise(beam, question).check(24).status
    'right'
    """
    _require_functions(f"ask.number({prompt!r}", answer, working, "solution")
    words = authored(prompt, "The prompt")

    def values(s: Solution) -> list[Value]:
        found = answer(s)
        if not isinstance(found, sympy.Expr | Number):
            raise BeamlabError(
                f"The answer to {prompt!r} is {found!r}. Return one number, such as a result's"
                " .value or a reaction's .y."
            )
        return [found]

    return ValueQuestion(
        lambda s: words,
        values,
        unit=lambda s: unit or "",
        working=working,
        whole=whole,
        diagnosed=not whole,
        # The tutor knows only the usual working.
        tutored=(lambda solution: solution) if working is _working_of else None,
        of_a_diagram=True,
    )


@_question("ask.choice('M at 2 is', ['sagging', 'hogging'], lambda beam: 'sagging')")
def choice(
    prompt: str,
    options: Sequence[str],
    answer: Callable[[Beam | Frame], str],
    *,
    working: Callable[[Beam | Frame], Steps] | None = None,
) -> Question:
    """One of several words. `answer` picks it, given the structure.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> question = ask.choice("M at 2 is", ["sagging", "hogging"], lambda beam: "sagging")
    >>> Exercise(beam, question).check("sagging").status
    'right'
    """
    # A text such as "ABC" offers its letters, but "yes, no" is meant as a list.
    if isinstance(options, str) and not options.isalnum():
        listed = [option.strip() for option in options.replace("/", ",").split(",")]
        line = f"ask.choice({prompt!r}, {listed}, ...)"
        raise BeamlabError(advised("The options go in a list.", line))
    if not isinstance(options, Iterable):
        line = f"ask.choice({prompt!r}, ['yes', 'no'], ...)"
        raise BeamlabError(advised("The options go in a list.", line))
    options = tuple(options)
    call = f"ask.choice({prompt!r}, {list(map(str, options))}"
    if not all(isinstance(option, str) for option in options):
        raise BeamlabError(advised("Each option goes in quotes.", f"{call}, ...)"))
    _require_functions(call, answer, working, "structure")
    words = authored(prompt, "The prompt")
    derive: Callable[..., Steps] = working or _working_of
    return ChoiceQuestion(
        lambda s: words,
        options,
        answer,
        working=derive,
        tutored=None,
        diagnosed=False,
        of_a_diagram=True,
    )


@_question("ask.classification()")
def classification() -> Question:
    """Whether the structure is determinate, indeterminate or unstable.

    >>> from beamlab import Beam, Exercise, Force, Pin, Roller, ask
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> Exercise(beam, ask.classification()).check("determinate").status
    'right'
    """

    def why(structure: Beam | Frame) -> Steps:
        found = structure.classify()
        return Steps(
            [Step("Classification", [Figure(picture_of, found), repr(found).replace("$", "＄")])]
        )

    options = ("determinate", "indeterminate", "unstable")
    question = choice(
        "This structure is", options, lambda structure: structure.classify().kind, working=why
    )
    return replace(question, of_a_diagram=False)


_GUESSES = {
    "ask.value('M', 2)": "m moment bending_moment",
    "ask.value('Q', 2)": "q v shear shear_force",
    "ask.value('N', 2)": "n axial normal axial_force",
    "ask.extreme('M')": "max maximum max_moment m_max",
    "ask.displacement(2, 'down')": "deflection",
    "ask.displacement(2, 'cw')": "rotation slope",
}


def _unknown(name: str) -> AttributeError:
    lines = [line for line, names in _GUESSES.items() if name.lower() in names.split()]
    lines += (globals()[near].example for near in get_close_matches(name, __all__, 1, LIKENESS))
    fault = f"ask has no {name!r}."
    return UnknownName(
        advised(fault, *lines) if lines else f"{fault} It has: {', '.join(__all__)}."
    )


if not TYPE_CHECKING:  # or a type checker would accept every name

    def __getattr__(name: str) -> object:
        raise _unknown(name)
