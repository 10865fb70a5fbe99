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
    return beside(pad)


def storeys() -> Picture:
    pad = Pad()
    pad.bar(0j, 304 + 0j)
    pad.pin(0j)
    pad.roller(228 + 0j)
    _section(pad, 76 + 0j, "$E$")
    pad.force(304 + 0j, DOWN, "", REACTION, 28)
    pad.text("$V_D$", 304 + 20j, RIGHT, REACTION, 7)
    pad.bar(304 + 84j, 456 + 84j)
    pad.roller(456 + 84j)
    pad.force(304 + 84j, UP, "", REACTION, 28)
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


def _lifted(pad: Pad, at: complex) -> None:
    """The unit force on a moved beam, and the height by which it has been raised."""
    pad.force(at, DOWN, "1", length=28)
    pad.draw([at.real + 0j, at], color=LINE, width=2)
    pad.text(r"$\eta$", complex(at.real, at.imag / 2 + 2), LEFT, LINE)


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


def released_section() -> Picture:
    shear, moment = Pad(), Pad()
    for pad in (shear, moment):
        pad.guide(0j, 260 + 0j)
    shear.bar(0j, 100 - 30j)
    shear.bar(100 + 48j, 260 + 0j)
    shear.arrow(100 - 32j, 100 - 66j, color=INTERNAL)
    shear.text("$Q_C$", 100 - 50j, RIGHT, INTERNAL, 7)
    shear.arrow(100 + 50j, 100 + 84j, color=INTERNAL)
    shear.text("$Q_C$", 100 + 68j, LEFT, INTERNAL, 7)
    shear.dimension([100 - 30j, 100 + 48j], [""], LEFT)
    shear.text("1", 100 + 18j, LEFT)
    _lifted(shear, 170 + 27j)
    peak = 100 + 58j
    moment.bar(0j, peak, 260 + 0j)
    moment.guide(peak, peak * 1.9)
    moment.angle(peak, -19.9, 30.1, "", 80)
    moment.text("1", peak + 80 + 10j, RIGHT, INTERNAL)
    moment.hinge(peak)
    moment.couple(peak - 17 - 8j, CCW, "", INTERNAL, LEFT * peak / abs(peak))
    moment.couple(peak + 17 - 5j, CW, "", INTERNAL, RIGHT * (260 - peak) / abs(260 - peak))
    moment.text("$M_C$", peak - 30 + 6j, UP + LEFT, INTERNAL)
    moment.text("$M_C$", peak + 22 - 26j, DOWN, INTERNAL)
    _lifted(moment, 216 + 16j)
    for pad, words in ((shear, "slide the faces apart by 1"), (moment, "make a kink of 1")):
        pad.pin(0j)
        pad.roller(260 + 0j)
        pad.dimension([-78j, 100 - 78j, 260 - 78j], ["$a$", "$b$"], DOWN)
        pad.caption(words)
    return beside(shear, moment)


def gerber_shapes() -> Picture:
    metre = 36
    shapes = {
        "$R_A$": ([[0 + 42j, 8 - 14j, 12]], "1"),
        "$Q_E$": ([[0, 2 - 14j], [2 + 28j, 8 - 14j, 12]], ""),
        "$M_E$": ([[0, 2 + 36j, 8 - 18j, 12]], ""),
    }
    pads = []
    for name, (parts, lift) in shapes.items():
        pad = Pad()
        pad.guide(0j, 12 * metre + 0j)
        moved = [[complex(p.real * metre, p.imag) for p in part] for part in parts]
        for part in moved:
            pad.bar(*part)
        if lift:
            pad.dimension([0j, moved[0][0]], [lift], LEFT)
        else:
            pad.pin(0j)
        pad.roller(6 * metre + 0j)
        pad.roller(12 * metre + 0j)
        for corner in moved[-1][1:-1]:
            pad.hinge(corner)
        if len(moved) > 1:
            pad.dimension([moved[0][-1], moved[1][0]], [""], LEFT)
            pad.text("1", 2 * metre + 13j, LEFT)
        pad.text(name, -34 + 0j, LEFT, LINE)
        pads.append(pad)
    for x, letter in ((0, "A"), (2, "E"), (6, "B"), (8, "D"), (12, "C")):
        pads[0].text(f"${letter}$", x * metre + 46j, UP)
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
