"""What a graded notebook shows under an answer, and the record of it that the class's page reads."""

from beamlab.classroom.marking import Earned
from beamlab.explain.plain import printable, untexed
from beamlab.explain.render import literal, prose
from beamlab.explain.steps import Prose

RECORD = "beamlab-mark"  # in an output's metadata
FORMAT = 1


def as_markdown(words: Prose) -> str:
    pieces = prose(words).split("$")
    pieces[::2] = map(literal, pieces[::2])
    return "$".join(pieces)


def _show(paragraphs: list[Prose], metadata: dict[str, object] | None = None) -> None:
    from IPython.display import display

    markdown = "\n\n".join(map(as_markdown, filter(None, paragraphs)))
    plain = printable("\n".join(untexed(prose(words)) for words in paragraphs if words))
    display({"text/markdown": markdown, "text/plain": plain}, raw=True, metadata=metadata)


def _plain(message: str) -> Prose:
    return message.replace("$", "＄")


def show_reading(question: Prose, reading: Prose, message: str) -> None:
    _show([f"{question}.", reading, _plain(message)])


def show_mark(
    variant: str, key: str, mark: Earned, points: tuple[float, float], right: Prose, place: Prose
) -> None:
    earned, worth = points
    paragraphs = [_plain(f"Variant {variant}, {key}: {earned:g} of {worth:g}. {mark.message}")]
    if right:
        paragraphs.append(f"The key has: {right} In the working at the end, see {place}.")
    record = {"format": FORMAT, "key": key, "status": mark.status, "mistakes": [*mark.mistakes]}
    _show(paragraphs, {RECORD: record})
