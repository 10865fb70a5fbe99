"""A structure with its analysis, solved again when a question needs more points or a stiffness."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property

from beamlab.draw.convention import Convention, chosen
from beamlab.elastic.coordinates import Coordinates
from beamlab.elastic.force_method import Analysis, analyze
from beamlab.explain.board import Board
from beamlab.explain.solution import EQUAL_EA, LENGTHWISE
from beamlab.explain.steps import Block
from beamlab.facade.remarks import on_movement, on_quadrature, on_rigid_parts
from beamlab.facade.views import Showing
from beamlab.model.converting import place_in
from beamlab.model.cutting import node_at
from beamlab.model.handle import core_of
from beamlab.model.layout import Layout, Node
from beamlab.model.measures import Conversion
from beamlab.model.part import Place, Value
from beamlab.model.parts import Release
from beamlab.model.structure import Structure, layout_of, noting, rebuilt
from beamlab.statics.equilibrium import State


def _plain(place: Place, layout: Layout) -> Place:
    return place_in(place, layout.units, layout.is_beam)


class Solved:
    def __init__(
        self,
        structure: Structure,
        releases: tuple[Release, ...] | None = None,
        marks: tuple[Place, ...] = (),
        like: Layout | None = None,
        coordinates: Coordinates | None = None,
        said: set[str] | None = None,
    ) -> None:
        """With `said`, all its derivations are parts of one text, which states a rule once."""
        self.said = said
        self.structure = structure
        self.releases = releases
        given = (*(release.at for release in releases or ()), *marks)
        wanted = (_plain(place, layout_of(structure)) for place in given)
        self.marks = tuple(mark for mark in wanted if node_at(layout_of(structure), mark) is None)
        self.layout: Layout = layout_of(structure)
        if self.marks or like:
            self.layout = core_of(structure).lay_out(self.marks, like=like)
        self.analysis: Analysis = analyze(self.layout, releases)
        self.layout = self.analysis.layout
        recut = self.recut if releases is None else None
        self.coordinates = coordinates or Coordinates(self.analysis, recut=recut)
        self._stiffened: dict[tuple[object, ...], Solved] = {}

    @property
    def state(self) -> State:
        return self.analysis.state

    def __reduce__(self) -> tuple[object, ...]:
        return Solved, (self.structure, self.releases, self.marks)

    @cached_property
    def noticed(self) -> list[str]:
        """The remarks that point to a slip. Every result shows them."""
        remarks = [*self.layout.remarks, *on_movement(self.state), *on_rigid_parts(self.state)]
        if not self.analysis.by_statics:
            remarks += on_quadrature(self.layout)
        if self.releases is not None and not self.analysis.redundants:
            remarks.append("The structure is determinate, so primary= changes nothing.")
        return remarks

    def view(
        self, blocks: Callable[[Board], Sequence[Block]], remarks: Sequence[str] = ()
    ) -> Showing:
        """Of a result, with any `remarks` on the question that it answers."""
        return Showing(lambda: blocks(self.result_board()), lambda: [*self.noticed, *remarks])

    @property
    def remarks(self) -> list[str]:
        """What was assumed, and then what was noticed."""
        remarks = []
        if self.analysis.open:
            remarks.append(LENGTHWISE if self.analysis.unstretched else EQUAL_EA)
        remarks += [f"The places imply {fact} > 0." for fact in self.layout.order.facts]
        if self.layout.angled:
            remarks.append("Symbolic angles are taken as acute.")
        return remarks + self.noticed

    def having(self, *places: Place) -> tuple[Solved, list[Node]]:
        """The same solution with nodes at these places, and those nodes."""
        places = tuple(_plain(place, self.layout) for place in places)
        nodes = [node_at(self.layout, place) for place in places]
        if None not in nodes:
            return self, [node for node in nodes if node]
        # A letter of a beam is not one of its places until the beam is cut.
        places = tuple(
            node.place if node else place for node, place in zip(nodes, places, strict=True)
        )
        return Solved(
            self.structure,
            self.releases,
            (*self.marks, *places),
            self.layout,
            self.coordinates,
            self.said,
        ).having(*places)

    def recut(self, places: tuple[Place, ...]) -> Layout:
        """The layout with nodes at these places too, not solved."""
        return core_of(self.structure).lay_out((*self.marks, *places), like=self.layout)

    def stiffened(self, EI: Value, EA: Value, noted: Sequence[Conversion]) -> Solved:
        """None keeps the structure's own value."""
        key = (self.structure.EI if EI is None else EI, self.structure.EA if EA is None else EA)
        if key == (self.structure.EI, self.structure.EA):
            return self
        if (key, *noted) not in self._stiffened:
            replaced = [name for name, value in (("EI", EI), ("EA", EA)) if value is not None]
            kept = [one for one in self.layout.conversions if one.what not in replaced]
            self._stiffened[key, *noted] = Solved(
                noting(rebuilt(self.structure, EI=key[0], EA=key[1]), [*kept, *noted]),
                self.releases,
                self.marks,
                self.layout,
                self.coordinates,
                self.said,
            )
        return self._stiffened[key, *noted]

    def board(self, convention: Convention | str | None = None) -> Board:
        return Board(self.layout, chosen(convention), self.coordinates, self.said)

    def result_board(self) -> Board:
        board = self.board()
        board.exact_too = True
        return board
