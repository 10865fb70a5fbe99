"""The tools that the build runs, and the packages that it fetches, all at fixed versions."""

import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from website import HERE

# The kernel's version in pyproject.toml decides that of Pyodide, and this decides that of Python.
NODE_PACKAGES = ["pyodide@314.0.6", "@fontsource/stix-two-math@5.3.0"]
PYTHON = "3.14"
MODULES = ["furo", "jupyterlite_core", "jupyterlite_pyodide_kernel", "myst_parser", "sphinx", "pip"]
LEAST_NODE = 20


class BuildError(Exception):
    """Its text is for whoever runs the build."""


def run(job: str, *command: str | Path, folder: Path | None = None) -> str:
    done = subprocess.run(
        command, cwd=folder, capture_output=True, encoding="utf-8", errors="replace"
    )
    if done.returncode:
        raise BuildError(f"It could not {job}:\n{(done.stdout + done.stderr)[-4000:]}")
    return done.stdout


def require_tools() -> None:
    if missing := [name for name in MODULES if not find_spec(name)]:
        raise BuildError(f'Python lacks {", ".join(missing)}. Run: pip install ".[site]"')
    need = f"It needs Node.js {LEAST_NODE} or newer with npm, to fetch and run the browser's Python"
    if missing := [name for name in ("node", "npm") if not shutil.which(name)]:
        raise BuildError(
            f"{need}, but {missing[0]} is not on PATH. Install Node.js, and try again."
        )
    version = run("start Node.js", "node", "--version").strip()
    if int(version.removeprefix("v").partition(".")[0]) < LEAST_NODE:
        raise BuildError(f"{need}, but this is {version}.")


def node_packages(folder: Path) -> Path:
    npm = shutil.which("npm") or "npm"  # on Windows it is npm.cmd
    options = ["--prefix", folder, "--no-package-lock", "--ignore-scripts", "--no-audit"]
    run("fetch packages with npm", npm, "install", *options, *NODE_PACKAGES)
    return folder / "node_modules"


def wheels(folder: Path) -> dict[str, Path]:
    """Those of `wheels.txt`, by their names."""
    options = ["--no-deps", "--only-binary=:all:", "--platform=any", f"--python-version={PYTHON}"]
    command = [sys.executable, "-m", "pip", "download", *options, "--dest", folder]
    run("fetch wheels with pip", *command, "--requirement", HERE / "wheels.txt")
    return {name_of(path): path for path in sorted(folder.glob("*.whl"))}


def name_of(wheel: Path) -> str:
    return wheel.name.partition("-")[0].lower().replace("_", "-")
