"""Sizes in points at which tables and pictures fit an A4 page, estimated alike for every format."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from beamlab.draw.picture import Picture
from beamlab.explain import render
from beamlab.explain.plain import untexed
from beamlab.explain.steps import Block, Figure, Step, Table

WIDTH, HEIGHT = 504, 750  # within margins of 16 mm
TYPE = 10  # the size of the text
TABLE_TYPES = (TYPE, 9, 8)
LETTER, LINE, GAP, HEADING = 4.7, 12.5, 7, 25
SPARE = 1.2  # a table with room to spare gets this much more than the estimate
PADDING = 10  # of a cell, both sides together
USUAL, SMALL, SMALLEST = (
    0.6,
    0.5,
    0.4,
)  # points for a picture's pixel; its labels are 16 pixels high
TALLEST = HEIGHT - 130  # leaves room for headings and a sentence above a picture
_FRACTION = re.compile(r"\\frac\{((?:[^{}]|\{[^{}]*\})*)\}\{((?:[^{}]|\{[^{}]*\})*)\}")


class Columns(NamedTuple):
    widths: list[float]
    type_size: float
    is_binding: bool  # or a typesetter may as well measure the cells itself


class Fit(NamedTuple):
    picture_height: float  # at most
    table_type: float


@lru_cache(maxsize=4096)
def width_of(prose: str) -> float:
    """On one line."""
    prose = _FRACTION.sub(lambda parts: "{" + max(parts.groups(), key=len) + "}", prose)
    text = untexed(prose)
    wide = len(re.findall("[A-Z=≈+−\u2003\u2e80-\uffff-]", text))
    return LETTER * (len(text) + wide)


def _narrowest(prose: str) -> float:
    """The width of its longest word or term. A blank to be filled in keeps its width."""
    widths = [0.0]
    for i, piece in enumerate(prose.split("$")):
        if i % 2:
            widths += [width_of(f"${term}$") for term in _terms(piece)]
        else:
            widths += map(width_of, piece.split(" "))
    return max(widths) + LETTER  # a short word has no narrow letters to even it out


def _terms(tex: str) -> list[str]:
    """The parts between which a formula may break."""
    terms, depth = [""], 0
    for token in re.findall(r"\\[a-zA-Z]+|\\.|.", tex):
        depth += (token in ("{", r"\left")) - (token in ("}", r"\right"))
        terms[-1] += token
        if not depth and token in ("=", "+", "-", r"\approx"):
            terms.append("")
    return terms


def _cells(table: Table) -> list[list[str]]:
    return [[*map(render.prose, row)] for row in (table.header, *table.rows)]


def columns(table: Table, size: float) -> Columns:
    """Long cells wrap; the type gets smaller than `size` only if that is not enough."""
    cells = list(zip(*_cells(table), strict=True))
    most = [(max(map(width_of, column)) + PADDING) * size / TYPE for column in cells]
    if sum(most) <= WIDTH:
        spare = min(SPARE, WIDTH / sum(most))
        has_blanks = any(cell.isspace() for column in cells for cell in column)
        return Columns([width * spare for width in most], size, is_binding=has_blanks)
    least = [(max(map(_narrowest, column)) + PADDING) * size / TYPE for column in cells]
    if sum(least) >= WIDTH:
        shrink = WIDTH / sum(least)
        return Columns([width * shrink for width in least], size * shrink, is_binding=True)
    share = (WIDTH - sum(least)) / (sum(most) - sum(least))
    widths = [a + share * (b - a) for a, b in zip(least, most, strict=True)]
    return Columns(widths, size, is_binding=True)


def _lines(prose: str, width: float) -> int:
    return max(1, math.ceil(round(width_of(prose) / width, 2)))


def _height(block: Block, table_type: float) -> float:
    """Without that of a picture."""
    if isinstance(block, Figure):
        return GAP
    if not isinstance(block, Table):
        return GAP + LINE * _lines(render.prose(block), WIDTH)
    found = columns(block, table_type)
    scale = found.type_size / TYPE
    widths = [max(width / scale - PADDING, LETTER) for width in found.widths]
    return GAP + scale * sum(GAP + LINE * max(map(_lines, row, widths)) for row in _cells(block))


def fit(title: str, steps: Sequence[Step]) -> Fit:
    """A sheet's one picture and its table give way, if that brings it onto one page."""
    blocks = [block for step in steps for block in step.blocks]
    pictures = [block.picture for block in blocks if isinstance(block, Figure)]
    if len(pictures) == 1:
        headings = len(steps) + math.ceil(1.5 * LETTER * len(title) / WIDTH)
        for scale in (SMALL, SMALLEST):
            for size in TABLE_TYPES:
                room = HEIGHT - HEADING * headings - sum(_height(b, size) for b in blocks)
                if room >= scale * pictures[0].height:
                    return Fit(room, size)
    return Fit(TALLEST, TYPE)


def picture_width(picture: Picture, room: float) -> float:
    return picture.width * min(USUAL, WIDTH / picture.width, room / picture.height)
