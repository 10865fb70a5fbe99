"""Marks the working of an inverse problem."""

import re

from printed import Rough

from beamlab.model.handle import core_of
from marking.marker import FORMULA, Marker, plain_name


class Inverse(Marker):
    """The loads read from a diagram, against the solution that the diagram was taken from."""

    may_define = r"[fs]'*_[A-Z]+|[cdhWS]_\d+|[xs]_\d"

    def __init__(self, solution):
        layout = core_of(solution).layout
        super().__init__(layout, layout.sample)
        self.state = core_of(solution).state
        self.found, self.sums, self.points, self.checked = [], [], {}, set()

    def law(self, quantity, x, inside=None):
        """With x from the left end, on the stretch in hand or the one that has `inside` in it."""
        inside = sum(self.range) / 2 if inside is None else inside
        if not 0 < inside < self.layout.size:
            return 0.0
        segment = [s for s in self.layout.segments if self.number(s.start) < inside][-1]
        law = -segment.load[1] if quantity == "q" else self.state.forces(segment).of(quantity)
        return law.function(self.sample)(x - self.number(segment.start))

    def beside(self, quantity, x, side):
        return self.law(quantity, x, x + (1e-6 if side == "+" else -1e-6))

    def jump(self, quantity):
        size = self.beside(quantity, self.place, "+") - self.beside(quantity, self.place, "-")
        return size if abs(size) > 1e-9 else 0.0

    def truth(self, name, argument, x):
        if isinstance(argument, str):
            return self.beside(name, self.points[argument[:-1]], argument[-1])
        if name in ("Q", "M"):
            return (argument or x).through(lambda x: self.law(name, x))
        if found := re.fullmatch(r"([qQ])_([A-Z])([A-Z])", name):
            first, last = self.points[found[2]], self.points[found[3]]
            if argument is not None:
                self.place = argument.value
                return argument.through(lambda x: self.law(found[1], x, (first + last) / 2))
            if found[1] == "Q":
                assert Rough(self.beside("Q", first, "+")).agrees(
                    Rough(self.beside("Q", last, "-"))
                )
            return self.beside(found[1], first, "+")
        if name in (r"\DeltaQ", r"\DeltaM"):
            self.found.append((name[-1], round(self.place, 6)))
            return self.jump(name[-1])
        return super().truth(name, argument, x)

    def chain(self, formula, expected=None):
        formula = formula.replace(r"\frac{dM}{dx}", "Q")
        formula = formula.replace(r"-\frac{dQ}{dx}", rf"q_{{{self.stretch}}}(x)")
        return super().chain(formula, expected)

    def read(self, steps):
        """The points are where the picture of the given diagram has them."""
        layout = core_of(steps)[0].blocks[0]._arguments[0]
        places = [self.number(node.position[0]) for node in self.layout.nodes]
        for node in layout.nodes:
            at = Rough(self.number(node.position[0]), 1e-9)
            self.points[node.name] = next(x for x in places if at.agrees(Rough(x)))
        return super().read(steps)

    def paragraph(self, text):
        if found := re.match(r"On \$(\w\w)\$,(?: \$(.+?) \\le x \\le (.+?)\$)?", text):
            self.stretch = found[1]
            self.range = tuple(self.points[name] for name in found[1])
            for limit, place in zip(found.groups()[1:], self.range, strict=True):
                assert limit is None or self.value(limit).agrees(Rough(place))
            self.check_load(text)
        if found := re.match(r"At \$(\w)\$|\$\\text\{At \} (\w):", text):
            self.place = self.points[found[1] or found[2]]
        if found := re.match(r"\$\\Sigma ([FM])", text):
            self.checked.add(found[1])
            assert "✓" in text or found[1] == "M"
            if "✓" not in text:
                self.sums.append(self.chain(re.match(FORMULA, text)[1]))
        if found := re.fullmatch(r"\$(q\S*) = .*\$, (down|up)ward\.", text):
            size = self.law("q", self.range[0]) * (1 if found[2] == "down" else -1)
            assert size > 0
            self.truths[plain_name(found[1])] = size
        line, *claim = re.split(r"(?<=\$)(?=: an? )", text)
        super().paragraph(line)
        if claim:  # it gives a load its name
            self.words(claim[0])

    def check_load(self, text):
        low, high = self.range
        first, middle, last = (Rough(self.law("q", x)) for x in (low, (low + high) / 2, high))
        unloaded = not any(q.value for q in (first, middle, last))
        assert unloaded == ("no distributed load" in text)
        if "uniform" in text:
            assert first.agrees(last)
        if "uniform" in text or "linearly" in text:
            assert (first + last).agrees(middle + middle)

    def words(self, text):
        if found := re.search(r": an? (\w+(?: moment)?) (?:of )?\$([^$]+)\$ (\w+)\.", text):
            kind, stated, word = found.groups()
            *name, size = re.split(r"=|\\approx", stated)
            kind = {"reaction": "force", "reaction moment": "couple"}.get(kind, kind)
            if kind in ("force", "couple"):
                true = self.jump("Q" if kind == "force" else "M")
            else:
                true = -self.law("q", self.place if kind == "intensity" else self.range[0])
            true = true if word in ("up", "clockwise") else -true
            assert self.value(size).agrees(Rough(true))
            self.truths |= {plain_name(one): true for one in name}
        if found := re.search(r"there is no \w+: \$([QM])\$ stays \$([^$]+)\$", text):
            for side in "+-":
                assert self.value(found[2]).agrees(Rough(self.beside(found[1], self.place, side)))
        if found := re.match(r"The peak is at \$(\w)\$", text):
            slope = "Q" if self.quantity == "M" else "q"
            assert abs(self.law(slope, self.points[found[1]])) < 1e-9
        if found := re.match(r"The peak is \$([^$]+)\$ from \$(\w)\$", text):
            slope, at = "Q" if self.quantity == "M" else "q", self.value(found[1])
            at += Rough(self.points[found[2]])
            assert (at.through(lambda x: self.law(slope, x)) + Rough(0, 1e-9)).agrees(Rough(0))
        for point, distance, origin in re.findall(r"\$(\w)\$ is \$([^$]+)\$ from \$(\w)\$", text):
            assert self.value(distance).agrees(Rough(self.points[point] - self.points[origin]))
        if found := re.match(r"On .*, \$([QM])\$ is", text):
            self.quantity = found[1]
        if found := re.search(r"add up to \$([^$]+)\$ (\w+)", text):
            way = Rough(1 if found[2] == "clockwise" else -1)
            self.sums.append(self.value(found[1]) * way)
        assert "no couple." not in text, "said only of a jump that rounding explains"
        assert not re.search("rounded|≈ 0|about", text), "the diagram is exact"

    def finish(self, quantities):
        couples = 0
        for node in self.layout.nodes:
            self.place = self.number(node.position[0])
            couples += self.jump("M")
            for quantity in quantities:
                listed = (quantity, round(self.place, 6)) in self.found
                assert listed == bool(self.jump(quantity))
        assert all(stated.agrees(Rough(couples)) for stated in self.sums)
        assert len(self.sums) == (2 if "M" not in quantities and abs(couples) > 1e-9 else 0)
        assert self.checked == {"F", "M"}
        return self
