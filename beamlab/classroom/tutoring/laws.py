"""The law of N, Q or M on one portion, and its extremes."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial

from beamlab.classroom.checking.diagnosis import agreed, fitting
from beamlab.classroom.checking.diagram_traces import MIRRORED, ORIGIN
from beamlab.classroom.checking.mistakes import Mistake, Reckoning
from beamlab.classroom.checking.questions import NOISE, SHARE
from beamlab.classroom.checking.replay import Kept, stations
from beamlab.classroom.checking.tallies import Row, Values
from beamlab.classroom.checking.traces import SIGN, Guess
from beamlab.classroom.checking.trimmings import senses
from beamlab.classroom.checking.typed import NOT_FINITE, Unreadable, read_equation
from beamlab.classroom.checking.verdicts import CLOSE, NEAR_MISS
from beamlab.classroom.tutoring.cases import Loading
from beamlab.classroom.tutoring.comparing import TypedTerm, compared, summed
from beamlab.classroom.tutoring.equations import TypedEquation
from beamlab.classroom.tutoring.tasks import Calculation, Help, Reply, Substitution, Task, not_yet
from beamlab.draw.convention import WORDS, name_in
from beamlab.draw.elastic import Shown
from beamlab.elastic.coordinates import Cut, piece_at
from beamlab.explain import arches, parabolas, pictures, terms, turning
from beamlab.explain.formula import Formula
from beamlab.explain.portions import RULES, limits, piece_of, with_ends
from beamlab.explain.spans import marked
from beamlab.explain.steps import Block, Figure, Prose
from beamlab.model.cutting import leaving
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ZERO, Number, Sample, approx
from beamlab.model.law import Law
from beamlab.model.layout import Segment

NOT_THE_PEAK = (
    "This belongs to the middle of the portion. The moment turns where its slope is zero."
)


@dataclass(kw_only=True)
class CutLaw(Task):
    """The student may write the law, a chain that ends in it, or the piece's equation of balance."""

    case: Loading
    cut: Cut
    quantity: str

    @cached_property
    def _trials(self) -> list[Substitution]:
        return self.case.trials

    @cached_property
    def _law(self) -> Law:
        return self.cut.measured(
            self.case.bodies.state.forces(self.cut.end.segment).of(self.quantity)
        )

    @property
    def known(self) -> list[Block]:
        unknowns = piece_at(self.case.bodies, self.cut).unknowns
        names = dict.fromkeys(a.name for a in unknowns if a.name in self.case.unknowns)
        stated: list[Block] = [self.case.stated(names)] if names else []
        return stated + arches.axis(self.case.board.anew(), self.cut)

    @property
    def _letters(self) -> set[str]:
        """That stand for the quantity itself."""
        own = name_in(self.case.board.convention, self.quantity)
        return {self.quantity, own.letter, str(own)} - self._trials[0].names.keys()

    def _read(self, text: str) -> list[TypedEquation]:
        if not self._letters:  # the problem has a symbol of that name
            text = text.rpartition("=")[2]
        names = {*self._trials[0].names, *self._letters, *self._at(0, self._trials[0].sample)}
        return list(map(TypedEquation, read_equation(text, names, self.cut.variable.name)))

    def _at(self, x: float, sample: Sample) -> dict[str, float]:
        """The coordinate; on a parabola also the height of the cut and the angle of its slope."""
        found, board = {self.cut.variable.name: x}, self.case.board
        if self.cut.parabola:
            rise, angle = board.rise(self.cut).value, parabolas.slope_letter(board.layout).name
            found[parabolas.rise_letter(board.layout).name] = rise.function(sample)(x)
            found[angle] = math.atan(rise.derivative().function(sample)(x))
        return found

    def understood(self, text: str) -> Prose:
        return f"Read as ${' = '.join(side.tex for side in self._read(text)[0].sides)}$"

    def _xs(self, sample: Sample) -> Values:
        """At the stations, which run in the member's direction."""
        start = approx(self.cut.start, sample)
        xs = [start + t for t in stations(approx(self.cut.shape.end, sample))]
        return xs[::-1] if self.cut.end.side else xs

    def _forms(self, typed: TypedEquation, trial: Substitution) -> Iterator[list[TypedTerm]]:
        """The terms of each side that claims to be the law."""
        own = [side for side in typed.sides if not side.names & self._letters]

        def rows(one: TypedEquation, letter: float) -> list[Values]:
            names = dict(trial.names) | dict.fromkeys(self._letters, letter)
            return [one.values(names | self._at(x, trial.sample)) for x in self._xs(trial.sample)]

        forms = [(TypedEquation([side]), 1.0) for side in own]
        if any(len(side.terms) > 1 for side in typed.sides if side not in own) or not own:
            factor = sum(rows(typed, 1)[-1]) - sum(rows(typed, 0)[-1])
            if abs(factor) < NOISE:
                raise Unreadable(NOT_FINITE)
            forms = [(typed, -1 / factor)]
        for one, way in forms:
            columns = zip(*rows(one, 0), strict=True)
            yield [
                TypedTerm(term.tex, [way * value for value in column])
                for (_, term), column in zip(one.terms, columns, strict=True)
            ]

    def _right(self, sample: Sample) -> Values:
        return list(map(self._law.function(sample), self._xs(sample)))

    def _fault(
        self, typed: TypedEquation, slip: float = 1
    ) -> tuple[Substitution, list[TypedTerm]] | None:
        """The first side that is not the law."""
        for trial in self._trials:
            right = self._right(trial.sample)
            for form in self._forms(typed, trial):
                total = summed((term.values for term in form), len(right))
                # A law that is nearly nothing may be what is left of large, rounded terms.
                size = max(max(map(abs, right)), *(max(map(abs, t.values)) / 5 for t in form))
                if any(
                    abs(a - b) > slip * SHARE * size + NOISE
                    for a, b in zip(total, right, strict=True)
                ):
                    return trial, form
        return None

    def answer(self, text: str) -> Reply:
        readings = self._read(text)
        faults = [fault for typed in readings if (fault := self._fault(typed))]
        if len(faults) < len(readings):
            self.finish(self._lines(self.case.board.law(self._law, self.cut)))
            return Reply("right", "Right.")
        slips: list[Mistake] = []
        for trial, form in faults:
            total = summed((term.values for term in form), len(form[0].values))
            slips += fitting([total], self._slips(trial.sample))
        findings = [
            compared(form, self.case.cut(side, self.quantity, trial.sample), _probe)
            for trial, form in faults
            for side in self._sides()
        ]
        finding = min(findings, key=lambda finding: (finding.cost, -finding.matched))
        if slips:
            alone = len(finding.mistakes) == 1 and not finding.strays
            return not_yet(agreed([slips + finding.mistakes if alone else slips]))
        if finding.strays and not all(self._fault(typed, NEAR_MISS) for typed in readings):
            return not_yet([], CLOSE)
        if finding.strays and not finding.matched:
            return not_yet(
                [], "Write one term for each force on the piece, and I will compare them."
            )
        return finding.reply()

    def _lines(self, formula: Formula) -> list[Block]:
        case = self.case
        return with_ends(
            case.board, self.cut, self.quantity, formula, index=case.index, bar=case.bar
        )

    def _slips(self, sample: Sample) -> Iterator[Guess]:
        right, law, layout = self._right(sample), self._law.function(sample), self.case.layout
        yield Guess(SIGN, [-value for value in right])
        yield Guess(MIRRORED, right[::-1])
        if layout.is_beam:
            end = layout.nodes[-1] if self.cut.end.side else layout.nodes[0]
            start = abs(approx(self.cut.origin.position[0] - end.position[0], sample))
            yield Guess(ORIGIN, [law(x - start) for x in self._xs(sample)])

    def _sides(self) -> Iterator[Kept]:
        """The piece of the picture first; but the student may have kept another."""
        other, bodies = self.cut.end.other, self.case.bodies
        yield Kept(self.cut, piece_at(bodies, self.cut))
        for cut in (self.cut, Cut(other, leaving(other), ZERO, self.cut.variable, other.node)):
            yield from (Kept(cut, body) for body in bodies.pieces(cut.end))

    def help(self) -> Help:
        case, board, quantity = self.case, self.case.board, self.quantity
        called = {quantity: marked(name_in(board.convention, quantity), case.index, case.bar)}
        piece = piece_of(case.fresh_pushes(), case.bodies, self.cut.end.segment, [quantity], called)
        underside = "underside" if case.layout.is_beam else "dashed side"
        rule = RULES[quantity].format(underside=underside, **{quantity: case.quantity(quantity)})
        count = len(piece.terms[quantity])
        nudge = f"{rule} Here it has {count} term{'' if count == 1 else 's'}."
        hint = "The picture now has each resultant"
        hint += ", and each lever to the cut." if quantity == "M" else ", and each component."
        line = self._lines(terms.summed(piece.terms[quantity]))
        return Help(nudge, hint, piece.figure, [*piece.working, *line])


def _probe(row: Row, value: Callable[[Reckoning], float]) -> Values:
    return list(map(value, row.factors))


def section(case: Loading, segment: Segment, quantity: str, stage: Prose) -> CutLaw:
    board, cut = case.board, case.board.cut(segment)
    called = {quantity: marked(name_in(board.convention, quantity), case.index, case.bar)}
    body = piece_at(case.bodies, cut)
    return CutLaw(
        key=f"{case.key}/{segment.name}/{quantity} from {cut.origin.name}",
        stage=stage,
        prompt=(
            f"Write the {WORDS[quantity]} ${case.quantity(quantity)}({board.letter(cut)})$ on"
            f" {board.portion(segment)}, for {limits(board, cut)}."
        ),
        figure=Figure(pictures.cut_piece, board, body, cut, [], [], called),
        example="its terms, with names or numbers",
        case=case,
        cut=cut,
        quantity=quantity,
    )


def _not_the_peak(value: Number, sample: Sample) -> list[Guess]:
    return [Guess(Mistake("not the extreme", NOT_THE_PEAK), [approx(value, sample)])]


def extremes(case: Loading, segment: Segment, stage: Prose) -> Iterator[Task]:
    """The place and the value of each turning point of M."""
    board, layout, cut = case.board, case.layout, case.board.cut(segment)
    laws = {q: cut.measured(case.bodies.state.forces(segment).of(q)) for q in "QM"}
    try:
        zeros = [
            zero for zero in turning.turning_places(board, cut, "M", laws["M"]) if zero.certain
        ]
    except UndecidedError:
        return
    Q, M, letter = board.quantity("Q"), board.quantity("M"), board.letter(cut)
    written = [
        board.equation(f"{board.quantity(q)}({letter})", board.law(laws[q], cut), along=cut)
        for q in "QM"
    ]
    for i, zero in enumerate(zeros):
        place = cut.numbered(i)
        name, which = board.letter(place), f" number {i + 1}" if zeros[1:] else ""
        figure = Figure(board.diagrams.factors, (), [Shown(case.bodies.state, "Q")])
        shared = partial(Calculation, stage=stage, trials=case.trials, given=list(written))
        middle = cut.start + cut.shape.end / 2
        yield shared(
            key=f"{case.key}/{segment.name}/place {i} from {cut.origin.name}",
            prompt=(
                f"${M}$ has an extreme{which} inside {board.portion(segment)}. Find its place"
                f" ${name}$, from ${board.point(cut.origin)}$."
            ),
            value=zero.t,
            unit="°" if cut.shape.angular else case.unit_of("length"),
            times=(180 / math.pi, 1) if cut.shape.angular else (1,),
            slips=partial(_not_the_peak, middle),
            helped=partial(
                Help,
                f"The slope of ${M}$ is ${Q}$. Set your law for ${Q}$ to zero.",
                f"The extreme lies where this diagram of ${Q}$ crosses its axis.",
                figure,
                turning.zero_of(board, place, Q, laws["Q"], zero),
            ),
        )
        formula = board.substituted(laws["M"], cut, zero.t, not zero.exact)
        line = board.equation(
            f"{M}({name})", formula, unit=layout.units.moment, rough=not zero.exact
        )
        at = f"${name} = {board.station(cut, zero.t, layout.units.length, not zero.exact)}$"
        yield shared(
            key=f"{case.key}/{segment.name}/peak {i}",
            prompt=f"Find that extreme, ${M}({name})$, with {at}.",
            value=laws["M"].at(zero.t),
            senses=senses("sagging"),
            unit=case.unit_of("moment"),
            slips=partial(_not_the_peak, laws["M"].at(middle)),
            helped=partial(
                Help,
                f"Put ${name}$ into your law for ${M}$.",
                f"Up to there, ${M}$ changes by the area of this diagram of ${Q}$.",
                figure,
                [line],
            ),
        )
