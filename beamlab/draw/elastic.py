"""Pictures for the energy methods: a primary system, a unit state, Vereshchagin's areas."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from beamlab.draw import symbols
from beamlab.draw.convention import Convention, name_in
from beamlab.draw.diagram import COLOURS
from beamlab.draw.picture import Picture, stacked, tiled
from beamlab.draw.pieces import section_forces
from beamlab.draw.plots import arranged, diagram_of, reactions_of
from beamlab.draw.scene import FAINT, INK, INTERNAL, PAPER, SMALL, Panel
from beamlab.draw.sketch import HINGE_OFFSET, Sketch, point_label
from beamlab.draw.view import View, alignment
from beamlab.draw.writing import Writer, unstyled
from beamlab.elastic.areas import Area, Unbroken
from beamlab.elastic.primary import Redundant, SectionForce
from beamlab.model.layout import Action, End, Name, Restraint
from beamlab.statics.equilibrium import State

AREAS_WIDTH, AREAS_HEIGHT = 300, 46
NEAR = 10  # how far from its member an arrow lies
LIFT = 22  # of a pair of couples, above the loads at its hinge
OPENED = 96  # from the middle of an enlarged cut to each face
ALONG_A_LINK = 0.28  # of its length; diagonals cross at the middle
CUT = 11  # how far from its node a cut is drawn


def released(view: View, redundants: Sequence[Redundant]) -> Sketch:
    """The structure without these restraints."""
    layout = view.layout
    sketch = Sketch(view)
    sketch.members(layout.segments)
    sketch.undersides()
    sketch.supports(r for r in layout.restraints if r not in redundants)
    cuts = [r for r in redundants if isinstance(r, SectionForce)]
    severed = sketch.severed = {cut.end for cut in cuts if cut.quantity != "M"}
    sketch.hinges(cut.end for cut in cuts if cut.end not in severed)
    for end in severed:
        way = view.leaving(end)
        at = _cut_point(view, end)
        sketch.panel.draw([at - way * 3, at + way * 3], color=PAPER, width=5)
        sketch.panel.draw(*([at + way * (s - 6j), at + way * (s + 6j)] for s in (-3, 3)))
    return sketch


def _cut_point(view: View, end: End) -> complex:
    """A straight link has one force throughout, so its cut can keep clear of the joint."""
    segment, trace = end.segment, view.traces[end.segment]
    if all(segment.hinges) and not trace.turn and not any(segment.load):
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
        at += way * HINGE_OFFSET
    # Beyond any band of load, on the side away from a support or from the structure.
    across = max(
        (ahead * 1j, ahead * -1j),
        key=lambda side: (
            -round(alignment(side, sketch.footing.get(end.node, 0j))),
            alignment(side, at - sketch.view.centre) + side.imag,
        ),
    )
    band = sketch.bands.beyond(at, across, NEAR, 0) - NEAR
    if redundant.quantity == "M":
        if band or end.node in sketch.footing:
            lifted = at + across * (band + NEAR + LIFT)
            panel.draw(
                [at + across * 5, lifted + across * 14], color=INTERNAL, width=0.7, dash=(3, 2)
            )
            at = lifted
        for face, spin in ((-ahead, 1), (ahead, -1)):
            symbols.curl(panel, at, face, spin, INTERNAL, 18, 1.9)
        panel.label(text, at + across * 16, across, INTERNAL, first=True)
        sketch.taken[end.node].append(across)
    elif redundant.quantity == "N":
        at += across * (band + NEAR)
        pairs = [(at + ahead * 36 * s, at + ahead * 5 * s) for s in (1, -1)]
        symbols.arrows(panel, pairs, INTERNAL, 1.4)
        panel.label(text, at + across * 4, across, INTERNAL)
    else:
        pairs = [(at + ahead * s * (7 + 3j), at + ahead * s * (7 + 44j)) for s in (1, -1)]
        symbols.arrows(panel, pairs, INTERNAL, 1.4)
        panel.label(text, pairs[1][1], -ahead * 1j, INTERNAL)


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
    for outward in (ahead, -ahead):
        face = -outward * OPENED
        panel.draw([face - outward * 34, face], width=3)
        section_forces(panel, face, outward, outward == ahead, texts)
    panel.settle()
    below = complex((panel.bounds.left + panel.bounds.right) / 2, panel.bounds.bottom - 6)
    panel.write(f"The cut at {point_label(view, end.node)}", below, -1j, FAINT, SMALL)
    return panel


def case(
    view: View,
    state: State,
    convention: Convention,
    redundants: Sequence[Redundant],
    loads: Iterable[Action] | tuple[Redundant, Name] | None,
    quantities: Sequence[str],
    index: str = "",
) -> Picture:
    """One load case on the primary system: given forces, one redundant of 1, or the real loads."""
    write = view.writer
    sketch = released(view, redundants)
    if isinstance(loads, tuple):
        redundant_arrows(sketch, loads[0], f"{write.name(loads[1])} = 1")
    else:
        sketch.loads(view.layout.loads if loads is None else loads)
    if view.layout.is_beam or len(view.layout.restraints) <= 4:
        kept = zip(view.layout.restraints, reactions_of(state), strict=True)
        sketch.reactions((action for r, action in kept if r not in redundants), units=False)
    sketch.names(view.layout.nodes)
    sketch.dimensions()
    panels = _diagrams(view, state, convention, quantities, index, loads is not None)
    cause = "the loads" if loads is None else "a unit load"
    return arranged(
        view,
        [sketch.panel, *panels],
        f"The system under {cause}, with its diagram of {' and '.join(quantities)}.",
    )


def unit_diagrams(
    view: View, state: State, convention: Convention, quantities: Sequence[str], index: str
) -> Picture:
    panels = _diagrams(view, state, convention, quantities, index, True)
    return arranged(view, panels, "The sum of the unit diagrams.")


def _diagrams(
    view: View,
    state: State,
    convention: Convention,
    quantities: Sequence[str],
    index: str,
    unit: bool,
) -> list[Panel]:
    panels, height = [], 46 if view.layout.is_beam else 30
    for quantity in quantities:
        name = name_in(convention, quantity)
        diagram = diagram_of(view, state, quantity, convention, "unit" if unit else "", height)
        text = view.writer.name(Name(name.letter, ",".join(filter(None, (name.sub, index)))))
        panels.append(diagram.draw(text, signs=quantity != "M", bar=unit))
    return panels


def multiplied(
    view: View, stretch: Unbroken, areas: Sequence[Area], first: int, side: int
) -> Picture:
    """Each area on an axis of its own, with its centroid above the ordinate of the straight diagram."""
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
        marks = [across * 9, centres[i] + across * 9]
        symbols.dimensions(panels[-1], marks, [measure(length * area.centre)], across)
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
