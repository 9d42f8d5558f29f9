"""Cargill (1985), Part V and Appendix D: Drum Island, the one site whose deck is published."""

from matplotlib.figure import Figure

from ...output.figures import legend
from ...runner.by_name import unpunch
from ...runner.registry import DECKS
from .drawing import Figures, graph, published

_NEVER = 9999  # days: a start of drying that the run does not reach
_LAST_READING = 750  # days: the end of January 1983, on the deck's calendar


def figures() -> Figures:
    yield "Figure 20", _heights()
    fill = unpunch("pcddf", DECKS / "pcddf/drum_island.dat")["fill"]
    for name, key, quantity, unit in (
        ("Figure D5", "RS", "effective stress", "psf"),
        ("Figure D6", "RK", "permeability", "ft/day"),
    ):
        title = f"{name}. Void ratio and {quantity} of the Drum Island material"
        figure, axes = graph(title, f"{quantity} ({unit})", "void ratio")
        points = [(row[key], row["ES"]) for row in fill if row[key] > 0]
        axes.semilogx(*zip(*points, strict=True), marker=".", label="the deck's table")
        legend(axes)
        yield name, figure


def _heights() -> Figure:
    title = "Figure 20. Predicted height of the fill at Drum Island, from a reconstructed deck"
    figure, axes = graph(title, "time from the first lift (days)", "height of the fill (ft)")
    for label, changes in (
        ("consolidation and desiccation, with the values of Table 3", {}),
        ("consolidation alone: the same deck, with drying put off", {"TDS": _NEVER, "ATDS@all": _NEVER}),
    ):
        surface = published("pcddf", "drum_island_reconstructed", set=changes).tables["surface"]
        axes.plot(surface["TIME"], surface["XI"], label=label)
    axes.set(xlim=(0, _LAST_READING), ylim=(0, None))
    legend(axes)
    return figure
