"""The pictures of a problem and of its solution."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from beamlab.draw.convention import LINE_WORDS, Convention, name_in, side_in
from beamlab.draw.diagram import Diagram
from beamlab.draw.links import links_of
from beamlab.draw.picture import PAGE, Picture, flowed, footnoted, stacked, tiled
from beamlab.draw.scene import Panel
from beamlab.draw.sketch import problem
from beamlab.draw.steady import ever_shown, is_held
from beamlab.draw.view import BEAM_WIDTH, View
from beamlab.draw.words import course
from beamlab.draw.words import description as description
from beamlab.draw.writing import ITALIC, UPRIGHT, Writer, clean, split_name, unstyled
from beamlab.elastic.coordinates import Coordinates
from beamlab.elastic.line import LINES, elastic_line
from beamlab.elastic.quantities import fine_length
from beamlab.model.exact import Number, symbols_in
from beamlab.model.law import Law
from beamlab.model.layout import RIGIDITY, Action, Layout, Name, Segment
from beamlab.statics.equilibrium import QUANTITIES, State

SIGNED = ("N", "Q", "theta")  # the side of M, or of w, says its sign
FLAT = 3.4  # a frame this much wider than high is laid out like a beam
# The larger scales for crowded diagrams, each with the number of leaders that it must save.
# A beam is slow to grow, or it would jump about under a slider.
FRAME_GROWTH = {1.3: 1, 1.7: 2}
BEAM_GROWTH = {1.25: 3}
TIGHT = 2  # leaders; a frame with more takes the next scale anyhow, which makes them shorter
SCREENS = (650, 550), (840, 480)  # pixels in a small window: beside the sliders, and under them
WIDEST_GROWN = PAGE - 140  # pixels of a frame that leave room for its labels and dimensions


def view_of(layout: Layout, several: bool = True, share: float = 1) -> View:
    """For a picture of one panel, or of several; at a `share` of the usual size."""
    view = View(layout, (BEAM_WIDTH if layout.is_beam else 460) * share, 230 * share)
    return View(layout, 280 * share, 190 * share) if several and view.aspect < FLAT else view


def arranged(view: View, panels: Sequence[Panel], alt: str) -> Picture:
    if view.layout.is_beam:
        return stacked(panels, alt, [view.node(node).real for node in view.layout.nodes])
    if is_held():  # in the grid that a screen shrinks least
        sheets = (tiled(panels, alt, columns) for columns in (2, 1, len(panels)))
        return max(sheets, key=_on_screen)
    if view.aspect < FLAT:
        grids = (tiled(panels, alt, columns) for columns in (len(panels), 2))
        return next((grid for grid in grids if grid.width <= PAGE), None) or flowed(panels, alt)
    return stacked(panels, alt)


def _on_screen(picture: Picture) -> float:
    return max(min(wide / picture.width, high / picture.height) for wide, high in SCREENS)


def sketch_of(layout: Layout, share: float = 1) -> Picture:
    view = view_of(layout, False, share)
    return stacked([problem(view)], f"Sketch of {description(layout)}.")


def reactions_of(state: State) -> list[Action]:
    return [replace(r.action, size=state.reaction(r)) for r in state.layout.restraints]


def with_reactions(state: State) -> Picture:
    view, reactions = view_of(state.layout, False), reactions_of(state)
    values = (f"{action.name} = {view.writer.label(action.size)}" for action in reactions)
    alt = f"Sketch of {description(state.layout)}. Its reactions are {unstyled(', '.join(values))}."
    return stacked([problem(view, reactions)], alt)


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
    diagram = Diagram(view, laws, side, colours or quantity, height, coordinates, links)
    diagram.readings.minor = quantity == "M"
    return diagram


def titled(diagram: Diagram, quantity: str, convention: Convention) -> Panel:
    name = diagram.view.writer.name(name_in(convention, quantity))
    return diagram.draw(name, diagram.layout.units.of(quantity), quantity in SIGNED)


def shown(state: State) -> list[str]:
    """A beam leaves out an N that is zero, and a truss its Q and M."""
    present = [q for q in QUANTITIES if any(state.forces(s).of(q) for s in state.layout.segments)]
    if state.layout.is_beam:
        return ["N", "Q", "M"] if "N" in present else ["Q", "M"]
    return ["N"] if present == ["N"] else list(QUANTITIES)


class _Drawn(NamedTuple):
    laws: dict[Segment, Law]
    name: str
    unit: str
    words: str


def _as_drawn(state: State) -> dict[str, _Drawn]:
    """The elastic line in mm or inches, and in mrad; or times EI, while that has no value."""
    layout, found = state.layout, {}
    force, length = layout.units
    for quantity, laws in elastic_line(state).items():
        name, words = Writer(layout).name(Name(quantity)), LINE_WORDS[quantity]
        scale: Number | int = 1
        if symbols_in(layout.rigidity):
            scale, unit = layout.rigidity, f"{force}·{length}{'³' if quantity == 'w' else '²'}"
            name, words = f"{ITALIC}EI{UPRIGHT}·{name}", f"{words} times EI"
        elif layout.symbols:
            unit = ""
        elif quantity == "w":
            scale, unit = fine_length(layout.units)
        else:
            scale, unit = 1000, "mrad"
        spelt = "inches" if unit == "in" else unit
        words += "" if layout.symbols else f", in {spelt},"
        found[quantity] = _Drawn({s: law * scale for s, law in laws.items()}, name, unit, words)
    return found


def diagrams_of(
    state: State,
    convention: Convention,
    quantities: Iterable[str] | None = None,
    remarks: Iterable[str] = (),
    share: float = 1,
    coordinates: Coordinates | None = None,
    unmarked: Iterable[str] = (),
) -> Picture:
    """The `unmarked` lines are drawn without their extremes."""
    layout = state.layout
    names = list(quantities or ever_shown(shown(state)))
    lines = _as_drawn(state) if set(names) & set(LINES) else {}
    height = None
    if share != 1:
        height = 44 if layout.is_beam else 26

    def drafted(view: View, order: Iterable[str], most: float = math.inf) -> dict[str, Diagram]:
        """All of them, or none if they need more leaders than `most`."""
        found = {}
        for quantity in order:
            if quantity in lines:
                side = -1 if quantity == "w" else 1
                laws = lines[quantity].laws
                found[quantity] = Diagram(view, laws, side, quantity, height, coordinates)
                if quantity in unmarked:
                    found[quantity].readings.turning = {segment: [] for segment in laws}
            else:
                found[quantity] = diagram_of(
                    view, state, quantity, convention, "", height, coordinates
                )
                found[quantity].part()
            most -= found[quantity].drafted(quantity in SIGNED, most).labels.crowding
            if most < 0:
                return {}
        return found

    usual = view_of(layout, share=share)
    # A truss grows even past the page, since leaders across its bars are worse than small print.
    widest = math.inf if layout.is_beam or names == ["N"] else WIDEST_GROWN
    growths = BEAM_GROWTH if layout.is_beam else FRAME_GROWTH
    larger = [(by, saving) for by, saving in growths.items() if usual.box.width * by <= widest]
    if is_held():
        larger = []
    best = drafted(usual, names, TIGHT if larger and not layout.is_beam else math.inf)
    if not best:
        best = drafted(view_of(layout, share=share * larger.pop(0)[0]), names)
    for growth, saving in larger:
        crowding = {q: best[q].drafted(q in SIGNED).labels.crowding for q in names}
        if (most := sum(crowding.values()) - saving) >= 0:
            # The worst first, since it is the likeliest to show that growing does not pay.
            order = sorted(crowding, key=crowding.__getitem__, reverse=True)
            best = drafted(view_of(layout, share=share * growth), order, most) or best
    diagrams = [best[quantity] for quantity in names]
    for quantity, diagram in best.items():
        if quantity in lines:
            diagram.draw(lines[quantity].name, lines[quantity].unit, quantity in SIGNED)
        else:
            titled(diagram, quantity, convention)
    view = diagrams[0].view
    panels = [problem(view, reactions_of(state)), *(diagram.panel for diagram in diagrams)]
    courses = (
        course(d.readings, q, d.links, words=lines[q].words if q in lines else "")
        for d, q in zip(diagrams, names, strict=True)
    )
    alt = f"Diagrams for {description(layout, view.writer)}. {' '.join(courses)}"
    return footnoted(arranged(view, panels, alt), [*map(clean, remarks), *_sample_note(view)])


def _sample_note(view: View) -> list[str]:
    """With several lengths or loads, the shape of a diagram depends on their values."""
    layout = view.layout
    others = layout.symbols - layout.lengths
    if len(layout.lengths) <= 1 and len(others) <= 1 and RIGIDITY not in others:
        return []
    symbols = sorted(layout.symbols, key=str)[:8]
    values = (f"{view.writer.name(split_name(s.name))} = {layout.sample[s]:.3g}" for s in symbols)
    return [f"Drawn in the proportions of {', '.join(values)}."]
