"""`explore`: a slider for each argument of a function that returns a structure."""

import inspect
import math
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from numbers import Real
from typing import Any, TypeAlias

import ipywidgets as widgets

from beamlab.classroom.advice import called_as
from beamlab.classroom.panes import Canvas, Pane
from beamlab.classroom.widgets import Interactive, noted, slider, warning, working
from beamlab.draw.picture import Picture
from beamlab.facade.mending import LIKENESS, advised
from beamlab.facade.showing import Drawn, picture_of
from beamlab.model.errors import BeamlabError, UnstableError
from beamlab.model.handle import core_of
from beamlab.model.parts import Couple, Distributed, Force, On, Spring, expressions_in
from beamlab.model.structure import Structure

# (low, high) or (low, high, step), perhaps with a unit after them; or choices; or a check box.
Range: TypeAlias = tuple[float | str, ...] | list[Any] | bool
STEPS = 50  # at least, on a slider that is given no step
SLACK = 1.001  # so that a step of 0.1 in floats is not rounded down to 0.05


class Explorer(Interactive):
    """`controls` has a widget for each argument. `result` is what they give now, or else `error`.

    `remarks` name the defaults and steps that the controls cannot follow.
    """

    def __init__(self, function: Callable[..., Any], ranges: dict[str, Any]) -> None:
        self._function = function
        self.result: Any = None
        self.error: Exception | None = None
        self.controls = _controls(function, ranges)
        self.remarks = list(_unheeded(self.controls, _defaults(function)))
        self._canvas, self._message, self._working = Canvas(), Pane(live=True), Pane()
        self.show_working = widgets.Checkbox(description="Show the working", indent=False)
        super().__init__(
            [
                *self.controls.values(),
                *noted(self.remarks),
                self._message,
                self._canvas,
                self.show_working,
                self._working,
            ]
        )
        self._redraw()
        if self.error and not isinstance(self.error, ValueError | ArithmeticError):
            raise self.error  # a mistake in the function, which its traceback will locate
        for control in (*self.controls.values(), self.show_working):
            control.observe(self._redraw, "value")

    def _redraw(self, _: object = None) -> None:
        built = picture = None
        steps = ""
        self.result = self.error = None
        try:
            built = self._function(
                **{name: control.value for name, control in self.controls.items()}
            )
            if not isinstance(built, Drawn):
                raise TypeError(
                    f"The function must return a Beam, a Frame or a result to draw, not {built!r}."
                )
            self.result = built.solve() if hasattr(built, "solve") else built
            picture = picture_of(self.result)
            if self.show_working.value and hasattr(self.result, "steps"):
                steps = working(self.result.steps())
        except Exception as error:  # a callback has nowhere to show a traceback
            self.error = error
            if isinstance(error, UnstableError) and hasattr(built, "classify"):
                picture = picture_of(built.classify())  # type: ignore[union-attr]
        self._canvas.show(picture)
        self._message.html = warning(_one_line(self.error)) if self.error else ""
        self._working.html = steps
        if self.result is not None:
            self.show_working.layout.display = None if hasattr(self.result, "steps") else "none"

    def _still(self) -> Picture | None:
        return self._canvas.picture


@called_as("explore(my_beam, q=(0, 50))")
def explore(function: Callable[..., Drawn], /, **ranges: Range) -> Explorer:
    """Sliders that redraw whatever the function returns: a structure's diagrams, or another result.

    A range is (low, high) or (low, high, step), and may end with a unit: (0, 60, 5, "°").
    A list of choices or True/False also works. The function's defaults are the starting values.

    >>> from beamlab import Beam, Force, Pin, Roller, explore
    >>> def my_beam(place=2):
    ...     return Beam(6, Pin(0), Roller(6), Force(place, down=18))
    >>> box = explore(my_beam, place=(0, 6, 0.5))
    >>> box.controls["place"].value = 3
    >>> box.result.reaction(0).y
    9
    """
    if not callable(function):
        raise BeamlabError(
            "explore() needs a function that returns a structure. Give its name without brackets,"
            " as in explore(my_beam, q=(0, 50))."
        )
    return Explorer(function, ranges)


def _one_line(error: Exception) -> str:
    if isinstance(error, ZeroDivisionError):
        return "These values divide by zero. Move a slider."
    return str(error) if isinstance(error, BeamlabError) else f"{type(error).__name__}: {error}"


def _controls(function: Callable[..., Any], ranges: dict[str, Any]) -> dict[str, Any]:
    parameters = inspect.signature(function).parameters
    named = {n: p for n, p in parameters.items() if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)}
    takes_any = any(p.kind is p.VAR_KEYWORD for p in parameters.values())
    for name, given in ranges.items():
        if name not in named and not takes_any:
            fault = f"The function has no argument {name}. Its arguments are: {', '.join(named)}."
            near = get_close_matches(name, named, 1, LIKENESS)
            raise BeamlabError(advised(fault, *(f"{meant}={given!r}" for meant in near)))
    for name, parameter in named.items():
        if name not in ranges and parameter.default is parameter.empty:
            raise BeamlabError(f"The argument {name} needs a range, as in {name}=(0, 10).")
    defaults = _defaults(function)
    controls = {name: _control(name, given, defaults.get(name)) for name, given in ranges.items()}
    values = {name: control.value for name, control in controls.items()}
    for name, control in controls.items():
        if hasattr(control, "step") and not isinstance(ranges[name][-1], str):
            step = control.step if control.value + control.step <= control.max else -control.step
            if unit := _unit(function, values, name, step):
                control.description += f", {unit}"
    return controls


def _defaults(function: Callable[..., Any]) -> dict[str, Any]:
    parameters = inspect.signature(function).parameters
    return {name: p.default for name, p in parameters.items() if p.default is not p.empty}


def _unheeded(controls: dict[str, Any], defaults: dict[str, Any]) -> Iterator[str]:
    for name, control in controls.items():
        default = defaults.get(name)
        start = f"so it starts at {control.value!r}."
        if isinstance(control, widgets.Dropdown):
            if default is not None and default not in control.options:
                yield f"The default {name}={default!r} is not among its choices, {start}"
        elif not isinstance(control, widgets.Checkbox):
            if default is not None and not control.min <= float(default) <= control.max:
                yield f"The default {name}={default!r} is outside its range, {start}"
            if control.step > (control.max - control.min) * SLACK:
                yield f"The step of {name} exceeds its range. The order is (low, high, step)."


def _is_number(value: object) -> bool:
    try:
        return math.isfinite(float(value))  # type: ignore[arg-type]
    except (TypeError, ValueError):
        return False


def _mended_range(given: object) -> tuple[object, ...]:
    if isinstance(given, range) and len(given) > 1:
        return min(given), max(given), abs(given.step)
    if isinstance(given, int | float) and given and math.isfinite(given):
        return min(0, 2 * given), max(0, 2 * given)
    match given:
        case (int() | float() as high, int() | float() as low, *_) if low < high:
            return low, high
    return 0, 10


def _control(name: str, given: Any, default: Any) -> Any:
    label = name.replace("_", " ")
    if isinstance(given, bool):
        return widgets.Checkbox(given, description=label, indent=False)
    if isinstance(given, list) and given:
        return slider(
            widgets.Dropdown, label, options=given, value=default if default in given else given[0]
        )
    numbers = list(given) if isinstance(given, tuple) else []
    unit = numbers.pop() if numbers and isinstance(numbers[-1], str) else ""
    fine = len(numbers) in (2, 3) and all(isinstance(n, Real) and math.isfinite(n) for n in numbers)
    if not fine or numbers[0] >= numbers[1] or any(step <= 0 for step in numbers[2:]):
        fault = f"{name}={given!r} is not a range: (low, high) or (low, high, step)."
        if isinstance(given, tuple) and given and all(isinstance(word, str) for word in given):
            raise BeamlabError(advised(f"{fault} Choices go in a list.", f"{name}={list(given)}"))
        raise BeamlabError(advised(fault, f"{name}={_mended_range(given)}"))
    if default is not None and not _is_number(default):
        raise BeamlabError(
            f"A slider cannot start at the default {name}={default!r}. Make the default a number."
        )
    low, high = numbers[:2]
    step = numbers[2] if numbers[2:] else _round_step((high - low) / STEPS)
    value = low + round((high - low) / 2 / step) * step if default is None else float(default)
    if all(float(n).is_integer() for n in (low, high, step, value)):
        return slider(
            widgets.IntSlider,
            label,
            unit,
            min=int(low),
            max=int(high),
            step=int(step),
            value=int(value),
        )
    return slider(
        widgets.FloatSlider, label, unit, min=low, max=high, step=step, value=float(value)
    )


def _round_step(rough: float) -> float:
    power = 10.0 ** math.floor(math.log10(rough))
    return max(size * power for size in (1, 2, 5) if size * power <= rough * SLACK)


def _unit(function: Callable[..., Any], values: dict[str, Any], name: str, step: float) -> str:
    """The unit of whatever in the structure changes by just as much as the argument does."""
    try:
        built = [function(**values | {name: values[name] + change}) for change in (0, step)]
        before, after = (list(_quantities(getattr(b, "structure", b))) for b in built)
    except Exception:  # the first picture will report it
        return ""
    for (unit, old), (_, new) in zip(before, after, strict=False):
        if (new - old).is_number and math.isclose(abs(new - old), abs(step)):
            return unit
    return ""


def _quantities(structure: Any) -> Iterator[tuple[str, Any]]:
    if not isinstance(structure, Structure):
        return
    units = structure.units
    own = {
        Force: units.force,
        Couple: units.moment,
        Distributed: units.intensity,
        Spring: units.intensity,
    }
    for part in structure.parts:
        for field, value in expressions_in(part):
            given = getattr(part, field)
            if field == "angle":
                yield "°", value
            elif isinstance(given, On) and given.distance is None:
                yield "", value
            elif field in ("at", "a", "b", "center"):
                yield units.length, value
            else:
                yield own.get(type(part), ""), value
    yield from ((units.length, value) for value in core_of(structure).sizes)
