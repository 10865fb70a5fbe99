"""Stiffnesses, from what was typed to the rigidity of each segment."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ONE, ZERO, Number, approx, symbols_in, to_sympy
from beamlab.model.law import VARIABLE, Law, T
from beamlab.model.layout import End, Layout, Taper
from beamlab.model.numbers import exact
from beamlab.model.parts import SECANT
from beamlab.model.rigidity import INFINITE, Rigidity
from beamlab.model.rounding import NOISE
from beamlab.model.shapes import Parabolic
from beamlab.model.source import code
from beamlab.model.weighted import NONE, expr_of, polynomial, split, times

TRIED = 64  # places on a segment at which a stiffness must be positive
SMOOTH = (
    sympy.Add,
    sympy.Mul,
    sympy.Pow,
    sympy.sin,
    sympy.cos,
    sympy.exp,
    sympy.sinh,
    sympy.cosh,
    sympy.log,
)


def stiffen_members(
    layout: Layout, x: sympy.Symbol | None, EI: sympy.Expr | None, EA: sympy.Expr | None
) -> None:
    """By the structure's EI and EA, and by each member's own factors."""
    layout.EI, bending = _own("EI", EI, x)
    layout.EA, axial = _own("EA", EA, x)
    if EA is sympy.oo:  # which is what no EA means
        axial = sympy.S.One
    for member, segments in groupby(layout.segments, lambda segment: segment.member):
        run = [segment.ends[0] for segment in segments]
        stiffen(layout, run, "M", bending, x, f"EI={code(EI)}" if bending != 1 else "")
        stiffen(layout, run, "N", axial, x, f"EA={code(EA)}" if axial != 1 else "")
        if member:
            stiffen(layout, run, "M", member.stiffness, x, member)
            stiffen(layout, run, "N", member.axial_stiffness, x, member)


def _own(
    name: str, value: sympy.Expr | None, x: sympy.Symbol | None
) -> tuple[Number | None, sympy.Expr]:
    """The structure's EI or EA, which is the value at x = 0 if it varies, and the factor on that."""
    if value is None:
        return None, sympy.S.One
    if value is sympy.oo:
        return None, value
    if x is None or not value.has(x):
        return exact(value), sympy.S.One
    named = (symbol for symbol in value.free_symbols if symbol.name == name)
    start = next(named, value.subs(x, 0))  # the working's EI must not differ from the user's
    if start == 0 or start.has(sympy.zoo, sympy.nan, sympy.I) or start.is_negative:
        start = sympy.factor(value).as_independent(x, as_Add=False)[0]
        start = -start if start.could_extract_minus_sign() else start
    share = value / start
    return exact(start), sympy.expand_mul(share) if value.is_Add else share


def stiffen(
    layout: Layout,
    run: Sequence[End],
    quantity: str,
    value: object,
    x: sympy.Symbol | None,
    asker: object,
) -> None:
    """Multiplies the stiffness against N or M. On a frame, x runs from the start of the `run`."""
    if value == 1:
        return
    varies = x is not None and isinstance(value, sympy.Expr) and value.has(x)
    for end, place in zip(run, _places(layout, run), strict=True):
        segment = end.segment
        if value is sympy.oo:
            factor = INFINITE
        elif isinstance(segment.shape, Parabolic) and value == SECANT:
            factor = Rigidity(taper=segment.shape.secant)
        elif varies:
            factor = _tapered(layout, sympy.S(value), x, place, segment.shape.end, asker)
        else:
            factor = Rigidity(exact(sympy.S(value)))
        if quantity == "M":
            segment.stiffness = segment.stiffness.times(factor)
        else:
            segment.axial_stiffness = segment.axial_stiffness.times(factor)
    if varies:
        layout.tapers.append(Taper(quantity, value, run[0].node, run[-1].other.node))


def _places(layout: Layout, run: Sequence[End]) -> Iterator[Law]:
    """The user's x on each segment, in that segment's variable."""
    walked: Number = ZERO
    for end in run:
        shape = end.segment.shape
        if layout.is_beam:
            yield VARIABLE + end.segment.start
        else:
            yield (end.measured(VARIABLE) + walked) * shape.pace
        walked = walked + shape.end


def _tapered(
    layout: Layout, value: sympy.Expr, x: sympy.Symbol, place: Law, end: Number, asker: object
) -> Rigidity:
    pieces = (piece for piece in sympy.preorder_traversal(value) if piece.has(x) and piece != x)
    if odd := [piece for piece in pieces if not isinstance(piece, SMOOTH)]:
        raise BeamlabError(
            f"{asker}: {odd[0]} cannot be integrated here. Use powers, sin, cos, exp or log, and"
            " give a stiffness that comes in pieces as one Stiffness for each."
        )
    _require_positive(value.xreplace({x: place.expr(T)}), end, asker)
    factor, typed = split(sympy.factor(value.xreplace({x: T})))
    taper = NONE
    for base, power in typed:
        if (law := polynomial(base)) is None:
            base = base.xreplace({T: place.expr(T)})
        else:
            own = law.shifted(place.at(ZERO))
            own = Law(((k, 0), c * place.coefficient(1) ** k) for (k, _), c in own.terms.items())
            # As a person writes it: 1 + x/6, and not 6 + x; and positive on the segment.
            scale = law.at(ZERO) or ONE
            if value.is_Add and [p for _, p in typed] == [1]:  # 2 − x/20 stays as it was typed
                scale = 1 / factor
            if layout.order.sign(own.at(end / 2) / scale) == -1:
                scale = -scale
            if power.denominator > 1 and layout.order.sign(scale) != 1:
                scale = ONE
            factor = factor * exact(to_sympy(scale) ** to_sympy(power))
            own = own / scale
            for t in (ZERO, end):
                layout.order.assume(own.at(t))
            base = own.expr(T)
        taper = times(taper, frozenset({(base, power)}))
    vanishes = any(expr_of(taper).xreplace({T: to_sympy(t)}) == 0 for t in (ZERO, end))
    if vanishes and [law.degree if (law := polynomial(b)) else None for b, _ in taper] != [1]:
        raise BeamlabError(
            f"{asker}: the stiffness is zero at an end, which only a power of a*x + b may be."
        )
    return Rigidity(factor, taper)


def _require_positive(value: sympy.Expr, end: Number, asker: object) -> None:
    """Where that can be told: a lone symbol is the length, and only scales it."""
    symbols = (value.free_symbols - {T}) | symbols_in(end)
    if symbols - symbols_in(end) or len(symbols) > 1:
        return
    sample = dict.fromkeys(symbols, 1.0)
    function, length = sympy.lambdify(T, value.xreplace(sample), "mpmath"), approx(end, sample)
    try:
        values = [complex(function(length * (i + 0.5) / TRIED)) for i in range(TRIED)]
        ends = [complex(function(t)) for t in (0, length)]
    except ZeroDivisionError:
        values = ends = [0j]
    roots = (
        sympy.real_roots(sympy.numer(sympy.together(value)), T)
        if not symbols and _is_ratio(value)
        else []
    )
    noise = NOISE * max(map(abs, values))
    if (
        any(v.imag or v.real <= 0 for v in values)
        or any(v.real < -noise for v in ends)
        or any(0 < root < to_sympy(end) for root in roots)
    ):
        raise BeamlabError(
            f"{asker}: the stiffness is not positive and finite along its whole stretch. x runs from"
            " a beam's left end, and in a frame from the first of the two points."
        )


def _is_ratio(value: sympy.Expr) -> bool:
    """Of polynomials in plain numbers, so that even a zero that it only touches can be found."""
    return not value.atoms(sympy.Function, sympy.NumberSymbol) and all(
        power.exp.is_Integer for power in value.atoms(sympy.Pow)
    )
