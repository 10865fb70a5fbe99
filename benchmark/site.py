"""The website in Chromium, on loopback: a page of the book, and the way to a first result."""

import json
import statistics
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

sys.path.append(str(Path(__file__).parents[1] / "tests"))
import hosting

ROUNDS = 3
LONGEST = "09-indeterminate-structures"
PAINTED = "() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
FIRST_TEXT = "performance.getEntriesByName('first-contentful-paint')[0].startTime / 1000"
CELLS = "jupyterapp.shell.currentWidget.content"
# What is run, and the output that it leads to.
FIRST = {
    "An empty notebook: `1 + 1`": ("empty.ipynb", 1, ".jp-OutputArea-executeResult"),
    "Start here: its first picture": ("00-start-here.ipynb", 5, ".jp-RenderedSVG img"),
}


def add_empty_notebook(site: Path) -> None:
    """It does not import the course, so the kernel loads nothing of ours."""
    files, listing = site / "live" / "files", site / "live" / "api" / "contents" / "all.json"
    notebook = json.loads((files / "practice.ipynb").read_text(encoding="utf-8"))
    cell = {
        "cell_type": "code",
        "id": "sum",
        "metadata": {},
        "outputs": [],
        "execution_count": None,
    }
    notebook["cells"] = [cell | {"source": "1 + 1"}]
    (files / "empty.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    folder = json.loads(listing.read_text(encoding="utf-8"))
    folder["content"].append(folder["content"][0] | {"name": "empty.ipynb", "path": "empty.ipynb"})
    listing.write_text(json.dumps(folder), encoding="utf-8")


def first_result(
    host: Any, profile: str, name: str, cells: int, output: str
) -> tuple[float, float]:
    """Seconds from the address to the output, with the cells run as soon as they can be; and MB."""
    with hosting.visit(profile) as browser:
        page = browser.new_page()
        host.sent.clear()
        start = time.perf_counter()
        page.goto(f"{host.address}live/notebooks/index.html?path={name}")
        page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
        )
        run = "jupyterapp.commands.execute('notebook:run-cell')"
        page.evaluate(
            f"for (let i = 0; i < {cells}; i++) {{ {CELLS}.activeCellIndex = i; {run}; }} 0"
        )
        page.wait_for_selector(output, state="attached")
        return time.perf_counter() - start, sum(host.sent) / 1e6


def book_page(host: Any) -> tuple[float, float]:
    """Seconds to its first text, and until all of it is loaded and painted."""
    with tempfile.TemporaryDirectory() as profile, hosting.visit(profile) as browser:
        page = browser.new_page()
        page.goto(f"{host.address}.nojekyll/")  # so that the browser's own start is not timed
        start = time.perf_counter()
        page.goto(f"{host.address}{LONGEST}.html")
        page.evaluate(PAINTED)
        whole = time.perf_counter() - start
        return page.evaluate(FIRST_TEXT), whole


def report() -> None:
    with tempfile.TemporaryDirectory() as root, hosting.served(root) as host:
        add_empty_notebook(hosting.build(Path(root)))
        times = zip(*(book_page(host) for _ in range(ROUNDS)), strict=True)
        first, whole = map(statistics.median, times)
        print(f"The book's longest page shows text in {first:.2f} s, and all in {whole:.2f} s.\n")
        visits: dict[str, list[list[tuple[float, float]]]] = {job: [] for job in FIRST}
        for _ in range(ROUNDS):
            for job, what in FIRST.items():
                with tempfile.TemporaryDirectory() as profile:
                    visits[job].append([first_result(host, profile, *what) for _ in range(2)])
    print("| To the first result | First visit | Second visit |\n|:--|--:|--:|")
    for job, rounds in visits.items():
        medians = (
            map(statistics.median, zip(*visit, strict=True)) for visit in zip(*rounds, strict=True)
        )
        print(f"| {job} | {' | '.join(f'{s:.1f} s, {MB:.1f} MB' for s, MB in medians)} |")
