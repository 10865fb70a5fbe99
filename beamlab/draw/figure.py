"""Panels as a matplotlib figure, for the user to add to or to save."""

import cmath
import math
from collections.abc import Iterator
from functools import cache
from typing import Any

import numpy as np
from matplotlib import rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.text import Text

from beamlab.draw.raster import FAMILIES, SHARPNESS, bundle, path_of
from beamlab.draw.scene import PAPER, Label, Panel, Stroke
from beamlab.draw.widths import advance

DPI = 96
POINT = 72 / DPI
LONGEST_RUN = 30  # characters


class Drawing(Figure):
    """A figure that shows itself in a notebook without pyplot. Its label is its alternative text."""

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        dpi = self.dpi
        canvas = FigureCanvasAgg(self)
        self.set_dpi(dpi * SHARPNESS)
        with rc_context({"text.hinting": "no_hinting"}):  # or words grow into the next one
            canvas.draw()
        pixels = np.asarray(canvas.buffer_rgba())
        self.set_dpi(dpi)
        return bundle(pixels, round(self.get_figwidth() * DPI), str(self.get_label()))


def to_figure(panels: list[tuple[Panel, complex]], width: int, height: int, alt: str) -> Drawing:
    """Each panel gets axes of its own."""
    figure = Drawing(figsize=(width / DPI, height / DPI), dpi=DPI, facecolor=PAPER)
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    figure.set_label(alt)
    for panel, origin in panels:
        left, bottom, right, top = panel.bounds
        corner = (origin.real + left) / width, (origin.imag + bottom) / height
        axes = figure.add_axes((*corner, (right - left) / width, (top - bottom) / height))
        axes.set(xlim=(left, right), ylim=(bottom, top))
        axes.set_axis_off()
        artists: list[Any] = [_patch(stroke) for stroke in panel.strokes if stroke.lines]
        artists += [text for label in panel.labels for text in _texts(label)]
        for artist in artists:
            artist.set_transform(axes.transData)
            artist.set_clip_on(False)
            axes.add_artist(artist)
    return figure


def _in_pieces(label: Label) -> Iterator[tuple[str, complex, float, bool]]:
    """A long run is set word by word, since hinted letters drift from where the next run expects them."""
    for text, at, size, italic in label.words():
        for word in text.split(" ") if len(text) > LONGEST_RUN else [text]:
            yield word, at, size, italic
            at += sum(advance(letter, italic) for letter in f"{word} ") * size * label.turn


def _texts(label: Label) -> Iterator[Text]:
    for text, at, size, italic in _in_pieces(label):
        yield Text(
            at.real,
            at.imag,
            text,
            rotation=math.degrees(cmath.phase(label.turn)),
            rotation_mode="anchor",
            color=label.color,
            fontproperties=_font(size, italic),
            parse_math=False,
            usetex=False,
        )


@cache
def _font(size: float, italic: bool) -> FontProperties:
    style: Any = "italic" if italic else "normal"
    return FontProperties(family=FAMILIES, style=style, size=size * POINT)


def _patch(stroke: Stroke) -> PathPatch:
    dashes = (0, tuple(d / stroke.width for d in stroke.dash)) if stroke.dash else "solid"
    return PathPatch(
        path_of(stroke),
        facecolor=stroke.fill or "none",
        edgecolor=stroke.color or "none",
        linewidth=stroke.width * POINT,
        linestyle=dashes,
        joinstyle="round",
        snap=False,
    )
