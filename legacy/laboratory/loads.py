"""From the rows of the file to loads, with times from each load's start and settlements from the test's."""

from bisect import bisect_left
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ..fortran.faults import counted
from .columns import Column, Columns
from .keys import Keys

_SAME_LOAD = 0.03  # the share by which a measured pressure may wander from row to row
_HELD = 0.12  # and within a load
_RISE = 30.0  # s that a load may take to come on
DENSE = 30  # a load with more readings is thinned
FIRST = 6.0  # s
RATIO = 2.0  # of one time to the one before
_FEWEST = 12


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


def read_loads(keys: Keys, columns: Columns) -> list[Load]:
    loads = grouped(keys, columns)
    if columns.time:
        _time_each_load(keys, columns, columns.time, loads)
    _settle_from_start(keys, columns, loads)
    _face_downward(keys, columns, loads)
    kept = []
    for load in loads:
        line = load.readings[0].line
        if load.pressure == 0:
            if any(reading.settlement for reading in load.readings):
                keys.warn("readings", f"the load of 0 at line {line} is left out: CON1D takes its logarithm")
        elif readings := [reading for reading in load.readings if reading.time > 0 or not columns.time]:
            kept.append(Load(load.pressure, readings))
        else:  # a seating load is read as soon as it is on
            kept.append(Load(load.pressure, load.readings[-1:]))
    if not kept:
        raise columns.sheet.error("there is no load above 0", columns.sheet.line)
    return kept if keys.get("loops", True) else _without_loops(keys, kept)


def _without_loops(keys: Keys, loads: list[Load]) -> list[Load]:
    """Leave out each unloading and reloading that is followed by a load greater than any before it."""
    kept = loads[:1]
    loop: list[Load] = []
    spans = []
    for load in loads[1:]:
        top = kept[-1].pressure
        if load.pressure < top or (loop and _near(load.pressure, top, _SAME_LOAD)):
            loop.append(load)
            continue
        if loop:
            spans.append(f"{loop[0].readings[0].line} to {loop[-1].readings[-1].line}")
        kept.append(load)
        loop = []
    if spans:
        keys.warn("loops", f"the unloading and reloading on lines {' and '.join(spans)} are left out")
    return kept + loop


def _time_each_load(keys: Keys, columns: Columns, times: Column, loads: list[Load]) -> None:
    for load in loads:
        for before, reading in pairwise(load.readings):
            if reading.time < before.time:
                cause = f"is before the time on line {before.line}; under one pressure the times must run on"
                raise columns.error(times, reading.line, cause)
    steps = [(a.readings[-1], b.readings) for a, b in pairwise(loads) if a.readings[-1].time > 0]
    running = [rows[0] for last, rows in steps if last.time <= rows[0].time and last.time < rows[-1].time]
    if "load_starts" not in keys:
        if 2 * len(running) > len(steps):
            cause = (
                "the time does not start again with this load. Say when each load was put on: "
                'load_starts = "first row" of the load, or the "row before" it'
            )
            raise columns.error(times, running[0].line, cause)
        return
    end = 0.0
    for load in loads:
        first = load.readings[0]
        if first.time < end:
            raise columns.error(times, first.line, "starts again, so load_starts must go")
        start, end = first.time if keys["load_starts"] == "first row" else end, load.readings[-1].time
        load.readings = [reading._replace(time=reading.time - start) for reading in load.readings]


def _settle_from_start(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    first, movements = loads[0].readings[0], columns.movement
    unloaded = loads[0].pressure == 0 or (columns.time is not None and first.time == 0)
    if movements.kind == "dial":
        if columns.time and not unloaded:
            raise columns.error(movements, first.line, "the first row must give the dial's zero, at time 0")
        for load in loads:
            _shift(load, -first.settlement)
    elif unloaded and abs(first.settlement) > 0.005 * keys["height"]:
        keys.warn(
            "readings",
            f"line {first.line} has a settlement before any time under load. If that is only the gauge's "
            f'zero, give columns = {{ dial = "{movements.heading.name}" }}',
        )
    if keys.get("settlement_from") == "load":
        for before, load in pairwise(loads):
            _shift(load, before.readings[-1].settlement)
    elif "settlement_from" not in keys:
        steps = [(a.readings[-1], b.readings[0]) for a, b in pairwise(loads) if a.readings[-1].settlement]
        again = [first for last, first in steps if abs(first.settlement) < 0.5 * abs(last.settlement)]
        if 2 * len(again) > len(steps):
            cause = 'seems to start again with each load; say settlement_from = "load", or else "start"'
            raise columns.error(movements, again[0].line, cause)


def _face_downward(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    top = max(loads, key=lambda load: load.pressure).readings[-1]
    if keys.get("compression") == "negative":
        for load in loads:
            load.readings = [reading._replace(settlement=-reading.settlement) for reading in load.readings]
    elif "compression" not in keys and top.settlement < 0:
        cause = (
            'has fallen under the top load; say compression = "negative", or "positive" if the soil swelled'
        )
        raise columns.error(columns.movement, top.line, cause)


def _shift(load: Load, by: float) -> None:
    load.readings = [reading._replace(settlement=reading.settlement + by) for reading in load.readings]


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


def thinned(readings: list[Reading]) -> list[Reading]:
    """The readings nearest to times that rise by one ratio, and the last. No value is changed."""
    if len(readings) <= DENSE:
        return readings
    times = [reading.time for reading in readings]
    first, last = max(times[0], min(FIRST, times[-1] / 100)), times[-1]
    steps = _FEWEST - 1
    while first * RATIO**steps < last:
        steps += 1
    chosen = set()
    for step in range(steps + 1):
        wanted = first * (last / first) ** (step / steps)
        after = min(bisect_left(times, wanted), len(times) - 1)
        chosen.add(after - 1 if after and times[after - 1] * times[after] > wanted**2 else after)
    return [readings[n] for n in sorted(chosen)]
