"""Curved bars."""

from beamlab.draw.diagram import COLOURS
from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, REACTION
from figures.pad import (
    CCW,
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


def _centre(pad: Pad, *ends: complex) -> None:
    """The centre of an arc, at the origin, with its radii to these points."""
    for end in ends:
        pad.guide(0j, end)
    pad.dot(0j)
    pad.text("$O$", 0j, DOWN, gap=6)


def _underside(pad: Pad, radius: float, first: float, last: float) -> None:
    pad.draw(arc(0j, radius, first, last), color=FAINT, width=1, dash=(4, 3))


def hook_and_bridge() -> Picture:
    hook = Pad()
    middle = 50j
    outer = [middle + toward(a) * (34 + 22 * (1 - abs(a - 180) / 190)) for a in range(105, 361, 5)]
    inner = [middle + toward(a) * 32 for a in range(360, 89, -5)]
    shank = [6 + 88j, 6 + 135j, -6 + 135j, -6 + 100j]
    hook.draw([*outer, *inner, *shank, outer[0]], fill=SHADE)
    hook.wall(135j, UP)
    hook.arrow(18j, -30j, "load")
    hook.text("back", -58 + 50j, LEFT)

    bridge = Pad()
    centre = -70j
    for first in range(35, 145, 10):
        stone = arc(centre, 150, first, first + 10) + arc(centre, 178, first + 10, first)
        bridge.draw([*stone, stone[0]], fill=SHADE)
    for way, degrees in ((RIGHT, 35), (LEFT, 145)):
        foot, top = centre + 150 * toward(degrees), centre + 178 * toward(degrees)
        far = way * 185
        corners = [foot, top, far + 1j * top.imag, far - 30j, foot.real - 30j, foot]
        bridge.draw(corners, fill="#c8c8c8")
        bridge.text("bank", way * 154 - 30j, DOWN)
    bridge.spread(-140 + 114j, 140 + 114j, (22, 22))
    return beside(hook, bridge)


def angle_and_levers() -> Picture:
    radius, phi = 170, 50
    cut, along = radius * toward(phi), toward(phi + 90)
    directions, levers = Pad(), Pad()
    for pad in (directions, levers):
        pad.bar(*arc(0j, radius, 0, 90))
        _centre(pad, radius, cut)
        pad.angle(0j, 0, phi, r"$\varphi$", 34)
        pad.text("$R$", cut / 2, along)
        pad.text("$A$", radius, DOWN + RIGHT)
        pad.dot(cut)

    directions.arrow(cut, cut + 85 * along, color=INK)
    directions.text("along", cut + 85 * along, UP)
    directions.arrow(cut, cut + 65 * toward(phi), "across", INK)
    directions.guide(cut, cut + 75j)
    directions.angle(cut, 90, 90 + phi, r"$\varphi$", 36)
    directions.text("$K$", cut, DOWN, gap=10)
    directions.text(r"$s = R\varphi$", radius * toward(22), RIGHT, gap=9)

    levers.text("$K$", cut, UP + RIGHT)
    levers.guide(cut, cut.real - 28j)
    levers.guide(cut, 200 + 1j * cut.imag)
    levers.dimension([200 + 0j, 200 + 1j * cut.imag], [r"$R$ sin $\varphi$"], RIGHT)
    levers.dimension([-28j, cut.real - 28j, radius - 28j], ["", ""], DOWN)
    levers.text(r"$R$ cos $\varphi$", cut.real / 2 - 15 - 32j, DOWN)
    levers.text(r"$R$(1 − cos $\varphi$)", (cut.real + radius) / 2 + 10 - 32j, DOWN)
    return beside(directions, levers)


def cut_piece() -> Picture:
    radius, phi = 170, 55
    cut, outward, along = radius * toward(phi), toward(phi), toward(phi + 90)
    piece = Pad()
    piece.bar(*arc(0j, radius, 0, phi))
    _underside(piece, radius + 7, 0, phi - 4)
    _centre(piece, radius, cut)
    piece.angle(0j, 0, phi, r"$\varphi$", 34)
    piece.text("$R$", cut / 2, along)
    piece.text("$A$", radius, DOWN, gap=6)
    piece.text("$K$", cut - 6, DOWN, gap=14)
    piece.arrow(radius + 52, radius + 2, "$F$", side=DOWN)
    piece.arrow(cut, cut + 70 * along, "$N$", INTERNAL)
    piece.arrow(cut, cut + 55 * outward, "$Q$", INTERNAL)
    piece.couple(cut + 12 * along, CCW, color=INTERNAL, side=along)
    piece.text("$M$", cut - 34 - 8j, LEFT, INTERNAL)
    piece.guide(cut, 240 + 1j * cut.imag)
    piece.dimension([240 + 0j, 240 + 1j * cut.imag], [r"$R$ sin $\varphi$"], RIGHT)

    parts = Pad()
    size, tail = 150, 150 + 105j
    across = tail - outward * size * outward.real
    parts.arrow(tail, tail - size, "$F$", side=UP)
    parts.arrow(tail, across)
    parts.arrow(across, tail - size)
    parts.angle(tail, 180, 180 + phi, r"$\varphi$", 30)
    parts.text(r"$F$ cos $\varphi$", (tail + across) / 2, DOWN + RIGHT, LOAD)
    parts.text("across", (tail + across) / 2 - 18j, DOWN + RIGHT)
    parts.text(r"$F$ sin $\varphi$", (tail - size + across) / 2, DOWN + LEFT, LOAD)
    parts.text("along", (tail - size + across) / 2 - 18j, DOWN + LEFT)
    return beside(piece, parts)


def pipe() -> Picture:
    radius = 85
    real, flat = Pad(), Pad()
    for pad in (real, flat):
        pad.bar(*arc(0j, radius, 0, 180))
        for end in (-radius, radius):
            pad.arrow(end + 0j, end - 45j, "$N$", INTERNAL)
        pad.dimension([-radius - 78j, radius - 78j], ["2$R$"], DOWN)
    for degrees in range(10, 180, 16):
        real.arrow((radius - 26) * toward(degrees), (radius - 3) * toward(degrees))
    real.text("$q$", 45j, color=LOAD)
    real.caption("half of the ring")
    flat.draw(arc(0j, radius - 2, 0, 180), color=None, fill=SHADE)
    flat.text("gas", 35j)
    flat.spread(-radius + 8 + 0j, radius - 8 + 0j, (24, 24), UP)
    flat.text("$q$", -26j, DOWN, LOAD)
    flat.caption("the same half, with its gas")
    return beside(real, flat)


def thrust() -> Picture:
    half, rise = 100, 62
    sliding, held = Pad(), Pad()
    for pad in (sliding, held):
        pad.bar(*curve(-half + 0j, half + 0j, lambda t: 4 * rise * t * (1 - t)))
        pad.pin(-half + 0j)
        pad.force(rise * UP, DOWN, "$F$")
    sliding.roller(half + 0j)
    spread = curve(-half + 0j, half + 30 + 0j, lambda t: 4 * 40 * t * (1 - t))
    sliding.draw(spread, color=FAINT, width=1.5, dash=DASHED)
    sliding.text("slides", half + 32 + 0j, RIGHT)
    sliding.caption("a curved beam")
    held.pin(half + 0j)
    held.force(-half - 5 + 0j, RIGHT, "$H$", REACTION, 34)
    held.force(half + 5 + 0j, LEFT, "$H$", REACTION, 34)
    held.caption("an arch")
    return beside(sliding, held)


def snow_on_a_piece() -> Picture:
    radius, phi = 180, 55
    crown, cut = radius * UP, radius * toward(90 + phi)
    pad = Pad()
    pad.draw(arc(0j, radius, 90 + phi, 180), color=FAINT, width=1)
    pad.bar(*arc(0j, radius, 90, 90 + phi))
    _underside(pad, radius - 7, 92, 90 + phi)
    _centre(pad, crown, cut)
    pad.angle(0j, 90, 90 + phi, r"$\varphi$", 34)
    pad.text("$R$", cut / 2, DOWN + LEFT)
    pad.hinge(crown)
    pad.text("$C$", crown - 5j, DOWN + RIGHT)
    pad.dot(cut)
    pad.text("$K$", cut, LEFT, gap=8)
    pad.text("$A$", -radius + 0j, DOWN)
    pad.force(crown + 4, LEFT, "$H_C$", REACTION)
    level = crown + 12j
    pad.spread(level + cut.real, level, (20, 20))
    pad.text("$q$", level + 12j, RIGHT, LOAD, gap=8)
    middle = level + cut.real / 2
    pad.force(middle + 22j, DOWN, r"$qR$ sin $\varphi$")
    pad.guide(cut, cut.real + level + 100j)
    pad.dimension([cut.real + level + 100j, level + 100j], [r"$R$ sin $\varphi$"], UP)
    pad.guide(cut, 95 + 1j * cut.imag)
    pad.dimension([95 + 1j * cut.imag, 95 + crown], [r"$R$(1 − cos $\varphi$)"], RIGHT)
    return beside(pad)


def arch_and_beam() -> Picture:
    span, rise, place = 340, 110, 100
    axis = curve(0j, span + 0j, lambda t: 4 * rise * t * (1 - t))
    cut = axis[round(48 * place / span)]
    arch, beam = Pad(), Pad()
    arch.bar(*axis)
    arch.guide(0j, span + 0j)
    arch.hinge(span / 2 + rise * UP)
    arch.text("$C$", span / 2 + 5 + (rise - 4) * UP, DOWN + RIGHT)
    arch.dot(cut)
    arch.text("$K$", cut, UP + LEFT)
    arch.dimension([cut.real + 0j, cut], ["$y$"], RIGHT)
    arch.dimension([span / 2 + 0j, span / 2 + (rise - 5) * UP], ["$f$"], RIGHT)
    arch.force(0j, RIGHT, "$H$", REACTION)
    arch.force(span + 0j, LEFT, "$H$", REACTION)
    arch.spread((rise + 12) * UP, span + (rise + 12) * UP, (20, 20))
    beam.bar(0j, span + 0j)
    beam.dot(cut.real + 0j)
    beam.text("$K$", cut.real + 0j, DOWN + RIGHT)
    beam.spread(2j, span + 2j, (20, 20))
    for pad, height in ((arch, rise + 22), (beam, 12)):
        pad.text("$q$", span + height * UP, RIGHT, LOAD, gap=8)
        pad.force(0j, UP, "$R_A$", REACTION, 32)
        pad.force(span + 0j, UP, "$R_B$", REACTION, 32)
        pad.dimension([-22j, cut.real - 22j], ["$x$"], DOWN)
    beam.dimension([-66j, span - 66j], ["$l$"], DOWN)
    return above(arch, beam)


def line_of_thrust() -> Picture:
    radius = 180
    colour = COLOURS["M"][0]
    cut = radius * toward(150)
    below = complex(cut.real, radius / 4)
    pad = Pad()
    pad.bar(*arc(0j, radius, 0, 180))
    line = curve(-radius + 0j, radius + 0j, lambda t: 4 * radius * t * (1 - t))
    pad.draw(line, color=colour, width=1.6, dash=DASHED)
    pad.pin(-radius + 0j)
    pad.pin(radius + 0j)
    pad.hinge(radius * UP)
    pad.text("$C$", radius * UP, UP, gap=8)
    pad.dot(cut)
    pad.dot(below, colour)
    pad.text("$K$", cut, UP + LEFT)
    pad.guide(cut, -95 + 1j * cut.imag)
    pad.guide(below, -95 + 1j * below.imag)
    pad.guide(-radius + 0j, radius + 0j)
    marks = [-95 + 0j, -95 + 1j * below.imag, -95 + 1j * cut.imag]
    pad.dimension(marks, ["$y_0$ = 1 m", "$y - y_0$ = 1 m"], RIGHT)
    pad.text("axis", radius * toward(35), UP + RIGHT)
    pad.text("line of thrust", 135 + 65j, LEFT, colour)
    return beside(pad)
