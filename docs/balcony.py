from beamlab import Beam, Distributed, Family, Force, Pin, Roller, ask


def balcony(span, overhang, q, F):
    tip = span + overhang
    return Beam(tip, Pin(0), Roller(span), Distributed(0, span, down=q), Force(tip, down=F))


problem = Family(
    balcony,
    "A floor beam carries a balcony. Find its reactions, and draw its $M$ diagram.",
    {
        "R_A": ask.reaction("A"),
        "R_B": ask.reaction("B"),
        "M_diagram": ask.diagram("M"),
        "M_max": ask.extreme("M"),
    },
    points={"M_diagram": 2},
    span=(4, 8, 0.5),
    overhang=(1, 2, 0.25),
    q=(4, 20, 1),
    F=(5, 30, 1),
)
