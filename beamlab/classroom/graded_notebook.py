"""An assignment as a source notebook of nbgrader.

Each test cell draws its problem anew and looks its answers up by name. So a student's mistyped id,
scratch cell or deleted cell cannot break it.
"""

from collections.abc import Sequence
from typing import Any

import nbformat

from beamlab.classroom.assignment import Assignment
from beamlab.classroom.checking.diagrams import DiagramQuestion, ExpressionQuestion
from beamlab.classroom.checking.questions import ChoiceQuestion, Question
from beamlab.classroom.feedback import as_markdown
from beamlab.classroom.homework import HomeProblem, asked_in, is_a_file
from beamlab.draw.convention import Convention
from beamlab.explain.render import literal

OWN_FILE = "own_problem.py"  # under its own name, it might hide a module that the kernel needs
IMPORTS = "from beamlab import graded_variant, home_problem"
KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
OPENING = """# Home problem: {name}

Every student gets a different problem. Solve yours on paper, and then type the results here, between \
the quotes. You may write `"13.33"`, `"13,33"` or `"40/3"`, with or without the unit. Run each cell \
with **Shift + Enter**. The cell under each answer shows how it is read, but not whether it is right.

Keep this file's name. Before you hand in, press **Validate**: it lists the answers that are blank or \
cannot be read.

## Your problem

Type your student id between the quotes, exactly as your instructor has it."""
FORMULAS = 'Put a semicolon between portions. For three portions: `"20x - 5x^2; 15 - 10x; -4"`.'
ORDINATES = (
    "Give the values at both ends of each portion, in the order of the question, with a semicolon"
    ' between portions. For three portions: `"0 12.5; 12.5 -8; 4 0"`.'
)
WORKING = "## The working\n\nWhen your notebook has been marked, the feedback shows it here."


def _how_to_type(question: Question) -> str:
    if isinstance(question, DiagramQuestion):
        return FORMULAS if question.formulas else ORDINATES
    if isinstance(question, ExpressionQuestion):
        return 'Type a formula, such as `"20x - 5x^2"`.'
    return "Type one of the choices." if isinstance(question, ChoiceQuestion) else ""


def _cell(name: str, source: str, code: bool = True, **marks: object) -> Any:
    usual = {"grade": False, "solution": False, "locked": True, "task": False, "schema_version": 3}
    make = nbformat.v4.new_code_cell if code else nbformat.v4.new_markdown_cell
    return make(source, metadata={"nbgrader": usual | marks | {"grade_id": name}})


def _to_fill_in(name: str, variable: str, right: str) -> Any:
    source = f'{variable} = ""\n### BEGIN SOLUTION\n{variable} = {right}\n### END SOLUTION'
    return _cell(name, source, solution=True, locked=False)


def _test(name: str, points: float, visible: str, hidden: str) -> Any:
    source = f"{visible}\n### BEGIN HIDDEN TESTS\n{hidden}\n### END HIDDEN TESTS"
    return _cell(name, source, grade=True, points=points)


def _drawing(assignment: Assignment) -> str:
    """The lines that set the convention and give `problem` its value."""
    is_own = is_a_file(assignment.kind)
    arguments = [repr(OWN_FILE if is_own else assignment.kind), "graded_variant(globals())"]
    if not is_own:
        arguments.append(f"complexity={assignment.complexity}")
    if assignment.series:
        arguments.append(f"series={assignment.series!r}")
    if assignment.units != "SI":
        arguments.append(f"units={assignment.units!r}")
    line, school = f"problem = home_problem({', '.join(arguments)})", assignment.convention
    if school == Convention():
        return f"{IMPORTS}\n\n{line}"
    setting = f"set_convention({school.notation!r}, {school.moment_side!r})"
    return f"{IMPORTS}, set_convention\n\n{setting}\n{line}"


def graded_notebook(assignment: Assignment, sample: Sequence[HomeProblem]) -> str:
    """A question is written out if it reads the same in the whole `sample`."""
    drawing, first = _drawing(assignment), sample[0]
    texts = [problem.questions for problem in sample]
    cells = [
        _cell("opening", OPENING.format(name=literal(assignment.name)), code=False),
        _to_fill_in("id", "student_id", '"example"'),
        _cell("problem", f"{drawing}\nproblem"),
    ]
    for number, (key, (question, _)) in enumerate(
        zip(first.points, asked_in(first), strict=True), 1
    ):
        points, words = first.points[key], "The question is in your table above."
        if len({text[key] for text in texts}) == 1:
            words = as_markdown(f"{texts[0][key]}.")
        heading = f"## {number}. `{key}` ({points:g} point{'' if points == 1 else 's'})"
        confirm, score = (f'problem.{verb}("{key}", globals())' for verb in ("confirm", "score"))
        cells += [
            _cell(f"text-{key}", f"{heading}\n\n{words} {_how_to_type(question)}", code=False),
            _to_fill_in(f"answer-{key}", key, f'problem.answer("{key}")'),
            _test(f"check-{key}", points, f"{drawing}\n{confirm}", score),
        ]
    cells.append(_cell("text-of-the-working", WORKING, code=False))
    cells.append(_test("working", 0, drawing, "display(problem.steps())"))
    return nbformat.writes(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL}))
