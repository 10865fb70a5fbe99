"""The line of thrust, as users get it."""

import sympy

from beamlab.draw.picture import Picture
from beamlab.draw.thrust import thrust_line
from beamlab.explain.steps import noting_rounding
from beamlab.explain.thrust import thrust_steps
from beamlab.facade.public import Repeatable
from beamlab.facade.showing import Drawn, Steps, remarked
from beamlab.facade.solved import Solved
from beamlab.facade.views import with_remarks
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import Handle
from beamlab.model.part import Place
from beamlab.statics.bodies import links_in
from beamlab.statics.thrust import thrusts


class ThrustLine(Handle[Solved], Drawn, Repeatable):
    """The path of the resultant force through an arch. It lies M/H above the axis."""

    def __init__(self, solved: Solved) -> None:
        self._core = solved
        self._thrusts = thrusts(solved.state)
        self.remarks: list[str] = list(solved.noticed)
        shown = {*self._thrusts, *links_in(solved.layout)}
        if others := [s.name for s in solved.layout.segments if s not in shown]:
            self.remarks.append(
                f"The line is not drawn on {', '.join(others)}: that needs a member that is not"
                " upright, with a horizontal force that is constant and not zero."
            )

    def height(self, at: Place) -> sympy.Expr:
        """The line's y, straight above or below a place on the axis.

        >>> from beamlab import Force, Frame, Hinge, On, Parabola, Pin
        >>> points = {"A": (0, 0), "C": (4, 2), "B": (8, 0)}
        >>> arch = Frame(points, Parabola("A", "B", "C"), Pin("A"), Pin("B"), Hinge("C"))
        >>> (arch + Force("C", down=10)).solve().thrust_line().height(On("A", "B", 2))
        1
        """
        solved, (node,) = self._core.having(at)
        found = thrusts(solved.state)
        ends = (end for end in node.ends if end.segment in found)
        offsets = {found[end.segment].offset.at(end.t) for end in ends}
        if len(offsets) != 1:
            fault = "jumps at" if offsets else "does not reach"
            raise BeamlabError(
                f"The line of thrust {fault} {node.name}. Ask for a place beside it."
            )
        return solved.layout.present(node.position[1] + offsets.pop())

    def steps(self) -> Steps:
        """Its height at the ends and the middle of each portion.

        >>> from beamlab import Force, Frame, Hinge, Parabola, Pin
        >>> points = {"A": (0, 0), "C": (4, 2), "B": (8, 0)}
        >>> arch = Frame(points, Parabola("A", "B", "C"), Pin("A"), Pin("B"), Hinge("C"))
        >>> (arch + Force("C", down=10)).solve().thrust_line().steps().titles
        ['The line of thrust']
        """
        found = thrust_steps(self._core.board(), self._core.state, self._thrusts)
        return Steps(noting_rounding(found), "The line of thrust", self.remarks)

    def _picture(self) -> Picture:
        return remarked(thrust_line(self._core.state, self._thrusts), self.remarks)

    def __repr__(self) -> str:
        return f"{self._core.structure!r}.solve().thrust_line()"

    def __str__(self) -> str:
        return with_remarks(repr(self), self.remarks)
