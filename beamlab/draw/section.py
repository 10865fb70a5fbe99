"""The picture of a section that moves along the structure."""

from collections.abc import Mapping

from beamlab.draw import symbols
from beamlab.draw.convention import Convention, name_in
from beamlab.draw.picture import Picture
from beamlab.draw.pieces import cut_panel
from beamlab.draw.plots import arranged, diagram_of, titled
from beamlab.draw.scene import GUIDE, INK, Box
from beamlab.draw.view import View
from beamlab.draw.writing import unstyled
from beamlab.model.exact import Number
from beamlab.model.layout import End
from beamlab.statics.bodies import FreeBody
from beamlab.statics.equilibrium import State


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
    panel = cut_panel(view, body, end, t, texts, dict.fromkeys(texts, 1)).panel
    front = panel.strokes
    panel.strokes = []
    panel.draw(*(trace.outline() for trace in view.traces.values()), color=GUIDE, width=2)
    panel.strokes += front
    # Room for any section, so that the picture holds still.
    panel.bounds |= Box(-150, -85, view.box.right + 150, view.box.top + 85)
    panels = [panel]
    for quantity in values if layout.is_beam else list(values)[-1:]:
        diagram = diagram_of(view, state, quantity, convention)
        panels.append(titled(diagram, quantity, convention))
        tip = diagram.tip(end.segment, t)
        panels[-1].draw([view.traces[end.segment].at(t), tip], width=2.2, solid=False)
        panels[-1].draw(symbols.circle(tip, 3.5), fill=INK, solid=False)
    return arranged(
        view,
        panels,
        f"The piece cut off in {end.segment.name}: {unstyled(', '.join(texts.values()))}.",
    )
