"""The elastic line by Macaulay's brackets: one expression for the whole beam, integrated twice."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import count, pairwise
from typing import NamedTuple

from beamlab.draw.marks import Marks
from beamlab.draw.pieces import free_body
from beamlab.draw.walk import cut_beam
from beamlab.explain.bending import FREED_BY, Bending, held_ends
from beamlab.explain.board import listed
from beamlab.explain.conditions import Addends, Constants, Requirement
from beamlab.explain.formula import ATOM, Equation, Formula, Side, Tex, total, whole
from beamlab.explain.pictures import label_of
from beamlab.explain.steps import Block, Figure, Step
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import RIGHT, UP, Action, Node, Segment, Spread

BRACKETS = (
    r"Measure ${x}$ from the left end. A bracket $\langle {x} - {a} \rangle$ is ${x} - {a}$ past the point"
    " ${a}$, and nothing before it. So each force adds one term to the moment, from its own place on."
)
LOADS = (
    "A distributed load's term runs on to the right end. Where the load stops sooner, an equal and"
    " opposite one is added."
)
RIGID = (
    "Where the beam is rigid, $1/n$ is zero. So a force there has no term, and the terms at its start"
    " cancel all of the moment that came before."
)
STEPPED = (
    "The stiffness is $n$ times $EI$, and $n$ changes along the beam. So each term is divided by the"
    " $n$ at its place. Where $n$ changes, the moment that has been built up is switched over, by"
    " terms that are its value and its derivatives there, times the change of $1/n$."
)
WARMED = r"A difference of temperature adds the curvature $\alpha\, \Delta t/h$, times $EI$."
INTEGRATED = (
    r"Integrate twice{whole}. The constants are $EI\, \theta$ and $EI\, w$ at the left end."
)
POINTS = "Put in the points. A bracket that has not begun there is left out."
COUPLES = (
    r"A clockwise couple stretches the underside beyond it, so it counts as positive. It has no lever:"
    r" $\langle {x} - {a} \rangle^{0}$ is 1 past ${a}$, and 0 before it."
)
UNBROKEN = (
    "Measure ${x}$ from the left end. One expression holds all along, so no brackets are needed."
)
OPENED = "On {portion}, multiply out the slope's brackets that have begun:"
AT_THE_END = "A force or a couple at ${point}$ has no term, since it lies beyond every cut."
KINK = r"At a hinge the slope may jump. $EI$ times that jump is one more constant."
STEP = r"At a sliding hinge the deflection may jump. $EI$ times that jump is one more constant."
ELASTIC = r"At an elastic joint, the slope jumps by $-M/k$, or the deflection by $Q/k$."
UNKNOWN = "The beam is indeterminate, so the reactions stay unknown until the conditions give them."


class Bracket(NamedTuple):
    """size · ⟨x − at⟩^power / power!, which keeps its form when it is integrated."""

    size: Formula
    node: Node
    power: int
    unknown: int | None = None  # the index of the one whose multiple the size is
    share: Number = ONE  # that multiple

    @property
    def at(self) -> Number:
        return self.node.position[0]

    def raised(self, by: int) -> "Bracket":
        return self._replace(power=self.power + by)

    def __neg__(self) -> "Bracket":
        return self._replace(size=-self.size, share=-self.share)


def _yields(segment: Segment) -> Number:
    return segment.stiffness.flexibility.at(ZERO)


class Macaulay:
    def __init__(self, bending: Bending) -> None:
        self.bending, self.board, self.layout = bending, bending.board, bending.layout
        if any(law.degree is None for s in self.layout.segments for law in s.load):
            raise BeamlabError(
                "Macaulay's brackets need loads that are polynomials. Use steps('integration')."
            )
        if any(segment.stiffness.taper for segment in self.layout.segments):
            raise BeamlabError(
                "Macaulay's brackets need a stiffness that changes only in steps. Use"
                " steps('integration')."
            )
        self.unknowns: list[Formula] = []
        self.units: list[str] = []
        self.plain = all(s.stiffness.plain and not s.curvature for s in self.layout.segments)
        restraints = self.layout.restraints
        self.seeks_reactions = (
            not bending.analysis.by_statics
            and self.plain
            and all(r.action.spin or r.action.direction in (RIGHT, UP) for r in restraints)
            and not any(r.spring for r in restraints)
            and not any(node.slides for node in self.layout.nodes)
            and not self.layout.joints
            and not any(
                a.spin and a.node.hinged for a in (*self.layout.actions, *bending.bodies.reactions)
            )
        )

    def _unknown(self, formula: Formula, unit: str) -> int:
        self.unknowns.append(formula)
        self.units.append(unit)
        return len(self.unknowns) - 1

    def _of_an_action(self, action: Action, is_reaction: bool) -> Iterator[Bracket]:
        board, share = self.board, ONE * -action.spin or action.direction[1]
        sought = is_reaction and self.seeks_reactions
        if not share or not (action.size or sought):
            return
        size = board.size(action)
        index = self._unknown(size, self.layout.unit(action)) if sought else None
        if share not in (1, -1):
            size *= board.angles.share(board.angles.of(action.direction, given=True), 1)
        yield Bracket(
            size.signed(self.layout.way(share)), action.node, int(not action.spin), index, share
        )

    def _of_a_load(self, spread: Spread) -> Iterator[Bracket]:
        """Its intensity and that one's derivatives, switched on at one end and off at the other."""
        pairs = sorted(
            zip(spread.run, spread.loads, strict=True), key=lambda pair: pair[0].segment.index
        )
        for (entry, (_, law)), side in ((pairs[0], 0), (pairs[-1], 1)):
            end = entry.segment.ends[side]
            for power, value in enumerate(_derivatives(law, end.t), 2):
                size = self.board.number(value)
                if law.degree == 0 and value:
                    way = self.layout.way(value)
                    size = self.board.load(spread.name, value * way).signed(way)
                if value:
                    yield Bracket(-size if side else size, end.node, power)

    def _moment(self) -> list[Bracket]:
        found = [b for a in self.bending.bodies.reactions for b in self._of_an_action(a, True)]
        found += (b for action in self.layout.actions for b in self._of_an_action(action, False))
        found += (b for spread in self.layout.spreads for b in self._of_a_load(spread))
        return sorted(found, key=lambda one: (self.layout.nodes.index(one.node), one.power))

    def _curving(self, moment: list[Bracket]) -> list[Bracket]:
        """M/n, with what temperature adds."""
        board, state, found = self.board, self.bending.state, []
        for segment in self.layout.segments:
            before = self.layout.segments[segment.index - 1] if segment.index else None
            node, share = segment.nodes[0], board.number(_yields(segment))
            for one in (one for one in moment if one.node is node and share.value):
                found.append(one if share.is_one else one._replace(size=share * one.size))
            if before and before.stiffness != segment.stiffness:
                change = board.number(_yields(segment) - _yields(before))
                built = _derivatives(state.forces(before).M, before.shape.end)
                found += (
                    Bracket(change * board.number(value).bracketed(), node, power)
                    for power, value in enumerate(built)
                    if value
                )
            if warming := segment.curvature - (before.curvature if before else ZERO):
                size = board.number(self.layout.rigidity) * board.number(warming).bracketed()
                found.append(Bracket(size, node, 0))
        return found

    def _built_up(self) -> Iterator[Block]:
        """The moment and its derivatives before each change of stiffness."""
        board, state = self.board, self.bending.state
        for before, after in pairwise(self.layout.segments):
            if before.stiffness != after.stiffness and (moment := state.forces(before).M):
                at, M = board.short(after.start), board.quantity("M")
                primed = (M + "'" * order for order in count())
                values = zip(primed, _derivatives(moment, before.shape.end), strict=False)
                old, new = map(_yields, (before, after))
                first, last, change = map(board.short, (old, new, new - old))
                yield (
                    f"At ${board.point(after.nodes[0])}$, $1/n$ goes from ${first}$ to ${last}$, a"
                    f" change of ${change}$. Just before that point, the moment's line gives:"
                )
                yield [board.stated(f"{name}({at})", value) for name, value in values]

    def _term(self, one: Bracket) -> Formula:
        board, x = self.board, self.bending.x
        text = x
        if one.at:
            text = rf"\langle {x} - {board.number(one.at).grouped().text(True)} \rangle"
        elif not one.power:
            return one.size
        tex = Tex(text if one.power == 1 else f"{text}^{{{one.power}}}", ATOM)
        term = one.size * Formula(NOTHING + 1, tex, tex)
        return term / whole(math.factorial(one.power)) if one.power > 1 else term

    def _line(self, left: str, brackets: list[Bracket], filled: bool = False) -> Equation:
        inside = (one for one in brackets if one.node is not self.layout.nodes[-1])
        if filled:
            number = self.board.number
            inside = (
                one._replace(size=number(one.size.number)) for one in inside if one.size.value
            )
        terms = [self._term(one) for one in inside]
        return Equation((Side(left), Side(total(terms).text(filled))))

    def _at(self, brackets: list[Bracket], node: Node) -> Addends:
        """Just past the point. A bracket that is still negative there counts for nothing."""
        found, index = Addends(), self.layout.nodes.index
        for one in brackets:
            reach = node.position[0] - one.at
            if one.power < 0 or index(one.node) > index(node) or (one.power and not reach):
                continue
            lever = self._lever(one, reach)
            if one.unknown is None:
                found.known.append(_levered(_numbers(one), lever))
            else:
                share = one.share * lever.number
                found.shares[one.unknown] = found.shares.get(one.unknown, ZERO) + share
                found.written.append(_levered(one.size, lever))
        return found

    def _lever(self, one: Bracket, reach: Number, rough: bool = False) -> Formula:
        """The bracket's value, over its factorial."""
        if not one.power:
            return whole(1)
        length = self.board.number(reach, rough).bracketed()
        return length**one.power / whole(math.factorial(one.power)) if one.power > 1 else length

    def _constants(self) -> list[Bracket]:
        """As terms of EI·w."""
        bending, first, found = self.bending, self.layout.segments[0], []
        values = [
            ("C", "1", bending.laws["theta"][first].at(ZERO), first.nodes[0], 1),
            ("C", "2", bending.laws["w"][first].at(ZERO), first.nodes[0], 0),
        ]
        for before, after in pairwise(self.layout.segments):
            node = after.nodes[0]
            for quantity, power in (("theta", 1), ("w", 0)):
                if any(end.frees(FREED_BY[quantity]) for end in node.ends):
                    laws = bending.laws[quantity]
                    jump = laws[after].at(ZERO) - laws[before].at(before.shape.end)
                    values.append(("C", str(len(values) + 1), jump, node, power))
        for letter, number, value, node, power in values:
            size = bending.constant(letter, number, value)
            index = self._unknown(size, bending.unit("theta" if power else "w"))
            found.append(Bracket(size, node, power, index))
        return found

    def _conditions(
        self, moment: list[Bracket], lines: dict[str, list[Bracket]]
    ) -> Iterator[Requirement]:
        board, bending, nothing = self.board, self.bending, Addends([whole(0)])
        for node in self.layout.nodes:
            at, point = board.short(node.position[0]), board.point(node)
            for words, quantity, value in bending.held(node):
                claim = f"{bending.left(quantity, at)} = {value.text(False)}"
                terms = lines[quantity]
                if node.ends[-1] not in held_ends(node, quantity):  # it holds the left side
                    terms = [one for one in terms if one.power or one.node is not node]
                yield Requirement(words, claim, self._at(terms, node), Addends([value]))
            if self.seeks_reactions and node.hinged and node.ends[1:]:
                words, claim = (
                    f"The hinge at ${point}$ has no moment.",
                    f"{board.quantity('M')}({at}) = 0",
                )
                yield Requirement(words, claim, self._at(moment, node), nothing)
        if self.seeks_reactions:
            last = self.layout.nodes[-1]
            end = board.point(last)
            words = f"The whole beam is in balance. Take moments about ${end}$, clockwise."
            claim = rf"\Sigma M_{{{end}}} = 0"
            yield Requirement(words, claim, self._at(moment, last), nothing)
            shears = self._at([one.raised(-1) for one in moment], last)
            yield Requirement(
                "The vertical forces are in balance.", r"\Sigma F_{y} = 0", shears, nothing
            )

    def _rule(self, words: str) -> str:
        """In letters that the problem does not use for something else."""
        place = self.board.letter(self.layout.variable("a", "c", "d", "e"))
        return words.replace("{x}", self.bending.x).replace("{a}", place)

    def _lengthwise(self) -> list[Block]:
        layout = self.layout
        if any(self.bending.state.laws("N").values()) or any(
            a.direction[0] for a in layout.actions
        ):
            return []
        level = (r.action.name for r in layout.restraints if r.action.direction == RIGHT)
        zeros = listed([f"${self.board.tex.name(name)} = 0$" for name in level])
        return [f"There is no horizontal load, so {zeros}."]

    def steps(self) -> list[Step]:
        board, bending, x = self.board, self.bending, self.bending.x
        moment, M = self._moment(), f"{self.board.quantity('M')}({self.bending.x})"
        first, *inner, last = self.layout.nodes
        broken = bool(inner)
        blocks: list[Block] = [self._rule(BRACKETS if broken else UNBROKEN)]
        if any(one.power > 1 and one.node is not last for one in self._stops()):
            blocks.append(LOADS)
        if any(not one.power and one.node in inner for one in moment):
            blocks.append(self._rule(COUPLES))
        if any(one.power < 2 and one.node is last for one in moment):
            blocks.append(AT_THE_END.format(point=board.point(last)))
        if self.seeks_reactions:
            body = Figure(free_body, board.view, bending.bodies.whole, Marks(), {})
            blocks += [UNKNOWN, body, *self._lengthwise()]
        levers = {
            one.node: label_of(f"{x} - {board.number(one.at).grouped().text(True)}")
            for one in moment
            if one.node in inner
        }
        levers[first] = label_of(x)
        blocks.append(Figure(cut_beam, board.view, bending.bodies.reactions, levers, label_of(M)))
        blocks.append(self._line(M, moment))
        curving = moment
        if not self.plain:
            blocks += [] if all(s.stiffness.plain for s in self.layout.segments) else [STEPPED]
            blocks += [RIGID] if any(s.stiffness.rigid for s in self.layout.segments) else []
            blocks += [WARMED] if any(s.curvature for s in self.layout.segments) else []
            blocks += self._built_up()
            curving = self._curving(moment)
        constants = self._constants()
        given = [
            Bracket(jump, node, power)
            for node in inner
            for quantity, power in (("theta", 1), ("w", 0))
            if (jump := bending.jump(node, quantity))
        ]
        sag = [*((-one).raised(2) for one in curving), *given, *constants]
        lines = {"theta": [one.raised(-1) for one in sag if one.power], "w": sag}
        twice: list[Block] = [self._line(rf"EI\, w''({x})", [-one for one in curving])]
        twice.append(INTEGRATED.format(whole=", and keep each bracket whole" if broken else ""))
        twice += dict.fromkeys(KINK if one.power else STEP for one in constants[2:])
        twice += [ELASTIC] if given else []
        twice += (self._line(bending.left(quantity), terms) for quantity, terms in lines.items())
        conditions = list(self._conditions(moment, lines))
        found = Constants(board, self.unknowns, self.units).blocks(conditions)
        found.append("With all numbers put in:")
        found += (self._line(bending.left(q), terms, filled=True) for q, terms in lines.items())
        reactions = "found" if bending.analysis.by_statics else "quoted"
        working = [
            Step("The moment in brackets", blocks),
            Step("Integration", twice),
            Step("The constants", found),
            *bending.results(
                [POINTS if broken else "Put in the ends.", *self._at_the_points(lines)],
                partial(self._inside, lines),
            ),
        ]
        return bending.opening(working, "" if self.seeks_reactions else reactions)

    def _at_the_points(self, lines: dict[str, list[Bracket]]) -> Iterator[Equation]:
        """On both sides of a jump. What a support prescribes is not worked out again."""
        board, bending = self.board, self.bending
        for quantity, brackets in lines.items():
            known = [one._replace(unknown=None) for one in brackets if one.size.value]
            for node in self.layout.nodes:
                if any(q == quantity and not value.value for _, q, value in bending.held(node)):
                    continue
                jumps = held_ends(node, quantity) != node.ends
                sides = {"Past" if jumps else "At": known}
                if jumps and node.ends[1:]:
                    sides = {"Before": [one for one in known if one.node is not node]} | sides
                left = bending.left(quantity, board.short(node.position[0]))
                for word, terms in sides.items():
                    lead = rf"\text{{{word} }} {board.point(node)}:"
                    formula = total(self._at(terms, node).known)
                    yield board.equation(left, formula, unit=bending.unit(quantity), lead=lead)

    def _inside(
        self, lines: dict[str, list[Bracket]], segment: Segment, x: Number, rough: bool
    ) -> tuple[list[Block], Formula]:
        """The slope's line on a portion, and the deflection at a place inside it."""
        board, bending, cut = self.board, self.bending, self.board.cut(segment)
        begun = self.layout.nodes[: segment.index + 1]
        slopes, sags = (
            [one for one in lines[quantity] if one.node in begun and one.size.value]
            for quantity in ("theta", "w")
        )
        sag = total(_levered(_numbers(one), self._lever(one, x - one.at, rough)) for one in sags)
        if not self.layout.segments[1:]:
            return [], sag
        expanded = [
            term for one in slopes for term in board.terms(_law_of(one) * one.size.number, cut)
        ]
        line = board.equation(
            bending.left("theta"), Formula.of(bending.law("theta", segment), expanded), along=cut
        )
        return [OPENED.format(portion=board.portion(segment)), line], sag

    def _stops(self) -> Iterator[Bracket]:
        """The terms that switch a distributed load off."""
        for spread in self.layout.spreads:
            last = max((end.segment for end in spread.run), key=lambda segment: segment.index)
            yield from (one for one in self._of_a_load(spread) if one.node is last.nodes[1])


def _numbers(one: Bracket) -> Formula:
    """Its size, without the name."""
    return replace(one.size, named=one.size.filled)


def _levered(size: Formula, lever: Formula) -> Formula:
    return size if lever.is_one else size * lever


def _law_of(one: Bracket) -> Law:
    """Of a bracket that has begun, for a size of 1."""
    power = Law([((one.power, 0), ONE / math.factorial(one.power))])
    return power.shifted(-one.at)


def _derivatives(law: Law, t: Number) -> Iterator[Number]:
    """Of a polynomial, beginning with its value."""
    while law:
        yield law.at(t)
        law = law.derivative()
