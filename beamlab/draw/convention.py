"""How a school writes and draws the internal forces. A convention never changes a value."""

from dataclasses import dataclass

from beamlab.model.errors import BeamlabError
from beamlab.model.layout import Name

NOTATIONS = {
    "NQM": (Name("N"), Name("Q"), Name("M")),
    "NVM": (Name("N"), Name("V"), Name("M")),
    "NxQzMy": (Name("N", "x"), Name("Q", "z"), Name("M", "y")),
}
WORDS = {"N": "axial force", "Q": "shear force", "M": "bending moment"}


@dataclass(frozen=True)
class Convention:
    """`notation` is "NQM", "NVM" or "NxQzMy"; M is drawn on the "stretched" or "compressed" side."""

    notation: str = "NQM"
    moment_side: str = "stretched"

    def __post_init__(self) -> None:
        if self.notation not in NOTATIONS:
            raise BeamlabError(f"notation={self.notation!r} must be one of {', '.join(NOTATIONS)}.")
        if self.moment_side not in ("stretched", "compressed"):
            raise BeamlabError(
                f"moment_side={self.moment_side!r} must be 'stretched' or 'compressed'."
            )


def name_in(convention: Convention, quantity: str) -> Name:
    """What this school calls N, Q or M."""
    return NOTATIONS[convention.notation]["NQM".index(quantity)]


def side_in(convention: Convention, quantity: str) -> int:
    """1 if positive values go on the side away from the underside."""
    return -1 if quantity == "M" and convention.moment_side == "stretched" else 1


_current = [Convention()]


def set_convention(notation: str = "NQM", moment_side: str = "stretched") -> None:
    """Chooses the convention of every later picture and derivation that is not given its own."""
    _current[0] = Convention(notation, moment_side)


def chosen(convention: Convention | str | None) -> Convention:
    if isinstance(convention, str):
        return Convention(convention)
    return convention or _current[0]


def read_quantity(name: object, allowed: str = "NQM") -> str:
    """N, Q or M, from its name in any notation."""
    for names in NOTATIONS.values():
        for quantity, known in zip("NQM", names, strict=True):
            if name == str(known) and quantity in allowed:
                return quantity
    raise BeamlabError(
        f"{name!r} is not one of {', '.join(map(repr, allowed))}. Ask for one of those."
    )
