"""From the factors of a formula to the labels of a close-up, so that the two cannot disagree."""

from beamlab.draw.closeup import Closeup
from beamlab.draw.convention import name_in, side_in
from beamlab.explain.board import Board
from beamlab.explain.formula import Formula
from beamlab.explain.pictures import label_of
from beamlab.model.law import Law


def diagram_closeup(board: Board, quantity: str, law: Law) -> Closeup:
    caption = board.view.writer.name(name_in(board.convention, quantity))
    if not board.layout.symbols:
        caption += f", {board.layout.units.of(quantity)}"
    return Closeup(law, caption, quantity, side_in(board.convention, quantity))


def valued(board: Board, formula: Formula, unit: str = "") -> str:
    """Its name, if it has one, and its value."""
    text = board.view.writer.label(formula.number)
    if unit and formula.value and not formula.value.symbols:
        text += f" {unit}"
    if formula.text(False) == formula.text(True):
        return text
    return f"{label_of(formula.text(False))} = {text}"


def measured(board: Board, length: Formula) -> str:
    """By its name; or else by its value."""
    if length.text(False) == length.text(True):
        return valued(board, length, board.layout.units.length)
    return label_of(length.text(False))
