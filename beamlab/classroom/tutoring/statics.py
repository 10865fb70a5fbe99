"""The tasks of statics, in the order of the working: supports, equations, laws, extremes, diagrams."""

from collections.abc import Collection, Iterator, Sequence
from fractions import Fraction
from functools import partial

import sympy

from beamlab.classroom import ask
from beamlab.classroom.tutoring.cases import Loading, spelled
from beamlab.classroom.tutoring.equations import Balancing
from beamlab.classroom.tutoring.laws import extremes, section
from beamlab.classroom.tutoring.tasks import Asked, Choice, Help, Task
from beamlab.draw import pieces
from beamlab.draw.elastic import Shown
from beamlab.draw.marks import Marks
from beamlab.draw.picture import Picture, gathered
from beamlab.draw.plots import diagrams_of
from beamlab.draw.view import View
from beamlab.elastic.coordinates import is_cantilever, piece_at
from beamlab.explain.balances import Balances
from beamlab.explain.board import listed
from beamlab.explain.cases import SMALL_VIEW
from beamlab.explain.plain import untexed
from beamlab.explain.portions import in_order
from beamlab.explain.steps import Figure, Prose
from beamlab.facade.solution import Solution
from beamlab.facade.solved import Solved
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import to_sympy
from beamlab.model.handle import core_of
from beamlab.model.layout import RIGHT, UP, Action, Name
from beamlab.model.structure import at_values
from beamlab.statics.bodies import FreeBody

ONE_FORCE = {RIGHT: "a horizontal force", UP: "a vertical force"}
TWO_FORCES = "a horizontal and a vertical force"
REACTIONS = (
    *ONE_FORCE.values(),
    "one slanting force",
    TWO_FORCES,
    f"{TWO_FORCES}, and a couple",
)
GUIDED = tuple(f"{force}, and a couple" for force in ONE_FORCE.values())
MOST_PARTS = 6  # drawn apart
DRAWING = {
    "N": "It jumps where a force acts along the member.",
    "Q": "It jumps under each force, by that force, and slopes under a distributed load.",
    "M": "It jumps only at a couple, has a kink under each force, and bulges with a distributed load.",
}


def _in_words(actions: list[Action]) -> str:
    forces = [action.direction for action in actions if not action.spin]
    words = [TWO_FORCES] if forces[1:] else [ONE_FORCE.get(way, REACTIONS[2]) for way in forces]
    if len(forces) < len(actions):
        words.append("a couple")
    return ", and ".join(words)


def supports(case: Loading) -> Iterator[Task]:
    board, whole = case.board, case.bodies.whole
    for node in dict.fromkeys(action.node for action in case.bodies.reactions):
        actions = [action for action in case.bodies.reactions if action.node is node]
        right, point = _in_words(actions), board.point(node)
        names = listed([f"${board.tex.name(action.name)}$" for action in actions])
        yield Choice(
            key=f"support {node.name}",
            stage="The free body",
            prompt=f"Take the support at ${point}$ away. What must you put in its place?",
            options=tuple(dict.fromkeys([*REACTIONS, *(GUIDED if right in GUIDED else ()), right])),
            right=right,
            helped=Help(
                "A support gives one reaction for each movement that it stops: along, across, or"
                " turning.",
                f"This is the free body. Look at ${point}$.",
                Figure(pieces.free_body, board.view, whole, Marks(), {}),
                [f"At ${point}$: {right}, called {names}."],
            ),
        )


def _bodies(case: Loading) -> list[Figure]:
    """The whole, and its parts with the forces of their hinges."""
    bodies, view = case.bodies, case.board.view
    if len(bodies.parts) > MOST_PARTS or not (bodies.parts[1:] or (bodies.parts and bodies.links)):
        return [Figure(pieces.free_body, view, bodies.whole, Marks(), {})]
    if not case.layout.is_beam:
        view = View(case.layout, *SMALL_VIEW)
        view.writer.decimals = case.board.tex.decimals

    def captioned(body: FreeBody) -> Picture:
        caption = untexed(Balances(case.pushes, bodies, set()).called(body))
        picture = pieces.free_body(view, body, Marks(), {})
        return gathered({caption[0].upper() + caption[1:]: picture}, 1)

    return [Figure(captioned, body) for body in (bodies.whole, *map(bodies.part, bodies.parts))]


def equilibrium(
    case: Loading, wanted: Collection[Name], known: Collection[Name], stage: Prose
) -> Iterator[Task]:
    if not (names := [name for name in case.unknowns if name in wanted and name not in known]):
        return
    words = "Write one equation of balance at a time: of any body, about any point."
    if case.bodies.links:
        words += " A bar's force is taken as tension."
    if case.bar or case.index:
        words += " Type the names without their bars and indices."
    whole, *parts = _bodies(case)
    yield Balancing(
        key=f"{case.key}/balance",
        stage=stage,
        advice=words,
        figure=whole,
        beside=parts,
        example=f"such as {spelled(names[-1])}*4 - 10*2 = 0",
        wanted=names,
        found=[name for name in case.unknowns if name in known],
        case=case,
    )


def laws(
    case: Loading, quantities: Sequence[str], stage: Prose, peaks: bool = False
) -> Iterator[Task]:
    """Without `peaks` they are only to be multiplied, and a law that has no term is passed over."""
    state = case.bodies.state
    for segment in in_order(case.bodies, case.board, is_cantilever(case.layout)):
        title = stage or f"Portion {case.board.portion(segment)}"
        for quantity in quantities:
            if peaks or state.forces(segment).of(quantity):
                yield section(case, segment, quantity, title)
        if peaks and "M" in quantities:
            yield from extremes(case, segment, title)


def on_pieces(case: Loading, quantities: Sequence[str]) -> set[Name]:
    """The unknowns that those laws use, and that are not zero."""
    bodies, actions = case.bodies, list[Action]()
    for segment in case.layout.segments:
        if segment in bodies.links:
            actions += bodies.connection(segment.ends[0]) if "N" in quantities else ()
        elif any(bodies.state.forces(segment).of(quantity) for quantity in quantities):
            actions += piece_at(bodies, case.board.cut(segment)).unknowns
    supports = zip(case.layout.restraints, bodies.reactions, strict=True)
    actions += [action for r, action in supports if r.spring or r.settlement]
    return {action.name for action in actions if action.size}


def _in_numbers(solution: Solution, quantity: str) -> tuple[Solution, Prose] | None:
    """A problem in letters can be drawn with each letter at 1, if all ordinates share one product."""
    solved = core_of(solution)
    layout = solved.layout
    if not layout.symbols:
        return solution, ""
    laws = solved.state.laws(quantity).items()
    values = (law.at(s.shape.end * Fraction(i, 4)) for s, law in laws for i in range(5))
    products = {sympy.factor(to_sympy(v)).as_independent(*layout.symbols)[1] for v in values if v}
    if len(products) != 1 or len(layout.lengths) > 1 or layout.angled:
        return None
    try:
        twin = Solved(at_values(solved.structure, dict.fromkeys(layout.symbols, 1)))
    except BeamlabError:
        return None
    (product,) = products
    if product.subs(dict.fromkeys(layout.symbols, 1)) != 1 or solved.marks:
        return None
    return Solution(twin), f"${solved.board().tex.expression(product)}$"


def diagrams(solution: Solution, quantities: Sequence[str], key: str) -> Iterator[Task]:
    solved = core_of(solution)
    board, state = solved.board(), solved.state
    for quantity in quantities:
        name = board.quantity(quantity)
        if not any(state.laws(quantity).values()) or not (found := _in_numbers(solution, quantity)):
            continue
        drawn, unit = found
        question = ask.diagram(quantity)
        shown = [Shown(state, "Q")] if quantity == "M" else []
        hint = "Go from point to point of this picture, and ask at each which forces act there."
        if shown:
            hint = f"Along each portion, ${name}$ changes by the area of this diagram."
        final = Figure(diagrams_of, state, board.convention, [quantity])
        yield Asked(
            key=f"{key}/diagram {quantity}",
            stage="The diagrams",
            prompt=f"Draw the ${name}$ diagram{unit and f', in units of {unit}'}.",
            unit=untexed(unit) or solved.layout.units.of(quantity),
            question=question,
            solution=drawn,
            helped=partial(
                Help,
                f"Take the values of ${name}$ at both ends of each portion. {DRAWING[quantity]}",
                hint,
                Figure(board.diagrams.case, (), None, shown, state),
                [f"The ${name}$ diagram is drawn.", final],
            ),
        )


def greatest(solution: Solution, key: str) -> Iterator[Task]:
    solved, question = core_of(solution), ask.extreme("M")
    board = solved.board()
    try:
        if not solution.extreme("M").value:
            return
    except BeamlabError:  # it depends on the values of the symbols
        return
    yield Asked(
        key=f"{key}/greatest",
        stage="The diagrams",
        prompt="Find the bending moment of greatest magnitude, with its sign.",
        unit="" if solved.layout.symbols else solved.layout.units.moment,
        question=question,
        solution=solution,
        helped=lambda: Help(
            "Compare the values at the ends of the portions, on both sides of each jump, and the"
            " extremes inside them.",
            "It is the longest ordinate of this diagram.",
            Figure(board.diagrams.factors, (), [Shown(solved.state, "M")]),
            [f"The bending moment of greatest magnitude is {question.stated(solution)}"],
        ),
    )
