"""A structure, or its half, with the axes of symmetry."""

from collections.abc import Mapping, Sequence

from beamlab.draw.picture import Picture, gathered, stacked
from beamlab.draw.scene import FAINT
from beamlab.draw.sketch import Sketch, problem
from beamlab.draw.view import View
from beamlab.elastic.symmetry import Axis

OVERHANG = 36  # pixels of an axis past the structure
DASH = (13, 4)  # longer than those that mark an underside


def with_axes(view: View, axes: Sequence[Axis], alt: str) -> Picture:
    def mark(sketch: Sketch) -> None:
        for axis in axes:
            at = view.point((axis.at, axis.at))
            line = [complex(at.real, y) for y in (-OVERHANG, view.box.top + OVERHANG)]
            if axis.across:
                line = [complex(x, at.imag) for x in (-OVERHANG, view.box.right + OVERHANG)]
            sketch.panel.draw(line, color=FAINT, width=1, dash=DASH)

    return stacked([problem(view, marked=mark)], alt)


def load_cases(views: Mapping[str, View], axes: Sequence[Axis]) -> Picture:
    """One under the other: side by side, their labels would be too small to read."""
    return gathered({title: with_axes(view, axes, f"{title}.") for title, view in views.items()}, 1)
