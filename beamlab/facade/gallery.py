"""`side_by_side`: several structures or solutions in one picture."""

from collections.abc import Mapping

from beamlab.draw.convention import read_quantity
from beamlab.draw.picture import Picture, gathered
from beamlab.draw.writing import clean
from beamlab.facade.showing import Drawn, picture_of
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Solvable
from beamlab.model.errors import BeamlabError

SHARE = 0.5
PAGE = 1000  # pixels


class Gallery(Drawn):
    def __init__(self, pictures: dict[str, Picture]) -> None:
        self._pictures = pictures

    def _picture(self) -> Picture:
        return gathered(
            self._pictures, max(1, PAGE // max(p.width for p in self._pictures.values()))
        )


def side_by_side(items: Mapping[str, Drawn], *quantities: str) -> Gallery:
    """Structures or solutions under their captions. Solutions show the `quantities` named, or all."""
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

    return Gallery({clean(str(caption)): small(item) for caption, item in items.items()})
