"""A classroom call whose arguments do not fit is answered with one that does."""

import inspect
from collections.abc import Callable, Collection
from difflib import get_close_matches
from functools import wraps
from types import MethodType
from typing import ParamSpec, TypeVar

from beamlab.facade.caller import variable_for
from beamlab.facade.mending import LIKENESS, WrongCall, advised
from beamlab.model.errors import BeamlabError

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")


def called_as(
    example: str,
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result]]:
    """In place of Python's TypeError, which shows no call that would work."""

    def guard(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
        signature = inspect.signature(function)

        @wraps(function)
        def guarded(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Result:
            try:
                signature.bind(*arguments, **keywords)
            except TypeError as misfit:
                fault = f"{example.partition('(')[0]}() cannot be called so: {misfit}."
                for word in keywords.keys() - signature.parameters.keys():
                    for near in get_close_matches(word, signature.parameters, 1, LIKENESS):
                        fault += f" For {word}=, use {near}=."
                raise WrongCall(advised(fault, example)) from None
            return function(*arguments, **keywords)

        vars(guarded)["example"] = example  # for where the brackets are forgotten
        return guarded

    return guard


def require_word(given: object, name: str, words: Collection[str], line: str) -> None:
    """`line` is the mended call, with ... in the word's place."""
    if isinstance(given, str) and given in words:
        return
    typed = str(given).strip().lower()
    begun = [word for word in words if typed and word.startswith(typed)]
    meant = begun or get_close_matches(typed, words, 1, LIKENESS) or words
    fault = f"{name}={given!r} must be one of {', '.join(map(repr, words))}."
    before, _, after = line.rpartition("...")
    raise BeamlabError(advised(fault, *(f"{before}{word!r}{after}" for word in meant)))


def refuse_uncalled(given: object, call: str) -> None:
    """For a method that is passed without its brackets, as in reveal(solution.steps)."""
    if isinstance(given, MethodType):
        owner = variable_for(given.__self__) or type(given.__self__).__name__.lower()
        line = f"{call}({owner}.{given.__name__}())"
        raise BeamlabError(advised(f"{given.__name__} needs its round brackets.", line))
