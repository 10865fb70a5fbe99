"""An author's hint or prompt as prose: which dollar signs open a formula, and which are money."""

import re

from beamlab.explain.steps import Prose
from beamlab.model.errors import BeamlabError

DOLLAR = "＄"  # in prose, a plain dollar sign always opens or closes a formula
_PAIR = re.compile(r"(\$\$?)([^$]+)\1(?!\d)")


def authored(text: object, what: str) -> Prose:
    r"""With every dollar sign that is not one end of a formula made harmless; \$ is always money."""
    if not isinstance(text, str):
        raise BeamlabError(f"{what} is {text!r}. Give text in quotes.")
    text = text.replace(r"\$", DOLLAR)
    balanced = text.count("$") % 2 == 0
    prose = ""
    done = 0
    while (start := text.find("$", done)) >= 0:
        prose += text[done:start]
        pair = _PAIR.match(text, start)
        if pair and _is_formula(prose, pair[2], balanced):
            prose += f"${pair[2]}$"
            done = pair.end()
        else:
            prose += DOLLAR
            done = start + 1
    return prose + text[done:]


def _is_formula(before: str, inside: str, balanced: bool) -> bool:
    """As in pandoc, a formula touches both its signs; but one with spaces passes if it is no price."""
    if inside == inside.strip() and not inside.endswith("("):
        return True
    beside_a_number = inside[0].isdigit() or before.rstrip()[-1:].isdigit()
    has_relation = any(sign in inside for sign in "=\\^_")
    return balanced and (has_relation or not beside_a_number)
