"""The degree of indeterminacy, counted from the reactions, the loops and the hinges."""

from beamlab.explain.board import Board, counted
from beamlab.explain.formula import Equation, Side
from beamlab.explain.steps import Block
from beamlab.model.parts import Guided
from beamlab.statics.bodies import links_in

SLIDING = {"Q": "sliding hinge", "N": "telescopic joint"}


def releases(board: Board) -> list[str]:
    """What the rarer joints and supports mean for statics."""
    layout, words = board.layout, list[str]()
    for end in (end for segment in layout.segments for end in segment.ends):
        words += (
            f"The {kind} at ${board.point(end.node)}$ gives the equation ${board.quantity(q)} = 0$ there."
            for q, kind in SLIDING.items()
            if end.frees(q)
        )
    for node in dict.fromkeys(joint.end.node for joint in layout.joints):
        words.append(
            f"The spring in the joint at ${board.point(node)}$ passes on what a rigid joint would,"
            " so it gives no equation."
        )
    for restraint in layout.restraints:
        if isinstance(restraint.action.part, Guided) and restraint.action.spin:
            words.append(
                f"The guided support at ${board.point(restraint.action.node)}$ gives a moment, and"
                " a force across its track but none along it."
            )
    return [" ".join(words)] if words else []


def degree_of(board: Board, degree: int) -> list[Block]:
    layout = board.layout
    bars, joints, reactions = len(layout.segments), len(layout.nodes), len(layout.restraints)
    hinges, loops = layout.hinge_equations, bars - joints + 1
    words = f"The supports have {reactions} reactions, and {board.subject} gives 3 equations."
    count = f"{reactions} - 3"
    if loops > 0:
        words += (
            " Each closed loop hides 3 more unknowns, and there"
            f" {'is 1' if loops == 1 else f'are {loops}'}."
        )
        count += rf" + 3 \cdot {loops}"
    if hinges:
        kind = "releases" if any(node.slides for node in layout.nodes) else "hinges"
        words += f" The {kind} add {counted(hinges, 'equation')}."
        count += f" - {hinges}"
    if len(links_in(layout)) == bars and bars + reactions - 2 * joints == degree:
        words = (
            f"The truss has {bars} bar forces and {reactions} reactions. Each of its"
            f" {joints} joints gives 2 equations."
        )
        count = rf"{bars} + {reactions} - 2 \cdot {joints}"
    if loops < 0:  # separate structures
        words, count = "Statics leaves this many unknowns open:", ""
    return [words, Equation(tuple(Side(text) for text in ("n", count, str(degree)) if text))]
