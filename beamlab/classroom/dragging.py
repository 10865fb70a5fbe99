"""The grips by which a structure's parts are dragged, and the structure that they then give."""

import ast
import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import sympy

from beamlab.classroom.stage import Grip
from beamlab.draw.picture import Picture
from beamlab.draw.site import Site
from beamlab.facade.mending import advised
from beamlab.model.cutting import place_on
from beamlab.model.errors import BeamlabError
from beamlab.model.layout import Layout, Node, Segment
from beamlab.model.numbers import PI
from beamlab.model.part import On, Part, Place, sizes_of
from beamlab.model.parts import (
    Couple,
    Distributed,
    Force,
    Hinge,
    Load,
    Release,
    Settlement,
    Support,
)
from beamlab.model.source import code
from beamlab.model.structure import Structure, layout_of, remade

STEPS = 50  # at least, on a slider that is given no step, and along a structure
SLACK = 1.001  # so that a step of 0.1 in floats is not rounded down to 0.05
DEGREES = 5  # between the stations on an arc
SIZE_STEPS = 10  # at least, from nothing to a load's given size
MOST_GROWN = 4  # times its given size
APART = 17  # pixels between two grips, at least
UNDER_A_SUPPORT = 17  # pixels from its point
COUPLE_REACH = 30  # pixels of a drag that double a couple; nothing in the picture measures it
SHORTEST_REACH = 15  # the same for a load that is drawn very small


class Foothold(NamedTuple):
    place: Place
    position: complex
    node: Node | None = None


class Freedom(NamedTuple):
    """One field of one part, and the values that its grip gives it. `end` is a place in a pair."""

    part: int  # its index
    field: str
    choices: list[Any]
    start: int
    end: int | None = None

    @property
    def is_place(self) -> bool:
        return self.field in ("at", "a", "b")


def round_step(rough: float) -> Fraction:
    power = Fraction(10) ** math.floor(math.log10(rough * SLACK))
    return max(size * power for size in (1, 2, 5) if size * power <= rough * SLACK)


class Dragged:
    """`grips` has a control for each place and each size of the loads, supports and hinges."""

    def __init__(self, structure: Structure) -> None:
        self._structure = structure
        self._layout = layout_of(structure)
        if letters := sorted({symbol.name for symbol in self._layout.symbols} - {"EI", "EA"}):
            fault = (
                f"Only a structure in numbers can be dragged, and this one has {', '.join(letters)}."
                " Give numbers for the letters, or make them the arguments of a function."
            )
            raise BeamlabError(advised(fault, f"explore(my_structure, {letters[0]}=(1, 10))"))
        self.grips: dict[str, Grip] = {}
        self._freedoms: dict[str, Freedom] = {}
        counts = Counter[str]()
        for index, part in enumerate(structure.parts):
            if isinstance(part, Support | Hinge | Release | Load):
                kind = type(part).__name__
                counts[kind] += 1
                self._add_places(f"{kind} {counts[kind]}", index, part)
                if isinstance(part, Load):
                    self._add_sizes(f"{kind} {counts[kind]}", index, part)
        if not self.grips:
            raise BeamlabError("There is nothing to drag. Give the structure supports and loads.")

    @property
    def stops(self) -> dict[str, list[int]]:
        """What a survey tries: each load doubled, and each place at the ends and in the middle."""
        stops = {}
        for name, freedom in sorted(self._freedoms.items(), key=lambda item: item[1].is_place):
            last = len(freedom.choices) - 1
            stops[name] = [0, last // 2, last] if freedom.is_place else [2 * freedom.start + 1]
        return stops

    def built(self, **values: int) -> Any:
        given = self._structure.parts
        changes: list[dict[str, Any]] = [{} for _ in given]
        for name, (index, field, choices, start, end) in self._freedoms.items():
            if values[name] == start:
                continue
            value = choices[values[name]]
            if end is not None:
                pair = list(changes[index].get(field, getattr(given[index], field)))
                pair[end] = value
                value = tuple(pair)
            changes[index][field] = value
            if field == "at":
                self._carry(index, value, changes)
        parts = [replace(p, **c) if c else p for p, c in zip(given, changes, strict=True)]
        return remade(self._structure, parts)

    def _carry(self, index: int, place: Place, changes: list[dict[str, Any]]) -> None:
        """A support takes its settlement along. A hinge or a couple leaves its joint's member."""
        parts: Any = self._structure.parts
        places = self._layout.places
        if isinstance(parts[index], Hinge | Release | Couple):
            changes[index]["member"] = None
        elif isinstance(parts[index], Support):
            for i, other in enumerate(parts):
                if isinstance(other, Settlement) and places[other.at] is places[parts[index].at]:
                    changes[i]["at"] = place

    def _add_places(self, title: str, index: int, part: Any) -> None:
        layout = self._layout
        segments, words = layout.segments, {"at": "place"}
        if isinstance(part, Distributed):
            words = {"a": "start", "b": "end"}
            runs = (spread.run for spread in layout.spreads if spread.part is part)
            members = {id(end.segment.member) for run in runs for end in run}
            segments = [segment for segment in segments if id(segment.member) in members]
        if not segments:  # a load of zero is not there
            return
        stations = _stations(layout, segments)
        readings = [_reading(layout, station.place) for station in stations]
        track = [[station.position.real, station.position.imag] for station in stations]
        for field, word in words.items():
            start = [station.node for station in stations].index(
                layout.places[getattr(part, field)]
            )
            name = f"{title}, {word}"
            self.grips[name] = Grip(name, readings, start, track=track)
            self._freedoms[name] = Freedom(index, field, [s.place for s in stations], start)

    def _add_sizes(self, title: str, index: int, part: Part) -> None:
        units = self._layout.units
        unit = {Force: units.force, Couple: units.moment}.get(type(part), units.intensity)
        for field, given in sizes_of(part).items():
            ends = dict(enumerate(given)) if isinstance(given, tuple) else {None: given}
            for end, size in ends.items():
                if not (size.is_number and size):  # a formula in x, or the tip of a triangle
                    continue
                sizes = _sizes(size)
                name = f"{title}, {field}"
                if end is not None:
                    name += f" at its {('start', 'end')[end]}"
                readings = [f"{float(value):.6g} {unit}" for value in sizes]
                self.grips[name] = Grip(name, readings, sizes.index(size))
                self._freedoms[name] = Freedom(index, field, sizes, sizes.index(size), end)

    def spots(self, built: Structure, site: Site, picture: Picture, loaded: bool) -> dict[str, Any]:
        """In the picture's pixels, with y down: each grip, and the structure's own origin.

        A size also has its `pull`, the drag that adds one step. What is not drawn has no spot,
        such as the loads of a mechanism, whose picture is not `loaded`.
        """
        corner = next(at for panel, at in picture.panels if panel is site.panel)

        def pixels(point: complex) -> list[float]:
            return [(corner + point).real, picture.height - (corner + point).imag]

        taken: list[complex] = []
        spots: list[dict[str, Any] | None] = []
        for name, freedom in self._freedoms.items():
            part = built.parts[freedom.part]
            found = _spot(site, part, freedom) if loaded or not isinstance(part, Load) else None
            if found is None:
                spots.append(None)
                continue
            at, reach = found
            way = reach / abs(reach)
            while any(abs(at - other) < APART for other in taken):
                at += way * APART / 4
            taken.append(at)
            pull = way * max(abs(reach), SHORTEST_REACH) / (self.grips[name].value + 1)
            spots.append({"at": pixels(at), "pull": [pull.real, -pull.imag]})
        return {"spots": spots, "origin": pixels(site.view.at(0j)), "scale": site.view.scale}


def _stations(layout: Layout, segments: Iterable[Segment]) -> list[Foothold]:
    """Member after member: every point that there is, and round distances between them."""
    members: dict[int, list[Foothold]] = {}
    for segment in segments:
        first, last = (Foothold(n.place, complex(*layout.xy(n.position)), n) for n in segment.nodes)
        members.setdefault(id(segment.member), [first]).extend([*_between(layout, segment), last])
    walk: list[Foothold] = []
    for stations in members.values():
        if walk and stations[-1] == walk[-1]:
            stations.reverse()
        walk += stations[1:] if walk and stations[0] == walk[-1] else stations
    return walk


def _between(layout: Layout, segment: Segment) -> Iterator[Foothold]:
    shape = segment.shape
    step = PI * DEGREES / 180 if shape.angular else round_step(layout.size / STEPS)
    start, length, pace = (layout.approx(value) for value in (segment.start, shape.end, step))
    x, y = (law.function(layout.sample) for law in shape.offset)
    origin = complex(*layout.xy(shape.origin))
    for count in range(math.floor(start / pace), math.ceil((start + length) / pace)):
        t = count * pace - start
        if pace / 4 < t < length - pace / 4:
            place = place_on(layout, segment, step * count - segment.start)
            yield Foothold(place, origin + complex(x(t), y(t)))


def _reading(layout: Layout, place: Any) -> str:
    if isinstance(place, str):
        return place
    if not isinstance(place, On):
        return f"{float(place):.6g} {layout.units.length}"
    if place.angle is not None:
        reach = f"{float(place.angle):.6g}°"
    elif place.distance is not None:
        reach = _reading(layout, place.distance)
    else:
        reach = f"{code(place.fraction)} of the way"
    return f"{reach} from {place.a} toward {place.b}"


def _sizes(given: sympy.Expr) -> list[sympy.Expr]:
    """Round ones, with the given one in place of its nearest. None is zero, which has no arrow."""
    step = sympy.Rational(round_step(abs(float(given)) / SIZE_STEPS)) * sympy.sign(given)
    count = round(float(given / step))
    return [given if i == count else step * i for i in range(1, MOST_GROWN * count + 1)]


def _spot(site: Site, part: Any, freedom: Freedom) -> tuple[complex, complex] | None:
    """Where a grip goes, and the way out from there: for a size, as long as that is drawn."""
    if isinstance(part, Distributed):
        return _spot_on_band(site, part, freedom)
    node = site.layout.places[part.at]
    at = site.view.node(node)
    if isinstance(part, Support | Hinge | Release):
        footing = site.footing.get(node, -1j)
        away = footing / abs(footing)
        return (at + away * UNDER_A_SUPPORT, away) if isinstance(part, Support) else (at, -away)
    arrows = {action: ends for action, ends in site.arrows.items() if action.part is part}
    if not arrows:
        return None
    level = freedom.field in ("left", "right")
    near, far = arrows[min(arrows, key=lambda action: bool(action.direction[0]) != level)]
    if freedom.is_place:
        return near, far - near
    if isinstance(part, Couple):
        return far, (far - near) / abs(far - near) * COUPLE_REACH
    return far, far - near


def _spot_on_band(site: Site, part: Any, freedom: Freedom) -> tuple[complex, complex] | None:
    spreads = [spread for spread in site.layout.spreads if spread.part is part]
    drawn = [spread for spread in spreads if spread in site.bands.drawn]
    if not drawn:  # a lengthwise load has no band
        if spreads and freedom.is_place:
            return site.view.node(site.layout.places[getattr(part, freedom.field)]), 1j
        return None
    spread = min(drawn, key=lambda spread: spread.word != freedom.field)
    band = site.bands.drawn[spread]
    if not freedom.is_place:
        t = band.length * (0.5 if freedom.end is None else freedom.end)
        return band.top(t), band.top(t) - band.foot(t) or 1j
    t, inward = (0.0, 1) if freedom.field == "a" else (band.length, -1)
    return band.foot(t), inward * site.view.trace(spread.shape).along(t)


def source(structure: Structure) -> str:
    """A part to a line, after the imports that a notebook may lack."""
    line = repr(structure)
    call: Any = ast.parse(line, mode="eval").body
    arguments = [ast.get_source_segment(line, item) for item in (*call.args, *call.keywords)]
    names = {node.id for node in ast.walk(call) if isinstance(node, ast.Name)}
    names -= {type(part).__name__ for part in structure.parts}
    lines = []
    if borrowed := sorted(names.intersection(sympy.__all__)):
        lines.append(f"from sympy import {', '.join(borrowed)}")
    if "On" in names:
        lines.append("from beamlab import On")
    return "\n".join([*lines, f"{call.func.id}(", *(f"    {item}," for item in arguments), ")"])
