"""From what the user typed to an exact SymPy expression."""

import math
import numbers
from decimal import Decimal
from fractions import Fraction

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import to_sympy
from beamlab.model.mend_value import Line, units_in, value_advice
from beamlab.model.source import DIGITS, code

LARGEST = 10**30
HIGHEST_POWER = 24
TYPED_DENOMINATOR = 10**6  # nobody types more than six decimals; a longer one may be a quotient
QUOTIENT_DENOMINATOR = 10**4  # so few fractions are this simple that none fits by chance
QUOTIENT_ERROR = 2e-15  # the rounding of a few float operations


def read(value: object, what: str, line: Line = code) -> sympy.Expr:
    """A typed value as an exact SymPy expression.

    In a refusal, `what` names it, and `line` puts a mended value into the user's call.
    """
    if type(value) is int and abs(value) <= LARGEST:
        return sympy.Integer(value)
    if isinstance(value, sympy.Expr) and not value.is_Float:
        if not value.is_Rational and units_in(value):
            raise BeamlabError(f"{what} is {value}. {value_advice(value, line)}")
        expr = value
    elif isinstance(value, bool) or not isinstance(value, numbers.Real | Decimal | sympy.Float):
        raise BeamlabError(f"{what} is {value!r}. {value_advice(value, line)}")
    elif isinstance(value, numbers.Rational):
        expr = sympy.Rational(int(value.numerator), int(value.denominator))
    else:
        expr = _as_typed(float(str(value)), what)  # through text, for NumPy's short floats
    if expr.is_Rational:
        if abs(expr.p) > LARGEST * expr.q or (expr.p and abs(expr.p) * LARGEST < expr.q):
            raise BeamlabError(f"{what} is out of range. Keep sizes between 1e-30 and 1e30.")
        return expr
    return _checked(
        expr.xreplace({f: _as_typed(float(f), what) for f in expr.atoms(sympy.Float)}), what
    )


def is_infinite(value: object) -> bool:
    """Only a stiffness may be, which is then rigid."""
    return value is sympy.oo or (isinstance(value, float) and value == math.inf)


def _as_typed(value: float, what: str) -> sympy.Rational:
    if not math.isfinite(value):
        raise BeamlabError(f"{what} is {value}. Give a finite number.")
    decimal = Fraction(f"{value:.{DIGITS}g}")
    if decimal.denominator > TYPED_DENOMINATOR:  # such as 10/3
        simple = Fraction(value).limit_denominator(QUOTIENT_DENOMINATOR)
        if abs(simple - value) <= QUOTIENT_ERROR * abs(value):
            decimal = simple
    return to_sympy(decimal)


def _checked(expr: sympy.Expr, what: str) -> sympy.Expr:
    if expr.has(sympy.nan, sympy.oo, -sympy.oo, sympy.zoo, sympy.I) or (
        expr.is_number and expr.is_real is False
    ):
        raise BeamlabError(f"{what} is {expr}. Give a real, finite value.")
    if expr.has(sympy.core.function.AppliedUndef) or not expr.is_commutative:
        raise BeamlabError(f"{what} is {expr}, which has no value. Write it out with symbols.")
    if any(p.exp.is_Number and abs(p.exp) > HIGHEST_POWER for p in expr.atoms(sympy.Pow)):
        raise BeamlabError(f"{what} has a power above {HIGHEST_POWER}. Use a lower one.")
    for symbol in expr.free_symbols:
        if symbol.is_positive is False:
            raise BeamlabError(
                f"{what} uses {symbol}, which is declared not positive. Symbols count as "
                f"positive here: declare it plainly and write -{symbol}."
            )
    return expr
