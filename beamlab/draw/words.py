"""Pictures in words, for those who cannot see them."""

import cmath
import math
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from beamlab.draw.convention import WORDS
from beamlab.draw.links import stress
from beamlab.draw.readings import Readings
from beamlab.draw.writing import Writer, unstyled
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.layout import Action, End, Layout, Node, Restraint, Segment, Spread
from beamlab.model.numbers import exact
from beamlab.model.parts import Member, Temperature
from beamlab.model.shapes import Circle

MOST_LISTED = 20  # things of one kind; the rest are counted
COMPASS = {0: "to the right", 90: "upward", 180: "to the left", 270: "downward"}
SPREADS = {
    "down": "downward",
    "up": "upward",
    "left": "to the left",
    "right": "to the right",
    "normal": "perpendicular to the member",
    "along": "along the member",
}
Thing = TypeVar("Thing")


def _listed(things: Sequence[Thing], words: Callable[[Thing], str], comma: str = ",") -> str:
    said = [words(thing) for thing in things[:MOST_LISTED]]
    if len(things) > MOST_LISTED:
        said.append(f"{len(things) - MOST_LISTED} more")
    if len(said) == 1:
        return said[0]
    last = "; and " if comma == ";" else " and "
    return f"{comma} ".join(said[:-1]) + last + said[-1]


def description(layout: Layout, writer: Writer | None = None) -> str:
    """The problem in sentences, to follow "Sketch of". The last has no full stop."""
    return unstyled(". ".join(_Problem(layout, writer or Writer(layout)).sentences()))


class _Problem:
    def __init__(self, layout: Layout, writer: Writer) -> None:
        self.layout, self.writer, self.units = layout, writer, layout.units

    def sentences(self) -> Iterator[str]:
        layout = self.layout
        points = _listed(layout.nodes, self._point)
        if layout.is_beam:
            length = self._amount(layout.nodes[-1].position[0], self.units.length)
            yield f"a beam of length {length}, with the points {points}"
        else:
            truss = all(s.pinned and not s.shape.curved for s in layout.segments)
            members = list(dict.fromkeys(s.member for s in layout.segments if s.member))
            yield f"a {'truss' if truss else 'frame'} made of {_listed(members, self._member)}"
            unit = "" if layout.lengths else f", in {self.units.length},"
            yield f"Its points{unit} are {points}"
        held = list(dict.fromkeys(restraint.action.node for restraint in layout.restraints))
        yield f"It has {_listed(held, self._support) if held else 'no supports'}"
        if hinged := [node for node in layout.nodes if node.hinged]:
            yield f"It is hinged at {_listed(hinged, self._hinge)}"
        ends = [end for segment in layout.segments for end in segment.ends]
        if others := [(e, q) for e in ends for q, k in e.releases.items() if k or q != "M"]:
            yield f"It has {_listed(others, self._release)}"
        if stiffer := [segment for segment in layout.segments if not segment.stiffness.plain]:
            yield f"The bending stiffness is {_listed(stiffer, self._stiffness)}"
        yield f"It carries {_listed(layout.loads, self._load, ';') if layout.loads else 'no loads'}"
        if settled := [restraint for restraint in layout.restraints if restraint.settlement]:
            yield f"The support {_listed(settled, self._settlement)}"
        if misfits := [segment for segment in layout.segments if segment.misfit]:
            yield f"It was made with {_listed(misfits, self._misfit)}"
        if warmed := [part for part in layout.parts if isinstance(part, Temperature)]:
            yield f"Its temperature changes {_listed(warmed, self._warming, ';')}"

    def _amount(self, value: Number, unit: str) -> str:
        text = self.writer.label(value)
        return text if not value or symbols_in(value) else f"{text} {unit}"

    def _point(self, node: Node) -> str:
        x, y = node.position
        if self.layout.is_beam:
            return f"{node.name} at {self._amount(x, self.units.length)}"
        return f"{node.name} at ({self.writer.label(x)}, {self.writer.label(y)})"

    def _member(self, member: Member) -> str:
        shape = next(s.shape for s in self.layout.segments if s.member == member)
        if isinstance(shape, Circle):
            radius = self._amount(shape.radius, self.units.length)
            return f"a {_sense(shape.turn)} arc of radius {radius} from {member.a} to {member.b}"
        if shape.curved:
            vertex = ", ".join(map(self.writer.label, shape.poles[0]))
            return f"a parabola from {member.a} to {member.b} with its vertex at ({vertex})"
        dash = "" if len(member.a + member.b) == 2 else "–"
        return f"bar {member.a}{dash}{member.b}"

    def _support(self, node: Node) -> str:
        restraints = self.layout.restraints_at(node)
        rigid = [r.action for r in restraints if r.spring is None]
        forces = [action for action in rigid if not action.spin]
        kinds = []
        if len(forces) < len(rigid):
            kinds.append("a fixed end" if len(forces) > 1 else "a guide")
        elif len(forces) > 1:
            kinds.append("a pin")
        elif forces:
            angle = self._angle(forces[0]) % 180
            kinds.append(
                "a roller" if angle == 90 else f"a roller that holds {self._line(forces[0])}"
            )
        for restraint in restraints:
            if restraint.spring is not None:
                kind = "rotational spring" if restraint.action.spin else "spring"
                kinds.append(f"a {kind} of stiffness {self.writer.label(restraint.spring)}")
        return f"{' with '.join(kinds)} at {node.name}"

    def _hinge(self, node: Node) -> str:
        hinged = [end.segment for end in node.ends if end.hinged]
        if len(hinged) >= len(node.ends) - 1:
            return node.name
        return f"{node.name} (only {_listed(hinged, lambda segment: segment.name)})"

    def _release(self, release: tuple[End, str]) -> str:
        end, quantity = release
        kind = {"N": "telescopic joint", "Q": "sliding hinge", "M": "hinge"}[quantity]
        if k := end.releases[quantity]:
            return f"an elastic {kind} of stiffness {self.writer.label(k)} at {end.node.name}"
        return f"a {kind} at {end.node.name}"

    def _stiffness(self, segment: Segment) -> str:
        if not segment.stiffness.uniform:
            return f"{'infinite' if segment.stiffness.rigid else 'variable'} on {segment.name}"
        return f"{self.writer.label(segment.stiffness.factor)} times EI on {segment.name}"

    def _misfit(self, segment: Segment) -> str:
        way = self.layout.way(segment.misfit)
        size = self._amount(segment.misfit * segment.shape.end * way, self.units.length)
        return f"{segment.name} {size} too {'long' if way > 0 else 'short'}"

    def _angle(self, action: Action) -> float:
        angle = math.degrees(cmath.phase(complex(*self.layout.xy(action.direction))))
        return round(angle, 2) % 360

    def _line(self, action: Action) -> str:
        if any(map(symbols_in, action.direction)):
            return "at a slant"
        angle = self._angle(action) % 180
        return f"at {min(angle, 180 - angle):g}° to the horizontal" if angle else "horizontally"

    def _way(self, action: Action) -> str:
        if action.spin:
            return _sense(action.spin)
        angle = self._angle(action)
        if angle in COMPASS:
            return COMPASS[int(angle)]
        rising = "up" if angle < 180 else "down"
        return f"{rising} and {COMPASS[180 if 90 < angle < 270 else 0]} {self._line(action)}"

    def _load(self, load: Action | Spread) -> str:
        if isinstance(load, Action):
            size = self._amount(load.size, self.layout.unit(load))
            kind = "couple" if load.spin else "force"
            return f"a {kind} of {size} {self._way(load)} at {load.node.name}"
        first, last = load.run[0].node.name, load.run[-1].other.node.name
        start, stop = (
            self._amount(load.intensity.at(t), self.units.intensity) for t in (ZERO, load.shape.end)
        )
        way = SPREADS[load.word] + (", per projected length," if load.projected else "")
        if load.intensity.degree == 0:
            return f"a uniform load of {start} {way} from {first} to {last}"
        shape = "linearly" if load.intensity.degree == 1 else "along a curve"
        return f"a load {way} that varies {shape} from {start} at {first} to {stop} at {last}"

    def _settlement(self, restraint: Restraint) -> str:
        action, way = restraint.action, self.layout.way(restraint.settlement)
        x, y = action.direction
        moved = Action(action.name, action.node, ZERO, (x * way, y * way), action.spin * way)
        size = self._amount(restraint.settlement * way, "rad" if action.spin else self.units.length)
        return f"at {action.node.name} is moved {size} {self._way(moved)}"

    def _warming(self, part: Temperature) -> str:
        first, last = (self.layout.places[place].name for place in (part.a, part.b))
        changes = [
            f"by {self._amount(exact(value), 'degrees')} {where}"
            for value, where in (
                (part.uniform, "at the axis"),
                (part.difference, "across the depth"),
            )
            if value is not None
        ]
        return f"from {first} to {last} {' and '.join(changes)}"


def _sense(spin: int) -> str:
    return "counterclockwise" if spin > 0 else "clockwise"


def course(
    readings: Readings,
    quantity: str,
    links: Sequence[Segment] = (),
    units: bool = True,
    words: str = "",
) -> str:
    """A diagram in sentences: how it runs along each portion, with its jumps and extremes.

    `words` name a quantity that is no internal force, with its unit.
    """
    layout, write = readings.layout, readings.view.writer
    if not readings.peak:
        return f"The {words or WORDS[quantity]} is zero everywhere."
    unit = "" if layout.symbols or not units else f", in {layout.units.of(quantity)},"
    words = words or WORDS[quantity] + unit

    def portion(segment: Segment) -> str:
        if segment in links:
            return _link(readings, segment)
        return _jump(readings, segment) + _portion(readings, segment)

    text = f"The {words} {_listed(list(readings.laws), portion, ';')}."
    if len(readings.laws) > MOST_LISTED and not layout.symbols:
        low, high = (write.number(float(f"{v:.4g}")) for v in (readings.low, readings.high))
        text += f" It stays between {low} and {high}."
    return unstyled(text)


def _link(readings: Readings, link: Segment) -> str:
    if readings.nil(readings.at[link.ends[0]]):
        return f"is zero in {link.name}"
    return f"is {readings.text(link.ends[0])} in {link.name} ({stress(readings, link)})"


def _jump(readings: Readings, segment: Segment) -> str:
    """Where the portion goes on from another of the same member."""
    start = segment.ends[0]
    for end in start.node.ends:
        goes_on = end.side and end.segment.member == segment.member and end in readings.at
        if goes_on and not readings.nil(readings.at[end] - readings.at[start]):
            return f"jumps at {start.node.name} to {readings.text(start)}, then "
    return ""


def _portion(readings: Readings, segment: Segment) -> str:
    start, stop = segment.ends
    if readings.degrees[segment] == 0:
        return f"is {readings.text(start)} all along {segment.name}"
    verb = "runs straight" if readings.degrees[segment] == 1 else "curves"
    text = f"{verb} from {readings.text(start)} at {start.node.name}"
    before = readings.at[start]
    for t, value, place in readings.extremes(segment):
        here = readings.functions[segment](t)
        text += f" through a {'maximum' if here > before else 'minimum'} of {value}"
        if place:
            text += f" ({place})"
        before = here
    return f"{text} to {readings.text(stop)} at {stop.node.name}"
