"""Frames and trusses."""

from collections.abc import Callable
from itertools import pairwise

from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INTERNAL, LOAD, REACTION
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, UP, Pad, beside, curve, toward


def _walk(pad: Pad, *points: complex) -> None:
    """Bars through the points, each with its underside dashed."""
    pad.bar(*points)
    for start, stop in pairwise(points):
        way = (stop - start) / abs(stop - start)
        pad.draw([start + way * (9 - 6j), stop - way * (9 + 6j)], width=0.9, dash=(4, 3))


def _cut(pad: Pad, at: complex, out: complex, spin: int) -> None:
    """Positive N, Q and M on a face that looks `out`. The underside decides M's `spin`."""
    clockwise = -1j * out
    pad.arrow(at + 40 * out, at + 80 * out, "$N$", INTERNAL)
    pad.arrow(at + 7 * out - 18 * clockwise, at + 7 * out + 38 * clockwise, "$Q$", INTERNAL)
    pad.couple(at + 15 * out, spin, color=INTERNAL, side=out)
    pad.text("$M$", at + 24 * out - 22 * clockwise, -clockwise, INTERNAL)


def hall() -> Picture:
    pad = Pad()
    pad.bar(0j, 130j, 280 + 130j, 280 + 0j)
    pad.draw([0j, 280 + 0j], width=1)
    pad.pin(0j)
    pad.roller(280 + 0j)
    pad.hinge(140 + 130j)
    pad.spread(132j, 280 + 132j, (20, 20))
    pad.text("roof and snow", 140 + 155j, UP, LOAD)
    pad.text("column", -4 + 60j, LEFT)
    pad.text("girder", 70 + 126j, DOWN)
    pad.text("hinge", 140 + 124j, DOWN)
    pad.text("rigid joint", 284 + 126j, RIGHT)
    pad.text("a steel rod in the floor: why?", 140 + 2j, UP)
    return beside(pad)


def joints() -> Picture:
    hinged, rigid, braced = Pad(), Pad(), Pad()
    square = [0j, 100j, 110 + 100j, 110 + 0j]
    for pad in (hinged, rigid):
        pad.guide(*square)
    lean = 100 * toward(68)
    hinged.bar(0j, lean, lean + 110, 110 + 0j)
    hinged.hinge(lean)
    hinged.hinge(lean + 110)
    hinged.force(lean - 4, RIGHT, length=34)
    for foot in (0j, 110 + 0j):
        rigid.bar(*curve(foot, foot + 100j, lambda t: -22 * (1.4 * t - 0.4 * t**3)))
    rigid.bar(*curve(22 + 100j, 132 + 100j, lambda t: -4.8 * t * (1 - t) * (1 - 2 * t)))
    for corner, inward in ((22 + 100j, 12), (132 + 100j, -12)):
        rigid.draw([corner + inward, corner + inward - 12j, corner - 12j], width=0.9)
    rigid.force(22 + 100j, RIGHT, length=34)
    braced.bar(*square)
    braced.bar(0j, 110 + 100j)
    braced.hinge(100j)
    braced.hinge(110 + 100j)
    braced.force(-4 + 100j, RIGHT, length=34)
    for pad in (hinged, rigid, braced):
        pad.pin(0j)
        pad.pin(110 + 0j)
    hinged.caption("Hinges:", "it folds")
    rigid.caption("Rigid joints:", "a frame")
    braced.caption("Hinges and a diagonal:", "a truss")
    return beside(hinged, rigid, braced)


def undersides() -> Picture:
    portal = Pad()
    _walk(portal, 0j, 130j, 150 + 130j, 150 + 0j)
    portal.pin(0j)
    portal.pin(150 + 0j)
    for tail, way in ((-16 + 40j, UP), (50 + 146j, RIGHT), (166 + 90j, DOWN)):
        portal.arrow(tail, tail + 50 * way, color=FAINT)
    portal.text("undersides", 75 + 70j)
    portal.caption("Walk along: the underside", "is on your right")
    girder = Pad()
    _walk(girder, 65j, 70 + 65j)
    _cut(girder, 70 + 65j, RIGHT, CCW)
    girder.text("A cut in the girder", 75 - 42j)
    column = Pad()
    _walk(column, 0j, 70j)
    _cut(column, 70j, UP, CCW)
    column.text("A cut in the left column", -42j)
    return beside(portal, girder, column)


def lamp_cuts() -> Picture:
    arm = Pad()
    _walk(arm, 0j, 100 + 0j)
    _cut(arm, 0j, LEFT, CW)
    arm.force(100 + 0j, DOWN, "$F$")
    arm.text("$C$", 102 + 0j, RIGHT)
    arm.dimension([-30j, 100 - 30j], ["$x$"], DOWN)
    arm.text("A cut in the arm", 10 - 110j)
    column = Pad()
    _walk(column, -70j, 0j, 150 + 0j)
    _cut(column, -70j, DOWN, CW)
    column.force(150 + 0j, DOWN, "$F$")
    column.text("$B$", -2 + 0j, LEFT)
    column.text("$C$", 152 + 0j, RIGHT)
    column.dimension([22j, 150 + 22j], ["$a$"], UP)
    column.text("A cut in the column", 115 - 110j)
    return beside(arm, column)


def corner() -> Picture:
    joint = Pad()
    joint.bar(-55j, 0j, 55 + 0j)
    joint.text("$B$", -2 + 2j, UP + LEFT)
    joint.arrow(63 + 24j, 63 - 30j, color=INTERNAL)
    joint.text("$F$", 63 + 24j, UP, INTERNAL)
    joint.couple(74 + 0j, CW, "$Fa$", INTERNAL, RIGHT)
    joint.arrow(-130j, -90j, "$F$", INTERNAL, RIGHT)
    joint.couple(-62j, CCW, color=INTERNAL, side=DOWN)
    joint.text("$Fa$", -22 - 68j, LEFT, INTERNAL)
    joint.text("The joint, cut free", 35 - 152j)
    moment = Pad()
    moment.diagram(-130j, 0j, lambda t: 42, "M")
    moment.diagram(0j, 150 + 0j, lambda t: 42 * (1 - t), "M")
    moment.guide(*(42 * toward(degrees) for degrees in range(90, 181, 5)))
    moment.text("$Fa$", 42j, UP)
    moment.text("$Fa$", -42 + 0j, LEFT)
    moment.text("$M$ turns the corner", 45 - 152j)
    return beside(joint, moment)


def loop_levers() -> Picture:
    pad, metre = Pad(), 56
    points = {"A": 0j, "B": 4j, "C": 5 + 4j, "D": 5 + 1j, "E": 2 + 1j, "K": 2 + 2.5j, "G": 4 + 2.5j}
    sides = [UP + LEFT, UP + LEFT, UP + RIGHT, DOWN + RIGHT, DOWN + LEFT, UP + LEFT, RIGHT]
    _walk(pad, *(metre * point for point in points.values()))
    pad.wall(0j, DOWN)
    for (name, point), side in zip(points.items(), sides, strict=True):
        pad.text(f"${name}$", metre * point, side, gap=6)
    pad.guide(metre * (3 - 0.5j), metre * (3 + 4.5j), color=LOAD)
    pad.arrow(metre * (3 + 3.5j), metre * (3 + 2.55j), "12 kN", side=RIGHT)
    for height, side in ((1, UP), (4, DOWN)):
        pad.dot(metre * complex(3, height), INTERNAL)
        pad.text("$M$ = 0", metre * complex(3, height) + 2 + 4 * side, side + RIGHT, INTERNAL)
    pad.dimension([metre * (x + 0.35j) for x in (2, 3, 5)], ["1 m", "2 m"], DOWN)
    pad.dimension([metre * (x - 0.5j) for x in (0, 3)], ["3 m"], DOWN)
    return beside(pad)


def portal_moments() -> Picture:
    pad, metre, scale = Pad(), 62, 0.42
    # Each bar's first point, its direction and length, and M at x from that point.
    bars: dict[str, tuple[complex, complex, int, Callable[[float], float]]] = {
        "EC": (-2 * metre - 76, RIGHT, 2, lambda x: 50 * x - 20 * x**2),
        "CD": (0j, RIGHT, 4, lambda x: 130 + 95 * x - 20 * x**2),
        "AC": (-3j * metre - 136j, UP, 3, lambda x: 50 * x),
        "DB": (4 * metre - 136j, DOWN, 3, lambda x: 190 - 50 * x),
    }

    def draw(name: str, *values: tuple[float, complex]) -> None:
        start, way, length, moment = bars[name]
        stop, under = start + way * length * metre, -1j * way
        pad.diagram(start, stop, lambda t: -scale * moment(t * length), "M")
        for letter, end in zip(name, (start, stop), strict=True):
            pad.text(f"${letter}$", end, -under)
        for x, side in values:
            tip = start + way * x * metre + under * scale * moment(x)
            pad.text(f"{moment(x):.4g}", tip, side)

    draw("EC", (1.25, DOWN), (2, RIGHT))
    draw("CD", (0, LEFT), (2.375, DOWN), (4, RIGHT))
    draw("AC", (3, RIGHT))
    draw("DB", (0, LEFT), (3, LEFT))
    pad.text("$M$ in kN·m", -136 - 200j)
    return beside(pad)


def thrust() -> Picture:
    sliding = Pad()
    sliding.guide(0j, 120j, 190 + 120j, 190 + 0j)
    tilt = toward(-11)
    knee = complex(95 - 95 * tilt.real, 120 * tilt.real)
    foot, crown = knee - 120j * tilt, knee + 95 * tilt
    for half in ([foot, knee, crown], [190 - point.conjugate() for point in (foot, knee, crown)]):
        sliding.bar(*half)
        sliding.roller(half[0])
    sliding.hinge(crown)
    sliding.spread(126j, 190 + 126j, (18, 18))
    sliding.text("$q$", 95 + 146j, UP, LOAD)
    sliding.dimension([-56j, 190 - 56j], ["$l$"], DOWN)
    sliding.caption("On rollers, the feet spread")
    half = Pad()
    _walk(half, 0j, 120j, 120 + 120j)
    half.hinge(120 + 120j)
    for name, at, side in (("A", 2j, RIGHT), ("D", 120j, LEFT), ("C", 120 + 116j, DOWN)):
        half.text(f"${name}$", at, side, gap=7)
    half.force(0j, RIGHT, "$H_A$", REACTION)
    half.arrow(-44j, -2j, "$ql/2$", REACTION, LEFT)
    half.force(60 + 120j, DOWN, "$ql/2$")
    half.force(124 + 120j, LEFT, "$H_C$", INTERNAL)
    half.arrow(120 + 168j, 120 + 126j, color=INTERNAL)
    half.text("$V_C$", 120 + 168j, UP, INTERNAL)
    half.dimension([-56j, 60 - 56j, 120 - 56j], ["$l/4$", "$l/4$"], DOWN)
    half.dimension([205 + 0j, 205 + 120j], ["$h$"], RIGHT)
    half.caption("On pins: the left half")
    return beside(sliding, half)


def uneven_feet() -> Picture:
    whole, half = Pad(), Pad()
    hinge, foot = 112 + 112j, 224 + 84j
    whole.bar(0j, 112j, 224 + 112j, foot)
    half.bar(0j, 112j, hinge)
    for pad in (whole, half):
        pad.hinge(hinge)
        pad.text("$A$", 2j, UP + RIGHT)
        pad.text("$C$", hinge - 4j, DOWN)
        pad.force(0j, RIGHT, "$H_A$", REACTION, length=34)
        pad.arrow(-40j, -2j, "$R_A$", REACTION, LEFT)
    whole.force(hinge + 4j, DOWN, "80 kN")
    whole.text("$B$", foot, LEFT)
    whole.arrow(foot + 2, foot + 36, color=REACTION)
    whole.text("$H_B$", foot + 24 + 4j, UP, REACTION)
    whole.arrow(foot - 40j, foot - 2j, "$R_B$", REACTION, LEFT)
    whole.guide(0j, 272 + 0j)
    whole.dimension([272 + 0j, 272 + 84j], ["3 m"], RIGHT)
    whole.dimension([-52j, 112 - 52j, 224 - 52j], ["4 m", "4 m"], DOWN)
    whole.caption("The whole frame: moments about $B$")
    half.force(56 + 112j, DOWN, "40 kN")
    half.force(hinge + 4, LEFT, color=INTERNAL, length=30)
    half.text("$H_C$", hinge + 26 + 4j, UP, INTERNAL)
    half.force(hinge + 4j, DOWN, "$V_C$", INTERNAL)
    half.guide(0j, 160 + 0j)
    half.dimension([160 + 0j, 160 + 112j], ["4 m"], RIGHT)
    half.dimension([-52j, 56 - 52j, 112 - 52j], ["2 m", "2 m"], DOWN)
    half.caption("The left half: moments about $C$")
    return beside(whole, half)


def truss_joint() -> Picture:
    way = (4 + 3j) / 5
    bar = Pad()
    bar.bar(0j, 110 * way)
    for end, out in ((0j, -way), (110 * way, way)):
        bar.hinge(end)
        bar.arrow(end + 6 * out, end + 46 * out, "$N$", INTERNAL)
    bar.text("A bar in tension", 45 - 72j)
    joint = Pad()
    for out, name in ((way, "$N_{AC}$"), (RIGHT, "$N_{AB}$")):
        joint.bar(0j, 62 * out)
        joint.arrow(66 * out, 116 * out, name, INTERNAL)
    joint.hinge(0j)
    joint.angle(0j, 0, 36.87, r"$\alpha$", 34)
    joint.text("$A$", -2 + 2j, UP + LEFT)
    joint.arrow(-50j, -6j, "$R_A$", REACTION, LEFT)
    joint.text("Joint $A$, cut free", 55 - 72j)
    return beside(bar, joint)
