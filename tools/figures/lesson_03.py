"""Load, shear and moment."""

import math
from collections.abc import Callable

from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, REACTION
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, UP, Pad, beside, curve


def graph(
    pad: Pad, start: complex, width: float, value: Callable[[float], float], quantity: str
) -> None:
    """A portion's diagram, from its value in pixels on 0…1. A positive M is drawn below."""
    side = -1 if quantity == "M" else 1
    pad.diagram(start, start + width, lambda t: side * value(t), quantity)


def with_chord(pad: Pad, start: complex, width: float, moment: Callable[[float], float]) -> None:
    """A curved portion of M, and the dashed line between its ends."""
    graph(pad, start, width, moment, "M")
    pad.guide(start - 1j * moment(0), start + width - 1j * moment(1), color=INK)


def deck() -> Picture:
    pad, metre = Pad(), 34
    for left in range(0, 12 * metre, 51):
        pad.block(left + 2 + 3j, left + 49 + 33j, "#f0e2c8")
    pad.text("stored goods, 2 kN/m", 6 * metre + 37j, UP, LOAD)
    pad.bar(0j, 15 * metre + 0j)
    pad.pin(3 * metre + 0j)
    pad.roller(15 * metre + 0j)
    hoist = 12 * metre + 0j
    pad.draw([hoist, hoist - 26j])
    pad.block(hoist - 13 - 26j, hoist + 13 - 48j)
    pad.text("hoist, 8 kN", hoist - 14 - 37j, LEFT, LOAD)
    pad.text("$C$", 0j, LEFT, gap=6)
    pad.text("$A$", 3 * metre - 14j, LEFT, gap=16)
    pad.text("$D$", hoist, RIGHT + UP, gap=6)
    pad.text("$B$", 15 * metre + 0j, UP, gap=7)
    pad.dimension([x * metre - 66j for x in (0, 3, 12, 15)], ["3 m", "9 m", "3 m"], DOWN)
    return beside(pad)


def element() -> Picture:
    pad = Pad()
    pad.block(-35j, 110 + 35j)
    pad.spread(35j, 110 + 35j, (26, 26))
    pad.text("$q$", 55 + 63j, UP, LOAD)
    pad.arrow(20 + 0j, 70 + 0j, "$q_t$", side=UP)
    pad.dot(110 + 0j)
    pad.text("$O$", 108 + 0j, LEFT)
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


def levers() -> Picture:
    pad = Pad()
    pad.block(-30j, 130 + 30j)
    pad.force(65 + 30j, DOWN, "$q dx$", length=34)
    pad.dot(130 + 0j)
    pad.text("$O$", 128 + 0j, LEFT)
    pad.arrow(-6 - 26j, -6 + 26j, color=INTERNAL)
    pad.text("$Q$", -6 + 26j, UP + LEFT, INTERNAL)
    pad.arrow(138 + 26j, 138 - 26j, color=INTERNAL)
    pad.text("$Q + dQ$", 140 - 26j, DOWN + RIGHT, INTERNAL)
    pad.couple(-22 + 0j, CW, "$M$", INTERNAL, LEFT)
    pad.couple(154 + 0j, CCW, "$M + dM$", INTERNAL, RIGHT)
    pad.guide(65 + 30j, 65 - 44j)
    pad.dimension([65 - 44j, 130 - 44j], ["$dx$/2"], DOWN)
    pad.dimension([-76j, 130 - 76j], ["$dx$"], DOWN)
    return beside(pad)


def slopes() -> Picture:
    pad, span = Pad(), 400
    pad.bar(0j, span + 0j)
    pad.pin(0j)
    pad.roller(span + 0j)
    pad.spread(2j, span + 2j, (20, 20))
    pad.text("$q$", span + 14j, RIGHT, LOAD, gap=8)
    graph(pad, -80j, span, lambda t: 38 * (1 - 2 * t), "Q")
    graph(pad, -140j, span, lambda t: 280 * t * (1 - t), "M")
    pad.text("$Q$", -80j, LEFT, gap=14)
    pad.text("$M$", -140j, LEFT, gap=14)
    notes = [
        (0.15, "$Q$ > 0", "$M$ increases"),
        (0.5, "$Q$ = 0", "$M$ has an extreme"),
        (0.85, "$Q$ < 0", "$M$ decreases"),
    ]
    for t, shear, moment in notes:
        touch = complex(span * t, -140 - 280 * t * (1 - t))
        along = complex(1, -280 * (1 - 2 * t) / span) * 42
        pad.guide(complex(span * t, -80 + max(0, 38 * (1 - 2 * t))), complex(span * t, -224))
        pad.draw([touch - along, touch + along], width=2)
        pad.dot(touch)
        pad.text(shear, complex(span * t, -78 + max(0, 46 * (1 - 2 * t))), UP, INTERNAL, gap=6)
        pad.text(moment, complex(span * t, -224), DOWN)
    return beside(pad)


def shapes() -> Picture:
    """Each M is the integral of the Q above it."""

    def column(
        title: str,
        heights: tuple[float, float],
        shear: Callable[[float], float],
        moment: Callable[[float], float],
        names: tuple[str, str],
    ) -> Pad:
        pad = Pad()
        pad.text(title, 70 + 34j, UP)
        pad.bar(0j, 140 + 0j)
        if any(heights):
            pad.spread(2j, 140 + 2j, heights)
        graph(pad, -52j, 140, shear, "Q")
        pad.text(f"$Q$: {names[0]}", 70 - 84j, DOWN)
        if any(heights):
            with_chord(pad, -122j, 140, moment)
        else:
            graph(pad, -122j, 140, moment, "M")
        pad.text(f"$M$: {names[1]}", 70 - 182j, DOWN)
        return pad

    return beside(
        column("no load", (0, 0), lambda t: 14, lambda t: 12 + 42 * t, ("constant", "straight")),
        column(
            "uniform load",
            (22, 22),
            lambda t: 32 - 54 * t,
            lambda t: 20 + 96 * t - 81 * t**2,
            ("straight", "parabola"),
        ),
        column(
            "linear load",
            (0, 28),
            lambda t: 24 - 52 * t**2,
            lambda t: 16 + 72 * t - 52 * t**3,
            ("parabola", "cubic"),
        ),
    )


def bulges() -> Picture:
    def column(way: complex, moment: Callable[[float], float], chord: complex, side: str) -> Pad:
        pad = Pad()
        pad.bar(0j, 150 + 0j)
        top = 2j if way == DOWN else 22j
        pad.spread(top, 150 + top, (18, 18), way)
        pad.draw([22j, 150 + 22j], color=LOAD, width=1)
        with_chord(pad, -76j, 150, moment)
        pad.text("$M$", -76j, LEFT, gap=8)
        pad.text("chord", 75 - 76j - 0.5j * (moment(0) + moment(1)), chord)
        pad.text(f"{side} its chord", 75 - 132j, DOWN)
        return pad

    return beside(
        column(DOWN, lambda t: 24 + 8 * t + 90 * t * (1 - t), UP, "below"),
        column(DOWN, lambda t: -10 - 48 * t + 80 * t * (1 - t), UP + LEFT, "below"),
        column(UP, lambda t: 50 - 36 * t - 80 * t * (1 - t), DOWN + RIGHT, "above"),
    )


def jumps() -> Picture:
    def thin_slice() -> Pad:
        pad = Pad()
        pad.block(-14 - 26j, 14 + 26j)
        pad.arrow(-24 - 24j, -24 + 24j, color=INTERNAL)
        pad.arrow(24 + 24j, 24 - 24j, color=INTERNAL)
        pad.text("$Q^-$", -24 - 24j, DOWN + LEFT, INTERNAL)
        pad.text("$Q^+$", 24 - 24j, DOWN + RIGHT, INTERNAL)
        pad.couple(-42 + 0j, CW, "$M^-$", INTERNAL, LEFT)
        pad.couple(42 + 0j, CCW, "$M^+$", INTERNAL, RIGHT)
        pad.text("$Q$", -90 - 92j, LEFT, gap=10)
        pad.text("$M$", -90 - 132j, LEFT, gap=10)
        return pad

    force, couple = thin_slice(), thin_slice()
    force.force(26j, DOWN, "$F$", length=32)
    graph(force, -90 - 92j, 90, lambda t: 22, "Q")
    graph(force, -92j, 90, lambda t: -16, "Q")
    force.text("jump by $F$", -79j, RIGHT, gap=7)
    graph(force, -90 - 132j, 90, lambda t: 10 + 44 * t, "M")
    graph(force, -132j, 90, lambda t: 54 - 32 * t, "M")
    force.text("kink", -186j, DOWN)
    couple.couple(32j, CW, "$M_0$")
    graph(couple, -90 - 92j, 180, lambda t: 10, "Q")
    couple.text("no change", -92j, DOWN)
    graph(couple, -90 - 132j, 90, lambda t: 4 + 16 * t, "M")
    graph(couple, -132j, 90, lambda t: 50 + 16 * t, "M")
    couple.text("jump by $M_0$", -172j, LEFT, gap=7)
    return beside(force, couple)


def rope() -> Picture:
    weight, spread, overhang = Pad(), Pad(), Pad()
    width, prop, tied, axis = 150, 1 / 3, -76j, -176j

    def propped(t: float) -> float:
        return 640 * (max(0, t - prop) / (1 - prop) - t**2) / 2

    weight.force(50 + 0j, DOWN, "$F$", length=24)
    weight.draw([tied, 50 - 36j + tied, width + tied], width=2)
    weight.arrow(50 - 36j + tied, 50 - 62j + tied)
    graph(weight, axis, 50, lambda t: 36 * t, "M")
    graph(weight, 50 + axis, 100, lambda t: 36 * (1 - t), "M")
    for pad, moment in (spread, lambda t: 144 * t * (1 - t)), (overhang, propped):
        pad.spread(2j, width + 2j, (16, 16))
        pad.text("$q$", width / 2 + 20j, UP, LOAD)
        line = [width * i / 60 + tied - 1j * moment(i / 60) for i in range(61)]
        pad.draw(line, width=2)
        for point in line[5:-1:10]:
            pad.arrow(point, point - 18j)
        graph(pad, axis, width, moment, "M")
    overhang.force(width * prop + tied - 1j * propped(prop), UP, "$R$", REACTION, length=52)
    for pad, pin in (weight, 0), (spread, 0), (overhang, width * prop):
        pad.bar(0j, width + 0j)
        pad.pin(pin + 0j)
        pad.roller(width + 0j)
        pad.wall(tied)
        pad.wall(width + tied, RIGHT)
        pad.text("rope", 108 + tied + 6j, color=FAINT)
        pad.text("$M$", axis, LEFT, gap=8)
    return beside(weight, spread, overhang)


def areas() -> Picture:
    pad, width = Pad(), 200
    for x, name in (0, "$a$"), (width, "$b$"):
        pad.guide(x + 34j, x - 216j)
        pad.text(name, x + 34j, UP)
    pad.bar(-30 + 0j, width + 30 + 0j)
    pad.spread(2j, width + 2j, (24, 24))
    pad.text("$q$", 14j, LEFT, LOAD, gap=8)
    graph(pad, -100j, width, lambda t: 66 - 46 * t, "Q")
    pad.text("$Q$($a$)", -66j, LEFT)
    pad.text("$Q$($b$)", width - 92j, RIGHT)
    pad.guide(-34j, width + 50 - 34j)
    pad.guide(width - 80j, width + 50 - 80j)
    pad.arrow(width + 44 - 34j, width + 44 - 80j, color=INK)
    pad.text("$Q$ decreases by the area of the load", width + 48 - 57j, RIGHT)
    graph(pad, -130j, width, lambda t: 22 + 1.3 * (66 * t - 23 * t**2), "M")
    pad.text("$M$($a$)", -141j, LEFT)
    pad.text("$M$($b$)", width - 140j, RIGHT)
    pad.guide(-152j, width + 50 - 152j)
    pad.guide(width - 208j, width + 50 - 208j)
    pad.arrow(width + 44 - 152j, width + 44 - 208j, color=INK)
    pad.text("$M$ increases by the area of $Q$", width + 48 - 180j, RIGHT)
    return beside(pad)


def balcony() -> Picture:
    pad, width, shear, moment = Pad(), 300, -112j, -216j
    pad.bar(0j, width + 0j)
    pad.wall(0j)
    pad.spread(2j, width + 2j, (20, 20))
    pad.text("4 kN/m", width / 2 + 24j, UP, LOAD)
    pad.force(width + 0j, DOWN, "6 kN", length=46)
    pad.couple(-24 + 0j, CCW, "$M_A$ = 36 kN·m", REACTION, LEFT)
    pad.force(-20j, UP, color=REACTION, length=28)
    pad.text("$R_A$ = 18 kN", -40j, LEFT, REACTION, gap=8)
    pad.text("$A$", 4 + 0j, DOWN + RIGHT)
    pad.text("$B$", width + 0j, RIGHT, gap=7)
    graph(pad, shear, width, lambda t: 2.4 * (18 - 12 * t), "Q")
    with_chord(pad, moment, width, lambda t: 2 * (-36 + 54 * t - 18 * t**2))
    for t, value in (0, 18), (0.5, 12), (1, 6):
        top = width * t + shear + 2.4j * value
        pad.dot(top)
        pad.text(str(value), top, UP + RIGHT)
    pad.text("−36", moment + 72j, LEFT)
    pad.dot(width / 2 + moment + 27j)
    pad.guide(width / 2 + moment + 27j, width / 2 + moment - 6j, color=INK)
    pad.text("−13.5", width / 2 + moment - 4j, DOWN)
    pad.text("chord", 200 + moment + 24j, UP + RIGHT)
    pad.text("$Q$, kN", shear, LEFT, gap=14)
    pad.text("$M$, kN·m", moment, LEFT, gap=14)
    pad.dimension([width * t + moment - 36j for t in (0, 0.5, 1)], ["1.5 m", "1.5 m"], DOWN)
    return beside(pad)


def sand() -> Picture:
    pad, span = Pad(), 340
    heap = curve(2j, span + 2j, lambda t: 48 * math.sin(math.pi * t))
    pad.draw(heap, color=LOAD, width=1)
    for top in heap[3:-1:3]:
        pad.arrow(top, top.real + 2j)
    pad.text("$q_0$", heap[24], UP, LOAD)
    pad.bar(0j, span + 0j)
    pad.pin(0j)
    pad.roller(span + 0j)
    pad.text("$A$", 0j, LEFT, gap=10)
    pad.text("$B$", span + 0j, RIGHT, gap=10)
    pad.force(-24j, UP, color=REACTION, length=28)
    pad.text("$R_A$", -42j, LEFT, REACTION, gap=8)
    pad.dimension([-68j, span - 68j], ["$l$"], DOWN)
    graph(pad, -96j, span, lambda t: 50 * math.sin(math.pi * t), "M")
    pad.text("$M$", -96j, LEFT, gap=10)
    pad.text(r"$q_0l^2$/$\pi^2$", span / 2 - 146j, DOWN)
    return beside(pad)


def faulty() -> Picture:
    """Q is right. M lacks its parabola, jumps the wrong way, and bulges against its load."""
    pad = Pad()
    a, c, b, d = 0j, 120 + 0j, 360 + 0j, 480 + 0j
    pad.bar(a, d)
    pad.pin(a)
    pad.roller(b)
    pad.spread(a + 2j, c + 2j, (20, 20))
    pad.text("10 kN/m", 60 + 24j, UP, LOAD)
    pad.couple(c - 6j, CCW, side=DOWN)
    pad.text("20 kN·m", c + 22 - 18j, RIGHT, LOAD)
    pad.spread(b + 26j, d + 26j, (20, 20), UP)
    pad.text("10 kN/m", 420 + 26j, UP, LOAD)
    pad.arrow(d, d - 38j)
    pad.text("30 kN", d - 26j, LEFT, LOAD, gap=7)
    for name, at, side in [("A", a, LEFT), ("C", c, UP + RIGHT), ("B", b, UP + LEFT)]:
        pad.text(f"${name}$", at, side, gap=7)
    pad.text("$D$", d, RIGHT, gap=7)
    shear, moment = -92j, -196j
    graph(pad, a + shear, 120, lambda t: 1.3 * (13.33 - 20 * t), "Q")
    graph(pad, c + shear, 240, lambda t: 1.3 * -6.667, "Q")
    graph(pad, b + shear, 120, lambda t: 1.3 * (10 + 20 * t), "Q")
    pad.text("$Q$, kN", shear, LEFT, gap=14)
    pad.text("13.33", a + shear + 18j, UP)
    pad.text("−6.667", c + shear - 9j, DOWN)
    pad.text("10", b + shear + 13j, LEFT + UP)
    pad.text("30", d + shear + 39j, RIGHT)
    graph(pad, a + moment, 120, lambda t: 1.4 * 6.667 * t, "M")
    graph(pad, c + moment, 240, lambda t: 1.4 * (26.67 - 66.67 * t), "M")
    graph(pad, b + moment, 120, lambda t: 1.4 * (-40 + 70 * t - 30 * t**2), "M")
    pad.text("$M$, kN·m", moment, LEFT, gap=14)
    pad.text("6.667", c + moment - 9j, DOWN + LEFT)
    pad.text("26.67", c + moment - 38j, DOWN)
    pad.text("−40", b + moment + 56j, UP)
    pad.dimension([x - 262j for x in (a, c, b, d)], ["2 m", "4 m", "2 m"], DOWN)
    return beside(pad)
