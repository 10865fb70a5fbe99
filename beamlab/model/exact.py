"""Exact arithmetic without SymPy's expression trees, which are too slow for a slider.

A rational number is a plain `Fraction`. Anything else is an `Exact`: a polynomial in atoms
(symbols, square roots, π, sines) over a factored denominator. SymPy's own fraction fields fix their
generators beforehand, take a gcd at each step and do not know that √2·√2 is 2.
"""

from __future__ import annotations

import hashlib
import math
from collections.abc import Callable, Hashable, Iterable, Mapping
from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import Final, TypeAlias
from weakref import WeakValueDictionary

import mpmath
import sympy
from sympy.polys.rings import PolyElement, PolyRing

from beamlab.model.errors import BeamlabError
from beamlab.model.trees import Packed, packed, spelling, unpacked

ZERO, ONE = Fraction(0), Fraction(1)
DIGITS = 80  # of the arithmetic that decides what floats cannot
VANISHING = 1e-60  # of a sum's terms: what is left below it is the rounding of DIGITS
CANCELLING = 1e-4  # of a sum's terms: below it, floats keep fewer than twelve digits
FLOAT_RANGE = 1e30  # sums within it can be raised to powers and divided without overflow
FLOAT_BITS = 900  # a fraction with longer parts may overflow a float, or round to zero
GUESSED_DENOMINATOR = 10**20  # no fraction this short comes within VANISHING by chance
PRIME_RADICAND = 10**6  # a radicand below it is a prime; a longer one may hide a square
MOST_PRODUCTS = 12_000  # of terms in one symbolic product; more would take seconds
MOST_TERMS = 500  # of a symbolic number
EFFORT = 160  # terms times atoms, past which SymPy may take seconds to factor
MOST_FACTORED_ATOMS = 8  # for the same reason
MOST_CONJUGATED_ROOTS = 3  # each root cleared from a denominator may double the terms above it
TOO_LARGE = (
    "The exact formulas of this problem grow too long to finish or to read. Give numbers for some "
    "of the lengths and stiffnesses, or write them as multiples of one symbol (l, 2*l, l/2)."
)

Sample: TypeAlias = Mapping[sympy.Symbol, float]
_atoms: WeakValueDictionary[Hashable, Atom] = WeakValueDictionary()


class Atom:
    """A quantity that arithmetic treats as a letter. It is shared, so it never changes."""

    def __init__(
        self,
        expr: sympy.Expr,
        square: Number | None,
        cos_sin: tuple[Number, Number] | None,
        positive: bool,
    ) -> None:
        self.expr: Final = expr
        self.symbols: Final[frozenset[sympy.Symbol]] = frozenset(expr.free_symbols)
        self.square: Final = square  # what atom² reduces to
        self.cos_sin: Final = cos_sin  # of an atom that is an angle
        self.positive: Final = positive
        plain = expr is sympy.pi or (isinstance(square, Fraction) and square < PRIME_RADICAND)
        plain |= isinstance(expr, sympy.log) and bool(expr.args[0].is_prime)
        # Other constants may obey identities that no rule here knows.
        self.tangled: Final = not self.symbols and not plain
        # So may the sines and cosines of symbolic angles, such as t and t/2.
        self.wave: Final = (
            bool(self.symbols)
            and isinstance(expr, sympy.cos | sympy.sin)
            and not expr.has(sympy.Abs)
        )

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled_atom, (packed(self.expr), self.square, self.cos_sin, self.positive)

    @cached_property
    def rank(self) -> tuple[int, str, str]:
        """Its place among atoms: symbols by name, and a root after all that is under it."""
        if self.expr.is_Symbol:
            return 0, self.expr.name, spelling(self.expr)
        inner = self.square.atoms if isinstance(self.square, Exact) else ()
        return 1 + max((a.rank[0] for a in inner), default=0), "", spelling(self.expr)

    @cached_property
    def precise(self) -> mpmath.mpf | mpmath.mpc:
        """The value to DIGITS, with each symbol at its generic value."""
        with mpmath.workdps(DIGITS):
            if isinstance(self.square, Fraction):
                return mpmath.sqrt(self.square.numerator)
            value = self.expr.xreplace({s: _generic(s) for s in self.symbols}).evalf(DIGITS)
            if value.is_Float:
                return mpmath.mpf(value)
            return (
                mpmath.mpc(*value.as_real_imag()) if self.symbols else mpmath.mpf(sympy.re(value))
            )

    @cached_property
    def rough(self) -> float:
        return float(self.precise)

    def approx(self, sample: Sample) -> float:
        if not self.symbols:
            return self.rough
        if self.expr.is_Symbol:
            return sample[self.expr]
        if self.positive and self.square is not None:
            return float(abs(_evaluated(self.square, sample)) ** 0.5)
        return _at_sample(self.expr, frozenset((s, sample[s]) for s in self.symbols))

    def number(self) -> Exact:
        return Exact({frozenset({(self, 1)}): ONE}, {})


def atom(
    expr: sympy.Expr,
    square: Number | None = None,
    cos_sin: tuple[Number, Number] | None = None,
    positive: bool = False,
) -> Atom:
    """The one atom that stands for `expr` and has these properties. A symbol is positive."""
    positive = positive or bool(expr.is_Symbol)
    key = expr, _form(square), tuple(map(_form, cos_sin or ())), positive
    found = _atoms.get(key)
    if found is None:
        found = _atoms[key] = Atom(expr, square, cos_sin, positive)
    return found


def _unpickled_atom(
    tree: Packed, square: Number | None, cos_sin: tuple[Number, Number] | None, positive: bool
) -> Atom:
    return atom(unpacked(tree), square, cos_sin, positive)


def _form(value: Number | None) -> Hashable:
    """How a value is written. Equal values in other forms would lead to other forms of results."""
    if isinstance(value, Exact):
        return frozenset(value.top.items()), frozenset(value.bottom.items())
    return value


@lru_cache(maxsize=256)
def _at_sample(expr: sympy.Expr, values: frozenset[tuple[sympy.Symbol, float]]) -> float:
    return complex(expr.xreplace(dict(values))).real


def _generic(symbol: sympy.Symbol) -> sympy.Float:
    """A value that obeys no relation by chance, and is no small angle even in degrees."""
    digest = hashlib.sha256(spelling(symbol).encode()).hexdigest()
    return sympy.Float(20 + 50 * sympy.Rational(int(digest, 16), 2**256), DIGITS + 20)


Monomial: TypeAlias = frozenset[tuple[Atom, int]]  # powers are negative only if there is no square
Poly: TypeAlias = dict[Monomial, Fraction]
Factor: TypeAlias = frozenset[tuple[Monomial, Fraction]]
UNIT: Monomial = frozenset()


class Exact:
    """An irrational or symbolic number. Results that are rational come back as `Fraction`."""

    def __init__(self, top: Poly, bottom: dict[Factor, int]) -> None:
        self.top = top
        self.bottom = bottom
        if len(top) > MOST_TERMS and self.symbols:
            raise BeamlabError(TOO_LARGE)

    @cached_property
    def atoms(self) -> frozenset[Atom]:
        return frozenset().union(_atoms_in(self.top), *(_atoms_in(dict(f)) for f in self.bottom))

    @cached_property
    def symbols(self) -> frozenset[sympy.Symbol]:
        return frozenset().union(*(a.symbols for a in self.atoms))

    def __add__(self, other: Number | int) -> Number:
        if not isinstance(other, Exact | Fraction | int):
            return NotImplemented
        if not other:
            return self
        top, below = _split(other)
        bottom = {f: max(n, below.get(f, 0)) for f, n in (below | self.bottom).items()}
        total = dict(_widen(self.top, self.bottom, bottom))
        for monomial, value in _widen(top, below, bottom).items():
            _accumulate(total, monomial, value)
        return _reduced(_untangled(total), bottom)

    def __mul__(self, other: Number | int) -> Number:
        if isinstance(other, Fraction | int):
            if not other:
                return ZERO
            return Exact({m: c * other for m, c in self.top.items()}, self.bottom)
        if not isinstance(other, Exact):
            return NotImplemented
        mine, under_other = _cancel(self.top, other.bottom)
        theirs, bottom = _cancel(other.top, self.bottom)
        for factor, power in under_other.items():
            bottom[factor] = bottom.get(factor, 0) + power
        has_roots = any(a.square is not None for a in self.atoms & other.atoms)
        if has_roots:  # their squares may cancel against the denominator
            return _reduced(_times(mine, theirs), bottom)
        return _number(_times(mine, theirs), bottom)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Exact:
        return Exact({m: -c for m, c in self.top.items()}, self.bottom)

    def __sub__(self, other: Number | int) -> Number:
        return self + -other

    def __rsub__(self, other: Number | int) -> Number:
        return -self + other

    def __truediv__(self, other: Number | int) -> Number:
        return self * (other.inverse if isinstance(other, Exact) else ONE / other)

    def __rtruediv__(self, other: Number | int) -> Number:
        return self.inverse * other

    def __pow__(self, power: int) -> Number:
        base = self if power >= 0 else self.inverse
        result: Number = ONE
        for _ in range(abs(power)):
            result = result * base
        return result

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Exact | Fraction | int) and not self - other

    def __hash__(self) -> int:
        if isinstance(self.settled, Fraction):
            return hash(self.settled)
        return 0  # equal values may differ in form

    def __reduce__(self) -> tuple[object, ...]:
        return Exact, (self.top, self.bottom)

    def __float__(self) -> float:
        return approx(self, {})

    def __repr__(self) -> str:
        return str(self.expr)

    @property
    def settled(self) -> Number:
        """The fraction that it equals, as 8 cos 20° cos 40° cos 80° equals 1; or else itself."""
        return self if self._fraction is None else self._fraction

    @cached_property
    def _fraction(self) -> Fraction | None:
        if self.bottom:
            whole = ZERO
            rest = self.top
        elif _related_waves(self.atoms) or any(a.tangled for a in self.atoms):
            whole = self.top.get(UNIT, ZERO)
            rest = {m: c for m, c in self.top.items() if m != UNIT}
        else:
            return None
        scale = _common_scale(rest)  # without it and `whole`, the fraction to guess is short
        with mpmath.workdps(DIGITS):
            below = mpmath.fprod(_precisely(dict(f)) ** n for f, n in self.bottom.items())
            if not below:
                return None
            value = mpmath.re(_precisely({m: c / scale for m, c in rest.items()}) / below)
            if not abs(value) < GUESSED_DENOMINATOR:
                return None
            close = Fraction(int(value * 10**DIGITS), 10**DIGITS)
        guess = close.limit_denominator(GUESSED_DENOMINATOR)
        if abs(guess - close) > Fraction(VANISHING) * max(abs(close), ONE):
            return None
        fraction = whole + scale * guess
        return fraction if self == fraction else None

    @cached_property
    def inverse(self) -> Number:
        above = _number(_widen({UNIT: ONE}, {}, self.bottom), {})
        atoms = _atoms_in(self.top)
        roots = [a for a in atoms if a.square is not None]
        if roots and len(roots) == len(atoms) <= MOST_CONJUGATED_ROOTS and not self.symbols:
            outer = max(roots, key=lambda a: a.rank)
            conjugate = Exact({m: -c if (outer, 1) in m else c for m, c in self.top.items()}, {})
            norm = Exact(self.top, {}) * conjugate
            if norm:
                return above * conjugate / norm
        scale, monomial, factors = factorize(self.top)
        above = above / scale
        for base, power in ranked(monomial):
            if base.square is None:
                above = above * Exact({frozenset({(base, -power)}): ONE}, {})
            else:
                above = above * base.number() / base.square
        return above * _number({UNIT: ONE}, factors)

    @cached_property
    def expr(self) -> sympy.Expr:
        if self.symbols:
            scale, monomial, rest = _content(self.top)
            parts = [_expr({monomial: scale}), _expr(rest)]
        else:
            parts = [_expr(self.top)]
        way, below = with_sines([(_expr(dict(f)), -n) for f, n in self.bottom.items()])
        return sympy.Mul(way, *parts, *(base**power for base, power in below))


Number: TypeAlias = Fraction | Exact


def as_number(value: Number | int) -> Number:
    return Fraction(value) if isinstance(value, int) else value


def to_sympy(value: Number | int) -> sympy.Expr:
    if isinstance(value, Exact):
        return value.expr
    if value.denominator == 1:
        return sympy.Integer(value.numerator)
    return sympy.Rational(value.numerator, value.denominator)


def symbols_in(value: Number) -> frozenset[sympy.Symbol]:
    return value.symbols if isinstance(value, Exact) else frozenset()


def bulk(value: Number) -> int:
    """The number of terms in a symbolic value, above and below the bar; 0 for any other."""
    if isinstance(value, Exact) and value.symbols:
        return len(value.top) + sum(map(len, value.bottom))
    return 0


def approx(value: Number, sample: Sample) -> float:
    """The value as a float, with the symbols at their sample values."""
    if not isinstance(value, Exact):
        return value.numerator / value.denominator
    return float(_evaluated(value, sample))


def _evaluated(value: Number, sample: Sample) -> float | mpmath.mpf:
    top, bottom = _split(value)
    result = evaluate(top, sample)
    for factor, power in bottom.items():
        result /= evaluate(dict(factor), sample) ** power
    return result


def evaluate(poly: Poly, sample: Sample) -> float | mpmath.mpf:
    """The value as a float, or in mpmath where floats lack the range or lose their digits."""
    terms = _float_terms(poly, sample)
    size = math.fsum(map(abs, terms))
    if 1 / FLOAT_RANGE < size < FLOAT_RANGE:
        total = math.fsum(terms)
        if abs(total) > CANCELLING * size or any(a.symbols for a in _atoms_in(poly)):
            return total
    fine = _precisely(poly, lambda a: mpmath.mpf(a.approx(sample)) if a.symbols else a.precise)
    return float(fine) if 1 / FLOAT_RANGE < abs(fine) < FLOAT_RANGE else fine


def _float_terms(poly: Poly, sample: Sample) -> list[float]:
    """The terms as floats, or none if floats cannot hold them."""
    if any((abs(c.numerator) | c.denominator).bit_length() > FLOAT_BITS for c in poly.values()):
        return []
    try:
        # A product of floats depends on their order, and a monomial has none.
        return [
            float(c) * math.prod(sorted([a.approx(sample) ** n for a, n in m]))
            for m, c in poly.items()
        ]
    except OverflowError:
        return []


def _precisely(
    poly: Poly, value_of: Callable[[Atom], mpmath.mpf] = lambda a: a.precise
) -> mpmath.mpf:
    """The value to DIGITS, and zero if the terms cancel."""
    with mpmath.workdps(DIGITS):
        terms = [
            mpmath.fprod(value_of(a) ** n for a, n in ranked(m)) * c.numerator / c.denominator
            for m, c in poly.items()
        ]
        total = mpmath.fsum(terms)
        if abs(total) > VANISHING * mpmath.fsum(terms, absolute=True):
            return total
        return mpmath.mpf(0)


def ranked(monomial: Monomial) -> list[tuple[Atom, int]]:
    """Its atoms and their powers, in an order that is the same in every run."""
    return sorted(monomial, key=lambda item: item[0].rank)


def with_sines(factors: list[tuple[sympy.Expr, int]]) -> tuple[int, list[tuple[sympy.Expr, int]]]:
    """A sign, and the factors with sin² put back for (1 − cos)(1 + cos)."""
    powers = dict(factors)
    way = 1
    for cos in {c for base in powers if base.is_Add for c in base.args if isinstance(c, sympy.cos)}:
        for less, flip in ((1 - cos, 1), (cos - 1, -1)):
            if powers.get(less, 0) * powers.get(1 + cos, 0) > 0:
                shared = min(powers[less], powers[1 + cos], key=abs)
                sin = sympy.sin(cos.args[0])
                powers[less] -= shared
                powers[1 + cos] -= shared
                powers[sin] = powers.get(sin, 0) + 2 * shared
                way *= flip ** abs(shared)
    return way, [(base, power) for base, power in powers.items() if power]


def collect(poly: Poly, chosen: Callable[[Atom], object]) -> dict[Monomial, Poly]:
    """The polynomial as a sum of monomials in the chosen atoms, each with its coefficient."""
    groups: dict[Monomial, Poly] = {}
    for monomial, value in poly.items():
        key = frozenset(item for item in monomial if chosen(item[0]))
        groups.setdefault(key, {})[monomial - key] = value
    return groups


def split_by(value: Number, chosen: Callable[[Atom], object]) -> list[tuple[Number, Number]]:
    """Pairs of a monomial in the chosen atoms and its coefficient, whose products sum to value."""
    top, bottom = _split(value)
    groups = collect(top, chosen)
    monomials = sorted(groups, key=lambda m: [(a.rank, n) for a, n in ranked(m)])
    return [(_number({m: ONE}, {}), _reduced(groups[m], bottom)) for m in monomials]


def factorize(poly: Poly) -> tuple[Fraction, Monomial, dict[Factor, int]]:
    """A number, a monomial and factors whose product is the polynomial; a long one stays whole."""
    scale, monomial, rest = _content(poly)
    if len(rest) == 1:
        return scale, monomial, {}
    atoms = ordered(_atoms_in(rest))
    linear = max(sum(n for _, n in m) for m in rest) == 1
    if (
        linear
        or len(rest) * len(atoms) > EFFORT
        or len(atoms) > MOST_FACTORED_ATOMS
        or not any(a.symbols for a in atoms)
    ):
        return scale, monomial, {frozenset(rest.items()): 1}
    return _factored(frozenset(rest.items()), scale, monomial)


@lru_cache(maxsize=512)
def _factored(
    primitive: Factor, scale: Fraction, monomial: Monomial
) -> tuple[Fraction, Monomial, dict[Factor, int]]:
    rest = dict(primitive)
    atoms = ordered(_atoms_in(rest))
    lead, found = _to_ring(rest, atoms).factor_list()
    scale *= Fraction(int(lead.numerator), int(lead.denominator))
    factors = {}
    for factor, power in found:
        size, _, part = _content(_from_ring(factor, atoms))
        scale *= size**power
        factors[frozenset(part.items())] = power
    return scale, monomial, factors


def _split(value: Number | int) -> tuple[Poly, dict[Factor, int]]:
    if isinstance(value, Exact):
        return value.top, value.bottom
    if not value:
        return {}, {}
    return {UNIT: Fraction(value)}, {}


def _number(top: Poly, bottom: dict[Factor, int]) -> Number:
    if not top:
        return ZERO
    if not bottom and len(top) == 1 and UNIT in top:
        return top[UNIT]
    return Exact(top, bottom)


def _reduced(top: Poly, bottom: dict[Factor, int]) -> Number:
    return _number(*_cancel(top, bottom)) if top else ZERO


def _atoms_in(poly: Poly) -> set[Atom]:
    return {a for monomial in poly for a, _ in monomial}


def ordered(atoms: Iterable[Atom]) -> list[Atom]:
    return sorted(atoms, key=lambda a: a.rank)


def _accumulate(poly: Poly, monomial: Monomial, value: Fraction) -> None:
    if monomial not in poly:
        poly[monomial] = value
    elif total := poly[monomial] + value:
        poly[monomial] = total
    else:
        del poly[monomial]


def _untangled(poly: Poly) -> Poly:
    """Drops sums that vanish by an identity, such as sin t − 2 sin(t/2) cos(t/2)."""
    if len(poly) < 2 or not any(a.tangled or a.wave for m in poly for a, _ in m):
        return poly
    atoms = _atoms_in(poly)
    if _related_waves(atoms):
        # Waves are analytic: a sum of them that vanishes at a generic point vanishes everywhere.
        groups = collect(poly, lambda a: a.symbols and not a.wave)
        return {k | m: c for k, p in groups.items() if _precisely(p) for m, c in p.items()}
    if any(a.tangled for a in atoms):
        groups = collect(poly, lambda a: a.symbols)
        return {k | m: c for k, p in groups.items() if evaluate(p, {}) for m, c in p.items()}
    return poly


def _related_waves(atoms: Iterable[Atom]) -> bool:
    """Whether two different angles share a symbol. Otherwise sin² + cos² = 1 is all there is."""
    angles = {a.expr.args[0]: a.symbols for a in atoms if a.wave}
    symbols = [symbol for inside in angles.values() for symbol in inside]
    return len(symbols) > len(set(symbols))


@lru_cache(maxsize=4096)
def _join(first: Monomial, second: Monomial) -> tuple[Monomial, Number | None]:
    """The product of monomials, and what their squared roots turn into."""
    powers = dict(first)
    extra = None
    for base, power in second:
        total = powers.pop(base, 0) + power
        if total == 2 and base.square is not None:
            extra = base.square if extra is None else extra * base.square
        elif total:
            powers[base] = total
    return frozenset(powers.items()), extra


def _times(first: Poly, second: Poly) -> Poly:
    if len(first) * len(second) > MOST_PRODUCTS and any(
        a.symbols for a in _atoms_in(first | second)
    ):
        raise BeamlabError(TOO_LARGE)
    product: Poly = {}
    for one, a in first.items():
        for other, b in second.items():
            monomial, extra = _join(one, other)
            if extra is None:
                _accumulate(product, monomial, a * b)
            else:
                for m, c in _times({monomial: a * b}, _split(extra)[0]).items():
                    _accumulate(product, m, c)
    return product


def _widen(top: Poly, bottom: dict[Factor, int], common: dict[Factor, int]) -> Poly:
    for factor, power in common.items():
        for _ in range(power - bottom.get(factor, 0)):
            top = _times(top, dict(factor))
    return top


def _powers(monomial: Monomial, atoms: list[Atom]) -> tuple[int, ...]:
    present = dict(monomial)
    return tuple([present.get(a, 0) for a in atoms])


def _content(poly: Poly) -> tuple[Fraction, Monomial, Poly]:
    """Takes out what all terms share, leaving whole coefficients and a positive first term."""
    atoms = ordered(_atoms_in(poly))
    rows = {m: _powers(m, atoms) for m in poly}
    least = [min(column) for column in zip(*rows.values(), strict=True)]
    scale = _common_scale(poly)
    if poly[max(rows, key=rows.__getitem__)] < 0:
        scale = -scale
    rest = {
        frozenset((a, n - k) for a, n, k in zip(atoms, row, least, strict=True) if n != k): (
            poly[m] / scale
        )
        for m, row in rows.items()
    }
    return scale, frozenset((a, k) for a, k in zip(atoms, least, strict=True) if k), rest


def _common_scale(poly: Poly) -> Fraction:
    return Fraction(
        math.gcd(*(c.numerator for c in poly.values())),
        math.lcm(*(c.denominator for c in poly.values())),
    )


def _cancel(top: Poly, bottom: dict[Factor, int]) -> tuple[Poly, dict[Factor, int]]:
    left = {}
    for factor, power in bottom.items():
        while power and (quotient := _divide(top, dict(factor))) is not None:
            top = quotient
            power -= 1
        if power:
            left[factor] = power
    return top, left


def _divide(poly: Poly, factor: Poly) -> Poly | None:
    """The exact quotient, if there is one."""
    present = _atoms_in(poly)
    if len(poly) < 2 or not _atoms_in(factor) <= present:
        return None
    scale, monomial, rest = _content(poly)
    atoms = ordered(present)
    above, below = _to_ring(rest, atoms), _to_ring(factor, atoms)
    # Both are primitive, so division must also come out whole at a whole point: a cheap first test.
    divisor = _at_a_whole_point(below)
    if divisor and _at_a_whole_point(above) % divisor:
        return None
    quotient, remainder = above.div(below)
    return None if remainder else _times(_from_ring(quotient, atoms), {monomial: scale})


def _at_a_whole_point(element: PolyElement) -> int:
    return sum(
        int(c) * math.prod((7 + 6 * i) ** n for i, n in enumerate(m)) for m, c in element.items()
    )


@cache
def _ring(size: int) -> PolyRing:
    return PolyRing(f"t:{size}", sympy.ZZ)


def _to_ring(poly: Poly, atoms: list[Atom]) -> PolyElement:
    terms = {_powers(m, atoms): c.numerator for m, c in poly.items()}
    return _ring(len(atoms)).from_dict(terms)


def _from_ring(element: PolyElement, atoms: list[Atom]) -> Poly:
    return {
        frozenset((a, n) for a, n in zip(atoms, powers, strict=True) if n): Fraction(int(c))
        for powers, c in element.items()
    }


def _expr(poly: Poly) -> sympy.Expr:
    return sympy.Add(*(sympy.Mul(to_sympy(c), *(a.expr**n for a, n in m)) for m, c in poly.items()))
