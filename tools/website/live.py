"""The notebooks in JupyterLite."""

import json
import shutil
import sys
from pathlib import Path

import nbformat

from website import COURSE, HERE, notebooks, runtime
from website.fetching import BuildError, run, wheels

FOLDER = "live"
APPS = ("notebooks", "tree", "edit")
EXTENSIONS = ("anywidget", *runtime.ONLY_JAVASCRIPT)
KERNEL = {"name": "python", "display_name": "Python (Pyodide)", "language": "python"}
CONFIG = {
    "appName": "beamlab",
    "exposeAppInBrowser": True,  # for live.js
    "showLoadingIndicator": True,
    "disabledExtensions": [
        "@jupyter-notebook/notebook-extension:tab-icon"
    ],  # its icons are missing
    "litePluginSettings": {
        "@jupyterlite/pyodide-kernel-extension:kernel": {
            "disablePyPIFallback": True,
            "loadPyodideOptions": {"packages": runtime.PRELOADED},
        }
    },
    "settingsOverrides": {
        "@jupyterlab/apputils-extension:themes": {"adaptive-theme": True},
        "@jupyterlab/docmanager-extension:plugin": {"autosave": False},  # live.js saves sooner
    },
}


def address(notebook: Path) -> str:
    """From the site's first page."""
    return f"{FOLDER}/notebooks/index.html?path={notebook.as_posix()}"


def _copy_course(folder: Path) -> None:
    for path in notebooks():
        # This joins the lines of each output, which JupyterLite's table of contents cannot do.
        notebook = nbformat.read(COURSE / path, as_version=4)
        notebook["metadata"]["kernelspec"] = KERNEL
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_text(json.dumps(notebook), encoding="utf-8")


def _add_script(site: Path) -> None:
    for name in ("live.js", "live.css"):
        shutil.copy(HERE / name, site)
    page = site / "notebooks" / "index.html"
    ours = (
        '<link rel="icon" href="../../_static/icon.svg">'
        '<link rel="stylesheet" href="../live.css">'
        '<script type="module" src="../live.js"></script>'
    )
    html = page.read_text(encoding="utf-8")
    if html.count("</head>") != 1:
        raise BuildError("JupyterLite's page has changed, and live.js cannot be added to it.")
    page.write_text(html.replace("</head>", f"{ours}</head>"), encoding="utf-8")


def build(work: Path, modules: Path) -> Path:
    """Returns the folder of the finished app."""
    source, site, fetched = work / "source", work / "site", wheels(work / "wheels")
    runtime.build(source / "static" / "pyodide", work, modules, fetched)
    _copy_course(source / "files")
    options = {
        "apps": APPS,
        "federated_extensions": [str(fetched[name]) for name in EXTENSIONS],
        "ignore_sys_prefix": True,  # whatever else is installed here may need a server
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "output_dir": str(site),
    }
    files = {
        "jupyter_lite_config.json": {"LiteBuildConfig": options},
        "jupyter-lite.json": {"jupyter-lite-schema-version": 0, "jupyter-config-data": CONFIG},
    }
    for name, content in files.items():
        (source / name).write_text(json.dumps(content), encoding="utf-8")
    run("build JupyterLite", sys.executable, "-m", "jupyterlite_core", "build", folder=source)
    _add_script(site)
    return site
