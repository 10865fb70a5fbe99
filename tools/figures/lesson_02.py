"""Simple beams."""

from collections.abc import Callable

from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, PAPER, REACTION
from figures.pad import (
    CCW,
    CW,
    DASHED,
    DOWN,
    LEFT,
    RIGHT,
    SHADE,
    UP,
    Pad,
    above,
    arc,
    beside,
    curve,
    toward,
)

RESULTANT = "#6a3d9a"


def _on_cut(pad: Pad, at: complex, out: complex, names: str = "QM") -> None:
    """Positive internal forces on a face that looks `out`, to the right or the left."""
    shear = out * DOWN
    pad.arrow(at + 9 * out - 24 * shear, at + 9 * out + 24 * shear, "$Q$", INTERNAL)
    pad.couple(at + 22 * out, CCW if out == RIGHT else CW, color=INTERNAL, side=out)
    pad.text("$M$", at + 36 * out + 18j, UP + out, INTERNAL, gap=2)
    if "N" in names:
        pad.arrow(at + 48 * out, at + 84 * out, color=INTERNAL)
        pad.text("$N$", at + 70 * out, DOWN, INTERNAL, gap=7)


def _bent(pad: Pad, start: complex, stop: complex, height: Callable[[float], float]) -> None:
    top, bottom = (curve(start + side, stop + side, height) for side in (6j, -6j))
    pad.draw([*top, *reversed(bottom), top[0]], fill=SHADE)


def _bowed(pad: Pad, radius: float, half: float, depth: float) -> None:
    """A sagging slice about the origin, with its underside dashed."""
    top, bottom, underside = (
        arc(radius * UP, radius + off, -90 - half, -90 + half) for off in (-depth, depth, depth + 6)
    )
    pad.draw([*top, *reversed(bottom), top[0]], fill=SHADE)
    pad.guide(*underside, color=INK)


def _slung(pad: Pad, height: Callable[[float], float], slings: tuple[float, float]) -> None:
    _bent(pad, 0j, 250 + 0j, height)
    for share in slings:
        at = complex(250 * share, height(share) + 6)
        pad.arrow(at, complex(at.real, 62), "20 kN", REACTION)


def _cracks(pad: Pad, middle: complex, inward: complex) -> None:
    for off in (-9, 0, 9):
        at = middle + off
        pad.draw([at, at + 2 + 3 * inward, at - 1 + 5 * inward, at + 1 + 8 * inward], width=1.3)


def pile() -> Picture:
    ends, middle = Pad(), Pad()
    _slung(ends, lambda t: -88 * t * (1 - t), (0.01, 0.99))
    _cracks(ends, 125 - 28j, UP)
    ends.text("slings at the ends: cracks below", 125 - 42j, DOWN)
    _slung(middle, lambda t: -88 * (t - 0.5) ** 2, (0.4, 0.6))
    _cracks(middle, 125 + 6j, DOWN)
    middle.text("slings near the middle: cracks on top", 125 - 42j, DOWN)
    return beside(ends, middle)


def bar() -> Picture:
    solid, shapes = Pad(), Pad()
    back = 190 * toward(17)
    face = [-22 - 36j, 22 - 36j, 22 + 36j, -22 + 36j]
    solid.draw([face[1], face[1] + back, face[2] + back, face[2], face[1]], fill=PAPER)
    solid.draw([face[3], face[2], face[2] + back, face[3] + back, face[3]], fill=PAPER)
    solid.draw([*face, face[0]], fill=SHADE)
    solid.guide(-0.3 * back, 1.3 * back, color=INK)
    solid.text("axis", 1.3 * back, UP)
    solid.dot(0j)
    solid.force(36j + 0.55 * back, DOWN, "$F$")
    solid.text("cross-section", -40j, DOWN)
    solid.text("underside", -40j + 0.62 * back, DOWN + RIGHT, gap=1)
    rectangle = [(-15, -30), (15, -30), (15, 30), (-15, 30)]
    half = [(20, -30), (20, -23), (3, -23), (3, 23), (20, 23), (20, 30)]
    girder = half + [(-x, y) for x, y in reversed(half)]
    angle = [(-14, -14), (36, -14), (36, -7), (-7, -7), (-7, 36), (-14, 36)]
    for centre, corners, tilt in ((0, rectangle, 0), (100, girder, 0), (200, angle, 45)):
        outline = [complex(centre + x, y + 20) for x, y in corners]
        shapes.draw([*outline, outline[0]], fill=SHADE)
        for way in (toward(tilt), toward(tilt + 90)):
            shapes.guide(centre + 20j - 42 * way, centre + 20j + 42 * way, color=INK)
        shapes.dot(centre + 20j)
    shapes.text("principal axes of three cross-sections", 100 - 40j, DOWN)
    return beside(solid, shapes)


def cut() -> Picture:
    whole, parts = Pad(), Pad()
    for pad, shift in ((whole, 0), (parts, 190)):
        pad.force(-5j, UP, "8 kN", REACTION, 36)
        pad.arrow(-3 + 0j, -42 + 0j, "9 kN", REACTION)
        pad.force(shift + 360 - 5j, UP, "4 kN", REACTION, 36)
        pad.force(shift + 120 + 5j, DOWN, "12 kN")
        pad.text("$A$", 5j, UP)
        pad.text("$B$", shift + 360 + 5j, UP)
    whole.block(-5j, 360 + 5j)
    whole.text("$C$", 120 - 5j, DOWN)
    whole.guide(90 - 28j, 90 + 24j, color=INTERNAL)
    whole.text("cut", 90 + 18j, LEFT, INTERNAL)
    whole.dimension([-78j, 120 - 78j, 360 - 78j], ["2 m", "4 m"], DOWN)
    parts.block(-5j, 90 + 5j)
    parts.block(280 - 5j, 550 + 5j)
    parts.text("$C$", 310 - 5j, DOWN)
    _on_cut(parts, 90 + 0j, RIGHT, "NQM")
    _on_cut(parts, 280 + 0j, LEFT, "NQM")
    parts.dimension([-78j, 90 - 78j], ["1.5 m"], DOWN)
    for pad, start in ((whole, 120 + 0j), (parts, 310 + 0j)):
        pad.arrow(start, start + 48)
        pad.text("9 kN", start + 34 + 6j, UP, LOAD)
    return above(whole, parts)


def signs() -> Picture:
    axial, shear, moment = Pad(), Pad(), Pad()
    axial.block(-42 - 17j, 42 + 17j)
    axial.guide(-42 - 23j, 42 - 23j, color=INK)
    corners = [-34 - 12j, 34 - 28j, 34 + 12j, -34 + 28j]
    shear.draw([*corners, corners[0]], fill=SHADE)
    shear.guide(corners[0] - 6j, corners[1] - 6j, color=INK)
    _bowed(moment, 110, 19, 19)
    for out in (LEFT, RIGHT):
        axial.arrow(44 * out, 80 * out, color=INTERNAL)
        axial.text("$N$", 66 * out, UP, INTERNAL, gap=8)
        shear.arrow(out * (44 + 24j), out * (44 - 28j), color=INTERNAL)
        shear.text("$Q$", 48 * out, out, INTERNAL)
        moment.couple(48 * out + 8j, CCW if out == RIGHT else CW, "$M$", INTERNAL, out)
    captions = {
        "$N$ > 0: tension": axial,
        "$Q$ > 0: turns it clockwise": shear,
        "$M$ > 0: stretches the underside": moment,
    }
    for words, pad in captions.items():
        pad.text(words, -46j, DOWN)
    return beside(axial, shear, moment)


def bending() -> Picture:
    sagging, hogging = Pad(), Pad()
    for pad, sign in ((sagging, 1), (hogging, -1)):
        centre = 330 * sign * UP
        inner, outer = (arc(centre, r, -90 * sign - 17, -90 * sign + 17) for r in (314, 346))
        pad.draw([*inner, *reversed(outer), inner[0]], fill=SHADE)
        pad.draw(*zip(inner[::5], outer[::5], strict=True), color=FAINT, width=0.7)
        pad.text("stretched", -16j * sign, sign * DOWN)
        pad.text("squeezed", 18j * sign, sign * UP)
        pad.couple(-108 + 14j * sign, sign * CW, color=INTERNAL, side=LEFT)
        pad.couple(108 + 14j * sign, sign * CCW, color=INTERNAL, side=RIGHT)
    sagging.text("sagging: $M$ > 0", -52j, DOWN)
    hogging.text("hogging: $M$ < 0", -52j, DOWN)
    return beside(sagging, hogging)


def _held(out: complex, lift: float) -> Pad:
    """A piece that is held at its cut, which looks `out`, while its other end lifts."""
    pad = Pad()
    pad.guide(0j, -150 * out)
    pad.bar(*(-150 * out * i / 20 + lift * UP * (i / 20) ** 2 for i in range(21)))
    pad.draw([-14j, 14j], width=1.2)
    pad.text("cut", 14j, UP - out / 2)
    return pad


def terms() -> Picture:
    pads = []
    for out, piece, sense, shear in (
        (RIGHT, "left", "clockwise", "+"),
        (LEFT, "right", "counterclockwise", "-"),
    ):
        pad = _held(out, 24)
        pad.arrow(12 * out + 24j, 12 * out - 26j, "shear force", INTERNAL, out)
        pad.force(-150 * out + 23j, UP, length=50)
        pad.text("$F$", -150 * out - 12j, -out, LOAD, gap=7)
        pad.dimension([-150 * out - 42j, -42j], ["$d$"], DOWN)
        pad.caption(f"{piece} piece: turned {sense}", f"$Q = {shear}F$,   $M = +Fd$")
        pads.append(pad)
    return beside(*pads)


def couple_terms() -> Picture:
    left, right = _held(RIGHT, 24), _held(LEFT, -24)
    left.couple(-150 + 24j, CW, "$M_0$", side=LEFT)
    right.couple(150 - 24j, CW, "$M_0$", side=RIGHT)
    left.text("left piece: underside stretched, $M = +M_0$", -90 - 50j, DOWN)
    right.text("right piece: top stretched, $M = -M_0$", 90 - 50j, DOWN)
    return beside(left, right)


def mistakes() -> Picture:
    joined, bare, right = Pad(), Pad(), Pad()
    for pad in (joined, bare, right):
        pad.block(-5j, (160 if pad is joined else 100) + 5j)
        pad.force(-5j, UP, "$R_A$", REACTION, 32)
        pad.force(50 + 5j, DOWN, "$F$", length=32)
    joined.force(160 - 5j, UP, "$R_B$", REACTION, 32)
    joined.guide(100 - 24j, 100 + 24j, color=INTERNAL)
    _on_cut(right, 100 + 0j, RIGHT)
    joined.text("wrong: not separated", 80 - 70j, DOWN)
    bare.text("wrong: nothing on the cut", 55 - 70j, DOWN)
    right.text("correct", 65 - 70j, DOWN)
    return beside(joined, bare, right)


def uniform_piece() -> Picture:
    pad = Pad()
    pad.bar(0j, 200 + 0j)
    pad.spread(0j, 200 + 0j, (30, 30))
    pad.text("$q$", 20j, LEFT, LOAD, gap=8)
    pad.force(100 + 0j, DOWN, "$qx$", RESULTANT, 68)
    pad.force(0j, UP, color=REACTION)
    pad.text("$R_A = ql/2$", -28j, LEFT, REACTION, gap=8)
    _on_cut(pad, 202 + 0j, RIGHT)
    pad.dimension([100 - 22j, 200 - 22j], ["$x/2$"], DOWN)
    pad.dimension([-60j, 200 - 60j], ["$x$"], DOWN)
    return beside(pad)


def triangle_piece() -> Picture:
    pad = Pad()
    pad.guide(-4 + 42j, -170 + 72j, -170 + 0j, -50 + 0j)
    pad.text("$q$", -170 + 40j, LEFT, FAINT)
    pad.text("$A$", -170 + 0j, DOWN, FAINT)
    pad.bar(0j, 220 + 0j)
    pad.spread(0j, 220 + 0j, (40, 0))
    pad.text("$qx/l$", 12 + 46j, UP, LOAD)
    pad.force(220 / 3 + 0j, DOWN, "$W$", RESULTANT, 68)
    pad.force(220 + 0j, UP, color=REACTION)
    pad.text("$R_B = ql/6$", 220 - 28j, RIGHT, REACTION, gap=8)
    pad.arrow(-9 - 24j, -9 + 24j, color=INTERNAL)
    pad.text("$Q$", -12 - 24j, DOWN, INTERNAL)
    pad.couple(-24 + 0j, CW, color=INTERNAL, side=LEFT)
    pad.text("$M$", -38 + 16j, UP + LEFT, INTERNAL, gap=2)
    pad.dimension([-22j, 220 / 3 - 22j], ["$x/3$"], DOWN)
    pad.dimension([-60j, 220 - 60j], ["$x$"], DOWN)
    pad.dimension([-170 - 88j, 220 - 88j], ["$l$"], DOWN)
    return beside(pad)


def couple_pieces() -> Picture:
    whole, parts = pads = Pad(), Pad()
    whole.bar(0j, 420 + 0j)
    whole.couple(230 + 0j, CCW, "$M_0$")
    whole.dimension([-46j, 230 - 46j, 420 - 46j], ["$a$", "$b$"], DOWN)
    whole.text("$A$", 4j, UP)
    whole.text("$B$", 424 + 0j, RIGHT)
    for pad in pads:
        pad.arrow(-36j, -2j, "$M_0/l$", REACTION, LEFT)
        pad.arrow(420 + 36j, 420 + 2j, "$M_0/l$", REACTION, RIGHT)
    for end, face, out in ((0j, 120 + 0j, RIGHT), (420 + 0j, 310 + 0j, LEFT)):
        parts.bar(end, face)
        _on_cut(parts, face, out)
        parts.dimension([end - 50j, face - 50j], ["$x$"], DOWN)
    return above(*pads)


def masts() -> Picture:
    pads = []
    for underside, name, moment in ((RIGHT, "right", "−18"), (LEFT, "left", "+18")):
        pad = Pad()
        pad.bar(0j, 120j)
        pad.wall(0j, DOWN)
        pad.spread(-14 + 8j, -14 + 120j, (24, 24), RIGHT)
        pad.text("4 kN/m", -40 + 122j, UP, LOAD)
        pad.text("3 m", 10 + 60j, RIGHT)
        shear, bend = 85 + 0j, 190 + 0j
        pad.diagram(shear, shear + 120j, lambda t, way=underside.real: 34 * way * (1 - t), "Q")
        pad.text("+12", shear - 26 * underside, DOWN)
        pad.text("$Q$, kN", shear + 122j, UP)
        pad.diagram(bend, bend + 120j, lambda t: 44 * (1 - t) ** 2, "M")
        pad.text(moment, bend - 36, DOWN)
        pad.text("$M$, kN·m", bend + 122j, UP)
        for foot in (0j, shear, bend):
            pad.draw([foot + 7 * underside + y for y in (4j, 118j)], width=1.4, dash=DASHED)
        pad.caption(f"underside on the {name}")
        pads.append(pad)
    return beside(*pads)


def added() -> Picture:
    def floor(t: float) -> float:
        return 72 * t * (1 - t)

    def post(t: float) -> float:
        return min(72 * t, 36 * (1 - t))

    span, scale = 330 + 0j, 1.5
    beam = Pad()
    beam.bar(0j, span)
    beam.pin(0j)
    beam.roller(span)
    beam.spread(0j, span, (18, 18))
    beam.text("floor, 4 kN/m", 0.75 * span + 20j, UP, LOAD)
    beam.force(span / 3, DOWN, "post, 18 kN", length=36)
    beam.dimension([-34j, span / 3 - 34j, span - 34j], ["2 m", "4 m"], DOWN)
    pads = [beam]
    for name, cases in (("floor", [floor]), ("post", [post]), ("both", [floor, post])):
        pad = Pad()
        pad.diagram(0j, span, lambda t, cases=cases: -scale * sum(m(t) for m in cases), "M")
        pad.text(f"$M$, {name}", 0j, LEFT, gap=10)
        values = [m(1 / 3) for m in cases]
        tip = span / 3 + scale * sum(values) * DOWN
        pad.draw([span / 3, tip], color=INTERNAL, width=2.4)
        words = " + ".join(f"{value:.0f}" for value in values)
        pad.text(f"{words} = 40" if name == "both" else words, tip, DOWN, INTERNAL)
        pads.append(pad)
    pads[1].text("peak 18", span / 2 + 8 + scale * 18 * DOWN, DOWN, FAINT)
    return above(*pads)


def half_pile() -> Picture:
    pad = Pad()
    pad.bar(0j, 320 + 0j)
    pad.spread(0j, 320 + 0j, (22, 22))
    pad.force(160 + 0j, DOWN, "weight $ql/2$", RESULTANT, 58)
    pad.arrow(110 - 44j, 110 - 2j, "sling $ql/2$", REACTION, LEFT)
    _on_cut(pad, 322 + 0j, RIGHT)
    pad.dimension([160 - 20j, 320 - 20j], ["$l/4$"], DOWN)
    pad.dimension([-60j, 110 - 60j, 320 - 60j], ["$c$", "$l/2 - c$"], DOWN)
    return beside(pad)
