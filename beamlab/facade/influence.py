"""Influence lines and envelopes, as users get them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import sympy

from beamlab.draw import lines
from beamlab.draw.convention import chosen, name_in, read_quantity
from beamlab.draw.picture import Picture
from beamlab.draw.writing import Writer
from beamlab.elastic.envelope import envelope
from beamlab.elastic.force_method import analyze
from beamlab.elastic.influence import Influence, Train
from beamlab.elastic.mohr import UNIT
from beamlab.elastic.primary import Redundant, SectionForce
from beamlab.elastic.walking import stretches
from beamlab.explain import render
from beamlab.explain.board import Board
from beamlab.explain.influence import Derivation
from beamlab.explain.ordinates import is_long, walker
from beamlab.explain.pictures import label_of
from beamlab.explain.placing import LoadTriangle, Placing, area_name, areas, read_off, sign_of
from beamlab.explain.steps import Block, Figure, Kind, Step, noting_rounding
from beamlab.explain.targets import described
from beamlab.explain.trains import Search, Trial
from beamlab.facade.arrays import array
from beamlab.facade.public import Repeatable, Valued
from beamlab.facade.results import along_beam
from beamlab.facade.showing import Drawn, Steps, remarked
from beamlab.facade.solved import Solved
from beamlab.facade.trains import TIED, ranking, read_train
from beamlab.facade.views import Showing, ValueLookup, with_remarks
from beamlab.model.cutting import node_at
from beamlab.model.errors import BeamlabError, UndecidedError
from beamlab.model.exact import ONE, ZERO, Number, symbols_in, to_sympy
from beamlab.model.handle import Handle, core_of
from beamlab.model.layout import Layout, Name, Node, Restraint, Segment
from beamlab.model.measures import INTENSITY, LENGTH, read_in
from beamlab.model.numbers import exact
from beamlab.model.part import Part, Place, Value
from beamlab.model.parts import Couple, Force, Load, Settlement, Temperature
from beamlab.model.source import code
from beamlab.model.structure import Structure, layout_of, rebuilt
from beamlab.statics.zeros import Zero

KINDS = ("reaction", "reaction moment", "Q", "M")
IMPOSED = (Load, Settlement, Temperature)
NUDGES = {None: 0, "left": -1, "right": 1}


def is_a_mark(part: Part) -> bool:
    return isinstance(part, Couple) and not (part.cw or part.ccw)


class Line:
    """The core of an `InfluenceLine`: the beam without its own loads, and with any `loads` to place."""

    def __init__(
        self,
        beam: Structure,
        what: str,
        at: Place,
        side: str | None,
        loads: tuple[Part, ...] = (),
        like: Layout | None = None,
    ) -> None:
        self.structure = beam
        self.bare = rebuilt(beam, [p for p in beam.parts if not isinstance(p, IMPOSED)])
        self.what = _read_kind(what)
        self.side = side
        loaded = self.bare + loads if loads else self.bare
        marks = (at,) if like else ()
        self.solved, (self.node,) = Solved(loaded, marks=marks, like=like).having(at)
        self.layout = self.solved.layout
        self.influence = Influence(self.solved.analysis, self._target())

    def _target(self) -> Redundant:
        what, side, node = self.what, self.side, self.node
        if what.startswith("reaction"):
            if len(self.held) != 1:
                raise BeamlabError(
                    f"No single support at {code(node.place)} has a {what}. Name the place of one"
                    " that does."
                )
            return self.held[0]
        _check_side(side)
        ends = [end for end in node.ends if side is None or end.side == (side == "left")]
        if not ends:
            raise BeamlabError(
                f"There is no beam to the {side} of {code(node.place)}. Leave out side=."
            )
        if len(ends) > 1 and self.held:
            raise BeamlabError(
                f"{what} jumps at the support at {code(node.place)}. Say side='left' or"
                " side='right'."
            )
        return SectionForce(what, ends[-1])

    @property
    def turning(self) -> bool:
        return self.what in ("M", "reaction moment")

    @property
    def held(self) -> list[Restraint]:
        """The reactions at the place that are of the line's kind: moments, or upward forces."""
        restraints = self.layout.restraints_at(self.node)
        if self.turning:
            return [r for r in restraints if r.action.spin]
        return [r for r in restraints if r.action.direction[1]]

    @property
    def name(self) -> Name:
        target = self.influence.target
        if isinstance(target, SectionForce):
            return Name(name_in(chosen(None), self.what).letter, self.node.name)
        return target.action.name

    @property
    def unit(self) -> str:
        """Of an effect."""
        return self.layout.units.moment if self.turning else self.layout.units.force

    @property
    def ordinate_unit(self) -> str:
        return self.layout.units.length if self.turning else ""

    @property
    def two_sided(self) -> bool:
        """Whether the section is inside the beam, and no side of its point was named."""
        return self.what in ("Q", "M") and not self.side and len(self.node.ends) > 1

    @property
    def remarks(self) -> list[str]:
        remarks = list(self.layout.remarks)
        if any(isinstance(p, IMPOSED) and not is_a_mark(p) for p in self.structure.parts):
            remarks.append(
                "The beam's own loads play no part in an influence line; only those given to"
                " effect() do."
            )
        if self.side is None:
            return remarks
        if self.what.startswith("reaction") or len(self.node.ends) == 1:
            remarks.append(
                f"side={self.side!r} changes nothing: there is only one {self.what} here."
            )
        elif self.what == "M" and not self.held:
            remarks.append(
                f"side={self.side!r} matters only to a couple placed at {code(self.node.place)}:"
                " the line of M is the same on both sides."
            )
        return remarks

    def loaded(self, *loads: Part) -> Line:
        side = self.side
        if isinstance(target := self.influence.target, SectionForce):
            side = "left" if target.end.side else "right"
        return Line(self.bare, self.what, self.node.place, side, loads, self.layout)

    def refuse_on_the_jump(self, loaded: Line, nodes: list[Node | None]) -> None:
        if self.what == "Q" and self.two_sided and loaded.node in nodes:
            raise BeamlabError(
                f"The force stands on the section at {code(self.node.place)}, where Q jumps. "
                "Make the line with side='left' or side='right' of that point."
            )

    def board(self) -> Board:
        return self.solved.board()

    def standing(self, trial: Trial, whole: bool = False) -> list[lines.Standing]:
        """The forces that are on the beam, or the `whole` train."""
        board, layout, position = self.board(), self.layout, trial.position
        write, length = board.diagram_view.writer, layout.approx(layout.nodes[-1].position[0])
        rough = is_long(board, Zero(position.at, position.exact))
        placed: list[lines.Standing] = []
        before: Number = ZERO
        for name, x, (_, size) in zip(trial.names(board), trial.places, trial.train, strict=True):
            if whole or 0 <= layout.approx(x) <= length:
                force = labelled(write, size, layout.units.force)
                gap = labelled(write, x - before, layout.units.length, rough and not placed)
                eta = self.influence.ordinate(x, position.nudge)
                ordinate = write.number(eta, rough)
                at, value = layout.approx(x), layout.approx(eta)
                text, weight = write.name(name), 0 if symbols_in(size) else layout.approx(size)
                placed.append(lines.Standing(at, force, gap, ordinate, value, text, weight))
                before = x
        return placed

    def picture(self, trial: Trial | None = None, bent: bool = False, result: str = "") -> Picture:
        board, shaded, resultants = self.board(), {}, []
        for spread in (spread for spread in self.layout.spreads if spread.intensity.degree == 0):
            for parts in areas(spread, stretches(self.influence.laws)):
                text = f"{label_of(area_name(board, parts))} {sign_of(board, parts[0])}"
                shaded[text.strip()] = [segment for part in parts for segment in part.segments]
        if any(spread.intensity.degree != 0 for spread in self.layout.spreads):
            placing = Placing(board, self.influence, "")
            resultants = [self._drawn(board, one) for one in placing.resultants]
            for name, part in placing.integrals.items():
                shaded[f"for {label_of(name)}"] = list(part.segments)
        placed = self.standing(trial) if trial else []
        return lines.influence_line(
            board.diagram_view,
            self.influence,
            self.name,
            self.ordinate_unit,
            placed,
            shaded,
            bent,
            result,
            resultants,
        )

    def _drawn(self, board: Board, resultant: LoadTriangle) -> lines.Replacing:
        layout, (name, ordinate, start, third, downward) = self.layout, resultant
        reach = third * layout.way(third)
        return lines.Replacing(
            label_of(name),
            label_of(ordinate),
            labelled(board.diagram_view.writer, reach, layout.units.length),
            layout.approx(start),
            layout.approx(start + third),
            layout.approx(self.influence.ordinate(start + third)),
            layout.way(downward) > 0,
        )

    def train_picture(self, trial: Trial) -> Picture:
        forces = self.standing(trial, whole=True)
        return lines.bare_train(forces, self.board().diagram_view)

    def distance(self, z: Value) -> Number:
        return exact(read_in(z, "z", self.layout.units, LENGTH))

    def reading(self, z: Value) -> Steps:
        """The ordinate at z, calculated from the line."""
        line = self.loaded(Force(z, down=0))
        blocks = read_off(line.board(), line.influence, self.name, self.distance(z))
        return Steps([Step("The ordinate", blocks, Kind.RESULT)])

    def with_force(self, segment: Segment) -> Layout:
        """The beam with a unit force at the symbol z, somewhere on the segment."""
        z = walker(self.layout)
        first, last = (node.place for node in segment.nodes)
        layout = core_of(self.bare).lay_out(
            (self.node.place,), (z - first, last - z), (Force(z, down=1),), self.layout
        )
        # Letters are kept for the real loads and their places.
        (force,) = layout.actions
        layout.loads = [replace(force, name=UNIT)]
        force.node.name = ""
        return layout

    def scale(self, train: Train) -> Number:
        """A positive factor that leaves every effect of the train a plain number."""
        layout, first = self.layout, next((size for _, size in train if size), ONE)
        length, way = layout.nodes[-1].position[0], layout.order.sign(first)
        height = length if self.turning else ONE
        shape = [node.position[0] / length for node in layout.nodes]
        for law in self.influence.laws.values():
            shape += [share * length**power / height for (power, _), share in law.terms.items()]
        if any(map(symbols_in, shape)):
            layout.require_numbers("The worst position")
        ratios = [ratio for ahead, size in train for ratio in (ahead / length, size / first)]
        if not way or any(map(symbols_in, ratios)):
            raise UndecidedError(
                "The worst position of a train depends on its values. Give numbers, or multiples of"
                " one positive force and of the beam's own length."
            )
        return first * way * height


class InfluenceLine(Handle[Line], Drawn, Repeatable):
    """The value of one reaction, Q or M as a unit force, pointing down, moves along a beam."""

    def __init__(self, line: Line) -> None:
        self._core = line

    @property
    def remarks(self) -> list[str]:
        """What was noticed about this result. It is shown with it."""
        return self._core.remarks

    @cached_property
    def variable(self) -> sympy.Symbol:
        """The force's distance from the left end."""
        return walker(self._core.layout)

    @property
    def pieces(self) -> dict[tuple[sympy.Expr, sympy.Expr], sympy.Expr]:
        """The line on each stretch, as an expression in `variable`."""
        line, z = self._core, self.variable
        laws = line.influence.laws

        def blocks() -> list[Block]:
            board = line.board()
            return along_beam(board, board.tex.name(line.name), laws, z, line.ordinate_unit)

        found = {
            (s.nodes[0].place, s.nodes[1].place): law.shifted(-s.start).expr(z)
            for s, law in laws.items()
        }
        return ValueLookup(found, Showing(blocks, lambda: self.remarks), self, "pieces")

    def ordinate(self, z: Value, side: str | None = None) -> sympy.Expr:
        """With the force at z; or just to the "left" or "right" of it, where the line jumps.

        >>> from beamlab import Beam, Pin, Roller
        >>> line = Beam(8, Pin(0), Roller(8)).influence_line("M", 4)
        >>> line.ordinate(2)
        1
        """
        _check_side(side)
        line = self._core.loaded(Force(z, down=0))
        if side is None:
            self._core.refuse_on_the_jump(line, [node_at(line.layout, z)])
        return to_sympy(line.influence.ordinate(line.distance(z), NUDGES[side]))

    def effect(self, *loads: Part) -> Effect:
        """The value under these forces, couples and distributed loads, read from the line.

        >>> from beamlab import Beam, Distributed, Force, Pin, Roller
        >>> line = Beam(8, Pin(0), Roller(8)).influence_line("M", 4)
        >>> line.effect(Force(4, down=10), Distributed(0, 8, down=1)).value
        28
        """
        line = self._core.loaded(*loads)
        added = line.solved.structure.parts[len(line.bare.parts) :]
        if wrong := [part for part in added if not isinstance(part, Load)]:
            raise BeamlabError(
                f"{wrong[0]} is not a load. Give forces, couples and distributed loads."
            )
        self._core.refuse_on_the_jump(line, [a.node for a in line.layout.actions if a.direction[1]])
        remarks = self.remarks
        couples = [action.node for action in line.layout.actions if action.spin]
        if line.what == "M" and self._core.two_sided and line.node in couples:
            remarks.append(
                "A couple stands on the section, where M jumps. This is M just right of it; for"
                " the other value, make the line with side='left'."
            )
        return Effect(line, line.influence.under_loads(), remarks)

    def worst(
        self, train: Mapping[Value, Value], sense: str = "largest", *, reversible: bool = False
    ) -> Effect:
        """The position of a train {distance from the first force: size} with the worst effect.

        `sense` is "largest" in magnitude, "max" or "min". A `reversible` train may also face the other way.

        >>> from beamlab import Beam, Pin, Roller
        >>> line = Beam(8, Pin(0), Roller(8)).influence_line("M", 4)
        >>> line.worst({0: 60, 2: 120}).value
        300
        """
        line, rank = self._core, ranking(sense)
        trains = read_train(train, reversible, line.layout.units)
        scale = line.scale(trains[0])
        ranked = [
            Trial(position, forces, forces is not trains[0])
            for forces in trains
            for position in line.influence.positions(forces)
        ]
        ranked.sort(key=lambda one: rank(one.position.value / scale))
        return Effect(line, ranked[0].position.value, self.remarks, ranked, sense)

    def steps(self) -> Steps:
        """The line's expression on each stretch, and its picture.

        >>> from beamlab import Beam, Pin, Roller
        >>> line = Beam(8, Pin(0), Roller(8)).influence_line("M", 4)
        >>> line.steps().titles[0]
        'The moving force'
        """
        line = self._core
        derivation = Derivation(line.board(), line.influence, line.name, line.with_force)
        found = derivation.steps(Figure(line.picture), Figure(line.picture, None, True))
        return Steps(noting_rounding(found), "Influence line", self.remarks)

    def _picture(self) -> Picture:
        return remarked(self._core.picture(), self.remarks)

    def __repr__(self) -> str:
        line = self._core
        side = f", side={line.side!r}" if line.side else ""
        return f"{line.bare!r}.influence_line({line.what!r}, {code(line.node.place)}{side})"

    def __str__(self) -> str:
        return with_remarks(repr(self), self.remarks)


class Effect(Drawn, Repeatable, Valued):
    """A `value` read from an influence line. For a train, `forces` are its forces where they stand."""

    def __init__(
        self,
        line: Line,
        value: Number,
        remarks: list[str],
        ranked: Sequence[Trial] = (),
        sense: str = "largest",
    ) -> None:
        """`ranked` has the positions of the train, the worst first."""
        self._line = line
        self._value = value
        self.remarks = remarks
        self._ranked = list(ranked)
        self._sense = sense
        position = ranked[0].position if ranked else None
        train = ranked[0].train if ranked else ()
        self.exact: bool = position.exact if position else True
        self.value: sympy.Expr = self._presented(value)
        self.at: sympy.Expr | None = self._presented(position.at) if position else None
        self.forces: dict[sympy.Expr, sympy.Expr] = {
            self.at + to_sympy(ahead): to_sympy(size) for ahead, size in train
        }

    def _presented(self, value: Number) -> sympy.Expr:
        return to_sympy(value) if self.exact else to_sympy(value).evalf(TIED)

    def steps(self) -> Steps:
        """Each load times the ordinate, or the area, under it.

        >>> from beamlab import Beam, Force, Pin, Roller
        >>> line = Beam(8, Pin(0), Roller(8)).influence_line("M", 4)
        >>> line.effect(Force(4, down=10)).steps().titles
        ['From the influence line']
        """
        line, board = self._line, self._line.board()
        figure = Figure(self._placed_line)
        if self._ranked:
            given = next(trial for trial in self._ranked if not trial.turned)
            search = Search(board, line.influence, line.name, line.unit, self._ranked)
            blocks: list[Block] = [
                "The train has these forces and gaps:" if given.train[1:] else "The moving force:",
                Figure(line.train_picture, given),
                f"The influence line of {described(board, line.influence.target, line.name)}:",
                Figure(line.picture),
                *search.blocks(self._sense, line.scale(given.train)),
                figure,
            ]
            step = Step("The worst position of the train", blocks)
        else:
            length = line.layout.units.length
            placing = Placing(board, line.influence, f"{length}²" if line.turning else length)
            step = Step("From the influence line", [figure, *placing.blocks(line.name, line.unit)])
        return Steps(noting_rounding([step]), "Influence line", self.remarks)

    def _picture(self) -> Picture:
        return remarked(self._placed_line(), self.remarks)

    def _placed_line(self) -> Picture:
        line = self._line
        write = line.board().diagram_view.writer
        best = self._ranked[0] if self._ranked else None
        rough = best is not None and is_long(line.board(), Zero(best.position.at, self.exact))
        result = f"{write.name(line.name)} = {write.label(self._value, rough)}"
        if self._value and not symbols_in(self._value):
            result += f" {line.unit}"
        return line.picture(best, result=result)

    def _ipython_display_(self) -> None:
        from IPython.display import display

        display(self.steps())

    def __repr__(self) -> str:
        line = self._line
        position = self._ranked[0].position if self._ranked else None
        board = line.solved.result_board()
        name = board.tex.name(line.name)
        text = render.prose(board.stated(name, self._value, line.unit, rough=not self.exact))
        if position:
            place = board.stated("", position.at, line.layout.units.length, rough=not self.exact)
            text += f", with the leftmost force at {render.prose(place)}"
        return with_remarks(render.plain_block(text), self.remarks)


class Envelope(Drawn, Repeatable):
    """At each of the sections `x`, the least (`min`) and the greatest (`max`) value. All are floats."""

    def __init__(
        self,
        beam: Structure,
        quantity: str,
        train: Mapping[Value, Value] | None,
        uniform: Value,
        reversible: bool,
    ) -> None:
        self._quantity = read_quantity(quantity, "QM")
        self._layout = layout_of(beam)
        uniform = read_in(uniform, "The movable uniform load", self._layout.units, INTENSITY)
        analysis = analyze(self._layout)
        self._layout.require_numbers("An envelope")
        if uniform.free_symbols:
            raise BeamlabError(f"An envelope is sampled, so uniform={uniform} must be a number.")
        if not analysis.by_statics and any(s.stiffness.taper for s in self._layout.segments):
            raise BeamlabError(
                "The envelope of an indeterminate beam needs a stiffness that changes only in steps."
                " Give it so, or ask influence_line(...).worst(train) for one section."
            )
        trains = [] if train is None else read_train(train, reversible, self._layout.units)
        self._rows = envelope(analysis, self._quantity, trains, float(uniform))
        self.x, self.min, self.max = map(array, self._rows)
        self.remarks: list[str] = list(self._layout.remarks)
        if reversible and not trains:
            self.remarks.append("reversible= changes nothing: there is no train to turn round.")

    def _picture(self) -> Picture:
        picture = lines.envelope(self._layout, self._rows, self._quantity, chosen(None))
        return remarked(picture, self.remarks)

    def __repr__(self) -> str:
        reach = f"from {min(self.min):.4g} to {max(self.max):.4g}"
        unit = self._layout.units.of(self._quantity)
        return with_remarks(f"Envelope({self._quantity} {reach} {unit})", self.remarks)


def labelled(write: Writer, value: Number, unit: str, rough: bool = False) -> str:
    text = write.number(value, rough)
    return text if symbols_in(value) else f"{text} {unit}"


def _check_side(side: str | None) -> None:
    if side not in tuple(NUDGES):
        raise BeamlabError(f"side={side!r} must be 'left' or 'right'.")


def _read_kind(what: str) -> str:
    if what == "R":
        return "reaction"
    if what in KINDS:
        return what
    try:
        return read_quantity(what, "QM")
    except BeamlabError:
        raise BeamlabError(
            f"{what!r} has no influence line here. Use one of {', '.join(map(repr, KINDS))}."
        ) from None
