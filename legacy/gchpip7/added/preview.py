"""GCHPIP7's soils, for `check`."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...engine.units import Units
from ...lytton.added.preview import Layer, layers, swell_lines
from ..problem import Deck
from .deck_checks import enter_table5, stations_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _layers(deck: Deck) -> Iterator[Layer]:
    return layers(
        deck.problems, lambda p: ((p.table2.MX, p.table2.MY), p.table2.HY), stations_of, enter_table5
    )


def describe(deck: Deck, units: Units) -> Iterator[str]:
    return swell_lines(_layers(deck), units)


def draw(deck: Deck, units: Units) -> Iterator["Figure"]:
    from ...lytton.added.soil_plots import draw_soil

    return (draw_soil(layer, units) for layer in _layers(deck))
