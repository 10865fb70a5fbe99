"""A beginner's wrong line gets the mended line, and Python's own protocols are none the worse."""

import copy
import doctest
import inspect
import pickle
import pydoc

import pytest
import sympy
from IPython.core.formatters import DisplayFormatter

import beamlab
from beamlab import Bar, Beam, Distributed, Fixed, Force, Frame, Hinge, Pin, Roller
from beamlab.facade import guesses
from beamlab.facade.public import Public


@pytest.fixture(scope="module")
def names():
    beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    points = {"A": (0, 0), "B": (0, 3), "C": (4, 3)}
    frame = Frame(points, Bar("A", "B"), Bar("B", "C"), Fixed("A"), Force("C", down=5))
    return {name: getattr(beamlab, name) for name in beamlab.__all__ if name[0].isupper()} | {
        "beamlab": beamlab,
        "sympy": sympy,
        "beam": beam,
        "sol": beam.solve(),
        "frame": frame,
        "bent": frame.solve(),
        "line": beam.influence_line("M", 2),
        "spot": 5,
    }


# The wrong line, the error that Python would raise, and the line that was meant.
NAMES = """
sol.M | sol.diagram('M')
sol.M(4) | sol.section(4).left.M
sol.moment(0) | sol.section(0).right.M
sol.moment_at(spot) | sol.section(spot).left.M
sol.get_shear(1.5) | sol.section(1.5).left.Q
sol.V | sol.diagram('Q')
sol.shear_force() | sol.diagram('Q')
sol.bending_moment() | sol.portion(0, 2).M
sol.axial_force() | sol.diagram('N')
sol.max_moment | sol.extreme('M').value
sol.M_max | sol.extreme('M').value
sol.max_bmoment() | sol.extreme('M').value
sol.max_shear_force() | sol.extreme('Q').value
sol.deflection(3) | sol.displacement(3, 'down')
sol.deflection(4.5) | sol.displacement(4.5, 'down')
sol.slope(6) | sol.displacement(6, 'cw')
sol.max_deflection() | sol.deflected_shape().largest
sol.R_A | sol.reaction(0).y
sol.Rb | sol.reaction(6).y
sol.R2 | sol.reaction(6).y
sol.H_A | sol.reaction(0).x
sol.Ay | sol.reaction(0).y
sol.R_Z | sol.reactions
bent.M_A | bent.reaction('A').moment
bent.M | bent.portion('A', 'B').M
bent.deflection('C') | bent.displacement('C', 'down')
sol.reaction_loads | sol.reactions
sol.get_reactions() | sol.reactions
sol.show() | sol.plot()
sol.plot_bending_moment() | sol.plot('M')
sol.show_shear_force() | sol.diagram('Q')
sol.explain() | sol.steps()
sol.solve() | sol.reactions
sol.classify() | sol.structure.classify()
sol.influence_line('M', 3) | sol.structure.influence_line('M', 3)
sol.length | sol.structure.length
sol.displacment(4, 'up') | sol.displacement(4, 'up')
sol.Reactions | sol.reactions
sol.section(2).M | sol.section(2).left.M
sol.section(2).V | sol.section(2).right.Q
sol.section(2).left.V | forces.Q
sol.portion(0, 2).moment | sol.portion(0, 2).M
sol.reaction(0).value | sol.reaction(0).y
sol.reaction(0).Fx | sol.reaction(0).x
sol.reactions.y | sol.reactions[0].y
sol.portions.M | sol.portions[0].M
sol.extreme('M').x | sol.extreme('M').at
sol.displacement(3, 'down').evalf() | sol.displacement(3, 'down').value
sol.displacement(0, 'cw').degrees | sympy.deg(sol.displacement(0, 'cw').value)
sol.steps().show() | print(sol.steps())
line.value(3) | line.ordinate(3)
beam.steps() | beam.solve().steps()
beam.reactions | beam.solve().reactions
beam.R_B | beam.solve().reaction(6).y
beam.solve().max_moment | beam.solve().extreme('M').value
beam.displacement(4, 'cw') | beam.solve().displacement(4, 'cw')
beam.plot_shear_force() | beam.solve().plot('Q')
beam.beam_results | beam.solve().reactions
beam.analyze() | beam.solve()
beam.solve_for_reaction_loads() | beam.solve()
beam.add_load(Force(3, down=1)) | beam + Force(2, down=10)
beam.add_point_load(4, -10) | beam + Force(4, down=10)
beam.apply_load(-10, 3, -1) | beam + Force(3, down=10)
beam.add_udl(1, 20) | beam + Distributed(0, 2, down=10)
beam.apply_support(3, 'roller') | beam + Roller(3)
beam.add_hinge(3) | beam + Hinge(3)
beam.loads | beam.parts
beam.L | beam.length
beam.draw() | beam.plot()
frame.show_structure() | frame.plot()
frame.nodes | frame.points
frame.influence_line | (frame + Force('B', down=1)).solve()
beam.solve.steps() | beam.solve().steps()
beam.solve.reactions | beam.solve().reactions
beam.solve.displacement(3, 'up') | beam.solve().displacement(3, 'up')
sol.extreme.value | sol.extreme().value
beamlab.PointLoad | beamlab.Force
"""
CALLS = """
beam.plot('M') | beam.solve().plot('M')
beam.solve(EI=5000) | beam.solve().displacement(2, 'down', EI=5000)
beam.influence_line('Q') | beam.influence_line('Q', 2)
beam.influence_line('M', x=3) | beam.influence_line('M', 3)
sol.displacement(3) | sol.displacement(3, 'down')
sol.displacement(x=4, dir='up') | sol.displacement(4, 'up')
sol.displacement(3, up=True) | sol.displacement(3, 'up')
sol.displacement(3, 'down', E=200, I=30) | sol.displacement(3, 'down', EI=200 * 30)
sol.displacement(3, 'down', 100, 200) | sol.displacement(3, 'down', EI=100, EA=200)
sol.displacement(3,5, 'down') | sol.displacement(3.5, 'down')
sol.section(2,5) | sol.section(2.5)
sol.section() | sol.section(2)
sol.reaction() | sol.reaction(0)
sol.reaction[6] | sol.reaction(6)
sol.plot(quantity='M') | sol.plot('M')
sol.cross_section() | sol.cross_section('160 MPa')
sol.reactions() | sol.reactions
sol.reactions(6) | sol.reactions[6]
sol.portions() | sol.portions
sol.steps[0] | sol.steps()
float(sol.reaction(0)) | sol.reaction(0).y
round(sol.extreme('M'), 2) | sol.extreme('M').value
sol.displacement(3, 'down', 9000) * 1000 | sol.displacement(3, 'down', 9000).value
f"{sol.extreme():.2f}" | sol.extreme().value
"""
KEYS = """
sol.reactions['A'] | sol.reaction('A')
sol.reactions['R_B'] | sol.reaction('B')
sol.reactions[1] | sol.reaction(0)
"""
IMPORTS = """
from beamlab import UDL, Moment, pin | from beamlab import Distributed, Couple, Pin
from beamlab import Beam, PointLoad | from beamlab import Beam, Force
from beamlab import Distrubuted | from beamlab import Distributed
from beamlab import symbols | from sympy import symbols
"""
WRONG = [
    (*row.split(" | "), error)
    for table, error in [
        (NAMES, AttributeError),
        (CALLS, TypeError),
        (KEYS, KeyError),
        (IMPORTS, ImportError),
    ]
    for row in table.strip().splitlines()
]


def mended_lines(error):
    return [line.strip() for line in str(error).splitlines()[1:]]


@pytest.mark.parametrize(("wrong", "meant", "error"), WRONG, ids=[row[0] for row in WRONG])
def test_a_wrong_line_gets_the_mended_line(names, wrong, meant, error):
    with pytest.raises(error) as caught:
        exec(wrong, dict(names))
    assert meant in mended_lines(caught.value)
    exec(meant, names | {"forces": names["sol"].section(2).left})


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["Beam", "Frame"])
def test_every_advised_line_on_a_structure_runs(names, kind, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    it = Beam(6, Fixed(0), Hinge(2), Roller(6), Distributed(0, 6, down=1))
    if kind == "Frame":
        points = {"A": (0, 0), "B": (0, 3), "C": (2, 3), "D": (4, 3)}
        bars = [Bar(*pair) for pair in ("AB", "BC", "CD")]
        it = Frame(points, bars, Fixed("A"), Hinge("B"), Roller("D"), Force("C", down=1))
    ran = 0
    for words in guesses.KINDS[kind][1] | guesses.SOLUTION:
        try:
            getattr(it, words.split()[-1])
        except AttributeError as error:
            for line in mended_lines(error):
                exec(line, names | {"it": it})
                ran += 1
    assert ran > 40


def test_every_kind_of_result_has_advice():
    def kinds(parent):
        return [parent, *(kind for child in parent.__subclasses__() for kind in kinds(child))]

    leaves = [kind for kind in kinds(Public) if not kind.__subclasses__()]
    assert len(leaves) > 15
    assert [k for k in leaves if not {p.__name__ for p in k.__mro__} & guesses.KINDS.keys()] == []


def test_a_name_like_no_other_gets_the_list(names):
    with pytest.raises(AttributeError, match=r"It has: .*reactions"):
        _ = names["sol"].zebra


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ("sol.plot('moment')", "Write 'M'"),
        ("sol.extreme('shear')", "Write 'Q'"),
        ("sol.plot('deflection')", r"deflected_shape\(\)"),
        ("sol.plot(['Q', 'M'])", "inner brackets: 'Q', 'M'"),
        ("sol.plot(convention='compressed')", r"Convention\(moment_side='compressed'\)"),
        ("beamlab.set_convention(Convention('NVM'))", r"set_convention\('NVM', 'stretched'\)"),
    ],
)
def test_a_guessed_word_gets_the_real_one(names, wrong, words):
    with pytest.raises(beamlab.BeamlabError, match=words):
        exec(wrong, dict(names))


@pytest.mark.parametrize(
    ("wrong", "meant"),
    [
        ("beam.solve", "beam.solve()"),
        ("sol.steps", "sol.steps()"),
        ("sol.reaction", "sol.reaction(0)"),
        ("beam.solve().plot", "beam.solve().plot()"),
    ],
)
def test_forgotten_brackets_say_what_to_type(names, wrong, meant):
    assert mended_lines(eval(f"repr({wrong})", dict(names))) == [meant]
    shown, _ = DisplayFormatter().format(eval(wrong, dict(names)))
    assert "round brackets" in shown["text/plain"]


def test_a_method_is_still_a_method(names):
    beam, solution = names["beam"], names["sol"]
    assert inspect.ismethod(beam.solve)
    assert inspect.isfunction(Beam.solve)
    assert list(inspect.signature(solution.portion).parameters) == ["a", "b", "member"]
    assert ">>> solution.reaction(6).y" in pydoc.render_doc(solution.reaction)
    assert len({beam.solve, beam.solve}) == 1
    assert pickle.loads(pickle.dumps(beam.solve))().reaction(0).y == 12


def test_probing_finds_no_guessed_name(names):
    solution = names["sol"]
    for held in (beamlab, names["beam"], solution, solution.reactions, solution.section(2)):
        for name in ("M", "UDL", "deflection", "_ipython_canary_method_should_not_exist_"):
            assert not hasattr(held, name)
    assert copy.copy(solution).reaction(6).y == 6
    assert solution.reactions.get("A") is None


def test_an_error_inside_a_call_is_left_alone(names):
    class Faulty:
        def __str__(self):
            raise TypeError("mine")

    with pytest.raises(TypeError, match=r"^mine$"):
        names["sol"].steps().html(Faulty())


def descendants(kind):
    return [kind, *(found for child in kind.__subclasses__() for found in descendants(child))]


def test_every_public_call_has_an_example():
    exported = [getattr(beamlab, name) for name in beamlab.__all__]
    classes = [c for c in exported if inspect.isclass(c) and not issubclass(c, Exception)]
    calls = {*classes, *filter(inspect.isfunction, exported)}
    for kind in [
        *descendants(Public),
        *classes,
        beamlab.ask,
        type(beamlab.home_problem("beam", 1)),
    ]:
        for name, call in inspect.getmembers(kind, inspect.isfunction):
            imported = inspect.ismodule(kind) and call.__module__ != kind.__name__
            if not name.startswith("_") and not imported:
                calls.add(call)
    calls = {call for call in calls if call.__module__.startswith("beamlab")}
    assert len(calls) > 50
    examples = doctest.DocTestParser().get_examples
    assert not [call.__qualname__ for call in calls if not examples(call.__doc__ or "")]
