"""The formula sheet."""

from collections.abc import Callable

import sympy

from beamlab import Beam, Convention, Couple, Distributed, Fixed, Force, Pin, Roller, side_by_side
from beamlab.draw.picture import Picture, gathered
from beamlab.draw.scene import INK
from beamlab.facade.showing import picture_of
from figures.lesson_02 import signs
from figures.pad import DOWN, RIGHT, Pad, beside

__all__ = ["cantilevers", "schools", "shapes", "signs", "simple_beams"]

F, M_0, q, a, b, l = sympy.symbols("F M_0 q a b l", positive=True)
SIMPLE = {
    "1. Force": Beam(a + b, Pin(0), Roller(a + b), Force(a, down=F)),
    "2. Couple": Beam(a + b, Pin(0), Roller(a + b), Couple(a, ccw=M_0)),
    "3. Uniform load": Beam(l, Pin(0), Roller(l), Distributed(0, l, down=q)),
    "4. Triangular load": Beam(l, Pin(0), Roller(l), Distributed(0, l, down=(q, 0))),
}
CANTILEVERS = {
    "5. Force": Beam(l, Fixed(0), Force(l, down=F)),
    "6. Couple": Beam(l, Fixed(0), Couple(l, ccw=M_0)),
    "7. Uniform load": Beam(l, Fixed(0), Distributed(0, l, down=q)),
    "8. Triangular load": Beam(l, Fixed(0), Distributed(0, l, down=(q, 0))),
}
# Each outline over 0…1, with a height of 1, and its centroid's distance from the right end.
SHAPES: dict[str, tuple[Callable[[float], float], float, str]] = {
    "rectangle": (lambda t: 1, 1 / 2, "$l/2$"),
    "triangle": (lambda t: t, 1 / 3, "$l/3$"),
    "parabolic segment": (lambda t: 4 * t * (1 - t), 1 / 2, "$l/2$"),
    "parabolic triangle": (lambda t: t**2, 1 / 4, "$l/4$"),
    "cubic triangle": (lambda t: t**3, 1 / 5, "$l/5$"),
}
LENGTH, HEIGHT = 150, 60


def _solved(beams: dict[str, Beam]) -> Picture:
    return picture_of(side_by_side({name: beam.solve() for name, beam in beams.items()}, "Q", "M"))


def schools() -> Picture:
    solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
    settings = [("NQM", "stretched"), ("NVM", "compressed"), ("NxQzMy", "stretched")]
    pictures = {
        ", ".join(setting): picture_of(solution, convention=Convention(*setting), share=0.3)
        for setting in settings
    }
    return gathered(pictures, 3)


def simple_beams() -> Picture:
    return _solved(SIMPLE)


def cantilevers() -> Picture:
    return _solved(CANTILEVERS)


def _shape(name: str) -> Pad:
    outline, back, distance = SHAPES[name]
    pad, centroid = Pad(), LENGTH * (1 - back)
    pad.diagram(0j, LENGTH + 0j, lambda t: HEIGHT * outline(t), "M")
    pad.guide(centroid + 0.45j * HEIGHT * outline(1 - back), centroid - 14j)
    pad.dot(centroid + 0.45j * HEIGHT * outline(1 - back), INK)
    pad.dimension([centroid - 14j, LENGTH - 14j], [distance], DOWN)
    pad.dimension([-42j, LENGTH - 42j], ["$l$"], DOWN)
    pad.dimension([LENGTH + 14 + 0j, complex(LENGTH + 14, HEIGHT)], ["$h$"], RIGHT)
    pad.caption(name)
    return pad


def shapes() -> Picture:
    return beside(*map(_shape, SHAPES), columns=3)
