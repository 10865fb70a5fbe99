"""Marks the walk along a beam, by integration or by areas."""

import math
import re

from printed import Rough


class Walk:
    """Goes before the marker of the reactions: `Statics` or `ForceMethod`."""

    def words(self, text):
        super().words(text)
        if found := re.search(
            r"area of the \$Q\$ diagram is a (triangle|trapezoid|rectangle):", text
        ):
            shear = self.along(self.state, "Q")
            ends = [shear(x) for x in self.range]
            if found[1] != "triangle":
                assert ends[0] * ends[1] > 0
                assert math.isclose(*ends) == (found[1] == "rectangle")
        if found := re.search(r"crosses zero \$([^$]+)\$ from", text):
            self.assert_turning("M", self.value(found[1]) + Rough(self.range[0]))
