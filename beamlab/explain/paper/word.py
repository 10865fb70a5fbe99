"""Word, with its own equations: pandoc writes the file, and it gets our styles."""

import base64
import io
import re
import zipfile
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from beamlab.draw.picture import Picture
from beamlab.draw.writing import clean
from beamlab.explain.formula import Equation
from beamlab.explain.paper import fitting
from beamlab.explain.paper.pandoc import (
    NO_ATTRIBUTES,
    Element,
    Paragraph,
    Tree,
    converted,
    element,
    png_of,
    restored,
    tex_text,
)
from beamlab.explain.steps import Prose, Step, Table
from beamlab.explain.tex import BREAK, unbroken

STYLES = Path(__file__).with_name("styles.xml")
A4 = (
    '<w:sectPr><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="907" w:right="907" w:bottom="907"'
    ' w:left="907" w:header="454" w:footer="454" w:gutter="0"/></w:sectPr>'
)


def _styled(style: str, blocks: list[Element]) -> Element:
    return element("Div", ["", [], [["custom-style", style]]], blocks)


def _displayed(equations: Sequence[Equation], width: float) -> tuple[list[str], Prose]:
    """Equations as lines of TeX that fit the width, and the words that found no room on the last."""
    lines, rest = [""], ""
    for equation in equations:
        if lines[-1]:
            lines[-1] += _in_formula(f"{rest},") + r"\quad "
        for side in equation.pieces:
            is_long = not _fits(unbroken(side), width)
            if is_long and side.startswith((" =", r" \approx")) and "=" in lines[-1]:
                lines.append("")  # or its first term would pass for the result
            for part in side.split(BREAK) if is_long else [unbroken(side)]:
                if lines[-1] and not _fits(lines[-1] + part, width):
                    lines.append("")
                lines[-1] += part
        rest = equation.after
    if _fits(lines[-1] + _in_formula(rest), width):
        return [*lines[:-1], lines[-1] + _in_formula(rest)], ""
    if rest.startswith(tuple(",:;.")):
        return [*lines[:-1], lines[-1] + _in_formula(rest[0])], rest[1:].lstrip()
    return lines, rest.lstrip()


def _portable(tex: str) -> str:
    """LibreOffice drops a \\quad, and takes a sign with nothing before it for an error."""
    if tex.startswith((" =", " +", " -", r" \approx", r" \cdot")):
        tex = rf"\quad{tex}"
    return restored(tex).replace(r"\quad", "\\text{\u2003}")


def _fits(tex: str, width: float) -> bool:
    return fitting.width_of(f"${tex}$") <= width


def _in_formula(words: Prose) -> str:
    pieces = enumerate(unbroken(words).split("$"))
    return "".join(
        piece.removeprefix(r"\displaystyle") if i % 2 else rf"\text{{{tex_text(piece)}}}"
        for i, piece in pieces
        if piece
    )


class WordTree(Tree):
    def paragraph(self, paragraph: Paragraph, width: float = fitting.WIDTH) -> list[Element]:
        """Word sets fractions at full size only in an equation that has its line to itself."""
        if isinstance(paragraph, str):
            return [element("Para", self.inlines(paragraph))]
        lines, rest = _displayed(paragraph if isinstance(paragraph, list) else [paragraph], width)
        found = [[element("Math", element("DisplayMath"), _portable(line))] for line in lines]
        if rest:
            found.append(self.inlines(rest))
        return [element("Para", inlines) for inlines in found]

    def kept_with_next(self, paragraphs: list[Element]) -> list[Element]:
        return [_styled("Lead", paragraphs)]

    def picture(self, picture: Picture, width: float) -> Element:
        address = "data:image/png;base64," + base64.b64encode(png_of(picture)).decode()
        size = ["", [], [["width", f"{width / 72:.3f}in"]]]
        image = element("Image", size, self.words(clean(picture.alt)), [address, ""])
        return element("Para", [image])

    def table(self, table: Table, columns: fitting.Columns) -> list[Element]:
        left = element("AlignLeft")

        def row(cells: Sequence[Paragraph]) -> list[Any]:
            contents = map(self.paragraph, cells, columns.widths)
            return [NO_ATTRIBUTES, [[NO_ATTRIBUTES, left, 1, 1, blocks] for blocks in contents]]

        specs = [[left, element("ColWidth", width / fitting.WIDTH)] for width in columns.widths]
        head = [NO_ATTRIBUTES, [row(table.header)]]
        body = [NO_ATTRIBUTES, 0, [], [*map(row, table.rows)]]
        foot = [NO_ATTRIBUTES, []]
        grid = element("Table", NO_ATTRIBUTES, [None, []], specs, head, [body], foot)
        return [_styled(f"Table{min(max(int(columns.type_size), 8), 10)}", [grid])]


def section(title: str, steps: Sequence[Step]) -> list[Element]:
    return WordTree().section(title, steps)


def document(title: str, sections: Sequence[list[Element]]) -> bytes:
    written = converted([block for blocks in sections for block in blocks], "docx")
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(written)) as old, zipfile.ZipFile(result, "w") as new:
        for part in old.infolist():
            data = old.read(part)
            if part.filename == "word/styles.xml":
                data = STYLES.read_bytes()
            elif part.filename == "word/document.xml":
                text = re.sub("<w:sectPr.*</w:sectPr>", A4, data.decode(), flags=re.S)
                data = text.replace('<m:jc m:val="center" />', '<m:jc m:val="left" />').encode()
            elif part.filename == "docProps/core.xml":  # pandoc would print a title as well
                named = f"<dc:title>{escape(clean(title))}</dc:title>"
                data = data.replace(b"<dc:title></dc:title>", named.encode())
            new.writestr(part, data)
    return result.getvalue()
