"""Steps as pandoc's syntax tree, in which text stays text whatever characters it has."""

import hashlib
import json
import re
import subprocess
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

from beamlab.draw.picture import Picture
from beamlab.draw.writing import clean
from beamlab.explain.formula import Equation
from beamlab.explain.paper import fitting
from beamlab.explain.steps import Block, Figure, Prose, Step, Table
from beamlab.explain.tex import unbroken
from beamlab.model.errors import BeamlabError

Element: TypeAlias = dict[str, Any]
Paragraph: TypeAlias = Prose | Equation | list[Equation]
Illustrated: TypeAlias = tuple[str, dict[str, bytes]]  # a text, and its pictures by name
API_VERSION = [1, 23]
NO_ATTRIBUTES: list[Any] = ["", [], []]
MOST_LEADS = 3  # paragraphs that stay between a heading and its picture
SHARPNESS = 2.5  # 300 dots to the inch, at a picture's usual size
FULL_WIDTH = 0xFEE0  # from an ASCII character to the form that `tex.inert` gives it
_IN_TEX = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    **{character: f"\\{character}" for character in "#$%&_{}"},
}


def element(kind: str, *content: Any) -> Element:
    if not content:
        return {"t": kind}
    return {"t": kind, "c": content[0] if len(content) == 1 else list(content)}


def converted(blocks: Sequence[Element], to: str) -> bytes:
    import pypandoc

    tree = {"pandoc-api-version": API_VERSION, "meta": {}, "blocks": blocks}
    # The sandbox keeps pandoc from reading any file or address.
    command = [pypandoc.get_pandoc_path(), "--sandbox", "--from=json", f"--to={to}", "--output=-"]
    run = subprocess.run(
        [*command, "--wrap=none"], input=json.dumps(tree).encode(), capture_output=True
    )
    complaint = run.stderr.decode(errors="replace")
    if formula := re.search(r"Could not convert TeX math (.*?), rendering as TeX", complaint, re.S):
        raise BeamlabError(
            f"The formula ${formula[1]}$ cannot be typeset. Mend its TeX, or save as HTML."
        )
    if run.returncode:
        raise BeamlabError(f"pandoc failed: {complaint.strip()} Saving as HTML does not need it.")
    return run.stdout


def tex_text(text: str) -> str:
    return "".join(_IN_TEX.get(character, character) for character in text)


def restored(tex: str) -> str:
    """With the user's own characters for the full-width ones, which few fonts have."""
    return re.sub("[！-～]", lambda wide: tex_text(chr(ord(wide[0]) - FULL_WIDTH)), tex)


def joined(paragraph: Paragraph) -> Prose:
    """Each equation as one formula, for a typesetter that breaks lines itself."""
    if isinstance(paragraph, list):
        return ",\u2003 ".join(map(joined, paragraph))
    if isinstance(paragraph, Equation):
        return f"${unbroken(''.join(paragraph.pieces))}${paragraph.after}"
    return unbroken(paragraph)


def is_tall(tex: str) -> bool:
    return r"\frac" in tex or r"\int" in tex


class Tree:
    """Builds one section. A subclass says what its format does differently."""

    def __init__(self) -> None:
        self.pictures: dict[str, bytes] = {}

    def stored(self, picture: Picture) -> str:
        """Paints it as a PNG, named by its content since sections are made apart from one another."""
        from beamlab.draw.raster import painted, to_png

        png = to_png(painted(picture.panels, picture.width, picture.height, SHARPNESS))
        name = f"{hashlib.sha256(png).hexdigest()[:12]}.png"
        self.pictures[name] = png
        return name

    def section(self, title: str, steps: Sequence[Step]) -> list[Element]:
        fit = fitting.fit(title, steps)
        found = [element("Header", 1, NO_ATTRIBUTES, self.words(clean(title)))]
        for step in steps:
            if step.title:
                found.append(element("Header", 2, NO_ATTRIBUTES, self.inlines(step.title)))
            found += self._blocks(step.blocks, fit)
        return found

    def _blocks(self, blocks: Sequence[Block], fit: fitting.Fit) -> Iterator[Element]:
        for i, block in enumerate(blocks):
            if isinstance(block, Figure):
                width = fitting.picture_width(block.picture, fit.picture_height)
                yield self.picture(block.picture, width)
            elif isinstance(block, Table):
                yield from self.table(block, fitting.columns(block, fit.table_type))
            elif _leads_on(blocks, i):
                yield from self.kept_with_next(self.paragraph(block))
            else:
                yield from self.paragraph(block)

    def words(self, text: str) -> list[Element]:
        parts = filter(None, re.split(r"([ \t\r\n]+)", text.replace("＄", "$")))
        return [
            element("Str", part) if part.strip(" \t\r\n") else element("Space") for part in parts
        ]

    def formula(self, tex: str) -> list[Element]:
        return [element("Math", element("InlineMath"), tex)]

    def inlines(self, paragraph: Paragraph) -> list[Element]:
        found = []
        for i, piece in enumerate(joined(paragraph).strip().split("$")):
            if not i % 2:
                found += self.words(piece)
            elif tex := restored(piece.removeprefix(r"\displaystyle").strip()):
                found += self.formula(tex)
        return found

    def paragraph(self, paragraph: Paragraph) -> list[Element]:
        return [element("Para", self.inlines(paragraph))]

    def kept_with_next(self, paragraphs: list[Element]) -> list[Element]:
        raise NotImplementedError

    def picture(self, picture: Picture, width: float) -> Element:
        raise NotImplementedError

    def table(self, table: Table, columns: fitting.Columns) -> list[Element]:
        raise NotImplementedError


def _leads_on(blocks: Sequence[Block], i: int) -> bool:
    """Whether it stands between a heading and its picture, or announces what follows."""
    block = blocks[i]
    if i + 1 == len(blocks) or not isinstance(block, str):
        return False
    opening = blocks[: MOST_LEADS + 1]
    return block.endswith(":") or any(isinstance(later, Figure) for later in opening[i + 1 :])
