"""The columns that number a test's stages and name its specimen: they show where a load or a test begins."""

import re
from dataclasses import replace
from itertools import pairwise

from ..fortran.faults import DeckError
from ..named.sheets import Heading, Sheet
from .columns import Columns
from .headings import words
from .keys import Keys

_NUMBERED = r"(?: id| no| number| name| ref| reference)?"
_STAGE = rf"cons incn|(?:load )?(?:stage|step|increment){_NUMBERED}|load (?:no|number)"
_SPECIMEN = (
    r"loca id|samp (?:top|ref|id)|spec (?:ref|dpth)|"
    rf"(?:bore ?hole|hole|bh|location|sample|specimen){_NUMBERED}"
)
_PERHAPS_SPECIMEN = rf"(?:test|depth){_NUMBERED}|id|name"


def _find(sheet: Sheet, names: str) -> list[Heading]:
    return [heading for heading in sheet.others if re.fullmatch(names, words(heading.name))]


def increment_order(text: str) -> tuple[float, str] | None:
    """Where an increment comes by its CONS_INCN, as in 3, 3a, 3b, 4. None if that is not plain, as for U1."""
    found = re.fullmatch(r"([0-9]{1,9}(?:\.[0-9]*)?) ?([a-h]?)", text.lower())
    return (float(found[1]), found[2]) if found else None


def stage_labels(sheet: Sheet) -> dict[int, str]:
    """The stage of each line, if a column gives it."""
    found = _find(sheet, _STAGE)
    return {row.line: row.cells[found[0].place] for row in sheet.rows} if found else {}


def second_test(sheet: Sheet, line: int, evidence: str, *, certain: bool = True) -> DeckError:
    cause = (
        f"the file {'holds' if certain else 'seems to hold'} more than one specimen, and the second begins "
        f"here: {evidence}. Give each specimen a file of its own"
    )
    if not certain:
        cause += ', or add settlement_from = "start" if it is one test'
    return sheet.error(cause, line)


def one_specimen_in_order(sheet: Sheet) -> Sheet:
    """Refuse a sheet whose specimen changes. If it has AGS4's CONS_INCN, put its rows in that order."""
    changes = []
    for heading in _find(sheet, _SPECIMEN):
        labels = [(row.line, text) for row in sheet.rows if (text := row.cells[heading.place])]
        if len({text for _, text in labels}) == len(sheet.rows):  # a logger counts its samples so
            continue
        changes += [
            (line, f"{heading.name} changes from {old} to {new}")
            for (_, old), (line, new) in pairwise(labels)
            if new != old
        ]
    if changes:
        raise second_test(sheet, *min(changes))
    for heading in _find(sheet, "cons incn"):
        orders, seen = list(filter(None, map(increment_order, sheet.texts(heading)))), set()
        if len(orders) == len(sheet.rows):
            for n, (row, order) in enumerate(zip(sheet.rows, orders, strict=True)):
                if order in seen and order != orders[n - 1]:
                    raise second_test(sheet, row.line, f"{heading.name} is {row.cells[heading.place]} again")
                seen.add(order)
            return replace(sheet, rows=[row for _, row in sorted(zip(orders, sheet.rows, strict=True))])
    return sheet


def refuse_new_start(keys: Keys, columns: Columns) -> None:
    """Refuse a loading that begins again from the bottom under a new name, or with its stages renumbered."""
    sheet = columns.sheet
    if not columns.pressure or "settlement_from" in keys:
        return
    pressures = [pressure or 0.0 for pressure in columns.pressure.values]
    lowest = 2.1 * next((pressure for pressure in pressures if pressure), 0)
    for heading in _find(sheet, f"{_PERHAPS_SPECIMEN}|{_STAGE}"):
        texts = sheet.texts(heading)
        if re.fullmatch(_STAGE, words(heading.name)):
            starts = (n for n in range(1, len(texts)) if texts[n] == texts[0] != texts[n - 1])
        else:
            starts = (n for n in range(1, len(texts)) if texts[n] not in ("", texts[0]))
        n = next(starts, 0)
        if n and pressures[n] <= lowest < min(max(pressures[:n]), max(pressures[n:])):
            evidence = f"{heading.name} becomes {texts[n]}, and the loading starts again"
            raise second_test(sheet, sheet.rows[n].line, evidence, certain=False)
