"""From the rows of the file to loads, with times from each load's start and settlements from the test's."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from ..fortran.faults import counted
from . import dates
from .columns import Column, Columns, line_to_add
from .headings import is_incremental, words
from .keys import Keys
from .stages import refuse_new_start, second_test, stage_labels

_SAME_LOAD = 0.03  # the share by which a measured pressure may wander from row to row
_HELD = 0.12  # and within a load
_RISE = 30.0  # s that a load may take to come on
_LATE = 300.0  # s: no load that is read closely is first read later than this
_DAY = 86400.0  # s
_DENSE = 30  # a load with more readings is thinned
_FIRST = 6.0  # s, the first time that thinning keeps
_RATIO = 2.0  # of each time that it keeps to the one before
_FEWEST = 12  # that it keeps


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


def read_loads(keys: Keys, columns: Columns, *, row_is_load: bool = False) -> list[Load]:
    """The loads that CON1D is to have. Every row that gives them nothing goes into the file's record."""
    refuse_new_start(keys, columns)
    runs = _runs(keys, columns, row_is_load)
    loads = _held(keys, runs)
    if not row_is_load:
        loads = _part_repeated_pressures(keys, columns, loads)
    if columns.time:
        _warn_of_hidden_days(columns, columns.time, loads)
        _time_each_load(keys, columns, columns.time, loads)
    elif "load_starts" in keys:
        keys.warn("load_starts", "has no effect, since no column is taken as the time")
    _settle_from_start(keys, columns, loads)
    _face_downward(keys, columns, loads)
    if "settlement_from" not in keys and not row_is_load:
        _refuse_second_test(columns, loads)
        _refuse_increments(keys, columns, loads)
        _warn_of_increments(columns, loads)
    loads = _without_zeros(keys, columns, loads)
    if keys.get("flooded_at_load", 0) > len(loads):
        keys.error("flooded_at_load", f"the readings have only {counted(len(loads), 'load')}")
    if not keys.get("loops", True):
        loads = _without_loops(keys, columns, loads)
    _thin(keys, columns, loads)
    columns.record.rows_used = sum(len(load.readings) for load in loads)
    return loads


def _lines(readings: Iterable[Reading]) -> list[int]:
    return [reading.line for reading in readings]


def _in_words(lines: Iterable[int]) -> str:
    """`line 4`, or `lines 4 to 7, 9`. A long list is cut short, since `check` gives all of it."""
    spans: list[list[int]] = []
    for line in (ordered := sorted(lines)):
        if spans and spans[-1][-1] == line - 1:
            spans[-1][1:] = [line]
        else:
            spans.append([line])
    shown = [" to ".join(map(str, span)) for span in spans[:6]]
    if len(spans) > 6:
        shown.append("...")
    return f"{'lines' if len(ordered) > 1 else 'line'} {', '.join(shown)}"


def _near(pressure: float, other: float, share: float) -> bool:
    return abs(pressure - other) <= share * other


# Which rows make a load


def _runs(keys: Keys, columns: Columns, row_is_load: bool) -> list[_Run]:
    """An empty cell of pressure continues the run above it."""
    sheet, pressures, times, movements, record = columns
    runs: list[_Run] = []
    empty = []
    for n, row in enumerate(sheet.rows):
        pressure = pressures.values[n] if pressures else keys["pressure"]
        time, movement = times.values[n] if times else 0.0, movements.values[n]
        if pressure is None and (row_is_load or not runs):
            raise columns.error(
                pressures, row.line, f"{'this' if runs else 'the first'} row needs its pressure"
            )
        for column, value in ((pressures, pressure), (times, time)):
            if value is not None and value < 0:
                raise columns.error(column, row.line, "is below 0")
        if pressure is not None:
            if row_is_load or not runs or not _near(pressure, runs[-1].pressures[-1], _SAME_LOAD):
                runs.append(_Run([], []))
            runs[-1].pressures.append(pressure)
        if time is None or movement is None:
            empty.append(row.line)
        elif abs(movement) >= keys["height"] and movements.kind != "dial":
            raise columns.error(movements, row.line, "makes a settlement of more than the specimen's height")
        else:
            runs[-1].readings.append(Reading(row.line, time, movement))
    if empty:
        record.leave_out("a cell is empty", empty)
        keys.warn(
            "readings", f"left out for an empty cell: {counted(len(empty), 'row')}, from line {empty[0]}"
        )
    runs = [run for run in runs if run.readings]
    if not runs:
        raise sheet.error("no row is complete", sheet.line)
    return runs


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
        keys.document.stop()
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


def _part_repeated_pressures(keys: Keys, columns: Columns, loads: list[Load]) -> list[Load]:
    """Find a second load at the pressure of the one before, as when the specimen is flooded.

    It begins where the clock starts again and the stage changes. If `flooded_at_load` names it, either is
    enough, and so is a new row in a file with no times.
    """
    stages, parted = stage_labels(columns.sheet), list[Load]()
    for load in loads:
        parted.append(Load(load.pressure, load.readings[:1]))
        for before, reading in pairwise(load.readings):
            restarts = reading.time < before.time
            new_stage = stages.get(reading.line, "") not in ("", stages.get(before.line))
            signs = (restarts or not columns.time or new_stage) and load.pressure
            if (restarts and new_stage) or (signs and keys.get("flooded_at_load") == _next_number(parted)):
                parted.append(Load(load.pressure, []))
            elif restarts:
                cause = (
                    f"is before the time on line {before.line}, under the same pressure. Times must be those "
                    "since the load was put on, not the time of day. If the specimen was flooded here and "
                    f"the clock started again, add flooded_at_load = {_next_number(parted)}"
                )
                raise columns.error(columns.time, reading.line, cause)
            parted[-1].readings.append(reading)
    return parted


def _next_number(loads: list[Load]) -> int:
    return 1 + sum(load.pressure > 0 for load in loads)


# Where times and settlements are counted from


def _warn_of_hidden_days(columns: Columns, times: Column, loads: list[Load]) -> None:
    """A reading of the next morning may be later on the clock than the last, and so seem a day too early."""
    heading = dates.date_column(columns.sheet)
    on_clock = any(":" in text for text in columns.sheet.texts(times.heading))
    if not (heading and on_clock) or any(load.readings[-1].time >= _DAY for load in loads):
        return
    days = dates.days(columns.sheet, heading)
    for load in loads:
        first, last = (days.get(load.readings[n].line) for n in (0, -1))
        if first and last and first != last and load.readings[0].time > _LATE:
            cause = (
                f"the date changes under this load, so a time of day loses the days between: {dates.NOT_READ}"
            )
            columns.sheet.warn(cause, load.readings[-1].line, heading)
            return


def _time_each_load(keys: Keys, columns: Columns, times: Column, loads: list[Load]) -> None:
    if "load_starts" in keys:
        end = 0.0
        for load in loads:
            first = load.readings[0]
            start = first.time if keys["load_starts"] == "first row" else end
            if first.time < start:
                cause = 'starts again, so load_starts must go, or be "first row"'
                raise columns.error(times, first.line, cause)
            end = load.readings[-1].time
            load.readings = [reading._replace(time=reading.time - start) for reading in load.readings]
        return
    steps = [(a.readings[-1], b.readings) for a, b in pairwise(loads) if a.readings[-1].time > 0]
    running = [rows[0] for last, rows in steps if last.time <= rows[0].time and last.time < rows[-1].time]
    if 2 * len(running) > len(steps):
        cause = (
            "the time does not start again with this load. Say when each load was put on: add "
            'load_starts = "first row" of the load, or the "row before" it'
        )
        raise columns.error(times, running[0].line, cause)
    fewest = 3 if any(":" in text for text in columns.sheet.texts(times.heading)) else 4
    starts = [load.readings[:2] for load in loads if len(load.readings) >= fewest]
    late = [first for first, second in starts if first.time > max(_LATE, 10 * (second.time - first.time))]
    if 2 * len(late) > len(starts):
        cause = (
            f"looks like the time of day, since the load is first read after {late[0].time / 3600:.3g} h and "
            'again soon after. If each load was put on at its first row, add load_starts = "first row"'
        )
        raise columns.error(times, late[0].line, cause)


def _settle_from_start(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    first, movements = loads[0].readings[0], columns.movement
    unloaded = loads[0].pressure == 0 or (columns.time is not None and first.time == 0)
    if movements.kind == "dial":
        if not unloaded and (columns.time or "seating_pressure" in keys):
            cause = (
                f"the first row must give the dial's zero, at {'time' if columns.time else 'pressure'} 0. If "
                f"the zero was 0, add {line_to_add(keys, columns.sheet, 'settlement', movements.heading)}"
            )
            raise columns.error(movements, first.line, cause)
        for load in loads:
            _shift(load, -first.settlement)
    elif unloaded and abs(first.settlement) > 0.005 * keys["height"]:
        start = {"height": "the key `height`", "void_ratio": "the specimen's void ratio"}.get(movements.kind)
        advice = f"It is counted from {start or 0}"
        if movements.kind == "settlement":
            line = line_to_add(keys, columns.sheet, "dial", movements.heading)
            advice = f"If that is only the gauge's zero, add {line}"
        keys.warn("readings", f"line {first.line} has a settlement before any time under load. {advice}")
    origin = keys.get("settlement_from", "start")
    if origin != "start" and movements.kind in ("height", "void_ratio"):
        keys.error("settlement_from", f"must go, since {movements.heading.text!r} does not start again")
    elif origin == "load":
        for before, load in pairwise(loads):
            _shift(load, before.readings[-1].settlement)
    elif origin == "row":
        total = 0.0
        for load in loads:
            load.readings = [r._replace(settlement=(total := total + r.settlement)) for r in load.readings]
    elif "settlement_from" not in keys and movements.kind not in ("height", "void_ratio"):
        _refuse_restarts(columns, loads)


def _shift(load: Load, by: float) -> None:
    load.readings = [reading._replace(settlement=reading.settlement + by) for reading in load.readings]


def _refuse_restarts(columns: Columns, loads: list[Load]) -> None:
    """Refuse settlements that their heading, or the start of each load, shows to be increments."""
    name, several = columns.movement.heading.name, len(loads) > 1
    by_stage = several and not columns.time and re.search(r"\b(?:stage|step)\b", words(name))
    if by_stage or is_incremental(name):
        raise columns.error(columns.movement, columns.sheet.line, _increments("is headed as", columns))
    steps = [(a.readings[-1], b.readings[0]) for a, b in pairwise(loads) if a.readings[-1].settlement]
    again = [first for last, first in steps if abs(first.settlement) < 0.5 * abs(last.settlement)]
    if 2 * len(again) > len(steps):
        cause = _increments("starts again with each load, like", columns)
        raise columns.error(columns.movement, again[0].line, cause)


def _increments(evidence: str, columns: Columns) -> str:
    since = ', "row" if from the row before,' if columns.time else ","
    return (
        f'{evidence} an increment. Add settlement_from = "load" if it is counted from the start of each '
        f'load{since} or "start" if from the start of the test'
    )


def _face_downward(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    top = max(loads, key=lambda load: load.pressure).readings[-1]
    if columns.movement.kind in ("height", "void_ratio"):
        if keys.get("compression") == "negative":
            keys.error(
                "compression", f"must go, since {columns.movement.heading.text!r} can fall only one way"
            )
        elif "compression" not in keys and top.settlement < 0:
            cause = (
                "is greater under the top load than at the start. Check the values of the specimen, or add "
                'compression = "positive" if the soil swelled'
            )
            raise columns.error(columns.movement, top.line, cause)
    elif keys.get("compression") == "negative":
        for load in loads:
            load.readings = [reading._replace(settlement=-reading.settlement) for reading in load.readings]
    elif "compression" not in keys and top.settlement < 0:
        cause = (
            'has fallen under the top load; add compression = "negative", or "positive" if the soil swelled'
        )
        raise columns.error(columns.movement, top.line, cause)


def _refuse_second_test(columns: Columns, loads: list[Load]) -> None:
    """Refuse the first loads over again, on a specimen that is suddenly back at about its first height."""
    ends = [(load.pressure, load.readings[-1].settlement) for load in loads if load.pressure]
    starts = [load.readings[0].line for load in loads if load.pressure]
    for n in range(3, len(ends) - 2):
        first, greatest = ends[0][1], max(settlement for _, settlement in ends[:n])
        repeated = all(_near(ends[n + k][0], ends[k][0], _SAME_LOAD) for k in range(3))
        if repeated and ends[n][1] - first < 0.2 * (greatest - first) < 0.4 * (ends[n - 1][1] - ends[n][1]):
            evidence = "the first loads are repeated, and the settlement is back at its start"
            raise second_test(columns.sheet, starts[n], evidence, certain=False)


def _refuse_increments(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    """Refuse ends of loads that no soil gives: less under the top load, or less than it had on the way up."""
    loads = [load for load in loads if load.pressure]
    if columns.movement.kind not in ("settlement", "strain") or len(loads) < 3:
        return
    ends = [load.readings[-1].settlement for load in loads]
    top = max(range(len(loads)), key=lambda n: loads[n].pressure)
    if top < 2 or keys.get("flooded_at_load", 1) > top or min(ends[:top]) < 0:
        return
    if loads[top - 1].pressure < loads[top].pressure and ends[top] < 0.98 * ends[top - 1]:
        cause = _increments("is less than under the lighter load before, like", columns)
        raise columns.error(columns.movement, loads[top].readings[-1].line, cause)
    for n in range(top + 1, len(loads))[:1]:
        on_the_way = [ends[k] for k in range(1, top) if loads[k].pressure <= loads[n].pressure]
        if on_the_way and ends[n] < 0.5 * max(on_the_way):
            cause = _increments("is far less on unloading than it was on loading, like", columns)
            raise columns.error(columns.movement, loads[n].readings[-1].line, cause)


def _warn_of_increments(columns: Columns, loads: list[Load]) -> None:
    """An increment is negative on unloading. So is a total, but only if the soil swells past its start."""
    for before, load in pairwise(loads):
        last, end = before.readings[-1], load.readings[-1]
        if load.pressure < before.pressure:
            if columns.movement.kind in ("settlement", "strain") and end.settlement < 0 < last.settlement:
                cause = _increments("is taken as a total, but changes sign on unloading, like", columns)
                columns.sheet.warn(cause, end.line, columns.movement.heading)
            return


# The rows that are left out


def _without_zeros(keys: Keys, columns: Columns, loads: list[Load]) -> list[Load]:
    """CON1D takes the logarithms of pressure and time."""
    kept, at_no_pressure, at_no_time = [], [], []
    for load in loads:
        if load.pressure == 0:
            at_no_pressure += load.readings
            continue
        # A seating load is read as soon as it is on.
        readings = [r for r in load.readings if r.time > 0 or not columns.time] or load.readings[-1:]
        at_no_time += load.readings[: -len(readings)]
        kept.append(Load(load.pressure, readings))
    if not kept:
        raise columns.sheet.error("there is no load above 0", columns.sheet.line)
    columns.record.leave_out("the pressure is 0, and CON1D takes its logarithm", _lines(at_no_pressure))
    columns.record.leave_out("the time is 0, and CON1D takes its logarithm", _lines(at_no_time))
    if moved := [reading.line for reading in at_no_pressure if reading.settlement]:
        keys.warn("readings", f"the load of 0 at {_in_words(moved)} is left out: CON1D takes its logarithm")
    return kept


def _without_loops(keys: Keys, columns: Columns, loads: list[Load]) -> list[Load]:
    """Leave out each unloading and reloading that is followed by a load greater than any before it."""
    kept, loop, lines = loads[:1], list[Load](), list[int]()
    for load in loads[1:]:
        top = kept[-1].pressure
        if load.pressure < top or (loop and _near(load.pressure, top, _SAME_LOAD)):
            loop.append(load)
        else:
            lines += _lines(reading for other in loop for reading in other.readings)
            kept.append(load)
            loop = []
    kept += loop
    if lines:
        columns.record.leave_out("they are in an unloading loop, and loops = false", lines)
        where = f"{_in_words(lines)} of {columns.record.file}"
        keys.warn(
            "loops", f"{counted(len(loads) - len(kept), 'load')} of unloading and reloading left out: {where}"
        )
        if flooded := int(
            keys.get("flooded_at_load", 0)
        ):  # counted in the file, but CON1D counts what is kept
            dry = {id(load) for load in loads[: flooded - 1]}
            keys["flooded_at_load"] = 1 + sum(id(load) in dry for load in kept)
    return kept


def _thin(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    repeated, surplus = list[int](), list[int]()
    most_rows = max(len(load.readings) for load in loads)
    for load in loads:
        distinct = list({reading.time: reading for reading in load.readings}.values())
        kept = _spaced_out(distinct) if keys.get("thin", True) else distinct
        repeated += set(_lines(load.readings)) - set(_lines(distinct))
        surplus += set(_lines(distinct)) - set(_lines(kept))
        load.readings = kept
    same = "one time under a load" if columns.time else "one load, with no column of time"
    columns.record.leave_out(f"of rows at {same}, only the last is kept", repeated)
    columns.record.leave_out("the readings are thinned", surplus)
    if repeated:
        advice = "" if columns.time else f". {_advice_for_untimed(columns, most_rows)}"
        count = f"{len(repeated)} {'are' if repeated[1:] else 'is'} left out, on {_in_words(repeated)}"
        keys.warn("readings", f"of rows at {same}, only the last is kept: {count}{advice}")
    if surplus:
        left = sum(len(load.readings) for load in loads)
        keys.warn(
            "readings",
            f"{left + len(surplus):,} readings are thinned to {left}, evenly spaced in the logarithm of "
            "time, as CON1D's curves need; thin = false keeps them all",
        )


def _advice_for_untimed(columns: Columns, most_rows: int) -> str:
    """Two rows under a load may be those before and after flooding. More were read against time."""
    if most_rows <= 2:
        return "If the last is after flooding, give its number as flooded_at_load"
    if heading := dates.date_column(columns.sheet):
        return f"So there is no Cv: {heading.text!r} is not taken for the time, as {dates.NOT_READ}"
    return 'For Cv, name the column of the time since each load was put on, as in columns = { time = "Zeit" }'


def _spaced_out(readings: list[Reading]) -> list[Reading]:
    """The readings nearest to times that rise by one ratio, and the last. No value is changed."""
    if len(readings) <= _DENSE:
        return readings
    times = [reading.time for reading in readings]
    first, last = max(times[0], min(_FIRST, times[-1] / 100)), times[-1]
    steps = _FEWEST - 1
    while first * _RATIO**steps < last:
        steps += 1
    chosen = set()
    for step in range(steps + 1):
        wanted = first * (last / first) ** (step / steps)
        after = min(bisect_left(times, wanted), len(times) - 1)
        chosen.add(after - 1 if after and times[after - 1] * times[after] > wanted**2 else after)
    return [readings[n] for n in sorted(chosen)]
