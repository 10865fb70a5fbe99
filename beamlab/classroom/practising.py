"""`practice`: endless fresh problems by topic, and a record of those that were tried."""

import secrets
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import ipywidgets as widgets

from beamlab.classroom.advice import called_as, require_word
from beamlab.classroom.exercise import Exercise
from beamlab.classroom.families.family import Family, Problem
from beamlab.classroom.families.kinds import Dealer
from beamlab.classroom.families.topics import TOPICS
from beamlab.classroom.homework import KindOfProblem, is_a_file, sketch_of, source_of
from beamlab.classroom.panes import Field, Pane, button, note, row, typeset
from beamlab.classroom.progress import Progress
from beamlab.classroom.signs import in_notation
from beamlab.classroom.variants import Dice
from beamlab.classroom.widgets import Interactive, scrolled
from beamlab.draw.picture import Picture

STATES = ("new", "tried", "solved")


class Record(NamedTuple):
    """Of one topic. `dealt` and `seed` make its present problem, which is in that `state`."""

    dealt: int = 0
    seed: str = ""
    state: str = "new"
    tried: int = 0
    solved: int = 0

    def after(self, is_right: bool) -> "Record":
        """Each problem counts once."""
        record = self
        if record.state == "new":
            record = record._replace(state="tried", tried=record.tried + 1)
        if is_right and record.state == "tried":
            record = record._replace(state="solved", solved=record.solved + 1)
        return record


def _record(stored: object) -> Record:
    match stored:
        case [int(dealt), str(seed), str(state), int(tried), int(solved)] if state in STATES:
            return Record(dealt, seed, state, tried, solved)
    return Record()


class _Round(Exercise):
    """Tells whether all is right, whenever the student hands in an answer."""

    def __init__(self, problem: Problem, tell: Callable[[bool], None]) -> None:
        self._tell = tell
        super().__init__(problem.subject, [*problem.questions.values()], hint=problem.hint)

    def _submitted(self, index: int) -> None:
        super()._submitted(index)
        if any(verdict.status != "blank" for verdict in self._verdicts.values()):
            self._tell(all(self._verdicts.get(i) for i in range(len(self.fields))))


class Practice(Interactive):
    """`topic` is the one in hand, and `exercise` its present problem."""

    def __init__(self, topic: str | None, own: Dealer | None = None) -> None:
        self._own = own
        self._progress = Progress("practice")
        self._is_open = topic is None  # to any topic
        stored = self._progress.get("topic")
        self.topic = topic or (stored if stored in [*TOPICS] else next(iter(TOPICS)))
        self._titles = {f"Lesson {one.lesson}: {name}": name for name, one in TOPICS.items()}
        self._choice = Field(label="Topic:", options=tuple(self._titles))
        if self._is_open:
            self._choice.value = self._choice.options[[*TOPICS].index(self.topic)]
        self._choice.submitted = self._choose
        self._task, self._score, self._table = Pane(live=True), Pane(live=True), Pane()
        self._buttons = Pane(row(button("New problem", "deal", main=True)))
        self._buttons.actions["deal"] = self._deal
        self._place = widgets.VBox()
        parts = [self._task, self._place, self._score, self._buttons]
        super().__init__([self._choice, *parts, self._table] if self._is_open else parts)
        self._set()

    @property
    def _record(self) -> Record:
        return _record(self._progress.get(self.topic))

    def _choose(self) -> None:
        self.topic = self._titles.get(self._choice.value, self.topic)
        self._progress.put("topic", self.topic)
        self._set()

    def _deal(self) -> None:
        self._progress.reload()
        record = self._record
        fresh = record._replace(dealt=record.dealt + 1, seed=secrets.token_hex(8), state="new")
        self._progress.put(self.topic, list(fresh))
        self._set()

    def _set(self) -> None:
        """The kinds of problem take turns."""
        self._dealt = record = self._record
        sources = [self._own] if self._own else TOPICS[self.topic].sources
        self._problem = sources[record.dealt % len(sources)].draw(Dice(self.topic, record.seed))
        self._task.html = (
            f"<p><b>Problem {record.dealt + 1}.</b> {typeset(in_notation(self._problem.task))}</p>"
        )
        self.exercise: Exercise = _Round(self._problem, partial(self._answered, self._problem))
        self._place.children = [self.exercise]
        self._show_the_record()

    def _answered(self, problem: Problem, is_right: bool) -> None:
        if problem is not self._problem:  # the answer was on its way when a new one was dealt
            return
        self._progress.reload()  # another notebook may have practised meanwhile
        record = self._record._replace(
            dealt=self._dealt.dealt, seed=self._dealt.seed, state=self._dealt.state
        )
        self._dealt = record.after(is_right)
        self._progress.put(self.topic, list(self._dealt))
        self._show_the_record()

    def _show_the_record(self) -> None:
        record = self._record
        words = (
            f"In this topic you have solved {record.solved} of the {record.tried} that you tried."
        )
        if record.state == "solved":
            words = f"✓ All right. {words}"
        self._score.html = (f"<p>{words}</p>" if record.tried else "") + note(self._progress.remark)
        rows = ["<tr><th>Lesson</th><th>Topic</th><th>Tried</th><th>Solved</th></tr>"]
        for name, topic in TOPICS.items():
            done = _record(self._progress.get(name))
            cells = (topic.lesson, name, done.tried or "–", done.solved or "–")
            rows.append(f"<tr>{''.join(f'<td>{cell}</td>' for cell in cells)}</tr>")
        title = '<p class="beamlab-title">What you have done</p>'
        self._table.html = scrolled(f"{title}<table>{''.join(rows)}</table>", "Your record")

    def _still(self) -> Picture | None:
        return sketch_of(self._problem.subject)


@called_as("practice('frames')")
def practice(topic: KindOfProblem | int | None = None) -> Practice:
    """Fresh problems on a topic, or on a lesson by its number. Without one, the student chooses.

    A `Family`, or the Python file that has one, is a topic too.

    >>> from beamlab import practice
    >>> practice(5).topic
    'frames'
    """
    if isinstance(topic, Family) or (topic is not None and is_a_file(topic)):
        name, source = source_of(topic, 1)  # type: ignore[arg-type]
        return Practice(f"{name}()", source)
    if isinstance(topic, int):
        lessons = {one.lesson: name for name, one in TOPICS.items()}
        topic = lessons.get(topic, topic)
    if topic is not None:
        require_word(topic, "topic", TOPICS, "practice(...)")
    return Practice(None if topic is None else str(topic))
