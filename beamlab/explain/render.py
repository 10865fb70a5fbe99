"""Steps as Markdown, as plain text, and as HTML that needs neither a network nor a script."""

import base64
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from html import escape

from beamlab.draw.picture import Picture
from beamlab.draw.writing import clean
from beamlab.explain.formula import Equation
from beamlab.explain.plain import untexed
from beamlab.explain.steps import Block, Figure, Step, Table
from beamlab.explain.tex import BREAK, unbroken

LINE = 60  # visible characters in one unbreakable piece
STAND_IN = "9090909"  # digits, so that it is typeset as the number would be
LONGEST_PATTERN = 1000  # characters, which hold fewer numbers than three digits can count
_NUMBER = re.compile(r"(?<![\w.^{])\d+(?:\.\d+)?|(?<=\\frac{)\d+(?:\.\d+)?|(?<=}{)\d+(?:\.\d+)?")
STYLE = """
body { font: 12pt/1.6 "STIX Two Text", "Times New Roman", serif; max-width: 52em; margin: 2em auto;
  padding: 0 1em; color: #1a1a1a; background: #fff }
h1 { font-size: 1.5em } h2 { font-size: 1.25em } h3 { font-size: 1.1em; margin: 1.2em 0 .3em }
h1, h2, h3, p:has(+ svg) { break-after: avoid }
p { margin: .45em 0 }
math { margin: .15em 0; font-family: "STIX Two Math", "Cambria Math", "Latin Modern Math", math }
svg { max-width: 100%; height: auto; display: block; margin: .4em 0 }
svg, tr, p { break-inside: avoid }
table { border-collapse: collapse; margin: .6em 0 }
th, td { border: 1px solid #999; padding: .25em .7em; text-align: left }
section + section { break-before: page }
@page { margin: 16mm }
@media print { body { margin: 0; max-width: none; font-size: 10.5pt } svg { zoom: .78 } }
"""


def _visible(tex: str) -> int:
    """About how many characters wide it is set."""
    tex = re.sub(r"\\(frac|left|right|Big|text|bar|displaystyle)", "", tex)
    tex = re.sub(r"\\(?!sin|cos|tan)[a-zA-Z]+", "xx", tex)
    return len(re.sub(r"[{}_^ ]", "", tex))


def line(equation: Equation) -> str:
    """The equation as prose. A long one becomes several formulas, so that the page can wrap it."""
    pieces = [""]
    for i, text in enumerate(equation.pieces):
        if i > 1 and _visible(text) > LINE:  # or its first term would pass for the result
            pieces.append("{}")
        for part in text.split(BREAK) if _visible(text) > LINE else [unbroken(text)]:
            if pieces[-1] and _visible(pieces[-1] + part) > LINE:
                pieces.append("{}")
            pieces[-1] += part
    tall = any(r"\frac" in piece or r"\int" in piece for piece in pieces)
    style = r"\displaystyle " if tall else ""
    return " ".join(f"${style}{piece.strip()}$" for piece in pieces) + equation.after


def prose(block: str | Equation | list[Equation]) -> str:
    if isinstance(block, list):
        return ",\u2003".join(map(line, block))
    return unbroken(block) if isinstance(block, str) else line(block)


def literal(text: str) -> str:
    """The user's text, as Markdown that shows just that."""
    return re.sub(r"[^\w ,.]|_", lambda m: f"&#{ord(m[0])};" if m[0] != "$" else "＄", clean(text))


def embedded(picture: Picture) -> str:
    data = base64.b64encode(picture.svg().encode()).decode()
    return f"![{literal(picture.alt)}](data:image/svg+xml;base64,{data})"


def markdown_block(block: Block, picture: Callable[[Picture], str]) -> str:
    if isinstance(block, Figure):
        return picture(block.picture)
    if not isinstance(block, Table):
        return prose(block)
    rows = [block.header, [":--"] * len(block.header), *block.rows]
    return "\n".join(
        "| " + " | ".join(prose(cell).replace("|", r"\vert ") for cell in row) + " |"
        for row in rows
    )


def heading(step: Step) -> str:
    return f"#### {prose(step.title)}"


def markdown(steps: Iterable[Step], picture: Callable[[Picture], str] | None = embedded) -> str:
    """Without `picture`, the pictures are left out and never drawn."""
    parts = []
    for step in steps:
        parts.append(heading(step))
        shown = (block for block in step.blocks if picture or not isinstance(block, Figure))
        parts += [markdown_block(block, picture or embedded) for block in shown]
    return "\n\n".join(parts) + "\n"


def plain_block(block: Block) -> str:
    if isinstance(block, Figure):
        return ""
    if not isinstance(block, Table):
        return untexed(prose(block))
    rows = [[untexed(prose(cell)) for cell in row] for row in (block.header, *block.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join(" | ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def plain(steps: Iterable[Step]) -> str:
    """Without the pictures. For a console, pass it through `plain.printable`."""
    parts = []
    for step in steps:
        title = plain_block(step.title)
        lines = [title, "-" * len(title), *filter(None, map(plain_block, step.blocks))]
        parts.append("\n".join(lines))
    return "\n\n".join(parts) + "\n"


@lru_cache(maxsize=4096)
def mathml(tex: str) -> str:
    """A class's keys differ mostly in their numbers, so a formula is converted without them."""
    numbers: list[str] = []

    def taken_out(found: re.Match[str]) -> str:
        numbers.append(found[0])
        return f"{STAND_IN}{len(numbers) - 1:03}"

    if STAND_IN in tex or len(tex) > LONGEST_PATTERN:
        return _converted(tex)
    pattern = _converted(_NUMBER.sub(taken_out, tex))
    return re.sub(rf"{STAND_IN}(\d{{3}})", lambda found: numbers[int(found[1])], pattern)


@lru_cache(maxsize=4096)
def _converted(tex: str) -> str:
    from latex2mathml.converter import convert

    # Browsers give a function's name no room, and space a minus sign as if it subtracted.
    spaced = re.sub(
        r"(\\(?:sin|cos|tan)(?:\^\{\d+\})?)( ?)", r"\\,\1\2", tex.replace(r"^\circ", r"\text{°}")
    )
    spaced = re.sub(r"(\\(?:sin|cos|tan)(?:\^\{\d+\})?) ", r"\1\\, ", spaced)
    spaced = re.sub(r"(=|\\approx|\\quad|\(|\[) *-", r"\1 {-}", spaced)
    # Under its limits, a sized bracket would shrink back.
    spaced = re.sub(r"\\Big\[(.*?)\\Big\]", r"{\\Big[\1\\Big]}", spaced)
    found = convert(spaced.removeprefix(r"\displaystyle "))
    found = found.replace("<mrow><mo>&#x02212;</mo></mrow>", '<mo form="prefix">&#x02212;</mo>')
    # A macron does not stretch in Chromium, and the unit state's bar must not be missed.
    found = found.replace("&#x000AF;</mo></mover>", "&#x02015;</mo></mover>")
    if tex.startswith(r"\displaystyle"):
        return found.replace("<math ", '<math displaystyle="true" ', 1)
    return found


def html_prose(block: str | Equation | list[Equation]) -> str:
    pieces = prose(block).split("$")
    return "".join(mathml(piece) if i % 2 else escape(piece) for i, piece in enumerate(pieces))


def html(steps: Iterable[Step]) -> str:
    return "\n".join(f"<h3>{html_prose(s.title)}</h3>\n{blocks_html(s.blocks)}" for s in steps)


def blocks_html(blocks: Iterable[Block]) -> str:
    parts = []
    for block in blocks:
        if isinstance(block, Figure):
            parts.append(block.picture.svg())
        elif isinstance(block, Table):
            parts.append("<table>")
            for tag, row in [("th", block.header), *(("td", row) for row in block.rows)]:
                cells = (f"<{tag}>{html_prose(cell)}</{tag}>" for cell in row)
                parts.append(f"<tr>{''.join(cells)}</tr>")
            parts.append("</table>")
        else:
            parts.append(f"<p>{html_prose(block)}</p>")
    return "\n".join(parts)


def page(title: str, body: str) -> str:
    return (
        '<!DOCTYPE html>\n<html lang="en"><head><meta'
        f' charset="utf-8"><title>{escape(title)}</title>'
        f"<style>{STYLE}</style></head>\n<body>\n{body}\n</body></html>\n"
    )
