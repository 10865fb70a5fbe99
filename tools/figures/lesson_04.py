"""Slanting and hinged beams."""

from itertools import pairwise

from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INTERNAL, LOAD, REACTION
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, SHADE, UP, Pad, above, beside, toward

SLOPE = 30
ALONG, ACROSS = toward(SLOPE), toward(SLOPE + 90)  # up the bar, and away from its underside


def _rafter(pad: Pad, length: float) -> complex:
    """A bar from the origin, with its underside and its angle. Returns its upper end."""
    top = length * ALONG
    pad.bar(0j, top)
    pad.draw([20 * ALONG - 6 * ACROSS, top - 8 * ALONG - 6 * ACROSS], width=0.9, dash=(4, 3))
    pad.guide(0j, 80 + 0j)
    pad.angle(0j, 0, SLOPE, r"$\alpha$", 50)
    return top


def roofs_and_bridge() -> Picture:
    roofs = Pad()
    for foot, rise in ((0j, 35), (260 + 0j, 105)):
        top = foot + complex(160, rise)
        roofs.bar(foot, top)
        roofs.pin(foot)
        roofs.roller(top)
        roofs.spread(foot + 115j, foot + 160 + 115j, (18, 18))
        roofs.text("snow", foot + 80 + 136j, UP, LOAD)
        roofs.dimension([foot - 36j, foot + 160 - 36j], ["4 m"], DOWN)
    bridge = Pad()
    bridge.bar(0j, 420 + 0j)
    bridge.pin(0j)
    bridge.roller(210 + 0j)
    bridge.roller(420 + 0j)
    bridge.hinge(260 + 0j)
    bridge.spread(0j, 420 + 0j, (18, 18))
    bridge.text("deck and traffic", 210 + 21j, UP, LOAD)
    bridge.text("a hinge", 268 - 6j, DOWN)
    return above(roofs, bridge)


def projection() -> Picture:
    weight, snow = Pad(), Pad()
    for pad in (weight, snow):
        top = _rafter(pad, 200)
        pad.guide(top, complex(top.real, -22))
        pad.dimension([-22j, top.real - 22j], [r"$L \cos \alpha$"], DOWN)
    weight.spread(0j, top, (26, 26))
    weight.text("$g$", top / 2 + 30j, ACROSS, LOAD)
    weight.text("$L$", 0.65 * top - 10 * ACROSS, -ACROSS)
    weight.caption("Own weight, per length", "$gL$ in all")
    snow.spread(106j, top.real + 106j, (22, 22))
    snow.guide(0j, 106j)
    snow.text("$q$", top.real / 2 + 130j, UP, LOAD)
    snow.text("$L$", 0.65 * top - 10 * ACROSS, -ACROSS)
    snow.caption("Snow, per projection", r"$qL \cos \alpha$ in all")
    return beside(weight, snow)


def components() -> Picture:
    upright, level = Pad(), Pad()
    for pad in (upright, level):
        pad.bar(-90 * ALONG, 135 * ALONG, color=FAINT)
        pad.guide(-90 * ALONG, -90 * ALONG + 65)
        pad.angle(-90 * ALONG, 0, SLOPE, r"$\alpha$", 40)
    size = 115
    long, short = size * ALONG.real, size * ALONG.imag
    upright.guide(long * ACROSS, size * UP, short * ALONG)
    upright.arrow(0j, size * UP, "$V$")
    upright.arrow(0j, long * ACROSS, r"$V \cos \alpha$")
    upright.arrow(0j, short * ALONG)
    upright.text(r"$V \sin \alpha$", 0.7 * short * ALONG, -ACROSS, LOAD, 8)
    upright.angle(0j, 90, 90 + SLOPE, r"$\alpha$", 42)
    level.guide(long * ALONG, size * RIGHT, -short * ACROSS)
    level.arrow(0j, size * RIGHT, "$H$")
    level.arrow(0j, long * ALONG)
    level.text(r"$H \cos \alpha$", 0.7 * long * ALONG, ACROSS, LOAD, 8)
    level.arrow(0j, -short * ACROSS, r"$H \sin \alpha$")
    level.angle(0j, 0, SLOPE, r"$\alpha$", 42)
    return beside(upright, level)


def cut_piece() -> Picture:
    whole = Pad()
    top = _rafter(whole, 210)
    whole.pin(0j)
    whole.roller(top)
    whole.text("$A$", -4 + 0j, LEFT)
    whole.text("$B$", top + 4, RIGHT)
    whole.spread(118j, top.real + 118j, (20, 20))
    whole.text("$q$", top.real / 2 + 140j, UP, LOAD)
    whole.draw([130 * ALONG + 14 * ACROSS, 130 * ALONG - 14 * ACROSS], color=INTERNAL, width=1.5)
    whole.text("cut", 130 * ALONG + 14 * ACROSS, ACROSS, INTERNAL)
    whole.dimension([-62j, top.real - 62j], ["$l$"], DOWN)
    piece = Pad()
    cut = _rafter(piece, 200)
    piece.arrow(-46j, -2j, color=REACTION)
    piece.text("$ql/2$", -26j, LEFT, REACTION, 7)
    piece.force(cut / 2, DOWN, r"$qx \cos \alpha$", length=78)
    piece.dimension([22 * ACROSS, cut + 22 * ACROSS], [""], ACROSS)
    piece.text("$x$", 0.3 * cut + 22 * ACROSS, ACROSS)
    piece.arrow(cut + 40 * ALONG, cut + 88 * ALONG, "$N$", INTERNAL)
    piece.arrow(cut + 7 * ALONG + 16 * ACROSS, cut + 7 * ALONG - 42 * ACROSS, "$Q$", INTERNAL)
    piece.couple(cut + 15 * ALONG, CCW, color=INTERNAL, side=ALONG)
    piece.text("$M$", cut + 18 * ALONG + 22 * ACROSS, UP, INTERNAL)
    piece.guide(cut / 2, cut.real / 2 - 62j)
    piece.guide(cut, cut.real - 62j)
    halves = [-62j, cut.real / 2 - 62j, cut.real - 62j]
    piece.dimension(halves, [r"$(x \cos \alpha)/2$"] * 2, DOWN)
    return beside(whole, piece)


def slanting_slice() -> Picture:
    def at(along: float, across: float) -> complex:
        return along * ALONG + across * ACROSS

    pad = Pad()
    pad.draw([at(0, -32), at(110, -32), at(110, 32), at(0, 32)], fill=SHADE)
    pad.spread(at(0, 32), at(110, 32), (26, 26), -ACROSS)
    pad.text("$q_n$", at(55, 62), ACROSS, LOAD)
    pad.arrow(at(25, -6), at(85, -6), "$q_t$", side=ACROSS)
    pad.arrow(at(-10, -28), at(-10, 34), "$Q$", INTERNAL)
    pad.arrow(at(120, 28), at(120, -34), color=INTERNAL)
    pad.text("$Q + dQ$", at(124, -32), RIGHT, INTERNAL)
    pad.couple(at(-25, 0), CW, color=INTERNAL, side=-ALONG)
    pad.text("$M$", at(-40, 18), UP + LEFT, INTERNAL)
    pad.couple(at(135, 0), CCW, color=INTERNAL, side=ALONG)
    pad.text("$M + dM$", at(150, 26), UP, INTERNAL)
    pad.arrow(at(-52, 0), at(-100, 0), "$N$", INTERNAL)
    pad.arrow(at(162, 0), at(210, 0), "$N + dN$", INTERNAL)
    pad.dimension([at(0, -52), at(110, -52)], ["$dx$"], -ACROSS)
    return beside(pad)


def tilted_roller() -> Picture:
    level, tilted = Pad(), Pad()
    for pad in (level, tilted):
        top = _rafter(pad, 190)
        pad.pin(0j)
        pad.text("$A$", -4 + 0j, LEFT)
    level.roller(top)
    level.arrow(top + 6j, top + 56j, "$R_B$", REACTION)
    level.guide(top - 26j, top.real - 36j)
    level.dimension([-36j, top.real - 36j], ["$l$"], DOWN)
    level.text("A level track", top.real / 2 - 70j)
    tilted.roller(top, -ACROSS)
    tilted.arrow(top + 6 * ACROSS, top + 66 * ACROSS, "$R_B$", REACTION)
    tilted.guide(top, top + 66j)
    tilted.angle(top, 90, 90 + SLOPE, r"$\alpha$", 42)
    tilted.dimension([20 * ACROSS, top + 20 * ACROSS], [""], ACROSS)
    tilted.text("$L$", top / 2 + 20 * ACROSS, ACROSS)
    tilted.text("A track along the bar", top.real / 2 - 70j)
    return beside(level, tilted)


def split_bridge() -> Picture:
    whole = Pad()
    whole.bar(0j, 420 + 0j)
    whole.spread(0j, 420 + 0j, (20, 20))
    whole.text("$q$", 210 + 22j, UP, LOAD)
    whole.pin(0j)
    whole.roller(210 + 0j)
    whole.roller(420 + 0j)
    whole.hinge(280 + 0j)
    for name, x in (("A", -22), ("B", 186), ("C", 280), ("D", 444)):
        whole.text(f"${name}$", x - 3j, DOWN)
    whole.dimension([x - 38j for x in (0, 210, 280, 420)], ["$l$", "$c$", "$l - c$"], DOWN)
    parts = Pad()
    for start, stop in ((0j, 280 + 0j), (280 + 130j, 420 + 130j)):
        parts.bar(start, stop)
        parts.spread(start, stop, (16, 16))
    for name, at in (("$R_A$", 0j), ("$R_B$", 210 + 0j), ("$R_D$", 420 + 130j)):
        parts.force(at, UP, name, REACTION, 36)
    parts.text("$q$", 350 + 150j, UP, LOAD)
    parts.text("$q$", 140 + 20j, UP, LOAD)
    parts.arrow(280 + 88j, 280 + 128j, "$V_C$", INTERNAL, LEFT)
    parts.arrow(280 + 62j, 280 + 2j, "$V_C$", INTERNAL, RIGHT)
    parts.text("upper storey", 350 + 125j, DOWN)
    parts.text("lower storey", 105 - 5j, DOWN)
    return above(whole, parts)


def _storeys(parts: list[tuple[int, int, int]], verdict: str) -> Pad:
    """Three spans of 4 m, in parts given as (from, to, storey)."""
    pad, metre, storey = Pad(), 40, 26j
    for start, stop, level in parts:
        pad.bar(start * metre + level * storey, stop * metre + level * storey)
        for x in range(0, 13, 4):
            if start <= x <= stop:
                (pad.roller if x else pad.pin)(x * metre + level * storey)
    for (_, x, one), (_, _, other) in pairwise(parts):
        ends = {x * metre + one * storey, x * metre + other * storey}
        if one != other:
            pad.draw(sorted(ends, key=abs), width=1.2)
        for end in sorted(ends, key=abs):
            pad.hinge(end)
    pad.text(verdict, -20 + 44j, RIGHT)
    return pad


def layouts() -> Picture:
    return above(
        _storeys([(0, 5, 0), (5, 7, 1), (7, 12, 0)], "Hinges at 5 m and 7 m: determinate"),
        _storeys([(0, 5, 0), (5, 12, 1)], "A hinge at 5 m: over-restrained"),
        _storeys([(0, 9, 0), (9, 11, 1), (11, 12, 1)], "Hinges at 9 m and 11 m: unstable"),
    )
