"""The notebooks as lessons. nbval checks their outputs; here their sliders and exercises are used."""

import ast
import base64
import io
import re
from functools import cache
from pathlib import Path

import ipywidgets as widgets
import nbformat
import pytest
from cases import EXAMPLES, SYMBOLS, example
from PIL import Image, ImageChops

import figures
from beamlab import BeamlabError, Exercise, tutor
from beamlab.classroom.section import SectionExplorer
from beamlab.classroom.sliders import Explorer
from beamlab.facade.structures import Solvable
from beamlab.model.structure import Structure, layout_of

ROOT = Path(__file__).resolve().parents[1]
LESSONS = sorted(ROOT.glob("notebooks/[0-9]*.ipynb"))
COMPANIONS = sorted(ROOT.glob("notebooks/[a-z]*.ipynb"))
lessons = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@cache
def run(path):
    """What each code cell shows, with the prose before it; and every structure that was made."""
    shown, made, names, prose = [], [], {}, ""
    original = Structure._set

    def record(structure, *arguments, **options):
        original(structure, *arguments, **options)
        made.append(structure)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Structure, "_set", record)
        for cell in nbformat.read(path, as_version=4).cells:
            if cell.cell_type == "markdown":
                prose = cell.source
                continue
            tree = ast.parse(cell.source)
            last = (
                tree.body.pop().value
                if isinstance(tree.body[-1], ast.Expr)
                else ast.parse("None").body[0].value
            )
            exec(compile(tree, path.name, "exec"), names)
            shown.append((prose, eval(compile(ast.Expression(last), path.name, "eval"), names)))
    return shown, made


@lessons
@pytest.mark.slow
def test_every_slider_has_a_question_and_reaches_both_ends(path):
    boxes = [
        (prose, box) for prose, box in run(path)[0] if isinstance(box, Explorer | SectionExplorer)
    ]
    assert boxes
    for prose, box in boxes:
        assert "Predict" in prose
        assert all(
            f"`{name}`" in prose or name.split("_")[0] in prose
            for name in getattr(box, "controls", ())
        )
        if isinstance(box, Explorer):
            box.show_working.value = True
        for slider in (
            child
            for child in box._stage._controls
            if isinstance(child, widgets.IntSlider | widgets.FloatSlider)
        ):
            start, seen = slider.value, set()
            for value in (slider.min, slider.max, start):
                slider.value = value
                error = getattr(box, "error", None)
                assert isinstance(error, BeamlabError) or (error is None and box._stage.picture), (
                    error
                )
                seen.add(box._stage.scene["svg"])
            assert error is None
            assert len(seen) > 1


@lessons
@pytest.mark.slow
def test_every_lesson_has_exercises_that_can_be_answered(path):
    exercises = [box for _, box in run(path)[0] if isinstance(box, Exercise)]
    assert exercises
    for exercise in exercises:
        for field, (question, asked) in zip(exercise.fields, exercise._asked, strict=True):
            answer = question.answer(asked)
            field.value = (
                "; ".join(" ".join(map(str, v)) for v in answer.values())
                if isinstance(answer, dict)
                else str(answer)
            )
        assert all("Right" in field.reply for field in exercise.fields)
        assert "Hint" in exercise.children[-2].html
        assert "<svg" in exercise._solution()


def cells_of(path):
    return nbformat.read(path, as_version=4).cells


def exercises_in(path):
    return [cell.source for cell in cells_of(path) if "exercise" in cell.metadata.get("tags", ())]


@lessons
def test_a_lesson_has_six_exercises_of_every_kind(path):
    sources = exercises_in(path)
    assert len(sources) >= 6
    text = "\n".join(sources)
    assert re.search(r"ask\.(choice|classification)\(", text)
    assert "tutor(" in text
    assert "ask.diagram(" in text or path.name.startswith("01")  # it comes before diagrams


@lessons
@pytest.mark.slow
def test_an_exercise_needs_no_other_cell(path):
    for source in exercises_in(path):
        exec(source, {})
    others = (cell for cell in cells_of(path) if cell.source not in exercises_in(path))
    assert not any("Run this cell to answer" in c.source for c in others if c.cell_type == "code")


@lessons
def test_a_prediction_has_its_folded_answer_and_no_working_hides_in_a_widget(path):
    sources = [cell.source for cell in cells_of(path)]
    predictions = [i for i, source in enumerate(sources) if "**Predict" in source]
    assert predictions
    for i in predictions:
        assert any(source.startswith("<details>") for source in sources[i + 1 : i + 4]), sources[i]
    assert not any("reveal(" in source for source in sources)


@pytest.mark.parametrize("path", [*LESSONS, *COMPANIONS], ids=lambda path: path.stem)
def test_a_stored_figure_is_the_one_that_the_code_draws(path):
    for cell in cells_of(path):
        names = figures.wanted(cell.source)
        assert {f"{name}.png" for name in names} == set(cell.get("attachments", ()))
        for name in names:
            stored = base64.b64decode(cell.attachments[f"{name}.png"]["image/png"])
            drawn = figures.png(figures.drawn(path, name))
            old, new = (Image.open(io.BytesIO(png)).convert("L") for png in (stored, drawn))
            assert old.size == new.size, name
            assert ImageChops.difference(old, new).getextrema()[1] < 128, name  # smoothing may vary


@pytest.mark.slow
def test_each_line_that_my_problem_offers_works(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = ROOT / "notebooks/my-problem.ipynb"
    rows = "\n".join(line for c in cells_of(path) for line in c.source.splitlines() if "|" in line)
    lines = re.findall(r"`((?:solution|mine)\..*?)`", rows)
    patterns = [shown for _, shown in run(path)[0] if isinstance(shown, Solvable)]
    assert len(patterns) >= 7
    for line in lines:
        assert str(eval(line, {"mine": patterns[-1], "solution": patterns[-1].solve()}))
    for mine in patterns:
        assert tutor(mine).question
        assert "✗" not in str(mine.solve().steps())


def mechanics(structure):
    """What a structure is, whatever its units, the order of its parts, and the names of its loads."""
    solution = structure.solve()
    values = {
        s: {"M_0": 5, "M": 5}.get(
            s.name, 2 + sorted(SYMBOLS).index(s.name) if s.name in SYMBOLS else 1
        )
        for s in layout_of(structure).symbols
    }
    return [
        tuple(
            round(float(getattr(p, q).subs(p.variable, p.end / 3).subs(values)), 6) for q in "NQM"
        )
        for p in solution.portions
    ]


@pytest.mark.slow
def test_every_worked_example_is_in_a_lesson():
    made = [s for path in LESSONS for s in run(path)[1] if isinstance(s, Solvable)]
    present = [mechanics(s) for s in made if s.classify().kind == "determinate"]
    assert [name for name in EXAMPLES if mechanics(example(name)) not in present] == []


@pytest.mark.parametrize(
    "path",
    [*LESSONS, *COMPANIONS, *sorted(ROOT.glob("notebooks/assignments/*.ipynb"))],
    ids=lambda path: path.stem,
)
def test_a_stored_notebook_reads_without_a_kernel(path):
    text, notebook = path.read_text(encoding="utf-8"), nbformat.read(path, as_version=4)
    assert len(text.encode()) < 1.5e6
    assert not re.search("widget-view|widget-state|NBVAL|nbval-", text)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    pictures = [output for output in outputs if "image/png" in output.get("data", {})]
    assert pictures
    assert not any(part.get("execution_count") for part in (*notebook.cells, *outputs))
    assert all(picture.metadata["image/png"]["alt"] for picture in pictures)
    assert all("slideshow" in cell.metadata for cell in notebook.cells) or path not in LESSONS
    assert all(
        (path.parent / link).exists() for link in re.findall(r"\]\(([\w./-]+\.ipynb)\)", text)
    )


@pytest.mark.parametrize(
    "path", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda path: path.name
)
def test_the_manual_runs_and_its_links_hold(path, tmp_path, monkeypatch):
    """A line that ends in `# -> text` must print as that text."""
    monkeypatch.chdir(tmp_path)
    text, names = path.read_text(encoding="utf-8"), {}
    for block in re.findall(r"```python\n(.*?)```", text, re.S):
        exec(block, names)
        for code, expected in re.findall(r"^(\S.*?) +# -> (.*)$", block, re.M):
            assert str(eval(code, names)) == expected
    assert all(
        (path.parent / link).exists() for link in re.findall(r"\]\(([\w./-]+)(?:#[\w-]+)?\)", text)
    )
    assert text.startswith("# ")
