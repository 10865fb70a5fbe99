"""The symbol x: where it runs along a member, and what to say where it does not."""

from collections.abc import Iterable, Mapping

import sympy

from beamlab.model.errors import BeamlabError
from beamlab.model.part import Part, expressions_in
from beamlab.model.parts import Distributed, Member, Spring, Stiffness, Temperature
from beamlab.model.source import code

_PLACES = ("at", "a", "b", "center", "vertex")


def may_vary(part: Part | None, name: str, value: sympy.Expr) -> bool:
    """Whether an x in this field of a part, or of the structure, is the place along a member."""
    kind = _kind(part, name)
    # A bare x is the usual name of an unknown, as in "find the stiffness x".
    return kind == "load" or (kind == "stiffness" and not value.is_Symbol)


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
            if kind == "temperature" and not value.is_Symbol:
                raise BeamlabError(
                    f"{user}: the temperature cannot vary with x. Give it in steps: cut the member"
                    " into short stretches, with one Temperature for each. If x is a constant, give"
                    " it another name."
                )
    return [
        f"In {user}, x is taken as one constant. It runs along the member only if nothing but "
        "distributed loads and stiffnesses use it, and a stiffness is more than a bare x. If a"
        " constant is meant, give it another name."
        for user in dict.fromkeys(user for user, kind, _ in uses if kind)
    ]


def _kind(part: Part | None, name: str) -> str | None:
    """What the value is, if a user could expect it to vary along a member."""
    if name in _PLACES:
        return None
    if name in ("EI", "EA") or isinstance(part, Stiffness | Member):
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
