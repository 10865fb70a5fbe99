"""Larger problems, growth with size, and memory under a moving slider."""

import gc
import tempfile
import time
import tracemalloc
from functools import partial
from itertools import pairwise
from pathlib import Path

import psutil
import sympy

from beamlab import (
    Bar,
    Beam,
    Couple,
    Distributed,
    Fixed,
    Force,
    Frame,
    Hinge,
    Pin,
    Roller,
    home_problem,
    tutor,
)
from beamlab.classroom.assignment import Assignment
from beamlab.classroom.families.kinds import KINDS
from beamlab.classroom.roster import Student
from beamlab.classroom.sheets import write_sheets
from beamlab.explain.steps import Figure
from beamlab.facade.showing import picture_of
from beamlab.model.handle import core_of
from benchmark.peers import SLIDER, beam_a, gerber, solved
from benchmark.timing import timed

# Nine of the ten lengths are different irrationals.
CORNERS = [
    (0, 0),
    (1, 2),
    (2, 5),
    (4, 7),
    (7, 9),
    (11, 10),
    (16, 9),
    (21, 7),
    (22, 1),
    (27, -2),
    (30, -6),
]
h, l, k, q, F = sympy.symbols("h l k q F", positive=True)


def ten_bars(run: int) -> Frame:
    names = "ABCDEFGHIJK"
    parts = [(Bar(*pair), Distributed(*pair, down=3 + run)) for pair in pairwise(names)]
    return Frame(
        dict(zip(names, CORNERS, strict=True)), *parts, Pin("A"), Roller("K"), Force("D", right=5)
    )


def continuous(run: int) -> Beam:
    return Beam(
        150, Pin(0), [Roller(5 * i) for i in range(1, 31)], Distributed(0, 150, down=10 + run)
    )


def portal(run: int) -> Frame:
    points = {"A": (0, 0), "C": (0, h), "D": (l, h), "B": (l, 0)}
    bars = Bar("A", "C"), Bar("C", "D", stiffness=k), Bar("D", "B")
    return Frame(
        points,
        bars,
        Fixed("A"),
        Fixed("B"),
        Distributed("C", "D", down=q * (run + 1)),
        Force("C", right=F),
    )


def hall(run: int) -> Frame:
    points = {"A": (0, 0), "D": (0, 4), "C": (4, 4), "E": (8, 4), "B": (8, 0)}
    bars = [Bar(*pair) for pair in pairwise("ADCEB")]
    return Frame(points, bars, Pin("A"), Pin("B"), Hinge("C"), Distributed("D", "E", down=10 + run))


def crowded(run: int) -> Frame:
    points = {"A": (0, 0), "C": (0, 3), "E": (-2, 3), "D": (4, 3), "B": (4, 0)}
    bars = [Bar(*pair) for pair in ("EC", "AC", "CD", "DB")]
    loads = [Force("E", up=50), Force("A", left=50), Couple("C", ccw=40), Couple("B", ccw=40)]
    return Frame(points, bars, Roller("A"), Pin("B"), loads, Distributed("E", "D", down=40 + run))


def sheet(frame: Frame) -> str:
    return picture_of(frame.solve()).svg()


def as_in_a_notebook(run: int) -> list[object]:
    steps = core_of(beam_a(3.5 + run).solve().steps())
    figures = [block for step in steps for block in step.blocks if isinstance(block, Figure)]
    return [figure.picture._repr_mimebundle_() for figure in figures]


def verdict(kind: str, key: str, run: int) -> object:
    """The first one on a new problem, for an answer that fits no mistake, so that all are tried."""
    problem = home_problem(kind, run + 1, 3)
    right = problem.answer(key)
    return problem.check(key, right * 1.37 + 1)


def tutored(run: int) -> object:
    lesson = tutor(hall(run))
    for _ in range(2):
        lesson.answer("a horizontal and a vertical force")
    return lesson.answer("H_B*4 + R_B*4 - 40*3.3 = 0")


JOBS = {
    "The steps of case A with all their pictures, as SVG": lambda run: (
        beam_a(3.5 + run).solve().steps().markdown()
    ),
    "The same, with the pictures as PNG, as a notebook stores them (target: 100 ms)": as_in_a_notebook,
    "A three-hinged portal: solve, sketch and diagrams as SVG": lambda run: sheet(hall(run)),
    "The same for a frame with a crowded joint": lambda run: sheet(crowded(run)),
    "A verdict with diagnosis (target: 200 ms): a beam's greatest M": partial(
        verdict, "beam", "M_max"
    ),
    "The same for a three-hinged frame's greatest M": partial(verdict, "frame", "M_max"),
    "The same for a frame's displacement": partial(verdict, "displacement", "vertical"),
    "Starting the tutor on the portal, and its reply to a wrong equation": tutored,
    "Ten bars with irrational lengths: solve and reactions": lambda run: (
        ten_bars(run).solve().reactions
    ),
    "The same, with every Q and M as a SymPy expression": lambda run: solved(ten_bars(run)),
    "The same frame: solve and one displacement": lambda run: (
        ten_bars(run).solve().displacement("F", "down", EI=1e4).value
    ),
    "Continuous beam of 30 spans, with every Q and M": lambda run: solved(continuous(run)),
    "Symbolic portal with fixed feet, with every Q and M": lambda run: solved(portal(run)),
}


def report() -> None:
    print("| Job | Measured |\n|:--|--:|")
    for name, job in JOBS.items():
        print(f"| {name} | {timed(job, 7)[0]:.0f} ms |")
    for spans in (30, 300):
        tracemalloc.start()
        solved(gerber(0, spans))
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        taken = timed(lambda run, spans=spans: solved(gerber(run, spans)), 7)[0]
        print(f"| Case D with {spans} spans | {taken:.0f} ms, {peak / 1e6:.1f} MB |")
    students = [Student(str(i + 1), "", "") for i in range(300)]
    for kind in KINDS:
        with tempfile.TemporaryDirectory() as folder:
            start = time.perf_counter()  # the work is shared among processes
            write_sheets(Path(folder), Assignment(kind, 3), students, progress=False)
            taken = time.perf_counter() - start
            print(f"| Sheets and keys for 300 students: {kind}, complexity 3 | {taken:.0f} s |")
    memory = []
    for batch in range(3):
        for move in range(500):
            SLIDER.controls["tip"].value = (500 * batch + move) / 2
        gc.collect()
        memory.append(psutil.Process().memory_info().rss / 1e6)
    print(
        f"| Memory gained over 500 slider moves, twice, after 500 to warm up"
        f" | {memory[1] - memory[0]:.1f} MB, {memory[2] - memory[1]:.1f} MB |"
    )
