"""Labels, conventions and exports."""

import base64
import io
import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy
from cases import EXAMPLES, example, random_beam, random_frame, random_truss
from matplotlib.path import Path
from matplotlib.transforms import Affine2D
from PIL import Image, ImageFilter

from beamlab import (
    Bar,
    Beam,
    BeamlabError,
    Convention,
    Fixed,
    Force,
    Frame,
    Pin,
    Roller,
    set_convention,
    side_by_side,
)
from beamlab.explain.steps import Figure
from beamlab.model.handle import core_of


def outline(text, renderer):
    """A little inside the text's box, and turned with it."""
    degrees = text.get_rotation()
    text.set_rotation(0)
    box = text.get_window_extent(renderer).padded(-1.5)
    text.set_rotation(degrees)
    turn = Affine2D().rotate_deg_around(
        *text.get_transform().transform(text.get_position()), degrees
    )
    return Path(turn.transform(box.corners()[[0, 1, 3, 2, 0]]), closed=True)


def assert_labels_are_clear(figure):
    """Measured by matplotlib, not by the code that placed them."""
    renderer = figure.canvas.get_renderer()
    texts = [text for axes in figure.axes for text in axes.texts if text.get_text()]
    assert texts
    for text in texts:
        box = text.get_window_extent(renderer)
        assert figure.bbox.contains(*box.min) and figure.bbox.contains(*box.max), text
    outlines = {text: outline(text, renderer) for text in texts}
    for one, other in combinations(texts, 2):
        assert not outlines[one].intersects_path(outlines[other]), (one, other)


def pictures(steps):
    return [
        block.picture
        for step in core_of(steps)
        for block in step.blocks
        if isinstance(block, Figure)
    ]


@pytest.mark.parametrize("name", EXAMPLES)
@pytest.mark.slow
def test_no_label_overlaps_or_is_clipped_in_any_example(name):
    for picture in pictures(example(name).solve().steps()):
        assert_labels_are_clear(picture.figure())
        assert ElementTree.fromstring(picture.svg()).get("aria-label")


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.slow
def test_nor_on_random_structures(seed):
    for structure in (random_beam(seed, seed % 2), random_frame(seed, True, seed % 2)):
        solution = structure.solve()
        for figure in (solution.plot(), solution.deflected_shape(EI=1e4).plot()):
            assert_labels_are_clear(figure)


SPAN = Beam(6, Pin(0), Roller(6), Force(2, down=30), units=("N", "mm"))


def heights(figure):
    return {
        text.get_text(): text.get_position()[1] for axes in figure.axes[1:] for text in axes.texts
    }


def test_a_convention_changes_letters_and_the_side_of_m_only():
    stretched, compressed = (
        heights(SPAN.solve().plot(convention=c)) for c in (None, Convention("NVM", "compressed"))
    )
    assert stretched["40"] < 0 < compressed["40"]
    assert stretched["20"] == compressed["20"] > 0
    assert {"Q", ", N·mm"} <= stretched.keys()
    assert "V" in compressed
    try:
        set_convention("NxQzMy")
        assert "M_{y}(x)" in SPAN.solve().steps().markdown(pictures=False)
    finally:
        set_convention()


def test_symbolic_labels_put_the_load_first():
    svg = example("uniform-load").solve()._picture().svg()
    assert "ql2/8" in re.sub("<[^>]+>", "", svg)


def test_a_gallery_keeps_its_labels_clear():
    assert_labels_are_clear(
        side_by_side({"a": SPAN, "b": SPAN.solve(), "c": example("z-frame").solve()}, "M").plot()
    )


def test_exports_stand_alone_and_overwrite_nothing(tmp_path):
    steps = SPAN.solve().steps()
    page = steps.save(tmp_path / "beam.html").read_text(encoding="utf-8")
    assert page.count("<svg") == len(pictures(steps))
    assert "<math" in page
    assert not re.search(r"<script|<link|src=|\$|\\[a-z]", page)
    assert steps.save(tmp_path / "beam.md").read_text(encoding="utf-8").count(
        "](data:image/"
    ) == len(pictures(steps))
    with pytest.raises(BeamlabError, match="exists already"):
        steps.save(tmp_path / "beam.html")


@pytest.mark.parametrize(
    "name", ["<script>alert(1)</script>", "a_b^c$&#%{}\\", "[x](y)*|`", "Опора 1"]
)
def test_names_stay_text(name):
    load = sympy.Symbol(name)
    frame = Frame(
        {name: (0, 0), "B": (0, 2), "C": (3, 2)},
        Bar(name, "B"),
        Bar("B", "C"),
        Fixed(name),
        Roller("C"),
        Force("B", right=load),
    )
    steps = frame.solve().steps()
    page = ElementTree.fromstring(
        steps.html(title=name).split("</head>")[1].removesuffix("</html>\n")
    )
    assert page.find("h1").text == name
    assert not [node for node in page.iter() if "script" in node.tag]
    for line in steps.markdown(pictures=False).splitlines():
        assert line.count("$") % 2 == 0
        assert not re.search(r"<s|\]\(|[%#&`]", line.removeprefix("#### "))
    assert stored(frame.solve()).size == stored(frame.solve().plot()).size


def stored(shown):
    data, metadata = shown._repr_mimebundle_()
    image = Image.open(io.BytesIO(base64.b64decode(data["image/png"])))
    assert metadata["image/png"]["width"] == pytest.approx(image.width / 1.5, abs=1)
    return image.convert("RGB")


@pytest.mark.parametrize("structure", [random_beam(1), random_frame(2, True), random_truss(1)])
def test_a_notebooks_picture_looks_like_the_figure(structure):
    """Blurred, since matplotlib moves its letters onto whole pixels."""
    solution = structure.solve()
    figure = solution.plot()
    figure.set_dpi(144)
    figure.canvas.draw()
    expected = Image.fromarray(np.asarray(figure.canvas.buffer_rgba())).convert("RGB")
    found = stored(solution)
    blurred = [
        np.asarray(image.crop((0, 0, *found.size)).filter(ImageFilter.GaussianBlur(5)), int)
        for image in (found, expected)
    ]
    assert abs(blurred[0] - blurred[1]).max() < 32
    assert found.getpixel((0, 0)) == (255, 255, 255)


def test_a_figure_shows_what_the_user_did_to_it():
    figure = SPAN.plot()
    figure.axes[0].axvspan(0, 100, color="#00ff00")
    assert any(green - red > 240 for _, (red, green, _) in stored(figure).getcolors())
    figure.clear()
    assert [colour for _, colour in stored(figure).getcolors()] == [(255, 255, 255)]
