"""CONVERT: read a data file made before February 1983, and write it in the form that CON1D reads."""

from typing import NamedTuple

from ..fortran.cards import CardReader
from ..fortran.layout import Field, Layout
from ..fortran.machines import CYBER
from ..fortran.printer import Printer
from ..fortran.record import Record
from .added.deck_checks import check

REMOLDED = 2  # SPTYPE

SAMPLE = Layout(
    "Old card 1, sample",
    "(A50,4X,I2)",
    Field("WORDS", "the sample, as on card 1 of EL-548"),
    Field("SPTYPE", "1 undisturbed, 2 remolded"),
)
APPARATUS = Layout("Old card 2, apparatus", "(A60)", Field("WORDS", "as on card 2 of EL-548"))
SEATING = Layout("Old card 3, placement", "(A60)", Field("WORDS", "as on card 3 of EL-548"))
WEIGHTS = Layout(
    "Old card 4, final weights", "(A50)", Field("WORDS", "as on card 5 of EL-548, 8 columns to the left")
)
OTHER = Layout("EL-549 or EL-550, load or reading", "(A80)", Field("WORDS", "the card, which is copied"))

COVER = (SAMPLE, APPARATUS, SEATING, WEIGHTS)


class OldFile(NamedTuple):
    sample: Record
    apparatus: Record
    seating: Record
    weights: Record
    others: list[Record]  # the loads and readings


def read(cards: CardReader) -> OldFile:
    """The file, or a `DeckError`. Warnings are left in `cards.faults`."""
    return cards.read_all(lambda: _read(cards))


def _read(cards: CardReader) -> OldFile:
    sample, apparatus, seating, weights = map(cards.read, COVER)
    # quirk: first-cover: only the first cover sheet of a file is converted
    others = [cards.read(OTHER)]
    while not cards.exhausted:
        others.append(cards.read(OTHER))
    check(cards, sample, weights, others)
    return OldFile(sample, apparatus, seating, weights, others)


def el548(old: OldFile, WI1: float, WF1: float, PINSTU: float) -> str:
    """The new file, given the initial and final water contents (%) and the overburden pressure (psi)."""
    tape = Printer(CYBER)
    tape.write("(A50,4X,I2)", *old.sample.values)  # 120
    tape.rows("(A60)", [(old.apparatus.WORDS,), (old.seating.WORDS,)])  # 200
    tape.write("(24X,2F8.2)", WI1, WF1)  # 160
    tape.write("(8X,A50/8X,F8.2)", old.weights.WORDS, PINSTU)  # 201
    tape.rows("(A80)", ((card.WORDS,) for card in old.others))  # 200
    return tape.text()
