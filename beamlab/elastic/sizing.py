"""A cross-section from the bending stress: σ = M/W ≤ [σ]."""

import math
from dataclasses import dataclass

import sympy

from beamlab.elastic.quantities import Fine, factor, fine_units, quantity
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import symbols_in, to_sympy
from beamlab.model.layout import Layout
from beamlab.model.measures import LENGTH, STRESS, Units
from beamlab.model.numbers import magnitude
from beamlab.model.order import require_positive
from beamlab.model.part import Value
from beamlab.model.values import read
from beamlab.statics.extremes import Ordinate

NEWTONS = Units("N", "mm")
# A cube root in floats may land just above a whole step, which must not cost one step more.
ROOT_NOISE = 1e-12
# Books round a circle's W to 0.1 d³ and its I to 0.05 d⁴. Both are this many times the true ones.
BOOK_CIRCLE = 0.1 / (math.pi / 32)


def rounded_up(needed: float, step: sympy.Expr) -> sympy.Expr:
    return math.ceil(needed / float(step) * (1 - ROOT_NOISE)) * step


@dataclass(frozen=True, eq=False)
class Sized:
    """A round or rectangular cross-section, in the structure's `fine` units."""

    critical: Ordinate
    layout: Layout
    moment: sympy.Expr
    allowable: sympy.Expr
    ratio: sympy.Expr | None  # h/b; None for a circle
    needed: sympy.Expr  # b or d, before rounding
    width: sympy.Expr  # b or d
    step: sympy.Expr  # of which the width is a multiple

    @property
    def fine(self) -> Fine:
        return fine_units(self.layout.units)

    @property
    def step_in_words(self) -> str:
        if self.step * self.fine.millimetres == 1:
            return "a whole millimetre"
        return f"a multiple of {float(self.step):g} {self.fine.length}"

    def widths(self, times: float = 1) -> list[sympy.Expr]:
        """Those that are right for `times` the moment: a circle may have a book's W too."""
        moduli = [1] if self.ratio else [1, BOOK_CIRCLE]
        return [rounded_up(float(self.needed) * math.cbrt(times / W), self.step) for W in moduli]

    @property
    def height(self) -> sympy.Expr:
        return self.width * (self.ratio or 1)

    @property
    def W(self) -> sympy.Expr:
        return self.I / (self.height / 2)

    @property
    def I(self) -> sympy.Expr:  # noqa: E743
        if self.ratio is None:
            return sympy.pi * self.width**4 / 64
        return self.width * self.height**3 / 12

    @property
    def area(self) -> sympy.Expr:
        if self.ratio is None:
            return sympy.pi * self.width**2 / 4
        return self.width * self.height


def size(
    layout: Layout, critical: Ordinate, allowable: Value, shape: str, ratio: Value, step: Value
) -> Sized:
    if shape not in ("rectangle", "round"):
        raise BeamlabError(f"shape={shape!r} must be 'rectangle' or 'round'.")
    fine = fine_units(layout.units)
    stress = quantity(allowable, "The allowable stress", layout.units, STRESS)
    stress *= factor(layout.units, 1, -2, fine.stress)
    ratio = read(ratio, "The ratio h/b")
    step = quantity(step, "The step", NEWTONS, LENGTH) / fine.millimetres
    require_positive(ratio, "The ratio h/b")
    if symbols_in(critical.value) or (stress * ratio * step).free_symbols:
        raise BeamlabError(
            "A cross-section is rounded up to a size, so it needs numbers, not symbols."
        )
    if not critical.value:
        raise BeamlabError(
            "M is zero everywhere, so bending asks for no cross-section. Add a load."
        )
    moment = to_sympy(magnitude(critical.value)) * factor(layout.units, 1, 1, fine.moment)
    cube = moment / stress * (32 / sympy.pi if shape == "round" else 6 / ratio**2)
    needed = float(cube) ** (1 / 3)
    return Sized(
        critical,
        layout,
        moment,
        stress,
        None if shape == "round" else ratio,
        sympy.Float(needed),
        rounded_up(needed, step),
        step,
    )
