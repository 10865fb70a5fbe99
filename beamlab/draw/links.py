"""The bars of a truss, and the ties and struts of a frame: each force is written along its bar."""

from collections.abc import Iterable, Sequence

from beamlab.draw.placing import Anchor, Mark, along, has_room, is_plain, lead, put
from beamlab.draw.readings import Readings
from beamlab.draw.scene import FAINT, SMALL, Panel
from beamlab.model.layout import End, Segment
from beamlab.statics.equilibrium import State

# The colour and the width of a bar. The width tells them apart in black and white too.
LOOKS = {"tension": ("#1f4e9c", 1.6), "compression": ("#9c2a1f", 3.4), "no force": (FAINT, 1.0)}
ASIDE = 11  # pixels from a bar to the middle of its label
SHARES = (0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75)


def links_of(state: State) -> list[Segment]:
    """The straight bars that are pinned at both ends and carry only a constant axial force."""
    layout = state.layout
    if layout.is_beam:
        return []
    held = {restraint.action.node for restraint in layout.restraints}
    clamped = {restraint.action.node for restraint in layout.restraints if restraint.action.spin}

    def pinned(end: End) -> bool:
        return end.hinged or (end.node in held and end.node not in clamped)

    bars = (s for s in layout.segments if not s.shape.curved and all(map(pinned, s.ends)))
    return [s for s in bars if not state.forces(s).of("M") and state.forces(s).of("N").degree == 0]


def stress(readings: Readings, link: Segment) -> str:
    force = readings.at[link.ends[0]]
    if readings.nil(force):
        return "no force"
    return "tension" if force > 0 else "compression"


def draw_links(panel: Panel, readings: Readings, links: Iterable[Segment]) -> None:
    for link in links:
        color, width = LOOKS[stress(readings, link)]
        panel.draw(readings.view.traces[link].outline(), color=color, width=width)


def mark_of(readings: Readings, link: Segment) -> Mark:
    text = readings.text(link.ends[0])
    if stress(readings, link) == "tension" and not text.startswith(readings.view.writer.minus):
        text = f"+{text}"
    return Mark(text, readings.view.traces[link].outline())


def label_link(panel: Panel, readings: Readings, link: Segment, marks: Sequence[Mark]) -> bool:
    """Whether the force found room along its bar."""
    trace, own = readings.view.traces[link], mark_of(readings, link)
    color, _ = LOOKS[stress(readings, link)]
    side = _outer_side(readings, link)
    for share in SHARES:
        for aside in (side * ASIDE, -side * ASIDE):
            label = along(own.text, trace.at(trace.end * share), trace.heading, aside, SMALL, color)
            overhang = label.flat.width / 2 - min(share, 1 - share) * trace.length
            if overhang <= 0 and has_room(panel, label) and is_plain(label, [own], marks):
                put(panel, label)
                return True
    return False


def lead_link(panel: Panel, readings: Readings, link: Segment) -> None:
    trace = readings.view.traces[link]
    color, _ = LOOKS[stress(readings, link)]
    anchor = Anchor(trace.at(trace.end * 0.4), 1j * _outer_side(readings, link) * trace.heading)
    lead(panel, mark_of(readings, link).text, anchor, SMALL, color)


def _outer_side(readings: Readings, link: Segment) -> int:
    """A chord has its force on the outside; a bar through the middle has it on top."""
    trace = readings.view.traces[link]
    outward = trace.at(trace.end / 2) - readings.view.centre + 1j
    return 1 if (outward / trace.heading).imag >= 0 else -1


def legend(panel: Panel, readings: Readings, links: Sequence[Segment]) -> None:
    present = {stress(readings, link) for link in links}
    at = complex(0, panel.bounds.bottom - 14)
    for word, sign in (("tension", "+"), ("compression", "−")):
        if word in present:
            color, width = LOOKS[word]
            panel.draw([at, at + 16], color=color, width=width)
            panel.write(f"{word} ({sign})", at + 20, 1, color, SMALL)
            at = complex(panel.labels[-1].box.right + 14, at.imag)
