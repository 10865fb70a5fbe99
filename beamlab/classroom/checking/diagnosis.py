"""Which mistakes give a wrong answer, leaving out those that would fit it only by chance."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from beamlab.classroom.checking.mistakes import Mistake, Odds
from beamlab.classroom.checking.questions import FLOOR, SHARE, Question
from beamlab.classroom.checking.tallies import Values
from beamlab.classroom.checking.traces import SIGN, AnswerTrace, Earlier, Guess
from beamlab.facade.solution import Solution

MOST_NAMED = 3
TRIALS = 2  # sets of values of the symbols, at both of which a mistake must fit
LOOSEST = 0.005  # of the answer: three digits, rounded
TIGHTEST = 0.0015  # however many digits it has, since the lines before it were rounded too
AROUND = 0.2  # of the answer: the neighbourhood in which other guesses show how crowded it is
CHANCE = 0.08  # that some guess there would come as close to a number picked blindly
CARRIED = Mistake(
    "carried",
    "Your method is right: this follows from an earlier answer of yours. Mend that one first.",
    Odds.CARRIED,
)


class Answered(NamedTuple):
    question: Question
    solution: Solution
    read: Any

    @property
    def trials(self) -> Sequence[Mapping[str, float]]:
        return getattr(self.read, "trials", [{}])[:TRIALS]

    def trace(self, names: Mapping[str, float]) -> AnswerTrace:
        return (self.question.trace or AnswerTrace)(self.question, self.solution, self.read, names)


def diagnose(wrong: Answered, before: Sequence[Answered] = ()) -> list[Mistake]:
    """The likeliest first. `before` has the wrong answers to earlier questions."""
    if follows(wrong, before):
        return [CARRIED]
    traces = [wrong.trace(names) for names in wrong.trials]
    return agreed([fitting(trace.typed(), trace.guesses(), trace.doubt) for trace in traces])


def agreed(trials: Sequence[list[Mistake]]) -> list[Mistake]:
    """Those that fit in every trial, each name once."""
    first, *others = trials
    found: dict[str, Mistake] = {}
    for mistake in sorted(first, key=lambda mistake: mistake.odds):
        if all(any(mistake.words == other.words for other in some) for some in others):
            found.setdefault(mistake.name, mistake)
    mistakes = list(found.values())
    if SIGN in mistakes:  # or every load of a simple problem would be named as reversed
        mistakes = [mistake for mistake in mistakes if mistake.odds <= Odds.PLAIN]
    return mistakes[:MOST_NAMED]


def gap(typed: Values, other: Values) -> float:
    """As a share of the largest typed value."""
    size = max(map(abs, typed), default=0)
    worst = max((abs(a - b) for a, b in zip(typed, other, strict=True)), default=0)
    return worst / size if size and math.isfinite(sum(typed) + sum(other)) else math.inf


def fitting(readings: list[Values], guesses: Iterable[Guess], doubt: float = 0) -> list[Mistake]:
    found, guesses = [], list(guesses)
    for typed in readings:
        near = [(g, apart) for g in guesses if (apart := gap(typed, g.values)) < AROUND]
        for guess, apart in near:
            if apart > _allowed(typed) + doubt / max(map(abs, typed)):
                continue
            rivals = {f"{g.values[0]:.4g}" for g, _ in near if g.mistake.odds <= guess.mistake.odds}
            rarity = max(1, guess.mistake.odds - Odds.COMMON)  # a far-fetched one must fit better
            if len(typed) > 1 or rarity * len(rivals) * apart / AROUND < CHANCE:
                found.append(guess.mistake)
    return found


def _allowed(typed: Values) -> float:
    """What the rounding of its digits explains."""
    if len(typed) > 1:
        return SHARE
    (value,) = typed
    if float(f"{value:.3g}") != float(f"{value:.9g}"):
        return TIGHTEST
    last_digit = 10 ** (math.floor(math.log10(abs(value))) - 2)
    return min(LOOSEST, TIGHTEST + last_digit / 2 / abs(value))


def follows(wrong: Answered, before: Sequence[Answered]) -> bool:
    """Whether a right method gives it from the answers before."""
    return bool(before) and all(_follows(wrong, before, names) for names in wrong.trials)


def _follows(wrong: Answered, before: Sequence[Answered], names: Mapping[str, float]) -> bool:
    traces = [one.trace(names) for one in (*before, wrong) if one.question.diagnosed]
    marks = tuple(dict.fromkeys(place for trace in traces for place in trace.places))
    for trace in traces:
        trace.marks = marks
    *earlier, own = traces
    floor = max(FLOOR * max(map(abs, own.right), default=0), own.doubt)
    return any(
        gap(typed, values) <= max(SHARE, floor / (max(map(abs, typed)) or 1))
        for handed in _handed_on(earlier, own)
        for values in own.follow(handed)
        for typed in own.typed()
    )


def _handed_on(traces: list[AnswerTrace], to: AnswerTrace) -> Iterator[Earlier]:
    """All the wrong answers together, and each alone, since not all need have been used."""
    for some in (traces, *([trace] for trace in traces if len(traces) > 1)):
        earlier = Earlier()
        for trace in some:
            if trace.typed():
                trace.hand_on(earlier)
        # A displacement is worked on a layout of its own, which has the same portions.
        twins = to.solved.layout.segments
        for quantity, curve in earlier.curves.items():
            earlier.curves[quantity] = {twins[s.index]: values for s, values in curve.items()}
        yield earlier
