"""The whole test as a CON1D deck by name."""

import math
from typing import Any

from ..named.document import Document, Placed
from .columns import Column, Columns, read_columns
from .keys import PASSED, Keys
from .loads import Load, Reading, read_loads, thinned
from .specimen import weights

_UNLABELLED = {"SAMP": "-", "DH": "-", "DEP": "-", "CLASS": "-"}  # CON1D draws nothing without these
_TIME_CURVE = 8  # readings that CON1D needs for a Cv
_END_OF_LOAD = 99.0


def translate(document: Document) -> dict[str, Any]:
    """The data of the deck. Warnings are left in the document, and errors raised."""
    keys = Keys(document)
    columns = read_columns(keys)
    loads = read_loads(keys, columns)
    _thin(keys, columns, loads)
    # The dial falls as the specimen settles. Just above 0, its six columns hold the most digits.
    settlements = [reading.settlement for load in loads for reading in load.readings]
    zero = math.floor(max(0, *settlements) * 10 + 1.1) / 10
    _watch_digits(keys, zero, settlements)
    flooded = keys.get("flooded_at_load", 1)
    test = {
        **_UNLABELLED,
        "SPG": keys.placed(keys["specific_gravity"], "specific_gravity"),
        "ITYPE": 2 if keys.get("remolded") else 1,
        "LUN": "",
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


def _thin(keys: Keys, columns: Columns, loads: list[Load]) -> None:
    before = sum(len(load.readings) for load in loads)
    for load in loads:
        load.readings = list({reading.time: reading for reading in load.readings}.values())
    if (distinct := sum(len(load.readings) for load in loads)) < before:
        same = "one time under a load" if columns.time else "one load, with no column of time"
        keys.warn("readings", f"of rows at {same}, only the last is kept: {before - distinct} are left out")
    if keys.get("thin", True):
        for load in loads:
            load.readings = thinned(load.readings)
        if (after := sum(len(load.readings) for load in loads)) < distinct:
            keys.warn(
                "readings",
                f"{distinct:,} readings are thinned to {after}, evenly spaced in the logarithm of time, as "
                "CON1D's curves need; thin = false keeps them all",
            )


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
    return [{"P": P, "readings": [{"ELAPSE": "", "DR1": zero}]}]


def _load(keys: Keys, columns: Columns, load: Load, zero: float) -> dict[str, Any]:
    def placed(value: float | str, column: Column | None, reading: Reading) -> Placed:
        return Placed(value, columns.sheet.source, reading.line, column.heading.name if column else "")

    def card(reading: Reading) -> dict[str, Placed]:
        time = 99.001 if abs(reading.time - _END_OF_LOAD) < 1e-4 else reading.time or ""
        return {
            "ELAPSE": placed(time, columns.time, reading),
            "DR1": placed(_dial(zero, reading.settlement), columns.movement, reading),
        }

    P = placed(load.pressure, columns.pressure, load.readings[0])
    return {
        "P": P if columns.pressure else keys.placed(load.pressure, "pressure"),
        "readings": list(map(card, load.readings)),
    }


def _dial(zero: float, settlement: float) -> float:
    return round(zero - settlement, 5 if zero - settlement < 1 else 4)


def _watch_digits(keys: Keys, zero: float, settlements: list[float]) -> None:
    """Warn unless the cards give every settlement back to its last decimal of a millimetre."""
    lost = 25.4 * max(abs(zero - s - _dial(zero, s)) for s in settlements)
    decimals = next(
        (n for n in range(9) if all(abs(25.4 * s - round(25.4 * s, n)) < 1e-9 for s in settlements)), 9
    )
    if lost > 0.5 * 10.0**-decimals:
        keys.warn("readings", f"the dial's six columns round the settlements, by up to {lost:.5f} mm")
