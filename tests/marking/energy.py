"""Marks the force method, Mohr's integral and Vereshchagin's rule."""

import math
import re
from itertools import permutations
from types import SimpleNamespace

from printed import Rough

from beamlab.elastic.cases import LoadCase
from beamlab.elastic.force_method import renumbered
from beamlab.elastic.mohr import UNIT, Mohr, probe
from beamlab.elastic.work import axial_work, elastic_work, imposed_work, needs_rigidity, summed
from beamlab.explain.superposition import known_redundants
from beamlab.model.exact import ONE
from beamlab.model.handle import core_of
from beamlab.model.layout import UP, Action, Name
from beamlab.model.parts import Temperature
from beamlab.model.shapes import Parabolic
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import Equilibrium
from marking.marker import FORMULA, Marker, integral, plain_name, tex_name
from marking.statics import Statics

# The standard table: area and centroid, from the low end, as shares of height and length.
SHAPES = {
    "rectangle": (1, 1 / 2),
    "triangle": (1 / 2, 2 / 3),
    "parabolic triangle": (1 / 3, 3 / 4),
    "cubic triangle": (1 / 4, 4 / 5),
    "parabolic segment": (2 / 3, 1 / 2),
}


def unprimed(segment):
    return segment.name.replace("'", "").replace("–", "")


class Portions(Statics):
    """Knows the sentence that opens a portion, and that each portion keeps one coordinate."""

    def __init__(self, analysis):
        super().__init__(analysis)
        self.origins = {}

    def enter(self, segment, text):
        if self.layout.is_beam and f"from ${self.layout.nodes[-1].name}$" in text:
            text += ", from the right"
        super().enter(segment, text)
        assert self.origins.setdefault(unprimed(segment), self.end.side) == self.end.side

    def paragraph(self, text):
        if found := re.match(r"Portion \$([^$]+)\$, ", text):
            self.heading("")
            self.enter(self.segment(found[1]), text)
        super().paragraph(text)

    def row(self, row):
        if "From the piece that is kept" not in row:
            return super().row(row)
        self.enter(self.segment(row["Portion"].strip("$")), row["Coordinate"])
        self.paragraph(row["From the piece that is kept"])


class Case(Portions):
    """One load case on the primary system, whose forces must be those of the solver's `state`."""

    def __init__(self, case, state, index, bar, outer):
        for segment, copy in case.segments.items():
            for own, end in zip(segment.ends, copy.ends, strict=True):
                if sum(r == (q, own) for r in outer.analysis.redundants for q in "NQ") == 2:
                    end.node.name = own.node.name + "'"
        super().__init__(SimpleNamespace(layout=case.layout, state=case.state))
        self.index, self.bar, self.origins, self.symbols = index, bar, outer.origins, outer.symbols
        self.defined, self.upward = outer.defined, outer.upward
        names = [tex_name(action.name) for action in self.layout.actions]
        # An internal redundant is a pair with one name, so only the sum's value can tell its sign.
        self.outer = {name: a for name, a in self.outer.items() if names.count(name) < 2}
        self.learn_shares()
        for segment, copy in case.segments.items():
            pairs = zip(state.forces(segment), case.state.forces(copy), strict=True)
            assert not any(theirs - ours for theirs, ours in pairs)
        reactions = {r.action.name: state.reaction(r) for r in state.layout.restraints}
        assert all(
            case.state.reaction(r) == reactions[r.action.name] for r in self.layout.restraints
        )

    def segment(self, tex):
        """With a cut's primed face, its name has a dash that the text leaves out."""
        named = (s for s in self.layout.segments if s.name.replace("–", "") == plain_name(tex))
        return next(named, None) or super().segment(tex)

    def learn_shares(self):
        """What a support under a beam's hinge gives to each span is that span's end shear."""
        bodies = Bodies(self.state)
        for span in bodies.parts if self.layout.is_beam else ():
            for end, far in permutations((span[0].ends[0], span[-1].ends[1])):
                size = self.state.at("Q", end) * (-1 if end.side else 1)
                if bodies.attached(end):
                    loads = (a for a in self.layout.actions if a.node is end.node)
                    size -= sum(a.size * a.direction[1] for a in loads)
                if end.node.hinged and self.layout.restraints_at(end.node):
                    x = self.number(end.node.position[0])
                    held = [n for s in span for n in s.nodes if self.layout.restraints_at(n)]
                    other = min(
                        (n for n in (*held, far.node) if n is not end.node),
                        key=lambda n, x=x: abs(self.number(n.position[0]) - x),
                    )
                    name = f"R_{end.node.name}{other.name}"
                    self.truths[name] = self.number(size)
                    self.outer[name] = self.actions[name] = Action(name, end.node, size, UP)

    def unmarked(self, text):
        if self.index:
            bar = r"\\bar\{([NM])\}" if self.bar else "([NM])"
            text = re.sub(rf"{bar}_\{{{self.index}\}}", r"\1", text).replace(
                f",{self.index}}}", "}"
            )
        return re.sub(r"\\bar\{(\w)\}", r"\1", text) if self.bar else text

    def paragraph(self, text):
        super().paragraph(self.unmarked(text))

    def words(self, text):
        super().words(text)
        if re.match("No load (has|reaches)|There is no horizontal|The loads on|By the rule", text):
            for name in re.findall(r"\$([^$]+) = 0\$", text):
                assert self.value(name).agrees(Rough(0))
        if text.startswith("$M$ is one straight line"):
            for points in re.findall(rf"from {FORMULA} to {FORMULA}", text):
                run = Elastic.between(self, *map(self.node, points))
                line, reach = self.law(self.state, "M", run[0]), 0
                for segment in run:
                    for t in (0, self.length(segment)):
                        here = self.law(self.state, "M", segment)(t)
                        assert Rough(here, 1e-9).agrees(Rough(line(reach + t)))
                    reach += self.length(segment)
        if found := re.match(r"On (.*), ([a-z ]+ side of a cut [a-z ]+), so (.*)", text):
            quantities = re.findall(r"\$(\w) = 0\$", found[3])
            assert quantities
            if "no force on it" in found[2]:
                quantities = "NQM"
            for name in re.findall(FORMULA, found[1]):
                assert not any(map(self.state.forces(self.segment(name)).of, quantities))

    def row(self, row):
        if "Coordinate" in row:
            return super().row(row)
        for cell in row.values():
            self.paragraph(cell)

    def close(self):
        """A law that is given for one portion is given for all that have it."""
        self.check_resultants()
        for quantity in {quantity for quantity, _ in self.covered}:
            for segment in self.layout.segments:
                is_link = segment in Bodies(self.state).links
                if self.state.forces(segment).of(quantity) and not is_link:
                    assert (quantity, segment) in self.covered


class Elastic(Portions):
    """What the force method and Mohr's integral share. It hands each load case to a `Case`."""

    may_define = Marker.may_define + r"|W'+_\d+|f'?|h'*_\d+|\\(omega|eta)_\d+"

    def __init__(self, analysis):
        super().__init__(analysis)
        layout, self.case, self.stretch = self.layout, None, []
        self.EI = self.number(layout.rigidity)
        self.EA = 1 if layout.EA is None else self.number(layout.EA)
        self.symbols |= {"EI": Rough(self.EI), "EA": Rough(self.EA)}
        self.given = {"EI": [self.EI], "EA": [self.EA], r"\alpha": [], "h": []}
        for part in (part for part in layout.parts if isinstance(part, Temperature)):
            for name, value in ((r"\alpha", part.alpha), ("h", part.depth)):
                if value is not None:
                    self.given[name].append(float(value.subs(self.sample)))

    def open_case(self, make, state, index="", bar=False):
        self.close_case()
        self.case = Case(make(), state, index, bar, self)

    def solved_case(self, names=None):
        names = names or [Name("X", str(i + 1)) for i in range(len(self.analysis.units))]
        return LoadCase(self.analysis, True).under(known_redundants(self.analysis, names))

    def close_case(self):
        if self.case:
            self.case.close()
            self.calculated += self.case.calculated
            if not self.case.index and not self.case.bar:
                self.covered |= {(q, self.segment(unprimed(s))) for q, s in self.case.covered}
        self.case = None

    def heading(self, text):
        self.close_case()
        super().heading(text)

    def paragraph(self, text):
        if self.case and not text.startswith("Find "):
            return self.case.paragraph(text)
        if found := re.match(
            r"The stiffness of (.*) is \$(.*)\\, E([IA])\$, .* there (.*)\.", text
        ):
            effect = found[4].replace("counts twice", "is multiplied by $2$")
            verb, by = re.fullmatch(rf"is (divided|multiplied) by {FORMULA}", effect).groups()
            for segment in map(self.segment, re.findall(FORMULA, found[1])):
                factor = self.number(segment.rigidity("M" if found[3] == "I" else "N").factor)
                assert self.value(found[2]).agrees(Rough(factor))
                assert self.value(by).agrees(Rough(factor if verb == "divided" else 1 / factor))
            return None
        if text.startswith("It is given"):
            for name, value in (formula.split(" = ") for formula in re.findall(FORMULA, text)):
                assert any(self.value(value).agrees(Rough(one)) for one in self.given[name])
            return None
        if found := re.match(r"(?:\$\\text\{On \} |Stretching of \$)(\w\w)", text):
            segment = next((s for s in self.layout.segments if s.name == found[1]), None)
            if segment and isinstance(segment.shape, Parabolic):  # whose φ is a function of x
                self.end, self.variable = segment.ends[self.origins[segment.name]], "x"
                self.range = 0, self.length(segment)
        if found := re.match(r"(?:\$\\text\{On \} |On \$)(\w)(\w)", text):
            self.stretch = self.between(*map(self.node, found.groups()))
        return super().paragraph(text)

    def between(self, first, last):
        """The segments in line from one point to another."""
        for start in (end.segment for end in first.ends if not end.side):
            found = [start]
            while found[-1].nodes[1] is not last:
                onward = [end.segment for end in found[-1].nodes[1].ends if not end.side]
                onward = [s for s in onward if s.shape.heading == start.shape.heading]
                if not onward:
                    break
                found.append(onward[0])
            else:
                return found
        return []

    def on_the_stretch(self, state, quantity):
        """The law from the stretch's start, which must hold to its end; and the length."""
        law, length = (
            self.law(state, quantity, self.stretch[0]),
            sum(map(self.length, self.stretch)),
        )
        return law, length

    def define(self, name, value, text):
        super().define(name, value, text)
        if name[0] in "fh":
            heights = []
            for state in (self.state, self.analysis.primary):
                for quantity in "NM":
                    law, length = self.on_the_stretch(state, quantity)
                    if name[0] == "f":
                        heights.append(law(length / 2) - (law(0) + law(length)) / 2)
                        continue
                    segment = self.stretch[0]
                    end = segment.ends[self.origins.get(segment.name, 0)]
                    terms = end.measured(state.forces(segment).of(quantity)).terms
                    heights += [self.number(c) * length**n for (n, _), c in terms.items()]
            assert any(value.agrees(Rough(height)) for height in heights)

    def table(self, rows):
        if self.case:
            return self.case.table(rows)
        if "$l$" not in rows[0]:
            return super().table(rows)
        sums = {}
        for row in rows[:-1]:
            bar = self.segment(row.pop("Bar").strip("$"))
            for title, cell in row.items():
                value = math.prod(
                    self.of_a_bar(bar, name) for name in title.strip("$").split(r"\, ")
                )
                sums[title] = sums.get(title, 0) + value
                assert self.value(cell.strip("$")).agrees(Rough(value, 1e-9))
        for title in (title for title in sums if r"\," in title):
            assert self.value(rows[-1][title].strip("$")).agrees(Rough(sums[title], 1e-9))

    def of_a_bar(self, bar, name):
        length, factor = self.length(bar), self.number(bar.axial_stiffness.factor)
        if name in (plain := {"l": length, "n": factor, "l/n": length / factor}):
            return plain[name]
        barred, index = re.fullmatch(r"(\\bar)?N_?(.*)", plain_name(name)).groups()
        return self.number(self.states()[index, bool(barred)].at("N", bar.ends[0]))


class ForceMethod(Elastic):
    def __init__(self, analysis):
        analysis = renumbered(analysis)
        super().__init__(analysis)
        units, EI = analysis.units, self.layout.rigidity
        self.truths["n"] = Equilibrium(self.layout).degree
        self.truths[r"\Delta"] = 0.0
        others = {str(j): unit for j, unit in enumerate(units, 1)} | {"F": analysis.primary}
        bent = any(s.forces(one).M for s in others.values() for one in self.layout.segments)
        if self.layout.is_beam:  # a bar between walls
            bent = any(
                s.forces(one).M or one.curvature
                for s in (analysis.primary, analysis.state)
                for one in self.layout.segments
            )
            bent = bent or not any(analysis.state.forces(one).N for one in self.layout.segments)
        for i, unit in enumerate(units, 1):
            self.truths[f"X_{i}"] = self.number(analysis.values.get(i - 1, 0.0))
            for index, other in others.items():
                letter = r"\Delta" if index == "F" else r"\delta"
                work = elastic_work(unit, other, EI)
                if not bent and self.layout.EA is None:
                    work = axial_work(unit, other)
                self.truths[f"{letter}_{i}{index}"] = self.number(summed(work))
                if i - 1 in analysis.open:
                    work = axial_work(analysis.mix(analysis.open[i - 1]), other)
                    self.truths[f"{letter}'_{i}{index}"] = self.number(summed(work))
            for letter, kinds in {
                "t": "warming gradient",
                "e": "misfit",
                "c": "settlement",
            }.items():
                work = [term for term in imposed_work(unit) if term.kind in kinds]
                self.truths[rf"\Delta_{i}{letter}"] = self.number(summed(work))
        for end in (end for node in self.layout.nodes for end in node.ends):
            name = f"M_{end.node.name}{end.other.node.name}"
            self.truths[name] = self.number(self.state.at("M", end))
            if not end.hinged and not any(
                r.action.spin for r in self.layout.restraints_at(end.node)
            ):
                self.truths[f"M_{end.node.name}"] = self.truths[name]

    def is_summed(self, i):
        """Whether the check takes this unit state: in a truss all, and otherwise those that deform."""
        return i not in self.analysis.open or not any(
            self.state.forces(s).M for s in self.layout.segments
        )

    def states(self):
        analysis = self.analysis
        units = {(str(i), True): unit for i, unit in enumerate(analysis.units, 1)}
        units["s", True] = analysis.mix(
            {i: ONE for i in range(len(analysis.units)) if self.is_summed(i)}
        )
        return super().states() | units | {("F", False): analysis.primary}

    def truth(self, name, argument, x):
        if self.end and (found := re.fullmatch(r"(\\bar)?([NM])_(F|\d+)", name)):
            state = self.states().get((found[3], bool(found[1])))
            if state:
                return x.through(self.along(state, found[2]))
        return super().truth(name, argument, x)

    def row(self, row):
        """A portion's product, against the integral of the two diagrams that its column names."""
        title = list(row)[-1]
        if not title.startswith("Areas of"):
            return super().row(row)
        self.stretch = self.between(*map(self.node, re.findall(r"[A-Z]\d*", row["Portion"])))
        names = [
            re.fullmatch(r"(\\bar)?([NM])_?(.*)", plain_name(n)) for n in re.findall(FORMULA, title)
        ]
        quantity, value = names[0][2], 0
        for segment in self.stretch:
            f, g = (self.law(self.states()[n[3], bool(n[1])], quantity, segment) for n in names)
            rigidity = self.EA * self.number(segment.axial_stiffness.factor)
            if quantity == "M":
                rigidity = self.number(segment.stiffness.factor) * (
                    self.EI if needs_rigidity(self.layout) else 1
                )
            value += integral(lambda t, f=f, g=g: f(t) * g(t), self.length(segment)) / rigidity
        named, _, numbers = row[title].strip("$").partition("=")
        if r"\omega" in named:  # the picture's names: one pair for each shape
            pairs = re.findall(r"\\omega_\{(\d+)\}\\, \\eta_\{\1\}", named)
            assert pairs[1:]
            assert pairs == [str(int(pairs[0]) + i) for i in range(len(pairs))]
        else:
            numbers = row[title].strip("$")
        self.chain(numbers, lambda x: round(value, 13))

    def paragraph(self, text):
        analysis = self.analysis
        if text.startswith("Solve the primary system under the loads"):
            self.open_case(lambda: LoadCase(analysis, True), analysis.primary, "F")
        elif found := re.match(r"Now under \$X_\{(\d+)\} = 1\$ alone, .* index \$\1\$", text):
            i = int(found[1]) - 1
            given = {
                i: (UNIT, ONE * analysis.moments[i].action.spin if i in analysis.moments else ONE)
            }
            unit = self.states()[found[1], True]
            self.open_case(lambda: LoadCase(analysis, False).under(given), unit, found[1], True)
        elif text.startswith("These are the diagrams"):
            self.close_case()
        elif text.startswith("With the unknowns found"):
            self.open_case(self.solved_case, self.state)
        else:
            super().paragraph(text)

    def words(self, text):
        super().words(text)
        for index, name in re.findall(r"\$X_\{(\d+)\}\$ is the reaction \$([^$]+)\$", text):
            assert math.isclose(self.truths[f"X_{index}"], self.truths[plain_name(name)])
        for index, point in re.findall(r"X_\{(\d+)\}\$ is the bending moment at \$(\w+)\$", text):
            moments = (self.number(self.state.at("M", end)) for end in self.node(point).ends)
            assert any(math.isclose(self.truths[f"X_{index}"], M) for M in moments)
        if text.startswith("There are no loads"):
            assert not self.layout.loads
        if found := re.match(
            r"(?:No load has a component along .*|Nothing bends the beam,) so \$([^$]+)\$", text
        ):
            self.chain(found[1])
        stops = {
            "turn": [(0, 0)],
            "move horizontally": [(1, 0)],
            "move vertically": [(0, 1)],
            "move": [(1, 0), (0, 1)],
        }
        for point, motions in re.findall(r"[,;] \$([^$]+)\$ cannot ([a-z ]+)(?=[;.])", text):
            released = [r.action for r in self.analysis.redundants if hasattr(r, "action")]
            held = [a.direction for a in released if a.node.name == plain_name(point)]
            for motion in motions.split(" or "):
                assert motion.endswith(("spring", "support")) or set(stops[motion]) <= set(held)
        if found := re.match(r"The displacement along \$X_\{(\d+)\}\$", text):
            assert text.endswith(f"_{{{found[1]}}}$:")
        if found := re.search(r"= (-?)dM/d", text):
            assert bool(found[1]) == bool(self.end.side)
        if found := re.search(
            r"runs from \$(.*)\$ to \$(.*)\$ with the dashed side on its left", text
        ):
            # The dashed side is on the right of a member's own direction.
            assert tuple(map(self.node, found.groups())) == self.end.segment.nodes[::-1]

    def finish(self, method=None):
        self.close_case()
        count = len(self.analysis.units)
        wanted = {"n", *(f"X_{i + 1}" for i in range(count))}
        wanted |= {tex_name(r.action.name) for r in self.layout.restraints}
        assert wanted <= self.seen
        for segment in () if self.layout.symbols else self.layout.segments:
            shear = self.law(self.state, "Q", segment)
            if shear(0) * shear(self.length(segment)) < -1e-9:
                assert ("M", segment) in self.extremes, segment.name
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
        self.expected, self.bars = None, []

    def released(self):
        """The redundants, by their names as results."""
        return {
            r.action.name
            if hasattr(r, "action")
            else Name(r.quantity, r.end.node.name + r.end.other.node.name): r
            for r in self.analysis.redundants
        }

    def states(self):
        return super().states() | {("", True): self.mohr.unit}

    def heading(self, text):
        super().heading(text)
        analysis, mohr = self.analysis, self.mohr
        if text.endswith("The loads") and analysis.by_statics:
            self.open_case(self.solved_case, self.state)
        if text.endswith("The unit system"):
            self.open_case(lambda: LoadCase(analysis, False, mohr.probes), mohr.unit, "", True)

    def paragraph(self, text):
        if text.startswith("Decimals are carried unrounded"):  # may stand between any two lines
            return
        expected, self.expected = self.expected, None
        if found := re.match(r"The structure is indeterminate, of degree (\d+)", text):
            assert int(found[1]) == Equilibrium(self.layout).degree
            for name in re.findall(r"\$([HRM]_[^$]+)\$", text):
                assert plain_name(name) in map(tex_name, self.released())
        if text.endswith("what the released restraints carry:"):
            for name, redundant in self.released().items():
                if not hasattr(redundant, "action"):
                    self.truths[str(name)] = self.number(self.state.at(*redundant))
        if text.startswith("With these as loads"):
            assert set(map(str, self.released())) <= self.seen
            self.open_case(lambda: self.solved_case(list(self.released())), self.state)
        if expected is not None:
            self.chain(text.strip("$"), lambda x: expected)
        elif found := re.match(r"\$\\text\{At \} (\w):", text):
            ends = self.stretch[0].ends[0], self.stretch[-1].ends[1]
            (end,) = (end for end in ends if end.node.name == found[1])
            assert len(self.stretch) == 1, "joined portions have no common coordinate"
            self.end = end.segment.ends[self.origins[end.segment.name]]
            self.range = 0, self.length(end.segment)
            for place in re.findall(r"M\}?(?:\\left)?\((.*?)\) +(?:=|\\approx)", text):
                assert self.value(place).agrees(Rough(self.range[end != self.end]))
            super().paragraph(text)
        else:
            super().paragraph(text)

    def truth(self, name, argument, x):
        if name in ("M", r"\barM") and isinstance(argument, str):
            ends = self.stretch[0].ends[0], self.stretch[-1].ends[1]
            (end,) = (end for end in ends if end.node.name == argument)
            return self.number((self.state if name == "M" else self.mohr.unit).at("M", end))
        if name == r"\barM" and argument is not None:
            return argument.through(self.along(self.mohr.unit, "M"))
        return super().truth(name, argument, x)

    def share_of(self, kind, places):
        terms = [t for t in self.mohr.terms if t.kind == kind and t.where in places]
        assert len(terms) == len(places)
        return self.number(summed(terms)) * self.scale

    def words(self, text):
        kinds = {
            "Bending of": "bending",
            "Stretching of": "axial",
            "Uniform warming of": "warming",
            "Uneven warming of": "gradient",
            "The spring at": "spring",
            "The misfit of": "misfit",
            "The elastic joint at": "joint",
        }
        ways = {"horizontal movement": (1, 0), "vertical movement": (0, 1), "rotation": (0, 0)}
        ways = {f"The {words} of support": way for words, way in ways.items()}
        kinds |= dict.fromkeys([*ways, "The movement of support"], "settlement")
        if (found := re.fullmatch(r"(.*) \$([^$]+)\$:", text)) and found[1] in kinds:
            (where,) = (
                term.where
                for term in self.mohr.terms
                if (term.kind, place_of(term.where)) == (kinds[found[1]], found[2])
                and (found[1] not in ways or term.where.action.direction == ways[found[1]])
            )
            self.expected = self.share_of(kinds[found[1]], [where])
            if hasattr(where, "action"):
                unit = self.mohr.unit.reaction(where)
                given = {
                    rf"\bar{where.action.name}": unit,
                    "k": where.spring,
                    "c": where.settlement,
                }
                self.truths |= {name: self.number(value or 0) for name, value in given.items()}
        if text.startswith("Find "):
            asked = {
                "down": "vertical displacement",
                "right": "horizontal displacement",
                "cw": "rotation",
            }
            assert text.startswith(
                f"Find the {asked[self.direction]} of ${self.mohr.probes[0].node.name}$"
            )
        if "has the same two laws as" in text:
            one, other = ([self.segment(name)] for name in re.findall(FORMULA, text))
            assert math.isclose(self.share_of("bending", one), self.share_of("bending", other))
        if text.startswith("There is no load"):
            assert not any(any(self.state.forces(s)) for s in self.layout.segments)
        if text == "Stretching of these bars:":
            self.expected = self.share_of("axial", self.bars)
        if found := re.fullmatch(
            r"Nothing comes from (.*), where one of the two diagrams is zero.", text
        ):
            idle = {self.segment(name) for name in re.findall(FORMULA, found[1])}
            assert not idle & {term.where for term in self.mohr.terms}
        if found := re.search(r"or \$([^$]+mm\})\$", text):
            assert self.value(found[1]).agrees(Rough(1000 * self.moved))
        if found := re.search(r"So \$\w+\$ (?:moves|turns) (.*)\.", text):
            asked = {"down": "downward", "right": "to the right", "cw": "clockwise"}
            assert (found[1] == asked[self.direction]) == (self.moved > 0)
            assert ("is positive" in text) == (self.moved > 0)

    def table(self, rows):
        if "$l$" in rows[0]:
            self.bars = [self.segment(row["Bar"].strip("$")) for row in rows[:-1]]
        if "Shape" not in rows[0]:
            return super().table(rows)
        real, length = self.on_the_stretch(self.state, "M")
        unit, _ = self.on_the_stretch(self.mohr.unit, "M")
        areas = moments = Rough(0)
        origin = re.search(r"Centroid, from \$(\w+)\$", " ".join(rows[0]))
        for kind, *cells in (row.values() for row in rows):
            area, *centroid, ordinate = (self.chain(cell.strip("$")) for cell in cells)
            areas += area
            if not origin:
                assert all(ordinate.agrees(Rough(unit(t))) for t in (0, length))
                continue
            (centroid,), (_, centre) = centroid, SHAPES[kind]
            side = self.origins[self.stretch[0].name]
            assert origin[1] == self.stretch[-side].nodes[side].name
            if side:
                centroid = Rough(length) + centroid * Rough(-1)
            assert any(centroid.agrees(Rough(length * share)) for share in (centre, 1 - centre))
            assert ordinate.agrees(centroid.through(unit))
            moments += area * centroid
        assert areas.agrees(Rough(integral(real, length)))
        assert not origin or moments.agrees(Rough(integral(lambda t: t * real(t), length)))
        self.expected = self.share_of("bending", self.stretch)

    def finish(self):
        assert self.result in self.seen
        return self


def place_of(where):
    if hasattr(where, "end"):
        return where.end.node.name
    return where.action.node.name if hasattr(where, "action") else where.name


def mark_displacement(solution, at, direction, method):
    found = solution.displacement(at, direction)
    marker = Displacing(core_of(solution), at, direction, found.value)
    return marker.read(found.steps(method)).finish()
