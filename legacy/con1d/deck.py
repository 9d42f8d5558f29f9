"""Reading a CON1D data file: one test after another, to the end of the file."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..engine.limits import beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.record import Record
from . import cards as layouts
from .added.deck_checks import DeckChecks, check_blanks, check_specimen
from .added.other_files import refuse_other_file, unused_control_cards
from .cards import END_OF_LOAD, END_OF_TEST
from .common import MOST_LOADS, Load, Test
from .control import Control, read_control
from .defects import TIME_99

if TYPE_CHECKING:  # a run of a card deck imports nothing of `named`
    from ..named.files import Rounding

# original: MAIN

_COVER = (layouts.APPARATUS, layouts.SEATING, layouts.MOISTURE, layouts.WEIGHTS, layouts.ANALYSIS)


@dataclass(frozen=True)
class Deck:
    control: Control
    tests: list[Test]
    images: list[str]  # for the printed copy
    rounding: "Rounding | None" = None  # of the settlement at the end of each load of a laboratory's test


def read(cards: CardReader, options: Options) -> Deck:
    refuse_other_file(cards)
    cards.faults += unused_control_cards(cards.source.name, options)
    control = read_control(cards, options)
    checks = DeckChecks(control, options, cards.wording)
    tests: list[Test] = []
    while not (tests and cards.exhausted):
        first = len(cards.records)
        try:
            test = _read_test(cards, control, len(tests) + 1)
        finally:
            check_blanks(cards.records[first:])
        check_specimen(checks.words, test)
        if all(card.good() for card in cards.records[first:]):
            checks.check(test)
        tests.append(test)
    if not cards.failed:
        cards.faults += checks.idle_adjustments()
    loads = [load for test in tests for load in test.loads]
    cards.sizes.append(
        f"tests: {len(tests)}; loads: {len(loads)}; readings: {sum(len(load.readings) for load in loads)}; "
        f"time curves to fit: {checks.curves}. CON1D takes no steps, so its work grows only with the readings"
    )
    return Deck(control, tests, [card.text for card in cards.records], _rounding(cards))


def _rounding(cards: CardReader) -> "Rounding | None":
    tables = getattr(cards.source, "read", ())  # which only a deck by name has
    return next((table.rounding for table in tables if table.rounding), None)


def _read_test(cards: CardReader, control: Control, number: int) -> Test:
    # [85-90] label 1: read the six cards of form EL-548
    sample = cards.read(layouts.SAMPLE)
    if not sample.text:
        _lost(cards, sample, "a blank card stands where a test should begin; take it out")
    apparatus, seating, moisture, weights, analysis = map(cards.read, _COVER)
    loads: list[Load] = []
    last = False
    while not last:
        load, last = _read_load(cards, len(loads) + 1)
        loads.append(load)
    # [107-111] loads after the 50th are read and not kept
    kept, ignored = loads[:MOST_LOADS], loads[MOST_LOADS:]
    longest = max(kept, key=lambda load: len(load.readings))
    beyond_original(longest.card, "P", len(longest.readings), 50, "readings")
    ITDW = control.dry_weight(sample, moisture)
    return Test(number, sample, apparatus, seating, moisture, weights, analysis, kept, ignored, ITDW)


def _read_load(cards: CardReader, J: int) -> tuple[Load, bool]:
    """One load, and whether it ends the test."""
    # [95-103] labels 2 to 4: read a load and its readings
    closing = "only `999.9999` in columns 7-14 ends a test"
    load = Load(cards.read(layouts.LOAD, which=f"load {J}; {closing}"), [])
    if len(load.card.text) > 30 and not load.card.good():
        _lost(cards, load.card, f"this is no load card; if it begins another test, {closing}")
    while True:
        card = cards.read(layouts.READING, which=f"of load {J}; {closing}")
        if card.ELAPSE == END_OF_LOAD:
            break
        if card.text and card.DR1 >= END_OF_TEST and cards.exhausted:
            card.error("ELAPSE", f"must be 99 on the last card: {closing}")
        load.readings.append(card)

    last = card.DR1 >= END_OF_TEST
    # quirk: time-99: a reading taken at exactly 99 s ends the load.
    if card.DR1 > 0 and not last:
        TIME_99.at(card, "DR1", "this reading is not used; punch its time as 99.001")
    if J <= MOST_LOADS and not load.readings:
        card.error("ELAPSE", f"load {J} ends before its first reading")
    return load, last


def _lost(cards: CardReader, card: Record, why: str) -> None:
    """Stop at a card that is not of the kind expected, and drop the complaints about its fields."""
    cards.faults[:] = [f for f in cards.faults if (f.source, f.card) != (card.source, card.number)]
    cell = next(iter(card.cells.values()))
    card.report(why, (cell.first, cell.last), cell.field.name)
    cards.stop()
