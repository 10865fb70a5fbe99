"""Puts the notebooks in a student's folder, and never over the student's own work."""

import hashlib
import json
from pathlib import Path

from beamlab.model.errors import BeamlabError

FIRST = "00-start-here.ipynb"
# What each notebook was when it was copied: one that still is can safely be brought up to date.
RECORD = ".beamlab-copied.json"


def notebooks() -> Path:
    """Inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parents[1]
    for folder in (package / "notebooks", package.parent / "notebooks"):
        if (folder / FIRST).is_file():
            return folder
    raise BeamlabError("This installation has no notebooks. Install beamlab again.")


def copy_course(target: Path, source: Path | None = None) -> list[str]:
    """Returns the notebooks that have a newer version but were kept, because they were changed."""
    source, kept = source or notebooks(), []
    try:
        record = dict(json.loads((target / RECORD).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        record = {}
    for original in sorted(
        p for p in source.rglob("*.ipynb") if ".ipynb_checkpoints" not in p.parts
    ):
        name, content = original.relative_to(source).as_posix(), original.read_bytes()
        copy, new = target / name, _digest(content)
        present = _digest(copy.read_bytes()) if copy.exists() else None
        if present not in (None, new, record.get(name)):
            if record.get(name) != new:
                kept.append(name)
            continue
        if present != new:
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(content)
        record[name] = new
    (target / RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")
    return kept


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
