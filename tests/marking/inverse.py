"""Marks the working of an inverse problem."""

import re

from printed import Rough

from beamlab.model.handle import core_of
from marking.marker import FORMULA, Marker


class Inverse(Marker):
    """The loads read from a diagram, against the solution that the diagram was taken from."""

    may_define = "f"

    def __init__(self, solution):
        layout = core_of(solution).layout
        super().__init__(layout, layout.sample)
        self.solution, self.state = solution, core_of(solution).state
        self.found, self.sums = [], []

    def law(self, quantity, x):
        """On the stretch in hand, with x from the left end."""
        middle = sum(self.range) / 2
        segment = [s for s in self.layout.segments if self.number(s.start) < middle][-1]
        law = -segment.load[1] if quantity == "q" else self.state.forces(segment).of(quantity)
        return law.function(self.sample)(x - self.number(segment.start))

    def jump(self, quantity):
        section = self.solution.section(self.place)
        return float(getattr(section.right, quantity) - getattr(section.left, quantity))

    def truth(self, name, argument, x):
        if name in "qQM":
            return (argument or x).through(lambda x: self.law(name, x))
        if name in (r"\DeltaQ", r"\DeltaM"):
            self.found.append((name[-1], self.place))
            return self.jump(name[-1])
        return None

    def paragraph(self, text):
        if found := re.match(r"On \$(.+?) \\le x \\le (.+?)\$", text):
            self.range = tuple(self.value(end).value for end in found.groups())
            for formula in re.findall(r"\$([QM] = [^$]+)\$", text):
                self.chain(formula.replace("=", r"\approx"))
            loaded = any(self.law("q", x) for x in self.range)
            assert loaded != ("no distributed load" in text)
        if found := re.match(r"At \$x = (.+?)\$", text):
            self.place = self.value(found[1]).value
        if text.startswith(r"$\Sigma"):
            self.sums.append(self.chain(re.match(FORMULA, text)[1]))
        super().paragraph(text)

    def words(self, text):
        if found := re.search(r": a (\w+) of \$([^$]+)\$ (\w+)\.", text):
            kind, size, word = found.groups()
            jumping = {"force": "Q", "couple": "M"}.get(kind)
            true = self.jump(jumping) if jumping else -self.law("q", self.range[0])
            assert self.value(size).agrees(Rough(true if word in ("up", "clockwise") else -true))
        if found := re.search(r"add up to \$([^$]+)\$ (\w+)", text):
            way = Rough(1 if found[2] == "clockwise" else -1)
            self.sums.append(self.value(found[1]) * way)

    def finish(self, quantities):
        couples = 0
        for node in self.layout.nodes:
            self.place = float(node.position[0])
            couples += self.jump("M")
            for quantity in quantities:
                assert ((quantity, self.place) in self.found) == bool(self.jump(quantity))
        assert all(stated.agrees(Rough(couples)) for stated in self.sums)
        assert "M" in quantities or len(self.sums) >= 2
        return self
