"""From SymPy's expressions to exact numbers; their signs, roots, sines and angles."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import (
    ONE,
    PRIME_RADICAND,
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
    ordered,
    ranked,
    split_by,
    symbols_in,
    to_sympy,
)

PI = atom(sympy.pi).number()
_PRIMES = tuple(sympy.primerange(math.isqrt(PRIME_RADICAND)))
MOST_FACTORED_TERMS = 40  # factoring a longer sum for its sign is slow, and seldom finds one
HIGHEST_MULTIPLE = 8  # of an angle, that is written in the angle's own sine and cosine
HALF_DEGREE_SLACK = 1e-9  # floats within it of whole half degrees get an exact test
_WAVES = sympy.cos, sympy.sin, sympy.tan, sympy.cot, sympy.sec, sympy.csc
_INVERSES = sympy.acos, sympy.asin, sympy.atan, sympy.acot, sympy.asec, sympy.acsc


def exact(expr: sympy.Expr, values: Mapping[sympy.Symbol, Number] | None = None) -> Number:
    """A SymPy expression as a number, optionally with values for some of its symbols."""
    if expr.is_Rational:
        return Fraction(expr.p, expr.q)
    if values and expr in values:
        return values[expr]
    if expr.is_Add:
        return _settled(sum((exact(term, values) for term in expr.args), start=ZERO))
    if expr.is_Mul:
        return _settled(math.prod((exact(factor, values) for factor in expr.args), start=ONE))
    if expr.is_Pow and expr.exp.is_Rational and expr.exp.q.bit_count() == 1:
        base = exact(expr.base, values)
        if not base and expr.exp < 0:
            raise BeamlabError(f"{expr} divides by zero. Check that value.")
        for _ in range(expr.exp.q.bit_length() - 1):  # a fourth root is the root of a root
            base = sqrt(base)
        return base**expr.exp.p
    if isinstance(expr, sympy.Abs):
        return magnitude(exact(expr.args[0], values))
    if isinstance(expr, _WAVES):
        return _wave(expr, exact(expr.args[0], values))
    if isinstance(expr, _INVERSES):
        return _inverse(expr, exact(expr.args[0], values))
    if isinstance(expr, sympy.atan2):
        return _bearing(exact(expr.args[1], values), exact(expr.args[0], values))
    if values and expr.free_symbols & values.keys():
        return exact(expr.xreplace({s: to_sympy(v) for s, v in values.items()}))
    return atom(expr).number()


def _settled(value: Number) -> Number:
    if isinstance(value, Exact) and any(a.tangled or a.wave for a in value.atoms):
        return value.settled
    return value


def _wave(expr: sympy.Function, turn: Number) -> Number:
    """The trigonometric function of `expr`, at this angle."""
    cos, sin = cos_sin(turn)
    above, below = {
        sympy.cos: (cos, ONE),
        sympy.sin: (sin, ONE),
        sympy.tan: (sin, cos),
        sympy.cot: (cos, sin),
        sympy.sec: (ONE, cos),
        sympy.csc: (ONE, sin),
    }[expr.func]
    if not below:
        raise BeamlabError(f"{expr} divides by zero. Check that value.")
    return above / below


def _inverse(expr: sympy.Function, ratio: Number) -> Number:
    """The inverse trigonometric function of `expr`, of this ratio."""
    if isinstance(expr, sympy.acot | sympy.asec | sympy.acsc):
        if not ratio:
            raise BeamlabError(f"{expr} divides by zero. Check that value.")
        ratio = 1 / ratio
    if isinstance(expr, sympy.atan | sympy.acot):
        return _bearing(ONE, ratio)
    if sign(1 - ratio**2) == -1:
        raise BeamlabError(f"{expr} is not real: no sine or cosine exceeds 1. Check that value.")
    other = sqrt(1 - ratio**2)
    if isinstance(expr, sympy.acos | sympy.asec):
        return angle(ratio, other)
    return _signed_angle(other, ratio)


def _bearing(x: Number, y: Number) -> Number:
    """The angle in (−π, π] from the x axis to this vector."""
    length = sqrt(x**2 + y**2)
    if not length:
        raise BeamlabError("atan2(0, 0) is no angle. Check that value.")
    return _signed_angle(x / length, y / length)


def _signed_angle(cos: Number, sin: Number) -> Number:
    """The angle in (−π, π] that has this cosine and sine."""
    if sign(sin) == -1:
        return -angle(cos, -sin)
    if sign(sin) is not None:
        return angle(cos, sin)
    if sign(cos) == 1:
        return PI / 2 - angle(sin, cos)
    expr = sympy.atan2(to_sympy(sin), to_sympy(cos), evaluate=False)
    return atom(expr, cos_sin=(cos, sin)).number()


def sign(value: Number) -> int | None:
    """The sign that holds for all positive values of the symbols, or None if none can be shown."""
    if not isinstance(value, Exact):
        if not value:
            return 0
        return 1 if value.numerator > 0 else -1
    result = _sign(value.top)
    if result is None and len(value.top) <= MOST_FACTORED_TERMS:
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
    cosines = _acute_cosines(Exact(poly, {}))
    if not cosines:
        return None
    cosine = cosines[0]
    free = atom(sympy.Dummy()).number()
    powers = {
        dict(m).get(cosine, 0): Exact(p, {})
        for m, p in collect(poly, lambda a: a is cosine).items()
    }
    terms = (share * free**n * (1 + free) ** (max(powers) - n) for n, share in powers.items())
    return sign(sum(terms, start=ZERO))


def _acute_cosines(value: Exact) -> list[Atom]:
    return ordered(a for a in value.atoms if a.positive and isinstance(a.expr, sympy.cos))


def _powers(value: Exact) -> tuple[Fraction, list[tuple[Exact, int]]]:
    """A fraction, and the bases and exponents of the powers that it multiplies."""
    scale, monomial, factors = factorize(value.top)
    bases = [(a.number(), n) for a, n in ranked(monomial)]
    bases += [(Exact(dict(f), {}), n) for f, n in factors.items()]
    bases += [(Exact(dict(f), {}), -n) for f, n in value.bottom.items()]
    return scale, bases


def magnitude(value: Number) -> Number:
    known = sign(value)
    if known is not None:
        return value * known
    assert isinstance(value, Exact)
    scale, bases = _powers(value)  # so that |a − b| and |2b − 2a| are made of one atom
    size: Number = abs(scale)
    for base, power in bases:
        if power % 2 == 0:
            size = size * base**power
        elif (known := sign(base)) is not None:
            size = size * (base * known) ** power
        else:
            size = size * _root(sympy.Abs(base.expr, evaluate=False), base * base) ** power
    return size


def sqrt(value: Number) -> Number:
    if not isinstance(value, Exact):
        if value < 0:
            raise BeamlabError(f"The square root of {value} is not real. Check that value.")
        return _whole_root(value.numerator * value.denominator) / value.denominator
    scale, bases = _powers(value)
    outside: Number = sqrt(abs(scale))
    inside: Number = ONE if scale > 0 else -ONE
    for base, power in bases:
        if power // 2:
            outside = outside * magnitude(base) ** (power // 2)
        if power % 2 and len(base.top) == 1 and base.expr.is_Symbol:  # √(ab) is √a √b, as in SymPy
            outside = outside * _root(sympy.sqrt(base.expr), base)
        elif power % 2:
            inside = inside * base
    inside = _settled(inside)
    if not isinstance(inside, Exact):
        return outside * sqrt(inside)
    if not inside.symbols and sign(inside) == -1:
        raise BeamlabError(f"The square root of {value} is not real. Check that value.")
    for cosine in _acute_cosines(inside):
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


def _root(expr: sympy.Expr, square: Number) -> Exact:
    return atom(expr, square=square, positive=True).number()


@lru_cache(maxsize=512)
def _whole_root(whole: int) -> Number:
    root: Number = ONE
    for prime in _PRIMES:
        if whole < prime:
            break
        power = 0
        while whole % prime == 0:
            whole, power = whole // prime, power + 1
        if power > 1:
            root = root * prime ** (power // 2)
        if power % 2:
            root = root * _root(sympy.sqrt(prime), Fraction(prime))
    if math.isqrt(whole) ** 2 == whole:
        return root * math.isqrt(whole)
    # SymPy would try to factor a long radicand, which rounded coordinates make common.
    expr = sympy.Pow(whole, sympy.S.Half, evaluate=whole < PRIME_RADICAND)
    return root * _root(expr, Fraction(whole))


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
        elif (
            known
            and base == known.number()
            and times.denominator == 1
            and abs(times) <= HIGHEST_MULTIPLE
        ):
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
    if 12 % times.denominator == 0:  # multiples of 15° have plain square roots
        return exact(sympy.cos(turn)), exact(sympy.sin(turn))
    return _new_cos_sin(turn)


def _new_cos_sin(turn: sympy.Expr) -> tuple[Number, Number]:
    # A symbol, in radians or in degrees, counts as acute.
    acute = bool(turn.is_Symbol or (turn * 180 / sympy.pi).is_Symbol)
    cos = atom(sympy.cos(turn, evaluate=False), positive=acute).number()
    sin = atom(sympy.sin(turn, evaluate=False), square=1 - cos**2, positive=acute).number()
    return cos, sin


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
    if abs(360 * rough / math.pi - halves) < HALF_DEGREE_SLACK and cos_sin(PI * halves / 360) == (
        cos,
        sin,
    ):
        return PI * halves / 360
    if rough > math.pi / 4:
        return PI / 2 - _acute(sin, cos)
    nested = any(a.tangled for value in (cos, sin) if isinstance(value, Exact) for a in value.atoms)
    slope = to_sympy(sin) / to_sympy(cos) if nested else to_sympy(sin / cos)
    return _angle_atom(sympy.atan(slope, evaluate=False), cos, sin)


def _symbolic_angle(cos: Number, sin: Number) -> Number:
    inner = to_sympy(cos + sin).atoms(sympy.cos, sympy.sin)
    turns = [exact(t) for t in sorted({f.args[0] for f in inner}, key=str)]
    for turn in [*turns, *(2 * t for t in turns)]:  # a symbolic angle counts as acute
        past_an_axis = [PI * k / 2 + turn for k in (0, 1, 2, 3)]
        short_of_an_axis = [PI * k / 2 - turn for k in (1, 2, 3, 4)]
        for guess in past_an_axis + short_of_an_axis:
            if cos_sin(guess) == (cos, sin):
                return guess
    if sign(sin) == 1:
        return _angle_atom(sympy.acos(to_sympy(cos)), cos, sin)
    if sign(sin) == -1:
        return 2 * PI - _symbolic_angle(cos, -sin)
    return _angle_atom(sympy.pi + sympy.atan2(to_sympy(-sin), to_sympy(-cos)), cos, sin)


def _angle_atom(expr: sympy.Expr, cos: Number, sin: Number) -> Exact:
    return atom(expr, cos_sin=(cos, sin), positive=True).number()
