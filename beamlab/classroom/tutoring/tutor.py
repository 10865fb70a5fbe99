"""`tutor`: the student does each step of a working, and each answer gets its reply."""

from collections.abc import Sequence
from html import escape
from typing import Any

import ipywidgets as widgets

from beamlab.classroom.advice import called_as, refuse_uncalled, require_word
from beamlab.classroom.checking.diagrams import DiagramQuestion
from beamlab.classroom.checking.questions import Question, is_tutored
from beamlab.classroom.checking.typed import is_blank
from beamlab.classroom.checking.verdicts import Verdict
from beamlab.classroom.drawing import DrawingField
from beamlab.classroom.homework import HomeProblem, asked_in
from beamlab.classroom.panes import Field, Pane, button, note, reply, row, typeset
from beamlab.classroom.progress import Progress
from beamlab.classroom.tutoring.order import Subject, board_of, solved_of, tasks_of
from beamlab.classroom.tutoring.tasks import Asked, Help, Reply, Task, as_prose
from beamlab.classroom.widgets import Interactive, scrolled
from beamlab.draw.picture import Picture
from beamlab.draw.plots import diagrams_of, sketch_of, with_reactions
from beamlab.explain import render
from beamlab.explain.plain import printable, untexed
from beamlab.explain.steps import Block, Step
from beamlab.facade.absolute import GreatestMoment
from beamlab.facade.elastic import CrossSection, Displacement
from beamlab.facade.mending import advised
from beamlab.facade.reactions import ReactionsOnly
from beamlab.facade.solution import Solution
from beamlab.facade.structures import Beam, Frame
from beamlab.model.errors import BeamlabError
from beamlab.model.handle import core_of

GRADES = ("Give me a nudge", "Show it in the picture", "Show me the line")
TAKEN = None  # stored in place of an answer, where the student went on with the tutor's line
FINISHED = "You have done every step. Your working is below."


class Tutor(Interactive):
    """`question` is what it asks now, and `finished` whether nothing is left."""

    def __init__(self, subjects: Sequence[Subject], by_areas: bool = True) -> None:
        self._subjects, self._by_areas = subjects, by_areas
        self._solved = solved_of(subjects[0])
        self._progress = Progress(self._solved.structure)
        self._sketch = sketch_of(self._solved.layout)
        self._heading, self._pictures, self._known = Pane(), Pane(), Pane()
        self._reply, self._help, self._buttons = Pane(live=True), Pane(live=True), Pane()
        self._working, self._holder = Pane(), widgets.VBox()
        self._field = Field(button="Check")
        self._field.read = self._understood
        self._field.submitted = self._submitted
        self._drawing: DrawingField | None = None
        self._offer: Help | None = None  # for the present task, once it has been asked for
        self._buttons.actions |= {"help": self._helped}
        self._working.actions |= {"again": self._ask_to_start_again, "sure": self._started_again}
        panes = [self._heading, self._pictures, self._known, self._holder, self._field]
        super().__init__([*panes, self._reply, self._help, self._buttons, self._working])
        self._begin()

    def _begin(self) -> None:
        self._tasks = tasks_of(self._subjects, self._by_areas)
        self._caught_up: set[str] = set()
        self._reply.html = ""
        self._go_on()

    @property
    def _task(self) -> Task | None:
        return next((task for task in self._tasks if not task.done), None)

    @property
    def finished(self) -> bool:
        return self._task is None

    @property
    def question(self) -> str:
        return printable(untexed(self._task.prompt)) if self._task else FINISHED

    def _stored(self, task: Task) -> list[Any]:
        stored = self._progress.get(f"tutor {task.key}")
        return stored if isinstance(stored, list) else []

    def _store(self, task: Task, answer: object) -> None:
        self._progress.put(f"tutor {task.key}", [*self._stored(task), answer])

    def _go_on(self) -> None:
        """To the first task that is not done, not even by the answers of an earlier day."""
        while (task := self._task) and task.key not in self._caught_up:
            self._caught_up.add(task.key)
            for answer in self._stored(task):
                if task.done:
                    break
                if answer is TAKEN:
                    task.take_the_line()
                else:
                    self._judged(task, str(answer))
        self._grade, self._drawing, self._offer = 0, None, None
        self._help.html, self._culprits = "", frozenset[str]()
        if task and isinstance(task, Asked) and isinstance(task.question, DiagramQuestion):
            self._drawing = self._drawn(task)
        self._holder.children = [self._drawing] if self._drawing else []
        self._field.layout.display = None if task and not self._drawing else "none"
        if task:
            with self._field.hold_sync():
                self._field.label, self._field.unit = typeset(task.prompt), task.unit
                self._field.options = ("", *task.options) if task.options else ()
                self._field.placeholder = task.example or "your answer"
                self._field.value = self._field.reading = ""
            self._field.send({"action": "clear"})
            self._field.restore(self._progress.get(f"draft {task.key}"))
        self._show()

    def _drawn(self, task: Asked) -> DrawingField:
        assert isinstance(task.question, DiagramQuestion)
        drawing = DrawingField(task.question, task.solution, task.unit)
        drawing.label, drawing.submitted = typeset(task.prompt), self._submitted
        drawing.restore(self._progress.get(f"draft {task.key}"))
        drawing.edited = lambda: self._progress.put(f"draft {task.key}", drawing.state)
        return drawing

    def _show(self) -> None:
        task, count = self._task, len(self._tasks)
        done = sum(one.done for one in self._tasks)
        title = f"Step {done + 1} of {count}. {typeset(task.stage)}" if task else FINISHED
        bar = f'<progress max="{count}" value="{done}" aria-label="Steps done"></progress>'
        self._heading.html = row(f"<b>{title}</b>", bar) + note(self._progress.remark)
        pictures = [self._sketch]
        if not task and isinstance(self._subjects[0], ReactionsOnly):
            pictures = [with_reactions(self._solved.state)]
        elif not task:
            pictures = [diagrams_of(self._solved.state, board_of(self._solved).convention)]
            if isinstance(subject := self._subjects[0], GreatestMoment):
                pictures = [core_of(subject).picture]
        elif self._offer and self._offer.figure and self._grade > 1:
            pictures.append(self._offer.figure.picture)
        else:
            pictures += (figure.picture for figure in (task.figure, *task.beside) if figure)
        svgs = (picture.lit(self._culprits).svg() for picture in pictures)
        self._pictures.html = f'<div class="beamlab-pictures">{"".join(svgs)}</div>'
        self._known.html = _html([*task.given, *task.known]) if task else ""
        buttons = [button(GRADES[self._grade], "help")] if self._grade < len(GRADES) else []
        # The same action, so that the focus stays on the button as it changes.
        self._buttons.html = (
            row(*(buttons or [button("Go on with this line", "help")])) if task else ""
        )
        self._show_working()

    def _show_working(self, asking: bool = False) -> None:
        steps: list[Step] = []
        for task in (task for task in self._tasks if task.written):
            earlier = steps.pop().blocks if steps and steps[-1].title == task.stage else []
            steps.append(Step(task.stage, [*earlier, *task.written]))
        again = button("Start again", "again")
        if asking:
            again = button("Keep my working", "again") + button("Erase it and start again", "sure")
        self._asking = asking
        html = note("Your working so far") + scrolled(render.html(steps)) + row(again)
        self._working.html = f'<div class="beamlab-so-far">{html}</div>' if steps else ""

    def _understood(self, text: str) -> str:
        if is_blank(text) or not self._task:
            return ""
        try:
            return self._task.understood(text)
        except BeamlabError as error:
            return as_prose(str(error))

    def _judged(self, task: Task, answer: Any) -> tuple[Verdict, str]:
        """The verdict, and its words in HTML."""
        if isinstance(task, Asked):
            verdict = task.judged(answer)
            return verdict, escape(verdict.marked)
        found = Reply("blank", "No answer yet.")
        try:
            if not is_blank(answer):
                found = task.answer(str(answer))
        except BeamlabError as error:
            found = Reply("unreadable", as_prose(str(error)))
        verdict = found.verdict
        return verdict, verdict.marked.removesuffix(verdict.message) + typeset(found.prose)

    def answer(self, answer: object) -> Verdict:
        """Answers the present question, from code. Only what is typed in the box is stored.

        >>> from beamlab import Beam, Fixed, Force, tutor
        >>> lesson = tutor(Beam(2, Fixed(0), Force(2, down=5)))
        >>> lesson.answer("a horizontal and a vertical force, and a couple").status
        'right'
        >>> lesson.answer("M_A + 5*2 = 0").mistakes
        ('reversed',)
        """
        if not (task := self._task):
            raise BeamlabError("Every step is done, so there is nothing left to answer.")
        verdict, words = self._judged(task, answer)
        if verdict:
            self._go_on()
            if self._task is not task:  # a screen reader does not notice the label change
                onward = typeset(self._task.prompt) if self._task else FINISHED
                words += f' <span class="beamlab-unseen">{onward}</span>'
        else:
            self._culprits = verdict.culprits
            self._show()
        if self._drawing and not verdict:
            self._drawing.show(verdict)
            words = ""
        self._reply.html = reply(words, verdict.status)
        return verdict

    def _submitted(self) -> None:
        task, box = self._task, self._drawing or self._field
        if task is None:
            return
        state, drawn = box.state, box is not self._field
        if self.answer(box.answer):
            self._progress.put(f"draft {task.key}", None)
            self._store(task, TAKEN if drawn else state)
        else:
            self._progress.put(f"draft {task.key}", state)
        self._after_storing(drawn)

    def _after_storing(self, lost_focus: bool) -> None:
        if self._progress.remark not in self._heading.html:
            self._show()
        if lost_focus and self._task and not self._drawing:
            self._field.send({"action": "focus"})

    def help(self) -> str:
        """The next grade of help: a nudge, the picture's hint, the line. Once more takes that line.

        >>> from beamlab import Beam, Fixed, Force, tutor
        >>> lesson = tutor(Beam(2, Fixed(0), Force(2, down=5)))
        >>> lesson.help().startswith("A support gives one reaction")
        True
        """
        if not (task := self._task):
            return FINISHED
        if self._grade == len(GRADES):
            task.take_the_line()
            self._reply.html = ""
            self._go_on()
            return self.question
        self._grade += 1
        helped = self._offer = self._offer or task.help()
        grades = [[helped.nudge], [helped.hint], helped.line][: self._grade]
        self._help.html = reply(_html([block for grade in grades for block in grade]))
        self._show()
        return printable("\n".join(filter(None, map(render.plain_block, grades[-1]))))

    def _helped(self) -> None:
        taking = self._task if self._grade == len(GRADES) else None
        self.help()
        if taking:
            self._store(taking, TAKEN)
            self._after_storing(True)

    def _ask_to_start_again(self) -> None:
        self._show_working(not self._asking)

    def _started_again(self) -> None:
        keys = (f"{kind} {task.key}" for task in self._tasks for kind in ("tutor", "draft"))
        self._progress.update(dict.fromkeys(keys))
        self._begin()
        self._field.send({"action": "focus"})

    def _still(self) -> Picture | None:
        return self._sketch


def subjects_of(asked: Sequence[tuple[Question, Any]]) -> list[Subject]:
    """The solution itself is left out where only a part of its working leads to the results."""
    found = [q.tutored(of) for q, of in asked if q.tutored and is_tutored(q, of)]
    results = [subject for subject in found if isinstance(subject, Displacement | CrossSection)]
    whole = [subject for subject in found if isinstance(subject, Solution)]
    return [*(results or whole[:1] or found[:1])]


def _html(blocks: Sequence[Block]) -> str:
    return scrolled(render.blocks_html(blocks)) if blocks else ""


@called_as("tutor(beam)")
def tutor(problem: Beam | Frame | Subject | HomeProblem, method: str = "vereshchagin") -> Tutor:
    """Asks for the working one step at a time: of a structure, a displacement, or a home problem.

    A displacement is worked by "vereshchagin" (areas and ordinates) or by "mohr" (integrals).

    >>> from beamlab import Beam, Force, Pin, Roller, tutor
    >>> beam = Beam(6, Pin(0), Roller(6), Force(2, down=18))
    >>> tutor(beam).question
    'Take the support at A away. What must you put in its place?'
    >>> tutor(beam.solve().displacement(2, "down"), "mohr").finished
    False
    """
    refuse_uncalled(problem, "tutor")
    require_word(method, "method", ("vereshchagin", "mohr"), "tutor(displacement, ...)")
    if isinstance(problem, HomeProblem):
        subjects = subjects_of(asked_in(problem))
    elif isinstance(problem, Beam | Frame):
        subjects = [problem.solve()]
    elif isinstance(problem, Subject):
        subjects = [problem]
    else:
        fault = "tutor() takes a structure, a displacement, a cross-section, a greatest moment or a home problem."
        raise BeamlabError(advised(fault, "tutor(beam)", "tutor(solution.displacement(3, 'down'))"))
    return Tutor(subjects, method == "vereshchagin")
