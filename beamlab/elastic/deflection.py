"""The deflected axis of a whole structure."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

from beamlab.elastic.work import total
from beamlab.model.errors import UndecidedError
from beamlab.model.exact import ONE, ZERO, Number, Sample
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import Layout, Segment
from beamlab.model.numbers import sqrt
from beamlab.model.weighted import parts_of, stretched, weighted
from beamlab.statics.elimination import Row, combined
from beamlab.statics.equilibrium import State
from beamlab.statics.extremes import TIE, Ordinate, greatest
from beamlab.statics.stability import Motion, motion_of
from beamlab.statics.zeros import EDGE, sign_changes

NEAR_FRACTION = 1e-6  # of a segment's length: near enough to a simple fraction to try it exactly


class Bent(NamedTuple):
    """The displacement of a segment's points along x and y, and their counterclockwise turn."""

    x: Law
    y: Law
    turn: Law


class Deflected(NamedTuple):
    movement: Row  # of every freedom
    shapes: dict[Segment, Bent]


def deflect(state: State, EI: Number | None = None, dislocation: Row | None = None) -> Deflected:
    """Mohr's integral for a unit load on every freedom at once: the transposed equilibrium matrix.

    With a `dislocation` (a gap forced into one restraint or section), temperature and settlement
    are left out, and the shape is an influence line.
    """
    layout, system = state.layout, state.system
    EI = layout.rigidity if EI is None else EI
    strains: dict[Segment, tuple[Law, Law]] = {}
    gaps: Row = {}
    for segment in layout.segments:
        forces = state.forces(segment)
        tx, ty = segment.shape.tangent
        dx, dy = segment.shape.offset
        curvature, strain = segment.stiffness.yielding(forces.M) / EI, NOTHING
        if layout.EA is not None:
            strain = segment.axial_stiffness.yielding(forces.N) / layout.EA
        if dislocation is None:
            curvature += segment.curvature
            strain += segment.strain
        strains[segment] = curvature, strain
        conjugate = (-dy * curvature - tx * strain, dx * curvature - ty * strain, curvature)
        gaps |= {3 * segment.index + i: total(segment, law) for i, law in enumerate(conjugate)}
    for restraint, column in system.columns.items():
        give = state.reaction(restraint) / restraint.spring if restraint.spring else ZERO
        gaps[column] = give - restraint.settlement if dislocation is None else give
    gaps |= {column: state.carried(joint) / joint.k for joint, column in system.joints.items()}
    dislocation = dislocation or {}
    movement = system.matrix.solve_transposed(combined((-ONE, gaps), (-ONE, dislocation)))
    shapes = {}
    for segment, (curvature, strain) in strains.items():
        start = motion_of(system, movement, segment.ends[0])
        shapes[segment] = bend(segment, start, curvature, strain)
    return Deflected(movement, shapes)


def bend(segment: Segment, start: Motion, curvature: Law = NOTHING, strain: Law = NOTHING) -> Bent:
    shape = segment.shape
    tx, ty = shape.tangent
    turn = shape.integrate(curvature) + start.turn
    x = shape.integrate(strain * tx - turn * ty) + start.x
    return Bent(x, shape.integrate(strain * ty + turn * tx) + start.y, turn)


def largest(layout: Layout, shapes: dict[Segment, Bent]) -> Ordinate:
    """Where the axis moves furthest. On a beam the value is signed, positive downward."""
    if layout.is_beam:
        return greatest(layout, {s: -bent.y for s, bent in shapes.items()}, "deflection")
    _require_one_shape(shapes)
    segment, t, _ = farthest(layout, shapes)
    bent = shapes[segment]
    share = t / layout.approx(segment.shape.end)
    end = next((e for e in segment.ends if abs(share - e.side) < EDGE), None)
    simple = Fraction(share).limit_denominator(24)
    at = segment.shape.end * simple
    x, y = bent.x, bent.y
    closed = abs(simple - share) < NEAR_FRACTION and bool(
        end or not x.at(at) * x.derivative().at(at) + y.at(at) * y.derivative().at(at)
    )
    if not closed:
        at = segment.shape.end * Fraction(share)
    return Ordinate(segment, at, length_of(x.at(at), y.at(at), layout), end and end.node, closed)


def length_of(x: Number, y: Number, layout: Layout) -> Number:
    if not (x and y) and (way := layout.order.sign(x + y)) is not None:
        return (x + y) * way
    return sqrt(x * x + y * y)


def farthest(layout: Layout, shapes: dict[Segment, Bent]) -> tuple[Segment, float, float]:
    """The segment, the place on it and the size of the largest movement, in floats."""
    sample = layout.sample
    best = layout.segments[0], 0.0, 0.0
    for segment, bent in shapes.items():
        x, y = bent.x.function(sample), bent.y.function(sample)
        end = layout.approx(segment.shape.end)
        stations = [end * i / 48 for i in range(49)]
        for t in (0.0, end, *sign_changes(_growth(bent, sample), stations)):
            if (size := math.hypot(x(t), y(t))) > best[2] * (1 + TIE):
                best = segment, t, size
    return best


def _growth(bent: Bent, sample: Sample) -> Callable[[float], float]:
    laws = (bent.x, bent.y, bent.x.derivative(), bent.y.derivative())
    x, y, dx, dy = (law.function(sample) for law in laws)
    return lambda t: x(t) * dx(t) + y(t) * dy(t)


def _require_one_shape(shapes: dict[Segment, Bent]) -> None:
    """The place found with sample values holds for all values only if symbols just scale it."""
    scale = None
    for segment, bent in shapes.items():
        unit = ONE if segment.shape.angular else segment.shape.end
        parts = [*parts_of(bent.x), *parts_of(bent.y)]
        for weight, (k, _), value in ((w, *term) for w, law in parts for term in law.terms.items()):
            scale = scale or value * unit**k
            if weighted([(stretched(weight, unit), NOTHING + value * unit**k / scale)]).symbols:
                raise UndecidedError(
                    "Where the frame moves most depends on the values of the symbols. Give numbers,"
                    " or ask for the displacement of a point."
                )
