"""The elastic line."""

import math
from collections.abc import Callable

from beamlab.draw.diagram import COLOURS
from beamlab.draw.picture import Picture
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD
from figures.pad import CCW, CW, DOWN, LEFT, RIGHT, SHADE, UP, Pad, arc, beside, curve, toward

DEFLECTION = COLOURS["w"][0]


def bent_axis() -> Picture:
    length, sag, x = 390, 74, 84
    point = complex(x, -sag * math.sin(math.pi * x / length))
    slope = math.degrees(math.atan(sag * math.pi / length * math.cos(math.pi * x / length)))
    pad = Pad()
    pad.guide(0j, length + 0j)
    pad.bar(*curve(0j, length + 0j, lambda t: -sag * math.sin(math.pi * t)))
    pad.pin(0j)
    pad.roller(length + 0j)
    pad.dimension([16j, x + 16j], ["$x$"], UP)
    pad.arrow(x + 0j, point, "$w$", DEFLECTION, RIGHT)
    along = toward(-slope)
    pad.draw([point - 50 * along, point + 150 * along], color=INTERNAL, width=1)
    pad.guide(point, point + 130)
    pad.draw(arc(point, 84, 6 - slope, 0), color=INTERNAL, width=1.7)
    pad.arrow(point + 84 * toward(8 - slope), point + 84 * along, color=INTERNAL)
    pad.text(r"$\theta$", point + 94 * toward(-8), color=INTERNAL)
    pad.text("tangent", point + 150 * along, RIGHT, INTERNAL)
    pad.text("the axis before loading", 270 + 0j, UP, FAINT)
    pad.dot(point)
    lens, centre = Pad(), -36j
    start = centre - 50 * along - 4
    stop = start + 84 * along
    lens.draw(arc(centre, 68, 0, 180), arc(centre, 68, 180, 360), color=FAINT, width=0.8)
    lens.bar(start - 12 * along, stop + 34 * along)
    lens.guide(start, complex(stop.real, start.imag), stop)
    lens.angle(start, -slope, 0, r"$\theta$", 42)
    lens.text("$dx$", start + 42, UP)
    lens.text("$dw$", complex(stop.real, (start + stop).imag / 2), RIGHT)
    lens.dot(start)
    lens.caption("the axis at the dot, magnified")
    return beside(pad, lens)


def turning_slice() -> Picture:
    centre, radius, half = 230j, 230, 22
    first, last = -122, -98
    pad = Pad()
    inner, outer = (arc(centre, radius + side, first, last) for side in (-half, half))
    pad.draw([*inner, *outer[::-1], inner[0]], fill=SHADE)
    axis = arc(centre, radius, first, last)
    pad.draw(axis, width=2)
    for end, angle, name in ((axis[0], first, r"$\theta$"), (axis[-1], last, "")):
        way = toward(angle + 90) * (-1 if name else 1)
        pad.draw([end, end + 150 * way], color=INK, width=0.9)
        pad.guide(end, end + math.copysign(150, way.real))
        level = 180 if name else 0
        pad.angle(end, level, level + angle + 90, name, 112)
    pad.text(r"$\theta + d\theta$", axis[-1] + 152 - 11j, RIGHT, INTERNAL)
    pad.couple(axis[0] - 14 * toward(first + 90), CW, "", INTERNAL, -toward(first + 90))
    pad.couple(axis[-1] + 14 * toward(last + 90), CCW, "", INTERNAL, toward(last + 90))
    pad.text("$M$", axis[0] - 30 - 14j, DOWN + LEFT, INTERNAL)
    pad.text("$M$", axis[-1] + 28 + 14j, UP + RIGHT, INTERNAL)
    pad.guide(inner[0], centre, inner[-1])
    pad.angle(centre, first, last, "", 70)
    pad.text("$M$ $dx/EI$", centre + 70 * toward(last), RIGHT, INTERNAL, 8)
    pad.text("$dx$", outer[20], DOWN + 0.4 * LEFT)
    return beside(pad)


def lower_and_tilt() -> Picture:
    length, rise = 160, 56
    pads = []
    for drop, tilt, words in (
        (0, 0, "$C = D = 0$"),
        (24, 0, "lowered by $D/EI$"),
        (0, rise, "tilted by $C/EI$"),
    ):
        pad = Pad()
        bowl = curve(0j, length + 0j, lambda t: rise * (2 * t**3 - t**4))
        pad.guide(0j, length + 0j)
        if drop or tilt:
            pad.draw(bowl, color=FAINT, width=1)
        moved = [p - (drop + tilt * p.real / length) * UP for p in bowl]
        pad.bar(*moved)
        if not drop:
            pad.pin(0j)
            pad.roller(length + 0j)
        for i in (0, 24, 48):
            if abs(moved[i] - bowl[i]) > 1:
                pad.arrow(bowl[i], moved[i], color=DEFLECTION)
        pad.text(words, length / 2 - 32j, DOWN)
        pads.append(pad)
    return beside(*pads)


def joints() -> Picture:
    def part(start: complex, way: int, slope: float) -> list[complex]:
        return [start + complex(x, 0.0018 * x**2 - slope * x) for x in range(0, 81 * way, 4 * way)]

    pads = []
    for gap, slope, *words in (
        (20, 0.2, "a gap", "$w$ jumps"),
        (0, -0.3, "a kink", r"$\theta$ jumps"),
        (0, 0.2, "a smooth joint", r"the same $w$, the same $\theta$"),
    ):
        pad = Pad()
        pad.guide(36j, -36j)
        pad.bar(*part(0j, -1, 0.2))
        pad.bar(*part(gap * DOWN, 1, slope), color=DEFLECTION)
        pad.caption(*words)
        pads.append(pad)
    return beside(*pads)


def switch() -> Picture:
    length, a, tall = 150, 60, 62
    pads = []
    for power, words in enumerate(("a jump", "a kink, but no jump", "no jump and no kink")):
        pad = Pad()
        pad.arrow(0j, length + 16 + 0j, "$x$", FAINT)
        past = [complex(a + (length - a) * i / 30, tall * (i / 30) ** power) for i in range(31)]
        pad.draw([0j, a + 0j, *past], color=INTERNAL, width=2.4)
        pad.dot(a + 0j, INTERNAL)
        pad.text("$a$", a - 2j, DOWN)
        pad.text("off", a / 2 + 0j, UP, FAINT)
        pad.text("on", length - 14 + 0j, UP, FAINT)
        if power == 0:
            pad.text("1", a + tall * UP, LEFT, INTERNAL)
        pad.text(f"⟨$x - a$⟩$^{power}$", length / 2 + (tall + 8) * UP, UP, INTERNAL)
        pad.text(words, length / 2 - 22j, DOWN)
        pads.append(pad)
    return beside(*pads)


def bowl_and_hill() -> Picture:
    length, half = 440, 11

    def height(t: float) -> float:
        return -24 * math.sin(2 * math.pi * t)

    pad = Pad()
    axis = curve(0j, length + 0j, height)
    top, bottom = ([p + side * UP for p in axis] for side in (half, -half))
    pad.draw([*top, *bottom[::-1], top[0]], fill=SHADE)
    pad.guide(*axis)
    pad.draw(bottom[:25], top[24:], color=COLOURS["M"][0], width=3.5)
    pad.dot(axis[24])
    pad.text("a bowl: $M > 0$", top[12] + 14j, UP)
    pad.text("stretched below", bottom[12], DOWN, COLOURS["M"][0], 6)
    pad.text("a hill: $M < 0$", bottom[36] - 14j, DOWN)
    pad.text("stretched above", top[36], UP, COLOURS["M"][0], 6)
    pad.draw([axis[24], axis[24] - 56j], color=FAINT, width=0.8)
    pad.text("point of contraflexure: $M = 0$", axis[24] - 56j, DOWN)
    return beside(pad)


def _bent(length: float, sag: float, shape: Callable[[float], float]) -> tuple[Pad, complex]:
    """A beam and its elastic line, whose shape is a function of 0…1; also the lowest point."""
    lowest = max((i / 1000 for i in range(1001)), key=shape)
    point = complex(lowest * length, -sag)
    pad = Pad()
    pad.bar(0j, length + 0j, color=FAINT)
    pad.bar(*curve(0j, length + 0j, lambda t: -sag * shape(t) / shape(lowest)), color=DEFLECTION)
    pad.arrow(point.real + 0j, point, color=DEFLECTION)
    return pad, point


def propped_line() -> Picture:
    length = 420
    pad, lowest = _bent(length, 44, lambda t: t**2 * (3 - 5 * t + 2 * t**2))
    pad.wall(0j)
    pad.roller(length + 0j)
    pad.spread(0j, length + 0j, (20, 20))
    pad.text("$q$", length / 2 + 22j, UP, LOAD)
    pad.text("0.00542 $ql^4$ / $EI$", lowest, DOWN, DEFLECTION)
    marks = [x - 78j for x in (0, lowest.real, length)]
    pad.dimension(marks, ["0.578 $l$", "0.422 $l$"], DOWN)
    return beside(pad)


def standard_cases() -> Picture:
    length, sag = 150, 30
    cases: list[tuple[str, float, Callable[[float], float]]] = [
        ("$M_0$", 1, lambda t: t**2),
        ("$F$", 1, lambda t: 3 * t**2 - t**3),
        ("$q$", 1, lambda t: 6 * t**2 - 4 * t**3 + t**4),
        ("$F$", 0.5, lambda t: 3 * min(t, 1 - t) - 4 * min(t, 1 - t) ** 3),
        ("$q$", 0.5, lambda t: t - 2 * t**3 + t**4),
        ("$M_0$", 0, lambda t: t * (1 - t) * (2 - t)),
    ]
    pads = []
    for load, place, shape in cases:
        pad, lowest = _bent(length, sag, shape)
        pad.text("$w$", lowest + 16j, RIGHT, DEFLECTION, 6)
        if place == 1:
            pad.wall(0j)
            slope = math.degrees(math.atan(sag * (1 - shape(0.99) / shape(1)) * 100 / length))
            pad.guide(lowest + 40, lowest, lowest + 40 * toward(-slope))
            pad.angle(lowest, -slope, 0, r"$\theta$", 36)
        else:
            pad.pin(0j)
            pad.roller(length + 0j)
            pad.angle(0j, -30, 0, r"$\theta$", 30)
            name = "0.5 $l$" if place else "0.423 $l$"
            pad.dimension([-44j, lowest.real - 44j], [name], DOWN)
        if load == "$q$":
            pad.spread(0j, length + 0j, (20, 20))
            pad.text(load, length / 2 + 22j, UP, LOAD)
        elif load == "$F$":
            pad.force(place * length + 0j, DOWN, load, length=28)
        else:
            pad.couple(place * length + 4j, CW, load)
        pads.append(pad)
    return beside(*pads, columns=3)
