"""Nothing that describes a structure is ignored, and a wrong line is told its mended line."""

import dataclasses
import inspect
import math
import re
from itertools import count

import pytest
import sympy
from cases import EXAMPLES, example, random_beam, random_frame

import beamlab
from beamlab import Arc, Bar, Beam, BeamlabError, Distributed, Fixed, Force, Frame, Roller
from beamlab.model.part import Part
from beamlab.model.structure import layout_of

L, P, W, q, x = sympy.symbols("L P W q x")
CORNER = {"A": (0, 0), "B": (0, 3), "C": (4, 3)}
BARS = Bar("A", "B"), Bar("B", "C")
# A bar and an arc join A to B, so that member= has a choice.
POINTS = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (8, 3), "E": (8, 0)}
BOW = Arc("A", "B", (2, 0), "cw")
PUBLIC = {name: getattr(beamlab, name) for name in vars(beamlab) if name in beamlab.__all__}
PARTS = {n: kind for n, kind in PUBLIC.items() if inspect.isclass(kind) and issubclass(kind, Part)}
NAMES = PUBLIC | {"sympy": sympy, "math": math, "L": L, "P": P, "W": W, "q": q, "x": x}
NAMES |= {"CORNER": CORNER, "BARS": BARS, "BOW": BOW}


def run(line, **more):
    return eval(line, NAMES | more)


def remarks(line):
    return " ".join(layout_of(run(line)).remarks)


def mechanics(structure):
    """All that the solver reads from a structure, without names or the parts themselves."""
    layout = layout_of(structure)
    segments = [
        (s.shape, s.stiffness, s.axial_stiffness, s.releases, s.load, s.strain, s.curvature)
        for s in layout.segments
    ]
    supports = [
        (r.action.node.position, r.action.direction, r.action.spin, r.spring, r.settlement)
        for r in layout.restraints
    ]
    actions = [
        (a.node.position, a.size, a.direction, a.spin, a.end and a.end.segment.index)
        for a in layout.actions
    ]
    return repr((segments, supports, actions, layout.EI, layout.EA, layout.units))


def frame(*parts):
    bars = [Bar(*ends) for ends in ("AB", "BC", "CD")]
    held = [Fixed("A"), Fixed("D"), beamlab.Hinge("B", member="C")]
    return Frame(POINTS, bars, BOW, held, parts, EA=1)


# For each field of each part, two calls that differ in it.
SPREAD = {word: (f"'B', 'C', {word}=1", f"'B', 'C', {word}=2") for word in Distributed.SIZES}
PLACES = {"at": ("'B'", "'C'")}
FIELDS = {
    "On": {
        "a": ("'B', 'C', 1", "'D', 'C', 1"),
        "b": ("'C', 'B', 1", "'C', 'D', 1"),
        "distance": ("'B', 'C', 1", "'B', 'C', 2"),
        "fraction": ("'B', 'C', fraction=0.2", "'B', 'C', fraction=0.4"),
        "angle": ("'A', 'B', angle=30, member=BOW", "'A', 'B', angle=60, member=BOW"),
        "member": ("'A', 'B', fraction=0.5, member=BOW", "'A', 'B', 2, member=Bar('A', 'B')"),
    },
    "Bar": {
        "a": ("'B', 'E'", "'C', 'E'"),
        "b": ("'E', 'B'", "'E', 'C'"),
        "stiffness": ("'B', 'E'", "'B', 'E', 2"),
        "axial_stiffness": ("'B', 'E'", "'B', 'E', axial_stiffness=2"),
    },
    "Arc": {
        "a": ("'B', 'E', (6, 1.5), 'cw'", "'D', 'E', (6, 1.5), 'cw'"),
        "b": ("'E', 'B', (6, 1.5), 'cw'", "'E', 'D', (6, 1.5), 'cw'"),
        "center": ("'B', 'E', (6, 0), 'cw'", "'B', 'E', (6, 1.5), 'cw'"),
        "turn": ("'B', 'E', (6, 0), 'cw'", "'B', 'E', (6, 0), 'ccw'"),
        "stiffness": ("'B', 'E', (6, 0), 'cw'", "'B', 'E', (6, 0), 'cw', 2"),
        "axial_stiffness": ("'B', 'E', (6, 0), 'cw'", "'B', 'E', (6, 0), 'cw', axial_stiffness=2"),
    },
    "Parabola": {
        "a": ("'B', 'E', (6, 2)", "'C', 'E', (8, 0)"),
        "b": ("'E', 'B', (6, 2)", "'E', 'C', (8, 0)"),
        "vertex": ("'B', 'E', (6, 2)", "'B', 'E', (6, 3)"),
        "stiffness": ("'B', 'E', (6, 2)", "'B', 'E', (6, 2), 'secant'"),
        "axial_stiffness": ("'B', 'E', (6, 2)", "'B', 'E', (6, 2), axial_stiffness=2"),
    },
    "Misfit": {
        "a": ("'B', 'C', longer=1", "'D', 'C', longer=1"),
        "b": ("'C', 'B', longer=1", "'C', 'D', longer=1"),
        **{word: (f"'B', 'C', {word}=1", f"'B', 'C', {word}=2") for word in ("longer", "shorter")},
        "member": ("'A', 'B', longer=1, member=Bar('A', 'B')", "'A', 'B', longer=1, member=BOW"),
    },
    "Stiffness": {
        "a": ("'B', 'C', 2", "'D', 'C', 2"),
        "b": ("'C', 'B', 2", "'C', 'D', 2"),
        "factor": ("'B', 'C', 2", "'B', 'C', 3"),
        "member": ("'A', 'B', 2, member=BOW", "'A', 'B', 2, member=Bar('A', 'B')"),
    },
    "Pin": PLACES,
    "Fixed": PLACES,
    "Roller": PLACES | {"angle": ("'C'", "'C', 45"), "along": ("'C'", "'C', along=('A', 'C')")},
    "Spring": {
        "at": ("'B', 1", "'C', 1"),
        "k": ("'C', 1", "'C', 2"),
        "angle": ("'C', 1", "'C', 1, 45"),
        "rotational": ("'C', 1", "'C', 1, rotational=1"),
    },
    "Guided": PLACES | {"angle": ("'C'", "'C', 90")},
    "Hinge": {
        "at": ("'C'", "'B'"),
        "member": ("'C', member='B'", "'C', member='D'"),
        "k": ("'C', k=1", "'C', k=2"),
    },
    "Release": {
        "at": ("'C', 'M'", "'B', 'M'"),
        "what": ("'C', 'Q', member='D'", "'C', 'N', member='D'"),
        "member": ("'C', 'Q', member='B'", "'C', 'Q', member='D'"),
        "k": ("'C', 'Q', member='D', k=1", "'C', 'Q', member='D', k=2"),
    },
    "Force": {
        "at": ("'B', down=1", "'C', down=1"),
        **{word: (f"'C', {word}=1", f"'C', {word}=2") for word in ("down", "up", "left", "right")},
        "size": ("'C', size=1, angle=30", "'C', size=2, angle=30"),
        "angle": ("'C', size=1, angle=30", "'C', size=1, angle=60"),
    },
    "Couple": {
        "at": ("'B', cw=1", "'C', cw=1"),
        **{word: (f"'C', {word}=1", f"'C', {word}=2") for word in ("cw", "ccw")},
        "member": ("'B', cw=1", "'B', cw=1, member='C'"),
    },
    "Distributed": {
        "a": ("'B', 'C', down=1", "'D', 'C', down=1"),
        "b": ("'C', 'B', down=1", "'C', 'D', down=1"),
        **SPREAD,
        "per": ("'A', 'B', down=1, member=BOW", "'A', 'B', down=1, member=BOW, per='projection'"),
        "member": ("'A', 'B', down=1, member=BOW", "'A', 'B', down=1, member=Bar('A', 'B')"),
    },
    "Settlement": {
        "at": ("'A', down=1", "'D', down=1"),
        **{word: (f"'A', {word}=0.01", f"'A', {word}=0.02") for word in beamlab.Settlement.SIZES},
    },
    "Temperature": {
        "a": ("'B', 'C', alpha=q, uniform=1", "'D', 'C', alpha=q, uniform=1"),
        "b": ("'C', 'B', alpha=q, uniform=1", "'C', 'D', alpha=q, uniform=1"),
        "alpha": ("'B', 'C', alpha=q, uniform=1", "'B', 'C', alpha=2*q, uniform=1"),
        "uniform": ("'B', 'C', alpha=q, uniform=1", "'B', 'C', alpha=q, uniform=2"),
        "difference": [f"'B', 'C', alpha=q, difference={n}, depth=1" for n in (1, 2)],
        "depth": [f"'B', 'C', alpha=q, difference=1, depth={n}" for n in (1, 2)],
        "member": [f"'A', 'B', alpha=q, uniform=1, member={m}" for m in ("BOW", "Bar('A', 'B')")],
    },
}
REFUSED = {"Peak": "1"}


@pytest.mark.parametrize("name", PARTS)
def test_every_part_and_argument_changes_the_model_or_is_refused(name):
    if name in REFUSED:
        with pytest.raises(BeamlabError, match="not a part of a structure"):
            frame(run(f"{name}({REFUSED[name]})"))
        return
    line = "Force(On({}), down=1)" if name == "On" else name + "({})"
    plain = mechanics(frame())
    for field in dataclasses.fields(PARTS[name]):
        if (name, field.name) == ("Misfit", "member"):  # of the two, only the bar can have one
            assert mechanics(frame(run(line.format(FIELDS[name]["member"][0])))) != plain
            with pytest.raises(BeamlabError, match="curved"):
                frame(run(line.format(FIELDS[name]["member"][1])))
            continue
        one, other = (mechanics(frame(run(line.format(s)))) for s in FIELDS[name][field.name])
        assert plain != one != other != plain, field.name
        assert one == mechanics(frame(run(line.format(FIELDS[name][field.name][0]))))


@pytest.mark.parametrize(("kind", "extent", "parts"), [(Beam, 6, []), (Frame, CORNER, BARS)])
def test_every_argument_of_a_structure_changes_the_model(kind, extent, parts):
    plain = kind(extent, parts)
    others = {
        "length": lambda: kind(7),
        "points": lambda: kind(CORNER | {"C": (5, 3)}, parts),
        "parts": lambda: plain + Fixed(0 if kind is Beam else "A"),
        "units": lambda: kind(extent, parts, units=("N", "mm")),
        "EI": lambda: kind(extent, parts, EI=2),
        "EA": lambda: kind(extent, parts, EA=2),
    }
    for name in inspect.signature(kind).parameters:
        if name == "letters":  # it changes the names of the reactions, and no force
            assert kind(6, Fixed(6), Force(0, down=1)).solve().reaction("A").y == 1
            assert (
                kind(6, Fixed(6), Force(0, down=1), letters="in order").solve().reaction("B").y == 1
            )
        else:
            assert mechanics(others[name]()) != mechanics(plain), name


def test_a_part_that_no_structure_knows_is_refused():
    @dataclasses.dataclass(frozen=True, repr=False)
    class Damper(Part):
        at: int

    with pytest.raises(BeamlabError, match=r"Damper\(2\) is not a part"):
        Beam(6, Fixed(0), Damper(2))


def test_endless_parts_are_refused():
    with pytest.raises(BeamlabError, match="2000"):
        Beam(6, (Force(1, down=n) for n in count(1)))


@pytest.mark.parametrize(
    "line",
    [
        "Beam(6, Fixed(0), Temperature(0, 6, alpha=1e-5, uniform=10*x))",
        "Beam(6, Fixed(0), Temperature(0, 6, alpha=1e-5, difference=10, depth=1 + x))",
    ],
)
def test_what_cannot_vary_along_a_member_is_refused(line):
    with pytest.raises(BeamlabError, match=r"cannot vary with x\. Give it in steps"):
        run(line)


def test_x_may_still_be_a_length_or_an_unknown():
    beam = Beam(x, Fixed(0), Force(x, down=P), EI=2 * x)
    assert beam.solve().displacement(x, "down").value == P * x**3 / (3 * 2 * x)
    beam = Beam(1, Fixed(0), Force(1, down=P), EI=x)
    assert beam.solve().displacement(1, "down").value == P / (3 * x)
    assert remarks("Beam(x, Fixed(0), Force(x, down=P))") == ""
    assert remarks("Beam(6, Fixed(0), Distributed(0, 6, down=x))") == ""


def table(text):
    """Lines of `input => what its message holds`."""
    return [tuple(row.strip().split(" => ")) for row in text.strip().splitlines()]


IDLE = table("""
    Beam(6, Fixed(0), Roller(6), Hinge(3), Spring(3, rotational=100)) => rotational= does nothing
    Beam(6, Fixed(0), Hinge(0)) => acts as a Pin
    Beam(6, Fixed(3), Hinge(3)) => acts as a Pin
    Beam(6, Fixed(3), Hinge(3), Settlement(3, cw=0.01)) => its rotation does nothing
    Beam(6, Fixed(0), Hinge(6)) => a free end carries no moment
    Beam(6, Pin(0), Hinge(0), Roller(6)) => lets the end turn already
    Beam(6, Hinge(3), Hinge(3)) => a hinge there already
    Beam(6, Hinge(3, member='left'), Hinge(3)) => Hinge(3, member='left') does nothing
    Beam(6, Couple(3, cw=1, member='left')) => member= does nothing
    Beam(6, Distributed(0, 3, down=1, member='left')) => member= does nothing
    Beam(6, Stiffness(0, 3, 2, member='left')) => member= does nothing
    Frame(CORNER, BARS, Distributed('A', 'B', right=1, member='C')) => to lie on Bar('A', 'B')
    Frame(CORNER, Bar('A', 'B', axial_stiffness=2), Bar('B', 'C')) => Give EA=
    Frame(CORNER, Bar('A', 'B', 2), Bar('B', 'C'), map(Hinge, 'AB')) => 'B', axial_stiffness=2)
    Frame(CORNER, BARS[0]) => No member reaches 'C'
    Beam(6, Temperature(0, 6, alpha=1e-5, uniform=5, depth=0.3)) => depth= does nothing
    Beam(6, Temperature(0, 6, alpha=0, uniform=5)) => alpha is zero
    Beam(6, Temperature(0, 6, alpha=1e-5, uniform=0)) => is zero
    Beam(6, Temperature(0, 6, alpha=12, uniform=5)) => 1.2e-5
    Beam(6, Temperature(0, 6, alpha=1e-5, difference=5, depth=300)) => Is depth= in m?
    Beam(6, Spring(3, angle=0, rotational=5)) => angle= does nothing
    Beam(6, Pin(0), Spring(0, 500, angle=30)) => k= does nothing
    Beam(6, Roller(0), Spring(0, 500)) => k= does nothing
    Beam(6, Fixed(0), Spring(0, rotational=500)) => rotational= does nothing
    Beam(6, Force(2, down=0)) => is zero
    Beam(6, Force(2, size=0, angle=30)) => is zero
    Beam(6, Force(2, down=5, up=5, right=1)) => down= and up= cancel
    Beam(6, Couple(2, cw=P, ccw=P)) => cw= and ccw= cancel
    Beam(6, Distributed(0, 6, down=(0, 0))) => is zero
    Beam(6, Distributed(0, 6, left=2, right=2)) => left= and right= cancel
    Beam(6, Roller(6, 45), Settlement(6, down=0.01)) => only the share
    Beam(6, Fixed(0), Settlement(0, cw=2)) => Settlement(0, cw=math.radians(2))
    Beam(6, Pin(0), Roller(4,5)) => write Roller(4.5)
    Beam(6, Pin(0), Roller(4,25)) => write Roller(4.25)
    Beam(L, Pin(0), Roller(L, 10)) => Roller(L, angle=100)
    Beam(6, Pin(0), Roller(6, 175)) => only 5°
    Beam(6, Spring(4,5)) => Spring(4.5, k=
    Beam(6, Spring(4,5, rotational=100)) => Spring(4.5, rotational=100)
    Beam(6, Spring(4,5, 1000)) => Spring(4.5, 1000)
    Beam(6, Spring(4,5, 300)) => Spring(4.5, 300)
    Beam(6, Spring(6, 2,5)) => Spring(6, 2.5)
    Beam(6, Spring(6, 500, 2000)) => Spring(6, 500, rotational=2000)
    Beam(6, Force(2, size=1, angle=math.radians(30))) => Force(2, size=1, angle=30)
    Beam(6, Roller(6, math.pi/4)) => Roller(6, angle=45)
    Beam(6, Force(2, size=1, angle=sympy.atan(2))) => angle=63.43
    Frame({'A': (0, 0), 'B': (4, 0)}, BOW, Hinge(On('A', 'B', angle=1.57))) => angle=89.95
    Beam(6, units=('m', 'kN')) => units=('kN', 'm')
    Beam(6, Spring(6, 1 + x)) => x is taken as one constant
    Beam(6, Stiffness(0, 3, x)) => x is taken as one constant
    Beam(6, Force(x, down=1), Stiffness(0, 6, 1 + x)) => x is taken as one constant
    Beam(6, Force(2, down=x), Distributed(0, 6, down=2*x)) => x is taken as one constant
    Beam(6, Distributed(0, 6, down=(0, x))) => x is taken as one constant
""")


@pytest.mark.parametrize(("line", "said"), IDLE)
def test_what_does_nothing_or_was_not_meant_gets_a_remark(line, said):
    assert said in remarks(line)


@pytest.mark.parametrize(
    "line",
    [
        "Beam(6, Pin(0), Roller(6, 60), Roller(3, 0), Force(2, down=10, right=0))",
        "Beam(6, Pin(0), Spring(0, rotational=5), Spring(4, 500), Spring(6, 2, 45))",
        "Beam(6, Fixed(3), Hinge(3, member='left'), Couple(3, cw=1, member='left'))",
        "Beam(6, Fixed(0), Couple(2, cw=0))",
        "Beam(6, Fixed(0), Settlement(0, cw=1, down=0.01, right=0.01))",
        "Beam(6, Roller(6, 45), Settlement(6, down=0.01, left=0.01))",
        "Beam(6, Force(2, size=1, angle=2.5), Force(3, size=1, angle=sympy.deg(sympy.atan(0.05))))",
        "Frame(CORNER, BARS, Roller('A'), Roller('C', 0))",
        "Frame(CORNER, BARS, Pin('A'), Pin('C'), map(Hinge, 'ABC'))",
        "Frame(CORNER, Bar('A', 'B', axial_stiffness=2), Bar('B', 'C'), EA=5)",
        "Frame(CORNER | {'O': (0, 1.5)}, Arc('A', 'B', 'O', 'cw'), Bar('B', 'C'))",
    ],
)
def test_what_is_meant_gets_no_remark(line):
    assert remarks(line) == ""


def test_ordinary_structures_get_no_remark():
    structures = [example(name) for name in EXAMPLES]
    structures += [make(seed) for seed in range(5) for make in (random_beam, random_frame)]
    assert [remark for s in structures for remark in layout_of(s).remarks] == []


def test_a_remark_reaches_the_solution_and_leaves_the_result_alone():
    solution = Beam(6, beamlab.Pin(0), Roller(4, 5), Force(2, down=10)).solve()
    assert any("Roller(4.5)" in remark for remark in solution.remarks)
    assert float(solution.reaction(4).x) == pytest.approx(5 / math.tan(math.radians(5)))


MENDED = table("""
    Force(2, 10) => Force(2, down=10)
    Force(2, -P) => Force(2, down=P)
    Force(2,5, down=10) => Force(2.5, down=10)
    Force(2,5, 10) => Force(2.5, down=10)
    Force(2, 0, -10) => Force(2, down=10)
    Force(2, 10, 'up') => Force(2, up=10)
    Force(2, 10, left=True) => Force(2, left=10)
    Force(2, 10, angle=30) => Force(2, angle=30, size=10)
    Force(2, 10, direction='left') => Force(2, left=10)
    Force(2, magnitude=10, direction='up') => Force(2, up=10)
    Force(x=2, Fy=-10) => Force(2, down=10)
    Force(node_id='B', Fx=5, Fy=-10) => Force('B', right=5, down=10)
    Force(2, Down=50) => Force(2, down=50)
    Force(2, size=10) => Force(2, down=10)
    Force(2, down=10, angle=30) => Force(2, size=10, angle=30)
    Force(2, size=10, angle=sympy.pi/6) => Force(2, size=10, angle=30)
    Force(down=7) => Force(0, down=7)
    Force(2) => Force(2, down=10)
    Force((0, 1.5), right=4) => Force('P', right=4)
    Force((3, 0), down=4) => Force(3, down=4)
    Force([2, 4], down=4) => Force(2, down=4), Force(4, down=4)
    Force('A', 'B', down=4) => Force(On('A', 'B', fraction=0.5), down=4)
    Force(2, down='P') => P = sympy.symbols('P')
    Force(2, down='2P') => Force(2, down=2*P)
    Force(2, down='2,5') => Force(2, down=2.5)
    Force(2, down=(2,5)) => Force(2, down=2.5)
    Force(2, down=[10]) => Force(2, down=10)
    Couple(2, 10) => Couple(2, cw=10)
    Couple(2, M=7) => Couple(2, cw=7)
    Couple(2, anticlockwise=7) => Couple(2, ccw=7)
    Distributed(down=7) => Distributed(0, 6, down=7)
    Distributed(7) => Distributed(0, 6, down=7)
    Distributed('A', down=7) => Distributed('A', 'B', down=7)
    Distributed(0, 6, 7) => Distributed(0, 6, down=7)
    Distributed(0, 6, 0, 7) => Distributed(0, 6, down=(0, 7))
    Distributed(0, 2,5, down=7) => Distributed(0, 2.5, down=7)
    Distributed((0, 6), down=7) => Distributed(0, 6, down=7)
    Distributed('AB', 7) => Distributed('A', 'B', down=7)
    Distributed(Bar('A', 'B'), down=7) => Distributed('A', 'B', down=7)
    Distributed(start=1, end=5, q=7) => Distributed(1, 5, down=7)
    Distributed(0, 6, q1=0, q2=7) => Distributed(0, 6, down=(0, 7))
    Distributed(2, length=3, down=7) => Distributed(2, 2 + 3, down=7)
    Distributed(0, 6, down='q*x^2/L') => Distributed(0, 6, down=q*x**2/L)
    Distributed(0, 6, down='sin(pi*x)') => Distributed(0, 6, down=sympy.sin(sympy.pi*x))
    Distributed(0, 6, down=lambda x: x) => x = sympy.Symbol('x')
    Distributed(0, 6, down=(0, 2,5)) => Distributed(0, 6, down=(0, 2.5))
    Distributed(0, 6, down=(0, 'q')) => Distributed(0, 6, down=(0, q))
    Pin(x=3) => Pin(3)
    Pin(3, 0) => Pin(3)
    Pin(0, 6) => Pin(0), Pin(6)
    Hinge(4,5) => Hinge(4.5)
    Roller(6, 'horizontal') => Roller(6, angle=0)
    Roller(4,5, angle=30) => Roller(4.5, angle=30)
    Roller('B', along='CD') => Roller('B', along=('C', 'D'))
    Spring(4,5, k=100) => Spring(4.5, k=100)
    Spring(4, stiffness=100) => Spring(4, k=100)
    Bar('CD') => Bar('C', 'D')
    Bar(['C', 'D']) => Bar('C', 'D')
    Bar('A', 'B', 'C') => Bar('A', 'B'), Bar('B', 'C')
    Bar('A', 'B', 'C', 'D') => Bar('A', 'B'), Bar('B', 'C'), Bar('C', 'D')
    Bar((0, 0), (3, 0)) => Frame({'A': (0, 0), 'B': (3, 0)}, Bar('A', 'B'))
    Bar('A', 'B', EI=5000) => Bar('A', 'B', stiffness=2)
    Arc('A', 'B', centre=(1, 0), turn='cw') => Arc('A', 'B', (1, 0), 'cw')
    Arc('A', 'B', (1, 0), 'clockwise') => Arc('A', 'B', (1, 0), 'cw')
    On('A', 'B', 1,5) => On('A', 'B', 1.5)
    On('AB', 1) => On('A', 'B', 1)
    Stiffness(0, 3, 1,5) => Stiffness(0, 3, 1.5)
    Temperature(0, 6, uniform=20) => Temperature(0, 6, uniform=20, alpha=1.2e-5)
    Pin(0) + Roller(6) => [Pin(0), Roller(6)]
    Beam(6, Fixed(0), E=2e8, I=8e-5) => Beam(6, Fixed(0), EI=2e8*8e-5)
    Beam(6, E=2e8, I=8e-5, A=0.01) => Beam(6, EI=2e8*8e-5, EA=2e8*0.01)
    Beam(6, 2e8, 8e-5) => Beam(6, EI=2e8*8e-5)
    Beam(6, Fixed(0), 2e4) => Beam(6, Fixed(0), EI=20000)
    Beam(6, unit=('N', 'mm')) => Beam(6, units=('N', 'mm'))
    Beam(6, 'N', 'mm') => Beam(6, units=('N', 'mm'))
    Beam(6,5, Pin(0), Roller(6), EI=3) => Beam(6.5, Pin(0), Roller(6), EI=3)
    Beam(length=6, supports=[Fixed(0)], loads=Force(2, up=1)) => Beam(6, Fixed(0), Force(2, up=1))
    Beam(6, supports=[0, 5]) => Beam(6, Pin(0), Roller(5))
    Beam(Pin(0), Roller(8)) => Beam(8, Pin(0), Roller(8))
    Beam([6, 2], 1, [-1, 0, -1, 0, -1, 0]) => Beam(8, Pin(0), Roller(6), Roller(8))
    Beam(0, 6, Fixed(0)) => Beam(6, Fixed(0))
    Beam(6, Roller, 5) => Roller(5)
    Beam(6, ('roller', 5)) => Roller(5)
    Beam(6, {0: 'pin', 6: 'roller'}) => Beam(6, Pin(0), Roller(6))
    Beam(6, Roller('B')) => Roller(6)
    Beam(L, Roller('L')) => Roller(L)
    Beam(6, Force(On('A', 'B', 2), down=1)) => Force(2, down=1)
    Beam(6) + Force => Force(2, down=10)
    Beam({'A': (0, 0), 'B': (1, 0)}, BARS[0]) => Frame({'A': (0, 0), 'B': (1, 0)}, Bar('A', 'B'))
    Beam(6, Fixed(0), Release(3, 'Q'), Force(3, down=1)) => Release(3, 'Q', member='left')
    Frame(6, Pin(0)) => Beam(6, Pin(0))
    Frame([(0, 0), (0, 3)], BARS[0]) => Frame({'A': (0, 0), 'B': (0, 3)}, Bar('A', 'B'))
    Frame(A=(0, 0), B=(0, 3)) => {'A': (0, 0), 'B': (0, 3)}
    Frame({'A': (0, 0), 'B': (1,5, 3)}) => 'B': (1.5, 3)
    Frame(CORNER, BARS, Fixed('a')) => Fixed('A')
    Frame(CORNER, 'AB', 'BC') => Bar('A', 'B')
    Frame(CORNER, ('B', 'C')) => Bar('B', 'C')
""")


@pytest.mark.parametrize(("line", "mended"), MENDED)
def test_a_wrong_line_is_told_its_mended_line(line, mended):
    with pytest.raises(BeamlabError, match=re.escape(mended)):
        run(line)
    if re.match(r"[A-Z]\w+\(", mended):
        assert run(mended)


def test_a_subclass_keeps_its_own_arguments():
    class Cantilever(Beam):
        def __init__(self, *, span):
            super().__init__(span, Fixed(0))

    assert Cantilever(span=3).length == 3
