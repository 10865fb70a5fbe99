"""How results show themselves in a notebook, and the derivation that users get."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from beamlab.draw.picture import Picture, footnoted
from beamlab.draw.writing import clean
from beamlab.explain import documents, render
from beamlab.explain.formula import Equation
from beamlab.explain.plain import printable
from beamlab.explain.steps import Figure, Step, continued
from beamlab.facade.files import create_all, refuse_existing
from beamlab.facade.public import Public
from beamlab.facade.views import markdown_remarks, plain_remarks
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import Handle, core_of

if TYPE_CHECKING:
    import matplotlib.figure

_CURE = "Choose another name, or pass overwrite=True."


def _write(path: Path, document: bytes, pictures: Mapping[str, bytes], overwrite: bool) -> None:
    """The pictures are named from the document's folder. One that is there already is kept."""
    files = {path: document}
    try:
        for name, png in pictures.items():
            picture = path.parent / name
            if not picture.is_file() or picture.read_bytes() != png:
                files[picture] = png
        if not overwrite:
            refuse_existing(files, _CURE)
        create_all(files, replacing=[file for file in files if overwrite and file.exists()])
    except OSError as error:
        place = "" if error.filename in (None, str(path)) else f" ({error.filename})"
        raise BeamlabError(f"{path} cannot be written: {error.strerror}{place}.") from None


class Drawn(Public):
    """Shows its picture in a notebook."""

    def _picture(self) -> Picture:
        raise NotImplementedError

    def plot(self) -> matplotlib.figure.Figure:
        """The picture as a matplotlib figure, to save or to add to.

        >>> from beamlab import Beam, Pin, Roller
        >>> len(Beam(6, Pin(0), Roller(6)).plot().axes)
        1
        """
        return self._picture().figure()

    def _repr_mimebundle_(self, **_: object) -> tuple[dict[str, Any], dict[str, Any]]:
        return self._picture()._repr_mimebundle_()


def picture_of(drawn: Drawn, **options: Any) -> Picture:
    return drawn._picture(**options)  # noqa: SLF001


def remarked(picture: Picture, remarks: Sequence[str]) -> Picture:
    """With the remarks under it, and in its alternative text."""
    return described(footnoted(picture, [*map(clean, remarks)]), remarks)


def described(picture: Picture, remarks: Sequence[str]) -> Picture:
    return replace(picture, alt=" ".join([picture.alt, *plain_remarks(remarks)]))


class Steps(Handle[list[Step]], Public):
    """A derivation. `steps[0]` and `steps[:3]` are derivations too."""

    def __init__(
        self, steps: Iterable[Step], title: str = "Solution", remarks: Iterable[str] = ()
    ) -> None:
        self._core = list(steps)
        self._title = title
        self.remarks: list[str] = list(dict.fromkeys(remarks))

    def __len__(self) -> int:
        return len(self._core)

    def __getitem__(self, index: int | slice) -> Steps:
        steps = self._core[index] if isinstance(index, slice) else [self._core[index]]
        closing = bool(steps) and steps[-1] is self._core[-1]  # remarks follow the last step
        return Steps(steps, self._title, self.remarks if closing else ())

    def __iter__(self) -> Iterator[Steps]:
        return (self[i] for i in range(len(self)))

    def __add__(self, other: Steps) -> Steps:
        return Steps(
            continued(self._core, core_of(other)), self._title, self.remarks + other.remarks
        )

    @property
    def titles(self) -> list[str]:
        return [render.prose(step.title) for step in self._core]

    @property
    def _equations(self) -> list[Equation]:
        return [equation for step in self._core for equation in step.equations]

    def markdown(self, pictures: bool = True) -> str:
        """One self-contained text, with formulas between dollar signs.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> solution.steps().markdown(pictures=False).splitlines()[0]
        '#### The problem'
        """
        working = render.markdown(self._core, render.embedded if pictures else None)
        return working + "".join(f"\n{remark}\n" for remark in markdown_remarks(self.remarks))

    def html(self, title: str | None = None) -> str:
        """One page that opens offline and prints well.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> "<h1>Problem 1</h1>" in solution.steps().html("Problem 1")
        True
        """
        title = self._title if title is None else str(title)
        remarks = [f"<p><b>Remark.</b> {escape(clean(remark))}</p>" for remark in self.remarks]
        body = [f"<h1>{escape(title)}</h1>", render.html(self._core), *remarks]
        return render.page(title, "\n".join(body))

    def save(self, path: str | os.PathLike[str], overwrite: bool = False) -> Path:
        """Writes a .html, .md, .pdf, .docx or .tex file. One that exists is replaced only with `overwrite`.

        The last three need the extra `documents`. LaTeX's pictures go in a folder beside it.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> from tempfile import TemporaryDirectory
        >>> solution = Beam(6, Pin(0), Roller(6), Force(2, down=18)).solve()
        >>> with TemporaryDirectory() as folder:
        ...     solution.steps().save(f"{folder}/working.html").name
        'working.html'
        """
        path = Path(path)
        format = path.suffix.lower().removeprefix(".")
        if format not in (*documents.FORMATS, "htm", "md"):
            raise BeamlabError(
                f"{path.name} must end in .html, .md, .pdf, .docx or .tex, which picks the format."
            )
        if not path.parent.is_dir():
            raise BeamlabError(f"{path} cannot be written: there is no folder {path.parent}.")
        if not overwrite:
            refuse_existing([path], _CURE)
        if format in ("html", "htm", "md"):
            text = self.markdown() if format == "md" else self.html()
            _write(path, text.encode(), {}, overwrite)
            return path
        remarks = [f"Remark. {clean(remark).replace('$', '＄')}" for remark in self.remarks]
        section = documents.section(self._title, [*self._core, Step("", remarks)], format)
        files = documents.document(path.stem, self._title, [section], format)
        _write(path, files.pop(f"{path.stem}.{format}"), files, overwrite)
        return path

    def __repr__(self) -> str:
        remarks = "".join(f"\n{remark}\n" for remark in plain_remarks(self.remarks))
        return printable(render.plain(self._core) + remarks)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_origin"}

    def _repr_markdown_(self) -> str:
        return self.markdown()

    def _ipython_display_(self) -> None:
        # Pictures are outputs of their own: GitHub shows those, and nbval does not compare them.
        from IPython.display import display, publish_display_data

        typeset: list[str] = []
        plain: list[str] = []

        def flush() -> None:
            if typeset:
                texts = {"text/markdown": "\n\n".join(typeset), "text/plain": "\n".join(plain)}
                publish_display_data(texts)
                typeset.clear()
                plain.clear()

        for step in self._core:
            typeset.append(render.heading(step))
            if plain:
                plain.append("")
            plain.append(render.plain([Step(step.title, [])]).rstrip())
            for block in step.blocks:
                if isinstance(block, Figure):
                    flush()
                    display(block.picture)
                else:
                    typeset.append(render.markdown_block(block, render.embedded))
                    plain.append(render.plain_block(block))
        typeset += markdown_remarks(self.remarks)
        plain += plain_remarks(self.remarks)
        flush()
