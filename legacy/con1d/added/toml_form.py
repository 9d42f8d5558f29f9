"""CON1D's deck by name. The control cards are another file, for which options can stand."""

from ...named.form import BLANK, Card, Closing, Form, Repeat, Scope
from .. import cards


def _end_of_test(load: Scope) -> float | str:
    return cards.END_OF_TEST if load.number == len(load["load"]) else BLANK


FORM = Form(
    Repeat(
        "test",
        Card(cards.SAMPLE, "NSP DH DEP DEPTH CLASS"),
        Card(cards.APPARATUS, "DATEP PI LL SL"),
        Card(cards.SEATING, "DATEO"),
        Card(cards.MOISTURE, "WF1"),
        Card(cards.WEIGHTS, "DWTCF WCTF"),
        Card(cards.ANALYSIS, "NDEG PINSTU BOUND1 BOUND2 BOUND3 BOUND4"),
        Repeat(
            "load",
            Card(cards.LOAD, "CORR"),
            Repeat("readings", Card(cards.READING)),
            Closing(cards.READING, "DR1", ELAPSE=lambda _: cards.END_OF_LOAD, DR1=_end_of_test),
        ),
    ),
    echoed=True,
    lenient={"iout": 3},
)
