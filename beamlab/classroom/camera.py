"""Takes the pictures of a moving slider at one scale, and in one place."""

import io
import math
import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import redirect_stdout
from typing import Any, TypeAlias

from beamlab.draw.convention import chosen, name_in
from beamlab.draw.picture import Picture
from beamlab.draw.scene import Box
from beamlab.draw.steady import LENGTHS, OVERSHOOT, Hold, larger

Values: TypeAlias = dict[str, Any]
PATIENCE = 0.6  # seconds for each of a survey's two rounds; what is left over is not looked at
MOST_SHRUNK = 3  # the first picture's values fill at least a third of their room
LEAST_SHRUNK = 2  # and at most half, if there was no time to look at the ranges
STEP = 4  # by which a scale changes: a large step is plain to see, and seldom needed
LENGTH_STEP = 2  # a structure that shrank more would be lost among its labels
FORLORN = 16  # a value with this many times its size in room takes a changed scale back a step


class Camera:
    """`draw` makes the picture for some values of the controls, or None if they give none."""

    def __init__(self, draw: Callable[[Values], Picture | None], scaled: bool = True) -> None:
        self._draw = draw
        self.hold = Hold(scaled)
        self._first: dict[str, float] = {}  # the scales that the survey chose
        self._sheet = Box(0, 0, 0, 0)  # around the origin of the first panel

    def survey(
        self, start: Values, stops: Mapping[str, Sequence[Any]], most: float = MOST_SHRUNK
    ) -> None:
        """Chooses the scales and the rooms, by trying each control at its `stops`."""
        tried: list[tuple[Values, dict[str, float]]] = []
        with redirect_stdout(io.StringIO()):  # the user's function may print
            hurried = False
            deadline = time.perf_counter() + PATIENCE
            for changes in _trials(stops, tried):
                if hurried := bool(tried) and time.perf_counter() > deadline:
                    break
                self._exposed(start | changes)
                tried.append((changes, self.hold.fits))
            self._first = _scales([fits for _, fits in tried], hurried, most)
            self.hold.rooms = {}
            deadline = time.perf_counter() + PATIENCE
            for changes, _ in reversed(tried):  # the combinations need the most room
                if time.perf_counter() > deadline:
                    break
                self.hold.scales = dict(self._first)
                self.take(start | changes)
        self.hold.scales = dict(self._first)

    def take(self, values: Values) -> Picture | None:
        picture = self._fitted(values)
        return picture and self._mounted(picture)

    @property
    def note(self) -> str:
        """Which scales are not those of the first picture."""
        changed = defaultdict(list)
        for kind in self.hold.fits:
            if (shrunk := round(self._first[kind] / self.hold.scales[kind])) > 1:
                changed[shrunk].append(_named(kind))
        ratios = (f"{', '.join(kinds)} at 1/{shrunk}" for shrunk, kinds in changed.items())
        return f"Drawn smaller to fit: {'; '.join(ratios)} of the scale." if changed else ""

    def _exposed(self, values: Values) -> Picture | None:
        with self.hold.drawing():
            return self._draw(values)

    def _fitted(self, values: Values) -> Picture | None:
        """Drawn a second time if a scale has to change."""
        hold = self.hold
        rooms, scales = dict(hold.rooms), dict(hold.scales)
        picture = self._exposed(values)
        for kind, fit in hold.fits.items():
            first = self._first.setdefault(kind, fit / LEAST_SHRUNK)
            step = LENGTH_STEP if kind == LENGTHS else STEP
            hold.scales[kind] = _next_scale(first, scales.get(kind, first), fit, step)
        if hold.scales == scales:
            return picture
        hold.rooms = rooms
        picture = self._exposed(values)
        hold.fits = {kind: fit for kind, fit in hold.fits.items() if kind in hold.scales}
        return picture

    def _mounted(self, picture: Picture) -> Picture:
        """On a sheet that never shrinks, where the structure always has the same place."""
        _, origin = picture.panels[0]
        left, bottom = -origin.real, -origin.imag
        right, top = math.ceil(left + picture.width), math.ceil(bottom + picture.height)
        sheet = self._sheet = self._sheet | Box(math.floor(left), math.floor(bottom), right, top)
        shift = complex(left - sheet.left, bottom - sheet.bottom)
        panels = [(panel, at + shift) for panel, at in picture.panels]
        return Picture(panels, round(sheet.width), round(sheet.height), picture.alt)


def _trials(
    stops: Mapping[str, Sequence[Any]], tried: list[tuple[Values, dict[str, float]]]
) -> Iterator[Values]:
    """The start and each control alone; then, by what was `tried`, all at their worst together."""
    yield {}
    for name, values in stops.items():
        yield from ({name: value} for value in values)
    if len(stops) < 2:
        return
    combinations = [{name: values[end] for name, values in stops.items()} for end in (0, -1)]
    for kind, at_start in tried[0][1].items():
        worse = [(fits[kind], changes) for changes, fits in tried if kind in fits]
        worst: Values = {}
        for fit, changes in sorted(worse, key=lambda pair: -pair[0]):
            if fit < at_start:
                worst |= changes
        if len(worst) > 1 and worst not in combinations:
            combinations.append(worst)
    yield from combinations


def _scales(surveyed: list[dict[str, float]], hurried: bool, most: float) -> dict[str, float]:
    """Each fits all that was seen, unless the first picture would then be tiny. None is enlarged."""
    scales = {}
    for kind in {kind for fits in surveyed for kind in fits}:
        seen = [fits[kind] for fits in surveyed if kind in fits]
        at_start = surveyed[0].get(kind, statistics.median(seen))
        if hurried and kind != LENGTHS:
            seen.append(at_start / LEAST_SHRUNK)
        scales[kind] = max(min(*seen, at_start / larger(kind)), at_start / most)
    return scales


def _next_scale(first: float, now: float, fit: float, step: float) -> float:
    """It shrinks past the overshoot and comes back only within the room, so it cannot flicker."""
    if first <= fit:
        return first
    while now * FORLORN < fit:
        now *= step
    while now > fit * OVERSHOOT:
        now /= step
    return now


def _named(kind: str) -> str:
    if kind in ("N", "Q", "M"):
        return str(name_in(chosen(None), kind))
    return "the line" if kind == "unit" else kind
