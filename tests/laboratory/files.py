"""A specimen, its readings in several forms, and what is read from them."""

import math
import re
import tomllib

import numpy as np

from legacy.runner.by_name import check
from legacy.runner.reading import files_read
from tests.laboratory import synthetic

SPECIMEN = {
    "height": "20 mm",
    "diameter": "75 mm",
    "specific_gravity": 2.7,
    "mass": "159.9 g",
    "water_content": "40.7 %",
    "final_water_content": "24.8 %",
    "overburden": "80 kPa",
    "seating_pressure": "5 kPa",
}
ROWS = list(synthetic.rows(np.array([0, 6, 99, 86400])))
ENDS = [(P, s) for P, t, s in ROWS if t == 86400]  # kPa and mm at the end of each load
DRY = 159.9 / 1.407
VOLUME = math.pi / 4 * 7.5**2 * 2
E0 = 2.7 * VOLUME / DRY - 1


def table(header, rows):
    def cell(value):
        return value if isinstance(value, str) else f"{value:.10g}"

    return "".join(f"{line}\n" for line in (header, *(",".join(map(cell, row)) for row in rows)))


def cards(deck):
    return check("con1d", deck, {}).cards.source.data.decode()


def told(deck):
    """The warnings of reading a deck."""
    return "\n".join(fault.headline() for fault in check("con1d", deck, {}).warnings)


def records(deck):
    return files_read(check("con1d", deck, {}).cards)


def lines_to_add(message):
    """Each key that a message offers, as a dictionary."""
    offered = re.findall(r'\b\w+ = (?:\{.*?\}|"[^"]*"|\d+)', message)
    return [tomllib.loads(line) for line in offered]
