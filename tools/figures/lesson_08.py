"""Displacements."""

import math
from collections.abc import Callable
from itertools import pairwise

from beamlab.draw.picture import Picture
from beamlab.draw.scene import INK, INTERNAL, LOAD, PAPER, REACTION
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

UNIT = "unit"  # the colours of a unit diagram
DARK = "#bdbdbd"  # of a slice or a strip

Height = Callable[[float], float]


def straight(first: float, last: float) -> Height:
    return lambda t: first + (last - first) * t


def hooke() -> Picture:
    rod = Pad()
    rod.block(100j, 170 + 126j)
    rod.dimension([142j, 170 + 142j], ["$l$"], UP)
    rod.block(30j, 200 + 56j)
    rod.guide(170 + 100j, 170 + 14j)
    rod.arrow(43j, -40 + 43j, "$N$", INTERNAL)
    rod.arrow(200 + 43j, 240 + 43j, "$N$", INTERNAL)
    rod.dimension([170 + 14j, 200 + 14j], ["Δ$l$"], DOWN)
    rod.draw([70 + 30j, 70 + 56j], width=2.5)
    rod.text("area $A$", 70 + 30j, DOWN)

    graph = Pad()
    graph.arrow(0j, 190 + 0j, r"strain $\epsilon$", INK)
    graph.arrow(0j, 145j, r"stress $\sigma$", INK)
    graph.draw([0j, 80 + 120j], color=INTERNAL, width=2.2)
    graph.draw([80 + 120j, 180 + 120j], color=INTERNAL, width=2.2, dash=DASHED)
    graph.text("it yields", 135 + 120j, UP)
    graph.guide(82j, 55 + 82j)
    graph.text(r"[$\sigma$]", 82j, LEFT)
    graph.text(r"$\sigma = E\epsilon$", 40 + 50j, RIGHT, INTERNAL, gap=8)
    return beside(rod, graph)


def plane_sections() -> Picture:
    before = Pad()
    before.block(-110 - 28j, 110 + 28j)
    before.block(-14 - 28j, 14 + 28j, DARK)
    before.draw(*([x - 28j, x + 28j] for x in (-78, -46, 46, 78)), width=0.9)
    before.guide(-110 + 0j, 110 + 0j, color=INK)
    before.text("a slice", 28j, UP)

    after, centre, radius = Pad(), 230j, 240
    for half, fill in ((26.3, SHADE), (3.35, DARK)):
        top = arc(centre, radius - 28, -90 - half, -90 + half)
        bottom = arc(centre, radius + 28, -90 + half, -90 - half)
        after.draw([*top, *bottom, top[0]], fill=fill)
    for angle in (-18.6, -11, 11, 18.6):
        way = toward(angle - 90)
        after.draw([centre + (radius - 28) * way, centre + (radius + 28) * way], width=0.9)
    after.guide(*arc(centre, radius, -116.3, -63.7), color=INK)
    after.couple(-120 + 22j, CW, "$M$", INTERNAL, toward(154))
    after.couple(120 + 22j, CCW, "$M$", INTERNAL, toward(26))
    after.text("shorter", 22j, UP, gap=6)
    after.text("longer", -38j, DOWN)
    return beside(before, after)


def bent_slice() -> Picture:
    pad, width, half, tilt, depth = Pad(), 150, 80, 0.45, 50

    def face(y: float) -> complex:
        return complex(width + tilt * y, -y)

    pad.draw([half * 1j, face(-half), face(half), -half * 1j, half * 1j], fill=SHADE)
    pad.guide(width + half * 1j, width - half * 1j, color=INK)
    pad.guide(-20 + 0j, width + 20 + 0j, color=INK)
    pad.text("neutral layer", 65 + 0j, UP)
    pad.draw([-depth * 1j, width - depth * 1j], width=2)
    pad.draw([width - depth * 1j, face(depth)], color=INTERNAL, width=4)
    pad.text("a fibre", 75 - depth * 1j, UP)
    pad.text(r"it gains $y$ $d\alpha$", face(depth), RIGHT, INTERNAL, gap=10)
    pad.draw(arc(width + 0j, 62, 90, 114.2), color=INTERNAL, width=1.2)
    pad.text(r"$d\alpha$", width - 16 + 63j, UP, INTERNAL, gap=2)
    pad.dimension([-16 + 0j, -16 - depth * 1j], ["$y$"], LEFT)
    pad.dimension([-98j, width - 98j], ["$dx$"], DOWN)
    pad.couple(-52 + 0j, CW, "$M$", INTERNAL, LEFT)
    pad.couple(width + 48 + 6j, CCW, "$M$", INTERNAL, RIGHT)
    return beside(pad)


def stresses() -> Picture:
    front = Pad()
    front.block(-40 - 75j, 40 + 75j)
    front.block(-40 - 50j, 40 - 40j, DARK)
    front.guide(-60 + 0j, 75 + 0j, color=INK)
    front.text("neutral axis", 75 + 0j, RIGHT)
    front.dot(0j)
    front.text("centroid", 0j, UP, gap=6)
    front.text("$dA$", -40j, UP, gap=2)
    front.dimension([58 + 0j, 58 - 45j], ["$y$"], RIGHT)
    front.dimension([-72 - 75j, -72 + 75j], ["$h$"], LEFT)
    front.dimension([-40 - 92j, 40 - 92j], ["$b$"], DOWN)

    side = Pad()
    side.block(-70 - 75j, 75j)
    side.guide(-85 + 0j, 20 + 0j, color=INK)
    for y in (15, 30, 45, 60, 75):
        side.arrow(complex(0, -y), complex(y, -y), color=INTERNAL)
        side.arrow(complex(y, y), complex(0, y), color=INTERNAL)
    side.draw([75 + 75j, 0j, 75 - 75j], color=INTERNAL, width=0.8)
    side.text("compression", 55 + 45j, RIGHT)
    side.text("tension", 25 - 13j, RIGHT)
    side.text(r"$\sigma$ at the depth $y$", 52 - 43j, RIGHT, INTERNAL)
    side.text(r"$\sigma_{max}$", 78 - 75j, RIGHT, INTERNAL)
    return beside(front, side)


def round_section() -> Picture:
    pad, radius, depth = Pad(), 95, 52

    def edge(y: float) -> complex:
        return complex(math.sqrt(radius**2 - y**2), -y)

    pad.draw(arc(0j, radius, 0, 180) + arc(0j, radius, 180, 360), fill=SHADE)
    top, bottom = edge(depth - 4), edge(depth + 4)
    pad.draw([top, bottom, -bottom.conjugate(), -top.conjugate(), top], fill=DARK, width=0.7)
    pad.guide(-radius - 15 + 0j, radius + 15 + 0j, color=INK)
    pad.text("neutral axis", radius + 15 + 0j, RIGHT)
    pad.draw([0j, -depth * 1j, edge(depth), 0j], color=INTERNAL, width=2)
    pad.dot(0j)
    pad.text("$y$", -depth / 2 * 1j, LEFT, INTERNAL)
    pad.text("$d/2$", edge(depth) / 2, UP + RIGHT, INTERNAL, gap=2)
    pad.text("half width", 20 - depth * 1j, DOWN, INTERNAL, gap=7)
    pad.text("strip, $dy$ thick", edge(depth), RIGHT, gap=10)
    return beside(pad)


def drop_and_rotation() -> Picture:
    pad, length, drop = Pad(), 330, 84
    tip, tilt = length - drop * 1j, math.degrees(math.atan(1.5 * drop / length))
    along = toward(-tilt)
    pad.wall(0j)
    pad.guide(0j, length + 0j)
    pad.bar(*curve(0j, length + 0j, lambda t: -drop * t**2 * (3 - t) / 2))
    pad.guide(tip, length + 0j)
    pad.guide(tip - 60, tip + 110)
    pad.dimension([length + 130 + 0j, tip + 130], [r"$\Delta$"], RIGHT)
    pad.guide(length + 0j, length + 130 + 0j)
    pad.guide(tip, tip + 105 * along, color=INK)
    pad.guide(tip, tip + 72j * along, color=INK)
    pad.bar(tip - 20j * along, tip + 20j * along)
    pad.angle(tip, -tilt, 0, r"$\theta$", 80)
    pad.angle(tip, 90 - tilt, 90, r"$\theta$", 52)
    pad.text("the end section", tip - 20j * along, DOWN + LEFT)
    return beside(pad)


def work_of_a_turn() -> Picture:
    pad, foot, point, turn = Pad(), 130j, -190 + 130j, 0.3
    shift = turn * foot.imag
    moved = point * (1 - 1j * turn)
    pad.draw([-225 + 150j, 70 + 150j, 70 - 14j, -50 - 14j, -225 + 95j], color=None, fill=SHADE)
    pad.guide(point, 110 + foot, color=INK)
    pad.text("the force's line", 110 + foot, RIGHT)
    pad.draw([0j, foot], width=1.2)
    pad.guide(point, 0j, foot + shift)
    pad.force(point, RIGHT, "$F$", length=60)
    pad.arrow(foot, foot + shift, r"$a\alpha$", INK, UP)
    pad.arrow(point, moved, color=INK)
    pad.guide(moved, point + shift, color=INK)
    pad.dimension([point + 70j, point + shift + 70j], [r"$a\alpha$"], UP)
    pad.guide(point, point + 70j)
    pad.angle(0j, 90 - math.degrees(math.atan(turn)), 90, r"$\alpha$", 70)
    pad.text("lever $a$", foot / 2 + 10j, LEFT)
    for name, at, side in (("O", 0j, RIGHT), ("T", foot, UP + LEFT), ("P", point, DOWN)):
        pad.dot(at)
        pad.text(f"${name}$", at, side, gap=6)
    return beside(pad)


def door() -> Picture:
    pad, joint, tip = Pad(), 130 + 0j, 400 - 55j
    pad.wall(0j)
    pad.guide(joint, 400 + 0j)
    pad.bar(0j, joint, tip)
    pad.block(joint - 5 - 8j, joint + 5 + 8j, DARK)
    pad.text("only this slice bends", joint - 15 - 10j, DOWN)
    pad.angle(joint, -11.5, 0, r"$d\alpha$", 150)
    pad.arrow(400 + 0j, tip, color=INK)
    pad.text(r"$d\Delta = x$ $d\alpha$", 400 - 27j, RIGHT, gap=8)
    pad.dimension([joint + 24j, 400 + 24j], ["$x$"], UP)
    return beside(pad)


def virtual_work() -> Picture:
    span, cut, point, drop = 440, 160, 290, 60
    real = Pad()
    kink, moved = cut - drop * 1j, point - 1j * drop * (span - point) / (span - cut)
    real.text("The movement: one slice bends", span / 2 + 30j, UP)
    real.guide(0j, span + 0j)
    real.guide(kink, kink * 1.55)
    real.bar(0j, kink, span + 0j)
    real.pin(0j)
    real.roller(span + 0j)
    real.block(kink - 5 - 8j, kink + 5 + 8j, DARK)
    left, right = (math.degrees(math.atan(drop / run)) for run in (cut, span - cut))
    real.angle(kink, -left, right, r"$d\alpha$", 62)
    real.angle(0j, -left, 0, r"$\alpha_1$", 70)
    real.angle(span + 0j, 180, 180 + right, r"$\alpha_2$", 95)
    real.arrow(point + 0j, moved, color=INK)
    real.text("$K$", point + 0j, UP)
    real.text(r"$d\Delta$", point - 10j, LEFT, gap=7)

    unit = Pad()
    unit.text("The forces: the unit system, cut at that slice", span / 2 + 74j, UP)
    unit.bar(0j, cut - 48 + 0j)
    unit.bar(cut + 48 + 0j, span + 0j)
    unit.force(point + 0j, DOWN, "1")
    unit.text("$K$", point + 0j, DOWN)
    unit.force(0j, UP, r"$\bar R_A$", REACTION)
    unit.force(span + 0j, UP, r"$\bar R_B$", REACTION)
    for way, spin in ((LEFT, CCW), (RIGHT, CW)):
        end = cut + 42 * way
        unit.couple(end - 8 * way, spin, color=INTERNAL, side=-way)
        unit.text(r"$\bar M$", end - 18 * way + 22j, UP, INTERNAL)
        unit.arrow(end - 24j * way, end + 24j * way, color=INTERNAL)
        unit.text(r"$\bar Q$", end + 4 * way - 24j, DOWN, INTERNAL)
    return above(real, unit)


def rule() -> Picture:
    length, centroid, strip = 380, 214, 95

    def depth(t: float) -> float:
        return 20 + 55 * t + 35 * 4 * t * (1 - t)

    pad, level = Pad(), -135j
    pad.diagram(0j, length + 0j, lambda t: -depth(t), "M")
    pad.text("$M$", -10j, LEFT, gap=12)
    pad.block(strip - 6 + 0j, strip + 6 - 1j * depth(strip / length), DARK)
    pad.text("strip $M$ $dx$", strip - 15 - 1j * depth(strip / length), DOWN, gap=10)
    pad.text(r"whole area $\omega$", length - 40j, RIGHT, gap=8)
    pad.dimension([14j, strip + 14j], ["$x$"], UP)
    pad.dimension([44j, centroid + 44j], ["$x_c$"], UP)
    pad.guide(centroid + 44j, centroid + level, color=INK)
    pad.dot(centroid - 38j)
    label = [centroid + corner for corner in (6 - 29j, 62 - 29j, 62 - 47j, 6 - 47j)]
    pad.draw(label, color=None, fill=PAPER)
    pad.text("centroid", centroid - 38j, RIGHT, gap=9)

    pad.diagram(level, length + level, straight(-22, -72), UNIT)
    foot = centroid + level - 1j * (22 + 50 * centroid / length)
    pad.bar(centroid + level, foot)
    pad.text(r"$\eta$", foot, DOWN)
    pad.text("$c$", level - 11j, LEFT)
    pad.text(r"$\bar M = c + kx$", length + level - 36j, RIGHT, gap=8)
    return beside(pad)


def shapes() -> Picture:
    length, high = 130, 56
    table: list[tuple[str, str, Height, float, float, str]] = [
        ("rectangle", "hl", lambda t: 1, 1 / 2, 1 / 2, "$l/2$"),
        ("triangle", "hl/2", lambda t: t, 1 / 3, 1 / 3, "$l/3$"),
        ("parabolic segment", "2hl/3", lambda t: 4 * t * (1 - t), 1 / 2, 2 / 5, "$l/2$"),
        ("parabolic triangle", "hl/3", lambda t: t**2, 1 / 4, 3 / 10, "$l/4$"),
        ("cubic triangle", "hl/4", lambda t: t**3, 1 / 5, 2 / 7, "$l/5$"),
    ]

    def drawn(name: str, area: str, law: Height, back: float, up: float, lever: str) -> Pad:
        pad, centroid = Pad(), length * (1 - back)
        pad.diagram(0j, length + 0j, lambda t: high * law(t), "M")
        pad.dot(complex(centroid, high * up))
        pad.guide(complex(centroid, high * up), centroid - 12j, color=INK)
        pad.dimension([centroid - 12j, length - 12j], [lever], DOWN)
        pad.dimension([length + 12 + 0j, complex(length + 12, high)], ["$h$"], RIGHT)
        pad.text(rf"{name}: $\omega = {area}$", complex(length / 2 + 10, high + 6), UP)
        return pad

    return beside(*(drawn(*row) for row in table), columns=3)


def splitting() -> Picture:
    length, rise = 90, 24

    def bulge(t: float) -> float:
        return -rise * 4 * t * (1 - t)

    def row(first: float, last: float, loaded: bool) -> Pad:
        pad, chord = Pad(), straight(-first, -last)
        laws = [lambda t: chord(t) + loaded * bulge(t), straight(-first, 0), straight(0, -last)]
        for i, law in enumerate([*laws, bulge] if loaded else laws):
            start = i * (length + 62) + 0j
            pad.diagram(start, start + length, law, "M")
            if i:
                pad.text("=" if i == 1 else "+", start - 31)
            if i in (0, 1):
                pad.text("$M_1$", start - first * 1j, LEFT)
            if i in (0, 2):
                pad.text("$M_2$", start + length - last * 1j, RIGHT)
            if i == 3 or (i == 0 and loaded):
                top = start + length / 2 + (0 if i else 1j * chord(0.5))
                pad.bar(top, top - rise * 1j)
                pad.text("$f$", top - rise * 1j, DOWN)
        if loaded:
            pad.guide(-first * 1j, length - last * 1j, color=INK)
        else:
            pad.guide(0j, length - last * 1j, color=INK)
        pad.guide(-first * 1j, length + 0j, color=INK)
        return pad

    return above(row(24, 44, True), row(-30, 36, False))


def ordinate() -> Picture:
    pad, length, level = Pad(), 300, -85j
    pad.diagram(0j, length + 0j, straight(-54, 0), "M")
    pad.text("$M$", length + 0j, RIGHT, gap=8)
    pad.dimension([14j, length / 3 + 14j, length + 14j], ["$l/3$", "$2l/3$"], UP)
    pad.dot(length / 3 - 18j)
    pad.guide(length / 3 + 14j, length / 3 + level, color=INK)
    pad.diagram(level, length + level, straight(-60, -30), UNIT)
    pad.bar(length / 3 + level, length / 3 + level - 50j)
    pad.text(r"$\eta$ = 5", length / 3 + level - 52j, DOWN)
    pad.text("near end: 6", level - 45j, LEFT)
    pad.text("far end: 3", length + level - 24j, RIGHT)
    pad.text(r"$\bar M$", length + level, RIGHT, gap=8)
    return beside(pad)


def floor_beam() -> Picture:
    pad, span, real, unit = Pad(), 360, -62j, -180j
    middle = span / 2 + 0j
    pad.bar(0j, span + 0j)
    pad.pin(0j)
    pad.roller(span + 0j)
    pad.spread(0j, span + 0j, (24, 24))
    pad.text("$q$ = 6 kN/m", middle + 26j, UP, LOAD)
    pad.dimension([-42j, middle - 42j, span - 42j], ["2 m", "2 m"], UP)
    pad.dot(middle)
    for name, at, side in (("A", -8 + 0j, LEFT), ("C", middle, DOWN), ("B", span + 8 + 0j, RIGHT)):
        pad.text(f"${name}$", at, side)
    pad.diagram(real, span + real, lambda t: -84 * 4 * t * (1 - t), "M")
    pad.guide(real, middle + real - 84j, span + real, color=INK)
    pad.draw([middle + real, middle + real - 84j])
    pad.text("12", middle + real - 84j, DOWN)
    pad.bar(span / 4 + real - 42j, span / 4 + real - 63j)
    pad.text("$f$ = 3", span / 4 + real - 63j, DOWN + LEFT)
    pad.text("$M$, kN·m", span + real, RIGHT, gap=10)
    pad.diagram(unit, span + unit, lambda t: -90 * min(t, 1 - t), UNIT)
    pad.text("1", middle + unit - 45j, DOWN)
    pad.text(r"$\bar M$, m", span + unit, RIGHT, gap=10)
    return beside(pad)


def end_couple() -> Picture:
    pad, span, level = Pad(), 360, -62j
    pad.bar(0j, span + 0j)
    pad.couple(0j, CW, "1", side=toward(135))
    pad.arrow(-3j, -42j, "0.25", REACTION, RIGHT)
    pad.arrow(span - 42j, span - 3j, "0.25", REACTION, LEFT)
    pad.text("$A$", 24 + 0j, UP)
    pad.text("$B$", span + 0j, UP)
    pad.diagram(level, span + level, straight(-46, 0), UNIT)
    pad.text("1", level - 40j, LEFT)
    pad.bar(span / 2 + level, span / 2 + level - 23j)
    pad.text(r"$\eta$ = 0.5", span / 2 + level - 26j, DOWN)
    pad.text(r"$\bar M$", span + level, RIGHT, gap=10)
    return beside(pad)


def bent_column() -> Picture:
    pad, height, scale = Pad(), 260, 7

    def axis(up: float) -> complex:
        """At so many metres above the wall. The polynomial is EI times the movement to the left."""
        return complex(-scale * (15 * up**2 - 20 * up**3 / 3 + 5 * up**4 / 12), up * height / 2)

    top, tilt = axis(2), math.degrees(math.atan(scale * 20 / 3 / (height / 2)))
    change = axis(4 - math.sqrt(10))
    pad.wall(0j, DOWN)
    pad.guide(0j, height * 1j)
    pad.bar(*(axis(i / 24) for i in range(49)))
    pad.draw(arc(change, 4.5, 0, 360), color=None, fill=INTERNAL)
    pad.text("$M$ = 0", change, LEFT, INTERNAL, gap=14)
    pad.guide(top, top + 70j)
    pad.guide(top, top + 72 * toward(90 - tilt), color=INK)
    pad.angle(top, 90 - tilt, 90, r"$\theta$", 54)
    pad.text("1.05 mrad, clockwise", top + 28 + 58j, RIGHT, INTERNAL)
    pad.arrow(height * 1j, top + 3, "2.1 mm", INK, DOWN)
    pad.text("$A$", 8j, UP + RIGHT)
    pad.text("$B$", top, LEFT, gap=8)
    pad.text("the inside is stretched", 55j, RIGHT, gap=10)
    pad.text("the outside is stretched", axis(1.5), LEFT, gap=12)
    return beside(pad)


def critical_section() -> Picture:
    pad, size, scale = Pad(), 150, 0.7
    a, b, c, d = 0j, size * 1j, size + size * 1j, size + 0j

    def column(t: float) -> float:
        x = 2 * (1 - t)
        return -scale * (-30 + 20 * x + 5 * x**2)

    pad.diagram(a, b, column, "M")
    pad.diagram(b, c, straight(60 * scale, 40 * scale), "M")
    pad.diagram(c, d, straight(40 * scale, 0), "M")
    pad.bar(a, b, c, d)
    pad.wall(a, DOWN)
    pad.bar(b, b + 60j * scale, color=INTERNAL)
    pad.text("critical section", b + 45j * scale, LEFT, INTERNAL, gap=8)
    pad.text("30", a + 30 * scale, UP + RIGHT)
    pad.text("−30", b - 30 * scale, LEFT)
    pad.text("−60", b + 60j * scale, UP)
    pad.text("−40", c + 40j * scale, UP)
    pad.text("−40", c + 40 * scale, RIGHT)
    for name, at, side in (("A", a, UP + LEFT), ("B", b, DOWN + RIGHT), ("C", c, DOWN + LEFT)):
        pad.text(f"${name}$", at, side)
    pad.text("$D$", d, LEFT)
    pad.text("$M$, kN·m", (a + c) / 2)

    solid, half = Pad(), 13
    outside = [a - half, b - half + half * 1j, c + half + half * 1j, d + half]
    inside = [d - half, c - half - half * 1j, b + half - half * 1j, a + half]
    solid.draw([*outside, *inside, outside[0]], fill=SHADE)
    solid.wall(a, DOWN)
    for middle, across, side in (((a + b) / 2, RIGHT, UP), ((b + c) / 2, UP, RIGHT)):
        solid.dimension([middle - half * across, middle + half * across], ["$h$"], side, INK)
    solid.draw([a - 50, a], color=None)  # keeps the two pictures apart
    return beside(pad, solid)


def unit_states() -> Picture:
    size, scale = 62, 8
    points = {"A": 0j, "B": size * 1j, "C": size + size * 1j, "D": size + 0j}

    def drawn(name: str, way: complex | None) -> Pad:
        """The frame under a unit force that `way`, or under a counterclockwise couple."""
        pad, at = Pad(), points[name]

        def moment(cut: complex) -> float:
            return 1 if way is None else round(((at - cut).conjugate() * way).imag * 2 / size)

        for a, b in pairwise("ABCD"[: "ABCD".index(name) + 1]):
            start, stop = points[a], points[b]
            first, last = moment(start), moment(stop)
            if first or last:
                pad.diagram(start, stop, straight(-scale * first, -scale * last), UNIT)
                value = max(first, last, key=abs)
                share = 0.5 if first == last else 0.15 if first else 0.85
                out = -1j * (stop - start) / size * value
                where = start + (stop - start) * share + out * scale
                pad.text(f"${value}$", where, out / abs(out))
        pad.bar(*points.values())
        pad.wall(0j, DOWN)
        if way is None:
            pad.couple(at, CCW, "1", side=toward({"B": 135, "C": 45, "D": -90}[name]))
        elif (name, way) in (("B", DOWN), ("C", DOWN), ("C", LEFT), ("D", LEFT)):
            pad.force(at, way, "1", length=20)
        else:
            pad.arrow(at, at + 24 * way, "1")
        if way is None:
            pad.text(f"at ${name}$", -50 + size / 2 * 1j, LEFT)
        if name == "B":
            pad.text({None: "turn", DOWN: "down", LEFT: "left"}[way], size / 2 + 100j, UP)
        pad.draw([-55 + 0j, size + 55 + 0j], color=None)  # keeps the columns apart
        return pad

    return beside(*(drawn(name, way) for name in "BCD" for way in (None, DOWN, LEFT)), columns=3)


def three_hoists() -> Picture:
    length, level, scale = 170, -125j, 3.4

    def drawn(name: str, height: Height, rigid: float, drop: str) -> Pad:
        """The height is a share of 120 mm, and `rigid` a share of the length."""
        pad, bent = Pad(), 1 - rigid
        underside = curve(0j, length + 0j, lambda t: -24 * height(t))
        pad.draw([0j, *underside, length + 0j, 0j], fill=SHADE)
        if rigid:
            pad.block(length * bent + 6j, length - 30j, DARK)
        pad.wall(length - 12j, RIGHT)
        pad.force(0j, DOWN, "$F$", length=28)
        pad.text(name, length / 2 + 26j, UP)
        pad.draw([level, length + level], width=1.5)
        end = length * bent + level
        pad.diagram(level, end, lambda t: scale * 24 * (t * bent) ** 2 / height(t * bent) ** 3, "M")
        pad.text(f"area: {drop} mm", length / 2 + level, DOWN, gap=6)
        pad.text(r"$M\bar M/EI$", 30 + 48j + level, UP)
        return pad

    return beside(
        drawn("uniform", straight(1, 1), 0, "13.89"),
        drawn("rigid near the wall", straight(1, 1), 0.25, "5.859"),
        drawn("tapered", straight(0.5, 1), 0, "22.72"),
    )


def four_strips() -> Picture:
    metre, scale, pad = 170, 36, Pad()

    def ordinate(x: float) -> float:
        return 6 * x**2 / (1 + x**2 / 4) ** 3

    pad.diagram(0j, 2 * metre + 0j, lambda t: scale * ordinate(2 * t), "M")
    places = [i / 2 for i in range(5)]
    for i, x in enumerate(places):
        top = complex(x * metre, scale * ordinate(x))
        pad.draw([x * metre + 0j, top], width=1.5)
        pad.dot(top)
        pad.text(f"$g_{i}$ = {ordinate(x):.4g}", top, UP + LEFT if i < 3 else UP, gap=6)
    pad.dimension([x * metre - 22j for x in places], ["$s$ = 0.5"] * 4, DOWN)
    return beside(pad)
