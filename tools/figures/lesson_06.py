"""Curved bars."""

import math

from beamlab.draw.diagram import COLOURS
from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, REACTION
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

FLAT_FOOT = 36.87  # degrees above the centre, in a triangle of 3, 4 and 5


def _centre(pad: Pad, *ends: complex) -> None:
    """The centre of an arc, at the origin, with its radii to these points."""
    for end in ends:
        pad.guide(0j, end)
    pad.dot(0j)
    pad.text("$O$", 0j, DOWN, gap=6)


def _underside(pad: Pad, radius: float, first: float, last: float) -> None:
    pad.draw(arc(0j, radius, first, last), color=FAINT, width=1, dash=(4, 3))


def _hook() -> Pad:
    """Round the point 50j."""
    hook = Pad()
    middle = 50j
    outer = [middle + toward(a) * (34 + 22 * (1 - abs(a - 180) / 190)) for a in range(105, 361, 5)]
    inner = [middle + toward(a) * 32 for a in range(360, 89, -5)]
    shank = [6 + 88j, 6 + 135j, -6 + 135j, -6 + 100j]
    hook.draw([*outer, *inner, *shank, outer[0]], fill=SHADE)
    hook.wall(135j, UP)
    return hook


def hook_and_bridge() -> Picture:
    hook = _hook()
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


def hook_cut() -> Picture:
    hook = _hook()
    hook.arrow(18j, -30j, "$F$")
    hook.guide(18j, 135j)
    hook.text("line of the load", 8 + 108j, RIGHT)
    hook.draw([-62 + 50j, -26 + 50j], color=INTERNAL, width=1.5)
    hook.text("cut", -62 + 50j, LEFT, INTERNAL)
    hook.guide(-44 + 50j, -44 - 8j)
    hook.dimension([-44 - 8j, -8j], ["$R$"], DOWN)

    piece = Pad()
    radius = 85
    centre = (radius - 5) * UP
    cut, foot = centre - radius, centre - radius * UP
    piece.bar(*arc(centre, radius, 180, 270))
    piece.guide(foot, centre + 20j)
    piece.dimension([cut, centre], ["$R$"], DOWN)
    piece.arrow(foot, foot - 42j, "$F$")
    piece.arrow(cut, cut + 58j, "$N = F$", INTERNAL)
    piece.couple(cut + 10j, CCW, color=INTERNAL)
    piece.text("$M = FR$", cut - 22 + 18j, LEFT, INTERNAL)
    return beside(hook, piece)


def curved_slice() -> Picture:
    radius, phi = 230, 36
    start, cut, outward, along = radius + 0j, radius * toward(phi), toward(phi), toward(phi + 90)
    pad = Pad()
    pad.bar(*arc(0j, radius, 0, phi))
    _underside(pad, radius + 7, 2, phi - 3)
    _centre(pad, start, cut)
    pad.angle(0j, 0, phi, r"$d\varphi$", 44)
    pad.text("$R$", cut / 2, along)
    pad.dot(cut)
    pad.text("$K$", cut - 10, DOWN, gap=14)
    pad.arrow(start, start - 52j, "$N$", INTERNAL)
    pad.arrow(start, start - 62, color=INTERNAL)
    pad.text("$Q$", start - 60, UP, INTERNAL, gap=7)
    pad.couple(start - 8j, CW, color=INTERNAL, side=DOWN)
    pad.text("$M$", start + 20 - 20j, RIGHT, INTERNAL)
    pad.arrow(cut, cut + 62 * along, "$N + dN$", INTERNAL)
    pad.arrow(cut, cut + 55 * outward, "$Q + dQ$", INTERNAL)
    pad.couple(cut + 12 * along, CCW, color=INTERNAL, side=along)
    pad.text("$M + dM$", cut - 30 + 8j, LEFT, INTERNAL)
    for end in (start, cut):
        pad.guide(end, 290 + 1j * end.imag)
    pad.dimension([290 + 0j, 290 + 1j * cut.imag], [r"$R$ sin $d\varphi$"], RIGHT)
    pad.guide(cut, cut.real - 80j)
    pad.dimension([cut.real - 80j, start - 80j], [""], DOWN)
    pad.text(r"$R$(1 − cos $d\varphi$)", start - 80j, RIGHT, gap=10)
    return beside(pad)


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


def _flat_arch(metre: float) -> Pad:
    """With a span of 8 m and a rise of 2 m, and the middle of its span at the origin."""
    pad = Pad()
    pad.bar(*arc(-3j * metre, 5 * metre, FLAT_FOOT, 180 - FLAT_FOOT))
    for name, way in (("$A$", LEFT), ("$B$", RIGHT)):
        pad.pin(4 * metre * way)
        pad.text(name, 4 * metre * way, way, gap=10)
    pad.hinge(2j * metre)
    pad.text("$C$", 2j * metre, UP, gap=8)
    return pad


def radius_of_an_arch() -> Picture:
    metre = 36
    foot, centre, crown = -4 * metre + 0j, -3j * metre, 2j * metre
    pad = _flat_arch(metre)
    pad.draw([foot, 0j, centre, foot], fill=SHADE, width=1)
    pad.draw([-9 + 0j, -9 - 9j, -9j], width=0.8)
    pad.pin(foot)
    pad.guide(0j, -foot)
    pad.dot(centre)
    pad.text("$O$", centre, DOWN, gap=6)
    pad.text("$R$", (foot + centre) / 2, DOWN + LEFT)
    pad.text("$l$/2", foot / 2, UP)
    pad.dimension([centre, 0j, crown - 5j], ["$R - f$", "$f$"], RIGHT)
    return beside(pad)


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


def moments_to_one_scale() -> Picture:
    radius, scale = 110, 1.2
    line, hatch, fill = COLOURS["M"]
    beam, arch = Pad(), Pad()
    left, right = radius * (UP + LEFT), radius * (UP + RIGHT)
    beam.diagram(left, right, lambda t: -scale * 320 * t * (1 - t), "M")
    beam.bar(left, right)
    beam.text("80", (radius - 80 * scale) * UP, DOWN)
    beam.text("beam: $M$ in kN·m", -30j, DOWN)

    ways = [toward(degrees) for degrees in range(181)]
    feet = [radius * way for way in ways]
    tips = [(radius + scale * 80 * way.imag * (1 - way.imag)) * way for way in ways]
    arch.draw([*tips, *reversed(feet)], color=None, fill=fill, solid=False)
    hatching = [[foot, tip] for foot, tip in zip(feet, tips, strict=True)][::3]
    arch.draw(*hatching, color=hatch, width=0.7, solid=False)
    arch.draw(tips, color=line, width=1.5)
    arch.bar(*feet)
    arch.hinge(radius * UP)
    for degrees in (30, 150):
        arch.text("−20", tips[degrees], ways[degrees])
    arch.text("arch: $M$ in kN·m", -30j, DOWN)
    beam.pin(left)
    beam.roller(right)
    arch.pin(-radius + 0j)
    arch.pin(radius + 0j)
    return beside(beam, arch)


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


def left_piece() -> Picture:
    radius, phi = 165, 35
    foot, cut = radius * toward(170), radius * toward(90 + phi)
    along, inward = toward(phi), toward(phi - 90)
    piece = Pad()
    piece.bar(*arc(0j, radius, 90 + phi, 170))
    _underside(piece, radius - 7, 93 + phi, 170)
    _centre(piece, cut, 70j)
    piece.angle(0j, 90, 90 + phi, r"$\varphi$", 34)
    piece.text("$A$", foot + 4j, UP + LEFT)
    piece.text("$K$", cut - 8, LEFT, gap=8)
    piece.force(foot, RIGHT, "$H$", REACTION, 30)
    piece.force(foot, UP, "$R_A$", REACTION, 30)
    level = (cut.imag + 28) * UP
    piece.spread(foot.real + level, cut.real + level, (18, 18))
    piece.text("$q$", foot.real + level + 10j, LEFT, LOAD, gap=8)
    piece.arrow(cut, cut + 72 * along, "$N$", INTERNAL)
    piece.arrow(cut, cut + 52 * inward, color=INTERNAL)
    piece.text("$Q$", cut + 48 * inward, LEFT, INTERNAL, gap=9)
    piece.couple(cut + 12 * along, CCW, color=INTERNAL, side=along)
    piece.text("$M$", cut + 32, RIGHT, INTERNAL)

    shear, level_force = Pad(), Pad()
    size, tail = 125, 35j
    corner = tail - inward * size * along.real
    shear.arrow(tail, tail + size * UP, "$Q_{beam}$", INK, RIGHT)
    shear.arrow(tail, corner, color=INK)
    shear.arrow(corner, tail + size * UP, color=INK)
    shear.angle(tail, 90, 90 + phi, r"$\varphi$", 34)
    shear.text(r"$Q_{beam}$ cos $\varphi$", (tail + corner) / 2 - 10j, LEFT, gap=4)
    shear.text("across", (tail + corner) / 2 - 30j, LEFT)
    shear.text(r"$Q_{beam}$ sin $\varphi$", corner + 20 + 52j, LEFT)
    shear.text("along", corner + 10 + 32j, LEFT)

    tail = 70j
    corner = tail + along * size * along.real
    level_force.arrow(tail, tail + size, "$H$", REACTION, DOWN)
    level_force.arrow(tail, corner, color=REACTION)
    level_force.arrow(corner, tail + size, color=REACTION)
    level_force.angle(tail, 0, phi, r"$\varphi$", 34)
    level_force.text(r"$H$ cos $\varphi$", corner - 30 + 4j, LEFT, REACTION)
    level_force.text("along", corner - 42 - 14j, LEFT)
    level_force.text(r"$H$ sin $\varphi$", corner + 14 - 4j, RIGHT, REACTION)
    level_force.text("across", corner + 26 - 22j, RIGHT)
    return beside(piece, shear, level_force)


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


def stone_joint() -> Picture:
    width, half = 72, 34
    colour = COLOURS["M"][0]
    forces, inside, outside = Pad(), Pad(), Pad()
    for pad in (forces, inside):
        pad.block(-width - half * UP, half * UP)
        pad.guide(-width - 8 + 0j, 0j)
        pad.text("axis", -width - 8 + 0j, LEFT)
    forces.force(0j, LEFT, "push", INTERNAL, 54)
    forces.couple(12 + 0j, CCW, color=INTERNAL, side=RIGHT)
    forces.text("$M$", 24 + 20j, UP, INTERNAL)
    forces.caption("a push and a moment", "at the axis are…")
    inside.draw([-width - 8 + 22j, 22j], color=colour, width=1.6, dash=DASHED)
    inside.force(22j, LEFT, "push", INTERNAL, 54)
    inside.text("line of thrust", -width / 2 + half * UP, UP, colour)
    inside.caption("…one push off the axis.", "Inside the stone, it holds.")
    edge = (half - 6) * UP
    for way, tilt in ((LEFT, toward(-8)), (RIGHT, toward(8))):
        corners = [0j, width * way, width * way - 2j * half, -2j * half, 0j]
        outside.draw([edge + corner * tilt for corner in corners], fill=SHADE)
    outside.dot(edge)
    outside.draw([-width + 54j, width + 54j], color=colour, width=1.6, dash=DASHED)
    outside.text("line of thrust", 54j, UP, colour)
    outside.caption("Outside, the joint opens.")
    return beside(forces, inside, outside)


def one_sided_snow() -> Picture:
    metre = 45
    colour = COLOURS["M"][0]
    foot = -4 * metre + 0j
    pad = _flat_arch(metre)
    loaded = curve(foot, 0j, lambda t: metre * (6 * t - 4 * t**2))
    pad.draw([*loaded, -foot], color=colour, width=1.6, dash=DASHED)
    pad.spread(foot + 2.6j * metre, 2.6j * metre, (20, 20))
    pad.text("10 kN/m", 2.6j * metre + 12j, RIGHT, LOAD, gap=8)
    pad.text("line of thrust", (2 + 1j) * metre, DOWN + LEFT, colour)
    pad.text("axis", (3 + 1j) * metre, UP + RIGHT)
    return beside(pad)


def parabola_cut() -> Picture:
    span, rise, place, run = 380, 125, 76, 62
    slope = 4 * rise / span * (1 - 2 * place / span)
    degrees = math.degrees(math.atan(slope))
    axis = curve(0j, span + 0j, lambda t: 4 * rise * t * (1 - t))
    cut = complex(place, 4 * rise * place * (span - place) / span**2)
    ahead = cut + run * complex(1, slope)
    arch = Pad()
    arch.bar(*axis)
    arch.guide(0j, span + 0j)
    for name, foot, side in (("$A$", 0j, LEFT), ("$B$", span + 0j, RIGHT)):
        arch.pin(foot)
        arch.text(name, foot, side, gap=10)
    arch.hinge(span / 2 + rise * UP)
    arch.text("vertex $C$", span / 2 + 16 + rise * UP, UP, gap=8)
    arch.draw([cut - 40 * complex(1, slope), ahead], color=INTERNAL, width=1.2)
    arch.text("tangent", ahead, UP + LEFT, INTERNAL)
    arch.guide(cut, cut + run)
    arch.angle(cut, 0, degrees, r"$\varphi$", 38)
    arch.dot(cut)
    arch.text("$K$", cut, UP + LEFT)
    arch.dimension([place + 0j, cut], ["$y$"], RIGHT)
    arch.dimension([span / 2 + 0j, span / 2 + (rise - 5) * UP], ["$f$"], RIGHT)
    arch.guide(place + 0j, place - 32j)
    arch.dimension([-32j, place - 32j], ["$x$"], DOWN)
    arch.dimension([-62j, span - 62j], ["$l$"], DOWN)

    forces, level = Pad(), 120
    tip = level * complex(1, slope)
    forces.arrow(0j, level + 0j, "$H$", REACTION, DOWN)
    forces.arrow(level + 0j, tip, "$Q_{beam}$", INK, RIGHT)
    forces.arrow(0j, tip, "the push", INTERNAL, UP + LEFT)
    forces.angle(0j, 0, degrees, r"$\varphi$", 38)
    forces.caption("under a uniform load")
    return beside(arch, forces)
