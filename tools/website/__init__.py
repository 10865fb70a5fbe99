"""The parts of `build_site.py`."""

from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
COURSE = ROOT / "notebooks"


def notebooks() -> list[Path]:
    """From the course's folder."""
    found = (path.relative_to(COURSE) for path in sorted(COURSE.rglob("*.ipynb")))
    return [path for path in found if not any(part.startswith(".") for part in path.parts)]
