"""`pytest --quick`: every kind of test that needs no kernel or browser, on one seed."""

import pytest

QUICK_SEEDS = 1


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out slow tests and most seeds")


def is_slow(item):
    seed = item.callspec.params.get("seed", 0) if hasattr(item, "callspec") else 0
    return item.path.suffix == ".ipynb" or item.get_closest_marker("slow") or seed >= QUICK_SEEDS


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        config.hook.pytest_deselected(items=[item for item in items if is_slow(item)])
        items[:] = [item for item in items if not is_slow(item)]
