"""LaTeX for lualatex, with its pictures as PNG files."""

import re
from collections.abc import Sequence
from pathlib import Path

from beamlab.draw.picture import Picture
from beamlab.draw.writing import clean
from beamlab.explain.paper import fitting
from beamlab.explain.paper.pandoc import (
    Element,
    Illustrated,
    Tree,
    converted,
    element,
    is_tall,
    tex_text,
)
from beamlab.explain.steps import Step, Table

PREAMBLE = Path(__file__).with_name("preamble.tex")


def _command(text: str) -> Element:
    return element("RawInline", "latex", text)


class LatexTree(Tree):
    def formula(self, tex: str) -> list[Element]:
        return super().formula(rf"\displaystyle {tex}" if is_tall(tex) else tex)

    def kept_with_next(self, paragraphs: list[Element]) -> list[Element]:
        return [*paragraphs, element("RawBlock", "latex", r"\nopagebreak")]

    def picture(self, picture: Picture, width: float) -> Element:
        name = self.stored(picture)
        options = f"width={width:.1f}bp, alt={{{tex_text(clean(picture.alt))}}}"
        return element("RawBlock", "latex", rf"\includegraphics[{options}]{{{name}}}")

    def table(self, table: Table, columns: fitting.Columns) -> list[Element]:
        widths = "".join(f"L{{{width:.1f}bp}}|" for width in columns.widths)
        parts = [_command(f"\\begin{{ruled}}{{{columns.type_size:.1f}}}{{|{widths}}}\n")]
        for i, row in enumerate((table.header, *table.rows)):
            for j, cell in enumerate(row):
                parts.append(_command(r" & \cell{" if j else r"\cell{"))
                parts += self.inlines(cell) if i else [element("Strong", self.inlines(cell))]
                parts.append(_command("}"))
            parts.append(_command(" \\\\ \\hline\n" if i else " \\\\ \\hline \\endhead\n"))
        return [element("Plain", [*parts, _command(r"\end{ruled}")])]


def section(title: str, steps: Sequence[Step]) -> Illustrated:
    tree = LatexTree()
    return converted(tree.section(title, steps), "latex-smart").decode(), tree.pictures


def document(name: str, title: str, sections: Sequence[Illustrated]) -> dict[str, bytes]:
    folder = re.sub(r"[^\w-]", "_", name) + "-pictures"  # TeX would act on a % or a # in it
    lines = [
        PREAMBLE.read_text("utf-8"),
        rf"\graphicspath{{{{{folder}/}}}}",
        rf"\title{{{tex_text(clean(title))}}}",
        "\n\\begin{document}\n",
        "\n\\clearpage\\setcounter{page}{1}\n".join(text for text, _ in sections),
        "\\end{document}\n",
    ]
    files = {f"{name}.tex": "\n".join(lines).encode()}
    for _, pictures in sections:
        files |= {f"{folder}/{picture}": png for picture, png in pictures.items()}
    return files
