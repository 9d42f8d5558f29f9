"""Johnson and Desai (1975), Part III and Appendices B and C."""

import numpy as np
from matplotlib.figure import Figure

from ...ade.added.fast.bicube import bicube
from ...ade.spline import Spline, spline
from ...ade.suct import table_b
from ...output.figures import legend, page
from ...result import Result
from .drawing import MEASURED, SIZE, Figures, graph, published

_PROFILE_DAYS = (1000, 5000)


def figures() -> Figures:
    jackson, lackland = published("ade", "jackson"), published("ade", "lackland")
    figure = _heave("Figure 4. Heave at the centre of the Jackson test section", {"": jackson})
    figure.axes[0].plot(1620, 0.8, **MEASURED, label="measured: about 0.8 in at 1620 days")
    legend(figure.axes[0])
    yield "Figure 4", figure
    yield "Figure 5", _profile("Figure 5. Heave and suction under the centre at Jackson", jackson)
    ratios = {", PFACT 0.1": lackland, ", PFACT 10": published("ade", "lackland_pfact10")}
    figure = _heave("Figure 6. Heave at the centre at Lackland, from a reconstructed deck", ratios)
    legend(figure.axes[0], "PFACT is the horizontal permeability over the vertical")
    yield "Figure 6", figure
    yield "Figure 7", _profile("Figure 7. Heave and suction under the centre at Lackland", lackland)

    grid, tables = jackson._deck[0].grid, jackson._deck[0].tables
    swell, suction = spline(grid.XX, grid.YY, tables[0], grid.IE), table_b(grid, tables[1])
    title = "Figure B1. Suction and water content, by the deck's spline"
    yield (
        "Figure B1",
        _family(
            graph(title, "water content (%)", "log10 of the suction in psi")[0],
            suction,
            "plasticity index (%)",
        ),
    )
    title = "Figure C1. Swell and surcharge, by the deck's spline"
    yield (
        "Figure C1",
        _family(graph(title, "surcharge (psi)", "volumetric swell (%)")[0], swell, "swell under 1 psi (%)"),
    )


def _heave(title: str, runs: dict[str, Result]) -> Figure:
    figure, axes = graph(title, "time (days)", "heave (in)")
    for (ratio, result), dashes in zip(runs.items(), ("-", "--"), strict=False):
        centre = result.tables["heave"].where(JJ=1)
        days = np.append(0, centre["TIME"])
        for column, label, colour in (("MAXIMUM", "maximum", "C1"), ("DELH", "minimum", "C0")):
            axes.plot(days, np.append(0, centre[column]), f".{dashes}", color=colour, label=label + ratio)
    potential = result.tables["pvr"].where(JJ=1)
    axes.axhline(potential["MAXIMUM"][0], color="C1", linestyle=":", label="maximum potential heave")
    axes.axhline(
        potential["DELH"][0], color="C0", linestyle=":", label="potential vertical rise, a third of it"
    )
    return figure


def _profile(title: str, result: Result) -> Figure:
    figure = page(title, SIZE)
    heave, suction = figure.subplots(1, 2, sharey=True)
    start = result.tables["potential"].where(JJ=1)
    heave.plot(start["DELH"], start["DEPTH"], ":", color="grey", label="potential vertical rise")
    suction.plot(start["SU"], start["DEPTH"], color="black", label="at the start")
    for days in _PROFILE_DAYS:
        nodes = result.tables["nodes"].where(JJ=1, TIME=days)
        for axes, column in ((heave, "DELH"), (suction, "SU")):
            axes.plot(nodes[column], nodes["DEPTH"], label=f"{days} days")
    heave.set(xlabel="minimum heave, summed from the base (in)", ylabel="depth (ft)")
    suction.set(xlabel="suction (psi); a pore pressure is negative")
    heave.invert_yaxis()
    for axes in (heave, suction):
        axes.grid(alpha=0.3)
        legend(axes)
    return figure


def _family(figure: Figure, table: Spline, parameter: str) -> Figure:
    """A curve for each column of the table's nodes."""
    along = np.linspace(table.bottom.min(), table.top.max(), 201)
    for value in np.union1d(table.left, table.right):
        figure.axes[0].plot(along, bicube(table, np.full(along.shape, value), along)[0], label=f"{value:.3g}")
    legend(figure.axes[0], parameter)
    return figure
