"""The structure, or a piece of it, with its supports and the forces on it."""

import cmath
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import pairwise

from beamlab.draw import symbols
from beamlab.draw.bands import Bands
from beamlab.draw.scene import FAINT, INK, LOAD, REACTION, SMALL, Panel
from beamlab.draw.view import View, alignment, clearest
from beamlab.draw.writing import ITALIC, UPRIGHT, clean, split_name
from beamlab.model.exact import Number, symbols_in, to_sympy
from beamlab.model.layout import Action, End, Name, Node, Restraint, Segment, Spread
from beamlab.model.parts import Settlement, Spring, Temperature, sizes_of

ARROW = 44
FAR = 270  # pixels, past which an arc's centre is not drawn
MOST_NAMED = 200
COMPASS = [cmath.rect(1, cmath.pi * k / 4) for k in (3, 1, 5, 7, 2, 4, 0, 6)]


class Sketch:
    """Draws on one panel, and remembers which directions around each node are taken."""

    def __init__(self, view: View, values: bool = True) -> None:
        """Without `values`, loads are labelled by their names alone."""
        self.view, self.layout, self.write = view, view.layout, view.writer
        self.values, self.panel = values, Panel()
        self.spans: dict[Segment, tuple[float, float]] = {}
        self.taken: defaultdict[Node, list[complex]] = defaultdict(list)
        self.bars: defaultdict[Node, list[complex]] = defaultdict(list)
        self.footing: dict[Node, complex] = {}
        self.severed: set[End] = set()  # cut through, in a primary system
        self.bands = Bands(view, self.panel)
        self._stacked: defaultdict[tuple[Node, complex], float] = defaultdict(float)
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
            if span[end.side] == self.view.traces[segment].end * end.side
        ]

    def undersides(self) -> None:
        lines = []
        for segment, (start, stop) in self.spans.items():
            trace = self.view.traces[segment]
            margin = min(9 / trace.radius, (stop - start) / 4)
            if not (
                self.layout.is_beam
                or (all(segment.hinges) and not any(segment.load) and not trace.turn)
            ):
                lines.append(trace.outline(start + margin, stop - margin, aside=-5))
        self.panel.draw(*lines, color=FAINT, width=0.9, dash=(4, 3))

    def hinges(self, more: Iterable[End] = (), radius: float = 4.2) -> None:
        loose = {*more, *(end for end in self._ends() if end.hinged)}
        for node in dict.fromkeys(end.node for end in self._ends()):
            ends = [end for end in node.ends if end in loose]
            rigid = len(node.ends) - len(ends)
            if ends and rigid <= (node not in self.footing or len(node.ends) > 1):
                symbols.hinge(self.panel, self.view.node(node), radius)
            else:
                for end in ends:
                    symbols.hinge(
                        self.panel, self.view.node(node) + self.view.leaving(end) * 7, radius
                    )

    def supports(self, restraints: Iterable[Restraint]) -> None:
        """Each support by the restraints that it has, which in a primary system may be fewer."""
        groups: defaultdict[tuple[Node, int], list[Restraint]] = defaultdict(list)
        for restraint in restraints:
            groups[restraint.action.node, id(restraint.action.part)].append(restraint)
        for (node, _), held in groups.items():
            at, taken = self.view.node(node), self.taken[node]
            lines = [self.view.direction(r.action.direction) for r in held if not r.action.spin]
            clamped, elastic = len(lines) < len(held), isinstance(held[0].action.part, Spring)
            outward = -sum(self.bars[node])
            if clamped and not elastic:
                away = (
                    outward / abs(outward)
                    if len(node.ends) == 1
                    else clearest(taken, [-1j, -1, 1, 1j], 0.1)
                )
                (
                    symbols.wall(self.panel, at, away)
                    if len(lines) == 2
                    else self._slider(at, away, lines)
                )
                taken += [away, away * 1j, away * -1j][: 3 if len(node.ends) > 1 else 1]
            elif len(lines) == 2:
                away = clearest(taken, [-1j, -1, 1, 1j])
                symbols.pin(self.panel, at, away)
            elif lines:
                away = clearest(taken, [-lines[0], lines[0]])
                if not lines[0].imag:
                    away = clearest(
                        taken, sorted([1, -1], key=lambda w: -alignment(w, at - self.view.centre))
                    )
                (symbols.spring if elastic else symbols.roller)(self.panel, at, away)
            if clamped and elastic:
                away = clearest([*taken, away] if lines else taken, [-1, 1, 1j, -1j])
                symbols.coil(self.panel, at, away)
            if not clamped and len(node.ends) == 1:  # under a joint it would pass for a hinge
                symbols.hinge(self.panel, at, 2.8)
            taken.append(away)
            self.footing.setdefault(node, away * (0.3 if clamped and not elastic else 1))
            for restraint in (r for r in held if r.spring and self.values):
                unit = (
                    f"{self.layout.units.moment}/rad"
                    if restraint.action.spin
                    else self.layout.units.intensity
                )
                text = self.valued(Name("k"), restraint.spring or restraint.settlement, unit)
                self.panel.label(text, at + away * 14, away * 1j, size=SMALL, gap=17)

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
        if name.letter == "1":
            return self.write.name(name)
        return f"{self.write.name(name)} = {self.write.number(value)} {unit}"

    def loads(self, loads: Iterable[Action | Spread]) -> None:
        loads = list(loads)
        for spread in (load for load in loads if isinstance(load, Spread)):
            self.bands.draw(spread, self.spans, self.values)
        for action in (load for load in loads if isinstance(load, Action)):
            plain = not self.values and not to_sympy(action.size).is_Symbol
            self.action(
                action,
                (
                    self.write.name(action.name)
                    if plain
                    else self.valued(action.name, action.size, self.layout.unit(action))
                ),
            )
            x, y = action.direction
            if x and y and self.values and getattr(action.part, "angle", None) is not None:
                self._slant(action)

    def _slant(self, action: Action) -> None:
        at, way = self.view.node(action.node), self.taken[action.node][-1]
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
            unit = f" {self.layout.unit(action)}" * (units and not symbols_in(action.size))
            self.action(action, self.write.label(action.size * way) + unit, REACTION, way)

    def action(
        self, action: Action, text: str, color: str = LOAD, way: int = 1, ahead: bool = False
    ) -> None:
        """`way` = -1 reverses it. An arrow that is `ahead` starts at its point, like a pull."""
        if action.spin:
            self._couple(action, text, color, action.spin * way)
            return
        node, push = action.node, self.view.direction(action.direction) * way
        at, footing = self.view.node(node), self.footing.get(node, 0j)
        side = push if ahead else self._side(node, push, color == REACTION)
        if not ahead and any(
            alignment(side, bar) > 0.97 for bar in self.bars[node]
        ):  # beside the member
            asides = sorted(
                (side * 1j, side * -1j), key=lambda w: (bool(self.bands.height(node, w)), -w.imag)
            )
            at += asides[0] * 9
        supported = alignment(footing, side) > 0.9 * abs(footing)
        key = node, complex(round(side.real, 2), round(side.imag, 2))
        near = self._stacked[key] or 3 + symbols.SUPPORT * abs(footing) * supported
        far = max(near + (ARROW if near < 10 else 34), self.bands.height(node, side) + 22)
        self._stacked[key] = far + 4
        ends = at + side * far, at + side * near
        symbols.arrows(self.panel, [ends if alignment(side, push) < 0 else ends[::-1]], color)
        self.panel.label(
            text,
            ends[0],
            side if side.imag else side + (0.5j if at.imag >= self.view.node(node).imag else -0.5j),
            color,
        )
        self.taken[node].append(side)

    def _side(self, node: Node, push: complex, reaction: bool) -> complex:
        """Where an arrow lies: behind its point if there is room, or else ahead of it."""
        footing, wishes = self.footing.get(node, 0j), [-push, push]
        if reaction and abs(alignment(footing, push)) > 0.9:
            return footing  # beyond its support
        if reaction and abs(push.imag) > 0.99:
            wishes = [-1j, 1j]
        elif not push.imag:
            outward = (
                alignment(push, self.view.node(node) - self.view.centre) > 0.3 * self.view.box.right
            )
            wishes = wishes[::-1] if outward or (self.layout.is_beam and node.ends[1:]) else wishes
        return clearest([*self.bars[node], footing], wishes, 0.9)

    def _couple(self, action: Action, text: str, color: str, spin: int) -> None:
        node = action.node
        at, footing = self.view.node(node), self.footing.get(node, 0j)
        if action.end and len(node.ends) > 1:
            at += self.view.leaving(action.end) * 20
        walled = 0 < abs(footing) < 0.9
        loaded = [side for side in (1j, -1, 1, -1j) if self.bands.height(node, side)]
        wishes: list[complex] = (
            [1j, -1j] if self.layout.is_beam and node.ends[1:] else [1j, -1, 1, -1j]
        )
        facing = clearest(self.taken[node] + [side * 0.8 for side in loaded], wishes)
        if walled and color == REACTION:
            facing = footing / abs(footing)
        radius = (27 if walled else 18) + 9 * self._curls[node]
        self._curls[node] += 1
        middle = symbols.curl(
            self.panel, at, facing, spin, color, radius, 2.4 if radius > 20 else 3.5
        )
        self.panel.label(text, middle, facing + 0.7j * (not facing.imag), color, first=True)
        self.taken[node] += [facing, facing * (0.7 + 0.7j), facing * (0.7 - 0.7j)]

    def imposed(self) -> None:
        """Temperatures, settlements and stiffnesses, as notes."""
        write, length = self.write, self.layout.units.length
        for part in self.layout.parts:
            if isinstance(part, Settlement):
                words = [
                    f"{write.expression(v) if v.free_symbols else write.number(float(v))}"
                    f" {'rad ' if 'cw' in w else f'{length} ' * v.is_number}{w}"
                    for w, v in sizes_of(part).items()
                ]
                at = self.view.node(self.layout.places[part.at])
                self.panel.label(f"moves {', '.join(words)}", at - 14j, 1 - 0.2j, LOAD, SMALL, 20)
            elif isinstance(part, Temperature):
                pairs = (("t", part.uniform), ("Δt", part.difference))
                words = [
                    f"{ITALIC}{name}{UPRIGHT} ="
                    f" {write.expression(v) if v.free_symbols else write.number(float(v)) + '°'}"
                    for name, v in pairs
                    if v is not None
                ]
                middle = sum(self.view.node(self.layout.places[p]) for p in (part.a, part.b)) / 2
                self.panel.label(", ".join(words), middle, -1j, LOAD, SMALL, 8)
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

    def names(self, nodes: Iterable[Node]) -> None:
        for node in nodes:
            at = self.view.node(node)
            wishes = (
                [COMPASS[k] for k in (7, 2, 3, 0, 1, 5, 6, 4)]
                if self.layout.is_beam
                else sorted(COMPASS, key=lambda w: -alignment(w, at - self.view.centre))
            )
            if self.layout.is_beam and node is self.layout.nodes[-1]:
                wishes = [-wish.conjugate() for wish in wishes]
            way = clearest(self.taken[node], wishes)
            if (
                len(self.bars[node]) == 2
                and abs(sum(self.bars[node])) < 1e-6
                and not (node.hinged or node in self.footing)
            ):
                self.panel.draw(
                    [at + self.bars[node][0] * side for side in (4j, -4j)], width=1, solid=False
                )
            if self.footing.get(node) == -1j and any(not bar.imag for bar in self.bars[node]):
                at, way = (
                    at - 13j,
                    1 if all(bar.real < 0.1 for bar in self.bars[node]) else -1,
                )  # beside the support
            self.panel.label(
                point_label(self.view, node),
                at,
                way,
                gap=13 if node in self.footing else 7,
                first=True,
            )

    def dimensions(self, nodes: list[Node] | None = None) -> None:
        """Chains along the bottom and, in a frame, up the right side."""
        view, layout = self.view, self.layout
        for segment in {s.shape.center: s for s in self.spans if s.shape.turn}.values():
            trace, centre = view.traces[segment], view.point(segment.shape.center)
            tip = trace.at(trace.end * 0.4)
            text = self.length(segment.shape.radius)
            if trace.radius > FAR:  # the centre of a flat arc is off the picture
                centre, text = tip + (centre - tip) * 50 / trace.radius, f"radius {text}"
            else:
                self.panel.draw(
                    [centre - 4, centre + 4], [centre - 4j, centre + 4j], color=FAINT, width=0.8
                )
            symbols.arrows(self.panel, [(centre, tip)], FAINT, 0.7)
            self.panel.label(text, (centre + tip) / 2, (tip - centre) * 1j, size=SMALL)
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
        return self.write.number(value) + (
            "" if symbols_in(value) else f" {self.layout.units.length}"
        )


def point_label(view: View, node: Node) -> str:
    name = split_name(node.name)
    return view.writer.name(name) if name.sub else f"{ITALIC}{clean(node.name)}{UPRIGHT}"


def problem(view: View, reactions: Iterable[Action] = ()) -> Panel:
    """The sketch of a problem statement."""
    layout, sketch = view.layout, Sketch(view)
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
    sketch.imposed()
    sketch.names(layout.nodes)
    sketch.dimensions()
    return sketch.panel
