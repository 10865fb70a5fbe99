"""The browser's Python: Pyodide, with trimmed and compiled wheels and the lock file that lists them."""

import hashlib
import json
import re
import shutil
import tomllib
import zipfile
from collections.abc import Iterable, Mapping
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

from website import HERE, ROOT
from website.fetching import name_of, run

FILES = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip"]
STDLIB = "stdlib"
KERNEL = "jupyterlite-pyodide-kernel"
ONLY_JAVASCRIPT = (KERNEL, "jupyterlab-widgets")
# The kernel loads these as it starts. Any other is loaded by the first cell that imports it.
PRELOADED = ["comm", "ipykernel", "ipython", "jedi", "micropip", "piplite", "pyodide-kernel"]
# What no notebook can use.
UNUSED = [
    "*.data/*",
    "*.map",
    "*/RECORD",
    "*/tests/*",
    "*/benchmarks/*",
    "anywidget/*extension/*",
    "jedi/third_party/django-stubs/*",
    "jedi/third_party/typeshed/third_party/*",
    "jedi/third_party/typeshed/stdlib/2/*",
    "sympy/parsing/autolev/*",
    "sympy/parsing/latex/_antlr/*",
    *(f"sympy/physics/{field}/*" for field in ("biomechanics", "control", "mechanics", "quantum")),
    "sympy/stats/*",
]
LEXERS = ("__init__.py", "_mapping.py", "python.py", "special.py")  # of Pygments' hundreds
STAMP = (2020, 1, 1, 0, 0, 0)  # the same for every build, so that unchanged files keep their hashes


def _is_used(name: str) -> bool:
    if name.startswith("pygments/lexers/"):
        return name.endswith(tuple(f"/{lexer}" for lexer in LEXERS))
    return not any(fnmatch(name, pattern) for pattern in UNUSED)


def _unpack(archive: Path, folder: Path) -> None:
    with zipfile.ZipFile(archive) as files:
        files.extractall(folder, filter(_is_used, files.namelist()))


def _pack(folder: Path, archive: Path) -> None:
    with zipfile.ZipFile(archive, "w") as files:
        for path in sorted(path for path in folder.rglob("*") if path.is_file()):
            entry = zipfile.ZipInfo(path.relative_to(folder).as_posix(), STAMP)
            files.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED, 9)


def _own_wheel(folder: Path) -> None:
    """The package without its notebooks, which the site has as files."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    tree = folder / f"beamlab-{project['version']}-py3-none-any.whl"
    for package in ("beamlab", "beamlab_jupyter"):
        shutil.copytree(
            ROOT / package, tree / package, ignore=shutil.ignore_patterns("__pycache__")
        )
    lines = ["Metadata-Version: 2.1", "Name: beamlab", f"Version: {project['version']}"]
    lines += (f"Requires-Dist: {need}" for need in project["dependencies"])
    about = tree / f"beamlab-{project['version']}.dist-info"
    about.mkdir()
    (about / "METADATA").write_text("\n".join(lines) + "\n", encoding="utf-8")


def _entry(tree: Path, wheel: Path, present: Iterable[str]) -> dict[str, Any]:
    """Of the lock file. What a package needs but the site lacks, such as NumPy, is left out."""
    (about,) = tree.glob("*.dist-info/METADATA")
    needs = re.findall(r"^Requires-Dist: ([\w.-]+)(?!.*extra)", about.read_text("utf-8"), re.M)
    modules = (path.name.partition(".")[0] for path in tree.iterdir() if path != about.parent)
    return {
        "name": name_of(wheel),
        "version": wheel.name.split("-")[1],
        "file_name": wheel.name,
        "sha256": hashlib.sha256(wheel.read_bytes()).hexdigest(),
        "install_dir": "site",
        "package_type": "package",
        "imports": sorted(set(modules) - {"__pycache__"}),
        "depends": sorted({need.lower().replace("_", "-") for need in needs} & set(present)),
    }


def build(folder: Path, work: Path, modules: Path, wheels: Mapping[str, Path]) -> None:
    pyodide, trees = modules / "pyodide", work / "trees"
    folder.mkdir(parents=True)
    for name in FILES:
        shutil.copy(pyodide / name, folder)
    with zipfile.ZipFile(wheels[KERNEL]) as kernel:
        inner = [
            name
            for name in kernel.namelist()
            if re.search(r"pypi/.*(?<!3\.6\.999)-py3.*whl$", name)
        ]
        own = [Path(kernel.extract(name, work / "kernel")) for name in inner]
    for wheel in [*own, *(path for name, path in wheels.items() if name not in ONLY_JAVASCRIPT)]:
        _unpack(wheel, trees / wheel.name)
    _own_wheel(trees)
    _unpack(pyodide / "python_stdlib.zip", trees / STDLIB)
    # Compiling is most of an import's time, and only the browser's own Python writes its bytecode.
    run("compile the packages", "node", HERE / "compile.mjs", pyodide, trees)
    _pack(trees / STDLIB, folder / "python_stdlib.zip")
    packages = sorted(trees.glob("*.whl"))
    lock = json.loads((pyodide / "pyodide-lock.json").read_text(encoding="utf-8")) | {
        "packages": {}
    }
    for tree in packages:
        _pack(tree, folder / tree.name)
        lock["packages"][name_of(tree)] = _entry(tree, folder / tree.name, map(name_of, packages))
    (folder / "pyodide-lock.json").write_text(json.dumps(lock), encoding="utf-8")
