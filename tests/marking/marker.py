"""What all markers share.

A marker reads the Markdown that a student reads. Every chain of = and ≈ must hold, and every
name in it stands for the solver's value, so a wrong line cannot hide behind a right result.
"""

import math
import re

from printed import GAUSS, UNIT, Rough, Unknown, bound, parse

from beamlab.draw.style import in_decimals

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
    may_define = r"[WS]_\d+|([xz]|\\varphi)_\d"
    unread = r"\\int\S* q\S*\\, \\eta\\, d[xz]"  # a load by name; the next side writes it out
    # Sides that state a rule, and so have no value.
    rules = r"\\sum|\\Sigma|_\{ij?\}|_\{[ij]|/d|\\int[^=]*\\eta"

    def __init__(self, layout, sample):
        self.layout, self.sample = layout, sample
        self.symbols = {tex_name(s.name): Rough(v) for s, v in self.sample.items()}
        self.truths, self.defined, self.seen = {}, {}, set()
        self.variable, self.range = "x", (0.7, 0.7)
        self.calculated = self.ticks = 0
        self.values = []  # of the lines so far
        self.dummy = "x"  # the variable of the last integral
        self.waiting = []
        self.decimals = layout is None or in_decimals(layout)

    def number(self, value):
        return float(value) if isinstance(value, float | int) else self.layout.approx(value)

    def value(self, tex):
        return parse(tex)(self.names)

    def segment(self, tex):
        wanted = plain_name(tex)
        named = [s for s in self.layout.segments if wanted in (s.name, s.name[::-1])]
        return min(named, key=lambda segment: segment.name != wanted)

    def node(self, tex):
        return next(node for node in self.layout.nodes if node.name == plain_name(tex))

    def truth(self, name, argument, x):
        """The solver's value, or None."""
        return self.truths.get(name) if argument is None else None

    def names(self, name, argument=None, x=None):
        if name == "variable":
            return self.dummy
        if name in self.symbols and argument is None:
            return self.symbols[name]
        argument = self.symbols.get(argument, argument)
        found = self.truth(name, argument, x)
        if found is None:
            found = self.defined.get(name)
            if found is None or argument is not None:
                raise Unknown(name)
            if callable(found):
                found = found(bound(self.names, self.variable, x))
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
        assert not self.waiting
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
            for high, low in re.findall(r"\\frac\{\(([\d.]+) - ([\d.]+)\) \\cdot", formula):
                assert float(high) > float(low), "a triangle of negative height"
            assert "f = -\\frac{(-" not in formula, "a rise with two minus signs"
            assert not re.search(r"\}\{-1\}", formula), "a division by −1"
            relations = len(re.findall(r"=|\\approx", formula))
            if r"\le " in formula or "_{ij}" in text:
                continue
            # A sentence may name a rule; a line, or a chain inside a sentence, is a calculation.
            is_line = text.startswith("$") and (relations or r"\quad" in formula)
            if (is_line and (i == 0 or not self.is_sentence(text))) or relations > 1:
                self.values.append(self.chain(formula))
        if "✓" in text and r"\le " not in text:
            self.ticks += 1
            assert formulas[-1].split()[-1] == "0"
        self.words(text)

    @staticmethod
    def is_sentence(text):
        return not re.search(r"=|\\approx|\\quad", re.match(FORMULA, text)[1])

    def words(self, text):
        """Checks what a sentence claims."""

    def chain(self, formula, expected=None):
        """Every side has one value, which is `expected(x)` if that is given. Returns the value."""
        lead, _, chain = formula.rpartition(r"\quad")
        pieces = [piece.strip() for piece in re.split(r"(=|\\approx)", chain)]
        sides, relations = pieces[::2], pieces[1::2]
        name = plain_name(sides[0])
        if re.fullmatch(self.may_define, name):
            self.defined.pop(name, None)
        elif lead.strip() == r"\text{That is:}":  # it must hold at the root that follows
            self.waiting.append(chain)
            return None
        elif lead and (condition := self.condition(lead)):
            return self.chain(re.sub(r"_\{\d\}", "", sides[0]), condition)
        elif any(place not in self.defined for place in self.places_in(chain)):
            self.waiting.append(formula)  # such as tan φ_0, which comes just before φ_0
            return None
        if found := re.search(r"\\, d(\\?[a-z]+)", chain):
            self.dummy = found[1]
        self.equation(lead.strip(), sides)
        rounded = self.decimals or r"\approx" in relations or "." in chain
        low, high = self.range
        for share in SHARES:
            x = Rough(low + (high - low) * share)
            names, values, new = bound(self.names, self.variable, x), [], None
            for i, side in enumerate(sides):
                if re.search(self.unread, side):
                    continue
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
            self.define(new, min(values, key=lambda value: value.doubt), sides[-1])
            waiting, self.waiting = self.waiting, []
            for earlier in waiting:
                self.chain(earlier)
        return values[-1] if values else None

    def places_in(self, text):
        """The zeros that it names, such as x_0."""
        if not self.strict:
            return []
        found = map(plain_name, re.findall(rf"{re.escape(self.variable)}_\{{\d\}}", text))
        return [place for place in found if place not in self.symbols]

    def condition(self, lead):
        """The law that a lead such as "Q = 0:" sets to zero, if the marker knows it."""

    def equation(self, lead, sides):
        """Checks what goes beyond the equality of the sides."""

    def define(self, name, value, text):
        """A name gets the value of the last side, which may be a law of the coordinate."""
        name = plain_name(name)
        if name.startswith(r"\cos"):
            self.defined[name.removeprefix(r"\cos")] = value.through(math.acos)
        elif name.startswith(r"\tan"):
            self.defined[name.removeprefix(r"\tan")] = value.through(math.atan)
        elif not name.startswith(r"\Sigma"):
            assert re.fullmatch(self.may_define, name), f"{name} is not known"
            varies = self.variable in re.findall(r"\\?[a-z]+", UNIT.sub("", text))
            self.defined[name] = parse(text) if varies else value


class Arithmetic(Marker):
    """For any derivation: whatever can be calculated from numbers and symbols alone is right."""

    strict = False

    def define(self, name, value, text):
        pass


def assert_true_as_printed(steps, sample=None):
    Arithmetic(None, sample or {}).read(steps)
