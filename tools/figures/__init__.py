"""The lessons' own figures. In lesson 3, `attachment:element.png` is `lesson_03.element()`."""

import base64
import re
from importlib import import_module
from pathlib import Path

from beamlab.draw.picture import Picture
from beamlab.draw.raster import painted, to_png

# Markdown cannot set a picture's width, so it is shown as large as it is painted.
SHARPNESS = 1.25


def wanted(markdown: str) -> list[str]:
    return re.findall(r"\]\(attachment:(\w+)\.png\)", markdown)


def drawn(notebook: Path, name: str) -> Picture:
    """A notebook that is no lesson has a module of its own name, and may borrow by importing."""
    number, stem = notebook.stem[:2], notebook.stem.replace("-", "_")
    module = import_module(f"figures.lesson_{number}" if number.isdigit() else f"figures.{stem}")
    return getattr(module, name)()


def png(picture: Picture) -> bytes:
    return to_png(painted(picture.panels, picture.width, picture.height, SHARPNESS))


def attachments(notebook: Path, markdown: str) -> dict[str, dict[str, str]]:
    return {
        f"{name}.png": {"image/png": base64.b64encode(png(drawn(notebook, name))).decode()}
        for name in wanted(markdown)
    }
