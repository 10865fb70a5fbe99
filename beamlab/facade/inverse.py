"""`loads_from_moment` and `loads_from_shear`."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import wraps
from typing import Any, ParamSpec, TypeAlias

import sympy

from beamlab.draw.convention import Convention, chosen
from beamlab.draw.inverse import given_diagram
from beamlab.draw.picture import Picture
from beamlab.explain.board import Board
from beamlab.explain.inverse import evidence
from beamlab.facade.mending import WrongCall, advised, written_call
from beamlab.facade.showing import Drawn, Steps, remarked
from beamlab.facade.structures import Beam
from beamlab.facade.views import with_remarks
from beamlab.model.cutting import node_at
from beamlab.model.errors import BeamlabError
from beamlab.model.exact import symbols_in, to_sympy
from beamlab.model.handle import Handle, core_of
from beamlab.model.layout import Action, Layout, Name
from beamlab.model.measures import (
    FORCE,
    LENGTH,
    MOMENT,
    PhysicalDimension,
    Units,
    measure_of,
    read_in,
)
from beamlab.model.numbers import exact
from beamlab.model.part import Part, Value
from beamlab.model.parts import Couple, Force, Hinge, Load, Support
from beamlab.model.source import code
from beamlab.model.structure import layout_of, read_units
from beamlab.statics.inverse import Recovery
from beamlab.statics.reading import Peak, read_diagram

GivenDiagram: TypeAlias = Mapping[tuple[Value, Value], Value | Sequence[Value | Peak]]
# A rounded diagram fits its supports within this share of its height, plus a few of its own
# tolerances: the error of one ordinate spreads through the loads to the whole beam.
MISFIT, SPREAD = 0.01, 4
P = ParamSpec("P")


def _in_units(quantity: str, diagram: Any, tolerance: Value, units: Units) -> tuple[Any, Value]:
    """Plain numbers stay as they were typed, since their last digits count."""

    def plain(value: Any, dimension: PhysicalDimension) -> Any:
        if isinstance(value, tuple | list):
            return tuple(plain(item, dimension) for item in value)
        if isinstance(value, Peak):
            return Peak(plain(value.value, dimension), at=plain(value.at, LENGTH))
        if not (measure := measure_of(value, "A value of the diagram")):
            return value
        found = measure.converted("A value of the diagram", units, dimension)
        return float(found) if found.is_Rational and not found.is_Integer else found

    own = MOMENT if quantity == "M" else FORCE
    if isinstance(diagram, Mapping):
        diagram = {plain(span, LENGTH): plain(piece, own) for span, piece in diagram.items()}
    return diagram, plain(tolerance, own)


class Recovered:
    """The core of `RecoveredLoads`: the recovery, on a beam that carries its loads."""

    def __init__(self, recovery: Recovery, units: tuple[str, str] | str) -> None:
        self.recovery = recovery
        self.length = to_sympy(recovery.pieces[-1].stop)
        self.layout = self._laid_out(Beam(self.length, units=units), tuple(recovery.loads))

    def _laid_out(self, beam: Beam, loads: tuple[Load, ...], like: Layout | None = None) -> Layout:
        pieces = self.recovery.pieces
        marks = tuple(to_sympy(piece.stop) for piece in pieces)
        facts = [to_sympy(fact) for fact in self.recovery.order.facts]
        layout = core_of(beam).lay_out(marks, facts, loads, like)
        layout.symbols |= frozenset().union(*(piece.law.symbols for piece in pieces))
        return layout

    def supported(
        self, beam: Beam | None, reactions: Sequence[Load]
    ) -> tuple[Layout, list[Action]]:
        """The beam on its supports, if they were given, and its reactions in their true directions."""
        if beam is None:
            return self.layout, []
        layout, found = self._laid_out(beam, (), self.layout), []
        for action in (action for action in self.layout.actions if action.part in reactions):
            held = (
                r.action
                for r in layout.restraints
                if r.action.node.position == action.node.position
            )
            own = next(a for a in held if (a.spin if action.spin else a.direction[1]))
            name = own.name if action.spin or not own.direction[0] else Name("V", own.node.name)
            found.append(replace(action, name=name, node=own.node, end=None))
        return layout, found

    def load_at(self, kind: str, at: Value) -> sympy.Expr:
        """Downward or clockwise."""
        if kind == "couples":
            return to_sympy(self.recovery.couples)
        recovery = self.recovery
        x = exact(read_in(at, "The place", self.layout.units, LENGTH))
        if kind == "distributed":
            inside = (
                p
                for p in recovery.spreads
                if -1 not in (recovery.order.sign(x - p.start), recovery.order.sign(p.stop - x))
            )
            return next(
                (to_sympy(-piece.law.at(x - piece.start)) for piece in inside), sympy.S.Zero
            )
        quantity, way = ("Q", -1) if kind == "force" else ("M", 1)
        return to_sympy(
            sum(
                j.size * way
                for j in recovery.jumps
                if j.real and (j.quantity, j.at) == (quantity, x)
            )
        )


class RecoveredLoads(Handle[Recovered], Drawn):
    """`loads` has every force, couple and distributed load that the diagram shows, reactions too.

    `couples_cw` is the clockwise sum of all couples, which is all that Q tells of them. `tolerance`
    is how far an ordinate may be off. If supports were given, `reactions` and `applied` divide
    `loads` between them, and `beam` is the structure.
    """

    def __init__(
        self,
        quantity: str,
        diagram: GivenDiagram,
        tolerance: Value,
        units: tuple[str, str] | str,
        supports: Iterable[Part] | None = None,
    ) -> None:
        diagram, tolerance = _in_units(quantity, diagram, tolerance, read_units(units))
        self._recovery = recovery = Recovery(quantity, *read_diagram(diagram, tolerance))
        self.loads: tuple[Load, ...] = tuple(recovery.loads)
        self.couples_cw: sympy.Expr = to_sympy(recovery.couples)
        self.tolerance: float = recovery.tolerance
        self.reactions: tuple[Load, ...] = ()
        self.applied: tuple[Load, ...] = self.loads
        self.beam: Beam | None = None
        self._core = Recovered(recovery, units)
        self._layout = self._core.layout
        if supports is not None:
            self._support(supports)
        self.remarks: list[str] = self.beam.remarks if self.beam else []
        if tolerance is not None and self._layout.symbols:
            self.remarks.append("tolerance= changes nothing: a diagram with symbols is exact.")
        held = (
            None if self.beam is None else [p for p in self.beam.parts if not isinstance(p, Load)]
        )
        self._given = quantity, dict(diagram), tolerance, self._layout.units, held

    def __reduce__(self) -> tuple[object, ...]:
        return RecoveredLoads, self._given

    def __str__(self) -> str:
        return with_remarks(repr(self), self.remarks)

    def _support(self, supports: Iterable[Part]) -> None:
        frame = Beam(self._core.length, supports, units=self._layout.units)
        if wrong := [part for part in frame.parts if not isinstance(part, Support | Hinge)]:
            raise BeamlabError(
                f"{wrong[0]} is not a support or a hinge. The loads come from the diagram."
            )

        def is_reaction(load: Load) -> bool:
            node = node_at(layout_of(frame), load.at) if isinstance(load, Force | Couple) else None
            held = [r.action for r in layout_of(frame).restraints_at(node)]
            return any(a.spin if isinstance(load, Couple) else a.direction[1] for a in held)

        self.reactions = tuple(filter(is_reaction, self.loads))
        self.applied = tuple(load for load in self.loads if not is_reaction(load))
        self.beam = frame + [self._beside_hinge(frame, load) for load in self.applied]
        self._confirm(self.beam)

    def _beside_hinge(self, frame: Beam, load: Load) -> Load:
        """A couple at a hinge acts on the side where M is not zero."""
        node = node_at(layout_of(frame), load.at) if isinstance(load, Couple) else None
        if not isinstance(load, Couple) or node is None or not node.hinged:
            return load
        jump = next(
            j for j in self._recovery.jumps if j.quantity == "M" and j.at == node.position[0]
        )
        return Couple(load.at, cw=load.cw, ccw=load.ccw, member="left" if jump.before else "right")

    def _confirm(self, beam: Beam) -> None:
        solved, _ = core_of(beam.solve()).having(*(to_sympy(p.stop) for p in self._recovery.pieces))
        heights = [
            abs(float(p.law.at(p.length * i / 2)))
            for p in self._recovery.pieces
            for i in range(3)
            if self.tolerance
        ]
        allowed = max(heights, default=0) * MISFIT + SPREAD * self.tolerance
        for segment, law in self._recovery.laws(solved.layout).items():
            for end in segment.ends:
                miss = solved.analysis.state.at("M", end) - law.at(end.t)
                if miss and (symbols_in(miss) or abs(float(miss)) > allowed):
                    raise BeamlabError(
                        f"On the portion {code(tuple(n.place for n in segment.nodes))} the diagram"
                        " does not fit these supports: M must be zero at a hinge, and an"
                        " indeterminate beam decides its own reactions."
                    )

    def steps(self, *, convention: Convention | str | None = None) -> Steps:
        """What each jump, corner and curve of the diagram shows.

        >>> from beamlab import Pin, Roller, loads_from_moment
        >>> found = loads_from_moment({(0, 2): (0, 24), (2, 6): (24, 0)}, [Pin(0), Roller(6)])
        >>> "18" in found.steps().markdown(pictures=False)
        True
        """
        layout, reactions = self._core.supported(self.beam, self.reactions)
        board = Board(layout, chosen(convention))
        return Steps(
            evidence(board, self._recovery, reactions),
            "Loads from a diagram",
            self.remarks,
        )

    def _picture(self, answer: bool = True) -> Picture:
        layout, reactions = self._core.supported(self.beam if answer else None, self.reactions)
        picture = given_diagram(layout, self._recovery, chosen(None), answer, reactions)
        return remarked(picture, self.remarks)

    def __repr__(self) -> str:
        hidden = ""
        if self._recovery.quantity == "Q" and self.couples_cw != 0:
            hidden = f"; couples of {self.couples_cw} cw in all, at unknown places"
        return f"RecoveredLoads({', '.join(map(repr, self.loads))}{hidden})"


def _with_advice(function: Callable[P, RecoveredLoads]) -> Callable[P, RecoveredLoads]:
    """A call that does not fit gets the mended line."""
    name, signature = function.__name__, inspect.signature(function)

    @wraps(function)
    def checked(*arguments: P.args, **keywords: P.kwargs) -> RecoveredLoads:
        try:
            signature.bind(*arguments, **keywords)
        except TypeError as misfit:
            fault = f"{name}() cannot be called so: {misfit}. It takes {', '.join(signature.parameters)}."
            if "supports" not in signature.parameters and ("supports" in keywords or arguments[1:]):
                fault = f"{name}() takes no supports: Q hides the couples, so no beam can be built."
            diagram = arguments[0] if arguments else keywords.get("diagram", {(0, 2): (0, 24)})
            kept = {word: code(v) for word, v in keywords.items() if word in signature.parameters}
            kept.pop("diagram", None)
            raise WrongCall(advised(fault, written_call(name, [code(diagram)], kept))) from None
        return function(*arguments, **keywords)

    return checked


@_with_advice
def loads_from_moment(
    diagram: GivenDiagram,
    supports: Iterable[Part] | None = None,
    *,
    tolerance: Value | None = None,
    units: tuple[str, str] | str = ("kN", "m"),
) -> RecoveredLoads:
    """The loads behind an M diagram, given as {(from, to): piece}.

    A piece is its two end ordinates; three for a parabola, with the middle or a `Peak` between the
    ends; or an expression in x. Decimals count as rounded in their last digit, unless `tolerance`
    says how far every ordinate may be off.

    >>> from beamlab import Beam, Force, Pin, Roller, loads_from_moment
    >>> found = loads_from_moment({(0, 2): (0, 24), (2, 6): (24, 0)}, [Pin(0), Roller(6)])
    >>> found.beam
    Beam(6, Pin(0), Roller(6), Force(2, down=18))
    """
    return RecoveredLoads("M", diagram, tolerance, units, supports)


@_with_advice
def loads_from_shear(
    diagram: GivenDiagram,
    *,
    tolerance: Value | None = None,
    units: tuple[str, str] | str = ("kN", "m"),
) -> RecoveredLoads:
    """The forces and distributed loads behind a Q diagram, and the sum of the couples.

    >>> from beamlab import Force, loads_from_shear
    >>> loads_from_shear({(0, 2): 12, (2, 6): -6}).loads
    (Force(0, up=12), Force(2, down=18), Force(6, up=6))
    """
    return RecoveredLoads("Q", diagram, tolerance, units)
