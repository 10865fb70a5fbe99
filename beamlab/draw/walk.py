"""A beam as the methods that start from its left end meet it."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction

from beamlab.draw import symbols
from beamlab.draw.bands import SPACING
from beamlab.draw.marks import DERIVED, Dimension, draw_dimensions
from beamlab.draw.picture import Picture, stacked
from beamlab.draw.pieces import section_forces
from beamlab.draw.scene import FAINT, INTERNAL, REACTION
from beamlab.draw.sketch import Sketch
from beamlab.draw.view import View
from beamlab.draw.writing import unstyled
from beamlab.model.exact import ZERO
from beamlab.model.layout import Action, Node, Segment, Spread

SECTION = Fraction(3, 5)  # how far along the portion its section is drawn


def started_portion(
    view: View,
    segment: Segment,
    origin: Node,
    variable: str,
    loads: Mapping[Spread, str],
    starts: Mapping[str, str],
    found: Mapping[str, str],
) -> Picture:
    """`loads` has each load's label at the section. N, Q and M are labelled at the start and there."""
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
    section_forces(panel, trace.at(section), 1, True, found)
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


def cut_beam(
    view: View, reactions: Sequence[Action], levers: Mapping[Node, str], moment: str
) -> Picture:
    """Up to a cut in its last portion, for Macaulay's brackets. `levers` run from points to the cut."""
    layout, sketch = view.layout, Sketch(view, values=False)
    *whole, last = layout.segments
    section = view.traces[last].end * SECTION
    cut = view.traces[last].at(section)
    sketch.members({**{s: (0, view.traces[s].end) for s in whole}, last: (0, section)})
    sketch.hinges()
    kept = [a for a in layout.actions if a.node is not layout.nodes[-1]]
    sketch.loads([*layout.spreads, *kept])
    for action in reactions:
        if action.node is not layout.nodes[-1] and (action.spin or action.direction[1]):
            sketch.action(action, view.writer.name(action.name), REACTION)
    for spread in layout.spreads:
        if spread.intensity.degree == 0 and all(end.segment is not last for end in spread.run):
            _carried_on(sketch, spread, cut)
    section_forces(sketch.panel, cut, 1, True, {"M": moment})
    sketch.names(layout.nodes[:-1])
    stop = cut / view.scale + view.corner
    lengths = [
        Dimension(view.direction(n.position), stop, 1, x, INTERNAL) for n, x in levers.items()
    ]
    draw_dimensions(view, sketch.panel, lengths)
    alt = f"The beam up to a cut in {last.name}, with the levers {', '.join(levers.values())}."
    return stacked([sketch.panel], unstyled(alt))


def _carried_on(sketch: Sketch, spread: Spread, cut: complex) -> None:
    """A uniform load from its end to the cut, and under the beam the opposite one."""
    if (band := sketch.bands.drawn.get(spread)) is None or spread.word not in ("up", "down"):
        return
    t = max((0.0, band.length), key=lambda t: band.foot(t).real)
    start, height = band.foot(t), band.top(t) - band.foot(t)
    downward = sketch.layout.approx(spread.loads[0][1].at(ZERO)) < 0
    count = max(1, round((cut.real - start.real) / SPACING))
    above = [start + (cut.real - start.real) * i / count for i in range(count + 1)]
    for feet, way in ((above, height), ([foot.conjugate() for foot in above], -height)):
        pairs = [(foot + way, foot) if downward else (foot, foot + way) for foot in feet]
        symbols.arrows(sketch.panel, pairs, DERIVED, 0.9)
        sketch.panel.draw([feet[0] + way, feet[-1] + way], color=DERIVED, width=1.1, dash=(4, 3))
        middle = (feet[0] + feet[-1]) / 2 + way
        sketch.panel.label(sketch.write.name(spread.name), middle, way, DERIVED)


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
