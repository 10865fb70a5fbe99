"""How a working looks at a cut through a parabola: its height y, and the slope φ of its tangent."""

import sympy

from beamlab.model.layout import Layout
from beamlab.model.shapes import Parabolic

SHOWN = 0.64  # how far along its portion a cut is drawn
LATE_VERTEX, EARLY_VERTEX = 0.9, 0.4  # shares of a portion
BEYOND = 0.92  # past an early vertex, and past the point that is level with the start


def share_shown(layout: Layout, shape: Parabolic) -> float:
    """Well away from the vertex, so that the picture has a height and an angle to show."""
    vertex = layout.approx(shape.apex / shape.end)
    if 0 < vertex < EARLY_VERTEX:
        return BEYOND
    return SHOWN * vertex if 0 < vertex < LATE_VERTEX else SHOWN


def upward(layout: Layout, shape: Parabolic) -> int:
    """1 if y and φ count upward, else -1: that way, both are positive in the picture."""
    at = share_shown(layout, shape) * layout.approx(shape.end)
    return 1 if shape.offset[1].derivative().function(layout.sample)(at) > 0 else -1


def slope_letter(layout: Layout) -> sympy.Symbol:
    return layout.variable("varphi", "theta", "psi")


def rise_letter(layout: Layout) -> sympy.Symbol:
    return layout.variable("y", "v")
