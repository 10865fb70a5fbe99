"""Brings the values of parts, and the places that questions name, into a structure's units."""

from dataclasses import replace
from typing import Any, TypeVar

from beamlab.model import measures
from beamlab.model.measures import Conversion, Measure, PhysicalDimension, Units, measure_of
from beamlab.model.part import PLACES, Part, Place, read_place
from beamlab.model.parts import Couple, Distributed, Force, Hinge, Release, Settlement

SomePart = TypeVar("SomePart", bound=Part)
_BY_FIELD = {
    **dict.fromkeys(("stiffness", "axial_stiffness", "factor", "fraction"), measures.FACTOR),
    **dict.fromkeys(("uniform", "difference"), measures.WARMING),
    "alpha": measures.EXPANSION,
    "angle": measures.ANGLE,
    "rotational": measures.ROTATIONAL,
}
_SIZES = {Force: measures.FORCE, Couple: measures.MOMENT, Distributed: measures.INTENSITY}


def _dimension(part: Part, name: str) -> PhysicalDimension:
    if name in _BY_FIELD:
        return _BY_FIELD[name]
    if name == "k":
        turns = isinstance(part, Hinge) or (isinstance(part, Release) and part.what == "M")
        return measures.ROTATIONAL if turns else measures.INTENSITY
    if isinstance(part, Settlement) and name in ("cw", "ccw"):
        return measures.TURN
    sizes = (own for kind, own in _SIZES.items() if isinstance(part, kind) and name in part.SIZES)
    return next(sizes, measures.LENGTH)


def in_units(
    part: SomePart, units: Units, on_a_beam: bool, noted: list[Conversion] | None = None
) -> SomePart:
    """The part itself, if none of its values has units."""
    values = vars(part)
    if not any(isinstance(v, Measure | Part | tuple | str) for v in values.values()):
        return part
    # A degree is that of the first temperature that names one, so a plain alpha goes with it.
    warmth = (v for v in values.values() if isinstance(v, Measure) and v.size.has(measures.KELVIN))
    fahrenheit = next((measure.fahrenheit for measure in warmth), False)

    def plain(name: str, value: Any) -> Any:
        if isinstance(value, str) and on_a_beam and name in PLACES:
            value = measure_of(value, f"The place {name} of {part}") or value
        if isinstance(value, Measure):
            what = f"The value {name} of this {type(part).__name__}"
            return value.converted(what, units, _dimension(part, name), fahrenheit, noted)
        if isinstance(value, tuple) and any(isinstance(item, Measure) for item in value):
            return tuple(plain(name, item) for item in value)
        return in_units(value, units, on_a_beam, noted) if isinstance(value, Part) else value

    changes = {name: new for name, old in values.items() if (new := plain(name, old)) is not old}
    return replace(part, **changes) if changes else part


def place_in(place: object, units: Units, on_a_beam: bool) -> Place:
    found = read_place(place, "The place")
    if isinstance(found, str) and on_a_beam:
        found = measure_of(found, "The place") or found
    if isinstance(found, Measure):
        return found.converted("The place", units, measures.LENGTH)
    return in_units(found, units, on_a_beam) if isinstance(found, Part) else found
