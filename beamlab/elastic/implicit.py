"""Exact numbers that are given by a linear system, for when their closed form would fill pages."""

from __future__ import annotations

import mpmath
import sympy

from beamlab.model.constants import TELLING_DIGITS, Constant
from beamlab.model.exact import ZERO, Exact, Number, Poly, atom, ranked, split_by
from beamlab.statics.elimination import Row

BITS = 512  # a system is solved to a multiple of this, so that few solutions serve all requests
GUARD_BITS = 200  # for what an ill-conditioned matrix loses
NEGLIGIBLE = 1e-50  # of the largest unknown: a smaller one is a zero, with rounding


class LinearSystem:
    """Equations with irrational coefficients, solved on demand to any precision."""

    def __init__(self, rows: list[Row], right: list[Number]) -> None:
        self.rows = rows
        self.right = right
        self._solutions: dict[int, list[mpmath.mpf]] = {}

    def __reduce__(self) -> tuple[object, ...]:
        return LinearSystem, (self.rows, self.right)

    def unknown(self, index: int, precision: int) -> mpmath.mpf:
        """Right to at least `precision` bits."""
        bits = BITS * (precision // BITS + 1)
        if bits not in self._solutions:
            self._solutions[bits] = self._solve(bits)
        return self._solutions[bits][index]

    def _solve(self, bits: int) -> list[mpmath.mpf]:
        with mpmath.workprec(bits + GUARD_BITS):
            size = range(len(self.rows))
            matrix = mpmath.matrix([[_value(row.get(j, ZERO)) for j in size] for row in self.rows])
            return list(mpmath.lu_solve(matrix, mpmath.matrix([_value(v) for v in self.right])))


class Root(Constant):
    """One unknown of a `LinearSystem`. It is known by its digits, whichever system gave it."""

    system: LinearSystem
    index: int
    digits: str

    def __new__(cls, system: LinearSystem, index: int) -> Root:
        root = super().__new__(cls)
        root.system = system
        root.index = index
        root.digits = mpmath.nstr(system.unknown(index, 0), TELLING_DIGITS)
        return root

    def _hashable_content(self) -> tuple[str]:
        return (self.digits,)

    def __reduce_ex__(self, protocol: object) -> tuple[object, ...]:
        return Root, (self.system, self.index)

    def _eval_evalf(self, prec: int) -> sympy.Float:
        return sympy.Float(self.system.unknown(self.index, prec), precision=prec)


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
        floor = NEGLIGIBLE * max(abs(float(root)) for root in roots)
        for i, root in enumerate(roots):
            if abs(float(root)) > floor:
                found[i] = found.get(i, ZERO) + load * atom(root).number()
    return found


def _value(number: Number) -> mpmath.mpf:
    if not isinstance(number, Exact):
        return mpmath.mpf(number.numerator) / number.denominator
    values = {a: mpmath.mpf(a.expr.evalf(mpmath.mp.dps)) for a in number.atoms}

    def total(poly: Poly) -> mpmath.mpf:
        return mpmath.fsum(
            _value(c) * mpmath.fprod(values[a] ** n for a, n in ranked(m)) for m, c in poly.items()
        )

    return total(number.top) / mpmath.fprod(total(dict(f)) ** n for f, n in number.bottom.items())
