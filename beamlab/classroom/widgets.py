"""What the interactive boxes share, and the simplest of them: a derivation revealed step by step."""

import sys
from collections.abc import Sequence
from decimal import Decimal
from html import escape
from typing import Any, Protocol

import ipywidgets as widgets

from beamlab.classroom.advice import called_as, refuse_uncalled
from beamlab.classroom.panes import Pane, button, note, reply, row
from beamlab.draw.picture import Picture, footnoted
from beamlab.explain import render
from beamlab.explain.steps import Figure
from beamlab.facade.mending import advised
from beamlab.facade.showing import Steps
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of
from beamlab_jupyter import MARK, STILL, VIEW


class Interactive(widgets.VBox):
    """A box whose output also holds a picture, for where widgets do not run."""

    _ipython_display_ = None  # that of ipywidgets 7, as in Colab, would hide the bundle below

    def __init__(self, children: Sequence[widgets.Widget] = ()) -> None:
        super().__init__(children)
        self.add_class("beamlab-box")

    def _still(self) -> Picture | None:
        raise NotImplementedError

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = dict[str, Any](), dict[str, Any]()
        if picture := self._still():
            data, metadata = footnoted(picture, [STILL])._repr_mimebundle_()
        if "google.colab.output" in sys.modules:  # anywidget tells Colab how to show its widgets
            metadata |= Pane()._repr_mimebundle_()[1]
        view = {"version_major": 2, "version_minor": 0, "model_id": self.model_id}
        return data | {"text/plain": repr(self), VIEW: view}, metadata | MARK

    def __repr__(self) -> str:
        return f"{type(self).__name__}: run this cell to use it."


def noted(remarks: Sequence[str]) -> list[Pane]:
    return [Pane("".join(map(note, remarks)))] if remarks else []


def warning(message: str) -> str:
    return reply(escape(message), "wrong")


def working(steps: Steps) -> str:
    return scrolled(render.html(core_of(steps)))


def scrolled(html: str, name: str = "Working") -> str:
    """On a narrow screen a long formula scrolls, by the keyboard too."""
    # Headings would enter the notebook's outline, at a level that may not fit there.
    html = html.replace("<h3>", '<p class="beamlab-title">').replace("</h3>", "</p>")
    return (
        f'<div class="beamlab-working" tabindex="0" role="group" aria-label="{name}">{html}</div>'
    )


def slider(
    kind: type[widgets.Widget], label: str, unit: str = "", **options: object
) -> widgets.Widget:
    description = f"{label}, {unit}" if unit else label
    if kind is widgets.FloatSlider:
        digits = Decimal(f"{options['step']:.6g}").as_tuple().exponent
        options["readout_format"] = f".{max(0, -int(digits))}f"
    style, layout = {"description_width": "11em"}, widgets.Layout(width="36em", max_width="98%")
    return kind(description=description, style=style, layout=layout, **options)


class Reveal(Interactive):
    """Shows a derivation one step at a time."""

    def __init__(self, steps: Steps) -> None:
        self._steps = steps
        self.shown = 0
        self._pages = [Pane() for _ in range(len(steps))]
        self._buttons, self._count = Pane(), Pane(live=True)
        self._buttons.html = row(
            button("Next step", "next", main=True),
            button("Back", "back"),
            button("Show all", "all"),
        )
        self._buttons.actions |= {
            "next": lambda: self.show(self.shown + 1),
            "back": lambda: self.show(self.shown - 1),
            "all": lambda: self.show(len(steps)),
        }
        super().__init__([*self._pages, self._buttons, self._count])
        self.show(1)

    def show(self, count: int) -> None:
        """Shows the first steps: at least one, and at most all.

        >>> from beamlab import Beam, Force, Pin, Roller, reveal
        >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
        >>> pages = reveal(beam)
        >>> pages.show(3)
        >>> pages.shown
        3
        """
        self.shown = max(1, min(count, len(self._pages)))
        for i, page in enumerate(self._pages):
            if i >= self.shown:
                page.html = ""
            elif not page.html:
                page.html = working(self._steps[i])
        self._count.html = f"Step {self.shown} of {len(self._pages)}"

    def _still(self) -> Picture | None:
        blocks = (block for step in core_of(self._steps) for block in step.blocks)
        return next((block.picture for block in blocks if isinstance(block, Figure)), None)


class Derived(Protocol):
    """A result that has a derivation."""

    def steps(self) -> Steps: ...


@called_as("reveal(beam.solve().steps())")
def reveal(steps: Steps | Beam | Frame | Derived) -> Reveal:
    """A derivation with a "Next step" button. Takes steps, or a structure or result that has them.

    >>> from beamlab import Beam, Force, Pin, Roller, reveal
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> reveal(beam.solve().steps()).shown
    1
    """
    refuse_uncalled(steps, "reveal")
    steps = steps.solve() if isinstance(steps, Beam | Frame) else steps
    steps = steps.steps() if hasattr(steps, "steps") else steps
    if not isinstance(steps, Steps):
        raise BeamlabError(advised("reveal() needs a derivation.", "reveal(beam.solve().steps())"))
    if not len(steps):
        raise BeamlabError("There are no steps to reveal. Check the slice that you took.")
    return Reveal(steps)
