"""The verdict on an answer: right, or else where it is wrong and which mistake would give it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from beamlab.classroom.checking.diagnosis import Answered, diagnose
from beamlab.classroom.checking.mistakes import Mistake
from beamlab.classroom.checking.questions import (
    TOLERANCE,
    ChoiceQuestion,
    Posed,
    Question,
    is_tutored,
)
from beamlab.classroom.checking.typed import is_blank
from beamlab.draw.picture import Picture
from beamlab.explain.plain import printable
from beamlab.explain.render import literal
from beamlab.facade.inverse import RecoveredLoads
from beamlab.facade.mending import advised
from beamlab.model.errors import BeamlabError

NEAR_MISS = 3  # times the tolerance
CLOSE = f"It is close, so keep more digits on the way. {TOLERANCE}"
TO_THE_TUTOR = "The tutor can find the step at which it goes wrong."


@dataclass(frozen=True)
class Verdict:
    """`status` is "right", "wrong", "blank" or "unreadable". `mistakes` are those that would give the answer.

    A wrong diagram has a `picture`, with its wrong portions marked. `culprits` names the forces
    that the likeliest mistake is about.
    """

    status: str
    message: str
    mistakes: tuple[str, ...] = ()
    picture: Picture | None = field(default=None, repr=False, compare=False)
    culprits: frozenset[str] = field(default=frozenset(), repr=False, compare=False)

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


RIGHT = Verdict("right", "Right.")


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


def judge(
    question: Question,
    solution: Any,
    answer: object,
    earlier: Sequence[tuple[Question, Any, object]] = (),
    otherwise: str = TO_THE_TUTOR,
) -> Verdict:
    """A wrong answer among the `earlier` ones is followed through. `otherwise` is the last resort."""
    if all(map(is_blank, _pieces(answer))):
        return Verdict("blank", "No answer yet.")
    try:
        read = question.read(solution, answer)
        if question.fits(solution, read):
            return RIGHT
    except BeamlabError as error:
        return Verdict("unreadable", str(error))
    where, picture = question.marked(solution, read)
    found = []
    if question.diagnosed:
        found = diagnose(Answered(question, solution, read), list(_wrong(earlier)))
    if found or isinstance(question, ChoiceQuestion):
        return wrong(found, where, picture)
    if question.fits(solution, read, NEAR_MISS):
        otherwise = CLOSE
    elif not is_tutored(question, solution):
        otherwise = ""
    return wrong([], f"{where} {otherwise}".strip(), picture)


def wrong(found: Sequence[Mistake], words: str = "", picture: Picture | None = None) -> Verdict:
    causes = " Or: ".join(mistake.words for mistake in found)
    message = " ".join(filter(None, ["Not yet.", words, causes]))
    culprits = found[0].culprits if found else frozenset()
    return Verdict("wrong", message, tuple(m.name for m in found), picture, culprits)


def _wrong(earlier: Sequence[tuple[Question, Any, object]]) -> Iterator[Answered]:
    for question, solution, answer in earlier:
        if question.trace is None or all(map(is_blank, _pieces(answer))):
            continue
        try:
            read = question.read(solution, answer)
            if not question.fits(solution, read):
                yield Answered(question, solution, read)
        except BeamlabError:  # it has a verdict of its own
            continue
