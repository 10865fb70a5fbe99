"""A mistake is one term of the working, changed. These are the changes that students make."""

import math
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from beamlab.explain.pushes import Term
from beamlab.model.layout import Action, Spread

MOST_LANDMARKS = 4
THIRD = "A triangle's resultant is a third of the way from its high end."


class Odds(IntEnum):
    """Of two mistakes that fit, the one with the lower number is named first."""

    CARRIED = 0
    PLAIN = 1
    COMMON = 2
    OCCASIONAL = 3
    RARE = 4


class Mistake(NamedTuple):
    """`culprits` are the names of the forces at fault, as on the pictures."""

    name: str
    words: str
    odds: int = Odds.COMMON
    culprits: frozenset[str] = frozenset()

    def rarer(self, by: int = 1) -> "Mistake":
        return self._replace(odds=self.odds + by)


class Reckoning(NamedTuple):
    """A term in floats, at one place of the cut. Points are complex numbers."""

    size: float  # with the term's sign
    share: float  # the sine or cosine that gives a component
    lever: float
    at: complex
    direction: complex
    pole: complex
    line: complex  # along which the lever is measured
    start: complex  # of the loaded stretch
    stop: complex
    length: float  # that the intensity is multiplied by
    full_length: float  # of the load, also beyond the cut
    corner: complex  # where the cut's portion begins
    other_share: float  # with sine and cosine exchanged
    other_lever: float
    landmarks: tuple[complex, ...]  # other points that a lever might be measured from

    @property
    def value(self) -> float:
        return self.size * self.share * self.lever

    def between(self, at: complex, pole: complex, line: complex | None = None) -> float:
        """The term, with its lever measured between these points."""
        along = self.line if line is None else line
        return self.size * self.share * abs(((at - pole) * along.conjugate()).real)

    def over(self, length: float) -> float:
        """The term, with its load spread over this length."""
        return self.value * length / self.length if self.length else math.nan


class Change(NamedTuple):
    """`words` has {} for the force at fault."""

    name: str
    odds: Odds
    words: str
    applies: Callable[[Term], object]
    value: Callable[[Reckoning], float]

    def of(self, called: str, culprits: frozenset[str]) -> Mistake:
        words = f"It looks as if {self.words.format(called)}"
        return Mistake(self.name, words, self.odds, culprits)


def _always(term: Term) -> bool:
    return True


def _is_couple(term: Term) -> bool:
    return bool(term.push.spin) and isinstance(term.push.source, Action)


def _has_lever(term: Term) -> bool:
    return bool(term.lever and not term.push.element)


def _is_spread(term: Term) -> bool:
    return term.push.span is not None


def _is_triangle(term: Term) -> bool:
    push = term.push
    if push.span is None:
        return False
    ends = zip(push.position, push.span.start, push.span.stop, strict=True)
    return any(2 * at - start - stop for at, start, stop in ends)


def _is_rectangle(term: Term) -> bool:
    return _is_spread(term) and not _is_triangle(term)


def _slants(term: Term) -> bool:
    """A vertical or horizontal load on a member that is neither."""
    source = term.push.source
    if not isinstance(source, Spread) or not _is_spread(term) or source.shape.curved:
        return False
    return all(source.shape.heading) and not all(term.push.direction)


def _both(*tests: Callable[[Term], object]) -> Callable[[Term], bool]:
    return lambda term: all(test(term) for test in tests)


def _other_length(f: Reckoning) -> float:
    chord = f.stop - f.start
    projection = abs((chord * f.direction.conjugate()).imag)
    return f.over(abs(chord) + projection - f.length)


def _from_landmark(index: int) -> Change:
    return Change(
        "lever",
        Odds.OCCASIONAL,
        "the lever of {} is measured from another point than the one that moments are taken about.",
        _has_lever,
        lambda f: f.between(f.at, f.landmarks[index]) if index < len(f.landmarks) else math.nan,
    )


LEFT_OUT = Change("left out", Odds.COMMON, "{} is left out.", _always, lambda f: 0.0)
REACTION_LEFT_OUT = LEFT_OUT._replace(name="reaction left out")
REVERSED = Change(
    "reversed", Odds.COMMON, "{} is taken with the wrong sign.", _always, lambda f: -f.value
)
WRONG_THIRD = Change(
    "wrong third",
    Odds.COMMON,
    f"the resultant of {{}} is at the wrong third. {THIRD}",
    _both(_is_triangle, _has_lever),
    lambda f: f.between(f.start + f.stop - f.at, f.pole),
)
MIDDLE = Change(
    "middle",
    Odds.COMMON,
    f"the resultant of {{}} is put at the middle. {THIRD}",
    _both(_is_triangle, _has_lever),
    lambda f: f.between((f.start + f.stop) / 2, f.pole),
)
HALF = Change(
    "half",
    Odds.COMMON,
    "the half is missing from {}. A triangle's area is half its height times its length.",
    _is_triangle,
    lambda f: 2 * f.value,
)
LENGTH = Change(
    "length",
    Odds.COMMON,
    "{} is not multiplied by its length. It is given for each unit of length.",
    _is_spread,
    lambda f: f.over(1),
)
PROJECTION = Change(
    "projection",
    Odds.COMMON,
    "{} is multiplied by the wrong length. See whether it is given per length or per projection.",
    _slants,
    _other_length,
)
SINE_FOR_COSINE = Change(
    "sine for cosine",
    Odds.COMMON,
    "sine and cosine are exchanged for {}. The cosine goes with the side next to the angle.",
    lambda term: term.shares,
    lambda f: f.size * f.other_share * f.lever,
)
_AT_AN_END = "the resultant of {} is put at an end of the load, and not at its centroid."
_TO_THE_EDGE = "the lever of {} reaches only to the edge of the load."
_COUPLE = "{} is multiplied by a distance. A couple has the same moment about every point."

CHANGES = (
    REVERSED,
    WRONG_THIRD,
    MIDDLE,
    HALF,
    LENGTH,
    PROJECTION,
    SINE_FOR_COSINE,
    SINE_FOR_COSINE._replace(
        words="sine and cosine are exchanged in the lever of {}.",
        applies=_has_lever,
        value=lambda f: f.size * f.share * f.other_lever,
    ),
    Change(
        "couple times distance",
        Odds.COMMON,
        _COUPLE,
        _is_couple,
        lambda f: f.value * abs(f.at - f.pole),
    ),
    Change(
        "couple times distance",
        Odds.OCCASIONAL,
        _COUPLE,
        _is_couple,
        lambda f: f.value * abs(f.at - f.landmarks[0]),
    ),
    Change(
        "half",
        Odds.COMMON,
        "the half is missing from the lever of {}. Its resultant acts at the middle of its length.",
        _both(_is_rectangle, _has_lever, lambda term: term.push.lever),
        lambda f: 2 * f.value,
    ),
    Change(
        "half",
        Odds.OCCASIONAL,
        "{} is halved once too often. A uniform load's resultant is its height times its length.",
        _is_rectangle,
        lambda f: f.value / 2,
    ),
    Change(
        "length",
        Odds.OCCASIONAL,
        "the whole of {} is counted. Only what lies on the piece that is kept counts.",
        _both(_is_rectangle, lambda term: term.push.lever),
        lambda f: f.over(f.full_length),
    ),
    *(
        Change("lever", odds, words, _both(_is_spread, _has_lever), value)
        for odds, words, value in (
            (Odds.COMMON, _AT_AN_END, lambda f: f.between(f.start, f.pole)),
            (Odds.COMMON, _AT_AN_END, lambda f: f.between(f.stop, f.pole)),
            (Odds.OCCASIONAL, _TO_THE_EDGE, lambda f: f.between(f.at, f.start)),
            (Odds.OCCASIONAL, _TO_THE_EDGE, lambda f: f.between(f.at, f.stop)),
        )
    ),
    *(
        Change("lever", odds, words, _has_lever, value)
        for odds, words, value in (
            (
                Odds.COMMON,
                "the lever of {} is measured along the force. It is the distance square to it.",
                lambda f: f.between(f.at, f.pole, f.line * 1j) or math.nan,
            ),
            (
                Odds.OCCASIONAL,
                "the lever of {} is the slanting distance. It is the distance square to the force.",
                lambda f: f.size * f.share * abs(f.at - f.pole),
            ),
            (
                Odds.OCCASIONAL,
                "the lever of {} is missing. A moment is a force times a distance.",
                lambda f: f.size * f.share,
            ),
            (
                Odds.OCCASIONAL,
                "the lever of {} begins at the portion. It runs all the way from the force.",
                lambda f: f.between(f.corner, f.pole),
            ),
            (
                Odds.OCCASIONAL,
                "the lever of {} stops at the portion. It runs all the way to the cut.",
                lambda f: f.between(f.at, f.corner),
            ),
        )
    ),
    *map(_from_landmark, range(MOST_LANDMARKS)),
)
