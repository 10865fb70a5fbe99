"""The data of a problem that are not loads or lengths: angles, stiffnesses, settlements, warming."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator

import sympy

from beamlab.draw.scene import FAINT, INK, LOAD, SMALL, runs
from beamlab.draw.site import Site
from beamlab.draw.view import alignment
from beamlab.draw.writing import ITALIC, UPRIGHT, clean
from beamlab.elastic.quantities import fine_length
from beamlab.model.exact import Number, symbols_in
from beamlab.model.layout import RIGIDITIES, SPINS, Name, Restraint, Segment
from beamlab.model.numbers import exact
from beamlab.model.part import Value, sizes_of
from beamlab.model.parts import Misfit, Settlement, Temperature

MOST_SPRINGS = 2  # that have their stiffness beside them; more are listed under the sketch
SHALLOWEST, DEEPEST = 3, 11  # pixels from its axis to the face of a tapered member
MISFIT_AT = 0.35  # of its bar; diagonals cross at the middle
NARROWEST_NOTE = 300  # pixels


def given(site: Site, value: Value) -> str:
    value = sympy.S(value)
    return site.write.expression(value) if value.free_symbols else site.write.number(float(value))


def degrees(site: Site, angle: sympy.Expr) -> str:
    """A symbol stands alone, also if it was converted from radians."""
    if angle.is_number:
        return f"{given(site, angle)}°"
    constant, rest = angle.as_coeff_Add()
    if constant:
        return f"{degrees(site, rest)} {'+' if constant > 0 else '−'} {given(site, abs(constant))}°"
    return given(site, sympy.rad(angle) if angle.has(sympy.pi) else angle)


def mark_given_angle(
    site: Site, at: complex, ray: complex, angle: Value | None, color: str
) -> None:
    """Between a ray and the axis that its angle was given from: for a number, the horizontal."""
    whole = sympy.S(angle)
    constant, size = whole.as_coeff_Add()
    if whole.is_number:
        constant, size = 0, abs((whole + 90) % 180 - 90)
    elif constant % 90:
        constant, size = 0, whole
    elif size.could_extract_minus_sign():
        size = -size
    axis = 1j if constant % 180 else 1 + 0j
    axis *= math.copysign(1, alignment(axis, ray))
    sweep = cmath.phase(ray / axis)
    bow = [at + axis * cmath.rect(24, sweep * i / 8) for i in range(9)]
    site.panel.draw(bow, [at, at + axis * 32], color=color, width=0.7)
    site.panel.label(degrees(site, size), bow[4], bow[4] - at, color, SMALL, gap=3, first=True)


def _stated(site: Site, letter: str, value: Number, unit: str) -> str:
    """Unlike a load, a constant keeps its name beside a symbol, unless that would say EI = 2EI."""
    name, text = site.write.name(Name(letter)), site.write.number(value)
    if letters := {symbol.name for symbol in symbols_in(value)}:
        return text if letter in letters else f"{name} = {text}"
    return f"{name} = {text}{unit}" if unit == "°" else f"{name} = {text} {unit}"


def _spring(site: Site, restraint: Restraint) -> str:
    units = site.layout.units
    unit = f"{units.moment}/rad" if restraint.action.spin else units.intensity
    assert restraint.spring is not None
    return _stated(site, "k", restraint.spring, unit)


def name_springs(site: Site, restraints: Iterable[Restraint]) -> None:
    if sum(bool(r.spring) for r in site.layout.restraints) > MOST_SPRINGS:
        return
    for restraint in (r for r in restraints if r.spring):
        node = restraint.action.node
        away = site.footing[node] / abs(site.footing[node])
        at = site.view.node(node) + site.seats.get(node, 0) + away * 28
        site.panel.label(_spring(site, restraint), at, away, size=SMALL, gap=2)


def draw_imposed(site: Site) -> None:
    for part in site.layout.parts:
        if isinstance(part, Settlement):
            _settlement(site, part)
        elif isinstance(part, Temperature):
            _temperature(site, part)
        elif isinstance(part, Misfit):
            _misfit(site, part)
    _depths(site)
    for segment in site.spans:
        if texts := list(dict.fromkeys(filter(None, (_stiffness(site, segment, q) for q in "MN")))):
            trace = site.view.traces[segment]
            at, side = trace.at(trace.end / 2), -1j * trace.along(trace.end / 2)
            if site.bands.covers(at + side * 12):
                side = -side
            site.panel.label(", ".join(texts), at, side, FAINT, SMALL, 8)


def _stiffness(site: Site, segment: Segment, quantity: str) -> str:
    """Where it varies, the notes have its law."""
    own, name = segment.rigidity(quantity), f"{ITALIC}{RIGIDITIES[quantity]}{UPRIGHT}"
    if own.rigid:
        return "rigid" if quantity == "M" or segment.stiffness.rigid else f"{name} = ∞"
    if own.plain or (own.taper and own.taper != getattr(segment.shape, "secant", None)):
        return ""
    text = site.write.join(site.write.terms(own.factor, name))
    return f"{text}/cos {site.write.name(Name('varphi'))}" if own.taper else text


def _depths(site: Site) -> None:
    """A tapered member is outlined deeper where it is stiffer, by more than its true depth."""
    layout, depths = site.layout, {}
    for segment in site.spans if layout.tapers else ():
        for own in (segment.axial_stiffness, segment.stiffness):
            if own.taper and own.taper != getattr(segment.shape, "secant", None):
                gives = own.flexibility.function(layout.sample)
                stations = site.view.traces[segment].stations(6)
                depths[segment] = {t: abs(gives(t)) ** (-1 / 3) for t in stations}
    every = [depth for some in depths.values() for depth in some.values()]
    least, spread = min(every, default=0), max(every, default=0) - min(every, default=0) or 1
    for segment, some in depths.items():
        trace = site.view.traces[segment]
        aside = {
            t: 1j
            * trace.along(t)
            * (SHALLOWEST + (DEEPEST - SHALLOWEST) * (depth - least) / spread)
            for t, depth in some.items()
        }
        upper, lower = ([trace.at(t) + way * step for t, step in aside.items()] for way in (1, -1))
        site.panel.draw([*upper, *lower[::-1], upper[0]], color=FAINT, width=0.9, solid=False)


def _misfit(site: Site, part: Misfit) -> None:
    faults = []
    for word, size in sizes_of(part).items():
        scale, unit = fine_length(site.layout.units)
        text = f"{given(site, size * scale)} {unit}" if size.is_number else given(site, size)
        faults.append(f"{text} too {word.removesuffix('er')}")
    start, stop = (site.view.node(site.layout.places[p]) for p in (part.a, part.b))
    at = start + (stop - start) * MISFIT_AT
    site.panel.label(", ".join(faults), at, -1j * (stop - start), LOAD, SMALL, 6)


def _settlement(site: Site, part: Settlement) -> None:
    moves = []
    for word, size in sizes_of(part).items():
        if word in SPINS:
            moves.append(f"{given(site, size)} rad {word}")
        elif size.is_number:
            moves.append(f"{given(site, size)} {site.layout.units.length} {word}")
        else:
            moves.append(f"{given(site, size)} {word}")
    at = site.view.node(site.layout.places[part.at])
    site.panel.label(f"moves {', '.join(moves)}", at - 14j, 1 - 0.2j, LOAD, SMALL, 20)


def _warming(part: Temperature) -> dict[str, Value]:
    rises = {"t": part.uniform, "Δt": part.difference}
    return {name: value for name, value in rises.items() if value is not None}


def _temperature(site: Site, part: Temperature) -> None:
    """By name alone; the notes have the values."""
    names = ", ".join(site.write.name(Name(name)) for name in _warming(part))
    middle = sum(site.view.node(site.layout.places[p]) for p in (part.a, part.b)) / 2
    leaving = (end.segment for end in site.layout.places[part.a].ends)
    warmed = [segment for segment in leaving if segment.warming or segment.curvature]
    if warmed and all(segment.shape.curved for segment in warmed):  # a chord is empty space
        trace = site.view.traces[warmed[0]]
        middle = trace.at(trace.end * 3 / 4)
    site.panel.label(names, middle, -1j, LOAD, SMALL, 8)


def _notes(site: Site) -> Iterator[str]:
    layout, units = site.layout, site.layout.units
    rigidities = ("EI", layout.EI, f"{units.moment}²"), ("EA", layout.EA, units.force)
    if texts := [_stated(site, name, value, unit) for name, value, unit in rigidities if value]:
        bare = all("=" not in text for text in texts)
        yield f"{'stiffness ' if bare else ''}{', '.join(texts)}"
    springs = [restraint for restraint in layout.restraints if restraint.spring]
    alike: defaultdict[str, list[str]] = defaultdict(list)
    for restraint in springs if len(springs) > MOST_SPRINGS else ():
        alike[_spring(site, restraint)].append(clean(restraint.action.node.name))
    for text, names in alike.items():
        yield f"{text} at {', '.join(f'{ITALIC}{name}{UPRIGHT}' for name in names)}"
    for quantity, factor, *nodes in layout.tapers:
        a, b = (f"{ITALIC}{clean(node.name)}{UPRIGHT}" for node in nodes)
        times, x = site.write.expression(factor), site.write.name(Name("x"))
        times = site.write.brackets(times) if factor.is_Add else times
        origin = "the left end" if layout.is_beam else a
        name = f"{ITALIC}{RIGIDITIES[quantity]}{UPRIGHT}"
        yield f"Stiffness from {a} to {b}: {times}·{name}, {x} from {origin}"
    for end, quantity, k in layout.joints:
        unit = f"{units.moment}/rad" if quantity == "M" else units.intensity
        yield f"Spring in joint {ITALIC}{clean(end.node.name)}{UPRIGHT}: {_stated(site, 'k', k, unit)}"
    for part in (part for part in layout.parts if isinstance(part, Temperature)):
        a, b = (f"{ITALIC}{clean(layout.places[at].name)}{UPRIGHT}" for at in (part.a, part.b))
        texts = [_stated(site, n, exact(sympy.S(v)), "°") for n, v in _warming(part).items()]
        texts.append(_stated(site, "alpha", exact(sympy.S(part.alpha)), "per degree"))
        if part.difference is not None:
            texts.append(f"depth {_stated(site, 'h', exact(sympy.S(part.depth)), units.length)}")
        yield f"Temperature from {a} to {b}: {', '.join(texts)}"


def write_notes(site: Site) -> None:
    """Under everything else: the constants that have no place on the structure."""
    panel = site.panel
    for note in _notes(site):
        panel.settle()
        left = panel.bounds.left
        for line in _wrapped(note, max(panel.bounds.right - left, NARROWEST_NOTE)):
            panel.write(line, complex(left, panel.bounds.bottom - 2), 1 - 1j, INK, SMALL)


def _wrapped(note: str, width: float) -> list[str]:
    """Broken after commas."""
    first, *rest = note.split(", ")
    lines = [first]
    for piece in rest:
        lines[-1] += ","
        if runs(f"{lines[-1]} {piece}")[1] * SMALL > width:
            lines.append(piece)
        else:
            lines[-1] += f" {piece}"
    return lines
