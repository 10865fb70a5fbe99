"""Which tasks a structure or a result needs, and in which order."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import TypeAlias

from beamlab.classroom.checking.result_traces import badly_rounded, reads_as
from beamlab.classroom.tutoring import energy, statics, trains
from beamlab.classroom.tutoring.cases import Loading, trials_of
from beamlab.classroom.tutoring.redundants import force_method
from beamlab.classroom.tutoring.tasks import Calculation, Help, Task
from beamlab.draw.convention import chosen
from beamlab.draw.plots import shown
from beamlab.elastic.cases import LoadCase
from beamlab.elastic.coordinates import Coordinates
from beamlab.elastic.quantities import METRIC
from beamlab.explain.board import Board
from beamlab.explain.displacements import Displacing
from beamlab.explain.redundants import ForceMethod
from beamlab.explain.solution import evident
from beamlab.explain.steps import Figure
from beamlab.explain.superposition import known_redundants, unit_of
from beamlab.facade.absolute import GreatestMoment
from beamlab.facade.elastic import CrossSection, Displacement
from beamlab.facade.reactions import ReactionsOnly
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.layout import Name
from beamlab.model.numbers import exact
from beamlab.statics.bodies import Bodies

Subject: TypeAlias = Solution | ReactionsOnly | Displacement | CrossSection | GreatestMoment
MOST_PORTIONS = 40
MOST_REDUNDANTS = 6


def solved_of(subject: Subject) -> Solved:
    if isinstance(subject, Solution | ReactionsOnly):
        return core_of(subject)
    if isinstance(subject, Displacement):
        return core_of(subject).solved
    if isinstance(subject, GreatestMoment):
        return core_of(subject).solved
    return core_of(subject).solved


def board_of(solved: Solved) -> Board:
    """The tutor takes a symmetric structure whole, and so in coordinates of its own."""
    analysis, coordinates = solved.analysis, solved.coordinates
    if not analysis.by_statics:
        coordinates = Coordinates(analysis)
    elif coordinates.is_recut(solved.layout):
        coordinates = coordinates.refined(analysis)
    return Board(solved.layout, chosen(None), coordinates)


def tasks_of(subjects: Iterable[Subject], by_areas: bool) -> list[Task]:
    """What two subjects share is asked once."""
    found: dict[str, Task] = {}
    for subject in subjects:
        for task in _tasks(subject, by_areas):
            found.setdefault(task.key, task)
    return list(found.values())


def _tasks(subject: Subject, by_areas: bool) -> Iterator[Task]:
    solved = solved_of(subject)
    portions, redundants = len(solved.layout.segments), len(solved.analysis.redundants)
    if portions > MOST_PORTIONS or redundants > MOST_REDUNDANTS:
        raise BeamlabError(
            f"The tutor takes up to {MOST_PORTIONS} portions and {MOST_REDUNDANTS} redundants, and"
            f" this has {portions} and {redundants}. Read its steps() instead."
        )
    board = board_of(solved)
    solution: Solution = Solution(solved)
    if isinstance(subject, Displacement):
        working = Displacing(board, core_of(subject).mohr)
        if working.quantities:
            yield from _forces(board, solution, working.quantities, whole=False)
        yield from energy.displacement(working, by_areas)
    elif isinstance(subject, CrossSection):
        yield from _forces(board, solution, ["M"], whole=False)
        yield from statics.greatest(solution, "real")
        yield _size(subject, board)
    elif isinstance(subject, GreatestMoment):
        yield from trains.greatest_moment(subject)
    elif isinstance(subject, ReactionsOnly):
        yield from _forces(board, solution, [], whole=True)
    else:
        yield from _forces(board, solution, shown(solved.state), whole=True)
        yield from statics.greatest(solution, "real")


def _forces(board: Board, solution: Solution, quantities: list[str], whole: bool) -> Iterator[Task]:
    """If not `whole`, only what these quantities need."""
    analysis = core_of(solution).analysis
    real = Loading("real", board, Bodies(analysis.state))
    case: Loading | None = real
    given, known = real.angles, set[Name]()
    yield from statics.supports(real)
    if analysis.by_statics:
        known = evident(board, analysis, real.bodies, given)
    else:
        method = ForceMethod(board, analysis, quantities or shown(analysis.state))
        yield from force_method(method)
        case = None
        loads = known_redundants(method.analysis, method.names)
        units = (unit_of(board, method.analysis.redundants[i]) for i in loads)
        found = zip(loads.values(), units, strict=True)
        given = [*given, [board.stated(board.tex.name(n), v, unit) for (n, v), unit in found]]
        case = energy.case_of("real", board, LoadCase(method.analysis, loaded=True).under(loads))
    if case:
        case.board.subject = board.subject
        wanted = case.unknowns if whole else statics.on_pieces(case, quantities)
        for task in (
            *statics.equilibrium(case, wanted, known, "The reactions"),
            *statics.laws(case, quantities, "", peaks=whole),
        ):
            task.given = [*task.given, *given]
            yield task
    bent = any(analysis.state.laws("M").values())
    yield from statics.diagrams(solution, quantities if bent else [], "real")


def _size(section: CrossSection, board: Board) -> Task:
    blocks = [block for step in core_of(section.steps()) for block in step.blocks]
    sized = core_of(section).sized
    fine, size = sized.fine, sized.width
    shape = "diameter $d$ of a round section"
    if sized.ratio:
        shape = f"width $b$ of a rectangle with $h/b = {float(sized.ratio):g}$"
    allowable = rf"$[\sigma] = {float(sized.allowable):g}$ {fine.stress}"
    rounded, written = "rounded up", str(size)
    if (fine, sized.step) != (METRIC, 1):
        rounded, written = f"rounded up to {sized.step_in_words}", board.short(exact(size))
    return Calculation(
        key="size",
        stage="The cross-section",
        prompt=f"Find the least {shape}, {rounded}, for {allowable}.",
        unit=fine.length,
        value=exact(size),
        whole=True,
        also=partial(reads_as, sized),
        trials=trials_of(sized.layout),
        slips=lambda sample: badly_rounded(sized),
        helped=lambda: Help(
            r"The greatest stress is $|M|/W$, with $W = b h^2/6$ or $\pi d^3/32$. Set it to $[\sigma]$.",
            "The section is sized at this place.",
            next(block for block in blocks if isinstance(block, Figure)),
            [
                *(block for block in blocks if not isinstance(block, Figure)),
                f"The size is ${written}$ {fine.length}.",
            ],
        ),
    )
