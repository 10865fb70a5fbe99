"""The notebooks on one core, and a slider in a real browser. Needs Linux."""

import os
import statistics
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from beamlab.classroom.course import notebooks
from tests import lab

PEAK = "print(*(line.split()[1] for line in open('/proc/self/status') if 'VmHWM' in line))"
POLE = """from beamlab import *
def pole(overhang=1, q=10):
    return Beam(10, Pin(overhang), Roller(10 - overhang), Distributed(0, 10, down=q))
"""
# The slider of release 0.1.0, rebuilt. It draws with today's code, so only the widgets differ.
RELEASED = """import ipywidgets as w, traitlets
from beamlab.facade.showing import picture_of
class Canvas(w.Image):
    description = traitlets.Unicode("").tag(sync=True)
look = dict(style={"description_width": "11em"}, layout=w.Layout(width="36em"))
overhang = w.FloatSlider(1, min=0, max=5, step=0.05, description="overhang, m", **look)
q = w.FloatSlider(10, min=0, max=30, step=0.5, description="q, kN/m", **look)
canvas = Canvas(format="svg+xml", layout=w.Layout(max_width="100%", align_self="flex-start"))
def redraw(_=None):
    picture = picture_of(pole(overhang.value, q.value).solve())
    with canvas.hold_sync():
        canvas.value, canvas.tooltip = picture.svg().encode(), picture.alt
redraw()
overhang.observe(redraw, "value")
w.VBox([overhang, q, canvas])
"""
TODAY = "explore(pole, overhang=(0, 5, 0.05), q=(0, 30))"
ROUNDS = 5
SECONDS = 3  # of one drag
# A picture counts if it is in a frame that the browser draws, and was not in the frame before.
# The handle moves once in each frame, from inside the page: Playwright's mouse would be slower.
DRAG = """async (handle, seconds) => {
    const box = handle.closest('.jp-OutputArea-output'), image = box.querySelector('img');
    const paper = box.querySelector('.beamlab-paper')?.shadowRoot;
    let loaded = image?.src;
    if (image) image.onload = () => loaded = image.src;
    const picture = () => paper ? paper.querySelector('svg') : loaded;
    const {x, y} = handle.getBoundingClientRect();
    const width = handle.closest('.noUi-base')?.clientWidth;
    const mouse = (target, type, share) => target.dispatchEvent(new MouseEvent(type,
        {clientX: x + share * width, clientY: y, buttons: 1, bubbles: true}));
    const move = share => {
        if (image) return mouse(document.documentElement, 'mousemove', share - 0.2);
        handle.value = 5 * share;
        handle.dispatchEvent(new Event('input', {bubbles: true}));
    };
    if (image) mouse(handle, 'mousedown', 0);
    const start = performance.now(), times = [];
    let shown = picture(), frames = 0, stop = start;
    while (performance.now() - start < 1000 * (seconds + 1)) {
        await new Promise(requestAnimationFrame);
        const now = performance.now();
        if (picture() !== shown) times.push(now);
        shown = picture();
        if (now - start < 1000 * seconds) {
            move(0.2 + 0.7 * (1 - Math.abs(1 - (now - start) / 1000 % 2)));
            [frames, stop] = [frames + 1, now];
        }
    }
    if (image) {
        move(0.2);
        mouse(document.documentElement, 'mouseup', 0);
    }
    const during = times.filter(time => time <= stop).length;
    return [during / seconds, frames / seconds, Math.max(0, times.at(-1) - stop)];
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


def lesson_with(cell: str, path: Path) -> None:
    """The simple-beams lesson with its stored outputs, and the cell at its head."""
    notebook = nbformat.read(notebooks() / "02-simple-beams.ipynb", as_version=4)
    notebook.cells.insert(0, nbformat.v4.new_code_cell(POLE + cell))
    nbformat.write(notebook, path)


@contextmanager
def slider(chrome, cell: str, *options: str):
    """The first handle of the cell's widget, in a JupyterLab of its own."""
    command = [sys.executable, "-m", "beamlab", *options]
    with tempfile.TemporaryDirectory() as folder, lab.served(Path(folder), command) as server:
        lesson_with(cell, Path(folder) / "course" / "drag.ipynb")
        with lab.opened(chrome, server, "drag.ipynb") as page:
            page.evaluate("jupyterapp.commands.execute('notebook:run-cell')")
            handle = page.locator(".noUi-handle, .beamlab-range [type=range]").first
            handle.wait_for()
            lab.raw_latex(page)
            handle.evaluate("handle => handle.scrollIntoView({block: 'start'})")
            page.wait_for_timeout(2000)
            yield handle


def slider_speed() -> None:
    """The two are dragged in turn, so that a busy machine slows both alike."""
    without_extension = "--ServerApp.jpserver_extensions=beamlab_jupyter=False"
    with (
        lab.browser() as chrome,
        slider(chrome, RELEASED, without_extension) as released,
        slider(chrome, TODAY) as today,
    ):
        drags = {"Release 0.1.0": [], "Today": []}
        for _ in range(ROUNDS):
            for found, handle in zip(drags.values(), (released, today), strict=True):
                found.append(handle.evaluate(DRAG, SECONDS))
    print("| Slider | Pictures a second | Moves of the handle a second | Last picture after, ms |")
    print("|:--|--:|--:|--:|")
    for title, found in drags.items():
        pictures, moves, late = map(statistics.median, zip(*found, strict=True))
        print(f"| {title} | {pictures:.1f} | {moves:.0f} | {late:.0f} |")


def report() -> None:
    run_times()
    print()
    if lab.chromium():
        slider_speed()
    else:
        print("No Chromium on PATH, so the slider's speed is not measured.")
