"""Loads placed on an influence line: each times the ordinate, the slope or the area under it."""

from collections.abc import Iterable
from itertools import count

import sympy

from beamlab.elastic.influence import Influence, Position, Train
from beamlab.elastic.walking import Branch, stretches
from beamlab.explain.board import Board
from beamlab.explain.formula import Equation, Formula, product, total, whole
from beamlab.explain.geometry import geometry
from beamlab.explain.integrals import definite
from beamlab.explain.ordinates import place_of, turning, value_at, walker, where, with_decimal
from beamlab.explain.steps import Block, Table
from beamlab.model.exact import ZERO, Number
from beamlab.model.law import VARIABLE, Law
from beamlab.model.layout import Action, Name, Node, Spread, fresh
from beamlab.statics.zeros import Zero

RIVALS = 3
ETA = r"\eta"
FORCE = r"A downward force adds its size times the ordinate $\eta$ under it."
COUPLE = r"A clockwise couple adds its size times the slope $\eta'$."
UNIFORM = r"A uniform load adds its intensity times the area $\omega$ under it."
VARYING = "A varying load adds the integral of its intensity times the ordinate."
LENGTHWISE = "A load along the beam adds nothing."
SLANTED = (
    "A slanting support makes the beam move lengthwise too, so ${name}$ is not read from the line."
    " Solved directly, that load gives:"
)
WORST = (
    "Each force adds its size times the ordinate under it. The sum can be extreme only with a force"
    " on a corner of the line, or where the sum turns on a curved line."
)


def covered(spread: Spread, stretch: Branch) -> Branch:
    """The part of a stretch that lies under a load that pushes across the beam."""
    loaded = {end.segment for end, (_, y) in zip(spread.run, spread.loads, strict=True) if y}
    return stretch._replace(segments=tuple(s for s in stretch.segments if s in loaded))


def area_name(board: Board, part: Branch) -> str:
    return rf"\omega_{{{board.stretch(part.nodes[0], part.nodes[-1])}}}"


def _law(board: Board, stretch: Branch, z: sympy.Symbol) -> str:
    line = board.equation(ETA, board.law(stretch.law, z), along=z)
    return f"On {where(board, stretch, z)}, the line is {line.inline}."


class Placing:
    """The sum over the loads of the board's layout. What it reads is written stretch by stretch."""

    def __init__(self, board: Board, influence: Influence) -> None:
        self.board, self.influence, self.z = board, influence, walker(board.layout)
        self.stretches = stretches(influence.laws)
        self._read: list[dict[str, Equation]] = [{} for _ in self.stretches]
        self._rules: list[str] = []
        self._others: list[Block] = []
        self._count = count(1)

    def blocks(self, name: Name, unit: str) -> list[Block]:
        board = self.board
        terms = [
            self._point(load) if isinstance(load, Action) else self._spread(load)
            for load in board.layout.loads
        ]
        blocks: list[Block] = [" ".join(dict.fromkeys(self._rules))] if self._rules else []
        for stretch, read in zip(self.stretches, self._read, strict=True):
            if read:
                blocks += [_law(board, stretch, self.z), *read.values()]
        result = _result(board, name, total(terms), unit)
        return [*blocks, *geometry(board), *self._others, "Together:", result]

    def _at(self, i: int, node: Node, slope: bool = False) -> Formula:
        """An ordinate or a slope. Where it jumps, − and + say on which side it is read."""
        board, at = self.board, node.position[0]
        laws = {
            k: stretch.law.derivative() if slope else stretch.law
            for k, stretch in enumerate(self.stretches)
            if node in stretch.nodes
        }
        point = board.point(node)
        if len({law.at(at) for law in laws.values()}) > 1:
            point += "^{-}" if i == min(laws) else "^{+}"
        name = rf"\eta'_{{{point}}}" if slope else rf"\eta_{{{point}}}"
        if not any(name in read for read in self._read[: i + 1]):
            if slope and laws[i].degree:
                self._read[i].setdefault(
                    "slope", board.equation(r"\eta'", board.law(laws[i], self.z), along=self.z)
                )
            self._read[i][name] = value_at(board, name, laws[i], self.z, at)
        return board.number(laws[i].at(at)).called(name)

    def _point(self, load: Action) -> Formula | None:
        board, share = self.board, self.influence.under(load)
        down = -load.spin or -load.direction[1]
        if not down and not share:
            self._rules.append(LENGTHWISE)
            return None
        factors = [board.size(load)]
        if all(load.direction):
            factors.append(board.angles.share(board.angles.of(load.direction, given=True), 1))
        self._rules.append(COUPLE if load.spin else FORCE)
        for i, stretch in enumerate(self.stretches):
            law = stretch.law.derivative() if load.spin else stretch.law
            if load.node in stretch.nodes and law.at(load.node.position[0]) * down == share:
                factors.append(self._at(i, load.node, bool(load.spin)))
                return product(factors).signed(board.layout.way(ZERO + down))
        if load.direction[0]:
            return self._directly(load.name, share * load.size)
        name = self._name()
        self._others += [
            f"${board.tex.name(load.name)}$ stands on the end of the beam, beyond the section. It"
            " adds:",
            board.stated(board.tex.name(name), share * load.size),
        ]
        return board.known(name, share * load.size)

    def _name(self) -> Name:
        return fresh(Name("S", str(next(self._count))), self.board.taken)

    def _directly(self, load: Name, value: Number) -> Formula:
        board, name = self.board, self._name()
        self._others.append(SLANTED.format(name=board.tex.name(load)))
        self._others.append(board.stated(board.tex.name(name), value))
        return board.known(name, value)

    def _spread(self, load: Spread) -> Formula | None:
        board = self.board
        parts = {i: covered(load, stretch) for i, stretch in enumerate(self.stretches)}
        parts = {i: part for i, part in parts.items() if part.segments}
        if not parts:
            if effect := self.influence.effect(load):
                return self._directly(load.name, effect)
            self._rules.append(LENGTHWISE)
            return None
        first, (_, upward) = load.run[0].segment, load.loads[0]
        downward = -upward.shifted(-first.start)
        if downward.degree == 0:
            self._rules.append(UNIFORM)
            q = board.load(load.name, load.intensity.coefficient(0))
            areas = total(self._area(i, part) for i, part in parts.items())
            return (q * areas).signed(1 if q.number == downward.at(ZERO) else -1)
        self._rules.append(VARYING)
        return total(self._integral(i, part, load, downward) for i, part in parts.items())

    def _area(self, i: int, part: Branch) -> Formula:
        board, name = self.board, area_name(self.board, part)
        width = board.number(part.high - part.low)
        if part.law.degree in (0, 1):
            ends = part.nodes[0], part.nodes[-1]
            if part.law.degree == 0:
                stages = [self._at(i, ends[0]) * width]
            else:
                heights = (self._at(i, node) for node in ends if part.law.at(node.position[0]))
                stages = [whole(1) / whole(2) * total(heights) * width]
        else:
            stages = definite(board, board.law(part.law, self.z), self.z, part.low, part.high)
        self._read[i][name] = board.equation(name, *stages)
        return board.number(stages[-1].number).called(name)

    def _integral(self, i: int, part: Branch, load: Spread, downward: Law) -> Formula:
        board, z, name = self.board, self.z, self._name()
        left = f"{board.tex.name(load.name)}({board.letter(z)})"
        if not any(left in read for read in self._read):
            self._read[i][left] = board.equation(left, self._intensity(load, downward), along=z)
        integrand = board.law(downward, z).grouped() * board.law(part.law, z).grouped()
        stages = definite(board, integrand, z, part.low, part.high)
        self._read[i][str(name)] = board.equation(board.tex.name(name), *stages)
        return board.known(name, stages[-1].number)

    def _intensity(self, load: Spread, downward: Law) -> Formula:
        """Downward, from its values at both ends if it is linear."""
        board = self.board
        if downward.degree != 1:
            return board.law(downward, self.z)
        ends = [load.run[0].node.position[0], load.run[-1].other.node.position[0]]
        low, high = sorted(ends, key=board.layout.approx)
        first, last = (board.number(downward.at(at)) for at in (low, high))
        run = board.law(VARIABLE - low, self.z, positive_first=True)
        if not first.value:
            return last / board.number(high - low) * run
        return first + (last - first.bracketed()) / board.number(high - low) * run


def _result(board: Board, name: Name, formula: Formula, unit: str, rough: bool = False) -> Equation:
    equation = board.equation(board.tex.name(name), formula, unit=unit, rough=rough)
    return equation if board.layout.symbols else with_decimal(board, equation, formula.number)


def worst(
    board: Board, influence: Influence, name: Name, unit: str, train: Train, ranked: list[Position]
) -> list[Block]:
    """`ranked` has the worst position first. That one is worked in full."""
    z, best, line = walker(board.layout), ranked[0], stretches(influence.laws)
    blocks: list[Block] = [WORST, *(_law(board, stretch, z) for stretch in line)]
    blocks += _on_a_corner(board, influence, train, best) or _where_it_turns(
        board, influence, name, train, best
    )
    terms, rough = [], not best.exact
    forces: list[list[str | Equation]] = []
    for i, (ahead, size) in enumerate(train, 1):
        at, left = best.at + ahead, rf"\eta_{{{i}}}"
        eta = influence.ordinate(at, best.nudge)
        under = [s for s in _under(board, line, at) if s.law.at(at) == eta]
        found = board.stated(left, eta)
        if under:
            found = value_at(board, left, under[0].law, z, at, rough)
        forces.append([str(i), f"${board.short(at, board.layout.units.length, rough)}$", found])
        terms.append(board.number(size) * board.number(eta, rough).called(left))
    blocks.append(Table(["Force", f"At ${board.letter(z)}$", "Ordinate"], forces))
    if not all(_under(board, line, best.at + ahead) for ahead, _ in train):
        blocks.append("A force that is off the beam adds nothing.")
    blocks += ["Together:", _result(board, name, total(terms), unit, rough)]
    rows: dict[Number, list[str | Equation]] = {}
    for position in ranked:
        if position.at != best.at and position.at not in rows and len(rows) < RIVALS:
            rows[position.at] = _rival(board, influence, unit, train, position)
    table = Table(["Leftmost force at", f"${board.tex.name(name)}$"], list(rows.values()))
    return [*blocks, "The next worst positions, worked in the same way:", table]


def read_off(board: Board, influence: Influence, name: Name, at: Number) -> list[Block]:
    """One ordinate, from the law of the stretch on which the force stands."""
    z, eta = walker(board.layout), influence.ordinate(at)
    left = f"{board.tex.name(name)}({place_of(board, at)})"
    for stretch in _under(board, stretches(influence.laws), at):
        if stretch.law.at(at) == eta:
            words = f"The force stands on {where(board, stretch, z)}:"
            return [words, value_at(board, left, stretch.law, z, at)]
    return ["The force stands on the end of the beam, beyond the section:", board.stated(left, eta)]


def _under(board: Board, line: Iterable[Branch], at: Number) -> list[Branch]:
    sign = board.layout.order.sign
    return [s for s in line if sign(at - s.low) != -1 and sign(at - s.high) != 1]


def _on_a_corner(board: Board, influence: Influence, train: Train, best: Position) -> list[Block]:
    """Which force stands on a point, if any does. One at a jump says most, by its side."""
    nodes = {node.position[0]: node for node in board.layout.nodes}
    plain: list[Block] = []
    sided: list[Block] = []
    for i, (ahead, _) in enumerate(train, 1):
        if node := nodes.get(at := best.at + ahead):
            words = f"It is worst with force {i}, counted from the left,"
            before, own, after = (influence.ordinate(at, nudge) for nudge in (-1, best.nudge, 1))
            if before != after and (best.nudge or len(node.ends) > 1):
                side = "left" if own == before else "right"
                sided.append(f"{words} just {side} of ${board.point(node)}$.")
            else:
                plain.append(f"{words} on ${board.point(node)}$.")
    return [*sided, *plain][:1]


def _where_it_turns(
    board: Board, influence: Influence, name: Name, train: Train, best: Position
) -> list[Block]:
    z, terms = walker(board.layout), []
    for ahead, size in train:
        for stretch in _under(board, stretches(influence.laws), best.at + ahead):
            place = board.law(VARIABLE + ahead, z)
            eta = board.law(stretch.law.shifted(ahead), z).called(rf"\eta({place.text(True)})")
            terms.append(board.number(size) * eta)
    left, letter, formula = board.tex.name(name), board.letter(z), total(terms)
    root = sympy.Symbol(f"{z.name}_0")
    return [
        f"It is worst where the sum turns. With the leftmost force at ${letter}$:",
        board.equation(left, formula, along=z),
        *turning(
            board, f"d{left}/d{letter}", formula.value.derivative(), root, Zero(best.at, best.exact)
        ),
    ]


def _rival(
    board: Board, influence: Influence, unit: str, train: Train, position: Position
) -> list[str | Equation]:
    at, _, exact, nudge = position
    rough = not exact or board.tex.decimal(at).rounded
    ordinates = [(size, influence.ordinate(at + ahead, nudge)) for ahead, size in train]
    terms = (
        board.number(size) * board.number(eta, rough).bracketed() for size, eta in ordinates if eta
    )
    formula = total(terms)
    equation = board.equation("", formula, unit=unit, named=False, rough=rough)
    place = board.short(at, board.layout.units.length, rough)
    return [f"${place}$", with_decimal(board, equation, formula.number)]
