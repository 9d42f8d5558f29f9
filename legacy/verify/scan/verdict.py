"""Whether a scan is of the run that a listing shows. docs/reference/scans.md states the rule."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from enum import StrEnum
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from ...fortran.faults import DeckError, counted
from ..findings import Finding, Findings
from ..lines import form
from ..printout import Printout, Word, printout
from ..records import Listing
from ..rules import Rules
from .cells import Cell, Reading, compare_passage, figures
from .placing import follows, place
from .reading import looks_real, without_markup

SCAN_LINES = 20_000
SCAN_CHARACTERS = 4_000_000

DIGITS_OF_LIKE_SHAPE = ("06", "08", "09", "14", "17", "35", "38", "49", "56", "58", "68", "79", "89")
FEWEST_REALS = 10
RUN, CHANGED_IN_A_RUN = 5, 3  # numbers in succession, and how many of them make a difference
FEW = 3  # changed reals that any scan may have, scattered
CHANGED_PERCENT, OFF_BY_ONE_PERCENT = 2, 1  # and those that a longer one may have
UNPLACED_PERCENT, DOUBTFUL_PERCENT = 20, 15  # of the scan's numbers, beyond which it is unreadable
WITNESSES = 200  # reals that must follow a changed number which stands in no column
NEIGHBOURS = 2  # lines of the scan, within which two slight differences are not isolated
BY_CHANCE = 1000  # reals, for each such pair that a scan may have
WEAR = 8  # numbers in doubt, for each that may have several digits wrong


class ScanVerdict(StrEnum):
    SAME = "same"
    MISREAD = "misread"
    DIFFERENT = "different"
    UNREADABLE = "unreadable"


class Run(NamedTuple):
    """Cells that differ, one after another."""

    cells: list[Cell]
    direction: str


@dataclass
class ScanComparison:
    cells: list[Cell] = field(default_factory=list)  # every number compared, in the scan's order
    unplaced: list[Word] = field(default_factory=list)  # the scan's numbers that have no place
    excerpts: list[tuple[int, int]] = field(default_factory=list)  # first and last lines, in the listing
    listing_reals: int = 0
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @cached_property
    def reals(self) -> int:
        return sum(cell.printed.real for cell in self.cells)

    @cached_property
    def to_check(self) -> list[Cell]:
        return [cell for cell in self.cells if cell.reading is not Reading.AGREES]

    @cached_property
    def changed(self) -> list[Cell]:
        return [cell for cell in self.to_check if cell.printed.real and is_changed(cell)]

    @cached_property
    def columns(self) -> dict[Hashable, list[Cell]]:
        """The legible cells of each column of the listing's tables."""
        found = defaultdict(list)
        for cell in self.cells:
            if cell.reading is not Reading.ILLEGIBLE:
                found[cell.table_column].append(cell)
        return found

    @cached_property
    def runs(self) -> list[Run]:
        """In the listing's order. One along the lines is left out where those down the columns show it."""
        found = [Run(cells, "down a column") for column in self.columns.values() for cells in _runs(column)]
        shown = {cell.scan for run in found for cell in run.cells}
        legible = [cell for cell in self.cells if cell.reading is not Reading.ILLEGIBLE]
        found += [
            Run(cells, "along the listing")
            for cells in _runs(legible)
            if shown.isdisjoint(c.scan for c in cells)
        ]
        return sorted(found, key=lambda run: run.cells[0].listing)

    @property
    def verdict(self) -> ScanVerdict:
        return self._judgement[0]

    @property
    def agree(self) -> bool:
        return self.verdict is ScanVerdict.SAME

    @property
    def reason(self) -> str:
        return self._judgement[1]

    def findings(self) -> Findings:
        found = [Finding(cell.reading.value, cell.scan, cell.listing) for cell in self.to_check]
        found += [Finding("unplaced", word, None) for word in self.unplaced]
        return Findings(self.verdict, self.reason, len(self.cells), self.reals, found, self.notes)

    @cached_property
    def _judgement(self) -> tuple[ScanVerdict, str]:
        if reason := self._why_not_placed():
            return ScanVerdict.UNREADABLE, reason
        if reason := self._why_different():
            return ScanVerdict.DIFFERENT, reason
        if reason := self._why_undecided():
            return ScanVerdict.UNREADABLE, reason
        if doubtful := len(self.to_check) + len(self.unplaced):
            return ScanVerdict.MISREAD, (
                f"check {counted(doubtful, 'number')} against the paper. The scanner may be at fault, "
                "but if the paper bears the scan out, the runs differ"
            )
        return ScanVerdict.SAME, "every number in the scan agrees with the listing"

    @property
    def _allowed(self) -> float:
        """How many scattered reals may be changed, and how many may have no place."""
        return max(FEW, CHANGED_PERCENT / 100 * self.reals)

    def _why_not_placed(self) -> str:
        if 4 * _set_apart(self.cells) > len(self.cells):
            return "the scan sets each column apart from its rows; read the pages again, line by line"
        if 100 * len(self.unplaced) > UNPLACED_PERCENT * (len(self.cells) + len(self.unplaced)):
            return (
                "too many of the scan's numbers have no place in this listing. "
                "It may be of another problem, or have two pages side by side"
            )
        if self.reals < FEWEST_REALS:
            return f"a verdict needs {FEWEST_REALS} real numbers, and the scan has {self.reals} to compare"
        return ""

    def _why_different(self) -> str:
        if self.runs:
            first = self.runs[0]
            return f"the differences run {first.direction}, from {_where(first.cells[0])}"
        off_by_one = sum(map(_is_off_by_one, self.changed))
        differing = sum(cell.reading is Reading.DIFFERS for cell in self.to_check)
        allowed_off_by_one = max(FEW, min(OFF_BY_ONE_PERCENT / 100 * self.reals, differing / 2))
        if off_by_one > allowed_off_by_one or len(self.changed) > self._allowed:
            first_changed = min(self.changed, key=lambda cell: cell.listing)
            return (
                f"{len(self.changed)} numbers along the listing differ as scanning errors seldom do, "
                f"from {_where(first_changed)}"
            )
        return ""

    def _why_undecided(self) -> str:
        numbers = len(self.cells) + len(self.unplaced)
        doubtful = len(self.to_check) + len(self.unplaced)
        if 100 * doubtful > DOUBTFUL_PERCENT * numbers:
            return f"{doubtful} of the scan's {numbers} numbers are in doubt, which is too many to judge by"
        strays = [word for word in self.unplaced if looks_real(word.text)]
        too_many = strays[0] if len(strays) > self._allowed else None
        if first := _unplaced_stretch(self.cells, self.unplaced) or too_many:
            return (
                f"numbers from line {first.line} of the scan on have no place in this listing. "
                "They may be of another run; if they are no part of the printout, take them out"
            )
        return self._why_not_isolated() or self._why_too_little_follows()

    def _why_not_isolated(self) -> str:
        """Too few differences to make a run, which yet are what a run that differs a little would show."""
        neighbours = [
            (one, other)
            for one, other in pairwise(filter(_is_slight, self.to_check))
            if other.scan.line - one.scan.line <= NEIGHBOURS and one.listing.text != other.listing.text
        ]
        if len(neighbours) > self.reals // BY_CHANCE:
            one, other = neighbours[0]
            return (
                f"{one.scan.text} and {other.scan.text}, from {_where(one)}, both differ slightly. "
                "They may be misread, or may be of a run that differs a little"
            )
        by_one = list(filter(_is_off_by_one, self.changed))
        if len(by_one) > 1 and 2 * len(by_one) > len(self.to_check):
            return (
                f"{len(by_one)} numbers, from {_where(by_one[0])}, are off by one in the last digit, and "
                "little else is wrong. They may be of a run that differs a little, or of another machine"
            )
        others = [cell for cell in self.changed if _is_another_number(cell)]
        if WEAR * len({cell.listing.text for cell in others}) > len(self.to_check):
            return (
                f"{others[0].scan.text}, at {_where(others[0])}, is too unlike {others[0].listing.text} for "
                "a scanning error. The runs may differ there"
            )
        return ""

    def _why_too_little_follows(self) -> str:
        last = sorted(cell.listing for cell in self.cells if cell.printed.real)[-WITNESSES:]
        for cell in self.changed:
            if len(self.columns[cell.table_column]) < RUN and cell.listing >= last[0]:
                return (
                    f"{cell.scan.text}, at {_where(cell)}, may be misread or may be another input. "
                    "Too little follows it to tell"
                )
        return ""


def compare_scan(
    scan: Listing, listing: Listing, rules: Rules, *, column1_of_scan: str = "data"
) -> ScanComparison:
    """The scan's text against a listing. Paper has no carriage control, so none is looked for in the scan."""
    if sum(map(bool, scan.texts)) > SCAN_LINES or sum(map(len, scan.texts)) > SCAN_CHARACTERS:
        raise DeckError(
            f"{scan.name}: a scan may have {SCAN_LINES:,} lines and {SCAN_CHARACTERS:,} characters; "
            "compare it in parts"
        )
    plain = scan._replace(texts=[without_markup(text.lstrip("\f")) for text in scan.texts])
    scanned = printout(plain, (), column1_of_scan, rules.ignore)
    printed = printout(listing, scanned.texts, rules.column1, rules.ignore)
    for lines in (scanned, printed):
        if not lines.texts:
            why = "--ignore leaves no line to compare" if lines.ignored else "it has no text to compare"
            raise DeckError(f"{lines.name}: {why}")
    result = ScanComparison(notes=scanned.notes + printed.notes)
    result.listing_reals = sum(form(text).reals for text in printed.texts)
    for passage in place(scanned.texts, printed.texts):
        cells, unplaced = compare_passage(passage, scanned, printed, rules.tolerance)
        result.cells += cells
        result.unplaced += unplaced
    result.excerpts = _excerpts(result.cells, printed)
    if result.reals > result.listing_reals and not result.agree:
        result.notes.append(
            "the scan has more numbers than the listing; give the scan first, and the listing whole"
        )
    result.warnings = rules.tolerance.warnings(cell.printed for cell in result.cells)
    return result


def _excerpts(cells: list[Cell], listing: Printout) -> list[tuple[int, int]]:
    shown = {cell.listing.line for cell in cells}
    found: list[tuple[int, int]] = []
    last = 0
    for j, line in enumerate(listing.places):
        if line in shown:
            found.append((found.pop()[0] if found and follows(last, j) else line, line))
            last = j
    return found


def is_changed(cell: Cell) -> bool:
    """Whether a cell differs otherwise than by a slip: one digit added, lost, or put for one of like shape.

    One unit of the last digit is never a slip, since that is how a slightly different run shows. A real
    that has lost its point is too worn to count.
    """
    read, printed = cell.read, cell.printed
    if cell.reading is not Reading.DIFFERS or read is None:
        return cell.reading is Reading.DIFFERS
    if printed.real and not read.real:
        return False
    edits = list(Levenshtein.editops(read.text, printed.text))
    if len(edits) != 1 or _is_off_by_one(cell):
        return True
    kind, here, there = edits[0].tag, edits[0].src_pos, edits[0].dest_pos
    mine, theirs = read.text[here : here + 1], printed.text[there : there + 1]
    if kind == "replace":
        return not _like_shape(mine, theirs)
    return not (mine if kind == "delete" else theirs).isdigit()


def _units_off(cell: Cell) -> Decimal | None:
    """By how many units of its last digit a legible real differs."""
    read, printed = cell.read and cell.read.value, cell.printed.value
    if cell.reading is not Reading.DIFFERS or read is None or printed is None:
        return None
    return abs(read - printed) / cell.printed.unit if cell.printed.real and cell.printed.unit else None


def _is_off_by_one(cell: Cell) -> bool:
    return _units_off(cell) == 1


def _is_slight(cell: Cell) -> bool:
    return 1 <= (_units_off(cell) or 0) < 10


def _is_another_number(cell: Cell) -> bool:
    """Whether several digits are wrong, and not each by a digit of like shape."""
    if cell.read is None:
        return True
    mine, theirs = figures(cell.read), figures(cell.printed)
    if len(mine) == len(theirs) and all(
        a == b or _like_shape(a, b) for a, b in zip(mine, theirs, strict=True)
    ):
        return False
    return Levenshtein.distance(mine, theirs) > 1


def _like_shape(one: str, other: str) -> bool:
    return "".join(sorted(one + other)) in DIGITS_OF_LIKE_SHAPE


def _runs(cells: list[Cell]) -> Iterator[list[Cell]]:
    """The differing cells of each stretch in which RUN in succession all differ, or enough are changed."""
    differing = [n for n, cell in enumerate(cells) if cell.reading is Reading.DIFFERS]
    run: list[int] = []
    for k, start in enumerate(differing):
        near = [n for n in differing[k : k + RUN] if n < start + RUN]
        if len(near) == RUN or sum(is_changed(cells[n]) for n in near) >= CHANGED_IN_A_RUN:
            if run and start > run[-1]:
                yield [cells[n] for n in run]
                run = []
            run += [n for n in near if not run or n > run[-1]]
    if run:
        yield [cells[n] for n in run]


def _set_apart(cells: list[Cell]) -> int:
    """How many cells stand alone on a line of the scan, while others of their row stand on other lines."""
    on_scan_line = Counter(cell.scan.line for cell in cells)
    rows = defaultdict(set)
    for cell in cells:
        rows[cell.listing.line].add(cell.listing.column)
    return sum(on_scan_line[cell.scan.line] == 1 and len(rows[cell.listing.line]) > 1 for cell in cells)


def _unplaced_stretch(cells: list[Cell], unplaced: list[Word]) -> Word | None:
    """The first of RUN numbers in succession that have no place."""
    order = {word: n for n, word in enumerate(sorted([*unplaced, *(cell.scan for cell in cells)]))}
    ends = zip(unplaced, unplaced[RUN - 1 :], strict=False)
    return next((first for first, last in ends if order[last] - order[first] == RUN - 1), None)


def _where(cell: Cell) -> str:
    return f"line {cell.scan.line} of the scan and line {cell.listing.line} of the listing"
