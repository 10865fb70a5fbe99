"""The tasks of Mohr's method: the unit load, its diagram, and each area and ordinate or integral."""

from collections.abc import Iterator, Sequence
from functools import partial

from beamlab.classroom.checking.mistakes import Mistake, Odds
from beamlab.classroom.checking.result_traces import product_of
from beamlab.classroom.checking.traces import Guess
from beamlab.classroom.tutoring import statics
from beamlab.classroom.tutoring.cases import Loading, trials_of
from beamlab.classroom.tutoring.tasks import Calculation, Choice, Help, Task
from beamlab.draw.elastic import Shown
from beamlab.elastic.areas import Area, Unbroken
from beamlab.elastic.cases import LoadCase
from beamlab.elastic.quantities import fine_length
from beamlab.elastic.work import Work
from beamlab.explain import products
from beamlab.explain.board import Board
from beamlab.explain.cases import CaseWorking, law_of
from beamlab.explain.displacements import Displacing, cause_of
from beamlab.explain.formula import product, total
from beamlab.explain.steps import Block, Figure, Prose
from beamlab.explain.work import QUANTITY, Terms, general_formula, is_constant
from beamlab.model.exact import ONE, Number, Sample, approx, symbols_in
from beamlab.model.layout import Joint, Restraint, Segment

UNIT_LOADS = {
    "force": "a force of 1, along the displacement",
    "across": "a force of 1, square to the displacement",
    "couple": "a couple of 1",
    "forces": "two opposite forces of 1",
    "couples": "two opposite couples of 1",
}
WORK = "The unit load must do work on exactly the movement that is sought, and on no other."
AREAS = {
    "rectangle": "its height times its length",
    "triangle": "half its height times its length",
    "parabolic segment": "two thirds of its sag times its length; the sag is $q l^2/8$, with that length for $l$",
    "parabolic triangle": "a third of its height times its length",
    "cubic triangle": "a quarter of its height times its length",
}


def case_of(key: str, board: Board, case: LoadCase, index: str = "", bar: bool = False) -> Loading:
    working = CaseWorking(board, case, index, bar)
    return Loading(key, working.board, working.bodies, index, bar)


def load_case(case: Loading, quantities: Sequence[str], stage: Prose) -> Iterator[Task]:
    """Only what is to be multiplied."""
    zeros = [name for name, action in case.unknowns.items() if not action.size]
    for task in (
        *statics.equilibrium(case, statics.on_pieces(case, quantities), zeros, stage),
        *statics.laws(case, quantities, stage),
    ):
        task.given = list(case.angles)
        yield task


def displacement(working: Displacing, by_areas: bool) -> Iterator[Task]:
    """Once the forces of the real loads are known."""
    board, mohr = working.board, working.mohr
    key = "displacement " + " ".join([mohr.direction, *(probe.node.name for probe in mohr.probes)])
    yield _unit_load(working, key)
    case = case_of(key, board, LoadCase(mohr.analysis, False, mohr.probes), bar=True)
    yield from load_case(case, working.unit_quantities, "The unit system")
    shown = [Shown(working.state, q) for q in working.quantities]
    shown += [Shown(working.unit, q, "", True) for q in working.unit_quantities]
    figure = Figure(board.diagrams.factors, (), shown)
    parts, rest = list[tuple[str, Number, Number]](), mohr.terms
    written: list[Block] = []
    if by_areas:
        found, rest = working.terms.stretches(rest, "bending", working.unit, working.state)
        first = 1
        for stretch in found:
            yield from _shapes(board, stretch, first, key, figure)
            factors = products.factors(board, stretch)
            for number, one in enumerate(factors, first):
                pairs = ((rf"\omega_{{{number}}}", one.size), (rf"\eta_{{{number}}}", one.ordinate))
                written.append([board.stated(name, formula.number) for name, formula in pairs])
            stiffness = stretch.segments[0].stiffness.factor
            value = total(one.product for one in factors).number / stiffness / board.layout.rigidity
            parts.append((f"the term of {_name(stretch)}", value, stiffness))
            first += len(factors)
    for work in rest:
        task = _term(working, work, key, figure)
        yield task
        written.append(f"{cause_of(board, work)}: ${board.short(task.value)}$")
        where, stiffness = work.where, ONE
        if isinstance(where, Segment) and work.kind == "bending":
            stiffness = where.stiffness.factor
        parts.append((f"the term of {work.place}", work.value, stiffness))
    yield _result(working, key, figure, parts, written)


def _name(stretch: Unbroken) -> str:
    return "".join(end.node.name for end in stretch.ends)


def _unit_load(working: Displacing, key: str) -> Task:
    mohr, board = working.mohr, working.board
    right = ("couple" if working.turning else "force") + ("s" if mohr.probes[1:] else "")
    figure = Figure(board.diagrams.case, mohr.analysis.redundants, list(mohr.probes), [], None)
    return Choice(
        key=f"{key}/unit load",
        stage="The unit system",
        prompt=f"{working.question()} Which unit load must be applied there?",
        options=tuple(UNIT_LOADS.values()),
        right=UNIT_LOADS[right],
        helped=Help(
            f"{WORK} A force works on a displacement along it, and a couple on a rotation.",
            "This is the unit system.",
            figure,
            [f"The unit load is {working.unit_load()}."],
        ),
    )


def _shapes(
    board: Board, stretch: Unbroken, first: int, key: str, figure: Figure
) -> Iterator[Task]:
    factors, name = products.factors(board, stretch), f"${products.name_of(board, stretch)}$"
    shared = partial(
        Calculation,
        stage=f"Areas and ordinates on {name}",
        figure=figure,
        trials=trials_of(board.layout),
    )
    shapes = products.figure(board, stretch, "M", first)
    heights = products.heights(board, stretch, "M", first)
    kinds = [_shape(board, stretch, one.area) for one in factors]
    M, unit = board.quantity("M"), board.quantity("M", bar=True)
    for i, one in enumerate(factors):
        area, ordinate = (rf"\{letter}_{{{first + i}}}" for letter in ("omega", "eta"))
        words = f"On {name}, the ${M}$ diagram is {', plus '.join(kinds)}."
        what = kinds[i].replace("a ", "the ", 1) if factors[1:] else "that shape"
        centroid = board.equation("", one.centroid, unit=board.layout.units.length).inline
        origin = board.point(stretch.ends[products.origin_of(board, stretch)].node)

        def slips(sample: Sample, sizes: bool, shape: Area = one.area) -> list[Guess]:
            found = product_of(shape, stretch, sample)
            wrong = found.wrong_sizes if sizes else found.wrong_ordinates
            return [Guess(mistake, [value]) for mistake, value in wrong(f"the {shape.kind}")]

        yield shared(
            key=f"{key}/{_name(stretch)}/area {i}",
            prompt=f"{words} Find the area ${area}$ of {what}, with its sign.",
            value=one.size.number,
            slips=partial(slips, sizes=True),
            helped=partial(
                Help,
                f"The area of a {one.area.kind} is {AREAS[one.area.kind]}.",
                "The picture now has the shapes apart, with their heights.",
                shapes,
                [*heights, board.equation(area, one.size)],
            ),
        )
        yield shared(
            key=f"{key}/{_name(stretch)}/ordinate {i}",
            prompt=f"Find the ordinate ${ordinate}$ of ${unit}$ under the centroid of {what}.",
            value=one.ordinate.number,
            slips=partial(slips, sizes=False),
            helped=partial(
                Help,
                f"Place the centroid first. Then read ${unit}$ there, from its law or by similar triangles.",
                f"The centroid lies {centroid} from ${origin}$.",
                shapes,
                [board.equation(ordinate, one.ordinate)],
            ),
        )


def _shape(board: Board, stretch: Unbroken, area: Area) -> Prose:
    if area.centre * 2 == 1:
        return f"a {area.kind}"
    high = stretch.ends[1] if area.centre * 2 > 1 else stretch.ends[0]
    return f"a {area.kind} that is highest at ${board.point(high.node)}$"


def _term(working: Displacing, work: Work, key: str, figure: Figure) -> Calculation:
    """One integral, or the work at one support."""
    board, layout, where = working.board, working.board.layout, work.where
    terms = Terms(board, working.times_EI)
    names = [board.quantity(q, bar=bar) for bar in (False, True) for q in "MN"]
    formula = general_formula({work.kind}, *names).replace(r"\sum", "")
    given = terms.given({work.kind}) + terms.stiffer([work])
    if isinstance(where, Segment):
        quantity, cut = QUANTITY[work.kind], board.cut(where)
        states = ((working.state, False), (working.unit, True))
        given.append(
            [
                board.equation(
                    board.quantity(quantity, bar=bar),
                    law_of(board, state, quantity, where),
                    along=cut,
                )
                for state, bar in states
            ]
        )

    def helped() -> Help:
        stages = terms.stages(work, working.unit, working.state)
        nudge = "Multiply the two laws out, integrate term by term, and put in the limits."
        if (
            isinstance(where, Segment)
            and work.kind == "axial"
            and is_constant(working.state, where)
        ):
            nudge = "Both forces are constant, so the integral is their product times the length."
            forces = (state.at("N", where.ends[0]) for state in (working.state, working.unit))
            factors = (board.number(value).bracketed() for value in (*forces, where.shape.end))
            stages = [terms.over_rigidity(product(factors), "N", where.axial_stiffness.factor)]
        elif isinstance(where, Joint):
            nudge = "Multiply what the joint passes on in the two systems, and divide by its $k$."
        elif not isinstance(where, Segment):
            nudge = "It is the work of the unit system's reaction on the movement of this support."
        elif work.kind == "misfit":
            nudge = (
                "Multiply the bar's force in the unit system by the length that it has too much."
            )
        elif where.shape.angular:
            nudge += " On an arc, $ds$ is the radius times the change of the angle."
        elif where.shape.curved:
            nudge += " On a parabola, $ds$ is the horizontal step over the cosine of the slope."
        elif where.stiffness.taper:
            nudge += " The stiffness varies, so it stays under the integral sign."
        hint = "The term is positive where both diagrams lie on one side of the axis."
        return Help(nudge, hint, figure, [*terms.notes(), board.equation("", *stages, named=False)])

    place = str(where.action.name) if isinstance(where, Restraint) else work.place
    if isinstance(where, Joint):
        place += f" {where.quantity} in {where.end.segment.name}"
    times = ", times $EI$" if working.times_EI else ""
    return Calculation(
        key=f"{key}/{place}/{work.kind}",
        stage="Mohr's integral",
        prompt=rf"{cause_of(board, work)} adds $\displaystyle {formula}$. Find it{times}.",
        figure=figure,
        given=given,
        value=work.value * layout.rigidity if working.times_EI else work.value,
        trials=trials_of(layout),
        helped=helped,
    )


def _result(
    working: Displacing,
    key: str,
    figure: Figure,
    parts: list[tuple[str, Number, Number]],
    written: list[Block],
) -> Task:
    """`parts` has each term's name, its value, and the stiffness factor that is in it."""
    board, value, layout = working.board, working.mohr.value, working.board.layout
    unit, times = "rad" if working.turning else layout.units.length, [1.0]
    if symbols_in(value):
        unit = ""
    elif not working.turning:
        scale, unit = fine_length(layout.units)
        times = [scale, 1.0]

    def slips(sample: Sample) -> Iterator[Guess]:
        right, rigidity = approx(value, sample), approx(layout.rigidity, sample)
        words = "It is not divided by the stiffness."
        yield Guess(Mistake("stiffness", words, Odds.PLAIN), [right * rigidity / times[0]])
        for name, exact, stiffness in parts:
            term, lead = approx(exact, sample), f"It looks as if {name}"
            yield Guess(Mistake("left out", f"{lead} is left out."), [right - term])
            yield Guess(Mistake("reversed", f"{lead} has the wrong sign."), [right - 2 * term])
            mistake = Mistake("stiffness", f"{lead} is not divided by its own stiffness.")
            yield Guess(mistake, [right + term * (approx(stiffness, sample) - 1)])

    factor = layout.rigidity if working.times_EI else 1
    sums = [board.number(part * factor) for _, part, _ in parts]
    terms = Terms(board, False)
    return Calculation(
        key=f"{key}/result",
        stage="The result",
        prompt=f"Put it all together: find ${working.name}$, positive with the unit load.",
        figure=figure,
        given=[*written, *terms.given(working.kinds), *terms.stiffer(working.mohr.terms)],
        unit=unit,
        value=value,
        times=times,
        trials=trials_of(layout),
        slips=slips,
        helped=lambda: Help(
            "Add up the terms, each divided by its stiffness. An area and its ordinate make one.",
            "A product is positive where both diagrams lie on one side of the axis.",
            figure,
            working.result(sums),
        ),
    )
