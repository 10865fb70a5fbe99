"""A notebook as slides, with the settings at which the lessons fit."""

from pathlib import Path

import nbformat
from nbconvert import SlidesExporter
from traitlets.config import Config

from beamlab.facade.files import create_all
from beamlab.model.errors import BeamlabError
from beamlab_jupyter import keep_stills

WIDTH, HEIGHT = 1280, 800
# nbconvert's own choice of output breaks a formula in a table into several lines.
MATHJAX = "https://cdnjs.cloudflare.com/ajax/libs/mathjax/2.7.7/MathJax.js?config=TeX-AMS_SVG,Safe"
WITHOUT_CODE = {"exercise", "machinery"}  # the tags of cells that show only their output
# A picture that is taller than a slide shrinks, and leaves room for one line of code.
FITTING = f"""<style>
.reveal .slides img {{ max-height: {HEIGHT - 160}px; object-fit: contain; object-position: left; }}
</style></head>"""


def write_slides(path: Path, folder: Path) -> Path:
    """One page of HTML, from the outputs that are stored."""
    try:
        notebook = nbformat.read(path, as_version=4)
    except (ValueError, AttributeError, TypeError, nbformat.ValidationError):
        raise BeamlabError(f"{path} is not a notebook. Name an .ipynb file.") from None
    keep_stills(notebook)
    exporter = SlidesExporter(
        config=Config({"TagRemovePreprocessor": {"remove_input_tags": WITHOUT_CODE}}),
        exclude_input_prompt=True,
        exclude_output_prompt=True,
        mathjax_url=MATHJAX,
        reveal_width=str(WIDTH),
        reveal_height=str(HEIGHT),
    )
    page, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": path.stem}})
    target = folder / f"{path.stem}.slides.html"
    create_all({target: page.replace("</head>", FITTING, 1)})
    return target
