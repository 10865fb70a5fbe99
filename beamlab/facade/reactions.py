"""A solution as far as its reactions, for where internal forces are not wanted, or not yet known."""

from beamlab.draw.picture import Picture
from beamlab.draw.plots import with_reactions
from beamlab.explain.solution import derivation, reactions_alone
from beamlab.facade.public import Repeatable
from beamlab.facade.showing import Drawn, Steps, remarked
from beamlab.facade.solved import Solved
from beamlab.facade.views import with_remarks
from beamlab.model.handle import Handle


class ReactionsOnly(Handle[Solved], Drawn, Repeatable):
    """The sketch, with each reaction in its true direction."""

    def __init__(self, solved: Solved, remarks: list[str]) -> None:
        self._core = solved
        self.remarks = remarks

    def steps(self) -> Steps:
        """The reactions and their check. Where statics is not enough, the whole force method.

        >>> from beamlab import Beam, Fixed, Force
        >>> Beam(2, Fixed(0), Force(2, down=30)).solve().reactions_only().steps().titles
        ['The problem', 'Reactions', 'Check of the reactions']
        """
        solved, board = self._core, self._core.board()
        if solved.analysis.by_statics:
            found = reactions_alone(board, solved.analysis)
        else:
            recut = solved.recut if solved.releases is None else None
            found = derivation(board, solved.analysis, None, "auto", "portion", recut)
        return Steps(found, remarks=solved.noticed)

    def _picture(self) -> Picture:
        return remarked(with_reactions(self._core.state), self.remarks)

    def __repr__(self) -> str:
        return f"{self._core.structure!r}.solve().reactions_only()"

    def __str__(self) -> str:
        return with_remarks(repr(self), self.remarks)
