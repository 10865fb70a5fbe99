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
LINE_WORDS = {"theta": "slope", "w": "deflection"}
SIDES = ("stretched", "compressed")
_SPELLED_OUT = {
    "N": ("n", "axial", "axial force", "normal", "afd"),
    "Q": ("q", "v", "shear", "shear force", "sf", "sfd"),
    "M": ("m", "moment", "bending", "bending moment", "bm", "bmd"),
}


@dataclass(frozen=True)
class Convention:
    """`notation` is "NQM", "NVM" or "NxQzMy"; M is drawn on the "stretched" or "compressed" side.

    >>> from beamlab import Beam, Convention, Fixed, Force
    >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
    >>> figure = solution.plot(convention=Convention("NVM", "compressed"))
    """

    notation: str = "NQM"
    moment_side: str = "stretched"

    def __post_init__(self) -> None:
        if isinstance(self.notation, Convention):
            given = self.notation
            raise BeamlabError(
                "Give the two settings themselves. Write:\n"
                f"    set_convention({given.notation!r}, {given.moment_side!r})"
            )
        if self.notation in SIDES:
            raise BeamlabError(
                f"{self.notation!r} is a side, not a notation. Write:\n"
                f"    Convention(moment_side={self.notation!r})"
            )
        if self.notation not in tuple(NOTATIONS):
            raise BeamlabError(f"notation={self.notation!r} must be one of {', '.join(NOTATIONS)}.")
        if self.moment_side not in SIDES:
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
    """Chooses the convention of every later picture and derivation that is not given its own.

    >>> from beamlab import Beam, Fixed, Force, set_convention
    >>> solution = Beam(2, Fixed(0), Force(2, down=30)).solve()
    >>> set_convention("NVM")
    >>> solution.section(1).left
    N = 0, V = 30 kN, M = -30 kN·m
    >>> set_convention()
    """
    _current[0] = Convention(notation, moment_side)


def chosen(convention: Convention | str | None) -> Convention:
    if isinstance(convention, str):
        return Convention(convention)
    if convention is Convention:  # without its brackets; its defaults are what it stands for
        return Convention()
    if convention and not isinstance(convention, Convention):
        raise BeamlabError(
            f"convention={convention!r} must be a notation such as 'NVM', or a Convention, as in"
            " Convention('NVM', 'compressed')."
        )
    return convention or _current[0]


def read_quantity(name: object, allowed: str = "NQM") -> str:
    """N, Q or M, from its name in any notation."""
    for names in NOTATIONS.values():
        for quantity, known in zip("NQM", names, strict=True):
            if name == str(known) and quantity in allowed:
                return quantity
    raise BeamlabError(
        f"{name!r} is not one of {', '.join(map(repr, allowed))}. {_instead_of(name, allowed)}"
    )


def _instead_of(name: object, allowed: str) -> str:
    word = str(name).lower().replace("_", " ")
    for quantity in allowed:
        if word in _SPELLED_OUT[quantity]:
            return f"Write {quantity!r} for the {WORDS[quantity]}."
    if word in ("w", "theta", "deflection", "displacement", "slope"):
        return (
            "A beam's diagram() and plot() take 'w' and 'theta' too. For the bent axis, write"
            " solution.deflected_shape()."
        )
    if isinstance(name, list | tuple):
        return f"Leave out the inner brackets: {', '.join(map(repr, name))}."
    return "Ask for one of those."
