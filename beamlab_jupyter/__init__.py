"""The Jupyter server extension: notebooks keep still pictures, and sliders get a prompt socket.

It stands outside the package, whose import would load SymPy into the server.
"""

import inspect
from collections.abc import Callable, Iterator
from functools import wraps
from typing import Any

VIEW = "application/vnd.jupyter.widget-view+json"
MARK = {"beamlab": {"still": True}}  # in the metadata of an output that can do without its widget
STILL = "This is a still picture. Run its cell to wake it."
# Release 0.1.0 set no mark, so its outputs are known by their plain text.
UNMARKED = [
    f"{name}: run this cell to use it."
    for name in ("Exercise", "Explorer", "Game", "Reveal", "SectionExplorer")
]


def keep_stills(notebook: Any) -> None:
    """Drops the widget from each of our outputs: without its kernel, it would show an error."""
    for outputs in _outputs(notebook):
        for output in list(outputs):
            match output:
                case {"data": dict(data), "metadata": {"beamlab": {"still": True}}}:
                    data.pop(VIEW, None)
                case {"data": {"text/plain": [text] | text} as data} if text in UNMARKED:
                    if data.pop(VIEW, None) and "image/png" in data:  # it has no such footnote
                        outputs.insert(outputs.index(output) + 1, _footnote())


def _footnote() -> Any:
    from nbformat.v4 import new_output  # the server has it loaded, and a kernel does not need it

    return new_output("display_data", {"text/plain": STILL})


def _outputs(notebook: Any) -> Iterator[list[Any]]:
    """Of each cell. A notebook that is not well formed is the server's to report."""
    match notebook:
        case {"cells": list(cells)}:
            for cell in cells:
                match cell:
                    case {"outputs": list(outputs)}:
                        yield outputs


def _stilled(model: Any, **_: object) -> Any:
    if model.get("type") == "notebook":
        keep_stills(model.get("content"))
    return model


def _opening(get: Callable[..., Any]) -> Callable[..., Any]:
    """The server has no hook for opening. The file itself changes only when the user saves it."""

    @wraps(get)
    async def awaited(*arguments: object, **keywords: object) -> Any:
        return _stilled(await get(*arguments, **keywords))

    @wraps(get)
    def called(*arguments: object, **keywords: object) -> Any:
        model = get(*arguments, **keywords)
        return model if inspect.isawaitable(model) else _stilled(model)

    return awaited if inspect.iscoroutinefunction(get) else called


def _prompt(connection: Any) -> type:
    """Nagle's algorithm would hold a picture back for up to 40 ms, behind the kernel's status."""

    class PromptConnection(connection):
        def connect(self) -> Any:
            self.websocket_handler.set_nodelay(True)
            return super().connect()

    return PromptConnection


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    contents, settings = server.contents_manager, server.web_app.settings
    contents.register_pre_save_hook(_stilled)  # beside the user's own
    contents.get = _opening(contents.get)
    name = "kernel_websocket_connection_class"
    settings[name] = _prompt(settings[name])
