"""Pictures of one line along a beam: a student's diagram, an influence line, an envelope."""

from collections.abc import Collection, Mapping, Sequence

import numpy as np

from beamlab.draw import symbols
from beamlab.draw.convention import WORDS, Convention, name_in, side_in
from beamlab.draw.diagram import COLOURS, Diagram, caption
from beamlab.draw.picture import Picture
from beamlab.draw.plots import arranged, description, titled, view_of
from beamlab.draw.scene import INTERNAL, LOAD, SMALL, WRONG, Panel
from beamlab.draw.sketch import problem
from beamlab.model.law import Law
from beamlab.model.layout import Layout, Name, Node, Segment

RIPPLE = 1e-6  # of an envelope's height: a smaller rise is the noise of its sampling, not a peak


def marked_diagram(
    layout: Layout,
    laws: Mapping[Segment, Law],
    wrong: Collection[Segment],
    quantity: str,
    convention: Convention,
) -> Picture:
    """A student's own diagram, with a cross on each portion that is wrong."""
    view = view_of(layout)
    diagram = Diagram(view, laws, side_in(convention, quantity), quantity)
    for trace in (view.traces[segment] for segment in wrong):
        diagram.panel.label(
            "wrong", trace.at(trace.end / 2), -1j * trace.along(trace.end / 2), WRONG, gap=10
        )
    panel = titled(diagram, quantity, convention)
    for trace in (view.traces[segment] for segment in wrong):
        at = trace.at(trace.end / 2)
        panel.draw(trace.outline(), color=WRONG, width=5, dash=(7, 4))
        panel.draw([at - 7 - 7j, at + 7 + 7j], [at - 7 + 7j, at + 7 - 7j], color=WRONG, width=3)
    names = ", ".join(segment.name for segment in wrong) or "none"
    return arranged(
        view,
        [problem(view), panel],
        f"Your diagram of the {WORDS[quantity]}. Wrong portions: {names}.",
    )


def influence_line(
    layout: Layout,
    laws: Mapping[Segment, Law],
    name: Name,
    unit: str,
    section: Node | None,
    train: Sequence[tuple[float, str, str]] = (),
) -> Picture:
    """`train` has the x of each force, its label, and the ordinate under it."""
    view = view_of(layout)
    top = problem(view)
    diagram = Diagram(view, laws, 1, "unit", 70)
    if section:
        top.draw([view.node(section) - 6j, view.node(section) + 10j], color=INTERNAL, width=2.5)
    for x, force, _ in train:
        at = complex(x * view.scale)
        symbols.arrows(top, [(at + 44j, at + 3j)], LOAD)
        top.label(force, at + 44j, 1j, LOAD)
    panel = diagram.draw(view.writer.name(name), unit, signs=not train)
    for x, _, ordinate in train:
        segment = next(
            (s for s in laws if 0 < x - layout.approx(s.start) < layout.approx(s.shape.end)), None
        )
        if segment:
            t = x - layout.approx(segment.start)
            tip = diagram.tip(segment, t)
            panel.draw([complex(tip.real), tip], color=LOAD, width=1.8)
            panel.label(ordinate, tip, 1j if tip.imag >= 0 else -1j, LOAD, SMALL)
    return arranged(view, [top, panel], f"The influence line of {name} on {description(layout)}.")


def envelope(layout: Layout, rows: np.ndarray, quantity: str, convention: Convention) -> Picture:
    view = view_of(layout)
    panel = Panel()
    xs, lows, highs = rows
    line, hatch, fill = COLOURS[quantity]
    scale = 110 * side_in(convention, quantity) / ((max(highs.max(), 0) - min(lows.min(), 0)) or 1)
    curves = [list(xs * view.scale + 1j * values * scale) for values in (lows, highs)]
    panel.draw(curves[0] + curves[1][::-1], color=None, fill=fill, solid=False)
    panel.draw(*([a, b] for a, b in list(zip(*curves, strict=True))[::2]), color=hatch, width=0.7)
    panel.draw(curves[1], color=line, width=1.8)
    panel.draw(curves[0], color=line, width=1.8, dash=(6, 3))
    panel.draw([0j, complex(view.box.right)], width=1.5)
    floor = RIPPLE * max(highs.max(), -lows.min())
    for way, values, curve, word in ((-1, lows, curves[0], "min"), (1, highs, curves[1], "max")):
        heights = values * way
        for i in _summits(heights, floor):
            text = view.writer.number(float(f"{values[i]:.4g}"))
            if heights.max() - heights[i] <= floor:
                text = f"{word} {text}"
            panel.label(text, curve[i], 1j * scale * way, gap=3)
    caption(view, panel, view.writer.name(name_in(convention, quantity)), layout.units.of(quantity))
    return arranged(
        view,
        [problem(view), panel],
        f"The envelope of the {WORDS[quantity]}, from {lows.min():.4g} to {highs.max():.4g}.",
    )


def _summits(heights: np.ndarray, floor: float) -> list[int]:
    """The positive local maxima that have no higher one within seven stations."""
    padded = np.concatenate([[-np.inf], heights, [-np.inf]])
    tops = (heights > padded[:-2] + floor) & (heights >= padded[2:] - floor) & (heights > floor)
    return [
        int(i)
        for i in np.flatnonzero(tops)
        if heights[max(i - 7, 0) : i + 8].max() <= heights[i] + floor
    ]
