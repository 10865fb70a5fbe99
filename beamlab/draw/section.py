"""The picture of a section that moves along the structure."""

from collections.abc import Mapping

from beamlab.draw import symbols
from beamlab.draw.convention import Convention, name_in
from beamlab.draw.picture import Picture, stacked, tiled
from beamlab.draw.pieces import cut_panel
from beamlab.draw.plots import arranged, diagram_of, titled
from beamlab.draw.scene import INK, INTERNAL, PAPER, Box, Stroke
from beamlab.draw.sketch import Sketch
from beamlab.draw.view import View
from beamlab.draw.writing import unstyled
from beamlab.model.exact import Number
from beamlab.model.layout import End, Spread
from beamlab.statics.bodies import FreeBody
from beamlab.statics.equilibrium import State

GHOST = "#b4b4b4"
COLUMN = 130  # pixels, for each of the values above a frame
HALO = 8  # pixels of the ghost that are wiped along the arrows at the cut
NARROW = 240  # pixels; a wider frame has its diagram underneath, or the page would shrink both


def _add_ghost(piece: Sketch, body: FreeBody, end: End, t: float) -> None:
    """What was cut away, with its supports and loads, pale and behind the piece."""
    view, layout, panel = piece.view, piece.layout, piece.panel
    spans = {s: (0.0, trace.end) for s, trace in view.traces.items() if s not in piece.spans}
    spans[end.segment] = (0, t) if end.side else (t, view.traces[end.segment].end)
    ghost = Sketch(view)
    ghost.members(spans, width=2)
    ghost.supports(r for r in layout.restraints if r.action.node not in body.nodes)
    ghost.hinges()
    ghost.loads(load for load in layout.loads if isinstance(load, Spread) or load not in body.loads)
    pale = [
        stroke._replace(color=stroke.color and GHOST, fill=_paled(stroke.fill))
        for stroke in ghost.panel.strokes
    ]
    if not layout.is_beam:  # on a beam, the labels have their places above and below
        panel.ink.add(line for stroke in pale for line in stroke.lines)
    panel.settle()
    ghost.panel.settle()
    halos = [Stroke(s.lines, PAPER, HALO) for s in panel.strokes if INTERNAL in (s.color, s.fill)]
    wiped = Stroke([label.box.corners for label in panel.labels], None, 0, PAPER)
    panel.strokes = [*pale, *halos, wiped, *panel.strokes]
    panel.bounds |= ghost.panel.bounds
    for label in ghost.panel.labels:
        if panel.is_free(label.box) and not panel.ink.under(label.box):
            panel.labels.append(label._replace(color=GHOST))


def _paled(fill: str | None) -> str | None:
    return fill if fill in (None, PAPER) else GHOST


def moving_section(
    view: View,
    state: State,
    convention: Convention,
    body: FreeBody,
    end: End,
    t: float,
    values: Mapping[str, Number],
) -> Picture:
    """The piece on the ghost of the whole, and the section's place on the diagrams."""
    layout, write = view.layout, view.writer
    texts = {}
    for q, value in values.items():
        unit = "" if layout.symbols else f" {layout.units.of(q)}"
        texts[q] = f"{write.name(name_in(convention, q))} = {write.label(value)}{unit}"
    names = {q: write.name(name_in(convention, q)) for q in values}
    piece = cut_panel(
        view, body, end, t, texts if layout.is_beam else names, dict.fromkeys(texts, 1)
    )
    panel = piece.panel
    _add_ghost(piece, body, end, t)
    # Room for any section, so that the picture holds still.
    aside = 150 if layout.is_beam else 125
    panel.bounds |= Box(-aside, -85, view.box.right + aside, view.box.top + 85)
    if not layout.is_beam:  # at a cut that turns, long labels would lie across the members
        corner = complex(panel.bounds.left, panel.bounds.top)
        for text in texts.values():
            panel.write(text, corner, 1 + 1j, INTERNAL)
            corner += max(COLUMN, panel.labels[-1].box.right - corner.real + 20)
    panels = [panel]
    for quantity in values if layout.is_beam else list(values)[-1:]:
        diagram = diagram_of(view, state, quantity, convention)
        panels.append(titled(diagram, quantity, convention))
        tip = diagram.tip(end.segment, t)
        panels[-1].draw([view.traces[end.segment].at(t), tip], width=2.2, solid=False)
        panels[-1].draw(symbols.circle(tip, 3.5), fill=INK, solid=False)
    alt = f"The piece cut off in {end.segment.name}: {unstyled(', '.join(texts.values()))}."
    if layout.is_beam:
        return arranged(view, panels, alt)
    return tiled(panels, alt) if view.box.right < NARROW else stacked(panels, alt)
