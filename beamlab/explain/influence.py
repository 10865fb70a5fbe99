"""How an influence line comes about, and how it is used."""

from collections.abc import Callable

from beamlab.draw.plots import sketch_of
from beamlab.elastic.influence import Influence, Position, Train
from beamlab.elastic.primary import SectionForce
from beamlab.explain.board import Board
from beamlab.explain.formula import PRODUCT, Equation, Formula, total
from beamlab.explain.reactions import ReactionSteps
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.explain.terms import Sum
from beamlab.model.exact import Number
from beamlab.model.layout import UP, Action, Name, Segment
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import State

RIVALS = 3


def derivation(
    board: Board,
    influence: Influence,
    name: Name,
    loaded: Callable[[Segment], State],
    figure: Figure,
) -> list[Step]:
    """`loaded` solves the beam with a unit force at the symbol z, somewhere on a segment."""
    layout, target = board.layout, board.tex.name(name)
    z = layout.variable("z", "u", "s")
    letter = board.tex.expression(z)
    opening = (
        f"Put a force $F = 1$, pointing down, at a distance ${letter}$ from the left end, and find"
        f" ${target}$ as a function of ${letter}$."
    )
    steps = [Step("The moving force", [opening, Figure(sketch_of, layout)], Kind.INFLUENCE)]
    rows: list[list[str | Equation]] = []
    for segment, law in influence.laws.items():
        first, last = (board.short(node.position[0]) for node in segment.nodes)
        limits = rf"${first} \le {letter} \le {last}$"
        ends = [
            board.stated(f"{target}({at})", law.at(end.t))
            for at, end in zip((first, last), segment.ends, strict=True)
        ]
        if influence.analysis.by_statics:
            blocks: list[Block]
            if law:
                blocks = [*_with_force(board, influence, loaded(segment), target), ends]
            else:
                blocks = [
                    f"The force reaches the ground without loading that place: ${target} = 0$."
                ]
            steps.append(
                Step(
                    f"The force on {board.portion(segment)}, {limits}",
                    blocks,
                    Kind.INFLUENCE,
                )
            )
        else:
            rows.append(
                [
                    board.portion(segment),
                    limits,
                    board.equation("", board.law(law.shifted(-segment.start), z), along=z),
                ]
            )
    if rows:
        words = (
            "Statics alone does not give it, so use Müller-Breslau's principle. Release the"
            f" restraint that carries ${target}$, and force a displacement of 1 there, against it."
            " By the reciprocity of work, the deflected shape is the influence line. The beam must"
            " bend to follow, so the line is curved:"
        )
        steps.append(
            Step(
                "The line as a deflected shape",
                [words, Table(["Force on", "Where", f"${target}$"], rows)],
                Kind.INFLUENCE,
            )
        )
    return [
        *steps,
        Step(
            "The influence line",
            [figure, f"Each ordinate is the value of ${target}$ when the force stands over it."],
            Kind.INFLUENCE,
        ),
    ]


def _with_force(outer: Board, influence: Influence, state: State, target: str) -> list[Block]:
    """Only the equations that the target needs."""
    layout, goal = state.layout, influence.target
    board, bodies = outer.of(layout), Bodies(state)
    closing: list[Block] = []
    if isinstance(goal, SectionForce):
        node = next(n for n in layout.nodes if n.position == goal.end.node.position)
        end = next(e for e in node.ends if e.side == goal.end.side)
        # Either piece ends at the section: the node with all beyond it, or the segment with all beyond it.
        options = [(side, body) for side in (end, end.other) for body in bodies.pieces(side)]
        side, body = min(
            options, key=lambda o: (len(o[1].loads), sum(bool(a.size) for a in o[1].unknowns))
        )
        way = (1 if side.side else -1) * (1 if goal.quantity == "M" else -1)
        summed = Sum.about(board, node) if goal.quantity == "M" else Sum.along(board, UP)
        terms = [t for t in summed.terms(Pushes(board).on(body)) if t.formula.value]
        needed = {t.action.name for t in terms if t.action in body.unknowns and t.action}
        closing = [
            f"From the piece {'right' if side.side else 'left'} of the section:",
            board.equation(target, total(t.formula.signed(way) for t in terms)),
        ]
    else:
        needed = {goal.action.name}
    reactions = ReactionSteps(
        Pushes(board),
        bodies,
        {a.name for a in bodies.reactions if not a.size and not a.direction[1] and not a.spin},
    )
    blocks: list[Block] = []
    for move in reversed(reactions.moves):
        if needed & {action.name for action in move.found}:
            needed |= {a.name for equation in move.equations for a in equation.involved() if a.size}
            blocks[:0] = reactions.lines(
                [move], reactions.balances.freed(move.equations[0].body), sense=False
            )
    return blocks + closing


def effect(board: Board, influence: Influence, name: Name, unit: str) -> tuple[Number, list[Block]]:
    """The sum over the loads of the board's layout."""
    terms: list[Formula] = []
    for load in board.layout.loads:
        if isinstance(load, Action):
            share = influence.under(load)
            letter = r"\eta'" if load.spin else r"\eta"
            way = -load.spin or (-1 if load.direction[1] == 1 else 1)
            terms.append(
                (
                    board.size(load)
                    * board.number(share * way).called(f"{letter}_{{{board.point(load.node)}}}")
                ).signed(way)
            )
        elif load.intensity.degree == 0:
            q, way = (
                board.load(load.name, load.intensity.coefficient(0)),
                -1 if load.word == "up" else 1,
            )
            where = board.stretch(load.run[0].node, load.run[-1].other.node)
            terms.append(
                (
                    q
                    * board.number(influence.effect(load) / q.number * way).called(
                        rf"\omega_{{{where}}}"
                    )
                ).signed(way)
            )
        else:
            terms.append(
                board.number(influence.effect(load)).called(
                    rf"\int {board.tex.name(load.name)}\, \eta\, dz", PRODUCT
                )
            )
    equation = board.equation(board.tex.name(name), total(terms), unit=unit)
    words = (
        r"A force adds its size times the ordinate $\eta$ under it. A uniform load adds its"
        r" intensity times the "
        r"area $\omega$ under it, and a clockwise couple its size times the slope $\eta'$."
    )
    return total(terms).number, [words, equation]


def worst(
    board: Board, influence: Influence, name: Name, unit: str, train: Train, ranked: list[Position]
) -> list[Block]:
    """`ranked` has the worst position first."""
    rows: dict[Number, list[str | Equation]] = {}
    for at, _, exact, nudge in ranked:
        if at not in rows and len(rows) < RIVALS:
            ordinates = [(size, influence.ordinate(at + ahead, nudge)) for ahead, size in train]
            terms = (
                board.number(size) * board.number(eta, not exact).bracketed()
                for size, eta in ordinates
                if eta
            )
            place = board.short(at if exact else float(at), board.layout.units.length)
            rows[at] = [
                f"${place}$",
                board.equation("", total(terms), unit=unit, named=False, rough=not exact),
            ]
    words = (
        "Each force adds its size times the ordinate under it. The sum can be extreme only with a"
        " force on a corner of the line, or where the sum turns on a curved line. The worst of"
        " those positions comes first:"
    )
    return [words, Table(["Leftmost force at", f"${board.tex.name(name)}$"], list(rows.values()))]
