"""The whole test as a CON1D deck by name."""

import math
from functools import partial
from typing import Any

from ..named.document import Document, ValueWithPlace
from ..named.files import Rounding
from ..named.sheets import read_sheet
from .ags import read_ags
from .ags_groups import is_ags
from .columns import EXPECTED, Column, Columns, is_known, read_columns
from .keys import PASSED, TABLE, Keys
from .loads import Load, Reading, read_loads
from .specimen import weights
from .stages import one_specimen_in_order

_UNLABELLED = {"SAMP": "-", "DH": "-", "DEP": "-", "CLASS": "-"}  # CON1D draws nothing without these
_TIME_CURVE = 8  # readings that CON1D needs for a Cv
_END_OF_LOAD = 99.0


def translate(document: Document) -> dict[str, Any]:
    """The data of the deck. Warnings are left in the document, and errors raised."""
    keys = Keys(document)
    columns, loads = _read_readings(keys)
    # The dial falls as the specimen settles. Just above 0, its six columns hold the most digits.
    settlements = [reading.settlement for load in loads for reading in load.readings]
    zero = math.floor(max(0, *settlements) * 10 + 1.1) / 10
    _warn_of_rounding(keys, columns.movement, zero, settlements)
    columns.record.rounding = _rounding(keys, columns.movement, loads)
    flooded = keys.get("flooded_at_load", 1)
    test = {
        **_UNLABELLED,
        "SPG": keys.placed(keys["specific_gravity"], "specific_gravity"),
        "ITYPE": 2 if keys.get("remolded") else 1,
        "LUN": keys.placed("", "compression", "readings"),
        "CH": keys.placed(keys["height"], "height"),
        "CD": keys.placed(keys["diameter"], "diameter"),
        "DR2": zero,
        "DR3": zero,
        **weights(keys, settlements[-1]),
        "LSAT": keys.placed(flooded and flooded + ("seating_pressure" in keys), "flooded_at_load"),
        "PINSTU": keys.placed(keys.get("overburden", ""), "overburden"),
        **{field: keys.placed(keys[name], name) for name, field in PASSED.items() if name in keys},
        "load": [*_seating(keys, loads[0], zero), *(_load(keys, columns, load, zero) for load in loads)],
    }
    if document.failed:
        document.stop()
    return {"test": [test]}


def _read_readings(keys: Keys) -> tuple[Columns, list[Load]]:
    source = keys.document.beside(keys["readings"], (TABLE, "readings"))
    if ags := is_ags(source):
        columns = read_ags(keys, source)
    else:
        keys.require()
        sheet = read_sheet(source, partial(is_known, keys), EXPECTED)
        columns = read_columns(keys, one_specimen_in_order(sheet), source.written)
    keys.document.read.append(columns.record)
    return columns, read_loads(keys, columns, row_is_load=ags)


def _rounding(keys: Keys, movement: Column, loads: list[Load]) -> Rounding:
    """Of the settlement at the end of each load. That under a seating pressure is 0 by definition."""
    steps = [movement.coarser.get(load.readings[-1].line, movement.last_digit) for load in loads]
    seating = [0.0] if "seating_pressure" in keys else []
    return Rounding(movement.heading.text, (*seating, *steps), movement.finer)


def _seating(keys: Keys, first: Load, zero: float) -> list[dict[str, Any]]:
    """CON1D takes its first load for the seating load."""
    if "seating_pressure" not in keys:
        if len(first.readings) >= _TIME_CURVE:
            keys.warn(
                "readings",
                "CON1D takes the first load for the seating load, and gives it no Cv; if a lighter one came "
                "before it, give seating_pressure",
            )
        return []
    if keys["seating_pressure"] >= first.pressure:
        keys.error("seating_pressure", "must be below the first load of the readings")
    P = keys.placed(keys["seating_pressure"], "seating_pressure")
    return [{"P": P, "readings": [{"ELAPSE": P._replace(value=""), "DR1": P._replace(value=zero)}]}]


def _load(keys: Keys, columns: Columns, load: Load, zero: float) -> dict[str, Any]:
    def placed(value: float | str, column: Column | None, reading: Reading) -> ValueWithPlace:
        return ValueWithPlace(
            value, columns.sheet.source, reading.line, column.heading.name if column else ""
        )

    def card(reading: Reading) -> dict[str, ValueWithPlace]:
        time = 99.001 if abs(reading.time - _END_OF_LOAD) < 1e-4 else reading.time or ""
        return {
            "ELAPSE": placed(time, columns.time, reading),
            "DR1": placed(_dial(keys, zero, reading.settlement), columns.movement, reading),
        }

    P = placed(load.pressure, columns.pressure, load.readings[0])
    return {
        "P": P if columns.pressure else keys.placed(load.pressure, "pressure"),
        "readings": list(map(card, load.readings)),
    }


def _dial(keys: Keys, zero: float, settlement: float) -> float:
    """The reading of CON1D's dial, as its card can hold it."""
    if keys.document.all_digits:
        return zero - settlement
    return round(zero - settlement, 5 if zero - settlement < 1 else 4)


def _warn_of_rounding(keys: Keys, movement: Column, zero: float, settlements: list[float]) -> None:
    """Warn if the cards do not give every settlement back to the last decimal of its column."""
    lost = max(abs(zero - settlement - _dial(keys, zero, settlement)) for settlement in settlements)
    if lost > 0.5 * movement.last_digit + 1e-12:
        cause = f"CON1D holds fewer digits than {movement.heading.text!r} has"
        keep = "--digits all keeps them"
        keys.warn(
            "readings", f"{cause}, so the settlements are rounded by up to {25.4 * lost:.5f} mm; {keep}"
        )
