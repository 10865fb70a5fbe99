"""The given values that were in other units than the working's."""

import re

from beamlab.explain.board import Board, listed
from beamlab.explain.plain import RAISED
from beamlab.explain.tex import with_unit
from beamlab.model.layout import RIGIDITIES
from beamlab.model.measures import Conversion
from beamlab.model.numbers import exact


def conversions(board: Board) -> list[str]:
    lines = list(dict.fromkeys(_line(board, one) for one in board.layout.conversions))
    if not lines:
        return []
    force, length = board.layout.units
    return [f"Bring the data to {force} and {length}: {listed(lines)}."]


def _line(board: Board, one: Conversion) -> str:
    given = r" \cdot ".join(with_unit(board.short(exact(n)), _spelt(u)) for n, u in one.factors)
    name = f"{one.what} = " if one.what in RIGIDITIES.values() else ""
    result = board.number(exact(one.value))
    relation = r"\approx" if result.filled.rounded else "="
    return f"${name}{given} {relation} {with_unit(result.text(True), one.unit)}$"


def _spelt(unit: str) -> str:
    """As it is printed, and with nothing that TeX would act on."""
    unit = re.sub(r"(?:\^|\*\*|(?<=[^\W\d]))(-?\d)", lambda power: power[1].translate(RAISED), unit)
    return re.sub(r"[^\w°/()·⁻-]|_", " ", re.sub(r"\s*[*⋅×]\s*", "·", unit))
