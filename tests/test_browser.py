"""The course in a real JupyterLab, driven by Chromium."""

import re
import urllib.error

import lab
import pytest
from playwright.sync_api import expect
from test_course import COMPANIONS, LESSONS

BROKEN = "mjx-merror, .jupyter-widgets-error-widget, [data-mime-type='application/vnd.jupyter.stderr'], .jp-mod-error"


def assert_the_page_is_sound(page, formulas=True):
    assert lab.raw_latex(page) == []
    assert page.locator("mjx-container").count() or not formulas
    assert not page.locator(BROKEN).count()
    assert not any(
        words in page.inner_text("body")
        for words in ("model not found", "javascript error", "Traceback")
    )
    wide = """[...document.querySelectorAll('.jp-OutputArea-output')]
        .filter(o => o.scrollWidth > o.clientWidth + 2).map(o => o.innerText)"""
    assert page.evaluate(wide) == []


@pytest.mark.slow
def test_the_command_opens_the_first_notebook_behind_a_token(server, chrome):
    with pytest.raises(urllib.error.HTTPError, match="403"):
        lab.call(server[0], "wrong", "contents")
    with lab.opened(chrome, server) as page:
        assert page.locator(".jp-Notebook h1").inner_text().startswith("Start here")


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
@pytest.mark.slow
def test_a_lesson_runs_slides_and_answers(server, chrome, path):
    with lab.opened(chrome, server, path.name) as page:
        page.wait_for_selector(".jp-RenderedImage img")
        assert_the_page_is_sound(page)
        assert not re.search(
            r"\d", "".join(page.locator(".jp-InputPrompt, .jp-OutputPrompt").all_inner_texts())
        )
        lab.run_all(page)

        box = page.locator(".beamlab-box:has(.beamlab-range)").first
        picture = box.locator(".beamlab-stage svg").first
        before = picture.evaluate("svg => svg.innerHTML")
        box.locator("[type=range]").first.press("ArrowLeft")
        expect(picture).not_to_have_js_property("innerHTML", before, timeout=60_000)

        exercise = page.locator(".beamlab-box:has(.beamlab-field input)").last
        exercise.locator(".beamlab-field input").first.fill("12345")
        exercise.get_by_role("button", name="Check").last.click()
        exercise.locator(".beamlab-field .beamlab-reply").first.wait_for()
        exercise.get_by_role("button", name="Solution").click()
        exercise.locator(".beamlab-working svg[role=img]").first.wait_for()
        assert_the_page_is_sound(page)


@pytest.mark.parametrize("kind", ["beam", "frame", "displacement"])
@pytest.mark.slow
def test_an_unanswered_home_problem_runs(server, chrome, kind):
    with lab.opened(chrome, server, f"assignments/{kind}.ipynb") as page:
        lab.run_all(page)
        assert_the_page_is_sound(page)
        assert page.get_by_text("No answer yet.").count() >= 6


@pytest.mark.parametrize("path", COMPANIONS, ids=lambda path: path.stem)
@pytest.mark.slow
def test_a_short_notebook_runs(server, chrome, path):
    with lab.opened(chrome, server, path.name) as page:
        lab.run_all(page)
        page.wait_for_selector(".jp-OutputArea-output :is(img, svg)")
        assert_the_page_is_sound(page, formulas=path.stem != "practice")


@pytest.mark.slow
def test_practice_deals_counts_and_comes_back(server, chrome):
    def opened_box(page):
        lab.run_all(page)
        return page.locator(".beamlab-box").first

    with lab.opened(chrome, server, "practice.ipynb") as page:
        box = opened_box(page)
        box.get_by_label("Topic:").select_option("Lesson 7: inverse problems")
        box.get_by_text("Read the loads").wait_for()
        box.get_by_role("button", name="New problem").click()
        box.get_by_text("The couple at").wait_for()
        box.locator(".beamlab-field input").first.fill("12345")
        box.get_by_role("button", name="Check").click()
        box.get_by_text("solved 0 of the 1").wait_for()
        picture = box.locator("svg[role=img]").first.get_attribute("aria-label")
        assert lab.serious_faults(page) == []

    with lab.opened(chrome, server, "practice.ipynb") as page:
        box = opened_box(page)
        box.get_by_text("solved 0 of the 1").wait_for()
        assert box.locator("svg[role=img]").first.get_attribute("aria-label") == picture
        expect(box.locator(".beamlab-field input").first).to_have_value("12345")
