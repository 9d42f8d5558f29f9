"""Where a published number stands in its report, and in the scanned text from which it was transcribed."""

import re
from dataclasses import dataclass
from reprlib import repr as brief

from .classes import GoldenError

LOST = "lost"
_SPAN = re.compile(r"([1-9][0-9]{0,8})(?:-([1-9][0-9]{0,8}))?")


@dataclass(frozen=True)
class Place:
    section: str  # the appendix, chapter or paragraph, and the table in it
    page: str = LOST  # the report's own
    lines: str = ""  # of the scanned text, as 1298 or 1390-1395, 1409-1414

    def __post_init__(self) -> None:
        if not (self.section.strip() and self.page.strip()):
            raise GoldenError(f"a place needs a section, and a page or the word {LOST}")
        self.spans()

    def spans(self) -> list[range]:
        """The lines of the scanned text, counted from 1."""
        found = []
        for text in self.lines.split(",") if self.lines else ():
            match = _SPAN.fullmatch(text.strip())
            if not (match and (span := range(int(match[1]), int(match[2] or match[1]) + 1))):
                raise GoldenError(f"the lines of a place are written as 12 or 12-20, not {brief(self.lines)}")
            found.append(span)
        return found

    def __str__(self) -> str:
        several = re.match(r"\w*[0-9]-\w*[0-9]", self.page)
        page = "page number lost" if self.page == LOST else f"{'pages' if several else 'page'} {self.page}"
        if not self.lines:
            return f"{self.section}; {page}"
        return f"{self.section}; {page}; scan {'line' if self.lines.isdigit() else 'lines'} {self.lines}"
