"""The greatest values of a quantity, and where they are."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import sympy

from beamlab.model.constants import presented
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import Number, approx, bulk, symbols_in, to_sympy
from beamlab.model.law import Law
from beamlab.model.layout import Layout, Node, Segment
from beamlab.statics.zeros import crossings, zeros

BULKIEST_DIAGRAM = 250
TIE = 1e-12  # relative; floats this close are equal peaks, of which the first is taken
CLEARLY_LESS = 1e-9  # relative; sample values closer than this leave the question to algebra
NEAR_AN_END = 0.05  # of a portion
UNSEEN = 0.002  # of a diagram's range there, which is less than a pixel


class Ordinate(NamedTuple):
    """A value at an end of a segment, or where it turns inside one."""

    segment: Segment
    t: Number
    value: Number
    node: Node | None = None
    exact: bool = True
    certain: bool = True  # False if it lies on the segment only for some values of the symbols

    def shown(self, value: Number) -> sympy.Expr:
        """One of the peak's numbers for the user: as a decimal, if it was found numerically."""
        if not self.exact:
            return to_sympy(value).evalf(12)
        return sympy.factor(presented(value)) if 2 < bulk(value) <= 8 else presented(value)


def turning_points(layout: Layout, segment: Segment, law: Law) -> list[Ordinate]:
    return [
        Ordinate(segment, zero.t, law.at(zero.t), None, zero.exact, zero.certain)
        for zero in zeros(law.derivative(), segment.shape.end, layout.order)
    ]


def is_slight(function: Callable[[float], float], t: float, end: float) -> bool:
    """Whether a turning point lies so near an end, and so level with it, that no diagram shows it."""
    near, far = (0.0, end) if t < end / 2 else (end, 0.0)
    rise, scale = abs(function(t) - function(near)), abs(function(t) - function(far))
    return abs(t - near) < NEAR_AN_END * end and rise < UNSEEN * scale


def is_minor(function: Callable[[float], float], t: float, end: float) -> bool:
    """Whether an end of its portion goes further that way. On an arc, nobody seeks such an N or Q."""
    value = function(t)
    return any(value * function(at) > value**2 for at in (0, end))


def peaks_on(layout: Layout, segment: Segment, law: Law) -> list[Ordinate]:
    start, stop = (Ordinate(segment, end.t, law.at(end.t), end.node) for end in segment.ends)
    return [start, *turning_points(layout, segment, law), stop]


def greatest(layout: Layout, laws: Mapping[Segment, Law], name: str) -> Ordinate:
    """The peak of greatest magnitude; the first, if several are equal."""
    if not any(law.symbols or symbols_in(s.shape.end) for s, law in laws.items()):
        # Floats find the segment, so that only its peaks need a closed form.
        sizes = {segment: _size(segment, law, {}) for segment, law in laws.items()}
        most = max(sizes.values()) * (1 - TIE)
        segment = next(segment for segment, size in sizes.items() if size >= most)
        peaks = peaks_on(layout, segment, laws[segment])
        most = max(abs(float(peak.value)) for peak in peaks) * (1 - TIE)
        return next(peak for peak in peaks if abs(float(peak.value)) >= most)
    rivals = contenders(layout, laws)
    if len(rivals) == 1 and rivals[0].certain:
        return rivals[0]
    listed = "; ".join(map(_in_words, rivals))
    raise UndecidedError(
        f"Which {name} is greatest depends on the values of the symbols. The candidates: {listed}. "
        "Give numbers to decide."
    )


def ties(layout: Layout, laws: Mapping[Segment, Law], name: str) -> tuple[Ordinate, list[Ordinate]]:
    """The greatest peak, and all those of its magnitude."""
    sizes = {segment: _size(segment, law, layout.sample) for segment, law in laws.items()}
    least = max(sizes.values()) * (1 - CLEARLY_LESS)
    tallest = {segment: law for segment, law in laws.items() if sizes[segment] >= least}
    peak = greatest(layout, laws if layout.symbols else tallest, name)
    peaks = (one for segment, law in tallest.items() for one in peaks_on(layout, segment, law))
    return peak, [one for one in peaks if one.certain and one.value in (peak.value, -peak.value)]


def _in_words(peak: Ordinate) -> str:
    place = f"at {peak.node.name}" if peak.node else f"inside {peak.segment.name}"
    proviso = "" if peak.certain else ", if the turning point falls there"
    return f"{peak.shown(peak.value)} {place}{proviso}"


def contenders(layout: Layout, laws: Mapping[Segment, Law]) -> list[Ordinate]:
    """The peaks that no other is known to equal or exceed in magnitude."""
    if sum(law.bulk for law in laws.values()) > BULKIEST_DIAGRAM:
        raise UndecidedError(
            "Which value is greatest depends on the values of the symbols. Give numbers."
        )
    rivals: list[Ordinate] = []
    for peak in (p for segment, law in laws.items() for p in peaks_on(layout, segment, law)):
        if not any(_covers(layout, rival, peak) for rival in rivals):
            rivals = [rival for rival in rivals if not _covers(layout, peak, rival)] + [peak]
    return rivals


def _covers(layout: Layout, one: Ordinate, other: Ordinate) -> bool:
    if not other.value:
        return True
    if not one.certain:
        return False
    # Sample values can only disprove; that spares the algebra for most pairs.
    if abs(layout.approx(one.value)) < abs(layout.approx(other.value)) * (1 - CLEARLY_LESS):
        return False
    less, more = (layout.order.sign(one.value + other.value * way) for way in (-1, 1))
    return 0 in (less, more) or (less is not None and less == more)


def _size(segment: Segment, law: Law, sample: Mapping[sympy.Symbol, float]) -> float:
    end = approx(segment.shape.end, sample)
    function = law.function(sample)
    stations = [0.0, end, *crossings(law.derivative(), end, sample)]
    return max(abs(function(t)) for t in stations)
