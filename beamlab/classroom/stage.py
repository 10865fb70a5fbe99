"""The widget of `explore` and `explore_section`: controls, and the picture that follows them."""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from typing import Any

import ipywidgets as widgets
import traitlets

from beamlab.classroom.panes import Front, front
from beamlab.draw.picture import Picture

DESCRIBING = ("description", "min", "max", "step", "options", "disabled")


class Stage(Front):
    """Shows ipywidgets `controls` as native inputs, and calls `redraw` once for each change.

    The browser numbers its moves. Each is answered by one `scene`, which bears that ticket.
    When the moves have stopped, it says so.
    """

    _esm = front("stage.js")
    inputs: Any = traitlets.List().tag(sync=True)
    scene: Any = traitlets.Dict().tag(sync=True)

    def __init__(self, controls: list[Any], redraw: Callable[[], None]) -> None:
        super().__init__()
        self.picture: Picture | None = None
        self._controls, self._redraw = controls, redraw
        self._ticket: object = None
        self._moving = False
        # Echoing each move to the controls' own models would cost a fifth of a drag's messages.
        self._unsent = ExitStack()
        self.actions |= {"move": self._move, "rest": self._unsent.close}
        for control in controls:
            control.observe(self._changed, "value")
            control.observe(self._describe, [n for n in DESCRIBING if control.has_trait(n)])
            control.layout.observe(self._describe, "display")
        self._describe()

    def show(self, picture: Picture | None, **more: object) -> None:
        """Without a picture, the browser keeps the last one, paled."""
        self.picture = picture
        self.scene = {
            "svg": picture.svg() if picture else "",
            "values": [getattr(control, _setting(control)) for control in self._controls],
            "ticket": self._ticket,
            **more,
        }

    def _describe(self, _: object = None) -> None:
        self.inputs = [_described(control) for control in self._controls]

    def _changed(self, _: object) -> None:
        if not self._moving:
            self._unsent.close()
            self._redraw()

    def _move(self, values: Mapping[str, Any], ticket: object = None) -> None:
        self._moving, self._ticket = True, ticket
        try:
            for index, value in values.items():
                control = self._controls[int(index)]
                self._unsent.enter_context(control.hold_sync())
                setattr(control, _setting(control), value)
        finally:  # even if a user's own observer fails, or the browser would wait
            self._moving = False
            self._redraw()


class Grip(widgets.IntSlider):
    """A control that is dragged on the picture. Its value is an index into its `readings`."""

    def __init__(self, description: str, readings: list[str], value: int, **more: Any) -> None:
        super().__init__(value, 0, len(readings) - 1, description=description)
        self.details = {"readings": readings, **more}


def _setting(control: Any) -> str:
    """A choice may be any object, so the browser knows it by its index."""
    return "index" if isinstance(control, widgets.Dropdown) else "value"


def _described(control: Any) -> dict[str, Any]:
    common = {
        "label": control.description,
        "hidden": control.layout.display == "none",
        "disabled": control.disabled,
    }
    if isinstance(control, Grip):
        return common | {"kind": "grip", **control.details}
    if isinstance(control, widgets.Checkbox):
        return common | {"kind": "checkbox"}
    if isinstance(control, widgets.Dropdown):
        labels = control.get_state("_options_labels")["_options_labels"]
        return common | {"kind": "select", "options": list(labels)}
    return common | {"kind": "range", "min": control.min, "max": control.max, "step": control.step}
