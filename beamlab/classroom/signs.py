"""A task's words in the school's notation, and the signs that its answers must follow."""

import re
from typing import Any

from beamlab.draw.convention import chosen, name_in
from beamlab.explain.tex import TexWriter
from beamlab.facade.structures import Frame


def in_notation(prose: str) -> str:
    """$N$, $Q$ and $M$, alone or with a bracket after them, become the school's letters."""

    def letter(found: re.Match[str]) -> str:
        return TexWriter().name(name_in(chosen(None), found[0]))

    pieces = prose.split("$")
    pieces[1::2] = (re.sub(r"^[NQM](?=\(|$)", letter, piece) for piece in pieces[1::2])
    return "$".join(pieces)


def signs(subject: Any) -> str:
    side = "dashed side" if isinstance(subject, Frame) else "underside"
    return in_notation(
        "Signs: $N$ is positive in tension, $Q$ if it turns the piece clockwise, and $M$ if it"
        f" stretches the {side}. $M$ is drawn on the {chosen(None).moment_side} side."
    )
