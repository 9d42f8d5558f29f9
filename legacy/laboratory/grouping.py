"""Which rows of the CSV file belong to one load."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ..fortran.faults import counted
from .columns import Columns
from .keys import Keys

_SAME_LOAD = 0.03  # the share by which a measured pressure may wander from row to row
_HELD = 0.12  # and within a load
_RISE = 30.0  # s that a load may take to come on


class Reading(NamedTuple):
    line: int  # of the file
    time: float  # s; 0 if the file has no times
    settlement: float  # in


@dataclass
class Load:
    pressure: float  # psi
    readings: list[Reading]


class _Run(NamedTuple):
    """Rows at about one pressure."""

    pressures: list[float]
    readings: list[Reading]


def grouped(keys: Keys, columns: Columns) -> list[Load]:
    """A load is a run of rows at one pressure. An empty cell of pressure continues it."""
    sheet, pressures, times, movements = columns
    groups: list[_Run] = []
    empty = []
    for n, row in enumerate(sheet.rows):
        pressure = pressures.values[n] if pressures else keys["pressure"]
        time, movement = times.values[n] if times else 0.0, movements.values[n]
        if pressure is None and not groups:
            raise columns.error(pressures, row.line, "the first row needs its pressure")
        for column, value in ((pressures, pressure), (times, time)):
            if value is not None and value < 0:
                raise columns.error(column, row.line, "is below 0")
        if pressure is not None:
            if not groups or not _near(pressure, groups[-1].pressures[-1], _SAME_LOAD):
                groups.append(_Run([], []))
            groups[-1].pressures.append(pressure)
        if time is None or movement is None:
            empty.append(row.line)
        elif abs(movement) >= keys["height"] and movements.kind != "dial":
            raise columns.error(movements, row.line, "makes a settlement of more than the specimen's height")
        else:
            groups[-1].readings.append(Reading(row.line, time, movement))
    if empty:
        keys.warn(
            "readings", f"left out for an empty cell: {counted(len(empty), 'row')}, from line {empty[0]}"
        )
    groups = [group for group in groups if group.readings]
    if not groups:
        raise sheet.error("no row is complete", sheet.line)
    return _held(keys, groups)


def _held(keys: Keys, runs: list[_Run]) -> list[Load]:
    """If the clock starts again with each load, it shows which runs are parts of one load."""
    if any(b.readings[0].time < a.readings[-1].time for a, b in pairwise(runs)):
        runs = _joined(keys, runs)
    loads = [Load(median(run.pressures), run.readings) for run in runs]
    spreads = [
        abs(pressure / load.pressure - 1)
        for run, load in zip(runs, loads, strict=True)
        for pressure in run.pressures
        if load.pressure
    ]
    if (spread := max(spreads, default=0)) > _HELD:
        keys.error("readings", "the pressure drifts and is not held: CON1D needs a test of separate loads")
    elif spread:
        keys.warn(
            "readings", f"the pressure of a load varies by up to {spread:.2%} from its median, which is taken"
        )
    return loads


def _joined(keys: Keys, runs: list[_Run]) -> list[_Run]:
    """While the clock runs on, a pressure that is near the last is noise, and an early one is on its way."""
    joined, rising = runs[:1], []
    for run in runs[1:]:
        last = joined[-1]
        seating = len(joined) == 1 and "seating_pressure" not in keys
        if last.readings[-1].time >= run.readings[0].time:
            joined.append(run)
        elif _near(median(run.pressures), median(last.pressures[-100:]), _HELD):
            last.pressures.extend(run.pressures)
            last.readings.extend(run.readings)
        elif last.readings[-1].time <= _RISE and last.pressures[-1] and not seating:
            rising.append(last.readings[0].line)
            joined[-1] = _Run(run.pressures, last.readings + run.readings)
        else:
            joined.append(run)
    if rising:
        keys.warn(
            "readings",
            f"the pressure changes in the first {_RISE:g} s of a load, as at line {rising[0]}; those rows "
            "are taken for the load that is then held",
        )
    return joined


def _near(pressure: float, other: float, share: float) -> bool:
    return abs(pressure - other) <= share * other
