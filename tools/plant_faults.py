"""Plants one fault at a time in a copy of explain/, and says whether the working's proofs catch it.

    python tools/plant_faults.py [COUNT [SEED [FILE ...]]]

A fault flips a sign, drops a term, or swaps two things that go in pairs. One that the tests miss
is shown with the first printed line that it changes; if it changes none, it is harmless or untried.
Each proof runs on one seed, so try a miss against all seeds before you write a test for it.
"""

import ast
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
PAIRS = [("dx", "dy"), ("tx", "ty"), ("first", "last"), ("near", "far"), ("before", "after")]
TWIN = {one: other for pair in PAIRS for one, other in (pair, pair[::-1])}
TYPESETTING = {"plain.py", "render.py", "steps.py"}
PROOFS = [
    *sorted(str(path.relative_to(ROOT)) for path in ROOT.glob("tests/test_*working.py")),
    "tests/test_inverse.py",
    "tests/test_symmetry.py",
]
RECORDER = """
import os
from collections import defaultdict
from itertools import count
from beamlab.facade.showing import Steps

def markdown(self, *arguments, original=Steps.markdown, **options):
    text = original(self, *arguments, **options)
    with open(os.environ["PRINTED"], "a", encoding="utf-8") as file:
        file.write(text)
    return text

Steps.markdown = markdown

def pytest_collection_modifyitems(items):
    # One case of every kind first, so that a fault is met early.
    counts = defaultdict(count)
    items.sort(key=lambda item: next(counts[item.originalname]))
"""


class Fault(NamedTuple):
    file: str
    node: ast.expr
    instead: str


def changes(node: ast.expr, names: set[str]) -> Iterator[str]:
    """What could stand in this expression's place by mistake."""
    text = ast.unparse
    if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
        yield text(node.operand)
    elif isinstance(node, ast.BinOp) and isinstance(node.op, ast.Sub):
        yield f"({text(node.left)}) + ({text(node.right)})"
        yield text(node.left)
    elif isinstance(node, ast.Call) and text(node.func).endswith(".signed"):
        yield f"-{text(node)}"
    elif isinstance(node, ast.Call) and text(node.func) == "total":
        yield f"total(list({text(node.args[0])})[1:])"
    elif (
        isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and TWIN.get(node.id) in names
    ):
        yield TWIN[node.id]


def faults(files: list[str]) -> Iterator[Fault]:
    for path in sorted((ROOT / "beamlab" / "explain").glob("*.py")):
        if path.name in TYPESETTING or (files and path.name not in files):
            continue
        tree = ast.parse(path.read_text(encoding="utf-8"))
        for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
            nodes = [node for line in function.body for node in ast.walk(line)]
            names = {node.id for node in nodes if isinstance(node, ast.Name)}
            indexes = {
                id(n) for s in nodes if isinstance(s, ast.Subscript) for n in ast.walk(s.slice)
            }
            for node in nodes:
                if isinstance(node, ast.expr) and id(node) not in indexes:
                    yield from (Fault(path.name, node, new) for new in changes(node, names))


def planted(source: str, fault: Fault) -> str:
    class Planter(ast.NodeTransformer):
        def visit(self, node: ast.AST) -> ast.AST:
            if ast.dump(node, include_attributes=True) == wanted:
                return ast.parse(fault.instead, mode="eval").body
            return self.generic_visit(node)

    wanted = ast.dump(fault.node, include_attributes=True)
    return ast.unparse(Planter().visit(ast.parse(source)))


def proved(copy: Path) -> tuple[bool, list[str]]:
    """Whether the proofs pass, and the lines that they read."""
    printed = copy / "printed.txt"
    printed.write_text("")
    command = [sys.executable, "-B", "-m", "pytest", "-xq", "--one-seed", "-p", "recorder", *PROOFS]
    environment = os.environ | {"PYTHONPATH": str(copy), "PRINTED": str(printed)}
    environment["PYTEST_DISABLE_PLUGIN_AUTOLOAD"] = "1"
    run = subprocess.run(command, cwd=copy, env=environment, capture_output=True)
    return run.returncode == 0, printed.read_text(encoding="utf-8").splitlines()


def main(count: int, seed: int, files: list[str]) -> int:
    everything = list(faults(files))
    chosen = random.Random(seed).sample(everything, min(count, len(everything)))
    caught = missed = 0
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder)
        for name in ("beamlab", "tests"):
            shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
        (copy / "recorder.py").write_text(RECORDER)
        passes, right = proved(copy)
        if not passes:
            sys.exit("The proofs fail with no fault planted. Mend that first.")
        for fault in chosen:
            path = copy / "beamlab" / "explain" / fault.file
            source = path.read_text(encoding="utf-8")
            path.write_text(planted(source, fault), encoding="utf-8")
            passes, printed = proved(copy)
            path.write_text(source, encoding="utf-8")
            if not passes:
                verdict, caught = "caught", caught + 1
            elif printed == right:
                verdict = "changes no line"
            else:
                old, new = next(pair for pair in zip_longest(right, printed) if pair[0] != pair[1])
                verdict, missed = f"MISSED\n    {old}\n    {new}", missed + 1
            where = f"{fault.file}:{fault.node.lineno}"
            print(f"{where}  {ast.unparse(fault.node)}  ->  {fault.instead}: {verdict}", flush=True)
    print(f"Of {len(chosen)} faults, {caught} were caught and {missed} missed.")
    return 1 if missed else 0


if __name__ == "__main__":
    words = sys.argv[1:]
    sys.exit(main(int(words[0]) if words else 40, int(words[1]) if words[1:] else 0, words[2:]))
