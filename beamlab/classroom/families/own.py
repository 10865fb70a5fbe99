"""An instructor's own family, from a Python file. Any fault in it is reported with its line."""

import runpy
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path

from beamlab.classroom.families.family import SI, Family, Problem
from beamlab.classroom.variants import Dice
from beamlab.model.errors import BeamlabError
from beamlab.model.measures import Units


class OwnFile:
    def __init__(self, path: Path) -> None:
        self.path = path
        with self._reporting():
            names = runpy.run_path(str(path))
        families = {id(value): name for name, value in names.items() if isinstance(value, Family)}
        if len(families) != 1:
            found = f"has {' and '.join(families.values())}" if families else "has none"
            raise BeamlabError(
                f"{path.name} must give a name to one Family, as in problem = Family(...). It {found}."
            )
        (name,) = families.values()
        self.family: Family = names[name]

    def draw(self, dice: Dice, units: Units = SI) -> Problem:
        with self._reporting():
            return self.family.draw(dice, units)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # it is the instructor's code, so anything may happen
            words = (
                str(error)
                if isinstance(error, BeamlabError)
                else f"{type(error).__name__}: {error}"
            )
            line = self._line_of(error)
            if isinstance(error, SyntaxError):
                line, words = error.lineno, f"{error.msg}."
            place = f"{self.path.name}, line {line}" if line else self.path.name
            raise BeamlabError(f"{place}: {words}") from None

    def _line_of(self, error: BaseException | None) -> int | None:
        """The innermost one that is in this file."""
        if error is None:
            return None
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == str(self.path)]
        return lines[-1] if lines else self._line_of(error.__cause__)


@lru_cache(maxsize=8)
def _loaded(path: Path, content: bytes) -> OwnFile:
    return OwnFile(path)


def own_file(path: Path) -> OwnFile:
    """It is run again only when it has changed."""
    try:
        content = path.read_bytes()
    except OSError as error:
        raise BeamlabError(f"{path} cannot be read: {error.strerror}.") from None
    return _loaded(path.resolve(), content)
