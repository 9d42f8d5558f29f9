"""Each soil's three curves, with its stations as they start: the figures of `check --plot`."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...engine.units import Units
from ...fortran.storage import Mask, Reals
from ...output.figures import legend, page
from ..curves import curve_rises, initial_volume, loaded_limit, suction_at
from .preview import Layer

_POINTS = 200
_WATER, _VOLUME = "Water content (%)", "Total specific volume (cm3/g)"


def draw_soil(layer: Layer, units: Units) -> Figure:
    figure = page(f"Problem {layer.problem.name}, soil {layer.number}", (13.0, 5.4))
    graphs = figure.subplots(1, 3)
    # Stations that start alike are drawn once.
    WVI, P = np.unique([layer.WVI, layer.P], axis=1)
    layer = layer._replace(WVI=WVI, P=P)
    _suction(graphs[0], layer)
    if layer.soil.PO > 0:
        graphs[2].sharey(graphs[1])
        _volume(graphs[1], layer)
        _pressure(graphs[2], layer, units)
    else:
        for axes in graphs[1:]:
            axes.text(0.5, 0.5, "PO is 0, so this soil does not swell", ha="center")
    for axes in graphs:
        axes.grid(alpha=0.3)
        legend(axes)
    return figure


def _suction(axes: Axes, layer: Layer) -> None:
    soil = layer.soil

    def pf_at(WV: Reals) -> Reals:
        return np.asarray(np.log10(np.maximum(-2.54 * suction_at(soil, WV), 1.0)))

    WV = soil.WN * (1.0 - np.cos(np.linspace(0.0, np.pi, _POINTS))) / 2.0  # closer at the steep ends
    axes.plot(WV, pf_at(WV), color="C0", label="From PFM, PF1, BETA and WN")
    if layer.WVI.size:
        axes.plot(layer.WVI, pf_at(layer.WVI), "o", color="0.2", markersize=4, label="Stations at the start")
    axes.set(title="Suction curve", xlabel=_WATER, ylabel="Suction (pF = log10 cm of water)")


def _volume(axes: Axes, layer: Layer) -> None:
    soil = layer.soil
    WV = np.linspace(0.0, soil.WN, _POINTS)
    axes.plot(WV, initial_volume(soil, WV), color="C0", label="VTI, from VTO, WVA, Q and ALFO")
    VTP, WVP = loaded_limit(soil, _loads(layer))
    axes.plot(WVP, VTP, "--", color="C1", label="End of swell (WVP, VTP), from no load to PO")
    axes.plot(soil.WVF, soil.VTF, "s", color="C1", label="With no load: WVF and VTF")
    _stations(axes, layer, layer.WVI)
    axes.set(title="Shrinkage curve", xlabel=_WATER, ylabel=_VOLUME)


def _pressure(axes: Axes, layer: Layer, units: Units) -> None:
    unit, factor = units.of("psi")
    P = _loads(layer)
    axes.plot(
        P * factor, loaded_limit(layer.soil, P)[0], "--", color="C1", label="VTP, from VTF, VTO, PO and ENP"
    )
    _stations(axes, layer, layer.P * factor)
    axes.set(title="Swell pressure curve", xlabel=f"Overburden and surcharge ({unit})", ylabel=_VOLUME)


def _loads(layer: Layer) -> Reals:
    return np.asarray(layer.soil.PO * np.linspace(0.0, 1.0, _POINTS) ** 3)  # closer at the steep end


def _stations(axes: Axes, layer: Layer, x: Reals) -> None:
    VTI = initial_volume(layer.soil, layer.WVI)
    rises: Mask = curve_rises(layer.soil, layer.P, layer.WVI)
    for chosen, marker, colour, label in (
        (rises, "o", "0.2", "Stations that can swell"),
        (~rises, "x", "C3", "Stations that begin beyond the end of swell"),
    ):
        if chosen.any():
            axes.plot(x[chosen], VTI[chosen], marker, color=colour, markersize=4, label=label)
