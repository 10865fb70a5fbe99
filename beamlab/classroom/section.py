"""`explore_section`: drag a cut along the structure, and see the piece that it frees."""

import math
from fractions import Fraction
from itertools import accumulate

import ipywidgets as widgets

from beamlab.classroom.advice import called_as, refuse_uncalled
from beamlab.classroom.camera import Camera, Values
from beamlab.classroom.stage import Stage
from beamlab.classroom.widgets import Interactive, slider
from beamlab.draw.convention import chosen
from beamlab.draw.picture import Picture
from beamlab.draw.plots import shown, view_of
from beamlab.draw.section import moving_section
from beamlab.elastic.coordinates import is_cantilever
from beamlab.facade.mending import advised
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import Number, symbols_in
from beamlab.model.handle import core_of
from beamlab.statics.bodies import Bodies

DIGITS = 9  # of the slider's length, which drops the noise of a sum of floats
NUDGE = 10.0**-DIGITS  # moves a cut off a point, to the side that is kept
START = 0.37  # of the length: seldom on a load or a support
FINEST = 10**6  # denominator of the cut's share of a portion: finer than any slider's step
FINEST_IN_SYMBOLS = 100  # there the share is printed as a fraction


class SectionExplorer(Interactive):
    """`position` is the length walked along the portions in turn; `side` is the piece that stays."""

    def __init__(self, solution: Solution) -> None:
        self._state = core_of(solution).state
        layout = self._layout = self._state.layout
        self._bodies = Bodies(self._state)
        self._view = view_of(layout, several=False)
        self._symbolic = bool(layout.lengths)
        self._scale = 100 / layout.size if self._symbolic else 1.0
        self._reach = list(
            accumulate(layout.approx(s.shape.length) * self._scale for s in layout.segments)
        )
        length = round(self._reach[-1], DIGITS)
        step = 10.0 ** round(math.log10(length / 100))
        label = "section at x" if layout.is_beam else "length walked"
        unit = "%" if self._symbolic else layout.units.length
        start = round(length * START / step) * step
        self.position = slider(
            widgets.FloatSlider, label, unit, min=0, max=length, step=step, value=start
        )
        words = ("left", "right") if layout.is_beam else ("before the cut", "after the cut")
        self.side = slider(
            widgets.Dropdown, "keep the piece", options=list(zip(words, (0, 1), strict=True))
        )
        if is_cantilever(layout) and layout.restraints_at(layout.segments[0].nodes[0]):
            self.side.value = 1  # the piece with the free end needs no reactions
        self._stage = Stage([self.position, self.side], self._redraw)
        super().__init__([self._stage])
        self._camera = Camera(self._draw, scaled=False)
        self._camera.survey(self._values(), {"position": [0, *self._reach], "side": [0, 1]})
        self._redraw()

    def _values(self) -> Values:
        return {"position": self.position.value, "side": self.side.value}

    def _redraw(self) -> None:
        self._stage.show(self._camera.take(self._values()))

    def _draw(self, values: Values) -> Picture:
        s, side, layout = values["position"], values["side"], self._layout
        # At a point, the cut falls on the kept side of it.
        nudged = s + (NUDGE if side else -NUDGE)
        index = next(
            (i for i, reach in enumerate(self._reach) if nudged < reach), len(self._reach) - 1
        )
        segment = layout.segments[index]
        start = self._reach[index - 1] if index else 0.0
        share = min(1.0, max(0.0, (s - start) / (self._reach[index] - start)))
        t: Number = segment.shape.end * Fraction(share).limit_denominator(
            FINEST_IN_SYMBOLS if symbols_in(segment.shape.end) else FINEST
        )
        forces = {q: self._state.forces(segment).of(q).at(t) for q in shown(self._state)}
        end = segment.ends[side]
        body = (self._bodies.pieces(end) or [self._bodies.short_piece(end)])[-1]
        return moving_section(
            self._view, self._state, chosen(None), body, end, layout.approx(t), forces
        )

    def _still(self) -> Picture | None:
        return self._draw(self._values())


@called_as("explore_section(beam)")
def explore_section(structure: Beam | Frame | Solution) -> SectionExplorer:
    """A slider that moves a section along a structure or a solution.

    >>> from beamlab import Beam, Force, Pin, Roller, explore_section
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> explore_section(beam).position.max
    6.0
    """
    refuse_uncalled(structure, "explore_section")
    solution = structure.solve() if isinstance(structure, Beam | Frame) else structure
    if not isinstance(solution, Solution):
        raise BeamlabError(
            advised(
                "explore_section() needs a Beam, a Frame or a solution.", "explore_section(beam)"
            )
        )
    return SectionExplorer(solution)
