"""Marks the working of an influence line."""

import re

import sympy
from printed import Rough

from beamlab.elastic.force_method import analyze
from beamlab.model.handle import core_of
from beamlab.model.parts import Couple, Distributed, Force
from marking.marker import Marker
from marking.statics import Statics


class Influence(Marker):
    """An influence line and its uses, against the beam solved with the force in its place."""

    def __init__(self, beam, what, at, side):
        layout = core_of(beam.solve()).having(at)[0].layout
        super().__init__(layout, {})
        self.beam, self.what, self.at, self.side = beam, what, sympy.S(at), side
        self.variable, self.truths, self.train = "z", {"F": 1.0}, {}
        self.letter = {"reaction": "R", "reaction moment": "M"}.get(what, what)
        (node,) = (node for node in layout.nodes if node.position[0] == at)
        self.target = f"{self.letter}_{node.name}"

    def direct(self, *loads):
        solution = (self.beam + loads).solve()
        if self.what.startswith("reaction"):
            return float(
                getattr(solution.reaction(self.at), "moment" if self.letter == "M" else "y")
            )
        return float(getattr(getattr(solution.section(self.at), self.side), self.what))

    def ordinate(self, z):
        """On the stretch in hand, so that a jump at its end does not count."""
        low, high = self.range
        return self.direct(Force(min(max(z, low + 1e-10), high - 1e-10), down=1))

    def heading(self, text):
        if found := re.search(r"\$([^$]+) \\le z \\le ([^$]+)\$", text):
            self.range = tuple(self.value(end).value for end in found.groups())

    def truth(self, name, argument, x):
        if name == self.target and name not in self.truths:
            return Rough(self.ordinate((argument or x).value), 1e-8)
        if name in self.truths or x is None:
            return self.truths.get(name)
        force = Force(x.value, down=1)
        layout = core_of(self.beam).lay_out((self.at,), (), (force,), self.layout)
        return Statics(analyze(layout)).truths.get(name)

    def row(self, row):
        first, *_, last = row.values()
        if "Where" in row:
            self.heading(row["Where"])
            self.chain(last.strip("$"), self.ordinate)
            return
        at, value, length = (
            self.value(first.strip("$")),
            self.chain(last.strip("$")),
            self.beam.length,
        )

        def effect(first):
            places = {first + ahead: size for ahead, size in self.train.items()}
            return self.direct(
                *(Force(z, down=size) for z, size in places.items() if 0 <= z <= length)
            )

        value += Rough(0, 1e-3 * abs(value.value) + 1e-5)
        assert any(value.agrees(Rough(effect(at.value + nudge))) for nudge in (-1e-8, 0, 1e-8))

    def words(self, text):
        if "without loading that place" in text:
            assert not self.ordinate(sum(self.range) / 2)

    def read_effect(self, line, loads):
        """Each ordinate, slope and area by name is what a load of 1 would give."""
        layout = core_of(self.beam).lay_out((self.at,), (), tuple(loads), self.layout)
        self.truths = Statics(analyze(layout)).truths | {self.target: self.direct(*loads)}
        for load in layout.actions:
            place, name = load.node.place, load.node.name
            if load.spin:
                self.truths[rf"\eta'_{name}"] = self.direct(Couple(place, cw=1))
            else:
                self.truths[rf"\eta_{name}"] = self.direct(Force(place, down=1))
        for load in layout.spreads:
            first, last = load.run[0].node, load.run[-1].other.node
            unit = Distributed(first.place, last.place, down=1)
            self.truths[rf"\omega_{first.name}{last.name}"] = self.direct(unit)
        return self.read(line.effect(*loads).steps())
