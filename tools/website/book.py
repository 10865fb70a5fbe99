"""The book: the notebooks with their stored outputs, and the manual, as pages that Sphinx joins."""

import base64
import io
import re
import shutil
import sys
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

import nbformat
from PIL import Image

from website import COURSE, HERE, ROOT, live, notebooks
from website.fetching import run

MANUAL = ("structures", "signs", "api", "teaching", "website", "architecture", "benchmark")
FONT = "@fontsource/stix-two-math"
SHARPNESS = 1.5  # of a stored picture


def _fenced(text: str, kind: str, options: str = "") -> str:
    """The fence is longer than any that the text has."""
    fence = "`" * max([2, *map(len, re.findall("`+", text))]) + "`"
    return f"{fence}{kind}\n{options}{text}\n{fence}"


class Page:
    """One notebook as Markdown. Its pictures become files beside it."""

    def __init__(self, path: Path, folder: Path) -> None:
        self.path, self.folder, self.pictures = path, folder, 0

    def _picture(self, encoded: str, alt: str, width: int | None = None) -> str:
        self.pictures += 1
        png, name = base64.b64decode(encoded), f"{self.path.stem}-{self.pictures}.png"
        (self.folder / "files" / "pictures" / name).write_bytes(png)
        wide, high = Image.open(io.BytesIO(png)).size
        width = width or round(wide / SHARPNESS)
        source = f"{self._up}pictures/{name}"
        size = f'width="{width}" height="{round(high * width / wide)}"'
        # The link lets a phone show it at full size.
        image = f'<img src="{source}" alt="{escape(" ".join(alt.split()))}" {size} loading="lazy">'
        return f'<p class="picture"><a href="{source}">{image}</a></p>'

    @property
    def _up(self) -> str:
        return "../" * (len(self.path.parts) - 1)

    def _prose(self, cell: Any) -> str:
        def attached(found: re.Match[str]) -> str:
            return f"\n\n{self._picture(cell.attachments[found[2]]['image/png'], found[1])}\n\n"

        text = re.sub(r"!\[(.*?)\]\(attachment:(.*?)\)", attached, cell.source, flags=re.S)
        return re.sub(r"\.ipynb\)", ".md)", text)

    def _output(self, output: Any) -> str:
        data = output.get("data", {})
        if "image/png" in data:
            about = output.metadata["image/png"]
            return self._picture(data["image/png"], about["alt"], about["width"])
        if typeset := data.get("text/markdown") or data.get("text/latex"):
            # A step's title is no part of the lesson's outline.
            return re.sub(r"^#+ (.*)", r"{.step}\n\1", typeset, flags=re.M)
        return _fenced(data.get("text/plain") or output.text, "text")

    def _code(self, cell: Any) -> Iterator[str]:
        code = _fenced(cell.source, "python")
        if "exercise" in cell.metadata.get("tags", ()):  # its code may give the answer away
            code = f'<p class="aside"><a href="{self._live}">Run the lesson</a> to answer here.</p>'
        elif cell.metadata.get("jupyter", {}).get("source_hidden"):
            code = f"<details><summary>The code</summary>\n\n{code}\n\n</details>"
        yield code
        if outputs := "\n\n".join(map(self._output, cell.outputs)):
            yield f'<div class="output">\n\n{outputs}\n\n</div>'

    @property
    def _live(self) -> str:
        return self._up + live.address(self.path)

    def write(self) -> None:
        blocks: list[str] = []
        for cell in nbformat.read(COURSE / self.path, as_version=4).cells:
            blocks += self._code(cell) if cell.cell_type == "code" else [self._prose(cell)]
        title, _, rest = "\n\n".join(blocks).partition("\n")
        button = f'<p><a class="live" href="{self._live}">Run it in your browser</a></p>'
        target = self.folder / self.path.with_suffix(".md")
        target.parent.mkdir(exist_ok=True)
        target.write_text(f"{title}\n\n{button}\n{rest}\n", encoding="utf-8")


def _contents() -> str:
    pages = [path.with_suffix("").as_posix() for path in notebooks()]
    parts = {
        "Lessons": [page for page in pages if page[0].isdigit()],
        "At hand": [page for page in pages if not page[0].isdigit() and "/" not in page],
        "Home problems": [page for page in pages if "/" in page],
        "Manual": [f"manual/{page}" for page in MANUAL],
    }
    return "\n\n".join(
        _fenced("\n".join(names), "{toctree}", f":caption: {caption}\n:hidden:\n\n")
        for caption, names in parts.items()
    )


def build(work: Path, modules: Path) -> Path:
    """Returns the folder of the finished pages."""
    source, site = work / "source", work / "site"
    shutil.copytree(ROOT / "docs", source / "manual", ignore=shutil.ignore_patterns("__pycache__"))
    (source / "files" / "pictures").mkdir(parents=True)
    (source / "files" / ".nojekyll").touch()  # or GitHub Pages would drop the folder _static
    for path in notebooks():
        Page(path, source).write()
    first = (HERE / "index.md").read_text(encoding="utf-8")
    (source / "index.md").write_text(f"{first}\n{_contents()}\n", encoding="utf-8")
    static = source / "static"
    static.mkdir()
    for name in ("book.css", "icon.svg"):
        shutil.copy(HERE / name, static)
    shutil.copy(
        modules / FONT / "files" / "stix-two-math-latin-400-normal.woff2", static / "math.woff2"
    )
    shutil.copy(modules / FONT / "LICENSE", static / "math-licence.txt")
    shutil.copy(HERE / "conf.py", source)
    command = [sys.executable, "-m", "sphinx", "--quiet", "--fail-on-warning"]
    run("build the book", *command, "--doctree-dir", work / "trees", source, site)
    return site
