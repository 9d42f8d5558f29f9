"""A line of a listing as numbers and the words between them, whatever machine spelled it."""

import re
from decimal import Decimal
from typing import NamedTuple

ILLEGIBLE = "???"

_TOKEN = re.compile(
    r"""
      [^\W\d_]+(?:[0-9]+(?![0-9.])|[0-9]+(?=\.(?![0-9])))?   # a word, such as P1 or SWELL1
    | (?P<illegible>\?\?\?+)
    | (?P<sign>[-+?]?)
      (?: (?P<real>(?:[0-9]+\.|\.(?=[0-9]))[0-9]*(?:(?<=[0-9])\.[0-9]+)*)
          (?: [EeDd](?P<exponent>[-+ ]?[0-9]{2}(?:[0-9](?![0-9.]))?|[-+]?[0-9]|\?\?\?)
            | (?P<long>[-+][0-9]{3})(?![0-9.]) )?
        | (?P<integer>[0-9]+) )
    """,
    re.VERBOSE,
)


class Number(NamedTuple):
    text: str
    start: int
    value: Decimal | None  # None if illegible
    real: bool = True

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

    @property
    def key(self) -> tuple[object, ...]:
        """Equal for lines that differ only in spacing and spelling."""
        return self.words, tuple(number.value for number in self.numbers)

    @property
    def shape(self) -> tuple[object, ...]:
        """Equal for lines that differ only in their real numbers."""
        return self.words, tuple(None if number.real else number.value for number in self.numbers)


def numbers_in(text: str) -> list[Number]:
    found: list[Number] = []
    for token in _TOKEN.finditer(text):
        sign = token["sign"]
        if token["illegible"]:
            found.append(Number(token[0], token.start(), None))
        elif token["integer"]:
            found.append(Number(token[0], token.start(), Decimal(token[0].lstrip("?")), real=False))
        elif token["real"]:
            start = token.start()
            *touching, last = _apart(token["real"])
            for piece in touching:
                found.append(Number(sign + piece, start, Decimal(sign.strip("?") + piece)))
                start, sign = found[-1].end, ""
            exponent = (token["exponent"] or token["long"] or "0").replace(ILLEGIBLE, "0").strip()
            found.append(
                Number(text[start : token.end()], start, Decimal(f"{sign.strip('?')}{last}E{exponent}"))
            )
    return found


def _apart(digits: str) -> list[str]:
    """Split touching F fields, `12.345678.9012`, taking each to have as many decimals as the last."""
    whole, *middle, decimals = digits.split(".")
    pieces = []
    for run in middle:
        pieces.append(f"{whole}.{run[: len(decimals)]}")
        whole = run[len(decimals) :]
    return [*pieces, f"{whole}.{decimals}"]


def assemble(number: int, text: str, numbers: list[Number]) -> Line:
    starts = [0, *(n.end for n in numbers)]
    ends = [*(n.start for n in numbers), len(text)]
    words = tuple("".join(text[start:end].split()) for start, end in zip(starts, ends, strict=True))
    return Line(number, text, words, tuple(numbers))


def parse(texts: list[str]) -> list[Line]:
    """The lines that have something on them."""
    plain = (text.replace("\f", "") for text in texts)
    return [assemble(n, text, numbers_in(text)) for n, text in enumerate(plain, 1) if text.strip()]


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
