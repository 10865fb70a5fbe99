"""The tutor, drawings and stored answers, in a real JupyterLab."""

import json
import os

import lab
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow
expect.set_options(timeout=60_000)
OPENING = """from beamlab import *
beam = Beam(6, Pin(0), Roller(6), Distributed(0, 3, down=20), Force(4, down=50), Couple(5, cw=130))
knee = Frame({"A": (0, 0), "B": (0, 3), "C": (2, 3)}, Bar("A", "B"), Bar("B", "C"), Fixed("A"),
             Force("C", down=8))
shelf = Beam(2, Fixed(0), Distributed(0, 2, down=6), EI=4000)
span = Beam(4, Pin(0), Roller(4), Distributed(0, 4, down=10))
"""
PIN, ROLLER = "a horizontal and a vertical force", "a vertical force"
WALL = f"{PIN}, and a couple"
GLOW = "path[stroke='#ffe14d']"


def started(page):
    lab.run_all(page)
    page.evaluate("jupyterapp.shell.collapseLeft()")
    return page.locator(".jp-OutputArea-output > .beamlab-box").first


def inspect(page, box, name):
    """With axe, in both themes and on a phone. SCREENSHOTS names a folder for the pictures."""
    for theme, width in (("Dark", 1280), ("Light", 375), ("Light", 1280)):
        lab.set_theme(page, theme)
        page.set_viewport_size({"width": width, "height": 2200})
        page.wait_for_timeout(300)
        assert lab.serious_faults(page) == []
        assert box.evaluate("box => box.scrollWidth <= box.clientWidth + 2")
        if folder := os.environ.get("SCREENSHOTS"):
            box.screenshot(path=f"{folder}/{name}-{theme}-{width}.png")


class Student:
    def __init__(self, box):
        self.box = box

    def is_asked(self, words):
        expect(
            self.box.locator(".beamlab-field > label, .beamlab-drawing > div")
            .filter(has_text=words)
            .first
        ).to_be_visible()

    def reads(self, words):
        expect(self.box.get_by_role("status").filter(has_text=words).first).to_be_visible()

    def chooses(self, question, option):
        self.is_asked(question)
        self.waits()
        self.box.get_by_role("combobox").select_option(option)
        self.box.get_by_role("button", name="Check").press("Enter")

    def types(self, text, reply=None):
        """Without a `reply` to look for, it is right, and the box is cleared for the next."""
        self.waits()
        entry = self.box.locator(".beamlab-field input:visible")
        before = self.box.inner_text()
        entry.fill(text)
        entry.press("Enter")
        if reply:
            self.reads(reply)
            return
        expect(self.box).not_to_have_text(before, use_inner_text=True)
        self.box.page.wait_for_function(
            "([box, text]) => ![...box.querySelectorAll('input')].some(i => i.value == text)",
            arg=[self.box.element_handle(), text],
        )
        self.waits()

    def waits(self):
        """A question comes in several messages, and a later one would clear the box again."""
        self.box.page.wait_for_function(lab.IDLE)
        self.box.page.wait_for_timeout(150)

    def sets(self, name, value):
        """An ordinate, by the keyboard alone."""
        self.box.get_by_role("slider", name=name).focus()
        self.box.page.keyboard.type(f"{value}\n")

    def hands_in(self):
        self.box.locator(".beamlab-drawing").get_by_role("button", name="Check").press("Enter")

    def asks_for_help(self, *labels):
        for label in labels:
            self.box.get_by_role("button", name=label).press("Enter")


def test_a_beam_is_solved_with_mistakes_and_found_again_after_a_restart(server, chrome, course):
    lab.write_notebook(
        course / "beam.ipynb",
        OPENING,
        "tutor(beam)",
        "Exercise(span, ask.reaction(0), hint='Halve $q l$.')",
    )
    with lab.opened(chrome, server, "beam.ipynb") as page:
        student = Student(started(page))
        student.chooses("support at", ROLLER)
        student.reads("one reaction for each movement")
        student.chooses("support at", PIN)
        expect(student.box).to_contain_text("Step 2")
        student.chooses("support at", ROLLER)
        student.is_asked("equation of balance")
        student.types("R_B*6 - 60*3 - 200 - 130 = 0", "put at an end of the load")
        expect(student.box.locator(GLOW).first).to_be_attached()
        student.asks_for_help("Give me a nudge", "Show it in the picture", "Show me the line")
        student.reads("upward as assumed")
        inspect(page, student.box, "equation")
        student.types("R_B*6 - 60*1.5 - 200 - 130 = 0")
        student.types("RA + RB = 110")
        exercise = Student(page.locator(".jp-OutputArea-output > .beamlab-box").last)
        exercise.types("20 kN up", "Right")
        exercise.asks_for_help("Hint", "Solution")
        expect(exercise.box).to_contain_text("Check of the reactions")
        inspect(page, exercise.box, "exercise")
        page.evaluate("jupyterapp.commands.execute('docmanager:save')")

    assert json.loads((course / "beamlab-answers.json").read_text())["format"] == 1
    with lab.opened(chrome, server, "beam.ipynb") as page:  # on a new kernel
        expect(page.locator(".jp-RenderedImage img")).to_have_count(2)
        assert "model not found" not in page.inner_text("body")
        student = Student(started(page))
        expect(page.locator(".beamlab-field input").last).to_have_value("20 kN up")
        expect(student.box.locator(".beamlab-so-far")).to_contain_text("40")
        student.types("H_A = 0")
        student.types("40 - 20x")
        student.types("40x - 20x^2", "the half is missing")
        inspect(page, student.box, "law")
        for answer in ("40x - 10x^2", "2", "40", "-20", "30 - 20x", "-70", "70(1 + x) - 130"):
            student.types(answer)
        student.types("-R_B")
        student.types("70x")
        student.is_asked("Draw the")
        for name, value in (("A in AC", 40), ("C in AC", -20), ("D in CD", -20), ("D in DE", -70)):
            student.sets(f"Q at {name}", value)
        student.sets("Q at E in DE", -70)
        student.sets("Q at B in EB", -70)
        student.hands_in()
        expect(student.box.get_by_role("slider", name="M at A")).to_be_visible()
        student.types("0 37.5 30; 30 10; 10 -60; -60 0", "A jump is missing at E")
        inspect(page, student.box, "diagram")
        student.types("0 37.5 30; 30 10; 10 -60; 70 0")
        student.is_asked("greatest magnitude")
        student.types("70", "Right")
        expect(student.box).to_contain_text("You have done every step")
        inspect(page, student.box, "finished")


def test_a_frame_is_solved_with_mistakes(server, chrome, course):
    lab.write_notebook(course / "frame.ipynb", OPENING, "tutor(knee)")
    with lab.opened(chrome, server, "frame.ipynb") as page:
        student = Student(started(page))
        student.chooses("support at", WALL)
        student.is_asked("equation of balance")
        student.types("M_A - 8*3 = 0", "measured along the force")
        for answer in ("M_A - F*2 = 0", "R_A = 8", "H_A = 0", "0", "F"):
            student.types(answer)
        student.types("8x", "sign is flipped")
        for answer in ("-8x", "-8", "0", "-8*2"):
            student.types(answer)
        for diagram in ("-8; 0", "0; 8"):
            student.is_asked("Draw the")
            student.types(diagram)
        student.sets("M at A in AB", -16)
        student.sets("M at B in AB", -16)
        student.sets("M at B in BC", -8)
        student.hands_in()
        student.reads("Joint B is out of balance")
        inspect(page, student.box, "frame")
        student.sets("M at B in BC", -16)
        student.hands_in()
        student.is_asked("greatest magnitude")
        student.types("16 kNm hogging", "You have done every step")


def test_a_displacement_is_found_with_mistakes(server, chrome, course):
    lab.write_notebook(
        course / "drop.ipynb", OPENING, "Exercise(shelf, ask.displacement(2, 'down'))"
    )
    with lab.opened(chrome, server, "drop.ipynb") as page:
        exercise = Student(started(page))
        exercise.types("7.7", "The tutor can find")
        exercise.asks_for_help("Work it with the tutor")
        student = Student(exercise.box.locator(".beamlab-box"))
        student.chooses("support at", WALL)
        student.is_asked("bending moment")
        student.types("-3x^2")
        student.is_asked("Draw the")
        student.types("-12 -3 0")
        student.chooses("Which unit load", "a force of 1, along the displacement")
        student.is_asked("bending moment")
        student.types("-x")
        student.types("-12", "wrong share of its rectangle")
        student.types("-8")
        student.types("-1", "at the middle")
        student.asks_for_help("Give me a nudge", "Show it in the picture")
        student.reads("The centroid lies")
        inspect(page, student.box, "displacement")
        student.types("-1.5")
        student.types("3 mm", "You have done every step")


def drag(page, handle, value, touch=None):
    """Moves a handle up or down the screen until it shows about this value."""
    spot = handle.bounding_box()
    x, y = spot["x"] + spot["width"] / 2, spot["y"] + spot["height"] / 2

    def pointer(kind, y):
        if touch:
            points = [] if kind == "End" else [{"x": x, "y": y}]
            touch.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
            return
        page.mouse.move(x, y)
        {"Start": page.mouse.down, "End": page.mouse.up}.get(kind, lambda: None)()

    pointer("Start", y)
    for _ in range(100):
        y += 2
        pointer("Move", y)
        if float(handle.get_attribute("aria-valuenow")) >= value - 0.3:
            break
    pointer("End", y)


@pytest.mark.parametrize("way", ["mouse", "touch", "keyboard"])
def test_a_diagram_is_drawn(server, chrome, course, way):
    (course / "beamlab-answers.json").unlink(missing_ok=True)
    lab.write_notebook(course / f"{way}.ipynb", OPENING, "Exercise(span, ask.diagram('M'))")
    with lab.opened(chrome, server, f"{way}.ipynb", (1280, 1000)) as page:
        student = Student(started(page))
        student.hands_in()
        student.reads("must be curved")
        middle = student.box.get_by_role("slider", name="M in the middle of AB")
        if way == "keyboard":
            student.box.get_by_role("slider", name="M at A").focus()
            page.keyboard.press("Tab")
            while float(middle.get_attribute("aria-valuenow")) < 19.7:
                page.keyboard.press("ArrowDown")
        else:
            drag(page, middle, 20, way == "touch" and page.context.new_cdp_session(page))
        student.hands_in()
        student.reads("Right")
        drawn = middle.get_attribute("aria-valuenow")
        lab.run_all(page)
        expect(page.get_by_role("slider", name="middle")).to_have_attribute("aria-valuenow", drawn)
