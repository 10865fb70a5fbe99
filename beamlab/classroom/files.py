"""Writes files so that each is whole or absent, even if the program is stopped or runs twice at once."""

import os
import secrets
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from beamlab.model.errors import BeamlabError


@contextmanager
def _draft(path: Path, content: bytes) -> Iterator[Path]:
    """The content in a hidden file beside its place, since only a move within a disk is atomic."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".beamlab-{secrets.token_hex(8)}.tmp")
    try:
        try:
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            error.filename = str(path)  # the draft's name would mean nothing to the user
            raise
        yield draft
    finally:
        if draft.exists():
            draft.unlink()


def _claim(draft: Path, path: Path) -> None:
    """Gives the draft its name, or raises FileExistsError."""
    try:
        os.link(draft, path)  # unlike a move, a link never replaces a file
    except OSError:  # the name is taken, or the disk has no links, like a USB stick
        if os.path.lexists(path):
            raise FileExistsError(path) from None
        os.replace(draft, path)


def create(path: Path, content: bytes) -> None:
    """Raises FileExistsError rather than replace anything."""
    with _draft(path, content) as draft:
        _claim(draft, path)


def overwrite(path: Path, content: bytes) -> None:
    path = path.resolve()  # a link stays a link
    with _draft(path, content) as draft:
        os.replace(draft, path)


def refuse_existing(paths: Iterable[Path], cure: str = "Choose another folder.") -> None:
    if taken := [str(path) for path in paths if os.path.lexists(path)]:
        raise BeamlabError(
            f"Nothing was written, because these exist already: {', '.join(taken)}. {cure}"
        )


def _encoded(content: str | bytes) -> bytes:
    return content.encode("utf-8", "replace") if isinstance(content, str) else content


def create_all(files: Mapping[Path, str | bytes]) -> None:
    """All of the files, or none if one exists or cannot be written."""
    refuse_existing(files)
    with ExitStack() as drafted, ExitStack() as undo:
        drafts = {
            path: drafted.enter_context(_draft(path, _encoded(text)))
            for path, text in files.items()
        }
        for path, draft in drafts.items():
            try:
                _claim(draft, path)
            except FileExistsError:  # another run was quicker
                refuse_existing([path])
                raise
            undo.callback(path.unlink)
        undo.pop_all()
