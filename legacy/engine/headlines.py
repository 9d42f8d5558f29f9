"""Headline results: the few numbers that a run is made for."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple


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


class Headlines(Mapping[str, float]):
    """Numbers by name: `headlines["heave"]`, `headlines.units["heave"]`, `headlines["cv[40 psi]"]`."""

    def __init__(self, readings: Iterable[Reading] = ()) -> None:
        self._readings = {reading.key: reading for reading in readings}
        self.units = {key: reading.headline.unit for key, reading in self._readings.items()}
        self.meanings = {
            key: ", ".join(filter(None, (reading.headline.meaning, reading.at)))
            for key, reading in self._readings.items()
        }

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
