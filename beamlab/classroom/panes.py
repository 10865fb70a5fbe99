"""The Python side of the front end: a pane of HTML with buttons, a fold, and an answer's box."""

from collections.abc import Callable
from functools import cache
from html import escape
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from beamlab.classroom.checking.verdicts import Verdict
from beamlab.classroom.prose import DOLLAR
from beamlab.draw.picture import Picture
from beamlab.explain import render
from beamlab.explain.steps import Prose


@cache
def front(name: str) -> str:
    """A file of the front end. anywidget sends it to the browser as it is."""
    return (files("beamlab.classroom") / "front" / name).read_text(encoding="utf-8")


def typeset(prose: Prose) -> str:
    """With MathML, which needs no typesetter."""
    pieces = render.prose(prose).split("$")
    # A page's MathJax would pair two dollar signs of a text, but it does not look across tags.
    pieces[::2] = (escape(words).replace(DOLLAR, "<span>$</span>") for words in pieces[::2])
    pieces[1::2] = map(_formula, pieces[1::2])
    return "".join(pieces)


def _formula(tex: str) -> str:
    """An author's TeX that cannot be set, or that would put a tag or a link on the page, stays text."""
    try:
        found = render.mathml(tex.replace("<", r"\lt ").replace(">", r"\gt "))
    except Exception:  # the converter's errors share no base
        found = ""
    return found if found and "href=" not in found else f"<code>{escape(tex)}</code>"


def note(words: str) -> str:
    return f'<div class="beamlab-note">{escape(words)}</div>' if words else ""


def reply(html: str, status: str = "") -> str:
    return f'<div class="beamlab-reply beamlab-{status}">{html}</div>' if html else ""


def button(label: str, action: str, main: bool = False) -> str:
    style = ' class="beamlab-main"' if main else ""
    return f'<button type="button" data-action="{action}"{style}>{escape(label)}</button>'


def row(*items: str) -> str:
    return f'<div class="beamlab-row">{"".join(items)}</div>'


def _without_nulls(sent: Any) -> Any:
    """In the browser's own Python, JavaScript's null does not arrive as None."""
    if isinstance(sent, dict):
        return {key: _without_nulls(value) for key, value in sent.items()}
    if isinstance(sent, list):
        return [*map(_without_nulls, sent)]
    return sent if isinstance(sent, str | int | float) else None


class Front(anywidget.AnyWidget):
    """The browser sends {"action": name, ...}, and `actions` has what to do for each name."""

    _css = front("style.css")

    def __init__(self, **traits: object) -> None:
        super().__init__(**traits)
        self.actions: dict[str, Callable[..., object]] = {}
        self.on_msg(self._received)

    def _received(self, _: object, message: dict[str, Any], __: object) -> None:
        self.act(**_without_nulls(message))

    def act(self, action: str, **details: object) -> None:
        """A press may arrive for a button that has just gone."""
        if action in self.actions:
            self.actions[action](**details)


class Pane(Front):
    """A screen reader announces each change of a `live` one."""

    _esm = front("pane.js")
    html = traitlets.Unicode().tag(sync=True)
    live = traitlets.Bool(False).tag(sync=True)

    def __init__(self, html: str = "", live: bool = False) -> None:
        super().__init__(html=html, live=live)


class Canvas(Pane):
    def __init__(self, picture: Picture | None = None) -> None:
        super().__init__()
        self.show(picture)

    def show(self, picture: Picture | None) -> None:
        self.picture = picture
        self.html = picture.svg() if picture else ""


class Fold(Pane):
    """Closed, and not even worked out until it is opened."""

    def __init__(self, title: str, content: Callable[[], str]) -> None:
        super().__init__()
        self._title, self._content = title, cache(content)
        self.actions["toggle"] = lambda: self.unfold(not self.is_open)
        self.unfold(False)

    def unfold(self, wanted: bool = True) -> None:
        self.is_open = wanted
        state, mark = ("true", "▾") if wanted else ("false", "▸")
        handle = (
            f'<button type="button" data-action="toggle" aria-expanded="{state}">'
            f'<span aria-hidden="true">{mark} </span>{escape(self._title)}</button>'
        )
        self.html = row(handle) + (self._content() if wanted else "")


class Field(Front):
    """The box for one answer, or a list of `options`. With a `button`, only that or Enter submits."""

    _esm = front("field.js")
    label = traitlets.Unicode().tag(sync=True)
    value = traitlets.Unicode().tag(sync=True)
    options: Any = traitlets.Tuple().tag(sync=True)
    placeholder = traitlets.Unicode().tag(sync=True)
    unit = traitlets.Unicode().tag(sync=True)
    button = traitlets.Unicode().tag(sync=True)
    reading = traitlets.Unicode().tag(sync=True)
    reply = traitlets.Unicode().tag(sync=True)

    def __init__(self, **traits: object) -> None:
        super().__init__(**traits)
        self.read: Callable[[str], Prose] = lambda text: ""  # how a text is understood
        self.submitted: Callable[[], None] = lambda: None  # by the student, not by code
        self.actions |= {"read": self._show_reading, "submit": self._submit}
        self.observe(lambda _: self._show_reading(self.value), "value")

    @property
    def answer(self) -> object:
        """What is judged."""
        return self.value

    @property
    def state(self) -> Any:
        """What is kept for the next time, as JSON."""
        return self.value

    def restore(self, state: object) -> None:
        if isinstance(state, str) and (state in self.options or not self.options):
            self.value = state

    def show(self, verdict: Verdict | None) -> None:
        self.reply = "" if verdict is None else reply(escape(verdict.marked), verdict.status)

    def _show_reading(self, text: str) -> None:
        self.reading = typeset(self.read(text))

    def _submit(self, text: str) -> None:
        self.value = text
        self.submitted()
