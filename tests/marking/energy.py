"""Marks the force method, Mohr's integral and Vereshchagin's rule."""

import math
import re

from printed import Rough

from beamlab.elastic.mohr import Mohr, probe
from beamlab.elastic.work import elastic_work, imposed_work, summed
from beamlab.model.handle import core_of
from beamlab.model.parts import Temperature
from beamlab.statics.equilibrium import Equilibrium
from marking.marker import Marker, integral, plain_name, tex_name
from marking.statics import Statics


class Elastic(Statics):
    """What the force method and Mohr's integral share."""

    rules = Marker.rules + r"|\\bar\{[RHM]\}_\{[A-Z]\}"

    def __init__(self, analysis):
        super().__init__(analysis)
        layout = self.layout
        if layout.EI is not None:
            self.symbols["EI"] = Rough(self.number(layout.EI))
        if layout.EA is not None:
            self.symbols["EA"] = Rough(self.number(layout.EA))
        self.EI = self.number(layout.rigidity)
        self.symbols.setdefault("EI", Rough(self.EI))
        for part in (part for part in layout.parts if isinstance(part, Temperature)):
            given = (part.alpha, part.uniform, part.difference, part.depth)
            for name, value in zip((r"\alpha", "t", r"\Deltat", "h"), given, strict=True):
                self.truths[name] = float(value.subs(self.sample)) if value else 0.0


class ForceMethod(Elastic):
    def __init__(self, analysis):
        super().__init__(analysis)
        units, EI = analysis.units, self.layout.rigidity
        self.truths["n"] = Equilibrium(self.layout).degree
        self.truths[r"\Delta"] = 0.0
        for i, unit in enumerate(units, 1):
            self.truths[f"X_{i}"] = self.number(analysis.values.get(i - 1, 0.0))
            for j, other in enumerate(units, 1):
                self.truths[rf"\delta_{i}{j}"] = self.number(summed(elastic_work(unit, other, EI)))
            self.truths[rf"\Delta_{i}F"] = self.number(
                summed(elastic_work(unit, analysis.primary, EI))
            )
            for letter, kinds in (("t", ("warming", "gradient")), ("c", ("settlement",))):
                work = [term for term in imposed_work(unit) if term.kind in kinds]
                self.truths[rf"\Delta_{i}{letter}"] = self.number(summed(work))
        for end in (end for node in self.layout.nodes for end in node.ends):
            name = f"M_{end.node.name}{end.other.node.name}"
            self.truths[name] = self.number(self.state.at("M", end))

    def states(self):
        units = {(str(i), True): unit for i, unit in enumerate(self.analysis.units, 1)}
        return super().states() | units | {("F", False): self.analysis.primary}

    def words(self, text):
        super().words(text)
        for index, name in re.findall(r"\$X_\{(\d+)\}\$ is the reaction \$([^$]+)\$", text):
            assert math.isclose(self.truths[f"X_{index}"], self.truths[plain_name(name)])

    def finish(self, method=None):
        count = len(self.analysis.units)
        wanted = {"n", *(f"X_{i + 1}" for i in range(count))}
        wanted |= {tex_name(r.action.name) for r in self.layout.restraints}
        assert wanted <= self.seen
        return super().finish(method)


class Displacing(Elastic):
    """Mohr's integral and Vereshchagin's rule, for one displacement."""

    def __init__(self, solved, at, direction, value):
        solved, (node,) = solved.having(at)
        super().__init__(solved.analysis)
        self.direction, self.moved = direction, float(value.subs(self.sample))
        self.mohr = Mohr(
            solved.analysis, [probe(solved.analysis, node, direction, None)], direction
        )
        letter = r"\theta" if direction in ("cw", "ccw") else r"\Delta"
        self.result = f"{letter}_{node.name}"
        self.truths[self.result] = self.moved
        self.scale = self.EI if all(t.kind == "bending" for t in self.mohr.terms) else 1
        self.expected = None

    def states(self):
        return super().states() | {("", True): self.mohr.unit}

    def paragraph(self, text):
        expected, self.expected = self.expected, None
        if expected is not None:
            self.chain(text.strip("$"), lambda x: expected)
        else:
            super().paragraph(text)

    def words(self, text):
        kinds = {
            "Bending of": "bending",
            "Stretching of": "axial",
            "Uniform warming of": "warming",
            "Uneven warming of": "gradient",
            "The spring at": "spring",
            "The movement of support": "settlement",
        }
        if (found := re.fullmatch(r"(.*) \$([^$]+)\$:", text)) and found[1] in kinds:
            (term,) = (
                term
                for term in self.mohr.terms
                if (term.kind, place_of(term.where)) == (kinds[found[1]], found[2])
            )
            self.expected = self.number(term.value) * self.scale
        if found := re.search(r"or \$([^$]+mm\})\$", text):
            assert self.value(found[1]).agrees(Rough(1000 * self.moved))
        if found := re.search(r"So \$\w+\$ (?:moves|turns) (.*)\.", text):
            asked = {"down": "downward", "right": "to the right", "cw": "clockwise"}
            assert (found[1] == asked[self.direction]) == (self.moved > 0)
            assert ("is positive" in text) == (self.moved > 0)

    def table(self, rows):
        if "Shape" not in rows[0]:
            return super().table(rows)
        sums = {}
        for row in rows:
            area, ordinate, product = (self.chain(c.strip("$")) for c in list(row.values())[-3:])
            assert (area * ordinate).agrees(product)
            sums.setdefault(self.segment(row["Portion"].strip("$")), []).append((area, product))
        for segment, pairs in sums.items():
            real, unit = (self.law(s, "M", segment) for s in (self.state, self.mohr.unit))
            areas, products = (sum(column, Rough(0)) for column in zip(*pairs, strict=True))
            end = self.length(segment)
            assert areas.agrees(Rough(integral(real, end)))
            assert products.agrees(Rough(integral(lambda t, a=real, b=unit: a(t) * b(t), end)))

    def finish(self):
        assert self.result in self.seen
        return self


def place_of(where):
    return where.action.node.name if hasattr(where, "action") else where.name


def mark_displacement(solution, at, direction, method):
    found = solution.displacement(at, direction)
    marker = Displacing(core_of(solution), at, direction, found.value)
    return marker.read(found.steps(method)).finish()
