"""From the terms of equations to the marks on their picture, so that the two cannot disagree."""

import re
from collections.abc import Mapping, Sequence

from beamlab.draw import pieces
from beamlab.draw.marks import Arrow, Dimension, Intensity, Marks, Resolved, Slope
from beamlab.draw.picture import Picture
from beamlab.draw.writing import ITALIC, SUB, UPRIGHT
from beamlab.elastic.coordinates import Cut
from beamlab.explain import parabolas
from beamlab.explain.angles import Slant, radius_to
from beamlab.explain.board import Board
from beamlab.explain.covers import across
from beamlab.explain.formula import Formula, product
from beamlab.explain.levers import share_shown
from beamlab.explain.plain import untexed
from beamlab.explain.pushes import Pair, Push, Span, Term
from beamlab.explain.tex import unbroken
from beamlab.model.cutting import leaving
from beamlab.model.layout import End, Name, Node, Segment, Spread
from beamlab.model.shapes import Vector
from beamlab.statics.bodies import FreeBody

SLICE = 0.5  # how far toward the cut the slice of an integral is drawn


def label_of(tex: str) -> str:
    """A formula of the text, as a label on a picture."""
    text = re.sub(r"\s*·\s*", "·", untexed(f"${unbroken(tex)}$")).replace("-", "−")
    text = re.sub(r"^[^·/()+−]+/[^\W\d_][^·+−]*(?=·)", r"(\g<0>)", text)  # (F/a)·b, not F/a·b

    def styled(found: re.Match[str]) -> str:
        if found["index"]:
            return f"{SUB}{found['index']}{UPRIGHT}"
        return found[0] if found["function"] else f"{ITALIC}{found[0]}{UPRIGHT}"

    text = re.sub(
        r"_(?P<index>[^\W_²³⁴]+(?:,[^\W_²³⁴]+)?)|(?P<function>sin|cos|tan|exp|ln)|[^\W\d_²³⁴]",
        styled,
        text,
    )
    return re.sub(f"(?<=[\\d{UPRIGHT}]) (?={ITALIC})", "", text)


class _Marker:
    """Turns exact terms into floats, with the cut where the picture has it."""

    def __init__(self, board: Board, cut: Cut | None) -> None:
        self.board, self.layout, self.cut, self.marks = board, board.layout, cut, Marks()
        self.x = self._along(share_shown(board, cut))

    def _along(self, share: float) -> float:
        if self.cut is None:
            return 0.0
        return self.layout.approx(self.cut.start) + share * self.layout.approx(self.cut.shape.end)

    def point(self, pair: Pair, x: float | None = None) -> complex:
        at = self.x if x is None else x
        return complex(*(law.function(self.layout.sample)(at) for law in pair))

    def vector(self, vector: Vector) -> complex:
        return complex(*self.layout.xy(vector))

    def position(self, push: Push) -> complex:
        if push.element and self.cut:
            return self.point(
                self.cut.position, self._along(share_shown(self.board, self.cut) * SLICE)
            )
        return self.point(push.position)

    def length(self, formula: Formula) -> str:
        text = label_of(formula.text(False))
        plain = formula.value.degree == 0 and not formula.value.symbols
        return f"{text} {self.layout.units.length}" if plain and "/" not in text else text

    def dimension(self, span: Span, start: complex | None = None) -> None:
        start = self.point(span.start) if start is None else start
        found = Dimension(
            start, self.point(span.stop), self.vector(span.line), self.length(span.length)
        )
        self.marks.dimensions.append(found)

    def resultant(self, push: Push, spread: Spread) -> None:
        marks = self.marks
        text = push.element.force if push.element else push.size.text(False)
        if not push.spin:
            marks.arrows.append(
                Arrow(spread, self.position(push), self.vector(push.direction), label_of(text))
            )
        if push.element:
            marks.slice = label_of(push.element.variable), SLICE
        if push.span:
            self.dimension(push.span)
        if push.heights:
            ends = [
                Intensity(
                    height.t.function(self.layout.sample)(self.x),
                    label_of(height.intensity.named.text),
                )
                for height in push.heights
            ]
            marks.intensities[spread] = ends[0], ends[1]

    def slope(self, push: Push, slant: Slant, parts: tuple[str, ...] = ()) -> None:
        """The angle of a force."""
        at, way = self.position(push), self.vector(push.direction)
        angle, whole = label_of(slant.angle.tex), label_of(push.size.text(False))
        self.marks.slopes.append(Slope(at, way, slant.upright, angle, parts, whole=whole))

    def ray(self, at: Vector, direction: Vector, reach: float = 0) -> None:
        """The angle of a bar that leaves a point, or of a radius that is drawn to its `reach`."""
        slant = self.board.angles.of(direction)
        text = label_of(slant.angle.tex)
        self.marks.slopes.append(
            Slope(
                self.vector(at), self.vector(direction), slant.upright, text, ray=True, reach=reach
            )
        )

    def resolve(self, terms: Sequence[Term]) -> None:
        """The first upright and the first level force that is split at the cut; likewise of resultants."""
        assert self.cut is not None
        split: dict[Push, list[Term]] = {}
        for term in terms:
            if len(term.shares) == 1 and term.axis is None and not term.lever:
                split.setdefault(term.push, []).append(term._replace(way=1))
        first: dict[tuple[int, bool], Resolved] = {}
        x, y = map(self.cut.moved, self.cut.shape.tangent)
        line = self.point((x, y))
        for push, parts in split.items():
            shares = [label_of(part.shares[0].text(False)) for part in parts]
            acute = all(p.shares[0].value.function(self.layout.sample)(self.x) > 0 for p in parts)
            if all(push.direction) or not acute or sorted(s[:3] for s in shares) != ["cos", "sin"]:
                continue
            whole, along, other = (
                label_of(formula.text(False))
                for formula in (push.size, *(p.formula for p in parts))
            )
            angle, beside = shares[0][3:].strip(" ()"), shares[0].startswith("cos")
            force = Resolved(
                self.vector(push.direction), line, (whole, along, other), angle, beside
            )
            first.setdefault((across(push.direction), isinstance(push.source, Spread)), force)
        self.marks.resolved += first.values()

    def add(self, pushes: Sequence[Push], terms: Sequence[Term], components: bool = True) -> Marks:
        angles = self.board.angles
        used = {slant.angle for term in terms for slant in term.slants}
        for push in pushes:
            if isinstance(push.source, Spread):
                self.resultant(push, push.source)
            if resolved := next(
                (t for t in terms if t.push.source is push.source and t.axis is not None), None
            ):
                slant = resolved.slants[0]
                parts = (product([push.size, angles.share(slant, axis)]) for axis in (0, 1))
                texts = tuple(label_of(part.text(False)) for part in parts) if components else ()
                self.slope(push, slant, texts)
            elif not self.cut and angles.peek(push.direction) in used:
                self.slope(push, angles.of(push.direction))
        for term in terms:
            if term.lever:
                self.dimension(term.lever, self.position(term.push))
        return self.marks


def marks_of(
    board: Board, pushes: Sequence[Push], terms: Sequence[Term], components: bool = True
) -> Marks:
    return _Marker(board, None).add(pushes, terms, components)


def free_body(
    board: Board,
    body: FreeBody,
    pushes: Sequence[Push],
    terms: Sequence[Term],
    poles: Mapping[str, Vector],
    axes: Sequence[Vector] = (),
) -> Picture:
    marks = marks_of(board, pushes, terms, components=bool(body.segments))
    marks.axes = [complex(*board.layout.xy(axis)) for axis in axes]
    return pieces.free_body(board.view, body, marks, poles)


def cut_piece(
    board: Board,
    body: FreeBody,
    cut: Cut,
    pushes: Sequence[Push],
    terms: Sequence[Term],
    quantities: Mapping[str, Name],
) -> Picture:
    """With every resultant, angle and lever that the terms use."""
    marker = _Marker(board, cut)
    marks, letter = marker.add(pushes, terms), board.letter(cut)
    if phase := board.phase(cut):
        marker.ray(cut.shape.poles[0], radius_to(cut.end), board.layout.approx(cut.shape.pace))
        marks.turned = label_of(f"{phase.angle.tex} {'+' if phase.way > 0 else '-'} {letter}")
    elif cut.parabola:
        marks.turned = label_of(board.tex.expression(parabolas.slope_letter(board.layout)))
    elif not cut.shape.curved and board.angles.peek(cut.shape.heading) in board.angles.used:
        marker.ray(cut.shape.origin, cut.shape.heading)
    marker.resolve(terms)
    names = {q: board.view.writer.name(name) for q, name in quantities.items()}
    return pieces.cut_piece(
        board.view,
        body,
        cut.end,
        cut.origin,
        share_shown(board, cut),
        label_of(letter),
        names,
        marks,
    )


def own_angles(board: Board) -> Marks:
    """The angles of the structure's bars and radii that the working uses."""
    marker = _Marker(board, None)
    for angle in board.angles.used:
        if isinstance(source := angle.source, Segment):
            end = min(source.ends, key=lambda end: marker.vector(end.node.position).imag)
            x, y = (part * (-1 if end.side else 1) for part in source.shape.heading)
            marker.ray(end.node.position, (x, y))
        elif isinstance(source, End) and (shape := source.segment.shape).angular:
            marker.ray(shape.poles[0], radius_to(source), board.layout.approx(shape.pace))
    return marker.marks


def leaving_angles(board: Board, node: Node) -> Marks:
    """The angles at which slanting members leave a joint."""
    marker = _Marker(board, None)
    for heading in (leaving(end).heading for end in node.ends):
        if board.angles.peek(heading) in board.angles.used:
            marker.ray(node.position, heading)
    return marker.marks
