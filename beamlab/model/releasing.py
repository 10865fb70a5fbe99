"""Hinges and other releases: putting them on a layout, and which side of one a question means."""

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ZERO
from beamlab.model.layout import End, Layout, Node, Restraint, end_at, member_choices
from beamlab.model.numbers import exact
from beamlab.model.part import Which, call_of
from beamlab.model.parts import Hinge, Release
from beamlab.model.shapes import Vector, dot

FORCES = ("N", "Q")


def release(layout: Layout, part: Hinge | Release) -> None:
    node = layout.places[part.at]
    quantity = part.what if isinstance(part, Release) else "M"
    if isinstance(part, Release) and quantity not in ("M", *FORCES):
        layout.restraints.remove(reaction_named(layout, node, part))
    elif part.k is not sympy.oo:
        for end in _ends(layout, node, part, quantity):
            if quantity in end.releases and (part.k is not None or not end.frees(quantity)):
                raise BeamlabError(f"{part}: that end has another such release. Keep one of them.")
            end.release(quantity, ZERO if part.k is None else exact(part.k))


def _ends(layout: Layout, node: Node, part: Hinge | Release, quantity: str) -> list[End]:
    """A plain hinge frees every member. Any other release lies between one member and the rest."""
    if quantity in FORCES and len(node.ends) == 1:
        raise BeamlabError(
            f"{part} needs two members to slide between. A clamp that slides is Guided, and a pin"
            " that slides is a Roller."
        )
    if part.member is not None:
        return [end_at(layout, node, part.member, str(part))]
    if quantity == "M" and part.k is None:
        return node.ends
    first, *others = node.ends
    if quantity == "M":
        is_clamped = any(restraint.action.spin for restraint in layout.restraints_at(node))
        is_plain = not others or not (others[1:] or is_clamped)
    else:
        is_plain = not others[1:] and not dot(first.pushed("N"), others[0].pushed("Q"))
    if not is_plain:
        raise BeamlabError(f"{part}: say which member gives way, {member_choices(layout, node)}.")
    return node.ends[-1:]


def reaction_named(layout: Layout, node: Node, part: Release) -> Restraint:
    for restraint in layout.restraints_at(node):
        x, y = restraint.action.direction
        words = {"force"}
        if restraint.action.spin:
            words = {"moment"}
        elif not (x and y):
            words.add("x" if x else "y")
        if part.what in words:
            return restraint
    raise BeamlabError(f"{part}: no support has that reaction there. Release one that exists.")


def check_slides(layout: Layout) -> None:
    """A force or a support at a joint that slides acts on the side that the release does not name."""
    for part in (
        part for part in layout.parts if isinstance(part, Release) and part.what in FORCES
    ):
        node = layout.places[part.at]
        if all(end.slides for end in node.ends):
            raise BeamlabError(
                f"{part}: every member at {node.name} slides. Release only one of two."
            )
        acting = [*layout.actions, *(restraint.action for restraint in layout.restraints)]
        for action in (action for action in acting if action.node is node and part.member is None):
            if sliding_ends(node, action.direction):
                lines = (call_of(part, member=side) for side in _sides(layout, node))
                raise BeamlabError(
                    f"{action.part} acts where {part} slides, so it matters on which side. Name the"
                    f" member that it does not act on: {' or '.join(map(str, lines))}."
                )


def _sides(layout: Layout, node: Node) -> list[str]:
    if layout.is_beam:
        return ["left", "right"]
    members = (end.segment.member for end in node.ends)
    return [m.a if end.side else m.b for m, end in zip(members, node.ends, strict=True) if m]


def sliding_ends(node: Node, direction: Vector) -> list[End]:
    """Those that can move against the node, freely or not, with a share in that direction."""
    return [
        end
        for end in node.ends
        if any(q in end.releases and dot(end.pushed(q), direction) for q in FORCES)
    ]


def moving_end(
    layout: Layout, node: Node, direction: Vector, which: Which, asker: str
) -> End | None:
    """The end whose displacement is meant, if it may differ from its node's."""
    if not (sliding := sliding_ends(node, direction)):
        return None
    if which is None:
        raise BeamlabError(
            f"{asker} is at a joint that slides, where each side moves on its own. "
            f"Say which one you mean: {member_choices(layout, node)}."
        )
    end = end_at(layout, node, which, asker)
    return end if end in sliding else None


def turning_end(layout: Layout, node: Node, which: Which, asker: str) -> End | None:
    """The hinged end that a couple or a rotation at a node means; None for the rigid joint."""
    rigid = [end for end in node.ends if "M" not in end.releases]
    # Of two members with an elastic hinge between them, neither is the joint.
    is_between = len(node.ends) == 2 and any(end.releases.get("M") for end in node.ends)
    if which is not None:
        end = end_at(layout, node, which, asker)
    elif rigid and not is_between:
        return None
    elif len(node.ends) > 1:
        raise BeamlabError(
            f"{asker} is at a hinge, where each member turns on its own. "
            f"Say which one you mean: {member_choices(layout, node)}."
        )
    else:
        (end,) = node.ends
    return None if end in rigid else end
