"""The units in which a run gives its results, its messages and our own plots."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Generic, NamedTuple, TypeVar

Deck = TypeVar("Deck")

_SI = ("m", "s", "kg", "kPa", "m/s", "m2/s", "kg/m3", "kPa/m", "m/%", "s^0.5", "1/s^0.5")
PURE = ("", "%", "per log cycle", "% per log cycle")  # the same in every system


class Units(NamedTuple):
    """The program's own units or, under `--si`, metres, seconds, kilograms and kilopascals."""

    si: bool = False
    # For a program that takes any consistent units: what its deck's length, stress and time are, if known.
    of_deck: tuple[tuple[str, str], ...] = ()

    def of(self, unit: str) -> tuple[str, float]:
        """The unit that is shown in place of one of the program's, and the factor to multiply by."""
        if self.si:
            return _in_si(unit, self.of_deck)
        names = dict(self.of_deck)
        return re.sub(r"\w+", lambda word: names.get(word[0], word[0]), unit) if names else unit, 1.0

    def show(self, value: float, unit: str, digits: str = ".4g") -> str:
        """A value for a message: `7.252 psi`, or `50 kPa`. `digits` is its format in the program's unit."""
        shown, factor = self.of(unit)
        if shown in ("length", "stress", "time"):  # the deck does not say which
            shown = ""
        return f"{value * factor:{digits if factor == 1 else '.4g'}} {shown}".rstrip()


@dataclass(frozen=True)
class UnitClues(Generic[Deck]):
    """For a program that takes any consistent units: the values that show which those of a deck are."""

    names: tuple[str, ...]  # of their fields
    in_deck: Callable[[Deck], tuple[float, ...]]  # the values, once the deck is read
    system: Callable[..., dict[str, str]]  # from the values, the units of length, stress and time that show
    why_unknown: Callable[..., str]  # from one of those three words and the values, why that does not show


@cache
def _in_si(unit: str, of_deck: tuple[tuple[str, str], ...]) -> tuple[str, float]:
    if unit in PURE:
        return unit, 1.0
    from ..named.units import UnitError, scale

    # A pound in a cubic foot is a density, and water's weight a pressure for each unit of length.
    for candidate in ("kPa/m",) if unit == "stress/length" else _SI:
        with suppress(UnitError):
            return candidate, float(f"{scale(unit, candidate, dict(of_deck))[0]:.15g}")
    raise KeyError(f"no SI unit is declared for {unit}")
