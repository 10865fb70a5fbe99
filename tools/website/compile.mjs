// node compile.mjs PYODIDE FOLDER: turns the unpacked packages in FOLDER into Pyodide's bytecode.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, folder] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
const pyodide = await loadPyodide();
pyodide.mountNodeFS("/trees", folder);
pyodide.runPython(`
import py_compile, site, sysconfig, warnings
from pathlib import Path

warnings.simplefilter("ignore", SyntaxWarning)
for tree in Path("/trees").iterdir():
    home = site.getsitepackages()[0] if tree.suffix == ".whl" else sysconfig.get_path("stdlib")
    # Our own source stays, for tracebacks and for students to read.
    keeps_source = tree.name.startswith("beamlab")
    # Docstrings are a third of the two largest.
    is_bare = tree.name.startswith(("sympy", "stdlib"))
    for source in list(tree.rglob("*.py")):
        py_compile.compile(
            source,
            None if keeps_source else source.with_suffix(".pyc"),
            f"{home}/{source.relative_to(tree)}",
            doraise=True,
            optimize=2 if is_bare else 0,
            invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
        )
        if not keeps_source:
            source.unlink()
`);
