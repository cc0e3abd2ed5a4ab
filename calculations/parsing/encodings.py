"""Which encoding a text file has, where it does not say."""

from __future__ import annotations

import codecs
import re

from ..engine import InputError
from ..engine.reading import shorten
from .text import encoding_of

#: Those in which offices save text. Any other that Python knows can be asked for by name.
ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Windows-1252 (Western)",
    "mac-roman": "Mac Roman (Western)",
    "cp850": "DOS 850 (Western)",
    "cp1250": "Windows-1250 (Central European)",
    "cp1251": "Windows-1251 (Cyrillic)",
    "koi8-r": "KOI8-R (Cyrillic)",
    "cp866": "DOS 866 (Cyrillic)",
    "cp1253": "Windows-1253 (Greek)",
    "cp1254": "Windows-1254 (Turkish)",
    "gb18030": "GB 18030 (Simplified Chinese)",
    "big5": "Big5 (Traditional Chinese)",
    "cp932": "Shift JIS (Japanese)",
    "cp949": "Windows-949 (Korean)",
}
_WESTERN = "äöüßéèêëàâáãçíîïñóôõúùûåæøœ"
#: A list has too few words for statistics to tell these apart. Its letters do.
_ALPHABETS = {
    "cp1252": _WESTERN + "ìò",
    "mac-roman": _WESTERN,
    "cp850": _WESTERN,
    "cp1250": "áäčćďéěęíĺľłńňóôöőřŕśšťúůüűýźżžąăâîşţ",
}
_SIGNS = re.compile(
    r"(?<![^\W\d_])[§£¥½¼¾±µ«„“‘¿¡]|[°º®™©»”€…](?![a-z])|[–—•×’\xa0]|·(?= ?\w)|(?<=[mns\d])[²³]"
)
#: No language has a capital inside a word, or four accents in a row.
_GARBLED = re.compile(r"[a-z][À-Ö]|[A-Z][À-Ö](?=[a-z])|[^\x00-\x7f\xa0]{4}")
_NOT_ASCII = re.compile(rb"[^\n\r,;\t]*?[\x80-\xff][^\n\r,;\t]*")
#: The commonest characters of each script lie in these rows of its own encoding.
_EVERYDAY = {
    "cp932": rb"(?:[\x81-\x83\x88-\x97][\x40-\xfc])",
    "cp949": rb"(?:[\xa1-\xa3\xb0-\xc8][\xa1-\xfe])",
    "gb18030": rb"(?:[\xa1-\xa3\xa6\xb0-\xd7][\xa1-\xfe])",
    "big5": rb"(?:[\xa1-\xc5][\x40-\xfe])",
}
_RUSSIAN = re.compile(r"[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+")
_VOWELS = frozenset("аеёиоуыэюя")


def encoding_named(name: str) -> str:
    """Python's own name for it."""
    try:
        found = codecs.lookup(name.strip()).name
        "a".encode(found)  # base64 and its like are codecs too
    except (LookupError, ValueError):
        found = ""
    if not found or re.search("escape|idna|punycode", found):
        message = f"“{shorten(name)}” is no encoding. Use one such as utf-8, cp1252 or gb18030."
        raise InputError({"encoding": [message]})
    return found


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return ""


def _oddness(text: str, alphabet: str) -> float:
    """The share of the characters beyond ASCII that such a language would not have there."""
    if not text:
        return 1
    strange = sum(c > "\x7f" and c.lower() not in alphabet for c in _SIGNS.sub("", text))
    garbled = sum(map(len, _GARBLED.findall(text)))
    return (strange + garbled) / sum(c > "\x7f" for c in text)


def _is_russian(text: str) -> bool:
    words = [word for word in re.findall(r"[^\0-@\[-`{-\x7f«»№°±–—]+", text) if not word.isascii()]
    sound = [w for w in words if _RUSSIAN.fullmatch(w) and (len(w) < 4 or _VOWELS & {*w.lower()})]
    return bool(words) and len(sound) >= 0.9 * len(words)


def _is_everyday(words: bytes, encoding: str) -> bool:
    rest, count = re.subn(_EVERYDAY[encoding], b"", words)
    return bool(_decoded(words, encoding)) and sum(byte > 127 for byte in rest) <= count / 5


def detected(data: bytes) -> str:
    if (marked := encoding_of(data)) != "cp1252":
        return marked
    lines = [line[:1000] for line in data.splitlines() if not line.isascii()][:500]
    cells = dict.fromkeys(cell for line in lines for cell in _NOT_ASCII.findall(line))
    words = b" ".join(cells)
    if not words:
        return "cp1252"
    oddness = {name: _oddness(_decoded(words, name), _ALPHABETS[name]) for name in _ALPHABETS}
    if oddness["cp1252"] <= 0.1:
        return "cp1252"
    if oddness[latin := min(oddness, key=oddness.__getitem__)] <= 0.1:
        return latin
    likely = [name for name in ("cp1251", "koi8-r", "cp866") if _is_russian(_decoded(words, name))]
    likely += [name for name in _EVERYDAY if _is_everyday(words, name)]
    return _by_statistics(words, likely) or next(iter(likely), latin)


def _by_statistics(words: bytes, likely: list[str]) -> str:
    from charset_normalizer import from_bytes  # slow to import

    # On a word or two, the library's ranking is chance.
    if len(likely) == 1 or (likely and len(words) < 40):
        return likely[0]
    among = likely or [name for name in ENCODINGS if not name.startswith("utf")]
    best = from_bytes(words, cp_isolation=among, preemptive_behaviour=False).best()
    return encoding_named(best.encoding) if best else ""


def decoded(data: bytes, encoding: str = "") -> tuple[str, str]:
    """The text, and the encoding that was given or detected."""
    name = encoding_named(encoding) if encoding else detected(data)
    try:
        return data.decode(name).lstrip("\ufeff").rstrip("\x1a"), name
    except UnicodeError:
        message = (
            f"This is not text in {ENCODINGS.get(name, name)}. "
            "Choose its encoding (--encoding), or save it as UTF-8."
        )
        raise InputError({"encoding": [message]}) from None
