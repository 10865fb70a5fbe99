"""Start here."""

from beamlab.draw.picture import Picture
from beamlab.draw.scene import INTERNAL, REACTION
from figures.pad import CCW, DOWN, RIGHT, UP, Pad, above


def cut() -> Picture:
    whole, piece = Pad(), Pad()
    whole.bar(0j, 420 + 0j)
    whole.pin(0j)
    whole.roller(420 + 0j)
    whole.text("$A$", 4j, UP)
    whole.text("$B$", 420 + 4j, UP)
    whole.force(140 + 0j, DOWN, "30 kN")
    whole.guide(105 + 18j, 105 - 18j)
    whole.text("cut", 105 - 18j, DOWN)
    piece.bar(0j, 105 + 0j)
    piece.force(0j, UP, "20 kN", REACTION)
    piece.arrow(112 + 22j, 112 - 26j, "$Q$", INTERNAL)
    piece.couple(122 + 0j, CCW, "$M$", INTERNAL, RIGHT)
    piece.dimension([30j, 105 + 30j], ["$x$"], UP)
    return above(whole, piece)
