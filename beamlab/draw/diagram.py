"""A quantity drawn square to the members, hatched and labelled."""

import copy
import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from beamlab.draw.labelling import CAPTION_GAP, Labelling
from beamlab.draw.links import draw_links, legend
from beamlab.draw.lobes import Lobe, lobes_of, sign_beside, sign_inside
from beamlab.draw.parting import draw_joints, parted
from beamlab.draw.readings import Readings
from beamlab.draw.scene import FAINT, INK, SMALL, Box, Panel
from beamlab.draw.sketch import draw_hinges
from beamlab.draw.steady import gauged, is_held
from beamlab.draw.values import Values
from beamlab.draw.view import HAIR, View
from beamlab.elastic.coordinates import Coordinates
from beamlab.model.law import Law
from beamlab.model.layout import Node, Segment

# The line, the hatching and the fill.
COLOURS = {
    "N": ("#1b6e3c", "#7fb594", "#eef7f1"),
    "Q": ("#1f4e9c", "#8aa6d6", "#eef3fb"),
    "M": ("#9c2a1f", "#d6948a", "#fcf0ee"),
    "theta": ("#8a5a00", "#d2b06f", "#fdf7ea"),
    "w": ("#0f6674", "#86bcc5", "#edf7f8"),
    "unit": ("#5b3a94", "#ab96d0", "#f4f0fb"),
}
HATCH = 7
APART = 5  # pixels; among a frame's bands, labels that nearly touch are read together
THINNER = 0.65  # of a frame's bands, where labels find no room between them


class Draft(NamedTuple):
    """A diagram at one scale, still without its leaders and its caption."""

    scale: float
    labels: Labelling
    lobes: list[Lobe]
    thin: list[Lobe]  # those that cannot hold their sign


class Diagram:
    """`side` is 1 if positive values go away from the underside, and -1 if onto it.

    The `links` get no bands: their force is written along them.
    """

    def __init__(
        self,
        view: View,
        laws: Mapping[Segment, Law],
        side: int,
        colours: str,
        height: float | None = None,
        coordinates: Coordinates | None = None,
        links: Sequence[Segment] = (),
    ) -> None:
        self.view = view
        self.layout = view.layout
        self.laws = laws
        self.side = side
        self.line, self.hatch, self.fill = COLOURS[colours]
        self.panel = Panel()
        self.hinges = True  # on the axis; not where a circle would pass for a zero of the line
        self.readings = Readings(view, laws, coordinates)
        self.links = links if self.readings.peak else ()
        self.banded = [segment for segment, law in laws.items() if law and segment not in links]
        self.scale = self._scale(height)
        if self.readings.peak:
            self.scale = gauged(colours, self.scale)
        self.unlabelled: set[Node] = set()  # points whose ordinates nothing uses
        self._draft: Draft | None = None

    def _scale(self, height: float | None) -> float:
        """Pixels for each unit of the quantity."""
        readings = self.readings
        if self.layout.is_beam:
            overall = (height or 84) / (readings.high - readings.low or 1)
            return min(overall, (height or 66) / (readings.peak or 1))
        inside_arcs = [max(t.radius * 0.55, 16) for t in self.view.traces.values() if t.curved]
        return min([height or 40, *inside_arcs]) / (readings.peak or 1)

    def part(self) -> None:
        """Draws a frame's members apart if their bands would cross. Under a slider they stay put."""

        def lobes_in(view: View) -> list[Lobe]:
            self.readings.view = view
            return lobes_of(self.readings, self.banded, self.tip)

        if not (self.layout.is_beam or self.links or is_held()):
            self.readings.view = parted(self.view, lobes_in)

    @property
    def is_parted(self) -> bool:
        return self.readings.view is not self.view

    def tip(self, segment: Segment, t: float) -> complex:
        return self._ordinate(segment, t)[1]

    def _ordinate(self, segment: Segment, t: float) -> list[complex]:
        trace = self.readings.view.traces[segment]
        foot = trace.at(t)
        value = 0 if segment in self.links else self.readings.functions[segment](t)
        return [foot, foot + 1j * trace.along(t) * self.side * self.scale * value]

    def drafted(self, signs: bool, most: float = math.inf) -> Draft:
        """With thinner bands if that crowds it less. One that is crowded past `most` is unfinished."""
        if self._draft is None:
            blank = self.panel
            drafts = [self._draft_on(copy.deepcopy(blank), signs, most)]
            crowding = drafts[0].labels.crowding
            if crowding and self.banded and not (self.layout.is_beam or is_held()):
                self.scale *= THINNER
                drafts.append(self._draft_on(blank, signs, min(most, crowding - 1)))
            self._draft = min(drafts, key=lambda draft: draft.labels.crowding)
            self.scale, self.panel = self._draft.scale, self._draft.labels.panel
        return self._draft

    def draw(self, name: str, unit: str = "", signs: bool = False, bar: bool = False) -> Panel:
        """`signs` adds ⊕ and ⊖; `bar` marks the name as that of a unit state."""
        _, labels, lobes, thin = self.drafted(signs)
        panel = self.panel
        labels.lead_the_rest()
        for lobe in thin:
            sign_beside(panel, lobe, lobes, self.side, self.line)
        if not self.layout.is_beam:  # a beam's guides lead up to the letters on its sketch
            labels.letter(draw_joints(panel, self.readings.view) if self.is_parted else [])
        if not self.readings.peak:
            panel.label("zero everywhere", self.view.centre, 1j, FAINT, SMALL)
        if self.is_parted:
            panel.settle()
            below = complex(panel.bounds.centre.real, panel.bounds.bottom - 4)
            panel.write(
                "Members drawn apart, or their diagrams would cross", below, -1j, FAINT, SMALL - 1
            )
            panel.bounds = panel.bounds.grown(8)
        if self.links:
            legend(panel, self.readings, self.links)
        box = caption(self.view, panel, name, "" if self.layout.symbols else unit, self.line)
        if bar:
            color = panel.labels[-1].color
            panel.draw(
                [complex(box.left + x, box.top - 1) for x in (4, 15)], color=color, width=0.9
            )
        return panel

    def _draft_on(self, panel: Panel, signs: bool, most: float) -> Draft:
        self.panel = panel
        view, beam = self.readings.view, self.layout.is_beam
        if self.banded and not beam:
            panel.apart = APART
        self._bands()
        axes = (trace.outline() for s, trace in view.traces.items() if s not in self.links)
        panel.draw(*axes, width=1.5 if beam else 2)
        draw_links(panel, self.readings, self.links)
        for node in self.layout.nodes if self.hinges else ():
            draw_hinges(panel, view, [end for end in node.ends if end.hinged], 2.8)
        lobes = lobes_of(self.readings, self.banded, self.tip) if signs or not beam else []
        overlapping = [] if beam else lobes
        thin = []
        if signs:
            thin = [lobe for lobe in lobes if not sign_inside(panel, lobe, overlapping, self.line)]
        labels = Labelling(panel, self.readings, overlapping, self.line)
        values = Values(self.readings, self.banded, self.tip, self.side)
        labels.draft([v for v in values if v.node not in self.unlabelled], self.links, most)
        return Draft(self.scale, labels, lobes, thin)

    def _bands(self) -> None:
        outlines, hatching, extremes = [], [], []
        for segment in self.banded:
            trace, turning = self.readings.view.traces[segment], self.readings.turning[segment]
            curved = trace.curved or self.readings.degrees[segment] not in (0, 1)
            stations = sorted([*trace.stations(5 if curved else math.inf), *turning])
            tips = [self._ordinate(segment, t)[1] for t in stations]
            # Filled one by one, or overlaps at corners would cancel.
            self.panel.draw(
                [*tips, *trace.outline()[::-1]], color=None, fill=self.fill, solid=False
            )
            outlines.append([trace.at(0), *tips, trace.at(trace.end)])
            # Hatched one by one too, so that at a corner one band lies over the other.
            strokes = [self._ordinate(segment, t) for t in trace.stations(HATCH)[1:-1]]
            self.panel.draw(*strokes, color=self.hatch, width=0.7, solid=False)
            hatching += strokes
            extremes += [self._ordinate(segment, t) for t, *_ in self.readings.extremes(segment)]
        self.panel.hatching.add(hatching[::2])
        self.panel.draw(*self._joined(outlines), color=self.line, width=1.6)
        self.panel.draw(*extremes, color=self.line, width=1.1)

    def _joined(self, outlines: list[list[complex]]) -> list[list[complex]]:
        """Where one line goes on from the last, its jump needs no stroke down to the axis."""
        joined: list[list[complex]] = []
        for line in outlines:
            if joined and self.layout.is_beam and abs(joined[-1][-1] - line[0]) < HAIR:
                self.panel.draw(line[:2], color=self.hatch, width=0.7, solid=False)
                joined[-1][-1:] = line[1:]
            else:
                joined.append(line)
        return joined


def caption(view: View, panel: Panel, name: str, unit: str = "", color: str = INK) -> Box:
    """Left of a beam's axis, or above a frame, where it must not pass for a value."""
    in_units = f", {unit}" if unit else ""
    if view.layout.is_beam:
        panel.write(name + in_units, complex(-CAPTION_GAP), -1)
        panel.bounds |= Box(-104, -12, view.box.right + 40, 12)
    else:
        panel.settle()
        at = complex(min(panel.bounds.left, -12), panel.bounds.top + 5 + panel.apart)
        panel.write(f"{name} diagram{in_units}", at, 1 + 1j, color)
        panel.bounds = panel.bounds._replace(top=panel.bounds.top + 8)
    return panel.labels[-1].box
