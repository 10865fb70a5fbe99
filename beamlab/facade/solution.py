"""`Solution`: everything that can be asked of a solved structure."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import sympy

from beamlab.draw.convention import Convention, chosen, read_quantity
from beamlab.draw.picture import Picture
from beamlab.draw.plots import diagrams_of
from beamlab.elastic.mohr import Mohr, probe, pulling_apart
from beamlab.elastic.quantities import quantity
from beamlab.elastic.sizing import size
from beamlab.explain.solution import derivation
from beamlab.facade.elastic import CrossSection, DeflectedShape, Displacement, TotalDisplacement
from beamlab.facade.results import (
    Extreme,
    InternalForces,
    Portion,
    Reaction,
    Samples,
    Section,
    extreme_of,
)
from beamlab.facade.showing import Drawn, Steps, math
from beamlab.facade.solved import Solved
from beamlab.model.cutting import node_at, run_between
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ZERO, Number
from beamlab.model.handle import Handle
from beamlab.model.layout import End, end_at, member_choices, narrowed
from beamlab.model.parts import Place, Value, Which, code
from beamlab.statics.bodies import end_force
from beamlab.statics.equilibrium import QUANTITIES, Forces
from beamlab.statics.extremes import greatest, turning_points
from beamlab.statics.zeros import crossings

if TYPE_CHECKING:
    from matplotlib.figure import Figure


MOST_SAMPLES = 100_000


class Solution(Handle[Solved], Drawn):
    """Made by `structure.solve()`. In a notebook it shows its diagrams."""

    def __init__(self, solved: Solved) -> None:
        self._core = solved
        self._layout = solved.layout
        self._state = solved.state

    @property
    def structure(self) -> Any:
        return self._core.structure

    @property
    def remarks(self) -> list[str]:
        """What was assumed or noticed on the way."""
        return self._core.remarks

    def __repr__(self) -> str:
        return f"{self.structure!r}.solve()"

    def reaction(self, at: Place) -> Reaction:
        layout = self._layout
        node = node_at(layout, at)
        held = layout.restraints_at(node)
        if not held:
            places = ", ".join(dict.fromkeys(code(r.action.node.place) for r in layout.restraints))
            raise BeamlabError(f"There is no support at {code(at)}. The supports are at {places}.")
        parts: list[Number] = [ZERO] * 3
        for restraint in held:
            for i, share in enumerate((*restraint.action.direction, restraint.action.spin)):
                if share:
                    parts[i] = parts[i] + self._state.reaction(restraint) * share
        return self._reaction(*parts)

    @property
    def reactions(self) -> dict[Place, Reaction]:
        return {
            r.action.node.place: self.reaction(r.action.node.place) for r in self._layout.restraints
        }

    def hinge_force(self, at: Place, member: Which) -> Reaction:
        """The force that the hinge at a place puts on one member."""
        node = node_at(self._layout, at)
        if node is None or not node.hinged:
            raise BeamlabError(
                f"There is no hinge at {code(at)}. For any other place, use section()."
            )
        return self._reaction(
            *end_force(self._state, end_at(self._layout, node, member, "hinge_force")), ZERO
        )

    def _reaction(self, x: Number, y: Number, moment: Number) -> Reaction:
        def typeset() -> str:
            board, units = self._core.board(), self._layout.units
            return math(
                board.stated("H", x, units.force),
                board.stated("V", y, units.force),
                board.stated("M", moment, units.moment),
            )

        return Reaction(
            self._layout.present(x),
            self._layout.present(y),
            self._layout.present(moment),
            _typeset=typeset,
        )

    def portion(self, a: Place, b: Place, member: Which = None) -> Portion:
        """The stretch from `a` to `b`, along which no law may change."""
        solved, (first, last) = self._core.having(a, b)
        title = f"The portion from {code(a)} to {code(b)}"
        run = run_between(first, last, member, title)
        forces = _seen_from(solved, run[0])
        end = run[0].segment.shape.end
        for entry in run[1:]:
            if any(
                old.shifted(end) - new
                for old, new in zip(forces, _seen_from(solved, entry), strict=True)
            ):
                places = ", ".join(code(e.node.place) for e in run[1:9])
                raise BeamlabError(
                    f"{title} has characteristic points inside it: {places}. Ask for one stretch at"
                    " a time."
                )
            end = end + entry.segment.shape.end
        return Portion(
            solved,
            (first.place, last.place),
            solved.layout.coordinate(run[0].segment.shape),
            end,
            forces,
        )

    @property
    def portions(self) -> list[Portion]:
        """All of them, each in its member's direction."""
        return [
            Portion(
                self._core,
                (s.nodes[0].place, s.nodes[1].place),
                self._layout.coordinate(s.shape),
                s.shape.end,
                self._state.forces(s),
            )
            for s in self._layout.segments
        ]

    def diagram(self, quantity: str = "M") -> dict[tuple[Place, Place], sympy.Expr]:
        """A beam's diagram as {(from, to): expression}, with x from its left end."""
        if not self._layout.is_beam:
            raise BeamlabError(
                "diagram() is for beams, which have one x. In a frame, use portions."
            )
        x = self._layout.coordinate(self._layout.segments[0].shape)
        laws = self._state.laws(read_quantity(quantity))
        return {
            (s.nodes[0].place, s.nodes[1].place): law.shifted(-s.start).expr(x)
            for s, law in laws.items()
        }

    def section(self, at: Place, member: Which = None) -> Section:
        """The internal forces on both sides of any place."""
        solved, (node,) = self._core.having(at)
        layout, state = solved.layout, solved.analysis.state
        ends = node.ends
        if member is not None:
            ends = narrowed(ends, member) or [end_at(layout, node, member, "section")]
        if len({end.side for end in ends}) < len(ends):
            raise BeamlabError(
                f"Several members meet at {node.name}. Say which: {member_choices(layout, node)}."
            )
        values = {end.side: [state.at(q, end) for q in QUANTITIES] for end in ends}
        outside: list[Number] | None = [ZERO] * 3 if layout.is_beam else None
        sides = [values.get(side, outside) for side in (1, 0)]

        def line(values: list[Number]) -> str:
            board = solved.board()
            return math(
                *(
                    board.stated(board.quantity(q), v, layout.units.of(q))
                    for q, v in zip(QUANTITIES, values, strict=True)
                )
            )

        def forces(values: list[Number] | None) -> InternalForces | None:
            return (
                InternalForces(*map(layout.present, values), _typeset=lambda: line(values))
                if values
                else None
            )

        words = ("Left", "Right") if layout.is_beam else ("Before", "After")
        return Section(
            *map(forces, sides),
            _typeset=lambda: "\n\n".join(
                f"{w}: {line(v)}" for w, v in zip(words, sides, strict=True) if v
            ),
        )

    def extreme(self, quantity: str = "M") -> Extreme:
        """The value of greatest magnitude, with its sign. Both sides of each jump count."""
        name = read_quantity(quantity)
        return extreme_of(self._core, greatest(self._layout, self._state.laws(name), name), name)

    def extremes(self, quantity: str = "M") -> list[Extreme]:
        """The turning points inside the portions; for M, where Q changes sign."""
        name = read_quantity(quantity)
        peaks = [
            p
            for s, law in self._state.laws(name).items()
            for p in turning_points(self._layout, s, law)
        ]
        return [extreme_of(self._core, peak, name) for peak in peaks]

    def sample(self, points: int = 50) -> Samples:
        """Floats for your own plots: `points` on each portion, and its extremes."""
        self._layout.require_numbers("Sampling")
        if not isinstance(points, int | np.integer) or not 2 <= points <= MOST_SAMPLES:
            raise BeamlabError(
                f"points={points!r} must be a whole number from 2 to {MOST_SAMPLES}."
            )
        blocks = []
        walked = 0.0
        for segment in self._layout.segments:
            shape = segment.shape
            forces = self._state.forces(segment)
            end = float(shape.end)
            turning = [t for law in forces for t in crossings(law.derivative(), end, {})]
            ts = np.unique([*np.linspace(0, end, points), *turning])
            laws = [shape.offset[0] + shape.origin[0], shape.offset[1] + shape.origin[1], *forces]
            blocks.append(
                [walked + ts * float(shape.radius), *([*map(law.function({}), ts)] for law in laws)]
            )
            walked += float(shape.length)
        return Samples(*np.concatenate(blocks, axis=1))

    def steps(
        self,
        method: str | None = None,
        *,
        side: str = "auto",
        origin: str = "portion",
        convention: Convention | str | None = None,
    ) -> Steps:
        """The working, by "sections", "integration" or "areas".

        `side` is the piece that is kept: "left" or "right", or in a frame "start" or "end".
        `origin` says whether x starts at the end of the "portion" or of the "beam".
        """
        return Steps(derivation(self._core.analysis, chosen(convention), method, side, origin))

    def plot(self, *quantities: str, convention: Convention | str | None = None) -> Figure:
        """The sketch with its reactions, and the diagrams (all of them, or those named)."""
        return diagrams_of(
            self._state, chosen(convention), [read_quantity(q) for q in quantities], self.remarks
        ).figure()

    def _picture(self, share: float = 1, quantities: Sequence[str] = ()) -> Picture:
        return diagrams_of(self._state, chosen(None), quantities, self.remarks, share)

    @property
    def redundants(self) -> list[sympy.Expr]:
        """The unknowns X of the force method, in the order of the steps."""
        analysis = self._core.analysis
        return [
            self._layout.present(analysis.values.get(i, ZERO)) for i in range(len(analysis.units))
        ]

    def _stiffened(self, EI: Value, EA: Value) -> Solved:
        units = self._layout.units
        truss = all(all(s.hinges) and not self._state.forces(s).M for s in self._layout.segments)
        if truss and EA is None and self.structure.EA is None:
            # Nothing bends, so stretching is all.
            EA = sympy.Symbol("EA", positive=True)
        return self._core.stiffened(
            None if EI is None else quantity(EI, "EI", units, 1, 2),
            None if EA is None else quantity(EA, "EA", units, 1, 0),
        )

    def displacement(
        self, at: Place, direction: str, EI: Value = None, *, EA: Value = None, member: Which = None
    ) -> Displacement:
        """Positive in `direction`: "down", "up", "left", "right", "cw" or "ccw".

        Bending alone counts unless there is an EA. At a hinge, `member` says whose rotation is meant.
        """
        solved, (node,) = self._stiffened(EI, EA).having(at)
        return Displacement(
            solved,
            Mohr(solved.analysis, [probe(solved.analysis, node, direction, member)], direction),
        )

    def relative_displacement(
        self,
        a: Place,
        b: Place,
        direction: str = "apart",
        EI: Value = None,
        *,
        EA: Value = None,
        members: tuple[Which, Which] = (None, None),
    ) -> Displacement:
        """That of `a` minus that of `b`; "apart" is along the line between them.

        For the opening of a hinge, give its place twice and name both `members`.
        """
        solved, (first, second) = self._stiffened(EI, EA).having(a, b)
        analysis = solved.analysis
        if direction == "apart":
            probes = pulling_apart(first, second)
        else:
            probes = [
                probe(analysis, first, direction, members[0]),
                probe(analysis, second, direction, members[1], -1),
            ]
        return Displacement(solved, Mohr(analysis, probes, direction))

    def total_displacement(
        self, at: Place, EI: Value = None, *, EA: Value = None
    ) -> TotalDisplacement:
        return TotalDisplacement(
            *(self.displacement(at, way, EI, EA=EA) for way in ("right", "up"))
        )

    def deflected_shape(self, EI: Value = None, *, EA: Value = None) -> DeflectedShape:
        return DeflectedShape(self._stiffened(EI, EA))

    def cross_section(
        self, allowable: Value, shape: str = "rectangle", *, ratio: Value = 2, step: Value = 1
    ) -> CrossSection:
        """The least "rectangle" (with h/b = `ratio`) or "round" section, rounded up to `step` mm."""
        critical = greatest(self._layout, self._state.laws("M"), "M")
        return CrossSection(self._core, size(self._layout, critical, allowable, shape, ratio, step))


def _seen_from(solved: Solved, end: End) -> Forces:
    return Forces(*map(end.measured, solved.analysis.state.forces(end.segment)))
