"""Reading a CON1D data file: one test after another, to the end of the file."""

from dataclasses import dataclass

from ..engine.limits import beyond_original
from ..engine.options import Options
from ..fortran.cards import CardReader
from ..fortran.record import Record
from . import cards as layouts
from .arithmetic import EXACT
from .cards import END_OF_LOAD, END_OF_TEST
from .common import MOST_LOADS, Load, Test
from .control import Control, read_control
from .defects import SPECIMEN_TYPE, TIME_99
from .reduction import initial_height
from .rehearsal import Rehearsal

_COVER = (layouts.APPARATUS, layouts.SEATING, layouts.MOISTURE, layouts.WEIGHTS, layouts.ANALYSIS)


@dataclass(frozen=True)
class Deck:
    control: Control
    tests: list[Test]
    images: list[str]  # for the printed copy


def read(cards: CardReader, options: Options) -> Deck:
    control = read_control(cards, options)
    rehearsal = Rehearsal(control, options)
    tests: list[Test] = []
    while not (tests and cards.exhausted):
        first = len(cards.records)
        test = _read_test(cards, control, len(tests) + 1)
        _check_specimen(test)
        if all(card.good() for card in cards.records[first:]):
            rehearsal.check(test)
        tests.append(test)
    if not cards.failed:
        cards.faults += rehearsal.idle_adjustments()
    loads = [load for test in tests for load in test.loads]
    cards.sizes.append(
        f"tests: {len(tests)}; loads: {len(loads)}; readings: {sum(len(load.readings) for load in loads)}; "
        f"time curves to fit: {rehearsal.curves}. CON1D takes no steps, so its work grows only with the cards"
    )
    return Deck(control, tests, [card.text for card in cards.records])


def _read_test(cards: CardReader, control: Control, number: int) -> Test:
    sample = cards.read(layouts.SAMPLE)
    if not sample.text:
        _lost(cards, sample, "a blank card stands where a test should begin; take it out")
    apparatus, seating, moisture, weights, analysis = map(cards.read, _COVER)
    loads: list[Load] = []
    last = False
    while not last:
        load, last = _read_load(cards, len(loads) + 1)
        loads.append(load)
    kept, ignored = loads[:MOST_LOADS], loads[MOST_LOADS:]
    ITDW = control.dry_weight(sample, moisture)
    return Test(number, sample, apparatus, seating, moisture, weights, analysis, kept, ignored, ITDW)


def _check_specimen(test: Test) -> None:
    """The sizes and weights by which the data reduction divides."""
    seating, w = test.seating, test.weights
    if test.ISPTY not in (1, 2):
        SPECIMEN_TYPE.at(test.sample, "ITYPE")
    if seating.good() and test.apparatus.good() and (HI := initial_height(test, EXACT)) <= 0:
        seating.error("DR3", f"with CH and DR2 it makes the specimen's height {HI:.4g} in")
    if seating.WSR <= seating.WSRC:
        seating.error("WSR", "must be above WSRC: their difference is the wet weight of the specimen")
    if w.DWSPCF <= w.WCF:
        w.error("DWSPCF", "must be above WCF: the original divides by their difference, whatever ITDW is")
    elif w.DWSPCF - w.WCF + w.DWTCF - w.WCTF <= 0:
        w.error("WCTF", "leaves no dry weight: DWSPCF - WCF + DWTCF - WCTF must be above 0")
    elif w.DWTCF < w.WCTF:
        w.warn("DWTCF", "is below WCTF, so the trimmings weigh less than nothing")
    if w.WWSPCF < w.DWSPCF:
        w.warn("WWSPCF", "is below DWSPCF, so the final weights give a negative water content")
    if test.ITDW == 1 and test.moisture.blank("WI1"):
        test.moisture.warn("WI1", "is blank, so with ITDW = 1 the specimen is taken as dry; see --itdw 2")


def _read_load(cards: CardReader, J: int) -> tuple[Load, bool]:
    """One load, and whether it ends the test."""
    closing = "only `999.9999` in columns 7-14 ends a test"
    load = Load(cards.read(layouts.LOAD, which=f"load {J}; {closing}"), [])
    if len(load.card.text) > 30 and not load.card.good():
        _lost(cards, load.card, f"this is no load card; if it begins another test, {closing}")
    while True:
        card = cards.read(layouts.READING, which=f"of load {J}; {closing}")
        if card.ELAPSE == END_OF_LOAD:
            break
        if not card.text:
            card.error("ELAPSE", "a blank card among the readings; the original took it for a dial at 0")
        elif card.DR1 >= END_OF_TEST and cards.exhausted:
            card.error("ELAPSE", f"must be 99 on the last card: {closing}")
        elif card.blank("DR1"):
            card.warn("DR1", "is blank, and is taken as 0; if this is a load card, a 99 is missing before it")
        load.readings.append(card)

    last = card.DR1 >= END_OF_TEST
    # quirk: time-99: a reading taken at exactly 99 s ends the load.
    if card.DR1 > 0 and not last:
        TIME_99.at(card, "DR1", "this reading is not used; punch its time as 99.001")
    if J <= MOST_LOADS:
        if not load.readings:
            card.error("ELAPSE", f"load {J} ends before its first reading")
        beyond_original(load.card, "P", len(load.readings), 50, "readings")
    return load, last


def _lost(cards: CardReader, card: Record, why: str) -> None:
    """Stop at a card that is not of the kind expected, and drop the complaints about its fields."""
    cards.faults[:] = [f for f in cards.faults if (f.source, f.card) != (card.source, card.number)]
    cell = next(iter(card.cells.values()))
    card.report(why, (cell.first, cell.last), cell.field.name)
    cards.stop()
