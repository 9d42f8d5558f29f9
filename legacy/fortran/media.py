"""Bytes to card images, whatever tape, scanner or editor they came from."""

import codecs
import os
import re
import stat
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, ClassVar

from .faults import DeckError, Fault

DECK_BYTES = 16 * 2**20
DECK_CARDS = 200_000

_CARD = 80  # columns
_LINE_END = re.compile("\r\n|[\r\n\x85]")
_DOUBLED_END = re.compile("\r++\n?|[\n\x85]")  # each copy in text mode puts another CR before the LF
_LONE_CR = re.compile("\r[^\r\n]")
# A soft hyphen goes only from inside a word: text copied from a PDF may have it for a minus sign.
_NO_WIDTH = re.compile(
    "[\u034f\u061c\u180e\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]"
    r"|(?<=[^\W\d])\xad(?=[^\W\d])"
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f]")
GARBLED = re.compile("[^\x00-\x7f]{3,}|[ÂÃ][\xa1-\xbf]|\ufffd")  # another code page, or UTF-8 mixed in
NOT_UTF8 = "this is not UTF-8, and looks garbled as Windows-1252; save the file as UTF-8"
_OPEN_STREAM = re.compile(r"/+(?:dev/std(?:in|out|err)|(?:dev|proc/[^/]+)/fd/[0-9]+)")
_FILLER = "\x1a\x00"  # Ctrl-Z, and the padding of a tape block


@dataclass(frozen=True)
class Source:
    """An input file's bytes, and the name that messages give it."""

    name: str
    data: bytes
    punched: ClassVar[bool] = False  # these are cards that we made, and not a file of the user's

    def error(self, message: str) -> DeckError:
        return DeckError([Fault(message, self.name)])


def from_stream(stream: BinaryIO, name: str, limit: int = DECK_BYTES) -> Source:
    return _bounded(Source(name, stream.read(limit + 1)), limit)


def load(given: Source | str | bytes | os.PathLike[str], name: str, limit: int = DECK_BYTES) -> Source:
    """Take a path, or the contents themselves: bytes, or a string that has a line end in it."""
    if isinstance(given, Source):
        return given
    if isinstance(given, str) and (not given or "\n" in given or "\r" in given):
        given = given.encode("utf-8", "replace")
    if isinstance(given, bytes):
        return _bounded(Source(name, given), limit)
    path = os.fspath(given)
    try:
        with open(path, "rb") as stream:
            return from_stream(stream, path, limit)
    except (OSError, ValueError) as error:
        raise Source(path, b"").error(f"cannot be read: {getattr(error, 'strerror', error)}") from None


def load_file(path: str, limit: int = DECK_BYTES) -> Source:
    """A file that another file names. A pipe or a device is refused, since reading it might never end."""
    with suppress(OSError, ValueError):  # which `load` reports
        mode = os.stat(path).st_mode
        if _OPEN_STREAM.fullmatch(os.path.abspath(path)) or not (stat.S_ISREG(mode) or stat.S_ISDIR(mode)):
            raise Source(path, b"").error("cannot be read: it is a pipe or a device, not a regular file")
    return load(Path(path), path, limit)


def _bounded(source: Source, limit: int) -> Source:
    if len(source.data) > limit:
        raise source.error(f"the file is larger than the limit of {limit // 2**20} MB")
    return source


def card_images(source: Source) -> list[str]:
    """The cards of a file, without trailing blanks. Blank cards at the end are kept."""
    cards = lines(source)
    if len(cards) > DECK_CARDS:
        raise source.error(f"{len(cards):,} cards are more than the limit of {DECK_CARDS:,}")
    return cards


def decoded(source: Source) -> str:
    """A file's text, whatever its encoding, without a byte-order mark or the filler at its end."""
    text = _decode(source, _encoding(source.data)).removeprefix("\ufeff").rstrip(_FILLER)
    if "\0" in text:
        raise source.error("this is a binary file, not text (it holds NUL characters)")
    return text


def without_no_width(text: str) -> str:
    return text if text.isascii() else _NO_WIDTH.sub("", text)


def lines(source: Source, *, records: bool = True) -> list[str]:
    """A file's lines as cards would hold them. With `records`, one with no line ends is cut into cards."""
    found = split_lines(without_no_width(decoded(source)))
    if records and len(found) == 1 and len(found[0]) >= 2 * _CARD:
        found = _records(source, found[0].rstrip(_FILLER))
    return [as_on_card(line).rstrip(" \t") for line in found]


def split_lines(text: str) -> list[str]:
    """At line ends of any system, and without the filler that may follow the last."""
    doubled = "\r\r\n" in text and not _LONE_CR.search(text)
    found = (_DOUBLED_END if doubled else _LINE_END).split(text)
    if not found[-1].strip(_FILLER):
        found.pop()
    if found and found[-1].strip() == "\x1a":
        found.pop()
    return found


def may_be_misread(source: Source) -> bool:
    """Whether a file is taken for Windows-1252 only because it is in no encoding that can be recognised."""
    return _encoding(source.data) == "cp1252"


def text_warnings(source: Source, cards: list[str]) -> Iterator[Fault]:
    """Warnings for text that may not be what its author typed: the first of each kind."""
    signs = {_CONTROL: "a control character, which takes a column like any other"}
    if may_be_misread(source):
        signs[GARBLED] = NOT_UTF8
    for sign, cause in signs.items():
        for number, card in enumerate(cards, 1):
            if found := sign.search(card):
                yield Fault(
                    cause, source.name, number, (found.start() + 1, found.end()), text=card, error=False
                )
                break


def as_on_card(text: str) -> str:
    """One character for each column: accents joined to their letters, and a no-break space as a blank."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", without_no_width(text)).replace("\xa0", " ")


def _records(source: Source, text: str) -> list[str]:
    if len(text) % _CARD == 0:
        return [text[start : start + _CARD] for start in range(0, len(text), _CARD)]
    data = text.encode()
    if _encoding(source.data) == "utf-8" and len(data) % _CARD == 0:  # an accented letter took two bytes
        return [data[start : start + _CARD].decode(errors="replace") for start in range(0, len(data), _CARD)]
    raise source.error(
        f"the file has no line ends, and its {len(text):,} characters are not a whole number of "
        f"{_CARD}-column records"
    )


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS:
        if data.startswith(mark):
            return name
    head = data[:4096]
    for name, high, low in (("utf-16-le", head[1::2], head[::2]), ("utf-16-be", head[::2], head[1::2])):
        if high.count(0) > 0.8 * len(high) > 0 and low.count(0) < 0.2 * len(low):
            return name
    ebcdic = sum(head.count(code) for code in b"\x40\xf0\xf1\xf2\xf3\xf4\xf5\xf6\xf7\xf8\xf9")
    if ebcdic > 0.2 * len(head) and ebcdic > 10 * head.count(b" "):
        return "cp037"
    try:
        data.decode()
    except UnicodeDecodeError:
        return "cp1252"
    return "utf-8"


def _decode(source: Source, encoding: str) -> str:
    data = source.data
    if encoding == "cp037":
        return data.rstrip(b"\x1a").decode(encoding)
    if encoding == "cp1252":
        return data.replace(codecs.BOM_UTF8, b"").decode(encoding, "replace")
    if len(data) % 2 and encoding != "utf-8":
        data = data.removesuffix(b"\x1a")  # DOS copy appends one byte, whatever the encoding
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise source.error(f"damaged {encoding.upper()} text at byte {error.start + 1}") from None
