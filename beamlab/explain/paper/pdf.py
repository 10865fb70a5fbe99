"""PDF: pandoc writes each section as Typst's markup, and Typst sets the pages."""

import re
import shutil
import warnings
from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from beamlab.draw.picture import Picture
from beamlab.draw.writing import clean
from beamlab.explain.paper import fitting
from beamlab.explain.paper.pandoc import Element, Tree, converted, element, is_tall
from beamlab.explain.steps import Step, Table
from beamlab.model.errors import BeamlabError

STYLE = Path(__file__).with_name("style.typ")
# From matplotlib: the pictures' labels were measured in these.
FONTS = ("STIXGeneral", "STIXGeneralItalic", "DejaVuSans", "DejaVuSans-Bold")


def _string(text: str) -> str:
    return '"' + re.sub(r'["\\]', r"\\\g<0>", text) + '"'


def _markup(text: str) -> Element:
    return element("RawInline", "typst", text)


class TypstTree(Tree):
    def words(self, text: str) -> list[Element]:
        # In a string nothing is markup, not even "1." at the start of a line.
        text = re.sub(r"[ \t\r\n]+", " ", text.replace("＄", "$"))
        return [_markup(f"#{_string(text)};")] if text else []

    def formula(self, tex: str) -> list[Element]:
        if is_tall(tex):
            return [_markup("#tall["), *super().formula(tex), _markup("];")]
        return super().formula(tex)

    def kept_with_next(self, paragraphs: list[Element]) -> list[Element]:
        opening, closing = (element("RawBlock", "typst", end) for end in ("#lead[", "]"))
        return [opening, *paragraphs, closing]

    def picture(self, picture: Picture, width: float) -> Element:
        svg, alt = _string(picture.svg()), _string(clean(picture.alt))
        return element("RawBlock", "typst", f"#picture({svg}, {alt}, {width:.1f}pt)")

    def table(self, table: Table, columns: fitting.Columns) -> list[Element]:
        widths = "".join(f"{w:.1f}pt, " if columns.is_binding else "auto, " for w in columns.widths)
        parts = [_markup(f"#ruled(({widths}), {columns.type_size:.1f}pt)")]
        for row in (table.header, *table.rows):
            for cell in row:
                parts += [_markup("["), *self.inlines(cell), _markup("]")]
        return [element("Plain", parts)]


def section(title: str, steps: Sequence[Step]) -> str:
    return converted(TypstTree().section(title, steps), "typst").decode()


def document(title: str, sections: Sequence[str]) -> bytes:
    import matplotlib
    import typst

    opening = f"#set document(title: {_string(clean(title))})\n{STYLE.read_text('utf-8')}\n"
    source = opening + "\n#pagebreak()\n#counter(page).update(1)\n".join(sections)
    with TemporaryDirectory() as folder:
        # Not matplotlib's whole folder: a font in it claims every character, and draws boxes.
        for font in FONTS:
            shutil.copy(Path(matplotlib.get_data_path(), "fonts", "ttf", f"{font}.ttf"), folder)
        fonts = typst.Fonts(font_paths=[folder])
        _warn_of_boxes(source, fonts)
        try:
            # Its types want the root, which keeps it from other files, to be bytes like the source.
            return typst.compile(source.encode(), root=folder, font_paths=fonts)  # type: ignore[type-var]
        except typst.TypstError as error:
            raise BeamlabError(
                f"Typst cannot set the pages: {error.message}. Save as HTML or Word."
            ) from None


def _warn_of_boxes(source: str, fonts: Any) -> None:
    from matplotlib.ft2font import FT2Font

    missing = {c for c in set(source) if c.isalpha() and not c.isascii()}
    for path in dict.fromkeys(font.path for font in fonts.fonts() if font.path):
        if not missing:
            return
        try:
            font = FT2Font(path)
        except (OSError, RuntimeError):  # a font of bitmaps
            continue
        missing = {c for c in missing if not font.get_char_index(ord(c))}
    if missing:
        warnings.warn(
            f"No font on this computer has {' '.join(sorted(missing))}, so the PDF shows boxes."
            " Install a font of that script, such as Noto, or save as Word or HTML.",
            stacklevel=2,
        )
