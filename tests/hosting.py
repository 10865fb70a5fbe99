"""The built site on loopback, under a sub-path, and a browser that can reach nothing else."""

import subprocess
import sys
import threading
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import lab

BUILD = [sys.executable, str(Path(__file__).parents[1] / "tools" / "build_site.py")]
SUB_PATH = "a course/2026"
NOWHERE_ELSE = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
READY = "#beamlab-bar[data-state=ready]"


def build(root):
    subprocess.run([*BUILD, root / SUB_PATH], check=True)
    return root / SUB_PATH


class Files(SimpleHTTPRequestHandler):
    """A plain file server, which counts what it sends and notes what it lacks."""

    def handle(self):
        with suppress(ConnectionError):  # a browser that closes drops its open requests
            super().handle()

    def copyfile(self, source, target):
        content = source.read()
        self.server.sent.append(len(content))
        target.write(content)

    def send_error(self, code, *rest):
        self.server.missing.append(self.path)
        super().send_error(code, *rest)

    def log_message(self, *_):
        pass


@contextmanager
def served(root):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Files, directory=root)) as server:
        server.sent, server.missing = [], []
        server.address = f"http://127.0.0.1:{server.server_port}/{SUB_PATH.replace(' ', '%20')}/"
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()


@contextmanager
def visit(profile, size=(1280, 800), **options):
    """A browser that is closed afterward. Its `profile` keeps what a student's browser would."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        context = driver.chromium.launch_persistent_context(
            profile,
            executable_path=lab.chromium(),
            args=[*lab.QUIET, NOWHERE_ELSE],
            viewport={"width": size[0], "height": size[1]},
            **options,
        )
        context.set_default_timeout(180_000)
        try:
            yield context
        finally:
            context.close()


def abort_others(context, address):
    """Returns the list to which each request outside the site is added."""
    strays = []

    def abort(route):
        strays.append(route.request.url)
        route.abort()

    context.route(lambda url: not url.startswith(address), abort)
    return strays
