"""A few linear equations, solved by substitution as on paper."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

import sympy

from beamlab.explain.board import Board
from beamlab.explain.formula import Equation, Formula, Side, total
from beamlab.explain.steps import Block
from beamlab.model.exact import ZERO, Exact, Number, symbols_in

HANDY = 6
MOST_BY_HAND = 4  # unknowns; anyone would give more to a calculator


class Linear(NamedTuple):
    """The sum of the coefficients times their unknowns is `right`."""

    label: str
    coefficients: dict[int, Number]
    right: Number


def written(board: Board, equation: Linear, unknowns: Sequence[Formula]) -> Equation:
    """The equation with its label, such as (1). Each unknown is a formula that has a name."""
    left = total(board.times(c, unknowns[i]) for i, c in sorted(equation.coefficients.items()))
    right = board.number(equation.right)
    return Equation((Side(left.text(False)), Side(right.text(True))), lead=f"({equation.label})")


def reduced(equation: Linear) -> Linear:
    """Without a letter that all its coefficients share, such as the length a of every lever."""
    first, *others = equation.coefficients.values()
    if not isinstance(first, Exact) or any(symbols_in(other / first) for other in others):
        return equation
    if len(first.top) > 1 or not symbols_in(first):
        return equation
    (share,) = first.top.values()
    common = first / share
    coefficients = {i: value / common for i, value in equation.coefficients.items()}
    return Linear(equation.label, coefficients, equation.right / common)


def solved(
    board: Board,
    equations: Sequence[Linear],
    unknowns: Sequence[Formula],
    found: Callable[[int, Formula], Equation],
) -> list[Block]:
    """The equations have been written already. `found` writes an unknown's last line."""
    if len(equations) > MOST_BY_HAND:
        values = (found(i, board.number(unknown.number)) for i, unknown in enumerate(unknowns))
        return ["Elimination, as a calculator does it, gives:", *values]
    blocks: list[Block] = []
    waiting, expressed = list(equations), []
    while waiting:
        pivot = min(waiting, key=_labour)
        waiting.remove(pivot)
        i = min(pivot.coefficients, key=lambda i: pivot.coefficients[i] not in (1, -1))
        lead = pivot.coefficients[i]
        others = {j: -c / lead for j, c in pivot.coefficients.items() if j != i}
        constant = pivot.right / lead
        formula = _sum(board, constant, others, unknowns)
        size = lead * board.layout.way(lead)  # nobody divides by a negative number
        quotient = _sum(board, constant * size, {j: c * size for j, c in others.items()}, unknowns)
        if lead == -1 or (others and symbols_in(lead)):
            quotient = formula
        elif lead != 1:
            quotient = divided(board, quotient, size)
        sharing = [k for k, equation in enumerate(waiting) if i in equation.coefficients]
        multiples = [waiting[k].coefficients[i] / lead for k in sharing]
        if others and constant and all(map(_is_handy, multiples)):
            for k, multiple in zip(sharing, multiples, strict=True):
                one, other = f"$({pivot.label})$", f"$({waiting[k].label})$"
                way = board.layout.way(multiple)
                words = f"Take {one} from {other}:" if way > 0 else f"Add {one} and {other}:"
                if multiple not in (1, -1):
                    verb = "take it from" if way > 0 else "add it to"
                    words = (
                        f"Multiply {one} by ${board.short(multiple * way)}$, and {verb} {other}:"
                    )
                blocks.append(words)
                waiting[k] = _without(waiting[k], i, constant, others)
                blocks.append(written(board, waiting[k], unknowns))
            expressed.append((f"And from $({pivot.label})$:", i, quotient))
            continue
        blocks.append(f"From $({pivot.label})$:")
        if others:
            sides = dict.fromkeys(f.text(False) for f in (unknowns[i], quotient, formula))
            blocks.append(Equation(tuple(map(Side, sides))))
            # Rounded quotients could cancel, so a decimal working goes back to the undivided form.
            back = quotient if formula.filled.rounded else formula
            expressed.append(("And back:", i, back))
        else:
            blocks.append(found(i, quotient if constant else formula))
        for k, equation in enumerate(waiting):
            if i in equation.coefficients:
                waiting[k] = _without(equation, i, constant, others)
                put_in = [*unknowns[:i], formula.grouped(), *unknowns[i + 1 :]]
                blocks += [
                    f"Put it into $({equation.label})$:",
                    replace(written(board, equation, put_in), lead=""),
                ]
                blocks.append(written(board, waiting[k], unknowns))
    for words, lines in groupby(reversed(expressed), key=lambda line: line[0]):
        blocks += [words, *(found(i, formula) for _, i, formula in lines)]
    return blocks


def divided(board: Board, above: Formula, below: Number) -> Formula:
    """To divide by a fraction, a person turns it over."""
    denominator = sympy.denom(sympy.together(board.layout.present(below)))
    if denominator.free_symbols or (denominator != 1 and not board.tex.decimals):
        return above * board.number(1 / below).bracketed()
    return above / board.number(below).bracketed()


def _is_handy(multiple: Number) -> bool:
    """Whether a person would multiply an equation by it, to be rid of an unknown."""
    return isinstance(multiple, Fraction) and multiple.denominator == 1 and abs(multiple) <= HANDY


def _labour(equation: Linear) -> tuple[int, bool, bool]:
    """Least for the equation that is the easiest to solve for one unknown."""
    values = equation.coefficients.values()
    return len(values), all(value not in (1, -1) for value in values), bool(equation.right)


def _sum(
    board: Board, constant: Number, shares: dict[int, Number], unknowns: Sequence[Formula]
) -> Formula:
    terms = [board.times(share, unknowns[j]) for j, share in shares.items()]
    return total([board.number(constant) if constant else None, *terms])


def _without(equation: Linear, i: int, constant: Number, others: dict[int, Number]) -> Linear:
    """With unknown i replaced by constant + Σ others."""
    factor, kept = equation.coefficients[i], {}
    for j in {*equation.coefficients, *others} - {i}:
        if value := equation.coefficients.get(j, ZERO) + factor * others.get(j, ZERO):
            kept[j] = value
    return Linear(equation.label + "'", kept, equation.right - factor * constant)
