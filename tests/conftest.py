"""`pytest --quick`: one case of every test that needs no kernel or browser."""

import pytest


def pytest_addoption(parser):
    parser.addoption("--one-seed", action="store_true", help="leave out slow tests and most seeds")
    parser.addoption("--quick", action="store_true", help="also run only each test's first case")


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
