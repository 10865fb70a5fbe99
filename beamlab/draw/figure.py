"""Panels as a matplotlib figure, and that figure as a small PNG for a notebook."""

import base64
import cmath
import io
import math
from collections.abc import Iterator
from functools import cache
from typing import Any

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D
from PIL import Image

from beamlab.draw.scene import PAPER, RISE, SCRIPT, Label, Panel, Stroke, runs
from beamlab.draw.writing import ITALIC

DPI = 96
POINT = 72 / DPI
SHARPNESS = 1.5  # pixels of a PNG for each pixel on the page
PALETTE_SIZE = 48


class Drawing(Figure):
    """A figure that shows itself in a notebook without pyplot. Its label is its alternative text."""

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return bundle(self)


def to_figure(
    panels: list[tuple[Panel, complex]], width: int, height: int, alt: str, axes: bool = True
) -> Drawing:
    """With `axes`, each panel gets its own, for the user to add to. They double the time."""
    figure = Drawing(figsize=(width / DPI, height / DPI), dpi=DPI, facecolor=PAPER)
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    figure.set_label(alt)
    for panel, origin in panels:
        left, bottom, right, top = panel.bounds
        holder: Any = figure
        transform = (
            Affine2D().translate(origin.real, origin.imag).scale(1 / width, 1 / height)
            + figure.transFigure
        )
        if axes:
            corner = (origin.real + left) / width, (origin.imag + bottom) / height
            holder = figure.add_axes((*corner, (right - left) / width, (top - bottom) / height))
            holder.set(xlim=(left, right), ylim=(bottom, top))
            holder.set_axis_off()
            transform = holder.transData
        artists: list[Any] = [_patch(stroke) for stroke in panel.strokes if stroke.lines]
        artists += [text for label in panel.labels for text in _texts(label)]
        for artist in artists:
            artist.set_transform(transform)
            artist.set_clip_on(False)
            holder.add_artist(artist)
    return figure


def _texts(label: Label) -> Iterator[Text]:
    for text, style, start in runs(label.text)[0]:
        # Spaces become distance, so that the boxes of neighbouring runs do not touch.
        start += 0.25 * (len(text) - len(text.lstrip()))
        x = label.flat.left + 1 + start * label.size
        y = label.baseline + RISE.get(style, 0) * label.size
        font = _font(label.size * (SCRIPT if style in RISE else 1), style == ITALIC)
        at = label.turned(complex(x, y))
        yield Text(
            at.real,
            at.imag,
            text.strip(),
            rotation=math.degrees(cmath.phase(label.turn)),
            rotation_mode="anchor",
            color=label.color,
            fontproperties=font,
            parse_math=False,
            usetex=False,
        )


@cache
def _font(size: float, italic: bool) -> FontProperties:
    style: Any = "italic" if italic else "normal"
    return FontProperties(family=["STIXGeneral", "DejaVu Sans"], style=style, size=size * POINT)


def _patch(stroke: Stroke) -> PathPatch:
    points, codes = [], []
    for line in stroke.lines:
        points += [(p.real, p.imag) for p in line]
        codes += [Path.MOVETO] + [Path.LINETO] * (len(line) - 1)
        if stroke.fill:
            points.append((line[0].real, line[0].imag))
            codes.append(Path.CLOSEPOLY)
    dashes = (0, tuple(d / stroke.width for d in stroke.dash)) if stroke.dash else "solid"
    return PathPatch(
        Path(points, codes),
        facecolor=stroke.fill or "none",
        edgecolor=stroke.color or "none",
        linewidth=stroke.width * POINT,
        linestyle=dashes,
        joinstyle="round",
        snap=False,
    )


def to_png(figure: Figure) -> bytes:
    """With a small palette, which makes a stored notebook a third of the size."""
    dpi = figure.dpi
    canvas = FigureCanvasAgg(figure)
    figure.set_dpi(dpi * SHARPNESS)
    canvas.draw()
    image = Image.frombuffer(
        "RGBA", canvas.get_width_height(), canvas.buffer_rgba(), "raw", "RGBA", 0, 1
    ).convert("RGB")
    figure.set_dpi(dpi)
    small = image.quantize(PALETTE_SIZE, Image.Quantize.FASTOCTREE)
    # The octree averages the paper with the palest ink.
    palette = [255 if value > 250 else value for value in small.getpalette() or ()]
    small.putpalette(palette)
    buffer = io.BytesIO()
    small.save(buffer, "PNG")
    return buffer.getvalue()


def bundle(figure: Figure) -> tuple[dict[str, Any], dict[str, Any]]:
    alt = str(figure.get_label())
    data = {"image/png": base64.b64encode(to_png(figure)).decode(), "text/plain": alt}
    return data, {"image/png": {"width": round(figure.get_figwidth() * DPI), "alt": alt}}
