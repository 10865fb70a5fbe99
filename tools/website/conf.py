"""Sphinx's settings for the book. Formulas are set as MathML here, so a page needs no typesetter."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from beamlab.explain.render import mathml

project = html_title = "beamlab"
extensions = ["myst_parser"]
myst_enable_extensions = ["dollarmath", "attrs_block"]
myst_dmath_double_inline = True
myst_heading_anchors = 3
smartquotes = False  # they would change what a student is told to type
html_theme = "furo"
html_theme_options = {"top_of_page_buttons": []}
html_math_renderer = "mathml"
html_favicon = "static/icon.svg"
html_static_path = ["static"]
html_extra_path = ["files"]
html_css_files = ["book.css"]
html_copy_source = html_show_copyright = html_use_index = False


def _inline(writer: HTML5Translator, node: nodes.math) -> None:
    writer.body.append(mathml(node.astext()))
    raise nodes.SkipNode


def _displayed(writer: HTML5Translator, node: nodes.math_block) -> None:
    formula = mathml(node.astext()).replace('display="inline"', 'display="block"', 1)
    writer.body.append(f'<div class="formula">{formula}</div>')
    raise nodes.SkipNode


def setup(app: Sphinx) -> None:
    app.add_html_math_renderer("mathml", (_inline, None), (_displayed, None))
