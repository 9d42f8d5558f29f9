"""A program's options, and those that every program has."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from ..fortran.faults import DeckError

Options = Mapping[str, Any]


@dataclass(frozen=True)
class Option:
    """A keyword of `legacy.run` and the `--flag` of the same name.

    A program receives an input as a `Source`, an output as the path given, and None for what is absent.
    """

    name: str
    help: str
    kind: Literal["value", "flag", "input", "output"] = "value"
    choices: tuple[Any, ...] = ()
    default: Any = None
    metavar: str | None = None
    multiple: bool = False  # the flag may be repeated; the program receives a tuple
    convert: Callable[[Any], Any] | None = None  # checks one value; raises ValueError to refuse it
    combine: Callable[[tuple[Any, ...]], Any] = tuple  # makes one value of those of a repeated flag

    def settle(self, given: Any) -> Any:
        """The value that the program receives for what the user gave."""
        if given is None:
            return self.combine(()) if self.multiple else self.default
        if self.multiple:
            return self.combine(tuple(map(self._one, given if isinstance(given, list | tuple) else [given])))
        return self._one(given)

    def _one(self, given: Any) -> Any:
        if self.choices:
            for choice in self.choices:
                if str(choice) == str(given):
                    return choice
            raise DeckError(f"--{self.name}: {given!r} is not one of {', '.join(map(str, self.choices))}")
        try:
            return self.convert(given) if self.convert else given
        except (ValueError, TypeError) as error:
            raise DeckError(f"--{self.name}: {error}") from None


def _settings(given: Any) -> list[tuple[str, Any]]:
    """Names and values, from `NAME=VALUE` or from a dictionary."""
    if isinstance(given, Mapping):
        from ..named.plain import plain

        return [(str(name), plain(value)) for name, value in given.items()]
    name, equals, value = given.partition("=") if isinstance(given, str) else ("", "", "")
    if not equals:
        raise ValueError(f"{given!r} is not NAME=VALUE, such as HT=86400")
    return [(name.strip(), value)]


def _each_once(given: tuple[list[tuple[str, Any]], ...]) -> dict[str, Any]:
    values: dict[str, Any] = {}
    for name, value in (pair for pairs in given for pair in pairs):
        if name in values:
            raise DeckError(f"--set: {name} is set twice; `sweep` runs a deck with several values")
        values[name] = value
    return values


BLANKS = Option(
    "blanks",
    "Read blanks in a number as zeros, like the original, or ignore them.",
    choices=("zero", "ignore"),
    default="zero",
)
DIGITS = Option(
    "digits",
    "Round a value that is given by name to what its card holds, or give the program all its digits.",
    choices=("cards", "all"),
    default="cards",
)
SET = Option(
    "set",
    "Change a field of the deck; NAME@CARD=VALUE if several cards have NAME. The value may have a unit, "
    "and NAME@all=*2 doubles every NAME. May be repeated.",
    metavar="NAME=VALUE",
    multiple=True,
    convert=_settings,
    combine=_each_once,
)
SI = Option("si", "Give tables and headline results in SI units.", "flag", default=False, convert=bool)
