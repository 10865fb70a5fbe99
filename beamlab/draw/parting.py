"""A frame's members drawn apart, where their diagrams would cross at a joint."""

from collections.abc import Callable, Sequence

from beamlab.draw.lobes import Lobe
from beamlab.draw.scene import FAINT, Panel
from beamlab.draw.view import HAIR, View
from beamlab.model.layout import Node, Segment

REACHES = (16, 24, 34, 48, 66, 90)  # pixels by which the outermost run may move
BURIED = -3  # pixels: a tip this deep in another band has no room for its value
CLEAR = 24  # pixels between bands that have been parted
MOST_RUNS = 8  # with more, the frame could no longer be recognised


def _runs(view: View) -> dict[Segment, frozenset[Segment]]:
    """Each segment with those that go on from it without a kink."""
    runs = {segment: frozenset([segment]) for segment in view.layout.segments}
    for node in view.layout.nodes:
        for one in node.ends:
            for other in node.ends:
                if abs(view.leaving(one) + view.leaving(other)) < HAIR:
                    joined = runs[one.segment] | runs[other.segment]
                    runs |= dict.fromkeys(joined, joined)
    return runs


def _cross(lobes: Sequence[Lobe], runs: dict[Segment, frozenset[Segment]], margin: float) -> bool:
    """Whether the ordinate at an end of one area reaches into an area of another run."""
    for lobe in lobes:
        first, last = lobe.strips[0], lobe.strips[-1]
        others = [other for other in lobes if other.strips[0].segment not in runs[first.segment]]
        for segment, t in ((first.segment, first.start), (last.segment, last.stop)):
            if margin < 0 and lobe.readings.degrees[segment] == 0:
                continue  # its value stands at its middle, whatever covers its ends
            trace = lobe.view.traces[segment]
            # Just inside, since the ordinate itself may lie along the next member.
            inward = trace.along(t) * (2 * -BURIED if t == first.start else 2 * BURIED)
            tip = lobe.tip(segment, t)
            points = tip, tip + inward, (tip + trace.at(t)) / 2 + inward
            if any(other.holds(point, margin) for other in others for point in points):
                return True
    return False


def parted(view: View, lobes_in: Callable[[View], Sequence[Lobe]]) -> View:
    """The view in which no bands cross; the given one, if none do or that cannot be helped."""
    runs = _runs(view)
    if not 1 < len(set(runs.values())) <= MOST_RUNS or not _cross(lobes_in(view), runs, BURIED):
        return view
    middles = {}
    for run in dict.fromkeys(runs.values()):
        traces = [view.traces[segment] for segment in sorted(run, key=lambda s: s.index)]
        middles[run] = sum(t.at(t.end / 2) * t.length for t in traces) / sum(
            t.length for t in traces
        )
    centre = sum(middles.values()) / len(middles)
    farthest = max(abs(middle - centre) for middle in middles.values()) or 1
    for reach in REACHES:
        moved = view.moved(
            {s: (middles[run] - centre) * reach / farthest for s, run in runs.items()}
        )
        if not _cross(lobes_in(moved), runs, CLEAR):
            return moved
    return view


def draw_joints(panel: Panel, view: View) -> list[Node]:
    """Dotted lines between the ends that belong together. Returns those joints."""
    nodes = [n for n in view.layout.nodes if not all(view.meet(n.ends[0], end) for end in n.ends)]
    lines = [[view.node(node), view.end(end)] for node in nodes for end in node.ends]
    panel.draw(*lines, color=FAINT, width=0.9, dash=(2, 3), solid=False)
    return nodes
