"""The last check of a frame: each joint, cut free, is in balance."""

from beamlab.draw import pieces
from beamlab.draw.convention import name_in
from beamlab.draw.picture import Picture
from beamlab.explain.board import Board
from beamlab.explain.pictures import leaving_angles, marks_of
from beamlab.explain.pushes import Push, Term
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure, Kind, Step
from beamlab.explain.terms import Sum, summed
from beamlab.model.cutting import leaving
from beamlab.model.exact import ZERO, Number
from beamlab.model.layout import RIGHT, UP, Action, Name, Node
from beamlab.statics.bodies import Bodies, FreeBody

MOST_JOINTS = 16
OPENING = "Cut out the joint, and put on it the end values of its bars in their true directions."


def joint_checks(board: Board, bodies: Bodies, used: set[Node], images: set[Node]) -> list[Step]:
    """Leaves out the joints whose balance was `used` to find forces, and the mirror `images` of others."""
    layout, pushes = board.layout, Pushes(board, names=False)
    acting = [action for action in (*bodies.reactions, *layout.actions) if action.size]
    joints = [
        n for n in layout.nodes if len({id(e.segment.member) for e in n.ends}) > 1 and n not in used
    ]
    telling = [n for n in joints if not _smooth(n) or any(action.node is n for action in acting)]
    if not telling:  # a smooth bar is tested best where its forces jump
        telling = [a.node for a in acting if len(a.node.ends) > 1 and a.node not in used][:1]
    steps: list[Step] = []
    checked = [node for node in telling or joints if node not in images][:MOST_JOINTS]
    for node in checked:
        actions = [action for action in acting if action.node is node]
        body = FreeBody([], [node], _from_members(board, bodies, node), list(actions))
        sums = {
            r"\Sigma F_x": Sum.along(board, RIGHT),
            r"\Sigma F_y": Sum.along(board, UP),
            r"\Sigma M": Sum.about(board, node),
        }
        acts = pushes.on(body)
        terms = {name: found for name, one in sums.items() if (found := one.terms(acts))}
        if not terms:
            continue
        blocks: list[Block] = [*board.once(OPENING)]
        blocks.append(Figure(_picture, board, bodies, node, actions, acts, terms))
        blocks += [board.check(name, summed(found)) for name, found in terms.items()]
        if node is checked[-1] and images.intersection(telling or joints):
            blocks.append("The other joints follow by symmetry.")
        steps.append(Step(f"Check of joint ${board.point(node)}$", blocks, Kind.CHECK))
    return steps


def _picture(
    board: Board,
    bodies: Bodies,
    node: Node,
    actions: list[Action],
    acts: list[Push],
    terms: dict[str, list[Term]],
) -> Picture:
    """Each slanting member has its angle marked; the joint's own loads also their components."""
    own = [push for push in acts if push.source in actions]
    marks = marks_of(board, own, [term for found in terms.values() for term in found])
    marks.slopes += leaving_angles(board, node).slopes
    return pieces.joint(board.view, bodies.state, node, actions, marks)


def _smooth(node: Node) -> bool:
    if len(node.ends) != 2:
        return False
    one, other = (leaving(end).heading for end in node.ends)
    return one == (-other[0], -other[1])


def _from_members(board: Board, bodies: Bodies, node: Node) -> list[Action]:
    found = []
    for end in node.ends:
        x, y = leaving(end).heading
        for quantity, direction in (("N", (x, y)), ("Q", (y, -x)), ("M", (ZERO, ZERO))):
            value: Number = bodies.state.at(quantity, end)
            if value:
                way = board.layout.way(value)
                spin = 0
                if quantity == "M":
                    spin = -way if end.side else way
                name = Name(name_in(board.convention, quantity).letter, end.segment.name)
                found.append(
                    Action(name, node, value * way, (direction[0] * way, direction[1] * way), spin)
                )
    return found
