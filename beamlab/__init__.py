"""Exact statics of beams, frames and curved bars, with the working that a lecturer would write."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from beamlab.draw.convention import Convention, set_convention
from beamlab.facade import caller as _caller
from beamlab.facade import mending as _mending
from beamlab.facade.gallery import side_by_side
from beamlab.facade.inverse import loads_from_moment, loads_from_shear
from beamlab.facade.printing import init_printing
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError, UndecidedError, UnstableError
from beamlab.model.part import On
from beamlab.model.parts import (
    Arc,
    Bar,
    Couple,
    Distributed,
    Fixed,
    Force,
    Guided,
    Hinge,
    Misfit,
    Parabola,
    Peak,
    Pin,
    Release,
    Roller,
    Settlement,
    Spring,
    Stiffness,
    Temperature,
)

if TYPE_CHECKING:
    from beamlab.classroom import ask
    from beamlab.classroom.exercise import Exercise
    from beamlab.classroom.families.family import Family
    from beamlab.classroom.game import guess_the_load
    from beamlab.classroom.homework import home_problem
    from beamlab.classroom.practising import practice
    from beamlab.classroom.section import explore_section
    from beamlab.classroom.sliders import explore
    from beamlab.classroom.submission import graded_variant
    from beamlab.classroom.tutoring.tutor import tutor
    from beamlab.classroom.widgets import reveal

__all__ = [
    "Arc",
    "Bar",
    "Beam",
    "BeamlabError",
    "Convention",
    "Couple",
    "Distributed",
    "Exercise",
    "Family",
    "Fixed",
    "Force",
    "Frame",
    "Guided",
    "Hinge",
    "Misfit",
    "On",
    "Parabola",
    "Peak",
    "Pin",
    "Release",
    "Roller",
    "Settlement",
    "Spring",
    "Stiffness",
    "Temperature",
    "UndecidedError",
    "UnstableError",
    "ask",
    "explore",
    "explore_section",
    "graded_variant",
    "guess_the_load",
    "home_problem",
    "init_printing",
    "loads_from_moment",
    "loads_from_shear",
    "practice",
    "reveal",
    "set_convention",
    "side_by_side",
    "tutor",
]

# Loaded on first use, so that solving does not import ipywidgets.
_CLASSROOM = {
    "Exercise": "exercise",
    "Family": "families.family",
    "ask": "ask",
    "explore": "sliders",
    "explore_section": "section",
    "graded_variant": "submission",
    "guess_the_load": "game",
    "home_problem": "homework",
    "practice": "practising",
    "reveal": "widgets",
    "tutor": "tutoring.tutor",
}


def _unknown(name: str) -> Exception:
    if name.startswith("_"):
        return AttributeError(f"module 'beamlab' has no attribute {name!r}")
    importing = _caller.names_being_imported(name)
    message = _mending.for_unknown_export(name, importing, __all__)
    # In an import line, Python would replace an AttributeError and drop its text.
    return _mending.UnknownImport(message) if importing else _mending.UnknownName(message)


def __getattr__(name: str) -> Any:
    if name not in _CLASSROOM:
        raise _unknown(name)
    module = import_module(f"beamlab.classroom.{_CLASSROOM[name]}")
    return module if name == "ask" else getattr(module, name)


def __dir__() -> list[str]:
    return list(__all__)
