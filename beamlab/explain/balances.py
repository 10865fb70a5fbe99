"""One move of the plan in words and lines: equations of balance, solved for their unknowns."""

from dataclasses import dataclass, field, replace
from itertools import count

from beamlab.draw.writing import split_name
from beamlab.explain import pictures, systems
from beamlab.explain.board import Board, listed
from beamlab.explain.covers import across
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.pushes import Push, Term
from beamlab.explain.resultants import Pushes
from beamlab.explain.steps import Block, Figure
from beamlab.explain.terms import Sum, summed
from beamlab.model.exact import ONE
from beamlab.model.layout import RIGHT, UP, Action, Name, Node, Segment, Spread
from beamlab.model.shapes import Vector, minus
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.plan import Balance, Move


@dataclass
class Freed:
    """A free body on the page. Its picture shows every term of the equations written under it."""

    board: Board
    body: FreeBody
    pushes: list[Push]
    working: list[Block]  # that finds its resultants
    loaded: bool = True  # False if some loads are left off
    terms: list[Term] = field(default_factory=list)
    poles: dict[str, Vector] = field(default_factory=dict)
    axes: list[Vector] = field(default_factory=list)  # slanting directions of its sums

    def has_room_for(self, balance: Balance) -> bool:
        """Whether this picture can serve it too. Another pole's levers would crowd it."""
        if balance.body is not self.body or not self.loaded:
            return False
        return not (balance.turning and any(term.lever for term in self.terms))

    @property
    def figure(self) -> Figure:
        return Figure(
            pictures.free_body,
            self.board,
            self.body,
            self.pushes,
            self.terms,
            self.poles,
            self.axes,
        )


class Balances:
    """Writes equations of balance. It remembers what has been found, to say what drops out."""

    def __init__(self, pushes: Pushes, bodies: Bodies, known: set[Name]) -> None:
        self.board, self.layout = pushes.board, pushes.board.layout
        self._pushes, self._bodies, self._known = pushes, bodies, set(known)
        self._poles: dict[Vector, str] = {}
        self.last: Freed | None = None  # the body that was taken last
        self.by_names = False  # whether an unknown is first written in the names of the others

    def freed(self, body: FreeBody) -> Freed:
        pushes = self._pushes.on(body)
        self.last = Freed(self.board, body, pushes, self._pushes.working())
        return self.last

    def lengthwise(self, body: FreeBody) -> Freed:
        """For the forces along a beam: the loads across it are left off, and not worked out."""
        loads = [load for load in body.loads if _acts_along(load)]
        pushes = self._pushes.on(replace(body, loads=loads))
        return Freed(self.board, body, pushes, self._pushes.working(), loaded=False)

    def called(self, body: FreeBody) -> str:
        board = self.board
        if body is self._bodies.whole:
            return board.subject
        if not body.segments:
            return f"joint ${board.point(body.nodes[0])}$"
        if self.layout.is_beam:
            return f"part ${board.stretch(body.segments[0].nodes[0], body.segments[-1].nodes[1])}$"
        nodes = _walked(body.segments)
        return "part $" + r"\text{–}".join(map(board.point, nodes)) + "$"

    def terms(
        self, balance: Balance, freed: Freed, sought: list[Action] | None = None
    ) -> list[Term]:
        """Those of the `sought` unknowns first; of the others, all but the zeros."""
        names = {action.name for action in sought or ()}
        pushes = [p for p in freed.pushes if p.size.value or _is_among(p, balance, names)]
        terms = Sum.of(self.board, balance).terms(pushes)
        terms.sort(key=lambda term: not _is_among(term.push, balance, names))
        freed.terms += terms
        if balance.turning and balance.node is None:
            freed.poles[self._pole_name(balance.where)] = balance.where
        elif not balance.plain:
            freed.axes.append(balance.where)
        return terms

    def label(self, balance: Balance) -> str:
        if balance.turning:
            return rf"\Sigma M_{{{self._pole(balance)}}}"
        axis = {RIGHT: "x", UP: "y"}.get(balance.where, "n")
        return rf"\Sigma F_{{{axis}}}"

    def single(self, move: Move, freed: Freed, sense: bool = True) -> tuple[str, list[Equation]]:
        """Why this equation is taken; the equation, and its unknown."""
        (balance,), (action,) = move.equations, move.found
        why, terms = self._why(balance), self.terms(balance, freed, move.found)
        self._known.add(action.name)
        own = [term for term in terms if _is_among(term.push, balance, {action.name})]
        rest, equation = terms[len(own) :], self._equation(balance, terms)
        factor = total(term.factor for term in own)
        if not rest:
            alone = self.board.stated(self.board.tex.name(action.name), action.size)
            return why, [Equation(alone.sides, lead=equation.lead)] if factor.is_one else [
                equation,
                alone,
            ]
        way = self.layout.way(factor.number)
        above = total(term.formula.signed(-way) for term in rest)
        below = total(term.factor.signed(way) for term in own)
        if below.is_one:
            return why, [equation, self._found(action, above, sense)]
        if below.filled.tall and len(own) == 1 and not above.filled.tall:  # it is turned over
            inverse = self.board.number(1 / below.number)
            return why, [equation, self._found(action, above * inverse, sense)]
        if not above.filled.tall:
            return why, [equation, self._found(action, above / below, sense)]
        # Fractions are added up before they are divided, so that none stands above a bar.
        left = (self.board.size(action) * below).text(False)
        gathered = self.board.equation(left, above, named=False)
        return why, [equation, gathered, self._found(action, self.board.number(action.size), sense)]

    def together(self, move: Move, freed: Freed | None, sense: bool = True) -> list[Block]:
        """Equations that share their unknowns, each under the picture of the body that it balances."""
        board, names = self.board, [action.name for action in move.found]
        sought = listed([f"${board.tex.name(name)}$" for name in names])
        blocks: list[Block] = [
            f"No equation has a single unknown here, so {sought} are found together."
        ]
        unknowns, equations = [board.size(action) for action in move.found], []
        for i, balance in enumerate(move.equations, 1):
            if freed is None or freed.body is not balance.body:
                freed = self.freed(balance.body)
                blocks += [f"Take {self.called(balance.body)}.", freed.figure, *freed.working]
            terms = self.terms(balance, freed, move.found)
            rest = summed(term for term in terms if not _is_among(term.push, balance, set(names)))
            shares = {
                names.index(a.name): ONE * balance.share(a)
                for a in balance.involved()
                if a.name in names
            }
            equations.append(systems.reduced(systems.Linear(str(i), shares, -rest.number)))
            blocks += [self._why(balance), self._equation(balance, terms)]
            if len(terms) > len(shares) + 1 and board.tex.decimals:
                blocks.append(
                    f"Its known terms are {board.equation('', rest, named=False).inline}, so:"
                )
            blocks.append(systems.written(board, equations[-1], unknowns))
        self._known.update(names)
        return blocks + systems.solved(
            board,
            equations,
            unknowns,
            lambda i, formula: self._found(move.found[i], formula, sense),
        )

    def _equation(self, balance: Balance, terms: list[Term]) -> Equation:
        return Equation(
            (Side(summed(terms).text(False)), Side("0")), lead=f"{self.label(balance)} = 0:"
        )

    def _pole_name(self, at: Vector) -> str:
        if at not in self._poles:
            taken = {*self._poles.values(), *self.board.taken, *(n.name for n in self.layout.nodes)}
            self._poles[at] = next(name for i in count() if (name := f"O{i or ''}") not in taken)
        return self._poles[at]

    def _pole(self, balance: Balance) -> str:
        if balance.node:
            return self.board.point(balance.node)
        return self.board.tex.name(split_name(self._pole_name(balance.where)))

    def _why(self, balance: Balance) -> str:
        if not balance.turning and balance.plain:
            return "Horizontal forces:" if balance.where == RIGHT else "Vertical forces:"
        involved = balance.involved()
        gone = [a for a in balance.body.unknowns if a not in involved and not a.spin]
        gone = [a for a in gone if a.name not in self._known or (balance.turning and a.size)]
        if not gone:
            return f"Moments about ${self._pole(balance)}$:"
        names = listed([f"${self.board.tex.name(a.name)}$" for a in gone])
        if not balance.turning:
            return f"Forces along the direction $n$, perpendicular to {names}:"
        if balance.node is None:
            where = self._place_of_pole(balance.where, gone)
            return f"The lines of {names} meet at ${self._pole(balance)}${where}. Moments about it remove them:"
        return f"Moments about ${self._pole(balance)}$ remove {names}:"

    def _place_of_pole(self, pole: Vector, forces: list[Action]) -> str:
        """Where a slanting line meets a level or an upright one, from its angle."""
        board, angles = self.board, self.board.angles
        slanting = [force for force in forces if angles.slants(force.direction)]
        if not slanting:
            return ""
        force = slanting[0]
        slant, run = angles.of(force.direction), minus(pole, force.node.position)
        legs = [board.number(part * self.layout.way(part)) for part in run]
        sizes = [board.equation("", leg, unit=self.layout.units.length) for leg in legs]
        for other in (other for other in forces if other not in slanting):
            axis = 1 - across(other.direction)  # the leg that the drawing does not give
            ratio = angles.share(slant, axis) / angles.share(slant, 1 - axis)
            sizes[axis] = board.equation("", legs[1 - axis] * ratio, unit=self.layout.units.length)
        aside = "right" if self.layout.way(run[0]) > 0 else "left"
        level = "above" if self.layout.way(run[1]) > 0 else "below"
        point = board.point(force.node)
        return f", {sizes[0].inline} {aside} of ${point}$ and {sizes[1].inline} {level} it"

    def _found(self, action: Action, formula: Formula, sense: bool) -> Equation:
        name, after = self.board.tex.name(action.name), self._sense(action) if sense else ""
        return self.board.equation(
            name, formula, unit=self.layout.unit(action), after=after, named=self.by_names
        )

    def _sense(self, action: Action) -> str:
        way = self.layout.order.sign(action.size)
        if not way:
            return ""
        if action.end and action.end.segment in self._bodies.links:
            return ", tension." if way > 0 else ", compression."
        words = heading(action, way, self.layout.xy(action.direction))
        if way > 0:
            return f", {words} as assumed."
        return f": it acts {words}, against the assumed direction."


def _walked(segments: list[Segment]) -> list[Node]:
    """The points of a part in the order of a walk from one of its ends."""
    inside = set(segments)

    def onward(node: Node) -> list[Node]:
        return [end.other.node for end in node.ends if end.segment in inside]

    nodes = [node for segment in segments for node in segment.nodes]
    found, waiting = dict[Node, None](), [min(nodes, key=lambda node: len(onward(node)))]
    while waiting:
        if (node := waiting.pop()) not in found:
            found[node] = None
            waiting += reversed(onward(node))
    return list(found)


def _acts_along(load: Action | Spread) -> bool:
    return any(x for x, _ in load.loads) if isinstance(load, Spread) else bool(load.direction[0])


def _is_among(push: Push, balance: Balance, names: set[Name]) -> bool:
    return push.source in balance.body.unknowns and push.source.name in names


def heading(action: Action, way: int, direction: tuple[float, float]) -> str:
    if action.spin:
        return "counterclockwise" if action.spin * way > 0 else "clockwise"
    x, y = (part * way for part in direction)
    words = []
    if y:
        words.append("upward" if y > 0 else "downward")
    if x:
        words.append("to the right" if x > 0 else "to the left")
    return " and ".join(words)
