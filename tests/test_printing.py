"""`init_printing`: SymPy's values in the field's order."""

import random

import pytest
import sympy
from cases import SEEDS
from IPython.core import getipython
from IPython.core.formatters import DisplayFormatter
from printed import Rough, parse

from beamlab import init_printing

q, F, l, a, x, z, R, R_A, EI, phi = sympy.symbols("q F l a x z R R_A EI varphi", positive=True)


@pytest.fixture
def shown(monkeypatch):
    class Shell:
        display_formatter = DisplayFormatter()

    monkeypatch.setattr(getipython, "get_ipython", Shell)
    before = Shell.display_formatter.format(q * l**2 / 8)[0]
    init_printing()
    after = Shell.display_formatter.format(q * l**2 / 8)[0]
    assert after["text/plain"] == before["text/plain"]
    assert after["text/latex"] != before["text/latex"]

    def latex(value):
        text = Shell.display_formatter.format(value)[0].get("text/latex")
        return text and text.removeprefix(r"$\displaystyle ").removesuffix("$")

    return latex


@pytest.mark.parametrize(
    ("value", "tex"),
    [
        (5 * q * l**4 / (384 * EI), r"\frac{5 q l^{4}}{384 EI}"),
        (-(q * x**2) / 2 + q * l * x / 2 - F * a, r"- F a + \frac{q l x}{2} - \frac{q x^{2}}{2}"),
        (q * R**2 * sympy.sin(phi), r"q R^{2} \sin{\left(\varphi \right)}"),
        (R_A * a * (x - a), r"R_{A} a \left(x - a\right)"),
        ((l - a) * z / l, r"\frac{z \left(l - a\right)}{l}"),
        (sympy.pi * F * R**3 / (4 * EI), r"\frac{\pi F R^{3}}{4 EI}"),
        (sympy.Mul(2, 3, evaluate=False), r"2 \cdot 3"),
        (2 * 3**x, r"2 \cdot 3^{x}"),
    ],
)
def test_letters_stand_in_the_fields_order(shown, value, tex):
    assert shown(value) == tex


def test_containers(shown):
    for value in ([q * l, 2], {(0, l): q * l}, {"A": q * l}, sympy.Matrix([q * l])):
        assert "q l" in shown(value)
    assert "q l" in shown(sympy.Eq(R_A, q * l))
    assert "$" not in shown({"$": q})
    for value in ([], [1, 2], {"a": 1}, [q, "text"], [q, object()]):
        assert shown(value) is None


@pytest.mark.parametrize("seed", SEEDS)
def test_the_latex_has_the_same_value(shown, seed):
    dice = random.Random(seed)
    values = {symbol: dice.uniform(1, 2) for symbol in (q, F, l, a, x, EI)}
    names = {symbol.name: Rough(value) for symbol, value in values.items()}
    factors = [*values, l - a, x - a, sympy.sqrt(l + a), sympy.sqrt(2), sympy.pi, sympy.cos(x)]

    def term():
        powers = (base ** dice.choice([-2, -1, 1, 1, 3]) for base in dice.sample(factors, 3))
        return sympy.Mul(sympy.Rational(dice.randint(-9, 9), dice.randint(1, 4)), *powers)

    for value in (term(), term() + term() - term(), term() * (term() - term()), -0.25 * term()):
        printed = parse(shown(value), False)(lambda name, _: names[name])
        assert printed.value == pytest.approx(float(value.subs(values)))
