"""The lectures' worked examples: their answers, their working and their pictures."""

import pytest
import sympy
from cases import EXAMPLES, NAMES, example


def found(solution, query):
    kind, *words = query.split()
    a, b = (
        (
            word
            if word.isupper()
            else (
                eval(word, dict(NAMES))
                if word[0].isdigit() or (len(word) < 4 and word[0] in "abl")
                else word
            )
        )
        for word in [*words, "y"][:2]
    )
    if kind == "reaction":
        return [getattr(solution.reaction(a), b)]
    if kind == "extreme":
        return [solution.extreme(a).value]
    if kind == "displacement":
        return [solution.displacement(a, b, EI=1).value]
    portion = solution.portion(a, b)
    stations = [sympy.sympify(words[3], NAMES, rational=True)] if words[2:] else [0, portion.end]
    return [getattr(portion, kind).subs(portion.variable, at) for at in stations]


@pytest.mark.parametrize("name", EXAMPLES)
def test_answers(name):
    solution = example(name).solve()
    for query, expected in EXAMPLES[name]["expect"].items():
        wanted = expected if isinstance(expected, list) else [expected]
        for value, right in zip(found(solution, query), wanted, strict=True):
            assert not value.has(sympy.Float)
            if isinstance(right, float):
                assert float(value) == pytest.approx(right, rel=2e-3), query
            else:
                assert sympy.simplify(value - sympy.sympify(right, NAMES)) == 0, query


@pytest.mark.parametrize("name", EXAMPLES)
def test_repr_rebuilds(name):
    assert eval(repr(example(name)), dict(NAMES)) == example(name)
