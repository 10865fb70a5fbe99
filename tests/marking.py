"""Marks a derivation from its printed text, line by line, against the solver.

A marker reads the Markdown that a student reads. Every chain of = and ≈ must hold, and every
name in it stands for the solver's value, so a wrong line cannot hide behind a right result.
"""

import math
import re

import sympy
from printed import GAUSS, Rough, Unknown, bound, parse, terms

from beamlab.elastic.force_method import analyze
from beamlab.elastic.mohr import Mohr, probe
from beamlab.elastic.work import elastic_work, imposed_work, summed
from beamlab.model.handle import core_of
from beamlab.model.layout import intensity_name
from beamlab.model.parts import Couple, Distributed, Force, Temperature
from beamlab.statics.bodies import Bodies
from beamlab.statics.equilibrium import Equilibrium

SHARES = (0.23, 0.81)  # of a portion, at which its laws are compared
WAYS = {"upward": 1j, "downward": -1j, "to the right": 1, "to the left": -1}
FORMULA = r"\$([^$]+)\$"


def plain_name(tex):
    return re.sub(r"[{} ]", "", tex)


def tex_name(name):
    """As the reader of formulas spells it."""
    name = re.sub(r"^([A-Za-z]+)(\d+)$", r"\1_\2", str(name))
    return "\\" + name if len(name.split("_")[0].rstrip("'")) > 2 else name


def integral(function, end):
    return sum(function(end * (1 + t) / 2) * weight for t, weight in GAUSS) * end / 2


class Marker:
    """Checks the arithmetic. Subclasses know what the names of their derivation stand for."""

    strict = True  # a name without a value is a fault, unless the line gives it one
    # Sides that state a rule, and so have no value.
    rules = r"\\sum|\\Sigma|_\{ij?\}|_\{[ij]|/d|\\int[^=]*(?:q|\\eta)"

    def __init__(self, layout, sample):
        self.layout, self.sample = layout, sample
        self.symbols = {tex_name(s.name): Rough(v) for s, v in self.sample.items()}
        self.truths, self.defined, self.seen = {}, {}, set()
        self.variable, self.range = "x", (0.7, 0.7)
        self.calculated = self.ticks = 0
        self.last = None  # the value of the last line

    def number(self, value):
        return float(value) if isinstance(value, float | int) else self.layout.approx(value)

    def value(self, tex):
        return parse(tex)(self.names)

    def segment(self, tex):
        wanted = plain_name(tex)
        return next(s for s in self.layout.segments if wanted in (s.name, s.name[::-1]))

    def node(self, tex):
        return next(node for node in self.layout.nodes if node.name == plain_name(tex))

    def truth(self, name, argument, x):
        """The solver's value, or None."""
        return self.truths.get(name) if argument is None else None

    def names(self, name, argument=None, x=None):
        if name == "variable":
            return self.variable
        if name in self.symbols and argument is None:
            return self.symbols[name]
        argument = self.symbols.get(argument, argument)
        found = self.truth(name, argument, x)
        if found is None:
            found = self.defined.get(name)
            if found is None or argument is not None:
                raise Unknown(name)
        self.seen.add(name)
        return found if isinstance(found, Rough) else Rough(found)

    def read(self, steps):
        text = steps.markdown(pictures=False)
        assert "✗" not in text
        for paragraph in text.strip().split("\n\n"):
            # A long formula is printed in pieces, so that it can wrap.
            paragraph = re.sub(r"\$ \$(?:\\displaystyle )?\{\}", " ", paragraph)
            paragraph = paragraph.replace(r"\displaystyle ", "")
            try:
                if paragraph.startswith("#"):
                    self.heading(paragraph)
                elif paragraph.startswith("|"):
                    header, _, *rows = (
                        [cell.strip() for cell in row[1:-1].split("|")]
                        for row in paragraph.splitlines()
                    )
                    self.table([dict(zip(header, row, strict=True)) for row in rows])
                else:
                    self.paragraph(paragraph)
            except (AssertionError, Unknown) as error:
                raise AssertionError(f"{error!r}\nin: {paragraph}") from error
        assert self.calculated
        return self

    def heading(self, text):
        pass

    def table(self, rows):
        for row in rows:
            self.row(row)

    def row(self, row):
        for cell in row.values():
            self.paragraph(cell)

    def paragraph(self, text):
        formulas = re.findall(FORMULA, text)
        for i, formula in enumerate(formulas):
            assert not re.search(r"[+-]\s*[+-]|\d\.0\b|[1-9]\d{8}", formula), formula
            related = re.search(r"=|\\approx", formula) or (i == 0 and r"\quad" in formula)
            if " extreme there. From" in text and related:
                self.chain(formula.removesuffix("= 0"), self.shear())
            elif (
                text.startswith("$")
                and "_{ij}" not in text
                and " turns at " not in text
                and related
                and r"\le " not in formula
            ):
                self.last = self.chain(formula)
        if "✓" in text and r"\le " not in text:
            self.ticks += 1
            assert formulas[-1].split()[-1] == "0"
        self.words(text)

    def words(self, text):
        """Checks what a sentence claims."""

    def chain(self, formula, expected=None):
        """Every side has one value, which is `expected(x)` if that is given. Returns the value."""
        lead, _, formula = formula.rpartition(r":\quad")
        pieces = [piece.strip() for piece in re.split(r"(=|\\approx)", formula)]
        sides, relations = pieces[::2], ["=", *pieces[1::2], "="]
        if re.fullmatch(self.may_define, plain_name(sides[0])):
            self.defined.pop(plain_name(sides[0]), None)
        self.equation(lead, sides)
        low, high = self.range
        for share in SHARES:
            x = Rough(low + (high - low) * share)
            names = bound(self.names, self.variable, x)
            values, new = [], None
            for i, side in enumerate(sides):
                rounded = r"\approx" in relations[i : i + 2] or len(sides) == 1
                if re.search(r"\\int\S* q\S*(\\, h|\\, \\eta)?\\, d", side):
                    continue  # the load by name; the next side writes it out
                try:
                    values.append(parse(side, rounded)(names))
                except Unknown:
                    if i == 0 and len(sides) > 1:
                        new = side
                    elif self.strict and not re.search(self.rules, side):
                        raise
            if expected:
                values.append(Rough(expected(x.value)))
            for one in values[:-1]:
                for other in values:
                    assert one.agrees(other), (formula, values)
                self.calculated += 1
        if new and values:
            self.define(new, min(values, key=lambda value: value.doubt))
        return values[-1] if values else None

    def shear(self):
        """Q on the portion in hand, if the marker knows it."""

    def equation(self, lead, sides):
        """Checks what goes beyond the equality of the sides."""

    def define(self, name, value):
        name = plain_name(name)
        if name.startswith(r"\cos"):
            self.defined[name.removeprefix(r"\cos")] = value.through(math.acos)
        elif not name.startswith(r"\Sigma"):
            assert not self.strict or re.fullmatch(self.may_define, name), f"{name} is not known"
            self.defined[name] = value

    may_define = r"W_\d+|[xz]_0|\\varphi_0"


class Arithmetic(Marker):
    """For any derivation: whatever can be calculated from numbers and symbols alone is right."""

    strict = False

    def define(self, name, value):
        pass


def assert_true_as_printed(steps, sample=None):
    Arithmetic(None, sample or {}).read(steps)


class Statics(Marker):
    """Reactions, hinge forces, the laws of the portions, their extremes, and the checks."""

    def __init__(self, analysis):
        super().__init__(analysis.layout, analysis.layout.sample)
        self.analysis, self.state = analysis, analysis.state
        self.end, self.joint, self.covered, self.extremes = None, None, set(), []
        self.resultants = {}
        self.learn(self.state)

    def learn(self, state):
        layout, bodies = state.layout, Bodies(state)
        self.outer = {tex_name(a.name): a for a in (*bodies.reactions, *layout.actions)}
        hinged = [e for n in layout.nodes for e in n.ends if not bodies.attached(e)]
        self.actions = self.outer | {
            tex_name(a.name): a for end in hinged for a in bodies.connection(end)
        }
        self.truths |= {name: self.number(a.size) for name, a in self.actions.items()}
        for spread in layout.spreads:
            nodes = [end.node for end in spread.run] + [spread.run[-1].other.node]
            for node, t in zip(nodes, [*spread.offsets, spread.shape.end], strict=True):
                name = tex_name(intensity_name(spread, node))
                self.truths[name] = self.number(spread.intensity.at(t))

    def length(self, segment):
        return self.number(segment.shape.end)

    def law(self, state, quantity, segment):
        return state.forces(segment).of(quantity).function(self.sample)

    def enter(self, segment, text):
        """Reads where the coordinate starts, and checks that it spans the portion."""
        low, variable, high = re.search(r"\$([^$]+) \\le (\S+) \\le ([^$]+)\$", text).groups()
        low, high = self.value(low), self.value(high)
        assert high.agrees(low + Rough(self.length(segment)))
        origin = re.search(r"from \$([^$]+)\$", text)
        backward = "from the right" in text or bool(
            origin and self.node(origin[1]) is segment.nodes[1]
        )
        self.end, self.variable = segment.ends[backward], variable
        if low.value:  # from the end of the beam
            far = self.layout.nodes[-1 if backward else 0]
            exact = abs(self.number(self.end.node.position[0] - far.position[0]))
            assert low.agrees(Rough(exact))
            low = Rough(exact)
        self.range = low.value, low.value + self.length(segment)

    def along(self, state, quantity):
        """A law of the present portion, in the printed coordinate."""
        law, (low, high) = self.law(state, quantity, self.end.segment), self.range
        side = self.end.side
        return lambda x: law(high - x if side else x - low)

    def heading(self, text):
        self.end = self.joint = None
        if portion := re.search(r"Portion \w+ \(\$([^$]+)\$\)", text):
            self.enter(self.segment(portion[1]), text)
        if joint := re.search(r"Check of joint \$([^$]+)\$", text):
            self.joint = self.node(joint[1])

    def truth(self, name, argument, x):
        if name in "NQM" and isinstance(argument, str):
            node = self.node(argument.rstrip("+-"))
            sides = {"+": [0], "-": [1]}.get(argument[-1], [0, 1])
            values = [self.state.at(name, end) for end in node.ends if end.side in sides]
            assert len(set(values)) <= 1, "the value jumps there"
            self.covered |= {(name, end.segment) for end in node.ends}
            return self.number(values[0]) if values else 0.0
        if name in "NQM" and self.end:
            self.covered.add((name, self.end.segment))
            return (argument or x).through(self.along(self.state, name))
        return super().truth(name, argument, x)

    def define(self, name, value):
        super().define(name, value)
        if name.endswith("_0"):
            self.assert_turning("M", value)

    def shear(self):
        return self.along(self.state, "Q")

    def assert_turning(self, quantity, place):
        law = self.state.forces(self.end.segment).of(quantity).derivative().function(self.sample)
        low, high = self.range
        slope = place.through(lambda x: law(high - x if self.end.side else x - low))
        assert (slope + Rough(0, 1e-7)).agrees(Rough(0))
        assert self.layout.symbols or low < place.value < high
        self.extremes.append((quantity, self.end.segment))

    def equation(self, lead, sides):
        label = lead.removesuffix(" = 0") or sides[0]
        if not label.startswith(r"\Sigma") or len(sides) < 2:
            return
        written = sides[0] if lead else sides[1]
        if self.joint:
            self.check_joint(label, written)
        elif sides[-1] == "0" and plain_name(written) not in self.actions:
            self.check_signs(label, written)

    def share(self, label, at, force, couple):
        """What a force at a place, and a couple, add to the sum that the label names."""
        if "F_" in label:
            return force.real if "x" in label else force.imag
        pole = self.joint or self.node(label.partition("_")[2])
        arm = at - complex(*self.layout.xy(pole.position))
        return (arm.conjugate() * force).imag + couple

    def check_signs(self, label, written):
        """Right and up and counterclockwise are positive, as the text says."""
        if re.search(r"_\{[nO]|\\int", label + written):
            return
        function = parse(written)
        for name, action in self.outer.items():
            grown = Rough(self.truths[name] + 1)
            change = function(bound(self.names, name, grown)) + function(self.names) * Rough(-1)
            if abs(change.value) > 1e-9:
                at, way = (
                    complex(*self.layout.xy(v)) for v in (action.node.position, action.direction)
                )
                assert change.agrees(Rough(self.share(label, at, way, action.spin))), name

    def check_joint(self, label, written):
        """The terms are the members' end forces and the joint's own loads, each with its sign."""
        at, pushes = complex(*self.layout.xy(self.joint.position)), []
        for end in self.joint.ends:
            way = complex(*self.layout.xy(end.segment.shape.direction(end.t)))
            way, sense = (-way, -1) if end.side else (way, 1)
            N, Q, M = (self.number(self.state.at(quantity, end)) for quantity in "NQM")
            pushes += [(N * way, 0), (Q * way * -1j, 0), (0j, M * sense)]
        for name, action in self.outer.items():
            if action.node is self.joint:
                size = self.truths[name]
                pushes.append(
                    (size * complex(*self.layout.xy(action.direction)), size * action.spin)
                )
        wanted = sorted(v for push in pushes if abs(v := self.share(label, at, *push)) > 1e-9)
        found = sorted(term(self.names) for term in terms(written))
        if not self.layout.symbols:
            assert len(found) == len(wanted)
            assert all(f.agrees(Rough(w)) for f, w in zip(found, wanted, strict=True))

    def words(self, text):
        if found := re.match(r"\$(\S+) .*\$(?:,|: it acts) ([a-z ,]+)\.$", text):
            self.check_sense(plain_name(found[1]), found[2])
        if found := re.match(r"\$(.)\$ turns at \$\S+ = ([^$]+)\$.* it is \$([^$]+)\$", text):
            quantity, place = found[1], self.value(found[2])
            self.assert_turning(quantity, place)
            assert self.value(found[3]).agrees(place.through(self.along(self.state, quantity)))
        if found := re.search(r"crosses zero \$([^$]+)\$ from", text):
            self.assert_turning("M", self.value(found[1]) + Rough(self.range[0]))
        if found := re.match(r"The (\w+) \w+ of greatest magnitude is \$([^$]+)\$, (.*)", text):
            quantity = {"bending": "M", "shear": "Q", "axial": "N"}[found[1]]
            self.check_greatest(quantity, self.value(found[2]), re.findall(FORMULA, found[3]))
        if found := re.match(r"\$\\text\{On \} (\S)(\S):.*, at \$([^$]+)\$", text):
            load = re.search(r"q(?:_\{(\d*[xynt]?))?", text)
            key = found[1], found[2], load and load[1]
            self.resultants.setdefault(key, []).append(self.last * self.value(found[3]))

    def moment_of(self, spread, first, last):
        """Of the load between two points, about the first; None if it does not lie there."""
        nodes = [end.node for end in spread.run] + [spread.run[-1].other.node]
        if first not in nodes or last not in nodes:
            return None
        moment, (x0, y0) = 0, self.layout.xy(first.position)
        for end, load in list(zip(spread.run, spread.loads, strict=True))[
            nodes.index(first) : nodes.index(last)
        ]:
            shape = end.segment.shape
            x, y = (shape.offset[i] + shape.origin[i] for i in (0, 1))
            x, y, qx, qy = (law.function(self.sample) for law in (x, y, *load))
            turning = integral(
                lambda t, f=(x, y, qx, qy): (f[0](t) - x0) * f[3](t) - (f[1](t) - y0) * f[2](t),
                self.length(end.segment),
            )
            moment += turning * self.number(shape.radius)
        return moment

    def check_resultants(self):
        """Each load's resultants, at the places stated, have the moment of the load itself."""
        for (first, last, _), moments in self.resultants.items():
            stated = sum(moments, Rough(0)).through(abs)
            spreads = [
                (s, self.moment_of(s, self.node(first), self.node(last)))
                for s in self.layout.spreads
            ]
            spreads = [(s, moment) for s, moment in spreads if moment is not None]
            if not any(s.shape.turn and s.word == "normal" for s, _ in spreads):
                assert any(stated.agrees(Rough(abs(moment))) for _, moment in spreads), (
                    first,
                    last,
                )

    def check_sense(self, name, words):
        size, action = self.truths[name], self.actions[name]
        if words in ("tension", "compression"):
            assert (words == "tension") == (size > 0)
            return
        assert ("against" in words) == (size < 0)
        if action.spin:
            assert ("counterclockwise" in words) == (size * action.spin > 0)
        elif name in self.outer:
            push = complex(*self.layout.xy(action.direction)) * size
            for word, way in WAYS.items():
                assert (word in words) == ((push / way).real > 1e-12)

    def check_greatest(self, quantity, value, places):
        def values(segment):
            law, end = self.law(self.state, quantity, segment), self.length(segment)
            return [law(end * i / 200) for i in range(201)]

        most = max(abs(v) for segment in self.layout.segments for v in values(segment))
        here = values(self.segment(places[0]))
        if places[1:]:
            here = [here[0 if self.node(places[1]) is self.segment(places[0]).nodes[0] else -1]]
        value += Rough(0, 2e-4 * most)
        assert value.through(abs).agrees(Rough(most))
        assert any(value.agrees(Rough(v)) for v in here)

    def states(self):
        """The state that each column of a table of laws shows, by the column's index."""
        return {("", False): self.state}

    def row(self, row):
        if "Coordinate" not in row:
            return super().row(row)
        self.enter(self.segment(row["Portion"].strip("$")), row["Coordinate"])
        for title, cell in list(row.items())[2:]:
            bar, quantity, index = re.fullmatch(
                r"(\\bar)?([NQM])_?(.*)", plain_name(title.strip("$"))
            ).groups()
            state = self.states()[index, bool(bar)]
            self.chain(cell.strip("$"), self.along(state, quantity))
            if state is self.state:
                self.covered.add((quantity, self.end.segment))
        self.end = None

    def finish(self, method=None):
        """Nothing that carries a force was left out, nor any turning point of M."""
        self.check_resultants()
        links = Bodies(self.state).links
        for segment in self.layout.segments:
            for quantity in "NQM":
                law = self.state.forces(segment).of(quantity)
                if method == "areas" and law.degree == 0:  # it passes over what does not change
                    continue
                if law and segment not in links:
                    assert (quantity, segment) in self.covered, (quantity, segment.name)
            shear, end = self.law(self.state, "Q", segment), self.length(segment)
            if (
                self.analysis.by_statics
                and not self.layout.symbols
                and shear(0) * shear(end) < -1e-9
            ):
                assert ("M", segment) in self.extremes, segment.name
        return self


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


class Sizing(Marker):
    """A cross-section, against σ = M/W with the textbook's W."""

    rules = r"^\|M\||\[\\sigma\]|\|M\|"
    may_define = r"W|[bd]\^3|\|M\|_\\max"

    def __init__(self, solution, section):
        super().__init__(core_of(solution).layout, {})
        self.moment = abs(float(solution.extreme().value)) * 1e6
        if section.d:
            height = float(section.d)
            self.truths = {"d": height, "I": math.pi * height**4 / 64}
        else:
            width, height = float(section.b), float(section.h)
            self.truths = {"b": width, "h": height, "I": width * height**3 / 12}
        self.truths[r"\sigma"] = self.moment / (self.truths["I"] / (height / 2))

    def chain(self, formula, expected=None):
        if found := re.match(r"([bd])\^3 (?:=|\\approx) (.*)", formula):  # before it is rounded up
            cube = super().chain(found[2])
            assert cube.through(math.cbrt).agrees(Rough(self.truths[found[1]] - 0.5, 0.5))
            return cube
        return super().chain(formula, expected)

    def define(self, name, value):
        super().define(name, value)
        assert "max" not in name or value.agrees(Rough(self.moment))


def place_of(where):
    return where.action.node.name if hasattr(where, "action") else where.name


def mark(solution, **options):
    """Marks the working of a solution."""
    analysis = core_of(solution).analysis
    marker = Statics(analysis) if analysis.by_statics else ForceMethod(analysis)
    return marker.read(solution.steps(**options)).finish(options.get("method"))


def mark_displacement(solution, at, direction, method):
    found = solution.displacement(at, direction)
    marker = Displacing(core_of(solution), at, direction, found.value)
    return marker.read(found.steps(method)).finish()
