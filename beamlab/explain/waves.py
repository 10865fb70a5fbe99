"""A law in the terms that a person writes: sin²φ for cos 2φ, and cos(30° + φ) kept whole."""

from typing import NamedTuple

from beamlab.explain.angles import Angle
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.law import Law

ONE_MINUS_COS = "versine"


class Phase(NamedTuple):
    """An arc starts on a slope: the radius to the cut stands at `angle` + `way`·φ."""

    angle: Angle
    way: int


class Wave(NamedTuple):
    word: str  # cos, sin or ONE_MINUS_COS
    multiple: int = 1
    power: int = 1


class Addend(NamedTuple):
    """coefficient · φ^power · waves; on a bar, just a coefficient and a power of x."""

    coefficient: Number
    power: int
    waves: tuple[Wave, ...] = ()


def addends(law: Law, phase: Phase | None = None, square: str = "sin") -> list[Addend]:
    """In rising powers. With a phase, the waves are those of the whole angle.

    Where either square leaves a constant beside it, the one named is taken.
    """
    terms = law.terms if phase is None else _turned(law, phase)
    found = []
    for power in sorted({power for power, _ in terms}):
        waves = {m: value for (k, m), value in terms.items() if k == power}
        constant, double = waves.get(0, ZERO), waves.get(2, ZERO)
        if constant == double or (square == "cos" and constant != -double):
            constant -= double
            squared = Addend(2 * double, power, (Wave("cos", power=2),))
        else:
            constant += double
            squared = Addend(-2 * double, power, (Wave("sin", power=2),))
        found += [
            Addend(constant, power),
            Addend(waves.get(1, ZERO), power, (Wave("cos"),)),
            Addend(waves.get(-1, ZERO), power, (Wave("sin"),)),
            Addend(2 * waves.get(-2, ZERO), power, (Wave("sin"), Wave("cos"))),
            squared,
        ]
        for m in sorted((m for m in waves if abs(m) > 2), key=abs):
            found.append(Addend(waves[m], power, (Wave("cos" if m > 0 else "sin", abs(m)),)))
    return [addend for addend in found if addend.coefficient]


def simplest(
    law: Law, phase: Phase | None, square: str = "sin"
) -> tuple[list[Addend], Phase | None]:
    """In the whole angle, unless φ alone needs fewer terms, as under a force along the tangent."""
    plain = addends(law, None, square)
    if phase is None or law.degree is not None:
        return plain, None
    whole = addends(law, phase, square)
    return (plain, None) if len(plain) < len(whole) else (whole, phase)


def factored(found: list[Addend]) -> list[Addend]:
    """FR − FR cos φ as FR (1 − cos φ): a force times its lever."""
    if [(addend.power, addend.waves) for addend in found] == [(0, ()), (0, (Wave("cos"),))]:
        constant, cosine = found
        if constant.coefficient == -cosine.coefficient:
            return [constant._replace(waves=(Wave(ONE_MINUS_COS),))]
    return found


def _turned(law: Law, phase: Phase) -> dict[tuple[int, int], Number]:
    """With θ = α ± φ: cos mφ = cos m(θ − α), and sin mφ = ± sin m(θ − α)."""
    turns: list[tuple[Number, Number]] = [(ONE, ZERO)]
    terms = []
    for (power, m), value in law.terms.items():
        while len(turns) <= abs(m):
            (c, s), (cos, sin) = turns[-1], (phase.angle.cos, phase.angle.sin)
            turns.append((c * cos - s * sin, s * cos + c * sin))
        cos, sin = turns[abs(m)]
        if m >= 0:
            terms += [((power, m), value * cos), ((power, -m), value * sin)]
        else:
            terms += [
                ((power, m), value * cos * phase.way),
                ((power, -m), -value * sin * phase.way),
            ]
    return Law(terms).terms
