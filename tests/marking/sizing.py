"""Marks the sizing of a cross-section."""

import math
import re

from printed import Rough

from beamlab.model.handle import core_of
from beamlab.statics.extremes import greatest
from marking.energy import Portions
from marking.marker import Marker


class Sizing(Portions):
    """A cross-section, against σ = M/W with the textbook's W."""

    rules = r"^\|M\||\[\\sigma\]|\|M\|"
    may_define = Marker.may_define + r"|W(_\\min)?|[bd]\^3|\|M\|_\\max"

    def __init__(self, solution, section):
        super().__init__(core_of(solution).analysis)
        self.moment = abs(float(solution.extreme().value)) * 1e6
        if section.d:
            height = float(section.d)
            self.truths |= {"d": height, "I": math.pi * height**4 / 64}
        else:
            width, height = float(section.b), float(section.h)
            self.truths |= {"b": width, "h": height, "I": width * height**3 / 12}
        self.truths[r"\sigma"] = self.moment / (self.truths["I"] / (height / 2))
        peak = greatest(self.layout, self.state.laws("M"), "M")
        self.axial = self.number(self.state.forces(peak.segment).N.at(peak.t))
        self.truths["A"] = math.pi * height**2 / 4 if section.d else width * height
        self.truths[r"\sigma_\max"] = (
            self.truths[r"\sigma"] + abs(self.axial) * 1e3 / self.truths["A"]
        )

    def chain(self, formula, expected=None):
        if found := re.match(r"([bd])\^3 (?:=|\\approx) (.*)", formula):  # before it is rounded up
            cube = super().chain(found[2])
            assert cube.through(math.cbrt).agrees(Rough(self.truths[found[1]] - 0.5, 0.5))
            return cube
        return super().chain(formula, expected)

    def words(self, text):
        if found := re.match(r"At that section, \$N = ([^$]+)\$", text):
            assert self.value(found[1]).agrees(Rough(self.axial))
        if found := re.match(r"Round \$([bd])\$ up to a multiple of \$(.*)\$:", text):
            assert self.truths[found[1]] % self.value(found[2]).value == 0
        if found := re.search(r"greatest in size at \$(\w+)\$, in \$(\w+)\$", text):
            (end,) = (end for end in self.segment(found[2]).ends if end.node.name == found[1])
            assert math.isclose(abs(self.number(self.state.at("M", end))) * 1e6, self.moment)

    def define(self, name, value, text):
        super().define(name, value, text)
        assert "max" not in name or value.agrees(Rough(self.moment))
