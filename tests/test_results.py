"""Results ignore no argument, show their remarks, show themselves readably, and can be stored."""

import copy
import inspect
import pickle
import re
import subprocess
import sys
from os import environ

import pytest
import sympy
from IPython.core.formatters import DisplayFormatter
from matplotlib.figure import Figure

import beamlab
from beamlab import BeamlabError
from beamlab.facade.public import Public
from beamlab.facade.showing import Drawn, Steps, picture_of

SETUP = """
from beamlab import *
from sympy import Symbol
x, P = Symbol("x"), Symbol("P")
bare = Beam(6, Pin(0), Roller(6))
beam = bare + [Force(2, down=18, right=4), Distributed(0, 6, down=9)]
sol = beam.solve()
propped = Beam(8, Fixed(0), Roller(8), Distributed(0, 8, down=1))
hinged = Beam(9, Fixed(0), Hinge(2), Hinge(6), Fixed(9), Force(3, down=8)).solve()
corners = {"A": (0, 0), "B": (0, 3), "C": (4, 3)}
bent = Frame(corners, Bar("A", "B"), Bar("B", "C"), Fixed("A"), Force("C", down=5))
arc = Arc("A", "B", (0, 0), "cw")
bow = Frame({"A": (-2, 0), "B": (2, 0)}, arc, Bar("A", "B"), Hinge("A"), Hinge("B"), Pin("A"),
    Roller("B"), Distributed("A", "B", down=4, member=arc)).solve()
pushed = Frame({"A": (-2, 0), "B": (2, 0)}, arc, Pin("A"), Pin("B"),
    Distributed("A", "B", down=4)).solve()
truss = Frame(corners, Bar("A", "B"), Bar("B", "C"), Bar("A", "C"), [Hinge(n) for n in corners],
    Pin("A"), Roller("C"), Force("B", right=3)).solve()
line, shear = bare.influence_line("M", 2), bare.influence_line("Q", 2)
drop, size = sol.displacement(2, "down"), sol.cross_section("160 MPa")
kink = lambda members: hinged.relative_displacement(2, 2, "cw", members=members)
height = lambda: sol.plot("M").axes[1].get_ylim()
moments = {(0, 2): (0, 24), (2, 6): (24, 0)}
found = loads_from_moment(moments)
slip = Beam(6, Pin(0), Roller(6), Force(2, down=10), EI=2*10^4)
"""


@pytest.fixture(scope="module")
def run():
    names = {}
    exec(SETUP, names)
    return lambda code: eval(code, names)


# For each argument of each call: a line with {} in it, and two values that must give two results.
ARGUMENTS = """
Solvable.solve primary | propped.solve({}).redundants | Release(8, "y") | Release(0, "moment")
Beam.influence_line what | bare.influence_line({}, 2).pieces | "M" | "Q"
Beam.influence_line at | bare.influence_line("M", {}).pieces | 2 | 3
Beam.influence_line side | bare.influence_line("Q", 2, {}).ordinate(2) | "left" | "right"
Beam.envelope quantity | beam.envelope({}).max | "M" | "Q"
Beam.envelope train | beam.envelope("M", {}).max | None | {0: 5}
Beam.envelope uniform | beam.envelope("M", uniform={}).max | 0 | 1
Beam.envelope reversible | bare.envelope("M", {0: 1, 1: 9}, reversible={}).max | False | True
Beam.greatest_moment train | bare.greatest_moment({}).value | {0: 5} | {0: 6}
Beam.greatest_moment sense | bare.greatest_moment({0: 5}, {}).value | "max" | "min"
Beam.greatest_moment reversible | propped.greatest_moment({0: 9, 1: 1}, "max", reversible={}).value | False | True
ThrustLine.height at | pushed.thrust_line().height({}) | "A" | On("A", "B", angle=90, member=arc)
Solution.reaction at | sol.reaction({}) | 0 | 6
Solution.hinge_force at | hinged.hinge_force({}, "left") | 2 | 6
Solution.hinge_force member | hinged.hinge_force(2, {}) | "left" | "right"
Solution.portion a | sol.portion({}, 2) | 0 | 1
Solution.portion b | sol.portion(0, {}) | 1 | 2
Solution.portion member | bow.portion("A", "B", {}) | Bar("A", "B") | arc
Solution.diagram quantity | sol.diagram({}) | "M" | "Q"
Solution.section at | sol.section({}) | 1 | 2
Solution.section member | bent.solve().section("B", {}) | "A" | "C"
Solution.extreme quantity | sol.extreme({}) | "M" | "Q"
Solution.extremes quantity | sol.extremes({}) | "M" | "Q"
Solution.sample points | sol.sample({}).x | 3 | 4
Solution.steps method | sol.steps({}) | "areas" | "integration"
Solution.steps side | sol.steps(side={}) | "left" | "right"
Solution.steps origin | sol.steps(side="left", origin={}) | "portion" | "beam"
Solution.steps convention | sol.steps(convention={}) | "NQM" | "NVM"
Solution.plot quantities | sol.plot({}) | "M" | "Q"
Solution.plot convention | sol.plot("Q", convention={}) | "NQM" | "NVM"
Solution.displacement at | sol.displacement({}, "down").value | 2 | 3
Solution.displacement direction | sol.displacement(2, {}).value | "down" | "cw"
Solution.displacement EI | sol.displacement(2, "down", {}).value | 9000 | 8000
Solution.displacement EA | sol.displacement(2, "right", EA={}).value | None | 8000
Solution.displacement member | hinged.displacement(2, "cw", member={}).value | "left" | "right"
Solution.relative_displacement a | sol.relative_displacement({}, 0, "down").value | 2 | 3
Solution.relative_displacement b | sol.relative_displacement(0, {}, "down").value | 2 | 3
Solution.relative_displacement direction | sol.relative_displacement(0, 2, {}).value | "apart" | "up"
Solution.relative_displacement EI | sol.relative_displacement(0, 2, "up", {}).value | None | 9000
Solution.relative_displacement EA | sol.relative_displacement(0, 2, EA={}).value | None | 9000
Solution.relative_displacement members | kink({}).value | ("left", "right") | ("right", "left")
Solution.total_displacement at | sol.total_displacement({}).value | 2 | 3
Solution.total_displacement EI | sol.total_displacement(2, {}).value | None | 9000
Solution.total_displacement EA | sol.total_displacement(2, 9000, EA={}).value | None | 9000
Solution.deflected_shape EI | sol.deflected_shape({}).largest.value | 8000 | 9000
Solution.deflected_shape EA | bent.solve().deflected_shape(9000, EA={}).largest.value | None | 9000
Solution.cross_section allowable | sol.cross_section({}).b | "160 MPa" | "100 MPa"
Solution.cross_section shape | sol.cross_section("160 MPa", {}).W | "round" | "rectangle"
Solution.cross_section ratio | sol.cross_section("160 MPa", ratio={}).b | 2 | 3
Solution.cross_section step | sol.cross_section("160 MPa", step={}).b | 1 | 50
Displacement.steps method | drop.steps({}) | "mohr" | "vereshchagin"
Displacement.steps convention | drop.steps(convention={}) | "NQM" | "NxQzMy"
TotalDisplacement.steps method | sol.total_displacement(2).steps({}) | "mohr" | "vereshchagin"
CrossSection.EI E | size.EI({}) | "200 GPa" | "70 GPa"
CrossSection.EA E | size.EA({}) | "200 GPa" | "70 GPa"
CrossSection.steps convention | size.steps(convention={}) | "NQM" | "NxQzMy"
InfluenceLine.ordinate z | line.ordinate({}) | 1 | 2
InfluenceLine.ordinate side | shear.ordinate(2, {}) | "left" | "right"
InfluenceLine.effect loads | line.effect({}).value | Force(1, down=1) | Couple(1, cw=2)
InfluenceLine.worst train | line.worst({}).value | {0: 1} | {0: 2}
InfluenceLine.worst sense | shear.worst({0: 1}, {}).value | "max" | "min"
InfluenceLine.worst reversible | line.worst({0: 1, 1: 9}, reversible={}).value | False | True
RecoveredLoads.steps convention | found.steps(convention={}) | "NQM" | "NVM"
Steps.markdown pictures | sol.steps()[0].markdown({}) | False | True
Steps.html title | sol.steps()[0].html({}) | "One" | "Two"
Steps.save path | sol.steps()[0].save({}).read_text("utf-8") | "a.md" | "a.html"
Steps.save overwrite | [sol.steps()[0].save("b.md", {}) for _ in "12"] | True | False
loads_from_moment diagram | loads_from_moment({}) | moments | {(0, 2): 5}
loads_from_moment supports | loads_from_moment(moments, {}).beam | None | bare.parts
loads_from_moment tolerance | loads_from_moment(moments, tolerance={}).tolerance | None | 0.5
loads_from_moment units | loads_from_moment(moments, units={}).steps() | "N mm" | "kN m"
loads_from_shear diagram | loads_from_shear({}) | {(0, 2): 4} | {(0, 2): 5}
loads_from_shear tolerance | loads_from_shear(moments, tolerance={}).tolerance | None | 0.5
loads_from_shear units | loads_from_shear(moments, units={}).steps() | "N mm" | "kN m"
Solution.zeros quantity | sol.zeros({}) | "M" | "Q"
DeflectedShape.steps method | sol.deflected_shape().steps({}) | "integration" | "macaulay"
DeflectedShape.steps convention | sol.deflected_shape().steps(convention={}) | "NQM" | "NxQzMy"
side_by_side items | side_by_side({"a": {}}).plot() | beam | bare
side_by_side quantities | side_by_side({"a": sol}, {}).plot() | "M" | "Q"
set_convention notation | [set_convention({}), str(sol.section(1)), set_convention()] | "NQM" | "NVM"
set_convention moment_side | [set_convention("NQM", {}), height(), set_convention()] | "stretched" | "compressed"
"""
ROWS = [row.split(" | ") for row in ARGUMENTS.strip().splitlines()]


def descendants(kind):
    return [kind, *(found for child in kind.__subclasses__() for found in descendants(child))]


def test_every_argument_has_a_case():
    exported = [getattr(beamlab, name) for name in beamlab.__all__]
    rooms = ("beamlab.facade", "beamlab.draw")
    calls = {c for c in exported if inspect.isfunction(c) and c.__module__.startswith(rooms)}
    for kind in descendants(Public):
        methods = inspect.getmembers(kind, inspect.isfunction)
        calls |= {method for name, method in methods if not name.startswith("_")}
    arguments = {
        f"{call.__qualname__} {name}"
        for call in calls
        for name in inspect.signature(call).parameters
        if name != "self"
    }
    assert arguments == {row[0] for row in ROWS}


@pytest.mark.parametrize(("name", "line", "one", "other"), ROWS, ids=[row[0] for row in ROWS])
def test_an_argument_changes_the_result(run, name, line, one, other, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def outcome(value):
        result = run(line.replace("{}", value))
        if isinstance(result, Figure):
            return [text.get_text() for axes in result.axes for text in axes.texts]
        assert not getattr(result, "remarks", [])
        return str(result)

    first = outcome(one)
    if name == "Steps.save overwrite":
        with pytest.raises(BeamlabError, match="exists already"):
            outcome(other)
    else:
        assert first != outcome(other)


IDLE = """
sol.displacement(2, "down", member="left") | 'left' changes nothing
sol.displacement(2, "cw", member="left") | 'left' changes nothing
hinged.displacement(2, "down", member="left") | 'left' changes nothing
hinged.displacement(2, "down", EA=1e6) | EA changes nothing
hinged.total_displacement(2, EA=1e6) | EA changes nothing
hinged.deflected_shape(9000, EA=1e6) | EA changes nothing
truss.displacement("B", "right", 9000) | EI changes nothing
sol.relative_displacement(0, 2, members=("right", "left")) | members= changes nothing
sol.relative_displacement(0, 2, "up", members=("right", None)) | 'right' changes nothing
sol.section(1, member="left") | member='left' changes nothing
bent.solve().section("A", member="B") | member='B' changes nothing
sol.portion(0, 2, member="left") | member='left' changes nothing
sol.cross_section("160 MPa", "round", ratio=3) | ratio=3 changes nothing
sol.cross_section(160) | '160 MPa'
beam.solve(primary=[]) | primary= changes nothing
sol.steps("areas", side="left") | side='left' changes nothing
(bent + Pin("C")).solve().steps(side="end") | side= change nothing
beam.influence_line("M", 2) | own loads play no part
bare.influence_line("reaction", 0, side="left") | side='left' changes nothing
bare.influence_line("Q", 0, side="right") | side='right' changes nothing
bare.influence_line("M", 2, side="left") | matters only to a couple
line.effect(Couple(2, cw=1)) | where M jumps
beam.envelope("M", reversible=True) | reversible= changes nothing
side_by_side({"a": beam}, "M") | Only a solution
loads_from_moment({(0, 2): (0, P)}, tolerance=0.1) | tolerance= changes nothing
"""


@pytest.mark.parametrize("row", IDLE.strip().splitlines())
def test_an_argument_that_does_nothing_gets_a_remark(run, row):
    line, words = row.split(" | ")
    result = run(line)
    assert any(words in remark for remark in result.remarks)
    assert words in str(result)


@pytest.mark.parametrize(
    "line",
    [
        "beam.solve(primary=[Release(0, 'y')])",
        "sol.displacement(2, 'down', 1000 - 1000*x)",
        "sol.deflected_shape(EA='1000 m')",
        "sol.steps(convention=5)",
        "sol.plot(convention={'notation': 'NVM'})",
        "hinged.relative_displacement(2, 2, 'cw', members='left')",
    ],
)
def test_an_argument_that_cannot_be_used_is_refused(run, line):
    with pytest.raises(BeamlabError):
        run(line)


def test_naming_a_side_of_a_beam_keeps_the_other_side(run):
    # R_A = 12 + 27, less 9 on the first metre.
    assert run("sol.section(1, member='left').right.Q") == 30


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("slip.solve()", "EI=2*10**4"),
        ("sol.displacement(0, 'down', 3*10^5)", "EI=3*10**5"),
        ("sol.deflected_shape(200 * 8e-5)", "same units (kN·m²)"),
        ("bent.solve().total_displacement('C', 400)", "too much to be real"),
        ("truss.displacement('B', 'right', EA=2*10^6)", "EA=2*10**6"),
        ("(beam + Settlement(6, down=10)).solve()", "a settlement is in m"),
        # The ends turn by Ml/2EI = 0.31 rad, while the middle sags by Ml²/8EI = 0.0775 l.
        ("(bare + [Couple(0, cw=31), Couple(6, ccw=31)]).solve().deflected_shape(300)", "18°"),
    ],
)
def test_a_result_that_cannot_be_meant_names_the_slip(run, line, words):
    assert words in " ".join(run(line).remarks)


@pytest.mark.parametrize("EI", [None, 1, 20000, "P"])
def test_an_ordinary_stiffness_gets_no_remark(run, EI):
    assert run(f"sol.displacement(2, 'down', {EI})").remarks == []


def test_a_sag_is_measured_against_its_own_span(run):
    # Pl³/3EI = 0.1 l on the overhang alone, and the whole beam is ten times as long.
    spans = "Beam(20, Pin(0), [Roller(2 * i) for i in range(1, 10)], Force(20, down=30), EI=400)"
    assert "on a span of 2 m" in run(spans).solve().remarks[0]


def shown(result):
    """Each form in which a user can meet a result."""
    forms = [str(result)]
    if isinstance(result, Steps):
        forms += [result.markdown(pictures=False), result.html()]
    elif isinstance(result, Drawn):
        picture = picture_of(result)
        labels = [label.text for panel, _ in picture.panels for label in panel.labels]
        forms += [picture.alt, " ".join(labels)]
    else:
        bundle, _ = DisplayFormatter().format(result)
        forms += [bundle["text/plain"], bundle["text/markdown"]]
    return forms


ASKED = [
    "",
    ".reactions",
    ".reaction(6)",
    ".portions",
    ".portions[1]",
    ".portion(2, 0)",
    ".diagram('M')",
    ".section(2)",
    ".section(2).left",
    ".extreme()",
    ".extremes()",
    ".sample()",
    ".redundants",
    ".steps()",
    ".displacement(3, 'down')",
    ".displacement(3, 'down').terms",
    ".displacement(3, 'down').steps()",
    ".total_displacement(3)",
    ".deflected_shape()",
    ".deflected_shape().largest",
    ".cross_section('160 MPa')",
]


@pytest.mark.parametrize("asked", ASKED)
def test_a_remark_is_shown_with_every_result(run, asked):
    for form in shown(run("slip.solve()" + asked)):
        assert "too much to be real" in form


@pytest.mark.parametrize(
    "asked",
    [
        "",
        ".classify()",
        ".envelope('M')",
        ".greatest_moment({0: 1})",
        ".influence_line('M', 2)",
        ".influence_line('M', 2).steps()",
        ".influence_line('M', 2).pieces",
        ".influence_line('M', 2).worst({0: 1})",
    ],
)
def test_a_remark_on_a_part_is_shown_with_the_structure(run, asked):
    odd = "Beam(6, Pin(0), Roller(4,5), Force(2, down=10))"
    (remark,) = run(odd).remarks
    for form in shown(run(odd + asked)):
        assert "4.5" in remark and "4.5" in form
    assert run(str(run(odd))) == run(odd)


def test_a_power_in_a_remark_is_not_read_as_markdown(run):
    assert "10**4" not in run("slip.solve().reactions")._repr_markdown_()


@pytest.mark.parametrize(
    ("line", "text"),
    [
        ("(bare + Force(2, down=10)).solve().reaction(6)", "R_B = 10/3 ≈ 3.333 kN"),
        ("sol.reaction(0)", "H_A = -4 kN, R_A = 39 kN"),
        ("propped.solve().reactions", "R_A = 5 kN, M_A = 8 kN·m"),
        ("propped.solve([Release(8, 'y')]).redundants", "X_1 = R_B = 3 kN"),
        ("propped.solve().extremes()", "M = 4.5 kN·m at x = 5 m"),
        ("bent.solve().displacement('C', 'right', 9000).terms", "bending: 0.01 m (10 mm)"),
        ("line.effect(Force(2, down=1))", "4/3 ≈ 1.333 kN·m"),
        (
            "Beam(6, Pin(0), Roller(6, 45), Force(3, down=2)).solve().reaction(6)",
            "1.414 kN (along its line: 1 kN to the right and 1 kN up)",
        ),
    ],
)
def test_results_have_names_decimals_and_units(run, line, text):
    result = run(line)
    assert text in (str(result) if isinstance(result, Drawn) else shown(result)[1])


def test_ten_springs_show_no_long_fractions(run):
    springs = "[Spring(i, 37 + i) for i in range(1, 11)]"
    solution = run(f"Beam(11, Pin(0), {springs}, Force(11, down=0.7), EI=1234)").solve()
    assert solution.reaction(5).y.q > 10**20
    drop = solution.displacement(3, "down")
    results = [solution.reactions, solution.portions, solution.diagram(), solution.redundants]
    for result in [*results, solution.extreme(), solution.section(3), drop, drop.terms]:
        assert not re.search(r"\d{16}", " ".join(shown(result)))


def test_collections_are_lists_and_dicts_and_show_what_they_hold(run):
    redundants, reactions = run("propped.solve([Release(8, 'y')]).redundants, sol.reactions")
    assert isinstance(redundants, list) and isinstance(reactions, dict)
    assert str(redundants) == "[3]"
    assert sympy.Matrix(redundants) == sympy.Matrix([3])
    del reactions[0]
    assert "R_A" not in repr(reactions) and "R_B = 33 kN" in repr(reactions)


def test_a_derivation_in_a_notebook_has_its_content_as_plain_text(run, monkeypatch):
    outputs = []
    monkeypatch.setattr("IPython.display.publish_display_data", outputs.append)
    monkeypatch.setattr("IPython.display.display", lambda picture: None)
    run("slip.solve().steps()")._ipython_display_()
    text = "\n".join(output["text/plain"] for output in outputs)
    assert "3.333 kN" in text and "EI=2*10**4" in text
    assert "$" not in text and "\\" not in text


@pytest.mark.slow
def test_results_print_on_a_console_that_is_not_utf8():
    printing = "".join(f"print(slip.solve(){asked})\n" for asked in ASKED)
    done = subprocess.run(
        [sys.executable, "-c", SETUP + printing],
        env=environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr
    assert b"R_B = 10/3 ~ 3.333 kN" in done.stdout


@pytest.mark.parametrize(
    "line",
    [
        *("slip.solve()" + asked for asked in ASKED),
        "bow",
        "bow.portions",
        "bow.displacement('B', 'right', 9000)",
        "propped.solve([Release(0, 'moment')])",
        "sol.total_displacement(3).up",
        "beam.classify()",
        "beam.envelope('M', {0: 1})",
        "beam.greatest_moment({0: 1, 1: 2})",
        "pushed.thrust_line()",
        "line",
        "line.effect(Force(i, down=1) for i in (1, 2))",
        "line.worst({0: 1, 1: 2})",
        "loads_from_moment(moments, iter(bare.parts))",
        "side_by_side({'a': sol})",
    ],
)
def test_a_result_survives_pickle_and_deepcopy(run, line):
    result = run(line)
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert type(twin) is type(result)
        assert shown(twin) == shown(result)


def test_a_copied_arc_has_its_forces(run):
    quarter = 'Arc("A", "B", (0, 0), "ccw"), Fixed("A"), Force("B", down=1)'
    solution = run(f'Frame({{"A": (2, 0), "B": (0, 2)}}, {quarter})').solve()
    for twin in (pickle.loads(pickle.dumps(solution)), copy.deepcopy(solution)):
        (portion,) = twin.portions
        assert sympy.simplify(portion.N + sympy.cos(portion.variable)) == 0


def test_steps_survive_pickle_and_deepcopy_with_their_pictures(run):
    steps = run("bow.steps() + bow.displacement('B', 'right').steps()")
    for twin in (pickle.loads(pickle.dumps(steps)), copy.deepcopy(steps)):
        assert twin.markdown() == steps.markdown()
