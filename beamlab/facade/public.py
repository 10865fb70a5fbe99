"""What every object that users hold has in common: a wrong line gets the mended line."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator
from types import FunctionType, MethodType
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn, SupportsIndex

from beamlab.facade import caller, guesses, mending
from beamlab.facade.mending import UnknownName, WrongCall, advised, mended_call, written_call
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import Handle, core_of
from beamlab.model.source import code
from beamlab.model.structure import Structure

MOST_DECIMALS = 999  # a larger number after a comma is a stiffness, not the end of a place


class Origin(NamedTuple):
    """The call that gave a result."""

    owner: object
    method: str
    arguments: tuple[object, ...]
    keywords: dict[str, object]

    def repeat(self) -> object:
        return getattr(self.owner, self.method)(*self.arguments, **self.keywords)


def set_origin(result: object, origin: Origin) -> None:
    vars(result)["_origin"] = origin  # past a frozen dataclass's guard


def source_of(held: object) -> str:
    """The user's variable for an object, or else the call that gave it, or else a word for it."""
    if name := caller.variable_for(held):
        return name
    origin = vars(held).get("_origin")
    if origin is None or origin.method.startswith("_"):
        return guesses.KINDS[mending.kind_of(type(held))][0]
    call = written_call(origin.method, *_as_text(origin.arguments, origin.keywords))
    return f"{source_of(origin.owner)}.{call}"


def _as_text(
    arguments: tuple[object, ...], keywords: dict[str, object]
) -> tuple[list[str], dict[str, str]]:
    return [*map(code, arguments)], {word: code(value) for word, value in keywords.items()}


def _structure_of(held: object) -> Structure | None:
    if isinstance(held, Structure):
        return held
    if isinstance(held, Handle) and "_core" in vars(held):
        return getattr(core_of(held), "structure", None)
    return None


def _kept(argument: object) -> object:
    """Safe from what the user does to a list or a dict afterwards."""
    if isinstance(argument, dict):
        return dict(argument)
    return list(argument) if isinstance(argument, list | Iterator) else argument


class Bound:
    """A bound method that says what to type if its brackets are forgotten or its arguments do not fit."""

    def __init__(self, function: FunctionType, owner: object) -> None:
        self.__func__ = function
        self.__self__ = owner
        self.__doc__ = function.__doc__
        self.__module__ = function.__module__

    # help(), inspect and editors then treat it as the method that it stands for.
    __class__ = property(lambda _: MethodType)

    def __call__(self, /, *arguments: object, **keywords: object) -> object:
        arguments = tuple(map(_kept, arguments))
        keywords = {word: _kept(value) for word, value in keywords.items()}
        try:
            result = self.__func__(self.__self__, *arguments, **keywords)
        except (TypeError, BeamlabError) as error:
            if better := self._explained(error, arguments, keywords):
                raise better from None
            raise
        if isinstance(result, Public):
            set_origin(result, Origin(self.__self__, self.__func__.__name__, arguments, keywords))
        return result

    def _explained(
        self, error: Exception, arguments: tuple[object, ...], keywords: dict[str, object]
    ) -> Exception | None:
        function, owner = self.__func__, self.__self__
        signature = inspect.signature(function)
        texts, named = _as_text(arguments, keywords)
        if _has_decimal_comma(list(signature.parameters)[1:], arguments):
            line = self._line([f"{texts[0]}.{texts[1]}", *texts[2:]], named)
            fault = f"Python reads {texts[0]},{texts[1]} as two values. A decimal needs a point."
            return WrongCall(advised(fault, line))
        try:
            signature.bind(owner, *arguments, **keywords)
        except TypeError as misfit:
            fault = f"{function.__name__}() cannot be called so: {misfit}."
        else:
            return None
        if isinstance(owner, Structure) and function.__name__ == "plot":
            shown = [text for text in (*texts, *named.values()) if text.startswith("'")]
            line = f"{source_of(owner)}.solve().{written_call('plot', shown, {})}"
            return WrongCall(advised("Diagrams belong to the solution.", line))
        if function.__name__ == "solve" and keywords.keys() & {"EI", "E", "I"}:
            stiffness = named.get("EI") or f"{named.get('E', 'E')} * {named.get('I', 'I')}"
            at = mending.places_on(_structure_of(owner))["at"]
            line = f"{source_of(owner)}.solve().displacement({at}, 'down', EI={stiffness})"
            return WrongCall(advised("EI goes to the structure, or to a displacement.", line))
        return WrongCall(advised(fault, self._line(texts, named)))

    def _line(self, arguments: list[str], keywords: dict[str, str]) -> str:
        call = mended_call(self.__func__, arguments, keywords, _structure_of(self.__self__))
        return f"{source_of(self.__self__)}.{call}"

    def _forgotten(self, arguments: list[str], tail: str = "") -> str:
        fault = f"{self.__func__.__name__} needs its round brackets."
        return advised(fault, self._line(arguments, {}) + tail)

    def __repr__(self) -> str:
        return self._forgotten([])

    def __getattr__(self, name: str) -> object:
        if name.startswith("_"):
            return getattr(self.__func__, name)
        tail = f".{name}"
        if typed := caller.typed_arguments(name):
            tail = f".{written_call(name, typed, {})}"
        elif self.__func__.__name__ == "solve":
            tail = _on_a_solution(name, _structure_of(self.__self__)) or tail
        raise UnknownName(self._forgotten([], tail))

    def __getitem__(self, key: object) -> NoReturn:
        _, *parameters = inspect.signature(self.__func__).parameters.values()
        if isinstance(key, str) or any(p.default is p.empty for p in parameters):
            keys = key if isinstance(key, tuple) else (key,)
            raise WrongCall(self._forgotten([*map(code, keys)]))
        raise WrongCall(self._forgotten([]))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, MethodType):
            return NotImplemented
        return self.__func__ is other.__func__ and self.__self__ is other.__self__

    def __hash__(self) -> int:
        return hash((self.__func__, id(self.__self__)))

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return getattr, (self.__self__, self.__func__.__name__)


def _on_a_solution(name: str, structure: Structure | None) -> str | None:
    advice = mending.looked_up(name, guesses.SOLUTION)
    places = mending.places_on(structure, caller.typed_arguments(name))
    return advice.lines[0].format(it="", **places) if advice else None


def _has_decimal_comma(parameters: list[str], arguments: tuple[object, ...]) -> bool:
    """A place given as two whole numbers, as in section(2,5)."""
    if parameters[:1] not in (["at"], ["z"]):
        return False
    match arguments:
        case (int(), int(decimals), *_):
            return 0 < decimals <= MOST_DECIMALS
    return False


class Method:
    """Gives the plain function to its class, and a `Bound` to an object."""

    def __init__(self, function: FunctionType) -> None:
        self.__wrapped__ = function
        self.__name__ = function.__name__
        self.__module__ = function.__module__
        self.__doc__ = function.__doc__

    def __get__(self, owner: object, kind: type | None = None) -> Callable[..., object]:
        return self.__wrapped__ if owner is None else Bound(self.__wrapped__, owner)


class Public:
    """An object that users hold. Its guessed names and misfitting calls get advice."""

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if not cls.__module__.startswith("beamlab."):
            return  # a user's own methods are not ours to advise on
        for name, value in list(vars(cls).items()):
            if isinstance(value, FunctionType) and not name.startswith("_"):
                setattr(cls, name, Method(value))

    if not TYPE_CHECKING:  # or a type checker would accept every name

        def __getattr__(self, name: str) -> object:
            if name.startswith("_") or hasattr(type(self), name):
                return object.__getattribute__(self, name)  # for Python's own error
            real = [known for known in dir(self) if not known.startswith("_")]
            typed = caller.typed_arguments(name)
            raise UnknownName(
                mending.for_unknown_name(
                    type(self), source_of(self), name, real, _structure_of(self), typed
                )
            )


class Repeatable(Public):
    """Pickled as the call that gave it, which is small and holds none of the solver's objects."""

    _origin: Origin

    def __reduce__(self) -> tuple[Any, ...]:
        return Origin.repeat, (self._origin,)


class Valued(Public):
    """Holds a number, and is easily mistaken for one."""

    _number = "value"

    def _not_a_number(self, *_: object) -> NoReturn:
        it = source_of(self)
        raise WrongCall(advised(f"{it} is more than a number.", f"{it}.{self._number}"))

    if not TYPE_CHECKING:
        __float__ = __round__ = __abs__ = __neg__ = _not_a_number
        __add__ = __radd__ = __sub__ = __rsub__ = _not_a_number
        __mul__ = __rmul__ = __truediv__ = __rtruediv__ = _not_a_number
        __lt__ = __le__ = __gt__ = __ge__ = _not_a_number

    def __format__(self, style: str) -> str:
        return self._not_a_number() if style else str(self)
