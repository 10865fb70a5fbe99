"""A file's bytes as text: by what the file marks, by what the user says, or by a guess that is owned up to."""

import codecs
import re
from collections.abc import Callable
from string import ascii_lowercase

from beamlab.model.errors import BeamlabError

# UTF-32 comes first, since its mark begins with that of UTF-16.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Detectors need running text. A list has a few names, each in the letters of one language.
WESTERN = "äöüß àâçéèêëîïôùûü áéíóúñü áàâãçéêíóôõú àèéìòù åäöé æøåé áðéíóúýþæö"
CENTRAL = "ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíľĺňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž äöüß"


def _latin(accents: str) -> list[set[str]]:
    return [set(ascii_lowercase + letters) for letters in accents.split()]


# Of code pages that fit equally well, the first is taken.
ALPHABETS = {
    "cp1252": _latin(WESTERN + " šžáíé"),
    "cp1250": _latin(CENTRAL),
    "cp1253": [set("αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋΐ")],
    "cp1251": [set("абвгдеёжзийклмнопрстуфхцчшщъыьэюяєіїґўђјљњћџ")],
    "cp1254": _latin("çğıöşüâ\N{COMBINING DOT ABOVE}"),
    "cp1257": _latin("ąčęėįšųūž āčēģīķļņšūž äöõüšž"),
    "mac_roman": _latin(WESTERN),
    "cp850": _latin(WESTERN),
}
WORD = re.compile(r"[A-Za-z\x80-\U0010ffff]+")
PUNCTUATION = re.compile("[’\xa0]|(?<![^ ])[–—](?![^ ])")
EXAMPLES = "cp1252 (western), cp1250 (central European), cp1251 (Cyrillic), cp932 or gbk"


def decoded(data: bytes, encoding: str | None, tell: Callable[[str], None]) -> tuple[str, str]:
    """The text, and its code page if that is a guess."""
    for mark, marked in MARKS.items():
        if data.startswith(mark):
            text = _strictly(data, marked)
            if encoding and not encoding.lower().startswith("utf"):
                tell(f"The file is marked as {marked}, so --encoding {encoding} is not used.")
            return text, ""
    if encoding:
        return _strictly(data, encoding), ""
    # UTF-16 has a zero beside each digit and separator, always on the same side. Padding has not.
    lean = data[1::2].count(0) - data[::2].count(0)
    if abs(lean) > max(1, len(data) / 20):
        return _strictly(data, "utf-16-le" if lean > 0 else "utf-16-be"), ""
    try:
        return data.decode("utf-8"), ""
    except UnicodeDecodeError as error:
        if _is_mostly_utf8(data):
            raise BeamlabError(
                f"Row {_row(error)} has a byte that is not UTF-8, unlike the rest of the file. Type"
                " that row again, or give --encoding."
            ) from None
        fits = {page: _fit(data, page) for page in ALPHABETS}
        page = max(fits, key=fits.__getitem__)
        if fits[page] <= 0.5:
            raise BeamlabError(
                f"Row {_row(error)} is not UTF-8, and its code page is unclear. Save the list as"
                f" CSV UTF-8, or give --encoding, such as {EXAMPLES}."
            ) from None
        return data.decode(page), page


def _strictly(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise BeamlabError(f"--encoding {encoding} is unknown. Try utf-8, {EXAMPLES}.") from None
    except UnicodeDecodeError as error:
        raise BeamlabError(
            f"Row {_row(error)} is not {encoding}. Save the list as CSV UTF-8, or give its own"
            f" --encoding, such as {EXAMPLES}."
        ) from None


def _is_mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", "replace")
    beyond_ascii = sum(not letter.isascii() for letter in text)
    return text.count("\ufffd") < beyond_ascii / 2


def _row(error: UnicodeDecodeError) -> int:
    return len(error.object[: error.start + 1].splitlines())


def _fit(data: bytes, page: str) -> float:
    """The share of the words beyond ASCII that could be names in this code page."""
    try:
        text = PUNCTUATION.sub(" ", data.decode(page))
    except UnicodeDecodeError:
        return 0
    fitting = [_is_name(word, page) for word in WORD.findall(text) if not word.isascii()]
    return sum(fitting) / len(fitting) if fitting else 1


def _is_name(word: str, page: str) -> bool:
    letters = set(word.lower())
    if page == "cp1253" and letters.isdisjoint("άέήίόύώΐ"):
        return False  # Cyrillic has the same bytes, but a Greek name has an accent
    if page not in ("cp1251", "cp1253") and re.search("[^A-Za-z]{5}|^[^A-Za-z]{3,}$", word):
        return False  # accents stand among plain letters
    parts = re.split("(?<=[a-z])(?=[A-Z])", word)  # as in DeLeón
    is_cased = all(part.istitle() or part.islower() or part.isupper() for part in parts)
    return is_cased and any(letters <= alphabet for alphabet in ALPHABETS[page])
