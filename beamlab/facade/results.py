"""Small results: SymPy values under the field's own names."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple, NoReturn

import sympy

from beamlab.explain import render
from beamlab.explain.board import Board
from beamlab.explain.displacements import in_fine_unit
from beamlab.explain.formula import Equation
from beamlab.explain.steps import Block, Table
from beamlab.facade.arrays import array
from beamlab.facade.mending import UnknownKey, advised
from beamlab.facade.public import Public, Repeatable, Valued, source_of
from beamlab.facade.solved import Solved
from beamlab.facade.views import Lookup, Showing, Typeset
from beamlab.model.cutting import place_on
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import Number
from beamlab.model.handle import Handle
from beamlab.model.law import Law
from beamlab.model.layout import RIGHT, UP, Node, Segment
from beamlab.model.part import Place
from beamlab.model.source import code
from beamlab.statics.equilibrium import QUANTITIES, Forces, State
from beamlab.statics.extremes import Ordinate


@dataclass(frozen=True, repr=False)
class Result(Typeset, Public):
    _view: Showing | None = field(compare=False, kw_only=True, default=None)

    def _bare(self) -> str:
        values = (f"{f.name}={getattr(self, f.name)!r}" for f in fields(self) if f.compare)
        return f"{type(self).__name__}({', '.join(values)})"


@dataclass(frozen=True, repr=False)
class Reaction(Result, Valued):
    """On the structure: x to the right, y up, the moment counterclockwise."""

    x: sympy.Expr
    y: sympy.Expr
    moment: sympy.Expr

    _number = "y"


if TYPE_CHECKING:
    import numpy as np


class Reactions(Lookup[Place, Reaction]):
    """By the place of the support, as it was given."""

    def __missing__(self, key: object) -> NoReturn:
        ask = getattr(self._owner, "reaction", None)
        if ask is None:
            super().__missing__(key)
        fault = (
            f"The keys of reactions are the supports' exact places: {', '.join(map(code, self))}."
        )
        point = key.rpartition("_")[2] if isinstance(key, str) else key  # R_A is at A
        try:
            ask(point)
        except BeamlabError:
            point = next(iter(self))
        raise UnknownKey(advised(fault, f"{source_of(self._owner)}.reaction({code(point)})"))


@dataclass(frozen=True, repr=False)
class InternalForces(Result):
    N: sympy.Expr
    Q: sympy.Expr
    M: sympy.Expr


@dataclass(frozen=True, repr=False)
class Section(Result):
    """Just left and just right of a place; in a frame, before and after it along the member.

    Past the end of a beam the forces are zero. Where a frame has no member, the side is None.
    """

    left: InternalForces | None
    right: InternalForces | None


@dataclass(frozen=True, repr=False)
class Extreme(Result, Valued):
    """A value and its place, in the portion `between` two places.

    `exact` is False if the place was found numerically. `certain` is False if it lies in that
    portion only for some values of the symbols.
    """

    value: sympy.Expr
    at: Place
    between: tuple[Place, Place]
    exact: bool = True
    certain: bool = True


class _Arrays(NamedTuple):
    s: np.ndarray
    x: np.ndarray
    y: np.ndarray
    N: np.ndarray
    Q: np.ndarray
    M: np.ndarray


class NoElasticLine(BeamlabError, AttributeError):
    """An AttributeError too, so that tools which list an object's attributes pass over it."""


class Samples(Typeset, Public, _Arrays):
    """Arrays along all portions in turn; `s` is the length walked. A jump has both its values."""

    @property
    def theta(self) -> np.ndarray:
        """A beam's slope, clockwise."""
        return self._line(0)

    @property
    def w(self) -> np.ndarray:
        """A beam's deflection, downward."""
        return self._line(1)

    def _line(self, index: int) -> np.ndarray:
        """They are no fields, so that the six arrays can still be unpacked."""
        if not len(lines := vars(self).get("_lines", ())):
            raise NoElasticLine("w and theta are sampled on a Beam that has its EI, as in EI=2e4.")
        return lines[index]

    def _bare(self) -> str:
        return _Arrays.__repr__(self)


def samples_of(solved: Solved, rows: Sequence[Sequence[float]]) -> Samples:
    def blocks(board: Board) -> list[Block]:
        units = solved.layout.units
        table = []
        for name, row in zip(Samples._fields, rows, strict=False):
            unit = units.of(name) if name in QUANTITIES else units.length
            limits = (float(f"{value:.4g}") for value in (min(row), max(row)))
            table.append([name, *(f"${board.short(limit, unit)}$" for limit in limits)])
        return [f"Arrays of {len(rows[0])} values:", Table(["Array", "Least", "Greatest"], table)]

    arrays = [array(row) for row in rows]
    samples = Samples(*arrays[: len(Samples._fields)])
    vars(samples).update(_view=solved.view(blocks), _lines=arrays[len(Samples._fields) :])
    return samples


class Portion(Handle[Forces], Repeatable, Typeset):
    """N, Q and M as expressions in `variable`, which runs from 0 at `a` to `end` at `b`."""

    def __init__(
        self,
        solved: Solved,
        places: tuple[Place, Place],
        variable: sympy.Symbol,
        end: Number,
        forces: Forces,
        remarks: Sequence[str] = (),
    ) -> None:
        self.a, self.b = places
        self.variable = variable
        self.end: sympy.Expr = solved.layout.present(end)
        self._solved = solved
        self._core = forces
        self._view = solved.view(
            lambda board: [portion_line(board, forces, variable, end)], remarks
        )

    @cached_property
    def N(self) -> sympy.Expr:
        return self._core.N.expr(self.variable, self._solved.layout.present)

    @cached_property
    def Q(self) -> sympy.Expr:
        return self._core.Q.expr(self.variable, self._solved.layout.present)

    @cached_property
    def M(self) -> sympy.Expr:
        return self._core.M.expr(self.variable, self._solved.layout.present)


def portion_line(board: Board, forces: Forces, variable: sympy.Symbol, end: Number) -> str:
    units = board.layout.units
    laws = [_law(board, board.quantity(q), forces.of(q), variable, units.of(q)) for q in QUANTITIES]
    if variable == board.layout.variable("varphi", "theta", "psi"):
        limit = board.tex.expression(board.layout.present(end))
    else:
        limit = board.short(end, units.length)
    return rf"{render.prose(laws)}, for $0 \le {board.tex.expression(variable)} \le {limit}$"


def _law(board: Board, name: str, law: Law, variable: sympy.Symbol, unit: str) -> Equation:
    """A law in numbers has its unit after it in brackets, since the unit is of all its terms."""
    if law.degree == 0:
        return board.stated(name, law.coefficient(0), unit)
    after = f" ({unit})" if unit and not law.symbols else ""
    return board.equation(name, board.law(law, variable), after=after, along=variable)


def along_beam(
    board: Board, name: str, laws: Mapping[Segment, Law], variable: sympy.Symbol, unit: str
) -> list[Block]:
    """Each law with its stretch, in a variable that starts at the beam's left end."""
    letter = board.tex.expression(variable)
    lines: list[Block] = []
    for segment, law in laws.items():
        first = board.short(segment.start)
        last = board.short(segment.start + segment.shape.end, board.layout.units.length)
        equation = _law(board, name, law.shifted(-segment.start), variable, unit)
        lines.append(rf"${first} \le {letter} \le {last}$: {render.prose(equation)}")
    return lines


def support_line(board: Board, state: State, node: Node) -> list[Equation]:
    """The reactions that a support has, by their names in the working."""
    layout = board.layout
    equations = []
    for restraint in layout.restraints_at(node):
        action, size = restraint.action, state.reaction(restraint)
        after = ""
        if not action.spin and action.direction not in (RIGHT, UP):
            x, y = (board.short(size * share, layout.units.force) for share in action.direction)
            after = f" (along its line: ${x}$ to the right and ${y}$ up)"
        equations.append(
            board.stated(board.tex.name(action.name), size, layout.unit(action), after)
        )
    return equations


def place_of(board: Board, node: Node) -> str:
    layout = board.layout
    if not layout.is_beam:
        return f"${board.point(node)}$"
    return f"${board.short(node.position[0], layout.units.length)}$"


def extreme_line(board: Board, peak: Ordinate, quantity: str | None) -> str:
    """Of an internal force; or, without a `quantity`, of a displacement."""
    layout, segment = board.layout, peak.segment
    rough = not peak.exact
    if quantity:
        value = board.stated(
            board.quantity(quantity), peak.value, layout.units.of(quantity), rough=rough
        )
    else:
        value = board.stated(
            r"\Delta", peak.value, layout.units.length, also_fine(board, peak.value), rough
        )
    if layout.is_beam:
        letter = board.tex.expression(layout.coordinate(segment.shape))
        place = board.stated(letter, segment.start + peak.t, layout.units.length, rough=rough)
        where = f"at {render.prose(place)}"
    elif peak.node:
        where = f"at ${board.point(peak.node)}$"
    else:
        where = f"inside {board.portion(segment)}"
    if rough:
        where += " (found numerically)"
    if not peak.certain:
        where += ", if that lies in its portion"
    return f"{render.prose(value)} {where}"


def also_fine(board: Board, length: Number) -> str:
    """Words to follow a length in m, cm or ft."""
    fine = in_fine_unit(board, length)
    return f" ({fine})" if length and fine else ""


def extreme_of(
    solved: Solved, peak: Ordinate, quantity: str | None, remarks: Sequence[str] = ()
) -> Extreme:
    layout, segment = solved.layout, peak.segment
    if peak.node:
        at = peak.node.place
    elif layout.is_beam:
        at = peak.shown(segment.start + peak.t)
    else:
        at = place_on(layout, segment, peak.t, peak.exact)
    between = segment.nodes[0].place, segment.nodes[1].place
    view = solved.view(lambda board: [extreme_line(board, peak, quantity)], remarks)
    return Extreme(peak.shown(peak.value), at, between, peak.exact, peak.certain, _view=view)
