"""The loads of a test, with times from each load's start and settlements from the test's."""

from itertools import pairwise

from .columns import Column, Columns
from .grouping import Load, grouped
from .keys import Keys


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
    return kept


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
