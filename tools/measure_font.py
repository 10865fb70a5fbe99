"""Writes beamlab/draw/widths.json from the STIX fonts that come with matplotlib.

python tools/measure_font.py
"""

import json
from collections import defaultdict
from pathlib import Path

import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags

FONTS = {"upright": "STIXGeneral", "italic": "STIXGeneralItalic"}
LAST = 0x22FF  # alphabets, punctuation and the usual operators


def measured(style: str) -> dict[str, str]:
    """The letters by their width, in thousandths of an em."""
    font = FT2Font(f"{matplotlib.get_data_path()}/fonts/ttf/{FONTS[style]}.ttf")
    font.set_size(100, 72)
    letters = defaultdict(str)
    for code in sorted(code for code in font.get_charmap() if code <= LAST):
        glyph = font.load_char(code, LoadFlags.NO_HINTING)
        # An italic letter may lean out of its cell.
        reach = glyph.bbox[2] / 64 if style == "italic" else 0
        letters[round(10 * max(glyph.linearHoriAdvance / 65536, reach))] += chr(code)
    return {str(width): letters[width] for width in sorted(letters)}


if __name__ == "__main__":
    table = json.dumps({style: measured(style) for style in FONTS}, ensure_ascii=False)
    path = Path(__file__).resolve().parents[1] / "beamlab" / "draw" / "widths.json"
    path.write_text(f"{table}\n", encoding="utf-8")
