"""Points for a handed-in problem: by portion, and with the student's own mistakes followed through."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from beamlab.classroom.checking.diagnosis import Answered, follows
from beamlab.classroom.checking.diagrams import DiagramQuestion
from beamlab.classroom.checking.questions import Question, ValueQuestion
from beamlab.classroom.checking.verdicts import Verdict, judge
from beamlab.model.handle import core_of

FARTHEST = 0.5  # of the largest value of its kind: past this, a wrong answer is no slip but a guess
RULE = (
    "An answer counts as right within 1 %, or within 0.2 % of the largest value of its kind. {sizes}A"
    " question on several portions gives an equal share of its points for each. An answer that follows"
    " rightly from an earlier wrong one keeps its points, unless that one is no usual slip and is off"
    " by more than half of the largest value of its kind."
)
SIZES = "A size is rounded up, and must then be exact. A circle may have $W = 0.1 d^3$. "
BY_THE_BOOK = "Right for W = 0.1 d³. The key takes the exact π d³/32, and gets a larger size."
CARRIED = "It follows rightly from an earlier answer of yours, so it keeps its points."


class Earned(NamedTuple):
    """`status` is that of a verdict, or "carried", or "partly". `share` is of the question's points."""

    status: str
    share: float
    message: str
    mistakes: tuple[str, ...] = ()
    portions: tuple[str, ...] = ()  # those that are not right


def rule(questions: Sequence[Question]) -> str:
    has_sizes = any(isinstance(q, ValueQuestion) and q.whole for q in questions)
    return RULE.format(sizes=SIZES if has_sizes else "")


def by_the_rule(question: Question, subject: Any, answer: object, otherwise: str = "") -> Verdict:
    """The verdict, with what the sheet's rule allows counted as right."""
    verdict = judge(question, subject, answer, otherwise=otherwise)
    if verdict.status == "wrong" and _is_excused(question, subject, answer):
        return Verdict("right", BY_THE_BOOK)
    return verdict


def marks(answered: Sequence[tuple[Question, Any, object]]) -> Iterator[Earned]:
    """For each question, what it is asked of, and its answer, in the order of the working."""
    before: list[Answered] = []
    for question, subject, answer in answered:
        verdict = by_the_rule(question, subject, answer)
        mark = Earned(verdict.status, float(bool(verdict)), verdict.message, verdict.mistakes)
        if verdict.status not in ("right", "wrong"):
            yield mark
            continue
        own = Answered(question, subject, question.read(subject, answer))
        if not verdict:
            words = mark.message.replace("Not yet. Wrong", "Wrong", 1)
            mark = mark._replace(message=words.replace("Not yet.", "Wrong.", 1))
            if isinstance(question, DiagramQuestion):
                mark = _by_portion(question, own, before, mark)
            elif question.trace and follows(own, before):
                mark = Earned("carried", 1.0, f"It differs from the key. {CARRIED}")
        if question.trace and (mark.share == 1 or mark.mistakes or _is_near(own)):
            before.append(own)
        yield mark


def _by_portion(
    question: DiagramQuestion, own: Answered, before: Sequence[Answered], whole: Earned
) -> Earned:
    """Each alone, since a student may cut some from the left and others from the right."""
    segments = core_of(own.solution).layout.segments
    right, carried = set(), set()
    for segment, stretches in question.by_segment(own.solution, own.read).items():
        if not stretches:
            right.add(segment)
        elif all(follows(own._replace(read=[one]), before) for one in stretches):
            carried.add(segment)
    lost = [s.name for s in segments if s not in right | carried]
    portions = tuple(s.name for s in segments if s not in right)
    if not lost:
        return Earned("carried", 1.0, f"It differs from the key. {CARRIED}", (), portions)
    words = [f"Wrong or missing on {', '.join(lost)}." if carried else whole.message]
    if carried:
        names = ", ".join(s.name for s in segments if s in carried)
        words.append(f"On {names} it follows rightly from an earlier answer, and keeps its points.")
    share = 1 - len(lost) / len(segments)
    return Earned("partly" if share else "wrong", share, " ".join(words), whole.mistakes, portions)


def _is_excused(question: Question, subject: Any, answer: object) -> bool:
    if not isinstance(question, ValueQuestion) or (excused := question.excused) is None:
        return False
    own = Answered(question, subject, question.read(subject, answer))
    if own.trials[0]:
        return False
    return any(excused(own.solution, v) for one in own.read.each() for v in one.values({}))


def _is_near(own: Answered) -> bool:
    """Or a student could earn points by carrying nonsense through."""
    trace = own.trace(own.trials[0])
    if not trace.typed():
        return False
    largest = max(map(abs, trace.right), default=0)
    if isinstance(own.question, ValueQuestion) and not own.trials[0]:
        largest = max(largest, own.question.largest(own.solution))
    errors = (abs(a - b) for a, b in zip(trace.typed()[0], trace.right, strict=True))
    return all(error <= FARTHEST * largest for error in errors)
