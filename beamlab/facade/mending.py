"""From a line that cannot run to the line that was meant."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import get_close_matches
from inspect import Parameter

from beamlab.facade import guesses
from beamlab.facade.guesses import Advice, Guesses
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import to_sympy
from beamlab.model.layout import DIRECTIONS, SPINS, Layout, Node
from beamlab.model.source import code
from beamlab.model.structure import Structure, layout_of

LIKENESS = 0.75  # of a misspelt name to the real one; below it, difflib pairs unrelated words
# What stands in for an argument that was left out.
EXAMPLES = {
    "at": "{at}",
    "z": "{at}",
    "a": "{a}",
    "b": "{b}",
    "member": "{member}",
    "direction": "'down'",
    "allowable": "'160 MPa'",
    "E": "'200 GPa'",
    "what": "'M'",
    "quantity": "'M'",
    "train": "{{0: 10}}",
    "path": "'working.html'",
}


class UnknownName(BeamlabError, AttributeError):
    """Still an AttributeError, so that `hasattr` works."""


class WrongCall(BeamlabError, TypeError):
    """Still the TypeError that Python would raise."""


class UnknownKey(BeamlabError, KeyError):
    def __str__(self) -> str:
        return str(self.args[0])  # a KeyError would put it in quotes


class UnknownImport(ImportError):
    def _render_traceback_(self) -> list[str]:
        return [f"ImportError: {self}"]


def advised(fault: str, *lines: str) -> str:
    """Each mended line stands alone, ready to copy."""
    if not lines:
        return fault
    opening = "Write:" if len(lines) == 1 else "Write one of:"
    return "\n    ".join([f"{fault} {opening}", *lines])


def _key(name: str) -> str:
    verb = r"^(get|calc|calculate|compute|find|show|print)_"
    return re.sub(verb, "", name.lower()).replace("_", "")


def _supports(structure: Structure) -> list[Node]:
    return list(dict.fromkeys(r.action.node for r in layout_of(structure).restraints))


def _could_be_a_place(text: str, layout: Layout) -> bool:
    """Other packages take a size first, or a word."""
    if text.isidentifier() or text in (repr(node.name) for node in layout.nodes):
        return True
    if not layout.is_beam or not re.fullmatch(r"\d+(\.\d+)?", text):
        return False
    return bool(layout.lengths) or float(text) <= layout.size


def places_on(structure: Structure | None, typed: Sequence[str] = ()) -> dict[str, str]:
    """The fields of a mended line: the place that the user typed, or else places that exist."""
    places = {"at": "2", "support": "0", "a": "0", "b": "2", "member": "'left'", "hinge": "2"}
    if structure is not None:
        layout = layout_of(structure)
        supports = _supports(structure)
        ends = [segment.nodes[1] for segment in layout.segments]
        # At a support nothing moves, and at a hinge a rotation needs its member.
        inner = min(ends, key=lambda node: (node.hinged, node in supports))
        hinge = next((node for node in layout.nodes if node.hinged), inner)
        places["a"], places["b"] = (code(node.place) for node in layout.segments[0].nodes)
        places["at"] = code(inner.place)
        places["hinge"] = code(hinge.place)
        if supports:
            places["support"] = code(supports[0].place)
        if not layout.is_beam:
            places["member"] = repr(hinge.ends[0].other.node.name)
        elif inner in supports or inner.hinged:
            places["at"] = code(to_sympy(ends[0].position[0] / 2))
        if own := [text for text in typed if _could_be_a_place(text, layout)]:
            places["at"] = places["support"] = own[0]
    places["hinge"] += f", {places['member']}"
    places["side"] = "right" if places["at"] == "0" else "left"
    return places


def looked_up(name: str, table: Guesses) -> Advice | None:
    return next((advice for names, advice in table.items() if _key(name) in names.split()), None)


def _reaction_named(name: str, structure: Structure) -> Advice | None:
    """As on paper: R_A, Ra, H_B, M_A, Ay, R1."""
    found = re.fullmatch(r"(?P<letter>[RVHM])_?(?P<point>[A-Za-z]|\d+)_?(?P<axis>[xy])?", name)
    found = found or re.fullmatch(r"(?P<letter>)(?P<point>[A-Z])_?(?P<axis>[xy])", name)
    if not found:
        return None
    part = found["axis"] or {"H": "x", "M": "moment"}.get(found["letter"], "y")
    for number, node in enumerate(_supports(structure), 1):
        if found["point"].upper() in (node.name.upper(), str(number)):
            place = code(node.place).replace("{", "{{").replace("}", "}}")
            return Advice((f"{{it}}.reaction({place}).{part}",))
    return None if found["letter"] == "M" else Advice(("{it}.reactions",))


def _advice(kind: str, name: str, structure: Structure | None) -> tuple[Advice | None, str]:
    """The advice, and the way from the object in hand to the one that it is about."""
    if advice := looked_up(name, guesses.KINDS[kind][1]):
        return advice, ""
    if structure is None or kind not in ("Beam", "Frame", "Solution"):
        return None, ""
    if advice := looked_up(name, guesses.SOLUTION) or _reaction_named(name, structure):
        return advice, "" if kind == "Solution" else ".solve()"
    own = guesses.BEAM if layout_of(structure).is_beam else guesses.FRAME
    if kind == "Solution" and name in ("parts", "units", "EI", "EA"):
        return Advice((f"{{it}}.{name}",)), ".structure"
    return looked_up(name, guesses.STRUCTURE | own), ".structure"


def for_unknown_name(
    kind: type,
    it: str,
    name: str,
    real: Iterable[str],
    structure: Structure | None,
    typed: Sequence[str],
) -> str:
    """`it` is the source text of the object, `real` its names, and `typed` the call's arguments."""
    fault = f"{it} has no {name!r}."
    advice, way = _advice(kind_of(kind), name, structure)
    places = places_on(structure, typed)
    if advice:
        lines = advice.lines
        if typed and advice.at_a_place:
            lines = (advice.at_a_place,)
        elif typed and lines and lines[0].startswith(f"{{it}}.{name}("):  # right call, wrong object
            return advised(fault, f"{it}{way}.{written_call(name, typed, {})}")
        elif advice.on_a_beam and structure is not None and layout_of(structure).is_beam:
            lines = (advice.on_a_beam, *lines)
        filled = (line.format(it=it + way, **places) for line in lines)
        return advised(f"{fault} {advice.why.format(**places)}".strip(), *filled)
    names = {known.lower(): known for known in real}
    for close in get_close_matches(name.lower(), names, 1, LIKENESS):
        found = getattr(kind, names[close], None)
        if not inspect.isfunction(found):
            return advised(fault, f"{it}.{names[close]}")
        return advised(fault, f"{it}.{mended_call(found, typed, {}, structure)}")
    return f"{fault} It has: {', '.join(names.values())}."


def kind_of(kind: type) -> str:
    """Its name in the table of guesses; a user's subclass goes by its parent."""
    return next(parent.__name__ for parent in kind.__mro__ if parent.__name__ in guesses.KINDS)


def written_call(name: str, arguments: Iterable[str], keywords: Mapping[str, str]) -> str:
    return f"{name}({', '.join([*arguments, *(f'{k}={v}' for k, v in keywords.items())])})"


def mended_call(
    method: Callable[..., object],
    arguments: Sequence[str],
    keywords: Mapping[str, str],
    structure: Structure | None,
) -> str:
    """The nearest call that fits the method, from the source text of what it was given."""
    _, *parameters = inspect.signature(method).parameters.values()
    starred = any(p.kind is Parameter.VAR_POSITIONAL for p in parameters)
    named = {p.name: p for p in parameters if p.kind is not Parameter.VAR_POSITIONAL}
    given = {} if starred else dict(zip(named, arguments, strict=False))
    by_position = list(arguments) if starred else []
    keywords = dict(keywords)
    if "E" in keywords and "I" in keywords and "EI" in named:
        keywords["EI"] = f"{keywords.pop('E')} * {keywords.pop('I')}"
    for word, value in keywords.items():
        if word in (*DIRECTIONS, *SPINS) and "direction" in named:
            given["direction"] = repr(word)
        elif meant := _keyword_meant(word, named):
            given[meant] = value
        elif starred and word in ("quantity", *guesses.KEYWORDS["quantity"].split()):
            by_position.append(value)
    places = places_on(structure)
    if method.__name__ == "reaction":
        places["at"] = places["support"]
    elif method.__name__ == "hinge_force":
        places["at"] = places["hinge"].removesuffix(f", {places['member']}")
    for name, parameter in named.items():
        if parameter.default is Parameter.empty:
            by_position.append(given.pop(name, "") or EXAMPLES[name].format(**places))
    return written_call(method.__name__, by_position, given)


def _keyword_meant(word: str, names: Iterable[str]) -> str | None:
    names = list(names)
    known = (name for name in names if _key(word) in guesses.KEYWORDS.get(name, "").split())
    if word in names:
        return word
    return next(known, None) or next(iter(get_close_matches(word, names, 1, LIKENESS)), None)


def _export_meant(name: str, exported: Sequence[str]) -> str | None:
    known = {_key(real): real for real in exported}
    known |= {guess: real for real, names in guesses.EXPORTS.items() for guess in names.split()}
    close = get_close_matches(_key(name), known, 1, LIKENESS)
    return known[close[0]] if close else None


def for_unknown_export(name: str, importing: Sequence[str], exported: Sequence[str]) -> str:
    """`importing` has all the names of the user's import line, if it was one."""
    fault = f"beamlab has no {name!r}."
    if name in guesses.FROM_SYMPY:
        return advised(f"{fault} It is SymPy's.", f"from sympy import {name}")
    meant = _export_meant(name, exported)
    if meant is None:
        return f"{fault} It has: {', '.join(exported)}."
    if not importing:
        return advised(fault, f"beamlab.{meant}")
    names = dict.fromkeys(_export_meant(wanted, exported) or wanted for wanted in importing)
    return advised(fault, f"from beamlab import {', '.join(names)}")
