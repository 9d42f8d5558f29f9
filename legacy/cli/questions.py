"""Questions on standard error, with answers from a terminal or a pipe."""

import re
import sys
from collections.abc import Callable
from typing import TypeVar

import click

from ..fortran.faults import DeckError, visible
from ..fortran.numerals import REAL, real_value

T = TypeVar("T")

_PIPED_TRIES = 5  # a pipe cannot read the complaint, and may never end
_LONGEST = 4096  # characters in an answer


class AskAgainError(ValueError):
    """Not a bad answer but a request for help, which is the message."""


def say(text: str) -> None:
    click.echo(text, err=True)


def question(text: str, read: Callable[[str], T], what: str, *, optional: bool = False) -> T:
    """Ask until `read` takes the answer. It refuses one with a ValueError that says why.

    `what` names the answer if the input ends; for an `optional` one, that end is an empty answer.
    """
    typed = sys.stdin is not None and sys.stdin.isatty()
    say(text)
    tries = 0
    while typed or tries < _PIPED_TRIES:
        tries += 1
        click.echo("? ", err=True, nl=False)
        line = _line()
        answer = line.decode("utf-8-sig", "surrogateescape").strip()
        if not (typed and line.endswith(b"\n") and sys.stderr.isatty()):
            say(visible(answer))
        if not line and not optional:
            raise DeckError(f"the answers end before {what}")
        try:
            return read(answer)
        except AskAgainError as information:
            say(str(information))
        except (ValueError, DeckError) as error:
            say(f"not understood: {visible(str(error))}")
    raise DeckError(f"no usable answer for {what} in {_PIPED_TRIES} lines")


def _line() -> bytes:
    try:
        return sys.stdin.buffer.readline(_LONGEST) if sys.stdin else b""
    except KeyboardInterrupt:
        say("")  # leave the prompt's line
        raise


def items(answer: str, count: int, example: str) -> list[str]:
    """The values of a list-directed READ, which are parted by a comma or by blanks."""
    found = re.split(r"\s*,\s*|\s+", answer)
    if len(found) != count:
        raise ValueError(f"expected {'one number' if count == 1 else f'{count} numbers'}, such as {example}")
    return found


def number(text: str) -> float:
    if not REAL.fullmatch(text.strip()):
        raise ValueError(f"{text!r} is not a number")
    return real_value(text.strip())
