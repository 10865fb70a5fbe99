"""The browser's fixtures; and `pytest --quick`, one case of every test that needs no kernel."""

import gc
import os

import lab
import pytest


@pytest.fixture(scope="module")
def chrome():
    if not lab.chromium() and not os.environ.get("CI"):  # CI installs it, so there this fails
        pytest.skip("Chromium is not on PATH, and CHROMIUM is not set")
    with lab.browser() as found:
        yield found


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """The folder that the server shows."""
    return tmp_path_factory.mktemp("lab") / "course"


@pytest.fixture(scope="module")
def server(chrome, course):
    with lab.served(course.parent) as found:
        yield found


@pytest.fixture
def joined(monkeypatch):
    """As in a frame that has too many members to draw them apart."""
    monkeypatch.setattr("beamlab.draw.parting.MOST_RUNS", 0)


def pytest_addoption(parser):
    parser.addoption("--one-seed", action="store_true", help="leave out slow tests and most seeds")
    parser.addoption("--quick", action="store_true", help="also run only each test's first case")


def pytest_unconfigure():
    """Each IPython shell that a test made collects garbage at exit, and this makes that quick."""
    gc.freeze()


def is_slow(item):
    seed = item.callspec.params.get("seed", 0) if hasattr(item, "callspec") else 0
    return item.path.suffix == ".ipynb" or item.get_closest_marker("slow") or seed > 0


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    quick = config.getoption("--quick")
    if not (quick or config.getoption("--one-seed")):
        return
    kept = {}
    for item in items:
        if not is_slow(item):
            kept.setdefault(item.nodeid.partition("[")[0] if quick else item.nodeid, item)
    chosen = set(kept.values())
    config.hook.pytest_deselected(items=[item for item in items if item not in chosen])
    items[:] = kept.values()
