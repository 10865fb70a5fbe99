"""The marks of a textbook sketch: arrows, supports, hinges and dimensions."""

import cmath
import math

from beamlab.draw.scene import FAINT, INK, PAPER, SMALL, Panel, box_beside

WALL = 20  # from a clamp to each end of its wall
SUPPORT = 27  # how far a support reaches from its point


def circle(centre: complex, radius: float, sides: int = 16) -> list[complex]:
    return [centre + cmath.rect(radius, math.tau * i / sides) for i in range(sides + 1)]


def head(tip: complex, way: complex, size: float) -> list[complex]:
    return [tip, tip - way * size * (1 - 0.32j), tip - way * size * (1 + 0.32j)]


def arrows(
    panel: Panel,
    pairs: list[tuple[complex, complex]],
    color: str,
    width: float = 1.9,
    solid: bool = True,
) -> None:
    """Each from its tail to its tip."""
    size = 4 + 3.4 * width
    ways = [
        (tail, tip, (tip - tail) / abs(tip - tail))
        for tail, tip in pairs
        if abs(tip - tail) >= size
    ]
    panel.draw(
        *([tail, tip - way * size / 2] for tail, tip, way in ways),
        color=color,
        width=width,
        solid=solid,
    )
    panel.draw(*(head(tip, way, size) for _, tip, way in ways), color=None, fill=color, solid=solid)


def curl(
    panel: Panel,
    centre: complex,
    facing: complex,
    spin: int,
    color: str,
    radius: float = 19,
    sweep: float = 3.5,
    dash: tuple[float, float] | None = None,
) -> complex:
    """A curved arrow about a point, counterclockwise if spin is 1. Returns its middle."""
    points = [
        centre + facing * cmath.rect(radius, spin * sweep * (i / 18 - 0.5)) for i in range(19)
    ]
    back = centre + facing * cmath.rect(radius, spin * (sweep / 2 - 9 / radius))
    panel.draw(points[:-1], color=color, width=1.7, dash=dash)
    panel.draw(
        head(points[-1], (points[-1] - back) / abs(points[-1] - back), 10), color=None, fill=color
    )
    return points[9]


def hinge(panel: Panel, at: complex, radius: float = 4.2) -> None:
    panel.draw(circle(at, radius), fill=PAPER, width=1.4)


def slide(panel: Panel, at: complex, along: complex) -> None:
    """Two plates across the member, with rollers between them."""
    panel.draw(
        [at + along * corner for corner in (-4 - 9j, 4 - 9j, 4 + 9j, -4 + 9j)],
        color=None,
        fill=PAPER,
    )
    panel.draw(*([at + along * (x - 10j), at + along * (x + 10j)] for x in (-4, 4)), width=2)
    panel.draw(*(circle(at + along * y, 2.4) for y in (5j, -5j)), fill=PAPER, width=0.9)


def sleeve(panel: Panel, at: complex, along: complex) -> None:
    """The member ends inside a tube, which is open toward it."""
    panel.draw(
        [at + along * corner for corner in (-5 - 3j, 1 - 3j, 1 + 3j, -5 + 3j)],
        color=None,
        fill=PAPER,
    )
    panel.draw([at + along * corner for corner in (12 + 5j, -5 + 5j, -5 - 5j, 12 - 5j)], width=1.8)


def spiral(panel: Panel, at: complex, along: complex) -> None:
    """A spring round a hinge, from one member to the other."""
    panel.draw(
        [at + along * cmath.rect(6 + 6 * i / 36, math.pi * i / 12) for i in range(37)], width=1
    )


def zigzag(panel: Panel, at: complex, way: complex) -> None:
    """A small spring beside a joint that slides."""
    turns = [at + way * complex(2 * i - 5, 3 * (-1) ** i) for i in range(6)]
    panel.draw([at - way * 8, *turns, at + way * 8], width=1)


def ground(panel: Panel, at: complex, away: complex, half: float = 15, width: float = 1.3) -> None:
    across = away * 1j
    panel.draw([at - across * half, at + across * half], width=width)
    feet = [at + across * (i * 5 - half) for i in range(1, int(2 * half / 5) + 1)]
    panel.draw(*([foot, foot + (away - across) * 5.5] for foot in feet), width=0.8)


def pin(panel: Panel, at: complex, away: complex) -> None:
    panel.draw([at, at + away * (19 + 10j), at + away * (19 - 10j)], fill=PAPER)
    ground(panel, at + away * 19, away)


def roller(panel: Panel, at: complex, away: complex) -> None:
    panel.draw([at, at + away * (15 + 10j), at + away * (15 - 10j)], fill=PAPER)
    panel.draw(
        *(circle(at + away * (18 + side), 2.8) for side in (5.5j, -5.5j)), fill=PAPER, width=1
    )
    ground(panel, at + away * 21, away)


def wall(panel: Panel, at: complex, away: complex) -> None:
    ground(panel, at, away, WALL, 2.2)


def sliding_clamp(panel: Panel, at: complex, away: complex) -> None:
    """A plate on rollers, joined rigidly by a short neck."""
    plate = at + away * 6
    panel.draw([at, plate], [plate - away * 14j, plate + away * 14j], width=2.8)
    wheels = (circle(plate + away * (5 + side), 3.4) for side in (8j, -8j))
    panel.draw(*wheels, fill=PAPER, width=1)
    ground(panel, plate + away * 9, away, 20)


def floating_clamp(panel: Panel, at: complex, away: complex) -> None:
    """It stops only the turning: a hatched block that stands on nothing."""
    panel.draw(
        [at + away * corner for corner in (9j, 14 + 9j, 14 - 9j, -9j)], fill=PAPER, width=1.8
    )
    hatch = ((2j, 7 + 9j), (-5j, 14 + 9j), (3 - 9j, 14 + 2j), (10 - 9j, 14 - 5j))
    panel.draw(*([at + away * a, at + away * b] for a, b in hatch), width=0.8)


def spring(panel: Panel, at: complex, away: complex) -> None:
    turns = [at + away * complex(5 + 2.6 * i, 6 * (-1) ** i) for i in range(6)]
    panel.draw([at, at + away * 3.5, *turns, at + away * 19.5, at + away * 22])
    ground(panel, at + away * 22, away)


def coil(panel: Panel, at: complex, away: complex) -> None:
    points = [at + away * cmath.rect(3 + 9 * i / 32, math.tau * i / 16) for i in range(33)]
    panel.draw([*points, at + away * 20], width=1)
    ground(panel, at + away * 20, away, 10)


def sign_mark(panel: Panel, at: complex, positive: bool, color: str) -> None:
    panel.draw(circle(at, 7), color=color, fill=PAPER, width=1)
    lines = [[at - 4, at + 4]]
    if positive:
        lines.append([at - 4j, at + 4j])
    panel.draw(*lines, color=color, width=1.3)


def ticks(panel: Panel, marks: list[complex], outward: complex, color: str) -> None:
    panel.draw(*([m - outward * 7, m + outward * 4] for m in marks), color=color, width=0.7)
    panel.draw(
        *([m - outward * (3 + 3j), m + outward * (3 + 3j)] for m in marks), color=color, width=1.3
    )


def dimensions(
    panel: Panel, marks: list[complex], texts: list[str], outward: complex, color: str = FAINT
) -> None:
    """A chain of dimensions, with each text on the outer side."""
    panel.draw([marks[0], marks[-1]], color=color, width=0.7)
    ticks(panel, marks, outward, color)
    ink = INK if color == FAINT else color
    for a, b, text in zip(marks, marks[1:], texts, strict=False):
        middle = (a + b) / 2
        if panel.is_free(box_beside(text, middle + outward * 3, outward, SMALL)):
            panel.write(text, middle + outward * 3, outward, ink, SMALL)
        else:
            panel.label(text, middle, outward, ink, SMALL, gap=17)
