"""`Solution`: everything that can be asked of a solved structure."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Integral
from typing import TYPE_CHECKING, Generic, TypeVar, cast

import sympy

from beamlab.draw.convention import Convention, chosen, read_quantity
from beamlab.draw.picture import Picture
from beamlab.draw.plots import diagrams_of
from beamlab.elastic.line import LINES, elastic_line, sign_changes
from beamlab.elastic.mohr import Mohr, probe, pulling_apart
from beamlab.elastic.primary import SectionForce
from beamlab.elastic.quantities import with_a_point
from beamlab.elastic.sizing import size
from beamlab.explain import render
from beamlab.explain.bending import LETTERS
from beamlab.explain.board import Board
from beamlab.explain.formula import Equation
from beamlab.explain.plain import printable
from beamlab.explain.solution import derivation
from beamlab.explain.steps import Block, noting_rounding
from beamlab.facade.elastic import CrossSection, DeflectedShape, Displacement, TotalDisplacement
from beamlab.facade.public import Origin, set_origin
from beamlab.facade.reactions import ReactionsOnly
from beamlab.facade.remarks import on_allowable_stress, on_quadrature, on_step
from beamlab.facade.results import (
    Extreme,
    InternalForces,
    Portion,
    Reaction,
    Reactions,
    Samples,
    Section,
    along_beam,
    extreme_line,
    extreme_of,
    place_of,
    portion_line,
    samples_of,
    support_line,
)
from beamlab.facade.showing import Drawn, Steps, described
from beamlab.facade.solved import Solved
from beamlab.facade.thrust import ThrustLine
from beamlab.facade.views import Listing, Showing, ValueList, ValueLookup
from beamlab.model.cutting import node_at, run_between
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ZERO, Number
from beamlab.model.handle import Handle
from beamlab.model.law import Law
from beamlab.model.layout import (
    DIRECTIONS,
    SPINS,
    End,
    Node,
    Segment,
    end_at,
    member_choices,
    narrowed,
)
from beamlab.model.measures import Conversion
from beamlab.model.part import Place, Value, Which
from beamlab.model.releasing import sliding_ends
from beamlab.model.source import code
from beamlab.model.structure import Structure, read_rigidity
from beamlab.statics.bodies import end_force
from beamlab.statics.equilibrium import QUANTITIES, Forces
from beamlab.statics.extremes import greatest, turning_points
from beamlab.statics.zeros import crossings

if TYPE_CHECKING:
    from matplotlib.figure import Figure


BeamOrFrame = TypeVar("BeamOrFrame", bound=Structure)
MOST_SAMPLES = 100_000
USUAL_RATIO = 2
SIGNS = "Positive is to the right, upward and counterclockwise."


class Solution(Handle[Solved], Drawn, Generic[BeamOrFrame]):
    """Made by `structure.solve()`. In a notebook it shows its diagrams."""

    def __init__(self, solved: Solved) -> None:
        self._core = solved
        self._layout = solved.layout
        self._state = solved.state

    @property
    def structure(self) -> BeamOrFrame:
        """The Beam or the Frame that was solved."""
        return cast(BeamOrFrame, self._core.structure)

    @property
    def remarks(self) -> list[str]:
        """What was assumed or noticed on the way."""
        return self._core.remarks

    def __repr__(self) -> str:
        releases = self._core.releases
        primary = f"primary={list(releases)}" if releases else ""
        return f"{self.structure!r}.solve({primary})"

    def __str__(self) -> str:
        return f"{printable(repr(self))}\n{self.reactions}"

    def __reduce__(self) -> tuple[object, ...]:
        return Solution, (self._core,)

    def reaction(self, at: Place) -> Reaction:
        """What the support at a place does to the structure: `x`, `y` and `moment`.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.reaction(6).y
        6
        """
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
        view = self._core.view(
            lambda board: [support_line(board, self._state, held[0].action.node)]
        )
        return Reaction(*map(layout.present, parts), _view=view)

    @property
    def reactions(self) -> dict[Place, Reaction]:
        """Every support's reaction, by its place.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.reactions[0].y
        12
        """
        supports = dict.fromkeys(r.action.node for r in self._layout.restraints)

        def blocks() -> list[Block]:
            board = self._core.result_board()
            lines = [
                f"At {place_of(board, node)}: {render.prose(support_line(board, self._state, node))}"
                for node in supports
            ]
            return [*lines, SIGNS]

        found = {node.place: self.reaction(node.place) for node in supports}
        return Reactions(found, Showing(blocks, lambda: self.remarks), self, "reactions")

    def reactions_only(self) -> ReactionsOnly:
        """The reactions alone: as a picture, with their `.steps()`, and for the tutor.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.reactions_only().steps().titles[-1]
        'Check of the reactions'
        """
        return ReactionsOnly(self._core, self.remarks)

    def hinge_force(self, at: Place, member: Which) -> Reaction:
        """The force that the hinge at a place puts on one member.

        >>> from beamlab import Beam, Fixed, Force, Hinge, Roller
        >>> beam = Beam(6, Fixed(0), Hinge(2), Roller(6), Force(4, down=10))
        >>> beam.solve().hinge_force(2, "right").y
        5
        """
        node = node_at(self._layout, at)
        if node is None or not node.parts:
            raise BeamlabError(
                f"There is no hinge at {code(at)}. For any other place, use section()."
            )
        end, units = end_at(self._layout, node, member, "hinge_force"), self._layout.units
        x, y = end_force(self._state, end)
        found = [("H", x, units.force), ("V", y, units.force)]
        moment: Number = ZERO
        if not node.hinged:  # a joint that slides passes on a moment
            moment = self._state.at("M", end) * (1 if end.side else -1)
            found.append(("M", moment, units.moment))
        view = self._core.view(lambda board: [[board.stated(*one) for one in found]])
        return Reaction(*map(self._layout.present, (x, y, moment)), _view=view)

    def portion(self, a: Place, b: Place, member: Which | None = None) -> Portion:
        """The stretch from `a` to `b`, along which no law may change.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.portion(0, 2).M
        12*x
        """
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
        remarks = []
        if member is not None and _one_run(first, last, run):
            remarks.append(
                f"member={code(member)} changes nothing: the two places already name the portion."
            )
        variable = solved.layout.coordinate(run[0].segment.shape)
        return Portion(solved, (first.place, last.place), variable, end, forces, remarks)

    @property
    def portions(self) -> list[Portion]:
        """All of them, each in its member's direction.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> [portion.Q for portion in solution.portions]
        [12, -6]
        """
        layout = self._layout

        def blocks(board: Board) -> list[Block]:
            return [
                f"{board.portion(s)}, from {place_of(board, s.nodes[0])}: "
                + portion_line(
                    board, self._state.forces(s), layout.coordinate(s.shape), s.shape.end
                )
                for s in layout.segments
            ]

        found = map(self._portion_number, range(len(layout.segments)))
        return Listing(found, self._core.view(blocks), self, "portions")

    def _portion_number(self, index: int) -> Portion:
        segment = self._layout.segments[index]
        portion = Portion(
            self._core,
            (segment.nodes[0].place, segment.nodes[1].place),
            self._layout.coordinate(segment.shape),
            segment.shape.end,
            self._state.forces(segment),
        )
        set_origin(portion, Origin(self, "_portion_number", (index,), {}))
        return portion

    def diagram(self, quantity: str = "M") -> dict[tuple[Place, Place], sympy.Expr]:
        """A beam's diagram as {(from, to): expression}, with x from its left end.

        Besides N, Q and M, it may be the deflection "w", downward, or the slope "theta", clockwise.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.diagram("M")
        {(0, 2): 12*x, (2, 6): 36 - 6*x}
        """
        if not self._layout.is_beam:
            raise BeamlabError(
                "diagram() is for beams, which have one x. In a frame, use portions."
            )
        x = self._layout.coordinate(self._layout.segments[0].shape)
        name = self._read(quantity)
        laws = self._laws(name)
        found = {
            (s.nodes[0].place, s.nodes[1].place): law.shifted(-s.start).expr(x)
            for s, law in laws.items()
        }
        units = self._layout.units
        unit = {"w": units.length, "theta": "rad"}.get(name, units.of(name))
        view = self._core.view(lambda board: along_beam(board, _letter(board, name), laws, x, unit))
        return ValueLookup(found, view, self, f"diagram({quantity!r})")

    def _read(self, quantity: str) -> str:
        """N, Q or M; on a beam also w or theta."""
        name = "theta" if quantity == "θ" else quantity
        return name if self._layout.is_beam and name in LINES else read_quantity(quantity)

    def _laws(self, name: str) -> dict[Segment, Law]:
        return elastic_line(self._state)[name] if name in LINES else self._state.laws(name)

    def zeros(self, quantity: str = "M") -> list[sympy.Expr]:
        """The places on a beam where a diagram passes through zero, by a jump too, from the left.

        >>> from beamlab import Beam, Distributed, Fixed, Roller
        >>> Beam(8, Fixed(0), Roller(8), Distributed(0, 8, down=1)).solve().zeros("M")
        [2]
        """
        if not self._layout.is_beam:
            raise BeamlabError("zeros() is for beams, which have one x. In a frame, use portions.")
        name = self._read(quantity)
        places = [(z, z.segment.start + z.t) for z in sign_changes(self._layout, self._laws(name))]

        def blocks(board: Board) -> list[Block]:
            if not places:
                return [f"${_letter(board, name)}$ does not change its sign."]
            x = board.letter(self._layout.coordinate(self._layout.segments[0].shape))
            return [
                [
                    board.stated(x, at, self._layout.units.length, rough=not z.exact)
                    for z, at in places
                ]
            ]

        found = (zero.shown(at) for zero, at in places)
        return ValueList(found, self._core.view(blocks), self, f"zeros({quantity!r})")

    def section(self, at: Place, member: Which | None = None) -> Section:
        """The internal forces on both sides of any place.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.section(2).left.Q, solution.section(2).right.Q
        (12, -6)
        """
        solved, (node,) = self._core.having(at)
        layout, state = solved.layout, solved.analysis.state
        ends = node.ends
        remarks = []
        if member is not None:
            ends = narrowed(ends, member) or [end_at(layout, node, member, "section")]
            if layout.is_beam or ends == node.ends:
                ends = node.ends
                remarks.append(
                    f"member={code(member)} changes nothing: there is only one member here."
                )
        if len({end.side for end in ends}) < len(ends):
            raise BeamlabError(
                f"Several members meet at {node.name}. Say which: {member_choices(layout, node)}."
            )
        values = {end.side: [state.at(q, end) for q in QUANTITIES] for end in ends}
        outside: list[Number] | None = [ZERO] * 3 if layout.is_beam else None
        sides = [values.get(side, outside) for side in (1, 0)]

        def line(board: Board, values: list[Number]) -> list[Equation]:
            pairs = zip(QUANTITIES, values, strict=True)
            return [board.stated(board.quantity(q), v, layout.units.of(q)) for q, v in pairs]

        def forces(values: list[Number] | None) -> InternalForces | None:
            if values is None:
                return None
            view = solved.view(lambda board: [line(board, values)], remarks)
            return InternalForces(*map(layout.present, values), _view=view)

        def blocks(board: Board) -> list[Block]:
            words = ("Left", "Right") if layout.is_beam else ("Before", "After")
            pairs = zip(words, sides, strict=True)
            return [f"{word}: {render.prose(line(board, side))}" for word, side in pairs if side]

        return Section(*map(forces, sides), _view=solved.view(blocks, remarks))

    def extreme(self, quantity: str = "M") -> Extreme:
        """The value of greatest magnitude, with its sign. Both sides of each jump count.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.extreme("M").value, solution.extreme("M").at
        (24, 2)
        """
        name = self._read(quantity) if quantity == "w" else read_quantity(quantity)
        if name == "w":
            return self.deflected_shape().largest
        return extreme_of(self._core, greatest(self._layout, self._state.laws(name), name), name)

    def extremes(self, quantity: str = "M") -> list[Extreme]:
        """The turning points inside the portions; for M, where Q changes sign.

        >>> from beamlab import Beam, Distributed, Pin, Roller
        >>> solution = Beam(4, Pin(0), Roller(4), Distributed(0, 4, down=3)).solve()
        >>> [(peak.at, peak.value) for peak in solution.extremes("M")]
        [(2, 6)]
        """
        name = read_quantity(quantity)
        peaks = [
            p
            for s, law in self._state.laws(name).items()
            for p in turning_points(self._layout, s, law)
        ]

        def blocks(board: Board) -> list[Block]:
            if not peaks:
                return [f"${board.quantity(name)}$ has no turning point inside a portion."]
            return [extreme_line(board, peak, name) for peak in peaks]

        found = [extreme_of(self._core, peak, name) for peak in peaks]
        return Listing(found, self._core.view(blocks), self, f"extremes({quantity!r})")

    def sample(self, points: int = 50) -> Samples:
        """Floats for your own plots: `points` on each portion, and its extremes.

        >>> from beamlab import Beam, Distributed, Pin, Roller
        >>> solution = Beam(4, Pin(0), Roller(4), Distributed(0, 4, down=3)).solve()
        >>> solution.sample(3).M.tolist()
        [0.0, 6.0, 0.0]
        """
        self._layout.require_numbers("Sampling")
        if not isinstance(points, Integral) or not 2 <= points <= MOST_SAMPLES:
            raise BeamlabError(
                f"points={points!r} must be a whole number from 2 to {MOST_SAMPLES}."
            )
        columns: list[list[float]] = []
        walked = 0.0
        bent = self._layout.is_beam and self.structure.EI is not None
        lines = list(elastic_line(self._state).values()) if bent else []
        for segment in self._layout.segments:
            shape = segment.shape
            forces = self._state.forces(segment)
            end = float(shape.end)
            turning = [t for law in forces for t in crossings(law.derivative(), end, {})]
            ts = sorted({*(end * i / (points - 1) for i in range(points - 1)), end, *turning})
            laws = [shape.offset[0] + shape.origin[0], shape.offset[1] + shape.origin[1], *forces]
            laws += (line[segment] for line in lines)
            functions = [law.function({}) for law in laws]
            along = shape.ds.integral().function({})
            columns += ([walked + along(t), *(f(t) for f in functions)] for t in ts)
            walked += float(shape.length)
        return samples_of(self._core, list(zip(*columns, strict=True)))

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

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.steps("areas").titles[0]
        'The problem'
        """
        analysis = self._core.analysis
        recut = self._core.recut if self._core.releases is None else None
        found = derivation(self._core.board(convention), analysis, method, side, origin, recut)
        remarks = list(self._core.noticed)
        if method in ("integration", "areas") and side != "auto":
            remarks.append(
                f"side={side!r} changes nothing: this method always walks from the left."
            )
        elif not (self._layout.is_beam or analysis.by_statics) and (method or side != "auto"):
            remarks.append(
                "method= and side= change nothing: an indeterminate frame's diagrams are added up"
                " from those of the force method, without sections."
            )
        return Steps(noting_rounding(found), remarks=remarks)

    def plot(self, *quantities: str, convention: Convention | str | None = None) -> Figure:
        """The sketch with its reactions, and the diagrams (all of them, or those named).

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> len(solution.plot("Q", "M").axes)  # the sketch, and two diagrams
        3
        """
        names = [self._read(quantity) for quantity in quantities]
        return self._picture(1, names, convention).figure()

    def _picture(
        self,
        share: float = 1,
        quantities: Sequence[str] = (),
        convention: Convention | str | None = None,
    ) -> Picture:
        remarks = self.remarks
        picture = diagrams_of(
            self._state, chosen(convention), quantities, remarks, share, self._core.coordinates
        )
        return described(picture, remarks)

    @property
    def redundants(self) -> list[sympy.Expr]:
        """The forces that were released to solve it: those of `primary=`, in that order, if given.

        >>> from beamlab import Beam, Distributed, Fixed, Release, Roller
        >>> propped = Beam(8, Fixed(0), Roller(8), Distributed(0, 8, down=1))
        >>> propped.solve(primary=[Release(8, "y")]).redundants
        [3]
        """
        analysis = self._core.analysis
        values = [analysis.values.get(i, ZERO) for i in range(len(analysis.units))]

        def blocks(board: Board) -> list[Block]:
            if not values:
                return ["The structure is determinate, so it has no redundants."]
            lines: list[Block] = []
            for i, (redundant, value) in enumerate(
                zip(analysis.redundants, values, strict=True), 1
            ):
                if isinstance(redundant, SectionForce):
                    name = board.quantity(redundant.quantity, board.point(redundant.end.node))
                    unit = self._layout.units.of(redundant.quantity)
                else:
                    name = board.tex.name(redundant.action.name)
                    unit = self._layout.unit(redundant.action)
                # Left to itself, the working may number them otherwise, or solve a half.
                if self._core.releases is not None:
                    name = f"X_{{{i}}} = {name}"
                lines.append(board.stated(name, value, unit))
            return lines

        found = map(self._layout.present, values)
        return ValueList(found, self._core.view(blocks), self, "redundants")

    @property
    def _only_stretches(self) -> bool:
        """A truss, or rigid members that hang on bars."""
        layout = self._layout
        others = [s for s in layout.segments if not s.stiffness.rigid]
        if any(self._state.forces(segment).M for segment in others):
            return False
        if len(others) == len(layout.segments):
            return all(segment.pinned for segment in others)
        return not layout.is_beam and bool(others)

    def _stiffened(self, EI: Value | None, EA: Value | None) -> Solved:
        units = self._layout.units
        if self._only_stretches and EA is None and self.structure.EA is None:
            # Nothing bends, so stretching is all.
            EA = sympy.Symbol("EA", positive=True)
        noted: list[Conversion] = []
        return self._core.stiffened(
            None if EI is None else read_rigidity(with_a_point(EI), "EI", units, noted),
            None if EA is None else read_rigidity(with_a_point(EA), "EA", units, noted),
            noted,
        )

    def displacement(
        self,
        at: Place,
        direction: str,
        EI: Value | None = None,
        *,
        EA: Value | None = None,
        member: Which | None = None,
    ) -> Displacement:
        """Positive in `direction`: "down", "up", "left", "right", "cw" or "ccw".

        Bending alone counts unless there is an EA. At a hinge, `member` says whose rotation is meant.

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> solution.displacement(2, "down").value
        80/EI
        >>> solution.displacement(2, "down", EI="8000 kN*m^2").mm
        10.0
        """
        solved, (node,) = self._stiffened(EI, EA).having(at)
        mohr = Mohr(solved.analysis, [probe(solved.analysis, node, direction, member)], direction)
        remarks = _on_stiffness(solved, EI, EA) + _idle_member(node, direction, member)
        return Displacement(solved, mohr, remarks)

    def relative_displacement(
        self,
        a: Place,
        b: Place,
        direction: str = "apart",
        EI: Value | None = None,
        *,
        EA: Value | None = None,
        members: tuple[Which | None, Which | None] = (None, None),
    ) -> Displacement:
        """That of `a` minus that of `b`; "apart" is along the line between them.

        For the opening of a hinge, give its place twice and name both `members`.

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> solution.relative_displacement(2, 1, "down").value
        55/EI
        """
        solved, (first, second) = self._stiffened(EI, EA).having(a, b)
        analysis = solved.analysis
        remarks = _on_stiffness(solved, EI, EA)
        if direction == "apart":
            probes = pulling_apart(first, second)
            if members != (None, None):
                remarks.append("members= changes nothing: it is for rotations at a hinge.")
        elif not isinstance(members, Sequence) or len(members) < 2 or members in ("left", "right"):
            raise BeamlabError(
                f"members={members!r} must name two, as in members=('left', 'right')."
            )
        else:
            if len(members) > 2:
                remarks.append("Only the first two of members= count.")
            remarks += _idle_member(first, direction, members[0])
            remarks += _idle_member(second, direction, members[1])
            probes = [
                probe(analysis, first, direction, members[0]),
                probe(analysis, second, direction, members[1], -1),
            ]
        return Displacement(solved, Mohr(analysis, probes, direction), remarks)

    def total_displacement(
        self, at: Place, EI: Value | None = None, *, EA: Value | None = None
    ) -> TotalDisplacement:
        """How far a place moves, whatever the direction.

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> solution.total_displacement(2, EI=8000).mm
        10.0
        """
        return TotalDisplacement(
            *(self.displacement(at, way, EI, EA=EA) for way in ("right", "up"))
        )

    def deflected_shape(
        self, EI: Value | None = None, *, EA: Value | None = None
    ) -> DeflectedShape:
        """The bent axis: a picture, and the `largest` displacement.

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> solution.deflected_shape().largest.value
        80/EI
        """
        solved = self._stiffened(EI, EA)
        return DeflectedShape(solved, _on_stiffness(solved, EI, EA))

    def thrust_line(self) -> ThrustLine:
        """Where the resultant force passes through an arch: a picture, and its `height` at any place.

        >>> from beamlab import Force, Frame, Hinge, Parabola, Pin
        >>> points = {"A": (0, 0), "C": (4, 2), "B": (8, 0)}
        >>> arch = Frame(points, Parabola("A", "B", "C"), Pin("A"), Pin("B"), Hinge("C"))
        >>> (arch + Force("C", down=10)).solve().thrust_line().height("C")
        2
        """
        return ThrustLine(self._core)

    def cross_section(
        self,
        allowable: Value,
        shape: str = "rectangle",
        *,
        ratio: Value = USUAL_RATIO,
        step: Value = 1,
    ) -> CrossSection:
        """The least "rectangle" (with h/b = `ratio`) or "round" section, rounded up to `step` mm.

        A step may have a unit of its own, as in "1/8 in".

        >>> from beamlab import Beam, Fixed, Force
        >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
        >>> section = solution.cross_section("160 MPa", ratio=2)
        >>> section.b, section.h
        (83, 166)
        """
        critical = greatest(self._layout, self._state.laws("M"), "M")
        sized = size(self._layout, critical, allowable, shape, ratio, step)
        remarks = on_allowable_stress(sized) + on_step(sized, step)
        if shape == "round" and ratio != USUAL_RATIO:
            remarks.append(f"ratio={code(ratio)} changes nothing: a round section has one size, d.")
        return CrossSection(self._core, sized, remarks)


def _letter(board: Board, name: str) -> str:
    return LETTERS.get(name) or board.quantity(name)


def _seen_from(solved: Solved, end: End) -> Forces:
    return Forces(*map(end.measured, solved.analysis.state.forces(end.segment)))


def _one_run(first: Node, last: Node, run: list[End]) -> bool:
    """Whether the two nodes give this run with no member named."""
    try:
        return run_between(first, last, None, "") == run
    except BeamlabError:
        return False


def _idle_member(node: Node, direction: str, member: Which) -> list[str]:
    if direction in tuple(SPINS):
        differs = node.ends[1:] and any("M" in end.releases for end in node.ends)
    else:
        differs = sliding_ends(node, DIRECTIONS[direction]) if direction in DIRECTIONS else []
    if member is None or differs:
        return []
    return [
        f"The member {code(member)} changes nothing at {code(node.place)}: members move differently"
        " only at a hinge, and only in the way that it frees."
    ]


def _on_stiffness(solved: Solved, EI: Value | None, EA: Value | None) -> list[str]:
    remarks = on_quadrature(solved.layout) if solved.analysis.by_statics else []
    if EI is not None and not any(solved.state.laws("M").values()):
        remarks.append("Nothing bends, so EI changes nothing.")
    if EA is not None and not any(solved.state.laws("N").values()):
        remarks.append("No member has an axial force, so EA changes nothing.")
    return remarks
