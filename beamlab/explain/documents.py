"""Steps as the files of a document: HTML, PDF, Word or LaTeX."""

from collections.abc import Sequence
from html import escape
from importlib.util import find_spec
from typing import Any, TypeAlias

from beamlab.explain import render
from beamlab.explain.paper import latex, pdf, word
from beamlab.explain.steps import Step
from beamlab.model.errors import BeamlabError

FORMATS = ("html", "pdf", "docx", "tex")
# Plain data, which only `document` reads, and only in the same format.
Section: TypeAlias = Any


def require(format: str) -> None:
    """Refuses a format that is unknown, or whose packages are missing."""
    if format not in FORMATS:
        raise BeamlabError(f"The format {format!r} must be one of {', '.join(FORMATS)}.")
    if format != "html" and not (find_spec("pypandoc") and find_spec("typst")):
        raise BeamlabError(
            f"A .{format} file needs the extra 'documents'; HTML does not. To install it, run:\n"
            "    pip install pypandoc_binary typst"
        )


def section(title: str, steps: Sequence[Step], format: str) -> Section:
    """One sheet, key or working, with its pictures drawn. The title is plain text."""
    require(format)
    if format == "html":
        return f"<section><h2>{escape(title)}</h2>{render.html(steps)}</section>"
    if format == "pdf":
        return pdf.section(title, steps)
    if format == "docx":
        return word.section(title, steps)
    return latex.section(title, steps)


def document(name: str, title: str, sections: Sequence[Section], format: str) -> dict[str, bytes]:
    """The files by their relative names, the document first. Each section starts a page."""
    require(format)
    if format == "html":
        return {f"{name}.html": render.page(title, "\n".join(sections)).encode()}
    if format == "pdf":
        return {f"{name}.pdf": pdf.document(title, sections)}
    if format == "docx":
        return {f"{name}.docx": word.document(title, sections)}
    return latex.document(name, title, sections)
