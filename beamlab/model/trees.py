"""SymPy's expression trees, copied and ordered just as they stand."""

from collections.abc import Callable
from typing import TypeAlias

import sympy

Packed: TypeAlias = "sympy.Basic | tuple[Callable[..., sympy.Expr], list[Packed]]"


def packed(expr: sympy.Basic) -> Packed:
    """A form for pickle. SymPy's own evaluates the tree again, which may give another tree."""
    if isinstance(expr, sympy.Add | sympy.Mul | sympy.Pow | sympy.Function):
        return expr.func, [packed(arg) for arg in expr.args]
    return expr


def unpacked(tree: Packed) -> sympy.Expr:
    if not isinstance(tree, tuple):
        return tree
    head, args = tree
    return head(*map(unpacked, args), evaluate=False)


def spelling(expr: sympy.Basic) -> str:
    """A text that tells trees apart. Printing is slower, and Python refuses very long decimals."""
    if expr.is_Rational:
        return f"{expr.p:x}/{expr.q:x}"
    if not expr.args:
        return sympy.srepr(expr)
    return f"{type(expr).__name__}({','.join(map(spelling, expr.args))})"
