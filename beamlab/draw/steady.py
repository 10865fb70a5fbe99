"""What stays the same from one picture to the next while a slider moves.

A lone picture is scaled to fit. Under a `Hold`, each scale and each panel's room is the hold's.
"""

import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from beamlab.draw.scene import EMPTY, Box, Panel

if TYPE_CHECKING:
    from beamlab.draw.site import Site

LENGTHS, FORCES, REACTIONS = "lengths", "forces", "reactions"
SPREADS, DISPLACEMENTS = "distributed loads", "displacements"
# How much larger than in a lone picture the largest of a kind may be drawn.
LARGER = {LENGTHS: 1.0, FORCES: 1.7, REACTIONS: 1.3, SPREADS: 1.6, DISPLACEMENTS: 2.6}
LARGER_DIAGRAM = 1.35
OVERSHOOT = 1.15  # of that, before a value has outgrown its scale
SLACK = 7  # pixels by which a panel may reach out of its room: less than the margin around it
SPARE = 3  # pixels more than a room needs when it grows


@dataclass(eq=False)
class Hold:
    """`fits`, `panels` and `sites` tell of the latest picture; the rest lasts."""

    scaled: bool = True  # or else only the rooms are held
    scales: dict[str, float] = field(default_factory=dict)  # pixels for each unit
    rooms: dict[object, Box] = field(default_factory=dict)
    quantities: set[str] = field(default_factory=set)
    fits: dict[str, float] = field(default_factory=dict)  # the scales that would fill the room
    panels: list[Panel] = field(default_factory=list)
    sites: list["Site"] = field(default_factory=list)

    @contextmanager
    def drawing(self) -> Iterator[None]:
        self.fits, self.panels, self.sites = {}, [], []
        token = _hold.set(self)
        try:
            yield
        finally:
            _hold.reset(token)


_hold: ContextVar[Hold | None] = ContextVar("hold", default=None)


def is_held() -> bool:
    hold = _hold.get()
    return hold is not None and hold.scaled


def larger(kind: str) -> float:
    return LARGER.get(kind, LARGER_DIAGRAM)


def gauged(kind: str, alone: float) -> float:
    """The scale to draw at, given the one that a lone picture would take."""
    hold = _hold.get()
    if hold is None or not hold.scaled:
        return alone
    fit = alone * larger(kind)
    hold.fits[kind] = min(fit, hold.fits.get(kind, math.inf))
    # A picture that outgrows its scale is drawn again, and must not be huge meanwhile.
    return min(hold.scales.get(kind, fit), fit * OVERSHOOT)


def outermost(name: object, box: Box) -> Box:
    """The room that the box of this name has needed so far."""
    hold = _hold.get()
    if hold is None:
        return box
    room = hold.rooms.get(name, EMPTY)
    tolerated = room.grown(SLACK)
    if tolerated | box != tolerated:
        room = hold.rooms[name] = room | box.grown(SPARE)
    return room


def make_room(panels: Iterable[Panel]) -> None:
    """Settles each panel, and gives it the room of those that were in its place before."""
    hold = _hold.get()
    for panel in panels:
        panel.settle()
        if hold and panel not in hold.panels:
            panel.bounds = outermost(len(hold.panels), panel.bounds)
            hold.panels.append(panel)


def ever_shown(quantities: list[str]) -> list[str]:
    """A diagram keeps its place while it is zero."""
    hold = _hold.get()
    if hold is None:
        return quantities
    hold.quantities.update(quantities)
    return sorted(hold.quantities, key="NQM".index)


def note_site(site: "Site") -> None:
    """So that handles can be put on what it draws."""
    if hold := _hold.get():
        hold.sites.append(site)
