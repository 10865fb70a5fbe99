"""The deflected shape of a primary system under one redundant, by integrating its moments twice."""

from itertools import count
from typing import NamedTuple

import sympy

from beamlab.draw import lines
from beamlab.draw.convention import name_in
from beamlab.elastic.deflection import deflect
from beamlab.elastic.walking import Branch, Held, Primary, across, indexed, is_idle, stretches
from beamlab.explain import systems
from beamlab.explain.board import Board
from beamlab.explain.formula import PRODUCT, Equation, Formula, Side, total
from beamlab.explain.ordinates import law_line, over, place_of, regrouped, where, written
from beamlab.explain.pictures import label_of
from beamlab.explain.steps import Block, Figure
from beamlab.model.exact import ONE, ZERO, Number
from beamlab.model.law import NOTHING, VARIABLE
from beamlab.model.layout import Action, Name, Node, Restraint, fresh

INTEGRATING = (
    "We need the deflection at ${z}$, where the moving force stands. So cut there, keep the piece on"
    " the {side}, and find the moment ${M}$ at the cut. Integrate ${curvature} = -{M}$ twice."
)
BRACKETS = "Each bracket stays whole, so that the same constants serve every stretch."
KINK = "The slope may jump at a hinge, which adds one more constant."
STEPPED = "Where the stiffness is a multiple of $EI$, the moment is divided by it."


class Rise(NamedTuple):
    """size · (z − the node's place)^power, right of the node. A constant to be found has a name."""

    node: Node
    power: int
    size: Number
    name: Name | None = None

    def derivative(self) -> "Rise":
        return self._replace(power=self.power - 1, size=self.size * self.power)


class UnitShape:
    """`laws` are EI times the deflection, which is positive downward."""

    def __init__(self, board: Board, primary: Primary, i: int, EI: Number, z: sympy.Symbol) -> None:
        self.board, self.primary, self.EI, self.z = board, primary, EI, z
        self.state, self.index = primary.units[i], str(i + 1)
        self.letter = board.tex.expression(board.layout.variable("w", "v", "y"))
        self.laws = {s: -bent.y * EI for s, bent in deflect(self.state, EI).shapes.items()}
        self.stretches = stretches(self.laws, hinges=True)
        # All but an overhang on the right, which has no moment to integrate.
        self._integrated = list(self.stretches)
        last = self.stretches[-1]
        held = any(across(r.action) and r.action.node in last.nodes[1:] for r in primary.kept)
        if len(self.stretches) > 1 and last.law.degree in (0, 1) and not held:
            self._integrated.pop()
        self._found: set[str] = set()  # the deflections and slopes that have a line of their own

    def name(self, order: int = 0) -> str:
        """Of the deflection, or of a derivative."""
        primes = "'" * order
        return rf"EI\, {self.letter}{primes}_{{{self.index}}}"

    def along(self, restraint: Restraint) -> Formula:
        """EI times the movement in the direction of a reaction."""
        action = restraint.action
        value = self._at(action.node, abs(action.spin))
        return value.signed(-self.board.layout.way(ONE * across(action)))

    def _at(self, node: Node, order: int) -> Formula:
        """EI times the deflection at a point, or times the slope."""
        board, at = self.board, node.position[0]
        stretch = next(stretch for stretch in self.stretches if node in stretch.nodes)
        if order:
            stretch = stretch.derivative()
        left = f"{self.name(order)}({place_of(board, at)})"
        value = board.number(stretch.law.at(at))
        if at and left not in self._found:
            value = written(board, stretch, self.z, board.number(at))
        return value.called(left, PRODUCT)

    def _keeps_right(self, bodies: Held) -> bool:
        """Whether one cut will do, with only the redundant to its right."""
        first, *others = self._integrated
        beyond = [action for action in bodies.reactions if action.node not in first.nodes[:-1]]
        return not others and beyond == [bodies.pushing]

    def _on_piece(self, bodies: Held, stretch: Branch) -> list[Action]:
        """What acts on the piece that is kept, from left to right."""
        nodes = self.board.layout.nodes
        cut = nodes.index(stretch.nodes[0]) + 1
        kept = nodes[cut:] if self._keeps_right(bodies) else nodes[:cut]
        acting = (action for action in bodies.reactions if action.node in kept)
        return sorted(acting, key=lambda action: (nodes.index(action.node), not action.spin))

    def needs(self, bodies: Held) -> set[Name]:
        """The reactions that the working uses: those on its pieces, and those of springs."""
        springs = {indexed(r.action.name, self.index) for r in self.primary.kept if r.spring}
        return springs | {action.name for action in self._on_piece(bodies, self._integrated[-1])}

    def stated(self) -> list[Block]:
        board, z = self.board, self.z
        blocks: list[Block] = []
        for stretch in self.stretches:
            equation = law_line(board, self.name(), stretch, z)
            blocks += [f"On {where(board, stretch, z)}:", equation]
        return blocks

    def derived(self, bodies: Held) -> list[Block]:
        board, rises = self.board, self._rises()
        name = f"{board.quantity('M', self.index)}({board.letter(self.z)})"
        sentences = []
        if self.index == "1":
            side = "right" if self._keeps_right(bodies) else "left"
            letter = board.letter(self.z)
            sentences = [INTEGRATING.format(z=letter, side=side, M=name, curvature=self.name(2))]
        if any(not rise.name and len(rise.node.ends) > 1 for rise in rises):
            sentences += board.once(BRACKETS)
        if any(rise.name and len(rise.node.ends) > 1 for rise in rises):
            sentences += board.once(KINK)
        stepped = not all(segment.stiffness.plain for segment in self.laws)
        if stepped:
            sentences += board.once(STEPPED)
        blocks: list[Block] = [" ".join(sentences)] if sentences else []
        for stretch in self._integrated:
            moment, working = self._moment(bodies, stretch, name)
            blocks += [f"On {where(board, stretch, self.z)}:", *working]
            for order in (2, 1, 0) if stepped else (1, 0):
                present = self._up_to(stretch.nodes[0], rises, order)
                formula = total(self._in_z(rise) for rise in present)
                texts = [self.name(order), formula.text(False)]
                if order == 2:
                    curvature, stiffness = (
                        -moment.called(name),
                        stretch.segments[0].stiffness.factor,
                    )
                    if stiffness != 1:
                        curvature /= board.number(stiffness)
                    texts.insert(1, curvature.text(False))
                blocks.append(Equation(tuple(map(Side, texts))))
        blocks += ["The supports give the constants:", *self._constants(rises)]
        for stretch in self._integrated:
            known = (r._replace(name=None) for r in self._up_to(stretch.nodes[0], rises, 0))
            formula = total(self._in_z(rise) for rise in known if rise.size)
            words = f"So on {where(board, stretch, self.z)}{regrouped(board, stretch, self.z)}"
            blocks += [f"{words}:", law_line(board, self.name(), stretch, self.z, formula)]
        if len(self._integrated) < len(self.stretches):
            blocks += self._overhang(self.stretches[-1], name)
        return blocks

    def _overhang(self, stretch: Branch, moment: str) -> list[Block]:
        board, node = self.board, stretch.nodes[0]
        point, lines = board.point(node), []
        for value in (self._at(node, order) for order in (0, 1)):
            self._found.add(value.named.text)
            if value.value:
                lines.append(board.equation(value.named.text, value))
            else:
                lines.append(board.stated(value.named.text, ZERO))
        tangent = self._at(node, 0) + self._at(node, 1) * self._lever(node)
        return [
            f"Nothing acts to the right of ${point}$, so ${moment} = 0$ there. The overhang stays"
            f" straight, and follows the tangent at ${point}$:",
            *lines,
            f"So on {where(board, stretch, self.z)}:",
            law_line(board, self.name(), stretch, self.z, tangent),
        ]

    def _lever(self, node: Node, right: bool = False) -> Formula:
        """From a point to the cut at z. The point is on its left, or on its `right`."""
        lever = VARIABLE - node.position[0]
        return self.board.law(-lever if right else lever, self.z, positive_first=True)

    def _moment(self, bodies: Held, stretch: Branch, name: str) -> tuple[Formula, list[Block]]:
        """With its piece and its line: by names, then in numbers, and not multiplied out."""
        board, right = self.board, self._keeps_right(bodies)
        named, filled = [], []
        levers = {} if right else {board.layout.nodes[0]: self._lever(board.layout.nodes[0])}
        for action in (action for action in self._on_piece(bodies, stretch) if action.size):
            size = board.size(action).signed(board.layout.way(ONE * across(action)))
            if action.spin:
                named.append(size if right else -size)
                filled.append(board.number(named[-1].number))
            else:
                lever = levers[action.node] = self._lever(action.node, right)
                named.append(size * lever)
                filled.append(over(board, size.number, lever))
        segment = max(stretch.segments, key=lambda s: board.layout.approx(s.shape.end))
        side = segment.ends[1] if right else segment.ends[0]
        figure = Figure(
            lines.cut_piece,
            board.view,
            bodies.pieces(side)[-1],
            side,
            {q: indexed(name_in(board.convention, q), self.index) for q in "MQ"},
            {node: label_of(lever.text(True)) for node, lever in levers.items()},
        )
        moment = total(filled)
        texts = [name, total(named).text(False), moment.text(True)]
        if not moment.value:
            texts.append("0")
        return moment, [figure, Equation(tuple(map(Side, dict.fromkeys(texts))))]

    def _rises(self) -> list[Rise]:
        """What the shape gains at each point, from left to right."""
        rises, before = list[Rise](), NOTHING
        for stretch in self._integrated:
            node = stretch.nodes[0]
            gain = (stretch.law - before).shifted(stretch.low)
            before = stretch.law
            free = [1] if node.hinged else []
            for power in [1, 0] if len(node.ends) == 1 else free:
                rises.append(Rise(node, power, gain.coefficient(power), self._constant()))
            rises += [Rise(node, p, size) for p in (2, 3) if (size := gain.coefficient(p))]
        return rises

    def _constant(self) -> Name:
        """They are numbered on through all the unit states."""
        taken = self.board.taken
        names = (Name("C", str(i)) for i in count(1))
        return fresh(next(name for name in names if str(name) not in taken), taken)

    def _up_to(self, node: Node, rises: list[Rise], order: int) -> list[Rise]:
        """The terms of a derivative that hold just right of the node."""
        nodes = self.board.layout.nodes
        found = [rise for rise in rises if nodes.index(rise.node) <= nodes.index(node)]
        for _ in range(order):
            found = [rise.derivative() for rise in found if rise.power]
        return sorted(found, key=lambda rise: rise.name is not None)

    def _in_z(self, rise: Rise) -> Formula:
        return self._term(rise, self._lever(rise.node))

    def _term(self, rise: Rise, lever: Formula) -> Formula:
        board = self.board
        size = board.known(rise.name, rise.size) if rise.name else board.number(rise.size)
        if not rise.power:
            return size
        factor = lever**rise.power if rise.power > 1 else lever
        return size * factor if rise.name else over(board, rise.size, factor)

    def _constants(self, rises: list[Rise]) -> list[Block]:
        """First from the supports that leave one unknown, and then from the rest together."""
        board, blocks = self.board, list[Block]()
        unknown = {rise.name: rise.size for rise in rises if rise.name}
        holding = (r for r in self.primary.kept if across(r.action) and not is_idle(r.action))
        waiting = [
            self._condition(r, rises) for r in sorted(holding, key=lambda r: not r.action.spin)
        ]
        while single := next((c for c in waiting if len(c.shares.keys() & unknown) == 1), None):
            waiting.remove(single)
            (name,) = single.shares.keys() & unknown
            del unknown[name]
            rest = [-term for key, term in single.terms if key != name and term.value]
            blocks.append(single.equation)
            if len(single.terms) > 1 or single.right.value:
                above = total([single.right, *rest] if single.right.value else rest)
                if single.shares[name] != 1:
                    above = above / board.number(single.shares[name])
                blocks.append(board.equation(board.tex.name(name), above, named=False))
        names = list(unknown)
        sought = [board.known(name, size) for name, size in unknown.items()]
        system = []
        for i, condition in enumerate(waiting, 1):
            known = total(term for key, term in condition.terms if key not in unknown)
            shares = {names.index(n): share for n, share in condition.shares.items() if n in names}
            system.append(systems.Linear(str(i), shares, condition.right.number - known.number))
            blocks += [condition.equation, systems.written(board, system[-1], sought)]
        return blocks + systems.solved(
            board,
            system,
            sought,
            lambda i, formula: board.equation(board.tex.name(names[i]), formula, named=False),
        )

    def _condition(self, restraint: Restraint, rises: list[Rise]) -> "Condition":
        board, action = self.board, restraint.action
        order, at = abs(action.spin), action.node.position[0]
        terms, shares = [], {}
        for rise in self._up_to(action.node, rises, order):
            lever = at - rise.node.position[0]
            if lever or not rise.power:
                terms.append((rise.name, self._term(rise, board.number(lever))))
                if rise.name:
                    shares[rise.name] = lever if rise.power else ONE
        right, goal = board.number(ZERO), "0"
        if restraint.spring:
            reaction = board.number(self.state.reaction(restraint) * across(action)).bracketed()
            right = board.number(self.EI) * reaction / board.number(restraint.spring)
            goal = rf"EI\, {action.name.letter}/k"
        lead = f"{self.name(order)}({place_of(board, at)}) = {goal}:"
        sides = Side(total(term for _, term in terms).text(False)), Side(right.text(True))
        return Condition(Equation(sides, lead=lead), terms, shares, right)


class Condition(NamedTuple):
    """What one support says of the constants."""

    equation: Equation
    terms: list[tuple[Name | None, Formula]]
    shares: dict[Name, Number]
    right: Formula
