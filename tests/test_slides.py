"""`beamlab slides`, and the lessons as it writes them."""

import os
import shutil

import nbformat
import pytest
import slides
from test_course import LESSONS, lessons

from beamlab.classroom.slides import write_slides
from beamlab.cli import main


@pytest.fixture(scope="module")
def modules(tmp_path_factory):
    if not shutil.which("npm") and not os.environ.get("CI"):
        pytest.skip("npm is not on PATH")
    return slides.install(tmp_path_factory.mktemp("slides"))


def faults(chrome, path, folder, modules):
    with slides.shown(chrome, write_slides(path, folder), modules) as page:
        return [fault for found in slides.each(page) for fault in found]


@lessons
@pytest.mark.slow
def test_nothing_is_cut_off(chrome, modules, path, tmp_path):
    assert faults(chrome, path, tmp_path, modules) == []


@pytest.mark.slow
def test_a_slide_that_does_not_fit_is_found(chrome, modules, tmp_path):
    slide = {"slideshow": {"slide_type": "slide"}}
    cells = [
        nbformat.v4.new_markdown_cell("line\n\n" * 40, metadata=slide),
        nbformat.v4.new_code_cell(f"{'x + ' * 90}x", metadata=slide),  # a formula would shrink
    ]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "bad.ipynb")
    tall, wide = faults(chrome, tmp_path / "bad.ipynb", tmp_path, modules)
    assert "too tall" in tall
    assert "too wide" in wide


def test_the_command_hides_the_exercises_code_and_replaces_nothing(tmp_path, capsys):
    command = ["slides", str(LESSONS[-1]), "--out", str(tmp_path)]
    assert main(command) == 0
    (page,) = tmp_path.iterdir()
    assert "Run this cell to answer" not in page.read_text(encoding="utf-8")
    page.write_text("mine")
    assert main(command) == 1
    assert page.read_text() == "mine"
    assert "exists already" in capsys.readouterr().err


@pytest.mark.parametrize("content", [None, "", "[1]", '{"cells": 1, "nbformat": 4}'])
def test_a_file_that_is_no_notebook_is_named(tmp_path, capsys, content):
    if content is not None:
        (tmp_path / "a.ipynb").write_text(content)
    assert main(["slides", str(tmp_path / "a.ipynb"), "--out", str(tmp_path)]) == 1
    assert "a.ipynb" in capsys.readouterr().err
