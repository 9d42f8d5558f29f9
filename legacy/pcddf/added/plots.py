"""The surface with time, and void-ratio profiles, on one page."""

from collections.abc import Iterator, Mapping

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...engine.units import Units
from ...output.figures import at_most, legend, page, shades
from ...tables import Table
from ..cards import LENGTH, TIME
from ..common import Common
from ..deck import Deck


def draw(deck: Deck, tables: Mapping[str, Table], units: Units) -> Iterator[Figure]:
    if "surface" not in tables:
        return
    c = deck.start
    figure = page(f"PCDDF problem {deck.NPROB}{', continued' if deck.continues else ''}")
    history, profiles = figure.subplots(1, 2, sharey=True, width_ratios=(3, 2))
    (length, scale), (time, time_scale) = _units(units)
    _history(history, c, tables["surface"], tables["totals"], scale, time_scale)
    times = [c.TPRINT, *(period.TPRINT for period in deck.periods)]  # as given, not as stepped to
    _profiles(profiles, [time * time_scale for time in times], tables["profile"], tables["totals"], scale)
    history.set(title="Surface", xlabel=f"Time ({time})", ylabel=f"Elevation ({length})")
    profiles.set(title="Profiles", xlabel="Void ratio E (dimensionless)")
    legend(history)
    legend(figure, f"Time ({time})", profiles.get_legend_handles_labels()[0])
    for axes in (history, profiles):
        axes.grid(alpha=0.3)
    yield figure


def _units(units: Units) -> tuple[tuple[str, float], tuple[str, float]]:
    """The units of length and of time, and their factors."""
    (length, scale), (time, time_scale) = units.of(LENGTH), units.of(TIME)
    names = {LENGTH: "the deck's unit of length", TIME: "the deck's unit", "day": "days", "year": "years"}
    return (names.get(length, length), scale), (names.get(time, time), time_scale)


def _history(axes: Axes, c: Common, surface: Table, totals: Table, scale: float, time_scale: float) -> None:
    times, ELEV = surface["TIME"] * time_scale, surface["ELEV"] * scale
    bottom = ELEV - surface["XI"] * scale
    axes.fill_between(times, bottom, ELEV, color="tan", alpha=0.3, linewidth=0)
    axes.plot(times, ELEV, color="saddlebrown", label="surface of the fill")
    printed = totals["TIME"] * time_scale, totals["ELEV"] * scale
    axes.plot(*printed, "o", color="saddlebrown", markersize=4, label="print times")
    axes.plot(times, bottom, color="dimgray", label="top of the foundation" if c.bed else "base")
    if c.bed:
        axes.fill_between(times, c.XEL * scale, bottom, color="gray", alpha=0.2, linewidth=0)


def _profiles(axes: Axes, times: list[float], profile: Table, totals: Table, scale: float) -> None:
    rows = at_most(range(totals.rows))
    for row, colour in zip(rows, shades(len(rows)), strict=True):
        nodes = profile.where(K=totals["K"][row])
        fill, bed = nodes.where(LAYER="fill"), nodes.where(LAYER="foundation")
        bottom = totals["ELEV"][row] - fill["XI"][-1]
        axes.plot(fill["E"], (bottom + fill["XI"]) * scale, color=colour, label=f"{times[row]:g}")
        if bed.rows:
            axes.plot(bed["E"], (bottom - bed["XI"][-1] + bed["XI"]) * scale, color=colour)
    axes.set_xlim(left=0)
