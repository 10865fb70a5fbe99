"""The line between what users hold and what we may change."""

from typing import Generic, TypeVar

Core = TypeVar("Core")


class Handle(Generic[Core]):
    """An object that users hold. Its public names are released; its core is ours to change."""

    _core: Core


def core_of(handle: Handle[Core]) -> Core:
    """The one way for the package to get at what is behind a user's object."""
    return handle._core  # noqa: SLF001
