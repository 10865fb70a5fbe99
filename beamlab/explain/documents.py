"""Steps as the files of a document: HTML, PDF, Word or LaTeX."""

from collections.abc import Sequence
from html import escape
from importlib.util import find_spec
from typing import TypeAlias

from beamlab.explain import render
from beamlab.explain.steps import Step
from beamlab.model.errors import BeamlabError

FORMATS = ("html", "pdf", "docx", "tex")
Section: TypeAlias = str


def require(format: str) -> None:
    if format not in FORMATS:
        raise BeamlabError(f"The format {format!r} must be one of {', '.join(FORMATS)}.")
    if format != "html" and not (find_spec("pypandoc") and find_spec("typst")):
        raise BeamlabError(f"A .{format} file needs two more packages: pip install pypandoc_binary typst")


def section(title: str, steps: Sequence[Step], format: str) -> Section:
    return f"<section><h2>{escape(title)}</h2>{render.html(steps)}</section>"


def document(name: str, title: str, sections: Sequence[Section], format: str) -> dict[str, bytes]:
    if format != "html":
        raise BeamlabError(f"A .{format} file cannot be written yet. Choose html.")
    return {f"{name}.html": render.page(title, "\n".join(sections)).encode()}
