"""Exact numbers and laws: against mpmath, through pickle, and whatever was built before."""

import copy
import os
import pickle
import random
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import mpmath
import pytest
import sympy
from cases import random_frame
from sympy import Rational, acos, asin, atan, atan2, cos, deg, pi, rad, sin, tan

from beamlab import (
    Arc,
    Bar,
    Beam,
    BeamlabError,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Pin,
    Roller,
)
from beamlab.elastic.implicit import solve_implicitly
from beamlab.model.constants import Constant, presented
from beamlab.model.exact import approx, to_sympy
from beamlab.model.law import Law
from beamlab.model.numbers import angle, cos_sin, exact, magnitude, sign, sqrt

a, b, t, u, l, q, F, R, x = sympy.symbols("a b t u l q F R x", positive=True)
SAMPLE = {a: Rational(13, 10), b: Rational(29, 10), t: Rational(7, 10), u: Rational(2, 5), R: 4}
FLOATS = {symbol: float(value) for symbol, value in SAMPLE.items()}
CONSTANTS = [
    *map(sympy.sqrt, (2, 3, 6, 1 + sympy.sqrt(2), 1009 * 1013)),
    *(pi, cos(rad(20)), sin(rad(70)), sin(rad(15)), atan(Rational(1, 2)), sympy.log(2)),
]
SYMBOLIC = [a, b, sympy.sqrt(a**2 + b**2), abs(a - b), cos(t), sin(t), tan(t / 2), acos(a / R)]
ONE_IN_DISGUISE = 8 * cos(rad(20)) * cos(rad(40)) * cos(rad(80))
SEEDS = range(30)


@pytest.fixture(autouse=True)
def fifty_digits():
    with mpmath.workdps(50):
        yield


def value_of(number):
    expr = number if isinstance(number, sympy.Expr) else to_sympy(number)
    return mpmath.mpf(sympy.N(expr.xreplace(SAMPLE), 50))


def close(first, second, within=1e-35):
    return abs(first - second) <= within * (1 + abs(second))


def random_number(dice, leaves):
    """An exact number, and its value by the same arithmetic in mpmath."""
    number, value = Fraction(0), mpmath.mpf(0)
    for leaf in dice.sample(leaves, 2):
        share = Fraction(dice.choice([-7, -3, -1, 1, 2, 5]), dice.randint(1, 4))
        number += share * exact(leaf)
        value += value_of(leaf) * share.numerator / share.denominator
    whole = dice.randint(-2, 2)
    return number + whole, value + whole


def random_numbers(seed, count):
    dice = random.Random(seed)
    leaves = CONSTANTS if seed % 2 else SYMBOLIC + CONSTANTS[:2]
    return [random_number(dice, leaves) for _ in range(count)]


@pytest.mark.parametrize("seed", SEEDS)
def test_arithmetic_agrees_with_mpmath(seed):
    (one, first), (two, second), (three, third) = random_numbers(seed, 3)
    for number, value in [
        (one * two - three, first * second - third),
        (one / two + 1 / three, first / second + 1 / third),
        (one**-2 * two, second / first**2),
        (magnitude(one / two), abs(first / second)),
        (sqrt(one**2 + 1), mpmath.sqrt(first**2 + 1)),
        (sqrt(one**2 / two**2), abs(first / second)),
    ]:
        assert close(value_of(number), value)
        assert close(approx(number, FLOATS), value, 1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_equal_numbers_are_equal_and_hash_alike(seed):
    one, two, three = (number for number, _ in random_numbers(seed, 3))
    for left, right in [
        (one * (two + three), three * one + two * one),
        ((one + two) + three, one + (three + two)),
        (one / two * two, one),
        (one / two + three / two, (one + three) / two),
        ((one * two) / (two * one) * Fraction(3, 7), Fraction(3, 7)),
        (sqrt(one**2 + 1) ** 2, one**2 + 1),
        (exact(to_sympy(one / two)), one / two),
    ]:
        assert left == right
        assert hash(left) == hash(right)
        assert left != right + Fraction(1, 10**40)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_sign_is_right_and_a_constant_has_one(seed):
    (one, first), (two, second) = random_numbers(seed, 2)
    for number, value in [(one, first), (one / two, first / second), (-(two**2), -(second**2))]:
        if seed % 2 or sign(number) is not None:
            assert sign(number) == mpmath.sign(value)
    if seed % 2:
        below = Fraction(int(mpmath.floor(first * 10**40)), 10**40)
        assert (sign(one - below), sign(one - below - Fraction(1, 10**40))) == (1, -1)


def test_a_sign_that_depends_on_the_symbols_is_unknown():
    for expr in (a - b, cos(t) - sin(t), cos(2 * t), asin(a - b), atan2(a - b, a - R)):
        assert sign(exact(expr)) is None


@pytest.mark.parametrize("seed", SEEDS)
def test_sines_and_angles_agree_with_mpmath(seed):
    dice = random.Random(seed)
    parts = [pi / 180, pi / 12, atan(Rational(3, 4)), sympy.S.One, t, t / 2, rad(u), acos(a / R)]
    turn = sum(dice.randint(-10, 10) * part for part in dice.sample(parts, 2))
    cosine, sine = cos_sin(exact(turn))
    assert close(value_of(cosine), mpmath.cos(value_of(turn)))
    assert close(value_of(sine), mpmath.sin(value_of(turn)))
    assert cosine**2 + sine**2 == 1

    (right, across), (up, along) = random_numbers(2 * seed + 1, 2)
    length = sqrt(right**2 + up**2)
    found = angle(right / length, up / length)
    assert close(value_of(found), mpmath.atan2(along, across) % (2 * mpmath.pi))
    assert cos_sin(found) == (right / length, up / length)


@pytest.mark.parametrize("function", [acos, asin, atan, sympy.acot], ids=str)
@pytest.mark.parametrize(
    "ratio", [Rational(4, 5), Rational(-1, 3), a / R, -a / R, (a - b) / R], ids=str
)
def test_inverse_functions_have_their_value_and_their_sines(function, ratio):
    turn = function(ratio)
    assert close(value_of(exact(turn)), value_of(turn))
    for number, wave in zip(cos_sin(exact(turn)), (mpmath.cos, mpmath.sin), strict=True):
        assert close(value_of(number), wave(value_of(turn)))
        assert not to_sympy(number).has(cos, sin)


@pytest.mark.parametrize("up", [a, -a, a - b, b - a, sympy.S(-3)], ids=str)
@pytest.mark.parametrize("right", [b, -b, a - R, sympy.S(-4)], ids=str)
def test_atan2_finds_its_quadrant(up, right):
    turn = exact(atan2(up, right, evaluate=False))
    assert close(value_of(turn), mpmath.atan2(value_of(up), value_of(right)))
    cosine, sine = cos_sin(turn)
    assert sine * exact(right) == cosine * exact(up)


@pytest.mark.parametrize(
    ("turn", "cosine"),
    [
        (acos(a / R), a / R),
        (acos(Rational(4, 5)), Rational(4, 5)),
        (asin(Rational(3, 5)), Rational(4, 5)),
        (asin(a / R), sympy.sqrt(R**2 - a**2) / R),
        (atan(-a / b), b / sympy.sqrt(a**2 + b**2)),
        (atan2(a, -b), -b / sympy.sqrt(a**2 + b**2)),
    ],
    ids=str,
)
def test_a_force_at_an_inverse_function_has_plain_components(turn, cosine):
    beam = Beam(l, Fixed(0), Force(l, size=F, angle=deg(turn)))
    assert beam.solve().reaction(0).x == -F * cosine


def identities(t, u):
    return [
        (tan(t / 2), (1 - cos(t)) / sin(t)),
        (sin(t), 2 * sin(t / 2) * cos(t / 2)),
        (cos(2 * t), 1 - 2 * sin(t) ** 2),
        (cos(t), 4 * cos(t / 3) ** 3 - 3 * cos(t / 3)),
        (sin(10 * t), 2 * sin(5 * t) * cos(5 * t)),
        (sin(t + u), sin(t) * cos(u) + cos(t) * sin(u)),
        (cos(t) + cos(u), 2 * cos((t + u) / 2) * cos((t - u) / 2)),
        (sympy.sec(t) ** 2, 1 + tan(t) ** 2),
        (tan(t / 2) * sin(t) + cos(t), sympy.S.One),
    ]


@pytest.mark.parametrize(
    ("left", "right"),
    [
        *identities(t, u),
        *identities(rad(t), rad(u)),
        *identities(rad(20), rad(14)),
        (ONE_IN_DISGUISE, sympy.S.One),
        (atan(Rational(1, 2)) + atan(Rational(1, 3)), pi / 4),
        (acos(Rational(4, 5)), asin(Rational(3, 5))),
        (sympy.log(6) / (sympy.log(2) + sympy.log(3)), sympy.S.One),
        (abs(2 * b - 2 * a), 2 * sympy.sqrt(a**2 - 2 * a * b + b**2)),
    ],
    ids=str,
)
def test_identities_are_known(left, right):
    one, other = exact(left), exact(right)
    assert one == other
    assert hash(one) == hash(other)
    assert one != other * (1 + Fraction(1, 10**30))


def test_different_angles_are_not_confused():
    twin = sympy.Symbol("t")
    for left, right in [(t, rad(t)), (t / 2, t / 3), (t + u, t - u), (t / 2, twin / 2)]:
        assert exact(sin(left) * cos(t)) != exact(sin(right) * cos(t))
    assert exact(sin(abs(a - b))) != exact(sin((a - b) / 2) * cos((a - b) / 2) * 2)
    assert exact(sin(abs(a - b))) != exact(sin((b - a) / 2) * cos((b - a) / 2) * 2)


def test_a_root_of_a_product_is_the_product_of_roots():
    assert sqrt(exact(a * b)) == sqrt(exact(a)) * sqrt(exact(b))
    assert sqrt(sqrt(exact(a))) == exact(a ** Rational(1, 4))


@pytest.mark.parametrize(
    "fraction", [Fraction(1), Fraction(-5, 3), Fraction(0.1), Fraction(3**99, 7**80)]
)
def test_a_fraction_in_disguise_hashes_as_the_fraction(fraction):
    product = 8 * exact(cos(rad(20))) * exact(cos(rad(40))) * exact(cos(rad(80)))
    root, letter = sqrt(Fraction(2)), exact(a)
    quotient = 1 / (letter + root) / (letter - root) * (letter**2 - 2)
    for one in (product, quotient):
        assert len({one * fraction, fraction}) == 1
        assert len({one + fraction, 1 + fraction}) == 1


def test_a_number_that_is_vast_or_complex_for_some_values_has_a_hash():
    for expr in (sympy.exp(a**9), sympy.sqrt(1 - a), acos(a), sympy.log(1 - a)):
        assert len({exact(expr / (a + b)), exact(expr) / exact(a + b), Fraction(1)}) == 2


def test_loads_at_one_place_written_in_two_ways_make_no_portion():
    beam = Beam(4, Pin(0), Roller(4), Force(ONE_IN_DISGUISE, down=4), Force(1, down=8))
    assert [portion.end for portion in beam.solve().portions] == [1, 3]
    assert beam.solve().reaction(0).y == 9


@pytest.mark.parametrize("turn", [t, rad(t), 2 * t, t + u, rad(t + u), rad(20)], ids=str)
def test_three_hinges_in_line_by_an_identity_are_unstable(turn):
    def kind(rise):
        points = {"A": (0, 0), "B": (l * sin(turn), l * (1 - cos(turn))), "C": (4 * l, rise)}
        parts = Bar("A", "B"), Bar("B", "C"), Pin("A"), Hinge("B"), Pin("C")
        return Frame(points, parts).classify().kind

    assert kind(4 * l * tan(turn / 2)) == "unstable"
    assert kind(3 * l * tan(turn / 2)) == "determinate"


@pytest.mark.parametrize("whole", [10**700 + 7, 2**4001, 3**2001 * 1009**301], ids=["a", "b", "c"])
def test_roots_beyond_the_range_of_floats(whole):
    for ratio in (Fraction(whole, whole + 2), Fraction(whole + 2, 3 * whole)):
        expected = mpmath.sqrt(mpmath.mpf(ratio.numerator) / ratio.denominator)
        assert close(float(sqrt(ratio)), expected, 1e-14)
        assert close(approx(sqrt(ratio) * exact(a) + 1, FLOATS), expected * 1.3 + 1, 1e-14)
    assert sign(sqrt(Fraction(whole)) - 10**300) == 1


def test_the_largest_displacement_of_a_frame_with_long_fractions():
    def shape(a, q, **options):
        points = {
            "A": (0, 0),
            "B": (-2, 0),
            "C": (2, 2),
            "D": (2, 4),
            "E": (2, 7),
            "F": (2, 10),
            "G": (0, 7),
        }
        frame = Frame(
            {name: (a * right, a * up) for name, (right, up) in points.items()},
            [Bar(*ends) for ends in ("AB", "AC", "CD", "DE", "EF", "EG")],
            [Fixed("F"), Roller("B"), Distributed("A", "C", down=(0, q))],
            [Force("C", left=q * a), Couple("F", cw=q * a**2)],
            **options,
        )
        return frame.solve()

    largest = shape(a, q, EI=R).deflected_shape().largest
    # Mohr's integral at that place is another way to the same displacement.
    place = type(largest.at)("A", "C", float(largest.at.distance / a))
    there = shape(1, 1, EI=1).total_displacement(place).value
    assert float(largest.value * R / (q * a**4)) == pytest.approx(float(there))


@pytest.mark.parametrize(
    "expr", [acos(2, evaluate=False), sympy.sqrt(1 - pi), 1 / (ONE_IN_DISGUISE - 1)], ids=str
)
def test_what_is_not_a_real_number_is_refused(expr):
    with pytest.raises(BeamlabError, match=r"not real|divides by zero"):
        exact(expr)


def random_law(dice):
    """A law, and the same function in mpmath."""
    keys = [(dice.randint(0, 2), dice.randint(-2, 2)) for _ in range(3)]
    numbers = [random_number(dice, [a, b, pi, sympy.sqrt(2)]) for _ in keys]

    def function(at):
        total = 0
        for (power, wave), (_, value) in zip(keys, numbers, strict=True):
            swing = mpmath.cos(wave * at) if wave >= 0 else mpmath.sin(-wave * at)
            total += value * at**power * swing
        return total

    return Law(zip(keys, (number for number, _ in numbers), strict=True)), function


@pytest.mark.parametrize("seed", range(15))
def test_laws_agree_with_mpmath(seed):
    dice = random.Random(seed)
    (law, f), (other, g) = random_law(dice), random_law(dice)
    places = [pi / 3, Rational(3, 2), atan(Rational(3, 4)), t, rad(20)]
    place, origin = (exact(expr) for expr in dice.sample(places, 2))
    at, start = value_of(place), value_of(origin)
    for found, expected in [
        (law * other - law, f(at) * g(at) - f(at)),
        (law.derivative(), mpmath.diff(f, at)),
        (law.integral(), mpmath.quad(f, [0, at])),
        (law.shifted(origin), f(start + at)),
        (law.shifted(origin, -1), f(start - at)),
    ]:
        assert close(value_of(found.at(place)), expected)
        assert close(found.function(FLOATS)(float(at)), expected, 1e-9)
    assert close(value_of(law.expr(u)), f(value_of(u)))
    assert not law.integral().derivative() - law


@pytest.mark.parametrize("expr", [a * sympy.exp(-x), sympy.sqrt(x) + x, sin(pi * x / b)], ids=str)
def test_laws_that_need_sympy_agree_with_mpmath(expr):
    law, f = Law.of(expr, x), sympy.lambdify(x, expr.xreplace(SAMPLE), "mpmath")
    assert close(value_of(law.integral().at(Fraction(2))), mpmath.quad(f, [0, 2]))
    assert close(value_of(law.derivative().at(Fraction(2))), mpmath.diff(f, 2))
    assert close(value_of(law.shifted(Fraction(3), -1).at(Fraction(1))), f(2))


def implicit_unknown():
    """The first unknown of √2 x + π y = 1, x + √3 y = 0."""
    rows = [{0: sqrt(Fraction(2)), 1: exact(pi)}, {0: Fraction(1), 1: sqrt(Fraction(3))}]
    return solve_implicitly(rows, [Fraction(1), Fraction(0)])[0]


def keepsakes():
    """Numbers with every kind of atom, and laws."""
    numbers = [exact(leaf) / (1 + exact(leaf)) for leaf in CONSTANTS + SYMBOLIC]
    numbers += [sqrt(Fraction(10**40 + 7)), exact(atan2(a - b, a - R)), implicit_unknown()]
    laws = [random_law(random.Random(0))[0], Law.of(a * sympy.exp(-x) + x, x)]
    return numbers, laws


def assert_as_new(kept):
    (numbers, laws), (new_numbers, new_laws) = kept, keepsakes()
    for number, new in zip(numbers, new_numbers, strict=True):
        assert number - new == 0
        assert hash(number) == hash(new)
        assert to_sympy(number * number) == to_sympy(new * new)
        assert sign(number) == sign(new)
    for law, new in zip(laws, new_laws, strict=True):
        assert not law - new
        assert law.integral().at(exact(pi)) == new.integral().at(exact(pi))


def pickled(thing):
    return pickle.loads(pickle.dumps(thing))


@pytest.mark.parametrize("duplicate", [copy.deepcopy, pickled])
def test_numbers_and_laws_survive_copying(duplicate):
    assert_as_new(duplicate(keepsakes()))


@pytest.mark.parametrize("duplicate", [copy.deepcopy, pickled])
def test_a_constant_that_prints_as_a_decimal_stays_exact(duplicate):
    folded = presented(sqrt(Fraction(2)) + Fraction(1, 3**40))
    assert isinstance(folded, Constant)
    assert duplicate(folded) == folded
    assert duplicate(folded).doit() == sympy.sqrt(2) + Rational(1, 3**40)
    unknown = to_sympy(implicit_unknown())
    assert duplicate(unknown) == unknown
    assert (
        abs((duplicate(unknown).evalf(200) - 1 / (sympy.sqrt(2) - pi / sympy.sqrt(3))).evalf(200))
        < 1e-190
    )


@pytest.mark.parametrize("duplicate", [copy.deepcopy, pickled])
def test_the_solution_of_an_arc_survives_copying(duplicate):
    points = {"A": (R, 0), "B": (0, R)}
    arc = Frame(points, Arc("A", "B", center=(0, 0), turn="ccw"), Fixed("A"), Force("B", down=F))
    solution = duplicate(arc.solve())
    assert solution.section("A").right.N == -F
    assert solution.displacement("B", "down", EI=1).value == pi * F * R**3 / 4
    assert solution.steps().markdown() == arc.solve().steps().markdown()


def in_a_fresh_process(code, hash_seed, given=b""):
    folders = os.pathsep.join(str(folder) for folder in Path(__file__).parents[:2])
    environment = os.environ | {"PYTHONPATH": folders, "PYTHONHASHSEED": str(hash_seed)}
    command = [sys.executable, "-c", f"from test_exact import *\n{code}"]
    done = subprocess.run(command, input=given, capture_output=True, env=environment, check=False)
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


@pytest.mark.slow
def test_numbers_and_laws_open_in_a_fresh_process():
    code = "assert_as_new(pickle.load(sys.stdin.buffer))"
    in_a_fresh_process(code, 1, pickle.dumps(keepsakes()))


def printed_in_any_order(seed):
    """Forms and floats, made in a shuffled order while all the earlier ones are alive."""

    def quotient(seed):
        one, two, three = (number for number, _ in random_numbers(seed, 3))
        number = one * two / (one - three)
        return number, approx(number, FLOATS)

    def arch(_):
        points = {"A": (R, 0), "B": (a, sympy.sqrt(R**2 - a**2))}
        arc = Arc("A", "B", center=(0, 0), turn="ccw")
        return Frame(points, arc, Fixed("A"), Force("B", down=F)).solve(), None

    def cantilever(_):
        solution = Beam(l, Fixed(0), Force(l, size=F, angle=deg(acos(a / R)))).solve()
        return solution, solution.reaction(0)

    def frame(seed):
        solution = random_frame(seed, seed % 2, determinate=False).solve()
        return solution, solution.reactions, [column.tolist() for column in solution.sample(3)]

    jobs = [(arch, 0), (cantilever, 0), (frame, 1), (frame, 2), *((quotient, i) for i in SEEDS)]
    random.Random(seed).shuffle(jobs)
    made = {f"{job.__name__} {given}": job(given) for job, given in jobs}
    return "\n".join(f"{name}: {made[name]!a}" for name in sorted(made))


@pytest.mark.slow
def test_results_do_not_depend_on_what_was_built_before():
    texts = [in_a_fresh_process(f"print(printed_in_any_order({i}))", i) for i in range(3)]
    assert b"cantilever 0" in texts[0]
    assert texts[0].splitlines() == texts[1].splitlines() == texts[2].splitlines()


@pytest.mark.parametrize("seed", range(25))
def test_a_polynomial_is_the_very_expression_that_sympy_would_build(seed):
    dice, x = random.Random(seed), sympy.Symbol("x")
    shares = [
        Fraction(dice.choice([-1, 0, 1, 1, 7, -30]), dice.choice([1, 1, 4]))
        for _ in range(seed % 6)
    ]
    built = sum((sympy.Rational(share) * x**k for k, share in enumerate(shares)), sympy.S.Zero)
    assert Law.polynomial(*shares).expr(x) == built
