"""A real JupyterLab on loopback, started by the beamlab command, and Chromium to drive it."""

import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager

import nbformat
from axe_playwright_python.sync_playwright import Axe

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
# Without windowing, cells that are off the screen are in the page too.
SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "docmanager-extension/plugin": {"autosave": False},
}
IDLE = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'"
NOTEBOOK = ".jp-NotebookPanel:not(.lm-mod-hidden)"


def chromium():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def served(folder, command=(sys.executable, "-m", "beamlab")):
    """Yields the server's address and its token."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    for name, values in SETTINGS.items():
        path = folder / "settings" / "@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(values))
    token, address = secrets.token_hex(16), f"http://127.0.0.1:{port}"
    places = {
        name: str(folder / "settings")
        for name in ("JUPYTERLAB_SETTINGS_DIR", "JUPYTERLAB_WORKSPACES_DIR", "JUPYTER_DATA_DIR")
    }
    options = [
        "--no-browser",
        "--ip=127.0.0.1",
        f"--port={port}",
        "--allow-root",
        "--LabApp.expose_app_in_browser=True",
        "--LabApp.extension_manager=readonly",
    ]
    with (folder / "server.log").open("w") as log:
        server = subprocess.Popen(
            [*command, f"--folder={folder / 'course'}", *options],
            stdout=log,
            stderr=log,
            env=os.environ | places | {"JUPYTER_TOKEN": token},
        )
    try:
        for _ in range(600):
            with socket.socket() as probe:
                if not probe.connect_ex(("127.0.0.1", port)):
                    break
            assert server.poll() is None, (folder / "server.log").read_text()
            time.sleep(0.1)
        yield address, token
    finally:
        if server.poll() is None:
            call(address, token, "shutdown", "POST")
        server.wait(30)


def call(address, token, path, method="GET", body=None):
    request = urllib.request.Request(
        f"{address}/api/{path}",
        body and json.dumps(body).encode(),
        method=method,
        headers={"Authorization": f"token {token}"},
    )
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
        request, timeout=30
    ) as reply:
        return reply.read()


@contextmanager
def browser():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium(), args=QUIET)


@contextmanager
def opened(chrome, server, name=None, size=(1280, 720)):
    """The page with a notebook open and its kernel idle; without a name, what the command opens."""
    address, token = server
    page = chrome.new_page(viewport={"width": size[0], "height": size[1]})
    page.set_default_timeout(120_000)
    path = f"/lab/workspaces/w{secrets.token_hex(3)}/tree/{name}" if name else "/"
    page.goto(f"{address}{path}?token={token}")
    page.wait_for_function(IDLE)
    try:
        yield page
    finally:
        page.close()
        for session in json.loads(call(address, token, "sessions")):
            call(address, token, f"sessions/{session['id']}", "DELETE")


def run_all(page):
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    page.wait_for_function(
        "![...document.querySelectorAll('.jp-OutputArea-output')].some(o =>"
        " o.innerText.includes('Loading widget'))"
    )


def write_notebook(path, *cells):
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3", "language": "python"}}
    made = [nbformat.v4.new_code_cell(source) for source in cells]
    nbformat.write(nbformat.v4.new_notebook(cells=made, metadata=kernel), path)


def serious_faults(page):
    """What axe-core finds inside our widgets."""
    found = Axe().run(page, context=".beamlab-box").response["violations"]
    serious = (one for one in found if one["impact"] in ("serious", "critical"))
    return [(one["id"], [node["html"][:200] for node in one["nodes"]]) for one in serious]


def set_theme(page, name):
    page.evaluate(
        f"jupyterapp.commands.execute('apputils:change-theme', {{theme: 'JupyterLab {name}'}})"
    )
    page.wait_for_selector(f"body[data-jp-theme-name='JupyterLab {name}']", state="attached")
    page.wait_for_selector("#jupyterlab-splash", state="detached")


def raw_latex(page):
    """What is left untypeset once MathJax has had its time."""
    script = """() => [...document.querySelectorAll('.jp-RenderedMarkdown, .widget-htmlmath')].map(node => {
        const copy = node.cloneNode(true);
        copy.querySelectorAll('mjx-container, code, style').forEach(n => n.remove());
        return copy.textContent;
    }).join(' ')"""
    for _ in range(60):
        if not (left := re.findall(r".{0,30}(?:\$|\\[a-zA-Z(]).{0,30}", page.evaluate(script))):
            break
        page.wait_for_timeout(500)
    return left
