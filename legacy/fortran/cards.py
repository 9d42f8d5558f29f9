"""The card reader: it knows which card it is at, and collects every fault instead of stopping at one."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any, Literal, NamedTuple, NoReturn, TypeVar

from . import columns, jobcontrol
from .faults import DeckError, Fault, Kind
from .jobcontrol import Framing, framings
from .layout import Field, Layout, Rule
from .media import Source, card_images, text_warnings
from .record import Cell, Record

T = TypeVar("T")
Wording = Literal["cards", "names", "laboratory"]  # what the user wrote, and so what messages speak of
_JOINED = "a form feed inside a card is left out, and takes no column"


class Item(NamedTuple):
    """One entry of a list, with its card and name, for errors: `item.card.error(item.name, ...)`."""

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
        self._framings = framings(card_images(source))
        self.records: list[Record] = []  # every card read so far
        self.faults = list(text_warnings(source, self._framings[0].cards))
        self.companions: list[CardReader] = []  # readers of the other files that this deck needs
        self.sizes: list[str] = []  # sentences on how large the job is, for `check`
        self.units: Mapping[str, str] = {}  # of length, stress and time, if a deck by name states them
        self.wording: Wording = "cards"
        self._frame(self._framings[0])

    @property
    def exhausted(self) -> bool:
        """Whether only blank cards, or none, are left."""
        return len(self.records) >= self._end

    @property
    def failed(self) -> bool:
        return any(fault.error for fault in self.faults)

    def peek(self) -> str:
        """The next card's text, padded to 80 columns, without reading it."""
        return ("" if self.exhausted else self.images[self._deck[len(self.records)]]).ljust(80)

    def unread(self) -> list[str]:
        """The text of the cards that are still to come."""
        return [self.images[n] for n in self._deck[len(self.records) : self._end]]

    def end_before(self, is_blank: Callable[[str], bool]) -> None:
        """End the deck before the blank lines at the end of its file, which an editor may have added."""
        while self._end and is_blank(self.images[self._deck[self._end - 1]]):
            self._end -= 1

    def companion(self, source: Source) -> "CardReader":
        """A reader for control cards or a restart file. Its faults and cards are reported with the deck's."""
        other = CardReader(source, self.blanks)
        # It has no titles to be mistaken for job control, and needs no blank card beside a page break.
        other._restart(
            max(other._framings, key=lambda way: (bool(way.control), len(way.breaks))), other.faults
        )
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
        beyond = len(self.records) - len(self._deck)
        number = (self._deck[len(self.records)] if beyond < 0 else len(self.images) + beyond) + 1
        if self.exhausted and not blank_at_end:
            last = self._deck[self._end - 1] + 1 if self._end else 0
            ends = f"the deck ends after card {last}" if last else "the file is empty"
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
            if valid and not valid.holds(cell.value):
                value, words, _ = self.against(cell, valid)
                card.error(name, f"{value} is out of range: must be {words} ({cell.field.meaning})")
            elif usual and not usual.holds(cell.value):
                value, words, unit = self.against(cell, usual)
                expected = f"{words} {unit}".rstrip()
                card.warn(name, f"{value} is implausible: usually {expected} ({cell.field.meaning})")
        if any(cell.bad and cell.field.steers for cell in card.cells.values()):
            self.stop()

    def against(self, cell: Cell, rule: Rule) -> tuple[str, str, str]:
        """For a message: a value, the words of the rule that it breaks, and their unit."""
        return "blank" if cell.blank else f"{cell.value:.12g}", rule.words, cell.field.unit

    def stop(self) -> NoReturn:
        """Give up after an error that leaves the meaning of the following cards unknown."""
        raise DeckError(self.faults)

    def first_value(self, name: str) -> Any:
        """That of the first card read, here or by a companion, that has this field; 0 if none has."""
        cards = (card for reader in (self, *self.companions) for card in reader.records)
        return next((card.cells[name].value for card in cards if name in card.cells), 0)

    def read_all(self, read: Callable[[], T]) -> T:
        """Call a program's deck reader, then account for the cards that it left. Raise if any is bad.

        A file that may hold job control or page breaks is read in each way that it can be framed, and the
        best is kept.
        """
        if len(self._framings) > 1:
            known = list(self.faults)
            self._restart(max(self._framings, key=lambda way: self._score(way, known, read)), known)
        try:
            return self._read_framed(read)
        except DeckError:
            if len(self.images) > 6 and all(self.images[:6:2]) and not any(self.images[1::2]):
                message = (
                    "every second line is blank, as after doubled line ends, and is read as a blank card"
                )
                self.faults.append(Fault(message, self.source.name, error=False))
            self.stop()

    def note_leftovers(self) -> None:
        done = self.records[-1].number if self.records else 0
        left = [n for n in self._deck[len(self.records) : self._end] if self.images[n].strip()]
        if left:
            count = "1 card is" if len(left) == 1 else f"{len(left)} cards are"
            message = f"{count} left over and not read: the job ended at card {done}"
            self.faults.append(
                Fault(message, self.source.name, left[0] + 1, text=self.images[left[0]], error=False)
            )

    def _frame(self, framing: Framing) -> None:
        self.framing, self.images = framing, framing.cards
        left_out = framing.control | framing.breaks
        self._deck = [n for n in range(len(self.images)) if n not in left_out]
        self._end = len(self._deck)
        self.end_before(lambda text: not text.strip())
        if framing.control:
            message = jobcontrol.warning(self.images, framing.control)
            self.faults.append(Fault(message, self.source.name, error=False))
        if (n := framing.joined) is not None:
            self.faults.append(
                Fault(_JOINED, self.source.name, n + 1, text=self.images[n], error=False, kind=Kind.FORM_FEED)
            )

    def _restart(self, framing: Framing, faults: list[Fault]) -> None:
        self.records, self.companions, self.sizes = [], [], []
        self.faults[:] = [fault for fault in faults if fault.kind != Kind.FORM_FEED]
        self._frame(framing)

    def _score(self, framing: Framing, faults: list[Fault], read: Callable[[], object]) -> tuple[int, ...]:
        """Rank a framing: one with no error by its few warnings, and one that fails by how far it got."""
        self._restart(framing, faults)
        with suppress(DeckError):
            self._read_framed(read)
        if self.failed:
            return 0, sum(card.good() for card in self.records) - 2 * self._shows_job_control()
        return 1, bool(framing.control) or not self._shows_job_control(), -len(self.faults)

    def _shows_job_control(self) -> bool:
        """Whether likely job control was left over, or an unmistakable control card was read as data."""
        suspects = set().union(*(way.control for way in self._framings))
        unread = self._deck[len(self.records) : self._end]
        return not suspects.isdisjoint(unread) or any(jobcontrol.is_certain(c.text) for c in self.records)

    def _read_framed(self, read: Callable[[], T]) -> T:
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
        finally:
            first = next((fault for fault in self.faults if fault.kind == Kind.AMPERSAND), None)
            self.faults[:] = [
                fault for fault in self.faults if fault is first or fault.kind != Kind.AMPERSAND
            ]
        for reader in (self, *self.companions):
            reader.note_leftovers()
        if self.failed:
            self.stop()
        return deck

    def _read(self, layout: Layout, fields: tuple[Field, ...], which: str, blank_at_end: bool) -> Record:
        card = self.take(layout, which, blank_at_end=blank_at_end)
        if fields:
            columns.scan(card, layout.slots(fields), self.blanks)
        self.judge(card)
        return card
