"""Headline results: the few numbers that a run is made for."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")

_QUANTITY = re.compile(r"(\d+\.?\d*(?:e[-+]?\d+)?|\.\d+) ?([A-Za-z].*)")
_SAME = 1e-3  # the fraction within which two quantities name the same load or time


class Headline(NamedTuple):
    """A headline result as a program declares it."""

    name: str  # in lower case, and never changed once released
    meaning: str
    unit: str = ""


class Reading(NamedTuple):
    """One value of a headline."""

    headline: Headline
    value: float
    parts: tuple[str, ...] = ()  # what tells it from the run's other values of that headline
    at: str = ""  # where and when it was taken, in words

    @property
    def key(self) -> str:
        return self.headline.name + (f"[{', '.join(self.parts)}]" if self.parts else "")


class ByKey(dict[str, T]):
    """A dictionary in which a quantity in a key may be in any unit: `cv[250 kPa]` finds `cv[36.2594 psi]`."""

    def __missing__(self, key: object) -> T:
        found = [own for own in self if isinstance(key, str) and _same_key(key, own)]
        if len(found) != 1:
            raise KeyError(key)
        return self[found[0]]


def _same_key(asked: str, own: str) -> bool:
    theirs, ours = (re.split(r"\[|, ?", key.removesuffix("]")) for key in (asked[:200], own))
    return len(theirs) == len(ours) and all(map(_same_part, theirs, ours))


def _same_part(asked: str, own: str) -> bool:
    theirs, ours = _QUANTITY.fullmatch(asked), _QUANTITY.fullmatch(own)
    if asked == own or not (theirs and ours):
        return asked == own
    from ..named.units import UnitError, scale

    try:
        return math.isclose(float(theirs[1]) * scale(theirs[2], ours[2])[0], float(ours[1]), rel_tol=_SAME)
    except UnitError:
        return False


class Headlines(Mapping[str, float]):
    """Numbers by name: `headlines["heave"]`, `headlines.units["heave"]`, `headlines["cv[40 psi]"]`."""

    def __init__(self, readings: Iterable[Reading] = ()) -> None:
        self._readings = found = ByKey((reading.key, reading) for reading in readings)
        self.units = ByKey((key, reading.headline.unit) for key, reading in found.items())
        self.meanings = ByKey(
            (key, ", ".join(filter(None, (reading.headline.meaning, reading.at))))
            for key, reading in found.items()
        )

    def __getitem__(self, key: str) -> float:
        return self._readings[key].value

    def __iter__(self) -> Iterator[str]:
        return iter(self._readings)

    def __len__(self) -> int:
        return len(self._readings)

    def __hash__(self) -> int:
        return hash(frozenset(self.items()))

    def __repr__(self) -> str:
        shown = (f"{key} = {value:.6g} {self.units[key]}".rstrip() for key, value in self.items())
        return f"<Headlines: {', '.join(shown)}>"

    def plain_meaning(self, key: str) -> str:
        """Without where and when it was taken."""
        return self._readings[key].headline.meaning

    def described(self) -> dict[str, dict[str, Any]]:
        """As plain data."""
        return {
            key: {"value": value, "unit": self.units[key], "meaning": self.meanings[key]}
            for key, value in self.items()
        }


NO_HEADLINES = Headlines()
