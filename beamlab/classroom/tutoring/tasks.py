"""One step that the student is asked for, with its three grades of help."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.classroom.checking.diagnosis import agreed, fitting
from beamlab.classroom.checking.mistakes import Mistake
from beamlab.classroom.checking.questions import Question, close
from beamlab.classroom.checking.traces import SCALES, Guess
from beamlab.classroom.checking.typed import NOT_FINITE, Typed, Unreadable, read_typed
from beamlab.classroom.checking.verdicts import CLOSE, NEAR_MISS, Verdict, judge
from beamlab.classroom.prose import DOLLAR
from beamlab.explain.plain import untexed
from beamlab.explain.steps import Block, Figure, Prose
from beamlab.facade.solution import Solution
from beamlab.model.exact import Number, Sample, approx

ASK_FOR_HELP = "If you cannot find the slip, ask for help."


class Reply(NamedTuple):
    status: str
    prose: Prose
    mistakes: Sequence[Mistake] = ()

    @property
    def verdict(self) -> Verdict:
        names = tuple(dict.fromkeys(mistake.name for mistake in self.mistakes))
        culprits = frozenset[str]().union(*(mistake.culprits for mistake in self.mistakes))
        return Verdict(self.status, untexed(self.prose).replace(DOLLAR, "$"), names, None, culprits)


def as_prose(text: str) -> Prose:
    """A message that may quote the student, or a point's name."""
    return text.replace("$", DOLLAR)


def not_yet(mistakes: Sequence[Mistake], *words: Prose, joint: str = " Or: ") -> Reply:
    causes = as_prose(joint.join(mistake.words for mistake in mistakes))
    return Reply("wrong", " ".join(filter(None, ["Not yet.", *words, causes])), mistakes)


class Help(NamedTuple):
    nudge: Prose
    hint: Prose  # on what the picture shows
    figure: Figure | None
    line: Sequence[Block]


class Substitution(NamedTuple):
    """One set of values of the symbols, with those of all the names that a student may use."""

    sample: Sample
    names: Mapping[str, float]


@dataclass(kw_only=True)
class Task:
    """`key` names it in the stored progress. `written` has what the student has established."""

    key: str
    stage: Prose
    prompt: Prose
    figure: Figure | None = None
    beside: Sequence[Figure] = ()  # more pictures, which a hint's replaces too
    unit: str = ""
    example: str = ""
    options: Sequence[str] = ()
    done: bool = False
    given: list[Block] = field(default_factory=list)  # shown with it
    then: Sequence[Block] = ()  # what the tutor adds once it is done
    written: list[Block] = field(default_factory=list)

    @property
    def known(self) -> list[Block]:
        """Earlier results that it needs."""
        return []

    def understood(self, text: str) -> Prose:
        return ""

    def answer(self, text: str) -> Reply:
        """May raise Unreadable."""
        raise NotImplementedError

    def help(self) -> Help:
        raise NotImplementedError

    def take_the_line(self) -> None:
        self.finish(self.help().line)

    def finish(self, lines: Iterable[Block]) -> None:
        self.written += [line for line in (*lines, *self.then) if not isinstance(line, Figure)]
        self.done = True


@dataclass(kw_only=True)
class Choice(Task):
    right: str
    helped: Help

    def answer(self, text: str) -> Reply:
        chosen = next((o for o in self.options if o.casefold() == text.strip().casefold()), None)
        if chosen is None:
            raise Unreadable(f"Choose one of: {'; '.join(self.options)}.")
        if chosen != self.right:
            return not_yet([], self.helped.nudge)
        self.take_the_line()
        return Reply("right", "Right.")

    def help(self) -> Help:
        return self.helped


@dataclass(kw_only=True)
class Calculation(Task):
    """A number or a formula. It may also be given `times` one of these factors, in another unit."""

    value: Number
    trials: Sequence[Substitution]
    helped: Callable[[], Help]
    slips: Callable[[Sample], Iterable[Guess]] = lambda sample: ()
    times: Sequence[float] = (1,)
    senses: Mapping[str, int] | None = None
    whole: bool = False  # a count or a rounded size, which has no tolerance
    also: Callable[[float], bool] = lambda typed: False  # for other right answers

    def understood(self, text: str) -> Prose:
        return f"Read as {self._read(text).prose}"

    def _read(self, text: str) -> Typed:
        return read_typed(text, self.trials[0].names, self.unit, senses=self.senses)

    def answer(self, text: str) -> Reply:
        typed = self._read(text)
        values = [typed.values(trial.names) for trial in self.trials]
        if not all(values):
            raise Unreadable(NOT_FINITE)
        if self._fits(values):
            self.finish(self.help().line[-1:])
            return Reply("right", "Right.")
        found = []
        for trial, readings in zip(self.trials, values, strict=True):
            guesses = [Guess(m, [k * approx(self.value, trial.sample)]) for k, m in SCALES.items()]
            guesses += self.slips(trial.sample)
            scaled = [Guess(mistake, [value * self.times[0]]) for mistake, (value,) in guesses]
            found.append(fitting([[value] for value in readings], scaled))
        if mistakes := agreed(found):
            return not_yet(mistakes)
        return not_yet([], CLOSE if self._fits(values, NEAR_MISS) else ASK_FOR_HELP)

    def _fits(self, values: list[list[float]], slip: float = 1) -> bool:
        def agrees(typed: float, right: float) -> bool:
            if self.whole:
                return math.isclose(typed, right) or self.also(typed)
            return close(typed, right, 0, slip)

        rights = [approx(self.value, trial.sample) for trial in self.trials]
        return any(
            all(agrees(typed, factor * right) for typed, right in zip(one, rights, strict=True))
            for one in zip(*values, strict=False)
            for factor in self.times
        )

    def help(self) -> Help:
        return self.helped()


@dataclass(kw_only=True)
class Asked(Task):
    """A question as an exercise would ask it."""

    question: Question
    solution: Solution
    helped: Callable[[], Help]

    def understood(self, text: str) -> Prose:
        return self.question.understood(self.solution, text)

    def judged(self, answer: object) -> Verdict:
        verdict = judge(self.question, self.solution, answer, otherwise="")
        if verdict:
            self.take_the_line()
        return verdict

    def help(self) -> Help:
        return self.helped()
