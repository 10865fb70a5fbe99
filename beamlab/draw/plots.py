"""The pictures of a problem and of its solution."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace

from beamlab.draw.convention import Convention, name_in, side_in
from beamlab.draw.diagram import Diagram
from beamlab.draw.links import links_of
from beamlab.draw.picture import Picture, footnoted, stacked, tiled
from beamlab.draw.scene import Panel
from beamlab.draw.sketch import problem
from beamlab.draw.view import BEAM_WIDTH, View
from beamlab.draw.words import course
from beamlab.draw.words import description as description
from beamlab.draw.writing import clean, split_name
from beamlab.elastic.coordinates import Coordinates
from beamlab.model.layout import RIGIDITY, Action, Layout
from beamlab.statics.equilibrium import QUANTITIES, State

FLAT = 3.4  # a frame this much wider than high is laid out like a beam
# Pixels. A page shrinks a wider picture, and its labels with it; but a single column is very long.
WIDEST_ROW, WIDEST_PAIR = 860, 1000
# The larger scales for crowded diagrams, each with the number of leaders that it must save.
# A beam is slow to grow, or it would jump about under a slider.
FRAME_GROWTH = {1.3: 1, 1.7: 2}
BEAM_GROWTH = {1.25: 3}


def view_of(layout: Layout, several: bool = True, share: float = 1) -> View:
    """For a picture of one panel, or of several; at a `share` of the usual size."""
    view = View(layout, (BEAM_WIDTH if layout.is_beam else 460) * share, 230 * share)
    return View(layout, 280 * share, 190 * share) if several and view.aspect < FLAT else view


def arranged(view: View, panels: Sequence[Panel], alt: str) -> Picture:
    if view.layout.is_beam:
        return stacked(panels, alt, [view.node(node).real for node in view.layout.nodes])
    if view.aspect < FLAT:
        for columns, widest in ((len(panels), WIDEST_ROW), (2, WIDEST_PAIR)):
            picture = tiled(panels, alt, columns)
            if picture.width <= widest:
                return picture
    return stacked(panels, alt)


def sketch_of(layout: Layout, share: float = 1) -> Picture:
    view = view_of(layout, False, share)
    return stacked([problem(view)], f"Sketch of {description(layout)}.")


def reactions_of(state: State) -> list[Action]:
    return [replace(r.action, size=state.reaction(r)) for r in state.layout.restraints]


def diagram_of(
    view: View,
    state: State,
    quantity: str,
    convention: Convention,
    colours: str = "",
    height: float | None = None,
    coordinates: Coordinates | None = None,
) -> Diagram:
    """With the problem's `coordinates`, an extreme's place is given as the text gives it."""
    links = links_of(state) if quantity == "N" else []
    side = side_in(convention, quantity)
    laws = state.laws(quantity)
    return Diagram(view, laws, side, colours or quantity, height, coordinates, links)


def titled(diagram: Diagram, quantity: str, convention: Convention) -> Panel:
    name = diagram.view.writer.name(name_in(convention, quantity))
    return diagram.draw(name, diagram.layout.units.of(quantity), signs=quantity != "M")


def shown(state: State) -> list[str]:
    """A beam leaves out an N that is zero, and a truss its Q and M."""
    present = [q for q in QUANTITIES if any(state.forces(s).of(q) for s in state.layout.segments)]
    if state.layout.is_beam:
        return ["N", "Q", "M"] if "N" in present else ["Q", "M"]
    return ["N"] if present == ["N"] else list(QUANTITIES)


def diagrams_of(
    state: State,
    convention: Convention,
    quantities: Iterable[str] | None = None,
    remarks: Iterable[str] = (),
    share: float = 1,
    coordinates: Coordinates | None = None,
) -> Picture:
    layout = state.layout
    names = list(quantities or shown(state))
    height = None
    if share != 1:
        height = 44 if layout.is_beam else 26

    def drawn(growth: float, most: float = math.inf) -> list[Diagram]:
        """All of them, or none if they need more leaders than `most`."""
        view = view_of(layout, share=share * growth)
        diagrams = []
        for quantity in names:
            diagrams.append(diagram_of(view, state, quantity, convention, "", height, coordinates))
            titled(diagrams[-1], quantity, convention)
            if _crowding(diagrams) > most:
                return []
        return diagrams

    diagrams = drawn(1)
    for growth, saving in (BEAM_GROWTH if layout.is_beam else FRAME_GROWTH).items():
        if _crowding(diagrams) >= saving:
            diagrams = drawn(growth, _crowding(diagrams) - saving) or diagrams
    view = diagrams[0].view
    panels = [problem(view, reactions_of(state)), *(diagram.panel for diagram in diagrams)]
    courses = (course(d.readings, q, d.links) for d, q in zip(diagrams, names, strict=True))
    alt = f"Diagrams for {description(layout, view.writer)}. {' '.join(courses)}"
    return footnoted(arranged(view, panels, alt), [*map(clean, remarks), *_sample_note(view)])


def _crowding(diagrams: list[Diagram]) -> int:
    return sum(diagram.crowding for diagram in diagrams)


def _sample_note(view: View) -> list[str]:
    """With several lengths or loads, the shape of a diagram depends on their values."""
    layout = view.layout
    others = layout.symbols - layout.lengths
    if len(layout.lengths) <= 1 and len(others) <= 1 and RIGIDITY not in others:
        return []
    symbols = sorted(layout.symbols, key=str)[:8]
    values = (f"{view.writer.name(split_name(s.name))} = {layout.sample[s]:.3g}" for s in symbols)
    return [f"Drawn in the proportions of {', '.join(values)}."]
