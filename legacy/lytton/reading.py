"""Reading the frame of a job: titles, problem cards, holds and counted cards."""

from collections.abc import Iterator

from ..fortran.cards import CardReader
from ..fortran.layout import Layout
from ..fortran.record import Record
from .cards import PROBLEM, TITLE
from .defects import ZERO_COUNT

# original: MAIN


def read_titles(cards: CardReader) -> list[str]:
    # [1000] the two title cards
    return [card.AN1 for card in cards.read_many(TITLE, 2)]


def problem_cards(cards: CardReader) -> Iterator[Record]:
    """Each problem card in turn, until one with columns 1-5 blank. The caller reads the rest."""
    # [1010] the problem card, or the end of the job
    card = cards.read(PROBLEM)
    if card.blank("NPROB"):
        hint = "two title cards come first" if cards.wording == "cards" else "give the problem a name"
        card.error("NPROB", f"blank, which ends the job before its first problem; {hint}")
    while not card.blank("NPROB"):
        yield card
        card = cards.read(PROBLEM, blank_at_end=True)
    if not card.blank("AN2"):
        rest = "the card has other text" if cards.wording == "cards" else "the problem has a description"
        card.warn("NPROB", f"blank, which ends the job, though {rest}")


def refuse_holds(cards: CardReader, table1: Record) -> None:
    """In the first problem, a held table would be whatever the storage happened to contain."""
    held = [name for name, cell in table1.cells.items() if name.startswith("KEEP") and cell.value]
    for name in held:
        table1.error(name, "the first problem has no previous table to hold")
    if held:
        cards.stop()


def loop_count(card: Record, name: str, count: int | None = None) -> int:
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
    return cards.read_many(layout, loop_count(table1, f"NCD{table}"))
