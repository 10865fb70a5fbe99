"""Cuts the members at every place that a part mentions, and finds those places again."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import count, pairwise

import sympy

from beamlab.model.converting import place_in
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ZERO, Number, symbols_in, to_sympy
from beamlab.model.layout import End, Layout, Node, Segment, narrowed
from beamlab.model.members import passing, point_named
from beamlab.model.mend_value import value_advice
from beamlab.model.numbers import PI, exact, radians
from beamlab.model.part import On, Part, Place, Which, line_at
from beamlab.model.parts import Distributed, Member, Misfit, Stiffness, Temperature
from beamlab.model.rounding import NOISE
from beamlab.model.shapes import Shape, Vector
from beamlab.model.source import DIGITS, Source, code

# Without the letters that name forces and stiffnesses.
LETTERS = "ABCDEGJKLSTUWYZ"
ON_THE_BAR = 1e-9  # a distance from a bar, as a share of its length, that only floats explain
MOST_SEARCHED = 100  # segments: the search for unjoined points takes the square of their number
MOST_UNJOINED = 3  # remarks: more would repeat one slip


@dataclass(eq=False)
class Track:
    """A whole member, or the whole of a beam, and the places on it."""

    member: Member | None
    shape: Shape
    places: dict[Number, list[Place]] = field(default_factory=dict)


class Cutter:
    """Collects places, then fills a layout with nodes and segments."""

    def __init__(self, layout: Layout, tracks: list[Track], points: Mapping[str, Vector]) -> None:
        self.layout = layout
        self.tracks = tracks
        self.points = points
        self.joints = {name for t in tracks if t.member for name in (t.member.a, t.member.b)}
        for name in points.keys() - self.joints:
            found = [(t, passing(t.shape, points[name], layout.order)) for t in tracks]
            on = [(track, t) for track, t in found if t is not None]
            if len(on) == 1:
                self._add(*on[0], name, f"Point {name!r}")

    def mark(self, place: Place, asker: object) -> Number | None:
        """Makes the place a node. Returns its distance, on a beam."""
        if self.layout.is_beam:
            if not isinstance(place, sympy.Expr):
                raise BeamlabError(
                    f"{asker}: a place on a beam is a distance from its left end. "
                    f"{self._distance_advice(place, asker)}"
                )
            t = exact(place)
            self._add(self.tracks[0], t, place, asker)
            return t
        if isinstance(place, On):
            self._add(*self._inside(place, asker), place, asker)
        elif not isinstance(place, str):
            bar = next(track.member for track in self.tracks if track.member)
            inside = Source(f"On({bar.a!r}, {bar.b!r}, {code(place)})")
            named = str(place) if str(place) in self.points else bar.a
            raise BeamlabError(
                f"{asker}: a place in a frame is a point's name in quotes, such as {named!r}, or a "
                f"distance along a member, such as {inside}."
            )
        elif place not in self.joints:
            point_named(place, self.points, asker)
            if not any(place in names for t in self.tracks for names in t.places.values()):
                raise BeamlabError(
                    f"{asker} touches no member. Add a Bar or an Arc that ends at {place!r}."
                )
        return None

    def _distance_advice(self, place: Place, asker: object) -> str:
        length = to_sympy(self.tracks[0].shape.end)
        if isinstance(place, On) and place.distance is not None:
            return f"Write {line_at(asker, place)(place.distance)}."
        # Capitals from A on are points; other text is a number or a symbol in quotes.
        if isinstance(place, str) and place not in (*"ABCDEFG", "left", "right", "start", "end"):
            return value_advice(place, line_at(asker, place))
        line = line_at(asker, place)
        return f"The left end is {line(0)}, and the right end {line(length)}."

    def _joining(self, a: str, b: str) -> list[Track]:
        return [t for t in self.tracks if t.member and {t.member.a, t.member.b} == {a, b}]

    def _inside(self, place: On, asker: object) -> tuple[Track, Number]:
        joining = self._joining(place.a, place.b)
        if place.member is not None and joining:
            chosen = [t for t in joining if t.member == place.member]
            if not chosen:
                choices = " or ".join(f"member={track.member}" for track in joining)
                raise BeamlabError(f"{asker}: member= takes the member itself. Write {choices}.")
            joining = chosen
        forward = [t for t in joining if t.member and t.member.a == place.a]
        if not joining:
            raise BeamlabError(
                f"{asker}: no one member runs from {place.a} to {place.b}. Name the two ends of the"
                f" member that the place is on.{self._through(place)}"
            )
        if len(forward or joining) != 1:
            raise BeamlabError(
                f"{asker}: {len(joining)} members join these points. Say which with member=."
            )
        (track,) = forward or joining
        if place.fraction is not None:
            t = track.shape.end * exact(place.fraction)
        elif place.distance is not None:
            t = exact(place.distance) / track.shape.pace
        elif track.shape.angular:
            t = radians(exact(place.angle))
        else:
            raise BeamlabError(f"{asker}: angle= is for arcs. Otherwise give a distance.")
        return track, t if forward else track.shape.end - t

    def _through(self, place: On) -> str:
        """The mended place, if its second point lies inside a member that its first one ends."""
        if place.distance is None:
            return ""
        for track in self.tracks:
            member = track.member
            inner = (name for names in track.places.values() for name in names)
            if member and place.a in (member.a, member.b) and place.b in inner:
                far = member.b if place.a == member.a else member.a
                has_a_twin = len(self._joining(place.a, far)) > 1
                return f" Write {replace(place, b=far, member=member if has_a_twin else None)}."
        return ""

    def _add(self, track: Track, t: Number, place: Place, asker: object) -> None:
        order = self.layout.order
        end = track.shape.end
        if not (symbols_in(t) or symbols_in(end)):
            share = float(t) / float(end)
            if abs(share) < NOISE:  # 1 - 0.9 - 0.1 is the left end
                t = ZERO
            elif abs(share - 1) < NOISE:
                t = end
            elif 0 < share < 1:  # plainly inside, so nothing to check or to assume
                track.places.setdefault(t, []).append(place)
                return
        if t not in track.places:
            if -1 in (order.sign(t), order.sign(end - t)):
                whole = f"{track.member}, which is" if track.member else "the beam, which is"
                raise BeamlabError(
                    f"{asker} lies outside {whole} {code(to_sympy(end * track.shape.pace))} long. "
                    "Move it, or make that longer."
                )
            order.assume(t)
            order.assume(end - t)
        track.places.setdefault(t, []).append(place)

    def cut(self, first: Iterable[Place], like: Layout | None, original: Layout | None) -> None:
        """Nodes keep the names that they have in `like` or the `original`.

        Others get letters that the original does not use, those at `first` first.
        """
        layout = self.layout
        for name in (name for name in self.points if name in self.joints):
            layout.places[name] = Node(name, self.points[name], name)
            layout.nodes.append(layout.places[name])
        for track in self.tracks:
            stations = layout.order.sorted([ZERO, *track.places, track.shape.end])
            nodes = [self._node(track, t) for t in stations]
            for (start, a), (stop, b) in pairwise(zip(stations, nodes, strict=True)):
                shape = track.shape.stretch(start, stop, a.position) if nodes[2:] else track.shape
                segment = Segment(len(layout.segments), (a, b), shape, track.member, start)
                layout.segments.append(segment)
                for end in segment.ends:
                    end.node.ends.append(end)
        inherited = original.nodes if original else []
        for old in [*like.nodes, *inherited] if like else inherited:
            if (node := node_at(layout, old.place)) and not node.name:
                node.name = old.name
        early = {layout.places[place] for place in first}
        letters = self._letters(inherited)
        for node in sorted(layout.nodes, key=lambda node: node not in early):
            node.name = node.name or next(letters)
            layout.places[node.name] = node

    def _node(self, track: Track, t: Number) -> Node:
        places = track.places.get(t, [])
        member = track.member
        if member and t in (ZERO, track.shape.end):
            node = self.layout.places[member.b if t else member.a]
        else:
            name = next((place for place in places if isinstance(place, str)), "")
            places = places or [to_sympy(t)]
            node = Node(name, track.shape.point(t), name or places[0])
            self.layout.nodes.append(node)
        self.layout.places.update(dict.fromkeys(places, node))
        return node

    def _letters(self, inherited: list[Node]) -> Iterator[str]:
        taken = {
            *self.points,
            *(node.name for node in (*self.layout.nodes, *inherited)),
            *(symbol.name for symbol in self.layout.symbols),
        }
        names = (f"{letter}{lap or ''}" for lap in count() for letter in LETTERS)
        return (name for name in names if name not in taken)


def unjoined(layout: Layout) -> list[str]:
    """Points that lie on a bar without being its end look joined to it in a sketch, but are not."""
    if layout.is_beam or len(layout.segments) > MOST_SEARCHED:
        return []
    remarks = []
    at = {node: complex(*layout.xy(node.position)) for node in layout.nodes}
    for segment in (s for s in layout.segments if not s.shape.curved):
        a, b = (at[node] for node in segment.nodes)
        for node in (n for n in layout.nodes if n not in segment.nodes and a != b):
            share = (at[node] - a) / (b - a)
            if abs(share.imag) < ON_THE_BAR and 0 <= share.real <= 1:
                remarks.append(
                    f"{node.name} lies on {segment.member} but is not joined to it. To join them,"
                    " end a bar there."
                )
    return remarks[:MOST_UNJOINED]


def node_at(layout: Layout, place: Place) -> Node | None:
    """The node at a place, or None if there is no characteristic point there."""
    place = place_in(place, layout.units, layout.is_beam)
    if place in layout.places:
        return layout.places[place]
    if isinstance(place, str):
        point_named(place, {node.name: node.position for node in layout.nodes}, "No such place")
    if layout.is_beam and isinstance(place, sympy.Expr):
        t = exact(place)
        return next((node for node in layout.nodes if node.position[0] == t), None)
    return None


def run_between(first: Node, last: Node, which: Which, asker: object) -> list[End]:
    """The segments on one line, circle or parabola, from a node to another, by their entry ends."""
    if first is last:
        raise BeamlabError(f"{asker} has length 0. Give two different places.")
    starts = narrowed(first.ends, which) if isinstance(which, Part) else first.ends
    runs = [run for start in starts if (run := _follow(start, last))]
    for merit in (lambda r: len({id(e.segment.member) for e in r}) == 1, lambda r: not r[0].side):
        runs = [run for run in runs if merit(run)] or runs
    if not runs:
        raise BeamlabError(
            f"{asker}: no bar or arc runs from {first.name} to {last.name}. "
            "Take the members one at a time."
        )
    if len(runs) > 1:
        raise BeamlabError(
            f"{asker}: {len(runs)} members run from {first.name} to {last.name}. "
            f"Say which, as in member={runs[0][0].segment.member}."
        )
    return runs[0]


def run_of(layout: Layout, part: Distributed | Stiffness | Temperature | Misfit) -> list[End]:
    """Of a bar and a curve between the same points, a misfit can only mean the bar."""
    first, which = layout.places[part.a], part.member
    if isinstance(part, Misfit) and which is None:
        bars = (end.segment.member for end in first.ends if not end.segment.shape.curved)
        which = next((bar for bar in bars if bar and {bar.a, bar.b} == {part.a, part.b}), None)
    return run_between(first, layout.places[part.b], which, part)


def _follow(entry: End, goal: Node) -> list[End] | None:
    run = [entry]
    seen = {entry}
    while (node := run[-1].other.node) is not goal:
        onward = [end for end in node.ends if _continues(run[-1], end)]
        if not onward or node is entry.node or onward[0] in seen:
            return None
        run.append(onward[0])
        seen.add(onward[0])
    return run


def _continues(entry: End, onward: End) -> bool:
    if onward.segment is entry.segment:
        return False
    if onward.segment.member is entry.segment.member:
        return True
    return leaving(entry).runs_into(leaving(onward))


def leaving(end: End) -> Shape:
    """The segment's shape, measured from this end."""
    return end.segment.shape.reversed() if end.side else end.segment.shape


def place_on(layout: Layout, segment: Segment, t: Number, exactly: bool = True) -> Place:
    """A point of a segment, as the user would write it."""
    member = segment.member
    t = segment.start + t
    if member is None:
        return to_sympy(t)
    alike = {
        id(s.member)
        for s in layout.segments
        if s.member and (s.member.a, s.member.b) == (member.a, member.b)
    }
    which = member if len(alike) > 1 else None
    reach = to_sympy(t * 180 / PI if segment.shape.angular else t)
    reach = reach if exactly else reach.evalf(DIGITS)
    if segment.shape.angular:
        return On(member.a, member.b, angle=reach, member=which)
    return On(member.a, member.b, reach, member=which)
