"""One piece of a given diagram: its distributed load, and Q at its ends."""

from dataclasses import replace

import sympy

from beamlab.draw.closeup import Closeup, Length, Upright, closeups
from beamlab.explain.board import Board
from beamlab.explain.closeups import diagram_closeup, measured
from beamlab.explain.formula import SUM, Formula, Tex, product, total, whole
from beamlab.explain.pictures import label_of
from beamlab.explain.steps import Block, Figure
from beamlab.model.exact import ZERO, Number, symbols_in
from beamlab.model.law import VARIABLE, Law
from beamlab.model.layout import Name, Segment, Spread, fresh, intensity_name
from beamlab.statics.inverse import Recovery
from beamlab.statics.reading import Piece

# Of a portion's length. A peak's given place that is further from where the rounded ordinates put
# it would change the load in its second digit, and so is not calculated with.
PLACE_AS_GIVEN = 0.002
OFF_THE_CHORD = (
    "At mid-length the parabola lies $f$ off its chord: $f$ is the middle ordinate minus the mean"
    " of the end ordinates"
)
SAG = f"{OFF_THE_CHORD}. On a length $l$, the uniform load that gives it is $8f/l^{{2}}$."
PEAK = (
    "At the peak ${Q}$ is zero. At a distance ${d}$ from it, a load $q$ gives $|{Q}| = q{d}$, and the"
    " curve lies $h = q{d}^{{2}}/2$ off the peak's level. So $q = 2h/{d}^{{2}}$."
)
PART = "${part}$ is a part of one given piece, so read its ordinates from that piece's line."


class Slopes:
    """`shears` has Q just inside both ends; `rough` is whether the load differs from its line."""

    def __init__(self, board: Board, recovery: Recovery, segment: Segment, piece: Piece) -> None:
        self.blocks: list[Block] = []
        if piece.length != segment.shape.end:  # a hinge or an idle support divides it
            piece = piece.part(segment.start, segment.start + segment.shape.end)
            if piece.given.formula is None:
                self.blocks.append(PART.format(part=board.stretch(*segment.nodes)))
        self.board, self.recovery, self.segment, self.piece = board, recovery, segment, piece
        self.units, self.length = board.layout.units, board.number(piece.length)
        self.ends = [board.number(piece.law.at(t)).bracketed() for t in (ZERO, piece.length)]
        self.stretch = board.stretch(*segment.nodes)
        self.q = f"q_{{{self.stretch}}}"
        self.shears, self.rough = self.ends, False
        self._heights: dict[int, Formula] = {}
        if piece.law.degree in (0, 1):
            self._straight()
        elif len(piece.given.ordinates) == 3:
            self._parabola()
        else:
            self._curve()

    def _open(self, words: str, in_x: bool = False) -> None:
        """With the range of x, if the lines that follow are `in_x`."""
        board, piece, limits = self.board, self.piece, ""
        if in_x:
            x = board.letter(self.recovery.x)
            limits = rf" ${board.short(piece.start)} \le {x} \le {board.short(piece.stop)}$,"
        name = board.quantity(self.recovery.quantity)
        self.blocks.append(f"On ${self.stretch}$,{limits} ${name}$ {words}")

    def _found(self, name: str, formula: Formula, unit: str) -> Formula:
        """Writes a line, whose result later lines use by its name."""
        self.blocks.append(self.board.equation(name, formula, unit=unit))
        return self.board.number(formula.number).called(name)

    def _name(self, letter: str, index: str = "") -> str:
        """A name of the working's own, which none of the problem's symbols has."""
        taken = self.board.taken
        if not index:
            index = next(str(i) for i in range(1, len(taken) + 2) if f"{letter}_{i}" not in taken)
        return self.board.tex.name(fresh(Name(letter, index), taken))

    @property
    def _spread(self) -> Spread | None:
        """The load that the result has on this portion."""
        spreads = self.board.layout.spreads
        return next((s for s in spreads if any(e.segment is self.segment for e in s.run)), None)

    def _straight(self) -> None:
        first, last = self.ends
        if self.recovery.quantity == "M":
            shape, slope = "level", whole(0)
            if self.piece.law.degree:
                shape, slope = "straight", (last - first) / self.length
            self._open(f"is {shape}, so there is no distributed load. Its slope:")
            shear = self._found(self.board.quantity("Q", self.stretch), slope, self.units.force)
            self.shears = [shear, shear]
        elif self.piece.law.degree == 0:
            self._open("is level, so there is no distributed load.")
        else:
            self._open(
                "changes linearly, so the load is uniform. It is the drop per unit of length:"
            )
            self._uniform((first - last) / self.length)

    def _uniform(self, formula: Formula) -> Formula:
        """Writes the load, and returns it for later lines: by the result's name, if it has one."""
        board, spread, unit = self.board, self._spread, self.units.intensity
        value = -self.segment.load[1].at(ZERO)
        rough = bool(formula.value - value)
        self.rough |= rough
        load, after = board.number(formula.number).called(self.q), ""
        left = self.q
        if spread is None:
            after = ": no load."
        elif spread.intensity.degree == 0:
            size = spread.intensity.at(ZERO)
            way, named = 1 if spread.word == "down" else -1, board.load(spread.name, size)
            load, after = named.signed(way), ", downward."
            if rough or way < 0:
                after = f": a load {stated(board, spread.name, size, unit, rough)} {spread.word}."
            elif not symbols_in(size):  # it is found under the name that it keeps
                left = named.text(False)
        self.blocks.append(board.equation(left, formula, unit=unit, after=after))
        return load

    def _end_name(self, side: int) -> str:
        mark = "-" if side else "+"
        return (
            f"{self.board.quantity('Q')}({self.board.point(self.segment.nodes[side])}^{{{mark}}})"
        )

    def _end_shears(self, words: str, formulas: list[Formula]) -> None:
        self.blocks.append(words)
        self.shears = [
            self._found(self._end_name(side), formula, self.units.force)
            for side, formula in enumerate(formulas)
        ]

    def _end_loads(self, words: str, formulas: list[Formula]) -> None:
        """Of a load that changes linearly."""
        board, spread, unit = self.board, self._spread, self.units.intensity
        self.blocks.append(words)
        for end, formula in zip(self.segment.ends, formulas, strict=True):
            value, after = -self.segment.load[1].at(end.t), ""
            rough = bool(formula.value - value)
            self.rough |= rough
            if spread and value:
                way = board.layout.way(value)
                size = stated(board, intensity_name(spread, end.node), value * way, unit, rough)
                after = f": an intensity {size} {'down' if way > 0 else 'up'}."
            elif rough:
                after = ": no load."
            name = f"{self.q}({board.short(end.node.position[0])})"
            self.blocks.append(board.equation(name, formula, unit=unit, after=after))

    def _closeup(self) -> Closeup:
        """The piece drawn large, with the ordinates that were given."""
        board, piece = self.board, self.piece
        closeup = diagram_closeup(board, self.recovery.quantity, piece.law)
        for t, value in dict(piece.given.ordinates).items():
            closeup.ordinates.append(Upright(t, board.view.writer.label(value)))
        closeup.lengths.append(Length(ZERO, piece.length, measured(board, self.length)))
        self.blocks.append(
            Figure(closeups, board.layout, self.segment, [closeup], "The given curve")
        )
        return closeup

    def _parabola(self) -> None:
        load = "is uniform" if self.recovery.quantity == "M" else "changes linearly"
        self._open(f"is a parabola, so the load {load}.", self.recovery.quantity == "Q")
        if self.piece.given.peaked:
            self._from_the_peak(self._closeup())
        else:
            self._from_the_sag(self._closeup())

    def _from_the_sag(self, closeup: Closeup) -> None:
        board, (first, last), length = self.board, self.ends, self.length
        quantity, (t, middle) = self.recovery.quantity, self.piece.given.ordinates[1]
        name, chord = self._name("f", self.segment.name), (first + last) / whole(2)
        closeup.dashed = first.number, last.number
        closeup.ordinates.append(Upright(t, label_of(name), chord.number))
        rule = board.once(SAG) if quantity == "M" else []
        self.blocks += rule or [f"{OFF_THE_CHORD}:"]
        sag = self._found(name, board.number(middle) - chord, self.units.of(quantity))
        if quantity == "M":
            bend = self._uniform(_scaled(8, sag, length**2)) * length / whole(2)
        self.blocks.append("The slope of the chord:")
        unit = self.units.force if quantity == "M" else self.units.intensity
        slope = self._found(self._name("s", self.segment.name), (last - first) / length, unit)
        if quantity == "M":
            words = "As on a simple beam, each end also takes half of the distributed load:"
            self._end_shears(words, [slope + bend, slope - bend])
            return
        x = self.recovery.x
        behind = board.law(VARIABLE - self.piece.start, x, True)
        ahead = board.law(-VARIABLE + self.piece.stop, x, True)
        curve = total([first, slope * behind, _scaled(4, sag, length**2) * behind * ahead])
        self.blocks += [
            "The curve is its chord plus a parabola that is zero at both ends and $f$ in the middle:",
            board.equation(f"{board.quantity('Q')}({board.letter(x)})", curve, along=x),
        ]
        self._differentiate(curve.value)

    def _from_the_peak(self, closeup: Closeup) -> None:
        board, peak = self.board, self.piece.given.ordinates[1][1]
        closeup.dashed = peak, peak
        # Both pairs at once, so that a height has the index of its distance.
        self._pairs = {letter: (self._name(letter), self._name(letter)) for letter in "dh"}
        if self.recovery.quantity == "M":
            d = board.letter(board.layout.variable("d", "e"))
            self.blocks += board.once(PEAK.format(d=d, Q=board.quantity("Q")))
        left, right = distances = self._distances(closeup)
        if self.recovery.quantity == "Q":
            loads = [whole(0), whole(0)]
            if left.value:
                loads[0] = -(whole(2) * self._height(closeup, 0) / left)
            if right.value:
                loads[1] = whole(2) * self._height(closeup, 1) / right
            self._end_loads(
                "The load is minus the slope. At an end, that is twice the slope of the chord to"
                " the peak:",
                loads,
            )
            return
        # The longer side is the less disturbed by rounding.
        side = max((0, 1), key=lambda side: board.layout.approx(distances[side].number))
        q = self._uniform(_scaled(2, self._height(closeup, side), distances[side] ** 2))
        shears = [q * left if left.value else left, -(q * right) if right.value else right]
        self._end_shears("The slopes at the ends:", shears)

    def _height(self, closeup: Closeup, side: int) -> Formula:
        """Of the peak over an end ordinate. It is found and drawn when it is first needed."""
        if side not in self._heights:
            name, peak = self._pairs["h"][side], self.piece.given.ordinates[1][1]
            point = self.board.point(self.segment.nodes[side])
            self.blocks.append(f"From the ordinate at ${point}$ to the peak:")
            rise, unit = self.board.number(peak) - self.ends[side], self.units.of(closeup.quantity)
            self._heights[side] = self._found(name, rise, unit)
            closeup.ordinates.append(Upright(self.segment.ends[side].t, label_of(name), peak))
        return self._heights[side]

    def _distances(self, closeup: Closeup) -> tuple[Formula, Formula]:
        """From the left end to the peak, and from there to the right end."""
        board, piece, (first, last) = self.board, self.piece, self.ends
        place, said = piece.given.ordinates[1][0], piece.given.at
        if place in (ZERO, piece.length):
            level = self.segment.nodes[1] if place else self.segment.nodes[0]
            self.blocks.append(f"The peak is at ${board.point(level)}$, where the curve is level.")
            return board.number(place), board.number(piece.length - place)
        if said is not None and _agrees(piece, said, place):
            reach, unit = board.number(piece.start + said), self.units.length
            origin, start = (board.point(n) for n in (board.layout.nodes[0], self.segment.nodes[0]))
            words = f"The peak is ${board.short(reach.number, unit)}$ from ${origin}$"
            if piece.start:
                words += f", and ${start}$ is ${board.short(piece.start, unit)}$ from ${origin}$"
                reach -= board.number(piece.start)
            self.blocks.append(f"{words}. So its distances from the ends of ${self.stretch}$ are:")
        elif not first.value - last.value:
            self.blocks.append("The end ordinates are equal, so the peak is in the middle:")
            reach = self.length / whole(2)
        else:
            heights = self._height(closeup, 0), self._height(closeup, 1)
            words = (
                "Each height is proportional to the square of the peak's distance from that end:"
            )
            if said is not None:
                words = f"The given place is too rough to calculate with. {words}"
            self.blocks.append(words)
            ratio = heights[1] / heights[0]
            if heights[0].value.symbols:  # cancelled, or it would be a tower of fractions
                ratio = replace(ratio, filled=board.number(ratio.number).filled)
            reach = self.length / (whole(1) + ratio.root(piece.length / place - 1))
        left = self._found(self._pairs["d"][0], reach, self.units.length)
        right = self._found(self._pairs["d"][1], self.length - left, self.units.length)
        closeup.lengths += [
            Length(ZERO, place, label_of(left.text(False))),
            Length(place, piece.length, label_of(right.text(False))),
        ]
        return left, right

    def _curve(self) -> None:
        """By its formula, which is given or is laid through four ordinates."""
        board, piece, x = self.board, self.piece, self.recovery.x
        law, letter = piece.law.shifted(-piece.start), board.letter(x)
        name = board.quantity(self.recovery.quantity)
        if piece.given.formula is None:
            self._open("is given by four ordinates, so take the cubic through them.", in_x=True)
            stages = [self._cubic(self._closeup())]
        else:
            self._open("is given by a formula:", in_x=True)
            stages = _as_typed(board, piece.given.formula, law)
        self.blocks.append(board.equation(f"{name}({letter})", *stages, board.law(law, x), along=x))
        places = piece.start, piece.stop
        if piece.given.formula is not None:
            unit = self.units.of(self.recovery.quantity)
            ends = {f"{name}({board.short(t)})": self._at(law, t) for t in places}
            self.blocks.append([board.equation(*end, unit=unit) for end in ends.items()])
        self._differentiate(law)

    def _at(self, law: Law, t: Number) -> Formula:
        """Nobody writes out the powers of zero."""
        if not t:
            return self.board.number(law.at(t))
        return self.board.substituted(law, self.recovery.x, t)

    def _differentiate(self, law: Law) -> None:
        board, x, places = self.board, self.recovery.x, (self.piece.start, self.piece.stop)
        letter, Q = board.letter(x), board.quantity("Q")
        name = board.quantity(self.recovery.quantity)
        self.blocks.append("Differentiate:")
        if self.recovery.quantity == "M":
            law = law.derivative()
            left = rf"{Q}({letter}) = \frac{{d{name}}}{{d{letter}}}"
            self.blocks.append(board.equation(left, board.law(law, x), along=x))
        load, rule = -law.derivative(), rf"-\frac{{d{Q}}}{{d{letter}}}"
        written = board.law(load, x)
        stage = Formula(load, Tex(rule, SUM), Tex(written.text(True), SUM, written.filled.rounded))
        if load.degree == 0:
            self._uniform(stage)
        else:
            after = ""
            if load.degree != 1 and (spread := self._spread):
                after = f": the load ${board.tex.name(spread.name)}({letter})$."
            self.blocks.append(board.equation(f"{self.q}({letter})", stage, after=after, along=x))
        if load.degree == 1:
            self._end_loads("The load at the ends:", [self._at(load, t) for t in places])
        if self.recovery.quantity == "M":
            self._end_shears("The slopes at the ends:", [self._at(law, t) for t in places])

    def _cubic(self, closeup: Closeup) -> Formula:
        """Newton's formula, from the differences of the ordinates."""
        board, piece, x = self.board, self.piece, self.recovery.x
        stations = [t for t, _ in piece.given.ordinates]
        a, b, c, d = (board.number(value).bracketed() for _, value in piece.given.ordinates)
        step = board.number(stations[1])
        closeup.lengths += [Length(t, t + step.number, measured(board, step)) for t in stations[:3]]
        differences = [
            (b - a) / step,
            total([c, -(whole(2) * b), a]) / (whole(2) * step**2),
            total([d, -(whole(3) * c), whole(3) * b, -a]) / (whole(6) * step**3),
        ]
        self.blocks.append("Newton's formula takes its coefficients from their differences:")
        factors = [board.law(VARIABLE - (piece.start + t), x, True) for t in stations]
        terms = [
            product([self._found(self._name("c"), difference, ""), *factors[:count]])
            for count, difference in enumerate(differences, 1)
        ]
        return total([a, *terms])


def stated(board: Board, name: Name, size: Number, unit: str, rough: bool) -> str:
    """A load for a sentence, as the picture of the result labels it."""
    formula = board.load(name, size)
    text = board.short(size, unit)
    if formula.text(False) == formula.text(True):
        return f"of ${text}$"
    relation = r"\approx" if rough or formula.filled.rounded else "="
    return f"${formula.text(False)} {relation} {text}$"


def _scaled(factor: int, height: Formula, below: Formula) -> Formula:
    """A height in letters may be a fraction itself, and so stands beside the bar."""
    if height.value.symbols:
        return whole(factor) / below * height
    return whole(factor) * height / below


def _agrees(piece: Piece, said: Number, place: Number) -> bool:
    if not piece.doubts or said in (ZERO, piece.length):
        return said == place
    return abs(float((said - place) / piece.length)) <= PLACE_AS_GIVEN


def _as_typed(board: Board, formula: sympy.Expr, law: Law) -> list[Formula]:
    """The user's own form, if it has brackets to multiply out."""
    if formula == sympy.expand(formula) or formula.has(sympy.Function):
        return []
    write = board.tex.other if formula.has(sympy.Float) else board.tex.expression
    text = Tex(write(formula), SUM)
    return [Formula(law, text, text)]
