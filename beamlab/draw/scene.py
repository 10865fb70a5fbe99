"""A picture as a list of strokes and labels, in pixels with y up. Points are complex numbers."""

import cmath
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, pairwise
from typing import NamedTuple

from beamlab.draw.widths import advance
from beamlab.draw.writing import BAR, ITALIC, SUB, SUPER, UPRIGHT

INK, FAINT, GUIDE, PAPER = "#1a1a1a", "#666666", "#c4c4c4", "#ffffff"
LOAD, REACTION, INTERNAL, WRONG = "#b3261e", "#1b6e3c", "#1f4e9c", "#d9480f"
SIZE, SMALL = 16.0, 14.0
SCRIPT = 0.72
RISE = {SUB: -0.2, SUPER: 0.36}
CELL = 3
LEADER = 15  # a label further off than this gets a line to its point
OFFSET = 600  # keeps the columns of the ink map positive
_TURNS = [
    (cmath.rect(1, math.radians(a)), abs(a) / 14) for a in (0, 40, -40, 80, -80, 130, -130, 180)
]


class Stroke(NamedTuple):
    lines: Sequence[Sequence[complex]]
    color: str | None
    width: float
    fill: str | None = None
    dash: tuple[float, float] | None = None


class Run(NamedTuple):
    """A stretch of a label in one style."""

    text: str
    style: str
    start: float  # in ems


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: "Box", gap: float = 0) -> bool:
        return (
            self.left < other.right + gap
            and other.left < self.right + gap
            and self.bottom < other.top
            and other.bottom < self.top
        )

    @property
    def corners(self) -> list[complex]:
        left, bottom, right, top = self
        return [
            complex(left, bottom),
            complex(right, bottom),
            complex(right, top),
            complex(left, top),
        ]

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def nearest(self, at: complex) -> complex:
        return complex(
            min(max(at.real, self.left), self.right), min(max(at.imag, self.bottom), self.top)
        )

    def __or__(self, other: "Box") -> "Box":
        return Box(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))


EMPTY = Box(math.inf, math.inf, -math.inf, -math.inf)


class Label(NamedTuple):
    text: str
    box: Box  # upright, around all of it
    size: float
    color: str
    turn: complex = 1  # the direction of writing

    @property
    def flat(self) -> Box:
        """Its box before it is turned about its centre."""
        return self.box if self.turn == 1 else box_beside(self.text, self.box.centre, 0, self.size)

    @property
    def baseline(self) -> float:
        return self.flat.bottom + (0.42 if SUB in self.text else 0.27) * self.size

    @property
    def corners(self) -> list[complex]:
        return [self.turned(corner) for corner in self.flat.corners]

    def turned(self, point: complex) -> complex:
        """Where a point of the flat label comes to lie."""
        centre = self.box.centre
        return centre + (point - centre) * self.turn

    def words(self) -> Iterator[tuple[str, complex, float, bool]]:
        """Each run, with the start of its baseline, its size, and whether it is in italics."""
        corner = complex(self.flat.left + 1, self.baseline)
        for text, style, start in runs(self.text)[0]:
            # Spaces become distance, so that the boxes of neighbouring runs do not touch.
            start += advance(" ", False) * (len(text) - len(text.lstrip()))
            at = self.turned(corner + complex(start, RISE.get(style, 0)) * self.size)
            yield text.strip(), at, self.size * (SCRIPT if style in RISE else 1), style == ITALIC


@lru_cache(maxsize=2048)
def runs(text: str) -> tuple[tuple[Run, ...], float]:
    """The runs of a label and its width in ems."""
    found: list[Run] = []
    at = 0.0
    for style, piece in re.findall("([\x00-\x03])([^\x00-\x03]+)", UPRIGHT + text):
        if found and found[-1].style == style:
            found[-1] = found[-1]._replace(text=found[-1].text + piece)
        else:
            if found:
                at += 0.04  # a thin space where the style changes
            if found and found[-1].text.endswith("f "):
                at += 0.12  # the hook of an f fills the space after it
            found.append(Run(piece, style, at))
        width = sum(advance(character, style == ITALIC) for character in piece)
        at += width * (SCRIPT if style in RISE else 1)
    return tuple(found), at


def bounds_of(points: Iterable[complex]) -> Box:
    points = list(points)
    xs, ys = [p.real for p in points], [p.imag for p in points]
    return Box(min(xs), min(ys), max(xs), max(ys))


class InkMap:
    """The cells of a grid that lines pass through, as a bit mask for each row."""

    def __init__(self) -> None:
        self._rows: defaultdict[int, int] = defaultdict(int)
        self._waiting: list[Sequence[complex]] = []  # many lines come after the last label

    def add(self, lines: Iterable[Sequence[complex]]) -> None:
        self._waiting += map(tuple, lines)

    def _enter(self) -> None:
        rows, lines, self._waiting = self._rows, self._waiting, []
        for line in lines:
            for a, b in pairwise(line):
                low, high = (a, b) if a.imag < b.imag else (b, a)
                first, last = int(low.imag // CELL), int(high.imag // CELL)
                x, stop = low.real / CELL + OFFSET, high.real / CELL + OFFSET
                if x < 1 or stop < 1:  # off the map
                    continue
                if int(x) == int(stop):
                    bit = 1 << int(x)
                    for row in range(first, last + 1):
                        rows[row] |= bit
                    continue
                # A row at a time: the columns from where the line enters it to where it leaves.
                column = int(x)
                for row in range(first, last + 1):
                    onward = int(stop)
                    if row < last:
                        share = ((row + 1) * CELL - low.imag) / (high.imag - low.imag)
                        onward = int(x + (stop - x) * share)
                    if column < onward:
                        rows[row] |= (2 << onward) - (1 << column)
                    else:
                        rows[row] |= (2 << column) - (1 << onward)
                    column = onward

    def under(self, box: Box) -> int:
        mask, rows = self._cells(box)
        return sum([cells.bit_count() for row in rows if (cells := self._rows[row] & mask)])

    def touches(self, box: Box) -> bool:
        mask, rows = self._cells(box)
        inked = 0
        for row in rows:
            inked |= self._rows[row]
        return bool(inked & mask)

    def _cells(self, box: Box) -> tuple[int, range]:
        if self._waiting:
            self._enter()
        left, bottom, right, top = box
        first, last = int(left / CELL + OFFSET), int(right / CELL + OFFSET)
        mask = (2 << last) - (1 << first) if first >= 0 else 0  # off the map
        return mask, range(int((bottom + 2) // CELL), int((top - 2) // CELL) + 1)


@dataclass(eq=False)
class Panel:
    """One drawing. It grows to hold all that is put on it, so nothing is cut off."""

    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    bounds: Box = EMPTY
    ink: InkMap = field(default_factory=InkMap)  # what labels avoid
    hatching: InkMap = field(default_factory=InkMap)  # what they may cover if they must
    apart: float = 0  # pixels that a value keeps from other labels, beyond the least
    forces: defaultdict[str, list[Stroke]] = field(default_factory=lambda: defaultdict(list))
    _underlaid: int = 0  # the number of strokes that are hairlines
    _wishes: list[tuple[str, complex, complex, float, str, float]] = field(default_factory=list)

    def draw(
        self,
        *lines: Sequence[complex],
        color: str | None = INK,
        width: float = 1.2,
        fill: str | None = None,
        dash: tuple[float, float] | None = None,
        solid: bool = True,
    ) -> None:
        """Labels keep off `solid` strokes where they can."""
        if not lines:
            return
        self.strokes.append(Stroke(lines, color, width, fill, dash))
        self.bounds |= bounds_of(chain.from_iterable(lines))
        if solid:
            self.ink.add(lines)

    @contextmanager
    def drawing(self, force: str) -> Iterator[None]:
        """What is drawn meanwhile belongs to the force of that name, so that it can be lit up."""
        before = set(map(id, self.strokes))
        yield
        self.forces[force] += (stroke for stroke in self.strokes if id(stroke) not in before)

    def underlay(self, lines: Sequence[Sequence[complex]], color: str) -> None:
        """Hairlines beneath all else, which labels may cover."""
        self.strokes.insert(0, Stroke(lines, color, 0.7))
        self._underlaid += 1

    def clear_behind_labels(self) -> None:
        """Wipes the hairlines, and only those, where a label stands."""
        corners = [label.corners for label in self.labels]
        self.strokes.insert(self._underlaid, Stroke(corners, None, 0, PAPER))

    def ink_along(self, start: complex, stop: complex) -> int:
        """How much is drawn or written near a line."""
        points = (start + (stop - start) * i / 8 for i in range(9))
        boxes = [Box(p.real - 12, p.imag - 12, p.real + 12, p.imag + 12) for p in points]
        return sum(self.ink.under(box) + (0 if self.is_free(box) else 5) for box in boxes)

    def label(
        self,
        text: str,
        at: complex,
        toward: complex,
        color: str = INK,
        size: float = SIZE,
        gap: float = 4,
        first: bool = False,
    ) -> None:
        """Asks for a label beside a point. `settle` places it, once the strokes are known.

        Those that are `first` choose before the others, and so stay closest.
        """
        wish = text, at, toward / abs(toward), gap, color, size
        if first:
            self._wishes.insert(0, wish)
        else:
            self._wishes.append(wish)

    def settle(self) -> None:
        for text, at, toward, gap, color, size in self._wishes:
            box, reach = self._find_room(text.replace(BAR, ""), at, toward, gap, size)
            self.labels.append(Label(text.replace(BAR, ""), box, size, color))
            self.bounds |= box
            if self.hatching.under(box) and not self.ink.under(box):
                self.draw(box.corners, color=None, fill=PAPER, solid=False)
            if reach > gap + LEADER:
                near = box.nearest(at)
                self.draw(
                    [at + (near - at) * (gap - 2) / abs(near - at), near], color=color, width=0.5
                )
            if BAR in text:
                self._overline(self.labels[-1], text.partition(BAR)[0].removesuffix(UPRIGHT))
        self.forget_labels()

    def _overline(self, label: Label, start: str) -> None:
        """Over the last letter of `start`. The font has no bar that combines with a letter."""
        ends = (runs(start[:-1])[1] + 0.25, runs(start)[1] + 0.05)
        corner = complex(label.box.left + 1, label.baseline + 0.8 * label.size)
        self.draw(
            [corner + end * label.size for end in ends], color=label.color, width=0.9, solid=False
        )

    def forget_labels(self) -> None:
        """Those that are not yet placed."""
        self._wishes.clear()

    def write(
        self, text: str, at: complex, toward: complex = 0, color: str = INK, size: float = SIZE
    ) -> None:
        """Puts a label exactly here."""
        self.labels.append(Label(text, box_beside(text, at, toward, size), size, color))
        self.bounds |= self.labels[-1].box

    def is_free(self, box: Box) -> bool:
        return not any(box.meets(label.box, 3) for label in self.labels)

    def _find_room(
        self, text: str, at: complex, toward: complex, gap: float, size: float
    ) -> tuple[Box, float]:
        best: tuple[float, Box, float] | None = None
        extra = 0.0
        while best is None or extra / 2 < best[0]:
            for turn, penalty in _TURNS:
                cost = penalty + extra / 2
                if best is not None and cost >= best[0]:
                    continue
                way = toward * turn
                box = box_beside(text, at + way * (gap + extra), way, size)
                if not self.is_free(box):
                    continue
                cost += self._cost_of_covering(box)
                if extra > LEADER and not self.is_free(
                    bounds_of([at + way * gap, box.nearest(at)])
                ):
                    cost += 15  # its leader would cross another label
                if best is None or cost < best[0]:
                    best = cost, box, gap + extra
            extra += 5 + extra / 4
        _, box, reach = best
        return box, reach

    def _cost_of_covering(self, box: Box) -> float:
        inked = self.ink.under(box)
        cost = 9 + 0.8 * inked if inked else 0
        return cost + 4 if self.hatching.under(box) else cost


def box_beside(text: str, at: complex, toward: complex, size: float) -> Box:
    """The box of a label that touches the point and lies in that direction from it."""
    width, height = extent(text, size)
    x, y = toward.real * 1.8, toward.imag * 1.8
    if abs(x) > 1:
        x = math.copysign(1, x)
    if abs(y) > 1:
        y = math.copysign(1, y)
    left, bottom = at.real + (x - 1) * width / 2, at.imag + (y - 1) * height / 2
    return Box(left, bottom, left + width, bottom + height)


@lru_cache(maxsize=2048)
def extent(text: str, size: float) -> tuple[float, float]:
    ems = 1.08
    if SUB in text:
        ems += 0.15
    if SUPER in text:
        ems += 0.14
    return runs(text)[1] * size + 2, size * ems
