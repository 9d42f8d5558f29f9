"""The rows of the CSV file as loads: times from each load's start, and settlements from the test's."""

from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ..fortran.faults import DeckError, counted
from .columns import Column, Columns
from .keys import Keys

_SAME_LOAD = 0.03  # the share by which a measured pressure may wander


class Reading(NamedTuple):
    line: int  # of the file
    time: float  # s; 0 if the file has no times
    settlement: float  # in


@dataclass
class Load:
    pressure: float  # psi
    readings: list[Reading]


def read_loads(keys: Keys, columns: Columns) -> list[Load]:
    loads = _grouped(keys, columns)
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
    return kept


def _grouped(keys: Keys, columns: Columns) -> list[Load]:
    """A load is a run of rows at one pressure. An empty cell of pressure continues it."""
    sheet, pressures, times, movements = columns
    groups: list[tuple[list[float], list[Reading]]] = []
    empty = []
    for n, row in enumerate(sheet.rows):
        pressure = pressures.values[n] if pressures else keys["pressure"]
        time, movement = times.values[n] if times else 0.0, movements.values[n]
        if pressure is None and not groups:
            raise _error(columns, pressures, row.line, "the first row needs its pressure")
        for column, value in ((pressures, pressure), (times, time)):
            if value is not None and value < 0:
                raise _error(columns, column, row.line, "is below 0")
        if pressure is not None:
            if not groups or abs(pressure - groups[-1][0][-1]) > _SAME_LOAD * groups[-1][0][-1]:
                groups.append(([], []))
            groups[-1][0].append(pressure)
        if time is None or movement is None:
            empty.append(row.line)
        elif abs(movement) >= keys["height"] and movements.kind != "dial":
            raise _error(columns, movements, row.line, "is more than the specimen's height")
        else:
            groups[-1][1].append(Reading(row.line, time, movement))
    if empty:
        keys.warn(
            "readings", f"left out for an empty cell: {counted(len(empty), 'row')}, from line {empty[0]}"
        )
    if spread := max(max(measured) / min(measured) - 1 if min(measured) else 0 for measured, _ in groups):
        if spread > 4 * _SAME_LOAD:
            keys.error(
                "readings", "the pressure drifts and is not held: CON1D needs a test of separate loads"
            )
        keys.warn("readings", f"the pressure varies by up to {spread:.2%} within a load; its median is taken")
    loads = [Load(median(measured), readings) for measured, readings in groups if readings]
    if not loads:
        raise sheet.error("no row is complete", sheet.line)
    return loads


def _time_each_load(keys: Keys, columns: Columns, times: Column, loads: list[Load]) -> None:
    for load in loads:
        for before, reading in pairwise(load.readings):
            if reading.time < before.time:
                cause = f"is before the time on line {before.line}; under one pressure the times must run on"
                raise _error(columns, times, reading.line, cause)
    steps = [(a.readings[-1], b.readings) for a, b in pairwise(loads) if a.readings[-1].time > 0]
    running = [rows[0] for last, rows in steps if last.time <= rows[0].time and last.time < rows[-1].time]
    if "load_starts" not in keys:
        if 2 * len(running) > len(steps):
            cause = (
                "the time does not start again with this load. Say when each load was put on: "
                'load_starts = "first row" of the load, or the "row before" it'
            )
            raise _error(columns, times, running[0].line, cause)
        return
    end = 0.0
    for load in loads:
        first = load.readings[0]
        if first.time < end:
            raise _error(columns, times, first.line, "starts again, so load_starts must go")
        start, end = first.time if keys["load_starts"] == "first row" else end, load.readings[-1].time
        load.readings = [reading._replace(time=reading.time - start) for reading in load.readings]


def _settle_from_start(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    first, movements = loads[0].readings[0], columns.movement
    unloaded = loads[0].pressure == 0 or (columns.time is not None and first.time == 0)
    if movements.kind == "dial":
        if columns.time and not unloaded:
            raise _error(columns, movements, first.line, "the first row must give the dial's zero, at time 0")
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
            raise _error(columns, movements, again[0].line, cause)


def _face_downward(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    top = max(loads, key=lambda load: load.pressure).readings[-1]
    if keys.get("compression") == "negative":
        for load in loads:
            load.readings = [reading._replace(settlement=-reading.settlement) for reading in load.readings]
    elif "compression" not in keys and top.settlement < 0:
        cause = (
            'has fallen under the top load; say compression = "negative", or "positive" if the soil swelled'
        )
        raise _error(columns, columns.movement, top.line, cause)


def _shift(load: Load, by: float) -> None:
    load.readings = [reading._replace(settlement=reading.settlement + by) for reading in load.readings]


def _error(columns: Columns, column: Column | None, line: int, message: str) -> DeckError:
    return columns.sheet.error(message, line, column.heading if column else None)
