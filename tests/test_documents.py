"""A working or a class's sheets as PDF, Word and LaTeX."""

import io
import pickle
import re
import shutil
import subprocess
import sys
import zipfile
from xml.etree import ElementTree

import pytest
import sympy

from beamlab import (
    Arc,
    Bar,
    Beam,
    BeamlabError,
    Distributed,
    Fixed,
    Force,
    Frame,
    Pin,
    Roller,
    loads_from_moment,
)
from beamlab.explain import documents
from beamlab.explain.paper import fitting
from beamlab.explain.steps import Figure, Step, Table
from beamlab.explain.tex import inert
from beamlab.facade.showing import Steps, picture_of
from beamlab.model.handle import core_of

PAPER = ("pdf", "docx", "tex")
WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
NAME = r"""1. Łukasz O'Neil-Жук "x" #a \b {c}_*d* -- <i> @e // ~ 50% & [f] ^`g`;"""
BEAM = Beam(6, Pin(0), Roller(6), Force(2, down=18))
POINTS = {"A": (0, 0), "B": (0, 4), "C": (3, 4), "D": (3, 0)}
BARS = [Bar("A", "B"), Bar("B", "C"), Bar("C", "D")]
PORTAL = Frame(POINTS, BARS, Fixed("A"), Pin("D"), Distributed("B", "C", down=4))
needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")


def written(format, *sections):
    made = [pickle.loads(pickle.dumps(documents.section(*s, format))) for s in sections]
    return documents.document("w", "Title", made, format)


def body(docx):
    return ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(docx)).read("word/document.xml"))


def paragraphs(docx):
    return ["".join(p.itertext()) for p in body(docx).iter(f"{WORD}p")]


def pages(pdf):
    return len(re.findall(rb"/Type\s*/Page\b", pdf))


def text_of(pdf, *options):
    run = subprocess.run(["pdftotext", *options, "-", "-"], input=pdf, capture_output=True)
    return run.stdout.decode()


def files_in(folder):
    return {p: p.is_file() and p.read_bytes() for p in folder.rglob("*")}


def sheet(questions):
    ask = "The $M$ diagram, by its values at both ends of each portion ($AB$; $BC$; $CD$), in kN·m"
    rows = [[str(i), ask, "1", "\u2003" * 11] for i in range(1, questions + 1)]
    table = Table(["", "Question", "Points", "Answer"], rows)
    words = "Find the reactions, and draw the diagrams. " * 5
    problem = Step("The problem", [f"Name: {NAME}", Figure(picture_of, PORTAL), words])
    return "Home problem", [problem, Step("Questions", [table, words, words])]


@pytest.mark.parametrize("format", PAPER)
def test_a_file_is_replaced_only_with_leave(tmp_path, format):
    path = tmp_path / f"w.{format.upper()}"
    path.write_bytes(b"mine")
    steps = BEAM.solve().steps()[0]
    with pytest.raises(BeamlabError, match="overwrite=True"):
        steps.save(path)
    assert files_in(tmp_path) == {path: b"mine"}
    assert steps.save(path, overwrite=True) == path
    opening = {"pdf": b"%PDF", "docx": b"PK", "tex": b"% !TeX program = lualatex\n"}
    assert path.read_bytes().startswith(opening[format])
    assert [p for p in tmp_path.iterdir() if p.is_file()] == [path]


@pytest.mark.parametrize("exists", [False, True])
def test_nothing_is_written_if_the_pictures_cannot_be(tmp_path, exists):
    (tmp_path / "w-pictures").write_text("a file, where the folder would go")
    if exists:
        (tmp_path / "w.tex").write_text("mine")
    before = files_in(tmp_path)
    with pytest.raises(BeamlabError, match=r"cannot be written.*w-pictures"):
        BEAM.solve().steps()[0].save(tmp_path / "w.tex", overwrite=True)
    assert files_in(tmp_path) == before


def test_a_changed_picture_is_the_users_file(tmp_path):
    steps = BEAM.solve().steps()[0]
    steps.save(tmp_path / "w.tex").unlink()
    steps.save(tmp_path / "w.tex").unlink()
    (picture,) = tmp_path.rglob("*.png")
    picture.write_bytes(b"retouched")
    before = files_in(tmp_path)
    with pytest.raises(BeamlabError, match="exists already"):
        steps.save(tmp_path / "w.tex")
    assert files_in(tmp_path) == before


def test_a_missing_folder_or_a_wrong_ending_is_named(tmp_path):
    steps = BEAM.solve().steps()[0]
    with pytest.raises(BeamlabError, match="cannot be written"):
        steps.save(tmp_path / "absent" / "w.tex")
    with pytest.raises(BeamlabError, match=r"\.pdf, \.docx or \.tex"):
        steps.save(tmp_path / "w.doc")
    with pytest.raises(BeamlabError, match="html, pdf, docx, tex"):
        documents.require("odt")
    assert not files_in(tmp_path)


@pytest.mark.parametrize("package", ["pypandoc", "typst"])
def test_without_the_extra(tmp_path, monkeypatch, package):
    monkeypatch.setitem(sys.modules, package, None)
    steps = BEAM.solve().steps()[0]
    for format in PAPER:
        with pytest.raises(BeamlabError, match="pip install"):
            steps.save(tmp_path / f"w.{format}")
    saved = {steps.save(tmp_path / name) for name in ("w.html", "w.md")}
    assert set(tmp_path.iterdir()) == saved


def test_html_has_a_section_for_each():
    page = written("html", ("<Ann>", []), ("Bo", []))["w.html"].decode()
    assert re.findall("<section><h2>(.*?)</h2></section>", page) == ["&lt;Ann&gt;", "Bo"]


def named():
    blocks = [f"{NAME} ＄5", Table(["Who"], [[NAME]]), f"$R_{{{inert('a_%#$')}}}$"]
    return f"{NAME} $5 $6", [Step("Step", blocks)]


def test_names_stay_text_in_word():
    found = paragraphs(written("docx", named())["w.docx"])
    assert found == [f"{NAME} $5 $6", "Step", f"{NAME} $5", "Who", NAME, "Ra_%#$"]


@needs_poppler
def test_names_stay_text_in_pdf():
    text = text_of(written("pdf", named())["w.pdf"], "-raw")
    squeezed, name = "".join(text.split()), "".join(NAME.split())
    assert squeezed.startswith(f"{name}$5$6Step{name}$5Who{name}")
    assert "a_%#$" in squeezed


def test_names_stay_text_in_latex():
    _, _, text = written("tex", named())["w.tex"].decode().partition(r"\begin{document}")
    assert r"\#a \textbackslash b \{c\}\_*d*" in text
    assert r"50\% \&" in text
    assert r"$5" not in text.replace(r"\$", "")
    assert r"\text{a\_\%\#\$}" in text


def test_a_letter_that_no_font_has_is_reported(monkeypatch):
    import typst

    fonts = typst.Fonts
    monkeypatch.setattr(typst, "Fonts", lambda **paths: fonts(include_system_fonts=False, **paths))
    with pytest.warns(UserWarning, match="No font on this computer has 李"):
        written("pdf", ("李 Жук", []))


@pytest.mark.parametrize("format", ["pdf", "docx"])
def test_a_faulty_formula_is_named(format):
    with pytest.raises(BeamlabError, match=r"\$\\frak\{1\}\{\$"):
        written(format, ("Title", [Step("Step", [r"Find $\frak{1}{$."])]))


def test_remarks_close_the_working(tmp_path):
    steps = Steps([Step("Step", ["Words."])], remarks=["It costs $5 or $6."])
    found = paragraphs(steps.save(tmp_path / "w.docx").read_bytes())
    assert found[-2:] == ["Words.", "Remark. It costs $5 or $6."]


def test_word_has_its_own_equations_and_every_picture():
    steps = core_of(BEAM.solve().steps())
    docx = written("docx", ("Ann", steps), ("Bo", steps))["w.docx"]
    lines = ["".join(line.itertext()) for line in body(docx).iter(f"{MATH}oMathPara")]
    assert any(re.match(r"RA=.*=12\s*kN", line) for line in lines)  # 18 · 4/6
    alts = [b.picture.alt for step in steps for b in step.blocks if isinstance(b, Figure)]
    pictures = body(docx).findall(".//{*}docPr")
    assert [picture.get("descr") for picture in pictures] == alts * 2
    assert len({picture.get("id") for picture in pictures}) == len(pictures)
    package = zipfile.ZipFile(io.BytesIO(docx))
    links = ElementTree.fromstring(package.read("word/_rels/document.xml.rels"))
    targets = {link.get("Id"): link.get("Target") for link in links}
    for blip in body(docx).findall(".//{*}blip"):
        (link,) = blip.attrib.values()
        assert package.read(f"word/{targets[link]}").startswith(b"\x89PNG")
    assert package.read("[Content_Types].xml").count(b'Extension="png"') == 1


def test_word_pairs_its_brackets():
    """Or a power would sit on the closing bracket alone."""
    docx = written("docx", ("Title", [Step("Step", [r"$(a + b)^{2} |M|_{x} \text{(c)}$"])]))[
        "w.docx"
    ]
    bases = body(docx).findall(f".//{MATH}e/{MATH}d/{MATH}e")
    assert ["".join(base.itertext()) for base in bases] == ["a+b", "M"]


def test_latex_finds_its_pictures(tmp_path):
    text = BEAM.solve().steps().save(tmp_path / "50% #1.tex").read_text("utf-8")
    (folder,) = re.findall(r"\\graphicspath\{\{([\w-]+)/\}\}", text)
    used = re.findall(r"\\includegraphics\[.*alt=\{.+\}\]\{(.*)\}", text)
    assert used
    assert set(used) == {path.name for path in (tmp_path / folder).iterdir()}


def test_each_sheet_has_one_page():
    pdf = written("pdf", sheet(7), sheet(10), sheet(14))["w.pdf"]
    assert pages(pdf) == 3
    assert len(re.findall(rb"/Alt\b", pdf)) == 3


def test_a_wide_table_gets_smaller_type():
    table = Table([f"$R_{{{i}}}$" for i in range(16)], [["$-1234.56$"] * 16])
    columns = fitting.columns(table, fitting.TYPE)
    assert sum(columns.widths) == pytest.approx(fitting.WIDTH)
    assert columns.type_size < fitting.TYPE


def workings():
    loaded = (BEAM + Distributed(0, 6, down=(0, 9))).solve()
    arc = Frame({"A": (0, 0), "B": (2, 2)}, [Arc("A", "B", center=(2, 0), turn="cw")], Fixed("A"))
    found = [
        loaded.steps(),
        PORTAL.solve().steps(),
        (arc + Force("B", down=5)).solve().displacement("B", "down").steps(),
        loaded.displacement(3, "down").steps("mohr"),
        loaded.displacement(3, "down").steps("vereshchagin"),
        loaded.deflected_shape().steps("macaulay"),
        loads_from_moment({(0, 2): (0, 24), (2, 6): (24, 0)}).steps(),
        BEAM.influence_line("M", 2).steps(),
    ]
    return [(f"Working {i}", core_of(steps)) for i, steps in enumerate(found)]


@pytest.mark.slow
def test_every_method_is_typeset_in_word():
    sections = workings()
    found = paragraphs(written("docx", *sections)["w.docx"])
    assert [p for p in found if p.startswith("Working")] == [title for title, _ in sections]
    assert [p for p in found if "\\" in p or "$" in p] == []


@pytest.mark.slow
@needs_poppler
def test_every_method_stays_within_the_margins():
    a, b, c, q, P = sympy.symbols("a b c q P", positive=True)
    loads = Distributed(0, a + b, down=(q, 2 * q)), Force(a + b + c, down=P)
    long = Beam(a + b + c, Pin(0), Roller(a + b), *loads).solve().displacement(a, "down").steps()
    wide = Table([f"$R_{{{i}}}$" for i in range(16)], [["$-1234.56$"] * 16])
    more = "Long lines", [*core_of(long), Step("Wide", [wide])]
    boxes = text_of(written("pdf", *workings(), more)["w.pdf"], "-bbox")
    a4, margin = 210 / 25.4 * 72, 16 / 25.4 * 72
    assert max(map(float, re.findall(r'xMax="([\d.]+)"', boxes))) < a4 - margin + 3


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("lualatex"), reason="needs lualatex")
def test_latex_compiles(tmp_path):
    for name, data in written("tex", sheet(14), named(), *workings()).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    command = ["lualatex", "-interaction=nonstopmode", "-halt-on-error", "w.tex"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True)
    assert run.returncode == 0, run.stdout[-2000:]
    assert b"Overfull" not in run.stdout
