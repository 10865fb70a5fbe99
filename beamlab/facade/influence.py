"""Influence lines and envelopes, as users get them."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping
from functools import cached_property

import numpy as np
import sympy

from beamlab.draw import lines
from beamlab.draw.convention import chosen, name_in, read_quantity
from beamlab.draw.picture import Picture, gathered
from beamlab.draw.writing import Writer
from beamlab.elastic.force_method import analyze
from beamlab.elastic.influence import Influence, Position, Train, envelope
from beamlab.elastic.primary import Redundant, SectionForce
from beamlab.explain import influence as explain
from beamlab.explain.steps import Block, Figure, Step
from beamlab.facade.showing import Drawn, Steps
from beamlab.facade.solved import Solved
from beamlab.model.cutting import node_at
from beamlab.model.errors import BeamlabError, UndecidedError
from beamlab.model.exact import Number, symbols_in, to_sympy
from beamlab.model.handle import core_of
from beamlab.model.layout import Layout, Name, Node, Segment
from beamlab.model.numbers import exact
from beamlab.model.parts import Force, Load, Part, Place, Settlement, Temperature, Value, code
from beamlab.model.structure import Structure, layout_of, rebuilt
from beamlab.model.values import read
from beamlab.statics.equilibrium import State

KINDS = ("reaction", "reaction moment", "Q", "M")
MOST_FORCES = 40


class InfluenceLine(Drawn):
    """The value of one reaction, Q or M as a unit force, pointing down, moves along a beam."""

    def __init__(
        self,
        beam: Structure,
        what: str,
        at: Place,
        side: str | None,
        loads: tuple[Part, ...] = (),
        like: Layout | None = None,
    ) -> None:
        self._bare = rebuilt(
            beam, [p for p in beam.parts if not isinstance(p, Load | Settlement | Temperature)]
        )
        self._what = "reaction" if what == "R" else what if what in KINDS else _section_force(what)
        self._solved, (self._node,) = Solved(
            self._bare + loads if loads else self._bare, marks=(at,) * bool(like), like=like
        ).having(at)
        self._side = side
        self._influence = Influence(self._solved.analysis, self._target(self._node))

    def _target(self, node: Node) -> Redundant:
        layout, what, side = self._solved.layout, self._what, self._side
        held = layout.restraints_at(node)
        if what.startswith("reaction"):
            found = [
                r for r in held if (r.action.spin if "moment" in what else r.action.direction[1])
            ]
            if len(found) != 1:
                raise BeamlabError(
                    f"No single support at {code(node.place)} has a {what}. Name the place of one"
                    " that does."
                )
            return found[0]
        if side not in (None, "left", "right"):
            raise BeamlabError(f"side={side!r} must be 'left' or 'right'.")
        ends = [end for end in node.ends if side is None or end.side == (side == "left")]
        if not ends:
            raise BeamlabError(
                f"There is no beam to the {side} of {code(node.place)}. Leave out side=."
            )
        if len(ends) > 1 and any(
            r.action.spin if what == "M" else r.action.direction[1] for r in held
        ):
            raise BeamlabError(
                f"{what} jumps at the support at {code(node.place)}. Say side='left' or"
                " side='right'."
            )
        return SectionForce(what, ends[-1])

    @property
    def _name(self) -> Name:
        target = self._influence.target
        return (
            Name(name_in(chosen(None), self._what).letter, self._node.name)
            if isinstance(target, SectionForce)
            else target.action.name
        )

    @property
    def _turning(self) -> bool:
        return self._what in ("M", "reaction moment")

    @cached_property
    def variable(self) -> sympy.Symbol:
        """The force's distance from the left end."""
        return self._solved.layout.variable("z", "u", "s")

    @property
    def pieces(self) -> dict[tuple[sympy.Expr, sympy.Expr], sympy.Expr]:
        """The line on each stretch, as an expression in `variable`."""
        laws = self._influence.laws.items()
        return {
            (s.nodes[0].place, s.nodes[1].place): law.shifted(-s.start).expr(self.variable)
            for s, law in laws
        }

    def ordinate(self, z: Value, side: str | None = None) -> sympy.Expr:
        """With the force at z; or just to the "left" or "right" of it, where the line jumps."""
        if side not in (None, "left", "right"):
            raise BeamlabError(f"side={side!r} must be 'left' or 'right'.")
        line = self._loaded(Force(z, down=0))
        if side is None:
            self._refuse_on_the_jump(line, [node_at(line._solved.layout, z)])
        return to_sympy(
            line._influence.ordinate(
                exact(read(z, "z")), {"left": -1, "right": 1}.get(side or "", 0)
            )
        )

    def _refuse_on_the_jump(self, line: InfluenceLine, nodes: list[Node | None]) -> None:
        if self._what == "Q" and not self._side and self._node.ends[1:] and line._node in nodes:
            raise BeamlabError(
                f"The force stands on the section at {code(self._node.place)}, where Q jumps. "
                "Make the line with side='left' or side='right' of that point."
            )

    def _loaded(self, *loads: Part) -> InfluenceLine:
        side = self._side
        if isinstance(target := self._influence.target, SectionForce):
            side = "left" if target.end.side else "right"
        return InfluenceLine(
            self._bare, self._what, self._node.place, side, loads, self._solved.layout
        )

    def effect(self, *loads: Part) -> Effect:
        """The value under these forces, couples and distributed loads, read from the line."""
        line = self._loaded(*loads)
        if wrong := [
            p
            for p in line._solved.structure.parts[len(self._bare.parts) :]
            if not isinstance(p, Load)
        ]:
            raise BeamlabError(
                f"{wrong[0]} is not a load. Give forces, couples and distributed loads."
            )
        self._refuse_on_the_jump(
            line, [a.node for a in line._solved.layout.actions if a.direction[1]]
        )
        equation, blocks = explain.effect(
            line._solved.board(), line._influence, line._name, line._unit
        )
        return Effect(line, equation.value.coefficient(0), blocks)

    @property
    def _unit(self) -> str:
        units = self._solved.layout.units
        return units.moment if self._turning else units.force

    def worst(
        self, train: Mapping[Value, Value], sense: str = "largest", *, reversible: bool = False
    ) -> Effect:
        """The position of a train {distance from the first force: size} with the worst effect.

        `sense` is "largest" in magnitude, "max" or "min". A `reversible` train may also face the other way.
        """
        if sense not in ("largest", "max", "min"):
            raise BeamlabError(f"sense={sense!r} must be 'largest', 'max' or 'min'.")
        trains = _read_train(train, reversible)
        self._solved.layout.require_numbers("The worst position")
        options = [(position, t) for t in trains for position in self._influence.positions(t)]
        merit: Callable[[float], float] = (
            abs if sense == "largest" else operator.pos if sense == "max" else operator.neg
        )
        options.sort(key=lambda option: -float(f"{merit(float(option[0].value)):.12g}"))
        best, forces = options[0]
        ranked = [position for position, facing in options if facing is forces]
        blocks = explain.worst(
            self._solved.board(), self._influence, self._name, self._unit, forces, ranked
        )
        return Effect(self, best.value, blocks, best, forces)

    def _with_force(self, segment: Segment) -> State:
        z, (first, last) = self.variable, (node.place for node in segment.nodes)
        layout = core_of(self._bare).lay_out(
            (self._node.place,), (z - first, last - z), (Force(z, down=1),), self._solved.layout
        )
        return analyze(layout).state

    def steps(self) -> Steps:
        found = explain.derivation(
            self._solved.board(),
            self._influence,
            self._name,
            self._with_force,
            Figure(self._picture),
        )
        return Steps(found, "Influence line")

    def _picture(self, position: Position | None = None, train: Train | None = None) -> Picture:
        layout, placed = self._solved.layout, []
        write = Writer(layout)
        for ahead, size in train or ():
            assert position is not None
            x = position.at + ahead
            if 0 <= float(x) <= layout.size:
                ordinate = write.number(self._influence.ordinate(x, position.nudge))
                placed.append((float(x), f"{write.number(size)} {layout.units.force}", ordinate))
        section = self._node if isinstance(self._influence.target, SectionForce) else None
        return lines.influence_line(
            layout,
            self._influence.laws,
            self._name,
            layout.units.length * self._turning,
            section,
            placed,
        )

    def __repr__(self) -> str:
        return f"{self._bare!r}.influence_line({self._what!r}, {code(self._node.place)})"


class Effect(Drawn):
    """A `value` read from an influence line. For a train, `forces` are its forces where they stand."""

    def __init__(
        self,
        line: InfluenceLine,
        value: Number,
        blocks: list[Block],
        position: Position | None = None,
        train: Train | None = None,
    ) -> None:
        self._line, self._blocks, self._placed = line, blocks, (position, train)
        self._value = value
        self.exact = position.exact if position else True
        self.value: sympy.Expr = to_sympy(value) if self.exact else to_sympy(value).evalf(12)
        self.at = position and (
            to_sympy(position.at) if self.exact else to_sympy(position.at).evalf(12)
        )
        self.forces = {self.at + to_sympy(ahead): to_sympy(size) for ahead, size in train or ()}

    def steps(self) -> Steps:
        return Steps(
            [Step("From the influence line", [Figure(self._picture), *self._blocks])],
            "Influence line",
        )

    def _picture(self) -> Picture:
        line = self._line
        write = Writer(line._solved.layout)
        unit = f" {line._unit}" * (not symbols_in(self._value))
        result = f"{write.name(line._name)} = {write.label(self._value)}{unit}"
        return gathered({result: line._picture(*self._placed)}, 1)

    def _ipython_display_(self) -> None:
        self.steps()._ipython_display_()

    def __repr__(self) -> str:
        return f"Effect({self.value}" + f", first force at {self.at}" * bool(self.forces) + ")"


class Envelope(Drawn):
    """At each of the sections `x`, the least (`min`) and the greatest (`max`) value. All are floats."""

    def __init__(
        self,
        beam: Structure,
        quantity: str,
        train: Mapping[Value, Value] | None,
        uniform: Value,
        reversible: bool,
    ) -> None:
        self._quantity, self._layout = read_quantity(quantity, "QM"), layout_of(beam)
        uniform = read(uniform, "The movable uniform load")
        analysis = analyze(self._layout)
        self._layout.require_numbers("An envelope")
        if uniform.free_symbols:
            raise BeamlabError(f"An envelope is sampled, so uniform={uniform} must be a number.")
        trains = [] if train is None else _read_train(train, reversible)
        self._rows: np.ndarray = envelope(analysis, self._quantity, trains, float(uniform))
        self.x, self.min, self.max = self._rows

    def _picture(self) -> Picture:
        return lines.envelope(self._layout, self._rows, self._quantity, chosen(None))

    def __repr__(self) -> str:
        return f"Envelope({self._quantity} from {self.min.min():.4g} to {self.max.max():.4g})"


def _section_force(what: str) -> str:
    try:
        return read_quantity(what, "QM")
    except BeamlabError:
        raise BeamlabError(
            f"{what!r} has no influence line here. Use one of {', '.join(map(repr, KINDS))}."
        ) from None


def _read_train(train: Mapping[Value, Value], reversible: bool) -> list[Train]:
    if not isinstance(train, Mapping) or not 0 < len(train) <= MOST_FORCES:
        raise BeamlabError(
            f"Give a train as 1 to {MOST_FORCES} forces by their distance from the first, as in"
            " {0: 80, 3: 120}."
        )
    forces = [
        (exact(read(at, "A place in the train")), exact(read(size, "A force of the train")))
        for at, size in train.items()
    ]
    if any(symbols_in(value) for pair in forces for value in pair):
        raise UndecidedError("The worst position of a train depends on its values. Give numbers.")
    forces.sort(key=lambda pair: float(pair[0]))
    forward = [(at - forces[0][0], size) for at, size in forces]
    return [forward, [(forward[-1][0] - at, size) for at, size in reversed(forward)]][
        : 1 + bool(reversible)
    ]
