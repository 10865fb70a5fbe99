"""Whether a problem is written exactly or in decimals. It is one or the other throughout."""

from fractions import Fraction

from beamlab.model.exact import ZERO, Atom, Exact, Number
from beamlab.model.layout import Layout

# A person writes l/3 and 5l/12, but 0.35 l for 7l/20.
FINEST_FRACTION = 16


def in_decimals(layout: Layout) -> bool:
    """A problem in letters is exact, unless its data are decimals or its roots or π would pile up."""
    if layout.rounded or layout.over_pi_sum:
        return True
    if all(symbol.name in ("EI", "EA") for symbol in layout.symbols):
        return True
    actions = [*layout.actions, *(restraint.action for restraint in layout.restraints)]
    data = [value for node in layout.nodes for value in node.position]
    data += [action.size for action in layout.actions]
    for spread in layout.spreads:
        data += [spread.intensity.at(t) for t in (ZERO, spread.shape.end)]
    geometry = [value for action in actions for value in action.direction]
    for segment in layout.segments:
        geometry += [segment.shape.end, *segment.shape.sizes]
    constants = {atom for value in (*data, *geometry) for atom in _constants(value)}
    if any(atom.tangled for atom in constants) or not all(map(_is_simple, data)):
        return True
    # Nobody carries on sums of different roots, or divides by one in a canonical equation.
    roots = sum(atom.square is not None for atom in constants)
    return roots * max(1, _spare_restraints(layout)) > 1


def _constants(value: Number) -> list[Atom]:
    return [atom for atom in value.atoms if not atom.symbols] if isinstance(value, Exact) else []


def _is_simple(value: Number) -> bool:
    if isinstance(value, Fraction):
        return value.denominator == 1
    return all(share.denominator <= FINEST_FRACTION for share in value.top.values())


def _spare_restraints(layout: Layout) -> int:
    """By counting, which is the degree of indeterminacy of any stable structure."""
    loops = len(layout.segments) - len(layout.nodes) + 1
    return len(layout.restraints) - 3 + 3 * loops - layout.hinge_equations
