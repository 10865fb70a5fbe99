"""Revealed steps, exercises and wrong calls of the widgets, driven from Python."""

import re

import pytest
import sympy
from cases import example

from beamlab import (
    Bar,
    Beam,
    BeamlabError,
    Couple,
    Distributed,
    Exercise,
    Fixed,
    Force,
    Frame,
    Hinge,
    Pin,
    Roller,
    ask,
    explore,
    explore_section,
    guess_the_load,
    home_problem,
    loads_from_moment,
    reveal,
)
from beamlab.explain.render import mathml

BARE = Beam(6, Pin(0), Roller(6))


def beam(length=6, place=2, q=5, force=10, couple=4):
    return Beam(
        length,
        Pin(0),
        Roller(length),
        Distributed(0, length, down=q),
        Force(place, down=force),
        Couple(0, cw=couple),
    )


def test_steps_are_revealed_one_at_a_time():
    box = reveal(beam().solve().steps())
    for action, shown in (("next", 2), ("next", 3), ("back", 2), ("all", len(box._pages))):
        box._buttons.act(action)
        assert sum(bool(page.html) for page in box._pages) == shown


def test_an_exercise_replies_and_keeps_its_solution_folded():
    exercise = Exercise(example("basic-1-force"), ask.reaction(0), hint="Take <b>moments</b>.")
    hint, solution = exercise.children[-2:]
    assert "14.17" not in solution.html
    for typed, reply in (("14.2", "Right"), ("-14.2", "sign"), ("<img>", "&lt;img&gt;")):
        exercise.fields[0].value = typed
        assert reply in exercise.fields[0].reply
    hint.act("toggle")
    solution.act("toggle")
    assert "&lt;b&gt;" in hint.html
    assert "14.17" in solution.html


@pytest.mark.parametrize(
    ("text", "formulas", "dollars"),
    [
        ("It costs $5.", [], 1),
        ("It costs $5 or $6.", [], 2),
        ("From $5-$6", [], 2),
        ("From 5$ to 6$", [], 2),
        ("From 5 $ to 6 $", [], 2),
        ("It costs $5, and $M = 0$.", ["M = 0"], 1),
        ("Pay $5 ($M = 0$) or $6.", ["M = 0"], 2),
        (r"Pay \$5 for $M$ and \$6 for $2 q$", ["M", "2 q"], 2),
        ("Use $M$ and $Q", ["M"], 1),
        ("Use $ M = 0 $ and $$Q = 0$$", [" M = 0 ", "Q = 0"], 0),
        ("$$$", [], 3),
    ],
)
def test_only_a_pair_of_dollar_signs_makes_a_formula(text, formulas, dollars):
    questions = ask.number(text, lambda s: 1), ask.choice(text, ["a"], lambda beam: "a")
    exercise = Exercise(beam(), questions, hint=text)
    hint = exercise.children[-2]
    hint.act("toggle")
    for html in (hint.html, *(field.label for field in exercise.fields)):
        assert re.findall(r"<math.*?</math>", html) == [mathml(tex) for tex in formulas]
        # MathJax pairs the signs within one piece of text.
        assert html.count("$") == html.count("<span>$</span>") == dollars


@pytest.mark.parametrize("tex", [r"\text{<img src=a>}", r"\href{a}{b}", r"\frac{1}{", "a^b^c"])
def test_an_authors_formula_puts_no_tag_on_the_page_and_never_fails(tex):
    (field,) = Exercise(beam(), ask.number(f"Find ${tex}$", lambda s: 1)).fields
    assert field.label.startswith("Find <")
    assert not re.search("<img|href=", field.label)


def test_a_question_alone_says_how_it_is_asked():
    questions = ask.reaction(0), ask.diagram("M"), ask.expression("M", 0, 2), ask.classification()
    assert all("Exercise(beam, question)" in repr(question) for question in questions)


def test_money_as_a_unit_or_an_option_stays_text():
    price = ask.number("Price", lambda s: 5, "$"), ask.choice("Pay", ["$5"], lambda beam: "$5")
    solution = Exercise(beam(), price)._solution()
    assert f"Price: {mathml('5')} <span>$</span>." in solution
    assert "Pay: <span>$</span>5." in solution


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("explore(beam, q=(10, 50))", "q=5 is outside its range, so it starts at 10"),
        ("explore(beam, q=[1, 2])", "q=5 is not among its choices"),
        ("explore(beam, q=(0, 6, 10))", "(low, high, step)"),
        ("Exercise(beam(), ask.size('160 MPa', 'round', ratio=3))", "ratio"),
        ("Exercise(BARE, ask.ordinate('reaction', 0, 2, 'left'))", "side"),
        ("Exercise(BARE, ask.worst('reaction', 0, {0: 1}, side='left'))", "side"),
        ("Exercise(beam(), ask.displacement(2, 'down', member='left'))", "member"),
    ],
)
def test_an_argument_that_is_not_heeded_gets_a_visible_remark(line, words):
    box = eval(line)
    (remark,) = box.remarks
    assert words in remark
    assert any(words in str(getattr(child, "html", "")) for child in box.children)


def test_arguments_that_are_heeded_get_no_remark():
    assert explore(beam, q=(5, 50), force=[10, 20], place=(0, 6, 6)).remarks == []
    assert Exercise(beam(), ask.size("160 MPa", ratio=3)).remarks == []
    assert Exercise(BARE, ask.ordinate("M", 3, 2)).remarks == []


@pytest.mark.parametrize(
    ("question", "words"),
    [
        (ask.displacement(3, "cw", member="left"), "in the member on the left"),
        (ask.value("Q", 3, member="right"), "in the member on the right"),
        (ask.ordinate("Q", 2, 2, "left"), "just left of"),
        (ask.worst("Q", 2, {0: 1}, side="right"), "just right of"),
    ],
)
def test_a_prompt_says_all_that_decides_the_answer(question, words):
    hinged = Beam(6, Fixed(0), Hinge(3), Roller(6), Force(3, down=1))
    assert words in Exercise(hinged, question).fields[0].label


@pytest.mark.parametrize(
    ("line", "mended"),
    [
        ("Exercise(solution, ask.reaction(0))", "Exercise(solution.structure, ask.reaction(0))"),
        ("Exercise(span, ask.extreme)", "Exercise(span, ask.extreme('M'))"),
        ("Exercise(span, ask.reaction(0), 'Cut it.')", "hint='Cut it.'"),
        ("Exercise(span, ask.reaction(0), hints='Cut it.')", "use hint="),
        ("Exercise(span, ask.reaction(0), hint=['Cut it.'])", "text in quotes"),
        ("Exercise(span, ask.reaction(0)).check(13,3)", ".check(13.3)"),
        ("Exercise(span, ask.reaction(0), ask.reaction(6)).check([1, 2])", ".check(1, 2)"),
        ("Exercise(beam(q=sympy.Symbol('q')), ask.diagram('M'))", "ask.expression('M', 0, 2)"),
        ("Exercise(span, ask.number('R', lambda s: s.reaction(0)))", ".y"),
        ("Exercise(span, ask.choice('Is it', ['Yes'], lambda b: 'yes'))", "not among the options"),
        ("Exercise(example('half-ring'), ask.ordinate('M', 'A', 'B'))", "for beams"),
        ("ask.reaction()", "ask.reaction(0)"),
        ("ask.reactions(0)", "ask.reaction(0)"),
        ("ask.reaction(6, 'M')", "ask.reaction(6, 'moment')"),
        ("ask.moment(2)", "ask.value('M', 2)"),
        ("ask.deflection(2)", "ask.displacement(2, 'down')"),
        ("ask.value(3, 'Q')", "ask.value('Q', 3)"),
        ("ask.value('Q', 3, 'L')", "ask.value('Q', 3, 'left')"),
        ("ask.displacement(3)", "'down')"),
        ("ask.displacement(3, 'Down')", "ask.displacement(3, 'down')"),
        ("ask.worst('M', 3, {0: 1}, 'Max')", "ask.worst('M', 3, {0: 1}, 'max')"),
        ("ask.number('How many', 3)", "ask.number('How many', lambda solution: 3)"),
        ("ask.choice('Is it', 'yes, no', print)", "['yes', 'no']"),
        ("ask.choice('Degree', 3, print)", "in a list"),
        ("ask.choice('Degree', [1, 2], print)", "['1', '2']"),
        ("ask.choice('Is it', ['yes'], 'yes')", "lambda structure: 'yes'"),
        ("explore(span, q=(0, 5))", "without brackets"),
        ("explore(beam, (0, 5))", "q=(0, 50)"),
        ("explore(beam, lenght=(3, 9))", "length=(3, 9)"),
        ("explore(beam, q=range(0, 11, 2))", "q=(0, 10, 2)"),
        ("explore(beam, q=(50, 0))", "q=(0, 50)"),
        ("explore(lambda way: span, way=('up', 'down'))", "way=['up', 'down']"),
        ("explore(lambda q=sympy.Symbol('q'): span, q=(0, 5))", "Make the default a number"),
        ("explore_section(span.solve)", "explore_section(span.solve())"),
        ("explore_section(span, 2)", "explore_section(beam)"),
        ("reveal(solution.steps)", "reveal(solution.steps())"),
        ("reveal(solution.steps()[50:])", "no steps"),
        ("guess_the_load(seed=7)", "guess_the_load(7)"),
        ("home_problem(7)", "home_problem('beam', "),
        ("home_problem(7, 'frame')", "home_problem('frame', 7)"),
        ("home_problem('Frames', 7)", "home_problem('frame', 7)"),
        ("home_problem('beam', 7, '2')", "home_problem('beam', 7, complexity=2)"),
        ("home_problem('beam', 7).check('RA', 1)", "'R_A'"),
        ("home_problem('beam', 7).check(12)", "problem.check('R_A', "),
    ],
)
def test_a_wrong_line_gets_the_mended_line(line, mended):
    span = beam()
    calls = {
        "explore_section": explore_section,
        "guess_the_load": guess_the_load,
        "home_problem": home_problem,
        "sympy": sympy,
    }
    names = {"span": span, "solution": span.solve()}
    with pytest.raises(BeamlabError) as refusal:
        eval(line, globals() | calls | names)
    assert mended in str(refusal.value)


def test_questions_on_reactions_stop_after_the_reactions():
    shelf = Beam(4, Fixed(0), Force(3, down=5))
    exercise = Exercise(shelf, ask.reaction(0), ask.reaction(0, "moment"))
    assert "Check of the reactions" in exercise._solution()
    assert "Portion" not in exercise._solution()
    lesson = exercise._lesson
    for answer in ("a horizontal and a vertical force, and a couple", "H_A = 0", "R_A = 5"):
        assert lesson.answer(answer)
    assert lesson.answer("M_A - 5*3 = 0")
    assert lesson.finished

    whole = Exercise(shelf, ask.reaction(0), ask.diagram("M"))
    assert whole._solution().count("The problem") == 1
    assert len(whole._lesson._tasks) > len(lesson._tasks)


def test_the_picture_of_the_reactions_shows_each_reaction_the_way_that_it_acts():
    board = Beam(4.5, Pin(0), Roller(1.5), Force(4.5, down=0.8)).solve().reactions_only()
    picture = board._picture()
    assert len(picture.panels) == 1
    assert "R_A = −1.6, R_B = 2.4" in picture.alt
    propped = Beam(8, Fixed(0), Roller(8), Force(4, down=16)).solve().reactions_only()
    assert "X_1" in str(propped.steps())


def test_a_truss_with_its_EA_is_asked_in_millimetres():
    points = {"A": (0, 0), "B": (0, 3), "C": (4, 0)}
    parts = [Bar("A", "C"), Bar("B", "C"), Pin("A"), Pin("B"), Hinge("C"), Force("C", down=30)]
    exercise = Exercise(Frame(points, parts, EA=50_000), ask.displacement("C", "down"))
    assert exercise.check((40 * 4 / 3 * 4 + 50 * 5 / 3 * 5) / 50)  # ΣN·N̄·l/EA


def test_a_frames_deflected_shape_offers_no_working():
    def shape(F=1):
        points = {"A": (0, 0), "B": (0, 3)}
        return (
            Frame(points, Bar("A", "B"), Fixed("A"), Force("B", right=F)).solve().deflected_shape()
        )

    assert explore(shape, F=(1, 2)).show_working.layout.display == "none"


def test_a_given_diagram_is_described_well_enough_to_solve_it():
    found = loads_from_moment({(0, 4): (0, 10, -20), (4, 6): (-20, 0)})
    alt = found._picture(answer=False).alt
    assert "on AB, 4 m long, it curves from 0 through 10 after 2 m to −20" in alt
    assert "force" not in alt


def test_a_minus_sign_is_not_spaced_like_a_subtraction():
    assert mathml("M = -25 - (-10)").count('<mo form="prefix">&#x02212;</mo>') == 2
