"""Panels painted straight onto pixels, and pixels as a small PNG for a notebook.

A matplotlib figure with an artist for each stroke and word takes several times as long.
"""

import base64
import io
from functools import cache
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D
from numpy.typing import NDArray
from PIL import Image

from beamlab.draw.scene import Label, Panel, Stroke
from beamlab.draw.widths import advance

FAMILIES = ["STIXGeneral", "DejaVu Sans"]
SHARPNESS = 1.5  # pixels of a PNG for each pixel on the page
PALETTE_SIZE = 48
BLANK = 0xF8F8F8F8  # a pixel that has all these bits is as good as the paper
Pixels = NDArray[np.uint8]  # rows of red, green, blue and alpha


def painted(
    panels: list[tuple[Panel, complex]], width: int, height: int, sharpness: float = SHARPNESS
) -> Pixels:
    # Agg takes widths in points, and at this resolution a point is a pixel on the page.
    renderer: Any = RendererAgg(int(width * sharpness), int(height * sharpness), 72 * sharpness)
    pixels = np.asarray(renderer.buffer_rgba())
    pixels.fill(255)
    pen = renderer.new_gc()
    pen.set_snap(False)
    pen.set_joinstyle("round")
    for panel, origin in panels:
        onto = Affine2D().translate(origin.real, origin.imag).scale(sharpness)
        for stroke in (stroke for stroke in panel.strokes if stroke.lines):
            pen.set_foreground(stroke.color or "none")
            pen.set_linewidth(stroke.width if stroke.color else 0)
            pen.set_dashes(0, stroke.dash)
            fill = to_rgba(stroke.fill) if stroke.fill else None
            renderer.draw_path(pen, path_of(stroke), onto, fill)
        pen.set_linewidth(0)
        for label in panel.labels:
            renderer.draw_path(pen, _lettering(label), onto, to_rgba(label.color))
    return pixels


def path_of(stroke: Stroke) -> Path:
    points: list[complex] = []
    codes = []
    for line in stroke.lines:
        points += line
        codes += [Path.MOVETO] + [Path.LINETO] * (len(line) - 1)
        if stroke.fill:
            points.append(line[0])
            codes.append(Path.CLOSEPOLY)
    return _path(points, codes)


def _path(points: Any, codes: Any) -> Path:
    return Path(np.asarray(points, complex).view(float).reshape(-1, 2), codes)


def _lettering(label: Label) -> Path:
    points, codes = [np.empty(0, complex)], [np.empty(0, Path.code_type)]
    for text, at, size, italic in label.words():
        em = size * label.turn
        for character in text:
            if not character.isspace():
                outline, commands = _glyph(character, italic)
                points.append(at + outline * em)
                codes.append(commands)
            at += advance(character, italic) * em
    return _path(np.concatenate(points), np.concatenate(codes))


@cache
def _glyph(character: str, italic: bool) -> tuple[Any, Any]:
    """Its outline in ems, and the codes of that path."""
    font = FontProperties(family=FAMILIES, style="italic" if italic else "normal")
    path = TextPath((0, 0), character, size=1, prop=font)
    return np.asarray(path.vertices) @ (1, 1j), np.asarray(path.codes, Path.code_type)


def to_png(pixels: Pixels) -> bytes:
    """With a small palette, which makes a stored notebook a third of the size.

    Most pixels are blank, so only the others are sorted into it.
    """
    colours = pixels.view(np.uint32).ravel()
    inked = np.flatnonzero((colours & BLANK) != BLANK)
    ink = Image.frombytes("RGB", (len(inked), 1), colours[inked].tobytes(), "raw", "RGBX")
    ink = ink.quantize(PALETTE_SIZE - 1, Image.Quantize.FASTOCTREE)
    indices = np.zeros(pixels.shape[:2], np.uint8)
    indices.ravel()[inked] = np.frombuffer(ink.tobytes(), np.uint8) + 1
    image = Image.fromarray(indices)
    image.putpalette([255, 255, 255, *(ink.getpalette() or ())])
    buffer = io.BytesIO()
    image.save(buffer, "PNG")
    return buffer.getvalue()


def bundle(pixels: Pixels, width: int, alt: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """What a notebook stores. The `width` is that on the page."""
    data = {"image/png": base64.b64encode(to_png(pixels)).decode(), "text/plain": alt}
    return data, {"image/png": {"width": width, "alt": alt}}
