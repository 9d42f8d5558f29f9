"""The card reader: it knows which card it is at, and collects every fault instead of stopping at one."""

from collections.abc import Callable
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple, NoReturn, TypeVar

from . import columns
from .faults import DeckError, Fault
from .layout import Field, Layout
from .media import Source, card_images, doubts
from .record import Record

T = TypeVar("T")


class Item(NamedTuple):
    """One entry of a list, with what is needed to object to it: `item.card.error(item.name, ...)`."""

    value: Any
    card: Record
    name: str


def require_rising(items: list[Item], what: str) -> None:
    for before, item in pairwise(items):
        if item.value <= before.value and before.card.good(before.name):
            item.card.error(
                item.name, f"the list is out of order: {what} {item.value} follows {before.value}"
            )


class CardReader:
    def __init__(self, source: Source, blanks: str = "zero") -> None:
        self.source = source
        self.blanks = blanks
        self.images = card_images(source)
        self.records: list[Record] = []  # every card read so far
        self.faults = list(doubts(source, self.images))
        self.companions: list[CardReader] = []  # readers of the other files that this deck needs
        self.sizes: list[str] = []  # sentences on how large the job is, for `check`
        self._end = len(self.images)  # blank lines at the end of a file may be anybody's
        while self._end and not self.images[self._end - 1].strip():
            self._end -= 1

    @property
    def exhausted(self) -> bool:
        """Whether only blank cards, or none, are left."""
        return len(self.records) >= self._end

    @property
    def failed(self) -> bool:
        return any(fault.error for fault in self.faults)

    def peek(self) -> str:
        """The next card's text, padded to 80 columns, without reading it."""
        return ("" if self.exhausted else self.images[len(self.records)]).ljust(80)

    def companion(self, source: Source) -> "CardReader":
        """A reader for control cards or a restart file. Its faults and cards are reported with the deck's."""
        other = CardReader(source, self.blanks)
        self.faults += other.faults
        other.faults = self.faults
        self.companions.append(other)
        return other

    def read(self, layout: Layout, *, which: str = "", blank_at_end: bool = False) -> Record:
        """Read the next card. `which` ("3 of 24") helps to say what was expected if the deck has ended.

        With `blank_at_end`, a card that is missing at the end of the file is read as a blank one.
        """
        return self._read(layout, layout.fields, which, blank_at_end)

    def read_many(self, layout: Layout, count: int) -> list[Record]:
        return [self.read(layout, which=f"{n} of {count}") for n in range(1, count + 1)]

    def read_list(self, layout: Layout, count: int, *, blank_at_end: bool = False) -> list[Item]:
        """Read `(X(N), N = 1, count)`: the FORMAT reverts for as many cards as it takes, at least one."""
        (field,) = layout.fields
        items: list[Item] = []
        while True:
            numbers = range(len(items) + 1, min(count, len(items) + len(layout.places)) + 1)
            fields = tuple(replace(field, name=f"{field.name}({n})") for n in numbers)
            card = self._read(layout, fields, f"entry {len(items) + 1} of {count}", blank_at_end)
            items += [Item(cell.value, card, name) for name, cell in card.cells.items()]
            if len(items) >= count:
                return items

    def take(self, layout: Layout, which: str = "", *, blank_at_end: bool = False) -> Record:
        """The next card with no cell filled in yet, for a reader of another kind of card."""
        number = len(self.records) + 1
        if self.exhausted and not blank_at_end:
            ends = f"the deck ends after card {self._end}" if self._end else "the file is empty"
            expected = layout.title + (f" ({which})" if which else "")
            names = ", ".join(field.name for field in layout.fields)
            self.faults.append(Fault(f"{ends}; expected: {expected}, with {names}", self.source.name, number))
            self.stop()
        text = self.images[number - 1] if number <= len(self.images) else ""
        card = Record(self.source.name, number, text, layout, self.faults)
        self.records.append(card)
        return card

    def judge(self, card: Record) -> None:
        """Apply the rules of the card's fields, and stop if one that steers the reading is bad."""
        for name, cell in card.cells.items():
            valid, usual = cell.field.valid, cell.field.usual
            if cell.bad or not (valid or usual):
                continue
            shown = "blank" if cell.blank else f"{cell.value:.12g}"
            if valid and not valid.holds(cell.value):
                card.error(name, f"{shown} is out of range: must be {valid.words} ({cell.field.meaning})")
            elif usual and not usual.holds(cell.value):
                expected = f"{usual.words} {cell.field.unit}".rstrip()
                card.warn(name, f"{shown} is implausible: usually {expected} ({cell.field.meaning})")
        if any(cell.bad and cell.field.steers for cell in card.cells.values()):
            self.stop()

    def stop(self) -> NoReturn:
        """Give up after an error that leaves the meaning of the following cards unknown."""
        raise DeckError(self.faults)

    def read_all(self, read: Callable[[], T]) -> T:
        """Call a program's deck reader, then account for the cards that it left. Raise if any is bad."""
        try:
            deck = read()
        except DeckError as error:
            known = set(self.faults)
            self.faults += [fault for fault in error.faults if fault not in known]
            self.stop()
        except (ArithmeticError, LookupError, ValueError):
            if not self.failed:
                raise
            self.stop()  # a later check met the stand-in for a value that has already been reported
        for reader in (self, *self.companions):
            reader._leftovers()
        if self.failed:
            self.stop()
        return deck

    def _read(self, layout: Layout, fields: tuple[Field, ...], which: str, blank_at_end: bool) -> Record:
        card = self.take(layout, which, blank_at_end=blank_at_end)
        if fields:
            columns.scan(card, layout.slots(fields), self.blanks)
        self.judge(card)
        return card

    def _leftovers(self) -> None:
        done = len(self.records)
        left = [n for n in range(done, self._end) if self.images[n].strip()]
        if left:
            count = "1 card is" if len(left) == 1 else f"{len(left)} cards are"
            message = f"{count} left over and not read: the job ended at card {done}"
            self.faults.append(
                Fault(message, self.source.name, left[0] + 1, text=self.images[left[0]], error=False)
            )
