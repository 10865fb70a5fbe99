"""The package where a library is missing, as in the browser, or is old, as in Colab."""

import json
import os
import subprocess
import sys

import pytest

import measure_font
from beamlab.draw.widths import advance

WITHOUT = """
import sys
sys.modules.update(dict.fromkeys(["numpy", "matplotlib", "PIL"]))
from beamlab import *

beam = Beam(6, Pin(0), Roller(6), Force(2, down=18), EI=100)
solution = beam.solve()
for shown in (solution, solution.plot("M"), beam.envelope("M", {0: 6}), explore(beam)):
    assert "<svg" in shown._repr_mimebundle_()[0]["image/svg+xml"]
assert solution.sample(2).M == [0, 24, 24, 0]
assert abs(max(beam.envelope("M", {0: 6}).max) - 32) < 1e-9  # 24 + 6·2·4/6
try:
    solution.plot().savefig("beam.png")
except AttributeError as error:
    print(error)
"""
IN_COLAB = """
import json, sys
from types import SimpleNamespace

import ipywidgets
from IPython.core.interactiveshell import InteractiveShell

assert ipywidgets.__version__.startswith("7.7")
manager = SimpleNamespace(_installed_url="manager.js")
sys.modules["google.colab.output"] = SimpleNamespace(
    _widgets=manager, enable_custom_widget_manager=lambda: None
)
from beamlab import *

def span(load=18, both=True, kind="a"):
    return Beam(6, Pin(0), Roller(6), Force(2, down=load))

beam = span()
sliders = explore(span, load=(0, 30), both=True, kind=["a", "b"])
sliders.controls["load"].value = 30
assert sliders.result.reaction(0).y == 20
exercise = Exercise(beam, [ask.reaction(0), ask.diagram("M")])
assert Exercise(beam, ask.reaction(0)).check(12)
lesson = tutor(beam)
assert lesson.answer("a horizontal and a vertical force")
others = [explore(beam), explore_section(beam), reveal(beam), guess_the_load(1), practice()]
formatter = InteractiveShell.instance().display_formatter
print(json.dumps([formatter.format(box) for box in (sliders, exercise, lesson, *others)]))
"""
VIEW = "application/vnd.jupyter.widget-view+json"


def python(code, folder, **settings):
    command = [sys.executable, "-c", code]
    done = subprocess.run(
        command, cwd=folder, env=os.environ | settings, capture_output=True, text=True
    )
    assert not done.returncode, done.stderr
    return done.stdout


def test_results_and_pictures_need_neither_numpy_nor_matplotlib(tmp_path):
    assert "matplotlib is not installed here" in python(WITHOUT, tmp_path)


@pytest.mark.parametrize("style", measure_font.FONTS)
def test_the_table_has_the_fonts_widths(style):
    for width, letters in measure_font.measured(style).items():
        assert {advance(letter, style == "italic") for letter in letters} == {int(width) / 1000}


@pytest.mark.slow
def test_every_widget_works_under_colabs_ipywidgets(tmp_path):
    old = ["ipywidgets==7.7.1", "ipython_genutils==0.2.0"]
    command = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", tmp_path]
    subprocess.run([*command, *old], check=True)
    for data, metadata in json.loads(python(IN_COLAB, tmp_path, PYTHONPATH=str(tmp_path))):
        assert data[VIEW]["model_id"]
        assert metadata[VIEW]["colab"]["custom_widget_manager"] == {"url": "manager.js"}
