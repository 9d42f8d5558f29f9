"""Columns of dates, as a logger stamps its readings. They are not read, but never passed over in silence."""

import re

from ..named.sheets import Heading, Sheet

NOT_READ = (
    "dates are not read; give the time since each load was put on in a column such as `time (s)`, or that "
    'since the test began, with load_starts = "first row"'
)
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_DATE = re.compile(
    r"\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{2,4}|"
    rf"\d\d?[- ]{_MONTH}[- ]\d{{2,4}}|{_MONTH} \d\d?,? \d{{4}}",
    re.IGNORECASE,
)


def holds_dates(sheet: Sheet, heading: Heading) -> bool:
    """Whether the first cell of a column has a date in it, with or without the time of day."""
    return bool(_DATE.search(next(filter(None, sheet.texts(heading)), "")[:60]))


def date_column(sheet: Sheet) -> Heading | None:
    return next((one for one in (*sheet.headings, *sheet.others) if holds_dates(sheet, one)), None)


def days(sheet: Sheet, heading: Heading) -> dict[int, str]:
    """The date on each line that has one."""
    found = {row.line: _DATE.search(row.cells[heading.place][:60]) for row in sheet.rows}
    return {line: date[0] for line, date in found.items() if date}
