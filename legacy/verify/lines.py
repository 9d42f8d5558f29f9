"""A line of a listing as numbers and the words between them, whatever machine spelled it."""

import re
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

ILLEGIBLE = "???"

# The minus sign, and the hyphens and dashes that typesetters and scanners put for it.
_MINUS = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2212\ufe63\uff0d"), "-")
_SKELETON = {**dict.fromkeys(b"123456789", "0"), **_MINUS}
_ASCII_SKELETON = bytes.maketrans(b"123456789", b"0" * 9)
_EXPONENT = {**dict.fromkeys(b"Dde", "E"), ord(" "): "+", ord("?"): None, **_MINUS}
_LONG_EXPONENT = re.compile(r"(?<=[0-9.])(?=[-+])")  # 1.833-270
# The last dot of a leader before .05 or .1E+02, whose point is not the leader's; and what stands for it.
_LEADER_END = re.compile(r"(?<=\.)\.(?=\.(?:0[0-9]+(?![0-9.])|[0-9]+[EeDd][-+ ]?[0-9]))")
_DOT = "\0"
_AFTER_COMMA = re.compile(r"(?<=[0-9],)0+(?=[0-9]++(?!\.[0-9]))")  # 1,05 is not 1,5: such zeros are words
_KEPT = 400  # the longest skeleton that is remembered

# Matched against a line's skeleton, in which every digit is 0.
_TOKEN = re.compile(
    r"""(?=[-+?.0QSNIqsni\u221e])(?:  # blanks and most letters are passed over at once
      (?P<nan>[-+]?(?:0\.\#(?:[QS]NAN|IND)0*
                     | (?:(?<![^\W\d_])(?i:[qs]?nan[qs]?)(?![^\W\d_])|NaN)(?:\([a-z]*\))?))
    | (?P<infinity>[-+]?(?:0\.\#INF0*|(?<![^\W\d_])(?i:inf(?:inity)?)(?![^\W\d_])|Infinity|\u221e))
    | (?P<leader>\.\.\.+)
    | (?P<illegible>\?\?\?+)
    | (?:[-+]|(?<![^\W\d_])\?)?
      (?: (?P<real>(?:0{1,400}\.(?!\.\.)|\.(?=0))0{0,400}(?:(?<=0)\.0{1,400})*)
          (?:[EeDd](?:[-+ ]?00(?:0(?![0.]))?|[-+]?0|\?\?\?)|[-+]000(?![0.]))?
        | 0{1,400}(?:[Ee][-+]?|[Dd][-+])0{1,3}(?!0|\.0)
        | (?P<integer>0{1,400}) ) )
    """,
    re.VERBOSE,
)


class Number(NamedTuple):
    text: str
    start: int
    value: Decimal | None  # None if illegible
    real: bool = True
    label: bool = False  # the end of a word, as in P11 or STEP10: compared, but not counted

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    @property
    def unit(self) -> Decimal:
        """One in the last printed digit. A bare `0.` says nothing of its field, and has none."""
        if self.value is None or self.text.lstrip("-+") == "0.":
            return Decimal(0)
        return Decimal(1).scaleb(int(self.value.as_tuple().exponent))


class Line(NamedTuple):
    number: int  # in its file, from 1
    text: str
    words: tuple[str, ...]  # what stands before, between and after the numbers, without blanks
    numbers: tuple[Number, ...]


class Form(NamedTuple):
    """What lines that differ only in their digits have in common. Finding it once makes `diff` quick."""

    words: tuple[str, ...]
    places: tuple[slice, ...]  # of the numbers
    integers: tuple[slice, ...]
    labels: frozenset[int]  # the columns at which they start
    counted: int  # the numbers that are not labels
    reals: int


def form(text: str) -> Form:
    if len(text) <= _KEPT and text.isascii() and "," not in text and "..." not in text:
        return _ascii_form(text.encode().translate(_ASCII_SKELETON))  # several times quicker than on a str
    if ",0" in text:
        text = _AFTER_COMMA.sub(lambda zeros: "_" * len(zeros[0]), text)
    skeleton = (_LEADER_END.sub(_DOT, text) if "..." in text else text).translate(_SKELETON)
    return _short_form(skeleton) if len(skeleton) <= _KEPT else _long_form(skeleton)


def _form(skeleton: str) -> Form:
    places, integers, labels = [], [], []
    for token in _TOKEN.finditer(skeleton):
        start, end = token.span()
        kind = token.lastgroup
        if kind in ("nan", "infinity", "leader"):
            continue
        label = skeleton[start - 1 : start].isalpha() and not token[0].removesuffix(".").strip("0")
        if token[0].count(".") > 1:
            for cut in _cuts(token["real"], token.start("real")):
                places.append(slice(start, cut))
                start = cut
        places.append(slice(start, end))
        if label or kind == "integer":
            integers.append(places[-1])
        if label:
            labels.append(start)
    words = _words(skeleton, places)
    counted, reals = len(places) - len(labels), len(places) - len(integers)
    return Form(words, tuple(places), tuple(integers), frozenset(labels), counted, reals)


_ascii_form: Callable[[bytes], Form] = lru_cache(4096)(lambda skeleton: _form(skeleton.decode()))
_short_form = lru_cache(4096)(_form)
_long_form = lru_cache(4)(_form)


def _cuts(digits: str, start: int) -> Iterator[int]:
    """Where to split touching F fields, `12.345678.9012`: each has as many decimals as the last."""
    whole, *middle, decimals = digits.split(".")
    start += len(whole) + 1
    for run in middle:
        yield start + min(len(run), len(decimals))
        start += len(run) + 1


def _words(skeleton: str, places: Iterable[slice]) -> tuple[str, ...]:
    words, start = [], 0
    for place in (*places, slice(len(skeleton), 0)):
        text = skeleton[start : place.start].strip()
        words.append(text and "".join(_TOKEN.sub(_one_spelling, text).split()).replace(_DOT, "."))
        start = place.stop
    return tuple(words)


def _one_spelling(token: re.Match[str]) -> str:
    if token["infinity"]:
        return "-INF" if token[0][0] == "-" else "INF"
    return "NAN" if token["nan"] else token[0]


@lru_cache(2**16)
def value(text: str) -> Decimal | None:
    """Of one number, as far as it can be read; None if none of it can."""
    if not text.strip("?"):
        return None
    return Decimal(_LONG_EXPONENT.sub("E", text.translate(_EXPONENT).removesuffix("E")))


def number(text: str, start: int = 0, *, label: bool = False) -> Number:
    whole = text[-1].isdigit() and (len(text) == 1 or text[1:].isdigit()) and text[0] != "."
    return Number(text, start, value(text), not (label or whole), label)


def numbers_in(text: str) -> list[Number]:
    found = form(text)
    return [number(text[at], at.start, label=at.start in found.labels) for at in found.places]


def parse(place: int, text: str, numbers: list[Number] | None = None) -> Line:
    """The line with the numbers that it seems to have, or with those given."""
    if numbers is None:
        return Line(place, text, form(text).words, tuple(numbers_in(text)))
    numbers = sorted(numbers, key=lambda n: n.start)
    return Line(
        place, text, _words(text.translate(_SKELETON), (slice(n.start, n.end) for n in numbers)), (*numbers,)
    )


@lru_cache(2**14)
def fingerprints(text: str) -> tuple[int, int]:
    """Two fingerprints, which serve to pair lines and never to judge them.

    The key is equal for lines that differ only in spacing and spelling, and the shape for lines that differ
    only in their real numbers. The bars of a marked-up table count as spacing.
    """
    text = text.replace("|", " ")
    found = form(text)
    shape = hash((found.words, *[_fingerprint(text[at]) for at in found.integers]))
    return hash((found.words, *[_fingerprint(text[at]) for at in found.places])), shape


def same_shape(a: str, b: str) -> bool:
    """Whether two lines differ only in their real numbers."""
    first, second = form(a), form(b)
    if first is second and all(a[at] == b[at] for at in first.integers):
        return True
    return first.words == second.words and fingerprints(a)[1] == fingerprints(b)[1]


def key(text: str) -> int:
    return fingerprints(text)[0]


@lru_cache(2**16)
def _fingerprint(text: str) -> int:
    try:
        near = float(text)
    except ValueError:
        near = float(value(text) or 0)
    return hash((near + 0.0).hex())  # the hash of -1.0 is that of -2.0


def same_digits(published: Number, computed: Number) -> bool:
    """Equal in every printed digit that can be read, taking -0 as 0."""
    if published.value is None or computed.value is None:
        return True
    a, b = published.value, computed.value
    if published.text.startswith("?"):
        b = abs(b)
    if published.text.endswith(ILLEGIBLE):
        return (a < 0) == (b < 0) and a.as_tuple().digits == b.as_tuple().digits
    return a == b
