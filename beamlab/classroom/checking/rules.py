"""The rules that a wrong diagram breaks, each with its place. None of them gives a value away."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from beamlab.explain.board import listed
from beamlab.model.cutting import leaving
from beamlab.model.layout import End, Node, Segment
from beamlab.statics.equilibrium import State

MOST_NAMED = 3
IN_LINE = 1e-6  # what floats leave of two opposite directions
STRAIGHT = 0.01  # of its ordinates: a smaller bulge is the rounding of a typed middle value


class Curve(NamedTuple):
    """A student's diagram on one portion. Its `middle` says nothing unless it is `shaped`."""

    first: float
    middle: float
    last: float
    shaped: bool
    inner: Sequence[float] = ()  # on an arc, the evenly spaced ordinates between its ends

    def at(self, end: End) -> float:
        return self.last if end.side else self.first

    @property
    def bulge(self) -> float:
        return self.middle - (self.first + self.last) / 2


class Rules:
    """`agree(drawn, right)` is the tolerance, and `names` the letters of N, Q and M."""

    def __init__(
        self,
        state: State,
        quantity: str,
        drawn: Mapping[Segment, Curve],
        agree: Callable[[float, float], bool],
        names: Mapping[str, str],
    ) -> None:
        self._state, self._quantity, self._drawn, self._agree = state, quantity, drawn, agree
        self._names, self._name = names, names[quantity]
        self._right = {segment: self._true(segment) for segment in state.layout.segments}

    def _true(self, segment: Segment) -> Curve:
        law, end = self._state.forces(segment).of(self._quantity), segment.shape.end
        first, middle, last = (float(law.at(t)) for t in (0 * end, end / 2, end))
        return Curve(first, middle, last, True)

    def _error(self, end: End) -> float:
        drawn, right = self._drawn[end.segment].at(end), self._right[end.segment].at(end)
        return 0.0 if self._agree(drawn, right) else drawn - right

    def _sign(self, value: float) -> int:
        if self._agree(value, 0):
            return 0
        return 1 if value > 0 else -1

    def broken(self) -> list[str]:
        ends = [end for segment in self._drawn for end in segment.ends]
        flipped = (
            self._agree(-self._drawn[e.segment].at(e), self._right[e.segment].at(e)) for e in ends
        )
        if all(flipped) and any(map(self._error, ends)):
            return ["The whole diagram is on the wrong side of the axis."]
        found = [words for end in ends if self._error(end) for words in self._at_an_end(end)]
        nodes = (
            n for n in self._state.layout.nodes if all(e.segment in self._drawn for e in n.ends)
        )
        found += (words for node in nodes for words in self._at_a_point(node))
        found += (words for segment in self._drawn for words in self._bulge(segment))
        found += (words for segment in self._drawn for words in self._slope(segment))
        return list(dict.fromkeys(found))[:MOST_NAMED]

    def _at_an_end(self, end: End) -> Iterator[str]:
        name, point, idle = self._name, end.node.name, not self._right[end.segment].at(end)
        held = self._state.layout.restraints_at(end.node)
        if self._quantity == "M" and end.hinged:
            rule = "must be zero" if idle else "is just the couple that is put there"
            yield f"A hinge passes on no moment, so at {point}, {name} {rule}."
        elif end.frees(self._quantity):
            yield f"The joint at {point} slides freely, so it passes on no {name}."
        elif len(end.node.ends) > 1:
            return
        elif self._quantity != "M":
            way = "across" if self._quantity == "Q" else "along"
            yield f"At the end {point}, {name} must match the forces that act {way} the axis there."
        elif any(restraint.action.spin for restraint in held):
            yield f"At the wall {point}, {name} must match the reaction moment."
        elif idle:
            what = "is free to turn" if held else "is free"
            yield f"The end {point} {what} and has no couple, so {name} must be zero there."
        else:
            yield f"At the end {point}, {name} must match the couple that acts there."

    def _at_a_point(self, node: Node) -> Iterator[str]:
        ends = [end for end in node.ends if not end.frees(self._quantity)]
        if len(node.ends) < 2 or not any(map(self._error, ends)):
            return
        ways = [complex(*self._state.layout.xy(leaving(end).heading)) for end in ends]
        if len(ends) == 2 and ends[0].side != ends[1].side and abs(sum(ways)) < IN_LINE:
            yield from self._jump(*sorted(ends, key=lambda end: -end.side))
            return
        if self._quantity == "M":
            ways = [complex(-1 if end.side else 1) for end in ends]
        left = abs(sum(way * self._error(end) for way, end in zip(ways, ends, strict=True)))
        if self._sign(left):
            what = "end moments" if self._quantity == "M" else "end forces"
            yield f"Joint {node.name} is out of balance: cut it out, and add up its {what}."

    def _jump(self, before: End, after: End) -> Iterator[str]:
        if not self._sign(self._error(after) - self._error(before)):
            return
        drawn, right = (
            curves[after.segment].first - curves[before.segment].last
            for curves in (self._drawn, self._right)
        )
        cause = {"M": "couple", "Q": "force across the axis", "N": "force along the axis"}
        name, point, cause_here = self._name, after.node.name, cause[self._quantity]
        if not right:
            yield f"{name} must not jump at {point}, since no {cause_here} acts there."
        elif not self._sign(drawn):
            yield f"A jump is missing at {point}, where a {cause_here} acts."
        elif drawn * right < 0:
            yield f"The jump at {point} goes the wrong way for the {cause_here} there."
        else:
            yield f"The jump at {point} must be as large as the {cause_here} there."

    def _bulge(self, segment: Segment) -> Iterator[str]:
        drawn, right, name = self._drawn[segment], self._right[segment], self._name
        straight = self._state.forces(segment).of(self._quantity).degree in (0, 1)
        if not drawn.shaped:
            return
        if segment.shape.curved:
            yield from self._on_an_arc(segment)
            return
        cause = "a distributed load" if self._quantity == "M" else "a load that varies"
        if straight:
            if abs(drawn.bulge) > STRAIGHT * max(map(abs, drawn[:3])):
                yield f"{name} must be straight on {segment.name}: only {cause} would curve it."
        elif self._agree(right.middle + drawn.bulge - right.bulge, right.middle):
            return
        elif not self._sign(drawn.bulge):
            yield f"{segment.name} carries {cause}, so {name} must be curved there."
        elif drawn.bulge * right.bulge > 0:
            yield f"The bulge on {segment.name} has the wrong size: find {name} at its middle."
        elif self._quantity == "M":
            yield f"On {segment.name}, {name} bulges against the load."
        else:
            yield f"On {segment.name}, {name} must be steepest where the load is greatest."

    def _on_an_arc(self, segment: Segment) -> Iterator[str]:
        law = self._state.forces(segment).of(self._quantity).function({})
        inner, end = self._drawn[segment].inner, float(segment.shape.end)
        angles = (end * i / (len(inner) + 1) for i in range(1, len(inner) + 1))
        wrong = [
            t for t, value in zip(angles, inner, strict=True) if not self._agree(value, law(t))
        ]
        if wrong:
            where = listed(
                [segment.shape.station(t, self._state.layout.units.length) for t in wrong]
            )
            yield f"On {segment.name}, look again at {where} from {segment.nodes[0].name}."

    def _slope(self, segment: Segment) -> Iterator[str]:
        first, last = segment.ends
        if segment.shape.curved or not self._sign(self._error(last) - self._error(first)):
            return
        drawn, right = (c[segment].last - c[segment].first for c in (self._drawn, self._right))
        name, way = self._name, f"from {first.node.name} to {last.node.name}"
        cause = {"M": self._names["Q"], "Q": "the load across it", "N": "the load along it"}
        lead = f"The slope on {segment.name} disagrees with {cause[self._quantity]}:"
        if self._state.forces(segment).of(self._quantity).degree == 0:
            why = f"{self._names['Q']} is zero" if self._quantity == "M" else "there is none"
            yield f"{lead} {why}, so {name} must be level."
        elif right and drawn * right <= 0:
            yield f"{lead} {name} must {'increase' if right > 0 else 'decrease'} {way}."
        else:
            area = f"the area of {self._names['Q']}" if self._quantity == "M" else "its resultant"
            yield f"{lead} {way}, {name} must change by {area}."
