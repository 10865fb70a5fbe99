"""The terms of Mohr's formula written out, for displacements and the canonical equations alike."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from beamlab.elastic.areas import Unbroken, stretches
from beamlab.elastic.coordinates import Cut
from beamlab.elastic.work import Work
from beamlab.elastic.work import total as integral
from beamlab.explain import products
from beamlab.explain.balances import heading
from beamlab.explain.board import Board, listed
from beamlab.explain.cases import MOST_DRAWN, law_of
from beamlab.explain.formula import PRODUCT, SUM, Equation, Formula, Side, Tex, total, whole
from beamlab.explain.integrals import definite, is_by_hand, limit, numerical, simpson
from beamlab.explain.spans import marked
from beamlab.explain.steps import Block, Table
from beamlab.explain.stiffness import per_variable, rigid_parts
from beamlab.explain.waves import Addend, Phase, Wave, addends
from beamlab.model.exact import ONE, ZERO, Number, symbols_in, to_sympy
from beamlab.model.law import COS, NOTHING, SIN, Law
from beamlab.model.layout import Joint, Name, Restraint, Segment
from beamlab.model.numbers import exact
from beamlab.model.parts import Temperature
from beamlab.statics.equilibrium import State

QUANTITY = {"bending": "M", "gradient": "M", "axial": "N", "warming": "N", "misfit": "N"}
ELASTIC = ("bending", "axial")
ONLY_BENDING = "In the members, only bending is counted: their stretching and shear are neglected."
UNLOADED = (
    "There is no load, and a determinate structure follows a change of temperature, a misfit or a"
    " movement of its supports freely. So it has no reactions and no internal forces."
)
JOINT = (
    "An elastic joint gives way by the force or the moment $S$ that it passes on, over its stiffness $k$."
    " So it adds the product of the two diagrams' ordinates there, over $k$."
)
MISFIT = (
    "A bar that is too long by $e$ acts as if it had stretched by that much. So it adds its force in"
    " the unit state, times $e$. For a bar that is too short, $e$ is negative."
)
TEMPERATURES = {
    "warming": "$t$ is the warming at the axis.",
    "gradient": r"$\Delta t$ is how much warmer the {underside} is than the other face, so a positive"
    " one curves a bar as a positive moment does.",
}
SETTLEMENT = (
    r"$\bar{R}$ is the moving support's reaction in the unit state. If that reaction is itself the"
    " unknown, it is $1$. The movement $c$ is positive along the reaction's assumed direction."
)


def temperatures(board: Board, kinds: set[str]) -> list[str]:
    """What the letters in their terms mean."""
    underside = "underside" if board.layout.is_beam else "dashed side"
    words = [
        text.format(underside=underside) for kind, text in TEMPERATURES.items() if kind in kinds
    ]
    return (
        board.once(" ".join([*words, "The integral of a unit diagram is its area."]))
        if words
        else []
    )


def settlements(board: Board) -> list[str]:
    """The given movements of supports, and the bars that do not fit, in words."""
    layout, sentences = board.layout, []
    for restraint in (restraint for restraint in layout.restraints if restraint.settlement):
        action, way = restraint.action, layout.way(restraint.settlement)
        size = board.short(
            restraint.settlement * way, "rad" if action.spin else layout.units.length
        )
        sentences.append(
            f"The support at ${board.point(action.node)}$ {'turns' if action.spin else 'moves'}"
            f" {heading(action, way, layout.xy(action.direction))} by ${size}$."
        )
    for segment in (segment for segment in layout.segments if segment.misfit):
        way = layout.way(segment.misfit)
        size = board.short(segment.misfit * segment.shape.end * way, layout.units.length)
        fault = "long" if way > 0 else "short"
        sentences.append(f"{board.portion(segment)} was made too {fault} by ${size}$.")
    return sentences


class Terms:
    """With `times_EI`, which only bending allows, every term is multiplied by EI.

    `index` is that of the unit system's reactions.
    """

    def __init__(self, board: Board, times_EI: bool, index: str = "") -> None:
        self._index = index
        self.board, self.layout, self.times_EI = board, board.layout, times_EI
        self._notes: list[Block] = []
        self._measured: set[tuple[object, ...]] = set()
        self._drawn = 0

    def notes(self) -> list[Block]:
        """What the terms that were made since the last call need to have been said."""
        notes, self._notes = self._notes, []
        return notes

    def given(self, kinds: set[str]) -> list[Block]:
        """The numbers of the problem that its sketch does not show."""
        board, layout, (force, length) = self.board, self.layout, self.layout.units
        values: list[tuple[str, Number | None, str]] = []
        if "bending" in kinds and not self.times_EI:
            values.append(("EI", layout.EI, f"{force}·{length}²"))
        if "axial" in kinds:
            values.append(("EA", layout.EA, force))
        for part in self._temperatures if kinds & {"warming", "gradient"} else ():
            values.append((r"\alpha", exact(part.alpha), ""))
            if part.difference is not None:
                values.append(("h", exact(part.depth), length))
        texts = [
            f"${n} = {board.short(v, unit)}$" for n, v, unit in values if v and not symbols_in(v)
        ]
        return [f"It is given that {listed(list(dict.fromkeys(texts)))}."] if texts else []

    def stiffer(self, terms: Iterable[Work]) -> list[Block]:
        """Which of their portions have a stiffness of their own."""
        board, alike = self.board, defaultdict[tuple[str, Number], dict[str, None]](dict)
        for kind, where, _ in (term for term in terms if term.kind in ELASTIC):
            if isinstance(where, Segment) and (own := where.rigidity(QUANTITY[kind])).uniform:
                alike[kind, own.factor][board.portion(where)] = None
        blocks: list[Block] = []
        for (kind, factor), portions in alike.items():
            if factor != 1:
                times = board.number(factor).grouped().text(True)
                effect = f"is divided by ${times}$"
                if 2 * factor == 1:
                    effect = "counts twice"
                elif self._is_turned_over(factor):
                    effect = f"is multiplied by ${board.short(1 / factor)}$"
                blocks.append(
                    f"The stiffness of {listed(list(portions))} is"
                    rf" ${times}\, {'EI' if kind == 'bending' else 'EA'}$, so a term there {effect}."
                )
        return blocks

    def _is_turned_over(self, factor: Number) -> bool:
        """Nobody divides by a fraction, nor by 0.5."""
        if not isinstance(factor, Fraction) or factor.denominator == 1:
            return False
        return factor.numerator == 1 or not self.board.tex.decimals

    @property
    def _temperatures(self) -> list[Temperature]:
        return [part for part in self.layout.parts if isinstance(part, Temperature)]

    def over_rigidity(self, formula: Formula, quantity: str, factor: Number) -> Formula:
        """`factor` is the portion's stiffness as a multiple of the structure's."""
        board, layout = self.board, self.layout
        if self._is_turned_over(factor):
            return board.number(1 / factor) * self.over_rigidity(formula, quantity, ONE)
        below = board.number(factor)
        rigidity = layout.rigidity if quantity == "M" else layout.EA
        if rigidity is not None and not (quantity == "M" and self.times_EI):
            own = board.load(Name("EI" if quantity == "M" else "EA"), rigidity)
            below = own if factor == 1 else below * own
        elif factor == 1:
            return formula
        return self._over(whole(1), below) * formula

    def _over(self, above: Formula, below: Formula) -> Formula:
        """A divisor that is a fraction is turned over."""
        if not below.filled.tall:
            return above / below
        inverse = self.board.number(1 / below.number)
        return inverse if above.is_one and not above.negative else above * inverse

    def stages(self, work: Work, unit: State, state: State) -> list[Formula]:
        """One term, with its integral worked out."""
        board, where = self.board, work.where
        if isinstance(where, Restraint):
            return [self._at_a_support(work, where, unit, state)]
        if isinstance(where, Joint):
            real, virtual = (board.number(one.carried(where)).bracketed() for one in (state, unit))
            self._notes += board.once(JOINT)
            return [self._over(real * virtual, board.number(where.k))]
        quantity, cut = QUANTITY[work.kind], board.cut(where)
        if work.kind == "misfit":
            self._notes += board.once(MISFIT)
            force = board.number(unit.at("N", where.ends[0])).bracketed()
            return [force * board.number(where.misfit * where.shape.end).bracketed()]
        if not is_integrated(work):
            return [self._thermal(work.kind, where) * self._area(unit, quantity, where)]
        inside = law_of(board, unit, quantity, where)
        square = "sin"
        if work.kind in ELASTIC:
            real = law_of(board, state, quantity, where)
            square = _square_of([real.value, inside.value], board.phase(cut))
            same = not real.value - inside.value
            inside = inside.grouped() ** 2 if same else real.grouped() * inside.grouped()
        elastic = work.kind in ELASTIC
        inside, notes = per_variable(board, inside, cut, quantity if elastic else None)
        self._notes += notes
        if is_by_hand(inside.value):
            stages = definite(board, inside, cut, cut.start, cut.stop, square)
        else:
            value = self._integral_in(work, unit, state)
            stages = [numerical(board, inside, cut, value)]
            self._notes += simpson(board, inside.value, cut, value)
        if where.shape.angular and (
            standard := self._by_standard_integrals(inside.value, cut, square)
        ):
            stages[2:] = [standard]
        if elastic:
            return [self.over_rigidity(s, quantity, stiffness(where, quantity)) for s in stages]
        cause = self._thermal(work.kind, where)
        return [cause * stage.grouped() for stage in stages]

    def _integral_in(self, work: Work, unit: State, state: State) -> Number:
        """As the solver has it, in the segment's own variable."""
        segment, quantity = work.where, QUANTITY[work.kind]
        assert isinstance(segment, Segment)
        law = unit.forces(segment).of(quantity)
        if work.kind in ELASTIC:
            rigidity = segment.rigidity(quantity)
            law = rigidity.yielding(law * state.forces(segment).of(quantity)) * rigidity.factor
        return integral(segment, law)

    def _area(self, unit: State, quantity: str, bar: Segment) -> Formula:
        """Of a unit diagram, which is straight."""
        first, last = (self.board.number(unit.at(quantity, end)).bracketed() for end in bar.ends)
        mean = first
        if first.number != last.number:
            mean = whole(1) / whole(2) * total(end for end in (first, last) if end.number)
        return mean * self.board.number(bar.shape.end)

    def _by_standard_integrals(self, law: Law, cut: Cut, square: str) -> Formula | None:
        """Over whole quarters of a circle, a person knows the integral of each term."""
        board = self.board
        if law.rest is not None or board.phase(cut) or (COS * SIN).at(cut.stop):
            return None
        letter, high = board.letter(cut), limit(board, cut, cut.stop)
        terms, new = list[Formula](), list[Equation]()
        for addend in addends(law, square=square):
            wave = _law_of(addend)
            value = wave.integral().at(cut.stop)
            text = board.tex.closed(value) or board.short(value)
            integral = rf"\int_{{0}}^{{{high}}} {board.law(wave, cut, square=square).text(True)}\, d{letter}"
            if wave.degree != 0 and board.once(integral):
                new.append(Equation((Side(integral), Side(text))))
            if to_sympy(value).is_Add or board.layout.way(value) < 0:
                text = board.tex.brackets(text)
            tex = Tex(text, PRODUCT)
            terms.append(board.number(addend.coefficient) * Formula(NOTHING + value, tex, tex))
        if new:
            self._notes += ["From a table of integrals:", new]
        return total(terms)

    def _at_a_support(self, work: Work, where: Restraint, unit: State, state: State) -> Formula:
        board, name = self.board, where.action.name
        virtual = board.known(marked(name, self._index, True), unit.reaction(where))
        if work.kind == "settlement":
            self._notes += board.once(SETTLEMENT)
            return -(virtual * board.load(Name("c"), where.settlement).grouped())
        assert where.spring is not None
        real = board.known(name, state.reaction(where))
        return self._over(real * virtual, board.load(Name("k"), where.spring))

    def _thermal(self, kind: str, segment: Segment) -> Formula:
        """The strain or the curvature, from the numbers of the part that causes it."""
        board, value = self.board, segment.warming if kind == "warming" else segment.curvature
        for part in self._temperatures:
            change = part.uniform if kind == "warming" else part.difference
            if change is None:
                continue
            found = board.number(exact(part.alpha)) * board.number(exact(change)).bracketed()
            if kind == "gradient":
                found = self._over(found, board.number(exact(part.depth)))
            if found.number == value:
                return found
        return board.number(value).grouped()  # of several that overlap

    def stretches(
        self, terms: Sequence[Work], kind: str, unit: State, state: State
    ) -> tuple[list[Unbroken], list[Work]]:
        """Where the diagrams of this kind can be multiplied, and the terms that are left."""
        own = [t.where for t in terms if t.kind == kind and isinstance(t.where, Segment)]
        found = stretches(own, QUANTITY[kind], state, unit)
        done = {segment for stretch in found for segment in stretch.segments}
        return found, [t for t in terms if t.kind != kind or t.where not in done]

    def summed(
        self,
        terms: Sequence[Work],
        unit: State,
        state: State,
        indices: tuple[str, str] | None = None,
    ) -> list[Formula]:
        """The stages of one line. What must be integrated gets a line of its own in the notes.

        Given the `indices` of the two states, so does each portion's product, in a table.
        """
        board, parts, values = self.board, list[Formula](), list[Formula]()
        for kind in ELASTIC:
            found, terms = self.stretches(terms, kind, unit, state)
            quantity, rows = QUANTITY[kind], list[list[str | Equation]]()
            names = [board.quantity(quantity, i, i not in ("", "F")) for i in indices or ()]
            first = 1  # the pictures of one table number their shapes on
            for stretch in found:
                drawn = self._drawn
                self._notes += products.shape_rules(board, stretch)
                if (key := (stretch.segments, state, quantity)) not in self._measured:
                    self._measured.add(key)
                    self._notes += products.heights(board, stretch, quantity, first)
                    if names:
                        self._draw_shapes(stretch, quantity, first, *names)
                each = [one.product for one in products.factors(board, stretch)]
                factor = stiffness(stretch.segments[0], quantity)
                stages = [total(each)]
                if named := self._drawn > drawn:  # as in the picture just above
                    pairs = [
                        rf"\omega_{{{i}}}\, \eta_{{{i}}}" for i in range(first, first + len(each))
                    ]
                    first += len(each)
                    stages = [stages[0].called(" + ".join(pairs), SUM)]
                if len(each) > 1:
                    stages.append(total(board.number(one.number) for one in each))
                stages = [self.over_rigidity(stage, quantity, factor) for stage in stages]
                line = board.equation("", *stages, named=named)
                rows.append([f"${products.name_of(board, stretch)}$", line])
                values.append(board.number(stages[0].number))
                parts.append(values[-1] if indices else stages[0])
            if rows and indices:
                line_of, areas = names
                header = ["Portion", f"Areas of ${areas}$ times ordinates of ${line_of}$"]
                self._notes.append(Table(header, rows))
        for term in terms:
            stages = self.stages(term, unit, state)
            if len(terms) == 1 and not parts:
                return stages
            values.append(board.number(stages[-1].number))
            parts.append(values[-1] if is_integrated(term) else stages[0])
            if isinstance(term.where, Segment) and is_integrated(term):
                lead = rf"\text{{On }} {board.stretch(*term.where.nodes)}:"
                self._notes.append(board.equation("", *stages, lead=lead, named=False))
        return [total(parts), total(values)]

    def _draw_shapes(
        self, stretch: Unbroken, quantity: str, first: int, line: str, areas: str
    ) -> None:
        board = self.board
        if self._drawn < MOST_DRAWN and products.has_hidden_shapes(board, stretch):
            self._drawn += 1
            self._notes += [
                rf"The areas $\omega$ that make up ${areas}$ on ${products.name_of(board, stretch)}$,"
                rf" and the ordinates $\eta$ of ${line}$ under their centroids:",
                products.figure(board, stretch, quantity, first),
            ]

    def bars(
        self, states: Mapping[str, State], pairs: Sequence[tuple[str, str]], bars: Iterable[Segment]
    ) -> tuple[Table, list[Formula]]:
        """The table of constant axial forces by their names, and the sum of each pair's column."""
        board, bars, rows = self.board, list(bars), list[list[str | Equation]]()
        bars = [bar for bar in bars if not bar.axial_stiffness.rigid]
        self._notes += [said for words in rigid_parts(board, "N") for said in board.once(words)]
        stiffer = not all(bar.axial_stiffness.plain for bar in bars)
        sums: list[Number] = [ZERO for _ in pairs]
        for bar in bars:
            forces = {name: state.at("N", bar.ends[0]) for name, state in states.items()}
            shares = [forces[a] * forces[b] * bar.shape.end / stiffness(bar, "N") for a, b in pairs]
            sums = [a + b for a, b in zip(sums, shares, strict=True)]
            factor = [stiffness(bar, "N")] if stiffer else []
            values = (bar.shape.end, *factor, *forces.values(), *shares)
            rows.append([board.portion(bar), *(board.stated("", value) for value in values)])
        names = ["l", "n", *states] if stiffer else ["l", *states]
        rows.append(["Sum", *("" for _ in names), *(board.stated("", value) for value in sums)])
        names += [rf"{a}\, {b}\, l" + ("/n" if stiffer else "") for a, b in pairs]
        if stiffer:
            self._notes.append("A bar's own stiffness is $n$ times $EA$.")
        if not self.layout.symbols:
            force, length = self.layout.units
            self._notes += board.once(
                f"In the table, lengths are in {length} and forces in {force}."
            )
        table = Table(["Bar", *(f"${name}$" for name in names)], rows)
        found = [board.number(value) for value in sums]
        if self.layout.EA is None:
            return table, found
        return table, [self._over(one, board.load(Name("EA"), self.layout.EA)) for one in found]


def stiffness(segment: Segment, quantity: str) -> Number:
    return segment.rigidity(quantity).factor


def is_integrated(term: Work) -> bool:
    """On a straight bar, a term of temperature is just the area of the unit diagram."""
    return isinstance(term.where, Segment) and (term.kind in ELASTIC or term.where.shape.curved)


def is_constant(state: State, segment: Segment) -> bool:
    """Whether it is a straight bar with one axial force and one EA."""
    if segment.shape.curved or segment.axial_stiffness.taper:
        return False
    return state.forces(segment).N.degree == 0


def _square_of(factors: list[Law], phase: Phase | None) -> str:
    """The square that multiplying them out gives: cos² if both have a cosine."""
    cosines = (any(Wave("cos") in one.waves for one in addends(law, phase)) for law in factors)
    return "cos" if all(cosines) else "sin"


def _law_of(addend: Addend) -> Law:
    """Without its coefficient."""
    waves = (
        Law([((0, wave.multiple if wave.word == "cos" else -wave.multiple), ONE)])
        for wave in addend.waves
        for _ in range(wave.power)
    )
    return math.prod(waves, start=Law([((addend.power, 0), ONE)]))


def general_formula(
    kinds: set[str],
    moment: str,
    axial: str,
    virtual_moment: str,
    virtual_axial: str,
    *,
    springs: Sequence[str] = ("R", r"\bar{R}"),
) -> str:
    """The terms of Mohr's formula that are in play."""
    joints = [name.replace("R", "S") for name in springs]
    terms = {
        "bending": rf"+ \sum \int \frac{{{moment}\, {virtual_moment}}}{{EI}}\, ds",
        "axial": rf"+ \sum \int \frac{{{axial}\, {virtual_axial}}}{{EA}}\, ds",
        "spring": rf"+ \sum \frac{{{springs[0]}\, {springs[1]}}}{{k}}",
        "joint": rf"+ \sum \frac{{{joints[0]}\, {joints[1]}}}{{k}}",
        "warming": rf"+ \sum \alpha t \int {virtual_axial}\, ds",
        "gradient": rf"+ \sum \frac{{\alpha\, \Delta t}}{{h}} \int {virtual_moment}\, ds",
        "misfit": rf"+ \sum {virtual_axial}\, e",
        "settlement": r"- \sum \bar{R}\, c",
    }
    return " ".join(
        text for kind, text in terms.items() if kind in (kinds or {"bending"})
    ).removeprefix("+ ")
