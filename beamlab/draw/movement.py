"""Pictures of movement: the deflected shape, and the motion of a mechanism."""

from collections.abc import Iterator, Mapping

from beamlab.draw import symbols
from beamlab.draw.picture import Picture, stacked
from beamlab.draw.plots import description, view_of
from beamlab.draw.scene import FAINT, INTERNAL, SMALL, WRONG
from beamlab.draw.sketch import Sketch
from beamlab.draw.steady import DISPLACEMENTS, gauged
from beamlab.draw.view import HAIR, View
from beamlab.elastic.deflection import Bent, bend, farthest
from beamlab.model.layout import Layout, Segment
from beamlab.statics.equilibrium import Equilibrium
from beamlab.statics.stability import describe, motion_of
from beamlab.statics.zeros import crossings

LARGEST = 34  # pixels
BESIDE = 1e-6  # of a portion: how far from a point the curvature is read
CONTRAFLEXURE = "point of contraflexure"


def _moved(
    view: View, shapes: Mapping[Segment, Bent], color: str, loads: bool
) -> tuple[Sketch, complex, complex]:
    """The sketch with the moved axis over it, and the point that moves most, before and after."""
    layout = view.layout
    sketch = Sketch(view)
    sketch.members(layout.segments, FAINT, 1.6)
    sketch.supports(layout.restraints)
    sketch.hinges(radius=3)
    if loads:
        sketch.loads(layout.loads)
    segment, t, size = farthest(layout, dict(shapes))
    scale = LARGEST / (size or 1)
    if loads and size:  # a mechanism's motion has no size
        scale = gauged(DISPLACEMENTS, scale)
    functions = {
        s: (bent.x.function(layout.sample), bent.y.function(layout.sample))
        for s, bent in shapes.items()
    }

    def moved(segment: Segment, t: float) -> complex:
        x, y = functions[segment]
        return view.traces[segment].at(t) + complex(x(t), y(t)) * scale

    sketch.panel.draw(
        *([moved(s, t) for t in view.traces[s].stations(5)] for s in shapes), color=color, width=2.6
    )
    for end in (node.ends[0] for node in layout.nodes if all(e.hinged for e in node.ends)):
        symbols.hinge(sketch.panel, moved(end.segment, view.t(end)), 3.4)
    for place in _contraflexures(view, shapes) if loads else ():
        dot = symbols.circle(moved(*place), 3.6)
        with sketch.panel.drawing(CONTRAFLEXURE):
            sketch.panel.draw(dot, color=None, fill=WRONG)
    sketch.names(layout.nodes)
    return sketch, view.traces[segment].at(t), moved(segment, t)


def _contraflexures(view: View, shapes: Mapping[Segment, Bent]) -> Iterator[tuple[Segment, float]]:
    """Where the curvature changes its side: inside a portion, or where two in line meet."""
    sample = view.layout.sample
    curvatures = {segment: bent.turn.derivative() for segment, bent in shapes.items()}
    for segment, law in curvatures.items():
        yield from ((segment, t) for t in crossings(law, view.traces[segment].end, sample))
    for node in view.layout.nodes:
        if (
            len(node.ends) == 2
            and not node.hinged
            and abs(sum(map(view.leaving, node.ends))) < HAIR
        ):
            # Seen from the point, an axis that keeps its side turns left on one end and right on the other.
            first, second = (
                curvatures[end.segment].function(sample)(
                    view.traces[end.segment].end * abs(end.side - BESIDE)
                )
                * (-1 if end.side else 1)
                for end in node.ends
            )
            if first * second > 0:
                yield node.ends[0].segment, view.t(node.ends[0])


def deflected_shape(
    layout: Layout, shapes: Mapping[Segment, Bent], largest: str, alt: str
) -> Picture:
    view = view_of(layout, several=False)
    sketch, before, after = _moved(view, shapes, INTERNAL, loads=True)
    if largest and before != after:
        symbols.arrows(sketch.panel, [(before, after)], INTERNAL, 1)
        sketch.panel.label(largest, after, after - before, INTERNAL, gap=6)
    sketch.panel.settle()
    at = complex(view.box.right / 2, sketch.panel.bounds.bottom - 3)
    note = "displacements exaggerated"
    if not largest:
        note += ", for sample values"
    if count := len(sketch.panel.forces.get(CONTRAFLEXURE, ())):
        note += f"; a dot is a {CONTRAFLEXURE}"
        alt += f" Dots mark its points of contraflexure, of which it has {count}."
    sketch.panel.write(note, at, -1j, FAINT, SMALL - 1)
    return stacked([sketch.panel], f"The deflected shape of {description(layout)}. {alt}")


def mechanisms(system: Equilibrium) -> Picture:
    layout = system.layout
    panels = []
    view = view_of(layout, several=False)
    for mechanism in system.mechanisms[:3]:
        shapes = {s: bend(s, motion_of(system, mechanism, s.ends[0])) for s in layout.segments}
        sketch, before, after = _moved(view, shapes, WRONG, loads=False)
        lift = 10j if before.imag == after.imag else 0  # a level arrow would hide in the beam
        symbols.arrows(sketch.panel, [(before + lift, after + lift)], WRONG, 1.2)
        panels.append(sketch.panel)
    return stacked(panels, f"A mechanism. {describe(system, system.mechanisms)}")
