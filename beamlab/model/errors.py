"""The refusals. Each message names the cause and what to change."""


class BeamlabError(ValueError):
    """Input that beamlab cannot accept."""

    def _render_traceback_(self) -> list[str]:
        # IPython's hook: a student needs the message, not our call stack.
        return [f"{type(self).__name__}: {self}"]


class UnstableError(BeamlabError):
    """The structure, or a part of it, can move without deforming."""


class UndecidedError(BeamlabError):
    """The answer depends on the values of the symbols."""
