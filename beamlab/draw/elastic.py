"""Pictures for the energy methods: a primary system, a unit state, Vereshchagin's areas."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from beamlab.draw import symbols
from beamlab.draw.convention import Convention, name_in
from beamlab.draw.diagram import COLOURS
from beamlab.draw.picture import Picture, stacked, tiled
from beamlab.draw.pieces import section_forces
from beamlab.draw.plots import arranged, diagram_of, reactions_of, titled
from beamlab.draw.scene import FAINT, INK, INTERNAL, LOAD, PAPER, SMALL, Panel
from beamlab.draw.sketch import Sketch, hinge_point, point_label, problem
from beamlab.draw.view import PARALLEL, View, alignment
from beamlab.draw.words import course
from beamlab.draw.writing import Writer, unstyled
from beamlab.elastic.areas import Area, Unbroken
from beamlab.elastic.coordinates import Coordinates
from beamlab.elastic.primary import Redundant, SectionForce
from beamlab.model.layout import Action, End, Name, Restraint
from beamlab.statics.equilibrium import State
from beamlab.statics.extremes import Ordinate

AREAS_WIDTH, AREAS_HEIGHT = 300, 46
NEAR = 10  # how far from its member an arrow lies
ASTRIDE = 28  # from a hinge to the centre of each of its couples
CLEAR_OF_A_SUPPORT = 7  # more
PAIR = 26  # the radius of unit couples about a hinge
OPENED = 96  # from the middle of an enlarged cut to each face
ALONG_A_LINK = 0.28  # of its length; diagonals cross at the middle
CUT = 11  # how far from its node a cut or a section is drawn


def released(view: View, redundants: Sequence[Redundant]) -> Sketch:
    """The structure without these restraints."""
    layout = view.layout
    sketch = Sketch(view)
    sketch.members(layout.segments)
    sketch.undersides()
    sketch.supports(r for r in layout.restraints if r not in redundants)
    cuts = [r for r in redundants if isinstance(r, SectionForce)]
    severed = sketch.severed = {cut.end for cut in cuts if cut.quantity != "M"}
    sketch.unsprung = {(end, cut.quantity) for cut in cuts for end in cut.springs}
    sketch.hinges(cut.end for cut in cuts if cut.end not in severed)
    sketch.bands.raised.update(
        end.segment for cut in cuts if cut.quantity == "M" for end in cut.end.node.ends
    )
    for end in severed:
        way = view.leaving(end)
        at = _cut_point(view, end)
        sketch.panel.draw([at - way * 3, at + way * 3], color=PAPER, width=5)
        sketch.panel.draw(*([at + way * (s - 6j), at + way * (s + 6j)] for s in (-3, 3)))
    return sketch


def _cut_point(view: View, end: End) -> complex:
    """A straight link has one force throughout, so its cut can keep clear of the joint."""
    segment, trace = end.segment, view.traces[end.segment]
    if segment.pinned and not trace.curved and not any(segment.load):
        return trace.at(trace.end * (1 - ALONG_A_LINK if end.side else ALONG_A_LINK))
    return view.node(end.node) + view.leaving(end) * CUT


def redundant_arrows(sketch: Sketch, redundant: Redundant, text: str) -> None:
    """A reaction is one arrow; an internal force is a pair."""
    if isinstance(redundant, Restraint):
        sketch.action(redundant.action, text, INTERNAL)
        return
    panel, end = sketch.panel, redundant.end
    way = sketch.view.leaving(end)
    ahead = -way if end.side else way
    severed = redundant.quantity != "M" or end in sketch.severed
    at = sketch.view.node(end.node)
    if severed:
        at = _cut_point(sketch.view, end)
    elif len(end.node.ends) > 2:  # the hinge is beside the joint
        at = hinge_point(sketch.view, end)
    # Beyond any band of load, on the side away from a support or from the structure.
    across = max(
        (ahead * 1j, ahead * -1j),
        key=lambda side: (
            -round(alignment(side, sketch.footing.get(end.node, 0j))),
            alignment(side, at - sketch.view.centre) + side.imag,
        ),
    )
    if redundant.quantity == "M":
        # Each bulges toward the hinge, as it would toward a cut.
        aside = ASTRIDE + (CLEAR_OF_A_SUPPORT if end.node in sketch.footing else 0)
        for face, spin in ((-ahead, 1), (ahead, -1)):
            symbols.curl(panel, at + face * aside, -face, spin, INTERNAL, 18, 1.9)
        panel.label(text, at + across * 16, across, INTERNAL, first=True)
        sketch.taken[end.node].append(across)
    elif redundant.quantity == "N":
        at += across * sketch.bands.beyond(at, across, NEAR, 0)
        pairs = [(at + ahead * 36 * s, at + ahead * 5 * s) for s in (1, -1)]
        symbols.arrows(panel, pairs, INTERNAL, 1.4)
        panel.label(text, at + across * 4, across, INTERNAL)
    else:
        pairs = [(at + ahead * s * (7 + 3j), at + ahead * s * (7 + 44j)) for s in (1, -1)]
        symbols.arrows(panel, pairs, INTERNAL, 1.4)
        panel.label(text, pairs[1][1], -ahead * 1j, INTERNAL)


def _across_a_hinge(sketch: Sketch, couples: list[Action]) -> None:
    """Two unit couples that face each other, each across the member that it turns."""
    view, node = sketch.view, couples[0].node
    turned = [couple.end for couple in couples]
    for couple in couples:
        way = view.leaving(couple.end or next(end for end in node.ends if end not in turned))
        symbols.curl(sketch.panel, view.node(node), way, couple.spin, LOAD, PAIR, 1.5)
        above = max(way * 1j, way * -1j, key=lambda side: side.imag)
        sketch.panel.label("1", view.node(node) + (way + above) * PAIR * 0.7, way + above, LOAD)


def _across_a_slide(sketch: Sketch, forces: list[Action]) -> None:
    """Two unit forces at one joint, each a little way along the member that it pushes."""
    view, node = sketch.view, forces[0].node
    pushed = [force.end for force in forces]
    for force in forces:
        along = view.leaving(force.end or next(end for end in node.ends if end not in pushed))
        way, at = view.direction(force.direction), view.node(node) + along * ASTRIDE
        if abs(alignment(way, along)) > PARALLEL:
            at += along * NEAR + min(along * 1j, along * -1j, key=lambda s: s.imag) * 2 * NEAR
            tail, tip, side = at - way * 18, at + way * 18, -1j
        else:
            tail, tip, side = at - way * 44, at - way * 3, along
        symbols.arrows(sketch.panel, [(tail, tip)], LOAD)
        sketch.panel.label("1", (tail + tip) / 2, side, LOAD)


def primary_system(
    view: View, redundants: Sequence[Redundant], names: Mapping[Redundant, Name]
) -> Picture:
    """With the redundants that have `names`. A cut with several is shown enlarged beside it."""
    sketch = released(view, redundants)
    sketch.loads(view.layout.loads)
    cuts = defaultdict[End, dict[str, str]](dict)
    for redundant, name in names.items():
        if isinstance(redundant, SectionForce):
            cuts[redundant.end][redundant.quantity] = view.writer.name(name)
    for redundant, name in names.items():
        if isinstance(redundant, Restraint) or len(cuts[redundant.end]) == 1:
            redundant_arrows(sketch, redundant, view.writer.name(name))
    sketch.imposed()
    sketch.names(view.layout.nodes)
    opened = [_opened(view, end, texts) for end, texts in cuts.items() if len(texts) > 1]
    alt = f"The primary system with its loads and the redundants {', '.join(map(str, names.values()))}."
    return tiled([sketch.panel, *opened], alt)


def _opened(view: View, end: End, texts: Mapping[str, str]) -> Panel:
    """The two faces of a cut, drawn apart."""
    panel, ahead = Panel(), view.leaving(end) * (-1 if end.side else 1)
    letter = point_label(view, end.node)
    for outward in (ahead, -ahead):
        face = -outward * OPENED
        panel.draw([face - outward * 34, face], width=3)
        section_forces(panel, face, outward, outward == ahead, texts)
        own = outward != view.leaving(end)  # the face of the member that is cut loose
        panel.label(f"{letter}'" if own else letter, face - outward * 14, outward * 1j)
    panel.settle()
    below = complex((panel.bounds.left + panel.bounds.right) / 2, panel.bounds.bottom - 6)
    panel.write(f"The cut at {letter}", below, -1j, FAINT, SMALL)
    return panel


class Shown(NamedTuple):
    """The diagram of one quantity in one state, under the state's index."""

    state: State
    quantity: str
    sub: str = ""
    unit: bool = False


class Diagrams(NamedTuple):
    """Draws the diagrams of a working, whose only use is to be multiplied."""

    view: View
    convention: Convention
    coordinates: Coordinates | None

    def case(
        self,
        redundants: Sequence[Redundant],
        loads: list[Action] | tuple[Redundant, Name] | None,
        shown: Sequence[Shown],
        reactions: State | None,
        unfound: Collection[Name] = (),
    ) -> Picture:
        """One load case on the primary system: given forces, one redundant of 1, or the real loads.

        Its reactions are shown, but for those that the working has left `unfound`.
        """
        view, layout = self.view, self.view.layout
        sketch = released(view, redundants)
        if isinstance(loads, tuple):
            redundant_arrows(sketch, loads[0], f"{view.writer.name(loads[1])} = 1")
        elif loads and len(loads) == 2 and loads[0].spin and loads[0].node is loads[1].node:
            _across_a_hinge(sketch, loads)
        elif loads and len(loads) == 2 and loads[0].node is loads[1].node:
            _across_a_slide(sketch, loads)
        else:
            sketch.bands.raised.clear()  # no redundant needs the room
            sketch.loads(layout.loads if loads is None else loads)
        if reactions and (layout.is_beam or len(layout.restraints) <= 4):
            kept = zip(layout.restraints, reactions_of(reactions), strict=True)
            found = (a for r, a in kept if r not in redundants and r.action.name not in unfound)
            sketch.reactions(found, units=False)
        cause = "the loads" if loads is None else "a unit load"
        return self._beside(sketch, shown, f"The system under {cause}.")

    def factors(self, redundants: Sequence[Redundant], shown: Sequence[Shown]) -> Picture:
        """Beside the bare system, which has the letters and the lengths."""
        return self._beside(released(self.view, redundants), shown, "The diagrams to multiply.")

    def _beside(self, sketch: Sketch, shown: Sequence[Shown], alt: str) -> Picture:
        sketch.names(self.view.layout.nodes)
        sketch.dimensions()
        height = 46 if self.view.layout.is_beam else 30
        drawn = [self._drawn(one, height) for one in shown]
        panels = [sketch.panel, *(panel for panel, _ in drawn)]
        return arranged(self.view, panels, " ".join([alt, *(words for _, words in drawn)]))

    def _drawn(self, shown: Shown, height: float) -> tuple[Panel, str]:
        """A diagram, and the same in words."""
        view, (state, quantity, index, unit) = self.view, shown
        colours = "unit" if unit else ""
        diagram = diagram_of(
            view, state, quantity, self.convention, colours, height, self.coordinates
        )
        diagram.part()
        # Nothing calculates an extreme. Between two zeros, though, it is the only height there is.
        readings = diagram.readings
        readings.placed = False
        for segment in readings.turning:
            is_sag = all(readings.nil(readings.at[end]) for end in segment.ends)
            if not (
                view.traces[segment].bow or (is_sag and readings.degrees[segment] in (2, None))
            ):
                readings.turning[segment] = []
        name = name_in(self.convention, quantity)
        text = view.writer.name(Name(name.letter, ",".join(filter(None, (name.sub, index)))))
        units = "" if unit else view.layout.units.of(quantity)
        panel = diagram.draw(text, units, signs=quantity != "M", bar=unit)
        words = course(diagram.readings, quantity, diagram.links, units=not unit)
        return panel, f"{'Unit diagram' if unit else 'Diagram'} {unstyled(text)}: {words}"

    def critical(self, state: State, peak: Ordinate) -> Picture:
        """The problem and its moments, with the section where they are greatest."""
        view = self.view
        trace, t = view.traces[peak.segment], view.layout.approx(peak.t)
        ordinate, ends = t, peak.node.ends if peak.node else []
        # On a joint, or at a jump, it could be either member's.
        if ends[1:] and (not view.layout.is_beam or len({state.at("M", end) for end in ends}) > 1):
            inset = min(CUT / trace.pace, trace.end / 4)
            t = min(max(t, inset), trace.end - inset)
        at, across = trace.at(t), trace.along(t) * 1j

        def marked(sketch: Sketch) -> None:
            sketch.panel.draw([at - across * 12, at + across * 12], color=INTERNAL, width=2.2)
            sketch.panel.label("critical section", at - across * 12, -across, INTERNAL, SMALL)

        diagram = diagram_of(view, state, "M", self.convention, coordinates=self.coordinates)
        panel = titled(diagram, "M", self.convention)
        stem = [trace.at(ordinate), diagram.tip(peak.segment, ordinate)]
        panel.draw(stem, color=INTERNAL, width=2.2, solid=False)
        alt = f"The critical section is in {peak.segment.name}. {course(diagram.readings, 'M')}"
        return arranged(view, [problem(view, reactions_of(state), marked), panel], alt)


def multiplied(
    view: View, stretch: Unbroken, areas: Sequence[Area], first: int, side: int, origin: int
) -> Picture:
    """Each area on an axis of its own, with its centroid above the ordinate of the straight diagram.

    The centroids are measured from the end `origin`, unless that diagram is level.
    """
    layout, write, length = view.layout, view.writer, stretch.length
    end, measure = layout.approx(length), Sketch(view).length
    stations = [end * i / 40 for i in range(41)]
    outlines = [area.outline.function(layout.sample) for area in areas]
    scale = AREAS_HEIGHT / max(abs(f(t)) for f in outlines for t in stations)
    centres = [float(area.centre) * AREAS_WIDTH for area in areas]
    panels = []
    for i, (area, function) in enumerate(zip(areas, outlines, strict=True)):
        heights = [function(t) * scale * side for t in stations]
        panels.append(_area_strip(write, area, heights, Name("omega", str(first + i))))
        across = -1j if sum(heights) > 0 else 1j
        marks = sorted([origin * AREAS_WIDTH, centres[i]])
        if stretch.line.degree:
            text = measure(length * area.centre_from(origin))
            symbols.dimensions(panels[-1], [x + across * 9 for x in marks], [text], across)
    function = stretch.line.function(layout.sample)
    scale = AREAS_HEIGHT * 0.8 * side / max(abs(function(0)), abs(function(end)))
    panel = _strip([function(t) * scale for t in stations], "unit")
    for i, (area, x) in enumerate(zip(areas, centres, strict=True)):
        tip = complex(x, function(float(area.centre) * end) * scale)
        panel.draw([complex(x, 0), tip], width=2)
        name = write.name(Name("eta", str(first + i)))
        panel.label(name, tip, 1j if tip.imag > 0 else -1j, size=SMALL)
    for edge, share, way in zip(stretch.ends, (0, 1), (-1, 1), strict=True):
        panel.label(point_label(view, edge.node), complex(share * AREAS_WIDTH), way, gap=6)
        if value := stretch.line.at(length * share):
            tip = complex(share * AREAS_WIDTH, function(end * share) * scale)
            panel.label(write.number(value), tip, 1j if tip.imag > 0 else -1j, gap=3)
    panel.settle()
    level = 1j * (panel.bounds.bottom - 8)
    symbols.dimensions(panel, [level, level + AREAS_WIDTH], [measure(length)], -1j)
    kinds = ", ".join(area.kind for area in areas)
    return stacked(
        [*panels, panel],
        f"From {' to '.join(edge.node.name for edge in stretch.ends)}: {kinds}; each centroid is"
        " above its ordinate of the straight diagram.",
        centres,
    )


def _area_strip(write: Writer, area: Area, heights: list[float], name: Name) -> Panel:
    """With its height, its centroid and its name."""
    panel = _strip(heights, "M")
    steps = len(heights) - 1
    middle = steps // 2
    if area.over_chord:
        top = middle
    else:  # the highest station; on a rectangle, the middle one
        top = max(range(steps + 1), key=lambda k: (round(abs(heights[k]), 6), -abs(k - middle)))
    tip = complex(AREAS_WIDTH * top / steps, heights[top])
    panel.label(write.number(area.height), tip, 1j if tip.imag > 0 else -1j, gap=3)
    level = sum(h * h for h in heights) / (2 * sum(heights))
    centroid = complex(float(area.centre) * AREAS_WIDTH, level)
    panel.draw(symbols.circle(centroid, 3), fill=INK, color=PAPER, width=1)
    panel.write(write.name(name), -14 + 0j, -1)
    return panel


def _strip(heights: list[float], colours: str) -> Panel:
    panel = Panel()
    line, hatch, fill = COLOURS[colours]
    tips = [complex(AREAS_WIDTH * i / (len(heights) - 1), h) for i, h in enumerate(heights)]
    panel.draw([0j, *tips, complex(AREAS_WIDTH)], color=line, fill=fill, width=1.4)
    panel.draw(*([complex(tip.real), tip] for tip in tips), color=hatch, width=0.7)
    panel.draw([0j, complex(AREAS_WIDTH)], width=1.5)
    return panel


def cross_section(width: float, height: float, texts: tuple[str, str] | tuple[str]) -> Picture:
    """A rectangle with both its sizes, or a circle with its diameter."""
    panel = Panel()
    scale = 110 / max(width, height)
    b, h = width * scale, height * scale
    outline = (
        [0j, complex(b), complex(b, h), 1j * h]
        if len(texts) == 2
        else symbols.circle(complex(b, h) / 2, b / 2, 64)
    )
    panel.draw(outline, fill="#e4e4e4", width=1.8)
    panel.draw([complex(-10, h / 2), complex(b + 10, h / 2)], color=FAINT, width=0.7, dash=(8, 3))
    symbols.dimensions(panel, [-14j, b - 14j], [texts[0]], -1j)
    if len(texts) == 2:
        symbols.dimensions(panel, [complex(b + 22), complex(b + 22, h)], [texts[1]], 1)
    return stacked([panel], f"The cross-section: {unstyled(' by '.join(texts))}.")
