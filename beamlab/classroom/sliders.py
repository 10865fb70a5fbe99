"""`explore`: a slider for each argument of a function, or a grip on each part of a structure."""

import inspect
import math
from collections.abc import Callable, Iterator
from difflib import get_close_matches
from typing import Any, NamedTuple

import ipywidgets as widgets

from beamlab.classroom.advice import called_as
from beamlab.classroom.camera import LEAST_SHRUNK, MOST_SHRUNK, Camera, Values
from beamlab.classroom.dragging import SLACK, Dragged, source
from beamlab.classroom.panes import Pane
from beamlab.classroom.ranges import Range, read_interval
from beamlab.classroom.stage import Stage
from beamlab.classroom.widgets import Interactive, noted, slider, working
from beamlab.draw.picture import Picture
from beamlab.facade.elastic import DeflectedShape
from beamlab.facade.mending import LIKENESS, advised
from beamlab.facade.showing import Drawn, picture_of
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError, UnstableError
from beamlab.model.handle import core_of
from beamlab.model.part import On, expressions_in
from beamlab.model.parts import Couple, Distributed, Force, Spring
from beamlab.model.source import DIGITS
from beamlab.model.structure import Structure

MOST_SURVEYED = 6  # of a list's choices


class Shot(NamedTuple):
    """What some values of the controls give. A mechanism has an error, and yet a picture."""

    built: Any = None
    result: Any = None
    error: Exception | None = None
    drawn: Drawn | None = None


class Explorer(Interactive):
    """`controls` has a widget for each argument. `result` is what they give now, or else `error`.

    `remarks` name the defaults and steps that the controls cannot follow.
    """

    _most_shrunk = MOST_SHRUNK

    def __init__(
        self,
        function: Callable[..., Any],
        controls: dict[str, Any],
        stops: dict[str, list[Any]],
    ) -> None:
        self._function = function
        self.result: Any = None
        self.error: Exception | None = None
        self.controls = controls
        self.remarks = list(_unheeded(controls, _defaults(function)))
        self.show_working = widgets.Checkbox(description="Show the working", indent=False)
        self._stage = Stage([*controls.values(), self.show_working], self._redraw)
        self._camera, self._shot, self._working = Camera(self._draw), Shot(), Pane()
        super().__init__([*noted(self.remarks), self._stage, self._working])
        self._camera.survey(self._values(), stops, self._most_shrunk)
        self._redraw()
        if self.error and not isinstance(self.error, ValueError | ArithmeticError):
            raise self.error  # a mistake in the function, which its traceback will locate

    def _values(self) -> Values:
        return {name: control.value for name, control in self.controls.items()}

    def _draw(self, values: Values) -> Picture | None:
        built = result = None
        try:
            built = self._function(**values)
            if not isinstance(built, Drawn):
                raise TypeError(
                    f"The function must return a Beam, a Frame or a result to draw, not {built!r}."
                )
            result = built.solve() if hasattr(built, "solve") else built
            self._shot = Shot(built, result, None, result)
            return picture_of(result)
        except Exception as error:  # a callback has nowhere to show a traceback
            self._shot = Shot(built, result, error)
            if isinstance(error, UnstableError) and isinstance(built, Beam | Frame):
                mechanism = built.classify()
                self._shot = Shot(built, result, error, mechanism)
                return picture_of(mechanism)
            return None

    def _redraw(self) -> None:
        picture = self._camera.take(self._values())
        self.result, self.error = self._shot.result, self._shot.error
        steps = ""
        if self.show_working.value and _has_working(self.result) and not self.error:
            try:
                steps = working(self.result.steps())
            except Exception as error:
                self.error = error
        message = _one_line(self.error) if self.error else ""
        self._stage.show(picture, message=message, note=self._camera.note, **self._more(picture))
        self._working.html = steps
        if self.result is not None:
            self.show_working.layout.display = None if _has_working(self.result) else "none"

    def _more(self, picture: Picture | None) -> dict[str, Any]:
        """What else the stage shows."""
        return {}

    def _still(self) -> Picture | None:
        """At its own scale, since nothing will be compared with it."""
        return None if self._shot.drawn is None else picture_of(self._shot.drawn)


class StructureExplorer(Explorer):
    """The controls are grips on the picture. `code` makes the structure as it stands."""

    _most_shrunk = LEAST_SHRUNK  # some place of a support outgrows any scale

    def __init__(self, structure: Beam | Frame) -> None:
        self._dragged = Dragged(structure)
        self.code = ""
        super().__init__(self._dragged.built, self._dragged.grips, self._dragged.stops)

    def _more(self, picture: Picture | None) -> dict[str, Any]:
        built, sites = self._shot.built, self._camera.hold.sites
        self.code = "" if built is None else source(built)
        loaded = self.result is not None
        spots = self._dragged.spots(built, sites[0], picture, loaded) if picture else {}
        return {"code": self.code, **spots}


@called_as("explore(my_beam, q=(0, 50))")
def explore(function: Callable[..., Drawn] | Beam | Frame, /, **ranges: Range) -> Explorer:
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

    A structure needs no ranges: its loads, supports and hinges are dragged on the picture.

    >>> list(explore(my_beam()).controls)
    ['Pin 1, place', 'Roller 1, place', 'Force 1, place', 'Force 1, down']
    """
    if isinstance(function, Beam | Frame) and not ranges:
        return StructureExplorer(function)
    if not callable(function):
        raise BeamlabError(
            "explore() needs a function that returns a structure. Give its name without brackets,"
            " as in explore(my_beam, q=(0, 50)). Or give a Beam or a Frame alone, as in"
            " explore(beam), and drag its parts."
        )
    controls = _controls(function, ranges)
    return Explorer(function, controls, {name: _stops(c) for name, c in controls.items()})


def _stops(control: Any) -> list[Any]:
    """The values at which a control is tried, to choose the scales."""
    if isinstance(control, widgets.Checkbox):
        return [False, True]
    if isinstance(control, widgets.Dropdown):
        options = control.options[:MOST_SURVEYED]
        if all(isinstance(option, list | tuple) and len(option) == 2 for option in options):
            return [value for _, value in options]  # ipywidgets reads these as labels and values
        return list(options)
    # Next to an end, labels crowd, and the end itself may give no structure.
    steps = int((control.max - control.min) / control.step * SLACK)
    inner = (round(control.min + i * control.step, DIGITS) for i in (1, steps // 2, steps - 1))
    within = {value for value in inner if control.min < value < control.max}
    return [control.min, *sorted(within), control.max]


def _has_working(result: object) -> bool:
    if isinstance(result, DeflectedShape):
        return core_of(result).layout.is_beam
    return hasattr(result, "steps")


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


def _control(name: str, given: Any, default: Any) -> Any:
    label = name.replace("_", " ")
    if isinstance(given, bool):
        return widgets.Checkbox(given, description=label, indent=False)
    if isinstance(given, list) and given:
        return slider(
            widgets.Dropdown, label, options=given, value=default if default in given else given[0]
        )
    low, high, step, unit = read_interval(name, given)
    if default is not None and not _is_number(default):
        raise BeamlabError(
            f"A slider cannot start at the default {name}={default!r}. Make the default a number."
        )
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
