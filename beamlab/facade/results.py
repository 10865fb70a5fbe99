"""Small results: SymPy values under the field's own names."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import sympy

from beamlab.facade.showing import math
from beamlab.facade.solved import Solved
from beamlab.model.cutting import place_on
from beamlab.model.exact import Number
from beamlab.model.handle import Handle
from beamlab.model.parts import Place
from beamlab.statics.equilibrium import QUANTITIES, Forces
from beamlab.statics.extremes import Ordinate


@dataclass(frozen=True)
class Result:
    """Knows how to typeset itself, and does so only if a notebook asks."""

    _typeset: Callable[[], str] = field(repr=False, compare=False, kw_only=True, default=str)

    def _repr_markdown_(self) -> str | None:
        return self._typeset() or None

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_typeset": str}


@dataclass(frozen=True)
class Reaction(Result):
    """On the structure: x to the right, y up, the moment counterclockwise."""

    x: sympy.Expr
    y: sympy.Expr
    moment: sympy.Expr


@dataclass(frozen=True)
class InternalForces(Result):
    N: sympy.Expr
    Q: sympy.Expr
    M: sympy.Expr


@dataclass(frozen=True)
class Section(Result):
    """Just left and just right of a place; in a frame, before and after it along the member.

    Past the end of a beam the forces are zero. Where a frame has no member, the side is None.
    """

    left: InternalForces | None
    right: InternalForces | None


@dataclass(frozen=True)
class Extreme(Result):
    """A value and its place, in the portion `between` two places.

    `exact` is False if the place was found numerically. `certain` is False if it lies in that
    portion only for some values of the symbols.
    """

    value: sympy.Expr
    at: Place
    between: tuple[Place, Place]
    exact: bool = True
    certain: bool = True


class Samples(NamedTuple):
    """Arrays along all portions in turn; `s` is the length walked. A jump has both its values."""

    s: np.ndarray
    x: np.ndarray
    y: np.ndarray
    N: np.ndarray
    Q: np.ndarray
    M: np.ndarray


class Portion(Handle[Forces]):
    """N, Q and M as expressions in `variable`, which runs from 0 at `a` to `end` at `b`."""

    def __init__(
        self,
        solved: Solved,
        places: tuple[Place, Place],
        variable: sympy.Symbol,
        end: Number,
        forces: Forces,
    ) -> None:
        self.a, self.b = places
        self.variable = variable
        self.end: sympy.Expr = solved.layout.present(end)
        self._solved = solved
        self._core = forces

    @cached_property
    def N(self) -> sympy.Expr:
        return self._core.N.expr(self.variable, self._solved.layout.present)

    @cached_property
    def Q(self) -> sympy.Expr:
        return self._core.Q.expr(self.variable, self._solved.layout.present)

    @cached_property
    def M(self) -> sympy.Expr:
        return self._core.M.expr(self.variable, self._solved.layout.present)

    def __repr__(self) -> str:
        return f"Portion(0 <= {self.variable} <= {self.end}: N={self.N}, Q={self.Q}, M={self.M})"

    def _repr_markdown_(self) -> str:
        board = self._solved.board()
        laws = [
            board.equation(
                board.quantity(q),
                board.law(self._core.of(q), self.variable),
                variable=self.variable,
            )
            for q in QUANTITIES
        ]
        return math(
            *laws,
            rf"for $0 \le {board.tex.expression(self.variable)} \le"
            rf" {board.tex.expression(self.end)}$",
        )


def extreme_of(solved: Solved, peak: Ordinate, quantity: str | None) -> Extreme:
    """Of an internal force; or, without a `quantity`, of a displacement."""
    layout, segment = solved.layout, peak.segment
    at = peak.node.place if peak.node else place_on(layout, segment, peak.t, peak.exact)
    if layout.is_beam and not peak.node:
        at = peak.shown(segment.start + peak.t)

    def typeset() -> str:
        board = solved.board()
        rough = not peak.exact
        name = board.quantity(quantity) if quantity else r"\Delta"
        unit = layout.units.of(quantity) if quantity else layout.units.length
        value = math(board.stated(name, peak.value, unit, rough=rough))
        if layout.is_beam:
            letter = board.tex.expression(layout.coordinate(segment.shape))
            where = "at " + math(
                board.stated(letter, segment.start + peak.t, layout.units.length, rough=rough)
            )
        elif peak.node:
            where = f"at ${board.point(peak.node)}$"
        else:
            where = f"inside {board.portion(segment)}"
        if rough:
            where += " (found numerically)"
        if not peak.certain:
            where += ", if that lies in its portion"
        return f"{value} {where}"

    between = segment.nodes[0].place, segment.nodes[1].place
    return Extreme(peak.shown(peak.value), at, between, peak.exact, peak.certain, _typeset=typeset)
