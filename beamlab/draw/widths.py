"""How wide each letter of a label is. A table has them, so that pictures need no font file."""

import json
from functools import cache
from importlib.resources import files


@cache
def _widths(style: str) -> dict[str, float]:
    """Those of STIX General. `tools/measure_font.py` writes the table."""
    table = json.loads((files("beamlab.draw") / "widths.json").read_text(encoding="utf-8"))
    return {
        letter: int(width) / 1000 for width, letters in table[style].items() for letter in letters
    }


def advance(character: str, italic: bool) -> float:
    """In ems. What the table lacks, another font has to draw."""
    other = 0.55 if character in "⁺⁻" else 1.0
    return _widths("italic" if italic else "upright").get(character, other)
