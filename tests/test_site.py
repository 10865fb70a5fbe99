"""The website: built once, served from a sub-path on loopback, and used as a student would."""

import json
import os
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import hosting
import lab
import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from playwright.sync_api import expect
from test_practice_in_browser import Student, drag

from website import COURSE, notebooks

pytestmark = pytest.mark.slow
FIRST = "00-start-here"
TEXTS = ("text/plain", "text/markdown", "text/latex", "stdout", "stderr", "error")
PATIENT = {"timeout": 120_000}


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    if not (shutil.which("npm") and lab.chromium()) and not os.environ.get("CI"):
        pytest.skip("The site's tests need Node.js and Chromium")
    return tmp_path_factory.mktemp("host")


@pytest.fixture(scope="module")
def site(root):
    return hosting.build(root)


@pytest.fixture(scope="module")
def host(root, site):
    with hosting.served(root) as server:
        yield server


def pages(site):
    return [path for path in site.rglob("*.html") if "live" not in path.relative_to(site).parts]


def test_a_missing_node_is_named_and_nothing_is_written(tmp_path):
    command = [*hosting.BUILD, tmp_path / "site"]
    done = subprocess.run(command, env=os.environ | {"PATH": ""}, capture_output=True, text=True)
    assert "needs Node.js" in done.stderr
    assert "Traceback" not in done.stderr
    assert done.returncode
    assert not list(tmp_path.iterdir())


def test_a_folder_in_use_is_left_alone(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    done = subprocess.run([*hosting.BUILD, tmp_path], capture_output=True, text=True)
    assert "exists already" in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_each_page_is_typeset_described_and_linked(site):
    for path in pages(site):
        page = BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser")
        assert all(len(image["alt"]) > 10 for image in page("img")), path.name
        for tag in page(["a", "img", "link", "script"]):
            target = re.split("[?#]", tag.get("src") or tag.get("href") or "")[0]
            is_a_credit = tag.name == "a" and target.startswith("https:")
            assert is_a_credit or (path.parent / target).exists(), (path.name, target)
        for code in page(["code", "pre", "script", "style"]):
            code.decompose()
        assert re.findall(r".{0,20}(?:\$|\\[a-zA-Z]|\{\.step).{0,20}", page.text) == [], path.name


@pytest.mark.parametrize("path", notebooks(), ids=str)
def test_a_page_has_all_its_notebooks_pictures_and_one_button(site, path):
    page = BeautifulSoup((site / path.with_suffix(".html")).read_text("utf-8"), "html.parser")
    cells = nbformat.read(COURSE / path, 4).cells
    outputs = [output for cell in cells for output in cell.get("outputs", ())]
    pictures = sum("image/png" in output.get("data", {}) for output in outputs)
    assert len(page("img")) == pictures + sum(len(cell.get("attachments", ())) for cell in cells)
    (button,) = page.select("a.live")
    assert button["href"].endswith(f"?path={path.as_posix()}")


def test_the_site_names_no_folder_of_the_build(site):
    for path in [*pages(site), *site.glob("live/*.json"), *site.glob("live/static/pyodide/*.json")]:
        assert str(COURSE.parent) not in path.read_text(encoding="utf-8")


@pytest.mark.parametrize(("width", "scheme"), [(1280, "light"), (375, "dark")])
def test_the_book_is_searched_and_fits_the_screen(host, tmp_path, width, scheme):
    with hosting.visit(tmp_path, (width, 800), color_scheme=scheme) as browser:
        strays, page = hosting.abort_others(browser, host.address), browser.new_page()
        page.goto(host.address)
        for reader in ("student", "lecturer", "homework"):
            expect(page.get_by_role("heading", name=reader)).to_be_visible()
        if width < 800:
            page.locator("label.nav-overlay-icon").click()
        page.get_by_role("textbox", name="Search").fill("Vereshchagin")
        page.keyboard.press("Enter")
        page.locator("#search-results").get_by_role("link", name="8. Displacements").first.click()
        expect(page.get_by_role("heading", name="8. Displacements")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        paper = page.evaluate("getComputedStyle(document.body).backgroundColor")
        assert (paper == "rgb(255, 255, 255)") == (scheme == "light")
        rules = {"runOnly": ["image-alt", "link-name", "heading-order", "document-title"]}
        assert Axe().run(page, options=rules).violations_count == 0
    assert strays == []


def test_a_link_to_a_heading_lands_on_it(host, tmp_path):
    with hosting.visit(tmp_path, (1440, 800)) as browser:
        page = browser.new_page()
        page.goto(f"{host.address}09-indeterminate-structures.html")
        page.locator(".toc-tree").get_by_role("link", name="A rigid bar on rods").click()
        expect(page.get_by_role("heading", name="A rigid bar on rods")).to_be_in_viewport()
        page.reload()
        expect(page.get_by_role("heading", name="A rigid bar on rods")).to_be_in_viewport()


def lesson(browser, host):
    """Opened by its button, with every cell run."""
    page = browser.new_page()
    page.goto(f"{host.address}{FIRST}.html")
    page.get_by_role("link", name="Run it in your browser").click()
    expect(page.locator("#beamlab-bar")).to_contain_text("Python is loading")
    page.wait_for_selector(hosting.READY)
    return page


def run_all(page):
    page.get_by_role("menuitem", name="Run").click()
    page.get_by_role("menuitem", name="Run All Cells", exact=True).click()
    boxes = page.locator(".jp-OutputArea-output > .beamlab-box")
    expect(boxes).to_have_count(7, **PATIENT)
    page.wait_for_function(lab.IDLE)
    return boxes


def test_a_lesson_runs_live_and_its_work_outlasts_the_browser_and_the_site(host, site, tmp_path):
    screen = (1100, 12_000)  # so that every cell is in the page
    expect.set_options(timeout=20_000)
    with hosting.visit(tmp_path, screen) as browser:
        strays, page = hosting.abort_others(browser, host.address), lesson(browser, host)
        page.locator(".jp-CodeCell .cm-content").nth(1).click()
        page.keyboard.press("Control+Home")
        page.keyboard.type("# My own note\n")
        sliders, typed, _, _, tutor, drawn, _ = run_all(page).all()
        assert not page.locator("[data-mime-type='application/vnd.jupyter.stderr']").count()
        cells = page.evaluate("jupyterapp.shell.currentWidget.context.model.toJSON().cells")
        results = [(c, o) for c in cells for o in c.get("outputs", ()) if "execution_count" in o]
        assert {
            output["execution_count"] - cell["execution_count"] for cell, output in results
        } == {0}
        sliders.get_by_role("slider", name="force").press("End")
        expect(sliders.locator("svg").first).to_have_attribute("aria-label", re.compile("80"))
        Student(typed).types("4,5 kN up", "Right")
        Student(tutor).chooses("support at", "a horizontal and a vertical force")
        expect(tutor).to_contain_text("Step 2")
        drag(page, drawn.get_by_role("slider", name="M at C").first, 10)
        Student(drawn).hands_in()
        Student(drawn).reads("Right")
        expect(page.locator("#beamlab-bar")).to_contain_text("Saved")
        page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")
        assert strays == []
    published = site / "live" / "files" / f"{FIRST}.ipynb"
    first = published.read_text(encoding="utf-8")
    published.write_text(first.replace("Start here", "A newer start"), encoding="utf-8")
    try:
        with hosting.visit(tmp_path, screen) as browser:
            strays, page = hosting.abort_others(browser, host.address), lesson(browser, host)
            expect(page.locator(".jp-Notebook")).to_contain_text("My own note")
            expect(page.locator(".jp-RenderedSVG img")).to_have_count(first.count('"alt"'))
            assert not re.search("A newer start|model not found", page.inner_text("body"))
            boxes = run_all(page)
            expect(boxes.nth(1).locator(".beamlab-field input")).to_have_value("4,5 kN up")
            with page.expect_download() as download:
                page.get_by_role("button", name="Download").click()
            handed_in = nbformat.read(download.value.path(), 4)
            assert strays == []
    finally:
        published.write_text(first, encoding="utf-8")
        expect.set_options(timeout=None)
    nbformat.validate(handed_in)
    assert handed_in.cells[4].source.startswith("# My own note")
    assert "widget-view" not in json.dumps(handed_in)


def texts(outputs):
    return [{kind: "".join(data[kind]) for kind in TEXTS if kind in data} for data in outputs]


def in_pyodide(site, path):
    script = Path(__file__).with_name("pyodide.mjs")
    done = subprocess.run(["node", script, site, path], capture_output=True, encoding="utf-8")
    assert not done.returncode, done.stderr[-3000:]
    return json.loads(done.stdout.rpartition("\n")[2])


@pytest.fixture(scope="module")
def runs(site):
    with ThreadPoolExecutor(2) as pool:
        yield {path: pool.submit(in_pyodide, site, path) for path in notebooks()}


@pytest.mark.parametrize("path", notebooks(), ids=str)
def test_every_cell_gives_the_same_text_in_pyodide(runs, path):
    """nbval shows that the stored outputs are those of CPython."""
    cells = [cell for cell in nbformat.read(COURSE / path, 4).cells if cell.cell_type == "code"]
    for cell, outputs in zip(cells, runs[path].result(), strict=True):
        stored = [output.get("data") or {output.name: output.text} for output in cell.outputs]
        outputs = [data for data in outputs if data]  # this kernel sends an empty result too
        assert texts(outputs) == texts(stored), cell.source
        assert ["image/svg+xml" in data for data in outputs] == ["image/png" in d for d in stored]


def test_a_working_is_saved_in_pyodide_and_replaces_nothing(site, tmp_path):
    sources = [
        "from beamlab import *\nsteps = Beam(2, Fixed(0), Force(2, down=3)).solve().steps()",
        "for name in ('own.html', 'own.md'):\n    steps.save(name)",
        "'<svg' in open('own.html').read(), 'Diagrams' in open('own.md').read()",
        "try:\n    steps.save('own.md')\nexcept BeamlabError:\n    kept = 'yes'\nkept",
    ]
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), tmp_path / "own.ipynb")
    path = os.path.relpath(tmp_path / "own.ipynb", site / "live" / "files")
    outputs = [data for cell in in_pyodide(site, path) for data in cell if data]
    assert outputs == [{"text/plain": "(True, True)"}, {"text/plain": "'yes'"}]
