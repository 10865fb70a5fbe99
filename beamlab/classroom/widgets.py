"""What the widgets share: a picture that is swapped in place, and a still of it for GitHub."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from html import escape
from typing import Any, Protocol

import ipywidgets as widgets
from traitlets import Unicode

from beamlab.classroom.advice import called_as, refuse_uncalled
from beamlab.classroom.prose import DOLLAR
from beamlab.draw.picture import Picture
from beamlab.explain import render
from beamlab.explain.steps import Figure
from beamlab.facade.mending import advised
from beamlab.facade.showing import Steps
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of

STYLE = (
    "<style>.beamlab{line-height:1.6}.beamlab p{margin:.4em 0}.beamlab"
    " svg{max-width:100%;height:auto}.beamlab h3{margin:.9em 0 .2em}.beamlab td,.beamlab"
    " th{padding:.2em .8em;text-align:left;border-bottom:1px solid #8884}</style>"
)


class Canvas(widgets.Image):
    """An image widget keeps the old picture until the new one is ready, so nothing flickers."""

    # The browser's side of ipywidgets 8.1 fails on a tooltip unless there is a description too.
    description = Unicode("").tag(sync=True)

    def __init__(self) -> None:
        layout = widgets.Layout(max_width="100%", align_self="flex-start", height="auto")
        super().__init__(format="svg+xml", layout=layout)
        self.picture: Picture | None = None

    def show(self, picture: Picture | None) -> None:
        self.picture = picture
        self.layout.display = None if picture else "none"
        if picture:
            with self.hold_sync():
                self.value, self.tooltip = picture.svg().encode(), picture.alt


class Interactive(widgets.VBox):
    """A box whose output also holds a PNG, for where widgets do not run."""

    def _still(self) -> Picture | None:
        raise NotImplementedError

    def _repr_mimebundle_(self, **options: object) -> tuple[dict[str, Any], dict[str, Any]]:
        data, metadata = picture._repr_mimebundle_() if (picture := self._still()) else ({}, {})
        return data | super()._repr_mimebundle_(**options), metadata

    def __repr__(self) -> str:
        return f"{type(self).__name__}: run this cell to use it."


def text(prose: str = "") -> widgets.HTMLMath:
    return widgets.HTMLMath(typeset(prose))


def typeset(prose: str) -> str:
    if not prose:
        return ""
    pieces = render.prose(prose).split("$")
    # MathJax would pair two dollar signs of a text, but it does not look across tags.
    pieces[::2] = (escape(words).replace(DOLLAR, "<span>$</span>") for words in pieces[::2])
    pieces[1::2] = map(render.for_mathjax, pieces[1::2])
    return f'<div style="line-height:1.5">{"".join(pieces)}</div>'


def noted(remarks: Sequence[str]) -> list[widgets.HTML]:
    style = "font-style:italic;line-height:1.5"
    return [widgets.HTML(f'<div style="{style}">{escape(remark)}</div>') for remark in remarks]


def warning(message: str) -> str:
    return (
        f'<div style="color:var(--jp-error-color1,#b3261e);line-height:1.5">{escape(message)}</div>'
    )


def working(steps: Steps) -> str:
    return f'{STYLE}<div class="beamlab">{render.html(core_of(steps), render.for_mathjax)}</div>'


def folded(title: str, content: Callable[[], str]) -> widgets.Accordion:
    """Closed, and not even worked out until it is opened."""
    inside = widgets.HTMLMath()
    fold = widgets.Accordion([inside], titles=(title,))

    def fill(_: object) -> None:
        inside.value = inside.value or content()

    fold.observe(fill, "selected_index")
    return fold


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
        self._pages = [widgets.HTMLMath() for _ in range(len(steps))]
        self._count = widgets.Label()
        buttons = []
        for label, change in (("Next step", 1), ("Back", -1), ("Show all", len(steps))):
            buttons.append(widgets.Button(description=label))
            buttons[-1].on_click(lambda _, change=change: self.show(self.shown + change))
        buttons[0].button_style = "primary"
        super().__init__([*self._pages, widgets.HBox([*buttons, self._count])])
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
                page.value = ""
            elif not page.value:
                page.value = working(self._steps[i])
        self._count.value = f"Step {self.shown} of {len(self._pages)}"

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
