"""Distributed loads: from what was typed to a law on each segment."""

from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate

import sympy

from beamlab.model.cutting import leaving, place_on
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import ZERO, Number, symbols_in, to_sympy
from beamlab.model.law import NOTHING, VARIABLE, Law, T
from beamlab.model.layout import (
    DIRECTIONS,
    End,
    Layout,
    Name,
    Spread,
)
from beamlab.model.numbers import exact, magnitude, sign
from beamlab.model.part import Place, call_of, sizes_of
from beamlab.model.parts import Distributed
from beamlab.model.shapes import Parabolic, Shape

OPPOSITE = {"down": "up", "up": "down", "left": "right", "right": "left"}
AT_THE_END = 1e-9  # of a segment: a quarter point this near its end is that end, but for floats


def spread_out(
    layout: Layout,
    part: Distributed,
    run: list[End],
    x: sympy.Symbol | None,
    named: Callable[[str], Name],
) -> None:
    """Adds a load for each direction that the part gives. `named` takes the letter of its axis."""
    offsets = list(accumulate((end.segment.shape.end for end in run), initial=ZERO))
    shape = replace(leaving(run[0]), end=offsets[-1])
    words = list(sizes_of(part))
    if isinstance(shape, Parabolic) and part.per == "length" and OPPOSITE.keys() & words:
        raise BeamlabError(
            f"{part}: on a parabola, a load is given per horizontal or vertical length. Write"
            f" {call_of(part, per='projection')}. For its own weight, put in point forces."
        )
    for given in words:
        word = given
        intensity = _intensity(part, given, shape, x, layout.is_beam)
        if not intensity:
            continue
        ends = {sign(intensity.at(ZERO)), sign(intensity.at(shape.end))}
        if word in OPPOSITE and intensity.degree in (0, 1) and ends <= {0, -1}:
            word, intensity = OPPOSITE[word], -intensity
        loads = []
        for end, start, stop in zip(run, offsets, offsets[1:], strict=False):
            local = intensity.shifted(stop, -1) if end.side else intensity.shifted(start)
            qx, qy = _unit_load(end, word, part.per == "projection")
            loads.append((local * qx, local * qy))
            end.segment.load = (
                end.segment.load[0] + loads[-1][0],
                end.segment.load[1] + loads[-1][1],
            )
        if not any(qx or qy for qx, qy in loads):
            layout.remarks.append(f"{part} adds nothing {given}: its projection is zero.")
            continue
        axis = {"down": "y", "up": "y", "normal": "n", "along": "t"}.get(word, "x")
        name = named(axis if len(words) > 1 else "")
        spread = Spread(
            name,
            word,
            part.per == "projection",
            tuple(run),
            intensity,
            shape,
            tuple(offsets[:-1]),
            tuple(loads),
            part,
        )
        layout.loads.append(spread)


def _intensity(
    part: Distributed, word: str, shape: Shape, x: sympy.Symbol | None, on_a_beam: bool
) -> Law:
    value = getattr(part, word)
    if isinstance(value, tuple):
        if x is not None and any(v.has(x) for v in value):
            raise BeamlabError(f"{part}: give either two end values or one expression in x.")
        share = VARIABLE / shape.end
        width, height = shape.offset
        across = height if word in ("left", "right") else width
        if shape.curved and part.per == "projection" and (whole := across.at(shape.end)):
            share = across / whole
        return share * (exact(value[1]) - exact(value[0])) + exact(value[0])
    if x is None or not value.has(x):
        return Law.polynomial(exact(value))
    along = T * to_sympy(shape.pace)
    if on_a_beam:
        along = to_sympy(shape.origin[0]) + T * to_sympy(shape.heading[0])
    _check_expression(part, value, x)
    law = Law.of(value.xreplace({x: along}))
    try:
        _check_finite(law, shape.end)
    except BeamlabError as error:
        raise BeamlabError(f"{part}: {error}") from None
    return law


def _unit_load(entry: End, word: str, projected: bool) -> tuple[Law, Law]:
    """A load of intensity 1 along x and y, per length of the segment."""
    segment = entry.segment
    tx, ty = segment.shape.tangent
    if word in ("normal", "along"):
        return (ty, -tx) if word == "normal" else (tx, ty)
    x, y = DIRECTIONS[word]
    share = NOTHING + 1
    if projected:
        axis = 1 if x else 0
        chord = segment.nodes[1].position[axis] - segment.nodes[0].position[axis]
        share = ty if x else tx
        if chord:
            share = share * (magnitude(chord) / chord)
    return share * x, share * y


def _check_expression(part: Distributed, value: sympy.Expr, x: sympy.Symbol) -> None:
    """Lets through only what SymPy integrates quickly."""
    for piece in sympy.preorder_traversal(value):
        if not piece.has(x) or piece.is_Add or piece.is_Mul or piece.is_Symbol:
            continue
        if piece.is_Pow and piece.exp.is_Integer and piece.exp > 0:
            continue
        simple = isinstance(
            piece, sympy.sin | sympy.cos | sympy.exp | sympy.sinh | sympy.cosh | sympy.log
        )
        power = piece.is_Pow and piece.exp.is_Rational
        inner = piece.args[0].as_poly(x) if simple or power else None
        highest = 2 if power and piece.exp == sympy.S.Half else 1
        if inner is None or inner.degree() > highest:
            raise BeamlabError(
                f"{part}: {piece} cannot be integrated exactly here. Use powers, sin, cos, exp or "
                "log of a*x + b, and give a load that comes in pieces as one Distributed for each."
            )


def _check_finite(law: Law, end: Number) -> None:
    if law.rest is None:
        return
    for power in law.rest.atoms(sympy.Pow, sympy.log):
        base = Law.of(power.args[0])
        if (
            power.args[0].has(T)
            and base.degree
            and not (power.is_Pow and power.exp.is_Integer and power.exp > 0)
        ):
            ends = {sign(base.at(ZERO)), sign(base.at(end))}
            whole = power.is_Pow and power.exp.is_Integer
            if ends == {1, -1} or (-1 in ends and not whole):
                raise BeamlabError("the expression is not real and finite along its whole stretch.")
    # Each of these refuses a law that has no value there, or no closed integral.
    law.at(ZERO)
    law.at(end)
    law.integral().integral()


def quarter_points(layout: Layout) -> list[Place]:
    """Where a projected load on a curve meets a tangent parallel to it, and so changes its law."""
    found = []
    for spread in (s for s in layout.spreads if s.projected and s.shape.curved):
        for segment in (end.segment for end in spread.run):
            shape = segment.shape
            if shape.angular and any(map(symbols_in, (*shape.heading, shape.end))):
                continue
            for t in shape.turning_back(1 if spread.word in ("left", "right") else 0):
                if symbols_in(share := t / shape.end):
                    inside = layout.order.sign(t) == layout.order.sign(shape.end - t) == 1
                else:
                    inside = AT_THE_END < float(share) < 1 - AT_THE_END
                if inside:
                    found.append(place_on(layout, segment, t))
    return found
