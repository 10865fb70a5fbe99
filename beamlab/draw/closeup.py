"""One portion of a load or of a diagram, drawn large, with the sizes that a formula takes from it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from beamlab.draw import symbols
from beamlab.draw.diagram import COLOURS, HATCH
from beamlab.draw.marks import DERIVED, Dimension, draw_dimensions
from beamlab.draw.picture import Picture, stacked
from beamlab.draw.scene import INK, LOAD, Panel
from beamlab.draw.sketch import point_label
from beamlab.draw.view import View
from beamlab.draw.writing import unstyled
from beamlab.model.exact import Number
from beamlab.model.law import Law
from beamlab.model.layout import Layout, Segment

WIDTH, NARROWEST = 320, 90  # pixels
LOAD_COLOURS = LOAD, LOAD, "#fdf1f0"
LOAD_HEIGHT, DIAGRAM_HEIGHT = 44, 90  # pixels
ARROW_SPACING, SMOOTH = 20, 4  # pixels between a load's arrows, and between the points of a curve


class Upright(NamedTuple):
    """Like all places here, t is measured from the portion's left end."""

    t: Number
    text: str
    foot: Number | None = None  # the value that it is measured from, if not from the axis


class Length(NamedTuple):
    start: Number
    stop: Number
    text: str


@dataclass
class Closeup:
    """`side` is 1 if positive values stand above the axis, and −1 if below."""

    law: Law
    caption: str
    quantity: str = ""  # whose colours it has; none for a load
    side: int = 1
    push: int = 0  # the way of a positive load's arrows: 1 is up, and 0 draws none
    ordinates: list[Upright] = field(default_factory=list)
    lengths: list[Length] = field(default_factory=list)
    dashed: tuple[Number, Number] | None = None  # the end values of a chord, or of a dividing line
    reach: float = 0  # of the whole diagram, if all its portions are to have one scale


def closeups(layout: Layout, segment: Segment, drawn: Sequence[Closeup], subject: str) -> Picture:
    width = float(WIDTH)
    if any(closeup.reach for closeup in drawn):
        longest = max(layout.approx(other.shape.end) for other in layout.segments)
        width = max(WIDTH * layout.approx(segment.shape.end) / longest, NARROWEST)
    view = View(layout, width, width, [segment])
    sizes = [one.text for closeup in drawn for one in closeup.ordinates]
    lengths = [one.text for closeup in drawn for one in closeup.lengths]
    alt = f"{subject} on {segment.name}. Heights: {', '.join(sizes) or 'none marked'}."
    alt += f" Lengths: {', '.join(lengths)}."
    return stacked([_panel(view, segment, closeup) for closeup in drawn], unstyled(alt))


def _panel(view: View, segment: Segment, closeup: Closeup) -> Panel:
    panel, trace, approx = Panel(), view.traces[segment], view.layout.approx
    function = closeup.law.function(view.layout.sample)
    stations = trace.stations(SMOOTH)
    values = [0, *map(function, stations)]
    height = DIAGRAM_HEIGHT if closeup.quantity else LOAD_HEIGHT
    scale = closeup.side * height / (closeup.reach or max(values) - min(values) or 1)
    line, hatch, fill = COLOURS.get(closeup.quantity, LOAD_COLOURS)

    def tip(t: float) -> complex:
        return trace.at(t) + 1j * scale * function(t)

    outline = [trace.at(0), *map(tip, stations), trace.at(trace.end)]
    panel.draw(outline, color=None, fill=fill, solid=False)
    if closeup.push:
        way = closeup.push * closeup.side
        pairs = [(trace.at(t), tip(t))[::way] for t in trace.stations(ARROW_SPACING)]
        symbols.arrows(panel, [(tail, head) for tail, head in pairs], LOAD, 0.9)
    else:
        hatching = [[trace.at(t), tip(t)] for t in trace.stations(HATCH)[1:-1]]
        panel.draw(*hatching, color=hatch, width=0.7, solid=False)
        panel.hatching.add(hatching[::2])
    panel.draw(outline, color=line, width=1.6)
    panel.draw(trace.outline(), width=1.5)
    if closeup.dashed:
        first, last = (1j * scale * approx(value) for value in closeup.dashed)
        panel.draw([trace.at(0) + first, trace.at(trace.end) + last], color=DERIVED, dash=(5, 3))
    for end in segment.ends:
        outward = -view.leaving(end)
        panel.write(point_label(view, end.node), view.node(end.node) + outward * 6, outward)
    # Where a sag carries on beyond its ordinate, a label at the tip would pass for the sag's.
    capped = {
        one.t
        for one in closeup.ordinates
        if one.foot is not None
        and 0 < approx(one.t) < trace.end
        and 0 < function(approx(one.t)) * approx(one.foot) < approx(one.foot) ** 2
    }
    for ordinate in closeup.ordinates:
        t = approx(ordinate.t)
        outward = 1j if tip(t).imag >= 0 else -1j
        if ordinate.foot is None:
            if closeup.law.degree != 0:  # in a rectangle, it would pass for a division
                panel.draw([trace.at(t), tip(t)], color=line, width=1.3)
            if ordinate.t in capped:
                panel.label(ordinate.text, trace.at(t), -outward, INK, gap=3)
            else:
                panel.label(ordinate.text, tip(t), outward, INK, gap=3)
        else:
            foot = trace.at(t) + 1j * scale * approx(ordinate.foot)
            panel.draw([foot, tip(t)], color=DERIVED, width=2.6)
            if ordinate.t in capped:
                panel.label(ordinate.text, foot, outward, DERIVED, first=True)
            else:
                panel.label(ordinate.text, (foot + tip(t)) / 2, 1 if t else -1, DERIVED, first=True)
    panel.settle()
    panel.write(closeup.caption, complex(min(panel.bounds.left, -30) - 12), -1, line)
    dimensions = [
        Dimension(view.corner + approx(one.start), view.corner + approx(one.stop), 1, one.text)
        for one in closeup.lengths
    ]
    draw_dimensions(view, panel, dimensions)
    return panel
