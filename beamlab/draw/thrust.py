"""An arch with its line of thrust."""

from collections.abc import Mapping

from beamlab.draw.picture import Picture, stacked
from beamlab.draw.plots import description, reactions_of, view_of
from beamlab.draw.scene import INTERNAL, SMALL
from beamlab.draw.sketch import Sketch, problem
from beamlab.model.layout import Segment
from beamlab.statics.equilibrium import State
from beamlab.statics.thrust import Thrust

FARTHEST = 260  # pixels from the axis, past which the line is left off the picture
LABELLED = 0.6  # of the greatest distance from the axis
ON_THE_AXIS = 0.5  # pixels


def thrust_line(state: State, found: Mapping[Segment, Thrust]) -> Picture:
    layout = state.layout
    view, lines, gaps = view_of(layout, several=False), [], dict[complex, float]()
    for segment, thrust in found.items():
        trace, offset = view.traces[segment], thrust.offset.function(layout.sample)
        own = {trace.at(t): offset(t) * view.scale for t in trace.stations(4)}
        lines.append([at + 1j * gap for at, gap in own.items() if abs(gap) < FARTHEST])
        gaps |= {at: gap for at, gap in own.items() if abs(gap) < FARTHEST}
    gap = max(gaps.values(), key=abs, default=0.0)
    # The peak is under a force, whose own label stands there.
    at = min(gaps, key=lambda at: abs(gaps[at] - LABELLED * gap), default=view.centre)
    if gaps and abs(gap) < ON_THE_AXIS:
        at = list(gaps)[len(gaps) // 4]

    def marked(sketch: Sketch) -> None:
        sketch.panel.draw(*filter(None, lines), color=INTERNAL, width=2, dash=(6, 3))
        sketch.panel.label(
            "line of thrust", at + 1j * gaps.get(at, 0), 1j if gap > 1 else -1j, INTERNAL, SMALL
        )

    course = "It follows the axis."
    if abs(gap) > ON_THE_AXIS:
        course = (
            f"Where it is furthest from the axis, it runs {'above' if gap > 0 else 'below'} it."
        )
    alt = f"The line of thrust of {description(layout)}. {course}"
    return stacked([problem(view, reactions_of(state), marked)], alt)
