"""Start here."""

from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INTERNAL, REACTION
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, SHADE, UP, Pad, above, arc, beside


def cut() -> Picture:
    whole, piece = Pad(), Pad()
    whole.bar(0j, 420 + 0j)
    whole.pin(0j)
    whole.roller(420 + 0j)
    whole.text("$A$", 4j, UP)
    whole.text("$B$", 420 + 4j, UP)
    whole.force(140 + 0j, DOWN, "30 kN")
    for x in (105, 280):
        whole.guide(x + 18j, x - 18j)
        whole.text("cut", x - 18j, DOWN)
    piece.bar(0j, 105 + 0j)
    piece.force(0j, UP, "20 kN", REACTION)
    piece.arrow(112 + 22j, 112 - 26j, "$Q$", INTERNAL)
    piece.couple(122 + 0j, CCW, "$M$", INTERNAL, RIGHT)
    piece.dimension([30j, 105 + 30j], ["$x$"], UP)
    piece.bar(280 + 0j, 420 + 0j)
    piece.force(420 + 0j, UP, "10 kN", REACTION)
    piece.arrow(273 + 22j, 273 - 26j, "10 kN", INTERNAL)
    piece.couple(263 + 0j, CW, "$M$", INTERNAL, LEFT)
    piece.dimension([280 + 30j, 420 + 30j], ["$z$"], UP)
    return above(whole, piece)


def bent() -> Picture:
    pad = Pad()
    top, bottom = (arc(600j, radius, -107, -73) for radius in (586, 614))
    pad.draw([*top, *reversed(bottom), top[0]], fill=SHADE)
    pad.draw(*zip(top[::4], bottom[::4], strict=True), color=FAINT, width=0.7)
    pad.pin(bottom[0])
    pad.roller(bottom[-1])
    pad.force(top[13], DOWN, "30 kN")
    pad.text("squeezed", 20 + 18j, UP)
    pad.text("stretched", 20 - 16j, DOWN)
    return beside(pad)
