"""Unknowns that the student finds from equations of their own choice, in any order."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from beamlab.classroom.checking.expressions import Expression
from beamlab.classroom.checking.mistakes import Mistake, Reckoning
from beamlab.classroom.checking.tallies import Row, Values
from beamlab.classroom.checking.typed import NOT_FINITE, Unreadable, label_of, read_equation
from beamlab.classroom.tutoring.cases import Loading
from beamlab.classroom.tutoring.comparing import AGREES, Finding, TypedTerm, compared
from beamlab.classroom.tutoring.tasks import ASK_FOR_HELP, Help, Reply, Substitution, Task, not_yet
from beamlab.explain.balances import Balances
from beamlab.explain.board import listed
from beamlab.explain.formula import Equation, total
from beamlab.explain.spans import CaseBodies
from beamlab.explain.steps import Block, Prose
from beamlab.model.exact import ONE, approx
from beamlab.model.layout import RIGHT, UP, Name
from beamlab.statics.plan import Balance, Move, leading_to, plan

NOISE = 1e-9
DEPENDENT = 0.01  # of an equation's largest factor: less is what typed decimals leave of nothing
MOST_COMPARED = 8  # sums, picked by their unknowns' factors
MISLABELLED = 3  # mistakes, as which it counts if a sum is not the one that the student named
# An equation's factor for each unknown in it.
Shares: TypeAlias = dict[Name, float]


class TypedEquation(NamedTuple):
    """One reading of an equation, with its terms all moved to the left."""

    sides: Sequence[Expression]

    @property
    def terms(self) -> list[tuple[int, Expression]]:
        ways = zip((1, -1), self.sides, strict=False)
        return [(way, term) for way, side in ways for term in side.terms]

    @property
    def tex(self) -> str:
        return " = ".join([*(side.tex for side in self.sides), "0"][: max(2, len(self.sides))])

    def values(self, names: Mapping[str, float]) -> Values:
        try:
            found = [way * term(names) for way, term in self.terms]
        except (ArithmeticError, ValueError):
            raise Unreadable(NOT_FINITE) from None
        if not math.isfinite(sum(found)):
            raise Unreadable(NOT_FINITE)
        return found

    def holds(self, names: Mapping[str, float]) -> bool:
        values = self.values(names)
        return abs(sum(values)) <= AGREES * max(map(abs, values)) + NOISE


@dataclass(kw_only=True)
class Equations(Task):
    """It is done when the `wanted` unknowns follow from the equations that were accepted."""

    prompt: Prose = ""
    advice: Prose  # on how to go about it
    wanted: Sequence[Name]
    found: list[Name] = field(default_factory=list)
    _open: list[Shares] = field(default_factory=list)  # the equations that settle nothing yet

    def __post_init__(self) -> None:
        self._close()

    @property
    def trials(self) -> Sequence[Substitution]:
        raise NotImplementedError

    @property
    def spellings(self) -> Mapping[str, Name]:
        raise NotImplementedError

    def stated(self, names: Sequence[Name]) -> list[Equation]:
        raise NotImplementedError

    def tex(self, name: Name) -> str:
        return self.stated([name])[0].sides[0].tex

    def scale(self, name: Name) -> float:
        """A usual size for that unknown, so that forces and couples can be compared."""
        return 1.0

    @property
    def known(self) -> list[Block]:
        return [self.stated(self.found)] if self.found else []

    def _left(self) -> str:
        return listed([f"${self.tex(name)}$" for name in self.wanted if name not in self.found])

    def _read(self, text: str) -> list[TypedEquation]:
        return list(map(TypedEquation, read_equation(text, self.trials[0].names)))

    def understood(self, text: str) -> Prose:
        return f"Read as ${self._read(text)[0].tex}$"

    def _with(self, changes: Mapping[Name, float]) -> dict[str, float]:
        """The first trial's names, with these added to the unknowns."""
        names = dict(self.trials[0].names)
        for spelling, name in self.spellings.items():
            names[spelling] += changes.get(name, 0)
        return names

    def shares(self, typed: TypedEquation) -> Shares:
        """Of the unknowns that are still open, each for its usual size."""
        used = {self.spellings.get(name) for _, term in typed.terms for name in term.names}
        names = [name for name in dict.fromkeys(self.spellings.values()) if name in used]
        steps = {name: self.scale(name) for name in names if name not in self.found}
        base = sum(typed.values(self._with({})))
        found = {n: sum(typed.values(self._with({n: s}))) - base for n, s in steps.items()}
        together = sum(typed.values(self._with({n: 2 * s for n, s in steps.items()}))) - base
        largest = max(map(abs, found.values()), default=0.0)
        if abs(together - 2 * sum(found.values())) > AGREES * largest + NOISE:
            raise Unreadable("An unknown stands in a product with another, or in a power.")
        return {name: share for name, share in found.items() if abs(share) > NOISE}

    def answer(self, text: str) -> Reply:
        readings = self._read(text)
        for typed in readings:
            if all(typed.holds(trial.names) for trial in self.trials):
                return self.objection(typed) or self._accepted(typed)
        return self.mistaken(readings, text)

    def objection(self, typed: TypedEquation) -> Reply | None:
        """To an equation that holds."""
        return None

    def mistaken(self, readings: list[TypedEquation], text: str) -> Reply:
        return not_yet([], "That does not hold.", ASK_FOR_HELP)

    def _accepted(self, typed: TypedEquation) -> Reply:
        before = len(self.found)
        if not self._add(self.shares(typed)):
            words = "That is true, but it follows from what you have, so it is only a check."
            return Reply("true", f"{words} Still to find: {self._left()}.")
        new = self.stated(self.found[before:])
        words, line = (
            "It needs another equation beside it, for its other unknown.",
            f"${typed.tex}$",
        )
        if new:
            results = listed([one.inline for one in new])
            words = f"It gives {results}."
            line = f"{line}, so {results}" if len(typed.terms) > 2 else results
        self.written.append(line)
        self._close()
        return Reply("right", f"True. {words}")

    def _close(self) -> None:
        self.done = all(name in self.found for name in self.wanted)
        if not self.done:
            self.prompt = f"Find {self._left()}. {self.advice}"

    def _add(self, shares: Shares) -> bool:
        """Gauss's elimination, kept reduced: each open equation leads with an unknown of its own."""
        for row in self._open:
            shares = _without(shares, row)
        if not shares:
            return False
        lead = max(shares, key=lambda name: abs(shares[name]))
        shares = {lead: 1.0} | {name: share / shares[lead] for name, share in shares.items()}
        rows = [*(_without(row, shares) for row in self._open), shares]
        self.found += [name for row in rows if len(row) == 1 for name in row]
        self._open = [row for row in rows if len(row) > 1]
        return True

    def settle(self, names: Sequence[Name], lines: Sequence[Block]) -> None:
        """Takes these unknowns as found by these lines."""
        for name in names:
            if name not in self.found:
                self._add({name: 1.0})
        self.finish(lines)
        self._close()


def _without(shares: Shares, row: Shares) -> Shares:
    """With the row's leading unknown eliminated."""
    lead = next(iter(row))
    if lead not in shares:
        return shares
    largest, factor = max(map(abs, shares.values())), shares[lead] / row[lead]
    left = {name: shares.get(name, 0) - factor * row.get(name, 0) for name in shares | row}
    return {name: share for name, share in left.items() if abs(share) > DEPENDENT * largest}


@dataclass(kw_only=True)
class Balancing(Equations):
    """The reactions, and the forces of hinges and bars, of one load case."""

    case: Loading
    _tried: Balance | None = None  # the sum that the last wrong equation was taken for

    @cached_property
    def trials(self) -> Sequence[Substitution]:
        return self.case.trials

    @property
    def spellings(self) -> Mapping[str, Name]:
        return self.case.spellings

    def stated(self, names: Sequence[Name]) -> list[Equation]:
        return self.case.stated(names)

    @cached_property
    def _force(self) -> float:
        layout, forces = self.case.layout, self.case.unknowns.values()
        sizes = (abs(layout.approx(a.size)) / (layout.size if a.spin else 1) for a in forces)
        return max(sizes, default=0.0) or 1.0

    def scale(self, name: Name) -> float:
        return self._force * (self.case.layout.size if self.case.unknowns[name].spin else 1)

    def _balances(self) -> Iterator[Balance]:
        """All that a student may have had in mind."""
        for body in self.case.free_bodies:
            yield from (Balance(body, False, way) for way in (RIGHT, UP))
            for x, y in (action.direction for action in body.unknowns if all(action.direction)):
                yield from (Balance(body, False, way) for way in ((-y, x), (x, y)))
            nodes = dict.fromkeys(node for segment in body.segments for node in segment.nodes)
            yield from (Balance(body, True, node.position, node) for node in nodes)

    def _own_shares(self, balance: Balance) -> Shares:
        sample, found = self.trials[0].sample, dict[Name, float]()
        for action in (a for a in balance.involved() if a.name not in self.found):
            share = approx(ONE * balance.share(action), sample) * self.scale(action.name)
            found[action.name] = found.get(action.name, 0) + share
        return found

    def objection(self, typed: TypedEquation) -> Reply | None:
        """An unknown that is zero makes any factor before it true."""
        shares = self.shares(typed)
        idle = [name for name in shares if not self.case.unknowns[name].size]
        if not idle or len(idle) == len(shares):
            return None
        rest = {name: share for name, share in shares.items() if name not in idle}
        meant = False
        for own in map(self._own_shares, self._balances()):
            if _proportional(shares, own):
                return None
            meant |= _proportional(rest, {n: s for n, s in own.items() if n not in idle})
        if not meant:
            return None
        words = f"Look again at the direction and the lever of ${self.tex(idle[0])}$."
        return not_yet([Mistake("term", "", culprits=frozenset(map(str, idle)))], words)

    def mistaken(self, readings: list[TypedEquation], text: str) -> Reply:
        label, findings = label_of(text), list[tuple[Finding, Balance]]()
        for typed in readings:
            shares = self.shares(typed)

            def unlike(balance: Balance, shares: Shares = shares) -> float:
                return _unlike(shares, self._own_shares(balance)) + _mislabelled(balance, label)

            for balance in sorted(self._balances(), key=unlike)[:MOST_COMPARED]:
                for finding in self._compared(typed, shares, balance):
                    cost = finding.cost + _mislabelled(balance, label)
                    findings.append((finding._replace(cost=cost), balance))
        finding, balance = min(findings, key=lambda pair: (pair[0].cost, -pair[0].matched))
        if not finding.matched and finding.strays and not label:
            advice = r"Say which sum it is, as in $\Sigma M_A$: …, and I will compare its terms."
            return not_yet([], "That does not hold.", advice)
        self._tried = balance
        return finding.reply(f"I take this for {self._called(balance)}.")

    def _compared(
        self, typed: TypedEquation, shares: Shares, balance: Balance
    ) -> Iterator[Finding]:
        """With the unknowns at made-up values, so that their terms stand out from the loads'."""
        names = [name for name in self.case.unknowns if name not in self.found]
        probes = [
            {
                name: self.scale(name) * math.sin(2.3 * i + 5.1 * turn + 1)
                for i, name in enumerate(names)
            }
            for turn in range(3)
        ]
        tally = self.case.balance(balance, self.trials[0].sample)

        def probe(row: Row, value: Callable[[Reckoning], float]) -> Values:
            (factor,), (own,) = tally.shares(row, value), row.factors
            return [value(own) + factor * more.get(row.unknown or Name(""), 0) for more in probes]

        columns = [typed.values(self._with(more)) for more in probes]
        own = self._own_shares(balance)
        # An equation may have been turned round, or divided through, as in R_B = 420/6.
        ways = {1.0, -1.0, *(own[name] / shares[name] for name in shares if own.get(name))}
        for way in ways:
            terms = [
                TypedTerm(term.tex, [way * column[i] for column in columns])
                for i, (_, term) in enumerate(typed.terms)
            ]
            finding = compared(terms, tally, probe)
            yield finding if abs(way) == 1 else finding._replace(cost=finding.cost + 0.5)

    def _balancer(self) -> Balances:
        return Balances(self.case.fresh_pushes(), self.case.bodies, set(self.found))

    def _called(self, balance: Balance) -> Prose:
        what = "the forces along a slanting line"
        if balance.node:
            what = f"the moments about ${self.case.board.point(balance.node)}$"
        elif balance.turning:
            what = "the moments about the point where the lines of two other unknowns meet"
        elif balance.plain:
            what = f"the {'horizontal' if balance.where == RIGHT else 'vertical'} forces"
        return f"{what} on {self._balancer().called(balance.body)}"

    def _next(self) -> tuple[list[Name], Help]:
        if not (moves := leading_to(plan(self.case.bodies, set(self.found)), set(self.wanted))):
            return self._shared_reaction()
        move = moves[0]
        if self._tried:  # help goes to the equation in hand, if that leads anywhere
            sought = [action for action in self._tried.involved() if action.name not in self.found]
            move = Move([self._tried], sought) if len(sought) == 1 else move
        balances, first = self._balancer(), move.equations[0]
        freed, names = balances.freed(first.body), [action.name for action in move.found]
        called = listed([f"${self.tex(name)}$" for name in names])
        if names[1:]:
            nudge = f"No equation has a single unknown here. Write {len(names)} in {called}:"
            line = balances.together(move, freed, not self.case.bar)
        else:
            nudge = f"To have {called} as the only unknown,"
            _, equations = balances.single(move, freed, not self.case.bar)
            line = list(equations)
        if self.case.bar:  # a unit load is a pure number
            line = [replace(b, unit="") if isinstance(b, Equation) else b for b in line]
        nudge += f" try {listed([self._called(equation) for equation in move.equations])}."
        hint = "The picture now has every force of that sum"
        hint += ", and each one's lever." if first.turning else ", and its components."
        return names, Help(nudge, hint, freed.figure, [*freed.working, *line])

    def _shared_reaction(self) -> tuple[list[Name], Help]:
        """What the spans beside a released support leave to be found."""
        bodies, board = self.case.bodies, self.case.board
        assert isinstance(bodies, CaseBodies)
        reaction = next(one for one in bodies.shares if one.name not in self.found)
        both = total(map(board.size, bodies.shares[reaction].values()))
        line = board.equation(self.tex(reaction.name), both, unit=self.case.layout.units.force)
        nudge = f"${self.tex(reaction.name)}$ carries the shares of both spans that rest on it."
        return [reaction.name], Help(nudge, "Each span has its share there.", self.figure, [line])

    def help(self) -> Help:
        return self._next()[1]

    def take_the_line(self) -> None:
        names, helped = self._next()
        self.settle(names, helped.line)


def _unlike(one: Shares, other: Shares) -> float:
    """About the number of unknowns whose factors differ."""
    apart = sum(
        not math.isclose(abs(one[n]), abs(other[n]), rel_tol=AGREES) for n in one.keys() & other
    )
    return len(one.keys() ^ other.keys()) + apart / 2


def _proportional(one: Shares, other: Shares) -> bool:
    if one.keys() != other.keys():
        return False
    ratios = [one[name] / other[name] for name in one]
    return all(math.isclose(ratio, ratios[0], rel_tol=AGREES) for ratio in ratios)


def _mislabelled(balance: Balance, label: tuple[str, str] | None) -> float:
    own = ("F", {RIGHT: "x", UP: "y"}.get(balance.where, ""))
    if balance.node:
        own = "M", balance.node.name
    if label is None or tuple(map(str.casefold, label)) == tuple(map(str.casefold, own)):
        return 0
    return MISLABELLED
