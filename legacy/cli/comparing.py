"""What `verify` and `diff` share: the flags that say how listings are read and compared."""

from collections.abc import Callable, Iterable
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any, TypeVar

import click

from .console import emit

if TYPE_CHECKING:
    from ..verify.rules import Rules

F = TypeVar("F", bound=Callable[..., Any])
_EMITTED = 2000  # entries of a report at a time


def emit_all(entries: Iterable[str]) -> None:
    waiting = iter(entries)
    while batch := list(islice(waiting, _EMITTED)):
        emit("\n".join(batch) + "\n")


def reading_flags(command: F) -> F:
    """How listings are read and compared: the same for both commands."""
    flags = [
        click.option("--units", default="0", metavar="N", help="Allow N units of the last digit."),
        click.option("--abs", default="0", metavar="X", help="Allow a difference of X."),
        click.option(
            "--rel", default="0", metavar="X", help="Allow the fraction X of the larger: 0.05, or 5%."
        ),
        click.option(
            "--ignore", multiple=True, metavar="REGEX", help="Leave out lines that match. May be repeated."
        ),
        click.option(
            "--record-length",
            type=click.IntRange(0),
            metavar="N",
            help="Cut a listing with no line ends into records of N; 0: it is one line.",
        ),
        click.option("--allow-illegible", is_flag=True, help="Let question marks stand for any number."),
    ]
    for flag in reversed(flags):
        command = flag(command)
    return command


def rules_from(flags: dict[str, Any], column1: str) -> "Rules":
    from ..verify.rules import COLUMN1, Rules, pattern
    from ..verify.tolerance import Tolerance, amount

    def checked(name: str, convert: Callable[[Any], Any], given: Any) -> Any:
        try:
            return convert(given)
        except ValueError as error:
            raise click.BadParameter(str(error), param_hint=f"'--{name}'") from None

    if column1 not in COLUMN1:
        raise click.BadParameter(f"{column1!r} is not one of {', '.join(COLUMN1)}", param_hint="'--column1'")
    tolerance = Tolerance(
        *(checked(name, partial(amount, name), flags[name]) for name in ("units", "abs", "rel"))
    )
    ignore = tuple(checked("ignore", pattern, given) for given in flags["ignore"])
    return Rules(tolerance, ignore, column1, flags["record_length"], flags["allow_illegible"])
