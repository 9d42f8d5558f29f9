"""The cards made from a deck by name or by --set, and a reader that gives faults the user's own places."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from ..fortran.cards import CardReader, Wording
from ..fortran.faults import DeckError, Fault, Kind
from ..fortran.layout import Layout, Rule
from ..fortran.media import Source
from ..fortran.record import Cell, Record
from .files import FileRead, NamedFile
from .lines import Path
from .true_values import TrueValues, card_factor
from .units import MessageUnit, message_unit

T = TypeVar("T")

_CARD = re.compile(r"\b(on|at) card (\d+)\b")


class Place(NamedTuple):
    source: str
    line: int  # 0 if there is none
    name: str

    def fault(self, message: str, *, error: bool = True, kind: Kind = Kind.OTHER) -> Fault:
        return Fault(message, self.source, variable=self.name, error=error, line=self.line, kind=kind)


class Origin(NamedTuple):
    """Where a card comes from, and each of its fields."""

    card: Place
    fields: tuple[Place, ...]


class ExpectedCard(NamedTuple):
    """What a card is meant to be read as."""

    title: str  # of its layout
    fields: int


@dataclass(frozen=True)
class PunchedDeck(Source):
    """The cards of a deck by name, or of a deck with fields set."""

    punched = True
    plan: tuple[ExpectedCard, ...] = ()  # of each card; empty if that is not known
    origins: tuple[Origin, ...] = ()  # of each card; empty if the deck was given as cards
    warnings: tuple[Fault, ...] = ()  # from making it
    notes: Mapping[str, str] = field(default_factory=dict)  # by title: how many such cards there must be
    files: tuple[NamedFile, ...] = ()  # beside the deck, and read for it
    file_keys: tuple[Path, ...] = ()  # where the deck names them
    read: tuple[FileRead, ...] = ()  # what was taken from them
    worked_out: Mapping[str, str] = field(default_factory=dict)  # by name: what followed from its value
    wording: Wording = "cards"
    units: Mapping[str, str] = field(default_factory=dict)  # of a deck in any consistent units
    true_values: TrueValues | None = None  # if the deck says that it gives them
    changed: tuple[str, ...] = ()  # the names that were set
    # These two are by card and by place on it, both from 0.
    set_fields: Mapping[tuple[int, int], str] = field(default_factory=dict)  # the name that set each
    unrounded: Mapping[tuple[int, int], float] = field(default_factory=dict)  # read in place of the card's


def joined(images: list[str]) -> bytes:
    return ("\n".join(images) + "\n").encode(errors="replace")


class PunchedReader(CardReader):
    """Checks that the program reads each card as the kind of card that it was punched as."""

    source: PunchedDeck

    def __init__(self, source: PunchedDeck, blanks: str, shown_in: MessageUnit) -> None:
        super().__init__(source, blanks)
        self._shown_in = shown_in
        self.units, self.wording = source.units, source.wording

    def take(self, layout: Layout, which: str = "", *, blank_at_end: bool = False) -> Record:
        plan, done = self.source.plan, len(self.records)
        if plan and (done == len(plan) or plan[done].title != layout.title):
            self._out_of_step(done, layout.title, which)
            self.stop()
        return super().take(layout, which, blank_at_end=blank_at_end)

    def against(self, cell: Cell, rule: Rule) -> tuple[str, str, str]:
        """The user may have written another unit than the field's, so under --si the message is in SI."""
        value, words, own = super().against(cell, rule)
        if not self.source.origins or cell.blank:
            return value, words, own
        unit, factor = message_unit(own, self._shown_in)
        factor /= card_factor(self.source.true_values, cell.field.name)
        if factor == 1:
            return f"{value} {own}".rstrip() if self.wording == "laboratory" else value, words, own
        words = re.sub(r"-?[0-9][0-9.e+-]*", lambda number: f"{float(number[0]) * factor:.4g}", words)
        return f"{cell.value * factor:.4g} {unit}", words, unit

    def judge(self, card: Record) -> None:
        if unrounded := self.source.unrounded:
            for place, cell in enumerate(card.cells.values()):
                if not cell.bad:
                    cell.value = unrounded.get((card.number - 1, place), cell.value)
        super().judge(card)

    def read_all(self, read: Callable[[], T]) -> T:
        self.faults[:] = dict.fromkeys([*self.source.warnings, *self._notices(), *self.faults])
        try:
            return super().read_all(lambda: self._whole(read()))
        except DeckError:
            raise DeckError(self._point_back()) from None
        finally:
            self._point_back()

    def _notices(self) -> Iterator[Fault]:
        if true := self.source.true_values:
            message = (
                f"{true.line}: the cards, the listing and the tables of results hold {true.factor:g} times "
                f"each {true.key} that is given, as the original needs"
            )
            yield Fault(message, self.source.name, error=False, kind=Kind.CORRECTION)

    def _whole(self, deck: T) -> T:
        for card, planned in zip(self.records, self.source.plan, strict=False):
            for name in list(card.cells)[planned.fields :][:1]:
                card.error(name, "the count asks for this entry, but the list ends before it")
        if len(self.records) < len(self.source.plan):
            self._out_of_step(len(self.records), "", "")
            self.stop()
        return deck

    def _out_of_step(self, done: int, title: str, which: str) -> None:
        if self.failed:
            return  # which is the cause
        source = self.source
        meant = source.plan[done].title if done < len(source.plan) else ""
        wanted = f"`{title}`" + (f" ({which})" if which else "") if title else "no more"
        message = f"here the program reads {wanted}, but the deck has {f'`{meant}`' if meant else 'no more'}"
        setting = f". Setting {', '.join(source.changed)} changes which"
        if source.changed and source.origins:
            message += f"{setting} values are read: edit the deck itself"
        elif source.changed:
            message += (
                f"{setting} cards are read, and --set adds and removes none: edit the deck by name, which "
                "`unpunch` writes"
            )
        elif title in source.notes:
            message = f"{source.notes[title]}; one is missing" + (f" ({which})" if which else "")
        elif meant in source.notes:
            message = f"{source.notes[meant]}; this is one too many"
        self.faults.append(Fault(message, source.name, self.records[-1].number + bool(meant)))

    def _point_back(self) -> list[Fault]:
        self.faults[:] = dict.fromkeys(self._at_origin(f) for f in self.faults if not self._needless(f))
        return self.faults

    def _needless(self, fault: Fault) -> bool:
        """The warning of a defect that true values avoid, or that a field had no room for the point."""
        if self.source.true_values and fault.defect == self.source.true_values.defect:
            return True
        if fault.kind != Kind.IMPLIED_POINT or fault.source != self.source.name:
            return False
        card = next(card for card in self.records if card.number == fault.card)
        place = (card.number - 1, list(card.cells).index(fault.variable))
        return bool(self.source.origins) or place in self.source.set_fields

    def _at_origin(self, fault: Fault) -> Fault:
        origins = self.source.origins
        if fault.source != self.source.name or not 0 < fault.card <= len(origins):
            return fault
        origin = origins[fault.card - 1]
        names = self.records[fault.card - 1].cells if fault.card <= len(self.records) else ()
        place = dict(zip(names, origin.fields, strict=False)).get(fault.variable, origin.card)

        def line(card: re.Match[str]) -> str:
            other = origins[int(card[2]) - 1].card
            return f"on line {other.line}" if other.line else f"in {other.name}"

        return replace(
            fault,
            message=_CARD.sub(line, fault.message),
            source=place.source,
            line=place.line,
            variable=place.name,
            card=0,
            columns=(0, 0),
            text=None,
            # A deck by name was not written for the original, so the size of its arrays is no matter.
            slight=fault.slight or fault.kind == Kind.BEYOND_ORIGINAL,
        )
