"""Writing a document's files: all of them or none, and over no file without leave."""

import errno
import os
import shutil
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from uuid import uuid4

from beamlab.model.errors import BeamlabError


def refuse_existing(path: Path) -> None:
    if os.path.lexists(path):
        raise BeamlabError(f"{path} exists already. Choose another name, or pass overwrite=True.")


def write_all(path: Path, data: bytes, pictures: Mapping[str, bytes], overwrite: bool) -> None:
    """The pictures are named from the document's folder. One that is there already is kept."""
    try:
        with ExitStack() as undo:
            replacements = [_write(path, data, overwrite, undo)]
            for name, png in pictures.items():
                picture = path.parent / name
                if not picture.parent.is_dir():
                    picture.parent.mkdir()
                    undo.callback(picture.parent.rmdir)
                if not picture.is_file() or picture.read_bytes() != png:
                    replacements.append(_write(picture, png, overwrite, undo))
            for draft, old in reversed([pair for pair in replacements if pair]):
                draft.replace(old)
            undo.pop_all()
    except OSError as error:
        place = "" if error.filename in (None, str(path)) else f" ({error.filename})"
        raise BeamlabError(f"{path} cannot be written: {error.strerror}{place}.") from None


def _write(path: Path, data: bytes, overwrite: bool, undo: ExitStack) -> tuple[Path, Path] | None:
    """A file that exists is left as it is for now: this gives a draft, and the file to replace."""
    if not overwrite:
        refuse_existing(path)
    if path.is_symlink():
        path = path.resolve()
    if not path.exists():
        _create(path, data, undo)
        return None
    if not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    draft = path.with_name(f".{uuid4().hex}.part")
    _create(draft, data, undo)
    shutil.copymode(path, draft)
    return draft, path


def _create(path: Path, data: bytes, undo: ExitStack) -> None:
    with path.open("xb") as file:
        undo.callback(path.unlink, missing_ok=True)
        file.write(data)
