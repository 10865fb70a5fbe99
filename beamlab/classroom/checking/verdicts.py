"""What a tutor would say: the known mistakes, tried one by one against a wrong answer."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from beamlab.classroom.checking.questions import TOLERANCE, ChoiceQuestion, Posed, Question, Slip
from beamlab.classroom.checking.typed import is_blank
from beamlab.draw.picture import Picture
from beamlab.explain.plain import printable
from beamlab.explain.render import literal
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.mending import advised
from beamlab.facade.solution import Solution
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.parts import (
    Couple,
    Distributed,
    Fixed,
    Force,
    Hinge,
    Load,
    Part,
    Support,
    sizes_of,
)
from beamlab.model.structure import rebuilt

MOST_LOADS = 12
SLIPS = {
    "sign": (Slip(factor=-1), "The sign is flipped: check which direction counts as positive."),
    "thousand": (Slip(factor=1000), "It is a thousand times too small: check the units."),
    "thousandth": (Slip(factor=0.001), "It is a thousand times too large: check the units."),
    "mirrored": (
        Slip(mirrored=True),
        "This measures the coordinate from the other end of the portion.",
    ),
    "origin": (
        Slip(from_the_end=True),
        "This measures x from the end of the beam, not from the start of the portion.",
    ),
    "side": (
        Slip(other_side=True),
        "This is the value on the other side of the point, and the diagram jumps there.",
    ),
}


@dataclass(frozen=True)
class Verdict:
    """`status` is "right", "wrong", "blank" or "unreadable". `mistakes` are those that would give the answer.

    A wrong diagram has a `picture`, with its wrong portions marked.
    """

    status: str
    message: str
    mistakes: tuple[str, ...] = ()
    picture: Picture | None = field(default=None, repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.status == "right"

    def __repr__(self) -> str:
        return printable(self.marked)

    @property
    def marked(self) -> str:
        """The message, after a tick or a cross."""
        return {"right": "✓ ", "wrong": "✗ "}.get(self.status, "") + self.message

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display({"text/markdown": literal(self.marked), "text/plain": self.marked}, raw=True)
        if self.picture:
            display(self.picture)


def subjects(questions: list[Question], structure: Any) -> list[Any]:
    """What each question is asked of. The structure is solved once, and only if one needs it."""
    if isinstance(structure, RecoveredLoads):
        if not all(question.of_a_diagram for question in questions):
            raise BeamlabError(
                advised(
                    "Recovered loads take only ask.load() and your own questions. For others, give"
                    " loads_from_moment its supports, and ask about the beam.",
                    "Exercise(found.beam, ...)",
                )
            )
        return [Posed(structure)] * len(questions)
    solution = cache(structure.solve)
    return [
        structure if isinstance(question, ChoiceQuestion) else solution() for question in questions
    ]


def _pieces(answer: object) -> Iterable[object]:
    if isinstance(answer, dict):
        return answer.values()
    return answer if isinstance(answer, list | tuple) else [answer]


def judge(question: Question, solution: Any, answer: object) -> Verdict:
    if all(map(is_blank, _pieces(answer))):
        return Verdict("blank", "No answer yet.")
    try:
        read = question.read(solution, answer)
        if question.fits(solution, read):
            return Verdict("right", "Right.")
    except BeamlabError as error:
        return Verdict("unreadable", str(error))
    where, picture = question.marked(solution, read)
    found = dict(_diagnosed(question, solution, read)) if question.diagnosed else {}
    hint = " Or: ".join(list(found.values())[:2])
    if not (hint or where or isinstance(question, ChoiceQuestion)):
        hint = TOLERANCE
    words = ["Not yet.", where, hint]
    return Verdict("wrong", " ".join(filter(None, words)), tuple(found), picture)


def _diagnosed(question: Question, solution: Solution, read: Any) -> Iterator[tuple[str, str]]:
    slips = [
        (name, hint)
        for name, (slip, hint) in SLIPS.items()
        if question.fits(solution, read, slip._replace(strict=True))
    ]
    if slips:
        yield from slips
        return
    structure = solution.structure
    loads = [i for i, part in enumerate(structure.parts) if isinstance(part, Load)]
    for i in loads[:MOST_LOADS]:
        for name, hint, instead in _misreadings(solution, structure.parts[i]):
            parts = [*structure.parts[:i], *instead, *structure.parts[i + 1 :]]
            trials = [parts]
            if question.internal:
                trials += _in_the_cut(solution, parts)
            for trial in trials:
                try:
                    fits = question.fits(rebuilt(structure, trial).solve(), read, Slip(strict=True))
                except BeamlabError:
                    continue
                if fits:
                    yield name, hint
                    break


def _misreadings(solution: Solution, load: Any) -> Iterator[tuple[str, str, list[Part]]]:
    """Each mistake's name and hint, and what stands in for the load when it is made."""
    names = [
        core_of(solution).layout.places[getattr(load, n)].name
        for n in ("at", "a", "b")
        if hasattr(load, n)
    ]
    called = (
        f"the load on {'–'.join(names)}"
        if isinstance(load, Distributed)
        else f"the {type(load).__name__.lower()} at {names[0]}"
    )
    sizes = sizes_of(load)

    def changed(change: Any) -> list[Part]:
        return [replace(load, **{word: change(value) for word, value in sizes.items()})]

    def scaled(factor: int) -> list[Part]:
        return changed(
            lambda v: tuple(end * factor for end in v) if isinstance(v, tuple) else v * factor
        )

    yield "left out", f"It looks as if {called} is left out.", scaled(0)
    yield "reversed", f"It looks as if {called} is taken with the wrong sign.", scaled(-1)
    if not isinstance(load, Distributed):
        return
    if all(isinstance(value, tuple) for value in sizes.values()):
        third = "A triangle's resultant is a third of the way from its high end."
        yield (
            "wrong third",
            f"It looks as if the resultant of {called} is at the wrong third. {third}",
            changed(lambda v: v[::-1]),
        )
        yield (
            "middle",
            f"It looks as if the resultant of {called} is put at the middle. {third}",
            changed(lambda v: sum(v) / 2),
        )
    if not core_of(solution).layout.is_beam and load.normal is None and load.along is None:
        other = "length" if load.per == "projection" else "projection"
        hint = (
            f"It looks as if {called} is taken per unit of {other}, but it is given per {load.per}."
        )
        yield "projection", hint, [replace(load, per=other)]


def _in_the_cut(solution: Solution, parts: list[Part]) -> Iterator[list[Part]]:
    """The mistake made only in the cut: the right reactions act as loads on a piece that is held elsewhere."""
    layout = core_of(solution).layout
    if len(layout.segments) >= len(layout.nodes):
        return
    free: list[Part] = [
        replace(p, member=None) if isinstance(p, Couple) else p
        for p in parts
        if not isinstance(p, Support | Hinge)
    ]
    for at, reaction in solution.reactions.items():
        free += [Force(at, right=reaction.x, up=reaction.y), Couple(at, ccw=reaction.moment)]
    for node in [node for node in layout.nodes if len(node.ends) == 1][:4]:
        yield [*free, Fixed(node.place)]
