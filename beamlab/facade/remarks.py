"""Results that cannot be meant, and the slips that usually cause them."""

import math
from fractions import Fraction
from itertools import pairwise

from beamlab.elastic.deflection import deflect, farthest
from beamlab.elastic.quantities import METRIC
from beamlab.elastic.sizing import Sized
from beamlab.model.errors import BeamlabError
from beamlab.model.layout import Layout, Segment
from beamlab.model.part import Value
from beamlab.model.quadrature import SURE_DIGITS
from beamlab.model.weighted import is_closed, parts_of
from beamlab.statics.equilibrium import State

# Real structures sag by 1/200 of a span or so. Near a tenth, the theory of small displacements has
# failed too; a simple beam's ends have then turned by about this many radians.
LARGEST_SAG = 0.08
LARGEST_TURN = 0.3
RIGID = Fraction(10**30)  # stands in for a missing EI, to leave what moves whatever EI is
# The softest timber is allowed more. A steel's bare 24 or 50, read in kip/ft², comes to less.
WEAKEST = {"MPa": 1, "ksi": 0.4}


def on_movement(state: State) -> list[str]:
    """A stiffness of 1 is a way to get EI·Δ, and is no slip."""
    layout = state.layout
    if layout.symbols or 1 in (layout.EI, layout.EA) or not (suspects := _suspects(layout)):
        return []
    try:
        shapes = deflect(state, layout.EI or RIGID).shapes
    except BeamlabError:  # the sharp tip of a wedge has no finite slope, but may have a deflection
        return []
    sag = farthest(layout, shapes)[2]
    turn = max(
        abs(bent.turn.function({})(float(end.t)))
        for segment, bent in shapes.items()
        for end in segment.ends
    )
    span, unit = _span(layout), layout.units.length
    if sag >= LARGEST_SAG * span:
        fault = f"The structure moves by {sag:.4g} {unit} on a span of {span:.4g} {unit}"
    elif turn >= LARGEST_TURN:
        fault = f"The structure turns by {math.degrees(turn):.0f}°"
    else:
        return []
    return [" ".join([f"{fault}, which is too much to be real.", *suspects])]


def on_rigid_parts(state: State) -> list[str]:
    layout = state.layout
    rigid = (s for s in layout.segments if s.stiffness.rigid and not s.axial_stiffness.rigid)
    if layout.EA is None or not (names := [s.name for s in rigid if state.forces(s).N]):
        return []
    return [
        f"The rigid {', '.join(names)} cannot bend, but can still stretch, by EA. To stop that too,"
        " give the member axial_stiffness=sympy.oo."
    ]


def on_quadrature(layout: Layout) -> list[str]:
    """For results that depend on the stiffness."""

    def is_numerical(segment: Segment, quantity: str) -> bool:
        shape, own = segment.shape, segment.rigidity(quantity)
        weights = [weight for weight, _ in parts_of(own.yielding(shape.ds)) if weight]
        return bool(own.taper and weights) and (shape.angular or not all(map(is_closed, weights)))

    quantities = "M" if layout.EA is None else "MN"
    names = [s.name for s in layout.segments if any(is_numerical(s, q) for q in quantities)]
    if not names:
        return []
    return [
        f"On {', '.join(names)}, Mohr's integral is found numerically, by quadrature, to"
        f" {SURE_DIGITS} digits or more."
    ]


def _span(layout: Layout) -> float:
    """A beam's longest stretch without a support; a frame's greatest width, height or member."""
    if layout.is_beam:
        stops = [layout.nodes[0], layout.nodes[-1], *(r.action.node for r in layout.restraints)]
        return max(b - a for a, b in pairwise(sorted(float(node.position[0]) for node in stops)))
    xs, ys = zip(*(layout.xy(node.position) for node in layout.nodes), strict=True)
    longest = max(float(segment.shape.length) for segment in layout.segments)
    return max(max(xs) - min(xs), max(ys) - min(ys), longest)


def _suspects(layout: Layout) -> list[str]:
    """Advice on each given value that a displacement depends on."""
    force, length = layout.units
    advice = []
    for name, value, unit in (("EI", layout.EI, f"{force}·{length}²"), ("EA", layout.EA, force)):
        if value is not None:
            advice.append(_on_stiffness(name, float(value), unit))
    if any(r.spring for r in layout.restraints):
        advice.append(f"Check that the springs are in {force} and {length}.")
    if any(r.settlement for r in layout.restraints):
        advice.append(f"Check that a settlement is in {length}, or in radians if it turns.")
    if any(s.misfit for s in layout.segments):
        advice.append(f"Check that a misfit is in {length}.")
    if layout.joints:
        advice.append(f"Check that the elastic joints are in {force} and {length}.")
    if any(s.warming or s.curvature for s in layout.segments):
        advice.append(f"Check that alpha is written like 1.2e-5, and a depth in {length}.")
    return advice


def _on_stiffness(name: str, value: float, unit: str) -> str:
    check = f"Check that {name} = {value:.6g} and the loads are in the same units ({unit})"
    if value.is_integer():
        for power in range(2, 10):
            # Python reads 2*10^4 as (2*10) ^ 4, an exclusive or, which undoes itself.
            digits, rest = divmod(int(value) ^ power, 10)
            if digits and not rest:
                return (
                    f"If you typed {digits}*10^{power}, Python read it as {value:.0f}: write"
                    f" {name}={digits}*10**{power}. {check}."
                )
    return f"{check}, and that a power is written with **, not ^."


def on_allowable_stress(sized: Sized) -> list[str]:
    fine = sized.fine
    if sized.allowable >= WEAKEST[fine.stress]:
        return []
    force, length = sized.layout.units
    return [
        f"The allowable stress is only {float(sized.allowable):.4g} {fine.stress}. A bare number is"
        f" read in {force}/{length}²; for another unit write it out, as in {fine.steel!r}."
    ]


def on_step(sized: Sized, step: Value) -> list[str]:
    if sized.fine is METRIC or isinstance(step, str) or hasattr(step, "units"):
        return []
    return [
        f"The size is rounded up in steps of {float(sized.step * sized.fine.millimetres):g} mm. For"
        " eighths of an inch, write step='1/8 in'."
    ]
