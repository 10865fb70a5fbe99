"""`explore_section`: drag a cut along the structure, and see the piece that it frees."""

import math
from fractions import Fraction
from itertools import accumulate
from typing import Any

import ipywidgets as widgets

from beamlab.classroom.widgets import Canvas, Interactive, slider
from beamlab.draw.convention import chosen
from beamlab.draw.picture import Picture
from beamlab.draw.pieces import moving_section
from beamlab.draw.plots import shown, view_of
from beamlab.facade.solution import Solution
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import Number, symbols_in
from beamlab.model.handle import core_of
from beamlab.statics.bodies import Bodies


class SectionExplorer(Interactive):
    """`position` is the length walked along the portions in turn; `side` is the piece that stays."""

    def __init__(self, solution: Solution) -> None:
        self._state = core_of(solution).state
        layout = self._layout = self._state.layout
        self._bodies, self._view, self._canvas = Bodies(self._state), view_of(layout), Canvas()
        self._symbolic = bool(layout.lengths)
        self._scale = 100 / layout.size if self._symbolic else 1.0
        self._reach = list(
            accumulate(layout.approx(s.shape.length) * self._scale for s in layout.segments)
        )
        length = round(self._reach[-1], 9)
        step = 10.0 ** round(math.log10(length / 100))
        label, unit = (
            ("section at x" if layout.is_beam else "length walked"),
            "%" if self._symbolic else layout.units.length,
        )
        start = round(length * 0.37 / step) * step
        self.position = slider(
            widgets.FloatSlider, label, unit, min=0, max=length, step=step, value=start
        )
        words = ("left", "right") if layout.is_beam else ("before the cut", "after the cut")
        self.side = slider(
            widgets.Dropdown, "keep the piece", options=list(zip(words, (0, 1), strict=True))
        )
        super().__init__([self.position, self.side, self._canvas])
        for control in (self.position, self.side):
            control.observe(self._redraw, "value")
        self._redraw()

    def _redraw(self, _: object = None) -> None:
        s, side, layout = self.position.value, self.side.value, self._layout
        # At a point, the cut falls on the kept side of it.
        nudged = s + (1e-9 if side else -1e-9)
        index = next(
            (i for i, reach in enumerate(self._reach) if nudged < reach), len(self._reach) - 1
        )
        segment, start = layout.segments[index], self._reach[index - 1] if index else 0.0
        share = min(1.0, max(0.0, (s - start) / (self._reach[index] - start)))
        t: Number = segment.shape.end * Fraction(share).limit_denominator(
            10**6 if not symbols_in(segment.shape.end) else 100
        )
        forces = {q: self._state.forces(segment).of(q).at(t) for q in shown(self._state)}
        end = segment.ends[side]
        body = (self._bodies.pieces(end) or [self._bodies.short_piece(end)])[-1]
        self._canvas.show(
            moving_section(
                self._view, self._state, chosen(None), body, end, layout.approx(t), forces
            )
        )

    def _still(self) -> Picture | None:
        return self._canvas.picture


def explore_section(structure: Any) -> SectionExplorer:
    """A slider that moves a section along a structure or a solution."""
    solution = structure.solve() if hasattr(structure, "solve") else structure
    if not isinstance(solution, Solution):
        raise BeamlabError("explore_section() needs a Beam, a Frame or a solution.")
    return SectionExplorer(solution)
