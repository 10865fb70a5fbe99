"""Sheets for a class on paper, and a key that opens with everyone's answers."""

import gc
import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from beamlab.classroom.assignment import Assignment, Dealt, check_class
from beamlab.classroom.checking.questions import ChoiceQuestion, ValueQuestion
from beamlab.classroom.homework import answers_of, as_text, asked_in, sheet_of
from beamlab.classroom.roster import Student
from beamlab.classroom.variants import normalized
from beamlab.explain import documents
from beamlab.explain.steps import Prose, Step, Table
from beamlab.facade.files import create_all, refuse_existing
from beamlab.model.errors import BeamlabError

FEWEST_IN_PARALLEL = 16  # students; fewer are done before another process has started
MOST_WORKERS = 8
FEWEST_TO_COLLECT = 100_000  # new objects


class Pages(NamedTuple):
    sheet: documents.Section
    key: documents.Section
    dealt: Dealt
    values: dict[str, Prose]  # the answers that are one value each
    others: Prose


def _pages(assignment: Assignment, format: str, student: Student) -> Pages:
    with assignment.in_its_convention():
        problem = assignment.problem(student.id)
        values, others = dict[str, Prose](), list[Prose]()
        for key, (question, subject) in zip(problem.points, asked_in(problem), strict=True):
            if isinstance(question, ValueQuestion | ChoiceQuestion):
                values[key] = question.stated(subject).removesuffix(".")
            else:
                others.append(f"{len(values) + len(others) + 1}. {question.stated(subject)}")
        sheet, key_page = (
            documents.section(*page(problem, student.name), format)
            for page in (sheet_of, answers_of)
        )
        return Pages(sheet, key_page, Dealt.of(problem), values, "\u2003".join(others))


def _collect_seldom() -> None:
    """A working is many small objects, and looking for garbage among them is slow."""
    gc.freeze()
    gc.set_threshold(FEWEST_TO_COLLECT)


def _each(work: Callable[[Student], Pages], students: Sequence[Student]) -> Iterator[Pages]:
    workers = min(os.cpu_count() or 1, MOST_WORKERS)
    if len(students) < FEWEST_IN_PARALLEL or workers == 1:
        yield from map(work, students)
        return
    pool = ProcessPoolExecutor(workers, initializer=_collect_seldom)
    try:
        yield from pool.map(work, students, chunksize=2)
    finally:
        pool.shutdown(cancel_futures=True)  # an error must not wait for the whole class


def _everyones_answers(students: Sequence[Student], pages: Sequence[Pages]) -> list[Step]:
    numbers = {key: str(i) for i, key in enumerate(pages[0].dealt.points, 1)}
    header = ["Variant", *(numbers[key] for key in pages[0].values)]
    rows = []
    for student, own in zip(students, pages, strict=True):
        rows.append([as_text(f"{student.id} {student.name}".strip()), *own.values.values()])
        if own.others:
            rows[-1].append(own.others)
    if pages[0].others:
        header.append("Diagrams and formulas")
    words = "The numbers are those of the questions on the sheet."
    return [Step("Everyone's answers", [words, Table(header, rows)])]


def write_sheets(
    folder: Path,
    assignment: Assignment,
    students: Sequence[Student],
    format: str = "html",
    tell: Callable[[str], None] = print,
    progress: bool = True,
) -> list[Path]:
    """One document with a page for each student, and one with the keys."""
    from tqdm import tqdm

    documents.require(format)
    names = [f"{assignment.name}-{name}" for name in ("sheets", "key")]
    paths = [folder / f"{name}.{format}" for name in names]
    refuse_existing(paths)
    ids = [normalized(student.id) for student in students]
    if twice := [name for i, name in enumerate(ids) if name in ids[:i]]:
        raise BeamlabError(
            f"The variant {twice[0]} is listed twice. Ids ignore case and surrounding spaces."
        )
    assignment.problem(ids[0])  # a fault in an instructor's file shows before the progress bar does
    work = _each(partial(_pages, assignment, format), students)
    pages = list(tqdm(work, total=len(students), unit="sheet", disable=not progress))
    warnings = check_class(assignment, [own.dealt for own in pages])
    table = documents.section(
        f"Key: {assignment.name}", _everyones_answers(students, pages), format
    )
    files = documents.document(names[0], "Home problems", [own.sheet for own in pages], format)
    files |= documents.document(names[1], "Key", [table, *(own.key for own in pages)], format)
    create_all({folder / name: content for name, content in files.items()})
    for warning in warnings:
        tell(warning)
    return paths
