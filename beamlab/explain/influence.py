"""How an influence line comes about: by statics, and for spare supports by reciprocity."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeAlias

from beamlab.draw import lines
from beamlab.elastic.influence import Influence
from beamlab.elastic.primary import Redundant, SectionForce, functional
from beamlab.elastic.walking import Branch, Held, Primary, across, indexed, is_idle, stretches
from beamlab.explain import systems
from beamlab.explain.balances import heading
from beamlab.explain.board import Board, counted, distinct, listed
from beamlab.explain.formula import PRODUCT, Equation, Formula, Side, Tex, total, whole
from beamlab.explain.geometry import geometry
from beamlab.explain.ordinates import (
    Dividing,
    law_line,
    ordinates,
    regrouped,
    roots_of,
    walker,
    where,
    written,
)
from beamlab.explain.pictures import label_of
from beamlab.explain.steps import Block, Figure, Kind, Step, Table
from beamlab.explain.targets import Statics, described, same_target
from beamlab.explain.unit_shapes import UnitShape
from beamlab.model.exact import ONE, ZERO, to_sympy
from beamlab.model.law import NOTHING, Law
from beamlab.model.layout import Action, Layout, Name, Segment, fresh
from beamlab.statics.elimination import Elimination, inner

MOST_DERIVED = 8  # redundants; the working grows with their square
MOST_IN_FULL = 2  # unit states
SHOWN = 0.42  # how far along its segment the moving force is drawn
MAXWELL = (
    r"Let $\delta_{{{i}0}}$ be the movement along $X_{i}$ that the moving force causes, and"
    " ${w}_{i}$ the downward deflection that $X_{i} = 1$ causes. The force points down too, so by"
    r" Maxwell's theorem $\delta_{{{i}0}} = {w}_{i}({z})$. One deflected shape serves for every place"
    " of the force."
)
# A factor, and the name and the laws of the line that it multiplies.
Part: TypeAlias = tuple[Formula, str, dict[Segment, Law]]
GAPS = {
    "Q": "Cut the beam at ${point}$, and lift the right side 1 above the left, keeping them parallel",
    "M": "Put a hinge at ${point}$, and lift it until the two sides form a kink of angle 1",
    "held Q": (
        "Cut the beam beside ${point}$, and shift the side away from the support until the right side"
        " is 1 above the left, keeping them parallel"
    ),
    "held M": "Put a hinge at ${point}$, and turn its two sides against each other by 1",
    "support": "Remove the support at ${point}$, and move that point by 1, {way}",
    "clamp": "Let the clamp at ${point}$ slide without turning, and move it by 1, {way}",
    "couple": "Replace the clamp at ${point}$ by a hinge, and turn the beam there by 1, {way}",
    "spring": "Keep the spring at ${point}$, and move its fixed end by 1, {way}",
}


class Derivation:
    """`loaded` lays the beam out with a unit force at the symbol z, somewhere on a segment."""

    def __init__(
        self, board: Board, influence: Influence, name: Name, loaded: Callable[[Segment], Layout]
    ) -> None:
        self.board, self.influence, self.name, self._loaded = board, influence, name, loaded
        self.layout, self.target = board.layout, influence.target
        self.z = walker(self.layout)
        self.roots = roots_of(self.z)
        board.tex.lengths |= {self.z}
        self.left = board.tex.name(name)
        self.primary = Primary(self.layout, self.target)
        self.jump = None
        if isinstance(target := self.target, SectionForce) and target.quantity == "Q":
            self.jump = target.end.node if len(target.end.node.ends) > 1 else None
        count = len(self.primary.redundants)
        self.unknowns = [fresh(Name("X", str(i + 1)), board.taken) for i in range(count)]

    def steps(self, line: Figure, shape: Figure) -> list[Step]:
        """`shape` is the picture of the `line` with the beam bent into it."""
        board, letter = self.board, self.board.letter(self.z)
        closing: list[Block] = [line]
        if self._is_too_long():
            steps = self._given()
        elif self.unknowns:
            steps = self._by_reciprocity()
        else:
            steps = self._cases(self.influence, "")
        if self.unknowns:
            closing = [self._muller_breslau(), shape]
        closing.append(
            f"Each ordinate is the value of ${self.left}$ when the force stands over it."
        )
        opening: list[Block] = [
            f"Put a force of 1, pointing down, at a distance ${letter}$ from the left end. As a"
            f" function of ${letter}$, find {described(board, self.target, self.name)}.",
            Figure(lines.moving_force, board.diagram_view, self.target, label_of(letter)),
            *geometry(board),
        ]
        return [_step("The moving force", opening), *steps, _step("The influence line", closing)]

    def _is_too_long(self) -> bool:
        """Whether the redundants are too many to write out, or plain bending does not decide them."""
        actions = [restraint.action for restraint in self.layout.restraints]
        if self.primary.released and any(all(action.direction) for action in actions):
            return True
        unusual = self.layout.joints or any(node.slides for node in self.layout.nodes)
        unusual = unusual or not all(s.stiffness.uniform for s in self.layout.segments)
        return len(self.unknowns) > (0 if unusual else MOST_DERIVED)

    def _muller_breslau(self) -> str:
        target, way = self.target, ""
        if isinstance(target, SectionForce):
            kind, node = target.quantity, target.end.node
            if kind == "M" and self.layout.restraints_at(node):
                kind = "held M"
            elif self.layout.restraints_at(node):
                kind = "held Q"
        else:
            action, node = target.action, target.action.node
            way = heading(action, 1, self.layout.xy(action.direction))
            if target.spring:
                kind = "spring"
            elif action.spin:
                kind = "couple"
            elif any(r.action.spin and not r.spring for r in self.layout.restraints_at(node)):
                kind = "clamp"
            else:
                kind = "support"
        gap = GAPS[kind].format(point=self.board.point(node), way=way)
        return (
            f"By Müller-Breslau's principle the line is a deflected shape. {gap}. The beam takes"
            " the dashed form."
        )

    def _given(self) -> list[Step]:
        board, z = self.board, self.z
        rows: list[list[str | Equation]] = [
            [where(board, stretch, z), law_line(board, "", stretch, z)]
            for stretch in stretches(self.influence.laws)
        ]
        words = (
            "Statics alone does not give the line, and this beam's canonical equations are too long"
            " to write out. Solved by machine, they give:"
        )
        table = Table(["Force on", f"${self.left}$"], rows)
        return [_step("The line as a deflected shape", [words, table])]

    def _cases(self, influence: Influence, index: str) -> list[Step]:
        """A step for each straight part of a determinate beam's line."""
        board, name, steps = self.board, indexed(self.name, index), []
        left = board.tex.name(name)
        for stretch in stretches(influence.laws):
            blocks = self._with_force(stretch, name, index)
            if not index:
                blocks += ordinates(board, left, stretch, self.roots, self.jump)
            title = "Primary system: the force" if index else "The force"
            steps.append(_step(f"{title} on {where(board, stretch, self.z)}", blocks))
        return steps

    def _why_zero(self, statics: Statics, target: Redundant) -> str | None:
        """The reason, if it can be seen without an equation."""
        node = target.end.node if isinstance(target, SectionForce) else target.action.node
        point = self.board.point(node)
        free = f"The beam is free to turn at ${point}$"
        if not isinstance(target, SectionForce):
            if is_idle(target.action):
                return free
            held = (action for action in statics.bodies.reactions if action.node is node)
            if any(action.size for action in held):
                return None
            return f"No part of the force reaches the support at ${point}$"
        if target.quantity == "M":
            clamped = any(a.spin and a.node is node for a in statics.bodies.reactions)
            if target.end.hinged or (not clamped and (node.hinged or len(node.ends) == 1)):
                return free
        return statics.why_unloaded(target)

    def _with_force(self, stretch: Branch, name: Name, index: str) -> list[Block]:
        own, z = self.layout, self.z
        segment = max(stretch.segments, key=lambda s: own.approx(s.shape.end))
        layout = self._loaded(segment)
        place = own.approx(segment.start) + SHOWN * own.approx(segment.shape.end)
        layout.sample = own.sample | {z: place}
        board, target = Dividing(self.board, layout, stretch, z), same_target(self.target, layout)
        primary = Primary(layout, target)
        bodies = Held(primary, primary.analysis.state, index)
        statics = Statics(board, bodies, set(), z)
        if not stretch.law and (reason := self._why_zero(statics, target)):
            return [f"{reason}, so ${board.tex.name(name)} = 0$."]
        if isinstance(target, SectionForce):
            needed, piece, formula = statics.section(target, name)
            blocks = [*statics.reactions(needed), *piece]
        else:
            blocks = statics.reactions({name})
            formula = board.number(bodies.state.reaction(target))
        found = stretch._replace(law=Law.of(to_sympy(formula.number), z))
        equation = law_line(self.board, board.tex.name(name), found, z, formula)
        last = blocks[-1] if blocks else None
        if isinstance(last, Equation) and last.sides[0] == equation.sides[0]:
            # The reaction's own line goes on to its law.
            blocks[-1] = replace(last, sides=distinct([*last.sides, *equation.sides[1:]]))
        else:
            blocks.append(equation)
        for pole in (node for node in stretch.nodes[1:-1] if node.position in statics.poles):
            point = board.point(pole)
            blocks.append(
                f"The same equations hold on the whole stretch: where the force passes ${point}$,"
                f" its lever about ${point}$ changes sign."
            )
        return blocks

    def _by_reciprocity(self) -> list[Step]:
        board, primary, EI = self.board, self.primary, self.influence.analysis.EI
        shapes = [UnitShape(board, primary, i, EI, self.z) for i in range(len(self.unknowns))]
        steps = [self._primary_system(shapes[0].letter)]
        steps += [self._unit_state(i, shape) for i, shape in enumerate(shapes)]
        blocks, flexibility = self._flexibility(shapes)
        if len(shapes) == 1:
            found, parts = self._one_redundant(shapes[0], flexibility[0][0])
        elif len(shapes) == 2:
            found, parts = self._two_redundants(shapes, flexibility)
        else:
            found, parts = self._several_redundants(shapes, flexibility)
        title = "The canonical equation" if len(shapes) == 1 else "The canonical equations"
        steps.append(_step(title, blocks + found))
        base = None
        if self.target not in primary.redundants:
            base = Influence(primary.analysis, self.target)
            steps += self._cases(base, "0")
        elif len(shapes) <= 2:
            return steps
        return [*steps, self._superposed(base, parts)]

    def _primary_system(self, letter: str) -> Step:
        board, primary = self.board, self.primary
        meanings = [
            f"${board.tex.name(name)}$ is the reaction ${board.tex.name(r.action.name)}$"
            for name, r in zip(self.unknowns, primary.redundants, strict=True)
        ]
        words = (
            f"Statics alone does not give the line. Release {counted(len(meanings), 'restraint')},"
            f" so that what is left is stable and determinate: {listed(meanings)}."
        )
        if sum(bool(r.action.direction[0]) for r in self.layout.restraints) > 1:
            words += (
                " No horizontal load acts, so the horizontal reactions are zero and do not count."
            )
        i = "1" if len(meanings) == 1 else "i"
        indices = (
            f"In this primary system, the index ${i}$ marks what $X_{i} = 1$ causes, and the index 0"
            " what the moving force causes."
        )
        pushing = [self._pushing(k) for k in range(len(meanings))]
        figure = Figure(lines.primary_system, board.diagram_view, primary.kept, pushing)
        maxwell = MAXWELL.format(z=board.letter(self.z), w=letter, i=i)
        return _step("The primary system", [words, figure, indices, maxwell])

    def _pushing(self, i: int) -> Action:
        return replace(self.primary.redundants[i].action, name=self.unknowns[i], size=ONE)

    def _in_unit_state(self, i: int) -> Formula:
        """The target when one redundant is 1."""
        row = functional(self.primary.system, self.target)
        value = inner(row, self.primary.units[i].values)
        return self.board.known(indexed(self.name, str(i + 1)), ZERO + value)

    def _unit_state(self, i: int, shape: UnitShape) -> Step:
        board, primary, name = self.board, self.primary, self.unknowns[i]
        pushing = self._pushing(i)
        label = label_of(shape.name())
        figure = Figure(
            lines.unit_shape, board.diagram_view, primary.kept, pushing, shape.laws, label
        )
        title, value = (
            f"The primary system under ${board.tex.name(name)} = 1$",
            self._in_unit_state(i),
        )
        if i >= MOST_IN_FULL:
            blocks: list[Block] = ["The same working gives:", *shape.stated(), figure]
            if self.target not in primary.redundants:
                blocks.append(board.stated(value.named.text, value.number))
            return _step(title, blocks)
        bodies = Held(primary, shape.state, shape.index, pushing)
        statics = Statics(board, bodies, {name})
        needed, blocks = shape.needs(bodies), []
        if isinstance(self.target, SectionForce):
            on_piece, piece, formula = statics.section(self.target, indexed(self.name, shape.index))
            needed |= on_piece
            blocks = [*piece, board.equation(value.named.text, formula)]
        else:
            needed.add(indexed(self.name, shape.index))
        blocks = [*statics.reactions(needed), *blocks]
        return _step(title, [*blocks, *shape.derived(bodies), figure])

    def _flexibility(self, shapes: list[UnitShape]) -> tuple[list[Block], list[list[Formula]]]:
        board, EI = self.board, self.influence.analysis.EI
        blocks: list[Block] = [r"$\delta_{ij}$ is the movement along $X_i$ that $X_j = 1$ causes."]
        if len(shapes) == 1:
            blocks = [r"$\delta_{11}$ is the movement along $X_1$ that $X_1 = 1$ itself causes."]
        found: list[list[Formula]] = [[] for _ in shapes]
        for i, redundant in enumerate(self.primary.redundants):
            if redundant.spring:
                blocks += board.once("A released spring adds what it yields itself, $EI/k$.")
            blocks.append(self._sign(i, shapes[0].letter))
            for j, shape in enumerate(shapes[i:], i):
                formula = shape.along(redundant)
                if i == j and redundant.spring:
                    formula += board.number(EI) / board.number(redundant.spring)
                left = rf"EI\, \delta_{{{i + 1}{j + 1}}}"
                if i < MOST_IN_FULL:
                    blocks.append(board.equation(left, formula))
                else:
                    blocks.append(board.stated(left, formula.number))
                found[i].append(board.number(formula.number).called(left, PRODUCT))
                if j > i:
                    found[j].append(found[i][-1])
        return blocks, found

    def _sign(self, i: int, letter: str) -> str:
        """Why the movement along a redundant has the sign that it has."""
        action, name = self.primary.redundants[i].action, self.board.tex.name(self.unknowns[i])
        against = self.layout.way(ONE * across(action)) > 0
        if action.spin:
            sense = "turns counterclockwise" if against else "turns clockwise"
            shape = f"the slope ${letter}'$ is positive clockwise"
        else:
            sense = "points up" if against else "points down"
            shape = f"${letter}$ is positive down"
        return f"${name}$ {sense} and {shape}, hence the {'minus' if against else 'plus'}:"

    def _one_redundant(
        self, shape: UnitShape, flexibility: Formula
    ) -> tuple[list[Block], list[Part]]:
        name = self.board.tex.name(self.unknowns[0])
        reason = "The support does not give way"
        if self.primary.redundants[0].spring:
            reason = "Beam and spring move together"
        words = rf"{reason}, so $\delta_{{11}} {name} + \delta_{{10}} = 0$."
        found, part = self._redundant(
            0, [shape], lambda w: -_divided(self.board, w[0], flexibility)
        )
        return [words, *found], [part]

    def _two_redundants(
        self, shapes: list[UnitShape], flexibility: list[list[Formula]]
    ) -> tuple[list[Block], list[Part]]:
        board, parts = self.board, []
        unknowns = [board.known(name, ONE) for name in self.unknowns]
        names = (Tex(shape.name(), PRODUCT) for shape in shapes)
        w = [Formula(NOTHING + ONE, name, name) for name in names]  # until a stretch is chosen
        blocks: list[Block] = [
            r"No gap may open where a restraint was released: $\sum \delta_{ij} X_j + \delta_{i0} = 0$."
            " Multiplied by $EI$:"
        ]
        for row, right in zip(flexibility, w, strict=True):
            terms = (board.number(d.number) * X for d, X in zip(row, unknowns, strict=True))
            blocks.append(Equation((Side(total(terms).text(False)), Side((-right).text(False)))))
        (d11, d12), (_, d22) = ([board.number(d.number) for d in row] for row in flexibility)
        determinant = d11 * d22 - d12.bracketed() ** 2
        blocks += ["Their determinant is:", board.equation("", determinant), "By Cramer's rule:"]
        below = board.number(determinant.number)
        rows = [[-d22, d12], [d12, -d11]]
        if self.target in self.primary.redundants:
            del rows[1]  # the first is all that is sought
        shares = [[board.number(d.number / below.number) for d in row] for row in rows]
        for X, row, own in zip(unknowns, rows, shares, strict=False):
            stages = _divided(board, _weighted(row, w), below), _weighted(own, w)
            sides = (Side(stage.text(True), stage.filled.rounded) for stage in stages)
            blocks.append(Equation((Side(X.text(False)), *sides)))
        for i, own in enumerate(shares):
            found, part = self._redundant(i, shapes, partial(_weighted, own))
            blocks += found
            parts.append(part)
        return blocks, parts

    def _redundant(
        self, i: int, shapes: list[UnitShape], combined: Callable[[list[Formula]], Formula]
    ) -> tuple[list[Block], Part]:
        """Its law on each stretch, `combined` from the deflected shapes."""
        board, z, name = self.board, self.z, self.board.tex.name(self.unknowns[i])
        is_target = self.target in self.primary.redundants
        left = f"{self.left} = {name}" if is_target else name

        def on(segment: Segment) -> Formula:
            laws = (written(board, _holding(shape.laws, segment), z) for shape in shapes)
            return combined(
                [w.called(s.name(), PRODUCT) for w, s in zip(laws, shapes, strict=True)]
            )

        laws = {segment: on(segment).value.shifted(segment.start) for segment in shapes[0].laws}
        blocks: list[Block] = []
        for stretch in stretches(laws, *(shape.laws for shape in shapes)):
            blocks += [
                f"On {where(board, stretch, z)}:",
                law_line(board, left, stretch, z, on(stretch.segments[0])),
            ]
            if is_target:
                blocks += ordinates(board, self.left, stretch, self.roots)
        return blocks, (self._in_unit_state(i), name, laws)

    def _several_redundants(
        self, shapes: list[UnitShape], flexibility: list[list[Formula]]
    ) -> tuple[list[Block], list[Part]]:
        board, name = self.board, self.name
        each, letter = board.tex.name(indexed(name, "i")), shapes[0].letter
        words = (
            rf"The equations $\sum \delta_{{ij}} X_j = -{letter}_i$ hold for every place of the"
            rf" force, and the redundants add $\sum {each} X_i$ to ${self.left}$. Since"
            r" $\delta_{ij}$ is symmetric, it is enough to solve them once, as"
            rf" $\sum EI\, \delta_{{ij}} Y_j = -{each}$. The redundants then add"
            rf" $\sum Y_i\, EI\, {letter}_i$. So $Y_i$ is the weight with which the shape"
            rf" $EI\, {letter}_i$ enters the line."
        )
        if self.target in self.primary.redundants:
            words += f" Here ${each}$ is 1 in the first unit state, and 0 in the others."
        matrix, equations = Elimination(), []
        for i, row in enumerate(flexibility):
            shares = {j: share.number for j, share in enumerate(row) if share.value}
            equations.append(systems.Linear(str(i + 1), shares, -self._in_unit_state(i).number))
            matrix.add(i, dict(shares))
        values = matrix.solve({i: equation.right for i, equation in enumerate(equations)})
        weights = [
            board.known(fresh(Name("Y", shape.index), board.taken), values.get(i, ZERO))
            for i, shape in enumerate(shapes)
        ]
        blocks: list[Block] = [words, *(systems.written(board, e, weights) for e in equations)]
        blocks += systems.solved(
            board,
            equations,
            weights,
            lambda i, formula: board.equation(weights[i].named.text, formula, named=False),
        )
        return blocks, [(y, s.name(), s.laws) for y, s in zip(weights, shapes, strict=True)]

    def _superposed(self, base: Influence | None, parts: list[Part]) -> Step:
        board, z = self.board, self.z
        others = [laws for _, _, laws in parts] + ([base.laws] if base else [])
        blocks: list[Block] = []
        for stretch in stretches(self.influence.laws, *others):
            first, terms = stretch.segments[0], []
            if base:
                own = written(board, _holding(base.laws, first), z)
                terms.append(own.called(board.tex.name(indexed(self.name, "0"))))
            for weight, name, laws in parts:
                law = written(board, _holding(laws, first), z)
                terms.append(weight * law.called(name, PRODUCT))
            curved = any(term.value.degree not in (0, 1) for term in terms)
            blocks += [
                f"On {where(board, stretch, z)}{regrouped(board, stretch, z) if curved else ''}:",
                law_line(board, self.left, stretch, z, total(terms)),
                *ordinates(board, self.left, stretch, self.roots, self.jump),
            ]
        return _step("Superposition", blocks)


def _weighted(weights: list[Formula], shapes: list[Formula]) -> Formula:
    return total(weight * w for weight, w in zip(weights, shapes, strict=True) if weight.value)


def _divided(board: Board, above: Formula, below: Formula) -> Formula:
    """Written as a reciprocal times a bracket, so that no fraction or minus stands above a bar."""
    reciprocal = board.number(1 / below.number) if below.filled.tall else whole(1) / below
    return replace(above / below, filled=(reciprocal * above).filled)


def _holding(laws: dict[Segment, Law], segment: Segment) -> Branch:
    return next(stretch for stretch in stretches(laws) if segment in stretch.segments)


def _step(title: str, blocks: list[Block]) -> Step:
    return Step(title, blocks, Kind.INFLUENCE)
