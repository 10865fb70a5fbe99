"""The whole derivation of a structure's reactions and diagrams."""

from beamlab.draw.plots import diagrams_of, shown
from beamlab.elastic.coordinates import Coordinates, is_cantilever, piece_at
from beamlab.elastic.force_method import Analysis, analyze
from beamlab.elastic.half import Half, Recut, half_of, is_closed
from beamlab.explain.balances import heading
from beamlab.explain.board import Board, listed
from beamlab.explain.cases import facts_of
from beamlab.explain.degree import releases
from beamlab.explain.geometry import geometry, sketch
from beamlab.explain.greatest import greatest_values
from beamlab.explain.joints import joint_checks
from beamlab.explain.mirroring import Mirroring
from beamlab.explain.portions import sections
from beamlab.explain.reactions import ReactionSteps, zero_bars
from beamlab.explain.redundants import ForceMethod, task
from beamlab.explain.relations import walk
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.symmetry import Symmetry, outer_reactions
from beamlab.explain.work import UNLOADED
from beamlab.model.cutting import leaving
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import TOO_LARGE, bulk
from beamlab.model.layout import Name, Restraint
from beamlab.model.shapes import Parabolic
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import QUANTITIES, State

METHODS = ("sections", "integration", "areas")
SIDES = {"auto": None, "left": 0, "start": 0, "right": 1, "end": 1}
MOST_PORTIONS = 200
BULKIEST = 36  # terms in a redundant, past which nobody would read on
LENGTHWISE = "The axis is held lengthwise more than once, but no load pulls or pushes along it there, so N = 0."
NO_REACTIONS = "Every section has a free end on one side, so the sections need no reactions."
AT_THE_WALL = "The wall balances the internal forces beside it, so they give its reactions:"
SIDE = "${M}$ is drawn on the {side} side."
UNBENT = (
    "${Q}$ and ${M}$ are zero everywhere, so only ${N}$ has a diagram. The axis is the line of"
    " thrust of these loads."
)
EQUAL_EA = "Bending leaves an axial force open, so all members are taken to have the same EA."


def derivation(
    board: Board,
    analysis: Analysis,
    method: str | None,
    side: str,
    origin: str,
    recut: Recut | None = None,
) -> list[Step]:
    """The board's own coordinates hold, unless an option asks for others.

    With `recut`, a symmetric structure may be solved by its half.
    """
    layout = analysis.layout
    _check_options(analysis, method, side, origin)
    walking = method in ("integration", "areas")
    if walking or side != "auto" or origin == "beam":
        board.coordinates = Coordinates(analysis, 0 if walking else SIDES[side], origin == "beam")
    bodies, pushes, quantities = Bodies(analysis.state), Pushes(board), _derived(analysis.state)
    given: list[Block] = [Figure(sketch, board), *_assumptions(board), *releases(board)]
    if analysis.by_statics and not layout.loads and layout.is_strained:
        return [Step("The problem", [*given, UNLOADED], Kind.PROBLEM)]
    if not analysis.by_statics:
        given.append(task(board, analysis))
    steps, closing, used, images = list[Step](), list[Step](), set(), set()
    free = not walking and not analysis.redundants and from_free_ends(board, bodies)
    named = layout  # with the points that the last laws were written between
    # An x that runs along the whole beam cannot serve its half.
    if recut and origin == "portion" and (half := half_of(analysis, recut)):
        steps = _by_symmetry(board, analysis, half, quantities)
        named = half.case.whole
        kept = {node.name for node in half.halving.nodes}
        images = {node for node in layout.nodes if node.name not in kept}
    elif not analysis.by_statics:
        forces = ForceMethod(board, analysis, quantities)
        steps, closing = forces.steps(), forces.check()
    elif free:
        given.append(NO_REACTIONS)
    else:
        reactions = ReactionSteps(pushes, bodies, evident(board, analysis, bodies, given))
        steps = reactions.steps()
        balanced = (equation.body for move in reactions.moves for equation in move.equations)
        used = {body.nodes[0] for body in balanced if not body.segments}
    if method and walking:
        steps += walk(pushes, bodies, quantities, method)
        named = layout
    elif analysis.by_statics or (layout.is_beam and (method or side != "auto" or origin == "beam")):
        steps += sections(pushes, bodies, quantities, inward=free)
        named = layout
    drawn = analyze(named).state if len(named.nodes) > len(layout.nodes) else analysis.state
    figure = Figure(
        diagrams_of, drawn, board.convention, None, layout.remarks, 1, board.coordinates
    )
    read_off = [figure, *greatest_values(board.of(drawn.layout), drawn, shown(drawn))]
    if "M" in shown(drawn):
        read_off.insert(1, SIDE.format(M=board.quantity("M"), side=board.convention.moment_side))
    elif "M" in quantities:
        read_off.insert(1, UNBENT.format(**{q: board.quantity(q) for q in QUANTITIES}))
    if free:
        read_off += _at_the_wall(pushes, bodies)
    steps.append(Step("Diagrams", read_off, Kind.DIAGRAMS, facts_of(board, analysis.state, "NM")))
    if not layout.is_beam:
        closing += joint_checks(board, bodies, used, images)
    if analysis.by_statics:
        given[1:1] = geometry(board, bodies.links)
    else:  # after the task
        given += geometry(board)
    return [Step("The problem", given, Kind.PROBLEM), *steps, *closing]


def _derived(state: State) -> list[str]:
    """That a parabola does not bend is a result, which needs its working."""
    if any(isinstance(segment.shape, Parabolic) for segment in state.layout.segments):
        return list(QUANTITIES)
    return shown(state)


def _at_the_wall(pushes: Pushes, bodies: Bodies) -> list[Block]:
    """Beside a level or an upright bar they can be read off. Any other wall needs its equations."""
    board, layout, found = pushes.board, pushes.board.layout, []
    ends = bodies.reactions[0].node.ends
    if ends[1:] or board.angles.slants(leaving(ends[0]).heading):
        steps = ReactionSteps(pushes, bodies, set()).steps()
        first = next(step for step in steps if step.kind is Kind.REACTIONS)
        return ["The picture also has the reactions, from the whole structure.", *first.blocks]
    for action in (action for action in bodies.reactions if action.size):
        way = layout.way(action.size)
        size = board.short(action.size * way, layout.unit(action))
        found.append(f"${size}$ {heading(action, way, layout.xy(action.direction))}")
    return [f"{AT_THE_WALL} {listed(found) if found else 'all are zero'}."]


def reactions_alone(board: Board, analysis: Analysis) -> list[Step]:
    """Of a determinate structure; of a cantilever too, whose diagrams would not need them."""
    _check_options(analysis, None, "auto", "portion")
    bodies = Bodies(analysis.state)
    given: list[Block] = [Figure(sketch, board), *_assumptions(board), *releases(board)]
    steps = ReactionSteps(Pushes(board), bodies, evident(board, analysis, bodies, given)).steps()
    given[1:1] = geometry(board, bodies.links)
    return [Step("The problem", given, Kind.PROBLEM), *steps]


def _by_symmetry(board: Board, whole: Analysis, half: Half, quantities: list[str]) -> list[Step]:
    steps = outer_reactions(board, whole.state) if is_closed(whole.layout) else []
    symmetry, mirroring = Symmetry(board, half), Mirroring(board, half)
    board, analysis, given = symmetry.half_board, half.analysis, list[Block]()
    if analysis.by_statics:
        bodies, pushes = Bodies(analysis.state), Pushes(board)
        working = ReactionSteps(pushes, bodies, evident(board, analysis, bodies, given)).steps()
        working += sections(pushes, bodies, _derived(analysis.state), inward=False)
    else:
        forces = ForceMethod(board, analysis, _derived(analysis.state))
        working = forces.steps() + forces.check()
    return [*steps, *symmetry.steps(given), *working, mirroring.step(quantities)]


def from_free_ends(board: Board, bodies: Bodies) -> bool:
    """Whether no piece that is kept has a reaction on it."""
    layout = board.layout
    return is_cantilever(layout) and not any(
        piece_at(bodies, board.cut(s)).unknowns for s in layout.segments
    )


def _check_options(analysis: Analysis, method: str | None, side: str, origin: str) -> None:
    layout = analysis.layout
    for name, value, allowed in (
        ("method", method or "sections", METHODS),
        ("side", side, tuple(SIDES)),
        ("origin", origin, ("portion", "beam")),
    ):
        if value not in allowed:
            raise BeamlabError(f"{name}={value!r} must be one of {', '.join(map(repr, allowed))}.")
    if not layout.is_beam and (
        method not in (None, "sections") or origin == "beam" or side in ("left", "right")
    ):
        raise BeamlabError(
            "Integration, areas, origin='beam' and the sides 'left' and 'right' are for a Beam. "
            "A frame is cut by sections, with side='start' or 'end' of each member."
        )
    if method in ("integration", "areas") and SIDES[side]:
        raise BeamlabError(f"method={method!r} walks from the left end. Leave out side=.")
    if analysis.values and max(map(bulk, analysis.values.values())) > BULKIEST:
        raise BeamlabError(TOO_LARGE)
    if len(layout.segments) > MOST_PORTIONS:
        raise BeamlabError(
            f"A derivation is limited to {MOST_PORTIONS} portions, and this one has "
            f"{len(layout.segments)}. Ask for reactions, portions or the plot instead."
        )


def _assumptions(board: Board) -> list[Block]:
    facts = [f"${board.short(fact)} \\gt 0$" for fact in board.layout.order.facts]
    return [f"The sketch implies {listed(facts)}."] if facts else []


def evident(board: Board, analysis: Analysis, bodies: Bodies, given: list[Block]) -> set[Name]:
    """The unknowns that need no equation, with the reason added to what is given."""
    known = {a.name for a in bodies.reactions if a.spin and all(end.hinged for end in a.node.ends)}
    if known:
        given.append(
            "A hinge at a fixed end takes no moment: "
            + listed([f"${board.tex.name(n)} = 0$" for n in sorted(known)])
            + "."
        )
    reasons, idle = zero_bars(board, bodies)
    given += reasons
    known |= idle
    if analysis.redundants:
        spare = [r.action for r in analysis.redundants if isinstance(r, Restraint)]
        known |= {action.name for action in spare}
        words = LENGTHWISE.replace("N = 0", f"${board.quantity('N')} = 0$")
        sizes = {reaction.name: reaction.size for reaction in bodies.reactions}
        if values := [f"${board.tex.name(a.name)} = {board.short(sizes[a.name])}$" for a in spare]:
            words += f" Hence {listed(values)}."
        given.append(words)
    return known
