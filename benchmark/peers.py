"""Cases A to D beside SymPy's Beam, symbeam and PyCBA. Each job returns answers that must agree."""

import io
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pycba
import symbeam
import sympy
from sympy.physics.continuum_mechanics.beam import Beam as SympyBeam

from beamlab import Beam, Couple, Distributed, Force, Hinge, Pin, Roller, explore
from benchmark.timing import timed

x = sympy.Symbol("x")
a, b, P, q = sympy.symbols("a b P q", positive=True)
SPANS = 30


def beam_a(tip: float = 3.5) -> Beam:
    spread = Distributed(0, 2, down=2), Distributed(2, 6, down=(0, 18))
    return Beam(8, Pin(0), Roller(6), spread, Couple(2, cw=4), Force(8, down=tip))


def gerber(run: int, spans: int = SPANS) -> Beam:
    rollers = [Roller(5 * i) for i in range(1, spans + 1)]
    hinges = [Hinge(5 * i + 1) for i in range(1, spans)]
    return Beam(5 * spans, Pin(0), rollers, hinges, Distributed(0, 5 * spans, down=10 + run))


def solved(beam: Beam) -> tuple[Any, list[Any], list[Any]]:
    """With every reaction, Q and M built as a SymPy expression."""
    solution = beam.solve()
    return (
        solution,
        [r.y for r in solution.reactions.values()],
        [(p.Q, p.M) for p in solution.portions],
    )


def ours_a(run: int) -> list[Any]:
    solution, reactions, _ = solved(beam_a(3.5 + run))
    return [*reactions, abs(solution.extreme("M").value)]


def symbeam_a(run: int) -> list[Any]:
    beam = symbeam.beam(8)
    beam.add_support(0, "pin")
    beam.add_support(6, "roller")
    beam.add_distributed_load(0, 2, -2)
    beam.add_distributed_load(2, 6, -9 * (x - 2) / 2)
    beam.add_point_moment(2, -4)
    beam.add_point_load(8, -sympy.Rational(7, 2) - run)
    beam.solve(output=False)
    values = []
    for part in beam.segments:
        zeros = [
            z
            for z in sympy.solve(part.shear_force, x)
            if z.is_real and part.x_start < z < part.x_end
        ]
        values += [abs(part.bending_moment.subs(x, z)) for z in (part.x_start, part.x_end, *zeros)]
    return [*(p.reaction_force for p in beam.points if p.x_coord in (0, 6)), max(values)]


def with_sympy(length: Any, roller: Any, loads: list[tuple[Any, ...]]) -> list[Any]:
    beam = SympyBeam(length, *sympy.symbols("E I"))
    reactions = beam.apply_support(0, "pin"), beam.apply_support(roller, "roller")
    for load in loads:
        beam.apply_load(*load)
    beam.solve_for_reaction_loads(*reactions)
    beam.shear_force(), beam.bending_moment()
    return [beam.reaction_loads[reaction] for reaction in reactions]


def sympy_a(run: int) -> list[Any]:
    half = sympy.Rational(1, 2)
    return with_sympy(
        8, 6, [(-2, 0, 0, 2), (4, 2, -2), (-9 * half, 2, 1, 6), (-7 * half - run, 8, -1)]
    )


def analysed(run: int) -> Any:
    loads = [[1, 3, 2, 0, 2], [1, 4, -4, 2], [1, 5, 0, 18, 2, 4], [2, 2, 3.5 + run, 2]]
    beam = pycba.BeamAnalysis([6, 2], 1, [-1, 0, -1, 0, 0, 0], loads)
    beam.analyze()
    return beam


def pycba_a(run: int) -> list[Any]:
    results = analysed(run).beam_results
    return [*results.R, np.abs(results.results.M).max()]


def ours_b(run: int) -> list[Any]:
    loads = Force(a, down=(run + 1) * P), Distributed(0, a + b, down=q)
    return solved(Beam(a + b, Pin(0), Roller(a + b), loads))[1]


def sympy_b(run: int) -> list[Any]:
    return with_sympy(a + b, a + b, [(-(run + 1) * P, a, -1), (-q, 0, 0)])


SLIDER = explore(beam_a, tip=(0, 1000, 0.5))


def ours_c(run: int) -> list[Any]:
    SLIDER.controls["tip"].value = 3.5 + run
    return [SLIDER.result.reaction(0).y]


def ours_c_png(run: int) -> list[Any]:
    solution = beam_a(3.5 + run).solve()
    solution.plot().savefig(io.BytesIO(), format="png")
    return [solution.reaction(0).y]


def pycba_c(run: int) -> list[Any]:
    beam = analysed(run)
    beam.plot_results(show=False)
    plt.savefig(io.BytesIO(), format="png")
    plt.close("all")
    return [beam.beam_results.R[0]]


def ours_d(run: int) -> list[Any]:
    return solved(gerber(run))[1]


def symbeam_d(run: int) -> list[Any]:
    beam = symbeam.beam(5 * SPANS)
    for i in range(SPANS + 1):
        beam.add_support(5 * i, "roller" if i else "pin")
        if 0 < i < SPANS:
            beam.add_support(5 * i + 1, "hinge")
    beam.add_distributed_load(0, 5 * SPANS, -10 - run)
    beam.solve(output=False)
    return [point.reaction_force for point in beam.points if point.x_coord % 5 == 0]


def pycba_d(run: int) -> list[Any]:
    lengths = [5, *[1, 4] * (SPANS - 1)]
    held = [-1, 0, -1, 0, *[0, 0, -1, 0] * (SPANS - 1)]
    loads = [[i + 1, 1, 10 + run] for i in range(len(lengths))]
    beam = pycba.BeamAnalysis(lengths, 1, held, loads, [1, *[2, 1] * (SPANS - 1)])
    beam.analyze()
    return list(beam.beam_results.R)


# Each peer with its number of runs, and the ratio to beat, if there is one.
CASES: dict[str, tuple[Any, dict[str, tuple[Any, int, int | None]]]] = {
    "A": (
        ours_a,
        {"symbeam": (symbeam_a, 7, 30), "SymPy": (sympy_a, 7, None), "PyCBA": (pycba_a, 15, None)},
    ),
    "B": (ours_b, {"SymPy": (sympy_b, 7, 5)}),
    "C": (ours_c, {"PyCBA": (pycba_c, 7, 10)}),
    "C as PNG": (ours_c_png, {"PyCBA": (pycba_c, 7, None)}),
    "D": (ours_d, {"symbeam": (symbeam_d, 3, 50), "PyCBA": (pycba_d, 15, None)}),
}


def report() -> None:
    plt.switch_backend("agg")
    print("| Case | beamlab, ms | Peer | Peer, ms | Ratio | Target |\n|:--|--:|:--|--:|--:|--:|")
    for case, (job, peers) in CASES.items():
        ours, answers = timed(job, 31)
        for name, (other, runs, target) in peers.items():
            theirs, found = timed(other, runs)
            # SymPy gives no extreme, and PyCBA samples its own.
            values = [
                [float(sympy.S(v).subs({a: 2, b: 3, P: 5, q: 7})) for v in side]
                for side in (answers[: len(found)], found)
            ]
            np.testing.assert_allclose(*values, rtol=1e-3, err_msg=f"case {case}, {name}")
            verdict = (
                ""
                if target is None
                else f"{target}×{'' if theirs >= target * ours else ', MISSED'}"
            )
            print(
                f"| {case} | {ours:.1f} | {name} | {theirs:.1f} | {theirs / ours:.3g}× | {verdict} |"
            )
