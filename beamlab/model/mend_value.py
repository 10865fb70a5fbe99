"""What to write in place of a value that is no number."""

import re
from collections.abc import Callable
from numbers import Integral

import sympy

from beamlab.model.source import Source, code

# The user's line with another value in it.
Line = Callable[[object], object]

GENERAL = "Give a number or a SymPy expression."
_NUMBER = re.compile(r"([-+]?\d*[.,]?\d+(?:[eE][-+]?\d+)?)\s*(°|[^\W\d_][\w*/^·.\s-]*)?")
_FORMULA = re.compile(r"[\w\s.+\-*/^()]+")
_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*")
_SYMPY_NAMES = ("pi", "sqrt", "sin", "cos", "tan", "exp", "log", "sinh", "cosh")
PLAIN = "This value has no units. Give a plain number."
LONGEST_TEXT = 80  # nobody types a longer value, and the patterns above stay quick


def value_advice(value: object, line: Line = code) -> str:
    if isinstance(value, str):
        return _for_text(value.strip(), line)
    if hasattr(value, "magnitude") or (isinstance(value, sympy.Expr) and units_in(value)):
        return PLAIN
    if isinstance(value, tuple | list):
        if len(value) == 1:
            return f"Leave out the brackets: write {line(value[0])}."
        if len(value) == 2 and (number := joined(*value)):
            return f"Give one number. If that is a decimal comma, write {line(number)}."
        return "Give one number."
    if callable(value) and not isinstance(value, type | sympy.Basic):
        formula = line(Source("2*x"))
        return f"Give a formula, not a function: x = sympy.Symbol('x'), then such as {formula}."
    return GENERAL


def units_in(expr: sympy.Expr) -> list[sympy.Expr]:
    """SymPy's units, told by what they carry: importing them would slow every start."""
    return [atom for atom in expr.atoms(sympy.AtomicExpr) if hasattr(atom, "dimension")]


def joined(whole: object, decimals: object) -> Source | None:
    """The number that two arguments make if the comma between them was a decimal one."""
    if isinstance(whole, Integral) and isinstance(decimals, Integral) and int(decimals) >= 0:
        return Source(f"{int(whole)}.{int(decimals)}")
    return None


def _for_text(text: str, line: Line) -> str:
    if len(text) > LONGEST_TEXT:
        return GENERAL
    if text.lower() in ("rigid", "inf", "infinite", "oo"):
        return (
            f"Only a stiffness may be infinite. For a rigid one, write {line(Source('sympy.oo'))}."
        )
    if found := _NUMBER.fullmatch(text):
        number = Source(found[1].replace(",", "."))
        if not found[2]:
            return f"Leave out the quotes: write {line(number)}."
    if not _FORMULA.fullmatch(text):
        return GENERAL
    formula = re.sub(r"(?<![\w.])([\d.]+)\s*(?![eE][-+]?\d)(?=[^\W\d])", r"\1*", text)
    names = [name for name in dict.fromkeys(_NAME.findall(formula)) if name not in _SYMPY_NAMES]
    formula = _NAME.sub(lambda name: name[0] if name[0] in names else f"sympy.{name[0]}", formula)
    mended = line(Source(formula.replace("^", "**")))
    if not names:
        return f"Leave out the quotes: write {mended}."
    return (
        f"A letter must be a symbol, without quotes. Run import sympy; {', '.join(names)} = "
        f"sympy.symbols({' '.join(names)!r}), and then write {mended}."
    )
