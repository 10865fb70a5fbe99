"""The pictures of an inverse problem."""

from collections.abc import Mapping

from beamlab.draw.convention import WORDS, Convention, side_in
from beamlab.draw.diagram import Diagram
from beamlab.draw.picture import Picture
from beamlab.draw.plots import arranged, description, titled, view_of
from beamlab.draw.sketch import Sketch, problem
from beamlab.draw.writing import unstyled
from beamlab.model.law import Law
from beamlab.model.layout import Layout, Segment


def given_diagram(
    layout: Layout, laws: Mapping[Segment, Law], quantity: str, convention: Convention, answer: bool
) -> Picture:
    """The diagram; with the `answer`, the loads under it, and otherwise only the lengths."""
    view = view_of(layout)
    panel = titled(
        Diagram(view, laws, side_in(convention, quantity), quantity), quantity, convention
    )
    if answer:
        return arranged(
            view,
            [panel, problem(view)],
            f"The given {WORDS[quantity]}, above {description(layout)}.",
        )
    sketch = Sketch(view)
    sketch.panel = panel
    sketch.dimensions()
    ends = "; ".join(
        " to ".join(view.writer.number(law.at(end.t)) for end in s.ends) for s, law in laws.items()
    )
    return arranged(
        view, [panel], f"A diagram of the {WORDS[quantity]}. Its portions go from {unstyled(ends)}."
    )
