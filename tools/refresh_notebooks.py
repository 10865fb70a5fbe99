"""Runs notebooks and stores their outputs so that they read on GitHub and before a first run.

python tools/refresh_notebooks.py [NOTEBOOK ...]
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from beamlab_jupyter import keep_stills


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False, store_widget_state=False).execute()
    keep_stills(notebook)
    notebook.metadata = {
        "kernelspec": notebook.metadata.kernelspec,
        "language_info": {"name": "python"},
    }
    nbformat.write(notebook, path)
    print(f"{path.name}: {path.stat().st_size / 1e6:.2f} MB")


if __name__ == "__main__":
    course = Path(__file__).resolve().parents[1] / "notebooks"
    for found in map(Path, sys.argv[1:]) if sys.argv[1:] else sorted(course.glob("**/[!.]*.ipynb")):
        if ".ipynb_checkpoints" not in found.parts:
            refresh(found)
