"""A student's answers, drawings and steps, kept in one file beside the notebooks."""

import hashlib
import json
import os
from collections.abc import Mapping
from itertools import count
from pathlib import Path
from typing import Any

from beamlab.facade.files import create, overwrite

NAME = "beamlab-answers.json"
FORMAT = 1
NOT_KEPT = "Your answers are checked as usual, but they will be gone when the notebook is closed."


class _Newer(Exception):
    """The file is from a later release."""


class Progress:
    """What is stored about one problem. A file that cannot be used leaves a `remark`, never an error.

    Only the widgets' own events call `put`, so a notebook that is merely run writes nothing.
    """

    def __init__(self, problem: object) -> None:
        """The problem's `repr` is the code that rebuilds it, and so is the same on every day."""
        self._key = hashlib.sha256(repr(problem).encode("utf-8", "replace")).hexdigest()[:24]
        self.remark = ""
        self._own: dict[str, Any] = {}
        self._path: Path | None = None
        if "NBGRADER_EXECUTION" in os.environ:  # it runs other people's notebooks
            return
        try:
            self._path = Path.cwd() / NAME
        except OSError as error:
            self._failed(error)
        self.reload()

    def reload(self) -> None:
        """Takes in what other notebooks have stored since. Not after a failure, which would lose work."""
        if self._path is None or self.remark:
            return
        try:
            self._own |= self._problems().get(self._key, {})
        except ValueError:
            self.remark = f"{NAME} is damaged, so your earlier answers cannot be shown."
        except (OSError, _Newer) as error:
            self._failed(error)

    def _problems(self) -> dict[str, dict[str, Any]]:
        """Raises ValueError if the file is damaged."""
        assert self._path is not None
        try:
            stored = json.loads(self._path.read_text(encoding="utf-8-sig"))
        except FileNotFoundError:
            return {}
        except RecursionError:
            raise ValueError(NAME) from None
        match stored:
            case {"format": int(version)} if version > FORMAT:
                raise _Newer
            case {"format": 1, "problems": dict(problems)}:
                if all(isinstance(answers, dict) for answers in problems.values()):
                    return problems
        raise ValueError(NAME)

    def _failed(self, error: Exception) -> None:
        cause = "was written by a newer beamlab, and is left as it is"
        if isinstance(error, OSError):
            cause = f"cannot be used ({error.strerror or 'no access'})"
        self.remark = f"{NAME} {cause}. {NOT_KEPT}"

    def get(self, key: str) -> Any:
        return self._own.get(key)

    def put(self, key: str, value: object) -> None:
        self.update({key: value})

    def update(self, values: Mapping[str, object]) -> None:
        """None forgets a key. The file is read again first, since other notebooks share it."""
        if all(self._own.get(key) == value for key, value in values.items()):
            return
        self._own = _merged(self._own, values)
        if self._path is None:
            return
        try:
            if self._path.exists() and not os.access(self._path, os.W_OK):
                raise PermissionError(0, "it is read-only")  # a move would replace it all the same
            problems = self._mended()
            problems[self._key] = _merged(problems.get(self._key, {}), values)
            text = json.dumps({"format": FORMAT, "problems": problems}, indent=1)
            overwrite(self._path, text.encode())
        except (OSError, _Newer) as error:
            self._failed(error)

    def _mended(self) -> dict[str, dict[str, Any]]:
        """A damaged file is set aside, for whatever can be saved from it by hand."""
        assert self._path is not None
        try:
            return self._problems()
        except ValueError:
            names = (self._path.with_name(f"{NAME}.broken-{i}") for i in count(1))
            kept = next(path for path in names if not os.path.lexists(path))
            create(kept, self._path.read_bytes())
            self.remark = f"{NAME} was damaged. It is kept as {kept.name}, and a new one is begun."
            return {}


def _merged(stored: Mapping[str, Any], values: Mapping[str, object]) -> dict[str, Any]:
    return {key: value for key, value in {**stored, **values}.items() if value is not None}
