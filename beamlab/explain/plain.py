"""Our own TeX as plain text, for a console and for whatever reads a notebook's text/plain."""

import re
import sys
import unicodedata
from collections import deque

from beamlab.draw.writing import GREEK

_SIGNS = GREEK | {
    "approx": "≈",
    "cdot": "·",
    "circ": "°",
    "ge": "≥",
    "gt": ">",
    "int": "∫",
    "langle": "⟨",
    "ldots": "…",
    "le": "≤",
    "lt": "<",
    "pm": "±",
    "quad": " ",
    "rangle": "⟩",
    "sum": "Σ",
    "vert": "|",
    ",": " ",
    " ": " ",
}
_SILENT = {"displaystyle", "left", "right", "Big"}
RAISED = str.maketrans("0123456789-+°", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺°")
_BAR = "\u0304"
# Marks a fraction's end, so that what follows a fraction cannot be read as part of its denominator.
_END_OF_FRACTION = "\x00"
_ASCII = {letter: name for name, letter in GREEK.items()} | {
    "Σ": "Sum ",
    "≈": "~",
    "·": "*",
    "°": " deg",
    "≥": ">=",
    "≤": "<=",
    "∫": "integral ",
    "√": "sqrt",
    "✓": "(ok)",
    "✗": "(wrong)",
    "−": "-",
    "–": "-",
    "±": "+-",
    "×": "x",
    "′": "'",
    _BAR: "bar",
}


def untexed(prose: str) -> str:
    """A sentence whose $formulas$ are written as on a typewriter."""
    pieces = prose.split("$")
    pieces[1::2] = map(_formula, pieces[1::2])
    return re.sub(" +", " ", "".join(pieces))


def _formula(tex: str) -> str:
    text = _group(deque(re.findall(r"\\[a-zA-Z]+|\\.|.", tex)))
    text = re.sub(rf"{_END_OF_FRACTION} *(?=[\w(√∫])", " · ", text)
    return text.replace(_END_OF_FRACTION, "").strip()


def _group(tokens: deque[str]) -> str:
    """Up to the closing brace, or the end."""
    text = ""
    while tokens and tokens[0] != "}":
        text += _item(tokens)
    if tokens:
        tokens.popleft()
    return text


def _item(tokens: deque[str]) -> str:
    token = tokens.popleft()
    if token == "{":
        return _group(tokens)
    if token == "_":
        return "_" + _item(tokens)
    if token == "^":
        exponent = _item(tokens)
        if re.fullmatch(r"[-+\d°]+", exponent):
            return exponent.translate(RAISED)
        return "^" + _bracketed(exponent)
    if not token.startswith("\\"):
        return token
    word = token[1:]
    if word == "frac":
        above, below = _item(tokens), _item(tokens)
        if re.search(
            r"^-|\s[-+]\s|/|(sin|cos|tan)\S* ", re.sub(r"\((?:[^()]|\([^()]*\))*\)", "", above)
        ):
            above = f"({above})"
        return f"{above}/{_bracketed(below)}{_END_OF_FRACTION}"
    if word == "sqrt":
        return "√" + _bracketed(_item(tokens))
    if word == "bar":
        return _item(tokens) + _BAR
    if word in ("text", "operatorname"):
        return _item(tokens)
    if word in _SILENT:
        return ""
    if word == "Sigma" and tokens and tokens[0] == " ":
        tokens.popleft()
    return _SIGNS.get(word, word)


def _bracketed(text: str) -> str:
    return text if re.fullmatch(r"[\w.']+|√\d+|\[\w\]", text) else f"({text})"


def printable(text: str) -> str:
    """The text with ASCII in place of what the console cannot show, such as Σ on Windows."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"

    def shows(piece: str) -> bool:
        return piece.encode(encoding, "replace").decode(encoding) == piece

    def power(found: re.Match[str]) -> str:
        return found[0] if shows(found[0]) else "^" + unicodedata.normalize("NFKC", found[0])

    def spelled(character: str) -> str:
        if shows(character):
            return character
        plain = _ASCII.get(character) or unicodedata.normalize("NFKC", character)
        return plain.encode(encoding, "backslashreplace").decode(encoding)

    if shows(text):
        return text
    return "".join(map(spelled, re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", power, text)))
