"""From SymPy's expressions to exact numbers; their signs, roots, sines and angles."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import (
    ONE,
    UNIT,
    ZERO,
    Atom,
    Exact,
    Number,
    Poly,
    atom,
    collect,
    evaluate,
    factorize,
    split_by,
    symbols_in,
    to_sympy,
)

PI = atom(sympy.pi).number()
_PRIMES = tuple(sympy.primerange(1000))


def exact(expr: sympy.Expr, values: Mapping[sympy.Symbol, Number] | None = None) -> Number:
    """A SymPy expression as a number, optionally with values for some of its symbols."""
    if expr.is_Rational:
        return Fraction(expr.p, expr.q)
    if values and expr in values:
        return values[expr]
    if expr.is_Add:
        return sum((exact(term, values) for term in expr.args), start=ZERO)
    if expr.is_Mul:
        return math.prod((exact(factor, values) for factor in expr.args), start=ONE)
    if expr.is_Pow and expr.exp.is_Rational and expr.exp.q <= 2:
        base = exact(expr.base, values)
        if not base and expr.exp < 0:
            raise BeamlabError(f"{expr} divides by zero. Check that value.")
        return (base if expr.exp.q == 1 else sqrt(base)) ** expr.exp.p
    if isinstance(expr, sympy.Abs):
        return magnitude(exact(expr.args[0], values))
    if isinstance(expr, sympy.cos | sympy.sin | sympy.tan | sympy.cot):
        cos, sin = cos_sin(exact(expr.args[0], values))
        if isinstance(expr, sympy.cos | sympy.sin):
            return cos if isinstance(expr, sympy.cos) else sin
        return sin / cos if isinstance(expr, sympy.tan) else cos / sin
    if isinstance(expr, sympy.atan) and sign(slope := exact(expr.args[0], values)) == 1:
        return angle(ONE / sqrt(1 + slope**2), slope / sqrt(1 + slope**2))
    if values and expr.free_symbols & values.keys():
        return exact(expr.xreplace({s: to_sympy(v) for s, v in values.items()}))
    return atom(expr).number()


def sign(value: Number) -> int | None:
    """The sign that holds for all positive values of the symbols, or None if none can be shown."""
    if not isinstance(value, Exact):
        return (value.numerator > 0) - (value.numerator < 0)
    result = _sign(value.top)
    if result is None and len(value.top) <= 40:
        scale, monomial, factors = factorize(value.top)
        odd = {frozenset(item for item in monomial if item[1] % 2): scale}
        result = _product([_sign(odd), *(_sign(dict(f)) for f, n in factors.items() if n % 2)])
    return _product([result, *(_sign(dict(f)) for f, n in value.bottom.items() if n % 2)])


def _product(signs: list[int | None]) -> int | None:
    return None if None in signs else math.prod(s or 0 for s in signs)


def _sign(poly: Poly) -> int | None:
    found = set()
    for monomial, coefficient in collect(poly, lambda a: a.symbols).items():
        if any(n % 2 and not a.positive for a, n in monomial):
            return None
        if value := evaluate(coefficient, {}):
            found.add(1 if value > 0 else -1)
    return _sign_by_cosine(poly) if len(found) > 1 else sum(found)


def _sign_by_cosine(poly: Poly) -> int | None:
    """Knows that 1 − cos α is positive: g/(1 + g) takes every value of an acute angle's cosine."""
    cosine = next(
        (a for m in poly for a, _ in m if a.positive and isinstance(a.expr, sympy.cos)), None
    )
    if cosine is None:
        return None
    free = atom(sympy.Dummy()).number()
    powers = {
        dict(m).get(cosine, 0): Exact(p, {})
        for m, p in collect(poly, lambda a: a is cosine).items()
    }
    terms = (share * free**n * (1 + free) ** (max(powers) - n) for n, share in powers.items())
    return sign(sum(terms, start=ZERO))


def magnitude(value: Number) -> Number:
    known = sign(value)
    if known is not None:
        return value * known
    assert isinstance(value, Exact)
    top = Exact(value.top, {})
    size = top if sign(top) == 1 else _root(sympy.Abs(top.expr, evaluate=False), top * top)
    for factor, power in value.bottom.items():
        size = size / magnitude(Exact(dict(factor), {})) ** power
    return size


def sqrt(value: Number) -> Number:
    if not isinstance(value, Exact):
        if value < 0:
            raise BeamlabError(f"The square root of {value} is not real. Check that value.")
        return _whole_root(value.numerator * value.denominator) / value.denominator
    scale, monomial, factors = factorize(value.top)
    bases: list[tuple[Number, int]] = [(a.number(), n) for a, n in monomial]
    bases += [(Exact(dict(f), {}), n) for f, n in factors.items()]
    bases += [(Exact(dict(f), {}), -n) for f, n in value.bottom.items()]
    outside: Number = sqrt(abs(scale))
    inside: Number = ONE if scale > 0 else -ONE
    for base, power in bases:
        if power // 2:
            outside = outside * magnitude(base) ** (power // 2)
        inside = inside * base ** (power % 2)
    if not isinstance(inside, Exact):
        return outside * sqrt(inside)
    for cosine in (a for a in inside.atoms if a.positive and isinstance(a.expr, sympy.cos)):
        if inside == 1 - cosine.number() ** 2:
            return outside * _new_cos_sin(cosine.expr.args[0])[1]
    return outside * (_denested(inside) or _root(sympy.sqrt(inside.expr), inside))


def _denested(value: Exact) -> Number | None:
    """√(a + b√c) as a sum of two plain roots, where it is one."""
    whole = value.top.get(UNIT)
    if whole is None or len(value.top) != 2 or value.symbols:
        return None
    surd = value - whole
    gap = whole**2 - surd * surd
    if isinstance(gap, Exact) or min(gap, whole) < 0 or isinstance(root := sqrt(gap), Exact):
        return None
    return sqrt((whole + root) / 2) + sqrt((whole - root) / 2) * (sign(surd) or 0)


def _root(expr: sympy.Expr, square: Number) -> Number:
    root = atom(expr)
    root.square, root.positive = square, True
    return root.number()


@lru_cache(maxsize=512)
def _whole_root(whole: int) -> Number:
    if math.isqrt(whole) ** 2 == whole:
        return Fraction(math.isqrt(whole))
    for prime in _PRIMES:
        if whole % prime**2 == 0:
            return prime * _whole_root(whole // prime**2)
        if whole % prime == 0 and whole != prime:
            return _whole_root(prime) * _whole_root(whole // prime)
    # SymPy would try to factor a long radicand, which rounded coordinates make common.
    root = atom(sympy.Pow(whole, sympy.S.Half, evaluate=whole < 10**6))
    root.square, root.positive, root.tangled = Fraction(whole), True, whole >= 10**6
    root.rough = math.sqrt(whole)
    return root.number()


def radians(degrees: Number) -> Number:
    return degrees * PI / 180


def cos_sin(turn: Number) -> tuple[Number, Number]:
    """The cosine and sine of an angle in radians."""
    cos: Number = ONE
    sin: Number = ZERO
    pieces: list[tuple[Number, Number]] = []
    rest: Number = ZERO
    for base, times in split_by(turn, lambda a: True):
        known = next(iter(base.atoms)) if isinstance(base, Exact) else None
        if isinstance(times, Exact):
            rest = rest + base * times
        elif base == PI:
            pieces.append(_cos_sin_of_pi(times % 2))
        elif known and base == known.number() and times.denominator == 1 and abs(times) < 9:
            c, s = known.cos_sin or _new_cos_sin(known.expr)
            pieces += [(c, s if times > 0 else -s)] * abs(times.numerator)
        else:
            rest = rest + base * times
    if rest:
        flip = -1 if sign(rest) == -1 else 1
        c, s = _new_cos_sin(to_sympy(rest * flip))
        pieces.append((c, s * flip))
    for c, s in pieces:
        cos, sin = cos * c - sin * s, sin * c + cos * s
    return cos, sin


@lru_cache(maxsize=256)
def _cos_sin_of_pi(times: Fraction) -> tuple[Number, Number]:
    if times >= Fraction(1, 2):
        cos, sin = _cos_sin_of_pi(times - Fraction(1, 2))
        return -sin, cos
    if times > Fraction(1, 4):
        return _cos_sin_of_pi(Fraction(1, 2) - times)[::-1]
    turn = to_sympy(times) * sympy.pi
    if 12 % times.denominator == 0:
        return exact(sympy.cos(turn)), exact(sympy.sin(turn))
    return _new_cos_sin(turn)


def _new_cos_sin(turn: sympy.Expr) -> tuple[Number, Number]:
    cos, sin = (atom(f(turn, evaluate=False)) for f in (sympy.cos, sympy.sin))
    sin.square = 1 - cos.number() ** 2
    # A symbol, in radians or in degrees, counts as acute.
    cos.positive = sin.positive = bool(turn.is_Symbol or (turn * 180 / sympy.pi).is_Symbol)
    return cos.number(), sin.number()


def angle(cos: Number, sin: Number) -> Number:
    """The angle in [0, 2π) that has this cosine and sine."""
    if symbols_in(cos) or symbols_in(sin):
        return _symbolic_angle(cos, sin)
    for quarter in range(4):
        if sign(cos) == 1 and sign(sin) != -1:
            return PI * quarter / 2 + _acute(cos, sin)
        cos, sin = sin, -cos
    raise AssertionError("a direction has a length")


def _acute(cos: Number, sin: Number) -> Number:
    rough = math.atan2(float(sin), float(cos))
    halves = round(360 * rough / math.pi)
    if abs(360 * rough / math.pi - halves) < 1e-9 and cos_sin(PI * halves / 360) == (cos, sin):
        return PI * halves / 360
    if rough > math.pi / 4:
        return PI / 2 - _acute(sin, cos)
    nested = any(a.tangled for value in (cos, sin) if isinstance(value, Exact) for a in value.atoms)
    slope = to_sympy(sin) / to_sympy(cos) if nested else to_sympy(sin / cos)
    return _angle_atom(sympy.atan(slope, evaluate=False), cos, sin).number()


def _symbolic_angle(cos: Number, sin: Number) -> Number:
    inner = to_sympy(cos + sin).atoms(sympy.cos, sympy.sin)
    turns = [exact(t) for t in sorted({f.args[0] for f in inner}, key=str)]
    for turn in [*turns, *(2 * t for t in turns)]:  # a symbolic angle counts as acute
        for guess in (
            PI * k / 2 + way * turn for way in (1, -1) for k in range(way < 0, 4 + (way < 0))
        ):
            if cos_sin(guess) == (cos, sin):
                return guess
    if sign(sin) == 1:
        found = _angle_atom(sympy.acos(to_sympy(cos)), cos, sin)
        return found.number()
    if sign(sin) == -1:
        return 2 * PI - _symbolic_angle(cos, -sin)
    found = _angle_atom(sympy.pi + sympy.atan2(to_sympy(-sin), to_sympy(-cos)), cos, sin)
    return found.number()


def _angle_atom(expr: sympy.Expr, cos: Number, sin: Number) -> Atom:
    found = atom(expr)
    found.cos_sin, found.positive = (cos, sin), True
    return found
