"""Small results and collections of them, typeset in a notebook and readable in a console."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any, NoReturn, TypeVar

import sympy

from beamlab.explain import render
from beamlab.explain.plain import printable
from beamlab.explain.steps import Block
from beamlab.facade.mending import UnknownKey, UnknownName, WrongCall, advised
from beamlab.facade.public import source_of
from beamlab.model.source import code

if TYPE_CHECKING:
    from IPython.lib.pretty import RepresentationPrinter

Key = TypeVar("Key")
Item = TypeVar("Item")
LONGEST_DENOMINATOR = 10**9  # past this, a fraction says less to a reader than its decimal


def plain_remarks(remarks: Iterable[str]) -> list[str]:
    return [f"Remark: {remark}" for remark in remarks]


def markdown_remarks(remarks: Iterable[str]) -> list[str]:
    return [f"**Remark.** {render.literal(remark)}" for remark in remarks]


def with_remarks(text: str, remarks: Iterable[str]) -> str:
    """For a console."""
    return printable("\n".join([text, *plain_remarks(remarks)]))


class Showing:
    """What a result shows. Nothing is worked out until it is looked at."""

    def __init__(
        self, blocks: Callable[[], Sequence[Block]], remarks: Callable[[], Sequence[str]]
    ) -> None:
        self._blocks = blocks
        self._remarks = remarks

    @cached_property
    def remarks(self) -> Sequence[str]:
        return self._remarks()

    def markdown(self) -> str:
        blocks = [render.markdown_block(block, render.embedded) for block in self._blocks()]
        return "\n\n".join([*blocks, *markdown_remarks(self.remarks)])

    def plain(self) -> str:
        blocks = [render.plain_block(block).replace("\u2003", " ") for block in self._blocks()]
        return "\n".join([*blocks, *plain_remarks(self.remarks)])

    def __reduce__(self) -> tuple[Any, ...]:
        return StoredView, (self.markdown(), self.plain(), self.remarks)


class StoredView(Showing):
    """A view after pickling: its finished texts."""

    def __init__(self, markdown: str, plain: str, remarks: Sequence[str]) -> None:
        self._markdown = markdown
        self._plain = plain
        self.remarks = remarks

    def markdown(self) -> str:
        return self._markdown

    def plain(self) -> str:
        return self._plain


class Typeset:
    """Shows its view. One that a user has built or changed has none, and shows its bare values."""

    _view: Showing | None = None

    def _current_view(self) -> Showing | None:
        return self._view

    def _bare(self) -> str:
        raise NotImplementedError

    @property
    def remarks(self) -> list[str]:
        """What was noticed about this result. It is shown with it."""
        return list(self._view.remarks) if self._view else []

    def _prints_as_code(self) -> bool:
        return False

    def _plain(self) -> str:
        view = self._current_view()
        return printable(view.plain()) if view else self._bare()

    def __repr__(self) -> str:
        # Not to be overridden: IPython would then pass over _repr_pretty_.
        return self._bare() if self._prints_as_code() else self._plain()

    def __str__(self) -> str:
        return with_remarks(self._bare(), self.remarks) if self._prints_as_code() else self._plain()

    def _repr_markdown_(self) -> str | None:
        view = self._current_view()
        return view.markdown() if view else None

    def _repr_pretty_(self, printer: RepresentationPrinter, cycle: bool) -> None:
        printer.text(self._plain())

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name != "_origin"}


def _readable(value: object) -> object:
    """With decimals in place of very long fractions."""
    if not isinstance(value, sympy.Expr):
        return value
    long = (n for n in value.atoms(sympy.Rational) if n.q > LONGEST_DENOMINATOR)
    return value.xreplace({n: n.evalf(10) for n in long})


class _Collection(Typeset):
    """A list or a dict that `owner` gave, when asked with the source text `asked`."""

    _owner: object = None
    _asked = ""
    _shown: object = None  # the contents that the view is of

    def _contents(self) -> list[object]:
        raise NotImplementedError

    def _know(self, view: Showing | None, owner: object, asked: str) -> None:
        self._view = view
        self._owner = owner
        self._asked = asked
        self._shown = self._contents()

    def _current_view(self) -> Showing | None:
        return self._view if self._shown == self._contents() else None

    def _source(self) -> str:
        if self._owner is None:
            return self._asked
        return f"{source_of(self._owner)}.{self._asked}"

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_owner": None}

    def __call__(self, *keys: object) -> NoReturn:
        line = self._source() + "".join(f"[{code(key)}]" for key in keys[:1])
        raise WrongCall(advised(f"{self._asked} takes no round brackets after it.", line))

    def _item_with(self, name: str) -> str | None:
        """The index of an item that has this attribute."""
        raise NotImplementedError

    if not TYPE_CHECKING:  # or a type checker would accept every name

        def __getattr__(self, name: str) -> object:
            index = None if name.startswith("_") else self._item_with(name)
            if index is None:
                return object.__getattribute__(self, name)  # for Python's own error
            fault = f"{self._asked} holds several results; take one of them."
            raise UnknownName(advised(fault, f"{self._source()}[{index}].{name}"))


class Listing(_Collection, list[Item]):
    """A list of results."""

    def __init__(
        self,
        items: Iterable[Item] = (),
        view: Showing | None = None,
        owner: object = None,
        asked: str = "",
    ) -> None:
        list.__init__(self, items)
        self._know(view, owner, asked)

    def _contents(self) -> list[object]:
        return list(self)

    def _bare(self) -> str:
        return repr([*map(_readable, self)])

    def _prints_as_code(self) -> bool:
        return not self

    def _item_with(self, name: str) -> str | None:
        return "0" if self and hasattr(self[0], name) else None


class Lookup(_Collection, dict[Key, Item]):
    """A dict of results."""

    def __init__(
        self,
        items: Mapping[Key, Item] | Iterable[tuple[Key, Item]] = (),
        view: Showing | None = None,
        owner: object = None,
        asked: str = "",
    ) -> None:
        dict.__init__(self, items)
        self._know(view, owner, asked)

    def _contents(self) -> list[object]:
        return list(self.items())

    def _bare(self) -> str:
        return repr({key: _readable(value) for key, value in self.items()})

    def _item_with(self, name: str) -> str | None:
        return next((code(key) for key, item in self.items() if hasattr(item, name)), None)

    def __missing__(self, key: object) -> NoReturn:
        keys = ", ".join(map(code, self))
        raise UnknownKey(f"{self._asked} has no {code(key)}. Its keys are {keys or 'none'}.")


class _AsCode(Typeset):
    """Holds bare values, and so prints as the list or the dict that a program would expect."""

    def _prints_as_code(self) -> bool:
        return True


class ValueList(_AsCode, Listing[sympy.Expr]):
    """A list of SymPy values."""


class ValueLookup(_AsCode, Lookup[Key, sympy.Expr]):
    """A dict of SymPy values."""
