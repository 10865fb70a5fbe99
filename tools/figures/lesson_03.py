"""Load, shear and moment."""

from beamlab.draw.picture import Picture
from beamlab.draw.scene import INTERNAL, LOAD
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, UP, Pad, beside


def element() -> Picture:
    pad = Pad()
    pad.block(-35j, 110 + 35j)
    pad.spread(35j, 110 + 35j, (26, 26))
    pad.text("$q$", 55 + 63j, UP, LOAD)
    pad.arrow(25 + 0j, 85 + 0j, "$q_t$", side=UP)
    pad.arrow(-10 - 28j, -10 + 28j, color=INTERNAL)
    pad.text("$Q$", -10 + 28j, UP + LEFT, INTERNAL)
    pad.arrow(120 + 28j, 120 - 28j, color=INTERNAL)
    pad.text("$Q + dQ$", 120 - 28j, DOWN + RIGHT, INTERNAL)
    pad.couple(-25 + 0j, CW, color=INTERNAL, side=LEFT)
    pad.text("$M$", -40 + 14j, UP + LEFT, INTERNAL)
    pad.couple(135 + 0j, CCW, color=INTERNAL, side=RIGHT)
    pad.text("$M + dM$", 150 + 14j, UP + RIGHT, INTERNAL)
    pad.arrow(-52 + 0j, -100 + 0j, "$N$", INTERNAL)
    pad.arrow(162 + 0j, 210 + 0j, "$N + dN$", INTERNAL)
    pad.dimension([-55j, 110 - 55j], ["$dx$"], DOWN)
    return beside(pad)
