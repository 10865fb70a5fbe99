"""A value with units may stand wherever a number does."""

import pickle
import re
import subprocess
import sys

import pint
import pytest
import sympy
from sympy import Rational
from sympy.physics import units as si

import beamlab
from beamlab import Beam, BeamlabError, Distributed, Fixed, Force, Pin, Roller, Settlement

q, x = sympy.symbols("q x")
NAMES = {name: getattr(beamlab, name) for name in beamlab.__all__ if name[0].isupper()}
NAMES |= {"si": si, "u": pint.UnitRegistry(), "q": q, "x": x, "sympy": sympy}
NAMES |= {"loads_from_moment": beamlab.loads_from_moment, "ask": beamlab.ask}
NAMES |= {"beam": Beam(6, Pin(0), Roller(6)), "AB": {"A": (0, 0), "B": (4, 0)}}
NAMES |= {"solution": Beam(6, Pin(0), Roller(6), Force(2, down=9), EI=1e4).solve()}


def table(text):
    rows = re.sub(r"\s+=>", " =>", text).strip().splitlines()
    return [tuple(row.strip().split(" => ")) for row in rows]


SAME = table("""
    Beam('6000 mm', Pin('0 m'), Roller('600 cm')) => beam
    Beam(6*si.meter, EI=3e7*si.newton*si.meter**2, EA='2 MN') => Beam(6, EI=3e4, EA=2000)
    Beam(6, EI='200 GPa * 8e3 cm**4', EA='2 MPa×5m^2') => Beam(6, EI=16000, EA=10000)
    Beam(6, EI=200*u.GPa*8000*u.cm**4) => Beam(6, EI=16000)
    Beam(6, Force(2, down='500 N', left='1,5 kN')) => Beam(6, Force(2, down=0.5, left=1.5))
    Beam(6, Force(2*u.m, down=5*si.newton)) => Beam(6, Force(2, down=0.005))
    Beam(6, Force(2, down=2*si.kilo*si.newton + 300*si.newton)) => Beam(6, Force(2, down=2.3))
    Beam(6, Force(2, down='1,500 lb', up='1,000,000.5 lb'), Distributed(0, 6, down='2 klf'), units='lb ft')
        => Beam(6, Force(2, down=1500, up=1000000.5), Distributed(0, 6, down=2000), units='lb ft')
    Beam(6, Temperature(0, 6, alpha='1e-5 1/K', uniform=5)) => Beam(6, Temperature(0, 6, alpha=1e-5, uniform=5))
    solution.cross_section('160,000 MPa').b => solution.cross_section('160 MPa').b
    Beam(6, Force(2, down='2 t')) => Beam(6, Force(2, down=19.6133))
    Beam(6, Force(2, down=2000*u.kg*9.81*u.m/u.s**2)) => Beam(6, Force(2, down=19.62))
    Beam(6, Force(2, size=5, angle='30°'), Roller(6, 60*si.degree))
        => Beam(6, Force(2, size=5, angle=30), Roller(6, 60))
    Beam(6, Roller(6, sympy.pi/3*si.radian)) => Beam(6, Roller(6, 60))
    Beam(6, Couple(2, cw='5 kNm', ccw='2000 N·m')) => Beam(6, Couple(2, cw=5, ccw=2))
    Beam(6, Distributed(0, '3 m', down=('2 N/mm', q*si.newton/si.meter)))
        => Beam(6, Distributed(0, 3, down=(2, q/1000)))
    Beam(6, Distributed(0, 6, down=2000*x*si.newton/si.meter**2)) => Beam(6, Distributed(0, 6, down=2*x))
    Beam(6, Spring(6, '5 kN/mm', rotational='2 MN*m/rad')) => Beam(6, Spring(6, 5000, rotational=2000))
    Beam(6, Hinge(3, k='90 kNm'), Release(4, 'Q', k='1 kN/cm'))
        => Beam(6, Hinge(3, k=90), Release(4, 'Q', k=100))
    Beam(6, Fixed(0), Settlement(0, down='10 mm', cw='2 mrad'))
        => Beam(6, Fixed(0), Settlement(0, down=0.01, cw=0.002))
    Beam(6, Misfit(0, 6, longer='3 mm')) => Beam(6, Misfit(0, 6, longer=0.003))
    Beam(6, Temperature(0, 6, alpha='1e-5 /K', difference='18 °F', depth='40 cm'))
        => Beam(6, Temperature(0, 6, alpha=1e-5, difference=10, depth=0.4))
    Beam(6, Temperature(0, 6, alpha=6.5e-6, uniform='50 degF'))
        => Beam(6, Temperature(0, 6, alpha=6.5e-6, uniform=50))
    Beam('240 in', Force('1 yd', down='500 lb'), units='kip ft')
        => Beam(20, Force(3, down=0.5), units='kip ft')
    Beam(9, Distributed(0, 9, down='100 lbf/in'), units='kip ft')
        => Beam(9, Distributed(0, 9, down=1.2), units='kip ft')
    Frame({'A': (0, 0), 'B': ('400 cm', '0 m')}, Bar('A', 'B'), Pin(On('A', 'B', '5 dm')))
        => Frame(AB, Bar('A', 'B'), Pin(On('A', 'B', 0.5)))
    Frame(AB, Parabola('A', 'B', ('2 m', '50 cm'))) => Frame(AB, Parabola('A', 'B', (2, 0.5)))
    Frame({'2 m': (0, 0), 'B': (4, 0)}, Bar('2 m', 'B'), Pin('2 m')).parts[1] => Pin('2 m')
    solution.reaction('6000 mm').y => 3
    solution.section('100 cm').left.M => 6
    solution.portion('0 m', 2*u.m).Q => 6
    solution.displacement('3000 mm', 'down', EI='10 MN*m^2').value => solution.displacement(3, 'down').value
    (beam + Roller(3) + Force(1, down=1)).solve([Release('300 cm', 'y')]).reaction(3).y
        => sympy.Rational(13, 27)
    beam.influence_line('M', '3000 mm').ordinate('200 cm') => 1
    beam.influence_line('M', 3).effect(Force('2 m', down='4000 N')).value => 4
    beam.influence_line('M', 3).worst({0: '4000 N', '100 cm': 2}).value => 8
    beam.greatest_moment({'0 m': '4000 N'}).value => 6
    max(beam.envelope('M', uniform='2 N/mm').max) // 0.7 => 12
    loads_from_moment({(0, '200 cm'): (0, '24000 N*m'), (2, 6): (24, 0)}, beam.parts).applied
        => (Force(2, down=18),)
    Exercise(solution.structure, ask.value('M', '100 cm')).check(6).status => 'right'
""")


@pytest.mark.parametrize(("given", "plain"), SAME)
def test_a_quantity_is_its_number_in_the_structures_units(given, plain):
    assert eval(given, NAMES) == eval(plain, NAMES)


REFUSED = table("""
    Beam(6, Force(2, down='10 m')) => down of this Force is '10 m', which is a length. It must be a force
    Beam(6, Force('2 kN', down=1)) => at of this Force is '2 kN', which is a force. It must be a length
    Beam(6, Distributed(0, 6, down=5*si.newton)) => is a force. It must be a force per length
    Beam(6, Couple(2, cw=5*u.kN/u.m)) => is a force per length. It must be a moment, in units like kN·m
    Beam(6, EI='200 GPa') => EI is '200 GPa', which is a stress. It must be a bending stiffness
    Beam(6, Force(2, down='1,500 N')) => Write '1500 N' or '1.500 N'
    Beam(6, Force(2, down='10 KN')) => write kN
    Beam('6 min') => which has other units. It must be a length
    Beam(6, Stiffness(0, 3, '5 kN*m^2')) => It must be a plain number
    Beam(6, Force(2, down=si.newton + si.meter)) => It must be a force
    Beam(6, Force(2, down='10 kilonewts')) => 'kilonewts' is not a unit
    Beam(6, Force(2, down='-10 kN'), Spring(6, '-5 kN/m')) => greater than zero
    Beam(6, Force(2, down='10 kN'), units=('force', 'span')) => is not a unit
    solution.section('2 kN') => The place is '2 kN', which is a force
    beam.greatest_moment({0: '3 m'}) => A force of the train is '3 m'
    solution.cross_section('160 MPa', ratio=2*u.m) => has no units
""")


@pytest.mark.parametrize(("line", "said"), REFUSED)
def test_a_wrong_dimension_is_refused_by_name(line, said):
    with pytest.raises(BeamlabError, match=re.escape(said)):
        eval(line, NAMES)


def test_a_settling_prop_in_us_units():
    parts = Fixed(0), Roller(16), Distributed(0, 20, down=3), Settlement(16, down="0.5 in")
    solution = Beam(20, parts, units=("kip", "ft"), EI="7200000 kip*in^2").solve()
    assert float(solution.reaction(16).y) == pytest.approx(30.724, abs=5e-4)
    tip = solution.displacement(20, "down")
    assert float(tip.value * 12) == pytest.approx(0.557, abs=5e-4)
    assert re.search(r"0\.55[67]\d* in", str(tip))
    assert solution.displacement(16, "down").value == Rational(1, 24)


def test_a_part_with_units_prints_and_pickles_as_it_was_typed():
    part = Force("2 m", down="10 kN")
    assert eval(repr(part), NAMES) == pickle.loads(pickle.dumps(part)) == part
    assert Beam(6, part, units=("N", "m")).parts == (Force(2, down=10_000),)


def test_plain_numbers_do_not_load_pint():
    code = (
        "import sys; from beamlab import *;"
        "s = Beam(6, Pin(0), Roller(6), Force(2, down=9), EI=1e4).solve();"
        "s.displacement('A', 'cw').steps().html(); s.section('C'); print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def conversions_in(steps):
    return [line for line in str(steps).splitlines() if line.startswith("Bring the data")]


def test_the_working_converts_each_value_once():
    shelf = Beam("2000 mm", Fixed(0), Force("2000 mm", down="6000 N"), Force(1, down="4 kN"))
    opening = "Bring the data to kN and m: 2000 mm = 2 m"
    assert conversions_in(shelf.solve().steps()) == [f"{opening} and 6000 N = 6 kN."]
    more = shelf + Force(1, down="1 t")  # g = 9.80665 m/s²
    assert conversions_in(more.solve().steps()) == [f"{opening}, 6000 N = 6 kN and 1 t ≈ 9.807 kN."]


def test_a_question_s_stiffness_is_converted_in_place_of_the_structure_s():
    solution = Beam(2, Fixed(0), Force(2, down=6), EI="3e9 N*mm**2").solve()
    for EI, lines in (
        (None, ["Bring the data to kN and m: EI = 3 · 10⁹ N·mm² = 3 kN·m²."]),
        (1152, []),
        (
            "200 GPa * 576 cm^4",
            ["Bring the data to kN and m: EI = 200 GPa · 576 cm⁴ = 1152 kN·m²."],
        ),
    ):
        assert conversions_in(solution.displacement(2, "down", EI).steps()) == lines


def test_values_in_the_structure_s_own_units_are_not_converted():
    beam = Beam("6 m", Pin(0), Roller(6), Force(2, down="9 kN"), EI="6000 kNm^2")
    assert conversions_in(beam.solve().displacement(2, "down").steps()) == []
