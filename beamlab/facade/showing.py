"""How results show themselves in a notebook, and the derivation that users get."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from beamlab.draw.picture import Picture
from beamlab.explain import render
from beamlab.explain.formula import Equation
from beamlab.explain.steps import Figure, Step
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import Handle, core_of

if TYPE_CHECKING:
    import matplotlib.figure


class Drawn:
    """Shows its picture in a notebook."""

    def _picture(self) -> Picture:
        raise NotImplementedError

    def plot(self) -> matplotlib.figure.Figure:
        return self._picture().figure()

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return self._picture()._repr_mimebundle_()


def picture_of(drawn: Drawn, **options: Any) -> Picture:
    return drawn._picture(**options)  # noqa: SLF001


class Steps(Handle[list[Step]]):
    """A derivation. `steps[0]` and `steps[:3]` are derivations too."""

    def __init__(self, steps: Iterable[Step], title: str = "Solution") -> None:
        self._core = list(steps)
        self._title = title

    def __len__(self) -> int:
        return len(self._core)

    def __getitem__(self, index: int | slice) -> Steps:
        return Steps(
            self._core[index] if isinstance(index, slice) else [self._core[index]], self._title
        )

    def __iter__(self) -> Iterator[Steps]:
        return (self[i] for i in range(len(self)))

    def __add__(self, other: Steps) -> Steps:
        return Steps(self._core + core_of(other), self._title)

    @property
    def titles(self) -> list[str]:
        return [render.prose(step.title) for step in self._core]

    @property
    def _equations(self) -> list[Equation]:
        return [equation for step in self._core for equation in step.equations]

    def markdown(self, pictures: bool = True) -> str:
        """One self-contained text, with formulas between dollar signs."""
        return render.markdown(self._core, render.embedded if pictures else None)

    def html(self, title: str | None = None) -> str:
        """One page that opens offline and prints well."""
        title = self._title if title is None else str(title)
        return render.page(title, f"<h1>{escape(title)}</h1>\n{render.html(self._core)}")

    def save(self, path: str | os.PathLike[str], overwrite: bool = False) -> Path:
        """Writes a .html or a .md file."""
        path = Path(path)
        if path.suffix.lower() not in (".html", ".htm", ".md"):
            raise BeamlabError(f"{path.name} must end in .html or .md, which picks the format.")
        text = self.markdown() if path.suffix.lower() == ".md" else self.html()
        try:
            with path.open("w" if overwrite else "x", encoding="utf-8") as file:
                file.write(text)
        except FileExistsError:
            raise BeamlabError(
                f"{path} exists already. Choose another name, or pass overwrite=True."
            ) from None
        except OSError as error:
            raise BeamlabError(f"{path} cannot be written: {error.strerror}.") from None
        return path

    def __repr__(self) -> str:
        return self.markdown(pictures=False)

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def _ipython_display_(self) -> None:
        # Pictures are outputs of their own: GitHub shows those, and nbval does not compare them.
        from IPython.display import display, publish_display_data

        waiting: list[str] = []

        def flush() -> None:
            if waiting:
                publish_display_data({"text/markdown": "\n\n".join(waiting), "text/plain": "Steps"})
                waiting.clear()

        for step in self._core:
            waiting.append(render.heading(step))
            for block in step.blocks:
                if isinstance(block, Figure):
                    flush()
                    display(block.picture)
                else:
                    waiting.append(render.markdown_block(block, render.embedded))
        flush()


def math(*lines: Equation | str) -> str:
    """Equations as the Markdown of a small result."""
    return ",\u2003".join(map(render.prose, lines))
