"""What an archive holds against what its run gives now: the same, but for the last bits and residues."""

import json
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import zip_longest
from typing import Any

from ..fortran.faults import DeckError
from ..fortran.media import Source
from ..result import Result
from .classes import GoldenError
from .judge import Row
from .lines import numbers_in
from .records import read_listing
from .residues import are_residues, differ_by_a_residue, quantities, residue_columns
from .running import STRICT, own_rows

_LAST_BITS = 1e-6  # the fraction of a result at full precision that may depend on the processor
_NUMBER = re.compile(r"(-?\d*\.\d+(?:[Ee][-+]?\d+)?)")


@dataclass
class Replay:
    """Each method compares one file of the archive, and adds to these."""

    result: Result
    differences: list[str] = field(default_factory=list)
    printed_residues: int = 0
    other_residues: int = 0

    def cards(self, kept: Source, made: bytes) -> None:
        pairs = enumerate(zip_longest(kept.data.split(b"\n"), made.split(b"\n")), 1)
        if line := next((number for number, (theirs, ours) in pairs if theirs != ours), None):
            self._differs(kept, line)

    def listing(self, kept: Source) -> None:
        """Byte for byte, outside the fields of residues."""
        made = self.result.listing.encode(errors="replace")
        if kept.data == made:
            return
        theirs, ours = (data.decode(errors="surrogateescape").split("\n") for data in (kept.data, made))
        lines = zip(theirs, ours, residue_columns(self.result.program, ours), strict=False)
        for number, (a, b, columns) in enumerate(lines, 1):
            if a != b:
                if not (residues := _residues_apart(a, b, columns)):
                    return self._differs(kept, number)
                self.printed_residues += residues
        if len(theirs) != len(ours):
            self._differs(kept, min(len(theirs), len(ours)))

    def rows(self, kept: Source) -> list[Row]:
        """The listing number by number, if it can be read so. That is to count and show; the bytes decide."""
        try:
            return own_rows(read_listing(kept, 0), self.result.listing, self.result.program, STRICT)
        except (GoldenError, DeckError):
            return []

    def output(self, kept: Source, name: str) -> None:
        """One of the program's other files: the same words, and the same numbers."""
        residues = name in quantities(self.result.program).files
        texts = kept.data.decode(errors="replace"), self.result.files[name]
        for number, pair in enumerate(zip_longest(*(text.split("\n") for text in texts), fillvalue="\0"), 1):
            if pair[0] == pair[1]:
                continue
            theirs, ours = map(_NUMBER.split, pair)
            # A residue may have either sign, which takes the place of a blank.
            words = [[word.rstrip() if residues else word for word in parts[::2]] for parts in (theirs, ours)]
            values = [[*map(float, parts[1::2])] for parts in (theirs, ours)]
            if words[0] != words[1] or not self._same(values[0], values[1], residues):
                return self._differs(kept, number)

    def results(self, kept: Mapping[str, Any], file: str) -> None:
        """Every result that the archive holds. A later release may add others, and find other doubts."""
        try:
            theirs = list(_results(kept))
        except (KeyError, TypeError, AttributeError):
            raise GoldenError(f"data/{file} is not the JSON that soildeck writes") from None
        ours = {what: values for what, _, values in _results(json.loads(self.result._json()))}
        names = quantities(self.result.program).results
        for what, name, values in theirs:
            if what not in ours or not self._same(values, ours[what], name in names):
                self.differences.append(f"data/{file}: {what:.200} is not what the run gives")

    def _same(self, theirs: list[Any], ours: list[Any], may_be_residues: bool) -> bool:
        if len(theirs) != len(ours):
            return False
        for a, b in zip(theirs, ours, strict=True):
            reals = isinstance(a, float) and isinstance(b, float)
            if a == b or (reals and math.isclose(a, b, rel_tol=_LAST_BITS)):
                continue
            if not (reals and may_be_residues and differ_by_a_residue(Decimal(a), Decimal(b))):
                return False
            self.other_residues += 1
        return True

    def _differs(self, kept: Source, line: int) -> None:
        self.differences.append(f"data/{kept.name} is not what the run gives, from line {line}")


def _residues_apart(a: str, b: str, columns: int) -> int:
    """In how many residues two lines differ, among their last numbers; 0 if they differ in anything else."""
    theirs, ours = numbers_in(a), numbers_in(b)
    if not 0 < columns < len(ours) == len(theirs):
        return 0
    before = ours[-columns - 1].end
    if a[:before] != b[:before] or a[before:].split() != [number.text for number in theirs[-columns:]]:
        return 0
    pairs = [(x, y) for x, y in zip(theirs[-columns:], ours[-columns:], strict=True) if x.text != y.text]
    return len(pairs) if all(are_residues(x, y) for x, y in pairs) else 0


def _results(results: Mapping[str, Any]) -> Iterator[tuple[str, str, list[Any]]]:
    """Each result of the JSON: what it is in words, its name, and its values with their unit."""
    yield "the program", "", [results["program"]]
    yield "whether it finished", "", [results["stopped"] is None]
    for key, headline in results["headlines"].items():
        yield f"the headline result {key}", key.partition("[")[0], [headline["value"], headline["unit"]]
    for title, table in results["tables"].items():
        for name, column in table["columns"].items():
            yield f"the column {name} of the table {title}", name, [*column["values"], column["unit"]]
