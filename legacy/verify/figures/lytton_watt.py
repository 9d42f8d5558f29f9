"""Lytton and Watt (1970), Chapter 5."""

import numpy as np
from matplotlib.figure import Figure

from ...lytton.curves import initial_volume, loaded_limit, suction_at
from ...lytton.soils import Soil
from ...output.figures import legend
from ...result import Result
from .drawing import MEASURED, Figures, graph, published

_INCHES = 12  # in a foot


def figures() -> Figures:
    column, section = published("swell1", "wyoming"), published("gchpip7", "wyoming")
    yield (
        "Fig 10",
        _suction("Fig 10. Suction and water content in the swell problems", {"the deck's curve": column}),
    )
    yield "Fig 11", _volumes(_soil(column))
    yield "Fig 15", _initial_water(section)
    curves = {"curve a, one dimension": column, "curve b, two dimensions": section}
    yield "Fig 16", _suction("Fig 16. The suction curves of the two problems", curves)
    yield "Fig 17", _swell(published("gchpip7", "table6"))


def _soil(result: Result) -> Soil:
    soil: Soil = result._deck.problems[0].soils[0]
    return soil


def _suction(title: str, runs: dict[str, Result]) -> Figure:
    figure, axes = graph(title, "water content (%)", "suction, as pF: log10 of the centimetres of water")
    for label, result in runs.items():
        soil = _soil(result)
        water = np.linspace(0, soil.WN, 801)[:-1]
        axes.plot(water, np.log10(-2.54 * suction_at(soil, water)), label=label)
    if len(runs) == 1:
        stations = result.tables["profile"]
        axes.plot(stations["WV"], stations["PF1"], ".", label="the stations of the run")
    axes.set(xlim=(0, soil.WN), ylim=(0, 7))
    legend(axes)
    return figure


def _volumes(soil: Soil) -> Figure:
    title = "Fig 11. Total volume and water volume of West Laramie clay"
    figure, axes = graph(title, "specific water volume (cm3/g)", "total specific volume (cm3/g)")
    water = np.linspace(0, soil.WN, 201)
    axes.plot(water / 100, initial_volume(soil, water), label="curve 1, the natural soil")
    VTP, WVP = loaded_limit(soil, np.array([0, soil.PO]))
    for WVF in (42, 46):  # the two that the report tries
        axes.plot((WVP - soil.WVF + WVF) / 100, VTP, label=f"curve 3, where swell ends, for {WVF} %")
    volumes = np.array([0.55, 0.9])
    for saturation, side in ((67.6, "center"), (78, "right"), (82, "left"), (90, "left"), (100, "left")):
        line = (volumes - 1 / soil.GAMS) * saturation / 100
        axes.plot(line, volumes, ":", color="grey", linewidth=1, label="equal saturation")
        axes.text(line[1], volumes[1], f"{saturation:g} %", color="grey", size="small", ha=side, va="bottom")
    axes.set(xlim=(0, 0.56), ylim=(0.55, 0.92))
    legend(axes)
    return figure


def _initial_water(section: Result) -> Figure:
    title = "Fig 15. Initial water content, as the two-dimensional deck gives it"
    figure, axes = graph(title, "distance from access tube 11 (ft)", "depth (ft)")
    field = section.tables["field"].where(K=1)
    x, depth = field["X"] / _INCHES, (field["Y"].max() - field["Y"]) / _INCHES
    water = np.empty((field["J"].max() + 1, field["I"].max() + 1))
    water[field["J"], field["I"]] = field["WVI"]
    cells = axes.pcolormesh(np.unique(x), np.unique(depth)[::-1], water, cmap="YlGnBu", rasterized=True)
    figure.colorbar(cells, label="water content (%)")
    axes.invert_yaxis()
    axes.grid(visible=False)
    stations = axes.secondary_xaxis("top")
    stations.set_xticks(np.unique(x)[::2], np.unique(field["I"])[::2])
    stations.set_xlabel("station")
    return figure


def _swell(section: Result) -> Figure:
    title = "Fig 17. Swell of the surface after 80 days of wetting, from a reconstructed deck"
    figure, axes = graph(title, "distance from access tube 11 (ft)", "swell (ft)")
    heave = section.tables["heave"]
    surface = heave.where(K=heave["K"].max(), J=heave["J"].max())
    x = surface["X"] / _INCHES
    axes.plot(x, surface["DVERT"] / _INCHES, marker=".", label="this run; why it differs is unresolved")
    axes.plot(
        x[[2, 7]], [0.122] * 2, "--", label="the report's prediction, 0.122 ft, taken as the level part"
    )
    axes.plot(x[[0, 12]], [0.12] * 2, color="black", label="measured: mean of the wetted area")
    axes.plot(x[13:15].mean(), 0.08, **MEASURED, label="measured between stations 13 and 14")
    legend(axes)
    return figure
