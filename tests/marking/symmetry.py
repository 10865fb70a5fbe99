"""Marks the route by symmetry: the half as a problem of its own, and the half against the whole."""

import math
import re

from printed import Rough

from beamlab.elastic.force_method import analyze
from beamlab.elastic.half import half_of, unknowns
from beamlab.model.cutting import leaving
from marking.energy import ForceMethod
from marking.marker import FORMULA, SHARES, plain_name, tex_name
from marking.statics import Statics

# The forces and the couples of each.
SUPPORTS = {
    "clamp that only stops it turning": (0, 1),
    "sliding clamp": (1, 1),
    "fixed support": (2, 1),
    "pin": (2, 0),
    "roller": (1, 0),
}


def close(one, other):
    return math.isclose(one, other, rel_tol=1e-7, abs_tol=1e-8)


class Mirrored(Statics):
    """The steps before and after the half. Its truths are the solver's for the whole structure."""

    def __init__(self, half):
        super().__init__(analyze(half.case.whole))
        self.half, self.part = half, half.analysis.layout
        self.axes, self.signs, self.squeezed, self.origins = [], [], {}, {}
        self.truths["n"] = self.analysis.system.degree
        for squeeze in half.case.squeezes:
            self.truths[tex_name(squeeze.halves[0].name)] = self.number(squeeze.force.size) / 2
        for action in self.part.actions:
            self.truths.setdefault(tex_name(action.name), self.number(action.size))
        for restraint in self.part.restraints:
            found = self.number(half.analysis.state.reaction(restraint))
            name = tex_name(restraint.action.name)
            assert name not in self.outer or close(self.truths[name], found)
            self.truths[name] = found

    def place(self, node):
        return self.layout.xy(node.position)

    def on(self, node, across):
        return close(self.place(node)[across], dict(self.axes)[across])

    def chain(self, formula, expected=None):
        if found := re.match(r"N_\{(\w\d*)(?:\\text\{–\})?(\w\d*)\} =", formula):
            nodes, sides = list(map(self.node, found.groups())), formula.partition("=")[2]
            if not all(self.on(node, self.axes[0][0]) for node in nodes):
                return self.squeeze(*nodes, sides)
            (segment,) = (s for s in self.layout.segments if list(s.nodes) == nodes)
            self.covered.add(("N", segment))
            return super().chain(sides, self.law(self.state, "N", segment))
        return super().chain(formula, expected)

    def squeeze(self, first, last, formula):
        """Its value is proved where the half, with this added, is compared with the whole."""
        value = super().chain(formula)
        span = math.dist(self.place(first), self.place(last))
        for segment in (s for s in self.layout.segments if not s.shape.curved):
            detours = (
                sum(math.dist(self.place(node), self.place(end)) for end in (first, last))
                for node in segment.nodes
            )
            if all(close(detour, span) for detour in detours):
                self.squeezed[segment] = self.squeezed.get(segment, Rough(0)) + value
        return value

    def words(self, text):
        if found := re.search(r"about the (\w+) mirror line through (.*?\$)\.", text):
            across = ["vertical", "horizontal"].index(found[1])
            named = [self.node(name) for name in re.findall(FORMULA, found[2])]
            self.axes.append((across, self.place(named[0])[across]))
            assert named == [node for node in self.layout.nodes if self.on(node, across)]
            self.signs.append(1 if "loading is symmetric" in text else -1)
        if found := re.search(r"There \$(Q|M = 0\$ and \$N) = 0\$", text):
            assert (1 if found[1] == "Q" else -1) in self.signs
        if found := re.match(r"Keep the ([a-z ]+) (half|quarter)\.", text):
            assert len(self.axes) == {"half": 1, "quarter": 2}[found[2]]
            for word in found[1].split():
                across, way = {"left": (0, -1), "right": (0, 1), "lower": (1, -1), "upper": (1, 1)}[
                    word
                ]
                offsets = [self.place(n)[across] - dict(self.axes)[across] for n in self.part.nodes]
                assert min(offset * way for offset in offsets) > -1e-9
        for point, kind, names in re.findall(
            r"At \$([^$]+)\$ it gets a ([a-z ]+), with (.*?\$)\.", text
        ):
            self.check_support(plain_name(point), kind, re.findall(FORMULA, names))
        if "is statically determinate" in text:
            assert self.half.analysis.by_statics
        self.check_claims(text)
        for axis, same in re.findall(r"Across (either|the \w+) mirror line, \$(\w)", text):
            for (across, _), sign in zip(self.axes, self.signs, strict=True):
                if axis in ("either", ("the vertical", "the horizontal")[across]):
                    assert same == {1: "N", -1: "Q"}[sign]
        for name in re.findall(r"Since \$(\S+) = 0\$", text):
            assert self.truths[plain_name(name)] == 0
        if text.startswith("Across"):
            found = re.search(r"On (.*) the dashed side", text)
            self.flipped = [self.segment(s) for s in re.findall(FORMULA, found[1] if found else "")]
        super().words(text)

    def check_claims(self, text):
        """About what lies on the axis."""
        restraints = {tex_name(r.action.name): r for r in self.half.case.loaded.restraints}
        claims = r"(add up in|cancel in) (\$.*?\$)\."
        for claim, names in re.findall(claims, text):
            for name in map(plain_name, re.findall(FORMULA, names)):
                sources, _ = self.half.reaction(restraints[name])
                share = sum(self.number(self.half.analysis.state.reaction(r)) for r in sources)
                factors = {"cancel in": [0]}
                assert any(
                    close(self.truths[name], f * share) for f in factors.get(claim, [2, -2, 4])
                )
        for name in re.findall(r"two parts of \$([^$]+)\$ are joined", text):
            assert not self.state.forces(self.segment(name)).N
        for name in re.findall(r"\$([^$]+)\$ lies on the mirror line and takes", text):
            assert not self.state.forces(self.segment(name)).M

    def check_support(self, point, kind, names):
        held = [r for r in self.part.restraints if r.action.node.name == point and not r.spring]
        assert [tex_name(r.action.name) for r in held] == list(map(plain_name, names))
        clamps = sum(r.action.spin for r in held)
        assert SUPPORTS[kind] == (len(held) - clamps, clamps)

    def row(self, row):
        """Each law is the solver's, and follows from the portion named by the rules as printed."""
        segment = self.segment(row["Portion"].strip("$"))
        self.enter(segment, row["Coordinate"])
        source, *backward = re.findall(FORMULA, row["Image of"])
        source = self.segment(source)
        origin = self.origins.get(source.name)
        self.paragraph(row["Laws"])
        if backward:
            assert self.value(backward[0].rpartition("-")[0]).agrees(Rough(self.length(segment)))
        if origin is not None:
            start = source.nodes[origin != bool(backward)]
            crossed = self.crossed(
                leaving(self.end), leaving(source.ends[source.nodes.index(start)])
            )
            if crossed:
                self.check_rules(segment, source, start, crossed)
        self.end = None

    def crossed(self, shape, source):
        """The signs of the axes across which one shape is the image of the other."""
        pairs = [
            [self.layout.xy(s.point(s.end * i / 3)) for s in (shape, source)] for i in (0, 1, 3)
        ]
        signs = []
        for across in (0, 1):
            if not all(close(here[across], there[across]) for here, there in pairs):
                at = dict(self.axes)[across]
                assert all(close(here[across] + there[across], 2 * at) for here, there in pairs)
                signs.append(self.signs[list(dict(self.axes)).index(across)])
        return signs

    def check_rules(self, segment, source, start, crossed):
        even = math.prod(crossed)
        factors = {"N": even, "Q": even * (-1) ** len(crossed), "M": even}
        if segment in self.flipped:
            factors["M"] = -even
        x = SHARES[0] * self.length(segment)
        t = x if start is source.nodes[0] else self.length(segment) - x
        for quantity, factor in factors.items():
            here = Rough(self.along(self.state, quantity)(x))
            there = Rough(self.law(self.state, quantity, source)(t))
            if quantity == "N":
                here += self.squeezed.get(segment, Rough(0)) * Rough(-1)
                there += self.squeezed.get(source, Rough(0)) * Rough(-1)
            assert (here + Rough(0, 1e-8)).agrees(there * Rough(factor)), quantity

    def check_half(self):
        """Off the axes, the half carries exactly what the whole does there."""
        for own in self.part.segments:
            segment = next(s for s in self.layout.segments if s.shape is own.shape)
            lying = (all(self.on(node, i) for node in segment.nodes) for i, _ in self.axes)
            if any(lying) and not segment.shape.curved:
                continue
            for quantity in "NQM":
                for t in (share * self.length(segment) for share in SHARES):
                    found = Rough(self.law(self.half.analysis.state, quantity, own)(t), 1e-8)
                    if quantity == "N":
                        found += self.squeezed.get(segment, Rough(0))
                    assert found.agrees(Rough(self.law(self.state, quantity, segment)(t)))
                self.covered.add((quantity, segment))


def watching(marker, origins):
    """The marker, noting from which end the half's working measures each portion."""

    class Watching(marker):
        def enter(self, segment, text):
            super().enter(segment, text)
            assert origins.setdefault(segment.name, self.end.side) == self.end.side

    return Watching


def mark_halves(solved, steps, marker):
    """`marker` reads the steps about the problem as it was given, and is returned."""
    half, titles = half_of(solved.analysis, solved.recut), steps.titles
    first, last = titles.index("Symmetry"), titles.index("Back to the whole structure")
    whole = Mirrored(half)
    inner = watching(Statics if half.analysis.by_statics else ForceMethod, whole.origins)
    inner = inner(half.analysis)
    marker.calculated = whole.calculated = 1  # a beam's share of these steps may be words alone
    # The diagrams have the point on the axis, unless the whole beam was worked again without it.
    after = last + 2 if titles[last + 1] == "Diagrams" else last + 1
    marker.read(steps[:first] + steps[after:])
    for other in (whole, inner):  # the problem's angles, and its way of writing
        other.defined |= marker.defined
        other.decimals = marker.decimals
    # The joints are checked on the whole, at the end.
    inner.balanced = set(half.analysis.layout.nodes)
    inner.read(steps[first + 2 : last]).finish()
    whole.read(steps[first : first + 2] + steps[last:after])
    whole.check_half()
    assert unknowns(half.analysis) <= unknowns(solved.analysis)
    assert "n" in whole.seen
    stated = marker.seen | inner.seen | whole.seen
    assert {tex_name(r.action.name) for r in solved.layout.restraints} <= stated
    for segment in whole.layout.segments:
        for quantity in "NQM":
            assert (quantity, segment) in whole.covered or not whole.state.forces(segment).of(
                quantity
            )
    marker.covered |= {(quantity, s) for quantity in "NQM" for s in solved.layout.segments}
    marker.ticks += inner.ticks
    return marker
