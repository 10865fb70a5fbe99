"""One portion by areas: of its loads for N and Q, and of its Q diagram for M."""

from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from beamlab.draw.closeup import Closeup, Length, Upright, closeups
from beamlab.draw.walk import SECTION
from beamlab.elastic.coordinates import Cut
from beamlab.explain.board import listed
from beamlab.explain.closeups import diagram_closeup, measured, valued
from beamlab.explain.formula import Formula, total, whole
from beamlab.explain.integrals import definite
from beamlab.explain.pictures import label_of
from beamlab.explain.rates import Rate, added, integrated, intensity, net, rates
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure
from beamlab.explain.turning import zero_of
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import Law
from beamlab.model.layout import Spread
from beamlab.statics.zeros import Zero, zeros

SIGNED = "Heights of opposite sign go into the trapezoid's formula with their signs."
PARABOLA = (
    "Where the load is zero, the ${Q}$ diagram is level. A parabola that is level at one end fills two"
    " thirds of its rectangle if it bulges, and one third if it is hollow."
)


class Shading(NamedTuple):
    shape: str
    terms: list[Formula]
    divide: Number | None = None  # the height of the rectangle, if one is split off


class Station(NamedTuple):
    """An end of the portion, or a zero of Q."""

    t: Number  # from the portion's left end
    place: Formula  # the portion's coordinate there
    shear: Formula
    name: str  # of M there
    rough: bool = False


class AreaSteps:
    """`starts` has each quantity just after the left end, and `ends` its name just before the right."""

    def __init__(
        self,
        pushes: Pushes,
        cut: Cut,
        starts: dict[str, Formula],
        ends: dict[str, str],
        peak: float,
    ) -> None:
        self._peak = peak  # of Q on the whole beam, so that equal areas look equal
        self.pushes, self.board, self.cut = pushes, pushes.board, cut
        self.starts, self.ends = starts, ends
        self.segment, self.length = cut.end.segment, cut.shape.end
        self.blocks: list[Block] = []
        self.reached: dict[str, Number] = {}
        self._closeups: dict[Spread, Closeup] = {}
        self._intensities: dict[Spread, Formula] = {}
        self._shear: Formula | None = None
        for quantity in (quantity for quantity in starts if quantity != "M"):
            self._by_the_loads(quantity)
        self._by_the_shear()

    def _carry(self, quantity: str, reason: str) -> None:
        self.blocks.append(f"{reason}, so ${self.board.quantity(quantity)}$ does not change:")
        self._arrive(quantity, self.starts[quantity])

    def _arrive(self, quantity: str, *stages: Formula) -> None:
        unit = self.board.layout.units.of(quantity)
        self.blocks.append(self.board.equation(self.ends[quantity], *stages, unit=unit))
        self.reached[quantity] = stages[-1].number

    def _by_the_loads(self, quantity: str) -> None:
        board, loads = self.board, rates(self.board, self.cut, quantity)
        noun = "lengthwise load" if quantity == "N" else "distributed load"
        if not loads:
            self._carry(quantity, f"There is no {noun}")
            return
        drawn = [self._load_closeup(rate, quantity) for rate in loads]
        self.blocks.append(Figure(closeups, board.layout, self.segment, drawn, f"The {noun}"))
        start = self.starts[quantity]
        if not all(map(_is_straight, loads)):
            way, load = net(loads, [self._intensity(rate) for rate in loads])
            for closeup, rate in zip(drawn, loads, strict=True):
                if _is_straight(rate):
                    self._heights(closeup, rate)
            self.blocks.append(f"The area of the {noun} is no standard shape, so integrate:")
            stages = definite(board, load, self.cut, self.cut.start, self.cut.stop)
            self._arrive(quantity, *added(start, way, stages))
            return
        heights = [self._heights(closeup, rate) for closeup, rate in zip(drawn, loads, strict=True)]
        areas = [self._straight(*pair, board.number(self.length)) for pair in heights]
        shapes = listed([area.shape for area in areas])
        subject = f"areas of the {noun}s are" if areas[1:] else f"area of the {noun} is"
        self.blocks.append(f"The {subject} {shapes}:")
        terms = (area.terms[0].signed(rate.way) for area, rate in zip(areas, loads, strict=True))
        self._arrive(quantity, total([start, *terms]))

    def _intensity(self, rate: Rate) -> Formula:
        """At any x. If it varies, that section is marked on its picture."""
        board, cut, spread = self.board, self.cut, rate.cover.spread
        if spread not in self._intensities:
            found = self._intensities[spread] = intensity(self.pushes, cut, rate, self.blocks)
            if rate.law.degree != 0:
                closeup, t = self._closeups[spread], self.length * SECTION
                reach = board.law(cut.reach, cut, positive_first=True)
                closeup.ordinates.append(Upright(t, label_of(found.text(False))))
                closeup.lengths.append(Length(ZERO, t, label_of(reach.text(False))))
        return self._intensities[spread]

    def _load_closeup(self, rate: Rate, quantity: str) -> Closeup:
        board, spread = self.board, rate.cover.spread
        whole_length = Length(ZERO, self.length, measured(board, board.number(self.length)))
        closeup = Closeup(rate.law, "load", push=rate.way, lengths=[whole_length])
        if quantity == "N":
            closeup.push, closeup.caption = (
                0,
                "load to the " + ("left" if rate.way > 0 else "right"),
            )
        self._closeups[spread] = closeup
        return closeup

    def _heights(self, closeup: Closeup, rate: Rate) -> tuple[Formula, Formula]:
        """At the portion's ends. They are derived if the sketch does not give them, and drawn."""
        first, last = (self.pushes.intensity(rate.cover, node) for node in self.segment.nodes)
        self.blocks += self.pushes.working()
        marked = {ZERO: first, self.length: last} if rate.law.degree else {self.length / 2: first}
        for t, height in marked.items():
            if height.value:  # the arrows show its sign
                size = -height if height.negative else height
                text = valued(self.board, size, self.board.layout.units.intensity)
                closeup.ordinates.append(Upright(t, text))
        return first, last

    def _straight(self, first: Formula, last: Formula, base: Formula) -> Shading:
        """Under a straight line."""
        if not first.value - last.value:
            return Shading("a rectangle", [first * base])
        if not first.value or not last.value:
            height = first if first.value else last
            return Shading("a triangle", [whole(1) / whole(2) * height * base])
        if first.value.degree == last.value.degree == 0:
            signs = {self.board.layout.order.sign(end.number) for end in (first, last)}
            if signs not in ({1}, {-1}):
                self.blocks += self.board.once(SIGNED)
        return Shading("a trapezoid", [(first + last) / whole(2) * base])

    def _parabolic(self, law: Law, left: Station, right: Station, base: Formula) -> Shading | None:
        """Under a parabola that is level at one end; None under any other."""
        slope, sign = law.derivative(), self.board.layout.order.sign
        level, other = (right, left) if slope.at(left.t) else (left, right)
        top, end = level.shear, other.shear
        if law.degree != 2 or slope.at(level.t) or sign(top.number * end.number) not in (0, 1):
            return None
        bulge = sign((top.number - end.number) * top.number)
        if bulge is None:
            return None
        if bulge == 1:
            shape, share, low, high = "a bulging parabola", whole(2) / whole(3), end, top
        else:
            shape, share, low, high = "a hollow parabola", whole(1) / whole(3), top, end
        self.blocks += self.board.once(PARABOLA.format(Q=self.board.quantity("Q")))
        if not low.value:
            return Shading(shape, [share * high * base])
        terms = [low * base, share * (high - low) * base]
        return Shading(f"a rectangle and {shape}", terms, low.number)

    def _across_a_zero(self, law: Law, left: Station, right: Station) -> Shading | None:
        """Under a whole portion's parabola that is level at one end, and crosses the axis."""
        slope = law.derivative()
        level, other = (right, left) if slope.at(left.t) else (left, right)
        if law.degree != 2 or slope.at(level.t) or right.t != self.length:
            return None
        self.blocks += self.board.once(PARABOLA.format(Q=self.board.quantity("Q")))
        base, rise = self._base(left, right), other.shear - level.shear
        terms = [level.shear * base, whole(1) / whole(3) * rise * base]
        return Shading("", terms, level.shear.number)

    def _by_the_shear(self) -> None:
        board, cut, Q = self.board, self.cut, self.board.quantity("Q")
        law = self.segment.load[1].integral() + self.starts["Q"].number
        if not law:
            self._carry("M", f"${Q}$ is zero")
            return
        closeup = replace(diagram_closeup(board, "Q", law), reach=self._peak)
        self.blocks.append(
            Figure(closeups, board.layout, self.segment, [closeup], "The shear force")
        )
        last = board.number(self.reached["Q"]).called(self.ends["Q"])
        stations = [
            Station(ZERO, board.number(cut.start), self.starts["Q"], ""),
            *self._zeros(law),
            Station(self.length, board.number(cut.stop), last, self.ends["M"]),
        ]
        marked = {ZERO: self.starts["Q"], self.length: last}
        if law.degree == 0:
            marked = {self.length / 2: last}
        for t, height in marked.items():
            if height.value:
                closeup.ordinates.append(Upright(t, board.view.writer.label(height.number)))
        moment = self.starts["M"]
        for left, right in pairwise(stations):
            moment = self._rise(closeup, stations[0], left, right, moment)
        self.reached["M"] = moment.number

    def _base(self, left: Station, right: Station) -> Formula:
        if not left.t and right.t == self.length:
            return self.board.number(self.length)
        return right.place - left.place if left.place.value else right.place

    def _rise(
        self, closeup: Closeup, first: Station, left: Station, right: Station, moment: Formula
    ) -> Formula:
        """M at the right station, from M at the left one."""
        board, cut, law, base = self.board, self.cut, closeup.law, self._base(left, right)
        if law.degree in (0, 1):
            area: Shading | None = self._straight(left.shear, right.shear, base)
        else:
            area = self._parabolic(law, left, right, base)
        goal = right.place.text(False)
        if right.t == self.length:
            goal = board.point(self.segment.nodes[1])
        reach = f"From ${left.place.text(False)}$ to" if area and left.t else "Up to"
        words = f"{reach} ${goal}$, the area of the ${board.quantity('Q')}$ diagram is"
        if area:
            if area.divide is not None:
                closeup.dashed = area.divide, area.divide
            self.blocks.append(f"{words} {area.shape}:")
            stages = [total([moment, *area.terms])]
        elif area := self._across_a_zero(law, first, right):
            left, base = first, self._base(first, right)
            origin = board.point(self.segment.nodes[0])
            self.blocks.append(
                f"From ${origin}$ to ${goal}$, take the rectangle at the parabola's level end, and"
                " the hollow parabola between the two. Each counts with its sign:"
            )
            closeup.dashed = area.divide or ZERO, area.divide or ZERO
            stages = [total([self.starts["M"], *area.terms])]
        else:  # from the portion's start, which keeps a root out of the lower limit
            left, shear = first, self._shear_law()
            base, origin = self._base(left, right), board.point(self.segment.nodes[0])
            self.blocks.append(f"{words} no standard shape, so integrate from ${origin}$:")
            integral = definite(board, shear, cut, cut.start, cut.start + right.t)
            stages = added(self.starts["M"], 1, integral)
        closeup.lengths.append(Length(left.t, right.t, measured(board, base)))
        unit = board.layout.units.moment
        self.blocks.append(board.equation(right.name, *stages, unit=unit, rough=right.rough))
        return board.number(stages[-1].number, right.rough).called(right.name)

    def _shear_law(self) -> Formula:
        """Q along the portion, which is derived when it is first needed."""
        if self._shear is None:
            board, cut, loads = self.board, self.cut, rates(self.board, self.cut, "Q")
            Q, letter = board.quantity("Q"), board.letter(cut)
            heights = [self._intensity(rate) for rate in loads]
            stages = integrated(board, cut, self.starts["Q"], *net(loads, heights))
            if all(map(_is_straight, loads)):
                reach, terms = board.law(cut.reach, cut, positive_first=True), []
                for rate, height in zip(loads, heights, strict=True):
                    near = self.pushes.intensity(rate.cover, self.segment.nodes[0])
                    terms.append(self._straight(near, height, reach).terms[0].signed(rate.way))
                stages = [total([self.starts["Q"], *terms])]
            self.blocks += [
                f"The area of the load up to any ${letter}$ gives ${Q}$ there:",
                board.equation(f"{Q}({letter})", *stages, along=cut),
            ]
            self._shear = board.law(stages[-1].value, cut).called(f"{Q}({letter})")
        return self._shear

    def _zeros(self, law: Law) -> list[Station]:
        board, cut = self.board, self.cut
        Q, M = board.quantity("Q"), board.quantity("M")
        try:
            found = zeros(law, self.length, board.layout.order)
        except UndecidedError:
            found = [Zero(ZERO, certain=False)]
        if not all(zero.certain for zero in found):
            self.blocks.append(
                f"Whether and where ${M}$ has an extreme inside the portion depends on the values."
            )
            return []
        stations: list[Station] = []
        for i, zero in enumerate(found):
            place = cut.numbered(i)
            words = f"${Q}$ changes sign inside the portion, so ${M}$ has an extreme there."
            if stations:
                words = "The same equation has another root inside the portion:"
            self.blocks.append(words)
            lines = self._zero(place, zero._replace(t=cut.start + zero.t))
            self.blocks += lines[-1:] if stations else lines
            letter = board.letter(place)
            at = board.number(cut.start + zero.t, not zero.exact).called(letter)
            stations.append(Station(zero.t, at, whole(0), f"{M}({letter})", not zero.exact))
        return stations

    def _zero(self, place: Cut, zero: Zero) -> list[Block]:
        board, cut, loads = self.board, self.cut, rates(self.board, self.cut, "Q")
        if any(rate.law.degree != 0 for rate in loads):
            return zero_of(board, place, board.quantity("Q"), self._shear_law().value, zero)
        way, load = net(loads, [self._intensity(rate) for rate in loads])
        reach = (self.starts["Q"] / load).signed(-way)
        formula = board.number(cut.start) + reach if cut.start else reach
        return [
            f"${board.quantity('Q')}$ changes by the load for each unit of length, so it is zero at:",
            board.equation(board.letter(place), formula, unit=board.layout.units.length),
        ]


def _is_straight(rate: Rate) -> bool:
    return rate.cover.spread.intensity.degree in (0, 1)
