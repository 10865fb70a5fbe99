"""The structure, or a piece of it, with its supports and the forces on it."""

import cmath
from collections.abc import Callable, Iterable, Mapping

from beamlab.draw import symbols
from beamlab.draw.actions import ARROW, draw_couple, draw_force
from beamlab.draw.givens import draw_imposed, write_notes
from beamlab.draw.lengths import FAR, draw_lengths
from beamlab.draw.scene import FAINT, INK, LOAD, REACTION, SMALL, Panel
from beamlab.draw.site import Site
from beamlab.draw.supports import draw_supports
from beamlab.draw.view import HAIR, View, clearest
from beamlab.draw.writing import ITALIC, UPRIGHT, clean, split_name
from beamlab.model.exact import symbols_in
from beamlab.model.layout import HINGED, Action, End, Node, Releases, Restraint, Segment, Spread
from beamlab.statics.bodies import links_in

__all__ = ["ARROW", "FAR", "Sketch", "draw_hinges", "hinge_point", "point_label", "problem"]

HINGE_OFFSET = 8  # pixels from a joint to a hinge that frees only one of its members
RELEASE_OFFSET = 18
RIGID_WIDTH = 2.3  # times that of other members
MOST_NAMED = 200
COMPASS = [cmath.rect(1, cmath.pi * k / 4) for k in (3, 1, 5, 7, 2, 4, 0, 6)]


class Sketch(Site):
    """Draw members first, then supports and loads, and names and dimensions last."""

    def __init__(self, view: View, values: bool = True) -> None:
        super().__init__(view, values)
        self.severed: set[End] = set()  # cut through, in a primary system
        self.unsprung: set[tuple[End, str]] = set()  # the elastic releases that are cut there

    def members(
        self,
        spans: Mapping[Segment, tuple[float, float]] | Iterable[Segment],
        color: str = INK,
        width: float = 3,
    ) -> None:
        """Whole segments, or stretches of t on them."""
        traces = self.view.traces
        self.spans = (
            dict(spans) if isinstance(spans, Mapping) else {s: (0, traces[s].end) for s in spans}
        )
        self.panel.draw(
            *(traces[s].outline(*span) for s, span in self.spans.items()), color=color, width=width
        )
        if rigid := [s for s in self.spans if s.stiffness.rigid]:
            lines = (traces[s].outline(*self.spans[s]) for s in rigid)
            self.panel.draw(*lines, color=color, width=width * RIGID_WIDTH)
        for end in self._ends():
            self.taken[end.node].append(self.view.leaving(end))
            self.bars[end.node].append(self.view.leaving(end))

    def _ends(self) -> list[End]:
        return [
            end
            for segment, span in self.spans.items()
            for end in segment.ends
            if span[end.side] == self.view.t(end)
        ]

    def undersides(self) -> None:
        lines, links = [], set(links_in(self.layout))
        for segment, (start, stop) in self.spans.items():
            trace = self.view.traces[segment]
            margin = min(9 / trace.pace, (stop - start) / 4)
            if not (self.layout.is_beam or segment in links):
                lines.append(trace.outline(start + margin, stop - margin, aside=-5))
        self.panel.draw(*lines, color=FAINT, width=0.9, dash=(4, 3))

    def hinges(self, more: Iterable[End] = (), radius: float = 4.2) -> None:
        """With `more`, which a primary system puts in. Bands leave room for the couples there."""
        more = list(more)
        for end in (*more, *self.severed):
            if end.node not in self.footing:  # over a support they are lifted above the band
                self.bands.raised.update(other.segment for other in end.node.ends)
        loose = {*more, *(end for end in self._ends() if end.hinged)}
        for node in dict.fromkeys(end.node for end in self._ends()):
            draw_hinges(self.panel, self.view, [end for end in node.ends if end in loose], radius)
        drawn = set(self._ends())
        for end in (end for end in self._ends() if end.releases):
            if all(other in drawn for other in end.node.ends):  # a free body ends at the joint
                kept = {q: k for q, k in end.releases.items() if (end, q) not in self.unsprung}
                draw_releases(self.panel, self.view, end, kept)

    def supports(self, restraints: Iterable[Restraint]) -> None:
        draw_supports(self, restraints)

    def loads(self, loads: Iterable[Action | Spread]) -> None:
        """Bands first and couples last, since each keeps clear of those before."""
        loads = list(loads)
        actions = [load for load in loads if isinstance(load, Action)]
        spreads = [load for load in loads if isinstance(load, Spread)]
        self.bands.draw(spreads, self.spans, self.values, actions)
        for action in sorted(actions, key=lambda action: abs(action.spin)):
            if self.values or (symbols_in(action.size) and not action.named):
                text = self.valued(action.name, action.size, self.layout.unit(action))
            else:
                text = self.write.name(action.name)
            self.action(action, text, ahead=action.pulls)

    def reactions(self, actions: Iterable[Action], units: bool = True) -> None:
        """In their true directions, so each is labelled by its size alone."""
        for action in (action for action in actions if action.size):
            way = self.layout.way(action.size)
            text = self.write.label(action.size * way)
            if units and not symbols_in(action.size):
                text += f" {self.layout.unit(action)}"
            self.action(action, text, REACTION, way)

    def action(
        self, action: Action, text: str, color: str = LOAD, way: int = 1, ahead: bool = False
    ) -> None:
        """`way` = -1 reverses it. An arrow that is `ahead` starts at its point, like a pull."""
        with self.panel.drawing(str(action.name)):
            if action.spin:
                draw_couple(self, action, text, color, action.spin * way)
            else:
                draw_force(self, action, text, color, way, ahead)

    def imposed(self) -> None:
        """Temperatures, settlements and stiffnesses, beside their places."""
        draw_imposed(self)

    def names(self, nodes: Iterable[Node]) -> None:
        for node in (node for node in nodes if node.name):
            at = self.view.node(node)
            bars = self.bars[node]
            in_line = len(bars) == 2 and abs(sum(bars)) < HAIR
            if in_line and not (
                any(end.releases for end in node.ends) or node in self.footing
            ):  # only a tick shows it
                self.panel.draw([at + bars[0] * side for side in (4j, -4j)], width=1, solid=False)
            marked = any(end.releases and end.releases != HINGED for end in node.ends)
            gap = 13 if marked or node in self.footing else 7
            if node in self.nests:
                way, gap = self.nests[node], 5
            elif self.footing.get(node) == -1j and any(not bar.imag for bar in bars):
                at -= 13j  # beside the support
                way = 1 if all(bar.real < 0.1 for bar in bars) else -1
                if node in self.flanked:
                    way = -self.flanked[node]
            else:
                wishes = self._wishes_for_name(node)
                way = clearest(self.taken[node], self._off_bands(at, wishes) or wishes)
            self.panel.label(point_label(self.view, node), at, way, gap=gap, first=True)

    def _off_bands(self, at: complex, ways: list[complex]) -> list[complex]:
        return [way for way in ways if not self.bands.covers(at + way * 14, margin=6)]

    def _wishes_for_name(self, node: Node) -> list[complex]:
        if not self.layout.is_beam:
            return self.outermost_first(COMPASS, self.view.node(node))
        wishes = [COMPASS[k] for k in (7, 2, 3, 0, 1, 5, 6, 4)]
        if node is self.layout.nodes[-1]:  # mirrored
            return [-wish.conjugate() for wish in wishes]
        return wishes

    def dimensions(self, nodes: list[Node] | None = None) -> None:
        draw_lengths(self, nodes or self.layout.nodes)


def draw_hinges(panel: Panel, view: View, loose: list[End], radius: float = 4.2) -> None:
    """Of the `loose` ends at one joint: on the joint, or on each of them if others stay joined."""
    if not loose:
        return
    node = loose[0].node
    rigid = len(node.ends) - len(loose)
    if any(r.action.spin for r in view.layout.restraints_at(node)):
        rigid += 1  # the clamp
    if rigid <= 1:
        symbols.hinge(panel, view.node(node), radius)
    else:
        for end in loose:
            symbols.hinge(panel, hinge_point(view, end), radius)


def draw_releases(panel: Panel, view: View, end: End, releases: Releases) -> None:
    """All but a plain hinge. A mark stands off its node where that has other things to show."""
    along, at = view.leaving(end), view.node(end.node)
    held = view.layout.restraints_at(end.node)
    if releases.keys() == {"M"} and len(end.node.ends) == 2:  # it may stand on a prop
        held = [restraint for restraint in held if restraint.action.spin]
    if len(end.node.ends) > 2 or held:
        at += along * RELEASE_OFFSET
    if releases.get("M"):
        symbols.hinge(panel, at, 3.2)
        symbols.spiral(panel, at, along)
    for quantity, mark, way in (("Q", symbols.slide, along * 1j), ("N", symbols.sleeve, along)):
        if quantity in releases:
            at += along * RELEASE_OFFSET if len(releases) > 1 else 0
            mark(panel, at, along)
            if releases[quantity]:
                symbols.zigzag(panel, at + along * (19j if quantity == "Q" else 3 + 12j), way)


def hinge_point(view: View, end: End) -> complex:
    """On the member that it frees, and so far along that its circle clears those that run on."""
    way = view.leaving(end)
    others = (view.leaving(other) / way for other in end.node.ends if other != end)
    sine = min((abs(turn.imag) for turn in others if turn.real > 0), default=1)
    return view.node(end.node) + way * HINGE_OFFSET / max(sine, 1 / 3)


def point_label(view: View, node: Node) -> str:
    name = split_name(node.name)
    return view.writer.name(name) if name.sub else f"{ITALIC}{clean(node.name)}{UPRIGHT}"


def problem(
    view: View, reactions: Iterable[Action] = (), marked: Callable[[Sketch], None] | None = None
) -> Panel:
    """The sketch of a problem statement. `marked` may add to it before its names are placed."""
    layout = view.layout
    sketch = Sketch(view)
    sketch.members(layout.segments)
    sketch.undersides()
    sketch.supports(layout.restraints)
    sketch.hinges()
    sketch.loads(layout.loads)
    sketch.reactions(reactions)
    if len(layout.segments) > MOST_NAMED:
        sketch.panel.forget_labels()
        sketch.panel.label("too many parts to label", view.centre, 1j, FAINT, SMALL, gap=60)
        return sketch.panel
    if marked:
        marked(sketch)
    sketch.imposed()
    sketch.names(layout.nodes)
    sketch.dimensions()
    write_notes(sketch)
    return sketch.panel
