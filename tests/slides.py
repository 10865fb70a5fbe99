"""A lesson as slides, with their scripts from npm instead of the network."""

import re
import shutil
import subprocess
from contextlib import contextmanager

# What nbconvert's page asks for, and where npm's packages have it.
PACKAGES = ["reveal.js@4.0.2", "mathjax@2.7.9", "requirejs@2.3.7", "jquery@2.2.4"]
SCRIPTS = {
    r"reveal\.js@[\d.]+/([^?]*)": r"reveal.js/\1",
    r"mathjax/[\d.]+/([^?]*)": r"mathjax/\1",
    r"require\.min\.js": "requirejs/require.js",
    r"jquery\.min\.js": "jquery/dist/jquery.min.js",
}
TYPESET = """() => [...Reveal.getCurrentSlide().querySelectorAll('script[type^="math/tex"]')].every(
    formula => formula.MathJax?.state == MathJax.ElementJax.STATE.PROCESSED
        && formula.previousSibling.querySelector('svg')
        && !formula.previousSibling.matches('.MathJax_SVG_Processing, .MathJax_SVG_Processed'))"""
CUT_OFF = """() => {
    const slide = Reveal.getCurrentSlide(), words = slide.innerText.trim().slice(0, 60);
    const wide = [...slide.querySelectorAll('pre span, table, .MathJax_SVG svg')].some(
        part => part.getBoundingClientRect().right > slide.getBoundingClientRect().right + 1);
    const excess = slide.scrollHeight - Reveal.getConfig().height;
    const faults = [wide && 'too wide',
        excess > 0 && `${excess} px too tall`, slide.innerText.includes('$') && 'not typeset'];
    return faults.filter(Boolean).map(fault => `${fault}: ${words}`);
}"""


def install(folder):
    command = [shutil.which("npm"), "install", "--silent", "--no-save", "--prefix", str(folder)]
    subprocess.run([*command, *PACKAGES], check=True)
    return folder / "node_modules"


@contextmanager
def shown(chrome, path, modules):
    def serve(route):
        if route.request.url.startswith("file:"):
            return route.continue_()
        for pattern, place in SCRIPTS.items():
            found = re.search(pattern, route.request.url)
            if found and (modules / found.expand(place)).is_file():
                headers = {"Access-Control-Allow-Origin": "*"}
                return route.fulfill(path=modules / found.expand(place), headers=headers)
        return route.abort()

    page = chrome.new_page(viewport={"width": 1280, "height": 800})
    page.set_default_timeout(120_000)
    page.route("**/*", serve)
    page.goto(path.as_uri())
    page.wait_for_selector(".reveal.ready")
    page.evaluate(
        "void (window.Reveal = require('https://unpkg.com/reveal.js@4.0.2/dist/reveal.js'))"
    )
    page.evaluate("void (MathJax.Hub.processSectionDelay = 0)")
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    page.evaluate("Reveal.configure({transition: 'none', fragments: false})")
    try:
        yield page
    finally:
        page.close()


def each(page):
    """Goes through the slides, and yields what is cut off on each."""
    while True:
        page.evaluate("new Promise(done => MathJax.Hub.Queue(() => done()))")
        page.wait_for_function(TYPESET)
        yield page.evaluate(CUT_OFF)
        if page.evaluate("Reveal.isLastSlide()"):
            return
        page.evaluate("Reveal.next()")
