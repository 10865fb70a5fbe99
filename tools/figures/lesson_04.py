"""Slanting and hinged beams."""

from itertools import pairwise

from beamlab.draw import symbols
from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INTERNAL, LOAD, PAPER, REACTION
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, SHADE, UP, Pad, above, arc, beside, toward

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


def _inner_roller(pad: Pad, at: complex) -> None:
    """Without the circle at its top, which would read as a hinge in the beam."""
    symbols.roller(pad, at, DOWN)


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
    _inner_roller(bridge, 210 + 0j)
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


def snow_diagrams() -> Picture:
    top, size = 150 * ALONG, 30
    N, Q, M = pads = Pad(), Pad(), Pad()
    N.diagram(0j, top, lambda t: size * (2 * t - 1), "N")
    N.text(r"$-(ql/2) \sin \alpha$", -size * ACROSS + 20, DOWN)
    N.text(r"$+(ql/2) \sin \alpha$", top + size * ACROSS - 20, UP)
    Q.diagram(0j, top, lambda t: size * (1 - 2 * t), "Q")
    Q.text(r"$+(ql/2) \cos \alpha$", size * ACROSS + 12 + 6j, UP)
    Q.text(r"$-(ql/2) \cos \alpha$", top - size * ACROSS - 12 - 6j, DOWN)
    M.diagram(0j, top, lambda t: -5 * size * t * (1 - t), "M")
    M.text("$ql^2/8$", top / 2 - 1.25 * size * ACROSS, -ACROSS)
    for pad, name in zip(pads, "NQM", strict=True):
        pad.draw([8 * ALONG - 5 * ACROSS, top - 8 * ALONG - 5 * ACROSS], width=1.1, dash=(4, 3))
        pad.text("$A$", 0j, -ALONG)
        pad.text("$B$", top, ALONG)
        pad.text(f"${name}$ diagram", top.real / 2 - 66j)
    return beside(*pads)


def snow_parts() -> Picture:
    caught, split = Pad(), Pad()
    top = _rafter(caught, 170)
    caught.text("1 m", 0.7 * top - 10 * ACROSS, -ACROSS)
    caught.spread(92j, top.real + 92j, (20, 20))
    caught.text("$q$", top.real / 2 + 114j, UP, LOAD)
    caught.guide(-22j, 92j)
    caught.guide(top, top.real - 22j)
    caught.dimension([-22j, top.real - 22j], [r"$\cos \alpha$"], DOWN)
    caught.text(r"1. One metre catches $q \cos \alpha$", top.real / 2 - 62j)
    at, size = 100j, 115
    across, along = -size * ALONG.real * ACROSS, -size * ALONG.imag * ALONG
    split.bar(at - 85 * ALONG, at + 70 * ALONG, color=FAINT)
    split.guide(at + across, at + size * DOWN, at + along)
    split.arrow(at, at + size * DOWN, r"$q \cos \alpha$")
    split.arrow(at, at + across)
    split.text(r"$(q \cos \alpha) \cos \alpha$", at + 0.7 * across, RIGHT, LOAD, 12)
    split.arrow(at, at + along)
    split.text(r"$(q \cos \alpha) \sin \alpha$", at + 0.4 * along, ACROSS, LOAD, 8)
    split.angle(at, 270, 270 + SLOPE, r"$\alpha$", 42)
    split.text("2. Split it, across and along", 15 - 62j)
    return beside(caught, split)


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


def _beam_end(pad: Pad, bolt: complex, degrees: float) -> None:
    """Rounded about its bolt, and running off at this angle."""
    way = toward(degrees)
    far = [bolt + way * (100 - 16j), bolt + way * (100 + 16j)]
    pad.draw([*arc(bolt, 16, degrees + 90, degrees + 270), *far], fill=SHADE)
    pad.draw(symbols.circle(bolt, 5), fill=PAPER)


def hinge_close_up() -> Picture:
    joined, apart = Pad(), Pad()
    _beam_end(joined, 0j, 180)
    _beam_end(joined, 0j, 14)
    joined.dot(0j)
    joined.draw([5j, -14 + 34j], width=0.8)
    joined.text("bolt", -14 + 34j, UP)
    joined.text("turns freely", 66 + 46j, UP)
    joined.bar(-100 - 48j, 100 - 48j)
    joined.hinge(-48j)
    joined.text("$C$", -54j, DOWN)
    joined.text("The hinge, and its symbol", -92j)
    for bolt, degrees, sign in ((0j, 180, -1), (70 + 0j, 0, 1)):
        _beam_end(apart, bolt, degrees)
        apart.arrow(bolt, bolt + sign * 52, "$H_C$", INTERNAL)
        apart.arrow(bolt, bolt + sign * 52j, "$V_C$", INTERNAL)
    apart.text("Taken apart: a force, but no moment", 35 - 92j)
    return beside(joined, apart)


def split_bridge() -> Picture:
    whole = Pad()
    whole.bar(0j, 420 + 0j)
    whole.spread(0j, 420 + 0j, (20, 20))
    whole.text("$q$", 210 + 22j, UP, LOAD)
    whole.pin(0j)
    _inner_roller(whole, 210 + 0j)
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


def _storeys(parts: list[tuple[int, int, int, str]], verdict: str) -> Pad:
    """Three spans of 4 m, in parts given as (from, to, storey, note)."""
    pad, metre, storey = Pad(), 44, 26j
    supports, heights = range(0, 13, 4), {}
    for start, stop, level, note in parts:
        pad.bar(start * metre + level * storey, stop * metre + level * storey)
        span = max(start, 8 if start else 0), min(stop, 12 if start else 4)
        middle = sum(span if stop - start > 2 else (start, stop)) / 2  # clear of the letters
        pad.text(note, middle * metre + level * storey, UP, REACTION)
        for x in (start, stop, *(x for x in supports if start < x < stop)):
            heights[x] = max(heights.get(x, 0), level)
    for x in supports:
        at = x * metre + heights[x] * storey
        if x == supports[0]:
            pad.pin(at)
        elif x == supports[-1]:
            pad.roller(at)
        else:
            _inner_roller(pad, at)
    for (_, x, one, _), (_, _, other, _) in pairwise(parts):
        ends = sorted({x * metre + one * storey, x * metre + other * storey}, key=abs)
        if one != other:
            pad.draw(ends, width=1.2)
        for end in ends:
            pad.hinge(end)
    for letter, x in zip("ABCDEG", sorted(heights), strict=False):
        pad.text(f"${letter}$", x * metre + heights[x] * storey, UP, gap=7)
    pad.text(verdict, -20 + 34j + heights.get(5, 0) * storey * 1.1, RIGHT)
    pad.draw([-48j, 1 - 48j], color=PAPER)  # room before the next beam
    return pad


def layouts() -> Picture:
    first, second = "ticked first", "second"
    return above(
        _storeys(
            [(0, 5, 0, first), (5, 7, 1, second), (7, 12, 0, first)],
            "Hinges at 5 m and 7 m: determinate",
        ),
        _storeys([(0, 5, 0, first), (5, 12, 0, first)], "A hinge at 5 m: indeterminate"),
        _storeys(
            [(0, 9, 0, first), (9, 11, 1, "?"), (11, 12, 1, "?")],
            "Hinges at 9 m and 11 m: unstable",
        ),
    )


def ramp_shear() -> Picture:
    pad, metre, scale = Pad(), 46, 1.1
    foot, slope = 6.6 * metre + 0j, complex(0.8, 0.6)
    A, G, B, C = (x * metre + 0j for x in (0, 2, 4, 5))
    D, E = (foot + s * metre * slope for s in (3.75, 5))
    for start, stop, first, last in (
        (A, G, -6.933, -6.933),
        (G, B, -6.933, -56.93),
        (B, C, 47.73, 47.73),
        (foot, D, 23.67, -36.33),
        (D, E, 29, 9),
    ):
        pad.diagram(start, stop, lambda t, a=first, b=last: scale * (a + (b - a) * t), "Q")
    normal = slope * UP
    for value, at, way in (
        (-6.933, G / 2, UP),
        (-56.93, B, UP),
        (47.73, (B + C) / 2, UP),
        (23.67, foot, normal),
        (-36.33, D, normal),
        (29, D, normal),
        (9, E, normal),
    ):
        side = way if value > 0 else -way
        pad.text(f"${value:+}$", at + value * scale * way, side)
    pad.hinge(C)
    pad.hinge(foot)
    for letter, at, side in (
        ("A", A, UP),
        ("G", G, UP),
        ("B", B, UP + LEFT),
        ("C", C - 3j, DOWN),
        ("C", foot - 3j, DOWN),
        ("D", D + 12 * slope, -normal),
        ("E", E, slope),
    ):
        pad.text(f"${letter}$", at, side)
    pad.text("$Q$ diagram, kN", 110j, RIGHT)
    return beside(pad)


def sliding_joints() -> Picture:
    sliding, telescopic = joined = [Pad(), Pad()]
    no_shear, no_axial = apart = [Pad(), Pad()]
    for pad, name in zip(joined, ("Sliding hinge", "Telescopic joint"), strict=True):
        pad.bar(-120 + 0j, 120 + 0j)
        pad.text(name, 30j, UP)
    symbols.slide(sliding, 0j, RIGHT)
    symbols.sleeve(telescopic, 0j, RIGHT)
    for way in (UP, DOWN):
        sliding.arrow(60 + 5 * way, 60 + 26 * way, color=FAINT)
    for way in (LEFT, RIGHT):
        telescopic.arrow(60 + 14j, 60 + 14j + 24 * way, color=FAINT)
    for out, spin in ((RIGHT, CCW), (LEFT, CW)):
        face = -62 * out
        for pad in apart:
            pad.bar(face, 2 * face)
            pad.couple(face - 22 * out, spin, "$M$", INTERNAL, UP)
        no_shear.arrow(face + 3 * out, face + 40 * out, "$N$", INTERNAL)
        no_axial.arrow(face + out * (5 + 4j), face + out * (5 - 34j), color=INTERNAL)
    no_axial.text("$Q$", -57 - 26j, RIGHT, INTERNAL, gap=7)
    no_axial.text("$Q$", 57 + 26j, LEFT, INTERNAL, gap=7)
    no_shear.text("$Q = 0$", -40j, DOWN)
    no_axial.text("$N = 0$", -40j, DOWN)
    return beside(*joined, *apart, columns=2)
