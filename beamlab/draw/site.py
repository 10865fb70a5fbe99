"""What stands around each node of a sketch, so that the next mark can keep off it."""

from collections import defaultdict

from beamlab.draw.bands import Bands
from beamlab.draw.scene import Panel
from beamlab.draw.steady import note_site
from beamlab.draw.view import View, alignment
from beamlab.draw.wedges import Wedge, draw_wedges
from beamlab.elastic.mohr import UNIT
from beamlab.model.exact import Exact, Number, symbols_in, to_sympy
from beamlab.model.layout import Action, Name, Node, Segment


class Site:
    """One panel, and the directions around each node that are taken."""

    def __init__(self, view: View, values: bool = True) -> None:
        """Without `values`, loads are labelled by their names alone."""
        self.view = view
        self.layout = view.layout
        self.write = view.writer
        self.values = values
        self.panel = Panel()
        self.spans: dict[Segment, tuple[float, float]] = {}
        self.taken: defaultdict[Node, list[complex]] = defaultdict(list)
        self.bars: defaultdict[Node, list[complex]] = defaultdict(list)
        self.footing: dict[Node, complex] = {}  # toward its support; short for a wall
        self.seats: dict[Node, complex] = {}  # from a node to a support that stands on a bracket
        self.flanked: dict[Node, complex] = {}  # the side of its support that an arrow takes
        self.ahead: set[tuple[Node, complex]] = set()  # the arrows that start at their point
        self.stacked: dict[tuple[Node, complex], float] = {}  # how far the arrows reach
        self.curls: defaultdict[Node, int] = defaultdict(int)
        self.nests: dict[Node, complex] = {}  # the side on which a couple encloses its name
        self.bands = Bands(view, self.panel)
        self.wedges: list[Wedge] = []  # the angles at centres that are still to be drawn
        self.arrows: dict[Action, tuple[complex, complex]] = {}  # each one's near and far end
        note_site(self)

    def mark_wedges(self) -> None:
        """All at once, since each must keep clear of the others' legs."""
        draw_wedges(self.panel, self.wedges)
        self.wedges.clear()

    def outermost_first(self, ways: list[complex], at: complex) -> list[complex]:
        outward = at - self.view.centre
        return sorted(ways, key=lambda way: -alignment(way, outward))

    def valued(self, name: Name, value: Number, unit: str) -> str:
        """F = 50 kN; but just P for a force that was given as P."""
        if symbols_in(value):
            return self.write.number(value)
        if name == UNIT:
            return self.write.name(name)
        return f"{self.write.name(name)} = {self.write.number(value)} {unit}"

    def length(self, value: Number) -> str:
        """A sum keeps its terms: l/2 − a, not (l − 2a)/2."""
        if not symbols_in(value):
            return f"{self.write.number(value)} {self.layout.units.length}"
        assert isinstance(value, Exact)
        if len(value.top) > 1 and not (value.bottom or self.write.decimals):
            return self.write.expression(to_sympy(value).expand())
        return self.write.number(value)
