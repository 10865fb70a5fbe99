"""Writes the course as one static site: a book, and the same notebooks live in the browser.

python tools/build_site.py FOLDER

It needs `pip install ".[site]"`, Node.js with npm, and the registries of both.
"""

import argparse
import shutil
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from website import book, live
from website.fetching import BuildError, node_packages, require_tools


def build(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise BuildError(f"{folder} exists already, and is left as it is. Name a new folder.")
    require_tools()
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        work = Path(scratch)
        modules = node_packages(work)
        front = pool.submit(book.build, work / "book", modules)
        notebooks = live.build(work / "live", modules)
        site = front.result()
        notebooks.rename(site / live.FOLDER)
        shutil.copytree(site, folder, dirs_exist_ok=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path, help="a new or empty folder")
    folder = parser.parse_args().folder.expanduser()
    try:
        build(folder)
    except (BuildError, OSError) as error:
        sys.exit(f"The site was not built. {error}")
    print(f'The site is built. To try it: python -m http.server --directory "{folder}"')
