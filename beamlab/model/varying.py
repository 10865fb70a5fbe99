"""The symbol x outside a distributed load, where it does not run along the member."""

from collections.abc import Iterable, Mapping

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.parts import (
    Distributed,
    Member,
    Part,
    Spring,
    Stiffness,
    Temperature,
    expressions_in,
)
from beamlab.model.source import code

_PLACES = ("at", "a", "b", "center")
_IN_STEPS = (
    "Give it in steps: cut the member into short stretches, each with the value at its middle"
)
_STEPS = {
    "stiffness": f"{_IN_STEPS}, as in Stiffness(0, 1, 1.1), Stiffness(1, 2, 1.3).",
    "axial stiffness": f"{_IN_STEPS}, as bars with axial_stiffness=.",
    "temperature": f"{_IN_STEPS}, as one Temperature for each.",
}


def constant_x(
    parts: Iterable[Part], sizes: Iterable[sympy.Expr], rigidities: Mapping[str, sympy.Expr | None]
) -> list[str]:
    """Refuses what is meant to vary with x and cannot; remarks where x may be meant either way."""
    uses: list[tuple[object, str | None, sympy.Expr]] = [
        (f"{name}={code(value)}", _kind(None, name), value)
        for name, value in rigidities.items()
        if _has_x(value)
    ]
    for part in parts:
        uses += [(part, _kind(part, name), v) for name, v in expressions_in(part) if _has_x(v)]
    kinds = {kind for _, kind, _ in uses}
    if None not in kinds and not any(map(_has_x, sizes)):  # x is no length, place or force
        if kinds <= {"load"}:
            return []
        for user, kind, value in uses:
            # A bare x is the usual name of an unknown, as in "find the stiffness x".
            if kind in _STEPS and not value.is_Symbol:
                raise BeamlabError(
                    f"{user}: the {kind} cannot vary with x. {_STEPS[kind]} "
                    "If x is a constant, give it another name."
                )
    return [
        f"In {user}, x is taken as one constant. It runs along the member only if nothing but "
        "distributed loads uses it. If a constant is meant, give it another name."
        for user in dict.fromkeys(user for user, kind, _ in uses if kind)
    ]


def _kind(part: Part | None, name: str) -> str | None:
    """What the value is, if a user could expect it to vary along a member."""
    if name in _PLACES:
        return None
    if name in ("EA", "axial_stiffness"):
        return "axial stiffness"
    if name == "EI" or isinstance(part, Stiffness | Member):
        return "stiffness"
    if isinstance(part, Temperature):
        return "temperature"
    if isinstance(part, Distributed):
        return "end value" if isinstance(getattr(part, name), tuple) else "load"
    if isinstance(part, Spring) and name != "angle":
        return "spring"
    return None


def _has_x(value: sympy.Expr | None) -> bool:
    return value is not None and any(symbol.name == "x" for symbol in value.free_symbols)
