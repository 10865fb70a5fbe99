"""Indeterminate structures."""

import math

from beamlab.draw import symbols
from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, REACTION
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, SHADE, UP, Pad, above, arc, beside, curve


def three_balances() -> Picture:
    pads = []
    cases = {"no pier": (60, 0, 60), "two separate spans": (30, 60, 30), "pier alone": (0, 120, 0)}
    for name, reactions in cases.items():
        pad = Pad()
        pad.bar(0j, 160 + 0j)
        pad.spread(0j, 160 + 0j, (22, 22))
        pad.text("12 kN/m on 10 m", 80 + 24j, UP, LOAD)
        for at, size in zip((0j, 80 + 0j, 160 + 0j), reactions, strict=True):
            if size:
                pad.force(at, UP, f"{size} kN", REACTION, 14 + size / 3)
            else:
                pad.text("0", at, DOWN, REACTION, gap=7)
        pad.text(name, 80 - 82j, DOWN)
        pads.append(pad)
    return beside(*pads)


def opened_loop() -> Picture:
    closed, opened = Pad(), Pad()
    closed.bar(0j, 90j, 240 + 90j, 240 + 0j, 0j)
    closed.guide(120 + 72j, 120 + 108j)
    closed.text("cut", 120 + 108j, UP)
    opened.bar(55 + 90j, 90j, 0j, 240 + 0j, 240 + 90j, 185 + 90j)
    for face, out, spin in ((55 + 90j, RIGHT, CCW), (185 + 90j, LEFT, CW)):
        _cut_face(opened, face, out, "NQM", spin)
    for pad, words in ((closed, "one cut frees nothing"), (opened, "and shows three unknowns")):
        pad.pin(0j)
        pad.roller(240 + 0j)
        pad.caption(words)
    return beside(closed, opened)


def _cut_face(pad: Pad, face: complex, out: complex, names: str, spin: int) -> None:
    """The named internal forces, positive, on a face that looks `out` along a level bar."""
    if "N" in names:
        pad.arrow(face + out * 36, face + out * 61, color=INTERNAL)
        pad.text("$N$", face + out * 48, DOWN, INTERNAL, gap=7)
    if "Q" in names:
        way = out * DOWN
        pad.arrow(face + out * 6 - way * 24, face + out * 6 + way * 24, "$Q$", INTERNAL)
    if "M" in names:
        pad.couple(face + out * 15, spin, color=INTERNAL, side=out)
        pad.text("$M$", face + out * 35 + 14j, UP, INTERNAL)


def closing_the_gap() -> Picture:
    real, loaded, lifted = Pad(), Pad(), Pad()
    tip = 130 + 0j
    real.draw(curve(0j, tip, lambda t: -45 * t**2 * (1 - t) * (3 - 2 * t)), width=2.6)
    real.roller(tip)
    loaded.draw(curve(0j, tip, lambda t: -12 * t**2 * (6 - 4 * t + t**2)), width=2.6)
    loaded.dimension([tip + 14, tip + 14 - 36j], [r"$\Delta_{1F}$"], RIGHT, INK)
    lifted.draw(curve(0j, tip, lambda t: 18 * t**2 * (3 - t)), width=2.6)
    lifted.force(tip + 34j, UP, "$X_1$", REACTION, 52)
    lifted.dimension([tip + 14, tip + 14 + 36j], [r"$\delta_{11} X_1$"], RIGHT, INK)
    for pad in (real, loaded):
        pad.spread(0j, tip, (22, 22))
        pad.text("$q$", 65 + 24j, UP, LOAD)
    real.text("=", tip + 36)
    loaded.text("+", tip + 66)
    for pad, words in (
        (real, "the tip stays"),
        (loaded, "it drops"),
        (lifted, "it is lifted back"),
    ):
        pad.wall(0j)
        pad.guide(0j, tip)
        pad.text(words, 65 - 50j, DOWN)
    return beside(real, loaded, lifted)


def two_states() -> Picture:
    loaded, unit = Pad(), Pad()
    tip, base = 200 + 0j, -105j
    loaded.spread(0j, tip, (22, 22))
    loaded.text("$q$", 100 + 24j, UP, LOAD)
    loaded.diagram(base, base + tip, lambda t: 46 * (1 - t) ** 2, "M")
    loaded.text("$-ql^2/2$", base + 46j, LEFT)
    loaded.text("$M_F$", base + 150 + 14j, UP)
    unit.force(tip, UP, color=REACTION, length=30)
    unit.text("$X_1 = 1$", tip - 18j, RIGHT, REACTION, gap=8)
    unit.diagram(base + 46j, base + tip + 46j, lambda t: -46 * (1 - t), "M")
    unit.text("$l$", base, LEFT)
    unit.text(r"$\bar M_1$", base + 150 + 24j, DOWN)
    for pad in (loaded, unit):
        pad.wall(0j)
        pad.bar(0j, tip)
    loaded.dimension([120 - 18j, tip - 18j], ["$x$"], DOWN)
    unit.dimension([120 + 18j, tip + 18j], ["$x$"], UP)
    return beside(loaded, unit)


def three_releases() -> Picture:
    pier, hinged, sliding = Pad(), Pad(), Pad()
    middle, end = 75 + 0j, 150 + 0j
    for pad in (pier, hinged, sliding):
        pad.bar(0j, end)
        pad.roller(end)
    pier.pin(0j)
    pier.force(middle, UP, "$X_1$", REACTION, 28)
    hinged.pin(0j)
    hinged.roller(middle)
    hinged.hinge(middle)
    hinged.couple(middle - 22, CCW, color=INTERNAL, side=LEFT)
    hinged.couple(middle + 22, CW, color=INTERNAL, side=RIGHT)
    hinged.text("$X_1$", middle + 20j, UP, INTERNAL)
    sliding.roller(0j)
    sliding.roller(middle)
    sliding.force(0j, RIGHT, color=REACTION, length=28)
    sliding.text("$X_1$", -20 + 6j, UP, REACTION)
    words = ("good: no pier", "good: a hinge", "bad: it rolls away")
    for pad, caption in zip((pier, hinged, sliding), words, strict=True):
        pad.text(caption, middle - 54j, DOWN)
    return beside(pier, hinged, sliding)


def kink() -> Picture:
    loaded, unit = Pad(), Pad()
    a, b, c = 0j, 200 + 0j, 400 + 0j
    for start, stop in ((a, b), (b, c)):
        loaded.draw(curve(start, stop, lambda t: -24 * math.sin(math.pi * t)), width=2.6)
    slope = math.degrees(math.atan(24 * math.pi / 200))
    loaded.spread(a + 44j, c + 44j, (18, 18))
    loaded.guide(a, c)
    for direction in (slope, -slope):
        loaded.guide(b, arc(b, 80, direction, direction)[0], color=INTERNAL)
    loaded.draw(arc(b, 62, -slope, slope), color=INTERNAL, width=0.9)
    loaded.text(r"the kink $\Delta_{1F}$", b + 66 + 10j, RIGHT, INTERNAL)
    unit.bar(a, c)
    unit.couple(b - 22, CCW, color=INTERNAL, side=LEFT)
    unit.couple(b + 22, CW, color=INTERNAL, side=RIGHT)
    unit.text("$X_1 = 1$", b + 20j, UP, INTERNAL)
    unit.diagram(a - 44j, c - 44j, lambda t: -34 * (1 - abs(2 * t - 1)), "M")
    unit.text("1", b - 78j, DOWN)
    unit.text(r"$\bar M_1$", 330 - 66j, DOWN)
    for pad in (loaded, unit):
        pad.pin(a)
        pad.roller(b)
        pad.roller(c)
        pad.hinge(b)
    return above(loaded, unit)


def mirror() -> Picture:
    same, opposite = Pad(), Pad()
    for pad, names in ((same, "NM"), (opposite, "Q")):
        reach = 66 if pad is same else 26
        pad.guide(-40j, 56j)
        for out, spin in ((RIGHT, CCW), (LEFT, CW)):
            pad.bar(-out * 120, -out * reach)
            _cut_face(pad, -out * reach, out, names, spin)
            way = UP if pad is opposite and out == LEFT else DOWN
            pad.force(-out * 100, way, "$F$", length=32)
        pad.bar(-120 - 125j, -125j)
        pad.guide(-92j, -165j)
    same.text("symmetric: $Q = 0$", -58j, DOWN)
    opposite.text("antisymmetric: $N = 0$, $M = 0$", -58j, DOWN)
    symbols.sliding_clamp(same, -125j, RIGHT)
    same.text("sliding clamp", 30 - 125j, RIGHT)
    opposite.roller(-125j)
    opposite.text("roller", 24 - 125j, RIGHT)
    same.draw([150 + 56j, 150 - 165j], color=SHADE)
    return beside(same, opposite)


def giving_way() -> Picture:
    sprung, sunk = Pad(), Pad()
    tip = 170 - 26j
    for pad in (sprung, sunk):
        pad.wall(0j)
        pad.guide(0j, 170 + 0j)
        pad.draw(curve(0j, 170 + 0j, lambda t: -13 * t**2 * (3 - t)), width=2.6)
    sprung.spread(0j, 170 + 0j, (20, 20))
    symbols.spring(sprung, tip, DOWN)
    sprung.text("$k$", tip - 10 - 14j, LEFT)
    sprung.dimension([tip + 22 + 26j, tip + 22], ["$X_1/k$"], RIGHT, INK)
    sprung.caption("a spring gives way by its force over $k$")
    sunk.roller(tip)
    sunk.dimension([tip + 22 + 26j, tip + 22], ["$|c|$"], RIGHT, INK)
    sunk.caption("a support sinks by a given amount")
    return beside(sprung, sunk)


def warm_slice() -> Picture:
    pad = Pad()
    pad.draw([-40j, 150 - 40j, 90 + 40j, 40j], fill=SHADE)
    pad.guide(90 + 40j, 90 - 40j, color=INK)
    pad.draw(arc(90 + 40j, 42, -90, -53.1), color=INTERNAL, width=0.9)
    pad.text("the turn: $α$ Δ$t$ $ds/h$", 126 + 8j, RIGHT, INTERNAL)
    pad.text("cooler", 45 + 40j, UP, FAINT)
    pad.text("Δ$t$ warmer", 45 - 40j, UP, LOAD)
    pad.dimension([-18 - 40j, -18 + 40j], ["$h$"], LEFT, INK)
    pad.dimension([-56j, 90 - 56j, 150 - 56j], ["$ds$", "$α$ Δ$t$ $ds$"], DOWN, INK)
    return beside(pad)
