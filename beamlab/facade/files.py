"""Writes files so that each is whole or absent, even if the program is stopped or runs twice at once."""

import errno
import os
import secrets
import shutil
from collections.abc import Collection, Iterable, Iterator, Mapping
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
    except (OSError, AttributeError):  # the name is taken; or a USB stick or a browser has no links
        if os.path.lexists(path):
            raise FileExistsError(path) from None
        os.replace(draft, path)


def create(path: Path, content: bytes) -> None:
    """Raises FileExistsError rather than replace anything."""
    with _draft(path, content) as draft:
        _claim(draft, path)


def _place(path: Path) -> Path:
    """Where new content goes, so that a link stays a link."""
    return path.resolve() if path.is_symlink() else path


def overwrite(path: Path, content: bytes) -> None:
    with _draft(_place(path), content) as draft:
        os.replace(draft, _place(path))


def refuse_existing(paths: Iterable[Path], cure: str = "Choose another folder.") -> None:
    if taken := [str(path) for path in paths if os.path.lexists(path)]:
        which = f"these exist already: {', '.join(taken)}"
        if len(taken) == 1:
            which = f"{taken[0]} exists already"
        raise BeamlabError(f"Nothing was written, because {which}. {cure}")


def _encoded(content: str | bytes) -> bytes:
    return content.encode("utf-8", "replace") if isinstance(content, str) else content


def create_all(files: Mapping[Path, str | bytes], replacing: Collection[Path] = ()) -> None:
    """All of the files, or none if one cannot be written, or exists and is not in `replacing`."""
    new = [path for path in files if path not in replacing]
    refuse_existing(new)
    for path in replacing:
        if path.is_dir() or not os.access(path, os.W_OK):
            code = errno.EISDIR if path.is_dir() else errno.EACCES
            raise OSError(code, os.strerror(code), str(path))
    with ExitStack() as drafted, ExitStack() as undo:
        drafts = {
            path: drafted.enter_context(_draft(_place(path), _encoded(content)))
            for path, content in files.items()
        }
        for path in new:
            try:
                _claim(drafts[path], path)
            except FileExistsError:  # another run was quicker
                refuse_existing([path])
                raise
            undo.callback(path.unlink)
        for path in replacing:  # last, since this cannot be undone
            shutil.copymode(path, drafts[path])
            os.replace(drafts[path], _place(path))
        undo.pop_all()
