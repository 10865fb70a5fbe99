"""Marks the working of an influence line."""

import re
from fractions import Fraction
from functools import cache

import numpy as np
import pytest
import sympy
from printed import Rough

from beamlab.elastic.force_method import analyze
from beamlab.elastic.primary import SectionForce
from beamlab.elastic.walking import Held, Primary
from beamlab.elastic.work import elastic_work, summed
from beamlab.model.handle import core_of
from beamlab.model.parts import Couple, Distributed, Force
from beamlab.statics.bodies import Bodies
from marking.marker import FORMULA, Marker, plain_name, tex_name
from marking.statics import Statics

HAIR = 1e-9  # beside a point, to stay on one side of a jump
STEP = 1e-4  # of a slope by differences


class Influence(Marker):
    """An influence line and its uses, against the beam solved with the force in its place.

    For a working in letters, `beam` and `at` have the numbers that `sample` gives them.
    """

    may_define = Marker.may_define + r"|\\eta_W\d+"

    unread = r"(?!)"

    def __init__(self, beam, what, at, side, sample=None):
        layout = core_of(beam.solve()).having(at)[0].layout
        super().__init__(layout, sample or {})
        self.beam, self.what, self.at, self.side = beam, what, sympy.Rational(at), side
        self.variable, self.truths, self.train, self.first = "z", {}, {}, None
        self.sums, self.sense, self.turned, self.bounded = [], "largest", False, None
        self.letter = {"reaction": "R", "reaction moment": "M"}.get(what, what)
        (node,) = (node for node in layout.nodes if node.position[0] == at)
        self.target = f"{self.letter}_{node.name}"
        self.EI = analyze(layout).EI
        self.truths["EI"] = float(self.EI)
        self.unit, self.constants, self.spreads = None, 0, {}
        self.roots = []
        self.direct, self.primary_with = cache(self.direct), cache(self.primary_with)
        self.primary = self.primary_with()

    def direct(self, *loads):
        solution = (self.beam + loads).solve()
        if self.what.startswith("reaction"):
            return float(
                getattr(solution.reaction(self.at), "moment" if self.letter == "M" else "y")
            )
        return float(getattr(getattr(solution.section(self.at), self.side), self.what))

    def goal(self, layout):
        (node,) = (node for node in layout.nodes if node.position[0] == self.at)
        if self.what.startswith("reaction"):
            return next(r for r in layout.restraints if str(r.action.name) == self.target)
        return SectionForce(
            self.what, next(e for e in node.ends if e.side == (self.side == "left"))
        )

    def primary_with(self, *loads):
        layout = core_of(self.beam).lay_out((self.at,), (), loads, self.layout)
        return Primary(layout, self.goal(layout))

    def inside(self, z):
        """On the stretch in hand, so that a jump at its end does not count."""
        low, high = self.range
        return min(max(z, low + HAIR), high - HAIR)

    def ordinate(self, z):
        return self.direct(Force(self.inside(z), down=1))

    def slope(self, z):
        return self.direct(Couple(self.inside(z), cw=1))

    @property
    def aheads(self):
        """Of F_1, F_2 and so on, from the force that is leftmost in this trial."""
        given = sorted(self.train)
        return [given[-1] - ahead for ahead in given] if self.turned else given

    @property
    def sizes(self):
        return [self.train[ahead] for ahead in sorted(self.train)]

    def of_train(self, first):
        places = {first + ahead: size for ahead, size in zip(self.aheads, self.sizes, strict=True)}
        on = (Force(z, down=size) for z, size in places.items() if 0 <= z <= self.beam.length)
        return self.direct(*on)

    def moved(self, i, load):
        """Along the redundant i under a load, by Mohr's integral."""
        primary = self.primary_with(load)
        return float(summed(elastic_work(primary.units[i], primary.analysis.state, self.EI)))

    def flexibility(self, i, j):
        units = self.primary.units
        return float(summed(elastic_work(units[i], units[j], self.EI)))

    def forces(self, state, index):
        """The reactions, the hinge forces and the target in a state, by their names."""
        bodies, goal = Bodies(state), self.goal(state.layout)
        found = {f"{action.name}{index}": action.size for action in bodies.reactions}
        primary = self.primary_with(*state.layout.parts[len(self.beam.parts) :])
        held = Held(primary, state)
        for end in (end for node in state.layout.nodes for end in node.ends):
            if not held.attached(end):
                found |= {str(action.name): action.size for action in held.connection(end)}
        if isinstance(goal, SectionForce):
            found[self.target + index] = state.at(*goal)
        return {name: float(value) for name, value in found.items()}

    def heading(self, text):
        self.unit, self.poles = None, set()
        self.enter(text)
        if found := re.search(r"under \$X_\{(\d)\} = 1", text):
            self.unit = int(found[1]) - 1
            self.learn_constants()
        if "canonical" in text:
            self.learn_weights()

    def learn_constants(self):
        i, EI = self.unit, float(self.EI)
        values = [self.moved(i, Couple(HAIR, cw=1)), self.moved(i, Force(0, down=1))]
        for node in (node for node in self.layout.nodes[1:-1] if node.hinged):
            at = float(node.position[0])
            left, right = (self.moved(i, Couple(at + gap, cw=1)) for gap in (-HAIR, HAIR))
            values.append(right - left)
        for value in values:
            self.constants += 1
            self.truths[f"C_{self.constants}"] = Rough(EI * value, 1e-6)
        for k, unit in enumerate(self.primary.units, 1):
            self.truths[f"{self.target}{k}"] = self.forces(unit, str(k))[f"{self.target}{k}"]

    def learn_weights(self):
        every = range(len(self.primary.units))
        matrix = np.array([[self.flexibility(i, j) for j in every] for i in every])
        right = [-self.truths[f"{self.target}{i + 1}"] for i in every]
        for i, weight in enumerate(np.linalg.solve(matrix * float(self.EI), right)):
            self.truths[f"Y_{i + 1}"] = Rough(weight, 1e-10)
            self.truths |= {rf"\delta_{i + 1}{j + 1}": matrix[i, j] for j in every}

    def enter(self, text):
        """A stretch is named by its ends, and its limits are their places."""
        if found := re.search(r"\$(\w)(\w)\$, \$([^$]+) \\le z \\le ([^$]+)\$", text):
            self.range = tuple(float(self.node(name).position[0]) for name in found.groups()[:2])
            for limit, place in zip(found.groups()[2:], self.range, strict=True):
                assert self.value(limit).agrees(Rough(place))

    def truth(self, name, argument, x):
        if name in self.truths:
            return self.truths[name]
        at = argument or x
        if at is None or re.fullmatch(self.may_define, name):
            return None
        if name == self.target and self.train:
            return at.through(self.of_train)
        if name == r"\eta" and argument:
            return at.through(lambda z: self.direct(Force(z, down=1)))
        if name in (self.target, r"\eta"):
            return at.through(self.ordinate) + Rough(0, 1e-8)
        if name == r"\eta'":
            return at.through(self.slope)
        if name in self.spreads:
            return at.through(self.spreads[name])
        if found := re.fullmatch(r"(w'*|M|X)_(\d)", name):
            return self.of_a_redundant(found[1], int(found[2]) - 1, at.value, argument is not None)
        if self.unit is not None:
            return self.forces(self.primary.units[self.unit], str(self.unit + 1)).get(name)
        primary = self.primary_with(Force(at.value, down=1))
        return self.forces(primary.analysis.state, "0" if primary.units else "").get(name)

    def of_a_redundant(self, letter, i, z, stated):
        z = min(max(z, 0), float(self.beam.length)) if stated else self.inside(z)
        if letter == "X":
            if self.unit is not None:
                return float(i == self.unit)
            layout = self.primary_with(Force(z, down=1)).layout
            name = self.primary.redundants[i].action.name
            (restraint,) = (r for r in layout.restraints if r.action.name == name)
            return float(analyze(layout).state.reaction(restraint))
        if letter in ("w", "w'"):
            return Rough(
                self.moved(i, Couple(z, cw=1) if "'" in letter else Force(z, down=1)), 1e-9
            )
        segment = next(s for s in reversed(self.layout.segments) if s.start < z)
        moment = self.primary.units[i].forces(segment).M.function({})(z - float(segment.start))
        return moment if "M" in letter else -moment / float(segment.stiffness.factor * self.EI)

    def condition(self, lead):
        if lead.startswith(r"\eta = 0"):
            self.turning = self.ordinate
            return self.turning
        if "/dz" not in lead:
            return None
        if self.train:
            self.turning = lambda z: (self.of_train(z + STEP) - self.of_train(z - STEP)) / 2 / STEP
        else:
            self.turning = self.slope
        return self.turning

    def define(self, name, value, text):
        super().define(name, value, text)
        if self.places_in(name):
            assert (value.through(self.turning) + Rough(0, 1e-5)).agrees(Rough(0))
            self.root = value
            self.roots.append(value)

    def equation(self, lead, sides):
        assert self.target not in map(plain_name, sides[1:]), "what is sought stands first"
        if (pole := re.match(r"\\Sigma M_\{(\w)\}", lead)) and "z" in sides[0]:
            self.poles.add(pole[1])
        if lead.startswith("EI"):  # what a support says of the shape
            assert self.value(lead.partition("=")[0]).agrees(self.value(sides[-1]))

    def paragraph(self, text):
        self.enter(text)
        if self.bounded:
            self.bound(text)
        elif found := re.match(r"A (\w+) sum needs no trial", text):
            self.bounded = 1 if found[1] == "positive" else -1
        elif "the ordinate is $" in text:
            self.chain(re.findall(FORMULA, text)[-1])
        elif text.startswith("Nothing loads"):
            hinges = re.findall(r"the hinge \$(\w)\$ passes no force", text)
            zeros = [f"V_{{{point}}} = 0" for point in hinges] + re.findall(
                r"\$([^$]+ = 0)\$", text
            )
            assert zeros
            for zero in zeros:
                self.chain(zero)
        elif found := re.match(r"Trial \d.*?: (.+)", text):
            self.turned = "turned round" in text
            self.trial(found[1])
        elif found := re.match(r"So \$(.+) \\le \S+ \\le (.+?)\$, as it must", text):
            low, high = (self.value(limit).value for limit in found.groups())
            assert low < self.root.value < high
            assert (low, high) == pytest.approx(self.range)
            if other := re.search(r"The other root, \$(.+)\$, (.+)\.", text):
                self.other_root(self.value(other[1]), other[2])
            if self.train:
                self.place_train(self.root.value, self.root.doubt)
        elif found := re.match(r"The line is (\w+) only for", text):
            self.signed(1 if found[1] == "positive" else -1, re.findall(FORMULA, text))
        else:
            line, _, shape = text.partition("$: a ")
            if found := re.search(r"\$: it acts (\w+)", text):
                value = self.truths[self.target]
                positive = getattr(value, "value", value) > 0
                assert positive == (found[1] in ("upward", "counterclockwise"))
            super().paragraph(f"{line}$" if shape else text)
            if shape:
                assert ("⊕" in shape) == (self.values[-1].value > 0)

    def other_root(self, root, fate):
        """The slope is a parabola, which three of its values inside the range fix."""
        low, high = self.range
        places = np.linspace(low, high, 5)[1:-1]
        a, b, _ = np.polyfit(places, [self.turning(float(z)) for z in places], 2)
        assert (root + self.root).agrees(Rough(-b / a, 1e-3))
        true = "lies outside the range"
        if any(root.agrees(Rough(end)) for end in self.range):
            true = "is an end of the range"
        elif low < root.value < high:
            true = "gives a minimum" if 2 * a * root.value + b > 0 else "gives a maximum"
        assert fate == true

    def signed(self, way, ranges):
        ranges = [[self.value(end).value for end in one.split(r"\le z \le")] for one in ranges]
        known = [*self.roots, *(Rough(float(node.position[0])) for node in self.layout.nodes)]
        for end in (end for ends in ranges for end in ends):
            assert any(place.agrees(Rough(end, 1e-3 * end)) for place in known), "not derived"
        for z in np.linspace(0.013, float(self.beam.length) - 0.017, 12).round(3):
            inside = any(low < z < high for low, high in ranges)
            assert inside == (way * self.direct(Force(float(z), down=1)) > 1e-12)

    def chain(self, formula, expected=None):
        """At a jump, − marks the end of the stretch in hand and + its start."""
        if found := re.match(r"(\S+?)\((.+?)(\^\{[+-]\})?\) +=", formula):
            name, place, side = found.groups()
            if plain_name(name) == self.target and self.what == "Q" and "z" not in place:
                inside = 0 < self.at < self.beam.length
                assert bool(side) == bool(
                    inside and self.value(place).agrees(Rough(float(self.at)))
                )
            if side:
                assert self.range["-" in side] == float(self.at)
                formula = formula.replace(f"{side})", ")", 1)
        return super().chain(formula, expected)

    def bound(self, text):
        """It is the train's weight times the line's extreme of that sign, and is not the worst."""
        way, self.bounded = self.bounded, None
        length = float(self.beam.length)
        places = [float(n.position[0]) + gap for n in self.layout.nodes for gap in (-HAIR, HAIR)]
        places = [z for z in (*places, *np.linspace(0, length, 41).round(6)) if 0 <= z <= length]
        top = max(way * self.direct(Force(float(z), down=1)) for z in places)
        bound, sampled = self.chain(text.strip("$")), top * sum(self.sizes)
        assert sampled - 1e-5 <= bound.value + bound.doubt
        assert bound.value < min(1.03 * sampled, abs(self.worst.value) + bound.doubt)

    def trial(self, text):
        """Puts the train where the trial's name says."""
        aheads = self.aheads
        if found := re.match(r"\$F_\{(\d+)\}\$ (on|just \w+ of) \$(\w)\$", text):
            nudge = {"on": 0, "just left of": -HAIR, "just right of": HAIR}[found[2]]
            first = float(self.node(found[3]).position[0]) - aheads[int(found[1]) - 1]
            self.place_train(first + nudge)
            return
        limits = re.search(r"for \$(.+) \\le z \\le (.+)\$", text).groups()
        self.range = tuple(self.value(limit).value for limit in limits)
        self.truths.pop(self.target, None)
        for i, start, stop in re.findall(r"\$F_\{(\d+)\}\$ at \$[^$]+\$ on \$(\w)(\w)\$", text):
            low, high = (float(self.node(name).position[0]) for name in (start, stop))
            assert all(low - HAIR < z + aheads[int(i) - 1] < high + HAIR for z in self.range)

    def place_train(self, first, doubt=0):
        self.first = Rough(first, doubt + 2 * HAIR)
        for i, ahead in enumerate(self.aheads, 1):
            z = first + ahead
            eta = self.direct(Force(z, down=1)) if 0 <= z <= self.beam.length else 0
            self.truths[f"F_{i}"] = self.sizes[i - 1]
            self.truths[rf"\eta_{i}"] = Rough(eta, 1e-7 + doubt)
        self.truths[self.target] = Rough(self.of_train(first), 1e-5 + doubt)
        self.sums.append(self.truths[self.target])

    def row(self, row):
        first, *_, last = row.values()
        if "Force on" in row:
            self.enter(first)
            self.chain(last.strip("$"), self.ordinate)
            return
        if "Trial" in row:
            self.tabled_trial(row)
            return
        at = self.first + Rough(self.aheads[int(re.search(r"\d+", first)[0]) - 1])
        assert self.chain(row["At $z$"].strip("$")).agrees(at)
        if last == "off the beam":
            assert not 0 <= at.value <= self.beam.length
        else:
            self.chain(last.strip("$"))

    def tabled_trial(self, row):
        name, places, result = row.values()
        self.turned = "turned round" in name
        assert int(name.partition(":")[0]) == len(self.sums) + 1
        places = [place.removesuffix(",") for place in re.findall(FORMULA, places)]
        if "zero slope" in name:  # the top of a parabola through three sums near the printed place
            z = self.value(places[0]).value
            before, here, after = (self.of_train(z + gap) for gap in (-STEP, 0, STEP))
            self.place_train(z - STEP * (after - before) / 2 / (after - 2 * here + before), 1e-5)
        else:
            self.trial(name.partition(": ")[2])
        for place, ahead in zip(places, sorted(self.aheads), strict=True):
            assert self.value(place).agrees(self.first + Rough(ahead))
        assert self.chain(result.strip("$")).agrees(self.sums[-1])
        if "the worst" in name:
            assert self.sums[-1].agrees(self.worst)

    def words(self, text):
        if found := re.match(r"Nothing acts to the right of \$(\w)\$", text):
            beyond = [s for s in self.layout.segments if s.start >= self.node(found[1]).position[0]]
            assert beyond
            assert not any(self.primary.units[self.unit].forces(s).M for s in beyond)
        if found := re.search(r"\$z\$ measured from \$(\w)\$", text):
            assert self.node(found[1]).position[0] == 0
        if found := re.search(r"passes \$(\w)\$, its lever about \$\1\$ changes sign", text):
            assert found[1] in self.poles
            assert self.range[0] < self.node(found[1]).position[0] < self.range[1]
        if found := re.search(r"(?:Cut|,) just (\w+) of \$(\w)\$", text):
            assert (found[1], self.node(found[2]).position[0]) == (self.side, self.at)
            assert f"belongs to the {self.side}" not in text
        if found := re.match(r"The piece (\w+) of \$(\w)\$ carries no load", text):
            assert self.node(found[2]).position[0] == self.at
            assert (found[1] == "right") == (sum(self.range) / 2 < self.at)
        for sign, point in re.findall(r"The most (\w+) ordinate is at \$(\w)\$", text):
            way = 1 if sign == "positive" else -1
            heights = {
                (node, z): way * self.direct(Force(z, down=1))
                for node in self.layout.nodes
                for z in (float(node.position[0]) + gap for gap in (-HAIR, HAIR))
                if 0 <= z <= self.beam.length
            }
            own = max(height for (node, _), height in heights.items() if node.name == point)
            assert own == pytest.approx(max(heights.values()))
        if re.search("carries no load|reaches the support|free to turn", text):
            name = plain_name(re.findall(FORMULA, text)[-1].partition("=")[0])
            assert self.names(name, None, Rough(sum(self.range) / 2)).agrees(Rough(0))
            self.calculated += 1
        for i, name in re.findall(r"\$X_\{(\d)\}\$ is the reaction \$([^$]+)\$", text):
            assert str(self.primary.redundants[int(i) - 1].action.name) == plain_name(name)
        if found := re.match(r"Compare the sums. Trials? (.+?) give|No other position", text):
            named = [int(number) for number in re.findall(r"\d+", found[1] or "1")]
            merit = {"largest": abs, "max": float, "min": lambda value: -value}[self.sense]
            worst = Rough(merit(self.worst.value), 1e-5)
            merits = [Rough(merit(one.value), one.doubt) for one in self.sums]
            assert all(one.value <= worst.value + one.doubt for one in merits)
            assert all(merits[number - 1].agrees(worst) for number in named)
            ties = [i for i, one in enumerate(merits, 1) if abs(one.value - worst.value) < 1e-6]
            assert set(ties) <= set(named)
            shown = re.search(r"shows trial (\d+)", text)
            assert self.sums[int(shown[1] if shown else named[0]) - 1].agrees(self.worst)
            self.truths[self.target] = self.worst

    def read_worst(self, line, train, sense="largest", reversible=False):
        worst = line.worst(train, sense, reversible=reversible)
        self.train, self.sense, self.worst = train, sense, Rough(float(worst.value), 1e-6)
        return self.read(worst.steps())

    def read_effect(self, line, loads, given=None):
        """Each ordinate, slope and area by name is what a load of 1 would give."""
        layout = core_of(self.beam).lay_out((self.at,), (), tuple(loads), self.layout)
        self.layout = layout
        self.truths = Statics(analyze(layout)).truths | {self.target: self.direct(*loads)}
        gap = Fraction(1, 10**9)
        for node in layout.nodes:
            at = node.position[0]
            sides = {"^-": at - gap, "^+": at + gap}
            sides = {mark: z for mark, z in sides.items() if 0 <= z <= self.beam.length}
            for mark, z in {**sides, "": min(sides.values())}.items():
                self.lazily(rf"\eta_{node.name}{mark}", Force(z, down=1))
                self.lazily(rf"\eta'_{node.name}{mark}", Couple(z, cw=1))
            for other in layout.nodes[layout.nodes.index(node) + 1 :]:
                load = Distributed(node.place, other.place, down=1)
                self.lazily(rf"\omega_{node.name}{other.name}", load)
        for load in layout.spreads:
            law = -load.loads[0][1].shifted(-load.run[0].segment.start)
            if law.degree != 0:
                self.truths.pop(tex_name(load.name), None)
                self.spreads[tex_name(load.name)] = law.function({})
        return self.read(line.effect(*(given or loads)).steps())

    def lazily(self, name, load):
        self.defined[name] = lambda names: Rough(self.direct(load), 1e-7)
