"""A diagram that the student draws on the structure's own axis, or types."""

import math
import zlib
from collections.abc import Callable, Iterator
from typing import Any

import ipywidgets as widgets
import traitlets

from beamlab.classroom.checking.diagrams import DiagramQuestion, HandDrawn, largest, through
from beamlab.classroom.checking.ordinates import ON_AN_ARC
from beamlab.classroom.checking.typed import HUGE
from beamlab.classroom.checking.verdicts import Verdict
from beamlab.classroom.panes import Field, Front, front, typeset
from beamlab.draw.convention import chosen, name_in, side_in
from beamlab.draw.diagram import COLOURS
from beamlab.draw.picture import stacked
from beamlab.draw.scene import FAINT, GUIDE, SMALL, bounds_of
from beamlab.draw.sketch import Sketch, point_label
from beamlab.draw.view import HAIR, View
from beamlab.explain.steps import Prose
from beamlab.facade.solution import Solution
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab.model.layout import End, Segment

REACH_ON_A_BEAM, REACH_IN_A_FRAME = 90, 64  # pixels from the axis to the end of the scale
ROOM = 34  # pixels beyond it, for a handle and its value
FINEST = 2  # pixels that one step of a drag takes at least
OUTLINE = 24  # stretches in which a portion is drawn


class Sheet(Front):
    """`plan` has the geometry. Each portion's `ordinates` are a list; None leaves a middle straight."""

    _esm = front("drawing.js")
    label = traitlets.Unicode().tag(sync=True)
    plan = traitlets.Dict().tag(sync=True)
    ordinates: Any = traitlets.List().tag(sync=True)
    faults: Any = traitlets.List().tag(sync=True)  # the indices of the wrong portions


class DrawingField(widgets.VBox):
    """It serves wherever a `Field` does. `value` is the typed form, which moves the drawing too."""

    value = traitlets.Unicode()

    def __init__(
        self, question: DiagramQuestion, solution: Solution, unit: str | None = None
    ) -> None:
        self._question, self._solution = question, solution
        self._layout = core_of(solution).layout
        self._drawn: HandDrawn | None = None
        self.submitted: Callable[[], None] = lambda: None
        self.edited: Callable[[], None] = lambda: None
        unit = question.unit(solution) if unit is None else unit
        self._sheet = Sheet(plan=_plan(solution, question.quantity, unit), ordinates=self._blank)
        self._sheet.actions |= {"edit": self._edit, "submit": self._submit}
        names = "; ".join(segment.name for segment in self._layout.segments)
        words = f"Or type the end values of each portion ({names}), with a curve's middle between:"
        self._box = Field(
            label=typeset(words.replace("$", "＄")), placeholder="0 12; 12 -5; …", unit=unit
        )
        self._box.read = lambda text: "" if self._drawn else question.understood(solution, text)
        self._box.submitted = lambda: self.submitted()
        super().__init__([self._sheet, self._box])
        traitlets.link((self, "value"), (self._box, "value"))
        self.observe(self._follow_the_text, "value")

    @property
    def label(self) -> Prose:
        return self._sheet.label

    @label.setter
    def label(self, html: str) -> None:
        self._sheet.label = html

    @property
    def reply(self) -> str:
        return self._box.reply

    @property
    def _blank(self) -> list[list[float | None]]:
        return [[0] * ON_AN_ARC if s.shape.curved else [0, None, 0] for s in self._layout.segments]

    @property
    def is_drawn(self) -> bool:
        return self._drawn is not None and self.value == str(self._drawn)

    @property
    def answer(self) -> object:
        return self._drawn if self.is_drawn else self.value

    @property
    def state(self) -> Any:
        return self._sheet.ordinates if self.is_drawn else self.value

    def restore(self, state: object) -> None:
        if isinstance(state, str):
            self.value = state
        elif isinstance(state, list) and self._fits(state):
            self._sheet.ordinates = state
            given = [tuple(value for value in values if value is not None) for values in state]
            self._drawn = HandDrawn(given, self._sheet.plan["step"])
            self.value = str(self._drawn)

    def _fits(self, ordinates: list[Any]) -> bool:
        def is_number(value: object) -> bool:
            return isinstance(value, int | float) and abs(value) <= HUGE

        return len(ordinates) == len(self._blank) and all(
            isinstance(values, list)
            and len(values) == len(blank)
            and all(is_number(a) or a is b is None for a, b in zip(values, blank, strict=True))
            for values, blank in zip(ordinates, self._blank, strict=True)
        )

    def _edit(self, ordinates: object) -> None:
        self._sheet.faults = []
        self._box.show(None)
        self.restore(ordinates)
        self.edited()

    def _submit(self, ordinates: object, moved: bool) -> None:
        if moved or not self.value:
            self.restore(ordinates)
        self.submitted()

    def _follow_the_text(self, _: object) -> None:
        if self.is_drawn:
            return
        self._drawn, ordinates = None, self._blank
        try:
            stretches = self._question.read(self._solution, self.value)
        except BeamlabError:
            stretches = []
        for stretch in stretches:
            for values, segment in zip(ordinates, self._layout.segments, strict=True):
                places = tuple(node.place for node in segment.nodes)
                if places in ((stretch.a, stretch.b), (stretch.b, stretch.a)):
                    given = stretch.ordinates[:: 1 if places[0] == stretch.a else -1]
                    values[:] = _resampled(given, len(values))
        self._sheet.ordinates = ordinates

    def show(self, verdict: Verdict | None) -> None:
        self._box.show(verdict)
        wrong = []
        if verdict is not None and verdict.status == "wrong":
            read = self._question.read(self._solution, self.answer)
            wrong = self._question.wrong_portions(self._solution, read)
        self._sheet.faults = [segment.index for segment in wrong]


def _resampled(ordinates: tuple[float, ...], count: int) -> list[float | None]:
    if len(ordinates) == 2 and count == 3:
        return [ordinates[0], None, ordinates[1]]
    return [through(ordinates, i / (count - 1)) for i in range(count)]


def _scale(solution: Solution, quantity: str, reach: float) -> tuple[float, float]:
    """Its end and its step. It is up to twice the peak, so that it does not give the peak away."""
    peak = largest(solution, quantity) or largest(solution, "NQM") or 1
    dice = zlib.crc32(f"{solution.structure!r}{quantity}".encode("utf-8", "replace")) / 2**32
    limit = peak * (1.15 + 0.6 * dice)
    power = 10.0 ** math.floor(math.log10(limit * FINEST / reach))
    step = next(
        size * power for size in (1, 2, 2.5, 5, 10) if size * power >= limit * FINEST / reach
    )
    return math.ceil(limit / step) * step, step


def _plan(solution: Solution, quantity: str, unit: str) -> dict[str, Any]:
    """In the pixels of the finished picture, whose y runs downward."""
    layout, convention = core_of(solution).layout, chosen(None)
    view = View(layout, 560, 260) if layout.is_beam else View(layout, 420, 280)
    reach = REACH_ON_A_BEAM if layout.is_beam else REACH_IN_A_FRAME
    sketch, side = Sketch(view), side_in(convention, quantity)
    sketch.members(layout.segments, width=2)
    sketch.undersides()
    sketch.hinges()
    if layout.is_beam:  # above all that can be drawn
        for node in layout.nodes:
            at, top = view.node(node), (reach + ROOM) * 1j
            sketch.panel.draw([at - reach * 1j, at + top], color=GUIDE, width=0.8, dash=(2, 3))
            sketch.panel.write(point_label(view, node), at + top, 1j)
    else:
        for segment, trace in (pair for pair in view.traces.items() if pair[1].curved):
            for t in (trace.end * i / (ON_AN_ARC - 1) for i in range(1, ON_AN_ARC - 1)):
                inward = (
                    trace.bow / abs(trace.bow) if trace.bow else 1j * trace.along(t) * trace.turn
                )
                text = segment.shape.station(t, layout.units.length)
                sketch.panel.label(text, trace.at(t), inward, FAINT, SMALL - 2, gap=9)
        sketch.names(layout.nodes)
    for trace in view.traces.values():
        for aside in (reach, -reach):
            sketch.panel.bounds |= bounds_of(trace.outline(aside=aside)).grown(ROOM)
    picture = stacked([sketch.panel], "")
    ((_, origin),) = picture.panels
    letter = str(name_in(convention, quantity))

    def outline(segment: Segment) -> Iterator[list[float]]:
        """Each point of the axis, and the direction of a positive ordinate there."""
        trace = view.traces[segment]
        for t in (trace.end * i / OUTLINE for i in range(OUTLINE + 1)):
            at, way = trace.at(t) + origin, 1j * trace.along(t) * side
            yield [round(v, 3) for v in (at.real, picture.height - at.imag, way.real, -way.imag)]

    limit, step = _scale(solution, quantity, reach)
    portions = [
        {
            "outline": list(outline(segment)),
            "names": [f"{letter} {place}" for place in _places(segment, layout.units.length)],
            "twins": [_twin(view, end, quantity) for end in segment.ends],
            "arc": segment.shape.curved,
        }
        for segment in layout.segments
    ]
    return {
        "backdrop": picture.svg(),
        "size": [picture.width, picture.height],
        "portions": portions,
        "reach": reach,
        "limit": limit,
        "step": step,
        "unit": unit,
        "letter": letter,
        "colours": COLOURS[quantity],
    }


def _places(segment: Segment, unit: str) -> list[str]:
    first, last = (f"at {node.name} in {segment.name}" for node in segment.nodes)
    if not segment.shape.curved:
        return [first, f"in the middle of {segment.name}", last]
    end, start = float(segment.shape.end), segment.nodes[0].name
    inner = (
        segment.shape.station(end * i / (ON_AN_ARC - 1), unit) for i in range(1, ON_AN_ARC - 1)
    )
    return [first, *(f"at {station} from {start} in {segment.name}" for station in inner), last]


def _twin(view: View, end: End, quantity: str) -> list[int] | None:
    """The end that takes the same ordinate until it is moved itself: its portion, side and sign."""
    if len(end.node.ends) != 2:
        return None
    (other,) = (one for one in end.node.ends if one != end)
    if quantity == "M":
        return [other.segment.index, other.side, 1 if other.side != end.side else -1]
    in_line = abs(view.leaving(end) + view.leaving(other)) < HAIR
    return [other.segment.index, other.side, 1] if in_line else None
