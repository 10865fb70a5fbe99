"""Exact numbers that are given by a linear system, for when their closed form would fill pages."""

from __future__ import annotations

from functools import cache
from itertools import count

import mpmath
import sympy

from beamlab.model.constants import Constant
from beamlab.model.exact import ZERO, Exact, Number, atom, split_by
from beamlab.statics.elimination import Row

_serials = count(1)


class LinearSystem:
    """Equations with irrational coefficients, solved on demand to any precision."""

    def __init__(self, rows: list[Row], right: list[Number]) -> None:
        self.rows, self.right, self.serial = rows, right, next(_serials)
        self.solve = cache(self._solve)

    def _solve(self, bits: int) -> mpmath.matrix:
        with mpmath.workprec(bits + 200):
            size = range(len(self.rows))
            matrix = mpmath.matrix([[_value(row.get(j, ZERO)) for j in size] for row in self.rows])
            return mpmath.lu_solve(matrix, mpmath.matrix([_value(v) for v in self.right]))


class Root(Constant):
    """One unknown of a `LinearSystem`."""

    system: LinearSystem
    index: int

    def __new__(cls, system: LinearSystem, index: int) -> Root:
        root = super().__new__(cls)
        root.system, root.index = system, index
        return root

    def _hashable_content(self) -> tuple[int, int]:
        return self.system.serial, self.index

    def _eval_evalf(self, prec: int) -> sympy.Float:
        bits = 512 * (prec // 512 + 1)
        return sympy.Float(self.system.solve(bits)[self.index], precision=prec)


def solve_implicitly(rows: list[Row], right: list[Number]) -> Row:
    """The unknowns of a system whose matrix has no symbols, for each symbolic load apart."""
    cases: dict[Number, list[Number]] = {}
    for i, value in enumerate(right):
        for load, coefficient in split_by(value, lambda a: a.symbols):
            cases.setdefault(load, [ZERO] * len(rows))[i] = coefficient
    found: Row = {}
    for load, column in cases.items():
        system = LinearSystem(rows, column)
        roots = [Root(system, i) for i in range(len(rows))]
        floor = 1e-50 * max(abs(float(root)) for root in roots)
        for i, root in enumerate(roots):
            if abs(float(root)) > floor:
                found[i] = found.get(i, ZERO) + load * atom(root).number()
    return found


def _value(number: Number) -> mpmath.mpf:
    if not isinstance(number, Exact):
        return mpmath.mpf(number.numerator) / number.denominator
    values = {a: a.expr._to_mpmath(mpmath.mp.prec) for a in number.atoms}

    def poly(terms: object) -> mpmath.mpf:
        pairs = dict(terms).items()  # type: ignore[call-overload]
        return mpmath.fsum(_value(c) * mpmath.fprod(values[a] ** n for a, n in m) for m, c in pairs)

    return poly(number.top) / mpmath.fprod(poly(f) ** n for f, n in number.bottom.items())
