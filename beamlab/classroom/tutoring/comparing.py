"""A student's sum laid beside the working's, term by term."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from beamlab.classroom.checking.mistakes import LEFT_OUT, REACTION_LEFT_OUT, Mistake, Reckoning
from beamlab.classroom.checking.tallies import Row, Tally, Values, called
from beamlab.classroom.tutoring.tasks import ASK_FOR_HELP, Reply, not_yet
from beamlab.explain.board import listed
from beamlab.explain.steps import Prose

AGREES = 0.006  # of a term: what rounding to three digits may leave between two of them
MOST_NAMED = 3
UNEXPLAINED = 2  # mistakes, as which a term counts that no change explains
# A row's values at the points of comparison, given how its factors make a value.
Probe = Callable[[Row, Callable[[Reckoning], float]], Values]


class TypedTerm(NamedTuple):
    """A term that the student typed."""

    tex: str
    values: Values


class Finding(NamedTuple):
    """The lower its `cost`, the likelier it is what the student meant."""

    cost: float
    matched: int
    mistakes: list[Mistake]
    strays: list[TypedTerm]

    def reply(self, *opening: Prose) -> Reply:
        words = list(opening)
        if strays := [f"${term.tex}$" for term in self.strays[:MOST_NAMED]]:
            verb = "match" if strays[1:] else "matches"
            words.append(f"Your {listed(strays)} {verb} no term of this sum.")
        mistakes = self.mistakes[:MOST_NAMED]
        return not_yet(mistakes, *words, "" if mistakes or strays else ASK_FOR_HELP, joint=" ")


def summed(terms: Iterable[Values], count: int) -> Values:
    return [sum(column) for column in zip([0.0] * count, *terms, strict=True)]


def _size(values: Values) -> float:
    return max(map(abs, values))


def _agree(one: Values, other: Values, size: float = 0) -> bool:
    apart = max(abs(a - b) for a, b in zip(one, other, strict=True))
    return apart <= AGREES * (size or _size(one))


def compared(typed: Sequence[TypedTerm], tally: Tally, probe: Probe) -> Finding:
    """By one change, which is seen even if terms were added up; or else pair by pair."""
    count = len(typed[0].values)
    right = {id(row): probe(row, lambda f: f.value) for row in tally.rows}
    rows = [row for row in tally.rows if _size(right[id(row)])]
    typed = [term for term in typed if _size(term.values)]
    changed = [
        (one, summed((probe(row, one.change.value) for row in one.rows), count))
        for one in sorted(tally.alterations, key=lambda one: one.mistake.odds)
    ]
    left, strays = list(rows), list[TypedTerm]()
    for term in typed:
        if twin := next((row for row in left if _agree(term.values, right[id(row)])), None):
            left = [row for row in left if row is not twin]
        else:
            strays.append(term)
    matched = len(rows) - len(left)
    rest = summed((term.values for term in strays), count)
    size = max((_size(term.values) for term in strays), default=0.0)
    size = size or max((_size(right[id(row)]) for row in left), default=0.0)
    for one, values in changed:
        if all(any(row is other for other in left) for row in one.rows):
            others = (right[id(row)] for row in left if not any(row is r for r in one.rows))
            if _agree(rest, summed([values, *others], count), size / 2):
                return Finding(1 + one.mistake.odds / 10, len(rows) - 1, [one.mistake], [])
    mistakes = []
    for one, values in changed:
        stray = next((term for term in strays if _agree(term.values, values)), None)
        if stray and all(any(row is other for other in left) for row in one.rows):
            strays.remove(stray)
            left = [row for row in left if not any(row is r for r in one.rows)]
            mistakes.append(one.mistake)
    cost = len(mistakes) + UNEXPLAINED * len(strays) + max(0, len(left) - len(strays))
    missing = {called(row.term.push, tally.body): row for row in left}
    culprits = {
        words: frozenset([str(row.term.push.source.name)]) for words, row in missing.items()
    }
    if strays and missing:
        words = (
            f"Look again at the term{'s' if len(missing) > 1 else ''} of {listed(list(missing))}."
        )
        mistakes.append(Mistake("term", words, culprits=frozenset[str]().union(*culprits.values())))
    else:
        mistakes += (
            (REACTION_LEFT_OUT if row.unknown else LEFT_OUT).of(words, culprits[words])
            for words, row in missing.items()
        )
    return Finding(cost, matched, mistakes, strays)
