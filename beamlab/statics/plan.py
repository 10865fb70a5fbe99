"""The order in which a lecturer would write the equations of balance."""

from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

from beamlab.model.exact import ONE, Number
from beamlab.model.layout import RIGHT, UP, Action, Name, Node
from beamlab.model.shapes import Vector, cross, dot, minus
from beamlab.statics.bodies import Bodies, FreeBody
from beamlab.statics.elimination import Elimination


class Balance(NamedTuple):
    """Moments about the point `where` if `turning`, or else forces along that direction."""

    body: FreeBody
    turning: bool
    where: Vector
    node: Node | None = None  # at the pole

    def share(self, action: Action) -> Number | int:
        """What an action of size 1 adds to the sum."""
        if not self.turning:
            return dot(action.direction, self.where)
        return action.spin or cross(minus(action.node.position, self.where), action.direction)

    def involved(self) -> list[Action]:
        return [action for action in self.body.unknowns if self.share(action)]

    @property
    def plain(self) -> bool:
        return self.node is not None if self.turning else self.where in (RIGHT, UP)


class Move(NamedTuple):
    """Equations that give as many unknowns."""

    equations: list[Balance]
    found: list[Action]


class _Option(NamedTuple):
    cost: tuple[int, ...]
    equation: Balance
    unknown: list[Action]


def plan(bodies: Bodies, known: set[Name]) -> list[Move]:
    """Moves that find every reaction and hinge force that is not `known` beforehand."""
    known = set(known)
    free = free_bodies(bodies)
    reactions = {action.name for action in bodies.reactions}
    results = set(reactions)
    if bodies.parts:  # a tie's force is a result too, unlike a hinge's
        results |= {bodies.connection(link.ends[0])[0].name for link in bodies.links}
    options = {body: _options(bodies, body, known) for body in free}
    moves: list[Move] = []
    current = None

    def cost(option: _Option) -> tuple[int, ...]:
        body = option.equation.body
        if bodies.layout.is_beam:
            return body is not current, -_level(bodies, body), *option.cost
        name = option.unknown[0].name
        later = name not in results
        crowded = not body.segments and sum(a.name not in known for a in body.unknowns) > 2
        awkward, reused, turning = option.cost
        size = len(body.segments) if body.segments else len(bodies.layout.segments) + 1
        # Finish the free body in hand, then go for reactions, from the smallest body that gives one.
        rank = body is not current, later, crowded, awkward, name not in reactions
        return *rank, 0 if later else reused, size, turning

    while available := [option for found in options.values() for option in found]:
        single = [option for option in available if len(option.unknown) == 1]
        if single:
            best = min(single, key=cost)
            moves.append(Move([best.equation], best.unknown))
        else:
            moves.append(_together(available))
        current = moves[-1].equations[-1].body
        names = {action.name for action in moves[-1].found}
        known |= names
        for body in free:
            if any(action.name in names for action in body.unknowns):
                options[body] = _options(bodies, body, known)
    return moves


def leading_to(moves: list[Move], needed: set[Name]) -> list[Move]:
    """The moves that find the `needed` forces, and what those need in turn."""
    needed, kept = set(needed), list[Move]()
    for move in reversed(moves):
        if any(action.name in needed for action in move.found):
            kept.insert(0, move)
            needed.update(a.name for equation in move.equations for a in equation.involved())
    return kept


def from_free_joints(bodies: Bodies) -> list[Move]:
    """The moves that find all bar forces of a truss without its reactions, if there are such."""
    held = {action.node for action in bodies.reactions}
    joints = [bodies.body([], [pin]) for pin in bodies.pins if pin not in held]
    moves, known = list[Move](), set[Name]()

    def single(joint: FreeBody) -> list[_Option]:
        if sum(action.name not in known for action in joint.unknowns) > 2:
            return []  # it could not be finished
        return [option for option in _options(bodies, joint, known) if len(option.unknown) == 1]

    while joint := next(filter(single, joints), None):
        while options := single(joint):
            best = min(options, key=lambda option: option.cost)
            moves.append(Move([best.equation], best.unknown))
            known.add(best.unknown[0].name)
    return moves if len(known) == len(bodies.layout.segments) else []


def idle_links(bodies: Bodies) -> list[tuple[Node, list[Action]]]:
    """The bar forces that are zero by inspection of an unloaded joint, in the order of finding."""
    found: list[tuple[Node, list[Action]]] = []
    idle: set[Name] = set()
    joints = [bodies.body([], [pin]) for pin in bodies.pins]
    unloaded = [j for j in joints if not j.loads and all(action.end for action in j.unknowns)]
    waiting = list(unloaded)
    while waiting:
        joint = waiting.pop(0)
        live = [action for action in joint.unknowns if action.name not in idle]
        if lone := [action for action in live if _stands_alone(action, live)]:
            found.append((joint.nodes[0], lone))
            idle.update(action.name for action in lone)
            waiting = list(unloaded)
    return found


def _stands_alone(action: Action, forces: list[Action]) -> bool:
    """Whether all the other forces lie in one line, and this one does not."""
    others = [force.direction for force in forces if force is not action]
    if not others:
        return True
    return bool(cross(others[0], action.direction)) and not any(
        cross(others[0], way) for way in others
    )


def free_bodies(bodies: Bodies) -> list[FreeBody]:
    if len(bodies.parts) == 1 and not bodies.links:
        return [bodies.whole]
    parts = [bodies.part(part) for part in bodies.parts]
    parts += [bodies.body([], [pin]) for pin in bodies.pins]
    if bodies.layout.is_beam:
        return [*parts, bodies.whole]
    own = {(frozenset(part.segments), frozenset(part.nodes)) for part in parts}
    sides = [s for s in bodies.sides() if (frozenset(s.segments), frozenset(s.nodes)) not in own]
    return [bodies.whole, *parts, *sides]


def _level(bodies: Bodies, body: FreeBody) -> int:
    if body is bodies.whole:
        return len(bodies.parts) + 1
    return bodies.levels[bodies.part_of[body.segments[0]]]


def _has_storeys(bodies: Bodies) -> bool:
    """Across its axis, a beam is still one piece at a telescopic joint."""
    if not bodies.layout.is_beam or len(bodies.parts) == 1:
        return False
    return not any(
        end.frees("N") for part in bodies.parts for end in (part[0].ends[0], part[-1].ends[1])
    )


def _options(bodies: Bodies, body: FreeBody, known: set[Name]) -> list[_Option]:
    unknown = [action for action in body.unknowns if action.name not in known]
    if not unknown:
        return []
    equations: Iterable[Balance] = _equations(body, unknown)
    if body is bodies.whole and _has_storeys(bodies):
        # A hinged beam is solved by storeys; as a whole it gives only the horizontal sum and the check.
        equations = [Balance(body, False, RIGHT)]
    options = []
    for equation in equations:
        involved = equation.involved()
        if open_ := [action for action in involved if action.name not in known]:
            # An equation that uses no earlier result does not inherit its mistakes.
            reused = sum(action.name in known and bool(action.size) for action in involved)
            options.append(_Option((not equation.plain, reused, equation.turning), equation, open_))
    return options


def _equations(body: FreeBody, unknown: list[Action]) -> Iterator[Balance]:
    yield Balance(body, False, RIGHT)
    yield Balance(body, False, UP)
    forces = [action for action in unknown if not action.spin]
    for x, y in (action.direction for action in forces[:4]):
        if x and y:
            yield Balance(body, False, (-y, x))
    if not body.segments:
        return
    nodes = list(dict.fromkeys(action.node for action in (*unknown, *body.unknowns)))[:8]
    yield from (Balance(body, True, node.position, node) for node in nodes)
    if len(unknown) != 3:
        return
    # Moments about the point where the lines of two unknowns meet give the third.
    for one, other in combinations(forces, 2):
        if one.node is not other.node and (slant := cross(one.direction, other.direction)):
            start = one.node.position
            reach = cross(minus(other.node.position, start), other.direction) / slant
            pole = start[0] + one.direction[0] * reach, start[1] + one.direction[1] * reach
            everywhere = (node for segment in body.segments for node in segment.nodes)
            yield Balance(
                body, True, pole, next((n for n in everywhere if n.position == pole), None)
            )


def _together(options: list[_Option]) -> Move:
    """The fewest equations that can be solved as a system."""
    options = sorted(options, key=lambda option: (len(option.unknown), option.cost))
    groups = [{a.name for a in option.unknown} for option in options if len(option.unknown) <= 3]
    everything = {action.name for option in options for action in option.unknown}
    for names in (*groups, everything):
        columns = {name: i for i, name in enumerate(sorted(names))}
        matrix = Elimination()
        chosen: list[Balance] = []
        found: dict[Name, Action] = {}
        for _, equation, unknown in options:
            if all(action.name in names for action in unknown):
                row = {columns[a.name]: equation.share(a) * ONE for a in unknown}
                if not matrix.add(len(chosen), row):
                    chosen.append(equation)
                    found |= {action.name: action for action in unknown}
        if len(chosen) == len(names):
            break
    return Move(chosen, list(found.values()))


def spare_at_a_hinge(bodies: Bodies, moves: list[Move]) -> Balance | None:
    """The sums over a whole frame cannot see a wrong thrust; moments about a hinge can."""
    if bodies.layout.is_beam or len(bodies.parts) < 2:
        return None
    used = [(set(e.body.segments), e.where) for move in moves for e in move.equations if e.turning]
    taken = [e.body for move in reversed(moves) for e in move.equations if e.body.segments]
    balances = [
        Balance(body, True, action.node.position, action.node)
        for body in (*taken, *map(bodies.part, bodies.parts))
        for action in body.unknowns
        if action.end and (set(body.segments), action.node.position) not in used
    ]

    def reactions_tested(balance: Balance) -> int:
        return sum(bool(action.size) and not action.end for action in balance.involved())

    telling = [balance for balance in balances if any(a.size for a in balance.involved())]
    return max(telling, key=reactions_tested, default=None)


def spare(bodies: Bodies, moves: list[Move]) -> Balance | None:
    """An equation of the whole structure that was not used: ΣFy, or the one that tests most reactions."""
    whole = bodies.whole
    used = [(e.turning, e.where) for move in moves for e in move.equations if e.body is whole]
    for way in (UP, RIGHT):  # the sum of the parts' own equations tests nothing
        summed = {
            e.body for move in moves for e in move.equations if not e.turning and e.where == way
        }
        if len(bodies.parts) > 1 and len(summed) >= len(bodies.parts):
            used.append((False, way))
    candidates = [Balance(whole, False, UP), Balance(whole, False, RIGHT)]
    # About a hinge between parts, a wrong force in that hinge would cancel.
    poles = [node for node in whole.nodes[:12] if not (node.parts and len(bodies.parts) > 1)]
    candidates += [Balance(whole, True, node.position, node) for node in poles]
    tested = [
        (sum(bool(action.size) for action in candidate.involved()), candidate)
        for candidate in candidates
        if (candidate.turning, candidate.where) not in used
    ]
    clamped = any(action.spin and action.size for action in whole.unknowns)
    if clamped:  # no sum of forces can test a wall's moment
        tested = [(count, candidate) for count, candidate in tested if candidate.turning] or tested
    for count, candidate in tested:
        if count >= 2 and not candidate.turning and candidate.where == UP:
            return candidate
    count, best = max(tested, key=lambda pair: pair[0], default=(0, None))
    return best if count else None
