"""The diagram of an inverse problem, with its ordinates as they were given."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from beamlab.draw import symbols
from beamlab.draw.convention import WORDS, Convention, side_in
from beamlab.draw.diagram import Diagram
from beamlab.draw.picture import Picture
from beamlab.draw.plots import arranged, description, titled, view_of
from beamlab.draw.scene import FAINT, GUIDE, INK, LOAD, REACTION, SMALL, Panel
from beamlab.draw.sketch import Sketch, point_label, problem
from beamlab.draw.view import View
from beamlab.draw.writing import unstyled
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.law import Law
from beamlab.model.layout import Action, Layout, Segment
from beamlab.statics.inverse import Recovery
from beamlab.statics.reading import Piece


def given_diagram(
    layout: Layout,
    recovery: Recovery,
    convention: Convention,
    answer: bool,
    reactions: Sequence[Action] = (),
) -> Picture:
    """The diagram; with the `answer`, the loads under it, and otherwise only points and lengths."""
    view, quantity, laws = view_of(layout), recovery.quantity, recovery.laws(layout)
    diagram = Diagram(view, laws, side_in(convention, quantity), quantity)
    diagram.readings.named = True
    parts = {s: p.part(s.start, s.start + s.shape.end) for s, p in recovery.on(layout).items()}
    typed = {s: piece for s, piece in parts.items() if piece.given.ordinates}
    for segment in typed:
        diagram.readings.turning[segment] = []  # an extreme that was not given is not labelled
    panel = titled(diagram, quantity, convention)
    for segment, piece in typed.items():
        _inner_ordinates(diagram, segment, piece)
    _stations(view, panel, {s: piece for s, piece in typed.items() if not piece.given.peaked})

    def named(sketch: Sketch) -> None:
        for action in reactions:
            text = view.writer.number(action.size)
            if not symbols_in(action.size):
                text += f" {layout.unit(action)}"
            sketch.action(action, f"{view.writer.name(action.name)} = {text}", REACTION)

    if answer:
        alt = f"{_described(diagram, quantity, typed)} Under it is {description(layout)}."
        beam = problem(view, marked=named)
        if quantity == "Q" and recovery.couples:
            _unplaced_couple(view, beam, recovery.couples)
            alt += " A dashed couple stands for those whose places are unknown."
        return arranged(view, [panel, beam], alt)
    if layout.restraints:
        bare = problem(view_of(replace(layout, loads=[])))
        return arranged(view, [bare, panel], _described(diagram, quantity, typed))
    _points(view, panel)
    return arranged(view, [panel], _described(diagram, quantity, typed))


def _unplaced_couple(view: View, panel: Panel, clockwise: Number) -> None:
    """Dashed and clear of the beam, since Q does not say where it acts."""
    way = -1 if view.layout.order.sign(clockwise) == -1 else 1
    text = view.writer.number(clockwise * way)
    if not symbols_in(clockwise):
        text += f" {view.layout.units.moment}"
    panel.settle()
    longest = max(view.traces.values(), key=lambda trace: trace.end)
    at = complex(longest.at(longest.end / 2).real, panel.bounds.top + 14)  # over no point
    symbols.curl(panel, at, 1j, -way, LOAD, dash=(4, 3))
    panel.label(f"{text} in all, place unknown", at + 26j, 1j, LOAD)


def shear_diagram(layout: Layout, laws: dict[Segment, Law], convention: Convention) -> Picture:
    """Of the slopes of a given M."""
    view = view_of(layout)
    diagram = Diagram(view, laws, side_in(convention, "Q"), "Q")
    for segment in laws:
        diagram.readings.turning[segment] = []  # only the ends were calculated
    panel = titled(diagram, "Q", convention)
    _points(view, panel)
    return arranged(view, [panel], _described(diagram, "Q", {}))


def _points(view: View, panel: Panel) -> None:
    """Their names, and the lengths between them."""
    panel.settle()
    below = panel.bounds.bottom - 4
    for node in view.layout.nodes:
        at = complex(view.node(node).real, below)
        panel.draw([at, view.node(node)], color=FAINT, width=0.5, dash=(2, 3), solid=False)
        panel.label(point_label(view, node), at, -1j, gap=1)
    sketch = Sketch(view)
    sketch.panel = panel
    sketch.dimensions()


def _described(diagram: Diagram, quantity: str, typed: dict[Segment, Piece]) -> str:
    """All that the picture gives, and no more: it may be the problem of an exercise."""
    view, length = diagram.view, Sketch(diagram.view).length
    portions = []
    for segment, law in diagram.laws.items():
        first, last = (view.writer.number(law.at(end.t)) for end in segment.ends)
        words = f"on {segment.name}, {length(segment.shape.end)} long, it "
        words += f"{'runs straight' if law.degree in (0, 1) else 'curves'} from {first}"
        if segment in typed:
            given = typed[segment].given
            for station, value in given.ordinates[1:-1]:
                place = (
                    f" after {length(station)}" if given.at is not None or not given.peaked else ""
                )
                words += f" through {'a peak of ' if given.peaked else ''}{view.writer.label(value)}{place}"
        else:
            for _, peak, place in diagram.readings.extremes(segment):
                words += f" through a peak of {peak} ({place})"
        portions.append(f"{words} to {last}")
    return unstyled(f"A diagram of the {WORDS[quantity]}: {'; '.join(portions)}.")


def _stations(view: View, panel: Panel, pieces: dict[Segment, Piece]) -> None:
    """The distances between the ordinates that were given along a curve."""
    panel.settle()
    level = 1j * (panel.bounds.bottom - 8)
    for segment, piece in pieces.items():
        stations = [t for t, _ in piece.given.ordinates]
        if len(stations) > 2:
            feet = [view.traces[segment].at(view.layout.approx(t)) for t in stations]
            texts = [Sketch(view).length(b - a) for a, b in pairwise(stations)]
            panel.underlay([[foot, foot + level] for foot in feet[1:-1]], GUIDE)
            symbols.dimensions(panel, [foot + level for foot in feet], texts, -1j)


def _inner_ordinates(diagram: Diagram, segment: Segment, piece: Piece) -> None:
    view, panel, given = diagram.view, diagram.panel, piece.given
    for station, value in given.ordinates[1:-1]:
        if station in (ZERO, piece.length):  # a peak at an end has that end's label
            continue
        t = view.layout.approx(station)
        foot, tip = view.traces[segment].at(t), diagram.tip(segment, t)
        outward = 1j if tip.imag >= foot.imag else -1j
        panel.draw([foot, tip], color=diagram.line, width=1.1)
        text = view.writer.label(value)
        panel.label(f"peak {text}" if given.peaked else text, tip, outward, INK, gap=3)
        if given.peaked and given.at is not None:
            origin = point_label(view, view.layout.nodes[0])
            text = f"{Sketch(view).length(piece.start + given.at)} from {origin}"
            panel.label(text, foot, -outward, diagram.line, SMALL, 3)
