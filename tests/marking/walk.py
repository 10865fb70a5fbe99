"""Marks the walk along a beam, by integration or by areas."""

import math
import re

from printed import Rough

from marking.marker import FORMULA, integral, tex_name

CLOSE = {"rel_tol": 1e-6, "abs_tol": 1e-7}


def shape_of(function, low, high):
    """The standard shape under a function, by its values alone; or None."""
    a, b, c, d = (function(low + (high - low) * i / 3) for i in range(4))
    empty = min(abs(a), abs(d)) < 1e-7 * max(abs(a), abs(d))
    if math.isclose(a + c, 2 * b, **CLOSE) and math.isclose(b + d, 2 * c, **CLOSE):
        if math.isclose(a, d, **CLOSE):
            return "a rectangle"
        return "a triangle" if empty else "a trapezoid"
    base, top = sorted((a, d), key=abs)
    mean = integral(lambda t: function(low + t), high - low) / (high - low)
    for share, word in ((2 / 3, "bulging"), (1 / 3, "hollow")):
        if math.isclose(mean, base + (top - base) * share, **CLOSE):
            return f"a {word} parabola" if empty else f"a rectangle and a {word} parabola"
    return None


class Walk:
    """Goes before the marker of the reactions: `Statics` or `ForceMethod`."""

    def heading(self, text):
        super().heading(text)
        self.turning, self.reached = "M", self.range[0]

    def truth(self, name, argument, x):
        spread = next((s for s in self.layout.spreads if tex_name(s.name) == name), None)
        if spread and argument is not None and spread.intensity.degree not in (0, 1):
            # As on the sketch, its formula counts from the left end of the beam.
            start = self.number(spread.run[0].node.position[0])
            law = spread.intensity.function(self.sample)
            return argument.through(lambda x: law(abs(x - start)))
        return super().truth(name, argument, x)

    def loads_on_the_portion(self, axis):
        """Each one's intensity, from the portion's left end."""
        return [
            load[axis].function(self.sample)
            for spread in self.layout.spreads
            for end, load in zip(spread.run, spread.loads, strict=True)
            if end.segment is self.end.segment and load[axis]
        ]

    def acting(self, node):
        """The quantities that something at a point changes."""
        actions = [a for a in self.outer.values() if a.node is node and a.size]
        parts = {
            "N": lambda a: a.direction[0],
            "Q": lambda a: a.direction[1],
            "M": lambda a: a.spin,
        }
        return {quantity for quantity, part in parts.items() if any(map(part, actions))}

    def zero_near(self, x):
        """Of Q, to more digits than were printed."""
        shear = self.along(self.state, "Q")
        for _ in range(4):
            x -= shear(x) * 2e-6 / (shear(x + 1e-6) - shear(x - 1e-6))
        return x

    def words(self, text):
        super().words(text)
        if found := re.match(
            r"(?:Up|From \S+) to \$(.+?)\$, the area of the \$Q\$ diagram is (.+?)[:,]", text
        ):
            stop = self.zero_near(self.value(found[1]).value) if "_" in found[1] else self.range[1]
            if found[2] != "no standard shape":
                start = self.range[0]
                if text.startswith("From"):
                    start = self.zero_near(self.value(re.search(FORMULA, text)[1]).value)
                assert math.isclose(start, self.reached, **CLOSE)
                assert found[2] == shape_of(self.along(self.state, "Q"), self.reached, stop)
            self.reached = stop
        if "take the rectangle at the parabola's level end" in text:
            self.reached = self.range[1]
        if found := re.match(r"The areas? of the (\w+) loads? (?:is|are) (a .+):", text):
            loads = self.loads_on_the_portion(found[1] == "distributed")
            shapes = [shape_of(load, 0, self.length(self.end.segment)) for load in loads]
            assert re.split(", | and ", found[2]) == shapes
        if found := re.match(r"There is no (\w+) load", text):
            assert not self.loads_on_the_portion(found[1] == "distributed")
        if text.startswith("$Q$ is zero, so"):
            assert not self.state.forces(self.end.segment).of("Q")
        if text.startswith(("What acts at", "Nothing jumps at")):
            point, *quantities = re.findall(FORMULA, text)
            assert self.node(point) is self.end.node
            shown = {"Q", "M", *quantities}
            assert self.acting(self.end.node) & shown == set(quantities)
        if found := re.search(r"which is \$(.+?)\$ before \$(.+?)\$", text):
            assert self.value(found[1]).agrees(Rough(self.number(self.node(found[2]).position[0])))
