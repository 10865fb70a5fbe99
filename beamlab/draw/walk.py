"""A portion of a beam as the integration method meets it."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from beamlab.draw import symbols
from beamlab.draw.marks import DERIVED, Dimension, draw_dimensions
from beamlab.draw.picture import Picture, stacked
from beamlab.draw.scene import FAINT, INTERNAL
from beamlab.draw.sketch import Sketch
from beamlab.draw.view import View
from beamlab.draw.writing import unstyled
from beamlab.model.layout import Node, Segment, Spread

SECTION = Fraction(3, 5)  # how far along the portion its section is drawn


def started_portion(
    view: View,
    segment: Segment,
    loads: Mapping[Spread, str],
    starts: Mapping[str, str],
    origin: Node,
    variable: str,
) -> Picture:
    """`loads` has each load's label at the section; `starts` those of N, Q and M."""
    shown = _reach(view, segment, loads, origin)
    view = view.zoomed(shown)
    sketch, trace = Sketch(view), view.traces[segment]
    panel, section = sketch.panel, trace.end * SECTION
    rest = (view.traces[other].outline() for other in shown if other is not segment)
    panel.draw(*rest, trace.outline(section), color=FAINT, width=0.8, dash=(4, 3))
    sketch.members({segment: (0, section)})
    formulas = [spread for spread in loads if spread.intensity.degree not in (0, 1)]
    sketch.bands.draw(formulas, sketch.spans, False, [])
    panel.forget_labels()  # they count x from the end of the beam
    for spread in (spread for spread in loads if spread not in formulas):
        spans = sketch.spans
        if spread.intensity.degree == 1:
            spans = {s: (0, view.traces[s].end) for s in _needed(spread, segment)}
        sketch.bands.draw([spread], spans, True, [])
    for spread in (spread for spread in loads if spread.intensity.degree != 0):
        foot = top = trace.at(section) + 8j  # a lengthwise load has no band
        if band := sketch.bands.drawn.get(spread):
            t = abs(trace.at(section) - view.node(spread.run[0].node)) / view.scale
            foot, top = band.foot(t), band.top(t)
        panel.draw([foot, top], color=DERIVED, width=2)
        panel.label(loads[spread], top, top - foot or 1j, DERIVED, gap=3)
    _start_values(sketch, segment.nodes[0], starts)
    symbols.break_mark(panel, trace.at(section), INTERNAL)
    nodes = list(dict.fromkeys(node for one in shown for node in one.nodes))
    sketch.names(nodes)
    first, cut = (at / view.scale + view.corner for at in (view.node(origin), trace.at(section)))
    lengths = [Dimension(first, cut, 1, variable, INTERNAL)]
    for one in shown:
        left, right = (view.direction(node.position) for node in one.nodes)
        lengths.append(Dimension(left, right, 1, sketch.length(one.shape.end)))
    draw_dimensions(view, panel, lengths)
    loaded = "with its load" if loads else "which has no load"
    alt = f"The portion {segment.name}, {loaded}. It starts with {', '.join(starts.values())}."
    return stacked([panel], unstyled(alt))


def _needed(spread: Spread, segment: Segment) -> list[Segment]:
    """A linear load is drawn whole, since its intensity follows from its ends."""
    return [end.segment for end in spread.run] if spread.intensity.degree == 1 else [segment]


def _reach(view: View, segment: Segment, loads: Iterable[Spread], origin: Node) -> list[Segment]:
    """From the origin, or the first load that is drawn, to the last."""
    places = [segment.index, view.layout.nodes.index(origin)]
    places += [one.index for spread in loads for one in _needed(spread, segment)]
    return view.layout.segments[min(places) : max(places) + 1]


def _start_values(sketch: Sketch, node: Node, starts: Mapping[str, str]) -> None:
    """In their positive directions on a left face."""
    panel, at = sketch.panel, sketch.view.node(node)
    symbols.arrows(panel, [(at - 9 - 34j, at - 9 + 14j)], INTERNAL)
    panel.label(starts["Q"], at - 9 - 34j, -1j, INTERNAL, first=True)
    symbols.curl(panel, at, -1, -1, INTERNAL, 30, 1.7)
    panel.label(starts["M"], at - 30 + 14j, -1 + 0.5j, INTERNAL, first=True)
    if "N" in starts:
        symbols.arrows(panel, [(at - 14, at - 56)], INTERNAL)
        panel.label(starts["N"], at - 50 - 3j, -1 - 1j, INTERNAL, first=True)
    sketch.taken[node] += [-1, -1j, -0.7 - 0.7j, -0.7 + 0.7j, 1j, 0.7 + 0.7j]
