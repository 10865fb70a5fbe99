"""Habits that save a line and cost the reader a minute stay out of the package."""

import ast
import re
from collections import Counter
from pathlib import Path

import pytest

import beamlab

PACKAGE = Path(beamlab.__file__).parent
FILES = sorted(PACKAGE.rglob("*.py"))
PREDICATE = re.compile(r"bool|any|all|isinstance|hasattr|startswith|endswith|is_\w+")


def nodes(source, kind):
    return [node for node in ast.walk(ast.parse(source)) if isinstance(node, kind)]


def is_condition(node):
    """Whether it is true or false on the face of it; `count or 1` is not."""
    match node:
        case ast.Compare() | ast.UnaryOp(op=ast.Not()):
            return True
        case ast.BoolOp(op=op, values=values):
            return isinstance(op, ast.And) or any(map(is_condition, values))
        case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) | ast.Attribute(attr=name):
            return bool(PREDICATE.fullmatch(name))
    return False


def is_written_out(node):
    match node:
        case ast.Constant(value=str()) | ast.JoinedStr() | ast.List() | ast.Tuple():
            return True
    return False


def flags(source):
    """The names that are annotated as bool, or are given a condition."""
    found = {
        arg.arg
        for arg in nodes(source, ast.arg)
        if arg.annotation and ast.unparse(arg.annotation) == "bool"
    }
    for assignment in nodes(source, ast.Assign):
        if is_condition(assignment.value):
            found.update(map(ast.unparse, assignment.targets))
    return found


def products_with_a_condition(source):
    """Anything times a condition, and a string, list or tuple times the name of one."""
    named = flags(source)
    return [
        node.lineno
        for node in nodes(source, ast.BinOp)
        if isinstance(node.op, ast.Mult)
        for one, other in ((node.left, node.right), (node.right, node.left))
        if is_condition(other) or (is_written_out(one) and ast.unparse(other) in named)
    ]


def nested_conditionals(source):
    return [
        node.lineno
        for node in nodes(source, ast.IfExp)
        if any(isinstance(inner, ast.IfExp) for inner in ast.walk(node) if inner is not node)
    ]


def is_named_constant(statement):
    match statement:
        case ast.Assign(targets=[target]) | ast.AnnAssign(target=target):
            return ast.unparse(target).isupper()
    return False


def bare_tolerances(source):
    return [
        node.lineno
        for statement in ast.parse(source).body
        if not is_named_constant(statement)
        for node in ast.walk(statement)
        if isinstance(node, ast.Constant) and isinstance(node.value, float)
        if 0 < node.value < 1e-3
    ]


def classes_defined_twice(sources):
    counts = Counter(node.name for source in sources for node in nodes(source, ast.ClassDef))
    return [name for name, count in counts.items() if count > 1]


@pytest.mark.parametrize("check", [products_with_a_condition, nested_conditionals, bare_tolerances])
@pytest.mark.slow
def test_the_rooms_are_plain(check):
    found = [
        f"{path.relative_to(PACKAGE)}:{line}"
        for path in FILES
        for line in check(path.read_text(encoding="utf-8"))
    ]
    assert found == []


@pytest.mark.slow
def test_a_class_name_has_one_meaning():
    assert classes_defined_twice(path.read_text(encoding="utf-8") for path in FILES) == []


@pytest.mark.parametrize(
    ("check", "bad", "good"),
    [
        (products_with_a_condition, '"s" * (n > 1)', '"s" * n'),
        (products_with_a_condition, 'f", {unit}" * bool(unit)', 'f", {unit}" * len(units)'),
        (products_with_a_condition, '(not empty) * ["M"]', 'count * ["M"]'),
        (products_with_a_condition, "(a, b) * (c and d)", "(a, b) * (count or 1)"),
        (products_with_a_condition, '"m" * size.is_number', '"m" * size.count'),
        (products_with_a_condition, "10 * (a == b)", "10 * (a - b)"),
        (products_with_a_condition, 'many = n > 1; "s" * many', 'many = n - 1; "s" * many'),
        (products_with_a_condition, "def f(a: bool): [0] * a", "def f(a: int): [0] * a"),
        (nested_conditionals, "a if b else c if d else e", "(a if b else c), (d if e else f)"),
        (nested_conditionals, "f(a if b else c) if d else e", "f(a if b else c)"),
        (bare_tolerances, "def nil(a): return a < 1e-9", "def half(a): return a * 0.5"),
        (bare_tolerances, "def nil(a): return a < 0.00001", "NOISE: float = 0.00001"),
        (bare_tolerances, "noise = 1e-9", "NOISE = 1e-9"),
        (bare_tolerances, "def f(): NOISE = 1e-9", "FINE, ROUGH = 1e-9, 1e-6"),
    ],
)
def test_each_check_fires(check, bad, good):
    assert check(bad) == [1]
    assert check(good) == []


def test_a_second_class_of_one_name_is_found():
    assert classes_defined_twice(["class Peak: ...", "class Peak: ...\nclass Top: ..."]) == ["Peak"]
