"""Reading the frame of a job: titles, problem cards, holds and counted cards."""

from collections.abc import Iterable, Iterator

from ..fortran.cards import CardReader
from ..fortran.layout import Layout
from ..fortran.record import Record
from .cards import PROBLEM, TITLE
from .defects import HELD_SOILS, PERMEABILITY, ZERO_COUNT


def read_titles(cards: CardReader) -> list[str]:
    return [card.AN1 for card in cards.read_many(TITLE, 2)]


def problem_cards(cards: CardReader) -> Iterator[Record]:
    """Each problem card in turn, until one with columns 1-5 blank. The caller reads the rest."""
    card = cards.read(PROBLEM)
    if card.blank("NPROB"):
        card.error("NPROB", "blank, which ends the job before its first problem; two title cards come first")
    while not card.blank("NPROB"):
        yield card
        card = cards.read(PROBLEM, blank_at_end=True)
    if not card.blank("AN2"):
        card.warn("NPROB", "blank, which ends the job, though the card has other text")


def refuse_holds(cards: CardReader, table1: Record) -> None:
    """In the first problem, a held table would be whatever the storage happened to contain."""
    held = [name for name, cell in table1.cells.items() if name.startswith("KEEP") and cell.value]
    for name in held:
        table1.error(name, "the first problem has no previous table to hold")
    if held:
        cards.stop()


def trips(card: Record, name: str, count: int | None = None) -> int:
    """How many cards or entries the original reads for a count."""
    count = card.cells[name].value if count is None else count
    # quirk: zero-count: a CDC DO loop runs at least once, so a count of 0 reads one.
    if count == 0:
        ZERO_COUNT.at(card, name)
    return max(count, 1)


def read_counted(cards: CardReader, layout: Layout, table1: Record, table: int) -> list[Record]:
    """The cards of Table 3, 5 or 6. Only a held table may have none."""
    if table1.cells[f"KEEP{table}"].value and not table1.cells[f"NCD{table}"].value:
        return []
    return cards.read_many(layout, trips(table1, f"NCD{table}"))


def check_range(card: Record, first: str, last: str, highest: int) -> range:
    """The stations from field `first` to field `last`; none if they are off the mesh or reversed."""
    return card.span(first, last, range(highest + 1), "station")


def check_radius(table1: Record, table2: Record) -> None:
    if table1.KGRCL == 2 and table2.RO <= 0:
        table2.error("RO", "must be above 0 for a cylinder: the original divides by the radius of station 0")


def refuse_no_soil(table1: Record, stations: str) -> None:
    # quirk: held-soils: a new Table 3 clears the saturated water contents that Table 4 set.
    if table1.KEEP4 and not table1.KEEP3:
        table1.error("KEEP4", HELD_SOILS.warning())
    else:
        table1.error("NCD4", f"Table 4 gives {stations} no soil")


def warn_of_permeability(cards: Iterable[Record], *names: str) -> None:
    """Once, at the first of these Table 3 cards that gives one, and at its greater."""
    for card in cards:
        k, name = max(((getattr(card, name), name) for name in names), key=lambda pair: pair[0])
        if k > 0:
            size = f"{k:.4g} in/s acts as {k / 100:.4g}"
            PERMEABILITY.at(card, name, f"{size}, so punch a measured one 100 times higher")
            return


def faultless(cards: CardReader) -> bool:
    return not any(fault.error for fault in cards.faults)


def sound(cards: Iterable[Record]) -> bool:
    return all(card.good() for card in cards)
