"""The structure, or a piece of it, with its supports and the forces on it."""

import cmath
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import pairwise

import sympy

from beamlab.draw import symbols
from beamlab.draw.bands import Bands
from beamlab.draw.scene import FAINT, INK, LOAD, REACTION, SMALL, Panel
from beamlab.draw.view import HAIR, PARALLEL, View, alignment, clearest
from beamlab.draw.writing import ITALIC, UPRIGHT, clean, split_name
from beamlab.elastic.mohr import UNIT
from beamlab.model.exact import Number, symbols_in
from beamlab.model.layout import SPINS, Action, End, Name, Node, Restraint, Segment, Spread
from beamlab.model.parts import Settlement, Spring, Temperature, sizes_of

ARROW = 44
HINGE_OFFSET = 7  # pixels from a joint to a hinge that frees only one of its members
FAR = 270  # pixels, past which an arc's centre is not drawn
MOST_NAMED = 200
COMPASS = [cmath.rect(1, cmath.pi * k / 4) for k in (3, 1, 5, 7, 2, 4, 0, 6)]


class Sketch:
    """Draws on one panel, and remembers which directions around each node are taken."""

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
        self.footing: dict[Node, complex] = {}
        self.severed: set[End] = set()  # cut through, in a primary system
        self.ahead: set[tuple[Node, complex]] = (
            set()
        )  # the forces whose arrows start at their point
        self.bands = Bands(view, self.panel)
        self._stacked: dict[tuple[Node, complex], float] = {}
        self._curls: defaultdict[Node, int] = defaultdict(int)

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
        lines = []
        for segment, (start, stop) in self.spans.items():
            trace = self.view.traces[segment]
            margin = min(9 / trace.radius, (stop - start) / 4)
            link = all(segment.hinges) and not any(segment.load) and not trace.turn
            if not (self.layout.is_beam or link):
                lines.append(trace.outline(start + margin, stop - margin, aside=-5))
        self.panel.draw(*lines, color=FAINT, width=0.9, dash=(4, 3))

    def hinges(self, more: Iterable[End] = (), radius: float = 4.2) -> None:
        loose = {*more, *(end for end in self._ends() if end.hinged)}
        for node in dict.fromkeys(end.node for end in self._ends()):
            ends = [end for end in node.ends if end in loose]
            at = self.view.node(node)
            rigid = len(node.ends) - len(ends)
            if ends and rigid <= 1:  # no two members are left joined
                symbols.hinge(self.panel, at, radius)
            else:
                for end in ends:
                    symbols.hinge(self.panel, at + self.view.leaving(end) * HINGE_OFFSET, radius)

    def supports(self, restraints: Iterable[Restraint]) -> None:
        """Each support by the restraints that it has, which in a primary system may be fewer."""
        groups: defaultdict[tuple[Node, int], list[Restraint]] = defaultdict(list)
        for restraint in restraints:
            groups[restraint.action.node, id(restraint.action.part)].append(restraint)
        for (node, _), held in groups.items():
            self._support(node, held)

    def _support(self, node: Node, held: list[Restraint]) -> None:
        at = self.view.node(node)
        lines = [self.view.direction(r.action.direction) for r in held if not r.action.spin]
        clamped = any(r.action.spin for r in held)
        elastic = isinstance(held[0].action.part, Spring)
        walled = clamped and not elastic
        if walled:
            away = self._clamp(node, lines)
        elif clamped:
            beside = [self._prop(node, lines, elastic)] if lines else []
            away = clearest([*self.taken[node], *beside], [-1, 1, 1j, -1j])
            symbols.coil(self.panel, at, away)
        else:
            away = self._prop(node, lines, elastic)
            if len(node.ends) == 1:  # under a joint it would pass for a hinge
                symbols.hinge(self.panel, at, 2.8)
        self.taken[node].append(away)
        self.footing.setdefault(node, away * (0.3 if walled else 1))
        units = self.layout.units
        for restraint in held:
            if restraint.spring and self.values:
                unit = f"{units.moment}/rad" if restraint.action.spin else units.intensity
                text = self.valued(Name("k"), restraint.spring, unit)
                self.panel.label(text, at + away * 14, away * 1j, size=SMALL, gap=17)

    def _clamp(self, node: Node, lines: list[complex]) -> complex:
        """Draws a wall, or a clamp that slides. Returns the side of the node that it is on."""
        at = self.view.node(node)
        if len(node.ends) == 1:
            outward = -sum(self.bars[node])
            away = outward / abs(outward)
        else:
            away = clearest(self.taken[node], [-1j, -1, 1, 1j], 0.1)
            self.taken[node] += [away * 1j, away * -1j]
        if len(lines) == 2:
            symbols.wall(self.panel, at, away)
        else:
            self._slider(at, away, lines)
        return away

    def _prop(self, node: Node, lines: list[complex], elastic: bool) -> complex:
        """Draws a pin, a spring or a roller. Returns the side of the node that it is on."""
        at = self.view.node(node)
        if len(lines) == 2:
            away = clearest(self.taken[node], [-1j, -1, 1, 1j])
            symbols.pin(self.panel, at, away)
            return away
        wishes = [-lines[0], lines[0]] if lines[0].imag else self._outermost_first([1, -1], at)
        away = clearest(self.taken[node], wishes)
        if elastic:
            symbols.spring(self.panel, at, away)
        else:
            symbols.roller(self.panel, at, away)
        return away

    def _outermost_first(self, ways: list[complex], at: complex) -> list[complex]:
        outward = at - self.view.centre
        return sorted(ways, key=lambda way: -alignment(way, outward))

    def _slider(self, at: complex, away: complex, lines: list[complex]) -> None:
        """A clamp that slides."""
        across = away if not lines or abs(alignment(lines[0], away)) > 0.5 else -lines[0]
        self.panel.draw([at - across * 13j, at + across * 13j], width=2.4)
        self.panel.draw(*(symbols.circle(at + across * (4.5 + s), 3) for s in (7j, -7j)), width=1)
        symbols.ground(self.panel, at + across * 8, across)

    def valued(self, name: Name, value: Number, unit: str) -> str:
        """F = 50 kN; but just P for a force that was given as P."""
        if symbols_in(value):
            return self.write.number(value)
        if name == UNIT:
            return self.write.name(name)
        return f"{self.write.name(name)} = {self.write.number(value)} {unit}"

    def loads(self, loads: Iterable[Action | Spread]) -> None:
        loads = list(loads)
        for spread in (load for load in loads if isinstance(load, Spread)):
            self.bands.draw(spread, self.spans, self.values)
        for action in (load for load in loads if isinstance(load, Action)):
            if self.values or symbols_in(action.size):
                text = self.valued(action.name, action.size, self.layout.unit(action))
            else:
                text = self.write.name(action.name)
            self.action(action, text)
            x, y = action.direction
            if x and y and self.values and getattr(action.part, "angle", None) is not None:
                self._slant(action)

    def _slant(self, action: Action) -> None:
        """Marks the angle of the force that was just drawn."""
        at = self.view.node(action.node)
        way = self.taken[action.node][-1]
        level = 1 if way.real > 0 else -1
        sweep = cmath.phase(way / level)
        self.panel.draw(
            [at + level * cmath.rect(24, sweep * i / 8) for i in range(9)],
            [at, at + level * 32],
            color=LOAD,
            width=0.7,
        )
        degrees = abs(sweep) * 180 / cmath.pi
        given = getattr(action.part, "angle", None)
        if given is not None and given.is_number:
            middle = level * cmath.rect(1, sweep / 2)
            self.panel.label(
                f"{self.write.number(degrees)}°", at + middle * 24, middle, LOAD, SMALL
            )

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
        if action.spin:
            self._couple(action, text, color, action.spin * way)
            return
        node = action.node
        push = self.view.direction(action.direction) * way
        at = self.view.node(node)
        side = push if ahead else self._side(node, push, color == REACTION)
        if not ahead and any(alignment(side, bar) > PARALLEL for bar in self.bars[node]):
            at += self._beside_member(node, side) * 9
        near, far = self._stack(node, side)
        ends = at + side * far, at + side * near
        symbols.arrows(self.panel, [ends if alignment(side, push) < 0 else ends[::-1]], color)
        toward = side
        if not side.imag:
            toward += 0.5j if at.imag >= self.view.node(node).imag else -0.5j
        self.panel.label(text, ends[0], toward, color)
        self.taken[node].append(side)
        if side == push:
            self.ahead.add((node, push))

    def _beside_member(self, node: Node, along: complex) -> complex:
        """The side that has no band, or else the upper one."""
        sides = along * 1j, along * -1j
        return min(sides, key=lambda side: (bool(self.bands.height(node, side)), -side.imag))

    def _stack(self, node: Node, side: complex) -> tuple[float, float]:
        """How far from the node the next arrow on this side begins and ends."""
        key = node, complex(round(side.real, 2), round(side.imag, 2))
        footing = self.footing.get(node, 0j)
        if key in self._stacked:
            near = self._stacked[key]
        elif alignment(footing, side) > 0.9 * abs(footing):  # beyond the support
            near = 3 + symbols.SUPPORT * abs(footing)
        else:
            near = 3
        far = max(near + (ARROW if near < 10 else 34), self.bands.height(node, side) + 22)
        self._stacked[key] = far + 4
        return near, far

    def _inside_beam(self, node: Node) -> bool:
        return self.layout.is_beam and len(node.ends) > 1

    def _side(self, node: Node, push: complex, reaction: bool) -> complex:
        """Where an arrow lies: behind its point if there is room, or else ahead of it."""
        footing = self.footing.get(node, 0j)
        wishes = [-push, push]
        if reaction and abs(alignment(footing, push)) > 0.9:
            return footing  # beyond its support
        if reaction and abs(push.imag) > 0.99:
            wishes = [-1j, 1j]
        elif not push.imag:
            outward = (
                alignment(push, self.view.node(node) - self.view.centre) > 0.3 * self.view.box.right
            )
            if outward or self._inside_beam(node):
                wishes.reverse()
        return clearest([*self.bars[node], footing], wishes, 0.9)

    def _couple(self, action: Action, text: str, color: str, spin: int) -> None:
        node = action.node
        at = self.view.node(node)
        footing = self.footing.get(node, 0j)
        if action.end and len(node.ends) > 1:
            at += self.view.leaving(action.end) * 20
        walled = 0 < abs(footing) < 0.9
        loaded = [side for side in (1j, -1, 1, -1j) if self.bands.height(node, side)]
        wishes: list[complex] = [1j, -1j] if self._inside_beam(node) else [1j, -1, 1, -1j]
        facing = clearest(self.taken[node] + [side * 0.8 for side in loaded], wishes)
        if walled and color == REACTION:
            facing = footing / abs(footing)
        radius = (27 if walled else 18) + 9 * self._curls[node]
        self._curls[node] += 1
        middle = symbols.curl(
            self.panel, at, facing, spin, color, radius, 2.4 if radius > 20 else 3.5
        )
        toward = facing if facing.imag else facing + 0.7j
        self.panel.label(text, middle, toward, color, first=True)
        self.taken[node] += [facing, facing * (0.7 + 0.7j), facing * (0.7 - 0.7j)]

    def imposed(self) -> None:
        """Temperatures, settlements and stiffnesses, as notes."""
        write = self.write
        for part in self.layout.parts:
            if isinstance(part, Settlement):
                self._settlement(part)
            elif isinstance(part, Temperature):
                self._temperature(part)
        for segment in (s for s in self.spans if s.stiffness != 1):
            trace = self.view.traces[segment]
            terms = write.terms(segment.stiffness, f"{ITALIC}EI{UPRIGHT}")
            self.panel.label(
                write.join(terms),
                trace.at(trace.end / 2),
                -1j * trace.along(trace.end / 2),
                FAINT,
                SMALL,
                8,
            )

    def _given(self, value: sympy.Expr) -> str:
        return (
            self.write.expression(value) if value.free_symbols else self.write.number(float(value))
        )

    def _settlement(self, part: Settlement) -> None:
        moves = []
        for word, size in sizes_of(part).items():
            if word in SPINS:
                moves.append(f"{self._given(size)} rad {word}")
            elif size.is_number:
                moves.append(f"{self._given(size)} {self.layout.units.length} {word}")
            else:
                moves.append(f"{self._given(size)} {word}")
        at = self.view.node(self.layout.places[part.at])
        self.panel.label(f"moves {', '.join(moves)}", at - 14j, 1 - 0.2j, LOAD, SMALL, 20)

    def _temperature(self, part: Temperature) -> None:
        words = []
        for name, value in (("t", part.uniform), ("Δt", part.difference)):
            if value is not None:
                degrees = "" if sympy.S(value).free_symbols else "°"
                words.append(f"{ITALIC}{name}{UPRIGHT} = {self._given(value)}{degrees}")
        middle = sum(self.view.node(self.layout.places[p]) for p in (part.a, part.b)) / 2
        self.panel.label(", ".join(words), middle, -1j, LOAD, SMALL, 8)

    def names(self, nodes: Iterable[Node]) -> None:
        for node in nodes:
            at = self.view.node(node)
            bars = self.bars[node]
            in_line = len(bars) == 2 and abs(sum(bars)) < HAIR
            if in_line and not (node.hinged or node in self.footing):  # only a tick shows it
                self.panel.draw([at + bars[0] * side for side in (4j, -4j)], width=1, solid=False)
            if self.footing.get(node) == -1j and any(not bar.imag for bar in bars):
                at -= 13j  # beside the support
                way: complex = 1 if all(bar.real < 0.1 for bar in bars) else -1
            else:
                way = clearest(self.taken[node], self._wishes_for_name(node))
            gap = 13 if node in self.footing else 7
            self.panel.label(point_label(self.view, node), at, way, gap=gap, first=True)

    def _wishes_for_name(self, node: Node) -> list[complex]:
        if not self.layout.is_beam:
            return self._outermost_first(COMPASS, self.view.node(node))
        wishes = [COMPASS[k] for k in (7, 2, 3, 0, 1, 5, 6, 4)]
        if node is self.layout.nodes[-1]:  # mirrored
            return [-wish.conjugate() for wish in wishes]
        return wishes

    def radii(self) -> None:
        for segment in {s.shape.center: s for s in self.spans if s.shape.turn}.values():
            trace = self.view.traces[segment]
            centre = self.view.point(segment.shape.center)
            tip = trace.at(trace.end * 0.4)
            text = self.length(segment.shape.radius)
            if trace.radius > FAR:  # the centre of a flat arc is off the picture
                centre = tip + (centre - tip) * 50 / trace.radius
                text = f"radius {text}"
            else:
                self.panel.draw(
                    [centre - 4, centre + 4], [centre - 4j, centre + 4j], color=FAINT, width=0.8
                )
            symbols.arrows(self.panel, [(centre, tip)], FAINT, 0.7)
            self.panel.label(text, (centre + tip) / 2, (tip - centre) * 1j, size=SMALL)

    def dimensions(self, nodes: list[Node] | None = None) -> None:
        """Radii, and chains along the bottom and, in a frame, up the right side."""
        view, layout = self.view, self.layout
        self.radii()
        self.panel.settle()
        box = self.panel.bounds
        for axis, outward in ((0, -1j), (1, 1)):
            places = {
                round(layout.approx(n.position[axis]) * view.scale, 3): n
                for n in nodes or layout.nodes
            }
            chain = [places[key] for key in sorted(places)]
            if len(chain) > 1:
                points = [view.node(node) for node in chain]
                marks = [
                    complex(box.right + 12, p.imag) if axis else complex(p.real, box.bottom - 12)
                    for p in points
                ]
                texts = [
                    self.length(b.position[axis] - a.position[axis]) for a, b in pairwise(chain)
                ]
                symbols.dimensions(self.panel, marks, texts, outward)

    def length(self, value: Number) -> str:
        text = self.write.number(value)
        return text if symbols_in(value) else f"{text} {self.layout.units.length}"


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
    return sketch.panel
