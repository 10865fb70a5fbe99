"""Word, with its own equations: pandoc writes the file, and it gets our styles."""

import io
import re
import zipfile
from collections.abc import Sequence
from html import escape
from itertools import count
from pathlib import Path
from typing import Any

from beamlab.draw.picture import Picture
from beamlab.draw.writing import clean
from beamlab.explain.formula import Equation
from beamlab.explain.paper import fitting
from beamlab.explain.paper.pandoc import (
    NO_ATTRIBUTES,
    Element,
    Illustrated,
    Paragraph,
    Tree,
    converted,
    element,
    is_tall,
    restored,
    tex_text,
)
from beamlab.explain.steps import Prose, Step, Table
from beamlab.explain.tex import BREAK, unbroken

BODY = "word/document.xml"
STYLES = Path(__file__).with_name("styles.xml")
A4 = (
    '<w:sectPr><w:pgSz w:w="11906" w:h="16838"/><w:pgMar w:top="907" w:right="907" w:bottom="907"'
    ' w:left="907" w:header="454" w:footer="454" w:gutter="0"/></w:sectPr>'
)
PICTURE = Path(__file__).with_name("picture.xml")
IMAGE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/image"
EMU = 12700  # to a point
_BRACKET = re.compile(
    r"\\text\{(?:\\.|[^}])*\}|\\(?:left|right)\W"  # these stay as they are
    r"|(?P<opening>\(|\\Big[(\[])|(?P<closing>\)|\\Big[)\]])|\|(?P<size>[^|()]+)\|"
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
                lines.append("{}")  # or its first term would pass for the result
            for part in side.split(BREAK) if is_long else [unbroken(side)]:
                if lines[-1] not in ("", "{}") and not _fits(lines[-1] + part, width):
                    lines.append("{}")
                lines[-1] += part
        rest = equation.after
    if _fits(lines[-1] + _in_formula(rest), width):
        return [*lines[:-1], lines[-1] + _in_formula(rest)], ""
    if rest.startswith(tuple(",:;.")):
        return [*lines[:-1], lines[-1] + _in_formula(rest[0])], rest[1:].lstrip()
    return lines, rest.lstrip()


def _grown(found: re.Match[str]) -> str:
    if found["opening"]:
        return rf"\left{found[0][-1]}"
    if found["closing"]:
        return rf"\right{found[0][-1]}"
    return rf"\left|{found['size']}\right|" if found["size"] else found[0]


def _stretched(tex: str) -> str:
    """With brackets that grow, each with a partner on its line."""
    tex = _BRACKET.sub(_grown, tex)
    unclosed = 0
    for bracket in re.findall(r"\\(left|right)\b", tex):
        if bracket == "left":
            unclosed += 1
        elif unclosed:
            unclosed -= 1
        else:
            tex = rf"\left.\quad {tex}"
    return tex + r"\right." * unclosed


def _portable(tex: str) -> str:
    """LibreOffice drops a wide space, and refuses a lone bracket or a sign with nothing before it."""
    tex = _stretched(tex.removeprefix(r"\displaystyle").lstrip())
    tex = re.sub(r"^\{\}(?![_^])", r"\\quad ", tex)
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
    def formula(self, tex: str) -> list[Element]:
        return super().formula(_portable(tex))

    def paragraph(self, paragraph: Paragraph, width: float = fitting.WIDTH) -> list[Element]:
        """Word sets fractions at full size only in an equation that has its line to itself."""
        if not isinstance(paragraph, str):
            equations = paragraph if isinstance(paragraph, list) else [paragraph]
            lines, rest = _displayed(equations, width)
        elif is_tall(paragraph) and not "".join(paragraph.split("$")[::2]).strip():
            lines, rest = unbroken(paragraph).split("$")[1::2], ""
        else:
            lines, rest = [], paragraph
        found = [[element("Math", element("DisplayMath"), _portable(line))] for line in lines]
        if rest or not found:
            found.append(self.inlines(rest))
        return [element("Para", inlines) for inlines in found]

    def kept_with_next(self, paragraphs: list[Element]) -> list[Element]:
        return [_styled("Lead", paragraphs)]

    def picture(self, picture: Picture, width: float) -> Element:
        drawing = PICTURE.read_text("utf-8").format(
            name=self.stored(picture),
            alt=escape(clean(picture.alt)),
            width=round(EMU * width),
            height=round(EMU * width * picture.height / picture.width),
        )
        return element("Para", [element("RawInline", "openxml", drawing)])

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


def _parts(blocks: Sequence[Element]) -> dict[str, str]:
    with zipfile.ZipFile(io.BytesIO(converted(blocks, "docx"))) as package:
        return {name: package.read(name).decode() for name in package.namelist()}


def section(title: str, steps: Sequence[Step]) -> Illustrated:
    """Its share of the document's body. Converted here, it is a worker's job."""
    tree = WordTree()
    text = _parts(tree.section(title, steps))[BODY]
    text = text[text.index("<w:body>") + len("<w:body>") : text.rindex("<w:sectPr")]
    return text.replace('<m:jc m:val="center" />', '<m:jc m:val="left" />'), tree.pictures


def document(title: str, sections: Sequence[Illustrated]) -> bytes:
    """An empty file of pandoc's, filled with the sections."""
    parts = _parts([])
    pictures = {name: png for _, found in sections for name, png in found.items()}
    numbers = count(1)
    body = "".join(text for text, _ in sections)
    body = re.sub('<wp:docPr id="0"', lambda _: f'<wp:docPr id="{next(numbers)}"', body)
    opening, _, _ = parts[BODY].partition("<w:body>")
    parts[BODY] = f"{opening}<w:body>{body}{A4}</w:body></w:document>"
    parts["word/styles.xml"] = STYLES.read_text("utf-8")

    def insert(part: str, before: str, text: str) -> None:
        parts[part] = parts[part].replace(before, text + before, 1)

    links = (f'<Relationship Id="p{p}" Type="{IMAGE}" Target="media/{p}"/>' for p in pictures)
    insert("word/_rels/document.xml.rels", "</Relationships>", "".join(links))
    insert("[Content_Types].xml", "<Default ", '<Default Extension="png" ContentType="image/png"/>')
    insert("docProps/core.xml", "</dc:title>", escape(clean(title)))
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w") as package:
        for name, text in parts.items():
            package.writestr(name, text, zipfile.ZIP_DEFLATED)
        for name, png in pictures.items():
            package.writestr(f"word/media/{name}", png)
    return result.getvalue()
