"""A distance to the cut as a person writes it: 3 + x, x cos α, R(1 − cos φ)."""

import math
from fractions import Fraction

from beamlab.elastic.coordinates import Cut
from beamlab.explain import parabolas
from beamlab.explain.board import Board
from beamlab.explain.formula import Formula, total, whole
from beamlab.explain.waves import simplest
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.law import Law
from beamlab.model.layout import Node, Segment
from beamlab.model.shapes import dot, minus

SHOWN = 0.64  # how far along its portion a cut is drawn
FURTHER = 0.88  # instead, where a resultant would hide a force
ACUTE = math.radians(50)  # on a long arc instead, since levers cannot be read off an obtuse angle


def share_shown(board: Board, cut: Cut | None) -> float:
    """How far along its portion this cut is drawn."""
    if cut and cut.parabola:
        return parabolas.share_shown(board.layout, cut.parabola)
    if cut and cut.shape.angular and (sweep := board.layout.approx(cut.shape.end)) > math.pi / 2:
        return ACUTE / sweep
    return FURTHER if cut and not cut.shape.curved and _hides_a_force(board, cut) else SHOWN


def _hides_a_force(board: Board, cut: Cut) -> bool:
    """Whether a uniform load's resultant would be drawn on the arrow of a force."""
    layout = board.layout
    for spread in layout.spreads:
        if spread.run[1:] and any(end.segment is cut.end.segment for end in spread.run):
            first = spread.run[0].node if cut.end in spread.run else spread.run[-1].other.node
            start, near, far = (
                complex(*layout.xy(node.position))
                for node in (first, cut.end.node, cut.end.other.node)
            )
            section = near + (far - near) * SHOWN
            places = (complex(*layout.xy(action.node.position)) for action in layout.actions)
            if any(abs(at - (start + section) / 2) < abs(section - start) / 20 for at in places):
                return True
    return False


def way_of(board: Board, value: Law, cut: Cut | None) -> int:
    """The sign that a value has in the picture."""
    layout = board.layout
    share = share_shown(board, cut)
    at = layout.approx(cut.start) + share * layout.approx(cut.shape.end) if cut else 0.0
    return 1 if value.function(layout.sample)(at) >= 0 else -1


def distance(board: Board, arm: Law, cut: Cut | None, axis: int | None = None) -> Formula:
    """Without its sign. `axis` says that it is measured along x (0) or along y (1)."""
    arm = arm * way_of(board, arm, cut)
    if cut is None or arm.degree == 0:
        return _named_length(board, arm.at(ZERO))
    if cut.shape.angular:
        return _on_an_arc(board, arm, cut)
    if cut.parabola:
        return _on_a_parabola(board, arm, cut)
    if axis is None or not board.angles.slants(cut.shape.heading):
        return board.law(arm, cut, positive_first=True)
    share = board.angles.share(board.angles.of(cut.shape.heading), axis)
    run = board.law(cut.reach, cut) * share
    return _with_constant(board, arm, run.signed(board.layout.way(arm.coefficient(1))))


def _named_length(board: Board, length: Number) -> Formula:
    """A share of a slanting bar goes by the bar's name, where its length is a root of symbols."""
    if any(atom.symbols and atom.square is not None for atom in getattr(length, "atoms", ())):
        for segment in (s for s in board.layout.segments if s.member and not s.shape.curved):
            name, size = member_length(board, segment)
            if isinstance(share := length / size, Fraction):
                above = board.times(ONE * share.numerator, board.number(size).called(name))
                return above if share.denominator == 1 else above / whole(share.denominator)
    return board.number(length)


def member_ends(board: Board, segment: Segment) -> tuple[Node, Node]:
    """Of the whole member, whose sizes the sketch gives."""
    places, member = board.layout.places, segment.member
    if member is None or not (member.a in places and member.b in places):
        return segment.nodes
    return places[member.a], places[member.b]


def member_length(board: Board, segment: Segment) -> tuple[str, Number]:
    """The name and the value, for the straight member on which a segment lies."""
    first, last = member_ends(board, segment)
    length = dot(minus(last.position, first.position), segment.shape.heading)
    return f"l_{{{board.stretch(first, last)}}}", length


def is_one_wave(board: Board, law: Law, cut: Cut) -> bool:
    """Whether it is ± the cosine or the sine of the arc's angle."""
    found, _ = simplest(law, board.phase(cut))
    return len(found) == 1 and found[0].coefficient in (1, -1) and not found[0].power


def _on_an_arc(board: Board, arm: Law, cut: Cut) -> Formula:
    radius = board.number(cut.shape.pace)
    share = arm / cut.shape.pace
    constant = share.coefficient(0)
    wave = board.law(share - constant, cut)
    if not constant:
        return radius * wave
    starts = [whole(1)]
    if phase := board.phase(cut):
        starts += [board.angles.wave(phase.angle, word) for word in ("cos", "sin")]
    for start in starts:
        if (way := constant / start.number) in (ONE, -ONE):
            return radius * _positive_first(start.signed(1 if way == 1 else -1), wave)
    return _with_constant(board, arm, radius * wave)


def _on_a_parabola(board: Board, arm: Law, cut: Cut) -> Formula:
    """An upright distance is written by the height y of the cut."""
    rise = board.rise(cut)
    for way in (1, -1):
        if (arm - rise.value * way).degree == 0:
            return _with_constant(board, arm, rise.signed(way))
    return board.law(arm, cut, positive_first=True)


def _with_constant(board: Board, arm: Law, varying: Formula) -> Formula:
    rest = (arm - varying.value).at(ZERO)
    return _positive_first(board.number(rest), varying) if rest else varying


def _positive_first(*terms: Formula) -> Formula:
    return total(sorted(terms, key=lambda term: term.negative))
