"""Reading a TOML file: its data, the line of each key, which tomli does not tell, and why it is no TOML.

tomli reads TOML 1.1 under every version of Python. The standard library does so only from 3.15.
"""

import re
from collections import Counter
from typing import Any

import tomli

from ..fortran import media
from ..fortran.faults import DeckError, Fault, visible
from ..fortran.media import Source

Path = tuple[str | int, ...]  # keys, and places in arrays from 0

_TOKEN = re.compile(
    r'''"""(?:[^"\\]|\\.|""?(?!"))*+"{3,5}'''
    r"""|'''(?:[^']|''?(?!'))*+'{3,5}"""
    r"""|"(?:[^"\\]|\\.)*+"|'[^']*'|#[^\n]*|[][{}=,.\n]|[^][{}=,.#"'\s]+""",
    re.DOTALL,
)
_TEXT_OR_COMMENT = re.compile(
    r'''("""(?:[^"\\]|\\[\s\S]|""?(?!"))*+"{0,5}'''
    r"""|'''(?:[^']|''?(?!'))*+'{0,5}|"(?:[^"\\\n]|\\.)*+"?|'[^'\n]*+'?|#.*)"""
)
KEY_PARTS = 20  # the time and memory that a dotted key takes grow as the square of its parts
_LONG_KEY = re.compile(rf"(?:\.[ \t]*+[\w-]++[ \t]*+){{{KEY_PARTS}}}")
# Another code page may have one byte below 128 in each letter, and that byte may be a backslash.
_TWO_BYTES = re.compile(r"[^\x00-\x7f]\\|(?:[\u0192\u201a][^\s]){2}")
BACKSLASH = "a text with a backslash, such as a path of Windows, needs single quotes"
# Slips that a line shows, once each text in it is written "" and its comment is gone. The first is named.
_SLIPS = (
    ("[\u2018\u2019\u201c\u201d]", 'quotes must be straight ones: "50 kPa"'),
    (r"""(?<!")"(?!")|'""", "a quotation mark is not closed"),
    (
        r"[=,[] ?[-+]?(\.\d|\d+\.(?!\d))|^[-+]?(\.\d|\d+\.(?!\d))",
        "a number needs a digit on each side of its point: 0.5, 6.0",
    ),
    (r"= ?[-+]?\d+,\d", "a number has a decimal point, not a comma"),
    (r"(^|[=,[]) ?[-+]?0\d[\d.]* ?([],}Ee]|$)", "a number has no leading zero: 4, not 04"),
    (r"(^|[=,[]) ?[-+]?[\d.]+([Dd][-+]?|[-+])\d+ ?([],}]|$)", "an exponent is written with E: 1.5E-6"),
    (r"= ?(True|False|TRUE|FALSE)\b", "true and false are written in small letters"),
    (r"= ?$", 'the value is missing; a blank field is ""'),
    (r"""= ?[-+.\deE]+ ?(!|//|;)|^(!|//|;)""", "a remark begins with #"),
    (
        r"""= ?([-+.\deE]+|"") \w+ ?=|\} ?\{|\[[-+.\deE, ]*\d [-+]?\d""",
        "a comma is missing between two values",
    ),
    (
        r"""= ?(?![-+.\deE]+ ?([,}]|$)|true|false)[^\s"[{]""",
        'a text, or a value with a unit, needs quotes: "50 kPa"',
    ),
    (r"^\w+ ?:|[{,] ?\w+ ?:", "a name and its value have = between them"),
)


def parse(source: Source) -> tuple[dict[str, Any], dict[Path, int], list[Fault]]:
    """The data, the line of each path, and any warning. Texts in quotes stay exactly as they were typed."""
    text = "\n".join(media.split_lines(media.decoded(source)))
    warnings = []
    if not text.isascii():  # between the texts, a no-break space is a blank
        pieces = _TEXT_OR_COMMENT.split(text)
        pieces[::2] = map(media.as_on_card, pieces[::2])
        text = "".join(pieces)
        used = "".join(piece for piece in pieces if not piece.startswith("#"))
        if media.may_be_misread(source) and (odd := media.GARBLED.search(used) or _TWO_BYTES.search(used)):
            line = used.count("\n", 0, odd.start()) + 1
            warnings.append(Fault(media.NOT_UTF8, source.name, error=False, line=line))
    if _LONG_KEY.search(_TEXT_OR_COMMENT.sub("x", text)):
        raise source.error(f"not a deck: a key has more than the limit of {KEY_PARTS} parts")
    try:
        return tomli.loads(text), locate(text), warnings
    except RecursionError:
        raise source.error("not a deck: its brackets are nested too deeply") from None
    except tomli.TOMLDecodeError as error:
        raise DeckError([_syntax_error(source, text.split("\n"), error.msg, error.lineno)]) from None
    except ValueError:  # Python's own limit on the digits of an integer
        raise source.error("not a deck: a number has thousands of digits") from None


def _syntax_error(source: Source, rows: list[str], cause: str, line: int) -> Fault:
    """tomli says where it stopped, but seldom what the slip was."""
    row = " ".join(rows[line - 1].split())[:2000]
    if media.may_be_misread(source) and _TWO_BYTES.search(row):
        return Fault(media.NOT_UTF8, source.name, line=line)
    bare = _bare(row)
    hint = next((advice for sign, advice in _SLIPS if re.search(sign, bare)), "")
    if re.search(r'"[^"]*\\', row) and (not hint or '\\"' in row):
        hint = BACKSLASH
    before = next(filter(None, (_bare(other[-2000:]) for other in reversed(rows[: line - 1]))), "")
    if not hint and bare.startswith("{") and before.endswith("}"):
        hint = "a comma is missing after the row before it"
    if not hint and before.count("{") > before.count("}"):
        hint = "the row before it is not closed with }"
    message = f"not TOML: {cause[0].lower()}{cause[1:]}, in `{visible(row[:100])}`"
    return Fault(f"{message}; {hint}" if hint else message, source.name, line=line)


def _bare(row: str) -> str:
    return re.sub(r"""("[^"]*"|'[^']*')|#.*""", lambda text: '""' if text[1] else "", row).strip()


def locate(text: str) -> dict[Path, int]:
    """The line, from 1, of every path in a text that tomli has accepted."""
    return _Scanner(text).lines


class _Scanner:
    def __init__(self, text: str) -> None:
        self.lines: dict[Path, int] = {}
        self._tokens: list[tuple[str, int]] = []
        line = 1
        for token in _TOKEN.findall(text + "\n"):
            if token[0] != "#":
                self._tokens.append((token, line))
            line += token.count("\n")
        self._tokens.reverse()
        self._entries: Counter[Path] = Counter()  # so far, of each array of tables
        table: Path = ()
        while self._tokens:
            if self._take("["):
                table = self._header()
            elif not self._take("\n"):
                self._pair(table)

    def _take(self, token: str) -> bool:
        if found := self._tokens[-1][0] == token:
            self._tokens.pop()
        return found

    def _key(self, path: Path) -> Path:
        while True:
            token, line = self._tokens.pop()
            if path in self._entries:
                path = (*path, self._entries[path] - 1)
            path = (*path, tomli.loads(f"key = {token}")["key"] if token[0] in "\"'" else token)
            self.lines.setdefault(path, line)
            if not self._take("."):
                return path

    def _header(self) -> Path:
        array, line = self._take("["), self._tokens[-1][1]
        path = self._key(())
        while self._take("]"):
            pass
        if array:
            self._entries[path] += 1
            path = (*path, self._entries[path] - 1)
        self.lines[path] = line
        return path

    def _pair(self, table: Path) -> None:
        path = self._key(table)
        self._take("=")
        self._value(path)

    def _value(self, path: Path) -> None:
        self.lines.setdefault(path, self._tokens[-1][1])
        end = "]" if self._take("[") else "}" if self._take("{") else ""
        entries = 0
        while end and not self._take(end):
            if self._take(",") or self._take("\n"):
                continue
            if end == "}":
                self._pair(path)
            else:
                self._value((*path, entries))
                entries += 1
        while not end and self._tokens[-1][0] not in (",", "]", "}", "\n"):
            self._tokens.pop()
