"""The surface with time, and void-ratio profiles, on one page."""

from collections.abc import Iterator, Mapping

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...engine.units import Units
from ...output.figures import at_most, legend, page, shades
from ...tables import Table
from ..common import Common
from ..deck import Deck


def draw(deck: Deck, tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    if "surface" not in tables:
        return
    c = deck.start
    figure = page(f"PCDDF problem {deck.NPROB}" + ", continued" * deck.continues)
    history, profiles = figure.subplots(1, 2, sharey=True, width_ratios=(3, 2))
    length, time = _units(c)
    _history(history, c, tables["surface"], tables["totals"])
    times = [c.TPRINT, *(period.TPRINT for period in deck.periods)]  # as punched, not as stepped to
    _profiles(profiles, times, tables["profile"], tables["totals"])
    history.set(title="Surface", xlabel=f"Time ({time})", ylabel=f"Elevation ({length})")
    profiles.set(title="Profiles", xlabel="Void ratio E (dimensionless)")
    legend(history)
    legend(figure, f"Time ({time})", profiles.get_legend_handles_labels()[0])
    for axes in (history, profiles):
        axes.grid(alpha=0.3)
    yield figure


def _units(c: Common) -> tuple[str, str]:
    """A deck names no units, but the weight of water and the length of a month give the usual ones away."""
    metres = any(9.7 <= c.GW / scale <= 10.2 for scale in (1, 1000))
    length = "ft" if 62 <= c.GW <= 64.5 else "m" if metres else "the deck's unit of length"
    return length, "days" if 28 <= c.TPM <= 31 else "the deck's unit"


def _history(axes: Axes, c: Common, surface: Table, totals: Table) -> None:
    TIME, ELEV = surface["TIME"], surface["ELEV"]
    bottom = ELEV - surface["XI"]
    axes.fill_between(TIME, bottom, ELEV, color="tan", alpha=0.3, linewidth=0)
    axes.plot(TIME, ELEV, color="saddlebrown", label="surface of the fill")
    axes.plot(totals["TIME"], totals["ELEV"], "o", color="saddlebrown", markersize=4, label="print times")
    axes.plot(TIME, bottom, color="dimgray", label="top of the foundation" if c.bed else "base")
    if c.bed:
        axes.fill_between(TIME, c.XEL, bottom, color="gray", alpha=0.2, linewidth=0)


def _profiles(axes: Axes, times: list[float], profile: Table, totals: Table) -> None:
    rows = at_most(range(totals.rows))
    for row, colour in zip(rows, shades(len(rows)), strict=True):
        nodes = profile.where(K=totals["K"][row])
        fill, bed = nodes.where(LAYER="fill"), nodes.where(LAYER="foundation")
        bottom = totals["ELEV"][row] - fill["XI"][-1]
        axes.plot(fill["E"], bottom + fill["XI"], color=colour, label=f"{times[row]:g}")
        if bed.rows:
            axes.plot(bed["E"], bottom - bed["XI"][-1] + bed["XI"], color=colour)
    axes.set_xlim(left=0)
