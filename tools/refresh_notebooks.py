"""Draws notebooks' figures, and stores their outputs so that they read before a first run.

python tools/refresh_notebooks.py [NOTEBOOK ...]
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

import figures
from beamlab_jupyter import keep_stills


def as_not_run(cell: nbformat.NotebookNode) -> None:
    """JupyterLab shows a count of 0 as no count. With None, nbval would refuse the outputs."""
    cell.execution_count = 0
    for output in cell.outputs:
        if output.output_type == "execute_result":
            output.execution_count = None


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    NotebookClient(notebook, record_timing=False, store_widget_state=False).execute()
    keep_stills(notebook)
    for cell in notebook.cells:
        cell.pop("attachments", None)
        if cell.cell_type == "code":
            as_not_run(cell)
        elif found := figures.attachments(path, cell.source):
            cell.attachments = found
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
