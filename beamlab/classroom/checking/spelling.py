"""The many ways to spell one formula, brought down to tokens."""

import re
import unicodedata
from collections.abc import Collection, Iterator

from beamlab.classroom.checking.expressions import (
    FUNCTIONS,
    PI,
    Token,
    Unreadable,
    number,
    variable,
)
from beamlab.draw.writing import BAR, GREEK

_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("·×⋅∙•∗", "*")
    | dict.fromkeys("[{", "(")
    | dict.fromkeys("]}", ")")
    | {"÷": "/", "⁄": "/", "√": " sqrt ", "ϕ": "φ", "º": "°", "˚": "°", "$": "", BAR: ""}
    | dict(zip("₀₁₂₃₄₅₆₇₈₉", "0123456789", strict=True))
    | {chr(code + 0xFEE0): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_TEX_SIGNS = {"cdot": "*", "times": "*", "div": "/", "approx": "≈", "le": "≤", "leq": "≤"}
_TEX_SIGNS |= {"lt": "<", "circ": "°", "uparrow": "↑", "downarrow": "↓", "Sigma": "Σ", "sum": "Σ"}
_TEX_SILENT = "left right big Big displaystyle quad mathrm text mathit operatorname bar overline"
_OTHER_FUNCTIONS = {"ln": "log", "tg": "tan", "arctan": "atan", "arctg": "atan", "sen": "sin"}
# What else a portion's coordinate is called, where the problem leaves the letter free.
COORDINATES = {
    "x": ("z", "s", "y", "t", "u", "ξ", "xi", "х"),
    "varphi": ("phi", "fi", "ф", "theta", "θ", "alpha", "α", "psi", "ψ", "beta", "β", "x", "t"),
}
MOST_LISTED = 8
_NUMBER = r"(?:\d+\.\d+|\d+\.?|\.\d+)(?:[eE][-+]?\d+)?"
_GROUPED = r"(?<![\d,.])[1-9]\d{{0,2}}(?:{0}\d{{3}})+(?!\d)"


def plain(text: str) -> str:
    """Without LaTeX, raised digits, vulgar fractions and look-alike signs."""
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda m: f"^({m[0].translate(_RAISED)})", text)
    text = re.sub(r"(\d+)? ?([¼-¾⅐-⅞])", _vulgar, text)
    text = _untexed(text).translate(_SIGNS).replace("**", "^")
    text = re.sub(r"\^ ?(?:\(°\)|°)", "°", text)
    return re.sub(r"\s+", " ", text).strip().removesuffix(".").strip()


def _vulgar(found: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", found[2])
    return f"({found[1]}+{fraction})" if found[1] else f" ({fraction})"


def _untexed(text: str) -> str:
    text = re.sub(r"\\[,;:! ]", " ", text.replace("{,}", ","))
    text = re.sub(r"\\[()\[\]]", "", text)
    text = re.sub(r"_\{([\w,]*)\}", r"_\1 ", text)
    text = re.sub(rf"\\(?:{_TEX_SILENT.replace(' ', '|')})\b(?:\{{([^{{}}]*)\}})?", r" \1", text)
    text = re.sub(r"\\[dt]?frac ?(\d)(\d)", r"(\1/\2)", text)
    while found := re.search(r"\\[dt]?frac ?(?=\{)", text):
        above, rest = _braced(text[found.end() :])
        below, rest = _braced(rest.lstrip())
        text = f"{text[: found.start()]}(({above})/({below})){rest}"
    return re.sub(r"\\([a-zA-Z]+)", lambda m: _TEX_SIGNS.get(m[1], f" {m[1]} "), text)


def _braced(text: str) -> tuple[str, str]:
    """What the opening brace holds, and what follows it."""
    depth = 0
    for i, character in enumerate(text if text.startswith("{") else ""):
        depth += {"{": 1, "}": -1}.get(character, 0)
        if not depth:
            return text[1:i], text[i + 1 :]
    raise Unreadable(r"A fraction needs two pairs of braces, as in \frac{1}{2}.")


def with_plain_numbers(text: str) -> list[str]:
    """Each way to read its digits: the comma of 12,500 may be decimal, or may set off thousands."""
    text = re.sub(r"(?<![\d.,^/_])(\d+) (\d{1,2}) ?/ ?(\d+)(?![\d.,])", r"(\1+\2/\3)", text)
    text = re.sub(_GROUPED.format("[ '’]"), lambda m: re.sub(r"\D", "", m[0]), text)
    text = re.sub(_GROUPED.format(r"\.") + r"(?=,\d)", lambda m: m[0].replace(".", ""), text)
    grouped = re.sub(_GROUPED.format(","), lambda m: m[0].replace(",", ""), text)
    grouped = re.sub(_GROUPED.format(r"\.\d{3}\."), lambda m: m[0].replace(".", ""), grouped)
    return list(dict.fromkeys(re.sub(r",(?=\d)", ".", one) for one in (text, grouped)))


def _spellings(names: Collection[str], coordinate: str) -> dict[str, str]:
    found = dict.fromkeys(COORDINATES.get(coordinate, ()), coordinate)
    if "varphi" in names:
        found |= dict.fromkeys(("phi", "fi"), "varphi")
    if "EI" in names:
        found["EJ"] = "EI"
    found |= {name.replace("_", ""): name for name in names}
    found |= {GREEK[name]: name for name in names if name in GREEK}
    return found | {name: name for name in names}


def tokenized(text: str, names: Collection[str], coordinate: str = "") -> Iterator[list[Token]]:
    """In each reading: a digit that clings to the coordinate may be its power or its index."""
    spellings = _spellings(names, coordinate)
    if "EI" in names and "E" not in names:
        text = re.sub(r"\bE ?[* ] ?I|(?<=\d)E ?[* ] ?I", "EI", text)
    if "x" not in spellings:
        text = re.sub(r"(?<=[\d)]) ?[xXх] ?(?=[\d(.-])", "*", text)
    seen = []
    for indexed in (False, True):
        try:
            tokens = _tokens(text, spellings, coordinate, indexed, exact=True)
        except Unreadable:
            tokens = _tokens(text, spellings, coordinate, indexed, exact=False)
        if len(tokens) not in seen:
            seen.append(len(tokens))
            yield tokens


def _tokens(
    text: str, spellings: dict[str, str], coordinate: str, indexed: bool, exact: bool
) -> list[Token]:
    """If not `exact`, a name may be in the other case, where no name has the one that is typed."""
    meanings: dict[str, Token] = {name: name for name in FUNCTIONS}
    meanings |= _OTHER_FUNCTIONS | {"pi": PI, "π": PI}
    meanings |= {spelling: variable(name) for spelling, name in spellings.items()}
    folded = {spelling.casefold(): meaning for spelling, meaning in meanings.items()}
    words = "|".join(map(re.escape, sorted(meanings, key=len, reverse=True)))
    pattern = re.compile(
        rf" ?(?:(?P<digits>{_NUMBER})|(?P<sign>[-+*/^()°])|(?P<word>{words})(?P<tail>_\d|')?)",
        0 if exact else re.IGNORECASE,
    )
    tokens: list[Token] = []
    at = 0
    while at < len(text):
        if not (found := pattern.match(text, at)):
            raise Unreadable(_cannot_read(text[at:], set(spellings.values())))
        at = found.end()
        if not found["word"]:
            tokens.append(found["sign"] or number(found["digits"]))
            continue
        token = meanings.get(found["word"]) or folded[found["word"].casefold()]
        tokens.append(token)
        is_coordinate = not isinstance(token, str) and coordinate in token.names
        if found["tail"] and not is_coordinate:
            raise Unreadable(_cannot_read(text[found.start() :], set(spellings.values())))
        flat = re.match(r"[1-9](?![\d.])", text[at:])
        if flat and not isinstance(token, str) and token is not PI:
            at += 1
            if not (is_coordinate and (indexed or flat[0] == "1")):
                tokens += ["^", number(flat[0])]
    return tokens


def _cannot_read(rest: str, names: Collection[str]) -> str:
    allowed = "a number"
    if len(names) > MOST_LISTED:
        allowed = "numbers and the names that the pictures have"
    elif names:
        allowed = f"numbers and {', '.join(GREEK.get(name, name) for name in sorted(names))}"
    return f"I cannot read “{rest.strip()[:20]}”. The answer should be {allowed}."
