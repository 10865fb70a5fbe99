"""Exact statics of beams, frames and curved bars, with the working that a lecturer would write."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from beamlab.draw.convention import Convention, set_convention
from beamlab.elastic.primary import Release
from beamlab.facade.inverse import loads_from_moment, loads_from_shear
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError, UndecidedError, UnstableError
from beamlab.model.parts import (
    Arc,
    Bar,
    Couple,
    Distributed,
    Fixed,
    Force,
    Hinge,
    On,
    Pin,
    Roller,
    Settlement,
    Spring,
    Stiffness,
    Temperature,
)
from beamlab.statics.reading import Peak
