"""Marks the working of an elastic line, by integration or by Macaulay's brackets."""

import re
from itertools import pairwise

from printed import Rough, parse

from beamlab.elastic.line import elastic_line
from beamlab.model.exact import ZERO
from beamlab.model.handle import core_of
from marking.marker import FORMULA
from marking.statics import Statics

# The reader of formulas takes one letter for a name.
RENAMED = {r"EI\, w''": r"\kappa", r"EI\, w": r"\omega", r"EI\, \theta": r"\psi"}
BRACKET = r"\\langle \w - (.+?) \\rangle(\^\{0\})?"


class ElasticLine(Statics):
    def __init__(self, analysis, method):
        super().__init__(analysis)
        self.EI, self.laws = self.number(self.layout.rigidity), elastic_line(self.state)
        self.title, self.conditions, self.places, self.points = "", 0, {}, set()
        self.symbols["EI"] = Rough(self.EI)
        segments = self.layout.segments

        def start(quantity, segment):
            return self.EI * self.number(self.laws[quantity][segment].at(ZERO))

        if method == "integration":
            for i, segment in enumerate(segments, 1):
                self.truths |= {f"C_{i}": start("theta", segment), f"D_{i}": start("w", segment)}
            return
        values = [start("theta", segments[0]), start("w", segments[0])]
        for before, after in pairwise(segments):
            if after.nodes[0].hinged:
                left = self.number(self.laws["theta"][before].at(before.shape.end))
                values.append(start("theta", after) - self.EI * left)
            if any(end.frees("Q") for end in after.nodes[0].ends):
                left = self.number(self.laws["w"][before].at(before.shape.end))
                values.append(start("w", after) - self.EI * left)
        self.truths |= {f"C_{i}": value for i, value in enumerate(values, 1)}

    def line_law(self, name, segment):
        laws = {
            r"\omega": self.laws["w"][segment],
            r"\psi": self.laws["theta"][segment],
            r"\kappa": self.laws["theta"][segment].derivative(),
        }
        function = laws[name].function(self.sample)
        return lambda t: self.EI * function(t)

    def stand_on(self, segment, from_the_end):
        low = self.number(segment.start) if from_the_end else 0
        self.end, self.range = segment.ends[0], (low, low + self.length(segment))

    def segment_at(self, x):
        """The one that ends there, or the first."""
        ends = ((s, self.number(s.start + s.shape.end)) for s in self.layout.segments)
        return next(segment for segment, end in ends if x.value - x.doubt <= end + 1e-9)

    def truth(self, name, argument, x):
        letter, _, portion = name.partition("_")
        if name == "w":
            if isinstance(argument, str):
                end = self.node(argument.rstrip("+-")).ends[-argument.endswith("+")]
                return self.number(self.laws["w"][end.segment].at(end.t))
            return self.truth(r"\omega", argument, x) * Rough(1 / self.EI)
        is_moment = re.fullmatch("M'*", name) and isinstance(argument, Rough) and not self.end
        if letter not in RENAMED.values() and not is_moment:
            return super().truth(name, argument, x)
        if portion:
            segment, low = self.segment(portion), 0
        elif self.end:
            segment, low = self.end.segment, self.range[0]
        else:
            segment = self.segment_at(argument)
            low = self.number(segment.start)
        if is_moment:
            law = self.state.forces(segment).M
            for _ in name[1:]:
                law = law.derivative()
            function = law.function(self.sample)
        else:
            function = self.line_law(letter, segment)
        return argument.through(lambda at: function(at - low))

    def heading(self, text):
        super().heading(text)
        self.title = text

    def condition(self, lead):
        if lead.strip() == r"\theta = 0:":
            slope, low = self.line_law(r"\psi", self.end.segment), self.range[0]
            return lambda x: slope(x - low)
        return None

    def assert_turning(self, quantity, place):
        assert (self.names(r"\psi", place) + Rough(0, 1e-7)).agrees(Rough(0))

    turning = "w"

    def paragraph(self, text):
        for name, letter in RENAMED.items():
            text = text.replace(name, letter)
        if found := re.match(rf"On {FORMULA}, with \$\w\$ from {FORMULA}", text):
            segment = self.segment(found[1])
            self.places[segment] = self.node(found[2]) is not segment.nodes[0]
            self.stand_on(segment, self.places[segment])
        elif found := re.match(
            rf"(?:The slope changes sign inside|On) {FORMULA}, (?:and|multiply)", text
        ):
            self.stand_on(self.segment(found[1]), self.places.get(self.segment(found[1]), True))
        elif re.match(r"\$(M|\\kappa|\\omega|\\psi)\(x\)", text) and not self.end:
            self.whole_beam(text)
        elif found := re.match(r"\$\\text\{(At|Before|Past) \} (\w+):", text):
            node = self.node(found[2])
            end = max(node.ends, key=lambda end: -end.side if found[1] == "Past" else end.side)
            self.points.add(node)
            self.stand_on(end.segment, True)
            super().paragraph(text)
            self.end = None
        elif "The constants" in self.title and r"\quad" in text:
            self.requirement(re.match(FORMULA, text)[1])
        else:
            super().paragraph(text)

    def whole_beam(self, text):
        """One expression, which must hold on every portion."""
        for segment in self.layout.segments:
            self.stand_on(segment, True)

            def opened(found):
                passed = self.value(found[1]).value < self.range[0] + 1e-2
                if found[2] or not passed:
                    return f"({int(passed)})"
                return f"({self.variable} - {found[1]})"

            super().paragraph(re.sub(BRACKET, opened, text))
        self.end = None

    def requirement(self, formula):
        """Both what is required and its terms are true, and they have the same value."""
        claim, _, written = formula.rpartition(r"\quad")
        sides = written.split("=")
        if not re.match(r"\\Sigma|\\text", claim):
            self.conditions += 1
            sides += claim.removesuffix(":").split("=")
        first, *others = (parse(side.strip(), self.decimals)(self.names) for side in sides)
        assert all(first.agrees(other) for other in others)
        self.calculated += 1

    def words(self, text):
        if "The greatest" in self.title and text.startswith("$w("):
            laws = (
                (law.function(self.sample), self.length(s)) for s, law in self.laws["w"].items()
            )
            most = max(abs(w(end * i / 200)) for w, end in laws for i in range(201))
            assert abs(abs(self.values[-1].value) - most) <= 2e-3 * most
        elif "reaction" in self.title.lower():
            super().words(text)


def mark_line(solution, method):
    marker = ElasticLine(core_of(solution).analysis, method)
    marker.read(solution.deflected_shape().steps(method))
    assert marker.conditions >= 2
    if method == "integration":
        assert set(marker.places) == set(marker.layout.segments)
    else:
        held = {restraint.action.node for restraint in marker.layout.restraints}
        assert marker.points | held == set(marker.layout.nodes)
