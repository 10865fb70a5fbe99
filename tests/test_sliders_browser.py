"""Sliders, grips and still pictures in a real JupyterLab."""

import json
import sys

import lab
import nbformat
import pytest
from playwright.sync_api import expect

from beamlab_jupyter import STILL, VIEW

pytestmark = pytest.mark.slow
expect.set_options(timeout=20_000)

SLIDERS = """from beamlab import *
import pathlib, time
def loaded(force=10, place=2):
    if pathlib.Path("slow").exists():
        print(force, file=open("slow", "a"))
        while pathlib.Path("slow").exists() and not pathlib.Path("go").exists():
            time.sleep(0.02)
    return Beam(6, Pin(0), Roller(6), Force(place, down=force))
box = explore(loaded, force=(0, 30, 1), place=(0, 6, 0.7))
box"""
BEAM = (
    "explore(Beam(6, Fixed(0), Hinge(4), Roller(6), Force(2, down=10), Distributed(3, 5, down=4)))"
)
FRAME = """points = {"A": (0, 0), "B": (0, 3), "C": (4, 3)}
explore(Frame(points, Bar("A", "B"), Bar("B", "C"), Fixed("A"), Force("C", down=5)))"""


def shows(stage, words):
    expect(stage.locator(f"svg[aria-label*='{words}']")).to_be_visible()


def middle(locator):
    locator.scroll_into_view_if_needed()
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def pull(page, grip, dx, dy):
    x, y = middle(grip)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + dx, y + dy, steps=6)
    page.mouse.up()


def test_a_slider_never_waits_and_its_last_position_is_drawn(server, chrome, course):
    lab.write_notebook(course / "slide.ipynb", SLIDERS, "box.controls['force']")
    with lab.opened(chrome, server, "slide.ipynb") as page:
        lab.run_all(page)
        stage, twin = page.locator(".beamlab-stage"), page.locator(".noUi-handle")
        force, typed = stage.get_by_role("slider").first, stage.get_by_role("spinbutton").first
        shows(stage, "10 kN")
        before = stage.locator("svg").bounding_box()
        assert (
            stage.bounding_box()["height"] < page.locator(".jp-Notebook").bounding_box()["height"]
        )

        (course / "slow").touch()
        for _ in range(12):
            force.press("ArrowRight")
        expect(typed).to_have_value("22")  # while the kernel is held at the first move
        (course / "go").touch()
        shows(stage, "22 kN")
        assert len((course / "slow").read_text().split()) < 6
        after = stage.locator("svg").bounding_box()
        assert (after["x"], after["width"]) == (before["x"], before["width"])

        expect(twin).to_have_attribute("aria-valuenow", "22.0")
        twin.press("ArrowRight")
        expect(force).to_have_value("23")
        stage.get_by_role("slider", name="place, m").press("End")  # no whole number of steps
        expect(stage.get_by_role("spinbutton").last).to_have_value("6")
        typed.fill("99")
        typed.press("Enter")
        shows(stage, "30 kN")
        stage.get_by_role("checkbox", name="Show the working").check()
        page.locator(".beamlab-working math").first.wait_for()
        assert lab.serious_faults(page) == []


def test_parts_are_dragged_by_mouse_touch_and_keyboard(server, chrome, course):
    lab.write_notebook(course / "drag.ipynb", "from beamlab import *", BEAM, FRAME)
    with lab.opened(chrome, server, "drag.ipynb") as page:
        lab.run_all(page)
        beam, frame = (page.locator(".beamlab-stage").nth(i) for i in (0, 1))

        def grip(name, stage=beam):
            return stage.get_by_role("slider", name=name)

        metre = (middle(grip("Roller 1"))[0] - middle(grip("Hinge 1"))[0]) / 2
        length = middle(grip("Force 1, place"))[1] - middle(grip("Force 1, down"))[1]
        pull(page, grip("Force 1, down"), 0, -length)
        expect(beam.locator("pre")).to_contain_text("Force(2, down=20)")
        pull(page, grip("Force 1, place"), -metre, 9)
        expect(beam.locator("pre")).to_contain_text("Force(1, down=20)")

        touch = page.context.new_cdp_session(page)
        x, y = middle(grip("Distributed 1, start"))
        for kind, at in (
            ("Start", [x]),
            ("Move", [x - metre / 2]),
            ("Move", [x - metre]),
            ("End", []),
        ):
            points = [{"x": x, "y": y} for x in at]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
        expect(beam.locator("pre")).to_contain_text("Distributed(2, 5, down=4)")

        grip("Roller 1").press("Home")
        expect(beam.locator(".beamlab-wrong")).to_contain_text("Roller(0)")
        grip("Roller 1").press("PageUp")
        shows(beam, "mechanism")
        assert lab.serious_faults(page) == []
        expect(grip("Roller 1")).to_have_attribute("aria-valuetext", "1 m")
        expect(beam.locator("pre")).to_contain_text("Roller(1)")
        page.context.grant_permissions(["clipboard-read", "clipboard-write"])
        beam.get_by_role("button", name="Copy the code").click()
        expect(beam.get_by_text("Copied.")).to_be_visible()
        assert "Roller(1)" in page.evaluate("navigator.clipboard.readText()")

        tip, foot = grip("Force 1, place", frame), grip("Fixed 1", frame)
        metre = (middle(tip)[0] - middle(foot)[0]) / 4
        pull(page, tip, -4 * metre, metre)
        expect(frame.locator("pre")).to_contain_text("Force(On('A', 'B', distance=2), down=5)")


def test_a_saved_notebook_reopens_with_still_pictures(server, chrome, course):
    path = course / "saved.ipynb"
    beam = "beam = Beam(6, Pin(0), Roller(6), Force(2, down=10))"
    calls = (
        "explore(beam)",
        "explore_section(beam)",
        "reveal(beam)",
        "Exercise(beam, ask.reaction(0))",
    )
    lab.write_notebook(path, f"from beamlab import *; {beam}", *calls)
    with lab.opened(chrome, server, path.name) as page:
        lab.run_all(page)
        expect(page.locator(".beamlab-box")).to_have_count(len(calls))
        page.evaluate("jupyterapp.commands.execute('docmanager:save')")
        expect(page.locator(".beamlab-box")).to_have_count(len(calls))  # saving leaves them awake
    assert VIEW not in path.read_text()
    with lab.opened(chrome, server, path.name) as page:  # the first kernel has been shut down
        expect(page.locator(".jp-RenderedImage img")).to_have_count(len(calls))
        assert "model not found" not in page.inner_text("body")


def test_released_notebooks_open_still_and_a_users_hook_stays(tmp_path):
    config = tmp_path / "config.py"
    config.write_text(
        "c.ContentsManager.pre_save_hook = lambda model, **_: model['content']['metadata'].update(a=1)"
    )
    with lab.served(tmp_path, (sys.executable, "-m", "beamlab", f"--config={config}")) as server:
        outputs = [
            nbformat.v4.new_output(
                "display_data", {VIEW: {"model_id": "1"}, "text/plain": text, "image/png": "AA=="}
            )
            for text in ("Explorer: run this cell to use it.", "IntSlider(value=0)")
        ]
        path = tmp_path / "course" / "old.ipynb"
        nbformat.write(
            nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)]), path
        )
        stored = path.read_bytes()
        (cell,) = json.loads(lab.call(*server, "contents/old.ipynb"))["content"]["cells"]
        ours, footnote, others = (output["data"] for output in cell["outputs"])
        assert (VIEW in ours, footnote, VIEW in others) == (False, {"text/plain": STILL}, True)
        assert path.read_bytes() == stored
        made = json.loads(lab.call(*server, "contents", "POST", {"type": "notebook"}))
        assert nbformat.read(path.with_name(made["name"]), 4).metadata["a"] == 1
