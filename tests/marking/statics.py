"""Marks reactions, sections and their checks."""

import math
import re
from itertools import pairwise

from printed import Rough, bound, parse, terms

from beamlab.model.cutting import leaving
from beamlab.model.layout import intensity_name
from beamlab.model.shapes import Parabolic
from beamlab.statics.bodies import Bodies
from marking.marker import FORMULA, WAYS, Marker, integral, plain_name, tex_name


class Statics(Marker):
    """Reactions, hinge forces, the laws of the portions, their extremes, and the checks."""

    def __init__(self, analysis):
        super().__init__(analysis.layout, analysis.layout.sample)
        self.analysis, self.state = analysis, analysis.state
        self.end, self.joint, self.covered, self.extremes = None, None, set(), []
        self.resultants, self.balanced = {}, set()
        self.symbols.setdefault("e", Rough(math.e))
        self.upward = {}  # by a parabola's name: 1 if y and φ count upward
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
                self.truths[name] = abs(self.number(spread.intensity.at(t)))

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
        for place in [name for name in self.defined if self.places_in(name[:-1] + "{0}")]:
            del self.defined[place]
        if portion := re.search(r"Portion \w+ \(\$([^$]+)\$\)", text):
            self.enter(self.segment(portion[1]), text)
        if joint := re.search(r"Check of joint \$([^$]+)\$", text):
            self.joint = self.node(joint[1])
        if joint := re.search(r"of joint \$([^$]+)\$", text):
            self.balanced.add(self.node(joint[1]))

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
        if name in ("y", r"\varphi") and self.end and self.end.segment.shape.curved:
            return x.through(self.height if name == "y" else self.slope)
        spreads = {tex_name(spread.name): spread for spread in self.layout.spreads}
        if name in spreads and argument is not None:
            return self.intensity(spreads[name], argument.value)
        if found := re.fullmatch(r"\\varphi_([A-Z]\w)", name):
            return self.length(self.segment(found[1]))
        if found := re.fullmatch(r"l_(\w)(\w)", name):
            first, last = (self.layout.xy(self.node(point).position) for point in found.groups())
            return math.dist(first, last)
        return super().truth(name, argument, x)

    def height(self, x):
        """Of a cut through a parabola, above or below its origin as the text has said."""
        end, shape = self.end, self.end.segment.shape
        (vertex,), origin = map(self.layout.xy, shape.poles), self.layout.xy(end.node.position)
        way = math.copysign(1, self.number(end.other.node.position[0]) - origin[0])
        y = vertex[1] + self.number(shape.bow) * (origin[0] + way * x - vertex[0]) ** 2
        return (y - origin[1]) * self.upward[end.segment.name.replace("'", "").replace("–", "")]

    def slope(self, x):
        return math.atan((self.height(x + 1) - self.height(x - 1)) / 2)

    def intensity(self, spread, x):
        """Of a load at the cut."""
        (entry,) = (i for i, end in enumerate(spread.run) if end.segment is self.end.segment)
        low, high = self.range
        t = x - low if spread.run[entry] == self.end else high - x
        return spread.intensity.function(self.sample)(self.number(spread.offsets[entry]) + t)

    def define(self, name, value, text):
        super().define(name, value, text)
        if self.places_in(name):
            self.assert_turning(self.turning, value)

    def condition(self, lead):
        if lead.strip() == "Q = 0:":
            self.turning = "M"
            return self.along(self.state, "Q")
        if found := re.match(r"d([NQM])/d", lead):
            self.turning, law = found[1], self.along(self.state, found[1])
            return lambda x: (law(x + 1e-5) - law(x - 1e-5)) / 2e-5
        return None

    def assert_turning(self, quantity, place):
        law = self.state.forces(self.end.segment).of(quantity).derivative().function(self.sample)
        low, high = self.range
        slope = place.through(lambda x: law(high - x if self.end.side else x - low))
        assert (slope + Rough(0, 1e-7)).agrees(Rough(0))
        assert self.layout.symbols or low < place.value < high
        self.extremes.append((quantity, self.end.segment))

    def equation(self, lead, sides):
        label = lead.removesuffix(" = 0:") or sides[0]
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
        if found := re.match(
            r"On \$(.*)\$, .* is horizontal. .* (above|below) .* axis (\w+)", text
        ):
            assert (found[2] == "above") == (found[3] == "rises")
            self.upward[plain_name(found[1]).replace("'", "")] = 1 if found[2] == "above" else -1
        if found := re.match(rf"The parabola of {FORMULA} lies (\w+) .* gives {FORMULA}", text):
            ends = (
                s for s in self.layout.segments if s.member and s.member.a + s.member.b == found[1]
            )
            bows = [self.number(s.shape.bow) for s in ends if isinstance(s.shape, Parabolic)]
            assert self.chain(found[3]).agrees(Rough(bows[0] if found[2] == "above" else -bows[0]))
        if found := re.match(rf"So {FORMULA} lies {FORMULA} (above|below) the vertex", text):
            node = self.node(found[1])
            rise = self.number(node.position[1] - node.ends[0].segment.shape.poles[0][1])
            assert self.chain(found[2]).agrees(Rough(rise if found[3] == "above" else -rise))
        if found := re.match(
            r"\$(\S+) .*\$(?:,|: it acts) ([a-z ,]+)(?<!numerically)(?<!by trial)\.$", text
        ):
            self.check_sense(plain_name(found[1]), found[2])
        if found := re.match(r"The (\w+) \w+ of greatest magnitude is (.*)", text):
            quantity = {"bending": "M", "shear": "Q", "axial": "N"}[found[1]]
            self.check_greatest(quantity, found[2])
        if found := re.match(r"\$\\text\{On \} (\S)(\S):.*, at \$([^$]+)\$", text):
            load = re.search(r"(?<!\\)q(?:_\{(\d*[xynt]?))?", text)
            key = found[1], found[2], (load and load[1]) or ""
            arm = self.chain(found[3])
            if rest := re.search(rf"and so {FORMULA} from \${found[1]}\$", text):
                arm = self.value(rest[1])
            self.resultants.setdefault(key, []).append(self.chain(re.match(FORMULA, text)[1]) * arm)
        if text == "The other joints follow by symmetry.":
            self.balanced |= self.mirrored(self.balanced)

    def mirrored(self, nodes):
        """Their images in the upright and the level line through the middle of the structure."""
        places = {node: complex(*self.layout.xy(node.position)) for node in self.layout.nodes}
        xs, ys = [z.real for z in places.values()], [z.imag for z in places.values()]
        middle = complex(min(xs) + max(xs), min(ys) + max(ys)) / 2
        folded = {
            n: complex(abs((z - middle).real), abs((z - middle).imag)) for n, z in places.items()
        }
        return {n for n in places if any(abs(folded[n] - folded[own]) < 1e-9 for own in nodes)}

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
            x, y, qx, qy = (
                law.function(self.sample) for law in (x, y, *(q * shape.ds for q in load))
            )
            turning = integral(
                lambda t, f=(x, y, qx, qy): (f[0](t) - x0) * f[3](t) - (f[1](t) - y0) * f[2](t),
                self.length(end.segment),
            )
            moment += turning
        return moment

    def check_resultants(self):
        """Each load's resultants, at the places stated, have the moment of the load itself."""
        for (first, last, _), moments in self.resultants.items():
            # Two triangles point opposite ways where the load changes sign.
            sums = [
                (moments[0] + sum(moments[1:], Rough(0)) * Rough(way)).through(abs)
                for way in (1, -1)
            ]
            spreads = [
                (s, self.moment_of(s, self.node(first), self.node(last)))
                for s in self.layout.spreads
            ]
            spreads = [(s, moment) for s, moment in spreads if moment is not None]
            if not any(s.shape.curved and s.word == "normal" for s, _ in spreads):
                assert any(
                    one.agrees(Rough(abs(moment))) for _, moment in spreads for one in sums
                ), (
                    first,
                    last,
                )

    def check_sense(self, name, words):
        size, action = self.truths[name], self.actions[name]
        if words in ("tension", "compression"):
            assert (words == "tension") == (size > 0)
            return
        assert ("against" in words) == (size < 0)
        if action.spin and name in self.outer:
            assert ("counterclockwise" in words) == (size * action.spin > 0)
        elif name in self.outer:
            push = complex(*self.layout.xy(action.direction)) * size
            for word, way in WAYS.items():
                assert (word in words) == ((push / way).real > 1e-12)

    def check_greatest(self, quantity, text):
        """Every place that is named has the value, and every point that has the magnitude is named."""
        laws = {s: self.law(self.state, quantity, s) for s in self.layout.segments}
        values = {s: [law(self.length(s) * i / 200) for i in range(201)] for s, law in laws.items()}
        most, named = max(abs(v) for some in values.values() for v in some), set()
        for claim in text.split("; and "):
            value = self.value(re.match(FORMULA, claim)[1]) + Rough(0, 2e-4 * most)
            assert value.through(abs).agrees(Rough(most))
            found = []
            for portions in re.findall(r"along ((?:\$[^$]+\$(?:, | and )?)+)", claim):
                for segment in map(self.segment, re.findall(FORMULA, portions)):
                    named.update(segment.nodes)
                    found += values[segment]
            for portion, point in re.findall(r"(?:in \$([^$]+)\$ )?at \$([^$]+)\$", claim):
                named.add(node := self.node(point))
                ends = [e for e in node.ends if not portion or e.segment is self.segment(portion)]
                at_ends = [values[end.segment][-end.side] for end in ends]
                found += [v for v in at_ends if len(ends) < 3 or abs(v) > 1e-9 * most]
            for portion, reach, origin in re.findall(
                rf"inside {FORMULA}, {FORMULA} from {FORMULA}", claim
            ):
                segment, t = self.segment(portion), self.value(reach).value
                if self.layout.is_beam:
                    start, first = (
                        self.number(n.position[0]) for n in (self.node(origin), segment.nodes[0])
                    )
                    t = start + (t if start <= first else -t) - first
                elif self.node(origin) is segment.nodes[1]:
                    t = self.length(segment) - t
                found.append(laws[segment](t))
            assert found
            assert all(value.agrees(Rough(one)) for one in found)
        for end in (end for segment in self.layout.segments for end in segment.ends):
            assert end.node in named or abs(values[end.segment][-end.side]) < most * (1 - 1e-12)

    def states(self):
        """The state that each column of a table of laws shows, by the column's index."""
        return {("", False): self.state}

    def table(self, rows):
        if f"${self.variable}$" in rows[0] and self.end:  # of values, from one end to the other
            stations = [self.value(row[f"${self.variable}$"].strip("$")) for row in rows]
            assert all(one.value < other.value for one, other in pairwise(stations))
            assert stations[0].value == 0
            assert stations[-1].agrees(Rough(self.range[1]))
        super().table(rows)

    def row(self, row):
        if "Bar" in row:
            force = self.number(self.state.at("N", self.segment(row["Bar"].strip("$")).ends[0]))
            self.chain(row["$N$"].strip("$"), lambda x: force)
            assert (
                row[""]
                == {1: "tension", 0: "no force", -1: "compression"}[(force > 0) - (force < 0)]
            )
            return
        if f"${self.variable}$" in row and self.end:
            at, *cells = (self.chain(cell.strip("$")) for cell in row.values())
            for title, cell in zip(list(row)[1:], cells, strict=True):
                if title[1] in "NQM":
                    assert cell.agrees(self.names(title[1], at)), (title, row)
                else:
                    assert cell.agrees(
                        parse(title.strip("$"))(bound(self.names, self.variable, at))
                    )
            return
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
        for node in (node for node in self.layout.nodes if len(node.ends) > 1 and not node.hinged):
            ways = [complex(*self.layout.xy(leaving(end).heading)) for end in node.ends]
            loaded = any(self.state.at(quantity, end) for quantity in "NQM" for end in node.ends)
            assert node in self.balanced or abs(sum(ways)) < 1e-9 or not loaded, node.name
        links = Bodies(self.state).links
        for segment in self.layout.segments:
            for quantity in "NQM":
                law = self.state.forces(segment).of(quantity)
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
