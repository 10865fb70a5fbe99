"""`side_by_side`: several structures or solutions in one picture."""

from collections.abc import Mapping

from beamlab.draw.convention import read_quantity
from beamlab.draw.picture import Picture, gathered
from beamlab.draw.writing import clean
from beamlab.facade.showing import Drawn, picture_of, remarked
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Solvable
from beamlab.facade.views import with_remarks
from beamlab.model.errors import BeamlabError

SHARE = 0.5
PAGE = 1000  # pixels


class Gallery(Drawn):
    def __init__(self, pictures: dict[str, Picture], remarks: list[str]) -> None:
        self._pictures = pictures
        self.remarks = remarks

    def _picture(self) -> Picture:
        columns = max(1, PAGE // max(p.width for p in self._pictures.values()))
        return remarked(gathered(self._pictures, columns), self.remarks)

    def __repr__(self) -> str:
        return with_remarks(f"Side by side: {', '.join(self._pictures)}", self.remarks)


def side_by_side(items: Mapping[str, Drawn], *quantities: str) -> Gallery:
    """Structures or solutions under their captions. Solutions show the `quantities` named, or all.

    >>> from beamlab import Beam, Force, Pin, Roller, side_by_side
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> side_by_side({"given": beam, "solved": beam.solve()}, "M")
    Side by side: given, solved
    """
    if (
        not isinstance(items, Mapping)
        or not items
        or not all(isinstance(i, Drawn) for i in items.values())
    ):
        raise BeamlabError(
            "side_by_side() takes captions and what to draw, as in {'one': beam, 'two': other}."
        )
    names = [read_quantity(quantity) for quantity in quantities]

    def small(item: Drawn) -> Picture:
        if isinstance(item, Solution):
            return picture_of(item, share=SHARE, quantities=names)
        return picture_of(item, share=SHARE) if isinstance(item, Solvable) else picture_of(item)

    remarks = []
    if names and not any(isinstance(item, Solution) for item in items.values()):
        remarks.append(
            f"Only a solution has a diagram of {', '.join(names)}: add .solve() to each structure."
        )
    return Gallery({clean(str(caption)): small(item) for caption, item in items.items()}, remarks)
