"""Inverse problems."""

from collections.abc import Callable

from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, REACTION
from figures.lesson_03 import graph
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, UP, Pad, arc, beside, curve

METRE = 46
BRIDGE = [(0, 2, 0, 128), (2, 6, 128, 224), (6, 10, 224, 0)]  # from, to, and M at both


def _straight(first: float, last: float) -> Callable[[float], float]:
    return lambda t: first + (last - first) * t


def _bridge_moment(pad: Pad, level: complex, scale: float) -> None:
    for start, stop, first, last in BRIDGE:
        moment = _straight(scale * first, scale * last)
        graph(pad, start * METRE + level, (stop - start) * METRE, moment, "M")
    pad.text("$M$, kN·m", level, LEFT, gap=12)
    pad.text("128", 2 * METRE + level - 128j * scale, DOWN + LEFT)
    pad.text("224", 6 * METRE + level - 224j * scale, DOWN)


def bridge() -> Picture:
    pad = Pad()
    pad.bar(0j, 10 * METRE + 0j)
    pad.pin(0j)
    pad.roller(10 * METRE + 0j)
    pad.draw([56 + 18j, 56 + 44j, 70 + 66j, 118 + 66j, 118 + 18j, 56 + 18j], fill="#e8e8e8")
    pad.block(122 + 18j, 330 + 74j)
    pad.text("How heavy is each axle?", 226 + 50j, color=LOAD)
    for axle in 2, 6:
        pad.draw(arc(axle * METRE + 15j, 13, 0, 360), fill=FAINT)
    for gauge in range(1, 10):
        pad.block(gauge * METRE - 5 - 3j, gauge * METRE + 5 - 7j, INTERNAL)
    pad.text("gauges", 8 * METRE - 8j, DOWN, INTERNAL)
    _bridge_moment(pad, -48j, 0.3)
    pad.dimension([x * METRE - 146j for x in (0, 2, 6, 10)], ["2 m", "4 m", "4 m"], DOWN)
    return beside(pad)


def marks() -> Picture:
    kink, jump, bulge = Pad(), Pad(), Pad()
    graph(kink, 0j, 75, lambda t: 12 + 42 * t, "M")
    graph(kink, 75 + 0j, 75, lambda t: 54 - 30 * t, "M")
    kink.force(75 - 112j, DOWN, length=34)
    graph(jump, 0j, 75, lambda t: 6 + 12 * t, "M")
    graph(jump, 75 + 0j, 75, lambda t: 44 + 12 * t, "M")
    jump.couple(75 - 108j, CW)
    jump.dot(75 - 112j)
    graph(bulge, 0j, 150, lambda t: 10 + 12 * t + 150 * t * (1 - t), "M")
    bulge.spread(-111j, 150 - 111j, (22, 22))
    names = [("a kink", "a force"), ("a jump", "a couple"), ("a curve", "a distributed load")]
    for pad, (mark, load) in zip((kink, jump, bulge), names, strict=True):
        pad.text(f"{mark} in $M$", 75 + 2j, UP)
        pad.bar(-112j, 150 - 112j)
        pad.text(f"is {load}", 75 - 116j, DOWN, LOAD)
    return beside(kink, jump, bulge)


def ends() -> Picture:
    pad = Pad()
    for outside in -110, 260:
        pad.draw([outside + 0j, outside + 110 + 0j], color=LOAD, width=1.5, dash=(5, 3))
        pad.text("no beam: $M$ = 0", outside + 55 + 0j, UP)
    graph(pad, 0j, 260, lambda t: 52 * t, "M")
    pad.text("kink", -6j, DOWN)
    pad.text("kink and jump", 260 - 28j, RIGHT, gap=8)
    pad.bar(-96j, 260 - 96j)
    pad.force(-96j, UP, length=34)
    pad.arrow(260 - 96j, 260 - 132j)
    pad.couple(274 - 96j, CCW, side=RIGHT)
    pad.text("a force", -118j, LEFT, LOAD, gap=8)
    pad.text("a force and a couple", 296 - 96j, RIGHT, LOAD)
    return beside(pad)


def weighed() -> Picture:
    pad = Pad()
    _bridge_moment(pad, 0j, 0.25)
    shear, beam = -130j, -232j
    for start, stop, first, last in BRIDGE:
        slope = (last - first) // (stop - start)
        step = _straight(slope / 2, slope / 2)
        graph(pad, start * METRE + shear, (stop - start) * METRE, step, "Q")
        middle = (start + stop) / 2 * METRE + shear + slope / 2 * 1j
        pad.text(f"${slope}$", middle, UP if slope > 0 else DOWN)
    pad.text("$Q$, kN", shear, LEFT, gap=12)
    pad.bar(beam, 10 * METRE + beam)
    for x, size in (2, 40), (6, 80):
        pad.force(x * METRE + beam, DOWN, length=36)
        pad.text(f"{size} kN", x * METRE + beam + 24j, RIGHT, LOAD, gap=7)
    for x, size, side in (0, 64, RIGHT), (10, 56, LEFT):
        pad.force(x * METRE + beam, UP, color=REACTION, length=32)
        pad.text(f"{size} kN", x * METRE + beam - 22j, side, REACTION, gap=7)
    pad.dimension([x * METRE + 10j for x in (0, 2, 6, 10)], ["2 m", "4 m", "4 m"], UP)
    return beside(pad)


def cut_out() -> Picture:
    piece, beam, width = Pad(), Pad(), 150
    piece.block(-10j, width + 10j)
    piece.arrow(-8 - 24j, -8 + 24j, color=INTERNAL)
    piece.arrow(width + 8 + 24j, width + 8 - 24j, color=INTERNAL)
    piece.text("$Q_{left}$", -8 - 26j, DOWN, INTERNAL)
    piece.text("$Q_{right}$", width + 8 - 26j, DOWN, INTERNAL)
    beam.bar(0j, width + 0j)
    beam.pin(0j)
    beam.roller(width + 0j)
    for x, name, side in (0, "$Q_{left}$", LEFT), (width, "$-Q_{right}$", RIGHT):
        beam.force(x - 24j, UP, color=REACTION, length=26)
        beam.text(name, x - 42j, side, REACTION, gap=7)
    for pad, top, name in (piece, 10j, "the portion, cut out"), (beam, 2j, "a simple beam"):
        pad.spread(top, width + top, (18, 18))
        pad.text("$q$", width / 2 + top + 20j, UP, LOAD)
        pad.couple(-22 + 0j, CW, "$M_a$", INTERNAL, LEFT)
        pad.couple(width + 22 + 0j, CCW, "$M_b$", INTERNAL, RIGHT)
        pad.dimension([-64j, width - 64j], ["$l$"], DOWN)
        pad.text(name, width / 2 - 80j, DOWN)
    return beside(piece, beam)


def parts() -> Picture:
    whole, couples, load = Pad(), Pad(), Pad()
    for pad in whole, couples, load:
        pad.bar(0j, 120 + 0j)
        pad.pin(0j)
        pad.roller(120 + 0j)
    for pad in whole, couples:
        pad.couple(-12 + 8j, CW, color=INTERNAL, side=LEFT)
        pad.couple(132 + 8j, CCW, color=INTERNAL, side=RIGHT)
        pad.text("$M_a$", -22 + 28j, UP, INTERNAL)
        pad.text("$M_b$", 142 + 28j, UP, INTERNAL)
    for pad in whole, load:
        pad.spread(2j, 120 + 2j, (18, 18))
        pad.text("$q$", 60 + 22j, UP, LOAD)
    graph(whole, -50j, 120, lambda t: 14 + 22 * t + 130 * t * (1 - t), "M")
    whole.guide(-64j, 120 - 86j, color=INK)
    graph(couples, -50j, 120, lambda t: 14 + 22 * t, "M")
    graph(load, -50j, 120, lambda t: 130 * t * (1 - t), "M")
    couples.text("=", -42 - 66j)
    load.text("+", -34 - 66j)
    for pad, name in (whole, "the portion"), (couples, "the chord"), (load, "a simple beam"):
        pad.text(name, 60 - 112j, DOWN)
    return beside(whole, couples, load)


def sag() -> Picture:
    pad = Pad()
    graph(pad, 0j, 340, lambda t: 26 + 56 * t + 260 * t * (1 - t), "M")
    pad.guide(-26j, 340 - 82j, color=INK)
    pad.text("$M_a$", -13j, LEFT)
    pad.text("$M_b$", 340 - 41j, RIGHT)
    pad.text("chord", 262 - 63j, UP)
    pad.draw([170 - 54j, 170 - 119j], color=INTERNAL, width=2.5)
    pad.guide(170 + 10j, 170 - 54j)
    pad.dot(170 - 54j)
    pad.dot(170 - 119j)
    pad.text("$f$", 170 - 88j, RIGHT, INTERNAL, gap=7)
    pad.guide(170 - 119j, 396 - 119j)
    pad.guide(340 + 0j, 396 + 0j)
    pad.dimension([390 + 0j, 390 - 119j], [""], RIGHT)
    pad.text("$M_{middle}$", 390 - 60j, RIGHT, gap=6)
    pad.dimension([12j, 170 + 12j, 340 + 12j], ["$l$/2", "$l$/2"], UP)
    return beside(pad)


def peak() -> Picture:
    pad = Pad()
    graph(pad, 0j, 300, lambda t: 48 - 80 * t, "Q")
    pad.text("$Q$", 0j, LEFT, gap=44)
    pad.text("$qd$", 24j, LEFT)
    pad.text("area $qd^2$/2", 90 + 26j, UP + RIGHT, INTERNAL)
    pad.dimension([-14j, 180 - 14j], ["$d$"], DOWN)
    graph(pad, -58j, 300, lambda t: 16 + 216 * t - 180 * t**2, "M")
    pad.text("$M$", -58j, LEFT, gap=44)
    pad.guide(180 + 0j, 180 - 139j)
    pad.guide(-16 - 139j, 180 - 139j)
    pad.guide(-16 - 74j, -74j)
    pad.dimension([-14 - 74j, -14 - 139j], ["$h$"], LEFT)
    pad.dot(180 - 139j)
    pad.text("$M_{peak}$", 180 - 141j, DOWN)
    pad.text("$M_{end}$", -64j, LEFT)
    return beside(pad)


def cubic() -> Picture:
    pad, span, beam = Pad(), 360, -150j
    graph(pad, 0j, span, lambda t: 2.6 * 72 * (t - t**3), "M")
    pad.guide(*curve(0j, span + 0j, lambda t: -2.6 * 108 * t * (1 - t)), color=INK)
    pad.text("$M$", 0j, LEFT, gap=10)
    pad.text("parabola", 66 - 44j, DOWN + LEFT)
    pad.text("cubic", 290 - 54j, DOWN + RIGHT)
    pad.bar(beam, span + beam)
    pad.spread(beam + 2j, span + beam + 2j, (0, 40))
    pad.text("12 kN/m", span + beam + 42j, RIGHT, LOAD)
    for x, size, side in (0, 12, LEFT), (span, 24, RIGHT):
        pad.force(x + beam, UP, length=32)
        pad.text(f"{size} kN", x + beam - 22j, side, LOAD, gap=7)
    pad.dimension([beam - 46j, span + beam - 46j], ["6 m"], DOWN)
    return beside(pad)
