"""Influence lines."""

import math
from collections.abc import Sequence
from itertools import pairwise

from beamlab.draw import symbols
from beamlab.draw.diagram import COLOURS, HATCH
from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, PAPER, REACTION
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, SHADE, UP, Pad, above, beside, curve

LINE = COLOURS["unit"][0]
RESULTANT = "#6a3d9a"


def _area(pad: Pad, points: Sequence[complex], level: float = 0, kind: str = "unit") -> None:
    """Straight pieces, whose heights are counted from an axis at that level."""
    line, hatch, fill = COLOURS[kind]
    tips = [point + level * UP for point in points]
    ends = [complex(tip.real, level) for tip in (tips[0], tips[-1])]
    outline = [ends[0], *tips, ends[1]]
    pad.draw(outline, color=None, fill=fill, solid=False)
    for a, b in pairwise(tips):
        places = range(math.ceil(a.real / HATCH) * HATCH, math.ceil(b.real), HATCH)
        ordinates = [[complex(x, level), a + (b - a) * (x - a.real) / (b - a).real] for x in places]
        pad.draw(*ordinates, color=hatch, width=0.7, solid=False)
    pad.draw(outline, color=line, width=1.5)
    pad.draw(ends, width=1.5)


def _span(pad: Pad, start: complex, stop: complex) -> None:
    pad.bar(start, stop)
    pad.pin(start)
    pad.roller(stop)


def _section(pad: Pad, at: complex, name: str = "$C$") -> None:
    pad.draw([at - 7j, at + 7j], color=INTERNAL, width=2.4)
    pad.text(name, at - 7j, DOWN)


def _ordinate(pad: Pad, foot: complex, height: float, name: str, color: str = INTERNAL) -> None:
    pad.draw([foot, foot + height * UP], color=color, width=2.4)
    pad.text(name, foot + height * UP, UP if height > 0 else DOWN, color)


def _reaction(pad: Pad, at: complex, name: str) -> None:
    pad.force(at, UP, name, REACTION, 32)


def bridge() -> Picture:
    pad = Pad()
    _span(pad, 0j, 440 + 0j)
    _section(pad, 110 + 0j, "$C$, the splice")
    pad.text("$A$", -12 + 0j, LEFT)
    pad.text("$B$", 452 + 0j, RIGHT)
    body = [212 + 18j, 212 + 44j, 226 + 66j, 264 + 66j, 264 + 74j, 388 + 74j, 388 + 18j, 212 + 18j]
    pad.draw(body, [264 + 18j, 264 + 66j], color=FAINT, fill=SHADE)
    pad.draw([222 + 45j, 231 + 60j, 254 + 60j, 254 + 45j, 222 + 45j], color=FAINT, fill=PAPER)
    for x, name in ((240, "60 kN"), (350, "120 kN")):
        pad.draw(symbols.circle(x + 15j, 13), color=FAINT, fill=PAPER, width=2)
        pad.force(x + 0j, DOWN, name, length=84)
    pad.dimension([240 - 16j, 350 - 16j], ["2 m"], DOWN)
    pad.dimension([-50j, 110 - 50j, 440 - 50j], ["2 m", "6 m"], DOWN)
    return beside(pad)


def collecting() -> Picture:
    pad = Pad()
    metre, tall = 20, 30
    for left, z, moment in ((0, 1, 0.75), (200, 4, 1), (400, 6, 0.5)):
        _span(pad, left + 0j, left + 8 * metre + 0j)
        _section(pad, left + 2 * metre + 0j)
        pad.force(left + z * metre + 0j, DOWN, "1", length=28)
        peak = complex(left + z * metre, -tall * z * (8 - z) / 8)
        _area(pad, [left, peak, left + 8 * metre], -62, "M")
        _ordinate(pad, left + 2 * metre - 62j, -tall * moment, "")
        pad.text(f"{moment}", left + 2 * metre - 62j, UP, INTERNAL)
        pad.text(f"$M$ diagram, force at {z} m", left + 4 * metre - 126j, DOWN)
    _area(pad, [80, 180 + 66j, 480], -236)
    for z, moment in ((1, 0.75), (4, 1), (6, 0.5)):
        _ordinate(pad, 80 + 50 * z - 236j, 44 * moment, "")
        pad.text(f"{moment}", 80 + 50 * z + (44 * moment - 234) * UP, UP - 0.6 * (z < 2), INTERNAL)
        pad.text(f"{z} m", 80 + 50 * z - 236j, DOWN)
    for z, name in ((0, "$A$"), (2, "$C$"), (8, "$B$")):
        pad.text(name, 80 + 50 * z - 236j, DOWN)
    pad.caption("the influence line of $M_C$: each value stands where the force stood")
    return beside(pad)


def two_cases() -> Picture:
    pads = []
    for place, words in ((55, "left"), (170, "right")):
        pad = Pad()
        _span(pad, 0j, 240 + 0j)
        _section(pad, 95 + 0j)
        pad.force(place + 0j, DOWN, "1", length=32)
        pad.dimension([22j, place + 22j], ["$z$"], UP)
        pad.dimension([-42j, 95 - 42j, 240 - 42j], ["$a$", "$b$"], DOWN)
        pad.text(f"the force is {words} of $C$", 120 + 62j, UP)
        cut = 95 - 118j
        if words == "left":
            pad.bar(cut, 240 - 118j)
            _reaction(pad, 240 - 118j, "$R_B$")
            pad.arrow(cut - 7 - 22j, cut - 7 + 22j, "$Q_C$", INTERNAL)
            pad.couple(cut - 18, CW, "$M_C$", INTERNAL, LEFT)
        else:
            pad.bar(-118j, cut)
            _reaction(pad, -118j, "$R_A$")
            pad.arrow(cut + 7 + 22j, cut + 7 - 22j, "$Q_C$", INTERNAL)
            pad.couple(cut + 18, CCW, "$M_C$", INTERNAL, RIGHT)
        pad.caption(f"keep the {'right' if words == 'left' else 'left'} piece")
        pads.append(pad)
    return beside(*pads)


def four_lines() -> Picture:
    length, a, one = 210, 70, 48
    b = length - a
    left, right, shear, moment = pads = [Pad() for _ in range(4)]
    _area(left, [one * UP, length])
    left.text("1", one * UP, UP)
    _area(right, [0, length + one * UP])
    right.text("1", length + one * UP, UP)
    _area(shear, [0, complex(a, -one * a / length), complex(a, one * b / length), length])
    shear.guide(0j, one * UP, complex(a, one * b / length))
    shear.guide(length + 0j, length - one * UP, complex(a, -one * a / length))
    shear.text("1", one * UP, UP)
    shear.text("−1", length - one * UP, RIGHT)
    shear.text("$b/l$", complex(a + 6, one * b / length), UP)
    shear.text("$-a/l$", complex(a - 8, -one * a / length), DOWN)
    _area(moment, [0, a + 46j, length])
    moment.guide(0j, 69j, a + 46j)
    moment.text("$a$", 69j, UP)
    moment.text("$ab/l$", a + 10 + 47j, UP)
    for pad, name in zip(pads, ("$R_A$", "$R_B$", "$Q_C$", "$M_C$"), strict=True):
        pad.text(name, -14 + 0j, LEFT, LINE)
    for pad in (shear, moment):
        pad.dimension([-60j, a - 60j, length - 60j], ["$a$", "$b$"], DOWN)
    return beside(*pads, columns=2)


def placing() -> Picture:
    def height(x: float) -> float:
        return 60 * min(x / 70, (240 - x) / 170)

    force, spread = Pad(), Pad()
    for pad in (force, spread):
        _span(pad, 0j, 240 + 0j)
        _section(pad, 70 + 0j)
        _area(pad, [0, 70 + 60j, 240], -104)
    force.force(140 + 0j, DOWN, "$F$")
    force.guide(140 + 0j, 140 - 104j)
    _ordinate(force, 140 - 104j, height(140), "", LOAD)
    force.text(r"$\eta$", 144 - 66j, UP + RIGHT, LOAD)
    force.caption(r"$M_C = F \eta$")
    spread.spread(100 + 0j, 190 + 0j, (24, 24))
    spread.text("$q$", 145 + 26j, UP, LOAD)
    for first, last, fill in ((100, 190, COLOURS["unit"][1]), (146, 154, LOAD)):
        tips = [complex(x, height(x) - 104) for x in (first, last)]
        spread.draw([first - 104j, *tips, last - 104j], color=None, fill=fill)
    for x in (100, 190):
        spread.guide(x + 0j, x - 104j)
    spread.text(r"$\omega$", 122 - 86j)
    spread.text(r"$\eta$ $dz$", 162 - 69j, UP, LOAD)
    spread.caption(r"$M_C = q \omega$")
    return beside(force, spread)


def crossing() -> Picture:
    pad = Pad()
    metre, scale = 46, 0.55
    corners = {-2: 0, 0: 180, 2: 210, 6: 30, 8: 0}
    tips = [complex(z * metre, moment * scale) for z, moment in corners.items()]
    pad.arrow(-2.5 * metre + 0j, 8.8 * metre + 0j, color=INK)
    pad.arrow(-2.5 * metre + 0j, -2.5 * metre + 140j, "$M_C$, kN·m", INK)
    pad.draw(tips, color=INTERNAL, width=2)
    for z, tip in zip(corners, tips, strict=True):
        pad.guide(tip.real + 0j, tip)
        pad.dot(tip, INTERNAL)
        pad.text(f"${z}$", tip.real + 0j, DOWN)
    pad.text("120 kN on $C$: 180", tips[1] - 34 + 8j, UP, INTERNAL)
    pad.text("60 kN on $C$: 210", tips[2] + 30 + 2j, UP, INTERNAL)
    pad.text("120 kN on $B$: 30", tips[3], UP + RIGHT, INTERNAL)
    pad.caption("the place $z$ of the 60 kN axle, in metres from $A$")
    line = Pad()
    _area(line, [0, 2 * metre + 42j, 8 * metre])
    for z, name in ((4, "60 kN"), (6, "120 kN")):
        line.force(complex(z * metre, 7 * (8 - z)), DOWN, name, length=28)
    for z, name in ((0, "$A$"), (2, "$C$"), (4, "$z$"), (6, "$z + 2$"), (8, "$B$")):
        line.text(name, z * metre + 0j, DOWN)
    line.text("the line of $M_C$", -8 + 12j, LEFT, LINE)
    return above(line, pad)


def storeys() -> Picture:
    pad = Pad()
    pad.bar(0j, 304 + 0j)
    pad.pin(0j)
    symbols.roller(pad, 228 - 2j, DOWN)
    pad.hinge(304 + 0j)
    _section(pad, 76 + 0j, "$E$")
    pad.force(304 + 3j, DOWN, "", REACTION, 28)
    pad.text("$V_D$", 304 + 20j, RIGHT, REACTION, 7)
    pad.bar(304 + 84j, 456 + 84j)
    pad.roller(456 + 84j)
    pad.hinge(304 + 84j)
    pad.force(304 + 81j, UP, "", REACTION, 28)
    pad.text("$V_D$", 304 + 64j, RIGHT, REACTION, 7)
    pad.force(400 + 84j, DOWN, "1", length=34)
    pad.dimension([106j, 400 + 106j], ["$z$"], UP)
    pad.guide(10j, 106j)
    for name, at, side in (
        ("$A$", -8 + 0j, LEFT),
        ("$B$", 228 + 4j, UP),
        ("$D$", 304 - 4j, DOWN),
        ("$D$", 300 + 84j, LEFT),
        ("$C$", 464 + 84j, RIGHT),
    ):
        pad.text(name, at, side)
    marks = [x - 44j for x in (0, 76, 228, 304, 456)]
    pad.dimension(marks, ["2 m", "4 m", "2 m", "4 m"], DOWN)
    return beside(pad)


def _lifted(pad: Pad, at: complex, name: str = r"$\eta$") -> None:
    """The unit force on a moved beam, and the height by which it has been raised."""
    pad.force(at, DOWN, "1", length=28)
    pad.draw([at.real + 0j, at], color=LINE, width=2)
    pad.text(name, complex(at.real, at.imag / 2 + 2), LEFT, LINE)


def lifted_support() -> Picture:
    pad = Pad()
    pad.guide(0j, 380 + 0j)
    pad.bar(76j, 380 + 0j)
    pad.roller(380 + 0j)
    pad.force(76j, UP, "", REACTION, 40)
    pad.text("$R_A$", 48j, RIGHT, REACTION, 7)
    pad.dimension([-22 + 0j, -22 + 76j], ["1"], LEFT)
    _lifted(pad, 150 + 46j)
    pad.dimension([-38j, 150 - 38j, 380 - 38j], ["$z$", "$l - z$"], DOWN)
    pad.text("$A$", 0j, DOWN)
    pad.text("$B$", 390 + 0j, RIGHT)
    return beside(pad)


def slid_section() -> Picture:
    length, a = 480, 180
    left, right = a - 42j, a + 70j
    pad = Pad()
    pad.guide(0j, length + 0j)
    pad.bar(0j, left)
    pad.bar(right, length + 0j)
    pad.pin(0j)
    pad.roller(length + 0j)
    pad.arrow(left - 2j, left - 38j, color=INTERNAL)
    pad.text("$Q_C$", left - 26j, RIGHT, INTERNAL, 7)
    pad.arrow(right + 2j, right + 38j, color=INTERNAL)
    pad.text("$Q_C$", right + 26j, LEFT, INTERNAL, 7)
    pad.couple(left - 20 + 5j, CCW, "", FAINT, LEFT)
    pad.text("$M_C$", left - 36 - 12j, DOWN + LEFT, FAINT)
    pad.couple(right + 20 - 5j, CW, "", FAINT, RIGHT)
    pad.text("$M_C$", right + 36 + 12j, UP + RIGHT, FAINT)
    pad.dimension([left, a + 0j, right], ["", ""], LEFT)
    pad.text("$a/l$", a - 20j, RIGHT)
    pad.text("$b/l$", a + 30j, RIGHT)
    pad.text("$C$", a + 2j, UP + LEFT)
    pad.angle(0j, -13.1, 0, "$1/l$", 92)
    pad.angle(length + 0j, 166.9, 180, "$1/l$", 92)
    _lifted(pad, 300 + 42j)
    pad.dimension([-92j, a - 92j, length - 92j], ["$a$", "$b$"], DOWN)
    return beside(pad)


def kinked_section() -> Picture:
    length, a = 480, 180
    peak = a + 84j
    pad = Pad()
    pad.guide(0j, length + 0j)
    pad.bar(0j, peak, length + 0j)
    pad.pin(0j)
    pad.roller(length + 0j)
    pad.guide(peak, peak * 1.6)
    pad.angle(peak, -15.6, 25, r"$\theta$", 104)
    pad.angle(0j, 0, 25, "$h/a$", 62)
    pad.angle(length + 0j, 164.4, 180, "$h/b$", 72)
    pad.dimension([a + 0j, peak], [""], LEFT)
    pad.text("$h$", a + 24j, RIGHT)
    pad.text("$C$", a + 0j, DOWN, gap=6)
    pad.hinge(peak)
    pad.arrow(peak - 9 + 42j, peak - 9 + 1j, color=FAINT)
    pad.text("$Q_C$", peak - 9 + 36j, LEFT, FAINT)
    pad.arrow(peak + 9 + 2j, peak + 9 + 43j, color=FAINT)
    pad.text("$Q_C$", peak + 9 + 36j, RIGHT, FAINT, 7)
    pad.couple(peak - 30 - 14j, CCW, "", INTERNAL, LEFT * peak / abs(peak))
    pad.couple(peak + 32 - 9j, CW, "", INTERNAL, (length - peak) / abs(length - peak))
    pad.text("$M_C$", peak - 50 - 4j, UP + LEFT, INTERNAL)
    pad.text("$M_C$", peak + 40 - 30j, DOWN, INTERNAL)
    _lifted(pad, 340 + 39j, "$y$")
    pad.dimension([-38j, a - 38j, length - 38j], ["$a$", "$b$"], DOWN)
    return beside(pad)


def gerber_shapes() -> Picture:
    metre = 40
    shapes = {
        "$R_A$": ([[0 + 42j, 8 - 14j, 12]], {0 + 42j: "1", 8 - 14j: "−0.333"}),
        "$Q_E$": (
            [[0, 2 - 14j], [2 + 28j, 8 - 14j, 12]],
            {2 - 14j: "−0.333", 2 + 28j: "0.667", 8 - 14j: "−0.333"},
        ),
        "$M_E$": ([[0, 2 + 36j, 8 - 18j, 12]], {2 + 36j: "1.333 m", 8 - 18j: "−0.667 m"}),
    }
    pads = []
    for name, (parts, ordinates) in shapes.items():
        pad = Pad()
        pad.guide(0j, 12 * metre + 0j)
        for point, value in ordinates.items():
            tip = complex(point.real * metre, point.imag)
            pad.draw([tip.real + 0j, tip], color=LINE, width=1)
            pad.text(value, tip, UP if tip.imag > 0 else DOWN, LINE, 6)
        moved = [[complex(p.real * metre, p.imag) for p in part] for part in parts]
        for part in moved:
            pad.bar(*part)
        if moved[0][0] == 0:
            pad.pin(0j)
        symbols.roller(pad, 6 * metre - 2j, DOWN)
        pad.roller(12 * metre + 0j)
        for corner in moved[-1][1:-1]:
            pad.hinge(corner)
        pad.text(name, -34 + 0j, LEFT, LINE)
        pads.append(pad)
    places = {"A": 0, "E": 2, "B": 6, "D": 8, "C": 12}
    for letter, x in places.items():
        pads[-1].text(f"${letter}$", x * metre - 58j, DOWN, gap=7)
    marks = [x * metre - 58j for x in places.values()]
    pads[-1].dimension(marks, ["2 m", "4 m", "2 m", "4 m"], DOWN)
    return above(*pads)


def continuous_shape() -> Picture:
    def rise(t: float) -> float:
        near = min(t, 1 - t)
        return 62 * (3 * near - 4 * near**3)

    pad = Pad()
    pad.guide(0j, 440 + 0j)
    pad.bar(*curve(0j, 440 + 0j, rise))
    pad.pin(0j)
    pad.roller(440 + 0j)
    pad.arrow(220 + 64j, 220 + 100j, "a push at $B$", REACTION)
    pad.dimension([220 + 0j, 220 + 62j], ["1"], RIGHT)
    _ordinate(pad, 110 + 0j, rise(0.25), "", LINE)
    pad.text(r"$\eta$", 110 + 20j, RIGHT, LINE)
    pad.dimension([-38j, 110 - 38j], ["$z$"], DOWN)
    pad.text("$A$", -10 + 0j, LEFT)
    pad.text("$B$", 220 + 0j, DOWN)
    pad.text("$C$", 450 + 0j, RIGHT)
    return beside(pad)


def envelope() -> Picture:
    metre, scale = 60, 0.46
    color, _, fill = COLOURS["M"]

    def moment(x: float, heavy: float) -> float:
        """With the light axle on the side of the farther support."""
        axles = {heavy: 120, heavy + (2 if heavy <= 4 else -2): 60}
        return sum(force * min(x, z) * (8 - max(x, z)) / 8 for z, force in axles.items())

    def point(x: float, heavy: float) -> complex:
        return complex(x * metre, -scale * moment(x, heavy))

    pad = Pad()
    outline = [point(i / 12, i / 12) for i in range(97)]
    pad.draw(outline, color=None, fill=fill, solid=False)
    for heavy in (2, 11 / 3, 7):
        corners = sorted({0, heavy, heavy + (2 if heavy <= 4 else -2), 8})
        pad.draw([point(x, heavy) for x in corners], color=INTERNAL, width=0.9)
        pad.dot(point(heavy, heavy), INTERNAL)
    pad.draw(outline, [0j, 8 * metre + 0j], color=color, width=2.2)
    for x, name, value in ((2, "$C$", "240"), (11 / 3, "3.67 m", "302.5")):
        pad.guide(x * metre + 0j, point(x, x))
        pad.text(name, x * metre + 0j, UP)
        pad.text(value, point(x, x), DOWN + LEFT * (x == 2), color, 6)
    pad.text("$A$", 0j, UP)
    pad.text("$B$", 8 * metre + 0j, UP)
    pad.text("the least $M$ is 0", 6 * metre + 0j, UP, color)
    pad.text("the greatest $M$, kN·m", point(6, 6), DOWN + RIGHT, color, 6)
    return beside(pad)


def halved_gap() -> Picture:
    pad = Pad()
    length, wheel, resultant = 480, 200, 280
    middle = length / 2
    _span(pad, 0j, length + 0j)
    pad.text("$A$", -12 + 0j, LEFT)
    pad.text("$B$", length + 12 + 0j, RIGHT)
    for x, name, size in ((130, "", 30), (wheel, "$F$", 52), (435, "", 52)):
        pad.force(x + 0j, DOWN, name, length=size)
    pad.force(resultant + 0j, DOWN, "$W$", RESULTANT, 80)
    pad.guide(middle - 34j, middle + 104j)
    pad.text("midspan", middle + 104j, UP)
    pad.dimension([wheel - 34j, middle - 34j, resultant - 34j], ["$e/2$", "$e/2$"], DOWN)
    marks = [x - 72j for x in (0, wheel, resultant, length)]
    pad.dimension(marks, ["$x$", "$e$", "$l - x - e$"], DOWN)
    return beside(pad)
