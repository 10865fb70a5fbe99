"""The server extension: what it drops from a notebook, and what it leaves."""

import copy
import subprocess
import sys

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from beamlab import Beam, Force, Pin, Roller, explore_section
from beamlab_jupyter import STILL, VIEW, keep_stills

WIDGET = {VIEW: {"model_id": "1", "version_major": 2, "version_minor": 0}}


def notebook_with(*outputs):
    return new_notebook(cells=[new_code_cell(outputs=list(outputs))])


def test_only_our_widgets_are_dropped():
    box = explore_section(Beam(6, Pin(0), Roller(6), Force(2, down=1)))
    data, metadata = box._repr_mimebundle_()
    ours = {"output_type": "display_data", "data": data, "metadata": metadata}
    others = new_output("display_data", WIDGET | {"text/plain": "IntSlider(value=0)"})
    keep_stills({"cells": [{"outputs": [ours, others]}]})
    assert set(data) == {"image/png", "text/plain"}
    assert VIEW in others.data


@pytest.mark.parametrize(
    "text", ["Game: run this cell to use it.", ["Game: run this cell to use it."]]
)
def test_a_released_output_is_told_once_how_to_wake(text):
    notebook = notebook_with(
        new_output("display_data", WIDGET | {"text/plain": text, "image/png": "AA=="})
    )
    keep_stills(notebook)
    keep_stills(notebook)
    kept = [output.data for output in notebook.cells[0].outputs]
    assert kept == [{"text/plain": text, "image/png": "AA=="}, {"text/plain": STILL}]
    nbformat.validate(notebook)


@pytest.mark.parametrize(
    "broken", [None, {"cells": 1}, {"cells": [1, {"outputs": [1, {"data": 2}]}]}]
)
def test_a_malformed_notebook_passes_unchanged(broken):
    before = copy.deepcopy(broken)
    keep_stills(broken)
    assert broken == before


def test_the_server_does_not_load_sympy():
    line = "import sys, beamlab_jupyter; print('sympy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", line], text=True).strip() == "False"
