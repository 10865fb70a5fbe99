"""The loads behind a diagram: jumps and kinks are point loads, and curvature is distributed load."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import sympy

from beamlab.model.exact import ZERO, Exact, Number, to_sympy
from beamlab.model.law import Law
from beamlab.model.layout import Layout, Segment
from beamlab.model.order import Order
from beamlab.model.parts import Couple, Distributed, Force, Load
from beamlab.statics.reading import Piece

SLACK = 1e-9  # so that floats do not decide a case that is exactly on a limit


@dataclass(frozen=True)
class Jump:
    """A step in Q (an upward force) or in M (a clockwise couple)."""

    quantity: str
    at: Number
    before: Number
    after: Number
    doubt: float

    @property
    def size(self) -> Number:
        return self.after - self.before

    @property
    def real(self) -> bool:
        return exceeds(self.size, self.doubt)


def exceeds(value: Number, doubt: float) -> bool:
    return bool(value) and (not doubt or abs(float(value)) > doubt * (1 + SLACK))


def derivative(piece: Piece) -> Piece:
    return piece._replace(
        law=piece.law.derivative(), doubts=[law.derivative() for law in piece.doubts]
    )


@dataclass(eq=False)
class Recovery:
    """`pieces` are those of the diagram of `quantity`, M or Q."""

    quantity: str
    pieces: list[Piece]
    order: Order
    x: sympy.Symbol

    @cached_property
    def shears(self) -> list[Piece]:
        return [derivative(piece) for piece in self.pieces] if self.quantity == "M" else self.pieces

    @cached_property
    def slopes(self) -> list[Piece]:
        """Of Q, which is the upward load."""
        return [derivative(piece) for piece in self.shears]

    @cached_property
    def jumps(self) -> list[Jump]:
        diagrams = {"Q": self.shears}
        if self.quantity == "M":
            diagrams["M"] = self.pieces
        found = []
        for i in range(len(self.pieces) + 1):
            for quantity, pieces in diagrams.items():
                before, low = _end(pieces[i - 1], 1) if i else (ZERO, 0.0)
                after, high = _end(pieces[i], 0) if i < len(pieces) else (ZERO, 0.0)
                at = pieces[i - 1].stop if i else ZERO
                if before != after:
                    found.append(Jump(quantity, at, before, after, low + high))
        return found

    @cached_property
    def spreads(self) -> list[Piece]:
        """The upward load, with neighbours of one law joined."""
        found: list[Piece] = []
        for piece in filter(is_loaded, self.slopes):
            if found and found[-1].stop == piece.start and _continues(found[-1], piece):
                last = found.pop()
                piece = last._replace(stop=piece.stop)
            found.append(piece)
        return found

    @cached_property
    def rounded(self) -> bool:
        """Whether the ordinates betray rounding, by a load too small to be real."""
        faint = any(piece.law and not is_loaded(piece) for piece in self.slopes)
        return faint or not all(jump.real for jump in self.jumps)

    @cached_property
    def tolerance(self) -> float:
        """How far an ordinate may be off."""
        stations = [(p, law.function({})) for p in self.pieces for law in p.doubts]
        return max(
            (abs(f(float(p.length) * i / 2)) for p, f in stations for i in range(3)), default=0.0
        )

    def on(self, layout: Layout) -> dict[Segment, Piece]:
        """The piece that each segment of a layout lies on."""
        found, pieces = {}, iter(self.pieces)
        piece = next(pieces)
        for segment in layout.segments:
            if segment.start == piece.stop:
                piece = next(pieces)
            found[segment] = piece
        return found

    def laws(self, layout: Layout) -> dict[Segment, Law]:
        """The given diagram on the segments of a layout."""
        return {s: piece.law.shifted(s.start - piece.start) for s, piece in self.on(layout).items()}

    def tidied(self, value: Number, doubt: float) -> Number:
        """With rounded ordinates, the shortest decimal of three digits or more that they allow."""
        if not doubt or not value or (not self.rounded and _is_plain(value)):
            return value
        size = abs(float(value))
        sign = 1 if float(value) > 0 else -1
        for digits in range(3 - math.ceil(math.log10(size)), 40):
            unit = Fraction(10) ** -digits
            short = sign * math.floor(size / unit + 0.5 + SLACK) * unit
            if abs(short - Fraction(float(value))) <= doubt:
                return short
        return value

    def load_of(self, jump: Jump) -> Force | Couple:
        at = to_sympy(jump.at)
        size = self.tidied(jump.size, jump.doubt)
        falls = self.order.sign(size) == -1
        if jump.quantity == "Q":
            return Force(at, down=to_sympy(-size)) if falls else Force(at, up=to_sympy(size))
        return Couple(at, ccw=to_sympy(-size)) if falls else Couple(at, cw=to_sympy(size))

    def spread_of(self, piece: Piece) -> Distributed:
        a, b = to_sympy(piece.start), to_sympy(piece.stop)
        if piece.law.degree not in (0, 1):
            return Distributed(a, b, down=(-piece.law).shifted(-piece.start).expr(self.x))
        ends = [self.tidied(*_end(piece, side)) for side in (0, 1)]
        way = 1 if {self.order.sign(value) for value in ends} <= {0, 1} else -1
        first, last = (to_sympy(value * way) for value in ends)
        size = first if ends[0] == ends[1] else (first, last)
        return Distributed(a, b, up=size) if way > 0 else Distributed(a, b, down=size)

    @cached_property
    def loads(self) -> list[Load]:
        """From left to right."""
        found: list[Load] = []
        for at in (ZERO, *(piece.stop for piece in self.pieces)):
            found += [self.load_of(jump) for jump in self.jumps if jump.at == at and jump.real]
            found += [self.spread_of(piece) for piece in self.spreads if piece.start == at]
        return found

    @cached_property
    def couples(self) -> Number:
        """The clockwise sum of the couples: M starts and ends at zero, and rises by the area of Q."""
        size = -sum((p.law.integral().at(p.length) for p in self.shears), start=ZERO)
        doubt = sum(p.doubt(_area(p.length)) for p in self.shears)
        return self.tidied(size, doubt) if exceeds(size, doubt) else ZERO


def is_loaded(slope: Piece) -> bool:
    return slope.law.degree not in (0, 1) or any(exceeds(*_end(slope, side)) for side in (0, 1))


def _is_plain(value: Number) -> bool:
    """A decimal of four digits, or a simple fraction."""
    if isinstance(value, Exact):
        return False
    return value.denominator <= 30 or Fraction(f"{float(value):.4g}") == value


def _area(length: Number) -> Callable[[Law], Number]:
    return lambda law: law.integral().at(length)


def _end(piece: Piece, side: int) -> tuple[Number, float]:
    t = piece.length * side
    return piece.law.at(t), piece.doubt(lambda law: law.at(t))


def _continues(first: Piece, second: Piece) -> bool:
    gap = first.law.shifted(first.length) - second.law
    doubts = [law.shifted(first.length) for law in first.doubts] + second.doubts
    return not is_loaded(second._replace(law=gap, doubts=doubts))
