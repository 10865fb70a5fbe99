"""The notebooks on one core, and a slider in a real browser. Needs Linux."""

import os
import statistics
import tempfile
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from beamlab.classroom.course import notebooks
from tests import lab

PEAK = "print(*(line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line))"
# From the key that moves the slider to the frame after the new picture has loaded.
WATCH = """box => {
    window.delays = [];
    box.addEventListener('keydown', () => window.moved = performance.now(), true);
    box.querySelector('img.widget-image').addEventListener('load', () =>
        requestAnimationFrame(() => delays.push(performance.now() - window.moved)));
}"""


# Five moves between frames, from inside the page: Playwright's own mouse waits for each frame.
DRAG = """async ([x, y]) => {
    const start = performance.now();
    for (let i = 1; i <= 300; i++) {
        const at = {clientX: x + 80 * Math.sin(i / 20), clientY: y, buttons: 1, bubbles: true};
        document.documentElement.dispatchEvent(new MouseEvent('mousemove', at));
        window.moved = performance.now();
        if (i % 5 == 0 && i < 300) await new Promise(requestAnimationFrame);
    }
    return [(performance.now() - start) / 1000, delays.length];
}"""


def run_times() -> None:
    print("| Notebook | Run time with kernel start, s | Kernel's peak memory, MB |\n|:--|--:|--:|")
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    for path in [
        *sorted(notebooks().glob("*.ipynb")),
        *sorted(notebooks().glob("assignments/*.ipynb")),
    ]:
        notebook = nbformat.read(path, as_version=4)
        notebook.cells.append(nbformat.v4.new_code_cell(PEAK))
        start = time.perf_counter()
        NotebookClient(notebook, extra_arguments=["--log-level=ERROR"]).execute()
        peak = int(notebook.cells[-1].outputs[0].text) / 1000
        print(f"| {path.stem} | {time.perf_counter() - start:.1f} | {peak:.0f} |")
    os.sched_setaffinity(0, cores)


def slider_delay() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        lab.served(Path(folder)) as server,
        lab.browser() as chrome,
        lab.opened(chrome, server, "02-simple-beams.ipynb") as page,
    ):
        lab.run_all(page)
        lab.raw_latex(page)
        box = page.locator(".jp-OutputArea-output:has-text('overhang, m')")
        handle = box.locator(".noUi-handle").first
        handle.evaluate("handle => handle.scrollIntoView({block: 'start'})")
        page.wait_for_timeout(2000)
        box.evaluate(WATCH)
        for move in range(30):
            handle.press("ArrowRight")
            page.wait_for_function(f"delays.length > {move}")
            page.wait_for_timeout(100)
        delays = sorted(page.evaluate("delays.splice(0)"))
        print(
            f"Slider to picture: median {statistics.median(delays):.0f} ms, worst {delays[-1]:.0f} ms of 30."
        )
        spot = handle.bounding_box()
        x, y = spot["x"] + 5, spot["y"] + 5
        page.mouse.move(x, y)
        page.mouse.down()
        seconds, before = page.evaluate(DRAG, [x, y])
        page.wait_for_timeout(3000)
        late = page.evaluate("delays")[before:]
        print(
            f"A drag of 300 moves in {seconds:.1f} s drew {before} pictures. After the last move came"
            f" {len(late)} more, within {max(late, default=0):.0f} ms."
        )


def report() -> None:
    run_times()
    print()
    if lab.chromium():
        slider_delay()
    else:
        print("No Chromium on PATH, so the slider's delay is not measured.")
