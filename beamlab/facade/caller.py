"""What the user's own line says, so that advice can repeat its names and values.

The compiled line is read, since a console keeps no source. Where it is not plain enough to
read, the advice falls back on examples.
"""

import dis
import inspect
import sys
from collections.abc import Iterator
from itertools import takewhile
from types import FrameType

_CONSTANTS = ("LOAD_CONST", "LOAD_SMALL_INT")
_VARIABLES = ("LOAD_NAME", "LOAD_GLOBAL", "LOAD_FAST", "LOAD_FAST_BORROW", "LOAD_DEREF")
_CALLS = ("PRECALL", "CALL")


def _frames() -> Iterator[FrameType]:
    """Those outside this package, innermost first."""
    frame = inspect.currentframe()
    while frame:
        if str(frame.f_globals.get("__name__")).partition(".")[0] != "beamlab":
            yield frame
        frame = frame.f_back


def _around_now(name: str) -> tuple[list[dis.Instruction], list[dis.Instruction]]:
    """The user's instructions up to the one that is running, and those after it.

    There are none if the code never spells the `name`, as under `hasattr`.
    """
    frame = next(_frames(), None)
    if frame is None or name not in frame.f_code.co_names:
        return [], []
    every = [i for i in dis.get_instructions(frame.f_code) if i.opname != "EXTENDED_ARG"]
    done = [i for i in every if i.offset <= frame.f_lasti]
    return done, every[len(done) :]


def variable_for(value: object) -> str | None:
    for frame in _frames():
        for name, held in list(frame.f_locals.items()):
            if held is value and str(name).isidentifier() and not name.startswith("_"):
                return name
    return None


def typed_arguments(method: str) -> list[str]:
    """Those of the method that is being looked up, if they are all constants or variables."""
    done, coming = _around_now(method)
    if not done or done[-1].argval != method or not _loads_a_method(done[-1]):
        return []
    loads = list(takewhile(lambda i: i.opname in _CONSTANTS + _VARIABLES, coming))
    if coming[len(loads)].opname not in _CALLS:
        return []
    return [repr(i.argval) if i.opname in _CONSTANTS else i.argval for i in loads]


def _loads_a_method(instruction: dis.Instruction) -> bool:
    if sys.version_info < (3, 12):
        return instruction.opname == "LOAD_METHOD"
    return instruction.opname == "LOAD_ATTR" and (instruction.arg or 0) % 2 == 1


def names_being_imported(name: str) -> tuple[str, ...]:
    """All those of the running `from ... import` line that asks for `name`; none if the line is anything else."""
    done, _ = _around_now(name)
    if not done or done[-1].opname != "IMPORT_FROM":
        return ()
    return next(i.argval for i in reversed(done) if i.opname == "LOAD_CONST")
