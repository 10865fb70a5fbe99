"""The pictures of a problem and of its solution."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from beamlab.draw.convention import WORDS, Convention, name_in, side_in
from beamlab.draw.diagram import Diagram
from beamlab.draw.picture import Picture, footnoted, stacked, tiled
from beamlab.draw.scene import Panel
from beamlab.draw.sketch import problem
from beamlab.draw.view import BEAM_WIDTH, View
from beamlab.draw.writing import Writer, clean, split_name, unstyled
from beamlab.model.layout import RIGIDITY, Action, Layout
from beamlab.statics.equilibrium import QUANTITIES, State

FLAT = 3.4  # a frame this much wider than high is laid out like a beam
MOST_LISTED = 14


def view_of(layout: Layout, several: bool = True, share: float = 1) -> View:
    """For a picture of one panel, or of several; at a `share` of the usual size."""
    view = View(layout, (BEAM_WIDTH if layout.is_beam else 460) * share, 230 * share)
    return View(layout, 280 * share, 190 * share) if several and view.aspect < FLAT else view


def arranged(view: View, panels: Sequence[Panel], alt: str) -> Picture:
    if view.layout.is_beam:
        return stacked(panels, alt, [view.node(node).real for node in view.layout.nodes])
    if view.aspect >= FLAT:
        return stacked(panels, alt)
    return tiled(panels, alt, len(panels) if len(panels) * (view.box.right + 100) < 860 else 2)


def description(layout: Layout) -> str:
    """The problem in words, for those who cannot see the picture."""
    parts = [repr(part) for part in layout.parts]
    listed = ", ".join(parts[:MOST_LISTED])
    if len(parts) > MOST_LISTED:
        listed += f" and {len(parts) - MOST_LISTED} more parts"
    if layout.is_beam:
        length = unstyled(Writer(layout).number(layout.nodes[-1].position[0]))
        return f"a beam of length {length} with {listed or 'no supports or loads'}"
    return f"a frame with {listed}"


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
) -> Diagram:
    laws = state.laws(quantity)
    return Diagram(view, laws, side_in(convention, quantity), colours or quantity, height)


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
) -> Picture:
    layout = state.layout
    view = view_of(layout, share=share)
    height = None
    if share != 1:
        height = 44 if layout.is_beam else 26
    panels = [problem(view, reactions_of(state))]
    words = []
    for quantity in quantities or shown(state):
        diagram = diagram_of(view, state, quantity, convention, height=height)
        panels.append(titled(diagram, quantity, convention))
        words.append(_range_in_words(diagram, quantity))
    picture = arranged(view, panels, f"Diagrams of {', '.join(words)}, for {description(layout)}.")
    return footnoted(picture, [*map(clean, remarks), *_sample_note(view)])


def _range_in_words(diagram: Diagram, quantity: str) -> str:
    if diagram.layout.symbols:
        return WORDS[quantity]
    low, high = (
        "0" if diagram.nil(v) else unstyled(diagram.view.writer.number(float(f"{v:.4g}")))
        for v in (diagram.low, diagram.high)
    )
    return f"{WORDS[quantity]} from {low} to {high} {diagram.layout.units.of(quantity)}"


def _sample_note(view: View) -> list[str]:
    """With several lengths or loads, the shape of a diagram depends on their values."""
    layout = view.layout
    others = layout.symbols - layout.lengths
    if len(layout.lengths) <= 1 and len(others) <= 1 and RIGIDITY not in others:
        return []
    symbols = sorted(layout.symbols, key=str)[:8]
    values = (f"{view.writer.name(split_name(s.name))} = {layout.sample[s]:.3g}" for s in symbols)
    return [f"Drawn in the proportions of {', '.join(values)}."]
