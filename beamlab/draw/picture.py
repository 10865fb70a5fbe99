"""Panels put together, and written as SVG (for sliders and paper) or PNG, or as a matplotlib figure."""

import cmath
import math
import textwrap
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from html import escape
from importlib import import_module
from typing import TYPE_CHECKING, Any, NoReturn, cast

from beamlab.draw.scene import (
    FAINT,
    GUIDE,
    INTERNAL,
    PAPER,
    RISE,
    SCRIPT,
    SIZE,
    SMALL,
    Box,
    Label,
    Panel,
    Stroke,
    runs,
)
from beamlab.draw.steady import make_room
from beamlab.draw.writing import ITALIC, clean, unstyled

if TYPE_CHECKING:
    from matplotlib.figure import Figure

GLOW = "#ffe14d"
MARGIN = 8
PAGE = 748  # pixels between a page's margins; it shrinks a wider picture, and its labels with it
FONTS = "STIXGeneral,'Times New Roman','Liberation Serif',Times,serif"


@dataclass(eq=False)
class Picture:
    """Each panel with the place of its own origin, measured from the lower left corner."""

    panels: list[tuple[Panel, complex]]
    width: int
    height: int
    alt: str

    def svg(self) -> str:
        alt = escape(clean(self.alt))
        parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{self.width}" height="{self.height}" '
            f'viewBox="0 0 {self.width} {self.height}" role="img" aria-label="{alt}" fill="none" '
            f'stroke-linejoin="round" font-family="{FONTS}" text-anchor="middle">'
            f'<rect width="100%" height="100%" fill="{PAPER}"/>'
        ]
        for panel, origin in self.panels:
            parts.append(
                f'<g transform="translate({origin.real:.1f} {self.height - origin.imag:.1f})">'
            )
            parts += [*map(_svg_stroke, panel.strokes), *map(_svg_label, panel.labels), "</g>"]
        return "".join(parts) + "</svg>"

    def lit(self, forces: Collection[str]) -> "Picture":
        """With a glow behind the forces of these names."""
        glows, found = [], set[str]()
        for panel, origin in self.panels:
            names = [name for name in panel.forces if name in forces]
            strokes = (stroke for name in names for stroke in panel.forces[name])
            glow = [Stroke(stroke.lines, GLOW, stroke.width + 9) for stroke in strokes]
            glows.append((replace(panel, strokes=[*glow, *panel.strokes]), origin))
            found.update(names)
        if not found:
            return self
        return replace(self, panels=glows, alt=f"{self.alt} Lit up: {', '.join(sorted(found))}.")

    def figure(self) -> "Figure":
        """Axes for each panel. The figure is not pyplot's, so it needs no closing."""
        if not _can_paint():
            return cast("Figure", Plot(self))
        from beamlab.draw.figure import to_figure

        return to_figure(self.panels, self.width, self.height, self.alt)

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        if not _can_paint():
            return {"image/svg+xml": self.svg(), "text/plain": self.alt}, {}
        from beamlab.draw.raster import bundle, painted

        return bundle(painted(self.panels, self.width, self.height), self.width, self.alt)


class Plot:
    """Stands in for a figure where matplotlib is not installed, as in the browser. It only shows itself."""

    def __init__(self, picture: Picture) -> None:
        self.svg = picture.svg
        self._picture = picture

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return self._picture._repr_mimebundle_()

    def __repr__(self) -> str:
        return self._picture.alt

    def __getattr__(self, name: str) -> NoReturn:
        raise AttributeError(
            f"A plot has {name!r} only as a matplotlib figure, and matplotlib is not installed here."
            " Its .svg() gives the picture as text, to be written to a file."
        )


@cache
def _can_paint() -> bool:
    try:
        import_module("beamlab.draw.raster")
    except ImportError:
        return False
    return True


def _svg_stroke(stroke: Stroke) -> str:
    close = "Z" if stroke.fill else ""
    path = ""
    for line in stroke.lines:
        command = "M"
        for point in line:
            path += f"{command}{point.real:.1f},{-point.imag:.1f}"
            command = " "
        path += close
    style = ""
    if stroke.color:
        style += f' stroke="{stroke.color}" stroke-width="{stroke.width}"'
    if stroke.fill:
        style += f' fill="{stroke.fill}"'
    if stroke.dash:
        style += f' stroke-dasharray="{stroke.dash[0]} {stroke.dash[1]}"'
    return f'<path d="{path}"{style}/>'


def _svg_label(label: Label) -> str:
    spans = []
    level = 0.0
    for text, style, _ in runs(label.text)[0]:
        rise = RISE.get(style, 0) * label.size
        look = ""
        if style == ITALIC:
            look += ' font-style="italic"'
        if style in RISE:
            look += f' font-size="{SCRIPT:.0%}"'
        if rise != level:
            look += f' dy="{level - rise:.1f}"'
        spans.append(f"<tspan{look}>{escape(text)}</tspan>")
        level = rise
    centre = label.box.centre
    turn = ""
    if label.turn != 1:
        degrees = -math.degrees(cmath.phase(label.turn))
        turn = f' transform="rotate({degrees:.1f} {centre.real:.1f} {-centre.imag:.1f})"'
    return (
        f'<text x="{centre.real:.1f}" y="{-label.baseline:.1f}" font-size="{label.size:g}"{turn} '
        f'fill="{label.color}" xml:space="preserve">{"".join(spans)}</text>'
    )


def stacked(panels: Sequence[Panel], alt: str, guides: Iterable[float] = ()) -> Picture:
    """One above another with their x axes in line, and dotted guides down through them."""
    make_room(panels)
    left, right = min(p.bounds.left for p in panels), max(p.bounds.right for p in panels)
    placed = []
    y = float(MARGIN)
    guides = list(guides)
    for panel in reversed(panels):
        panel.bounds = Box(left, panel.bounds.bottom - 3, right, panel.bounds.top + 3)
        if panel is not panels[0]:
            lines = [piece for x in guides for piece in _guide(panel, x)]
            panel.strokes.insert(0, Stroke(lines, GUIDE, 0.8, None, (2, 3)))
        placed.append((panel, complex(MARGIN - left, y - panel.bounds.bottom)))
        y += panel.bounds.top - panel.bounds.bottom
    return Picture(placed[::-1], math.ceil(right - left) + 2 * MARGIN, math.ceil(y) + MARGIN, alt)


def footnoted(picture: Picture, notes: Iterable[str]) -> Picture:
    """With small print underneath."""
    panel = Panel()
    size = SMALL - 1
    lines = [line for note in notes for line in textwrap.wrap(note, int(picture.width / size * 2))]
    for i, line in enumerate(lines):
        panel.write(line, -1j * (size + 4) * i, 1 - 1j, FAINT, size)
    if not panel.labels:
        return picture
    height = math.ceil(-panel.bounds.bottom) + MARGIN // 2
    panels = [(old, origin + 1j * height) for old, origin in picture.panels]
    width = max(picture.width, math.ceil(panel.bounds.right) + 2 * MARGIN)
    return Picture(
        [*panels, (panel, complex(MARGIN, height))], width, picture.height + height, picture.alt
    )


def gathered(pictures: Mapping[str, Picture], columns: int) -> Picture:
    """Whole pictures in rows, each under its caption."""
    captions = list(pictures.items())
    width = max(max(p.width, runs(c)[1] * SIZE + 2 * MARGIN) for c, p in captions) + MARGIN
    placed = []
    y = 0.0
    for row in reversed([captions[i : i + columns] for i in range(0, len(captions), columns)]):
        y += max(picture.height for _, picture in row)
        for i, (caption, picture) in enumerate(row):
            corner = complex(i * width + (width - picture.width) / 2, y - picture.height)
            heading = Panel()
            heading.write(caption, 0j, 1j, INTERNAL)
            placed += [
                (heading, complex((i + 0.5) * width, y)),
                *((p, at + corner) for p, at in picture.panels),
            ]
        y += SIZE + 2 * MARGIN
    alt = " ".join(f"{unstyled(caption)}: {picture.alt}" for caption, picture in captions)
    return Picture(placed, math.ceil(width * min(columns, len(captions))), math.ceil(y), alt)


def _guide(panel: Panel, x: float) -> list[list[complex]]:
    """A vertical line through the panel that breaks for labels."""
    boxes = sorted(
        (lab.box for lab in panel.labels if lab.box.left < x < lab.box.right),
        key=lambda b: b.bottom,
    )
    ys = [
        panel.bounds.bottom,
        *(y for box in boxes for y in (box.bottom, box.top)),
        panel.bounds.top,
    ]
    return [[complex(x, a), complex(x, b)] for a, b in zip(ys[::2], ys[1::2], strict=True)]


def tiled(panels: Sequence[Panel], alt: str, columns: int = 2) -> Picture:
    """In rows; the panels of a row stand on one level."""
    make_room(panels)
    rows = [panels[i : i + columns] for i in range(0, len(panels), columns)]
    spans = [
        (
            min(p.bounds.left for p in panels[i::columns]),
            max(p.bounds.right for p in panels[i::columns]),
        )
        for i in range(min(columns, len(panels)))
    ]
    placed: list[tuple[Panel, complex]] = []
    y = float(MARGIN)
    gap = 2 * MARGIN
    for row in reversed(rows):
        bottom, top = min(p.bounds.bottom for p in row), max(p.bounds.top for p in row)
        x = float(MARGIN)
        line = []
        for panel, (left, right) in zip(row, spans, strict=False):
            line.append((panel, complex(x - left, y - bottom)))
            x += right - left + gap
        placed = line + placed
        y = y + top - bottom + gap
    width = sum(right - left + gap for left, right in spans)
    return Picture(placed, math.ceil(width), math.ceil(y) - MARGIN, alt)


def flowed(panels: Sequence[Panel], alt: str) -> Picture:
    """As many to a row as the page holds, with each row in the middle."""
    rows: list[list[Panel]] = []
    for panel in panels:
        if rows and tiled([*rows[-1], panel], alt, len(rows[-1]) + 1).width <= PAGE:
            rows[-1].append(panel)
        else:
            rows.append([panel])
    if len(rows) == len(panels):
        return stacked(panels, alt)
    strips = [tiled(row, alt, len(row)) for row in rows]
    width, y = max(strip.width for strip in strips), 0
    placed: list[tuple[Panel, complex]] = []
    for strip in reversed(strips):
        corner = complex((width - strip.width) / 2, y)
        placed = [(panel, at + corner) for panel, at in strip.panels] + placed
        y += strip.height
    return Picture(placed, width, y, alt)
