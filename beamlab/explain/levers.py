"""A distance to the cut as a person writes it: 3 + x, x cos α, R(1 − cos φ)."""

from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import Board
from beamlab.explain.formula import Formula, total, whole
from beamlab.explain.waves import simplest
from beamlab.model.exact import ONE, ZERO
from beamlab.model.law import Law

SHOWN = 0.64  # how far along its portion a cut is drawn


def way_of(board: Board, value: Law, cut: Cut | None) -> int:
    """The sign that a value has in the picture."""
    layout = board.layout
    at = layout.approx(cut.start) + SHOWN * layout.approx(cut.shape.end) if cut else 0.0
    return 1 if value.function(layout.sample)(at) >= 0 else -1


def distance(board: Board, arm: Law, cut: Cut | None, axis: int | None = None) -> Formula:
    """Without its sign. `axis` says that it is measured along x (0) or along y (1)."""
    arm = arm * way_of(board, arm, cut)
    if cut is None or arm.degree == 0:
        return board.number(arm.at(ZERO))
    if cut.shape.turn:
        return _on_an_arc(board, arm, cut)
    if axis is None or not board.angles.slants(cut.shape.heading):
        return board.law(arm, cut, positive_first=True)
    share = board.angles.share(board.angles.of(cut.shape.heading), axis)
    run = board.law(cut.reach, cut) * share
    return _with_constant(board, arm, run.signed(board.layout.way(arm.coefficient(1))))


def is_one_wave(board: Board, law: Law, cut: Cut) -> bool:
    """Whether it is ± the cosine or the sine of the arc's angle."""
    found, _ = simplest(law, board.phase(cut))
    return len(found) == 1 and found[0].coefficient in (1, -1) and not found[0].power


def _on_an_arc(board: Board, arm: Law, cut: Cut) -> Formula:
    radius = board.number(cut.shape.radius)
    share = arm / cut.shape.radius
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


def _with_constant(board: Board, arm: Law, varying: Formula) -> Formula:
    rest = (arm - varying.value).at(ZERO)
    return _positive_first(board.number(rest), varying) if rest else varying


def _positive_first(*terms: Formula) -> Formula:
    return total(sorted(terms, key=lambda term: term.negative))
