"""Indeterminate structures."""

import math
from collections.abc import Callable

from beamlab.draw import symbols
from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, REACTION
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, SHADE, UP, Pad, above, arc, beside, curve

UNDER = -2j  # where a support touches a bar that has no hinge
WIDTH, HEIGHT = 150, 100  # of the portal

ON_TOP = 7j  # a hinge within a bar's line would cut it in two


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
        symbols.pin(pad, UNDER, DOWN)
        symbols.roller(pad, 240 + UNDER, DOWN)
        pad.caption(words)
    return beside(closed, opened)


def counting() -> Picture:
    hinged, looped = Pad(), Pad()
    for pad in (hinged, looped):
        pad.bar(0j, 100j, 170 + 100j, 170 + 0j)
    for foot in (0j, 170 + 0j):
        hinged.wall(foot, DOWN)
        looped.pin(foot)
    hinged.hinge(85 + 100j)
    hinged.text("no loop", 85 + 50j, color=FAINT)
    looped.bar(50j, 170 + 50j)
    looped.text("a loop", 85 + 75j)
    looped.text("no loop", 85 + 22j, color=FAINT)
    hinged.text("$n = 6 - 3 + 0 - 1 = 2$", 85 - 34j, DOWN)
    looped.text("$n = 4 - 3 + 3 - 0 = 4$", 85 - 34j, DOWN)
    return beside(hinged, looped)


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
    for pad in (pier, sliding):
        pad.bar(0j, end)
    hinged.bar(0j, middle - 30)
    hinged.bar(middle + 30, end)
    for pad in (pier, hinged, sliding):
        pad.roller(end)
    pier.pin(0j)
    pier.force(middle, UP, "$X_1$", REACTION, 28)
    hinged.pin(0j)
    hinged.roller(middle)
    _pair(hinged, middle, 30, "$X_1$")
    sliding.roller(0j)
    symbols.roller(sliding, middle + UNDER, DOWN)
    sliding.force(0j, RIGHT, color=REACTION, length=28)
    sliding.text("$X_1$", -20 + 6j, UP, REACTION)
    words = ("good: no pier", "good: a hinge", "bad: it rolls away")
    for pad, caption in zip((pier, hinged, sliding), words, strict=True):
        pad.text(caption, middle - 54j, DOWN)
    return beside(pier, hinged, sliding)


def _pair(pad: Pad, middle: complex, reach: float, name: str) -> None:
    """A positive M on the two faces of a gap, each `reach` from its middle."""
    symbols.curl(pad, middle - reach - 2, RIGHT, CCW, INTERNAL, 16, 2.9)
    symbols.curl(pad, middle + reach + 2, LEFT, CW, INTERNAL, 16, 2.9)
    pad.text(name, middle + 20j, UP, INTERNAL)


def kink() -> Picture:
    loaded, unit = Pad(), Pad()
    a, b, c = 0j, 220 + 0j, 440 + 0j
    for start, stop in ((a, b), (b, c)):
        loaded.draw(curve(start, stop, lambda t: -28 * math.sin(math.pi * t)), width=2.6)
    slope = math.degrees(math.atan(28 * math.pi / 220))
    loaded.spread(a + 50j, c + 50j, (16, 16))
    loaded.guide(a, c)
    for direction in (slope, -slope):
        loaded.guide(b, arc(b, 100, direction, direction)[0], color=INTERNAL)
    loaded.angle(b, 0, slope, "$θ_1$", 76)
    loaded.angle(b, -slope, 0, "$θ_2$", 70)
    loaded.text("the kink is $θ_1 + θ_2$", b + 104 + 24j, RIGHT, INTERNAL)
    loaded.hinge(b)
    unit.draw(curve(a, b - 34, lambda t: -42 * t * (1 - t**2)), width=2.6)
    unit.draw(curve(c, b + 34, lambda t: 42 * t * (1 - t**2)), width=2.6)
    unit.guide(a, b - 34)
    unit.guide(b + 34, c)
    _pair(unit, b, 34, "$X_1 = 1$")
    for pad in (loaded, unit):
        pad.pin(a)
        pad.roller(b)
        pad.roller(c)
    return above(loaded, unit)


def _parabola(sag: float) -> Callable[[float], float]:
    return lambda t: -4 * sag * t * (1 - t)


def _triangles(pad: Pad, start: complex, peak: complex, stop: complex, name: str) -> None:
    """A sagging diagram, straight on each side of its named peak."""
    pad.diagram(start, peak, lambda t: -30 * t, "M")
    pad.diagram(peak, stop, lambda t: -30 * (1 - t), "M")
    pad.text(name, peak - 30j, DOWN)


def bridge_states() -> Picture:
    loaded, unit = Pad(), Pad()
    a, b, c = 0j, 200 + 0j, 400 + 0j
    _triangles(unit, a, b, c, "1")
    for start, stop in ((a, b), (b, c)):
        middle = (start + stop) / 2
        loaded.diagram(start, stop, _parabola(40), "M")
        loaded.dot(middle - 16j)
        loaded.text("37.5", middle - 40j, DOWN)
        unit.draw([middle, middle - 15j], width=2)
        unit.text("1/2", middle - 17j, DOWN)
    loaded.dimension([a + 14j, b + 14j, c + 14j], ["5 m", "5 m"], UP)
    loaded.text("$M_F$", a, LEFT, gap=12)
    unit.text(r"$\bar M_1$", a, LEFT, gap=12)
    return above(loaded, unit)


def floor_states() -> Picture:
    loaded, first, second = Pad(), Pad(), Pad()
    a, b, c, d = 0j, 128 + 0j, 320 + 0j, 448 + 0j
    for start, stop, sag in ((a, b, 24), (b, c, 54)):
        loaded.diagram(start, stop, _parabola(1.5 * sag), "M")
        loaded.text(str(sag), (start + stop) / 2 - 1.5j * sag, DOWN)
    _triangles(loaded, c, (c + d) / 2, d, "20")
    _triangles(first, a, b, c, "1")
    _triangles(second, b, c, d, "1")
    loaded.dimension([at + 32j for at in (a, b, c, d)], ["4 m", "6 m", "4 m"], UP)
    for at, letter in zip((a, b, c, d), "ABCD", strict=True):
        loaded.text(f"${letter}$", at, UP)
    for pad, name in ((loaded, "$M_F$"), (first, r"$\bar M_1$"), (second, r"$\bar M_2$")):
        pad.draw([a, d], width=1.5)
        pad.text(name, a, LEFT, gap=12)
    return above(loaded, first, second)


def _portal() -> tuple[Pad, complex, complex, complex, complex]:
    """The unbent portal, dashed, and its points from the left foot to the right."""
    pad = Pad()
    points = 0j, HEIGHT * UP, WIDTH + HEIGHT * UP, WIDTH + 0j
    pad.guide(*points)
    return pad, *points


def bent_portals() -> Picture:
    same, a, c, d, b = _portal()
    same.draw(curve(a, c, lambda t: 17 * (t - t**3)), width=2.6)
    same.draw(curve(b, d, lambda t: -17 * (t - t**3)), width=2.6)
    same.draw(curve(c, d, lambda t: -51 * t * (1 - t) - 164 * (t * (1 - t)) ** 2), width=2.6)
    same.spread(c + 3j, d + 3j, (16, 16))
    same.dot((c + d) / 2 - 23j, INTERNAL)
    opposite, sway = _portal()[0], 40
    for foot in (a, b):
        column = curve(foot, foot + c, lambda t: -sway * t - 3 * (t - t**3))
        opposite.draw(column, width=2.6)
    opposite.draw(curve(c + sway, d + sway, lambda t: -51 * t * (1 - t) * (1 - 2 * t)), width=2.6)
    opposite.force(c + sway, RIGHT, "$F$", length=32)
    opposite.arrow(d + sway + 3, d + sway + 35, "$F$")
    opposite.dot((c + d) / 2 + sway, INTERNAL)
    words = ("symmetric: it sinks, and stays level", "antisymmetric: it shifts and turns")
    for pad, caption in zip((same, opposite), words, strict=True):
        pad.pin(a)
        pad.pin(b)
        pad.guide(WIDTH / 2 + 4j, WIDTH / 2 + 130j, color=INK)
        pad.text("mirror line", WIDTH / 2 + 4j, DOWN)
        pad.text(caption, WIDTH / 2 - 32j, DOWN)
    return beside(same, opposite)


def spreading_feet() -> Picture:
    pad, a, c, d, b = _portal()
    pad.draw(curve(c, d, lambda t: -45 * (t - 2 * t**3 + t**4)), width=2.6)
    pad.spread(c + 3j, d + 3j, (16, 16))
    for corner, foot in ((c, a - 30), (d, b + 30)):
        pad.draw([corner, foot], width=2.6)
        pad.roller(foot)
    pad.caption("with no thrust, the feet spread")
    return beside(pad)


def mirror() -> Picture:
    same, opposite = Pad(), Pad()
    for pad, names in ((same, "NM"), (opposite, "Q")):
        reach = 66 if pad is same else 26
        pad.guide(-40j, 56j)
        pad.text("mirror line", 56j, UP)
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


def sunk_hinge() -> Picture:
    sunk, unit = Pad(), Pad()
    a, b, c = 0j, 200 + 0j, 400 + 0j
    slope = math.degrees(math.atan(40 / 200))
    sunk.guide(a, c)
    sunk.bar(a, b - 40j, c)
    sunk.pin(a)
    sunk.roller(b - 40j)
    sunk.roller(c)
    sunk.hinge(b - 40j)
    sunk.angle(a, -slope, 0, "0.002", 110)
    sunk.angle(c, 180, 180 + slope, "0.002", 110)
    sunk.arrow(b, b - 34j)
    sunk.text("$c = -0.01$ m", b, UP, LOAD)
    unit.bar(a, b - 30)
    unit.bar(b + 30, c)
    unit.hinge(b)
    _pair(unit, b, 30, "$X_1 = 1$")
    for bank in (a, c):
        unit.force(bank, UP, "0.2", REACTION, 24)
    unit.arrow(b - 6j, b - 38j, color=REACTION)
    unit.text(r"$\bar R = -0.4$", b - 38j, DOWN, REACTION)
    return above(sunk, unit)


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


def sunlit_half() -> Picture:
    free, held = Pad(), Pad()
    tip = 170 + 0j
    free.guide(0j, tip)
    free.draw(curve(0j, tip, lambda t: -34 * t**2), width=3)
    held.bar(0j, tip)
    held.couple(tip, CCW, "$X_1$", INTERNAL, RIGHT)
    for pad, words in ((free, "the longer top curls it down"), (held, "the couple straightens it")):
        pad.wall(0j)
        pad.text("+10°", 60 + 3j, UP, LOAD)
        pad.text("−10°", 60 - 8j, DOWN, LOAD)
        pad.text(words, 85 - 44j, DOWN)
    return beside(free, held)


def hung_bar() -> Picture:
    pad = Pad()
    a, b, c, d = 0j, 120 + 0j, 240 + 0j, 360 + 0j
    pad.guide(a, d)
    pad.draw([a, d - 66j], width=6)
    for at, drop, name in ((b, 22j, "$s$"), (c, 44j, "$2s$")):
        pad.draw([at + 60j, at], width=1.5)
        pad.draw([at, at - drop + ON_TOP], color=INTERNAL, width=2.6)
        pad.text(name, at - drop / 2, RIGHT, INTERNAL, gap=7)
        pad.pin(at + 60j, UP)
        pad.hinge(at - drop + ON_TOP)
    pad.pin(a)
    pad.force(d - 63j, DOWN, "$F$", length=34)
    pad.dimension([at - 84j for at in (a, b, c, d)], ["2 m"] * 3, DOWN)
    return beside(pad)


def spreading_arch() -> Picture:
    loaded, unit = Pad(), Pad()
    a, b, crown = 0j, 220 + 0j, 110 + 66j
    loaded.guide(*curve(a, b, _parabola(-66)))
    loaded.draw(curve(a - 26, b, _parabola(-48)), width=2.6)
    loaded.force(97 + 49j, DOWN, "$F$")
    loaded.roller(a - 26)
    loaded.text("the load spreads the feet", 100 - 32j, DOWN)
    unit.draw(curve(a, b, _parabola(-66)), width=2.6)
    unit.guide(a, b)
    unit.roller(a)
    unit.force(a - 3, RIGHT, "$X_1 = 1$", REACTION, 30)
    unit.dimension([55 + 0j, 55 + 49.5j], ["$y$"], RIGHT, INK)
    unit.dimension([110 + 0j, crown], ["$f$"], RIGHT, INK)
    unit.dimension([a - 30j, 55 - 30j], ["$x$"], DOWN)
    unit.dimension([a - 54j, b - 54j], ["$l$"], DOWN)
    for pad in (loaded, unit):
        pad.pin(b)
    return beside(loaded, unit)


def long_rod() -> Picture:
    pad = Pad()
    a, b, c, d = 0j, 120 + 0j, 240 + 0j, 360 + 0j
    pin, top = 70j, 100j
    pad.draw([a, d], width=6)
    pad.pin(a)
    pad.draw([b, b + pin], width=1.5)
    pad.pin(b + pin, UP)
    pad.draw([c, c + top], width=1.5)
    for at in (b, c):
        pad.hinge(at + ON_TOP)
    pad.guide(b + pin + 20, c + pin + 50)
    pad.guide(c + top, c + top + 50)
    pad.dot(c + pin, FAINT)
    pad.text("its pin", c + pin, UP + LEFT, FAINT)
    pad.dimension([c + pin + 44, c + top + 44], ["$e$ = 2.5 mm"], RIGHT, INTERNAL)
    pad.arrow(c + top, c + top + 34j, "$X_1$", REACTION)
    return beside(pad)
