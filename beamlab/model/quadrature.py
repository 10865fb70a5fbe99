"""Integrals that have no quick closed form, by quadrature."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache, lru_cache

import mpmath
import sympy
from mpmath.calculus.quadrature import GaussLegendre

from beamlab.model.constants import Constant
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import DIGITS, ZERO, Number, Sample, atom
from beamlab.model.law import T
from beamlab.model.numbers import exact

U = sympy.Dummy("u", positive=True, dummy_index=1)  # the same in every process, for pickle
SURE_DIGITS = 30  # a quadrature that cannot vouch for so many is refused


class Quadrature(Constant):
    """The integral of an expression in U, from 0 to 1."""

    integrand: sympy.Expr

    def __new__(cls, integrand: sympy.Expr) -> Quadrature:
        found = super().__new__(cls)
        found.integrand = integrand
        return found

    def _hashable_content(self) -> tuple[sympy.Expr]:
        return (self.integrand,)

    def __reduce_ex__(self, protocol: object) -> tuple[object, ...]:
        return Quadrature, (self.integrand,)

    def _eval_evalf(self, prec: int) -> sympy.Float:
        return sympy.Float(_precisely(self.integrand), precision=prec)

    def doit(self, **hints: object) -> sympy.Expr:
        return sympy.Integral(self.integrand, (U, 0, 1))


@lru_cache(maxsize=512)
def _precisely(integrand: sympy.Expr) -> mpmath.mpf:
    """To DIGITS where the integrand is smooth, so that exact numbers can tell that a sum vanishes."""
    function = sympy.lambdify(U, integrand, "mpmath")
    with mpmath.workdps(DIGITS):
        for pieces in (1, 16):
            value, error = mpmath.quad(function, mpmath.linspace(0, 1, pieces + 1), error=True)
            if error < max(abs(value), abs(function(mpmath.mpf(1) / 3))) / 10**SURE_DIGITS:
                return mpmath.re(value)
    raise BeamlabError(
        "A stiffness changes too sharply to be integrated. Give it in stretches that are smooth."
    )


def up_to_t(integrand: sympy.Expr) -> sympy.Integral:
    return sympy.Integral(integrand.xreplace({T: U}), (U, 0, T))


def value_of(integral: sympy.Integral, t: sympy.Expr) -> Number:
    """Symbols that only scale it come out, and leave a number."""
    reach = sympy.expand(integral.limits[0][2].xreplace({T: t}))
    if reach == 0:
        return ZERO
    scale, shape = (integral.function.xreplace({U: reach * U}) * reach).as_independent(
        U, as_Add=False
    )
    if shape.free_symbols - {U}:
        return exact(scale) * atom(sympy.Integral(shape, (U, 0, 1))).number()
    _precisely(shape)  # so that it is refused now, if at all
    return exact(scale) * atom(Quadrature(shape)).number()


def function_of(integral: sympy.Integral, sample: Sample) -> Callable[[float], float]:
    """In floats, for pictures and for finding roots."""
    integrand = sympy.lambdify(U, integral.function.xreplace(sample), "math")
    limit = sympy.lambdify(T, integral.limits[0][2].xreplace(sample), "math")

    def value(t: float) -> float:
        reach = limit(t)
        return reach * sum(share * integrand(reach * at) for at, share in _gauss())

    return value


@cache
def _gauss() -> list[tuple[float, float]]:
    """Gauss's 48 places between 0 and 1, and their weights."""
    nodes = GaussLegendre(mpmath.mp).calc_nodes(5, 53)
    return [(float(at + 1) / 2, float(share) / 2) for at, share in nodes]
