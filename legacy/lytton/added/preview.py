"""What `check` says of each soil: how far it can swell, and from where to where on its curves."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

import numpy as np

from ...engine.units import Units
from ...fortran.faults import visible
from ...fortran.record import Record
from ...fortran.storage import Indices, Reals
from ..curves import curve_rises, full_swell, initial_volume, loaded_limit
from ..defects import SWELL_LIMIT
from ..problem import Tables, station_name
from ..soils import Soil
from .deck_checks import InitialState, Region

Problem = TypeVar("Problem", bound=Tables)


class Layer(NamedTuple):
    """One soil of one problem, and those of its stations to which Table 5 gives a start, highest first."""

    problem: Tables
    number: int
    soil: Soil  # with the GAM, SRCH and PCTUP of the last soil, as in a run
    stations: Indices  # a row for each
    WVI: Reals  # %
    P: Reals  # overburden and surcharge, psi

    @property
    def driest(self) -> float:
        """The water content from which the free swell is counted; 0 if no start is known."""
        return float(self.WVI.min()) if self.WVI.size else 0.0


def layers(
    problems: Sequence[Problem],
    mesh: Callable[[Problem], tuple[tuple[int, ...], float]],
    region: Callable[[Record], Region],
    enter_table5: Callable[[Problem, InitialState], None],
) -> Iterator[Layer]:
    """Each soil that a problem gives. `mesh` has its numbers of increments, and the length of one upward."""
    soils: list[Soil] = []
    KURV = np.zeros(np.max([mesh(problem)[0] for problem in problems], axis=0) + 2)
    for problem in problems:
        counts, height = mesh(problem)
        soils[: len(problem.soils)] = problem.soils
        for card in problem.locations:
            KURV[region(card)] = card.KAT
        start = InitialState(soils, KURV, held=bool(problem.table1.KEEP5))
        enter_table5(problem, start)
        on_mesh = tuple(slice(count + 1) for count in counts)
        for number, soil in enumerate(problem.soils, 1):
            last = problem.soils[-1]
            stations = np.argwhere((KURV[on_mesh] == number) & (start.WV[on_mesh] > 0))
            stations = stations[np.argsort(-stations[:, -1], kind="stable")]
            P = (counts[-1] - stations[:, -1]) * last.GAM * height + last.SRCH
            as_run = replace(soil, GAM=last.GAM, SRCH=last.SRCH, PCTUP=last.PCTUP)
            yield Layer(problem, number, as_run, stations, start.WV[tuple(stations.T)], P)


def swell_lines(found: Iterable[Layer], units: Units) -> Iterator[str]:
    """A small table for each soil."""
    yield "Swell of each soil\n"
    yield "Wetting takes a soil from the water content WVI and the specific volume VTI to WVP and VTP, where"
    yield "its swell ends under the load. The swell is vertical, as a percentage of the height. The stations"
    yield "are those that Table 5 starts, and the highest and the lowest of each soil are shown.\n"
    for layer in found:
        name = f"problem {visible(layer.problem.name)}, soil {layer.number}"
        if layer.soil.PO == 0:
            yield f"{name}: does not swell, as its swell pressure PO is 0\n"
        else:
            yield from _table(name, layer, units)


def _table(name: str, layer: Layer, units: Units) -> Iterator[str]:
    soil, count = layer.soil, len(layer.stations)
    free = 100.0 * soil.PCTUP * full_swell(soil, np.float64(soil.SRCH), np.float64(layer.driest))
    origin = "its driest start" if count else "dry, as Table 5 gives it no start of its own"
    yield f"{name}: free swell {free:.3g} % under the surcharge alone, from {origin}"
    pressure, factor = units.of("psi")
    yield _row("", f"load ({pressure})", "WVI (%)", "WVP (%)", "VTI (cm3/g)", "VTP (cm3/g)", "swell (%)")
    places = {"surcharge alone": (soil.SRCH, layer.driest)}
    for n in (0, -1) if count else ():
        places[station_name(layer.stations[n])] = (layer.P[n], layer.WVI[n])
    for place, (P, WVI) in places.items():
        yield _row(place, f"{P * factor:.4g}", *_cells(soil, np.float64(P), np.float64(WVI)))
    if held := np.count_nonzero(layer.P >= soil.PO):
        yield f"  {held:,} of its {count:,} stations cannot swell: the load is the swell pressure PO or more"
    if beyond := np.count_nonzero((layer.P < soil.PO) & ~curve_rises(soil, layer.P, layer.WVI)):
        yield f"  {beyond:,} of its {count:,} stations begin beyond the end of the swell curve; if they are"
        yield f"  wetted, their swell means nothing, and --fix {SWELL_LIMIT.name} keeps them still"
    yield ""


def _cells(soil: Soil, P: np.float64, WVI: np.float64) -> tuple[str, ...]:
    VTI, (VTP, WVP) = initial_volume(soil, WVI), loaded_limit(soil, P)
    if P >= soil.PO:
        return f"{WVI:.1f}", "-", f"{VTI:.4f}", "-", "0"
    swell = 100.0 * soil.PCTUP * full_swell(soil, P, WVI)
    return f"{WVI:.1f}", f"{WVP:.1f}", f"{VTI:.4f}", f"{VTP:.4f}", f"{swell:.3g}"


def _row(place: str, *cells: str) -> str:
    return f"  {place:<20}" + "".join(f"{cell:>13}" for cell in cells)
