"""One load case as the tutor sees it: its bodies, and the names that a student may write."""

import math
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from beamlab.classroom.checking.replay import Sums
from beamlab.classroom.tutoring.tasks import Substitution
from beamlab.draw.writing import BAR
from beamlab.explain.board import Board
from beamlab.explain.formula import Equation
from beamlab.explain.geometry import geometry
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block
from beamlab.model.exact import Number, Sample, approx
from beamlab.model.layout import RIGHT, UP, Action, Layout, Name, intensity_name
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.plan import free_bodies

# Reckoning on the symbols' sample values: two formulas that differ will differ at one set of them.
SHIFTS = (1.0, 1.17)


def trials_of(layout: Layout, values: Collection[tuple[str, Number]] = ()) -> list[Substitution]:
    """The problem's own symbols keep their names, whatever else is called so."""
    found = []
    rigid = {"EI": layout.rigidity} | ({} if layout.EA is None else {"EA": layout.EA})
    for turn, shift in enumerate(SHIFTS):
        ordered = sorted(layout.sample.items(), key=lambda pair: pair[0].name)
        sample = {
            s: v * shift * (1 + 0.03 * turn * math.sin(3 * i)) for i, (s, v) in enumerate(ordered)
        }
        names = {name: approx(value, sample) for name, value in (*values, *rigid.items())}
        found.append(Substitution(sample, names | {s.name: sample[s] for s in layout.symbols}))
    return found


def spelled(name: Name) -> str:
    """Without the bar and the index of a load case, which nobody wants to type."""
    return str(Name(name.letter.replace(BAR, ""), name.sub.partition(",")[0]))


class Loading(Sums):
    """Its forces carry the `index`, and a `bar` if its load is a unit one."""

    def __init__(
        self, key: str, board: Board, bodies: Bodies, index: str = "", bar: bool = False
    ) -> None:
        super().__init__(board, bodies)
        self.key, self.index, self.bar = key, index, bar
        self.pushes = self.fresh_pushes()

    def fresh_pushes(self) -> Pushes:
        """Which have worked out no resultant yet, and give none a name that could be missed."""
        return Pushes(self.board.anew(), numbered=False)

    def quantity(self, quantity: str) -> str:
        return self.board.quantity(quantity, self.index, self.bar)

    @cached_property
    def free_bodies(self) -> list[FreeBody]:
        return free_bodies(self.bodies)

    @cached_property
    def unknowns(self) -> dict[Name, Action]:
        return {a.name: a for body in self.free_bodies for a in body.unknowns}

    @cached_property
    def spellings(self) -> dict[str, Name]:
        """Of the unknowns: ours, and those of other books where they are free."""
        taken = {*self._givens, *(symbol.name for symbol in self.layout.symbols)}
        found = {spelled(name): name for name in self.unknowns}
        for name, action in self.unknowns.items():
            for other in self._other_names(action):
                found.setdefault(other, name)
        return {spelling: name for spelling, name in found.items() if spelling not in taken}

    def _other_names(self, action: Action) -> Iterator[str]:
        point = action.node.name
        if action.end and (link := action.end.segment) in self.bodies.links:
            ends = [node.name for node in link.nodes]
            yield from (f"{letter}_{a}{b}" for letter in "NS" for a, b in (ends, ends[::-1]))
        elif not action.end and action.direction == UP:
            yield from (f"V_{point}", f"{point}_y", f"R_{point}y")
        elif not action.end and action.direction == RIGHT:
            yield from (f"{point}_x", f"R_{point}x")

    @cached_property
    def _givens(self) -> dict[str, Number]:
        """The sizes of the loads, as on the sketch."""
        found = {spelled(action.name): action.size for action in self.layout.actions}
        for spread in self.layout.spreads:
            points = {end.node: t for end, t in zip(spread.run, spread.offsets, strict=True)}
            for node, t in (points | {spread.run[-1].other.node: spread.shape.end}).items():
                size = spread.intensity.at(t)
                found.setdefault(str(intensity_name(spread, node)), size * self.layout.way(size))
        return {name: size for name, size in found.items() if name[0].isalpha()}

    @cached_property
    def angles(self) -> list[Block]:
        """Names every bar's angle at once, so that a student can use it from the start."""
        angles = self.board.angles
        directions = [s.shape.heading for s in self.layout.segments if not s.shape.curved]
        directions += [e.pushed("N") for s in self.layout.segments for e in s.ends if e.slides]
        for direction in filter(angles.slants, directions):
            angles.of(direction)
        return geometry(self.board)

    @property
    def trials(self) -> list[Substitution]:
        """With the right value of every unknown."""
        sizes = {spelling: self.unknowns[name].size for spelling, name in self.spellings.items()}
        found = trials_of(self.layout, (self._givens | sizes).items())
        lettered = [angle for angle in self.board.angles.used if angle.lettered]
        return [
            Substitution(
                sample, {a.name: _radians(a.cos, a.sin, sample) for a in lettered} | dict(names)
            )
            for sample, names in found
        ]

    def unit_of(self, kind: str) -> str:
        """None in letters, whose sizes have their units in them."""
        return "" if self.layout.symbols else getattr(self.layout.units, kind)

    def stated(self, names: Iterable[Name]) -> list[Equation]:
        board, actions = self.board, (self.unknowns[name] for name in names)
        return [
            board.stated(board.tex.name(a.name), a.size, "" if self.bar else self.layout.unit(a))
            for a in actions
        ]


def _radians(cos: Number, sin: Number, sample: Sample) -> float:
    return math.atan2(approx(sin, sample), approx(cos, sample))
